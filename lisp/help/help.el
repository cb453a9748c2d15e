;;; help.el --- The help window and the help keys  -*- lexical-binding: t -*-

;;; Commentary:

;; What every library may use to show help.  The commands load when they are first run.

;;; Code:

(defgroup help nil "Learning about the editor from within it." :group 'emacs)

(defcustom help-window-select nil
  "Whether to select the help window: t for always, nil for never.
The value `other' selects it when the frame has more than two windows."
  :type '(choice (const :tag "Never" nil) (const :tag "Among many windows" other)
                 (const :tag "Always" t)))

(defcustom help-window-keep-selected nil
  "Non-nil if links in a help buffer show their target in the same window."
  :type 'boolean)

(defcustom help-enable-autoload t
  "Non-nil if describing an autoloaded function may load its library."
  :type 'boolean)

(defvar help-window-point-marker (make-marker)
  "Where in the help buffer `with-help-window' leaves point, if it is set by the body.")

(defvar help-buffer-under-preparation nil
  "Non-nil while several descriptions are being gathered in the help buffer.")

(defvar help-xref-following nil
  "Non-nil while a link of a help buffer is being followed.")

(add-hook 'temp-buffer-setup-hook 'help-mode-setup)
(add-hook 'temp-buffer-show-hook 'help-mode-finish)

(defun help-buffer ()
  "Return the name of the buffer for help, which is created if need be."
  (buffer-name (if (and help-xref-following (derived-mode-p 'help-mode))
                   (current-buffer)
                 (get-buffer-create "*Help*"))))

(defmacro with-help-window (buffer-or-name &rest body)
  "Run BODY in the emptied help buffer BUFFER-OR-NAME, then show that buffer.
`standard-output' goes there too.  Return the value of BODY."
  (declare (indent 1) (debug t))
  `(help--window-setup ,buffer-or-name (lambda () ,@body)))

(defun help--key-description-fontified (keys &optional prefix)
  "Like `key-description' for KEYS and PREFIX, in the face `help-key-binding'."
  (when keys
    (propertize (key-description keys prefix)
                'font-lock-face 'help-key-binding 'face 'help-key-binding)))

(defun help-key ()
  "Return the description of `help-char', in the face of keys."
  (help--key-description-fontified (vector help-char)))

(defun apropos-internal (regexp &optional predicate)
  "Return the symbols whose names match REGEXP and that satisfy PREDICATE, in order."
  (let (found)
    (mapatoms (lambda (symbol)
                (when (and (or (equal regexp "") (string-match-p regexp (symbol-name symbol)))
                           (or (not predicate) (funcall predicate symbol)))
                  (push symbol found))))
    (sort found #'string<)))

(defun help-quit ()
  "Do nothing, and so leave the help prefix."
  (interactive))

(dolist (binding '((?a . apropos-command) (?c . describe-key-briefly) (?d . apropos-documentation)
                   (?e . view-echo-area-messages) (?f . describe-function) (?k . describe-key)
                   (?l . view-lossage) (?m . describe-mode) (?o . describe-symbol) (?q . help-quit)
                   (?r . view-manual) (?s . describe-syntax) (?t . help-with-tutorial)
                   (?v . describe-variable) (?w . where-is) (?x . describe-command)
                   (?. . display-local-help) (?\C-a . about-emacs) (?\C-q . help-quick-toggle)
                   (?? . help-for-help) (?\C-h . help-for-help) (f1 . help-for-help)
                   (help . help-for-help) (?i . info) (?R . info-display-manual)
                   (?S . info-lookup-symbol) (?P . describe-package)))
  (define-key help-map (vector (car binding)) (cdr binding)))

(define-key help-map "4i" #'info-other-window)

(provide 'help)
;;; help.el ends here
