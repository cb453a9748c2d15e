;;; graphical-settings.el --- Settings for what a terminal lacks  -*- lexical-binding: t -*-

;;; Commentary:

;; Init files are written for graphical frames too.  Their settings of fonts, dividers
;; and tool bars are accepted and remembered, and show nowhere.

;;; Code:

;;;###autoload (defvar window-divider-default-places 'right-only "Where dividers would go.")
;;;###autoload (defvar window-divider-default-right-width 6 "A divider's width, in pixels.")
;;;###autoload (defvar window-divider-default-bottom-width 6 "A divider's height, in pixels.")

;;;###autoload
(define-minor-mode window-divider-mode
  "Ask for dividers between windows.  A terminal has its one-column borders instead."
  :global t :group 'windows)

(defvar blink-cursor-interval 0.5 "Seconds for a blink; a terminal keeps its own pace.")
(defvar blink-cursor-delay 0.5 "Seconds before blinking starts; a terminal decides that itself.")
(defvar blink-cursor-blinks 10 "How many times to blink; a terminal decides that itself.")

;;;###autoload
(define-minor-mode blink-cursor-mode
  "Ask for a blinking cursor.  Whether it blinks is up to the terminal."
  :global t :group 'frames)

;;;###autoload
(defun set-fontset-font (_fontset _characters _font-spec &optional _frame _add)
  "Leave the fonts of characters alone: only the terminal can choose them."
  nil)

;;;###autoload
(define-minor-mode auto-image-file-mode
  "Ask for image files to be shown as pictures, which a terminal cannot do."
  :global t :group 'files)

;;;###autoload
(define-minor-mode mouse-avoidance-mode
  "Ask for the mouse pointer to be kept away from point.  Only the terminal can move it."
  :global t :group 'mouse)

;;;###autoload
(define-minor-mode auto-composition-mode
  "Ask for ligatures, which are up to the terminal."
  :init-value t)

;;;###autoload
(defun set-frame-font (_font &optional _keep-size _frames _inhibit-customize)
  "Leave the font alone: only the terminal can choose it."
  (interactive "sFont name: ")
  nil)

;;;###autoload
(defun image-type-available-p (_type)
  "Return nil: a terminal shows no type of image."
  nil)

;;;###autoload
(defvar tool-bar-map (make-sparse-keymap)
  "Items for a graphical tool bar.  A terminal's toolbars come from `default-toolbar'.")

;;;###autoload
(defun tool-bar-local-item (_icon def key map &rest props)
  "Bind KEY in the graphical tool bar MAP to an item for DEF, with the properties PROPS."
  (define-key-after map (vector key) `(menu-item ,(symbol-name key) ,def ,@props)))

;;;###autoload
(defun tool-bar-add-item (icon def key &rest props)
  "Call `tool-bar-local-item' on `tool-bar-map' with ICON, DEF, KEY and PROPS."
  (apply #'tool-bar-local-item icon def key tool-bar-map props))

;;;###autoload
(defun tool-bar-local-item-from-menu (command icon in-map &optional _from-map &rest props)
  "Add an item for COMMAND to the graphical tool bar IN-MAP, with ICON and PROPS."
  (apply #'tool-bar-local-item icon command command in-map props))

;;;###autoload
(defun tool-bar-add-item-from-menu (command icon &optional map &rest props)
  "Call `tool-bar-local-item-from-menu' on `tool-bar-map' with COMMAND, ICON, MAP and PROPS."
  (apply #'tool-bar-local-item-from-menu command icon tool-bar-map map props))

(defun frame--toggle-fullscreen (frame value)
  "Switch FRAME's `fullscreen' parameter between VALUE and nil."
  (set-frame-parameter frame 'fullscreen
                       (and (not (eq (frame-parameter frame 'fullscreen) value)) value)))

;;;###autoload
(defun toggle-frame-maximized (&optional frame)
  "Toggle whether FRAME asks to be maximized.  It fills the terminal regardless."
  (interactive)
  (frame--toggle-fullscreen frame 'maximized))

;;;###autoload
(defun toggle-frame-fullscreen (&optional frame)
  "Toggle whether FRAME asks for the whole screen.  It fills the terminal regardless."
  (interactive)
  (frame--toggle-fullscreen frame 'fullboth))

;;;###autoload (define-key global-map [f11] #'toggle-frame-fullscreen)
;;;###autoload (define-key global-map [M-f10] #'toggle-frame-maximized)

(defvar use-file-dialog t "Has no effect on a terminal.")
(defvar make-pointer-invisible t "Has no effect on a terminal.")
(defvar x-underline-at-descent-line nil "Has no effect on a terminal.")
(defvar underline-minimum-offset 1 "Has no effect on a terminal.")
(defvar blink-cursor-alist nil "Has no effect on a terminal.")
(defvar face-font-selection-order '(:width :height :weight :slant) "Has no effect on a terminal.")
(defvar dnd-protocol-alist nil "Has no effect on a terminal.")

;;;###autoload (defvar frame-resize-pixelwise nil "Has no effect on a terminal.")
;;;###autoload (defvar frame-inhibit-implied-resize t "Has no effect on a terminal.")
;;;###autoload (defvar focus-follows-mouse nil "Has no effect on a terminal.")

;;;###autoload (define-key esc-map [f10] 'toggle-frame-maximized)

(provide 'graphical-settings)
;;; graphical-settings.el ends here
