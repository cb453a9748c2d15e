;;; command-execution.el --- Running commands, quitting and errors  -*- lexical-binding: t -*-

;;; Commentary:

;; The parts of the command loop that are policy: what running a binding
;; means, how failures are shown, and the ways of getting out.

;;; Code:

(defvar disabled-command-function #'disabled-command-function
  "The function called instead of a command that has a `disabled' property.
If nil, disabled commands run like any other.")

(defun command-execute (cmd &optional record-flag keys special)
  "Run CMD, a command or a keyboard macro, as the command loop does.
RECORD-FLAG and KEYS are as for `call-interactively'.  SPECIAL means that CMD
is for a special event, and leaves the pending prefix argument alone."
  (let ((disabled (and (symbolp cmd) disabled-command-function (get cmd 'disabled))))
    (unless special
      (setq current-prefix-arg prefix-arg
            prefix-arg nil)
      (when current-prefix-arg
        (prefix-command-update)))
    (cond ((and disabled (not (eq (car-safe disabled) 'query)))
           (run-hooks 'disabled-command-function))
          ((and disabled (not (command-execute--confirm cmd disabled))) nil)
          ((arrayp (indirect-function cmd))
           (when record-flag
             (add-to-history 'command-history `(execute-kbd-macro ,cmd ,current-prefix-arg) nil t))
           (execute-kbd-macro cmd (and (not special) current-prefix-arg)))
          (t (call-interactively cmd record-flag keys)))))

(defun command-execute--confirm (command query)
  "Ask whether to run COMMAND.  QUERY is what `command-query' stored."
  (funcall (if (nth 1 query) #'yes-or-no-p #'y-or-n-p)
           (or (nth 2 query) (format-message "Really run `%s'? " command))))

(defun command-query (command query &optional verbose)
  "Have the question QUERY asked before COMMAND runs.
With VERBOSE, the answer must be a whole word."
  (put command 'disabled (list 'query (and verbose t) query)))

