;;; smie-tests.el --- Tests of indentation by operator grammars  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'smie)

(defconst smie-tests--grammar
  (smie-prec2->grammar
   (smie-bnf->prec2 '((id)
                      (exp ("begin" exps "end") ("if" exp "then" exp "else" exp)
                           (exp "+" exp) (exp "*" exp) (id "=" exp))
                      (exps (exps ";" exps) (exp)))
                    '((assoc ";"))
                    '((nonassoc "else") (right "=") (assoc "+") (left "*")))))

(defmacro smie-tests--with (text rules &rest body)
  "Run BODY after TEXT, with RULES, an alist from (METHOD . TOKEN) to an offset."
  (declare (indent 2))
  `(with-temp-buffer
     (set-syntax-table (make-syntax-table))
     (dolist (char '(?+ ?* ?=)) (modify-syntax-entry char "."))
     (setq-local indent-tabs-mode nil comment-start "#")
     (smie-setup smie-tests--grammar
                 (lambda (method token) (cdr (assoc (cons method token) ,rules))))
     (insert ,text)
     ,@body))

(ert-deftest smie-levels-follow-the-precedences ()
  (let ((left (lambda (token) (nth 1 (assoc token smie-tests--grammar))))
        (right (lambda (token) (nth 2 (assoc token smie-tests--grammar)))))
    (should (< (funcall right "+") (funcall left "*")))
    (should (> (funcall right "*") (funcall left "*")))
    (should (= (funcall right "begin") (funcall left "end")))
    (should (listp (funcall left "begin")))
    (should (listp (funcall right "end")))))

(ert-deftest smie-rejects-impossible-grammars ()
  (should-error (smie-bnf->prec2 '((a (a a)))))
  (let ((table (make-hash-table :test #'equal)))
    (pcase-dolist (`(,x ,y ,relation) '(("a" "b" <) ("c" "b" >) ("c" "d" <) ("a" "d" >)))
      (smie-set-prec2tab table x y relation))
    (should-error (smie-prec2->grammar table))))

(ert-deftest smie-moves-over-constructs ()
  (smie-tests--with "x = begin a; (b) end" nil
    (should (equal (smie-backward-sexp) '(nil 5 "begin")))
    (should (equal (cdr (smie-backward-sexp)) '(3 "=")))
    (forward-sexp)
    (should (eobp))
    (goto-char 15)
    (should (equal (smie-backward-sexp) '(t 14 "(")))
    (forward-char)
    (should (equal (smie-forward-sexp) '(t 17 ")")))))

(ert-deftest smie-indents ()
  (pcase-dolist (`(,rules ,text)
                 '((nil "x = a\n    + b\n    + c")
                   (nil "x = begin\n    a;\n    b\nend")
                   (nil "x = if a\n    then b\n    else c")
                   (nil "f (a)\n  c\n  d")
                   ((((:after . "=") . 3)) "x = begin\n         a\n     end")
                   ((((:before . "begin") . 1)) "x = begin\n     a\n end")))
    (smie-tests--with (replace-regexp-in-string "^ +" "" text) rules
      (let ((inhibit-message t)) (indent-region (point-min) (point-max)))
      (should (equal (buffer-string) text)))))

(ert-deftest smie-closes-a-block ()
  (smie-tests--with "begin\n    a; b" nil
    (smie-close-block)
    (should (equal (buffer-string) "begin\n    a; b\nend"))))

;;; smie-tests.el ends here
