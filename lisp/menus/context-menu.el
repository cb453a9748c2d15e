;;; context-menu.el --- Menus that the mouse pops up  -*- lexical-binding: t -*-

;;; Commentary:

;; The context menu, which functions build for the place clicked, and the menus of the
;; buffers and of the modes.

;;; Code:

(require 'popup-menus)

;;;###autoload
(defcustom context-menu-functions '(context-menu-undo context-menu-region
                                                      context-menu-middle-separator
                                                      context-menu-local context-menu-minor)
  "Functions that fill the context menu.  Each gets it and the click, and returns it."
  :type 'hook
  :group 'menu)

(defcustom context-menu-filter-function nil
  "If non-nil, a function that gets the finished menu and the click, and returns a menu."
  :type '(choice (const nil) function)
  :group 'menu)

(defun context-menu--tidy (menu)
  "Return MENU without the separators that separate nothing."
  (let ((items nil))
    (dolist (item (menu--items menu))
      (unless (and (menu--separator-p item) (or (null items) (menu--separator-p (car items))))
        (push item items)))
    (when (and items (menu--separator-p (car items)))
      (pop items))
    `(keymap ,(keymap-prompt menu)
             ,@(mapcar (lambda (item) `(,(menu--item-key item) menu-item . ,(cdr item)))
                       (nreverse items)))))

