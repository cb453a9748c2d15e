;;; easymenu.el --- Menus from a simple notation  -*- lexical-binding: t -*-

;;; Commentary:

;; Turns nested lists and vectors into menu keymaps, and edits menus by the names of
;; their items.  `easy-menu-define' describes the notation.

;;; Code:

(defun easy-menu-intern (name)
  "Return the key for the menu item NAME, a string or already a symbol."
  (if (stringp name) (intern name) name))

(defun easy-menu-make-symbol (callback &optional noexp)
  "Return a new symbol whose definition is the command for CALLBACK.
Unless NOEXP, a CALLBACK that is no function or keymap is a form to evaluate."
  (let ((symbol (gensym "menu-function-")))
    (fset symbol (if (or noexp (keymapp callback) (commandp callback) (functionp callback))
                     callback
                   (eval `(lambda () (interactive) ,callback) t)))
    symbol))

(defun easy-menu--properties (keywords)
  "Translate the KEYWORDS of an item or a menu into properties of a `menu-item'."
  (let ((selected (plist-get keywords :selected))
        (properties nil))
    (while keywords
      (let ((keyword (pop keywords))
            (value (pop keywords)))
        (pcase keyword
          ((or :active :enable)
           (unless (eq value t) (setq properties `(,@properties :enable ,(or value ''nil)))))
          ((or :visible :included)
           (unless (eq value t) (setq properties `(,@properties :visible ,(or value ''nil)))))
          ((and :style (guard (memq value '(toggle radio))))
           (setq properties `(,@properties :button (,(if (eq value 'radio) :radio :toggle)
                                                    . ,selected))))
          ((or :keys :key-sequence :help) (setq properties `(,@properties ,keyword ,value))))))
    properties))

(defun easy-menu--convert-vector (item)
  "Return the `menu-item' for ITEM, a vector [NAME CALLBACK ...]."
  (pcase-let* ((`(,name ,callback . ,rest) (append item nil))
               (keywords (if (or (null rest) (keywordp (car rest))) rest
                           (list :active (car rest))))
               (label (or (plist-get keywords :label) name))
               (suffix (plist-get keywords :suffix)))
    `(menu-item ,(cond ((null suffix) label)
                       ((and (stringp label) (stringp suffix)) (concat label " " suffix))
                       (t `(concat ,label " " ,suffix)))
                ,(if (symbolp callback) callback (easy-menu-make-symbol callback))
                ,@(easy-menu--properties keywords))))

;;;###autoload
(defun easy-menu-binding (menu &optional item-name)
  "Return a `menu-item' for MENU, a value of `easy-menu-create-menu', called ITEM-NAME."
  (let* ((properties (and (symbolp menu) (get menu 'menu-prop)))
         (keymap (if (symbolp menu) (symbol-function menu) menu)))
    `(menu-item ,(or (plist-get properties :label) item-name
                     (and (keymapp keymap) (keymap-prompt keymap)) "")
                ,keymap . ,properties)))

(defun easy-menu-convert-item (item)
  "Return the keymap entry (KEY . BINDING) for ITEM, which is as in `easy-menu-define'."
  (cond ((stringp item)
         (list (and (not (string-prefix-p "-" item)) (intern item))
               'menu-item (if (member item '("" "-")) "--" item)))
        ((vectorp item) (cons (easy-menu-intern (aref item 0)) (easy-menu--convert-vector item)))
        ((keymapp item) (cons (easy-menu-intern (keymap-prompt item)) (easy-menu-binding item)))
        ((consp item)
         (cons (easy-menu-intern (car item))
               (easy-menu-binding (if (keymapp (cdr item))
                                      (cdr item)
                                    (easy-menu-create-menu (car item) (cdr item)))
                                  (car item))))
        (t (error "Invalid menu item in easymenu"))))

(defun easy-menu-filter-return (menu &optional name)
  "Return MENU, which a `:filter' function has made, as a keymap called NAME."
  (cond ((or (keymapp menu) (atom menu)) menu)
        ((and (null name) (stringp (car menu))) (easy-menu-create-menu (car menu) (cdr menu)))
        (t (easy-menu-create-menu (or name "") menu))))

(defun easy-menu--keymap (name items)
  "Return a keymap called NAME of ITEMS, each under a key of its own."
  (let ((entries nil))
    (dolist (item (remq nil items))
      (let ((entry (easy-menu-convert-item item)))
        (when (assq (car entry) entries)
          (setcar entry (intern (format "%s-%d" (car entry) (length entries)))))
        (push entry entries)))
    `(keymap ,@(and name (list name)) ,@(nreverse entries))))

;;;###autoload
(defun easy-menu-create-menu (menu-name menu-items)
  "Return a menu called MENU-NAME of MENU-ITEMS, which are as in `easy-menu-define'.
It is a keymap; or if the items start with keywords, a symbol that stands for
one and has those in its `menu-prop' property."
  (let ((keywords nil))
    (while (and (keywordp (car menu-items)) (cdr menu-items))
      (setq keywords `(,@keywords ,(pop menu-items) ,(pop menu-items))))
    (let* ((filter (plist-get keywords :filter))
           (menu (if filter menu-items (easy-menu--keymap menu-name menu-items)))
           (properties `(,@(and filter
                                `(:filter ,(lambda (items)
                                             (easy-menu-filter-return (funcall filter items)
                                                                      menu-name))))
                         ,@(and (plist-get keywords :label) `(:label ,(plist-get keywords :label)))
                         ,@(easy-menu--properties keywords))))
      (if (null properties)
          menu
        (let ((symbol (easy-menu-make-symbol menu t)))
          (put symbol 'menu-prop properties)
          symbol)))))

;;;###autoload
(defun easy-menu-do-define (symbol maps doc menu)
  "Do the work of `easy-menu-define' with the values SYMBOL, MAPS, DOC and MENU."
  (let ((keymap (easy-menu-create-menu (car menu) (cdr menu))))
    (when symbol
      (set symbol keymap)
      (defalias symbol (lambda (event) (interactive "@e") (popup-menu keymap event)) doc))
    (dolist (map (if (keymapp maps) (list maps) maps))
      (define-key map (vector 'menu-bar (if (stringp (car menu))
                                            (intern (downcase (car menu)))
                                          (car menu)))
                  (easy-menu-binding keymap (car menu))))))

;;;###autoload
(defmacro easy-menu-define (symbol maps doc menu)
  "Put MENU in the menu bar of MAPS, a keymap or a list of them.
If SYMBOL is non-nil, it becomes a variable that holds the menu, and a command
that pops it up, both documented by DOC.

MENU is (NAME [KEYWORD VALUE]... ITEM...), with the keywords `:filter',
`:visible', `:active' and `:label'.  An ITEM is another such list; a string,
which is a separator if made of dashes; [NAME CALLBACK ENABLE]; or
\[NAME CALLBACK KEYWORD VALUE...], with `:keys', `:active', `:visible', `:label',
`:suffix', `:style', `:selected' and `:help'.  CALLBACK is a command or a form."
  (declare (indent defun) (doc-string 3) (debug (symbolp body)))
  `(progn
     ,@(and symbol `((defvar ,symbol nil ,doc)))
     (easy-menu-do-define ',symbol ,maps ,doc ,menu)))

;;;; Editing menus

(defun easy-menu-name-match (name item)
  "Return non-nil if the keymap entry ITEM has NAME as its key or its label."
  (pcase item
    (`(,(pred (eq name)) . ,_) t)
    ((guard (not (stringp name))) nil)
    (`(,(pred (eq (intern name))) . ,_) t)
    ((or `(,_ menu-item ,label . ,_) `(,_ ,label . ,_))
     (and (stringp label) (string-equal-ignore-case name label)))))

(defun easy-menu--entry (menu name)
  "Return the entry of the keymap MENU that is called NAME, or nil."
  (window--find (lambda (entry) (easy-menu-name-match name entry)) (cdr (indirect-function menu))))

(defun easy-menu-define-key (menu key item &optional before)
  "Bind KEY to ITEM in MENU, or remove it if ITEM is nil.
A new item goes last, or in front of the one that BEFORE names."
  (let* ((menu (indirect-function menu))
         (old (and key (easy-menu--entry menu key)))
         (tail menu))
    (if (and old item (not before))
        (setcdr old item)
      (delq old menu)
      (when item
        (while (and (cdr tail) (not (eq (cadr tail) 'keymap))
                    (not (and before (easy-menu-name-match before (cadr tail)))))
          (setq tail (cdr tail)))
        (push (cons key item) (cdr tail))))))

(defun easy-menu--submenu (menu name create)
  "Return the submenu of MENU called NAME; if there is none and CREATE, make one."
  (let* ((entry (easy-menu--entry menu name))
         (submenu (and entry (lookup-key menu (vector (car entry))))))
    (cond ((keymapp submenu) submenu)
          (create (setq submenu (make-sparse-keymap (format "%s" name)))
                  (easy-menu-define-key menu (easy-menu-intern name)
                                        (list 'menu-item (format "%s" name) submenu))
                  submenu))))

(defun easy-menu-get-map (map path &optional _to-modify)
  "Return the menu that the list of names PATH leads to from MAP, made if need be.
MAP is a keymap or a variable that holds one; nil means the menu bar."
  (let ((menu (cond ((null map)
                     (or (and path (window--find (lambda (bar) (easy-menu--entry bar (car path)))
                                                 (reverse (menu-bar--keymaps))))
                         (lookup-key global-map [menu-bar])))
                    ((keymapp map) map)
                    (t (symbol-value map)))))
    (dolist (name path menu)
      (setq menu (easy-menu--submenu menu name t)))))

;;;###autoload
(defun easy-menu-add-item (map path item &optional before)
  "Add ITEM to the menu at PATH in MAP, last or in front of the item called BEFORE.
MAP and PATH are as in `easy-menu-get-map'.  ITEM is as in `easy-menu-define',
or a menu that it defined, or a value of `easy-menu-remove-item'."
  (let* ((item (if (and (symbolp item) (boundp item) (not (keymapp item))) (symbol-value item)
                 item))
         (entry (if (eq (car-safe (cdr-safe item)) 'menu-item) item
                  (easy-menu-convert-item item))))
    (easy-menu-define-key (easy-menu-get-map map path) (easy-menu-intern (car entry)) (cdr entry)
                          before)))

;;;###autoload
(defun easy-menu-change (path name items &optional before map)
  "Make ITEMS the submenu NAME of the menu at PATH in MAP.
BEFORE is as in `easy-menu-add-item'."
  (easy-menu-add-item map path (cons name items) before))

;;;###autoload
(defun easy-menu-item-present-p (map path name)
  "Return (NAME . BINDING) if the menu at PATH in MAP has an item called NAME."
  (when-let* ((menu (easy-menu-get-map map path))
              (entry (easy-menu--entry menu name)))
    (cons name (lookup-key menu (vector (car entry))))))

;;;###autoload
(defun easy-menu-remove-item (map path name)
  "Remove the item called NAME from the menu at PATH in MAP, and return it."
  (let ((menu (easy-menu-get-map map path)))
    (prog1 (easy-menu--entry menu name)
      (easy-menu-define-key menu name nil))))

;;;###autoload
(defun easy-menu-add (_menu &optional _map)
  "Do nothing, since `easy-menu-define' has put the menu in place already."
  nil)

;;;###autoload
(defun easy-menu-remove (_menu)
  "Do nothing, since a menu goes away with its keymap."
  nil)

;;;###autoload
(defun add-submenu (menu-path submenu &optional before in-menu)
  "Add SUBMENU at MENU-PATH of IN-MENU or the menu bar, ahead of the item BEFORE."
  (easy-menu-add-item (or in-menu (current-global-map))
                      (if in-menu menu-path (cons "menu-bar" menu-path)) submenu before))

(provide 'easymenu)
;;; easymenu.el ends here
