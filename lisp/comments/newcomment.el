;;; newcomment.el --- The comment commands  -*- lexical-binding: t -*-

;;; Commentary:

;; Adding, aligning, continuing and removing comments, in any mode that sets the
;; variables of comment-options.el.

;;; Code:

(require 'comment-syntax)
(require 'comment-regions)

(defgroup comment nil "Adding and removing comments." :group 'fill)

;;;; Comments after code

;;;###autoload
(defun comment-indent-default ()
  "Return `comment-column' for the comment at point, or nil to indent it as code."
  (let ((doubled (looking-at "\\s<\\s<\\(\\s<\\)?")))
    (cond ((and doubled (match-end 1)) 0)
          ((and doubled (/= (current-column) (current-indentation))) comment-column)
          (doubled nil)
          ((or (/= (current-column) (current-indentation))
               (and (> comment-add 0) (looking-at-p "\\s<\\(\\S<\\|\\'\\)")))
           comment-column))))

(defun comment--neighbour-column (direction)
  "Return the column of the comment after the code DIRECTION lines away, or nil."
  (save-excursion
    (when-let* (((zerop (forward-line direction)))
                (start (comment-search-forward (pos-eol) t)))
      (goto-char start)
      (and (> (current-column) (current-indentation)) (current-column)))))

(defun comment-choose-indent (&optional indent)
  "Return the column for the comment at point, which follows code.
INDENT is the preferred column, by default `comment-column', or a range (MIN . MAX).
A comment on a neighbouring line is matched where there is room."
  (let* ((least (save-excursion (skip-chars-backward " \t")
                                (+ (current-column) comment-inline-offset)))
         (width (- (save-excursion (end-of-line) (current-column)) (current-column)))
         (most (- (or comment-fill-column fill-column) width))
         (wanted (if (integerp indent) indent comment-column)))
    (when (consp indent)
      (setq least (max least (car indent)) most (min most (cdr indent))))
    (or (seq-find (lambda (column) (and column (<= least column most)))
                  (list (comment--neighbour-column -1) (comment--neighbour-column 1)))
        (max least (min wanted most)))))

(defun comment--insert-empty (continue)
  "Insert an empty comment at the end of this line, leaving point inside it.
Return its start.  CONTINUE non-nil means it goes on from the line above."
  (let* ((alone (save-excursion (beginning-of-line) (looking-at-p "[ \t]*$")))
         (continued (and continue comment-continue))
         (starter (or continued (and alone block-comment-start) comment-start))
         (ender (if continued "" (or (and alone block-comment-end) comment-end ""))))
    (end-of-line)
    (indent-to comment-column)
    (unless (memq (char-before) '(nil ?\n ?\t ?\s))
      (insert " "))
    (prog1 (point)
      (insert starter)
      (save-excursion (insert ender)))))

(defun comment--align (start)
  "Move the comment that begins at START to its column."
  (save-excursion
    (goto-char start)
    (let ((column (save-excursion (funcall comment-indent-function)))
          (after-code (> (current-column) (current-indentation))))
      (if (not column)
          (indent-according-to-mode)
        (setq column (if after-code (comment-choose-indent column) (or (car-safe column) column)))
        (unless (= column (current-column))
          (delete-horizontal-space t)
          (indent-to column))))))

;;;###autoload
(defun comment-indent (&optional continue)
  "Align the comment on this line, first adding one if there is none.
CONTINUE non-nil means to start it with `comment-continue'."
  (interactive "*")
  (comment-normalize-vars)
  (beginning-of-line)
  (let ((start (comment-search-forward (pos-eol) t)))
    (cond (start
           (when (and (not (comment--line-comments-p)) (looking-at-p comment-end-skip))
             ;; Stay in the middle of an empty comment.
             (forward-char (/ (skip-chars-backward " \t") -2)))
           (comment--align start))
          ((and comment-use-syntax (nth 4 (syntax-ppss (pos-bol))))
           (beginning-of-line)
           (indent-according-to-mode))
          (comment-insert-comment-function (funcall comment-insert-comment-function))
          (t (comment--align (comment--insert-empty continue))))))

;;;###autoload
(defun comment-set-column (arg)
  "Set `comment-column' to the column of point.
With a minus as ARG, kill this line's comment.  With any other prefix, take the
column of the previous comment, and align this line's comment to it."
  (interactive "P")
  (if (eq arg '-)
      (comment-kill nil)
    (setq comment-column
          (save-excursion
            (when arg
              (comment-normalize-vars)
              (beginning-of-line)
              (goto-char (comment-search-backward)))
            (current-column)))
    (message "Comment column set to %d" comment-column)
    (when arg (comment-indent))))

;;;###autoload
(defun comment-kill (arg)
  "Kill the comment on this line, or with a prefix those on the next ARG lines."
  (interactive "P")
  (comment-normalize-vars)
  (dotimes (_ (prefix-numeric-value arg))
    (save-excursion
      (beginning-of-line)
      (when-let* ((start (comment-search-forward (pos-eol) t)))
        (goto-char start)
        (comment-forward)
        (kill-region (save-excursion (goto-char start) (skip-chars-backward " \t") (point))
                     (if (bolp) (1- (point)) (point)))
        (indent-according-to-mode)))
    (when arg (forward-line))))

;;;; Regions and lines

;;;###autoload
(defun comment-region (beg end &optional arg)
  "Comment out the text from BEG to END, in the style `comment-style'.
A number ARG is how many starter characters to use, or to remove if it is negative.
A plain prefix argument uncomments instead."
  (interactive "*r\nP")
  (comment-normalize-vars)
  (save-excursion (funcall comment-region-function (min beg end) (max beg end) arg)))

;;;###autoload
(defun uncomment-region (beg end &optional arg)
  "Remove the comment delimiters from BEG to END, or only ARG characters of each."
  (interactive "*r\nP")
  (comment-normalize-vars)
  (save-excursion (funcall uncomment-region-function (min beg end) (max beg end) arg)))

;;;###autoload
(defun comment-box (beg end &optional arg)
  "Comment out the text from BEG to END inside a box whose sides are ARG thick."
  (interactive "*r\np")
  (comment-normalize-vars)
  (let ((comment-style (if (nth 1 (assq comment-style comment-styles)) 'box-multi 'box)))
    (comment-region beg end (+ comment-add (or arg 1)))))

;;;###autoload
(defun comment-or-uncomment-region (beg end &optional arg)
  "Uncomment the text from BEG to END if it is all comments; otherwise comment it.
ARG is as for `comment-region'."
  (interactive "*r\nP")
  (comment-normalize-vars)
  (if (comment-only-p (min beg end) (max beg end))
      (uncomment-region beg end arg)
    (comment-region beg end arg)))

;;;###autoload
(defun comment-dwim (arg)
  "Comment or uncomment the active region, or add or align a comment on this line.
With a prefix ARG and no region, kill the line's comment."
  (interactive "*P")
  (comment-normalize-vars)
  (cond ((use-region-p) (comment-or-uncomment-region (region-beginning) (region-end) arg))
        ((not (string-blank-p (buffer-substring (pos-bol) (pos-eol))))
         (if arg (comment-kill (and (integerp arg) arg)) (comment-indent)))
        (comment-insert-comment-function (funcall comment-insert-comment-function))
        (t (let ((count (comment-add arg)))
             (indent-according-to-mode)
             (insert (comment-padright comment-start count))
             (save-excursion
               (insert (or (comment-padleft comment-end count) ""))
               (indent-according-to-mode))))))

;;;###autoload
(defun comment-line (n)
  "Comment or uncomment N lines and move past them; backward if N is negative.
With an active region, act on the lines that it touches."
  (interactive "p")
  (if (use-region-p)
      (comment-or-uncomment-region (save-excursion (goto-char (region-beginning)) (pos-bol))
                                   (save-excursion (goto-char (region-end)) (pos-eol)))
    (when (and (eq last-command 'comment-line-backward) (> n 0))
      (setq n (- n)))
    (let ((here (pos-bol))
          (there (progn (forward-line n) (point))))
      (comment-or-uncomment-region (min here there) (max here there)))
    (back-to-indentation)
    (when (< n 0) (setq this-command 'comment-line-backward))))

;;;; Breaking lines

(defun comment-valid-prefix-p (prefix compos)
  "Return non-nil if the fill prefix PREFIX continues the comment that starts at COMPOS."
  (or (not compos)
      (if (comment--line-comments-p)
          (string-match-p (concat "\\`[ \t]*\\(?:" comment-start-skip "\\)") prefix)
        (and comment-multi-line (not (string-match-p comment-start-skip prefix))))))

(defun comment--break-line (soft)
  "Replace the blank space around point with a newline, which is soft if SOFT."
  (delete-horizontal-space)
  (if soft (insert-and-inherit ?\n) (newline 1)))

(defun comment--continue-block (start soft)
  "Break the line inside the comment that begins at START, without closing it.
SOFT is as for `comment-indent-new-line'."
  (let ((prefix (and (< start (pos-bol))
                     (save-excursion
                       (beginning-of-line)
                       (looking-at (format "[ \t]*\\(?:%s[ \t]*\\)?"
                                           (regexp-quote (string-trim (or comment-continue "")))))
                       (match-string 0)))))
    (comment--break-line soft)
    (if prefix (insert prefix) (indent-according-to-mode))))

(defun comment--start-another (start starter ender soft)
  "Break the line in the comment at START, closing it by ENDER and opening one by STARTER.
SOFT is as for `comment-indent-new-line'."
  (let* ((column (save-excursion (goto-char start) (current-column)))
         (after-code (save-excursion (goto-char start) (> column (current-indentation)))))
    (comment--break-line soft)
    (when ender
      (save-excursion (backward-char) (insert ender))
      (unless (save-excursion (re-search-forward comment-end-skip (pos-eol) t))
        (save-excursion (end-of-line) (insert ender))))
    (indent-to column)
    (insert starter)
    (when after-code
      (let ((comment-column column)) (comment--align (- (point) (length starter)))))))

(defun comment--continue (start text soft)
  "Break the line in the comment that begins at START and whose text begins at TEXT.
SOFT is as for `comment-indent-new-line'."
  (let* ((starter (buffer-substring start (min text (point))))
         ;; A language may have line comments besides those that `comment-start' opens.
         (ender (and (string-prefix-p (string-trim comment-start) starter)
                     (comment-padleft comment-end))))
    (if (and comment-multi-line (or ender (< start (pos-bol))))
        (comment--continue-block start soft)
      (comment--start-another start starter ender soft))))

