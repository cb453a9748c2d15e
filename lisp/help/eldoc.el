;;; eldoc.el --- Hints about the code at point  -*- lexical-binding: t -*-

;;; Commentary:

;; The options, the mode and its timer.  Gathering and showing the hints is in
;; eldoc-display.el, which loads when the editor is first idle after a command.

;;; Code:

(defgroup eldoc nil "Hints about the code at point." :group 'lisp)

(defcustom eldoc-idle-delay 0.5
  "How many idle seconds pass before a hint shows."
  :type 'number)

(defcustom eldoc-print-after-edit nil
  "Non-nil if hints show only after a command that changes the buffer."
  :type 'boolean)

(defcustom eldoc-minor-mode-string " ElDoc"
  "What the mode line shows for `eldoc-mode'."
  :type '(choice string (const nil)))

(defcustom eldoc-echo-area-use-multiline-p 'truncate-sym-name-if-fit
  "How many lines a hint may take: nil for one, a number, or a fraction of the frame.
Other values leave it to `max-mini-window-height'; `truncate-sym-name-if-fit' also
drops the symbol's name if the hint then fits on a line."
  :type '(choice boolean number (const truncate-sym-name-if-fit)))

(defcustom eldoc-echo-area-prefer-doc-buffer nil
  "Non-nil if the echo area stays clear while a window shows the ElDoc buffer."
  :type '(choice boolean (const maybe)))

(defcustom eldoc-echo-area-display-truncation-message t
  "Non-nil if a hint of several lines says so when it is cut short."
  :type 'boolean)

(defcustom eldoc-documentation-strategy 'eldoc-documentation-default
  "The function that consults `eldoc-documentation-functions'.
It may instead just return the hint, as a string."
  :type '(choice (function-item eldoc-documentation-default)
                 (function-item eldoc-documentation-compose)
                 (function-item eldoc-documentation-compose-eagerly)
                 (function-item eldoc-documentation-enthusiast)
                 function))

(defvaralias 'eldoc-documentation-function 'eldoc-documentation-strategy)

(defface eldoc-highlight-function-argument '((t :inherit bold))
  "The parameter that point is at, in a hint.")

(defvar eldoc-documentation-functions nil
  "Functions that document what is at point.  Each gets a CALLBACK.
It returns nil if it has nothing to say, or the text; or it returns another
value and sooner or later calls CALLBACK with the text and a plist, which may
have `:thing', a name, `:face' for that, and `:echo', a shorter text.")

(defvar eldoc-display-functions '(eldoc-display-in-echo-area eldoc-display-in-buffer)
  "Functions that show hints.
Each gets a list of (TEXT . PLIST), and whether the user asked for them.")

(defvar eldoc-message-function 'eldoc-minibuffer-message
  "The function, called like `message', that shows a hint.")

(defvar eldoc-last-message nil "The hint that is showing, or nil.")
(defvar eldoc-timer nil "The idle timer that shows hints.")

(defvar eldoc-message-commands (obarray-make)
  "An obarray of the names of further commands after which hints show.")

(defun eldoc-add-command (&rest commands)
  "Show hints after COMMANDS, which are symbols or their names."
  (dolist (command commands) (intern (format "%s" command) eldoc-message-commands)))

(defun eldoc-add-command-completions (&rest prefixes)
  "Show hints after the commands whose names start with one of PREFIXES."
  (dolist (prefix prefixes)
    (apply #'eldoc-add-command (all-completions prefix obarray #'commandp))))

(defun eldoc-remove-command (&rest commands)
  "Undo `eldoc-add-command' for COMMANDS."
  (dolist (command commands) (unintern (format "%s" command) eldoc-message-commands)))

(defun eldoc--supported-p ()
  "Return non-nil if something in this buffer can give hints."
  (or eldoc-documentation-functions (local-variable-p 'eldoc-documentation-strategy)))

(defun eldoc-schedule-timer ()
  "See that the timer for hints is running, with the delay `eldoc-idle-delay'."
  (unless (memq eldoc-timer timer-idle-list)
    (setq eldoc-timer (run-with-idle-timer eldoc-idle-delay nil 'eldoc--on-idle))))

(defun eldoc-pre-command-refresh-echo-area ()
  "Keep the hint in view during a command that will bring another, so it does not flicker."
  (when (and eldoc-last-message (not (minibufferp)))
    (eldoc--keep-or-forget)))

(define-minor-mode eldoc-mode
  "Show hints about the code at point in the echo area, such as a function's parameters."
  :lighter eldoc-minor-mode-string
  (setq eldoc-last-message nil)
  (when (and eldoc-mode (not (eldoc--supported-p)))
    (when (called-interactively-p 'any) (message "There is no ElDoc support in this buffer"))
    (setq eldoc-mode nil))
  (if (not eldoc-mode)
      (progn (remove-hook 'post-command-hook #'eldoc-schedule-timer t)
             (remove-hook 'pre-command-hook #'eldoc-pre-command-refresh-echo-area t))
    (add-hook 'post-command-hook #'eldoc-schedule-timer nil t)
    (add-hook 'pre-command-hook #'eldoc-pre-command-refresh-echo-area nil t)))

(defun turn-on-eldoc-mode ()
  "Turn on `eldoc-mode' if something in this buffer can give hints."
  (when (eldoc--supported-p) (eldoc-mode 1)))

(define-globalized-minor-mode global-eldoc-mode eldoc-mode turn-on-eldoc-mode
  :init-value t :group 'eldoc)

(defun eldoc--eval-expression-setup ()
  "Give hints in a minibuffer that reads Lisp."
  (when global-eldoc-mode
    (elisp-eldoc-setup)
    (eldoc-mode 1)))

(add-hook 'eval-expression-minibuffer-setup-hook #'eldoc--eval-expression-setup)
(global-eldoc-mode 1)

(provide 'eldoc)
;;; eldoc.el ends here
