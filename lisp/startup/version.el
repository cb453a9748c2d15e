;;; version.el --- Which Emacs this is  -*- lexical-binding: t -*-

;;; Code:

(defconst tsemacs-version "0.1.0"
  "The version of tsemacs.")

(defconst emacs-version "30.1"
  "The version of GNU Emacs whose behaviour tsemacs follows.")

(defconst emacs-major-version 30
  "The first number of the variable `emacs-version'.")

(defconst emacs-minor-version 1
  "The second number of the variable `emacs-version'.")

(defconst emacs-build-number 1
  "The number of this build of the variable `emacs-version'.")

(defvar emacs-repository-version nil
  "The revision that the editor was built from, if it is known.")

(defvar system-configuration-options ""
  "The options that the editor was configured with; it has none.")

(defvar system-configuration-features "JSON"
  "The optional features of GNU Emacs that this editor has, separated by spaces.")

(defvar installation-directory (file-name-directory (directory-file-name lisp-directory))
  "The directory that the editor is installed in.")

(defvar data-directory (concat installation-directory "etc/")
  "The directory of the data files that come with the editor.")

(defvar module-file-suffix nil
  "Always nil: dynamic modules cannot be loaded.")

(defun emacs-version (&optional here)
  "Return a description of this editor.  As a command show it, or insert it if HERE."
  (interactive "P")
  (let ((text (format "tsemacs %s (as Emacs %s)" tsemacs-version emacs-version)))
    (cond (here (insert text))
          ((called-interactively-p 'interactive) (message "%s" text))
          (t text))))

(defalias 'version #'emacs-version)

(defun treesit-available-p ()
  "Return nil: there is no tree-sitter."
  nil)

(defun native-comp-available-p ()
  "Return nil: Lisp is compiled to JavaScript, not to native libraries."
  nil)

(defvar native-comp-eln-load-path nil "Where native libraries would be kept; there are none.")

(defun subr-native-elisp-p (_object)
  "Return nil: no OBJECT is Lisp that was compiled to a native library."
  nil)

(defalias 'native-comp-function-p #'subr-native-elisp-p)

(defvar source-directory installation-directory
  "The directory that the editor was built in.")

(defun sqlite-available-p ()
  "Return nil: there is no SQLite."
  nil)

(defconst emacs-build-time nil
  "When the editor was built: nil, since builds are reproducible.")

(defconst emacs-build-system nil
  "Where the editor was built: nil, since builds are reproducible.")

(provide 'version)
;;; version.el ends here
