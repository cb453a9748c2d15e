;;; subprocesses.el --- Everyday ways to run programs  -*- lexical-binding: t -*-

;;; Commentary:

;; Conveniences over `call-process' and `make-process'.  Those with "file" in
;; their names let the handler of `default-directory' run the program elsewhere.

;;; Code:

(defvar shell-command-switch "-c" "The option that makes `shell-file-name' run a command.")

(defvar exec-directory invocation-directory
  "The directory of the programs that come with the editor.")

(defvar process-file-side-effects t
  "Bind this to nil around a `process-file' that changes no file, so handlers keep caches.")

(defcustom process-file-return-signal-string nil
  "Whether handlers of `process-file' describe a fatal signal, as `call-process' does."
  :type 'boolean
  :group 'processes)

(defcustom remote-shell-program "ssh"
  "The program that runs a shell on another machine."
  :type 'file
  :group 'processes)

;;;; Finding programs and quoting

(defun exec-path ()
  "Return the directories searched for programs on the machine of `default-directory'."
  (let ((handler (find-file-name-handler default-directory 'exec-path)))
    (if handler (funcall handler 'exec-path) exec-path)))

(defun executable-find (command &optional remote)
  "Return the absolute name of the program COMMAND, or nil if `exec-path' has none.
With REMOTE, look on the machine of `default-directory'."
  (let* ((host (and remote (file-remote-p default-directory)))
         (found (locate-file command
                             (if host
                                 (mapcar (lambda (directory) (concat host directory)) (exec-path))
                               exec-path)
                             exec-suffixes
                             #'file-executable-p)))
    (if (and found host) (file-local-name found) found)))

(defun shell-quote-argument (argument &optional _posix)
  "Return ARGUMENT quoted so that a POSIX shell takes it as one word, unchanged."
  (if (equal argument "")
      "''"
    (let ((case-fold-search nil))
      (replace-regexp-in-string "[^-0-9a-zA-Z_./]"
                                (lambda (char) (if (equal char "\n") "'\n'" (concat "\\" char)))
                                argument t t))))

(defun split-string-shell-command (string)
  "Return the words of the shell command STRING, without their quotes."
  (let ((piece "\\\\\\(?:.\\|\n\\)\\|'[^']*'\\|\"\\(?:[^\"\\]\\|\\\\.\\)*\"")
        (position 0)
        words)
    (save-match-data
      (while (string-match (concat "\\(?:" piece "\\|[^ \t\n]\\)+") string position)
        (setq position (match-end 0))
        (push (replace-regexp-in-string piece #'subprocesses--unquote (match-string 0 string) t t)
              words)))
    (nreverse words)))

(defun subprocesses--unquote (piece)
  "Return what PIECE, a quoted string or a backslash and a character, means to a shell."
  (pcase (aref piece 0)
    (?\\ (substring piece 1))
    (?' (substring piece 1 -1))
    (_ (replace-regexp-in-string "\\\\\\([$`\"\\]\\)" "\\1" (substring piece 1 -1) t))))

;;;; Waiting for a program

(defun process-file (program &optional infile buffer display &rest args)
  "Like `call-process', but on the machine of `default-directory'.
PROGRAM, INFILE, BUFFER, DISPLAY and ARGS are as for that function."
  (let ((handler (find-file-name-handler default-directory 'process-file)))
    (if handler
        (apply handler 'process-file program infile buffer display args)
      (apply #'call-process program infile buffer display args))))

(defun subprocesses--shell-arguments (command words)
  "Return the shell's arguments for COMMAND followed by the list WORDS."
  (list shell-command-switch (mapconcat #'identity (cons command words) " ")))

(defun call-process-shell-command (command &optional infile buffer display &rest args)
  "Run the shell command COMMAND, followed by ARGS, and return its exit status.
INFILE, BUFFER and DISPLAY are as for `call-process'."
  (apply #'call-process shell-file-name infile buffer display
         (subprocesses--shell-arguments command args)))

(defun process-file-shell-command (command &optional infile buffer display &rest args)
  "Like `call-process-shell-command', but on the machine of `default-directory'.
COMMAND, INFILE, BUFFER, DISPLAY and ARGS are as for that function."
  (apply #'process-file shell-file-name infile buffer display
         (subprocesses--shell-arguments command args)))

(defun call-shell-region (start end command &optional delete buffer)
  "Run the shell command COMMAND with the text from START to END as its input.
DELETE and BUFFER are as for `call-process-region'."
  (call-process-region start end shell-file-name delete buffer nil shell-command-switch command))

(defun shell-command-to-string (command)
  "Run the shell command COMMAND, and return its output and error output."
  (with-output-to-string
    (process-file-shell-command command nil standard-output)))

(defun process-lines-handling-status (program status-handler &rest args)
  "Run PROGRAM with ARGS, and return its output as a list of lines.
STATUS-HANDLER gets the exit status; if it is nil, a failure is an error."
  (with-temp-buffer
    (let ((status (apply #'call-process program nil t nil args)))
      (cond (status-handler (funcall status-handler status))
            ((not (eq status 0)) (error "%s exited with status %s" program status))))
    (let ((lines (split-string (buffer-string) "\n")))
      (if (bolp) (butlast lines) lines))))

(defun process-lines (program &rest args)
  "Run PROGRAM with ARGS, and return its lines of output.  A failure is an error."
  (apply #'process-lines-handling-status program nil args))

(defun process-lines-ignore-status (program &rest args)
  "Run PROGRAM with ARGS, and return its lines of output, whatever its status."
  (apply #'process-lines-handling-status program #'ignore args))

;;;; Programs that run alongside

(defun start-process (name buffer program &rest program-args)
  "Start PROGRAM with PROGRAM-ARGS, and return a process called NAME.
Its output goes to BUFFER, a buffer or a name, unless that is nil."
  (make-process :name name :buffer buffer :command (and program (cons program program-args))))

(defun start-file-process (name buffer program &rest program-args)
  "Like `start-process', but on the machine of `default-directory'.
NAME, BUFFER, PROGRAM and PROGRAM-ARGS are as for that function."
  (let ((handler (find-file-name-handler default-directory 'start-file-process)))
    (if handler
        (apply handler 'start-file-process name buffer program program-args)
      (apply #'start-process name buffer program program-args))))

(defun start-process-shell-command (name buffer command)
  "Start the shell command COMMAND, as `start-process' would with NAME and BUFFER."
  (start-process name buffer shell-file-name shell-command-switch command))

(defun start-file-process-shell-command (name buffer command)
  "Start the shell command COMMAND, as `start-file-process' would with NAME and BUFFER."
  (start-file-process name buffer shell-file-name shell-command-switch command))

(defun process-live-p (process)
  "Return non-nil if PROCESS is a process that has not ended."
  (and (processp process) (memq (process-status process) '(run open listen connect stop))))

(defun process-get (process propname)
  "Return the property PROPNAME of PROCESS."
  (plist-get (process-plist process) propname))

(defun process-put (process propname value)
  "Give PROCESS the property PROPNAME, with VALUE."
  (set-process-plist process (plist-put (process-plist process) propname value)))

(defun process-kill-buffer-query-function ()
  "Return non-nil unless the user wants to keep the current buffer for its process."
  (let ((process (get-buffer-process (current-buffer))))
    (or (not (and (process-live-p process) (process-query-on-exit-flag process)))
        (yes-or-no-p (format "Buffer %S has a running process; kill it? " (buffer-name))))))

(add-hook 'kill-buffer-query-functions #'process-kill-buffer-query-function)

;;;; The size of a process's terminal

(defcustom window-adjust-process-window-size-function #'window-adjust-process-window-size-smallest
  "Function of a process and its windows that returns its terminal's (WIDTH . HEIGHT), or nil.
A process's `adjust-window-size-function' property overrides it."
  :type 'function
  :group 'windows)

(defun window-adjust-process-window-size (reducer windows)
  "Return the (WIDTH . HEIGHT) that REDUCER, such as `min', makes of those of WINDOWS."
  (and windows
       (cons (apply reducer (mapcar #'window-max-chars-per-line windows))
             (apply reducer (mapcar #'window-body-height windows)))))

(defun window-adjust-process-window-size-smallest (_process windows)
  "Return the (WIDTH . HEIGHT) that fits in all of WINDOWS."
  (window-adjust-process-window-size #'min windows))

(defun window-adjust-process-window-size-largest (_process windows)
  "Return the (WIDTH . HEIGHT) that fills any of WINDOWS."
  (window-adjust-process-window-size #'max windows))

(defun window--adjust-process-windows ()
  "Tell each process that has a terminal how large the windows of its buffer are."
  (dolist (process (process-list))
    (when-let* (((process-tty-name process))
                (buffer (process-buffer process))
                (windows (and (buffer-live-p buffer) (get-buffer-window-list buffer nil t)))
                (size (with-current-buffer buffer
                        (funcall (or (process-get process 'adjust-window-size-function)
                                     window-adjust-process-window-size-function)
                                 process windows))))
      (set-process-window-size process (cdr size) (car size)))))

(add-hook 'window-configuration-change-hook #'window--adjust-process-windows)

;;;; Features

(put 'make-network-process 'subfeatures
     '((:type datagram) (:family local) (:family ipv4) (:family ipv6)
       (:service t) (:server t) (:nowait t)))
(provide 'make-network-process)

(provide 'subprocesses)
;;; subprocesses.el ends here
