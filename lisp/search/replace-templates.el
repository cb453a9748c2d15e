;;; replace-templates.el --- Replacements computed for each match  -*- lexical-binding: t -*-

;;; Commentary:

;; A replacement typed with \, or \# in it becomes a Lisp form that builds the text.

;;; Code:

;;;###autoload
(defun replace-quote (replacement)
  "Return REPLACEMENT as text that `replace-match' inserts as it is."
  (string-replace "\\" "\\\\" (if (stringp replacement) replacement (format "%s" replacement))))

(defun replace-match-string-symbols (form)
  "Return FORM with the symbols that read as \\&, \\N, \\#&, \\#N and \\# made into code."
  (cond ((eq (car-safe form) 'quote) form)
        ((consp form)
         (cons (replace-match-string-symbols (car form))
               (replace-match-string-symbols (cdr form))))
        ((eq form '\#) 'replace-count)
        ((and (symbolp form) (string-match-p "\\`#?\\(?:&\\|[0-9]+\\)\\'" (symbol-name form)))
         (let* ((name (symbol-name form))
                (text `(match-string ,(string-to-number (string-trim-left name "#")))))
           (if (string-prefix-p "#" name) `(string-to-number ,text) text)))
        (t form)))

(defun replace--read-form (template start)
  "Read the form at index START of TEMPLATE, and return (CODE . END)."
  (pcase-let ((`(,form . ,end) (read-from-string template start)))
    (cons `(replace-quote ,(replace-match-string-symbols form))
          ;; A space is the only way to end a symbol, so it is no part of the text.
          (if (and (symbolp (if (eq (car-safe form) 'quote) (cadr form) form))
                   (eq (string-search " " template end) end))
              (1+ end)
            end))))

;;;###autoload
(defun query-replace-compile-replacement (to regexp-flag)
  "Return the replacement TO in the form that `perform-replace' takes.
That is TO itself, unless REGEXP-FLAG is non-nil and TO has \\, or \\# in it."
  (let ((copied 0)
        (from 0)
        (parts nil))
    (while-let ((regexp-flag)
                (escape (string-match-p "\\\\." to from)))
      (setq from (+ escape 2))
      (when-let* ((computed (pcase (aref to (1+ escape))
                              (?# (cons '(number-to-string replace-count) from))
                              (?, (replace--read-form to from)))))
        (setq parts `(,(car computed) ,(substring to copied escape) ,@parts)
              from (cdr computed)
              copied from)))
    (if parts
        `(replace-eval-replacement concat ,@(delete ""
                                                    (nreverse (cons (substring to copied) parts))))
      to)))

;;;###autoload
(defun replace-eval-replacement (expression count)
  "Return the value of EXPRESSION as a replacement, with `replace-count' bound to COUNT."
  (let* ((replace-count count)
         (value (condition-case failure
                    (eval expression t)
                  (error (error "Error evaluating replacement expression: %S" failure)))))
    (if (stringp value) value (format "%s" value))))

(defun replace--edit-template (template)
  "Have the user edit TEMPLATE at each \\? in it, and return the result."
  (save-match-data
    (while (string-match "\\`\\(?:[^\\]\\|\\\\[^?]\\)*\\(\\\\\\?\\)" template)
      (setq template (read-string "Edit replacement string: "
                                  (cons (replace-match "" t t template 1)
                                        (1+ (match-beginning 1)))))))
  template)

(provide 'replace-templates)
;;; replace-templates.el ends here
