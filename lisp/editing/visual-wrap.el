;;; visual-wrap.el --- Indenting the continuation rows of long lines  -*- lexical-binding: t -*-

;;; Code:

(require 'fill)

(defcustom visual-wrap-extra-indent 0
  "How many more columns continuation rows are indented by; it may be negative."
  :type 'integer :safe #'integerp :group 'convenience)

(defun visual-wrap--prefix ()
  "Return the prefix for the continuation rows of the line that starts at point."
  (let* ((text (or (fill-match-adaptive-prefix) ""))
         ;; A comment goes on with its marker, and a list item with blanks.
         (prefix (if (and comment-start-skip (string-match-p comment-start-skip text))
                     text
                   (make-string (string-width text) ?\s))))
    (truncate-string-to-width prefix (max 0 (+ (string-width prefix) visual-wrap-extra-indent))
                              nil ?\s)))

(defun visual-wrap-prefix-function (beg end)
  "Give the lines from BEG to END their `wrap-prefix'."
  (goto-char beg)
  (forward-line 0)
  (while (< (point) end)
    (put-text-property (point) (pos-eol) 'wrap-prefix (save-excursion (visual-wrap--prefix)))
    (forward-line)))

;;;###autoload
(define-minor-mode visual-wrap-prefix-mode
  "Show the continuation rows of a line indented as filling would indent them."
  :group 'convenience
  (if visual-wrap-prefix-mode
      (jit-lock-register #'visual-wrap-prefix-function)
    (jit-lock-unregister #'visual-wrap-prefix-function)
    (with-silent-modifications
      (without-restriction (remove-text-properties (point-min) (point-max) '(wrap-prefix nil))))))

;;;###autoload
(define-globalized-minor-mode global-visual-wrap-prefix-mode
  visual-wrap-prefix-mode visual-wrap-prefix-mode
  :group 'convenience)

(provide 'visual-wrap)
;;; visual-wrap.el ends here
