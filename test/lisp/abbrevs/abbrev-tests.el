;;; abbrev-tests.el --- Tests of abbrevs and skeletons  -*- lexical-binding: t -*-

(require 'ert)

(defun abbrev-tests--expand (text &rest definition)
  "Return TEXT after expanding its end with the abbrev DEFINITION."
  (with-temp-buffer
    (setq local-abbrev-table (make-abbrev-table))
    (apply #'define-abbrev local-abbrev-table definition)
    (insert text)
    (expand-abbrev)
    (buffer-string)))

(ert-deftest abbrev-expansion-follows-case ()
  (should (equal (mapcar (lambda (text) (abbrev-tests--expand text "fo" "find out"))
                         '("fo" "Fo" "FO" "xfo"))
                 '("find out" "Find out" "Find Out" "xfo")))
  (should (equal (abbrev-tests--expand "FO" "fo" "found") "FOUND"))
  (should (equal (abbrev-tests--expand "Fo" "fo" "found" nil :case-fixed t) "Fo")))

(ert-deftest abbrev-parents-and-regexps ()
  (with-temp-buffer
    (let ((parent (make-abbrev-table '(:regexp "\\(@[a-z]+\\)"))))
      (define-abbrev parent "@a" "alpha")
      (setq local-abbrev-table (make-abbrev-table (list :parents (list parent)))))
    (insert "x @a")
    (expand-abbrev)
    (should (equal (buffer-string) "x alpha"))
    (unexpand-abbrev)
    (should (equal (buffer-string) "x @a"))))

(ert-deftest abbrev-system-ones-yield-to-the-user ()
  (let ((table (make-abbrev-table)))
    (define-abbrev table "a" "mine")
    (define-abbrev table "a" "theirs" nil :system t)
    (should (equal (abbrev-expansion "a" table) "mine"))))

(defvar abbrev-tests-table)

(ert-deftest abbrev-files-round-trip ()
  (let ((file (make-temp-file "abbrevs"))
        (abbrev-table-name-list nil)
        (abbrevs-changed nil))
    (define-abbrev-table 'abbrev-tests-table '(("é" "a \"b\"\nc" nil :case-fixed t)))
    (write-abbrev-file file)
    (clear-abbrev-table abbrev-tests-table)
    (quietly-read-abbrev-file file)
    (delete-file file)
    (should (equal (abbrev-expansion "é" abbrev-tests-table) "a \"b\"\nc"))
    (should (abbrev-get (abbrev-symbol "é" abbrev-tests-table) :case-fixed))))

(ert-deftest skeleton-elements ()
  (pcase-dolist (`(,skeleton ,expected)
                 '(((nil "<" _ ">") "<|>") (("Tag: " "<" str ">" _ "</" str ">") "<b>|</b>")
                   ((nil "ab" -1 "" & "no" | "yes") "ayes|") ((nil "a" \n "b") "a\nb|")
                   ((nil (("x" "y") str ",") '(setq v1 "z") v1) "x,y,z|")))
    (with-temp-buffer
      (skeleton-insert skeleton nil (and (car skeleton) "b"))
      (insert "|")
      (should (equal (buffer-string) expected)))))

(ert-deftest skeleton-wraps-words ()
  (with-temp-buffer
    (save-excursion (insert "one two"))
    (skeleton-insert '(nil "[" _ "]") 2)
    (should (equal (buffer-string) "[one two]"))))

;;; abbrev-tests.el ends here
