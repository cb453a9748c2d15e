;;; comment-tests.el --- Tests of the comment commands  -*- lexical-binding: t -*-

(require 'ert)

(defun comment-tests--after (language text action)
  "Return TEXT in LANGUAGE after ACTION.  A | marks point, before and after."
  (with-temp-buffer
    (pcase language
      ('lisp (emacs-lisp-mode))
      ('block (setq-local comment-start "/* ") (setq-local comment-end " */")))
    (setq indent-tabs-mode nil)
    (save-excursion (insert text))
    (when (search-forward "|" nil t) (delete-char -1))
    (funcall action)
    (insert "|")
    (buffer-string)))

(defun comment-tests--all ()
  (comment-region (point-min) (point-max)))

(ert-deftest comment-styles-lay-lines-out ()
  (pcase-dolist (`(,style . ,expected)
                 '((plain . "|/*   a */\n/*    bc */\n") (indent . "|  /* a */\n  /*  bc */\n")
                   (multi-line . "|  /* a\n   *  bc */\n")
                   (extra-line . "|  /*\n   * a\n   *  bc\n   */\n")
                   (box . "|  /*******/\n  /* a   */\n  /*  bc */\n  /*******/\n")))
    (let ((comment-style style))
      (should (equal (comment-tests--after 'block "  a\n   bc\n" #'comment-tests--all) expected)))))

(ert-deftest comment-uncommenting-restores-the-text ()
  (dolist (language '(lisp block))
    (dolist (comment-style '(plain indent multi-line extra-line))
      (dolist (text '("a\n" "  a\n    b\n" "a /* b */ c\nd ; e\n" "é\n\tf"))
        (should (equal (comment-tests--after
                        language text
                        (lambda () (comment-tests--all) (uncomment-region 1 (point-max))))
                       (concat "|" text)))))))

(ert-deftest comment-a-rule-is-not-taken-for-a-box ()
  (should (equal (comment-tests--after 'lisp ";;;;;;;;;;;;\n;; a\n;; b;\n"
                                       (lambda () (uncomment-region 1 (point-max))))
                 "|\na\nb;\n")))

(ert-deftest comment-a-line-comment-goes-on-as-one ()
  (should (equal (comment-tests--after 'block "// a| b"
                                       (lambda () (c-mode) (comment-indent-new-line)))
                 "// a\n// |b")))

(ert-deftest comment-part-of-a-line-keeps-the-rest-as-code ()
  (should (equal (comment-tests--after 'lisp "(a b c)" (lambda () (comment-region 4 5)))
                 "|(a ;; b\n   c)")))

(ert-deftest comment-dwim-adds-aligns-and-kills ()
  (let ((aligned (concat "(a)" (make-string 37 ?\s) ";|")))
    (should (equal (comment-tests--after 'lisp "(a)" (lambda () (comment-dwim nil))) aligned))
    (should (equal (comment-tests--after 'lisp "(a) ;" (lambda () (comment-dwim nil))) aligned)))
  (should (equal (comment-tests--after 'lisp "" (lambda () (comment-dwim nil))) ";; |"))
  (should (equal (comment-tests--after 'lisp "(a \";\") ; b" (lambda () (comment-dwim '(4))))
                 "|(a \";\")")))

(ert-deftest comment-auto-fill-continues-a-comment ()
  (should (equal (comment-tests--after 'lisp ";; one two three|"
                                       (lambda () (setq fill-column 12) (do-auto-fill)))
                 ";; one two\n;; three|")))

(ert-deftest comment-blank-text-is-refused ()
  (should-error (comment-tests--after 'lisp " \n" #'comment-tests--all)))

;;; comment-tests.el ends here
