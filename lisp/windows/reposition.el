;;; reposition.el --- Scroll a definition into view  -*- lexical-binding: t -*-

;;; Commentary:

;; One command, which puts as much as it can of the definition at point on the screen.

;;; Code:

(defun reposition--comment-start (start)
  "Return where the comments just above the definition at START begin."
  (save-excursion
    (goto-char start)
    (while (and (not (bobp))
                (save-excursion
                  (forward-line -1)
                  (back-to-indentation)
                  (and (not (eolp)) (forward-comment 1))))
      (forward-line -1))
    (point)))

;;;###autoload
(defun reposition-window (&optional arg _interactive)
  "Scroll so that the definition at point, with its comments, starts the window.
If they are in view already, or with ARG, start at the definition itself.  Point
stays in view in any case."
  (interactive "P\nd")
  (let* ((start (save-excursion (end-of-line) (beginning-of-defun) (line-beginning-position)))
         (comments (reposition--comment-start start))
         (top (if (or arg (= (window-start) comments)) start comments)))
    (recenter (min (count-screen-lines top (line-beginning-position)) (1- (window-body-height))))))

;;;###autoload (define-key esc-map "\C-l" #'reposition-window)

(provide 'reposition)
;;; reposition.el ends here
