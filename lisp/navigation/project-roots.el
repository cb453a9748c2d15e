;;; project-roots.el --- What a project is, and which files it has  -*- lexical-binding: t -*-

;;; Commentary:

;; A project is any object that has methods for the generic functions here.  The usual kind is
;; a tree under version control.

;;; Code:

(require 'cl-lib)

(defgroup project nil "Working on a tree of files." :group 'tools)

(defvar project-find-functions (list #'project-try-vc)
  "Functions that each return the project that a directory is in, or nil.")

(defvar project-current-directory-override nil
  "If non-nil, the directory whose project is current, in place of `default-directory'.")

(defcustom project-vc-extra-root-markers nil
  "Wildcards for the names of files that mark the root of a project."
  :type '(repeat string) :safe #'list-of-strings-p)

(defcustom project-vc-ignores nil
  "Wildcards for more files to leave out of a project."
  :type '(repeat string) :safe #'list-of-strings-p)

(defcustom project-vc-include-untracked t
  "Non-nil means that files which are neither tracked nor ignored belong to a project."
  :type 'boolean :safe #'booleanp)

(defcustom project-vc-name nil
  "If non-nil, the name of this project." :type '(choice (const nil) string) :safe #'stringp)

(defvar project-vc-external-roots-function #'ignore
  "A function that returns the directories outside the project that this buffer draws on.")

(defvar project-vc-backend-markers-alist
  '((Git . ".git") (Hg . ".hg") (Bzr . ".bzr") (SVN . ".svn") (Fossil . ".fslckout"))
  "The file that marks the root of a tree, for each version control system.")

(cl-defgeneric project-root (project)
  "Return the directory at the top of PROJECT.")

(defun project-roots (project)
  "Return a list of the root of PROJECT."
  (list (project-root project)))

(cl-defgeneric project-name (project)
  "Return the name of PROJECT."
  (or project-vc-name (file-name-nondirectory (directory-file-name (project-root project)))))

(cl-defgeneric project-external-roots (_project)
  "Return the directories outside a project that it draws on."
  (funcall project-vc-external-roots-function))

(cl-defgeneric project-ignores (_project _dir)
  "Return wildcards for what a project leaves out of a directory.
One that ends in a slash is for directories; one that starts with ./ is for the top only."
  (append project-vc-ignores '(".git/" ".hg/" ".svn/" ".bzr/" "*~" ".#*" "#*#" "*.o" "*.elc")))

(cl-defgeneric project-files (project &optional dirs)
  "Return the absolute names of the files of PROJECT, or of those under DIRS."
  (mapcan (lambda (dir) (project--files-in-directory dir (project-ignores project dir)))
          (or dirs (list (project-root project)))))

(cl-defgeneric project-buffers (project)
  "Return the buffers that belong to PROJECT."
  (let ((root (expand-file-name (file-name-as-directory (project-root project)))))
    (seq-filter (lambda (buffer)
                  (when-let* ((directory (buffer-local-value 'default-directory buffer)))
                    (string-prefix-p root (expand-file-name directory))))
                (buffer-list))))

(defun project--wildcards-regexp (wildcards)
  "Return a regexp for the names that match any of WILDCARDS."
  (if wildcards (mapconcat #'wildcard-to-regexp wildcards "\\|") regexp-unmatchable))

(defun project--files-in-directory (dir ignores &optional files)
  "Return the files under DIR but for IGNORES.  FILES is nil or a string of wildcards to match."
  (let* ((dir (expand-file-name dir))
         (ignored (project--wildcards-regexp ignores))
         (case-fold-search nil)
         (wanted (lambda (name &optional suffix)
                   (not (seq-some (lambda (form) (or (string-match-p ignored form)
                                                     (string-match-p ignored
                                                                     (concat form suffix))))
                                  (list (file-name-nondirectory name)
                                        (concat "./" (file-relative-name name dir))))))))
    (seq-filter wanted
                (directory-files-recursively
                 dir (if files (project--wildcards-regexp (split-string files)) "") nil
                 (lambda (name) (and (file-readable-p name) (funcall wanted name "/")))))))

(cl-defmethod project-root ((project (head transient))) (cdr project))
(cl-defmethod project-root ((project (head vc))) (car (last project)))

(defun project-try-vc (dir)
  "Return the project (vc BACKEND ROOT) that DIR is in, or nil."
  (let* ((backend (lambda (directory)
                    (car (seq-find (lambda (entry)
                                     (file-exists-p (expand-file-name (cdr entry) directory)))
                                   project-vc-backend-markers-alist))))
         (markers (project--wildcards-regexp project-vc-extra-root-markers))
         (tree (locate-dominating-file dir backend))
         (root (locate-dominating-file
                dir (lambda (directory)
                      (or (funcall backend directory)
                          (and project-vc-extra-root-markers
                               (ignore-error file-error
                                 (directory-files directory nil markers))))))))
    (and root (list 'vc (and tree (funcall backend tree)) root))))

(defun project--git-files (dir)
  "Return the files that Git has under DIR, those of its submodules included."
  (let* ((default-directory (file-name-as-directory (expand-file-name dir)))
         (list (lambda (&rest options)
                 (with-temp-buffer
                   (apply #'process-file "git" nil '(t nil) nil "ls-files" "-z"
                          `(,@options "--" "." ,@(mapcar (lambda (wildcard)
                                                           (concat ":(exclude)" wildcard))
                                                         project-vc-ignores)))
                   (split-string (buffer-string) "\0" t)))))
    (mapcar (lambda (name) (concat default-directory name))
            (seq-difference
             (delete-consecutive-dups
              (nconc (funcall list "--cached" "--recurse-submodules")
                     (and project-vc-include-untracked
                          (funcall list "--others" "--exclude-standard"))))
             (funcall list "--deleted")))))

(cl-defmethod project-files ((project (head vc)) &optional dirs)
  (if (and (eq (nth 1 project) 'Git) (executable-find "git"))
      (mapcan (lambda (dir)
                (if (file-in-directory-p dir (project-root project))
                    (project--git-files dir)
                  (project--files-in-directory dir (project-ignores project dir))))
              (or dirs (list (project-root project))))
    (cl-call-next-method)))

(provide 'project-roots)
;;; project-roots.el ends here
