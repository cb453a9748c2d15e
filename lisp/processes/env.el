;;; env.el --- Environment variables  -*- lexical-binding: t -*-

;;; Commentary:

;; These read and change `process-environment', which subprocesses inherit.
;; The editor's own environment stays as it was.

;;; Code:

(defvar read-envvar-name-history nil "The history of environment variable names.")
(defvar setenv-history nil "The history of values given to `setenv'.")

(defun env--entry-name (entry)
  "Return the name in ENTRY, which is \"NAME=VALUE\" or \"NAME\"."
  (substring entry 0 (string-search "=" entry)))

(defun read-envvar-name (prompt &optional mustmatch)
  "Read the name of an environment variable with PROMPT; with MUSTMATCH, of a set one."
  (completing-read prompt (mapcar #'env--entry-name process-environment)
                   nil mustmatch nil 'read-envvar-name-history))

(defun getenv (variable &optional _frame)
  "Return the value of the environment variable VARIABLE, or nil if it is not set."
  (interactive (list (read-envvar-name "Get environment variable: " t)))
  (let ((value (getenv-internal variable)))
    (when (called-interactively-p 'interactive)
      (message "%s" (or value "Not set")))
    value))

(defun substitute-env-vars (string &optional when-undefined)
  "Return STRING with $NAME and ${NAME} replaced by their values, and $$ by $.
An unset variable gives nothing, or stays if WHEN-UNDEFINED is non-nil.
If that is a function, it gets the name and returns the text, or nil."
  (replace-regexp-in-string
   "\\$\\(?:\\(?1:[[:alnum:]_]+\\)\\|{\\(?1:[^{}]+\\)}\\|\\$\\)"
   (lambda (reference)
     (let ((name (match-string 1 reference)))
       (cond ((null name) "$")
             ((getenv name))
             ((functionp when-undefined)
              (or (save-match-data (funcall when-undefined name)) reference))
             (when-undefined reference)
             (t ""))))
   string t t))

(defun substitute-env-in-file-name (filename)
  "Return FILENAME with the environment variables that are set replaced."
  (substitute-env-vars filename t))

(defun setenv-internal (env variable value keep-empty)
  "Return the list ENV, changed in place so that VARIABLE has VALUE.
If VALUE is nil, remove it; with KEEP-EMPTY, leave an entry that unsets it."
  (let ((entry (if value (concat variable "=" value) (and keep-empty variable)))
        (tail env))
    (while (and tail (not (and (string-prefix-p variable (car tail))
                               (equal variable (env--entry-name (car tail))))))
      (setq tail (cdr tail)))
    (cond ((null tail) (if entry (cons entry env) env))
          (entry (setcar tail entry) env)
          (t (delq (car tail) env)))))

(defun setenv (variable &optional value substitute-env-vars)
  "Give the environment variable VARIABLE the string VALUE, or unset it if that is nil.
With SUBSTITUTE-ENV-VARS, first replace the variables that VALUE names.
Interactively, a prefix argument unsets.  Return VALUE."
  (interactive
   (if current-prefix-arg
       (list (read-envvar-name "Clear environment variable: " t))
     (let ((name (read-envvar-name "Set environment variable: ")))
       (list name (read-string (format "Set %s to value: " name) nil 'setenv-history (getenv name))
             t))))
  (when (string-search "=" variable)
    (error "Environment variable name `%s' contains `='" variable))
  (when (and value substitute-env-vars)
    (setq value (substitute-env-vars value)))
  (when (equal variable "TZ")
    (set-time-zone-rule value))
  (setq process-environment (setenv-internal process-environment variable value t))
  value)

(defmacro with-environment-variables (variables &rest body)
  "Run BODY with VARIABLES, a list of (NAME VALUE), set in the environment."
  (declare (indent 1) (debug (sexp body)))
  (unless (consp variables)
    (error "Invalid VARIABLES: %s" variables))
  `(let ((process-environment (copy-sequence process-environment)))
     ,@(mapcar (lambda (binding) `(setenv ,(car binding) ,(cadr binding))) variables)
     ,@body))

;;;; The user's mail address

(defcustom mail-host-address nil
  "The host name for the user's mail address, or nil for `system-name'."
  :type '(choice (const nil) string)
  :group 'mail)

(defcustom user-mail-address
  (or (getenv "EMAIL") (concat (user-login-name) "@" (or mail-host-address (system-name))))
  "The user's mail address."
  :type 'string
  :group 'mail)

(provide 'env)
;;; env.el ends here
