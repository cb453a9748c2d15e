;;; matching-tests.el --- Tests of searching and match data  -*- lexical-binding: t -*-

(require 'ert)

(defmacro matching-tests--in (text &rest body)
  "Evaluate BODY at the start of a buffer that holds TEXT."
  (declare (indent 1))
  `(with-temp-buffer (insert ,text) (goto-char 1) ,@body))

(ert-deftest matching-across-the-gap ()
  (dotimes (gap 9)
    (matching-tests--in "xéy→ab z"
      (goto-char (1+ gap))
      (insert "!")
      (delete-char -1)
      (goto-char 1)
      (should (equal (re-search-forward "É\\(y.a\\)B") 7))
      (should (equal (match-string 1) "y→a"))
      (should (equal (search-backward "éy→") 2)))))

(ert-deftest matching-in-a-narrowed-buffer ()
  (matching-tests--in "one two three"
    (narrow-to-region 6 11)
    (goto-char (point-min))
    (should (looking-at "\\`\\<wo th\\>$"))
    (should-not (search-forward "three" 99 'move))
    (should (= (point) 11))))

(ert-deftest matching-raw-bytes ()
  (matching-tests--in ""
    (set-buffer-multibyte nil)
    (insert (unibyte-string ?a #xc3 #xa9))
    (goto-char 1)
    (should-not (search-forward "é" nil t))
    (should (= (re-search-forward "[\200-\277]") 4))))

(ert-deftest matching-a-string-that-was-changed ()
  (dolist (length '(5 5000))
    (let ((string (make-string length ?a)))
      (should-not (string-match "b" string))
      (aset string 3 ?b)
      (should (= (string-match "b" string) 3)))))

(ert-deftest matching-follows-the-syntax-table-when-hot ()
  (with-temp-buffer
    (set-syntax-table (make-syntax-table))
    (dotimes (_ 30000)
      (string-match "\\w+" "a.b"))
    (modify-syntax-entry ?. "w")
    (string-match "\\w+" "a.b")
    (should (= (match-end 0) 3))))

(ert-deftest matching-names-the-fault-in-a-regexp ()
  (pcase-dolist (`(,regexp ,reason) '(("[x" "Unmatched [ or [^") ("\\(x" "Unmatched ( or \\(")
                                      ("x\\{1" "Unmatched \\{") ("x\\" "Trailing backslash")
                                      ("\\(x\\1\\)" "Invalid back reference")
                                      ("[x-" "Premature end of regular expression")))
    (should (equal (should-error (string-match regexp "")) (list 'invalid-regexp reason)))))

(ert-deftest matching-replacement-follows-case ()
  (pcase-dolist (`(,old ,new) '(("cat" "new dog") ("Cat" "New Dog") ("CAT" "NEW DOG")
                                ("C" "NEW DOG") ("-Cat" "new dog")))
    (should (equal (replace-regexp-in-string ".+" "new dog" old) new))))

(ert-deftest matching-data-survives-change-hooks ()
  (matching-tests--in "left right"
    (let ((seen nil))
      (add-hook 'after-change-functions (lambda (&rest _) (setq seen (match-end 2))) nil t)
      (looking-at "\\(\\w+\\) \\(\\w+\\)")
      (replace-match "l" t t nil 1)
      (should (equal (list seen (match-string 2) (point)) '(8 "right" 2))))))

(ert-deftest matching-splits-at-empty-separators ()
  (should (equal (split-string "ab" "") '("" "a" "b" "")))
  (should (equal (split-string ",a,,b," ",") '("" "a" "" "b" "")))
  (should (equal (split-string " a ; ;b" ";" t " +") '("a" "b"))))

(ert-deftest matching-looking-back-greedily ()
  (matching-tests--in "xaaa"
    (goto-char 5)
    (should (looking-back "a+" 4 t))
    (should (= (match-beginning 0) 2))))

(ert-deftest matching-replaces-in-a-region ()
  (matching-tests--in "a A a a"
    (should (= (replace-regexp-in-region "a" "b" 1 6) 2))
    (should (equal (buffer-string) "b A b a"))
    (should-not (replace-string-in-region "z" "c"))))

(ert-deftest matching-regexp-opt-matches-exactly-its-strings ()
  (let* ((strings '("" "a" "ab" "abc" "bc" "]" "^" "-" "x.c"))
         (regexp (concat "\\`" (regexp-opt strings) "\\'")))
    (dolist (string strings)
      (should (string-match-p regexp string)))
    (dolist (string '("b" "abcc" "xyc" "^-"))
      (should-not (string-match-p regexp string))))
  (should (equal (regexp-opt '("car" "cdr") 'symbols) "\\_<\\(c\\(?:[ad]r\\)\\)\\_>"))
  (should (= (regexp-opt-depth "\\(a[\\(]\\(?:b\\)\\\\(\\(c\\)\\)") 2)))

(ert-deftest matching-rx-forms-do-not-affect-each-other ()
  (dotimes (_ 2)
    (should (equal (rx-to-string '(seq (or "a" (+ "b")) "c" (* "de")) t)
                   "\\(?:a\\|b+\\)c\\(?:de\\)*"))))

(ert-deftest matching-rx-definitions ()
  (rx-let ((pair (open &rest inside) (seq open inside ")")))
    (should (equal (rx (pair "(" digit "x")) "([[:digit:]]x)")))
  (should (equal (rx-let-eval '((vowel (any "ae"))) (rx-to-string '(not vowel))) "[^ae]"))
  (should-error (rx-to-string '(no-such-form))))

(ert-deftest matching-rx-pattern ()
  (should (equal (pcase "k=7;k" ((rx (let key alpha) "=" (let n digit) ";" (backref key))
                                 (list key n)))
                 '("k" "7"))))

(ert-deftest matching-char-fold ()
  (should (string-match-p (char-fold-to-regexp "\"fine\"") "“ﬁné”"))
  (should-not (string-match-p (char-fold-to-regexp "é") "e")))

;;; matching-tests.el ends here
