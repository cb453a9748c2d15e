;;; ibuf-ext.el --- Ibuffer's filters, groups and orders  -*- lexical-binding: t -*-

;;; Code:

(require 'ibuffer-listing)

(defcustom ibuffer-saved-filter-groups nil
  "Lists of groups, by name."
  :type '(repeat sexp) :group 'ibuffer)

(defun ibuffer-remove-duplicates (list)
  "Return LIST without repeated elements."
  (seq-uniq list))

;;;; Filters

(defun ibuffer-push-filter (filter-specification)
  "Add FILTER-SPECIFICATION to the filters in force.  Return nil if it was there."
  (unless (member filter-specification ibuffer-filtering-qualifiers)
    (push filter-specification ibuffer-filtering-qualifiers)))

(defun ibuffer--combine-filters (count combine)
  "Replace the latest COUNT filters with the list that COMBINE makes of them."
  (when (< (length ibuffer-filtering-qualifiers) count)
    (error (if (= count 1) "No filters in effect" "Need two filters")))
  (setq ibuffer-filtering-qualifiers
        (append (funcall combine (take count ibuffer-filtering-qualifiers))
                (nthcdr count ibuffer-filtering-qualifiers)))
  (ibuffer-update nil t))

(defun ibuffer-pop-filter ()
  "Remove the latest filter."
  (interactive)
  (ibuffer--combine-filters 1 #'ignore))

(defun ibuffer-filter-disable ()
  "Remove all filters."
  (interactive)
  (ibuffer--combine-filters (length ibuffer-filtering-qualifiers) #'ignore))

(defun ibuffer-negate-filter ()
  "Reverse the sense of the latest filter."
  (interactive)
  (ibuffer--combine-filters 1 (lambda (filters) (list (cons 'not filters)))))

(defun ibuffer-or-filter ()
  "Replace the latest two filters with one that passes what either does."
  (interactive)
  (ibuffer--combine-filters 2 (lambda (filters) (list (cons 'or filters)))))

(defun ibuffer--read-mode ()
  (intern (completing-read "Filter by major mode: "
                           (seq-uniq (mapcar (lambda (buffer)
                                               (buffer-local-value 'major-mode buffer))
                                             (buffer-list))))))

(defun ibuffer--file-matches-p (buffer regexp part)
  (ibuffer-awhen (with-current-buffer buffer (ibuffer-buffer-file-name))
    (string-match-p regexp (or (funcall part it) ""))))

(define-ibuffer-filter mode "List only buffers in the major mode QUALIFIER."
  (:description "major mode" :reader (ibuffer--read-mode))
  (memq (buffer-local-value 'major-mode buf) (ensure-list qualifier)))

(define-ibuffer-filter used-mode "List only buffers in the major mode QUALIFIER."
  (:description "major mode in use" :reader (ibuffer--read-mode))
  (memq (buffer-local-value 'major-mode buf) (ensure-list qualifier)))

(define-ibuffer-filter derived-mode "List only buffers whose mode derives from QUALIFIER."
  (:description "derived mode" :reader (ibuffer--read-mode))
  (with-current-buffer buf (derived-mode-p qualifier)))

(define-ibuffer-filter name "List only buffers whose names match QUALIFIER."
  (:description "buffer name" :reader (read-regexp "Filter by name"))
  (string-match-p qualifier (buffer-name buf)))

(define-ibuffer-filter starred-name "List only buffers with stars around their names."
  (:description "starred buffer name")
  (string-match-p "\\`\\*.*\\*\\(?:<[0-9]+>\\)?\\'" (buffer-name buf)))

(define-ibuffer-filter filename "List only buffers whose files match QUALIFIER."
  (:description "full file name" :reader (read-regexp "Filter by full file name"))
  (or (ibuffer--file-matches-p buf qualifier #'identity)
      (ibuffer--file-matches-p buf qualifier #'expand-file-name)))

(define-ibuffer-filter file-extension "List only buffers whose extensions match QUALIFIER."
  (:description "filename extension" :reader (read-regexp "Filter by filename extension"))
  (ibuffer--file-matches-p buf qualifier #'file-name-extension))

(define-ibuffer-filter directory "List only buffers whose directories match QUALIFIER."
  (:description "directory name" :reader (read-regexp "Filter by directory name"))
  (string-match-p qualifier (buffer-local-value 'default-directory buf)))

(define-ibuffer-filter size-gt "List only buffers larger than QUALIFIER."
  (:description "size greater than" :reader (read-number "Filter by size greater than: "))
  (> (buffer-size buf) qualifier))

(define-ibuffer-filter size-lt "List only buffers smaller than QUALIFIER."
  (:description "size less than" :reader (read-number "Filter by size less than: "))
  (< (buffer-size buf) qualifier))

(define-ibuffer-filter modified "List only modified buffers."
  (:description "modified")
  (buffer-modified-p buf))

(define-ibuffer-filter visiting-file "List only buffers that visit files."
  (:description "visiting a file")
  (buffer-file-name buf))

(define-ibuffer-filter process "List only buffers that have processes."
  (:description "process")
  (get-buffer-process buf))

(define-ibuffer-filter content "List only buffers whose text matches QUALIFIER."
  (:description "content" :reader (read-regexp "Filter by content"))
  (with-current-buffer buf
    (save-excursion (goto-char (point-min)) (re-search-forward qualifier nil t))))

(define-ibuffer-filter predicate "List only buffers in which the form QUALIFIER is non-nil."
  (:description "predicate" :reader (read-minibuffer "Filter by predicate (form): "))
  (with-current-buffer buf (eval qualifier t)))

;;;; Groups

(defun ibuffer-filters-to-filter-group (name)
  "Make the filters in force into a group called NAME."
  (interactive "sName for filtering group: ")
  (push (cons name (or ibuffer-filtering-qualifiers (error "No filters in effect")))
        ibuffer-filter-groups)
  (ibuffer-filter-disable))

(defun ibuffer-clear-filter-groups ()
  "Remove all groups."
  (interactive)
  (setq ibuffer-filter-groups nil)
  (ibuffer-update nil t))

(defun ibuffer-switch-to-saved-filter-groups (name)
  "Use the groups called NAME in `ibuffer-saved-filter-groups'."
  (interactive (list (completing-read "Switch to saved filter group: "
                                      ibuffer-saved-filter-groups nil t)))
  (setq ibuffer-filter-groups (cdr (assoc name ibuffer-saved-filter-groups)))
  (ibuffer-update nil t))

(defun ibuffer-toggle-filter-group ()
  "Fold or unfold the group whose heading is on this line."
  (interactive)
  (let ((name (or (get-text-property (pos-bol) 'ibuffer-filter-group-name)
                  (error "No filtering group name present"))))
    (setq ibuffer-hidden-filter-groups (if (member name ibuffer-hidden-filter-groups)
                                           (remove name ibuffer-hidden-filter-groups)
                                         (cons name ibuffer-hidden-filter-groups)))
    (ibuffer-update nil t)))

;;;; Orders

(defun ibuffer--sort-by (order)
  (setq ibuffer-sorting-mode order)
  (ibuffer-update nil t))

(defun ibuffer-invert-sorting ()
  "Reverse the order of the list."
  (interactive)
  (setq ibuffer-sorting-reversep (not ibuffer-sorting-reversep))
  (ibuffer-update nil t))

(defun ibuffer-toggle-sorting-mode ()
  "Go on to the next order."
  (interactive)
  (let ((orders (sort (mapcar #'car ibuffer-sorting-functions-alist) #'string<)))
    (ibuffer--sort-by (or (cadr (memq ibuffer-sorting-mode orders)) (car orders)))
    (message "Sorting by %s" ibuffer-sorting-mode)))

(defun ibuffer--column< (column a b)
  (string< (downcase (funcall column (car a) (cdr a)))
           (downcase (funcall column (car b) (cdr b)))))

(define-ibuffer-sorter recency "Sort the buffers by when they were last selected."
  (:description "last view time")
  (memq (car b) (cdr (memq (car a) (buffer-list)))))

(define-ibuffer-sorter alphabetic "Sort the buffers by name."
  (:description "buffer name")
  (ibuffer--column< #'ibuffer-make-column-name a b))

(define-ibuffer-sorter major-mode "Sort the buffers by major mode."
  (:description "major mode")
  (ibuffer--column< #'ibuffer-make-column-mode a b))

(define-ibuffer-sorter filename/process "Sort the buffers by file or process."
  (:description "file name")
  (ibuffer--column< #'ibuffer-make-column-filename-and-process a b))

(define-ibuffer-sorter size "Sort the buffers by size."
  (:description "size")
  (< (buffer-size (car a)) (buffer-size (car b))))

(provide 'ibuf-ext)
;;; ibuf-ext.el ends here
