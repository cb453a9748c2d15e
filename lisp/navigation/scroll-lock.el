;;; scroll-lock.el --- Move the text rather than the cursor  -*- lexical-binding: t -*-

;;; Commentary:

;; Vertical motion scrolls by as many rows as point moves.

;;; Code:

(defvar-keymap scroll-lock-mode-map
  :doc "The keymap of `scroll-lock-mode'."
  "<remap> <next-line>" #'scroll-lock-next-line
  "<remap> <previous-line>" #'scroll-lock-previous-line
  "<remap> <forward-paragraph>" #'scroll-lock-forward-paragraph
  "<remap> <backward-paragraph>" #'scroll-lock-backward-paragraph)

;;;###autoload
(define-minor-mode scroll-lock-mode
  "Keep point on its row of the window when it moves by lines and paragraphs."
  :lighter " ScrLck")

;;;###autoload (define-key global-map [Scroll_Lock] 'scroll-lock-mode)

(defun scroll-lock--move (motion count)
  "Call MOTION with COUNT, and scroll so that point stays on its row."
  (let ((row (count-screen-lines (window-start) (save-excursion (vertical-motion 0) (point)))))
    (funcall motion count)
    (unless (and (> count 0) (pos-visible-in-window-p (point-max))) (recenter row))))

(defun scroll-lock-next-line (&optional arg)
  "Move down ARG lines by scrolling."
  (interactive "p")
  (setq this-command 'next-line)
  (scroll-lock--move #'line-move (or arg 1)))

(defun scroll-lock-previous-line (&optional arg)
  "Move up ARG lines by scrolling."
  (interactive "p")
  (scroll-lock-next-line (- (or arg 1))))

(defun scroll-lock-forward-paragraph (&optional arg)
  "Move forward ARG paragraphs by scrolling."
  (interactive "p")
  (scroll-lock--move #'forward-paragraph (or arg 1)))

(defun scroll-lock-backward-paragraph (&optional arg)
  "Move back ARG paragraphs by scrolling."
  (interactive "p")
  (scroll-lock-forward-paragraph (- (or arg 1))))

(provide 'scroll-lock)
;;; scroll-lock.el ends here
