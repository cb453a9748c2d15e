;;; inline.el --- Functions defined by how to inline them  -*- lexical-binding: t -*-

;;; Commentary:

;; The body of `define-inline' is written as a macro's would be.  Here it is only ever
;; turned into a function, whose calls the JavaScript engine inlines for itself; but it
;; also makes calls of the function places, as inlining would.

;;; Code:

(defun inline--unquote (template)
  "Return TEMPLATE without its commas, and with (funcall ,F ...) for ,@ forms."
  (pcase template
    ((pred atom) template)
    (`(,'\, ,form) form)
    (`(function (,'\, ,form)) form)
    (`(quote (,'\, ,form)) form)
    (`((,'\, ,function) . ,args) (inline--unquote `(funcall ,function ,@args)))
    (`(,head . ,(and args (guard (inline--spread args))))
     `(apply ,@(if (eq head 'funcall) nil `(#',head)) ,@(inline--spread args)))
    ((pred proper-list-p) (mapcar #'inline--unquote template))
    (`(,head . ,tail) (cons (inline--unquote head) (inline--unquote tail)))))

(defun inline--spread (args)
  "Return the arguments for `apply' if ARGS ends in . ,LIST or ,@LIST, or else nil."
  (pcase args
    ((or `(,'\, ,list) `((,'\,@ ,list))) (list list))
    (`(,first . ,more)
     (when-let* ((rest (inline--spread more))) (cons (inline--unquote first) rest)))))

(defconst inline--as-function
  `((inline-quote . ,#'inline--unquote)
    (inline-const-p . ,(lambda (_form) t))
    (inline-const-val . ,#'identity)
    (inline-error . ,(lambda (&rest args) `(error ,@args)))
    (inline-letevals . ,(lambda (variables &rest body)
                          `(let* ,(and (listp variables) (cl-remove-if-not #'consp variables))
                             ,@body))))
  "The macro environment in which the body of `define-inline' computes the value.")

(defconst inline--as-macro
  `((inline-quote . ,(lambda (template) (list '\` template)))
    (inline-const-p . ,(lambda (form) `(macroexp-const-p ,form)))
    (inline-const-val . ,(lambda (form) `(eval ,form t)))
    (inline-error . ,(lambda (&rest args) `(error ,@args)))
    (inline-letevals . ,(lambda (variables &rest body)
                          `(macroexp-let2* macroexp-copyable-p ,(and (listp variables) variables)
                             ,@body))))
  "The macro environment in which the body of `define-inline' computes a form.")

;;;###autoload
(defun inline--place-expander (name inliner)
  "Return the `gv-expander' of NAME, for a call of which INLINER returns the code.
A compiler macro that NAME is given later takes the place of INLINER."
  (lambda (do &rest args)
    (gv-get (if-let* ((expander (get name 'compiler-macro)))
                (apply expander (cons name args) args)
              (apply inliner args))
            do)))

;;;###autoload
(defmacro define-inline (name args &rest body)
  "Define NAME as a function of ARGS, by a BODY that returns the code for a call.
BODY uses `inline-quote' as a backquote, `inline-letevals' to evaluate arguments
once, and `inline-const-p', `inline-const-val' and `inline-error'."
  (declare (indent defun) (doc-string 3))
  (let* ((parsed (macroexp-parse-body body))
         (expand (lambda (macros)
                   (macroexpand-all (macroexp-progn (cdr parsed))
                                    (append macros macroexpand-all-environment)))))
    `(progn (function-put ',name 'gv-expander
                          (inline--place-expander
                           ',name (lambda ,args ,(funcall expand inline--as-macro))))
            (defun ,name ,args ,@(car parsed) ,(funcall expand inline--as-function)))))

(provide 'inline)
;;; inline.el ends here
