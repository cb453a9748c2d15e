;;; hash-tables.el --- Tables keyed by numbers, strings and lists  -*- lexical-binding: t -*-

(defun bench-run ()
  (let ((numbers (make-hash-table)) (others (make-hash-table :test 'equal)) (total 0)
        (names (vconcat (mapcar #'number-to-string (number-sequence 0 4999)))))
    (dotimes (i 3000000) (puthash (% (* i 31) 100003) i numbers))
    (dotimes (i 1000000)
      (let ((key (if (= 0 (% i 4)) (list (% i 100) 'x) (aref names (% i 5000)))))
        (puthash key (1+ (gethash key others 0)) others)))
    (maphash (lambda (_ value) (setq total (+ total value))) numbers)
    (list total (hash-table-count others))))
