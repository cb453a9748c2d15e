;;; tty-menu.el --- Drawing and running one text menu  -*- lexical-binding: t -*-

;;; Commentary:

;; A menu is two child frames, for its title and its items, that live only while
;; `tty-menu--run' waits for a choice.

;;; Code:

(eval-when-compile (require 'cl-lib))

(defvar-keymap tty-menu-navigation-map
  :doc "What keys do in a text menu.  The bindings name actions, and are not commands."
  "<down>" 'tty-menu-next-item "C-n" 'tty-menu-next-item "<wheel-down>" 'tty-menu-next-item
  "<up>" 'tty-menu-prev-item "C-p" 'tty-menu-prev-item "<wheel-up>" 'tty-menu-prev-item
  "<right>" 'tty-menu-next-menu "C-f" 'tty-menu-next-menu
  "<left>" 'tty-menu-prev-menu "C-b" 'tty-menu-prev-menu
  "<home>" 'tty-menu-first-item "<end>" 'tty-menu-last-item
  "RET" 'tty-menu-select "C-j" 'tty-menu-select "<return>" 'tty-menu-select
  "C-g" 'tty-menu-exit "ESC" 'tty-menu-exit "<escape>" 'tty-menu-exit "<f10>" 'tty-menu-exit)

(cl-defstruct (tty-menu--row (:constructor tty-menu--make-row) (:copier nil))
  "A menu item as it was when the menu opened."
  item definition enabled button label keys)

;;;; Text

(defun tty-menu--button (item)
  "Return the check box or radio button to draw for ITEM, or nil."
  (pcase (menu--item-property item :button)
    (`(:toggle . ,on) (if (menu--eval on) "[X] " "[ ] "))
    (`(:radio . ,on) (if (menu--eval on) "(*) " "( ) "))))

(defun tty-menu--keys (item definition)
  "Return the description of a key that does the same as ITEM, which runs DEFINITION."
  (let ((keys (menu--item-property item :keys)))
    (when (functionp keys)
      (setq keys (funcall keys)))
    (cond ((stringp keys) (substring-no-properties (substitute-command-keys keys)))
          ((and (symbolp definition) (commandp definition) (not (eq definition 'ignore)))
           (when-let* ((key (where-is-internal definition nil t)))
             (key-description key))))))

(defun tty-menu--row (item)
  "Work out how ITEM looks in the current buffer."
  (let ((definition (menu--item-definition item)))
    (tty-menu--make-row
     :item item
     :definition definition
     :enabled (and definition (menu--item-enabled-p item))
     :button (tty-menu--button item)
     :label (cond ((menu--separator-p item) "--")
                  (t (concat (replace-regexp-in-string "[\0-\37]" " " (menu--item-label item))
                             (and (keymapp definition) " >"))))
     :keys (tty-menu--keys item definition))))

(defun tty-menu--widest (strings)
  "Return the width of the widest of STRINGS."
  (apply #'max 0 (mapcar #'string-width strings)))

(defun tty-menu--lines (rows)
  "Return the text of each of ROWS, with the buttons and the keys in columns."
  (let* ((blank (and (window--find #'tty-menu--row-button rows) "    "))
         (labels (mapcar (lambda (row)
                           (concat (and (not (menu--separator-p (tty-menu--row-item row)))
                                        (or (tty-menu--row-button row) blank))
                                   (tty-menu--row-label row)))
                         rows))
         (width (+ (tty-menu--widest labels) 2)))
    (mapcar (lambda (row)
              (let ((label (pop labels))
                    (keys (tty-menu--row-keys row)))
                (concat label (and keys (make-string (- width (string-width label)) ?\s)) keys)))
            rows)))

;;;; Panels

(defun tty-menu--open-panel (lines faces left top height)
  "Show LINES in FACES at LEFT and TOP, HEIGHT rows tall, and return the window."
  (with-current-buffer (generate-new-buffer " *menu*" t)
    (dolist (line lines)
      (insert (propertize (concat " " line "\n") 'face (list '(:extend t) (pop faces)))))
    (goto-char (point-min))
    (setq-local mode-line-format nil header-line-format nil tab-line-format nil
                truncate-lines t display-line-numbers nil show-trailing-whitespace nil
                cursor-in-non-selected-windows nil scroll-margin 0 scroll-conservatively 101)
    (let ((window (frame-root-window
                   (make-terminal-frame
                    `((parent-frame . ,(frame-root-frame)) (minibuffer . nil) (undecorated . t)
                      (no-other-frame . t) (left . ,left) (top . ,top)
                      (width . ,(min (+ (tty-menu--widest lines) 2)
                                     (frame-width (frame-root-frame))))
                      (height . ,height))))))
      (set-window-buffer window (current-buffer) t)
      window)))

