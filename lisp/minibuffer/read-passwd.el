;;; read-passwd.el --- Reading a secret  -*- lexical-binding: t -*-

;;; Commentary:

;; A password is masked on the screen, and kept out of the history, the undo
;; list, `recent-keys', keyboard macros and the dribble file.

;;; Code:

(defvar-keymap read-passwd-map
  :doc "The keys of `read-passwd'."
  :parent minibuffer-local-map
  "C-u" #'delete-minibuffer-contents
  "TAB" #'read-passwd-toggle-visibility)

(defvar-local read-passwd--mask nil "The overlay that hides the password.")
(defvar-local read-passwd--visible nil "Non-nil while the password is shown.")

(defun read-passwd--update-mask (&rest _)
  "Cover the input with one `read-hide-char' for each of its characters."
  (let ((start (minibuffer-prompt-end)))
    (move-overlay read-passwd--mask start (point-max))
    (overlay-put read-passwd--mask 'display
                 (and (not read-passwd--visible)
                      (make-string (- (point-max) start) (or read-hide-char ?*))))))

(defun read-passwd-toggle-visibility ()
  "Show the password, or hide it again."
  (interactive)
  (unless (minibufferp) (user-error "No password is being read"))
  (setq read-passwd--visible (not read-passwd--visible))
  (read-passwd--update-mask))

(defun read-passwd--once (prompt default)
  "Read one password after PROMPT; empty input gives DEFAULT."
  (let ((enable-recursive-minibuffers t)
        (read-hide-char (or read-hide-char ?*))
        (inhibit--record-char t))
    (unwind-protect
        (minibuffer-with-setup-hook
            (lambda ()
              (setq read-passwd--mask (make-overlay (point-max) (point-max) nil nil t))
              (add-hook 'after-change-functions #'read-passwd--update-mask nil t)
              (add-hook 'pre-command-hook #'buffer-disable-undo nil t)
              (setq-local select-active-regions nil)
              (use-local-map read-passwd-map))
          (read-string prompt nil t default))
      (clear-this-command-keys t))))

;;;###autoload
(defun read-passwd (prompt &optional confirm default)
  "Read a password after PROMPT, without showing it; empty input gives DEFAULT.
With CONFIRM, it must be typed twice.  Erase the result with `clear-string' after use."
  (let ((password (read-passwd--once prompt default)))
    (while (and confirm (not (equal password (read-passwd--once "Confirm password: " default))))
      (message "Password not repeated accurately; please start over")
      (sit-for 1)
      (setq password (read-passwd--once prompt default)))
    password))

(provide 'read-passwd)
;;; read-passwd.el ends here
