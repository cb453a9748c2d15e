;;; far-throws.el --- Throws that cross functions  -*- lexical-binding: t -*-

(defun bench--give-up (n) (throw 'out n))

(defun bench-run ()
  (let ((total 0))
    (dotimes (i 300000 total) (setq total (+ total (catch 'out (bench--give-up i)))))))
