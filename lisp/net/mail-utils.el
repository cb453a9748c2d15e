;;; mail-utils.el --- Headers in the style of mail and HTTP  -*- lexical-binding: t -*-

;;; Code:

(defun mail-string-delete (string start end)
  "Return STRING without the part from START to END, or to its end if that is nil."
  (concat (substring string 0 start) (and end (substring string end))))

;;;###autoload
(defun mail-fetch-field (field-name &optional last all list delete)
  "Return the value of the header FIELD-NAME in the accessible text, or nil.
LAST means its last occurrence, ALL all of them joined by commas, and LIST all of them
as a list.  DELETE means delete those too."
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search t)
          (regexp (concat "^" (regexp-quote field-name)
                          "[ \t]*:[ \t]*\\(.*\\(?:\n[ \t].*\\)*\\)\n?"))
          (values nil))
      (while (and (or last all list (not values)) (re-search-forward regexp nil t))
        (push (match-string-no-properties 1) values)
        (when delete (replace-match "")))
      (setq values (mapcar #'string-trim-right (nreverse values)))
      (cond (list values)
            (all (and values (string-join values ", ")))
            (t (car (last values)))))))

(defun mail-strip-quoted-names (address)
  "Return the addresses in the string ADDRESS without names and comments."
  (when address
    (mapconcat (lambda (part)
                 (if (string-match "<\\([^>]*\\)>" part) (match-string 1 part) (string-trim part)))
               (split-string (replace-regexp-in-string "([^()]*)\\|\"[^\"]*\"[ \t]+" "" address)
                             ",")
               ", ")))

(defun mail-parse-comma-list ()
  "Return the words that commas and spaces separate from point on, the last first."
  (nreverse (split-string (buffer-substring (point) (point-max)) "[, \t\n]+" t)))

(defun mail-rfc822-date ()
  "Return the present time as a header gives it."
  (let ((system-time-locale "C")) (format-time-string "%-d %b %Y %T %z")))

(provide 'mail-utils)
;;; mail-utils.el ends here
