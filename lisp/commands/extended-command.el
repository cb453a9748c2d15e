;;; extended-command.el --- Running commands and expressions by name  -*- lexical-binding: t -*-

;;; Commentary:

;; M-x, M-: and the repetition of commands that read from the minibuffer.

;;; Code:

(defcustom suggest-key-bindings t
  "Non-nil to mention a command's key after it is run by name.
A number is the seconds for which that is shown."
  :type '(choice boolean number)
  :group 'keyboard)

(defcustom read-extended-command-predicate nil
  "If non-nil, a function of a command and a buffer that says whether to offer it.
See `command-completion-default-include-p'."
  :type '(choice function (const nil))
  :group 'minibuffer)

(defvar extended-command-history nil "The names of the commands run by name.")

(defun command-completion-with-modes-p (modes buffer)
  "Return non-nil if one of MODES, major or minor, is on in BUFFER."
  (with-current-buffer buffer
    (catch 'found
      (dolist (mode modes)
        (when (or (derived-mode-p mode)
                  (memq mode local-minor-modes) (memq mode global-minor-modes))
          (throw 'found t))))))

(defun command-completion-using-modes-p (symbol buffer)
  "Return non-nil if the command SYMBOL is meant for a mode that is on in BUFFER."
  (command-completion-with-modes-p (command-modes symbol) buffer))

(defun command-completion-default-include-p (symbol buffer)
  "Return non-nil unless the command SYMBOL is declared to be of no use in BUFFER."
  (if (get symbol 'completion-predicate)
      (ignore-errors (funcall (get symbol 'completion-predicate) symbol buffer))
    (or (null (command-modes symbol)) (command-completion-using-modes-p symbol buffer))))

(defun read-extended-command--affixation (names)
  "Return each of the command NAMES as (NAME \"\" NOTE), where NOTE gives its key."
  (with-current-buffer (window-buffer (minibuffer-selected-window))
    (mapcar (lambda (name)
              (let ((key (where-is-internal (intern name) overriding-local-map t)))
                (list name ""
                      (if key
                          (propertize (format " (%s)" (key-description key))
                                      'face 'completions-annotations)
                        ""))))
            names)))

(defun read-extended-command--prompt (name)
  "Return the prompt for a command: the prefix argument, and then NAME."
  (concat (pcase current-prefix-arg
            ('nil nil)
            ('(4) "C-u ")
            ((or `(,count) count) (format "%s " count)))
          name " "))

