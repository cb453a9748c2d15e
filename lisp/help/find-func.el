;;; find-func.el --- Finding where things are defined  -*- lexical-binding: t -*-

;;; Commentary:

;; Lisp definitions are found through `load-history'.  Primitives are written in
;; TypeScript, and are found by searching the editor's sources, if those are installed.

;;; Code:

(defgroup find-function nil "Finding definitions." :group 'lisp)

(defconst find-function-space-re "\\(?:\\s-\\|\n\\|;.*\n\\)+"
  "A regexp for the space and comments between two expressions.")

(defcustom find-function-regexp
  (concat "^\\s-*(\\(?:\\(?:cl-\\|ert-\\|iter-\\|[a-z]+-\\)?def\\(?:[^cfgv \n]\\|gen\\)[^ \n]*"
          "\\|fset\\|easy-menu-define\\)" find-function-space-re "['(]?%s\\_>")
  "The regexp that finds a function's definition, with %s for the name."
  :type 'regexp)

(defcustom find-variable-regexp
  (concat "^\\s-*(\\(?:def\\(?:var\\|const\\|custom\\)[^ \n]*\\|define-[-a-z]*"
          "\\(?:mode\\|table\\|variable-alias\\)\\|easy-menu-define\\)"
          find-function-space-re "'?%s\\_>")
  "The regexp that finds a variable's definition, with %s for the name."
  :type 'regexp)

(defcustom find-face-regexp (concat "^\\s-*(defface" find-function-space-re "%s\\_>")
  "The regexp that finds a face's definition, with %s for the name."
  :type 'regexp)

(defcustom find-function-recenter-line 1
  "The window line on which a definition is shown, or nil for the middle."
  :type '(choice integer (const nil)))

(defcustom find-function-after-hook nil
  "Hook run after a definition has been found and shown."
  :type 'hook)

(defcustom find-library-source-path nil
  "The directories in which libraries' sources are sought, or nil for `load-path'."
  :type '(repeat directory))

