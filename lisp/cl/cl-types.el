;;; cl-types.el --- Common Lisp type specifiers and assertions  -*- lexical-binding: t -*-

;;; Code:

;;;###autoload (define-error 'cl-assertion-failed "Assertion failed")

(defconst cl-types--predicates
  '((null . null) (real . numberp) (character . natnump) (base-char . characterp)
    (string-char . characterp) (extended-char . characterp) (natnum . natnump)
    (atom . atom) (cons . consp) (list . listp) (compiled-function . compiled-function-p))
  "Alist of the types whose predicate is not simply named after them.")

(defun cl-types--predicate (type)
  "Return the predicate for the type named TYPE."
  (or (cdr (assq type cl-types--predicates))
      (get type 'cl-deftype-satisfies)
      (cl-find-if #'fboundp (list (intern (format "%sp" type)) (intern (format "%s-p" type)) type))
      (error "Unknown type %S" type)))

(defun cl-types--bound-test (value bound inclusive exclusive)
  "Return a form that compares VALUE with BOUND by INCLUSIVE, or EXCLUSIVE for (BOUND)."
  (cond ((memq bound '(* nil)) t)
        ((consp bound) (list exclusive value (car bound)))
        (t (list inclusive value bound))))

(defun cl-types--test (value type)
  "Return a form that tells whether the variable VALUE is of TYPE."
  (let* ((head (if (consp type) (car type) type))
         (arguments (cdr-safe type))
         (expander (and (symbolp head) (get head 'cl-deftype-handler))))
    (cond
     (expander (cl-types--test value (apply expander arguments)))
     ((memq type '(t nil)) type)
     ((symbolp type) (list (cl-types--predicate type) value))
     ((memq head '(integer float real number))
      `(and ,(cl-types--test value head)
            ,(cl-types--bound-test value (nth 0 arguments) '>= '>)
            ,(cl-types--bound-test value (nth 1 arguments) '<= '<)))
     ((memq head '(and or not))
      (cons head (mapcar (lambda (part) (cl-types--test value part)) arguments)))
     ((memq head '(member cl-member eql)) `(and (memql ,value ',arguments) t))
     ((eq head 'satisfies) `(funcall #',(car arguments) ,value))
     (t (error "Bad type spec: %S" type)))))

;;;###autoload
(defun cl-typep (val type)
  "Return non-nil if VAL is of TYPE.
TYPE is a name such as `integer', that of a structure or of `cl-deftype', or one
of (integer LOW HIGH), (member ITEM...), (satisfies PREDICATE), and `and', `or'
and `not' of types."
  (declare (compiler-macro
            (lambda (call)
              (if (macroexp-const-p type)
                  (macroexp-let2 macroexp-copyable-p val val (cl-types--test val (eval type t)))
                call))))
  (eval (cl-types--test 'value type) `((value . ,val))))

;;;###autoload
(defmacro cl-deftype (name arglist &rest body)
  "Define the type NAME, or (NAME . ARGLIST), as the type that BODY returns.
Optional parameters default to `*'."
  (declare (doc-string 3) (indent 2))
  `(progn (define-symbol-prop ',name 'cl-deftype-handler
                              (cl-function (lambda (&cl-defs ('*) ,@arglist) ,@body)))
          ',name))

(cl-deftype list-of (element-type)
  `(and list
        (satisfies ,(lambda (list) (cl-every (lambda (item) (cl-typep item element-type)) list)))))

;;;###autoload
(pcase-defmacro cl-type (type)
  "Match the objects of TYPE; see `cl-typep'."
  `(pred (cl-typep _ ',type)))

;;;###autoload
(defmacro cl-typecase (expr &rest clauses)
  "Evaluate the body of the first of CLAUSES, each (TYPE BODY...), that EXPR's value is of."
  (declare (indent 1))
  (macroexp-let2 macroexp-copyable-p value expr
    `(cond ,@(mapcar (lambda (clause)
                       (cons (or (eq (car clause) 'otherwise) `(cl-typep ,value ',(car clause)))
                             (or (cdr clause) '(nil))))
                     clauses))))

;;;###autoload
(defmacro cl-etypecase (expr &rest clauses)
  "Like `cl-typecase' with EXPR, but signal an error if none of CLAUSES matches."
  (declare (indent 1))
  (macroexp-let2 macroexp-copyable-p value expr
    `(cl-typecase ,value
       ,@clauses (t (error "cl-etypecase failed: %s, %s" ,value ',(mapcar #'car clauses))))))

;;;###autoload
(defmacro cl-check-type (form type &optional string)
  "Signal an error unless the value of FORM is of TYPE, which STRING may describe."
  (macroexp-let2 macroexp-copyable-p value form
    `(unless (cl-typep ,value ',type)
       (signal 'wrong-type-argument (list ,(or string `',type) ,value ',form)))))

;;;###autoload
(defmacro cl-the (type form)
  "Return the value of FORM, which must be of TYPE."
  (declare (indent 1))
  (macroexp-let2 macroexp-copyable-p value form
    `(if (cl-typep ,value ',type)
         ,value
       (signal 'wrong-type-argument (list ',type ,value ',form)))))

;;;###autoload
(defmacro cl-assert (form &optional show-args string &rest args)
  "Signal an error if the value of FORM is nil.
With SHOW-ARGS, report the values of its arguments.  STRING and ARGS, if given,
are a format for the message."
  (let ((shown (and show-args (cl-remove-if #'macroexp-const-p (cdr-safe form)))))
    `(unless ,form
       ,(if string
            `(error ,string ,@shown ,@args)
          `(signal 'cl-assertion-failed (list ',form ,@shown))))))

;;;###autoload
(defun cl-coerce (x type)
  "Return X as an object of TYPE, converting a sequence, a number or a character."
  (pcase type
    ('list (if (listp x) x (append x nil)))
    ('vector (if (vectorp x) x (vconcat x)))
    ('string (if (stringp x) x (concat x)))
    ('array (if (arrayp x) x (vconcat x)))
    ('bool-vector (if (bool-vector-p x) x (apply #'bool-vector (append x nil))))
    ('float (float x))
    ((and 'character (guard (symbolp x))) (cl-coerce (symbol-name x) type))
    ((and 'character (guard (and (stringp x) (= (length x) 1)))) (aref x 0))
    (_ (if (cl-typep x type) x (error "Can't coerce %s to type %s" x type)))))

(provide 'cl-types)
;;; cl-types.el ends here
