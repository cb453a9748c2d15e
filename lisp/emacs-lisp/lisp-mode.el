;;; lisp-mode.el --- What the Lisp modes share  -*- lexical-binding: t -*-

;;; Commentary:

;; *scratch* needs this at start-up, so indentation and filling are in lisp-indent.el,
;; which loads when it is first used.

;;; Code:

(defgroup lisp nil "Editing and running Lisp." :group 'languages)

(defcustom lisp-indent-offset nil
  "If non-nil, indent every line this far from the start of its list."
  :type '(choice (const nil) integer) :safe (lambda (value) (or (null value) (integerp value))))

(defcustom lisp-body-indent 2
  "How far the body of a special form is indented from its opening parenthesis."
  :type 'integer :safe #'integerp)

(defcustom lisp-indent-function 'lisp-indent-function
  "The function that gives special forms their indentation.
See the function `lisp-indent-function' for how it is called."
  :type 'function)

(defcustom emacs-lisp-docstring-fill-column 72
  "The column at which docstrings are filled, or anything else for `fill-column'."
  :type '(choice integer (const :tag "Use `fill-column'" t))
  :safe (lambda (value) (or (integerp value) (eq value t))))

(defvar lisp-data-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry '(0 . 127) "_" table)
    (dolist (range '((?0 . ?9) (?A . ?Z) (?a . ?z))) (modify-syntax-entry range "w" table))
    (pcase-dolist (`(,chars . ,syntax)
                   '((" \t\f\r\u00a0" . " ") ("\n" . ">") (";" . "<") ("`',#" . "'") ("@" . "_ p")
                     ("\"" . "\"") ("\\" . "\\") ("(" . "()") (")" . ")(") ("[" . "(]")
                     ("]" . ")[")))
      (mapc (lambda (char) (modify-syntax-entry char syntax table)) chars))
    table)
  "Syntax table for Lisp data.")

(defvar lisp-mode-syntax-table
  (let ((table (make-syntax-table lisp-data-mode-syntax-table)))
    (modify-syntax-entry ?\[ "_" table)
    (modify-syntax-entry ?\] "_" table)
    (modify-syntax-entry ?# "' 14" table)
    (modify-syntax-entry ?| "\" 23bn" table)
    table)
  "Syntax table for `lisp-mode'.")

(defconst lisp-mode-symbol-regexp "\\(?:\\w\\|\\s_\\|\\\\.\\)+"
  "A regexp for the name of a symbol.")

(defvar lisp-mode-autoload-regexp "^;;;###\\(\\([-[:alnum:]]+?\\)-\\)?\\(autoload\\)"
  "A regexp for an autoload cookie.")

(defconst lisp-prettify-symbols-alist '(("lambda" . ?λ))
  "What `prettify-symbols-mode' shows in the Lisp modes.")

(defvar lisp-imenu-generic-expression
  (eval-when-compile
    (let ((entry (lambda (title definers &optional before after)
                   (list title
                         (concat "^\\s-*(" (regexp-opt definers t) "\\s-+" before
                                 "\\(\\(?:\\w\\|\\s_\\|\\\\.\\)+\\)" after)
                         2))))
      (list (funcall entry nil
                     '("defun" "defmacro" "defsubst" "defun*" "defmacro*" "cl-defun" "cl-defmacro"
                       "cl-defsubst" "cl-defgeneric" "cl-defmethod" "cl-define-compiler-macro"
                       "defgeneric" "defmethod" "defadvice" "define-advice" "define-inline"
                       "define-skeleton" "define-minor-mode" "define-globalized-minor-mode"
                       "define-derived-mode" "define-generic-mode" "define-compilation-mode"
                       "define-compiler-macro" "define-modify-macro" "defsetf" "ert-deftest"))
            (funcall entry nil '("defalias" "define-obsolete-function-alias") "'")
            (funcall entry "Variables" '("defconst" "defcustom" "defconstant" "defparameter"
                                         "defvar-keymap" "define-symbol-macro"))
            (funcall entry "Variables" '("defvar" "defvar-local") nil "[[:space:]\n]+[^)]")
            (funcall entry "Types" '("defgroup" "deftheme" "defface" "define-widget" "deftype"
                                     "cl-deftype" "defstruct" "cl-defstruct" "defclass"
                                     "define-condition" "defpackage")
                     "['(]?"))))
  "How `imenu' finds the definitions in Lisp code.")

(defvar-keymap lisp-mode-shared-map
  :doc "The keys of all the Lisp modes."
  :parent prog-mode-map
  "C-M-q" 'indent-sexp
  "DEL" 'backward-delete-char-untabify)

(defvar lisp-mode-abbrev-table (make-abbrev-table) "The abbrevs of the Lisp modes.")

(defun lisp-mode-variables (&optional lisp-syntax keywords-case-insensitive elisp)
  "Set up the current buffer for editing Lisp.
LISP-SYNTAX also installs `lisp-mode-syntax-table'.  Highlighting ignores case if
KEYWORDS-CASE-INSENSITIVE, and is that of Emacs Lisp if ELISP."
  (when lisp-syntax (set-syntax-table lisp-mode-syntax-table))
  (setq-local paragraph-ignore-fill-prefix t
              fill-paragraph-function 'lisp-fill-paragraph
              adaptive-fill-function #'lisp-adaptive-fill
              indent-line-function 'lisp-indent-line
              indent-region-function 'lisp-indent-region
              comment-indent-function 'lisp-comment-indent
              outline-regexp ";;;;* [^ \t\n]\\|(\\|^;;;###\\(?:[-[:alnum:]]+?-\\)?autoload"
              outline-level #'lisp-outline-level
              add-log-current-defun-function #'lisp-current-defun-name
              comment-start ";"
              comment-start-skip ";+ *"
              comment-add 1
              comment-column 40
              comment-use-syntax t
              parse-sexp-ignore-comments t
              multibyte-syntax-as-symbol t
              imenu-generic-expression lisp-imenu-generic-expression
              imenu-case-fold-search nil
              prettify-symbols-alist lisp-prettify-symbols-alist
              electric-pair-skip-whitespace 'chomp
              electric-pair-open-newline-between-pairs nil
              font-lock-defaults
              `(,(if elisp
                     '(lisp-el-font-lock-keywords lisp-el-font-lock-keywords-1
                                                  lisp-el-font-lock-keywords-2)
                   '(lisp-cl-font-lock-keywords lisp-cl-font-lock-keywords-1
                                                lisp-cl-font-lock-keywords-2))
                nil ,keywords-case-insensitive nil nil
                (font-lock-extra-managed-props help-echo)
                (font-lock-syntactic-face-function . lisp-font-lock-syntactic-face-function))))

