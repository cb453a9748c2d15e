;;; typing.el --- Inserting typed characters and newlines  -*- lexical-binding: t -*-

;;; Commentary:

;; `self-insert-command' and the commands that break lines.

;;; Code:

(defvar post-self-insert-hook nil
  "Hook run after `self-insert-command' has inserted a character.")

(defvar self-insert-uses-region-functions nil
  "Functions that return non-nil if `self-insert-command' will use the region itself.")

(defvar translation-table-for-input nil
  "A char-table that translates self-inserting characters, or nil.")

(defvar auto-fill-chars
  (let ((table (make-char-table nil)))
    (aset table ?\s t)
    (aset table ?\n t)
    table)
  "A char-table of the characters whose insertion calls `auto-fill-function'.")

(defvar-local use-hard-newlines nil
  "Non-nil if typed newlines are marked `hard', so that filling keeps them.")

(defcustom fill-prefix nil
  "A string that filling puts at the start of each new line, or nil."
  :type '(choice (const nil) string)
  :local t
  :safe #'string-or-null-p
  :group 'fill)

(defvar electric-indent-mode)

(defvar hard-newline (propertize "\n" 'hard t 'rear-nonsticky '(hard))
  "A newline that filling does not remove.")

(defun self-insert-command (n &optional c)
  "Insert the character C, by default the one you typed, N times.
This expands abbrevs, overwrites and fills as the buffer's modes say, and then
runs `post-self-insert-hook'."
  (interactive (list (prefix-numeric-value current-prefix-arg) last-command-event))
  (when c
    (setq last-command-event c))
  (when (< n 0)
    (error "Negative repetition argument %d" n))
  (when (< n 2)
    (undo-auto-amalgamate))
  (let ((char last-command-event))
    (cond ((not (characterp char)) (ding))
          ((not (typing--expand-abbrev char))
           (setq char (or (and translation-table-for-input (aref translation-table-for-input char))
                          char))
           (if overwrite-mode
               (typing--overwrite char n)
             (insert-char char n t))
           (when (and auto-fill-function (> n 0) (aref auto-fill-chars char))
             (typing--auto-fill char))
           (run-hooks 'post-self-insert-hook)))))

(defun typing--expand-abbrev (char)
  "Expand the abbrev that CHAR ends.  Return non-nil if CHAR should not be inserted."
  (when (and abbrev-mode
             (not buffer-read-only)
             (not (bobp))
             (eq (char-syntax (char-before)) ?w)
             (not (eq (char-syntax char) ?w)))
    (let* ((abbrev (expand-abbrev))
           (hook (and (symbolp abbrev) (symbol-function abbrev))))
      (and hook (symbolp hook) (get hook 'no-self-insert)))))

(defun typing--overwrite (char count)
  "Put COUNT copies of CHAR in place of the text after point."
  (let ((start (point))
        (padding 0))
    (cond ((eq overwrite-mode 'overwrite-mode-binary)
           (goto-char (+ start count)))
          ((not (or (eq char ?\n) (eolp)))
           (let ((column (+ (current-column) (* count (char-width char)))))
             (setq padding (max 0 (- (move-to-column column) column))))
           ;; A tab shrinks by itself; half of a wide character becomes a space.
           (when (and (> padding 0) (eq (char-before) ?\t))
             (setq padding 0)
             (backward-char))))
    (let ((end (point)))
      (funcall (if (< start end) #'insert-before-markers-and-inherit #'insert-and-inherit)
               (concat (make-string count char) (make-string padding ?\s)))
      (delete-region start end)
      (backward-char padding))))

(defun typing--auto-fill (char)
  "Fill the line that the CHAR just inserted is on, or has ended."
  (if (not (eq char ?\n))
      (internal-auto-fill)
    (backward-char)
    (internal-auto-fill)
    (goto-char (1+ (point)))))

(defun internal-auto-fill ()
  "Call `auto-fill-function', unless only comments are filled and this is none."
  (unless (and (bound-and-true-p comment-auto-fill-only-comments)
               (bound-and-true-p comment-start)
               (not (nth 4 (syntax-ppss))))
    (funcall auto-fill-function)))

;;;; Newlines

(defun set-hard-newline-properties (from to)
  "Mark the newlines from FROM to TO as hard."
  (let ((nonsticky (get-text-property from 'rear-nonsticky)))
    (put-text-property from to 'hard t)
    (unless (or (eq nonsticky t) (memq 'hard nonsticky))
      (put-text-property from to 'rear-nonsticky (cons 'hard nonsticky)))))

(defun newline (&optional arg interactive)
  "Insert ARG newlines, by default one, and move to the left margin.
Without ARG, Auto Fill mode may break the line that this ends.
If INTERACTIVE, run `post-self-insert-hook', which may indent."
  (interactive "*P\np")
  (barf-if-buffer-read-only)
  (let ((count (prefix-numeric-value arg))
        (last-command-event ?\n)
        (auto-fill-function (unless arg auto-fill-function))
        (before-page (and (bolp) (eq (char-after) ?\f))))
    (when (< count 0)
      (error "Repetition argument has to be non-negative"))
    (let ((post-self-insert-hook nil))
      (self-insert-command count))
    (when use-hard-newlines
      (set-hard-newline-properties (- (point) count) (point)))
    (when (zerop count)
      (beginning-of-line))
    (when (> (current-left-margin) 0)
      (save-excursion
        (goto-char (- (point) count))
        (when (save-excursion (skip-chars-backward " \t") (bolp))
          (delete-region (pos-bol) (point))))
      (unless before-page
        (move-to-left-margin nil t)))
    (when interactive
      (run-hooks 'post-self-insert-hook))
    nil))

(defun open-line (n)
  "Insert N newlines after point.
At the start of a line, the new lines get the fill prefix and the left margin."
  (interactive "*p")
  (let ((prefix (and (bolp) fill-prefix))
        (margin (if (bolp) (current-left-margin) 0))
        (abbrev-mode nil)
        (start (point-marker)))
    (newline n)
    (goto-char start)
    (when (or prefix (> margin 0))
      (dotimes (_ n)
        (indent-to margin)
        (insert-and-inherit (or prefix ""))
        (forward-line)))
    (goto-char start)
    (set-marker start nil)
    (end-of-line)))

(defun split-line (&optional arg)
  "Move the rest of this line down, keeping its column.
If this line starts with the fill prefix, so does the new one.  ARG is a string
to use in place of the fill prefix, or anything else non-nil for none."
  (interactive "*P")
  (skip-chars-forward " \t")
  (let ((column (current-column))
        (start (point))
        (prefix (if (stringp arg) arg (and (not arg) fill-prefix))))
    (unless (and prefix (string-prefix-p prefix (buffer-substring (pos-bol) (pos-eol))))
      (setq prefix ""))
    (newline 1)
    (insert-and-inherit prefix)
    (indent-to column 0)
    (goto-char start)))

(defun newline-and-indent (&optional arg)
  "Start ARG new lines, by default one, and indent each as the major mode says."
  (interactive "*p")
  (delete-horizontal-space t)
  (dotimes (_ (or arg 1))
    (let ((electric-indent-mode nil))
      (newline nil t))
    (indent-according-to-mode)))

(defun reindent-then-newline-and-indent ()
  "Indent this line, then start a new one and indent that."
  (interactive "*")
  (let ((end-of-old (point)))
    (newline)
    (save-excursion
      (goto-char end-of-old)
      (let ((marker (copy-marker (point) t)))
        (indent-according-to-mode)
        (goto-char marker)
        (set-marker marker nil))
      (delete-horizontal-space t))
    (indent-according-to-mode)))

(put 'insert-char 'interactive-form
     '(interactive (list (read-char-by-name "Insert character (Unicode name or hex): ")
                         (prefix-numeric-value current-prefix-arg)
                         t)))

(define-key ctl-x-map "8\r" 'insert-char)
(define-key global-map "\r" 'newline)
(define-key global-map "\C-o" 'open-line)
(define-key esc-map "\C-o" 'split-line)

(provide 'typing)
;;; typing.el ends here
