;;; time-date.el --- Counting in days, and durations in words  -*- lexical-binding: t -*-

;;; Commentary:

;; Conveniences over the time primitives.  Lists such as `decode-time' returns are the subject of
;; decoded-time.el, and `format-seconds' is in durations.el.

;;; Code:

(require 'decoded-time)
(require 'durations)

(defconst time-date--day 86400
  "The number of seconds in a day.")

;;;###autoload
(defun date-to-time (date)
  "Return the time value for the string DATE, which is in local time unless it names a zone."
  (let ((parsed (parse-time-string date)))
    (unless (decoded-time-year parsed)
      (error "Invalid date: %s" date))
    (encode-time (decoded-time-set-defaults parsed))))

;;;###autoload
(defun safe-date-to-time (date)
  "Like `date-to-time', but return 0 if DATE makes no sense."
  (or (ignore-errors (date-to-time date)) 0))

;;;###autoload
(defun days-to-time (days)
  "Return a time value that lasts DAYS."
  (let ((time (time-convert (* days time-date--day))))
    (if (and (integerp days) (proper-list-p time)) (take 2 time) time)))

;;;###autoload
(defun time-to-number-of-days (time)
  "Return the duration TIME in days, as a float."
  (/ (float-time time) time-date--day))

;;;###autoload
(defun time-since (time)
  "Return how long ago TIME was, as a time value.  TIME may also be a date string."
  (time-subtract (current-time) (if (stringp time) (date-to-time time) time)))

(define-obsolete-function-alias 'subtract-time #'time-subtract "26.1")

;;;###autoload
(defun time-to-days (time)
  "Return the number of the day that TIME falls on, where 1 January of the year 1 is 1."
  (pcase-let ((`(,_ ,_ ,_ ,day ,month ,year) (decode-time time)))
    (decoded-time--day-number year month day)))

;;;###autoload
(defun time-to-day-in-year (time)
  "Return the number of the day that TIME falls on, where 1 January of its year is 1."
  (- (time-to-days time) (decoded-time--day-number (decoded-time-year (decode-time time)) 1 0)))

;;;###autoload
(defun date-to-day (date)
  "Return the number of the day in the string DATE, as `time-to-days' counts."
  (time-to-days (date-to-time date)))

;;;###autoload
(defun days-between (later earlier)
  "Return how many days the date string LATER is after the date string EARLIER."
  (apply #'- (mapcar #'date-to-day (list later earlier))))

(provide 'time-date)
;;; time-date.el ends here
