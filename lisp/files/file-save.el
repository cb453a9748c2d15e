;;; file-save.el --- Saving a buffer in its file  -*- lexical-binding: t -*-

;;; Commentary:

;; The questions and hooks around a save.  `write-region' makes the save itself crash-safe.

;;; Code:

(defcustom before-save-hook nil
  "Hook run before a buffer is saved.  An error in it does not stop the save."
  :type 'hook :group 'files)

(defcustom after-save-hook nil
  "Hook run after a buffer is saved."
  :type 'hook :group 'files)

(defvar write-file-functions nil
  "Functions called to save a buffer; the first to return non-nil has written the file.
The local value belongs to the file: it survives a change of major mode.")
(put 'write-file-functions 'permanent-local t)
(define-obsolete-variable-alias 'write-file-hooks 'write-file-functions "22.1")

(define-obsolete-variable-alias 'write-contents-hooks 'write-contents-functions "22.1")

(defvar-local write-contents-functions nil
  "Like `write-file-functions', and called before them, but belonging to the major mode.
A buffer that has these can be saved without visiting a file.")

(defvar after-set-visited-file-name-hook nil "Hook run at the end of `set-visited-file-name'.")

(defcustom require-final-newline nil
  "Whether a file gets a newline at its end if it has none.
t adds one on saving, `visit' on visiting, `visit-save' on both; any other non-nil value asks."
  :type '(choice boolean (const visit) (const visit-save) (other ask))
  :safe #'symbolp :group 'editing-basics)

(defcustom mode-require-final-newline t
  "What major modes for files that should end in a newline set `require-final-newline' to."
  :type '(choice boolean (const visit) (const visit-save) (other ask)) :group 'editing-basics)

(defcustom save-silently nil
  "Non-nil means that saving shows no message."
  :type 'boolean :group 'files)

(defcustom file-precious-flag nil
  "Has no effect: every save leaves the old or the new text whole."
  :type 'boolean :group 'backup)

(defcustom break-hardlink-on-save nil
  "Non-nil means that saving a file with several names changes it under the visited name only."
  :type 'boolean :group 'files)

(defcustom change-major-mode-with-file-name t
  "Non-nil means that a new visited file name can choose a new major mode."
  :type 'boolean :group 'editing-basics)

(defvar-local save-buffer-coding-system nil
  "If non-nil, the coding system to save in, whatever `buffer-file-coding-system' says.")
(put 'save-buffer-coding-system 'permanent-local t)

(defun file-save--lacks-final-newline-p ()
  "Whether this buffer's last line has text and no newline."
  (not (memq (char-before (point-max)) (if (eq selective-display t) '(nil ?\n ?\r) '(nil ?\n)))))

(defun file-save--add-final-newline ()
  "End this buffer's last line, if it is not ended."
  (when (file-save--lacks-final-newline-p)
    (save-excursion
      (goto-char (point-max))
      (insert ?\n))))

(defun file-save--ensure-directory ()
  "Offer to create the directory of the visited file if it is missing."
  (let ((directory (file-name-directory buffer-file-name)))
    (unless (file-exists-p directory)
      (unless (y-or-n-p (format-message "Directory `%s' does not exist; create? " directory))
        (error "Canceled"))
      (make-directory directory t))))

(defun file-save--write ()
  "Write this buffer to its file."
  (let ((coding-system-for-write (or coding-system-for-write save-buffer-coding-system))
        (inhibit-message (or inhibit-message save-silently))
        (modes (file-modes buffer-file-name)))
    (if (and break-hardlink-on-save (> (or (file-nlinks buffer-file-name) 0) 1))
        (let ((fresh (make-temp-file (expand-file-name ".#saving-" default-directory))))
          (unwind-protect
              (progn (set-file-modes fresh modes)
                     (write-region nil nil fresh nil buffer-file-name buffer-file-truename)
                     (rename-file fresh buffer-file-name t)
                     (setq fresh nil))
            (when fresh
              (delete-file fresh)
              (set-buffer-modified-p t))))
      (write-region nil nil buffer-file-name nil t buffer-file-truename))))

(defun file-save--write-protected ()
  "Write this buffer to its write-protected file, by lifting the protection for the moment."
  (let ((modes (file-modes buffer-file-name)))
    (set-file-modes buffer-file-name (logior modes #o200))
    (unwind-protect (file-save--write)
      (set-file-modes buffer-file-name modes))))

(defun basic-save-buffer-2 ()
  "Back up the visited file if that is due, and write this buffer to it."
  (let ((is-protected (and (file-exists-p buffer-file-name)
                           (not (file-writable-p buffer-file-name)))))
    (when (and is-protected
               (not (yes-or-no-p (format "File %s is write-protected; try to save anyway? "
                                         (file-name-nondirectory buffer-file-name)))))
      (error "Attempt to save to a file that you aren't allowed to write"))
    (backup-buffer)
    (if (and is-protected (file-ownership-preserved-p (file-truename buffer-file-name)))
        (file-save--write-protected)
      (file-save--write))
    nil))

(defun basic-save-buffer-1 ()
  "Write this buffer to its file, and remember the coding system that was used."
  (basic-save-buffer-2)
  (if save-buffer-coding-system
      (setq save-buffer-coding-system last-coding-system-used)
    (setq buffer-file-coding-system last-coding-system-used))
  (when (car buffer-file-coding-system-explicit)
    (setcar buffer-file-coding-system-explicit last-coding-system-used))
  (let ((copy (file-recovery-copy buffer-file-name)))
    (when copy (delete-file copy))))

(defun file-save--ask-for-file ()
  "Ask which file to save this buffer in, and visit it."
  (let ((file (expand-file-name
               (read-file-name "File to save in: " nil (expand-file-name (buffer-name))))))
    (when (file-directory-p file)
      (error "%s is a directory" file))
    (file-save--confirm-overwrite file)
    (set-visited-file-name file)))

(defun file-save--confirm-overwrite (file)
  "Signal unless FILE does not exist or the user agrees to overwrite it."
  (when (and (file-exists-p file)
             (not (y-or-n-p (format-message "File `%s' exists; overwrite? " file))))
    (user-error "Canceled")))

(defun file-save--save ()
  "Save this widened buffer, with the hooks that come before the writing."
  (when (and (not (memq require-final-newline '(nil visit)))
             (not find-file-literally) (not buffer-read-only)
             (file-save--lacks-final-newline-p)
             (or (memq require-final-newline '(t visit-save))
                 (y-or-n-p (format "Buffer %s does not end in newline.  Add one? "
                                   (buffer-name)))))
    (file-save--add-final-newline))
  (with-demoted-errors "Before-save hook error: %S"
    (run-hooks 'before-save-hook))
  (unless (run-hook-with-args-until-success 'write-contents-functions)
    (unless buffer-file-name (file-save--ask-for-file))
    (unless (run-hook-with-args-until-success 'write-file-functions)
      (file-save--ensure-directory)
      (basic-save-buffer-1)))
  (when buffer-file-name
    (setq buffer-file-number (file-visit--number buffer-file-name)))
  (delete-auto-save-file-if-necessary t))

(defun basic-save-buffer (&optional called-interactively)
  "Save this buffer if it is modified, or if its file is gone.
If there is nothing to do and CALLED-INTERACTIVELY, say so."
  (interactive '(t))
  (with-current-buffer (or (buffer-base-buffer) (current-buffer))
    (cond ((or (buffer-modified-p) (and buffer-file-name (not (file-exists-p buffer-file-name))))
           (unless (or buffer-file-name write-contents-functions)
             (file-save--ask-for-file))
           (unless (or (verify-visited-file-modtime)
                       (not (file-exists-p buffer-file-name))
                       (yes-or-no-p (format "%s has changed since visited or saved.  Save anyway? "
                                            (file-name-nondirectory buffer-file-name))))
             (user-error "Save not confirmed"))
           (save-restriction
             (widen)
             (save-excursion (file-save--save)))
           (run-hooks 'after-save-hook))
          ((and called-interactively (not noninteractive) (not save-silently))
           (message "(No changes need to be saved)")))))

(defun save-buffer (&optional arg)
  "Save this buffer in its file, if it is modified.  The first save backs up the old text.
The prefix argument ARG changes that: with \\[universal-argument], the next save
backs up this text; with two, this save backs up the old text; with three, both;
with 0, there is no backup."
  (interactive "p")
  (let ((was-modified (buffer-modified-p))
        (make-backup-files (or (memq arg '(16 64)) (and make-backup-files (not (eql arg 0))))))
    (when (and was-modified (memq arg '(16 64)))
      (setq buffer-backed-up nil))
    (when (and was-modified buffer-file-name (not noninteractive) (not save-silently))
      (message "Saving file %s..." buffer-file-name))
    (basic-save-buffer (and arg t))
    (when (and was-modified (memq arg '(4 64)))
      (setq buffer-backed-up nil))))

(defun file-save--rename-for (file)
  "Give this buffer the name and directory that suit visiting FILE."
  (let ((name (file-name-nondirectory file)))
    (when (equal name "")
      (error "Empty file name"))
    (setq default-directory (file-name-directory file))
    (let ((buffer-file-name nil) (buffer-auto-save-file-name nil))
      (unless (equal name (buffer-name))
        (rename-buffer name t)))
    (uniquify--adopt (current-buffer) name file)))

(defun set-visited-file-name (filename &optional no-query along-with-file)
  "Make this buffer visit FILENAME, or no file if that is nil or empty.  Nothing is written.
Unless NO-QUERY, ask first if another buffer visits it.  ALONG-WITH-FILE says that the file itself
has been renamed, so that the buffer need not count as modified."
  (interactive "FSet visited file name: ")
  (when (buffer-base-buffer)
    (error "An indirect buffer cannot visit a file"))
  (let* ((given (and filename (not (equal filename "")) (expand-file-name filename)))
         (truename (and given (file-truename given)))
         (file (if find-file-visit-truename truename given))
         (other (and file (not no-query) (find-buffer-visiting file))))
    (when (and other (not (eq other (current-buffer)))
               (not (y-or-n-p (format "A buffer is visiting %s; proceed? " file))))
      (user-error "Aborted"))
    (when file (file-save--rename-for file))
    (unlock-buffer)
    (setq buffer-file-name file
          buffer-file-truename (and file (abbreviate-file-name truename))
          buffer-file-number (and file (file-visit--number file))
          buffer-backed-up nil)
    (unless along-with-file (clear-visited-file-modtime))
    (mapc #'kill-local-variable '(write-file-functions revert-buffer-function backup-inhibited))
    (when (and file (not (funcall backup-enable-predicate file)))
      (setq-local backup-inhibited t))
    (cond ((not file) (setq buffer-auto-save-file-name nil))
          (buffer-auto-save-file-name (rename-auto-save-file))
          ((and auto-save-default (not noninteractive)) (auto-save-mode 1)))
    (when (and file (not along-with-file))
      (set-buffer-modified-p t))
    (lock-buffer)
    (when (and file change-major-mode-with-file-name (not (get major-mode 'mode-class)))
      (with-demoted-errors "File mode specification error: %s"
        (set-auto-mode t)))
    (run-hooks 'after-set-visited-file-name-hook)))

(defun write-file (filename &optional confirm)
  "Save this buffer in FILENAME, and visit that from now on.
If FILENAME is a directory name, the file in it is named like this buffer's.
With CONFIRM, as when called without a prefix argument, ask before overwriting a file."
  (interactive
   (list (read-file-name "Write file: " nil
                         (and (not buffer-file-name)
                              (expand-file-name (file-name-nondirectory (buffer-name)))))
         (not current-prefix-arg)))
  (let ((old-modes (and buffer-file-name (file-modes buffer-file-name))))
    (unless (member filename '(nil ""))
      (when (directory-name-p filename)
        (setq filename (concat filename
                               (file-name-nondirectory (or buffer-file-name (buffer-name))))))
      (when confirm (file-save--confirm-overwrite filename))
      (set-visited-file-name filename (not confirm)))
    (set-buffer-modified-p t)
    (let ((is-new (and buffer-file-name (not (file-exists-p buffer-file-name)))))
      (when (and buffer-file-name (file-writable-p buffer-file-name))
        (setq buffer-read-only nil))
      (save-buffer)
      ;; A copy of a script is a script.
      (when (and is-new old-modes (/= 0 (logand old-modes #o111)) (file-exists-p buffer-file-name))
        (set-file-modes buffer-file-name (logior (file-modes buffer-file-name)
                                                 (logand old-modes #o111
                                                         (default-file-modes))))))))

(defun append-to-file (start end filename)
  "Add the text from START to END, or the string START, to the end of FILENAME."
  (interactive "r\nFAppend to file: ")
  (write-region start end filename t))

(defun clear-visited-file-modtime ()
  "Forget when the visited file was modified, so that saving does not check for changes."
  (set-visited-file-modtime 0))

(defun not-modified (&optional arg)
  "Mark this buffer as unmodified, or with the prefix argument ARG as modified."
  (declare (interactive-only set-buffer-modified-p))
  (interactive "P")
  (set-buffer-modified-p arg)
  (message (if arg "Modification-flag set" "Modification-flag cleared")))

(defun rename-visited-file (new-location)
  "Rename the visited file to NEW-LOCATION, and go on visiting it there."
  (interactive (list (read-file-name "Rename visited file to: ")))
  (let ((file (if (file-directory-p new-location)
                  (expand-file-name (file-name-nondirectory (or buffer-file-name (buffer-name)))
                                    new-location)
                new-location))
        (exists (and buffer-file-name (file-exists-p buffer-file-name))))
    (when exists (rename-file buffer-file-name file))
    (set-visited-file-name file nil exists)))

(define-key ctl-x-map "\C-s" #'save-buffer)
(define-key ctl-x-map "\C-w" #'write-file)
(define-key esc-map "~" #'not-modified)

(defun unix-sync ()
  "Make the system write all its pending output to disk."
  (interactive)
  (call-process "sync")
  nil)

(provide 'file-save)
;;; file-save.el ends here