(defun read-extended-command (&optional prompt)
  "Read the name of a command, after PROMPT or else \"M-x\"."
  (let ((buffer (current-buffer))
        (predicate read-extended-command-predicate))
    (completing-read
     (read-extended-command--prompt (or prompt "M-x"))
     (completion-table-with-metadata
      obarray '((affixation-function . read-extended-command--affixation) (category . command)))
     (lambda (symbol)
       (and (commandp symbol) (or (null predicate) (funcall predicate symbol buffer))))
     t nil 'extended-command-history)))

(defvar execute-extended-command--binding-timer nil
  "The timer that will mention the key of the last command run by name.")

(defun execute-extended-command--suggest (command)
  "Mention the key that runs COMMAND, once any message of its own has been seen."
  (let ((key (where-is-internal command overriding-local-map t))
        (seconds (if (numberp suggest-key-bindings) suggest-key-bindings 2)))
    (when key
      (setq execute-extended-command--binding-timer
            (run-with-timer
             (if (current-message) seconds 0) nil
             (lambda ()
               (when (and (eq real-last-command command) (zerop (minibuffer-depth)))
                 (with-temp-message
                     (format-message "You can run the command `%s' with %s" command
                                     (propertize (key-description key) 'face 'help-key-binding))
                   (sit-for seconds)))))))))

(defun execute-extended-command (prefixarg &optional command-name _typed)
  "Read the name of a command, and run it with the prefix argument PREFIXARG.
From Lisp, COMMAND-NAME is the name."
  (declare (interactive-only command-execute))
  (interactive (list current-prefix-arg (read-extended-command)))
  (let* ((name (or command-name (let ((current-prefix-arg prefixarg)) (read-extended-command))))
         (command (intern-soft name)))
    (unless (commandp command)
      (error "`%s' is not a valid command name" name))
    (when execute-extended-command--binding-timer
      (cancel-timer execute-extended-command--binding-timer))
    (set--this-command-keys (vconcat [?\M-x] name "\r"))
    (setq this-command command
          real-this-command command)
    (let ((prefix-arg prefixarg))
      (command-execute command 'record))
    (when (and suggest-key-bindings (not executing-kbd-macro) (not noninteractive))
      (execute-extended-command--suggest command))))

(defun execute-extended-command-for-buffer (prefixarg &optional command-name typed)
  "Like `execute-extended-command', but offer only the commands of this buffer's modes.
PREFIXARG, COMMAND-NAME and TYPED are as for that command."
  (declare (interactive-only command-execute))
  (interactive
   (let* ((maps (delq nil (cons (current-local-map) (current-minor-mode-maps))))
          (read-extended-command-predicate
           (lambda (symbol buffer)
             (or (command-completion-using-modes-p symbol buffer)
                 (and maps (where-is-internal symbol maps t))))))
     (list current-prefix-arg (read-extended-command "M-X"))))
  (with-no-warnings (execute-extended-command prefixarg command-name typed)))

;;;; Expressions

(defcustom eval-expression-print-level 4
  "The value of `print-level' when `eval-expression' shows a result."
  :type '(choice integer (const nil))
  :group 'lisp)

(defcustom eval-expression-print-length 12
  "The value of `print-length' when `eval-expression' shows a result."
  :type '(choice integer (const nil))
  :group 'lisp)

(defcustom eval-expression-print-maximum-character 127
  "The largest integer that `eval-expression' also shows as a character."
  :type 'integer
  :group 'lisp)

(defcustom eval-expression-debug-on-error t
  "Non-nil if an error in `eval-expression' enters the debugger."
  :type 'boolean
  :group 'lisp)

(defvar values nil "The results of the expressions evaluated by the user, latest first.")
(defvar read-expression-history nil "The expressions read in the minibuffer.")

(defvar eval-expression-minibuffer-setup-hook nil
  "Functions run when the minibuffer is about to read an expression.")

(defvar-keymap read-expression-map
  :doc "The keys of the minibuffer when it is reading a Lisp expression."
  :parent minibuffer-local-map
  "TAB" #'completion-at-point
  "M-TAB" #'completion-at-point)

(defvar-keymap read--expression-map
  :doc "Like `read-expression-map', but refusing input that cannot be read."
  :parent read-expression-map
  "RET" #'read--expression-try-read
  "C-j" #'read--expression-try-read)

(defun read--expression-try-read ()
  "Accept the input if it is one whole expression, and otherwise say what is wrong."
  (interactive)
  (when (condition-case failure
            (progn (minibuffer--parse-object (minibuffer-contents) nil) t)
          (error (minibuffer-message (error-message-string failure)) nil))
    (exit-minibuffer)))

(defun read--expression (prompt &optional initial-contents)
  "Read a Lisp expression after PROMPT, with completion, starting with INITIAL-CONTENTS."
  (minibuffer-with-setup-hook
      (lambda ()
        (when (boundp 'emacs-lisp-mode-syntax-table)
          (set-syntax-table emacs-lisp-mode-syntax-table))
        (add-hook 'completion-at-point-functions 'elisp-completion-at-point nil t)
        (run-hooks 'eval-expression-minibuffer-setup-hook))
    (read-from-minibuffer prompt initial-contents read--expression-map t
                          'read-expression-history)))

(defun eval-expression-print-format (value)
  "Return the other notations of VALUE, if it is an integer, to show after it."
  (when (integerp value)
    (let ((char (and (characterp value) (<= value eval-expression-print-maximum-character)
                     (prin1-char value))))
      (format " (#o%o, #x%x%s)" value value (if char (concat ", " char) "")))))

(defun prin1-char (char)
  "Return CHAR in the read syntax of characters, or nil if it is not an event."
  (when (and (natnump char) (characterp (logand char #x3fffff)) (< char #x10000000))
    (let* ((code (logand char #x3fffff))
           (words (single-key-description (logior (- char code) (if (< code 32) #x4000000 0) ?a)))
           (base (cond ((< code 32) (downcase (+ code 64))) (t code))))
      (concat "?" (replace-regexp-in-string ".-" "\\\\\\&" (substring words 0 -1) t)
              (cond ((eq base 127) "\\C-?")
                    ((memq base '(?\; ?\( ?\) ?\{ ?\} ?\[ ?\] ?\" ?\' ?\\)) (string ?\\ base))
                    (t (string base)))))))

(defun eval-expression-get-print-arguments (prefix-argument)
  "Return what PREFIX-ARGUMENT means as the optional arguments of `eval-expression'."
  (let ((number (prefix-numeric-value prefix-argument)))
    (list (not (memq prefix-argument '(nil -)))
          (= number 0)
          (cond ((not (memq number '(0 -1))) nil)
                ((= number -1) most-positive-fixnum)
                (t eval-expression-print-maximum-character)))))

(defun values--store-value (value)
  "Add VALUE to `values', and return it."
  (push value values)
  value)

(defun eval-expression (exp &optional insert-value no-truncate char-print-limit)
  "Evaluate EXP and show its value, or with INSERT-VALUE insert it at point.
NO-TRUNCATE prints all of a long value.  Integers up to CHAR-PRINT-LIMIT are also
shown as characters.  A prefix argument inserts the value; zero inserts all of it."
  (interactive (cons (read--expression "Eval: ")
                     (eval-expression-get-print-arguments current-prefix-arg)))
  (let* ((outer debug-on-error)
         (during (or outer (and eval-expression-debug-on-error (make-symbol "debug"))))
         (after during)
         (value (let ((debug-on-error during))
                  (prog1 (values--store-value (eval exp t))
                    (setq after debug-on-error)))))
    ;; The expression may itself have been meant to set the variable.
    (unless (eq after during)
      (setq debug-on-error after))
    (let ((print-length (and (not no-truncate) eval-expression-print-length))
          (print-level (and (not no-truncate) eval-expression-print-level))
          (eval-expression-print-maximum-character
           (or char-print-limit eval-expression-print-maximum-character))
          (deactivate-mark nil))
      (let ((text (concat (prin1-to-string value)
                          (and (or char-print-limit (not insert-value))
                               (eval-expression-print-format value)))))
        (cond (insert-value (insert text))
              (noninteractive (princ text t))
              (t (message "%s" text)))))
    value))

;;;; Repeating

(defun edit-and-eval-command (prompt command)
  "Let the user edit COMMAND, a call as in `command-history', after PROMPT, and run it."
  (let ((edited (let ((history-add-new-input nil)
                      (minibuffer-history-sexp-flag (1+ (minibuffer-depth)))
                      (position (1+ (or (seq-position command-history command #'eq) -1))))
                  (read-from-minibuffer prompt (minibuffer-history--print command)
                                        read--expression-map t
                                        (cons 'command-history position)))))
    (add-to-history 'command-history edited)
    (apply #'funcall-interactively (car edited)
           (mapcar (lambda (form) (eval form t)) (cdr edited)))))

(defun repeat-complex-command (arg)
  "Edit and run again the ARGth last command that read from the minibuffer."
  (interactive "p")
  (edit-and-eval-command
   "Redo: "
   (or (nth (1- arg) command-history)
       (if command-history
           (error "Argument %d is beyond length of command history" arg)
         (error "There are no previous complex commands to repeat")))))

(keymap-set esc-map "x" #'execute-extended-command)
(keymap-set esc-map "X" #'execute-extended-command-for-buffer)
(keymap-set global-map "<execute>" #'execute-extended-command)
(keymap-set esc-map ":" #'eval-expression)
(keymap-set esc-map "M-:" #'eval-expression)
(keymap-set ctl-x-map "ESC ESC" #'repeat-complex-command)
(keymap-set ctl-x-map "M-:" #'repeat-complex-command)
(keymap-set global-map "<redo>" #'repeat-complex-command)

(provide 'extended-command)
;;; extended-command.el ends here
