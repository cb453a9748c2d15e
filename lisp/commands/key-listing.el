;;; key-listing.el --- Keys and keymaps in help text  -*- lexical-binding: t -*-

;;; Commentary:

;; Tables of bindings, and the escapes that put keys into docstrings and messages.

;;; Code:

;;;; Tables of bindings

(defun key-listing--label (binding)
  "Return the words for BINDING in a table."
  (cond ((symbolp binding) (symbol-name binding))
        ((arrayp binding) "Keyboard Macro")
        ((keymapp binding) "Prefix Command")
        (t "[closure]")))

(defun key-listing--hidden-p (keys binding shadow)
  "Return non-nil if one of the keymaps SHADOW gives KEYS something other than BINDING."
  (let ((other (and shadow (lookup-key shadow keys))))
    (and other (not (numberp other)) (not (eq other binding)))))

(defun key-listing--entries (prefix map partial shadow)
  "Return (FROM TO BINDING) for each run of keys that MAP, under PREFIX, binds alike.
PARTIAL leaves out `undefined'; so are keys that the keymaps SHADOW hide."
  (let (entries seen)
    (map-keymap
     (lambda (key item)
       (let ((from (or (car-safe key) key))
             (to (or (cdr-safe key) key))
             (binding (keymap--get-keyelt item nil)))
         (unless (or (member key seen)
                     (progn (push key seen) (null binding))
                     (and partial (eq binding 'undefined))
                     (and (keymapp binding) (not (autoloadp (indirect-function binding))))
                     (key-listing--hidden-p (vconcat prefix (list from)) binding shadow))
           (pcase entries
             ((and `((,_ ,(and (pred integerp) last) ,same) . ,_)
                   (guard (and (eql from (1+ last)) (eq same binding))))
              (setcar (cdar entries) to))
             (_ (push (list from to binding) entries))))))
     map t)
    (nreverse entries)))

