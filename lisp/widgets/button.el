;;; button.el --- Text that does something when pushed  -*- lexical-binding: t -*-

;;; Commentary:

;; A button is an overlay, or a marker into text with a `button' property.  A button type
;; is a symbol of properties that its buttons have as their `category'.

;;; Code:

(defface button '((t :inherit link))
  "Face for buttons."
  :group 'basic-faces)

(defvar-keymap button-buffer-map
  :doc "A parent for the keymaps of modes whose buffers have buttons."
  "TAB" #'forward-button
  "ESC TAB" #'backward-button
  "<backtab>" #'backward-button)

(defvar-keymap button-map
  :doc "Keymap for buttons."
  :parent button-buffer-map
  "RET" #'push-button
  "<mouse-2>" #'push-button
  "<follow-link>" 'mouse-face
  "<mode-line> <mouse-2>" #'push-button
  "<header-line> <mouse-2>" #'push-button)

(define-minor-mode button-mode
  "Move between buttons with \\<button-buffer-map>\\[forward-button]."
  :keymap button-buffer-map)

;;;; Types

(setplist 'default-button
          (list 'face 'button 'mouse-face 'highlight 'keymap button-map 'type 'button
                'action #'ignore
                'help-echo "mouse-2, RET: Push this button" 'evaporate t 'rear-nonsticky t))
(put 'button 'button-category-symbol 'default-button)

(defun button-category-symbol (type)
  "Return the symbol that holds the properties of the button TYPE."
  (or (get type 'button-category-symbol) (error "Unknown button type `%s'" type)))

(defun define-button-type (name &rest properties)
  "Define NAME as a type of button with PROPERTIES; `supertype' names one to inherit from."
  (declare (indent defun))
  (let* ((supertype (or (plist-get properties 'supertype)
                        (plist-get properties :supertype) 'button))
         (category (make-symbol (format "%s-button" name))))
    (setplist category (copy-sequence (symbol-plist (button-category-symbol supertype))))
    (put name 'button-category-symbol category)
    (while properties (put category (pop properties) (pop properties)))
    (put category 'type name)
    (put category 'supertype supertype)
    name))

(defun button-type-put (type prop val)
  "Set the property PROP of the button TYPE to VAL."
  (put (button-category-symbol type) prop val))

(defun button-type-get (type prop)
  "Return the property PROP of the button TYPE."
  (get (button-category-symbol type) prop))

(defun button-type-subtype-p (type supertype)
  "Return t if the button TYPE is SUPERTYPE or inherits from it."
  (or (eq type supertype)
      (and type (button-type-subtype-p (button-type-get type 'supertype) supertype))))

;;;; Properties of one button

(defun button--edge (button forward)
  "Return the end of the text BUTTON if FORWARD, and else its start."
  (with-current-buffer (if (markerp button) (marker-buffer button) (current-buffer))
    (if forward
        (next-single-property-change button 'button nil (point-max))
      (previous-single-property-change (min (point-max) (1+ button)) 'button nil (point-min)))))

(defun button-start (button)
  "Return the position at which BUTTON starts."
  (if (overlayp button) (overlay-start button) (button--edge button nil)))

(defun button-end (button)
  "Return the position at which BUTTON ends."
  (if (overlayp button) (overlay-end button) (button--edge button t)))

(defun button-get (button prop)
  "Return the property PROP of BUTTON, which may also be a (STRING . INDEX)."
  (cond ((overlayp button) (overlay-get button prop))
        ((consp button) (get-text-property (cdr button) prop (car button)))
        (button (get-text-property button prop (and (markerp button) (marker-buffer button))))))

(defun button--resolve-type (properties)
  "Return the plist PROPERTIES with its `type' turned into a `category'."
  (when properties
    (when (eq (car properties) 'category)
      (error "Button `category' property may not be set directly"))
    (append (if (memq (car properties) '(type :type))
                (list 'category (button-category-symbol (cadr properties)))
              (take 2 properties))
            (button--resolve-type (cddr properties)))))

(defun button-put (button prop val)
  "Set the property PROP of BUTTON to VAL."
  (pcase-let ((`(,prop ,val) (button--resolve-type (list prop val))))
    (cond ((overlayp button) (overlay-put button prop val))
          ((consp button) (put-text-property 0 (length (car button)) prop val (car button)))
          (t (put-text-property (button-start button) (button-end button) prop val)))))

(defun button-label (button)
  "Return the text of BUTTON."
  (if (consp button)
      (car button)
    (buffer-substring-no-properties (button-start button) (button-end button))))

(defun button-type (button)
  "Return the type of BUTTON."
  (button-get button 'type))

(defun button-has-type-p (button type)
  "Return t if BUTTON is of TYPE or of a type that inherits from it."
  (button-type-subtype-p (button-type button) type))

(defun button-activate (button &optional use-mouse-action)
  "Do the `action' of BUTTON, or its `mouse-action' if it has one and USE-MOUSE-ACTION."
  (let ((action (or (and use-mouse-action (button-get button 'mouse-action))
                    (button-get button 'action))))
    (if (not (markerp action))
        (funcall action (or (button-get button 'button-data) button))
      (pop-to-buffer (marker-buffer action))
      (goto-char action))))

;;;; Making buttons

(defun make-button (beg end &rest properties)
  "Make an overlay from BEG to END a button with PROPERTIES, and return it."
  (let ((overlay (make-overlay beg end nil t nil)))
    (overlay-put overlay 'category 'default-button)
    (overlay-put overlay 'button overlay)
    (while properties (button-put overlay (pop properties) (pop properties)))
    overlay))

(defun insert-button (label &rest properties)
  "Insert LABEL as an overlay button with PROPERTIES, and return it."
  (apply #'make-button (point) (progn (insert label) (point)) properties))

(defun make-text-button (beg end &rest properties)
  "Make the text from BEG to END a button with PROPERTIES, and return BEG.
If BEG is a string, return a copy that is a button instead."
  (let ((string (and (stringp beg) (copy-sequence beg)))
        (resolved (button--resolve-type properties)))
    ;; A fresh cons keeps two buttons that touch apart.
    (add-text-properties (if string 0 beg) (if string (length string) end)
                         `(button ,(list t)
                                  ,@(unless (plist-member resolved 'category)
                                      '(category default-button))
                                  ,@resolved)
                         string)
    (or string beg)))

(defun insert-text-button (label &rest properties)
  "Insert LABEL as a text button with PROPERTIES, and return its position."
  (apply #'make-text-button (point) (progn (insert label) (point)) properties))

(defun button--properties (callback data help-echo)
  "Return the properties of a button that calls CALLBACK with DATA, and has HELP-ECHO."
  `(font-lock-face button action ,callback button-data ,data follow-link t
                   ,@(and help-echo `(help-echo ,help-echo))))

(defun buttonize (string callback &optional data help-echo)
  "Return STRING as a button that calls CALLBACK with DATA, and has HELP-ECHO."
  (apply #'make-text-button string nil (button--properties callback data help-echo)))

(defun buttonize-region (start end callback &optional data help-echo)
  "Make the text from START to END a button; see `buttonize' for CALLBACK, DATA and HELP-ECHO."
  (apply #'make-text-button start end (button--properties callback data help-echo)))

;;;; Finding and pushing

(defun button-at (pos)
  "Return the button at POS, or nil."
  (let ((button (get-char-property pos 'button)))
    (and button (get-char-property pos 'category) (if (overlayp button)
                                                      button
                                                    (copy-marker pos t)))))

(defun next-button (pos &optional count-current)
  "Return the first button after POS, or nil.  With COUNT-CURRENT, one at POS counts."
  (unless count-current (setq pos (next-single-char-property-change pos 'button)))
  (while (and (< pos (point-max)) (not (button-at pos)))
    (setq pos (next-single-char-property-change pos 'button)))
  (button-at pos))

(defun previous-button (pos &optional count-current)
  "Return the last button before POS, or nil.  With COUNT-CURRENT, one at POS counts."
  (let ((current (button-at pos)))
    (if (and current count-current)
        current
      (when current (setq pos (button-start current)))
      (while (and (> pos (point-min)) (not (button-at (1- pos))))
        (setq pos (previous-single-char-property-change pos 'button)))
      (and (> pos (point-min)) (button-at (1- pos))))))

(defun push-button (&optional pos use-mouse-action)
  "Activate the button at POS, a position or a mouse event.  Return t if there is one.
USE-MOUSE-ACTION is as for `button-activate'."
  (interactive (list (if (mouse-event-p last-command-event) last-command-event (point))))
  (if (consp pos)
      (let* ((posn (event-start pos)) (string (posn-string posn)))
        (with-current-buffer (window-buffer (posn-window posn))
          (if (and string (button-get string 'button))
              (progn (button-activate string t) t)
            (push-button (posn-point posn) t))))
    (when-let* ((button (button-at (or pos (point)))))
      (button-activate button use-mouse-action)
      t)))

(defun button--neighbour (position forward wrap)
  "Return the next button that is not skipped after POSITION, or before it unless FORWARD.
With WRAP, go on from the other end of the buffer."
  (let ((button (if forward (next-button position) (previous-button position))))
    (cond ((and button (button-get button 'skip))
           (button--neighbour (button-start button) forward wrap))
          (button)
          ((not wrap) nil)
          ((and forward (button-at (point-min))))
          (t (button--neighbour (if forward (point-min) (point-max)) forward nil)))))

(defun forward-button (n &optional wrap display-message no-error)
  "Move to the Nth next button, and return it.  With WRAP, go round the buffer's ends.
DISPLAY-MESSAGE shows its help.  If there is none, signal an error unless NO-ERROR."
  (interactive "p\nd\nd")
  (let ((button (button-at (point))) (left (abs n)))
    (while (and (> left 0) (setq button (button--neighbour (point) (> n 0) wrap)))
      (goto-char (button-start button))
      (setq left (1- left)))
    (unless (or button no-error) (user-error (if wrap "No buttons!" "No more buttons")))
    (when-let* ((help (and button display-message (button-get button 'help-echo))))
      (message "%s" (if (functionp help)
                        (funcall help (selected-window) (current-buffer) (point))
                      (eval help t))))
    button))

(defun backward-button (n &optional wrap display-message no-error)
  "Move to the Nth previous button; see `forward-button' for WRAP, DISPLAY-MESSAGE and NO-ERROR."
  (interactive "p\nd\nd")
  (forward-button (- n) wrap display-message no-error))

(provide 'button)
;;; button.el ends here
