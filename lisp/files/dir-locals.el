;;; dir-locals.el --- Variables set for a whole directory  -*- lexical-binding: t -*-

;;; Commentary:

;; A directory has a class, which is a list of settings by major mode and subdirectory.  The class
;; comes from its .dir-locals.el, or from `dir-locals-set-directory-class'.

;;; Code:

(defvar enable-dir-local-variables t "Non-nil means that directories' local variables apply.")

(defcustom enable-remote-dir-locals nil
  "Non-nil means that directories on other machines have local variables too."
  :type 'boolean :group 'find-file)

(defconst dir-locals-file ".dir-locals.el"
  "The file that holds a directory's settings.  One with -2 before the extension adds to it.")

(defvar dir-locals-class-alist nil "Alist from the names of classes to their settings.")

(defvar dir-locals-directory-cache nil
  "A list of (DIRECTORY CLASS TIME).  TIME dates the files of CLASS, or is nil if it has none.")

(defvar-local dir-local-variables-alist nil
  "The (VARIABLE . VALUE) settings that this buffer's directory asks for.")

(defun dir-locals-set-class-variables (class variables)
  "Make VARIABLES the settings of CLASS.
Each element is (MODE . ALIST), where a nil MODE is any mode, or (SUBDIRECTORY . VARIABLES)."
  (setf (alist-get class dir-locals-class-alist) variables))

(defun dir-locals-get-class-variables (class)
  "The settings of CLASS."
  (cdr (assq class dir-locals-class-alist)))

(defun dir-locals-set-directory-class (directory class &optional mtime)
  "Give the files under DIRECTORY the settings of CLASS, which was read from files dated MTIME."
  (unless (assq class dir-locals-class-alist)
    (error "No such directory class `%s'" class))
  (let ((name (file-name-as-directory (expand-file-name directory))))
    (setq dir-locals-directory-cache
          (cons (list name class mtime) (assoc-delete-all name dir-locals-directory-cache)))))

(defun dir-locals--all-files (directory)
  "The files of settings in DIRECTORY, in the order to read them."
  (let ((first (expand-file-name dir-locals-file directory)))
    (mapcan (lambda (file) (and (file-regular-p file) (file-readable-p file) (list file)))
            (list first (concat (substring first 0 -3) "-2.el")))))

(defun dir-locals--latest-time (directory)
  "When the files of settings in DIRECTORY last changed, or nil if it has none."
  (let (latest)
    (dolist (file (dir-locals--all-files directory) latest)
      (let ((time (file-attribute-modification-time (file-attributes (file-truename file)))))
        (when (or (not latest) (time-less-p latest time))
          (setq latest time))))))

(defun dir-locals-find-file (file)
  "Where the directory-local variables of FILE are, or nil.
That is an element of `dir-locals-directory-cache', or a directory whose files are yet to be read."
  (let* ((name (expand-file-name file))
         (found (locate-dominating-file (file-name-directory name) #'dir-locals--all-files))
         (nearest (and found (expand-file-name found)))
         cached)
    (dolist (entry dir-locals-directory-cache)
      (when (and (string-prefix-p (car entry) name)
                 (>= (length (car entry)) (max (length nearest) (length (car cached))))
                 (or (null (nth 2 entry))
                     (equal (nth 2 entry) (dir-locals--latest-time (car entry)))))
        (setq cached entry)))
    (or cached nearest)))

(defun dir-locals-read-from-dir (dir)
  "Read the files of settings in DIR as its class, and return the name of that."
  (let ((class (intern dir))
        (read-circle nil)
        variables)
    (dolist (file (dir-locals--all-files dir))
      (with-temp-buffer
        (insert-file-contents file)
        (let ((contents (condition-case nil (read (current-buffer)) (end-of-file nil))))
          (unless (proper-list-p contents)
            (error "%s does not hold a list" file))
          (setq variables (append variables contents)))))
    (dir-locals-set-class-variables class variables)
    (dir-locals-set-directory-class dir class (dir-locals--latest-time dir))
    class))

(defun dir-locals--specificity (key)
  "A number by which the settings for KEY, a mode or a subdirectory, override others."
  (cond ((null key) 0)
        ((stringp key) (+ 1000 (length key)))
        (t (length (derived-mode-all-parents key)))))

(defun dir-locals-collect-mode-variables (mode-variables variables)
  "VARIABLES with the settings MODE-VARIABLES added, or replacing those it has."
  (dolist (setting mode-variables variables)
    (let ((earlier (and (not (memq (car setting) '(mode eval))) (assq (car setting) variables))))
      (if earlier
          (setcdr earlier (cdr setting))
        (setq variables (append variables (list (cons (car setting) (cdr setting)))))))))

(defun dir-locals-collect-variables (class-variables root variables &optional predicate)
  "VARIABLES with those of CLASS-VARIABLES, from directory ROOT, that apply to this buffer.
If given, PREDICATE chooses the keys that apply, in place of the major mode."
  (let ((here (file-relative-name (or buffer-file-name default-directory) root)))
    (dolist (entry (sort (copy-sequence class-variables)
                         (lambda (a b)
                           (< (dir-locals--specificity (car a))
                              (dir-locals--specificity (car b)))))
                   variables)
      (let ((key (car entry)))
        (cond ((stringp key)
               (when (string-prefix-p key here)
                 (setq variables
                       (dir-locals-collect-variables (cdr entry) root variables predicate))))
              ((not (if predicate (funcall predicate key) (or (null key) (derived-mode-p key)))))
              ((or (not (equal (assq 'subdirs (cdr entry)) '(subdirs)))
                   (equal root (expand-file-name default-directory)))
               (setq variables (assq-delete-all
                                'subdirs
                                (dir-locals-collect-mode-variables (cdr entry) variables)))))))))

(defun dir-locals--settings (&optional predicate)
  "The (DIRECTORY . SETTINGS) for this buffer, or nil.
PREDICATE is as in `dir-locals-collect-variables'."
  (let* ((file (or buffer-file-name default-directory))
         (place (and enable-local-variables enable-dir-local-variables
                     (or enable-remote-dir-locals (not (file-remote-p file)))
                     (dir-locals-find-file file))))
    (when place
      (let ((root (if (stringp place) place (car place)))
            (class (if (stringp place) (dir-locals-read-from-dir place) (cadr place))))
        (cons root (dir-locals-collect-variables (dir-locals-get-class-variables class)
                                                 root nil predicate))))))

(defun dir-locals--auto-mode-alist ()
  "The `auto-mode-alist' of this buffer's directory."
  (and buffer-file-name
       (ignore-errors (cdr (dir-locals--settings (lambda (key) (eq key 'auto-mode-alist)))))))

(defun hack-dir-local-variables ()
  "Add this buffer's directory's settings to `file-local-variables-alist', without applying them."
  (let ((found (dir-locals--settings)))
    (when (cdr found)
      (setq dir-local-variables-alist (assq-delete-all 'coding (cdr found)))
      (hack-local-variables-filter dir-local-variables-alist (car found)))))

(defun hack-dir-local-variables-non-file-buffer ()
  "Apply the settings of `default-directory' to this buffer, which visits no file."
  (setq file-local-variables-alist nil)
  (hack-dir-local-variables)
  (hack-local-variables-apply))

(provide 'dir-locals)
;;; dir-locals.el ends here
