;;; error-handling.el --- Defining and handling errors  -*- lexical-binding: t -*-

;;; Commentary:

;; The macros around `condition-case', and quitting.

;;; Code:

(defun define-error (name message &optional parent)
  "Define NAME as an error with the text MESSAGE.
PARENT, a condition or a list of them, is what it is a kind of; by default `error'."
  (let ((conditions (list name)))
    (dolist (each (if (consp parent) parent (list (or parent 'error))))
      (when (and (consp parent) (not (get each 'error-conditions)))
        (error "Unknown signal `%s'" each))
      (dolist (condition (cons each (get each 'error-conditions)))
        (unless (memq condition conditions) (push condition conditions))))
    (put name 'error-conditions (nreverse conditions))
    (when message (put name 'error-message message))))

(defmacro ignore-errors (&rest body)
  "Evaluate BODY, and return nil if it signals an error."
  (declare (indent 0) (debug t))
  `(condition-case nil (progn ,@body) (error nil)))

(defmacro ignore-error (condition &rest body)
  "Evaluate BODY, and return nil if it signals CONDITION, which is not evaluated."
  (declare (indent 1) (debug t))
  `(condition-case nil (progn ,@body) (,condition nil)))

(defmacro condition-case-unless-debug (var bodyform &rest handlers)
  "Like `condition-case' with VAR, BODYFORM and HANDLERS, but let the debugger run first."
  (declare (indent 2))
  `(condition-case ,var ,bodyform
     ,@(mapcar (lambda (handler)
                 (let ((conditions (car handler)))
                   (if (eq conditions :success)
                       handler
                     `((debug ,@(if (listp conditions) conditions (list conditions)))
                       ,@(cdr handler)))))
               handlers)))

(defmacro with-demoted-errors (format &rest body)
  "Evaluate BODY; if it signals an error, show that with FORMAT and return nil."
  (declare (indent 1) (debug t))
  (let ((failure (make-symbol "err"))
        (has-format (and (stringp format) body)))
    `(condition-case-unless-debug ,failure (progn ,@(if has-format body (cons format body)))
       (error (message ,(if has-format format "Error: %S") ,failure) nil))))

(defmacro handler-bind (binders &rest body)
  "Evaluate BODY with the error handlers of BINDERS, a list of (CONDITIONS HANDLER).
HANDLER is called with the error where it is signalled, before anything unwinds.
If it returns, the search for a handler goes on."
  (declare (indent 1))
  `(handler-bind-1 (lambda () ,@body)
                   ,@(mapcan (lambda (binder) (list `',(car binder) (nth 1 binder))) binders)))

(defmacro with-local-quit (&rest body)
  "Evaluate BODY with quitting allowed.
A quit makes this return nil, and stays pending until quitting is allowed outside."
  (declare (indent 0) (debug t))
  `(condition-case nil
       (let ((inhibit-quit nil)) ,@body)
     (quit (setq quit-flag t)
           ;; A call gives the quit its chance at once.
           (eval '(ignore nil) t))))

(defmacro noreturn (form)
  "Evaluate FORM, which is expected not to return."
  `(prog1 ,form (error "Form marked with `noreturn' did return")))

(defmacro 1value (form)
  "Evaluate FORM, which is expected always to have the same value."
  form)

(provide 'error-handling)
;;; error-handling.el ends here
