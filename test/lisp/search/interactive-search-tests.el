;;; interactive-search-tests.el --- Tests of isearch and its kin  -*- lexical-binding: t -*-

(require 'ert)
(require 'cl-lib)

(defun interactive-search-tests--type (text keys)
  "Type KEYS at the start of TEXT, and return it with a bar at point."
  (with-temp-buffer
    (switch-to-buffer (current-buffer))
    (insert text)
    (goto-char 1)
    (let ((inhibit-message t) (search-ring nil) (query-replace-defaults nil))
      (cl-letf (((symbol-function 'ding) #'ignore))
        (execute-kbd-macro (kbd keys))))
    (insert "|")
    (substring-no-properties (buffer-string))))

(defmacro interactive-search-tests--check (&rest cases)
  "Check CASES, each (TEXT KEYS RESULT)."
  `(pcase-dolist (`(,text ,keys ,result) ',cases)
     (should (equal (list keys (interactive-search-tests--type text keys)) (list keys result)))))

(ert-deftest isearch-keys ()
  (interactive-search-tests--check
   ("to toe top" "C-s t o C-s RET" "to to|e top")
   ("to toe top" "C-s t o p DEL RET" "to| toe top")
   ("to toe top" "C-s t o C-s C-r C-r RET" "|to toe top")
   ("to toe top" "C-s t o p C-s C-s C-b" "to toe to|p")
   ("to To" "C-s T RET" "to T|o")
   ("a  b" "C-s a SPC b RET" "a  b|")
   ("ab b" "M-s w b RET" "ab b|")
   ("x1 x22" "C-M-s x [ 0 - 9 ] + $ RET" "x1 x22|")
   ("red fox red" "C-s C-w C-s RET" "red fox red|")
   ("p q p" "C-s p RET C-s C-s RET" "p q p|")))

(ert-deftest query-replace-answers ()
  (interactive-search-tests--check
   ("a a a" "M-% a RET b RET y n y" "b a b|")
   ("a a a" "M-% a RET b RET n ." "a b| a")
   ("a a a" "M-% a RET b RET n n ^ y q" "a b a|")
   ("a a a" "M-% a RET b RET y y U q" "a| a a")
   ("a A ab" "C-u M-% a RET c RET !" "c C| ab")
   ("a1 b2" "C-M-% \\ ( . \\ ) \\ ( [ 0 - 9 ] \\ ) RET \\ , ( 1 + SPC \\ # 2 ) \\ 1 \\ # RET !"
    "2a0 3b1|")))

(ert-deftest replace-regexp-with-empty-matches ()
  (pcase-dolist (`(,regexp ,result) '(("x*" "-a-b") ("^" "-axb") ("$" "axb-")))
    (with-temp-buffer
      (insert "axb")
      (let ((inhibit-message t))
        (perform-replace regexp "-" nil t nil nil nil 1 4))
      (should (equal (buffer-string) result)))))

(ert-deftest matching-lines-are-kept-or-flushed ()
  (pcase-dolist (`(,command ,result) '((keep-lines "a1\na3\n") (flush-lines "b\nc")))
    (with-temp-buffer
      (insert "a1\nb\na3\nc")
      (funcall command "[0-9]" 1 (point-max))
      (should (equal (buffer-string) result)))))

(ert-deftest occur-lists-context-and-edits-its-source ()
  (with-temp-buffer
    (rename-buffer "source")
    (insert "one\nhit hit\ntwo\nthree\nfour\nhit\n")
    (let ((inhibit-message t))
      (occur "hit" 1)
      (with-current-buffer "*Occur*"
        (should (equal (substring-no-properties (buffer-string))
                       (concat "3 matches in 2 lines for \"hit\" in buffer: source\n"
                               "       :one\n      2:hit hit\n       :two\n-------\n"
                               "       :four\n      6:hit\n")))
        (occur-edit-mode)
        (search-forward "6:hit")
        (insert "s")
        (kill-buffer)))
    (should (string-suffix-p "four\nhits\n" (buffer-string)))))

(ert-deftest next-error-steps-through-occur ()
  (with-temp-buffer
    (insert "x\na hit\ny\nhit\n")
    (let ((inhibit-message t))
      (save-window-excursion
        (occur "hit")
        (should (equal (mapcar (lambda (count) (next-error count) (point)) '(1 1 -1)) '(5 11 5)))
        (should-error (next-error 5) :type 'user-error)))
    (kill-buffer "*Occur*")))

;;; interactive-search-tests.el ends here
