;;; visual-wrap-tests.el --- Prefixes of continuation rows  -*- lexical-binding: t -*-

(require 'ert)

(ert-deftest list-items-hang-and-comments-repeat ()
  (insert "  - item\n;; remark")
  (setq-local comment-start-skip ";+ *")
  (visual-wrap-prefix-mode)
  (jit-lock-fontify-now)
  (should (equal (mapcar (lambda (at) (get-text-property at 'wrap-prefix)) '(1 12))
                 '("    " ";; "))))
