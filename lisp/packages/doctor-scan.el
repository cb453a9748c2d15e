;;; doctor-scan.el --- The names that a file of Lisp defines and uses  -*- lexical-binding: t -*-

;;; Commentary:

;; The file is read and never run.  Built-in macros are expanded; the arguments of
;; other macros are only looked into where they are plainly code.

;;; Code:

(eval-when-compile (require 'cl-lib))

(cl-defstruct (doctor-use (:constructor doctor-use--make (kind name file line)) (:copier nil))
  "A place where NAME is used.  KIND is `function', `variable', `setting', `library' or `syntax'."
  kind name file line)

(cl-defstruct (doctor-scan (:constructor doctor-scan-create) (:copier nil))
  "What has been found in some files."
  (defined (make-hash-table :test #'equal) :documentation "Has (KIND . NAME) for each definition.")
  (macros (make-hash-table :test #'eq) :documentation "Has the macros that the files define.")
  (uses nil :documentation "The first use of each name in each file, the latest first.")
  (files nil :documentation "The files that have been scanned.")
  (path load-path :documentation "Where the files look for libraries."))

(defvar doctor-scan--current nil "The `doctor-scan' that is being filled.")
(defvar doctor-scan--file nil "The file that is being scanned.")
(defvar doctor-scan--start nil "Where the top-level form that is being scanned starts.")
(defvar doctor-scan--noted nil "Has (KIND . NAME) for what this file has used, or tested for.")

;;;; Notes

(defun doctor-scan--define (name &rest kinds)
  "Note that NAME is defined as each of KINDS."
  (dolist (kind kinds) (puthash (cons kind name) t (doctor-scan-defined doctor-scan--current))))

(defun doctor-scan--line (name)
  "Return the line on which NAME is written in the top-level form before point, or nil."
  (save-excursion
    (let ((end (point)) (case-fold-search nil))
      (goto-char doctor-scan--start)
      (and (re-search-forward (concat "\\_<" (regexp-quote (format "%s" name)) "\\_>") end t)
           (line-number-at-pos)))))

(defun doctor-scan--use (kind name)
  "Note that NAME is used as a KIND, unless a macro made it up or this file has used it before."
  (unless (gethash (cons kind name) doctor-scan--noted)
    (when-let* ((line (doctor-scan--line name)))
      (puthash (cons kind name) t doctor-scan--noted)
      (push (doctor-use--make kind name doctor-scan--file line)
            (doctor-scan-uses doctor-scan--current)))))

(defun doctor-scan--excuse (name)
  "Note that this file checks whether NAME exists, and so can do without it."
  (dolist (kind '(function variable setting library))
    (puthash (cons kind name) t doctor-scan--noted)))

;;;; Other files

(defun doctor-scan--file-name (form)
  "Return the file name that FORM gives if it is made of constants, or else nil."
  (pcase form
    ((pred stringp) form)
    ('user-emacs-directory user-emacs-directory)
    ('load-file-name doctor-scan--file)
    (`(,(or 'expand-file-name 'concat 'file-name-concat 'file-name-directory) . ,args)
     (let ((parts (mapcar #'doctor-scan--file-name args)))
       (and parts (not (memq nil parts)) (apply (car form) parts))))
    (`(locate-user-emacs-file ,(and (pred stringp) name)) (concat user-emacs-directory name))))

(defun doctor-scan--follow (library)
  "Take in the definitions of LIBRARY, a name.  Return nil if there is no such library."
  (let ((file (locate-library library nil (doctor-scan-path doctor-scan--current))))
    (cond ((null file) nil)
          ((string-prefix-p lisp-directory file) (require (intern (file-name-base file))))
          (t (doctor-scan-file doctor-scan--current file) t))))

(defun doctor-scan--require (feature optional)
  "Note that FEATURE is asked for; it need not exist if OPTIONAL."
  (unless (or (doctor-scan--follow (format "%s" feature)) optional)
    (doctor-scan--use 'library feature)))

;;;; Code

(defun doctor-scan--body (forms bound)
  "Scan FORMS, in which the variables BOUND are bound."
  (while (consp forms) (doctor-scan--form (pop forms) bound)))

(defun doctor-scan--plain-code (forms)
  "Scan those of FORMS, the arguments of an unknown macro, that call something built in."
  (dolist (form forms)
    (when (and (consp form) (symbolp (car form)) (fboundp (car form)))
      (doctor-scan--form form t))))

(defun doctor-scan--bind (names bound)
  "Return BOUND with NAMES.  It stays t, which stands for any variable, if it is that."
  (or (eq bound t) (append names bound)))

(defun doctor-scan--call (operator args bound)
  "Scan a call of the function OPERATOR on ARGS, with the variables BOUND."
  (pcase (cons operator args)
    (`(,(or 'defalias 'fset 'autoload) (,(or 'quote 'function) ,name) . ,_)
     (doctor-scan--define name 'function))
    (`(,(or 'custom-declare-variable 'defvaralias 'make-local-variable 'define-abbrev-table
            'define-prefix-command)
       ',name . ,_)
     (doctor-scan--define name 'variable))
    (`(,(or 'fboundp 'boundp 'functionp 'featurep) (,(or 'quote 'function) ,name))
     (doctor-scan--excuse name))
    (`(provide ',feature . ,_) (doctor-scan--define feature 'library))
    (`(require ',feature . ,rest) (doctor-scan--require feature (cadr rest)))
    (`(,(or 'load 'load-file) ,file . ,_)
     (when-let* ((name (doctor-scan--file-name file))) (doctor-scan--follow name)))
    ((or `(add-to-list 'load-path ,directory . ,_) `(cons ,directory load-path))
     (when-let* ((name (doctor-scan--file-name directory)))
       (push (expand-file-name name) (doctor-scan-path doctor-scan--current))))
    (`(,(or 'set-default 'setopt--set 'customize-set-variable 'use-package--set-option)
       ',name . ,_)
     (doctor-scan--use 'setting name))
    (`(add-to-list ',name . ,_) (doctor-scan--form name bound))
    (`(custom-set-variables . ,settings)
     (dolist (setting settings) (doctor-scan--use 'setting (car-safe (cadr setting)))))
    (`(,(or 'add-hook 'global-set-key 'keymap-global-set 'local-set-key 'define-key
            'keymap-set) . ,_)
     (pcase (nth (if (memq operator '(define-key keymap-set)) 2 1) args)
       (`',(and (pred symbolp) name) (doctor-scan--use 'function name)))))
  (doctor-scan--use 'function operator)
  (doctor-scan--body args bound))

(defun doctor-scan--operation (operator args bound)
  "Scan the form of OPERATOR, which has no rule of its own, and ARGS, with the variables BOUND."
  (let ((foreign (gethash operator (doctor-scan-macros doctor-scan--current))))
    (cond ((and (not foreign) (macrop operator))
           (doctor-scan--form (ignore-errors (macroexpand-1 (cons operator args))) bound))
          ((and (not foreign) (fboundp operator)) (doctor-scan--call operator args bound))
          (t (doctor-scan--use 'function operator)
             (when (and (string-search "def" (symbol-name operator)) (symbolp (car args)))
               (doctor-scan--define (car args) 'function 'variable))
             (doctor-scan--plain-code args)))))

(defun doctor-scan--form (form bound)
  "Scan FORM, in which the variables BOUND are bound."
  (pcase form
    ((pred symbolp)
     (unless (or (eq bound t) (memq form bound)) (doctor-scan--use 'variable form)))
    ((or (pred (not proper-list-p)) `(,(or 'quote 'declare 'interactive) . ,_)))
    (`(function (lambda ,parameters . ,body))
     (doctor-scan--body body (doctor-scan--bind (ensure-list parameters) bound)))
    (`(function ,(and (pred symbolp) name)) (doctor-scan--use 'function name))
    (`(,(or 'let 'let*) ,(and (pred proper-list-p) bindings) . ,body)
     (let ((inner (doctor-scan--bind (mapcar (lambda (one) (or (car-safe one) one))
                                             bindings) bound)))
       (dolist (binding bindings) (doctor-scan--body (cdr-safe binding) inner))
       (doctor-scan--body body inner)))
    (`(setq ,name ,value . ,more)
     (unless (or (eq bound t) (memq name bound)) (doctor-scan--use 'setting name))
     (doctor-scan--body (list value (cons 'setq more)) bound))
    ((or `(defvar ,name) `(declare-function ,name . ,_)) (doctor-scan--excuse name))
    (`(,(or 'defvar 'defconst) ,name . ,rest)
     (doctor-scan--define name 'variable)
     (doctor-scan--body rest bound))
    (`(cond . ,clauses) (dolist (clause clauses) (doctor-scan--body clause bound)))
    (`(condition-case ,name ,body . ,handlers)
     (doctor-scan--form body bound)
     (dolist (handler handlers)
       (doctor-scan--body (cdr-safe handler) (doctor-scan--bind (list name) bound))))
    ;; To expand these would be to run the file's code.
    (`(,(or 'eval-when-compile 'eval-and-compile 'static-if 'static-when 'static-unless
            'cl-load-time-value)
       . ,body)
     (doctor-scan--body body bound))
    (`(,(or 'cl-eval-when 'eval-when) ,_ . ,body) (doctor-scan--body body bound))
    (`(,(or 'cl-macrolet 'macrolet 'let-when-compile 'rx 'rx-let) . ,_))
    (`(use-package ,name . ,args) (doctor-scan--declaration name args bound))
    (`(,(and (pred symbolp) operator) . ,args) (doctor-scan--operation operator args bound))))

(defun doctor-scan--declaration (name args bound)
  "Scan the `use-package' form for NAME with ARGS, with the variables BOUND."
  (let ((tail (memq :load-path args)))
    (when-let* ((directory (doctor-scan--file-name (cadr tail))))
      (push (expand-file-name directory user-emacs-directory)
            (doctor-scan-path doctor-scan--current)))
    (unless (memq :disabled args)
      (doctor-scan--require name (memq :no-require args))
      (doctor-scan--operation 'use-package `(,name ,@(butlast args (length tail)) ,@(cddr tail))
                              bound))))

;;;; Files

(defun doctor-scan-note-macros (scan file)
  "Add to SCAN the macros that FILE defines, so that they are never expanded."
  (with-temp-buffer
    (insert-file-contents file)
    (while (re-search-forward "(\\(?:cl-\\)?defmacro\\*? +\\([^ \t\n()]+\\)" nil t)
      (unless (built-in-library-defining 'function (intern (match-string 1)))
        (puthash (intern (match-string 1)) t (doctor-scan-macros scan))))))

(defun doctor-scan-file (scan file)
  "Add to SCAN what FILE, and the files that it loads, define and use."
  (unless (member file (doctor-scan-files scan))
    (push file (doctor-scan-files scan))
    (doctor-scan-note-macros scan file)
    (with-temp-buffer
      (insert-file-contents file)
      (set-syntax-table emacs-lisp-mode-syntax-table)
      (let ((doctor-scan--current scan)
            (doctor-scan--file file)
            (doctor-scan--noted (make-hash-table :test #'equal))
            (doctor-scan--start nil)
            (inhibit-message t))
        (condition-case failure
            (while (progn (forward-comment (buffer-size)) (not (eobp)))
              (setq doctor-scan--start (point))
              (let ((form (read (current-buffer))))
                ;; A form of an unexpected shape must not hide those after it.
                (ignore-errors (doctor-scan--form form nil))))
          (error (push (doctor-use--make 'syntax (error-message-string failure) file
                                         (line-number-at-pos doctor-scan--start))
                       (doctor-scan-uses scan))))))))

(provide 'doctor-scan)
;;; doctor-scan.el ends here
