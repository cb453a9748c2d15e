;;; byte-run.el --- Defining functions and macros  -*- lexical-binding: t -*-

;;; Commentary:

;; `defun', `defmacro', their `declare' forms, and the forms that matter to a compiler.

;;; Code:

(defalias 'function-put
  #'(lambda (function prop value)
      "Set the property PROP of the symbol FUNCTION to VALUE; see `function-get'."
      (put function prop value)))

(defalias 'byte-run--property-setter
  #'(lambda (property)
      "Return a handler for a `declare' clause that stores its argument as PROPERTY."
      #'(lambda (name _arglist value) `(function-put ',name ',property ',value))))

(defalias 'byte-run--function-setter
  #'(lambda (property)
      "Return a handler for a `declare' clause whose argument is a function for PROPERTY."
      #'(lambda (name _arglist function) `(function-put ',name ',property #',function))))

(defalias 'byte-run--compiler-macro
  #'(lambda (name arglist expander)
      "Return a form that makes EXPANDER the compiler macro of NAME.
If EXPANDER is a lambda form, it gets the variables of ARGLIST after its own."
      `(function-put ',name 'compiler-macro
                     #',(if (symbolp expander)
                            expander
                          `(lambda (,@(nth 1 expander) ,@arglist) ,@(nthcdr 2 expander))))))

