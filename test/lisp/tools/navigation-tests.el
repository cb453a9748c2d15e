;;; navigation-tests.el --- Tests of finding definitions and files  -*- lexical-binding: t -*-

(require 'ert-x)
(require 'etags)
(require 'ffap)
(require 'find-file)

(ert-deftest etags-finds-a-moved-definition-and-goes-back ()
  (ert-with-temp-directory directory
    (let ((default-directory directory))
      (write-region "\n\nint beta(void)\n" nil "a.txt")
      (write-region "\f\na.txt,20\nint beta(\1771,0\n" nil "TAGS")
      (with-temp-buffer
        (let ((origin (current-buffer)))
          (switch-to-buffer origin)
          (xref-find-definitions "beta")
          (should (equal (list (buffer-name) (point)) '("a.txt" 3)))
          (xref-go-back)
          (should (eq (current-buffer) origin))
          (should-error (xref-find-definitions "gamma") :type 'user-error)
          (kill-buffer "a.txt"))))))

(ert-deftest xref-lists-each-match-under-its-file ()
  (ert-with-temp-directory directory
    (let ((default-directory directory))
      (write-region "ab ab\nc\nab\n" nil "f")
      (xref-show-xrefs (xref-matches-in-directory "a." "*" directory nil) nil)
      (should (equal (buffer-string) (concat directory "f\n1:ab ab\n1:ab ab\n3:ab\n")))
      (next-error 2)
      (should (equal (list (buffer-name) (point)) '("f" 4)))
      (kill-buffer))))

(ert-deftest files-are-found-at-point-and-by-counterpart ()
  (ert-with-temp-directory directory
    (with-temp-buffer
      (setq default-directory directory)
      (write-region "" nil "a.h")
      (insert "see <a.h:12>, or https://example.org/x.")
      (goto-char 7)
      (should (equal (ffap-file-at-point) "a.h"))
      (goto-char 25)
      (should (equal (ffap-guesser) "https://example.org/x"))
      (let ((buffer-file-name (expand-file-name "a.c")))
        (should (equal (ff-other-file-name) (expand-file-name "a.h")))))))

;;; navigation-tests.el ends here
