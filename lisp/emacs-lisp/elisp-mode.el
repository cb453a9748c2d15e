;;; elisp-mode.el --- The major modes for Emacs Lisp  -*- lexical-binding: t -*-

;;; Commentary:

;; *scratch* needs these at start-up, so evaluation, completion, argument hints and
;; cross-references are in other libraries, which load when they are first used.

;;; Code:

(defvar emacs-lisp-mode-syntax-table (make-syntax-table lisp-data-mode-syntax-table)
  "Syntax table for `emacs-lisp-mode'.")

(defvar-keymap elisp-mode--shared-map
  :doc "The keys of both modes for Emacs Lisp."
  :parent lisp-mode-shared-map
  "M-TAB" #'completion-at-point
  "C-M-x" 'eval-defun
  "C-M-q" 'indent-pp-sexp
  "C-c C-e" 'elisp-eval-region-or-buffer
  "C-c C-b" 'elisp-byte-compile-buffer)

(defconst elisp-mode--menu-items
  '((last-sexp menu-item "Evaluate Last S-expression" eval-last-sexp)
    (defun menu-item "Evaluate Defun" eval-defun)
    (buffer menu-item "Evaluate Region or Buffer" elisp-eval-region-or-buffer)
    (complete menu-item "Complete Lisp Symbol" completion-at-point)
    (indent menu-item "Indent S-expression" indent-pp-sexp)
    (parens menu-item "Check Parentheses" check-parens)
    (ielm menu-item "Interactive Expression Evaluation" ielm))
  "The menu items of both modes for Emacs Lisp.")

(defvar-keymap emacs-lisp-mode-map
  :doc "The keys of `emacs-lisp-mode'."
  :parent elisp-mode--shared-map
  "C-c C-f" 'elisp-byte-compile-file)

(define-key emacs-lisp-mode-map [menu-bar emacs-lisp]
            `("Emacs-Lisp" keymap "Emacs-Lisp" ,@elisp-mode--menu-items))

(defvar-keymap lisp-interaction-mode-map
  :doc "The keys of `lisp-interaction-mode'."
  :parent elisp-mode--shared-map
  "C-j" 'eval-print-last-sexp)

(define-key lisp-interaction-mode-map [menu-bar lisp-interaction]
            `("Lisp-Interaction" keymap "Lisp-Interaction"
              (print menu-item "Evaluate and Print" eval-print-last-sexp)
              ,@elisp-mode--menu-items))

(define-derived-mode emacs-lisp-mode lisp-data-mode
  '("ELisp" (lexical-binding "/l" (:propertize "/d" face warning)))
  "Major mode for Emacs Lisp code.
The mode line shows /l if the code is bound lexically, and /d if dynamically.

\\{emacs-lisp-mode-map}"
  (lisp-mode-variables nil nil t)
  (setq-local electric-pair-text-pairs
              (append '((?\` . ?\') (?‘ . ?’))
                      (if (boundp 'electric-pair-text-pairs)
                          (default-value 'electric-pair-text-pairs)
                        '((?\" . ?\")))))
  (elisp-eldoc-setup)
  (add-hook 'flymake-diagnostic-functions #'elisp-flymake-syntax nil t)
  (add-hook 'xref-backend-functions #'elisp--xref-backend nil t)
  (add-hook 'completion-at-point-functions 'elisp-completion-at-point nil t))

(define-derived-mode lisp-interaction-mode emacs-lisp-mode "Lisp Interaction"
  "Major mode for trying out Emacs Lisp.
\\<lisp-interaction-mode-map>\\[eval-print-last-sexp] evaluates the form before \
point and inserts its value.

\\{lisp-interaction-mode-map}"
  :abbrev-table nil
  (setq-local lexical-binding t))

(defun elisp-eldoc-setup ()
  "Have ElDoc describe the Emacs Lisp at point in the current buffer."
  (add-hook 'eldoc-documentation-functions 'elisp-eldoc-funcall nil t)
  (add-hook 'eldoc-documentation-functions 'elisp-eldoc-var-docstring nil t))

(defun elisp--xref-backend ()
  "Return the name of the xref backend for Emacs Lisp, after loading it."
  (require 'elisp-xref)
  'elisp)

(provide 'elisp-mode)
;;; elisp-mode.el ends here
