;;; named-let.el --- Local recursion that runs as a loop  -*- lexical-binding: t -*-

;;; Commentary:

;; A local function whose calls of itself in tail position become turns of a loop.

;;; Code:

(defun named-let--in-tails (form rewrite)
  "Return the expanded FORM with REWRITE applied to each call in tail position."
  (let ((in-last (lambda (forms skip)
                   (if (nthcdr skip forms)
                       `(,@(butlast forms) ,(named-let--in-tails (car (last forms)) rewrite))
                     forms))))
    (pcase form
      (`(,(or 'progn 'and 'or) . ,_) (funcall in-last form 1))
      (`(if ,test ,then . ,else)
       `(if ,test ,(named-let--in-tails then rewrite) ,@(funcall in-last else 0)))
      (`(cond . ,clauses) `(cond ,@(mapcar (lambda (clause) (funcall in-last clause 1)) clauses)))
      (`(,(or 'let 'let*) ,bindings . ,_)
       ;; A dynamic binding has to last through the call.
       (if (delq nil (mapcar (lambda (binding)
                               (macroexp--dynamic-variable-p (if (consp binding)
                                                                 (car binding)
                                                               binding)))
                             bindings))
           form
         (funcall in-last form 2)))
      (`(condition-case ,variable ,body . ,handlers)
       `(condition-case ,variable ,body
          ,@(mapcar (lambda (clause) (funcall in-last clause 1)) handlers)))
      (_ (funcall rewrite form)))))

;;;###autoload
(defun named-let-optimize (variable function)
  "Return FUNCTION with its tail calls through VARIABLE turned into a loop.
FUNCTION is an expanded form, (function (lambda ...))."
  (pcase function
    ((and `#'(lambda ,parameters . ,body)
          (guard (not (or (memq '&optional parameters) (memq '&rest parameters)))))
     (let* ((parsed (macroexp-parse-body body))
            (next (mapcar (lambda (parameter) (make-symbol (symbol-name parameter))) parameters))
            (pair-with-next (lambda (items) (mapcar (lambda (each) (list each (pop items))) next)))
            (again (make-symbol "again"))
            (result (make-symbol "result"))
            (loops nil)
            (turn (named-let--in-tails
                   (macroexp-progn (cdr parsed))
                   (lambda (form)
                     (if (not (and (eq (car-safe form) 'funcall) (eq (nth 1 form) variable)
                                   (= (length (cddr form)) (length next))))
                         form
                       (setq loops t)
                       `(setq ,@(apply #'append
                                       (funcall pair-with-next (cddr form))) ,again t))))))
       (if (not loops)
           function
         `#'(lambda ,next
              ,@(car parsed)
              (let ((,again t) ,result)
                (while ,again
                  (setq ,again nil
                        ,result (let ,(mapcar #'reverse
                                              (funcall pair-with-next parameters)) ,turn)))
                ,result)))))
    (_ function)))

;;;###autoload
(defun local-function-environment (variables environment)
  "Return the macro ENVIRONMENT, extended with local functions.
VARIABLES is an alist of (NAME . VARIABLE), where VARIABLE holds the function."
  `((:local-functions ,@variables ,@(cdr (assq :local-functions environment)))
    ,@(mapcar (lambda (entry)
                (cons (car entry) (lambda (&rest args) `(funcall ,(cdr entry) ,@args))))
              variables)
    ,@environment))

;;;###autoload
(defmacro named-let (name bindings &rest body)
  "Like `let' with BINDINGS and BODY, in which calling NAME runs BODY with new values.
Calls in tail position use no stack."
  (declare (indent 2))
  (let* ((variable (make-symbol (symbol-name name)))
         (environment (local-function-environment `((,name . ,variable))
                                                  macroexpand-all-environment))
         (parameters (mapcar (lambda (binding) (if (consp binding) (car binding) binding))
                             bindings)))
    `(funcall (letrec ((,variable ,(named-let-optimize
                                    variable
                                    (macroexpand-all `(lambda ,parameters ,@body) environment))))
                ,variable)
              ,@(mapcar (lambda (binding) (car (cdr-safe binding))) bindings))))

(provide 'named-let)
;;; named-let.el ends here
