;;; package-builtins.el --- The packages that are built in  -*- lexical-binding: t -*-

;;; Commentary:

;; A built-in library counts as a package if GNU Emacs has one of that name; other
;; built-in names must not keep an unrelated package from being installed.  Its
;; version is that of the interface which it offers.

;;; Code:

(require 'gnu-libraries)
(require 'package-desc)

(defconst package--interface-versions
  '((ansi-color "3.4.2" "Colours from terminal escape sequences")
    (backtrace "1.0" "Showing the call stack")
    (bind-key "2.4.1" "Personal key bindings")
    (cc-mode "5.33.1" "Major modes for C and its relatives")
    (cl-generic "1.0" "Generic functions")
    (cl-lib "1.0" "Functions and macros from Common Lisp")
    (cl-print "1.0" "Printing that methods can extend")
    (compat "30.1.9999" "Newer functions for older editors")
    (eieio "1.4" "Classes and objects")
    (eldoc "1.15.0" "Documentation for what is at point")
    (flymake "1.3.7" "Checking a buffer as it changes")
    (js "9" "Major mode for JavaScript")
    (json "1.5" "Reading and writing JSON")
    (let-alist "1.0.6" "Binding the values of an alist")
    (map "3.3.1" "Functions for alists, plists and hash tables alike")
    (nadvice "1.0" "Adding to what functions do")
    (package "1.1.0" "The package manager")
    (project "0.11.1" "Commands for the current project")
    (pulse "1.0" "Brief highlighting")
    (python "0.28" "Major mode for Python")
    (seq "2.24" "Functions for any sequence")
    (so-long "1.1.2" "Coping with very long lines")
    (tabulated-list "1.0" "Tables of entries")
    (thunk "1.0" "Delayed evaluation")
    (use-package "2.4.6" "Declaring how packages are set up")
    (which-key "3.6.0" "Showing the keys that can follow a prefix")
    (whitespace "13.2.2" "Showing and cleaning up white space")
    (xref "1.7.0" "Finding definitions and references"))
  "List of (NAME VERSION SUMMARY) for libraries that other packages ask for by version.")

(defvar package--builtins
  (cons (cons 'emacs (vector (list emacs-major-version emacs-minor-version) nil "The editor"))
        (mapcan (pcase-lambda (`(,name ,version ,summary))
                  (and (built-in-library-p (symbol-name name))
                       (list (cons name (vector (version-to-list version) nil summary)))))
                package--interface-versions))
  "Alist of (NAME . [VERSION REQUIREMENTS SUMMARY]) for the built-in packages with versions.")

(defvar package--builtin-versions
  (mapcar (lambda (entry) (cons (car entry) (aref (cdr entry) 0))) package--builtins)
  "Alist of (NAME . VERSION) for the built-in packages with versions.")

(defun package--from-builtin (entry)
  "Return the description for ENTRY, an element of `package--builtins'."
  (package-desc-create :name (car entry) :version (aref (cdr entry) 0)
                       :summary (aref (cdr entry) 2) :dir 'builtin))

;;;###autoload
(defun package-built-in-p (package &optional min-version)
  "Return non-nil if PACKAGE, a name or a description, is built in.
With MIN-VERSION, a list, it must be at least that version."
  (cond ((package-desc-p package) (eq (package-desc-dir package) 'builtin))
        ((assq package package--builtin-versions)
         (version-list-<= min-version (alist-get package package--builtin-versions)))
        (t (and (version-list-<= min-version '(0))
                (gnu-library-p package)
                (or (built-in-library-p (symbol-name package))
                    (and (featurep package) (not (locate-library (symbol-name package)))))))))

(provide 'package-builtins)
;;; package-builtins.el ends here
