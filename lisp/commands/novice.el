;;; novice.el --- Commands that are disabled for beginners  -*- lexical-binding: t -*-

;;; Commentary:

;; A command with a `disabled' property explains itself and asks before it runs.

;;; Code:

(defun novice--explain (command keys)
  "Say that COMMAND, which KEYS ran, is disabled, and what can be done about it."
  (with-output-to-temp-buffer "*Disabled Command*"
    (princ (format "%s runs the command %s, which is disabled.\n"
                   (if (or (zerop (length keys)) (eq (aref keys 0) ?\M-x))
                       "That"
                     (key-description keys))
                   command))
    (princ (if (stringp (get command 'disabled))
               (get command 'disabled)
             "Its effect can be puzzling when it is typed by accident.\n"))
    (when (documentation command)
      (princ (format "\n%s\n" (car (split-string (documentation command) "\n\n")))))
    (princ "
n    do not run it
y    run it, and enable it
SPC  run it this once
!    run it, and enable every command for this session")))

;;;###autoload
(defun disabled-command-function (&optional cmd keys)
  "Ask whether to run the disabled command CMD, which KEYS ran.
They default to the current command and its keys."
  (let* ((command (or cmd this-command))
         (keys (or keys (this-command-keys-vector)))
         (answer (save-window-excursion
                   (novice--explain command keys)
                   (prog1 (read-char-choice "Run it?  Type y, n, ! or SPC: " '(?y ?n ?! ?\s))
                     (kill-buffer "*Disabled Command*")))))
    (pcase answer
      (?! (setq disabled-command-function nil))
      (?y (if (and user-init-file (y-or-n-p "Enable command for future editing sessions also? "))
              (enable-command command)
            (put command 'disabled nil))))
    (unless (eq answer ?n)
      (call-interactively command))))

(defun novice--set-disabled (command disabled)
  "Set the `disabled' property of COMMAND to DISABLED, now and in the init file."
  (unless (commandp command)
    (error "Invalid command name `%s'" command))
  (put command 'disabled disabled)
  (unless user-init-file
    (error "There is no init file to record this in; it lasts for this session"))
  (with-current-buffer (find-file-noselect user-init-file)
    (save-excursion
      (goto-char (point-min))
      (when (re-search-forward (format "^(put '%s 'disabled [a-z]+)\n?"
                                       (regexp-quote (prin1-to-string command)))
                               nil t)
        (replace-match ""))
      (goto-char (point-max))
      (insert (if (bolp) "" "\n") (format "(put '%S 'disabled %s)\n" command disabled))
      (save-buffer))))

;;;###autoload
(defun enable-command (command)
  "Let COMMAND run without asking, and record that in the init file."
  (interactive "CEnable command: ")
  (novice--set-disabled command nil))

;;;###autoload
(defun disable-command (command)
  "Make COMMAND ask before it runs, and record that in the init file."
  (interactive "CDisable command: ")
  (novice--set-disabled command t))

(provide 'novice)
;;; novice.el ends here
