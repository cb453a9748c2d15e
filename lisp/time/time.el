;;; time.el --- The time in the mode line, and around the world  -*- lexical-binding: t -*-

;;; Code:

(defgroup display-time nil "The time in the mode line." :group 'mode-line)

(defcustom display-time-24hr-format nil "Non-nil for hours from 0 to 23." :type 'boolean)
(defcustom display-time-day-and-date nil "Non-nil to show the date too." :type 'boolean)
(defcustom display-time-format nil "A format for the time, or nil for the usual." :type 'sexp)
(defcustom display-time-interval 60 "The seconds between updates." :type 'integer)

(defcustom display-time-default-load-average 0
  "Which element of `load-average' to show, or nil for none."
  :type '(choice integer (const nil)))

(defcustom display-time-load-average-threshold 0.1 "The least load to show." :type 'number)

(defcustom display-time-string-forms '((display-time--clock) (display-time--load))
  "Forms whose values are joined to make `display-time-string'."
  :type '(repeat sexp))

(defcustom zoneinfo-style-world-list
  '(("America/Los_Angeles" "Seattle") ("America/New_York" "New York") ("Europe/London" "London")
    ("Europe/Paris" "Paris") ("Asia/Kolkata" "Bangalore") ("Asia/Tokyo" "Tokyo"))
  "The zones that `world-clock' shows by default, with their labels."
  :type '(repeat (list string string)))

(define-obsolete-variable-alias 'display-time-world-list 'world-clock-list "28.1")

(defcustom world-clock-list t
  "The zones and labels that `world-clock' shows, or t for `zoneinfo-style-world-list'."
  :type '(choice (const t) (repeat (list string string))))

(defcustom world-clock-time-format "%A %d %B %R %Z" "The format of those times." :type 'string)

(defvar display-time-hook nil "Hook run after the time in the mode line changes.")
(defvar display-time-timer nil "The timer that updates the time.")
(defvar display-time-string nil "The text in the mode line.")
(put 'display-time-string 'risky-local-variable t)

(defun display-time--clock ()
  (if display-time-format
      (format-time-string display-time-format)
    (format-time-string (concat (and display-time-day-and-date "%a %b %e ")
                                (if display-time-24hr-format "%H:%M" "%-I:%M%p")))))

(defun display-time--load ()
  (when-let* ((load (and display-time-default-load-average
                         (nth display-time-default-load-average (load-average t)))))
    (and (> load display-time-load-average-threshold) (format " %.2f" load))))

(defun display-time-update ()
  "Bring the time in the mode line up to date."
  (setq display-time-string (mapconcat #'eval display-time-string-forms))
  (run-hooks 'display-time-hook)
  (force-mode-line-update t))

;;;###autoload
(define-minor-mode display-time-mode
  "Show the time and the system's load in the mode line."
  :global t :group 'display-time
  (when display-time-timer (cancel-timer display-time-timer))
  (setq display-time-timer nil
        display-time-string "")
  (when display-time-mode
    (unless (memq 'display-time-string global-mode-string)
      (setq global-mode-string (append (or global-mode-string '("")) '(display-time-string))))
    (setq display-time-timer (run-at-time t display-time-interval #'display-time-update))
    (display-time-update)))

;;;###autoload
(defun display-time ()
  "Turn on `display-time-mode'."
  (interactive)
  (display-time-mode 1))

(defun world-clock-update (&rest _)
  "Fill this buffer with the time in each zone of `world-clock-list'."
  (let* ((zones (if (listp world-clock-list) world-clock-list zoneinfo-style-world-list))
         (width (apply #'max 0 (mapcar (lambda (zone) (string-width (cadr zone))) zones)))
         (inhibit-read-only t))
    (erase-buffer)
    (pcase-dolist (`(,zone ,label) zones)
      (insert (string-pad label width) " " (format-time-string world-clock-time-format nil zone)
              "\n"))
    (goto-char (point-min))))

(define-derived-mode world-clock-mode special-mode "World clock"
  "The mode of the list of times around the world."
  (setq-local revert-buffer-function #'world-clock-update))

;;;###autoload
(defun world-clock ()
  "Show the time in several zones."
  (interactive)
  (pop-to-buffer "*wclock*")
  (world-clock-mode)
  (world-clock-update))

(provide 'time)
;;; time.el ends here
