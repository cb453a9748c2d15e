;;; version-numbers.el --- Comparing version strings  -*- lexical-binding: t -*-

;;; Commentary:

;; A version becomes a list of integers, in which words such as "beta" are negative.

;;; Code:

;;;###autoload
(defvar version-separator "."
  "The string between the numbers of a version.")

;;;###autoload
(defvar version-regexp-alist
  '(("^[-._+ ]?\\(?:pre\\|rc\\)$" . -1)
    ("^[-._+ ]?beta$" . -2)
    ("^[-._+ ]?alpha$" . -3)
    ("^[-._+ ]?\\(?:snapshot\\|git\\|hg\\|bzr\\|svn\\|cvs\\|darcs\\|unknown\\)$\\|^[-._+]$" . -4))
  "Alist of (REGEXP . NUMBER): what the text between the numbers of a version counts as.")

(defun version--word-rank (word is-last version)
  "Return the number that WORD counts as in VERSION.  IS-LAST says that nothing follows it."
  (let ((case-fold-search t))
    (cond ((assoc-default word version-regexp-alist #'string-match-p))
          ((and is-last (string-match-p "\\`[-._+ ]?[a-z]\\'" word))
           (- (downcase (aref word (1- (length word)))) ?a -1))
          (t (error "Invalid version syntax: `%s'" version)))))

;;;###autoload
(defun version-to-list (version)
  "Return the string VERSION as a list of integers: \"1.0pre2\" gives (1 0 -1 2)."
  (unless (stringp version)
    (error "Version must be a string"))
  (let ((text (if (string-prefix-p version-separator version) (concat "0" version) version))
        (position 0)
        parts)
    (unless (string-match-p "\\`[0-9]" text)
      (error "Invalid version syntax: `%s' (must start with a number)" version))
    (save-match-data
      (while (string-match "\\([0-9]+\\)\\([^0-9]*\\)" text position)
        (setq position (match-end 0))
        (push (string-to-number (match-string 1 text)) parts)
        (let ((word (match-string 2 text)))
          (unless (member word (list "" version-separator))
            (push (version--word-rank word (= position (length text)) version) parts)))))
    (nreverse parts)))

(defun version--difference (a b)
  "Return the first difference between the version lists A and B, where missing parts are 0."
  (let ((difference 0))
    (while (and (or a b) (zerop difference))
      (setq difference (- (or (pop a) 0) (or (pop b) 0))))
    difference))

;;;###autoload
(defun version-list-not-zero (parts)
  "Return the first of PARTS that is not zero, or 0."
  (version--difference parts nil))

;;;###autoload
(defun version-list-< (a b)
  "Return t if the version list A is older than B."
  (< (version--difference a b) 0))

;;;###autoload
(defun version-list-= (a b)
  "Return t if the version lists A and B differ at most in trailing zeros."
  (zerop (version--difference a b)))

;;;###autoload
(defun version-list-<= (a b)
  "Return t if the version list A is no newer than B."
  (<= (version--difference a b) 0))

;;;###autoload
(defun version< (a b)
  "Return t if the version string A is older than B."
  (version-list-< (version-to-list a) (version-to-list b)))

;;;###autoload
(defun version<= (a b)
  "Return t if the version string A is no newer than B."
  (not (version< b a)))

;;;###autoload
(defun version= (a b)
  "Return t if the version strings A and B mean the same, as \"1\" and \"1.0\" do."
  (version-list-= (version-to-list a) (version-to-list b)))

(provide 'version-numbers)
;;; version-numbers.el ends here
