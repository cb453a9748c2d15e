;;; display-options.el --- Fonts, fringes and text direction  -*- lexical-binding: t -*-

;;; Commentary:

;; Init files and packages set these options and ask these questions whatever the display.
;; A terminal has one font, no fringes and one direction of text, and the answers say so.

;;; Code:

;;;; Options that only a graphic display heeds

(defvar-local line-spacing nil "Extra pixels between lines on a graphic display.")
(defvar-local left-fringe-width nil "The width of the left fringe on a graphic display.")
(defvar-local right-fringe-width nil "The width of the right fringe on a graphic display.")
(defvar-local fringes-outside-margins nil "Non-nil to put fringes outside the margins.")
(defvar-local fringe-indicator-alist
    (list (list 'truncation 'left-arrow 'right-arrow)
          (list 'continuation 'left-curly-arrow 'right-curly-arrow)
          (cons 'overlay-arrow 'right-triangle) (cons 'empty-line 'empty-line))
  "The bitmaps for the marks that fringes show.")
(defvar-local fringe-cursor-alist nil "The bitmaps for a cursor that is in a fringe.")
(defvar-local indicate-empty-lines nil "Non-nil to mark rows after the text in a fringe.")
(defvar-local indicate-buffer-boundaries nil "Where fringes mark the ends of the buffer.")
(defvar-local vertical-scroll-bar t "The side of the scroll bar on a graphic display.")
(defvar-local horizontal-scroll-bar t "Whether a graphic display has a scroll bar below.")
(defvar-local cursor-in-non-selected-windows t "The cursor of other windows on a graphic display.")
(defvar overflow-newline-into-fringe t "Non-nil if the end of a full line may be in a fringe.")
(defvar x-stretch-cursor nil "Non-nil for a cursor as wide as a tab on a graphic display.")
(defvar auto-window-vscroll t "Non-nil to scroll by parts of lines taller than their window.")
(defvar make-cursor-line-fully-visible t "Non-nil to scroll a partly hidden cursor into view.")
(defvar display-hourglass t "Non-nil for a busy mouse pointer on a graphic display.")
(defvar inhibit-compacting-font-caches nil
  "Non-nil to keep the fonts of a graphic display loaded.")
(defvar face-font-rescale-alist nil "Factors by which a graphic display scales fonts.")
(defvar face-font-family-alternatives nil "Font families to try in place of missing ones.")
(defvar face-ignored-fonts nil "Regexps for fonts that a graphic display must not use.")

;;;; Options that trade accuracy for speed, which redisplay here has no need to do

(defvar fast-but-imprecise-scrolling nil "Non-nil if scrolling may skip fontification.")
(defvar redisplay-skip-fontification-on-input nil "Non-nil if input may put off fontification.")
(defvar redisplay-dont-pause t "Non-nil if redisplay goes on when input arrives.")
(defvar line-number-display-limit-width 200 "The line length above which counting lines may stop.")

;;;; Direction and shaping

(defvar-local bidi-display-reordering t "Non-nil to allow reordering; text is shown in order.")
(defvar-local bidi-paragraph-direction nil "The direction asked for this buffer's paragraphs.")
(defvar-local bidi-paragraph-start-re nil "A regexp for the start of a bidirectional paragraph.")
(defvar-local bidi-paragraph-separate-re nil "A regexp between bidirectional paragraphs.")
(defvar bidi-inhibit-bpa nil "Non-nil to leave brackets out of bidirectional reordering.")

(defvar composition-function-table (make-char-table nil)
  "The rules by which a graphic display shapes characters into ligatures.")

(defun current-bidi-paragraph-direction (&optional _buffer)
  "Return `left-to-right', the direction in which all text is shown."
  'left-to-right)

(defun bidi-string-mark-left-to-right (str)
  "Return STR, which needs no mark to be shown from left to right."
  (if (stringp str) str (signal 'wrong-type-argument (list 'stringp str))))

;;;; Fonts

(defun line-pixel-height ()
  "The height of point's row, counting a line as a pixel."
  1)

(defalias 'default-line-height #'line-pixel-height)
(defalias 'default-font-height #'line-pixel-height)

(defun default-font-width ()
  "The width of a character, counting a column as a pixel."
  1)

(defun font-family-list (&optional _frame)
  "The font families to choose from, of which a terminal has none."
  nil)

(defun find-font (_font-spec &optional _frame)
  "A font that fits a spec, of which a terminal has none."
  nil)

(defalias 'list-fonts #'find-font)

(defun font-spec (&rest args)
  "An object that stands for a font with the properties ARGS."
  (record 'font-spec args))

(defun fontp (object &optional extra-type)
  "Non-nil if OBJECT came from `font-spec', and EXTRA-TYPE asks for no other kind of font."
  (and (eq (type-of object) 'font-spec) (memq extra-type '(nil font-spec)) t))

(defun font-get (font key)
  "The value of the property KEY of FONT."
  (plist-get (aref font 1) key))

;;;; The cursor

(defvar visible-cursor t "Non-nil to let the terminal make its cursor very visible.")

(defcustom idle-update-delay 0.5
  "The seconds of idleness after which modes bring what they show up to date."
  :type 'number :group 'display)

(provide 'display-options)
;;; display-options.el ends here
