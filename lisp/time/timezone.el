;;; timezone.el --- Dates as vectors of strings  -*- lexical-binding: t -*-

;;; Commentary:

;; An old interface to dates, on top of `parse-time-string'.

;;; Code:

(require 'parse-time)
(require 'time-date)

(defun timezone-make-time-string (hour minute second)
  "Return HOUR, MINUTE and SECOND as a time of day."
  (format "%02d:%02d:%02d" hour minute second))

(defun timezone-parse-date (date)
  "Return the string DATE as [YEAR MONTH DAY TIME ZONE], all strings but a missing ZONE."
  (pcase-let ((`(,second ,minute ,hour ,day ,month ,year ,_ ,_ ,zone) (parse-time-string date)))
    (if (not (and year month day))
        (vector "0" "0" "0" "0" nil)
      (vector (number-to-string year) (number-to-string month) (number-to-string day)
              (if hour (timezone-make-time-string hour minute (or second 0)) "0")
              (and zone (string-match "\\([-+][0-9:]\\{4,5\\}\\|[A-Z]+\\) *\\'" date)
                   (match-string 1 date))))))

(defun timezone-parse-time (time)
  "Return the string TIME as [HOUR MINUTE SECOND], all strings."
  (if (string-match "\\`\\([0-9][0-9]?\\):?\\([0-9][0-9]\\)\\(?::?\\([0-9]+\\)\\)?\\'"
                    (or time ""))
      (vector (match-string 1 time) (match-string 2 time) (or (match-string 3 time) "0"))
    (vector "0" "0" "0")))

(defun timezone-zone-to-minute (timezone)
  "Return how many minutes TIMEZONE is east of Greenwich.
It is a name, a number such as -330, or a list as from `current-time-zone'."
  (cond ((consp timezone) (/ (car timezone) 60))
        ((integerp timezone) (+ (* 60 (/ timezone 100)) (% timezone 100)))
        ((stringp timezone)
         (/ (or (nth 8 (parse-time-string (concat "1 Jan 2000 00:00 " timezone))) 0) 60))
        (t 0)))

(defun timezone--reformat (format date local timezone)
  "Format DATE, in the zone LOCAL unless it names one, with FORMAT for TIMEZONE."
  (let ((decoded (decoded-time-set-defaults (parse-time-string date)))
        (system-time-locale "C"))
    (when (and local (not (nth 8 (parse-time-string date))))
      (setf (nth 8 decoded) (* 60 (timezone-zone-to-minute local))))
    (format-time-string format (encode-time decoded)
                        (and timezone (* 60 (timezone-zone-to-minute timezone))))))

(defun timezone-make-date-arpa-standard (date &optional local timezone)
  "Return DATE, whose default zone is LOCAL, as a mail header gives it in TIMEZONE."
  (timezone--reformat (concat "%d %b %Y %T " (if (stringp timezone) timezone "%z"))
                      date local timezone))

(defun timezone-make-date-sortable (date &optional local timezone)
  "Return DATE, whose default zone is LOCAL, in TIMEZONE as a string that sorts by time."
  (timezone--reformat "%Y%m%d%T" date local timezone))

(defun timezone-fix-time (date local timezone)
  "Return DATE, whose default zone is LOCAL, as [YEAR MONTH DAY HOUR MINUTE SECOND TIMEZONE]."
  (vconcat (mapcar #'string-to-number
                   (split-string (timezone--reformat "%Y %m %d %H %M %S" date local timezone)))
           (list (or timezone (current-time-zone)))))

(defalias 'timezone-leap-year-p #'date-leap-year-p)

(defun timezone-last-day-of-month (month year)
  "Return how many days MONTH of YEAR has."
  (date-days-in-month year month))

(defun timezone-day-number (month day year)
  "Return which day of YEAR the DAY of MONTH is, counting from 1."
  (time-to-day-in-year (encode-time (list 0 0 12 day month year nil -1 nil))))

(provide 'timezone)
;;; timezone.el ends here
