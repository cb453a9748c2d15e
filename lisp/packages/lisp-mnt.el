;;; lisp-mnt.el --- Reading the headers of Lisp libraries  -*- lexical-binding: t -*-

;;; Commentary:

;; The conventional comments at the top of a library: its summary line, fields such
;; as ";; Version:", and sections such as ";;; Commentary:".  A function that takes
;; FILE looks at the current buffer if that is nil.

;;; Code:

(defgroup lisp-mnt nil "The headers of Lisp libraries." :group 'lisp)

(defcustom lm-header-prefix "^;+[ \t]+\\(@(#)\\)?[ \t]*\\$?"
  "A regexp for what comes before the name of a header."
  :type 'regexp)

(defcustom lm-copyright-prefix "^\\(;+[ \t]\\)+Copyright (C) "
  "A regexp for what comes before the years of a copyright notice."
  :type 'regexp)

(defcustom lm-commentary-header "Commentary\\|Documentation"
  "A regexp for the title of the section that describes a library."
  :type 'regexp)

(defcustom lm-history-header "Change ?Log\\|History"
  "A regexp for the title of the section that lists a library's changes."
  :type 'regexp)

(defmacro lm-with-file (file &rest body)
  "Evaluate BODY at the start of a buffer with FILE, or of the current one if FILE is nil."
  (declare (indent 1) (debug t))
  `(lm--call-with-file ,file (lambda () ,@body)))

(defun lm--call-with-file (file function)
  "Call FUNCTION as the body of `lm-with-file' for FILE."
  (if file
      (with-temp-buffer (insert-file-contents file) (lm--call-with-file nil function))
    (save-excursion
      (without-restriction
        (goto-char (point-min))
        (let ((case-fold-search t)) (funcall function))))))

;;;; Sections

(defun lm-get-header-re (header &optional mode)
  "Return a regexp for the start of the field HEADER, or of its title if MODE is `section'."
  (if (eq mode 'section)
      (concat "^;;;;* \\(" header "\\):[ \t]*$")
    (concat lm-header-prefix "\\(" header "\\)[ \t]*:[ \t]*")))

(defun lm-section-start (header &optional after)
  "Return where the section HEADER starts, or with AFTER the line after its title; or nil."
  (lm-with-file nil
    (and (re-search-forward (lm-get-header-re header 'section) nil t) (pos-bol (if after 2 1)))))

(defun lm-section-end (header)
  "Return where the section HEADER ends, at code or at a title of its level; or nil."
  (when-let* ((start (lm-section-start header)))
    (lm-with-file nil
      (goto-char start)
      (let ((level (skip-chars-forward ";")))
        (end-of-line)
        (if (re-search-forward (format "^;\\{3,%d\\} .*:[ \t]*$\\|^[ \t]*[^;[:space:]\n]"
                                       level) nil t)
            (match-beginning 0)
          (point-max))))))

(defun lm-code-start ()
  "Return where the Code section starts, or nil."
  (lm-section-start "Code"))

(defun lm-commentary-start ()
  "Return where the Commentary section starts, or nil."
  (lm-section-start lm-commentary-header))

(defun lm-commentary-end ()
  "Return where the Commentary section ends, or nil."
  (lm-section-end lm-commentary-header))

(defun lm-history-start ()
  "Return where the section that lists the changes starts, or nil."
  (lm-section-start lm-history-header))

(defalias 'lm-section-mark #'lm-section-start)
(defalias 'lm-code-mark #'lm-code-start)
(defalias 'lm-commentary-mark #'lm-commentary-start)
(defalias 'lm-history-mark #'lm-history-start)

;;;###autoload
(defun lm-commentary (&optional file)
  "Return the text of the Commentary section of FILE without the comment marks, or nil."
  (lm-with-file file
    (when-let* ((start (lm-section-start lm-commentary-header t)))
      (string-trim (replace-regexp-in-string
                    "^;+ ?\\|[ \t]+$" ""
                    (buffer-substring-no-properties start (lm-commentary-end)))
                   "\n+"))))

;;;; Fields

;;;###autoload
(defun lm-header (header)
  "Return the value of the field HEADER, a regexp, and leave point there; or return nil."
  (goto-char (point-min))
  (let ((case-fold-search t))
    (when (and (re-search-forward (lm-get-header-re header) (lm-code-start) t) (not (eolp)))
      (let ((value (buffer-substring-no-properties (point) (pos-eol))))
        (if (string-search "$" (buffer-substring (pos-bol) (point)))
            (string-trim-right value "\\$.*")
          value)))))

(defun lm-header-multiline (header)
  "Return the list of the lines of the field HEADER, which indented comments continue."
  (save-excursion
    (when-let* ((lines (ensure-list (lm-header header))))
      (while (and (zerop (forward-line)) (looking-at ";+\\(?:\t\\|[ \t][ \t]\\)[ \t]*\\(.+\\)"))
        (push (match-string-no-properties 1) lines))
      (nreverse lines))))

(defun lm-get-package-name ()
  "Return the file name on the first line, or nil."
  (lm-with-file nil
    (and (looking-at ";+[ \t]+\\([^ \t\n]+\\.el\\)\\b") (match-string-no-properties 1))))

;;;###autoload
(defun lm-summary (&optional file)
  "Return the description on the first line of FILE, or nil."
  (lm-with-file file
    (and (looking-at ";+[ \t]+[^ \t\n]+[ \t]+--+[ \t]+\\(.*\\)")
         (string-trim-right (match-string-no-properties 1) "[ \t]*\\(?:-\\*-.*\\)?"))))

(defun lm-crack-address (x)
  "Return (NAME . ADDRESS) for X, which is \"NAME <ADDRESS>\" or \"ADDRESS (NAME)\"."
  (cond ((string-match "\\(.*?\\) *[(<]\\([^ <>()]+@[^ <>()]+\\)[>)]" x)
         (cons (match-string 1 x) (match-string 2 x)))
        ((string-match "\\([^ ]+@[^ ]+\\)\\(?: (\\(.*\\))\\)?" x)
         (cons (match-string 2 x) (match-string 1 x)))
        (t (list x))))

(defun lm--people (header)
  "Return a (NAME . ADDRESS) for each person in the field HEADER."
  (mapcan (lambda (line)
            (mapcar #'lm-crack-address
                    (split-string (string-replace ">," ">\n" line) "\n" t " +")))
          (lm-header-multiline header)))

(defun lm-authors (&optional file)
  "Return a (NAME . ADDRESS) for each author of FILE."
  (lm-with-file file (lm--people "authors?")))

(defun lm-maintainers (&optional file)
  "Return a (NAME . ADDRESS) for each maintainer of FILE, who are by default its authors."
  (lm-with-file file (or (lm--people "maintainers?") (lm-authors))))

(defun lm-maintainer (&optional file)
  "Return (NAME . ADDRESS) for the first maintainer of FILE."
  (car (lm-maintainers file)))

(defun lm-crack-copyright (&optional file)
  "Return (HOLDER YEAR...), all strings, from the copyright notice of FILE, or nil."
  (lm-with-file file
    (when (and (re-search-forward lm-copyright-prefix nil t)
               (looking-at "\\([-0-9, \t\n;]*\\)\\(.*\\)"))
      (cons (match-string-no-properties 2)
            (split-string (match-string-no-properties 1) "[, \t\n;]+" t)))))

(defun lm-creation-date (&optional file)
  "Return the Created field of FILE."
  (lm-with-file file (lm-header "created")))

(defun lm-adapted-by (&optional file)
  "Return the Adapted-By field of FILE."
  (lm-with-file file (lm-header "adapted-by")))

;;;###autoload
(defun lm-version (&optional file)
  "Return the Version field of FILE."
  (lm-with-file file (lm-header "version")))

;;;###autoload
(defun lm-package-version (&optional file)
  "Return the Package-Version field of FILE, or else its Version field."
  (lm-with-file file (or (lm-header "package-version") (lm-version))))

(defun lm-package-requires (&optional file)
  "Return the list in the Package-Requires field of FILE."
  (lm-with-file file
    (when-let* ((lines (lm-header-multiline "package-requires")))
      (read (string-join lines "\n")))))

(defun lm-keywords (&optional file)
  "Return the Keywords field of FILE, in lower case, or nil."
  (lm-with-file file
    (when-let* ((lines (lm-header-multiline "keywords"))) (downcase (string-join lines " ")))))

(defun lm-keywords-list (&optional file)
  "Return the list of the keywords of FILE."
  (when-let* ((text (lm-keywords file)))
    (split-string text (if (string-search "," text) "," "[ \t]+") t "[ \t]+")))

(defun lm-website (&optional file)
  "Return the address of the web page of FILE, or nil."
  (when-let* ((address (lm-with-file file
                         (lm-header "\\(?:x-\\)?\\(?:url\\|homepage\\|website\\)"))))
    (string-trim address "[< ]+" "[> ]+")))

(defalias 'lm-homepage #'lm-website)

(provide 'lisp-mnt)
;;; lisp-mnt.el ends here
