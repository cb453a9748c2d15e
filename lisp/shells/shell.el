;;; shell.el --- A shell in a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Runs a shell under comint, completes its commands, and follows its current directory.

;;; Code:

(require 'comint)
(require 'shell-command)

(defgroup shell nil "Running a shell in a buffer." :group 'processes)

(defcustom explicit-shell-file-name nil
  "The shell that `shell' runs, or nil for ESHELL or `shell-file-name'."
  :type '(choice (const nil) file))

(defcustom explicit-bash-args '("--noediting" "-i")
  "The arguments for bash.  Another shell NAME takes those of `explicit-NAME-args'."
  :type '(repeat string))

(defcustom shell-prompt-pattern "^[^#$%>\n]*[#$%>] *" "A regexp for prompts." :type 'regexp)
(defcustom shell-cd-regexp "cd" "A regexp for the commands that change directory." :type 'regexp)
(defcustom shell-pushd-regexp "pushd" "A regexp for commands like pushd." :type 'regexp)
(defcustom shell-popd-regexp "popd" "A regexp for commands like popd." :type 'regexp)

(defcustom shell-completion-fignore nil
  "The endings of file names that completion passes over." :type '(repeat string))

(defcustom shell-kill-buffer-on-exit nil
  "Non-nil means to kill a shell's buffer when the shell ends." :type 'boolean)

(defvar shell-delimiter-argument-list (string-to-list "|&<>();")
  "The characters that are words of their own to a shell.")

(defvar shell-file-name-chars "[]~/[:alnum:]+@_.$#%,{}-"
  "The characters that a file name may hold unquoted.")

(defvar shell-file-name-quote-list (string-to-list "|&<>(); \t$*?![]{}\"'`#\\")
  "The characters to quote in file names.")

(defvar shell-dynamic-complete-functions
  '(shell-environment-variable-completion shell-command-completion shell-filename-completion)
  "The value of `comint-dynamic-complete-functions' in a shell.")

(defvar shell-font-lock-keywords
  '(("[ \t]\\([-+][^ \t\n]+\\)" 1 font-lock-comment-face)
    ("^[^ \t\n]+:.*" . font-lock-string-face))
  "What to highlight in a shell's buffer.")

(defvar-local shell-dirstack nil "The shell's stack of directories, less the current one.")
(defvar-local shell-last-dir nil "The directory that the shell was in before this one.")

(defvar-keymap shell-mode-map
  :doc "The keymap of shell buffers."
  :parent comint-mode-map
  "TAB" #'completion-at-point "M-?" #'comint-dynamic-list-filename-completions
  "M-RET" #'shell-resync-dirs "C-x n d" #'shell-narrow-to-prompt
  "C-c C-f" #'shell-forward-command "C-c C-b" #'shell-backward-command)

;;;; Completion

(defun shell-completion-vars ()
  "Set this buffer up to complete shell commands."
  (setq-local comint-completion-fignore shell-completion-fignore
              comint-delimiter-argument-list shell-delimiter-argument-list
              comint-file-name-chars shell-file-name-chars
              comint-file-name-quote-list shell-file-name-quote-list
              comint-dynamic-complete-functions shell-dynamic-complete-functions)
  (add-hook 'completion-at-point-functions #'comint-completion-at-point nil t))

(defun shell-environment-variable-completion ()
  "Return the data for completing the environment variable before point, if there is one."
  (when (looking-back "\\${?\\([[:alnum:]_]*\\)" (pos-bol))
    (list (match-beginning 1) (point)
          (mapcar (lambda (entry) (car (split-string entry "="))) process-environment))))

(defun shell-command-completion ()
  "Return the data for completing the word before point as a program, if it starts a command."
  (when-let* ((word (comint-match-partial-filename))
              (start (match-beginning 0))
              ((not (string-match-p "[/~]" word)))
              ((string-match-p "\\(?:\\`\\|[;&|(`!]\\)[ \t]*\\'"
                               (buffer-substring (comint-line-beginning-position) start))))
    (list start (point) (completion-table-dynamic #'shell-command--program-names)
          :exit-function #'comint--finish-word)))

(defun shell-filename-completion ()
  "Return the data for completing a file name; after cd and its like, a directory."
  (append (comint-filename-completion)
          (and (string-match-p "\\(?:\\`\\|[;&|]\\) *\\(?:cd\\|pushd\\|rmdir\\) [^;&|]*\\'"
                               (buffer-substring (comint-line-beginning-position) (point)))
               '(:predicate file-directory-p))))

;;;; The current directory

(defun shell-cd (dir)
  "Note that the shell has moved to DIR, if that exists.  Return non-nil if it does."
  (let ((directory (file-name-as-directory (comint-directory dir))))
    (when (file-accessible-directory-p directory)
      (setq shell-last-dir default-directory
            default-directory directory
            list-buffers-directory directory))))

(defun shell-process-cd (arg)
  "Follow the command cd with the argument ARG."
  (shell-cd (pcase arg ("" "~") ("-" (or shell-last-dir ".")) (_ arg))))

(defun shell-process-pushd (arg)
  "Follow the command pushd with the argument ARG."
  (let ((all (cons default-directory shell-dirstack)))
    (cond ((string-match-p "\\`\\+[0-9]+\\'" arg)
           (let ((n (string-to-number arg)))
             (when (and (< n (length all)) (shell-cd (nth n all)))
               (setq shell-dirstack (append (drop (1+ n) all) (take n all))))))
          ((equal arg "")
           (when (and shell-dirstack (shell-cd (car shell-dirstack)))
             (setcar shell-dirstack (car all))))
          ((shell-process-cd arg) (setq shell-dirstack all)))))

(defun shell-process-popd (arg)
  "Follow the command popd with the argument ARG."
  (let ((n (string-to-number arg)))
    (cond ((> n 0) (setq shell-dirstack (seq-concatenate 'list (take (1- n) shell-dirstack)
                                                         (drop n shell-dirstack))))
          (shell-dirstack (shell-cd (pop shell-dirstack))))))

(defun shell--commands (input)
  "Return the commands of INPUT, each as a list of words with quotes and variables resolved."
  (let ((command "\\(?:\"\\(?:[^\"\\]\\|\\\\.\\)*\"\\|'[^']*'\\|\\\\.\\|[^;&|\n]\\)+")
        (start 0)
        commands)
    (while (string-match command input start)
      (setq start (match-end 0))
      (let ((text (match-string 0 input)))
        (push (split-string-shell-command
               (if (string-match-p "'\\|\\\\\\$" text) text (substitute-env-vars text t)))
              commands)))
    (nreverse commands)))

(defun shell-directory-tracker (str)
  "Follow the commands in the input STR that change the shell's directory."
  (pcase-dolist (`(,program . ,arguments) (ignore-errors (shell--commands str)))
    (pcase-dolist (`(,regexp . ,function) `((,shell-cd-regexp . shell-process-cd)
                                            (,shell-pushd-regexp . shell-process-pushd)
                                            (,shell-popd-regexp . shell-process-popd)))
      (when (and program (string-match-p (format "\\`\\(?:%s\\)\\'" regexp) program))
        (funcall function (or (car (last arguments)) ""))))))

(define-minor-mode shell-dirtrack-mode
  "Keep `default-directory' in step with the shell, by watching for cd, pushd and popd."
  :lighter nil
  (if shell-dirtrack-mode
      (add-hook 'comint-input-filter-functions #'shell-directory-tracker nil t)
    (remove-hook 'comint-input-filter-functions #'shell-directory-tracker t)))

(defun shell-resync-dirs ()
  "Ask the shell for its directory, and make that this buffer's."
  (interactive)
  (let* ((process (comint--process))
         (filter (process-filter process))
         (output ""))
    (unwind-protect
        (progn (set-process-filter process (lambda (_ text) (setq output (concat output text))))
               (process-send-string process "pwd\n")
               (while (and (not (string-match-p "^/.*\n." output))
                           (accept-process-output process 1))))
      (set-process-filter process filter))
    (unless (and (string-match "^/[^\r\n]*" output) (shell-cd (match-string 0 output)))
      (user-error "The shell did not say where it is"))
    (message "%s" (abbreviate-file-name default-directory))))

(defalias 'dirs #'shell-resync-dirs)

;;;; Motion

(defun shell-forward-command (&optional arg)
  "Move to the end of the ARGth next command of this line."
  (interactive "p")
  (re-search-forward "[;&| \t]*[^;&|\n]*[^;&| \t\n]" (pos-eol) 'move arg))

(defun shell-backward-command (&optional arg)
  "Move to the start of the ARGth previous command of this line."
  (interactive "p")
  (let ((limit (min (point) (comint-line-beginning-position))))
    (dotimes (_ (or arg 1))
      (skip-chars-backward ";&| \t" limit)
      (skip-chars-backward "^;&|" limit))
    (skip-chars-forward " \t")))

(defun shell-narrow-to-prompt ()
  "Narrow to the command at point and its output."
  (interactive)
  (save-excursion
    (goto-char (pos-eol))
    (narrow-to-region (save-excursion
                        (goto-char (or (comint--prompt-end nil) (point-min)))
                        (pos-bol))
                      (if-let* ((next (comint--prompt-end t)))
                          (progn (goto-char next) (pos-bol))
                        (point-max)))))

;;;; The mode

;;;###autoload
(define-derived-mode shell-mode comint-mode "Shell"
  "Major mode for a shell.
\\<shell-mode-map>\\[comint-send-input] sends a command, and \\[completion-at-point] completes it.

\\{shell-mode-map}"
  (setq comint-prompt-regexp shell-prompt-pattern
        list-buffers-directory (expand-file-name default-directory))
  (shell-completion-vars)
  (setq-local paragraph-separate "\\'"
              paragraph-start comint-prompt-regexp
              font-lock-defaults '(shell-font-lock-keywords t)
              ansi-color-apply-face-function #'ansi-color-apply-text-property-face)
  (shell-dirtrack-mode)
  (when-let* ((process (get-buffer-process (current-buffer)))
              (program (car (process-command process)))
              ((ring-empty-p comint-input-ring)))
    (setq comint-input-ring-file-name
          (or (getenv "HISTFILE") (format "~/.%s_history" (file-name-nondirectory program))))
    (comint-read-input-ring t)))

(defun shell--sentinel (process event)
  "Say in its buffer that the shell PROCESS has ended, in the words EVENT; or kill the buffer."
  (if (and shell-kill-buffer-on-exit (not (process-live-p process)))
      (kill-buffer (process-buffer process))
    (internal-default-process-sentinel process event)))

;;;###autoload
(defun shell (&optional buffer file-name)
  "Switch to the shell in BUFFER, by default *shell*, starting it if need be.
FILE-NAME is the program.  With a prefix argument, ask for the buffer."
  (interactive (list (and current-prefix-arg
                          (read-buffer "Shell buffer: " (generate-new-buffer-name "*shell*")))))
  (pop-to-buffer-same-window
   (get-buffer-create (or buffer (if (and (derived-mode-p 'shell-mode)
                                          (not (comint-check-proc (current-buffer))))
                                     (current-buffer)
                                   "*shell*"))))
  (unless (comint-check-proc (current-buffer))
    (let* ((program (or file-name explicit-shell-file-name (getenv "ESHELL") shell-file-name))
           (name (file-name-nondirectory program))
           (arguments (intern (format "explicit-%s-args" name))))
      (apply #'make-comint-in-buffer "shell" (current-buffer) program
             (seq-find #'file-exists-p (list (concat "~/.emacs_" name)
                                             (format "%sinit_%s.sh" user-emacs-directory name)))
             (if (boundp arguments) (symbol-value arguments) '("-i")))
      (set-process-sentinel (comint--process) #'shell--sentinel)
      (shell-mode)))
  (current-buffer))

;;;###autoload
(define-derived-mode shell-command-mode comint-mode "Shell"
  "Major mode for the output of an asynchronous shell command."
  (setq-local ansi-color-apply-face-function #'ansi-color-apply-text-property-face))

(provide 'shell)
;;; shell.el ends here
