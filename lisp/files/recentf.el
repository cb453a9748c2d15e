;;; recentf.el --- Remembering the files visited lately  -*- lexical-binding: t -*-

;;; Commentary:

;; `recentf-mode' keeps `recentf-list' across sessions, in a file that GNU Emacs can read too.

;;; Code:

(require 'file-state)

(defgroup recentf nil "The files visited lately." :group 'files)

(defvar recentf-list nil "The files visited lately, the latest first.")

(defcustom recentf-max-saved-items 20
  "How many files are remembered for the next session; nil means all."
  :type '(choice integer (const nil)))

(defcustom recentf-save-file (locate-user-emacs-file "recentf" ".recentf")
  "The file that holds the list between sessions."
  :type 'file)

(defcustom recentf-exclude nil
  "Regexps and predicates for the files that are never remembered."
  :type '(repeat (choice regexp function)))

(defcustom recentf-keep '(recentf-keep-default-predicate)
  "Regexps and predicates for the files that `recentf-cleanup' keeps; nil keeps all."
  :type '(repeat (choice regexp function)))

(defcustom recentf-auto-cleanup 'mode
  "When `recentf-cleanup' runs: `mode' as the mode starts, after a number of idle seconds,
daily at a time given as a string, or `never'."
  :type '(choice (const mode) (const never) number string))

(defcustom recentf-filename-handlers '(abbreviate-file-name)
  "Functions that each rewrite a file's name before it is remembered."
  :type '(repeat function))

(defvar recentf--timer nil "The timer for `recentf-auto-cleanup'.")

(defun recentf--matches-p (tests file)
  "Whether FILE matches one of TESTS, which are regexps and predicates."
  (seq-some (lambda (test)
              (if (stringp test) (string-match-p test file) (ignore-errors (funcall test file))))
            tests))

(defun recentf-keep-default-predicate (file)
  "Whether FILE is on another machine or can be read."
  (or (file-remote-p file) (file-readable-p file)))

(defun recentf-include-p (filename)
  "Whether FILENAME escapes `recentf-exclude'."
  (not (recentf--matches-p recentf-exclude filename)))

(defun recentf-keep-p (filename)
  "Whether FILENAME meets `recentf-keep'."
  (or (not recentf-keep) (recentf--matches-p recentf-keep filename)))

(defun recentf-expand-file-name (name)
  "NAME as it is remembered."
  (seq-reduce (lambda (file handler) (or (funcall handler file) file))
              recentf-filename-handlers (expand-file-name name)))

(defun recentf-push (filename)
  "Put FILENAME first in `recentf-list'."
  (setq recentf-list (cons filename (delete filename recentf-list))))

(defun recentf-add-file (filename)
  "Remember FILENAME, unless it is excluded."
  (let ((name (recentf-expand-file-name filename)))
    (when (and (recentf-include-p name) (recentf-include-p (expand-file-name filename)))
      (recentf-push name))))

(defun recentf-track-opened-file ()
  "Remember this buffer's file, and return nil."
  (ignore (and buffer-file-name (recentf-add-file buffer-file-name))))

(defun recentf-track-closed-file ()
  "Forget this buffer's file if it does not meet `recentf-keep'."
  (when (and buffer-file-name (not (recentf-keep-p buffer-file-name)))
    (setq recentf-list (delete (recentf-expand-file-name buffer-file-name) recentf-list))))

(defun recentf-cleanup ()
  "Forget the files that are excluded, gone or listed twice."
  (interactive)
  (setq recentf-list
        (seq-filter (lambda (file) (and (recentf-include-p file) (recentf-keep-p file)))
                    (delete-dups (mapcar #'recentf-expand-file-name recentf-list)))))

(defun recentf-save-list ()
  "Write the list to `recentf-save-file'."
  (interactive)
  (with-demoted-errors "Cannot save the recent files: %S"
    (file-state-write recentf-save-file
                      `(setq recentf-list ',(take (or recentf-max-saved-items most-positive-fixnum)
                                                  recentf-list)))))

(defun recentf-load-list ()
  "Read the list from `recentf-save-file'."
  (interactive)
  (dolist (form (file-state-read recentf-save-file))
    (pcase form
      (`(setq recentf-list ',files) (setq recentf-list (seq-filter #'stringp files)))))
  (unless file-name-history
    (setq file-name-history (mapcar #'abbreviate-file-name recentf-list))))

;;;###autoload
(define-minor-mode recentf-mode
  "Remember the files that you visit, for `recentf-open'."
  :global t
  (when recentf--timer (cancel-timer recentf--timer))
  (cond (recentf-mode
         (unless (memq #'recentf-save-list kill-emacs-hook) (recentf-load-list))
         (setq recentf--timer
               (pcase recentf-auto-cleanup
                 ('mode (ignore (recentf-cleanup)))
                 ((pred numberp) (run-with-idle-timer recentf-auto-cleanup t #'recentf-cleanup))
                 ((pred stringp) (run-at-time recentf-auto-cleanup 86400 #'recentf-cleanup)))))
        ((memq #'recentf-save-list kill-emacs-hook) (recentf-save-list)))
  (pcase-dolist (`(,hook . ,function) '((find-file-hook . recentf-track-opened-file)
                                        (write-file-functions . recentf-track-opened-file)
                                        (kill-buffer-hook . recentf-track-closed-file)
                                        (kill-emacs-hook . recentf-save-list)))
    (funcall (if recentf-mode #'add-hook #'remove-hook) hook function)))

;;;###autoload
(defun recentf-open (file)
  "Visit FILE, chosen from those visited lately."
  (interactive (progn (unless recentf-mode (recentf-mode 1))
                      (list (completing-read "Open recent file: " recentf-list nil t))))
  (find-file file))

;;;###autoload
(defalias 'recentf #'recentf-open)

(defun recentf-open-most-recent-file (&optional n)
  "Visit the Nth latest file."
  (interactive "p")
  (find-file (or (nth (1- (or n 1)) recentf-list) (user-error "Not that many recent files"))))

(defun recentf--open-this-line ()
  "Visit the file on this line of the list, in place of the list."
  (interactive)
  (let ((file (or (get-text-property (pos-bol) 'recentf-file)
                  (user-error "No file on this line"))))
    (kill-buffer)
    (find-file file)))

(defvar-keymap recentf-dialog-mode-map
  :doc "The keymap of the list of recent files."
  "RET" #'recentf--open-this-line "n" #'next-line "p" #'previous-line "TAB" #'next-line)

(define-derived-mode recentf-dialog-mode special-mode "recentf-dialog"
  "Major mode for choosing a recent file from a list.")

;;;###autoload
(defun recentf-open-files (&optional files buffer-name)
  "List FILES, by default the recent ones, in BUFFER-NAME, to choose one to visit."
  (interactive)
  (unless (or files recentf-list)
    (error "There is no recent file to open"))
  (switch-to-buffer (or buffer-name "*Open Recent*"))
  (recentf-dialog-mode)
  (let ((inhibit-read-only t))
    (erase-buffer)
    (dolist (file (or files recentf-list))
      (insert (propertize (concat "  " file "\n") 'recentf-file file))))
  (goto-char (point-min)))

(provide 'recentf)
;;; recentf.el ends here
