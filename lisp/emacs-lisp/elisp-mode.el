;;; elisp-mode.el --- The major modes for Emacs Lisp  -*- lexical-binding: t -*-

;;; Commentary:

;; *scratch* needs these at start-up, so highlighting, indentation and the commands are
;; in other libraries, which load when they are first used.

;;; Code:

(defgroup lisp nil "Editing and running Lisp." :group 'languages)

(defvar lisp-data-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry '(0 . 127) "_" table)
    (dolist (range '((?0 . ?9) (?A . ?Z) (?a . ?z))) (modify-syntax-entry range "w" table))
    (pcase-dolist (`(,chars . ,syntax)
                   '((" \t\f\r\u00a0" . " ") ("\n" . ">") (";" . "<") ("`',#" . "'") ("@" . "_ p")
                     ("\"" . "\"") ("\\" . "\\") ("(" . "()") (")" . ")(") ("[" . "(]") ("]" . ")[")))
      (mapc (lambda (char) (modify-syntax-entry char syntax table)) chars))
    table)
  "Syntax table for Lisp data.")

(defvar emacs-lisp-mode-syntax-table
  (let ((table (make-syntax-table lisp-data-mode-syntax-table)))
    (modify-syntax-entry ?@ "_" table)
    table)
  "Syntax table for `emacs-lisp-mode'.")

(define-derived-mode lisp-data-mode prog-mode "Lisp-Data"
  "Major mode for data in Lisp syntax."
  (setq-local comment-start ";")
  (setq-local parse-sexp-ignore-comments t))

(define-derived-mode emacs-lisp-mode lisp-data-mode "ELisp"
  "Major mode for Emacs Lisp code.")

(define-derived-mode lisp-interaction-mode emacs-lisp-mode "Lisp Interaction"
  "Major mode for trying out Emacs Lisp."
  :abbrev-table nil)

(provide 'elisp-mode)
;;; elisp-mode.el ends here
