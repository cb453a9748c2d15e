;;; literal-search.el --- Literal search through 100 MB  -*- lexical-binding: t -*-

(require 'bench-text)

(defun bench-setup () (bench-fill 100))

(defun bench-run ()
  (mapcar (lambda (case-fold-search)
            (goto-char (point-min))
            (let ((count 0))
              (while (search-forward "item 250000" nil t) (setq count (1+ count)))
              count))
          '(nil t)))
