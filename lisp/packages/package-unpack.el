;;; package-unpack.el --- From a download to a package's directory  -*- lexical-binding: t -*-

;;; Commentary:

;; Packages are built in a hidden staging directory, and moved into place only when
;; all that were asked for are complete.  What is written is what GNU Emacs expects
;; too, less the compiled files, so the two can share `package-user-dir'.

;;; Code:

(require 'lisp-mnt)
(require 'package-archives)
(require 'tar-reader)

(defcustom package-quickstart-file (expand-file-name "package-quickstart.el" user-emacs-directory)
  "GNU Emacs' summary of the installed packages, which is deleted when it gets out of date."
  :type 'file :group 'package)

;;;; What a package says of itself

(defun package-strip-rcs-id (str)
  "Return the version in STR, without any RCS keyword, or nil if it is not a version."
  (when str
    (let ((version (string-trim str "[ \t]*\\(?:\\$Revision:[ \t]+\\)?" "[ \t$]+")))
      (and (ignore-errors (version-to-list version)) version))))

(defun package--header-description (name version)
  "Return the description of the package NAME at VERSION, from this buffer's headers."
  (package-desc-from-define name version (lm-summary) (lm-package-requires)
                            :kind 'single :url (lm-website) :keywords (lm-keywords-list)
                            :maintainer (lm-maintainer) :authors (lm-authors)))

(defun package-buffer-info ()
  "Return the description of the single-file package in this buffer."
  (goto-char (point-min))
  (unless (re-search-forward "^;;; \\([^ \n]*\\)\\.el ---" nil t)
    (error "Package lacks a file header"))
  (with-restriction (match-beginning 0) (point-max)
    (let ((name (match-string-no-properties 1)))
      (package--header-description
       name (or (package-strip-rcs-id (lm-package-version))
                (error "Package lacks a valid \"Version\" or \"Package-Version\" header"))))))

(defun package--lisp-files (directory)
  "Return the full names of the libraries in DIRECTORY, but for the generated ones."
  (seq-remove (lambda (file) (string-match-p "-\\(?:pkg\\|autoloads\\)\\.el\\'" file))
              (directory-files directory t "\\`[^.].*\\.el\\'")))

