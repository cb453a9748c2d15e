;;; help-fns.el --- Describing functions, variables and faces  -*- lexical-binding: t -*-

;;; Commentary:

;; Each description is a heading, the docstring, and notes, which come from a hook so
;; that packages can add theirs.  All of them write in the current buffer, which is
;; also `standard-output'.

;;; Code:

(require 'help-mode)
(require 'nadvice)

(defvar help-fns-describe-function-functions
  '(help-fns--obsolete help-fns--interactive-only help-fns--parent-mode help-fns--advice)
  "Functions that insert notes on the function that they get.")

(defvar help-fns-describe-variable-functions
  '(help-fns--var-alias help-fns--var-obsolete help-fns--var-locality help-fns--customize-variable)
  "Functions that insert notes on the variable that they get.")

(defvar help-fns-describe-face-functions nil
  "Functions that insert notes on the face that they get.")

(defvar describe-function-orig-buffer nil
  "The buffer that was current when the function being described was asked about.")

(defvar describe-symbol-backends
  `(("function" ,#'fboundp ,(lambda (symbol _buffer _frame) (describe-function symbol)))
    ("variable" ,#'help-fns--variable-p ,#'describe-variable)
    ("face" ,#'facep ,(lambda (symbol _buffer frame) (describe-face symbol frame))))
  "The meanings that `describe-symbol' knows, each (NAME TEST DESCRIBE).
TEST gets a symbol; DESCRIBE also gets a buffer and a frame.")

;;;; Reading names

(defun help-fns--variable-p (symbol)
  "Return non-nil if SYMBOL is a variable worth describing."
  (and (symbolp symbol) (not (keywordp symbol))
       (or (boundp symbol) (get symbol 'variable-documentation))))

(defun help--symbol-class (symbol)
  "Return a letter for each meaning of SYMBOL, such as c for a command and u for an option."
  (concat (cond ((commandp symbol) "c") ((macrop symbol) "m") ((fboundp symbol) "f"))
          (cond ((custom-variable-p symbol) "u") ((boundp symbol) "v"))
          (and (facep symbol) "a")
          (and (get symbol 'cl--class) "t")))

(defun help--symbol-completion-table (string predicate action)
  "Complete STRING among all symbols, with PREDICATE and ACTION as for any table."
  (if (eq action 'metadata)
      '(metadata (category . symbol-help))
    (complete-with-action action obarray string predicate)))

;;;###autoload
(defun help-read-symbol (prompt predicate default)
  "Read a symbol that satisfies PREDICATE after PROMPT, offering DEFAULT if that does."
  (let* ((default (and default (symbolp default) (funcall predicate default)
                       (symbol-name default)))
         (enable-recursive-minibuffers t)
         (name (completing-read (format-prompt prompt default) #'help--symbol-completion-table
                                predicate t nil nil default)))
    (when (equal name "") (user-error "You didn't specify a symbol"))
    (intern name)))

(defun help-fns--symbol-at-point ()
  "Return the interned Lisp symbol at point, without punctuation that follows it, or nil."
  (with-syntax-table emacs-lisp-mode-syntax-table
    (when-let* ((name (thing-at-point 'symbol t)))
      (or (intern-soft name) (intern-soft (string-trim name "[‘@]+" "[’.:?!]+"))))))

;;;###autoload
(defun function-called-at-point ()
  "Return the function named at point, or else called by the list around point, or nil."
  (seq-find #'fboundp
            (list (help-fns--symbol-at-point)
                  (with-syntax-table emacs-lisp-mode-syntax-table
                    (save-restriction
                      (narrow-to-region (max (point-min) (- (point) 1000)) (point-max))
                      (ignore-errors (lisp-font-lock--operator (scan-lists (point) -1 1))))))))

;;;###autoload
(defun variable-at-point (&optional any-symbol)
  "Return the variable named at point, or with ANY-SYMBOL any symbol; or 0 if there is none."
  (let ((symbol (help-fns--symbol-at-point)))
    (if (and symbol (or any-symbol (boundp symbol))) symbol 0)))

;;;; Shared parts

(defun help-fns-short-filename (file)
  "Return the name by which help mentions FILE."
  (if (member (directory-file-name (or (file-name-directory file) "")) load-path)
      (file-name-nondirectory file)
    (abbreviate-file-name file)))

(defun help-fns--insert-source (symbol type preposition)
  "Insert PREPOSITION and a link to the file that defines SYMBOL as TYPE, if it is known."
  (let ((file (find-lisp-object-file-name symbol type)))
    (setq help-mode--current-data (list :symbol symbol :type type :file file))
    (when file
      (insert preposition (substitute-quotes " `"))
      (help-insert-xref-button
       (if (stringp file) (help-fns-short-filename file) "TypeScript source code")
       (pcase type ('defvar 'help-variable-def) ('defface 'help-face-def) (_ 'help-function-def))
       symbol file)
      (insert (substitute-quotes "'")))))

(defun help-fns--end-sentence (start)
  "End the sentence that began at START, and fill it."
  (insert ".")
  (fill-region-as-paragraph start (point) nil t)
  (goto-char (point-max))
  (unless (bolp) (insert "\n")))

(defun help-fns--note (format &rest args)
  "Insert an indented line made by `format-message' from FORMAT and ARGS."
  (insert "  " (apply #'format-message format args) "\n"))

(defun help-fns--insert-documentation (doc hook symbol)
  "Insert the text DOC, and then the notes on SYMBOL that the functions in HOOK have."
  (insert "\n" (string-trim-right (or doc "Not documented.")) "\n\n")
  (run-hook-with-args hook symbol))

(defun help-fns--obsolescence (what info)
  "Insert a note that this WHAT is obsolete, as INFO, (NEW _ VERSION), tells."
  (when info
    (help-fns--note "This %s is obsolete%s%s" what
                    (if (nth 2 info) (format " since %s" (nth 2 info)) "")
                    (cond ((stringp (car info))
                           (concat ";\n  " (substitute-command-keys (car info))))
                          ((car info) (format-message "; use `%s' instead." (car info)))
                          (t ".")))))

;;;; Functions

(defun help-fns--kind (function)
  "Return words such as \"an interactive Lisp function\" for FUNCTION."
  (let* ((own (if (symbolp function) (advice--cd*r (symbol-function function)) function))
         (words (concat (and (autoloadp own) "autoloaded ")
                        (and (commandp function) (not (arrayp own)) "interactive ")
                        (cond ((keymapp own) "keymap")
                              ((arrayp own) "keyboard macro")
                              ((special-form-p own) "special form")
                              ((subrp own) "built-in function")
                              ((macrop function) "Lisp macro")
                              (t "Lisp function")))))
    (cond ((symbolp own) (format-message "an alias for `%s'" own))
          ((string-match-p "\\`[aeiou]" words) (concat "an " words))
          (t (concat "a " words)))))

;;;###autoload
(defun help-fns-function-description-header (function)
  "Print what kind of function FUNCTION is, and where it is defined."
  (with-current-buffer (if (bufferp standard-output) standard-output (current-buffer))
    (insert (help-fns--kind function))
    (when (symbolp function) (help-fns--insert-source function nil " in"))
    (help-fns--end-sentence (pos-bol))))

(defun help-fns--key-bindings (function)
  "Insert a paragraph on the keys that run FUNCTION, if it is a command that has any."
  (when (and (commandp function) (not (eq function 'self-insert-command)))
    (with-current-buffer (if (buffer-live-p describe-function-orig-buffer)
                             describe-function-orig-buffer
                           (current-buffer))
      (let ((remapped (command-remapping function))
            (keys (seq-remove (lambda (key) (memq (aref key 0) '(menu-bar tool-bar)))
                              (where-is-internal function))))
        (with-current-buffer standard-output
          (when remapped
            (insert (format-message "\nIts keys are remapped to `%s'.\n" remapped)))
          (when keys
            (insert "\nIt is bound to " (mapconcat #'help--key-description-fontified keys ", "))
            (help-fns--end-sentence (pos-bol))))))))

(defun help-fns--usage (function doc)
  "Return the text of a call of FUNCTION, whose raw docstring is DOC."
  (let ((advertised (get-advertised-calling-convention function)))
    (or (and (eq advertised t) (help-split-fundoc doc function 'usage))
        (let ((arglist (if (listp advertised) advertised (help-function-arglist function))))
          (if (stringp arglist) arglist (format "%S" (help--make-usage function arglist)))))))

(defun help-highlight-arguments (usage doc &rest _)
  "Return (USAGE . DOC) with the names of USAGE's arguments in `help-argument-name'."
  (let* ((case-fold-search nil)
         (names (seq-filter (lambda (word) (string-match-p "\\`[A-Z][-A-Z0-9]*\\'" word))
                            (cdr (split-string usage "[][ ().]+" t))))
         (mark (lambda (text)
                 (if (and text names)
                     (replace-regexp-in-string
                      (concat "\\<" (regexp-opt names) "\\>")
                      (lambda (name) (propertize name 'face 'help-argument-name)) text t t)
                   text))))
    (cons (funcall mark usage) (funcall mark doc))))

(defun help-fns--obsolete (function)
  "Insert a note if FUNCTION is obsolete."
  (help-fns--obsolescence (if (macrop function) "macro" "function")
                          (get function 'byte-obsolete-info)))

(defun help-fns--interactive-only (function)
  "Insert a note if FUNCTION is not meant to be called from Lisp."
  (when-let* ((instead (function-get function 'interactive-only)))
    (help-fns--note "This function is for interactive use only%s"
                    (cond ((stringp instead) (concat ";\n  in Lisp code " instead))
                          ((eq instead t) ".")
                          (t (format-message "; in Lisp code use `%s'." instead))))))

(defun help-fns--parent-mode (function)
  "Insert a note if FUNCTION is a mode that derives from another."
  (when-let* ((parent (get function 'derived-mode-parent)))
    (help-fns--note "Parent mode: `%s'." parent)))

(defun help-fns--advice (function)
  "Insert a note for each piece of advice on FUNCTION."
  (let ((link (advice--symbol-function function)))
    (while (advice--p link)
      (help-fns--note "This function has %s advice: `%s'." (advice--how link)
                      (cond ((symbolp (advice--car link)) (advice--car link))
                            ((alist-get 'name (advice--props link)))
                            (t "an anonymous function")))
      (setq link (advice--cdr link)))))

;;;###autoload
(defun describe-function-1 (function)
  "Print the description of FUNCTION, from just after its name."
  (let* ((definition (indirect-function function))
         (raw (and definition (documentation function t)))
         (doc (with-current-buffer (if (buffer-live-p describe-function-orig-buffer)
                                       describe-function-orig-buffer
                                     (current-buffer))
                (substitute-command-keys (help-split-fundoc raw function 'doc)))))
    (with-current-buffer standard-output
      (if (not definition)
          (insert "not defined.\n")
        (help-fns-function-description-header function)
        (help-fns--key-bindings function)
        (cond ((arrayp definition) (insert "\nMacro: " (key-description definition) "\n"))
              ((not (keymapp definition))
               (let ((marked (help-highlight-arguments (help-fns--usage function raw) doc)))
                 (insert "\n" (car marked) "\n")
                 (setq doc (cdr marked)))))
        (help-fns--insert-documentation
         doc (and (symbolp function) 'help-fns-describe-function-functions) function)))))

;;;###autoload
(defun describe-function (function)
  "Show the documentation of FUNCTION, and return its text."
  (interactive (list (help-read-symbol "Describe function" #'fboundp (function-called-at-point))))
  (when (and (symbolp function) (not (fboundp function)))
    (user-error "Symbol's function definition is void: %s" function))
  (let ((describe-function-orig-buffer (or describe-function-orig-buffer (current-buffer))))
    (help-setup-xref (list (lambda (function buffer)
                             (let ((describe-function-orig-buffer buffer))
                               (describe-function function)))
                           function describe-function-orig-buffer)
                     (called-interactively-p 'interactive))
    (with-help-window (help-buffer)
      (insert (if (symbolp function) (format "%S is " function) "This is "))
      (describe-function-1 function)
      (buffer-string))))

;;;###autoload
(defun describe-command (command)
  "Show the documentation of COMMAND."
  (interactive (list (help-read-symbol "Describe command" #'commandp (function-called-at-point))))
  (describe-function command))

;;;; Variables

(defun help-fns--insert-value (label value)
  "Insert LABEL and VALUE: on one line if it is short, and otherwise laid out below."
  (let* ((print-circle t)
         (text (prin1-to-string value)))
    (insert label)
    (if (and (< (length text) 60) (not (string-search "\n" text)))
        (insert " " (if (and (symbolp value) (not (booleanp value)))
                        (format-message "`%s'" text)
                      text))
      (insert "\n" (if (< (length text) 20000) (string-trim-right (pp-to-string value)) text)))
    (insert "\n")))

(defun help-fns--insert-values (variable buffer)
  "Insert the value that VARIABLE has in BUFFER, and its global and standard ones if other."
  (if (not (buffer-local-boundp variable buffer))
      (insert "It is void as a variable.\n")
    (help-fns--insert-value "Its value is" (buffer-local-value variable buffer)))
  (when-let* ((standard (get variable 'standard-value))
              ((default-boundp variable)))
    (let ((original (ignore-errors (eval (car standard) t))))
      (unless (equal original (default-value variable))
        (help-fns--insert-value "Original value was" original))))
  (when (local-variable-p variable buffer)
    (insert (format "Local in buffer %s; " buffer))
    (if (default-boundp variable)
        (help-fns--insert-value "global value is" (default-value variable))
      (insert "globally void\n"))))

(defun help-fns--var-alias (variable)
  "Insert a note if VARIABLE is an alias."
  (unless (eq variable (indirect-variable variable))
    (help-fns--note "This variable is an alias for `%s'." (indirect-variable variable))))

(defun help-fns--var-obsolete (variable)
  "Insert a note if VARIABLE is obsolete."
  (help-fns--obsolescence "variable" (get variable 'byte-obsolete-variable)))

(defun help-fns--var-locality (variable)
  "Insert notes on how VARIABLE behaves as a buffer-local or file-local variable."
  (when (with-temp-buffer (local-variable-if-set-p variable))
    (help-fns--note "Automatically becomes buffer-local when set."))
  (when (get variable 'permanent-local)
    (help-fns--note "Its local value outlasts a change of major mode."))
  (when (get variable 'risky-local-variable)
    (help-fns--note "It is risky for a file to set it."))
  (when-let* ((test (get variable 'safe-local-variable)))
    (help-fns--note "A file may set it to a value that passes %s."
                    (if (symbolp test) (format-message "`%s'" test) "its own test"))))

(defun help-fns--customize-variable (variable)
  "Insert a link that customizes VARIABLE, if it is an option."
  (when (custom-variable-p variable)
    (insert "  You can ")
    (help-insert-xref-button "customize" 'help-customize-variable variable)
    (insert " this variable.\n")))

;;;###autoload
(defun describe-variable (variable &optional buffer _frame)
  "Show the documentation of VARIABLE and its value in BUFFER, and return that text."
  (interactive
   (list (help-read-symbol "Describe variable" #'help-fns--variable-p (variable-at-point))))
  (unless (symbolp variable) (user-error "You didn't specify a variable"))
  (unless (buffer-live-p buffer) (setq buffer (current-buffer)))
  (when help-enable-autoload (custom-load-symbol variable))
  (help-setup-xref (list #'describe-variable variable buffer)
                   (called-interactively-p 'interactive))
  (let ((doc (with-current-buffer buffer
               (documentation-property variable 'variable-documentation))))
    (with-help-window (help-buffer)
      (insert (format "%S is a variable" variable))
      (help-fns--insert-source variable 'defvar " defined in")
      (help-fns--end-sentence (pos-bol))
      (insert "\n")
      (help-fns--insert-values variable buffer)
      (help-fns--insert-documentation (or doc "Not documented as a variable.")
                                      'help-fns-describe-variable-functions variable)
      (buffer-string))))

;;;; Faces and symbols

(defun help-fns--insert-face (face frame)
  "Insert the description of FACE as it is on FRAME."
  (insert (format "Face: %s (" face) (propertize "sample" 'face face) ") (")
  (help-insert-xref-button "customize this face" 'help-customize-face face)
  (insert ")\n")
  (help-fns--insert-documentation (face-documentation face) 'help-fns-describe-face-functions face)
  (help-fns--insert-source face 'defface "Defined in")
  (unless (bolp) (insert ".\n\n"))
  (dolist (attribute '(:weight :slant :foreground :background :underline :overline :strike-through
                               :box :inverse-video :extend :inherit))
    (let ((value (face-attribute face attribute frame)))
      (insert (format "%16s: " (capitalize (substring (symbol-name attribute) 1))))
      (if (and (eq attribute :inherit) (facep value))
          (help-insert-xref-button (format "%s" value) 'help-face value)
        (insert (format "%s" value)))
      (insert "\n"))))

;;;###autoload
(defun describe-face (face &optional frame)
  "Show the documentation and attributes on FRAME of FACE, a face or a list of them."
  (interactive (list (read-face-name "Describe face" (or (face-at-point t) 'default) t)))
  (let ((faces (mapcar (lambda (name) (if (stringp name) (intern name) name))
                       (ensure-list (or face 'default)))))
    (dolist (name faces) (unless (facep name) (user-error "Invalid face: %s" name)))
    (help-setup-xref (list #'describe-face face) (called-interactively-p 'interactive))
    (with-help-window (help-buffer)
      (dolist (name faces)
        (help-fns--insert-face name frame)
        (insert "\n")))))

(defun help-fns--meanings (symbol)
  "Return the elements of `describe-symbol-backends' that know SYMBOL."
  (seq-filter (lambda (backend) (funcall (nth 1 backend) symbol)) describe-symbol-backends))

;;;###autoload
(defun help-insert-section-break ()
  "End a section of the help buffer, unless it is still empty."
  (goto-char (point-max))
  (unless (bobp)
    (ensure-empty-lines 1)
    (insert (propertize "\f" 'display (make-string 40 ?-) 'face 'shadow) "\n")))

;;;###autoload
(defun describe-symbol (symbol &optional buffer frame)
  "Show the documentation of SYMBOL as a function, a variable of BUFFER and a face on FRAME."
  (interactive
   (list (help-read-symbol "Describe symbol" #'help-fns--meanings (help-fns--symbol-at-point))))
  (let ((meanings (or (help-fns--meanings symbol) (user-error "Unknown symbol: %S" symbol)))
        (describe-function-orig-buffer (if (buffer-live-p buffer) buffer (current-buffer))))
    (help-setup-xref (list #'describe-symbol symbol describe-function-orig-buffer)
                     (called-interactively-p 'interactive))
    (with-help-window (help-buffer)
      (let ((help-buffer-under-preparation t))
        (dolist (backend meanings)
          (help-insert-section-break)
          (funcall (nth 2 backend) symbol describe-function-orig-buffer frame))))))

(provide 'help-fns)
;;; help-fns.el ends here
