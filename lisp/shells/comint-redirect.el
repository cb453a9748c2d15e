;;; comint-redirect.el --- Commands whose output goes elsewhere  -*- lexical-binding: t -*-

;;; Commentary:

;; While a command is redirected, its output up to the next prompt goes to another buffer.

;;; Code:

(require 'comint-output)

(defvar comint-redirect-filter-functions nil
  "Functions that each get redirected output, and return the text to use.")

(defvar comint-redirect-hook nil "Hook run when a redirected command has finished.")
(defvar comint-redirect-insert-matching-regexp nil "Non-nil keeps the closing prompt too.")
(defvar comint-redirect-perform-sanity-check t "Non-nil refuses to redirect without a prompt.")
(defvar-local comint-redirect-output-buffer nil "The buffer that takes redirected output.")
(defvar-local comint-redirect-finished-regexp nil "A regexp for the end of redirected output.")
(defvar-local comint-redirect-echo-input nil "Non-nil shows redirected output here too.")
(defvar-local comint-redirect-completed nil "Non-nil once the redirected command has finished.")
(defvar-local comint-redirect--filter nil "The filter to restore after a redirection.")

(defun comint-redirect-setup (output-buffer comint-buffer finished-regexp &optional echo-input)
  "Prepare COMINT-BUFFER to send its output up to FINISHED-REGEXP to OUTPUT-BUFFER.
With ECHO-INPUT, the output is shown in both."
  (with-current-buffer comint-buffer
    (setq comint-redirect-output-buffer output-buffer
          comint-redirect-finished-regexp finished-regexp
          comint-redirect-echo-input echo-input
          comint-redirect-completed nil)))

(defun comint-redirect-cleanup ()
  "End the redirection of this buffer's output."
  (interactive)
  (when comint-redirect--filter
    (set-process-filter (comint--process) comint-redirect--filter))
  (setq comint-redirect--filter nil
        comint-redirect-completed t))

(defun comint-redirect--divert (process output)
  "Add OUTPUT from PROCESS to the redirection's buffer, and notice when the prompt comes."
  (with-current-buffer (process-buffer process)
    (when comint-redirect-echo-input (funcall comint-redirect--filter process output))
    (run-hook-wrapped 'comint-redirect-filter-functions
                      (lambda (function) (ignore (setq output (funcall function output)))))
    (let ((regexp comint-redirect-finished-regexp)
          (keep comint-redirect-insert-matching-regexp)
          (inhibit-read-only t))
      (when (with-current-buffer (get-buffer-create comint-redirect-output-buffer)
              (goto-char (point-max))
              (insert output)
              (when (save-excursion (forward-line 0) (re-search-forward regexp nil t))
                (unless keep (replace-match ""))
                t))
        (comint-redirect-cleanup)
        (run-hooks 'comint-redirect-hook)))))

;;;###autoload
(defun comint-redirect-send-command-to-process (command output-buffer process echo
                                                        &optional no-display)
  "Send COMMAND to PROCESS, or a buffer's process, with its output going to OUTPUT-BUFFER.
With ECHO, the process's buffer shows it too.  Unless NO-DISPLAY, show OUTPUT-BUFFER."
  (with-current-buffer (if (processp process) (process-buffer process) process)
    (let ((process (comint--process)))
      (when (and comint-redirect-perform-sanity-check
                 (not (save-excursion (goto-char (point-max))
                                      (re-search-backward comint-prompt-regexp nil t))))
        (error "No prompt found or `comint-prompt-regexp' not set properly"))
      (comint-redirect-setup output-buffer (current-buffer) comint-prompt-regexp echo)
      (unless comint-redirect--filter (setq comint-redirect--filter (process-filter process)))
      (set-process-filter process #'comint-redirect--divert)
      (process-send-string process (concat command "\n"))
      (unless no-display (display-buffer (get-buffer-create output-buffer))))))

;;;###autoload
(defun comint-redirect-send-command (command output-buffer echo &optional no-display)
  "Send COMMAND to this buffer's process, with its output going to OUTPUT-BUFFER.
ECHO and NO-DISPLAY are as for `comint-redirect-send-command-to-process'."
  (interactive "sCommand: \nBOutput Buffer: \nP")
  (comint-redirect-send-command-to-process command output-buffer (current-buffer) echo no-display))

;;;###autoload
(defun comint-redirect-results-list-from-process (process command regexp regexp-group)
  "Send COMMAND to PROCESS, and return REGEXP-GROUP of each match for REGEXP in its output."
  (with-temp-buffer
    (comint-redirect-send-command-to-process command (current-buffer) process nil t)
    (while (and (not (buffer-local-value 'comint-redirect-completed (process-buffer process)))
                (accept-process-output process)))
    (goto-char (point-min))
    (when (looking-at-p (concat (regexp-quote command) "$")) (forward-line))
    (let (results)
      (while (and (not (eobp)) (re-search-forward regexp nil t))
        (push (match-string-no-properties regexp-group) results)
        (when (and (= (match-beginning 0) (point)) (not (eobp))) (forward-char)))
      (nreverse results))))

;;;###autoload
(defun comint-redirect-results-list (command regexp regexp-group)
  "Send COMMAND to this buffer's process; return REGEXP-GROUP of each match for REGEXP."
  (comint-redirect-results-list-from-process (comint--process) command regexp regexp-group))

(provide 'comint-redirect)
;;; comint-redirect.el ends here