(defun key-listing--rows (map prefix partial shadow no-menu)
  "Return (KEYS . LABEL) for the bindings of MAP that start with PREFIX.
PARTIAL and SHADOW are as for `key-listing--entries'.  NO-MENU leaves out the menus."
  (let (rows)
    (pcase-dolist (`(,keys . ,submap) (accessible-keymaps map prefix))
      (unless (and no-menu (> (length keys) 0) (memq (aref keys 0) '(menu-bar tool-bar)))
        (pcase-dolist (`(,from ,to ,binding)
                       ;; MAP hides the bindings of its parents that it overrides.
                       (key-listing--entries keys submap partial (cons map shadow)))
          (let ((describe (lambda (key)
                            (propertize (key-description (vector key) keys)
                                        'font-lock-face 'help-key-binding))))
            (push (cons (concat (funcall describe from)
                                (and (not (eq from to)) (concat " .. " (funcall describe to))))
                        (key-listing--label binding))
                  rows)))))
    (delete-dups (nreverse rows))))

;;;###autoload
(defun describe-map-tree (startmap &optional partial shadow prefix title no-menu &rest _)
  "Insert a table of the bindings of STARTMAP that start with PREFIX, under TITLE.
PARTIAL leaves out `undefined', NO-MENU the menus, and SHADOW, a list of keymaps,
the keys that those hide."
  (when-let* ((rows (key-listing--rows startmap prefix partial shadow no-menu)))
    (when title
      (insert title
              (if (> (length prefix) 0) (concat " Starting With " (key-description prefix)) "")
              ":\n"))
    (insert "\nKey             Binding\n" (make-string 79 ?-) "\n")
    (pcase-dolist (`(,keys . ,label) rows)
      (insert keys)
      (indent-to (if (< (current-column) 16) 16 32) 1)
      (insert label "\n"))
    (insert "\n")))

;;;###autoload
(defun describe-buffer-bindings (buffer &optional prefix menus)
  "Insert the bindings that are active in BUFFER and start with PREFIX; with MENUS, those too."
  (let (shadow)
    (dolist (map (with-current-buffer buffer (current-active-maps t)))
      (describe-map-tree
       map t (reverse shadow) prefix
       (with-current-buffer buffer
         (let ((mode (car (rassq map minor-mode-map-alist))))
           (cond ((eq map (current-global-map)) "Global Bindings")
                 ((eq map (current-local-map))
                  (format-message "`%s' Major Mode Bindings" major-mode))
                 (mode (format-message "`%s' Minor Mode Bindings" mode))
                 (t "Overriding Bindings"))))
       (not menus))
      (push map shadow))))

;;;###autoload
(defun describe-bindings (&optional prefix buffer)
  "Display the bindings that are active in BUFFER and start with the keys PREFIX."
  (interactive)
  (let ((source (or buffer (current-buffer))))
    (help-setup-xref (list #'describe-bindings prefix source)
                     (called-interactively-p 'interactive))
    (with-help-window (help-buffer)
      (describe-buffer-bindings source prefix))))

;;;###autoload
(defun describe-prefix-bindings ()
  "Display the bindings of the prefix key that was typed before the help key."
  (interactive)
  (describe-bindings (substring (this-single-command-keys) 0 -1)))

;;;###autoload
(defun describe-keymap (keymap)
  "Display the bindings of KEYMAP, a keymap or a variable that holds one."
  (interactive
   (list (intern (completing-read "Keymap: " obarray
                                  (lambda (symbol) (key-listing--named-map (symbol-name symbol)))
                                  t))))
  (let ((map (if (keymapp keymap) keymap (key-listing--named-map (format "%s" keymap)))))
    (unless map
      (user-error "Not a keymap variable: %S" keymap))
    (help-setup-xref (list #'describe-keymap keymap) (called-interactively-p 'interactive))
    (with-help-window (help-buffer)
      (describe-map-tree map t nil nil (and (symbolp keymap) (symbol-name keymap)) t))))

;;;###autoload (keymap-set help-map "b" #'describe-bindings)

;;;; Escapes in text

(defun key-listing--key-text (text no-face)
  "Return TEXT in the face of keys, unless NO-FACE."
  (if no-face text (propertize text 'font-lock-face 'help-key-binding 'face 'help-key-binding)))

(defun key-listing--command-key (command map)
  "Return the words for a key that runs COMMAND, looking first in MAP."
  (let ((keys (where-is-internal command map t)))
    (if keys (key-description keys) (format "M-x %s" command))))

(defun key-listing--named-map (name)
  "Return the keymap in the variable called NAME, or nil."
  (let ((variable (intern name)))
    (and (boundp variable) (keymapp (symbol-value variable)) (symbol-value variable))))

(defun key-listing--map-text (name include-menus)
  "Return the table of the keymap in the variable called NAME; INCLUDE-MENUS adds those."
  (let ((map (key-listing--named-map name)))
    (if (not map)
        (format-message "\nUses keymap `%s', which is not currently defined.\n" name)
      (with-temp-buffer
        (describe-map-tree map t nil nil nil (not include-menus))
        (buffer-string)))))

(defconst key-listing--escape
  (concat "[`']\\|\\\\\\(?:=\\(.\\|\n\\)\\|\\[\\([^]\n]+\\)\\]\\|{\\([^}\n]+\\)}"
          "\\|<\\([^>\n]+\\)>\\|`\\([^'\n]+\\)'\\)")
  "A regexp for a quote, or for any escape of `substitute-command-keys'.")

;;;###autoload
(defun substitute-command-keys (string &optional no-face include-menus)
  "Return STRING with its quotes curved and these escapes replaced:

\\=\\[COMMAND]  a key that runs COMMAND
\\=\\{MAPVAR}   a table of that keymap, with its menus if INCLUDE-MENUS
\\=\\<MAPVAR>   nothing, but later keys are sought in that keymap
\\=\\\\=`KEYS\\='     KEYS
\\=\\=          the next character, as it is

Keys get the face `help-key-binding', unless NO-FACE."
  (when string
    (save-match-data
      (let ((map overriding-local-map)
            (from 0)
            parts)
        (while (string-match key-listing--escape string from)
          (push (substring string from (match-beginning 0)) parts)
          (setq from (match-end 0))
          (pcase-let ((`(,whole ,literal ,command ,table ,map-name ,keys)
                       (mapcar (lambda (group) (match-string group string)) '(0 1 2 3 4 5))))
            (push (cond (literal)
                        (command (key-listing--key-text
                                  (key-listing--command-key (intern command) map) no-face))
                        (table (key-listing--map-text table include-menus))
                        (map-name (if (setq map (key-listing--named-map map-name))
                                      ""
                                    (key-listing--map-text map-name nil)))
                        ((and keys (or (key-valid-p keys) (string-prefix-p "M-x " keys)))
                         (key-listing--key-text keys no-face))
                        (t (substitute-quotes whole)))
                  parts)))
        (if parts
            (apply #'concat (nreverse (cons (substring string from) parts)))
          string)))))

;;;###autoload
(defun substitute-quotes (string)
  "Return STRING with its grave accents and apostrophes in the `text-quoting-style'."
  (format-message (string-replace "%" "%%" string)))

(provide 'key-listing)
;;; key-listing.el ends here
