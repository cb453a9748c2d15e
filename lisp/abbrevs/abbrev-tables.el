;;; abbrev-tables.el --- Tables of abbrevs  -*- lexical-binding: t -*-

;;; Commentary:

;; Every major mode has a table, so this much is always loaded.  A table is an obarray
;; whose symbol with the empty name holds its properties.

;;; Code:

(defvar abbrev-table-name-list nil
  "The symbols whose values are the named abbrev tables.")

(defun abbrev-table-get (table prop)
  "Return the property PROP of the abbrev TABLE."
  (let ((holder (intern-soft "" table)))
    (and holder (get holder prop))))

(defun abbrev-table-put (table prop val)
  "Set the property PROP of the abbrev TABLE to VAL."
  (let ((holder (intern "" table)))
    (set holder nil)
    (put holder prop val)))

(defun abbrev-table--put-all (table props)
  "Give TABLE each property of the plist PROPS, and return it."
  (while props (abbrev-table-put table (pop props) (pop props)))
  table)

(defun make-abbrev-table (&optional props)
  "Return a new, empty abbrev table with the plist PROPS."
  (abbrev-table--put-all (obarray-make) `(:abbrev-table-modiff 0 ,@props)))

(defun abbrev-table-p (object)
  "Return t if OBJECT is an abbrev table."
  (and (obarrayp object) (numberp (abbrev-table-get object :abbrev-table-modiff))))

(defun define-abbrev-table (tablename definitions &optional docstring &rest props)
  "Define the variable TABLENAME, with DOCSTRING, as an abbrev table unless it is one.
Add DEFINITIONS, each a list of arguments for `define-abbrev', and the plist PROPS."
  (declare (doc-string 3) (indent defun))
  (when (and docstring (symbolp docstring))
    (setq props (cons docstring props) docstring nil))
  (internal--define-uninitialized-variable tablename docstring)
  (unless (and (boundp tablename) (symbol-value tablename)) (set tablename (make-abbrev-table)))
  (unless (memq tablename abbrev-table-name-list) (push tablename abbrev-table-name-list))
  (abbrev-table--put-all (symbol-value tablename) props)
  (dolist (definition definitions) (apply #'define-abbrev (symbol-value tablename) definition)))

(define-abbrev-table 'global-abbrev-table nil "The abbrevs that apply in every buffer.")
(define-abbrev-table 'fundamental-mode-abbrev-table nil "The abbrev table of `fundamental-mode'.")

(defvar-local local-abbrev-table (symbol-value 'fundamental-mode-abbrev-table)
  "The abbrev table of the current buffer's major mode, or a list of tables.")

(defvar abbrev-minor-mode-table-alist nil
  "Pairs (MODE . TABLES): the abbrev TABLES apply while the variable MODE is non-nil.")

(defvar abbrev-expand-function #'abbrev--default-expand
  "Function that expands the abbrev before point, and returns its symbol or nil.")

(defvar abbrevs-changed nil "Non-nil if abbrevs have changed since they were saved.")

(defcustom abbrev-file-name nil
  "The file that abbrevs are read from at start-up and saved in.
It starts as abbrev_defs in `user-emacs-directory'."
  :type 'file
  :group 'abbrev)

(defcustom save-abbrevs t
  "Non-nil to offer to save changed abbrevs along with files; `silently' not to ask."
  :type '(choice boolean (const silently))
  :group 'abbrev)

(defun abbrev--locate-file ()
  "Give `abbrev-file-name' its default, once `user-emacs-directory' is known."
  (unless abbrev-file-name (setq abbrev-file-name (concat user-emacs-directory "abbrev_defs"))))

(defun abbrev--read-at-start-up ()
  "Load the user's abbrevs, if there are any and an init file is wanted."
  (when (and init-file-user (not noninteractive) (file-readable-p abbrev-file-name))
    (quietly-read-abbrev-file))
  (setq abbrevs-changed nil))

(add-hook 'before-init-hook #'abbrev--locate-file)
(add-hook 'after-init-hook #'abbrev--read-at-start-up)

(provide 'abbrev-tables)
;;; abbrev-tables.el ends here