(defun tty-menu--close-panel (window)
  "Remove the panel that WINDOW belongs to, and its buffer."
  (let ((buffer (window-buffer window))
        (delete-frame-functions nil)
        (after-delete-frame-functions nil))
    (delete-frame (window-frame window))
    (kill-buffer buffer)))

(defun tty-menu--face (row)
  "Return the face for ROW."
  (if (or (tty-menu--row-enabled row) (menu--separator-p (tty-menu--row-item row)))
      'tty-menu-enabled-face
    'tty-menu-disabled-face))

(defun tty-menu--highlight (overlay index row)
  "Move point and OVERLAY to line INDEX of the current buffer, and show the help for ROW."
  (goto-char (point-min))
  (forward-line index)
  (move-overlay overlay (point) (line-beginning-position 2))
  (let ((help (menu--item-property (tty-menu--row-item row) :help))
        (message-log-max nil))
    (message (and (stringp help) "%s") help)))

;;;; Input

(defun tty-menu--index-at (event)
  "Return the line of the selected window that the mouse EVENT ends on, or nil."
  (let ((position (event-end event)))
    (and (eq (posn-window position) (selected-window))
         (posn-point position)
         (1- (line-number-at-pos (posn-point position))))))

(defun tty-menu--action (event)
  "Return what EVENT does in a menu: an action's name, a line, or (click . LINE)."
  (let ((line (and (consp event) (tty-menu--index-at event))))
    (cond ((atom event) (lookup-key tty-menu-navigation-map (vector event)))
          ((lookup-key tty-menu-navigation-map (vector (event-basic-type event))))
          ((or (mouse-movement-p event) (memq 'down (event-modifiers event))) line)
          (line (cons 'click line))
          ((mouse-event-p event) 'outside))))

(defun tty-menu--choose (rows held)
  "Let the user choose among ROWS, which the selected window shows.
HELD says that a mouse button is still down.  The value is as for `tty-menu--run'."
  (let ((overlay (make-overlay 1 1))
        (last (1- (length rows)))
        (index 0)
        (result nil))
    (overlay-put overlay 'face '((:extend t) tty-menu-selected-face))
    (while (not result)
      (tty-menu--highlight overlay index (nth index rows))
      (let* ((event (track-mouse (read-key nil t)))
             (action (tty-menu--action event))
             (chosen nil))
        (pcase action
          ('tty-menu-next-item (setq index (if (= index last) 0 (1+ index))))
          ('tty-menu-prev-item (setq index (if (= index 0) last (1- index))))
          ('tty-menu-first-item (setq index 0))
          ('tty-menu-last-item (setq index last))
          ('tty-menu-select (setq chosen t))
          ((or 'tty-menu-next-menu 'tty-menu-prev-menu 'tty-menu-exit) (setq result action))
          ('outside (setq result (and (not held) event)))
          ((pred integerp) (setq index (min action last)))
          (`(click . ,line) (setq index (min line last) chosen (not (eq held t)))))
        (setq held (and held (mouse-movement-p event) 'moved))
        (when (and chosen (tty-menu--row-enabled (nth index rows)))
          (setq result (nth index rows)))))
    result))

(defun tty-menu--run (title items x y &optional held)
  "Show a menu of ITEMS under TITLE, starting at column X and row Y, and wait.
Return the `tty-menu--row' chosen; a click outside; `tty-menu-next-menu',
`tty-menu-prev-menu' or `tty-menu-exit'.  HELD says that a mouse button is down."
  (let* ((rows (mapcar #'tty-menu--row (or items '((nil "(empty)" nil)))))
         (lines (tty-menu--lines rows))
         (heading (and title (list (concat title " >"))))
         (screen (frame-root-frame))
         (bottom (1- (frame-total-lines screen)))
         (height (max 1 (min (length rows) (- bottom (length heading)))))
         (top (max (length heading) (min y (- bottom height))))
         (left (max 0 (min (1- x)
                           (- (frame-width screen) (tty-menu--widest (append heading lines)) 2))))
         (panels nil))
    (unwind-protect
        (progn
          (when heading
            (push (tty-menu--open-panel heading '((tty-menu-selected-face tty-menu-enabled-face))
                                        left (1- top) 1)
                  panels))
          (push (tty-menu--open-panel lines (mapcar #'tty-menu--face rows) left top height) panels)
          (with-selected-window (car panels)
            (tty-menu--choose rows held)))
      (mapc #'tty-menu--close-panel panels)
      (message nil))))

(provide 'tty-menu)
;;; tty-menu.el ends here
