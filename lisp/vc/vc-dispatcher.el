;;; vc-dispatcher.el --- Running version control programs  -*- lexical-binding: t -*-

;;; Commentary:

;; Commands take their arguments as lists, and never go through a shell.

;;; Code:

(require 'vc-hooks)

(defvar vc-post-command-functions nil
  "Functions called with the program, the files and the arguments of each finished command.")

(defvar-local vc-parent-buffer nil "The buffer from which this one's command was given.")
(put 'vc-parent-buffer 'permanent-local t)

(defun vc-setup-buffer (buffer)
  "Make BUFFER, a buffer or a name, current and empty, with the directory of this one."
  (let ((parent (current-buffer)) (directory default-directory) (inhibit-read-only t))
    (set-buffer (get-buffer-create buffer))
    (unless (eq parent (current-buffer)) (setq vc-parent-buffer parent))
    (setq default-directory directory)
    (buffer-disable-undo)
    (delete-all-overlays)
    (erase-buffer)))

;;;###autoload
(defun vc-do-command (buffer okstatus command file-or-list &rest flags)
  "Run COMMAND with FLAGS and then FILE-OR-LIST, with its output in BUFFER.
BUFFER may be t for this one, or nil for *vc*.  A status above OKSTATUS, or 0,
is an error, unless that is t; if it is `async', return the process without waiting."
  (let ((arguments (append (remq nil flags) (mapcar (lambda (file)
                                                      (file-relative-name (expand-file-name file)))
                                                    (ensure-list file-or-list))))
        (inhibit-read-only t))
    (save-current-buffer
      (unless (memq buffer (list t (current-buffer))) (vc-setup-buffer (or buffer "*vc*")))
      (if (eq okstatus 'async)
          (make-process :name command :buffer (current-buffer) :command (cons command arguments)
                        :connection-type 'pipe :sentinel #'ignore :file-handler t)
        (let* ((start (point))
               (status (apply #'process-file command nil t nil arguments)))
          (unless (or (eq okstatus t) (and (integerp status) (<= status (or okstatus 0))))
            (error "Failed (status %s): %s: %s" status command
                   (string-trim (buffer-substring start (min (point) (+ start 500))))))
          (run-hook-with-args 'vc-post-command-functions command file-or-list flags)
          status)))))

(defun vc-exec-after (code &optional _success)
  "Run CODE, a function or a form, once this buffer's process has ended."
  (let ((buffer (current-buffer))
        (process (get-buffer-process (current-buffer)))
        (function (if (functionp code) code (lambda () (eval code t)))))
    (if (process-live-p process)
        (add-function :after (process-sentinel process)
                      (lambda (&rest _)
                        (when (and (buffer-live-p buffer) (not (process-live-p process)))
                          (with-current-buffer buffer (funcall function)))))
      (funcall function))))

(defmacro vc-run-delayed (&rest body)
  "Run BODY once this buffer's process has ended."
  (declare (indent 0))
  `(vc-exec-after (lambda () ,@body)))

(defun vc-buffer-sync (&optional not-urgent)
  "Offer to save this buffer if it is modified.  Unless NOT-URGENT, refusing is an error."
  (when (and buffer-file-name (buffer-modified-p))
    (cond ((y-or-n-p (format "Buffer %s modified; save it? " (buffer-name))) (save-buffer))
          ((not not-urgent) (user-error "Aborted")))))

(defun vc--buffers (files)
  "Return the buffers that visit FILES, or files in those that are directories."
  (seq-filter (lambda (buffer)
                (when-let* ((name (buffer-file-name buffer)))
                  (seq-some (lambda (file)
                              (string-prefix-p (file-name-as-directory (expand-file-name file))
                                               (file-name-as-directory name)))
                            files)))
              (buffer-list)))

(defun vc-resynch-buffer (file &rest _)
  "Bring the buffers of FILE, or of the files under it, up to date.  Unsaved edits are kept."
  (vc-file-clearprops file)
  (dolist (buffer (vc--buffers (list file)))
    (with-current-buffer buffer
      (when (and (not (buffer-modified-p)) (not (verify-visited-file-modtime))
                 (file-exists-p buffer-file-name))
        (revert-buffer t t t))
      (vc-refresh-state)))
  (when-let* ((listing (get-buffer "*vc-dir*")))
    (with-current-buffer listing (revert-buffer))))

(provide 'vc-dispatcher)
;;; vc-dispatcher.el ends here
