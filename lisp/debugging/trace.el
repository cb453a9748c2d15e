;;; trace.el --- Logging the calls of functions  -*- lexical-binding: t -*-

;;; Code:

;;;###autoload
(defcustom trace-buffer "*trace-output*"
  "The buffer that traces go to by default."
  :type 'string :group 'lisp)

(defvar inhibit-trace nil
  "Non-nil means log nothing.")

(defvar trace-level 0
  "How many traced calls are in progress.")

(defvar trace--functions nil
  "The functions being traced.")

(defun trace--log (buffer background text)
  "Add TEXT to BUFFER, and show that unless BACKGROUND."
  (let ((inhibit-trace t) (deactivate-mark nil))
    (with-current-buffer (get-buffer-create buffer)
      (goto-char (point-max))
      (insert text)
      (when-let* ((window (and (not background) (display-buffer (current-buffer)))))
        (set-window-point window (point))))))

(defun trace--line (context format &rest args)
  "Return a line of the trace made of FORMAT and ARGS, and the result of CONTEXT."
  (let ((print-circle t) (print-escape-newlines t) (inhibit-trace t))
    (format "%s%d %s%s\n" (apply #'concat (make-list (1- trace-level) "| ")) trace-level
            (apply #'format format args) (if context (funcall context) ""))))

(defun trace--start (function buffer background context)
  "Trace FUNCTION into BUFFER, perhaps in the BACKGROUND, with CONTEXT."
  (add-to-list 'trace--functions function)
  (advice-add
   function :around
   (lambda (original &rest args)
     (if inhibit-trace
         (apply original args)
       (let ((trace-level (1+ trace-level)) (result '!non-local\ exit!))
         (trace--log (or buffer trace-buffer) background
                     (concat (and (= trace-level 1) (concat (make-string 70 ?=) "\n"))
                             (trace--line context "-> %S" (cons function args))))
         (unwind-protect (setq result (apply original args))
           (trace--log (or buffer trace-buffer) t
                       (trace--line context "<- %s: %S" function result))))))
   '((name . trace-function) (depth . -100))))

;;;###autoload
(defun trace-function-foreground (function &optional buffer context)
  "Log each call of FUNCTION and its value in BUFFER, and show that buffer.
CONTEXT is a function whose result is added to each line."
  (interactive "aTrace function: ")
  (trace--start function buffer nil context))

;;;###autoload (defalias 'trace-function #'trace-function-foreground)

;;;###autoload
(defun trace-function-background (function &optional buffer context)
  "Like `trace-function' for FUNCTION, BUFFER and CONTEXT, but show nothing."
  (interactive "aTrace function in background: ")
  (trace--start function buffer t context))

;;;###autoload
(defun trace-values (&rest values)
  "Log VALUES in `trace-buffer'."
  (let ((trace-level (1+ trace-level)))
    (trace--log trace-buffer t (trace--line nil "-> %S" (cons 'trace-values values)))))

(defun trace-is-traced (function)
  "Return non-nil if FUNCTION is being traced."
  (advice-member-p 'trace-function function))

(defun untrace-function (function)
  "Stop tracing FUNCTION."
  (interactive (list (intern (completing-read "Untrace function: " trace--functions nil t))))
  (setq trace--functions (remq function trace--functions))
  (advice-remove function 'trace-function))

(defun untrace-all ()
  "Stop tracing every function."
  (interactive)
  (mapc #'untrace-function trace--functions)
  nil)

(provide 'trace)
;;; trace.el ends here
