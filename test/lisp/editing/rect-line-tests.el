;;; rect-line-tests.el --- Tests of the line-by-line rectangle functions  -*- lexical-binding: t -*-

(require 'ert)
(require 'rect)

(ert-deftest extract-rectangle-line-adds-after-the-head ()
  (with-temp-buffer
    (insert "abcd")
    (let ((lines (list nil "old")))
      (extract-rectangle-line 1 3 lines)
      (should (equal lines '(nil "bc" "old"))))))
