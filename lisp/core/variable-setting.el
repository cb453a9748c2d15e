;;; variable-setting.el --- Setting variables  -*- lexical-binding: t -*-

;;; Commentary:

;; Default and buffer-local values, and variables that hold lists.

;;; Code:

(defun variable-setting--each-pair (pairs make-form)
  "Return a form made by calling MAKE-FORM on each variable and value form of PAIRS."
  (let (forms)
    (while pairs
      (unless (symbolp (car pairs)) (error "Attempting to set a non-symbol: %s" (car pairs)))
      (unless (cdr pairs) (error "The variable `%s' has no value form" (car pairs)))
      (push (funcall make-form (pop pairs) (pop pairs)) forms))
    (macroexp-progn (nreverse forms))))

(defmacro setq-default (&rest args)
  "Set the default value of each VAR to its VALUE, and return the last.

\(fn [VAR VALUE]...)"
  (variable-setting--each-pair (if (= (% (length args) 2) 1) (append args '(nil)) args)
                               (lambda (variable value) `(set-default ',variable ,value))))

(defmacro setq-local (&rest pairs)
  "Give each VARIABLE its VALUE in the current buffer only, and return the last.

\(fn [VARIABLE VALUE]...)"
  (variable-setting--each-pair
   pairs (lambda (variable value) `(set (make-local-variable ',variable) ,value))))

(defmacro defvar-local (symbol &rest value-and-docstring)
  "Define SYMBOL as `defvar' does, and make it local wherever it is set.

\(fn SYMBOL &optional VALUE DOCSTRING)"
  (declare (doc-string 3) (indent defun))
  `(progn (defvar ,symbol ,@value-and-docstring) (make-variable-buffer-local ',symbol)))

(defmacro bound-and-true-p (var)
  "Return the value of the variable VAR, or nil if it is void."
  `(and (boundp ',var) (symbol-value ',var)))

(defun add-to-list (list-var element &optional append compare-fn)
  "Add ELEMENT to the list in the variable LIST-VAR unless it is there.
It goes at the front, or at the end if APPEND is non-nil.  COMPARE-FN, by
default `equal', tells whether it is there.  Return the new value."
  (declare (compiler-macro variable-setting--add-to-lexical-list))
  (let ((old (symbol-value list-var)))
    (if (variable-setting--listed-p element old compare-fn)
        old
      (set list-var (if append (append old (list element)) (cons element old))))))

(defun variable-setting--listed-p (element list compare-fn)
  "Return non-nil if ELEMENT is in LIST according to COMPARE-FN or `equal'."
  (if (null compare-fn)
      (member element list)
    (while (and list (not (funcall compare-fn element (car list))))
      (setq list (cdr list)))
    list))

(defun variable-setting--add-to-lexical-list (form list-var element &optional append compare-fn)
  "Rewrite FORM, a call of `add-to-list', so that it works on a lexical variable.
LIST-VAR, ELEMENT, APPEND and COMPARE-FN are its argument forms."
  (let ((variable (and (eq (car-safe list-var) 'quote) (nth 1 list-var)))
        (item (make-symbol "element")))
    (if (or (not variable) (macroexp--dynamic-variable-p variable))
        form
      `(let ((,item ,element))
         (if (variable-setting--listed-p ,item ,variable ,compare-fn)
             ,variable
           (setq ,variable (if ,append
                               (append ,variable (list ,item))
                             (cons ,item ,variable))))))))

(defun add-to-ordered-list (list-var element &optional order)
  "Add ELEMENT to the list in LIST-VAR, and sort the list by the ORDER of each.
ORDER is a number; nil keeps the one ELEMENT has, and anything else removes it.
Elements without one go last.  They are compared with `eq'."
  (let ((orders (or (get list-var 'list-order)
                    (put list-var 'list-order (make-hash-table :test 'eq :weakness 'key))))
        (items (symbol-value list-var)))
    (when order (puthash element (and (numberp order) order) orders))
    (set list-var (sort (if (memq element items) items (cons element items))
                        (lambda (a b)
                          (let ((first (gethash a orders)) (second (gethash b orders)))
                            (and first (or (not second) (< first second)))))))))

(defvar non-essential nil
  "Non-nil while doing something optional, which must not prompt or make the user wait.")

(provide 'variable-setting)
;;; variable-setting.el ends here
