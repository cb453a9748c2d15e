;;; file-revert.el --- Reading a buffer's file again  -*- lexical-binding: t -*-

;;; Commentary:

;; `revert-buffer', and the variables by which a major mode gives it another meaning.

;;; Code:

(defvar revert-buffer-function #'revert-buffer--default
  "The function that reverts this buffer, given the IGNORE-AUTO and NOCONFIRM of `revert-buffer'.")

(defvar revert-buffer-insert-file-contents-function
  #'revert-buffer-insert-file-contents--default-function
  "The function that replaces the text when a file is reverted.
It gets the file's name, and whether that is an auto-save file.")

(defvar buffer-stale-function #'buffer-stale--default-function
  "A function that says whether this buffer needs reverting.  Its optional argument is NOCONFIRM.")

(defvar-local buffer-auto-revert-by-notification nil
  "Non-nil if this buffer, which visits no file, goes stale only when its directory changes.")

(defvar before-revert-hook nil "Hook run before a buffer's file is read again.")
(defvar after-revert-hook nil "Hook run after a buffer's file is read again.")
(defvar revert-buffer-in-progress-p nil "Non-nil while a buffer is being reverted.")
(defvar revert-buffer-preserve-modes nil "The PRESERVE-MODES argument of `revert-buffer'.")

(defcustom revert-buffer-quick-short-answers nil
  "Non-nil means that `revert-buffer-quick' takes y or n for an answer."
  :type 'boolean :group 'files)

(defvar revert-buffer-with-fine-grain-max-seconds 2.0
  "How long `revert-buffer-with-fine-grain' may spend comparing texts.")

(defun buffer-stale--default-function (&optional _noconfirm)
  "Whether this buffer is unmodified and its file has changed."
  (and buffer-file-name (file-readable-p buffer-file-name)
       (not (buffer-modified-p)) (not (verify-visited-file-modtime))))

(defun revert-buffer-insert-file-contents--default-function (file-name auto-save-p)
  "Replace this buffer's text by that of FILE-NAME, which is an auto-save file if AUTO-SAVE-P."
  (unless (file-readable-p file-name)
    (error (if (file-exists-p file-name) "File %s no longer readable!" "File %s no longer exists!")
           file-name))
  (widen)
  (let ((inhibit-read-only t)
        (coding buffer-file-coding-system)
        (coding-system-for-read (if auto-save-p
                                    'utf-8-emacs-unix
                                  (or coding-system-for-read
                                      (car buffer-file-coding-system-explicit)))))
    (cond (auto-save-p
           (insert-file-contents file-name nil nil nil t)
           (setq buffer-file-coding-system coding))
          (find-file-literally (insert-file-contents-literally file-name t nil nil t))
          (t (unless enable-multibyte-characters
               ;; The file may be text now: an empty buffer takes the kind that the file needs.
               (let ((buffer-file-name nil) (position (point)))
                 (erase-buffer)
                 (set-buffer-multibyte t)
                 (insert-file-contents file-name t)
                 (goto-char position)))
             (insert-file-contents file-name t nil nil t)))))

(defun revert-buffer--default (ignore-auto noconfirm)
  "Read the visited file again, with IGNORE-AUTO and NOCONFIRM as in `revert-buffer'."
  (with-current-buffer (or (buffer-base-buffer) (current-buffer))
    (let* ((from-auto-save
            (and (not ignore-auto) (recent-auto-save-p) buffer-auto-save-file-name
                 (file-readable-p buffer-auto-save-file-name)
                 (y-or-n-p "Buffer has been auto-saved recently.  Revert from auto-save file? ")))
           (file (or (if from-auto-save buffer-auto-save-file-name buffer-file-name)
                     (error "Buffer does not seem to be associated with any file")))
           (is-toggled (not (eq (not buffer-read-only) (not buffer-file-read-only))))
           (read-only buffer-read-only))
      (when (or noconfirm
                (and (not (buffer-modified-p))
                     (file-visit--matches-any-p revert-without-query file))
                (yes-or-no-p (format (if (buffer-modified-p)
                                         "Discard edits and reread from %s? "
                                       "Revert buffer from file %s? ")
                                     file)))
        (run-hooks 'before-revert-hook)
        (unless (or from-auto-save (verify-visited-file-modtime))
          (setq buffer-backed-up nil))
        ;; A change of major mode is about to drop the local value.
        (let ((local-hook (and (local-variable-p 'after-revert-hook) after-revert-hook)))
          (funcall (or revert-buffer-insert-file-contents-function
                       #'revert-buffer-insert-file-contents--default-function)
                   file from-auto-save)
          (setq buffer-file-truename (abbreviate-file-name (file-truename buffer-file-name))
                buffer-file-number (file-visit--number buffer-file-name))
          (after-find-file nil nil t nil (or revert-buffer-preserve-modes find-file-literally))
          (when is-toggled (setq buffer-read-only read-only))
          (when (and local-hook (not (local-variable-p 'after-revert-hook)))
            (setq-local after-revert-hook local-hook)))
        (run-hooks 'after-revert-hook)
        t))))

(defun revert-buffer (&optional ignore-auto noconfirm preserve-modes)
  "Replace this buffer's text by its file's, or do what `revert-buffer-function' does.
Unless IGNORE-AUTO, offer to use a newer auto-save file; interactively, a prefix
argument does that.
NOCONFIRM skips the question.  PRESERVE-MODES keeps the major and minor modes as they are."
  (interactive (list (not current-prefix-arg)))
  (let ((revert-buffer-in-progress-p t)
        (revert-buffer-preserve-modes preserve-modes))
    (funcall (or revert-buffer-function #'revert-buffer--default) ignore-auto noconfirm)))

(defun revert-buffer-quick (&optional auto-save)
  "Revert this buffer, asking only if it is modified.
With AUTO-SAVE, the prefix argument, offer to use its auto-save file."
  (interactive "P")
  (let ((use-short-answers (or use-short-answers revert-buffer-quick-short-answers)))
    (revert-buffer (not auto-save) (not (and buffer-file-name (buffer-modified-p))))))

(defun revert-buffer-insert-file-contents-delicately (file-name _auto-save-p)
  "Replace this buffer's text by that of FILE-NAME, changing as little as possible."
  (let ((target (current-buffer)))
    (with-temp-buffer
      (insert-file-contents file-name)
      (let ((source (current-buffer)))
        (with-current-buffer target
          (let ((inhibit-read-only t) (buffer-file-name nil))
            (widen)
            (replace-buffer-contents source revert-buffer-with-fine-grain-max-seconds)))))
    (set-visited-file-modtime)
    (set-buffer-modified-p nil)))

(defun revert-buffer-with-fine-grain (&optional ignore-auto noconfirm)
  "Revert this buffer, keeping the markers and properties of all text that is the same.
IGNORE-AUTO and NOCONFIRM are as in `revert-buffer'."
  (interactive (list (not current-prefix-arg)))
  (let ((revert-buffer-insert-file-contents-function
         #'revert-buffer-insert-file-contents-delicately))
    (revert-buffer ignore-auto noconfirm t)))

(define-key ctl-x-x-map "g" #'revert-buffer-quick)

(provide 'file-revert)
;;; file-revert.el ends here
