;;; align.el --- Line text up in columns  -*- lexical-binding: t -*-

;;; Commentary:

;; A rule's regexp finds a run of blank space on each line of a section, and those runs
;; are widened or narrowed until what follows them is in one column.

;;; Code:

(defgroup align nil "Lining text up in columns." :group 'fill)

(defcustom align-default-spacing 1 "The fewest spaces that aligning leaves." :type 'integer)

(defcustom align-to-tab-stop 'indent-tabs-mode
  "Non-nil if aligned text goes to a tab stop; a symbol stands for its value."
  :type '(choice boolean symbol))

(defcustom align-indent-before-aligning nil
  "Non-nil if text is indented before it is aligned."
  :type 'boolean)

(defcustom align-region-separate "^\\s-*[{}]?\\s-*$"
  "What divides text into sections that are aligned apart.
A regexp for the lines between them, `group' for any line that the rule does not
match, or `entire' for nothing."
  :type '(choice regexp (const group) (const entire)))

(defcustom align-c++-modes '(c++-mode c-mode java-mode js-mode typescript-mode)
  "The major modes with the syntax of C."
  :type '(repeat symbol))

(defcustom align-lisp-modes '(lisp-data-mode emacs-lisp-mode lisp-mode scheme-mode)
  "The major modes with the syntax of Lisp."
  :type '(repeat symbol))

(defcustom align-text-modes '(text-mode outline-mode)
  "The major modes for prose."
  :type '(repeat symbol))

(defcustom align-open-comment-modes (append align-c++-modes align-lisp-modes '(makefile-mode))
  "The major modes whose comments after code are aligned."
  :type '(repeat symbol))

(defcustom align-rules-list
  `((lisp-second-arg (regexp . "^\\s-+[^( \t\n]\\S-*\\(\\s-+\\)")
                     (modes . align-lisp-modes) (run-if . ,(lambda () current-prefix-arg)))
    (lisp-alist-dot (regexp . "\\(\\s-+\\)\\.\\(\\s-+\\)") (group 1 2) (modes . align-lisp-modes))
    (c-macro-definition (regexp . "^\\s-*#\\s-*define\\s-+\\S-+\\(\\s-+\\)")
                        (modes . align-c++-modes))
    (c-variable-declaration
     (regexp . ,(rx bol (* blank) (+ (+ (any alnum "_:<>")) (* (any "*&")) (* blank))
                    (any alnum "_>*&") (group (+ blank) (* (any "*&"))) (+ (any alnum "_"))
                    (* blank) (any "=;,[")))
     (justify . t) (modes . align-c++-modes)
     (valid . ,(lambda () (not (string-match-p "\\`\\s-*\\(?:return\\|goto\\|else\\|case\\)\\_>"
                                               (match-string 0))))))
    (assignment (regexp . "[^-=!^&*+<>/|%: \t\n]\\(\\s-*[-!^&*+<>/|%:]*\\)=\\(\\s-*\\)[^= \t\n]")
                (group 1 2) (justify . t) (tab-stop)
                (modes python-mode makefile-mode conf-mode c++-mode c-mode java-mode js-mode
                       typescript-mode))
    (css-declaration (regexp . "^\\s-*[-[:alnum:]]+:\\(\\s-*\\).*;") (modes css-mode))
    (line-continuation (regexp . "\\(\\s-*\\)\\\\$") (modes prog-mode))
    (open-comment (regexp . align--match-comment) (column . comment-column)
                  (modes . align-open-comment-modes))
    (text-column (regexp . "\\(?:^\\|\\S-\\)\\([ \t]+\\)\\(?:\\S-\\|$\\)") (repeat . t)
                 (modes . align-text-modes) (run-if . ,(lambda () current-prefix-arg))))
  "The rules of `align', each (NAME (ATTRIBUTE . VALUE)...).
`regexp' finds the text, or is a function of a limit and a direction that does.
`group' is the number, or numbers, of the groups that are blank space to adjust.
`modes', `run-if' and `valid' limit it to major modes, occasions and matches.
`repeat' matches more than once a line.  `justify' keeps text in the group and sets
it flush right.  `spacing', `column', `tab-stop', `separate' and `case-fold' take
the place of the options."
  :type '(repeat sexp)
  :risky t)

(defcustom align-exclude-rules-list nil
  "Rules, like those of `align-rules-list', whose groups are text to leave alone.
Strings and comments are always left alone by `align'."
  :type '(repeat sexp)
  :risky t)

(defvar-local align-mode-rules-list nil "If non-nil, this buffer's `align-rules-list'.")
(defvar-local align-mode-exclude-rules-list nil
  "If non-nil, this buffer's `align-exclude-rules-list'.")
(defvar align-regexp-history nil "The regexps that were aligned on.")
(defvar align--code-only nil "Non-nil while matches in strings and comments do not count.")

(defun align--match-comment (limit _backward)
  "Match, as group 1, the blank space between code and a comment before LIMIT."
  (when-let* ((comment-start)
              (start (progn (comment-normalize-vars) (comment-search-forward limit t))))
    (goto-char start)
    (skip-chars-backward " \t")
    (and (not (bolp)) (re-search-forward "\\([ \t]*\\)." limit t))))

(defun align--attribute (rule name default)
  "Return the attribute NAME of RULE, or DEFAULT if it has none."
  (if-let* ((entry (assq name (cdr rule)))) (cdr entry) default))

(defun align--value (setting)
  "Return SETTING, or its value if it is the name of a variable."
  (if (and (symbolp setting) (boundp setting)) (symbol-value setting) setting))

(defun align--applies-p (rule)
  "Return non-nil if RULE is for this buffer and this occasion."
  (let ((modes (align--value (align--attribute rule 'modes nil))))
    (and (or (not modes) (derived-mode-p modes))
         (funcall (align--attribute rule 'run-if #'always)))))

(defun align--line-matches (rule excluded)
  "Return the groups that RULE adjusts on this line, as pairs of markers.
Those that start inside a pair of EXCLUDED are left out."
  (let ((regexp (align--attribute rule 'regexp nil))
        (groups (ensure-list (align--attribute rule 'group 1)))
        (case-fold-search (align--attribute rule 'case-fold case-fold-search))
        (limit (pos-eol))
        (more t)
        gaps)
    (while (and more (if (stringp regexp) (re-search-forward regexp limit t)
                       (funcall regexp limit nil)))
      (let ((start (match-beginning (car groups)))
            (empty (= (match-beginning 0) (match-end 0))))
        (unless start (error "No match for subexpression %s" (car groups)))
        (when (and (save-excursion
                     (save-match-data (funcall (align--attribute rule 'valid #'always))))
                   (not (and align--code-only
                             (save-excursion (save-match-data (nth 8 (syntax-ppss start))))))
                   (not (seq-some (lambda (pair) (< (car pair) start (cdr pair))) excluded)))
          (dolist (group groups)
            (push (cons (copy-marker (match-beginning group) t) (copy-marker (match-end group) t))
                  gaps))
          (setq more (align--attribute rule 'repeat nil)))
        (when empty (if (< (point) limit) (forward-char) (setq more nil)))))
    (nreverse gaps)))

(defun align--column-at (position)
  "Return the column of POSITION."
  (goto-char position)
  (current-column))

(defun align--measure (gap justify)
  "Return (START END COLUMN WIDTH) for GAP, whose blank space is from START, at COLUMN, to END.
WIDTH is that of the text which JUSTIFY keeps in the gap, and otherwise 0."
  (let ((blank-end (if (not justify) (cdr gap)
                     (goto-char (car gap))
                     (skip-chars-forward " \t" (cdr gap))
                     (point-marker))))
    (list (car gap) blank-end (align--column-at (car gap))
          (- (align--column-at (cdr gap)) (align--column-at blank-end)))))

(defun align--line-up (gaps rule spacing)
  "Make the GAPS, one a line, end in one column, as RULE says and at least SPACING wide."
  (let* ((measures (mapcar (lambda (gap) (align--measure gap (align--attribute rule 'justify nil)))
                           gaps))
         (edge (+ (apply #'max (mapcar #'caddr measures))
                  (apply #'max (mapcar #'cadddr measures))))
         (fixed (align--value (align--attribute rule 'column nil)))
         (goal (cond ((and fixed (> fixed edge)) fixed)
                     ((and (> spacing 0)
                           (align--value (align--attribute rule 'tab-stop align-to-tab-stop)))
                      (dotimes (_ spacing) (setq edge (indent-next-tab-stop edge)))
                      edge)
                     (t (+ edge spacing)))))
    (pcase-dolist (`(,start ,end ,_ ,width) measures)
      (unless (= (align--column-at end) (- goal width))
        (delete-region start end)
        (indent-to (- goal width))))))

(defun align--section (rows rule)
  "Align ROWS, each the gaps that RULE found on one line, column by column."
  (let ((spacings (ensure-list (align--attribute rule 'spacing align-default-spacing)))
        (markers (flatten-tree rows))
        (index 0))
    (while (setq rows (delq nil rows))
      (align--line-up (mapcar #'car rows) rule (nth (mod index (length spacings)) spacings))
      (setq rows (mapcar #'cdr rows) index (1+ index)))
    (dolist (marker markers) (set-marker marker nil))))

(defun align--apply-rule (rule beg end separate exclusions)
  "Align the lines from BEG to the marker END by RULE, in the sections SEPARATE gives.
What the rules EXCLUSIONS match is left alone."
  (let (sections rows)
    (goto-char beg)
    (while (< (point) end)
      (let* ((excluded (mapcan (lambda (other) (save-excursion (align--line-matches other nil)))
                               exclusions))
             (divides (and (stringp separate)
                           (save-excursion (re-search-forward separate (pos-eol) t))))
             (gaps (seq-filter (lambda (gap) (<= (car gap) end))
                               (save-excursion (align--line-matches rule excluded)))))
        (when (or divides (and (eq separate 'group) (not gaps)))
          (push rows sections)
          (setq rows nil))
        (push gaps rows))
      (forward-line))
    (dolist (section (cons rows sections)) (align--section section rule))))

(defun align--section-bounds (separate)
  "Return (START . END) of the section around point, which lines matching SEPARATE bound."
  (let ((regexp (if (stringp separate) separate "^\\s-*$")))
    (cons (save-excursion (if (re-search-backward regexp nil t) (pos-bol 2) (point-min)))
          (save-excursion (if (re-search-forward regexp nil t) (match-beginning 0) (point-max))))))

(defun align-region (beg end separate rules exclude-rules)
  "Align the text from BEG to END by RULES, sparing what EXCLUDE-RULES match.
SEPARATE is as `align-region-separate'.  Without BEG and END, align the section at point."
  (unless (and beg end) (pcase-setq `(,beg . ,end) (align--section-bounds separate)))
  (save-excursion
    (let ((start (min beg end))
          (stop (copy-marker (max beg end) t))
          (exclusions (seq-filter #'align--applies-p exclude-rules)))
      (when align-indent-before-aligning (indent-region start stop))
      (dolist (rule (seq-filter #'align--applies-p rules))
        (align--apply-rule rule start stop (align--attribute rule 'separate separate) exclusions))
      (set-marker stop nil))))

;;;###autoload
(defun align (beg end &optional separate rules exclude-rules)
  "Align the text from BEG to END by the rules for this major mode.
SEPARATE, RULES and EXCLUDE-RULES take the place of `align-region-separate',
`align-rules-list' and `align-exclude-rules-list'.  A prefix enables more rules."
  (interactive "*r")
  (let ((align--code-only (derived-mode-p 'prog-mode)))
    (align-region beg end (or separate align-region-separate)
                  (or rules align-mode-rules-list align-rules-list)
                  (or exclude-rules align-mode-exclude-rules-list align-exclude-rules-list))))

;;;###autoload
(defun align-entire (beg end &optional rules exclude-rules)
  "Align the text from BEG to END as one section.  See `align' for RULES and EXCLUDE-RULES."
  (interactive "*r")
  (align beg end 'entire rules exclude-rules))

;;;###autoload
(defun align-current (&optional rules exclude-rules)
  "Align the section that point is in.  See `align' for RULES and EXCLUDE-RULES."
  (interactive "*")
  (align nil nil nil rules exclude-rules))

;;;###autoload
(defun align-newline-and-indent ()
  "Align the section that point is in, and start a new line."
  (interactive "*")
  (align-current)
  (newline-and-indent))

(defun align--read-regexp-arguments ()
  "Read the arguments of `align-regexp' that follow the region."
  (if (not current-prefix-arg)
      (list (concat "\\(\\s-*\\)" (read-string "Align regexp: " nil 'align-regexp-history))
            1 align-default-spacing nil)
    (list (read-string "Complex align using regexp: " "\\(\\s-*\\)" 'align-regexp-history)
          (string-to-number
           (read-string "Parenthesis group to modify (justify if negative): " "1"))
          (string-to-number (read-string "Amount of spacing (or column if negative): "
                                         (number-to-string align-default-spacing)))
          (y-or-n-p "Repeat throughout line? "))))

;;;###autoload
(defun align-regexp (beg end regexp &optional group spacing repeat)
  "Line up the matches of REGEXP from BEG to END by adjusting its GROUP, by default 1.
A negative GROUP sets its text flush right.  SPACING is the least blank space, or if
negative a column.  REPEAT aligns every match on a line.  Interactively, ask only
what to line up, and for the rest with a prefix."
  (interactive (progn (barf-if-buffer-read-only)
                      (append (list (region-beginning) (region-end))
                              (align--read-regexp-arguments))))
  (setq group (or group 1) spacing (or spacing align-default-spacing))
  (align-region beg end 'entire
                `((nil (regexp . ,regexp) (group . ,(abs group)) (justify . ,(< group 0))
                       (repeat . ,repeat)
                       ,(if (< spacing 0) (cons 'column (- spacing)) (cons 'spacing spacing))))
                nil))

;; Modes add themselves to these two.  Strings are found by the syntax table in any case.
(defvar align-dq-string-modes nil "The major modes that have strings in double quotes.")
(defvar align-sq-string-modes nil "The major modes that have strings in single quotes.")

(provide 'align)
;;; align.el ends here
