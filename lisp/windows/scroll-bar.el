;;; scroll-bar.el --- Settings for scroll bars  -*- lexical-binding: t -*-

;;; Commentary:

;; They are accepted and remembered; a terminal has no scroll bars.

;;; Code:

;;;###autoload
(define-minor-mode scroll-bar-mode
  "Ask for vertical scroll bars, which a terminal does not show."
  :global t :group 'frames)

;;;###autoload
(define-minor-mode horizontal-scroll-bar-mode
  "Ask for horizontal scroll bars, which a terminal does not show."
  :global t :group 'frames)

;;;###autoload
(defun set-scroll-bar-mode (value)
  "Ask for scroll bars on the side VALUE, or for none if it is nil."
  (setq scroll-bar-mode value))

;;;###autoload
(defun toggle-scroll-bar (arg)
  "Ask for scroll bars on the selected frame if ARG is positive, or toggle if it is nil."
  (interactive "P")
  (set-frame-parameter nil 'vertical-scroll-bars
                       (and (if arg
                                (> (prefix-numeric-value arg) 0)
                              (not (frame-parameter nil 'vertical-scroll-bars)))
                            'right)))

;;;###autoload
(defun frame-current-scroll-bars (&optional _frame)
  "Return (nil . nil), since a terminal has neither kind of scroll bar."
  (cons nil nil))

;;;###autoload
(defun window-current-scroll-bars (&optional window)
  "Return the `frame-current-scroll-bars' of WINDOW's frame."
  (frame-current-scroll-bars (window-frame window)))

(provide 'scroll-bar)
;;; scroll-bar.el ends here
