;;; project.el --- Commands that act on a project  -*- lexical-binding: t -*-

;;; Commentary:

;; Finding the current project, the list of known ones, and the commands on C-x p.

;;; Code:

(require 'project-roots)

(defvar compilation-buffer-name-function)

(defcustom project-list-file (locate-user-emacs-file "projects")
  "The file that keeps the list of known projects." :type 'file :group 'project)

(defcustom project-switch-commands
  '((project-find-file "Find file") (project-find-regexp "Find regexp")
    (project-find-dir "Find directory") (project-vc-dir "VC-Dir") (project-shell "Shell"))
  "What `project-switch-project' offers, each (COMMAND LABEL [KEY]); or one command to run."
  :type 'sexp :group 'project)

(defcustom project-compilation-buffer-name-function nil
  "If non-nil, the function that names the buffer of `project-compile'."
  :type '(choice (const nil) function) :group 'project)

(defcustom project-prompter #'project-prompt-project-dir
  "The function that asks for a project, and returns its directory." :type 'function
  :group 'project)

(defcustom project-kill-buffer-conditions
  '(buffer-file-name (derived-mode . compilation-mode) (derived-mode . dired-mode)
                     (derived-mode . diff-mode) (derived-mode . comint-mode))
  "The conditions, as for `buffer-match-p', on buffers that `project-kill-buffers' kills."
  :type '(repeat sexp) :group 'project)

(defvar project--list 'unset "The known projects, each a list of its root, latest first.")

;;;###autoload
(defvar project-prefix-map
  (let ((map (make-sparse-keymap)))
    (dolist (binding '(("!" . project-shell-command) ("&" . project-async-shell-command)
                       ("f" . project-find-file) ("F" . project-or-external-find-file)
                       ("b" . project-switch-to-buffer) ("s" . project-shell)
                       ("d" . project-find-dir) ("D" . project-dired) ("v" . project-vc-dir)
                       ("c" . project-compile) ("e" . project-eshell) ("k" . project-kill-buffers)
                       ("p" . project-switch-project) ("g" . project-find-regexp)
                       ("G" . project-or-external-find-regexp) ("o" . project-any-command)
                       ("r" . project-query-replace-regexp) ("\C-b" . project-list-buffers)
                       ("x" . project-execute-extended-command)))
      (define-key map (car binding) (cdr binding)))
    map)
  "The keymap of project commands.")
;;;###autoload (define-key ctl-x-map "p" project-prefix-map)
;;;###autoload (define-key ctl-x-4-map "p" #'project-other-window-command)
;;;###autoload (define-key ctl-x-5-map "p" #'project-other-frame-command)
;;;###autoload (define-key tab-prefix-map "p" #'project-other-tab-command)

;;;; The current project, and the known ones

