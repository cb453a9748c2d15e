;;; package-menu.el --- The list of packages  -*- lexical-binding: t -*-

;;; Commentary:

;; A table with a line for each version of a package.  Lines are marked I or D,
;; and `package-menu-execute' then installs and deletes them.

;;; Code:

(require 'package-describe)
(require 'tabulated-list)

(defcustom package-menu-async t
  "Non-nil means the list is shown at once, while the archives are asked in the background."
  :type 'boolean :group 'package)

(defcustom package-menu-hide-low-priority 'archive
  "Which offers of a package the list leaves out.
`archive' means those of archives with a lower priority, t all but the best, and nil none."
  :type '(choice (const nil) (const archive) (const t)) :group 'package)

(defcustom package-hidden-regexps nil
  "Regexps for the names of packages on offer that the list leaves out."
  :type '(repeat regexp) :group 'package)

(defcustom package-name-column-width 30 "The width of the Package column."
  :type 'natnum :group 'package)

(defcustom package-version-column-width 14 "The width of the Version column."
  :type 'natnum :group 'package)

(defcustom package-status-column-width 12 "The width of the Status column."
  :type 'natnum :group 'package)

(defcustom package-archive-column-width 8 "The width of the Archive column."
  :type 'natnum :group 'package)

(defface package-name '((t :inherit link)) "The face of names in the list." :group 'package)
(defface package-description '((t :inherit default)) "The face of summaries." :group 'package)

