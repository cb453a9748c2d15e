;;; greeting.el --- The first screen  -*- lexical-binding: t -*-

;;; Code:

(defconst greeting--keys
  '((find-file "Open a file")
    (save-buffer "Save it")
    (undo "Undo")
    (keyboard-quit "Cancel what is going on")
    (execute-extended-command "Run any command by name")
    (menu-bar-open "Open the menus")
    (help-with-tutorial "Take the tutorial")
    (help-for-help "Get help")
    (save-buffers-kill-terminal "Quit"))
  "The commands that the greeting shows, with what to say of each.")

;;;###autoload
(defun display-startup-screen (&optional _concise)
  "Show the greeting, which tells a newcomer the first keys."
  (interactive)
  (with-current-buffer (get-buffer-create "*tsemacs*")
    (special-mode)
    (let ((inhibit-read-only t))
      (erase-buffer)
      (insert (propertize "Welcome to tsemacs" 'face 'bold) ", an Emacs for the terminal.\n\n")
      (pcase-dolist (`(,command ,text) greeting--keys)
        (let ((keys (if (eq command 'undo) (kbd "C-x u") (where-is-internal command nil t))))
          (when keys
            (insert "  "
                    (propertize (format "%-9s" (key-description keys)) 'face
                                'font-lock-constant-face)
                    text "\n"))))
      (insert "\nC-x means hold Control and type x; M-x means hold Alt, or type Esc first.\n"
              "Your settings go in " (abbreviate-file-name (or user-init-file
                                                                (concat user-emacs-directory
                                                                        "init.el")))
              ".\nType q to leave this screen.\n"))
    (set-buffer-modified-p nil)
    (goto-char (point-min)))
  (switch-to-buffer "*tsemacs*"))

;;;###autoload (defalias 'about-emacs #'display-startup-screen)

(provide 'greeting)
;;; greeting.el ends here
