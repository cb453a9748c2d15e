;;; calls.el --- Plain recursive calls  -*- lexical-binding: t -*-

(defun bench--fib (n) (if (< n 2) n (+ (bench--fib (- n 1)) (bench--fib (- n 2)))))

(defun bench--tak (x y z)
  (if (< y x)
      (bench--tak (bench--tak (1- x) y z) (bench--tak (1- y) z x) (bench--tak (1- z) x y))
    z))

(defun bench-run () (list (bench--fib 35) (bench--tak 27 18 9)))
