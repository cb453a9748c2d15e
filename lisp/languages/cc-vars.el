;;; cc-vars.el --- Options of the modes for C, C++ and Java  -*- lexical-binding: t -*-

;;; Code:

(defgroup c nil "Editing C, C++ and Java." :group 'languages)

(defcustom c-basic-offset 'set-from-style
  "The width of one level of indentation, or `set-from-style'."
  :type '(choice integer (const set-from-style)) :safe #'integerp :local t)

(defcustom c-default-style '((java-mode . "java") (awk-mode . "awk") (other . "gnu"))
  "The style of new buffers: a name, or an alist of (MODE . NAME) where `other' is any mode."
  :type '(choice string (alist :key-type symbol :value-type string)))

(defcustom c-offsets-alist nil
  "Alist of (SYMBOL . OFFSET): how each kind of line is indented.  See `c-set-offset'.
The global value overrides the style that a buffer starts with."
  :type '(alist :key-type symbol :value-type sexp) :local t)

(defcustom c-label-minimum-indentation 1
  "The least indentation of a line inside a function, in the gnu style."
  :type 'integer)

(defcustom c-tab-always-indent t
  "If t, TAB indents the line.  Otherwise it does so only in the indentation, and else inserts."
  :type 'boolean)

(defcustom c-syntactic-indentation t
  "Nil means that a line is just indented like the one before it."
  :type 'boolean :safe #'booleanp)

(defcustom c-backslash-column 48
  "The column at which `c-backslash-region' puts backslashes."
  :type 'integer :safe #'integerp)

(defcustom c-mode-common-hook nil
  "Hook run by the modes for C, C++ and Java, before their own."
  :type 'hook)

(defcustom c-initialization-hook nil
  "Hook run once, when the first buffer enters one of the modes for C, C++ and Java."
  :type 'hook)

(defcustom c-special-indent-hook nil
  "Hook run after a line has been indented."
  :type 'hook)

(defvar-local c-file-style nil "The style that a file or directory asks for as a local variable.")
(put 'c-file-style 'safe-local-variable #'string-or-null-p)

(defvar-local c-file-offsets nil "Offsets that a file or directory asks for as a local variable.")

(defvar-local c-indentation-style nil "The name of this buffer's style.")
(defvar-local c-buffer-is-cc-mode nil "The mode for C, C++ or Java that this buffer is in.")
(defvar-local c-electric-flag t "Non-nil means that punctuation reindents its line.")
(defvar-local c-auto-newline nil "Non-nil means that braces and semicolons end their line.")
(defvar-local c-hungry-delete-key nil "Non-nil means that deleting takes all white space at once.")

(defvar c-syntactic-context nil "The list of (SYMBOL ANCHOR) for the line being indented.")

(provide 'cc-vars)
;;; cc-vars.el ends here
