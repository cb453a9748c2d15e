;;; pulse.el --- Highlighting text for a moment  -*- lexical-binding: t -*-

;;; Commentary:

;; The highlighting goes at the next command, or after a short while.

;;; Code:

(defgroup pulse nil "Highlighting text for a moment." :group 'faces)

(defface pulse-highlight-start-face
  '((((background dark)) :background "#AAAA33") (t :background "#FFFFAA"))
  "The usual face of a momentary highlight.")

(defcustom pulse-flag t
  "t ends a highlight after a while, nil at the next command; `never' shows none."
  :type '(choice boolean (const never)))

(defcustom pulse-iterations 10 "How many times `pulse-delay' a highlight lasts." :type 'natnum)
(defcustom pulse-delay 0.03 "The unit, in seconds, of the life of a highlight." :type 'number)

(defvar pulse-momentary-overlay nil "The overlay that is highlighted, or nil.")
(defvar pulse--timer nil "The timer that ends the highlight.")

(defun pulse-momentary-unhighlight ()
  "End the momentary highlight."
  (remove-hook 'pre-command-hook #'pulse-momentary-unhighlight)
  (when pulse--timer (cancel-timer pulse--timer))
  (when-let* ((overlay pulse-momentary-overlay))
    (overlay-put overlay 'face (overlay-get overlay 'original-face))
    (when (overlay-get overlay 'pulse-delete) (delete-overlay overlay)))
  (setq pulse-momentary-overlay nil pulse--timer nil))

;;;###autoload
(defun pulse-momentary-highlight-overlay (o &optional face)
  "Show the overlay O in FACE for a moment."
  (pulse-momentary-unhighlight)
  (setq pulse-momentary-overlay o)
  (overlay-put o 'original-face (overlay-get o 'face))
  (unless (eq pulse-flag 'never) (overlay-put o 'face (or face 'pulse-highlight-start-face)))
  (add-hook 'pre-command-hook #'pulse-momentary-unhighlight)
  (when pulse-flag
    (setq pulse--timer
          (run-at-time (* pulse-iterations pulse-delay) nil #'pulse-momentary-unhighlight))))

;;;###autoload
(defun pulse-momentary-highlight-region (start end &optional face)
  "Show the text from START to END in FACE for a moment."
  (let ((overlay (make-overlay start end)))
    (overlay-put overlay 'pulse-delete t)
    (pulse-momentary-highlight-overlay overlay face)))

;;;###autoload
(defun pulse-momentary-highlight-one-line (&optional point face)
  "Show the line at POINT, or point, in FACE for a moment."
  (save-excursion
    (goto-char (or point (point)))
    (pulse-momentary-highlight-region (pos-bol) (pos-bol 2) face)))

(provide 'pulse)
;;; pulse.el ends here
