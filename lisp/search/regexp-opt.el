;;; regexp-opt.el --- Efficient regexps for sets of strings  -*- lexical-binding: t -*-

;;; Commentary:

;; The strings are factored by common prefixes and suffixes, so that matching
;; looks at each character about once.

;;; Code:

;;;###autoload
(defun regexp-opt (strings &optional paren)
  "Return a regexp that matches any of STRINGS, preferring the longest.
PAREN says how to bracket it: nil for a shy group where one is needed,
a string to open the group with, `words' or `symbols' for a numbered group
between word or symbol boundaries, and anything else for a numbered group."
  (let* ((sorted (delete-consecutive-dups (sort (copy-sequence strings) #'string<)))
         (body (if sorted (regexp-opt--factor sorted) (cons regexp-unmatchable nil)))
         (regexp (if paren
                     (concat (if (stringp paren) paren "\\(") (car body) "\\)")
                   (regexp-opt--bracket body))))
    (pcase paren
      ('words (concat "\\<" regexp "\\>"))
      ('symbols (concat "\\_<" regexp "\\_>"))
      (_ regexp))))

;;;###autoload
(defun regexp-opt-depth (regexp)
  "Return the number of groups in REGEXP, not counting shy or explicitly numbered ones."
  (string-match-p regexp "")
  (let ((count 0)
        (from 0))
    (save-match-data
      ;; Each match is a bracket expression, or a backslash and what it applies to.
      (while (string-match
              "\\[\\^?]?\\(?:\\[:[a-z]+:]\\|[^]]\\)*]\\|\\\\\\(?:(\\?\\|\\((\\)\\|.\\)"
              regexp from)
        (setq from (match-end 0))
        (when (match-beginning 1)
          (setq count (1+ count)))))
    count))

;;;###autoload
(defun regexp-opt-group (strings &optional paren lax)
  "Return a regexp for STRINGS, which are sorted and distinct.
PAREN is a string to open a group around it with, or t for a shy group.
With LAX, a regexp that needs no group gets none."
  (let ((piece (if strings (regexp-opt--factor strings) (cons "" t))))
    (if (or (not paren) (not strings) (and lax (cdr piece)))
        (car piece)
      (concat (if (stringp paren) paren "\\(?:") (car piece) "\\)"))))

;; A piece is (REGEXP . TIGHT), where TIGHT means that it needs no group around it.

(defun regexp-opt--bracket (piece)
  "Return the regexp of PIECE, in a shy group if it needs one."
  (if (cdr piece) (car piece) (concat "\\(?:" (car piece) "\\)")))

(defun regexp-opt--nested (strings)
  "Return a regexp for the sorted STRINGS that can stand next to another."
  (regexp-opt--bracket (regexp-opt--factor strings)))

(defun regexp-opt--shared-length (strings)
  "Return the length of the prefix that all STRINGS share."
  (let ((length (length (car strings))))
    (dolist (string (cdr strings) length)
      (let ((mismatch (compare-strings (car strings) 0 length string 0 length)))
        (unless (eq mismatch t)
          (setq length (1- (abs mismatch))))))))

(defun regexp-opt--factor (strings)
  "Return a piece that matches STRINGS, which are sorted and distinct."
  (let ((chars nil)
        (longer nil))
    (dolist (string strings)
      (if (= (length string) 1) (push (aref string 0) chars) (push string longer)))
    (cond ((null (cdr strings))
           (cons (regexp-quote (car strings)) (and chars t)))
          ((equal (car strings) "")
           (cons (concat (regexp-opt--nested (cdr strings)) "?") t))
          ((null longer)
           (cons (regexp-opt-charset chars) t))
          ((cdr chars)
           (list (concat (car (regexp-opt--factor (nreverse longer)))
                         "\\|" (regexp-opt-charset chars))))
          (t (list (or (regexp-opt--by-affix strings) (regexp-opt--by-initial strings)))))))

(defun regexp-opt--by-affix (strings)
  "Return a regexp for STRINGS if they share a prefix or a suffix, else nil."
  (let ((prefix (regexp-opt--shared-length strings)))
    (if (> prefix 0)
        (concat (regexp-quote (substring (car strings) 0 prefix))
                (regexp-opt--nested (mapcar (lambda (string) (substring string prefix)) strings)))
      (let ((suffix (regexp-opt--shared-length (mapcar #'reverse strings))))
        (when (> suffix 0)
          (concat (regexp-opt--nested
                   (sort (mapcar (lambda (string) (substring string 0 (- suffix))) strings)
                         #'string<))
                  (regexp-quote (substring (car strings) (- suffix)))))))))

(defun regexp-opt--by-initial (strings)
  "Return a choice between the STRINGS that start as the first does and the rest."
  (let ((initial (aref (car strings) 0))
        (alike nil))
    (while (eq (aref (car strings) 0) initial)
      (push (pop strings) alike))
    (concat (car (regexp-opt--factor (nreverse alike))) "\\|" (car (regexp-opt--factor strings)))))

;;;###autoload
(defun regexp-opt-charset (chars)
  "Return a regexp that matches any one of the characters CHARS."
  (let* ((rest (sort (delete-dups (copy-sequence chars)) #'<))
         (special (lambda (char) (when (memq char rest) (setq rest (delq char rest))
                                       (string char))))
         (bracket (funcall special ?\]))
         (caret (funcall special ?^))
         (dash (funcall special ?-))
         (parts nil))
    (while rest
      (let* ((from (pop rest))
             (to from))
        (while (eq (car rest) (1+ to))
          (setq to (pop rest)))
        (push (if (> (- to from) 2)
                  (string from ?- to)
                (concat (number-sequence from to))) parts)))
    (cond ((or parts bracket)
           (concat "[" bracket (apply #'concat (nreverse parts)) caret dash "]"))
          ((and caret dash) "[-^]")
          ((or caret dash) (regexp-quote (or caret dash)))
          (t regexp-unmatchable))))

(provide 'regexp-opt)
;;; regexp-opt.el ends here
