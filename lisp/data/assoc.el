;;; assoc.el --- Alists kept in variables, most recently used first  -*- lexical-binding: t -*-

;;; Commentary:

;; An obsolete interface that old packages use.  New code has `alist-get'.

;;; Code:

(defun aelement (key value)
  "Return an alist of just KEY and VALUE."
  (list (cons key value)))

(defun aheadsym (alist)
  "Return the first key of ALIST."
  (caar alist))

(defun anot-head-p (alist key)
  "Return non-nil unless KEY is the first key of ALIST."
  (not (equal (aheadsym alist) key)))

(defun asort (alist-symbol key)
  "Move the element for KEY to the front of the alist in the variable ALIST-SYMBOL."
  (when-let* ((element (assoc key (symbol-value alist-symbol))))
    (set alist-symbol (cons element (remq element (symbol-value alist-symbol))))))

(defun aput (alist-symbol key &optional value)
  "Put KEY first in the alist in the variable ALIST-SYMBOL, with VALUE unless that is nil."
  (cond ((not (asort alist-symbol key))
         (set alist-symbol (cons (cons key value) (symbol-value alist-symbol))))
        (value (setcdr (car (symbol-value alist-symbol)) value) (symbol-value alist-symbol))))

(defun adelete (alist-symbol key)
  "Remove KEY from the alist in the variable ALIST-SYMBOL."
  (when (asort alist-symbol key)
    (set alist-symbol (cdr (symbol-value alist-symbol)))))

(defun aget (alist key &optional keynil-p)
  "Return the value for KEY in ALIST.  If that is nil, return KEY unless KEYNIL-P."
  (when-let* ((element (assoc key alist)))
    (or (cdr element) (and (not keynil-p) key))))

(provide 'assoc)
;;; assoc.el ends here
