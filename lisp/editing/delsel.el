;;; delsel.el --- Typing replaces the selection  -*- lexical-binding: t -*-

;;; Commentary:

;; A command takes part through its `delete-selection' property: t deletes the region
;; before the command runs, `kill' kills it, `yank' deletes it without letting it be
;; what is yanked, `supersede' deletes it instead of running the command, and a
;; function returns one of those or nil.

;;; Code:

(defcustom delete-selection-save-to-register nil
  "If non-nil, the register that keeps the text which typing replaced."
  :type '(choice (const nil) character)
  :group 'editing-basics)

(defcustom delete-selection-temporary-region nil
  "Non-nil if only temporary regions, as shifted motion and the mouse make, are replaced."
  :type 'boolean
  :group 'editing-basics)

;;;###autoload
(define-minor-mode delete-selection-mode
  "Make typed and yanked text replace the active region."
  :global t
  :group 'editing-basics
  (if delete-selection-mode
      (add-hook 'pre-command-hook #'delete-selection-pre-hook)
    (remove-hook 'pre-command-hook #'delete-selection-pre-hook)))

;;;###autoload (defalias 'pending-delete-mode #'delete-selection-mode)

;;;###autoload
(defun delete-active-region (&optional killp)
  "Delete the active region, or kill it with a prefix KILLP."
  (interactive "*P")
  (cond (killp (let (this-command) (kill-region (point) (mark) t)))
        (delete-selection-save-to-register
         (set-register delete-selection-save-to-register (funcall region-extract-function t)))
        (t (funcall region-extract-function 'delete-only))))

(defun delete-selection--before-yank ()
  "Delete the region, and see that a yank brings something other than its text."
  (when (and kill-ring (memq last-command '(mouse-set-region mouse-save-then-kill))
             (equal (car kill-ring) (buffer-substring (region-beginning) (region-end))))
    (current-kill 1))
  (let ((start (region-beginning)))
    (delete-active-region)
    (goto-char start)))

(defun delete-selection-helper (type)
  "Remove the region as TYPE, a value of the `delete-selection' property, says."
  (condition-case nil
      (pcase type
        ('nil nil)
        ('kill (delete-active-region t))
        ('yank (delete-selection--before-yank))
        ('supersede (unless (= (point) (mark)) (setq this-command #'ignore))
                    (delete-active-region))
        ((pred functionp) (delete-selection-helper (funcall type)))
        (_ (delete-active-region)
           (when (and overwrite-mode (eq this-command #'self-insert-command))
             (let ((overwrite-mode nil)) (call-interactively this-command))
             (setq this-command #'ignore))))
    ;; An error would get the function taken off `pre-command-hook'.
    (text-read-only (message "Text is read-only") (ding))))

(defun delete-selection-pre-hook ()
  "Remove the active region if the command about to run replaces it."
  (when (and delete-selection-mode (use-region-p) (not buffer-read-only) (symbolp this-command)
             (or (not delete-selection-temporary-region)
                 (eq (car-safe transient-mark-mode) 'only) (eq transient-mark-mode 'lambda)))
    (delete-selection-helper (get this-command 'delete-selection))))

(defun delete-selection-uses-region-p ()
  "Return t unless the character being typed acts on the region, as a paired bracket does."
  (not (run-hook-with-args-until-success 'self-insert-uses-region-functions)))

(put 'self-insert-command 'delete-selection #'delete-selection-uses-region-p)
(put 'open-line 'delete-selection 'kill)

(dolist (command '(yank yank-pop yank-from-kill-ring clipboard-yank xterm-paste))
  (put command 'delete-selection 'yank))

(dolist (command '(insert-char quoted-insert insert-register newline newline-and-indent
                               reindent-then-newline-and-indent electric-newline-and-maybe-indent))
  (put command 'delete-selection t))

(put 'delete-char 'delete-selection 'supersede)

(provide 'delsel)
;;; delsel.el ends here
