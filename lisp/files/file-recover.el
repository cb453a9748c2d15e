;;; file-recover.el --- Getting unsaved text back  -*- lexical-binding: t -*-

;;; Commentary:

;; From auto-save files, and from the recovery copy of a save that was cut short.

;;; Code:

(declare-function dired-get-filename "dired")

(defun file-recover--describe (file)
  "A line with the size, time and name of FILE."
  (let ((attributes (file-attributes file)))
    (if attributes
        (format "%12d  %s  %s\n" (file-attribute-size attributes)
                (format-time-string "%F %T" (file-attribute-modification-time attributes)) file)
      (format "%33s  %s\n" "(does not exist)" file))))

(defun file-recover--restore (file auto-save-file)
  "Visit FILE, and put the text of AUTO-SAVE-FILE in its buffer.  Return the buffer."
  (with-current-buffer (find-file-noselect file t)
    (revert-buffer-insert-file-contents--default-function auto-save-file t)
    (set-buffer-auto-saved)
    (after-find-file nil nil t)
    (current-buffer)))

;;;###autoload
(defun recover-file (file)
  "Visit FILE with the text of its auto-save file.  The file itself changes only if you save."
  (interactive "FRecover file: ")
  (setq file (expand-file-name file))
  (when (auto-save-file-name-p (file-name-nondirectory file))
    (user-error "%s is an auto-save file" (abbreviate-file-name file)))
  (let ((auto-saved (let ((buffer-file-name file)) (make-auto-save-file-name))))
    (unless (and (file-exists-p auto-saved) (not (file-newer-than-file-p file auto-saved)))
      (error "Auto-save file %s not current" (abbreviate-file-name auto-saved)))
    (unless (save-window-excursion
              (with-output-to-temp-buffer "*Directory*"
                (princ (mapconcat #'file-recover--describe (list file auto-saved))))
              (unwind-protect (yes-or-no-p (format "Recover auto save file %s? " auto-saved))
                (kill-buffer "*Directory*")))
      (user-error "Recover-file canceled"))
    (switch-to-buffer (file-recover--restore file auto-saved))))

;;;###autoload
(defun recover-this-file ()
  "Replace this buffer's text by that of its auto-save file."
  (interactive)
  (recover-file (or buffer-file-name (user-error "This buffer is not visiting a file"))))

;;;###autoload
(defun file-recover--offer-copy (may-ask)
  "Offer the text that an interrupted save of the visited file left.  Unless MAY-ASK, only tell."
  (let ((copy (file-recovery-copy buffer-file-name)))
    (if (not (and may-ask (not noninteractive)
                  (y-or-n-p (format "Saving %s was cut short; restore the text being saved? "
                                    (file-name-nondirectory buffer-file-name)))))
        (message "The text of an interrupted save is in %s" copy)
      (let ((inhibit-read-only t))
        (kill-local-variable 'buffer-file-coding-system)
        (erase-buffer)
        (set-buffer-multibyte t)
        (insert-file-contents copy)
        (set-buffer-modified-p t)
        (message "Restored; save the buffer to complete the file")))))

;;;; Whole sessions

(defun file-recover--session-entries (list-file)
  "The (FILE . AUTO-SAVE-FILE) pairs in LIST-FILE that have something to recover."
  (let ((lines (with-temp-buffer
                 (let ((coding-system-for-read 'utf-8-unix)) (insert-file-contents list-file))
                 (split-string (buffer-string) "\n")))
        entries)
    (while (cdr lines)
      (let ((file (pop lines)) (auto-saved (pop lines)))
        (when (and (file-regular-p auto-saved)
                   (or (equal file "") (not (file-newer-than-file-p file auto-saved))))
          (push (cons file auto-saved) entries))))
    (nreverse entries)))

;;;###autoload
(defun recover-session ()
  "List the sessions that ended with unsaved text, to choose one to recover."
  (interactive)
  (unless auto-save-list-file-prefix
    (error "You set `auto-save-list-file-prefix' to disable making session files"))
  (let* ((prefix (expand-file-name auto-save-list-file-prefix))
         (directory (file-name-directory prefix))
         (regexp (concat "\\`" (regexp-quote (file-name-nondirectory prefix)) "."))
         (sessions (and (file-directory-p directory) (directory-files directory nil regexp))))
    (unless sessions
      (error "No previous sessions to recover"))
    (dired (cons directory (sort sessions (lambda (a b)
                                            (file-newer-than-file-p (concat directory a)
                                                                    (concat directory b)))))
           "-lt")
    (use-local-map (define-keymap :parent (current-local-map) "C-c C-c" #'recover-session-finish))
    (message "Move to the session to recover, and type C-c C-c")))

(defun recover-session-finish ()
  "Offer to recover each file of the session on this line."
  (interactive)
  (let ((entries (file-recover--session-entries (dired-get-filename))))
    (if (not entries)
        (message "No files can be recovered from this session now")
      (map-y-or-n-p (lambda (entry)
                      (format "Recover %s? " (if (equal (car entry) "") (cdr entry) (car entry))))
                    (lambda (entry)
                      (switch-to-buffer (if (equal (car entry) "")
                                            (find-file-noselect (cdr entry))
                                          (file-recover--restore (car entry) (cdr entry)))))
                    entries '("file" "files" "recover")))))

(provide 'file-recover)
;;; file-recover.el ends here
