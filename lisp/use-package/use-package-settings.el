;;; use-package-settings.el --- Keywords for hooks, modes and options  -*- lexical-binding: t -*-

;;; Commentary:

;; :hook, :mode and its kin, :custom and :custom-face.

;;; Code:

(require 'use-package-core)

(defcustom use-package-hook-name-suffix "-hook"
  "What :hook adds to the names that it is given, or nil for nothing."
  :type '(choice string (const nil)) :group 'use-package)

(defcustom use-package-use-theme t
  "Non-nil means :custom sets options through a theme, which keeps them out of `custom-file'."
  :type 'boolean :group 'use-package)

;;;; Hooks

(defun use-package--hook-pairs (spec default)
  "Return the (HOOK . FUNCTION) pairs in SPEC.  A hook alone gets the function DEFAULT."
  (cond ((use-package-non-nil-symbolp spec) (list (cons spec default)))
        ((and (consp spec) (use-package-recognize-function (cdr spec)))
         (mapcar (lambda (hook) (cons hook (use-package-normalize-function (cdr spec))))
                 (use-package-normalize-symbols ":hook" (car spec))))
        ((proper-list-p spec) (mapcan (lambda (part) (use-package--hook-pairs part default)) spec))
        (t (use-package-error (format ":hook cannot use %S" spec)))))

(defun use-package-normalize/:hook (name keyword args)
  "Return the (HOOK . FUNCTION) pairs in ARGS of KEYWORD for the package NAME."
  (use-package-as-one (symbol-name keyword) args
    (lambda (_label _spec)
      (mapcan (lambda (spec) (use-package--hook-pairs spec (use-package-as-mode name))) args))))

(defalias 'use-package-autoloads/:hook #'use-package-autoloads-mode)

(defun use-package-handler/:hook (name _keyword pairs rest state)
  "Add the functions of PAIRS to their hooks before the forms for REST and STATE of NAME."
  (append (mapcar (pcase-lambda (`(,hook . ,function))
                    `(add-hook ',(intern (concat (symbol-name hook) use-package-hook-name-suffix))
                               #',function))
                  pairs)
          (use-package-process-keywords name rest state)))

;;;; Choosing major modes

(defconst use-package--mode-alists
  '((:mode . auto-mode-alist) (:interpreter . interpreter-mode-alist)
    (:magic . magic-mode-alist) (:magic-fallback . magic-fallback-mode-alist))
  "Alist of the variable that each keyword adds to.")

(defun use-package-regex-p (object)
  "Return non-nil if OBJECT is a regexp, or an `rx' form."
  (or (stringp object) (eq (car-safe object) 'rx)))

(defun use-package-normalize-mode (name keyword args)
  "Return the (REGEXP . MODE) pairs in ARGS of KEYWORD.  MODE is by default NAME."
  (use-package-as-one (symbol-name keyword) args
    (lambda (label spec)
      (use-package-normalize-pairs #'use-package-regex-p #'use-package-recognize-function
                                   name label spec))))

(defun use-package--add-modes (name keyword pairs rest state)
  "Add PAIRS to the alist of KEYWORD before the forms for REST and STATE of NAME."
  (append (mapcar (pcase-lambda (`(,regexp . ,mode))
                    `(add-to-list ',(alist-get keyword use-package--mode-alists)
                                  (cons ,regexp #',(use-package-normalize-function mode))))
                  pairs)
          (use-package-process-keywords name rest state)))

(dolist (keyword (mapcar #'car use-package--mode-alists))
  (defalias (intern (format "use-package-normalize/%s" keyword)) #'use-package-normalize-mode)
  (defalias (intern (format "use-package-autoloads/%s" keyword)) #'use-package-autoloads-mode)
  (defalias (intern (format "use-package-handler/%s" keyword)) #'use-package--add-modes))

;;;; Options and faces

(defun use-package-normalize/:custom (_name keyword args)
  "Return the (SYMBOL VALUE ...) lists in ARGS of KEYWORD, which may be grouped in lists."
  (mapcan (lambda (spec)
            (pcase spec
              (`(,(pred use-package-non-nil-symbolp) . ,(pred listp)) (list spec))
              ((pred proper-list-p) (use-package-normalize/:custom nil keyword spec))
              (_ (use-package-error (format "%s wants (SYMBOL VALUE), not %S" keyword spec)))))
          args))

(defun use-package--set-option (option form comment)
  "Give OPTION the value of FORM, and COMMENT, in the theme `use-package'."
  (unless (custom-theme-p 'use-package)
    (custom-declare-theme 'use-package 'use-package-theme)
    (enable-theme 'use-package)
    ;; Off the list, it survives the usual loop that disables every theme.
    (setq custom-enabled-themes (remq 'use-package custom-enabled-themes)))
  (let ((custom--inhibit-theme-enable nil))
    (custom-theme-set-variables 'use-package (list option form nil nil comment))))

(defun use-package-handler/:custom (name _keyword settings rest state)
  "Set the options of SETTINGS before the forms for REST and STATE of NAME."
  (append (mapcar (pcase-lambda (`(,option ,form ,comment))
                    (let ((comment (or comment (format "Customized with use-package %s" name))))
                      (if use-package-use-theme
                          `(use-package--set-option ',option ',form ,comment)
                        `(customize-set-variable ',option ,form ,comment))))
                  settings)
          (use-package-process-keywords name rest state)))

(defalias 'use-package-normalize/:custom-face #'use-package-normalize/:custom)

(defun use-package-handler/:custom-face (name _keyword settings rest state)
  "Set the faces of SETTINGS before the forms for REST and STATE of NAME.
Commas in a setting are evaluated."
  (append (mapcar (lambda (setting) `(apply #'face-spec-set ,(list '\` setting))) settings)
          (use-package-process-keywords name rest state)))

(provide 'use-package-settings)
;;; use-package-settings.el ends here
