;;; documentation.el --- Docstrings and argument lists  -*- lexical-binding: t -*-

;;; Code:

(defun documentation--definition (function)
  "Return the primitive, closure or autoload that documents FUNCTION."
  (let ((definition (indirect-function function)))
    (unless definition (signal 'void-function (list function)))
    ;; The autoloads of the standard libraries have no docstrings of their own.
    (when (and (autoloadp definition) (not (nth 2 definition)) (symbolp function))
      (setq definition (or (ignore-errors (autoload-do-load definition function)) definition)))
    (when (eq (car-safe definition) 'macro) (setq definition (cdr definition)))
    (let ((main (if (closure--data definition) (advice--cd*r definition) definition)))
      (if (and main (symbolp main)) (documentation--definition main) main))))

(defun documentation--finish (doc raw)
  "Return DOC, with its key and quote markup replaced unless RAW."
  (if (and (stringp doc) (not raw)) (substitute-command-keys doc) doc))

;;;###autoload
(defun documentation-property (symbol prop &optional raw)
  "Return the docstring in the property PROP of SYMBOL, evaluating it if it is a form.
Unless RAW, pass it through `substitute-command-keys'."
  (let ((doc (or (get symbol prop)
                 (and (eq prop 'variable-documentation) (get (indirect-variable symbol) prop)))))
    (documentation--finish (if (stringp doc) doc (eval doc t)) raw)))

;;;###autoload
(defun function-documentation (function)
  "Return the docstring that is part of the definition FUNCTION, or nil."
  (pcase function
    ((or (pred stringp) (pred vectorp)) "Keyboard macro.")
    (`(keymap . ,_)
     "Prefix command (definition is a keymap associating keystrokes with commands).")
    (`(autoload ,_ . ,more) (car more))
    (_ (function--docstring function))))

;;;###autoload
(defun documentation (function &optional raw)
  "Return the docstring of FUNCTION, or nil.
Unless RAW, pass it through `substitute-command-keys'."
  (let ((definition (documentation--definition function)))
    (while (and (symbolp function) (symbolp (symbol-function function))
                (not (get function 'function-documentation)))
      (setq function (symbol-function function)))
    (if (and (symbolp function) (get function 'function-documentation))
        (documentation-property function 'function-documentation raw)
      (documentation--finish (function-documentation definition) raw))))

;;;###autoload
(defun help-split-fundoc (docstring def &optional section)
  "Split DOCSTRING into (USAGE . DOC) if it ends with a line such as (fn ARG...).
USAGE names the function DEF.  SECTION `usage' or `doc' returns just that part,
and t returns the pair even if there is no such line."
  (let* ((found (and docstring (string-match "\n\n(fn\\(\\( .*\\)?)\\)\\'" docstring)))
         (doc (if found (and (> found 0) (substring docstring 0 found)) docstring))
         (usage (and found (format "(%s%s" (if (symbolp def) (format "%S" def) "anonymous")
                                   (match-string 1 docstring)))))
    (pcase section
      ('usage usage) ('doc doc) ('nil (and usage (cons usage doc))) (_ (cons usage doc)))))

;;;###autoload
(defun help-add-fundoc-usage (docstring arglist)
  "Return DOCSTRING with a last line that shows ARGLIST, unless it has one."
  (if (or (eq arglist t) (help-split-fundoc docstring nil))
      (or docstring "")
    (format "%s\n\n%s" (string-trim-right (or docstring "") "\n+")
            (if (stringp arglist)
                (replace-regexp-in-string "\\`([^ )]+" "(fn" arglist t t)
              (help--make-usage 'fn arglist)))))

;;;###autoload
(defun help--make-usage (function arglist)
  "Return a list that shows a call of FUNCTION with ARGLIST in capitals."
  (cons (if (symbolp function) function 'anonymous)
        (mapcar (lambda (arg)
                  (cond ((consp arg) (cdr (help--make-usage nil arg)))
                        ((or (not (symbolp arg)) (string-prefix-p "&" (symbol-name arg))) arg)
                        (t (intern (upcase (replace-regexp-in-string "\\`_\\(.\\)" "\\1"
                                                                     (symbol-name arg)))))))
                arglist)))

;;;###autoload
(defun help-function-arglist (def &optional _preserve-names)
  "Return the argument list of the function or macro DEF."
  (let ((definition (documentation--definition def)))
    (if (not (autoloadp definition))
        (function--parameters definition)
      (let ((usage (help-split-fundoc (nth 2 definition) 'fn 'usage)))
        (if usage
            (cdr (read (downcase usage)))
          "[Arg list not available until function definition is loaded.]")))))

;;;###autoload
(defun get-advertised-calling-convention (function)
  "Return the arglist that help should show for the symbol FUNCTION, or t for its own."
  (let ((signature (and (symbolp function) (function-get function 'advertised-signature))))
    (if signature (car signature) t)))

(provide 'documentation)
;;; documentation.el ends here
