;;; chistory.el --- A list of the commands that read from the minibuffer  -*- lexical-binding: t -*-

;;; Code:

(defcustom list-command-history-max 32
  "The most commands that `list-command-history' shows, or nil for all."
  :type '(choice natnum (const nil))
  :group 'keyboard)

(defvar-keymap command-history-mode-map
  :doc "The keys of `command-history-mode'."
  "x" #'command-history-repeat
  "RET" #'command-history-repeat
  "n" #'next-line
  "p" #'previous-line)

(define-derived-mode command-history-mode special-mode "Command History"
  "The major mode of a list of earlier commands.

\\{command-history-mode-map}")

(defun command-history-repeat ()
  "Run the command on this line again, in the buffer that was current before the list."
  (interactive)
  (let ((command (or (get-text-property (pos-bol) 'command) (user-error "No command here"))))
    (with-current-buffer (other-buffer (current-buffer) t)
      (apply #'funcall-interactively (car command)
             (mapcar (lambda (form) (eval form t)) (cdr command))))))

;;;###autoload
(defun list-command-history ()
  "Display the latest entries of the variable `command-history'."
  (interactive)
  (unless command-history
    (user-error "No command history"))
  (with-current-buffer (get-buffer-create "*Command History*")
    (command-history-mode)
    (let ((inhibit-read-only t)
          (print-escape-newlines t))
      (erase-buffer)
      (save-excursion
        (dolist (command (take (or list-command-history-max (length command-history))
                               command-history))
          (insert (propertize (prin1-to-string command) 'command command) "\n"))))
    (display-buffer (current-buffer))))

;;;###autoload
(defun command-history ()
  "List the latest commands that read from the minibuffer, and select the list."
  (interactive)
  (list-command-history)
  (pop-to-buffer "*Command History*"))

;;;###autoload
(defun repeat-matching-complex-command (&optional pattern)
  "Edit and run again an earlier command whose name matches the regexp PATTERN.
Each one is offered in turn, starting with the latest."
  (interactive "sRedo Command (regexp): ")
  (edit-and-eval-command
   "Redo: "
   (or (seq-find (lambda (command)
                   (and (string-match-p (or pattern "") (format "%s" (car command)))
                        (y-or-n-p (format "Redo %S? " command))))
                 command-history)
       (user-error "Command history exhausted"))))

(provide 'chistory)
;;; chistory.el ends here
