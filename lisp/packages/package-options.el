;;; package-options.el --- Options of the package manager  -*- lexical-binding: t -*-

;;; Commentary:

;; Init files use these without a `require', so they are always there.  So is the
;; one function that start-up calls, which loads nothing unless there are packages.

;;; Code:

(defgroup package nil "Installing and activating packages." :group 'applications)

(defcustom package-enable-at-startup t
  "Non-nil means make installed packages available before the init file is loaded."
  :type 'boolean)

(defcustom package-user-dir (concat user-emacs-directory "elpa")
  "The directory in which packages are installed."
  :type 'directory :risky t)

(defcustom package-directory-list nil
  "More directories of packages, in which nothing is installed or deleted."
  :type '(repeat directory) :risky t)

(defcustom package-load-list '(all)
  "Which installed packages to activate, as a list of (NAME VERSION) and `all'.
VERSION is t for the newest, a string for that one alone, or nil for none.
`all' stands for the packages that are not listed."
  :type '(repeat (choice (const all) (list symbol (choice boolean string)))) :risky t)

(defcustom package-archives
  (list (cons "gnu" "https://elpa.gnu.org/packages/")
        (cons "nongnu" "https://elpa.nongnu.org/nongnu/"))
  "Alist of (NAME . LOCATION), the archives of packages.  LOCATION is a URL or a directory."
  :type '(alist :key-type string :value-type string) :risky t)

(defcustom package-archive-priorities nil
  "Alist of (ARCHIVE . PRIORITY); an archive that is not listed has 0.
A package comes from the archive with the highest priority, even if another has a newer one."
  :type '(alist :key-type string :value-type integer) :risky t)

(defcustom package-pinned-packages nil
  "Alist of (PACKAGE . ARCHIVE), for packages that may come from one archive only."
  :type '(alist :key-type symbol :value-type string) :risky t)

(defcustom package-selected-packages nil
  "The packages that you asked for, as opposed to those that they depend on.
See `package-autoremove' and `package-install-selected-packages'."
  :type '(repeat symbol))

(defvar package-alist nil
  "Alist of (NAME DESCRIPTION...) for the installed packages, the newest version first.")

(defvar package-archive-contents nil
  "Alist of (NAME DESCRIPTION...) for the packages in the archives, the preferred one first.")

(defvar package-activated-list nil "The names of the packages that have been activated.")

(defvar package--activated nil "Non-nil once the installed packages have been activated.")
(defvar package--initialized nil "Non-nil once `package-initialize' has run.")

(defun package-activate-all ()
  "Activate the installed packages that `package-load-list' allows."
  (setq package--activated t)
  (when (or package-directory-list (file-directory-p package-user-dir))
    (package-activate-installed)))

(provide 'package-options)
;;; package-options.el ends here
