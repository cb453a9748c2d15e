;;; file-auto-save.el --- Where auto-saves and locks go  -*- lexical-binding: t -*-

;;; Commentary:

;; The names of auto-save and lock files, and the modes that control them.  `do-auto-save' writes
;; the files, and file-recover.el reads them back.

;;; Code:

(defcustom auto-save-default t
  "Non-nil means that every buffer that visits a file is auto-saved."
  :type 'boolean :group 'auto-save)

(defcustom delete-auto-save-files t
  "Non-nil means that saving a buffer deletes its auto-save file."
  :type 'boolean :group 'auto-save)

(defcustom auto-save-file-name-transforms
  `(("\\`/[^/]*:\\([^/]*/\\)*\\([^/]*\\)\\'" ,(concat temporary-file-directory "\\2") t))
  "A list of (REGEXP REPLACEMENT UNIQUIFY) that moves the auto-saves of files that match.
With UNIQUIFY, only the directory of the result is used, and the name in it is made from the
file's whole name: hashed if UNIQUIFY is a `secure-hash' algorithm, else with ! for each slash."
  :type '(repeat (list regexp string sexp)) :group 'auto-save)

(defcustom lock-file-name-transforms nil
  "Like `auto-save-file-name-transforms', for lock files."
  :type '(repeat (list regexp string sexp)) :group 'files)

(defcustom remote-file-name-inhibit-locks nil
  "Non-nil means that files on other machines are not locked."
  :type 'boolean :group 'files)

(defcustom auto-save-list-file-prefix
  (file-name-concat (or (getenv-internal "XDG_STATE_HOME") "~/.local/state")
                    "tsemacs/auto-save-list/.saves-")
  "The start of the names of the files that `recover-session' reads, or nil to write none."
  :type '(choice (const nil) string) :group 'auto-save)

(defun file-auto-save--transform (file transforms prefix suffix)
  "FILE changed by the first of TRANSFORMS that fits, with PREFIX and SUFFIX around its last part."
  (save-match-data
    (let* ((rule (assoc file transforms #'string-match))
           (moved (if rule (replace-match (nth 1 rule) t nil file) file))
           (uniquify (nth 2 rule)))
      (concat (file-name-directory moved)
              prefix
              (cond ((not uniquify) (file-name-nondirectory moved))
                    ((memq uniquify (secure-hash-algorithms)) (secure-hash uniquify file))
                    (t (file-backup--flatten file)))
              suffix))))

(defun make-lock-file-name (filename)
  "The name of the lock file of FILENAME."
  (file-names--or-handler make-lock-file-name (filename)
    (file-auto-save--transform (expand-file-name filename) lock-file-name-transforms ".#" "")))

(defun make-auto-save-file-name ()
  "The name of the file to auto-save this buffer in."
  (if buffer-file-name
      (let ((handler (find-file-name-handler buffer-file-name 'make-auto-save-file-name)))
        (if handler
            (funcall handler 'make-auto-save-file-name)
          (file-auto-save--transform buffer-file-name auto-save-file-name-transforms "#" "#")))
    (let ((name (replace-regexp-in-string "[^[:alnum:]_.~#+-]"
                                          (lambda (char) (format "%%%02X" (aref char 0)))
                                          (buffer-name) t t)))
      (expand-file-name (concat (make-temp-name (format "#%s#" name)) "#")
                        (if (file-writable-p default-directory) default-directory "~")))))

(defun auto-save-file-name-p (filename)
  "Whether FILENAME, which has no directory, is named like an auto-save file."
  (string-match-p "\\`#.*#\\'" filename))

(defun delete-auto-save-file-if-necessary (&optional force)
  "Delete this buffer's auto-save file if this session wrote it, or with FORCE in any case."
  (when (and buffer-auto-save-file-name delete-auto-save-files
             (not (equal buffer-auto-save-file-name buffer-file-name))
             (or force (recent-auto-save-p)))
    (ignore-error file-error (delete-file buffer-auto-save-file-name))))

(defun rename-auto-save-file ()
  "Give this buffer the auto-save file that suits its name now, moving the one that it had."
  (let ((old buffer-auto-save-file-name))
    (setq buffer-auto-save-file-name (make-auto-save-file-name))
    (when (and old (not (equal old buffer-auto-save-file-name))
               (recent-auto-save-p) (file-exists-p old))
      (rename-file old buffer-auto-save-file-name t))))

(defun file-auto-save--enable (on)
  "Start auto-saving this buffer if ON, else stop."
  (setq buffer-auto-save-file-name (and on (make-auto-save-file-name))
        buffer-saved-size (max buffer-saved-size 0)))

(define-minor-mode auto-save-mode
  "Write this buffer's unsaved text to a file of its own from time to time."
  :variable ((and buffer-auto-save-file-name (>= buffer-saved-size 0)) . file-auto-save--enable))

(define-minor-mode lock-file-mode
  "Lock this buffer's file while it has unsaved changes."
  :variable ((and create-lockfiles t) . (lambda (on) (setq-local create-lockfiles on))))

;;;; Saving the files themselves

(defcustom auto-save-visited-interval 5
  "After how many idle seconds `auto-save-visited-mode' saves."
  :type 'number :group 'auto-save)

(defcustom auto-save-visited-predicate nil
  "If non-nil, a function that says whether `auto-save-visited-mode' saves the current buffer."
  :type '(choice (const nil) function) :group 'auto-save)

(defvar file-auto-save--timer nil "The timer of `auto-save-visited-mode'.")

(defun file-auto-save--save-visited ()
  "Save each modified buffer whose file can be saved without a question."
  (save-some-buffers t (lambda ()
                         (and buffer-file-name auto-save-visited-mode
                              (verify-visited-file-modtime) (file-writable-p buffer-file-name)
                              (or (not auto-save-visited-predicate)
                                  (funcall auto-save-visited-predicate))))))

(define-minor-mode auto-save-visited-mode
  "Save modified buffers in their own files whenever you pause."
  :global t :group 'auto-save
  (when file-auto-save--timer (cancel-timer file-auto-save--timer))
  (setq file-auto-save--timer
        (and auto-save-visited-mode
             (run-with-idle-timer auto-save-visited-interval t #'file-auto-save--save-visited))))

(provide 'file-auto-save)
;;; file-auto-save.el ends here
