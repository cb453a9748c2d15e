;;; which-key.el --- Showing the keys that can follow a prefix  -*- lexical-binding: t -*-

;;; Commentary:

;; When the user pauses in the middle of a key sequence, a side window lists the keys that
;; can come next.  The help key then turns the pages.  The next command closes the window.

;;; Code:

(defgroup which-key nil "Showing the keys that can follow a prefix." :group 'help)

(defcustom which-key-idle-delay 1.0
  "How many idle seconds pass before the keys show.  Set it before turning the mode on."
  :type 'number)

(defcustom which-key-idle-secondary-delay nil
  "If non-nil, the delay for a further prefix while keys are showing."
  :type '(choice number (const nil)))

(defcustom which-key-max-description-length 27
  "The most columns that a description takes, or nil for no limit."
  :type '(choice integer (const nil)))

(defcustom which-key-separator " : " "The text between a key and its description." :type 'string)
(defcustom which-key-prefix-prefix "+"
  "The text before the description of a prefix." :type 'string)
(defcustom which-key-ellipsis ".." "The text that ends a description cut short." :type 'string)
(defcustom which-key-lighter " WK" "What the mode line shows for `which-key-mode'." :type 'string)
(defcustom which-key-add-column-padding 0 "Extra space between columns." :type 'integer)

(defcustom which-key-max-display-columns nil
  "The most columns of keys to show, or nil for as many as fit."
  :type '(choice integer (const nil)))

(defcustom which-key-popup-type 'side-window
  "Where the keys show."
  :type '(choice (const side-window) (const minibuffer)))

(defcustom which-key-side-window-location 'bottom
  "The side of the frame on which the keys show; of a list, the last is used."
  :type '(choice (const bottom) (const top) (const left) (const right) (repeat symbol)))

(defcustom which-key-side-window-max-height 0.25
  "The greatest height of a top or bottom window: lines, or a fraction of the frame."
  :type 'number)

(defcustom which-key-side-window-max-width 0.333
  "The greatest width of a left or right window: columns, or a fraction of the frame."
  :type 'number)

(defcustom which-key-sort-order 'which-key-key-order
  "The predicate that orders entries (KEY . DESCRIPTION), or nil for the keymaps' order."
  :type '(choice (function-item which-key-key-order) (function-item which-key-key-order-alpha)
                 (function-item which-key-description-order)
                 (function-item which-key-prefix-then-key-order) function (const nil)))

(defcustom which-key-replacement-alist nil
  "Rules ((KEY-REGEXP . DESCRIPTION-REGEXP) . CHANGE) that reword entries.
A regexp may be nil.  CHANGE is (KEY . DESCRIPTION), where nil keeps a part; or
a function that gets and returns such a pair; or t to hide the entry."
  :type '(repeat (cons (cons (choice regexp (const nil)) (choice regexp (const nil))) sexp)))

(defcustom which-key-use-C-h-commands t
  "Non-nil if the help key turns the pages of keys, instead of describing the prefix."
  :type 'boolean)

(defcustom which-key-inhibit-regexps nil
  "Regexps for the prefixes, such as \"C-x 8\", whose keys never show."
  :type '(repeat regexp))

(defface which-key-key-face '((t :inherit font-lock-constant-face)) "The keys.")
(defface which-key-separator-face '((t :inherit font-lock-comment-face)) "The separators.")
(defface which-key-group-description-face '((t :inherit font-lock-keyword-face)) "The prefixes.")
(defface which-key-command-description-face '((t :inherit font-lock-function-name-face))
  "The commands.")

(defvar which-key-buffer-name " *which-key*" "The name of the buffer that lists keys.")
(defvar which-key-inhibit nil "Non-nil while no keys should show.")
(defvar which-key--timers nil "The idle timers that show keys.")
(defvar which-key--prefix nil "The prefix whose keys are showing, as a vector, or nil.")
(defvar which-key--page 0 "The number of the page that is showing, from 0.")
(defvar which-key--mode-replacements nil "Alist of (MAJOR-MODE . REPLACEMENT-RULES).")
(defvar which-key--saved-help-command nil "What `prefix-help-command' was before the mode.")

;;;; Descriptions

(defun which-key--rules (pairs)
  "Return replacement rules for PAIRS, a list of keys and their descriptions in turn."
  (mapcar (pcase-lambda (`(,keys ,text))
            `((,(format "\\`%s\\'" (regexp-quote (key-description (kbd keys)))))
              nil . ,(if (consp text) (car text) text)))
          (seq-partition pairs 2)))

;;;###autoload
(defun which-key-add-key-based-replacements (&rest pairs)
  "Give keys descriptions.  PAIRS are keys, as for `kbd', and their texts in turn."
  (setq which-key-replacement-alist (nconc (which-key--rules pairs) which-key-replacement-alist)))

;;;###autoload
(defun which-key-add-major-mode-key-based-replacements (mode &rest pairs)
  "Like `which-key-add-key-based-replacements' with PAIRS, for the major MODE only."
  (setf (alist-get mode which-key--mode-replacements)
        (nconc (which-key--rules pairs) (alist-get mode which-key--mode-replacements))))

;;;###autoload
(defun which-key-add-keymap-based-replacements (keymap &rest pairs)
  "Give keys descriptions in KEYMAP.  PAIRS are keys and their texts in turn.
A text may be (TEXT . COMMAND), which also binds the key."
  (pcase-dolist (`(,keys ,text) (seq-partition pairs 2))
    (let ((binding (lookup-key keymap (kbd keys))))
      (define-key keymap (kbd keys)
                  (cond ((consp text) text)
                        ((and binding (not (integerp binding))) (cons text binding))
                        (t (cons text (make-sparse-keymap))))))))

(defun which-key--reword (entry)
  "Return ENTRY, (KEYS . DESCRIPTION), as the first rule that matches has it, or nil."
  (let* ((case-fold-search nil)
         (change (lambda (regexp new old)
                   (cond ((not new) old)
                         ((and regexp (string-match regexp old)) (replace-match new t nil old))
                         (t new)))))
    (pcase (seq-find (pcase-lambda (`((,keys . ,text) . ,_))
                       (and (string-match-p (or keys "") (car entry))
                            (string-match-p (or text "") (cdr entry))))
                     (append (alist-get major-mode which-key--mode-replacements)
                             which-key-replacement-alist))
      ('nil entry)
      (`(,_ . ,(and (pred functionp) function)) (funcall function entry))
      (`((,keys . ,text) ,new-keys . ,new-text)
       (cons (funcall change keys new-keys (car entry))
             (funcall change text new-text (cdr entry)))))))

(defun which-key--entry (prefix keys item)
  "Return (KEY . DESCRIPTION) for KEYS, bound to ITEM after PREFIX; or nil to show nothing."
  (let* ((name (and (stringp (car-safe item)) (car item)))
         (binding (pcase item
                    (`(menu-item ,_ ,binding . ,_) binding)
                    (_ (if name (cdr item) item))))
         (is-prefix (keymapp binding))
         (entry (and binding (not (memq binding '(undefined ignore self-insert-command)))
                     (which-key--reword
                      (cons (key-description (vconcat prefix keys))
                            (cond (name)
                                  ((symbolp binding)
                                   (symbol-name (or (command-remapping binding) binding)))
                                  (is-prefix "prefix")
                                  (t "function")))))))
    (when entry
      (cons (car (last (split-string (car entry) " ")))
            (if is-prefix
                (propertize (concat which-key-prefix-prefix (cdr entry))
                            'face 'which-key-group-description-face)
              (propertize (cdr entry) 'face 'which-key-command-description-face))))))

(defun which-key--entries (prefix maps)
  "Return the ordered entries for the keys that follow PREFIX in the keymaps MAPS."
  (let (seen entries)
    (named-let walk ((maps (mapcar (lambda (map) (lookup-key map prefix)) maps)) (lead []))
      (dolist (map (seq-filter #'keymapp maps))
        (map-keymap
         (lambda (event item)
           (let ((keys (vconcat lead (list event))))
             (cond ((and (equal keys [?\e]) (keymapp item)) (walk (list item) keys))
                   ((or (not item) (consp event) (member keys seen)
                        (and (symbolp event)
                             (string-match-p
                              "\\`t\\'\\|remap\\|mouse\\|wheel\\|-bar\\|-line\\|-state"
                              (symbol-name event)))))
                   (t (push keys seen)
                      (push (which-key--entry prefix keys item) entries)))))
         map)))
    (setq entries (nreverse (delq nil entries)))
    (if which-key-sort-order (sort entries which-key-sort-order) entries)))

;;;; Orders

(defun which-key--rank (entry fold)
  "Return a value that orders ENTRY by its key, with FOLD keeping both cases together."
  (let ((key (car entry)))
    (list (cond ((member key '("SPC" "TAB" "RET" "DEL" "ESC")) 0) ((= (length key) 1) 1)
                ((string-prefix-p "<" key) 2) (t 3))
          (if fold (downcase key) key)
          key)))

(defun which-key-key-order (a b)
  "Order the entries A and B by key: named keys, characters, function keys, the rest."
  (value< (which-key--rank a nil) (which-key--rank b nil)))

(defun which-key-key-order-alpha (a b)
  "Like `which-key-key-order' for A and B, keeping the two cases of a letter together."
  (value< (which-key--rank a t) (which-key--rank b t)))

(defun which-key-description-order (a b)
  "Order the entries A and B by description."
  (string< (downcase (cdr a)) (downcase (cdr b))))

(defun which-key-prefix-then-key-order (a b)
  "Like `which-key-key-order' for A and B, but with commands before prefixes."
  (let ((a-is-prefix (string-prefix-p which-key-prefix-prefix (cdr a)))
        (b-is-prefix (string-prefix-p which-key-prefix-prefix (cdr b))))
    (if (eq a-is-prefix b-is-prefix) (which-key-key-order a b) b-is-prefix)))

;;;; Layout

(defun which-key--column (entries)
  "Return a string for each of ENTRIES, all of one width."
  (let* ((widest (lambda (part) (apply #'max (mapcar #'string-width (mapcar part entries)))))
         (key-width (funcall widest #'car))
         (text-width (min (funcall widest #'cdr) (or which-key-max-description-length 1000))))
    (mapcar (pcase-lambda (`(,key . ,text))
              (concat (string-pad (propertize key 'face 'which-key-key-face) key-width nil t)
                      (propertize which-key-separator 'face 'which-key-separator-face)
                      (truncate-string-to-width text text-width nil ?\s which-key-ellipsis)
                      (make-string (1+ which-key-add-column-padding) ?\s)))
            entries)))

(defun which-key--pages (entries height width)
  "Lay out ENTRIES as a list of pages of HEIGHT and WIDTH, each a list of columns."
  (let ((used 0) pages)
    (dolist (column (mapcar #'which-key--column (seq-partition entries height)))
      (let ((size (string-width (car column))))
        (when (or (not pages) (> (+ used size) width)
                  (eql (length (car pages)) which-key-max-display-columns))
          (push nil pages)
          (setq used 0))
        (setq used (+ used size))
        (push column (car pages))))
    (nreverse (mapcar #'reverse pages))))

(defun which-key--page-text (columns)
  "Return the text of the page that has COLUMNS."
  (mapconcat (lambda (row)
               (string-trim-right (mapconcat (lambda (column) (nth row column)) columns)))
             (number-sequence 0 (1- (length (car columns))))
             "\n"))

(defun which-key--show (title entries)
  "Show the current page of ENTRIES, with TITLE in the echo area."
  (let* ((side (car (last (ensure-list which-key-side-window-location))))
         (is-tall (and (memq side '(left right)) (eq which-key-popup-type 'side-window)))
         (share (lambda (limit whole) (max 1 (if (floatp limit) (floor (* limit whole)) limit))))
         (width (if is-tall
                    (funcall share which-key-side-window-max-width (frame-width))
                  (frame-width)))
         (height (if is-tall
                     (max 1 (- (frame-height) 3))
                   (funcall share which-key-side-window-max-height (frame-height))))
         (pages (which-key--pages entries height width))
         (page (mod which-key--page (length pages)))
         (text (which-key--page-text (nth page pages)))
         (status (concat title (and (cdr pages) (format " (%d of %d) [%s: next page]"
                                                        (1+ page) (length pages) (help-key)))))
         (message-log-max nil))
    (add-hook 'pre-command-hook #'which-key--hide)
    (if (eq which-key-popup-type 'minibuffer)
        (message "%s\n%s" text status)
      (with-current-buffer (get-buffer-create which-key-buffer-name)
        (setq mode-line-format nil truncate-lines t cursor-type nil)
        (erase-buffer)
        (save-excursion (insert text))
        (let ((window-min-height 1))
          (display-buffer-in-side-window
           (current-buffer)
           `((side . ,side) (window-parameters (no-other-window . t))
             ,(if is-tall
                  `(window-width . ,width)
                `(window-height . ,(length (car (nth page pages)))))))))
      (message "%s" status))))

(defun which-key--hide ()
  "Close the window of keys, unless the command that is starting turns its page."
  (unless (eq this-command 'which-key-C-h-dispatch)
    (remove-hook 'pre-command-hook #'which-key--hide)
    (setq which-key--prefix nil which-key--page 0)
    (when-let* ((window (get-buffer-window which-key-buffer-name)))
      (delete-window window))))

(defun which-key--show-prefix (prefix)
  "Show the keys that can follow PREFIX, if there are any."
  (when-let* ((entries (which-key--entries prefix (current-active-maps t))))
    (setq which-key--prefix prefix)
    (which-key--show (concat (key-description prefix) "-") entries)))

(defun which-key--update ()
  "If the user has paused for long enough after a new prefix, show its keys."
  (let ((prefix (this-single-command-keys))
        (delay (or (and which-key--prefix which-key-idle-secondary-delay) which-key-idle-delay)))
    (when (and (> (length prefix) 0) (not which-key-inhibit) (not (equal prefix which-key--prefix))
               (keymapp (key-binding prefix))
               (not (seq-some (lambda (regexp) (string-match-p regexp (key-description prefix)))
                              which-key-inhibit-regexps))
               (>= (float-time (or (current-idle-time) delay)) delay))
      (setq which-key--page 0)
      (which-key--show-prefix prefix))))

;;;; Commands

(defun which-key-C-h-dispatch ()
  "Show the keys of the prefix before the help key, or their next page, and await one."
  (interactive)
  (let ((prefix (vconcat (butlast (append (this-single-command-keys) nil)))))
    (if (not (equal prefix which-key--prefix))
        (describe-bindings prefix)
      (setq which-key--page (1+ which-key--page))
      (which-key--show-prefix prefix)
      (setq unread-command-events (listify-key-sequence prefix)))))

(defun which-key--browse (title maps)
  "Show the keys of MAPS under TITLE, turning pages with the help key until another is typed."
  (let ((entries (or (which-key--entries [] maps) (user-error "There are no keys to show")))
        (which-key--page 0)
        event)
    (while (progn (which-key--show title entries)
                  (eq (setq event (read-event)) help-char))
      (setq which-key--page (1+ which-key--page)))
    (push event unread-command-events)))

;;;###autoload
(defun which-key-show-top-level ()
  "Show the keys that are active now."
  (interactive)
  (which-key--browse "Top-level bindings" (current-active-maps t)))

;;;###autoload
(defun which-key-show-major-mode ()
  "Show the keys of the major mode."
  (interactive)
  (which-key--browse "Major-mode bindings" (delq nil (list (current-local-map)))))

;;;###autoload
(defun which-key-show-keymap (keymap)
  "Show the keys of the keymap in the variable KEYMAP."
  (interactive (list (help-read-symbol "Keymap" (lambda (symbol)
                                                  (and (boundp symbol)
                                                       (keymapp (symbol-value symbol))))
                                       nil)))
  (which-key--browse (symbol-name keymap) (list (symbol-value keymap))))

;;;###autoload
(defun which-key-setup-side-window-bottom ()
  "Show keys at the bottom of the frame."
  (interactive)
  (setq which-key-popup-type 'side-window which-key-side-window-location 'bottom))

;;;###autoload (defalias 'which-key-setup-side-window-right-bottom
;;;###autoload   #'which-key-setup-side-window-bottom)

;;;###autoload
(defun which-key-setup-side-window-right ()
  "Show keys at the right of the frame."
  (interactive)
  (setq which-key-popup-type 'side-window which-key-side-window-location 'right))

;;;###autoload
(defun which-key-setup-minibuffer ()
  "Show keys in the echo area."
  (interactive)
  (setq which-key-popup-type 'minibuffer))

;;;###autoload
(define-minor-mode which-key-mode
  "After a pause in a key sequence, show the keys that can come next."
  :global t :lighter which-key-lighter
  (mapc #'cancel-timer which-key--timers)
  (setq which-key--timers
        (and which-key-mode
             (mapcar (lambda (delay) (run-with-idle-timer delay t #'which-key--update))
                     (delq nil (list which-key-idle-delay which-key-idle-secondary-delay)))))
  (when (eq prefix-help-command #'which-key-C-h-dispatch)
    (setq prefix-help-command which-key--saved-help-command))
  (when (and which-key-mode which-key-use-C-h-commands)
    (setq which-key--saved-help-command prefix-help-command
          prefix-help-command #'which-key-C-h-dispatch)))

(provide 'which-key)
;;; which-key.el ends here
