;;; which-func.el --- Name the current definition in the mode line  -*- lexical-binding: t -*-

;;; Commentary:

;; The name is worked out when the editor is idle and kept in a window parameter, so
;; drawing the mode line costs nothing.

;;; Code:

(require 'imenu)

(defgroup which-func nil "The current definition in the mode line." :group 'convenience)

(defcustom which-func-unknown "n/a" "What is shown outside any definition." :type 'string)

(defcustom which-func-modes t
  "The major modes in which the name is shown, or t for all that have an index."
  :type '(choice (const t) (repeat symbol)))

(defcustom which-func-non-auto-modes nil
  "The major modes in which no index is made just for the mode line."
  :type '(repeat symbol))

(defcustom which-func-maxout 500000
  "The buffer size from which no index is made just for the mode line; 0 for no limit."
  :type 'integer)

(defcustom which-func-update-delay 0.5 "The idle seconds before an update." :type 'number)

(defface which-func '((((background light)) :foreground "Blue1") (t :foreground "LightSkyBlue"))
  "The face of the name in the mode line.")

(defcustom which-func-format '("[" (:propertize which-func-current face which-func) "]")
  "The mode line construct that shows the name."
  :type 'sexp
  :risky t)

(defvar which-func-functions nil "Functions tried first for the name of the current definition.")
(defvar which-func-cleanup-function nil "If non-nil, a function that tidies the name.")

(defvar which-func-imenu-joiner-function (lambda (path) (car (last path)))
  "Function that makes the name from the titles and name of an index item.")

(defconst which-func-current
  '(:eval (string-replace "%" "%%" (or (window-parameter nil 'which-func) which-func-unknown)))
  "The mode line construct for the bare name.")
(put 'which-func-current 'risky-local-variable t)

(defvar-local which-func-mode nil "Non-nil if this buffer's mode line shows the name.")
(defvar which-func-update-timer nil "The timer that updates the name.")

(defun which-func--index ()
  "Return this buffer's index, making it if that is cheap enough."
  (or imenu--index-alist
      (and (not (derived-mode-p which-func-non-auto-modes))
           (or (zerop which-func-maxout) (< (buffer-size) which-func-maxout))
           (ignore-error imenu-unavailable (imenu--make-index-alist t) imenu--index-alist))))

(defun which-func--from-index ()
  "Return the name of the last index item that is not after point, or nil."
  (let ((nearest 0) path)
    (pcase-dolist (`(,titles . ,item) (imenu--flatten (which-func--index)))
      (let ((position (imenu--position item)))
        (when (overlayp position) (setq position (overlay-start position)))
        (when (and (number-or-marker-p position) (<= nearest position (point)))
          (setq nearest position path (append titles (list (car item)))))))
    (and path (funcall which-func-imenu-joiner-function path))))

;;;###autoload
(defun which-function ()
  "Return the name of the definition that point is in, or nil."
  (when-let* ((name (or (run-hook-with-args-until-success 'which-func-functions)
                        (and add-log-current-defun-function (add-log-current-defun))
                        (which-func--from-index))))
    (funcall (or which-func-cleanup-function #'identity) name)))

(defun which-func-update ()
  "Update the name for the selected window.  An error turns it off in the buffer."
  (with-current-buffer (window-buffer)
    (when which-func-mode
      (let ((name (condition-case failure (which-function)
                    (error (setq which-func-mode nil)
                           (message "Error in which-func-update: %S" failure)
                           nil))))
        (unless (equal name (window-parameter nil 'which-func))
          (set-window-parameter nil 'which-func name)
          (force-mode-line-update))))))

(defun which-func-try-to-enable ()
  "Show the name in this buffer if `which-func-modes' and its major mode allow."
  (setq which-func-mode
        (and (or (eq which-func-modes t) (derived-mode-p which-func-modes))
             (or which-func-functions add-log-current-defun-function (which-func--index))
             t)))

;;;###autoload
(define-minor-mode which-function-mode
  "Show the name of the definition at point in the mode line."
  :global t
  (when which-func-update-timer (cancel-timer which-func-update-timer))
  (setq which-func-update-timer
        (and which-function-mode
             (run-with-idle-timer which-func-update-delay t #'which-func-update)))
  (if (not which-function-mode)
      (remove-hook 'after-change-major-mode-hook #'which-func-try-to-enable)
    (add-to-list 'mode-line-misc-info
                 '(which-function-mode (which-func-mode ("" which-func-format " "))))
    (add-hook 'after-change-major-mode-hook #'which-func-try-to-enable t)
    (dolist (buffer (buffer-list))
      (with-current-buffer buffer (which-func-try-to-enable)))))

(provide 'which-func)
;;; which-func.el ends here
