;;; help-keys.el --- Describing keys and modes  -*- lexical-binding: t -*-

;;; Code:

(require 'help-fns)

;;;; Keys

(defun help--read-key-sequence (&optional _no-mouse-movement)
  "Read a key to describe, and return a list of one (KEYS . UNTRANSLATED-KEYS)."
  (let ((keys (read-key-sequence "Describe the following key, mouse click, or menu item: "
                                 nil nil 'can-return-switch-frame)))
    (list (cons keys (this-single-command-raw-keys)))))

(defun help-keys--pairs (key-list)
  "Return KEY-LIST, which may be a single key sequence, as a list of (KEYS . UNTRANSLATED)."
  (if (arrayp key-list) (list (list key-list)) key-list))

(defun help-key-description (key untranslated)
  "Return the description of KEY, saying so if it was typed as UNTRANSLATED."
  (let ((text (help--key-description-fontified key))
        (typed (and (arrayp untranslated) (> (length untranslated) 0)
                    (not (eq (aref untranslated 0) ?\e))
                    (help--key-description-fontified untranslated))))
    (if (and typed (not (equal text typed))) (format "%s (translated from %s)" text typed) text)))

(defun help--analyze-key (key untranslated &optional buffer)
  "Return (SENTENCE COMMAND) on what KEY, typed as UNTRANSLATED, does in BUFFER."
  (let ((command (with-current-buffer (or buffer (current-buffer)) (key-binding key t)))
        (text (help-key-description key untranslated)))
    (if (or (memq command '(nil undefined)) (integerp command))
        (list (format "%s is undefined" text) nil)
      (list (format "%s runs the command %s" text
                    (cond ((symbolp command) command)
                          ((keymapp command) "#<keymap>")
                          (t "#<anonymous-function>")))
            command))))

(defun help--binding-locus (key &optional _position)
  "Return the variable that holds the active keymap in which KEY is found, or nil."
  (let ((map (seq-find (lambda (map) (let ((binding (lookup-key map key t)))
                                       (and binding (not (integerp binding)))))
                       (current-active-maps t)))
        found)
    (mapatoms (lambda (symbol)
                (when (and map (boundp symbol) (eq (symbol-value symbol) map)
                           (or (not found) (eq symbol 'global-map)))
                  (setq found symbol))))
    found))

;;;###autoload
(defun describe-key-briefly (&optional key-list insert buffer)
  "Say which command a key runs in BUFFER; with INSERT, insert that instead.
KEY-LIST is a key sequence, or a list of (KEYS . UNTRANSLATED-KEYS)."
  (interactive (list (help--read-key-sequence) current-prefix-arg))
  (let ((text (mapconcat (lambda (pair)
                           (pcase-let ((`(,sentence ,command)
                                        (help--analyze-key (car pair) (cdr pair)
                                                           (and (bufferp buffer) buffer))))
                             (if (and insert command)
                                 (format "%s (%s)" (key-description (car pair)) command)
                               sentence)))
                         (help-keys--pairs key-list) "\n")))
    (if insert (insert text) (message "%s" text))))

;;;###autoload
(defun describe-key (&optional key-list buffer _up-event)
  "Show the documentation of the command that a key runs in BUFFER.
KEY-LIST is a key sequence, or a list of (KEYS . UNTRANSLATED-KEYS)."
  (interactive (list (help--read-key-sequence)))
  (pcase-let* ((source (if (buffer-live-p buffer) buffer (current-buffer)))
               (`(,key . ,typed) (car (last (help-keys--pairs key-list))))
               (`(,sentence ,command) (help--analyze-key key typed source)))
    (if (not command)
        (message "%s" sentence)
      (let ((locus (with-current-buffer source (help--binding-locus key)))
            (describe-function-orig-buffer source))
        (help-setup-xref (list #'describe-key key-list source)
                         (called-interactively-p 'interactive))
        (with-help-window (help-buffer)
          (insert sentence (if locus (format " (found in %s)" locus) "") ", which is ")
          (describe-function-1 command))))))

;;;###autoload
(defun where-is (definition &optional insert)
  "Say which keys run the command DEFINITION; with INSERT, insert that instead."
  (interactive (list (help-read-symbol "Where is command" #'commandp (function-called-at-point))
                     current-prefix-arg))
  (let* ((remapped (command-remapping definition))
         (keys (mapconcat #'help--key-description-fontified
                          (where-is-internal (or remapped definition) overriding-local-map) ", ")))
    (cond (insert (insert (if (equal keys "")
                              (format "M-x %s RET" definition)
                            (format "%s (%s)" keys definition))))
          ((equal keys "") (message "%s is not on any key" definition))
          (remapped (message "%s is remapped to %s which is on %s" definition remapped keys))
          (t (message "%s is on %s" definition keys))))
  nil)

;;;###autoload
(defun view-lossage ()
  "Show the latest keys that were typed, and the commands that they ran."
  (interactive)
  (help-setup-xref (list #'view-lossage) (called-interactively-p 'interactive))
  (with-help-window (help-buffer)
    (seq-doseq (entry (recent-keys 'include-commands))
      (if (not (and (consp entry) (null (car entry))))
          (insert " " (single-key-description entry))
        (indent-to 24 1)
        (insert (format ";; %s\n" (if (symbolp (cdr entry)) (cdr entry) "anonymous-command")))))
    (set-marker help-window-point-marker (point))))

;;;; Modes

(defun help-keys--minor-modes ()
  "Return the minor modes that are on in the current buffer, in order of name."
  (sort (seq-filter (lambda (mode) (and (boundp mode) (symbol-value mode) (fboundp mode)))
                    (seq-uniq (append minor-mode-list (mapcar #'car minor-mode-alist))))
        #'string<))

(defun help-keys--mode-text (mode buffer)
  "Return the documentation of MODE, with the keys that it has in BUFFER."
  (with-current-buffer buffer
    (or (and (fboundp mode) (help-split-fundoc (documentation mode) nil 'doc)) "Not documented.")))

;;;###autoload
(defun describe-mode (&optional buffer)
  "Show the documentation of the major mode and the minor modes of BUFFER."
  (interactive)
  (let* ((buffer (if (buffer-live-p buffer) buffer (current-buffer)))
         (major (buffer-local-value 'major-mode buffer))
         (minors (with-current-buffer buffer (help-keys--minor-modes)))
         (texts (mapcar (lambda (mode) (help-keys--mode-text mode buffer)) (cons major minors))))
    (help-setup-xref (list #'describe-mode buffer) (called-interactively-p 'interactive))
    (with-help-window (help-buffer)
      (insert (format-message "The major mode is `%s'" major))
      (help-fns--insert-source major nil " defined in")
      (insert ":\n\n" (pop texts))
      (when minors
        (help-insert-section-break)
        (insert "Minor modes enabled: "
                (mapconcat (lambda (mode) (format-message "`%s'" mode)) minors ", "))
        (help-fns--end-sentence (pos-bol)))
      (dolist (mode minors)
        (help-insert-section-break)
        (insert (propertize (format-message "`%s':" mode) 'face 'bold) "\n" (pop texts) "\n")))))

;;;###autoload
(defun describe-minor-mode (minor-mode)
  "Show the documentation of MINOR-MODE, a symbol or its name."
  (interactive (list (completing-read "Minor mode: " minor-mode-list nil t)))
  (describe-function (if (stringp minor-mode) (intern minor-mode) minor-mode)))

;;;###autoload
(defun lookup-minor-mode-from-indicator (indicator)
  "Return the minor mode that the mode line shows as INDICATOR, or nil."
  (car (seq-find (lambda (entry)
                   (equal (string-trim (format-mode-line (cadr entry))) (string-trim indicator)))
                 minor-mode-alist)))

;;;###autoload
(defun describe-minor-mode-from-indicator (indicator &optional _event)
  "Show the documentation of the minor mode that the mode line shows as INDICATOR."
  (interactive "sMinor mode indicator: ")
  (describe-minor-mode (or (lookup-minor-mode-from-indicator indicator)
                           (user-error "Cannot find minor mode for `%s'" indicator))))

;;;; Text at point

;;;###autoload
(defun help-at-pt-string (&optional kbd)
  "Return the `help-echo' text at point, or nil.  With KBD, `kbd-help' is preferred."
  (let ((help (or (and kbd (let ((own (get-char-property (point) 'kbd-help)))
                             (and (not (eq own t)) own)))
                  (get-char-property (point) 'help-echo))))
    (if (functionp help)
        (funcall help (selected-window) (current-buffer) (point))
      (eval help t))))

;;;###autoload
(defun display-local-help (&optional inhibit-warning)
  "Show the help of the text at point.  INHIBIT-WARNING keeps quiet if there is none."
  (interactive "P")
  (let ((help (help-at-pt-string t)))
    (cond (help (message "%s" (substitute-command-keys help)))
          ((not inhibit-warning) (message "No local help at point")))))

(provide 'help-keys)
;;; help-keys.el ends here
