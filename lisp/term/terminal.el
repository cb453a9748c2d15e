;;; terminal.el --- Setting up and leaving the terminal  -*- lexical-binding: t -*-

;;; Commentary:

;; What start-up does for the terminal, what happens when it answers a query,
;; and the commands that suspend the editor and switch the mouse.

;;; Code:

(defvar term-file-prefix "term/"
  "Prefix of the user's library for a terminal type, such as \"term/xterm\".
If nil, start-up looks for none.")

(defcustom term-file-aliases nil
  "An alist from terminal types to the types whose library they use."
  :type '(alist :key-type string :value-type string)
  :group 'terminals)

(defvar tty-setup-hook nil "Hook run once the terminal is set up and the init file is loaded.")
(defvar term-setup-hook nil "Hook run after `emacs-startup-hook'; `tty-setup-hook' is preferred.")

(defvar system-key-alist nil "Names for the keysyms of a window system; a terminal has none.")

;;;; Start-up

(defun tty-find-type (pred type)
  "Return TYPE, less as few of its hyphenated suffixes as PRED needs, or nil."
  (while (and type (not (funcall pred type)))
    (let ((suffix (string-match-p "[-_][^-_]+\\'" type)))
      (setq type (and suffix (substring type 0 suffix)))))
  type)

(defun terminal--run-user-initialization (type)
  "Call the function `terminal-init-TYPE', loading a library for TYPE if there is one."
  (tty-find-type (lambda (name)
                   (let ((function (intern (concat "terminal-init-" name))))
                     (unless (fboundp function)
                       (load (concat term-file-prefix name) t t))
                     (when (fboundp function)
                       (funcall function)
                       t)))
                 (or (cdr (assoc type term-file-aliases)) type)))

(defun terminal--set-background (mode)
  "Note that the terminal's background is of the kind MODE, `dark' or `light'."
  (unless (eq mode (terminal-parameter nil 'background-mode))
    (set-terminal-parameter nil 'background-mode mode)
    (mapc #'frame-set-background-mode (frame-list))))

(defun terminal--guess-background ()
  "Take the kind of background from COLORFGBG, until the terminal itself answers."
  (when-let* ((colors (getenv "COLORFGBG"))
              (start (string-match-p "[0-9]+\\'" colors))
              (index (string-to-number (substring colors start))))
    (terminal--set-background (if (or (<= index 6) (= index 8)) 'dark 'light))))

(defun tty-run-terminal-initialization (_frame &optional type run-hook)
  "Set the terminal up for its TYPE, by default `tty-type'.
With RUN-HOOK, then load the user's library for TYPE and run `tty-setup-hook'."
  (unless (terminal-parameter nil 'terminal-initted)
    (set-terminal-parameter nil 'terminal-initted t)
    (terminal-keys-install)
    (terminal--guess-background)
    (terminal--track-mouse xterm-mouse-mode)
    ;; Subprocesses write to buffers, where escape sequences mean nothing.
    (setenv "TERM" "dumb"))
  (when run-hook
    (when term-file-prefix
      (terminal--run-user-initialization (or type (tty-type))))
    (run-hooks 'tty-setup-hook)))

(defun terminal--handle-answer (answer)
  "Act on ANSWER, the text with which the terminal replied to a query."
  (when (string-match "\\`11;rgba?:\\([[:xdigit:]]+\\)/\\([[:xdigit:]]+\\)/\\([[:xdigit:]]+\\)"
                      answer)
    (let ((brightness 0))
      (pcase-dolist (`(,group . ,weight) '((1 . 0.299) (2 . 0.587) (3 . 0.114)))
        (let ((digits (match-string group answer)))
          (setq brightness (+ brightness (/ (* weight (string-to-number digits 16))
                                            (1- (expt 16 (length digits))))))))
      (terminal--set-background (if (< brightness 0.5) 'dark 'light)))))

(defun terminal--handle-signal (event)
  "Run the command of EVENT, `sigusr1' or `sigusr2', in `special-event-map'."
  (let ((command (lookup-key special-event-map (vector event)))
        (last-input-event event))
    (when (commandp command)
      (command-execute command nil (vector event) t))))

;;;; The erase key

(define-minor-mode normal-erase-is-backspace-mode
  "Make \\`C-h' delete backward and \\`DEL' forward, for terminals whose Backspace sends \\`C-h'."
  :global t
  :group 'editing
  (keyboard-translate ?\C-h (if normal-erase-is-backspace-mode ?\d ?\C-h))
  (keyboard-translate ?\d (if normal-erase-is-backspace-mode ?\C-d ?\d)))

;;;; The mouse

(define-minor-mode xterm-mouse-mode
  "Have the terminal report the mouse to the editor.
While this is on, most terminals make their own selections with Shift held."
  :global t
  :group 'mouse
  :init-value t
  (terminal--track-mouse xterm-mouse-mode))

(provide 'xt-mouse)

;;;; Suspending

(defvar suspend-tty-functions nil "Functions called with the terminal before `suspend-frame'.")
(defvar resume-tty-functions nil "Functions called with the terminal after `suspend-frame'.")

(defun suspend-frame ()
  "Stop the editor and return to the shell, whose `fg' resumes it."
  (interactive)
  (run-hook-with-args 'suspend-tty-functions (frame-terminal))
  (suspend-emacs)
  (run-hook-with-args 'resume-tty-functions (frame-terminal)))

(define-key global-map "\C-z" #'suspend-frame)
(define-key ctl-x-map "\C-z" #'suspend-frame)

(provide 'terminal)
;;; terminal.el ends here
