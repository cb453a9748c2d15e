;;; cus-widgets.el --- The widgets that edit one option or face  -*- lexical-binding: t -*-

;;; Commentary:

;; The value of a `custom' widget is the name of a setting.  It shows an editor, a State
;; button and the documentation; what differs between options and faces is in its methods.

;;; Code:

(require 'wid-edit)
(require 'custom-save)

(defface custom-variable-tag '((t :inherit (bold font-lock-variable-name-face)))
  "The names of settings." :group 'customize)

(defface custom-state '((t :inherit success :weight normal))
  "The words that say whether a setting is set or saved." :group 'customize)

(defconst custom--state-texts
  '((standard . "STANDARD.") (saved . "SAVED and set.") (set . "SET for current session only.")
    (themed . "THEMED.") (changed . "CHANGED outside Customize.")
    (modified . "EDITED, shown value does not take effect until you set or save it."))
  "What is said of each state of a setting.")

(defvar custom-setting-menu
  '(("Set for Current Session" . custom-setting-set)
    ("Save for Future Sessions" . custom-setting-save)
    ("Undo Edits" . custom-redraw)
    ("Erase Customization" . custom-setting-erase))
  "What the State button offers, each (LABEL . FUNCTION); FUNCTION gets the widget.")

(defvar-keymap custom-field-keymap
  :doc "The keys in the fields of a Customize buffer."
  :parent widget-field-keymap
  "C-c C-c" 'Custom-set
  "C-x C-s" 'Custom-save)

(defun custom-unlispify-tag-name (symbol)
  "Return the title of the setting or group SYMBOL."
  (or (get symbol 'custom-tag) (capitalize (string-replace "-" " " (symbol-name symbol)))))

;;;; Any setting

(defun custom--show-state (widget state)
  "Make the setting WIDGET say that it is in STATE."
  (widget-put widget :custom-state state)
  ;; An overlay, since changing the text while a field is being edited would spoil undo.
  (overlay-put (widget-get (car (widget-get widget :buttons)) :button-overlay) 'after-string
               (propertize (concat ": " (alist-get state custom--state-texts))
                           'face 'custom-state)))

(defun custom--state-action (button &optional event)
  "Ask, through EVENT, what to do with the setting that has the State BUTTON."
  (let ((widget (widget-get button :parent)))
    (when-let* ((action (widget-choose (format "Operation on %s" (widget-value widget))
                                       custom-setting-menu event)))
      (funcall action widget))))

(defun custom--value-create (widget)
  "Insert the editor, the state and the documentation of the setting WIDGET."
  (let* ((symbol (widget-value widget))
         (value (widget-apply widget :custom-get))
         (editor (widget-apply widget :custom-editor value))
         (start (point)))
    (widget-put editor :tag (custom-unlispify-tag-name symbol))
    (widget-put editor :sample-face 'custom-variable-tag)
    (unless (string-search "%t" (widget-get editor :format))
      (widget-put editor :format (concat "%{%t%}: " (widget-get editor :format))))
    (widget-add-part widget :children (widget-create-child-value widget editor value))
    (insert (if (bolp) "   " "\n   "))
    (widget-add-part widget :buttons (widget-create-child-and-convert
                                      widget 'push-button :tag "State"
                                      :action #'custom--state-action
                                      :help-echo "Set, save or reset this setting"))
    (custom--show-state widget (widget-apply widget :custom-state-get))
    (insert "\n" (propertize (replace-regexp-in-string
                              "^" "   " (or (widget-apply widget :custom-doc) "Not documented."))
                             'face 'widget-documentation)
            "\n")
    (custom--use-field-keys start)))

(defun custom--use-field-keys (start)
  "Give the fields after START the keys of `custom-field-keymap'."
  (dolist (overlay (overlays-in start (point-max)))
    (when (eq (overlay-get overlay 'local-map) widget-field-keymap)
      (overlay-put overlay 'local-map custom-field-keymap))))

(define-widget 'custom 'item
  "The editor of a setting."
  :format "%v"
  :value-create #'custom--value-create
  :notify (lambda (widget &rest _)
            (custom--use-field-keys (widget-get widget :from))
            (custom--show-state widget 'modified)))

(defun custom-redraw (widget)
  "Make the setting WIDGET show what is in force now."
  (widget-value-set widget (widget-value widget))
  (widget-setup))

(defun custom--edited-value (widget)
  "Return the value in the editor of the setting WIDGET, or signal why it is invalid."
  (when-let* ((invalid (widget-apply widget :validate)))
    (goto-char (widget-get invalid :from))
    (user-error "%s" (widget-get invalid :error)))
  (widget-child-value-get widget))

(defun custom-setting-set (widget)
  "Put the value that the setting WIDGET shows in force for this session."
  (widget-apply widget :custom-set (custom--edited-value widget))
  (custom-redraw widget))

(defun custom-setting-save (&rest widgets)
  "Put the values that the setting WIDGETS show in force, and save them."
  (custom-file)
  (dolist (widget widgets)
    (let ((value (custom--edited-value widget)))
      (widget-apply widget :custom-set value)
      (widget-apply widget :custom-mark value)))
  (custom-save-all)
  (mapc #'custom-redraw widgets))

(defun custom-setting-erase (widget)
  "Return the setting WIDGET to what it is without the user's customization."
  (widget-apply widget :custom-erase)
  (custom-redraw widget))

;;;; Options

(defun custom-variable-type (symbol)
  "Return the type of the option SYMBOL."
  (ensure-list (or (get symbol 'custom-type) 'sexp)))

(defun custom-variable-state (symbol value)
  "Return the state of the option SYMBOL, if it has VALUE: a key of `custom--state-texts'."
  (let ((gives (lambda (setting)
                 (and setting (ignore-errors (equal value (eval (car setting) t))))))
        (themes (get symbol 'theme-value)))
    (cond ((funcall gives (get symbol 'customized-value)) 'set)
          ((and (not (eq (caar themes) 'changed)) (funcall gives (get symbol 'saved-value)))
           (if (memq (caar themes) '(nil user)) 'saved 'themed))
          ((funcall gives (get symbol 'standard-value)) 'standard)
          (t 'changed))))

(defun custom--variable-editor (widget value)
  "Return a widget that can edit VALUE as that of the option WIDGET."
  (or (ignore-errors
        (let ((editor (widget-convert (custom-variable-type (widget-value widget)))))
          (and (widget-apply editor :match value) editor)))
      (widget-convert 'sexp)))

(define-widget 'custom-variable 'custom
  "The editor of an option."
  :custom-get (lambda (widget)
                (and (default-boundp (widget-value widget)) (custom--value (widget-value widget))))
  :custom-editor #'custom--variable-editor
  :custom-doc (lambda (widget)
                (documentation-property (widget-value widget) 'variable-documentation))
  :custom-state-get (lambda (widget)
                      (custom-variable-state (widget-value widget)
                                             (widget-apply widget :custom-get)))
  :custom-set (lambda (widget value) (customize-set-variable (widget-value widget) value))
  :custom-mark (lambda (widget value)
                 (custom-save-mark-variable (widget-value widget) (custom-quote value)))
  :custom-erase (lambda (widget)
                  (custom-save-erase 'theme-value (widget-value widget))
                  (custom-theme-recalc-variable (widget-value widget))))

;;;; Faces

(defconst custom-face-attributes
  '((:foreground (color :tag "Foreground")) (:background (color :tag "Background"))
    (:weight (symbol :tag "Weight" :value bold)) (:slant (symbol :tag "Slant" :value italic))
    (:underline (sexp :tag "Underline" :value t))
    (:strike-through (sexp :tag "Strike-through" :value t))
    (:inverse-video (boolean :tag "Inverse-video" :value t))
    (:extend (boolean :tag "Extend" :value t)) (:inherit (sexp :tag "Inherit" :value default)))
  "The attributes of a face that can be edited, each (KEYWORD TYPE).")

(defun custom-face-attributes-get (face frame)
  "Return a plist of the attributes that FACE specifies on FRAME."
  (mapcan (pcase-lambda (`(,attribute . ,_))
            (let ((value (face-attribute face attribute frame)))
              (unless (eq value 'unspecified) (list attribute value))))
          custom-face-attributes))

(defun custom--face-editor (widget _value)
  "Return a widget that edits the attributes of the face WIDGET."
  (apply #'widget-convert 'checklist
         :format (concat "%{%t%}: (" (propertize "sample" 'face (widget-value widget)) ")\n%v")
         :indent 3
         (mapcar (pcase-lambda (`(,attribute ,type))
                   `(group :inline t (const :format "" ,attribute) ,type))
                 custom-face-attributes)))

(define-widget 'custom-face 'custom
  "The editor of a face."
  :custom-get (lambda (widget) (custom-face-attributes-get (widget-value widget) nil))
  :custom-editor #'custom--face-editor
  :custom-doc (lambda (widget) (face-documentation (widget-value widget)))
  :custom-state-get (lambda (widget)
                      (let ((face (widget-value widget)))
                        (cond ((get face 'customized-face) 'set) ((get face 'saved-face) 'saved)
                              ((get face 'theme-face) 'themed) (t 'standard))))
  :custom-set (lambda (widget attributes)
                (let ((face (widget-value widget)))
                  (custom-push-theme 'theme-face face 'user 'set
                                     (put face 'customized-face `((t ,attributes))))
                  (custom-theme-recalc-face face)))
  :custom-mark (lambda (widget attributes)
                 (custom-save-mark-face (widget-value widget) `((t ,attributes))))
  :custom-erase (lambda (widget)
                  (custom-save-erase 'theme-face (widget-value widget))
                  (custom-theme-recalc-face (widget-value widget))))

;;;; Groups

(define-widget 'custom-group-link 'link
  "A link to a group."
  :action (lambda (widget &optional _event) (customize-group (widget-value widget))))

(define-widget 'custom-group 'item
  "A line that leads to a group."
  :format "%v"
  :value-create (lambda (widget)
                  (let ((group (widget-value widget)))
                    (widget-add-part widget :buttons
                                     (widget-create-child-and-convert
                                      widget 'custom-group-link
                                      :tag (custom-unlispify-tag-name group) group))
                    (indent-to 24 1)
                    (insert (car (split-string (or (get group 'group-documentation) "") "\n"))))))

(provide 'cus-widgets)
;;; cus-widgets.el ends here
