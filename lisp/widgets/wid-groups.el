;;; wid-groups.el --- Widgets that are made of others  -*- lexical-binding: t -*-

;;; Commentary:

;; The arguments of these widgets are types.  One that is `:inline' stands for a run of
;; elements of the enclosing list, rather than for one element.

;;; Code:

(require 'wid-controls)

(defun widget--elements (child)
  "Return the list of the elements that CHILD contributes to its parent's value."
  (if (widget-get child :inline) (widget-value child) (list (widget-value child))))

(defun widget--default-elements (type)
  "Return the list of the elements that a new widget of TYPE contributes."
  (if (widget-get type :inline) (widget-default-get type) (list (widget-default-get type))))

(defun widget--add-child (widget type elements)
  "Insert a child of WIDGET, of TYPE, that shows the list ELEMENTS, and return it."
  (let ((value (if (widget-get type :inline) elements (car elements))))
    (widget-add-part widget :children (widget-create-child-value widget type value))))

(defun widget--add-button (widget type &rest args)
  "Insert a button of WIDGET, of TYPE with ARGS, and a space.  Return the button."
  (widget-indent widget)
  (prog1 (widget-add-part widget :buttons
                          (apply #'widget-create-child-and-convert widget type args))
    (insert " ")))

(defun widget-list-value-get (widget)
  "Return the list that the children of WIDGET make up."
  (seq-mapcat #'widget--elements (widget-get widget :children)))

(defun widget-list-match (widget value)
  "Return t if the `:match-inline' function of WIDGET accounts for the whole list VALUE."
  (and (proper-list-p value)
       (let ((match (widget-apply widget :match-inline value)))
         (and match (null (cdr match))))))

;;;; One of each

(defun widget-group-match-inline (widget values)
  "Return (MATCHED . REST) if the arguments of WIDGET match the start of VALUES in turn."
  (let ((result (cons nil values)))
    (dolist (type (widget-get widget :args) result)
      (when result
        (let ((match (widget-match-inline type (cdr result))))
          (setq result (and match (cons (append (car result) (car match)) (cdr match)))))))))

(defun widget-group-value-create (widget)
  "Insert a child of WIDGET for each of its arguments."
  (let ((values (widget-get widget :value)))
    (dolist (type (widget-get widget :args))
      (let ((match (widget-match-inline type values)))
        (widget-indent widget)
        (widget--add-child widget type (if match (car match) (widget--default-elements type)))
        (setq values (if match (cdr match) (cdr values)))))))

