;;; wid-core.el --- What all widgets share  -*- lexical-binding: t -*-

;;; Commentary:

;; A widget is (TYPE . PLIST), and inherits the properties that it lacks from the
;; definition of TYPE.  Its methods are properties too.  The `:value' is kept in the form
;; that is edited; `widget-value' converts it to the one that Lisp sees.

;;; Code:

(defgroup widgets nil "Buttons and fields in a buffer." :group 'extensions)

(defface widget-button '((t :weight bold)) "The buttons of widgets.")
(defface widget-documentation '((t :inherit font-lock-doc-face)) "The documentation of widgets.")
(defface widget-inactive '((t :inherit shadow)) "Widgets that cannot be used at present.")

(defface widget-field '((t :background "yellow3" :foreground "black" :extend t))
  "Text that can be edited.")

(defvar widget-button-face 'widget-button "The face of buttons that do not name one.")

;;;; Properties

;;;###autoload
(defun widgetp (widget)
  "Return non-nil if WIDGET is a widget, or the name of a type of them."
  (let ((type (if (consp widget) (car widget) widget)))
    (and (symbolp type) (get type 'widget-type))))

(defun widget-type (widget)
  "Return the name of the type of WIDGET."
  (car widget))

(defun widget--lookup (widget property)
  "Return the tail of a plist that starts with PROPERTY, from WIDGET or its types."
  (and widget (or (plist-member (cdr widget) property)
                  (widget--lookup (get (car widget) 'widget-type) property))))

;;;###autoload
(defun widget-get (widget property)
  "Return the PROPERTY of WIDGET, which may be inherited."
  (cadr (widget--lookup widget property)))

(defun widget-member (widget property)
  "Return t if WIDGET has or inherits PROPERTY."
  (and (widget--lookup widget property) t))

;;;###autoload
(defun widget-put (widget property value)
  "Set the PROPERTY of WIDGET to VALUE, and return VALUE."
  (setcdr widget (plist-put (cdr widget) property value))
  value)

;;;###autoload
(defun widget-apply (widget property &rest args)
  "Call the function in the PROPERTY of WIDGET with WIDGET and ARGS."
  (apply (widget-get widget property) widget args))

(defun widget-get-indirect (widget property)
  "Return the PROPERTY of WIDGET, or if that is a symbol, its value."
  (let ((value (widget-get widget property)))
    (if (symbolp value) (symbol-value value) value)))

;;;###autoload
(defun widget-value (widget)
  "Return the value that WIDGET now shows."
  (widget-apply widget :value-to-external (widget-apply widget :value-get)))

(defun widget-value-set (widget value)
  "Make WIDGET show VALUE."
  (widget-apply widget :value-set (widget-apply widget :value-to-internal value)))

(defun widget-default-get (widget)
  "Return the value that WIDGET starts with."
  (widget-apply widget :value-to-external
                (or (widget-get widget :value) (widget-apply widget :default-get))))

(defun widget-match-inline (widget values)
  "Return (MATCHED . REST) if WIDGET matches the start of the list VALUES, or else nil."
  (cond ((widget-get widget :inline) (widget-apply widget :match-inline values))
        ((and (consp values) (widget-apply widget :match (car values)))
         (cons (list (car values)) (cdr values)))))

(defun widget-apply-action (widget &optional event)
  "Do what pressing WIDGET does.  EVENT is the event that pressed it."
  (unless (widget-apply widget :active) (user-error "This widget is inactive"))
  (widget-apply widget :action event))

;;;; From a type to a widget

(defun widget-convert (type &rest args)
  "Return a widget of TYPE that is not yet in a buffer.
ARGS, like the rest of TYPE if it is a list, are keywords and their values, and
then the arguments of the type."
  (unless (widgetp type) (error "Unknown widget type: %S" type))
  (let ((widget (list (if (consp type) (car type) type))))
    (dolist (items (list (cdr-safe type) args))
      (while (and (keywordp (car items)) (cdr items))
        (widget-put widget (pop items) (pop items)))
      (when items (widget-put widget :args items)))
    (let ((level widget))
      (while level
        (when-let* ((convert (plist-get (cdr level) :convert-widget)))
          (setq widget (funcall convert widget)))
        (setq level (get (car level) 'widget-type))))
    (when (widget-member widget :value)
      (widget-put widget :value
                  (widget-apply widget :value-to-internal (widget-get widget :value))))
    widget))

(defun widget-types-convert-widget (widget)
  "Convert the arguments of WIDGET, which are types, and return WIDGET."
  (unless (widget-get widget :args-converted)
    (widget-put widget :args (mapcar #'widget-convert (widget-get widget :args)))
    (widget-put widget :args-converted t))
  widget)

(defun widget-value-convert-widget (widget)
  "Make the argument of WIDGET, if it has one, its value, and return WIDGET."
  (when-let* ((args (widget-get widget :args)))
    (widget-put widget :value (car args))
    (widget-put widget :args nil))
  widget)

(defun widget-copy (widget)
  "Return a copy of WIDGET."
  (copy-sequence widget))

;;;; In the buffer

(defmacro widget-specify-insert (&rest body)
  "Run BODY, which draws widgets, free of read-only text, change hooks and undo."
  (declare (indent 0) (debug t))
  `(let ((inhibit-read-only t) (inhibit-modification-hooks t))
     (unless (eq buffer-undo-list t) (setq buffer-undo-list nil))
     (let ((buffer-undo-list t)) ,@body)))

(defun widget-insert (&rest args)
  "Like `insert' with ARGS, for the text between widgets."
  (widget-specify-insert (apply #'insert args)))

(defun widget-create (type &rest args)
  "Insert at point a widget of TYPE with ARGS, as for `widget-convert', and return it."
  (let ((widget (apply #'widget-convert type args)))
    (widget-apply widget :create)
    widget))

(defun widget--adopt (parent child)
  "Insert the widget CHILD as a part of PARENT, and return it."
  (widget-put child :parent parent)
  (unless (widget-get child :indent)
    (widget-put child :indent (+ (or (widget-get parent :indent) 0)
                                 (or (widget-get parent :extra-offset) 0))))
  (widget-apply child :create)
  child)

(defun widget-create-child-and-convert (parent type &rest args)
  "Like `widget-create' with TYPE and ARGS, for a part of PARENT."
  (widget--adopt parent (apply #'widget-convert type args)))

(defun widget-create-child (parent type)
  "Insert a copy of the converted TYPE as a part of PARENT, and return it."
  (widget--adopt parent (widget-copy type)))

(defun widget-create-child-value (parent type value)
  "Like `widget-create-child' for PARENT and TYPE, showing VALUE."
  (let ((child (widget-copy type)))
    (widget-put child :value (widget-apply child :value-to-internal value))
    (widget--adopt parent child)))

(defun widget-add-part (widget property part)
  "Add PART to the end of the list in the PROPERTY of WIDGET, and return PART."
  (widget-put widget property (append (widget-get widget property) (list part)))
  part)

(defun widget-indent (widget)
  "At the start of a line, insert the indentation of WIDGET."
  (when (bolp) (insert-char ?\s (or (widget-get widget :indent) 0))))

(defun widget-specify-button (widget from to)
  "Make the text between FROM and TO the button of WIDGET."
  (let ((overlay (make-overlay from to nil t nil)))
    (widget-put widget :button-overlay overlay)
    (overlay-put overlay 'button widget)
    (overlay-put overlay 'evaporate t)
    (overlay-put overlay 'face (or (widget-get widget :button-face) widget-button-face))
    (overlay-put overlay 'mouse-face 'highlight)
    (overlay-put overlay 'keymap (widget-get widget :keymap))
    (when (stringp (widget-get widget :help-echo))
      (overlay-put overlay 'help-echo (widget-get widget :help-echo)))))

(defun widget--insert-escape (widget escape)
  "Insert the part of WIDGET that the character ESCAPE stands for in its format."
  (pcase escape
    (?% (insert "%"))
    (?n (widget-indent widget))
    (?t (insert (or (widget-get widget :tag) (format "%s" (widget-get widget :value)))))
    (?v (widget-apply widget :value-create))
    ((or ?d ?h)
     (when-let* ((doc (widget-get widget :doc)))
       (widget-indent widget)
       (insert (propertize (string-trim-right doc) 'face 'widget-documentation) "\n")))
    (_ (widget-apply widget :format-handler escape))))

(defun widget-default-create (widget)
  "Insert WIDGET as its `:format' says.
There %t is the tag, %v the value and %d the documentation; %[ and %] enclose
the button, and %{ and %} text in the `:sample-face'."
  (widget-specify-insert
    (let ((format (widget-get widget :format))
          (from (point))
          (index 0)
          button sample)
      (while (string-match "%\\(.\\)" format index)
        (let ((escape (aref format (match-beginning 1))))
          (insert (substring format index (prog1 (match-beginning 0) (setq index (match-end 0)))))
          (pcase escape
            (?\[ (setq button (point))
                 (insert (or (widget-get-indirect widget :button-prefix) "")))
            (?\] (insert (or (widget-get-indirect widget :button-suffix) ""))
                 (widget-specify-button widget button (point)))
            (?{ (setq sample (point)))
            (?} (put-text-property sample (point) 'face (widget-get widget :sample-face)))
            (_ (widget--insert-escape widget escape)))))
      (insert (substring format index))
      (widget-put widget :from (copy-marker from t))
      (widget-put widget :to (point-marker)))))

(defun widget-leave-text (widget)
  "Make WIDGET and its parts plain text."
  (dolist (property '(:button-overlay :field-overlay :inactive))
    (when (overlayp (widget-get widget property))
      (delete-overlay (widget-get widget property))
      (widget-put widget property nil)))
  (dolist (property '(:children :buttons))
    (mapc #'widget-leave-text (widget-get widget property))
    (widget-put widget property nil)))

(defun widget-default-delete (widget)
  "Remove WIDGET from its buffer."
  (widget-leave-text widget)
  (widget-specify-insert (delete-region (widget-get widget :from) (widget-get widget :to))))

(defun widget-delete (widget)
  "Remove WIDGET from its buffer."
  (widget-apply widget :delete))

(defun widget-default-value-set (widget value)
  "Draw WIDGET again, showing VALUE, which is in its internal form."
  (widget-put widget :value value)
  (when-let* ((old (widget-get widget :from))
              (start (marker-position old)))
    (let ((end (widget-get widget :to))
          (offset (and (<= start (point)) (< (point) (widget-get widget :to)) (- (point) start))))
      (widget-leave-text widget)
      ;; The old text goes last, for it keeps the overlays that follow from taking in the new.
      (save-excursion
        (goto-char start)
        (widget-apply widget :create)
        (let ((outer widget))
          (while (setq outer (widget-get outer :parent))
            (when (equal (widget-get outer :from) old)
              (set-marker (widget-get outer :from) start))))
        (widget-specify-insert (delete-region old end)))
      (when offset (goto-char (max start (min (+ start offset) (1- (widget-get widget :to)))))))))

;;;; Default methods

(defun widget-value-value-get (widget)
  "Return the `:value' of WIDGET."
  (widget-get widget :value))

(defun widget-child-value-get (widget)
  "Return the value of the first child of WIDGET."
  (widget-value (car (widget-get widget :children))))

(defun widget-children-validate (widget)
  "Return the first child of WIDGET that has an invalid value, or nil."
  (seq-some (lambda (child) (widget-apply child :validate)) (widget-get widget :children)))

(defun widget-default-notify (widget _child &optional event)
  "Tell the parent of WIDGET that it has changed, through EVENT."
  (when-let* ((parent (widget-get widget :parent)))
    (widget-apply parent :notify widget event)))

(defun widget-notify-action (widget &optional event)
  "Call the `:notify' function of WIDGET, with EVENT."
  (widget-apply widget :notify widget event))

(defun widget-parent-action (widget &optional event)
  "Do the action of the parent of WIDGET, with EVENT."
  (widget-apply (widget-get widget :parent) :action event))

(defun widget-default-active (widget)
  "Return t unless WIDGET, or one that it is part of, is inactive."
  (and (not (widget-get widget :inactive))
       (or (not (widget-get widget :parent)) (widget-apply (widget-get widget :parent) :active))))

(defun widget-default-deactivate (widget)
  "Dim WIDGET, and refuse changes to it."
  (unless (widget-get widget :inactive)
    (let ((overlay (make-overlay (widget-get widget :from) (widget-get widget :to) nil t nil)))
      (overlay-put overlay 'face 'widget-inactive)
      (overlay-put overlay 'priority 100)
      (overlay-put overlay 'modification-hooks
                   (list (lambda (&rest _) (user-error "This widget is inactive"))))
      (widget-put widget :inactive overlay))))

(defun widget-default-activate (widget)
  "Undo `widget-default-deactivate' for WIDGET."
  (when (widget-get widget :inactive)
    (delete-overlay (widget-get widget :inactive))
    (widget-put widget :inactive nil)))

(define-widget 'default nil
  "The methods that every widget inherits."
  :format "%v"
  :create #'widget-default-create
  :delete #'widget-default-delete
  :value-set #'widget-default-value-set
  :value-get #'widget-value-value-get
  :value-to-internal (lambda (_widget value) value)
  :value-to-external (lambda (_widget value) value)
  :default-get #'widget-value-value-get
  :format-handler (lambda (_widget escape) (error "Unknown escape `%c'" escape))
  :menu-tag-get (lambda (widget)
                  (or (widget-get widget :menu-tag) (widget-get widget :tag)
                      (format "%s" (widget-get widget :value))))
  :validate #'widget-children-validate
  :active #'widget-default-active
  :activate #'widget-default-activate
  :deactivate #'widget-default-deactivate
  :action #'widget-notify-action
  :notify #'widget-default-notify)

(provide 'wid-core)
;;; wid-core.el ends here
