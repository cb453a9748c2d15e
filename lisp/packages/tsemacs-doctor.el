;;; tsemacs-doctor.el --- What an init file needs that is missing  -*- lexical-binding: t -*-

;;; Commentary:

;; Reads an init file, the files that it loads and the installed packages, and lists
;; the libraries, functions and variables that neither they nor the editor define.

;;; Code:

(require 'doctor-scan)
(require 'gnu-libraries)
(require 'package-activate)

(defconst tsemacs-doctor--inapplicable "\\`\\(?:x\\|ns\\|mac\\|w32\\|pgtk\\|native-comp\\|comp\\)-"
  "A regexp for the settings of window systems and of the native compiler, which nobody misses.")

(defun tsemacs-doctor--exists-p (kind name scan)
  "Return non-nil if NAME is defined as a KIND, by the editor or by the files of SCAN."
  (or (gethash (cons kind name) (doctor-scan-defined scan))
      (pcase kind
        ('library (featurep name))
        ('function (or (fboundp name) (built-in-library-defining kind name)))
        ('variable (or (boundp name) (built-in-library-defining kind name))))))

(defun tsemacs-doctor--prefix-regexp (scan)
  "Return a regexp for names that belong to the libraries of SCAN, found or not.
The macros of a package define names that cannot be seen without running them."
  (concat "\\`\\(?:global-\\)?"
          (regexp-opt (append (seq-keep (lambda (use)
                                          (and (eq (doctor-use-kind use) 'library)
                                               (format "%s" (doctor-use-name use))))
                                        (doctor-scan-uses scan))
                              (mapcar (lambda (entry) (symbol-name (car entry))) package-alist)))
          "\\(?:[-/]\\|\\'\\)"))

(defun tsemacs-doctor--names (kind scan)
  "Return a table of the names that SCAN has seen used as a KIND."
  (let ((names (make-hash-table :test #'eq)))
    (dolist (use (doctor-scan-uses scan) names)
      (when (eq (doctor-use-kind use) kind) (puthash (doctor-use-name use) t names)))))

(defun tsemacs-doctor--findings (scan package-files)
  "Return a (FILE LINE TEXT) for each thing that is missing in SCAN.
Settings that have no effect are not reported in PACKAGE-FILES."
  (let ((foreign (tsemacs-doctor--prefix-regexp scan))
        (assigned (tsemacs-doctor--names 'setting scan))
        (read (tsemacs-doctor--names 'variable scan)))
    (seq-keep
     (lambda (use)
       (let ((name (doctor-use-name use)) (kind (doctor-use-kind use)))
         (when-let*
             ((text (cond ((eq kind 'syntax) (concat "cannot be read: " name))
                          ((tsemacs-doctor--exists-p (if (eq kind 'setting) 'variable kind)
                                                     name scan)
                           nil)
                          ((eq kind 'library)
                           (format-message "library `%s': %s" name
                                           (or (gnu-library-absence (format "%s" name))
                                               "it is not installed")))
                          ((string-match-p foreign (symbol-name name)) nil)
                          ((eq kind 'setting)
                           (unless (or (gethash name read)
                                       (member (doctor-use-file use) package-files)
                                       (string-match-p tsemacs-doctor--inapplicable
                                                       (symbol-name name)))
                             (format-message "setting `%s' has no effect" name)))
                          ((not (and (eq kind 'variable) (gethash name assigned)))
                           (format-message "%s `%s' is not defined" kind name)))))
           (list (doctor-use-file use) (doctor-use-line use) text))))
     (doctor-scan-uses scan))))

(defun tsemacs-doctor-examine (file)
  "Return the sorted list of (FILE LINE TEXT) for what the init file FILE and the packages lack."
  (let* ((folders (seq-keep (lambda (entry)
                              (when-let* ((desc (package--enabled (car entry))))
                                (package-desc-dir desc)))
                            (package--alist)))
         (libraries (seq-remove (lambda (library) (string-suffix-p "-pkg.el" library))
                                (seq-mapcat (lambda (dir)
                                              (directory-files dir t "\\`[^.].*\\.el\\'"))
                                            folders)))
         (early (expand-file-name "early-init.el" user-emacs-directory))
         (scan (doctor-scan-create :path (append folders load-path))))
    (dolist (library libraries) (doctor-scan-note-macros scan library))
    (dolist (one `(,@(and (file-exists-p early) (list early)) ,file ,@libraries))
      (doctor-scan-file scan one))
    (sort (tsemacs-doctor--findings scan libraries)
          :key (lambda (finding) (cons (if (member (car finding) libraries) 1 0) finding)))))

(defun tsemacs-doctor--report (file)
  "Return the text of the report on the init file FILE."
  (let ((findings (tsemacs-doctor-examine file)))
    (concat (mapconcat (pcase-lambda (`(,where ,line ,text))
                         (format "%s:%d: %s\n" (abbreviate-file-name where) line text))
                       findings)
            (format "Checked %s and %d packages: %s.\n" (abbreviate-file-name file)
                    (length package-alist)
                    (if findings (format "%d missing" (length findings)) "nothing is missing")))))

(defun tsemacs-doctor--init-file ()
  "Return the user's init file, whether or not it was loaded."
  (let ((here (expand-file-name "init.el" user-emacs-directory)))
    (cond (user-init-file)
          ((file-exists-p here) here)
          (t (let ((user-emacs-directory user-emacs-directory)) (init-file-locate nil))))))

;;;###autoload
(defun tsemacs-doctor (&optional file)
  "List what the init file FILE and the installed packages use that tsemacs lacks.
Nothing in them is run.  FILE is by default your own; a prefix argument asks for it.
In batch it is the next argument, if any, and the list goes to standard output."
  (interactive (list (and current-prefix-arg (read-file-name "Init file: " nil nil t))))
  (when (and noninteractive (not file) command-line-args-left
             (not (string-prefix-p "-" (car command-line-args-left))))
    (setq file (pop command-line-args-left)))
  (let* ((init (expand-file-name (or file (tsemacs-doctor--init-file))))
         ;; Someone else's init file comes with its own packages.
         (elsewhere (and file (equal (file-name-nondirectory init) "init.el")
                         (not (file-equal-p (file-name-directory init) user-emacs-directory))))
         (user-emacs-directory (if elsewhere (file-name-directory init) user-emacs-directory))
         (package-user-dir (if elsewhere (concat user-emacs-directory "elpa") package-user-dir))
         (package-alist nil)
         (package--initialized nil))
    (unless (file-regular-p init) (user-error "There is no init file %s" init))
    (let ((report (tsemacs-doctor--report init)))
      (if noninteractive
          (princ report)
        (with-current-buffer (get-buffer-create "*tsemacs-doctor*")
          (let ((inhibit-read-only t))
            (erase-buffer)
            (save-excursion (insert report)))
          (compilation-mode "Doctor")
          (pop-to-buffer (current-buffer)))))))

(provide 'tsemacs-doctor)
;;; tsemacs-doctor.el ends here
