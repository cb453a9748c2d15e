;;; display-fill-column-indicator.el --- A line at the fill column  -*- lexical-binding: t -*-

;;; Commentary:

;; Modes that set the variable `display-fill-column-indicator', by which redisplay draws the line.

;;; Code:

;;;###autoload
(define-minor-mode display-fill-column-indicator-mode
  "Draw a line down the fill column.  See `display-fill-column-indicator-column'."
  :group 'display
  (setq display-fill-column-indicator display-fill-column-indicator-mode)
  (unless display-fill-column-indicator-character
    (setq display-fill-column-indicator-character (if (char-displayable-p ?│) ?│ ?|))))

(defun display-fill-column-indicator--turn-on ()
  "Turn `display-fill-column-indicator-mode' on, except in the minibuffer."
  (unless (minibufferp)
    (display-fill-column-indicator-mode 1)))

;;;###autoload
(define-globalized-minor-mode global-display-fill-column-indicator-mode
  display-fill-column-indicator-mode display-fill-column-indicator--turn-on
  :predicate '((not special-mode) t) :group 'display)

(provide 'display-fill-column-indicator)
;;; display-fill-column-indicator.el ends here
