;;; use-package-ensure.el --- Keywords that install packages  -*- lexical-binding: t -*-

;;; Commentary:

;; :ensure, :pin and :vc.  The package manager is only loaded when something is missing.

;;; Code:

(require 'use-package-core)

(declare-function package-read-all-archive-contents "package-archives")

(defcustom use-package-always-ensure nil
  "Non-nil means behave as if declarations said `:ensure t', unless they have a :load-path."
  :type 'boolean :group 'use-package)

(defcustom use-package-always-pin nil
  "The archive for declarations that have no :pin, or nil."
  :type '(choice (const nil) symbol string) :group 'use-package)

(defcustom use-package-ensure-function #'use-package-ensure-elpa
  "The function that installs packages; it is called as `use-package-ensure-elpa' is."
  :type 'function :group 'use-package)

(defcustom use-package-vc-prefer-newest nil
  "Non-nil means :vc takes the newest commit by default, and not that of the last release."
  :type 'boolean :group 'use-package)

(add-to-list 'use-package-defaults
             '(:ensure (list use-package-always-ensure)
                       (lambda (_name args)
                         (and use-package-always-ensure
                              (not (plist-member args :load-path))
                              (not (plist-member args :vc)))))
             t)
(add-to-list 'use-package-defaults '(:pin use-package-always-pin use-package-always-pin) t)

;;;; :pin

(defalias 'use-package-normalize/:pin #'use-package-normalize-test)

(defun use-package-pin-package (package archive)
  "Have PACKAGE come only from ARCHIVE, or never from any if that is `manual'."
  (let ((archive (use-package-as-string archive)))
    (unless (or (equal archive "manual") (assoc archive package-archives))
      (error "Archive `%s' requested for package `%s' is not available" archive package))
    (setf (alist-get (use-package-as-symbol package) package-pinned-packages) archive)))

(defun use-package-handler/:pin (name _keyword archive rest state)
  "Pin NAME to ARCHIVE before the forms for REST and STATE."
  (append (and archive `((use-package-pin-package ',name ',archive)))
          (use-package-process-keywords name rest state)))

;;;; :ensure

(defun use-package-normalize/:ensure (_name keyword args)
  "Return a list of the one thing that ARGS of KEYWORD ask for: t, nil, or a package."
  (pcase args
    ('nil (list t))
    (`(,(pred symbolp)) args)
    (`((,(and (pred symbolp) package) :pin ,archive)) (list (cons package archive)))
    (_ (use-package-error (format "%s wants t, nil or the name of a package" keyword)))))

(defun use-package--install (package may-refresh)
  "Install PACKAGE.  If MAY-REFRESH, first fetch the archives' lists if it is in none."
  (require 'package)
  (when (or (assq package package-pinned-packages) (not package-archive-contents))
    (package-read-all-archive-contents))
  (when (and may-refresh (not (assq package package-archive-contents)))
    (package-refresh-contents))
  (package-install package))

(defun use-package-ensure-elpa (name args _state &optional no-refresh)
  "Install those of ARGS that are missing.  Each is a package, (PACKAGE . ARCHIVE), or t for NAME.
NO-REFRESH means do not fetch the archives' lists.  A failure is only a warning."
  (dolist (wanted (remq nil args))
    (let ((package (if (eq wanted t) (use-package-as-symbol name) (car (ensure-list wanted)))))
      (when (consp wanted) (use-package-pin-package package (cdr wanted)))
      (unless (package-installed-p package)
        (condition-case-unless-debug failure
            (use-package--install package (not no-refresh))
          (error (display-warning
                  'use-package
                  (format "Failed to install %s: %s" package (error-message-string failure))
                  :error)))))))

(defun use-package-handler/:ensure (name _keyword wanted rest state)
  "Install what is WANTED for NAME before the forms for REST and STATE."
  (cons `(funcall use-package-ensure-function ',name ',wanted ',state)
        (use-package-process-keywords name rest state)))

;;;; :vc

(defun use-package-normalize/:vc (name keyword args)
  "Return the (PACKAGE . SPEC) that ARGS of KEYWORD give for NAME, or nil."
  (pcase (use-package-normalize-predicate name keyword args)
    ('nil nil)
    ('t (list name))
    ((and `(,(pred keywordp) . ,_) spec) (cons name spec))
    (other (ensure-list other))))

(defun use-package-vc-install (spec &optional local-path)
  "Install the package of SPEC, a (PACKAGE . PLIST), from its repository, unless it is there.
With LOCAL-PATH, use that checkout."
  (let ((revision (or (plist-get (cdr spec) :rev)
                      (if use-package-vc-prefer-newest :newest :last-release))))
    (cond ((package-installed-p (car spec)))
          (local-path (package-vc-install-from-checkout local-path (symbol-name (car spec))))
          (t (package-vc-install (if (cdr spec) spec (car spec))
                                 (and (not (eq revision :newest)) revision))))))

(defun use-package-handler/:vc (name _keyword spec rest state)
  "Install SPEC before the forms for REST and STATE of NAME."
  (append (and spec `((use-package-vc-install ',spec)))
          (use-package-process-keywords name rest state)))

(provide 'use-package-ensure)
;;; use-package-ensure.el ends here
