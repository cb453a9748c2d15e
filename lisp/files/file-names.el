;;; file-names.el --- Taking file names apart and comparing them  -*- lexical-binding: t -*-

;;; Commentary:

;; Extensions, relative and abbreviated names, true names, and quoted and remote names.

;;; Code:

(defcustom directory-abbrev-alist nil
  "Alist of (REGEXP . REPLACEMENT) with which `abbreviate-file-name' shortens directories."
  :type '(repeat (cons regexp string)) :group 'find-file)

(defvar abbreviated-home-dir nil
  "A regexp for the home directory, or nil to have it worked out each time.")

(defvar file-name-version-regexp "\\(?:~\\|\\.~[-[:alnum:]:#@^._]+\\(?:~[[:digit:]]+\\)?~\\)"
  "A regexp for the ending that marks the name of a backup file.")

(defvar file-name-invalid-regexp "[\0]" "A regexp for what no file name can contain.")
(defvar directory-files-no-dot-files-regexp "[^.]\\|\\.\\.\\."
  "A regexp for every file name but . and ..")
(defvar null-device "/dev/null" "The file that is always empty.")
(defvar remote-file-name-inhibit-cache 10
  "For how many seconds a handler may cache facts about remote files; t means not at all.")

(defun null-device ()
  "The name of the file that is always empty."
  null-device)

(defmacro file-names--or-handler (operation arguments &rest body)
  "Give OPERATION and ARGUMENTS to the handler of the first of them; if it has none, run BODY."
  (declare (indent 2))
  `(let ((handler (find-file-name-handler ,(car arguments) ',operation)))
     (if handler
         (funcall handler ',operation ,@arguments)
       ,@body)))

(defun convert-standard-filename (filename)
  "FILENAME as this system spells it, which is no differently."
  filename)

;;;; Parts of names

(defun file-name-sans-versions (name &optional keep-backup-version)
  "NAME without the ending of a backup file, unless KEEP-BACKUP-VERSION."
  (file-names--or-handler file-name-sans-versions (name keep-backup-version)
    (if keep-backup-version
        name
      (substring name 0 (string-match-p (concat file-name-version-regexp "\\'") name)))))

(defun file-names--split-extension (filename)
  "The (STEM . EXTENSION) of the last part of FILENAME, or nil if it has no extension."
  (let* ((name (file-name-sans-versions (file-name-nondirectory filename)))
         (dot (string-match-p "\\.[^.]*\\'" name)))
    (and dot (> dot 0) (cons (substring name 0 dot) (substring name dot)))))

(defun file-name-extension (filename &optional period)
  "What follows the last dot in the last part of FILENAME, or nil.
With PERIOD, include the dot, and return \"\" if there is none.  A leading dot does not count."
  (let ((extension (cdr (file-names--split-extension filename))))
    (cond (period (or extension ""))
          (extension (substring extension 1)))))

(defun file-name-sans-extension (filename)
  "FILENAME without its last extension."
  (let ((stem (car (file-names--split-extension filename))))
    (if stem (concat (file-name-directory filename) stem) filename)))

(defun file-name-with-extension (filename extension)
  "FILENAME with EXTENSION, which may start with a dot, in place of its own."
  (let ((bare (if (string-prefix-p "." extension) (substring extension 1) extension)))
    (cond ((equal filename "") (error "Empty filename"))
          ((equal bare "") (error "Malformed extension: %s" extension))
          ((directory-name-p filename) (error "Filename is a directory: %s" filename)))
    (concat (file-name-sans-extension filename) "." bare)))

(defun file-name-base (&optional filename)
  "FILENAME, by default the visited file, without its directory and extension."
  (file-name-sans-extension (file-name-nondirectory (or filename buffer-file-name))))

(defun file-name-split (filename)
  "The parts of FILENAME between slashes; a slash at either end gives an empty part."
  (and (not (equal filename ""))
       (split-string filename "/+")))

(defun file-name-parent-directory (filename)
  "The directory that holds FILENAME, or nil for the root.  It is relative if FILENAME is."
  (let* ((absolute (expand-file-name filename))
         (parent (file-name-directory (directory-file-name absolute))))
    (cond ((or (null parent) (equal parent absolute)) nil)
          ((file-name-absolute-p filename) parent)
          (t (file-relative-name parent)))))

;;;; Other ways to name a file

(defun directory-abbrev-apply (filename)
  "FILENAME with the replacements of `directory-abbrev-alist' made."
  (save-match-data
    (dolist (rule directory-abbrev-alist filename)
      (when (string-match (car rule) filename)
        (setq filename (concat (cdr rule) (substring filename (match-end 0))))))))

