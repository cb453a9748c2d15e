;;; dired-aux.el --- Changing files from Dired  -*- lexical-binding: t -*-

;;; Commentary:

;; Deleting, copying, renaming, linking and changing attributes.  Each command acts on the marked
;; files, or with a prefix argument on the next that many.  A failure on one file does not stop the
;; rest; all of them are reported at the end.

;;; Code:

(require 'dired)
(require 'file-permissions)

(defcustom dired-deletion-confirmer #'yes-or-no-p
  "The function that asks before files are deleted."
  :type 'function :group 'dired)

(defcustom dired-no-confirm nil
  "The operations, such as `delete', that neither list their files nor ask; t means all."
  :type '(choice (const t) (repeat symbol)) :group 'dired)

(defcustom dired-clean-up-buffers-too t
  "Non-nil means that deleting a file offers to kill its buffer."
  :type 'boolean :group 'dired)

(defcustom dired-clean-confirm-killing-deleted-buffers t
  "nil means that the unmodified buffer of a deleted file is killed without asking."
  :type 'boolean :group 'dired)

(defcustom dired-copy-preserve-time t
  "Non-nil means that a copy has the modification time of its original."
  :type 'boolean :group 'dired)

(defcustom dired-create-destination-dirs nil
  "Whether missing directories are created for a copy or move: `always', `ask' or nil."
  :type '(choice (const always) (const ask) (const nil)) :group 'dired)

(defvar dired-log-buffer "*Dired log*" "The buffer that lists the failures of Dired's operations.")

(defun dired-log (format &rest args)
  "Add a line to `dired-log-buffer', made of FORMAT and ARGS."
  (with-current-buffer (get-buffer-create dired-log-buffer)
    (goto-char (point-max))
    (insert (apply #'format-message format args) "\n")))

(defun dired-aux--files (arg)
  "The absolute names of the files to act on, given the prefix argument ARG."
  (let ((files (dired-get-marked-files nil arg nil nil t)))
    (dolist (file files files)
      (when (member (file-name-nondirectory file) '("." ".."))
        (error "Cannot operate on `.' or `..'")))))

(defun dired-mark-prompt (arg files)
  "How a prompt names FILES, which were chosen with the prefix argument ARG."
  (cond ((not (cdr files)) (file-name-nondirectory (car files)))
        ((integerp arg) (format "[next %d files]" arg))
        (t (format "%c [%d files]" dired-marker-char (length files)))))

(defun dired-mark-pop-up (buffer-or-name op-symbol files function &rest args)
  "Call FUNCTION with ARGS while BUFFER-OR-NAME lists FILES, if there are several.
OP-SYMBOL names the operation, for `dired-no-confirm'."
  (if (or (not (cdr files)) (eq dired-no-confirm t) (memq op-symbol dired-no-confirm))
      (apply function args)
    (let ((names (mapcar #'file-relative-name files))
          (buffer (get-buffer-create (or buffer-or-name " *Marked Files*"))))
      (with-current-buffer buffer
        (erase-buffer)
        (insert (mapconcat #'identity names "\n"))
        (goto-char (point-min))
        (set-buffer-modified-p nil)
        (setq buffer-read-only t))
      (unwind-protect
          (save-window-excursion
            (display-buffer buffer '(display-buffer-below-selected
                                     (window-height . fit-window-to-buffer)))
            (apply function args))
        (kill-buffer buffer)))))

(defun dired-aux--for-each (verb files function)
  "Call FUNCTION with each of FILES, and report how VERB went.
FUNCTION returns nil to say that it skipped a file."
  (let ((done 0) failures)
    (dolist (file files)
      (condition-case failure
          (when (funcall function file) (setq done (1+ done)))
        (error (push (error-message-string failure) failures)
               (dired-log "%s: %s" verb (car failures)))))
    (dired-move-to-filename)
    (if failures
        (message "%s failed for %d of %d file%s: %s" verb (length failures) (length files)
                 (dired-plural-s (length files)) (car failures))
      (message "%s: %d file%s done" verb done (dired-plural-s done)))))

(defun dired-aux--directory-p (file)
  "Whether FILE is a directory, and not a link to one."
  (eq (file-attribute-type (file-attributes file)) t))

;;;; Deleting

;;;###autoload
(defun dired-delete-file (file &optional recursive trash)
  "Delete FILE, to the trash if TRASH.  RECURSIVE is as in `dired-recursive-deletes'."
  (if (not (dired-aux--directory-p file))
      (delete-file file trash)
    (delete-directory file
                      (and recursive
                           (or (eq recursive 'always) (directory-empty-p file)
                               (yes-or-no-p (format "Recursively %s %s? "
                                                    (if (and trash delete-by-moving-to-trash)
                                                        "trash"
                                                      "delete")
                                                    (file-relative-name file)))))
                      trash)))

(defun dired-clean-up-after-deletion (file)
  "Offer to kill the buffers of FILE, which has been deleted."
  (when dired-clean-up-buffers-too
    (dolist (buffer (delq nil (list (get-file-buffer file)
                                    (dired-find-buffer-nocreate
                                     (abbreviate-file-name (file-name-as-directory file))))))
      (when (or (not dired-clean-confirm-killing-deleted-buffers)
                (y-or-n-p (format "Kill buffer of %s, too? " (file-name-nondirectory file))))
        (kill-buffer buffer)))))

(defun dired-aux--delete (files arg)
  "Delete FILES, which were chosen with the prefix argument ARG, if the user agrees."
  (if (not (or (eq dired-no-confirm t) (memq 'delete dired-no-confirm)
               (dired-mark-pop-up " *Deletions*" 'delete files dired-deletion-confirmer
                                  (format "%s %s " (if delete-by-moving-to-trash "Trash" "Delete")
                                          (dired-mark-prompt arg files)))))
      (message "(No deletions performed)")
    (dired-aux--for-each "Delete" files
                         (lambda (file)
                           (dired-delete-file file dired-recursive-deletes t)
                           (dired-remove-file file)
                           (dired-clean-up-after-deletion file)
                           t))))

;;;###autoload
(defun dired-do-delete (&optional arg)
  "Delete the marked files, or the next ARG."
  (interactive "P")
  (dired-aux--delete (dired-aux--files arg) arg))

;;;###autoload
(defun dired-do-flagged-delete (&optional nomessage)
  "Delete the files that are flagged for it.  If there are none, say so unless NOMESSAGE."
  (interactive)
  (let ((dired-marker-char dired-del-marker))
    (cond ((dired-get-marked-files nil 'marked) (dired-aux--delete (dired-aux--files 'marked) nil))
          ((not nomessage) (message "(No deletions requested)")))))

;;;; Making files from files

(defun dired-dwim-target-directory ()
  "The directory to offer as the destination of an operation."
  (or (if (functionp dired-dwim-target)
          (car (funcall dired-dwim-target))
        (and dired-dwim-target
             (seq-some (lambda (window)
                         (with-current-buffer (window-buffer window)
                           (and dired-directory (dired-current-directory))))
                       (cdr (window-list)))))
      (dired-current-directory)))

(defun dired-aux--ensure-directory-of (file)
  "Create the directory of FILE if it is missing and `dired-create-destination-dirs' allows."
  (let ((directory (file-name-directory file)))
    (when (and dired-create-destination-dirs (not (file-exists-p directory))
               (or (eq dired-create-destination-dirs 'always)
                   (yes-or-no-p (format-message "Create destination dir `%s'? " directory))))
      (dired-create-directory directory))))

;;;###autoload
(defun dired-copy-file (from to ok-flag)
  "Copy the file, link or directory FROM to TO.  OK-FLAG allows overwriting."
  (cond ((file-symlink-p from) (make-symbolic-link (file-symlink-p from) to ok-flag))
        ((and (file-directory-p from) dired-recursive-copies
              (or (eq dired-recursive-copies 'always)
                  (yes-or-no-p (format "Copy %s recursively? " from))))
         (copy-directory from to dired-copy-preserve-time ok-flag t))
        (t (copy-file from to ok-flag dired-copy-preserve-time))))

(defun dired-aux--follow-rename (from to)
  "Make the buffers of the files at or under FROM refer to TO."
  (let ((moved (lambda (name)
                 (let ((absolute (expand-file-name name)))
                   (and (or (equal absolute from) (string-prefix-p (concat from "/") absolute))
                        (concat to (substring absolute (length from))))))))
    (dolist (buffer (buffer-list))
      (with-current-buffer buffer
        (cond ((and buffer-file-name (funcall moved buffer-file-name))
               (set-visited-file-name (funcall moved buffer-file-name) t t))
              ((and (stringp dired-directory) (funcall moved dired-directory))
               (setq dired-directory (abbreviate-file-name (funcall moved dired-directory))
                     default-directory (file-name-directory dired-directory))
               (rename-buffer (file-name-nondirectory (directory-file-name dired-directory)) t)
               (revert-buffer)))))))

;;;###autoload
(defun dired-rename-file (file newname ok-if-already-exists)
  "Rename FILE to NEWNAME, given OK-IF-ALREADY-EXISTS, and let its buffers follow."
  (rename-file file newname ok-if-already-exists)
  (dired-aux--follow-rename (expand-file-name file) (expand-file-name newname))
  (dired-remove-file file))

(defun dired-make-relative-symlink (file1 file2 &optional ok-if-already-exists)
  "Make FILE2 a symbolic link to FILE1 by a relative name, given OK-IF-ALREADY-EXISTS."
  (make-symbolic-link (file-relative-name file1 (file-name-directory (expand-file-name file2)))
                      file2 ok-if-already-exists))

(defun dired-create-files (file-creator operation fn-list name-constructor &optional marker-char)
  "Make a new file from each of FN-LIST, asking before any is overwritten.
NAME-CONSTRUCTOR gives the new name for an old one, or nil to skip it.  FILE-CREATOR is called with
both and whether to overwrite.  OPERATION is a verb for messages.  The new files get MARKER-CHAR,
or if that is t, the marks of the old ones."
  (dired-aux--for-each
   operation fn-list
   (lambda (from)
     (let* ((to (funcall name-constructor from))
            (exists (and to (file-attributes to)))
            (mark (if (eq marker-char t)
                      (save-excursion (and (dired-goto-file from) (char-after (pos-bol))))
                    marker-char))
            (is-at-point (equal from (dired-get-filename nil t))))
       (when (equal to from)
         (error "Cannot %s to same file: %s" (downcase operation) from))
       (when (and to (or (not exists) (y-or-n-p (format-message "Overwrite `%s'? " to))))
         (dired-aux--ensure-directory-of to)
         (funcall file-creator from to (and exists t))
         (dired-add-file to mark)
         (when (and is-at-point (not (file-attributes from)))
           (dired-goto-file to))
         t)))))

(defun dired-do-create-files (op-symbol file-creator operation arg &optional marker-char op1)
  "Ask for a destination, and make files there from the marked ones or the next ARG.
OP-SYMBOL names the operation.  OP1 replaces OPERATION in the prompt for a single file.
FILE-CREATOR, OPERATION and MARKER-CHAR are as in `dired-create-files'."
  (let* ((files (dired-aux--files arg))
         (directory (dired-dwim-target-directory))
         (prompt (format "%s %s %s: " (or (and (not (cdr files)) op1) operation)
                         (dired-mark-prompt arg files)
                         (if (memq op-symbol '(symlink hardlink)) "from" "to")))
         (target (expand-file-name
                  (dired-mark-pop-up nil op-symbol files #'read-file-name prompt directory
                                     directory)))
         (goes-inside (or (directory-name-p target) (file-directory-p target))))
    (when (and (cdr files) (not goes-inside))
      (error "Marked %s: target must be a directory: %s" operation target))
    (dired-create-files file-creator operation files
                        (lambda (from)
                          (if goes-inside (file-name-concat target (file-name-nondirectory from))
                            target))
                        marker-char)))

;;;###autoload
(defun dired-do-copy (&optional arg)
  "Copy the marked files, or the next ARG."
  (interactive "P")
  (dired-do-create-files 'copy #'dired-copy-file "Copy" arg ?C))

;;;###autoload
(defun dired-do-rename (&optional arg)
  "Rename or move the marked files, or the next ARG."
  (interactive "P")
  (dired-do-create-files 'move #'dired-rename-file "Move" arg t "Rename"))

;;;###autoload
(defun dired-do-symlink (&optional arg)
  "Make symbolic links to the marked files, or the next ARG."
  (interactive "P")
  (dired-do-create-files 'symlink #'make-symbolic-link "Symlink" arg ?Y))

;;;###autoload
(defun dired-do-relsymlink (&optional arg)
  "Make relative symbolic links to the marked files, or the next ARG."
  (interactive "P")
  (dired-do-create-files 'symlink #'dired-make-relative-symlink "RelSymLink" arg ?S))

;;;###autoload
(defun dired-do-hardlink (&optional arg)
  "Make hard links to the marked files, or the next ARG."
  (interactive "P")
  (dired-do-create-files 'hardlink #'add-name-to-file "Hardlink" arg ?H))

(defun dired-aux--create-renamed (creator operation arg mark transform)
  "Make files from the marked ones or the next ARG, named by TRANSFORM of theirs, asking for each.
CREATOR, OPERATION and MARK are as in `dired-create-files'."
  (let (answer)
    (dired-create-files
     creator operation (dired-aux--files arg)
     (lambda (from)
       (let* ((old (file-name-nondirectory from))
              (new (funcall transform old)))
         (when (and (not (equal new old)) (not (memq answer '(?! ?q))))
           (setq answer (read-char-choice
                         (format-message "%s `%s' to `%s'? (y, n, !, q) " operation old new)
                         '(?y ?\s ?n ?\d ?! ?q))))
         (and (not (equal new old)) (memq answer '(?y ?\s ?!))
              (expand-file-name (if (string-prefix-p "~" new) (concat "./" new) new)
                                (file-name-directory from)))))
     mark)))

(defmacro dired-aux--define-regexp-command (name creator operation mark)
  "Define the command NAME, which makes files with CREATOR and names them by a regexp.
OPERATION and MARK are as in `dired-create-files'."
  `(defun ,name (regexp newname &optional arg _whole-name)
     ,(format "%s the marked files, or the next ARG, replacing REGEXP in their names by NEWNAME."
              operation)
     (interactive (let ((from (read-regexp ,(concat operation " from (regexp): "))))
                    (list from (read-string (format "%s %s to: " ,operation from))
                          current-prefix-arg)))
     (dired-aux--create-renamed ,creator ,operation arg ,mark
                                (lambda (old)
                                  (if (string-match regexp old)
                                      (replace-match newname t nil old)
                                    old)))))

;;;###autoload (autoload 'dired-do-rename-regexp "dired-aux" "Rename files by a regexp." t)
(dired-aux--define-regexp-command dired-do-rename-regexp #'dired-rename-file "Rename" t)
;;;###autoload (autoload 'dired-do-copy-regexp "dired-aux" "Copy files by a regexp." t)
(dired-aux--define-regexp-command dired-do-copy-regexp #'dired-copy-file "Copy" ?C)
;;;###autoload (autoload 'dired-do-hardlink-regexp "dired-aux" "Link files by a regexp." t)
(dired-aux--define-regexp-command dired-do-hardlink-regexp #'add-name-to-file "HardLink" ?H)
;;;###autoload (autoload 'dired-do-symlink-regexp "dired-aux" "Link files by a regexp." t)
(dired-aux--define-regexp-command dired-do-symlink-regexp #'make-symbolic-link "SymLink" ?Y)

;;;###autoload
(defun dired-upcase (&optional arg)
  "Rename the marked files, or the next ARG, to upper case."
  (interactive "P")
  (dired-aux--create-renamed #'dired-rename-file "Rename upcase" arg t #'upcase))

;;;###autoload
(defun dired-downcase (&optional arg)
  "Rename the marked files, or the next ARG, to lower case."
  (interactive "P")
  (dired-aux--create-renamed #'dired-rename-file "Rename downcase" arg t #'downcase))

(defun dired-aux--create (name creator)
  "Create the file NAME and its directories by calling CREATOR, and move to its line."
  (let ((file (directory-file-name (expand-file-name name))))
    (when (file-attributes file)
      (error "Cannot create %s: file exists" file))
    (let ((outermost file))
      (while (not (file-exists-p (file-name-directory outermost)))
        (setq outermost (directory-file-name (file-name-directory outermost))))
      (funcall creator file t)
      (dired-add-file outermost)
      (dired-goto-file outermost))))

;;;###autoload
(defun dired-create-directory (directory)
  "Create DIRECTORY, and those above it."
  (interactive (list (read-file-name "Create directory: " (dired-current-directory))))
  (dired-aux--create directory #'make-directory))

;;;###autoload
(defun dired-create-empty-file (file)
  "Create FILE with nothing in it, and its directories."
  (interactive (list (read-file-name "Create empty file: " (dired-current-directory))))
  (dired-aux--create file #'make-empty-file))

;;;; Attributes

(defun dired-aux--change (verb attribute arg change)
  "Read a new ATTRIBUTE for the marked files or the next ARG, and call CHANGE with each and that.
VERB names the operation."
  (let* ((files (dired-aux--files arg))
         (value (dired-mark-pop-up nil (intern (downcase verb)) files #'read-string
                                   (format "Change %s of %s to: " attribute
                                           (dired-mark-prompt arg files)))))
    (dired-aux--for-each verb files (lambda (file)
                                      (funcall change file value)
                                      (dired-relist-file file)
                                      t))))

(defun dired-aux--run (program &rest arguments)
  "Run PROGRAM with ARGUMENTS, and signal with its output if it fails."
  (with-temp-buffer
    (unless (eql 0 (apply #'process-file program nil t nil arguments))
      (error "%s" (string-trim (buffer-string))))))

;;;###autoload
(defun dired-do-chmod (&optional arg)
  "Change the permissions of the marked files, or the next ARG."
  (interactive "P")
  (dired-aux--change "Chmod" "mode" arg
                     (lambda (file modes)
                       (set-file-modes file (file-permissions--parse modes (file-modes file))))))

;;;###autoload
(defun dired-do-chown (&optional arg)
  "Change the owner of the marked files, or the next ARG."
  (interactive "P")
  (dired-aux--change "Chown" "Owner" arg
                     (lambda (file user) (dired-aux--run "chown" "--" user file))))

;;;###autoload
(defun dired-do-chgrp (&optional arg)
  "Change the group of the marked files, or the next ARG."
  (interactive "P")
  (dired-aux--change "Chgrp" "Group" arg
                     (lambda (file group) (dired-aux--run "chgrp" "--" group file))))

;;;###autoload
(defun dired-do-touch (&optional arg)
  "Change the time of the marked files, or the next ARG: to now, or to [[CC]YY]MMDDhhmm[.ss]."
  (interactive "P")
  (dired-aux--change "Touch" "Timestamp" arg
                     (lambda (file time)
                       (if (equal time "")
                           (set-file-times file)
                         (dired-aux--run "touch" "-t" time "--" file)))))

;;;###autoload
(defun dired-do-redisplay (&optional arg _test-for-subdir)
  "List the marked files, or the next ARG, again; on a heading, that whole directory."
  (interactive "P")
  (if (dired-get-subdir)
      (revert-buffer)
    (mapc #'dired-add-entry (dired-aux--files arg))
    (dired-move-to-filename)))

;;;###autoload
(defun dired-do-load (&optional arg)
  "Load the marked Lisp files, or the next ARG."
  (interactive "P")
  (dired-aux--for-each "Load" (dired-aux--files arg) #'load-file))

;;;###autoload
(defun dired-do-byte-compile (&optional arg)
  "Compile the marked Lisp files, or the next ARG."
  (interactive "P")
  (dired-aux--for-each "Byte-compile" (dired-aux--files arg) #'byte-compile-file))

(provide 'dired-aux)
;;; dired-aux.el ends here
