;;; parse-time.el --- Reading dates as people and mail headers write them  -*- lexical-binding: t -*-

;;; Commentary:

;; Text that is not ISO 8601 is cut into words, and each word fills the first field that it could
;; be and that is still empty, so the order of the parts hardly matters.

;;; Code:

(require 'iso8601)

(defun parse-time--name-table (names first)
  "Return an alist that numbers NAMES, and their first three letters, from FIRST on."
  (let ((full (seq-map-indexed (lambda (name index) (cons name (+ first index))) names)))
    (delete-dups (append (mapcar (lambda (entry)
                                   (cons (substring (car entry) 0 3) (cdr entry))) full)
                         full))))

(defvar parse-time-months
  (parse-time--name-table
   (split-string "january february march april may june july august
                  september october november december")
   1)
  "Alist of (NAME . NUMBER) for the months, in lower case.")

(defvar parse-time-weekdays
  (parse-time--name-table
   (split-string "sunday monday tuesday wednesday thursday friday saturday")
   0)
  "Alist of (NAME . NUMBER) for the days of the week, in lower case.")

(defvar parse-time-zoneinfo
  '(("z" 0) ("ut" 0) ("utc" 0) ("gmt" 0)
    ("est" -18000) ("edt" -14400 t) ("cst" -21600) ("cdt" -18000 t)
    ("mst" -25200) ("mdt" -21600 t) ("pst" -28800) ("pdt" -25200 t))
  "Alist of (NAME OFFSET [DST]) for the time zones that dates may name, in lower case.")

(defun parse-time-tokenize (string)
  "Return the words of the lower-case STRING, with those that are all digits as numbers."
  (mapcar (lambda (word) (if (string-match-p "\\`[0-9]+\\'" word) (string-to-number word) word))
          (let ((case-fold-search nil)) (split-string string "[^-+:0-9a-z]+" t))))

(defun parse-time--numbers (word)
  "Return the numbers in WORD."
  (mapcar #'string-to-number (split-string word "[^0-9]+" t)))

(defun parse-time--readings (word)
  "Return what WORD might mean, likeliest first.  Each is an alist of (FIELD-INDEX . VALUE)."
  (pcase word
    ((pred integerp)
     (delq nil (list (and (<= 1 word 31) `((3 . ,word)))
                     `((5 . ,(+ word (cond ((< word 50) 2000) ((< word 100) 1900) (t 0))))))))
    ((rx bos (** 1 2 digit) (** 1 2 ":" digit digit) eos)
     (pcase-let ((`(,hour ,minute ,second) (parse-time--numbers word)))
       `(((0 . ,(or second 0)) (1 . ,minute) (2 . ,hour)))))
    ((rx bos (= 4 digit) (= 2 "-" digit digit) eos)
     (list (seq-mapn #'cons '(5 4 3) (parse-time--numbers word))))
    ((rx bos (any "+-") (= 4 digit) eos) `(((8 . ,(* 60 (iso8601-parse-zone word))))))
    ((app (lambda (name) (assoc name parse-time-months)) `(,_ . ,month)) `(((4 . ,month))))
    ((app (lambda (name) (assoc name parse-time-weekdays)) `(,_ . ,day)) `(((6 . ,day))))
    ((app (lambda (name) (assoc name parse-time-zoneinfo)) `(,_ ,offset . ,dst))
     `(((8 . ,offset) (7 . ,(car dst)))))))

(defun parse-time--free-form (string)
  "Return the decoded time for STRING, in which words may come in any order."
  (let ((time (make-decoded-time)))
    (dolist (word (parse-time-tokenize (downcase string)) time)
      (pcase-dolist (`(,index . ,value)
                     (seq-find (lambda (reading) (null (nth (caar reading) time)))
                               (parse-time--readings word)))
        (setf (nth index time) value)))))

;;;###autoload
(defun parse-time-string (string &optional form)
  "Return the date and time in STRING as a list like that of `decode-time'.
Fields that STRING does not give are nil, or for DST, -1.  STRING may be in ISO 8601, or like
\"Fri, 25 Mar 2016 16:24:56 +0100\".  FORM is as for `decode-time'."
  (save-match-data
    (or (ignore-error wrong-type-argument (iso8601-parse string form))
        (parse-time--free-form string))))

;;;###autoload
(defun parse-iso8601-time-string (string &optional form)
  "Return the time value for STRING, an ISO 8601 or mail date.  FORM is as for `decode-time'."
  (encode-time (parse-time-string string form)))

(provide 'parse-time)
;;; parse-time.el ends here