(define-widget 'group 'default
  "A list with one element for each argument."
  :convert-widget #'widget-types-convert-widget
  :value-create #'widget-group-value-create
  :value-get #'widget-list-value-get
  :default-get (lambda (widget) (seq-mapcat #'widget--default-elements (widget-get widget :args)))
  :match #'widget-list-match
  :match-inline #'widget-group-match-inline)

;;;; One out of several

(defun widget--choice-for (widget value)
  "Return the argument of WIDGET that is to show VALUE, or nil."
  (seq-find (lambda (type) (and type (widget-apply type :match value)))
            (cons (widget-get widget :explicit-choice) (widget-get widget :args))))

(defun widget-choice-value-create (widget)
  "Insert the child of WIDGET that fits its value."
  (let* ((value (widget-get widget :value))
         (type (widget-put widget :choice (widget--choice-for widget value))))
    (widget-add-part widget :children
                     (widget-create-child-value
                      widget (or type (widget-convert 'item :format "invalid (%t)\n")) value))))

(defun widget-choice-action (widget &optional event)
  "Ask which alternative WIDGET should show, through EVENT."
  (when-let* ((type (widget-choose (or (widget-get widget :tag) "Choose")
                                   (mapcar (lambda (type)
                                             (cons (widget-apply type :menu-tag-get) type))
                                           (widget-get widget :args))
                                   event)))
    (let ((old (ignore-errors (list (widget-value widget)))))
      (widget-put widget :explicit-choice type)
      (widget-change widget (if (and old (car old) (widget-apply type :match (car old))
                                     (not (eq (car type) 'other)))
                                (car old)
                              (widget-default-get type))
                     event))))

(define-widget 'menu-choice 'default
  "A value of one of the types that are its arguments, chosen from a menu."
  :format "%[%t%]: %v" :tag "choice"
  :convert-widget #'widget-types-convert-widget
  :value-create #'widget-choice-value-create
  :value-get #'widget-child-value-get
  :default-get (lambda (widget) (widget-default-get (car (widget-get widget :args))))
  :action #'widget-choice-action
  :match #'widget--choice-for
  :match-inline (lambda (widget values)
                  (seq-some (lambda (type) (widget-match-inline type values))
                            (widget-get widget :args))))

(defun widget-radio-value-create (widget)
  "Insert each alternative of WIDGET after a button that chooses it."
  (let* ((value (widget-get widget :value))
         (chosen (widget--choice-for widget value)))
    (widget-put widget :choice nil)
    (dolist (type (widget-get widget :args))
      (let (child)
        (widget--add-button widget 'radio-button :value (eq type chosen)
                            :action (lambda (_button &optional event)
                                      (widget-put widget :explicit-choice type)
                                      (widget-change widget (widget-value child) event)))
        (setq child (widget-add-part widget :children
                                     (if (eq type chosen)
                                         (widget-put widget :choice
                                                     (widget-create-child-value widget type value))
                                       (widget-create-child widget type))))))))

(define-widget 'radio-button-choice 'menu-choice
  "A value of one of the types that are its arguments, all of which are shown."
  :format "%v" :extra-offset 4
  :value-create #'widget-radio-value-create
  :value-get (lambda (widget)
               (if (widget-get widget :choice)
                   (widget-value (widget-get widget :choice))
                 (widget-get widget :value)))
  :validate (lambda (widget)
              (and (widget-get widget :choice)
                   (widget-apply (widget-get widget :choice) :validate))))

;;;; Any of several

(defun widget--checklist-matches (widget values)
  "Return (FOUND . REST) for the list VALUES; FOUND is (TYPE . ELEMENTS) for WIDGET's types."
  (let ((types (widget-get widget :args))
        found match)
    (while (and values
                (setq match (seq-some (lambda (type)
                                        (let ((match (widget-match-inline type values)))
                                          (and (car match) (cons type match))))
                                      types)))
      (push (cons (car match) (cadr match)) found)
      (setq types (remq (car match) types)
            values (cddr match)))
    (cons (nreverse found) values)))

(defun widget-checklist-value-create (widget)
  "Insert each argument of WIDGET after a box, which is ticked if the value has it."
  (let ((found (car (widget--checklist-matches widget (widget-get widget :value)))))
    (dolist (type (widget-get widget :args))
      (let ((box (widget--add-button widget 'checkbox :value (and (assq type found) t))))
        (widget-put (widget--add-child widget type (or (alist-get type found)
                                                       (widget--default-elements type)))
                    :button box)))))

(defun widget--ticked (widget)
  "Return the children of the checklist WIDGET whose boxes are ticked."
  (seq-filter (lambda (child) (widget-value (widget-get child :button)))
              (widget-get widget :children)))

(define-widget 'checklist 'default
  "A list with at most one element for each argument."
  :extra-offset 4
  :convert-widget #'widget-types-convert-widget
  :value-create #'widget-checklist-value-create
  :value-get (lambda (widget) (seq-mapcat #'widget--elements (widget--ticked widget)))
  :validate (lambda (widget)
              (seq-some (lambda (child) (widget-apply child :validate)) (widget--ticked widget)))
  :match #'widget-list-match
  :match-inline (lambda (widget values)
                  (let ((matches (widget--checklist-matches widget values)))
                    (cons (seq-mapcat #'cdr (car matches)) (cdr matches)))))

;;;; Any number of one

(defun widget--runs (widget values)
  "Return (RUNS . REST): the lists at the start of VALUES that WIDGET's argument matches."
  (let (runs match)
    (while (and values
                (car (setq match (widget-match-inline (car (widget-get widget :args)) values))))
      (push (car match) runs)
      (setq values (cdr match)))
    (cons (nreverse runs) values)))

(defun widget--add-list-button (widget label index is-insertion)
  "Insert a button with LABEL that removes child number INDEX of the list WIDGET.
If IS-INSERTION, it instead adds a new child before that one."
  (widget--add-button
   widget 'push-button :tag label
   :action (lambda (_button &optional event)
             (let ((children (widget-get widget :children)))
               (widget-change
                widget
                (append (seq-mapcat #'widget--elements (take index children))
                        (and is-insertion
                             (widget--default-elements (car (widget-get widget :args))))
                        (seq-mapcat #'widget--elements
                                    (nthcdr (if is-insertion index (1+ index)) children)))
                event)))))

(defun widget-editable-list-value-create (widget)
  "Insert a child of WIDGET for each element, with buttons that add and remove them."
  (let ((values (widget-get widget :value))
        (index 0))
    (while (progn (widget--add-list-button widget "INS" index t) values)
      (widget--add-list-button widget "DEL" index nil)
      ;; An element of the wrong type is shown as plain Lisp, so that it is not lost.
      (let* ((type (car (widget-get widget :args)))
             (match (widget-match-inline type values)))
        (if (car match)
            (widget--add-child widget type (car match))
          (widget--add-child widget (widget-convert 'sexp) values))
        (setq values (if (car match) (cdr match) (cdr values))
              index (1+ index))))
    (insert "\n")))

(define-widget 'editable-list 'default
  "A list of any number of elements, of the type that is its argument."
  :extra-offset 12
  :convert-widget #'widget-types-convert-widget
  :value-create #'widget-editable-list-value-create
  :value-get #'widget-list-value-get
  :match #'widget-list-match
  :match-inline (lambda (widget values)
                  (let ((runs (widget--runs widget values)))
                    (cons (apply #'append (car runs)) (cdr runs)))))

(provide 'wid-groups)
;;; wid-groups.el ends here
