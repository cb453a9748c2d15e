;;; highlighting-tests.el --- Tests of Whitespace mode and Hi Lock  -*- lexical-binding: t -*-

(require 'ert)
(require 'whitespace)
(require 'hi-lock)

(ert-deftest whitespace-cleanup-repairs-each-kind ()
  (pcase-dolist (`(,style ,tabs ,text ,expected)
                 '(((trailing) t "a \t\nb " "a\nb") ((empty) t "\n \na\n\n\n" "a\n")
                   ((indentation) t "         a\n" "\t a\n")
                   ((indentation) nil "\ta\tb\n" "        a\tb\n")
                   ((space-before-tab) t "a \tb\n" "a\tb\n")))
    (with-temp-buffer
      (insert text)
      (let ((whitespace-style style) (indent-tabs-mode tabs)) (whitespace-cleanup))
      (should (equal (buffer-string) expected)))))

(ert-deftest whitespace-mode-marks-and-unmarks ()
  (with-temp-buffer
    (insert "abcdefg\n\tb \n")
    (let ((whitespace-style '(face tabs trailing lines-tail tab-mark)) (whitespace-line-column 5))
      (whitespace-mode 1)
      (font-lock-ensure))
    (should (equal (mapcar (lambda (position) (ensure-list (get-text-property position 'face)))
                           '(5 6))
                   '(nil (whitespace-line))))
    (should (memq 'whitespace-trailing (ensure-list (get-text-property 11 'face))))
    (should (aref buffer-display-table ?\t))
    (whitespace-mode -1)
    (should-not buffer-display-table)))

(ert-deftest hi-lock-adds-and-removes-a-pattern ()
  (with-temp-buffer
    (insert "ab Ab cd")
    (highlight-regexp "ab" 'hi-pink)
    (highlight-regexp "C" 'hi-blue)
    (should (equal (mapcar (lambda (position) (get-char-property position 'face)) '(1 3 4 7))
                   '(hi-pink nil hi-pink nil)))
    (unhighlight-regexp "ab")
    (should-not (get-char-property 1 'face))))

;;; highlighting-tests.el ends here
