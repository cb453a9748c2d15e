;;; translation-tables.el --- Tables from characters to characters  -*- lexical-binding: t -*-

;;; Code:

(put 'translation-table 'char-table-extra-slots 2)

;;;###autoload
(defun make-translation-table (&rest args)
  "Return a table for `translate-region' made from ARGS, which are alists of (FROM . TO).
Each alist is applied to the results of those after it."
  (let ((table (make-char-table 'translation-table)) earlier)
    (dolist (alist args table)
      (pcase-dolist (`(,from . ,to) alist)
        (let ((final (or (aref table to) to)))
          (aset table from final)
          (dolist (source earlier)
            (when (eq (aref table source) from) (aset table source final)))
          (push from earlier))))))

;;;###autoload
(defun make-translation-table-from-alist (alist)
  "Return a table that translates each FROM of ALIST, a list of (FROM . TO), to its TO.
Each is a character or a vector of them.  The first extra slot has the reverse table."
  (cl-flet ((build (pairs)
              (let ((table (make-char-table 'translation-table)))
                (pcase-dolist (`(,from . ,to) pairs)
                  (if (characterp from)
                      (aset table from to)
                    (let* ((first (aref from 0)) (old (aref table first)))
                      (aset table first `(,@(if (listp old) old `(([,first] . ,old)))
                                          (,from . ,to))))))
                table)))
    (let ((table (build alist)))
      (set-char-table-extra-slot
       table 0 (build (cl-loop for (from . to) in alist when to collect (cons to from))))
      table)))

;;;###autoload
(defun make-translation-table-from-vector (vec)
  "Return a table that translates each index of VEC to its element."
  (make-translation-table-from-alist
   (cl-loop for to across vec for from from 0 collect (cons from to))))

;;;###autoload
(defun define-translation-table (symbol &rest args)
  "Make SYMBOL name a table: the first of ARGS, or what `make-translation-table' makes."
  (declare (indent defun))
  (put symbol 'translation-table
       (if (char-table-p (car args)) (car args) (apply #'make-translation-table args))))

(provide 'translation-tables)
;;; translation-tables.el ends here
