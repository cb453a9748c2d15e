;;; popup-menus.el --- Pop-up menus, dialogs and the menu bar's menus  -*- lexical-binding: t -*-

;;; Commentary:

;; The ways to open a text menu, and what is done with the choice.

;;; Code:

(require 'tty-menu)

(defcustom tty-menu-open-use-tmm nil
  "If non-nil, \\[menu-bar-open] reads a menu item in the minibuffer, as `tmm-menubar' does."
  :type 'boolean
  :group 'menu)

(defun popup-menus--descend (title keymap x y &optional held)
  "Run the menu KEYMAP and its submenus at X and Y, under TITLE.
Return (KEYS . DEFINITION) for a choice, and else what `tty-menu--run' does,
to which HELD is passed."
  (let ((result 'again))
    (while (eq result 'again)
      (setq result (tty-menu--run title (menu--items keymap) x y held)
            held nil)
      (when (tty-menu--row-p result)
        (let* ((item (tty-menu--row-item result))
               (definition (tty-menu--row-definition result))
               (inner (if (keymapp definition)
                          (popup-menus--descend (menu--item-label item) definition x y)
                        (cons nil definition))))
          (setq result (cond ((eq inner 'tty-menu-prev-menu) 'again)
                             ((popup-menus--choice-p inner)
                              (cons (cons (menu--item-key item) (car inner)) (cdr inner)))
                             (t inner))))))
    result))

(defun popup-menus--choice-p (result)
  "Return non-nil if RESULT, from `popup-menus--descend', is a choice."
  (and (consp result) (listp (car result))))

(defun popup-menus--cell (position)
  "Return the screen cell (X . Y) for POSITION, as `x-popup-menu' takes it."
  (pcase position
    ('t (let ((mouse (cdr (mouse-position))))
          (if (car mouse) mouse (popup-menus--cell (popup-menu-normalize-position 'point)))))
    (`((,x ,y) ,place)
     (let ((edges (if (windowp place) (window-edges place nil t) (frame-edges place))))
       (cons (+ x (car edges)) (+ y (cadr edges)))))
    (_ (popup-menus--cell (popup-menu-normalize-position (event-start position))))))

;;;###autoload
(defun popup-menu-normalize-position (position)
  "Return POSITION in a form that `x-popup-menu' takes.
It may also be nil for the mouse, `point', or the position of a mouse event."
  (pcase position
    ('nil t)
    ('point
     (popup-menu-normalize-position (or (posn-at-point) (list (selected-window) 1 '(0 . 0)))))
    (`(,(and window (or (pred windowp) (pred framep) 'nil)) ,_ (,x . ,y) . ,_)
     (list (list x (if (and (windowp window) (not (posn-area position)))
                       (+ y (- (cadr (window-body-edges window)) (window-top-line window)))
                     y))
           (or window (selected-frame))))
    (_ position)))

(defun popup-menus--pane-keymap (title items)
  "Return a menu called TITLE of ITEMS, each a string or (LABEL . VALUE).
The key of each item is a symbol whose value is VALUE."
  `(keymap ,title
           ,@(mapcar (lambda (item)
                       (let ((key (make-symbol "item")))
                         (set key (cdr-safe item))
                         (if (consp item)
                             (list key 'menu-item (car item) 'ignore)
                           (list key 'menu-item (or item "--")))))
                     items)))

(defun popup-menus--panes (title keymaps)
  "Return one menu called TITLE that has KEYMAPS as its submenus, or the only one of them."
  (if (cdr keymaps)
      `(keymap ,title ,@(mapcar (lambda (keymap)
                                  (list (make-symbol "pane") 'menu-item
                                        (or (keymap-prompt keymap) "") keymap))
                                keymaps))
    (car keymaps)))

(defun popup-menus--ask (position keymap)
  "Pop KEYMAP up at POSITION, and return (KEYS . DEFINITION) for the choice, or nil."
  (pcase-let ((`(,x . ,y) (popup-menus--cell position))
              (held (and (eventp position) (memq 'down (event-modifiers position)) t))
              (result 'tty-menu-next-menu))
    (while (memq result '(tty-menu-next-menu tty-menu-prev-menu))
      (setq result (popup-menus--descend (keymap-prompt keymap) keymap x y held)
            held nil))
    (and (popup-menus--choice-p result) result)))

;;;###autoload
(defun x-popup-menu (position menu)
  "Pop MENU up at POSITION, and return the user's choice.
POSITION is a mouse event, ((X Y) WINDOW-OR-FRAME), or t for the mouse; with
nil, nothing is shown.  If MENU is a keymap or a list of them, the value is the
list of events that leads to the item.  MENU may also be (TITLE PANE...), where
a PANE is (TITLE ITEM...) and an ITEM a string or (LABEL . VALUE); then the
value is VALUE.  If the menu is dismissed, return nil when POSITION is a mouse
event, and else quit."
  (when position
    (let* ((of-keymaps (or (keymapp menu) (keymapp (car-safe menu))))
           (keymap (cond ((keymapp menu) menu)
                         (of-keymaps (make-composed-keymap menu))
                         (t (popup-menus--panes
                             (car menu)
                             (mapcar (lambda (pane)
                                       (popup-menus--pane-keymap (car pane) (cdr pane)))
                                     (cdr menu))))))
           (keys (car (popup-menus--ask position keymap))))
      (cond (keys (if of-keymaps keys (symbol-value (car (last keys)))))
            ((not (and (consp position) (symbolp (car position)))) (signal 'quit nil))))))

;;;###autoload
(defun x-popup-dialog (_position contents &optional _header)
  "Ask a question in a menu in the middle of the screen, and return the answer.
CONTENTS is (QUESTION ITEM...), where an ITEM is (LABEL . VALUE) or a string."
  (let ((frame (frame-root-frame)))
    (x-popup-menu `((,(/ (- (frame-width frame) (string-width (car contents))) 2)
                     ,(/ (frame-total-lines frame) 2))
                    ,frame)
                  `(,(car contents)
                    (,(car contents) ,@(or (delq nil (copy-sequence (cdr contents)))
                                           '(("Ok" . t))))))))

(defun popup-menus--execute (choice)
  "Run the command in CHOICE, which is (KEYS . DEFINITION), as if its keys had been typed."
  (when (commandp (cdr choice))
    (setq last-command-event (car (last (car choice)))
          this-command (cdr choice)
          prefix-arg (or prefix-arg current-prefix-arg))
    (command-execute (cdr choice))))

;;;###autoload
(defun popup-menu (menu &optional position prefix _from-menu-bar)
  "Pop MENU up at POSITION, and run the command chosen with the prefix argument PREFIX.
MENU is a keymap, a list of them, or a menu for `easy-menu-define'.  POSITION is
as in `popup-menu-normalize-position'."
  (let* ((keymap (cond ((keymapp menu) menu)
                       ((keymapp (car-safe menu)) (make-composed-keymap menu))
                       (t (easy-menu-create-menu (car menu) (cdr menu)))))
         (filter (and (symbolp keymap) (plist-get (get keymap 'menu-prop) :filter)))
         (choice (popup-menus--ask (popup-menu-normalize-position position)
                                   (if filter (funcall filter (symbol-function keymap)) keymap))))
    (setq prefix-arg prefix)
    (popup-menus--execute choice)))

;;;; The menu bar

(defun menu-bar--columns (items)
  "Return the columns at which the menu bar's ITEMS start."
  (let ((column 0))
    (mapcar (lambda (item)
              (prog1 column
                (setq column (+ column (string-width (menu--item-label item)) 1))))
            items)))

(defun menu-bar--index-at (x items)
  "Return the index of the one of the menu bar's ITEMS that is at column X, or nil."
  (let* ((columns (menu-bar--columns (append items '((end "")))))
         (index (1- (length (window--filter (lambda (column) (<= column x)) columns)))))
    (and (< -1 index (length items)) index)))

;;;###autoload
(defun menu-bar-menu-at-x-y (x y &optional frame)
  "Return the key of the menu at column X and row Y of FRAME's menu bar, or nil."
  (when-let* (((< -1 y (frame-parameter frame 'menu-bar-lines)))
              (items (with-selected-frame (window-normalize-frame frame) (menu-bar--items)))
              (index (menu-bar--index-at x items)))
    (menu--item-key (nth index items))))

(defun menu-bar--definition (key)
  "Return what the menu bar has under KEY; the menus of several keymaps are joined."
  (let* ((definitions (delq nil (mapcar (lambda (map)
                                          (when-let* ((item (assq key (menu--items map))))
                                            (menu--item-definition item)))
                                        (reverse (menu-bar--keymaps)))))
         (menus (window--filter #'keymapp definitions)))
    (if (and (cdr menus) (keymapp (car definitions)))
        (make-composed-keymap menus)
      (car definitions))))

;;;###autoload
(defun menu-bar-keymap (&optional _keymap)
  "Return one keymap of all that the menu bar has now."
  (run-hooks 'menu-bar-update-hook)
  `(keymap "Menu Bar"
           ,@(mapcar (lambda (item)
                       (list (menu--item-key item) 'menu-item (menu--item-label item)
                             (menu-bar--definition (menu--item-key item))))
                     (menu-bar--items))))

(defun menu-bar--run (x by-click)
  "Open the menu at column X, let the user move among the menus, and run the choice.
If BY-CLICK, an item that is a command and not a menu runs at once."
  (run-hooks 'menu-bar-update-hook)
  (let* ((items (menu-bar--items))
         (index (menu-bar--index-at x items))
         (choice nil))
    (while index
      (let* ((item (nth index items))
             (definition (menu-bar--definition (menu--item-key item)))
             (result (if (and by-click (not (keymapp definition)))
                         (cons (list (menu--item-key item)) definition)
                       (popup-menus--descend
                        (menu--item-label item)
                        (if (keymapp definition)
                            definition
                          `(keymap (,(menu--item-key item)
                                    ,(menu--item-label item) . ,definition)))
                        (nth index (menu-bar--columns items)) 1))))
        (setq by-click (and (mouse-event-p result) (eq (posn-area (event-start result)) 'menu-bar))
              choice (and (popup-menus--choice-p result) result)
              index (cond ((eq result 'tty-menu-next-menu) (mod (1+ index) (length items)))
                          ((eq result 'tty-menu-prev-menu) (mod (1- index) (length items)))
                          (by-click
                           (let ((other (menu-bar--index-at (car (posn-x-y (event-start result)))
                                                            items)))
                             (and (not (eql other index)) other)))))))
    (popup-menus--execute choice)))

;;;###autoload
(defun menu-bar-open (&optional _frame initial-x)
  "Open the menu bar's menu at column INITIAL-X, by default its first.
The arrow keys move, RET chooses, and \\`C-g' leaves.  See `tty-menu-open-use-tmm'."
  (interactive)
  (if tty-menu-open-use-tmm
      (tmm-menubar initial-x)
    (menu-bar--run (or initial-x 0) nil)))

;;;###autoload
(defun menu-bar-open-mouse (event)
  "Open the menu that the mouse EVENT is on in the menu bar."
  (interactive "e")
  (menu-bar--run (car (posn-x-y (event-start event))) t))

(provide 'popup-menus)
;;; popup-menus.el ends here
