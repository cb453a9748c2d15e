;;; window-temporary.el --- Temporary displays  -*- lexical-binding: t -*-

;;; Commentary:

;; Showing output that the user reads and then dismisses.

;;; Code:

(defvar temp-buffer-show-function nil
  "If non-nil, a function that `with-output-to-temp-buffer' calls to show its buffer.")

(defvar temp-buffer-setup-hook nil
  "Hook that `with-output-to-temp-buffer' runs in its buffer before the body.")

(defvar temp-buffer-show-hook nil
  "Hook that `with-output-to-temp-buffer' runs in the window that shows its buffer.")

(defvar temp-buffer-window-setup-hook nil
  "Hook that `with-temp-buffer-window' runs in its buffer before the body.")

(defvar temp-buffer-window-show-hook nil
  "Hook that `with-temp-buffer-window' runs in the window that shows its buffer.")

(defvar temp-buffer-resize-mode)

(defun window--prepare-temporary (buffer-or-name hook)
  "Empty the buffer BUFFER-OR-NAME, made if need be, run HOOK in it, and return it."
  (let ((directory default-directory))
    (with-current-buffer (get-buffer-create buffer-or-name)
      (kill-all-local-variables)
      (delete-all-overlays)
      (setq default-directory directory
            buffer-read-only nil
            buffer-file-name nil
            buffer-undo-list t)
      (let ((inhibit-read-only t)
            (inhibit-modification-hooks t))
        (erase-buffer)
        (run-hooks hook))
      (current-buffer))))

(defun window--rewind-temporary (buffer)
  "Make BUFFER ready to be read from its beginning."
  (with-current-buffer buffer
    (set-buffer-modified-p nil)
    (widen)
    (goto-char (point-min))))

(defun window--show-temporary (buffer action hook)
  "Show BUFFER from its beginning with ACTION, run HOOK there, and return the window."
  (when-let* ((window (let ((window-combination-limit
                             (or (eq window-combination-limit 'temp-buffer)
                                 (and (eq window-combination-limit 'temp-buffer-resize)
                                      (bound-and-true-p temp-buffer-resize-mode))
                                 window-combination-limit)))
                        (display-buffer buffer action))))
    (setq minibuffer-scroll-window window)
    (set-window-hscroll window 0)
    (with-selected-window window
      (goto-char (point-min))
      (set-window-start window (point-min) 'noforce)
      (run-hooks hook)
      (when (bound-and-true-p temp-buffer-resize-mode)
        (resize-temp-buffer-window window)))
    window))

(defun internal-temp-output-buffer-show (buffer)
  "Show BUFFER as `with-output-to-temp-buffer' does."
  (window--rewind-temporary buffer)
  (if temp-buffer-show-function
      (funcall temp-buffer-show-function buffer)
    (window--show-temporary buffer nil 'temp-buffer-show-hook))
  nil)

(defmacro with-output-to-temp-buffer (bufname &rest body)
  "Run BODY with `standard-output' going to the emptied buffer BUFNAME, then show that.
The buffer is not made current.  Return the value of BODY.  See
`temp-buffer-setup-hook', `temp-buffer-show-hook' and `temp-buffer-show-function'."
  (declare (indent 1) (debug t))
  (let ((buffer (make-symbol "buffer")))
    `(let* ((,buffer (window--prepare-temporary ,bufname 'temp-buffer-setup-hook))
            (standard-output ,buffer))
       (prog1 (progn ,@body)
         (internal-temp-output-buffer-show ,buffer)))))

(defun temp-buffer-window-setup (buffer-or-name)
  "Empty BUFFER-OR-NAME for `with-temp-buffer-window', and return the buffer."
  (window--prepare-temporary buffer-or-name 'temp-buffer-window-setup-hook))

(defun temp-buffer-window-show (buffer &optional action)
  "Make BUFFER read-only and show it with `display-buffer' and ACTION.  Return the window."
  (window--rewind-temporary buffer)
  (with-current-buffer buffer
    (setq buffer-read-only t)
    (window--show-temporary buffer action 'temp-buffer-window-show-hook)))

(defun window--call-with-temporary (buffer-or-name action quit-function body)
  "Do the work of `with-temp-buffer-window' for the function BODY.
BUFFER-OR-NAME, ACTION and QUIT-FUNCTION are that macro's arguments."
  (let* ((buffer (temp-buffer-window-setup buffer-or-name))
         (value (let ((standard-output buffer)) (funcall body)))
         (window (temp-buffer-window-show buffer action)))
    (if (functionp quit-function) (funcall quit-function window value) value)))

(defmacro with-temp-buffer-window (buffer-or-name action quit-function &rest body)
  "Run BODY with `standard-output' going to the emptied BUFFER-OR-NAME, then show that.
ACTION is for `display-buffer'.  Return the value of BODY; or if QUIT-FUNCTION
is non-nil, what it returns when called with the window and that value."
  (declare (indent 3) (debug t))
  `(window--call-with-temporary ,buffer-or-name ,action ,quit-function (lambda () ,@body)))

(defmacro with-current-buffer-window (buffer-or-name action quit-function &rest body)
  "Like `with-temp-buffer-window', but BODY runs with BUFFER-OR-NAME current.
ACTION and QUIT-FUNCTION are as there."
  (declare (indent 3) (debug t))
  `(with-temp-buffer-window ,buffer-or-name ,action ,quit-function
     (with-current-buffer standard-output ,@body)))

(defmacro with-displayed-buffer-window (buffer-or-name action quit-function &rest body)
  "Like `with-current-buffer-window', but BODY runs once BUFFER-OR-NAME is in its window.
ACTION and QUIT-FUNCTION are as there."
  (declare (indent 3) (debug t))
  `(window--call-when-displayed ,buffer-or-name ,action ,quit-function (lambda () ,@body)))

(defun window--call-when-displayed (buffer-or-name action quit-function body)
  "Do the work of `with-displayed-buffer-window' for the function BODY.
BUFFER-OR-NAME, ACTION and QUIT-FUNCTION are that macro's arguments."
  (let* ((buffer (temp-buffer-window-setup buffer-or-name))
         (value nil)
         (fill (lambda (_window)
                 (with-current-buffer buffer
                   (setq value (let ((standard-output buffer)) (funcall body))))))
         (window (temp-buffer-window-show
                  buffer `(,(car action) (body-function . ,fill) ,@(cdr action)))))
    (if (functionp quit-function) (funcall quit-function window value) value)))

(defun momentary-string-display (string pos &optional exit-char message)
  "Show STRING at POS until the next input event, without changing the buffer.
That event is then read as usual, unless it is EXIT-CHAR, by default a space.
MESSAGE, which may name that key with %s, goes in the echo area meanwhile."
  (let ((overlay (make-overlay pos pos))
        (exit (or exit-char ?\s)))
    (unwind-protect
        (progn
          (overlay-put overlay 'after-string string)
          (message (or message "Type %s to continue editing.") (single-key-description exit))
          (let ((event (read-key)))
            (unless (eq event (if (consp exit) (event-convert-list exit) exit))
              (push event unread-command-events))))
      (delete-overlay overlay))))

(provide 'window-temporary)
;;; window-temporary.el ends here
