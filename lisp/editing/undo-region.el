;;; undo-region.el --- Choosing the undo records of a region  -*- lexical-binding: t -*-

;;; Commentary:

;; Undoing in a region skips the changes outside it, so the positions in older
;; records have to be carried forward over those.  A skipped change is kept as a
;; delta, (POSITION . OFFSET): undoing it would add OFFSET characters at POSITION.

;;; Code:

;;;###autoload
(defun undo-delta (undo-elt)
  "Return the delta of the record UNDO-ELT: (POSITION . OFFSET)."
  (pcase undo-elt
    (`(,(and (pred stringp) text) . ,place) (cons (abs place) (length text)))
    (`(,(and (pred integerp) start) . ,end) (cons start (- start end)))
    (`(apply ,(and (pred integerp) offset) ,start . ,_) (cons start offset))
    (_ '(0 . 0))))

;;;###autoload
(defun undo-adjust-pos (pos deltas &optional use-<)
  "Carry POS forward over the changes that DELTAS describe, oldest first.
With USE-<, text inserted exactly at POS goes after it."
  (pcase-dolist (`(,place . ,offset) deltas)
    (when (if use-< (< place pos) (<= place pos))
      (setq pos (max place (- pos offset)))))
  pos)

;;;###autoload
(defun undo-adjust-beg-end (beg end deltas)
  "Carry the range from BEG to END forward over DELTAS, and return it as a cons."
  (let ((start (undo-adjust-pos beg deltas)))
    (cons start (max start (undo-adjust-pos end deltas t)))))

;;;###autoload
(defun undo-adjust-elt (elt deltas)
  "Return the record ELT with its positions carried forward over DELTAS."
  (pcase elt
    ((pred integerp) (undo-adjust-pos elt deltas))
    (`(,(and (pred integerp) start) . ,end) (undo-adjust-beg-end start end deltas))
    (`(,(and (pred stringp) text) . ,place)
     (cons text (* (if (< place 0) -1 1) (undo-adjust-pos (abs place) deltas))))
    (`(nil ,property ,value ,start . ,end)
     `(nil ,property ,value . ,(undo-adjust-beg-end start end deltas)))
    (_ elt)))

;;;###autoload
(defun undo-elt-in-region (undo-elt start end)
  "Return non-nil if the record UNDO-ELT concerns only text from START to END."
  (pcase undo-elt
    ('nil t)
    ((pred integerp) (<= start undo-elt end))
    (`(,(pred stringp) . ,place) (<= start (abs place) end))
    ((or `(,(and (pred integerp) from) . ,to)
         `(nil ,_ ,_ ,from . ,to)
         `(apply ,(pred integerp) ,from ,to . ,_))
     (<= start from to end))))

;;;###autoload
(defun undo-make-selective-list (start end)
  "Return the undo records for the changes from START to END, with their boundaries."
  (let ((records buffer-undo-list)
        (chosen (list nil))
        (skipped nil))
    (while records
      (while (and undo-no-redo (consp (gethash records undo-equiv-table)))
        (setq records (gethash records undo-equiv-table)))
      (let* ((record (pop records))
             (adjusted (undo-adjust-elt record skipped)))
        (cond ((null record)
               (when (car chosen)
                 (push nil chosen)))
              ((eq (car-safe record) t)
               (unless skipped
                 (push record chosen)))
              ((undo-elt-in-region adjusted start end)
               (setq end (+ end (cdr (undo-delta adjusted))))
               (push adjusted chosen)
               (while (markerp (car-safe (car records)))
                 (push (pop records) chosen)))
              ((/= 0 (cdr (undo-delta record)))
               (push (undo-delta record) skipped)))))
    (nreverse chosen)))

;;;###autoload
(defun undo-elt-crosses-region (undo-elt start end)
  "Return non-nil if the record UNDO-ELT is of a change that overlaps START to END."
  (pcase undo-elt
    ((or `(nil ,_ ,_ ,from . ,to) `(,(and (pred integerp) from) . ,to))
     (and (< from end) (> to start)))))

(provide 'undo-region)
;;; undo-region.el ends here
