;;; find-lisp.el --- Finding files without the find program  -*- lexical-binding: t -*-

;;; Code:

(defvar find-lisp-regexp nil "The regexp for the names of the files being looked for.")

(defun find-lisp-default-directory-predicate (dir parent)
  "Return non-nil if DIR in PARENT is a real subdirectory."
  (not (or (member dir '("." "..")) (file-symlink-p (expand-file-name dir parent)))))

(defun find-lisp-default-file-predicate (file dir)
  "Return non-nil if FILE in DIR matches `find-lisp-regexp' and is no directory."
  (and (string-match-p find-lisp-regexp file)
       (not (file-directory-p (expand-file-name file dir)))))

(defun find-lisp-file-predicate-is-directory (file dir)
  "Return non-nil if FILE in DIR is a subdirectory."
  (and (not (member file '("." ".."))) (file-directory-p (expand-file-name file dir))))

(defun find-lisp-find-files-internal (directory file-predicate directory-predicate)
  "Return the files under DIRECTORY that FILE-PREDICATE accepts.
DIRECTORY-PREDICATE says which directories to enter.  Both get a name and its directory."
  (let ((directory (file-name-as-directory directory))
        (found nil))
    (dolist (name (directory-files directory) (nreverse found))
      (let ((file (expand-file-name name directory)))
        (when (funcall file-predicate name directory) (push file found))
        (when (and (file-accessible-directory-p file) (funcall directory-predicate name directory))
          (setq found (nconc (nreverse (find-lisp-find-files-internal file file-predicate
                                                                      directory-predicate))
                             found)))))))

(defun find-lisp-find-files (directory regexp)
  "Return the files under DIRECTORY whose names match REGEXP."
  (let ((find-lisp-regexp regexp))
    (find-lisp-find-files-internal directory #'find-lisp-default-file-predicate
                                   #'find-lisp-default-directory-predicate)))

;;;###autoload
(defun find-lisp-find-dired (dir regexp)
  "List in Dired the files under DIR whose names match REGEXP."
  (interactive "DFind files in directory: \nsMatching regexp: ")
  (let ((default-directory (file-name-as-directory (expand-file-name dir))))
    (dired (cons default-directory
                 (mapcar #'file-relative-name (find-lisp-find-files "." regexp))))))

(provide 'find-lisp)
;;; find-lisp.el ends here
