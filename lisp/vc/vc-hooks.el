;;; vc-hooks.el --- The version control state of files  -*- lexical-binding: t -*-

;;; Commentary:

;; Visiting a file loads only this library, and waits for no program: the branch is read from the
;; repository, and the state is asked for when the editor is next idle.  A backend NAME is the
;; library vc-NAME, with a function vc-NAME-OPERATION for each operation.

;;; Code:

(defgroup vc nil "Version control." :group 'tools)

;;;###autoload
(defcustom vc-handled-backends '(Git)
  "The version control systems to look for; nil turns all of this off."
  :type '(repeat symbol) :group 'vc)

;;;###autoload
(defcustom vc-ignore-dir-regexp "\\`/\\(?:net\\|afs\\)/\\'"
  "A regexp for the directories in which not to look for a repository."
  :type 'regexp :group 'vc)

;;;###autoload
(defvar vc-directory-exclusion-list '("SCCS" "RCS" "CVS" ".svn" ".git" ".hg" ".bzr" "_darcs")
  "The directories in which version control systems keep their own files.")

(defcustom vc-display-status t "Non-nil shows the branch in the mode line." :type 'boolean)

;;;###autoload
(defvar-local vc-mode nil "The mode line's text about version control, or nil.")
(put 'vc-mode 'permanent-local t)

(defvar vc--properties (make-hash-table :test #'equal) "What is known of each file, as a plist.")

;;;###autoload
(defun vc-file-getprop (file property)
  "Return what is remembered as PROPERTY of FILE."
  (plist-get (gethash file vc--properties) property))

;;;###autoload
(defun vc-file-setprop (file property value)
  "Remember VALUE as PROPERTY of FILE, and return it."
  (setf (plist-get (gethash file vc--properties) property) value)
  value)

;;;###autoload
(defun vc-file-clearprops (file)
  "Forget what is known of FILE."
  (remhash file vc--properties))

;;;###autoload
(defun vc-find-root (file witness)
  "Return the nearest directory at or above FILE that holds WITNESS, or nil."
  (let ((locate-dominating-stop-dir-regexp vc-ignore-dir-regexp))
    (locate-dominating-file file witness)))

;;;###autoload
(defun vc-git-root (file)
  "Return the top of the Git tree that FILE is in, or nil."
  (vc-find-root file ".git"))

(defun vc-find-backend-function (backend operation)
  "Return the function for OPERATION in BACKEND, or nil."
  (let ((library (format "vc-%s" (downcase (symbol-name backend)))))
    (require (intern library) nil t)
    (let ((function (intern (format "%s-%s" library operation))))
      (and (fboundp function) function))))

;;;###autoload
(defun vc-call-backend (backend operation &rest args)
  "Carry out OPERATION on ARGS in BACKEND."
  (apply (or (vc-find-backend-function backend operation)
             (signal 'vc-not-supported (list operation backend)))
         args))

(define-error 'vc-not-supported "VC method not implemented for backend")

;;;###autoload
(defun vc-responsible-backend (file &optional no-error)
  "Return the backend whose tree FILE is in.  If none, return nil if NO-ERROR."
  (or (seq-find (lambda (backend)
                  (and (vc-find-backend-function backend 'root)
                       (vc-call-backend backend 'root file)))
                vc-handled-backends)
      (unless no-error (error "No VC backend is responsible for %s" file))))

;;;###autoload
(defun vc-state (file &optional backend)
  "Return the state of FILE in BACKEND, or nil outside version control.
It is `up-to-date', `edited', `added', `removed', `missing', `conflict',
`unregistered' or `ignored'."
  (when-let* ((backend (or backend (vc-responsible-backend file t))))
    (vc-call-backend backend 'state file)))

;;;###autoload
(defun vc-backend (file)
  "Return the backend that tracks FILE, or the first of a list of files; or nil."
  (when-let* ((file (car (ensure-list file)))
              ((stringp file)))
    (car (or (vc-file-getprop file 'vc-backend)
             (let ((backend (vc-responsible-backend file t)))
               (and backend (vc-call-backend backend 'registered file)
                    (vc-file-setprop file 'vc-backend (list backend))))))))

;;;###autoload
(defun vc-registered (file)
  "Return non-nil if FILE is under version control."
  (and (vc-backend file) t))

(defun vc-up-to-date-p (file)
  "Return non-nil if FILE is as it was last committed."
  (eq (vc-state file) 'up-to-date))

;;;###autoload
(defun vc-working-revision (file &optional backend)
  "Return the revision that FILE, in BACKEND, is based on; or nil."
  (when-let* ((backend (or backend (vc-backend file))))
    (vc-call-backend backend 'working-revision file)))

;;;###autoload
(defun vc-root-dir ()
  "Return the top of the tree under version control that this buffer is in, or nil."
  (when-let* ((backend (vc-responsible-backend default-directory t)))
    (vc-call-backend backend 'root default-directory)))

;;;; The mode line

(defun vc--first-line (file)
  "Return the first line of FILE, or an empty string."
  (with-temp-buffer
    (ignore-error file-error (insert-file-contents-literally file nil 0 1024))
    (decode-coding-string (buffer-substring (point-min) (pos-eol)) 'utf-8)))

(defun vc--git-branch (root)
  "Return the branch that is checked out at ROOT, or else the start of the commit's name."
  (let* ((entry (expand-file-name ".git" root))
         (directory (if (file-directory-p entry) entry
                      (expand-file-name (string-remove-prefix "gitdir: " (vc--first-line entry))
                                        root)))
         (head (vc--first-line (expand-file-name "HEAD" directory))))
    (if (string-prefix-p "ref: " head)
        (string-remove-prefix "ref: refs/heads/" head)
      (substring head 0 (min 7 (length head))))))

(defun vc--show-state (root state)
  "Show in the mode line that this buffer's file, in the tree at ROOT, has STATE."
  (setq vc-mode (and (not (memq state '(nil unregistered ignored)))
                     (concat " Git" (when vc-display-status
                                      (concat (pcase state ('up-to-date "-") ('added "@")
                                                     ('edited ":") ('missing "?") (_ "!"))
                                              (string-replace "%" "%%" (vc--git-branch root)))))))
  (when (eq state 'conflict) (smerge-mode 1))
  (force-mode-line-update))

(defun vc--ask-state (buffer root)
  "Have Git, in the background, tell the state of the file of BUFFER, in the tree at ROOT."
  (when-let* (((buffer-live-p buffer)) (file (buffer-file-name buffer)))
    (vc-call-backend 'Git 'state-later file
                     (lambda (state)
                       (when (buffer-live-p buffer)
                         (with-current-buffer buffer (vc--show-state root state)))))))

;;;###autoload
(defun vc-refresh-state ()
  "Bring what the mode line says of version control up to date."
  (interactive)
  (when buffer-file-name
    (vc-file-clearprops buffer-file-name)
    (if-let* (((memq 'Git vc-handled-backends))
              ((not (file-remote-p buffer-file-name)))
              (root (vc-git-root buffer-file-name)))
        (run-with-idle-timer 0.05 nil #'vc--ask-state (current-buffer) root)
      (setq vc-mode nil))))

;;;###autoload
(defun vc-mode-line (_file &optional _backend)
  "Bring what the mode line says of this buffer's file up to date."
  (vc-refresh-state))

;;;###autoload (add-hook 'find-file-hook #'vc-refresh-state)
;;;###autoload (add-hook 'after-save-hook #'vc-refresh-state)

(provide 'vc-hooks)
;;; vc-hooks.el ends here
