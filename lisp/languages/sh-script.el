;;; sh-script.el --- Major mode for shell scripts  -*- lexical-binding: t -*-

;;; Code:

(require 'sh-indent)

(defcustom sh-shell-file (or (getenv "SHELL") "/bin/sh")
  "The shell that a script is taken to be for when it does not say."
  :type 'string)

(defcustom sh-backslash-column 48
  "The column at which `sh-backslash-region' puts backslashes."
  :type 'integer)

(defcustom sh-set-shell-hook nil
  "Hook run by `sh-set-shell'."
  :type 'hook)

(defvar-local sh-shell nil "The shell that this script is for, as a symbol.")
(put 'sh-shell 'safe-local-variable #'symbolp)

(defface sh-heredoc
  '((((class color) (background dark)) :foreground "yellow1" :weight bold)
    (((class color) (background light)) :foreground "tan1")
    (t :weight bold))
  "The face of here-documents.")

(defface sh-quoted-exec
  '((((class color) (background dark)) :foreground "salmon")
    (((class color) (background light)) :foreground "magenta")
    (t :weight bold))
  "The face of commands in backquotes.")

(defface sh-escaped-newline '((t :inherit font-lock-string-face))
  "The face of a backslash that continues a line.")

(defvar sh-mode-syntax-table
  (prog-make-syntax-table '(("#" "<") ("\n" ">#") ("'`" "\"") ("$" "'") ("!%:.^~," "_")
                            ("=/<>&|;" ".")))
  "The syntax table of `sh-mode'.")

(defvar-keymap sh-mode-map
  :doc "The keys of `sh-mode'."
  "C-c :" #'sh-set-shell "C-c C-\\" #'sh-backslash-region "C-M-x" #'sh-execute-region
  "C-c C-c" #'sh-case "C-c C-f" #'sh-for "C-c TAB" #'sh-if "C-c C-w" #'sh-while
  "C-c C-u" #'sh-until "C-c C-s" #'sh-select "C-c (" #'sh-function
  "<remap> <forward-sentence>" #'sh-end-of-command
  "<remap> <backward-sentence>" #'sh-beginning-of-command)

;;;; Syntax

(defconst sh--here-regexp "<<\\(-\\)?[ \t]*\\\\?['\"]?\\([[:alpha:]_][[:alnum:]_.-]*\\|!\\)"
  "A regexp for the start of a here-document, with its dash and its word.")

(defun sh--close-here-document (open end)
  "Mark the end of the here-document whose text follows the newline at OPEN, if before END."
  (if (re-search-forward (get-text-property open 'sh-here-closer) end 'move)
      (unless (eobp) (prog-set-syntax (point) (1+ (point)) "|") (forward-char))
    (goto-char end)))

(defun sh--arithmetic-p (pos)
  "Non-nil if POS is inside double parentheses."
  (let ((open (nth 1 (save-excursion (save-match-data (syntax-ppss pos))))))
    (and open (eq (char-after open) ?\() (eq (char-before open) ?\())))

(defun sh--note-here-document ()
  "Make the end of this line open the here-document that `sh--here-regexp' just matched."
  (let ((closer (concat "^" (and (match-end 1) "\t*") (regexp-quote (match-string 2)) "$")))
    (when (< (pos-eol) (point-max))
      (prog-set-syntax (pos-eol) (1+ (pos-eol)) "|")
      (put-text-property (pos-eol) (1+ (pos-eol)) 'sh-here-closer closer))))

(defun sh--mark-nested-quotes (end)
  "Make ordinary the quotes of the substitution that point is just inside, in a string, to END."
  (let ((depth 1) (quotes nil))
    (while (and (> depth 0) (re-search-forward "\\\\.\\|[()\"]\\|'[^'\n]*'" (min end (pos-eol)) t))
      (pcase (char-after (match-beginning 0))
        (?\( (setq depth (1+ depth)))
        (?\) (setq depth (1- depth)))
        ((or ?\" ?') (push (cons (match-beginning 0) (point)) quotes))))
    (when (zerop depth)
      (dolist (quote quotes) (prog-set-syntax (car quote) (cdr quote) ".")))))

(defun sh--syntax-propertize (start end)
  "Mark from START to END here-documents, and the #, quotes and backslashes that are ordinary."
  (goto-char start)
  (let ((state (syntax-ppss)) (case-fold-search nil))
    (when (eq (nth 3 state) t) (sh--close-here-document (nth 8 state) end))
    (while (and (< (point) end) (re-search-forward "<<<?\\|#\\|\\\\'\\|\\$(\\|\n" end t))
      (let ((pos (match-beginning 0)))
        (pcase (char-after pos)
          (?\n (when (get-text-property pos 'syntax-table) (sh--close-here-document pos end)))
          (?# (unless (memq (char-before pos) '(nil ?\s ?\t ?\n ?\; ?& ?| ?\())
                (prog-set-syntax pos (1+ pos) "_")))
          (?< (when (and (save-excursion (goto-char pos) (looking-at sh--here-regexp))
                         (not (prog-in-literal-p pos)) (not (sh--arithmetic-p pos)))
                (sh--note-here-document)))
          (char (let ((state (save-excursion (syntax-ppss pos))))
                  (cond ((eq char ?$) (when (eq (nth 3 state) ?\") (sh--mark-nested-quotes end)))
                        ((and (eq (nth 3 state) ?') (not (eq (char-before (nth 8 state)) ?$)))
                         (prog-set-syntax (max (1+ (nth 8 state))
                                               (save-excursion (goto-char pos)
                                                               (skip-chars-backward "\\\\")
                                                               (point)))
                                          (1+ pos) "."))))))))))

;;;; Highlighting

(defun sh--syntactic-face (state)
  "The face for the string or comment of the parser STATE."
  (pcase (nth 3 state)
    ('nil 'font-lock-comment-face)
    ('t 'sh-heredoc)
    (?` 'sh-quoted-exec)
    (_ 'font-lock-string-face)))

(defun sh--command-face (face)
  "FACE if the word just matched is where a command can start, or else nil."
  (save-excursion
    (goto-char (match-beginning 0))
    (skip-chars-backward " \t")
    (and (or (memq (char-before) '(nil ?\n ?\; ?& ?| ?\( ?\) ?{ ?!))
             (member (buffer-substring-no-properties
                      (point) (progn (skip-syntax-backward "w_") (point)))
                     sh--leading-words))
         (not (eq (char-after (match-end 0)) ?=))
         face)))

(defconst sh--function-regexp
  "^[ \t]*\\(?:function[ \t]+\\(?1:[[:alnum:]_:.-]+\\)\
\\|\\(?1:[[:alpha:]_][[:alnum:]_:.-]*\\)[ \t]*()\\)"
  "A regexp for the start of a function, whose name is group 1.")

(defvar sh-font-lock-keywords
  `(("\\`#!.*[/ ]\\([[:alpha:]]*sh\\)\\_>" (1 'font-lock-keyword-face t))
    (,sh--function-regexp (1 'font-lock-function-name-face))
    (,(prog-words-regexp "! break case continue do done elif else esac exec exit fi for function if
return select then time trap until while")
     (1 (sh--command-face 'font-lock-keyword-face)))
    ("\\_<\\(?:\\(?:for\\|select\\)[ \t]+\\([[:alnum:]_]+\\)\\|case[ \t].*?\\)[ \t]+\\(in\\)\\_>"
     (1 'font-lock-variable-name-face nil t) (2 'font-lock-keyword-face))
    (,(prog-words-regexp "alias bg bind builtin cd command declare dirs disown echo enable eval
export fg getopts hash jobs kill let local popd printf pushd pwd read readonly set shift shopt
source test times type typeset ulimit umask unalias unset wait")
     (1 (sh--command-face 'font-lock-builtin-face)))
    ("\\$\\(?:{[#!]?\\)?\\([[:alpha:]_][[:alnum:]_]*\\|[-0-9#?@*!$]\\)"
     (1 'font-lock-variable-name-face))
    ("\\_<\\([[:alpha:]_][[:alnum:]_]*\\)\\(?:\\[[^]\n]*\\]\\)?\\+?="
     (1 'font-lock-variable-name-face))
    ("\\\\$" (0 'sh-escaped-newline)))
  "The highlighting of `sh-mode'.")

;;;; Commands

(defun sh-end-of-command ()
  "Move to the end of the command."
  (interactive "^")
  (skip-chars-forward " \t\n;&|")
  (goto-char (if (prog-search-code "[^\\\n][ \t]*\\(?:[;&|]\\|$\\)") (1+ (match-beginning 0))
               (point-max))))

(defun sh-beginning-of-command ()
  "Move to the start of the command."
  (interactive "^")
  (skip-chars-backward " \t\n;&|")
  (goto-char (if (prog-search-code "[;&|]\\|[^\\]\n" nil t) (match-end 0) (point-min)))
  (skip-chars-forward " \t\n"))

(defun sh-beginning-of-function (&optional count)
  "Move back to the start of a function, COUNT times.  Return nil if there are too few."
  (let ((count (or count 1)) (found nil))
    (dotimes (_ (abs count) found)
      (when (< count 0) (end-of-line))
      (when (setq found (prog-search-code sh--function-regexp nil (> count 0)))
        (beginning-of-line)))))

(defun sh-end-of-function ()
  "Move from the start of a function to its end."
  (let ((closer (format "^[ \t]\\{0,%d\\}}\\|[;&][ \t]*}[ \t]*$" (current-indentation))))
    (unless (prog-search-code closer) (goto-char (point-max)))))

(defun sh-current-defun-name ()
  "The name of the function around point, or nil."
  (save-excursion
    (let ((here (point)))
      (end-of-line)
      (when (prog-search-code sh--function-regexp nil t)
        (let ((name (match-string-no-properties 1)))
          (sh-end-of-function)
          (and (<= here (point)) name))))))

(defun sh-backslash-region (from to delete-flag)
  "Continue the lines from FROM to TO with backslashes; with DELETE-FLAG, remove them."
  (interactive "*r\nP")
  (prog-backslash-region from to delete-flag sh-backslash-column))

(defun sh-execute-region (start end &optional _flag)
  "Run the text from START to END in this script's shell, and show its output."
  (interactive "r\nP")
  (shell-command-on-region start end (shell-quote-argument sh-shell-file)))

(defun sh--insert-construct (before after)
  "Insert and indent the text BEFORE and AFTER, leaving point between them."
  (let ((start (point)))
    (insert before)
    (save-excursion (insert after) (indent-region start (point)))))

(defmacro sh--define-constructs (&rest constructs)
  "Define for each of CONSTRUCTS, a (NAME BEFORE AFTER), a command that inserts it."
  `(progn ,@(mapcar (pcase-lambda (`(,name . ,texts))
                      `(defun ,(intern (format "sh-%s" name)) ()
                         ,(format "Insert the outline of a shell `%s'." name)
                         (interactive "*")
                         (sh--insert-construct ,@texts)))
                    constructs)))

(sh--define-constructs
 (if "if " "; then\n\nfi") (for "for " " in ; do\n\ndone") (while "while " "; do\n\ndone")
 (until "until " "; do\n\ndone") (select "select " " in ; do\n\ndone")
 (case "case " " in\n*)\n;;\nesac") (function "" "() {\n\n}"))

(defun sh-set-shell (shell &optional _no-query-flag insert-flag)
  "Take this script to be for SHELL.  With INSERT-FLAG, say so in its first line."
  (interactive (list (completing-read "Shell: " '("sh" "bash" "dash" "ksh" "zsh")) nil t))
  (setq sh-shell (intern (file-name-nondirectory shell))
        mode-line-process (format "[%s]" sh-shell))
  (setq-local sh-shell-file (or (and insert-flag (executable-find shell)) shell))
  (when insert-flag
    (save-excursion
      (goto-char (point-min))
      (if (looking-at-p "#!") (delete-region (point) (pos-eol)) (save-excursion (insert "\n")))
      (insert "#!" sh-shell-file)))
  (run-hooks 'sh-set-shell-hook))

(defun sh--guess-shell ()
  "The shell that this script's first line or file name suggests."
  (cond ((save-excursion (goto-char (point-min)) (looking-at auto-mode-interpreter-regexp))
         (match-string-no-properties 2))
        ((and buffer-file-name
              (string-match "\\.\\(\\(?:ba\\|[kz]\\)?sh\\)[^/]*\\'" buffer-file-name))
         (match-string 1 buffer-file-name))
        (t sh-shell-file)))

;;;###autoload
(define-derived-mode sh-base-mode prog-mode "Shell-script"
  "The parent of major modes for shell scripts."
  :syntax-table sh-mode-syntax-table
  (prog-set-comments "# ")
  (setq-local beginning-of-defun-function #'sh-beginning-of-function
              end-of-defun-function #'sh-end-of-function
              add-log-current-defun-function #'sh-current-defun-name
              imenu-generic-expression `((nil ,sh--function-regexp 1))))

;;;###autoload
(define-derived-mode sh-mode sh-base-mode "Shell-script"
  "Major mode for scripts of the Bourne shell and its descendants."
  (setq-local syntax-propertize-function #'sh--syntax-propertize
              indent-line-function #'sh-indent-line
              indent-region-function #'prog-indent-region
              font-lock-defaults '(sh-font-lock-keywords
                                   nil nil ((?/ . "_")) nil
                                   (font-lock-syntactic-face-function . sh--syntactic-face)))
  (sh-set-shell (sh--guess-shell)))

;;;###autoload
(defalias 'shell-script-mode #'sh-mode)

;;;###autoload
(setq auto-mode-alist
      (cons '("\\.\\(?:ba\\|[kz]\\)?sh\\'\\|/PKGBUILD\\'\\|/\\.?\\(?:z?profile\
\\|xinitrc\\|xsession\\|bash_\\(?:profile\\|login\\|logout\\|aliases\\)\
\\|\\(?:ba\\|[kz]\\)?shrc\\|zshenv\\|zlogin\\)\\'"
              . sh-mode)
            auto-mode-alist)
      interpreter-mode-alist (cons '("\\(?:[bd]?a\\|m?k\\|z\\)?sh[0-9]*" . sh-mode)
                                   interpreter-mode-alist))

(defun sh-font-lock-keywords (&optional _keywords)
  "Return the rules that highlight shell scripts, for modes that embed them."
  sh-font-lock-keywords)

(defalias 'sh-font-lock-keywords-1 #'sh-font-lock-keywords)
(defalias 'sh-font-lock-keywords-2 #'sh-font-lock-keywords)

(provide 'sh-script)
;;; sh-script.el ends here
