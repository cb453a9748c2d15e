;;; so-long.el --- Turn slow modes off in files with very long lines  -*- lexical-binding: t -*-

;;; Commentary:

;; Display copes with long lines by itself, but a mode that scans whole lines may not.

;;; Code:

(defgroup so-long nil "Files with very long lines." :group 'convenience)

(defcustom so-long-threshold 10000 "The length from which a line is too long." :type 'integer)

(defcustom so-long-target-modes '(prog-mode css-mode sgml-mode nxml-mode fundamental-mode)
  "The major modes whose files are checked, or t for all."
  :type '(choice (const t) (repeat symbol)))

(defcustom so-long-predicate #'so-long-detected-long-line-p
  "Function that says whether this buffer's lines are too long."
  :type 'function)

(defcustom so-long-action 'so-long-mode
  "What to do about long lines: `so-long-mode', `so-long-minor-mode', or nil."
  :type '(choice (const so-long-mode) (const so-long-minor-mode) (const nil)))

(defcustom so-long-minor-modes
  '(font-lock-mode display-line-numbers-mode flymake-mode flyspell-mode goto-address-mode
                   hi-lock-mode hl-line-mode prettify-symbols-mode visual-line-mode
                   whitespace-mode)
  "The minor modes that are turned off."
  :type '(repeat symbol))

(defcustom so-long-variable-overrides
  '((buffer-read-only . t) (global-hl-line-mode) (line-move-visual . t) (show-paren-mode)
    (truncate-lines) (which-func-mode))
  "Pairs (VARIABLE . VALUE) that are set in the buffer."
  :type '(alist :key-type variable :value-type sexp))

(defcustom so-long-hook nil "Hook run after `so-long' acts." :type 'hook)
(defcustom so-long-revert-hook nil "Hook run after `so-long-revert' acts." :type 'hook)

(defvar-local so-long--undo nil "Functions that put back what was turned off.")

(defun so-long-detected-long-line-p ()
  "Return t if a line of this buffer is longer than `so-long-threshold'."
  (save-excursion
    (goto-char (point-min))
    ;; Only a long line can fill a whole stride.
    (let (long)
      (while (and (not long) (< (+ (point) so-long-threshold) (point-max)))
        (let ((start (point)))
          (goto-char (+ start so-long-threshold 1))
          (setq long (= start (goto-char (pos-bol))))))
      long)))

;;;###autoload
(define-minor-mode so-long-minor-mode
  "Turn off `so-long-minor-modes' and set `so-long-variable-overrides'."
  :lighter " So Long"
  (while so-long--undo (funcall (pop so-long--undo)))
  (when so-long-minor-mode
    (dolist (mode so-long-minor-modes)
      (when (and (boundp mode) (symbol-value mode))
        (funcall mode -1)
        (push (lambda () (funcall mode 1)) so-long--undo)))
    (pcase-dolist (`(,variable . ,value) so-long-variable-overrides)
      (push (if (local-variable-p variable)
                (apply-partially #'set variable (symbol-value variable))
              (apply-partially #'kill-local-variable variable))
            so-long--undo)
      (set (make-local-variable variable) value))))

(defvar-keymap so-long-mode-map
  :doc "The keymap of `so-long-mode'."
  "C-c C-c" #'so-long-revert)

;;;###autoload
(define-derived-mode so-long-mode nil "So Long"
  "A major mode that does nothing, for files with very long lines.
\\<so-long-mode-map>\\[so-long-revert] goes back to the file's own mode."
  :after-hook (so-long-minor-mode 1))

;;;###autoload
(defun so-long (&optional action)
  "Treat this buffer as having very long lines, by ACTION or `so-long-action'."
  (interactive)
  (when-let* ((action (or action so-long-action))) (funcall action))
  (run-hooks 'so-long-hook))

(defun so-long-revert ()
  "Undo what `so-long' did."
  (interactive)
  (so-long-minor-mode -1)
  (when (derived-mode-p 'so-long-mode) (normal-mode))
  (run-hooks 'so-long-revert-hook))

(defun so-long--check ()
  "Act if the file just visited has very long lines."
  (when (and (or (eq so-long-target-modes t) (derived-mode-p so-long-target-modes))
             (funcall so-long-predicate))
    (so-long)))

;;;###autoload
(define-minor-mode global-so-long-mode
  "Do `so-long' in each file that is visited and has very long lines."
  :global t
  (if global-so-long-mode
      (add-hook 'find-file-hook #'so-long--check 90)
    (remove-hook 'find-file-hook #'so-long--check)))

(provide 'so-long)
;;; so-long.el ends here
