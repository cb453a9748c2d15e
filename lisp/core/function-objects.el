;;; function-objects.el --- Functions as values  -*- lexical-binding: t -*-

;;; Commentary:

;; Small general functions, and questions about functions and symbols.

;;; Code:

(defun ignore (&rest _arguments)
  "Do nothing with ARGUMENTS, and return nil."
  (declare (completion ignore))
  (interactive)
  nil)

(defun always (&rest _arguments)
  "Do nothing with ARGUMENTS, and return t."
  t)

(defun xor (cond1 cond2)
  "Return whichever of COND1 and COND2 is non-nil, if exactly one is."
  (if cond1 (and (not cond2) cond1) cond2))

(defun apply-partially (fun &rest args)
  "Return a function that calls FUN with ARGS followed by its own arguments."
  (lambda (&rest more) (apply fun (append args more))))

(defun macrop (object)
  "Return non-nil if OBJECT is, or names, a macro."
  (let ((definition (indirect-function object)))
    (or (eq (car-safe definition) 'macro)
        (and (autoloadp definition) (memq (nth 4 definition) '(macro t))))))

(defun compiled-function-p (object)
  "Return t if OBJECT is a function that is built in or was compiled ahead of use."
  (or (primitive-function-p object) (byte-code-function-p object)))

(defun primitive-function-p (object)
  "Return t if OBJECT is a built-in function, and not a special form."
  (and (subrp object) (not (special-form-p object))))

(defalias 'subr-primitive-p #'subrp)

(defun function-alias-p (func &optional _noerror)
  "Return the list of names that the function alias FUNC leads through, or nil."
  (let (chain)
    (while (and (symbolp func) (setq func (symbol-function func)) (symbolp func))
      (push func chain))
    (nreverse chain)))

(defun function-get (f prop &optional autoload)
  "Return the property PROP of the function F, or of what it is an alias of.
If AUTOLOAD is non-nil, load F if need be; if it is `macro', only if F is one."
  (let (value)
    (while (and (symbolp f) (not (setq value (get f prop))) (fboundp f))
      (let ((definition (symbol-function f)))
        (unless (and autoload (autoloadp definition)
                     (not (equal definition
                                 (autoload-do-load definition f
                                                   (and (eq autoload 'macro) 'macro)))))
          (setq f definition))))
    value))

(defun define-symbol-prop (symbol prop val)
  "Set the property PROP of SYMBOL to VAL, as part of the file being loaded."
  (when current-load-list
    (push (list 'define-symbol-props (list prop symbol)) current-load-list))
  (put symbol prop val))

(defvar gensym-counter 0
  "The number in the name of the next symbol that `gensym' makes.")

(defun gensym (&optional prefix)
  "Return a new uninterned symbol, named PREFIX (by default \"g\") and a number."
  (prog1 (make-symbol (format "%s%d" (or prefix "g") gensym-counter))
    (setq gensym-counter (1+ gensym-counter))))

(defun symbol-with-pos-p (_object)
  "Return nil: no OBJECT is a symbol with a source position, as the reader makes none."
  nil)

(defalias 'bare-symbol #'identity)
(defalias 'remove-pos-from-symbol #'identity)

(provide 'function-objects)
;;; function-objects.el ends here
