;;; ert-x.el --- Fixtures for tests  -*- lexical-binding: t -*-

;;; Commentary:

;; Temporary buffers and files, simulated input, captured messages and expected strings.

;;; Code:

(require 'ert)

(cl-defmacro ert-with-test-buffer ((&key name) &body body)
  "Evaluate BODY in a new buffer named after the test and NAME; keep it if BODY fails."
  (declare (indent 1))
  `(ert--call-with-test-buffer ,name (lambda () ,@body)))

(defun ert--call-with-test-buffer (name function)
  "Call FUNCTION in a new buffer named after the test and NAME; kill it if that returns."
  (let ((buffer (generate-new-buffer
                 (format "*Test buffer (%s)%s*" (if (ert-running-test)
                                                    (ert-test-name (ert-running-test))
                                                  "<anonymous test>")
                         (if name (format ": %s" name) "")))))
    (prog1 (with-current-buffer buffer (funcall function)) (kill-buffer buffer))))

(defmacro ert-with-buffer-selected (buffer-or-name &rest body)
  "Evaluate BODY with BUFFER-OR-NAME, by default the current buffer, in the selected window."
  (declare (indent 1))
  `(save-window-excursion
     (with-current-buffer (or ,buffer-or-name (current-buffer))
       (set-window-buffer nil (current-buffer))
       ,@body)))

(defun ert-call-with-buffer-renamed (buffer-name thunk)
  "Call THUNK while the buffer BUFFER-NAME, if there is one, has another name."
  (let ((original (get-buffer buffer-name)))
    (when original (with-current-buffer original (rename-buffer (format "%s orig" buffer-name) t)))
    (unwind-protect (funcall thunk)
      (when (get-buffer buffer-name) (kill-buffer buffer-name))
      (when (buffer-live-p original) (with-current-buffer original (rename-buffer buffer-name))))))

(cl-defmacro ert-with-buffer-renamed ((buffer-name-form) &body body)
  "Evaluate BODY while the buffer named by BUFFER-NAME-FORM has another name."
  (declare (indent 1))
  `(ert-call-with-buffer-renamed ,buffer-name-form (lambda () ,@body)))

(defun ert-simulate-command (command)
  "Call COMMAND, a list of a command and its arguments, as the command loop would."
  (setq deactivate-mark nil
        this-original-command (car command)
        this-command (or (command-remapping this-original-command) this-original-command))
  (run-hooks 'pre-command-hook)
  (prog1 (apply (car command) (cdr command))
    (run-hooks 'post-command-hook)
    (setq real-last-command (car command) last-repeatable-command real-last-command
          last-command this-command)
    (when (and deactivate-mark transient-mark-mode) (deactivate-mark))))

(defmacro ert-simulate-keys (keys &rest body)
  "Evaluate BODY with the key sequence KEYS as the pending input."
  (declare (indent 1))
  ;; The quits end any prompt that is still waiting, and a macro makes batch mode read keys.
  `(let ((unread-command-events (append ,keys '(?\C-g ?\C-g ?\C-g)))
         (executing-kbd-macro t)) ,@body))

(defun ert-run-idle-timers ()
  "Run every idle timer now."
  (mapc #'timer-event-handler (copy-sequence timer-idle-list)))

(defun ert-filter-string (s &rest regexps)
  "Return S without the matches of REGEXPS; each may be (REGEXP GROUP) to drop just that."
  (dolist (spec (mapcar #'ensure-list regexps) s)
    (setq s (replace-regexp-in-string (car spec) "" s t t (cadr spec)))))

(defun ert-propertized-string (&rest args)
  "Join the strings among ARGS, giving each the plist that last came before it."
  (let (plist)
    (mapconcat (lambda (arg)
                 (if (stringp arg) (apply #'propertize arg plist) (setq plist arg) "")) args)))

(defun ert-buffer-string-reindented (&optional buffer)
  "Return the text of BUFFER as its major mode would indent it."
  (with-current-buffer (or buffer (current-buffer))
    (let ((mode major-mode) (text (buffer-string)))
      (with-temp-buffer
        (insert text)
        (funcall mode)
        (indent-region (point-min) (point-max))
        (buffer-string)))))

(defmacro ert-with-message-capture (var &rest body)
  "Evaluate BODY with VAR bound to a string that collects what `message' shows."
  (declare (indent 1))
  (let ((collect (make-symbol "collect")))
    `(let* ((,var "")
            (,collect (lambda (format &rest args)
                        (unless (member format '(nil ""))
                          (setq ,var (concat ,var (apply #'format-message format args) "\n"))))))
       (advice-add 'message :before ,collect)
       (unwind-protect (progn ,@body) (advice-remove 'message ,collect)))))

(defmacro ert-resource-directory ()
  "Return the directory of resources for the file being loaded: NAME-resources/ beside it."
  `(concat (replace-regexp-in-string "\\(-tests?\\)?\\.el\\'" ""
                                     ,(or (macroexp-file-name) 'buffer-file-name))
           "-resources/"))

(defmacro ert-resource-file (file)
  "Return the full name of FILE in `ert-resource-directory'."
  `(expand-file-name ,file (ert-resource-directory)))

(defmacro ert-with-temp-file (name &rest body)
  "Evaluate BODY with NAME bound to a new file, which is deleted afterwards.
BODY may start with `:prefix', `:suffix', `:text', `:directory', `:coding', and
`:buffer VARIABLE' for a buffer that visits the file."
  (declare (indent 1))
  (let ((file (make-symbol "file")) options)
    (while (keywordp (car body)) (setq options (plist-put options (pop body) (pop body))))
    (cl-destructuring-bind (&key (prefix "emacs-test-") suffix text directory coding
                                 buffer) options
      `(let* ((,file
               (let ((coding-system-for-write ,coding))
                 (make-temp-file ,prefix ,directory ,suffix ,text)))
              (,name (if ,directory (file-name-as-directory ,file) ,file))
              ,@(and buffer `((,buffer (find-file-literally ,file)))))
         (unwind-protect (progn ,@body)
           ,@(and buffer `((when (buffer-live-p ,buffer)
                             (with-current-buffer ,buffer
                               (set-buffer-modified-p nil) (kill-buffer)))))
           (if (file-directory-p ,file) (delete-directory ,file t) (delete-file ,file)))))))

(defmacro ert-with-temp-directory (name &rest body)
  "Like `ert-with-temp-file' with NAME and BODY, for a new directory."
  (declare (indent 1))
  `(ert-with-temp-file ,name :directory t ,@body))

(provide 'ert-x)
;;; ert-x.el ends here
