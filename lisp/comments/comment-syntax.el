;;; comment-syntax.el --- Finding comments and their delimiters  -*- lexical-binding: t -*-

;;; Commentary:

;; Comments are found by the syntax table where it knows them, and by
;; `comment-start-skip' and `comment-end-skip' otherwise.

;;; Code:

;;;###autoload
(defun comment-string-strip (str beforep afterp)
  "Return STR without its leading space if BEFOREP, and its trailing space if AFTERP."
  (let ((rest (if beforep (string-trim-left str) str)))
    (if afterp (string-trim-right rest) rest)))

(defun comment-string-reverse (s)
  "Return the mirror image of the string S, in which brackets face the other way."
  (concat (mapcar (lambda (char) (or (matching-paren char) char)) (reverse s))))

(defun comment--line-comments-p ()
  "Return non-nil if the end of the line ends a comment."
  (member comment-end '(nil "")))

(defun comment--known-to-syntax-p ()
  "Return t if the syntax table takes `comment-start' and `comment-end' for a comment."
  (let ((table (syntax-table))
        (sample (concat comment-start " x " (if (comment--line-comments-p) "\n" comment-end))))
    (with-temp-buffer
      (set-syntax-table table)
      (save-excursion (insert sample))
      (and (forward-comment 1) (eobp)))))

(defun comment--derive-start-skip ()
  "Return a regexp for `comment-start' where no backslash escapes it."
  (rx-to-string `(seq (group (group (or bol (not (any "\\\n")))) (* (group "\\\\")))
                      (group (or (+ (syntax comment-start))
                                 (regexp ,(concat (regexp-quote (string-trim comment-start))
                                                  "+"))))
                      (* (any " \t")))
                t))

(defun comment--derive-end-skip ()
  "Return a regexp for `comment-end' and the space before it."
  (let* ((ender (if (comment--line-comments-p) "\n" (string-trim comment-end)))
         (repeats (or (not comment-quote-nested) (length> ender 1))))
    (format "[ \t]*\\(\\s>%s\\|%s%s%s\\)"
            (if comment-quote-nested "" "+")
            (regexp-quote (substring ender 0 1)) (if repeats "+" "")
            (regexp-quote (substring ender 1)))))

;;;###autoload
(defun comment-normalize-vars (&optional noerror)
  "Derive the comment variables that the major mode has left unset.
Without a `comment-start', ask for one, or do nothing if NOERROR."
  (unless (or comment-start noerror)
    (let ((starter (read-string "No comment syntax is defined.  Use: ")))
      (when (string-blank-p starter) (error "No comment syntax defined"))
      (setq-local comment-start starter)
      (setq-local comment-start-skip (regexp-quote starter))))
  (when comment-start
    (when (eq comment-use-syntax 'undecided)
      (setq-local comment-use-syntax (comment--known-to-syntax-p)))
    (unless (or comment-continue (comment--line-comments-p))
      (let ((derived (concat (if (length> (string-trim comment-start) 1) " " "|")
                             (substring comment-start 1))))
        (unless (string-blank-p derived) (setq-local comment-continue derived))))
    (unless (and comment-start-skip (string-match-p comment-start-skip comment-start))
      (setq-local comment-start-skip (comment--derive-start-skip)))
    (unless (and comment-end-skip
                 (string-match-p comment-end-skip
                                 (if (comment--line-comments-p) "\n" comment-end)))
      (setq-local comment-end-skip (comment--derive-end-skip)))))

;;;; Delimiters with their padding

(defun comment--pad (delimiter n)
  "Return the parts (BEFORE CORE REPEATS AFTER) of DELIMITER, or nil if it is blank.
AFTER includes the padding.  REPEATS is N, or nil if CORE may not be lengthened."
  (when (and (stringp delimiter) (not (string-blank-p delimiter)))
    (let* ((core (string-trim delimiter))
           (before (substring delimiter 0 (string-search core delimiter)))
           (own (substring delimiter (+ (length before) (length core))))
           (padding (if (integerp comment-padding) (make-string comment-padding ?\s)
                      (or comment-padding "")))
           (after (concat own (substring padding (min (length own) (length padding)))))
           ;; Doubling a bracket that nests would open a second comment.
           (repeats (not (and comment-quote-nested
                              (length= (string-trim (or comment-end "")) 1)))))
      (list before core (and repeats (or n 0)) after))))

(defun comment--optional-regexp (text)
  "Return a regexp in which each character of TEXT is optional."
  (mapconcat (lambda (char) (concat (regexp-quote (string char)) "?")) text ""))

;;;###autoload
(defun comment-padright (str &optional n)
  "Return the starter STR, its last character N more times, and `comment-padding'.
If N is `re', return a regexp for that with any N.  Return nil if STR is blank."
  (pcase (comment--pad str n)
    (`(,before ,core ,count ,after)
     (if (and n (symbolp n))
         (concat (comment--optional-regexp before) (regexp-quote core) (and count "+")
                 (comment--optional-regexp after))
       (concat before core (make-string (or count 0) (aref core (1- (length core)))) after)))))

;;;###autoload
(defun comment-padleft (str &optional n)
  "Return `comment-padding', the first character of the ender STR N times, and STR.
If N is `re', return a regexp for that with any N.  Return nil if STR is blank."
  (pcase (and str (comment--pad (reverse str) n))
    (`(,_ ,reversed ,count ,padding)
     (let ((core (reverse reversed)))
       (if (and n (symbolp n))
           (concat (comment--optional-regexp (reverse padding))
                   (regexp-quote (substring core 0 1)) (and count "+")
                   (regexp-quote (substring core 1)))
         (concat (reverse padding) (make-string (or count 0) (aref core 0)) core))))))

