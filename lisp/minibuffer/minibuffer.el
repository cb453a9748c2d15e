;;; minibuffer.el --- Reading input in the minibuffer  -*- lexical-binding: t -*-

;;; Commentary:

;; The minibuffer's modes and keys, the ways out of it, messages shown inside
;; it, and the simple readers built on `read-from-minibuffer'.

;;; Code:

(defgroup minibuffer nil
  "Reading input, with history and completion."
  :group 'environment)

(defcustom minibuffer-message-timeout 2
  "The seconds for which `minibuffer-message' shows its text; nil for until the next key."
  :type '(choice number (const nil)))

(defcustom minibuffer-default-prompt-format " (default %s)"
  "How `format-prompt' shows a default value, which replaces the %s."
  :type 'string)

(defcustom minibuffer-beginning-of-buffer-movement nil
  "Non-nil if \\[minibuffer-beginning-of-buffer] stops after the prompt."
  :type 'boolean)

(defvar-keymap minibuffer-local-map
  :doc "The keys of the minibuffer when there is no completion."
  "C-g" #'abort-minibuffers
  "C-j" #'exit-minibuffer
  "RET" #'exit-minibuffer
  "TAB" #'self-insert-command
  "M-<" #'minibuffer-beginning-of-buffer)

(defvar-keymap minibuffer-local-ns-map
  :doc "The keys of the minibuffer when the input may not hold spaces."
  :parent minibuffer-local-map
  "SPC" #'exit-minibuffer
  "TAB" #'exit-minibuffer
  "?" #'self-insert-and-exit)

(defvar-keymap minibuffer-inactive-mode-map
  :doc "The keys of a minibuffer that is not being read."
  :suppress t
  "<down-mouse-1>" #'ignore
  "<mouse-1>" #'view-echo-area-messages)

(defvar minibuffer-mode-map minibuffer-local-map
  "The keys of `minibuffer-mode', until the caller's keymap replaces them.")

(define-derived-mode minibuffer-mode nil "Minibuffer"
  "The major mode of a minibuffer that is being read."
  :syntax-table nil
  :abbrev-table nil
  :interactive nil
  (setq-local truncate-lines nil)
  (setq-local command-error-function #'minibuffer-error-function))

(define-derived-mode minibuffer-inactive-mode nil "InactiveMinibuffer"
  "The major mode of a minibuffer that is not being read."
  :syntax-table nil
  :abbrev-table nil
  :interactive nil)

(defmacro minibuffer-with-setup-hook (fun &rest body)
  "Run BODY, calling FUN when the first minibuffer that it reads is set up.
FUN runs before the functions on `minibuffer-setup-hook', or after them if
it is written (:append FUN)."
  (declare (indent 1) (debug ([&or (":append" form) form] body)))
  (let ((last (eq (car-safe fun) :append)))
    `(minibuffer--call-with-setup ,(if last (cadr fun) fun) ,last (lambda () ,@body))))

(defun minibuffer--call-with-setup (setup last body)
  "Call BODY with SETUP on `minibuffer-setup-hook' for one use, at the end if LAST."
  (let ((once (make-symbol "minibuffer-setup")))
    (fset once (lambda ()
                 (remove-hook 'minibuffer-setup-hook once)
                 (funcall setup)))
    (unwind-protect
        (progn (add-hook 'minibuffer-setup-hook once last)
               (funcall body))
      (remove-hook 'minibuffer-setup-hook once))))

;;;; Contents

(defun delete-minibuffer-contents ()
  "Delete the text of the minibuffer after the prompt."
  (interactive)
  (delete-region (minibuffer-prompt-end) (point-max)))

(defun minibuffer-prompt-width ()
  "Return the width of the active minibuffer's prompt, in columns."
  (string-width (or (minibuffer-prompt) "")))

(defun minibuffer-beginning-of-buffer (&optional arg)
  "Like `beginning-of-buffer' with ARG, heeding `minibuffer-beginning-of-buffer-movement'."
  (interactive "^P")
  (let ((start (minibuffer-prompt-end))
        (from (point)))
    (with-no-warnings (beginning-of-buffer arg))
    (when (and minibuffer-beginning-of-buffer-movement (> from start) (< (point) start))
      (goto-char start))))

(defun minibuffer-avoid-prompt (&rest _)
  "Move point out of the prompt."
  (constrain-to-field nil (point-max)))

(defun switch-to-minibuffer ()
  "Select the window of the active minibuffer."
  (interactive)
  (select-window (or (active-minibuffer-window) (error "No active minibuffer"))))

;;;; Leaving

(defun exit-minibuffer ()
  "Accept the input in the minibuffer."
  (interactive)
  (when (minibufferp)
    (unless (minibuffer-innermost-command-loop-p)
      (error "Not in most nested command loop"))
    (unless (innermost-minibuffer-p)
      (error "Not in most nested minibuffer")))
  ;; Typing here is no reason to deactivate the region of the buffer that asked.
  (setq deactivate-mark nil)
  (condition-case nil (throw 'exit nil)
    (no-catch (user-error "Not in a minibuffer"))))

(defun self-insert-and-exit ()
  "Insert the character just typed, and accept the input in the minibuffer."
  (interactive)
  (if (characterp last-command-event)
      (call-interactively #'self-insert-command)
    (ding))
  (exit-minibuffer))

(defun minibuffer-quit-recursive-edit (&optional levels)
  "Quit the innermost LEVELS minibuffers, by default one, without ending a keyboard macro."
  (throw 'exit (lambda ()
                 (if (> (or levels 1) 1)
                     (minibuffer-quit-recursive-edit (1- levels))
                   (signal 'minibuffer-quit nil)))))

(defun abort-minibuffers ()
  "Quit this minibuffer, and any entered after it."
  (interactive)
  (unless (minibufferp nil t)
    (error "Not in a minibuffer"))
  (unless (minibuffer-innermost-command-loop-p)
    (error "Not in most nested command loop"))
  (let* ((depth (string-to-number (substring (buffer-name) (length " *Minibuf-"))))
         (levels (1+ (- (minibuffer-depth) depth))))
    (when (or (= levels 1) (yes-or-no-p (format "Abort %s minibuffer levels? " levels)))
      (minibuffer-quit-recursive-edit levels))))

(defun minibuffer-keyboard-quit ()
  "Deactivate the region if it is active, and otherwise quit the minibuffer."
  (interactive)
  (if (region-active-p)
      (setq deactivate-mark t)
    (abort-minibuffers)))

;;;; Messages

(defvar minibuffer-message-properties nil
  "Text properties given to the text of `minibuffer-message'.")

(defvar minibuffer--note nil
  "The overlay and the timer of the current `minibuffer-message', as a cons.")

(defun minibuffer--remove-note ()
  "Take away the text that `minibuffer-message' is showing."
  (remove-hook 'pre-command-hook #'minibuffer--remove-note)
  (when minibuffer--note
    (delete-overlay (car minibuffer--note))
    (when (cdr minibuffer--note)
      (cancel-timer (cdr minibuffer--note)))
    (setq minibuffer--note nil)))

(defun minibuffer-message (message &rest args)
  "Show MESSAGE in brackets after the minibuffer's text, for a while.
With ARGS, MESSAGE is a format.  Outside the minibuffer, use the echo area.
The text goes at the next command, or after `minibuffer-message-timeout' seconds."
  (let ((text (if args (apply #'format-message message args) message)))
    (if (not (minibufferp nil t))
        (progn (message "%s" text)
               (prog1 (or noninteractive (sit-for (or minibuffer-message-timeout 1000000)))
                 (message nil)))
      (unless noninteractive (message nil))
      (minibuffer--remove-note)
      (let ((overlay (make-overlay (point-max) (point-max) nil t t))
            (note (concat (if (string-match-p "\\` *\\[.+\\]\\'" text)
                              text
                            (concat " [" text "]")))))
        (add-text-properties 0 (length note) minibuffer-message-properties note)
        (put-text-property 0 1 'cursor t note)
        (overlay-put overlay 'after-string note)
        (overlay-put overlay 'priority 1100)
        (add-hook 'pre-command-hook #'minibuffer--remove-note)
        (setq minibuffer--note
              (cons overlay (and (numberp minibuffer-message-timeout)
                                 (not noninteractive)
                                 (run-with-timer minibuffer-message-timeout nil
                                                 #'minibuffer--remove-note))))
        nil))))

(defun minibuffer-error-function (data context caller)
  "Show the error DATA after the minibuffer's text, so as not to hide that.
CONTEXT and CALLER are as for `command-error-function'."
  (let ((text (error-message-string data)))
    (if (eq (car data) 'minibuffer-quit)
        (ding t)
      (discard-input)
      (ding))
    (let ((inhibit-message t))
      (message "%s%s" (if caller (format "%s: " caller) "") text))
    (minibuffer-message (propertize (concat context text) 'face 'minibuffer-prompt))))

;;;; Scrolling the window that asked

(defmacro with-minibuffer-selected-window (&rest body)
  "Run BODY with the window selected that was before the minibuffer, if there is one."
  (declare (indent 0) (debug t))
  (let ((window (make-symbol "window")))
    `(let ((,window (minibuffer-selected-window)))
       (when ,window
         (with-selected-window ,window ,@body)))))

(defun minibuffer-recenter-top-bottom (&optional arg)
  "Run `recenter-top-bottom' with ARG in the window that asked."
  (interactive "P")
  (with-minibuffer-selected-window (recenter-top-bottom arg)))

(defun minibuffer-scroll-up-command (&optional arg)
  "Run `scroll-up-command' with ARG in the window that asked."
  (interactive "^P")
  (with-minibuffer-selected-window (scroll-up-command arg)))

(defun minibuffer-scroll-down-command (&optional arg)
  "Run `scroll-down-command' with ARG in the window that asked."
  (interactive "^P")
  (with-minibuffer-selected-window (scroll-down-command arg)))

(defun minibuffer-scroll-other-window (&optional arg)
  "Run `scroll-other-window' with ARG from the window that asked."
  (interactive "P")
  (with-minibuffer-selected-window (scroll-other-window arg)))

(defun minibuffer-scroll-other-window-down (&optional arg)
  "Run `scroll-other-window-down' with ARG from the window that asked."
  (interactive "^P")
  (with-minibuffer-selected-window (scroll-other-window-down arg)))

;;;; Readers

(defun minibuffer--first-default (default)
  "Return DEFAULT, or its first element if it is a list."
  (if (consp default) (car default) default))

(defun format-prompt (prompt default &rest format-args)
  "Return PROMPT, formatted with FORMAT-ARGS, followed by any DEFAULT and a colon."
  (let ((shown (minibuffer--first-default default)))
    (concat (if format-args (apply #'format-message prompt format-args) prompt)
            (and shown (not (equal shown "")) (format minibuffer-default-prompt-format shown))
            ": ")))

(defun minibuffer--prompt-with-default (prompt default)
  "Return PROMPT, which may end in a colon already, with DEFAULT shown in it."
  (format-prompt (substring prompt 0 (string-match-p ":? *\\'" prompt)) default))

(defun minibuffer--parse-object (input default)
  "Return the one Lisp object written in INPUT, or in DEFAULT if INPUT is empty."
  (let* ((fallback (minibuffer--first-default default))
         (text (if (and (equal input "") (stringp fallback)) fallback input))
         (parsed (read-from-string text)))
    (when (string-match-p "[^ \t\n]" text (cdr parsed))
      (signal 'invalid-read-syntax (list "Trailing garbage following expression")))
    (car parsed)))

(defun read-string (prompt &optional initial-input history default-value inherit-input-method)
  "Read a string in the minibuffer, after PROMPT; if it is empty, return DEFAULT-VALUE.
INITIAL-INPUT, HISTORY and INHERIT-INPUT-METHOD are as for `read-from-minibuffer'."
  (let* ((minibuffer-completion-table nil)
         (input (read-from-minibuffer prompt initial-input nil nil history default-value
                                      inherit-input-method)))
    (if (and default-value (equal input ""))
        (minibuffer--first-default default-value)
      input)))

(defun read-no-blanks-input (prompt &optional initial inherit-input-method)
  "Read a string after PROMPT, ending at a space or a tab.
INITIAL and INHERIT-INPUT-METHOD are as for `read-from-minibuffer'."
  (read-from-minibuffer prompt initial minibuffer-local-ns-map nil nil nil inherit-input-method))

(defun read-minibuffer (prompt &optional initial-contents)
  "Read a Lisp object after PROMPT, starting with the text INITIAL-CONTENTS."
  (read-from-minibuffer prompt initial-contents minibuffer-local-map t))

(defun eval-minibuffer (prompt &optional initial-contents)
  "Read a Lisp expression after PROMPT, starting with INITIAL-CONTENTS, and return its value."
  (eval (read--expression prompt initial-contents) t))

(defvar read-number-history nil "The numbers read by `read-number'.")

(defun read-number (prompt &optional default hist)
  "Read a number after PROMPT, asking again until one is given.
Empty input means DEFAULT, a number or a list of them.  HIST is the history variable."
  (let* ((defaults (delq nil (copy-sequence (if (listp default) default (list default)))))
         (question (if defaults (minibuffer--prompt-with-default prompt defaults) prompt))
         number)
    (while (let ((input (read-from-minibuffer question nil nil nil (or hist 'read-number-history)
                                              (mapcar #'number-to-string defaults))))
             (setq number (if (equal input "") (car defaults) (ignore-errors (read input))))
             (not (numberp number)))
      (message "Please enter a number.")
      (sit-for 1))
    number))

(provide 'minibuffer)
;;; minibuffer.el ends here