;;;###autoload
(defun project-current (&optional maybe-prompt directory)
  "Return the project that DIRECTORY, or this buffer, is in.  If none, ask if MAYBE-PROMPT."
  (let* ((find (lambda (dir) (run-hook-with-args-until-success 'project-find-functions dir)))
         (project (funcall find (or directory project-current-directory-override
                                    default-directory))))
    (when maybe-prompt
      (unless project
        (let ((chosen (or project-current-directory-override (funcall project-prompter))))
          (setq project (or (funcall find chosen) (cons 'transient chosen)))))
      (project-remember-project project))
    project))

(defun project--root ()
  "Return the root of the current project, asking for one if need be."
  (project-root (project-current t)))

;;;###autoload
(defun project-known-project-roots ()
  "Return the roots of the projects that have been used, latest first."
  (when (eq project--list 'unset)
    (setq project--list (and (file-readable-p project-list-file)
                             (with-temp-buffer
                               (insert-file-contents project-list-file)
                               (read (current-buffer))))))
  (mapcar #'car project--list))

(defun project--set-roots (roots &optional no-write)
  "Make ROOTS the known projects, and unless NO-WRITE, save them."
  (unless (equal roots (project-known-project-roots))
    (setq project--list (mapcar #'list roots))
    (unless no-write
      (with-demoted-errors "Cannot save the list of projects: %S"
        (make-directory (file-name-directory project-list-file) t)
        (with-temp-file project-list-file (prin1 project--list (current-buffer) t))))))

;;;###autoload
(defun project-remember-project (pr &optional no-write)
  "Put the project PR first among the known ones.  Unless NO-WRITE, save the list."
  (let ((root (abbreviate-file-name (project-root pr))))
    (project--set-roots (cons root (remove root (project-known-project-roots))) no-write)))

;;;###autoload
(defun project-forget-project (project-root)
  "Take PROJECT-ROOT off the list of known projects."
  (interactive (list (completing-read "Forget project: " (project-known-project-roots) nil t)))
  (project--set-roots (remove (abbreviate-file-name project-root) (project-known-project-roots))))

(defun project-forget-zombie-projects ()
  "Forget the known projects that no longer exist."
  (interactive)
  (project--set-roots (seq-filter #'file-exists-p (project-known-project-roots))))

(defun project--file-completion-table (names)
  "Return a completion table of the file NAMES."
  (lambda (string predicate action)
    (if (eq action 'metadata)
        '(metadata (category . project-file))
      (complete-with-action action names string predicate))))

(defun project-prompt-project-dir ()
  "Ask for one of the known projects, or any directory, and return its root."
  (let* ((other "... (choose a dir)")
         (choice (completing-read "Select project: "
                                  (project--file-completion-table
                                   `(,@(project-known-project-roots) ,other))
                                  nil t)))
    (if (member choice (list other "")) (read-directory-name "Select directory: " nil nil t)
      choice)))

;;;; Files

(defun project--read-file (prompt files root)
  "Read with PROMPT one of FILES, shown relative to ROOT, and return its absolute name."
  (let* ((default-directory (file-name-as-directory (expand-file-name root)))
         (names (mapcar (lambda (file) (string-remove-prefix default-directory file)) files))
         (name (completing-read (format "%s in %s: " prompt root)
                                (project--file-completion-table names) nil 'confirm)))
    (if (equal name "") (user-error "You didn't specify the file") (expand-file-name name))))

(defun project--all-roots (project)
  "Return the root of PROJECT, and its external ones."
  (cons (project-root project) (project-external-roots project)))

(defun project-find-file-in (_suggested dirs project &optional include-all)
  "Visit a file under DIRS of PROJECT, with completion.  INCLUDE-ALL offers ignored ones too."
  (find-file (project--read-file
              "Find file"
              (if include-all
                  (mapcan (lambda (dir) (project--files-in-directory dir '(".git/" ".hg/"))) dirs)
                (project-files project dirs))
              (project-root project))))

;;;###autoload
(defun project-find-file (&optional include-all)
  "Visit a file of the project.  With INCLUDE-ALL, offer ignored files too."
  (interactive "P")
  (let ((project (project-current t)))
    (project-find-file-in nil (project-roots project) project include-all)))

;;;###autoload
(defun project-or-external-find-file (&optional include-all)
  "Like `project-find-file' with INCLUDE-ALL, but look in the external roots too."
  (interactive "P")
  (let ((project (project-current t)))
    (project-find-file-in nil (project--all-roots project) project include-all)))

;;;###autoload
(defun project-find-dir ()
  "List a directory of the project."
  (interactive)
  (let ((project (project-current t)))
    (dired (project--read-file "Dired"
                               (delete-dups (mapcar #'file-name-directory (project-files project)))
                               (project-root project)))))

;;;; Searching

(defun project--match-fetcher (regexp files)
  "Return a function that returns the matches for REGEXP in FILES."
  (require 'xref)
  (lambda () (or (xref-matches-in-files regexp files) (user-error "No matches for: %s" regexp))))

(defun project--read-regexp ()
  "Read a regexp to search for, by default the symbol at point."
  (let ((symbol (thing-at-point 'symbol t)))
    (read-regexp "Find regexp" (and symbol (regexp-quote symbol)))))

;;;###autoload
(defun project-find-regexp (regexp)
  "List the matches for REGEXP in the project.  With a prefix argument, ask where to look."
  (interactive (list (project--read-regexp)))
  (let* ((project (project-current t))
         (files (if current-prefix-arg
                    (project--files-in-directory (read-directory-name "Base directory: " nil nil t)
                                                 (project-ignores project nil)
                                                 (read-string "In files: " "*"))
                  (project-files project)))
         (default-directory (project-root project)))
    (xref-show-xrefs (project--match-fetcher regexp files) nil)))

;;;###autoload
(defalias 'project-search #'project-find-regexp)

;;;###autoload
(defun project-or-external-find-regexp (regexp)
  "List the matches for REGEXP in the project and its external roots."
  (interactive (list (project--read-regexp)))
  (let ((project (project-current t)))
    (xref-show-xrefs (project--match-fetcher regexp
                                             (project-files project (project--all-roots project)))
                     nil)))

;;;###autoload
(defun project-query-replace-regexp (from to)
  "Offer to replace the regexp FROM by TO throughout the project."
  (interactive (take 2 (query-replace-read-args "Query replace (regexp)" t t)))
  (cl-loop for file in (delete-dups
                        (mapcar (lambda (item) (xref-location-group (xref-item-location item)))
                                (funcall (project--match-fetcher
                                          from (project-files (project-current t))))))
           do (find-file file) (goto-char (point-min))
           while (perform-replace from to t t nil nil multi-query-replace-map)))

;;;; Commands run at the root

(defun project--call-at-root (command)
  "Call COMMAND interactively in the root of the project."
  (let ((default-directory (project--root)))
    (call-interactively command)))

(defun project-prefixed-buffer-name (mode)
  "Return a buffer name made of the name of this directory and MODE."
  (format "*%s-%s*" (file-name-nondirectory (directory-file-name default-directory))
          (downcase mode)))

;;;###autoload
(defun project-dired ()
  "List the root of the project."
  (interactive)
  (dired (project--root)))

;;;###autoload
(defun project-vc-dir ()
  "Show the version control state of the project."
  (interactive)
  (vc-dir (project--root)))

;;;###autoload
(defun project-shell ()
  "Switch to the project's shell.  With a prefix argument, start another."
  (interactive)
  (let* ((default-directory (project--root))
         (name (project-prefixed-buffer-name "shell")))
    (shell (if current-prefix-arg (generate-new-buffer-name name) name))))

;;;###autoload
(defun project-eshell ()
  "Run `eshell' in the root of the project."
  (interactive)
  (unless (fboundp 'eshell) (user-error "Eshell is not installed; try `project-shell'"))
  (project--call-at-root 'eshell))

;;;###autoload
(defun project-shell-command ()
  "Run `shell-command' in the root of the project."
  (interactive)
  (project--call-at-root #'shell-command))

;;;###autoload
(defun project-async-shell-command ()
  "Run `async-shell-command' in the root of the project."
  (interactive)
  (project--call-at-root #'async-shell-command))

;;;###autoload
(defun project-execute-extended-command ()
  "Read a command's name, and run it in the root of the project."
  (interactive)
  (project--call-at-root #'execute-extended-command))

;;;###autoload
(defun project-compile ()
  "Run `compile' in the root of the project."
  (interactive)
  (require 'compile)
  (let ((compilation-buffer-name-function (or project-compilation-buffer-name-function
                                              compilation-buffer-name-function)))
    (project--call-at-root #'compile)))

;;;###autoload
(defun project-any-command ()
  "Read a key, and run its command in the root of the project."
  (interactive)
  (let* ((key (read-key-sequence "Execute in project: "))
         (command (lookup-key project-prefix-map key)))
    (project--call-at-root (or (seq-find #'commandp (list command (key-binding key t)))
                               (user-error "%s is undefined" (key-description key))))))

(defun project--call-elsewhere (prefix)
  "Read the key of a project command, and run it after the prefix command PREFIX."
  (funcall prefix)
  (set-transient-map project-prefix-map))

;;;###autoload
(defun project-other-window-command ()
  "Have the project command whose key follows use another window."
  (interactive)
  (project--call-elsewhere #'other-window-prefix))

;;;###autoload
(defun project-other-frame-command ()
  "Have the project command whose key follows use another frame."
  (interactive)
  (project--call-elsewhere #'other-frame-prefix))

;;;###autoload
(defun project-other-tab-command ()
  "Have the project command whose key follows use another tab."
  (interactive)
  (project--call-elsewhere #'other-tab-prefix))

;;;; Buffers

;;;###autoload
(defun project-switch-to-buffer (buffer-or-name)
  "Switch to BUFFER-OR-NAME, choosing among the project's buffers."
  (interactive
   (let* ((buffers (project-buffers (project-current t)))
          (other (seq-find (lambda (buffer) (not (string-prefix-p " " (buffer-name buffer))))
                           (remq (current-buffer) buffers))))
     (list (read-buffer "Switch to buffer: " other nil
                        (lambda (entry)
                          (memq (get-buffer (or (car-safe entry) entry)) buffers))))))
  (switch-to-buffer buffer-or-name))

;;;###autoload
(defun project-list-buffers (&optional files-only)
  "List the project's buffers; with FILES-ONLY, those that visit files."
  (interactive "P")
  (display-buffer (list-buffers-noselect files-only (project-buffers (project-current t)))))

;;;###autoload
(defun project-kill-buffers (&optional no-confirm project)
  "Kill the buffers of PROJECT, or the current one.  Unless NO-CONFIRM, ask first."
  (interactive)
  (let* ((project (or project (project-current t)))
         (buffers (match-buffers (cons 'or project-kill-buffer-conditions)
                                 (project-buffers project))))
    (cond ((not buffers) (message "No buffers to kill"))
          ((or no-confirm (yes-or-no-p (format "Kill %d buffers in %s? " (length buffers)
                                               (project-name project))))
           (mapc #'kill-buffer buffers)))))

;;;; Switching

(defun project--read-switch-command ()
  "Ask which of `project-switch-commands' to run, and return it."
  (let* ((choices (mapcar (pcase-lambda (`(,command ,label ,key))
                            (list (if key (vector key)
                                    (where-is-internal command (list project-prefix-map) t))
                                  command label))
                          project-switch-commands))
         (menu (mapconcat (pcase-lambda (`(,key ,_ ,label))
                            (format "[%s] %s" (propertize (key-description key) 'face 'bold)
                                    label))
                          choices "  "))
         command)
    (while (not command)
      (let ((key (read-key menu)))
        (when (memq key '(?\C-g ?\e)) (keyboard-quit))
        (setq command (nth 1 (assoc (vector key) choices)))))
    command))

;;;###autoload
(defun project-switch-project (dir)
  "Run one of `project-switch-commands' in the project at DIR."
  (interactive (list (funcall project-prompter)))
  (let ((project-current-directory-override dir))
    (call-interactively (if (symbolp project-switch-commands) project-switch-commands
                          (project--read-switch-command)))))

(provide 'project)
;;; project.el ends here
