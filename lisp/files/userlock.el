;;; userlock.el --- Asking about files that others are changing  -*- lexical-binding: t -*-

;;; Commentary:

;; The questions that come before the first change to a buffer whose file is locked by another
;; process, or has changed on disk.

;;; Code:

(defun userlock--ask (prompt choices help)
  "Read one of the characters CHOICES with PROMPT.  The key ? shows the text HELP."
  (let (answer)
    (save-window-excursion
      (while (memq (setq answer (read-char-choice prompt `(?? ,help-char ,@choices)))
                   (list ?? help-char))
        (with-output-to-temp-buffer "*Help*" (princ help))))
    answer))

;;;###autoload
(defun ask-user-about-lock (file opponent)
  "Ask what to do about FILE, which OPPONENT has locked.
Return t to take the lock or nil to edit without it, or signal `file-locked'."
  (pcase (if noninteractive
             ?q
           (userlock--ask
            (format "%s locked by %s: (s, q, p, ?)? " (file-name-nondirectory file) opponent)
            '(?s ?q ?p)
            "Another process has unsaved changes to this file.

s  Steal the lock: that process will be the one that is asked.
p  Proceed without the lock.  Whoever saves last overwrites the other.
q  Quit, and leave the buffer unchanged."))
    (?s t)
    (?p nil)
    (_ (signal 'file-locked (list file opponent)))))

(defun userlock--same-text-p (filename)
  "Whether FILENAME holds exactly this buffer's text."
  (let ((buffer (current-buffer))
        (multibyte enable-multibyte-characters)
        (coding-system-for-read buffer-file-coding-system))
    (without-restriction
      (with-temp-buffer
        (set-buffer-multibyte multibyte)
        (let ((case-fold-search nil))
          (and (ignore-error file-error (insert-file-contents filename))
               (zerop (compare-buffer-substrings buffer nil nil nil nil nil))))))))

;;;###autoload
(defun userlock--ask-user-about-supersession-threat (filename)
  "Call `ask-user-about-supersession-threat' for FILENAME, unless only its time has changed."
  (if (userlock--same-text-p filename)
      (set-visited-file-modtime)
    (ask-user-about-supersession-threat filename)))

;;;###autoload
(defun ask-user-about-supersession-threat (filename)
  "Ask whether to edit this buffer although its file FILENAME has changed on disk.
Signal `file-supersession' if the change is not to be made."
  (when noninteractive
    (error "Cannot resolve conflict in batch mode"))
  (pcase (userlock--ask
          (format "%s changed on disk; really edit the buffer? (y, n, r or C-h) "
                  (file-name-nondirectory filename))
          '(?y ?n ?r)
          "The file has changed since this buffer read or saved it.

y  Edit anyway.  Saving will then overwrite the other changes, after asking.
n  Do not make this edit.
r  Read the file again, and do not make this edit.")
    (?y (message "File on disk now will become a backup file if you save these changes.")
        (setq buffer-backed-up nil))
    (?n (signal 'file-supersession (list filename)))
    (?r (revert-buffer t t)
        (signal 'file-supersession (list "File reverted" filename)))))

(provide 'userlock)
;;; userlock.el ends here
