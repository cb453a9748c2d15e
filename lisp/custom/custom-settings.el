;;; custom-settings.el --- Saved settings of options and faces  -*- lexical-binding: t -*-

;;; Commentary:

;; Every setting belongs to a theme; the user's own are those of the theme `user'.  A
;; theme lists its settings in its `theme-settings' property, as (KIND SYMBOL THEME VALUE).
;; Those in force are also on the symbol, as (THEME VALUE) in the property KIND, which is
;; `theme-value' or `theme-face'; the first there wins.

;;; Code:

(defvar custom-known-themes (list 'user 'changed)
  "The themes that have been declared.")

(defvar custom--inhibit-theme-enable 'apply-only-user
  "Non-nil means only record the settings of a theme that is not enabled.")

(defvar custom-file nil
  "The file in which Customize saves settings, or nil for the init file.")

(defun custom-theme-p (theme)
  "Return non-nil if THEME has been declared."
  (memq theme custom-known-themes))

(defun custom-check-theme (theme)
  "Signal an error unless THEME has been declared."
  (unless (custom-theme-p theme) (error "Unknown theme `%s'" theme)))

(defun custom--remember-changed-value (symbol)
  "If the option SYMBOL was set without Customize, keep that value beneath the themes."
  (when (and (null (get symbol 'theme-value)) (boundp symbol)
             (not (and (get symbol 'standard-value)
                       (equal (default-value symbol)
                              (ignore-errors (eval (car (get symbol 'standard-value))))))))
    (put symbol 'theme-value `((changed ,(custom-quote (default-value symbol)))))))

(defun custom--put-in-force (prop symbol theme value)
  "Make VALUE the setting of THEME for SYMBOL, of the kind PROP, above all but the user's."
  (when (eq prop 'theme-value) (custom--remember-changed-value symbol))
  (let* ((others (assq-delete-all theme (get symbol prop)))
         (user (assq 'user others)))
    (put symbol prop `(,@(and user (list user)) (,theme ,value) ,@(remq user others)))))

(defun custom-push-theme (prop symbol theme mode &optional value)
  "Record VALUE as the setting of THEME for SYMBOL; or, if MODE is `reset', forget it.
PROP is `theme-value' for an option, or `theme-face' for a face."
  ;; SYMBOL remembers its own settings, since a theme has too many to search for each new one.
  (let ((setting (list prop symbol theme value))
        (own (get symbol 'custom--settings))
        (others (get theme 'theme-settings)))
    (dolist (old own)
      (when (and (eq (car old) prop) (eq (nth 2 old) theme))
        (setq own (remq old own) others (remq old others))))
    (put symbol 'custom--settings (cons setting own))
    (put theme 'theme-settings (if (eq mode 'reset) others (cons setting others))))
  (cond ((eq mode 'reset) (put symbol prop (assq-delete-all theme (get symbol prop))))
        ((or (eq theme 'user) (not custom--inhibit-theme-enable) (assq theme (get symbol prop)))
         (custom--put-in-force prop symbol theme value))))

(defun custom-variable-theme-value (variable)
  "Return a list of the form that the themes in force give VARIABLE, or nil."
  (cdar (get variable 'theme-value)))

(defun custom--in-dependency-order (settings)
  "Return SETTINGS with each after those that it depends on, and mode switches last."
  (let (ordered visited)
    (letrec ((visit (lambda (setting)
                      (when (and setting (not (memq setting visited)))
                        (push setting visited)
                        (dolist (other (get (car setting) 'custom-dependencies))
                          (funcall visit (assq other settings)))
                        (push setting ordered)))))
      (dolist (last '(nil t))
        (dolist (setting settings)
          (when (eq last (and (or (nth 3 setting) (eq (car setting) 'custom-enabled-themes)) t))
            (funcall visit setting)))))
    (nreverse ordered)))

(defun custom--apply-setting (symbol form now requests comment)
  "Make FORM, with COMMENT, the saved setting of SYMBOL, after loading REQUESTS.
Evaluate it if SYMBOL is defined or NOW is non-nil; otherwise `defcustom' will."
  (put symbol 'saved-value (list form))
  (put symbol 'saved-variable-comment comment)
  (when requests (put symbol 'custom-requests requests))
  (with-demoted-errors "Error setting an option: %S"
    (mapc #'require requests)
    (when (eq (get symbol 'custom-autoload) t) (custom-load-symbol symbol))
    (when (or now (default-boundp symbol))
      (funcall (or (get symbol 'custom-set) #'custom-set-default) symbol (eval form)))))

(defun custom-theme-set-variables (theme &rest args)
  "Give THEME the settings ARGS, each (SYMBOL FORM [NOW [REQUESTS [COMMENT]]])."
  (custom-check-theme theme)
  (dolist (setting (custom--in-dependency-order args))
    (let ((symbol (indirect-variable (car setting))))
      (custom-push-theme 'theme-value symbol theme 'set (nth 1 setting))
      (when (or (eq theme 'user) (not custom--inhibit-theme-enable))
        (custom--apply-setting symbol (nth 1 setting) (nth 2 setting) (nth 3 setting)
                               (nth 4 setting))))))

(defun custom-set-variables (&rest args)
  "Make ARGS the user's saved settings; see `custom-theme-set-variables'."
  (apply #'custom-theme-set-variables 'user args))

(defun custom-theme-set-faces (theme &rest args)
  "Give THEME the face settings ARGS, each (FACE SPEC [NOW [COMMENT]])."
  (custom-check-theme theme)
  (dolist (setting args)
    (let ((face (or (get (car setting) 'face-alias) (car setting))))
      (custom-push-theme 'theme-face face theme 'set (nth 1 setting))
      (when (eq theme 'user)
        (put face 'saved-face (nth 1 setting))
        (put face 'saved-face-comment (nth 3 setting)))
      (when (assq theme (get face 'theme-face))
        (when (nth 2 setting) (make-empty-face face))
        (custom-theme-recalc-face face)))))

(defun custom-set-faces (&rest args)
  "Make ARGS the user's saved face settings; see `custom-theme-set-faces'."
  (apply #'custom-theme-set-faces 'user args))

(defun custom-theme-recalc-face (face)
  "Apply the themes in force to FACE, if it is defined."
  (when (facep face) (dolist (frame (frame-list)) (face-spec-recalc face frame))))

(defun custom-theme-recalc-variable (variable)
  "Set VARIABLE from the themes in force, or else to its standard value."
  (let ((setting (custom-variable-theme-value variable)))
    (put variable 'saved-value setting)
    (when (and (or setting (setq setting (get variable 'standard-value)))
               (default-boundp variable))
      (funcall (or (get variable 'custom-set) #'set-default) variable (eval (car setting))))))

(defun customize-mark-as-set (symbol)
  "Note that the user chose the current value of the option SYMBOL.  Return t if it is new."
  (let* ((value (custom--value symbol))
         (earlier (or (get symbol 'saved-value) (get symbol 'standard-value)))
         (is-new (not (and earlier (equal value (ignore-errors (eval (car earlier))))))))
    (put symbol 'customized-value (and is-new (list (custom-quote value))))
    is-new))

(defun customize-set-variable (variable value &optional comment)
  "Set the option VARIABLE to VALUE, with COMMENT, for this session.  Return VALUE."
  (interactive (custom-prompt-variable "Set variable: " "Set customized value for %s to: "))
  (custom-load-symbol variable)
  (custom-push-theme 'theme-value variable 'user 'set (custom-quote value))
  (funcall (or (get variable 'custom-set) #'set-default) variable value)
  (put variable 'customized-value (list (custom-quote value)))
  (when comment (put variable 'variable-comment comment))
  value)

(defun custom-prompt-variable (prompt-var prompt-val)
  "Read an option with PROMPT-VAR and a value with the format PROMPT-VAL; return both."
  (let ((variable (read-variable prompt-var)))
    (list variable (eval-minibuffer (format prompt-val variable)))))

(provide 'cus-face)
(provide 'custom-settings)
;;; custom-settings.el ends here
