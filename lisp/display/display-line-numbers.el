;;; display-line-numbers.el --- Line numbers beside the text  -*- lexical-binding: t -*-

;;; Commentary:

;; Modes that set the variable `display-line-numbers', by which redisplay draws the numbers.

;;; Code:

(defgroup display-line-numbers nil "Line numbers beside the text." :group 'display)

(defcustom display-line-numbers-type t
  "The kind of numbers that `display-line-numbers-mode' shows.  See `display-line-numbers'."
  :type '(choice (const :tag "Absolute" t) (const relative) (const visual)))

(defcustom display-line-numbers-grow-only nil
  "Non-nil if the room for line numbers never shrinks."
  :type 'boolean)

(defcustom display-line-numbers-width-start nil
  "Non-nil to make room for the buffer's last line number from the start.
A number makes room for that many lines more."
  :type '(choice boolean integer))

(defun display-line-numbers-update-width ()
  "Keep the room that line numbers have now, however small they become."
  (setq display-line-numbers-width
        (max (or display-line-numbers-width 1) (line-number-display-width))))

;;;###autoload
(define-minor-mode display-line-numbers-mode
  "Show line numbers in this buffer, of the kind in `display-line-numbers-type'."
  :lighter nil
  (setq display-line-numbers (and display-line-numbers-mode display-line-numbers-type))
  (remove-hook 'pre-command-hook #'display-line-numbers-update-width t)
  (when display-line-numbers-mode
    (when display-line-numbers-width-start
      (let ((spare (if (numberp display-line-numbers-width-start)
                       display-line-numbers-width-start
                     0)))
        (setq display-line-numbers-width
              (length (number-to-string (+ spare (count-lines (point-min) (point-max))))))))
    (when display-line-numbers-grow-only
      (add-hook 'pre-command-hook #'display-line-numbers-update-width nil t))))

(defun display-line-numbers--turn-on ()
  "Turn `display-line-numbers-mode' on, except in the minibuffer."
  (unless (minibufferp)
    (display-line-numbers-mode 1)))

;;;###autoload
(define-globalized-minor-mode global-display-line-numbers-mode
  display-line-numbers-mode display-line-numbers--turn-on)

;;;; Header lines that line up with the text

(defvar-local header-line-indent ""
  "As many spaces as line numbers take columns, while `header-line-indent-mode' is on.")

(defvar-local header-line-indent-width 0
  "The columns that line numbers take, while `header-line-indent-mode' is on.")

(defun header-line-indent--update (&optional window)
  "Bring `header-line-indent' up to date for WINDOW."
  (let ((width (with-selected-window (or window (selected-window))
                 (line-number-display-width t))))
    (unless (= width header-line-indent-width)
      (setq header-line-indent-width width
            header-line-indent (make-string width ?\s))
      (force-mode-line-update))))

;;;###autoload
(define-minor-mode header-line-indent-mode
  "Keep `header-line-indent' and `header-line-indent-width' in step with line numbers."
  :lighter nil
  (setq header-line-indent "" header-line-indent-width 0)
  (if header-line-indent-mode
      (add-hook 'pre-redisplay-functions #'header-line-indent--update nil t)
    (remove-hook 'pre-redisplay-functions #'header-line-indent--update t)))

(provide 'display-line-numbers)
;;; display-line-numbers.el ends here
