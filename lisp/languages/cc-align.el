;;; cc-align.el --- Line-up functions for C styles  -*- lexical-binding: t -*-

;;; Commentary:

;; Each can be an offset in `c-offsets-alist'.  It is called at the start of the line's text
;; with an element (SYMBOL . ANCHOR), and gives an offset, a [COLUMN], or nil to pass.

;;; Code:

(require 'braces-indent)
(require 'cc-vars)

(defun c-langelem-sym (element)
  "The syntactic symbol of ELEMENT."
  (car element))

(defun c-langelem-pos (element)
  "The anchor of ELEMENT."
  (if (consp (cdr element)) (cadr element) (cdr element)))

(defun c-langelem-2nd-pos (element)
  "The second position of ELEMENT, an element of `c-syntactic-context', or nil."
  (car-safe (cdr-safe (cdr element))))

(defun c-langelem-col (element &optional _preserve-point)
  "The column of the anchor of ELEMENT."
  (if (c-langelem-pos element) (braces-column (c-langelem-pos element)) 0))

(defvar c-syntactic-element nil "The element of `c-syntactic-context' for the line's code.")

(defalias 'c-lineup-dont-change #'braces-line-up-unchanged)
(defalias 'c-lineup-C-comments #'braces-line-up-comment)
(defalias 'c-lineup-close-paren #'braces-line-up-closer)

(defun c-lineup-arglist-intro-after-paren (_element)
  "Line up just after the opening parenthesis."
  (vector (1+ (braces-column (braces-open braces-frame)))))

(defun c-lineup-arglist-close-under-paren (_element)
  "Line up under the opening parenthesis."
  (vector (braces-column (braces-open braces-frame))))

(defun c-lineup-arglist (element)
  "Line up with the first argument of the list that ELEMENT is in."
  (or (braces-line-up-arguments element) (c-lineup-arglist-intro-after-paren element)))

(defun c-lineup-comment (_element)
  "Keep a comment under one that follows the code of the line above, if it is there already."
  (let ((column (current-column)))
    (forward-line -1)
    (and (> column (current-indentation))
         (= (move-to-column column) column)
         (looking-at-p "/[/*]")
         (vector column))))

(defun c-lineup-multi-inher (_element)
  "Line up with the first base class or initializer, or put a leading comma under the colon."
  (when-let* ((colon (braces-colon braces-frame)))
    (unless (eq (char-after) ?,)
      (goto-char (1+ colon))
      (forward-comment (buffer-size))
      (setq colon (point)))
    (vector (braces-column colon))))

(defun c-lineup-streamop (element)
  "Line up with the first << or >> of the statement of ELEMENT."
  (goto-char (cdr element))
  (and (prog-search-code "<<\\|>>" (pos-eol)) (vector (- (current-column) 2))))

(defun c-lineup-assignments (_element)
  "Line up with the value of the assignment that this line continues."
  (when-let* ((sign (braces-assigns braces-frame)))
    (goto-char sign)
    (skip-chars-forward "-+= \t")
    (and (not (eolp)) (vector (current-column)))))

(defun c-lineup-math (element)
  "Like `c-lineup-assignments' for ELEMENT, but indent one level where that passes."
  (or (c-lineup-assignments element) '+))

(defun c-lineup-cascaded-calls (_element)
  "Line up a leading dot or arrow with the first one of the line above."
  (when (looking-at "\\.\\|->")
    (let ((operator (match-string 0)))
      (forward-line -1)
      (and (search-forward operator (pos-eol) t)
           (vector (- (current-column) (length operator)))))))

(defun c-lineup-argcont (_element)
  "Line up a line that continues an argument with the start of that argument."
  (when-let* ((start (braces-start braces-frame)))
    (vector (braces-column start))))

(defun c-lineup-gcc-asm-reg (_element)
  "Line up an operand of an asm statement with the first one after the latest colon."
  (when (and (eq (char-after) ?\") (braces-open braces-frame)
             (save-excursion (goto-char (braces-anchor braces-frame))
                             (looking-at-p "_*asm_*\\_>"))
             (prog-search-code ":[ \t]*" (braces-open braces-frame) t))
    (vector (braces-column (match-end 0)))))

(defun c-lineup-topmost-intro-cont (_element)
  "Indent a further declarator, after a comma or a body, by one level."
  (and (member (braces-last braces-frame) '("," "}")) '+))

(defun c-lineup-whitesmith-in-block (_element)
  "Indent by one level, unless the brace of the block is first on its line."
  (if (eq (braces-anchor braces-frame) (braces-open braces-frame)) 0 '+))

(provide 'cc-align)
;;; cc-align.el ends here
