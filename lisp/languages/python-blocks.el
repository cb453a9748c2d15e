;;; python-blocks.el --- Statements and blocks of Python  -*- lexical-binding: t -*-

;;; Commentary:

;; Motion over statements, blocks and definitions, and the index that is made of those.

;;; Code:

(require 'prog-support)

(defconst python--block-regexp
  "\\(?:async[ \t]+\\)?\\(def\\|class\\|if\\|elif\\|else\\|try\\|except\\|finally\\|for\\|while\
\\|with\\|match\\|case\\)\\_>"
  "A regexp for the keyword, in group 1, that starts a compound statement.")

(defconst python--defun-regexp
  "^[ \t]*\\(\\(?:async[ \t]+\\)?def\\|class\\)[ \t]+\\([[:alnum:]_]+\\)"
  "A regexp for the start of a definition, with its keyword and its name.")

(defun python--continued-line-p ()
  "Non-nil if the line before this one ends in a backslash that is not in a comment."
  (let ((end (1- (pos-bol))))
    (and (eq (char-before end) ?\\) (not (nth 4 (save-excursion (syntax-ppss end)))))))

(defun python-nav-beginning-of-statement ()
  "Move to the start of the statement at point."
  (interactive "^")
  (while (let ((state (syntax-ppss (goto-char (pos-bol)))))
           (cond ((nth 9 state) (goto-char (car (nth 9 state))))
                 ((nth 3 state) (goto-char (nth 8 state)))
                 ((python--continued-line-p) (forward-line -1)))))
  (back-to-indentation)
  (point))

(defun python-nav-end-of-statement (&optional _noend)
  "Move to the end of the last line of the statement at point."
  (interactive "^")
  (while (let ((state (syntax-ppss (goto-char (pos-eol)))))
           (and (not (eobp))
                (or (nth 9 state) (nth 3 state) (and (eq (char-before) ?\\) (not (nth 4 state))))
                (forward-line))))
  (point))

(defun python--previous-statement ()
  "Move to the start of the statement before this line.  Return nil if there is none."
  (let ((end (save-excursion (beginning-of-line) (forward-comment (- (point))) (point))))
    (when (> end (point-min))
      (goto-char end)
      (python-nav-beginning-of-statement))))

(defun python--next-statement ()
  "Move to the start of the statement after the one at point.  Return nil if there is none."
  (let ((start (save-excursion (python-nav-end-of-statement) (forward-comment (buffer-size))
                               (point))))
    (and (< start (point-max)) (goto-char start))))

(defun python-nav-forward-statement (&optional arg)
  "Move to the start of the next statement, ARG times."
  (interactive "^p")
  (dotimes (_ (abs (or arg 1)))
    (if (> (or arg 1) 0)
        (python--next-statement)
      (python-nav-beginning-of-statement)
      (python--previous-statement))))

(defun python-nav-backward-statement (&optional arg)
  "Move to the start of the previous statement, ARG times."
  (interactive "^p")
  (python-nav-forward-statement (- (or arg 1))))

(defun python--opens-block-p ()
  "Non-nil if the statement at point ends in a colon."
  (save-excursion
    (let ((comment (nth 8 (syntax-ppss (python-nav-end-of-statement)))))
      (when comment (goto-char comment))
      (skip-chars-backward " \t")
      (eq (char-before) ?:))))

(defun python--parent-statement ()
  "Move from the start of a statement to that of the block around it, or return nil."
  (let ((column (current-indentation)) (start (point)) (found nil))
    (while (and (> column 0) (not found) (re-search-backward "^[ \t]*[^ \t\n#]" nil t))
      (when (< (current-indentation) column)
        (python-nav-beginning-of-statement)
        (setq found (< (current-indentation) column))
        (unless found (beginning-of-line))))
    (if found (point) (goto-char start) nil)))

(defun python-nav-beginning-of-block ()
  "Move to the start of the block around point."
  (interactive "^")
  (python-nav-beginning-of-statement)
  (if (looking-at-p python--block-regexp) (point) (python--parent-statement)))

(defun python-nav-end-of-block ()
  "Move to the end of the block around point."
  (interactive "^")
  (when (python-nav-beginning-of-block)
    (let ((column (current-indentation)))
      (while (let ((end (python-nav-end-of-statement)))
               (or (and (python--next-statement) (> (current-indentation) column))
                   (not (goto-char end)))))
      (point))))

(defun python--search-statement (regexp count)
  "Move to the COUNTth statement from point whose line matches REGEXP; back if negative.
Return nil, staying at the last one found, if there are too few."
  (let ((found t))
    (dotimes (_ (abs count))
      (let ((start (point)))
        (when (> count 0) (end-of-line))
        (while (and (setq found (prog-search-code regexp nil (< count 0)))
                    (save-excursion (nth 1 (save-match-data (syntax-ppss (pos-bol)))))))
        (if found (back-to-indentation) (goto-char start))))
    found))

(defun python-nav-forward-block (&optional arg)
  "Move to the start of the next block, ARG times."
  (interactive "^p")
  (python--search-statement (concat "^[ \t]*" python--block-regexp) (or arg 1)))

(defun python-nav-backward-block (&optional arg)
  "Move to the start of the previous block, ARG times."
  (interactive "^p")
  (python-nav-forward-block (- (or arg 1))))

(defun python-nav-backward-up-list (&optional arg)
  "Move back out of a bracket or else of a block, ARG times."
  (interactive "^p")
  (dotimes (_ (or arg 1))
    (if (nth 1 (syntax-ppss))
        (goto-char (nth 1 (syntax-ppss)))
      (python-nav-beginning-of-statement)
      (python--parent-statement))))

(defun python--statement-edge-p (edge)
  "Non-nil if point is where EDGE, a function that moves to one end of a statement, goes."
  (= (point) (save-excursion (funcall edge))))

(defun python--forward-statement-sexp ()
  "Move over the block or statement that starts next.  Return nil if point is inside one."
  (let ((start (save-excursion
                 (forward-comment (buffer-size))
                 (and (not (eobp)) (python--statement-edge-p #'python-nav-beginning-of-statement)
                      (not (looking-at-p "\\s(\\|\\s\"\\|\\s|"))
                      (point)))))
    (when start
      (goto-char start)
      (if (python--opens-block-p) (python-nav-end-of-block) (python-nav-end-of-statement)))))

(defun python--backward-statement-sexp ()
  "Move back over the block or statement that ends at point.  Return nil if none does."
  (cond ((<= (current-column) (current-indentation))
         (and (python--statement-edge-p #'python-nav-beginning-of-statement)
              (python--previous-statement)))
        ((or (memq (char-syntax (char-before)) '(?\) ?\"))
             (not (python--statement-edge-p #'python-nav-end-of-statement)))
         nil)
        ((eq (point) (save-excursion (python-nav-end-of-block))) (python-nav-beginning-of-block))
        (t (python-nav-beginning-of-statement))))

(defun python-nav-forward-sexp (&optional arg)
  "Move over ARG expressions, where a whole statement or block counts as one."
  (interactive "^p")
  (let ((step (if (< (or arg 1) 0) -1 1))
        (forward-sexp-function nil))
    (dotimes (_ (abs (or arg 1)))
      (or (and (not (prog-in-literal-p))
               (if (> step 0) (python--forward-statement-sexp) (python--backward-statement-sexp)))
          (forward-sexp step)))))

(defun python-nav-backward-sexp (&optional arg)
  "Move back over ARG expressions, where a whole statement or block counts as one."
  (interactive "^p")
  (python-nav-forward-sexp (- (or arg 1))))

(defun python--enclosing-defuns ()
  "The definitions around point, outermost first, as a list of (POSITION KEYWORD NAME)."
  (save-excursion
    (let ((found nil))
      (python-nav-beginning-of-statement)
      (while (progn
               (when (save-excursion (beginning-of-line) (looking-at python--defun-regexp))
                 (push (list (pos-bol) (match-string-no-properties 1)
                             (match-string-no-properties 2))
                       found))
               (python--parent-statement)))
      found)))

(defun python-nav-beginning-of-defun (&optional arg)
  "Move back to the start of a definition, ARG times.  Return non-nil if there is one."
  (interactive "^p")
  (setq arg (or arg 1))
  (let ((around (and (> arg 0) (caar (last (python--enclosing-defuns))))))
    (when (and around
               (< (save-excursion (goto-char around) (back-to-indentation) (point)) (point)))
      (goto-char around)
      (setq arg (1- arg)))
    (and (python--search-statement python--defun-regexp (- arg)) (goto-char (pos-bol)))))

(defun python-nav-end-of-defun ()
  "Move to the line after the definition around point."
  (interactive "^")
  (when-let* ((around (caar (last (python--enclosing-defuns)))))
    (goto-char around)
    (python-nav-end-of-block)
    (forward-line)))

(defun python-mark-defun (&optional _allow-extend)
  "Put the region around the definition at point, with its decorators."
  (interactive "p")
  (goto-char (or (caar (last (python--enclosing-defuns))) (user-error "Not in a definition")))
  (push-mark (save-excursion (python-nav-end-of-defun) (point)) nil t)
  (while (and (not (bobp)) (save-excursion (forward-line -1) (looking-at-p "[ \t]*@")))
    (forward-line -1)))

(defun python-info-current-defun (&optional include-type)
  "The dotted name of the definition around point, after its keyword if INCLUDE-TYPE."
  (when-let* ((around (python--enclosing-defuns)))
    (concat (and include-type (concat (nth 1 (car (last around))) " "))
            (mapconcat #'caddr around "."))))

(defun python--definitions ()
  "Every definition, in order, as a list of (COLUMN KEYWORD NAME MARKER)."
  (let ((found nil))
    (goto-char (point-min))
    (while (prog-search-code python--defun-regexp)
      (push (list (current-indentation) (match-string-no-properties 1)
                  (match-string-no-properties 2) (copy-marker (pos-bol)))
            found))
    (nreverse found)))

(defun python--index-level (queue column)
  "Take the definitions deeper than COLUMN from the cdr of QUEUE, and return their index."
  (let ((index nil))
    (while (and (cdr queue) (> (car (cadr queue)) column))
      (pcase-let* ((`(,own ,keyword ,name ,marker) (pop (cdr queue)))
                   (inner (python--index-level queue own))
                   (self (if (equal keyword "class")
                             "*class definition*"
                           "*function definition*")))
        (push (cons (format "%s (%s)" name keyword)
                    (if inner (cons (cons self marker) inner) marker))
              index)))
    (nreverse index)))

(defun python-imenu-create-index ()
  "A nested index of the classes and functions, for Imenu."
  (save-excursion (python--index-level (cons nil (python--definitions)) -1)))

(defun python-imenu-create-flat-index ()
  "An index of the classes and functions by their dotted names, for Imenu."
  (save-excursion
    (mapcar (lambda (definition)
              (goto-char (nth 3 definition))
              (cons (python-info-current-defun) (nth 3 definition)))
            (python--definitions))))

(provide 'python-blocks)
;;; python-blocks.el ends here
