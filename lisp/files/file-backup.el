;;; file-backup.el --- Keeping a file's old text  -*- lexical-binding: t -*-

;;; Commentary:

;; The first save of a buffer copies its file to a backup.  It is always a copy, never a rename, so
;; that the file is there, with its links and owner, at every instant.

;;; Code:

(defcustom make-backup-files t
  "Non-nil means that the first save of a buffer keeps the file's old text as a backup."
  :type 'boolean :group 'backup)

(defvar backup-inhibited nil "Non-nil in a buffer whose file is not to be backed up.")
(put 'backup-inhibited 'permanent-local t)

(defvar backup-enable-predicate #'normal-backup-enable-predicate
  "A function that says whether the file with a given name should have backups.")

(defcustom backup-by-copying nil
  "Has no effect: backups are always copies."
  :type 'boolean :group 'backup)

(defvar backup-by-copying-when-linked nil "Has no effect: backups are always copies.")
(defvar backup-by-copying-when-mismatch t "Has no effect: backups are always copies.")
(defvar backup-by-copying-when-privileged-mismatch 200 "Has no effect: backups are always copies.")

(defcustom version-control nil
  "Whether backups are numbered: t always, nil if the file has numbered ones, `never' never."
  :type '(choice boolean (const never)) :safe #'symbolp :group 'backup)

(defcustom kept-old-versions 2
  "How many of the oldest numbered backups to keep."
  :type 'natnum :safe #'natnump :group 'backup)

(defcustom kept-new-versions 2
  "How many of the newest numbered backups to keep, the one being made included."
  :type 'natnum :safe #'natnump :group 'backup)

(defcustom delete-old-versions nil
  "Whether excess numbered backups are deleted: t yes, nil after asking, anything else no."
  :type '(choice boolean (other keep)) :group 'backup)

(defcustom backup-directory-alist nil
  "Alist of (REGEXP . DIRECTORY): the backups of files that match REGEXP go in DIRECTORY.
In an absolute DIRECTORY they are named by the file's whole name, with ! for each slash."
  :type '(repeat (cons regexp directory)) :group 'backup)

(defcustom make-backup-file-name-function #'make-backup-file-name--default-function
  "The function that gives the name of a file's unnumbered backup."
  :type 'function :group 'backup)

(defun normal-backup-enable-predicate (name)
  "Whether the file NAME is outside the directories for temporary files."
  (not (or (string-prefix-p (file-name-as-directory temporary-file-directory) name)
           (and small-temporary-file-directory
                (string-prefix-p (file-name-as-directory small-temporary-file-directory) name)))))

(defun file-backup--flatten (file)
  "The absolute name FILE as one part of a name."
  (string-replace "/" "!" (string-replace "!" "!!" file)))

(defun make-backup-file-name-1 (file)
  "FILE moved to where `backup-directory-alist' puts its backups.  That directory is created."
  (let* ((absolute (expand-file-name file))
         (place (cdr (assoc absolute backup-directory-alist #'string-match-p)))
         (directory (and place (expand-file-name place (file-name-directory absolute)))))
    (cond ((not (and place (ignore-error file-error
                             (with-file-modes #o700 (make-directory directory t))
                             t)))
           file)
          ((file-name-absolute-p place) (expand-file-name (file-backup--flatten absolute)
                                                          directory))
          (t (file-name-concat directory (file-name-nondirectory file))))))

(defun make-backup-file-name--default-function (file)
  "The name of the unnumbered backup of FILE: its own with a ~ after it."
  (concat (make-backup-file-name-1 file) "~"))

(defun make-backup-file-name (file)
  "The name of the unnumbered backup of FILE."
  (funcall (or make-backup-file-name-function #'make-backup-file-name--default-function) file))

(defun backup-file-name-p (file)
  "Whether FILE is named like a backup."
  (string-match-p "~\\'" file))

(defun file-backup--versions (stem)
  "The numbers of the backups named after STEM, in increasing order."
  (let* ((directory (file-name-directory (expand-file-name stem)))
         (prefix (concat (file-name-nondirectory stem) ".~"))
         (regexp (concat "\\`" (regexp-quote prefix) "[0-9]+~\\'")))
    (sort (mapcar (lambda (name) (string-to-number (substring name (length prefix))))
                  (ignore-error file-error (directory-files directory nil regexp t)))
          #'<)))

(defun find-backup-file-name (fn)
  "A list of the name for the next backup of the file FN, and the backups that are then in excess."
  (file-names--or-handler find-backup-file-name (fn)
    (let* ((stem (make-backup-file-name-1 fn))
           (versions (and (not (eq version-control 'never)) (file-backup--versions stem)))
           (name-of (lambda (version) (format "%s.~%d~" stem version))))
      (if (or (eq version-control 'never) (not (or version-control versions)))
          (list (make-backup-file-name fn))
        (mapcar name-of (cons (1+ (or (car (last versions)) 0))
                              (butlast (nthcdr kept-old-versions versions)
                                       (1- kept-new-versions))))))))

(defun file-backup-file-names (filename)
  "The backups of FILENAME that exist, the newest first."
  (let* ((file (expand-file-name filename))
         (stem (make-backup-file-name-1 file))
         (plain (make-backup-file-name file)))
    (sort (nconc (and (file-exists-p plain) (list plain))
                 (mapcar (lambda (version) (format "%s.~%d~" stem version))
                         (nreverse (file-backup--versions stem))))
          #'file-newer-than-file-p)))

(defun file-newest-backup (filename)
  "The newest backup of FILENAME, or nil."
  (car (file-backup-file-names filename)))

(defun backup-buffer-copy (from-name to-name &optional modes _extended-attributes)
  "Make TO-NAME a backup of FROM-NAME, with the permission bits MODES if given."
  (if (or (find-file-name-handler from-name 'copy-file)
          (find-file-name-handler to-name 'copy-file))
      (with-file-modes #o700 (copy-file from-name to-name t t nil t))
    (file--copy-as-backup from-name to-name))
  (when modes (set-file-modes to-name (logand modes #o1777))))

(defun backup-buffer ()
  "Back up the visited file, unless that is turned off or has been done."
  (when (and make-backup-files (not backup-inhibited) (not buffer-backed-up)
             buffer-file-name (file-regular-p buffer-file-name))
    (let* ((file (file-chase-links buffer-file-name))
           (names (find-backup-file-name file)))
      (when names
        (condition-case nil
            (backup-buffer-copy file (car names))
          (file-error
           (let ((elsewhere (locate-user-emacs-file "%backup%~")))
             (message "Cannot write backup file; backing up in %s" elsewhere)
             (ignore-error file-error (backup-buffer-copy file elsewhere))
             (setq names nil))))
        (setq buffer-backed-up t)
        (when (and (cdr names)
                   (if delete-old-versions
                       (eq delete-old-versions t)
                     (y-or-n-p (format "Delete excess backup versions of %s? " file))))
          (dolist (excess (cdr names))
            (ignore-error file-error (delete-file excess)))))))
  nil)

(provide 'file-backup)
;;; file-backup.el ends here