(defun abbreviate-file-name (filename)
  "FILENAME shortened by `directory-abbrev-alist', and with ~ for the home directory."
  (file-names--or-handler abbreviate-file-name (filename)
    (let ((name (directory-abbrev-apply filename))
          (home (directory-abbrev-apply (directory-file-name (expand-file-name "~" "/")))))
      (if (and (not (equal home "/"))
               (or (equal name home) (string-prefix-p (concat home "/") name)))
          (concat "~" (substring name (length home)))
        name))))

(defun file-relative-name (filename &optional directory)
  "The name of FILENAME as seen from DIRECTORY, by default `default-directory'."
  (let ((file (expand-file-name filename))
        (base (file-name-as-directory (expand-file-name (or directory default-directory)))))
    (if (not (equal (file-remote-p file) (file-remote-p base)))
        file
      (let ((to (split-string file "/" t))
            (from (split-string base "/" t)))
        (while (and to from (equal (car to) (car from)))
          (pop to)
          (pop from))
        (concat (mapconcat #'identity (or (nconc (make-list (length from) "..") to) '(".")) "/")
                (and (directory-name-p file) "/"))))))

(defun file-truename (filename &rest _ignored)
  "The absolute name of FILENAME with every symbolic link in it resolved."
  ;; A .. after a link leaves the link's target, so the name must not be expanded as a whole.
  (let ((name (cond ((string-prefix-p "/" filename) filename)
                    ((string-search ".." filename)
                     (let ((first (string-search "/" (concat filename "/"))))
                       (if (string-prefix-p "~" filename)
                           (concat (expand-file-name (substring filename 0 first))
                                   (substring filename first))
                         (concat (file-name-as-directory (expand-file-name "")) filename))))
                    (t (expand-file-name filename)))))
    (file-names--or-handler file-truename (name)
      (or (file--resolve-links name)
          (error "Apparent cycle of symbolic links for %s" filename)))))

(defun file-chase-links (filename &optional limit)
  "Follow FILENAME while it is a symbolic link, at most LIMIT times, and return the last name."
  (let ((count 0) target)
    (while (and (not (eql count limit)) (setq target (file-symlink-p filename)))
      (when (> (setq count (1+ count)) 100)
        (error "Apparent cycle of symbolic links for %s" filename))
      (let ((directory (or (file-name-directory filename) "")))
        (setq filename (cond ((string-prefix-p "/" target) target)
                             ((string-prefix-p "../" target)
                              (expand-file-name target (file-truename directory)))
                             (t (concat directory target))))))
    filename))

(defun file-equal-p (file1 file2)
  "Whether FILE1 and FILE2 exist and are the same file."
  (let ((handler (or (find-file-name-handler file1 'file-equal-p)
                     (find-file-name-handler file2 'file-equal-p))))
    (if handler
        (funcall handler 'file-equal-p file1 file2)
      (let ((identity (nthcdr 10 (file-attributes (file-truename file1)))))
        (and identity (equal identity (nthcdr 10 (file-attributes (file-truename file2)))))))))

(defun file-in-directory-p (file dir)
  "Whether FILE is the existing directory DIR or lies somewhere under it."
  (let ((handler (or (find-file-name-handler file 'file-in-directory-p)
                     (find-file-name-handler dir 'file-in-directory-p))))
    (if handler
        (funcall handler 'file-in-directory-p file dir)
      (and (file-directory-p dir)
           (string-prefix-p (file-name-as-directory (file-truename dir))
                            (file-name-as-directory (file-truename file)))))))

;;;; Remote and quoted names

(defun file-remote-p (file &optional identification connected)
  "The prefix of FILE that names another machine, or nil if FILE is local.
IDENTIFICATION may ask for only its `method', `user', `host' or `localname'.
With CONNECTED, the answer is nil unless there is a connection to that machine."
  (file-names--or-handler file-remote-p (file identification connected) nil))

(defun file-local-name (file)
  "The name of FILE on the machine where it is."
  (or (file-remote-p file 'localname) file))

(defun file-local-copy (file)
  "A temporary copy of FILE if other programs cannot read it as it is; else nil."
  (file-names--or-handler file-local-copy (file) nil))

(defun file-name-quoted-p (name &optional top)
  "Whether the local part of NAME starts with /:, which turns off all magic.
With TOP, look at the start of NAME itself."
  (string-prefix-p "/:" (if top name (file-local-name name))))

(defun file-name-quote (name &optional top)
  "NAME with /: before its local part, or with TOP before all of it."
  (cond ((file-name-quoted-p name top) name)
        (top (concat "/:" name))
        (t (concat (file-remote-p name) "/:" (file-local-name name)))))

(defun file-name-unquote (name &optional top)
  "NAME without the /: that `file-name-quote' adds when given TOP."
  (if (not (file-name-quoted-p name top))
      name
    (let ((bare (substring (if top name (file-local-name name)) 2)))
      (concat (and (not top) (file-remote-p name)) (if (equal bare "") "/" bare)))))

(push '("\\`/:" . file-name-non-special) file-name-handler-alist)

(provide 'file-names)
;;; file-names.el ends here
