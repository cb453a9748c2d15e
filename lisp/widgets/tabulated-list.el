;;; tabulated-list.el --- A major mode for tables  -*- lexical-binding: t -*-

;;; Commentary:

;; A mode that derives from this one sets `tabulated-list-format' and
;; `tabulated-list-entries', then calls `tabulated-list-init-header' and
;; `tabulated-list-print'.

;;; Code:

(defgroup tabulated-list nil "Tables of entries." :group 'convenience)

(defcustom tabulated-list-tty-sort-indicator-asc ?v
  "The mark on the heading of a column that is sorted upwards."
  :type 'character)

(defcustom tabulated-list-tty-sort-indicator-desc ?^
  "The mark on the heading of a column that is sorted downwards."
  :type 'character)

(defface tabulated-list-fake-header '((t :overline t :underline t :weight bold))
  "Face for headings that are in the buffer instead of the header line.")

(defvar-local tabulated-list-format nil
  "A vector of (NAME WIDTH SORT . PROPS), one for each column.
SORT is nil, t to sort as strings, or a predicate on two entries, such as one from
`make-sort-pred'.  PROPS may have `:right-align' and `:pad-right'.")

(defvar-local tabulated-list-entries nil
  "The list of (ID COLUMNS), or a function that returns it.
COLUMNS is a vector of strings, or of (LABEL . PROPERTIES) for buttons.")

(defvar-local tabulated-list-groups nil
  "If non-nil, a list of (HEADING ENTRY...) to show instead, or a function that returns it.")

(defvar-local tabulated-list-sort-key nil
  "The (NAME . REVERSED) of the column to sort by, or nil.")

(defvar-local tabulated-list-padding 0
  "The number of columns before each entry, which `tabulated-list-put-tag' can use.")

(defvar-local tabulated-list-use-header-line t
  "Non-nil means put the headings in the header line, and nil in the buffer.")

(defvar-local tabulated-list-printer #'tabulated-list-print-entry
  "The function that inserts an entry, given its ID and its columns.")

