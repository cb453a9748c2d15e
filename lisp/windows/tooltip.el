;;; tooltip.el --- Settings for tooltips  -*- lexical-binding: t -*-

;;; Commentary:

;; The echo area stands in for tooltips.

;;; Code:

(defvar tooltip-delay 0.7 "The seconds before a tooltip would show.")
(defvar tooltip-use-echo-area nil "Non-nil asks for what a terminal does in any case.")
(defvar tooltip-frame-parameters nil "The parameters that a tooltip's frame would have.")

;;;###autoload
(define-minor-mode tooltip-mode
  "Ask for help in tooltips.  A terminal shows it in the echo area regardless."
  :global t :group 'frames)

;;;###autoload
(defun tooltip-show (text &rest _appearance)
  "Show TEXT in the echo area, which stands in for a tooltip."
  (message "%s" text))

;;;###autoload
(defun tooltip-hide (&optional _ignored)
  "Return nil, since no tooltip is ever open on a terminal."
  nil)

(provide 'tooltip)
;;; tooltip.el ends here
