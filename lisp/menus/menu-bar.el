;;; menu-bar.el --- The menu bar  -*- lexical-binding: t -*-

;;; Commentary:

;; The menu bar shows what the active keymaps bind under the prefix `menu-bar'.  The standard
;; menus start out empty, and menu-bar-menus.el fills them when one is first looked into.

;;; Code:

(defvar menu-bar-final-items '(help-menu)
  "The keys of the menus that go last in the menu bar.")

(defvar menu-bar-update-hook nil
  "Hook run before the menu bar is drawn afresh or opened.")

(defvar menu-updating-frame nil
  "The frame whose menus are being computed; nil means the selected one.")

(defvar menu-bar-file-menu (make-sparse-keymap "File") "The File menu.")
(defvar menu-bar-edit-menu (make-sparse-keymap "Edit") "The Edit menu.")
(defvar menu-bar-options-menu (make-sparse-keymap "Options") "The Options menu.")
(defvar menu-bar-tools-menu (make-sparse-keymap "Tools") "The Tools menu.")
(defvar menu-bar-help-menu (make-sparse-keymap "Help") "The Help menu.")
(defvar menu-bar-search-menu (make-sparse-keymap "Search") "The Search menu, under Edit.")
(defvar menu-bar-replace-menu (make-sparse-keymap "Replace") "The Replace menu, under Edit.")
(defvar menu-bar-goto-menu (make-sparse-keymap "Go To") "The Go To menu, under Edit.")
(defvar menu-bar-showhide-menu (make-sparse-keymap "Show/Hide") "Show/Hide, under Options.")
(defvar menu-bar-line-wrapping-menu (make-sparse-keymap "Line Wrapping")
  "Wrapping, under Options.")
(defvar menu-bar-describe-menu (make-sparse-keymap "Describe") "The Describe menu, under Help.")
(defvar global-buffers-menu-map (make-sparse-keymap "Buffers") "The Buffers menu.")
(defvar menu-bar-minibuffer-menu (make-sparse-keymap "Minibuf") "The menu of the minibuffer.")

;; Packages look submenus up, to add to them, before any menu has been filled.
(define-key menu-bar-options-menu [line-wrapping] menu-bar-line-wrapping-menu)

(defun menu-bar--filled (menu)
  "Return the standard MENU, having seen to it that it has its items."
  (require 'menu-bar-menus)
  (when (eq menu global-buffers-menu-map)
    (menu-bar-update-buffers))
  menu)

(pcase-dolist (`(,key . ,menu) `((help-menu . ,menu-bar-help-menu)
                                 (tools . ,menu-bar-tools-menu)
                                 (buffer . ,global-buffers-menu-map)
                                 (options . ,menu-bar-options-menu)
                                 (edit . ,menu-bar-edit-menu)
                                 (file . ,menu-bar-file-menu)))
  (define-key global-map (vector 'menu-bar key)
              `(menu-item ,(keymap-prompt menu) ,menu :filter menu-bar--filled)))

(define-key minibuffer-local-map [menu-bar minibuf]
            `(menu-item "Minibuf" ,menu-bar-minibuffer-menu :filter menu-bar--filled))

(defun menu-bar--keymaps ()
  "Return the active keymaps' bindings for `menu-bar', the least important first."
  (window--filter #'keymapp
                  (mapcar (lambda (map) (lookup-key map [menu-bar]))
                          (reverse (current-active-maps)))))

(defun menu-bar--items ()
  "Return the items of the menu bar, from left to right."
  (let ((items nil))
    (dolist (map (menu-bar--keymaps))
      (dolist (item (menu--items map))
        (unless (assq (menu--item-key item) items)
          (push item items)))
      (map-keymap (lambda (key binding)
                    (when (eq binding 'undefined)
                      (setq items (assq-delete-all key items))))
                  map))
    (dolist (key menu-bar-final-items (nreverse items))
      (when-let* ((item (assq key items)))
        (setq items (cons item (delq item items)))))))

(defun menu-bar--rows (_bar _width _height)
  "Return a list of the text that redisplay should draw as the menu bar."
  (run-hooks 'menu-bar-update-hook)
  (list (mapconcat #'menu--item-label (menu-bar--items) " ")))

(define-minor-mode menu-bar-mode
  "Show a menu bar at the top of each frame.  \\[menu-bar-open] opens the menus regardless."
  :global t
  :init-value t
  :group 'frames
  (dolist (frame (frame-list))
    (unless (frame-parent frame)
      (set-frame-parameter frame 'menu-bar-lines (if menu-bar-mode 1 0))))
  (when (and (not menu-bar-mode) (called-interactively-p 'interactive))
    (message "Menu Bar mode disabled.  Use M-x menu-bar-mode to make the menu bar appear.")))

(defun toggle-menu-bar-mode-from-frame (&optional arg)
  "Toggle `menu-bar-mode' from the state of the selected frame, or call it with ARG."
  (interactive (list (or current-prefix-arg 'toggle)))
  (menu-bar-mode (if (eq arg 'toggle) (- 1 (frame-parameter nil 'menu-bar-lines)) arg)))

(define-key global-map [f10] 'menu-bar-open)
(define-key global-map [menu-bar mouse-1] 'menu-bar-open-mouse)

(defun menu-bar-menu-frame-live-and-visible-p ()
  "Return non-nil if the frame whose menus are being computed can be seen."
  (let ((frame (or menu-updating-frame (selected-frame))))
    (and (frame-live-p frame) (frame-visible-p frame))))

(provide 'menu-bar)
;;; menu-bar.el ends here
