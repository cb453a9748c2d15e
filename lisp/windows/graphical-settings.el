;;; graphical-settings.el --- Settings for what a terminal lacks  -*- lexical-binding: t -*-

;;; Commentary:

;; Init files are written for graphical frames too.  Their settings of fonts, fringes,
;; scroll bars, dividers and tooltips are accepted and remembered, and show nowhere.

;;; Code:

;;;###autoload
(define-minor-mode scroll-bar-mode
  "Ask for vertical scroll bars, which a terminal does not show."
  :global t :group 'frames)

;;;###autoload
(define-minor-mode horizontal-scroll-bar-mode
  "Ask for horizontal scroll bars, which a terminal does not show."
  :global t :group 'frames)

;;;###autoload
(defun set-scroll-bar-mode (value)
  "Ask for scroll bars on the side VALUE, or for none if it is nil."
  (setq scroll-bar-mode value))

;;;###autoload
(defun toggle-scroll-bar (arg)
  "Ask for scroll bars on the selected frame if ARG is positive, or toggle if it is nil."
  (interactive "P")
  (set-frame-parameter nil 'vertical-scroll-bars
                       (and (if arg
                                (> (prefix-numeric-value arg) 0)
                              (not (frame-parameter nil 'vertical-scroll-bars)))
                            'right)))

;;;###autoload
(defun frame-current-scroll-bars (&optional _frame)
  "Return (nil . nil), since a terminal has neither kind of scroll bar."
  (cons nil nil))

;;;###autoload
(defun window-current-scroll-bars (&optional window)
  "Return the `frame-current-scroll-bars' of WINDOW's frame."
  (frame-current-scroll-bars (window-frame window)))

;;;###autoload
(define-minor-mode tooltip-mode
  "Ask for help in tooltips.  A terminal shows it in the echo area regardless."
  :global t :group 'frames)

;;;###autoload
(defun tooltip-show (text &rest _appearance)
  "Show TEXT in the echo area, which stands in for a tooltip."
  (message "%s" text))

;;;###autoload
(defun tooltip-hide (&optional _ignored)
  "Return nil, since no tooltip is ever open on a terminal."
  nil)

;;;###autoload (defvar window-divider-default-places 'right-only "Where dividers would go.")
;;;###autoload (defvar window-divider-default-right-width 6 "A divider's width, in pixels.")
;;;###autoload (defvar window-divider-default-bottom-width 6 "A divider's height, in pixels.")

;;;###autoload
(define-minor-mode window-divider-mode
  "Ask for dividers between windows.  A terminal has its one-column borders instead."
  :global t :group 'windows)

;;;###autoload
(define-minor-mode pixel-scroll-precision-mode
  "Ask for scrolling by parts of a line, which a terminal cannot do."
  :global t :group 'windows)

(defvar blink-cursor-interval 0.5 "Seconds for a blink; a terminal keeps its own pace.")
(defvar blink-cursor-delay 0.5 "Seconds before blinking starts; a terminal decides that itself.")
(defvar blink-cursor-blinks 10 "How many times to blink; a terminal decides that itself.")

;;;###autoload
(define-minor-mode blink-cursor-mode
  "Ask for a blinking cursor.  Whether it blinks is up to the terminal."
  :global t :group 'frames)

;;;###autoload
(defvar fringe-mode nil
  "The fringe widths last asked for.  A terminal has no fringes.")

;;;###autoload
(defun set-fringe-mode (value)
  "Ask for fringes of the widths VALUE, which a terminal does not show."
  (setq fringe-mode value))

;;;###autoload
(defun fringe-mode (&optional mode)
  "Ask for fringes of the widths MODE, which a terminal does not show."
  (interactive)
  (set-fringe-mode mode))

;;;###autoload (autoload 'set-fringe-style "graphical-settings")
(defalias 'set-fringe-style #'fringe-mode)

;;;###autoload
(defun fringe-columns (_side &optional _real)
  "Return 0, the columns that a fringe takes on a terminal."
  0)

;;;###autoload
(defun define-fringe-bitmap (bitmap bits &optional _height _width _align)
  "Record BITS as the fringe picture BITMAP, and return BITMAP."
  (put bitmap 'fringe bits)
  bitmap)

;;;###autoload
(defun destroy-fringe-bitmap (bitmap)
  "Forget the fringe picture BITMAP."
  (put bitmap 'fringe nil))

;;;###autoload
(defun fringe-bitmap-p (symbol)
  "Return non-nil if SYMBOL has been defined as a fringe picture."
  (get symbol 'fringe))

;;;###autoload
(defun set-fringe-bitmap-face (bitmap &optional face)
  "Record FACE as the face of the fringe picture BITMAP."
  (put bitmap 'fringe-face face)
  nil)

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
;;;###autoload (defvar frame-resize-pixelwise nil "Has no effect on a terminal.")
;;;###autoload (defvar frame-inhibit-implied-resize t "Has no effect on a terminal.")
;;;###autoload (defvar focus-follows-mouse nil "Has no effect on a terminal.")

;;;###autoload (define-key esc-map [f10] 'toggle-frame-maximized)

(provide 'fringe)
(provide 'scroll-bar)
(provide 'tooltip)
(provide 'graphical-settings)
;;; graphical-settings.el ends here