;;;; Delimiters inside commented text

(defun comment-quote-re (str unp)
  "Return a regexp for STR with backslashes after its first character.
With UNP there must be at least one."
  (concat (regexp-quote (substring str 0 1)) (if unp "\\\\+" "\\\\*")
          (regexp-quote (substring str 1))))

;;;###autoload
(defun comment-quote-nested (cs ce unp)
  "Hide the starter CS and the ender CE in the accessible text, or reveal them if UNP."
  (when (and comment-quote-nested (not (string-blank-p ce)))
    (funcall comment-quote-nested-function (string-trim cs) (string-trim ce) unp)))

;;;###autoload
(defun comment-quote-nested-default (cs ce unp)
  "Put a backslash in each starter CS and ender CE, or take one out if UNP.
An ender of one character cannot be split, so it is spelled as ! and CS meanwhile."
  (let* ((stand-in (and (length= ce 1) (concat "!" cs)))
         (regexp (mapconcat (lambda (text) (comment-quote-re text unp))
                            (list (or stand-in ce) cs) "\\|")))
    (goto-char (point-min))
    (when (and stand-in (not unp))
      (save-excursion (while (search-forward ce nil t) (replace-match stand-in t t))))
    (while (re-search-forward regexp nil t)
      (goto-char (1+ (match-beginning 0)))
      (if unp (delete-char 1) (insert "\\")))
    (when (and stand-in unp)
      (goto-char (point-min))
      (while (search-forward stand-in nil t) (replace-match ce t t)))))

;;;; Finding comments

(defun comment--looking-at-starter ()
  "Return non-nil, and set the match data, if `comment-start-skip' matches at point."
  (and comment-start-skip
       (or (looking-at comment-start-skip)
           ;; The regexp may want the start of a line, or a character, before the starter.
           (save-restriction
             (narrow-to-region (point) (point-max))
             (looking-at comment-start-skip)))))

