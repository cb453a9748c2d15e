;;; cl-lists.el --- Common Lisp functions on lists, sets and trees  -*- lexical-binding: t -*-

;;; Commentary:

;; The keywords are those of cl-seq.el.  Searching lists and the set operations are built in.

;;; Code:

(require 'cl-seq)

;;;###autoload (defalias 'cl-member #'member*)
;;;###autoload (defalias 'cl-assoc #'assoc*)
;;;###autoload (defalias 'cl-rassoc #'rassoc*)
;;;###autoload (defalias 'cl-remove #'remove*)
;;;###autoload (defalias 'cl-delete #'delete*)
;;;###autoload (defalias 'cl-subsetp #'subsetp)
;;;###autoload (defalias 'cl-union #'union)
;;;###autoload (defalias 'cl-intersection #'intersection)
;;;###autoload (defalias 'cl-set-difference #'set-difference)
;;;###autoload (defalias 'cl-set-exclusive-or #'set-exclusive-or)
;;;###autoload (defalias 'cl-nunion #'nunion)
;;;###autoload (defalias 'cl-nintersection #'nintersection)
;;;###autoload (defalias 'cl-nset-difference #'nset-difference)
;;;###autoload (defalias 'cl-nset-exclusive-or #'nset-exclusive-or)

;;;###autoload (autoload 'cl-member-if "cl-lists") (autoload 'cl-member-if-not "cl-lists")
(cl-seq--define-variants cl-member)
;;;###autoload (autoload 'cl-assoc-if "cl-lists") (autoload 'cl-assoc-if-not "cl-lists")
(cl-seq--define-variants cl-assoc)
;;;###autoload (autoload 'cl-rassoc-if "cl-lists") (autoload 'cl-rassoc-if-not "cl-lists")
(cl-seq--define-variants cl-rassoc)

;;;###autoload
(defun cl-adjoin (item list &rest keys)
  "Return LIST with ITEM in front, unless an element matches it under KEYS."
  (declare (compiler-macro
            (lambda (call)
              (let ((finder (cdr (assoc keys
                                        '((nil . memql) ((:test #'eq) . memq) ((:test 'eq) . memq)
                                          ((:test #'equal) . member) ((:test 'equal) . member))))))
                (if (not finder)
                    call
                  (macroexp-let2* macroexp-copyable-p (item list)
                    `(if (,finder ,item ,list) ,list (cons ,item ,list))))))))
  (if (apply #'cl-member (funcall (or (plist-get keys :key) #'identity) item) list keys)
      list
    (cons item list)))

;;;; Trees

(defun cl-lists--replace (tree lookup in-place)
  "Return TREE with each part for which LOOKUP gives a cons replaced by its cdr.
Modify TREE if IN-PLACE; otherwise share what does not change."
  (let ((replacement (funcall lookup tree)))
    (cond
     (replacement (cdr replacement))
     ((atom tree) tree)
     (t (let ((first (cl-lists--replace (car tree) lookup in-place))
              (rest (cl-lists--replace (cdr tree) lookup in-place)))
          (cond ((and (eq first (car tree)) (eq rest (cdr tree))) tree)
                (in-place (setcar tree first) (setcdr tree rest) tree)
                (t (cons first rest))))))))

(defun cl-lists--sublis (alist tree keys in-place)
  "Replace the parts of TREE that match a key of ALIST under KEYS, perhaps IN-PLACE."
  (let ((lookups (mapcar (lambda (entry) (cons (cl--matcher (car entry) keys) (cdr entry))) alist))
        ;; Each element of a list is one level of recursion.
        (max-lisp-eval-depth (+ max-lisp-eval-depth (safe-length tree))))
    (cl-lists--replace tree
                       (lambda (part)
                         (cl-find-if (lambda (entry) (funcall (car entry) part)) lookups))
                       in-place)))

;;;###autoload
(defun cl-sublis (alist tree &rest keys)
  "Return TREE with each part that matches a key of ALIST under KEYS replaced by its value."
  (cl-lists--sublis alist tree keys nil))

;;;###autoload
(defun cl-nsublis (alist tree &rest keys)
  "Like `cl-sublis' with ALIST and KEYS, but modify TREE."
  (cl-lists--sublis alist tree keys t))

;;;###autoload
(defun cl-subst (new old tree &rest keys)
  "Return TREE with NEW in place of each part that matches OLD under KEYS."
  (cl-lists--sublis (list (cons old new)) tree keys nil))

;;;###autoload
(defun cl-nsubst (new old tree &rest keys)
  "Like `cl-subst' with NEW, OLD and KEYS, but modify TREE."
  (cl-lists--sublis (list (cons old new)) tree keys t))

;;;###autoload (autoload 'cl-subst-if "cl-lists") (autoload 'cl-subst-if-not "cl-lists")
(cl-seq--define-variants cl-subst new)
;;;###autoload (autoload 'cl-nsubst-if "cl-lists") (autoload 'cl-nsubst-if-not "cl-lists")
(cl-seq--define-variants cl-nsubst new)

;;;###autoload
(defun cl-tree-equal (x y &rest keys)
  "Return t if the trees X and Y have one shape, and leaves that match under KEYS."
  (while (and (consp x) (consp y) (apply #'cl-tree-equal (car x) (car y) keys))
    (setq x (cdr x) y (cdr y)))
  (let ((key (or (plist-get keys :key) #'identity)))
    (and (atom x) (atom y) (funcall (cl--comparison keys) (funcall key x) (funcall key y)) t)))

(provide 'cl-lists)
;;; cl-lists.el ends here
