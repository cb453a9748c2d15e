;;; gv.el --- Generalized variables  -*- lexical-binding: t -*-

;;; Commentary:

;; A place is a form that `setf' can store into.  Its head has a `gv-expander'
;; property: a function of DO and the argument forms.  That calls DO with a form that
;; reads the place and a function that makes a form to write it, and wraps the result
;; in whatever evaluates the arguments once.  The standard places are in gv-places.el.

;;; Code:

(define-error 'gv-invalid-place "Invalid place expression")

;;;###autoload
(defun gv-get (place do)
  "Return the form that DO makes to work on PLACE.
DO gets a form that reads PLACE, and a function from a value form to a form that
stores it there."
  (let* ((head (car-safe place))
         (expander (and (consp place) (symbolp head) (function-get head 'gv-expander 'autoload)))
         (expanded (if expander place (macroexpand-1 place macroexpand-all-environment))))
    (cond
     (expander (apply expander do (cdr place)))
     ((not (eq expanded place)) (gv-get expanded do))
     ((symbolp place) (funcall do place (lambda (value) `(setq ,place ,value))))
     ((not (and (consp place) (symbolp head))) (signal 'gv-invalid-place (list place)))
     ((not (eq place (setq expanded (gv--inline-call place)))) (gv-get expanded do))
     (t (gv--defsetter head (lambda (value &rest args) `(,(gv-setter head) ,value ,@args))
                       do (cdr place))))))

(defun gv--inline-call (call)
  "Return CALL rewritten by its compiler macro or as its alias's, or else CALL."
  (let ((rewriter (get (car call) 'compiler-macro))
        (definition (symbol-function (car call))))
    (cond ((fboundp (gv-setter (car call))) call)
          (rewriter (apply rewriter call (cdr call)))
          ((and definition (symbolp definition)) (cons definition (cdr call)))
          (t call))))

;;;###autoload
(defun gv-setter (name)
  "Return the symbol that names the function (setf NAME)."
  (intern (format "(setf %s)" name)))

;;;###autoload
(defmacro gv-letplace (vars place &rest body)
  "Return the form that BODY makes, with VARS bound to the getter and setter of PLACE.
See `gv-get'."
  (declare (indent 2))
  `(gv-get ,place (lambda ,vars ,@body)))

;;;###autoload
(defmacro gv-define-expander (name handler)
  "Make calls of NAME places, by HANDLER, a function of DO and the argument forms."
  (declare (indent 1))
  `(function-put ',name 'gv-expander ,handler))

;;;###autoload
(defun gv--defsetter (name setter do args)
  "Give DO the place (NAME . ARGS), with each argument evaluated once.
SETTER makes the storing form from the value form and the argument forms."
  (let (bindings)
    (setq args (mapcar (lambda (arg)
                         (if (macroexp-const-p arg)
                             arg
                           (caar (push (list (make-symbol "v") arg) bindings))))
                       args))
    (macroexp-let* (nreverse bindings)
                   (funcall do (cons name args) (lambda (value) (apply setter value args))))))

;;;###autoload
(defmacro gv-define-setter (name arglist &rest body)
  "Make calls of NAME places; BODY returns the form that stores into one.
ARGLIST gets the value form and then the argument forms."
  (declare (indent 2))
  `(gv-define-expander ,name
     (lambda (do &rest args) (gv--defsetter ',name (lambda ,arglist ,@body) do args))))

;;;###autoload
(defmacro gv-define-simple-setter (name setter &optional fix-return)
  "Make calls of NAME places, stored into by calling SETTER with the value last.
FIX-RETURN must be non-nil if SETTER does not return that value."
  `(gv-define-setter ,name (value &rest args)
     ,(if fix-return
          `(macroexp-let2 nil value value `(progn (,',setter ,@args ,value) ,value))
        ``(,',setter ,@args ,value))))

;;;###autoload
(defun gv--declaration (kind name arglist handler)
  "Return the form for the `declare' clause (KIND HANDLER) of NAME, with ARGLIST."
  (let ((is-lambda (eq (car-safe handler) 'lambda)))
    (cond
     ((eq kind 'gv-expander)
      `(gv-define-expander ,name
         #',(if is-lambda `(lambda (,@(nth 1 handler) ,@arglist) ,@(cddr handler)) handler)))
     (is-lambda `(gv-define-setter ,name (,@(nth 1 handler) ,@arglist) ,@(cddr handler)))
     (t `(gv-define-simple-setter ,name ,handler)))))

;;;###autoload
(defmacro setf (&rest args)
  "Store each VAL in its PLACE, such as a variable or (car X), and return the last.

\(fn PLACE VAL PLACE VAL ...)"
  (when (= (% (length args) 2) 1)
    (signal 'wrong-number-of-arguments (list 'setf (length args))))
  (let (stores)
    (while args
      (let ((place (pop args)) (value (pop args)))
        (push (gv-letplace (_getter setter) place (funcall setter value)) stores)))
    (macroexp-progn (nreverse stores))))

(defmacro gv-synthetic-place (getter setter)
  "Stand for a place that the form GETTER reads; SETTER makes the storing form."
  (declare (gv-expander funcall))
  (ignore setter)
  getter)

(defmacro gv-delay-error (place)
  "Stand for PLACE, but if it is no place, signal that only when it is stored into."
  (declare (gv-expander
            (lambda (do)
              (condition-case failure
                  (gv-get place do)
                (gv-invalid-place
                 (funcall do place (lambda (_) `(signal ',(car failure) ',(cdr failure)))))))))
  place)

;;;###autoload
(defmacro gv-ref (place)
  "Return a reference to PLACE, which `gv-deref' can read and store into."
  (gv-letplace (getter setter) place
    (let ((value (make-symbol "value")))
      `(cons (lambda () ,getter) (lambda (,value) ,(funcall setter value))))))

;;;###autoload
(defun gv-deref (ref)
  "Return the value in the place that REF, from `gv-ref', refers to."
  (declare (gv-setter (lambda (value) `(funcall (cdr ,ref) ,value))))
  (funcall (car ref)))

(provide 'gv)
(require 'gv-places)
;;; gv.el ends here
