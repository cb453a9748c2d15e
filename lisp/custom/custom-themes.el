;;; custom-themes.el --- Loading and enabling themes  -*- lexical-binding: t -*-

;;; Commentary:

;; The theme NAME is in a file NAME-theme.el.  See custom-settings.el for how its
;; settings are kept.

;;; Code:

;;;###autoload
(defcustom custom-theme-directory nil
  "The directory of the user's own themes, or nil for `user-emacs-directory'."
  :type '(choice directory (const nil)) :group 'customize)

;;;###autoload
(defvar custom-theme-load-path (list 'custom-theme-directory t)
  "Where themes are looked for: directories, `custom-theme-directory', and t for
the standard ones.")

;;;###autoload
(defcustom custom-safe-themes '(default)
  "The SHA-256 hashes of the theme files that load without asking, or t for all.
The element `default' stands for the standard themes."
  :type '(choice (const t) (repeat sexp)) :risky t :group 'customize)

;;;###autoload
(defcustom custom-enabled-themes nil
  "The enabled themes, highest precedence first."
  :type '(repeat symbol) :risky t :group 'customize
  :initialize #'custom-initialize-default
  :set-after '(custom-theme-directory custom-theme-load-path custom-safe-themes)
  :set (lambda (_symbol themes)
         (mapc #'disable-theme custom-enabled-themes)
         (dolist (theme (reverse (remq 'user themes)))
           (with-demoted-errors "Cannot enable a theme: %S"
             (if (custom-theme-p theme) (enable-theme theme) (load-theme theme))))))

;;;###autoload
(defvar enable-theme-functions nil
  "Functions called with a theme's name after it is enabled.")

;;;###autoload
(defvar disable-theme-functions nil
  "Functions called with a theme's name after it is disabled.")

(defun custom-theme-name-valid-p (name)
  "Return t if NAME can be that of a theme."
  (and (symbolp name) (not (memq name '(nil user changed ##)))))

;;;###autoload
(defun custom-make-theme-feature (theme)
  "Return the feature that the file of THEME provides."
  (intern (format "%s-theme" theme)))

;;;###autoload
(defun custom-declare-theme (theme feature &optional doc properties)
  "Like `deftheme' with DOC and PROPERTIES, but THEME is evaluated, and has FEATURE."
  (unless (custom-theme-name-valid-p theme) (error "Custom theme cannot be named %S" theme))
  (add-to-list 'custom-known-themes theme)
  (put theme 'theme-feature feature)
  (when doc (put theme 'theme-documentation doc))
  (when properties (put theme 'theme-properties properties)))

;;;###autoload
(defmacro deftheme (theme &optional doc &rest properties)
  "Declare THEME, with the documentation DOC and the plist PROPERTIES."
  (declare (doc-string 2) (indent 1))
  `(custom-declare-theme ',theme ',(custom-make-theme-feature theme) ,doc (list ,@properties)))

;;;###autoload
(defun provide-theme (theme)
  "Announce that the file of THEME has been loaded."
  (custom-check-theme theme)
  (provide (get theme 'theme-feature)))

;;;###autoload
(defun custom-theme-enabled-p (theme)
  "Return non-nil if THEME is enabled."
  (memq theme custom-enabled-themes))

(defun custom-theme--standard-directory ()
  "Return the directory of the standard themes."
  (expand-file-name "themes" lisp-directory))

;;;###autoload
(defun custom-theme--load-path ()
  "Return the existing directories that `custom-theme-load-path' stands for."
  (cl-remove-if-not #'file-directory-p
                    (mapcar (lambda (entry)
                              (pcase entry
                                ('t (custom-theme--standard-directory))
                                ('custom-theme-directory
                                 (or custom-theme-directory user-emacs-directory))
                                (_ entry)))
                            custom-theme-load-path)))

;;;###autoload
(defun custom-available-themes ()
  "Return the names of the themes that `load-theme' can find."
  (delete-dups (cl-loop for directory in (custom-theme--load-path)
                        append (mapcar (lambda (file)
                                         (intern (substring file 0 (- (length "-theme.el")))))
                                       (directory-files directory nil ".-theme\\.el\\'")))))

(defun custom-theme--confirm (file)
  "Return non-nil if the theme FILE is trusted, asking the user if need be."
  (let ((hash (with-temp-buffer
                (insert-file-contents file) (secure-hash 'sha256 (current-buffer)))))
    (or (eq custom-safe-themes t)
        (member hash custom-safe-themes)
        (and (memq 'default custom-safe-themes)
             (file-in-directory-p file (custom-theme--standard-directory)))
        (when (and (not noninteractive)
                   (y-or-n-p "Loading a theme can run Lisp code.  Really load? "))
          (when (and (or custom-file user-init-file)
                     (y-or-n-p "Treat this theme as safe in future sessions? "))
            (customize-save-variable 'custom-safe-themes (cons hash custom-safe-themes)))
          t))))

(defun custom-theme--read (prompt themes)
  "Return a list of one of THEMES, read with PROMPT."
  (list (intern (completing-read prompt (mapcar #'symbol-name themes) nil t))))

;;;###autoload
(defun load-theme (theme &optional no-confirm no-enable)
  "Load THEME from `custom-theme-load-path', and enable it unless NO-ENABLE.
Unless NO-CONFIRM, ask first if it is not in `custom-safe-themes'.  Return t if loaded."
  (interactive (custom-theme--read "Load custom theme: " (custom-available-themes)))
  (unless (custom-theme-name-valid-p theme) (error "Invalid theme name `%s'" theme))
  (let ((file (or (locate-file (format "%s-theme.el" theme) (custom-theme--load-path))
                  (error "Unable to find theme file for `%s'" theme))))
    (unless (or no-confirm (custom-theme--confirm file)) (error "Unable to load theme `%s'" theme))
    (disable-theme theme)
    (put theme 'theme-settings nil)
    (let ((custom--inhibit-theme-enable t)) (load file nil t t))
    (unless no-enable (enable-theme theme))
    t))

;;;###autoload
(defun require-theme (feature &optional noerror)
  "Like `require' with FEATURE and NOERROR, but look in `custom-theme-load-path'."
  (let ((custom--inhibit-theme-enable t)
        (load-path (append (custom-theme--load-path) load-path)))
    (require feature nil noerror)))

(defun custom-theme--recalc (kind symbol)
  "Apply the themes in force to SYMBOL, which has settings of KIND."
  (if (eq kind 'theme-face)
      (custom-theme-recalc-face symbol)
    (custom-theme-recalc-variable symbol)))

;;;###autoload
(defun enable-theme (theme)
  "Put the settings of THEME, which must be loaded, in force above those of other themes."
  (interactive (custom-theme--read "Enable custom theme: "
                                   (remq 'user (remq 'changed custom-known-themes))))
  (unless (custom-theme-p theme) (error "Undefined Custom theme %s" theme))
  (pcase-dolist (`(,kind ,symbol ,_ ,value) (reverse (get theme 'theme-settings)))
    (custom--put-in-force kind symbol theme value)
    (unless (eq symbol 'custom-enabled-themes) (custom-theme--recalc kind symbol)))
  (unless (eq theme 'user)
    (setq custom-enabled-themes (cons theme (remq theme custom-enabled-themes))))
  (run-hook-with-args 'enable-theme-functions theme))

;;;###autoload
(defun disable-theme (theme)
  "Take the settings of THEME out of force."
  (interactive (custom-theme--read "Disable custom theme: " custom-enabled-themes))
  (when (custom-theme-enabled-p theme)
    (setq custom-enabled-themes (remq theme custom-enabled-themes))
    (pcase-dolist (`(,kind ,symbol) (get theme 'theme-settings))
      (put symbol kind (assq-delete-all theme (get symbol kind)))
      (custom-theme--recalc kind symbol))
    (run-hook-with-args 'disable-theme-functions theme)))

(provide 'custom-themes)
;;; custom-themes.el ends here
