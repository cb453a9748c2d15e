;;; autoinsert.el --- Starting new files from templates  -*- lexical-binding: t -*-

;;; Code:

(defgroup auto-insert nil "Starting new files from templates." :group 'files)

(defcustom auto-insert 'not-modified
  "Whether new files get templates: nil, t, or anything else to leave them unmodified."
  :type 'sexp)

(defcustom auto-insert-query 'function
  "Whether to ask first: t, nil, or `function' for only when not called as a command."
  :type 'sexp)

(defcustom auto-insert-prompt "Perform %s auto-insertion? " "The question." :type 'string)
(defcustom auto-insert-directory "~/insert/" "The directory of template files." :type 'directory)

(defcustom auto-insert-alist nil
  "Elements (CONDITION . ACTION).
CONDITION is a regexp for the file or a major mode, or a cons of that and a description.
ACTION is a file, a function, a skeleton, or a vector of those."
  :type 'sexp)

(defun auto-insert--applies-p (entry)
  (let ((test (car (ensure-list (car entry)))))
    (if (symbolp test) (derived-mode-p test)
      (and buffer-file-name (string-match-p test buffer-file-name)))))

(defun auto-insert--perform (action)
  (cond ((stringp action) (insert-file-contents (expand-file-name action auto-insert-directory)))
        ((functionp action) (funcall action))
        ((vectorp action) (mapc #'auto-insert--perform action))
        (t (skeleton-insert action))))

;;;###autoload
(defun auto-insert ()
  "Insert the template that `auto-insert-alist' has for this buffer, if it is empty."
  (interactive)
  (let ((is-command (eq this-command 'auto-insert)))
    (when-let* (((and (not buffer-read-only) (or is-command (and auto-insert (zerop (buffer-size))))))
                (entry (seq-find #'auto-insert--applies-p auto-insert-alist))
                ((or (not auto-insert-query) (and is-command (eq auto-insert-query 'function))
                     (y-or-n-p (format auto-insert-prompt (or (cdr-safe (car entry)) (car entry)))))))
      (auto-insert--perform (cdr entry))
      (unless is-command (set-buffer-modified-p (eq auto-insert t))))))

;;;###autoload
(defun define-auto-insert (condition action &optional after)
  "Add ACTION for CONDITION to `auto-insert-alist': before any others, or AFTER them."
  (if-let* ((entry (assoc condition auto-insert-alist)))
      (setcdr entry (if after (vector (cdr entry) action) (vector action (cdr entry))))
    (add-to-list 'auto-insert-alist (cons condition action) after)))

;;;###autoload
(define-minor-mode auto-insert-mode
  "Start new files from the templates in `auto-insert-alist'."
  :global t :group 'auto-insert
  (if auto-insert-mode
      (add-hook 'find-file-hook #'auto-insert)
    (remove-hook 'find-file-hook #'auto-insert)))

(provide 'autoinsert)
;;; autoinsert.el ends here
