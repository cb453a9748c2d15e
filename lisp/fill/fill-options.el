;;; fill-options.el --- The options of filling, and Auto Fill mode  -*- lexical-binding: t -*-

;;; Commentary:

;; Major modes set these without loading the code that fills.

;;; Code:

(defcustom adaptive-fill-mode t
  "Non-nil if filling takes each paragraph's prefix from its first lines."
  :type 'boolean
  :group 'fill)

(defcustom adaptive-fill-regexp "[-–!|#%;>*·•‣⁃◦ \t]*"
  "Regexp for the text at the start of a line that may be a fill prefix."
  :type 'regexp
  :group 'fill)

(defcustom adaptive-fill-first-line-regexp "\\`[ \t]*\\'"
  "Regexp for the prefixes that a paragraph of one line passes on as they are.
Any other becomes blank space of the same width."
  :type 'regexp
  :group 'fill)

(defcustom adaptive-fill-function #'ignore
  "Function that returns the fill prefix at point, or nil for `adaptive-fill-regexp'."
  :type 'function
  :group 'fill)

(defcustom colon-double-space nil
  "Non-nil if filling keeps two spaces after a colon."
  :type 'boolean
  :safe #'booleanp
  :group 'fill)

(defcustom default-justification 'left
  "How to justify filled text: `left', `right', `full', `center', or `none' not to fill."
  :type '(choice (const left) (const right) (const full) (const center) (const none))
  :local t
  :safe #'symbolp
  :group 'fill)

(defcustom fill-nobreak-predicate nil
  "Functions that return non-nil if a line should not be broken at point."
  :type 'hook
  :group 'fill)

(defcustom fill-nobreak-invisible nil
  "Non-nil if lines are not broken in invisible text."
  :type 'boolean
  :group 'fill)

(defcustom fill-individual-varying-indent nil
  "Non-nil if `fill-individual-paragraphs' lets indentation vary within a paragraph."
  :type 'boolean
  :group 'fill)

(defcustom fill-separate-heterogeneous-words-with-space nil
  "Non-nil if joining lines puts a space between CJK text and other words."
  :type 'boolean
  :group 'fill)

(defcustom enable-kinsoku t
  "Non-nil if CJK lines do not start with closing or end with opening punctuation."
  :type 'boolean
  :group 'fill)

(defcustom auto-fill-inhibit-regexp nil
  "Regexp for the lines that Auto Fill mode leaves alone, or nil."
  :type '(choice (const nil) regexp)
  :group 'fill)

(defvar fill-paragraph-function nil
  "Function that fills a paragraph in this mode, or returns nil to have it done as usual.")

(defvar fill-paragraph-handle-comment t
  "Non-nil if `fill-paragraph' fills the comment at point on its own.")

(defvar fill-forward-paragraph-function #'forward-paragraph
  "Function that moves over the paragraphs that filling works on.")

(defvar fill-indent-according-to-mode nil
  "Non-nil if filling indents new lines as the major mode says.")

(defun auto-fill-function ()
  "Break the current line if it is too long and `auto-fill-mode' is on."
  (when auto-fill-function (funcall auto-fill-function)))

(defvar normal-auto-fill-function #'do-auto-fill
  "What Auto Fill mode sets `auto-fill-function' to.")

(defvar comment-line-break-function #'comment-indent-new-line
  "Function that breaks the line at point, continuing a comment.
Its argument is non-nil for a soft newline.")

(define-minor-mode auto-fill-mode
  "Break lines at `fill-column' as you type."
  :variable (auto-fill-function
             . (lambda (on) (setq auto-fill-function (and on normal-auto-fill-function)))))

(defun turn-on-auto-fill ()
  "Turn on Auto Fill mode."
  (auto-fill-mode 1))

(defun turn-off-auto-fill ()
  "Turn off Auto Fill mode."
  (auto-fill-mode -1))

(put 'fill-column 'safe-local-variable #'integerp)

(provide 'fill-options)
;;; fill-options.el ends here
