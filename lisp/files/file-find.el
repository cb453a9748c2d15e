;;; file-find.el --- Commands that visit and insert files  -*- lexical-binding: t -*-

;;; Commentary:

;; `find-file' and its kin.

;;; Code:

(defcustom confirm-nonexistent-file-or-buffer 'after-completion
  "Whether to confirm the name of a file or buffer that does not exist.
`after-completion' asks only just after a completion command."
  :type '(choice (const after-completion) boolean) :group 'find-file)

(defvar dired-buffers)

(defvar file-name-at-point-functions nil
  "Functions that guess a file name from the text at point, as a default for prompts.")

(defun confirm-nonexistent-file-or-buffer ()
  "The REQUIRE-MATCH argument that the option of this name stands for."
  (cond ((eq confirm-nonexistent-file-or-buffer 'after-completion) 'confirm-after-completion)
        (confirm-nonexistent-file-or-buffer 'confirm)))

(defun find-file-read-args (prompt mustmatch)
  "Read the arguments of a command like `find-file', with PROMPT and MUSTMATCH."
  (list (read-file-name prompt nil default-directory mustmatch) t))

(defun file-find--read (prompt)
  "Read the arguments of a command like `find-file', with PROMPT."
  (find-file-read-args prompt (confirm-nonexistent-file-or-buffer)))

(defun file-find--show (filename wildcards show)
  "Visit FILENAME, which may have WILDCARDS, and call SHOW with its buffer.
Return that buffer, or the list of them."
  (let ((found (find-file-noselect filename nil nil wildcards)))
    (if (not (listp found))
        (funcall show found)
      (let ((last-first (reverse found)))
        (funcall show (car last-first))
        (mapc #'switch-to-buffer (cdr last-first))
        found))))

(defun find-file (filename &optional wildcards)
  "Edit the file FILENAME in the selected window.
With WILDCARDS, as when called interactively, visit every file that matches it."
  (interactive (file-find--read "Find file: "))
  (file-find--show filename wildcards #'pop-to-buffer-same-window))

(defun find-file-other-window (filename &optional wildcards)
  "Edit FILENAME in another window.  WILDCARDS is as in `find-file'."
  (interactive (file-find--read "Find file in other window: "))
  (file-find--show filename wildcards #'switch-to-buffer-other-window))

(defun find-file-other-frame (filename &optional wildcards)
  "Edit FILENAME in another frame.  WILDCARDS is as in `find-file'."
  (interactive (file-find--read "Find file in other frame: "))
  (file-find--show filename wildcards #'switch-to-buffer-other-frame))

(defun find-file-existing (filename)
  "Edit FILENAME, which must exist."
  (interactive (list (car (find-file-read-args "Find existing file: " t))))
  (unless (file-exists-p filename)
    (error "%s does not exist" filename))
  (find-file filename)
  (current-buffer))

(defun file-find--read-only (find filename wildcards)
  "Call FIND with FILENAME and WILDCARDS, and make the buffers that it visits read-only."
  (unless (or (file-exists-p filename) (and wildcards (file-search--wildcard-p filename)))
    (error "%s does not exist" filename))
  (let ((found (funcall find filename wildcards)))
    (dolist (buffer (ensure-list found) found)
      (with-current-buffer buffer (read-only-mode 1)))))

(defun find-file-read-only (filename &optional wildcards)
  "Show FILENAME in a read-only buffer.  WILDCARDS is as in `find-file'."
  (interactive (file-find--read "Find file read-only: "))
  (file-find--read-only #'find-file filename wildcards))

(defun find-file-read-only-other-window (filename &optional wildcards)
  "Show FILENAME read-only in another window.  WILDCARDS is as in `find-file'."
  (interactive (file-find--read "Find file read-only other window: "))
  (file-find--read-only #'find-file-other-window filename wildcards))

(defun find-file-read-only-other-frame (filename &optional wildcards)
  "Show FILENAME read-only in another frame.  WILDCARDS is as in `find-file'."
  (interactive (file-find--read "Find file read-only other frame: "))
  (file-find--read-only #'find-file-other-frame filename wildcards))

(defun find-file-literally (filename)
  "Edit the bytes of FILENAME, with no decoding, uncompressing, major mode or hooks."
  (interactive (list (car (file-find--read "Find file literally: "))))
  (switch-to-buffer (find-file-noselect filename nil t)))

(defun file-find--read-alternate ()
  "Read the arguments of `find-alternate-file', starting from the name of the visited file."
  (let ((file buffer-file-name))
    (list (read-file-name "Find alternate file: " (and file (file-name-directory file)) nil
                          (confirm-nonexistent-file-or-buffer)
                          (and file (file-name-nondirectory file)))
          t)))

(defun find-alternate-file (filename &optional wildcards)
  "Edit FILENAME in place of the current buffer, which is killed.
WILDCARDS is as in `find-file'."
  (interactive (file-find--read-alternate))
  (unless (and (run-hook-with-args-until-failure 'kill-buffer-query-functions)
               (or (not (and buffer-file-name (buffer-modified-p)))
                   (yes-or-no-p (format-message "Kill and replace buffer `%s' without saving it? "
                                                (buffer-name)))))
    (user-error "Aborted"))
  (run-hooks 'kill-buffer-hook)
  (let ((old (current-buffer))
        (name (buffer-name))
        (identity (list buffer-file-name buffer-file-truename buffer-file-number))
        found)
    ;; The old buffer steps aside, so that its own file can be visited afresh.
    (unlock-buffer)
    (rename-buffer " *replaced*" t)
    (setq buffer-file-name nil buffer-file-truename nil buffer-file-number nil)
    (unwind-protect
        (setq found (let ((dired-buffers nil)) (find-file filename wildcards)))
      (with-current-buffer old
        (if (and found (not (eq found old)))
            (let ((kill-buffer-query-functions nil) (kill-buffer-hook nil))
              (kill-buffer old))
          (setq buffer-file-name (nth 0 identity)
                buffer-file-truename (nth 1 identity)
                buffer-file-number (nth 2 identity))
          (lock-buffer)
          (rename-buffer name t))))))

(defun find-alternate-file-other-window (filename &optional wildcards)
  "Edit FILENAME in place of the buffer in the next window.  WILDCARDS is as in `find-file'."
  (interactive (with-selected-window (next-window) (file-find--read-alternate)))
  (if (one-window-p)
      (find-file-other-window filename wildcards)
    (with-selected-window (next-window)
      (find-alternate-file filename wildcards))))

(defun insert-file-1 (filename insert-func)
  "Insert FILENAME after point by calling INSERT-FUNC, and set the mark after it."
  (when (file-directory-p filename)
    (signal 'file-error (list "Opening input file" "Is a directory" filename)))
  (abort-if-file-too-large (file-attribute-size (file-attributes filename)) "insert" filename)
  (let ((visitor (find-buffer-visiting filename #'buffer-modified-p)))
    (push-mark (+ (point) (cadr (funcall insert-func filename))))
    (when visitor
      (message "File %s already visited and modified in buffer %s" filename
               (buffer-name visitor)))))

(defun insert-file (filename)
  "Insert the text of FILENAME after point, and set the mark after it."
  (declare (interactive-only insert-file-contents))
  (interactive "*fInsert file: ")
  (insert-file-1 filename #'insert-file-contents))

(defun insert-file-literally (filename)
  "Insert the bytes of FILENAME after point, and set the mark after them."
  (declare (interactive-only insert-file-contents-literally))
  (interactive "*fInsert file literally: ")
  (insert-file-1 filename #'insert-file-contents-literally))

(define-key ctl-x-map "\C-f" #'find-file)
(define-key ctl-x-map "\C-r" #'find-file-read-only)
(define-key ctl-x-map "\C-v" #'find-alternate-file)
(define-key ctl-x-map "i" #'insert-file)
(define-key ctl-x-4-map "f" #'find-file-other-window)
(define-key ctl-x-4-map "\C-f" #'find-file-other-window)
(define-key ctl-x-4-map "r" #'find-file-read-only-other-window)
(define-key ctl-x-5-map "f" #'find-file-other-frame)
(define-key ctl-x-5-map "\C-f" #'find-file-other-frame)
(define-key ctl-x-5-map "r" #'find-file-read-only-other-frame)

(provide 'file-find)
;;; file-find.el ends here
