;;; iso8601.el --- Reading ISO 8601 dates, times, durations and intervals  -*- lexical-binding: t -*-

;;; Commentary:

;; Results are lists like that of `decode-time', with nil for what the text does not say.
;; Text that is not valid signals `wrong-type-argument'.

;;; Code:

(require 'time-date)

(defun iso8601--groups (regexp string)
  "If REGEXP matches all of STRING, return the text of that match and of each group in it."
  (save-match-data
    (when (let ((case-fold-search t)) (string-match (concat "\\`\\(?:" regexp "\\)\\'") string))
      (mapcar (lambda (group) (match-string group string))
              (number-sequence 0 (regexp-opt-depth regexp))))))

(defun iso8601--numbers (regexp string)
  "If REGEXP matches all of STRING, return the number in each group, or nil for an unused one."
  (mapcar (lambda (digits) (and digits (string-to-number digits)))
          (cdr (iso8601--groups regexp string))))

(defun iso8601--invalid (string)
  "Signal that STRING is not what ISO 8601 allows."
  (signal 'wrong-type-argument (list string)))

(defun iso8601--date (year month day)
  "Return a decoded time that has only YEAR, MONTH and DAY."
  (make-decoded-time :year year :month month :day day))

(defun iso8601--ordinal-date (year ordinal)
  "Return the decoded date of day ORDINAL of YEAR, which may fall in a neighboring year."
  (pcase-let ((`(,_ ,_ ,_ ,day ,month ,year) (date-ordinal-to-time year ordinal)))
    (iso8601--date year month day)))

(defun iso8601--week-date (year week weekday)
  "Return the decoded date of WEEKDAY, from 1 for Monday, in WEEK of YEAR."
  ;; The first week is the one that has 4 January.
  (let ((monday (- 4 (mod (1- (decoded-time--day-number year 1 4)) 7))))
    (iso8601--ordinal-date year (+ monday (* 7 (1- week)) (1- (or weekday 1))))))

(defconst iso8601--date-forms
  (let ((year "\\([-+]?[0-9]\\{4\\}\\)")
        (two "\\([0-9][0-9]\\)"))
    `((,(concat year "\\(?:-" two "\\)?") . ,(lambda (year month) (iso8601--date year month nil)))
      (,(concat year "-?" two "-?" two) . iso8601--date)
      (,(concat "--" two "?-?" two "?") . ,(lambda (month day) (iso8601--date nil month day)))
      (,(concat year "-?W" two "-?\\([0-9]\\)?") . iso8601--week-date)
      (,(concat year "-?\\([0-9]\\{3\\}\\)") . iso8601--ordinal-date)))
  "Alist of (REGEXP . FUNCTION): FUNCTION makes a date of the numbers in the groups of REGEXP.")

;;;###autoload
(defun iso8601-parse-date (string)
  "Return the decoded time for the date STRING, such as \"2024-03-05\" or \"2024-W10-2\"."
  (or (seq-some (pcase-lambda (`(,regexp . ,make))
                  (when-let* ((numbers (iso8601--numbers regexp string)))
                    (apply make numbers)))
                iso8601--date-forms)
      (iso8601--invalid string)))

(defun iso8601-parse-zone (string)
  "Return the offset that STRING, such as \"Z\" or \"+05:30\", stands for, in minutes."
  (pcase (iso8601--numbers "Z\\|[-+]\\([0-9][0-9]\\):?\\([0-9][0-9]\\)?" string)
    (`(,hours ,minutes)
     (* (if (string-prefix-p "-" string) -1 1) (+ (* 60 (or hours 0)) (or minutes 0))))
    (_ (iso8601--invalid string))))

(defconst iso8601--clock
  (rx (group digit digit) (? ":") (? (group digit digit)) (? ":") (? (group digit digit))
      (? (any ".,") (group (+ digit)))
      (? (group (any "Z+-") (* nonl))))
  "Matches a time of day.  The groups are its hour, minute, second, fraction and zone.")

(defun iso8601--fraction (digits unit)
  "Return the decimal fraction DIGITS of UNIT seconds, as a time value."
  (cons (* unit (string-to-number digits)) (expt 10 (length digits))))

;;;###autoload
(defun iso8601-parse-time (string &optional form)
  "Return the decoded time for the time of day STRING, such as \"14:30:15.5+01:00\".
If FORM is t, the seconds keep their fraction."
  (pcase-let* ((`(,_ ,hour ,minute ,second ,fraction ,zone)
                (or (iso8601--groups iso8601--clock string)
                    (iso8601--invalid string)))
               (`(,minutes ,seconds)
                (mapcar (lambda (part) (string-to-number (or part ""))) (list minute second))))
    (when fraction
      (let ((extra (iso8601--fraction fraction (cond (second 1) (minute 60) (t 3600)))))
        (cond ((not minute) (setq minutes (floor (time-convert extra 'integer) 60)))
              ((eq form t)
               (setq seconds (cons (+ (* seconds (cdr extra)) (car extra)) (cdr extra))))
              (t (setq seconds (+ seconds (time-convert extra 'integer)))))))
    (make-decoded-time :hour (string-to-number hour) :minute minutes :second seconds
                       :dst (if zone nil -1) :zone (and zone (* 60 (iso8601-parse-zone zone))))))

;;;###autoload
(defun iso8601-parse (string &optional form)
  "Return the decoded time for STRING, a date with perhaps a time: \"2024-03-05T14:30:15Z\".
If FORM is t, the seconds keep their fraction."
  (pcase-let ((`(,_ ,date ,clock) (or (iso8601--groups "\\([^T]+\\)\\(?:T\\(.+\\)\\)?" string)
                                      (iso8601--invalid string))))
    (let ((day (iso8601-parse-date date))
          (time (if clock (iso8601-parse-time clock form) (make-decoded-time))))
      (append (take 3 time) (take 3 (nthcdr 3 day)) (nthcdr 6 time)))))

;;;###autoload
(defun iso8601-valid-p (string)
  "Return non-nil if STRING is a date, with perhaps a time, that `iso8601-parse' accepts."
  (ignore-error wrong-type-argument
    (and (iso8601-parse string) 0)))

;;;###autoload
(defun iso8601-parse-duration (string)
  "Return the duration STRING, such as \"P1Y2M3DT4H5M6S\" or \"P2W\", as a decoded time."
  (let* ((part (lambda (letter) (format "\\(?:\\([0-9]+\\)%c\\)?" letter)))
         (counts (iso8601--numbers (concat "P"
                                           (mapconcat part "YMD")
                                           "\\(?:T" (mapconcat part "HMS") "\\)?")
                                   string))
         (weeks (car (iso8601--numbers "P\\([0-9]+\\)W" string))))
    (cond ((remq nil counts)
           `(,@(reverse (mapcar (lambda (count) (or count 0)) counts)) nil -1 nil))
          (weeks (make-decoded-time :day (* 7 weeks)))
          ((string-prefix-p "P" string) (iso8601-parse (substring string 1)))
          (t (iso8601--invalid string)))))

(defun iso8601--between (start end)
  "Return the duration from the decoded time START to END, as a date that long after 1970 began."
  (pcase-let ((`(,from ,to)
               (mapcar (lambda (time)
                         (encode-time (decoded-time-set-defaults (copy-sequence time))))
                       (list start end))))
    (decode-time (time-subtract to from) (or (decoded-time-zone end) 0) t)))

;;;###autoload
(defun iso8601-parse-interval (string)
  "Return (START END DURATION), all decoded times, for the interval STRING.
It is two of a start, a duration and an end, with a slash between."
  (pcase (split-string string "/")
    (`(,(and (rx bos "P") length) ,end)
     (let ((end (iso8601-parse end))
           (length (iso8601-parse-duration length)))
       (list (decoded-time-add end (mapcar (lambda (count) (and count (- count))) (take 6 length)))
             end length)))
    (`(,start ,(and (rx bos "P") length))
     (let ((start (iso8601-parse start))
           (length (iso8601-parse-duration length)))
       (list start (decoded-time-add start length) length)))
    (`(,(app iso8601-parse start) ,(app iso8601-parse end))
     (list start end (iso8601--between start end)))
    (_ (iso8601--invalid string))))

(provide 'iso8601)
;;; iso8601.el ends here
