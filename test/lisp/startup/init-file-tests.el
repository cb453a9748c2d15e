;;; init-file-tests.el --- Init files written for a graphical GNU Emacs  -*- lexical-binding: t -*-

(require 'ert)

(defconst init-file-tests-folder (expand-file-name "init-files" (file-name-directory load-file-name)))

(defun init-file-tests-output (name)
  "Load the init file NAME in a new editor, and return its exit status and its complaints."
  (with-temp-buffer
    (list (call-process (expand-file-name invocation-name invocation-directory) nil t nil "--batch"
                        "-l" (expand-file-name name init-file-tests-folder)
                        "--eval" "(run-hooks 'after-init-hook 'emacs-startup-hook)")
          (seq-filter (lambda (line) (string-match-p "error\\|warning" line))
                      (string-lines (buffer-string))))))

(ert-deftest init-file-classic-style ()
  (should (equal (init-file-tests-output "classic.el") '(0 nil))))

(ert-deftest init-file-declarative-style ()
  (should (equal (init-file-tests-output "declarative.el") '(0 nil))))
