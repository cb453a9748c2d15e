;;; seq-sets.el --- Sequences as sets  -*- lexical-binding: t -*-

;;; Commentary:

;; With `eq', `eql' or `equal' as the test, all of these take linear time.

;;; Code:

(require 'seq-basics)

(defun seq--combine (operation sequence1 sequence2 testfn)
  "Apply the list OPERATION to SEQUENCE1 and SEQUENCE2, keeping order and matching by TESTFN."
  (funcall operation (seq--list sequence1) (seq--list sequence2)
           :test (if (memq testfn '(nil eq eql equal))
                     (or testfn #'equal)
                   (lambda (sought element) (funcall testfn element sought)))
           :stable t))

;;;###autoload
(cl-defgeneric seq-uniq (sequence &optional testfn)
  "Return a list of the elements of SEQUENCE that match no earlier one by TESTFN, or `equal'."
  (seq--combine #'union nil sequence testfn))

;;;###autoload
(cl-defgeneric seq-union (sequence1 sequence2 &optional testfn)
  "Return a list of the elements of SEQUENCE1 and SEQUENCE2, each once by TESTFN, or `equal'."
  (seq-uniq (append (seq--list sequence1) (seq--list sequence2)) testfn))

;;;###autoload
(cl-defgeneric seq-intersection (sequence1 sequence2 &optional testfn)
  "Return a list of the elements of SEQUENCE1 that are in SEQUENCE2 by TESTFN, or `equal'."
  (seq--combine #'intersection sequence1 sequence2 testfn))

;;;###autoload
(cl-defgeneric seq-difference (sequence1 sequence2 &optional testfn)
  "Return a list of the elements of SEQUENCE1 that are not in SEQUENCE2 by TESTFN, or `equal'."
  (seq--combine #'set-difference sequence1 sequence2 testfn))

;;;###autoload
(cl-defgeneric seq-set-equal-p (sequence1 sequence2 &optional testfn)
  "Return t if SEQUENCE1 and SEQUENCE2 have the same elements by TESTFN, or `equal', in any order."
  (not (seq--combine #'set-exclusive-or sequence1 sequence2 testfn)))

;;;###autoload
(cl-defgeneric seq-group-by (function sequence)
  "Return an alist of (KEY . ELEMENTS), which groups SEQUENCE by the results of FUNCTION.
Keys are compared with `equal', and come in the order of their last elements."
  (let ((by-key (make-hash-table :test #'equal))
        groups)
    (dolist (element (reverse (seq--list sequence)) groups)
      (let* ((key (funcall function element))
             (group (with-memoization (gethash key by-key) (car (push (list key) groups)))))
        (push element (cdr group))))))

(provide 'seq-sets)
;;; seq-sets.el ends here
