;;; copyright.el --- Keep the year of a copyright notice current  -*- lexical-binding: t -*-

;;; Commentary:

;; Put `copyright-update' on `before-save-hook' to have it done as files are saved.

;;; Code:

(defgroup copyright nil "Copyright notices." :group 'tools)

(defcustom copyright-limit 2000
  "How far into the buffer a notice is looked for, or nil for no limit."
  :type '(choice integer (const nil)))

(defcustom copyright-names-regexp ""
  "Regexp for the holders whose notices are updated."
  :type 'regexp)

(defcustom copyright-query 'function
  "Whether to ask before updating: t, nil, or `function' unless by command."
  :type '(choice boolean (const function)))

(defcustom copyright-year-ranges nil
  "Non-nil if consecutive years are written as a range."
  :type 'boolean)

(defconst copyright--notice
  (rx (or "copyright" "©") (* (or blank "(c)" "©" ":"))
      (* (= 4 digit) (group (+ (any ", -")))) (group (= 4 digit)))
  "Regexp for a notice.  Group 2 is its last year, and group 1 what leads up to that.")

;;;###autoload
(defun copyright-update (&optional arg interactivep)
  "Add this year to the copyright notice; with a prefix ARG, put it in place of the last.
INTERACTIVEP non-nil means that the user gave the command."
  (interactive "*P\np")
  (let ((year (format-time-string "%Y"))
        (case-fold-search t))
    (save-excursion
      (goto-char (point-min))
      (when (and (re-search-forward copyright--notice
                                    (and copyright-limit (+ (point) copyright-limit)) t)
                 (string< (match-string 2) year)
                 (looking-at-p (concat ".*\\(?:" copyright-names-regexp "\\)"))
                 (or (not copyright-query)
                     (and interactivep (eq copyright-query 'function))
                     (save-match-data (y-or-n-p (format "Add %s to copyright? " year)))))
        (let ((extends (and copyright-year-ranges
                            (= (1+ (string-to-number (match-string 2))) (string-to-number year)))))
          (if (or arg (and extends (equal (match-string 1) "-")))
              (replace-match year t t nil 2)
            (insert (if extends "-" ", ") year)))))
    nil))

;;;###autoload
(defun copyright (holder)
  "Insert a comment that gives HOLDER the copyright from this year."
  (interactive (list (read-string "Company: " (or (getenv "ORGANIZATION") (user-full-name)))))
  (let ((start (point)))
    (insert (format "Copyright (C) %s by %s\n" (format-time-string "%Y") holder))
    (when comment-start (comment-region start (point)))))

(provide 'copyright)
;;; copyright.el ends here
