;;; startup.el --- The start-up sequence  -*- lexical-binding: t -*-

;;; Commentary:

;; In order: the early init file, installed packages, the init file, the terminal's
;; hooks, the actions of the command line, the first windows, and the last hooks.

;;; Code:

(defgroup initialization nil "What happens at start-up." :group 'environment)

(defvaralias 'inhibit-splash-screen 'inhibit-startup-screen)
(defvaralias 'inhibit-startup-message 'inhibit-startup-screen)

(defcustom inhibit-startup-screen nil
  "Non-nil means do not show the greeting at start-up."
  :type 'boolean)

(defcustom inhibit-startup-echo-area-message nil
  "Non-nil means do not show the hint in the echo area at start-up."
  :type '(choice boolean string))

(defcustom inhibit-startup-buffer-menu nil
  "Non-nil means do not list the buffers when more than two files are opened at start-up."
  :type 'boolean)

(defcustom initial-buffer-choice nil
  "What to show at start-up: t for *scratch*, a file name, or a function that returns a buffer."
  :type '(choice (const nil) (const t) file function))

(defcustom initial-major-mode 'lisp-interaction-mode
  "The major mode of the *scratch* buffer."
  :type 'function)

(defcustom initial-scratch-message
  ";; Notes and Lisp go here, and are not saved.  \\[find-file] opens a file.\n\n"
  "The text that *scratch* starts with, or nil."
  :type '(choice string (const nil)))

(defvar before-init-hook nil "Hook run before the init file is loaded.")
(defvar after-init-hook nil "Hook run after the init file is loaded.")
(defvar emacs-startup-hook nil "Hook run after the command line has been acted on.")
(defvar window-setup-hook nil "Hook run last at start-up, once the first windows are in place.")

(defvar before-init-time nil "The time at which start-up began.")
(defvar after-init-time nil "The time at which the init file had been loaded, or nil until then.")

;;;; The scratch buffer and the greeting

(defun startup--set-scratch-mode ()
  "Put the current buffer in `initial-major-mode', unless it has a mode."
  (when (eq major-mode 'fundamental-mode) (funcall initial-major-mode)))

(defun startup--insert-scratch-message ()
  "Insert `initial-scratch-message' in the current buffer, if it is empty."
  (when (and initial-scratch-message (not noninteractive) (= (buffer-size) 0))
    (insert (substitute-command-keys initial-scratch-message))
    (set-buffer-modified-p nil)))

(defun get-scratch-buffer-create ()
  "Return the *scratch* buffer, making it if need be."
  (or (get-buffer "*scratch*")
      (with-current-buffer (get-buffer-create "*scratch*")
        (startup--insert-scratch-message)
        (startup--set-scratch-mode)
        (current-buffer))))

(defun scratch-buffer ()
  "Switch to the *scratch* buffer, making it if need be."
  (interactive)
  (pop-to-buffer-same-window (get-scratch-buffer-create)))

(defun display-startup-echo-area-message ()
  "Show how to save, get help and quit, unless `inhibit-startup-echo-area-message'."
  (unless (or noninteractive inhibit-startup-echo-area-message)
    (let ((message-log-max nil))
      (message "C-x C-s saves, C-x C-c quits, C-h ? gives help."))))

;;;; The sequence

(defun startup--load-init-files (settings)
  "Load the init files and packages, as the command line's SETTINGS allow."
  (let* ((skip (or noninteractive (assq 'quick settings) (assq 'no-init-file settings)))
         (user (cdr (assq 'user settings))))
    (setq init-file-user (or user (and (not skip) ""))
          init-file-debug (and (assq 'debug-init settings) t))
    (when (or (assq 'quick settings) (assq 'no-site-file settings)) (setq site-run-file nil))
    (when (or (assq 'quick settings) (assq 'no-splash settings)) (setq inhibit-startup-screen t))
    (let ((init-file (init-file-locate (cdr (assq 'init-directory settings))))
          (early (expand-file-name "early-init.el" user-emacs-directory)))
      (custom-reevaluate-setting 'package-user-dir)
      (when init-file-user
        (when (init-file-load early) (setq early-init-file early))
        (when package-enable-at-startup
          (with-demoted-errors "Cannot activate packages: %S" (package-activate-all))))
      (run-hooks 'before-init-hook)
      (unless noninteractive (tty-run-terminal-initialization (selected-frame) nil nil))
      (when site-run-file (load site-run-file t t))
      (when init-file-user
        (init-file-load (setq user-init-file init-file))
        (unless inhibit-default-init (load "default" t t))))))

(defun startup--initial-buffer ()
  "Return the buffer that `initial-buffer-choice' asks for, or nil."
  (cond ((eq initial-buffer-choice t) (get-scratch-buffer-create))
        ((stringp initial-buffer-choice) (find-file-noselect initial-buffer-choice))
        ((functionp initial-buffer-choice) (funcall initial-buffer-choice))))

(defun startup--show (buffers)
  "Show the first of BUFFERS, and the second or else a list of them below it."
  (switch-to-buffer (car buffers))
  (cond ((and (cddr buffers) (not inhibit-startup-buffer-menu)) (list-buffers))
        ((cdr buffers) (save-selected-window (switch-to-buffer-other-window (cadr buffers))))))

(defun startup--step (function)
  "Call FUNCTION.  Outside batch, an error in it is only shown, and start-up goes on."
  (if noninteractive
      (funcall function)
    (condition-case-unless-debug failure
        (funcall function)
      (error (message "%s" (error-message-string failure)) nil))))

(defun startup--in-scratch (function)
  "Call FUNCTION in *scratch* as a step of start-up, unless that buffer is gone."
  (when (get-buffer "*scratch*")
    (with-current-buffer "*scratch*" (startup--step function))))

(defun startup--run (settings)
  "Do the whole of start-up, with the command line's SETTINGS."
  (startup--step (lambda () (startup--load-init-files settings)))
  (setq after-init-time (current-time))
  (startup--step (lambda () (run-hooks 'after-init-hook)))
  (unless noninteractive (startup--step #'frame-notice-user-settings))
  (startup--in-scratch #'startup--set-scratch-mode)
  (unless noninteractive
    (startup--step (lambda () (tty-run-terminal-initialization (selected-frame) nil t))))
  (display-startup-echo-area-message)
  (let ((buffers (startup--step (lambda () (command-line-1 command-line-args-left)))))
    (unless noninteractive
      (startup--in-scratch #'startup--insert-scratch-message)
      (let ((chosen (startup--step #'startup--initial-buffer)))
        (when (buffer-live-p chosen) (push chosen buffers)))
      (setq buffers (delete-dups (delq nil
                                       (mapcar (lambda (buffer)
                                                 (and (buffer-live-p buffer) buffer)) buffers))))
      (when buffers (startup--step (lambda () (startup--show buffers))))
      (startup--step (lambda () (run-hooks 'emacs-startup-hook 'term-setup-hook)))
      (startup--step (lambda () (run-hooks 'window-setup-hook)))
      (when (and (not buffers) (not inhibit-startup-screen)
                 (equal (buffer-name (window-buffer)) "*scratch*"))
        (display-startup-screen)))))

(defvar backtrace-on-error-noninteractive t
  "Non-nil means that an unhandled error in batch prints a backtrace.")

(defun startup--print-backtrace (failure)
  "Print FAILURE and the calls that led to it, unless it is the user's mistake."
  (when (and backtrace-on-error-noninteractive
             (not (memq 'user-error (get (car failure) 'error-conditions))))
    (let* ((all (cdr (backtrace-frames #'startup--print-backtrace)))
           (frames (cl-ldiff all (cl-member-if
                                  (lambda (frame)
                                    (memq (cadr frame) '(command-line--eval command-line--act)))
                                  all)))
           (inhibit-message nil))
      (message "Error: %s %s\n%s" (car failure)
               (prin1-to-string (cdr failure) nil '((length . 50) (level . 8)))
               (backtrace-to-string (take 100 frames))))))

(defun normal-top-level ()
  "Start the editor, as `command-line-args' say.  Return only in batch."
  (setq command-line-processed t
        before-init-time (current-time)
        command-line-args-left (cdr command-line-args))
  (let ((settings (command-line-take-settings)))
    (when (assq 'chdir settings) (cd (cdr (assq 'chdir settings))))
    (setq command-line-default-directory default-directory)
    (cond
     ((assq 'help settings) (princ command-line--usage))
     ((assq 'version settings) (princ (concat (emacs-version) "\n")))
     (noninteractive (handler-bind ((error #'startup--print-backtrace)) (startup--run settings)))
     (t (command-loop-run (lambda () (startup--run settings)))))))

(provide 'startup)
;;; startup.el ends here
