;;; structs.el --- Structures  -*- lexical-binding: t -*-

(require 'cl-lib)

(cl-defstruct bench--node key left right)

(defun bench--insert (node key)
  (cond ((null node) (setq node (make-bench--node :key key)))
        ((< key (bench--node-key node)) (cl-callf bench--insert (bench--node-left node) key))
        (t (cl-callf bench--insert (bench--node-right node) key)))
  node)

(defun bench--height (node)
  (if node
      (1+ (max (bench--height (bench--node-left node)) (bench--height (bench--node-right node))))
    0))

(defun bench-run ()
  (cl-loop repeat 40
           sum (let (tree)
                 (dotimes (i 10000 (bench--height tree))
                   (setq tree (bench--insert tree (% (* i 7919) 10007)))))))
