;;; font-lock-tests.el --- Tests of highlighting  -*- lexical-binding: t -*-

(require 'ert)

(defun font-lock-tests--faces ()
  "Return each stretch of the buffer that has a face, as (TEXT FACE)."
  (let ((start 1)
        (runs nil))
    (while (< start (point-max))
      (let ((end (next-single-property-change start 'face nil (point-max))))
        (when (get-text-property start 'face)
          (push (list (buffer-substring-no-properties start end) (get-text-property start 'face))
                runs))
        (setq start end)))
    (nreverse runs)))

(defun font-lock-tests--highlight (text keywords)
  "Return the faces that KEYWORDS give TEXT."
  (with-temp-buffer
    (insert text)
    (setq-local font-lock-defaults (list keywords))
    (font-lock-ensure)
    (font-lock-tests--faces)))

(ert-deftest font-lock-keyword-forms ()
  (should (equal (font-lock-tests--highlight
                  "a bc d e" '("a" ("b\\(c\\)" . 1) ("d" . font-lock-type-face)
                               (eval . '("e" 0 'x))))
                 '(("a" font-lock-keyword-face) ("c" font-lock-keyword-face)
                   ("d" font-lock-type-face) ("e" x)))))

(ert-deftest font-lock-overrides ()
  (pcase-dolist (`(,override ,faces) '((nil (("a" x))) (t (("ab" y))) (keep (("a" x) ("b" y)))
                                       (prepend (("a" (y x)) ("b" (y))))
                                       (append (("a" (x y)) ("b" (y))))))
    (should (equal (font-lock-tests--highlight "ab" `(("a" 0 'x) ("ab" 0 'y ,override))) faces))))

(ert-deftest font-lock-anchored-matches-stop-at-the-line-end ()
  (should (equal (font-lock-tests--highlight "1 let 2 3\n4" '(("let" ("[0-9]" nil nil (0 'x)))))
                 '(("2" x) ("3" x)))))

(ert-deftest font-lock-strings-come-before-keywords ()
  (should (equal (font-lock-tests--highlight "if \"if\" \"open" '("if"))
                 '(("if" font-lock-keyword-face) ("\"if\"" font-lock-string-face)
                   ("\"open" font-lock-string-face)))))

(ert-deftest font-lock-missing-group-is-an-error ()
  (should-error (font-lock-tests--highlight "a" '(("a\\(b\\)?" 1 'x))))
  (should-not (font-lock-tests--highlight "a" '(("a\\(b\\)?" 1 'x nil t)))))

(ert-deftest font-lock-work-on-a-long-line-is-bounded ()
  (skip-unless (boundp 'syntax-wholeline-max))
  (with-temp-buffer
    (insert (make-string 1000000 ?a))
    (setq-local font-lock-defaults '(("a")))
    (pcase-let ((`(jit-lock-bounds ,start . ,end) (font-lock-fontify-region 500100 500200)))
      (should (<= start 500100 500200 end (+ start (* 2 syntax-wholeline-max)))))))

(ert-deftest jit-lock-does-only-what-has-changed ()
  (with-temp-buffer
    (insert "one two three")
    (let ((calls nil))
      (jit-lock-register (lambda (start end) (push (list start end) calls) nil))
      (jit-lock-fontify-now)
      (goto-char 5)
      (insert "xx")
      (jit-lock-fontify-now)
      (jit-lock-fontify-now)
      (should (equal calls '((5 7) (1 14)))))))

;;; font-lock-tests.el ends here
