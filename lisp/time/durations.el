;;; durations.el --- Lengths of time in words  -*- lexical-binding: t -*-

;;; Commentary:

;; `format-seconds' and its simpler relatives, and the commands that say how long the editor has
;; run.

;;; Code:

(defconst durations--units
  '((?y "year" 31536000) (?d "day" 86400) (?h "hour" 3600) (?m "minute" 60) (?s "second" 1))
  "The letter, name and length in seconds of each unit of `format-seconds', largest first.")

(defun durations--parse (format)
  "Return the parts of FORMAT: strings, and lists (LETTER WIDTH DECIMALS) for its directives."
  (let ((position 0) parts)
    (while (string-match "%\\(\\.?[0-9]+\\)?\\(?:,\\([0-9]\\)\\)?\\(.\\)" format position)
      (let ((letter (aref format (match-beginning 3))))
        (unless (string-search (string (downcase letter)) "ydhmszx%")
          (error "Bad format specifier: `%c'" letter))
        (push (substring format position (match-beginning 0)) parts)
        (push (if (eq letter ?%) "%" (list letter (match-string 1 format) (match-string 2 format)))
              parts)
        (setq position (match-end 0))))
    (nreverse (cons (substring format position) parts))))

(defun durations--unit (part)
  "Return the entry of `durations--units' for PART of a format, or nil if it shows no unit."
  (and (consp part) (assq (downcase (car part)) durations--units)))

(defun durations--counts (parts seconds)
  "Share SECONDS among the units that PARTS show, and return an alist of (UNIT . COUNT)."
  (let ((shown (seq-keep #'durations--unit parts)) counts)
    (dolist (unit durations--units counts)
      (when (memq unit (cdr (memq unit shown)))
        (error "Multiple instances of specifier: `%c'" (car unit)))
      (when (memq unit shown)
        (push (cons unit (if (eq (car unit) ?s) seconds (floor seconds (nth 2 unit)))) counts)
        (setq seconds (mod seconds (nth 2 unit)))))))

(defun durations--show (part count)
  "Return COUNT as PART of a format, which shows a unit, asks for it."
  (pcase-let* ((`(,letter ,width ,decimals) part)
               (count (if decimals count (floor count))))
    (concat (format (if decimals
                        (format "%%%s.%sf" (string-replace "." "0" (or width "")) decimals)
                      (format "%%%sd" (or width "")))
                    count)
            (when (char-uppercase-p letter)
              (format " %s%s" (nth 1 (durations--unit part)) (if (= count 1) "" "s"))))))

(defun durations--drop-zeros (parts counts)
  "Return PARTS without the zero units that %z and %x in them drop, given their COUNTS."
  (let* ((nonzero (lambda (part)
                    (when-let* ((count (alist-get (durations--unit part) counts)))
                      (> (string-to-number (durations--show part count)) 0))))
         (marker (lambda (letter)
                   (seq-find (lambda (part)
                               (and (consp part) (eq (downcase (car part)) letter))) parts)))
         (leading (funcall marker ?z))
         (trailing (funcall marker ?x)))
    (when leading
      (let ((sizes (mapcar #'caddr (seq-keep #'durations--unit parts))))
        (unless (or (null sizes) (apply #'> sizes))
          (error "Units are not in decreasing order of size")))
      (setq parts
            (member* nil parts :if (lambda (part) (or (eq part leading) (funcall nonzero part))))))
    (when trailing
      (let ((backward (reverse parts)))
        (setq parts (reverse (or (member* nil backward :if nonzero)
                                 (memq (seq-find #'durations--unit parts) backward))))))
    parts))

;;;###autoload
(defun format-seconds (string seconds)
  "Return STRING with its %-directives filled in from the duration SECONDS.
%y, %d, %h, %m and %s are the years, days, hours, minutes and seconds; in upper case they add the
name of the unit.  %3d pads with spaces, %.3d with zeros, and %,1s shows a decimal place.
Units before %z are left out while they are zero, and %x leaves out the zero units at the end."
  (save-match-data
    (let* ((total (float-time seconds))
           (parts (durations--parse string))
           (counts (durations--counts parts (abs total)))
           (text (mapconcat (lambda (part)
                              (if-let* ((unit (durations--unit part)))
                                  (durations--show part (alist-get unit counts))
                                (and (stringp part) part)))
                            (durations--drop-zeros parts counts))))
      (concat (and (< total 0) "-") (if (assq ?x parts) (string-trim text) text)))))

(defvar seconds-to-string
  '((1 "ms" 0.001) (100 "s" 1) (6000 "m" 60.0) (108000 "h" 3600.0) (34560000 "d" 86400.0)
    (nil "y" 31557600.0))
  "The units of `seconds-to-string', as (LIMIT SUFFIX SECONDS).  The last has no limit.")

;;;###autoload
(defun seconds-to-string (delay)
  "Return DELAY, in seconds, as a short string in a suitable unit, such as \"2.50h\"."
  (cond ((zerop delay) "0s")
        ((< delay 0) (concat "-" (seconds-to-string (abs delay))))
        (t (pcase-let ((`(,_ ,suffix ,seconds)
                        (assoc delay seconds-to-string
                               (lambda (limit delay) (or (null limit) (< delay limit))))))
             (format "%.2f%s" (/ (float delay) seconds) suffix)))))

(defvar before-init-time)
(defvar after-init-time)

;;;###autoload
(defun emacs-uptime (&optional format here)
  "Return how long the editor has been running, in words or as FORMAT for `format-seconds' says.
As a command, show it, or with prefix argument HERE, insert it."
  (interactive (list nil current-prefix-arg))
  (let ((uptime (format-seconds (or format "%Y, %D, %H, %M, %z%S")
                                (time-subtract nil before-init-time))))
    (cond (here (insert uptime))
          ((called-interactively-p 'interactive) (message "%s" uptime)))
    uptime))

;;;###autoload
(defun emacs-init-time (&optional format)
  "Return how long start-up took, in seconds, as FORMAT for `format' says.  As a command, show it."
  (interactive)
  (let ((duration (format (or format "%f seconds")
                          (float-time (time-subtract after-init-time before-init-time)))))
    (when (called-interactively-p 'interactive)
      (message "%s" duration))
    duration))

(provide 'durations)
;;; durations.el ends here