(defvar find-function-regexp-alist
  '((nil . find-function-regexp) (defvar . find-variable-regexp) (defface . find-face-regexp))
  "Alist of (TYPE . VARIABLE).
VARIABLE holds a regexp with %s for the name, or a function that gets the symbol
and moves to its definition.")

(defvar find-function-primitive-directory (expand-file-name "src/" installation-directory)
  "The directory of the TypeScript sources of the primitives.")

;;;; Files

;;;###autoload
(defun find-library-name (library)
  "Return the name of the source file of LIBRARY."
  (or (locate-file (replace-regexp-in-string "\\.elc\\'" ".el" library t t)
                   (or find-library-source-path load-path) '(".el" ".el.gz" ""))
      (signal 'file-error (list "Can't find library" library))))

;;;###autoload
(defun find-library-names ()
  "Return the names of the libraries on `load-path'."
  (mapcan (lambda (directory)
            (and directory (file-accessible-directory-p directory)
                 (mapcar #'file-name-base (directory-files directory nil "\\`[^.].*\\.el\\'"))))
          (or find-library-source-path load-path)))

;;;###autoload
(defun read-library-name ()
  "Read the name of a library, by default the one at point."
  (let* ((names (find-library-names))
         (default (car (member (thing-at-point 'symbol t) names))))
    (completing-read (format-prompt "Library name" default) names nil nil nil nil default)))

;;;###autoload
(defun find-lisp-object-file-name (object type &optional _also-c-source)
  "Return the file that defines the symbol OBJECT, or `C-source' for a primitive, or nil.
TYPE is `defvar', `defface', or anything else for a function."
  (let* ((kind (if (memq type '(defvar defface)) type 'defun))
         (file (and (symbolp object) (symbol-file object kind))))
    (cond (file (or (ignore-errors (find-library-name file)) file))
          ((pcase kind
             ('defun (subrp (advice--cd*r (indirect-function object))))
             ('defvar (and (special-variable-p object)
                           (find-function--primitive-place object 'defvar))))
           'C-source))))

;;;; Primitives

(defvar find-function--primitives nil
  "A table from each name that the TypeScript sources declare to its places, once read.
A place is (IS-FUNCTION FILE . POSITION).")

(defun find-function--index-primitives ()
  "Return a table for `find-function--primitives'."
  (let ((table (make-hash-table :test #'equal)))
    (when (file-directory-p find-function-primitive-directory)
      (with-temp-buffer
        (dolist (file (directory-files-recursively find-function-primitive-directory "\\.ts\\'"))
          (insert-file-contents file nil nil nil t)
          (goto-char (point-min))
          (while (re-search-forward "([ \n]*'\\([^' \n]+\\)'," nil t)
            (let ((name (match-string 1))
                  (start (save-excursion (goto-char (match-beginning 0))
                                         (skip-chars-backward "a-zA-Z")
                                         (point))))
              (push `(,(save-excursion (goto-char start) (looking-at-p "def[^vV(]*("))
                      ,file . ,start)
                    (gethash name table)))))))
    table))

(defun find-function--primitive-place (symbol type)
  "Return (FILE . POSITION) for the primitive SYMBOL of TYPE, or nil."
  (let ((places (gethash (symbol-name symbol) (with-memoization find-function--primitives
                                                (find-function--index-primitives)))))
    (cdr (or (assq (not (eq type 'defvar)) places) (car places)))))

(defun find-function--visit-primitive (symbol type)
  "Return (BUFFER . POSITION) for the primitive SYMBOL of TYPE."
  (let ((place (or (find-function--primitive-place symbol type)
                   (error "`%s' is built in, and its TypeScript source was not found" symbol))))
    (cons (find-file-noselect (car place)) (cdr place))))

;;;; Definitions

(defun find-function--search (symbol type)
  "Return where the current buffer defines SYMBOL as TYPE, or nil."
  (let* ((finder (symbol-value (alist-get type find-function-regexp-alist)))
         (names (list (symbol-name symbol)
                      ;; A mode's definition also defines its hook, keymap and tables.
                      (replace-regexp-in-string
                       "-\\(?:hook\\|map\\|syntax-table\\|abbrev-table\\)\\'"
                       "" (symbol-name symbol))))
         (case-fold-search nil))
    (goto-char (point-min))
    (and (if (functionp finder)
             (funcall finder symbol)
           (seq-some (lambda (name)
                       (seq-some (lambda (pattern)
                                   (and (re-search-forward (format pattern (regexp-quote name))
                                                           nil t)
                                        (goto-char (match-beginning 0))))
                                 (list (concat finder "\\(?:[^)]\\|\\'\\)")
                                       "^([^ \n]+ +['(]?%s\\_>")))
                     names))
         (pos-bol))))

;;;###autoload
(defun find-function-search-for-symbol (symbol type library)
  "Return (BUFFER . POSITION) for the definition of SYMBOL in LIBRARY.
TYPE is a key of `find-function-regexp-alist'.  POSITION is nil if none is found."
  (unless library (error "Don't know where `%s' is defined" symbol))
  (if (eq library 'C-source)
      (find-function--visit-primitive symbol type)
    (with-current-buffer (find-file-noselect (find-library-name library))
      (save-excursion
        (without-restriction
          (with-syntax-table emacs-lisp-mode-syntax-table
            (cons (current-buffer)
                  (find-function--search (or (get symbol 'definition-name) symbol) type))))))))

;;;###autoload
(defun find-function-advised-original (func)
  "Return the definition of FUNC without its advice."
  (advice--cd*r (if (symbolp func) (symbol-function func) func)))

;;;###autoload
(defun find-function-library (function &optional lisp-only _verbose)
  "Return (REAL . LIBRARY): the function that FUNCTION is an alias of, and its file.
If LISP-ONLY, a primitive is an error."
  (let* ((real (or (car (last (function-alias-p function))) function))
         (library (find-lisp-object-file-name real nil)))
    (when (and lisp-only (eq library 'C-source))
      (error "%s is a built-in function" real))
    (cons real library)))

;;;###autoload
(defun find-function-noselect (function &optional lisp-only)
  "Return (BUFFER . POSITION) for the definition of FUNCTION.
If LISP-ONLY, a primitive is an error."
  (unless function (error "You didn't specify a function"))
  (pcase-let ((`(,real . ,library) (find-function-library function lisp-only)))
    (find-function-search-for-symbol real nil library)))

;;;###autoload
(defun find-variable-noselect (variable &optional file)
  "Return (BUFFER . POSITION) for the definition of VARIABLE, in FILE if that is given."
  (find-definition-noselect variable 'defvar file))

;;;###autoload
(defun find-definition-noselect (symbol type &optional file)
  "Return (BUFFER . POSITION) for the definition of SYMBOL as TYPE, in FILE if given."
  (unless symbol (error "You didn't specify a symbol"))
  (if (or type file)
      (find-function-search-for-symbol symbol type
                                       (or file (find-lisp-object-file-name symbol type)))
    (find-function-noselect symbol)))

;;;; Commands

(defun find-function-read (&optional type)
  "Return a list of a symbol of TYPE, read in the minibuffer."
  (list (pcase type
          ('defvar (help-read-symbol "Find variable" #'boundp (variable-at-point)))
          ('defface (help-read-symbol "Find face" #'facep (symbol-at-point)))
          (_ (help-read-symbol "Find function" #'fboundp (function-called-at-point))))))

(defun find-function-do-it (symbol type switch-fn)
  "Show the definition of SYMBOL as TYPE, calling SWITCH-FN with its buffer."
  (pcase-let ((`(,buffer . ,position) (find-definition-noselect symbol type)))
    (funcall switch-fn buffer)
    (when position
      (push-mark nil t)
      (unless (<= (point-min) position (point-max)) (widen))
      (goto-char position))
    (recenter find-function-recenter-line)
    (run-hooks 'find-function-after-hook)))

;;;###autoload
(defun find-function (function)
  "Go to the definition of FUNCTION."
  (interactive (find-function-read))
  (find-function-do-it function nil #'switch-to-buffer))

;;;###autoload
(defun find-function-other-window (function)
  "Go to the definition of FUNCTION in another window."
  (interactive (find-function-read))
  (find-function-do-it function nil #'switch-to-buffer-other-window))

;;;###autoload
(defun find-function-other-frame (function)
  "Go to the definition of FUNCTION in another frame."
  (interactive (find-function-read))
  (find-function-do-it function nil #'switch-to-buffer-other-frame))

;;;###autoload
(defun find-variable (variable)
  "Go to the definition of VARIABLE."
  (interactive (find-function-read 'defvar))
  (find-function-do-it variable 'defvar #'switch-to-buffer))

;;;###autoload
(defun find-variable-other-window (variable)
  "Go to the definition of VARIABLE in another window."
  (interactive (find-function-read 'defvar))
  (find-function-do-it variable 'defvar #'switch-to-buffer-other-window))

;;;###autoload
(defun find-variable-other-frame (variable)
  "Go to the definition of VARIABLE in another frame."
  (interactive (find-function-read 'defvar))
  (find-function-do-it variable 'defvar #'switch-to-buffer-other-frame))

;;;###autoload
(defun find-face-definition (face)
  "Go to the definition of FACE."
  (interactive (find-function-read 'defface))
  (find-function-do-it face 'defface #'switch-to-buffer))

;;;###autoload
(defun find-function-at-point ()
  "Go to the definition of the function at point, in another window."
  (interactive)
  (find-function-other-window (or (function-called-at-point) (user-error "No function here"))))

;;;###autoload
(defun find-variable-at-point ()
  "Go to the definition of the variable at point, in another window."
  (interactive)
  (let ((variable (variable-at-point)))
    (find-variable-other-window (if (symbolp variable) variable (user-error "No variable here")))))

;;;###autoload
(defun find-function-on-key (key)
  "Go to the definition of the command that KEY runs."
  (interactive "kFind function on key: ")
  (let ((command (key-binding key t)))
    (unless (and command (symbolp command))
      (user-error "%s does not run a named command" (key-description key)))
    (find-function command)))

;;;###autoload
(defun find-library (library)
  "Visit the source of LIBRARY."
  (interactive (list (read-library-name)))
  (prog1 (find-file (find-library-name library))
    (run-hooks 'find-function-after-hook)))

;;;###autoload
(defun find-library-other-window (library)
  "Visit the source of LIBRARY in another window."
  (interactive (list (read-library-name)))
  (prog1 (find-file-other-window (find-library-name library))
    (run-hooks 'find-function-after-hook)))

;;;###autoload
(defun find-function-setup-keys ()
  "Bind the commands that find definitions to capital letters after \\`C-x'."
  (define-keymap :keymap ctl-x-map
    "F" #'find-function "K" #'find-function-on-key "V" #'find-variable "L" #'find-library
    "4 F" #'find-function-other-window "4 V" #'find-variable-other-window
    "4 L" #'find-library-other-window
    "5 F" #'find-function-other-frame "5 V" #'find-variable-other-frame))

(provide 'find-func)
;;; find-func.el ends here
