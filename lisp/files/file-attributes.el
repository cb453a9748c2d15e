;;; file-attributes.el --- The parts of a file's attributes  -*- lexical-binding: t -*-

;;; Commentary:

;; Accessors for the list that `file-attributes' returns, and sizes in words.

;;; Code:

(defun file-attribute-type (attributes)
  "The type in ATTRIBUTES: t for a directory, a string for a symbolic link, else nil."
  (car attributes))

(defun file-attribute-link-number (attributes)
  "The number of hard links in ATTRIBUTES."
  (nth 1 attributes))

(defun file-attribute-user-id (attributes)
  "The owner in ATTRIBUTES, as a number or a name."
  (nth 2 attributes))

(defun file-attribute-group-id (attributes)
  "The group in ATTRIBUTES, as a number or a name."
  (nth 3 attributes))

(defun file-attribute-access-time (attributes)
  "When the file of ATTRIBUTES was last read."
  (nth 4 attributes))

(defun file-attribute-modification-time (attributes)
  "When the contents of the file of ATTRIBUTES last changed."
  (nth 5 attributes))

(defun file-attribute-status-change-time (attributes)
  "When the contents or the ATTRIBUTES of a file last changed."
  (nth 6 attributes))

(defun file-attribute-size (attributes)
  "The size in ATTRIBUTES, in bytes."
  (nth 7 attributes))

(defun file-attribute-modes (attributes)
  "The type and permissions in ATTRIBUTES, as ten letters and dashes."
  (nth 8 attributes))

(defun file-attribute-inode-number (attributes)
  "The inode number in ATTRIBUTES."
  (nth 10 attributes))

(defun file-attribute-device-number (attributes)
  "The number of the file system in ATTRIBUTES."
  (nth 11 attributes))

(defun file-attribute-file-identifier (attributes)
  "The (INODE DEVICE) in ATTRIBUTES, which no other file has."
  (nthcdr 10 attributes))

(defun file-attribute-collect (attributes &rest attr-names)
  "The parts of ATTRIBUTES named by ATTR-NAMES, such as `size' for `file-attribute-size'."
  (mapcar (lambda (name)
            (let ((accessor (intern-soft (format "file-attribute-%s" name))))
              (unless (fboundp accessor)
                (error "Wrong attribute name '%S'" name))
              (funcall accessor attributes)))
          attr-names))

(defun file-nlinks (filename)
  "The number of names that FILENAME has, or nil if it does not exist."
  (file-attribute-link-number (file-attributes filename)))

(defun file-ownership-preserved-p (file &optional group)
  "Whether a new file in place of FILE would have the same owner, and with GROUP the same group."
  (file-names--or-handler file-ownership-preserved-p (file group)
    (let ((attributes (file-attributes file)))
      (or (null attributes)
          (and (eql (file-attribute-user-id attributes) (user-uid))
               (or (not group) (eql (file-attribute-group-id attributes) (group-gid))))))))

(defun file-extended-attributes (filename)
  "An alist of the access control list and SELinux context of FILENAME."
  `((acl . ,(file-acl filename)) (selinux-context . ,(file-selinux-context filename))))

(defun set-file-extended-attributes (filename attributes)
  "Give FILENAME the ATTRIBUTES from `file-extended-attributes'.  Return t if any could be set."
  (let ((acl (set-file-acl filename (cdr (assq 'acl attributes)))))
    (or (set-file-selinux-context filename (cdr (assq 'selinux-context attributes))) acl)))

(defvar file-attributes--last-seen nil
  "A hash table from (TAG . FILE) to the size and time that `file-has-changed-p' last saw.")

(defun file-has-changed-p (file &optional tag)
  "Whether FILE has changed since this was last asked with the same TAG."
  (let* ((name (directory-file-name (expand-file-name file)))
         (seen (or file-attributes--last-seen
                   (setq file-attributes--last-seen (make-hash-table :test #'equal))))
         (attributes (file-attributes name))
         (stamp (and attributes (file-attribute-collect attributes 'size 'modification-time))))
    (unless (equal stamp (gethash (cons tag name) seen))
      (puthash (cons tag name) stamp seen))))

(defcustom byte-count-to-string-function #'file-size-human-readable-iec
  "The function that turns a number of bytes into a string for people."
  :type 'function :group 'files)

(defun file-size-human-readable (file-size &optional flavor space unit)
  "FILE-SIZE as a short string, such as 1.5k.
FLAVOR nil counts in powers of 1024, `si' in powers of 1000, and `iec' writes KiB and MiB.
SPACE goes between the number and its unit, and UNIT after the prefix."
  (let ((step (if (eq flavor 'si) 1000.0 1024.0))
        (prefixes '("" "k" "M" "G" "T" "P" "E" "Z" "Y" "R" "Q")))
    (while (and (>= file-size step) (cdr prefixes))
      (setq file-size (/ file-size step))
      (pop prefixes))
    (let ((suffix (if (and (eq flavor 'iec) (not (equal (car prefixes) "")))
                      (concat (upcase (car prefixes)) "i" (or unit "B"))
                    (concat (car prefixes) (or unit (and (eq flavor 'iec) "B")))))
          (has-tenths (<= 0.05 (mod file-size 1.0) 0.95)))
      (concat (format (if has-tenths "%.1f" "%.0f") file-size)
              (and (not (equal suffix "")) space)
              suffix))))

(defun file-size-human-readable-iec (size)
  "SIZE in bytes as a string such as 1.5 KiB."
  (file-size-human-readable size 'iec " "))

(provide 'file-attributes)
;;; file-attributes.el ends here
