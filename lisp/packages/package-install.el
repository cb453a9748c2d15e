;;; package-install.el --- Installing, upgrading and deleting packages  -*- lexical-binding: t -*-

;;; Commentary:

;; A transaction is a list of descriptions in which each comes after those it needs.

;;; Code:

(require 'package-builtins)
(require 'package-unpack)

(defcustom package-install-upgrade-built-in nil
  "Non-nil means `package-install' and the upgrade commands may replace built-in packages."
  :type 'boolean :group 'package)

;;;; Selected packages

(defun package--save-selected-packages (&optional value)
  "Save `package-selected-packages', set to VALUE if that is given, once start-up allows."
  (when value (setq package-selected-packages value))
  (cond ((not after-init-time) (add-hook 'after-init-hook #'package--save-selected-packages))
        (user-init-file
         (let ((save-silently t))
           (customize-save-variable 'package-selected-packages
                                    (sort package-selected-packages))))))

(defun package--dependents (name)
  "Return the descriptions of the installed packages that need the package NAME."
  (seq-filter (lambda (desc) (assq name (package-desc-reqs desc)))
              (mapcar #'cadr (package--alist))))

(defun package--selected ()
  "Return `package-selected-packages', or if it is empty the packages that no other needs."
  (or package-selected-packages
      (seq-remove #'package--dependents (mapcar #'car (package--alist)))))

(defun package--user-selected-p (name)
  "Return non-nil if the package NAME is wanted for itself."
  (if package-selected-packages
      (memq name package-selected-packages)
    (not (package--dependents name))))

(defun package--select (name others)
  "Make the selected packages NAME and OTHERS, and save them if that is a change."
  (unless (memq name package-selected-packages)
    (package--save-selected-packages (cons name (remq name others)))))

(defun package--get-deps (names)
  "Return the installed packages among NAMES, and all those that they need."
  (let (found)
    (while names
      (let* ((name (pop names)) (desc (car (package--installed name))))
        (when (and desc (not (memq name found)))
          (push name found)
          (setq names (append (mapcar #'car (package-desc-reqs desc)) names)))))
    found))

(defun package--removable-packages ()
  "Return the names of the user's packages that no selected one needs."
  (let ((needed (package--get-deps (package--selected))))
    (seq-filter (lambda (name)
                  (and (not (memq name needed))
                       (package--user-installed-p (car (package--installed name)))))
                (mapcar #'car (package--alist)))))

;;;; Transactions

(defun package--offer-for (name version)
  "Return the preferred offer of the package NAME that is at least VERSION, or say why not."
  (let* ((offers (alist-get name package-archive-contents))
         (recent (seq-filter (lambda (desc) (package-desc-meets-p desc version)) offers))
         (obstacle (lambda (desc) (package-disabled-p name (package-desc-version desc))))
         (wanted (package-version-join version)))
    (cond ((car (seq-remove obstacle recent)))
          ((eq name 'emacs) (error "This package requires Emacs version %s" wanted))
          ((and recent (stringp (funcall obstacle (car recent))))
           (error "Package `%s' held at version %s, but version %s required"
                  name (funcall obstacle (car recent))
                  (package-version-join (package-desc-version (car recent)))))
          (recent (error "Required package `%s' is disabled" name))
          (offers (error "Need package `%s-%s', but only %s is available"
                         name wanted (package-version-join (package-desc-version (car offers)))))
          (version (error "Package `%s' (version %s) is unavailable" name wanted))
          (t (error "Package `%s' is unavailable" name)))))

(defun package-compute-transaction (packages requirements &optional _seen)
  "Return the transaction that installs PACKAGES and meets REQUIREMENTS, a list of (NAME VERSION).
PACKAGES are descriptions.  Signal an error if that cannot be done."
  (let ((chosen (mapcar (lambda (desc) (cons (package-desc-name desc) desc)) packages))
        (placed nil)
        (order nil))
    (letrec ((place (lambda (desc)
                      (unless (memq desc placed)
                        (push desc placed)
                        (mapc meet (package-desc-reqs desc))
                        (push desc order))))
             (meet (pcase-lambda (`(,name ,version))
                     (let ((desc (alist-get name chosen)))
                       (cond ((and desc (package-desc-meets-p desc version)) (funcall place desc))
                             ((not (package-installed-p name version))
                              (funcall place (setf (alist-get name chosen)
                                                   (package--offer-for name version)))))))))
      (mapc meet requirements)
      (mapc place packages))
    (seq-filter (lambda (desc) (rassq desc chosen)) (nreverse order))))

(defun package-desc-suffix (pkg-desc)
  "Return the ending of the name of the file of PKG-DESC in its archive."
  (pcase (package-desc-kind pkg-desc)
    ('single ".el")
    ('tar ".tar")
    ('dir "")
    (kind (error "Unknown package kind: %s" kind))))

(defun package--download (desc)
  "Fetch DESC from its archive, and return (DESC BYTES . SIGNERS)."
  (cons desc (package--fetch-verified (package-desc-archive desc)
                                      (concat (package-desc-full-name desc)
                                              (package-desc-suffix desc)))))

(defun package-download-transaction (packages)
  "Fetch and install PACKAGES, a transaction: all of them, or none."
  (package--unpack-all (mapcar #'package--download packages)))

(defun package-install-from-archive (pkg-desc)
  "Fetch and install PKG-DESC, without what it needs."
  (package-download-transaction (list pkg-desc)))

;;;; Installing

(defun package--read-name (prompt names)
  "Read one of NAMES, which are symbols, with PROMPT."
  (let ((answer (completing-read prompt (mapcar #'symbol-name names) nil t)))
    (if (equal answer "") (user-error "No package was chosen") (intern answer))))

(defun package--ensure-offers ()
  "See that `package-archive-contents' is filled, fetching the lists if there are none."
  (package--ensure-initialized)
  (unless package-archive-contents (package-refresh-contents)))

(defun package--replaceable-p (name)
  "Return non-nil if the package NAME is only built in, and the user lets an archive replace it."
  (and package-install-upgrade-built-in (not (package--installed name))))

;;;###autoload (autoload 'package-install "package" "Install a package from an archive." t)
(defun package-install (pkg &optional dont-select)
  "Install PKG, a name or a description, from the archives, with the packages that it needs.
Add it to `package-selected-packages' unless DONT-SELECT.  With a prefix argument,
built-in packages are offered too."
  (interactive
   (let ((package-install-upgrade-built-in (or current-prefix-arg
                                               package-install-upgrade-built-in)))
     (package--ensure-offers)
     (let ((name (package--read-name
                  "Install package: "
                  (seq-filter (lambda (name) (or (package--replaceable-p name)
                                                 (not (package-installed-p name))))
                              (mapcar #'car package-archive-contents)))))
       (list (package--offer-for name nil)))))
  (package--ensure-initialized)
  (let* ((name (if (package-desc-p pkg) (package-desc-name pkg) pkg))
         (selected (package--selected))
         (desc (cond ((package-desc-p pkg) (and (not (package-installed-p pkg)) pkg))
                     ((or (package--replaceable-p name) (not (package-installed-p name)))
                      (package--ensure-offers)
                      (package--offer-for name nil)))))
    (when desc (package-download-transaction (package-compute-transaction (list desc) nil)))
    (unless dont-select (package--select name selected))
    (message (if desc "Package `%s' installed." "`%s' is already installed") name)))

(defun package--install-local (desc source)
  "Install DESC from SOURCE, its bytes or directory, with what it needs.  Return DESC."
  (package--ensure-initialized)
  (let ((selected (package--selected))
        (needed (remq desc (package-compute-transaction (list desc) nil))))
    (package--unpack-all `(,@(mapcar #'package--download needed) (,desc ,source)))
    (package--select (package-desc-name desc) selected)
    desc))

;;;###autoload (autoload 'package-install-from-buffer "package" "Install this buffer's package." t)
(defun package-install-from-buffer ()
  "Install the package in this buffer: a library, a tar archive, or a directory in Dired."
  (interactive)
  (if (derived-mode-p 'dired-mode)
      (package-install-file default-directory)
    (let ((bytes (without-restriction (package--buffer-bytes))))
      (package--install-local (if (tar-reader-archive-p bytes)
                                  (package--tar-info bytes)
                                (lm-with-file nil (package-buffer-info)))
                              bytes))))

;;;###autoload (autoload 'package-install-file "package" "Install a package from a file." t)
(defun package-install-file (file)
  "Install the package in FILE: a library, a tar archive, or a directory."
  (interactive "fPackage file name: ")
  (let ((file (expand-file-name file)))
    (with-temp-buffer
      (cond ((file-directory-p file)
             (setq default-directory (file-name-as-directory file))
             (package--install-local (package-dir-info) file))
            (t (when (string-match-p "\\.\\(?:tar\\(?:\\.gz\\)?\\|tgz\\)\\'" file)
                 (set-buffer-multibyte nil))
               (insert-file-contents file)
               (setq buffer-file-coding-system last-coding-system-used)
               (package-install-from-buffer))))))

;;;###autoload (autoload 'package-install-selected-packages "package" "Install the selected." t)
(defun package-install-selected-packages (&optional noconfirm)
  "Install those of `package-selected-packages' that are missing, asking first unless NOCONFIRM."
  (interactive)
  (package--ensure-initialized)
  (let ((missing (seq-remove #'package-installed-p package-selected-packages)))
    (when missing (package--ensure-offers))
    (let ((available (seq-filter (lambda (name) (assq name package-archive-contents)) missing)))
      (when (and available
                 (or noconfirm
                     (y-or-n-p (format "Packages to install: %d %s, proceed? "
                                       (length available) available))))
        (dolist (name available) (package-install name t)))
      (cond ((null package-selected-packages)
             (message "`package-selected-packages' is empty, nothing to install"))
            ((null missing) (message "All your packages are already installed"))
            ((not (equal missing available))
             (message "Packages that are not available: %s"
                      (seq-difference missing available)))))))

;;;; Deleting

(defun package--user-installed-p (desc)
  "Return non-nil if DESC is installed in `package-user-dir'."
  (and (stringp (package-desc-dir desc))
       (file-equal-p (file-name-directory (directory-file-name (package-desc-dir desc)))
                     package-user-dir)))

(defun package--read-installed (prompt)
  "Read the full name of an installed package with PROMPT, and return its description."
  (let ((table (mapcan (lambda (entry)
                         (mapcar (lambda (desc) (cons (package-desc-full-name desc) desc))
                                 (cdr entry)))
                       (package--alist))))
    (or (cdr (assoc (completing-read prompt table nil t) table))
        (user-error "No package was chosen"))))

;;;###autoload (autoload 'package-delete "package" "Delete an installed package." t)
(defun package-delete (pkg-desc &optional force nosave)
  "Delete the installed package PKG-DESC; if another needs it, only with FORCE.
Take it out of `package-selected-packages' unless NOSAVE.  The prefix argument is FORCE."
  (interactive (list (package--read-installed "Delete package: ") current-prefix-arg))
  (let* ((name (package-desc-name pkg-desc))
         (dir (package-desc-dir pkg-desc))
         (is-last (not (cdr (package--installed name))))
         (user (and is-last (not force) (not (package-built-in-p name))
                    (car (package--dependents name)))))
    (unless (package--user-installed-p pkg-desc)
      (error "Package `%s' is a system package, not deleting" (package-desc-full-name pkg-desc)))
    (when user
      (error "Package `%s' is used by `%s' as dependency, not deleting"
             (package-desc-full-name pkg-desc) (package-desc-name user)))
    (if (file-symlink-p dir) (delete-file dir) (delete-directory dir t))
    (delete-file (concat dir ".signed"))
    (package-quickstart-refresh)
    (package--unregister pkg-desc)
    (setq load-path (remove dir load-path))
    (when is-last
      (setq package-activated-list (remq name package-activated-list))
      (when (and (memq name package-selected-packages) (not nosave))
        (setq package-selected-packages (remq name package-selected-packages))
        (package--save-selected-packages)))
    (message "Package `%s' deleted." (package-desc-full-name pkg-desc))))

;;;###autoload (autoload 'package-autoremove "package" "Delete the packages that none needs." t)
(defun package-autoremove (&optional noconfirm)
  "Delete the packages that no selected package needs, asking first unless NOCONFIRM."
  (interactive)
  (let ((removable (package--removable-packages)))
    (cond ((null removable) (message "Nothing to autoremove"))
          ((or noconfirm
               (y-or-n-p (format "Packages to delete: %d %s, proceed? " (length removable)
                                 removable)))
           (dolist (name removable)
             (dolist (desc (seq-filter #'package--user-installed-p (package--installed name)))
               (package-delete desc t)))))))

;;;; Upgrading

(defun package--upgrade-for (name)
  "Return the offer that is newer than the package NAME as it is installed or built in, or nil."
  (when-let* ((current (or (car (package--installed name))
                           (and (assq name package--builtins)
                                (package--from-builtin (assq name package--builtins)))))
              (offer (cadr (assq name package-archive-contents))))
    (and (not (package-vc-p current))
         (package-desc-newer-p offer current)
         (not (package-disabled-p name (package-desc-version offer)))
         offer)))

(defun package--upgradeable-packages (&optional include-builtins)
  "Return the names of the packages that have upgrades, the built-in too if INCLUDE-BUILTINS."
  (seq-filter #'package--upgrade-for
              (seq-uniq (mapcar #'car (append (package--alist)
                                              (and include-builtins package--builtins))))))

;;;###autoload (autoload 'package-upgrade "package" "Upgrade a package." t)
(defun package-upgrade (name)
  "Install the newest version of the package NAME, and then delete the one that it replaces."
  (interactive (progn (package--ensure-offers)
                      (list (package--read-name "Upgrade package: "
                                                (package--upgradeable-packages t)))))
  (package--ensure-initialized)
  (let ((old (car (package--installed name))))
    (if (and old (package-vc-p old))
        (package-vc-upgrade old)
      (package-install (or (package--upgrade-for name)
                           (user-error "There is no newer version of `%s'" name))
                       old)
      (when (and old (package--user-installed-p old)) (package-delete old t t)))))

;;;###autoload (autoload 'package-upgrade-all "package" "Upgrade every package." t)
(defun package-upgrade-all (&optional query)
  "Fetch the archives' lists and upgrade every package; with QUERY, ask first."
  (interactive (list (not noninteractive)))
  (package--ensure-initialized)
  (package-refresh-contents)
  (let ((names (package--upgradeable-packages package-install-upgrade-built-in)))
    (cond ((null names) (message "No packages to upgrade"))
          ((or (not query)
               (yes-or-no-p (format "Packages to upgrade: %d %s, proceed? " (length names) names)))
           (dolist (name names)
             (when (package--upgrade-for name)
               (condition-case-unless-debug failure
                   (package-upgrade name)
                 (error (package--report "Cannot upgrade `%s': %s"
                                         name (error-message-string failure))))))))))

;;;###autoload (autoload 'package-reinstall "package" "Install a package afresh." t)
(defun package-reinstall (pkg)
  "Replace PKG, the name or description of an installed package, by a fresh copy."
  (interactive (list (package--read-installed "Reinstall package: ")))
  (package--ensure-offers)
  (let* ((old (cond ((package-desc-p pkg) pkg)
                    ((car (package--installed pkg)))
                    (t (user-error "Package `%s' is not installed" pkg))))
         (new (package--offer-for (package-desc-name old) nil)))
    (package-install new t)
    (unless (equal (package-desc-full-name old) (package-desc-full-name new))
      (package-delete old t t))))

(provide 'package-install)
;;; package-install.el ends here
