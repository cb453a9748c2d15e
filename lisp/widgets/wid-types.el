;;; wid-types.el --- Widgets for Lisp values  -*- lexical-binding: t -*-

;;; Commentary:

;; These are what the `:type' of a `defcustom' is made of.

;;; Code:

(require 'wid-groups)

(defun widget--symbols (predicate)
  "Return a completion table of the symbols that satisfy PREDICATE."
  (apply-partially #'completion-table-with-predicate obarray predicate t))

(defun widget--invalid (widget format &rest args)
  "Return WIDGET, with the message made of FORMAT and ARGS as its `:error'."
  (widget-put widget :error (apply #'format-message format args))
  widget)

;;;; Constants

(define-widget 'const 'item "Exactly the value that is its argument." :format "%t\n%d")
(define-widget 'function-item 'const "Exactly the function that is its argument.")
(define-widget 'variable-item 'const "Exactly the variable that is its argument.")

(define-widget 'other 'const
  "Any value; choosing it gives the one that is its argument."
  :tag "Other" :value 'other :match #'always)

(define-widget 'boolean 'toggle
  "Nil or not."
  :tag "Boolean" :format "%{%t%}: %[[Toggle]%] %v\n" :on "on (non-nil)" :off "off (nil)")

;;;; Strings

(define-widget 'string 'editable-field "A string." :tag "String" :format "%{%t%}: %v")

(defun widget-regexp-match (_widget value)
  "Return t if VALUE is a valid regexp."
  (and (stringp value) (ignore-error invalid-regexp (string-match-p value "") t)))

(define-widget 'regexp 'string
  "A regular expression."
  :tag "Regexp" :match #'widget-regexp-match
  :validate (lambda (widget)
              (unless (widget-regexp-match widget (widget-value widget))
                (widget--invalid widget "Invalid regexp: %s" (widget-value widget)))))

(define-widget 'file 'string
  "The name of a file, which must exist if `:must-match'."
  :tag "File" :completions #'completion-file-name-table
  :match (lambda (widget value)
           (and (stringp value) (or (not (widget-get widget :must-match)) (file-exists-p value)))))

(define-widget 'directory 'file "The name of a directory." :tag "Directory")

(define-widget 'color 'string
  "The name of a colour."
  :tag "Color" :value "black"
  :completions (completion-table-dynamic (lambda (_) (defined-colors))))

(define-widget 'key 'string
  "A key sequence in the notation of `keymap-set'."
  :tag "Key" :match (lambda (_widget value) (or (equal value "") (key-valid-p value))))

(define-widget 'key-sequence 'string
  "A key sequence, as a string or a vector."
  :tag "Key sequence"
  :match (lambda (_widget value) (arrayp value))
  :value-to-internal (lambda (_widget value) (if (arrayp value) (key-description value) ""))
  :value-to-external (lambda (_widget text) (kbd text)))

(define-widget 'character 'string
  "A character."
  :tag "Character" :value ?\s :valid-regexp "\\`\\(?:.\\|\n\\)\\'"
  :error "This field should contain a single character"
  :match (lambda (_widget value) (characterp value))
  :value-to-internal (lambda (_widget value) (if (characterp value) (string value) ""))
  :value-to-external (lambda (_widget text) (string-to-char text)))

;;;; Values that are edited as Lisp

(defun widget-sexp-value-to-internal (_widget value)
  "Return the text of VALUE."
  (let* ((print-length nil) (print-level nil)
         (text (prin1-to-string value)))
    (if (and (consp value) (> (length text) 60))
        (concat "\n" (string-trim-right (pp-to-string value)))
      text)))

(defun widget-sexp-value-to-external (_widget text)
  "Return the one expression that TEXT holds."
  (pcase-let ((`(,value . ,end) (condition-case nil (read-from-string text)
                                  (end-of-file (user-error "Incomplete expression: %s" text)))))
    (unless (string-blank-p (substring text end))
      (user-error "Junk at end of expression: %s" (substring text end)))
    value))

(defun widget-sexp-validate (widget)
  "Return WIDGET unless its text is one expression that it matches."
  (condition-case failure
      (unless (widget-apply widget :match (widget-value widget))
        (widget--invalid widget "%s" (widget-get widget :type-error)))
    (error (widget--invalid widget "%s" (error-message-string failure)))))

(define-widget 'sexp 'string
  "Any Lisp value."
  :tag "Lisp expression" :value nil :match #'always
  :type-error "This field has a value of the wrong type"
  :validate #'widget-sexp-validate
  :value-to-internal #'widget-sexp-value-to-internal
  :value-to-external #'widget-sexp-value-to-external)

(defun widget-restricted-sexp-match (widget value)
  "Return non-nil if VALUE passes one of WIDGET's `:match-alternatives'.
Each is a predicate, or a quoted constant."
  (seq-some (lambda (alternative)
              (if (eq (car-safe alternative) 'quote)
                  (equal value (cadr alternative))
                (funcall alternative value)))
            (widget-get widget :match-alternatives)))

(define-widget 'restricted-sexp 'sexp
  "A value that passes one of the `:match-alternatives'."
  :match #'widget-restricted-sexp-match)

(pcase-dolist (`(,type ,tag ,words ,value . ,tests)
               '((integer "Integer" "an integer" 0 integerp)
                 (natnum "Integer (positive or zero)" "a natural number" 0 natnump)
                 (number "Number" "a number" 0.0 numberp)
                 (float "Floating point number" "a floating point number" 0.0 floatp)
                 (symbol "Symbol" "a symbol" nil symbolp)
                 (function "Function" "a function" ignore functionp)
                 (variable "Variable" "a variable" nil symbolp)
                 (face "Face" "a face" default facep)
                 (coding-system "Coding system" "a coding system" undecided coding-system-p)
                 (buffer-predicate "Buffer condition" "a buffer condition" nil always)))
  (define-widget type 'restricted-sexp (format "A value that is %s." words)
    :tag tag :value value :match-alternatives tests
    :type-error (format "This field should contain %s" words)
    :completions (and (symbolp value) (widget--symbols (car tests)))))

;;;; Lists and their kin

(define-widget 'list 'group
  "A list with one element for each argument."
  :tag "List" :format "%{%t%}:\n%v" :extra-offset 2)

(define-widget 'vector 'list
  "A vector with one element for each argument."
  :tag "Vector"
  :match (lambda (widget value)
           (and (vectorp value) (widget-list-match widget (append value nil))))
  :value-to-internal (lambda (_widget value) (append value nil))
  :value-to-external (lambda (_widget elements) (vconcat elements)))

(define-widget 'cons 'list
  "A cons cell, with the types of its car and cdr as arguments."
  :tag "Cons-cell"
  :match (lambda (widget value)
           (and (consp value) (widget-list-match widget (list (car value) (cdr value)))))
  :value-to-internal (lambda (_widget value) (list (car-safe value) (cdr-safe value)))
  :value-to-external (lambda (_widget elements) (cons (car elements) (cadr elements))))

(define-widget 'choice 'menu-choice
  "A value of one of the types that are its arguments."
  :tag "Choice" :format "%{%t%}: %[[Value Menu]%] %v")

(define-widget 'radio 'radio-button-choice
  "Like `choice', but showing every alternative."
  :tag "Choice" :format "%{%t%}:\n%v")

(define-widget 'repeat 'editable-list
  "A list of elements of the type that is its argument."
  :tag "Repeat" :format "%{%t%}:\n%v")

(define-widget 'set 'checklist
  "A list with at most one element for each argument."
  :tag "Set" :format "%{%t%}:\n%v")

(defun widget--convert-table (widget pair)
  "Make WIDGET a list of the type PAIR, given its key and value types, and return WIDGET."
  (widget-put widget :args (list (append pair (list (widget-get widget :key-type)
                                                    (widget-get widget :value-type)))))
  widget)

(define-widget 'alist 'repeat
  "An alist with keys of the `:key-type' and values of the `:value-type'."
  :tag "Alist" :key-type '(sexp :tag "Key") :value-type '(sexp :tag "Value")
  :convert-widget (lambda (widget)
                    (widget--convert-table widget '(cons :format "%v" :extra-offset 0))))

(define-widget 'plist 'repeat
  "A plist with keys of the `:key-type' and values of the `:value-type'."
  :tag "Plist" :key-type '(symbol :tag "Key") :value-type '(sexp :tag "Value")
  :convert-widget (lambda (widget) (widget--convert-table widget '(group :inline t))))

(define-widget 'hook 'repeat
  "A list of functions, or a single one."
  :tag "Hook" :args '((restricted-sexp :tag "Function" :value ignore
                                       :match-alternatives (symbolp functionp)))
  :match (lambda (widget value)
           (or (symbolp value) (functionp value) (widget-list-match widget value)))
  :value-to-internal (lambda (_widget value)
                       (if (functionp value) (list value) (ensure-list value))))

(defun widget--lazy-type (widget)
  "Return the converted `:type' of WIDGET."
  (widget-convert (widget-get widget :type)))

(define-widget 'lazy 'default
  "A value of the `:type', which is looked at only when needed, and so may be recursive."
  :format "%{%t%}: %v" :tag "Value"
  :convert-widget #'widget-value-convert-widget
  :value-create (lambda (widget)
                  (widget-add-part widget :children
                                   (widget-create-child-value widget (widget--lazy-type widget)
                                                              (widget-get widget :value))))
  :value-get #'widget-child-value-get
  :default-get (lambda (widget) (widget-default-get (widget--lazy-type widget)))
  :match (lambda (widget value) (widget-apply (widget--lazy-type widget) :match value))
  :match-inline (lambda (widget values) (widget-match-inline (widget--lazy-type widget) values)))

(provide 'wid-types)
;;; wid-types.el ends here
