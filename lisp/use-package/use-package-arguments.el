;;; use-package-arguments.el --- Reading the arguments of keywords  -*- lexical-binding: t -*-

;;; Commentary:

;; What normalizers and handlers are built from, those of other packages included.
;; A normalizer gets the package's name, its keyword, and the list of all that
;; followed the keyword.

;;; Code:

(defun use-package-error (message)
  "Signal an error with MESSAGE about a declaration."
  (error "use-package: %s" message))

;;;; Names

(defun use-package-as-symbol (name)
  "Return NAME, a string or a symbol, as a symbol."
  (if (stringp name) (intern name) name))

(defun use-package-as-string (name)
  "Return NAME, a string or a symbol, as a string."
  (format "%s" name))

(defun use-package-as-mode (name)
  "Return the symbol for the mode of the package NAME."
  (intern (concat (string-remove-suffix "-mode" (use-package-as-string name)) "-mode")))

(defun use-package-non-nil-symbolp (object)
  "Return non-nil if OBJECT is a symbol other than nil."
  (and object (symbolp object)))

(defun use-package-recognize-function (object &optional binding additional-pred)
  "Return non-nil if OBJECT is a way of writing a function.
With BINDING, nil and keyboard macros count too, as does what ADDITIONAL-PRED accepts."
  (pcase object
    ('nil binding)
    ((or (pred symbolp) (pred functionp) `(lambda . ,_)) t)
    (`(,(or 'quote 'function) ,inner) (use-package-recognize-function inner binding))
    (_ (or (and binding (or (stringp object) (vectorp object)))
           (and additional-pred (funcall additional-pred object))))))

(defun use-package-normalize-function (object)
  "Return OBJECT, a way of writing a function, without its quote."
  (if (memq (car-safe object) '(quote function)) (cadr object) object))

;;;; Lists

(defun use-package-concat (&rest lists)
  "Return the elements of LISTS in one list, leaving out nil."
  (remq nil (apply #'append lists)))

(defun use-package-list-insert (element list &optional anchor after test)
  "Return LIST with ELEMENT before ANCHOR, or after it if AFTER is non-nil.
ANCHOR is found with TEST, by default `eq'.  Without it, ELEMENT goes first, or last if AFTER."
  (let* ((tail (and anchor (member* anchor list :test (or test #'eq))))
         (index (cond (tail (+ (- (length list) (length tail)) (if after 1 0)))
                      (after (length list))
                      (t 0))))
    (append (take index list) (list element) (drop index list))))

(defun use-package-plist-delete (plist property)
  "Return a copy of PLIST without PROPERTY."
  (let (kept)
    (while plist
      (unless (eq (car plist) property) (setq kept `(,(cadr plist) ,(car plist) ,@kept)))
      (setq plist (cddr plist)))
    (nreverse kept)))

(defun use-package-plist-maybe-put (plist property value)
  "Return PLIST with VALUE for PROPERTY, unless it has one."
  (if (plist-member plist property) plist (plist-put plist property value)))

(defun use-package-plist-cons (plist property value)
  "Return PLIST with VALUE at the front of the list that it has for PROPERTY."
  (plist-put plist property (cons value (plist-get plist property))))

(defun use-package-plist-append (plist property values)
  "Return PLIST with VALUES at the front of the list that it has for PROPERTY."
  (plist-put plist property (append values (plist-get plist property))))

;;;; Normalizers

(defun use-package-only-one (label args function)
  "Call FUNCTION with LABEL, a keyword's name, and the only element of ARGS."
  (declare (indent 2))
  (if (length= args 1)
      (funcall function label (car args))
    (use-package-error (concat label " wants exactly one argument"))))

(defun use-package-as-one (label args function &optional allow-empty)
  "Call FUNCTION with LABEL, a keyword's name, and ARGS, or their element if there is only one.
ARGS may be nil only with ALLOW-EMPTY."
  (declare (indent 2))
  (unless (or args allow-empty) (use-package-error (concat label " wants a non-empty list")))
  (funcall function label (if (length= args 1) (car args) args)))

(defun use-package-normalize-value (_label value)
  "Return VALUE, a form, as it is."
  value)

(defun use-package-normalize-test (_name keyword args)
  "Return the one form that ARGS of KEYWORD must be."
  (use-package-only-one (symbol-name keyword) args #'use-package-normalize-value))

(defun use-package-normalize-predicate (name keyword args)
  "Return the one form that is ARGS of KEYWORD for the package NAME, or t if there is none."
  (or (null args) (use-package-normalize-test name keyword args)))

(defun use-package-normalize-forms (_name keyword args)
  "Return ARGS of KEYWORD, which are forms."
  (if (and (not args) (not (memq keyword '(:init :config :preface))))
      (use-package-error (format "%s wants a sexp or list of sexps" keyword))
    args))

(defun use-package-normalize-symbols (label arg &optional _recursed)
  "Return the list of the symbols in ARG, which was given for the keyword LABEL."
  (cond ((proper-list-p arg)
         (mapcan (lambda (part) (use-package-normalize-symbols label part)) arg))
        ((symbolp arg) (list arg))
        (t (use-package-error (concat label " wants a symbol, or list of symbols")))))

(defun use-package-normalize-symlist (_name keyword args)
  "Return the list of the symbols in ARGS of KEYWORD."
  (use-package-as-one (symbol-name keyword) args #'use-package-normalize-symbols))

(defun use-package-normalize-paths (label arg &optional _recursed)
  "Return the full names of the directories in ARG, which was given for the keyword LABEL.
Each is a string, or a variable, function or form that gives one or a list of them."
  (cond ((stringp arg) (list (expand-file-name arg user-emacs-directory)))
        ((null arg) nil)
        ((and (symbolp arg) (boundp arg)) (use-package-normalize-paths label (symbol-value arg)))
        ((functionp arg) (use-package-normalize-paths label (funcall arg)))
        ((and (consp arg) (symbolp (car arg)) (fboundp (car arg)))
         (use-package-normalize-paths label (eval arg t)))
        ((proper-list-p arg) (mapcan (lambda (part) (use-package-normalize-paths label part)) arg))
        (t (use-package-error (concat label " wants a directory path, or list of paths")))))

(defun use-package-normalize-pairs (key-pred value-pred name label arg &optional _recursed)
  "Return the list of the (KEY . VALUE) pairs in ARG, which was given for the keyword LABEL.
KEY-PRED and VALUE-PRED recognize the two halves.  A key alone is paired with NAME."
  (cond ((and (consp arg) (funcall key-pred (car arg)) (funcall value-pred (cdr arg))) (list arg))
        ((funcall key-pred arg) (list (cons arg (use-package-as-symbol name))))
        ((proper-list-p arg)
         (mapcan (lambda (part) (use-package-normalize-pairs key-pred value-pred name label part))
                 arg))
        (t (use-package-error (format "%s cannot use %S" label arg)))))

(defun use-package-autoloads-mode (_name _keyword pairs)
  "Return (COMMAND . command) for each of PAIRS whose cdr names a function."
  (mapcan (lambda (pair)
            (let ((function (use-package-normalize-function (cdr-safe pair))))
              (and (use-package-non-nil-symbolp function) (list (cons function 'command)))))
          pairs))

(provide 'use-package-arguments)
;;; use-package-arguments.el ends here
