;;; package-filters.el --- Narrowing the list of packages  -*- lexical-binding: t -*-

;;; Commentary:

;; The commands under / in the list.  Each narrows it further, until the filters are cleared.

;;; Code:

(require 'package-menu)

(define-keymap :keymap package-menu-mode-map
  "/ /" #'package-menu-clear-filter
  "/ a" #'package-menu-filter-by-archive
  "/ d" #'package-menu-filter-by-description
  "/ k" #'package-menu-filter-by-keyword
  "/ m" #'package-menu-filter-marked
  "/ n" #'package-menu-filter-by-name
  "/ N" #'package-menu-filter-by-name-or-description
  "/ s" #'package-menu-filter-by-status
  "/ u" #'package-menu-filter-upgradable
  "/ v" #'package-menu-filter-by-version)

(defun package-menu--filter-by (label predicate)
  "List only the descriptions that satisfy PREDICATE, and show LABEL in the mode line."
  (unless (seq-some predicate (package-menu--descriptions)) (user-error "No packages found"))
  (push (cons label predicate) package-menu--filters)
  (package-menu--redisplay))

(defun package-menu--filter-by-text (kind pattern text-of)
  "List only the packages whose text matches PATTERN, a regexp or a list of exact choices.
TEXT-OF gives the text for a description, and KIND names it.  An empty PATTERN clears the filters."
  (if (length= pattern 0)
      (package-menu-clear-filter)
    (package-menu--filter-by (concat kind ":" (string-join (ensure-list pattern) ","))
                             (lambda (desc)
                               (let ((text (or (funcall text-of desc) "")))
                                 (if (listp pattern)
                                     (member text pattern)
                                   (string-match-p pattern text)))))))

(defun package-menu-clear-filter ()
  "List all the packages again."
  (interactive nil package-menu-mode)
  (setq package-menu--filters nil)
  (package-menu--redisplay))

(defun package-menu-filter-by-name (name)
  "List only the packages whose names match the regexp NAME."
  (interactive (list (read-regexp "Filter by name (regexp)")) package-menu-mode)
  (package-menu--filter-by-text "name" name
                                (lambda (desc) (symbol-name (package-desc-name desc)))))

(defun package-menu-filter-by-description (description)
  "List only the packages whose summaries match the regexp DESCRIPTION."
  (interactive (list (read-regexp "Filter by description (regexp)")) package-menu-mode)
  (package-menu--filter-by-text "desc" description #'package-desc-summary))

(defun package-menu-filter-by-name-or-description (name-or-description)
  "List only the packages whose names or summaries match the regexp NAME-OR-DESCRIPTION."
  (interactive (list (read-regexp "Filter by name or description (regexp)")) package-menu-mode)
  (package-menu--filter-by-text
   "name-or-desc" name-or-description
   (lambda (desc) (format "%s\n%s" (package-desc-name desc) (package-desc-summary desc)))))

(defun package-menu-filter-by-archive (archive)
  "List only the packages from ARCHIVE, a regexp or a list of names."
  (interactive (list (completing-read-multiple "Filter by archive: " package-archives))
               package-menu-mode)
  (package-menu--filter-by-text "archive" archive #'package-desc-archive))

(defun package-menu-filter-by-status (status)
  "List only the packages with STATUS, a regexp or a list of statuses."
  (interactive (list (completing-read-multiple "Filter by status: " package-statuses))
               package-menu-mode)
  (package-menu--filter-by-text "status" status #'package-desc-status))

(defun package-menu-filter-by-keyword (keyword)
  "List only the packages with KEYWORD, or with any of a list of keywords."
  (interactive (list (completing-read-multiple "Keywords: " (package-all-keywords)))
               package-menu-mode)
  (let ((filter (package-menu--keyword-filter (ensure-list keyword))))
    (package-menu--filter-by (car filter) (cdr filter))))

(defun package-menu-filter-by-version (version predicate)
  "List only the packages whose versions are PREDICATE (`<', `=' or `>') to the string VERSION."
  (interactive (let ((relation (read-char-choice "Filter by version (=, < or >): " '(?= ?< ?>))))
                 (list (read-string "Version: ") (intern (string relation))))
               package-menu-mode)
  (let ((limit (version-to-list version)))
    (package-menu--filter-by (format "versions:%s%s" predicate version)
                             (lambda (desc)
                               (let ((own (package-desc-version desc)))
                                 (pcase-exhaustive predicate
                                   ('< (version-list-< own limit))
                                   ('= (version-list-= own limit))
                                   ('> (version-list-< limit own))))))))

(defun package-menu-filter-marked ()
  "List only the packages that are marked."
  (interactive nil package-menu-mode)
  (let ((marks (package-menu--marks)))
    (package-menu--filter-by "marked" (lambda (desc) (assoc desc marks)))))

(defun package-menu-filter-upgradable ()
  "List only the packages that can be upgraded."
  (interactive nil package-menu-mode)
  (let ((names (package--upgradeable-packages)))
    (package-menu--filter-by "upgradable" (lambda (desc) (memq (package-desc-name desc) names)))))

(provide 'package-filters)
;;; package-filters.el ends here