(defun comment--skip-starter (start)
  "Move from START, where a comment begins, to the comment's text."
  (goto-char start)
  (cond ((comment--looking-at-starter) (goto-char (match-end 0)))
        (t (when (zerop (skip-syntax-forward "<")) (skip-syntax-forward ".!()"))
           (skip-chars-forward " \t"))))

(defun comment--next-by-syntax (limit)
  "Return the start of the first comment that begins between point and LIMIT, or nil."
  (let* ((from (point))
         (state (syntax-ppss)))
    (when (nth 8 state)
      (setq state (parse-partial-sexp from limit nil nil state 'syntax-table)))
    (syntax-propertize limit)
    (unless (nth 8 state)
      (setq state (parse-partial-sexp (point) limit nil nil state t))
      (and (nth 4 state) (nth 8 state)))))

;;;###autoload
(defun comment-search-forward (limit &optional noerror)
  "Move to the text of the first comment before LIMIT, and return where it starts.
If there is none, move to LIMIT and signal an error, or return nil if NOERROR."
  (let* ((limit (min (or limit (point-max)) (point-max)))
         (start (cond ((< limit (point)) nil)
                      (comment-use-syntax (comment--next-by-syntax limit))
                      ((re-search-forward comment-start-skip limit t)
                       (or (match-end 1) (match-beginning 0))))))
    (cond ((not start)
           (goto-char limit)
           (unless noerror (error "No comment")))
          (comment-use-syntax (comment--skip-starter start) start)
          (t start))))

;;;###autoload
(defun comment-search-backward (&optional limit noerror)
  "Move to the text of the last comment that starts after LIMIT, and return its start.
If there is none, signal an error, or return nil if NOERROR."
  (let ((origin (point))
        start)
    (while (and (not start) (re-search-backward comment-start-skip limit t))
      (let ((end (match-end 0))
            (line (pos-bol)))
        (goto-char line)
        (while-let ((next (and (< (point) end) (comment-search-forward end t))))
          (setq start next)
          (goto-char next)
          (unless (comment-forward) (goto-char end)))
        (goto-char line)))
    (cond (start (comment--skip-starter start) start)
          (t (goto-char origin)
             (unless noerror (error "No comment"))))))

;;;###autoload
(defun comment-beginning ()
  "If point is in a comment, move to the start of its text and return where it starts."
  (let ((start (if comment-use-syntax
                   (let ((state (syntax-ppss))) (and (nth 4 state) (nth 8 state)))
                 (let ((origin (point)))
                   (save-excursion
                     (when-let* ((found (comment-search-backward nil t)))
                       (and (not (re-search-forward comment-end-skip (max origin (point)) t))
                            found)))))))
    (when start
      (comment--skip-starter start)
      start)))

;;;###autoload
(defun comment-forward (&optional n)
  "Move over N comments and the space before each.  Return t if there were that many."
  (setq n (or n 1))
  (when (< n 0) (error "No comment-backward"))
  (if comment-use-syntax
      (forward-comment n)
    (while (and (> n 0)
                (progn (skip-chars-forward " \t\n\r\f") (comment--looking-at-starter))
                (goto-char (match-end 0))
                (re-search-forward comment-end-skip nil 'move))
      (setq n (1- n)))
    (zerop n)))

;;;###autoload
(defun comment-enter-backward ()
  "Move from the end of a comment to the end of its text."
  (let ((line (save-excursion (unless (bobp) (backward-char)) (pos-bol))))
    (cond ((and (bolp) (not (bobp))) (backward-char) (skip-chars-backward " \t"))
          ((looking-back comment-end-skip line t) (goto-char (match-beginning 0)))
          (t (skip-chars-backward " \t")))))

;;;###autoload
(defun comment-only-p (beg end)
  "Return non-nil if there are only comments and blank space between BEG and END."
  (save-excursion
    (goto-char beg)
    (while (and (< (point) end) (comment-forward)))
    (>= (point) end)))

(provide 'comment-syntax)
;;; comment-syntax.el ends here
