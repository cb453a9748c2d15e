;;; lisp-indent.el --- Indenting and filling Lisp code  -*- lexical-binding: t -*-

;;; Commentary:

;; A line is indented by the list that it is in: under the arguments before it, unless
;; the `lisp-indent-function' property of the list's operator says otherwise.

;;; Code:

;; Other libraries read these properties without loading this one.
;;;###autoload
(dolist (group '((0 progn save-excursion save-restriction save-current-buffer with-no-warnings)
                 (1 let let* while catch prog1 unwind-protect handler-bind eval-after-load)
                 (2 if prog2 condition-case)
                 (defun lambda autoload defvar defconst defalias defvaralias define-category)))
  (dolist (name (cdr group)) (put name 'lisp-indent-function (car group))))

(defvar calculate-lisp-indent-last-sexp nil
  "While a line is being indented, where the previous element of its list starts.")

;;;; The column for one line

(defun lisp-indent--column (position)
  "Return the column of POSITION."
  (save-excursion (goto-char position) (current-column)))

(defun lisp-indent--next-element (from limit)
  "Return where the first expression after FROM starts, or LIMIT if that is sooner."
  (save-excursion (parse-partial-sexp from limit 0 t) (point)))

(defun lisp-indent--same-line-p (earlier later)
  "Return non-nil if the positions EARLIER and LATER are on one line."
  (save-excursion (goto-char earlier) (<= later (pos-eol))))

(defun lisp-indent--line-leader (position)
  "Return where the first expression starts on the line of POSITION."
  (lisp-indent--next-element (save-excursion (goto-char position) (pos-bol)) position))

(defun lisp-indent--goto-anchor (open previous)
  "Move to the element that an ordinary line lines up with, in the list at OPEN.
PREVIOUS is where the element before that line starts."
  (let ((head (lisp-indent--next-element (1+ open) previous)))
    (goto-char (cond ((eq (char-syntax (char-after head)) ?\() head)
                     ((not (lisp-indent--same-line-p head previous))
                      (lisp-indent--line-leader previous))
                     ((or (= head previous) (memq (char-after (1+ open)) '(?\s ?\t))) head)
                     (t (lisp-indent--next-element (scan-sexps head 1) previous))))
    (backward-prefix-chars)))

(defun lisp-indent--keyword-column (open previous start)
  "If the line at START begins with a keyword, return the column of one to line up with.
That keyword leads the line of the element at PREVIOUS, in the list at OPEN."
  (when (save-excursion (goto-char start) (looking-at-p "[ \t]*:"))
    (let ((head (lisp-indent--next-element (1+ open) previous)))
      (goto-char previous)
      (backward-prefix-chars)
      (while (and (> (point) head) (> (current-column) (current-indentation)))
        (goto-char (scan-sexps (point) -1))
        (backward-prefix-chars))
      (and (> (point) head) (eq (char-after) ?:) (current-column)))))

(defun lisp-indent--with-previous (state from start)
  "Return STATE, the parse up to START, with the previous element of its list filled in.
FROM is a place between that list's elements, or nil for its beginning."
  (let ((state (copy-sequence state)))
    (when (and (nth 1 state) (not (nth 3 state)))
      (setf (nth 2 state)
            (nth 2 (save-excursion (parse-partial-sexp (or from (1+ (nth 1 state))) start)))))
    state))

;;;###autoload
(defun lisp-ppss (&optional pos)
  "Return the parser state at POS, by default point, with its element 2 reliable."
  (let ((pos (or pos (point))))
    (lisp-indent--with-previous (save-excursion (syntax-ppss pos)) nil pos)))

;;;###autoload
(defun calculate-lisp-indent (&optional parse-start)
  "Return the column for the current line of Lisp, or nil if it starts in a string.
The value may be (COLUMN OPEN) if later lines of the list at OPEN go elsewhere.
PARSE-START is a top-level position to parse from, or the state at this line."
  (save-excursion
    (beginning-of-line)
    (let* ((start (point))
           (state (cond ((consp parse-start) parse-start)
                        (parse-start (parse-partial-sexp parse-start start))
                        (t (lisp-ppss))))
           (open (nth 1 state))
           (previous (nth 2 state))
           (parse-sexp-ignore-comments t)
           (calculate-lisp-indent-last-sexp previous))
      (cond ((nth 3 state) nil)
            ((not open) 0)
            ((integerp lisp-indent-offset) (+ (lisp-indent--column open) lisp-indent-offset))
            ((not (and previous (> previous open))) (lisp-indent--column (1+ open)))
            (t (lisp-indent--goto-anchor open previous)
               (let ((normal (current-column)))
                 (or (and lisp-indent-function (funcall lisp-indent-function start state))
                     (lisp-indent--keyword-column open previous start)
                     normal)))))))

(defun lisp-indent--local-definition-p (state)
  "Return non-nil if STATE is directly inside a function that `cl-flet' or its kin define."
  (pcase (reverse (nth 9 state))
    (`(,_ ,bindings ,form . ,_)
     (and (save-excursion
            (goto-char form)
            (looking-at-p "(\\(?:cl-\\)?\\(?:flet\\*?\\|labels\\|macrolet\\)\\_>"))
          (= (lisp-element-index form bindings 2) 1)))))

(defun lisp-indent--method (name)
  "Return how calls of the operator NAME are indented, as the function
`lisp-indent-function' says."
  (let ((operator (intern-soft name)))
    (or (function-get operator 'lisp-indent-function 'macro)
        (get operator 'lisp-indent-hook)
        ;; The macro that would say so may just not be loaded yet.
        (and (not (functionp operator)) (string-match-p "\\`def." name) 'defun))))

;;;###autoload
(defun lisp-indent-function (indent-point state)
  "Return the column for the line at INDENT-POINT, or nil for the ordinary one.
STATE is the parse up to there, and point is at the ordinary column.  The
property `lisp-indent-function' of the list's operator decides:

  `defun'     the second line is indented as a body
  a number    that many arguments come before the body
  a function  is called with INDENT-POINT and STATE, and returns the column"
  (let ((normal (current-column))
        (previous (or (nth 2 state) calculate-lisp-indent-last-sexp)))
    (goto-char (lisp-indent--next-element (1+ (nth 1 state)) previous))
    (if (not (looking-at-p "\\sw\\|\\s_"))
        (progn (unless (lisp-indent--same-line-p (point) previous)
                 (goto-char (lisp-indent--line-leader previous)))
               (backward-prefix-chars)
               (current-column))
      (let ((method (lisp-indent--method (buffer-substring-no-properties
                                          (point) (goto-char (scan-sexps (point) 1))))))
        (cond ((or (eq method 'defun) (lisp-indent--local-definition-p state))
               (lisp-indent-defform state indent-point))
              ((integerp method) (lisp-indent-specform method state indent-point normal))
              (method (funcall method indent-point state)))))))

;;;###autoload
(defun lisp-indent-specform (count state indent-point normal-indent)
  "Return the column at INDENT-POINT in a form with COUNT arguments before its body.
STATE is the parse up to there, and NORMAL-INDENT the ordinary column."
  (let* ((open (nth 1 state))
         (body (+ (lisp-indent--column open) lisp-body-indent))
         (before (1- (lisp-element-index open indent-point (+ count 2)))))
    (cond ((< before count) (list (if (< before 2) (+ body lisp-body-indent) normal-indent) open))
          ((> before count) normal-indent)
          ((= count 0) body)
          (t (min body normal-indent)))))

;;;###autoload
(defun lisp-indent-defform (state _indent-point)
  "Return the column of a body if STATE is at the second line of a form, and otherwise nil."
  (when (lisp-indent--same-line-p (nth 1 state) (nth 2 state))
    (+ (lisp-indent--column (nth 1 state)) lisp-body-indent)))

(defconst lisp-indent--common-lisp-forms
  '((0 tagbody locally)
    (1 block case ccase ecase typecase etypecase ctypecase eval-when flet labels macrolet
       symbol-macrolet handler-case restart-case restart-bind return-from multiple-value-prog1
       defpackage defstruct print-unreadable-object)
    (2 destructuring-bind multiple-value-bind do do* progv with-slots with-accessors)
    (nil if))
  "Lists (COUNT NAME...) of the Common Lisp forms with COUNT arguments before a body.")

;;;###autoload
(defun common-lisp-indent-function (indent-point state)
  "Like the function `lisp-indent-function' at INDENT-POINT with STATE, for Common Lisp."
  (let* ((normal (current-column))
         (name (save-excursion
                 (goto-char (1+ (nth 1 state)))
                 (looking-at "\\(?:\\(?:\\w\\|\\s_\\)+:\\)?\\(\\(?:\\w\\|\\s_\\)*\\)")
                 (downcase (match-string-no-properties 1))))
         (operator (intern name))
         (own (get operator 'common-lisp-indent-function))
         (known (if (integerp own)
                    (list own)
                  (seq-find (lambda (group) (memq operator (cdr group)))
                            lisp-indent--common-lisp-forms))))
    (cond (known (and (car known) (lisp-indent-specform (car known) state indent-point normal)))
          ((string-match-p "\\`\\(?:with\\|without\\|do\\)-" name)
           (lisp-indent-specform 1 state indent-point normal))
          (t (lisp-indent-function indent-point state)))))

;;;; Commands

;;;###autoload
(defun lisp-indent-line (&optional indent)
  "Indent the current line as Lisp code, or to the column INDENT.
A comment with three semicolons stays, and one with a single one goes to `comment-column'."
  (interactive)
  (let ((from-end (- (point-max) (point)))
        (indent (or indent (calculate-lisp-indent))))
    (beginning-of-line)
    (skip-chars-forward " \t")
    (cond ((or (not indent) (looking-at-p "\\s<\\s<\\s<")))
          ((and (looking-at-p "\\s<") (not (looking-at-p "\\s<\\s<")))
           (comment-indent)
           (back-to-indentation))
          (t (indent-line-to (if (consp indent) (car indent) indent))))
    (goto-char (max (point) (- (point-max) from-end)))))

(defun lisp-indent--lines (end &optional with-comments)
  "Indent the lines from the one that starts at point up to the position END.
WITH-COMMENTS also aligns the comments that follow code."
  (let ((end (copy-marker end))
        (state (save-excursion (syntax-ppss)))
        ;; The latest element of each list, so that long lists are not parsed again and again.
        (latest (make-hash-table)))
    (while (< (point) end)
      (let ((start (point)))
        (unless (or (eolp) (nth 3 state))
          (let ((full (lisp-indent--with-previous state (gethash (nth 1 state) latest) start)))
            (puthash (nth 1 state) (nth 2 full) latest)
            (lisp-indent-line (calculate-lisp-indent full))))
        (when with-comments (lisp-indent--trailing-comment start state))
        (forward-line)
        (setq state (parse-partial-sexp start (point) nil nil state))))
    (set-marker end nil)))

(defun lisp-indent--trailing-comment (start state)
  "Align the comment after the code on this line, given the STATE at the position START."
  (save-excursion
    (let ((comment (let ((at-end (parse-partial-sexp start (pos-eol) nil nil state)))
                     (and (nth 4 at-end) (nth 8 at-end)))))
      (when (and comment (> (lisp-indent--column comment) (current-indentation)))
        (comment-indent)))))

;;;###autoload
(defun lisp-indent-region (start end)
  "Indent each line of Lisp code between START and END."
  (save-excursion
    (goto-char start)
    (beginning-of-line)
    (lisp-indent--lines end)))

;;;###autoload
(defun indent-sexp (&optional endpos)
  "Indent the later lines of the list that starts after point, or those up to ENDPOS."
  (interactive)
  (save-excursion
    (let ((end (copy-marker
                (or endpos
                    (save-excursion
                      (let ((line-end (pos-eol)))
                        (forward-sexp)
                        (ignore-error scan-error
                          (while (progn (skip-chars-forward " \t")
                                        (and (< (point) line-end) (not (looking-at-p "\\s<"))))
                            (forward-sexp))))
                      (point))))))
      (when (< (pos-eol) end)
        (lisp-indent--trailing-comment (point) (syntax-ppss))
        (forward-line)
        (lisp-indent--lines end t))
      (set-marker end nil))))

;;;###autoload
(defun indent-pp-sexp (&optional arg)
  "Indent the list that starts after point; with ARG, also choose its line breaks anew."
  (interactive "P")
  (when arg
    (save-excursion
      (save-restriction
        (narrow-to-region (point) (scan-sexps (point) 1))
        (pp-buffer)
        (goto-char (point-max))
        (when (eq (char-before) ?\n) (delete-char -1)))))
  (indent-sexp))

;;;###autoload
(defun indent-code-rigidly (start end arg &optional nochange-regexp)
  "Shift the lines that start between START and END right by ARG columns.
Leave alone those that start inside a string or match NOCHANGE-REGEXP."
  (interactive "r\np")
  (save-excursion
    (let ((end (copy-marker end)))
      (goto-char start)
      (unless (bolp) (forward-line))
      (while (< (point) end)
        (unless (or (nth 3 (syntax-ppss)) (and nochange-regexp (looking-at-p nochange-regexp)))
          (indent-line-to (if (looking-at-p "[ \t]*$") 0 (max 0 (+ (current-indentation) arg)))))
        (forward-line))
      (set-marker end nil))))

;;;###autoload
(defun lisp-comment-indent ()
  "Return the column for the comment at point, or nil to indent it as code."
  (if (and (looking-at-p "\\s<\\s<\\s<") (bolp)) 0 (comment-indent-default)))

;;;; Filling

(defun lisp-indent--fill-string (start justify)
  "Fill the paragraph at point of the string that opens at START, with JUSTIFY.
A first line that is a whole sentence is a paragraph of its own."
  (let ((end (or (ignore-error scan-error (scan-sexps start 1)) (point-max)))
        (first-line-end (save-excursion (goto-char start) (pos-eol))))
    (save-restriction
      (cond ((not (and (< first-line-end end) (eq (char-before first-line-end) ?.)))
             (narrow-to-region (save-excursion (goto-char start) (pos-bol)) end))
            ((> (point) first-line-end) (narrow-to-region (1+ first-line-end) end))
            (t (narrow-to-region (pos-bol) first-line-end)))
      (fill-paragraph justify))))

;;;###autoload
(defun lisp-fill-paragraph (&optional justify)
  "Fill the comment or the paragraph of a string at point.  JUSTIFY also justifies it."
  (interactive "P")
  (or (fill-comment-paragraph justify)
      (let ((state (syntax-ppss))
            (fill-paragraph-function nil)
            (fill-paragraph-handle-comment nil)
            (paragraph-start (concat paragraph-start "\\|\\s-*\\(?:[(;\"]\\|\\s-:\\|`(\\|#'(\\)"))
            (fill-column (if (and (integerp emacs-lisp-docstring-fill-column)
                                  (derived-mode-p 'emacs-lisp-mode))
                             emacs-lisp-docstring-fill-column
                           fill-column)))
        (save-excursion
          (if (nth 3 state)
              (lisp-indent--fill-string (nth 8 state) justify)
            (fill-paragraph justify)))))
  t)

(provide 'lisp-indent)
;;; lisp-indent.el ends here
