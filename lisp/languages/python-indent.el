;;; python-indent.el --- Indentation of Python  -*- lexical-binding: t -*-

;;; Commentary:

;; Indentation carries meaning here, so a line has several possible columns: TAB gives the
;; deepest, and goes through the others when repeated.

;;; Code:

(require 'python-blocks)

(defgroup python nil "Editing Python." :group 'languages)

(defcustom python-indent-offset 4
  "The width of one level of indentation."
  :type 'integer :safe #'integerp)

(defcustom python-indent-guess-indent-offset t
  "Non-nil means that `python-indent-offset' is taken from the first block of a file."
  :type 'boolean :safe #'booleanp)

(defcustom python-indent-def-block-scale 2
  "By how many levels the continued header of a block is indented."
  :type 'integer :safe #'natnump)

(defun python-indent-guess-indent-offset ()
  "Set `python-indent-offset' from the first block of this buffer."
  (interactive)
  (save-excursion
    (goto-char (point-min))
    (when (and (prog-search-code (concat "^" python--block-regexp ".*:[ \t]*$"))
               (python--next-statement)
               (> (current-indentation) 0))
      (setq-local python-indent-offset (current-indentation)))))

(defun python--column-in-brackets (open)
  "The column for the line at point, inside the bracket at OPEN."
  (let ((closing (looking-at-p "\\s)")))
    (goto-char (1+ open))
    (skip-chars-forward " \t")
    (cond ((not (looking-at-p "#\\|\\\\?$")) (current-column))
          (closing (current-indentation))
          (t (+ (current-indentation)
                (* python-indent-offset
                   (if (and (not (nth 1 (syntax-ppss open)))
                            (progn (back-to-indentation) (looking-at-p python--block-regexp)))
                       python-indent-def-block-scale
                     1)))))))

(defun python--column-after-backslash ()
  "The column for the line at point, which continues the one before."
  (let ((dotted (looking-at-p "\\.")))
    (forward-line -1)
    (back-to-indentation)
    (cond ((python--continued-line-p) (current-column))
          ((and dotted (prog-search-code "\\.[^.\n]*$" (pos-eol)))
           (goto-char (match-beginning 0))
           (current-column))
          ((looking-at (concat python--block-regexp "[ \t]*"))
           (goto-char (match-end 0))
           (current-column))
          (t (+ (current-column) python-indent-offset)))))

(defun python--clause-columns ()
  "The columns of the statements that the clause at point, such as `else', can belong to."
  (when (looking-at "\\(?:else\\|elif\\|except\\|finally\\)\\_>")
    (let ((openers (pcase (match-string 0)
                     ("elif" '("if" "elif"))
                     ("else" '("if" "elif" "for" "while" "except"))
                     ("except" '("try" "except"))
                     (_ '("try" "except" "else"))))
          (columns nil))
      (save-excursion
        (when (python--previous-statement)
          (while (progn (when (and (looking-at python--block-regexp)
                                   (member (match-string 1) openers))
                          (push (current-column) columns))
                        (python--parent-statement)))))
      columns)))

(defun python--deepest-column ()
  "The deepest column for the statement that starts the line at point."
  (cond ((save-excursion (and (zerop (forward-line -1)) (looking-at-p "[ \t]*#")))
         (forward-line -1)
         (current-indentation))
        ((not (python--previous-statement)) (prog-first-column))
        ((python--opens-block-p) (+ (current-column) python-indent-offset))
        ((looking-at-p "\\(?:return\\|pass\\|break\\|continue\\|raise\\)\\_>")
         (max 0 (- (current-column) python-indent-offset)))
        (t (current-column))))

(defun python-indent-calculate-levels ()
  "The columns that this line could have, in rising order."
  (save-excursion
    (back-to-indentation)
    (let ((state (syntax-ppss)))
      (or (and (not (nth 3 state)) (not (nth 1 state)) (python--clause-columns))
          (let ((deepest (cond ((nth 3 state)
                                (if (eolp)
                                    (progn (skip-chars-backward " \t\n") (current-indentation))
                                  (current-column)))
                               ((nth 1 state) (python--column-in-brackets (nth 1 state)))
                               ((python--continued-line-p) (python--column-after-backslash))
                               (t (python--deepest-column)))))
            (append (number-sequence 0 (1- deepest) (max 1 python-indent-offset))
                    (list deepest)))))))

(defun python-indent-calculate-indentation (&optional previous)
  "The deepest column for this line, or with PREVIOUS the next one to the left."
  (let ((levels (python-indent-calculate-levels)))
    (if previous (prog-previous-level levels) (car (last levels)))))

(defun python-indent-line (&optional previous)
  "Indent this line as deep as it can go, or with PREVIOUS to the next column to the left."
  (prog-indent-to (python-indent-calculate-indentation previous)))

(defun python-indent-line-function ()
  "Indent this line, going through its possible columns as TAB is repeated."
  (python-indent-line (prog-repeated-tab-p)))

(defun python-indent-region (start end)
  "Indent the lines from START to END, keeping each statement in the block that it is in."
  (save-excursion
    (setq end (copy-marker end))
    (goto-char start)
    ;; Each element is (OLD . NEW): where an open block's statements were, and now are.
    (let ((blocks nil) (syntax-propertize-chunk-size 1))
      (while (< (point) end)
        (back-to-indentation)
        (let ((state (syntax-ppss)) (old (current-column)))
          (cond ((or (eolp) (nth 3 state)))
                ((or (nth 1 state) (python--continued-line-p)) (python-indent-line))
                ((eq (char-after) ?#) (prog-indent-to (alist-get old blocks old)))
                (t (while (and blocks (> (caar blocks) old)) (pop blocks))
                   (let* ((levels (python-indent-calculate-levels))
                          (kept (alist-get old (if (looking-at-p "def \\|class \\|@")
                                                   (reverse blocks)
                                                 blocks)
                                           old))
                          (first (save-excursion
                                   (and (python--previous-statement) (python--opens-block-p))))
                          (new (if (and (not first) (memq kept levels)) kept (car (last levels)))))
                     (when (or first (not (assq old blocks))) (push (cons old new) blocks))
                     (prog-indent-to new)))))
        (forward-line)))
    (set-marker end nil)))

(defun python-indent-dedent-line ()
  "Move this line a level to the left if point is at the end of its indentation, and return t."
  (interactive "*")
  (when (and (not (bolp)) (= (current-column) (current-indentation)) (not (prog-in-literal-p)))
    (python-indent-line t)
    t))

(defun python-indent-dedent-line-backspace (arg)
  "Take a level of indentation away if point is just after it; else delete ARG characters back."
  (interactive "*p")
  (unless (and (not (use-region-p)) (python-indent-dedent-line))
    (backward-delete-char-untabify arg)))
(put 'python-indent-dedent-line-backspace 'delete-selection 'supersede)

(defun python--shift-arguments ()
  "The arguments of the commands that shift the region or else this line."
  (if mark-active
      (list (region-beginning) (region-end) current-prefix-arg)
    (list (pos-bol) (pos-eol) current-prefix-arg)))

(defun python-indent-shift-right (start end &optional count)
  "Shift the lines from START to END right by COUNT columns, by default one level."
  (interactive (python--shift-arguments))
  (let ((deactivate-mark nil))
    (indent-rigidly (save-excursion (goto-char start) (pos-bol)) end
                    (if count (prefix-numeric-value count) python-indent-offset))))

(defun python-indent-shift-left (start end &optional count)
  "Shift the lines from START to END left by COUNT columns, by default one level."
  (interactive (python--shift-arguments))
  (setq count (if count (prefix-numeric-value count) python-indent-offset))
  (save-excursion
    (goto-char start)
    (while (< (point) end)
      (when (and (< (current-indentation) count) (not (looking-at-p "[ \t]*$")))
        (user-error "Can't shift all lines enough"))
      (forward-line)))
  (python-indent-shift-right start end (- count)))

(defun python-indent-post-self-insert-function ()
  "Put a clause such as `else' under its statement once its colon is typed."
  (when (and electric-indent-mode (eq last-command-event ?:) (eolp)
             (not (prog-in-literal-p)) (not (nth 1 (syntax-ppss))))
    (let ((columns (save-excursion (back-to-indentation) (python--clause-columns))))
      (when (and columns (not (memq (current-indentation) columns)))
        (prog-indent-to (prog-previous-level columns))))))

(provide 'python-indent)
;;; python-indent.el ends here