(defun lisp-outline-level ()
  "Return the outline level of the heading at point; code is below every comment."
  (if (looking-at ";;\\(;+\\) ") (- (match-end 1) (match-beginning 1)) 1000))

(defun lisp-current-defun-name ()
  "Return the name that the top-level form around point defines, or else its operator."
  (save-excursion
    (let ((origin (point)))
      (when (and (or (and (bolp) (eq (char-after) ?\()) (beginning-of-defun))
                 (>= (or (ignore-errors (scan-sexps (point) 1)) (point-max)) origin)
                 (looking-at (format "(\\s-*\\(%s\\)\\(?:[ \t\n]+['(]*\\(%s\\)\\)?"
                                     lisp-mode-symbol-regexp lisp-mode-symbol-regexp)))
        (match-string-no-properties (if (match-end 2) 2 1))))))

(defun lisp-adaptive-fill ()
  "Return an empty fill prefix at the first line of a docstring, and otherwise nil."
  (and (looking-at-p "[ \t]+\"[^\n\"]*$") ""))

(define-derived-mode lisp-data-mode prog-mode "Lisp-Data"
  "Major mode for data in Lisp syntax."
  :abbrev-table lisp-mode-abbrev-table
  (lisp-mode-variables nil t nil))

(set-keymap-parent lisp-data-mode-map lisp-mode-shared-map)

(define-derived-mode lisp-mode lisp-data-mode "Lisp"
  "Major mode for Common Lisp code.

\\{lisp-mode-map}"
  :abbrev-table lisp-mode-abbrev-table
  (setq-local lisp-indent-function 'common-lisp-indent-function
              comment-start-skip "\\(\\(^\\|[^\\\n]\\)\\(\\\\\\\\\\)*\\)\\(;+\\|#|\\) *"
              comment-end-skip "[ \t]*\\(\\s>\\||#\\)"
              font-lock-comment-end-skip "|#"
              imenu-case-fold-search t))

(defalias 'common-lisp-mode #'lisp-mode)

(provide 'lisp-mode)
;;; lisp-mode.el ends here
