;;; input-method.el --- Switching input methods on and off  -*- lexical-binding: t -*-

;;; Commentary:

;; No input method is built in: the terminal's own does that job.  A package may
;; register one, which works by setting `input-method-function'.

;;; Code:

(defvar input-method-alist nil
  "The known input methods, as (NAME LANGUAGE ACTIVATE-FUNCTION TITLE DESCRIPTION ARG...).")

(defcustom default-input-method nil
  "The name of the input method that `toggle-input-method' turns on, or nil."
  :type '(choice string (const nil))
  :group 'keyboard)

(defvar-local current-input-method nil "The name of this buffer's input method, or nil.")
(defvar-local current-input-method-title nil "The mode line's text for the input method.")

(defvar-local deactivate-current-input-method-function nil
  "The function that turns the current input method off; activating it sets this.")

(dolist (variable '(current-input-method current-input-method-title
                                         deactivate-current-input-method-function))
  (put variable 'permanent-local t))

(defvar input-method-history nil "The names of the input methods that have been used.")
(defvar input-method-activate-hook nil "Functions run after an input method is turned on.")
(defvar input-method-deactivate-hook nil "Functions run as an input method is turned off.")

(defun register-input-method (input-method lang-env &rest args)
  "Make the name INPUT-METHOD known for LANG-ENV; ARGS complete its `input-method-alist' entry."
  (setf (alist-get (format "%s" input-method) input-method-alist nil nil #'equal)
        (cons (format "%s" lang-env) args)))

(defun read-input-method-name (prompt &optional default inhibit-null)
  "Read the name of an input method after PROMPT; empty input gives DEFAULT.
With INHIBIT-NULL, giving none is an error."
  (unless input-method-alist
    (user-error "No input method is installed"))
  (let ((name (completing-read (format-prompt prompt default) input-method-alist nil t nil
                               'input-method-history default)))
    (cond ((not (equal name "")) name)
          (inhibit-null (error "No valid input method is specified")))))

(defun deactivate-input-method ()
  "Turn off the input method of this buffer."
  (when current-input-method
    (add-to-history 'input-method-history current-input-method)
    (unwind-protect
        (progn (funcall deactivate-current-input-method-function)
               (run-hooks 'input-method-deactivate-hook))
      (setq current-input-method nil
            current-input-method-title nil)
      (force-mode-line-update))))

(defun activate-input-method (input-method)
  "Make the one called INPUT-METHOD this buffer's input method; nil means none."
  (let ((name (and input-method (format "%s" input-method))))
    (unless (equal name current-input-method)
      (deactivate-input-method)
      (when name
        (let ((entry (or (assoc name input-method-alist)
                         (error "Can't activate input method `%s'" name))))
          (apply (nth 2 entry) name (nthcdr 5 entry))
          (setq current-input-method name
                current-input-method-title (or current-input-method-title (nth 3 entry))))
        (run-hooks 'input-method-activate-hook)
        (force-mode-line-update)))))

(defun set-input-method (input-method &optional _interactive)
  "Turn on INPUT-METHOD in this buffer, and make it the default."
  (interactive (list (read-input-method-name "Select input method" default-input-method t)))
  (activate-input-method input-method)
  (setq default-input-method input-method))

(defun toggle-input-method (&optional arg _interactive)
  "Turn the input method off, or the default one on.  With ARG, ask which."
  (interactive "P")
  (cond ((and current-input-method (not arg)) (deactivate-input-method))
        ((and default-input-method (not arg)) (activate-input-method default-input-method))
        (t (call-interactively #'set-input-method))))

(keymap-set global-map "C-\\" #'toggle-input-method)

(provide 'input-method)
;;; input-method.el ends here
