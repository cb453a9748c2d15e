;;; string-tests.el --- Tests of strings and printing  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'format-spec)
(require 'subr-x)

(ert-deftest string-tests-special-casing ()
  (should (equal (mapcar #'capitalize '("ǆem ßa" "ﬁsh l'eau 2nd")) '("ǅem Ssa" "Fish L'Eau 2nd")))
  (should (equal (downcase "ΣΟΦΟΣ Σ") "σοφος σ"))
  (should (equal (list (upcase ?ı) (downcase ?İ) (upcase ?\M-a)) (list ?ı ?İ ?\M-A))))

(ert-deftest string-tests-case-table-is-per-buffer ()
  (with-temp-buffer
    (with-case-table ascii-case-table
      (should (equal (upcase "café") "CAFé"))
      (should (equal (with-temp-buffer (upcase "café")) "CAFÉ")))))

(ert-deftest string-tests-format-carries-properties ()
  (should (equal-including-properties (format "%-3s|%3s" #("a" 0 1 (k 1)) #("b" 0 1 (k 2)))
                                      #("a  |  b" 0 3 (k 1) 6 7 (k 2))))
  (should (equal-including-properties (format #("<%d>" 1 3 (k 1)) 123) #("<123>" 1 4 (k 1)))))

(ert-deftest string-tests-truncation-by-columns ()
  (should (equal (truncate-string-to-width "漢字漢字" 7 1 ?_) "_字漢_"))
  (should (equal (truncate-string-to-width "abcdef" 4 nil nil "~") "abc~"))
  (should (equal (truncate-string-to-width "abcd" 4 nil nil "~") "abcd")))

(ert-deftest string-tests-limit-in-bytes ()
  (should (equal (string-limit "aéé" 4 nil 'utf-8) "a\303\251"))
  (should (equal (string-limit "aéé" 3 t 'utf-8) "\303\251")))

(ert-deftest string-tests-version-order ()
  (should (equal (sort (list "v10.txt" "v9.txt" "v9~" ".v" "v9") #'string-version-lessp)
                 '(".v" "v9~" "v9" "v9.txt" "v10.txt"))))

(ert-deftest string-tests-unicode-names ()
  (dolist (char '(?A ?λ ?각 ?🎈))
    (should (eq (char-from-name (get-char-code-property char 'name)) char)))
  (should (equal (get-char-code-property ?¼ 'decomposition) '(fraction ?1 ?⁄ ?4)))
  (should (eq (get-char-code-property ?\[ 'paired-bracket) ?\])))

(ert-deftest string-tests-format-spec ()
  (should (equal (format-spec "%<3a|%>3a|%05b|%%" '((?a . "north") (?b . 12))) "rth|nor|00012|%"))
  (should-error (format-spec "%q" nil)))

(ert-deftest string-tests-printing-circles ()
  (let ((circle (list 1 2)))
    (setcar circle circle)
    (should (equal (prin1-to-string circle) "(#0 2)"))
    (should (equal (let ((print-circle t)) (prin1-to-string circle)) "#1=(#1# 2)"))))

(ert-deftest string-tests-error-messages ()
  (should (equal (mapcar #'error-message-string
                         '((file-missing "Opening" "gone" "/x")
                           (args-out-of-range "s" 1) (nonesuch 1)))
                 '("Opening: gone, /x" "Args out of range: \"s\", 1" "peculiar error: 1"))))

(ert-deftest string-tests-pp-fits-and-reads-back ()
  (let* ((object `(defun f (x) ,@(make-list 12 '(when (> x "a ( b") [?\( :key (quote y) 1.5]))))
         (text (pp-to-string object)))
    (should (equal (read text) object))
    (should-not (string-match-p ".\\{80\\}" text))))

;;; string-tests.el ends here
