;;; treesit.el --- Asking for tree-sitter  -*- lexical-binding: t -*-

;;; Commentary:

;; There is no tree-sitter.  Init files and modes that ask are told so, and fall back.

;;; Code:

(defvar treesit-language-source-alist nil "Where grammars would be fetched from.")
(defvar treesit-extra-load-path nil "Where else grammars would be looked for.")
(defvar treesit-font-lock-level 3 "How much a tree-sitter mode would highlight.")

(defun treesit-language-available-p (_language &optional detail)
  "Return nil, since no grammar can be loaded; with DETAIL, (nil . REASON)."
  (and detail (list nil 'not-found "tsemacs has no tree-sitter")))

(defun treesit-ready-p (language &optional quiet)
  "Return nil, since LANGUAGE cannot be parsed.  Say so unless QUIET is t."
  (let ((text (format "Cannot use tree-sitter for %s, because tsemacs has none" language)))
    (pcase quiet
      ('nil (display-warning 'treesit text))
      ('message (message "%s" text))))
  nil)

(defun treesit-parser-list (&optional _buffer _language _tag)
  "Return the parsers of a buffer, of which there are none."
  nil)

(provide 'treesit)
;;; treesit.el ends here
