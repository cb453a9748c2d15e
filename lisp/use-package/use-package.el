;;; use-package.el --- Declaring how packages are loaded and set up  -*- lexical-binding: t -*-

;; Version: 2.4.6

;;; Commentary:

;; The macro `use-package' with all of its keywords.  See use-package-core.el for how
;; to add one.
;;
;; Every autoload points at this file, so that an installed package of the same
;; name replaces the whole library and never a part of it.

;;; Code:

(require 'use-package-core)
(require 'use-package-bind-key)
(require 'use-package-diminish)
(require 'use-package-delight)
(require 'use-package-ensure)

;;;###autoload (autoload 'use-package "use-package" "Declare how a package is set up." nil t)
;;;###autoload (put 'use-package 'lisp-indent-function 'defun)

(defconst use-package-form-regexp "^\\s-*(\\(use-package\\)\\s-+\\(\\(?:\\sw\\|\\s_\\)+\\)"
  "A regexp for the start of a declaration; its second group is the package.")

(defconst use-package-font-lock-keywords
  `((,use-package-form-regexp 2 'font-lock-constant-face))
  "Highlighting for the name in a declaration.")

(font-lock-add-keywords 'emacs-lisp-mode use-package-font-lock-keywords)

(defcustom use-package-enable-imenu-support nil
  "Non-nil means Imenu lists the declarations in Emacs Lisp buffers."
  :type 'boolean :group 'use-package)

(defvar imenu-generic-expression)

(defun use-package--offer-to-imenu ()
  "Have Imenu list this buffer's declarations, if `use-package-enable-imenu-support'."
  (when use-package-enable-imenu-support
    (setq-local imenu-generic-expression
                (cons (list "Packages" use-package-form-regexp 2) imenu-generic-expression))))

(add-hook 'emacs-lisp-mode-hook #'use-package--offer-to-imenu)

(autoload 'use-package-report "use-package-report" "List the declared packages and their times." t)
(autoload 'use-package-reset-statistics "use-package-report" "Forget the packages' times." t)

(provide 'use-package)
;;; use-package.el ends here
