;;; cl-numbers.el --- Common Lisp functions on numbers  -*- lexical-binding: t -*-

;;; Code:

;;;###autoload
(defun cl-plusp (number)
  "Return t if NUMBER is above zero."
  (declare (compiler-macro (lambda (_) `(> ,number 0))))
  (> number 0))

;;;###autoload
(defun cl-minusp (number)
  "Return t if NUMBER is below zero."
  (declare (compiler-macro (lambda (_) `(< ,number 0))))
  (< number 0))

;;;###autoload
(defun cl-oddp (integer)
  "Return t if INTEGER is odd."
  (declare (compiler-macro (lambda (_) `(eq (logand ,integer 1) 1))))
  (eq (logand integer 1) 1))

;;;###autoload
(defun cl-evenp (integer)
  "Return t if INTEGER is even."
  (declare (compiler-macro (lambda (_) `(eq (logand ,integer 1) 0))))
  (eq (logand integer 1) 0))

;;;###autoload
(defun cl-signum (x)
  "Return 1, 0 or -1, according to the sign of X."
  (cond ((> x 0) 1) ((< x 0) -1) (t 0)))

;;;###autoload
(defun cl-gcd (&rest args)
  "Return the greatest common divisor of the integers ARGS."
  (let ((divisor 0))
    (dolist (number args (abs divisor))
      (while (/= number 0) (setq number (prog1 (% divisor number) (setq divisor number)))))))

;;;###autoload
(defun cl-lcm (&rest args)
  "Return the least common multiple of the integers ARGS."
  (let ((multiple 1))
    (dolist (number args multiple)
      (setq multiple (if (= number 0) 0 (abs (* number (/ multiple (cl-gcd multiple number)))))))))

;;;###autoload
(defun cl-isqrt (x)
  "Return the greatest integer whose square is at most the integer X."
  (unless (natnump x) (signal 'arith-error nil))
  (if (= x 0)
      0
    (let ((root (ash 1 (1+ (/ (logb x) 2)))) better)
      (while (< (setq better (/ (+ root (/ x root)) 2)) root) (setq root better))
      root)))

(defun cl-numbers--divide (rounding x y)
  "Return the quotient of X and Y (nil for 1) by ROUNDING, and the remainder."
  (let ((quotient (funcall rounding x y)))
    (list quotient (- x (* (or y 1) quotient)))))

;;;###autoload
(defun cl-floor (x &optional y)
  "Return a list of X divided by Y, rounded down, and the remainder."
  (cl-numbers--divide #'floor x y))

;;;###autoload
(defun cl-ceiling (x &optional y)
  "Return a list of X divided by Y, rounded up, and the remainder."
  (cl-numbers--divide #'ceiling x y))

;;;###autoload
(defun cl-truncate (x &optional y)
  "Return a list of X divided by Y, rounded towards zero, and the remainder."
  (cl-numbers--divide #'truncate x y))

;;;###autoload
(defun cl-round (x &optional y)
  "Return a list of X divided by Y, rounded to the nearest, and the remainder."
  (cl-numbers--divide #'round x y))

;;;###autoload
(defun cl-mod (x y)
  "Return the remainder of X divided by Y, with the sign of Y."
  (cadr (cl-floor x y)))

;;;###autoload
(defun cl-rem (x y)
  "Return the remainder of X divided by Y, with the sign of X."
  (cadr (cl-truncate x y)))

;;;###autoload
(defun cl-digit-char-p (char &optional radix)
  "Return the value of CHAR as a digit in RADIX, by default 10, or nil."
  (unless (<= 2 (or radix 10) 36) (signal 'args-out-of-range (list 'radix radix '(2 36))))
  (let ((value (cond ((<= ?0 char ?9) (- char ?0))
                     ((<= ?a char ?z) (- char (- ?a 10)))
                     ((<= ?A char ?Z) (- char (- ?A 10))))))
    (and value (< value (or radix 10)) value)))

;;;###autoload
(cl-defun cl-parse-integer (string &key start end radix junk-allowed)
  "Return the integer in STRING between START and END, written in RADIX.
Blanks may surround it.  Anything else is an error, unless JUNK-ALLOWED."
  (let* ((chars (append (string-trim (substring string start end)) nil))
         (sign (if (memq (car chars) '(?+ ?-)) (if (eq (pop chars) ?-) -1 1) 1))
         (value nil))
    (while (and chars (cl-digit-char-p (car chars) radix))
      (setq value (+ (* (or value 0) (or radix 10)) (cl-digit-char-p (pop chars) radix))))
    (when (and (not junk-allowed) (or chars (not value)))
      (error "Not an integer string: `%s'" string))
    (and value (* sign value))))

;;;; Random numbers with a state of their own

(defvar cl--random-state nil
  "The state that `cl-random' uses by default, once it is needed.")

;;;###autoload
(defun cl-random-state-p (object)
  "Return t if OBJECT is a state for `cl-random'."
  (eq (type-of object) 'cl--random-state))

;;;###autoload
(defun cl-make-random-state (&optional state)
  "Return a copy of STATE, by default the standard one, for `cl-random'.
An integer STATE is a seed, and t means an unpredictable one."
  (cond ((cl-random-state-p state) (copy-sequence state))
        ((null state) (copy-sequence (with-memoization cl--random-state (cl-make-random-state t))))
        (t (record 'cl--random-state
                   (logand (if (integerp state) state (random)) #xffffffffffff)))))

(defun cl-numbers--random-bits (state)
  "Advance STATE, a 48-bit linear congruential generator, and return 24 bits."
  (ash (aset state 1 (logand (+ (* (aref state 1) #x5deece66d) 11) #xffffffffffff)) -24))

;;;###autoload
(defun cl-random (lim &optional state)
  "Return a random number from 0 below LIM, and of its type, drawn from STATE."
  (let ((state (or state (with-memoization cl--random-state (cl-make-random-state t))))
        (value 0) (range 1))
    ;; Bits to spare make the bias of the remainder negligible.
    (while (< range (ash (if (integerp lim) lim 1) 48))
      (setq value (+ (ash value 24) (cl-numbers--random-bits state)) range (ash range 24)))
    (if (integerp lim) (% value lim) (* lim (/ (float value) range)))))

;;;; The limits of floats

(defconst cl-most-positive-float 1.7976931348623157e308 "The largest finite float.")
(defconst cl-most-negative-float -1.7976931348623157e308 "The most negative finite float.")
(defconst cl-least-positive-float 5e-324 "The smallest float above zero.")
(defconst cl-least-negative-float -5e-324 "The largest float below zero.")
(defconst cl-least-positive-normalized-float 2.2250738585072014e-308
  "The smallest float above zero that has full precision.")
(defconst cl-least-negative-normalized-float -2.2250738585072014e-308
  "The largest float below zero that has full precision.")
(defconst cl-float-epsilon 2.220446049250313e-16 "The gap between 1.0 and the next float.")
(defconst cl-float-negative-epsilon 1.1102230246251565e-16
  "The gap between 1.0 and the float before.")

;;;###autoload
(defun cl-float-limits ()
  "See that `cl-most-positive-float' and its kin are defined, by loading them."
  nil)

(provide 'cl-numbers)
;;; cl-numbers.el ends here
