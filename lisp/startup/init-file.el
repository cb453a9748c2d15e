;;; init-file.el --- Finding and loading the user's init files  -*- lexical-binding: t -*-

;;; Commentary:

;; tsemacs' own folders come first; failing those, the user's GNU Emacs setup is used.

;;; Code:

(defvar user-emacs-directory "~/.config/tsemacs/"
  "The directory of the user's init file, where packages keep their files too.")

(defvar user-init-file nil
  "The full name of the user's init file, or nil if none was to be loaded.")

(defvar early-init-file nil
  "The full name of the early init file, if one was loaded.")

(defvar init-file-user nil
  "The user whose init file is loaded: \"\" for yourself, or nil for nobody.")

(defvar init-file-debug nil
  "Non-nil if --debug-init was given.")

(defvar init-file-had-error nil
  "Non-nil if an init file signalled an error.")

(defvar site-run-file "site-start"
  "The library loaded before the user's init file, if it exists; nil for none.")

(defcustom inhibit-default-init nil
  "Non-nil means do not load the library `default' after the init file."
  :type 'boolean :group 'initialization)

(defun init-file--places (home)
  "Return (DIRECTORY . INIT-FILE) for each place to look under HOME, in order."
  (let* ((xdg (and (equal home "~/") (getenv "XDG_CONFIG_HOME")))
         (config (if (and xdg (file-name-absolute-p xdg))
                     (file-name-as-directory xdg)
                   (concat home ".config/")))
         (with-init (lambda (directory) (cons directory (concat directory "init.el"))))
         (gnu (concat home ".emacs.d/")))
    (list (funcall with-init (concat config "tsemacs/"))
          (funcall with-init (concat home ".tsemacs.d/"))
          (cons gnu (concat home ".emacs.el"))
          (cons gnu (concat home ".emacs"))
          (funcall with-init gnu)
          (funcall with-init (concat config "emacs/")))))

(defun init-file-locate (directory)
  "Set `user-emacs-directory', and return the init file's name, though it may not exist.
DIRECTORY, if non-nil, is where it must be."
  (let* ((places (if directory
                     (let ((full (file-name-as-directory (expand-file-name directory))))
                       (list (cons full (concat full "init.el"))))
                   (init-file--places (concat "~" init-file-user "/"))))
         (found places))
    (while (and found (not (file-regular-p (cdar found)))) (pop found))
    (setq user-emacs-directory (caar (or found places)))
    (expand-file-name (cdar (or found places)))))

(defun init-file--report (file position failure)
  "Tell the user that loading FILE signalled FAILURE at POSITION, a (FILE . LINE) or nil."
  (setq init-file-had-error t)
  (display-warning
   'initialization
   (format-message "Error in %s%s:\n\n  %s\n
The rest of `%s' was not loaded.
For a backtrace, start again with `tsemacs --debug-init'."
                   (abbreviate-file-name (or (car position) file))
                   (if position (format ", line %d" (cdr position)) "")
                   (error-message-string failure)
                   (abbreviate-file-name file))
   :error))

(defun init-file-load (file)
  "Load FILE if it exists, and return t if so.  An error in it does not stop start-up."
  (when (file-exists-p file)
    (let ((position nil))
      (when init-file-debug (setq debug-on-error 'startup))
      (condition-case-unless-debug failure
          (handler-bind ((error (lambda (_) (setq position (load-current-position)))))
            (load file nil t t))
        (error (init-file--report file position failure)))
      (when (eq debug-on-error 'startup) (setq debug-on-error nil))
      t)))

(defun locate-user-emacs-file (new-name &optional old-name)
  "Return the name of the file NEW-NAME in `user-emacs-directory', which is made if need be.
If only OLD-NAME exists, in the home directory, return that instead.  NEW-NAME may be
a list, of which the first that exists is used."
  (let* ((names (mapcar (lambda (name) (expand-file-name name user-emacs-directory))
                        (ensure-list new-name)))
         (existing (delq nil (mapcar (lambda (file) (and file (file-readable-p file) file))
                                     `(,@names ,(and old-name (expand-file-name old-name "~")))))))
    (unless (or existing noninteractive (file-directory-p user-emacs-directory))
      (with-demoted-errors "Cannot make the user directory: %S"
        (with-file-modes #o700 (make-directory user-emacs-directory t))))
    (abbreviate-file-name (car (or existing names)))))

(provide 'init-file)
;;; init-file.el ends here
