;;; mailheader.el --- Blocks of headers as alists  -*- lexical-binding: t -*-

;;; Code:

(defun mail-header-extract ()
  "Read the headers at point, and the blank line after them.
Return an alist of their names, as lower-case symbols, and their values."
  (let ((headers nil))
    (while (looking-at "\\([^][:space:]:]+\\):\\(.*\\(?:\n[ \t].*\\)*\\)\n?")
      (goto-char (match-end 0))
      (let ((name (intern (downcase (match-string 1))))
            (lines (match-string 2)))
        (push (cons name (mapconcat #'string-trim (split-string lines "\n") " ")) headers)))
    (when (and headers (looking-at "\r?\n")) (goto-char (match-end 0)))
    (nreverse headers)))

(defun mail-header-extract-no-properties ()
  "Like `mail-header-extract', with values that have no text properties."
  (mapcar (lambda (header) (cons (car header) (substring-no-properties (cdr header))))
          (mail-header-extract)))

(defun mail-header (header header-alist)
  "Return the value of HEADER in HEADER-ALIST."
  (cdr (assq header header-alist)))

(provide 'mailheader)
;;; mailheader.el ends here
