;;; package-vc.el --- Packages from Git repositories  -*- lexical-binding: t -*-

;;; Commentary:

;; A checkout in `package-user-dir', with a description and autoloads added, is a
;; package like any other.

;;; Code:

(require 'package)

(defcustom package-vc-selected-packages nil
  "Alist of (NAME . SPEC) for `package-vc-install-selected-packages'.
SPEC is as for `package-vc-install'."
  :type '(alist :key-type symbol :value-type sexp) :group 'package)

(defun package-vc--git (directory &rest args)
  "Run git with ARGS in DIRECTORY, and return its output."
  (with-temp-buffer
    (setq default-directory (file-name-as-directory directory))
    (unless (eql 0 (with-environment-variables (("GIT_TERMINAL_PROMPT" "0"))
                     (apply #'call-process "git" nil t nil args)))
      (error "Git %s failed: %s" (car args) (string-trim (buffer-string))))
    (string-trim (buffer-string))))

(defun package-vc--main-file (name dir spec)
  "Return the main library of the package NAME, which is checked out in DIR as SPEC says."
  (let* ((base (or (plist-get spec :main-file) (format "%s.el" name)))
         (folders (ensure-list (or (plist-get spec :lisp-dir) '("." "lisp" "src")))))
    (or (locate-file base (mapcar (lambda (folder) (expand-file-name folder dir)) folders))
        (error "The repository has no library %s" base))))

(defun package-vc--prepare (name dir spec)
  "Write the description and autoloads of the package NAME in DIR, and install what it needs.
SPEC says where its libraries are."
  (let* ((main (package-vc--main-file name dir spec))
         (lisp (file-relative-name (file-name-directory main) dir))
         (desc (lm-with-file main
                 (package--header-description (symbol-name name)
                                              (or (package-strip-rcs-id (lm-package-version))
                                                  "0"))))
         (autoloads (package-generate-autoloads name (file-name-directory main))))
    (setf (package-desc-kind desc) 'vc)
    (when spec (push (cons :vc-spec spec) (package-desc-extras desc)))
    (unless (seq-every-p (lambda (need) (apply #'package-installed-p need))
                         (package-desc-reqs desc))
      (package--ensure-offers)
      (package-download-transaction (package-compute-transaction nil (package-desc-reqs desc))))
    (unless (equal lisp "./")
      (with-temp-file (expand-file-name autoloads dir)
        (insert ";; -*- lexical-binding: t; no-byte-compile: t -*-\n")
        (prin1 `(load (expand-file-name ,(concat lisp autoloads)
                                        (file-name-directory load-file-name))
                      nil t)
               (current-buffer))))
    (package-generate-description-file desc (expand-file-name (format "%s-pkg.el" name) dir))
    desc))

(defun package-vc--install (name spec fill)
  "Install the package NAME with SPEC.  FILL is called to create the directory that it is given."
  (package--ensure-initialized)
  (when (or (string-match-p "\\`[.~]\\|/" (symbol-name name))
            (file-exists-p (expand-file-name (symbol-name name) package-user-dir)))
    (user-error "Cannot make a directory for `%s' in %s" name package-user-dir))
  (let ((selected (package--selected)))
    (package--activate-new
     (package--call-with-staging
      (lambda (staging)
        (let ((dir (format "%s/%s" staging name)))
          (funcall fill dir)
          (package--place (package-vc--prepare name dir spec) nil staging)))))
    (package--select name selected)
    (message "Package `%s' installed." name)))

(defun package-vc--clone (name spec rev dir)
  "Clone the repository in SPEC of the package NAME as DIR, at REV."
  (let ((branch (plist-get spec :branch)))
    (apply #'package-vc--git (file-name-directory dir) "clone"
           `(,@(and branch (list (concat "--branch=" branch))) "--" ,(plist-get spec :url) ,dir)))
  (when (eq rev :last-release)
    (setq rev (package-vc--git dir "log" "-1" "--format=%H" "-G^;+ *(Package-)?Version:" "--"
                               (package-vc--main-file name dir spec))))
  (when (length> rev 0) (package-vc--git dir "reset" "--hard" rev "--")))

;;;###autoload
(defun package-vc-install (package &optional rev backend name)
  "Install PACKAGE from its Git repository, at the revision REV or `:last-release'.
PACKAGE is a URL, the name of a package in an archive, or (NAME . SPEC), where SPEC is
a plist with :url and perhaps :branch, :lisp-dir and :main-file.  NAME names the package
at a URL.  BACKEND, if given, must be `Git'."
  (interactive (list (read-string "Repository URL: ") (and current-prefix-arg :last-release)))
  (pcase-let ((`(,name . ,spec)
               (pcase package
                 ((pred stringp)
                  (list (or name (intern (string-trim-right
                                          (file-name-nondirectory (directory-file-name package))
                                          "\\(?:\\.el\\)?\\(?:\\.git\\)?")))
                        :url package))
                 (`(,name . ,(and (pred stringp) url)) (list name :url url))
                 ((pred consp) package)
                 (_ (package--ensure-offers)
                    (list package
                          :url (package-desc-extra (package--offer-for package nil) :url))))))
    (unless (memq (or backend (plist-get spec :vc-backend)) '(nil Git))
      (user-error "Only Git repositories can be installed"))
    (unless (plist-get spec :url) (user-error "No repository is known for `%s'" name))
    (package-vc--install name spec (lambda (dir) (package-vc--clone name spec rev dir)))))

;;;###autoload
(defun package-vc-install-from-checkout (dir &optional name)
  "Install the package NAME, by default called as DIR is, as a link to the checkout DIR."
  (interactive "DDirectory: ")
  (let ((dir (directory-file-name (expand-file-name dir))))
    (package-vc--install (intern (or name (file-name-base dir))) nil
                         (lambda (link) (make-symbolic-link dir link)))))

;;;###autoload
(defun package-vc-install-selected-packages ()
  "Install those of `package-vc-selected-packages' that are missing."
  (interactive)
  (dolist (entry package-vc-selected-packages)
    (unless (package--installed (car entry))
      (package-vc-install (if (cdr entry) entry (car entry))))))

;;;###autoload
(defun package-vc-rebuild (pkg-desc)
  "Write the description and autoloads of the checkout PKG-DESC again, and reload it."
  (interactive (list (package--read-installed "Rebuild package: ")))
  (unless (package-vc-p pkg-desc) (user-error "This package is not a checkout"))
  (package-vc--prepare (package-desc-name pkg-desc) (package-desc-dir pkg-desc)
                       (package-desc-extra pkg-desc :vc-spec))
  (package--unregister pkg-desc)
  (package--activate-new (package-load-descriptor (package-desc-dir pkg-desc))))

;;;###autoload
(defun package-vc-upgrade (pkg-desc)
  "Pull the newest commits of the checkout PKG-DESC, and rebuild it."
  (interactive (list (package--read-installed "Upgrade package: ")))
  (unless (package-vc-p pkg-desc) (user-error "This package is not a checkout"))
  (package-vc--git (package-desc-dir pkg-desc) "pull" "--ff-only")
  (package-vc-rebuild pkg-desc))

;;;###autoload
(defun package-vc-upgrade-all ()
  "Upgrade every package that is a checkout."
  (interactive)
  (mapc #'package-vc-upgrade (seq-filter #'package-vc-p (mapcar #'cadr (package--alist)))))

(provide 'package-vc)
;;; package-vc.el ends here
