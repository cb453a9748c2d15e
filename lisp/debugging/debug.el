;;; debug.el --- The Lisp debugger  -*- lexical-binding: t -*-

;;; Commentary:

;; Shows the calls in progress in *Backtrace*, and waits in a recursive edit.

;;; Code:

(require 'backtrace)

(defvar debugger-value nil
  "The value that the debugger returns when it is left.")

(defvar inhibit-debug-on-entry nil
  "Non-nil means ignore `debug-on-entry'.")

(defvar debugger--functions nil
  "The functions that enter the debugger when they are called.")

(defvar debugger--entering nil
  "The (FUNCTION . ARGS) of the call that `debug-on-entry' has stopped.")

(defvar-local debugger--buffer nil
  "The buffer that was current when the debugger was entered.")

(defvar-keymap debugger-mode-map
  :doc "Keymap for `debugger-mode'."
  "c" #'debugger-continue
  "q" #'debugger-quit
  "r" #'debugger-return-value
  "e" #'debugger-eval-expression
  "l" #'debugger-list-functions
  "n" #'next-line
  "p" #'previous-line
  "RET" #'debugger-find-function)

(define-derived-mode debugger-mode special-mode "Debugger"
  "Major mode for the backtrace that the debugger shows."
  :interactive nil
  (setq truncate-lines t))

(defun debugger--heading (args)
  "Return the first line of the backtrace, for the ARGS of `debug'."
  (let ((print-escape-newlines t) (print-level 8) (print-length 50))
    (pcase args
      (`(error ,failure . ,_) (format "Debugger entered--Lisp error: %S" failure))
      (`(,(or 'debug 'lambda) . ,_) "Debugger entered--entering a function:")
      (`(nil . ,(and shown (pred consp))) (format "Debugger entered: %S" shown))
      (_ (format "Debugger entered: %S" args)))))

(defun debugger--frames ()
  "Return the frames that led to the call of `debug'."
  (let ((frames (cdr (backtrace-frames #'debug))))
    (if (not debugger--entering)
        frames
      ;; The two innermost are the advice that stands for the function.
      (cons (list t (car debugger--entering) (cdr debugger--entering) nil) (cddr frames)))))

(defun debugger--fill (heading frames)
  "Make the current buffer show HEADING and FRAMES."
  (let ((inhibit-read-only t))
    (debugger-mode)
    (erase-buffer)
    (insert (propertize heading 'face 'bold) "\n")
    (dolist (frame frames)
      (insert (propertize (backtrace-format-frame frame) 'debugger-function (nth 1 frame)) "\n"))
    (goto-char (point-min))))

(defun debugger--interact (heading frames)
  "Show HEADING and FRAMES, and wait until the user leaves the debugger."
  (let ((origin (current-buffer))
        (buffer (if (and (get-buffer "*Backtrace*") (> (recursion-depth) 0))
                    (generate-new-buffer "*Backtrace*")
                  (get-buffer-create "*Backtrace*")))
        (overriding-local-map nil) (overriding-terminal-local-map nil) (executing-kbd-macro nil)
        (unread-command-events nil) (inhibit-quit nil) (inhibit-redisplay nil)
        (inhibit-read-only nil)
        (standard-output t) (standard-input t) (enable-recursive-minibuffers t)
        (load-file-name nil)
        (this-command this-command) (last-command last-command))
    (save-match-data
      (save-excursion
        (unwind-protect
            (save-window-excursion
              (pop-to-buffer buffer)
              (debugger--fill heading frames)
              (setq debugger--buffer origin)
              (message "Type c to continue, q to quit, e to evaluate.")
              (recursive-edit))
          (kill-buffer buffer))))))

;;;###autoload
(defun debug (&rest args)
  "Enter the debugger, and return `debugger-value' when it is left.
ARGS say why: (error ERROR) for an error, or else anything to show.
In batch, print the backtrace and exit."
  (interactive)
  (let ((heading (debugger--heading args))
        (frames (debugger--frames))
        (debugger--entering nil)
        (debugger-value nil)
        (inhibit-debug-on-entry t))
    (if (not noninteractive)
        (debugger--interact heading frames)
      (message "%s\n%s" heading (backtrace-to-string frames))
      (kill-emacs -1))
    debugger-value))

(defun debugger-continue ()
  "Leave the debugger, and let the program go on."
  (interactive nil debugger-mode)
  (message "Continuing.")
  (exit-recursive-edit))

(defun debugger-quit ()
  "Leave the debugger, and abandon the program."
  (interactive nil debugger-mode)
  (if (= (recursion-depth) 0) (quit-window) (top-level)))

(defun debugger-return-value (val)
  "Leave the debugger, making the call of `debug' return VAL."
  (interactive "XReturn value (evaluated): " debugger-mode)
  (setq debugger-value val)
  (exit-recursive-edit))

(defun debugger-eval-expression (exp)
  "Evaluate EXP in the buffer of the program, with its dynamic bindings, and show the value."
  (interactive (list (read--expression "Eval in stack frame: ")) debugger-mode)
  (with-current-buffer (if (buffer-live-p debugger--buffer) debugger--buffer (current-buffer))
    (message "%S" (eval exp t))))

(defun debugger-find-function ()
  "Show the definition of the function on this line."
  (interactive nil debugger-mode)
  (let ((function (get-text-property (pos-bol) 'debugger-function)))
    (if (and function (symbolp function))
        (find-function-other-window function)
      (user-error "No named function here"))))

(defun debugger-list-functions ()
  "Show which functions enter the debugger when they are called."
  (interactive)
  (message "Debugging on entry: %s" (or debugger--functions "no function")))

;;;###autoload
(defun debug-on-entry (function)
  "Enter the debugger whenever FUNCTION is called, until `cancel-debug-on-entry'."
  (interactive "aDebug on entry to function: ")
  (advice-add function :before
              (lambda (&rest args)
                (unless inhibit-debug-on-entry
                  (let ((inhibit-debug-on-entry t) (debugger--entering (cons function args)))
                    (funcall debugger 'debug))))
              '((name . debug-on-entry) (depth . -100)))
  (add-to-list 'debugger--functions function)
  function)

;;;###autoload
(defun cancel-debug-on-entry (&optional function)
  "Undo `debug-on-entry' for FUNCTION, or for every function if it is nil."
  (interactive
   (list (intern-soft (completing-read "Cancel debug on entry to function (default all): "
                                       debugger--functions nil t nil nil "nil"))))
  (dolist (each (if function (list function) debugger--functions) function)
    (advice-remove each 'debug-on-entry)
    (setq debugger--functions (remq each debugger--functions))))

(defun debugger--on-change (symbol value operation _where)
  "Enter the debugger because OPERATION is giving SYMBOL the VALUE."
  (unless inhibit-debug-on-entry (funcall debugger nil operation symbol value)))

;;;###autoload
(defun debug-on-variable-change (variable)
  "Enter the debugger whenever VARIABLE changes."
  (interactive (list (intern (completing-read "Debug when setting variable: " obarray
                                              #'boundp t))))
  (add-variable-watcher variable #'debugger--on-change))

;;;###autoload
(defun cancel-debug-on-variable-change (&optional variable)
  "Undo `debug-on-variable-change' for VARIABLE, or for every variable if it is nil."
  (interactive)
  (if variable
      (remove-variable-watcher variable #'debugger--on-change)
    (mapatoms (lambda (symbol) (remove-variable-watcher symbol #'debugger--on-change)))))

;;;###autoload
(defun toggle-debug-on-error ()
  "Toggle whether an error enters the debugger."
  (interactive)
  (message "Debug on Error %s globally" (if (setq debug-on-error (not debug-on-error))
                                            "enabled"
                                          "disabled")))

;;;###autoload
(defun toggle-debug-on-quit ()
  "Toggle whether a quit enters the debugger."
  (interactive)
  (message "Debug on Quit %s globally" (if (setq debug-on-quit (not debug-on-quit))
                                           "enabled"
                                         "disabled")))

(provide 'debug)
;;; debug.el ends here
