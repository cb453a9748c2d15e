;;; deep-recursion.el --- Recursion a thousand calls deep  -*- lexical-binding: t -*-

(defun bench--sum (list) (if list (+ (car list) (bench--sum (cdr list))) 0))

(defun bench--double (list) (and list (cons (* 2 (car list)) (bench--double (cdr list)))))

(defun bench-run ()
  (let ((max-lisp-eval-depth 10000) (list (number-sequence 1 1000)) (total 0))
    (dotimes (_ 10000 total) (setq total (+ total (bench--sum (bench--double list)))))))
