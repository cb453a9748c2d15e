;;; libraries.el --- Finding libraries and waiting for them to load  -*- lexical-binding: t -*-

;;; Commentary:

;; What is built on `load', `load-history' and `after-load-alist'.

;;; Code:

(defvar after-load-functions nil
  "Functions called with the full name of each file just after it is loaded.")

(defun load-history-regexp (file)
  "Return a regexp for the full names under which FILE may be loaded."
  (concat (if (file-name-absolute-p file) "\\`" "\\(?:\\`\\|/\\)")
          (regexp-quote (if (string-suffix-p ".elc" file) (substring file 0 -1) file))
          "\\(?:\\.el\\)?\\(?:\\.gz\\)?\\'"))

(defun load-history-filename-element (file-regexp)
  "Return the first element of `load-history' whose file matches FILE-REGEXP."
  (let ((entries load-history))
    (while (and entries (not (and (stringp (caar entries))
                                  (string-match-p file-regexp (caar entries)))))
      (pop entries))
    (car entries)))

(defun libraries--after-this-file (function)
  "Call FUNCTION when the file being loaded ends, or now if there is none."
  (if (not load-file-name)
      (funcall function)
    (letrec ((file load-file-name)
             (name (make-symbol "eval-after-load-helper")))
      (fset name (lambda (loaded)
                   (when (equal loaded file)
                     (remove-hook 'after-load-functions name)
                     (funcall function))))
      (add-hook 'after-load-functions name t))))

(defun eval-after-load (file form)
  "Evaluate FORM each time FILE is loaded, and now if it has been.
FILE is a feature or a file name.  FORM may also be a function to call."
  (declare (indent 1))
  (let* ((function (if (functionp form) form (eval `(lambda () ,form) lexical-binding)))
         (key (if (stringp file) (load-history-regexp file) file))
         (entry (or (assoc key after-load-alist) (car (push (list key) after-load-alist))))
         ;; `provide' can come anywhere in a file, but FORM must see all of it.
         (waiting (if (stringp file) function (lambda () (libraries--after-this-file function)))))
    (unless (member waiting (cdr entry)) (nconc entry (list waiting)))
    ;; A standard library may be part of a file of another name; its feature still tells.
    (when (or (featurep (if (stringp file) (intern-soft file) file))
              (and (stringp file) (load-history-filename-element key)))
      (funcall function))))

(defmacro with-eval-after-load (file &rest body)
  "Evaluate BODY each time FILE is loaded, and now if it has been.
FILE is a feature or a file name."
  (declare (indent 1) (debug t))
  `(eval-after-load ,file (lambda () ,@body)))

(defun do-after-load-evaluation (abs-file)
  "Run what was waiting for the file ABS-FILE to be loaded."
  (dolist (entry after-load-alist)
    (when (and (stringp (car entry)) (string-match-p (car entry) abs-file))
      (mapc #'funcall (cdr entry))))
  (when after-load-functions (run-hook-with-args 'after-load-functions abs-file)))

(defun libraries--defines-p (entry symbol type)
  "Return non-nil if the `load-history' ENTRY is a definition of SYMBOL as TYPE."
  (cond ((atom entry) (and (eq entry symbol) (memq type '(nil defvar))))
        ((eq (car entry) 'define-symbol-props) (memq symbol (cdr (assq type (cdr entry)))))
        (t (and (eq (cdr entry) symbol)
                (if type (eq (car entry) type) (not (eq (car entry) 'require)))))))

(defun symbol-file (symbol &optional type _native-p)
  "Return the file that defined SYMBOL, or nil.
TYPE is `defun', `defvar' or `defface' for that kind of definition, or nil for any."
  (if (and (memq type '(nil defun)) (symbolp symbol) (autoloadp (symbol-function symbol)))
      (nth 1 (symbol-function symbol))
    (catch 'found
      (dolist (file load-history)
        (dolist (entry (cdr file))
          (when (libraries--defines-p entry symbol type) (throw 'found (car file))))))))

(defvar definition-prefixes (make-hash-table :test #'equal)
  "A table from prefixes of names to the libraries that define names with them.")

(defun register-definition-prefixes (file prefixes)
  "Record that the library FILE defines names that start with PREFIXES."
  (dolist (prefix prefixes)
    (puthash prefix (cons file (gethash prefix definition-prefixes)) definition-prefixes)))

(defun normal-top-level-add-to-load-path (dirs)
  "Put DIRS, relative to `default-directory', after it in `load-path', or else at the end."
  (let ((before (or (member (directory-file-name (expand-file-name default-directory)) load-path)
                    (member default-directory load-path)
                    (last load-path))))
    (setcdr before (append (mapcar #'expand-file-name dirs) (cdr before)))))

(defun normal-top-level-add-subdirs-to-load-path ()
  "Add the directories below `default-directory' to `load-path', nearest first.
Skip those whose name starts with no letter or digit, and those with a .nosearch file."
  (let ((pending (list default-directory)) seen found)
    (while pending
      (dolist (file (directory-files (pop pending) t "\\`[[:alnum:]]"))
        (when (and (file-directory-p file)
                   (not (member (file-name-nondirectory file) '("RCS" "CVS")))
                   (not (file-exists-p (expand-file-name ".nosearch" file)))
                   (not (member (file-truename file) seen)))
          (push (file-truename file) seen)
          (push file found)
          (setq pending (append pending (list file))))))
    (normal-top-level-add-to-load-path (nreverse found))))

(defun libraries--read-name (prompt)
  "Read the name of a library on `load-path', with PROMPT."
  (completing-read prompt
                   (mapcan (lambda (directory)
                             (and (file-accessible-directory-p (or directory "."))
                                  (mapcar #'file-name-base
                                          (directory-files (or directory ".") nil "\\.el\\'"))))
                           load-path)))

(defun locate-library (library &optional nosuffix path interactive-call)
  "Return the file that `load' would use for LIBRARY, or nil.
NOSUFFIX is as for `load'.  PATH replaces `load-path'.  If INTERACTIVE-CALL is
non-nil, show the result."
  (interactive (list (libraries--read-name "Locate library: ") nil nil t))
  (let ((file (locate-file library (or path load-path)
                           (append (unless nosuffix (get-load-suffixes)) load-file-rep-suffixes))))
    (when interactive-call
      (if file
          (message "Library is file %s" (abbreviate-file-name file))
        (message "No library %s in search path" library)))
    file))

(defun load-library (library)
  "Load LIBRARY, which is looked for in `load-path'."
  (interactive (list (libraries--read-name "Load library: ")))
  (load library))

(defun load-file (file)
  "Load the Lisp file FILE."
  (interactive "fLoad file: ")
  (load (expand-file-name file) nil nil t))

(defun require-with-check (feature &optional filename noerror)
  "Like `require' with FEATURE and FILENAME, but check that no other file has provided it.
If one has, signal an error; with NOERROR only warn, or if that is `reload', load again."
  (let* ((was-present (featurep feature))
         (result (require feature filename (and noerror (not (eq noerror 'reload)))))
         (file (and was-present (locate-library (or filename (symbol-name feature))))))
    (cond ((or (not file) (assoc file load-history)))
          ((eq noerror 'reload) (load file nil t))
          (t (funcall (if noerror #'warn #'error) "Feature `%S' was not loaded from %s"
                      feature file)))
    result))

(provide 'libraries)
;;; libraries.el ends here
