;;; ido-tests.el --- Tests of Ido's matching  -*- lexical-binding: t -*-

(require 'ert)
(require 'ido)

(defvar ido-cur-item)

(defun ido-tests--matches (text items)
  (let ((ido-text text) (ido-cur-item 'list))
    (ido-set-matches-1 (reverse items) t)))

(ert-deftest ido-puts-whole-and-prefix-matches-first ()
  (should (equal (ido-tests--matches "ab" '("xab" "abc" "q" "ab" "yab"))
                 '("ab" "abc" "xab" "yab"))))

(ert-deftest ido-is-flexible-only-when-nothing-else-matches ()
  (let ((ido-enable-flex-matching t))
    (should (equal (ido-tests--matches "ac" '("abc" "cba")) '("abc")))
    (should (equal (ido-tests--matches "ac" '("abc" "ace")) '("ace")))))

(ert-deftest ido-chop-rotates ()
  (should (equal (ido-chop '("a" "b" "c") "b") '("b" "c" "a"))))
