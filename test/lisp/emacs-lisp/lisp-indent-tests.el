;;; lisp-indent-tests.el --- Tests of indenting and filling Lisp  -*- lexical-binding: t -*-

(require 'ert)
(require 'cl-lib)

(defconst lisp-indent-tests--samples
  '("(send :to a\n      :from b\n      c)"
    "(make thing\n      :a (f\n          x)\n      :b 2)"
    "(make one two\n      :key v :other (g\n                     y)\n      :last 3)"
    "(let*\n    ((a 1))\n  a)"
    "(progn one\n       two)"
    "(if a b\n  c\n  d)"
    "(unwind-protect\n    (risk)\n  (tidy))"
    "(mapc (lambda (x)\n        x)\n      xs)"
    "'( a b\n   c)"
    "(\"s\" x\n y)"
    "(f `(,a ,b\n        c)\n   #'g\n   'h)"
    "(defvar v\n  '((a . 1)\n    (b . 2)))"
    "(f ; why\n a\n ;; more\n;;; fixed\n b)"
    "(f ?\\( ?\\\"\n   x)")
  "Code as it should be indented.")

(defun lisp-indent-tests--result (text action)
  "Return TEXT after calling ACTION at its start in `emacs-lisp-mode'."
  (with-temp-buffer
    (emacs-lisp-mode)
    (setq indent-tabs-mode nil)
    (save-excursion (insert text))
    (funcall action)
    (buffer-string)))

(defun lisp-indent-tests--check (action)
  "Check that ACTION restores the indentation of every sample."
  (dolist (sample lisp-indent-tests--samples)
    (should (equal (lisp-indent-tests--result (replace-regexp-in-string "\n +" "\n" sample) action)
                   sample))))

(ert-deftest lisp-indent-region-restores-samples ()
  (lisp-indent-tests--check (lambda () (indent-region (point) (point-max)))))

(ert-deftest lisp-indent-line-restores-samples ()
  (lisp-indent-tests--check (lambda () (while (and (= (forward-line) 0) (not (eobp)))
                                         (lisp-indent-line)))))

(ert-deftest lisp-indent-sexp-stops-at-the-end-of-its-list ()
  (should (equal (lisp-indent-tests--result "(a\nb)\n  (c\nd)" #'indent-sexp) "(a\n b)\n  (c\nd)")))

(ert-deftest lisp-indent-survives-unbalanced-code ()
  (should (equal (lisp-indent-tests--result "a))\n  (b\nc\n\"d\n e"
                                            (lambda () (indent-region 1 (point-max))))
                 "a))\n(b\n c\n \"d\n e")))

(ert-deftest lisp-indent-offset-overrides-special-forms ()
  (let ((lisp-indent-offset 3))
    (should (equal (lisp-indent-tests--result "(if a\nb)" #'indent-sexp) "(if a\n   b)"))))

(ert-deftest lisp-fill-keeps-the-summary-line-of-a-docstring ()
  (let ((emacs-lisp-docstring-fill-column 20))
    (should (equal (lisp-indent-tests--result
                    "(defun f ()\n  \"Be brief.\nOne two three four five six.\"\n  (g))"
                    (lambda () (search-forward "two") (fill-paragraph)))
                   "(defun f ()\n  \"Be brief.\nOne two three four\nfive six.\"\n  (g))"))))
