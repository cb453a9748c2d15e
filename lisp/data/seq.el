;;; seq.el --- One set of functions for lists, vectors and strings  -*- lexical-binding: t -*-

;;; Commentary:

;; The functions are generic.  A new type of sequence needs methods for `seq-elt', `seq-length',
;; `seq-do', `seqp', `seq-subseq', `seq-into-sequence', `seq-copy' and `seq-into'; the rest are
;; built on those.  Searching is in seq-search.el, and sets in seq-sets.el.

;;; Code:

(eval-when-compile (require 'cl-lib))
(require 'seq-basics)
(require 'seq-search)
(require 'seq-sets)

;;;; Mapping and reducing

;;;###autoload
(cl-defgeneric seq-map (function sequence)
  "Return a list of the results of FUNCTION for each element of SEQUENCE."
  (mapcar function (seq--elements sequence)))

;;;###autoload
(defun seq-do-indexed (function sequence)
  "Call FUNCTION with each element of SEQUENCE and its index.  Return nil."
  (seq-map-indexed function sequence)
  nil)

;;;###autoload
(defun seq-map-indexed (function sequence)
  "Return a list of the results of FUNCTION for each element of SEQUENCE and its index."
  (let ((next 0))
    (seq-map (lambda (element) (funcall function element (prog1 next (setq next (1+ next)))))
             sequence)))

;;;###autoload
(cl-defgeneric seq-mapn (function sequence &rest sequences)
  "Return a list of the results of FUNCTION on the elements of SEQUENCE and SEQUENCES in step.
It is as long as the shortest of them."
  (let ((tails (mapcar #'seq--list (cons sequence sequences))))
    (cl-loop until (memq nil tails)
             collect (apply function (mapcar #'car tails))
             do (setq tails (mapcar #'cdr tails)))))

;;;###autoload
(cl-defgeneric seq-mapcat (function sequence &optional type)
  "Join the results of FUNCTION for each element of SEQUENCE into one of TYPE, by default a list."
  (apply #'seq-concatenate (or type 'list) (seq-map function sequence)))

;;;###autoload
(defun seq-keep (function sequence)
  "Return a list of the results of FUNCTION for the elements of SEQUENCE, leaving out nil."
  (cl-loop for element in (seq--list sequence)
           for result = (funcall function element)
           when result collect result))

;;;###autoload
(cl-defgeneric seq-filter (pred sequence)
  "Return a list of the elements of SEQUENCE that satisfy PRED."
  (cl-loop for element in (seq--list sequence) when (funcall pred element) collect element))

;;;###autoload
(cl-defgeneric seq-remove (pred sequence)
  "Return a list of the elements of SEQUENCE that do not satisfy PRED."
  (cl-loop for element in (seq--list sequence) unless (funcall pred element) collect element))

;;;###autoload
(cl-defgeneric seq-reduce (function sequence initial-value)
  "Fold SEQUENCE from the left: call FUNCTION with the result so far and each element.
The result starts as INITIAL-VALUE."
  (dolist (element (seq--list sequence) initial-value)
    (setq initial-value (funcall function initial-value element))))

;;;###autoload
(cl-defgeneric seq-min (sequence)
  "Return the smallest of the numbers or markers in SEQUENCE."
  (apply #'min (seq--list sequence)))

;;;###autoload
(cl-defgeneric seq-max (sequence)
  "Return the largest of the numbers or markers in SEQUENCE."
  (apply #'max (seq--list sequence)))

;;;; Parts

;;;###autoload
(defun seq-first (sequence)
  "Return the element that SEQUENCE starts with."
  (seq-elt sequence 0))

;;;###autoload
(defun seq-rest (sequence)
  "Return all but the first element of SEQUENCE, in a sequence of its type."
  (seq-drop sequence 1))

(defun seq--clip (n sequence)
  "Return the number nearest to N that is from 0 to the length of SEQUENCE."
  (max 0 (min n (seq-length sequence))))

;;;###autoload
(cl-defgeneric seq-take (sequence n)
  "Return at most the first N elements of SEQUENCE, in a sequence of its type."
  (if (listp sequence) (take n sequence) (seq-subseq sequence 0 (seq--clip n sequence))))

;;;###autoload
(cl-defgeneric seq-drop (sequence n)
  "Return what follows the first N elements of SEQUENCE, in a sequence of its type."
  (cond ((listp sequence) (nthcdr n sequence))
        ((> n 0) (seq-subseq sequence (seq--clip n sequence)))
        (t sequence)))

(defun seq--leading-count (pred sequence)
  "Return how many elements at the start of SEQUENCE satisfy PRED."
  (cl-loop for element in (seq--list sequence) while (funcall pred element) count t))

;;;###autoload
(cl-defgeneric seq-take-while (pred sequence)
  "Return the start of SEQUENCE, up to the first element that does not satisfy PRED."
  (seq-take sequence (seq--leading-count pred sequence)))

;;;###autoload
(cl-defgeneric seq-drop-while (pred sequence)
  "Return the end of SEQUENCE, from the first element that does not satisfy PRED."
  (seq-drop sequence (seq--leading-count pred sequence)))

;;;###autoload
(cl-defgeneric seq-remove-at-position (sequence n)
  "Return a copy of SEQUENCE without its element at index N."
  (seq-concatenate (seq--type sequence) (seq-subseq sequence 0 n) (seq-subseq sequence (1+ n))))

;;;###autoload
(cl-defgeneric seq-partition (sequence n)
  "Return a list of the parts of SEQUENCE, each of N elements but for the last.
If N is not positive, return nil."
  (cond ((< n 1) nil)
        ((listp sequence)
         (cl-loop for tail = sequence then (nthcdr n tail) while tail collect (take n tail)))
        (t (cl-loop for start below (seq-length sequence) by n
                    collect (seq-subseq sequence start (seq--clip (+ start n) sequence))))))

;;;###autoload
(defun seq-split (sequence length)
  "Like `seq-partition' on SEQUENCE, but it is an error if LENGTH is not positive."
  (if (> length 0)
      (seq-partition sequence length)
    (error "Sub-sequence length must be larger than zero")))

;;;###autoload
(cl-defgeneric seq-random-elt (sequence)
  "Return an element of SEQUENCE, chosen at random."
  (when (seq-empty-p sequence)
    (error "Sequence cannot be empty"))
  (seq-elt sequence (random (seq-length sequence))))

;;;; Order

;;;###autoload
(cl-defgeneric seq-reverse (sequence)
  "Return a copy of SEQUENCE with its last element first."
  (if (sequencep sequence)
      (reverse sequence)
    (seq-into (reverse (seq--list sequence)) (type-of sequence))))

;;;###autoload
(cl-defgeneric seq-sort (pred sequence)
  "Return a copy of SEQUENCE sorted by PRED."
  (seq-into (sort (seq--list sequence) :lessp pred) (seq--type sequence)))

;;;###autoload
(defun seq-sort-by (function pred sequence)
  "Return a copy of SEQUENCE sorted by PRED on what FUNCTION gives for each element."
  (seq-into (sort (seq--list sequence) :key function :lessp pred) (seq--type sequence)))

;;;; Destructuring

(defun seq--elt-safe (sequence n)
  "Return element N of SEQUENCE, or nil if it has none."
  (and (if (listp sequence) (consp (nthcdr n sequence)) (< n (seq-length sequence)))
       (seq-elt sequence n)))

;;;###autoload
(pcase-defmacro seq (&rest patterns)
  "Match a sequence whose elements match PATTERNS in turn.  Missing elements count as nil.
A pattern after `&rest' matches what is left of the sequence."
  (let* ((rest (memq '&rest patterns))
         (leading (butlast patterns (length rest))))
    `(and (pred seqp)
          ,@(seq-map-indexed (lambda (pattern index)
                               `(app (lambda (whole) (seq--elt-safe whole ,index)) ,pattern))
                             leading)
          ,@(and rest `((app (lambda (whole) (seq-drop whole ,(length leading))) ,(cadr rest)))))))

(defun seq--pattern (names)
  "Return the `pcase' pattern for NAMES, a variable or a sequence of further NAMES."
  (if (and names (seqp names)) (cons 'seq (seq-map #'seq--pattern names)) (or names '_)))

;;;###autoload
(defmacro seq-let (names sequence &rest body)
  "Run BODY with the variables in NAMES bound to the elements of SEQUENCE.
NAMES is a list or vector, which may nest and may have `&rest'."
  (declare (indent 2) (debug (sexp form body)))
  `(pcase-let* ((,(seq--pattern names) ,sequence)) ,@body))

;;;###autoload
(defmacro seq-setq (names sequence)
  "Set the variables in NAMES to the elements of SEQUENCE, as `seq-let' would bind them."
  (declare (debug (sexp form)))
  (list 'pcase-setq (seq--pattern names) sequence))

(provide 'seq)
;;; seq.el ends here
