;;; file-trees.el --- Copying directories and trashing files  -*- lexical-binding: t -*-

;;; Commentary:

;; Operations that move whole trees of files.  The trash is the one that free desktops share.

;;; Code:

(defcustom copy-directory-create-symlink nil
  "Non-nil means that `copy-directory' copies a link to a directory as a link."
  :type 'boolean :group 'files)

;;;###autoload
(defcustom trash-directory nil
  "The directory that `move-file-to-trash' moves files to, or nil for the desktop's trash."
  :type '(choice (const nil) directory) :group 'files)

(defun file-trees--copy-contents (from to keep-time)
  "Copy the files in the directory FROM into the directory TO, with KEEP-TIME keeping their times."
  (dolist (name (directory-files from nil directory-files-no-dot-files-regexp))
    (let* ((source (file-name-concat from name))
           (target (file-name-concat to name))
           (type (file-attribute-type (file-attributes source))))
      (cond ((eq type t) (copy-directory source target keep-time t t))
            (type (make-symbolic-link type target t))
            (t (copy-file source target t keep-time))))))

;;;###autoload
(defun copy-directory (directory newname &optional keep-time parents copy-contents)
  "Copy DIRECTORY and all in it to NEWNAME.
If NEWNAME ends in a slash, the copy goes inside it, unless COPY-CONTENTS.  KEEP-TIME, the prefix
argument, keeps the files' times.  PARENTS creates the directories above NEWNAME."
  (interactive
   (let ((dir (read-directory-name "Copy directory: " nil default-directory t)))
     (list dir (read-directory-name (format "Copy directory %s to: " dir)) current-prefix-arg t)))
  (let* ((handler (or (find-file-name-handler directory 'copy-directory)
                      (find-file-name-handler newname 'copy-directory)))
         (from (directory-file-name (expand-file-name directory)))
         (goes-inside (and (directory-name-p newname) (not copy-contents)))
         (to (if goes-inside
                 (file-name-concat (expand-file-name newname) (file-name-nondirectory from))
               (directory-file-name (expand-file-name newname)))))
    (cond (handler (funcall handler 'copy-directory directory newname keep-time parents
                            copy-contents))
          ((file-in-directory-p to from)
           (error "Cannot copy `%s' into its subdirectory `%s'" directory newname))
          ((and copy-directory-create-symlink (file-symlink-p from))
           (make-symbolic-link (file-symlink-p from) to t))
          (t (access-file from "Opening directory")
             (unless (and (directory-name-p newname) (file-directory-p to))
               (make-directory to parents))
             (file-trees--copy-contents from to keep-time)
             (set-file-modes to (file-modes from))
             (when keep-time
               (set-file-times to (file-attribute-modification-time (file-attributes from))))
             nil))))

(defun file-trees--unused-name (name directory)
  "NAME, with a number after it if a file in DIRECTORY has it already."
  (let ((candidate name) (count 1))
    (while (file-attributes (file-name-concat directory candidate))
      (setq candidate (format "%s.%d" name (setq count (1+ count)))))
    candidate))

(defun file-trees--note-origin (file info-file)
  "Write INFO-FILE, which tells the desktop that its item in the trash was FILE."
  (let ((path (mapconcat (lambda (byte)
                           (if (and (< byte 128) (string-match-p "[-/._~[:alnum:]]" (string byte)))
                               (string byte)
                             (format "%%%02X" byte)))
                         (encode-coding-string file 'utf-8-unix))))
    (make-directory (file-name-directory info-file) t)
    (write-region (format "[Trash Info]\nPath=%s\nDeletionDate=%s\n" path
                          (format-time-string "%FT%T"))
                  nil info-file nil 'quietly)))

;;;###autoload
(defun move-file-to-trash (filename)
  "Move the file or directory FILENAME to the trash, or to `trash-directory' if that is set."
  (interactive "fMove file to trash: ")
  (if (and (not trash-directory) (fboundp 'system-move-file-to-trash))
      (funcall 'system-move-file-to-trash filename)
    (let* ((file (directory-file-name (expand-file-name filename)))
           (desktop (expand-file-name "Trash" (or (getenv "XDG_DATA_HOME") "~/.local/share")))
           (bin (expand-file-name (or trash-directory (file-name-concat desktop "files"))))
           (name (file-trees--unused-name (file-name-nondirectory file) bin)))
      (when (string-prefix-p (file-name-as-directory file) (file-name-as-directory bin))
        (error "The trash directory %s is a subdirectory of %s" bin file))
      (with-file-modes #o700 (make-directory bin t))
      (rename-file file (file-name-concat bin name))
      (unless trash-directory
        (file-trees--note-origin file
                                 (file-name-concat desktop "info" (concat name ".trashinfo")))))))

(provide 'file-trees)
;;; file-trees.el ends here
