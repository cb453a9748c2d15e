;;; window-display.el --- Choosing a window for a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; `display-buffer' tries action functions in turn; window-actions.el has the usual ones.
;; Here too are the commands that show a buffer and select it.

;;; Code:

(defvar display-buffer-overriding-action '(nil . nil)
  "The action that `display-buffer' tries first.  Lisp programs bind it.")
(put 'display-buffer-overriding-action 'risky-local-variable t)

(defcustom display-buffer-alist nil
  "Rules for `display-buffer', as elements (CONDITION . ACTION).
The ACTION of the first CONDITION that matches takes precedence over the
caller's.  CONDITION is as in `buffer-match-p': commonly a regexp for the
buffer's name, or a function of that name and the caller's action."
  :type '(alist :key-type sexp :value-type sexp)
  :risky t
  :group 'windows)

(defcustom display-buffer-base-action '(nil . nil)
  "The action that `display-buffer' tries after the caller's."
  :type 'sexp
  :risky t
  :group 'windows)

(defconst display-buffer-fallback-action
  '((display-buffer--maybe-same-window
     display-buffer-reuse-window
     display-buffer--maybe-pop-up-frame-or-window
     display-buffer-in-previous-window
     display-buffer-use-some-window
     display-buffer-pop-up-frame))
  "The action that `display-buffer' tries last.")

(defvar display-buffer--same-window-action
  '(display-buffer-same-window (inhibit-same-window . nil))
  "An action that uses the selected window.")

(defvar display-buffer--other-frame-action
  '((display-buffer-reuse-window display-buffer-pop-up-frame)
    (reusable-frames . 0) (inhibit-same-window . t))
  "An action that uses another frame.")

(defvar display-buffer-mark-dedicated nil
  "If non-nil, the dedication that `display-buffer' gives the windows it makes.")

;;;; What all actions share

