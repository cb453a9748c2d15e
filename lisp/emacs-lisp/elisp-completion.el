;;; elisp-completion.el --- Completing symbols in Emacs Lisp code  -*- lexical-binding: t -*-

;;; Commentary:

;; The place of a symbol says what it can be: a function after a parenthesis, a feature
;; after `require', a variable as an argument, and anything when it is quoted.

;;; Code:

(defun elisp-completion--binding-names (bindings)
  "Return the names that the list of parameters or bindings at BINDINGS introduces."
  (goto-char bindings)
  (when-let* ((form (ignore-errors (read (current-buffer))))
              ((proper-list-p form)))
    (mapcan (lambda (binding)
              (let ((name (if (consp binding) (car binding) binding)))
                (and name (symbolp name) (not (string-prefix-p "&" (symbol-name name)))
                     (list name))))
            form)))

;;;###autoload
(defun elisp--local-variables ()
  "Return the variables that the forms around point bind."
  (save-excursion
    (mapcan (lambda (open)
              (goto-char open)
              (cond ((looking-at "(\\(?:dolist\\|dotimes\\)[ \t\n]+(\\(\\(?:\\w\\|\\s_\\)+\\)")
                     (list (intern (match-string-no-properties 1))))
                    ((looking-at (concat "(\\(?:lambda\\|letrec\\|\\(?:[a-z]+-\\)?let\\*?\\|"
                                         "\\(?:cl-\\)?def\\(?:un\\|macro\\|subst\\|method\\) [^ ]+"
                                         "\\)[ \t\n]*("))
                     (elisp-completion--binding-names (1- (match-end 0))))))
            (nth 9 (syntax-ppss)))))

(defun elisp-completion--known-p (symbol)
  "Return non-nil if SYMBOL means anything."
  (or (boundp symbol) (fboundp symbol) (featurep symbol) (symbol-plist symbol)))

(defun elisp-completion--libraries ()
  "Return the names of the features that are loaded or on `load-path'."
  (delete-dups (append (mapcar #'symbol-name features) (find-library-names))))

(defun elisp-completion--variables (&rest _)
  "Return the table and properties for completing a variable at point."
  (let ((locals (elisp--local-variables)))
    (list obarray :predicate (lambda (symbol) (or (boundp symbol) (memq symbol locals))))))

(defun elisp-completion--candidates (start)
  "Return (TABLE . PROPERTIES) for the symbol that starts at START."
  (let* ((state (save-excursion (syntax-ppss start)))
         (opens (reverse (nth 9 state)))
         (is-head (eq (char-before start) ?\())
         (form (if is-head (cadr opens) (car opens)))
         (operator (and form (lisp-font-lock--operator form))))
    (cond ((equal (buffer-substring (max (point-min) (- start 2)) start) "#'")
           (list obarray :predicate #'fboundp))
          ((and (memq operator '(require featurep with-eval-after-load))
                (eq (char-before start) ?'))
           (list (elisp-completion--libraries)))
          ((or (nth 8 state) (memq (char-before start) '(?' ?`))
               (seq-some (lambda (open) (eq (char-before open) ?')) opens))
           (list obarray :predicate #'elisp-completion--known-p
                 :annotation-function (lambda (name) (and (fboundp (intern-soft name)) " <f>"))))
          ((not is-head) (elisp-completion--variables))
          ((eq operator 'declare)
           (list (mapcar (lambda (entry) (symbol-name (car entry)))
                         (append macro-declarations-alist defun-declarations-alist))))
          ((lisp--el-funcall-position-p (car opens)) (list obarray :predicate #'fboundp))
          ((eq operator 'condition-case)
           (list obarray :predicate (lambda (symbol) (get symbol 'error-conditions))))
          (t (elisp-completion--variables)))))

(defun elisp--company-kind (name)
  "Return what kind of thing the symbol called NAME is, for completion front ends."
  (let ((symbol (intern-soft name)))
    (cond ((or (macrop symbol) (special-form-p symbol)) 'keyword)
          ((fboundp symbol) 'function)
          ((boundp symbol) 'variable)
          ((featurep symbol) 'module)
          ((facep symbol) 'color)
          (t 'text))))

(defun elisp--company-doc-string (name)
  "Return the first line of the documentation of the symbol called NAME."
  (let* ((symbol (intern-soft name))
         (doc (if (fboundp symbol)
                  (documentation symbol)
                (documentation-property symbol 'variable-documentation))))
    (and doc (car (split-string doc "\n")))))

(defun elisp--company-doc-buffer (name)
  "Return a buffer that describes the symbol called NAME."
  (save-window-excursion
    (let ((inhibit-message t)) (describe-symbol (intern name)))
    (get-buffer (help-buffer))))

(defun elisp--company-location (name)
  "Return (BUFFER . POSITION) for the definition of the symbol called NAME."
  (let ((symbol (intern name)))
    (find-definition-noselect symbol (cond ((fboundp symbol) nil)
                                           ((facep symbol) 'defface)
                                           (t 'defvar)))))

;;;###autoload
(defun elisp-completion-at-point ()
  "Return the completion data for the Lisp symbol at point.
This is for `completion-at-point-functions'."
  (with-syntax-table emacs-lisp-mode-syntax-table
    (let* ((start (save-excursion (skip-syntax-backward "w_")
                                  (skip-chars-forward "@" (1+ (point)))
                                  (point)))
           (end (save-excursion (skip-syntax-forward "w_") (point))))
      (when (and (<= start (point))
                 (or (not (nth 8 (syntax-ppss))) (memq (char-before start) '(?` ?‘))))
        `(,start ,end ,@(elisp-completion--candidates start)
                 :company-kind elisp--company-kind
                 :company-docsig elisp--company-doc-string
                 :company-doc-buffer elisp--company-doc-buffer
                 :company-location elisp--company-location)))))

(provide 'elisp-completion)
;;; elisp-completion.el ends here
