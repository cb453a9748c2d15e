;;; calc.el --- Evaluating arithmetic written as text  -*- lexical-binding: t -*-

;;; Commentary:

;; This is calc-eval on numbers alone: there is no stack calculator, and no algebra.

;;; Code:

(defcustom calc-multiplication-has-precedence t
  "Non-nil means that * binds more tightly than /, so that a/b*c is a/(b*c)."
  :type 'boolean :group 'applications)

(defvar calc-eval-error nil "Non-nil makes `calc-eval' signal errors, rather than return them.")
(defvar calc--arguments nil "The values of $, $$ and so on in the formula being read.")

(defconst calc--functions
  `(("sqrt" . sqrt) ("abs" . abs) ("exp" . exp) ("ln" . log) ("log" . log) ("min" . min)
    ("max" . max) ("floor" . floor) ("ceil" . ceiling) ("trunc" . truncate)
    ("log10" . ,(lambda (x) (log x 10)))
    ("round" . ,(lambda (x) (if (< x 0) (ceiling (- x 0.5)) (floor (+ x 0.5)))))
    ("sin" . ,(lambda (x) (sin (degrees-to-radians x))))
    ("cos" . ,(lambda (x) (cos (degrees-to-radians x))))
    ("tan" . ,(lambda (x) (tan (degrees-to-radians x)))))
  "The functions that a formula may call.  Angles are in degrees.")

(defun calc--fail (message)
  "Give up the formula, because of MESSAGE."
  (throw 'calc--failure (list (1- (point)) message)))

(defun calc--take (regexp)
  "Move over white space and then REGEXP, and return its text; or return nil."
  (skip-chars-forward " \t\n")
  (when (looking-at regexp)
    (goto-char (match-end 0))
    (match-string 0)))

(defun calc--list ()
  "Read expressions with commas between them, and return their values."
  (cons (calc--expression 0) (and (calc--take ",") (calc--list))))

(defun calc--closed (value)
  "Return VALUE, having read a closing parenthesis."
  (if (calc--take ")") value (calc--fail "Expected `)'")))

(defun calc--operand ()
  "Read a number, a call or an expression in parentheses, and return its value."
  (cond ((calc--take "-") (- (calc--expression 4)))
        ((calc--take "\\+") (calc--expression 4))
        ((calc--take "(") (calc--closed (calc--expression 0)))
        ((calc--take "\\([0-9]+\\)#\\([[:alnum:]]+\\)")
         (string-to-number (match-string 2) (string-to-number (match-string 1))))
        ((calc--take "\\(?:[0-9]+\\.?[0-9]*\\|\\.[0-9]+\\)\\(?:[eE][-+]?[0-9]+\\)?")
         (let ((number (string-to-number (match-string 0))))
           (if (eq (char-before) ?.) (float number) number)))
        ((calc--take "\\$+")
         (let ((value (or (nth (1- (length (match-string 0))) calc--arguments)
                          (calc--fail "Too many $'s"))))
           (if (stringp value) (string-to-number value) value)))
        ((calc--take "\\([[:alpha:]][[:alnum:]]*\\)(")
         (apply (or (cdr (assoc (match-string 1) calc--functions)) (calc--fail "Unknown function"))
                (calc--closed (calc--list))))
        (t (calc--fail "Expected a number"))))

(defun calc--apply (operator left right)
  "Return the result of the string OPERATOR on LEFT and RIGHT."
  (when (and (member operator '("/" "%" "\\")) (zerop right)) (calc--fail "Division by zero"))
  (pcase operator
    ("+" (+ left right))
    ("-" (- left right))
    ("*" (* left right))
    ("%" (mod left right))
    ("\\" (floor left right))
    ("/" (if (zerop (mod left right)) (/ left right) (/ (float left) right)))
    (_ (expt left right))))

(defun calc--expression (minimum)
  "Read an expression whose operators have at least the precedence MINIMUM; return its value."
  (let ((value (calc--operand)) operator precedence)
    (while (and (setq operator (save-excursion (calc--take "\\*\\*\\|[-+*/%^\\]")))
                (>= (setq precedence (pcase operator
                                       ((or "+" "-") 1)
                                       ((or "^" "**") 4)
                                       ("*" (if calc-multiplication-has-precedence 3 2))
                                       (_ 2)))
                    minimum))
      (calc--take (regexp-quote operator))
      (setq value (calc--apply operator value (calc--expression (min 4 (1+ precedence))))))
    value))

(defun calc--format (number)
  "Return NUMBER as text, to twelve significant digits if it is a float."
  (let ((text (format (if (integerp number) "%d" "%.12g") number)))
    (cond ((integerp number) text)
          ((string-match-p "\\`-?[0-9]+\\'" text) (concat text "."))
          (t (replace-regexp-in-string "e\\+?\\(-?\\)0*" "e\\1" text)))))

;;;###autoload
(defun calc-eval (str &optional separator &rest args)
  "Return as a string the value of the arithmetic in STR, or (POSITION MESSAGE) if it has none.
SEPARATOR goes between the values of several formulas; `pred' asks whether
the value is non-zero.  ARGS are the values of $, $$ and so on."
  (let* ((calc--arguments args)
         (result (with-temp-buffer
                   (insert (if (consp str) (car str) str))
                   (goto-char (point-min))
                   (catch 'calc--failure
                     (let ((values (calc--list)))
                       (unless (calc--take "\\'") (calc--fail "Syntax error"))
                       (if (eq separator 'pred)
                           (not (zerop (car values)))
                         (mapconcat #'calc--format values
                                    (if (stringp separator) separator ", "))))))))
    (if (and (consp result) calc-eval-error) (error "%s" (cadr result)) result)))

(provide 'calc)
;;; calc.el ends here
