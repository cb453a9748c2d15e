;;; abbrev.el --- Words that expand as you type  -*- lexical-binding: t -*-

;;; Commentary:

;; An abbrev is a symbol in an abbrev table: its value is the expansion, its function
;; a hook, and its properties the options.  abbrev-files.el lists and saves them.

;;; Code:

(defgroup abbrev nil "Words that expand as you type." :group 'editing)

(defcustom abbrev-all-caps nil
  "Non-nil if an abbrev in capitals makes an expansion of several words all capitals."
  :type 'boolean)

(defcustom only-global-abbrevs nil
  "Non-nil if the commands that define a mode's abbrevs define global ones."
  :type 'boolean)

(defvar abbrev-start-location nil "If non-nil, where the next abbrev to expand starts.")
(defvar abbrev-start-location-buffer nil "The buffer that `abbrev-start-location' is in.")
(defvar last-abbrev nil "The symbol of the abbrev expanded last.")
(defvar last-abbrev-text nil "The text that the last expansion replaced, or nil once undone.")
(defvar last-abbrev-location 0 "Where the last expansion starts.")

;;;###autoload
(define-minor-mode abbrev-mode
  "Expand abbrevs as you type."
  :variable abbrev-mode)

(add-hook 'save-some-buffers-functions #'abbrev--possibly-save)

;;;; Defining

;;;###autoload (defalias 'abbrev-get #'get "Return the property PROPNAME of the abbrev SYMBOL.")
;;;###autoload (defalias 'abbrev-put #'put "Set the property PROPNAME of the abbrev SYMBOL.")

(defun abbrev--all (table)
  "Return the abbrevs that TABLE itself defines, in order of name."
  (let (abbrevs)
    (mapatoms (lambda (symbol)
                (when (and (boundp symbol) (symbol-value symbol)) (push symbol abbrevs)))
              table)
    (sort abbrevs #'string<)))

(defun abbrev--note-change (table)
  "Count a change to TABLE, and return the new count."
  (abbrev-table-put table :abbrev-table-modiff (1+ (abbrev-table-get table :abbrev-table-modiff))))

;;;###autoload
(defun define-abbrev (table abbrev expansion &optional hook &rest props)
  "Make ABBREV expand to EXPANSION in TABLE, and then run HOOK.  Return ABBREV.
A nil EXPANSION removes it.  PROPS may give :count, :case-fixed, :enable-function
and :system.  A system abbrev is not saved, and replaces a user's only if `force'."
  (declare (indent defun))
  (when (string-empty-p abbrev) (user-error "An abbrev needs a name"))
  (unless (or (null props) (keywordp (car props)))
    (setq props `(:count ,(car props) ,@(and (cadr props) `(:system ,(cadr props))))))
  (let* ((symbol (intern abbrev table))
         (system (plist-get props :system))
         (old (and (boundp symbol) (symbol-value symbol))))
    (unless (and old system (not (eq system 'force)) (not (get symbol :system)))
      (unless (or system (and (equal old expansion) (equal (symbol-function symbol) hook)))
        (setq abbrevs-changed t))
      (set symbol expansion)
      (fset symbol hook)
      (setplist symbol (copy-sequence props))
      (when system (put symbol :system t))
      (put symbol :count (or (plist-get props :count) 0))
      (abbrev--note-change table))
    abbrev))

;;;###autoload
(defun abbrev-table-empty-p (object &optional ignore-system)
  "Return t if the abbrev table OBJECT has no abbrevs, or with IGNORE-SYSTEM no user's."
  (unless (abbrev-table-p object) (error "Non abbrev table object"))
  (seq-every-p (lambda (abbrev) (and ignore-system (get abbrev :system))) (abbrev--all object)))

;;;###autoload
(defun clear-abbrev-table (table)
  "Remove every abbrev from TABLE."
  (setq abbrevs-changed t)
  (dolist (abbrev (abbrev--all table)) (unintern abbrev table))
  (abbrev--note-change table)
  nil)

;;;###autoload
(defun copy-abbrev-table (table)
  "Return a new abbrev table with the abbrevs of TABLE."
  (let ((copy (make-abbrev-table)))
    (dolist (abbrev (abbrev--all table) copy)
      (apply #'define-abbrev copy (symbol-name abbrev) (symbol-value abbrev)
             (symbol-function abbrev) (symbol-plist abbrev)))))

;;;###autoload
(defun abbrev-table-name (table)
  "Return the symbol whose value is the abbrev TABLE, or nil."
  (seq-find (lambda (name) (eq (symbol-value name) table)) abbrev-table-name-list))

;;;###autoload
(defun kill-all-abbrevs ()
  "Remove every abbrev from every table."
  (interactive)
  (dolist (name abbrev-table-name-list) (clear-abbrev-table (symbol-value name))))

(defun abbrev--mode-table ()
  "Return the table that the major mode's abbrevs are defined in."
  (or (if only-global-abbrevs global-abbrev-table (car (ensure-list local-abbrev-table)))
      (error "Major mode has no abbrev table")))

;;;###autoload
(defun define-global-abbrev (abbrev expansion)
  "Make ABBREV expand to EXPANSION in every buffer."
  (interactive "sDefine global abbrev: \nsExpansion for %s: ")
  (define-abbrev global-abbrev-table (downcase abbrev) expansion))

;;;###autoload
(defun define-mode-abbrev (abbrev expansion)
  "Make ABBREV expand to EXPANSION in this major mode."
  (interactive "sDefine mode abbrev: \nsExpansion for %s: ")
  (define-abbrev (abbrev--mode-table) (downcase abbrev) expansion))

(defun abbrev--define-confirmed (table name expansion)
  "Make NAME expand to EXPANSION in TABLE, asking first if it has a meaning already."
  (let ((old (abbrev-expansion name table)))
    (when (or (not expansion) (not old)
              (y-or-n-p (format "%s expands into \"%s\"; redefine? " name old)))
      (define-abbrev table (downcase name) expansion))))

(defun add-abbrev (table type arg)
  "Read an abbrev in TABLE, a TYPE of table, for the text that the prefix ARG picks."
  (let* ((count (prefix-numeric-value arg))
         (expansion (cond ((< count 0) nil)
                          ((or (zerop count) (and (not arg) (use-region-p)))
                           (buffer-substring-no-properties (region-beginning) (region-end)))
                          (t (buffer-substring-no-properties
                              (save-excursion (backward-word count) (point)) (point))))))
    (abbrev--define-confirmed
     table
     (read-string (if expansion (format "%s abbrev that expands into \"%s\": " type expansion)
                    (format "Undefine %s abbrev: " type)))
     expansion)))

;;;###autoload
(defun add-global-abbrev (arg)
  "Define a global abbrev for the ARG words before point, or the region if active or 0.
A negative ARG removes an abbrev."
  (interactive "P")
  (add-abbrev global-abbrev-table "Global" arg))

;;;###autoload
(defun add-mode-abbrev (arg)
  "Define an abbrev for this major mode, as `add-global-abbrev' does with ARG."
  (interactive "P")
  (add-abbrev (abbrev--mode-table) "Mode" arg))

(defun inverse-add-abbrev (table type arg)
  "Read an expansion in TABLE, a TYPE of table, for the ARGth word before point."
  (save-excursion
    (backward-word arg)
    (let ((name (buffer-substring-no-properties (point) (progn (forward-word) (point)))))
      (when (abbrev--define-confirmed
             table name (read-string (format "Expansion for %s abbrev \"%s\": " type name)))
        (expand-abbrev)))))

;;;###autoload
(defun inverse-add-global-abbrev (n)
  "Make the Nth word before point a global abbrev, and expand it."
  (interactive "p")
  (inverse-add-abbrev global-abbrev-table "global" n))

;;;###autoload
(defun inverse-add-mode-abbrev (n)
  "Make the Nth word before point an abbrev of this major mode, and expand it."
  (interactive "p")
  (inverse-add-abbrev (abbrev--mode-table) "mode" n))

;;;; Looking up

(defun abbrev--active-tables (&optional tables)
  "Return TABLES as a list, or by default the tables that apply here, closest first."
  (if tables
      (ensure-list tables)
    (append (seq-mapcat (lambda (entry)
                          (and (boundp (car entry)) (symbol-value (car entry))
                               (ensure-list (cdr entry))))
                        abbrev-minor-mode-table-alist)
            (ensure-list local-abbrev-table)
            (list global-abbrev-table))))

(defun abbrev--symbol (name table)
  "Return the abbrev for NAME in TABLE itself, or nil."
  (let ((defined (lambda (text)
                   (let ((symbol (intern-soft text table)))
                     (and symbol (boundp symbol) (symbol-value symbol) symbol)))))
    (or (funcall defined name)
        (when-let* (((not (abbrev-table-get table :case-fixed)))
                    (folded (funcall defined (downcase name))))
          (and (not (get folded :case-fixed)) folded)))))

;;;###autoload
(defun abbrev-symbol (abbrev &optional table)
  "Return the symbol for the text ABBREV in TABLE, by default in those that apply here."
  (seq-some (lambda (table)
              (or (abbrev--symbol abbrev table)
                  (when-let* ((parents (abbrev-table-get table :parents)))
                    (abbrev-symbol abbrev parents))))
            (abbrev--active-tables table)))

;;;###autoload
(defun abbrev-expansion (abbrev &optional table)
  "Return what ABBREV expands to in TABLE, by default in those that apply here."
  (symbol-value (abbrev-symbol abbrev table)))

(defun abbrev--name-bounds (table)
  "Return (START . END) of the text before point that may be an abbrev of TABLE."
  (if-let* ((regexp (abbrev-table-get table :regexp)))
      (and (looking-back regexp (pos-bol)) (cons (match-beginning 1) (match-end 1)))
    (let ((limit (point)))
      (save-excursion
        (backward-word)
        (cons (point) (progn (forward-word) (min (point) limit)))))))

(defun abbrev--find (tables)
  "Return (ABBREV NAME START END) for an enabled abbrev of TABLES before point, or nil."
  (seq-some
   (lambda (table)
     (when (funcall (or (abbrev-table-get table :enable-function) #'always))
       (or (when-let* ((bounds (abbrev--name-bounds table))
                       (name (buffer-substring-no-properties (car bounds) (cdr bounds)))
                       (abbrev (abbrev--symbol name table))
                       ((funcall (or (get abbrev :enable-function) #'always))))
             (list abbrev name (car bounds) (cdr bounds)))
           (abbrev--find (abbrev-table-get table :parents)))))
   tables))

(defun abbrev--before-point ()
  "Return (ABBREV NAME START END) for the abbrev before point, or nil."
  (let ((start (and (eq abbrev-start-location-buffer (current-buffer)) abbrev-start-location)))
    (setq abbrev-start-location nil)
    (if (not (and start (< start (point))))
        (abbrev--find (abbrev--active-tables))
      (when (eq (char-after start) ?-) (delete-region start (1+ start)))
      (let* ((end (save-excursion (skip-syntax-backward " " start) (point)))
             (name (buffer-substring-no-properties start end)))
        (list (abbrev-symbol name) name start end)))))

;;;; Expanding

(defun abbrev--copy-case (name start)
  "Give the expansion from START to point the case in which NAME was typed."
  (let ((first-word (save-excursion (goto-char start) (skip-syntax-forward "^w") (point))))
    (cond ((equal name (downcase name)))
          ((not (equal name (upcase name)))
           (upcase-region first-word (min (point) (1+ first-word))))
          ((or abbrev-all-caps (<= (save-excursion (backward-word) (point)) first-word))
           (upcase-region start (point)))
          (t (upcase-initials-region start (point))))))

;;;###autoload
(defun abbrev-insert (abbrev &optional name wordstart wordend)
  "Insert the expansion of the symbol ABBREV, typed as NAME, and run its hook.
It replaces the text from WORDSTART to WORDEND.  Return ABBREV, or nil if the hook
has the `no-self-insert' property and returned nil."
  (let* ((start (or wordstart (point)))
         (length (- (or wordend start) start))
         (hook (symbol-function abbrev)))
    (put abbrev :count (1+ (or (get abbrev :count) 0)))
    (when (stringp (symbol-value abbrev))
      (goto-char start)
      (insert (symbol-value abbrev))
      (delete-char length)
      (when (and name (not (equal name (symbol-name abbrev)))) (abbrev--copy-case name start)))
    (and (or (not hook) (funcall hook) (not (and (symbolp hook) (get hook 'no-self-insert))))
         abbrev)))

;;;###autoload
(defun abbrev--default-expand ()
  "Expand the abbrev before point and return its symbol, or return nil."
  (pcase (abbrev--before-point)
    (`(,(and abbrev (pred identity)) ,name ,start ,end)
     (unless (or noninteractive (minibufferp)) (undo-boundary))
     (setq last-abbrev abbrev last-abbrev-text name last-abbrev-location start)
     (let ((beyond (and (> (point) end) (point-marker))))
       (prog1 (abbrev-insert abbrev name start end)
         (when (and beyond (not (symbol-function abbrev))) (goto-char beyond)))))))

;;;###autoload
(defun expand-abbrev ()
  "Expand the abbrev before point, if there is one, and return its symbol."
  (interactive)
  (funcall abbrev-expand-function))

;;;###autoload
(defun unexpand-abbrev ()
  "Put back the abbrev that was expanded last."
  (interactive)
  (let ((expansion (symbol-value last-abbrev)))
    (when (and last-abbrev-text (stringp expansion)
               (<= (point-min) last-abbrev-location (- (point-max) (length expansion))))
      (save-excursion
        (goto-char (+ last-abbrev-location (length expansion)))
        (insert-before-markers last-abbrev-text)
        (delete-region last-abbrev-location (+ last-abbrev-location (length expansion))))
      (setq last-abbrev-text nil))))

;;;###autoload
(defun abbrev-prefix-mark (&optional arg)
  "Say that an abbrev starts here, in the middle of a word.
The text before point is expanded first, unless there is a prefix ARG."
  (interactive "*P")
  (unless arg (expand-abbrev))
  (setq abbrev-start-location (point-marker) abbrev-start-location-buffer (current-buffer))
  (insert "-"))

;;;###autoload
(defun expand-region-abbrevs (start end &optional noquery)
  "Offer to expand each abbrev from START to END; expand all if NOQUERY."
  (interactive "r\nP")
  (save-excursion
    (goto-char start)
    (setq end (copy-marker end))
    (while (and (forward-word) (<= (point) end))
      (when-let* ((found (abbrev--before-point))
                  ((or noquery (y-or-n-p (format-message "Expand `%s'? " (cadr found))))))
        (expand-abbrev)))))

;;;###autoload (define-key esc-map "'" 'abbrev-prefix-mark)
;;;###autoload (define-key ctl-x-map "'" 'expand-abbrev)
;;;###autoload (define-key abbrev-map "'" 'expand-abbrev)
;;;###autoload (define-key abbrev-map "e" 'expand-abbrev)
;;;###autoload (define-key abbrev-map "g" 'add-global-abbrev)
;;;###autoload (define-key abbrev-map "l" 'add-mode-abbrev)
;;;###autoload (define-key abbrev-map "+" 'add-mode-abbrev)
;;;###autoload (define-key abbrev-map "\C-a" 'add-mode-abbrev)
;;;###autoload (define-key abbrev-map "-" 'inverse-add-global-abbrev)
;;;###autoload (define-key abbrev-map "ig" 'inverse-add-global-abbrev)
;;;###autoload (define-key abbrev-map "il" 'inverse-add-mode-abbrev)

(provide 'abbrev)
;;; abbrev.el ends here
