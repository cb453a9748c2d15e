;;; cl-arglists.el --- Common Lisp lambda lists  -*- lexical-binding: t -*-

;;; Commentary:

;; A full lambda list becomes a plain one and a `let*' that takes the rest apart.

;;; Code:

(defconst cl--lambda-list-keywords
  '(&optional &rest &body &key &allow-other-keys &aux &whole &environment &cl-defs &cl-quote)
  "The markers that a Common Lisp lambda list may contain.")

(defvar cl-arglists--bindings nil
  "The `let*' bindings made so far for a lambda list, latest first.")

(defvar cl-arglists--defaults nil
  "From `&cl-defs': (DEFAULT . ALIST), for parameters that give no default.")

(defun cl-arglists--bind (target form)
  "Bind TARGET, a variable or a lambda list, to the value of FORM."
  (if (symbolp target)
      (push (list (or target '_) form) cl-arglists--bindings)
    (cl-arglists--destructure target form target)))

(defun cl-arglists--temporary (name form)
  "Bind a new variable called NAME to FORM, and return it."
  (caar (push (list (make-symbol name) form) cl-arglists--bindings)))

(defun cl-arglists--sections (lambda-list)
  "Return LAMBDA-LIST as an alist of (MARKER PARAMETER...); nil marks the required ones."
  (let ((sections (list (list nil))))
    (while (consp lambda-list)
      (let ((item (pop lambda-list)))
        (cond ((memq item '(&whole &environment &cl-defs))
               (setq sections (append sections (list (list item (pop lambda-list))))))
              ((memq item cl--lambda-list-keywords)
               (push (list (if (eq item '&body) '&rest item)) sections))
              (t (nconc (car sections) (list item))))))
    (if lambda-list (cons (list '&rest lambda-list) sections) sections)))

(defun cl-arglists--default (spec variable)
  "Return the default form of the parameter SPEC, whose variable is VARIABLE."
  (if (cdr-safe spec)
      (cadr spec)
    (let ((entry (assq variable (cdr cl-arglists--defaults))))
      (if entry (cadr entry) (car cl-arglists--defaults)))))

(defun cl-arglists--bare-name (variable)
  "Return the name of VARIABLE, without the underscore that marks it as unused."
  (let ((name (symbol-name variable)))
    (if (and (string-prefix-p "_" name) (length> name 1)) (substring name 1) name)))

(defun cl-arglists--keyword (spec)
  "Return (KEYWORD TARGET) for the `&key' parameter SPEC."
  (let ((name (if (consp spec) (car spec) spec)))
    (if (consp name)
        name
      (list (intern (concat ":" (cl-arglists--bare-name name))) name))))

;;;###autoload
(defun cl--check-keywords (arguments allowed)
  "Signal an error if the plist ARGUMENTS has a keyword that is not in ALLOWED."
  (let ((tail arguments))
    (while tail
      (cond ((or (memq (car tail) allowed) (eq (car tail) :allow-other-keys))
             (unless (cdr tail) (error "Missing argument for %s" (car tail)))
             (setq tail (cddr tail)))
            ((cadr (memq :allow-other-keys arguments)) (setq tail nil))
            (t (error "Keyword argument %S not one of %S" (car tail) allowed))))))

(defun cl-arglists--destructure-keys (sections rest)
  "Bind the `&key' parameters of SECTIONS from the plist in the variable REST."
  (let ((specs (cdr (assq '&key sections))))
    (dolist (spec specs)
      (let* ((names (cl-arglists--keyword spec))
             (found (cl-arglists--temporary "found" `(plist-member ,rest ',(car names)))))
        (when (cdr (cdr-safe spec)) (cl-arglists--bind (nth 2 spec) `(and ,found t)))
        (cl-arglists--bind (cadr names)
                           `(if ,found (cadr ,found) ,(cl-arglists--default spec (cadr names))))))
    (unless (assq '&allow-other-keys sections)
      (cl-arglists--bind
       nil
       `(and ,rest
             (cl--check-keywords ,rest ',(mapcar (lambda (spec) (car (cl-arglists--keyword spec)))
                                                 specs)))))))

(defun cl-arglists--destructure (lambda-list form name &optional taken)
  "Bind the parameters of LAMBDA-LIST to the parts of the value of FORM.
NAME is for errors, and TAKEN is how many arguments came before those."
  (let* ((sections (cl-arglists--sections lambda-list))
         (cl-arglists--defaults (or (cadr (assq '&cl-defs sections)) cl-arglists--defaults))
         (whole (cl-arglists--temporary "whole" form))
         (rest (cl-arglists--temporary "rest" whole))
         (mismatch `(signal 'wrong-number-of-arguments
                            (list ',name (+ ,(or taken 0) (safe-length ,whole))))))
    (when (assq '&whole sections) (cl-arglists--bind (cadr (assq '&whole sections)) whole))
    (when (assq '&environment sections)
      (cl-arglists--bind (cadr (assq '&environment sections)) 'macroexpand-all-environment))
    (dolist (target (cdr (assq nil sections)))
      (cl-arglists--bind target `(if ,rest (pop ,rest) ,mismatch)))
    (dolist (spec (cdr (assq '&optional sections)))
      (let ((target (if (consp spec) (car spec) spec)))
        (when (cdr (cdr-safe spec)) (cl-arglists--bind (nth 2 spec) `(and ,rest t)))
        (cl-arglists--bind target `(if ,rest (pop ,rest) ,(cl-arglists--default spec target)))))
    (when (assq '&rest sections) (cl-arglists--bind (cadr (assq '&rest sections)) rest))
    (cond ((assq '&key sections) (cl-arglists--destructure-keys sections rest))
          ((not (assq '&rest sections)) (cl-arglists--bind nil `(and ,rest ,mismatch))))
    (dolist (spec (cdr (assq '&aux sections)))
      (cl-arglists--bind (if (consp spec) (car spec) spec) (car (cdr-safe spec))))))

(defun cl-arglists--plain-p (lambda-list)
  "Return t if LAMBDA-LIST needs nothing beyond what `lambda' does."
  (and (proper-list-p lambda-list)
       (not (delq nil (mapcar (lambda (item)
                                (or (not (symbolp item))
                                    (memq item (cddr cl--lambda-list-keywords))))
                              lambda-list)))))

(defun cl-arglists--with-usage (header lambda-list)
  "Return the declarations HEADER, with LAMBDA-LIST shown in its docstring."
  (if (or (not (stringp (car header))) (string-search "\n\n(fn" (car header)))
      header
    (let ((print-quoted t) (print-gensym nil)
          (shown (if (proper-list-p lambda-list)
                     (cl-ldiff lambda-list (memq '&aux lambda-list))
                   lambda-list)))
      (cons (format "%s\n\n%S" (car header) (cons 'fn (cl-arglists--upcase shown)))
            (cdr header)))))

(defun cl-arglists--upcase (lambda-list)
  "Return LAMBDA-LIST with its variables in capitals."
  (cond ((consp lambda-list)
         (cons (cl-arglists--upcase (car lambda-list)) (cl-arglists--upcase (cdr lambda-list))))
        ((or (not (symbolp lambda-list)) (macroexp-const-p lambda-list)
             (memq lambda-list '(quote function)) (memq lambda-list cl--lambda-list-keywords))
         lambda-list)
        (t (make-symbol (upcase (cl-arglists--bare-name lambda-list))))))

;;;###autoload
(defun cl--transform-lambda (form bind-block)
  "Return FORM, a full lambda list and a body, as a plain arglist and a body.
The body is in a block named BIND-BLOCK, unless that is `cl-none'."
  (let* ((lambda-list (car form))
         (parsed (macroexp-parse-body (cdr form)))
         (body (if (eq bind-block 'cl-none) (cdr parsed) `((cl-block ,bind-block ,@(cdr parsed)))))
         (header (mapcan (lambda (item) (unless (eq (car-safe item) 'cl-declare) (list item)))
                         (car parsed))))
    (if (cl-arglists--plain-p lambda-list)
        `(,lambda-list ,@header ,@body)
      (let ((cl-arglists--bindings nil) (cl-arglists--defaults nil)
            (remaining lambda-list) (plain nil) (rest (make-symbol "args")))
        (while (and (consp remaining) (symbolp (car remaining))
                    (not (memq (car remaining) cl--lambda-list-keywords)))
          (push (pop remaining) plain))
        (cl-arglists--destructure remaining (and (not (eq (car-safe remaining) '&aux)) rest)
                                  bind-block (length plain))
        `((,@(nreverse plain) ,@(unless (eq (car-safe remaining) '&aux) `(&rest ,rest)))
          ,@(cl-arglists--with-usage header lambda-list)
          (let* ,(nreverse cl-arglists--bindings) ,@body))))))

;;;###autoload
(defun cl--arglist-args (args)
  "Return the variables that the lambda list ARGS binds."
  (let ((cl-arglists--bindings nil))
    (cl-arglists--destructure args nil nil)
    (mapcan (lambda (binding)
              (and (intern-soft (car binding)) (not (eq (car binding) '_)) (list (car binding))))
            (nreverse cl-arglists--bindings))))

;;;###autoload
(defmacro cl-destructuring-bind (args expr &rest body)
  "Evaluate BODY with the lambda list ARGS bound to the parts of EXPR's value."
  (declare (indent 2))
  (let ((cl-arglists--bindings nil) (cl-arglists--defaults nil))
    (cl-arglists--destructure args expr args)
    `(let* ,(nreverse cl-arglists--bindings) ,@body)))

;;;###autoload
(defmacro cl-defun (name args &rest body)
  "Like `defun', with BODY in a block called NAME and ARGS a full lambda list:

  (VAR... [&optional (VAR [DEFAULT [SUPPLIED]])...] [&rest VAR]
   [&key (([KEYWORD] VAR) [DEFAULT [SUPPLIED]])... [&allow-other-keys]]
   [&aux (VAR [VALUE])...])

Any VAR may be a lambda list itself, which takes that argument apart."
  (declare (doc-string 3) (indent 2))
  `(defun ,name ,@(cl--transform-lambda (cons args body) name)))

;;;###autoload
(defmacro cl-defsubst (name args &rest body)
  "Define NAME as `cl-defun' does with ARGS and BODY."
  (declare (doc-string 3) (indent 2))
  `(cl-defun ,name ,args ,@body))

;;;###autoload
(defmacro cl-defmacro (name args &rest body)
  "Like `defmacro' for NAME, with ARGS and BODY as in `cl-defun'.
ARGS may also have `&body', `&whole' and `&environment'."
  (declare (doc-string 3) (indent 2))
  `(defmacro ,name ,@(cl--transform-lambda (cons args body) name)))

;;;###autoload
(defmacro cl-iter-defun (name args &rest body)
  "Like `iter-defun' for NAME, with ARGS and BODY as in `cl-defun'."
  (declare (doc-string 3) (indent 2))
  `(iter-defun ,name ,@(cl--transform-lambda (cons args body) name)))

;;;###autoload
(defmacro cl-function (func)
  "Like `function', but a lambda form FUNC may have a full lambda list."
  (if (eq (car-safe func) 'lambda)
      `#'(lambda ,@(cl--transform-lambda (cdr func) 'cl-none))
    `#',func))

;;;###autoload
(defmacro cl-define-compiler-macro (func args &rest body)
  "Let BODY rewrite calls of FUNC, whose argument forms are bound to ARGS.
It can decline by returning the call itself, which `&whole' gets."
  (declare (indent 2))
  (let ((whole (if (eq (car-safe args) '&whole) (cadr args) (make-symbol "whole")))
        (expander (intern (format "%s--cmacro" func))))
    `(progn (cl-defun ,expander (,whole ,@(if (eq (car-safe args) '&whole) (cddr args) args))
              (cl-block ,func ,@body))
            (function-put ',func 'compiler-macro #',expander))))

;;;###autoload
(defun cl-compiler-macroexpand (form)
  "Return FORM rewritten by compiler macros for as long as one applies."
  (let (expander)
    (while (and (symbolp (car-safe form))
                (setq expander (function-get (car-safe form) 'compiler-macro))
                (not (eq form (setq form (apply expander form (cdr form)))))))
    form))

(provide 'cl-arglists)
;;; cl-arglists.el ends here
