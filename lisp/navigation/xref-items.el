;;; xref-items.el --- Cross-references, and searching for them  -*- lexical-binding: t -*-

;;; Commentary:

;; An item is a summary and a location.  Backends find items through the generic functions
;; here.

;;; Code:

(require 'cl-lib)
(require 'project)

(defgroup xref nil "Finding definitions and references." :group 'tools)

(defface xref-match '((t :inherit match)) "The face of the matching part of a reference.")

(cl-defgeneric xref-location-marker (location)
  "Return a marker at LOCATION, visiting its file if need be.")

(cl-defgeneric xref-location-group (location)
  "Return the name of the group that LOCATION is listed under: usually its file.")

(cl-defgeneric xref-location-line (_location)
  "Return the line number of a location, or nil if that is not known."
  nil)

(cl-defgeneric xref-match-length (_item)
  "Return the length of the text that an item matched, or nil if it is no match."
  nil)

(cl-defstruct (xref-file-location (:constructor xref-make-file-location (file line column)))
  "A line, from 1, and a column, from 0, in a file."
  file line column)

(cl-defmethod xref-location-group ((location xref-file-location))
  (xref-file-location-file location))

(cl-defmethod xref-location-line ((location xref-file-location))
  (xref-file-location-line location))

(cl-defmethod xref-location-marker ((location xref-file-location))
  (with-current-buffer (let ((file (xref-file-location-file location)))
                         (or (get-file-buffer file) (find-file-noselect file)))
    (save-excursion
      (without-restriction
        (goto-char (point-min))
        (forward-line (1- (xref-file-location-line location)))
        (copy-marker (min (pos-eol) (+ (point) (or (xref-file-location-column location) 0))))))))

(cl-defstruct (xref-buffer-location (:constructor xref-make-buffer-location (buffer position)))
  "A position in a buffer."
  buffer position)

(cl-defmethod xref-location-group ((location xref-buffer-location))
  (let ((buffer (xref-buffer-location-buffer location)))
    (or (buffer-file-name buffer) (format "(buffer %s)" (buffer-name buffer)))))

(cl-defmethod xref-location-marker ((location xref-buffer-location))
  (set-marker (make-marker) (xref-buffer-location-position location)
              (xref-buffer-location-buffer location)))

(cl-defstruct (xref-bogus-location (:constructor xref-make-bogus-location (message)))
  "A location that cannot be visited, with the reason."
  message)

(cl-defmethod xref-location-group ((_location xref-bogus-location)) "(No location)")

(cl-defmethod xref-location-marker ((location xref-bogus-location))
  (user-error "%s" (xref-bogus-location-message location)))

(cl-defstruct (xref-item (:constructor xref-make (summary location)))
  "A cross-reference: a line of text that describes it, and its location."
  summary location)

(cl-defstruct (xref-match-item (:include xref-item)
                               (:constructor xref-make-match (summary location length)))
  "A cross-reference that a search found, with the length of the match."
  length)

(cl-defmethod xref-match-length ((item xref-match-item)) (xref-match-item-length item))

;;;; Backends

;;;###autoload
(defvar xref-backend-functions '(etags--xref-backend)
  "Functions that each return the backend for this buffer, or nil to leave it to the next.")

;;;###autoload
(defun xref-find-backend ()
  "Return the backend that finds cross-references for this buffer."
  (run-hook-with-args-until-success 'xref-backend-functions))

(cl-defgeneric xref-backend-definitions (backend identifier)
  "Return the items that BACKEND knows for the definitions of IDENTIFIER.")

(cl-defgeneric xref-backend-apropos (backend pattern)
  "Return the items that BACKEND knows for the definitions whose names match PATTERN.")

(cl-defgeneric xref-backend-identifier-completion-table (backend)
  "Return a completion table of the identifiers that BACKEND knows.")

(cl-defgeneric xref-backend-identifier-completion-ignore-case (_backend)
  "Return non-nil if a backend's identifiers are completed without regard to case."
  completion-ignore-case)

(cl-defgeneric xref-backend-identifier-at-point (_backend)
  "Return the identifier at point, as a backend sees it, or nil."
  (thing-at-point 'symbol t))

(cl-defgeneric xref-backend-references (_backend identifier)
  "Return the items for the uses of IDENTIFIER.  By default, search the project for it."
  (xref--symbol-matches identifier (project-files (project-current t))))

;;;; Searching files

(defun xref-apropos-regexp (pattern)
  "Return a regexp for PATTERN, which is a regexp or else words to find in any order."
  (if (equal pattern (regexp-quote pattern))
      (let ((words (split-string pattern)))
        (mapconcat (lambda (_) (regexp-opt words)) words ".*"))
    pattern))

(defun xref--buffer-matches (regexp file)
  "Return an item for each match for REGEXP in this buffer, which holds FILE."
  (goto-char (point-min))
  (let ((line 1) (counted (point-min)) items)
    (while (and (not (eobp)) (re-search-forward regexp nil t))
      (let* ((end (point))
             (start (goto-char (match-beginning 0)))
             (from (max (pos-bol) (- start 200)))
             (summary (buffer-substring-no-properties from (min (pos-eol) (+ end 200)))))
        (cl-incf line (count-lines counted (setq counted (pos-bol))))
        (add-face-text-property (- start from) (min (length summary) (- end from))
                                'xref-match t summary)
        (push (xref-make-match summary (xref-make-file-location file line (- start counted))
                               (- end start))
              items)
        (goto-char (max end (1+ start)))))
    (nreverse items)))

(defun xref--files-containing (text files)
  "Return those of the text FILES that hold the ASCII string TEXT, in either case."
  (with-temp-buffer
    (dolist (batch (seq-split files 500))
      (apply #'call-process "grep" nil '(t nil) nil "-liIsF" "--null" "-e" text "--" batch))
    (split-string (buffer-string) "\0" t)))

(defun xref--search-files (regexp literal files)
  "Return the items for REGEXP in FILES.  LITERAL is nil or text that every match holds."
  (let ((fold (and case-fold-search (isearch-no-upper-case-p regexp t)))
        (syntax (syntax-table))
        (files (mapcar #'expand-file-name files)))
    (mapcan (lambda (file)
              (with-temp-buffer
                (if-let* ((buffer (get-file-buffer file)))
                    (insert (with-current-buffer buffer (without-restriction (buffer-string))))
                  (ignore-error file-error (insert-file-contents file)))
                (set-syntax-table syntax)
                (goto-char (point-min))
                (let ((case-fold-search fold))
                  (unless (search-forward "\0" 4096 t) (xref--buffer-matches regexp file)))))
            ;; Grep only narrows the field: its regexps are not ours.
            (if (and literal (string-match-p "\\`[ -~]+\\'" literal) (executable-find "grep"))
                (let ((found (make-hash-table :test #'equal)))
                  (dolist (file (xref--files-containing literal files)) (puthash file t found))
                  (seq-filter (lambda (file) (or (gethash file found) (get-file-buffer file)))
                              files))
              files))))

(defun xref--symbol-matches (symbol files)
  "Return the items for the uses of the string SYMBOL in FILES."
  (let (case-fold-search)
    (xref--search-files (format "\\_<%s\\_>" (regexp-quote symbol)) symbol files)))

;;;###autoload
(defun xref-matches-in-files (regexp files)
  "Return an item for each match for REGEXP in FILES."
  (xref--search-files regexp (and (equal regexp (regexp-quote regexp)) regexp) files))

;;;###autoload
(defun xref-matches-in-directory (regexp files dir ignores)
  "Return the items for REGEXP in the files under DIR that match the wildcards in FILES.
FILES is a string, with spaces between the wildcards.  IGNORES is as from `project-ignores'."
  (xref-matches-in-files regexp (project--files-in-directory dir ignores files)))

;;;###autoload
(defun xref-references-in-directory (symbol dir)
  "Return the items for the uses of the string SYMBOL under DIR."
  (xref--symbol-matches symbol (project--files-in-directory dir (project-ignores nil dir))))

(provide 'xref-items)
;;; xref-items.el ends here
