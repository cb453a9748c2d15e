;;; time-tests.el --- Tests of times and dates  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'calendar)
(require 'iso8601)
(require 'time-date)

(defconst time-tests--paris "CET-1CEST,M3.5.0,M10.5.0/3")

(ert-deftest time-tests-daylight-saving-changes ()
  (should (equal (mapcar (lambda (time) (format-time-string "%T %Z" time time-tests--paris))
                         '(1711846799 1711846800 1729990799 1729990800))
                 '("01:59:59 CET" "03:00:00 CEST" "02:59:59 CEST" "02:00:00 CET"))))

(ert-deftest time-tests-named-zone ()
  (skip-unless (file-exists-p "/usr/share/zoneinfo/Australia/Sydney"))
  (should (equal (mapcar (lambda (time) (current-time-zone time "Australia/Sydney"))
                         '(0 1e9 4.01e9))
                 '((36000 "AEST") (36000 "AEST") (39600 "AEDT")))))

(ert-deftest time-tests-encode-undoes-decode ()
  (dotimes (step 400)
    (let ((time (+ -3000000000 (* step 19999999))))
      (should (time-equal-p (encode-time (decode-time time time-tests--paris)) time)))))

(ert-deftest time-tests-forms-of-sums ()
  (should (equal (list (time-add 1 2) (time-add '(0 1 5) 1) (time-subtract '(1 . 3) '(1 . 2)))
                 '(3 (0 2 5 0) (-1 . 6)))))

(ert-deftest time-tests-months-stop-at-their-end ()
  (should (equal (decoded-time-add '(0 0 9 31 12 2023 nil nil 0) (make-decoded-time :month 2))
                 '(0 0 9 29 2 2024 nil nil 0))))

(ert-deftest time-tests-iso8601 ()
  (should (equal (take 6 (iso8601-parse "2019-W01-1T07:08")) '(0 8 7 31 12 2018)))
  (should-error (iso8601-parse "yesterday") :type 'wrong-type-argument))

(ert-deftest time-tests-durations ()
  (should (equal (format-seconds "%d %h:%z%.2m:%.2s" 307) "05:07"))
  (should (equal (format-seconds "%D, %H" 90000) "1 day, 1 hour")))

(ert-deftest time-tests-calendar ()
  (should (equal (calendar-nth-named-day 4 4 11 2025) '(11 27 2025)))
  (should (equal (calendar-nth-named-day -1 1 5 2027) '(5 31 2027)))
  (should (equal (calendar-date-string '(10 1 1582)) "Friday, October 1, 1582")))

;;; time-tests.el ends here
