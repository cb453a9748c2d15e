;;; syntax-tests.el --- Tests of parsing and of motion by syntax  -*- lexical-binding: t -*-

(require 'ert)

(defmacro syntax-tests--in (text &rest body)
  "Evaluate BODY in a buffer of TEXT with C's comments, at the bar in it or else the start."
  (declare (indent 1))
  `(with-temp-buffer
     (set-syntax-table (make-syntax-table))
     (modify-syntax-entry ?/ ". 124b")
     (modify-syntax-entry ?* ". 23")
     (modify-syntax-entry ?\n "> b")
     (setq-local parse-sexp-ignore-comments t)
     (insert ,text)
     (when (search-backward "|" nil 'move)
       (delete-char 1))
     ,@body))

(defun syntax-tests--reliable (state)
  "Return the elements of the parser STATE that do not depend on where parsing started."
  (mapcar (lambda (index) (nth index state)) '(0 1 3 4 5 7 8 9)))

(ert-deftest syntax-parsing-resumes-anywhere ()
  (syntax-tests--in "(a /* \" */ \"s\\\"é\" // )\n [b\\) /**/"
    (let ((whole (syntax-tests--reliable (parse-partial-sexp 1 (point-max)))))
      (dolist (middle (number-sequence 1 (point-max)))
        (should (equal (syntax-tests--reliable
                        (parse-partial-sexp middle (point-max) nil nil
                                            (parse-partial-sexp 1 middle)))
                       whole))))))

(ert-deftest syntax-ppss-follows-edits ()
  (syntax-tests--in (apply #'concat (make-list 900 "(a \"b\" /* c */) "))
    (dolist (edit '((9000 "\"") (2049 "/*") (3 "(") (2048 "*/")))
      (goto-char (car edit))
      (insert (cadr edit))
      (dolist (position '(12000 2049 2050 9005 5000))
        (should (equal (syntax-tests--reliable (syntax-ppss position))
                       (syntax-tests--reliable (parse-partial-sexp 1 position))))))))

(ert-deftest syntax-comments-backward-past-quotes ()
  (syntax-tests--in "x \"//\" // it\"s\n|"
    (should (forward-comment -1))
    (should (= (point) 8))))

(ert-deftest syntax-scan-errors-say-where ()
  (syntax-tests--in "a (b) c) (d"
    (should (equal (should-error (scan-sexps 7 2))
                   '(scan-error "Containing expression ends prematurely" 8 9)))
    (should (equal (should-error (scan-lists 9 1 0))
                   '(scan-error "Unbalanced parentheses" 10 12)))))

(ert-deftest syntax-scanning-propertizes-on-the-way ()
  (syntax-tests--in (concat "(" (make-string 9000 ?x) " ?) )")
    (setq-local parse-sexp-lookup-properties t)
    (setq-local syntax-propertize-function
                (syntax-propertize-rules ("\\(!\\)\\1" (0 "w"))
                                         ("\\?\\(.\\)"
                                          (1 (and (equal (match-string 1) ")") '(1))))))
    (should (= (scan-sexps 1 1) (point-max)))))

(ert-deftest syntax-words-end-where-scripts-change ()
  (syntax-tests--in "caféкофе日本ご"
    (should (equal (mapcar (lambda (_) (forward-word) (point)) '(1 2 3)) '(5 9 12)))))

(ert-deftest syntax-subwords ()
  (syntax-tests--in "readXMLFile x"
    (subword-mode 1)
    (should (equal (mapcar (lambda (count) (forward-word count) (point)) '(1 1 1 -1 -1))
                   '(5 8 12 8 5)))))

(ert-deftest syntax-motion-commands ()
  (pcase-dolist (`(,text ,form ,position)
                 '(("a\nb|b\n\nc" (forward-paragraph) 6) ("a\n\nb\nc|" (backward-paragraph) 3)
                   ("One.  T|wo. Same.  End" (forward-sentence) 17)
                   ("One.  Two t|oo." (backward-sentence) 7) ("a|\n\f\nb" (forward-page) 4)
                   ("(a)\n(b\n |c)\n(d)" (beginning-of-defun) 5)
                   ("(a|)\n(b)\n(d)" (end-of-defun 2) 9) ("(a \"b|c\")" (up-list 1 t t) 8)))
    (syntax-tests--in text
      (eval form t)
      (should (equal (list form (point)) (list form position))))))

(ert-deftest syntax-things-at-point ()
  (pcase-dolist (`(,text ,thing ,found)
                 '(("a foo-b|ar c" symbol "foo-bar") ("word| x" word "word")
                   ("(a (b| c))" list "(b c)")
                   ("see (https://a.or|g/x_(y))." url "https://a.org/x_(y)")
                   ("x -1|2.5" number -12.5)
                   ("to a.b|@c.org" email "a.b@c.org") ("a | b" word nil)))
    (syntax-tests--in text
      (should (equal (thing-at-point thing t) found)))))

;;; syntax-tests.el ends here
