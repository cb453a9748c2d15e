;;; closures.el --- Making and calling closures  -*- lexical-binding: t -*-

(defun bench--compose (f g) (lambda (x) (funcall f (funcall g x))))

(defun bench--counter () (let ((count 0)) (lambda (step) (setq count (+ count step)))))

(defun bench-run ()
  (let ((counter (bench--counter)) (numbers (number-sequence 1 100)))
    (dotimes (i 60000 (funcall counter 0))
      (mapc counter (mapcar (bench--compose (lambda (x) (+ x i)) (lambda (x) (* x 3))) numbers)))))
