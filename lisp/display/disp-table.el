;;; disp-table.el --- Display tables and glyph codes  -*- lexical-binding: t -*-

;;; Commentary:

;; A display table maps a character to a vector of glyphs to show instead.  Its extra slots
;; hold the marks that redisplay draws by itself.

;;; Code:

;;;###autoload (put 'display-table 'char-table-extra-slots 6)

(defconst display-table--slots '(truncation wrap escape control selective-display vertical-border)
  "The names of a display table's extra slots, in order.")

;;;###autoload
(defvar glyph-table nil
  "A table that older programs set to name terminal glyphs.  Redisplay has no use for it.")

;;;###autoload
(defun make-display-table ()
  "A new display table that changes nothing."
  (make-char-table 'display-table nil))

(defun display-table--index (slot)
  "The number of SLOT, which is the name of an extra slot or its number."
  (or (if (integerp slot) slot (seq-position display-table--slots slot))
      (error "Invalid display-table slot name: %s" slot)))

;;;###autoload
(defun display-table-slot (display-table slot)
  "The value of the extra SLOT of DISPLAY-TABLE.
SLOT is `truncation', `wrap', `escape', `control', `selective-display' or
`vertical-border', or the number of one of these."
  (char-table-extra-slot display-table (display-table--index slot)))

;;;###autoload
(defun set-display-table-slot (display-table slot value)
  "Put VALUE in the extra SLOT of DISPLAY-TABLE.  See `display-table-slot'."
  (set-char-table-extra-slot (or display-table (display-table--standard))
                             (display-table--index slot) value))

;;;###autoload
(defun make-glyph-code (char &optional face)
  "A glyph that shows CHAR in FACE."
  (let ((id (if face (face-id face) 0)))
    (if (< id 64) (logior char (ash id 22)) (cons char id))))

;;;###autoload
(defun glyph-char (glyph)
  "The character of GLYPH."
  (if (consp glyph) (car glyph) (logand glyph #x3fffff)))

;;;###autoload
(defun glyph-face (glyph)
  "The face of GLYPH, or nil if it has none."
  (let ((id (if (consp glyph) (cdr glyph) (ash glyph -22))))
    (and (> id 0) (seq-find (lambda (face) (= (face-id face) id)) (face-list)))))

(defun display-table--standard ()
  "The value of `standard-display-table', which is given one if it is nil."
  (or standard-display-table (setq standard-display-table (make-display-table))))

;;;###autoload
(defun standard-display-ascii (c s)
  "Show the character C as the string S."
  (aset (display-table--standard) c (vconcat s)))

;;;###autoload
(defun standard-display-underline (c uc)
  "Show the character C as the character UC, underlined."
  (aset (display-table--standard) c (vector (make-glyph-code uc 'underline))))

;;;###autoload
(defun standard-display-default (l h)
  "Show the characters from L to H in the usual way."
  (set-char-table-range (display-table--standard) (cons l h) nil))

;;;###autoload
(defun standard-display-unicode-special-glyphs ()
  "Draw the borders between windows with a box-drawing character."
  (interactive)
  (set-display-table-slot nil 'vertical-border ?│))

;;;; Glyphless characters

(defconst glyphless--groups
  '((c0-control (0 . 8) (11 . 31))
    (c1-control (#x80 . #x9f))
    (variation-selectors (#xfe00 . #xfe0f))
    (bidi-control (#x202a . #x202e) (#x2066 . #x2069))
    (format-control (#x600 . #x605) (#x200b . #x200f) (#x202a . #x202e) (#x2060 . #x206f)
                    (#xfeff . #xfeff) (#xfff9 . #xfffb) (#xe0001 . #xe007f)))
  "The groups that `glyphless-char-display-control' can name, with their ranges of characters.")

;;;###autoload
(defun update-glyphless-char-display (&optional variable value)
  "Make `glyphless-char-display' follow `glyphless-char-display-control'.
If VARIABLE is non-nil, first set it to VALUE."
  (when variable
    (set-default variable value))
  (pcase-dolist (`(,group . ,method) glyphless-char-display-control)
    (unless (memq method '(zero-width thin-space empty-box acronym hex-code))
      (error "Invalid glyphless character display method: %s" method))
    (if (eq group 'no-font)
        (set-char-table-extra-slot glyphless-char-display 0 method)
      (dolist (range (cdr (or (assq group glyphless--groups)
                              (error "Invalid glyphless character group: %s" group))))
        (set-char-table-range glyphless-char-display range method)))))

(defcustom glyphless-char-display-control
  '((format-control . thin-space) (variation-selectors . thin-space) (no-font . hex-code))
  "An alist of (GROUP . METHOD): how to show groups of characters that have no glyph.
See `glyphless-char-display' for the methods.  Set this with `setopt'."
  :type '(alist :key-type symbol :value-type symbol)
  :initialize #'custom-initialize-default
  :set #'update-glyphless-char-display
  :group 'display)

;;;###autoload (custom-autoload 'glyphless-char-display-control "disp-table")

(provide 'disp-table)
;;; disp-table.el ends here
