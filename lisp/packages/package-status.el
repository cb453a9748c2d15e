;;; package-status.el --- The standing of each version of a package  -*- lexical-binding: t -*-

;;; Commentary:

;; What the package list and `describe-package' both say about a description.

;;; Code:

(require 'package-install)

(defcustom package-list-unsigned nil
  "Non-nil means installed packages that had no good signature get the status \"unsigned\"."
  :type 'boolean :group 'package)

(defvar package-statuses
  '("new" "available" "installed" "dependency" "source" "unsigned" "held" "external" "built-in"
    "disabled" "obsolete" "avail-obso" "incompat" "deleted")
  "The statuses that a package can have, in the order in which they are listed.")

(defvar package-menu--new-package-list nil "The packages that the last refresh brought.")

(defun package--incompatible-p (desc)
  "Return the requirement of DESC that nothing installed or on offer meets, or nil."
  (seq-find (pcase-lambda (`(,name ,version))
              (not (or (package-installed-p name version)
                       (seq-some (lambda (offer) (package-desc-meets-p offer version))
                                 (alist-get name package-archive-contents)))))
            (package-desc-reqs desc)))

(defun package--installed-status (desc)
  "Return the status of DESC, which has a directory."
  (let ((name (package-desc-name desc)))
    (cond ((not (file-exists-p (package-desc-dir desc))) "deleted")
          ((package-vc-p desc) "source")
          ((not (eq desc (car (package--installed name)))) "obsolete")
          ((not (package--user-installed-p desc)) "external")
          ((and package-list-unsigned (not (package-desc-signed desc))) "unsigned")
          ((package--user-selected-p name) "installed")
          (t "dependency"))))

(defun package-desc-status (pkg-desc)
  "Return the status of PKG-DESC, one of `package-statuses'."
  (let* ((name (package-desc-name pkg-desc))
         (installed (car (alist-get name package-alist))))
    (cond ((eq (package-desc-dir pkg-desc) 'builtin) "built-in")
          ((package-disabled-p name (package-desc-version pkg-desc)) "disabled")
          ((stringp (cadr (assq name package-load-list))) "held")
          ((package-desc-dir pkg-desc) (package--installed-status pkg-desc))
          ((and installed (package-desc-newer-p installed pkg-desc)) "avail-obso")
          ((and installed (not (package-desc-newer-p pkg-desc installed))) "installed")
          ((package--incompatible-p pkg-desc) "incompat")
          ((memq name package-menu--new-package-list) "new")
          (t "available"))))

(defun package--versions (name)
  "Return the descriptions of the package NAME: installed, then built in, then on offer."
  (append (alist-get name package-alist)
          (and (assq name package--builtins)
               (list (package--from-builtin (assq name package--builtins))))
          (alist-get name package-archive-contents)))

(defun package--all-names ()
  "Return the names of the packages that are installed, built in or on offer."
  (delete-dups (mapcar #'car (append package-alist package--builtins package-archive-contents))))

(defun package-get-descriptor (pkg-name)
  "Return the description of the package PKG-NAME as it is installed, or else on offer."
  (package--ensure-initialized)
  (car (or (package--installed pkg-name) (alist-get pkg-name package-archive-contents))))

(defun package-all-keywords ()
  "Return the keywords that packages have."
  (delete-dups (seq-mapcat (lambda (entry) (package-desc--keywords (cadr entry)))
                           (append package-alist package-archive-contents))))

(provide 'package-status)
;;; package-status.el ends here
