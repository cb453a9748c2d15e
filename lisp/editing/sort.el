;;; sort.el --- Sorting the text of a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; `sort-subr' divides text into records with keys and rearranges the records, leaving
;; what lies between them in place.  The commands say what a record and a key are.

;;; Code:

(defgroup sort nil "Sorting text." :group 'editing)

;;;###autoload
(defcustom sort-fold-case nil
  "Non-nil if the sorting commands ignore case."
  :type 'boolean
  :safe #'booleanp
  :group 'sort)

(defcustom sort-numeric-base 10
  "The base of the numbers that `sort-numeric-fields' reads, unless they show their own."
  :type 'integer
  :safe #'integerp)

(defun sort--read-key (startkeyfun endkeyfun endrecfun)
  "Return (KEY . ENDED) for the record at point, or nil if it has no key.
ENDED says that point has reached its end.  The arguments are those of `sort-subr'."
  (catch 'key
    (if-let* ((key (and startkeyfun (funcall startkeyfun))))
        (list key)
      (let ((start (point)))
        (funcall (or endkeyfun endrecfun))
        (cons (cons start (point)) (not endkeyfun))))))

(defun sort--records (nextrecfun endrecfun startkeyfun endkeyfun)
  "Return (KEY START . END) for each record after point.
NEXTRECFUN, ENDRECFUN, STARTKEYFUN and ENDKEYFUN are as for `sort-subr'."
  (let (records)
    (while (not (eobp))
      (let* ((start (point))
             (key (sort--read-key startkeyfun endkeyfun (or endrecfun nextrecfun))))
        (unless (cdr key) (funcall (or endrecfun nextrecfun)))
        (when key (push (cons (car key) (cons start (point))) records))
        (when (and endrecfun nextrecfun) (funcall nextrecfun))
        (when (and (<= (point) start) (not (eobp))) (goto-char (1+ start)))))
    (nreverse records)))

