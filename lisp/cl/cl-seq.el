;;; cl-seq.el --- Common Lisp functions on sequences  -*- lexical-binding: t -*-

;;; Commentary:

;; Most of these take the same keywords.  `:key' picks the part of an element to look
;; at.  `:test' (by default `eql') or `:test-not' compares an item with that part, and
;; the -if and -if-not variants test it with a predicate instead.  `:start' and `:end'
;; bound the search, `:from-end' turns it round, and `:count' limits the matches.

;;; Code:

(require 'cl-mapping)

(defconst cl-seq--keywords '(:test :test-not :key :start :end :from-end :count :if :if-not)
  "The keywords that searching a sequence accepts.")

;;;###autoload
(defun cl--comparison (keys)
  "Return the function of two arguments that the plist KEYS asks to compare with."
  (let ((opposite (plist-get keys :test-not)))
    (if opposite (lambda (a b) (not (funcall opposite a b))) (or (plist-get keys :test) #'eql))))

;;;###autoload
(defun cl--matcher (item keys)
  "Return a predicate for the elements that match ITEM under the plist KEYS."
  (when keys (cl--check-keywords keys cl-seq--keywords))
  (let* ((key (plist-get keys :key))
         (rejected (plist-get keys :if-not))
         (test (cond ((plist-member keys :if) (or (plist-get keys :if) #'null))
                     (rejected (lambda (part) (not (funcall rejected part))))
                     ((null keys) (lambda (part) (eql item part)))
                     (t (let ((compare (cl--comparison keys)))
                          (lambda (part) (funcall compare item part)))))))
    (if key (lambda (element) (funcall test (funcall key element))) test)))

(defmacro cl-seq--define-variants (name &rest leading)
  "Define NAME-if and NAME-if-not, which take a predicate after the arguments LEADING."
  `(progn
     ,@(cl-mapcar (lambda (suffix keyword verb)
                    `(defun ,(intern (format "%s-%s" name suffix)) (,@leading
                                                                    predicate sequence &rest keys)
                       ,(format
                         "Like `%s' on SEQUENCE with KEYS, for the elements that PREDICATE %s."
                         name verb)
                       (apply #',name ,@leading nil sequence ,keyword predicate keys)))
                  '("if" "if-not") '(:if :if-not) '("accepts" "rejects"))))

(defun cl-seq--like (model items)
  "Return the list ITEMS as a sequence of the type of MODEL."
  (cond ((listp model) items) ((stringp model) (concat items))
        ((bool-vector-p model) (apply #'bool-vector items)) (t (vconcat items))))

(defun cl-seq--matches (item sequence keys limit)
  "Return the (INDEX . ELEMENT) of SEQUENCE that match ITEM under KEYS, in order.
Give at most LIMIT of them, unless that is nil."
  (let* ((matches-p (cl--matcher item keys))
         (index (or (plist-get keys :start) 0))
         (end (plist-get keys :end))
         (from-end (plist-get keys :from-end))
         (left (and (not from-end) limit))
         (tail (nthcdr index (cl--as-list sequence)))
         (found nil))
    (while (and tail (or (not end) (< index end)) (or (not left) (> left 0)))
      (when (funcall matches-p (car tail))
        (push (cons index (car tail)) found)
        (when left (setq left (1- left))))
      (setq tail (cdr tail) index (1+ index)))
    (nreverse (if (and from-end limit) (take limit found) found))))

;;;###autoload
(defun cl-position (item sequence &rest keys)
  "Return the index of the first element of SEQUENCE that matches ITEM under KEYS."
  (caar (cl-seq--matches item sequence keys 1)))

;;;###autoload
(defun cl-find (item sequence &rest keys)
  "Return the first element of SEQUENCE that matches ITEM under KEYS."
  (cdar (cl-seq--matches item sequence keys 1)))

;;;###autoload
(defun cl-count (item sequence &rest keys)
  "Return the number of elements of SEQUENCE that match ITEM under KEYS."
  (length (cl-seq--matches item sequence keys nil)))

(defun cl-seq--without (sequence matches)
  "Return a list of the elements of SEQUENCE but MATCHES; it may share a tail."
  (let ((tail (cl--as-list sequence)) (index 0) (kept nil))
    (while matches
      (if (= index (caar matches)) (pop matches) (push (car tail) kept))
      (setq tail (cdr tail) index (1+ index)))
    (nconc (nreverse kept) tail)))

;;;###autoload
(defun cl-nsubstitute (new old sequence &rest keys)
  "Put NEW in place of the elements of SEQUENCE that match OLD under KEYS."
  (let ((tail sequence) (index 0))
    (dolist (match (cl-seq--matches old sequence keys (plist-get keys :count)) sequence)
      (if (not (listp sequence))
          (aset sequence (car match) new)
        (setq tail (nthcdr (- (car match) index) tail) index (car match))
        (setcar tail new)))))

;;;###autoload
(defun cl-substitute (new old sequence &rest keys)
  "Like `cl-nsubstitute' with NEW, OLD and KEYS, on a copy of SEQUENCE."
  (apply #'cl-nsubstitute new old (copy-sequence sequence) keys))

;;;###autoload (autoload 'cl-position-if "cl-seq") (autoload 'cl-position-if-not "cl-seq")
(cl-seq--define-variants cl-position)
;;;###autoload (autoload 'cl-find-if "cl-seq") (autoload 'cl-find-if-not "cl-seq")
(cl-seq--define-variants cl-find)
;;;###autoload (autoload 'cl-count-if "cl-seq") (autoload 'cl-count-if-not "cl-seq")
(cl-seq--define-variants cl-count)
;;;###autoload (autoload 'cl-remove-if "cl-seq") (autoload 'cl-remove-if-not "cl-seq")
(cl-seq--define-variants cl-remove)
;;;###autoload (autoload 'cl-delete-if "cl-seq") (autoload 'cl-delete-if-not "cl-seq")
(cl-seq--define-variants cl-delete)
;;;###autoload (autoload 'cl-substitute-if "cl-seq") (autoload 'cl-substitute-if-not "cl-seq")
(cl-seq--define-variants cl-substitute new)
;;;###autoload (autoload 'cl-nsubstitute-if "cl-seq") (autoload 'cl-nsubstitute-if-not "cl-seq")
(cl-seq--define-variants cl-nsubstitute new)

(defun cl-seq--repeat-detector (keys)
  "Return a function that tells whether it was given a match of its argument before.
KEYS says how to compare."
  (let ((compare (cl--comparison keys)) (seen nil))
    (if (memq compare '(eq eql equal))
        (let ((table (make-hash-table :test compare)))
          (lambda (part) (or (gethash part table) (not (puthash part t table)))))
      (lambda (part)
        (prog1 (cl-some (if (plist-get keys :from-end)
                            (lambda (other) (funcall compare other part))
                          (lambda (other) (funcall compare part other)))
                        seen)
          (push part seen))))))

;;;###autoload
(defun cl-remove-duplicates (sequence &rest keys)
  "Return SEQUENCE with only the last of each set of elements that match under KEYS.
With `:from-end', keep the first."
  (let ((repeat-p (cl-seq--repeat-detector keys))
        (key (or (plist-get keys :key) #'identity))
        (all (cl-seq--matches nil sequence `(:if always ,@keys) nil))
        (repeats nil))
    (dolist (entry (if (plist-get keys :from-end) all (nreverse all)))
      (when (funcall repeat-p (funcall key (cdr entry))) (push entry repeats)))
    (if repeats
        (cl-seq--like sequence (cl-seq--without sequence (sort repeats #'car-less-than-car)))
      sequence)))

;;;###autoload
(defun cl-delete-duplicates (sequence &rest keys)
  "Like `cl-remove-duplicates' with KEYS; SEQUENCE may be modified."
  (apply #'cl-remove-duplicates sequence keys))

;;;###autoload
(defun cl-subseq (sequence start &optional end)
  "Return a copy of SEQUENCE from START up to END; negative ones count from its end."
  (declare (gv-setter (lambda (new)
                        (macroexp-let2 nil new new
                          `(progn (cl-replace ,sequence ,new :start1 ,start :end1 ,end) ,new)))))
  (cond
   ((or (stringp sequence) (vectorp sequence)) (substring sequence start end))
   ((not (listp sequence)) (error "Unsupported sequence: %s" sequence))
   (t (let* ((length (length sequence))
             (from (if (< start 0) (+ start length) start))
             (to (cond ((null end) length) ((< end 0) (+ end length)) (t end))))
        (unless (<= 0 from length) (error "Start index out of bounds: %s" start))
        (unless (<= from to length) (error "End index out of bounds: %s" end))
        (take (- to from) (nthcdr from sequence))))))

(defun cl-seq--parts (sequence start end key)
  "Return the list of what KEY picks of the elements of SEQUENCE from START up to END."
  (let ((items (nthcdr (or start 0) (cl--as-list sequence))))
    (when end (setq items (take (- end (or start 0)) items)))
    (if key (mapcar key items) items)))

;;;###autoload
(cl-defun cl-reduce (function sequence &key start end from-end key (initial-value nil has-initial))
  "Combine the elements of SEQUENCE with FUNCTION, from the left or FROM-END.
INITIAL-VALUE comes before them.  START, END and KEY choose what is combined."
  (let* ((parts (cl-seq--parts sequence start end key))
         (items (if from-end (reverse parts) parts))
         (result (cond (has-initial initial-value) (items (pop items)) (t (funcall function)))))
    (dolist (item items result)
      (setq result (if from-end (funcall function item result) (funcall function result item))))))

;;;###autoload
(cl-defun cl-replace (seq1 seq2 &key start1 end1 start2 end2)
  "Store the elements of SEQ2 from START2 to END2 in SEQ1 from START1 to END1."
  (let ((items (copy-sequence (cl-seq--parts seq2 start2 end2 nil)))
        (index (or start1 0))
        (limit (min (length seq1) (or end1 (length seq1))))
        (tail (and (listp seq1) (nthcdr (or start1 0) seq1))))
    (while (and items (< index limit))
      (if tail (setcar tail (pop items)) (aset seq1 index (pop items)))
      (setq tail (cdr tail) index (1+ index)))
    seq1))

;;;###autoload
(cl-defun cl-fill (sequence item &key start end)
  "Store ITEM in every element of SEQUENCE from START up to END."
  (cl-replace sequence (make-list (length sequence) item) :start1 start :end1 end))

(defun cl-seq--common-length (first second compare)
  "Return how many leading elements of the lists FIRST and SECOND match by COMPARE."
  (let ((count 0))
    (while (and first second (funcall compare (pop first) (pop second))) (setq count (1+ count)))
    count))

;;;###autoload
(cl-defun cl-mismatch (seq1 seq2 &rest keys &key key start1 end1 start2 end2 from-end
                            &allow-other-keys)
  "Return the index in SEQ1 at which it first differs from SEQ2 under KEYS, or nil.
KEY, START1, END1, START2, END2 and FROM-END are as for other sequence functions."
  (let* ((order (if from-end #'reverse #'identity))
         (first (funcall order (cl-seq--parts seq1 start1 end1 key)))
         (second (funcall order (cl-seq--parts seq2 start2 end2 key)))
         (common (cl-seq--common-length first second (cl--comparison keys))))
    (unless (= common (length first) (length second))
      (+ (or start1 0) (if from-end (- (length first) common 1) common)))))

;;;###autoload
(cl-defun cl-search (seq1 seq2 &rest keys &key key start1 end1 start2 end2 from-end
                          &allow-other-keys)
  "Return the index at which SEQ1 occurs in SEQ2 under KEYS, or nil.
KEY, START1, END1, START2, END2 and FROM-END are as for other sequence functions."
  (let* ((wanted (cl-seq--parts seq1 start1 end1 key))
         (length (length wanted))
         (tail (cl-seq--parts seq2 start2 end2 key))
         (compare (cl--comparison keys))
         (found nil))
    (dotimes (offset (1+ (- (length tail) length)) found)
      (when (and (or from-end (not found)) (= (cl-seq--common-length wanted tail compare) length))
        (setq found (+ (or start2 0) offset)))
      (pop tail))))

;;;###autoload
(cl-defun cl-sort (sequence predicate &key key)
  "Sort SEQUENCE in place, stably, by PREDICATE on what KEY picks of each element."
  (if (or (listp sequence) (vectorp sequence))
      (sort sequence :key key :lessp predicate :in-place t)
    (cl-replace sequence (cl-sort (append sequence nil) predicate :key key))))

;;;###autoload
(defun cl-stable-sort (sequence predicate &rest keys)
  "The same as `cl-sort' with SEQUENCE, PREDICATE and KEYS."
  (apply #'cl-sort sequence predicate keys))

;;;###autoload
(cl-defun cl-merge (type seq1 seq2 predicate &key key)
  "Return a sequence of TYPE that merges SEQ1 and SEQ2, which PREDICATE and KEY order."
  (let ((first (cl--as-list seq1)) (second (cl--as-list seq2))
        (key (or key #'identity)) (merged nil))
    (while (and first second)
      (push (if (funcall predicate (funcall key (car second)) (funcall key (car first)))
                (pop second)
              (pop first))
            merged))
    (cl-coerce (nconc (nreverse merged) (or first second)) type)))

;;;###autoload
(defun cl-concatenate (type &rest sequences)
  "Return SEQUENCES joined into one of TYPE: `list', `vector' or `string'."
  (pcase type
    ('list (apply #'append (append sequences '(nil))))
    ('vector (apply #'vconcat sequences))
    ('string (apply #'concat sequences))
    (_ (error "Not a sequence type name: %S" type))))

(provide 'cl-seq)
;;; cl-seq.el ends here
