;;; wid-controls.el --- Buttons, fields and the commands that work them  -*- lexical-binding: t -*-

;;; Code:

(require 'wid-core)

(defvar-keymap widget-keymap
  :doc "The keys for moving among widgets and pressing them."
  "TAB" #'widget-forward
  "M-TAB" #'widget-backward
  "<backtab>" #'widget-backward
  "RET" #'widget-button-press
  "<mouse-1>" #'widget-button-click
  "<mouse-2>" #'widget-button-click)

(defvar-keymap widget-field-keymap
  :doc "The keys in a field of one line."
  :parent widget-keymap
  "RET" #'widget-field-activate
  "M-TAB" #'widget-complete
  "C-k" #'widget-kill-line
  "C-e" #'widget-end-of-line)

(defvar-keymap widget-text-keymap
  :doc "The keys in a field of several lines."
  :parent widget-field-keymap
  "RET" #'newline)

(defvar widget-push-button-prefix "[" "The text before the label of a push button.")
(defvar widget-push-button-suffix "]" "The text after the label of a push button.")
(defvar widget-link-prefix "[" "The text before the label of a link.")
(defvar widget-link-suffix "]" "The text after the label of a link.")

;;;; Finding widgets

(defun widget--overlay-widget (position property)
  "Return the widget in the PROPERTY of an overlay at POSITION, or nil."
  (let ((widget (get-char-property position property)))
    (and (consp widget) (widgetp widget) widget)))

(defun widget-field-at (pos)
  "Return the field at POS, by default at point, or nil."
  (widget--overlay-widget (or pos (point)) 'field))

(defun widget-at (&optional pos)
  "Return the button or field at POS, by default at point, or nil."
  (or (widget--overlay-widget (or pos (point)) 'button) (widget-field-at pos)))

(defun widget--stops ()
  "Return the positions, in order, of the buttons and fields that can be used."
  (sort (mapcan (lambda (overlay)
                  (let ((widget (or (overlay-get overlay 'button) (overlay-get overlay 'field))))
                    (and (consp widget) (widget-apply widget :active)
                         (>= (or (widget-get widget :tab-order) 0) 0)
                         (list (overlay-start overlay)))))
                (overlays-in (point-min) (point-max)))
        #'<))

;;;; Commands

(defun widget-forward (arg)
  "Move to the ARGth next button or field, going round at the end of the buffer."
  (interactive "p")
  (let* ((stops (or (widget--stops) (user-error "No buttons or fields found")))
         (passed (seq-count (lambda (stop) (if (> arg 0) (<= stop (point)) (< stop (point))))
                            stops)))
    (goto-char (nth (mod (+ passed arg (if (> arg 0) -1 0)) (length stops)) stops))
    (when-let* ((help (get-char-property (point) 'help-echo)))
      (message "%s" help))))

(defalias 'widget-move #'widget-forward)

(defun widget-backward (arg)
  "Move to the ARGth previous button or field."
  (interactive "p")
  (widget-forward (- arg)))

(defun widget-button-press (pos &optional event)
  "Press the button at POS, through EVENT."
  (interactive "d")
  (widget-apply-action (or (widget-at pos) (user-error "There is no button here")) event))

(defun widget-button-click (event)
  "Move point to the mouse EVENT, and press the button there if there is one."
  (interactive "e")
  (mouse-set-point event)
  (when-let* ((button (widget--overlay-widget (point) 'button)))
    (widget-apply-action button event)))

(defun widget--field-at-point ()
  "Return the field that point is in, or signal an error."
  (or (widget-field-at (point)) (user-error "Not in an editable field")))

(defun widget-field-activate (pos &optional event)
  "Do the action of the field at POS, through EVENT."
  (interactive "d")
  (widget-button-press pos event))

(defun widget-end-of-line ()
  "Move to the end of the line, or of the text in this field if that is sooner."
  (interactive)
  (goto-char (min (pos-eol) (widget-field-text-end (widget--field-at-point)))))

(defun widget-kill-line ()
  "Kill to the end of the line, but not beyond this field."
  (interactive)
  (kill-region (point) (min (max (pos-eol) (1+ (point)))
                            (widget-field-end (widget--field-at-point)))))

(defun widget-complete ()
  "Complete the text of the field at point."
  (interactive)
  (let ((field (widget--field-at-point)))
    (completion-in-region (widget-field-start field) (max (point) (widget-field-text-end field))
                          (or (widget-get field :completions)
                              (user-error "This field has no completion")))))

(defun widget-choose (title items &optional _event)
  "Ask with TITLE for one of ITEMS, each (NAME . VALUE), and return its value."
  (let ((completion-ignore-case t))
    (cdr (assoc-string (completing-read (format "%s: " title) (seq-filter #'consp items) nil t)
                       items t))))

;;;###autoload
(defun widget-setup ()
  "Make the buffer ready for use: all but its fields becomes read-only."
  (widget-specify-insert
    (add-text-properties (point-min) (point-max) '(read-only t rear-nonsticky nil))
    (unless (= (point-min) (point-max))
      (put-text-property (point-min) (1+ (point-min)) 'front-sticky '(read-only)))
    (dolist (overlay (overlays-in (point-min) (point-max)))
      (when-let* ((field (overlay-get overlay 'field))
                  ((consp field))
                  (start (widget-field-start field)))
        (remove-list-of-text-properties start (widget-field-end field) '(read-only))
        (remove-list-of-text-properties start (1+ start) '(front-sticky))
        (when (> start (point-min)) (put-text-property (1- start) start 'rear-nonsticky t)))))
  (add-hook 'after-change-functions #'widget-after-change nil t))

;;;; Buttons

(defun widget-item-match (widget value)
  "Return t if VALUE is that of WIDGET."
  (equal (widget-get widget :value) value))

(defun widget-item-match-inline (widget values)
  "Return (MATCHED . REST) if the list VALUES starts with the elements of WIDGET's value."
  (let ((own (widget-get widget :value)))
    (and (proper-list-p own) (equal own (take (length own) values))
         (cons own (nthcdr (length own) values)))))

(define-widget 'item 'default
  "A value that cannot be changed."
  :format "%t\n"
  :convert-widget #'widget-value-convert-widget
  :value-create (lambda (widget) (insert (format "%s" (widget-get widget :value))))
  :match #'widget-item-match
  :match-inline #'widget-item-match-inline)

(define-widget 'push-button 'item
  "A button, labelled with its tag or value, that calls its `:notify' or `:action'."
  :format "%[%t%]" :button-prefix 'widget-push-button-prefix
  :button-suffix 'widget-push-button-suffix)

(define-widget 'link 'item
  "A button that leads elsewhere."
  :format "%[%t%]" :button-prefix 'widget-link-prefix :button-suffix 'widget-link-suffix)

(pcase-dolist (`(,type . ,follow)
               '((url-link . browse-url)
                 (file-link . find-file) (emacs-library-link . find-library)
                 (emacs-commentary-link . find-library) (function-link . describe-function)
                 (variable-link . describe-variable) (face-link . describe-face)))
  (define-widget type 'link (format "A link that passes its value to `%s'." follow)
    :action (lambda (widget &optional _event) (funcall follow (widget-value widget)))))

(define-widget 'choice-item 'item
  "A button that does the action of its parent."
  :format "%[%t%] \n" :action #'widget-parent-action)

(defun widget-change (widget value &optional event)
  "Make WIDGET show VALUE, as the user asked through EVENT, and announce that."
  (widget-value-set widget value)
  (widget-setup)
  (widget-notify-action widget event))

(defun widget-toggle-action (widget &optional event)
  "Turn WIDGET on if it is off, and off if it is on, through EVENT."
  (widget-change widget (not (widget-value widget)) event))

(define-widget 'toggle 'item
  "A button that is on or off."
  :format "%[%v%]\n" :on "on" :off "off"
  :value-create (lambda (widget) (insert (widget-get widget (if (widget-value widget) :on :off))))
  :action #'widget-toggle-action
  :match #'always)

(define-widget 'checkbox 'toggle "A box to tick." :format "%[%v%]" :on "[X]" :off "[ ]")
(define-widget 'radio-button 'toggle "A button of a set." :format "%[%v%]" :on "(*)" :off "( )")

;;;; Fields

;; The overlay of a field covers its text and one more character, a newline or a space,
;; so that even an empty field has a place in which to type.

(defun widget-field-start (widget)
  "Return where the text of the field WIDGET starts."
  (overlay-start (widget-get widget :field-overlay)))

(defun widget-field-end (widget)
  "Return where the text of the field WIDGET ends."
  (1- (overlay-end (widget-get widget :field-overlay))))

(defun widget-field-buffer (widget)
  "Return the buffer of the field WIDGET, or nil."
  (let ((overlay (widget-get widget :field-overlay)))
    (and overlay (overlay-buffer overlay))))

(defun widget-field-text-end (widget)
  "Return where the text of the field WIDGET ends, without its padding."
  (save-excursion
    (goto-char (widget-field-end widget))
    (when (widget-get widget :size) (skip-chars-backward " " (widget-field-start widget)))
    (point)))

(defun widget--hide-secret (widget)
  "Show the text of the field WIDGET as its `:secret' character, if it has one."
  (when-let* ((secret (widget-get widget :secret)))
    (remove-list-of-text-properties (widget-field-start widget) (widget-field-end widget)
                                    '(display))
    (dolist (position (number-sequence (widget-field-start widget)
                                       (1- (widget-field-text-end widget))))
      (put-text-property position (1+ position) 'display (string secret)))))

(defun widget-field-value-create (widget)
  "Insert the text of the field WIDGET."
  (let ((from (point))
        (size (widget-get widget :size)))
    (insert (string-pad (widget-get widget :value) (or size 0)) (if size " " "\n"))
    (let ((overlay (widget-put widget :field-overlay (make-overlay from (point)))))
      (overlay-put overlay 'field widget)
      (overlay-put overlay 'face (or (widget-get widget :value-face) 'widget-field))
      (overlay-put overlay 'local-map (widget-get widget :keymap)))
    (widget--hide-secret widget)))

(defun widget-field-value-get (widget)
  "Return the text of the field WIDGET."
  (if-let* ((buffer (widget-field-buffer widget)))
      (with-current-buffer buffer
        (buffer-substring-no-properties (widget-field-start widget)
                                        (widget-field-text-end widget)))
    (widget-get widget :value)))

(defun widget-field-value-set (widget text)
  "Replace the text of the field WIDGET with TEXT."
  (widget-put widget :value text)
  (when-let* ((buffer (widget-field-buffer widget)))
    (with-current-buffer buffer
      (widget-specify-insert
        (save-excursion
          (goto-char (widget-field-end widget))
          (let ((old-end (point)))
            (insert (string-pad text (or (widget-get widget :size) 0)))
            (delete-region (widget-field-start widget) old-end)))
        (widget--hide-secret widget)))))

(defun widget-after-change (from _to _old-length)
  "After a change at FROM, restore the size of the field there and announce the change."
  (when-let* ((field (widget-field-at from)))
    (with-silent-modifications
      (when-let* ((size (widget-get field :size))
                  (wanted (max (+ (widget-field-start field) size) (widget-field-text-end field)
                               (min (point) (widget-field-end field)))))
        (save-excursion
          (goto-char (widget-field-end field))
          (if (> (point) wanted)
              (delete-region wanted (point))
            (insert-char ?\s (- wanted (point))))))
      (widget--hide-secret field))
    (save-match-data (widget-notify-action field))))

(defun widget-field-validate (widget)
  "Return WIDGET if its text does not match its `:valid-regexp'."
  (unless (string-match-p (widget-get widget :valid-regexp) (widget-apply widget :value-get))
    widget))

(define-widget 'editable-field 'default
  "A line of text to edit; with a `:size', a part of a line."
  :value ""
  :keymap widget-field-keymap
  :valid-regexp ""
  :error "Field's value doesn't match allowed forms"
  :convert-widget #'widget-value-convert-widget
  :value-create #'widget-field-value-create
  :value-get #'widget-field-value-get
  :value-set #'widget-field-value-set
  :validate #'widget-field-validate
  :action (lambda (widget &optional event) (widget-notify-action widget event) (widget-forward 1))
  :match (lambda (_widget value) (stringp value)))

(define-widget 'text 'editable-field
  "Lines of text to edit."
  :format "%{%t%}: %v" :tag "Text" :keymap widget-text-keymap)

(provide 'wid-controls)
;;; wid-controls.el ends here
