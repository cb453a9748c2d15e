;;; compile.el --- Running a build in a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Starts the command, follows its output, and defines the modes in which that is shown.

;;; Code:

(require 'comint)
(require 'compile-visit)

;;;###autoload
(defcustom compile-command "make -k "
  "The command that `compile' offers." :type 'string :group 'compilation)
;;;###autoload (put 'compile-command 'safe-local-variable
;;;###autoload      (lambda (value)
;;;###autoload        (and (stringp value)
;;;###autoload             (or (not (boundp 'compilation-read-command))
;;;###autoload                 (symbol-value 'compilation-read-command)))))

(defcustom compilation-read-command t
  "Non-nil means that `compile' asks for the command every time."
  :type 'boolean :risky t :group 'compilation)

;;;###autoload
(defcustom compilation-ask-about-save t
  "Non-nil asks before saving each modified buffer for a build; nil just saves them."
  :type 'boolean :group 'compilation)

(defcustom compilation-save-buffers-predicate nil
  "The predicate that picks the buffers to save for a build, or nil."
  :type '(choice (const nil) function) :group 'compilation)

(defcustom compilation-always-kill nil
  "Non-nil means to kill a running build without asking, to start another."
  :type 'boolean :group 'compilation)

(defcustom compilation-scroll-output nil
  "Non-nil makes the window follow the output; `first-error' stops at the first error."
  :type '(choice boolean (const first-error)) :group 'compilation)

(defcustom compilation-auto-jump-to-first-error nil
  "Non-nil means to visit the first error as soon as it comes."
  :type 'boolean :group 'compilation)

;;;###autoload
(defcustom compilation-window-height nil
  "The height of a compilation's window, or nil."
  :type '(choice (const nil) natnum) :group 'compilation)

(defcustom compilation-environment nil
  "Entries to add to the environment of a build." :type '(repeat string) :group 'compilation)

(defcustom compilation-disable-input nil
  "Non-nil means to close a build's standard input." :type 'boolean :group 'compilation)

;;;###autoload
(defcustom compilation-start-hook nil
  "Functions called with the process of a build that has just started."
  :type 'hook :group 'compilation)

(defcustom compilation-filter-hook nil
  "Hook run after inserting output, which lies from `compilation-filter-start' to point."
  :type 'hook :group 'compilation)

;;;###autoload
(defvar compilation-finish-functions nil
  "Functions called with the buffer of a build that has ended, and words that say how.")

;;;###autoload
(defvar compilation-buffer-name-function #'compilation--default-buffer-name
  "The function that names a build's buffer, given the name of its mode.")

;;;###autoload
(defvar compilation-process-setup-function #'ignore "A function called before a build starts.")

(defvar compilation-exit-message-function nil
  "If non-nil, a function that words the end of a build.
It gets the status, the exit code and a message, and returns (MESSAGE . MODE-LINE-TEXT).")

(defvar compilation-filter-start nil "The start of the new output, for `compilation-filter-hook'.")
(defvar compilation-in-progress nil "The processes of the builds that are running.")
(defvar compile-history nil "The history of build commands.")
(defvar-local compilation-arguments nil "The arguments of `compilation-start' for this buffer.")
(defvar compilation-directory nil "The directory in which `recompile' runs.")
(defvar-local compilation--start-time nil "When this buffer's build started.")
(defvar-local compilation--awaiting-error nil "Non-nil if the first error is still to be shown.")

(defface compilation-mode-line-fail '((t :inherit compilation-error :weight bold))
  "The face of a failure in the mode line." :group 'compilation)

(defface compilation-mode-line-run '((t :inherit compilation-warning))
  "The face of a running build in the mode line." :group 'compilation)

(defface compilation-mode-line-exit '((t :inherit compilation-info :weight bold))
  "The face of a success in the mode line." :group 'compilation)

(defvar compilation-mode-line-errors
  '(" [" (:propertize (:eval (number-to-string compilation-num-errors-found))
                      face compilation-error)
    " " (:propertize (:eval (number-to-string compilation-num-warnings-found))
                     face compilation-warning)
    " " (:propertize (:eval (number-to-string compilation-num-infos-found)) face compilation-info)
    "]")
  "The mode line construct for the counts of messages.")
(put 'compilation-mode-line-errors 'risky-local-variable t)

(defvar compilation-mode-font-lock-keywords
  '(("^Compilation \\(finished\\)" 1 compilation-info-face)
    ("^Compilation \\(exited abnormally\\|interrupt\\|killed\\|terminated\\|segmentation fault\\)"
     1 compilation-error-face)
    ("^\\([[:alnum:]_/.+-]+\\)\\(?:\\[[0-9]+\\]\\)?: " 1 font-lock-function-name-face))
  "What to highlight in a compilation buffer, besides messages.")

;;;; Modes

(defvar-keymap compilation-minor-mode-map
  :doc "The keymap of `compilation-minor-mode'."
  :parent special-mode-map
  "RET" #'compile-goto-error "C-c C-c" #'compile-goto-error "<mouse-2>" #'compile-goto-error
  "<follow-link>" 'mouse-face "C-o" #'compilation-display-error "C-c C-k" #'kill-compilation
  "M-n" #'compilation-next-error "M-p" #'compilation-previous-error
  "M-}" #'compilation-next-file "M-{" #'compilation-previous-file
  "n" #'next-error-no-select "p" #'previous-error-no-select
  "l" #'recenter-current-error "g" #'recompile)

(defvar compilation-mode-map
  (define-keymap :keymap (copy-keymap compilation-minor-mode-map)
    "TAB" #'compilation-next-error "<backtab>" #'compilation-previous-error
    "C-c C-f" #'next-error-follow-minor-mode)
  "The keymap of `compilation-mode'.")

(defvar-keymap compilation-shell-minor-mode-map
  :doc "The keymap of `compilation-shell-minor-mode'."
  "M-RET" #'compile-goto-error "C-M-n" #'compilation-next-error "C-M-p"
  #'compilation-previous-error
  "M-}" #'compilation-next-file "M-{" #'compilation-previous-file)

(defun compilation-mode-font-lock-keywords ()
  "Return the font-lock keywords of a compilation buffer."
  (cons '(compilation--ensure-parse) compilation-mode-font-lock-keywords))

(defun compilation-setup (&optional minor)
  "Make this buffer find and visit messages.  MINOR means that it has another major mode."
  (setq-local compilation-locs (make-hash-table :test #'equal)
              overlay-arrow-position nil
              overlay-arrow-string ""
              next-error-function #'compilation-next-error-function)
  (add-hook 'before-change-functions #'compilation--flush-parse nil t)
  (if (not minor)
      (setq font-lock-defaults '(compilation-mode-font-lock-keywords t))
    (font-lock-add-keywords nil (compilation-mode-font-lock-keywords))
    (font-lock-flush)))

(defun compilation--unsetup ()
  "Undo `compilation-setup' for a minor mode."
  (font-lock-remove-keywords nil (compilation-mode-font-lock-keywords))
  (remove-hook 'before-change-functions #'compilation--flush-parse t)
  (compilation-forget-errors)
  (mapc #'kill-local-variable '(compilation-locs compilation--parsed next-error-function))
  (font-lock-flush))

;;;###autoload
(defun compilation-mode (&optional name-of-mode)
  "Major mode for the output of a build.  NAME-OF-MODE is for the mode line.
\\<compilation-mode-map>\\[compile-goto-error] visits the source of a message.

\\{compilation-mode-map}"
  (interactive)
  (kill-all-local-variables)
  (use-local-map compilation-mode-map)
  (setq major-mode 'compilation-mode
        mode-name (or name-of-mode "Compilation")
        buffer-read-only t)
  (setq-local revert-buffer-function (lambda (&rest _) (recompile))
              window-point-insertion-type t)
  (buffer-disable-undo)
  (compilation-setup)
  (run-mode-hooks 'compilation-mode-hook))

(put 'compilation-mode 'mode-class 'special)
(put 'compilation-mode 'derived-mode-parent 'special-mode)

(defun compilation--adopt-options (mode)
  "Give the options of compilation the values of their namesakes for MODE, where those exist."
  (dolist (option '( buffer-name-function directory-matcher error error-face error-regexp-alist
                     error-regexp-alist-alist error-screen-columns finish-functions first-column
                     mode-font-lock-keywords scroll-output search-path skip-threshold
                     window-height))
    (let ((own (intern-soft (format "%s-%s" (string-remove-suffix "-mode" (symbol-name mode))
                                    option))))
      (when (and own (boundp own) (symbol-value own))
        (set (make-local-variable (intern (format "compilation-%s" option)))
             (symbol-value own))))))

;;;###autoload
(defmacro define-compilation-mode (mode name doc &rest body)
  "Define MODE, called NAME and described by DOC, as a kind of `compilation-mode' that runs BODY.
In foo-mode, a variable such as foo-error-regexp-alist replaces its compilation- namesake."
  (declare (doc-string 3) (indent defun))
  `(define-derived-mode ,mode compilation-mode ,name ,doc
     (compilation--adopt-options ',mode)
     ,@body))

;;;###autoload
(define-minor-mode compilation-minor-mode
  "Find and visit the messages in this buffer, with the keys of `compilation-mode'."
  :lighter " Compilation" :group 'compilation
  (if compilation-minor-mode (compilation-setup t) (compilation--unsetup)))

;;;###autoload
(define-minor-mode compilation-shell-minor-mode
  "Find and visit the messages in this buffer, with keys that leave typing alone."
  :lighter " Shell-Compile" :group 'compilation
  (if compilation-shell-minor-mode (compilation-setup t) (compilation--unsetup)))

;;;; Following the process

(defun compilation--notice-output ()
  "Parse the new output, and show its first error if that is wanted."
  (compilation--ensure-parse (point-max))
  (when-let* ((compilation--awaiting-error)
              (position (save-excursion
                          (and (ignore-errors (compilation-next-error 1 nil (point-min)))
                               (point)))))
    (setq compilation--awaiting-error nil)
    (goto-char position)
    (dolist (window (get-buffer-window-list nil nil t)) (set-window-point window position))
    (when compilation-auto-jump-to-first-error
      (let ((buffer (current-buffer)))
        (run-at-time 0 nil (lambda ()
                             (when (buffer-live-p buffer)
                               (with-current-buffer buffer (compile-goto-error)))))))))

(defun compilation-filter (proc string)
  "Insert STRING, the output of PROC, and run `compilation-filter-hook'."
  (when (buffer-live-p (process-buffer proc))
    (with-current-buffer (process-buffer proc)
      (let ((inhibit-read-only t)
            (saved (copy-marker (point) t)))
        (without-restriction
          (goto-char (process-mark proc))
          (let ((start (point-marker)))
            (insert string)
            (set-marker (process-mark proc) (point))
            (unless comint-inhibit-carriage-motion (comint-carriage-motion start (point)))
            (let ((compilation-filter-start (marker-position start)))
              (run-hooks 'compilation-filter-hook))
            (set-marker start nil)))
        (goto-char saved)
        (set-marker saved nil)
        (compilation--notice-output)))))

(defun compilation--annotate (text)
  "Insert TEXT, which is no part of the output, so that no message is found in it."
  (compilation--ensure-parse (point))
  (insert (propertize text 'compilation-annotation t))
  (set-marker compilation--parsed (point)))

(defun compilation--set-status (text face)
  "Show TEXT in FACE as the state of the build in the mode line."
  (setq mode-line-process `((:propertize ,(concat ":" text) face ,face)
                            compilation-mode-line-errors))
  (force-mode-line-update))

(defun compilation-handle-exit (process-status exit-status msg)
  "Record that the build ended with PROCESS-STATUS and EXIT-STATUS, as MSG says."
  (let ((words (if compilation-exit-message-function
                   (funcall compilation-exit-message-function process-status exit-status msg)
                 (cons msg exit-status)))
        (inhibit-read-only t)
        (buffer (current-buffer)))
    (compilation--notice-output)
    (let ((summary (format "%s %s" mode-name (string-trim-right (car words)))))
      (save-excursion
        (goto-char (point-max))
        (compilation--annotate
         (format "\n%s at %s, duration %.2f s\n" summary (substring (current-time-string) 0 19)
                 (float-time (time-since compilation--start-time)))))
      (message "%s" summary))
    (compilation--set-status (format "%s [%s]" process-status (cdr words))
                             (if (eql exit-status 0) 'compilation-mode-line-exit
                               'compilation-mode-line-fail))
    (run-hook-with-args 'compilation-finish-functions buffer msg)))

(defun compilation-sentinel (proc msg)
  "Finish the build of PROC if it has ended, as MSG says."
  (when (memq (process-status proc) '(exit signal))
    (setq compilation-in-progress (delq proc compilation-in-progress))
    (let ((buffer (process-buffer proc)))
      (delete-process proc)
      (when (buffer-live-p buffer)
        (with-current-buffer buffer
          (compilation-handle-exit (process-status proc) (process-exit-status proc) msg))))))

;;;; Starting

(defun compilation--default-buffer-name (name-of-mode)
  "Return the name of the buffer for a build in the mode called NAME-OF-MODE."
  (if (and compilation-arguments
           (equal name-of-mode (compilation--mode-name (nth 1 compilation-arguments))))
      (buffer-name)
    (format "*%s*" (downcase name-of-mode))))

(defun compilation--mode-name (mode)
  "Return the short name of MODE, an argument of `compilation-start'."
  (if (memq mode '(nil t)) "compilation" (string-remove-suffix "-mode" (symbol-name mode))))

(defun compilation-buffer-name (name-of-mode _mode-command name-function)
  "Return the buffer name for NAME-OF-MODE that NAME-FUNCTION, or the usual function, gives."
  (funcall (or name-function compilation-buffer-name-function #'compilation--default-buffer-name)
           name-of-mode))

(defun compilation--stop-previous (name)
  "End the build that is running in this buffer, whose kind is NAME, if the user agrees."
  (when-let* ((process (get-buffer-process (current-buffer))))
    (unless (or compilation-always-kill (not (process-live-p process))
                (not (process-query-on-exit-flag process))
                (yes-or-no-p (format "A %s process is running; kill it? " name)))
      (error "Cannot have two processes in `%s' at once" (buffer-name)))
    (setq compilation-in-progress (delq process compilation-in-progress))
    (set-process-sentinel process #'ignore)
    (set-process-filter process #'ignore)
    (delete-process process)))

(defun compilation--command-directory (command)
  "Return the directory that COMMAND starts by changing to, or else the current one."
  (or (when-let* (((string-match "\\`\\s *cd\\s +\\([^;&\n]+\\)[;&\n]" command))
                  (word (car (split-string-shell-command (match-string 1 command))))
                  (directory (expand-file-name (substitute-env-vars word t))))
        (and (file-directory-p directory) (file-name-as-directory directory)))
      default-directory))

(defun compilation--launch (command name interactive)
  "Start the shell COMMAND as the process NAME of this buffer, under comint if INTERACTIVE."
  (let* ((process-environment `(,@compilation-environment ,@(comint-term-environment) "PAGER="
                                ,(format "INSIDE_EMACS=%s,compile" emacs-version)
                                ,@process-environment))
         (process (if interactive
                      (get-buffer-process (comint-exec (current-buffer) name shell-file-name nil
                                                       (list shell-command-switch command)))
                    (start-file-process-shell-command name (current-buffer) command))))
    (set-marker (process-mark process) (point-max))
    (set-process-sentinel process #'compilation-sentinel)
    (unless interactive (set-process-filter process #'compilation-filter))
    (when compilation-disable-input (ignore-errors (process-send-eof process)))
    (compilation--set-status "%s" 'compilation-mode-line-run)
    (push process compilation-in-progress)
    process))

(defun compilation-set-window-height (window)
  "Give WINDOW the height `compilation-window-height', if that is set and there is room."
  (when-let* ((height (buffer-local-value 'compilation-window-height (window-buffer window)))
              ((window-combined-p window)))
    (ignore-errors (window-resize window (- height (window-total-height window))))))

;;;###autoload
(defun compilation-start (command &optional mode name-function highlight-regexp continue)
  "Run the shell COMMAND with its output in a buffer in MODE, and return the buffer.
MODE defaults to `compilation-mode'; t means comint, so that input can be typed.
NAME-FUNCTION names the buffer.  HIGHLIGHT-REGEXP is kept for `recompile'.
With CONTINUE, keep what the buffer holds."
  (let* ((name (compilation--mode-name mode))
         (directory default-directory)
         (environment compilation-environment)
         (inherited (mapcar (lambda (variable) (cons variable (symbol-value variable)))
                            (seq-filter #'local-variable-p '(process-environment exec-path))))
         (buffer (get-buffer-create (compilation-buffer-name name mode name-function))))
    (with-current-buffer buffer
      (compilation--stop-previous name)
      (setq default-directory directory)
      (let ((inhibit-read-only t))
        (unless continue (erase-buffer) (delete-all-overlays))
        (if (eq mode t)
            (progn (comint-mode) (compilation-shell-minor-mode))
          (funcall (or mode #'compilation-mode)))
        (setq-local compilation-directory directory
                    compilation-environment (or environment compilation-environment)
                    compilation-arguments (list command mode name-function highlight-regexp)
                    compilation--start-time (current-time)
                    compilation--awaiting-error (or compilation-auto-jump-to-first-error
                                                    (eq compilation-scroll-output 'first-error))
                    default-directory (compilation--command-directory command))
        (pcase-dolist (`(,variable . ,value) inherited) (set (make-local-variable variable) value))
        (goto-char (point-max))
        (compilation--annotate
         (format "-*- mode: %s; default-directory: %S -*-\n%s started at %s\n\n%s\n"
                 name (abbreviate-file-name default-directory) mode-name
                 (substring (current-time-string) 0 19) command)))
      (when (eq mode t) (setq buffer-read-only nil))
      (set-buffer-modified-p nil))
    (let ((window (display-buffer buffer '(nil (allow-no-window . t)))))
      (with-current-buffer buffer
        (funcall (or compilation-process-setup-function #'ignore))
        (let ((process (let ((default-directory directory))
                         (compilation--launch command (downcase name) (eq mode t)))))
          (goto-char (if (or compilation-scroll-output (eq mode t)) (point-max) (point-min)))
          (when window
            (compilation-set-window-height window)
            (set-window-start window (point-min) t)
            (set-window-point window (point)))
          (run-hook-with-args 'compilation-start-hook process))))
    (setq next-error-last-buffer buffer)))

(defun compilation-read-command (command)
  "Read a build command, starting from COMMAND."
  (read-shell-command "Compile command: " command
                      (if (equal (car compile-history) command) '(compile-history . 1)
                        'compile-history)))

;;;###autoload
(defun compile (command &optional comint)
  "Run the shell COMMAND to build the program; \\[next-error] then visits its errors.
With COMINT, or a plain prefix argument, input can be typed to it."
  (interactive (let ((command (eval compile-command t)))
                 (list (if (or compilation-read-command current-prefix-arg)
                           (compilation-read-command command)
                         command)
                       (consp current-prefix-arg))))
  (unless (equal command (eval compile-command t)) (setq compile-command command))
  (save-some-buffers (not compilation-ask-about-save) compilation-save-buffers-predicate)
  (setq-default compilation-directory default-directory)
  (compilation-start command (and comint t)))

;;;###autoload
(defun recompile (&optional edit-command)
  "Run this buffer's build, or the latest, again.  With EDIT-COMMAND, edit the command first."
  (interactive "P")
  (save-some-buffers (not compilation-ask-about-save) compilation-save-buffers-predicate)
  (let ((command (or (car compilation-arguments) (eval compile-command t)))
        (directory (or compilation-directory default-directory)))
    (when edit-command
      (setq command (compilation-read-command command))
      (unless compilation-arguments (setq compile-command command)))
    (let ((default-directory directory))
      (apply #'compilation-start command (cdr compilation-arguments)))))

(defun kill-compilation ()
  "Interrupt the build that is running."
  (interactive)
  (let ((buffer (compilation-find-buffer)))
    (interrupt-process (or (get-buffer-process buffer)
                           (error "The %s process is not running"
                                  (compilation--mode-name
                                   (buffer-local-value 'major-mode buffer)))))))

(provide 'compile)
;;; compile.el ends here
