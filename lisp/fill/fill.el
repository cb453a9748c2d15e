;;; fill.el --- Filling paragraphs and regions  -*- lexical-binding: t -*-

;;; Commentary:

;; A paragraph is joined into one line and then broken again, in place, so that
;; markers and properties stay with their words.

;;; Code:

(require 'fill-lines)

(defun fill--sentence-ends-p ()
  "Return non-nil if the blank space at point follows the end of a sentence."
  (let ((end (point)))
    (save-excursion
      (skip-chars-backward "])}\"'’”»›")
      (and (not (bobp))
           (progn (backward-char)
                  (or (and (looking-at (sentence-end)) (>= (match-end 0) end))
                      (and colon-double-space (eq (char-after) ?:))))))))

;;;###autoload
(defun canonically-space-region (beg end)
  "Leave one space between the words from BEG to END, or two after a sentence."
  (interactive "*r")
  (save-excursion
    (let ((limit (copy-marker (max beg end) t)))
      (subst-char-in-region beg end ?\t ?\s)
      (goto-char (min beg end))
      (while (re-search-forward "  +" limit t)
        (let ((stop (point)))
          (goto-char (match-beginning 0))
          (forward-char (cond ((not (fill--sentence-ends-p)) 1)
                              ((or sentence-end-double-space (eq (char-before) ?:)) 2)
                              (t 1)))
          (delete-region (point) stop)))
      (set-marker limit nil))))

(defun fill-delete-prefix (from to prefix)
  "Delete PREFIX, give or take blank space, from the lines from FROM to TO but the first.
Return where the text after the first line's prefix starts."
  (let ((regexp (concat "[ \t]*"
                        (mapconcat #'regexp-quote (split-string prefix) "[ \t]*")
                        "[ \t]*")))
    (goto-char from)
    (indent--each-line (pos-bol 2) to (lambda ()
                                        (when (looking-at regexp)
                                          (delete-region (point) (min to (match-end 0))))))
    (when (looking-at regexp)
      (goto-char (match-end 0)))
    (min (point) to)))

(defun fill--joins-without-space-p (before after)
  "Return non-nil if a line that ends in BEFORE joins one that starts with AFTER directly."
  (if fill-separate-heterogeneous-words-with-space
      (and (fill-lines--unspaced-p before) (fill-lines--unspaced-p after))
    (or (fill-lines--unspaced-p before) (fill-lines--unspaced-p after))))

(defun fill-delete-newlines (from to justify nosqueeze squeeze-after)
  "Join the lines from FROM to the marker TO into one.
JUSTIFY, NOSQUEEZE and SQUEEZE-AFTER are as for `fill-region-as-paragraph'."
  (goto-char from)
  (while (search-forward "\n" to t)
    (backward-char)
    (let ((unspaced (fill--joins-without-space-p (char-before) (char-after (1+ (point))))))
      (when (and sentence-end-double-space
                 (not (fill-lines--unspaced-p (char-before)))
                 (fill--sentence-ends-p))
        (insert-and-inherit ?\s))
      (if unspaced
          (delete-char 1)
        (subst-char-in-region (point) (1+ (point)) ?\n ?\s))))
  (unless (and nosqueeze (not (eq justify 'full)))
    (canonically-space-region (or squeeze-after from) to)
    (goto-char to)
    (delete-region (point) (progn (skip-chars-backward " \t" from) (point))))
  (goto-char from))

(defun fill--break-lines (end justify)
  "Break the line from point to the marker END into lines that fit; JUSTIFY each."
  (while (< (point) end)
    (let ((start (point))
          (column (current-fill-column)))
      (when (and (<= (move-to-column column) column) (< (point) end))
        (forward-char))
      (when (or (< (point) end) (> (current-column) column))
        (goto-char (min (point) end))
        (fill-move-to-break-point start)
        (skip-chars-forward " \t"))
      (if (>= (point) end)
          (goto-char end)
        (fill-newline)
        (unless (eq justify 'left)
          (save-excursion (end-of-line 0) (justify-current-line justify nil t))))))
  (unless (eq justify 'left)
    (justify-current-line justify t t)))

(defun fill--requested-style (justify)
  "Return the style that the argument JUSTIFY stands for, or nil not to fill."
  (cond ((memq justify '(left right center full)) justify)
        ((null justify) (current-justification))
        ((not (eq justify 'none)) 'full)))

(defun fill--text-end (start end)
  "Return the end of the text from START to END, keeping one newline after it."
  (goto-char end)
  (skip-chars-backward "\n" start)
  (when (and (< (1+ (point)) end) (not use-hard-newlines))
    (delete-region (1+ (point)) end))
  (copy-marker (point) t))

(defun fill--read-region ()
  "Return the region and the style that the prefix argument asks for."
  (barf-if-buffer-read-only)
  (list (region-beginning) (region-end) (and current-prefix-arg 'full)))

;;;###autoload
(defun fill-region-as-paragraph (from to &optional justify nosqueeze squeeze-after)
  "Fill the text from FROM to TO as one paragraph, and return the fill prefix used.
JUSTIFY is a style as in `default-justification'.  Extra spaces are removed unless
NOSQUEEZE, and only after SQUEEZE-AFTER if that is a position."
  (interactive (fill--read-region))
  (let* ((start (progn (goto-char (min from to))
                       (skip-chars-forward " \t\n" (max from to))
                       (max (min from to) (pos-bol))))
         (stop (copy-marker (max from to) t))
         (end (fill--text-end (point) (max from to)))
         (style (progn (goto-char start) (fill--requested-style justify)))
         (fill-prefix (if (and adaptive-fill-mode (member fill-prefix '(nil "")))
                          (let ((prefix (fill-context-prefix start end)))
                            (and prefix
                                 (not (and fill-indent-according-to-mode (string-blank-p prefix)))
                                 prefix))
                        fill-prefix)))
    (when (and style (< start end))
      (when (and (not (memq style '(right center)))
                 (< (current-indentation) (current-left-margin)))
        (fill-indent-to-left-margin))
      (let ((text (fill-delete-prefix start end (or fill-prefix ""))))
        (fill-delete-newlines text end style nosqueeze squeeze-after))
      (fill--break-lines end style))
    (goto-char stop)
    (set-marker end nil)
    (set-marker stop nil)
    fill-prefix))

(defun fill--hard-stop (end)
  "Return the position after the next hard newline before END, or else END."
  (let ((hard (and use-hard-newlines (text-property-any (point) end 'hard t))))
    (if hard (1+ hard) end)))

;;;###autoload
(defun fill-region (from to &optional justify nosqueeze to-eop)
  "Fill each paragraph from FROM to TO, or with TO-EOP to the end of the last.
JUSTIFY and NOSQUEEZE are as for `fill-region-as-paragraph'."
  (interactive (fill--read-region))
  (save-excursion
    (goto-char (max from to))
    (when to-eop
      (skip-chars-backward "\n")
      (fill-forward-paragraph 1))
    (let ((limit (copy-marker (point) t))
          (prefix nil))
      (goto-char (min from to))
      (while (< (point) limit)
        (let* ((origin (point))
               (end (progn (fill-forward-paragraph 1) (min (point) limit)))
               (next (progn (fill-forward-paragraph -1)
                            (goto-char (max (point) origin))
                            (copy-marker (fill--hard-stop (max (point) end)) t))))
          (when (< (point) next)
            (setq prefix (fill-region-as-paragraph (point) next justify nosqueeze)))
          (goto-char (if (> next origin) next (pos-bol 2)))
          (set-marker next nil)))
      (set-marker limit nil)
      prefix)))

(defun fill--plain-paragraph (justify)
  "Fill the paragraph at or after point in the style JUSTIFY."
  (let* ((origin (point))
         (missing (fill-forward-paragraph 1))
         (end (point))
         (start (progn (fill-forward-paragraph -1) (point))))
    (goto-char origin)
    (or (cond ((and (eql missing 1) (string-blank-p (buffer-substring (pos-bol) (pos-eol)))) nil)
              (use-hard-newlines (fill-region start end justify))
              (t (fill-region-as-paragraph start end justify)))
        "")))

;;;###autoload
(defun fill-paragraph (&optional justify region)
  "Fill the paragraph or comment at or after point; with a prefix, JUSTIFY it too.
With REGION, as interactively, fill the region instead if it is active."
  (interactive (progn (barf-if-buffer-read-only) (list (and current-prefix-arg 'full) t)))
  (with-buffer-unmodified-if-unchanged
    (cond ((and region (use-region-p))
           (or (fill-region (region-beginning) (region-end) justify) t))
          ((and (functionp fill-paragraph-function)
                (let ((function fill-paragraph-function)
                      (fill-paragraph-function t))
                  (funcall function justify))))
          ((and fill-paragraph-handle-comment
                (bound-and-true-p comment-start)
                (let ((fill-paragraph-handle-comment nil))
                  (fill-comment-paragraph justify))))
          (t (save-excursion
               (when (minibufferp)
                 (goto-char (max (point) (minibuffer-prompt-end))))
               (fill--plain-paragraph justify))))))

;;;; Comments

(defun fill--comment-on-line ()
  "Return where a comment starts on this line and runs to its end, or nil."
  (let ((state (save-excursion (syntax-ppss (pos-eol)))))
    (and (nth 4 state) (>= (nth 8 state) (pos-bol)) (nth 8 state))))

(defun fill--comment-head ()
  "Return the start of this line's comment, or of the one after code that it continues."
  (let ((own (fill--comment-on-line)))
    (when own
      (save-excursion
        (goto-char own)
        (let ((column (current-column))
              (above own))
          (while (and above (indent--in-indentation-p))
            (setq above (and (zerop (forward-line -1))
                             (goto-char (or (fill--comment-on-line) (point)))
                             (fill--comment-on-line)
                             (= (current-column) column)
                             (point))))
          (or above own))))))

(defun fill--comment-extent (direction regexp)
  "Return the start of the furthest line in DIRECTION in a run that matches REGEXP."
  (save-excursion
    (let ((last (pos-bol)))
      (while (and (zerop (forward-line direction)) (bolp) (looking-at-p regexp))
        (setq last (point)))
      last)))

;;;###autoload
(defun fill-comment-paragraph (&optional justify)
  "Fill the paragraph of the line comment on this line, and JUSTIFY it.
Return nil if there is no such comment."
  (let ((start (fill--comment-head)))
    (when (and start (member (bound-and-true-p comment-end) '(nil "")))
      (save-excursion
        (goto-char start)
        (let* ((after-code (save-excursion (skip-chars-backward " \t") (not (bolp))))
               (column (current-column))
               (opener (if (looking-at "\\([^[:alnum:] \t\n]+\\)[ \t]*") (match-string 0) ""))
               (mark (string-trim opener))
               (line (concat "[ \t]*" (regexp-quote mark)
                             "\\(?:$\\|[^" (substring mark (max 0 (1- (length mark)))) "]\\)")))
          (with-restriction
              (if after-code (pos-bol) (fill--comment-extent -1 line))
              (save-excursion (goto-char (fill--comment-extent 1 line)) (pos-bol 2))
            (fill--comment-text mark (and after-code (concat (fill--indentation column) opener))
                                justify)))))))

(defun fill--indentation (column)
  "Return the blank space that reaches COLUMN."
  (if indent-tabs-mode
      (concat (make-string (/ column tab-width) ?\t) (make-string (% column tab-width) ?\s))
    (make-string column ?\s)))

(defun fill--comment-text (mark prefix justify)
  "Fill the paragraph at point of a narrowed comment whose lines start with MARK.
PREFIX is the fill prefix if the comment follows code.  JUSTIFY is the style."
  (let* ((lead (concat "[ \t]*" (regexp-quote mark)))
         (paragraph-start (concat paragraph-start "\\|" lead "\\(?:" paragraph-start "\\)"))
         (paragraph-separate (concat paragraph-separate "\\|" lead "\\(?:" paragraph-separate
                                     "\\)"))
         (paragraph-ignore-fill-prefix nil)
         (adaptive-fill-first-line-regexp (concat "\\`" lead "[ \t]*\\'"))
         (adaptive-fill-regexp (concat "\\(?:" lead "\\)?\\(?:" adaptive-fill-regexp "\\)"))
         (comment (point))
         (end (progn (forward-paragraph) (point)))
         (start (progn (backward-paragraph)
                       (when (looking-at-p paragraph-separate)
                         (forward-line))
                       (point)))
         (fill-prefix (or prefix
                          (let ((found (fill-context-prefix start end)))
                            (if (and found (string-search mark found))
                                found
                              (goto-char start)
                              (looking-at (concat lead "[ \t]*"))
                              (concat (match-string 0)
                                      (make-string (max 0
                                                        (- (length found)
                                                           (length (match-string 0))))
                                                   ?\s)))))))
    (when (< start end)
      (fill-region-as-paragraph (if prefix comment start) end justify))
    t))

;;;; Paragraphs that differ in indentation

(defun fill--line-prefix ()
  "Return the text at the start of this line that looks like a prefix."
  (save-excursion
    (beginning-of-line)
    (or (fill-match-adaptive-prefix) "")))

(defun fill--individual-end (limit)
  "Move past the lines before LIMIT that are one paragraph by their prefix.
Return the prefix to fill them with."
  (let* ((prefix (fill--line-prefix))
         (marks (split-string prefix)))
    (while (and (zerop (forward-line))
                (< (point) limit)
                (let ((own (fill--line-prefix)))
                  (and (< (+ (point) (length own)) (pos-eol))
                       (if fill-individual-varying-indent
                           (equal (split-string own) marks)
                         (equal own prefix))
                       (setq prefix (if (< (length own) (length prefix)) own prefix))))))
    prefix))

;;;###autoload
(defun fill-individual-paragraphs (min max &optional justify citation-regexp)
  "Fill the text from MIN to MAX, taking each change of prefix as a new paragraph.
JUSTIFY is the style.  With CITATION-REGEXP, mail headers at the start are skipped."
  (interactive (fill--read-region))
  (save-excursion
    (let ((limit (copy-marker max t)))
      (goto-char min)
      (beginning-of-line)
      (while (and citation-regexp (< (point) limit) (looking-at-p "[ \t]*[^ \t\n]+:\\|[ \t]*$"))
        (forward-line))
      (while (< (point) limit)
        (let ((start (point)))
          (if (= (+ start (length (fill--line-prefix))) (pos-eol))
              (forward-line)
            (let ((fill-prefix (fill--individual-end limit))
                  (adaptive-fill-mode nil))
              (fill-region-as-paragraph start (min (point) limit) justify)))))
      (set-marker limit nil))))

;;;###autoload
(defun fill-nonuniform-paragraphs (min max &optional justifyp citation-regexp)
  "Fill the paragraphs from MIN to MAX, each by its least indented line.
JUSTIFYP and CITATION-REGEXP are as for `fill-individual-paragraphs'."
  (interactive (fill--read-region))
  (let ((fill-individual-varying-indent t))
    (fill-individual-paragraphs min max justifyp citation-regexp)))

;;;###autoload (define-key esc-map "q" 'fill-paragraph)

(provide 'fill)
;;; fill.el ends here
