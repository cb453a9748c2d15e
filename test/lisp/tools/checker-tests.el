;;; checker-tests.el --- Tests of checkers and of calc-eval  -*- lexical-binding: t -*-

(require 'flymake)
(require 'flyspell)

(ert-deftest flymake-drops-stale-answers-and-disables-broken-backends ()
  (with-temp-buffer
    (insert "one two")
    (let (reports)
      (setq-local flymake-diagnostic-functions
                  (list (lambda (report &rest _) (push report reports)) #'error))
      (flymake-mode)
      (flymake-start)
      (flymake-start)
      (should (equal (flymake-disabled-backends) '(error)))
      (seq-mapn (lambda (report text)
                  (funcall report
                           (list (flymake-make-diagnostic (current-buffer) 5 8 :note text))))
                reports '("new" "stale"))
      (should (equal (mapcar #'flymake-diagnostic-text (flymake-diagnostics)) '("new")))
      (flymake-goto-next-error)
      (should (= (point) 5))
      (flymake-mode -1)
      (should-not (overlays-in 1 8)))))

(ert-deftest flymake-finds-unreadable-lisp ()
  (pcase-dolist (`(,text . ,starts) '(("(a) ; (") ("(a) (b" 5) ("(a))" 4)))
    (with-temp-buffer
      (insert text)
      (emacs-lisp-mode)
      (flymake-mode)
      (flymake-start)
      (should (equal (mapcar #'flymake-diagnostic-beg (flymake-diagnostics)) starts)))))

(ert-deftest flyspell-marks-and-corrects ()
  (skip-unless (ignore-errors (setq ispell-dictionary "en") (ispell--misspelling "xqzt")))
  (with-temp-buffer
    (insert "The the cat isn't recieved")
    (flyspell-buffer)
    (should (equal (sort (mapcar #'overlay-start (overlays-in 1 (point-max)))) '(5 19)))
    (flyspell-auto-correct-word)
    (should (equal (buffer-string) "The the cat isn't received"))))

(ert-deftest calc-evaluates-arithmetic ()
  (pcase-dolist (`(,formula ,value)
                 '(("1+2*3" "7") ("7/2" "3.5") ("8/2*2" "2") ("-2^2" "-4") ("2^3^2" "512")
                   ("1/3" "0.333333333333") ("2.5*2" "5.") ("16#ff, 7%4" "255, 3")
                   ("2^70" "1180591620717411303424") ("1+" (2 "Expected a number"))))
    (should (equal (calc-eval formula) value))))

;;; checker-tests.el ends here
