;;; font-lock-faces.el --- The faces of syntax highlighting  -*- lexical-binding: t -*-

;;; Commentary:

;; Eight faces have colors of their own; the rest inherit from them or are plain.

;;; Code:

(defgroup font-lock nil
  "Highlighting text by its syntax."
  :group 'faces)

(defgroup font-lock-faces nil
  "The faces of syntax highlighting."
  :group 'font-lock)

(defface font-lock-comment-face
  (face-spec-by-depth (88 "Firebrick" "chocolate1") (16 "red" "red1") (8 "red" "yellow")
                      (t :weight bold :slant italic))
  "The face of comments.")

(defface font-lock-string-face
  (face-spec-by-depth (88 "VioletRed4" "LightSalmon")
                      (16 "RosyBrown" "LightSalmon")
                      (8 "green")
                      (t :slant italic))
  "The face of strings.")

(defface font-lock-keyword-face
  (face-spec-by-depth (88 "Purple" "Cyan1")
                      (16 "Purple" "Cyan")
                      (8 (:foreground "cyan" :weight bold))
                      (t :weight bold))
  "The face of keywords.")

(defface font-lock-builtin-face
  (face-spec-by-depth (88 "dark slate blue" "LightSteelBlue")
                      (16 "Orchid" "LightSteelBlue")
                      (8 (:foreground "blue" :weight bold))
                      (t :weight bold))
  "The face of built-in functions.")

(defface font-lock-function-name-face
  (face-spec-by-depth (88 "Blue1" "LightSkyBlue")
                      (16 "Blue" "LightSkyBlue")
                      (8 (:foreground "blue" :weight bold))
                      (t :inverse-video t :weight bold))
  "The face of the names of functions being defined.")

(defface font-lock-variable-name-face
  (face-spec-by-depth (88 "sienna" "LightGoldenrod")
                      (16 "DarkGoldenrod" "LightGoldenrod")
                      (8 (:foreground "yellow" :weight light))
                      (t :weight bold :slant italic))
  "The face of the names of variables being defined.")

(defface font-lock-type-face
  (face-spec-by-depth (88 "ForestGreen" "PaleGreen")
                      (16 "ForestGreen" "PaleGreen")
                      (8 "green")
                      (t :weight bold :underline t))
  "The face of types and classes.")

(defface font-lock-constant-face
  (face-spec-by-depth (88 "dark cyan" "Aquamarine")
                      (16 "CadetBlue" "Aquamarine")
                      (8 "magenta")
                      (t :weight bold :underline t))
  "The face of constants and labels.")

(defface font-lock-comment-delimiter-face '((default :inherit font-lock-comment-face))
  "The face of what starts and ends a comment.")

(defface font-lock-doc-face '((t :inherit font-lock-string-face))
  "The face of documentation within code.")

(defface font-lock-doc-markup-face '((t :inherit font-lock-constant-face))
  "The face of markup within documentation.")

(defface font-lock-warning-face '((t :inherit error))
  "The face of what is unusual or dangerous.")

(defface font-lock-preprocessor-face '((t :inherit font-lock-builtin-face))
  "The face of preprocessor directives.")

(defface font-lock-negation-char-face '((t nil))
  "The face of negations that are easily missed.")

(defface font-lock-function-call-face '((t :inherit font-lock-function-name-face))
  "The face of the names of functions being called.")

(defface font-lock-variable-use-face '((t :inherit font-lock-variable-name-face))
  "The face of the names of variables being used.")

(defface font-lock-property-name-face '((t :inherit font-lock-variable-name-face))
  "The face of the names of properties being defined.")

(defface font-lock-property-use-face '((t :inherit font-lock-property-name-face))
  "The face of the names of properties being used.")

(defface font-lock-regexp-face '((t :inherit font-lock-string-face))
  "The face of regexp literals.")

(defface font-lock-regexp-grouping-backslash '((t :inherit bold))
  "The face of the backslashes of grouping constructs in regexps.")

(defface font-lock-regexp-grouping-construct '((t :inherit bold))
  "The face of grouping constructs in regexps.")

(defface font-lock-escape-face '((t :inherit font-lock-regexp-grouping-backslash))
  "The face of escape sequences in strings.")

(defface font-lock-number-face '((t nil))
  "The face of numbers.")

(defface font-lock-operator-face '((t nil))
  "The face of operators.")

(defface font-lock-punctuation-face '((t nil))
  "The face of punctuation.")

(defface font-lock-bracket-face '((t :inherit font-lock-punctuation-face))
  "The face of brackets, braces and parentheses.")

(defface font-lock-delimiter-face '((t :inherit font-lock-punctuation-face))
  "The face of separators such as commas.")

(defface font-lock-misc-punctuation-face '((t :inherit font-lock-punctuation-face))
  "The face of punctuation that is no bracket or separator.")

;; The face in a keyword is an expression, so each of the older faces is also a variable.
(defmacro font-lock--define-face-variables (&rest faces)
  "Define a variable for each of FACES, with its own name as its value."
  `(progn ,@(mapcar (lambda (face)
                      `(defvar ,face ',face ,(format "The face to use as `%s'." face)))
                    faces)))

(font-lock--define-face-variables
 font-lock-comment-face font-lock-comment-delimiter-face font-lock-string-face font-lock-doc-face
 font-lock-doc-markup-face font-lock-keyword-face font-lock-builtin-face font-lock-type-face
 font-lock-function-name-face font-lock-variable-name-face font-lock-constant-face
 font-lock-warning-face font-lock-negation-char-face font-lock-preprocessor-face)

(provide 'font-lock-faces)
;;; font-lock-faces.el ends here
