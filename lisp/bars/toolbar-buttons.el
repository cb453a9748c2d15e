;;; toolbar-buttons.el --- Drawing and pressing toolbar buttons  -*- lexical-binding: t -*-

;;; Commentary:

;; A button is drawn as its glyph in brackets, and its text carries its descriptor in the
;; property `toolbar-button'.

;;; Code:

(defface toolbar-button '((t :weight bold))
  "Face for toolbar buttons."
  :group 'basic-faces)

(defface toolbar-button-pressed '((t :inherit toolbar-button :inverse-video t))
  "Face for a toolbar button while it is held down."
  :group 'basic-faces)

(defface toolbar-button-disabled '((t :inherit shadow))
  "Face for toolbar buttons that cannot be pressed now."
  :group 'basic-faces)

;;;; Descriptors

;;;###autoload
(defun toolbar-make-button-list (up &optional down disabled cap-up cap-down cap-disabled)
  "Return the glyphs for a button that shows the text UP.
DOWN and DISABLED are its text in those states, and CAP-UP, CAP-DOWN and
CAP-DISABLED the same with captions.  Those that are nil fall back on others."
  (let ((texts (list cap-disabled cap-down cap-up disabled down)))
    (while (and texts (null (car texts)))
      (pop texts))
    (cons (make-glyph up) (mapcar (lambda (text) (and text (make-glyph text))) (reverse texts)))))

(defun toolbar--blank-p (button)
  "Return non-nil if the descriptor BUTTON is for a blank area."
  (keywordp (aref button 0)))

(defun toolbar--fault (button)
  "Return a description of what is wrong with the descriptor BUTTON, or nil."
  (pcase button
    ('nil nil)
    ((or `[:style ,(or '2d '3d)]
         `[:size ,(pred natnump)]
         `[:style ,(or '2d '3d) :size ,(pred natnump)]
         `[:size ,(pred natnump) :style ,(or '2d '3d)])
     nil)
    (`[,(and glyphs (pred (not keywordp))) ,_ ,_ ,help]
     (cond ((not (or (null help) (stringp help))) "its help must be a string or nil")
           ((and glyphs (symbolp glyphs)) nil)
           ((not (and (proper-list-p glyphs) (<= 1 (length glyphs) 6) (car glyphs)
                      (not (memq nil (mapcar #'glyphp (remq nil glyphs))))))
            "it must start with a list of one to six glyphs")))
    (_ "it must be [GLYPHS COMMAND ENABLED HELP], [:style 2d|3d :size CELLS] or nil")))

;;;###autoload
(defun check-toolbar-button-syntax (button &optional noerror)
  "Return t if BUTTON is a valid element of a toolbar descriptor.
Otherwise signal an error, or return nil if NOERROR."
  (let ((fault (toolbar--fault button)))
    (cond ((null fault) t)
          ((not noerror) (error "Invalid toolbar button %S: %s" button fault)))))

;;;###autoload
(defun toolbar--check-descriptor (descriptor)
  "Signal an error unless DESCRIPTOR is a valid value for a toolbar."
  (unless (proper-list-p descriptor)
    (error "A toolbar descriptor must be a list: %S" descriptor))
  (when (memq nil (cdr (memq nil descriptor)))
    (error "A toolbar descriptor may have only one nil"))
  (mapc #'check-toolbar-button-syntax descriptor))

;;;###autoload
(defun toolbar-specifier-p (object)
  "Return non-nil if OBJECT is a specifier for the buttons of a toolbar."
  (and (specifierp object) (eq (specifier-type object) 'toolbar)))

;;;###autoload
(defun make-toolbar-specifier (spec-list)
  "Return a new toolbar specifier with the values in SPEC-LIST.
That is a descriptor, a list of them, or a list of (LOCALE DESCRIPTOR...); the
first descriptor for a locale counts."
  (let ((specifier (specifier--make 'toolbar nil)))
    (dolist (spec (if (consp (car spec-list)) (reverse spec-list)
                    (and spec-list (list spec-list))))
      (if (and (car spec) (valid-specifier-locale-p (car spec)))
          (set-specifier specifier (if (vectorp (cadr spec)) (cdr spec) (cadr spec)) (car spec))
        (set-specifier specifier spec)))
    specifier))

;;;; Drawing

(defvar toolbar--pressed nil
  "The descriptor of the button that is being held down, or nil.")

(defun toolbar--enabled-p (button)
  "Return non-nil if BUTTON can be pressed now."
  (menu--eval (aref button 2)))

(defun toolbar--label (button state)
  "Return the text of BUTTON in STATE: 0 for up, 1 for down and 2 for disabled."
  (let* ((glyphs (aref button 0))
         (glyphs (if (symbolp glyphs) (menu--eval glyphs) glyphs))
         (glyph (or (and (specifier-instance toolbar-buttons-captioned-p)
                         (or (nth (+ state 3) glyphs) (nth 3 glyphs)))
                    (nth state glyphs)
                    (car glyphs))))
    (if (glyphp glyph) (aref glyph 1) "?")))

(defun toolbar--button-text (button)
  "Return the text that shows BUTTON."
  (let* ((state (cond ((not (toolbar--enabled-p button)) 2) ((eq button toolbar--pressed) 1)
                      (t 0)))
         (text (propertize (concat "[" (toolbar--label button state) "]")
                           'toolbar-button button 'help-echo (aref button 3))))
    (add-face-text-property
     0 (length text) (nth state '(toolbar-button toolbar-button-pressed toolbar-button-disabled))
     t text)
    text))

(defun toolbar--texts (buttons vertical)
  "Return the texts for the descriptors BUTTONS; if VERTICAL, one for each row."
  (mapcan (lambda (button)
            (if (toolbar--blank-p button)
                (let ((size (or (plist-get (append button nil) :size) 1)))
                  (if vertical (make-list size "") (list (make-string size ?\s))))
              (list (toolbar--button-text button))))
          buttons))

(defun toolbar--fill-rows (leading trailing width)
  "Return rows of WIDTH that hold the texts LEADING, and then TRAILING flush right."
  (let ((rows nil)
        (tail (string-join trailing " ")))
    (dolist (text leading)
      (if (and rows (< (+ (string-width (car rows)) (string-width text)) width))
          (setcar rows (concat (car rows) " " text))
        (push text rows)))
    (when trailing
      (when (or (null rows) (>= (+ (string-width (car rows)) (string-width tail)) width))
        (push "" rows))
      (let ((gap (- width (string-width (car rows)) (string-width tail))))
        (setcar rows (concat (car rows) (make-string (max gap 0) ?\s) tail))))
    (nreverse rows)))

;;;###autoload
(defun toolbar--rows (bar width height)
  "Return the rows of the toolbar whose specifier is named BAR, in WIDTH by HEIGHT cells."
  (let* ((descriptor (specifier-instance (symbol-value bar)))
         (vertical (memq bar '(left-toolbar right-toolbar)))
         (rest (memq nil descriptor))
         (leading (toolbar--texts (butlast descriptor (length rest)) vertical))
         (trailing (toolbar--texts (cdr rest) vertical)))
    (if vertical
        (append leading (make-list (max 0 (- height (length leading) (length trailing))) "")
                trailing)
      (toolbar--fill-rows leading trailing width))))

;;;; Pressing

(defun toolbar--button-at (position)
  "Return the descriptor of the button at the mouse POSITION, or nil."
  (and (eq (posn-area position) 'tool-bar) (mouse-posn-property position 'toolbar-button)))

(defun toolbar--activate (button)
  "Run the command of BUTTON, if it is enabled."
  (when (and button (toolbar--enabled-p button))
    (setq this-command (aref button 1))
    (call-interactively (aref button 1))))

;;;###autoload
(defun toolbar-mouse-press (event)
  "Show the toolbar button under the mouse EVENT as held down."
  (interactive "e")
  (setq toolbar--pressed (toolbar--button-at (event-start event))
        this-command last-command
        prefix-arg current-prefix-arg))

;;;###autoload
(defun toolbar-mouse-release (event)
  "Run the command of the toolbar button over which the mouse EVENT ends."
  (interactive "e")
  (setq toolbar--pressed nil)
  (toolbar--activate (toolbar--button-at (event-end event))))

;;;###autoload
(defun toolbar-press (name)
  "Press the toolbar button called NAME."
  (interactive (list (completing-read "Toolbar button: "
                                      (or (toolbar--choices)
                                          (user-error "No toolbar button to press"))
                                      nil t)))
  (toolbar--activate (cdr (or (assoc name (toolbar--choices))
                              (user-error "No enabled toolbar button is called %s" name)))))

(defun toolbar--choices ()
  "Return an alist, by name, of the enabled buttons in the toolbars that show."
  (mapcan (pcase-lambda (`(,edge ,buttons . ,_))
            (mapcan (lambda (button)
                      (and (not (toolbar--blank-p button)) (toolbar--enabled-p button)
                           (list (cons (toolbar--label button 0) button))))
                    (and (> (toolbar--thickness edge) 0) (remq nil (specifier-instance buttons)))))
          toolbar--edges))

;;;###autoload (define-key global-map [tool-bar down-mouse-1] #'toolbar-mouse-press)
;;;###autoload (define-key global-map [tool-bar mouse-1] #'toolbar-mouse-release)
;;;###autoload (define-key global-map [tool-bar drag-mouse-1] #'toolbar-mouse-release)

(provide 'toolbar-buttons)
;;; toolbar-buttons.el ends here
