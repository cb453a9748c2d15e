;;; tty-colors.el --- What the terminal can show  -*- lexical-binding: t -*-

;;; Commentary:

;; Questions about colors and about the display, and the choice of a dark or light background.

;;; Code:

;;;; Colors

(defun tty-color-values (color &optional frame)
  "The list (RED GREEN BLUE) with which the terminal of FRAME shows COLOR, or nil."
  (cddr (tty-color-desc color frame)))

(defun tty-color-translate (color &optional frame)
  "The number by which the terminal of FRAME knows the color closest to COLOR, or nil."
  (cadr (tty-color-desc color frame)))

(defun tty-color-by-index (idx &optional frame)
  "The element of `tty-color-alist' for FRAME whose number is IDX, or nil."
  (seq-find (lambda (entry) (eql (cadr entry) idx)) (tty-color-alist frame)))

(defun tty-color-define (name index &optional rgb frame)
  "Give the name NAME to color number INDEX of the terminal of FRAME.
RGB is the list (RED GREEN BLUE) of how it looks."
  (internal-define-tty-color
   name index (or rgb (cddr (tty-color-by-index index frame)) '(0 0 0))))

(defun color-values (color &optional frame)
  "The list (RED GREEN BLUE), each up to 65535, with which FRAME shows COLOR, or nil."
  (tty-color-values color frame))

(defun color-defined-p (color &optional frame)
  "Non-nil if COLOR is a color that FRAME can show, exactly or approximately."
  (and (tty-color-desc color frame) t))

(defalias 'x-color-defined-p #'color-defined-p)
(defalias 'x-color-values #'color-values)

(defun color-supported-p (color &optional frame _background-p)
  "Non-nil if FRAME can show COLOR."
  (color-defined-p color frame))

(defun defined-colors (&optional frame)
  "The names of the colors that FRAME can show."
  (mapcar #'car (tty-color-alist frame)))

(defun color--values (color frame)
  "COLOR, a name or a list (RED GREEN BLUE), as such a list on FRAME."
  (or (if (consp color) color (color-values color frame))
      (signal 'error (list "Invalid color" color))))

(defun color-gray-p (color &optional frame)
  "Non-nil if COLOR is black, white or a gray on FRAME."
  (let ((rgb (color-values color frame)))
    (and rgb
         (let ((high (apply #'max rgb)))
           (or (< high 5000) (< (- high (apply #'min rgb)) (/ high 20)))))))

(defun color-distance (color1 color2 &optional frame metric)
  "How different COLOR1 and COLOR2 look on FRAME, as an integer.
Each is a name or a list (RED GREEN BLUE).  METRIC, if given, is a function of
two such lists that replaces the standard measure."
  (let ((one (color--values color1 frame))
        (other (color--values color2 frame)))
    (if metric
        (funcall metric one other)
      ;; The "redmean" approximation: the weights of red and blue follow the mean red.
      (let ((mean (/ (+ (car one) (car other)) 2))
            (squares (seq-mapn (lambda (a b) (expt (- a b) 2)) one other)))
        (ash (+ (ash (* (+ 131072 mean) (nth 0 squares)) -16)
                (* 4 (nth 1 squares))
                (ash (* (- 196607 mean) (nth 2 squares)) -16))
             -16)))))

(defconst color-luminance-dark-limit 0.325
  "The relative luminance below which white text reads better than black.")

(defun color-dark-p (rgb)
  "Non-nil if white text reads better than black on RGB, a list of three fractions."
  (unless (<= 0 (apply #'min rgb) (apply #'max rgb) 1)
    (error "RGB components %S not in [0,1]" rgb))
  (< (apply #'+ (seq-mapn (lambda (part weight) (* weight (expt part 2.2)))
                          rgb '(0.2126 0.7152 0.0722)))
     color-luminance-dark-limit))

(defun readable-foreground-color (color)
  "The one of black and white that reads better on the background COLOR."
  (if (color-dark-p (mapcar (lambda (part) (/ part 65535.0)) (color-values color)))
      "#ffffff"
    "black"))

;;;; The background

(defcustom frame-background-mode nil
  "Whether the background is `dark' or `light'; nil to find out from the terminal."
  :type '(choice (const dark) (const light) (const :tag "Automatic" nil))
  :group 'faces
  :initialize #'custom-initialize-default
  :set (lambda (symbol value)
         (set-default symbol value)
         (mapc #'frame-set-background-mode (frame-list))))

(defun frame--background-mode (frame)
  "Whether the background of FRAME is `dark' or `light'."
  (let ((rgb (color-values (face-background 'default frame))))
    (cond (frame-background-mode)
          (rgb (if (color-dark-p (mapcar (lambda (part) (/ part 65535.0)) rgb)) 'dark 'light))
          ((terminal-parameter frame 'background-mode))
          ((string-prefix-p "xterm" (or (tty-type) "")) 'light)
          (t 'dark))))

(defun frame-set-background-mode (frame &optional keep-face-specs)
  "Set the `background-mode' and `display-type' parameters of FRAME from its colors.
Unless KEEP-FACE-SPECS, make faces follow."
  (let ((mode (frame--background-mode frame)))
    (modify-frame-parameters
     frame `((background-mode . ,mode) (display-type . ,(if (display-color-p) 'color 'mono))))
    (unless (or keep-face-specs (frame-parent frame))
      (internal-set-background-mode mode))))

;;;; The display

(defun display-color-cells (&optional display)
  "The number of colors that DISPLAY can show."
  (tty-display-color-cells display))

(defun display-color-p (&optional display)
  "Non-nil if DISPLAY can show colors."
  (> (display-color-cells display) 0))

(defalias 'tty-display-color-p #'display-color-p)
(defalias 'x-display-color-p #'display-color-p)

(defun display-grayscale-p (&optional display)
  "Non-nil if DISPLAY can show shades of gray."
  (> (display-color-cells display) 16))

(defun display-planes (&optional display)
  "The number of bits in a color of DISPLAY."
  (logb (max 8 (display-color-cells display))))

(defun display-visual-class (&optional display)
  "The kind of color that DISPLAY has: `static-color' or `static-gray'."
  (if (display-color-p display) 'static-color 'static-gray))

(defun display-graphic-p (&optional _display)
  "Return nil: a terminal is no graphic display."
  nil)

(defalias 'display-multi-frame-p #'display-graphic-p)
(defalias 'display-multi-font-p #'display-graphic-p)
(defalias 'display-images-p #'display-graphic-p)
(defalias 'display-symbol-keys-p #'display-graphic-p)
(defalias 'display-blink-cursor-p #'display-graphic-p)

(defun display-mouse-p (&optional _display)
  "Non-nil if the terminal reports the mouse."
  (and (not noninteractive) (bound-and-true-p xterm-mouse-mode)))

(defalias 'display-popup-menus-p #'display-mouse-p)

(defun display-selections-p (&optional _display)
  "Non-nil if text can be passed to the system's clipboard."
  (not noninteractive))

(defun display-screens (&optional _display)
  "The number of screens of a terminal, which is 1."
  1)

(defun display--root-frame (display)
  "The frame that fills DISPLAY, which is a frame or nil."
  (let ((frame (if (framep display) display (selected-frame))))
    (while (frame-parent frame)
      (setq frame (frame-parent frame)))
    frame))

(defun display-pixel-width (&optional display)
  "The width of DISPLAY, counting a column as a pixel."
  (frame-width (display--root-frame display)))

(defun display-pixel-height (&optional display)
  "The height of DISPLAY, counting a line as a pixel."
  (frame-height (display--root-frame display)))

(defun display-mm-width (&optional _display)
  "Return nil: a terminal does not tell its size in millimeters."
  nil)

(defalias 'display-mm-height #'display-mm-width)

(defun display-backing-store (&optional _display)
  "Return `not-useful': a terminal needs no backing store."
  'not-useful)

(defalias 'display-save-under #'display-backing-store)

(defun display-monitor-attributes-list (&optional display)
  "A list of one alist, which describes DISPLAY as a monitor."
  (let ((area (list 0 0 (display-pixel-width display) (display-pixel-height display))))
    `(((geometry ,@area) (workarea ,@area) (mm-size nil nil) (frames ,@(frame-list))))))

(defun char-displayable-p (char)
  "Non-nil if the terminal can show CHAR."
  (cond ((< char 128) t)
        ((and (<= char #x10ffff) (internal-terminal-shows-unicode-p)) 'unicode)))

(define-obsolete-function-alias 'x-defined-colors #'defined-colors "30.1")
(define-obsolete-function-alias 'x-color-defined-p #'color-defined-p "30.1")
(define-obsolete-function-alias 'x-color-values #'color-values "30.1")

(provide 'tty-colors)
;;; tty-colors.el ends here
