;;; menu-items.el --- Reading menus out of keymaps  -*- lexical-binding: t -*-

;;; Commentary:

;; A keymap entry can be a menu item in several notations.  Everything that shows menus or
;; bars reads them here, as lists (KEY LABEL DEFINITION . PROPERTIES).

;;; Code:

(defgroup menu nil
  "The menu bar and pop-up menus."
  :group 'environment)

(defvar enable-disabled-menus-and-buttons nil
  "If non-nil, menu items can be chosen whatever their `:enable' forms say.")

(defconst menu-bar-separator '("--")
  "A menu item that separates groups of others.")

(defun menu--eval (form)
  "Return the value of FORM, which is part of a menu item, or nil if it fails."
  (ignore-errors (eval form t)))

(defun menu--parse (key binding)
  "Return the item for BINDING of KEY, or nil if it is none or is not visible now."
  (pcase binding
    (`(menu-item ,label . ,rest)
     (when-let* (((or (not (plist-member (cdr rest) :visible))
                      (menu--eval (plist-get (cdr rest) :visible))))
                 (label (menu--eval label))
                 ((stringp label)))
       `(,key ,label ,(car rest) . ,(cdr rest))))
    (`(,(and (pred stringp) label) ,(and (pred stringp) help) . ,definition)
     (list key label definition :help help))
    (`(,(and (pred stringp) label) . ,definition) (list key label definition))))

(defun menu--item-key (item)
  "Return the event that ITEM is bound to in its keymap."
  (car item))

(defun menu--item-label (item)
  "Return the text that ITEM shows."
  (nth 1 item))

(defun menu--item-property (item property)
  "Return the value of the keyword PROPERTY in ITEM."
  (plist-get (nthcdr 3 item) property))

(defun menu--item-definition (item)
  "Return the command or keymap that ITEM stands for now."
  (if-let* ((filter (menu--item-property item :filter)))
      (funcall filter (nth 2 item))
    (nth 2 item)))

(defun menu--item-enabled-p (item)
  "Return non-nil if ITEM can be chosen now."
  (let ((definition (nth 2 item)))
    (cond ((not (or definition (menu--item-property item :filter))) nil)
          (enable-disabled-menus-and-buttons)
          ((plist-member (nthcdr 3 item) :enable) (menu--eval (menu--item-property item :enable)))
          ((symbolp definition) (menu--eval (or (get definition 'menu-enable) t)))
          (t))))

(defun menu--separator-p (item)
  "Return non-nil if ITEM is a separator."
  (string-prefix-p "--" (menu--item-label item)))

(defun menu--items (keymap)
  "Return the visible items of KEYMAP in order.  A key counts where it first occurs."
  (let (seen items)
    (map-keymap (lambda (key binding)
                  (unless (and key (memq key seen))
                    (push key seen)
                    (push (menu--parse key binding) items)))
                keymap)
    (nreverse (delq nil items))))

(provide 'menu-items)
;;; menu-items.el ends here
