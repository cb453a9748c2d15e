;;; sh-indent.el --- Indentation of shell scripts  -*- lexical-binding: t -*-

;;; Commentary:

;; The script is read forward into a stack of open constructs, each a (WORD . POSITION).  The
;; stack at the latest line is kept, so indenting a region reads it once.

;;; Code:

(require 'prog-support)

(defgroup sh-script nil "Editing shell scripts." :group 'languages)

(defvaralias 'sh-indentation 'sh-basic-offset)
(defcustom sh-basic-offset 4
  "The width of one level of indentation."
  :type 'integer :safe #'integerp)

(defcustom sh-indent-for-case-label '+
  "The offset of a pattern from its `case': columns, or + - ++ -- * / for levels."
  :type '(choice integer symbol))

(defcustom sh-indent-for-case-alt '++
  "The offset of the commands of a pattern from their `case', as in `sh-indent-for-case-label'."
  :type '(choice integer symbol))

(defcustom sh-indent-for-continuation '+
  "The offset of a line that continues a command, as in `sh-indent-for-case-label'."
  :type '(choice integer symbol))

(defconst sh--leading-words '("if" "then" "else" "elif" "do" "while" "until" "time" "!" "{")
  "The words that a command can follow.")

(defun sh--columns (offset)
  "The number of columns that OFFSET stands for."
  (if (integerp offset)
      offset
    (/ (* sh-basic-offset
          (alist-get offset '((+ . 2) (- . -2) (++ . 4) (-- . -4) (* . 1) (/ . -1))))
       2)))

(defun sh--read-token ()
  "Move over the word or operator at point and return it.  A quotation gives an empty string."
  (let ((start (point)))
    (cond ((memq (syntax-class (syntax-after start)) '(7 15))
           (goto-char (or (ignore-errors (scan-sexps start 1)) (point-max)))
           "")
          ((looking-at ";;&?\\|;&\\|&&\\|||\\|[;&|()\n]\\|\\\\\n\
\\|\\(?:\\${[^}\n\"]*}\\|[<>]&\\|\\\\.\\|[^ \t\n;&|()\"'`\\]\\)+\\|.")
           (goto-char (match-end 0))
           (match-string-no-properties 0)))))

(defun sh--take (stack token pos command)
  "The stack that STACK becomes with TOKEN at POS, which starts a command if COMMAND is non-nil."
  (let ((open (caar stack)))
    (cond ((equal open "case") (if (equal token "in") (cons (cons "in" (cdar stack)) (cdr stack))
                                 stack))
          ((equal open "in")
           (cond ((equal token "esac") (cdr stack))
                 ((equal token ")") (cons (cons ")" pos) stack))
                 (t stack)))
          ((member token '(";;" ";&" ";;&")) (if (equal open ")") (cdr stack) stack))
          ((equal token "(") (cons (cons token pos) stack))
          ((equal token ")") (if (equal open "(") (cdr stack) stack))
          ((not command) stack)
          ((member token '("if" "for" "while" "until" "select" "case" "{"))
           (cons (cons token pos) stack))
          ((equal token "esac") (if (equal open ")") (cddr stack) stack))
          ((member token '("fi" "done" "}")) (cdr stack))
          (t stack))))

(defvar-local sh--parsed nil "The latest result of `sh--parse': (POS STACK START PENDING).")

(defun sh--flush (start &rest _)
  "Forget `sh--parsed' if a change at START makes it wrong."
  (when (and sh--parsed (< start (car sh--parsed))) (setq sh--parsed nil)))

(defun sh--line-text-start (pos)
  "Where the text of the line of POS starts."
  (save-excursion (goto-char pos) (back-to-indentation) (point)))

(defun sh--parse (limit)
  "Read the script up to LIMIT, the start of a line, and return (POS STACK START PENDING).
START is that of the command under way or nil, and PENDING the token that continues it."
  (sh--flush limit)
  (pcase-let ((`(,pos ,stack ,start ,pending) (or sh--parsed (list (point-min) nil nil nil)))
              (command t))
    (when (equal pending "\\\n") (setq command nil))
    (goto-char (max pos (point-min)))
    (while (progn (skip-chars-forward " \t") (< (point) limit))
      (setq pos (point))
      (if (and (eq (char-after) ?#) (nth 4 (save-excursion (syntax-ppss (1+ pos)))))
          (end-of-line)
        (let ((token (sh--read-token)) (outer stack))
          (setq stack (sh--take stack token pos command))
          (cond ((member token '("\n" ""))
                 (when (eq (char-after pos) ?\n)
                   (setq command t)
                   (when (equal pending "\\\n") (setq pending nil))
                   (unless pending (setq start nil))))
                ((equal token "\\\n") (setq pending token))
                (t (setq pending (car (member token '("&&" "||" "|")))
                         start (cond ((eq outer stack) (or start pos))
                                     ((and (eq stack (cdr outer)) (not (equal token ";;")))
                                      (sh--line-text-start (cdar outer))))
                         command (or pending (member token '(";" ";;" "&" "(" ")"))
                                     (and command (member token sh--leading-words))
                                     (looking-at-p "[ \t]+{[ \t]*$")))))
          (when (and (equal token "") (not (eq (char-after pos) ?\n)))
            (setq start (or start pos) pending nil command nil)))))
    (setq sh--parsed (list (point) stack start pending))))

(defun sh--construct-column (pos)
  "The column that the construct at POS is indented from."
  (save-excursion
    (goto-char pos)
    (if (looking-at-p "[{(][ \t]*\\(?:#\\|\\\\?$\\)") (current-indentation) (current-column))))

(defun sh--continuation-column (start pending)
  "The column for a line that continues, after the token PENDING, the command at START."
  (save-excursion
    (goto-char start)
    (if (and (equal pending "\\\n") (looking-at "[^ \t\n=\"']+[ \t]+\\([^ \t\n\\][^|&\n]*\\)$"))
        (progn (goto-char (match-beginning 1)) (current-column))
      (+ (if (looking-back "^[ \t]*\\(?:if\\|while\\|until\\) " (pos-bol))
             (+ (current-indentation) sh-basic-offset)
           (current-column))
         (sh--columns sh-indent-for-continuation)))))

(defun sh--line-column ()
  "The column for this line, whose text starts at point."
  (pcase-let* ((`(,_ ,stack ,start ,pending) (save-excursion (sh--parse (pos-bol))))
               (`(,open . ,pos) (car stack))
               (base (if pos
                         (sh--construct-column (if (equal open ")") (cdadr stack) pos))
                       (prog-first-column))))
    (cond ((and open (looking-at-p "\\(?:then\\|else\\|elif\\|fi\\|do\\|done\\|esac\\|in\\)\
\\(?:[ \t;&|)]\\|$\\)\\|[})]"))
           base)
          ((and pending start) (sh--continuation-column start pending))
          ((not open) base)
          ((equal open "in") (+ base (sh--columns sh-indent-for-case-label)))
          ((save-excursion (goto-char pos) (looking-at "[()][ \t]*[^ \t\n#\\]"))
           (save-excursion (goto-char (1- (match-end 0))) (current-column)))
          ((equal open ")") (+ base (sh--columns sh-indent-for-case-alt)))
          (t (+ base sh-basic-offset)))))

(defun sh-indent-line ()
  "Indent this line by the constructs that it is in.  Quoted text is left alone."
  (interactive)
  (if (prog-in-literal-p (pos-bol))
      'noindent
    (syntax-propertize (pos-eol))
    (add-hook 'before-change-functions #'sh--flush nil t)
    (prog-indent-to (let ((case-fold-search nil))
                      (save-excursion (back-to-indentation) (max 0 (sh--line-column)))))))

(provide 'sh-indent)
;;; sh-indent.el ends here
