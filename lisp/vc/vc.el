;;; vc.el --- Version control commands  -*- lexical-binding: t -*-

;;; Commentary:

;; The commands on C-x v.  They act on a fileset, (BACKEND FILES), which the buffer implies.

;;; Code:

(require 'vc-dispatcher)
(require 'diff-mode)
(require 'log-edit)

(defcustom vc-log-show-limit 2000 "How many commits a log shows; 0 is all." :type 'natnum
  :group 'vc)
(defcustom vc-checkin-hook nil "Hook run after a commit." :type 'hook :group 'vc)
(defcustom vc-before-checkin-hook nil "Hook run before a commit." :type 'hook :group 'vc)

(defcustom vc-revert-show-diff t
  "Non-nil means to show the changes before discarding them." :type 'boolean :group 'vc)

(defvar-local vc-buffer-overriding-fileset nil
  "The fileset that this buffer is about, a function that returns one, or nil.")

;;;###autoload
(defvar vc-prefix-map
  (let ((map (make-sparse-keymap)))
    (dolist (binding '(("v" . vc-next-action) ("=" . vc-diff) ("D" . vc-root-diff)
                       ("l" . vc-print-log) ("L" . vc-print-root-log) ("g" . vc-annotate)
                       ("u" . vc-revert) ("i" . vc-register) ("d" . vc-dir) ("G" . vc-ignore)
                       ("h" . vc-region-history) ("~" . vc-revision-other-window)
                       ("+" . vc-update) ("P" . vc-push) ("m" . vc-merge) ("x" . vc-delete-file)
                       ("s" . vc-create-tag) ("r" . vc-retrieve-tag) ("I" . vc-log-incoming)
                       ("O" . vc-log-outgoing) ("bc" . vc-create-branch) ("bs" . vc-switch-branch)
                       ("bl" . vc-print-branch-log) ("MD" . vc-diff-mergebase)
                       ("ML" . vc-log-mergebase)))
      (define-key map (car binding) (cdr binding)))
    map)
  "The keymap of version control commands.")
;;;###autoload (fset 'vc-prefix-map vc-prefix-map)
;;;###autoload (define-key ctl-x-map "v" 'vc-prefix-map)

;;;; Filesets

;;;###autoload
(defun vc-deduce-backend ()
  "Return the backend of the tree that this buffer is in, or nil."
  (vc-responsible-backend default-directory t))

(defun vc-deduce-fileset (&optional _not-state-changing allow-unregistered _state-model-only-files)
  "Return the (BACKEND FILES) that this buffer is about.
With ALLOW-UNREGISTERED, any file will do."
  (cond ((functionp vc-buffer-overriding-fileset) (funcall vc-buffer-overriding-fileset))
        (vc-buffer-overriding-fileset)
        ((not buffer-file-name) (list (vc-responsible-backend default-directory)
                                      (list (expand-file-name default-directory))))
        ((or allow-unregistered (vc-backend buffer-file-name))
         (list (vc-responsible-backend buffer-file-name) (list buffer-file-name)))
        (t (user-error "File is not under version control"))))

(defun vc--root-fileset ()
  "Return the fileset of the whole tree that this buffer is in."
  (list (vc-responsible-backend default-directory) (list (expand-file-name (vc-root-dir)))))

(defun vc--save (files &optional not-urgent)
  "Offer to save the buffers of FILES.  Unless NOT-URGENT, refusing is an error."
  (dolist (buffer (vc--buffers files))
    (with-current-buffer buffer (vc-buffer-sync not-urgent))))

(defun vc--names (files)
  "Return the names of FILES, for a message."
  (mapconcat #'file-relative-name files ", "))

(defun vc-read-revision (prompt &optional files backend default)
  "Read with PROMPT a revision of FILES in BACKEND.  An empty answer gives DEFAULT."
  (let ((answer (completing-read prompt (vc-call-backend (or backend (car (vc--root-fileset)))
                                                         'revision-completion-table files))))
    (if (equal answer "") default answer)))

(defun vc--fill (name fileset mode fill)
  "Return the buffer NAME, about FILESET and in MODE, once the function FILL has filled it."
  (save-current-buffer
    (let ((root (vc-call-backend (car fileset) 'root (caadr fileset))))
      (vc-setup-buffer name)
      (setq default-directory (expand-file-name root)))
    (funcall fill)
    (funcall mode)
    (setq-local vc-buffer-overriding-fileset fileset
                revert-buffer-function (lambda (&rest _)
                                         (let ((position (point)))
                                           (vc--fill (current-buffer) fileset mode fill)
                                           (goto-char position))))
    (setq buffer-read-only t)
    (set-buffer-modified-p nil)
    (goto-char (point-min))
    (current-buffer)))

;;;; Differences

(defun vc-diff-internal (_async vc-fileset rev1 rev2 &optional _verbose buffer)
  "Show in BUFFER how VC-FILESET changed from REV1 to REV2.  Return nil if it did not."
  (pcase-let* ((`(,backend ,files) vc-fileset)
               (buffer (vc--fill (or buffer "*vc-diff*") vc-fileset
                                 (lambda ()
                                   (diff-mode)
                                   (setq diff-vc-backend backend diff-vc-revisions
                                         (list rev1 rev2)))
                                 (lambda () (vc-call-backend backend 'diff files rev1 rev2 t)))))
    (if (> (buffer-size buffer) 0)
        (and (pop-to-buffer buffer) t)
      (ignore (message "No changes between %s and %s" (or rev1 "working revision")
                       (or rev2 "workfile"))))))

(defun vc--diff (fileset historic)
  "Show the changes to FILESET; if HISTORIC, between revisions that are asked for."
  (vc--save (cadr fileset) t)
  (vc-diff-internal nil fileset
                    (and historic (vc-read-revision "Older revision (default working): "))
                    (and historic (vc-read-revision "Newer revision (default current source): "))))

;;;###autoload
(defun vc-diff (&optional historic _not-urgent)
  "Show the changes to this file since the last commit; with HISTORIC, ask for revisions."
  (interactive "P")
  (vc--diff (vc-deduce-fileset) historic))

;;;###autoload
(defun vc-root-diff (&optional historic _not-urgent)
  "Show the changes to the whole tree since the last commit; with HISTORIC, ask for revisions."
  (interactive "P")
  (vc--diff (vc--root-fileset) historic))

(defun vc--read-fork ()
  "Read two revisions, and return the arguments for a command about where they part."
  (list nil (vc-read-revision "Older revision (default HEAD): " nil nil "HEAD")
        (vc-read-revision "Newer revision (default HEAD): " nil nil "HEAD")))

;;;###autoload
(defun vc-diff-mergebase (_files rev1 rev2)
  "Show what REV2 has changed in the tree since it parted from REV1."
  (interactive (vc--read-fork))
  (let ((fileset (vc--root-fileset)))
    (vc-diff-internal nil fileset (vc-call-backend (car fileset) 'mergebase rev1 rev2) rev2)))

(defun vc--diff-revision (fileset revision)
  "Show what REVISION changed in FILESET."
  (vc-diff-internal nil fileset (or (vc-call-backend (car fileset) 'previous-revision nil revision)
                                    (vc-call-backend (car fileset) 'empty-revision))
                    revision))

(defun vc-find-revision (file revision &optional backend)
  "Return a read-only buffer with the text that FILE, in BACKEND, had at REVISION."
  (let ((backend (or backend (vc-responsible-backend file))))
    (vc--fill (format "%s.~%s~" (file-name-nondirectory file) revision) (list backend (list file))
              (lambda () (let ((buffer-file-name file)) (set-auto-mode)))
              (lambda () (vc-call-backend backend 'find-revision file revision t)))))

;;;###autoload
(defun vc-revision-other-window (rev)
  "Show in another window this file as it was at REV."
  (interactive (list (vc-read-revision "Revision to visit (default working): " nil nil "HEAD")))
  (switch-to-buffer-other-window (vc-find-revision (caadr (vc-deduce-fileset)) rev)))

;;;; Changes

;;;###autoload
(defun vc-register (&optional vc-fileset comment)
  "Put VC-FILESET, or this file, under version control, with COMMENT if the system takes one."
  (interactive)
  (pcase-let ((`(,backend ,files) (or vc-fileset (vc-deduce-fileset nil t))))
    (vc-call-backend backend 'register files comment)
    (mapc #'vc-resynch-buffer files)
    (message "Registering %s... done" (vc--names files))))

(defun vc-checkin (files backend &optional comment &rest _)
  "Commit FILES in BACKEND, with COMMENT, or else a message that is edited first."
  (let* ((commit (lambda (text)
                   (when (equal text "") (user-error "The message is empty"))
                   (vc--save files)
                   (run-hooks 'vc-before-checkin-hook)
                   (vc-call-backend backend 'checkin files text)
                   (mapc #'vc-resynch-buffer files)
                   (run-hooks 'vc-checkin-hook)
                   (message "Checking in %s...done" (vc--names files)))))
    (if comment
        (funcall commit comment)
      (log-edit (lambda ()
                  (funcall commit (log-edit-message))
                  (quit-windows-on (current-buffer) t))
                (not (get-buffer "*vc-log*"))
                `((log-edit-listfun . ,(lambda () files))
                  (log-edit-diff-function . ,(lambda () (vc--diff (list backend files) nil))))
                (get-buffer-create "*vc-log*")))))

;;;###autoload
(defun vc-next-action (&optional _verbose)
  "Take the next step with these files: register them, mark them resolved, or commit them."
  (interactive "P")
  (when (and buffer-file-name (not (vc-deduce-backend))
             (y-or-n-p (format "Create a Git repository in %s? " default-directory)))
    (vc-call-backend 'Git 'create-repo))
  (pcase-let* ((`(,backend ,files) (vc-deduce-fileset nil t))
               (_ (vc--save files))
               (states (seq-group-by (lambda (file) (vc-state file backend)) files)))
    (cond ((assq 'unregistered states)
           (vc-register (list backend (alist-get 'unregistered states))))
          ((assq 'conflict states)
           (vc-call-backend backend 'mark-resolved (alist-get 'conflict states))
           (mapc #'vc-resynch-buffer files)
           (message "Conflicts have been resolved in %s" (vc--names (alist-get 'conflict states))))
          ((seq-difference (mapcar #'car states) '(up-to-date ignored)) (vc-checkin files backend))
          (t (message "Fileset is up-to-date")))))

;;;###autoload
(defun vc-revert ()
  "Discard the changes to these files since the last commit, after asking."
  (interactive)
  (pcase-let* (((and fileset `(,backend ,files)) (vc-deduce-fileset))
               (names (vc--names files)))
    (vc--save files)
    (when (seq-every-p #'vc-up-to-date-p files) (user-error "%s is up-to-date" names))
    (unless (save-window-excursion
              (when vc-revert-show-diff (vc-diff-internal nil fileset nil nil))
              (yes-or-no-p (format "Discard changes in %s? " names)))
      (user-error "Revert canceled"))
    (dolist (file files)
      (vc-call-backend backend 'revert file)
      (vc-resynch-buffer file))
    (message "Reverting %s...done" names)))

;;;###autoload
(defun vc-delete-file (file)
  "Delete FILE, and record that in version control."
  (interactive (list (read-file-name "VC delete file: " nil buffer-file-name t)))
  (vc--save (list file))
  (when (y-or-n-p (format "Really want to delete %s? " (file-name-nondirectory file)))
    (vc-call-backend (vc-responsible-backend file) 'delete-file file)
    (mapc #'kill-buffer (vc--buffers (list file)))))

;;;###autoload
(defun vc-rename-file (old new)
  "Rename the file OLD to NEW, and record that in version control."
  (interactive "fVC rename file: \nFRename to: ")
  (when (file-directory-p new) (setq new (expand-file-name (file-name-nondirectory old) new)))
  (vc--save (list old))
  (vc-call-backend (vc-responsible-backend old) 'rename-file old new)
  (when-let* ((buffer (get-file-buffer old)))
    (with-current-buffer buffer (set-visited-file-name new t t) (vc-refresh-state))))

;;;###autoload
(defun vc-ignore (file &optional directory)
  "Have version control ignore FILE, a name or a wildcard, which is relative to DIRECTORY."
  (interactive "FFile to ignore: ")
  (let* ((file (expand-file-name file directory))
         (root (or (vc-git-root file) (user-error "%s is not in a Git tree" file))))
    (with-current-buffer (find-file-noselect (expand-file-name ".gitignore" root))
      (goto-char (point-max))
      (insert (if (bolp) "/" "\n/") (file-relative-name file root) "\n")
      (save-buffer))))

;;;; Branches, and other repositories

(defun vc--on-tree (dir operation &rest args)
  "Carry out OPERATION on DIR and ARGS, and bring the buffers of that tree up to date."
  (let ((default-directory (file-name-as-directory dir)))
    (apply #'vc-call-backend (vc-responsible-backend dir) operation dir args)
    (vc-resynch-buffer (vc-root-dir))))

;;;###autoload
(defun vc-create-tag (dir name branchp)
  "Make the tag NAME in the tree of DIR; or if BRANCHP, a branch."
  (interactive (list default-directory (read-string "New tag name: ") current-prefix-arg))
  (vc--on-tree dir 'create-tag name branchp))

;;;###autoload
(defun vc-create-branch (dir name)
  "Make the branch NAME in the tree of DIR, and switch to it."
  (interactive (list default-directory (read-string "New branch name: ")))
  (vc-create-tag dir name t))

;;;###autoload
(defun vc-retrieve-tag (dir name &optional _branchp)
  "Check out the branch or tag NAME in the tree of DIR."
  (interactive (list default-directory (vc-read-revision "Switch to: " nil nil "HEAD")))
  (vc--on-tree dir 'retrieve-tag name nil))

;;;###autoload
(defalias 'vc-switch-branch #'vc-retrieve-tag)

(defun vc--exchange (edit &rest operation)
  "Run the command for OPERATION in a buffer of its own.  With EDIT, let it be edited first."
  (pcase-let* ((`(,backend (,root)) (vc--root-fileset))
               (default-directory root)
               (command (mapconcat #'shell-quote-argument
                                   (apply #'vc-call-backend backend 'exchange-command operation)
                                   " ")))
    (with-current-buffer (compilation-start (if edit (read-shell-command "Run: " command) command)
                                            t (lambda (_) "*vc-exchange*"))
      (add-hook 'compilation-finish-functions (lambda (&rest _) (vc-resynch-buffer root)) nil t))))

;;;###autoload
(defun vc-pull (&optional arg)
  "Bring in the changes from upstream.  With ARG, edit the command."
  (interactive "P")
  (vc--exchange arg 'pull))

;;;###autoload
(defalias 'vc-update #'vc-pull)

;;;###autoload
(defun vc-push (&optional arg)
  "Send the commits upstream.  With ARG, edit the command."
  (interactive "P")
  (vc--exchange arg 'push))

;;;###autoload
(defun vc-merge ()
  "Merge another branch into this one."
  (interactive)
  (vc--exchange nil 'merge (vc-read-revision "Merge from branch: " nil nil "FETCH_HEAD")))

(provide 'vc)
;;; vc.el ends here
