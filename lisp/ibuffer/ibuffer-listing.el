;;; ibuffer-listing.el --- The text of Ibuffer's list  -*- lexical-binding: t -*-

;;; Commentary:

;; The list is always printed whole, from the buffers and the alist of their marks.

;;; Code:

(require 'ibuf-macs)

(defgroup ibuffer nil "A list of buffers that can be filtered and grouped." :group 'convenience)

(defcustom ibuffer-formats
  '((mark modified read-only locked " " (name 18 18 :left :elide) " " (size 9 -1 :right) " "
          (mode 16 16 :left :elide) " " filename-and-process)
    (mark " " (name 16 -1) " " filename))
  "The layouts of a line.  Each lists strings and columns, or (COLUMN MIN MAX ALIGN ELIDE)."
  :type '(repeat sexp))

(defcustom ibuffer-show-empty-filter-groups t "Non-nil to list empty groups." :type 'boolean)
(defcustom ibuffer-display-summary t "Non-nil to end the list with totals." :type 'boolean)
(defcustom ibuffer-eliding-string "..." "The sign of a cell that was cut short." :type 'string)
(defcustom ibuffer-default-sorting-mode 'recency "The order of a new list." :type 'symbol)
(defcustom ibuffer-saved-filters nil "Lists of filters, by name." :type '(repeat sexp))
(defcustom ibuffer-marked-char ?> "The character of a marked buffer." :type 'character)
(defcustom ibuffer-deletion-char ?D "The character of a buffer to be killed." :type 'character)

(defcustom ibuffer-never-show-predicates nil
  "Regexps and predicates for buffers that are never listed."
  :type '(repeat (choice regexp function)))

(defvar-local ibuffer-current-format 0 "The index of the layout in `ibuffer-formats'.")
(defvar-local ibuffer-sorting-mode nil "The name of the order of the list.")
(defvar-local ibuffer-sorting-reversep nil "Non-nil if the order is reversed.")
(defvar-local ibuffer-filtering-qualifiers nil "The filters that listed buffers pass.")
(defvar-local ibuffer-filter-groups nil "The groups, each a name followed by filters.")
(defvar-local ibuffer-hidden-filter-groups nil "The names of the groups that are folded.")
(defvar-local ibuffer--marks nil "An alist of buffers and their mark characters.")

(defun ibuffer-buffer-file-name ()
  "Return the file or directory that this buffer shows, abbreviated, or nil."
  (when-let* ((name (or buffer-file-name (bound-and-true-p list-buffers-directory))))
    (abbreviate-file-name name)))

(defun ibuffer--count (cells noun)
  (let ((count (seq-count (lambda (cell) (not (equal cell ""))) cells)))
    (format "%s %s%s" (if (zerop count) "No" count) noun (if (= count 1) "" "s"))))

(define-ibuffer-column mark (:name " ") (string mark))
(define-ibuffer-column modified (:name "M") (if (buffer-modified-p) "*" " "))
(define-ibuffer-column read-only (:name "R") (if buffer-read-only "%" " "))
(define-ibuffer-column locked (:name "L") (if (bound-and-true-p emacs-lock-mode) "L" " "))
(define-ibuffer-column mode () (format-mode-line mode-name nil nil buffer))

(define-ibuffer-column name (:summarizer (lambda (cells) (ibuffer--count cells "buffer")))
  (propertize (buffer-name) 'font-lock-face
              (cond ((eq mark ibuffer-marked-char) 'warning)
                    ((eq mark ibuffer-deletion-char) 'error)
                    (buffer-read-only 'font-lock-constant-face)
                    ((string-prefix-p "*" (buffer-name)) 'font-lock-keyword-face))))

(define-ibuffer-column size
  (:summarizer (lambda (cells) (number-to-string (apply #'+ (mapcar #'string-to-number cells)))))
  (number-to-string (buffer-size)))

(define-ibuffer-column filename (:summarizer (lambda (cells) (ibuffer--count cells "file")))
  (ibuffer-buffer-file-name))

(define-ibuffer-column process ()
  (ibuffer-awhen (get-buffer-process buffer) (format "(%s %s)" it (process-status it))))

(define-ibuffer-column filename-and-process
  (:name "Filename/Process" :summarizer (lambda (cells) (ibuffer--count cells "file")))
  (string-trim (concat (ibuffer-make-column-process buffer mark) " " (ibuffer-buffer-file-name))))

(defun ibuffer-included-in-filter-p (buf filter)
  "Return non-nil if the buffer BUF passes FILTER."
  (pcase filter
    ((or `(not ,(and (pred consp) inner)) `(not . ,inner))
     (not (ibuffer-included-in-filter-p buf inner)))
    (`(or . ,filters) (seq-some (lambda (one) (ibuffer-included-in-filter-p buf one)) filters))
    (`(and . ,filters) (ibuffer-included-in-filters-p buf filters))
    (`(saved . ,name) (ibuffer-included-in-filters-p
                       buf (cdr (or (assoc name ibuffer-saved-filters)
                                    (error "Unknown saved filter %s" name)))))
    (`(,kind . ,qualifier) (funcall (or (nth 2 (assq kind ibuffer-filtering-alist))
                                        (error "Undefined filter %s" kind))
                                    buf qualifier))))

(defun ibuffer-included-in-filters-p (buf filters)
  "Return non-nil if the buffer BUF passes all FILTERS."
  (seq-every-p (lambda (filter) (ibuffer-included-in-filter-p buf filter)) filters))

(defun ibuffer--listed-p (buffer)
  (and (not (eq buffer (current-buffer)))
       (or (buffer-file-name buffer) (not (string-prefix-p " " (buffer-name buffer))))
       (not (seq-some (lambda (test)
                        (if (stringp test) (string-match-p test (buffer-name buffer))
                          (funcall test buffer)))
                      ibuffer-never-show-predicates))
       (ibuffer-included-in-filters-p buffer ibuffer-filtering-qualifiers)))

(defun ibuffer-current-state-list ()
  "Return the listed buffers in order, each in a cons with its mark."
  (let ((entries (mapcar (lambda (buffer) (cons buffer (alist-get buffer ibuffer--marks ?\s)))
                         (seq-filter #'ibuffer--listed-p (buffer-list)))))
    (when-let* ((predicate (nth 2 (assq ibuffer-sorting-mode ibuffer-sorting-functions-alist))))
      (setq entries (sort entries predicate)))
    (if ibuffer-sorting-reversep (nreverse entries) entries)))

(defun ibuffer--insert-line (cell-of &rest properties)
  "Insert a line with PROPERTIES, whose cells CELL-OF makes from each column's function."
  (let ((start (point)))
    (dolist (element (nth ibuffer-current-format ibuffer-formats))
      (if (stringp element)
          (insert element)
        (pcase-let* ((`(,column ,min ,max ,align ,elide) (ensure-list element))
                     (text (funcall cell-of (ibuffer--name "ibuffer-make-column-" column)))
                     (gap (max 0 (- (or min 0) (string-width text))))
                     (before (pcase align (:right gap) (:center (/ gap 2)) (_ 0))))
          (when (and max (> max 0))
            (setq text
                  (truncate-string-to-width text max nil nil (and elide ibuffer-eliding-string))))
          (insert (make-string before ?\s) (propertize text 'ibuffer-name-column (eq column 'name))
                  (make-string (- gap before) ?\s)))))
    (insert "\n")
    (add-text-properties start (point) properties)))

(defun ibuffer--insert-groups (entries)
  "Insert ENTRIES, each under the first group that it passes."
  (pcase-dolist (`(,name . ,filters) (append ibuffer-filter-groups '(("Default"))))
    (let ((members (seq-filter (lambda (entry) (ibuffer-included-in-filters-p (car entry) filters))
                               entries))
          (folded (member name ibuffer-hidden-filter-groups)))
      (setq entries (seq-difference entries members #'eq))
      (when (or members ibuffer-show-empty-filter-groups)
        (insert (propertize (format "[ %s %s]\n" name (if folded "... " ""))
                            'ibuffer-filter-group-name name 'font-lock-face 'bold))
        (pcase-dolist (`(,buffer . ,mark) (and (not folded) members))
          (ibuffer--insert-line (lambda (column) (funcall column buffer mark))
                                'ibuffer-properties (list buffer mark)))))))

(defun ibuffer-current-buffer (&optional must-be-live)
  "Return the buffer on this line.  If MUST-BE-LIVE, having none is an error."
  (let ((buffer (car (get-text-property (pos-bol) 'ibuffer-properties))))
    (when (and must-be-live (not (buffer-live-p buffer)))
      (error (if buffer "The buffer on this line has been killed" "No buffer on this line")))
    buffer))

(defun ibuffer--go-to-name ()
  (goto-char (or (text-property-any (pos-bol) (pos-eol) 'ibuffer-name-column t) (pos-bol))))

(defun ibuffer--go-to-buffer (buffer)
  "Move to the line of BUFFER, and return non-nil if there is one."
  (goto-char (point-min))
  (while (not (or (eobp) (eq (ibuffer-current-buffer) buffer))) (forward-line))
  (and (not (eobp)) (ibuffer--go-to-name)))

(defun ibuffer-update (_arg &optional _silent)
  "List the buffers afresh."
  (interactive "P")
  (let ((inhibit-read-only t)
        (entries (ibuffer-current-state-list))
        (buffer (ibuffer-current-buffer))
        (line (max 3 (line-number-at-pos))))
    (erase-buffer)
    (ibuffer--insert-line (lambda (column) (get column 'ibuffer-column-name)))
    (insert (replace-regexp-in-string "[^ \n]" "-" (buffer-substring-no-properties 1 (point))))
    (put-text-property 1 (point) 'font-lock-face 'font-lock-type-face)
    (ibuffer--insert-groups entries)
    (when ibuffer-display-summary
      (insert "\n")
      (ibuffer--insert-line
       (lambda (column)
         (ibuffer-aif (get column 'ibuffer-column-summarizer)
             (funcall it
                      (mapcar (lambda (entry) (funcall column (car entry) (cdr entry))) entries))
           (make-string (length (get column 'ibuffer-column-name)) ?\s)))))
    (set-buffer-modified-p nil)
    (unless (and buffer (ibuffer--go-to-buffer buffer))
      (goto-char (point-min))
      (forward-line (1- line))
      (ibuffer--go-to-name))))

(defun ibuffer-redisplay (&optional silent)
  "Print the list again; SILENT is as for `ibuffer-update'."
  (interactive)
  (ibuffer-update nil silent))

(provide 'ibuffer-listing)
;;; ibuffer-listing.el ends here
