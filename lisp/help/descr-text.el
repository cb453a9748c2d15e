;;; descr-text.el --- Describing characters, text properties and syntax  -*- lexical-binding: t -*-

;;; Code:

(require 'help-mode)

(defconst descr-text--syntax-classes
  [(?\s . "whitespace") (?. . "punctuation") (?w . "word") (?_ . "symbol") (?\( . "open")
   (?\) . "close") (?' . "prefix") (?\" . "string") (?$ . "math") (?\\ . "escape")
   (?/ . "charquote") (?< . "comment") (?> . "endcomment") (?@ . "inherit")
   (?! . "comment fence") (?| . "string fence")]
  "The letter and the name of each syntax class.")

(defun descr-text--syntax (syntax)
  "Return words for the raw SYNTAX descriptor."
  (if (not (consp syntax))
      "default"
    (pcase-let ((`(,letter . ,name) (aref descr-text--syntax-classes (syntax-class syntax)))
                (flags (seq-filter #'identity
                                   (seq-map-indexed (lambda (flag bit)
                                                      (and (/= 0 (logand (car syntax)
                                                                         (ash 1 (+ 16 bit))))
                                                           flag))
                                                    "1234pbnc"))))
      (format "%c%c%s\twhich means: %s%s" letter (or (cdr syntax) ?\s) (concat flags) name
              (if (cdr syntax) (format ", matches %c" (cdr syntax)) "")))))

;;;###autoload
(defun describe-syntax (&optional buffer)
  "Show the syntax table of BUFFER, and the tables that it inherits from."
  (interactive)
  (let ((table (with-current-buffer (or buffer (current-buffer)) (syntax-table))))
    (help-setup-xref (list #'describe-syntax (or buffer (current-buffer)))
                     (called-interactively-p 'interactive))
    (with-help-window (help-buffer)
      (while table
        (let ((own (copy-sequence table)))
          (set-char-table-parent own nil)
          (map-char-table (lambda (range syntax)
                            (insert (mapconcat #'single-key-description
                                               (delete-dups (flatten-tree range)) " .. "))
                            (indent-to 16 1)
                            (insert (descr-text--syntax syntax) "\n"))
                          own))
        (when (and (setq table (char-table-parent table)) (not (bobp)))
          (insert "\nThe parent syntax table is:\n"))))))

;;;###autoload
(defun describe-categories (&optional buffer)
  "Show the categories of characters that the category table of BUFFER defines."
  (interactive)
  (let ((table (with-current-buffer (or buffer (current-buffer)) (category-table))))
    (with-help-window (help-buffer)
      (dolist (category (number-sequence ?\s ?~))
        (when-let* ((doc (category-docstring category table)))
          (insert (format "%c: %s\n" category doc)))))))

(defun descr-text--insert-properties (properties)
  "Insert a line for each of the PROPERTIES, a plist."
  (let ((print-length 10) (print-level 3))
    (while properties
      (let ((name (pop properties))
            (value (pop properties)))
        (insert (format "  %-20s " name))
        (if (and (symbolp value) (facep value))
            (help-insert-xref-button (symbol-name value) 'help-face value)
          (insert (prin1-to-string value)))
        (insert "\n")))))

(defun descr-text--property-lists (position)
  "Return a list of (HEADING . PLIST) for the overlays and the text at POSITION."
  (nconc (mapcar (lambda (overlay)
                   (cons (format "There is an overlay here, from %d to %d:"
                                 (overlay-start overlay) (overlay-end overlay))
                         (overlay-properties overlay)))
                 (overlays-at position t))
         (when-let* ((properties (text-properties-at position)))
           (list (cons "There are text properties here:" properties)))))

(defun descr-text--insert-property-lists (lists)
  "Insert LISTS, which are as `descr-text--property-lists' returns them."
  (pcase-dolist (`(,heading . ,properties) lists)
    (insert "\n" heading "\n")
    (descr-text--insert-properties properties)))

;;;###autoload
(defun describe-text-properties (pos &optional _output-buffer buffer)
  "Show the overlays and text properties at POS in BUFFER."
  (interactive "d")
  (let ((lists (with-current-buffer (or buffer (current-buffer))
                 (descr-text--property-lists pos))))
    (if (not lists)
        (message "This is plain text.")
      (with-help-window (help-buffer)
        (insert (format "Text content at position %d:\n" pos))
        (descr-text--insert-property-lists lists)))))

(defun descr-text--bytes (char coding)
  "Return the bytes of CHAR in CODING, in hexadecimal."
  (mapconcat (lambda (byte) (format "#x%02X" byte))
             (encode-coding-string (string char) coding) " "))

(defun descr-text--facts (position)
  "Return a list of (LABEL TEXT) on the character at POSITION; TEXT may be nil."
  (let ((char (char-after position))
        (coding (or buffer-file-coding-system 'utf-8)))
    `(("position" ,(format "%d of %d (%d%%), column: %d" position (buffer-size)
                           (/ (* 100 (1- position)) (buffer-size))
                           (save-excursion (goto-char position) (current-column))))
      ("character" ,(format "%s (codepoint %d, #o%o, #x%x)"
                            (single-key-description char) char char char))
      ("name" ,(get-char-code-property char 'name))
      ("general-category" ,(get-char-code-property char 'general-category))
      ("charset" ,(char-charset char))
      ("syntax" ,(descr-text--syntax (syntax-after position)))
      ("category" ,(category-set-mnemonics (char-category-set char)))
      ("width" ,(char-width char))
      ("to input" ,(format "type \"C-x 8 RET %x\"" char))
      ("buffer code" ,(descr-text--bytes char 'utf-8-emacs-unix))
      ("file code" ,(format "%s (encoded by coding system %s)"
                            (descr-text--bytes char coding) coding)))))

;;;###autoload
(defun describe-char (pos &optional buffer)
  "Show all about the character at POS in BUFFER: its code, name, syntax and properties."
  (interactive "d")
  (with-current-buffer (if (buffer-live-p buffer) buffer (current-buffer))
    (unless (char-after pos) (user-error "No character follows specified position"))
    (let ((facts (descr-text--facts pos))
          (lists (descr-text--property-lists pos)))
      (help-setup-xref (list #'describe-char pos (current-buffer))
                       (called-interactively-p 'interactive))
      (with-help-window (help-buffer)
        (pcase-dolist (`(,label ,text) facts)
          (when text (insert (format "%21s: %s\n" label text))))
        (descr-text--insert-property-lists lists)))))

(provide 'descr-text)
;;; descr-text.el ends here
