;;; comment-options.el --- What a major mode says about its comments  -*- lexical-binding: t -*-

;;; Commentary:

;; Modes set these, and packages read them, without loading the comment commands.

;;; Code:

(defvar comment-start nil
  "The text that starts a comment, or nil if the language has none.")

(defvar comment-end ""
  "The text that ends a comment; empty if the end of the line does.")

(defvar comment-start-skip nil
  "Regexp for a comment's starter and the padding after it.
If it has a first group, the comment starts where that group ends.")

(defvar comment-end-skip nil
  "Regexp for a comment's ender and the padding before it.")

(defvar comment-continue nil
  "The text that starts the later lines of one comment, or nil to derive it.")

(defvar comment-add 0
  "How many times more to repeat a one-character starter when commenting lines.")

(defvar comment-use-syntax 'undecided
  "Non-nil to find comments by the syntax table, nil to find them by regexps.
`undecided' chooses by trying the syntax table on `comment-start'.")

(defvar comment-use-global-state t
  "Non-nil if finding comments may parse from the start of the buffer.")

(defvar block-comment-start nil
  "The starter for comments on a line of their own, if it differs from `comment-start'.")

(defvar block-comment-end nil
  "The ender that goes with `block-comment-start'.")

(defvar comment-indent-function #'comment-indent-default
  "Function that returns the column for the comment starting at point.
It may return a range (MIN . MAX), or nil to have the line indented as code.")

(defvar comment-insert-comment-function nil
  "If non-nil, the function that inserts an empty comment on a line without one.")

(defvar comment-region-function #'comment-region-default
  "Function that does the work of `comment-region', with the same arguments.")

(defvar uncomment-region-function #'uncomment-region-default
  "Function that does the work of `uncomment-region', with the same arguments.")

(defvar comment-quote-nested-function #'comment-quote-nested-default
  "Function that hides comment delimiters in the accessible text.
It gets the starter, the ender, and a flag that is non-nil to reveal them instead.")

(defvar comment-combine-change-calls t
  "Non-nil if commenting a region runs the change hooks once, not for each line.")

(defcustom comment-column 32
  "The column that comments after code are aligned to."
  :type 'integer
  :local t
  :safe #'integerp
  :group 'comment)

(defcustom comment-fill-column nil
  "The column that comments after code should stay within; nil means `fill-column'."
  :type '(choice (const nil) integer)
  :group 'comment)

(defcustom comment-style 'indent
  "How `comment-region' lays comments out: a key of `comment-styles'."
  :type 'symbol
  :group 'comment)

(defcustom comment-padding " "
  "What separates a comment's delimiters from its text: a string, or a number of spaces."
  :type '(choice string integer (const nil))
  :group 'comment)

(defcustom comment-inline-offset 1
  "The fewest spaces between code and a comment after it."
  :type 'integer
  :group 'comment)

(defcustom comment-multi-line nil
  "Non-nil if breaking a line continues its comment, rather than starting another."
  :type 'boolean
  :safe #'booleanp
  :group 'comment)

(defcustom comment-empty-lines nil
  "Non-nil if `comment-region' comments blank lines too.
`eol' does so only where the end of the line ends a comment."
  :type '(choice (const nil) (const t) (const eol))
  :group 'comment)

(defcustom comment-quote-nested t
  "Non-nil if commenting text hides the comment delimiters already in it."
  :type 'boolean
  :group 'comment)

(defcustom comment-auto-fill-only-comments nil
  "Non-nil if Auto Fill mode breaks only comments, in modes that have them."
  :type 'boolean
  :group 'comment)

(dolist (variable '(comment-start comment-end comment-start-skip comment-end-skip))
  (put variable 'safe-local-variable #'string-or-null-p))

(provide 'comment-options)
;;; comment-options.el ends here
