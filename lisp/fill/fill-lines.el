;;; fill-lines.el --- Where to break lines, and what to start them with  -*- lexical-binding: t -*-

;;; Commentary:

;; The parts that filling a paragraph and filling while typing have in common.

;;; Code:

;;;###autoload
(defun current-fill-column ()
  "Return `fill-column', less this line's `right-margin' property."
  (and fill-column
       (- fill-column
          (or (get-text-property (max (point-min) (min (pos-bol) (1- (point-max))))
                                 'right-margin) 0))))

;;;###autoload
(defun current-justification ()
  "Return how this line is to be justified, or nil if it is not to be filled."
  (let ((style (or (get-text-property (max (point-min) (min (point) (1- (point-max))))
                                      'justification)
                   default-justification)))
    (and (not (eq style 'none)) style)))

;;;; Prefixes

(defun fill-match-adaptive-prefix ()
  "Return the text at point that looks like a fill prefix, or nil."
  (let ((prefix (or (and adaptive-fill-function (funcall adaptive-fill-function))
                    (and adaptive-fill-regexp (looking-at adaptive-fill-regexp)
                         (match-string 0)))))
    ;; A prefix as wide as the line would leave no room for text.
    (and (< (+ (current-left-margin) (length prefix)) (current-fill-column))
         prefix)))

(defun fill-common-string-prefix (s1 s2)
  "Return the longest start that S1 and S2 share, or nil if there is none."
  (let ((mismatch (compare-strings s1 nil nil s2 nil nil)))
    (cond ((eq mismatch t) s1)
          ((> (abs mismatch) 1) (substring s1 0 (1- (abs mismatch)))))))

(defun fill-lines--marks-recur-p (second first)
  "Return non-nil if the marks in the prefix SECOND all occur in FIRST, in order."
  (string-match-p (mapconcat #'regexp-quote (split-string second) ".*") first))

(defun fill-lines--prefix-of-lone-line (prefix regexp)
  "Return the prefix for lines to follow one that has PREFIX; REGEXP says when it recurs."
  (let* ((comment (bound-and-true-p comment-start-skip))
         (result (if (or (and regexp (string-match-p regexp prefix))
                         (and comment (string-match-p comment prefix)))
                     prefix
                   (make-string (string-width prefix) ?\s))))
    (and (not (eq 0 (string-match-p paragraph-start (concat result "a"))))
         result)))

;;;###autoload
(defun fill-context-prefix (from to &optional first-line-regexp)
  "Return the fill prefix that suits the paragraph from FROM to TO, or nil.
FIRST-LINE-REGEXP stands in for `adaptive-fill-first-line-regexp'."
  (save-excursion
    (goto-char from)
    (when (eolp)
      (forward-line))
    (move-to-left-margin)
    (let ((first (fill-match-adaptive-prefix)))
      (forward-line)
      (if (>= (point) to)
          (and first (fill-lines--prefix-of-lone-line
                      first (or first-line-regexp adaptive-fill-first-line-regexp)))
        (move-to-left-margin)
        (let ((second (and (not (looking-at paragraph-start)) (fill-match-adaptive-prefix))))
          (cond ((not second) nil)
                ((fill-lines--marks-recur-p second (or first "")) second)
                (t (fill-common-string-prefix (or first "") second))))))))

;;;; Break points

(defun fill-lines--has-category-p (char category)
  "Return non-nil if CHAR is not nil, and is in CATEGORY."
  (and char (> char 127) (aref (char-category-set char) category)))

(defun fill-lines--unspaced-p (char)
  "Return non-nil if CHAR belongs to a script that needs no space to break a line."
  (fill-lines--has-category-p char ?|))

;;;###autoload
(defun fill-french-nobreak-p ()
  "Return non-nil next to punctuation that French keeps with its word."
  (or (looking-at-p "[ \t]*[])}»?!;:-]")
      (save-excursion
        (skip-chars-backward " \t")
        (memq (char-before) '(?\[ ?\( ?{ ?«)))))

;;;###autoload
(defun fill-single-char-nobreak-p ()
  "Return non-nil after a word of one letter."
  (save-excursion
    (skip-chars-backward " \t")
    (looking-back "[[:space:]][[:alpha:]]" (max (point-min) (- (point) 2)))))

(defalias 'fill-polish-nobreak-p #'fill-single-char-nobreak-p)

;;;###autoload
(defun fill-single-word-nobreak-p ()
  "Return non-nil after the first word of a sentence, or before its last."
  (or (looking-at-p (concat "[ \t]*\\sw+\\(?:" (sentence-end) "\\)"))
      (save-excursion
        (skip-chars-backward " \t")
        (and (/= (skip-syntax-backward "w") 0)
             (/= (skip-chars-backward " \t") 0)
             (/= (skip-chars-backward ".?!:") 0)
             (looking-at-p (sentence-end))))))

(defun fill-nobreak-p ()
  "Return non-nil if the line should not be broken at point."
  (or (and fill-nobreak-invisible (invisible-p (point)))
      (and (not (bolp))
           (save-excursion
             (or (and sentence-end-double-space
                      ;; At the end of a line, such a period would seem to end a sentence.
                      (save-excursion
                        (skip-chars-backward " ")
                        (and (eq (char-before) ?.) (looking-at-p " [^ ]"))))
                 (and (not use-hard-newlines)
                      (save-excursion
                        (skip-chars-forward " \t")
                        (and (not (eolp)) (looking-at-p paragraph-start))))
                 (run-hook-with-args-until-success 'fill-nobreak-predicate))))))

(defun fill-lines--breakable-p ()
  "Return non-nil if a line may be broken at point, which is after any blank space."
  (let ((before (char-before))
        (after (char-after)))
    (and (or (memq before '(?\s ?\t))
             (and (or (fill-lines--unspaced-p before) (fill-lines--unspaced-p after))
                  (not (and enable-kinsoku
                            (or (fill-lines--has-category-p after ?>)
                                (fill-lines--has-category-p before ?<))))))
         (not (fill-nobreak-p)))))

(defun fill-move-to-break-point (linebeg)
  "Move back to the last place where this line can be broken, after LINEBEG.
Point starts one character past what fits.  If there is no such place, move
forward to the first one."
  (unless (or (<= (point) linebeg) (memq (char-before) '(?\s ?\t)))
    (backward-char)
    ;; Closing punctuation may hang over the edge.
    (while (and enable-kinsoku (fill-lines--has-category-p (char-after) ?>))
      (forward-char)))
  (while (and (> (point) linebeg) (not (fill-lines--breakable-p)))
    (when (zerop (skip-chars-backward " \t" linebeg))
      (backward-char)))
  (skip-chars-backward " \t")
  (when (<= (point) linebeg)
    (goto-char linebeg)
    (skip-chars-forward " \t")
    (while (and (not (eolp))
                (progn (forward-char)
                       (skip-chars-forward " \t")
                       (not (fill-lines--breakable-p)))))
    (skip-chars-backward " \t" linebeg)))

(defun fill-indent-to-left-margin ()
  "Indent this line to its left margin, whatever it starts with."
  (beginning-of-line)
  (indent-to (current-left-margin)))

(defun fill-newline ()
  "Break the line at point, and start the new one with the margin and fill prefix."
  (skip-chars-backward " \t")
  (insert-and-inherit ?\n)
  (remove-list-of-text-properties (1- (point)) (point) '(hard display invisible))
  (delete-region (point) (progn (skip-chars-forward " \t") (point)))
  (cond ((and fill-indent-according-to-mode (not fill-prefix)) (indent-according-to-mode))
        (t (indent-to (current-left-margin))
           (insert-before-markers-and-inherit (or fill-prefix "")))))

;;;; Filling while typing

;;;###autoload
(defun default-indent-new-line (&optional soft force)
  "Break the line at point and indent, continuing a comment if in one.
The newline is soft if SOFT.  FORCE breaks it even where only comments are filled."
  (interactive (list nil t))
  (if (and (bound-and-true-p comment-start) (fboundp comment-line-break-function))
      (dlet ((comment-auto-fill-only-comments
              (and (not force) (bound-and-true-p comment-auto-fill-only-comments))))
        (funcall comment-line-break-function soft))
    (delete-horizontal-space)
    (if soft (insert-and-inherit ?\n) (newline 1))
    (if (not fill-prefix)
        (indent-according-to-mode)
      (indent-to-left-margin)
      (insert-and-inherit fill-prefix))))

(defun fill-lines--typing-prefix ()
  "Return the fill prefix for a line that is broken while it is typed."
  (or (and adaptive-fill-mode
           (member fill-prefix '(nil ""))
           (let ((prefix (fill-context-prefix (save-excursion (fill-forward-paragraph -1) (point))
                                              (save-excursion (fill-forward-paragraph 1)
                                                              (point)))))
             (and (not (member prefix '(nil "")))
                  (not (and fill-indent-according-to-mode (string-blank-p prefix)))
                  prefix)))
      fill-prefix))

(defun fill-forward-paragraph (arg)
  "Move over ARG paragraphs with `fill-forward-paragraph-function'."
  (funcall fill-forward-paragraph-function arg))

(defun fill-lines--typing-break (column)
  "Return where to break this line before point so that it fits in COLUMN, or nil."
  (let ((typed (point)))
    (save-excursion
      (beginning-of-line)
      (when (and fill-prefix (looking-at (regexp-quote fill-prefix)))
        (goto-char (match-end 0)))
      (let ((start (point)))
        (move-to-column (1+ column))
        (fill-move-to-break-point start)
        (and (> (point) start) (<= (point) typed) (not (looking-at-p "[ \t]*$"))
             (not (and (bound-and-true-p comment-start-skip)
                       (looking-back (symbol-value 'comment-start-skip) (pos-bol))))
             (point))))))

;;;###autoload
(defun do-auto-fill ()
  "Break this line until the text before point fits.  Return non-nil if that was needed."
  (let ((column (current-fill-column))
        (style (current-justification)))
    (when (and column style
               (or (> (current-column) column) (not (eq style 'left)))
               (not (and auto-fill-inhibit-regexp
                         (save-excursion (beginning-of-line)
                                         (looking-at-p auto-fill-inhibit-regexp)))))
      (let ((fill-prefix (fill-lines--typing-prefix))
            (previous most-positive-fixnum)
            break)
        (while (and (< column (current-column) previous)
                    (setq break (fill-lines--typing-break column)))
          (setq previous (current-column))
          (let ((typed (copy-marker (point) t)))
            (goto-char break)
            (default-indent-new-line t)
            (unless (eq style 'left)
              (save-excursion (end-of-line 0) (justify-current-line style nil t)))
            (goto-char (max (point) typed))
            (set-marker typed nil))))
      (unless (eq style 'left)
        (justify-current-line style t t))
      t)))

;;;###autoload
(defun set-fill-column (arg)
  "Set `fill-column' to ARG, or with a plain prefix argument to the current column."
  (interactive (list (or current-prefix-arg
                         (read-number "Set fill-column to: " (current-column)))))
  (let ((column (if (consp arg) (current-column) arg)))
    (unless (integerp column)
      (error "set-fill-column requires an explicit argument"))
    (message "Fill column set to %d (was %d)" column fill-column)
    (setq fill-column column)))

;;;###autoload
(defun set-fill-prefix (&optional arg)
  "Make the text before point on this line the fill prefix; with ARG, have none."
  (interactive "P")
  (let ((margin (save-excursion (move-to-left-margin) (point))))
    (setq fill-prefix (and (not arg) (< margin (point)) (buffer-substring margin (point)))))
  (if fill-prefix
      (message "fill-prefix: \"%s\"" fill-prefix)
    (message "fill-prefix cancelled")))

;;;###autoload (define-key ctl-x-map "f" 'set-fill-column)
;;;###autoload (define-key ctl-x-map "." 'set-fill-prefix)
;;;###autoload (define-key esc-map "j" 'default-indent-new-line)
;;;###autoload (define-key esc-map "\C-j" 'default-indent-new-line)

(provide 'fill-lines)
;;; fill-lines.el ends here
