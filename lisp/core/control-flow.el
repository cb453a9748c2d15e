;;; control-flow.el --- Conditionals, loops and local bindings  -*- lexical-binding: t -*-

;;; Commentary:

;; The everyday macros that are built on the special forms.

;;; Code:

(defmacro when (cond &rest body)
  "Evaluate BODY if COND is non-nil; otherwise return nil."
  (declare (indent 1) (debug t))
  `(if ,cond (progn ,@body)))

(defmacro unless (cond &rest body)
  "Evaluate BODY if COND is nil; otherwise return nil."
  (declare (indent 1) (debug t))
  `(if ,cond nil ,@body))

(defmacro prog2 (form1 form2 &rest body)
  "Evaluate FORM1, FORM2 and BODY in order, and return the value of FORM2."
  (declare (indent 2) (debug t))
  `(progn ,form1 (prog1 ,form2 ,@body)))

(defun control-flow--check-loop-spec (spec)
  "Signal an error unless SPEC is a list of two or three elements."
  (unless (consp spec) (signal 'wrong-type-argument (list 'consp spec)))
  (unless (<= 2 (length spec) 3)
    (signal 'wrong-number-of-arguments (list '(2 . 3) (length spec)))))

(defmacro dolist (spec &rest body)
  "Evaluate BODY with VAR bound to each element of LIST, then return RESULT.

\(fn (VAR LIST [RESULT]) BODY...)"
  (declare (indent 1))
  (control-flow--check-loop-spec spec)
  (let ((tail (make-symbol "tail")))
    `(let ((,tail ,(nth 1 spec)))
       (while ,tail
         (let ((,(car spec) (car ,tail)))
           ,@body
           (setq ,tail (cdr ,tail))))
       ,@(nthcdr 2 spec))))

(defmacro dotimes (spec &rest body)
  "Evaluate BODY with VAR bound to each integer from 0 below COUNT, then return RESULT.

\(fn (VAR COUNT [RESULT]) BODY...)"
  (declare (indent 1))
  (control-flow--check-loop-spec spec)
  (let ((limit (make-symbol "upper-bound"))
        (counter (make-symbol "counter")))
    `(let ((,limit ,(nth 1 spec)) (,counter 0))
       (while (< ,counter ,limit)
         (let ((,(car spec) ,counter)) ,@body)
         (setq ,counter (1+ ,counter)))
       ,@(when (nthcdr 2 spec) `((let ((,(car spec) ,counter)) ,(nth 2 spec)))))))

(defmacro push (newelt place)
  "Add NEWELT to the front of the list in PLACE, and return the new list."
  (if (symbolp place)
      `(setq ,place (cons ,newelt ,place))
    (macroexp--with-one-evaluation
     #'macroexp-copyable-p "value" newelt
     (lambda (value)
       (gv-get place (lambda (getter setter) (funcall setter `(cons ,value ,getter))))))))

(defmacro pop (place)
  "Remove the first element of the list in PLACE, and return it."
  `(car-safe ,(if (symbolp place)
                  `(prog1 ,place (setq ,place (cdr ,place)))
                (gv-get place
                        (lambda (getter setter)
                          (let ((list (make-symbol "list")))
                            `(let ((,list ,getter))
                               ,(funcall setter `(cdr ,list))
                               ,list)))))))

(defmacro letrec (binders &rest body)
  "Like `let' with BINDERS and BODY, but the forms of BINDERS see all the variables."
  (declare (indent 1))
  `(let ,(mapcar (lambda (binder) (if (consp binder) (car binder) binder)) binders)
     ,@(mapcar (lambda (binder) (when (cdr-safe binder) `(setq ,@binder))) binders)
     ,@body))

(defmacro dlet (binders &rest body)
  "Like `let' with BINDERS and BODY, but bind every variable dynamically."
  (declare (indent 1))
  `(let (_)
     ,@(mapcar (lambda (binder) `(defvar ,(if (consp binder) (car binder) binder))) binders)
     (let ,binders ,@body)))

(defmacro with-memoization (place &rest code)
  "Return the value in PLACE if it is non-nil; else store that of CODE there."
  (declare (indent 1))
  (gv-get place
          (lambda (getter setter)
            (let ((value (make-symbol "value")))
              `(or ,getter (let ((,value (progn ,@code))) ,(funcall setter value) ,value))))))

;;;; Binding and testing at once

(defun control-flow--chained-bindings (varlist)
  "Return `let*' bindings for VARLIST in which each is nil once an earlier one is."
  (let ((previous t))
    (mapcar (lambda (entry)
              (let ((binding (cond ((symbolp entry) (list entry entry))
                                   ((null (cdr entry)) (list (make-symbol "test") (car entry)))
                                   ((nthcdr 2 entry)
                                    (error "A binding can have only one value form: %S" entry))
                                   (t entry))))
                (prog1 `(,(car binding) (and ,previous ,(nth 1 binding)))
                  (setq previous (car binding)))))
            varlist)))

(defmacro if-let* (varlist then &rest else)
  "Bind VARLIST in turn; evaluate THEN if every value is non-nil, and else ELSE.
An entry is (SYMBOL FORM), (FORM) to test without binding, or just SYMBOL."
  (declare (indent 2))
  (let ((bindings (control-flow--chained-bindings varlist)))
    `(let* ,bindings (if ,(if bindings (car (car (last bindings))) t) ,then ,@else))))

(defmacro when-let* (varlist &rest body)
  "Bind VARLIST as `if-let*' does, and evaluate BODY if every value is non-nil."
  (declare (indent 1))
  `(if-let* ,varlist (progn ,@body)))

(defmacro and-let* (varlist &rest body)
  "Like `when-let*' with VARLIST, but with no BODY return the last value bound."
  (declare (indent 1))
  (let* ((bindings (control-flow--chained-bindings varlist))
         (last (if bindings (car (car (last bindings))) t)))
    `(let* ,bindings ,(if body `(when ,last ,@body) last))))

(defmacro if-let (spec then &rest else)
  "Like `if-let*' with THEN and ELSE, but SPEC may also be one (SYMBOL FORM)."
  (declare (indent 2))
  `(if-let* ,(if (and (<= (length spec) 2) (not (listp (car spec)))) (list spec) spec)
       ,then ,@else))

(defmacro when-let (spec &rest body)
  "Like `when-let*' with BODY, but SPEC may also be one (SYMBOL FORM)."
  (declare (indent 1))
  `(if-let ,spec (progn ,@body)))

(defmacro while-let (spec &rest body)
  "Bind SPEC as `if-let*' does and evaluate BODY, until some value is nil."
  (declare (indent 1))
  `(while (when-let* ,spec ,@body t)))

;;;; Threading

(defun control-flow--thread (forms insert)
  "Return FORMS nested, each put into the next call by the function INSERT."
  (let ((value (car forms)))
    (dolist (step (cdr forms) value)
      (setq value (if (consp step) (funcall insert step value) (list step value))))))

(defmacro thread-first (&rest forms)
  "Pass the value of each of FORMS to the next as its first argument."
  (declare (indent 0))
  (control-flow--thread forms (lambda (call value) `(,(car call) ,value ,@(cdr call)))))

(defmacro thread-last (&rest forms)
  "Pass the value of each of FORMS to the next as its last argument."
  (declare (indent 0))
  (control-flow--thread forms (lambda (call value) `(,@call ,value))))

(provide 'control-flow)
;;; control-flow.el ends here
