;;; bytecomp.el --- Compiling on request  -*- lexical-binding: t -*-

;;; Commentary:

;; Functions are compiled to JavaScript as they are used, so there is no byte code and
;; no .elc file.  `byte-compile' does that work early, and `byte-compile-file' checks
;; that a file reads and expands.

;;; Code:

;;;###autoload
(defcustom byte-compile-warnings t
  "The kinds of warning that compiling may give, or t for all."
  :type 'sexp :group 'lisp :safe #'listp)

(defcustom byte-compile-verbose nil
  "Non-nil means say which file is being compiled."
  :type 'boolean :group 'lisp)

(defcustom byte-compile-error-on-warn nil
  "Non-nil means that a compiler warning is an error."
  :type 'boolean :group 'lisp)

(defcustom emacs-lisp-file-regexp "\\.el\\'"
  "A regexp for the names of Lisp source files."
  :type 'regexp :group 'lisp)

;;;###autoload
(defvar byte-compile-current-file nil
  "The file that `byte-compile-file' is working on, or nil.")

;;;###autoload
(defvar no-byte-compile nil
  "Non-nil in a file's local variables means that it is not to be compiled.")
;;;###autoload (put 'no-byte-compile 'safe-local-variable #'booleanp)

(defvar byte-compile-bound-variables nil
  "Variables that a macro has declared to be bound, so as to avoid warnings.")

(defvar byte-compile-not-obsolete-vars nil
  "Obsolete variables that are not to be warned about.")

(defvar byte-compile-not-obsolete-funcs nil
  "Obsolete functions that are not to be warned about.")

;;;###autoload
(defun byte-compile-warning-enabled-p (warning &optional _symbol)
  "Return non-nil if `byte-compile-warnings' allows the kind WARNING."
  (cond ((atom byte-compile-warnings) byte-compile-warnings)
        ((eq (car byte-compile-warnings) 'not) (not (memq warning byte-compile-warnings)))
        (t (memq warning byte-compile-warnings))))

;;;###autoload
(defun byte-compile-warn (format &rest args)
  "Warn about the code being compiled, with FORMAT and ARGS as for `format-message'."
  (let ((text (apply #'format-message format args)))
    (if byte-compile-error-on-warn
        (error "%s" text)
      (display-warning 'bytecomp text :warning "*Compile-Log*"))))

;;;###autoload
(defun byte-compile (form)
  "Compile FORM, a function or the name of a function or macro, and return the result."
  (let ((definition (if (symbolp form) (symbol-function form) form))
        (compile (lambda (function)
                   (cond ((eq (car-safe function) 'lambda)
                          (closure--compile (eval `#',function lexical-binding)))
                         ((or (eq (car-safe function) 'closure)
                              (and (closurep function) (not (closure--data function))))
                          (closure--compile function))
                         (t function)))))
    (setq definition (if (eq (car-safe definition) 'macro)
                         (cons 'macro (funcall compile (cdr definition)))
                       (funcall compile definition)))
    (if (and form (symbolp form)) (fset form definition) definition)))

(defun bytecomp--check-form (form)
  "Expand the top-level FORM, after evaluating the parts that macros may need."
  (pcase (macroexpand form)
    (`(progn . ,forms) (mapc #'bytecomp--check-form forms))
    ((and (or `(require . ,_) `(defalias . ,_) `(function-put . ,_)) expanded)
     (eval expanded lexical-binding))
    (expanded (macroexpand-all expanded))))

;;;###autoload
(defun byte-compile-file (filename &optional load)
  "Check that the Lisp file FILENAME reads and expands, then load it if LOAD.
This defines its functions and macros, and writes nothing.  Return t if all is well."
  (interactive "fByte compile file: \nP")
  (let ((byte-compile-current-file (expand-file-name filename)))
    (when byte-compile-verbose (message "Compiling %s..." filename))
    (and (with-temp-buffer
           (insert-file-contents byte-compile-current-file)
           (setq lexical-binding (lisp-source-lexical-p))
           (condition-case failure
               (progn (while (progn (skip-chars-forward " \t\n\f") (not (eobp)))
                        (if (eq (char-after) ?\;)
                            (forward-line)
                          (bytecomp--check-form (read (current-buffer)))))
                      t)
             (error (message "%s:%d: Error: %s" filename (line-number-at-pos)
                             (error-message-string failure))
                    nil)))
         (or (not load) (load byte-compile-current-file)))))

;;;###autoload
(defun byte-recompile-file (filename &optional _force _arg load)
  "Like `byte-compile-file' with FILENAME and LOAD."
  (interactive "fByte recompile file: ")
  (byte-compile-file filename load))

;;;###autoload
(defun byte-recompile-directory (directory &optional arg _force _follow-symlinks)
  "Check the Lisp files under DIRECTORY with `byte-compile-file', if ARG is non-nil.
Without ARG only files with stale compiled output would be done, and there are none."
  (interactive "DByte recompile directory: \np")
  (when arg
    (mapc #'byte-compile-file (directory-files-recursively directory emacs-lisp-file-regexp))))

;;;###autoload
(defun batch-byte-compile (&optional _noforce)
  "Check the remaining command-line arguments with `byte-compile-file', and exit."
  (kill-emacs (if (memq nil (mapcar #'byte-compile-file command-line-args-left)) 1 0)))

(defun byte-compile-dest-file (filename)
  "Return the name that GNU Emacs would give the compiled form of FILENAME."
  (concat (replace-regexp-in-string emacs-lisp-file-regexp "" filename) ".elc"))

(provide 'byte-compile)
(provide 'bytecomp)
;;; bytecomp.el ends here
