;;; echo-area.el --- Where messages go  -*- lexical-binding: t -*-

;;; Commentary:

;; Policy for `message': filters, messages during minibuffer input, temporary messages, help
;; under the mouse, and warnings that wait for the end of a command.

;;; Code:

(defun message--call-with-temporary (text function)
  "Call FUNCTION with TEXT, if non-nil, in the echo area, then bring back what was there."
  (let ((earlier (current-message)))
    (when text
      (message "%s" text))
    (unwind-protect (funcall function)
      (when text
        (message (and earlier "%s") earlier)))))

(defmacro with-temp-message (message &rest body)
  "Show MESSAGE, unless it is nil, for as long as BODY runs.  Return the value of BODY."
  (declare (indent 1) (debug t))
  `(message--call-with-temporary ,message (lambda () ,@body)))

(defmacro with-delayed-message (args &rest body)
  "Run BODY, showing a message if it takes long.  ARGS is (SECONDS MESSAGE)."
  (declare (indent 1))
  `(funcall-with-delayed-message ,(car args) ,(cadr args) (lambda () ,@body)))

(defun funcall-with-delayed-message (timeout message function)
  "Call FUNCTION, and show MESSAGE if it is still waiting for something after TIMEOUT seconds."
  (let ((timer (run-with-timer timeout nil #'message "%s" message)))
    (unwind-protect (funcall function)
      (cancel-timer timer))))

(defalias 'message-box #'message)
(defalias 'message-or-box #'message)
(defalias 'beep #'ding)

;;;; Filtering

(defcustom set-message-functions '(set-minibuffer-message)
  "Functions that get each message in turn, before it is shown.
Each returns nil to pass it on, a string to pass on instead, or anything else
if it has dealt with the message."
  :type 'hook :group 'minibuffer)

(defun set-message-functions (message)
  "Offer MESSAGE to the functions in the variable `set-message-functions'."
  (run-hook-wrapped 'set-message-functions
                    (lambda (function)
                      (let ((outcome (funcall function message)))
                        (setq message (or outcome message))
                        (not (stringp message)))))
  message)

(defcustom inhibit-message-regexps nil
  "Regexps for the messages that the function `inhibit-message' keeps from being shown."
  :type '(repeat regexp) :group 'minibuffer)

(defun inhibit-message (message)
  "Swallow MESSAGE if it matches `inhibit-message-regexps'.  For `set-message-functions'."
  (or (and (seq-some (lambda (regexp) (string-match-p regexp message)) inhibit-message-regexps) t)
      message))

;;;; Messages during minibuffer input

(defcustom minibuffer-message-clear-timeout nil
  "Seconds after which a message beside minibuffer input goes; nil to wait for a key."
  :type '(choice (const nil) number) :group 'minibuffer)

(defvar minibuffer-message-overlay nil
  "The overlay that shows a message after the minibuffer's text, or nil.")

(defvar minibuffer-message-timer nil
  "The timer that will remove `minibuffer-message-overlay', or nil.")

(defun set-minibuffer-message (message)
  "If the minibuffer is active, show MESSAGE after its text and return t."
  (let ((window (active-minibuffer-window)))
    (when (and window (not noninteractive))
      (clear-minibuffer-message)
      (with-current-buffer (window-buffer window)
        (let ((text (if (string-match-p "\\` *\\[.+\\]\\'" message)
                        (copy-sequence message)
                      (concat " [" message "]")))
              (place (or (text-property-not-all (point-min) (point-max) 'minibuffer-message nil)
                         (point-max))))
          (put-text-property 0 1 'cursor t text)
          (setq minibuffer-message-overlay (make-overlay place place nil t t))
          (overlay-put minibuffer-message-overlay 'after-string text)
          (overlay-put minibuffer-message-overlay 'priority 1100)))
      (when (numberp minibuffer-message-clear-timeout)
        (setq minibuffer-message-timer
              (run-with-timer minibuffer-message-clear-timeout nil #'clear-minibuffer-message)))
      t)))

(defun clear-minibuffer-message ()
  "Remove the message that `set-minibuffer-message' has shown, if any."
  (when minibuffer-message-timer
    (cancel-timer minibuffer-message-timer))
  (when minibuffer-message-overlay
    (delete-overlay minibuffer-message-overlay))
  (setq minibuffer-message-timer nil
        minibuffer-message-overlay nil))

(setq set-message-function #'set-message-functions
      clear-message-function #'clear-minibuffer-message)

;;;; Help under the mouse

(defvar echo-area--help nil
  "The help that the echo area is showing for the text under the mouse, or nil.")

(defun echo-area-show-help (help)
  "Show HELP on one line of the echo area, or if it is nil take the last help away."
  (let ((message-log-max nil)
        (message-truncate-lines t))
    (cond ((active-minibuffer-window))
          (help (setq echo-area--help
                      (message "%s" (string-replace "\n" ", " (substitute-command-keys help)))))
          ((equal (current-message) echo-area--help) (message nil)))))

(setq show-help-function #'echo-area-show-help)

;;;; Delayed warnings

(defvar delayed-warnings-list nil
  "Warnings to show when the command ends, newest first, as arguments for `display-warning'.")

(defvar delayed-warnings-hook '(collapse-delayed-warnings display-delayed-warnings)
  "Hook run after a command when `delayed-warnings-list' is not empty.")

(defun delay-warning (type message &optional level buffer-name)
  "Like `display-warning' with TYPE, MESSAGE, LEVEL and BUFFER-NAME, but when the command ends."
  (push (list type message level buffer-name) delayed-warnings-list))

(defun ngettext (msgid msgid-plural n)
  "Return MSGID if the count N is 1, and else MSGID-PLURAL."
  (if (eql n 1) msgid msgid-plural))

(provide 'echo-area)
;;; echo-area.el ends here
