;;; decoded-time.el --- Dates as lists of calendar fields  -*- lexical-binding: t -*-

;;; Commentary:

;; A decoded time is (SECOND MINUTE HOUR DAY MONTH YEAR WEEKDAY DST ZONE), as `decode-time' gives.
;; What is unknown is nil, or for DST, -1.

;;; Code:

;;;###autoload
(defun decoded-time-second (time)
  "Return the second of the decoded TIME.  This is a place."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 0 ,time) ,value))))
  (nth 0 time))

;;;###autoload
(defun decoded-time-minute (time)
  "Return the minute of the decoded TIME.  This is a place."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 1 ,time) ,value))))
  (nth 1 time))

;;;###autoload
(defun decoded-time-hour (time)
  "Return the hour of the decoded TIME.  This is a place."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 2 ,time) ,value))))
  (nth 2 time))

;;;###autoload
(defun decoded-time-day (time)
  "Return the day of the month of the decoded TIME.  This is a place."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 3 ,time) ,value))))
  (nth 3 time))

;;;###autoload
(defun decoded-time-month (time)
  "Return the month, from 1, of the decoded TIME.  This is a place."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 4 ,time) ,value))))
  (nth 4 time))

;;;###autoload
(defun decoded-time-year (time)
  "Return the year of the decoded TIME.  This is a place."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 5 ,time) ,value))))
  (nth 5 time))

;;;###autoload
(defun decoded-time-weekday (time)
  "Return the day of the week, from 0 for Sunday, of the decoded TIME.  This is a place."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 6 ,time) ,value))))
  (nth 6 time))

;;;###autoload
(defun decoded-time-dst (time)
  "Return the daylight saving flag, t, nil or -1, of the decoded TIME.  This is a place."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 7 ,time) ,value))))
  (nth 7 time))

;;;###autoload
(defun decoded-time-zone (time)
  "Return the offset in seconds east of Greenwich of the decoded TIME.  This is a place."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 8 ,time) ,value))))
  (nth 8 time))

;;;###autoload
(defun make-decoded-time (&rest fields)
  "Return a decoded time in which only FIELDS are known.
They are a plist of :second, :minute, :hour, :day, :month, :year, :dst and :zone."
  (let ((field (apply-partially #'plist-get fields)))
    `(,@(mapcar field '(:second :minute :hour :day :month :year))
      nil
      ,(if (plist-member fields :dst) (funcall field :dst) -1)
      ,(funcall field :zone))))

;;;###autoload
(defun decoded-time-set-defaults (time &optional default-zone)
  "Fill in the unknown fields of the decoded TIME from the start of 1970, and return it.
An unknown zone becomes DEFAULT-ZONE."
  (let ((tail time))
    (dolist (default '(0 0 0 1 1 1970))
      (setcar tail (or (car tail) default))
      (pop tail)))
  (unless (decoded-time-zone time)
    (setf (decoded-time-zone time) default-zone))
  time)

;;;###autoload
(defun date-leap-year-p (year)
  "Return t if YEAR has a 29 February."
  (zerop (mod year (if (zerop (mod year 100)) 400 4))))

(defun decoded-time--midnight (year month day)
  "Return the seconds since 1970 at the start of DAY in MONTH of YEAR, in universal time."
  (time-convert (encode-time 0 0 0 day month year t) 'integer))

(defun decoded-time--day-number (year month day)
  "Return the number of DAY in MONTH of YEAR, where 1 January of the year 1 is 1."
  (/ (- (decoded-time--midnight year month day) (decoded-time--midnight 1 1 0)) 86400))

;;;###autoload
(defun date-days-in-month (year month)
  "Return how many days MONTH has in YEAR."
  (unless (memq month (number-sequence 1 12))
    (error "Month %s is invalid" month))
  (- (decoded-time--day-number year (1+ month) 1) (decoded-time--day-number year month 1)))

;;;###autoload
(defun date-ordinal-to-time (year ordinal)
  "Return the decoded date of day ORDINAL of YEAR, where 1 January is 1."
  `(nil nil nil ,@(take 3 (nthcdr 3 (decode-time (decoded-time--midnight year 1 ordinal) t)))
        nil nil nil))

;;;###autoload
(defun decoded-time-add (time delta)
  "Return the decoded TIME moved by the fields of the decoded time DELTA, ignoring time zones.
Years and months go first, and stop at the end of a shorter month: 31 January and a month is the
last day of February."
  (pcase-let* ((`(,second ,minute ,hour ,day ,month ,year)
                (decoded-time-set-defaults (copy-sequence time)))
               (`(,seconds ,minutes ,hours ,days ,months ,years)
                (mapcar (lambda (field) (or field 0)) delta))
               (month-count (+ (* 12 (+ year years)) month months -1))
               (year (floor month-count 12))
               (month (1+ (mod month-count 12)))
               (moved (encode-time (time-add second seconds) (+ minute minutes) (+ hour hours)
                                   (+ (min day (date-days-in-month year month)) days)
                                   month year t))
               (sum (decode-time moved t t)))
    ;; A field stays unknown unless the addition has reached it.
    (append (seq-mapn (lambda (old change default new)
                        (and (or old change (not (equal new default))) new))
                      time delta '(0 0 0 1 1 1970) sum)
            (copy-sequence (nthcdr 6 time)))))

;;;###autoload
(defun decoded-time-period (time)
  "Return the decoded TIME as a duration in seconds.  Months have 30 days, and years 365."
  (time-add (or (decoded-time-second time) 0)
            (apply #'+ (seq-mapn (lambda (count seconds) (* (or count 0) seconds))
                                 (cdr time) '(60 3600 86400 2592000 31536000)))))

(provide 'decoded-time)
;;; decoded-time.el ends here
