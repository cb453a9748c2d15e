;;; backquote.el --- Templates for lists and vectors  -*- lexical-binding: t -*-

;;; Commentary:

;; This is the first library to load, so it has neither `defun' nor any other macro.

;;; Code:

(defconst backquote-backquote-symbol '\` "The symbol that the reader makes of a backquote.")
(defconst backquote-unquote-symbol '\, "The symbol that the reader makes of a comma.")
(defconst backquote-splice-symbol '\,@
  "The symbol that the reader makes of a comma and an at sign.")

(defalias 'backquote--marked-p
  #'(lambda (template marker)
      "Return t if TEMPLATE is a list of MARKER and one more element."
      (and (consp template) (eq (car template) marker)
           (consp (cdr template)) (null (cdr (cdr template))))))

(defalias 'backquote--self-evaluating-p
  #'(lambda (form)
      "Return t if FORM needs no quote."
      (or (numberp form) (stringp form) (keywordp form))))

(defalias 'backquote--literal-p
  #'(lambda (form template)
      "Return t if FORM is just TEMPLATE, quoted."
      (if (backquote--marked-p form 'quote)
          (eq (car (cdr form)) template)
        (and (eq form template) (backquote--self-evaluating-p form)))))

(defalias 'backquote--prepend
  #'(lambda (operator item rest)
      "Return a form that joins the forms ITEM and REST with OPERATOR, `cons' or `append'.
REST is (FORM . OURS), where OURS is non-nil if FORM was built here and may be
extended.  The value is of the same kind."
      (let ((form (car rest)))
        (cond
         ((equal form ''nil) (if (eq operator 'cons) (cons (list 'list item) t) (list item)))
         ((and (cdr rest) (eq (car form) (if (eq operator 'cons) 'list 'append)))
          (cons (cons (car form) (cons item (cdr form))) t))
         (t (cons (list operator item form) t))))))

(defalias 'backquote--list
  #'(lambda (template depth)
      "Return a form that builds the list TEMPLATE, which is inside DEPTH inner backquotes."
      (let ((cells nil) (tail template))
        ;; A marker after the first element is a dotted tail: (a . ,b) reads as (a \, b).
        (while (and (consp tail)
                    (null (and cells (memq (car tail) '(\, \`))
                               (backquote--marked-p tail (car tail)))))
          (setq cells (cons tail cells) tail (cdr tail)))
        (let ((rest (list (backquote--template tail depth))))
          (while cells
            (let ((cell (car cells)))
              (setq rest
                    (if (and (= depth 0) (backquote--marked-p (car cell) '\,@))
                        (backquote--prepend 'append (car (cdr (car cell))) rest)
                      (let ((item (backquote--template (car cell) depth)))
                        (if (and (backquote--literal-p item (car cell))
                                 (backquote--literal-p (car rest) (cdr cell)))
                            (list (list 'quote cell))
                          (backquote--prepend 'cons item rest))))))
            (setq cells (cdr cells)))
          (car rest)))))

(defalias 'backquote--nested
  #'(lambda (template depth)
      "Return a form that builds TEMPLATE, a marker and its operand, at DEPTH."
      (let ((operands (backquote--list (cdr template) depth)))
        (if (backquote--literal-p operands (cdr template))
            (list 'quote template)
          (list 'cons (list 'quote (car template)) operands)))))

(defalias 'backquote--template
  #'(lambda (template depth)
      "Return a form that builds TEMPLATE, which is inside DEPTH inner backquotes."
      (cond
       ((vectorp template)
        (let* ((items (append template nil))
               (form (backquote--list items depth)))
          (if (backquote--literal-p form items) (list 'quote template) (list 'vconcat form))))
       ((atom template)
        (if (backquote--self-evaluating-p template) template (list 'quote template)))
       ((null (memq (car template) '(\` \, \,@))) (backquote--list template depth))
       ((backquote--marked-p template '\`) (backquote--nested template (1+ depth)))
       ((or (backquote--marked-p template '\,) (backquote--marked-p template '\,@))
        (cond ((> depth 0) (backquote--nested template (1- depth)))
              ((eq (car template) '\,) (car (cdr template)))
              (t (error ",@ is only allowed inside a list or a vector"))))
       (t (backquote--list template depth)))))

(defalias 'backquote
  (cons 'macro
        #'(lambda (structure)
            "Return STRUCTURE as if quoted, except for its marked parts.
A part after a comma is replaced by its value, and one after a comma and an at
sign by the elements of its value."
            (backquote--template structure 0))))

(defalias '\` (symbol-function 'backquote))

(defalias 'backquote-list*
  #'(lambda (first &rest list)
      "Return FIRST and the elements of LIST consed onto the last of them."
      (if list (cons first (apply #'backquote-list* list)) first)))

(provide 'backquote)
;;; backquote.el ends here
