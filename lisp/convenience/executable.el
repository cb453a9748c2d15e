;;; executable.el --- Scripts that name their interpreter  -*- lexical-binding: t -*-

;;; Commentary:

;; Writing the #! line of a script, and running the script.

;;; Code:

(defgroup executable nil "Scripts that name their interpreter." :group 'processes)

(defcustom executable-prefix-env nil
  "Non-nil if a #! line finds the interpreter through /usr/bin/env."
  :type 'boolean)

(defcustom executable-query 'function
  "Whether to ask before changing a #! line: t, nil, or `function' unless by command."
  :type '(choice boolean (const function)))

(defvar-local executable-command nil "The command that last ran this script.")

;;;###autoload
(defun executable-set-magic (interpreter &optional argument no-query-flag _insert-flag)
  "Make this script's #! line name INTERPRETER with ARGUMENT, and return the program.
NO-QUERY-FLAG non-nil replaces an existing line without asking."
  (interactive (list (read-string "Name or file name of interpreter: ")
                     (read-string "Argument for interpreter: ")
                     (eq executable-query 'function)))
  (let* ((program (if (file-name-absolute-p interpreter) interpreter
                    (or (executable-find interpreter)
                        (error "Interpreter %s not recognized" interpreter))))
         (line (concat "#!" (if executable-prefix-env (concat "/usr/bin/env " interpreter) program)
                       (and (length> argument 0) " ") argument)))
    (save-excursion
      (goto-char (point-min))
      (cond ((not (looking-at "#!.*")) (insert line "\n"))
            ((equal (match-string 0) line))
            ((or no-query-flag (not executable-query)
                 (y-or-n-p (format-message "Replace magic number by `%s'? " line)))
             (delete-region (point) (pos-eol))
             (insert line))))
    program))

;;;###autoload
(defun executable-interpret (command)
  "Run the shell COMMAND, by default this script, and show its output as a compilation."
  (interactive (list (read-shell-command
                      "Run script: "
                      (or executable-command
                          (and buffer-file-name (shell-quote-argument buffer-file-name))))))
  (save-some-buffers)
  (setq executable-command command)
  (compilation-start command t (lambda (_mode) "*interpretation*")))

(provide 'executable)
;;; executable.el ends here
