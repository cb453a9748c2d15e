;;; faces.el --- Defining faces and working with their attributes  -*- lexical-binding: t -*-

;;; Commentary:

;; A face takes its attributes from specs: its `defface', the enabled themes and an override.
;; They are worked out when first needed, so defining a face costs next to nothing.

;;; Code:

;;;; Defining

(defmacro defface (face spec doc &rest args)
  "Define FACE as a customizable face that looks as SPEC says, and document it with DOC.
SPEC is a list of clauses (DISPLAY . ATTRIBUTES), of which the first that fits
the terminal applies; a `default' clause gives attributes to all of them.
ARGS are keywords as for `defcustom'.  A face that is defined already is kept."
  (declare (doc-string 3) (indent defun))
  `(custom-declare-face ',face ,spec ,doc ,@args))

(defmacro face-spec-by-depth (&rest rows)
  "Return a face spec made of ROWS, each (COLORS LIGHT [DARK]) or (t ATTRIBUTES...).
LIGHT and DARK are for those backgrounds on a terminal with that many COLORS; each
is a foreground color or a list of attributes."
  (let (spec)
    (dolist (row rows `',(nreverse spec))
      (if (eq (car row) t)
          (push row spec)
        (let ((backgrounds (and (cddr row) '(((background light)) ((background dark))))))
          (dolist (look (cdr row))
            (push `(((class color) (min-colors ,(car row)) ,@(pop backgrounds))
                    ,@(if (stringp look) (list :foreground look) look))
                  spec)))))))

