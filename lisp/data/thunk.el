;;; thunk.el --- Values computed on first use  -*- lexical-binding: t -*-

;;; Commentary:

;; A thunk is a function: called with no argument it gives its value, and with one it says whether
;; that has been computed yet.

;;; Code:

(require 'cl-lib)

(defun thunk--make (compute)
  "Return a thunk for the value of the function COMPUTE."
  (let (result)
    (lambda (&optional query)
      (if query
          (consp result)
        (car (or result (setq result (list (funcall compute)))))))))

(defmacro thunk-delay (&rest body)
  "Return a thunk that runs BODY when it is first forced.  This needs lexical binding."
  (declare (debug (def-body)))
  (unless lexical-binding
    (error "A thunk needs lexical binding"))
  `(thunk--make (lambda () ,@body)))

(defun thunk-force (thunk)
  "Return the value of THUNK, computing it if this is the first time."
  (funcall thunk))

(defun thunk-evaluated-p (thunk)
  "Return t if the value of THUNK has been computed."
  (funcall thunk 'query))

(defmacro thunk-let (bindings &rest body)
  "Like `let' with BINDINGS and BODY, but compute each value only when it is first used."
  (declare (indent 1) (debug let))
  (let (thunks names)
    (dolist (binding bindings)
      (unless (and (eql (proper-list-p binding) 2) (symbolp (car binding)))
        (error "Invalid lazy binding: %S" binding))
      (let ((thunk (make-symbol (symbol-name (car binding)))))
        (push `(,thunk (thunk-delay ,(cadr binding))) thunks)
        (push `(,(car binding) (thunk-force ,thunk)) names)))
    `(let ,(nreverse thunks) (cl-symbol-macrolet ,names ,@body))))

(defmacro thunk-let* (bindings &rest body)
  "Like `let*' with BINDINGS and BODY, but compute each value only when it is first used."
  (declare (indent 1) (debug let))
  (if (cdr bindings)
      `(thunk-let (,(car bindings)) (thunk-let* ,(cdr bindings) ,@body))
    `(thunk-let ,bindings ,@body)))

(provide 'thunk)
;;; thunk.el ends here
