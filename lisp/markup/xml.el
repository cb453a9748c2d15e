;;; xml.el --- Reading and printing XML  -*- lexical-binding: t -*-

;;; Commentary:

;; An element is a list (NAME ATTRIBUTES . CHILDREN): NAME is a symbol, ATTRIBUTES an alist
;; of symbols and strings, and each child an element or a string.

;;; Code:

(defconst xml-default-ns '(("" . "")
                           ("xml" . "http://www.w3.org/XML/1998/namespace")
                           ("xmlns" . "http://www.w3.org/2000/xmlns/"))
  "The namespace prefixes that need no declaration, with their URIs.")

(defvar xml-entity-alist
  '(("lt" . "&#60;") ("gt" . ">") ("apos" . "'") ("quot" . "\"") ("amp" . "&#38;"))
  "The names of entities, with the XML text that each stands for.")

(defvar xml-undefined-entity "?"
  "The text that takes the place of an entity without a definition.")

(defvar xml-entity-expansion-limit 20000
  "How many characters the entities in one stretch of text may add, or nil for any number.")

(defvar xml-validating-parser nil
  "Non-nil means that an entity without a definition is an error.")

(defconst xml-name-start-char-re "[[:alpha:]:_]" "A regexp for the first character of a name.")
(defconst xml-name-char-re "[-.:_·[:alnum:]]" "A regexp for any character of a name.")
(defconst xml-name-re (concat xml-name-start-char-re xml-name-char-re "*") "A regexp for a name.")

(defconst xml-entity-or-char-ref-re
  (concat "&\\(?:#\\(x\\)?\\([[:xdigit:]]+\\)\\|\\(" xml-name-re "\\)\\);")
  "A regexp for a reference.  Its groups are the x, the digits and the entity's name.")

(defconst xml-invalid-characters-re "[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]"
  "A regexp for a character that XML cannot hold.")

(defconst xml--attribute-re
  (concat "\\(" xml-name-re "\\)[ \t\r\n]*=[ \t\r\n]*\\(?:\"\\([^\"]*\\)\"\\|'\\([^']*\\)'\\)"))

(define-error 'xml-invalid-character "Invalid XML character" 'wrong-type-argument)

;;;; Elements

(defun xml-node-name (node)
  "Return the name of the element NODE."
  (car node))

(defun xml-node-attributes (node)
  "Return the alist of attributes of the element NODE."
  (nth 1 node))

(defun xml-node-children (node)
  "Return the elements and strings inside the element NODE."
  (cddr node))

(defun xml-get-children (node child-name)
  "Return the elements named CHILD-NAME directly inside NODE."
  (mapcan (lambda (child) (and (consp child) (equal (car child) child-name) (list child)))
          (xml-node-children node)))

(defun xml-get-attribute-or-nil (node attribute)
  "Return the value of ATTRIBUTE in the element NODE, or nil."
  (cdr (assoc attribute (xml-node-attributes node))))

(defun xml-get-attribute (node attribute)
  "Return the value of ATTRIBUTE in the element NODE, or the empty string."
  (or (xml-get-attribute-or-nil node attribute) ""))

;;;; References

