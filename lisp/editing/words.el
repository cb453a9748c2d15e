;;; words.el --- Killing, marking and changing the case of words  -*- lexical-binding: t -*-

;;; Commentary:

;; All of these find words with `forward-word', so they follow Subword mode.

;;; Code:

(defun kill-word (arg)
  "Kill to the end of the ARGth word after point."
  (interactive "p")
  (killing--kill-over #'forward-word arg))

(defun backward-kill-word (arg)
  "Kill back to the start of the ARGth word before point."
  (interactive "p")
  (kill-word (- arg)))

(defun mark-word (&optional arg allow-extend)
  "Set the mark ARG words from point.
With ALLOW-EXTEND, as interactively, extend a region that is active or just marked."
  (interactive "P\np")
  (let* ((extend (and allow-extend (mark t) (or (eq last-command this-command) (region-active-p))))
         (count (cond (arg (prefix-numeric-value arg))
                      ((and extend (< (mark t) (point))) -1)
                      (t 1)))
         (target (save-excursion
                   (when extend
                     (goto-char (mark t)))
                   (forward-word count)
                   (point))))
    (if extend (set-mark target) (push-mark target nil t))))

(defun current-word (&optional strict really-word)
  "Return the symbol at point, or else the nearest on this line, as a string.
With STRICT, only one that touches point.  With REALLY-WORD, a word, not a symbol."
  (save-excursion
    (let* ((inside (if really-word "w" "w_"))
           (outside (concat "^" inside))
           (around (lambda ()
                     (let ((start (progn (skip-syntax-backward inside) (point))))
                       (and (> (skip-syntax-forward inside) 0)
                            (buffer-substring-no-properties start (point)))))))
      (or (funcall around)
          (unless strict
            (skip-syntax-backward outside (line-beginning-position))
            (when (bolp)
              (skip-syntax-forward outside (line-end-position)))
            (funcall around))))))

(defun words--change-case (change count)
  "Call CHANGE on the bounds of COUNT words from point, and move past them if forward."
  (let ((other (save-excursion (forward-word count) (point-marker))))
    (funcall change (min (point) other) (max (point) other))
    (goto-char (max (point) other))
    (set-marker other nil)
    nil))

(defun upcase-word (arg)
  "Put the next ARG words in upper case; if ARG is negative, the previous ones."
  (interactive "p")
  (words--change-case #'upcase-region arg))

(defun downcase-word (arg)
  "Put the next ARG words in lower case; if ARG is negative, the previous ones."
  (interactive "p")
  (words--change-case #'downcase-region arg))

(defun capitalize-word (arg)
  "Capitalize the next ARG words; if ARG is negative, the previous ones."
  (interactive "p")
  (words--change-case #'capitalize-region arg))

(defun words--change-case-dwim (change count)
  "Call CHANGE on the region if it is active, else on COUNT words."
  (if (use-region-p)
      (funcall change (region-beginning) (region-end) (region-noncontiguous-p))
    (words--change-case change count)))

(defun upcase-dwim (arg)
  "Put the active region, or else ARG words, in upper case."
  (interactive "*p")
  (words--change-case-dwim #'upcase-region arg))

(defun downcase-dwim (arg)
  "Put the active region, or else ARG words, in lower case."
  (interactive "*p")
  (words--change-case-dwim #'downcase-region arg))

(defun capitalize-dwim (arg)
  "Capitalize the active region, or else ARG words."
  (interactive "*p")
  (words--change-case-dwim #'capitalize-region arg))

(dolist (command '(upcase-region downcase-region capitalize-region upcase-initials-region))
  (put command 'interactive-form
       '(interactive (list (region-beginning) (region-end) (region-noncontiguous-p)))))
(put 'upcase-region 'disabled t)
(put 'downcase-region 'disabled t)

(define-key global-map [C-delete] 'kill-word)
(define-key global-map [C-backspace] 'backward-kill-word)
(define-key esc-map "d" 'kill-word)
(define-key esc-map "\d" 'backward-kill-word)
(define-key esc-map "@" 'mark-word)
(define-key esc-map "u" 'upcase-word)
(define-key esc-map "l" 'downcase-word)
(define-key esc-map "c" 'capitalize-word)
(define-key ctl-x-map "\C-u" 'upcase-region)
(define-key ctl-x-map "\C-l" 'downcase-region)

(defun upcase-char (arg)
  "Make the ARG characters after point upper case, without moving."
  (interactive "*p")
  (upcase-region (point) (max (point-min) (min (point-max) (+ (point) arg)))))

(provide 'words)
;;; words.el ends here
