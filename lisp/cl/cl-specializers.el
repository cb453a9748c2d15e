;;; cl-specializers.el --- What methods can specialize on  -*- lexical-binding: t -*-

;;; Commentary:

;; The standard generalizers, and the generic functions by which dispatch is extended.

;;; Code:

(require 'cl-generic)

(defconst cl-specializers--supertypes
  '((fixnum integer integer-or-marker number number-or-marker atom)
    (bignum integer integer-or-marker number number-or-marker atom)
    (float number number-or-marker atom) (marker integer-or-marker number-or-marker atom)
    (null boolean symbol list sequence atom) (boolean symbol atom) (symbol atom)
    (cons list sequence) (string array sequence atom) (vector array sequence atom)
    (bool-vector array sequence atom) (char-table array sequence atom)
    (primitive-function subr compiled-function function atom) (special-form subr atom)
    (byte-code-function compiled-function closure function atom)
    (interpreted-function closure function atom))
  "Alist from the values of `cl-type-of' to the types that those belong to, closest first.")

(defun cl-specializers--types (type)
  "Return TYPE, a value of `cl-type-of', and all the types that it belongs to."
  (cond ((assq type cl-specializers--supertypes))
        ((and (symbolp type) (cl--find-class type))
         (append (cl--class-allparents (cl--find-class type)) '(record atom)))
        (t (list type 'atom))))

(cl-generic-define-generalizer cl--generic-typeof-generalizer
  10 (lambda (name &rest _) `(cl-type-of ,name))
  (lambda (tag &rest _) (cl-specializers--types tag)))

(defvar cl--generic-eql-used (make-hash-table :test 'eql)
  "Table from the operands of `eql' specializers to a list of that specializer.")

(cl-generic-define-generalizer cl--generic-eql-generalizer
  100 (lambda (name &rest _) `(gethash ,name cl--generic-eql-used)) (lambda (tag &rest _) tag))

(defvar cl--generic-head-used (make-hash-table :test 'eql)
  "Table from the operands of `head' specializers to a list of that specializer.")

(cl-generic-define-generalizer cl--generic-head-generalizer
  80 (lambda (name &rest _) `(and (consp ,name) (gethash (car ,name) cl--generic-head-used)))
  (lambda (tag &rest _) tag))

(cl-generic-define-generalizer cl--generic-derived-generalizer
  90 (lambda (name &rest _) `(and (symbolp ,name) ,name))
  (lambda (mode &rest _)
    (mapcar (lambda (each) (list 'derived-mode each)) (derived-mode-all-parents mode))))

(cl-generic-define-context-rewriter major-mode (mode)
  `(major-mode ,(if (consp mode) mode (list 'derived-mode mode))))

(cl-generic-define-context-rewriter window-system (value)
  `(window-system ,(if (consp value) value `(eql ',value))))

(defun cl-specializers--standard (specializer)
  "Return the generalizers for SPECIALIZER if it is of a standard kind."
  (pcase specializer
    (`(,(and kind (or 'eql 'head)) ,operand)
     (with-memoization (gethash operand (if (eq kind 'eql)
                                            cl--generic-eql-used
                                          cl--generic-head-used))
       (list specializer))
     (list (if (eq kind 'eql) cl--generic-eql-generalizer cl--generic-head-generalizer)))
    (`(derived-mode ,_) (list cl--generic-derived-generalizer))
    ((pred symbolp) (list cl--generic-typeof-generalizer))))

(defun cl-generic--generalizers-of (specializer)
  "Return the generalizers that SPECIALIZER needs."
  (cond ((eq specializer t) nil)
        ;; Those of `cl-generic-generalizers' itself cannot come from calling it.
        ((cl-specializers--standard specializer))
        (t (cl-generic-generalizers specializer))))

(cl-defgeneric cl-generic-generalizers (specializer)
  "Return the list of generalizers that recognize SPECIALIZER."
  (or (cl-specializers--standard specializer) (error "Unknown specializer %S" specializer)))

(cl-defgeneric cl-no-applicable-method (generic &rest args)
  "Called when no method of GENERIC applies to ARGS."
  (signal 'cl-no-applicable-method (cons (cl--generic-name generic) args)))

(cl-defgeneric cl-no-primary-method (generic &rest args)
  "Called when no primary method of GENERIC applies to ARGS."
  (signal 'cl-no-primary-method (cons (cl--generic-name generic) args)))

(cl-defgeneric cl-no-next-method (generic method &rest args)
  "Called when METHOD of GENERIC calls the next method with ARGS, and there is none."
  (signal 'cl-no-next-method (cl-list* (cl--generic-name generic) method args)))

(provide 'cl-specializers)
;;; cl-specializers.el ends here
