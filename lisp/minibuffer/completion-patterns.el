;;; completion-patterns.el --- Completion styles that use wildcards  -*- lexical-binding: t -*-

;;; Commentary:

;; Each style here turns the field being completed into a pattern: a list of
;; strings, which match themselves, and of these wildcards:
;;
;;   any        any text          star       any text; the user typed a *
;;   point      any text, at point
;;   prefix     any text, which is filled in only from its right end
;;   any-delim  further word delimiters
;;
;; Any text may follow the pattern.

;;; Code:

(eval-when-compile (require 'cl-lib))

(cl-defstruct (completion-match (:type list) (:constructor completion-match--make) (:copier nil))
  "The CANDIDATES that fit PATTERN, and the input BEFORE and AFTER their field."
  pattern candidates before after)

(defun completion-pattern--delimiter ()
  "Return a regexp for one word delimiter."
  (regexp-opt (mapcar #'string completion-pcm-word-delimiters)))

(defun completion-pcm--pattern->regex (pattern &optional group)
  "Return a regexp for PATTERN; with GROUP, each wildcard is a group."
  (concat "\\`"
          (mapconcat (lambda (part)
                       (if (stringp part)
                           (regexp-quote part)
                         (format (if group "\\(%s*?\\)" "%s*?")
                                 (if (eq part 'any-delim)
                                     (completion-pattern--delimiter)
                                   "[^z-a]"))))
                     pattern "")))

(defun completion-pattern--tidy (pattern)
  "Return PATTERN without empty strings, and without wildcards that add nothing."
  (let (tidy)
    (dolist (part (remove "" pattern))
      (cond ((not (and tidy (symbolp part) (symbolp (car tidy)))) (push part tidy))
            ((memq part '(any any-delim)) (when (eq (car tidy) 'any-delim) (setcar tidy part)))
            ((memq (car tidy) '(any any-delim)) (setcar tidy part))
            (t (push part tidy))))
    (while (memq (car tidy) '(any any-delim point))
      (pop tidy))
    (nreverse tidy)))

(defun completion-pcm--all-completions (prefix pattern table pred)
  "Return what fits PATTERN in the field after PREFIX, in TABLE with PRED."
  (let ((start (concat prefix (and (stringp (car pattern)) (car pattern)))))
    (if (not (seq-find #'stringp (cdr pattern)))
        (all-completions start table pred)
      (let* ((regexp (completion-pcm--pattern->regex pattern))
             (case-fold-search completion-ignore-case)
             (all (let ((completion-regexp-list (cons regexp completion-regexp-list)))
                    (all-completions start table pred))))
        ;; A table that is a function is free to ignore the regexps.
        (if (functionp table)
            (seq-filter (lambda (candidate) (string-match-p regexp candidate)) all)
          all)))))

(defun completion-pattern--match (make-pattern string table pred point)
  "Match the field of STRING around POINT in TABLE with PRED.
MAKE-PATTERN gets the field's text before and after point."
  (let* ((bounds (completion-boundaries (substring string 0 point) table pred
                                        (substring string point)))
         (end (+ point (cdr bounds)))
         (before (substring string 0 (car bounds)))
         (pattern (completion-pattern--tidy
                   (funcall make-pattern (substring string (car bounds) point)
                            (substring string point end)))))
    (completion-match--make
     :pattern pattern :before before :after (substring string end)
     :candidates (completion-pcm--all-completions before pattern table pred))))

;;;; Highlighting and scoring

(defun completion-pattern--gaps (regexp string)
  "Return the places in STRING that the wildcards of REGEXP match, as (START . END).
The text after the match comes last.  Return nil if REGEXP does not match."
  (when (string-match regexp string)
    (let ((data (cddr (match-data t)))
          (gaps nil))
      (while data
        (push (cons (pop data) (pop data)) gaps))
      (nreverse (cons (cons (match-end 0) (length string)) gaps)))))

(defvar flex-score-match-tightness 3
  "How the `flex' style weighs gaps: above 1, one long gap beats several short ones.")

(defun completion-pattern--score (gaps length)
  "Return how well a string of LENGTH with GAPS matches, from 0 to 1."
  (let ((matched length)
        (penalty 1))
    (pcase-dolist (`(,start . ,end) gaps)
      (cl-decf matched (- end start))
      (when (< 0 start end length)
        (cl-incf penalty (1+ (expt (- end start 1) (/ 1.0 flex-score-match-tightness))))))
    (if (zerop length) 0 (/ matched (* length penalty 1.0)))))

;;;###autoload
(defun completion-pcm--hilit-commonality (pattern completions)
  "Return COMPLETIONS with the parts that fit the strings of PATTERN highlighted."
  (let ((regexp (completion-pcm--pattern->regex pattern t))
        (at-point (seq-position (seq-remove #'stringp pattern) 'point))
        (fold completion-ignore-case))
    (completion--highlight-all
     completions
     (lambda (string)
       (let* ((case-fold-search fold)
              (gaps (completion-pattern--gaps regexp string))
              (from 0))
         (when (and gaps (> (length string) 0))
           (dolist (gap gaps)
             (add-face-text-property from (car gap) 'completions-common-part nil string)
             (setq from (cdr gap)))
           (completion--mark-next-character
            string (car (if at-point (nth at-point gaps) (car (last gaps)))))
           (put-text-property 0 1 'completion-score
                              (completion-pattern--score gaps (length string)) string))
         string)))))

(defun completion-pattern--list (match)
  "Return the candidates of MATCH as `completion-all-completions' does."
  (when (completion-match-candidates match)
    (nconc (completion-pcm--hilit-commonality (completion-match-pattern match)
                                              (completion-match-candidates match))
           (length (completion-match-before match)))))

;;;; Filling in what all candidates share

(defun completion-pattern--common-start (strings)
  "Return the longest text that all of STRINGS start with."
  (let* ((completion-regexp-list nil)
         (common (try-completion "" strings)))
    (if (stringp common) common "")))

(defun completion-pattern--pieces (pattern candidates)
  "Return, for each part of PATTERN and for the rest, what it matches in each of CANDIDATES."
  (let ((regexp (completion-pcm--pattern->regex pattern t))
        (case-fold-search completion-ignore-case))
    (apply #'seq-mapn #'list
           (mapcar (lambda (candidate)
                     (let ((gaps (completion-pattern--gaps regexp candidate))
                           (from 0))
                       (mapcar (lambda (part)
                                 (substring candidate from
                                            (setq from (if (stringp part)
                                                           (+ from (length part))
                                                         (cdr (pop gaps))))))
                               (append pattern '(any)))))
                   candidates))))

(defun completion-pattern--fill-wildcard (wildcard texts)
  "Return the parts that replace WILDCARD, given the TEXTS that it matches."
  (let* ((start (completion-pattern--common-start texts))
         (rests (mapcar (lambda (text) (substring text (length start))) texts)))
    (cond ((seq-every-p #'string-empty-p rests) (list start))
          ((memq wildcard '(any any-delim)) (list start wildcard))
          (t (list (if (eq wildcard 'prefix) "" start)
                   wildcard
                   (reverse (completion-pattern--common-start
                             (mapcar #'reverse (if (eq wildcard 'prefix) texts rests)))))))))

(defun completion-pattern--fill (pattern candidates)
  "Return PATTERN with everything added that CANDIDATES have in common."
  (let ((pieces (completion-pattern--pieces pattern candidates)))
    (mapcan (lambda (part)
              (let ((texts (pop pieces)))
                (cond ((symbolp part) (completion-pattern--fill-wildcard part texts))
                      ((member part texts) (list part))
                      (t (list (car texts))))))
            (append pattern '(any)))))

(defun completion-pattern--text (pattern)
  "Return PATTERN as it would be typed."
  (mapconcat (lambda (part) (cond ((stringp part) part) ((eq part 'star) "*") (t ""))) pattern ""))

;;;###autoload
(defun completion-pcm--filename-try-filter (all)
  "Return the file names ALL without those that completion ignores, unless that is all."
  (let ((ignored (concat "\\(?:\\`\\.\\.?/\\|"
                         (regexp-opt completion-ignored-extensions) "\\)\\'")))
    (or (seq-remove (lambda (name) (string-match-p ignored name)) all) all)))

(defun completion-pattern--merge (match)
  "Return what MATCH completes to, as `completion-try-completion' does."
  (let* ((pattern (completion-match-pattern match))
         (candidates (delete-dups (copy-sequence (completion-match-candidates match))))
         (before (completion-match-before match)))
    (when minibuffer-completing-file-name
      (setq candidates (completion-pcm--filename-try-filter candidates)))
    (cond ((null candidates) nil)
          ((equal candidates (list (completion-pattern--text pattern))) t)
          (t (let* ((filled (if (cdr candidates)
                                (completion-pattern--fill pattern candidates)
                              candidates))
                    (backward (reverse filled))
                    (to-point (or (memq 'point backward) (memq 'any backward)
                                  (memq 'star backward) backward))
                    (point (length (completion-pattern--text to-point)))
                    (text (completion-pattern--text filled)))
               (cons (concat before text
                             (completion--merge-suffix text point (completion-match-after match)))
                     (+ (length before) point)))))))

;;;###autoload
(defun completion-pattern-try (make-pattern string table pred point)
  "Complete STRING at POINT in TABLE with PRED, by the pattern from MAKE-PATTERN."
  (completion-pattern--merge (completion-pattern--match make-pattern string table pred point)))

;;;###autoload
(defun completion-pattern-all (make-pattern string table pred point)
  "List the completions of STRING at POINT in TABLE with PRED, by MAKE-PATTERN's pattern."
  (completion-pattern--list (completion-pattern--match make-pattern string table pred point)))

;;;###autoload
(defun completion-pattern-around-point (before after)
  "Return the pattern for BEFORE, anything, and then AFTER."
  (list before 'point after))

;;;; Partial completion

(defun completion-pattern--words (text)
  "Return the pattern in which each word of TEXT is a prefix, and * is a wildcard."
  (let ((delimiters (append completion-pcm-word-delimiters nil))
        (from 0)
        pattern)
    (dotimes (index (length text))
      (let ((char (aref text index)))
        (when (or (eq char ?*) (memq char delimiters))
          (push (substring text from index) pattern)
          (setq pattern (append (if (eq char ?*) '(star) (list 'any-delim (string char) 'any))
                                pattern)
                from (1+ index)))))
    (nreverse (cons (substring text from) pattern))))

(defun completion-pattern--partial (before after)
  "Return the `partial-completion' pattern for the text BEFORE and AFTER point."
  (append (completion-pattern--words before) '(point) (completion-pattern--words after)))

(defun completion-pattern--match-partial (string table pred point)
  "Match STRING at POINT in TABLE with PRED, completing earlier fields too if need be."
  (let* ((match (completion-pattern--match #'completion-pattern--partial string table pred point))
         (before (completion-match-before match)))
    (if (or (completion-match-candidates match) (equal before "")
            (ignore-errors (try-completion before table pred)))
        match
      (let* ((separator (substring before -1))
             (outer (completion-pattern--match-partial (substring before 0 -1) table pred
                                                       (1- (length before))))
             (root (completion-match-before outer))
             (pattern (completion-match-pattern match)))
        (completion-match--make
         :before root
         :after (completion-match-after match)
         :pattern (completion-pattern--tidy
                   (append (completion-match-pattern outer) (list 'any separator) pattern))
         :candidates
         (mapcan (lambda (parent)
                   (let* ((path (concat (string-remove-suffix separator parent) separator))
                          (start (concat root path)))
                     (when (= (car (completion-boundaries start table pred "")) (length start))
                       (mapcar (lambda (child) (concat path child))
                               (ignore-error file-error
                                 (completion-pcm--all-completions start pattern table pred))))))
                 (completion-match-candidates outer)))))))

;;;###autoload
(defun completion-pcm-try-completion (string table pred point)
  "Complete each word of STRING, with point at POINT, in TABLE with PRED."
  (completion-pattern--merge (completion-pattern--match-partial string table pred point)))

;;;###autoload
(defun completion-pcm-all-completions (string table pred point)
  "List the completions of each word of STRING, with point at POINT, in TABLE with PRED."
  (completion-pattern--list (completion-pattern--match-partial string table pred point)))

;;;; Initials

(defun completion-initials-expand (string table pred)
  "Return STRING with a delimiter between its letters, or nil if it cannot be initials.
TABLE and PRED say where its field starts."
  (let* ((start (car (completion-boundaries string table pred "")))
         (field (substring string start))
         (spread (lambda (separator) (mapconcat #'string field separator))))
    (cond ((or (equal field "") (string-match-p (completion-pattern--delimiter) field)) nil)
          ((zerop start) (funcall spread "-"))
          ;; In a file name the letters stand for directories, but only from the root.
          ((< start 4) (concat (substring string 0 start)
                               (funcall spread (substring string (1- start) start)))))))

;;;###autoload
(defun completion-initials-try-completion (string table pred _point)
  "Complete STRING as the initials of an entry of TABLE with PRED."
  (when-let* ((words (completion-initials-expand string table pred)))
    (completion-pcm-try-completion words table pred (length words))))

;;;###autoload
(defun completion-initials-all-completions (string table pred _point)
  "List the entries of TABLE with PRED that STRING is the initials of."
  (when-let* ((words (completion-initials-expand string table pred)))
    (completion-pcm-all-completions words table pred (length words))))

;;;; Substrings and scattered characters

(defun completion-pattern--substring (before after)
  "Return the `substring' pattern for the text BEFORE and AFTER point."
  (list 'prefix before 'point after))

;;;###autoload
(defun completion-substring-try-completion (string table pred point)
  "Complete STRING, with point at POINT, as part of an entry of TABLE with PRED."
  (completion-pattern-try #'completion-pattern--substring string table pred point))

;;;###autoload
(defun completion-substring-all-completions (string table pred point)
  "List the entries of TABLE with PRED that hold STRING, with a wildcard at POINT."
  (completion-pattern-all #'completion-pattern--substring string table pred point))

(defun completion-pattern--flex (before after)
  "Return the `flex' pattern for the text BEFORE and AFTER point."
  (let ((scatter (lambda (text) (mapcan (lambda (char) (list (string char) 'any)) text))))
    `(prefix ,@(funcall scatter before) point ,@(funcall scatter after))))

(defvar completion-flex--last-pattern nil
  "The pattern of the last `flex' completion, by which its candidates are sorted.")

(defun completion-flex--match (string table pred point)
  "Match STRING at POINT in TABLE with PRED in the `flex' style."
  (let ((match (completion-pattern--match #'completion-pattern--flex string table pred point)))
    (setq completion-flex--last-pattern (completion-match-pattern match))
    (when (and completion-flex-nospace (string-search " " string))
      (setf (completion-match-candidates match) nil))
    match))

;;;###autoload
(defun completion-flex-try-completion (string table pred point)
  "Complete STRING at POINT to the entries of TABLE with PRED that hold its characters."
  (completion-pattern--merge (completion-flex--match string table pred point)))

;;;###autoload
(defun completion-flex-all-completions (string table pred point)
  "List the entries of TABLE with PRED that hold STRING's characters; point is at POINT."
  (completion-pattern--list (completion-flex--match string table pred point)))

(defun completion-flex--sorter (pattern presort)
  "Return a function that sorts by how well PATTERN fits, with ties ordered by PRESORT."
  (let ((regexp (completion-pcm--pattern->regex pattern t))
        (fold completion-ignore-case))
    (lambda (candidates)
      (let ((case-fold-search fold))
        (sort (if presort (funcall presort candidates) candidates)
              :key (lambda (candidate)
                     (let ((gaps (completion-pattern--gaps regexp candidate)))
                       (if gaps (- (completion-pattern--score gaps (length candidate))) 0))))))))

(defun completion--flex-adjust-metadata (metadata)
  "Return METADATA changed so that the best `flex' matches come first."
  (if (not (seq-find #'stringp completion-flex--last-pattern))
      metadata
    `(metadata ,@(mapcar (lambda (property)
                           (cons property
                                 (completion-flex--sorter
                                  completion-flex--last-pattern
                                  (completion-metadata-get metadata property))))
                         '(display-sort-function cycle-sort-function))
               ,@(cdr metadata))))

(put 'flex 'completion--adjust-metadata #'completion--flex-adjust-metadata)

(provide 'completion-patterns)
;;; completion-patterns.el ends here
