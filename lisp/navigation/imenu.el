;;; imenu.el --- Jump to a definition in this buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; An index is a list whose items are (NAME . POSITION), (NAME POSITION FUNCTION ARGS...)
;; or (TITLE . INDEX).  A major mode gives patterns for it in `imenu-generic-expression',
;; or makes it with `imenu-create-index-function'.

;;; Code:

(defgroup imenu nil "Jumping to the definitions in a buffer." :group 'convenience)

(defcustom imenu-use-markers t "Non-nil if index positions follow edits." :type 'boolean)

(defcustom imenu-max-item-length 60
  "The length that names in the index are cut to, or nil."
  :type '(choice integer (const nil)))

(defcustom imenu-auto-rescan nil "Non-nil if the index is made anew at each use." :type 'boolean)

(defcustom imenu-auto-rescan-maxout 600000
  "The buffer size from which `imenu-auto-rescan' is ignored."
  :type 'integer)

(defcustom imenu-use-popup-menu 'on-mouse
  "Whether to choose from a menu: t, nil, or `on-mouse' when invoked by the mouse."
  :type '(choice boolean (const on-mouse)))

(defcustom imenu-eager-completion-buffer t
  "Nil if the names are listed as soon as the prompt appears."
  :type 'boolean)

(defcustom imenu-after-jump-hook nil "Hook run after jumping to a definition." :type 'hook)

(defcustom imenu-sort-function nil
  "A predicate on two items that orders menus, or nil for the buffer's order."
  :type '(choice (const nil) function))

(defcustom imenu-max-items 25 "The most items in one menu." :type 'integer)

(defcustom imenu-space-replacement "."
  "What stands for a space in names that are completed, or nil."
  :type '(choice string (const nil)))

(defcustom imenu-level-separator ":" "What joins the titles of nested indexes." :type 'string)

(defcustom imenu-flatten nil
  "Non-nil to complete on all names at once.
With `annotation' or `group', their titles are shown that way rather than as prefixes."
  :type '(choice (const nil) (const prefix) (const annotation) (const group)))

(defcustom imenu-generic-skip-comments-and-strings t
  "Non-nil if matches of `imenu-generic-expression' in comments and strings do not count."
  :type 'boolean)

(defcustom imenu-max-index-time 5 "The most seconds to spend on making an index." :type 'number)

;;;###autoload
(defvar-local imenu-generic-expression nil
  "Patterns for definitions, each (TITLE REGEXP GROUP [FUNCTION ARGS...]).
GROUP of REGEXP is the name, and a non-nil TITLE names a nested index.  REGEXP may
be a function that searches backward.  FUNCTION, if given, does the jumping.")

;;;###autoload
(defvar-local imenu-create-index-function 'imenu-default-create-index-function
  "Function that returns the index of the current buffer.")

;;;###autoload
(defvar-local imenu-prev-index-position-function 'beginning-of-defun
  "Function that moves back to the previous definition, or returns nil.")

;;;###autoload
(defvar-local imenu-extract-index-name-function nil
  "Function that returns the name of the definition at point, or nil.")

;;;###autoload
(defvar-local imenu-name-lookup-function nil
  "If non-nil, the function that compares a wanted name with one in the index.")

;;;###autoload
(defvar-local imenu-default-goto-function 'imenu-default-goto-function
  "Function that jumps to an item, given its name and position.")

;;;###autoload
(defvar-local imenu-syntax-alist nil
  "Syntax that holds while patterns are matched, as (CHARACTERS . DESCRIPTOR) pairs.")

;;;###autoload
(defvar-local imenu-case-fold-search t
  "Non-nil if `imenu-generic-expression' ignores case.")

(defvar-local imenu--index-alist nil "The index of this buffer, once made.")
(defvar-local imenu--menu-tick nil "The buffer's change count when its menu was made.")
(defvar imenu--history-list nil "The names chosen earlier.")
(defconst imenu--rescan-item '("*Rescan*" . -99) "The item that makes the index anew.")

(define-error 'imenu-unavailable "imenu unavailable" 'user-error)

(defun imenu-unavailable-error (format &rest args)
  "Signal that there is no index, for the reason that FORMAT and ARGS give."
  (signal 'imenu-unavailable (list (apply #'format-message format args))))

;;;; Making the index

(defun imenu--subalist-p (item)
  "Return non-nil if ITEM is a nested index."
  (and (consp (cdr item)) (listp (cadr item)) (not (functionp (cadr item)))))

(defun imenu--position (item)
  "Return the position in ITEM, which is not a nested index."
  (if (consp (cdr item)) (cadr item) (cdr item)))

(defun imenu--sort-by-name (item1 item2)
  "Return non-nil if the name of ITEM1 is before that of ITEM2."
  (string-lessp (car item1) (car item2)))

(defun imenu--sort-by-position (item1 item2)
  "Return non-nil if ITEM1 is before ITEM2 in the buffer."
  (< (imenu--position item1) (imenu--position item2)))

(defun imenu--here ()
  "Return point as a position for the index."
  (if imenu-use-markers (point-marker) (point)))

(defun imenu--syntax-table ()
  "Return the current syntax table, changed as `imenu-syntax-alist' says."
  (let ((table (make-syntax-table (syntax-table))))
    (pcase-dolist (`(,chars . ,syntax) imenu-syntax-alist)
      (mapc (lambda (char) (modify-syntax-entry char syntax table))
            (if (stringp chars) chars (list chars))))
    table))

(defun imenu--matches (pattern table deadline)
  "Return the items for PATTERN, matched under the syntax TABLE until the time DEADLINE."
  (pcase-let ((`(,_ ,regexp ,group . ,action) pattern)
              (items nil)
              (previous (1+ (point-max))))
    (goto-char (point-max))
    (while (and (with-syntax-table table
                  (if (functionp regexp) (funcall regexp) (re-search-backward regexp nil t)))
                (< (point) previous)
                (< (float-time) deadline))
      (setq previous (point))
      (when-let* ((name (match-string-no-properties group)))
        (goto-char (match-beginning group))
        (unless (and imenu-generic-skip-comments-and-strings (nth 8 (syntax-ppss previous)))
          (goto-char (match-beginning group))
          (beginning-of-line)
          (push (cons name (if action (cons (imenu--here) action) (imenu--here))) items)))
      (goto-char previous))
    items))

;;;###autoload
(defun imenu--generic-function (patterns)
  "Return the index that PATTERNS give; see `imenu-generic-expression'."
  (let ((case-fold-search (if (or (local-variable-p 'imenu-case-fold-search)
                                  (not (local-variable-p 'font-lock-defaults)))
                              imenu-case-fold-search
                            (nth 2 font-lock-defaults)))
        (table (imenu--syntax-table))
        (deadline (+ (float-time) imenu-max-index-time))
        groups)
    (save-excursion
      (dolist (pattern patterns)
        (when-let* ((items (imenu--matches pattern table deadline)))
          (setf (alist-get (car pattern) groups nil nil #'equal)
                (nconc items (alist-get (car pattern) groups nil nil #'equal))))))
    (dolist (group groups)
      (setcdr group (sort (delete-dups (cdr group)) #'imenu--sort-by-position)))
    (append (seq-filter #'car groups) (alist-get nil groups))))

(defun imenu--walk-definitions ()
  "Return the index that the mode's functions for moving and naming give."
  (let (index (previous (1+ (point-max))))
    (goto-char (point-max))
    (while (and (funcall imenu-prev-index-position-function) (< (point) previous))
      (setq previous (point))
      (let ((name (save-excursion (funcall imenu-extract-index-name-function))))
        (when (stringp name) (push (cons name (imenu--here)) index))))
    index))

;;;###autoload
(defun imenu-default-create-index-function ()
  "Return the index by `imenu-extract-index-name-function' or `imenu-generic-expression'."
  (cond ((and imenu-prev-index-position-function imenu-extract-index-name-function)
         (imenu--walk-definitions))
        (imenu-generic-expression (imenu--generic-function imenu-generic-expression))
        (t (imenu-unavailable-error
            "This buffer cannot use `imenu-default-create-index-function'"))))

(defun imenu--truncate-items (index)
  "Cut the names in INDEX to `imenu-max-item-length'."
  (dolist (item index)
    (when (and imenu-max-item-length (length> (car item) imenu-max-item-length))
      (setcar item (substring (car item) 0 imenu-max-item-length)))
    (when (imenu--subalist-p item) (imenu--truncate-items (cdr item)))))

(defun imenu--cleanup (&optional index)
  "Release the markers in INDEX, by default this buffer's."
  (dolist (item (or index imenu--index-alist))
    (cond ((markerp (cdr item)) (set-marker (cdr item) nil))
          ((imenu--subalist-p item) (imenu--cleanup (cdr item))))))

;;;###autoload
(defun imenu--make-index-alist (&optional noerror)
  "Return this buffer's index, making it if need be.
An empty one is an error unless NOERROR."
  (let ((fresh (and imenu-auto-rescan (<= (buffer-size) imenu-auto-rescan-maxout))))
    (when (or fresh (not imenu--index-alist))
      (setq imenu--index-alist
            (save-excursion (without-restriction (funcall imenu-create-index-function))))
      (imenu--truncate-items imenu--index-alist))
    (unless (or imenu--index-alist noerror)
      (imenu-unavailable-error "No items suitable for an index found in this buffer"))
    (if fresh imenu--index-alist (cons imenu--rescan-item imenu--index-alist))))

(defun imenu--flatten (index &optional titles)
  "Return (TITLES . ITEM) for each ITEM under INDEX, which is itself under TITLES."
  (mapcan (lambda (item)
            (cond ((imenu--subalist-p item)
                   (imenu--flatten (cdr item) (append titles (list (car item)))))
                  (item (list (cons titles item)))))
          index))

(defun imenu--in-alist (name index)
  "Return the item for NAME at any depth of INDEX, or nil."
  (seq-find (lambda (item) (funcall (or imenu-name-lookup-function #'equal) name (car item)))
            (mapcar #'cdr (imenu--flatten index))))

;;;; Choosing an item

(defun imenu-find-default (guess completions)
  "Return the name in the alist COMPLETIONS that is most like GUESS, or nil."
  (let ((quoted (regexp-quote guess))
        (case-fold-search t))
    (if (assoc guess completions)
        guess
      (seq-some (lambda (shape)
                  (car (assoc (format shape quoted) completions
                              (lambda (name regexp) (string-match-p regexp name)))))
                '("\\`%s\\'" "\\`%s" "%s\\'" "%s")))))

(defun imenu--candidates (index)
  "Return an alist from the names to complete on to the items of INDEX."
  (mapcar (pcase-lambda (`(,titles . ,item))
            (let* ((section (and titles (string-join titles imenu-level-separator)))
                   (name (if (and section (not (memq imenu-flatten '(annotation group))))
                             (concat section imenu-level-separator (car item))
                           (car item))))
              (cons (propertize (string-replace " " (or imenu-space-replacement " ") name)
                                'imenu-section section)
                    item)))
          (if imenu-flatten (imenu--flatten index)
            (mapcar (lambda (item) (cons nil item)) index))))

(defun imenu--completion-metadata ()
  "Return the completion metadata for the names of an index."
  (let ((section (lambda (name) (get-text-property 0 'imenu-section name))))
    `(metadata
      (category . imenu)
      ,@(pcase imenu-flatten
          ('annotation `((annotation-function
                          . ,(lambda (name)
                               (and (funcall section name)
                                    (format " (%s)" (funcall section name)))))))
          ('group `((group-function
                     . ,(lambda (name transform)
                          (if transform name (or (funcall section name) "*"))))))))))

(defun imenu--completion-buffer (index &optional prompt)
  "Read a name of INDEX with PROMPT, going down nested indexes, and return its item."
  (let* ((candidates (imenu--candidates index))
         (guess (thing-at-point 'symbol t))
         (default (and guess (imenu-find-default guess candidates)))
         (name (minibuffer-with-setup-hook
                   (if imenu-eager-completion-buffer #'ignore #'minibuffer-completion-help)
                 (completing-read (or prompt (format-prompt "Index item" default))
                                  (lambda (string predicate action)
                                    (if (eq action 'metadata)
                                        (imenu--completion-metadata)
                                      (complete-with-action action candidates string predicate)))
                                  nil t nil 'imenu--history-list default)))
         (item (cdr (assoc name candidates))))
    (if (imenu--subalist-p item) (imenu--completion-buffer (cdr item) prompt) item)))

(defun imenu--menu (title index action)
  "Return a menu named TITLE for INDEX.  ACTION turns an item into its binding."
  (let ((items (if imenu-sort-function (seq-sort imenu-sort-function index) index)))
    (when (length> items imenu-max-items)
      (setq items (mapcar (lambda (part) (cons (format "From: %s" (caar part)) part))
                          (seq-split items (max imenu-max-items
                                                (ceiling (length items) imenu-max-items))))))
    `(keymap ,title
             ,@(seq-map-indexed
                (lambda (item number)
                  (list (intern (format "item-%d" number)) 'menu-item (car item)
                        (if (imenu--subalist-p item)
                            (imenu--menu (car item) (cdr item) action)
                          (funcall action item))))
                items))))

(defun imenu--mouse-menu (index event &optional title)
  "Offer INDEX in a menu with TITLE where EVENT happened, and return the chosen item."
  (let* ((menu (imenu--menu (or title (buffer-name)) index (lambda (item) (lambda () item))))
         (path (x-popup-menu event menu)))
    (and path (funcall (lookup-key menu (vconcat path))))))

(defun imenu-choose-buffer-index (&optional prompt alist)
  "Ask with PROMPT for an item of the index ALIST, by default this buffer's, and return it."
  (let* ((index (or alist (imenu--make-index-alist)))
         (mouse (mouse-event-p last-nonmenu-event))
         (item (if (or (eq imenu-use-popup-menu t) (and imenu-use-popup-menu mouse))
                   (imenu--mouse-menu index (if mouse last-nonmenu-event t))
                 (imenu--completion-buffer index prompt))))
    (if (not (equal item imenu--rescan-item))
        item
      (setq imenu--index-alist nil)
      (imenu-choose-buffer-index prompt alist))))

;;;###autoload
(defun imenu-default-goto-function (_name position &rest _rest)
  "Move to POSITION, widening if it is out of reach."
  (unless (<= (point-min) position (point-max)) (widen))
  (goto-char position))

;;;###autoload
(defun imenu (index-item)
  "Jump to a definition in this buffer.  INDEX-ITEM is an item of the index, or a name."
  (interactive (list (imenu-choose-buffer-index)))
  (pcase (if (stringp index-item)
             (imenu--in-alist index-item (imenu--make-index-alist))
           index-item)
    ('nil nil)
    ((pred (equal imenu--rescan-item)) (setq imenu--index-alist nil imenu--menu-tick nil))
    (item (unless (region-active-p) (push-mark nil t))
          (pcase item
            (`(,name ,position ,function . ,args) (apply function name position args))
            (_ (funcall imenu-default-goto-function (car item) (imenu--position item))))
          (run-hooks 'imenu-after-jump-hook))))

;;;###autoload (define-key goto-map "i" 'imenu)

;;;; The menu bar

(defun imenu--menu-bar-menu (_binding)
  "Return the menu of this buffer's definitions as they are now."
  (unless (eql imenu--menu-tick (buffer-chars-modified-tick))
    (setq imenu--menu-tick (buffer-chars-modified-tick) imenu--index-alist nil))
  (imenu--menu (buffer-name) (imenu--make-index-alist t)
               (lambda (item) (lambda () (interactive) (imenu item)))))

;;;###autoload
(defun imenu-add-to-menubar (name)
  "Add a menu called NAME of this buffer's definitions to the menu bar."
  (interactive "sImenu menu item name: ")
  (unless (or imenu-generic-expression imenu-extract-index-name-function
              (not (eq imenu-create-index-function #'imenu-default-create-index-function)))
    (imenu-unavailable-error "The mode `%s' does not support Imenu" (format-mode-line mode-name)))
  (let ((map (make-composed-keymap nil (current-local-map))))
    (define-key map [menu-bar index] `(menu-item ,name (keymap) :filter imenu--menu-bar-menu))
    (use-local-map map)))

;;;###autoload
(defun imenu-add-menubar-index ()
  "Add a menu called Index of this buffer's definitions to the menu bar."
  (interactive)
  (imenu-add-to-menubar "Index"))

(defun imenu-update-menubar ()
  "Have the menu of definitions made anew when it is next opened."
  (setq imenu--menu-tick nil))

(provide 'imenu)
;;; imenu.el ends here