(defun display-buffer-record-window (type window buffer)
  "Note in WINDOW's `quit-restore' parameter how to undo showing BUFFER there.
TYPE is `reuse' if WINDOW was there already, else `window', `frame' or `tab'
for what was made."
  (let ((record (window-parameter window 'quit-restore))
        (old (window-buffer window)))
    (set-window-parameter
     window 'quit-restore
     (cond ((not (eq type 'reuse)) (list type type (selected-window) buffer))
           ((not (eq old buffer))
            (list 'other
                  (list old (window-start window)
                        (with-current-buffer old
                          (copy-marker (window-point window) window-point-insertion-type))
                        (window-total-size window (not (window-combined-p window))))
                  (selected-window) buffer))
           (record
            (list 'same (nth 1 record)
                  (if (eq window (selected-window)) (nth 2 record) (selected-window))
                  (nth 3 record)))))))

(defun window--apply-size (window size horizontal)
  "Give WINDOW the SIZE of a `window-height' entry, or of `window-width' if HORIZONTAL."
  (let* ((current (window-total-size window horizontal))
         (whole (window-total-size (frame-root-window window) horizontal))
         (wanted (pcase size
                   ((pred integerp) size)
                   ((pred floatp) (round (* size whole)))
                   (`(,(or 'body-lines 'body-columns) . ,body)
                    (+ body (- current (window-body-size window horizontal)))))))
    (cond ((functionp size) (ignore-errors (funcall size window)))
          ((and wanted (window-combined-p window horizontal))
           (window-resize-no-error window (- wanted current) horizontal 'safe)))))

(defun window--apply-sizes (window origin alist)
  "Size WINDOW as ALIST asks.  ORIGIN says whether a `window' or `frame' was made for it."
  (let ((both (cdr (assq 'window-size alist))))
    (pcase origin
      ('window
       (window--apply-size window (cdr (assq 'window-height alist)) nil)
       (window--apply-size window (cdr (assq 'window-width alist)) t))
      ((and 'frame (guard (functionp both))) (ignore-errors (funcall both window)))
      ((and 'frame (guard (integerp (car-safe both))))
       (set-frame-size (window-frame window) (car both) (cdr both))))
    (when-let* ((preserve (cdr (assq 'preserve-size alist))))
      (window-preserve-size window t (car preserve))
      (window-preserve-size window nil (cdr preserve)))))

(defun window--display-buffer (buffer window type &optional alist)
  "Show BUFFER in WINDOW as the action ALIST asks, and return WINDOW.
TYPE is as in `display-buffer-record-window'."
  (when (and (buffer-live-p buffer) (window-live-p window))
    (display-buffer-record-window type window buffer)
    (unless (eq buffer (window-buffer window))
      (set-window-dedicated-p window nil)
      (set-window-buffer window buffer))
    (cond ((assq 'dedicated alist) (set-window-dedicated-p window (cdr (assq 'dedicated alist))))
          ((and display-buffer-mark-dedicated (not (eq type 'reuse)))
           (set-window-dedicated-p window display-buffer-mark-dedicated)))
    (unless (eq type 'reuse)
      (set-window-prev-buffers window nil))
    (when (cdr (assq 'bump-use-time alist))
      (window-bump-use-time window))
    (when-let* ((body (cdr (assq 'body-function alist))))
      (let ((inhibit-read-only t)
            (inhibit-modification-hooks t))
        (funcall body window)))
    (window--apply-sizes window (nth 1 (window-parameter window 'quit-restore)) alist)
    (dolist (entry (cdr (assq 'window-parameters alist)))
      (set-window-parameter window (car entry) (cdr entry)))
    window))

;;;; Running actions

(defun display-buffer-assq-regexp (buffer-or-name alist action)
  "Return the action in ALIST, which is like `display-buffer-alist', for BUFFER-OR-NAME.
ACTION is the caller's."
  (cdr (window--find (lambda (rule) (buffer-match-p (car rule) buffer-or-name action)) alist)))

(defun window--after-command (function)
  "Call FUNCTION once, when the present command has finished."
  (letrec ((once (lambda ()
                   (remove-hook 'post-command-hook once)
                   (funcall function))))
    (add-hook 'post-command-hook once)))

(defvar display-buffer-function nil
  "If non-nil, a function that does all the work of `display-buffer'.
It gets the buffer, and whether the selected window is forbidden.")
(make-obsolete-variable 'display-buffer-function 'display-buffer-alist "24.3")

(defun display-buffer (buffer-or-name &optional action frame)
  "Show BUFFER-OR-NAME in some window, without selecting it.  Return that window or nil.
An action is (FUNCTIONS . ALIST).  Each of FUNCTIONS, a function or a list of
them, gets the buffer and an alist, and returns a window if it succeeds.  They
are tried from `display-buffer-overriding-action', `display-buffer-alist',
ACTION, `display-buffer-base-action' and `display-buffer-fallback-action' in
that order, and the alist is those actions' alists joined.

Common entries are `inhibit-same-window', `reusable-frames', `window-height',
`window-width', `preserve-size', `dedicated', `window-parameters',
`body-function', `side', `slot', `direction' and `post-command-select-window'.

An ACTION that is not a list forbids the selected window.  FRAME is a value for
`reusable-frames'."
  (interactive (list (read-buffer "Display buffer: " (other-buffer)) (and current-prefix-arg t)))
  (let* ((buffer (get-buffer buffer-or-name))
         (own (and (listp action) action))
         (split-window-keep-point t)
         functions alist window)
    (unless (buffer-live-p buffer)
      (error "Invalid buffer"))
    (dolist (each (list display-buffer-overriding-action
                        (display-buffer-assq-regexp (buffer-name buffer) display-buffer-alist own)
                        own
                        `(nil ,@(and (nlistp action) '((inhibit-same-window . t)))
                              ,@(and frame `((reusable-frames . ,frame))))
                        display-buffer-base-action
                        display-buffer-fallback-action))
      (setq functions (append functions (if (functionp (car each)) (list (car each)) (car each)))
            alist (append alist (cdr each))))
    (when display-buffer-function
      (setq window (funcall display-buffer-function buffer (alist-get 'inhibit-same-window alist))
            functions nil))
    (while (and functions (null window))
      (setq window (funcall (pop functions) buffer alist)))
    (when (windowp window)
      (when-let* ((select (assq 'post-command-select-window alist))
                  (target (if (cdr select) window (selected-window))))
        (window--after-command (lambda () (when (window-live-p target) (select-window target)))))
      window)))

(defun display-buffer-other-frame (buffer)
  "Show BUFFER on another frame, without selecting it."
  (interactive "bDisplay buffer in other frame: ")
  (display-buffer buffer display-buffer--other-frame-action t))

;;;; Switching to buffers

(defcustom switch-to-buffer-preserve-window-point t
  "If non-nil, `switch-to-buffer' returns to where the window last was in the buffer.
`already-displayed' means only if another window shows the buffer."
  :type '(choice boolean (const already-displayed))
  :group 'windows)

(defcustom switch-to-buffer-in-dedicated-window nil
  "What the command `switch-to-buffer' does in a strongly dedicated window.
nil refuses, `prompt' asks, `pop' uses another window, and t ends the dedication."
  :type '(choice boolean (const prompt) (const pop))
  :group 'windows)

(defcustom switch-to-buffer-obey-display-actions nil
  "If non-nil, `switch-to-buffer' follows `display-buffer-alist' and the like."
  :type 'boolean
  :group 'windows)

(defun window-normalize-buffer-to-switch-to (buffer-or-name)
  "Return the buffer BUFFER-OR-NAME, made if need be; for nil, `other-buffer'."
  (cond ((null buffer-or-name) (other-buffer))
        ((get-buffer buffer-or-name))
        (t (let ((buffer (get-buffer-create buffer-or-name)))
             (set-buffer-major-mode buffer)
             buffer))))

(defun pop-to-buffer (buffer-or-name &optional action norecord)
  "Show BUFFER-OR-NAME with `display-buffer' and ACTION, select it, and return it.
The buffer is made if need be.  NORECORD is as in `select-window'."
  (interactive (list (read-buffer "Pop to buffer: " (other-buffer)) (and current-prefix-arg t)))
  (let* ((buffer (window-normalize-buffer-to-switch-to buffer-or-name))
         (window (display-buffer buffer action)))
    (when window
      (select-window window norecord))
    (set-buffer buffer)))

(defun pop-to-buffer-same-window (buffer &optional norecord)
  "Select BUFFER in the selected window, unless the user's rules say otherwise.
NORECORD is as in `select-window'."
  (pop-to-buffer buffer display-buffer--same-window-action norecord))

(defun read-buffer-to-switch (prompt)
  "Read a buffer name with PROMPT, offering all but the current buffer."
  (let ((current (buffer-name)))
    (minibuffer-with-setup-hook
        (lambda ()
          (setq-local minibuffer-completion-table
                      (internal-complete-buffer-except current)))
      (read-buffer prompt (other-buffer (current-buffer)) (confirm-nonexistent-file-or-buffer)))))

(defun internal-complete-buffer-except (&optional buffer)
  "Return a completion table of the buffer names but BUFFER's, by default the current one."
  (let ((except (if (stringp buffer) buffer (buffer-name buffer))))
    (lambda (string predicate action)
      (internal-complete-buffer
       string
       (lambda (entry)
         (and (not (equal (if (consp entry) (car entry) entry) except))
              (or (null predicate) (funcall predicate entry))))
       action))))

(defun window--insist-on-selected-p ()
  "Decide whether the command `switch-to-buffer' must use the selected window."
  (cond ((or switch-to-buffer-obey-display-actions (window-minibuffer-p)) nil)
        ((not (eq (window-dedicated-p) t)) t)
        ((eq switch-to-buffer-in-dedicated-window 'pop) nil)
        ((if (eq switch-to-buffer-in-dedicated-window 'prompt)
             (y-or-n-p (format "Window is dedicated to %s; undedicate it?" (window-buffer)))
           switch-to-buffer-in-dedicated-window)
         (set-window-dedicated-p nil nil)
         t)
        (t (user-error "Cannot switch buffers in a dedicated window"))))

(defun window--switch-in-place (buffer show)
  "Call SHOW to show BUFFER, then go back to where the selected window last was in it."
  (let ((window (selected-window))
        (entry (and switch-to-buffer-preserve-window-point
                    (not (eq buffer (window-buffer)))
                    (or (eq switch-to-buffer-preserve-window-point t) (get-buffer-window buffer 0))
                    (assq buffer (window-prev-buffers)))))
    (funcall show)
    (when (and entry (eq window (selected-window)) (eq buffer (window-buffer)))
      (set-window-start nil (nth 1 entry) 'noforce)
      (set-window-point nil (nth 2 entry)))))

(defun switch-to-buffer (buffer-or-name &optional norecord force-same-window)
  "Show BUFFER-OR-NAME in the selected window, make it current, and return it.
The buffer is made if need be; nil means `other-buffer'.  NORECORD is as in
`select-window'.  If the window is a minibuffer's or strongly dedicated, use
another, or signal an error if FORCE-SAME-WINDOW."
  (interactive
   (let ((insist (window--insist-on-selected-p)))
     (list (read-buffer-to-switch "Switch to buffer: ") nil insist)))
  (let* ((buffer (window-normalize-buffer-to-switch-to buffer-or-name))
         (obstacle (cond ((eq buffer (window-buffer)) nil)
                         ((window-minibuffer-p) "minibuffer")
                         ((eq (window-dedicated-p) t) "a dedicated"))))
    (cond (switch-to-buffer-obey-display-actions
           (window--switch-in-place buffer
                                    (lambda () (pop-to-buffer-same-window buffer norecord))))
          ((and obstacle force-same-window)
           (user-error "Cannot switch buffers in %s window" obstacle))
          (obstacle (pop-to-buffer buffer nil norecord))
          ((not (eq buffer (window-buffer)))
           (window--switch-in-place buffer (lambda () (set-window-buffer nil buffer)))))
    (unless norecord
      (select-window (selected-window)))
    (set-buffer buffer)))

(defvar pop-up-windows)

(defun switch-to-buffer-other-window (buffer-or-name &optional norecord)
  "Select BUFFER-OR-NAME in another window, and return it.
NORECORD is as in `select-window'."
  (interactive (list (read-buffer-to-switch "Switch to buffer in other window: ")))
  (let ((pop-up-windows t))
    (pop-to-buffer buffer-or-name t norecord)))

(defun switch-to-buffer-other-frame (buffer-or-name &optional norecord)
  "Select BUFFER-OR-NAME on another frame, and return it.
NORECORD is as in `select-window'."
  (interactive (list (read-buffer-to-switch "Switch to buffer in other frame: ")))
  (pop-to-buffer buffer-or-name display-buffer--other-frame-action norecord))

(define-key ctl-x-map "b" #'switch-to-buffer)
(define-key ctl-x-4-map "b" #'switch-to-buffer-other-window)
(define-key ctl-x-4-map "\C-o" #'display-buffer)
(define-key ctl-x-5-map "b" #'switch-to-buffer-other-frame)
(define-key ctl-x-5-map "\C-o" #'display-buffer-other-frame)

(provide 'window-display)
;;; window-display.el ends here
