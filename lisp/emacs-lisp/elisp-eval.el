;;; elisp-eval.el --- Evaluating the Lisp code at point  -*- lexical-binding: t -*-

;;; Code:

;;;###autoload
(defun elisp--preceding-sexp ()
  "Return the expression that ends before point."
  (with-syntax-table emacs-lisp-mode-syntax-table
    (save-excursion
      (let* ((parse-sexp-ignore-comments t)
             (end (point))
             (is-mention (looking-back "[`‘]\\(\\(?:\\w\\|\\s_\\)+\\)['’]" (pos-bol))))
        (cond (is-mention (setq end (match-end 1)) (goto-char (match-beginning 1)))
              ((looking-back "\\_<\\?\\\\N{[^}]*}" (pos-bol)) (goto-char (match-beginning 0)))
              (t (backward-sexp)
                 (when (looking-back "#s\\|#[0-9]+=\\|#&[0-9]+" (pos-bol))
                   (goto-char (match-beginning 0)))
                 (skip-chars-forward ",@")))
        (car (read-from-string (buffer-substring-no-properties (point) end)))))))

;;;###autoload (defalias 'preceding-sexp #'elisp--preceding-sexp)

;;;###autoload
(defun eval-sexp-add-defvars (exp &optional pos)
  "Return EXP with the variables that the buffer declares before POS made special."
  (if (not lexical-binding)
      exp
    (save-excursion
      (let ((limit (or pos (point)))
            declarations)
        (goto-char (point-min))
        (while (re-search-forward
                "^(def\\(?:var\\|const\\|custom\\)[ \t\n]+\\([^][ \t\n()'\";]+\\)"
                limit t)
          (let ((variable (intern (match-string-no-properties 1))))
            (unless (or (special-variable-p variable) (nth 8 (syntax-ppss)))
              (push `(defvar ,variable) declarations))))
        (if declarations `(progn ,@declarations ,exp) exp)))))

(defun elisp-eval--evaluate (form)
  "Evaluate FORM as code of this buffer, entering the debugger on error if so customized."
  (let ((run (lambda () (eval (macroexpand-all (eval-sexp-add-defvars form)) lexical-binding))))
    (if (not eval-expression-debug-on-error)
        (funcall run)
      ;; FORM may itself set `debug-on-error', and that must outlast the binding.
      (let* ((unchanged (make-symbol "t"))
             (after unchanged))
        (prog1 (let ((debug-on-error unchanged))
                 (prog1 (funcall run) (setq after debug-on-error)))
          (unless (eq after unchanged) (setq debug-on-error after)))))))

;;;###autoload
(defun elisp--eval-last-sexp-print-value (value output &optional no-truncate char-print-limit)
  "Print VALUE to OUTPUT, in full if NO-TRUNCATE, and return it.
An integer up to CHAR-PRINT-LIMIT is also shown as a character."
  (let* ((print-length (unless no-truncate eval-expression-print-length))
         (print-level (unless no-truncate eval-expression-print-level))
         (eval-expression-print-maximum-character char-print-limit)
         (text (concat (prin1-to-string value)
                       (and char-print-limit (eval-expression-print-format value)))))
    (if (and (eq output t) (not noninteractive))
        (message "%s" text)
      (princ text output))
    value))

;;;###autoload
(defun elisp--eval-last-sexp (prefix)
  "Evaluate the expression before point and print its value as PREFIX asks."
  (pcase-let ((`(,insert ,no-truncate ,char-limit) (eval-expression-get-print-arguments prefix))
              (buffer (current-buffer)))
    (let ((value (let ((standard-output (if insert buffer t)))
                   (elisp-eval--evaluate (elisp--preceding-sexp)))))
      (push value values)
      (elisp--eval-last-sexp-print-value value (if insert buffer t) no-truncate char-limit))))

;;;###autoload
(defun eval-last-sexp (prefix)
  "Evaluate the expression before point and show its value in the echo area.
With PREFIX, insert the value instead; a PREFIX of 0 also prints it in full."
  (interactive "P")
  (elisp--eval-last-sexp prefix))

;;;###autoload (define-key ctl-x-map "\C-e" #'eval-last-sexp)

;;;###autoload
(defun eval-print-last-sexp (&optional prefix)
  "Evaluate the expression before point and insert its value on a new line.
A PREFIX of 0 prints it in full."
  (interactive "P")
  (let ((buffer (current-buffer)))
    (terpri buffer)
    (eval-last-sexp (or prefix t))
    (terpri buffer)))

(defun elisp-eval--resetting (form)
  "Return FORM, changed so that a variable or face that it defines gets its new value."
  (pcase form
    (`(,(or 'defvar 'defvar-local) ,(and name (pred default-boundp)) ,value . ,_)
     `(progn ,form (setq-default ,name ,value) ',name))
    (`(defcustom ,(and name (pred default-boundp)) ,value . ,_)
     `(progn ,form (funcall (or (get ',name 'custom-set) #'set-default) ',name ,value) ',name))
    (`(defface ,name . ,_)
     `(progn (put ',name 'face-defface-spec nil) (put ',name 'face-override-spec nil) ,form))
    (`(defvar-keymap . ,_) (elisp-eval--resetting (macroexpand-1 form)))
    (`(progn . ,body) `(progn ,@(mapcar #'elisp-eval--resetting body)))
    (_ form)))

(defun elisp-eval--top-level-form ()
  "Return the top-level form around point, or else the next one."
  (save-excursion
    (end-of-defun)
    (beginning-of-defun)
    (read (current-buffer))))

;;;###autoload
(defun eval-defun (edebug-it)
  "Evaluate the top-level form around point, and show and return its value.
A `defvar', `defcustom' or `defface' takes effect even if it was defined before.
With the prefix argument EDEBUG-IT, calls of the function enter the debugger."
  (interactive "P")
  (let* ((form (elisp-eval--top-level-form))
         (value (elisp-eval--evaluate (elisp-eval--resetting form))))
    (when (and edebug-it (symbolp value) (fboundp value))
      (debug-on-entry value))
    (push value values)
    (elisp--eval-last-sexp-print-value value t nil eval-expression-print-maximum-character)))

;;;###autoload
(defun compile-defun (&optional arg)
  "Compile and evaluate the top-level form around point.  With ARG, insert its value."
  (interactive "P")
  (let ((value (elisp-eval--evaluate (elisp-eval--top-level-form))))
    (when (and (symbolp value) (functionp value)) (byte-compile value))
    (elisp--eval-last-sexp-print-value value (if arg (current-buffer) t))))

;;;###autoload
(defun elisp-eval-region-or-buffer ()
  "Evaluate the region if it is active, and otherwise the buffer."
  (interactive)
  (if (use-region-p) (eval-region (region-beginning) (region-end)) (eval-buffer))
  (message "Evaluated the %s" (if (use-region-p) "region" "buffer")))

;;;###autoload
(defun elisp-byte-compile-file (&optional load)
  "Check that the visited file compiles, offering to save it first.  With LOAD, load it."
  (interactive "P")
  (unless buffer-file-name (user-error "This buffer is not visiting a file"))
  (when (and (buffer-modified-p) (y-or-n-p (format "Save buffer %s first? " (buffer-name))))
    (save-buffer))
  (byte-compile-file buffer-file-name load))

;;;###autoload (defalias 'emacs-lisp-byte-compile #'elisp-byte-compile-file)

;;;###autoload
(defun emacs-lisp-byte-compile-and-load ()
  "Compile the visited file and load it."
  (interactive)
  (elisp-byte-compile-file t))

;;;###autoload
(defun elisp-byte-compile-buffer (&optional load)
  "Check that the text of this buffer compiles.  With LOAD, load it."
  (interactive "P")
  (let ((file (make-temp-file "buffer" nil ".el" (buffer-string))))
    (unwind-protect (byte-compile-file file load)
      (delete-file file))))

;;;###autoload
(defun emacs-lisp-macroexpand ()
  "Replace the macro call after point with one step of its expansion."
  (interactive "*")
  (let* ((start (point))
         (form (read (current-buffer)))
         (expansion (macroexpand-1 form)))
    (if (equal form expansion)
        (message "Not a macro call, nothing to expand")
      (delete-region start (point))
      (insert (string-trim-right (pp-to-string expansion)))
      (indent-region start (point)))))

;;;###autoload
(defun elisp-enable-lexical-binding ()
  "Make the code of this buffer use `lexical-binding', now and when it is loaded."
  (interactive "*")
  (setq-local lexical-binding t)
  (save-excursion (add-file-local-variable-prop-line 'lexical-binding t)))

(provide 'elisp-eval)
;;; elisp-eval.el ends here
