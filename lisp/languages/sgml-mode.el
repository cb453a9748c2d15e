;;; sgml-mode.el --- Major modes for SGML and HTML  -*- lexical-binding: t -*-

;;; Code:

(require 'sgml-tags)

(defgroup sgml nil "Editing SGML and HTML." :group 'languages)

(defcustom sgml-basic-offset 2
  "The width of one level of indentation."
  :type 'integer :safe #'integerp)

(defcustom sgml-attribute-offset 0
  "Further indentation for attributes that start below the name of their tag."
  :type 'integer :safe #'integerp)

(defcustom sgml-quick-keys nil
  "If `close', typing </ completes the end tag; if `indent', it indents the line."
  :type '(choice (const nil) (const close) (const indent)))

(defvar sgml-mode-syntax-table (make-syntax-table sgml--syntax-table)
  "The syntax table of `sgml-mode'.")

(defvar-keymap sgml-mode-map
  :doc "The keys of `sgml-mode'."
  "/" #'sgml-slash "C-c C-e" #'sgml-close-tag "C-c /" #'sgml-close-tag "C-c ]" #'sgml-close-tag
  "C-c C-o" #'sgml-tag "C-c C-t" #'sgml-tag "C-c C-d" #'sgml-delete-tag "C-c DEL" #'sgml-delete-tag
  "C-c C-f" #'sgml-skip-tag-forward "C-c <right>" #'sgml-skip-tag-forward
  "C-c C-b" #'sgml-skip-tag-backward "C-c <left>" #'sgml-skip-tag-backward)

(defvar sgml-font-lock-keywords
  `((,(concat "<\\([!?]" sgml-name-re "\\)") (1 'font-lock-keyword-face))
    (,(concat "</?\\(" sgml-name-re "\\)") (1 'font-lock-function-name-face))
    (,(concat "\\(?:^\\|[ \t]\\)\\(" sgml-name-re "\\)=[\"']") (1 'font-lock-variable-name-face))
    ("[&%]#?[[:alnum:]]+;" (0 'font-lock-variable-name-face)))
  "The highlighting of `sgml-mode'.")

(defun sgml-indent-line ()
  "Indent this line by the elements that it is in."
  (interactive)
  (sgml-indent-by sgml-basic-offset (+ sgml-basic-offset sgml-attribute-offset)))

(defun sgml-slash (arg)
  "Insert ARG slashes; after <, do what `sgml-quick-keys' says."
  (interactive "*p")
  (let ((action (and (eq (char-before) ?<) sgml-quick-keys)))
    (if (eq action 'close)
        (progn (delete-char -1) (sgml-close-tag))
      (self-insert-command arg ?/)
      (when action (indent-according-to-mode)))))

(defun sgml-tag (name &optional attributes)
  "Insert an element called NAME, with the text ATTRIBUTES, around the region or point."
  (interactive "*sTag: ")
  (let ((region (and (use-region-p) (car (region-bounds))))
        (opening (concat "<" name (and attributes " ") attributes ">")))
    (when region (goto-char (cdr region)))
    (unless (member name sgml-empty-tags) (save-excursion (insert "</" name ">")))
    (when region (goto-char (car region)))
    (insert opening)))

(defun sgml-quote (start end &optional unquotep)
  "Write the special characters from START to END as entities; with UNQUOTEP, the reverse."
  (interactive "*r\nP")
  (let* ((entities '(("&" . "&amp;") ("<" . "&lt;") (">" . "&gt;") ("\"" . "&quot;")))
         (pairs (if unquotep (mapcar (lambda (e) (cons (cdr e) (car e))) entities) entities))
         (regexp (regexp-opt (mapcar #'car pairs)))
         (case-fold-search nil))
    (save-excursion
      (with-restriction start end
        (goto-char start)
        (while (re-search-forward regexp nil t)
          (replace-match (cdr (assoc (match-string 0) pairs)) t t))))))

(defun sgml-pretty-print (beg end)
  "Put adjacent tags from BEG to END on lines of their own, and indent them."
  (interactive "*r")
  (save-excursion
    (setq end (copy-marker end))
    (goto-char beg)
    (while (prog-search-code ">[ \t]*<" end) (replace-match ">\n<"))
    (indent-region beg end)))

;;;###autoload
(define-derived-mode sgml-mode text-mode "SGML"
  "Major mode for SGML."
  (sgml--setup 'sgml-font-lock-keywords)
  (setq-local indent-line-function #'sgml-indent-line
              sgml-xml-mode (save-excursion (goto-char (point-min))
                                            (looking-at-p "\\s-*<\\?xml"))))

;;;; HTML

(defvar-keymap html-mode-map
  :doc "The keys of `html-mode'."
  :parent sgml-mode-map)

(defmacro html--define-inserters (&rest elements)
  "Define and bind a command for each of ELEMENTS, a (NAME KEY TAG [ATTRIBUTE])."
  `(progn
     ,@(mapcan (pcase-lambda (`(,name ,key ,tag ,attribute))
                 (let ((command (intern (format "html-%s" name))))
                   `((defun ,command ,(and attribute '(value))
                       ,(format "Insert the element <%s>%s." tag
                                (if attribute (format ", with VALUE as its %s" attribute) ""))
                       (interactive ,(if attribute (format "*s%s: " (capitalize attribute)) "*"))
                       (sgml-tag ,tag ,(and attribute `(format "%s=\"%s\"" ,attribute value))))
                     (keymap-set html-mode-map ,key #',command))))
               elements)))

(html--define-inserters
 (headline-1 "C-c 1" "h1") (headline-2 "C-c 2" "h2") (headline-3 "C-c 3" "h3")
 (headline-4 "C-c 4" "h4") (headline-5 "C-c 5" "h5") (headline-6 "C-c 6" "h6")
 (paragraph "C-c RET" "p") (line "C-c C-j" "br") (horizontal-rule "C-c C-c -" "hr")
 (ordered-list "C-c C-c o" "ol") (unordered-list "C-c C-c u" "ul") (list-item "C-c C-c l" "li")
 (href-anchor "C-c C-c h" "a" "href") (name-anchor "C-c C-c n" "a" "name")
 (id-anchor "C-c C-c #" "a" "id") (image "C-c C-c i" "img" "src"))

(defvar html-font-lock-keywords
  `(,@sgml-font-lock-keywords
    ("<\\(?:b\\|strong\\)>\\([^<\n]+\\)</" (1 'bold))
    ("<\\(?:i\\|em\\)>\\([^<\n]+\\)</" (1 'italic))
    ("<\\(?:title\\|h1\\)>\\([^<\n]+\\)</" (1 '(bold underline)))
    ("<\\(?:u\\|h[3-6]\\)>\\([^<\n]+\\)</" (1 'underline))
    ("<h2>\\([^<\n]+\\)</" (1 '(bold-italic underline))))
  "The highlighting of `html-mode'.")

;;;###autoload
(define-derived-mode html-mode sgml-mode "HTML"
  "Major mode for HTML."
  (setq font-lock-defaults '(html-font-lock-keywords nil t)
        sgml--verbatim-tags '("script" "style" "textarea")
        sgml-empty-tags '("area" "base" "br" "col" "embed" "hr" "img" "input" "link" "meta" "param"
                          "source" "track" "wbr")
        sgml-unclosed-tags '("dd" "dt" "li" "option" "p" "td" "th" "tr")))

;;;###autoload
(push '("\\.\\(?:sgml?\\|dtd\\)\\'" . sgml-mode) auto-mode-alist)

(defvaralias 'sgml-font-lock-keywords-1 'sgml-font-lock-keywords)
(defvaralias 'sgml-font-lock-keywords-2 'sgml-font-lock-keywords)

(provide 'sgml-mode)
;;; sgml-mode.el ends here
