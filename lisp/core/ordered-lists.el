;;; ordered-lists.el --- Merging orders, as for inheritance  -*- lexical-binding: t -*-

;;; Code:

(defun merge-ordered-lists (lists &optional error-function)
  "Return the elements of LISTS in one list that keeps the order of each.
If their orders conflict, ERROR-FUNCTION gets the lists that remain and returns
the head of one, which comes next; by default the first does."
  (let (merged)
    (while (cdr (setq lists (remq nil lists)))
      (let ((candidates lists))
        (while (and candidates
                    (delq nil
                          (mapcar (lambda (list) (member (caar candidates) (cdr list))) lists)))
          (pop candidates))
        (let ((next (cond (candidates (caar candidates))
                          (error-function (funcall error-function lists))
                          (t (caar lists)))))
          (unless (assoc next lists)
            (error "Invalid candidate returned by error-function: %S" next))
          (push next merged)
          (setq lists (mapcar (lambda (list) (remove next list)) lists)))))
    (nconc (nreverse merged) (car lists))))

(provide 'ordered-lists)
;;; ordered-lists.el ends here
