;;; indent.el --- Indenting lines and regions  -*- lexical-binding: t -*-

;;; Commentary:

;; The commands that every major mode shares.  A mode supplies
;; `indent-line-function', and perhaps `indent-region-function'.

;;; Code:

(defcustom standard-indent 4
  "How many columns one step of a margin is."
  :type 'integer
  :group 'indent)

(defcustom tab-always-indent t
  "What \\[indent-for-tab-command] does.
t always indents the line.  nil inserts a tab unless point is in the indentation.
`complete' indents, or completes if the line was indented already."
  :type '(choice (const t) (const nil) (const complete))
  :group 'indent)

(defcustom tab-first-completion nil
  "Where a first TAB completes, when `tab-always-indent' is `complete'.
nil is anywhere, and `eol' only at the end of a line.  `word', `word-or-paren'
and `word-or-paren-or-punct' are anywhere but before such a character."
  :type '(choice (const nil) (const eol) (const word) (const word-or-paren)
                 (const word-or-paren-or-punct))
  :group 'indent)

(defcustom tab-stop-list nil
  "The columns of the tab stops for `tab-to-tab-stop', in increasing order.
The last interval repeats; nil means a stop every `tab-width' columns."
  :type '(repeat integer)
  :safe #'listp
  :group 'indent)

(defvar indent-line-function #'indent-relative
  "Function that indents the current line, or returns `noindent' if it cannot.")

(defvar indent-region-function #'indent-region-line-by-line
  "Function that indents the lines between two positions.")

(defvar indent-line-ignored-functions
  '(indent-relative indent-relative-maybe indent-relative-first-indent-point)
  "Values of `indent-line-function' that only make sense when the user types TAB.")

(defalias 'indent-to-column #'indent-to)

(define-minor-mode indent-tabs-mode
  "Let indentation use tabs as well as spaces."
  :variable indent-tabs-mode)

(defun indent--in-indentation-p ()
  "Return non-nil if only blank space precedes point on its line."
  (<= (current-column) (current-indentation)))

(defun indent--like-previous-line ()
  "Indent this line as far as the previous one, or not at all if that is blank."
  (let ((column (save-excursion
                  (if (or (/= (forward-line -1) 0) (looking-at-p "[ \t]*$"))
                      0
                    (current-indentation)))))
    (if (indent--in-indentation-p)
        (indent-line-to column)
      (save-excursion (indent-line-to column)))))

(defun indent--funcall-widened (function)
  "Call FUNCTION with the whole buffer accessible."
  (without-restriction (funcall function)))

(defun indent-according-to-mode (&optional inhibit-widen)
  "Indent this line as the major mode says.
The mode sees the whole buffer, unless INHIBIT-WIDEN."
  (interactive)
  (let ((function (if (memq indent-line-function indent-line-ignored-functions)
                      #'indent--like-previous-line
                    indent-line-function)))
    (if inhibit-widen (funcall function) (indent--funcall-widened function))))

(defun indent--may-complete-p ()
  "Return non-nil if TAB should complete here, having found nothing to indent."
  (and (eq tab-always-indent 'complete)
       (or (eq last-command this-command)
           (eolp)
           (and (not (eq tab-first-completion 'eol))
                (not (memq (char-syntax (char-after))
                           (cdr (assq tab-first-completion
                                      '((word ?w)
                                        (word-or-paren ?w ?\( ?\))
                                        (word-or-paren-or-punct ?w ?\( ?\) ?.))))))))))

(defun indent--line-for-tab (shift-expression)
  "Indent this line for TAB.  With SHIFT-EXPRESSION, move its expression along."
  (let ((tick (buffer-chars-modified-tick))
        (origin (point))
        (old (current-indentation)))
    (when (eq (indent--funcall-widened indent-line-function) 'noindent)
      (if (indent--in-indentation-p)
          (indent--like-previous-line)
        (indent--funcall-widened (default-value 'indent-line-function))))
    (cond ((and (eq origin (point)) (eq tick (buffer-chars-modified-tick))
                (indent--may-complete-p))
           (completion-at-point))
          ((and shift-expression (/= old (current-indentation)))
           (let ((end (save-excursion (beginning-of-line) (forward-sexp) (point))))
             (when (> end (pos-bol 2))
               (indent-rigidly (pos-bol 2) end (- (current-indentation) old))))))))

(defun indent-for-tab-command (&optional arg)
  "Indent this line or the active region, or insert a tab; see `tab-always-indent'.
With a prefix ARG, shift the expression that starts on this line along with it."
  (interactive "P")
  (cond ((use-region-p) (indent-region (region-beginning) (region-end)))
        ((or (eq indent-line-function #'indent-to-left-margin)
             (and (not tab-always-indent)
                  (or (eq this-command last-command) (not (indent--in-indentation-p)))))
         (insert-tab arg))
        (t (indent--line-for-tab arg))))

(defun indent--expand-abbrev ()
  "Expand the abbrev before point, as typing a tab would."
  (when (and abbrev-mode (eq (char-syntax (preceding-char)) ?w))
    (expand-abbrev)))

(defun insert-tab (&optional arg)
  "Insert ARG tabs, or spaces as far if `indent-tabs-mode' is off."
  (let ((count (prefix-numeric-value arg)))
    (indent--expand-abbrev)
    (if indent-tabs-mode
        (insert-char ?\t count)
      (indent-to (* tab-width (+ count (/ (current-column) tab-width)))))))

(defun indent-line-to (column)
  "Make this line's indentation COLUMN wide, and move to its end.
As little as possible of the existing blank space is changed."
  (beginning-of-line)
  (skip-chars-forward " \t")
  (let ((end (point))
        (width (current-column)))
    (cond ((> width column)
           (move-to-column column t)
           (delete-region (point) (progn (skip-chars-forward " \t") (point))))
          ((< width column)
           ;; Spaces that a new tab would follow are better replaced by it.
           (when (and indent-tabs-mode (>= (- column (* tab-width (/ width tab-width))) tab-width))
             (delete-region (progn (skip-chars-backward " ") (point)) end))
           (indent-to column)))))

(defun indent--each-line (start end function)
  "Call FUNCTION at START and at the start of each later line before END."
  (save-excursion
    (let ((limit (copy-marker end)))
      (goto-char start)
      (while (< (point) limit)
        (funcall function)
        (forward-line))
      (set-marker limit nil))))

(defun indent--reset-line (column)
  "Replace the blank space at point by enough to reach COLUMN, or none on a blank line."
  (delete-region (point) (progn (skip-chars-forward " \t") (point)))
  (unless (eolp)
    (indent-to column 0)))

(defun indent-region-line-by-line (start end)
  "Indent each line from START to END that is not empty, as the major mode says."
  (let ((reporter (unless (minibufferp) (make-progress-reporter "Indenting region..." start end))))
    (indent--each-line start end (lambda ()
                                   (unless (and (bolp) (eolp))
                                     (indent-according-to-mode t))
                                   (when reporter
                                     (progress-reporter-update reporter (min (point) end)))))
    (when reporter
      (progress-reporter-done reporter))))

(defun indent-region (start end &optional column)
  "Indent the lines from START to END as the major mode says.
With COLUMN, indent them all to that; if there is a fill prefix, give them that."
  (interactive "r\nP")
  (let ((first-line (save-excursion (goto-char start) (pos-bol))))
    (cond (column
           (indent--each-line first-line end
                              (lambda () (indent--reset-line (prefix-numeric-value column)))))
          (fill-prefix
           (indent--each-line start end
                              (lambda ()
                                (unless (or (and (bolp) (eolp))
                                            (looking-at (regexp-quote fill-prefix)))
                                  (insert fill-prefix)))))
          (t (without-restriction
               (funcall (or indent-region-function #'indent-region-line-by-line) start end)))))
  (setq deactivate-mark t))

;;;; Indent points and tab stops

(defun indent--next-indent-point (first-only)
  "Return the column of the next word on the previous line that is not blank.
With FIRST-ONLY, do not look past a word that spans this column."
  (let ((column (current-column)))
    (save-excursion
      (beginning-of-line)
      (when (re-search-backward "^[^\n]" nil t)
        (let ((end (pos-bol 2)))
          (when (> (move-to-column column) column)
            (backward-char))
          (unless (or first-only (memq (char-after) '(?\s ?\t)))
            (skip-chars-forward "^ \t" end))
          (skip-chars-forward " \t" end)
          (and (< (point) end) (current-column)))))))

(defun indent-relative (&optional first-only unindented-ok)
  "Insert space up to the next word of the previous line that is not empty.
With FIRST-ONLY, only up to its first word.  If there is no such word, go to the
next tab stop, or with UNINDENTED-OK do nothing."
  (interactive "P")
  (indent--expand-abbrev)
  (let ((column (indent--next-indent-point first-only)))
    (cond (column (indent-to column 0))
          ((not unindented-ok) (tab-to-tab-stop)))))

(defun indent-relative-first-indent-point ()
  "Indent as far as the previous line, if point is not already past that."
  (interactive)
  (indent-relative t t))

(defalias 'indent-relative-maybe #'indent-relative-first-indent-point)

(defun indent-next-tab-stop (column &optional prev)
  "Return the first tab stop after COLUMN, or with PREV the last before it."
  (let ((stops tab-stop-list)
        (last 0)
        (step tab-width)
        (limit (if prev (1- column) column)))
    (while (and stops (<= (car stops) limit))
      (when (cdr tab-stop-list)
        (setq step (- (car stops) last)))
      (setq last (pop stops)))
    (let ((below (if stops last (+ last (* step (/ (max 0 (- limit last)) step))))))
      (cond (prev below)
            (stops (car stops))
            (t (+ below step))))))

(defun indent-accumulate-tab-stops (limit)
  "Return the tab stops up to the column LIMIT."
  (let ((stop 0)
        (stops nil))
    (while (<= (setq stop (indent-next-tab-stop stop)) limit)
      (push stop stops))
    (nreverse stops)))

(defun tab-to-tab-stop ()
  "Insert space up to the next tab stop; see `tab-stop-list'."
  (interactive)
  (indent--expand-abbrev)
  (let ((stop (indent-next-tab-stop (current-column))))
    (delete-horizontal-space t)
    (indent-to stop)))

(defun move-to-tab-stop ()
  "Move to the next tab stop, adding space if the line is too short."
  (interactive)
  (move-to-column (indent-next-tab-stop (current-column)) t))

;;;; The left margin

(defun current-left-margin ()
  "Return this line's left margin: the variable and the text property `left-margin'."
  (max 0 (+ left-margin
            (or (get-text-property (max (point-min) (min (pos-bol) (1- (point-max)))) 'left-margin)
                0))))

(defun move-to-left-margin (&optional n force)
  "Move to the left margin of this line, or of the one N - 1 lines down.
If the line is indented less than that, FORCE indents it."
  (interactive (list (prefix-numeric-value current-prefix-arg) t))
  (beginning-of-line n)
  (let ((margin (current-left-margin)))
    (cond ((>= (current-indentation) margin) (move-to-column margin))
          (force (indent-line-to margin))
          (t (skip-chars-forward " \t")))))

(defun indent-to-left-margin ()
  "Indent this line to its left margin."
  (interactive)
  (if (indent--in-indentation-p)
      (indent-line-to (current-left-margin))
    (save-excursion (indent-line-to (current-left-margin)))))

(define-key global-map "\t" 'indent-for-tab-command)
(define-key esc-map "\C-\\" 'indent-region)
(define-key esc-map "i" 'tab-to-tab-stop)

(provide 'indent)
;;; indent.el ends here
