;;; minibuf-eldef.el --- Showing the default only while it applies  -*- lexical-binding: t -*-

;;; Code:

(defvar minibuffer-default-in-prompt-regexps
  '(("\\( (default\\(?: is\\)? .*)\\):? \\'" 1)
    ("\\( \\[.*\\]\\):? *\\'" 1))
  "How to find the default in a prompt: a list of (REGEXP GROUP).")

(defun minibuf-eldef--find-default ()
  "Return an overlay on the default in the minibuffer's prompt, or nil."
  (let ((prompt (minibuffer-prompt)))
    (seq-some (pcase-lambda (`(,regexp ,group))
                (and (string-match regexp prompt)
                     (make-overlay (1+ (match-beginning group)) (1+ (match-end group)))))
              minibuffer-default-in-prompt-regexps)))

(defun minibuf-eldef-setup-minibuffer ()
  "Have the default in this prompt hidden whenever the input has been changed."
  (when-let* ((overlay (minibuf-eldef--find-default))
              (initial (minibuffer-contents-no-properties)))
    (add-hook 'post-command-hook
              (lambda ()
                (overlay-put overlay 'invisible
                             (not (equal (minibuffer-contents-no-properties) initial))))
              nil t)))

;;;###autoload
(define-minor-mode minibuffer-electric-default-mode
  "Show the default in a prompt only while \\`RET' would choose it."
  :global t
  :group 'minibuffer
  (if minibuffer-electric-default-mode
      (add-hook 'minibuffer-setup-hook #'minibuf-eldef-setup-minibuffer)
    (remove-hook 'minibuffer-setup-hook #'minibuf-eldef-setup-minibuffer)))

(provide 'minibuf-eldef)
;;; minibuf-eldef.el ends here