;;;###autoload
(defun context-menu-map (&optional click)
  "Return the context menu for CLICK, by default the last input event.
A function in the `context-menu-function' property there makes it, or else
`context-menu-functions' do."
  (let* ((click (or click last-input-event))
         (window (posn-window (event-start click)))
         (own (mouse-posn-property (event-start click) 'context-menu-function))
         (menu (make-sparse-keymap "Context Menu")))
    (when (window-live-p window)
      (select-window window))
    (if own
        (setq menu (funcall own menu click))
      (run-hook-wrapped 'context-menu-functions
                        (lambda (function) (setq menu (funcall function menu click)) nil)))
    (setq menu (context-menu--tidy menu))
    (if context-menu-filter-function (funcall context-menu-filter-function menu click) menu)))

(defun context-menu--add (menu separator items)
  "Add to MENU a separator under the key SEPARATOR, then ITEMS, and return MENU."
  (define-key-after menu (vector separator) menu-bar-separator)
  (dolist (item items menu)
    (define-key-after menu (vector (menu--item-key item)) (cons 'menu-item (cdr item)))))

(defun context-menu--bar-items (keymap)
  "Return the items that KEYMAP, which may be nil, puts in the menu bar."
  (let ((bar (and keymap (lookup-key keymap [menu-bar]))))
    (and (keymapp bar) (menu--items bar))))

(defun context-menu--edit-items (keys)
  "Return those items of the Edit menu with one of KEYS that can be chosen now."
  (window--filter (lambda (item)
                    (and (memq (menu--item-key item) keys) (menu--item-enabled-p item)))
                  (menu--items (menu-bar--filled menu-bar-edit-menu))))

(defun context-menu-middle-separator (menu _click)
  "Add to MENU the separator after which major modes put their items."
  (context-menu--add menu 'middle-separator nil))

(defun context-menu-undo (menu _click)
  "Add the items for undoing to MENU."
  (context-menu--add menu 'separator-undo (context-menu--edit-items '(undo undo-redo))))

(defun context-menu-region (menu _click)
  "Add the items for the region and the kill ring to MENU."
  (context-menu--add menu 'separator-region
                     (context-menu--edit-items
                      '(cut copy paste paste-from-menu clear mark-whole-buffer))))

(defun context-menu-global (menu _click)
  "Add the global menus to MENU."
  (context-menu--add menu 'separator-global (context-menu--bar-items global-map)))

(defun context-menu-local (menu _click)
  "Add the major mode's menus to MENU."
  (context-menu--add menu 'separator-local (context-menu--bar-items (current-local-map))))

(defun context-menu-minor (menu _click)
  "Add the minor modes' menus to MENU."
  (context-menu--add menu 'separator-minor
                     (mapcan #'context-menu--bar-items (current-minor-mode-maps))))

(defun context-menu-buffers (menu _click)
  "Add the Buffers menu to MENU."
  (context-menu--add menu 'separator-buffers `((buffers "Buffers" ,(mouse-buffer-menu-map)))))

(defun context-menu-at-mouse (event)
  "Pop up the context menu where the mouse EVENT is."
  (interactive "e")
  (popup-menu (context-menu-map event) event))

;;;###autoload
(defun context-menu-open ()
  "Pop up the context menu at point."
  (interactive)
  (popup-menu (context-menu-map (list 'mouse-3 (posn-at-point))) 'point))

(defvar-keymap context-menu-mode-map
  :doc "Keymap of `context-menu-mode'."
  "<down-mouse-3>" #'context-menu-at-mouse
  "<mouse-3>" #'ignore
  "<menu>" #'context-menu-open)

;;;###autoload
(define-minor-mode context-menu-mode
  "Pop up a menu for the place clicked on with the right mouse button."
  :global t
  :group 'menu)

;;;; Buffers and modes

(defun mouse-buffer-menu-map ()
  "Return a menu of the buffers."
  (menu-bar--filled global-buffers-menu-map))

;;;###autoload
(defun mouse-buffer-menu (event)
  "Pop up a menu of the buffers, for the window that the mouse EVENT is in."
  (interactive "e")
  (mouse-select-window event)
  (popup-menu (mouse-buffer-menu-map) event))

;;;###autoload
(defun buffer-menu-open ()
  "Pop up a menu of the buffers at point."
  (interactive)
  (popup-menu (mouse-buffer-menu-map) 'point))

(defun context-menu--of-keymap (keymap title)
  "Return a menu called TITLE of what KEYMAP has in the menu bar; a lone menu stands alone."
  (let ((items (context-menu--bar-items keymap)))
    (if (and items (null (cdr items)) (keymapp (menu--item-definition (car items))))
        (menu--item-definition (car items))
      (context-menu--tidy (context-menu--add (make-sparse-keymap title) 'separator items)))))

;;;###autoload
(defun mouse-menu-major-mode-map ()
  "Return the major mode's menu, or the Edit menu if it has none."
  (if (context-menu--bar-items (current-local-map))
      (context-menu--of-keymap (current-local-map) (concat (format-mode-line mode-name) " Mode"))
    (menu-bar--filled menu-bar-edit-menu)))

;;;###autoload
(defun mouse-menu-bar-map ()
  "Return a menu of all that the menu bar has."
  (menu-bar-keymap))

;;;###autoload
(defun minor-mode-menu-from-indicator (indicator)
  "Pop up the menu of the minor mode that shows INDICATOR in the mode line."
  (let* ((mode (car (window--find (lambda (entry)
                                    (equal (string-trim (format-mode-line (cadr entry)))
                                           (string-trim indicator)))
                                  minor-mode-alist)))
         (keymap (cdr (assq mode minor-mode-map-alist))))
    (unless mode
      (error "Cannot find minor mode for `%s'" indicator))
    (popup-menu (if (context-menu--bar-items keymap)
                    (context-menu--of-keymap keymap indicator)
                  `(,indicator ["Turn off minor mode" (,mode -1)]
                               ["Help for minor mode" (describe-function ',mode)])))))

;;;###autoload
(defun mouse-minor-mode-menu (event)
  "Pop up the menu of the minor mode whose indicator the mouse EVENT is on."
  (interactive "@e")
  (minor-mode-menu-from-indicator (car (posn-string (event-start event)))))

;;;###autoload
(defun mouse-popup-menubar-stuff (event prefix)
  "Pop up the major mode's menu at EVENT, or all the menus if there is no menu bar.
PREFIX is the prefix argument for the command chosen."
  (interactive "@e\nP")
  (popup-menu (if (zerop (frame-parameter nil 'menu-bar-lines))
                  (mouse-menu-bar-map)
                (mouse-menu-major-mode-map))
              event prefix))

;;;###autoload (define-key global-map [S-f10] #'context-menu-open)
;;;###autoload (define-key global-map [C-f10] #'buffer-menu-open)
;;;###autoload (define-key global-map [C-down-mouse-1] #'mouse-buffer-menu)
;;;###autoload (define-key global-map [C-down-mouse-3] #'mouse-popup-menubar-stuff)

(provide 'context-menu)
;;; context-menu.el ends here
