;;; color.el --- Converting and adjusting colors  -*- lexical-binding: t -*-

;;; Commentary:

;; Red, green, blue, saturation and lightness are fractions from 0 to 1.  So is the hue of HSL,
;; while that of HSV and LCh is in radians.

;;; Code:

;;;; RGB

(defconst color-name-rgb-alist (internal-standard-colors)
  "The standard names of colors, each as (NAME RED GREEN BLUE) with parts up to 65535.")

;;;###autoload
(defun color-name-to-rgb (color &optional frame)
  "The list (RED GREEN BLUE) with which FRAME shows COLOR, or nil if it is no color."
  (let ((white (float (car (color-values "#ffffffffffff" frame)))))
    (mapcar (lambda (part) (/ part white)) (color-values color frame))))

;;;###autoload
(defun color-rgb-to-hex (red green blue &optional digits-per-component)
  "The #RGB spec for RED, GREEN and BLUE, with DIGITS-PER-COMPONENT (2 or 4) digits each."
  (let ((short (eql digits-per-component 2)))
    (concat "#" (mapconcat (lambda (part)
                             (format (if short "%02x" "%04x") (* part (if short 255 65535))))
                           (list red green blue) ""))))

(defun color-clamp (value)
  "VALUE, limited to the range from 0 to 1."
  (min 1.0 (max 0.0 value)))

(defun color-complement (color-name)
  "The list (RED GREEN BLUE) of the color opposite to COLOR-NAME."
  (mapcar (lambda (part) (- 1.0 part)) (color-name-to-rgb color-name)))

