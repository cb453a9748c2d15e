;;; etags.el --- Definitions listed in TAGS files  -*- lexical-binding: t -*-

;;; Commentary:

;; A table is read into a list of tags, again whenever its file changes.  This is the xref
;; backend of buffers that have no other.

;;; Code:

(require 'xref)

(defgroup etags nil "Tables of definitions." :group 'tools)

;;;###autoload
(defvar tags-file-name nil "The tags table in use, or nil.")
;;;###autoload (put 'tags-file-name 'safe-local-variable #'stringp)

;;;###autoload
(defcustom tags-table-list nil
  "The tags tables to search: files, or directories that hold a file TAGS."
  :type '(repeat file) :group 'etags)

;;;###autoload
(defcustom tags-case-fold-search 'default
  "Whether tags are found without regard to case; `default' follows `case-fold-search'."
  :type '(choice boolean (const default)) :group 'etags)

(defcustom tags-add-tables 'ask-user
  "Whether a new table joins those in use: t, nil or `ask-user'."
  :type '(choice boolean (const ask-user)))

(defvar find-tag-marker-ring (make-ring 16) "The places that `find-tag' left.")
(defvar etags--tables nil "The tables that have been read, each (FILE MODIFICATION-TIME . TAGS).")
(defvar etags--remaining nil "The tags that `find-tag' has yet to visit.")

(cl-defstruct (xref-etags-location (:constructor etags--make-tag (name text line file)))
  "A tag: its name, the start of its line, and where that was."
  name text line file)

(defun etags--table-file (name)
  "Return the tags file that NAME, a file or its directory, stands for."
  (expand-file-name (if (file-directory-p name) (file-name-concat name "TAGS") name)))

(defun etags--read (table)
  "Return the tags in the file TABLE, and in the tables that it includes."
  (with-temp-buffer
    (insert-file-contents table)
    (unless (or (eobp) (looking-at-p "\f\n"))
      (user-error "File %s is not a valid tags table" table))
    (let (file tags)
      (while (not (eobp))
        (cond ((looking-at "\f\n\\(.*\\),\\(include\\)?")
               (let ((include (match-beginning 2)))
                 (setq file (expand-file-name (match-string 1) (file-name-directory table)))
                 (when include (setq tags (append (reverse (etags--tags file)) tags))))
               (forward-line))
              ((looking-at "\\([^\177\n]*\\)\177\\(?:\\([^\001\n]*\\)\001\\)?\\([0-9]*\\)")
               (let ((text (match-string 1))
                     (name (match-string 2))
                     (line (string-to-number (match-string 3))))
                 (push (etags--make-tag (or name (car (last (split-string text "[ \t()=,;]+" t)))
                                            "")
                                        text line file)
                       tags))))
        (forward-line))
      (nreverse tags))))

(defun etags--tags (table)
  "Return the tags of the file TABLE, reading it if it has changed."
  (let ((time (file-attribute-modification-time (file-attributes table)))
        (known (alist-get table etags--tables nil nil #'equal)))
    (if (and known (equal (car known) time))
        (cdr known)
      (let ((tags (etags--read table)))
        (setf (alist-get table etags--tables nil nil #'equal) (cons time tags))
        tags))))

;;;###autoload
(defun visit-tags-table (file &optional local)
  "Use the tags table FILE; with LOCAL, in this buffer alone."
  (interactive (let ((directory (or (locate-dominating-file default-directory "TAGS")
                                    default-directory)))
                 (list (read-file-name (format-prompt "Visit tags table" "TAGS") directory
                                       (expand-file-name "TAGS" directory) t)
                       current-prefix-arg)))
  (setq file (etags--table-file file))
  (etags--tags file)
  (if local
      (setq-local tags-file-name file)
    (unless (member file tags-table-list)
      (setq tags-table-list
            (cons file (and tags-table-list tags-add-tables
                            (or (eq tags-add-tables t)
                                (y-or-n-p "Keep current list of tags tables also? "))
                            tags-table-list))))
    (setq-default tags-file-name file)))

;;;###autoload
(defun tags-reset-tags-tables ()
  "Stop using any tags table."
  (interactive)
  (setq tags-file-name nil tags-table-list nil etags--tables nil))

(defun etags--all ()
  "Return the tags of the tables in use.  If there is none, take the nearest, or ask."
  (unless (or tags-file-name tags-table-list)
    (if-let* ((directory (locate-dominating-file default-directory "TAGS")))
        (visit-tags-table directory t)
      (call-interactively #'visit-tags-table)))
  (seq-mapcat #'etags--tags (delete-dups (mapcar #'etags--table-file
                                                 (remq nil
                                                       (cons tags-file-name tags-table-list))))))

(defun etags--matching (regexp)
  "Return the tags whose names match REGEXP."
  (let ((case-fold-search (if (booleanp tags-case-fold-search) tags-case-fold-search
                            case-fold-search)))
    (seq-filter (lambda (tag) (string-match-p regexp (xref-etags-location-name tag)))
                (etags--all))))

(defun etags--named (name)
  "Return the tags called NAME, or failing those, the ones that differ in case or a qualifier."
  (or (seq-filter (lambda (tag) (equal (xref-etags-location-name tag) name)) (etags--all))
      (etags--matching (concat "\\(?:\\`\\|[.:]\\)" (regexp-quote name) "\\'"))))

(defun etags--items (tags)
  "Return the cross-references for TAGS."
  (mapcar (lambda (tag) (xref-make (xref-etags-location-text tag) tag)) tags))

;;;###autoload
(defun tags-completion-table (&optional _buffer)
  "Return the names of all tags."
  (delete-dups (mapcar #'xref-etags-location-name (etags--all))))

;;;###autoload
(defun tags-lazy-completion-table ()
  "Return a completion table of tags, that reads them only when it is used."
  (let ((buffer (current-buffer)))
    (completion-table-dynamic (lambda (_) (with-current-buffer buffer (tags-completion-table))))))

;;;###autoload
(defun tags-completion-at-point-function ()
  "Return the data for completing the symbol at point as a tag, if a table is in use."
  (when-let* (((or tags-file-name tags-table-list))
              (bounds (bounds-of-thing-at-point 'symbol)))
    (list (car bounds) (cdr bounds) (tags-lazy-completion-table) :exclusive 'no)))

(defun tags-table-files ()
  "Return the files that the tags tables cover."
  (delete-dups (mapcar #'xref-etags-location-file (etags--all))))

;;;###autoload
(defun etags--xref-backend ()
  "Return the name of the xref backend that reads tags tables."
  'etags)

(cl-defmethod xref-location-group ((tag xref-etags-location)) (xref-etags-location-file tag))
(cl-defmethod xref-location-line ((tag xref-etags-location)) (xref-etags-location-line tag))

(cl-defmethod xref-location-marker ((tag xref-etags-location))
  ;; The file may have changed since the table was made: take the nearest such line.
  (let ((expected (xref-location-marker (xref-make-file-location (xref-etags-location-file tag)
                                                                 (xref-etags-location-line tag)
                                                                 0)))
        (regexp (concat "^" (regexp-quote (xref-etags-location-text tag)))))
    (with-current-buffer (marker-buffer expected)
      (save-excursion
        (without-restriction
          (let ((found (cl-loop for count in '(1 -1)
                                do (goto-char expected)
                                when (re-search-forward regexp nil t count)
                                collect (match-beginning 0))))
            (copy-marker (or (car (sort found :key (lambda (place) (abs (- place expected)))))
                             (user-error "Rerun etags: `%s' not found in %s"
                                         (xref-etags-location-text tag) buffer-file-name)))))))))

(cl-defmethod xref-backend-identifier-completion-table ((_backend (eql 'etags)))
  (tags-lazy-completion-table))

(cl-defmethod xref-backend-definitions ((_backend (eql 'etags)) identifier)
  (etags--items (etags--named identifier)))

(cl-defmethod xref-backend-apropos ((_backend (eql 'etags)) pattern)
  (etags--items (etags--matching (xref-apropos-regexp pattern))))

;;;###autoload
(defun find-tag-noselect (tagname &optional next-p regexp-p)
  "Return the buffer that defines TAGNAME, a regexp if REGEXP-P, with point there.
With NEXT-P, take the next definition of the previous search."
  (unless next-p
    (setq etags--remaining (if regexp-p (etags--matching tagname) (etags--named tagname))))
  (let ((marker (xref-location-marker
                 (or (pop etags--remaining)
                     (user-error "No %stags containing %s" (if next-p "more " "") tagname)))))
    (ring-insert find-tag-marker-ring (point-marker))
    (xref-push-marker-stack)
    (with-current-buffer (marker-buffer marker)
      (goto-char marker)
      (current-buffer))))

;;;###autoload
(defun find-tag (tagname &optional next-p regexp-p)
  "Go to the definition of TAGNAME.  NEXT-P and REGEXP-P are as for `find-tag-noselect'."
  (interactive (list (and (not current-prefix-arg)
                          (completing-read (format-prompt "Find tag" (find-tag-default))
                                           (tags-lazy-completion-table) nil nil nil nil
                                           (find-tag-default)))
                     current-prefix-arg))
  (let* ((buffer (find-tag-noselect tagname next-p regexp-p))
         (position (with-current-buffer buffer (point))))
    (pop-to-buffer-same-window buffer)
    (goto-char position)))

;;;###autoload
(defalias 'pop-tag-mark #'xref-go-back)

;;;###autoload
(defun tags-search (regexp)
  "List the matches for REGEXP in the files of the tags tables."
  (interactive "sTags search (regexp): ")
  (xref-show-xrefs (project--match-fetcher regexp (tags-table-files)) nil))

;;;###autoload
(defun tags-query-replace (from to)
  "Offer to replace the regexp FROM by TO in the files of the tags tables."
  (interactive (take 2 (query-replace-read-args "Tags query replace (regexp)" t t)))
  (xref--query-replace from to (funcall (project--match-fetcher from (tags-table-files)))))

(provide 'etags)
;;; etags.el ends here
