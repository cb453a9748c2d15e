;;; fontify.el --- Highlighting 2 MB of Lisp  -*- lexical-binding: t -*-

(require 'bench-text)

(defun bench-setup ()
  (bench-fill 2)
  (set-syntax-table emacs-lisp-mode-syntax-table)
  (setq-local font-lock-defaults
              '((("(\\(call\\(?:\\sw\\|\\s_\\)*\\)" 1 font-lock-function-name-face)
                 ("(\\(item\\|let\\|when\\|while\\)\\_>" . 1)
                 ("\\_<[0-9]+\\_>" . font-lock-constant-face)))))

(defun bench-run ()
  (font-lock-fontify-region (point-min) (point-max))
  (next-single-property-change (- (point-max) 20) 'face))
