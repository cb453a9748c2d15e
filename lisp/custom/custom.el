;;; custom.el --- Declaring user options  -*- lexical-binding: t -*-

;;; Commentary:

;; Options and their groups.  All that is known of an option is in its symbol's
;; properties, as in GNU Emacs.  Saved settings and themes are in custom-themes.el.

;;; Code:

(defvar custom-define-hook nil
  "Hook run after each option is defined.")

(defvar custom-current-group-alist nil
  "Alist of (FILE . GROUP): the group that an option in FILE joins by default.")

(defvar custom-local-buffer nil
  "If non-nil, the buffer whose local value `custom-set-default' sets.")

(defvar custom-load-recursion nil
  "Non-nil while `custom-load-symbol' is loading libraries.")

;;;; Initial values

(defun custom--initial-value (symbol standard)
  "Evaluate the saved setting of SYMBOL, or else the form STANDARD."
  (let ((saved (get symbol 'saved-value)))
    (eval (if saved (car saved) standard))))

(defun custom--has-value-p (symbol)
  "Return t if SYMBOL has a default value outside any `let'."
  (and (default-boundp symbol)
       (condition-case nil (progn (default-toplevel-value symbol) t) (void-variable nil))))

(defun custom--set (symbol value)
  "Give the option SYMBOL the VALUE, through its `:set' function if it has one."
  (funcall (or (get symbol 'custom-set) #'set-default-toplevel-value) symbol value))

(defun custom--value (symbol)
  "Return the value of the option SYMBOL, through its `:get' function if it has one."
  (funcall (or (get symbol 'custom-get) #'default-toplevel-value) symbol))

(defun custom-initialize-default (symbol exp)
  "If SYMBOL is void, give it its saved value or that of EXP, without using `:set'."
  (unless (custom--has-value-p symbol)
    (set-default-toplevel-value symbol (custom--initial-value symbol exp))))

(defun custom-initialize-set (symbol exp)
  "If SYMBOL is void, give it its saved value or that of EXP, using `:set'."
  (unless (custom--has-value-p symbol)
    (custom--set symbol (custom--initial-value symbol exp))))

(defun custom-initialize-reset (symbol exp)
  "Use `:set' to give SYMBOL its current value, or its saved one, or that of EXP."
  (custom--set symbol (if (custom--has-value-p symbol)
                          (custom--value symbol)
                        (custom--initial-value symbol exp))))

(defun custom-initialize-changed (symbol exp)
  "Like `custom-initialize-reset' for SYMBOL, but use `:set' only if EXP is overridden."
  (if (or (custom--has-value-p symbol) (get symbol 'saved-value))
      (custom-initialize-reset symbol exp)
    (set-default-toplevel-value symbol (eval exp))))

(defalias 'custom-initialize-delay #'custom-initialize-set)

(defun custom-reevaluate-setting (symbol)
  "Set the option SYMBOL again from its saved or its standard form."
  (custom--set symbol (custom--initial-value symbol (car (get symbol 'standard-value)))))

;;;; Groups and the keywords that all definitions share

(defun custom-current-group ()
  "Return the group most recently defined in the file being loaded."
  (cdr (assoc load-file-name custom-current-group-alist)))

(defun custom--add-to-property (symbol property item)
  "Add ITEM to the end of the list in PROPERTY of SYMBOL, unless it is there."
  (let ((items (get symbol property)))
    (unless (member item items) (put symbol property (nconc items (list item))))))

(defun custom-add-to-group (group option widget)
  "Make OPTION, which is edited with WIDGET, a member of GROUP."
  (let ((members (get group 'custom-group)))
    ;; Start-up does this for every option, and `assq' is far quicker than `member'.
    (unless (and (assq option members) (member (list option widget) members))
      (put group 'custom-group (nconc members (list (list option widget)))))))

(defun custom-add-option (symbol option)
  "Suggest OPTION as an element of the option SYMBOL, which holds a hook or a list."
  (custom--add-to-property symbol 'custom-options option))

(defalias 'custom-add-frequent-value #'custom-add-option)

(defun custom-add-link (symbol widget)
  "Add the link WIDGET to the documentation of SYMBOL."
  (custom--add-to-property symbol 'custom-links widget))

(defun custom-add-load (symbol load)
  "Note that the library or feature LOAD is needed to customize SYMBOL."
  (custom--add-to-property symbol 'custom-loads load))

(defun custom-add-dependencies (symbol value)
  "Note that the option SYMBOL must be set after those in the list VALUE."
  (dolist (other value) (custom--add-to-property symbol 'custom-dependencies other)))

(defun custom-handle-keyword (symbol keyword value type)
  "Apply KEYWORD with VALUE to SYMBOL, which is edited with the widget TYPE."
  (let ((property (plist-get '(:tag custom-tag :version custom-version
                                    :package-version custom-package-version)
                             keyword))
        (adder (plist-get '(:load custom-add-load :link custom-add-link
                                  :set-after custom-add-dependencies)
                          keyword)))
    (cond (property (put symbol property value))
          (adder (funcall adder symbol value))
          ((eq keyword :group) (custom-add-to-group value symbol type))
          (t (error "Unknown keyword %s" keyword)))))

(defun custom--each-keyword (args function)
  "Call FUNCTION with each keyword of the plist ARGS and its value."
  (while args
    (unless (symbolp (car args)) (error "Junk in args %S" args))
    (unless (cdr args) (error "Keyword %s is missing an argument" (car args)))
    (funcall function (pop args) (pop args))))

(defun custom--join-current-group (symbol args type)
  "Put SYMBOL, edited with TYPE, in the current group unless ARGS name one."
  (let ((group (and (not (memq :group args)) (custom-current-group))))
    (when group (custom-add-to-group group symbol type))))

(defun custom-handle-all-keywords (symbol args type)
  "Apply the plist ARGS to SYMBOL, which is edited with the widget TYPE."
  (custom--join-current-group symbol args type)
  (custom--each-keyword args
                        (lambda (keyword value)
                          (custom-handle-keyword symbol keyword value type))))

(defun custom-declare-group (symbol members doc &rest args)
  "Like `defgroup' with MEMBERS, DOC and ARGS, but SYMBOL is evaluated."
  (dolist (member members) (apply #'custom-add-to-group symbol member))
  (when doc (put symbol 'group-documentation doc))
  (custom--each-keyword args (lambda (keyword value)
                               (if (eq keyword :prefix)
                                   (put symbol 'custom-prefix value)
                                 (custom-handle-keyword symbol keyword value 'custom-group))))
  (push (cons load-file-name symbol) custom-current-group-alist)
  symbol)

(defmacro defgroup (symbol members doc &rest args)
  "Define SYMBOL as a group of options, with the documentation DOC.
MEMBERS is a list of (NAME WIDGET), usually nil.  ARGS are keywords such as
`:group', `:prefix' and `:link'."
  (declare (doc-string 3) (indent defun))
  `(custom-declare-group ',symbol ,members ,doc ,@args))

;;;; Options

(defun custom--variable-keyword (symbol keyword value)
  "Apply KEYWORD with VALUE to the option SYMBOL."
  (let ((property (cdr (assq keyword
                             '((:type . custom-type) (:set . custom-set) (:get . custom-get)
                               (:safe . safe-local-variable)
                               (:risky . risky-local-variable))))))
    (cond (property (put symbol property value))
          ((memq keyword '(:initialize :local)))
          ((eq keyword :require) (custom--add-to-property symbol 'custom-requests value))
          ((eq keyword :options) (dolist (option value) (custom-add-option symbol option)))
          (t (custom-handle-keyword symbol keyword value 'custom-variable)))))

(defun custom-declare-variable (symbol default doc &rest args)
  "Like `defcustom' with DOC and ARGS, but SYMBOL is evaluated and DEFAULT is a form."
  (when (keywordp doc) (error "Doc string is missing"))
  (put symbol 'standard-value (list default))
  (internal--define-uninitialized-variable symbol doc)
  (custom--join-current-group symbol args 'custom-variable)
  (custom--each-keyword args
                        (lambda (keyword value) (custom--variable-keyword symbol keyword value)))
  (funcall (or (plist-get args :initialize) #'custom-initialize-reset) symbol default)
  (let ((local (plist-get args :local)))
    (when (memq local '(t permanent)) (make-variable-buffer-local symbol))
    (when (memq local '(permanent permanent-only)) (put symbol 'permanent-local t)))
  (when custom-define-hook (run-hooks 'custom-define-hook))
  symbol)

(defmacro defcustom (symbol standard doc &rest args)
  "Define SYMBOL as a user option with the STANDARD value and the documentation DOC.
ARGS are keywords and their values:

  :type TYPE       the widget type of its values
  :group GROUP     a group that it belongs to
  :set FUNCTION    sets it; gets the symbol and the value
  :get FUNCTION    reads it; gets the symbol
  :initialize FN   gives it its first value; see `custom-initialize-reset'
  :safe PREDICATE  says which values a file may set; see also `:risky'
  :local t         makes it local when set; `permanent' also keeps that value
  :require FEATURE is loaded when a saved value is restored

and also `:options', `:set-after', `:link', `:version' and `:package-version'."
  (declare (doc-string 3) (indent defun))
  `(custom-declare-variable ',symbol
                            ,(if (or (not lexical-binding) (macroexp-const-p standard))
                                 `',standard
                               `(list 'funcall (list 'function (lambda () ,standard))))
                            ,doc ,@args))

(defun custom-autoload (symbol load &optional noset)
  "Note that the library LOAD defines the option SYMBOL.
NOSET non-nil means that it need not be loaded to set the option."
  (put symbol 'custom-autoload (if noset 'noset t))
  (custom-add-load symbol load))

(defun custom-variable-p (variable)
  "Return non-nil if VARIABLE is a user option."
  (and (symbolp variable)
       (let ((base (indirect-variable variable)))
         (or (get base 'standard-value) (get base 'custom-autoload)))))

(defun custom-load-symbol (symbol)
  "Load the libraries that are needed to customize SYMBOL."
  (unless custom-load-recursion
    (let ((custom-load-recursion t))
      (dolist (library (get symbol 'custom-loads))
        (ignore-errors
          (cond ((symbolp library) (require library))
                ((not (load-history-filename-element (load-history-regexp library)))
                 (load library nil t))))))))

(defun custom-quote (sexp)
  "Return a form whose value is SEXP."
  (macroexp-quote sexp))

(defun custom-set-default (variable value)
  "Set the default value of VARIABLE to VALUE; see also `custom-local-buffer'."
  (if custom-local-buffer
      (save-current-buffer (set-buffer custom-local-buffer) (set variable value))
    (set-default-toplevel-value variable value)))

(defun custom-set-minor-mode (variable value)
  "Turn the minor mode VARIABLE on or off, according to VALUE."
  (save-current-buffer
    (when custom-local-buffer (set-buffer custom-local-buffer))
    (funcall variable (if value 1 0))))

(defmacro setopt (&rest pairs)
  "Set each VARIABLE to its VALUE as Customize would, running its `:set' function.

\(fn [VARIABLE VALUE]...)"
  (variable-setting--each-pair pairs (lambda (variable value) `(setopt--set ',variable ,value))))

(defun setopt--set (variable value)
  "Set the option VARIABLE to VALUE, with a warning if it is of the wrong type; return VALUE."
  (custom-load-symbol variable)
  (let ((type (get variable 'custom-type)))
    (when (and type (not (condition-case nil (widget-apply (widget-convert type) :match value)
                           ;; A type that cannot be understood says nothing against VALUE.
                           (error t))))
      (warn "Value `%S' for variable `%s' does not match its type \"%s\"" value variable type)))
  (funcall (or (get variable 'custom-set) #'set-default) variable value)
  value)

(defun define-widget (name class doc &rest args)
  "Define NAME, with the documentation DOC, as the widget type CLASS modified by ARGS."
  (declare (doc-string 3) (indent defun))
  (unless (or (null doc) (stringp doc)) (error "Widget documentation must be nil or a string"))
  (put name 'widget-type (cons class args))
  (put name 'widget-documentation doc)
  name)

(defun custom--standard-value (variable)
  "Return the value that the option VARIABLE has until it is changed."
  (eval (car (get variable 'standard-value)) t))

(provide 'widget)
(provide 'custom)
;;; custom.el ends here
