;;; set-variable.el --- Choosing values by name  -*- lexical-binding: t -*-

;;; Code:

(defvar set-variable-value-history nil
  "The values given to `set-variable' before.")

;;;###autoload
(defun set-variable (variable value &optional make-local)
  "Set the user option VARIABLE to VALUE, which is read but not evaluated.
With a prefix argument, MAKE-LOCAL, set it in this buffer only."
  (interactive
   (let* ((guess (variable-at-point))
          (default (and (custom-variable-p guess) guess))
          (variable (read-variable (format-prompt "Set variable" default) default))
          (scope (cond ((local-variable-if-set-p variable) "(buffer-local)")
                       (current-prefix-arg "buffer-locally")
                       (t "globally"))))
     (list variable
           (read-from-minibuffer (format "Set %s %s to value: " variable scope)
                                 nil read-expression-map t 'set-variable-value-history
                                 (prin1-to-string (symbol-value variable)))
           current-prefix-arg)))
  (custom-load-symbol variable)
  (set (if make-local (make-local-variable variable) variable) value)
  (force-mode-line-update))

;;;###autoload
(defun define-alternatives--run (command alternatives choice ask)
  "Run the function that the variable CHOICE has for COMMAND.
If it has none, or if ASK, first let the user pick one of the alist ALTERNATIVES."
  (when (or ask (not (symbol-value choice)))
    (let ((name (completing-read (format-message "Select implementation for `%s': " command)
                                 alternatives nil t)))
      (customize-save-variable choice (cdr (assoc name alternatives)))))
  (call-interactively (or (symbol-value choice)
                          (user-error "No implementation selected for `%s'" command))))

;;;###autoload
(defmacro define-alternatives (command &rest customizations)
  "Define COMMAND to run one of the alist COMMAND-alternatives, which the user picks once.
CUSTOMIZATIONS are keywords for that option."
  (declare (indent defun))
  (let ((alternatives (intern (format "%s-alternatives" command)))
        (choice (intern (format "%s--implementation" command))))
    `(progn
       (defcustom ,alternatives nil ,(format "Alist of (NAME . FUNCTION) for `%s'." command)
         :type '(alist :key-type string :value-type function) ,@customizations)
       (defvar ,choice nil ,(format "The function chosen for `%s'." command))
       (defun ,command (&optional arg)
         ,(format "Run the chosen one of `%s'; with ARG, choose again." alternatives)
         (interactive "P")
         (define-alternatives--run ',command ,alternatives ',choice arg)))))

(provide 'set-variable)
;;; set-variable.el ends here