(defun custom-declare-face (face spec doc &rest args)
  "Like `defface', with FACE, SPEC, DOC and ARGS evaluated."
  (unless (get face 'face-defface-spec)
    (face-spec-set face spec 'face-defface-spec)
    (push (cons 'defface face) current-load-list)
    (when doc
      (put face 'face-documentation doc))
    (when (fboundp 'custom-handle-all-keywords)
      (custom-handle-all-keywords face args 'custom-face)))
  face)

(defun face-spec-set (face spec &optional spec-type)
  "Give FACE the spec SPEC, defining FACE if need be.
SPEC-TYPE says which of its specs: `face-defface-spec', `customized-face',
`saved-face', or `face-override-spec' (also nil), which wins over the others.
`reset' drops all but the first of these."
  (setq face (or (get face 'face-alias) face))
  (let ((type (or spec-type 'face-override-spec)))
    (when (memq type '(face-defface-spec face-override-spec customized-face saved-face))
      (put face type spec))
    (when (memq type '(reset saved-face))
      (put face 'customized-face nil))
    (when (memq type '(reset saved-face customized-face))
      (put face 'face-override-spec nil))
    (unless (eq type 'face-override-spec)
      (put face 'face-modified nil)))
  (face-spec-recalc face nil))

(defun face-spec-set-2 (face frame face-attrs)
  "Give FACE on FRAME the attributes in the property list FACE-ATTRS."
  (apply #'set-face-attribute face frame face-attrs))

(defun face-set-after-frame-default (frame &optional _parameters)
  "Give the faces of FRAME the attributes that have been set for new frames."
  (dolist (face (face-list))
    (dolist (entry (face-all-attributes face))
      (unless (or (eq (cdr entry) 'unspecified)
                  (equal (cdr entry) (face-attribute face (car entry) frame)))
        (set-face-attribute face frame (car entry) (cdr entry))))))

(defun face-spec-reset-face (face &optional frame)
  "Make every attribute of FACE unspecified on FRAME."
  (dolist (entry face-attribute-name-alist)
    (set-face-attribute face frame (car entry) 'unspecified)))

(defun face-default-spec (face)
  "The spec that `defface' gave FACE."
  (get face 'face-defface-spec))

(defun face-user-default-spec (face)
  "The spec of FACE as the user has customized it, or else its standard one."
  (or (get face 'customized-face) (get face 'saved-face) (face-default-spec face)))

(defmacro define-obsolete-face-alias (obsolete-face current-face when)
  "Make OBSOLETE-FACE another name for CURRENT-FACE, out of date since version WHEN."
  `(progn (put ,obsolete-face 'face-alias ,current-face)
          (put ,obsolete-face 'obsolete-face (or ,when t))))

(defun facep (face)
  "Non-nil if FACE, a symbol or a string, names a face."
  (internal-lisp-face-p face))

(defun check-face (face)
  "Signal an error unless FACE names a face."
  (or (facep face) (error "Not a face: %s" face)))

(defun make-face (face)
  "Make FACE a face with no attributes, unless it is a face already.  Return FACE."
  (interactive "SMake face: ")
  (internal-make-lisp-face face)
  face)

(defalias 'make-empty-face #'make-face)

(defun copy-face (old-face new-face &optional frame new-frame)
  "Make NEW-FACE look like OLD-FACE, and return it.
With FRAME, copy how OLD-FACE looks there to NEW-FRAME, or to FRAME itself."
  (make-face new-face)
  (dolist (entry (face-all-attributes old-face (or frame (selected-frame))))
    (set-face-attribute new-face (and frame (or new-frame frame)) (car entry) (cdr entry)))
  new-face)

(defun face-name (face)
  "The name of FACE, as a string."
  (check-face face)
  (if (stringp face) face (symbol-name face)))

(defun face-documentation (face)
  "The documentation string of FACE, or nil."
  (get (or (get face 'face-alias) face) 'face-documentation))

(defun set-face-documentation (face string)
  "Make STRING the documentation of FACE."
  (put face 'face-documentation string))

(defalias 'face-doc-string #'face-documentation)
(defalias 'set-face-doc-string #'set-face-documentation)

(defun face-list-p (face-or-list)
  "Non-nil if FACE-OR-LIST is a list of faces rather than one face."
  (and (listp face-or-list)
       (not (keywordp (car face-or-list)))
       (not (memq (car face-or-list) '(foreground-color background-color)))))

;;;; Reading attributes

(defconst face-attribute-name-alist
  (mapcar (lambda (attribute) (cons attribute (substring (symbol-name attribute) 1)))
          '(:family :foundry :width :height :weight :slant :underline :overline :extend
                    :strike-through :box :inverse-video :foreground :background :stipple :inherit))
  "The face attributes, each with the name that prompts use for it.")

(defun face-attribute-relative-p (attribute value)
  "Non-nil if VALUE of the face ATTRIBUTE depends on the face underneath."
  (or (and (memq value '(unspecified :ignore-defface)) t)
      (and (eq attribute :height) (not (integerp value)))))

(defun face-attribute (face attribute &optional frame inherit)
  "The value of ATTRIBUTE in FACE on FRAME; FRAME t stands for new frames.
If INHERIT is non-nil, consult the faces that FACE inherits from.  If it is a
face or a list of faces, consult those as well."
  (let ((value (internal-get-lisp-face-attribute face attribute frame)))
    (when (and inherit (face-attribute-relative-p attribute value))
      (let ((parents (internal-get-lisp-face-attribute face :inherit frame)))
        (unless (eq parents 'unspecified)
          (setq value (condition-case nil
                          (face-attribute-merged-with attribute value parents frame)
                        (error value))))))
    (if (memq inherit '(nil t))
        value
      (face-attribute-merged-with attribute value inherit frame))))

(defun face-attribute-merged-with (attribute value faces &optional frame)
  "VALUE of ATTRIBUTE, laid over what FACES have on FRAME for as long as it is relative."
  (dolist (face (if (listp faces) faces (list faces)) value)
    (when (face-attribute-relative-p attribute value)
      (setq value (merge-face-attribute attribute value
                                        (face-attribute face attribute frame t))))))

(defmacro face-attribute-specified-or (value &rest body)
  "VALUE, unless it is `unspecified': then the value of BODY."
  (let ((result (make-symbol "value")))
    `(let ((,result ,value))
       (if (eq ,result 'unspecified) (progn ,@body) ,result))))

(defun face-all-attributes (face &optional frame)
  "An alist of every attribute of FACE on FRAME, or for new frames if that is nil."
  (mapcar (lambda (entry) (cons (car entry) (face-attribute face (car entry) (or frame t))))
          face-attribute-name-alist))

(defun face-attr-construct (face &optional _frame)
  "A property list of the attributes that FACE specifies."
  (mapcan (lambda (entry)
            (unless (eq (cdr entry) 'unspecified)
              (list (car entry) (cdr entry))))
          (face-all-attributes face (selected-frame))))

(defun face--specified (face attribute frame inherit)
  "Like `face-attribute' of FACE, ATTRIBUTE, FRAME and INHERIT, with nil for unspecified."
  (face-attribute-specified-or (face-attribute face attribute frame inherit) nil))

(defun face-foreground (face &optional frame inherit)
  "The foreground color of FACE, or nil.  See `face-attribute' for FRAME and INHERIT."
  (face--specified face :foreground frame inherit))

(defun face-background (face &optional frame inherit)
  "The background color of FACE, or nil.  See `face-attribute' for FRAME and INHERIT."
  (face--specified face :background frame inherit))

(defun face-stipple (face &optional frame inherit)
  "The stipple of FACE, or nil.  See `face-attribute' for FRAME and INHERIT."
  (face--specified face :stipple frame inherit))

(defun face-underline-p (face &optional frame inherit)
  "Non-nil if FACE underlines.  See `face-attribute' for FRAME and INHERIT."
  (face--specified face :underline frame inherit))

(defun face-inverse-video-p (face &optional frame inherit)
  "Non-nil if FACE swaps its colors.  See `face-attribute' for FRAME and INHERIT."
  (eq (face-attribute face :inverse-video frame inherit) t))

(defun face-extend-p (face &optional frame inherit)
  "Non-nil if FACE goes on past line ends.  See `face-attribute' for FRAME and INHERIT."
  (eq (face-attribute face :extend frame inherit) t))

(defun face-bold-p (face &optional frame inherit)
  "Non-nil if FACE is bold.  See `face-attribute' for FRAME and INHERIT."
  (memq (face-attribute face :weight frame inherit) '(semi-bold bold extra-bold ultra-bold)))

(defun face-italic-p (face &optional frame inherit)
  "Non-nil if FACE slants.  See `face-attribute' for FRAME and INHERIT."
  (memq (face-attribute face :slant frame inherit) '(italic oblique)))

(defun face-font (face &optional frame _character)
  "The font of FACE on FRAME, which on a terminal is nil.
If FRAME is t, a list of those of `bold' and `italic' that new frames give FACE."
  (check-face face)
  (when (eq frame t)
    (append (and (face-italic-p face t) '(italic)) (and (face-bold-p face t) '(bold)))))

(defun face-equal (face1 face2 &optional frame)
  "Non-nil if FACE1 and FACE2 have the same attributes on FRAME."
  (let ((frame (or frame (selected-frame))))
    (equal (face-all-attributes face1 frame) (face-all-attributes face2 frame))))

(defun face-nontrivial-p (face &optional frame)
  "Non-nil if FACE specifies any attribute on FRAME."
  (not (face-attr-match-p face nil frame)))

(defun face-differs-from-default-p (face &optional frame)
  "Non-nil if text in FACE looks different from plain text on FRAME."
  (catch 'differs
    (dolist (attribute '(:weight :slant :foreground :background :underline :strike-through
                                 :inverse-video))
      (let ((value (face-attribute face attribute frame t)))
        (when (and (not (eq value 'unspecified))
                   (not (equal value (face-attribute 'default attribute frame)))
                   (display-supports-face-attributes-p (list attribute value) frame))
          (throw 'differs t))))))

(defun face-attr-match-p (face attrs &optional frame)
  "Non-nil if FACE specifies on FRAME just the attributes in the property list ATTRS."
  (catch 'differs
    (dolist (entry (face-all-attributes face (or frame (selected-frame))) t)
      (let ((wanted (plist-member attrs (car entry))))
        (unless (equal (cdr entry) (if wanted (cadr wanted) 'unspecified))
          (throw 'differs nil))))))

(defun face-spec-match-p (face spec &optional frame)
  "Non-nil if FACE has on FRAME just the attributes that SPEC gives."
  (face-attr-match-p face (face-spec-choose spec frame) frame))

;;;; Setting attributes

(defun set-face-attribute (face frame &rest args)
  "Set attributes of FACE on FRAME from ARGS, which are keywords and values in turn.
FRAME nil means all frames, new ones too; t means only new ones.
A terminal shows :foreground, :background, :weight, :slant, :underline,
:strike-through, :inverse-video, :extend and :inherit.  It accepts and keeps
:family, :foundry, :font, :width, :height, :overline, :box and :stipple.
The value `unspecified' lets the face underneath show through."
  (while args
    (internal-set-lisp-face-attribute face (car args) (cadr args) (or frame 0))
    (setq args (cddr args))))

(defun set-face-foreground (face color &optional frame)
  "Make COLOR the foreground of FACE, on FRAME or everywhere."
  (interactive (face-read-face-and-color "Foreground"))
  (set-face-attribute face frame :foreground color))

(defun set-face-background (face color &optional frame)
  "Make COLOR the background of FACE, on FRAME or everywhere."
  (interactive (face-read-face-and-color "Background"))
  (set-face-attribute face frame :background color))

(defun set-face-underline (face underline &optional frame)
  "Make UNDERLINE the :underline attribute of FACE, on FRAME or everywhere."
  (set-face-attribute face frame :underline underline))

(defun set-face-inverse-video (face inverse-video-p &optional frame)
  "Make FACE swap its colors if INVERSE-VIDEO-P, on FRAME or everywhere."
  (set-face-attribute face frame :inverse-video inverse-video-p))

(defun set-face-bold (face bold-p &optional frame)
  "Make FACE bold if BOLD-P and else not, on FRAME or everywhere."
  (set-face-attribute face frame :bold bold-p))

(defun set-face-italic (face italic-p &optional frame)
  "Make FACE italic if ITALIC-P and else not, on FRAME or everywhere."
  (set-face-attribute face frame :italic italic-p))

(defun set-face-extend (face extend-p &optional frame)
  "Make FACE go on past line ends if EXTEND-P, on FRAME or everywhere."
  (set-face-attribute face frame :extend extend-p))

(defun set-face-stipple (face stipple &optional frame)
  "Make STIPPLE the stipple of FACE, on FRAME or everywhere.  A terminal shows none."
  (set-face-attribute face frame :stipple (or stipple 'unspecified)))

(defun set-face-font (face font &optional frame)
  "Make FONT the font of FACE, on FRAME or everywhere.  A terminal keeps to its own."
  (set-face-attribute face frame :font font))

(defalias 'set-face-bold-p #'set-face-bold)
(defalias 'set-face-italic-p #'set-face-italic)
(defalias 'set-face-underline-p #'set-face-underline)
(defalias 'set-face-inverse-video-p #'set-face-inverse-video)

(provide 'faces)
;;; faces.el ends here