(defalias 'byte-run--place-declarer
  #'(lambda (kind)
      "Return a handler for the `declare' clause KIND, which defines a `setf' place."
      #'(lambda (name arglist handler) (gv--declaration kind name arglist handler))))

(defvar defun-declarations-alist
  `((advertised-calling-convention
     ,#'(lambda (name _arglist signature when)
          `(set-advertised-calling-convention ',name ',signature ',when)))
    (obsolete ,#'(lambda (name _arglist new when) `(make-obsolete ',name ',new ,when)))
    (modes ,#'(lambda (name _arglist &rest modes) `(function-put ',name 'command-modes ',modes)))
    (interactive-args
     ,#'(lambda (name _arglist &rest args) `(function-put ',name 'interactive-args ',args)))
    (ftype ,#'(lambda (name _arglist type &optional _function)
                `(function-put ',name 'function-type ',type)))
    (compiler-macro byte-run--compiler-macro)
    (gv-expander ,(byte-run--place-declarer 'gv-expander))
    (gv-setter ,(byte-run--place-declarer 'gv-setter))
    (completion ,(byte-run--function-setter 'completion-predicate))
    (indent ,(byte-run--property-setter 'lisp-indent-function))
    (doc-string ,(byte-run--property-setter 'doc-string-elt))
    ,@(mapcar #'(lambda (property) (list property (byte-run--property-setter property)))
              '(pure side-effect-free important-return-value interactive-only speed safety)))
  "The clauses of `declare' in a function, as a list of (NAME HANDLER).
HANDLER gets the function's name, its arglist and the clause's arguments, and
returns a form to evaluate after the definition.")

(defvar macro-declarations-alist
  `((debug ,(byte-run--property-setter 'edebug-form-spec))
    (no-font-lock-keyword ,(byte-run--property-setter 'no-font-lock-keyword))
    ,@defun-declarations-alist)
  "Like `defun-declarations-alist', for macros.")

(defalias 'byte-run--definition
  #'(lambda (name arglist body handlers wrap)
      "Return the form that defines NAME with ARGLIST and BODY.
HANDLERS is the alist for `declare' clauses.  WRAP turns the form for the
function into that for the definition."
      (if (null (and name (symbolp name))) (error "Cannot define `%S' as a function" name))
      (if (null (and (listp arglist) (null (memq nil (mapcar #'symbolp arglist)))))
          (error "Malformed arglist: %S" arglist))
      (let ((header nil) (clauses nil))
        (while (or (memq (car-safe (car body)) '(declare interactive :documentation))
                   (and (stringp (car body)) (cdr body) (null header)))
          (if (eq (car-safe (car body)) 'declare)
              (setq clauses (append clauses (cdr (car body))))
            (setq header (append header (list (car body)))))
          (setq body (cdr body)))
        (let ((definition
               `(defalias ',name ,(funcall wrap `#'(lambda ,arglist ,@header ,@(or body '(nil))))))
              (effects
               (delq nil (mapcar #'(lambda (clause)
                                     (let ((handler (nth 1 (assq (car-safe clause) handlers))))
                                       (and handler (apply handler name arglist (cdr clause)))))
                                 clauses))))
          (if effects `(progn ,definition ,@effects ',name) definition)))))

(defalias 'defmacro
  (cons 'macro
        #'(lambda (name arglist &rest body)
            "Define NAME as a macro.
A call of it is replaced by the value of BODY, with the variables of ARGLIST
bound to the unevaluated arguments.  BODY may start with a docstring and a
`declare' form; see `macro-declarations-alist'."
            (byte-run--definition name arglist body macro-declarations-alist
                                  #'(lambda (function) `(cons 'macro ,function))))))
(function-put 'defmacro 'doc-string-elt 3)
(function-put 'defmacro 'lisp-indent-function 2)

(defmacro defun (name arglist &rest body)
  "Define NAME as a function of ARGLIST that evaluates BODY.
BODY may start with a docstring, a `declare' form (see
`defun-declarations-alist') and an `interactive' form."
  (declare (doc-string 3) (indent 2))
  (byte-run--definition name arglist body defun-declarations-alist #'(lambda (form) form)))

(defmacro lambda (&rest cdr)
  "Return an anonymous function; CDR is its arglist and body, as in `defun'."
  (declare (doc-string 2) (indent defun))
  (list 'function (cons 'lambda cdr)))

(defmacro defsubst (name arglist &rest body)
  "Define NAME as `defun' does with ARGLIST and BODY.
The JavaScript engine decides for itself which calls to inline."
  (declare (doc-string 3) (indent 2))
  `(defun ,name ,arglist ,@body))

(defmacro declare (&rest _specs)
  "Give SPECS about the enclosing definition; anywhere else, do nothing."
  nil)

(defmacro declare-function (_fn _file &rest _args)
  "Note that FILE defines the function FN with ARGS.  This does nothing."
  nil)

(defun set-advertised-calling-convention (function signature _when)
  "Make help show SIGNATURE as the arglist of FUNCTION, since the version WHEN."
  (function-put function 'advertised-signature (list signature)))

;;;; Obsolete names

(defun make-obsolete (obsolete-name current-name &optional when)
  "Note that the function OBSOLETE-NAME gave way to CURRENT-NAME in version WHEN."
  (put obsolete-name 'byte-obsolete-info (list current-name nil when))
  obsolete-name)

(defun make-obsolete-variable (obsolete-name current-name &optional when access-type)
  "Note that the variable OBSOLETE-NAME gave way to CURRENT-NAME in version WHEN.
ACCESS-TYPE, `get' or `set', limits this to one kind of use."
  (put obsolete-name 'byte-obsolete-variable (list current-name access-type when))
  obsolete-name)

(defmacro define-obsolete-function-alias (obsolete-name current-name &optional when docstring)
  "Make OBSOLETE-NAME an alias of the function CURRENT-NAME, obsolete since WHEN.
DOCSTRING documents the alias."
  (declare (doc-string 4) (indent defun))
  `(make-obsolete (defalias ,obsolete-name ,current-name ,docstring) ,current-name ,when))

(defmacro define-obsolete-variable-alias (obsolete-name current-name &optional when docstring)
  "Make OBSOLETE-NAME an alias of the variable CURRENT-NAME, obsolete since WHEN.
DOCSTRING documents the alias."
  (declare (doc-string 4) (indent defun))
  `(byte-run--rename-variable ,obsolete-name ,current-name ,when ,docstring))

(defun byte-run--rename-variable (old new when docstring)
  "Make OLD an alias of NEW with DOCSTRING, obsolete since WHEN."
  (defvaralias old new docstring)
  ;; What the user customized under the old name still counts.
  (mapc (lambda (property)
          (and (get old property) (null (get new property))
               (put new property (get old property))))
        '(saved-value saved-variable-comment))
  (make-obsolete-variable old new when))

;;;; When forms are evaluated

(defmacro eval-when-compile (&rest body)
  "Evaluate BODY when this form is expanded, and stand for its value."
  (declare (indent 0))
  (list 'quote (eval (cons 'progn body) lexical-binding)))

(defmacro eval-and-compile (&rest body)
  "Evaluate BODY like `progn', early enough for the macros that follow to use it."
  (declare (indent 0))
  ;; Top-level forms are expanded and evaluated in turn, which is early enough.
  (cons 'progn body))

(defmacro static-if (condition then-form &rest else-forms)
  "Expand to THEN-FORM if CONDITION is non-nil now, and else to ELSE-FORMS."
  (declare (indent 2))
  (if (eval condition lexical-binding) then-form (cons 'progn else-forms)))

(defmacro inline (&rest body)
  "Evaluate BODY like `progn'."
  (declare (indent 0))
  (cons 'progn body))

(defmacro dont-compile (&rest body)
  "Evaluate BODY like `progn'."
  (declare (indent 0))
  (cons 'progn body))

(defmacro with-no-warnings (&rest body)
  "Evaluate BODY like `progn', asking for no compiler warnings about it."
  (declare (indent 0))
  (cons 'progn body))

(defmacro with-suppressed-warnings (_warnings &rest body)
  "Evaluate BODY like `progn', asking for none of the compiler's WARNINGS about it."
  (declare (indent 1))
  (cons 'progn body))

;;;; How the arguments of macros are evaluated

(defmacro def-edebug-spec (symbol spec)
  "Record SPEC as the syntax of calls of the macro SYMBOL, as (declare (debug SPEC)) does."
  (declare (indent 1))
  `(put ',symbol 'edebug-form-spec ',spec))

(defun def-edebug-elem-spec (name spec)
  "Make NAME stand for SPEC within the `debug' declarations of macros."
  (declare (indent 1))
  (put name 'edebug-elem-spec spec))

(provide 'byte-run)
;;; byte-run.el ends here
