;;; test-archive.el --- Archives of packages for tests  -*- lexical-binding: t -*-

(require 'cl-lib)
(require 'package)

(add-to-list 'load-path (expand-file-name "../net" (file-name-directory load-file-name)))
(require 'local-server)

(defvar archive nil "The directory of the archive called \"local\".")
(defvar archive-warnings nil "The texts of the warnings shown, the latest first.")

(defmacro with-archive (&rest body)
  "Evaluate BODY with no packages installed, and an empty `archive'."
  (declare (indent 0))
  `(let* ((root (make-temp-file "packages" t))
          (archive (expand-file-name "local/" root))
          (package-user-dir (expand-file-name "elpa" root))
          (package-gnupghome-dir (expand-file-name "keys" root))
          (package-quickstart-file (expand-file-name "quickstart.el" root))
          (package-archives (list (cons "local" archive)))
          (load-path load-path)
          (inhibit-message t)
          package-alist package-archive-contents package-activated-list package-selected-packages
          package--initialized archive-warnings)
     (make-directory archive)
     (unwind-protect
         (cl-letf (((symbol-function 'display-warning)
                    (lambda (_type text &rest _) (push text archive-warnings))))
           ,@body)
       (delete-directory root t))))

(defun archive-tar (&rest members)
  "Return a tar archive of MEMBERS, each (NAME CONTENTS) or (NAME TARGET TYPE-CHARACTER)."
  (concat (mapconcat
           (pcase-lambda (`(,name ,text ,type))
             (let* ((data (if type "" text))
                    (before (concat (string-pad name 100 0) (string-pad "644" 24 0)
                                    (string-pad (format "%o" (length data)) 24 0)))
                    (after (concat (list (or type ?0)) (string-pad (if type text "") 355 0))))
               (concat before
                       (string-pad (format "%o" (apply #'+ 256 (append before after nil))) 8 0)
                       after (string-pad data (* 512 (ceiling (length data) 512)) 0))))
           members)
          (make-string 1024 0)))

(defun archive-library (name version &optional needs)
  "Return the source of the library NAME at VERSION, which has the requirements NEEDS."
  (format ";;; %s.el --- About %1$s  -*- lexical-binding: t -*-
;; Author: Ann <ann@example.invalid>
;; Version: %s
;; Package-Requires: %S
;; Keywords: tools, games
;;; Commentary:
;; Words about it.
;;; Code:
;;;###autoload
(defun %1$s-version () \"Its version.\" (interactive) %2$S)
(provide '%1$s)
" name version (or needs '((emacs "24")))))

(defun archive-add (name version &optional needs tar)
  "Put the package NAME at VERSION with NEEDS in `archive'.  TAR is t, or the bytes of its tar file."
  (let* ((index (concat archive "archive-contents"))
         (base (format "%s-%s" name version))
         (source (archive-library name version needs))
         (old (and (file-exists-p index) (cdr (package--read-form index)))))
    (package--write-bytes
     (pcase tar
       ('nil source)
       ('t (archive-tar (list (format "%s/%s.el" base name) source)
                        (list (format "%s/%s.elc" base name) "compiled")
                        (list (format "%s/data/note" base) "note")
                        (list (format "%s/%s-pkg.el" base name)
                              (format "(define-package \"%s\" %S \"About\" '%S)" name version needs))))
       (bytes bytes))
     (concat archive base (if tar ".tar" ".el")))
    (package--write-bytes
     (prin1-to-string `(1 (,name . [,(version-to-list version) ,(package--parse-requirements needs)
                                    ,(format "About %s" name) ,(if tar 'tar 'single)
                                    ((:keywords ,(format "%s-word" name)))])
                          ,@(assq-delete-all name old)))
     index)))

(defun archive-installed ()
  "Return the names of all that is in `package-user-dir', but for the archives' lists."
  (and (file-exists-p package-user-dir)
       (remove "archives" (directory-files package-user-dir nil directory-files-no-dot-files-regexp))))

(defmacro should-fail-with (regexp form)
  "Assert that FORM signals an error whose message matches REGEXP."
  `(should (string-match-p ,regexp (error-message-string (should-error ,form)))))

(provide 'test-archive)
