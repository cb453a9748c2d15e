;;; typescript-mode.el --- Major mode for TypeScript  -*- lexical-binding: t -*-

;;; Commentary:

;; Continued expressions are indented as Prettier lays them out.

;;; Code:

(require 'js-syntax)

(defgroup typescript nil "Editing TypeScript." :group 'languages)

(defcustom typescript-indent-level 2
  "The width of one level of indentation."
  :type 'integer :safe #'integerp)

(defcustom typescript-indent-switch-clauses t
  "Non-nil means that the labels of a switch are indented from it."
  :type 'boolean :safe #'booleanp)

(defvar typescript-mode-syntax-table (js-syntax-make-table)
  "The syntax table of `typescript-mode'.")

(defvar typescript--font-lock-keywords
  `((,(concat "\\_<\\(type\\|namespace\\|module\\|interface\\|enum\\|implements\\)[ \t]+\\(?:\\("
              js-syntax-name "\\)\\|{\\)")
     (1 'font-lock-keyword-face) (2 'font-lock-type-face nil t))
    ("\\_<\\(from\\)[ \t]+['\"]" (1 'font-lock-keyword-face))
    ,@(js-syntax-font-lock-keywords
       "abstract as asserts declare infer is keyof override readonly satisfies")
    (,(prog-words-regexp "any bigint boolean never number object string symbol unknown")
     (1 (unless (or (eq (char-before (match-beginning 0)) ?.) (memq (char-after) '(?: ?. ?\()))
          'font-lock-type-face)))
    ("\\(?:[:|&] \\|\\w<\\)\\([[:upper:]][[:alnum:]]*[[:lower:]][[:alnum:]]*\\)\\_>[^.(]"
     (1 'font-lock-type-face))
    (,(concat "@" js-syntax-name) (0 'font-lock-preprocessor-face)))
  "The highlighting of `typescript-mode'.")

(defun typescript--margin (pos)
  "The indentation of the line of POS, counting a leading ?, : or | as part of it."
  (save-excursion
    (goto-char pos)
    (back-to-indentation)
    (+ (current-column) (if (looking-at-p "[?:|] ") 2 0))))

(defun typescript--line-up-inside (element)
  "Indent by one level inside the bracket whose line is the anchor of ELEMENT."
  (vector (+ (typescript--margin (cdr element)) typescript-indent-level)))

(defun typescript--line-up-closer (element)
  "Line up a closing bracket with the line at the anchor of ELEMENT."
  (vector (typescript--margin (cdr element))))

(defun typescript--line-up-continuation (element)
  "Indent a line that continues the statement or item at the anchor of ELEMENT."
  (let* ((frame braces-frame)
         (operand (braces-operand frame))
         (step typescript-indent-level))
    (forward-comment (buffer-size))
    (vector
     (cond ((looking-at-p "\\??\\.[^.]")
            (+ (typescript--margin (or (braces-term frame) (cdr element))) step))
           ((and (looking-at-p ": ") (braces-questions frame))
            (braces-indentation (car (braces-questions frame))))
           ((and (not operand) (equal (braces-last frame) "=>") (looking-at-p "(.*=>$")
                 (> (braces-line frame) (braces-start frame)))
            (braces-indentation (braces-line frame))) ; Curried functions stand in a column.
           ((not operand) (+ (typescript--margin (braces-line frame)) step))
           ((looking-at-p "\\? ") (+ (braces-indentation operand) step))
           ((and (= (braces-column operand) (braces-indentation operand))
                 (or (> operand (braces-start frame)) (eq (char-after operand) ?|)
                     (eq (braces-kind frame) 'group)))
            (braces-column operand))
           (t (+ (braces-indentation operand) step))))))

(defun typescript--offset (symbol)
  "The offset of the syntactic SYMBOL in TypeScript."
  (pcase symbol
    ('case-label (and typescript-indent-switch-clauses '+))
    ((or 'statement-cont 'item-cont) #'typescript--line-up-continuation)
    ((or 'arglist-intro 'arglist-cont-nonempty 'brace-list-intro 'defun-block-intro)
     #'typescript--line-up-inside)
    ((or 'arglist-close 'brace-list-close 'defun-close) #'typescript--line-up-closer)
    (_ (braces-default-offset symbol))))

;;;###autoload
(define-derived-mode typescript-mode prog-mode "TypeScript"
  "Major mode for TypeScript."
  (js-syntax-setup 'typescript--font-lock-keywords 'typescript-indent-level #'typescript--offset)
  (setq indent-tabs-mode nil))

;;;###autoload
(push '("\\.[cm]?ts\\'" . typescript-mode) auto-mode-alist)

(provide 'typescript-mode)
;;; typescript-mode.el ends here