(defun undefined ()
  "Say that the keys just typed have no binding."
  (interactive)
  (ding)
  (message "%s is undefined" (key-description (this-single-command-keys)))
  (setq defining-kbd-macro nil)
  (force-mode-line-update)
  ;; An unbound press is followed by a click, which should get the argument.
  (when (memq 'down (event-modifiers last-command-event))
    (setq prefix-arg current-prefix-arg)))

(defun ignore-preserving-kill-region (&rest _)
  "Do nothing, and do not come between two kills that would be joined."
  (interactive)
  (when (eq last-command 'kill-region)
    (setq this-command 'kill-region))
  nil)

;;;; Errors

(defun command-error-default-function (data context caller)
  "Show the error DATA in the echo area, after the string CONTEXT.
CALLER, if non-nil, is named in the log.  In batch mode, print it and exit."
  (let ((text (concat context (error-message-string data)))
        (leaves-minibuffer (eq (car data) 'minibuffer-quit)))
    (when (and noninteractive (not (and leaves-minibuffer executing-kbd-macro)))
      (message "%s" text)
      (kill-emacs 255))
    (if leaves-minibuffer
        (ding t)
      (discard-input)
      (ding))
    (let ((inhibit-message t))
      (message "%s%s" (if caller (format "%s: " caller) "") text))
    (let ((message-log-max nil)
          (inhibit-message nil))
      (message "%s" text))))

(defun command--drop-failed-hook (hook function error)
  "Report that FUNCTION signalled ERROR, and take it off HOOK."
  (message "Error in %s (%S): %S" hook function error)
  (let ((local (symbol-value hook)))
    (cond ((eq local function) (set hook nil))
          ((and (listp local) (memq function local)) (set hook (remq function local)))
          ((listp (default-value hook))
           (set-default hook (remq function (default-value hook)))))))

;;;; Getting out

(defvar buffer-quit-function nil
  "If non-nil, the function that `keyboard-escape-quit' calls to leave this buffer.")

(defun keyboard-quit ()
  "Cancel what is going on: deactivate the mark and signal `quit'."
  (interactive)
  (deactivate-mark)
  (when completion-in-region-mode
    (completion-in-region-mode -1))
  (setq defining-kbd-macro nil)
  (force-mode-line-update t)
  (let ((debug-on-quit nil))
    (signal 'quit nil)))

(defun keyboard-escape-quit ()
  "Get out of the innermost thing there is to get out of.
That is a region, the minibuffer, a prefix argument, a recursive edit,
a temporary mode, other windows, or a hidden buffer."
  (interactive)
  (cond ((eq last-command 'mode-exited))
        ((region-active-p) (deactivate-mark))
        ((> (minibuffer-depth) 0) (abort-recursive-edit))
        (current-prefix-arg nil)
        ((> (recursion-depth) 0) (exit-recursive-edit))
        (buffer-quit-function (funcall buffer-quit-function))
        ((not (one-window-p t)) (delete-other-windows))
        ((string-prefix-p " *" (buffer-name)) (bury-buffer))))

(defun command--leave-recursive-edit (outcome)
  "End the innermost recursive edit with OUTCOME, as `recursive-edit' describes."
  (when (zerop (recursion-depth))
    (user-error "No recursive edit is in progress"))
  (throw 'exit outcome))

(defun exit-recursive-edit ()
  "Return from the innermost recursive edit or minibuffer."
  (interactive)
  (command--leave-recursive-edit nil))

(defun abort-recursive-edit ()
  "Quit the command that began the innermost recursive edit or minibuffer."
  (interactive)
  (command--leave-recursive-edit t))

(keymap-set global-map "C-g" #'keyboard-quit)
(keymap-set global-map "C-]" #'abort-recursive-edit)
(keymap-set esc-map "C-c" #'exit-recursive-edit)
(keymap-set esc-map "ESC ESC" #'keyboard-escape-quit)

;;;; Interactive codes

(defvar mouse-leave-buffer-hook nil
  "Functions run before a mouse command selects another window.")

(defun interactive--select-clicked-window (window)
  "Select WINDOW, if it is one, for the `@' of an interactive string."
  (when (windowp window)
    (when (and (window-minibuffer-p window) (not (minibuffer-window-active-p window)))
      (error "Attempt to select inactive minibuffer window"))
    (run-hooks 'mouse-leave-buffer-hook)
    (select-window window)))

(defvar interactive--release-event nil
  "The release that followed a mouse press read for the code `k' or `K'.")

(defun interactive--read-keys (prompt keep-case)
  "Read a key sequence with PROMPT; KEEP-CASE leaves its last event as typed."
  (let* ((cursor-in-echo-area t)
         (prompt (propertize prompt 'face 'minibuffer-prompt))
         (keys (if keep-case (read-key-sequence-vector prompt nil t) (read-key-sequence prompt))))
    (setq interactive--release-event
          (and (memq 'down (event-modifiers (aref keys (1- (length keys)))))
               (read-event)))
    keys))

(defun interactive--ask (code prompt)
  "Read the argument for the letter CODE of an interactive string, with PROMPT."
  (pcase code
    (?a (intern (completing-read prompt obarray #'fboundp t)))
    (?b (read-buffer prompt (if (window-minibuffer-p) (other-buffer) (current-buffer)) t))
    (?B (read-buffer prompt (other-buffer (current-buffer))))
    (?c (let ((char (read-char (propertize prompt 'face 'minibuffer-prompt))))
          (message nil)
          (if (characterp char) char (error "Non-character input-event"))))
    (?C (intern (completing-read prompt obarray #'commandp t)))
    (?D (read-file-name prompt nil default-directory 'lambda nil #'file-directory-p))
    (?f (read-file-name prompt nil nil 'lambda))
    (?F (read-file-name prompt))
    (?G (read-file-name prompt nil nil nil ""))
    (?k (interactive--read-keys prompt nil))
    (?K (interactive--read-keys prompt t))
    (?U (prog1 (and interactive--release-event (vector interactive--release-event))
          (setq interactive--release-event nil)))
    (?M (read-string prompt nil nil nil t))
    ((or ?n ?N) (read-number prompt))
    (?s (read-string prompt))
    (?S (intern (read-string prompt)))
    (?v (read-variable prompt))
    (?x (read-minibuffer prompt))
    (?X (eval-minibuffer prompt))
    (?z (read-coding-system prompt))
    (?Z (read-non-nil-coding-system prompt))
    (_ (error "Invalid control letter `%c' (#o%03o, #x%04x) in interactive calling string"
              code code code))))

(defvar non-essential nil
  "Non-nil while running code that the user did not ask for, which should not prompt.")

(defcustom idle-update-delay 0.5
  "The seconds of idleness after which modes update what they show."
  :type 'number :group 'display)

(provide 'command-execution)
;;; command-execution.el ends here
