;;; use-package-core.el --- From a declaration to code  -*- lexical-binding: t -*-

;;; Commentary:

;; A declaration becomes a plist, in the order of `use-package-keywords'.  Each
;; keyword :KEY is defined by functions that are found by name:
;;
;;   (use-package-normalize/:KEY NAME KEYWORD ARGS)          its value in the plist
;;   (use-package-autoloads/:KEY NAME KEYWORD VALUE)         optional: (SYMBOL . TYPE) to autoload
;;   (use-package-handler/:KEY NAME KEYWORD VALUE REST STATE)  a list of forms
;;
;; A handler gets the forms of the keywords after it from
;; `use-package-process-keywords', and so can wrap them as well as add its own.

;;; Code:

(require 'use-package-arguments)

(defgroup use-package nil "Declaring how packages are set up." :group 'initialization)

(defconst use-package-version "2.4.6"
  "The version of `use-package' whose keywords are understood.")

(defcustom use-package-keywords
  (list :pin :ensure :disabled :load-path :requires :defines :functions :preface :if :when :unless
        :vc :no-require :catch :after :custom :custom-face :bind :bind* :bind-keymap :bind-keymap*
        :interpreter :mode :magic :magic-fallback :hook :commands :autoload :init :defer :demand
        :load :config :diminish :delight)
  "The keywords of `use-package', in the order in which they take effect."
  :type '(repeat symbol))

(defcustom use-package-deferring-keywords (list :bind-keymap :bind-keymap* :commands :autoload)
  "The keywords that put off loading a package, as does any that sets up an autoload."
  :type '(repeat symbol))

(defcustom use-package-ignore-unknown-keywords nil
  "Non-nil means only warn about an unknown keyword, and use the rest of the declaration."
  :type 'boolean)

(defcustom use-package-always-defer nil
  "Non-nil means behave as if declarations said `:defer t', unless they say :demand."
  :type 'boolean)

(defcustom use-package-always-demand nil
  "Non-nil means behave as if declarations said `:demand t', unless they say :defer."
  :type 'boolean)

(defcustom use-package-expand-minimally nil
  "Non-nil means expand to the bare code, which neither catches errors nor reports progress."
  :type 'boolean)

(defcustom use-package-verbose nil
  "Non-nil means report the loading and configuring of packages.
`errors' means only let a faulty declaration signal its error."
  :type '(choice boolean (const errors) (const debug)))

(defcustom use-package-defaults
  (list '(:config '(t) t)
        '(:init nil t)
        '(:catch t (lambda (_name _args) (not use-package-expand-minimally)))
        '(:defer use-package-always-defer
                 (lambda (_name args)
                   (and use-package-always-defer (not (plist-member args :demand)))))
        '(:demand use-package-always-demand
                  (lambda (_name args)
                    (and use-package-always-demand (not (plist-member args :defer))))))
  "The values of keywords that a declaration leaves out, as a list of (KEYWORD VALUE CONDITION).
VALUE and CONDITION are each a form, or a function of the package's name and its plist."
  :type '(repeat (list symbol sexp sexp)))

(defcustom use-package-merge-key-alist
  (list (cons :if (lambda (new old) `(and ,old ,new)))
        (cons :after (lambda (new old) `(:all ,old ,new)))
        (cons :defer (lambda (_new old) old))
        (cons :bind (lambda (new old) (append old '(:map nil) new))))
  "Alist of the function that joins the NEW and OLD values of a keyword that is given twice.
For other keywords lists are appended, and otherwise the later value wins."
  :type '(alist :key-type symbol :value-type function))

;;;; The plist

(defun use-package--keyword-function (role keyword)
  "Return the function that has ROLE, a string, for KEYWORD, or nil."
  (let ((function (intern-soft (concat "use-package-" role "/" (symbol-name keyword)))))
    (and (fboundp function) function)))

(defun use-package-merge-keys (keyword new old)
  "Return the value of KEYWORD when it is given with OLD and then with NEW."
  (let ((merge (alist-get keyword use-package-merge-key-alist)))
    (cond (merge (funcall merge new old))
          ((and (listp old) (listp new)) (append old new))
          (t new))))

(defun use-package--add (plist keyword value)
  "Return PLIST with VALUE joined to what it has for KEYWORD."
  (plist-put plist keyword (if (plist-member plist keyword)
                               (use-package-merge-keys keyword value (plist-get plist keyword))
                             value)))

(defun use-package--add-given (name plist keyword args)
  "Return PLIST, that of the package NAME, with KEYWORD and the ARGS that follow it."
  (if (memq keyword use-package-keywords)
      (let* ((normalize (use-package--keyword-function "normalize" keyword))
             (value (if normalize (funcall normalize name keyword args) args)))
        (pcase keyword
          (:when (use-package--add plist :if value))
          (:unless (use-package--add plist :if `(not ,value)))
          (_ (use-package--add plist keyword value))))
    (let ((complaint (format "Unrecognized keyword: %s" keyword)))
      (unless use-package-ignore-unknown-keywords (use-package-error complaint))
      (display-warning 'use-package complaint)
      plist)))

(defun use-package-normalize-plist (name input &optional plist _merge-function)
  "Return PLIST with the keywords of INPUT, the body of the declaration of NAME."
  (while input
    (let ((keyword (pop input)) args)
      (unless (keywordp keyword) (use-package-error (format "Unrecognized keyword: %S" keyword)))
      (while (and input (not (keywordp (car input)))) (push (pop input) args))
      (setq plist (use-package--add-given name plist keyword (nreverse args)))))
  plist)

(defun use-package-sort-keywords (plist)
  "Return PLIST in the order of `use-package-keywords'."
  (mapcan (lambda (keyword) (take 2 (plist-member plist keyword))) use-package-keywords))

(defun use-package--with-defaults (name plist)
  "Return PLIST, that of the package NAME, completed from `use-package-defaults'."
  (let ((compute (lambda (how) (if (functionp how) (funcall how name plist) (eval how t)))))
    (pcase-dolist (`(,keyword ,value ,condition) use-package-defaults)
      (when (and (not (plist-member plist keyword)) (funcall compute condition))
        (setq plist (plist-put plist keyword (funcall compute value))))))
  plist)

(defun use-package--with-autoloads (name plist)
  "Return PLIST, that of the package NAME, with :commands for what its keywords refer to."
  (dolist (keyword use-package-keywords plist)
    (when-let* (((plist-member plist keyword))
                (find (use-package--keyword-function "autoloads" keyword))
                (found (funcall find name keyword (plist-get plist keyword))))
      (setq plist (use-package--add plist :commands (mapcar #'car found))))))

(defun use-package--with-loading (name plist)
  "Return PLIST, that of the package NAME, saying whether and when to load it."
  (cond ((plist-get plist :demand) (setq plist (use-package-plist-delete plist :defer)))
        ((and (not (plist-get plist :load))
              (intersection use-package-deferring-keywords plist))
         (setq plist (use-package-plist-maybe-put plist :defer t))))
  (if (or (plist-get plist :defer) (plist-get plist :no-require))
      plist
    (use-package-plist-maybe-put plist :load (list name))))

(defun use-package-normalize-keywords (name args)
  "Return the complete plist for ARGS, the body of the declaration of NAME."
  (thread-last (use-package-normalize-plist name args)
               (use-package--with-defaults name)
               (use-package--with-autoloads name)
               (use-package--with-loading name)
               (use-package-sort-keywords)))

;;;; The code

(defun use-package-process-keywords (name plist &optional state)
  "Return the forms for the keywords in PLIST of the package NAME.
STATE is a plist through which earlier keywords inform later ones."
  (declare (indent 1))
  (when plist
    (funcall (or (use-package--keyword-function "handler" (car plist))
                 (use-package-error (format "Keyword handler not defined: %s" (car plist))))
             name (car plist) (cadr plist) (cddr plist) state)))

(defun use-package--expand (name args)
  "Return the code for ARGS, the body of the declaration of NAME."
  (macroexp-progn (use-package-process-keywords name (use-package-normalize-keywords name args))))

(defmacro use-package (name &rest args)
  "Declare how the package NAME is loaded and set up.  ARGS are keywords, each with its values.

:preface FORM...    evaluate before anything else
:init FORM...       evaluate before the package is loaded
:config FORM...     evaluate after it is loaded
:custom (OPTION VALUE [COMMENT])...   :custom-face (FACE SPEC)...

:if, :when, :unless FORM   :requires FEATURE...   :disabled
                    conditions for the declaration
:after FEATURE...   wait for these; (:any ...) and (:all ...) combine them

These put off loading until the package is needed:
:commands, :autoload FUNCTION...
:bind, :bind* (KEY . COMMAND)...      with the keywords of `bind-keys'
:bind-keymap, :bind-keymap* (KEY . KEYMAP)...
:hook (HOOK . FUNCTION)...            HOOK without \"-hook\", or a list of such
:mode, :interpreter, :magic, :magic-fallback (REGEXP . MODE)...
:defer t, or the idle seconds after which to load it

:demand t           load it at once in any case
:no-require t       never load it
:load-path DIR...   add to `load-path', from `user-emacs-directory'
:ensure t, :ensure PACKAGE   :pin ARCHIVE   :vc SPEC
                    install it if it is missing
:diminish, :delight change its lighter, with the package of that name
:defines, :functions SYMBOL...        declare variables and functions
:catch nil, or a function of the keyword and the error, which replaces the warning"
  (declare (indent defun))
  (cond ((memq :disabled args) nil)
        ((or use-package-expand-minimally (eq use-package-verbose 'errors))
         (use-package--expand name args))
        (t (condition-case-unless-debug failure
               (use-package--expand name args)
             (error `(display-warning 'use-package
                                      ,(format "Failed to parse package %s: %s"
                                               name (error-message-string failure))
                                      :error))))))

(provide 'use-package-core)

(require 'use-package-loading)
(require 'use-package-settings)

;;; use-package-core.el ends here