;;;###autoload
(defun comment-indent-new-line (&optional soft)
  "Break the line at point and indent, continuing the comment that point is in.
The newline is soft if SOFT is non-nil."
  (interactive)
  (comment-normalize-vars t)
  (let* (text
         (start (and comment-start
                     (save-excursion (prog1 (comment-beginning) (setq text (point)))))))
    (cond ((and comment-auto-fill-only-comments comment-start (not start)
                (not (called-interactively-p 'any))))
          ((and fill-prefix
                (or (not adaptive-fill-mode) (comment-valid-prefix-p fill-prefix start)))
           (comment--break-line soft)
           (indent-to-left-margin)
           (insert-and-inherit fill-prefix))
          (start (comment--continue start text soft))
          (t (comment--break-line soft)
             (indent-according-to-mode)))))

;;;###autoload (defalias 'indent-for-comment #'comment-indent)
;;;###autoload (defalias 'set-comment-column #'comment-set-column)
;;;###autoload (defalias 'kill-comment #'comment-kill)
;;;###autoload (defalias 'indent-new-comment-line #'comment-indent-new-line)
;;;###autoload (define-key esc-map ";" 'comment-dwim)
;;;###autoload (define-key ctl-x-map ";" 'comment-set-column)
;;;###autoload (define-key ctl-x-map [?\C-\;] 'comment-line)

(provide 'newcomment)
;;; newcomment.el ends here
