;;; ring.el --- Bounded histories in which the newest item pushes out the oldest  -*- lexical-binding: t -*-

;;; Commentary:

;; A ring is (OLDEST COUNT . VECTOR): its COUNT items lie in VECTOR from index OLDEST on, wrapping
;; round.  Users count the other way, from 0 for the newest.  Rings are saved in files, so the
;; layout is fixed.

;;; Code:

;;;###autoload
(defun make-ring (size)
  "Return an empty ring with room for SIZE items."
  `(0 0 . ,(make-vector size nil)))

;;;###autoload
(defun ring-p (object)
  "Return t if OBJECT is a ring."
  (pcase object (`(,(pred integerp) ,(pred integerp) . ,(pred vectorp)) t)))

(defun ring-length (ring)
  "Return the number of items in RING."
  (nth 1 ring))

(defun ring-size (ring)
  "Return the number of items that RING has room for."
  (length (nthcdr 2 ring)))

(defun ring-empty-p (ring)
  "Return t if RING has no items."
  (= (ring-length ring) 0))

(defun ring-plus1 (index size)
  "Return the index after INDEX in a circle of SIZE."
  (mod (1+ index) size))

(defun ring-minus1 (index size)
  "Return the index before INDEX in a circle of SIZE."
  (mod (1- index) size))

(defun ring-index (index oldest count size)
  "Return where item INDEX lies in a vector of SIZE that holds COUNT items from OLDEST on."
  (mod (- (+ oldest count) 1 (mod index count)) size))

(defun ring--slot (ring index)
  "Return where item INDEX of RING lies in its vector."
  (ring-index index (car ring) (ring-length ring) (ring-size ring)))

(defun ring--full-p (ring)
  "Return t if RING has no room left."
  (= (ring-length ring) (ring-size ring)))

(defun ring-ref (ring index)
  "Return item INDEX of RING, where 0 is the newest.  INDEX wraps round, so -1 is the oldest."
  (when (ring-empty-p ring)
    (error "Accessing an empty ring"))
  (aref (cddr ring) (ring--slot ring index)))

(defun ring-elements (ring)
  "Return a list of the items of RING, newest first."
  (mapcar (lambda (index) (ring-ref ring index)) (number-sequence 0 (1- (ring-length ring)))))

(defun ring-copy (ring)
  "Return a copy of RING."
  `(,(car ring) ,(ring-length ring) . ,(copy-sequence (cddr ring))))

(defun ring-insert (ring item)
  "Make ITEM the newest item of RING.  If RING is full, the oldest is lost."
  (aset (cddr ring) (mod (+ (car ring) (ring-length ring)) (ring-size ring)) item)
  (if (ring--full-p ring)
      (setcar ring (ring-plus1 (car ring) (ring-size ring)))
    (setcar (cdr ring) (1+ (ring-length ring)))))

(defun ring-insert-at-beginning (ring item)
  "Make ITEM the oldest item of RING.  If RING is full, the newest is lost."
  (aset (cddr ring) (setcar ring (ring-minus1 (car ring) (ring-size ring))) item)
  (setcar (cdr ring) (min (1+ (ring-length ring)) (ring-size ring))))

(defun ring-remove (ring &optional index)
  "Remove item INDEX of RING, by default the oldest, and return it."
  (when (ring-empty-p ring)
    (error "Ring empty"))
  (let* ((place (mod (or index -1) (ring-length ring)))
         (item (ring-ref ring place)))
    (dolist (newer (number-sequence place 0 -1))
      (aset (cddr ring) (ring--slot ring newer) (and (> newer 0) (ring-ref ring (1- newer)))))
    (setcar (cdr ring) (1- (ring-length ring)))
    item))

(defun ring-member (ring item)
  "Return the index of the newest item of RING that is `equal' to ITEM, or nil."
  (when-let* ((tail (member item (ring-elements ring))))
    (- (ring-length ring) (length tail))))

(defun ring--neighbor (ring item offset)
  "Return the item that is OFFSET places older than ITEM in RING."
  (ring-ref ring (+ (or (ring-member ring item) (error "Item is not in the ring: `%s'" item))
                    offset)))

(defun ring-next (ring item)
  "Return the item of RING that is next older than ITEM, wrapping round."
  (ring--neighbor ring item 1))

(defun ring-previous (ring item)
  "Return the item of RING that is next newer than ITEM, wrapping round."
  (ring--neighbor ring item -1))

(defun ring-resize (ring size)
  "Give RING room for SIZE items, dropping the oldest if there are too many."
  (when (integerp size)
    (let ((kept (nreverse (take size (ring-elements ring)))))
      (setcar ring 0)
      (setcdr ring (cons (length kept) (vconcat kept (make-vector (- size (length kept)) nil))))
      (length kept))))

(defun ring-extend (ring extra)
  "Give RING room for EXTRA more items."
  (when (and (integerp extra) (> extra 0))
    (ring-resize ring (+ (ring-size ring) extra))))

(defun ring-insert+extend (ring item &optional grow)
  "Make ITEM the newest item of RING.  With GROW, enlarge RING rather than lose the oldest."
  (when (and grow (ring--full-p ring))
    (ring-extend ring 1))
  (ring-insert ring item))

(defun ring-remove+insert+extend (ring item &optional grow)
  "Make ITEM the newest item of RING, and its only copy.  GROW is as for `ring-insert+extend'."
  (while-let ((index (ring-member ring item)))
    (ring-remove ring index))
  (ring-insert+extend ring item grow))

(defun ring-convert-sequence-to-ring (sequence)
  "Return a ring of the elements of SEQUENCE, the first being newest, without adjacent repeats.
If SEQUENCE is a ring already, return it."
  (if (ring-p sequence)
      sequence
    (let ((ring (make-ring (length sequence))))
      (dolist (item (delete-consecutive-dups (append sequence nil)) ring)
        (ring-insert-at-beginning ring item)))))

(provide 'ring)
;;; ring.el ends here
