;;; autorevert.el --- Following files as they change on disk  -*- lexical-binding: t -*-

;;; Commentary:

;; A timer checks the buffers every few seconds, and a file notification checks one at once.
;; A buffer with unsaved changes is never reverted.

;;; Code:

(defgroup auto-revert nil "Following files as they change." :group 'files)

(defcustom auto-revert-interval 5
  "The seconds between checks.  It takes effect when a mode is next turned on."
  :type 'number)

(defcustom auto-revert-verbose t
  "Non-nil means that reverting a buffer shows a message."
  :type 'boolean)

(defcustom auto-revert-use-notify t
  "Non-nil means that files are watched, so that their changes show at once."
  :type 'boolean)

(defcustom auto-revert-avoid-polling nil
  "Non-nil means that the timer passes over buffers whose files are watched."
  :type 'boolean)

(defcustom auto-revert-remote-files nil
  "Non-nil means that files on other machines are followed too."
  :type 'boolean)

(defcustom auto-revert-mode-text " ARev" "The lighter of `auto-revert-mode'." :type 'string)
(defcustom auto-revert-tail-mode-text " Tail" "The lighter of `auto-revert-tail-mode'."
  :type 'string)
(defcustom global-auto-revert-mode-text "" "The lighter of `global-auto-revert-mode'."
  :type 'string)

(defcustom global-auto-revert-non-file-buffers nil
  "Non-nil means that `global-auto-revert-mode' covers buffers with a `buffer-stale-function' too."
  :type 'boolean)

(defcustom global-auto-revert-ignore-modes nil
  "The major modes that `global-auto-revert-mode' leaves alone."
  :type '(repeat symbol))

(defvar-local global-auto-revert-ignore-buffer nil
  "Non-nil, or a function that returns non-nil for it, exempts this buffer from the global mode.")

(defvar auto-revert-timer nil "The timer that checks the buffers.")

(defvar-local auto-revert-notify-watch-descriptor nil "The watch on this buffer's file, or nil.")
(defvar-local auto-revert-tail-pos nil "How many bytes of the file this buffer has read.")
(dolist (variable '(auto-revert-mode auto-revert-tail-mode auto-revert-tail-pos
                                     auto-revert-notify-watch-descriptor))
  (put variable 'permanent-local t))

;;;###autoload
(define-minor-mode auto-revert-mode
  "Read this buffer's file again whenever it changes on disk."
  :lighter auto-revert-mode-text
  (when auto-revert-mode (setq auto-revert-tail-mode nil))
  (auto-revert--mode-changed))

;;;###autoload
(define-minor-mode auto-revert-tail-mode
  "Add to this buffer whatever is added to the end of its file."
  :lighter auto-revert-tail-mode-text
  (when auto-revert-tail-mode
    (unless buffer-file-name
      (setq auto-revert-tail-mode nil)
      (error "This buffer is not visiting a file"))
    (when (auto-revert--stale-file-p) (revert-buffer t t t))
    (setq auto-revert-mode nil)
    (auto-revert--note-size)
    (add-hook 'after-save-hook #'auto-revert--note-size nil t)
    (add-hook 'after-revert-hook #'auto-revert--note-size nil t))
  (auto-revert--mode-changed))

;;;###autoload
(define-minor-mode global-auto-revert-mode
  "Read every buffer's file again whenever it changes on disk."
  :global t :lighter global-auto-revert-mode-text
  (auto-revert-set-timer)
  (unless global-auto-revert-mode
    (dolist (buffer (buffer-list))
      (with-current-buffer buffer (auto-revert--update-watch)))))

;;;###autoload
(defun turn-on-auto-revert-mode ()
  "Turn on `auto-revert-mode'."
  (auto-revert-mode 1))

;;;###autoload
(defun turn-on-auto-revert-tail-mode ()
  "Turn on `auto-revert-tail-mode'."
  (auto-revert-tail-mode 1))

(defun auto-revert--note-size ()
  "Record that this buffer holds all of its file."
  (setq auto-revert-tail-pos
        (or (file-attribute-size (file-attributes (file-truename buffer-file-name)))
            0)))

(defun auto-revert-active-p ()
  "Whether this buffer is being followed."
  (and (or auto-revert-mode auto-revert-tail-mode
           (and global-auto-revert-mode
                (or buffer-file-name (and global-auto-revert-non-file-buffers
                                          (local-variable-p 'buffer-stale-function)))
                (not (memq major-mode global-auto-revert-ignore-modes))
                (not (if (functionp global-auto-revert-ignore-buffer)
                         (funcall global-auto-revert-ignore-buffer (current-buffer))
                       global-auto-revert-ignore-buffer))))
       (or auto-revert-remote-files (not (file-remote-p default-directory)))))

(defun auto-revert-set-timer ()
  "Start the timer afresh if any buffer is being followed, and else stop it."
  (interactive)
  (when auto-revert-timer (cancel-timer auto-revert-timer))
  (setq auto-revert-timer
        (and (or global-auto-revert-mode
                 (seq-some (lambda (buffer) (with-current-buffer buffer (auto-revert-active-p)))
                           (buffer-list)))
             (run-with-timer auto-revert-interval auto-revert-interval #'auto-revert-buffers))))

(defun auto-revert--mode-changed ()
  "Start or stop following this buffer, as its modes now say."
  (auto-revert--update-watch)
  (auto-revert-set-timer))

(defun auto-revert-notify-rm-watch ()
  "Stop watching this buffer's file."
  (when auto-revert-notify-watch-descriptor
    (file-notify-rm-watch (prog1 auto-revert-notify-watch-descriptor
                            (setq auto-revert-notify-watch-descriptor nil)))))

(defun auto-revert--update-watch ()
  "Watch this buffer's file if it is being followed, and else stop."
  (let ((file (or buffer-file-name (and buffer-auto-revert-by-notification default-directory)))
        (buffer (current-buffer)))
    (cond ((not (and file auto-revert-use-notify (auto-revert-active-p)))
           (auto-revert-notify-rm-watch))
          ((and (not auto-revert-notify-watch-descriptor) (file-exists-p file))
           (add-hook 'kill-buffer-hook #'auto-revert-notify-rm-watch nil t)
           (add-hook 'after-set-visited-file-name-hook #'auto-revert-notify-rm-watch nil t)
           ;; Without a watch, the timer still does the job.
           (setq auto-revert-notify-watch-descriptor
                 (ignore-errors
                   (file-notify-add-watch (file-truename file) '(change attribute-change)
                                          (lambda (event)
                                            (auto-revert--notified buffer event)))))))))

(defun auto-revert--notified (buffer event)
  "Check BUFFER, whose watch has reported EVENT."
  (when (buffer-live-p buffer)
    (with-current-buffer buffer
      (if (eq (cadr event) 'stopped)
          (setq auto-revert-notify-watch-descriptor nil)
        (auto-revert-handler)))))

(defun auto-revert--stale-file-p ()
  "Whether this buffer is out of date and has nothing to lose."
  (and (not (and buffer-file-name (buffer-modified-p)))
       (funcall (or buffer-stale-function #'buffer-stale--default-function) t)))

(defun auto-revert-tail-handler (size)
  "Add the bytes that the file, which now has SIZE, has gained.  If it has shrunk, read it all."
  (let ((was-modified (buffer-modified-p))
        (file buffer-file-name)
        (inhibit-read-only t))
    (when (or (>= size auto-revert-tail-pos) (not was-modified))
      (run-hooks 'before-revert-hook)
      (let ((buffer-file-name nil)
            (coding-system-for-read buffer-file-coding-system)
            (has-shrunk (< size auto-revert-tail-pos)))
        (without-restriction
          (save-excursion
            (goto-char (point-max))
            (insert-file-contents file nil
                                  (and (not has-shrunk) auto-revert-tail-pos) size has-shrunk)))
        (restore-buffer-modified-p was-modified))
      (set-visited-file-modtime)
      (run-hooks 'after-revert-hook)
      (setq auto-revert-tail-pos size))))

(defun auto-revert-handler ()
  "Bring this buffer up to date if it needs it.  Point at the end of a file stays at the end."
  (let* ((size (and auto-revert-tail-mode (file-readable-p buffer-file-name)
                    (file-attribute-size (file-attributes (file-truename buffer-file-name)))))
         (stale (if auto-revert-tail-mode
                    (and size (/= size auto-revert-tail-pos))
                  (auto-revert--stale-file-p)))
         (was-at-end (and buffer-file-name (eobp)))
         (windows-at-end (and stale buffer-file-name
                              (seq-filter (lambda (window) (= (window-point window) (point-max)))
                                          (get-buffer-window-list nil nil t)))))
    (when stale
      (when (and auto-revert-verbose (not (eq stale 'fast)))
        (message "Reverting buffer `%s'" (buffer-name)))
      (if size (auto-revert-tail-handler size) (revert-buffer t t t))
      (when was-at-end (goto-char (point-max)))
      (dolist (window windows-at-end)
        (set-window-point window (point-max))))))

(defun auto-revert-buffers ()
  "Bring every buffer that is being followed up to date."
  (save-match-data
    (dolist (buffer (buffer-list))
      (when (buffer-live-p buffer)
        (with-current-buffer buffer
          (when (and (auto-revert-active-p)
                     (not (and auto-revert-avoid-polling auto-revert-notify-watch-descriptor)))
            (auto-revert--update-watch)
            (with-demoted-errors "Auto-revert error: %S"
              (auto-revert-handler))))))))

(provide 'autorevert)
;;; autorevert.el ends here
