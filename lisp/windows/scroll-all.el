;;; scroll-all.el --- Scroll every window together  -*- lexical-binding: t -*-

;;; Commentary:

;; After a command that moves vertically, the same is done in the other windows.

;;; Code:

(defconst scroll-all--commands
  '(next-line previous-line scroll-up-command scroll-down-command scroll-up scroll-down
              beginning-of-buffer end-of-buffer)
  "The commands that are repeated in the other windows.")

(defun scroll-all-check-to-scroll ()
  "Repeat the last command in the other windows, if it moved vertically."
  (when (and (memq this-command scroll-all--commands) (not (minibufferp)))
    (dolist (window (cdr (window-list nil 'no-minibuffer)))
      (with-selected-window window
        (ignore-error (beginning-of-buffer end-of-buffer) (call-interactively this-command))))))

;;;###autoload
(define-minor-mode scroll-all-mode
  "Make vertical motion and scrolling act in every window of the frame."
  :global t
  :group 'windows
  :lighter " *SL*"
  (if scroll-all-mode
      (add-hook 'post-command-hook #'scroll-all-check-to-scroll)
    (remove-hook 'post-command-hook #'scroll-all-check-to-scroll)))

(provide 'scroll-all)
;;; scroll-all.el ends here
