;;; let-alist.el --- Dotted names for the values in an alist  -*- lexical-binding: t -*-

;;; Commentary:

;; Handy for parsed JSON: (let-alist reply .user.login).

;;; Code:

(defun let-alist--path (object)
  "Return the keys that OBJECT stands for, if it is a symbol that starts with a dot."
  (when (and (symbolp object) (string-prefix-p "." (symbol-name object)))
    (mapcar #'intern (split-string (symbol-name object) "\\." t))))

(defun let-alist--variables (form)
  "Return the dotted symbols in FORM, other than in the body of an inner `let-alist'."
  (pcase form
    (`(let-alist ,alist . ,_) (let-alist--variables alist))
    (`(,first . ,rest) (append (let-alist--variables first) (let-alist--variables rest)))
    ((pred vectorp) (mapcan #'let-alist--variables form))
    ((pred let-alist--path) (list form))))

(defun let-alist--lookup (variable alist)
  "Return a form that finds the value of the dotted symbol VARIABLE in the form ALIST."
  (if (string-prefix-p ".." (symbol-name variable))
      (intern (substring (symbol-name variable) 1))
    (dolist (key (let-alist--path variable) alist)
      (setq alist `(cdr (assq ',key ,alist))))))

;;;###autoload
(defmacro let-alist (alist &rest body)
  "Run BODY with each symbol .KEY in it bound to the value of KEY in ALIST.
A symbol .A.B looks up B in the value of A.  In a nested `let-alist', ..KEY is the outer .KEY."
  (declare (indent 1) (debug t))
  (let ((whole (make-symbol "alist")))
    `(let ((,whole ,alist))
       (let ,(mapcar (lambda (variable) (list variable (let-alist--lookup variable whole)))
                     (delete-dups (let-alist--variables body)))
         ,@body))))

(provide 'let-alist)
;;; let-alist.el ends here
