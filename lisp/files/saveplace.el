;;; saveplace.el --- Returning to where you were in a file  -*- lexical-binding: t -*-

;;; Commentary:

;; `save-place-mode' notes point when a buffer is killed, and goes there on the next visit.

;;; Code:

(require 'file-state)

(defgroup save-place nil "Returning to where you were in a file." :group 'files)

(defcustom save-place-file (locate-user-emacs-file "places" ".emacs-places")
  "The file that holds the places between sessions."
  :type 'file)

(defcustom save-place-limit 400
  "For how many files the place is kept; nil means all."
  :type '(choice integer (const nil)))

(defcustom save-place-forget-unreadable-files t
  "Non-nil means that the places of files that cannot be read are not kept."
  :type 'boolean)

(defcustom save-place-ignore-files-regexp "\\(?:COMMIT_EDITMSG\\|MERGE_MSG\\|git-rebase-todo\\)\\'"
  "A regexp for the files whose place is never kept, or nil."
  :type '(choice regexp (const nil)))

(defvar save-place-alist nil "Alist of (FILE . POSITION), the latest first.")
(defvar save-place-loaded nil "Non-nil once `save-place-file' has been read.")
(defvar save-place-after-find-file-hook nil "Hook run after point has gone to its old place.")

(defun save-place-load-alist-from-file ()
  "Read `save-place-file', if that has not been done."
  (unless save-place-loaded
    (setq save-place-loaded t
          save-place-alist (seq-filter (lambda (entry) (stringp (car-safe entry)))
                                       (ensure-list (car (file-state-read save-place-file)))))))

(defun save-place-to-alist ()
  "Note the place in this buffer."
  (when (and buffer-file-name save-place-mode
             (not (and save-place-ignore-files-regexp
                       (string-match-p save-place-ignore-files-regexp buffer-file-name))))
    (save-place-load-alist-from-file)
    (setq save-place-alist (assoc-delete-all buffer-file-name save-place-alist))
    (when (> (point) 1)
      (push (cons buffer-file-name (point)) save-place-alist))))

(defun save-place-alist-to-file ()
  "Write the places to `save-place-file'."
  (with-demoted-errors "Cannot save the places in files: %S"
    (file-state-write save-place-file
                      (take (or save-place-limit most-positive-fixnum)
                            (seq-filter (lambda (entry)
                                          (or (not save-place-forget-unreadable-files)
                                              (file-remote-p (car entry))
                                              (file-readable-p (car entry))))
                                        save-place-alist)))))

(defun save-place-find-file-hook ()
  "Go to the place noted for this buffer's file."
  (save-place-load-alist-from-file)
  (let ((position (cdr (assoc buffer-file-name save-place-alist))))
    (when (and (integerp position) (not revert-buffer-in-progress-p))
      (goto-char position)
      (run-hooks 'save-place-after-find-file-hook))))

(defun save-place-kill-emacs-hook ()
  "Note the place in every buffer, and write them all."
  (dolist (buffer (reverse (buffer-list)))
    (with-current-buffer buffer (save-place-to-alist)))
  (when save-place-loaded (save-place-alist-to-file)))

(defun save-place--install ()
  "Add the hooks that note and restore places."
  (add-hook 'find-file-hook #'save-place-find-file-hook t)
  (add-hook 'kill-buffer-hook #'save-place-to-alist)
  (unless noninteractive (add-hook 'kill-emacs-hook #'save-place-kill-emacs-hook)))

;;;###autoload
(define-minor-mode save-place-mode
  "When you visit a file, go to where you last were in it."
  :global t
  (if save-place-mode
      (save-place--install)
    (remove-hook 'find-file-hook #'save-place-find-file-hook)))

;;;###autoload
(define-minor-mode save-place-local-mode
  "Like `save-place-mode', for this file only."
  :variable (save-place-mode . (lambda (on) (setq-local save-place-mode on)))
  (when save-place-mode (save-place--install)))

(provide 'saveplace)
;;; saveplace.el ends here
