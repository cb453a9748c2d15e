;;; number-tests.el --- Tests of numbers  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(ert-deftest number-tests-no-negative-zero-integer ()
  (dolist (zero (list (* 0 -3) (/ -1 2) (% -4 2) (mod -4 2) (- 0) (truncate -0.5) (ceiling -1 3)
                      (string-to-number "-0")))
    (should (equal (format "%s %s" zero (/ 1.0 zero)) "0 1.0e+INF"))))

(ert-deftest number-tests-division-by-zero ()
  (dolist (operator '(/ % mod floor round))
    (dolist (dividend (list 1 (expt 10 30)))
      (should-error (funcall operator dividend 0) :type 'arith-error))))

(ert-deftest number-tests-huge-results-signal ()
  (should-error (expt 3 (expt 10 12)) :type 'overflow-error)
  (should-error (ash 1 (expt 10 12)) :type 'overflow-error)
  (should-error (let ((n 7)) (while t (setq n (* n n)))) :type 'overflow-error)
  (should (= (ash -5 (- (expt 10 30))) -1)))

(ert-deftest number-tests-correct-rounding ()
  (should (equal (list (log 3) (expt 7 -2) (expt 10.0 -5) (expt 1.05 10))
                 '(1.0986122886681098 0.02040816326530612 1e-05 1.628894626777442))))

(ert-deftest number-tests-ties-go-to-even ()
  (should (equal (format "%.0f %.0f %.2f %.2f %.1e" 4.5 5.5 0.125 0.375 125)
                 "4 6 0.12 0.38 1.2e+02"))
  (should (equal (list (round 9 2) (round 11 2) (round -9 2) (fround -0.5)) '(4 6 -4 -0.0))))

(ert-deftest number-tests-seeded-random ()
  (let ((draw (lambda () (random "seed") (list (random 1000) (random (expt 10 40)) (random)))))
    (should (equal (funcall draw) (funcall draw)))
    (random t)))

(ert-deftest number-tests-versions ()
  (should (equal (mapcar #'version-to-list '("3.10rc2" ".7" "2.1b" "1.0-git"))
                 '((3 10 -1 2) (0 7) (2 1 2) (1 0 -4))))
  (should (version< "1.9" "1.10"))
  (should (version< "2alpha" "2"))
  (should (version= "4" "4.0.0"))
  (should-error (version-to-list "1..2")))

;;; number-tests.el ends here