(defun color-complement-hex (color)
  "The #RGB spec of the color opposite to COLOR."
  (apply #'color-rgb-to-hex (color-complement color)))

(defun color-blend (a b &optional alpha)
  "The mix of the lists A and B of red, green and blue that has the share ALPHA (or half) of A."
  (let ((alpha (or alpha 0.5)))
    (seq-mapn (lambda (one other) (+ (* one alpha) (* other (- 1 alpha)))) a b)))

(defun color-gradient (start stop step-number)
  "A list of STEP-NUMBER colors evenly spaced between the lists START and STOP."
  (mapcar (lambda (step)
            (seq-mapn (lambda (from to) (+ from (* step (/ (- to from) (+ step-number 1.0)))))
                      start stop))
          (number-sequence 1 step-number)))

;;;; HSL and HSV

(defun color--hue (red green blue)
  "The hue of RED, GREEN and BLUE, in sixths of a turn."
  (let* ((high (max red green blue))
         (range (float (- high (min red green blue)))))
    (cond ((< range 1e-8) 0.0)
          ((= high red) (mod (/ (- green blue) range) 6))
          ((= high green) (+ 2 (/ (- blue red) range)))
          (t (+ 4 (/ (- red green) range))))))

(defun color-rgb-to-hsl (red green blue)
  "The list (HUE SATURATION LIGHTNESS) for RED, GREEN and BLUE."
  (let* ((high (max red green blue))
         (low (min red green blue))
         (lightness (/ (+ high low) 2.0)))
    (list (/ (color--hue red green blue) 6)
          (if (< (- high low) 1e-8)
              0.0
            (/ (- high low) (if (<= lightness 0.5) (+ high low 0.0) (- 2.0 high low))))
          lightness)))

(defun color-rgb-to-hsv (red green blue)
  "The list (HUE SATURATION VALUE) for RED, GREEN and BLUE."
  (let ((high (float (max red green blue))))
    (list (* (color--hue red green blue) (/ float-pi 3))
          (if (zerop high) 0.0 (- 1 (/ (min red green blue) high)))
          high)))

(defun color-hue-to-rgb (low high hue)
  "The level, between LOW and HIGH, of a primary whose own hue is a third of a turn, at HUE."
  (+ low (* (- high low) (color-clamp (min (* 6 hue) (- 4 (* 6 hue)))))))

(defun color-hsl-to-rgb (hue saturation lightness)
  "The list (RED GREEN BLUE) for HUE, SATURATION and LIGHTNESS."
  (let ((spread (* saturation (min lightness (- 1.0 lightness)))))
    (mapcar (lambda (turn)
              (color-hue-to-rgb (- lightness spread) (+ lightness spread) (mod (+ hue turn) 1)))
            (list (/ 3.0) 0 (/ -3.0)))))

(defun color-saturate-hsl (hue saturation lightness percent)
  "The list of HUE, SATURATION and LIGHTNESS, made more saturated by PERCENT."
  (list hue (color-clamp (+ saturation (/ percent 100.0))) lightness))

(defun color-desaturate-hsl (hue saturation lightness percent)
  "The list of HUE, SATURATION and LIGHTNESS, made less saturated by PERCENT."
  (color-saturate-hsl hue saturation lightness (- percent)))

(defun color-lighten-hsl (hue saturation lightness percent)
  "The list of HUE, SATURATION and LIGHTNESS, made lighter by PERCENT."
  (list hue saturation (color-clamp (+ lightness (/ percent 100.0)))))

(defun color-darken-hsl (hue saturation lightness percent)
  "The list of HUE, SATURATION and LIGHTNESS, made darker by PERCENT."
  (color-lighten-hsl hue saturation lightness (- percent)))

(defun color--adjust (function name percent)
  "The #RGB spec of the color NAME after FUNCTION has changed its HSL by PERCENT."
  (let ((hsl (apply #'color-rgb-to-hsl (color-name-to-rgb name))))
    (apply #'color-rgb-to-hex
           (apply #'color-hsl-to-rgb (apply function (append hsl (list percent)))))))

(defun color-saturate-name (name percent)
  "The #RGB spec of the color NAME, made more saturated by PERCENT."
  (color--adjust #'color-saturate-hsl name percent))

(defun color-desaturate-name (name percent)
  "The #RGB spec of the color NAME, made less saturated by PERCENT."
  (color--adjust #'color-desaturate-hsl name percent))

(defun color-lighten-name (name percent)
  "The #RGB spec of the color NAME, made lighter by PERCENT."
  (color--adjust #'color-lighten-hsl name percent))

(defun color-darken-name (name percent)
  "The #RGB spec of the color NAME, made darker by PERCENT."
  (color--adjust #'color-darken-hsl name percent))

;;;; The CIE spaces

(defconst color-d50-xyz '(0.9642 1.0 0.8249) "The white of illuminant D50, in XYZ.")
(defconst color-d55-xyz '(0.9568 1.0 0.9215) "The white of illuminant D55, in XYZ.")
(defconst color-d65-xyz '(0.950455 1.0 1.088753) "The white of illuminant D65, in XYZ.")
(defconst color-d75-xyz '(0.9497 1.0 1.2264) "The white of illuminant D75, in XYZ.")
(defconst color-cie-ε (/ 216 24389.0) "The luminance below which CIE lightness is linear.")
(defconst color-cie-κ (/ 24389 27.0) "The slope of CIE lightness where it is linear.")

(defun color--transform (matrix vector)
  "The product of MATRIX, a list of rows, and the list VECTOR."
  (mapcar (lambda (row) (apply #'+ (seq-mapn #'* row vector))) matrix))

(defun color-srgb-to-xyz (red green blue)
  "The list (X Y Z) for RED, GREEN and BLUE of sRGB."
  (color--transform '((0.4124564 0.3575761 0.1804375)
                      (0.2126729 0.7151522 0.0721750)
                      (0.0193339 0.1191920 0.9503041))
                    (mapcar (lambda (part)
                              (if (<= part 0.04045)
                                  (/ part 12.92)
                                (expt (/ (+ part 0.055) 1.055) 2.4)))
                            (list red green blue))))

(defun color-xyz-to-srgb (x y z)
  "The list (RED GREEN BLUE) of sRGB for X, Y and Z."
  (mapcar (lambda (part)
            (if (<= part 0.0031308) (* 12.92 part) (- (* 1.055 (expt part (/ 2.4))) 0.055)))
          (color--transform '((3.2404542 -1.5371385 -0.4985314)
                              (-0.9692660 1.8760108 0.0415560)
                              (0.0556434 -0.2040259 1.0572252))
                            (list x y z))))

(defun color-xyz-to-lab (x y z &optional white-point)
  "The list (L A B) for X, Y and Z under WHITE-POINT, by default D65."
  (pcase-let ((`(,fx ,fy ,fz)
               (seq-mapn (lambda (part white)
                           (let ((ratio (/ part white)))
                             (if (> ratio color-cie-ε)
                                 (expt ratio (/ 3.0))
                               (/ (+ (* color-cie-κ ratio) 16) 116))))
                         (list x y z) (or white-point color-d65-xyz))))
    (list (- (* 116 fy) 16) (* 500 (- fx fy)) (* 200 (- fy fz)))))

(defun color-lab-to-xyz (l a b &optional white-point)
  "The list (X Y Z) for L, A and B under WHITE-POINT, by default D65."
  (let ((fy (/ (+ l 16) 116.0)))
    (seq-mapn (lambda (root white)
                (* white (if (> (expt root 3) color-cie-ε)
                             (expt root 3)
                           (/ (- (* 116 root) 16) color-cie-κ))))
              (list (+ fy (/ a 500.0)) fy (- fy (/ b 200.0))) (or white-point color-d65-xyz))))

(defun color-srgb-to-lab (red green blue)
  "The list (L A B) for RED, GREEN and BLUE of sRGB."
  (apply #'color-xyz-to-lab (color-srgb-to-xyz red green blue)))

(defun color-lab-to-srgb (l a b)
  "The list (RED GREEN BLUE) of sRGB for L, A and B."
  (apply #'color-xyz-to-srgb (color-lab-to-xyz l a b)))

(defun color-xyz-to-xyy (x y z)
  "The chromaticity and luminance of X, Y and Z, as a list of three."
  (let ((sum (float (+ x y z))))
    (list (/ x sum) (/ y sum) y)))

(defun color-xyy-to-xyz (x y luminance)
  "The list (X Y Z) for the chromaticity X and Y at LUMINANCE."
  (let ((scale (/ luminance (float y))))
    (list (* x scale) luminance (* (- 1 x y) scale))))

(defun color-lab-to-lch (l a b)
  "The list (LIGHTNESS CHROMA HUE) for L, A and B."
  (list l (sqrt (+ (* a a) (* b b))) (atan b a)))

(defun color-lch-to-lab (l c h)
  "The list (L A B) for the lightness L, chroma C and hue H."
  (list l (* c (cos h)) (* c (sin h))))

(defun color--vividness (chroma)
  "The term of CIEDE2000 that goes from 0 for grays toward 1 as CHROMA grows."
  (sqrt (/ (expt chroma 7) (+ (expt chroma 7) (expt 25.0 7)))))

(defun color-cie-de2000 (color1 color2 &optional kl kc kh)
  "The CIEDE2000 difference between the lists (L A B) COLOR1 and COLOR2.
KL, KC and KH weigh lightness, chroma and hue; each is 1 by default."
  (pcase-let* ((chroma (lambda (color) (cadr (apply #'color-lab-to-lch color))))
               (gain (- 1.5 (/ (color--vividness
                                (/ (+ (funcall chroma color1) (funcall chroma color2)) 2))
                               2)))
               (polar (pcase-lambda (`(,l ,a ,b)) (color-lab-to-lch l (* a gain) b)))
               (`(,l1 ,c1 ,h1) (funcall polar color1))
               (`(,l2 ,c2 ,h2) (funcall polar color2))
               (turn (* 2 float-pi))
               (gray (zerop (* c1 c2)))
               (angle (if gray 0 (- (mod (+ (- h2 h1) float-pi) turn) float-pi)))
               (hue (mod (if gray (+ h1 h2) (+ h1 (/ angle 2))) turn))
               (wave (lambda (times degrees) (cos (+ (* times hue) (* degrees (/ turn 360))))))
               (mean (/ (+ c1 c2) 2))
               (offset (expt (- (/ (+ l1 l2) 2.0) 50) 2))
               (hue-weight (+ 1 (* -0.17 (funcall wave 1 -30)) (* 0.24 (funcall wave 2 0))
                              (* 0.32 (funcall wave 3 6)) (* -0.2 (funcall wave 4 -63))))
               (dl (/ (- l2 l1) (* (or kl 1) (+ 1 (/ (* 0.015 offset) (sqrt (+ 20 offset)))))))
               (dc (/ (- c2 c1) (* (or kc 1) (+ 1 (* 0.045 mean)))))
               (dh (/ (* 2 (sqrt (* c1 c2)) (sin (/ angle 2)))
                      (* (or kh 1) (+ 1 (* 0.015 mean hue-weight)))))
               (blueness (exp (- (expt (/ (- (* hue (/ 360 turn)) 275) 25) 2))))
               (rotation (* -2 (color--vividness mean) (sin (* blueness (/ turn 6))))))
    (sqrt (+ (* dl dl) (* dc dc) (* dh dh) (* rotation dc dh)))))

(provide 'color)
;;; color.el ends here
