;;; floats.el --- Floating-point loops  -*- lexical-binding: t -*-

(defun bench--escapes (cx cy)
  (let ((x 0.0) (y 0.0) (turns 0))
    (while (and (< turns 200) (< (+ (* x x) (* y y)) 4.0))
      (setq x (prog1 (+ (- (* x x) (* y y)) cx) (setq y (+ (* 2.0 x y) cy))) turns (1+ turns)))
    turns))

(defun bench-run ()
  (let ((total 0) (length 0.0))
    (dotimes (row 200)
      (dotimes (column 300)
        (setq total (+ total (bench--escapes (- (/ column 100.0) 2) (- (/ row 100.0) 1))))))
    (dotimes (i 1000000) (setq length (+ length (sqrt (float i)))))
    (list total (round length))))