(pcase-dolist (`(,status . ,parent)
               '((available . default) (new bold package-status-available)
                 (built-in . font-lock-builtin-face) (external . package-status-built-in)
                 (held . font-lock-constant-face) (disabled . font-lock-warning-face)
                 (installed . font-lock-comment-face) (dependency . package-status-installed)
                 (from-source . font-lock-negation-char-face) (unsigned . font-lock-warning-face)
                 (incompat . error) (avail-obso . package-status-incompat)))
  (custom-declare-face (intern (format "package-status-%s" status)) `((t :inherit ,parent))
                       (format "The face of packages with the status %s." status) :group 'package))

(defvar-local package-menu--filters nil
  "Alist of (LABEL . PREDICATE) for the conditions that the listed descriptions meet.")

(defvar-local package-menu--hide-packages t "Nil means list even what the options leave out.")

;;;; The table

(defun package-menu--worth-listing (offers current)
  "Return those of OFFERS to list for a package whose installed description is CURRENT."
  (let ((best (car offers)))
    (seq-filter
     (lambda (offer)
       (cond ((not package-menu--hide-packages))
             ((and current (not (package-desc-newer-p offer current))) nil)
             ((seq-some (lambda (regexp)
                          (string-match-p regexp (symbol-name (package-desc-name offer))))
                        package-hidden-regexps)
              nil)
             ((eq package-menu-hide-low-priority 'archive)
              (= (package-desc-priority offer) (package-desc-priority best)))
             (t (or (not package-menu-hide-low-priority) (eq offer best)))))
     offers)))

(defun package-menu--descriptions ()
  "Return the descriptions that this buffer lists."
  (seq-filter (lambda (desc)
                (seq-every-p (lambda (filter) (funcall (cdr filter) desc)) package-menu--filters))
              (append (seq-mapcat #'cdr package-alist)
                      (mapcar #'package--from-builtin package--builtins)
                      (seq-mapcat (lambda (entry)
                                    (package-menu--worth-listing
                                     (cdr entry) (cadr (assq (car entry) package-alist))))
                                  package-archive-contents))))

(defun package-menu--entry (desc)
  "Return the line of the table for DESC."
  (let* ((status (package-desc-status desc))
         (face (pcase status
                 ("source" 'package-status-from-source)
                 ((or "obsolete" "deleted") 'font-lock-warning-face)
                 (_ (intern (concat "package-status-" status)))))
         (cell (lambda (text) (propertize (or text "") 'font-lock-face face))))
    `(,desc [(,(symbol-name (package-desc-name desc))
              face package-name font-lock-face package-name follow-link t
              package-desc ,desc action package-menu-describe-package)
             ,(funcall cell (package-version-join (package-desc-version desc)))
             ,(funcall cell status)
             ,@(and (cdr package-archives) (list (funcall cell (package-desc-archive desc))))
             ,(propertize (or (package-desc-summary desc) "")
                          'font-lock-face 'package-description)])))

(defun package-menu--sorter (&optional rule)
  "Return a predicate that orders lines by RULE, for `make-sort-pred', then by name and version."
  (make-sort-pred `(,@(and rule (list rule))
                    (,(lambda (line) (package-desc-name (car line))) string<)
                    (,#'car package-desc-newer-p))))

(defun package-menu--format ()
  "Return the columns of the table, with one for the archive if there are several."
  (let ((cell (lambda (index) (lambda (line) (aref (cadr line) index)))))
    `[("Package" ,package-name-column-width ,(package-menu--sorter))
      ("Version" ,package-version-column-width
       ,(package-menu--sorter `(,(lambda (line) (package-desc-version (car line)))
                                version-list-<)))
      ("Status" ,package-status-column-width
       ,(package-menu--sorter `(,(funcall cell 2) equal package-statuses)))
      ,@(and (cdr package-archives)
             `(("Archive" ,package-archive-column-width
                ,(package-menu--sorter `(,(funcall cell 3) string<)))))
      ("Description" 0
       ,(package-menu--sorter `(,(lambda (line) (package-desc-summary (car line))) string<)))]))

(defun package-menu--redisplay ()
  "Make this buffer's table afresh, keeping point and the marks on their packages."
  (let ((marks (package-menu--marks)))
    (setq tabulated-list-format (package-menu--format)
          tabulated-list-entries (mapcar #'package-menu--entry (package-menu--descriptions))
          mode-line-process (and package-menu--filters
                                 (format "[%s]"
                                         (mapconcat #'car (reverse package-menu--filters) " "))))
    (tabulated-list-init-header)
    (tabulated-list-print t)
    (when marks (package-menu--mark-each (lambda (desc) (cdr (assoc desc marks)))))))

(defun package-menu--redisplay-all ()
  "Bring every list of packages up to date."
  (dolist (buffer (match-buffers '(derived-mode . package-menu-mode)))
    (with-current-buffer buffer (package-menu--redisplay))))

(defun package-menu--refresh-contents (&rest _)
  "Fetch the archives' lists, and then show what is new."
  (letrec ((known (mapcar #'car package-archive-contents))
           (show (lambda ()
                   (remove-hook 'package--post-download-archives-hook show)
                   (setq package-menu--new-package-list
                         (and known
                              (set-difference (mapcar #'car package-archive-contents) known)))
                   (package-menu--redisplay-all)
                   (when-let* ((names (package--upgradeable-packages)))
                     (message "Packages that can be upgraded: %d; type `U' to mark for upgrading."
                              (length names))))))
    (add-hook 'package--post-download-archives-hook show)
    (package-refresh-contents package-menu-async)))

(defvar-keymap package-menu-mode-map
  :doc "The keymap of the list of packages."
  :parent tabulated-list-mode-map
  "RET" #'package-menu-describe-package
  "?" #'package-menu-describe-package
  "i" #'package-menu-mark-install
  "d" #'package-menu-mark-delete
  "u" #'package-menu-mark-unmark
  "DEL" #'package-menu-backup-unmark
  "U" #'package-menu-mark-upgrades
  "~" #'package-menu-mark-obsolete-for-deletion
  "x" #'package-menu-execute
  "r" #'revert-buffer
  "w" #'package-browse-url
  "h" #'package-menu-quick-help
  "H" #'package-menu-hide-package
  "(" #'package-menu-toggle-hiding)

(define-derived-mode package-menu-mode tabulated-list-mode "Package Menu"
  "Major mode for browsing, installing and deleting packages.

\\{package-menu-mode-map}"
  :interactive nil
  (setq tabulated-list-format (package-menu--format)
        tabulated-list-padding 2
        tabulated-list-sort-key (list "Status"))
  (setq-local revert-buffer-function #'package-menu--refresh-contents)
  (tabulated-list-init-header))

(defun package-menu--keyword-filter (keywords)
  "Return an element of `package-menu--filters' for packages with any of KEYWORDS."
  (cons (string-join keywords ",")
        (lambda (desc) (seq-intersection keywords (package-desc--keywords desc)))))

;;;###autoload (autoload 'package-show-package-list "package" "Show some packages." t)
(defun package-show-package-list (&optional packages keywords)
  "Show the list of packages: only PACKAGES if that is a list, and only those with KEYWORDS."
  (interactive)
  (package--ensure-initialized)
  (with-current-buffer (get-buffer-create "*Packages*")
    (package-menu-mode)
    (when keywords (push (package-menu--keyword-filter keywords) package-menu--filters))
    (when (consp packages)
      (push (cons "some" (lambda (desc) (memq (package-desc-name desc) packages)))
            package-menu--filters))
    (package-menu--redisplay))
  (pop-to-buffer-same-window "*Packages*"))

;;;###autoload (autoload 'list-packages "package" "Show the list of packages." t)
(defun list-packages (&optional no-fetch)
  "Show the list of packages, and fetch the archives' lists unless NO-FETCH."
  (interactive "P")
  (package-show-package-list)
  (unless no-fetch (package-menu--refresh-contents)))

;;;###autoload (autoload 'package-list-packages "package" "Show the list of packages." t)
(defalias 'package-list-packages #'list-packages)

;;;###autoload (autoload 'package-list-packages-no-fetch "package" "Show the packages." t)
(defun package-list-packages-no-fetch ()
  "Show the list of packages as the archives last gave it."
  (interactive)
  (list-packages t))

;;;; The package on a line

(defun package-menu--at-point ()
  "Return the description on this line."
  (or (tabulated-list-get-id) (user-error "No package here")))

(defun package-menu-get-status ()
  "Return the status of the package on this line, or an empty string."
  (if (tabulated-list-get-id) (aref (tabulated-list-get-entry) 2) ""))

(defun package-menu-describe-package (&optional button)
  "Describe the package on this line, or that of BUTTON."
  (interactive nil package-menu-mode)
  (describe-package (if button (button-get button 'package-desc) (package-menu--at-point))))

(defun package-menu-quick-help ()
  "Show the main keys of the list of packages."
  (interactive nil package-menu-mode)
  (message "%s" (concat "i install, d delete, u unmark, U mark upgrades, x execute\n"
                        "RET describe, g refresh, / filter, H hide, ( show hidden, q quit")))

(defun package-menu-toggle-hiding ()
  "Show or hide the offers that the options leave out of the list."
  (interactive nil package-menu-mode)
  (setq package-menu--hide-packages (not package-menu--hide-packages))
  (package-menu--redisplay)
  (message "%s packages"
           (if package-menu--hide-packages "Hiding obsolete or unwanted" "Displaying all")))

(defun package-menu-hide-package ()
  "Read a regexp, by default for this line's package, and save it in `package-hidden-regexps'."
  (interactive nil package-menu-mode)
  (let* ((desc (tabulated-list-get-id))
         (regexp (read-string "Hide packages matching regexp: "
                              (and desc (format "\\`%s\\'"
                                                (regexp-quote
                                                 (symbol-name (package-desc-name desc))))))))
    (customize-save-variable 'package-hidden-regexps (cons regexp package-hidden-regexps))
    (package-menu--redisplay)))

;;;; Marks

(defun package-menu--marks ()
  "Return the alist of (DESCRIPTION . MARK) for the marked lines; MARK is \"I\" or \"D\"."
  (save-excursion
    (goto-char (point-max))
    (let ((case-fold-search nil) marks)
      (while (re-search-backward "^[ID]" nil t)
        (push (cons (tabulated-list-get-id) (match-string-no-properties 0)) marks))
      marks)))

(defun package-menu--mark-each (choose)
  "Give each line the mark that CHOOSE returns for its description, if any."
  (save-excursion
    (goto-char (point-min))
    (while (not (eobp))
      (when-let* ((desc (tabulated-list-get-id)) (mark (funcall choose desc)))
        (tabulated-list-put-tag mark))
      (forward-line))))

(defun package-menu--possible-mark (desc)
  "Return the mark that makes sense for DESC, or nil."
  (cond ((package--user-installed-p desc) "D")
        ((and (not (package-desc-dir desc))
              (member (package-desc-status desc) '("available" "new" "avail-obso" "held")))
         "I")))

(defun package-menu--mark (mark)
  "Put MARK on this line if it makes sense there, and go to the next."
  (if (equal mark (package-menu--possible-mark (package-menu--at-point)))
      (tabulated-list-put-tag mark t)
    (forward-line)))

(defun package-menu-mark-install (&optional _num)
  "Mark this line's package for installing, and go to the next."
  (interactive "p" package-menu-mode)
  (package-menu--mark "I"))

(defun package-menu-mark-delete (&optional _num)
  "Mark this line's package for deleting, and go to the next."
  (interactive "p" package-menu-mode)
  (package-menu--mark "D"))

(defun package-menu-mark-unmark (&optional _num)
  "Take the mark off this line, and go to the next."
  (interactive "p" package-menu-mode)
  (tabulated-list-put-tag " " t))

(defun package-menu-backup-unmark ()
  "Go to the previous line, and take its mark off."
  (interactive nil package-menu-mode)
  (forward-line -1)
  (tabulated-list-put-tag " "))

(defun package-menu-mark-obsolete-for-deletion ()
  "Mark for deleting the installed packages of which a newer version is installed too."
  (interactive nil package-menu-mode)
  (package-menu--mark-each (lambda (desc)
                             (and (equal (package-desc-status desc) "obsolete")
                                  (package-menu--possible-mark desc)))))

(defun package-menu-mark-upgrades ()
  "Mark the newer versions of installed packages for installing, and the old for deleting."
  (interactive nil package-menu-mode)
  (let ((names (package--upgradeable-packages package-install-upgrade-built-in)))
    (package-menu--mark-each (lambda (desc)
                               (and (memq (package-desc-name desc) names)
                                    (or (package-desc-dir desc)
                                        (eq desc (package--upgrade-for (package-desc-name desc))))
                                    (package-menu--possible-mark desc))))
    (if names
        (message "Packages marked for upgrading: %d" (length names))
      (message "No packages to upgrade"))))

(defun package-menu--plan-text (installs deletes)
  "Return the question whether to install INSTALLS and delete DELETES."
  (concat (mapconcat (pcase-lambda (`(,verb . ,descs))
                       (and descs (format "Packages to %s: %d (%s).  " verb (length descs)
                                          (mapconcat #'package-desc-full-name descs " "))))
                     `(("install" . ,installs) ("delete" . ,deletes)))
          "Proceed? "))

(defun package-menu--delete (descs)
  "Delete DESCS, each before those that it needs."
  (while descs
    (let ((next (or (seq-find (lambda (desc)
                                (not
                                 (seq-intersection (package--dependents (package-desc-name desc))
                                                   descs #'eq)))
                              descs)
                    (car descs))))
      (setq descs (remq next descs))
      (package-delete next))))

(defun package-menu-execute (&optional noquery)
  "Install and delete the marked packages, or else this line's.  Ask first unless NOQUERY."
  (interactive nil package-menu-mode)
  (let* ((here (tabulated-list-get-id))
         (marks (or (package-menu--marks)
                    (and here (list (cons here (package-menu--possible-mark here))))))
         (marked (lambda (mark)
                   (seq-keep (lambda (line) (and (equal (cdr line) mark) (car line))) marks)))
         (installs (funcall marked "I"))
         (deletes (funcall marked "D")))
    (unless (or installs deletes) (user-error "No operations specified"))
    (when (or noquery (y-or-n-p (package-menu--plan-text installs deletes)))
      (unwind-protect
          (progn
            (dolist (desc installs)
              (package-install desc (package--installed (package-desc-name desc))))
            (package-menu--delete deletes)
            (tabulated-list-clear-all-tags))
        (package-menu--redisplay-all))
      (message "Operation finished: %d installed, %d deleted" (length installs)
               (length deletes)))))

(provide 'package-menu)
;;; package-menu.el ends here
