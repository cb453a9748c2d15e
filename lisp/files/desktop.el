;;; desktop.el --- Keeping the open buffers from one session to the next  -*- lexical-binding: t -*-

;;; Commentary:

;; The desktop file is data, never evaluated: the global variables, then a plist for each
;; buffer.  Its name differs from GNU Emacs's, so that the two editors leave each other's alone.

;;; Code:

(defgroup desktop nil "Keeping buffers between sessions." :group 'files)

(defcustom desktop-base-file-name ".tsemacs-desktop" "The desktop file's name." :type 'file)
(defcustom desktop-path (list user-emacs-directory "~") "Where to look for it."
  :type '(repeat file))

(defcustom desktop-globals-to-save '(search-ring regexp-search-ring file-name-history)
  "The global variables to keep."
  :type '(repeat symbol))

;;;###autoload
(defcustom desktop-locals-to-save '(truncate-lines case-fold-search fill-column)
  "The variables to keep in the buffers where they are local."
  :type '(repeat symbol) :group 'desktop)

;;;###autoload
(defvar desktop-minor-mode-handlers nil
  "Minor modes, with functions that turn them on again given the buffer's saved variables.")

;;;###autoload
(defvar desktop-buffer-mode-handlers nil
  "Major modes, with functions of a file, a buffer name and saved data that restore a buffer.")

;;;###autoload
(defvar desktop-save-buffer nil
  "Non-nil to keep a buffer without a file; if a function of a directory, it gives the data.")
;;;###autoload (make-variable-buffer-local 'desktop-save-buffer)

(defvar desktop-minor-mode-table nil "Lists (MODE FUNCTION); a nil FUNCTION leaves MODE off.")
(defvar desktop-dirname nil "The directory of the desktop in use, or nil.")
(defvar desktop-save-hook nil "Hook run before the desktop is saved.")
(defvar desktop-after-read-hook nil "Hook run after the desktop is restored.")

(defun desktop-full-file-name (&optional dirname)
  "Return the name of the desktop file in DIRNAME or `desktop-dirname'."
  (expand-file-name desktop-base-file-name (or dirname desktop-dirname)))

(defun desktop--values (variables wanted-p)
  "Return an alist of those VARIABLES that satisfy WANTED-P and can be read back."
  (seq-keep (lambda (entry)
              (let ((variable (car (ensure-list entry))))
                (and (funcall wanted-p variable) (readablep (symbol-value variable))
                     (cons variable (symbol-value variable)))))
            variables))

(defun desktop--describe (buffer)
  "Return what is kept of BUFFER, or nil."
  (with-current-buffer buffer
    (when (or buffer-file-name desktop-save-buffer)
      (list :file buffer-file-name :name (buffer-name) :mode major-mode :point (point)
            :minor-modes local-minor-modes :mark (mark t)
            :data (and (functionp desktop-save-buffer)
                       (funcall desktop-save-buffer desktop-dirname))
            :locals (desktop--values desktop-locals-to-save #'local-variable-p)))))

;;;###autoload
(defun desktop-save (dirname &rest _)
  "Save the desktop in the directory DIRNAME."
  (interactive "DDirectory to save desktop file in: ")
  (setq desktop-dirname (file-name-as-directory (expand-file-name dirname)))
  (run-hooks 'desktop-save-hook)
  (make-directory desktop-dirname t)
  (let ((state (cons (desktop--values desktop-globals-to-save #'boundp)
                     (seq-keep #'desktop--describe (buffer-list))))
        (coding-system-for-write 'utf-8-emacs))
    (with-temp-file (desktop-full-file-name) (prin1 state (current-buffer) t))))

(defun desktop--restore (saved)
  "Bring back the buffer that the plist SAVED describes."
  (let* ((file (plist-get saved :file))
         (handler (alist-get (plist-get saved :mode) desktop-buffer-mode-handlers))
         (buffer (cond (handler (funcall handler file (plist-get saved :name)
                                         (plist-get saved :data)))
                       ((and file (file-exists-p file)) (find-file-noselect file)))))
    (when (buffer-live-p buffer)
      (switch-to-buffer buffer)
      (pcase-dolist (`(,variable . ,value) (plist-get saved :locals))
        (set (make-local-variable variable) value))
      (dolist (mode (seq-difference (plist-get saved :minor-modes) local-minor-modes))
        (let ((restorer (alist-get mode desktop-minor-mode-handlers))
              (command (car (alist-get mode desktop-minor-mode-table (list mode)))))
          (cond (restorer (funcall restorer (plist-get saved :locals)))
                ((commandp command) (funcall command 1)))))
      (set-marker (mark-marker) (plist-get saved :mark))
      (goto-char (plist-get saved :point)))))

;;;###autoload
(defun desktop-read (&optional dirname _ask)
  "Restore the desktop in DIRNAME, or the first in `desktop-path'.  Return t if there is one."
  (interactive)
  (when-let* ((directory (seq-find (lambda (place) (file-exists-p (desktop-full-file-name place)))
                                   (if dirname (list dirname) desktop-path))))
    (setq desktop-dirname (file-name-as-directory (expand-file-name directory)))
    (pcase-let ((`(,globals . ,buffers) (with-temp-buffer
                                          (insert-file-contents (desktop-full-file-name))
                                          (read (current-buffer)))))
      (pcase-dolist (`(,variable . ,value) globals) (set variable value))
      (dolist (saved (reverse buffers))
        (with-demoted-errors "Desktop: %S" (desktop--restore saved))))
    (run-hooks 'desktop-after-read-hook)
    t))

(defun desktop--save-on-exit ()
  (desktop-save (or desktop-dirname (car desktop-path))))

;;;###autoload
(define-minor-mode desktop-save-mode
  "Save the desktop on exit, and restore it at start-up."
  :global t :group 'desktop
  (pcase-dolist (`(,hook . ,function) '((after-init-hook . desktop-read)
                                        (kill-emacs-hook . desktop--save-on-exit)))
    (if (and desktop-save-mode (not noninteractive))
        (add-hook hook function)
      (remove-hook hook function))))

(provide 'desktop)
;;; desktop.el ends here
