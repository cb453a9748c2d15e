;;; nxml-mode.el --- Major mode for XML  -*- lexical-binding: t -*-

;;; Code:

(require 'sgml-tags)

(defgroup nxml nil "Editing XML." :group 'languages)

(defcustom nxml-child-indent 2
  "How far the children of an element are indented from it."
  :type 'integer :safe #'integerp)

(defcustom nxml-attribute-indent 4
  "How far attributes that start below the name of their tag are indented from it."
  :type 'integer :safe #'integerp)

(defcustom nxml-slash-auto-complete-flag nil
  "Non-nil means that typing </ completes the end tag."
  :type 'boolean)

(defface nxml-element-local-name '((t :inherit font-lock-function-name-face))
  "The face of the names of elements.")
(defface nxml-element-prefix '((t :inherit font-lock-builtin-face))
  "The face of the namespace prefixes of elements.")
(defface nxml-attribute-local-name '((t :inherit font-lock-variable-name-face))
  "The face of the names of attributes.")
(defface nxml-entity-ref-name '((t :inherit font-lock-constant-face))
  "The face of references to entities and characters.")
(defface nxml-processing-instruction-target '((t :inherit font-lock-keyword-face))
  "The face of the word that starts a processing instruction or declaration.")

(defvar nxml-mode-syntax-table (make-syntax-table sgml--syntax-table)
  "The syntax table of `nxml-mode'.")

(defvar-keymap nxml-mode-map
  :doc "The keys of `nxml-mode'."
  "/" #'nxml-electric-slash "C-c C-f" #'nxml-finish-element "C-c /" #'nxml-finish-element
  "C-c ]" #'nxml-finish-element "C-c TAB" #'nxml-balanced-close-start-tag-inline
  "C-c C-b" #'nxml-balanced-close-start-tag-block "C-c RET" #'nxml-split-element
  "C-c C-x" #'nxml-insert-xml-declaration "C-M-n" #'nxml-forward-element
  "C-M-p" #'nxml-backward-element "C-M-u" #'nxml-backward-up-element "C-M-d" #'nxml-down-element)

(defvar nxml-font-lock-keywords
  `((,(concat "<[!?]\\(" sgml-name-re "\\)") (1 'nxml-processing-instruction-target))
    (,(concat "</?\\(?:\\([[:alnum:]_.-]+\\):\\)?\\(" sgml-name-re "\\)")
     (1 'nxml-element-prefix nil t) (2 'nxml-element-local-name))
    (,(concat "\\(?:^\\|[ \t]\\)\\(" sgml-name-re "\\)=[\"']") (1 'nxml-attribute-local-name))
    ("&#?[[:alnum:]]+;" (0 'nxml-entity-ref-name t)))
  "The highlighting of `nxml-mode'.")

(defun nxml-indent-line ()
  "Indent this line by the elements that it is in."
  (interactive)
  (sgml-indent-by nxml-child-indent nxml-attribute-indent))

(defun nxml--parent ()
  "The element around point, as (NAME . START)."
  (or (car (sgml-open-elements)) (error "No parent element")))

(defun nxml-finish-element ()
  "Insert the end tag of the element around point."
  (interactive "*")
  (sgml-close-tag))

(defun nxml-electric-slash (arg)
  "Insert ARG slashes; after <, complete the end tag if `nxml-slash-auto-complete-flag' says so."
  (interactive "*p")
  (if (and nxml-slash-auto-complete-flag (eq (char-before) ?<) (sgml-open-elements))
      (progn (delete-char -1) (sgml-close-tag))
    (self-insert-command arg ?/)))

(defun nxml-balanced-close-start-tag-inline ()
  "End the start tag before point, and put its end tag after point."
  (interactive "*")
  (unless (sgml--tag-start) (error "Not in a start-tag"))
  (insert ">")
  (save-excursion (insert "</" (car (nxml--parent)) ">")))

(defun nxml-balanced-close-start-tag-block ()
  "End the start tag before point, and leave point on an empty line before its end tag."
  (interactive "*")
  (nxml-balanced-close-start-tag-inline)
  (insert "\n")
  (save-excursion (insert "\n") (nxml-indent-line))
  (nxml-indent-line))

(defun nxml-split-element ()
  "End the element around point, and start another like it."
  (interactive "*")
  (let ((tag (save-excursion (goto-char (cdr (nxml--parent)))
                             (looking-at sgml--tag-regexp)
                             (match-string-no-properties 0))))
    (sgml-close-tag)
    (insert "\n" tag)
    (nxml-indent-line)))

(defun nxml-insert-xml-declaration ()
  "Insert an XML declaration at the start of the buffer."
  (interactive "*")
  (goto-char (point-min))
  (insert "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"))

(defun nxml-forward-element (&optional arg)
  "Move forward over ARG elements."
  (interactive "^p")
  (unless (sgml-skip-tag-forward (or arg 1)) (error "No more elements")))

(defun nxml-backward-element (&optional arg)
  "Move back over ARG elements."
  (interactive "^p")
  (nxml-forward-element (- (or arg 1))))

(defun nxml-backward-up-element (&optional arg)
  "Move to the start of the element around point, ARG times."
  (interactive "^p")
  (dotimes (_ (or arg 1)) (goto-char (or (sgml--tag-start) (cdr (nxml--parent))))))

(defun nxml-up-element (&optional arg)
  "Move past the end of the element around point, ARG times."
  (interactive "^p")
  (nxml-backward-up-element arg)
  (nxml-forward-element))

(defun nxml-down-element (&optional arg)
  "Move into the next element that has content, ARG times."
  (interactive "^p")
  (dotimes (_ (or arg 1))
    (goto-char (save-excursion
                 (while (pcase (and (prog-search-code sgml--tag-regexp) (sgml--tag-type))
                          ('empty t)
                          ('open nil)
                          (_ (error "No following start-tags in this element"))))
                 (point)))))

;;;###autoload
(define-derived-mode nxml-mode text-mode "nXML"
  "Major mode for XML."
  (sgml--setup 'nxml-font-lock-keywords)
  (setq-local sgml-xml-mode t
              indent-line-function #'nxml-indent-line))

;;;###autoload
(defalias 'xml-mode #'nxml-mode)

;;;###autoload
(setq auto-mode-alist (cons '("\\.\\(?:xml\\|xs[dl]t?\\|svg\\|rss\\|plist\\|rng\\)\\'" . nxml-mode)
                            auto-mode-alist)
      magic-fallback-mode-alist (cons '("<\\?xml " . nxml-mode) magic-fallback-mode-alist))

(provide 'nxml-mode)
;;; nxml-mode.el ends here
