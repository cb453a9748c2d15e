;;; paragraphs.el --- Moving by paragraphs and sentences  -*- lexical-binding: t -*-

;;; Commentary:

;; A line either separates paragraphs, starts one, or continues one; the functions
;; near the top say which, and the motion is built on them.

;;; Code:

(defgroup paragraphs nil
  "What makes a paragraph or a sentence."
  :group 'editing)

(defcustom paragraph-start "\f\\|[ \t]*$"
  "A regexp for the start of a line that begins a paragraph or separates two."
  :type 'regexp
  :safe #'stringp)

(defcustom paragraph-separate "[ \t\f]*$"
  "A regexp for the start of a line that separates paragraphs and belongs to none."
  :type 'regexp
  :safe #'stringp)

(defcustom paragraph-ignore-fill-prefix nil
  "Non-nil makes paragraph commands pay no heed to `fill-prefix'."
  :type 'boolean
  :safe #'booleanp)

(defcustom sentence-end-double-space t
  "Non-nil means that a single space after a period does not end a sentence."
  :type 'boolean
  :safe #'booleanp)

(defcustom sentence-end-without-period nil
  "Non-nil means that two spaces after any word end a sentence."
  :type 'boolean
  :safe #'booleanp)

(defcustom sentence-end-without-space "。．？！"
  "The characters that end a sentence with no space after them."
  :type 'string
  :safe #'stringp)

(defcustom sentence-end-base "[.?!…‽][]\"'”’)}»›]*"
  "A regexp for the punctuation that ends a sentence, without the space after it."
  :type 'regexp
  :safe #'stringp)

(defcustom sentence-end nil
  "A regexp for the end of a sentence and the space after it, or nil to build one.
Programs should call the function `sentence-end'."
  :type '(choice regexp (const nil))
  :safe #'string-or-null-p)

(defvar forward-sentence-function #'forward-sentence-default-function
  "The function that `forward-sentence' calls, with a count, to do its work.")

(defvar fill-prefix)

(put 'use-hard-newlines 'permanent-local t)
(define-minor-mode use-hard-newlines
  "Let only newlines with the `hard' property end paragraphs.
`newline' and `open-line' insert those, while filling inserts soft ones."
  :group 'paragraphs
  :extra-args (insert)
  (when (and use-hard-newlines
             (not (eq insert 'never))
             (not (text-property-any (point-min) (point-max) 'hard t))
             (save-excursion (goto-char (point-min)) (search-forward "\n" nil t))
             (or insert (y-or-n-p "Make newlines between paragraphs hard? ")))
    (save-excursion
      (goto-char (point-min))
      (while (search-forward "\n" nil t)
        (when (or (eq insert 'always)
                  (paragraphs--line-matches-p paragraph-start)
                  (save-excursion (forward-line -1)
                                  (paragraphs--line-matches-p paragraph-separate)))
          (set-hard-newline-properties (1- (point)) (point)))))))

;;;; Kinds of line

(defun paragraphs--to-margin ()
  "Move from the start of a line over the indentation that is its left margin."
  (unless (and (eql left-margin 0) (not (get-text-property (point) 'left-margin)))
    (move-to-left-margin)))

(defun paragraphs--line-matches-p (regexp)
  "Return non-nil if REGEXP matches at the margin of the line that starts at point."
  (save-excursion
    (paragraphs--to-margin)
    (looking-at-p (if (string-prefix-p "^" regexp) (substring regexp 1) regexp))))

(defun paragraphs--prefix ()
  "Return a regexp for the fill prefix if paragraphs are defined by it, else nil."
  (and (bound-and-true-p fill-prefix) (not (equal fill-prefix ""))
       (not paragraph-ignore-fill-prefix)
       (regexp-quote fill-prefix)))

(defun paragraphs--separator-p ()
  "Return non-nil if the line at point lies between paragraphs."
  (or (paragraphs--line-matches-p paragraph-separate)
      (when-let* ((prefix (paragraphs--prefix)))
        (paragraphs--line-matches-p (concat prefix "[ \t]*$")))))

(defun paragraphs--break-p ()
  "Return non-nil if the line at point does not continue the paragraph above it."
  (if-let* ((prefix (paragraphs--prefix)))
      (or (paragraphs--separator-p) (not (paragraphs--line-matches-p prefix)))
    (or (paragraphs--separator-p)
        (and (paragraphs--line-matches-p paragraph-start)
             (or (not use-hard-newlines) (bobp) (get-text-property (1- (point)) 'hard))))))

;;;; Paragraphs

(defun paragraphs--forward ()
  "Move to the end of this paragraph or the next.  Return nil if there is none."
  (forward-line 0)
  (while (and (not (eobp)) (paragraphs--separator-p))
    (forward-line 1))
  (unless (eobp)
    (forward-line 1)
    (while (not (or (eobp) (paragraphs--break-p)))
      (forward-line 1))
    t))

(defun paragraphs--below-empty-line-p ()
  "Return non-nil if point starts a line, and the line above it is empty."
  (and (eq (char-before) ?\n) (memq (char-before (1- (point))) '(?\n nil))))

(defun paragraphs--back-to-first-line ()
  "Move from the start of a line of text to the first line of its paragraph."
  (while (not (or (bobp) (paragraphs--break-p)))
    (forward-line -1))
  (when (paragraphs--separator-p)
    (forward-line 1)))

(defun paragraphs--backward ()
  "Move to the start of this paragraph or the previous.  Return nil if there is none.
An empty line before a paragraph is taken along with it."
  (if (and (paragraphs--below-empty-line-p) (not (paragraphs--separator-p))
           (save-excursion (forward-char -1) (paragraphs--separator-p)))
      (goto-char (1- (point)))
    (forward-char -1)
    (forward-line 0)
    (while (and (not (bobp)) (paragraphs--separator-p))
      (forward-line -1))
    (unless (bobp)
      (paragraphs--back-to-first-line)
      (when (paragraphs--below-empty-line-p)
        (forward-char -1))
      t)))

(defun forward-paragraph (&optional arg)
  "Move forward to the end of a paragraph, ARG times; backward if ARG is negative.
Return how many paragraphs were left to go.  `paragraph-start' and
`paragraph-separate' say what a paragraph is."
  (interactive "^p")
  (let ((count (or arg 1))
        (origin (point)))
    (while (and (< count 0) (not (bobp)))
      (when (paragraphs--backward)
        (setq count (1+ count))))
    (while (and (> count 0) (not (eobp)))
      (when (paragraphs--forward)
        (setq count (1- count))))
    (constrain-to-field nil origin t)
    count))

(defun backward-paragraph (&optional arg)
  "Move backward to the start of a paragraph, ARG times; forward if ARG is negative."
  (interactive "^p")
  (forward-paragraph (- (or arg 1))))

(defun mark-paragraph (&optional arg allow-extend)
  "Put point before this paragraph and the mark after it, or after ARG of them.
With ALLOW-EXTEND, as from a key, repeating this or having an active region
moves the mark on by that many instead."
  (interactive "p\np")
  (setq arg (or arg 1))
  (cond ((= arg 0) (error "Cannot mark zero paragraphs"))
        ((lisp--extending-region-p allow-extend)
         (set-mark (save-excursion (goto-char (mark)) (forward-paragraph arg) (point))))
        (t (forward-paragraph arg)
           (push-mark nil t t)
           (backward-paragraph arg))))

(defun kill-paragraph (arg)
  "Kill from point to the end of the paragraph, ARG times."
  (interactive "p")
  (kill-region (point) (progn (forward-paragraph arg) (point))))

(defun backward-kill-paragraph (arg)
  "Kill from point back to the start of the paragraph, ARG times."
  (interactive "p")
  (kill-paragraph (- arg)))

(defun transpose-paragraphs (arg)
  "Exchange the paragraph at point with the next one, ARG times."
  (interactive "*p")
  (transpose-subr #'forward-paragraph arg))

(defun start-of-paragraph-text ()
  "Move back to the first text of this paragraph, or of the previous one if already there."
  (let ((origin (point)))
    (forward-paragraph -1)
    (let ((start (point)))
      (skip-chars-forward " \t\n")
      (when (>= (point) origin)
        (goto-char start)
        (unless (bobp)
          (start-of-paragraph-text))))))

(defun end-of-paragraph-text ()
  "Move to the end of this paragraph's last line, or of the next one's if already there."
  (let ((origin (point)))
    (forward-paragraph 1)
    (when (eq (char-before) ?\n)
      (forward-char -1))
    (when (<= (point) origin)
      (forward-char 1)
      (unless (eobp)
        (end-of-paragraph-text)))))

;;;; Sentences

(defun sentence-end ()
  "Return the regexp for the end of a sentence, with the whitespace after it."
  (or sentence-end
      (let ((space "[ \u00a0]"))
        (concat "\\("
                (when sentence-end-without-period
                  (concat "\\w" space space "\\|"))
                sentence-end-base
                (if sentence-end-double-space
                    (concat "\\($\\|" space "$\\|\t\\|" space space "\\)")
                  "\\($\\|[\t \u00a0]\\)")
                "\\|[" sentence-end-without-space "]+\\)[ \u00a0\t\n]*"))))

(defun paragraphs--sentence-backward (regexp)
  "Move to the start of this sentence or the previous, whose ends REGEXP matches."
  (let* ((origin (point))
         (text-start (save-excursion (start-of-paragraph-text) (point)))
         (limit (save-excursion (goto-char text-start) (line-beginning-position))))
    (goto-char (if (and (re-search-backward regexp limit t)
                        (or (< (match-end 0) origin) (re-search-backward regexp limit t)))
                   (match-end 0)
                 text-start))))

(defun paragraphs--sentence-forward (regexp)
  "Move to the end of this sentence or the next, which REGEXP matches."
  (let ((text-end (save-excursion (end-of-paragraph-text) (point))))
    (when (re-search-forward regexp text-end 'move)
      (skip-chars-backward " \t\n"))))

(defun forward-sentence-default-function (&optional arg)
  "Move over ARG sentences, as the function `sentence-end' defines them.  Return point."
  (let ((count (or arg 1))
        (origin (point))
        (regexp (sentence-end)))
    (dotimes (_ (abs count))
      (if (< count 0)
          (paragraphs--sentence-backward regexp)
        (paragraphs--sentence-forward regexp)))
    (constrain-to-field nil origin t)))

(defun forward-sentence (&optional arg)
  "Move forward to the end of a sentence, ARG times; backward if ARG is negative."
  (interactive "^p")
  (funcall forward-sentence-function (or arg 1)))

(defun backward-sentence (&optional arg)
  "Move backward to the start of a sentence, ARG times; forward if ARG is negative."
  (interactive "^p")
  (forward-sentence (- (or arg 1))))

(defun kill-sentence (&optional arg)
  "Kill from point to the end of the sentence, ARG times."
  (interactive "p")
  (kill-region (point) (progn (forward-sentence arg) (point))))

(defun backward-kill-sentence (&optional arg)
  "Kill from point back to the start of the sentence, ARG times."
  (interactive "p")
  (kill-sentence (- (or arg 1))))

(defun mark-end-of-sentence (arg)
  "Put the mark at the end of the ARGth sentence; when repeated, that much further."
  (interactive "p")
  (push-mark (save-excursion
               (when (and (eq last-command this-command) (mark t))
                 (goto-char (mark)))
               (forward-sentence arg)
               (point))
             nil t))

(defun transpose-sentences (arg)
  "Exchange the sentence at point with the next one, ARG times."
  (interactive "*p")
  (transpose-subr #'forward-sentence arg))

(defun count-sentences (start end)
  "Return the number of sentences between START and END."
  (save-excursion
    (save-restriction
      (narrow-to-region start end)
      (goto-char (point-min))
      (let ((count 0)
            (inhibit-field-text-motion t))
        (while (progn (skip-chars-forward " \t\n") (not (eobp)))
          (let ((before (point)))
            (forward-sentence)
            (goto-char (max (point) (1+ before))))
          (setq count (1+ count)))
        count))))

(defun repunctuate-sentences (&optional no-query start end)
  "Put two spaces after each sentence between START and END, or from point on.
Ask about each, unless NO-QUERY."
  (interactive (list nil (use-region-beginning) (use-region-end)))
  (let ((regexp "\\([]\"')]?\\)\\([.?!]\\)\\([]\"')]?\\) +")
        (replacement "\\1\\2\\3  "))
    (if no-query
        (replace-regexp-in-region regexp replacement start end)
      (query-replace-regexp regexp replacement nil start end))))

(define-key esc-map "}" #'forward-paragraph)
(define-key esc-map "{" #'backward-paragraph)
(define-key esc-map "h" #'mark-paragraph)
(define-key esc-map "e" #'forward-sentence)
(define-key esc-map "a" #'backward-sentence)
(define-key esc-map "k" #'kill-sentence)
(define-key ctl-x-map "\d" #'backward-kill-sentence)
(define-key global-map [C-down] #'forward-paragraph)
(define-key global-map [C-up] #'backward-paragraph)

(provide 'paragraphs)
;;; paragraphs.el ends here
