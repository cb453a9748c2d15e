;;; comint.el --- A command interpreter in a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; The base of shells and REPLs: the major mode, starting the process, and sending it input
;; and signals.

;;; Code:

(require 'comint-output)
(require 'comint-history)
(require 'comint-completion)
(require 'comint-redirect)

(defcustom comint-eol-on-send t
  "Non-nil means to send the whole input, even if point is inside it." :type 'boolean)

(defcustom comint-process-echoes nil
  "Non-nil means that the process repeats its input, and the copy is to be dropped."
  :type 'boolean)

(defcustom comint-highlight-input t "Non-nil highlights input once it is sent." :type 'boolean)

(defcustom comint-scroll-to-bottom-on-input nil
  "Non-nil means that typing before the prompt first moves to the end." :type 'symbol)

(defcustom comint-terminfo-terminal "dumb" "The TERM that interpreters are given." :type 'string)

(defcustom comint-pager nil
  "If non-nil, the PAGER that interpreters are given." :type '(choice (const nil) string))

(defcustom comint-exec-hook nil "Hook run in a buffer whose process has just started." :type 'hook)

(defvar comint-input-filter-functions nil "Functions called with each input before it is sent.")
(defvar comint-input-sender #'comint-simple-send "The function that sends a process an input.")
(defvar comint-input-sender-no-newline nil "Non-nil stops `comint-simple-send' adding a newline.")
(defvar comint-delimiter-argument-list nil "The characters that are words of their own in input.")
(defvar comint-ptyp t "Non-nil if the process runs on a terminal.")

(defvar comint-get-old-input #'comint-get-old-input-default
  "The function that returns the earlier input at point.")

(defvar-keymap comint-mode-map
  :doc "The keymap of command interpreters."
  "RET" #'comint-send-input "C-d" #'comint-delchar-or-maybe-eof
  "<delete>" #'delete-forward-char "<mouse-2>" #'comint-insert-input
  "M-p" #'comint-previous-input "C-<up>" #'comint-previous-input
  "M-n" #'comint-next-input "C-<down>" #'comint-next-input
  "M-r" #'comint-history-isearch-backward-regexp "C-M-l" #'comint-show-output
  "C-c M-r" #'comint-previous-matching-input-from-input
  "C-c M-s" #'comint-next-matching-input-from-input
  "C-c M-o" #'comint-clear-buffer "C-c SPC" #'comint-accumulate
  "C-c ." #'comint-insert-previous-argument "C-c RET" #'comint-copy-old-input
  "C-c C-a" #'comint-bol-or-process-mark "C-c C-c" #'comint-interrupt-subjob
  "C-c C-d" #'comint-send-eof "C-c C-e" #'comint-show-maximum-output
  "C-c C-l" #'comint-dynamic-list-input-ring "C-c C-n" #'comint-next-prompt
  "C-c C-o" #'comint-delete-output "C-c C-p" #'comint-previous-prompt
  "C-c C-r" #'comint-show-output "C-c C-s" #'comint-write-output
  "C-c C-u" #'comint-kill-input "C-c C-w" #'backward-kill-word
  "C-c C-x" #'comint-get-next-from-history "C-c C-z" #'comint-stop-subjob
  "C-c C-\\" #'comint-quit-subjob)

;;;###autoload
(define-derived-mode comint-mode fundamental-mode "Comint"
  "Major mode for talking to an interpreter.
\\<comint-mode-map>\\[comint-send-input] sends the input, and \\[comint-previous-input] \
recalls earlier ones.

\\{comint-mode-map}"
  (setq mode-line-process '(":%s")
        comint-last-input-start (point-min-marker)
        comint-last-input-end (point-min-marker)
        comint-last-output-start (make-marker)
        comint-accum-marker (make-marker))
  (unless (ring-p comint-input-ring)
    (setq comint-input-ring (make-ring comint-input-ring-size)))
  (mapc #'make-local-variable
        '( comint-prompt-regexp comint-input-ring-file-name comint-input-ring-size
           comint-input-filter comint-input-sender comint-get-old-input comint-process-echoes
           comint-input-ignoredups comint-delimiter-argument-list comint-eol-on-send
           comint-move-point-for-output comint-scroll-show-maximum-output
           comint-scroll-to-bottom-on-input comint-file-name-chars comint-file-name-quote-list))
  (setq-local window-point-insertion-type t
              next-line-add-newlines nil
              font-lock-defaults '(nil t)
              comint-file-name-prefix (or (file-remote-p default-directory) ""))
  (add-hook 'pre-command-hook #'comint-preinput-scroll-to-bottom t t)
  (add-hook 'completion-at-point-functions #'comint-completion-at-point nil t))

(put 'comint-mode 'mode-class 'special)

(defun comint-preinput-scroll-to-bottom ()
  "Move to the end before inserting text, if `comint-scroll-to-bottom-on-input' says to."
  (when (and comint-scroll-to-bottom-on-input (memq this-command '(self-insert-command yank))
             (get-buffer-process (current-buffer)) (not (comint-after-pmark-p)))
    (goto-char (point-max))))

;;;; Starting

(defun comint-check-proc (buffer)
  "Return non-nil if BUFFER, a buffer or its name, has a live process."
  (process-live-p (and buffer (get-buffer buffer) (get-buffer-process buffer))))

;;;###autoload
(defun comint-term-environment ()
  "Return the environment entries that describe a buffer as a terminal."
  (list (concat "TERM=" comint-terminfo-terminal) "TERMCAP=" (format "COLUMNS=%d" (window-width))))

(defun comint-exec-1 (name buffer command switches)
  "Start COMMAND with SWITCHES as the process NAME of BUFFER, and return it."
  (let ((process-environment `(,@(comint-term-environment)
                               ,@(and comint-pager (list (concat "PAGER=" comint-pager)))
                               ,(format "INSIDE_EMACS=%s,comint" emacs-version)
                               ,@process-environment))
        (default-directory (if (file-accessible-directory-p default-directory)
                               default-directory
                             "/")))
    (apply #'start-file-process name buffer command switches)))

(defun comint-exec (buffer name command startfile switches)
  "Replace the process of BUFFER by one called NAME that runs COMMAND with SWITCHES.
COMMAND may be (HOST . PORT).  Send it the text of STARTFILE, if non-nil.  Return BUFFER."
  (with-current-buffer buffer
    (when-let* ((old (get-buffer-process buffer))) (delete-process old))
    (let ((process (if (consp command)
                       (open-network-stream name buffer (car command) (cdr command))
                     (comint-exec-1 name buffer command switches))))
      (set-process-filter process #'comint-output-filter)
      (setq-local comint-ptyp process-connection-type)
      (set-marker (process-mark process) (goto-char (point-max)))
      (when startfile
        (process-send-string process (with-temp-buffer (insert-file-contents startfile)
                                                       (buffer-string))))
      (run-hooks 'comint-exec-hook)
      buffer)))

;;;###autoload
(defun make-comint-in-buffer (name buffer program &optional startfile &rest switches)
  "Run PROGRAM with SWITCHES as the process NAME in BUFFER, unless that has one already.
BUFFER, which is returned, defaults to *NAME*.  See `comint-exec' for STARTFILE."
  (let ((buffer (get-buffer-create (or buffer (concat "*" name "*")))))
    (unless (comint-check-proc buffer)
      (with-current-buffer buffer
        (unless (derived-mode-p 'comint-mode) (comint-mode)))
      (comint-exec buffer name program startfile switches))
    buffer))

;;;###autoload
(defun make-comint (name program &optional startfile &rest switches)
  "Run PROGRAM with SWITCHES in the buffer *NAME*.  See `comint-exec' for STARTFILE."
  (apply #'make-comint-in-buffer name nil program startfile switches))

;;;###autoload
(defun comint-run (program &optional switches)
  "Run PROGRAM with the list SWITCHES in a buffer of its own, and switch to that."
  (interactive (list (read-string "Run program: ")
                     (and current-prefix-arg
                          (split-string-and-unquote (read-string "Switches: ")))))
  (let ((name (file-name-nondirectory program)))
    (switch-to-buffer (apply #'make-comint name program nil switches))
    (run-hooks (intern (format "comint-%s-hook" name)))))

;;;; Input

(defun comint--before-sending (process)
  "Settle the prompt of PROCESS, or of this buffer's, and return the process."
  (let ((process (cond ((processp process) process)
                       ((not process) (comint--process))
                       ((or (get-process process) (get-buffer-process process)))
                       (t (error "Process %s does not exist" process)))))
    (when (buffer-live-p (process-buffer process))
      (with-current-buffer (process-buffer process) (comint-snapshot-last-prompt)))
    process))

(defun comint-send-string (process string)
  "Send STRING to PROCESS."
  (process-send-string (comint--before-sending process) string))

(defun comint-send-region (process start end)
  "Send the text from START to END to PROCESS."
  (process-send-region (comint--before-sending process) start end))

(defun comint-simple-send (proc string)
  "Send STRING to PROC as a line."
  (comint-send-string proc (if comint-input-sender-no-newline string (concat string "\n"))))

(defun comint-get-old-input-default ()
  "Return the earlier input at point, or else the line less its prompt."
  (if (or comint-use-prompt-regexp (field-at-pos (point)))
      (buffer-substring-no-properties (comint-line-beginning-position) (pos-eol))
    (field-string-no-properties)))

(defun comint--drop-echo (process)
  "Wait briefly for PROCESS to repeat the latest input, and delete the copy."
  (let* ((input (buffer-substring-no-properties comint-last-input-start comint-last-input-end))
         (echo (lambda ()
                 (buffer-substring-no-properties
                  comint-last-input-end
                  (min (process-mark process) (+ comint-last-input-end (length input))))))
         (inhibit-read-only t))
    (while (and (not (equal (funcall echo) input)) (string-prefix-p (funcall echo) input)
                (accept-process-output process 1)))
    (when (equal (funcall echo) input)
      (delete-region comint-last-input-end (+ comint-last-input-end (length input))))))

(defun comint-send-input (&optional no-newline artificial)
  "Send the text after the prompt to the process; on an earlier input, send that again.
With NO-NEWLINE, do not end the line.  ARTIFICIAL means that no echo is to be expected."
  (interactive)
  (let* ((process (comint--process))
         (mark (process-mark process)))
    (widen)
    (cond ((< (point) mark) (comint-copy-old-input))
          (comint-eol-on-send (goto-char (if comint-use-prompt-regexp (pos-eol) (point-max)))))
    (let ((input (buffer-substring-no-properties mark (point)))
          (start (marker-position mark))
          (end (point)))
      (unless no-newline (insert "\n"))
      (comint-add-to-input-history input)
      (run-hook-with-args 'comint-input-filter-functions (concat input (unless no-newline "\n")))
      (with-silent-modifications
        (when comint-highlight-input
          (add-text-properties start end '(font-lock-face comint-highlight-input front-sticky t)))
        (unless comint-use-prompt-regexp
          (add-text-properties end (point) '( field boundary rear-nonsticky t
                                              inhibit-line-move-field-capture t))))
      (comint-snapshot-last-prompt)
      (setq comint-save-input-ring-index comint-input-ring-index
            comint-input-ring-index nil)
      (set-marker comint-last-input-start start)
      (set-marker comint-last-input-end (point))
      (set-marker mark (point))
      (set-marker comint-last-output-start (point))
      (set-marker comint-accum-marker nil)
      (let ((comint-input-sender-no-newline no-newline))
        (funcall comint-input-sender process input))
      (when (and comint-process-echoes (not artificial)) (comint--drop-echo process))
      (run-hook-with-args 'comint-output-filter-functions ""))))

(defun comint-copy-old-input ()
  "Make the earlier input at point the current input."
  (interactive)
  (let ((input (funcall comint-get-old-input)))
    (comint-goto-process-mark)
    (insert input)))

(defun comint-insert-input (event)
  "Copy the earlier input that the mouse EVENT is on to the prompt; elsewhere, yank."
  (interactive "e")
  (mouse-set-point event)
  (if (or (comint-after-pmark-p) (field-at-pos (point)))
      (progn (goto-char (max (point) (comint--mark))) (yank))
    (comint-copy-old-input)))

(defun comint-accumulate ()
  "Start another line of the same input."
  (interactive)
  (comint--require-mode)
  (insert "\n")
  (set-marker comint-accum-marker (point))
  (setq comint-input-ring-index nil))

(defun comint-kill-input ()
  "Kill the input from the prompt to point."
  (interactive)
  (when (> (point) (comint--mark)) (kill-region (comint--mark) (point))))

(defun comint-send-eof ()
  "Send any input typed so far, and then end of file."
  (interactive)
  (comint-send-input t t)
  (process-send-eof))

(defun comint-delchar-or-maybe-eof (arg)
  "Delete ARG characters; at an empty prompt, send end of file."
  (interactive "p")
  (if (and (eobp) (get-buffer-process (current-buffer)) (= (point) (comint--mark)))
      (comint-send-eof)
    (delete-char arg)))

;;;; Signals

(defun comint-skip-input ()
  "Leave the input typed so far in the buffer, unsent."
  (let ((comint-input-sender #'ignore)
        (comint-input-filter-functions nil))
    (goto-char (point-max))
    (comint-send-input t t)))

(defun comint--signal (function)
  "Give up the input, and call FUNCTION to signal the job in the foreground."
  (comint-skip-input)
  (funcall function nil comint-ptyp))

(defun comint-interrupt-subjob ()
  "Interrupt the job in the foreground."
  (interactive)
  (comint--signal #'interrupt-process))

(defun comint-kill-subjob ()
  "Kill the job in the foreground."
  (interactive)
  (comint--signal #'kill-process))

(defun comint-quit-subjob ()
  "Send the quit signal to the job in the foreground."
  (interactive)
  (comint--signal #'quit-process))

(defun comint-stop-subjob ()
  "Stop the job in the foreground."
  (interactive)
  (comint--signal #'stop-process))

(defun comint-continue-subjob ()
  "Let the stopped job go on."
  (interactive)
  (continue-process nil comint-ptyp))

;;;; For modes that load source files

(defun comint-check-source (fname)
  "Offer to save the buffer that visits FNAME, if it is modified."
  (when-let* ((buffer (get-file-buffer fname)))
    (when (and (buffer-modified-p buffer) (y-or-n-p (format "Save buffer %s first? " buffer)))
      (with-current-buffer buffer (save-buffer)))))

(defun comint-get-source (prompt prev-dir/file source-modes mustmatch-p)
  "Read a file name with PROMPT, and return it in a list.
The default is this buffer's file in SOURCE-MODES, and otherwise PREV-DIR/FILE,
a cons of a directory and a name.  With MUSTMATCH-P, the file must exist."
  (let ((default (cond ((and buffer-file-name (memq major-mode source-modes)) buffer-file-name)
                       (prev-dir/file (concat (car prev-dir/file) (cdr prev-dir/file))))))
    (list (expand-file-name
           (read-file-name prompt (and default (file-name-directory default))
                           default mustmatch-p)))))

(provide 'comint)
;;; comint.el ends here
