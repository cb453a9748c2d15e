;;; conf-mode.el --- Major modes for configuration files  -*- lexical-binding: t -*-

;;; Code:

(require 'prog-support)

(defgroup conf nil "Editing configuration files." :group 'data)

(defcustom conf-assignment-column 24
  "The column at which `conf-align-assignments' puts values.  If negative, signs go there."
  :type 'integer)

(defvar-local conf-assignment-sign ?= "The character between a name and its value, or nil.")

(defvar-keymap conf-mode-map
  :doc "The keys of `conf-mode'."
  "C-c C-u" #'conf-unix-mode "C-c C-w" #'conf-windows-mode "C-c C-j" #'conf-javaprop-mode
  "C-c C-s" #'conf-space-mode "C-c SPC" #'conf-space-mode "C-c C-c" #'conf-colon-mode
  "C-c :" #'conf-colon-mode "C-c C-x" #'conf-xdefaults-mode "C-c C-a" #'conf-align-assignments
  "C-c C-q" #'conf-quote-normal "C-c \"" #'conf-quote-normal "C-c '" #'conf-quote-normal)

(defvar conf-mode-syntax-table
  (prog-make-syntax-table '(("=" ".") ("_-." "_") ("'" "\"") (";" "<") ("\n" ">")))
  "The syntax table of `conf-mode'.")

(defvar conf-unix-mode-syntax-table
  (prog-make-syntax-table '(("#" "<") (";" ".")) conf-mode-syntax-table)
  "The syntax table of `conf-unix-mode'.")

(defvar conf-javaprop-mode-syntax-table
  (prog-make-syntax-table '(("'\"" ".")) conf-unix-mode-syntax-table)
  "The syntax table of `conf-javaprop-mode'.")

(defvar conf-xdefaults-mode-syntax-table
  (prog-make-syntax-table '(("!" "<") (";" ".")) conf-mode-syntax-table)
  "The syntax table of `conf-xdefaults-mode'.")

(defconst conf--section-regexp "^[ \t]*\\[+\\([^]\n]+\\)\\]+[ \t]*\\(?:[#;].*\\)?$"
  "A regexp for the heading of a section, whose name is group 1.")

(defun conf--assignment-regexp ()
  "A regexp for a name, as group 1, and the sign after it, as group 2."
  (if conf-assignment-sign
      (format "^[ \t]*\\([^ \t\n#;![%c][^\n%c]*?\\)[ \t]*\\(%c\\)[ \t]*"
              conf-assignment-sign conf-assignment-sign conf-assignment-sign)
    "^[ \t]*\\([^ \t\n#[][^ \t\n]*\\)\\(\\)[ \t]*"))

(defun conf--match-assignment (limit)
  "Find the next assignment, up to LIMIT."
  (re-search-forward (conf--assignment-regexp) limit t))

(defvar conf-font-lock-keywords
  `((,conf--section-regexp (1 'font-lock-type-face))
    (conf--match-assignment (1 'font-lock-variable-name-face))
    ("^[ \t]*\\([^=:\n]+?\\)[ \t]*{[ \t]*$" (1 'font-lock-type-face)))
  "The highlighting of `conf-mode'.")

(defvar conf-toml-font-lock-keywords
  `(,@conf-font-lock-keywords ("\\_<\\(?:true\\|false\\)\\_>" (0 'font-lock-keyword-face)))
  "The highlighting of `conf-toml-mode'.")

(defun conf--syntax-propertize (start end)
  "Make ordinary, from START to END, each quote that has no partner on its line."
  (goto-char start)
  (while (re-search-forward "\"\\(?:[^\"\\\n]\\|\\\\.\\)*\"\\|\\B'[^'\n]*'\\|\\(['\"]\\)" end t)
    (when (match-end 1) (prog-set-syntax (1- (point)) (point) "."))))

(defun conf--toml-syntax-propertize (start end)
  "Mark from START to END the strings in triple quotes, and backslashes that escape nothing."
  (goto-char start)
  (while (and (< (point) end) (re-search-forward "\"\"\"\\|'''\\|\\\\" end t))
    (if (not (eq (char-before) ?\\))
        (prog-mark-triple-quote (match-beginning 0))
      (let ((state (save-excursion (syntax-ppss (1- (point))))))
        (when (and (nth 3 state) (eq (char-after (nth 8 state)) ?'))
          (prog-set-syntax (1- (point)) (point) "."))))))

(defun conf-align-assignments (&optional arg)
  "Line up the values of the region, or else the buffer, at column ARG.
It defaults to `conf-assignment-column'."
  (interactive "*P")
  (let ((column (if arg (prefix-numeric-value arg) conf-assignment-column))
        (end (copy-marker (if (use-region-p) (region-end) (point-max)))))
    (save-excursion
      (goto-char (if (use-region-p) (region-beginning) (point-min)))
      (while (and (< (point) end) (conf--match-assignment end))
        (unless (or (eolp) (prog-in-literal-p))
          (let ((sign (match-string 2)))
            (delete-region (match-end 1) (point))
            (if (< column 0) (indent-to (- column) 1) (when (equal sign "=") (insert " ")))
            (insert sign)
            (indent-to (max column 0) 1)))
        (forward-line)))))

(defun conf-quote-normal (arg)
  "Make quotes ordinary characters: only single ones if ARG is 1, only double ones if 2."
  (interactive "P")
  (set-syntax-table (prog-make-syntax-table
                     `((,(pcase arg (1 "'") (2 "\"") (_ "'\"")) ".")) (syntax-table)))
  (syntax-ppss-flush-cache (point-min))
  (font-lock-flush))

(defun conf--imenu-index ()
  "An index of the sections and, under Parameters, the names that are set."
  (imenu--generic-function `(("Parameters" ,(conf--assignment-regexp) 1)
                             (nil ,conf--section-regexp 1))))

(defun conf-mode-initialize (comment &optional font-lock)
  "Make COMMENT start comments in this buffer, and highlight it by the keywords FONT-LOCK."
  (prog-set-comments comment "" (concat (regexp-quote comment) "+\\s *"))
  (when font-lock (setq font-lock-defaults (list font-lock nil t))))

(defun conf--guess-mode ()
  "The variant of `conf-mode' that the start of this buffer looks like."
  (let* ((end (min (point-max) (+ (point-min) 20000)))
         (count (lambda (regexp) (how-many (concat "^[ \t]*" regexp) (point-min) end)))
         (equals (funcall count "[^ \t\n#;=:]+[ \t]*=\\|^\\["))
         (colons (funcall count "[^ \t\n#;=:]+[ \t]*:"))
         (spaces (funcall count "[^ \t\n#;=:]+[ \t]+[^ \t\n=:{]")))
    (cond ((> (funcall count ";") (funcall count "#")) 'conf-windows-mode)
          ((> colons (max equals spaces)) 'conf-colon-mode)
          ((> spaces (max equals colons)) 'conf-space-mode)
          (t 'conf-unix-mode))))

;;;###autoload
(defun conf-mode ()
  "Major mode for configuration files.  Called by itself, it picks the variant that fits."
  (interactive)
  (if (not delay-mode-hooks)
      (funcall (conf--guess-mode))
    (kill-all-local-variables)
    (setq major-mode 'conf-mode mode-name "Conf[?]")
    (use-local-map conf-mode-map)
    (set-syntax-table conf-mode-syntax-table)
    (conf-mode-initialize "#" 'conf-font-lock-keywords)
    (setq-local syntax-propertize-function #'conf--syntax-propertize
                imenu-create-index-function #'conf--imenu-index
                outline-regexp "[ \t]*\\["
                require-final-newline mode-require-final-newline)
    (run-mode-hooks 'conf-mode-hook)))

(defvar conf-mode-hook nil "Hook run by every variant of `conf-mode'.")

;;;###autoload
(define-derived-mode conf-unix-mode conf-mode "Conf[Unix]"
  "Major mode for lines of NAME = VALUE, with comments after #.")

;;;###autoload
(define-derived-mode conf-windows-mode conf-mode "Conf[WinIni]"
  "Major mode for sections of NAME=VALUE, with comments after a semicolon."
  (conf-mode-initialize ";"))

;;;###autoload
(define-derived-mode conf-javaprop-mode conf-mode "Conf[JavaProp]"
  "Major mode for Java's property files.")

;;;###autoload
(define-derived-mode conf-space-mode conf-unix-mode "Conf[Space]"
  "Major mode for lines of NAME VALUE."
  (setq conf-assignment-sign nil))

;;;###autoload
(define-derived-mode conf-colon-mode conf-unix-mode "Conf[Colon]"
  "Major mode for lines of NAME: VALUE."
  (setq conf-assignment-sign ?:))

;;;###autoload
(define-derived-mode conf-xdefaults-mode conf-colon-mode "Conf[Xdefaults]"
  "Major mode for X resources."
  (conf-mode-initialize "!"))

;;;###autoload
(define-derived-mode conf-desktop-mode conf-unix-mode "Conf[Desktop]"
  "Major mode for desktop entries."
  (conf-mode-initialize "#" 'conf-toml-font-lock-keywords))

;;;###autoload
(define-derived-mode conf-toml-mode conf-mode "Conf[TOML]"
  "Major mode for TOML."
  :syntax-table conf-unix-mode-syntax-table
  (conf-mode-initialize "#" 'conf-toml-font-lock-keywords)
  (setq-local syntax-propertize-function #'conf--toml-syntax-propertize))

;;;###autoload
(setq auto-mode-alist
      (append '(("\\.toml\\'" . conf-toml-mode) ("\\.properties\\'" . conf-javaprop-mode)
                ("\\.desktop\\'" . conf-desktop-mode)
                ("/\\.X\\(?:defaults\\|resources\\)\\'" . conf-xdefaults-mode)
                ("[/.]\\(?:conf\\(?:ig\\)?\\|cfg\\|cnf\\|ini\\|service\\)\\'\
\\|/\\.\\(?:\\(?:git\\|editor\\)config\\|gitmodules\\|npmrc\\|env\\)\\'" . conf-mode))
              auto-mode-alist))

(provide 'conf-mode)
;;; conf-mode.el ends here
