;;; package-desc.el --- Descriptions of packages  -*- lexical-binding: t -*-

;;; Commentary:

;; A `package-desc' describes one version of a package, installed or in an archive.
;; On disk it is the `define-package' form in NAME-pkg.el, which is read and never run.

;;; Code:

(eval-when-compile (require 'cl-lib))

(defconst package--default-summary "No description available."
  "The summary of a package that has none.")

(cl-defstruct (package-desc (:constructor package-desc-create) (:copier nil))
  "One version of a package.
VERSION is a list of numbers, and REQS a list of (NAME VERSION).  KIND is `single', `tar',
`dir' or `vc'.  DIR is where it is installed, or `builtin'.  EXTRAS is an alist by keyword."
  name version (summary package--default-summary) reqs kind archive dir extras signed)

(defun package-version-join (vlist)
  "Return the text of the version VLIST; this undoes `version-to-list'."
  (let ((text "") (after-number nil))
    (dolist (part vlist text)
      (setq text (concat text
                         (and after-number (>= part 0) ".")
                         (pcase part
                           (-1 "pre") (-2 "beta") (-3 "alpha") (-4 "snapshot")
                           (_ (number-to-string part))))
            after-number (>= part 0)))))

(defun package-desc-full-name (pkg-desc)
  "Return the name and version of PKG-DESC, which is also the name of its directory."
  (if (package-vc-p pkg-desc)
      (symbol-name (package-desc-name pkg-desc))
    (format "%s-%s" (package-desc-name pkg-desc)
            (package-version-join (package-desc-version pkg-desc)))))

(defun package-vc-p (pkg-desc)
  "Return non-nil if PKG-DESC is a checkout of a repository."
  (eq (package-desc-kind pkg-desc) 'vc))

(defun package-desc-extra (pkg-desc keyword)
  "Return the extra property KEYWORD of PKG-DESC."
  (alist-get keyword (package-desc-extras pkg-desc)))

(defun package-desc--keywords (pkg-desc)
  "Return the keywords of PKG-DESC, a list of strings."
  (package--unquote (package-desc-extra pkg-desc :keywords)))

(defun package-desc-newer-p (a b)
  "Return non-nil if the description A has a later version than B."
  (version-list-< (package-desc-version b) (package-desc-version a)))

(defun package-desc-meets-p (pkg-desc min-version)
  "Return non-nil if PKG-DESC is at least MIN-VERSION, a list."
  (version-list-<= min-version (package-desc-version pkg-desc)))

;;;; Description files

(defun package--unquote (form)
  "Return FORM without its quote, if it has one."
  (if (eq (car-safe form) 'quote) (cadr form) form))

(defun package--parse-requirements (requirements)
  "Return REQUIREMENTS, as a header or `define-package' has them, with lists for versions."
  (mapcar (lambda (requirement)
            (pcase (ensure-list requirement)
              (`(,(and (pred symbolp) name) . ,rest)
               (list name (version-to-list (or (car rest) "0"))))
              (_ (error "Invalid requirement specifier: %S" requirement))))
          (package--unquote requirements)))

(defun package-desc-from-define (name-string version-string &optional summary requirements
                                             &rest rest-plist)
  "Return the description of the package NAME-STRING, given the arguments of `define-package'.
They are VERSION-STRING, SUMMARY, REQUIREMENTS, and more properties in REST-PLIST."
  (let ((desc (package-desc-create :name (intern name-string)
                                   :version (version-to-list version-string)
                                   :summary (or summary package--default-summary)
                                   :reqs (package--parse-requirements requirements))))
    (while rest-plist
      (let ((keyword (pop rest-plist)) (value (package--unquote (pop rest-plist))))
        (pcase keyword
          (:kind (setf (package-desc-kind desc) value))
          (:archive (setf (package-desc-archive desc) value))
          (_ (when value (push (cons keyword value) (package-desc-extras desc)))))))
    desc))

(defun package-process-define-package (exp)
  "Return the description that EXP gives if it is a `define-package' form, or else nil."
  (and (eq (car-safe exp) 'define-package) (apply #'package-desc-from-define (cdr exp))))

(defun package--read-form (file)
  "Return the first form in FILE."
  (with-temp-buffer
    (let ((coding-system-for-read 'utf-8)) (insert-file-contents file))
    (read (current-buffer))))

(defun package--description-file (dir)
  "Return the name, without its directory, of the description file for the package in DIR."
  (let ((base (file-name-nondirectory (directory-file-name dir))))
    (concat (substring base 0 (string-match-p
                               "-[0-9]\\(?:[0-9.]\\|pre\\|beta\\|alpha\\|snapshot\\)*\\'" base))
            "-pkg.el")))

(defun package-generate-description-file (pkg-desc pkg-file)
  "Write the `define-package' form for PKG-DESC to PKG-FILE."
  (let ((form `(define-package
                ,(symbol-name (package-desc-name pkg-desc))
                ,(package-version-join (package-desc-version pkg-desc))
                ,(package-desc-summary pkg-desc)
                ',(mapcar (lambda (need) (list (car need) (package-version-join (cadr need))))
                          (package-desc-reqs pkg-desc))
                ,@(and (package-vc-p pkg-desc) '(:kind vc))
                ,@(mapcan (lambda (extra) (list (car extra) (macroexp-quote (cdr extra))))
                          (package-desc-extras pkg-desc))))
        (coding-system-for-write 'utf-8-emacs-unix))
    (write-region (concat ";;; Generated package description  -*- no-byte-compile: t -*-\n"
                          (prin1-to-string form nil t) "\n")
                  nil pkg-file nil 'silent)))

(provide 'package-desc)
;;; package-desc.el ends here
