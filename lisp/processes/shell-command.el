;;; shell-command.el --- Running shell commands from the keyboard  -*- lexical-binding: t -*-

;;; Commentary:

;; `shell-command' waits for a command and shows its output, `async-shell-command'
;; lets it run alongside, and `shell-command-on-region' filters text through it.

;;; Code:

;;;###autoload
(defvar shell-command-buffer-name "*Shell Command Output*"
  "The name of the buffer for the output of shell commands.")

;;;###autoload
(defvar shell-command-buffer-name-async "*Async Shell Command*"
  "The name of the buffer for the output of asynchronous shell commands.")

;;;###autoload
(defvar shell-command-history nil "The history of shell commands.")

;;;###autoload
(defvar shell-command-default-error-buffer nil
  "The buffer, or its name, for the error output of interactive shell commands.
If nil, error output is mixed with the rest.")

;;;###autoload
(defcustom shell-command-dont-erase-buffer nil
  "Whether a shell command keeps what is in its output buffer, and where it leaves point.
nil erases any but the current buffer, and `erase' that too.  Other values
append; point then goes to the start of the new output for `beg-last-out',
to its end for `end-last-out', and stays for `save-point'."
  :type '(choice (const nil) (const erase) (const beg-last-out) (const end-last-out)
                 (const save-point))
  :group 'processes)

