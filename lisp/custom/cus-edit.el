;;; cus-edit.el --- Buffers for editing settings  -*- lexical-binding: t -*-

;;; Code:

(require 'cus-widgets)

(defvar-local custom-options nil "The widgets of the settings in this buffer.")

(defvar-keymap custom-mode-map
  :doc "The keys of `Custom-mode'."
  :parent widget-keymap
  "C-c C-c" #'Custom-set
  "C-x C-s" #'Custom-save
  "n" #'widget-forward
  "p" #'widget-backward
  "q" #'Custom-buffer-done
  "SPC" #'scroll-up-command
  "DEL" #'scroll-down-command)

(define-derived-mode Custom-mode nil "Custom"
  "Major mode for editing settings.
An edit takes effect only when it is set, for this session, or saved.

\\{custom-mode-map}"
  (use-local-map custom-mode-map))

(put 'Custom-mode 'mode-class 'special)

;;;; Commands for the whole buffer

(defun custom--settings-in (&rest states)
  "Return the settings of this buffer that are in one of STATES; there must be some."
  (or (seq-filter (lambda (widget) (memq (widget-get widget :custom-state) states)) custom-options)
      (user-error "Nothing here has been changed")))

(defun Custom-set (&rest _)
  "Put the edits in this buffer in force for this session."
  (interactive)
  (mapc #'custom-setting-set (custom--settings-in 'modified)))

(defun Custom-save (&rest _)
  "Put the edits in this buffer in force, and save them for later sessions."
  (interactive)
  (apply #'custom-setting-save (custom--settings-in 'modified 'set)))

(defun Custom-reset-current (&rest _)
  "Discard the edits in this buffer that have not been set."
  (interactive)
  (mapc #'custom-redraw (custom--settings-in 'modified)))

(defun Custom-buffer-done (&rest _)
  "Leave this buffer."
  (interactive)
  (quit-window))

;;;; Making a buffer

(defun custom--start-buffer (name)
  "Show the buffer NAME, emptied and in `Custom-mode'."
  (pop-to-buffer-same-window (get-buffer-create name))
  (Custom-mode)
  (delete-all-overlays)
  (widget-specify-insert (erase-buffer)))

(defun custom--insert-buttons (buttons)
  "Insert a line of BUTTONS, each (LABEL . ACTION)."
  (pcase-dolist (`(,label . ,action) buttons)
    (widget-create 'push-button :tag label :action action)
    (widget-insert " "))
  (widget-insert "\n\n"))

;;;###autoload
(defun custom-buffer-create (options &optional name description)
  "Show a buffer called NAME for editing OPTIONS, a list of (SYMBOL WIDGET-TYPE).
DESCRIPTION is a text to put above them."
  (custom--start-buffer (or name "*Customization*"))
  (widget-insert (substitute-command-keys
                  "\\`TAB' moves, \\`RET' presses, \\`C-c C-c' applies, \\`C-x C-s' saves.\n"))
  (custom--insert-buttons '(("Apply" . Custom-set) ("Apply and Save" . Custom-save)
                            ("Undo Edits" . Custom-reset-current) ("Exit" . Custom-buffer-done)))
  (when description (widget-insert description "\n\n"))
  (let ((start (point)))
    (setq custom-options
          (mapcar (pcase-lambda (`(,symbol ,type))
                    (prog1 (widget-create type symbol) (widget-insert "\n")))
                  options))
    (widget-setup)
    (goto-char (1- start))
    (widget-forward 1)))

(defun custom--group-p (symbol)
  "Return non-nil if SYMBOL names a group."
  (or (get symbol 'custom-group) (get symbol 'group-documentation)))

(defun custom--matching (predicate)
  "Return (SYMBOL TYPE) for the options, faces and groups that PREDICATE accepts.
It gets the symbol and the type."
  (mapcan (pcase-lambda (`(,type ,test))
            (mapcar (lambda (symbol) (list symbol type))
                    (apropos-internal "" (lambda (symbol)
                                           (and (funcall test symbol)
                                                (funcall predicate symbol type))))))
          `((custom-variable ,(lambda (symbol) (get symbol 'standard-value)))
            (custom-face facep)
            (custom-group custom--group-p))))

;;;###autoload
(defun customize-variable (symbol)
  "Edit the option SYMBOL."
  (interactive
   (list (help-read-symbol "Customize variable" #'custom-variable-p (variable-at-point))))
  (let ((option (indirect-variable symbol)))
    (custom-load-symbol option)
    (unless (and option (boundp option)) (user-error "No such option: %s" symbol))
    (custom-buffer-create `((,option custom-variable))
                          (format "*Customize Option: %s*" (custom-unlispify-tag-name option)))))

;;;###autoload (defalias 'customize-option #'customize-variable)

;;;###autoload
(defun customize-variable-other-window (symbol)
  "Edit the option SYMBOL in another window."
  (interactive
   (list (help-read-symbol "Customize variable" #'custom-variable-p (variable-at-point))))
  (let ((display-buffer-overriding-action '(nil (inhibit-same-window . t))))
    (customize-variable symbol)))

;;;###autoload (defalias 'customize-option-other-window #'customize-variable-other-window)

;;;###autoload
(defun customize-face (&optional face)
  "Edit FACE, a face or a list of them; by default all faces."
  (interactive (list (read-face-name "Customize face" (face-at-point t) t)))
  (let ((faces (or (ensure-list face) (sort (face-list)))))
    (dolist (name faces) (unless (facep name) (user-error "Invalid face: %s" name)))
    (custom-buffer-create (mapcar (lambda (name) (list name 'custom-face)) faces)
                          (if (cdr faces)
                              "*Customize Faces*"
                            (format "*Customize Face: %s*"
                                    (custom-unlispify-tag-name (car faces)))))))

;;;###autoload
(defun customize-group (&optional group _other-window)
  "Edit the settings in GROUP, a symbol or its name; by default list the top-level groups."
  (interactive
   (list (help-read-symbol "Customize group"
                           (lambda (symbol) (or (custom--group-p symbol)
                                                (and (get symbol 'custom-loads)
                                                     (not (get symbol 'custom-autoload)))))
                           'emacs)))
  (let ((group (if (stringp group) (intern group) (or group 'emacs))))
    (custom-load-symbol group)
    (unless (custom--group-p group) (user-error "No such group: %s" group))
    (custom-buffer-create
     (sort (get group 'custom-group)
           :key (lambda (member) (list (if (eq (cadr member) 'custom-group) 1 0) (car member))))
     (format "*Customize Group: %s*" (custom-unlispify-tag-name group))
     (documentation-property group 'group-documentation))))

;;;###autoload
(defun customize ()
  "Browse the settings, starting from the top-level groups."
  (interactive)
  (customize-group 'emacs))

;;;###autoload
(defun customize-mode (mode)
  "Edit the settings of the major MODE, or else of the nearest mode that it derives from."
  (interactive (list major-mode))
  (customize-group
   (or (seq-find #'custom--group-p
                 (mapcan (lambda (mode)
                           (list (get mode 'custom-mode-group) mode
                                 (intern (string-remove-suffix "-mode" (symbol-name mode)))))
                         (derived-mode-all-parents mode)))
       (user-error "No group of settings is known for `%s'" mode))))

;;;###autoload
(defun customize-set-value (variable value &optional comment)
  "Set VARIABLE to VALUE, with COMMENT, without its `:set' function.  Return VALUE."
  (interactive (custom-prompt-variable "Set variable: " "Set %s to value: "))
  (when comment (put variable 'variable-comment comment))
  (set variable value))

;;;###autoload
(defun customize-apropos (pattern &optional _type)
  "Edit the options, faces and groups whose names match PATTERN, a regexp or word list."
  (interactive (list (apropos-read-pattern "setting")))
  (let ((matches (apropos-matcher pattern)))
    (custom-buffer-create (or (custom--matching (lambda (symbol _)
                                                  (funcall matches (symbol-name symbol))))
                              (user-error "No setting matches %s" pattern))
                          "*Customize Apropos*")))

(defun custom--edit-marked (name option-property face-property)
  "Edit in the buffer NAME the options with OPTION-PROPERTY and faces with FACE-PROPERTY."
  (custom-buffer-create (or (custom--matching (lambda (symbol type)
                                                (pcase type
                                                  ('custom-variable (get symbol option-property))
                                                  ('custom-face (get symbol face-property)))))
                            (user-error "There are no such settings"))
                        name))

;;;###autoload
(defun customize-saved ()
  "Edit the settings that have been saved."
  (interactive)
  (custom--edit-marked "*Customize Saved*" 'saved-value 'saved-face))

;;;###autoload
(defun customize-unsaved ()
  "Edit the settings that were set in this session but not saved."
  (interactive)
  (custom--edit-marked "*Customize Unsaved*" 'customized-value 'customized-face))

;;;; Themes

(defun custom--switch-theme (theme on)
  "Make THEME the only enabled theme if ON, and otherwise disable it."
  (unwind-protect
      (if (not on)
          (disable-theme theme)
        (load-theme theme)
        (mapc #'disable-theme (remq theme custom-enabled-themes)))
    (dolist (box custom-options)
      (widget-value-set box (and (custom-theme-enabled-p (widget-get box :theme)) t)))
    (widget-setup)))

(defun custom-theme-save (&rest _)
  "Save the choice of themes for later sessions."
  (interactive)
  (custom-file)
  (customize-save-variable 'custom-enabled-themes custom-enabled-themes))

;;;###autoload
(defun describe-theme (theme)
  "Show the documentation of THEME, and the settings that it has if it is loaded."
  (interactive
   (list (intern (completing-read "Describe custom theme: " (custom-available-themes) nil t))))
  (with-help-window (help-buffer)
    (insert (format "%s is a custom theme.  It is %s.\n\n" theme
                    (cond ((custom-theme-enabled-p theme) "enabled")
                          ((custom-theme-p theme) "loaded but disabled")
                          (t "not loaded")))
            (or (documentation-property theme 'theme-documentation) "") "\n\n")
    (dolist (symbol (sort (mapcar #'cadr (get theme 'theme-settings))))
      (insert (format-message "  `%s'\n" symbol)))))

;;;###autoload
(defun customize-themes (&optional buffer)
  "List the available themes in BUFFER, to try them and save a choice."
  (interactive)
  (custom--start-buffer (or buffer "*Custom Themes*"))
  (use-local-map (define-keymap :parent custom-mode-map "C-x C-s" #'custom-theme-save))
  (widget-insert (substitute-command-keys
                  "\\`RET' on a box tries that theme; \\`C-x C-s' saves.\n"))
  (custom--insert-buttons '(("Save Theme Settings" . custom-theme-save)
                            ("Exit" . Custom-buffer-done)))
  (save-excursion
    (setq custom-options
          (mapcar (lambda (theme)
                    (prog1 (widget-create 'checkbox :theme theme
                                          :value (and (custom-theme-enabled-p theme) t)
                                          :notify (lambda (box &rest _)
                                                    (custom--switch-theme theme
                                                                          (widget-value box))))
                      (widget-insert (format " %s\n" theme))))
                  (sort (custom-available-themes)))))
  (widget-setup))

(provide 'cus-edit)
;;; cus-edit.el ends here