(defun xml--expand-references (string)
  "Return STRING with its references replaced, those within entities too."
  (let ((limit (and xml-entity-expansion-limit (+ (length string) xml-entity-expansion-limit)))
        (total 0)
        (parts nil))
    (letrec ((emit (lambda (part)
                     (push part parts)
                     (setq total (+ total (max 1 (length part))))
                     (when (and limit (> total (* 2 limit)))
                       (error "XML: Entity reference expansion surpassed `%s'"
                              'xml-entity-expansion-limit))))
             (expand
              (lambda (text open)
                (let ((start 0))
                  (while (string-match xml-entity-or-char-ref-re text start)
                    (funcall emit (substring text start (match-beginning 0)))
                    (setq start (match-end 0))
                    (let* ((name (match-string 3 text))
                           (definition (cdr (assoc name xml-entity-alist))))
                      (cond ((not name)
                             (funcall emit (string (string-to-number
                                                    (match-string 2 text)
                                                    (if (match-end 1) 16 10)))))
                            ((member name open) (error "XML: Entity `%s' refers to itself" name))
                            (definition (funcall expand definition (cons name open)))
                            (xml-validating-parser
                             (error "XML: (Validity) Undefined entity `%s'" name))
                            (t (funcall emit xml-undefined-entity)))))
                  (funcall emit (substring text start))))))
      (funcall expand string nil))
    (apply #'concat (nreverse parts))))

(defun xml-substitute-special (string)
  "Return STRING with references to characters and entities replaced by their text."
  (if (string-search "&" string) (save-match-data (xml--expand-references string)) string))

(defun xml-substitute-numeric-entities (string)
  "Return STRING with decimal references replaced by their characters."
  (and (stringp string)
       (replace-regexp-in-string
        "&#[0-9]+;" (lambda (reference) (string (string-to-number (substring reference 2))))
        string t t)))

(defun xml-escape-string (string &optional noerror)
  "Return STRING as it must be written in XML.
A character that XML cannot hold is an error, or with NOERROR is left out."
  (when-let* ((index (and (not noerror) (string-match xml-invalid-characters-re string))))
    (signal 'xml-invalid-character (list (aref string index) (1+ index))))
  (replace-regexp-in-string
   "[&<>\"']"
   (lambda (special)
     (pcase (aref special 0)
       (?& "&amp;") (?< "&lt;") (?> "&gt;") (?\" "&quot;") (_ "&apos;")))
   (replace-regexp-in-string xml-invalid-characters-re "" string) t t))

;;;; Parsing

(defun xml--skip-space ()
  (skip-chars-forward " \t\r\n"))

(defun xml--text-before (terminator what)
  "Return the text up to TERMINATOR, which ends a WHAT, and move past both."
  (let ((start (point)))
    (unless (search-forward terminator nil t)
      (error "XML: (Not Well-Formed) Unterminated %s" what))
    (buffer-substring-no-properties start (match-beginning 0))))

(defun xml--namespaces (parse-ns)
  "Return PARSE-NS, as `xml-parse-region' takes it, as nil or (STYLE . PREFIXES)."
  (pcase parse-ns
    ('nil nil)
    ('symbol-qnames (cons 'symbol-qnames xml-default-ns))
    (`(symbol-qnames . ,_) parse-ns)
    (`((,(pred stringp) . ,_) . ,_) (cons 'pairs parse-ns))
    (_ (cons 'pairs xml-default-ns))))

(defun xml--qualify (name namespaces is-attribute)
  "Return what stands for NAME given NAMESPACES.  IS-ATTRIBUTE means no default applies."
  (if (not namespaces)
      (intern name)
    (let* ((colon (string-search ":" name))
           (is-default (and (not colon) (equal name "xmlns")))
           (prefix (cond (colon (substring name 0 colon)) (is-default name) (t "")))
           (local (cond (colon (substring name (1+ colon))) (is-default "") (t name)))
           (uri (or (and (not (and is-attribute (equal prefix "")))
                         (cdr (assoc prefix (cdr namespaces))))
                    "")))
      (cond ((and (eq (car namespaces) 'symbol-qnames) (not (equal prefix "xmlns")))
             (intern (concat uri local)))
            ((and is-attribute (equal prefix "")) (cons "" local))
            (t (cons uri local))))))

(defun xml--parse-attributes ()
  "Read the attributes at point, as an alist of strings."
  (let ((attributes nil))
    (while (progn (xml--skip-space) (looking-at xml--attribute-re))
      (goto-char (match-end 0))
      (let ((name (match-string-no-properties 1))
            (value (or (match-string-no-properties 2) (match-string-no-properties 3))))
        (when (assoc name attributes)
          (error "XML: (Not Well-Formed) Each attribute must be unique within an element"))
        (push (cons name (xml-substitute-special value)) attributes)))
    (nreverse attributes)))

(defun xml--declare-namespaces (attributes namespaces)
  "Return NAMESPACES with those that ATTRIBUTES declare."
  (dolist (attribute (and namespaces attributes) namespaces)
    (when (string-match "\\`xmlns\\(?::\\|\\'\\)" (car attribute))
      (setq namespaces `(,(car namespaces)
                         (,(substring (car attribute) (match-end 0)) . ,(cdr attribute))
                         ,@(cdr namespaces))))))

(defun xml--parse-content (name namespaces)
  "Read the children of the element NAME and its end tag, given NAMESPACES."
  (let ((children nil))
    (while (not (looking-at "</\\([^ \t\r\n>]*\\)[ \t\r\n]*>"))
      (when (eobp)
        (error "XML: (Not Well-Formed) End of document while reading element `%s'" name))
      (let* ((is-text (not (eq (char-after) ?<)))
             (child (if is-text (xml-parse-string) (xml--parse-markup namespaces))))
        (cond ((and is-text (stringp (car children)))
               (setcar children (concat (car children) child)))
              (child (push child children)))))
    (unless (equal (match-string-no-properties 1) name)
      (error "XML: (Not Well-Formed) Invalid end tag (expecting `%s')" name))
    (goto-char (match-end 0))
    (nreverse children)))

(defun xml--parse-element (name namespaces)
  "Read the rest of the element whose NAME is just before point, given NAMESPACES."
  (let* ((attributes (xml--parse-attributes))
         (namespaces (xml--declare-namespaces attributes namespaces)))
    (unless (looking-at "/?>")
      (error "XML: (Well-Formed) Couldn't parse tag: %s" name))
    (goto-char (match-end 0))
    `(,(xml--qualify name namespaces nil)
      ,(mapcar (lambda (pair) (cons (xml--qualify (car pair) namespaces t) (cdr pair))) attributes)
      ,@(and (not (eq (char-before (1- (point))) ?/)) (xml--parse-content name namespaces)))))

(defun xml--parse-doctype ()
  "Read the document type after <!DOCTYPE, and add its entities to `xml-entity-alist'."
  (xml--skip-space)
  (let ((name (and (looking-at xml-name-re) (match-string-no-properties 0)))
        (external nil)
        (depth 1))
    (while (> depth 0)
      (unless (re-search-forward "<!--\\|[<>\"']\\|\\b\\(?:SYSTEM\\|PUBLIC\\)\\b" nil t)
        (error "XML: (Not Well-Formed) Unterminated document type"))
      (pcase (match-string-no-properties 0)
        ("<!--" (xml--text-before "-->" "comment"))
        (">" (setq depth (1- depth)))
        ("<" (setq depth (1+ depth))
         (when (looking-at (concat "!ENTITY[ \t\r\n]+\\(" xml-name-re "\\)[ \t\r\n]+\\([\"']\\)"))
           (goto-char (match-end 0))
           (push (cons (match-string-no-properties 1) (xml--text-before (match-string 2) "entity"))
                 xml-entity-alist)))
        ((and (or "\"" "'") mark)
         (let ((literal (xml--text-before mark "string")))
           (when (and external (= depth 1)) (push literal external))))
        (kind (when (= depth 1) (setq external (list (intern (downcase kind))))))))
    `(dtd ,name ,@(and external (let ((items (nreverse external)))
                                  (list (append (cdr items) (list (car items)))))))))

(defun xml--parse-markup (namespaces &optional keep-dtd)
  "Read what the < at point starts, given NAMESPACES.  Return an element, text or nil.
KEEP-DTD means return a document type too."
  (unless (looking-at (concat "<\\(?:\\?\\|!--\\|!\\[CDATA\\[\\|!DOCTYPE\\|[^ \t\r\n/>!]+\\)"))
    (error "XML: (Well-Formed) Invalid character"))
  (goto-char (match-end 0))
  (pcase (substring (match-string-no-properties 0) 1)
    ("?" (xml--text-before "?>" "processing instruction") nil)
    ("!--" (xml--text-before "-->" "comment") nil)
    ("![CDATA[" (xml--text-before "]]>" "CDATA section"))
    ("!DOCTYPE" (let ((dtd (xml--parse-doctype))) (and keep-dtd dtd)))
    (name (xml--parse-element name namespaces))))

(defun xml-parse-string ()
  "Return the text from point to the next tag, with references replaced, and move over it."
  (let ((start (point)))
    (skip-chars-forward "^<")
    (xml-substitute-special
     (replace-regexp-in-string "\r\n?" "\n" (buffer-substring-no-properties start (point))))))

(defun xml-parse-tag (&optional parse-dtd parse-ns)
  "Read the element at point.  PARSE-DTD and PARSE-NS are as for `xml-parse-region'."
  (let ((case-fold-search nil)
        (xml-entity-alist xml-entity-alist)
        (node nil))
    (while (and (not node) (progn (xml--skip-space) (not (eobp))))
      (setq node (xml--parse-markup (xml--namespaces parse-ns) parse-dtd)))
    node))

;;;###autoload
(defun xml-parse-region (&optional beg end buffer parse-dtd parse-ns)
  "Return the list of top-level elements between BEG and END of BUFFER.
With PARSE-DTD the list starts with the document type.  With PARSE-NS a name is
\(URI . LOCAL-NAME), or for `symbol-qnames' a symbol of the two joined.  PARSE-NS
may be an alist like `xml-default-ns', or (symbol-qnames . ALIST)."
  (with-current-buffer (or buffer (current-buffer))
    (save-excursion
      (save-restriction
        (narrow-to-region (or beg (point-min)) (or end (point-max)))
        (goto-char (point-min))
        (let ((case-fold-search nil)
              (xml-entity-alist xml-entity-alist)
              (namespaces (xml--namespaces parse-ns))
              (nodes nil))
          (while (progn (skip-chars-forward "^<") (not (eobp)))
            (when-let* ((node (xml--parse-markup namespaces parse-dtd)))
              (push node nodes)))
          (nreverse nodes))))))

;;;###autoload
(defun xml-parse-file (file &optional parse-dtd parse-ns)
  "Return the elements of FILE.  PARSE-DTD and PARSE-NS are as for `xml-parse-region'."
  (with-temp-buffer
    (insert-file-contents file)
    (xml-parse-region nil nil nil parse-dtd parse-ns)))

;;;###autoload
(defun xml-remove-comments (beg end)
  "Delete the XML comments between BEG and END."
  (save-excursion
    (save-restriction
      (narrow-to-region beg end)
      (goto-char beg)
      (while (re-search-forward "<!--\\(?:.\\|\n\\)*?-->" nil t)
        (replace-match "")))))

;;;; Printing

(defun xml--print-element (node indentation)
  "Insert the element NODE, starting each of its lines with INDENTATION."
  (let ((name (symbol-name (xml-node-name node)))
        (children (xml-node-children node)))
    (insert indentation "<" name)
    (dolist (attribute (xml-node-attributes node))
      (insert (format " %s=\"%s\"" (car attribute) (xml-escape-string (cdr attribute)))))
    (insert (if children ">" "/>"))
    (dolist (child children)
      (cond ((stringp child) (insert (xml-escape-string child)))
            ((consp child) (insert "\n") (xml--print-element child (concat indentation "  ")))
            (t (error "Invalid XML tree"))))
    (when children
      (unless (and (stringp (car children)) (not (cdr children)))
        (insert "\n" indentation))
      (insert "</" name ">"))))

(defun xml-print (xml &optional indent-string)
  "Insert the list of elements XML, starting each line with INDENT-STRING."
  (dolist (node xml)
    (xml--print-element node (or indent-string ""))))

(defalias 'xml-debug-print #'xml-print)

(provide 'xml)
;;; xml.el ends here