(dolist (variable '(tabulated-list-format tabulated-list-entries tabulated-list-sort-key
                                          tabulated-list-padding))
  (put variable 'permanent-local t))

(defvar tabulated-list-revert-hook nil
  "Hook run before the table is drawn again by `revert-buffer'.")

(defvar-local tabulated-list--header-string nil
  "The headings, when they are shown in the buffer.")

(defvar-keymap tabulated-list-mode-map
  :doc "Keymap for `tabulated-list-mode'."
  :parent (make-composed-keymap button-buffer-map special-mode-map)
  "n" #'next-line
  "p" #'previous-line
  "M-<left>" #'tabulated-list-previous-column
  "M-<right>" #'tabulated-list-next-column
  "S" #'tabulated-list-sort
  "}" #'tabulated-list-widen-current-column
  "{" #'tabulated-list-narrow-current-column
  "<follow-link>" 'mouse-face
  "<mouse-2>" #'mouse-select-window)

(defvar-keymap tabulated-list-sort-button-map
  :doc "Keymap for the headings of columns that can be sorted."
  "<header-line> <mouse-1>" #'tabulated-list-col-sort
  "<mouse-1>" #'tabulated-list-col-sort
  "RET" #'tabulated-list-sort)

(defun tabulated-list-get-id (&optional pos)
  "Return the ID of the entry at POS, by default point."
  (get-text-property (or pos (point)) 'tabulated-list-id))

(defun tabulated-list-get-entry (&optional pos)
  "Return the columns of the entry at POS, by default point."
  (get-text-property (or pos (point)) 'tabulated-list-entry))

(defun tabulated-list--column-number (name)
  "Return the index of the column NAME."
  (or (cl-position name tabulated-list-format :key #'car :test #'equal)
      (error "No column named %s" name)))

;;;; Drawing

(defun tabulated-list--cell (index label)
  "Return LABEL, cut and padded for the column INDEX."
  (pcase-let* ((`(,_ ,width ,_ . ,props) (aref tabulated-list-format index))
               (is-last (= (1+ index) (length tabulated-list-format)))
               (shown (if (or is-last (<= (string-width label) width))
                          label
                        (truncate-string-to-width label width nil nil t t)))
               (slack (make-string (max 0 (- width (string-width shown))) ?\s))
               (gap (if is-last "" (make-string (or (plist-get props :pad-right) 1) ?\s))))
    (if (plist-get props :right-align)
        (concat slack shown gap)
      (concat shown (unless is-last slack) gap))))

(defun tabulated-list--heading (index)
  "Return the heading of the column INDEX."
  (pcase-let* ((`(,name ,width ,sortable) (aref tabulated-list-format index))
               (is-key (equal name (car tabulated-list-sort-key)))
               (mark (if (cdr tabulated-list-sort-key)
                         tabulated-list-tty-sort-indicator-desc
                       tabulated-list-tty-sort-indicator-asc))
               (label (if (and is-key
                               (or (<= (+ 2 (length name)) width)
                                   (= (1+ index) (length tabulated-list-format))))
                          (format "%s %c" name mark)
                        name)))
    (propertize (tabulated-list--cell
                 index (apply #'propertize label
                              `(,@(and is-key '(face bold))
                                ,@(and sortable
                                       `(mouse-face highlight keymap
                                                    ,tabulated-list-sort-button-map)))))
                'tabulated-list-column-name name)))

(defun tabulated-list-init-header ()
  "Set up the headings from `tabulated-list-format'."
  (let ((headings (concat (make-string (max 0 tabulated-list-padding) ?\s)
                          (mapconcat #'tabulated-list--heading
                                     (number-sequence 0 (1- (length tabulated-list-format)))))))
    (if tabulated-list-use-header-line
        (setq header-line-format (string-replace "%" "%%" headings))
      (setq header-line-format nil tabulated-list--header-string headings))))

(defun tabulated-list-print-col (n col-desc x)
  "Insert COL-DESC as the column N, at the screen column X.  Return where the next starts."
  (let ((text (tabulated-list--cell n (if (stringp col-desc) col-desc
                                        (apply #'make-text-button (car col-desc) nil
                                               (cdr col-desc))))))
    (insert (propertize text 'tabulated-list-column-name (car (aref tabulated-list-format n))))
    (+ x (string-width text))))

(defun tabulated-list-print-entry (id cols)
  "Insert a line for the entry ID, whose columns are COLS."
  (let ((start (point)) (inhibit-read-only t) (x (max 0 tabulated-list-padding)))
    (insert (make-string x ?\s))
    (dotimes (index (length tabulated-list-format))
      (setq x (tabulated-list-print-col index (aref cols index) x)))
    (insert "\n")
    (add-text-properties start (point) (list 'tabulated-list-id id 'tabulated-list-entry cols))))

(defun tabulated-list--get-sorter ()
  "Return the predicate on entries that `tabulated-list-sort-key' asks for, or nil."
  (when-let* ((name (car tabulated-list-sort-key))
              (index (tabulated-list--column-number name))
              (given (nth 2 (aref tabulated-list-format index))))
    (let* ((label (lambda (entry) (car (ensure-list (aref (cadr entry) index)))))
           (sorter (if (eq given t)
                       (lambda (a b) (string< (funcall label a) (funcall label b)))
                     given)))
      (if (cdr tabulated-list-sort-key) (lambda (a b) (funcall sorter b a)) sorter))))

(defun tabulated-list--groups ()
  "Return the sorted entries as a list of (HEADING ENTRY...); HEADING may be nil."
  (cl-flet ((contents (value) (if (functionp value) (funcall value) value)))
    (let* ((sorter (tabulated-list--get-sorter))
           (groups (mapcar (lambda (group)
                             (cons (car group) (if sorter
                                                   (sort (cdr group) :lessp sorter)
                                                 (cdr group))))
                           (or (contents tabulated-list-groups)
                               (list (cons nil (contents tabulated-list-entries)))))))
      (unless (or tabulated-list-groups (functionp tabulated-list-entries))
        (setq tabulated-list-entries (cdar groups)))
      groups)))

(defun tabulated-list--tags ()
  "Return a hash table from the ID of each entry shown to the text in its padding."
  (let ((tags (make-hash-table :test 'equal)))
    (goto-char (point-min))
    (while (not (eobp))
      (puthash (tabulated-list-get-id)
               (buffer-substring (point) (min (pos-eol) (+ (point) tabulated-list-padding))) tags)
      (forward-line))
    tags))

(defun tabulated-list-print (&optional remember-pos update)
  "Draw the table again.
With REMEMBER-POS, keep point on the same entry.  With UPDATE, keep the tags."
  (let* ((inhibit-read-only t)
         (wanted (and remember-pos (tabulated-list-get-id)))
         (column (current-column))
         (groups (tabulated-list--groups))
         (tags (and update (tabulated-list--tags)))
         (found nil))
    (erase-buffer)
    (unless tabulated-list-use-header-line
      (insert (propertize (or tabulated-list--header-string "") 'face
                          'tabulated-list-fake-header) "\n"))
    (pcase-dolist (`(,heading . ,entries) groups)
      (when heading (insert heading "\n"))
      (dolist (entry entries)
        (when (and wanted (equal wanted (car entry))) (setq found (point)))
        (save-excursion (apply tabulated-list-printer entry))
        (when-let* ((tag (and tags (gethash (car entry) tags)))) (tabulated-list-put-tag tag))
        (goto-char (point-max))))
    (set-buffer-modified-p nil)
    (goto-char (or found (point-min)))
    (when found (move-to-column column))))

;;;; Changing single entries

(defun tabulated-list-put-tag (tag &optional advance)
  "Show the string TAG in the padding of this line; then go to the next if ADVANCE."
  (unless (> tabulated-list-padding 0) (error "Unable to tag the current line"))
  (when (tabulated-list-get-entry (pos-bol))
    (save-excursion
      (let ((inhibit-read-only t))
        (forward-line 0)
        (insert (apply #'propertize (truncate-string-to-width tag tabulated-list-padding nil ?\s)
                       (text-properties-at (point))))
        (delete-char tabulated-list-padding))))
  (when advance (forward-line)))

(defun tabulated-list-clear-all-tags ()
  "Remove every tag."
  (save-excursion
    (goto-char (point-min))
    (while (not (eobp)) (tabulated-list-put-tag "" t))))

(defun tabulated-list-delete-entry ()
  "Take the entry at point out of the buffer, and return its (ID COLUMNS)."
  (when-let* ((id (tabulated-list-get-id)))
    (let ((inhibit-read-only t))
      (prog1 (list id (tabulated-list-get-entry)) (delete-region (pos-bol) (pos-bol 2))))))

(defun tabulated-list-set-col (col desc &optional change-entry-data)
  "Show DESC in the column COL, a name or an index, of this line.
With CHANGE-ENTRY-DATA, store it in the entry too."
  (let* ((position (point))
         (tag (buffer-substring (pos-bol) (+ (pos-bol) tabulated-list-padding)))
         (entry (tabulated-list-delete-entry))
         (columns (if change-entry-data (cadr entry) (copy-sequence (cadr entry)))))
    (aset columns (if (stringp col) (tabulated-list--column-number col) col) desc)
    (save-excursion (funcall tabulated-list-printer (car entry) columns))
    (when (> tabulated-list-padding 0) (tabulated-list-put-tag tag))
    (goto-char position)))

;;;; Commands

(defun tabulated-list--column-at-point ()
  "Return the index of the column at point."
  (let ((name (get-text-property (if (eolp)
                                     (max (pos-bol) (1- (point)))
                                   (point)) 'tabulated-list-column-name)))
    (if name (tabulated-list--column-number name) 0)))

(defun tabulated-list--sort-by-column-name (name)
  "Sort by the column NAME, or turn the order round if it is sorted by that already."
  (unless (nth 2 (aref tabulated-list-format (tabulated-list--column-number name)))
    (user-error "Cannot sort by %s" name))
  (setq tabulated-list-sort-key (cons name
                                      (and (equal name (car tabulated-list-sort-key))
                                           (not (cdr tabulated-list-sort-key)))))
  (tabulated-list-init-header)
  (tabulated-list-print t t))

(defun tabulated-list-sort (&optional n)
  "Sort by the column at point, or by the Nth; again to turn the order round."
  (interactive "P" tabulated-list-mode)
  (let ((index (if n (prefix-numeric-value n) (tabulated-list--column-at-point))))
    (unless (< -1 index (length tabulated-list-format)) (user-error "Invalid column number"))
    (tabulated-list--sort-by-column-name (car (aref tabulated-list-format index)))))

(defun tabulated-list-col-sort (&optional e)
  "Sort by the column whose heading the mouse event E is on."
  (interactive "e" tabulated-list-mode)
  (let* ((posn (event-start e)) (string (posn-string posn)))
    (with-current-buffer (window-buffer (posn-window posn))
      (tabulated-list--sort-by-column-name
       (get-text-property (if string
                              (cdr string)
                            (posn-point posn)) 'tabulated-list-column-name (car string))))))

(defun tabulated-list-widen-current-column (&optional n)
  "Make the column at point N characters wider."
  (interactive "p" tabulated-list-mode)
  (when (> (length tabulated-list-format) 0)
    (let ((index (tabulated-list--column-at-point)))
      (setq tabulated-list-format (copy-tree tabulated-list-format t))
      (cl-callf (lambda (width)
                  (max 1 (+ width (or n 1)))) (cadr (aref tabulated-list-format index)))
      (tabulated-list-init-header)
      (tabulated-list-print t t))))

(defun tabulated-list-narrow-current-column (&optional n)
  "Make the column at point N characters narrower."
  (interactive "p" tabulated-list-mode)
  (tabulated-list-widen-current-column (- (or n 1))))

(defun tabulated-list-next-column (&optional arg)
  "Move forward over ARG columns."
  (interactive "p" tabulated-list-mode)
  (dotimes (_ (or arg 1))
    (goto-char (next-single-property-change (point) 'tabulated-list-column-name nil (pos-eol)))))

(defun tabulated-list-previous-column (&optional arg)
  "Move back over ARG columns."
  (interactive "p" tabulated-list-mode)
  (dotimes (_ (or arg 1))
    (goto-char (previous-single-property-change (point) 'tabulated-list-column-name nil
                                                (pos-bol)))))

(defun tabulated-list-revert (&rest _ignored)
  "Run `tabulated-list-revert-hook', and draw the table again."
  (interactive nil tabulated-list-mode)
  (unless (derived-mode-p 'tabulated-list-mode)
    (error "The current buffer is not in Tabulated List mode"))
  (run-hooks 'tabulated-list-revert-hook)
  (tabulated-list-print t))

;;;###autoload
(define-derived-mode tabulated-list-mode special-mode "Tabulated"
  "Parent major mode for buffers that show a table."
  (setq truncate-lines t buffer-undo-list t)
  (setq-local revert-buffer-function #'tabulated-list-revert))

(provide 'tabulated-list)
;;; tabulated-list.el ends here
