;;; rearranging-tests.el --- Tests of sorting, aligning and duplicating  -*- lexical-binding: t -*-

(require 'ert)

(defun rearranging-tests--after (text action)
  "Return TEXT after ACTION is called with its start and end."
  (with-temp-buffer
    (setq indent-tabs-mode nil)
    (save-excursion (insert text))
    (funcall action (point-min) (point-max))
    (buffer-string)))

(defmacro rearranging-tests--should (text form expected)
  "Check that FORM, which sees `beg' and `end', turns TEXT into EXPECTED."
  `(should (equal (rearranging-tests--after ,text (lambda (beg end) (ignore beg end) ,form))
                  ,expected)))

(ert-deftest sort-keeps-equal-records-in-order ()
  (rearranging-tests--should "b 1\na 1\nc 0\n" (sort-fields 2 beg end) "c 0\nb 1\na 1\n")
  (rearranging-tests--should "a\nB\nb\nA" (let ((sort-fold-case t)) (sort-lines t beg end))
                             "B\nb\na\nA"))

(ert-deftest sort-by-numbers-regexps-and-columns ()
  (rearranging-tests--should "0x10\n9\n010\n" (sort-numeric-fields 1 beg end) "010\n9\n0x10\n")
  (rearranging-tests--should "<b2> <a3>, <c1>" (sort-regexp-fields nil "<.\\(.\\)>" "\\1" beg end)
                             "<c1> <b2>, <a3>")
  (rearranging-tests--should "azx\nbyx\n" (sort-columns nil 2 7) "byx\nazx\n"))

(ert-deftest sort-with-a-missing-field-changes-nothing ()
  (rearranging-tests--should "b 1\na\n" (should-error (sort-fields 2 beg end)) "b 1\na\n"))

(ert-deftest sort-deletes-duplicates ()
  (rearranging-tests--should "a\nb\na\na\n" (delete-duplicate-lines beg end) "a\nb\n")
  (rearranging-tests--should "a\nb\na\na\n" (delete-duplicate-lines beg end t) "b\na\n")
  (rearranging-tests--should "a\nb\na\na\n" (delete-duplicate-lines beg end nil t) "a\nb\na\n"))

(ert-deftest align-regexp-repeats-and-justifies ()
  (rearranging-tests--should "a,bb,c\nddd,e,f\n" (align-regexp beg end ",\\(\\s-*\\)" 1 1 t)
                             "a,   bb, c\nddd, e,  f\n")
  (rearranging-tests--should "a 1\nbb 200\n" (align-regexp beg end "\\(\\s-+[0-9]+\\)" -1 1)
                             "a    1\nbb 200\n")
  (rearranging-tests--should "a = 1\nnone\n" (align-regexp beg end "\\(\\s-*\\)=" 1 -6)
                             "a     = 1\nnone\n"))

(ert-deftest align-lisp-pairs-by-section ()
  (rearranging-tests--should
   "(a . 1)\n(bbb . 2)\n\n(cc . 3)\n"
   (progn (emacs-lisp-mode) (setq indent-tabs-mode nil) (align beg end))
   "(a   . 1)\n(bbb . 2)\n\n(cc . 3)\n"))

(ert-deftest duplicating-lines-and-text-above ()
  (rearranging-tests--should "ab" (duplicate-line 2) "ab\nab\nab\n")
  (rearranging-tests--should "abcd\n\nx" (progn (goto-char end) (copy-from-above-command 2))
                             "abcd\n\nxbc"))

(ert-deftest typing-replaces-the-selection ()
  (rearranging-tests--should
   "one two"
   (save-window-excursion
     (switch-to-buffer (current-buffer))
     (let ((transient-mark-mode t))
       (delete-selection-mode 1)
       (unwind-protect (execute-kbd-macro (kbd "C-SPC M-f C-x 8 ' e"))
         (delete-selection-mode -1))))
   "é two"))

;;; rearranging-tests.el ends here
