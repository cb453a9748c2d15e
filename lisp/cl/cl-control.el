;;; cl-control.el --- Common Lisp control structures  -*- lexical-binding: t -*-

;;; Commentary:

;; Blocks, conditionals, simple loops, and local functions and macros.

;;; Code:

(defun cl-control--expand (body environment)
  "Return the forms BODY as one, expanded in the macro ENVIRONMENT."
  (macroexpand-all (macroexp-progn body) environment))

;;;; Blocks

(defun cl-control--tag (name)
  "Return the catch tag of the block NAME."
  (intern (format "--cl-block-%s--" name)))

(defun cl-control--mentions-p (form symbol)
  "Return non-nil if the code FORM contains SYMBOL, quoted by itself."
  (if (eq (car-safe form) 'quote)
      (eq (car-safe (cdr form)) symbol)
    (while (and (consp form) (not (cl-control--mentions-p (car form) symbol))) (pop form))
    (consp form)))

;;;###autoload
(defmacro cl-block (name &rest body)
  "Evaluate BODY, which `cl-return-from' can leave by giving NAME."
  (declare (indent 1))
  (let ((tag (cl-control--tag name)))
    ;; Only a full expansion can tell that the block is unused; the evaluator expands lazily.
    `(cl--block-wrapper (catch ',tag ,@body))))

;;;###autoload
(defun cl--block-wrapper (value)
  "Return VALUE, that of a block; expansion drops the block if nothing leaves it."
  (declare (compiler-macro
            (lambda (_call)
              (let ((expanded (macroexp--expand-all value)))
                (if (cl-control--mentions-p (cddr expanded) (cadr (cadr expanded)))
                    expanded
                  (macroexp-progn (cddr expanded)))))))
  value)

;;;###autoload
(defmacro cl-return-from (name &optional result)
  "Leave the enclosing block NAME, which returns RESULT."
  (declare (indent 1))
  `(throw ',(cl-control--tag name) ,result))

;;;###autoload
(defmacro cl-return (&optional result)
  "Leave the enclosing block named nil, which returns RESULT."
  `(cl-return-from nil ,result))

;;;###autoload
(defmacro cl-tagbody (&rest labels-or-stmts)
  "Evaluate the lists among LABELS-OR-STMTS; (go LABEL) jumps to one of the atoms."
  (let* ((next (make-symbol "next"))
         (tag (make-symbol "tagbody"))
         (sections (list (list 0)))
         (labels nil))
    (dolist (item labels-or-stmts)
      (if (consp item)
          (nconc (car sections) (list item))
        (push (cons item (length sections)) labels)
        (push (list (length sections)) sections)))
    (let ((outer (cdr (assq 'go macroexpand-all-environment))))
      (macroexpand-all
       `(let ((,next 0))
          (while (setq ,next (catch ',tag
                               ,@(mapcar (lambda (section)
                                           `(when (<= ,next ,(car section)) ,@(cdr section)))
                                         (reverse sections))
                               nil))))
       `((go . ,(lambda (label)
                  (cond ((assoc label labels) `(throw ',tag ,(cdr (assoc label labels))))
                        (outer (funcall outer label))
                        (t (error "Unknown cl-tagbody go label `%S'" label)))))
         ,@macroexpand-all-environment)))))

;;;###autoload
(defmacro cl-prog (bindings &rest body)
  "Like `let' with BINDINGS, around BODY as a `cl-tagbody' in a block named nil."
  (declare (indent 1))
  `(cl-block nil (let ,bindings (cl-tagbody ,@body))))

;;;###autoload
(defmacro cl-prog* (bindings &rest body)
  "Like `cl-prog' with BODY, but make BINDINGS in turn."
  (declare (indent 1))
  `(cl-block nil (let* ,bindings (cl-tagbody ,@body))))

;;;; Conditionals

(defun cl-control--key-test (value keys)
  "Return a form that tells whether the variable VALUE matches KEYS of a `cl-case'."
  (cond ((memq keys '(t otherwise)) t)
        ((not (listp keys)) `(,(if (symbolp keys) 'eq 'eql) ,value ',keys))
        (t `(or ,@(mapcar (lambda (key) `(eql ,value ',key)) keys)))))

;;;###autoload
(defmacro cl-case (expr &rest clauses)
  "Evaluate the body of the first of CLAUSES whose keys include EXPR's value, by `eql'.
Each is (KEYS BODY...), where KEYS is an atom or a list; t or `otherwise' always matches."
  (declare (indent 1))
  (macroexp-let2 macroexp-copyable-p value expr
    `(cond ,@(mapcar (lambda (clause)
                       (cons (cl-control--key-test value (car clause)) (or (cdr clause) '(nil))))
                     clauses))))

;;;###autoload
(defmacro cl-ecase (expr &rest clauses)
  "Like `cl-case' with EXPR, but signal an error if none of CLAUSES matches."
  (declare (indent 1))
  (macroexp-let2 macroexp-copyable-p value expr
    `(cl-case ,value ,@clauses
              (t (error "cl-ecase failed: %s, %s" ,value
                        ',(mapcan (lambda (clause) (copy-sequence (ensure-list (car clause))))
                                  clauses))))))

;;;; Loops

(defun cl-control--do (let setq steps endtest body)
  "Return the form for a `cl-do' of STEPS, ENDTEST and BODY, using LET and SETQ."
  `(cl-block nil
     (,let ,(mapcar (lambda (step) (if (consp step) (take 2 step) step)) steps)
       (while (not ,(car endtest))
         ,@body
         (,setq
          ,@(mapcan (lambda (step) (and (cdr (cdr-safe step)) (list (car step) (nth 2 step))))
                    steps)))
       ,@(or (cdr endtest) '(nil)))))

;;;###autoload
(defmacro cl-do (steps endtest &rest body)
  "Evaluate BODY until the first form of ENDTEST is non-nil, then the rest of ENDTEST.
STEPS is a list of (VARIABLE INITIAL [NEXT]), bound and stepped in parallel."
  (declare (indent 2))
  (cl-control--do 'let 'cl-psetq steps endtest body))

;;;###autoload
(defmacro cl-do* (steps endtest &rest body)
  "Like `cl-do' with ENDTEST and BODY, but bind and step STEPS in turn."
  (declare (indent 2))
  (cl-control--do 'let* 'setq steps endtest body))

;;;###autoload
(defmacro cl-dolist (spec &rest body)
  "Like `dolist' with SPEC and BODY, in a block named nil."
  (declare (indent 1))
  `(cl-block nil (dolist ,spec ,@body)))

;;;###autoload
(defmacro cl-dotimes (spec &rest body)
  "Like `dotimes' with SPEC and BODY, in a block named nil."
  (declare (indent 1))
  `(cl-block nil (dotimes ,spec ,@body)))

;;;###autoload
(defmacro cl-do-symbols (spec &rest body)
  "Evaluate BODY for each symbol of an obarray; SPEC is (VAR [OBARRAY [RESULT]])."
  (declare (indent 1))
  `(cl-block nil
     (mapatoms (lambda (,(car spec)) ,@body) ,(nth 1 spec))
     (let (,(car spec)) ,(nth 2 spec))))

;;;###autoload
(defmacro cl-do-all-symbols (spec &rest body)
  "Evaluate BODY for each interned symbol; SPEC is (VAR [RESULT])."
  (declare (indent 1))
  `(cl-do-symbols (,(car spec) nil ,(nth 1 spec)) ,@body))

;;;; Bindings

;;;###autoload
(defmacro cl-progv (symbols values &rest body)
  "Evaluate BODY with each of the list SYMBOLS dynamically bound to one of VALUES."
  (declare (indent 2))
  `(cl--progv ,symbols ,values (lambda () ,@body)))

;;;###autoload
(defun cl--progv (symbols values function)
  "Call FUNCTION with SYMBOLS dynamically bound to VALUES."
  (eval `(let ,(mapcar (lambda (symbol) `(,symbol ',(pop values))) symbols) (funcall ',function))))

(defun cl-control--variables (bindings)
  "Return an alist from the function names of BINDINGS to new variables."
  (mapcar (lambda (binding) (cons (car binding) (make-symbol (format "--cl-%s--" (car binding)))))
          bindings))

(defun cl-control--function (binding)
  "Return the form for the function of BINDING: (NAME FORM) or (NAME ARGLIST BODY...)."
  (if (cddr binding)
      `#'(lambda ,@(cl--transform-lambda (cdr binding) (car binding)))
    (cadr binding)))

;;;###autoload
(defmacro cl-flet (bindings &rest body)
  "Evaluate BODY with local functions, which cannot call themselves or each other.
Each of BINDINGS is (NAME ARGLIST BODY...), or (NAME FORM) for the value of FORM."
  (declare (indent 1))
  (let ((variables (cl-control--variables bindings)))
    `(let ,(cl-mapcar (lambda (entry binding) (list (cdr entry) (cl-control--function binding)))
                      variables bindings)
       ,(cl-control--expand body
                            (local-function-environment variables macroexpand-all-environment)))))

;;;###autoload
(defmacro cl-flet* (bindings &rest body)
  "Like `cl-flet' with BODY, but each of BINDINGS can call the earlier ones."
  (declare (indent 1))
  (if bindings
      `(cl-flet (,(car bindings)) (cl-flet* ,(cdr bindings) ,@body))
    (macroexp-progn body)))

;;;###autoload
(defmacro cl-labels (bindings &rest body)
  "Like `cl-flet' with BODY, but the functions of BINDINGS can call each other."
  (declare (indent 1))
  (let* ((variables (cl-control--variables bindings))
         (environment (local-function-environment variables macroexpand-all-environment)))
    `(letrec ,(cl-mapcar (lambda (entry binding)
                           (list (cdr entry)
                                 (named-let-optimize
                                  (cdr entry)
                                  (macroexpand-all (cl-control--function binding) environment))))
                         variables bindings)
       ,(cl-control--expand body environment))))

;;;###autoload
(defmacro cl-macrolet (bindings &rest body)
  "Evaluate BODY with the local macros of BINDINGS, each (NAME ARGLIST BODY...)."
  (declare (indent 1))
  (let ((environment macroexpand-all-environment))
    (dolist (binding bindings)
      (let ((expander `#'(lambda ,@(cl--transform-lambda (cdr binding) (car binding)))))
        (push (cons (car binding) (eval (macroexpand-all expander environment) t)) environment)))
    (cl-control--expand body environment)))

;;;###autoload
(defmacro cl-symbol-macrolet (bindings &rest body)
  "Evaluate BODY with each NAME of BINDINGS, a list of (NAME FORM), standing for FORM."
  (declare (indent 1))
  (cl-control--expand body
                      `((:symbol-macros
                         ,@(mapcar (lambda (binding) (cons (car binding) (cadr binding))) bindings)
                         ,@(cdr (assq :symbol-macros macroexpand-all-environment)))
                        ,@macroexpand-all-environment)))

;;;###autoload
(defmacro cl-with-accessors (bindings instance &rest body)
  "Evaluate BODY with each (NAME ACCESSOR) of BINDINGS standing for that part of INSTANCE."
  (declare (indent 2))
  (macroexp-let2 nil instance instance
    `(cl-symbol-macrolet ,(mapcar (lambda (binding)
                                    `(,(car binding) (,(cadr binding) ,instance))) bindings)
       ,@body)))

;;;###autoload
(defmacro cl-multiple-value-bind (vars form &rest body)
  "Evaluate BODY with VARS bound to the elements of the list that FORM returns."
  (declare (indent 2))
  (let ((values (make-symbol "values")))
    `(let* ((,values ,form)
            ,@(mapcar (lambda (variable) `(,variable (pop ,values))) vars)) ,@body)))

;;;###autoload
(defmacro cl-multiple-value-setq (vars form)
  "Set VARS to the elements of the list that FORM returns, and return the first."
  (declare (indent 1))
  (let ((values (make-symbol "values")))
    `(let ((,values ,form))
       (prog1 (car ,values) ,@(mapcar (lambda (variable) `(setq ,variable (pop ,values))) vars)))))

;;;; Declarations, and when forms are evaluated

;;;###autoload
(defmacro cl-eval-when (when &rest body)
  "Evaluate BODY if the list WHEN has `eval' or `:execute', as for all source code."
  (declare (indent 1))
  (and (or (memq 'eval when) (memq :execute when)) (macroexp-progn body)))

;;;###autoload
(defmacro cl-load-time-value (form &optional _read-only)
  "Evaluate FORM once, when the code that contains it is loaded."
  `',(eval form lexical-binding))

;;;###autoload
(defmacro cl-locally (&rest body)
  "Evaluate BODY like `progn'."
  (declare (indent 0))
  (macroexp-progn body))

;;;###autoload
(defmacro cl-declare (&rest specs)
  "Make the declarations SPECS locally.  Only (special VARIABLE...) has an effect."
  `(progn ,@(mapcar (lambda (variable) `(defvar ,variable)) (cdr (assq 'special specs))) nil))

;;;###autoload
(defmacro cl-declaim (&rest specs)
  "Apply `cl-proclaim' to each of SPECS, which are not evaluated."
  `(progn (require 'cl-lib) ,@(mapcar (lambda (spec) `(cl-proclaim ',spec)) specs)))

;;;; Writing macros

;;;###autoload
(defmacro cl-with-gensyms (names &rest body)
  "Evaluate BODY with each of NAMES bound to a new uninterned symbol."
  (declare (indent 1))
  `(let ,(mapcar (lambda (name) `(,name (gensym ,(symbol-name name)))) names) ,@body))

;;;###autoload
(defmacro cl-once-only (names &rest body)
  "Return the form that BODY makes, with the forms in NAMES each evaluated once, in order.
An element of NAMES is a variable, or (VARIABLE FORM)."
  (declare (indent 1))
  `(macroexp-let2* ignore ,names ,@body))

(provide 'cl-control)
;;; cl-control.el ends here
