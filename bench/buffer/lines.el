;;; lines.el --- Going to lines and counting them, among ten million  -*- lexical-binding: t -*-

(defvar bench-variant)

(defun bench-setup ()
  (set-buffer (generate-new-buffer "lines"))
  (buffer-disable-undo)
  (let ((block (apply #'concat (make-list 10000 (if (equal bench-variant "mixed") "línea\n" "a line\n")))))
    (dotimes (_ 1000) (insert block))))

(defun bench-run ()
  (let ((total 0))
    (dotimes (i 10 total)
      (with-no-warnings (goto-line (1+ (* i 999983))))
      (setq total (+ total (line-number-at-pos))))))
