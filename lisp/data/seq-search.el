;;; seq-search.el --- Finding and counting the elements of sequences  -*- lexical-binding: t -*-

;;; Commentary:

;; These stop at the first element that settles the answer, so they work on endless sequences too.

;;; Code:

(require 'seq-basics)
(eval-when-compile (require 'cl-lib))

(defmacro seq--first-result (spec &rest body)
  "Run BODY with VAR bound to each element of SEQUENCE, and return its first non-nil value.

\(fn (VAR SEQUENCE) BODY...)"
  (declare (indent 1))
  (pcase-let ((`(,variable ,sequence) spec))
    `(if (listp ,sequence)
         (cl-loop for ,variable in ,sequence thereis (progn ,@body))
       (seq--visit-until (lambda (,variable) ,@body) ,sequence))))

(defun seq--visit-until (function sequence)
  "Return the first non-nil result of FUNCTION for an element of SEQUENCE, which is not a list."
  (if (arrayp sequence)
      (cl-loop for element across sequence thereis (funcall function element))
    (cl-block visit
      (seq-doseq (element sequence)
        (when-let* ((result (funcall function element)))
          (cl-return-from visit result)))
      nil)))

;;;###autoload
(cl-defgeneric seq-some (pred sequence)
  "Return the first non-nil result of PRED for an element of SEQUENCE, or nil."
  (seq--first-result (element sequence) (funcall pred element)))

;;;###autoload
(cl-defgeneric seq-every-p (pred sequence)
  "Return t if every element of SEQUENCE satisfies PRED."
  (not (seq--first-result (element sequence) (not (funcall pred element)))))

;;;###autoload
(cl-defgeneric seq-find (pred sequence &optional default)
  "Return the first element of SEQUENCE that satisfies PRED, or DEFAULT if none does."
  (let ((found (seq--first-result (element sequence) (and (funcall pred element) (list element)))))
    (if found (car found) default)))

;;;###autoload
(cl-defgeneric seq-count (pred sequence)
  "Return how many elements of SEQUENCE satisfy PRED."
  (cl-loop for element in (seq--list sequence) count (funcall pred element)))

;;;###autoload
(cl-defgeneric seq-contains-p (sequence elt &optional testfn)
  "Return non-nil if SEQUENCE has an element that matches ELT by TESTFN, by default `equal'."
  (seq--first-result (element sequence)
    (if testfn (funcall testfn element elt) (equal element elt))))

;;;###autoload
(cl-defgeneric seq-contains (sequence elt &optional testfn)
  "Return the first element of SEQUENCE that matches ELT by TESTFN, by default `equal'."
  (seq-find (apply-partially (or testfn #'equal) elt) sequence))
(make-obsolete 'seq-contains 'seq-contains-p "27.1")

;;;###autoload
(cl-defgeneric seq-position (sequence elt &optional testfn)
  "Return the index of the first element of SEQUENCE that matches ELT, or nil.
TESTFN, called with an element and ELT, replaces `equal'."
  (let ((index -1))
    (seq--first-result (element sequence)
      (setq index (1+ index))
      (and (if testfn (funcall testfn element elt) (equal element elt)) index))))

;;;###autoload
(cl-defgeneric seq-positions (sequence elt &optional testfn)
  "Return a list of the indices of the elements of SEQUENCE that match ELT.
TESTFN, called with an element and ELT, replaces `equal'."
  (cl-loop for element in (seq--list sequence)
           for index from 0
           when (funcall (or testfn #'equal) element elt) collect index))

(provide 'seq-search)
;;; seq-search.el ends here
