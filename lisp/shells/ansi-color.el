;;; ansi-color.el --- Terminal colour sequences as faces  -*- lexical-binding: t -*-

;;; Commentary:

;; Text may arrive in pieces, so a context holds the rendition in force and any sequence that
;; was cut short.  A rendition is (ATTRIBUTES FOREGROUND BACKGROUND): a list of the codes 1 to
;; 7, and two colours, each nil, a palette index or a string.

;;; Code:

(defgroup ansi-colors nil "Terminal colour sequences." :group 'processes)

(defface ansi-color-bold '((t :inherit bold)) "The face of bold output.")
(defface ansi-color-faint '((t :weight light)) "The face of faint output.")
(defface ansi-color-italic '((t :inherit italic)) "The face of italic output.")
(defface ansi-color-underline '((t :inherit underline)) "The face of underlined output.")
(defface ansi-color-slow-blink '((t :box (:line-width -1))) "The face of slowly blinking output.")
(defface ansi-color-fast-blink '((t :box (:line-width -1))) "The face of fast blinking output.")
(defface ansi-color-inverse '((t :inverse-video t)) "The face of output in reverse video.")

(defmacro ansi-color--define-palette (variable prefix &rest colors)
  "Define a face named after PREFIX for each of the eight COLORS, and VARIABLE to hold them."
  (declare (indent 2))
  (let ((faces (mapcar (lambda (name) (intern (format "%s-%s" prefix name)))
                       '(black red green yellow blue magenta cyan white))))
    `(progn
       ,@(mapcar (lambda (face)
                   (let ((color (pop colors)))
                     `(defface ,face '((t :foreground ,color :background ,color))
                        "The colours that stand for one entry of the terminal's palette.")))
                 faces)
       (defvar ,variable ,(vconcat faces) "The faces for eight entries of the palette."))))

(ansi-color--define-palette ansi-color-normal-colors-vector ansi-color
  "black" "red3" "green3" "yellow3" "blue2" "magenta3" "cyan3" "gray90")
(ansi-color--define-palette ansi-color-bright-colors-vector ansi-color-bright
  "gray30" "red2" "green2" "yellow2" "blue1" "magenta2" "cyan2" "white")

(defvar ansi-color-basic-faces-vector
  [nil ansi-color-bold ansi-color-faint ansi-color-italic ansi-color-underline
       ansi-color-slow-blink ansi-color-fast-blink ansi-color-inverse]
  "The faces for the rendition codes 0 to 7.")

(defcustom ansi-color-bold-is-bright nil
  "Non-nil means that bold text takes the bright form of its colour." :type 'boolean)

(defcustom ansi-color-for-comint-mode t
  "What comint does with colour sequences: t applies them, `filter' drops them, nil nothing."
  :type '(choice boolean (const filter)))

(defcustom ansi-color-for-compilation-mode t
  "Like `ansi-color-for-comint-mode', for `ansi-color-compilation-filter'."
  :type '(choice boolean (const filter)))

(defvar ansi-color-apply-face-function #'ansi-color-apply-overlay-face
  "The function that colours a stretch of a buffer.  It gets the start, the end and a face.")

(defconst ansi-color-control-seq-regexp "\e\\[[0-?]*[ -/]*[@-~]"
  "A regexp for a whole control sequence.")

(defconst ansi-color--fragment-regexp "\e\\(?:\\[[0-?]*[ -/]*\\)?\\'"
  "A regexp for a control sequence that the end of the text cuts short.")

(defvar-local ansi-color-context nil
  "What the string functions carry to their next call: nil or (RENDITION FRAGMENT).")

(defvar-local ansi-color-context-region nil
  "What the region functions carry to their next call: nil or (RENDITION MARKER).")

(defun ansi-color--update (rendition sequence)
  "Return what the control SEQUENCE makes of RENDITION."
  (pcase-let ((`(,attributes ,foreground ,background) rendition)
              (codes (and (string-match-p "\\`\e\\[[0-9;:]*m" sequence)
                          (mapcar #'string-to-number
                                  (split-string (substring sequence 2 -1) ":+\\|;")))))
    (while codes
      (let* ((code (pop codes))
             (color (cond ((or (<= 30 code 37) (<= 40 code 47)) (% code 10))
                          ((or (<= 90 code 97) (<= 100 code 107)) (+ 8 (% code 10)))
                          ((memq code '(38 48))
                           (pcase (pop codes)
                             (5 (min 255 (or (pop codes) 0)))
                             (2 (apply #'format "#%02X%02X%02X"
                                       (mapcar (lambda (level) (min 255 (or level 0)))
                                               (list (pop codes) (pop codes) (pop codes))))))))))
        (cond ((= code 0) (setq attributes nil foreground nil background nil))
              ((<= code 7) (setq attributes (sort (cons code (remq code attributes)))))
              ((<= 21 code 27)
               (dolist (off (pcase code (22 '(1 2)) (25 '(5 6)) (_ (list (- code 20)))))
                 (setq attributes (remq off attributes))))
              ((memq (/ code 10) '(3 9)) (setq foreground color))
              ((memq (/ code 10) '(4 10)) (setq background color)))))
    (and (or attributes foreground background) (list attributes foreground background))))

(defun ansi-color--color (color attribute bright)
  "Return the name of COLOR as the face ATTRIBUTE, in its BRIGHT form if that is non-nil."
  (cond ((stringp color) color)
        ((< color 16)
         (face-attribute (aref (if (or bright (>= color 8))
                                   ansi-color-bright-colors-vector
                                 ansi-color-normal-colors-vector)
                               (% color 8))
                         attribute nil 'default))
        ((>= color 232) (format "#%06X" (* #x010101 (+ 8 (* 10 (- color 232))))))
        (t (apply #'format "#%02X%02X%02X"
                  (mapcar (lambda (weight)
                            (aref [0 95 135 175 215 255] (% (/ (- color 16) weight) 6)))
                          '(36 6 1))))))

(defun ansi-color--face (rendition)
  "Return the face that shows RENDITION."
  (pcase-let* ((`(,attributes ,foreground ,background) rendition)
               (bright (and ansi-color-bold-is-bright (memq 1 attributes)))
               (faces (mapcar (lambda (code) (aref ansi-color-basic-faces-vector code))
                              attributes)))
    (pcase-dolist (`(,key ,color) `((:background ,background) (:foreground ,foreground)))
      (when color
        (setq faces (append faces `((,key ,(ansi-color--color color key bright)))))))
    (if (cdr faces) faces (car faces))))

(defun ansi-color--process-string (string colorize)
  "Return STRING without control sequences, and with their faces if COLORIZE."
  (let* ((text (concat (cadr ansi-color-context) string))
         (end (or (string-match-p ansi-color--fragment-regexp text) (length text)))
         (rendition (car ansi-color-context))
         (start 0)
         pieces)
    (while (< start end)
      (let* ((found (string-match ansi-color-control-seq-regexp text start))
             (piece (substring text start (or found end))))
        (setq start (if found (match-end 0) end))
        (push (if rendition (propertize piece 'font-lock-face (ansi-color--face rendition)) piece)
              pieces)
        (when (and found colorize)
          (setq rendition (ansi-color--update rendition (substring text found start))))))
    (setq ansi-color-context (and (or rendition (< end (length text)))
                                  (list rendition (substring text end))))
    (apply #'concat (nreverse pieces))))

;;;###autoload
(defun ansi-color-apply (string)
  "Return STRING with its colour sequences turned into `font-lock-face' properties."
  (ansi-color--process-string string t))

;;;###autoload
(defun ansi-color-filter-apply (string)
  "Return STRING without its control sequences."
  (ansi-color--process-string string nil))

(defun ansi-color--process-region (begin end paint preserve)
  "Take the control sequences out from BEGIN to END, or hide them if PRESERVE.
Call PAINT, if non-nil, like `ansi-color-apply-face-function' on the text between them."
  (save-excursion
    (let ((rendition (car ansi-color-context-region))
          (start (goto-char (or (cadr ansi-color-context-region) begin)))
          (end (copy-marker end)))
      (setq start (goto-char (min start end)))
      (while (re-search-forward ansi-color-control-seq-regexp end t)
        (let ((from (match-beginning 0))
              (sequence (match-string 0)))
          (if preserve
              (overlay-put (ansi-color-make-extent from (point) nil) 'invisible t)
            (delete-region from (point)))
          (when paint
            (when (< start from) (funcall paint start from (ansi-color--face rendition)))
            (setq rendition (ansi-color--update rendition sequence)))
          (setq start (point))))
      (let ((fragment (save-restriction
                        (narrow-to-region start end)
                        (and (re-search-forward ansi-color--fragment-regexp nil t)
                             (copy-marker (match-beginning 0))))))
        (when (and paint (< start (or fragment end)))
          (funcall paint start (marker-position (or fragment end)) (ansi-color--face rendition)))
        (setq ansi-color-context-region (and (or rendition fragment) (list rendition fragment))))
      (set-marker end nil))))

;;;###autoload
(defun ansi-color-apply-on-region (begin end &optional preserve-sequences)
  "Turn the colour sequences from BEGIN to END into faces.
With PRESERVE-SEQUENCES, hide the sequences rather than delete them."
  (interactive "r")
  (ansi-color--process-region begin end ansi-color-apply-face-function preserve-sequences))

;;;###autoload
(defun ansi-color-filter-region (begin end)
  "Delete the control sequences from BEGIN to END."
  (interactive "r")
  (ansi-color--process-region begin end nil nil))

(defun ansi-color-make-extent (from to &optional buffer)
  "Return a new overlay from FROM to TO in BUFFER that goes when its text does."
  (let ((overlay (make-overlay from to buffer)))
    (overlay-put overlay 'evaporate t)
    overlay))

(defun ansi-color-apply-overlay-face (beg end face)
  "Show the text from BEG to END in FACE, if non-nil, with an overlay."
  (when face (overlay-put (ansi-color-make-extent beg end) 'face face)))

(defun ansi-color-apply-text-property-face (beg end face)
  "Show the text from BEG to END in FACE, if non-nil, with a text property."
  (when face (put-text-property beg end 'font-lock-face face)))

(defun ansi-color--treat (how begin end)
  "Treat the output from BEGIN to END as HOW, a value of `ansi-color-for-comint-mode', says."
  (let ((inhibit-read-only t))
    (cond ((eq how 'filter) (ansi-color-filter-region begin end))
          (how (ansi-color-apply-on-region begin end)))))

(defvar comint-last-output-start)
(defvar compilation-filter-start)

;;;###autoload
(defun ansi-color-process-output (_output)
  "Colour the latest output of a comint buffer.  This is for `comint-output-filter-functions'."
  (when-let* ((process (get-buffer-process (current-buffer))))
    (ansi-color--treat ansi-color-for-comint-mode
                       (or (marker-position comint-last-output-start) (point-min))
                       (process-mark process))))

;;;###autoload
(defun ansi-color-compilation-filter ()
  "Colour the latest output of a compilation.  This is for `compilation-filter-hook'."
  (ansi-color--treat ansi-color-for-compilation-mode compilation-filter-start (point)))

;;;###autoload
(defun ansi-color-for-comint-mode-on ()
  "Make comint buffers apply colour sequences."
  (interactive)
  (setq ansi-color-for-comint-mode t))

(defun ansi-color-for-comint-mode-off ()
  "Make comint buffers leave colour sequences in the text."
  (interactive)
  (setq ansi-color-for-comint-mode nil))

(defun ansi-color-for-comint-mode-filter ()
  "Make comint buffers drop colour sequences."
  (interactive)
  (setq ansi-color-for-comint-mode 'filter))

(provide 'ansi-color)
;;; ansi-color.el ends here
