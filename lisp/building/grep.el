;;; grep.el --- Searching files with grep  -*- lexical-binding: t -*-

;;; Commentary:

;; Runs grep as a compilation, so that its matches can be stepped through like errors.

;;; Code:

(require 'compile)

(defgroup grep nil "Searching files with grep." :group 'tools)

;;;###autoload
(defvar grep-program "grep" "The grep program.")
;;;###autoload
(defvar find-program "find" "The find program.")
;;;###autoload
(defvar xargs-program "xargs" "The xargs program.")
;;;###autoload
(defvar grep-history nil "The history of grep commands.")
;;;###autoload
(defvar grep-find-history nil "The history of find commands that run grep.")
(defvar grep-regexp-history nil "The history of patterns for grep.")
(defvar grep-files-history nil "The history of wildcards for grep.")

(defcustom grep-command nil
  "The command that `grep' offers, or nil for the usual one." :type '(choice (const nil) string))

(defcustom grep-find-command nil
  "The command that `grep-find' offers, or (COMMAND . POSITION), or nil." :type 'sexp)

(defcustom grep-template nil
  "The command of `lgrep', or nil; see `grep-expand-template'." :type '(choice (const nil) string))

(defcustom grep-find-template nil
  "The command of `rgrep', or nil; see `grep-expand-template'." :type '(choice (const nil) string))

(defcustom grep-highlight-matches 'auto "Non-nil means to highlight the matches." :type 'symbol)
(defcustom grep-scroll-output nil "Non-nil makes the window follow the output." :type 'boolean)
(defcustom grep-setup-hook nil "Hook run before grep starts." :type 'hook)

(defcustom grep-save-buffers 'ask
  "Whether to save modified buffers before a search: nil, t or `ask'." :type 'symbol)

(defcustom grep-files-aliases
  '(("all" . "* .*") ("el" . "*.el") ("ch" . "*.[ch]") ("c" . "*.c") ("h" . "*.h")
    ("cc" . "*.cc *.cxx *.cpp") ("ts" . "*.ts *.tsx"))
  "Short names for sets of wildcards." :type 'alist)

(defcustom grep-find-ignored-directories '("SCCS" "RCS" "CVS" ".svn" ".git" ".hg" ".bzr" "_darcs")
  "The directories that `rgrep' does not enter." :type '(repeat string))

(defcustom grep-find-ignored-files '(".#*" "*~" "*.o" "*.a" "*.so" "*.elc" "*.class" "*.pyc")
  "Wildcards for the files that `lgrep' and `rgrep' pass over." :type '(repeat string))

(defvar grep-match-face 'match "The face of what grep matched.")
(defvar grep-error "grep hit" "The word for a line of grep's output.")
(defvar grep-error-face 'compilation-info "The face of the file name of a match.")
(defvar grep-last-buffer nil "The buffer of the latest search.")

(defun grep--column ()
  "Return the column of the first highlighted match on this line of output, or nil."
  (when-let* ((start (text-property-any (match-end 0) (pos-eol) 'font-lock-face grep-match-face)))
    (- start (match-end 0) -1)))

(defconst grep-regexp-alist
  '(("^\\([^\0\n]+\\)\0\\([0-9]+\\):" 1 2 grep--column)
    ("^\\([^\0\n]+?\\):\\([1-9][0-9]*\\):" 1 2 grep--column)
    ("^Binary file \\(.+\\) matches" 1 nil nil 0 1))
  "The rules for grep's output; see `compilation-error-regexp-alist'.")

(defvar grep-mode-font-lock-keywords
  '(("^[^\0\n]+\\(\0\\)[0-9]+\\([-:=]\\)" 1 `(face nil display ,(match-string 2)))
    ("^Grep \\(finished\\)" 1 compilation-info-face)
    ("^Grep \\(exited abnormally\\|interrupt\\|killed\\|terminated\\)" 1 compilation-error-face))
  "What to highlight in grep's output, besides the places.")

;;;###autoload
(defun grep-compute-defaults ()
  "Give values to those of the options for grep's commands that are nil."
  (let ((grep (concat grep-program " --color=auto -nH --null -e ")))
    (unless grep-command (setq grep-command grep))
    (unless grep-find-command
      (let ((start (format "%s . -type f -exec %s" find-program grep)))
        (setq grep-find-command (cons (concat start " \\{\\} +") (1+ (length start))))))
    (unless grep-template
      (setq grep-template (concat grep-program " <X> <C> -nHs --null -e <R> -- <F>")))
    (unless grep-find-template
      (setq grep-find-template
            (format "%s -H <D> <X> -type f <F> -exec %s <C> -nH --null -e <R> \\{\\} +"
                    find-program grep-program)))))

(defun grep-filter ()
  "Turn the colour sequences in the whole lines of new output into highlighting."
  (save-excursion
    (let ((end (copy-marker (pos-bol)))
          (start (progn (goto-char compilation-filter-start) (pos-bol))))
      (goto-char start)
      (while (re-search-forward "\e\\[0?1;31m\\(.*?\\)\e\\[0?m" end t)
        (replace-match (propertize (match-string 1) 'font-lock-face grep-match-face) t t))
      (goto-char start)
      (while (re-search-forward "\e\\[[0-9;]*[mK]" end t) (replace-match ""))
      (set-marker end nil))))

(defun grep-exit-message (status code msg)
  "Word the end of a search that had STATUS and CODE, and would otherwise say MSG."
  (let ((count compilation-num-errors-found))
    (cond ((not (and (eq status 'exit) (or (<= code 1) (> count 0)))) (cons msg code))
          ((and (= code 1) (= count 0)) '("finished with no matches found\n" . "no match"))
          (t (cons (format "finished with %d match%s found\n" count (if (= count 1) "" "es"))
                   "matched")))))

(defun grep-process-setup ()
  "Prepare the environment for grep, and run `grep-setup-hook'."
  (when grep-highlight-matches
    (setq-local process-environment
                (cons "GREP_COLORS=mt=01;31:fn=:ln=:bn=:se=:sl=:cx=:ne" process-environment)
                comint-terminfo-terminal "emacs-grep"))
  (run-hooks 'grep-setup-hook))

(defvar-keymap grep-mode-map
  :doc "The keymap of grep's output."
  :parent compilation-mode-map
  "}" #'compilation-next-file "{" #'compilation-previous-file)

;;;###autoload (autoload 'grep-mode "grep" "Major mode for the output of grep." t)
(define-compilation-mode grep-mode "Grep"
  "Major mode for the output of grep."
  (setq grep-last-buffer (current-buffer))
  (setq-local compilation-error-regexp-alist grep-regexp-alist
              compilation-process-setup-function #'grep-process-setup
              compilation-exit-message-function #'grep-exit-message
              compilation-error-screen-columns nil
              compilation-transform-file-match-alist nil
              compilation-directory-matcher nil
              compilation-disable-input t
              font-lock-extra-managed-props '(display))
  (add-hook 'compilation-filter-hook #'grep-filter nil t))

;;;###autoload
(defun grep (command-args)
  "Run the shell command COMMAND-ARGS, and list its matches for \\[next-error] to visit."
  (interactive (progn (grep-compute-defaults)
                      (list (read-shell-command "Run grep (like this): " grep-command
                                                'grep-history))))
  (when grep-save-buffers (save-some-buffers (not (eq grep-save-buffers 'ask))))
  (compilation-start command-args #'grep-mode))

;;;###autoload
(defun grep-find (command-args)
  "Like `grep', for COMMAND-ARGS that run it through find."
  (interactive (progn (grep-compute-defaults)
                      (list (read-shell-command "Run find (like this): " grep-find-command
                                                'grep-find-history))))
  (grep command-args))

;;;###autoload
(defalias 'find-grep #'grep-find)

(defun grep-expand-template (template &optional regexp files dir excl more-opts)
  "Return the command TEMPLATE with its placeholders filled in.
<R> is REGEXP, quoted; <F> is FILES, <D> is DIR, and <X> is EXCL, all as shell
text; <C> is the options for case and colour, and MORE-OPTS."
  (let* ((fold (and case-fold-search regexp (isearch-no-upper-case-p regexp t)))
         (values `(("<C>" . ,(string-join `(,@(and fold '("-i")) ,@more-opts
                                            ,@(and grep-highlight-matches '("--color=auto")))
                                          " "))
                   ("<R>" . ,(shell-quote-argument (or regexp ""))) ("<F>" . ,files)
                   ("<D>" . ,(or dir ".")) ("<X>" . ,excl) ("<N>" . ,null-device))))
    (replace-regexp-in-string "<[CDFNRX]>" (lambda (key) (or (cdr (assoc key values)) ""))
                              template t t)))

(defun grep-read-regexp ()
  "Read a pattern for grep, by default the symbol at point."
  (read-regexp "Search for" (find-tag-default) 'grep-regexp-history))

(defun grep-read-files (regexp)
  "Read the wildcards for the files to search for REGEXP."
  (let* ((extension (and buffer-file-name (file-name-extension buffer-file-name)))
         (default (if extension (concat "*." extension) (or (car grep-files-history) "all")))
         (files (completing-read
                 (format-prompt "Search for \"%s\" in files matching wildcard" default regexp)
                 grep-files-aliases nil nil nil 'grep-files-history default)))
    (or (cdr (assoc files grep-files-aliases)) files)))

(defun grep--read-arguments (prompt)
  "Read the arguments of `lgrep' or `rgrep'; PROMPT asks for the directory."
  (let ((regexp (grep-read-regexp)))
    (list regexp (grep-read-files regexp) (read-directory-name prompt nil nil t)
          current-prefix-arg)))

(defun grep--run (command dir confirm history)
  "Run COMMAND in DIR, and add it to HISTORY.  With CONFIRM, let it be edited first."
  (let ((default-directory (file-name-as-directory (expand-file-name (or dir ".")))))
    (if confirm
        (setq command (read-shell-command "Confirm: " command history))
      (add-to-history history command))
    (grep command)))

(defun grep--quote-wildcard (wildcard)
  "Return WILDCARD quoted for the shell, but for the characters that make it one."
  (replace-regexp-in-string "[^][*?!]+" #'shell-quote-argument wildcard t t))

;;;###autoload
(defun lgrep (regexp &optional files dir confirm)
  "Search for REGEXP in the FILES, a string of wildcards, of the directory DIR.
With CONFIRM, edit the command first."
  (interactive (grep--read-arguments "In directory: "))
  (grep-compute-defaults)
  (grep--run (grep-expand-template
              grep-template regexp
              (mapconcat #'grep--quote-wildcard (split-string (or files "*")) " ") nil
              (mapconcat (lambda (name) (concat "--exclude=" (shell-quote-argument name)))
                         (seq-filter #'stringp grep-find-ignored-files) " ")
              '("--directories=skip"))
             dir confirm 'grep-history))

(defun grep--find-names (wildcards)
  "Return a test for find, as shell text, that a name matches one of WILDCARDS."
  (format "\\( %s \\)" (mapconcat (lambda (name) (concat "-name " (shell-quote-argument name)))
                                  wildcards " -o ")))

(defun rgrep-default-command (regexp files _dir)
  "Return the command that searches for REGEXP in the FILES under the current directory."
  (grep-compute-defaults)
  (let ((ignored (seq-filter #'stringp (append grep-find-ignored-directories
                                               grep-find-ignored-files))))
    (grep-expand-template grep-find-template regexp (grep--find-names (split-string files)) nil
                          (and ignored (concat (grep--find-names ignored) " -prune -o")))))

;;;###autoload
(defun rgrep (regexp &optional files dir confirm)
  "Search for REGEXP in the FILES, a string of wildcards, at any depth under DIR.
With CONFIRM, edit the command first."
  (interactive (grep--read-arguments "Base directory: "))
  (grep--run (rgrep-default-command regexp (or files "*") dir) dir confirm 'grep-find-history))

(defalias 'kill-grep #'kill-compilation)

(provide 'grep)
;;; grep.el ends here
