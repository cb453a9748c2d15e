;;; subr-x.el --- Everyday operations on strings  -*- lexical-binding: t -*-

;;; Commentary:

;; Joining, padding, shortening and tidying strings.  The binding and threading macros that programs
;; also expect of this feature are part of the core language.

;;; Code:

(defun string-join (strings &optional separator)
  "Return the concatenation of STRINGS, with SEPARATOR between them."
  (mapconcat #'identity strings separator))

(defun string-blank-p (string)
  "Return non-nil if STRING holds nothing but spaces, tabs and line ends."
  (string-match-p "\\`[ \t\n\r]*\\'" string))

(defun string-remove-prefix (prefix string)
  "Return STRING without PREFIX, if it starts with that."
  (if (string-prefix-p prefix string) (substring string (length prefix)) string))

(defun string-remove-suffix (suffix string)
  "Return STRING without SUFFIX, if it ends with that."
  (if (string-suffix-p suffix string)
      (string-limit string (- (length string) (length suffix)))
    string))

(defun string-chop-newline (string)
  "Return STRING without its final newline, if it has one."
  (string-remove-suffix "\n" string))

(defun string-clean-whitespace (string)
  "Return the words of STRING with single spaces between them and none around."
  (string-join (split-string string "[[:blank:]\r\n]+" t) " "))

(defun string-lines (string &optional omit-nulls keep-newlines)
  "Return a list of the lines of STRING.
OMIT-NULLS leaves out the empty ones.  KEEP-NEWLINES leaves each line its newline."
  (let ((start 0) lines)
    (while (< start (length string))
      (let* ((end (or (string-search "\n" string start) (length string)))
             (next (min (1+ end) (length string))))
        (unless (and omit-nulls (= start end))
          (push (substring string start (if keep-newlines next end)) lines))
        (setq start next)))
    (if (or lines omit-nulls) (nreverse lines) (list string))))

(defun string--check-length (length)
  "Signal an error unless LENGTH could be that of a string."
  (or (natnump length) (signal 'wrong-type-argument (list 'natnump length))))

(defun string-pad (string length &optional padding start)
  "Return STRING made up to LENGTH characters with PADDING, by default spaces.
The padding goes at the end, or with START at the start."
  (string--check-length length)
  (if (>= (length string) length)
      string
    (let ((filler (make-string (- length (length string)) (or padding ?\s))))
      (if start (concat filler string) (concat string filler)))))

(defun string--limit-bytes (string limit end coding)
  "Return the most whole characters of STRING that CODING encodes in LIMIT bytes, encoded.
They are taken from the start, or from the END."
  (let ((encode (lambda (count) (encode-coding-string (string-limit string count end) coding)))
        (fits 0)
        (too-many (1+ (min limit (length string)))))
    (while (> too-many (1+ fits))
      (let ((count (/ (+ fits too-many) 2)))
        (if (<= (length (funcall encode count)) limit)
            (setq fits count)
          (setq too-many count))))
    (if (zerop fits) "" (funcall encode fits))))

(defun string-limit (string length &optional end coding-system)
  "Return at most LENGTH characters from the start of STRING, or from its END.
With CODING-SYSTEM, return encoded text of at most LENGTH bytes that splits no character."
  (string--check-length length)
  (cond (coding-system (string--limit-bytes string length end coding-system))
        ((>= length (length string)) string)
        (t (substring string (and end (- (length string) length)) (and (not end) length)))))

(defun string-truncate-left (string length)
  "Return STRING, with \"...\" in place of its start if it is longer than LENGTH."
  (if (> (length string) length)
      (concat "..." (string-limit string (max 1 (- length 3)) t))
    string))

(define-obsolete-function-alias 'string-reverse #'reverse "25.1")

(provide 'subr-x)
;;; subr-x.el ends here
