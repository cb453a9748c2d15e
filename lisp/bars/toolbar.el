;;; toolbar.el --- What the toolbars hold, and where they are  -*- lexical-binding: t -*-

;;; Commentary:

;; Each edge of a frame has specifiers for its toolbar's buttons, thickness and visibility.
;; Those of one edge fall back on the `default-' ones.  toolbar-buttons.el draws them.

;;; Code:

(require 'specifier)

(define-specifier default-toolbar 'toolbar nil
  "The buttons of the toolbar at `default-toolbar-position'.
A value is a list of [GLYPHS COMMAND ENABLED HELP] for buttons and
\[:style 2d :size CELLS] for blank areas; what follows a nil is flush right.
GLYPHS is from `toolbar-make-button-list', or a variable that holds such a list.
ENABLED is a form, and HELP a string or nil.")
(define-specifier default-toolbar-height 'natnum 1 "The rows of a horizontal default toolbar.")
(define-specifier default-toolbar-width 'natnum 10 "The columns of a vertical default toolbar.")
(define-specifier default-toolbar-visible-p 'boolean t "Whether the default toolbar shows.")
(define-specifier toolbar-buttons-captioned-p 'boolean nil "Whether buttons show their captions.")

(define-specifier top-toolbar 'toolbar default-toolbar "The buttons of the top toolbar.")
(define-specifier top-toolbar-height 'natnum default-toolbar-height "The top toolbar's rows.")
(define-specifier top-toolbar-visible-p 'boolean default-toolbar-visible-p
  "Whether the top toolbar shows.")
(define-specifier bottom-toolbar 'toolbar nil "The buttons of the bottom toolbar.")
(define-specifier bottom-toolbar-height 'natnum 0 "The bottom toolbar's rows.")
(define-specifier bottom-toolbar-visible-p 'boolean t "Whether the bottom toolbar shows.")
(define-specifier left-toolbar 'toolbar nil "The buttons of the left toolbar.")
(define-specifier left-toolbar-width 'natnum 0 "The left toolbar's columns.")
(define-specifier left-toolbar-visible-p 'boolean t "Whether the left toolbar shows.")
(define-specifier right-toolbar 'toolbar nil "The buttons of the right toolbar.")
(define-specifier right-toolbar-width 'natnum 0 "The right toolbar's columns.")
(define-specifier right-toolbar-visible-p 'boolean t "Whether the right toolbar shows.")

(defconst toolbar--edges
  `((top ,top-toolbar ,top-toolbar-height ,top-toolbar-visible-p)
    (bottom ,bottom-toolbar ,bottom-toolbar-height ,bottom-toolbar-visible-p)
    (left ,left-toolbar ,left-toolbar-width ,left-toolbar-visible-p)
    (right ,right-toolbar ,right-toolbar-width ,right-toolbar-visible-p))
  "For each edge, the specifiers of its toolbar's buttons, thickness and visibility.")

(defun default-toolbar-position ()
  "Return the edge where `default-toolbar' shows: `top', `bottom', `left' or `right'."
  (car (window--find (lambda (edge) (specifier-fallback (cadr edge))) toolbar--edges)))

(defun set-default-toolbar-position (position)
  "Show `default-toolbar' at POSITION: `top', `bottom', `left' or `right'."
  (unless (assq position toolbar--edges)
    (error "Invalid toolbar position: %S" position))
  (pcase-dolist (`(,edge ,buttons ,thickness ,visible) toolbar--edges)
    (let ((chosen (eq edge position)))
      (specifier--set-fallback buttons (and chosen default-toolbar))
      (specifier--set-fallback visible (if chosen default-toolbar-visible-p t))
      (specifier--set-fallback thickness (cond ((not chosen) 0)
                                               ((memq edge '(top bottom)) default-toolbar-height)
                                               (t default-toolbar-width)))))
  position)

(defun toolbar--thickness (edge)
  "Return the rows or columns that the toolbar at EDGE takes for the selected window."
  (pcase-let ((`(,buttons ,thickness ,visible) (cdr (assq edge toolbar--edges))))
    (if (and (specifier-instance buttons) (specifier-instance visible))
        (specifier-instance thickness)
      0)))

(defun toolbar--enable ()
  "Have redisplay look after the toolbars, which it need not until one is specified."
  (setq toolbar-thickness-function #'toolbar--thickness))

(add-hook 'specifier-change-hook #'toolbar--enable)

(defun make-glyph (text)
  "Return a glyph that shows the string TEXT, for a toolbar button."
  (unless (stringp text)
    (signal 'wrong-type-argument (list 'stringp text)))
  (record 'glyph text))

(defun glyphp (object)
  "Return non-nil if OBJECT is a value of `make-glyph'."
  (eq (type-of object) 'glyph))

(defconst initial-toolbar-spec
  '([(#s(glyph "Open")) find-file t "Open a file"]
    [(#s(glyph "Save")) save-buffer (buffer-modified-p) "Save this buffer"]
    [(#s(glyph "Undo")) undo (not buffer-read-only) "Undo the last change"]
    [(#s(glyph "Cut")) kill-region (and mark-active (not buffer-read-only)) "Kill the region"]
    [(#s(glyph "Copy")) kill-ring-save mark-active "Copy the region"]
    [(#s(glyph "Paste")) yank (not buffer-read-only) "Insert the last text cut or copied"]
    [(#s(glyph "Search")) isearch-forward t "Search forward as you type"])
  "The buttons that `tool-bar-mode' puts in `default-toolbar'.")

(define-minor-mode tool-bar-mode
  "Show the standard buttons, `initial-toolbar-spec', in `default-toolbar'."
  :global t
  :group 'frames
  (cond (tool-bar-mode (set-specifier default-toolbar initial-toolbar-spec))
        ((eq (specifier-specs default-toolbar 'global) initial-toolbar-spec)
         (remove-specifier default-toolbar 'global))))

(provide 'tool-bar)
(provide 'toolbar)
;;; toolbar.el ends here
