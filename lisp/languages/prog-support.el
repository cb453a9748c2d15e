;;; prog-support.el --- Building blocks of language modes  -*- lexical-binding: t -*-

;;; Commentary:

;; What the modes for unrelated languages all need: making a syntax table, moving a line to
;; its column, cycling among columns, and searching outside strings and comments.

;;; Code:

(defun prog-make-syntax-table (entries &optional parent)
  "A syntax table that inherits from PARENT, with ENTRIES, a list of (CHARACTERS DESCRIPTOR)."
  (let ((table (make-syntax-table parent)))
    (pcase-dolist (`(,characters ,descriptor) entries)
      (mapc (lambda (char) (modify-syntax-entry char descriptor table)) characters))
    table))

(defun prog-words-regexp (&rest texts)
  "A regexp whose first group is any of the symbols that TEXTS list, apart by white space."
  (regexp-opt (mapcan #'split-string texts) 'symbols))

(defun prog-indent-to (column)
  "Indent this line to COLUMN.  Point stays with its text, or goes to the end of the indentation."
  (cond ((<= (current-column) (current-indentation))
         (if (= column (current-indentation)) (back-to-indentation) (indent-line-to column)))
        ((/= column (current-indentation)) (save-excursion (indent-line-to column)))))

(defun prog-indent-region (start end)
  "Indent each line from START to END."
  ;; Each change undoes the syntax properties after it, so looking ahead would be wasted.
  (let ((syntax-propertize-chunk-size 1))
    (indent-region-line-by-line start end)))

(defun prog-repeated-tab-p ()
  "Non-nil if this command is a TAB that follows another."
  (and (eq this-command 'indent-for-tab-command) (eq last-command this-command)))

(defun prog-previous-level (columns)
  "The greatest of COLUMNS below this line's indentation, or else the greatest of all."
  (let* ((now (current-indentation))
         (lower (delq nil (mapcar (lambda (column) (and (< column now) column)) columns))))
    (apply #'max (or lower columns))))

(defun prog-in-literal-p (&optional pos)
  "The start of the string or comment around POS, by default point, or nil."
  (save-excursion (save-match-data (nth 8 (syntax-ppss pos)))))

(defun prog-search-code (regexp &optional limit backward)
  "Find REGEXP outside strings and comments, up to LIMIT, searching BACKWARD if non-nil.
Return point, or nil without moving if there is no match."
  (let ((start (point)) (found nil))
    (while (and (setq found (re-search-forward regexp limit t (if backward -1 1)))
                (prog-in-literal-p (match-beginning 0))
                (or (< (match-beginning 0) (match-end 0))
                    (setq found (and (zerop (forward-line (if backward -1 1)))
                                     (not (eobp))
                                     (not limit))))))
    (unless found (goto-char start))
    found))

(defun prog-set-syntax (start end descriptor)
  "Give the text from START to END the syntax that the string DESCRIPTOR describes."
  (put-text-property start end 'syntax-table (string-to-syntax descriptor)))

(defun prog-mark-triple-quote (pos)
  "Make the three quotes at POS open or close a string, or else move past only the first."
  (let ((state (save-excursion (syntax-ppss pos))))
    (cond ((not (nth 8 state)) (prog-set-syntax pos (1+ pos) "|"))
          ((and (eq (nth 3 state) t) (not (nth 5 state))
                (eq (char-after (nth 8 state)) (char-after pos)))
           (prog-set-syntax (+ pos 2) (+ pos 3) "|"))
          (t (goto-char (1+ pos))))))

(defun prog-set-comments (start &optional end skip)
  "Make comments in this buffer go from START to END, and be recognized by the regexp SKIP."
  (setq-local comment-start start
              comment-end (or end "")
              comment-start-skip (or skip (concat (regexp-quote (string-trim start)) "+[ \t]*"))
              parse-sexp-ignore-comments t))

(defun prog-add-electric-chars (characters)
  "Make typing any of CHARACTERS, a string, reindent the line in this buffer."
  (setq-local electric-indent-chars (append characters electric-indent-chars)))

(defun prog-backslash-region (from to delete column)
  "End each line from FROM to TO but the last with a backslash, at COLUMN or beyond.
With DELETE non-nil, remove the backslashes instead."
  (save-excursion
    (let ((end (copy-marker (progn (goto-char to) (if (bolp) (pos-bol 0) (pos-bol))))))
      (goto-char from)
      (while (and (<= (pos-bol) end) (not (eobp)))
        (end-of-line)
        (when (and (eq (char-before) ?\\) (or delete (< (point) end)))
          (delete-char -1)
          (delete-horizontal-space))
        (when (and (not delete) (< (point) end))
          (indent-to column 1)
          (insert "\\"))
        (forward-line))
      (set-marker end nil))))

(provide 'prog-support)
;;; prog-support.el ends here
