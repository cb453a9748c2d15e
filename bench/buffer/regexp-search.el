;;; regexp-search.el --- Regexp search through 100 MB  -*- lexical-binding: t -*-

(require 'bench-text)

(defun bench-setup () (bench-fill 100))

(defun bench-run ()
  (goto-char (point-min))
  (let ((total 0))
    (while (re-search-forward "(item \\([0-9]*00\\))" nil t)
      (setq total (+ total (- (match-end 1) (match-beginning 1)))))
    total))