(defun sort--text-key (record)
  "Return the key of RECORD as a value that `value<' orders."
  (pcase (car record)
    (`(,start . ,end) (let ((text (buffer-substring-no-properties start end)))
                        (if sort-fold-case (downcase text) text)))
    (key key)))

(defun sort--replace-text (start end text)
  "Replace the text from START to END by TEXT, leaving outside markers outside."
  (unless (equal-including-properties text (buffer-substring start end))
    (goto-char end)
    (insert-before-markers (substring text -1))
    (delete-region start end)
    (goto-char start)
    (insert (substring text 0 -1))))

(defun sort--rearrange (records sorted)
  "Put the text of the records SORTED in the places of RECORDS."
  (let ((position (point-min))
        pieces)
    (pcase-dolist (`(,_ ,start . ,end) records)
      (let ((new (cdr (pop sorted))))
        (push (buffer-substring position start) pieces)
        (push (buffer-substring (car new) (cdr new)) pieces)
        (setq position end)))
    (push (buffer-substring position (point-max)) pieces)
    (sort--replace-text (point-min) (point-max) (mapconcat #'identity (nreverse pieces)))))

;;;###autoload
(defun sort-subr (reverse nextrecfun endrecfun &optional startkeyfun endkeyfun predicate)
  "Sort the records from point to the end of the accessible text; descending if REVERSE.
ENDRECFUN moves to the end of a record, and NEXTRECFUN from there to the next one.
STARTKEYFUN moves to the key, or returns it; ENDKEYFUN moves to the key's end.
PREDICATE compares two keys; one that is text is given as (START . END)."
  (let ((records (sort--records nextrecfun endrecfun startkeyfun endkeyfun)))
    (when records
      (sort--rearrange records (sort records :key (if predicate #'car #'sort--text-key)
                                     :lessp (or predicate #'value<) :reverse reverse))
      (goto-char (point-max)))
    nil))

(defun sort--region (beg end &rest arguments)
  "Call `sort-subr' with ARGUMENTS on the text from BEG to END."
  (save-excursion
    (with-restriction beg end
      (goto-char (point-min))
      (let ((inhibit-field-text-motion t)) (apply #'sort-subr arguments)))))

;;;###autoload
(defun sort-lines (reverse beg end)
  "Sort the lines from BEG to END; descending with a prefix REVERSE."
  (interactive "*P\nr")
  (sort--region beg end reverse #'forward-line #'end-of-line))

;;;###autoload
(defun sort-paragraphs (reverse beg end)
  "Sort the paragraphs from BEG to END; descending with a prefix REVERSE."
  (interactive "*P\nr")
  (sort--region beg end reverse
                (lambda () (while (and (not (eobp)) (looking-at-p paragraph-separate))
                             (forward-line)))
                (lambda () (forward-paragraph) (unless (bolp) (insert "\n")))))

;;;###autoload
(defun sort-pages (reverse beg end)
  "Sort the pages from BEG to END; descending with a prefix REVERSE."
  (interactive "*P\nr")
  (sort--region beg end reverse (lambda () (skip-chars-forward "\n")) #'forward-page))

(defun sort-skip-fields (n)
  "Move to the start of field N of this line, counting from the right if N is negative."
  (let ((line (buffer-substring-no-properties (pos-bol) (pos-eol))))
    (unless (if (> n 0)
                (re-search-forward "[^ \t\n]+" (pos-eol) t n)
              (end-of-line)
              (re-search-backward "\\(?:^\\|[ \t]\\)[^ \t\n]+" (pos-bol) t (- n)))
      (error "Line has too few fields: %s" line))
    (goto-char (match-beginning 0))
    (skip-chars-forward " \t")))

;;;###autoload
(defun sort-fields (field beg end)
  "Sort the lines from BEG to END by their FIELDth blank-separated field.
A negative FIELD counts from the right."
  (interactive "*p\nr")
  (sort--region beg end nil #'forward-line #'end-of-line
                (lambda () (sort-skip-fields (if (zerop field) 1 field)) nil)
                (lambda () (skip-chars-forward "^ \t\n"))))

(defun sort--number-at-point ()
  "Return the number at point, which is hexadecimal after 0x and octal after 0."
  (let ((field (buffer-substring-no-properties (point) (pos-eol)))
        (case-fold-search t))
    (cond ((looking-at-p "0x[[:xdigit:]]") (string-to-number (substring field 2) 16))
          ((looking-at-p "0[0-7]") (string-to-number field 8))
          (t (string-to-number field sort-numeric-base)))))

;;;###autoload
(defun sort-numeric-fields (field beg end)
  "Sort the lines from BEG to END by the number in their FIELDth field.
A negative FIELD counts from the right.  Blank lines count as zero."
  (interactive "*p\nr")
  (sort--region beg end nil #'forward-line #'end-of-line
                (lambda ()
                  (unless (looking-at-p "[ \t]*$") (sort-skip-fields (if (zerop field) 1 field)))
                  (sort--number-at-point))))

;;;###autoload
(defun sort-regexp-fields (reverse record-regexp key-regexp beg end)
  "Sort the matches of RECORD-REGEXP from BEG to END; descending with a prefix REVERSE.
The key is the match of KEY-REGEXP in a record, or the group of RECORD-REGEXP that
it names as \\N or \\&.  A record with no key stays where it is."
  (interactive
   "*P\nsRegexp specifying records to sort: \nsRegexp specifying key within record: \nr")
  (let ((group (cond ((member key-regexp '("" "\\&")) 0)
                     ((string-match-p "\\`\\\\[1-9]\\'" key-regexp) (- (aref key-regexp 1) ?0))))
        records)
    (save-excursion
      (with-restriction beg end
        (goto-char (point-min))
        (while (and (not (eobp)) (re-search-forward record-regexp nil t))
          (let ((start (match-beginning 0)) (stop (point)))
            (when (if group (match-beginning group)
                    (goto-char start)
                    (re-search-forward key-regexp stop t))
              (push `((,(match-beginning (or group 0)) . ,(match-end (or group 0))) ,start . ,stop)
                    records))
            (goto-char (max stop (1+ start)))))
        (when (setq records (nreverse records))
          (sort--rearrange records (sort records :key #'sort--text-key :reverse reverse)))))))

;;;###autoload
(defun sort-columns (reverse &optional beg end)
  "Sort the lines that BEG and END span by the text between their two columns.
The order is descending with a prefix REVERSE."
  (interactive "*P\nr")
  (pcase-let* ((corners (list (min beg end) (max beg end)))
               (`(,left ,right) (sort (mapcar (lambda (corner)
                                                (save-excursion (goto-char corner)
                                                                (current-column)))
                                              corners))))
    (sort--region (save-excursion (goto-char (car corners)) (pos-bol))
                  (save-excursion (goto-char (cadr corners)) (pos-bol 2))
                  reverse #'forward-line #'end-of-line
                  (lambda () (move-to-column left) nil)
                  (lambda () (move-to-column right)))))

;;;###autoload
(defun reverse-region (beg end)
  "Reverse the order of the whole lines from BEG to END."
  (interactive "*r")
  (save-excursion
    (let ((start (progn (goto-char (min beg end)) (if (bolp) (point) (pos-bol 2))))
          (stop (progn (goto-char (max beg end))
                       (if (and (eolp) (not (bolp))) (point) (1- (pos-bol))))))
      (when (< stop start) (user-error "There are no full lines in the region"))
      (sort--replace-text
       start stop
       (string-join (nreverse (split-string (buffer-substring start stop) "\n")) "\n")))))

;;;###autoload
(defun delete-duplicate-lines (beg end &optional reverse adjacent keep-blanks interactive)
  "Delete the lines from BEG to END that repeat an earlier one, and return how many.
REVERSE keeps the last of each instead, ADJACENT compares only neighbours, and
KEEP-BLANKS spares empty lines; one, two or three \\[universal-argument] choose them.
INTERACTIVE non-nil reports the count."
  (interactive (progn (barf-if-buffer-read-only)
                      (list (region-beginning) (region-end) (equal current-prefix-arg '(4))
                            (equal current-prefix-arg '(16)) (equal current-prefix-arg '(64)) t)))
  (let ((seen (make-hash-table :test #'equal))
        lines repeats)
    (save-excursion
      (goto-char beg)
      (while (< (point) end)
        (push (list (buffer-substring-no-properties (point) (pos-eol)) (point) (pos-bol 2)) lines)
        (forward-line)))
    (pcase-dolist (`(,text . ,bounds) (if reverse lines (nreverse lines)))
      (cond ((and keep-blanks (string-empty-p text)))
            ((gethash text seen) (push bounds repeats))
            (t (when adjacent (clrhash seen))
               (puthash text t seen))))
    (dolist (bounds (if reverse (reverse repeats) repeats)) (apply #'delete-region bounds))
    (when interactive
      (message "Deleted %d %sduplicate line%s%s" (length repeats) (if adjacent "adjacent " "")
               (if (length= repeats 1) "" "s") (if reverse " backward" "")))
    (length repeats)))

(defvar sort-fields-syntax-table
  (let ((table (make-char-table 'syntax-table (string-to-syntax "w"))))
    (dolist (space '(?\s ?\t ?\n)) (modify-syntax-entry space " " table))
    (modify-syntax-entry ?. "_" table)
    table)
  "A syntax table in which each field, up to white space, is one expression.")

(provide 'sort)
;;; sort.el ends here
