;;; replace.el --- Replacing every match in 5 MB  -*- lexical-binding: t -*-

(require 'bench-text)

(defun bench-setup () (bench-fill 5))

(defun bench-run ()
  (goto-char (point-min))
  (while (re-search-forward "call-\\([0-9]+\\)" nil t) (replace-match "f\\1" t))
  (buffer-size))
