;;; seq-basics.el --- What every type of sequence must supply  -*- lexical-binding: t -*-

;;; Commentary:

;; The generic functions that the rest of `seq' is built on, with their methods for lists and
;; arrays.

;;; Code:

;;;###autoload
(cl-defgeneric seqp (object)
  "Return t if OBJECT is a sequence of any type."
  (sequencep object))

;;;###autoload
(cl-defgeneric seq-length (sequence)
  "Return how many elements SEQUENCE has."
  (length sequence))

;;;###autoload
(cl-defgeneric seq-empty-p (sequence)
  "Return t if SEQUENCE has no elements."
  (if (listp sequence) (null sequence) (zerop (seq-length sequence))))

;;;###autoload
(cl-defgeneric seq-elt (sequence n)
  "Return the element of SEQUENCE at index N.  This is a place."
  (elt sequence n))

(cl-defgeneric (setf seq-elt) (value sequence n)
  "Store VALUE in SEQUENCE at index N."
  (setf (elt sequence n) value))

;;;###autoload
(cl-defgeneric seq-do (function sequence)
  "Call FUNCTION on each element of SEQUENCE for its effects, and return SEQUENCE."
  (mapc function sequence))

;;;###autoload
(defun seq-each (function sequence)
  "Call FUNCTION on each element of SEQUENCE, as `seq-do' does."
  (seq-do function sequence))

;;;###autoload
(defmacro seq-doseq (spec &rest body)
  "Run BODY with VAR bound to each element of SEQUENCE in turn.

\(fn (VAR SEQUENCE) BODY...)"
  (declare (indent 1) (debug dolist))
  (pcase-let ((`(,variable ,sequence) spec))
    `(seq-do (lambda (,variable) ,@body) ,sequence)))

;;;###autoload
(cl-defgeneric seq-copy (sequence)
  "Return a copy of SEQUENCE that shares its elements."
  (copy-sequence sequence))

(defun seq--sublist (list start end)
  "Return a copy of LIST from START up to END, as `seq-subseq' does."
  (let* ((index (lambda (n) (if (< n 0) (+ n (length list)) n)))
         (from (funcall index start))
         (to (if end (funcall index end) (length list))))
    (when (or (< from 0) (length< list from))
      (error "Start index out of bounds: %s" start))
    (when (or (< to from) (length< list to))
      (error "End index out of bounds: %s" end))
    (take (- to from) (nthcdr from list))))

;;;###autoload
(cl-defgeneric seq-subseq (sequence start &optional end)
  "Return a copy of the part of SEQUENCE from index START up to END, by default its end.
A negative index counts from the end, and one outside SEQUENCE is an error."
  (pcase sequence
    ((pred listp) (seq--sublist sequence start end))
    ((or (pred stringp) (pred vectorp)) (substring sequence start end))
    (_ (error "Unsupported sequence: %s" sequence))))

;;;###autoload
(cl-defgeneric seq-into-sequence (sequence)
  "Return SEQUENCE as a list or an array."
  (if (sequencep sequence) sequence (error "Cannot convert %S into a sequence" sequence)))

;;;###autoload
(cl-defgeneric seq-concatenate (type &rest sequences)
  "Join SEQUENCES into a new one of TYPE: `list', `vector' or `string'."
  (let ((parts (mapcar #'seq-into-sequence sequences)))
    (cond ((eq type 'list) (apply #'append `(,@parts nil)))
          ((eq type 'vector) (apply #'vconcat parts))
          ((eq type 'string) (apply #'concat parts))
          (t (error "Not a sequence type name: %S" type)))))

;;;###autoload
(cl-defgeneric seq-into (sequence type)
  "Return SEQUENCE as one of TYPE: `list', `vector' or `string'.  It may be SEQUENCE itself."
  (if (and (eq type (seq--type sequence)) (memq type '(list vector string)))
      sequence
    (seq-concatenate type (seq--elements sequence))))

(defun seq--type (sequence)
  "Return the name that `seq-into' has for the type of SEQUENCE."
  (if (listp sequence) 'list (type-of sequence)))

(defun seq--elements (sequence)
  "Return the elements of SEQUENCE in a list or array, which must not be changed."
  (if (sequencep sequence)
      sequence
    (let (elements)
      (seq-do (lambda (element) (push element elements)) sequence)
      (nreverse elements))))

(defun seq--list (sequence)
  "Return the elements of SEQUENCE in a list, which must not be changed."
  (if (listp sequence) sequence (append (seq--elements sequence) nil)))

(provide 'seq-basics)
;;; seq-basics.el ends here
