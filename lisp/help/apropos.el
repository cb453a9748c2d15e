;;; apropos.el --- Searching names, values and docstrings  -*- lexical-binding: t -*-

;;; Commentary:

;; A pattern is a regexp or a list of words.  Text matches a list if it has any two of
;; the words, or the only one.

;;; Code:

(require 'help-fns)

(defgroup apropos nil "Searching names, values and docstrings." :group 'help)

(defcustom apropos-do-all nil
  "Non-nil if the apropos commands always search as widely as with a prefix argument."
  :type 'boolean)

(defface apropos-symbol '((t :inherit bold)) "The names that apropos has found.")

(defconst apropos--kinds
  `(("Command" commandp help-function)
    ("Macro" macrop help-function)
    ("Function" ,(lambda (symbol)
                   (and (fboundp symbol) (not (commandp symbol)) (not (macrop symbol))))
     help-function)
    ("User option" custom-variable-p help-variable)
    ("Variable" ,(lambda (symbol)
                   (and (help-fns--variable-p symbol) (not (custom-variable-p symbol))))
     help-variable)
    ("Face" facep help-face)
    ("Group" ,(lambda (symbol) (get symbol 'group-documentation)) help-customization-group))
  "The meanings that a symbol may have, each (LABEL TEST BUTTON-TYPE).")

(defvar-keymap apropos-mode-map
  :doc "The keys of `apropos-mode'."
  :parent (make-composed-keymap button-buffer-map special-mode-map)
  "RET" #'apropos-follow
  "n" #'apropos-next-symbol
  "p" #'apropos-previous-symbol)

(define-derived-mode apropos-mode special-mode "Apropos"
  "Major mode for the results of the apropos commands.

\\{apropos-mode-map}")

(defun apropos-follow ()
  "Describe the entry at point."
  (interactive)
  (button-activate (or (button-at (point)) (previous-button (point))
                       (user-error "There is nothing to follow here"))))

(defun apropos-next-symbol (&optional count)
  "Move to the next symbol of the list, COUNT times."
  (interactive "p")
  (let ((count (or count 1)))
    (goto-char (or (save-excursion
                     (when (> count 0) (end-of-line))
                     (and (re-search-forward "^[^ \n]" nil t count) (pos-bol)))
                   (user-error "No further symbol")))))

(defun apropos-previous-symbol (&optional count)
  "Move to the previous symbol of the list, COUNT times."
  (interactive "p")
  (apropos-next-symbol (- (or count 1))))

;;;; Patterns

;;;###autoload
(defun apropos-read-pattern (subject)
  "Read a regexp or a list of words with which to search for SUBJECT."
  (let ((pattern (read-string (format "Search for %s (word list or regexp): " subject))))
    (if (equal (regexp-quote pattern) pattern)
        (or (split-string pattern) (user-error "No word list given"))
      pattern)))

;;;###autoload
(defun apropos-matcher (pattern)
  "Return a function that says whether a string, or nil, matches PATTERN."
  (let* ((regexps (if (stringp pattern) (list pattern) (mapcar #'regexp-quote pattern)))
         (needed (min 2 (length regexps))))
    (lambda (text)
      (let ((case-fold-search t))
        (and text
             (>= (seq-count (lambda (regexp) (string-match-p regexp text)) regexps) needed))))))

;;;; The list

(defun apropos--doc (symbol type)
  "Return the raw docstring of SYMBOL in the meaning that has buttons of TYPE, or nil."
  (ignore-errors
    (pcase type
      ('help-function (help-split-fundoc (documentation symbol t) nil 'doc))
      ('help-variable (documentation-property symbol 'variable-documentation t))
      ('help-face (get symbol 'face-documentation))
      (_ (get symbol 'group-documentation)))))

(defun apropos--summary (symbol type)
  "Return the first line of `apropos--doc' for SYMBOL and TYPE."
  (let ((doc (apropos--doc symbol type)))
    (if doc (substitute-command-keys (car (split-string doc "\n"))) "(not documented)")))

(defun apropos--keys (symbol)
  "Return words for how the command SYMBOL is run."
  (let ((keys (seq-remove (lambda (key) (eq (aref key 0) 'menu-bar))
                          (and (not (eq symbol 'self-insert-command))
                               (where-is-internal symbol)))))
    (if keys (mapconcat #'help--key-description-fontified (take 3 keys) ", ") "M-x ... RET")))

(defun apropos--entries (symbols labels describe)
  "Return (SYMBOL KEYS (LABEL TYPE TEXT)...) for each of SYMBOLS that has something to show.
LABELS are the meanings wanted, or nil for all.  DESCRIBE gets a symbol and a
button type, and returns the text, or nil to leave that meaning out."
  (mapcan (lambda (symbol)
            (when-let* ((lines (mapcan (pcase-lambda (`(,label ,test ,type))
                                         (when-let* (((or (not labels) (member label labels)))
                                                     ((funcall test symbol))
                                                     (text (funcall describe symbol type)))
                                           (list (list label type text))))
                                       apropos--kinds)))
              (list `(,symbol ,(and (commandp symbol) (apropos--keys symbol)) ,@lines))))
          (sort symbols #'string<)))

(defun apropos--show (pattern symbols labels &optional describe)
  "List SYMBOLS, found by PATTERN, and return the entries.
LABELS and DESCRIBE are as for `apropos--entries'."
  (let ((entries (apropos--entries symbols labels (or describe #'apropos--summary))))
    (if (not entries)
        (message "No apropos matches for `%s'"
                 (if (listp pattern) (string-join pattern " ") pattern))
      (with-current-buffer-window "*Apropos*" nil nil
        (apropos-mode)
        (with-silent-modifications
          (pcase-dolist (`(,symbol ,keys . ,lines) entries)
            (insert-text-button (symbol-name symbol) 'type (nth 1 (car lines))
                                'help-args (list symbol) 'face 'apropos-symbol)
            (when keys (indent-to 30 1) (insert keys))
            (pcase-dolist (`(,label ,type ,text) lines)
              (insert "\n  ")
              (help-insert-xref-button label type symbol)
              (insert ": " text))
            (insert "\n")))))
    entries))

(defun apropos--names (pattern labels)
  "List the symbols whose names match PATTERN, in the meanings LABELS."
  (let ((matches (apropos-matcher pattern)))
    (apropos--show pattern
                   (apropos-internal "" (lambda (symbol) (funcall matches (symbol-name symbol))))
                   labels)))

;;;; Commands

;;;###autoload
(defun apropos (pattern &optional _do-all)
  "List the functions, variables, faces and groups whose names match PATTERN."
  (interactive (list (apropos-read-pattern "symbol")))
  (apropos--names pattern nil))

;;;###autoload
(defun apropos-command (pattern &optional do-all _var-predicate)
  "List the commands whose names match PATTERN; with DO-ALL, the other functions too."
  (interactive (list (apropos-read-pattern "command") current-prefix-arg))
  (apropos--names pattern `("Command" ,@(and (or do-all apropos-do-all) '("Function" "Macro")))))

;;;###autoload
(defun apropos-function (pattern)
  "List the functions whose names match PATTERN."
  (interactive (list (apropos-read-pattern "function")))
  (apropos-command pattern t))

;;;###autoload
(defun apropos-user-option (pattern &optional do-all)
  "List the options whose names match PATTERN; with DO-ALL, the other variables too."
  (interactive (list (apropos-read-pattern "user option") current-prefix-arg))
  (apropos--names pattern `("User option" ,@(and (or do-all apropos-do-all) '("Variable")))))

;;;###autoload
(defun apropos-variable (pattern &optional do-not-all)
  "List the variables whose names match PATTERN; with DO-NOT-ALL, only the options."
  (interactive (list (apropos-read-pattern "variable") current-prefix-arg))
  (apropos-user-option pattern (not do-not-all)))

;;;###autoload
(defun apropos-value (pattern &optional _do-all)
  "List the variables whose printed values match PATTERN."
  (interactive (list (apropos-read-pattern "value")))
  (let ((matches (apropos-matcher pattern)))
    (apropos--show pattern (apropos-internal "" #'boundp) '("User option" "Variable")
                   (lambda (symbol _type)
                     (let* ((print-circle t) (print-length 200) (print-level 6)
                            (print-escape-newlines t)
                            (text (prin1-to-string (symbol-value symbol))))
                       (and (funcall matches text) (truncate-string-to-width text 200)))))))

;;;###autoload
(defun apropos-documentation (pattern &optional do-all)
  "List the symbols whose docstrings match PATTERN.
With DO-ALL, also load the libraries of autoloaded functions to search theirs."
  (interactive (list (apropos-read-pattern "documentation") current-prefix-arg))
  (let ((matches (apropos-matcher pattern)))
    (apropos--show pattern
                   (apropos-internal "" (lambda (symbol)
                                          (or do-all apropos-do-all
                                              (not (autoloadp (indirect-function symbol))))))
                   nil
                   (lambda (symbol type)
                     (and (funcall matches (apropos--doc symbol type))
                          (apropos--summary symbol type))))))

;;;###autoload
(defun apropos-library (file)
  "List the functions and variables that the loaded library FILE defines."
  (interactive (list (read-library-name)))
  (let ((entries (or (load-history-filename-element (load-history-regexp file))
                     (user-error "The library `%s' is not loaded" file))))
    (apropos--show file
                   (delete-dups (mapcan (lambda (entry)
                                          (pcase entry
                                            ((or (and (pred symbolp) name)
                                                 `(,(or 'defun 'defface) . ,name))
                                             (list name))))
                                        (cdr entries)))
                   nil)))

(provide 'apropos)
;;; apropos.el ends here
