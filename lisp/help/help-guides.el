;;; help-guides.el --- Guides for newcomers  -*- lexical-binding: t -*-

;;; Code:

(defconst help-guides--commands
  '(("Keys and commands"
     (describe-key "What a key does") (describe-key-briefly "The same, in one line")
     (where-is "Which keys run a command") (describe-bindings "All the keys of this buffer")
     (describe-mode "This buffer's modes") (describe-command "A command")
     (apropos-command "Search the names of commands"))
    ("Lisp"
     (describe-function "A function") (describe-variable "A variable")
     (describe-symbol "A function, variable or face") (apropos-documentation "Search docstrings")
     (describe-syntax "This buffer's syntax table"))
    ("What just happened"
     (view-echo-area-messages "Recent messages") (view-lossage "Recent keys"))
    ("Learning"
     (help-with-tutorial "The tutorial") (help-quick-toggle "A card of the basic keys")
     (view-manual "The manual")))
  "What `help-for-help' lists: sections (TITLE (COMMAND TEXT)...).")

(defvar help-quick-sections
  '(("File" (save-buffers-kill-terminal . "exit") (find-file . "find") (write-file . "write")
     (save-buffer . "save"))
    ("Buffer" (kill-buffer . "kill") (list-buffers . "list") (switch-to-buffer . "switch")
     (goto-line . "goto line"))
    ("Window" (delete-window . "close") (delete-other-windows . "only this")
     (split-window-below . "split") (other-window . "other"))
    ("Edit" (set-mark-command . "mark") (kill-region . "cut") (kill-ring-save . "copy")
     (yank . "paste"))
    ("Other" (isearch-forward . "search") (query-replace . "replace") (undo . "undo")
     (keyboard-quit . "cancel")))
  "What `help-quick' lists: columns (TITLE (COMMAND . TEXT)...).")

(defun help-guides--key (command map)
  "Return the description of the first key for COMMAND in MAP, or nil."
  (help--key-description-fontified (where-is-internal command (list map) t)))

(defun help-guides--insert-commands ()
  "Insert the list of the help commands with their keys."
  (pcase-dolist (`(,title . ,entries) help-guides--commands)
    (insert (propertize title 'face 'bold) "\n")
    (pcase-dolist (`(,command ,text) entries)
      (when-let* ((key (help-guides--key command help-map)))
        (insert (format "  %-5s%s\n" key text))))))

(defun help-guides--choose ()
  "Read keys, scrolling the selected window, until one chooses a help command; return that."
  (let (command)
    (while (not command)
      (let ((key (read-key "Type a help option (SPC and DEL scroll, q quits): ")))
        (pcase key
          ((or ?\s ?\C-v 'next 'down) (ignore-error end-of-buffer (scroll-up)))
          ((or ?\d ?\M-v 'prior 'up) (ignore-error beginning-of-buffer (scroll-down)))
          ((or ?\C-g ?\e) (setq command #'help-quit))
          (_ (let ((binding (lookup-key help-map (vector key))))
               (when (and (commandp binding) (not (eq binding 'help-for-help)))
                 (setq command binding)))))))
    command))

;;;###autoload
(defun help-for-help ()
  "List the kinds of help, and give the one whose key is then typed."
  (interactive)
  (let ((command (save-window-excursion
                   (with-temp-buffer
                     (rename-buffer "*Metahelp*" t)
                     (save-excursion (help-guides--insert-commands))
                     (pop-to-buffer (current-buffer) '(display-buffer-full-frame))
                     (help-guides--choose)))))
    (message nil)
    (call-interactively command)))

;;;###autoload (defalias 'help #'help-for-help)

;;;###autoload
(defun help-quick ()
  "Show a card of the basic keys at the bottom of the frame."
  (interactive)
  (with-current-buffer (get-buffer-create "*Quick Help*")
    (special-mode)
    (with-silent-modifications
      (erase-buffer)
      (dotimes (row (apply #'max (mapcar #'length help-quick-sections)))
        (dolist (section help-quick-sections)
          (insert (string-pad (pcase (nth row section)
                                (`(,command . ,text)
                                 (concat (help-guides--key command global-map) " " text))
                                (title (propertize (or title "") 'face 'bold)))
                              15)
                  " "))
        (delete-horizontal-space)
        (insert "\n")))
    (goto-char (point-min))
    (display-buffer (current-buffer)
                    '(display-buffer-at-bottom (window-height . fit-window-to-buffer)))))

;;;###autoload
(defun help-quick-toggle ()
  "Show the card of the basic keys, or hide it if it is showing."
  (interactive)
  (if-let* ((window (get-buffer-window "*Quick Help*")))
      (quit-window t window)
    (help-quick)))

;;;###autoload
(defun help-with-tutorial (&optional _arg _dont-ask-for-revert)
  "Start the tutorial, in a buffer that may be edited freely, or go back to it."
  (interactive)
  (unless (get-buffer "TUTORIAL")
    (let ((text (with-temp-buffer
                  (insert-file-contents (expand-file-name "TUTORIAL" data-directory))
                  (buffer-string))))
      (with-current-buffer (get-buffer-create "TUTORIAL")
        (text-mode)
        (with-silent-modifications (insert text))
        (goto-char (point-min))
        (setq-local font-lock-defaults '((("^[A-Z][A-Z ,]+$" . 'bold)
                                          ("^>>.*" . 'font-lock-keyword-face))
                                         t))
        (font-lock-mode 1))))
  (pop-to-buffer-same-window "TUTORIAL"))

;;;###autoload
(defun view-manual (page)
  "Read PAGE of the manual."
  (interactive
   (list (completing-read "Manual page: "
                          (let ((directory (expand-file-name "docs/" installation-directory)))
                            (mapcar (lambda (file)
                                      (file-name-sans-extension
                                       (file-relative-name file directory)))
                                    (directory-files-recursively directory "\\.md\\'")))
                          nil t)))
  (let ((file (expand-file-name (format "docs/%s.md" page) installation-directory)))
    (unless (file-exists-p file) (user-error "The manual has no page \"%s\"" page))
    (find-file-read-only file)))

(provide 'help-guides)
;;; help-guides.el ends here
