;;; help-links.el --- The buttons of help buffers  -*- lexical-binding: t -*-

;;; Commentary:

;; A help button calls its type's `help-function' with its own `help-args'.

;;; Code:

(define-button-type 'help-xref 'follow-link t 'action #'help-button-action)

(pcase-dolist (`(,type ,function ,hint)
               '((help-function describe-function "describe this function")
                 (help-variable describe-variable "describe this variable")
                 (help-face describe-face "describe this face")
                 (help-symbol describe-symbol "describe this symbol")
                 (help-coding-system describe-coding-system "describe this coding system")
                 (help-package describe-package "describe this package")
                 (help-back help-xref-go-back "go back to the previous page")
                 (help-forward help-xref-go-forward "go forward to the next page")
                 (help-url browse-url "open this address in a browser")
                 (help-customize-variable customize-variable "customize this option")
                 (help-customize-face customize-face "customize this face")
                 (help-customization-group customize-group "customize this group")
                 (help-function-def help-links-visit-definition "find the definition")
                 (help-variable-def help-links--visit-variable "find the definition")
                 (help-face-def help-links--visit-face "find the definition")
                 (help-theme-def find-file "visit this theme's file")
                 (help-package-def dired "visit this package's directory")))
  (define-button-type type :supertype 'help-xref
    'help-function function 'help-echo (concat "mouse-2, RET: " hint)))

(defun help-do-xref (_pos function args)
  "Follow a link by calling FUNCTION with ARGS."
  (let ((help-xref-following t))
    (apply function args)))

(defun help-button-action (button)
  "Follow the help BUTTON."
  (help-do-xref nil (button-get button 'help-function) (button-get button 'help-args)))

(defun help-links-visit-definition (symbol &optional file type)
  "Show where FILE defines SYMBOL.  TYPE is as for `find-function-search-for-symbol'."
  (let ((place (find-function-search-for-symbol
                symbol type (or file (find-lisp-object-file-name symbol type)))))
    (funcall (if help-window-keep-selected #'pop-to-buffer-same-window #'pop-to-buffer)
             (car place))
    (if (not (cdr place))
        (message "Unable to find location in file")
      (push-mark nil t)
      (unless (<= (point-min) (cdr place) (point-max)) (widen))
      (goto-char (cdr place)))))

(defun help-links--visit-variable (variable &optional file)
  "Show where FILE defines VARIABLE."
  (help-links-visit-definition variable file 'defvar))

(defun help-links--visit-face (face &optional file)
  "Show where FILE defines FACE."
  (help-links-visit-definition face file 'defface))

;;;###autoload
(defun help-xref-button (match-number type &rest args)
  "Make group MATCH-NUMBER of the last match a button of TYPE with ARGS, unless it is one."
  (unless (button-at (match-beginning match-number))
    (make-text-button (match-beginning match-number) (match-end match-number)
                      'type type 'help-args args)))

;;;###autoload
(defun help-insert-xref-button (string type &rest args)
  "Insert STRING as a button of TYPE, whose function will get ARGS."
  (insert-text-button string 'type type 'help-args args))

(defconst help-xref-symbol-regexp
  (concat "\\(?:\\<\\(?1:variable\\|option\\|function\\|command\\|call\\|face\\|symbol\\|program"
          "\\|property\\|URL\\)[ \t\n]+\\)?['`‘]\\(?2:[^][ \t\n'`‘’()\"]+\\)['’]")
  "A regexp for a quoted name, in group 2, and a word that says what it is, in group 1.")

(defun help-links--type (symbol word)
  "Return the type of button for SYMBOL when it comes after WORD, or nil for none."
  (let ((is-variable (and (not (keywordp symbol))
                          (or (boundp symbol) (get symbol 'variable-documentation)))))
    (pcase (and word (downcase word))
      ((or "variable" "option") (and is-variable 'help-variable))
      ((or "function" "command" "call") (and (fboundp symbol) 'help-function))
      ("face" (and (facep symbol) 'help-face))
      ('nil (and (or is-variable (fboundp symbol) (facep symbol)) 'help-symbol)))))

(defun help-links--add-commands (regexp)
  "Make a link of each command name that group 1 of REGEXP matches."
  (goto-char (point-min))
  (while (re-search-forward regexp nil t)
    (let ((symbol (intern-soft (match-string 1))))
      (when (commandp symbol) (help-xref-button 1 'help-function symbol)))))

(defun help-links-add ()
  "Make links of the names, addresses and commands that the current buffer mentions."
  (goto-char (point-min))
  (let ((case-fold-search t))
    (while (re-search-forward help-xref-symbol-regexp nil t)
      (let* ((symbol (intern-soft (match-string 2)))
             (type (and symbol (not (eq symbol t)) (help-links--type symbol (match-string 1)))))
        (cond ((equal (match-string 1) "URL")
               (help-xref-button 2 'help-url (match-string-no-properties 2)))
              (type (help-xref-button 2 type symbol))))))
  (help-links--add-commands "\\<M-x[ \n]+\\([[:alnum:]][-[:alnum:]/*+]*\\)")
  (goto-char (point-min))
  (when (re-search-forward "^Key +Binding$" nil t)
    (help-links--add-commands "[^ \t\n]\\(?:\t\\|  \\)[ \t]*\\([^ \t\n]+\\)$")))

(provide 'help-links)
;;; help-links.el ends here
