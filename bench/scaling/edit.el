;;; edit.el --- Edits that work their way through a crowded buffer  -*- lexical-binding: t -*-

(require 'bench-crowd)

(defun bench-run ()
  (dotimes (i 300000 (buffer-size))
    (goto-char (1+ (% (* i 37) bench-size)))
    (insert "ab")
    (delete-char -2)))
