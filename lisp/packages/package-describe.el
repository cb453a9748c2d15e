;;; package-describe.el --- The help page of a package  -*- lexical-binding: t -*-

;;; Commentary:

;; `describe-package', with buttons that install and delete.

;;; Code:

(require 'package-status)

(defface package-help-section-name '((t :inherit (bold font-lock-function-name-face)))
  "The face of the labels in the description of a package."
  :group 'package)

(defun package--button (text function &rest args)
  "Return TEXT as a button that calls FUNCTION with ARGS."
  (buttonize text (lambda (_) (apply function args))))

(defun package--link (text package)
  "Return TEXT as a button that describes PACKAGE."
  (package--button text #'describe-package package))

(defun package--action (verb function desc)
  "Return a button labelled VERB that asks, calls FUNCTION on DESC, and shows the result."
  (package--button (format "[%s]" verb)
                   (lambda ()
                     (when (y-or-n-p (format-message "%s package `%s'? "
                                                     verb (package-desc-full-name desc)))
                       (funcall function desc)
                       (when (package--versions (package-desc-name desc))
                         (describe-package (package-desc-name desc)))))))

(defun package-browse-url (desc &optional _secondary)
  "Open the web page of DESC, which is by default the package on this line of the list."
  (interactive (list (or (get-text-property (point) 'tabulated-list-id)
                         (user-error "No package here"))))
  (browse-url (or (package-desc-extra desc :url)
                  (user-error "No website for %s" (package-desc-name desc)))))

(defun package--status-text (desc)
  "Return the Status field for DESC."
  (let ((dir (package-desc-dir desc))
        (unmet (package--incompatible-p desc)))
    (cond ((eq dir 'builtin) "Built-In.")
          (dir (concat (format-message "%s in `%s'%s."
                                       (capitalize (package-desc-status desc))
                                       (file-name-as-directory
                                        (if (package--user-installed-p desc)
                                            (file-name-nondirectory dir)
                                          (abbreviate-file-name dir)))
                                       (if (package-desc-signed desc) "" " (unsigned)"))
                       (and (package--user-installed-p desc)
                            (concat " " (package--action "Delete" #'package-delete desc)))))
          (unmet (format "Incompatible because it depends on %s %s."
                         (car unmet) (package-version-join (cadr unmet))))
          (t (concat (capitalize (package-desc-status desc)) " from " (package-desc-archive desc)
                     " -- " (package--action "Install" #'package-install desc))))))

(defun package--people-text (people)
  "Return the names and addresses of PEOPLE, a (NAME . ADDRESS) or a list of them."
  (mapconcat (lambda (person)
               (concat (car person) (and (cdr person) (format " <%s>" (cdr person)))))
             (if (consp (car people)) people (and people (list people)))
             ", "))

(defun package--other-version-text (desc)
  "Return a link to DESC that says its version and where it is."
  (format "%s (%s)" (package--link (package-version-join (package-desc-version desc)) desc)
          (pcase (package-desc-dir desc)
            ('nil (package-desc-archive desc))
            ('builtin "builtin")
            (_ "installed"))))

(defun package--fields (desc)
  "Return the alist of the (LABEL . TEXT) that describe DESC."
  (let ((name (package-desc-name desc))
        (url (package-desc-extra desc :url)))
    `(("Status" . ,(package--status-text desc))
      ("Archive" . ,(package-desc-archive desc))
      ("Version" . ,(package-version-join (package-desc-version desc)))
      ("Commit" . ,(package-desc-extra desc :commit))
      ("Summary" . ,(package-desc-summary desc))
      ("Requires" . ,(mapconcat (pcase-lambda (`(,needed ,version))
                                  (package--link (format "%s-%s" needed
                                                         (package-version-join version))
                                                 needed))
                                (package-desc-reqs desc) ", "))
      ("Required by" .
       ,(mapconcat (lambda (user) (package--link (package-desc-full-name user) user))
                   (package--dependents name) ", "))
      ("Website" . ,(and url (package--button url #'package-browse-url desc)))
      ("Keywords" . ,(mapconcat (lambda (keyword)
                                  (package--button keyword #'package-show-package-list
                                                   t (list keyword)))
                                (package-desc--keywords desc) " "))
      ("Maintainer" . ,(package--people-text (or (package-desc-extra desc :maintainers)
                                                 (package-desc-extra desc :maintainer))))
      ("Author" . ,(package--people-text (package-desc-extra desc :authors)))
      ("Other versions" . ,(mapconcat #'package--other-version-text
                                      (remove desc (package--versions name)) ", ")))))

(defun package--long-description (desc)
  "Return the README or the commentary of DESC, or nil."
  (let* ((name (package-desc-name desc))
         (dir (package-desc-dir desc))
         (readme (and (stringp dir)
                      (car (directory-files dir t "\\`README\\(?:-elpa\\)?\\(?:\\.\\w+\\)?\\'")))))
    (ignore-error file-error
      (cond (readme (decode-coding-string (package--local-bytes readme) 'utf-8))
            (dir (when-let* ((library (locate-library (symbol-name name) nil
                                                      (and (stringp dir) (list dir)))))
                   (lm-commentary library)))
            (t (decode-coding-string
                (package--fetch (package--address (package-desc-archive desc)
                                                  (format "%s-readme.txt" name)))
                'utf-8))))))

(defun describe-package-1 (pkg)
  "Insert the description of PKG, a name or a `package-desc'."
  (let ((desc (cond ((package-desc-p pkg) pkg)
                    ((car (package--versions pkg)))
                    ((package-built-in-p pkg) (package-desc-create :name pkg :dir 'builtin))
                    (t (user-error "There is no package `%s'" pkg)))))
    (insert (format "Package %s is %s.\n\n" (package-desc-name desc) (package-desc-status desc)))
    (pcase-dolist (`(,label . ,text) (package--fields desc))
      (when (length> text 0)
        (insert (make-string (max 0 (- 11 (length label))) ?\s)
                (propertize (concat label ":") 'font-lock-face 'package-help-section-name)
                " " text "\n")))
    (insert "\n" (or (package--long-description desc)
                     "This package does not provide a description."))))

;;;###autoload (autoload 'describe-package "package" "Show the description of a package." t)
(defun describe-package (package)
  "Show the description of PACKAGE, a name or a `package-desc'."
  (interactive (progn (package--ensure-initialized)
                      (list (package--read-name "Describe package: " (package--all-names)))))
  (package--ensure-initialized)
  (help-setup-xref (list #'describe-package package) (called-interactively-p 'interactive))
  (with-help-window (help-buffer)
    (with-current-buffer standard-output (describe-package-1 package))))

(provide 'package-describe)
;;; package-describe.el ends here
