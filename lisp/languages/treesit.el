;;; treesit.el --- What programs ask before they use tree-sitter  -*- lexical-binding: t -*-

;;; Code:

(defvar treesit-language-source-alist nil
  "Alist from languages to the sources of their grammars, which cannot be built here.")

(defvar treesit-extra-load-path nil
  "More directories of grammars, which cannot be loaded here.")

;;;###autoload
(defun treesit-language-available-p (_language &optional detail)
  "Return nil, since no LANGUAGE has a grammar; with DETAIL, (nil . REASON)."
  (and detail (list nil 'not-found "There is no tree-sitter in tsemacs")))

;;;###autoload
(defun treesit-ready-p (language &optional quiet)
  "Return nil, and unless QUIET warn that tree-sitter cannot parse LANGUAGE."
  (unless quiet
    (display-warning 'treesit (format "Cannot parse %s: tsemacs has no tree-sitter" language)))
  nil)

(provide 'treesit)
;;; treesit.el ends here
