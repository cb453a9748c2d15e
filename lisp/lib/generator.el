;;; generator.el --- Functions that yield values one at a time  -*- lexical-binding: t -*-

;;; Commentary:

;; The body is rewritten in continuation-passing style.  Each piece of it is a function of
;; a value, and returns the next step for the driver, so no stack builds up.  Lexical
;; variables stay lexical; everything else that a form holds open (handlers, cleanups,
;; dynamic bindings) is on the iterator's own stack of frames, which lasts across yields.

;;; Code:

(eval-when-compile (require 'cl-lib))

(define-error 'iter-end-of-sequence "Iteration terminated" 'error)

;;;; Running

(cl-defstruct (generator--state (:constructor generator--state (next)) (:copier nil))
  (next nil :documentation "The function that continues the body, or nil when it is over.")
  (frames nil :documentation "(KIND DATA CONTINUATION) for each open form, innermost first."))

(defvar generator--current nil
  "The state of the iterator that is running.")

(defun generator--push (kind data continuation)
  "Open a frame of KIND with DATA; CONTINUATION gets what is thrown to it."
  (push (list kind data continuation) (generator--state-frames generator--current)))

(defun generator--pop ()
  "Close the innermost frame, running its cleanup if it has one."
  (pcase (pop (generator--state-frames generator--current))
    (`(cleanup ,function ,_) (funcall function))))

(defun generator--unwind (frames)
  "Close frames until only the list FRAMES is left."
  (while (not (eq (generator--state-frames generator--current) frames)) (generator--pop)))

(defun generator--within (frames step)
  "Call STEP inside FRAMES, outermost first, and return the next step."
  (pcase-let* ((`(,(and frame `(,kind ,data ,continuation)) . ,inner) frames)
               (resume (lambda (value)
                         (lambda ()
                           (generator--unwind (cdr (memq frame
                                                         (generator--state-frames
                                                          generator--current))))
                           (funcall continuation value)))))
    (pcase kind
      ('nil (funcall step))
      ('cleanup (generator--within inner step))
      ('binding (cl-progv (list (car data)) (list (cdr data))
                  (unwind-protect (generator--within inner step)
                    (setcdr data (symbol-value (car data))))))
      ('catch
          (let* ((next nil) (thrown (catch data (setq next (generator--within inner step)) frame)))
            (if (eq thrown frame) next (funcall resume thrown))))
      ('handler (let* ((next nil)
                       (failure (catch frame
                                  (handler-bind-1 (lambda ()
                                                    (setq next (generator--within inner step)) nil)
                                                  data (lambda (failure) (throw frame failure))))))
                  (if failure (funcall resume failure) next))))))

(defun generator--resume (state value)
  "Give VALUE to the body of STATE, and return what it yields next."
  (let* ((generator--current state)
         (next (or (generator--state-next state) (signal 'iter-end-of-sequence nil)))
         (step (lambda () (funcall next value))))
    (setf (generator--state-next state) nil)
    (unwind-protect
        (while (functionp step)
          (setq step (generator--within (reverse (generator--state-frames state)) step)))
      (unless (generator--state-next state) (generator--unwind nil)))
    (if (generator--state-next state) (car step) (signal 'iter-end-of-sequence (car step)))))

(defun generator--yield (value continuation)
  "Return the step that yields VALUE, after which CONTINUATION goes on."
  (setf (generator--state-next generator--current) continuation)
  (list value))

;;;###autoload
(defun generator--iterator (start)
  "Return an iterator whose body begins with the function START."
  (let ((state (generator--state start)))
    (lambda (operation value)
      (if (eq operation :next)
          (generator--resume state value)
        (setf (generator--state-next state) nil)
        (let ((generator--current state)) (generator--unwind nil))))))

;;;; Rewriting

(defun generator--yields-p (form)
  "Return non-nil if the expanded FORM yields."
  (and (consp form) (not (memq (car form) '(quote function)))
       (or (eq (car form) 'generator--yield-here)
           (and (proper-list-p form) (cl-some #'generator--yields-p form)))))

(defun generator--then (form use)
  "Return code that evaluates FORM, then runs the code that USE makes of a variable for its value."
  (let ((value (make-symbol "value")) (next (make-symbol "next")))
    (if (generator--yields-p form)
        `(let ((,next (lambda (,value) ,(funcall use value)))) ,(generator--rewrite form next))
      `(let ((,value ,form)) ,(funcall use value)))))

(defun generator--all (forms use &optional values)
  "Like `generator--then' with USE for all FORMS; VALUES are those before them, reversed."
  (if forms
      (generator--then (car forms)
                       (lambda (value) (generator--all (cdr forms) use (cons value values))))
    (funcall use (reverse values))))

(defun generator--continue (next form)
  "Return the code for the step that gives the value of FORM to the variable NEXT."
  (let ((value (make-symbol "value")))
    `(let ((,value ,form)) (lambda () (funcall ,next ,value)))))

(defun generator--framed (kind data on-exit form next)
  "Return code that evaluates FORM in a frame of KIND, DATA and ON-EXIT, and goes to NEXT."
  `(progn (generator--push ',kind ,data ,on-exit)
          (lambda ()
            ,(generator--then form
                              (lambda (value)
                                `(progn (generator--pop) ,(generator--continue next value)))))))

(defun generator--rewrite-let (variables values body next)
  "Return code that binds VARIABLES to the variables VALUES around BODY, and goes to NEXT."
  (cond ((null variables) (generator--rewrite `(progn ,@body) next))
        ((macroexp--dynamic-variable-p (car variables))
         (generator--framed 'binding `(cons ',(car variables) ,(car values)) nil
                            `(let ,(cl-mapcar #'list (cdr variables) (cdr values)) ,@body) next))
        (t `(let ((,(car variables) ,(car values)))
              ,(generator--rewrite-let (cdr variables) (cdr values) body next)))))

(defun generator--rewrite-handlers (variable form handlers next)
  "Return code for (condition-case VARIABLE FORM . HANDLERS) that goes to NEXT."
  (let* ((success (assq :success handlers))
         (clauses (remq success handlers))
         (outcome (make-symbol "outcome"))
         (finish (make-symbol "finish"))
         (run (lambda (clause)
                (generator--rewrite `(let ((,(or variable '_) ,outcome)) ,@(cdr clause)) next))))
    `(let ((,finish ,(if success `(lambda (,outcome) ,(funcall run success)) next)))
       ,(generator--framed
         'handler `',(mapcan (lambda (clause) (copy-sequence (ensure-list (car clause)))) clauses)
         `(lambda (,outcome)
            (cond ,@(mapcar (lambda (clause)
                              `((cl-intersection ',(ensure-list (car clause))
                                                 (cons t (get (car ,outcome) 'error-conditions)))
                                ,(funcall run clause)))
                            clauses)))
         form finish))))

(defun generator--rewrite (form next)
  "Return code for a step that evaluates FORM, and gives its value to the variable NEXT."
  (cl-flet ((again (form) (generator--rewrite form next)))
    (pcase form
      ((guard (not (generator--yields-p form))) (generator--continue next form))
      (`(generator--yield-here ,value)
       (generator--then value (lambda (value) `(generator--yield ,value ,next))))
      (`(,(or 'progn 'and 'or) ,only) (again only))
      (`(progn ,first . ,rest) (generator--then first (lambda (_) (again `(progn ,@rest)))))
      (`(prog1 ,first . ,rest)
       (generator--then first (lambda (value) (again `(progn ,@rest ,value)))))
      (`(if ,test ,then . ,else)
       (generator--then test (lambda (value) `(if ,value ,(again then) ,(again `(progn ,@else))))))
      (`(and ,first . ,rest) (again `(if ,first (and ,@rest))))
      (`(or ,first . ,rest)
       (generator--then first (lambda (value) (again `(if ,value ,value (or ,@rest))))))
      (`(cond (,test) . ,rest) (again `(or ,test (cond ,@rest))))
      (`(cond (,test . ,body) . ,rest) (again `(if ,test (progn ,@body) (cond ,@rest))))
      (`(setq ,variable ,value)
       (generator--then value (lambda (value) (again `(setq ,variable ,value)))))
      (`(setq ,variable ,value . ,rest) (again `(progn (setq ,variable ,value) (setq ,@rest))))
      (`(let* (,first . ,rest) . ,body) (again `(let (,first) (let* ,rest ,@body))))
      (`(,(or 'let 'let*) ,bindings . ,body)
       (generator--all (mapcar (lambda (binding) (car (cdr-safe binding))) bindings)
                       (lambda (values)
                         (generator--rewrite-let (mapcar #'car (mapcar #'ensure-list bindings))
                                                 values body next))))
      (`(while ,test . ,body)
       (let ((turn (make-symbol "turn")))
         `(letrec ((,turn (lambda (_)
                            ,(generator--then test
                                              (lambda (value)
                                                `(if ,value
                                                     ,(generator--rewrite `(progn ,@body) turn)
                                                   ,(again nil)))))))
            (funcall ,turn nil))))
      (`(catch ,tag . ,body)
       (generator--then tag
                        (lambda (tag) (generator--framed 'catch tag next `(progn ,@body) next))))
      (`(condition-case ,variable ,body . ,handlers)
       (generator--rewrite-handlers variable body handlers next))
      (`(unwind-protect ,body . ,cleanup)
       (generator--framed 'cleanup `(lambda () ,@cleanup) nil body next))
      (`(,(pred special-form-p) . ,_) (error "A generator cannot yield inside `%s'" (car form)))
      (`(,function . ,args)
       (generator--all args
                       (lambda (values) (generator--continue next (cons function values))))))))

;;;; The interface

;;;###autoload
(defmacro iter-make (&rest body)
  "Return an iterator that evaluates BODY, which can use `iter-yield'."
  (unless lexical-binding (error "Generators need `lexical-binding'"))
  (let ((done (make-symbol "done"))
        (expanded (macroexpand-all (macroexp-progn body)
                                   `((iter-yield . ,(lambda (value)
                                                      `(generator--yield-here ,value)))
                                     ,@macroexpand-all-environment))))
    `(generator--iterator (lambda (_)
                            (let ((,done #'list)) ,(generator--rewrite expanded done))))))

(defmacro iter-yield (_value)
  "Hand VALUE to the caller of `iter-next', and return what the next call passes in."
  (error "`iter-yield' used outside a generator"))

(defmacro iter-yield-from (value)
  "Yield everything that the iterator VALUE yields, and return its final value."
  (cl-with-gensyms (iterator reply end)
    `(let ((,iterator ,value) (,reply nil))
       (unwind-protect
           (condition-case ,end
               (while t (setq ,reply (iter-yield (iter-next ,iterator ,reply))))
             (iter-end-of-sequence (cdr ,end)))
         (iter-close ,iterator)))))

;;;###autoload
(defmacro iter-defun (name arglist &rest body)
  "Define NAME as a function of ARGLIST that returns an iterator over BODY."
  (declare (indent defun) (doc-string 3))
  (let ((parsed (macroexp-parse-body body)))
    `(defun ,name ,arglist ,@(car parsed) (iter-make ,@(cdr parsed)))))

;;;###autoload
(defmacro iter-lambda (arglist &rest body)
  "Return a function of ARGLIST that returns an iterator over BODY."
  (declare (indent defun))
  `(lambda ,arglist (iter-make ,@body)))

;;;###autoload
(defun iter-next (iterator &optional yield-result)
  "Return the next value of ITERATOR, whose `iter-yield' returns YIELD-RESULT.
At the end, signal `iter-end-of-sequence' with the body's value."
  (funcall iterator :next yield-result))

(defun iter-close (iterator)
  "End ITERATOR early, running its cleanups."
  (funcall iterator :close nil))

(defconst iter-empty (lambda (_operation _value) (signal 'iter-end-of-sequence nil))
  "An iterator with no values.")

;;;###autoload
(defmacro iter-do (spec &rest body)
  "Evaluate BODY with VAR bound to each value of ITERATOR, and return its final value.

\(fn (VAR ITERATOR) BODY...)"
  (declare (indent 1))
  (cl-with-gensyms (iterator end result)
    `(let ((,iterator ,(cadr spec)) ,result)
       (while (let ((,(car spec) (condition-case ,end
                                     (iter-next ,iterator)
                                   (iter-end-of-sequence (setq ,result (list (cdr ,end)))))))
                (unless ,result ,@body t)))
       (car ,result))))

(provide 'generator)
;;; generator.el ends here
