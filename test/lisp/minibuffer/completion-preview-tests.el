;;; completion-preview-tests.el --- The preview of a completion  -*- lexical-binding: t -*-

(require 'ert)

(ert-deftest tab-accepts-the-shortest-completion ()
  (switch-to-buffer (current-buffer))
  (setq-local completion-at-point-functions
              (list (lambda () (list (pos-bol) (point) '("lantern" "land")))))
  (completion-preview-mode)
  (execute-kbd-macro "lan")
  (should (equal (overlay-get completion-preview--overlay 'after-string) "d"))
  (execute-kbd-macro "t\t")
  (should (equal (list (buffer-string) completion-preview-active-mode) '("lantern" nil))))
