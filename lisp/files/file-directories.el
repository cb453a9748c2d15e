;;; file-directories.el --- Directories and temporary files  -*- lexical-binding: t -*-

;;; Commentary:

;; The current directory, making and deleting directories, and files made for the moment.

;;; Code:

(defvar cd-path nil "The directories where `cd' looks, or nil to take them from $CDPATH.")

(defun pwd (&optional insert)
  "Show `default-directory'; with INSERT, the prefix argument, insert it."
  (interactive "P")
  (if insert (insert default-directory) (message "Directory %s" default-directory)))

(defun cd-absolute (dir)
  "Make DIR this buffer's `default-directory'."
  (let ((directory (file-name-as-directory (expand-file-name dir))))
    (cond ((not (file-exists-p (directory-file-name directory)))
           (error "%s: no such directory" directory))
          ((not (file-directory-p directory)) (error "%s is not a directory" directory))
          ((not (file-accessible-directory-p directory))
           (error "Cannot cd to %s:  Permission denied" directory)))
    (setq-local list-buffers-directory directory)
    (setq default-directory directory)))

(defun cd (dir)
  "Make DIR this buffer's `default-directory'.  A relative DIR is looked for along `cd-path'."
  (interactive (list (read-directory-name "Change default directory: " nil default-directory t)))
  (let ((path (or cd-path (parse-colon-path (getenv "CDPATH")) '(nil))))
    (cd-absolute (or (locate-file dir path nil
                                  (lambda (file) (and (file-directory-p file) 'dir-ok)))
                     (error "No such directory: %s" dir)))))

(defun make-directory (dir &optional parents)
  "Create the directory DIR.
With PARENTS, create those above it too, and return t instead of failing if it exists."
  (interactive (list (read-file-name "Make directory: " nil default-directory) t))
  (let ((name (expand-file-name dir)))
    (file-names--or-handler make-directory (name parents)
      (cond ((not parents) (make-directory-internal name))
            ((file-directory-p name) t)
            (t (let ((parent (file-name-parent-directory name)))
                 (unless (file-exists-p (directory-file-name parent))
                   (make-directory parent t)))
               (condition-case failure
                   (make-directory-internal (directory-file-name name))
                 (file-already-exists
                  (or (file-directory-p name) (signal (car failure) (cdr failure))))))))))

(defalias 'mkdir #'make-directory)

(defun make-empty-file (filename &optional parents)
  "Create FILENAME with nothing in it.  With PARENTS, create its directories too."
  (interactive (list (read-file-name "Create empty file: ") t))
  (when parents
    (make-directory (file-name-directory (expand-file-name filename)) t))
  (write-region "" nil filename nil 'quietly nil (and (not parents) 'excl)))

(defun delete-directory (directory &optional recursive trash)
  "Delete DIRECTORY, which must be empty unless RECURSIVE.  Symbolic links are never followed.
With TRASH and `delete-by-moving-to-trash', move it to the trash instead."
  (interactive
   (let* ((trash (and delete-by-moving-to-trash (not current-prefix-arg)))
          (dir (read-directory-name (if trash "Move directory to trash: " "Delete directory: ")
                                    nil default-directory)))
     (list dir
           (and (not (directory-empty-p dir))
                (y-or-n-p (format-message "Directory `%s' is not empty, really %s? "
                                          dir (if trash "trash" "delete"))))
           trash)))
  (let ((name (directory-file-name (expand-file-name directory))))
    (file-names--or-handler delete-directory (name recursive trash)
      (cond ((and trash delete-by-moving-to-trash)
             (unless (or recursive (directory-empty-p name))
               (error "Directory is not empty, not moving to trash"))
             (move-file-to-trash name))
            ((not recursive) (delete-directory-internal name))
            ((file-symlink-p name) (delete-file name))
            ((file-exists-p name)
             (dolist (file (directory-files name t directory-files-no-dot-files-regexp t))
               (if (eq (car (file-attributes file)) t)
                   (delete-directory file t)
                 (delete-file file)))
             (delete-directory-internal name))))))

;;;; Temporary files

(defmacro with-file-modes (modes &rest body)
  "Run BODY with MODES as the `default-file-modes'."
  (declare (indent 1) (debug t))
  (let ((old (make-symbol "old")))
    `(let ((,old (default-file-modes)))
       (unwind-protect
           (progn (set-default-file-modes ,modes) ,@body)
         (set-default-file-modes ,old)))))

(defcustom temporary-file-directory
  (file-name-as-directory (or (getenv-internal "TMPDIR") (getenv-internal "TMP") "/tmp"))
  "The directory for temporary files."
  :type 'directory :group 'files)

(defcustom small-temporary-file-directory nil
  "A directory for small temporary files, or nil to use `temporary-file-directory'."
  :type '(choice (const nil) directory) :group 'files)

(defun temporary-file-directory ()
  "The directory for temporary files on the machine of `default-directory'."
  (let ((handler (find-file-name-handler default-directory 'temporary-file-directory)))
    (if handler (funcall handler 'temporary-file-directory) temporary-file-directory)))

(defun make-temp-file (prefix &optional dir-flag suffix text)
  "Create a file that only you can read, and return its name.
The name is PREFIX, taken from `temporary-file-directory', then random letters and SUFFIX.
With DIR-FLAG it is a directory; else it holds TEXT, if that is a string."
  (let* ((start (if (member prefix '("" "." ".."))
                    (concat (file-name-as-directory (expand-file-name temporary-file-directory))
                            prefix)
                  (expand-file-name prefix temporary-file-directory)))
         (contents (and (stringp text) text)))
    (if (not (find-file-name-handler start 'make-directory))
        (make-temp-file-internal start dir-flag (or suffix "") contents)
      (let ((name (concat (make-temp-name start) suffix)))
        (with-file-modes #o700
          (if dir-flag
              (make-directory name)
            (write-region (or contents "") nil name nil 'quietly nil 'excl)))
        name))))

(defun make-nearby-temp-file (prefix &optional dir-flag suffix)
  "Call `make-temp-file' with PREFIX, DIR-FLAG and SUFFIX on the machine of `default-directory'."
  (let ((temporary-file-directory (temporary-file-directory)))
    (make-temp-file prefix dir-flag suffix)))

(defmacro with-temp-file (file &rest body)
  "Run BODY in a new buffer, write that buffer to FILE, and return the value of BODY."
  (declare (indent 1) (debug t))
  (let ((name (make-symbol "name"))
        (buffer (make-symbol "buffer")))
    `(let ((,name ,file))
       (with-temp-buffer
         (let ((,buffer (current-buffer)))
           (prog1 (progn ,@body)
             (with-current-buffer ,buffer
               (write-region nil nil ,name nil 0))))))))

(defmacro with-existing-directory (&rest body)
  "Evaluate BODY with `default-directory' bound to a directory that exists."
  (declare (indent 0) (debug t))
  `(let ((default-directory
          (seq-find (lambda (directory) (and directory (file-directory-p directory)))
                    (list default-directory (expand-file-name "~/")
                          temporary-file-directory "/"))))
     ,@body))

(provide 'file-directories)
;;; file-directories.el ends here
