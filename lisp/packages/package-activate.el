;;; package-activate.el --- Finding and activating installed packages  -*- lexical-binding: t -*-

;;; Commentary:

;; To activate a package is to put it on `load-path' and load its autoloads.  This is
;; all of the package manager that start-up needs.

;;; Code:

(require 'package-desc)

(defvar Info-directory-list)

(defun package--report (format &rest args)
  "Warn of a problem with a package, described by FORMAT and ARGS.  Return nil."
  (display-warning 'package (apply #'format-message format args))
  nil)

;;;; What is installed

(defun package--register (desc)
  "Add DESC to `package-alist', unless that has its version already."
  (let ((known (alist-get (package-desc-name desc) package-alist)))
    (unless (member (package-desc-version desc) (mapcar #'package-desc-version known))
      (setf (alist-get (package-desc-name desc) package-alist)
            (sort (cons desc known)
                  :lessp (lambda (a b)
                           (and (not (package-vc-p b))
                                (or (package-vc-p a) (package-desc-newer-p a b)))))))))

(defun package--unregister (desc)
  "Take the package in the directory of DESC out of `package-alist'."
  (setf (alist-get (package-desc-name desc) package-alist nil t)
        (seq-remove (lambda (other) (equal (package-desc-dir other) (package-desc-dir desc)))
                    (alist-get (package-desc-name desc) package-alist))))

(defun package-load-descriptor (pkg-dir)
  "Add the package in PKG-DIR to `package-alist', and return its description if it has one."
  (let ((file (expand-file-name (package--description-file pkg-dir) pkg-dir)))
    (when (file-exists-p file)
      (let ((desc (or (package-process-define-package (package--read-form file))
                      (error "Can't find define-package in %s" file))))
        (setf (package-desc-dir desc) pkg-dir
              (package-desc-signed desc) (file-exists-p (concat pkg-dir ".signed")))
        (package--register desc)
        desc))))

(defun package-load-all-descriptors ()
  "Add the packages in `package-user-dir' and `package-directory-list' to `package-alist'."
  (dolist (root (cons package-user-dir package-directory-list))
    (when (file-directory-p root)
      (dolist (dir (directory-files root t "\\`[^.]"))
        (condition-case-unless-debug failure
            (package-load-descriptor dir)
          (error (package--report "Cannot read the package in %s: %s"
                                  dir (error-message-string failure))))))))

(defun package--alist ()
  "Return `package-alist', filling it first if that has not been done."
  (unless (or package-alist package--initialized) (package-load-all-descriptors))
  package-alist)

(defun package--installed (name)
  "Return the descriptions of the installed versions of the package NAME, the newest first."
  (alist-get name (package--alist)))

;;;###autoload
(defun package-installed-p (package &optional min-version)
  "Return non-nil if PACKAGE, a name or a description, is installed or built in.
With MIN-VERSION, a list, it must be at least that version."
  (if (package-desc-p package)
      (and (stringp (package-desc-dir package)) (file-exists-p (package-desc-dir package)))
    (let ((newest (car (package--installed package))))
      (or (and newest (package-desc-meets-p newest min-version))
          (package-built-in-p package min-version)))))

(defun package-disabled-p (pkg-name version)
  "Return non-nil if `package-load-list' rules out VERSION, a list, of the package PKG-NAME.
If it holds the package at another version, return that as a string."
  (pcase (assq pkg-name package-load-list)
    ('nil (not (memq 'all package-load-list)))
    (`(,_ ,(and (pred stringp) held))
     (and (not (version-list-= version (version-to-list held))) held))
    (`(,_ ,allowed) (not allowed))
    (other (error "Invalid element in `package-load-list': %S" other))))

(defun package--enabled (name)
  "Return the description of the installed version of NAME that is to be used, or nil."
  (catch 'found
    (dolist (desc (package--installed name))
      (unless (package-disabled-p name (package-desc-version desc)) (throw 'found desc)))))

;;;; Activation

(defvar package--activating nil "The packages that wait for their dependencies to be activated.")

(defun package--activate-requirement (requirement)
  "Activate the package for REQUIREMENT, a (NAME VERSION).  Return nil if there is none."
  (pcase-let ((`(,name ,version) requirement))
    (cond ((eq name 'emacs)
           (version-list-<= version (list emacs-major-version emacs-minor-version)))
          ((memq name package--activating))
          ((package--enabled name) (package-activate name))
          (t (package-built-in-p name version)))))

(defun package--reload (desc)
  "Load from the directory of DESC the libraries that were loaded from its other versions."
  (let ((others (mapcar #'package-desc-dir (package--installed (package-desc-name desc)))))
    (dolist (file (reverse (mapcar #'car load-history)))
      (when (and (stringp file)
                 (member (directory-file-name (or (file-name-directory file) "")) others)
                 (not (string-suffix-p "-autoloads.el" file)))
        (with-demoted-errors "Error while reloading a package: %S"
          (load (expand-file-name (file-name-nondirectory file) (package-desc-dir desc)) t
                t t))))))

(defun package-activate-1 (pkg-desc &optional reload deps)
  "Activate PKG-DESC, and first what it depends on if DEPS.  Return t.
With RELOAD, replace what has been loaded of its other versions."
  (let ((name (package-desc-name pkg-desc))
        (dir (directory-file-name (package-desc-dir pkg-desc))))
    (when deps
      (let ((package--activating (cons name package--activating)))
        (dolist (requirement (package-desc-reqs pkg-desc))
          (unless (package--activate-requirement requirement)
            (error "Required package `%s-%s' is unavailable"
                   (car requirement) (package-version-join (cadr requirement)))))))
    (setq load-path (cons dir (remove dir load-path)))
    (load (format "%s/%s-autoloads.el" dir name) t t t)
    (when reload (package--reload pkg-desc))
    (when (and (boundp 'Info-directory-list) (file-exists-p (concat dir "/dir")))
      (add-to-list 'Info-directory-list dir))
    (add-to-list 'package-activated-list name)
    t))

;;;###autoload
(defun package-activate (package &optional force)
  "Activate the package named PACKAGE, again if FORCE.  Return nil if it is not installed."
  (let ((desc (package--enabled package)))
    (cond ((null desc) (package-built-in-p package))
          ((and (memq package package-activated-list) (not force)))
          (t (package-activate-1 desc nil t)))))

;;;###autoload
(defun package-activate-installed ()
  "Activate each installed package that is enabled.  One that fails is reported and left out."
  (unless package-alist (package-load-all-descriptors))
  (dolist (entry package-alist)
    (condition-case-unless-debug failure
        (when (package--enabled (car entry)) (package-activate (car entry)))
      (error (package--report "Unable to activate package `%s': %s"
                              (car entry) (error-message-string failure))))))

;;;###autoload
(defun package-get-version ()
  "Return the version of the package whose file is being loaded, as a string, or nil."
  (when-let* ((file (or load-file-name buffer-file-name))
              (dir (file-name-directory file)))
    (let ((description (expand-file-name (package--description-file dir) dir)))
      (if (file-exists-p description)
          (nth 2 (package--read-form description))
        (lm-package-version file)))))

(provide 'package-activate)
;;; package-activate.el ends here
