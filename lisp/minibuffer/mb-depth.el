;;; mb-depth.el --- Showing the depth of nested minibuffers  -*- lexical-binding: t -*-

;;; Code:

(defcustom minibuffer-depth-indicator-function nil
  "If non-nil, a function that returns the text to show for a minibuffer depth."
  :type '(choice function (const nil))
  :group 'minibuffer)

(defface minibuffer-depth-indicator '((t :inherit highlight))
  "The face of the depth of a nested minibuffer."
  :group 'minibuffer)

(defvar-local minibuffer-depth-overlay nil "The overlay that shows this minibuffer's depth.")

(defun minibuffer-depth-setup ()
  "Put the depth before the prompt, if this minibuffer is inside another."
  (let ((depth (minibuffer-depth)))
    (when (> depth 1)
      (setq minibuffer-depth-overlay (make-overlay (point-min) (1+ (point-min))))
      (overlay-put minibuffer-depth-overlay 'before-string
                   (if minibuffer-depth-indicator-function
                       (funcall minibuffer-depth-indicator-function depth)
                     (concat (propertize (format "[%d]" depth) 'face 'minibuffer-depth-indicator)
                             " "))))))

;;;###autoload
(define-minor-mode minibuffer-depth-indicate-mode
  "Show the depth of each nested minibuffer before its prompt."
  :global t
  :group 'minibuffer
  (if minibuffer-depth-indicate-mode
      (add-hook 'minibuffer-setup-hook #'minibuffer-depth-setup)
    (remove-hook 'minibuffer-setup-hook #'minibuffer-depth-setup)))

(provide 'mb-depth)
;;; mb-depth.el ends here
