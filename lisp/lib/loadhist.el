;;; loadhist.el --- What libraries defined, and unloading them  -*- lexical-binding: t -*-

;;; Code:

(defvar unload-function-defs-list nil
  "The definitions that `unload-feature' is about to undo; an unload function may change it.")

;;;###autoload
(defun feature-symbols (feature)
  "Return the element of `load-history' for the file that provided FEATURE."
  (cl-find-if (lambda (entry) (member (cons 'provide feature) (cdr entry))) load-history))

;;;###autoload
(defun feature-file (feature)
  "Return the file that provided FEATURE."
  (if (featurep feature)
      (car (feature-symbols feature))
    (error "%S is not a currently loaded feature" feature)))

(defun loadhist--features (file kind)
  "Return the features that FILE has an entry of KIND for."
  (cl-loop for entry in (cdr (or (assoc file load-history)
                                 (assoc (locate-library file) load-history)))
           when (eq (car-safe entry) kind) collect (cdr entry)))

(defun file-provides (file)
  "Return the features that the loaded FILE provides."
  (loadhist--features file 'provide))

(defun file-requires (file)
  "Return the features that the loaded FILE requires."
  (loadhist--features file 'require))

(defun file-dependents (file)
  "Return the loaded files that require a feature of FILE."
  (cl-loop with provided = (file-provides file)
           for (other) in load-history
           when (and (stringp other) (cl-intersection provided (file-requires other)))
           collect other))

(defun loadhist--remove-from-hooks (functions)
  "Take FUNCTIONS off every hook, and cancel their timers."
  (mapatoms (lambda (symbol)
              (when (and (default-boundp symbol) (proper-list-p (default-value symbol))
                         (string-match-p "-\\(hooks?\\|functions\\)\\'" (symbol-name symbol)))
                (dolist (function (cl-intersection functions (default-value symbol)))
                  (remove-hook symbol function)))))
  (mapc #'cancel-function-timers functions))

(defun loadhist--undo (entry)
  "Undo the definition that ENTRY of `load-history' records."
  (pcase entry
    (`(provide . ,feature) (setq features (remq feature features)))
    (`(defun . ,name) (fset name (and (get name 'autoload) (cons 'autoload (get name 'autoload)))))
    (`(define-symbol-props (,property . ,symbols))
     (dolist (symbol symbols) (put symbol property nil)))
    ((pred symbolp)
     (dolist (buffer (buffer-list)) (with-current-buffer buffer (kill-local-variable entry)))
     (when (eq (indirect-variable entry) entry) (makunbound entry)))))

;;;###autoload
(defun unload-feature (feature &optional force)
  "Undo the definitions of the library that provided FEATURE.
Unless FORCE, refuse if another loaded library requires it.  FEATURE-unload-function,
if defined, runs first; it returns non-nil to keep the library's functions on hooks."
  (interactive (list (intern (completing-read "Unload feature: " features nil t))
                     current-prefix-arg))
  (let* ((file (feature-file feature))
         (entry (assoc file load-history))
         (dependents (remove file (file-dependents file)))
         (unload-function-defs-list (cdr entry))
         (own (intern-soft (format "%s-unload-function" feature))))
    (when (and dependents (not force)) (error "Loaded libraries %S depend on %s" dependents file))
    (unless (and (fboundp own) (funcall own))
      (loadhist--remove-from-hooks (loadhist--features file 'defun)))
    (mapc #'loadhist--undo unload-function-defs-list)
    (setq load-history (remq entry load-history))
    nil))

(provide 'loadhist)
;;; loadhist.el ends here
