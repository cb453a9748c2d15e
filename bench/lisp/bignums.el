;;; bignums.el --- Arithmetic beyond a machine word  -*- lexical-binding: t -*-

(defun bench-run ()
  (let ((total 0))
    (dotimes (_ 300 total)
      (let ((a 0) (b 1) (factorial 1))
        (dotimes (i 1000) (setq b (+ a (setq a b)) factorial (* factorial (1+ (% i 200)))))
        (setq total (+ total (% (/ factorial a) 1000003)))))))
