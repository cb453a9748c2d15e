;;; comment-regions.el --- Turning text into comments and back  -*- lexical-binding: t -*-

;;; Commentary:

;; Delimiters are inserted and deleted around the text, which is never copied, so
;; markers and overlays keep their places.

;;; Code:

(require 'comment-syntax)

(defconst comment-styles
  '((plain nil nil nil nil "Starters in column 0.")
    (indent-or-triple nil nil nil multi-char "Like `plain' for a one-character starter.")
    (indent nil nil nil t "A comment a line, at the indentation of the text.")
    (aligned nil t nil t "Like `indent', with the enders lined up.")
    (box nil t t t "Like `aligned', with a rule above and below.")
    (extra-line t nil t t "One comment, with its delimiters on lines of their own.")
    (multi-line t nil nil t "One comment for all the lines.")
    (box-multi t t t t "One comment, drawn as a box."))
  "The values of `comment-style', each as (STYLE MULTI ALIGN EXTRA INDENT DOC).
MULTI makes one comment of all lines, ALIGN lines up the enders, EXTRA adds a line
above and below, and INDENT puts the starters at the text's indentation.")

(defmacro comment--changing (beg end &rest body)
  "Run BODY, which changes only the text from BEG to END, as one change if allowed."
  (declare (indent 2) (debug t))
  `(let ((change (lambda () ,@body)))
     (if comment-combine-change-calls
         (combine-change-calls ,beg ,end (funcall change))
       (funcall change))))

(defmacro comment-with-narrowing (beg end &rest body)
  "Run BODY with only the text from BEG to END accessible."
  (declare (indent 2) (debug t))
  `(save-restriction (narrow-to-region ,beg ,end) ,@body))

;;;###autoload
(defun comment-add (arg)
  "Return how many times more to repeat the starter, given the prefix argument ARG."
  (if (and (not arg) (length= (string-trim-right comment-start) 1))
      comment-add
    (1- (prefix-numeric-value arg))))

;;;; Commenting

(defun comment--margins (beg end every-line)
  "Return (LEFT . RIGHT), the columns that the text from BEG to END lies between.
Blank lines count for LEFT only if EVERY-LINE."
  (let ((left most-positive-fixnum) (right 0))
    (goto-char beg)
    (while (progn
             (skip-chars-forward " \t" end)
             (when (or (not (eolp)) (and every-line (not (bolp))))
               (setq left (min left (current-column))))
             (goto-char (min end (pos-eol)))
             (setq right (max right (current-column)))
             (and (< (point) end) (zerop (forward-line)))))
    (cons (if (= left most-positive-fixnum) 0 left) right)))

(defun comment--rule (left right width filler)
  "Return a line WIDTH wide that runs from LEFT to RIGHT, with FILLER between."
  (let ((left (string-trim-right left)) (right (string-trim-left right)))
    (concat left (make-string (max 0 (- width (length left) (length right))) filler) right)))

(defun comment--extra-lines (cs ce ccs cce width)
  "Return (TOP . BOTTOM), the lines around a comment that CS starts and CE ends.
CCS and CCE start and end its inner lines.  A box has text WIDTH wide; others nil."
  (if (not width)
      (cons (string-trim-right cs) ce)
    (let* ((starter (string-trim cs))
           (filler (if (and (length= starter 1) (not (comment--line-comments-p)))
                       ?-
                     (aref starter (1- (length starter)))))
           (total (+ width (length ccs) (length cce))))
      (cons (comment--rule cs cce total filler)
            (comment--rule ccs ce (+ total (- (length ce) (length cce))) filler)))))

(defun comment--insert-starter (starter column from)
  "Insert STARTER at COLUMN of this line, but not before the position FROM."
  (move-to-column column t)
  (when (< (point) from) (goto-char from))
  (insert starter))

;;;###autoload
(defun comment-region-internal (beg end cs ce &optional ccs cce block lines indent)
  "Comment the text from BEG to END, starting with CS and ending with CE.
CCS and CCE, which default to those, start and end the lines in between.
BLOCK lines up the enders, LINES adds a line above and below, and INDENT puts
the starters at the text's indentation rather than in column 0."
  (when (equal ce "") (setq ce nil))
  (save-excursion
    (setq beg (copy-marker beg) end (copy-marker end t))
    (goto-char end)
    (unless (or ce (eolp))
      (save-excursion (insert "\n") (indent-according-to-mode))
      (set-marker end (point)))
    (comment-with-narrowing beg end (comment-quote-nested cs (or ce "") nil))
    (when (and block (not ce)) (setq ce (comment-string-reverse cs)))
    (cond ((not ccs) (setq ccs cs cce ce))
          ((not block) (setq cce nil))
          ((not cce) (setq cce (comment-string-reverse ccs))))
    (pcase-let* ((blanks (or block (not (equal ccs cs)) (eq comment-empty-lines t)
                             (and comment-empty-lines (not ce))))
                 (`(,left . ,right) (comment--margins beg end nil))
                 (left (if indent left 0))
                 (`(,top . ,bottom)
                  (and lines (comment--extra-lines cs ce ccs cce (and block (- right left)))))
                 (starter (if lines ccs cs))
                 (edge (+ right (max (length cs) (length ccs))))
                 (more t))
      (goto-char beg)
      (while more
        (setq more (< (pos-eol) end))
        (when (or blanks (not (looking-at-p "[ \t]*$")))
          (comment--insert-starter starter left beg)
          (when (and top (eq starter ccs))
            (save-excursion
              (backward-char (length starter))
              (insert top "\n")
              (indent-to left))
            (setq top nil))
          (goto-char (min end (pos-eol)))
          (when block (indent-to edge))
          (insert (or (if (or more lines) cce ce) ""))
          (setq starter ccs))
        (when more (forward-line)))
      (when bottom
        (insert "\n")
        (indent-to left)
        (insert bottom)))
    (set-marker beg nil)
    (set-marker end nil)))

(defun comment--lengthened (pad delimiter count regexp)
  "Return what PAD makes of DELIMITER and COUNT, unless REGEXP would not recognize it."
  (let ((long (funcall pad delimiter count)))
    (if (or (not long) (string-match-p regexp long)) long (funcall pad delimiter))))

(defun comment--whole-lines-p (beg end)
  "Return non-nil if BEG and END have only blank space outside them on their lines."
  (and (progn (goto-char beg) (skip-chars-backward " \t") (bolp))
       (progn (goto-char end) (looking-at-p "[ \t]*$"))))

(defun comment--apply-style (beg end arg)
  "Comment the text from BEG to END in `comment-style'.  ARG is the starter's length."
  (pcase-let* ((`(,multi ,align ,extra ,indent) (cdr (assq comment-style comment-styles)))
               (ends (not (comment--line-comments-p)))
               (triple (and (eq indent 'multi-char) (length= (string-trim comment-start) 1)))
               (count (* (comment-add arg) (if (and triple (not arg)) 2 1)))
               (lines (and extra (or align ends) (comment--whole-lines-p beg end))))
    (comment-region-internal
     beg end
     (comment--lengthened #'comment-padright comment-start count comment-start-skip)
     (and ends (comment--lengthened #'comment-padleft comment-end count comment-end-skip))
     (and multi (comment-padright comment-continue count))
     (and multi comment-continue (comment-padleft (comment-string-reverse comment-continue) count))
     (and align (or lines (not ends))) lines (and indent (not triple)))))

;;;###autoload
(defun comment-region-default (beg end &optional arg)
  "Comment the text from BEG to END as `comment-region' does with ARG."
  (save-excursion
    (goto-char beg)
    (skip-chars-forward " \t\n\r" end)
    (setq beg (max beg (pos-bol)))
    (goto-char end)
    (skip-chars-backward " \t\n\r" beg)
    (setq end (min end (pos-eol)))
    (cond ((>= beg end) (error "Nothing to comment"))
          ((consp arg) (uncomment-region beg end))
          ((< (prefix-numeric-value arg) 0)
           (uncomment-region beg end (- (prefix-numeric-value arg))))
          (t (comment--changing beg (pos-eol) (comment--apply-style beg end arg))))))

;;;; Uncommenting

(defconst comment--shortest-rule 8
  "The length from which a run of starters alone on a line is the edge of a box.")

(defun comment--delete-starter (count)
  "Delete the starter of the accessible comment, or only COUNT characters of it."
  (let ((text (progn (comment--skip-starter (point-min)) (point))))
    (goto-char (point-min))
    (if (looking-at (comment-padright comment-start 're))
        (goto-char (match-end 0))
      (goto-char text)
      (skip-chars-backward " \t")
      (when (and (< (point) text) (looking-at-p " ")) (forward-char)))
    (let ((length (length (string-trim-right (buffer-substring (point-min) (point))))))
      (if (and count (< count length))
          (delete-region (- (+ (point-min) length) count) (+ (point-min) length))
        (delete-region (point-min) (point))))))

(defun comment--delete-ender (count)
  "Delete the ender of the accessible comment, or only COUNT characters of it."
  (goto-char (point-max))
  (when (or (looking-back (or (comment-padleft comment-end 're) regexp-unmatchable) (pos-bol) t)
            (looking-back comment-end-skip (pos-bol) t))
    (goto-char (match-beginning 0))
    (let ((start (save-excursion (skip-chars-forward " \t") (point))))
      (cond ((and count (< (+ start count) (point-max))) (delete-region start (+ start count)))
            ((and (> (pos-bol) (point-min)) (string-blank-p (buffer-substring (pos-bol) (point))))
             (delete-region (1- (pos-bol)) (point-max)))
            (t (delete-region (point) (point-max)))))))

(defun comment--delete-continuations ()
  "Delete the marks that start and end the inner lines of the accessible comment."
  (when-let* ((starter (comment-padright comment-continue 're))
              (ender (comment-padleft (comment-string-reverse comment-continue) 're)))
    (goto-char (point-min))
    (let ((boxed (looking-at (concat "\\(?:" ender "\\)?\n"))))
      (while (re-search-forward (concat "\n[ \t]*?\\(" starter "\\)") nil t)
        (replace-match "" t t nil 1)
        (when (and boxed (re-search-forward (concat "[ \t]*" ender "$") (pos-eol) t))
          (replace-match ""))))
    (goto-char (point-min))
    (when (looking-at "[ \t]*\n[ \t]*") (replace-match ""))))

(defun comment--strip (start end count boxed)
  "Remove the delimiters of the comment from START to END, or COUNT characters of each.
BOXED non-nil means that the comment is a line of a box."
  (let ((ends (/= (char-before end) ?\n)))
    (comment-with-narrowing start (if ends end (1- end))
      (comment--delete-starter count)
      (when (and ends (not (comment--line-comments-p)))
        (comment--delete-ender count))
      (when boxed
        (goto-char (point-max))
        (when (looking-back (comment--box-side) (point-min) t) (goto-char (match-beginning 0)))
        (skip-chars-backward " \t")
        (delete-region (point) (point-max)))
      (unless count
        (comment--delete-continuations)
        (comment-quote-nested comment-start (or comment-end "") t))
      (goto-char (point-max)))))

(defun comment--box-side ()
  "Return a regexp for the right side of a box, at the end of a line."
  (format "[ \t]+%s+$" (regexp-quote (string-trim (if (comment--line-comments-p) comment-start
                                                    comment-end)))))

(defun comment--rule-p (start boxed)
  "Return non-nil if the comment at START is the top edge of a box, or if BOXED its bottom."
  (save-excursion
    (goto-char start)
    (and (looking-at (concat (regexp-quote (string-trim comment-start)) "+"
                             (regexp-quote (string-trim (or comment-end ""))) "$"))
         (>= (- (match-end 0) start) comment--shortest-rule)
         (progn (skip-chars-backward " \t") (bolp))
         (or boxed (re-search-forward (concat "\n.*" (comment--box-side)) (pos-eol 2) t)))))

;;;###autoload
(defun uncomment-region-default (beg end &optional arg)
  "Uncomment the text from BEG to END as `uncomment-region' does with ARG."
  (let ((count (and arg (abs (prefix-numeric-value arg))))
        (end (copy-marker end))
        boxed)
    (comment--changing beg (save-excursion (goto-char end) (pos-bol 2))
      (goto-char beg)
      (while-let ((start (and (< (point) end) (comment-search-forward end t))))
        (goto-char start)
        (unless (or (comment-forward) (and (eobp) (comment--line-comments-p)))
          (error "Can't find the comment end"))
        (if (or count (not (comment--rule-p start boxed)))
            (comment--strip start (point) count boxed)
          (setq boxed (not boxed))
          (goto-char start)
          (delete-line))))
    (set-marker end nil)))

(provide 'comment-regions)
;;; comment-regions.el ends here
