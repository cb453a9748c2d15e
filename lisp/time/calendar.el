;;; calendar.el --- Arithmetic and names for dates  -*- lexical-binding: t -*-

;;; Commentary:

;; A date is a list (MONTH DAY YEAR), and an absolute date counts days, with 1 January of the year
;; 1 as day 1.  Only what other libraries calculate with is here: there is no calendar window or
;; diary.

;;; Code:

(require 'time-date)

(defgroup calendar nil
  "How dates are named and counted."
  :group 'applications)

(defcustom calendar-week-start-day 0
  "The day that weeks begin on, from 0 for Sunday."
  :type 'integer)

(defun calendar--names (format dates)
  "Return a vector of what FORMAT for `format-time-string' gives for each of the absolute DATES."
  (vconcat (mapcar (lambda (date) (format-time-string format (decoded-time--midnight 1 1 date) t))
                   dates)))

(defcustom calendar-day-name-array (calendar--names "%A" (number-sequence 7 13))
  "The names of the days of the week, from Sunday."
  :type 'sexp)

(defcustom calendar-day-abbrev-array (calendar--names "%a" (number-sequence 7 13))
  "The short names of the days of the week, from Sunday."
  :type 'sexp)

(defcustom calendar-month-name-array (calendar--names "%B" (number-sequence 15 365 30))
  "The names of the months."
  :type 'sexp)

(defcustom calendar-month-abbrev-array (calendar--names "%b" (number-sequence 15 365 30))
  "The short names of the months."
  :type 'sexp)

(defsubst calendar-extract-month (date)
  "Return the month of DATE."
  (nth 0 date))

(defsubst calendar-extract-day (date)
  "Return the day of the month of DATE."
  (nth 1 date))

(defsubst calendar-extract-year (date)
  "Return the year of DATE."
  (nth 2 date))

(defun calendar--astronomical-year (year)
  "Return YEAR, where -1 is 1 BC, as counted when there is a year 0."
  (if (< year 0) (1+ year) year))

(defun calendar-leap-year-p (year)
  "Return t if YEAR has a 29 February.  A negative YEAR is BC."
  (date-leap-year-p (calendar--astronomical-year year)))

(defun calendar-last-day-of-month (month year)
  "Return how many days MONTH has in YEAR."
  (date-days-in-month (calendar--astronomical-year year) month))

(defun calendar-absolute-from-gregorian (date)
  "Return the absolute date of DATE."
  (pcase date
    (`(,_ ,_ 0) (user-error "There was no year zero"))
    (`(,month ,day ,year) (decoded-time--day-number (calendar--astronomical-year year) month day))
    (_ (error "Invalid date: %S" date))))

(defun calendar-gregorian-from-absolute (absolute)
  "Return the date whose absolute date is ABSOLUTE."
  (pcase-let ((`(,_ ,_ ,_ ,day ,month ,year) (date-ordinal-to-time 1 absolute)))
    (list month day (if (> year 0) year (1- year)))))

(defun calendar-day-number (date)
  "Return the number of DATE in its year, where 1 January is 1."
  (- (calendar-absolute-from-gregorian date)
     (calendar-absolute-from-gregorian (list 1 0 (calendar-extract-year date)))))

(defun calendar-day-of-week (date)
  "Return the day of the week of DATE, from 0 for Sunday."
  (mod (calendar-absolute-from-gregorian date) 7))

(defun calendar-current-date (&optional offset)
  "Return today's date, or the date OFFSET days from today."
  (calendar-gregorian-from-absolute (+ (time-to-days nil) (or offset 0))))

(defun calendar-date-is-valid-p (date)
  "Return t if DATE is a day that exists, in the year 1 or later."
  (pcase-let ((`(,month ,day ,year) date))
    (and (>= year 1) (<= 1 month 12) (<= 1 day (calendar-last-day-of-month month year)))))

(defun calendar-date-equal (date1 date2)
  "Return t if DATE1 and DATE2 are the same day."
  (equal (take 3 date1) (take 3 date2)))

(defun calendar-date-compare (entry1 entry2)
  "Return t if the date that is the car of ENTRY1 is before that of ENTRY2."
  (apply #'< (mapcar #'calendar-absolute-from-gregorian (list (car entry1) (car entry2)))))

(defun calendar-interval (month1 year1 month2 year2)
  "Return how many months MONTH2 of YEAR2 is after MONTH1 of YEAR1."
  (- (+ month2 (* 12 (calendar--astronomical-year year2)))
     (+ month1 (* 12 (calendar--astronomical-year year1)))))

(defun calendar-dayname-on-or-before (weekday absolute)
  "Return the latest absolute date up to ABSOLUTE that falls on WEEKDAY, from 0 for Sunday."
  (- absolute (mod (- absolute weekday) 7)))

(defun calendar-nth-named-absday (n weekday month year &optional day)
  "Return the absolute date of the Nth WEEKDAY in MONTH of YEAR, counting from DAY if given.
A negative N counts backward, by default from the end of the month."
  (let* ((default (if (> n 0) 1 (calendar-last-day-of-month month year)))
         (origin (calendar-absolute-from-gregorian (list month (or day default) year))))
    (calendar-dayname-on-or-before weekday (+ origin (* 7 n) (if (> n 0) -1 7)))))

(defun calendar-nth-named-day (n weekday month year &optional day)
  "Like `calendar-nth-named-absday' for N, WEEKDAY, MONTH, YEAR and DAY, but return a date."
  (calendar-gregorian-from-absolute (calendar-nth-named-absday n weekday month year day)))

(defun calendar-month-name (month &optional abbrev)
  "Return the name of MONTH, from 1 for January, or with ABBREV its short name."
  (elt (if abbrev calendar-month-abbrev-array calendar-month-name-array) (1- month)))

(defun calendar-day-name (date &optional abbrev absolute)
  "Return the name of the day of the week of DATE, or with ABBREV its short name.
With ABSOLUTE, DATE is the number of that day, from 0 for Sunday."
  (elt (if abbrev calendar-day-abbrev-array calendar-day-name-array)
       (if absolute date (calendar-day-of-week date))))

(defun calendar-date-string (date &optional abbrev no-day-name)
  "Return DATE in words, such as \"Friday, July 4, 2025\".
ABBREV means to use short names, and NO-DAY-NAME to leave out the day of the week."
  (pcase-let ((`(,month ,day ,year) date))
    (concat (unless no-day-name (concat (calendar-day-name date abbrev) ", "))
            (format "%s %d, %d" (calendar-month-name month abbrev) day year))))

(provide 'calendar)
;;; calendar.el ends here
