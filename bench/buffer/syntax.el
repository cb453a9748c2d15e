;;; syntax.el --- Parsing and moving over 10 MB of Lisp  -*- lexical-binding: t -*-

(require 'bench-text)

(defun bench-setup ()
  (bench-fill 10)
  (set-syntax-table emacs-lisp-mode-syntax-table)
  (setq-local parse-sexp-ignore-comments t))

(defun bench-run ()
  (let ((count 0) (position (point-min)))
    (while (setq position (scan-lists position 1 0)) (setq count (1+ count)))
    (list count (car (parse-partial-sexp (point-min) (point-max))))))
