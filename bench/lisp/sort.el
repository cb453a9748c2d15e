;;; sort.el --- Sorting lists and vectors  -*- lexical-binding: t -*-

(defun bench-run ()
  (let ((numbers (mapcar (lambda (n) (% (* n 7919) 100003)) (number-sequence 1 100000))) (total 0))
    (dotimes (_ 4 total)
      (setq total (+ total
                     (nth 10 (sort (copy-sequence numbers) #'<))
                     (car (aref (sort (vconcat (mapcar #'list numbers))
                                      (lambda (a b) (> (car a) (car b)))) 10))
                     (length (car (sort (mapcar #'number-to-string numbers) #'string<))))))))
