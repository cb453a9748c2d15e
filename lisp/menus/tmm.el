;;; tmm.el --- Menus in the minibuffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Choosing a menu item by completion, or by the one letter shown in front of it.

;;; Code:

(require 'popup-menus)

(defcustom tmm-mid-prompt "==>"
  "What stands between an item's letter and its name, or nil for no letters."
  :type '(choice (const nil) string)
  :group 'menu)

(defun tmm--choices (menu)
  "Return an alist of the items of MENU that can be chosen, by the names to offer."
  (let ((taken nil))
    (mapcar (lambda (item)
              (let* ((label (menu--item-label item))
                     (initials (mapcar #'string-to-char (split-string label)))
                     (letter (window--find (lambda (char)
                                             (and (string-match-p "[[:alnum:]]" (string char))
                                                  (not (memq char taken))))
                                           (append (downcase (concat initials))
                                                   (upcase (concat initials)) "0123456789" nil))))
                (push letter taken)
                (cons (if (and tmm-mid-prompt letter)
                          (concat (string letter) tmm-mid-prompt label)
                        label)
                      item)))
            (window--filter #'menu--item-enabled-p (menu--items menu)))))

(defun tmm--shortcut-map (names)
  "Return a minibuffer keymap in which the letter of each of NAMES chooses it."
  (let ((map (make-composed-keymap nil (current-local-map))))
    (dolist (name names map)
      (when (and tmm-mid-prompt (string-prefix-p tmm-mid-prompt (substring name 1)))
        (define-key map (substring name 0 1)
                    (lambda ()
                      (interactive)
                      (delete-minibuffer-contents)
                      (insert name)
                      (exit-minibuffer)))))))

(defun tmm--read (menu)
  "Read an item of MENU in the minibuffer, and return it."
  (let* ((choices (or (tmm--choices menu) (user-error "Empty menu reached")))
         (names (mapcar #'car choices)))
    (cdr (assoc (minibuffer-with-setup-hook
                    (lambda ()
                      (use-local-map (tmm--shortcut-map names))
                      (minibuffer-completion-help))
                  (completing-read (format "%s (up/down to change, PgUp to menu): "
                                           (or (keymap-prompt menu) "Menu"))
                                   (lambda (string predicate action)
                                     (if (eq action 'metadata)
                                         '(metadata (display-sort-function . identity))
                                       (complete-with-action action names string predicate)))
                                   nil t nil nil names))
                choices))))

;;;###autoload
(defun tmm-prompt (menu &optional _in-popup default-item no-execute)
  "Read an item of the keymap MENU, going into submenus, and run its command.
DEFAULT-ITEM is the key of an item to take without asking.  With NO-EXECUTE,
return the command instead."
  (let* ((item (or (and default-item (assq default-item (menu--items menu))) (tmm--read menu)))
         (definition (menu--item-definition item)))
    (cond ((keymapp definition) (tmm-prompt definition nil nil no-execute))
          (no-execute definition)
          (t (popup-menus--execute (cons (list (menu--item-key item)) definition))))))

;;;###autoload
(defun tmm-menubar (&optional x-position)
  "Choose from the menu bar in the minibuffer, starting with the menu at X-POSITION."
  (interactive)
  (tmm-prompt (menu-bar-keymap) nil (and x-position (menu-bar-menu-at-x-y x-position 0))))

;;;###autoload (define-key esc-map "`" #'tmm-menubar)

(provide 'tmm)
;;; tmm.el ends here
