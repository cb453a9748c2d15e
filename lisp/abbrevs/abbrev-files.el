;;; abbrev-files.el --- Listing, editing and saving abbrevs  -*- lexical-binding: t -*-

;;; Commentary:

;; Abbrevs have two written forms: columns, for people to edit, and Lisp, for files.

;;; Code:

(require 'abbrev)

(defun abbrev--insert-row (abbrev)
  "Insert a line that describes ABBREV in columns."
  (insert (prin1-to-string (symbol-name abbrev)) (if (get abbrev :system) " (sys)" ""))
  (indent-to (if (get abbrev :system) 20 15) 1)
  (insert (format "%d" (or (get abbrev :count) 0)))
  (indent-to 20 1)
  (insert (prin1-to-string (symbol-value abbrev)))
  (when-let* ((hook (symbol-function abbrev)))
    (indent-to 45 1)
    (insert (prin1-to-string hook)))
  (insert "\n"))

(defun abbrev--definition (abbrev)
  "Return the arguments after the table that make `define-abbrev' define ABBREV."
  `(,(symbol-name abbrev) ,(symbol-value abbrev) ,(symbol-function abbrev)
    :count ,(get abbrev :count)
    ,@(mapcan (lambda (key) (and (get abbrev key) (list key (get abbrev key))))
              '(:case-fixed :enable-function))))

;;;###autoload
(defun insert-abbrev-table-description (name &optional readable)
  "Insert the abbrevs of the table that the symbol NAME holds, as Lisp that defines them.
With READABLE, insert them in columns, system abbrevs included."
  (let ((abbrevs (abbrev--all (symbol-value name)))
        (print-length nil)
        (print-level nil))
    (if readable
        (progn (insert (format "(%s)\n\n" name))
               (mapc #'abbrev--insert-row abbrevs)
               (insert "\n\n"))
      (let ((lines (mapconcat (lambda (abbrev) (format "    %S\n" (abbrev--definition abbrev)))
                              (seq-remove (lambda (abbrev) (get abbrev :system)) abbrevs))))
        (insert (format "(define-abbrev-table '%S%s)\n\n" name
                        (if (string-empty-p lines) " '()" (concat "\n  '(\n" lines "   )"))))))))

;;;###autoload
(defun insert-abbrevs ()
  "Insert a description of all abbrevs after point, and set the mark after it."
  (interactive "*")
  (push-mark (save-excursion
               (dolist (name abbrev-table-name-list) (insert-abbrev-table-description name t))
               (point))))

(defvar-keymap edit-abbrevs-mode-map
  :doc "The keymap of `edit-abbrevs-mode'."
  "C-c C-c" #'edit-abbrevs-redefine
  "C-x C-s" #'abbrev-edit-save-buffer
  "C-x C-w" #'abbrev-edit-save-to-file)

(define-derived-mode edit-abbrevs-mode fundamental-mode "Edit-Abbrevs"
  "The major mode for editing the list of abbrevs.

\\{edit-abbrevs-mode-map}")

(defvar-local abbrev--listed-tables nil "The names of the tables that this buffer lists.")

(defun prepare-abbrev-list-buffer (&optional local)
  "Return a buffer that lists all abbrevs, or only this mode's if LOCAL."
  (let ((names (if local
                   (delq nil (mapcar #'abbrev-table-name (ensure-list local-abbrev-table)))
                 (sort abbrev-table-name-list
                       :key (lambda (name) (if (abbrev-table-empty-p (symbol-value name)) 1 0))))))
    (with-current-buffer (get-buffer-create "*Abbrevs*")
      (erase-buffer)
      (edit-abbrevs-mode)
      (setq abbrev--listed-tables names)
      (save-excursion (dolist (name names) (insert-abbrev-table-description name t)))
      (set-buffer-modified-p nil)
      (current-buffer))))

;;;###autoload
(defun list-abbrevs (&optional local)
  "Show all abbrevs, or with a prefix LOCAL only this mode's."
  (interactive "P")
  (display-buffer (prepare-abbrev-list-buffer local)))

;;;###autoload
(defun edit-abbrevs ()
  "Edit the abbrevs as text, starting at this mode's."
  (interactive)
  (let ((name (abbrev-table-name local-abbrev-table)))
    (switch-to-buffer (prepare-abbrev-list-buffer))
    (when (search-forward (format "(%s)\n" name) nil t) (forward-line -1))))

(defun abbrev--read-row ()
  "Read the abbrev that is described at point, as arguments for `define-abbrev'."
  (let (fields)
    (while (progn (skip-chars-forward " \t") (not (eolp)))
      (push (read (current-buffer)) fields))
    (pcase (nreverse fields)
      (`(,name (sys) ,count ,expansion . ,hook)
       (list name expansion (car hook) :count count :system t))
      (`(,(and name (pred stringp)) ,(and count (pred integerp)) ,expansion . ,hook)
       (list name expansion (car hook) :count count))
      (_ (user-error "Line %d is not an abbrev, a count and an expansion" (line-number-at-pos))))))

(defun abbrev--read-tables ()
  "Return (TABLE-NAME . DEFINITIONS) for each table that this buffer describes."
  (let (tables)
    (save-excursion
      (goto-char (point-min))
      (while (progn (skip-chars-forward " \t\n") (not (eobp)))
        (cond ((looking-at-p "(") (push (list (car (read (current-buffer)))) tables))
              (tables (push (abbrev--read-row) (cdar tables)))
              (t (forward-line)))))
    tables))

(defun abbrev--with-old-options (table definition)
  "Return DEFINITION with the options that its abbrev has in TABLE, which rows omit."
  (let ((old (and table (abbrev--symbol (car definition) table))))
    (append definition (and old (nthcdr 5 (abbrev--definition old))))))

;;;###autoload
(defun define-abbrevs (&optional arg)
  "Define the abbrevs that this buffer describes; with a prefix ARG, remove all others."
  (interactive "P")
  ;; Read everything first, so that a mistake in the text loses no abbrev.
  (let ((tables (mapcar (pcase-lambda (`(,name . ,definitions))
                          (cons name (mapcar (apply-partially #'abbrev--with-old-options
                                                              (and (boundp name)
                                                                   (symbol-value name)))
                                             definitions)))
                        (abbrev--read-tables))))
    (when arg
      (dolist (name (or abbrev--listed-tables abbrev-table-name-list))
        (clear-abbrev-table (symbol-value name))))
    (pcase-dolist (`(,name . ,definitions) tables)
      (define-abbrev-table name definitions))))

(defun edit-abbrevs-redefine ()
  "Make the abbrevs what this buffer says."
  (interactive nil edit-abbrevs-mode)
  (without-restriction (define-abbrevs t))
  (set-buffer-modified-p nil))

(defun abbrev-edit-save-to-file (file)
  "Make the abbrevs what this buffer says, and save them in FILE."
  (interactive (list (read-file-name "Save abbrevs to file: " nil abbrev-file-name))
               edit-abbrevs-mode)
  (edit-abbrevs-redefine)
  (write-abbrev-file file t))

(defun abbrev-edit-save-buffer ()
  "Make the abbrevs what this buffer says, and save them in `abbrev-file-name'."
  (interactive nil edit-abbrevs-mode)
  (abbrev-edit-save-to-file abbrev-file-name)
  (setq abbrevs-changed nil))

;;;###autoload
(defun read-abbrev-file (&optional file quietly)
  "Load the abbrevs of FILE, by default `abbrev-file-name'; with no message if QUIETLY."
  (interactive (list (read-file-name (format-prompt "Read abbrev file" abbrev-file-name)
                                     nil abbrev-file-name t)))
  (load (or file abbrev-file-name) nil quietly)
  (setq abbrevs-changed nil))

;;;###autoload
(defun quietly-read-abbrev-file (&optional file)
  "Load the abbrevs of FILE, by default `abbrev-file-name', with no message."
  (read-abbrev-file file t))

;;;###autoload
(defun write-abbrev-file (&optional file verbose)
  "Save the user's abbrevs in FILE, by default `abbrev-file-name'; say so if VERBOSE."
  (interactive (list (read-file-name "Write abbrev file: " nil abbrev-file-name) t))
  (let ((file (expand-file-name (if (member file '(nil "")) abbrev-file-name file)))
        (coding-system-for-write 'utf-8))
    (make-directory (file-name-directory file) t)
    (with-temp-buffer
      (insert ";;-*-coding: utf-8; lexical-binding: t -*-\n")
      (dolist (name (sort abbrev-table-name-list))
        (unless (abbrev-table-empty-p (symbol-value name) t)
          (insert-abbrev-table-description name)))
      (write-region nil nil file nil (and (not verbose) 'silent)))))

;;;###autoload
(defun abbrev--possibly-save (query &optional arg)
  "Save the abbrevs if they changed, asking first unless ARG.
For `save-some-buffers-functions': QUERY only asks whether there is anything to save."
  (when (and save-abbrevs abbrevs-changed)
    (unless query
      (when (or arg (eq save-abbrevs 'silently)
                (y-or-n-p (format "Save abbrevs in %s? " abbrev-file-name)))
        (write-abbrev-file))
      (setq abbrevs-changed nil))
    t))

(provide 'abbrev-files)
;;; abbrev-files.el ends here
