;;; elisp-eldoc.el --- Hints on the call or variable at point  -*- lexical-binding: t -*-

;;; Code:

(defun elisp--current-symbol ()
  "Return the interned symbol at point, or nil."
  (save-excursion
    (skip-syntax-backward "w_")
    (intern-soft (buffer-substring-no-properties
                  (point) (progn (skip-syntax-forward "w_") (point))))))

;;;###autoload
(defun elisp--fnsym-in-current-sexp ()
  "Return (FUNCTION INDEX) for the call around point, where INDEX counts its arguments."
  (when-let* ((open (nth 1 (syntax-ppss))))
    (list (lisp-font-lock--operator open)
          (let ((parse-sexp-ignore-comments t))
            (lisp-element-index open (1- (point)) 100)))))

;;;###autoload
(defun elisp-function-argstring (arglist)
  "Return ARGLIST, or a text of a call that starts with \"(fn\", as text in parentheses."
  (replace-regexp-in-string
   "\\`(fn ?" "(" (if (stringp arglist) arglist (format "%s" (help--make-usage 'fn arglist)))))

(defun elisp-eldoc--parameters (function)
  "Return the parameters of FUNCTION as text in parentheses."
  (let ((advertised (get-advertised-calling-convention function)))
    (elisp-function-argstring
     (cond ((listp advertised) advertised)
           ((help-split-fundoc (ignore-errors (documentation function t)) 'fn 'usage))
           (t (help-function-arglist function))))))

(defun elisp-eldoc--parameter-bounds (text index)
  "Return (START . END) for the parameter in TEXT that takes argument number INDEX."
  (let ((keyword (and (looking-back ":\\(\\(?:\\w\\|\\s_\\)+\\)\\(?: +[^ :]*\\)?" (pos-bol))
                      (upcase (match-string 1))))
        (from 1)
        is-rest bounds)
    (if (and keyword (string-match (format "&key.*[ (]\\(%s\\)[ )]" (regexp-quote keyword)) text))
        (cons (match-beginning 1) (match-end 1))
      (while (and (not bounds)
                  (string-match "\\(?:\\[[^]]*\\]\\|([^)]*)\\|[^ ()]\\)+" text from))
        (let ((word (match-string 0 text))
              (here (cons (match-beginning 0) (match-end 0))))
          (setq from (cdr here))
          (cond ((member word '("&rest" "&body")) (setq is-rest t))
                ((equal word "&key") (setq from (length text)))
                ((string-prefix-p "&" word))
                ((or is-rest (string-suffix-p "..." word) (= (setq index (1- index)) 0))
                 (setq bounds here)))))
      bounds)))

;;;###autoload
(defun elisp-get-fnsym-args-string (sym &optional index)
  "Return the parameters of the function SYM, with that for argument INDEX highlighted."
  (when (and sym (fboundp sym) (not (keymapp sym)) (not (arrayp (indirect-function sym))))
    (let* ((text (copy-sequence (elisp-eldoc--parameters sym)))
           (bounds (and index (> index 0) (elisp-eldoc--parameter-bounds text index))))
      (when bounds
        (put-text-property (car bounds) (cdr bounds) 'face
                           'eldoc-highlight-function-argument text))
      text)))

;;;###autoload
(defun elisp-get-var-docstring (sym)
  "Return the first line of the documentation of the variable SYM, or nil."
  (when-let* ((doc (and sym (documentation-property sym 'variable-documentation))))
    (car (split-string doc "\n"))))

;;;###autoload
(defun elisp-eldoc-funcall (callback &rest _ignored)
  "Give CALLBACK the parameters of the call around point.
This is for `eldoc-documentation-functions'."
  (when-let* ((call (elisp--fnsym-in-current-sexp))
              (text (apply #'elisp-get-fnsym-args-string call)))
    (funcall callback text :thing (car call)
             :face (if (functionp (car call))
                       'font-lock-function-name-face
                     'font-lock-keyword-face))))

;;;###autoload
(defun elisp-eldoc-var-docstring (callback &rest _ignored)
  "Give CALLBACK a line on the variable at point.
This is for `eldoc-documentation-functions'."
  (when-let* ((symbol (elisp--current-symbol))
              (text (elisp-get-var-docstring symbol)))
    (funcall callback text :thing symbol :face 'font-lock-variable-name-face)))

;;;###autoload
(defun elisp-eldoc-var-docstring-with-value (callback &rest _ignored)
  "Like `elisp-eldoc-var-docstring' for CALLBACK, but give the value too."
  (when-let* ((symbol (elisp--current-symbol))
              ((boundp symbol)))
    (funcall callback
             (let ((print-length 10) (print-level 3))
               (format "%S %s" (symbol-value symbol) (or (elisp-get-var-docstring symbol) "")))
             :thing symbol :face 'font-lock-variable-name-face)))

(provide 'elisp-eldoc)
;;; elisp-eldoc.el ends here
