;;; file-quoting.el --- File names that start with /:  -*- lexical-binding: t -*-

;;; Commentary:

;; The prefix /: makes the rest of a name plain: no other handler applies to it, and neither ~ nor $
;; means anything.

;;; Code:

(defconst file-quoting--name-arguments
  '((write-region 2 4 5) (copy-file 0 1) (rename-file 0 1) (add-name-to-file 0 1)
    (make-symbolic-link 0 1) (copy-directory 0 1) (file-newer-than-file-p 0 1) (file-equal-p 0 1)
    (file-in-directory-p 0 1) (file-name-completion 0 1) (file-name-all-completions 0 1)
    (process-file 1) (shell-command) (start-file-process) (make-process))
  "Alist of the arguments that are file names, for operations where that is not just the first.")

(defconst file-quoting--textual-operations
  '(expand-file-name file-name-directory file-name-nondirectory file-name-as-directory
                     directory-file-name file-name-sans-versions abbreviate-file-name
                     get-file-buffer file-remote-p find-backup-file-name make-auto-save-file-name)
  "Operations that work on the quoted name as it is.")

(defun file-quoting--unquote (value)
  "VALUE without its /:, if it is a quoted file name."
  (if (stringp value) (file-name-unquote value t) value))

(defun file-quoting--call-unquoted (operation arguments)
  "Call OPERATION with ARGUMENTS, with every name that it uses unquoted."
  (let ((indices (cdr (or (assq operation file-quoting--name-arguments) '(nil 0))))
        (index -1)
        (default-directory (file-quoting--unquote default-directory)))
    (apply operation (mapcar (lambda (argument)
                               (if (memq (setq index (1+ index)) indices)
                                   (file-quoting--unquote argument)
                                 argument))
                             arguments))))

;;;###autoload
(defun file-name-non-special (operation &rest arguments)
  "Perform OPERATION with ARGUMENTS, among which is a file name quoted with /:."
  (let ((file-name-handler-alist nil))
    (pcase operation
      ('substitute-in-file-name (car arguments))
      ((guard (memq operation file-quoting--textual-operations)) (apply operation arguments))
      ('file-truename (concat "/:" (file-quoting--call-unquoted operation arguments)))
      ((or 'verify-visited-file-modtime 'set-visited-file-modtime)
       (with-current-buffer (if (bufferp (car arguments)) (car arguments) (current-buffer))
         (let ((buffer-file-name (file-quoting--unquote buffer-file-name)))
           (apply operation arguments))))
      ('insert-file-contents
       (unwind-protect
           (cons (car arguments) (cdr (file-quoting--call-unquoted operation arguments)))
         (when (nth 1 arguments) (setq buffer-file-name (car arguments)))))
      (_ (file-quoting--call-unquoted operation arguments)))))

(provide 'file-quoting)
;;; file-quoting.el ends here
