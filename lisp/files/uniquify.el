;;; uniquify.el --- Telling apart buffers whose files share a name  -*- lexical-binding: t -*-

;;; Commentary:

;; Buffers that would have the same name each get as much of their directory as tells them apart.

;;; Code:

(defcustom uniquify-buffer-name-style 'post-forward-angle-brackets
  "How a directory goes into a buffer's name.  For /a/b/name, the styles give:
  forward  a/b/name    post-forward  name|a/b
  reverse  name\\b\\a    post-forward-angle-brackets  name<a/b>
nil gives name<2>.  A function is called with the name and the list of directories."
  :type '(choice (const forward) (const reverse) (const post-forward)
                 (const post-forward-angle-brackets) function (const nil))
  :group 'files)

(defcustom uniquify-after-kill-buffer-p t
  "Non-nil means that killing a buffer shortens the names that it forced on others."
  :type 'boolean :group 'files)

(defcustom uniquify-ignore-buffers-re nil
  "A regexp for the names of buffers that are left alone, or nil."
  :type '(choice (const nil) regexp) :group 'files)

(defcustom uniquify-min-dir-content 0
  "The fewest directories to show in a name."
  :type 'natnum :group 'files)

(defcustom uniquify-separator nil
  "The separator of the `post-forward' and `reverse' styles, or nil for their own."
  :type '(choice (const nil) string) :group 'files)

(defcustom uniquify-trailing-separator-p nil
  "Non-nil means that the `forward' and `reverse' styles mark the names of directories."
  :type 'boolean :group 'files)

(defcustom uniquify-strip-common-suffix t
  "Non-nil means that the innermost directories are left out while all the files share them."
  :type 'boolean :group 'files)

(defvar-local uniquify-managed nil
  "If this buffer's name is looked after: (BASE NAME . DIRECTORIES), the innermost first.
NAME is what it was last called here; once the user renames it, it is left alone.")
(put 'uniquify-managed 'permanent-local t)

(defvar uniquify--renaming nil "Non-nil while this library renames a buffer.")

(defun uniquify-buffer-base-name ()
  "The name that this buffer would have if no other wanted it, or nil if it is not looked after."
  (and (equal (cadr uniquify-managed) (buffer-name)) (car uniquify-managed)))

(defun uniquify--format (base directories)
  "The buffer name for BASE in DIRECTORIES, the outermost first."
  (let ((path (mapconcat #'identity directories "/")))
    (pcase (and directories uniquify-buffer-name-style)
      ('nil base)
      ('forward (concat path "/" base))
      ('reverse (mapconcat #'identity (cons base (reverse directories))
                           (or uniquify-separator "\\")))
      ('post-forward (concat base (or uniquify-separator "|") path))
      ('post-forward-angle-brackets (concat base "<" path ">"))
      (function (funcall function base directories)))))

(defun uniquify--depth (directories rivals)
  "How many of DIRECTORIES it takes to tell them from each of the lists RIVALS."
  (let ((depth uniquify-min-dir-content))
    (dolist (rival rivals depth)
      (while (and (< depth (length directories))
                  (equal (take depth directories) (take depth rival)))
        (setq depth (1+ depth))))))

(defun uniquify--rename-all (base &optional leaving)
  "Give the buffers that want the name BASE, apart from LEAVING, names that differ."
  (let* ((buffers (mapcan (lambda (buffer)
                            (let ((state (buffer-local-value 'uniquify-managed buffer)))
                              (and (equal (car state) base) (not (eq buffer leaving))
                                   (equal (cadr state) (buffer-name buffer))
                                   (list buffer))))
                          (buffer-list)))
         (paths (mapcar (lambda (buffer) (cddr (buffer-local-value 'uniquify-managed buffer)))
                        buffers))
         (holder (get-buffer base))
         (is-taken (and holder (not (eq holder leaving)) (not (memq holder buffers)))))
    (while (and uniquify-strip-common-suffix (cdr paths) (not (memq nil paths))
                (length= (delete-dups (mapcar #'car paths)) 1))
      (setq paths (mapcar #'cdr paths)))
    (let (done)
      (dolist (buffer buffers)
        (let* ((path (pop paths))
               (depth (max (uniquify--depth path (append done paths)) (if is-taken 1 0)))
               (name (uniquify--format base (reverse (take depth path)))))
          (push path done)
          (with-current-buffer buffer
            (unless (equal name (buffer-name))
              (let ((uniquify--renaming t)) (rename-buffer name t)))
            (setcar (cdr uniquify-managed) (buffer-name))))))))

(defun uniquify--adopt (buffer base file)
  "Look after the name of BUFFER, which stands for FILE and would like to be called BASE."
  (when (and uniquify-buffer-name-style
             (not (and uniquify-ignore-buffers-re
                       (string-match-p uniquify-ignore-buffers-re base))))
    (let ((parent (file-name-directory (directory-file-name (expand-file-name file)))))
      (when (and uniquify-trailing-separator-p (file-directory-p file))
        (setq base (pcase uniquify-buffer-name-style
                     ('forward (file-name-as-directory base))
                     ('reverse (concat (or uniquify-separator "\\") base))
                     (_ base))))
      (with-current-buffer buffer
        (setq uniquify-managed `(,base ,(buffer-name) ,@(nreverse (split-string parent "/" t)))))
      (uniquify--rename-all base))))

(defun uniquify--rename-buffer-advice (newname &optional unique)
  "Note that this buffer has been renamed to NEWNAME; if UNIQUE, keep the name distinct."
  (when (and unique buffer-file-name (not uniquify--renaming))
    (uniquify--adopt (current-buffer) newname buffer-file-name)))

(defun uniquify-kill-buffer-function ()
  "Shorten the names of the buffers that shared a name with this one, which is being killed."
  (let ((base (uniquify-buffer-base-name)))
    (when (and base uniquify-after-kill-buffer-p uniquify-buffer-name-style)
      (uniquify--rename-all base (current-buffer)))))

(add-hook 'kill-buffer-hook #'uniquify-kill-buffer-function)

(provide 'uniquify)
;;; uniquify.el ends here
