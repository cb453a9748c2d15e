;;; dynamic-binding.el --- Binding and reading special variables  -*- lexical-binding: t -*-

(defvar bench--depth 0)
(defvar bench--total 0)

(defun bench--descend ()
  (setq bench--total (+ bench--total bench--depth))
  (when (< bench--depth 10)
    (let ((bench--depth (1+ bench--depth))) (bench--descend))))

(defun bench-run ()
  (dotimes (_ 1000000 bench--total) (let ((case-fold-search nil)) (bench--descend))))