;;;###autoload
(defcustom shell-command-prompt-show-cwd nil
  "Non-nil means that the prompt for a shell command names the directory."
  :type 'boolean
  :group 'processes)

;;;###autoload
(defcustom async-shell-command-buffer 'confirm-new-buffer
  "What to do when the buffer for an asynchronous command is in use.
`new-buffer' takes another, and `rename-buffer' renames the old one.
`confirm-new-buffer', `confirm-rename-buffer' and `confirm-kill-process' ask."
  :type '(choice (const confirm-kill-process) (const confirm-new-buffer) (const new-buffer)
                 (const confirm-rename-buffer) (const rename-buffer))
  :group 'processes)

;;;###autoload
(defcustom async-shell-command-display-buffer t
  "Non-nil shows an asynchronous command's buffer at once; nil waits for output."
  :type 'boolean
  :group 'processes)

;;;###autoload
(defcustom async-shell-command-width nil
  "The number of columns that asynchronous commands are told they have, or nil."
  :type '(choice (const nil) natnum)
  :group 'processes)

(defvar async-shell-command-mode 'shell-command-mode
  "The major mode for the output of asynchronous commands.")

;;;; Reading a command

;;;###autoload
(defvar minibuffer-local-shell-command-map
  (let ((map (make-sparse-keymap)))
    (set-keymap-parent map minibuffer-local-map)
    (define-key map "\t" #'completion-at-point)
    map)
  "The keymap for reading a shell command.")

(defun shell-command--program-names (prefix)
  "Return the names of the programs on `exec-path' that start with PREFIX."
  (mapcan (lambda (directory)
            (and (file-accessible-directory-p (or directory "."))
                 (let ((default-directory (file-name-as-directory
                                           (expand-file-name (or directory ".")))))
                   (mapcan (lambda (name)
                             (and (not (directory-name-p name)) (file-executable-p name)
                                  (list name)))
                           (file-name-all-completions prefix default-directory)))))
          exec-path))

(defun shell-command--finish-word (word status)
  "Quote the completed WORD before point, and add a space if STATUS says it is whole."
  (when (and (eq status 'finished) (not (directory-name-p word)))
    (let* ((name (file-name-nondirectory word))
           (start (- (point) (length name))))
      (when (equal name (buffer-substring (max start (point-min)) (point)))
        (delete-region start (point))
        (insert (shell-quote-argument name) " ")))))

(defun shell-command-completion-at-point ()
  "Complete the word before point as a program if it starts a command, else as a file."
  (save-excursion
    (let* ((end (point))
           (limit (field-beginning))
           (start (progn (skip-chars-backward "^ \t\n;&|<>()=\"'`" limit) (point))))
      (skip-chars-backward " \t" limit)
      (list start end
            (if (and (or (= (point) limit) (memq (char-before) '(?\; ?& ?| ?\( ?`)))
                     (not (string-search "/" (buffer-substring start end))))
                (completion-table-dynamic #'shell-command--program-names)
              #'completion-file-name-table)
            :exit-function #'shell-command--finish-word))))

;;;###autoload
(defun read-shell-command (prompt &optional initial-contents hist &rest args)
  "Read a shell command with PROMPT, completing the names of programs and files.
INITIAL-CONTENTS, HIST and the remaining ARGS are as for `read-from-minibuffer'."
  (minibuffer-with-setup-hook
      (lambda ()
        (add-hook 'completion-at-point-functions #'shell-command-completion-at-point nil t))
    (apply #'read-from-minibuffer prompt initial-contents minibuffer-local-shell-command-map
           nil (or hist 'shell-command-history) args)))

(defun shell-command--read-arguments (label)
  "Read the arguments of `shell-command', with a prompt that starts with LABEL."
  (list (read-shell-command
         (if shell-command-prompt-show-cwd
             (format-message "%s in `%s': " label (abbreviate-file-name default-directory))
           (concat label ": "))
         nil nil (and buffer-file-name (file-relative-name buffer-file-name)))
        current-prefix-arg
        shell-command-default-error-buffer))

;;;; Output

(defun shell-command--prepare-output (buffer)
  "Make BUFFER ready for output, and return where point should go afterwards, if anywhere."
  (let ((directory default-directory))
    (with-current-buffer buffer
      (setq default-directory directory
            buffer-read-only nil)
      (when (memq shell-command-dont-erase-buffer '(nil erase))
        (let ((inhibit-read-only t))
          (erase-buffer)))
      (prog1 (pcase shell-command-dont-erase-buffer
               ('beg-last-out (point-max))
               ('save-point (point)))
        (goto-char (point-max))))))

(defun shell-command--place-point (buffer position)
  "Move point to POSITION, unless that is nil, in BUFFER and its windows."
  (when (and position (buffer-live-p buffer))
    (with-current-buffer buffer (goto-char position))
    (dolist (window (get-buffer-window-list buffer nil t))
      (set-window-point window position))))

(defun shell-command--echo-area-lines ()
  "Return how many lines a message may have."
  (cond ((not resize-mini-windows) 1)
        ((floatp max-mini-window-height) (* (frame-height) max-mini-window-height))
        ((integerp max-mini-window-height) max-mini-window-height)
        (t 1)))

;;;###autoload
(defun display-message-or-buffer (message &optional buffer-name action frame)
  "Show MESSAGE, a string or a buffer, in the echo area if it fits, else in a window.
A long string goes in the buffer BUFFER-NAME, by default \"*Message*\".
ACTION and FRAME are for `display-buffer'.  Return the message or the window."
  (if (and (stringp message) (not (string-search "\n" message)))
      (message "%s" message)
    (with-current-buffer (get-buffer-create (if (bufferp message)
                                                message
                                              (or buffer-name "*Message*")))
      (when (stringp message)
        (erase-buffer)
        (insert message))
      (let* ((limit (max 1 (shell-command--echo-area-lines)))
             (lines (count-lines (point-min) (point-max))))
        (cond ((= lines 0) nil)
              ((and (<= lines limit)
                    (<= (count-screen-lines nil nil nil (minibuffer-window)) limit)
                    (not (get-buffer-window)))
               (message "%s" (buffer-substring (point-min)
                                               (if (eq (char-before (point-max)) ?\n)
                                                   (1- (point-max))
                                                 (point-max)))))
              (t (goto-char (point-min))
                 (display-buffer (current-buffer) action frame)))))))

(defun shell-command--report (buffer status had-errors position)
  "Show the output in BUFFER of a command that ended with STATUS, or say there is none.
HAD-ERRORS is non-nil if error output went elsewhere.  Put point at POSITION."
  (with-current-buffer buffer
    (setq mode-line-process (cond ((stringp status) (format " - Signal [%s]" status))
                                  ((/= status 0) (format " - Exit [%d]" status)))))
  (let ((output (if had-errors "some error output" "no output")))
    (cond ((> (buffer-size buffer) 0)
           (display-message-or-buffer buffer)
           (shell-command--place-point buffer position))
          ((stringp status) (message "(Shell command killed by signal %s)" status))
          ((= status 0) (message "(Shell command succeeded with %s)" output))
          (t (message "(Shell command failed with code %d and %s)" status output)))))

(defun shell-command--file-has-text-p (file)
  "Return non-nil if FILE is non-nil and names a file that is not empty."
  (and file (> (or (file-attribute-size (file-attributes file)) 0) 0)))

(defun shell-command--with-error-file (error-buffer display function)
  "Call FUNCTION with the destination for error output, and return its value.
That is t, or if ERROR-BUFFER is non-nil, a file whose text is then added
to that buffer.  With DISPLAY, show the buffer if there was any."
  (if (not error-buffer)
      (funcall function t)
    (let ((file (make-temp-file "shell-errors")))
      (unwind-protect
          (prog1 (funcall function file)
            (when (shell-command--file-has-text-p file)
              (with-current-buffer (get-buffer-create error-buffer)
                (unless (bobp)
                  (insert "\f\n"))
                (insert-file-contents file)
                (when display
                  (display-buffer (current-buffer))))))
        (delete-file file)))))

(defun shell-command--to-buffer (buffer errors run)
  "Call RUN with a destination in BUFFER and ERRORS, report, and return the status."
  (let* ((position (shell-command--prepare-output buffer))
         (status (funcall run (list buffer errors))))
    (shell-command--report buffer status
                           (and (stringp errors) (shell-command--file-has-text-p errors))
                           position)
    status))

(defun shell-command--buffer-p (output-buffer)
  "Return non-nil if OUTPUT-BUFFER stands for a buffer to fill, rather than for point."
  (or (null output-buffer) (bufferp output-buffer) (stringp output-buffer)))

;;;; Asynchronous commands

(defun shell-command--filter (process output)
  "Insert OUTPUT from PROCESS, and show its buffer if that has waited for output."
  (comint-output-filter process output)
  (when (and (process-get process 'shell-command--hidden) (buffer-live-p (process-buffer process)))
    (process-put process 'shell-command--hidden nil)
    (display-buffer (process-buffer process) '(nil (allow-no-window . t)))))

;;;###autoload
(defun shell-command-sentinel (process signal)
  "Say that the shell command PROCESS has ended, in the words SIGNAL."
  (when (memq (process-status process) '(exit signal))
    (shell-command--place-point (process-buffer process)
                                (process-get process 'shell-command--point))
    (message "%s: %s." (car (last (process-command process))) (substring signal 0 -1))))

(defun shell-command--free-buffer (buffer)
  "Return BUFFER, or another if a command is running in it.
See `async-shell-command-buffer'."
  (let ((process (get-buffer-process buffer))
        (name (buffer-name buffer))
        (confirm (lambda (question)
                   (unless (yes-or-no-p
                            (concat "A command is running in the default buffer.  " question))
                     (user-error "Shell command in progress")))))
    (pcase (and process async-shell-command-buffer)
      ('nil buffer)
      ('confirm-kill-process
       (funcall confirm "Kill it? ")
       (delete-process process)
       buffer)
      ((and (or 'rename-buffer 'confirm-rename-buffer) choice)
       (when (eq choice 'confirm-rename-buffer)
         (funcall confirm "Rename it? "))
       (with-current-buffer buffer (rename-uniquely))
       (get-buffer-create name))
      (choice
       (unless (eq choice 'new-buffer)
         (funcall confirm "Use a new buffer? "))
       (generate-new-buffer name)))))

(defun shell-command--start (command output-buffer)
  "Start COMMAND with its output in OUTPUT-BUFFER, and return the window that shows that."
  (let* ((buffer (shell-command--free-buffer
                  (get-buffer-create (or output-buffer shell-command-buffer-name-async))))
         (position (shell-command--prepare-output buffer))
         (process-environment `(,@(and async-shell-command-width
                                       (list (format "COLUMNS=%d" async-shell-command-width)))
                                ,@(comint-term-environment)
                                ,@process-environment))
         (process (start-process-shell-command "Shell" buffer command)))
    (with-current-buffer buffer
      (funcall async-shell-command-mode)
      (setq-local revert-buffer-function (lambda (&rest _) (async-shell-command command buffer))))
    (set-process-filter process #'shell-command--filter)
    (set-process-sentinel process #'shell-command-sentinel)
    (process-put process 'shell-command--point position)
    (process-put process 'shell-command--hidden (not async-shell-command-display-buffer))
    (when async-shell-command-display-buffer
      (display-buffer buffer '(nil (allow-no-window . t))))))

;;;; The commands

;;;###autoload (keymap-set esc-map "!" #'shell-command)
;;;###autoload (keymap-set esc-map "&" #'async-shell-command)
;;;###autoload (keymap-set esc-map "|" #'shell-command-on-region)

(defun shell-command--insert (command errors)
  "Insert the output of COMMAND between point and mark.  ERRORS is where its errors go."
  (barf-if-buffer-read-only)
  (when (eq shell-command-dont-erase-buffer 'erase)
    (erase-buffer))
  (push-mark nil t)
  (call-process-shell-command command nil (list t errors))
  (shell-command--swap-point-and-mark))

(defun shell-command--swap-point-and-mark ()
  "Put point before the output that was just inserted, and an inactive mark after it."
  (let ((start (mark t)))
    (set-marker (mark-marker) (point))
    (goto-char start)))

;;;###autoload
(defun shell-command (command &optional output-buffer error-buffer)
  "Run the shell command COMMAND, show its output, and return its exit status.
If COMMAND ends in `&', do not wait for it; see `async-shell-command'.
OUTPUT-BUFFER is a buffer or name to use for the output.  If it is the
current buffer or any other non-nil value, as with a prefix argument,
insert the output after point.  ERROR-BUFFER takes the error output."
  (interactive (shell-command--read-arguments "Shell command"))
  (let ((handler (find-file-name-handler (directory-file-name default-directory) 'shell-command)))
    (cond (handler (funcall handler 'shell-command command output-buffer error-buffer))
          ((or (not (shell-command--buffer-p output-buffer))
               (and output-buffer (eq (get-buffer output-buffer) (current-buffer))
                    (not (string-match-p "&[ \t]*\\'" command))))
           (shell-command--with-error-file
            error-buffer t (lambda (errors) (shell-command--insert command errors))))
          ((string-match-p "&[ \t]*\\'" command)
           (shell-command--start (string-trim-right command "[ \t]*&[ \t]*") output-buffer))
          (t (shell-command--with-error-file
              error-buffer nil
              (lambda (errors)
                (shell-command--to-buffer
                 (get-buffer-create (or output-buffer shell-command-buffer-name)) errors
                 (lambda (destination) (call-process-shell-command command nil destination)))))))))

;;;###autoload
(defun async-shell-command (command &optional output-buffer error-buffer)
  "Start the shell command COMMAND, and show its output as it comes.
OUTPUT-BUFFER and ERROR-BUFFER are as for `shell-command'."
  (interactive (shell-command--read-arguments "Async shell command"))
  (shell-command (if (string-match-p "&[ \t]*\\'" command) command (concat command " &"))
                 output-buffer error-buffer))

(defun shell-command--filter-region (start end command replace errors)
  "Insert at START the output of COMMAND on the text up to END; with REPLACE, in its place.
ERRORS is where its errors go.  Return its status."
  (let ((marks (and replace (not (eq replace 'no-mark)))))
    (goto-char (min start end))
    (when marks
      (push-mark nil t))
    (prog1 (call-shell-region start end command replace (list t errors))
      (when marks
        (shell-command--swap-point-and-mark)))))

(defun shell-command--filter-rectangle (start end command errors)
  "Replace the rectangle from START to END by the output of COMMAND on it.
ERRORS is where its errors go.  Return its status."
  (let ((input (concat (funcall region-extract-function nil) "\n"))
        status lines)
    (with-temp-buffer
      (setq status (call-shell-region input nil command nil (list t errors))
            lines (split-string (string-trim-right (buffer-string) "\n") "\n")))
    (funcall region-extract-function 'delete-only)
    (goto-char (min start end))
    (funcall region-insert-function lines)
    status))

;;;###autoload
(defun shell-command-on-region (start end command &optional output-buffer replace
                                      error-buffer display-error-buffer region-noncontiguous-p)
  "Run the shell command COMMAND on the text from START to END, and return its status.
OUTPUT-BUFFER is a buffer or name for the output; any other non-nil value
inserts it here.  With REPLACE, as with a prefix argument, the output
replaces the text, between point and mark unless REPLACE is `no-mark'.
ERROR-BUFFER takes error output, and is shown if DISPLAY-ERROR-BUFFER.
REGION-NONCONTIGUOUS-P means that the region is a rectangle."
  (interactive (let ((start (region-beginning))
                     (end (region-end)))
                 (list start end (read-shell-command "Shell command on region: ")
                       current-prefix-arg current-prefix-arg
                       shell-command-default-error-buffer t (region-noncontiguous-p))))
  (shell-command--with-error-file
   error-buffer display-error-buffer
   (lambda (errors)
     (cond ((and region-noncontiguous-p replace)
            (shell-command--filter-rectangle start end command errors))
           ((or replace (not (shell-command--buffer-p output-buffer)))
            (shell-command--filter-region start end command replace errors))
           (t (let ((input (if region-noncontiguous-p
                               (concat (funcall region-extract-function nil) "\n")
                             (buffer-substring-no-properties start end))))
                (shell-command--to-buffer
                 (get-buffer-create (or output-buffer shell-command-buffer-name)) errors
                 (lambda (destination)
                   (call-shell-region input nil command nil destination)))))))))

(provide 'shell-command)
;;; shell-command.el ends here
