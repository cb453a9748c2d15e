;;; tab-bar.el --- The tab bar  -*- lexical-binding: t -*-

;;; Commentary:

;; Draws a frame's tabs along its top, takes clicks there, and shows buffers in tabs.
;; tab-bar-tabs.el has the tabs themselves.

;;; Code:

(require 'tab-bar-tabs)

(defface tab-bar-tab '((default :inherit tab-bar))
  "Face for the current tab."
  :group 'tab-bar)

(defface tab-bar-tab-inactive
  '((default :inherit tab-bar-tab)
    (((class color) (min-colors 88)) :background "grey75")
    (t :inverse-video t))
  "Face for the other tabs."
  :group 'tab-bar)

(defcustom tab-bar-format '(tab-bar-format-tabs tab-bar-separator tab-bar-format-add-tab)
  "Functions for the parts of the tab bar.  Each returns a string or a list of menu entries."
  :type 'hook
  :group 'tab-bar)

(defcustom tab-bar-close-button-show t
  "Which tabs have a close button: t for all, `selected', `non-selected', or nil."
  :type '(choice boolean (const selected) (const non-selected))
  :group 'tab-bar)

(defcustom tab-bar-new-button-show t
  "If non-nil, the tab bar has a button that makes a tab."
  :type 'boolean
  :group 'tab-bar)

(defcustom tab-bar-tab-hints nil
  "If non-nil, each tab shows its number."
  :type 'boolean
  :group 'tab-bar)

(defcustom tab-bar-select-tab-modifiers nil
  "Modifiers with which digit keys select tabs, once `tab-bar-mode' is turned on."
  :type '(repeat symbol)
  :group 'tab-bar)

(defvar tab-bar-separator nil "The text between tabs; nil means a vertical bar.")
(defvar tab-bar-new-button " + " "The text of the button that makes a tab.")
(defvar tab-bar-close-button (propertize " x" 'close-tab t 'help-echo "Click to close tab")
  "The text of the button that closes a tab.")
(defvar tab-bar-tab-face-function #'tab-bar-tab-face-default "Function that gives a tab's face.")
(defvar tab-bar-tab-name-format-function #'tab-bar-tab-name-format-default
  "Function that returns the text for a tab, given the tab and its number.")

;;;; Drawing

(defun tab-bar-separator ()
  "Return the text between tabs."
  (or tab-bar-separator "|"))

(defun tab-bar-tab-face-default (tab)
  "Return the usual face for TAB."
  (if (eq (car tab) 'current-tab) 'tab-bar-tab 'tab-bar-tab-inactive))

(defun tab-bar-tab-name-format-default (tab i)
  "Return the usual text for TAB, whose number is I."
  (propertize (concat (and tab-bar-tab-hints (format "%d " i))
                      (alist-get 'name tab)
                      (and (memq tab-bar-close-button-show
                                 (list t (if (eq (car tab) 'current-tab) 'selected 'non-selected)))
                           tab-bar-close-button))
              'face (funcall tab-bar-tab-face-function tab)))

(defun tab-bar-format-tabs ()
  "Return the tab bar entries for the tabs."
  (let ((number 0))
    (mapcan (lambda (tab)
              (setq number (1+ number))
              (let ((text (funcall tab-bar-tab-name-format-function tab number)))
                (list `(separator menu-item ,(tab-bar-separator) ignore)
                      `(,(car tab) menu-item ,(propertize text 'tab-number number) ignore))))
            (funcall tab-bar-tabs-function))))

(defun tab-bar-format-add-tab ()
  "Return the tab bar entry for the button that makes a tab."
  (and tab-bar-new-button-show tab-bar-new-button
       `((add-tab menu-item ,tab-bar-new-button tab-bar-new-tab :help "New tab"))))

(defun tab-bar-format-align-right ()
  "Return a tab bar entry that pushes those after it to the right edge."
  (let* ((rest (tab-bar--text (cdr (memq 'tab-bar-format-align-right tab-bar-format))))
         (before (tab-bar--text (butlast tab-bar-format
                                         (length (memq 'tab-bar-format-align-right
                                                       tab-bar-format))))))
    (make-string (max 0 (- (frame-width) (string-width before) (string-width rest))) ?\s)))

(defun tab-bar-format-global ()
  "Return the text of `global-mode-string', for the tab bar."
  (format-mode-line global-mode-string))

(defun tab-bar-format-menu-bar ()
  "Return the tab bar entry for a button that opens the menus."
  '((menu-bar menu-item "Menu" menu-bar-open :help "Menu bar")))

(defun tab-bar--entry-text (entry)
  "Return the text for the menu ENTRY, with its command in the `tab-bar-command' property."
  (when-let* ((item (menu--parse (car entry) (cdr entry))))
    (apply #'propertize (menu--item-label item) 'tab-bar-command (menu--item-definition item)
           (when-let* ((help (menu--item-property item :help)))
             (list 'help-echo help)))))

(defun tab-bar--text (format)
  "Return the text for FORMAT, which is like `tab-bar-format'."
  (mapconcat (lambda (function)
               (let ((part (and (functionp function) (funcall function))))
                 (if (stringp part) part (mapconcat #'tab-bar--entry-text part))))
             format))

;;;###autoload
(defun tab-bar--rows (_bar _width _height)
  "Return a list of the text that redisplay should draw as the tab bar."
  (list (tab-bar--text tab-bar-format)))

(defvar-keymap tab-bar-mode-map
  :doc "Keymap of `tab-bar-mode'."
  "C-<tab>" 'tab-next
  "C-S-<tab>" 'tab-previous)

;;;###autoload
(define-minor-mode tab-bar-mode
  "Show each frame's tabs along its top.  See `tab-bar-show'."
  :global t
  :group 'tab-bar
  (when tab-bar-select-tab-modifiers
    (dotimes (digit 10)
      (define-key tab-bar-mode-map
        (vector (append tab-bar-select-tab-modifiers (list (+ ?0 digit))))
        (pcase digit (0 'tab-recent) (9 'tab-last) (_ 'tab-bar-select-tab)))))
  (tab-bar--update-lines))

;;;; The mouse

(defun tab-bar--number-at (position)
  "Return the number of the tab at the mouse POSITION, or nil."
  (mouse-posn-property position 'tab-number))

(defun tab-bar-mouse-1 (event)
  "Select the tab, or press the button, that the mouse EVENT is on."
  (interactive "e")
  (let* ((position (event-start event))
         (command (mouse-posn-property position 'tab-bar-command)))
    (cond ((mouse-posn-property position 'close-tab) (tab-bar-mouse-close-tab event))
          ((tab-bar--number-at position) (tab-bar-select-tab (tab-bar--number-at position)))
          ((commandp command) (call-interactively command)))))

(defun tab-bar-mouse-close-tab (event)
  "Close the tab that the mouse EVENT is on."
  (interactive "e")
  (when-let* ((number (tab-bar--number-at (event-start event))))
    (tab-bar-close-tab number)))

(defun tab-bar-mouse-move-tab (event)
  "Move the tab that the drag EVENT starts on to where it ends."
  (interactive "e")
  (when-let* ((from (tab-bar--number-at (event-start event)))
              (to (tab-bar--number-at (event-end event))))
    (tab-bar-move-tab-to to from)))

(defun tab-bar-mouse-context-menu (event)
  "Pop up a menu for the tab that the mouse EVENT is on."
  (interactive "e")
  (let ((number (tab-bar--number-at (event-start event))))
    (popup-menu (if number
                    `("Tab" ["Duplicate" (tab-bar-duplicate-tab nil ,number)]
                      ["Close" (tab-bar-close-tab ,number)]
                      ["Close other tabs" (tab-bar-close-other-tabs ,number)])
                  '("Tabs" ["New tab" tab-bar-new-tab]
                    ["Reopen closed tab" tab-bar-undo-close-tab tab-bar-closed-tabs]))
                event)))

(defvar-keymap tab-bar-map
  :doc "Keymap for mouse events on the tab bar."
  "<mouse-1>" #'tab-bar-mouse-1
  "<drag-mouse-1>" #'tab-bar-mouse-move-tab
  "<mouse-2>" #'tab-bar-mouse-close-tab
  "<down-mouse-3>" #'tab-bar-mouse-context-menu
  "<wheel-up>" #'tab-bar-switch-to-prev-tab
  "<wheel-down>" #'tab-bar-switch-to-next-tab)

(define-key global-map [tab-bar] tab-bar-map)

;;;; Showing buffers in tabs

;;;###autoload
(defun display-buffer-in-new-tab (buffer alist)
  "Show BUFFER in a new tab, named by ALIST's `tab-name', a string or a function."
  (let ((tab-bar-new-tab-choice t)
        (name (tab-bar--name-from buffer alist)))
    (tab-bar-new-tab)
    (when name
      (tab-bar-rename-tab name))
    (window--display-buffer buffer (selected-window) 'tab alist)))

(defun tab-bar--name-from (buffer alist)
  "Return the name that the action ALIST gives to the tab for BUFFER, or nil."
  (let ((name (alist-get 'tab-name alist)))
    (if (functionp name) (funcall name buffer alist) name)))

;;;###autoload
(defun tab-bar-get-buffer-tab (buffer-or-name &optional _all-frames ignore-current-tab)
  "Return a tab that shows BUFFER-OR-NAME; with IGNORE-CURRENT-TAB, another one."
  (let ((buffer (window-normalize-buffer buffer-or-name)))
    (if (and (not ignore-current-tab) (get-buffer-window buffer))
        (tab-bar--current-tab-find)
      (window--find (lambda (tab)
                      (member (buffer-name buffer) (window-state-buffers (alist-get 'ws tab))))
                    (tab-bar--tabs-recent)))))

;;;###autoload
(defun display-buffer-in-tab (buffer alist)
  "Show BUFFER in the tab with ALIST's `tab-name', or in one that has it, or in a new one."
  (let* ((name (tab-bar--name-from buffer alist))
         (index (if name
                    (tab-bar--tab-index-by-name name)
                  (tab-bar--tab-index
                   (tab-bar-get-buffer-tab buffer nil (alist-get 'ignore-current-tab alist))))))
    (if (null index)
        (display-buffer-in-new-tab buffer alist)
      (tab-bar-select-tab (1+ index))
      (or (display-buffer-reuse-window buffer alist) (display-buffer-same-window buffer alist)))))

;;;###autoload
(defun switch-to-buffer-other-tab (buffer-or-name &optional norecord)
  "Select BUFFER-OR-NAME in another tab.  NORECORD is as in `select-window'."
  (interactive (list (read-buffer-to-switch "Switch to buffer in other tab: ")))
  (pop-to-buffer buffer-or-name '(display-buffer-in-tab (ignore-current-tab . t)) norecord))

;;;###autoload
(defun find-file-other-tab (filename &optional wildcards)
  "Edit FILENAME in another tab.  WILDCARDS is as in `find-file'."
  (interactive (list (read-file-name "Find file in other tab: ") t))
  (switch-to-buffer-other-tab (car (ensure-list (find-file-noselect filename nil nil wildcards)))))

;;;###autoload
(defun find-file-read-only-other-tab (filename &optional wildcards)
  "Show FILENAME read-only in another tab.  WILDCARDS is as in `find-file'."
  (interactive (list (read-file-name "Find file read-only in other tab: ") t))
  (file-find--read-only #'find-file-other-tab filename wildcards))

;;;###autoload (define-key tab-prefix-map "\C-r" #'find-file-read-only-other-tab)

;;;###autoload
(defun other-tab-prefix ()
  "Show the buffer of the next command in a new tab."
  (interactive)
  (display-buffer-override-next-command
   (lambda (buffer alist) (cons (display-buffer-in-new-tab buffer alist) 'tab))
   nil "[other-tab]")
  (message "Display next command buffer in a new tab..."))

;;;###autoload
(pcase-dolist (`(,key ,alias ,command)
               '(("2" tab-new tab-bar-new-tab) ("N" tab-new-to tab-bar-new-tab-to)
                 ("n" tab-duplicate tab-bar-duplicate-tab) ("0" tab-close tab-bar-close-tab)
                 ("1" tab-close-other tab-bar-close-other-tabs)
                 ("u" tab-undo tab-bar-undo-close-tab)
                 ("o" tab-next tab-bar-switch-to-next-tab) ("\r" tab-switch tab-bar-switch-to-tab)
                 ("O" tab-previous tab-bar-switch-to-prev-tab) ("r" tab-rename tab-bar-rename-tab)
                 ("m" tab-move tab-bar-move-tab) ("M" tab-move-to tab-bar-move-tab-to)
                 ("G" tab-group tab-bar-change-tab-group) (nil tab-select tab-bar-select-tab)
                 (nil tab-last tab-bar-switch-to-last-tab)
                 (nil tab-recent tab-bar-switch-to-recent-tab)
                 (nil tab-close-group tab-bar-close-group-tabs)
                 ("^f" tab-detach tab-bar-detach-tab)
                 (nil tab-window-detach tab-bar-move-window-to-tab)
                 (nil tab-bar-select-tab-by-name tab-bar-switch-to-tab)))
  (fset alias command)
  (when key
    (define-key tab-prefix-map key alias)))

;;;###autoload (define-key tab-prefix-map "b" #'switch-to-buffer-other-tab)
;;;###autoload (define-key tab-prefix-map "f" #'find-file-other-tab)
;;;###autoload (define-key tab-prefix-map "\C-f" #'find-file-other-tab)
;;;###autoload (define-key tab-prefix-map "t" #'other-tab-prefix)

(provide 'tab-bar)
;;; tab-bar.el ends here
