;;; matching.el --- Match data, and small searches built on regexps  -*- lexical-binding: t -*-

;;; Commentary:

;; Nearly every library needs these, so this one loads early and uses only the core macros.

;;; Code:

(defconst regexp-unmatchable "\\`a\\`"
  "A regexp that matches nothing at all.")

(defalias 'store-match-data #'set-match-data)

(defmacro save-match-data (&rest body)
  "Evaluate BODY, and then put the match data back as it was."
  (declare (indent 0) (debug t))
  (let ((saved (make-symbol "saved-match-data")))
    `(let ((,saved (match-data)))
       (unwind-protect (progn ,@body)
         (set-match-data ,saved t)))))

(defun match-substitute-replacement (replacement &optional fixedcase literal string subexp)
  "Return the matched text as `replace-match' would leave it, changing nothing.
REPLACEMENT, FIXEDCASE, LITERAL, STRING and SUBEXP are as for that function."
  (let ((matched (match-string 0 string)))
    (save-match-data
      (match-data--translate (- (match-beginning 0)))
      (replace-match replacement fixedcase literal matched subexp))))

(defun looking-back (regexp &optional limit greedy)
  "Return non-nil if REGEXP matches text that ends at point.
The match may not start before LIMIT.  With GREEDY, it is then extended
backward for as long as it still matches, even beyond LIMIT."
  (let* ((shy (concat "\\(?:" regexp "\\)"))
         (start (save-excursion (re-search-backward (concat shy "\\=") limit t))))
    (when (and start greedy)
      (save-restriction
        (narrow-to-region (point-min) (point))
        (let ((up-to-end (concat shy "\\'")))
          (save-excursion
            (goto-char start)
            (while (and (not (bobp))
                        (progn (forward-char -1) (looking-at up-to-end)))
              (setq start (point)))
            (goto-char start)
            (looking-at up-to-end)))))
    (and start t)))

(defun subregexp-context-p (regexp pos &optional start)
  "Return non-nil if a whole regexp could be inserted at index POS of REGEXP.
That is not so inside brackets or \\\\={...\\\\=}, or after a backslash.
START, if given, is an earlier index for which it is known to be so."
  (condition-case failure
      (progn (string-match-p (substring regexp (or start 0) pos) "") t)
    (invalid-regexp
     (not (member (cadr failure) '("Unmatched [ or [^" "Unmatched \\{" "Trailing backslash"))))))

;;;; Searching for words

(defun word-search-regexp (string &optional lax)
  "Return a regexp for the words of STRING, with any punctuation between them.
With LAX, the last may be the start of a longer word, unless a separator follows it."
  (let ((words (split-string string "\\W+" t)))
    (cond ((equal string "") "")
          ((null words) "\\W+")
          (t (concat (if (string-match-p "\\`\\W" string) "\\W+" "\\<")
                     (mapconcat #'regexp-quote words "\\W+")
                     (cond ((string-match-p "\\W\\'" string) "\\W+")
                           ((not lax) "\\>")))))))

(defun word-search-forward (string &optional bound noerror count)
  "Search forward for the words of STRING, ignoring the punctuation between them.
BOUND, NOERROR and COUNT are as for `search-forward'."
  (interactive "sWord search: ")
  (re-search-forward (word-search-regexp string) bound noerror count))

(defun word-search-backward (string &optional bound noerror count)
  "Search backward for the words of STRING, ignoring the punctuation between them.
BOUND, NOERROR and COUNT are as for `search-backward'."
  (interactive "sWord search backward: ")
  (re-search-backward (word-search-regexp string) bound noerror count))

(defun word-search-forward-lax (string &optional bound noerror count)
  "Like `word-search-forward', but STRING may end inside a word.
BOUND, NOERROR and COUNT are as for `search-forward'."
  (interactive "sWord search: ")
  (re-search-forward (word-search-regexp string t) bound noerror count))

(defun word-search-backward-lax (string &optional bound noerror count)
  "Like `word-search-backward', but STRING may end inside a word.
BOUND, NOERROR and COUNT are as for `search-backward'."
  (interactive "sWord search backward: ")
  (re-search-backward (word-search-regexp string t) bound noerror count))

;;;; Replacing throughout a region

(defun matching--replace-in-region (search pattern replacement literal start end)
  "Replace what SEARCH finds for PATTERN between START and END by REPLACEMENT.
LITERAL is as for `replace-match'.  Return how often, or nil if never."
  (when (and start (< start (point-min)))
    (error "Start before start of buffer"))
  (when (and end (> end (point-max)))
    (error "End after end of buffer"))
  (save-excursion
    (save-restriction
      (narrow-to-region (or start (point)) (or end (point-max)))
      (goto-char (point-min))
      (let ((case-fold-search nil)
            (count 0)
            (done nil))
        (while (and (not done) (funcall search pattern nil t))
          (let ((empty (= (match-beginning 0) (match-end 0))))
            (replace-match replacement t literal)
            (setq count (1+ count))
            (cond ((not empty))
                  ((eobp) (setq done t))
                  (t (forward-char 1)))))
        (and (> count 0) count)))))

(defun replace-string-in-region (string replacement &optional start end)
  "Replace each STRING between START and END by REPLACEMENT, minding case.
START defaults to point and END to the end of the buffer.
Return the number of replacements, or nil if there were none."
  (matching--replace-in-region #'search-forward string replacement t start end))

(defun replace-regexp-in-region (regexp replacement &optional start end)
  "Replace each match for REGEXP between START and END by REPLACEMENT, minding case.
REPLACEMENT may refer to the match as for `replace-match'.
START defaults to point and END to the end of the buffer.
Return the number of replacements, or nil if there were none."
  (matching--replace-in-region #'re-search-forward regexp replacement nil start end))

;;;; Strings

(defun string-trim-left (string &optional regexp)
  "Return STRING without a leading match for REGEXP, by default whitespace."
  (if (string-match (if regexp (concat "\\`\\(?:" regexp "\\)") "\\`[ \t\n\r]+") string)
      (substring string (match-end 0))
    string))

(defun string-trim-right (string &optional regexp)
  "Return STRING without a trailing match for REGEXP, by default whitespace."
  (let ((end (string-match-p (if regexp (concat "\\(?:" regexp "\\)\\'") "[ \t\n\r]+\\'") string)))
    (if end (substring string 0 end) string)))

(defun string-trim (string &optional trim-left trim-right)
  "Return STRING without leading TRIM-LEFT and trailing TRIM-RIGHT.
Both are regexps, and match whitespace by default."
  (string-trim-left (string-trim-right string trim-right) trim-left))

(defconst split-string-default-separators "[ \f\t\n\r\v]+"
  "The regexp at which `split-string' splits when it is given none.")

(defun split-string (string &optional separators omit-nulls trim)
  "Return the list of the parts of STRING between matches for SEPARATORS.
With OMIT-NULLS, leave out empty parts.  If SEPARATORS is nil, split at
whitespace and always leave them out.  TRIM is a regexp to remove from
both ends of each part.  This changes the match data."
  (let ((regexp (or separators split-string-default-separators))
        (length (length string))
        (part-start 0)
        (search-start 0)
        (parts nil))
    (while (and (string-match regexp string (min search-start length)) (< part-start length))
      (push (substring string part-start (match-beginning 0)) parts)
      (setq part-start (match-end 0))
      ;; An empty separator must not be found a second time.
      (setq search-start (if (= (match-beginning 0) part-start) (1+ part-start) part-start)))
    (push (substring string part-start) parts)
    (setq parts (nreverse parts))
    (when trim
      (setq parts (mapcar (lambda (part) (string-trim-right (string-trim-left part trim) trim))
                          parts)))
    (if (or omit-nulls (not separators)) (delete "" parts) parts)))

(defalias 'string-split #'split-string)

(defun replace-regexp-in-string (regexp rep string &optional fixedcase literal subexp start)
  "Return a copy of STRING in which each match for REGEXP is replaced by REP.
REP is a string, or a function that gets the matched text and returns one;
while it runs, the match data describes a match in that text.
FIXEDCASE, LITERAL and SUBEXP are as for `replace-match'.
With START, the result leaves out everything before that index."
  (let ((length (length string))
        (from (or start 0))
        (parts nil))
    (save-match-data
      (while (and (< from length) (string-match regexp string from))
        (let* ((match-start (match-beginning 0))
               ;; An empty match takes the next character along, so that the search advances.
               (next (min length (max (match-end 0) (1+ match-start))))
               (matched (substring string match-start next)))
          (match-data--translate (- match-start))
          (push (substring string from match-start) parts)
          (push (replace-match (if (stringp rep) rep (funcall rep (match-string 0 matched)))
                               fixedcase literal matched subexp)
                parts)
          (setq from next))))
    (push (substring string from) parts)
    (mapconcat #'identity (nreverse parts) "")))

(provide 'matching)
;;; matching.el ends here