(defun package-dir-info ()
  "Return the description of the package in `default-directory'."
  (let* ((file (car (directory-files default-directory t "\\`[^.].*-pkg\\.el\\'")))
         (desc (or (and file (package-process-define-package (package--read-form file)))
                   (seq-some (lambda (library)
                               (lm-with-file library (ignore-errors (package-buffer-info))))
                             (sort (package--lisp-files default-directory) :key #'length))
                   (error "No .el files with package headers in `%s'" default-directory))))
    (setf (package-desc-kind desc) 'dir)
    desc))

(defun package--tar-info (bytes)
  "Return the description of the package in the tar archive BYTES."
  (let* ((entry (or (seq-find (lambda (entry)
                                (pcase (tar-entry-path entry)
                                  (`(,folder ,file)
                                   (equal file (package--description-file folder)))))
                              (tar-reader-entries bytes))
                    (error "No package descriptor file found")))
         (desc (or (package-process-define-package
                    (read (decode-coding-string (tar-entry-data entry) 'utf-8)))
                   (error "Can't find define-package in %s" (cadr (tar-entry-path entry))))))
    (setf (package-desc-kind desc) 'tar)
    desc))

(defun package--buffer-bytes ()
  "Return the contents of this buffer as they would be in its file."
  (let ((text (buffer-substring-no-properties (point-min) (point-max))))
    (if enable-multibyte-characters
        (encode-coding-string text (or buffer-file-coding-system 'utf-8))
      text)))

(defun package-tar-file-info ()
  "Return the description of the package whose tar archive is in this buffer."
  (package--tar-info (package--buffer-bytes)))

;;;; Autoloads

;;;###autoload (autoload 'package-generate-autoloads "package" "Write a package's autoloads.")
(defun package-generate-autoloads (name pkg-dir)
  "Write the autoloads of the package NAME for the libraries in PKG-DIR.  Return the file's name."
  (let ((base (format "%s-autoloads" name))
        (coding-system-for-write 'utf-8-emacs-unix))
    (with-temp-file (expand-file-name (concat base ".el") pkg-dir)
      (insert ";;; " base ".el --- Generated autoloads  -*- lexical-binding: t; "
              "no-byte-compile: t; coding: utf-8-emacs-unix -*-\n")
      (dolist (form `((add-to-list 'load-path
                                   (if load-file-name
                                       (directory-file-name (file-name-directory load-file-name))
                                     (car load-path)))
                      ,@(mapcan (lambda (file) (autoload-cookie-forms file (file-name-base file)))
                                (package--lisp-files pkg-dir))
                      (provide ',(intern base))))
        (insert "\n" (prin1-to-string form nil '(t (escape-newlines . t))) "\n")))
    (concat base ".el")))

;;;; Staging

(defun package--check-whole (file)
  "Signal an error if the library FILE is empty, or ends in the middle of a form."
  (with-temp-buffer
    (insert-file-contents file)
    (set-syntax-table emacs-lisp-mode-syntax-table)
    (let ((state (parse-partial-sexp (point-min) (point-max))))
      (when (or (bobp) (> (car state) 0) (nth 3 state))
        (error "The file %s is cut short" (file-name-nondirectory file))))))

(defun package--stage (desc source staging)
  "Build the directory for DESC under STAGING.  SOURCE is its bytes, or its directory."
  (let* ((name (package-desc-name desc))
         (full-name (package-desc-full-name desc))
         (dir (concat staging "/" full-name))
         (description (format "%s/%s-pkg.el" dir name)))
    (when (string-match-p "\\`[.~]\\|/" full-name) (error "Invalid package name: %s" name))
    (make-directory dir)
    (pcase (package-desc-kind desc)
      ('single (let ((file (format "%s/%s.el" dir name)))
                 (package--write-bytes source file)
                 (package--check-whole file)))
      ('tar (tar-reader-extract (seq-remove (lambda (entry)
                                              (string-suffix-p
                                               ".elc" (car (last (tar-entry-path entry)))))
                                            (tar-reader-subtree (tar-reader-entries source)
                                                                full-name))
                                dir))
      ('dir (dolist (file (package--lisp-files source)) (copy-file file (concat dir "/"))))
      (kind (error "Unknown package kind: %s" kind)))
    (unless (file-exists-p description) (package-generate-description-file desc description))
    (unless (package-process-define-package (package--read-form description))
      (error "Can't find define-package in %s-pkg.el" name))
    (package-generate-autoloads name dir)))

(defun package--place (desc signers staging)
  "Move DESC from STAGING into `package-user-dir', and return its installed description.
SIGNERS describes its good signatures, if it has any."
  (let* ((staged (concat staging "/" (package-desc-full-name desc)))
         (dir (expand-file-name (package-desc-full-name desc) package-user-dir))
         (note (concat dir ".signed")))
    (when (file-exists-p dir) (rename-file dir (concat staged ".replaced")))
    (rename-file staged dir)
    (if signers (package--write-bytes (encode-coding-string signers 'utf-8) note)
      (delete-file note))
    (package--unregister (package-desc-create :name (package-desc-name desc) :dir dir))
    (package-load-descriptor dir)))

(defun package-quickstart-refresh ()
  "Discard `package-quickstart-file', so that GNU Emacs looks at the packages themselves."
  (interactive)
  (delete-file package-quickstart-file)
  (delete-file (concat package-quickstart-file "c")))

(defun package--call-with-staging (function)
  "Call FUNCTION with a new hidden directory beside the packages, which is then deleted."
  (make-directory package-user-dir t)
  (let ((staging (make-temp-file (expand-file-name ".staging-" package-user-dir) t)))
    (unwind-protect (funcall function staging)
      (delete-directory staging t))))

(defun package--activate-new (desc)
  "Activate DESC, which has just been installed.  A failure is only reported."
  (package-quickstart-refresh)
  (condition-case-unless-debug failure
      (package-activate-1 desc t t)
    (error (package--report "Unable to activate package `%s': %s"
                            (package-desc-name desc) (error-message-string failure)))))

(defun package--unpack-all (downloads)
  "Install and activate all of DOWNLOADS or none.  Each is (DESCRIPTION SOURCE . SIGNERS)."
  (package--alist)
  (mapc #'package--activate-new
        (package--call-with-staging
         (lambda (staging)
           (pcase-dolist (`(,desc ,source . ,_) downloads)
             (condition-case-unless-debug failure
                 (package--stage desc source staging)
               (error (error "Cannot install `%s': %s"
                             (package-desc-full-name desc) (error-message-string failure)))))
           (let ((inhibit-quit t))
             (mapcar (lambda (download) (package--place (car download) (cddr download) staging))
                     downloads))))))

(provide 'package-unpack)
;;; package-unpack.el ends here
