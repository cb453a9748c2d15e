;;; sgml-tags.el --- The elements of SGML, HTML and XML  -*- lexical-binding: t -*-

;;; Commentary:

;; Tags are read forward into a stack of the elements that are open, each a (NAME . POSITION).
;; The stack at the latest line is kept, so indenting a region reads it once.

;;; Code:

(require 'prog-support)

(defvar-local sgml-xml-mode nil "Non-nil means that case matters and every element is closed.")
(defvar-local sgml-empty-tags nil "The names of the elements that have no content or end tag.")
(defvar-local sgml-unclosed-tags nil "The names of the elements whose end tag may be left out.")
(defvar-local sgml--verbatim-tags nil "The names of the elements whose content is not markup.")

(defconst sgml-name-re "[[:alpha:]_:][[:alnum:]_.:-]*" "A regexp for a name.")

(defconst sgml--tag-regexp
  (concat "<\\(/\\)?\\(" sgml-name-re "\\)\\(?:[^<>\"']\\|\"[^\"]*\"\\|'[^']*'\\)*>")
  "A regexp for a whole tag, with the slash of an end tag and the name.")

(defun sgml--name ()
  "The name of the tag just matched, in a form that can be compared."
  (let ((name (match-string-no-properties 2)))
    (if sgml-xml-mode name (downcase name))))

(defun sgml--tag-type ()
  "Whether the tag just matched is `open', `close' or `empty'."
  (cond ((match-end 1) 'close)
        ((or (eq (char-before (1- (match-end 0))) ?/)
             (member (sgml--name) sgml-empty-tags))
         'empty)
        (t 'open)))

(defun sgml--closed-by (stack name type)
  "STACK without the elements that a tag of TYPE for NAME ends without naming them."
  (cond ((eq type 'close) (or (memq (assoc name stack) stack) stack))
        ((not (member (caar stack) sgml-unclosed-tags)) stack)
        ((or (equal name (caar stack))
             (member (cons (caar stack) name) '(("dt" . "dd") ("dd" . "dt") ("td" . "th")
                                                ("th" . "td") ("td" . "tr") ("th" . "tr"))))
         (sgml--closed-by (cdr stack) name type))
        (t stack)))

(defvar-local sgml--parsed nil "The latest position that was read to, and the stack there.")

(defun sgml--flush (start &rest _)
  "Forget `sgml--parsed' if a change at START makes it wrong."
  (when (and sgml--parsed (< start (car sgml--parsed))) (setq sgml--parsed nil)))

(defun sgml-open-elements (&optional pos)
  "The elements that are open at POS, by default point: a list of (NAME . START), inmost first."
  (setq pos (or pos (point)))
  (add-hook 'before-change-functions #'sgml--flush nil t)
  (sgml--flush pos)
  (save-excursion
    (without-restriction
      (let ((stack (cdr sgml--parsed))
            (case-fold-search (not sgml-xml-mode))
            (regexp (concat sgml--tag-regexp "\\|<!--\\|<!\\[CDATA\\[")))
        (goto-char (or (car sgml--parsed) (point-min)))
        (while (and (or (not (member (caar stack) sgml--verbatim-tags))
                        (and (search-forward (concat "</" (caar stack)) pos t)
                             (goto-char (match-beginning 0))))
                    (re-search-forward regexp pos t)
                    (if (not (match-end 2))
                        (search-forward (if (eq (char-before) ?-) "-->" "]]>") pos t)
                      (let ((name (sgml--name)) (type (sgml--tag-type)))
                        (setq stack (sgml--closed-by stack name type))
                        (cond ((eq type 'open) (push (cons name (match-beginning 0)) stack))
                              ((and (eq type 'close) (equal name (caar stack))) (pop stack)))
                        t)))
          (setq sgml--parsed (cons (point) stack)))
        stack))))

(defun sgml--tag-start ()
  "The start of the tag that point is inside, or nil."
  (save-excursion
    (let ((state (syntax-ppss)))
      (when (nth 3 state) (goto-char (nth 8 state)))
      (and (not (nth 4 state))
           (prog-search-code "[<>]" (max (point-min) (- (point) 10000)) t)
           (looking-at-p "<!?[[:alpha:]/?_]")
           (point)))))

(defun sgml--syntax-propertize (start end)
  "Mark from START to END the comments, and the quotes around the values of attributes."
  (let ((state (syntax-ppss start)))
    (goto-char (or (nth 8 state) start))
    (when (nth 3 state) (goto-char (max (point-min) (- (point) 2)))))
  (while (and (< (point) end)
              (re-search-forward "<!--\\|=[ \t]?\\(\"[^\"<]*\"\\|'[^'<]*'\\)" end t))
    (let ((value (match-beginning 1)))
      (cond ((not value)
             (prog-set-syntax (- (point) 4) (- (point) 3) "!")
             (when (search-forward "-->" end 'move) (prog-set-syntax (1- (point)) (point) "!")))
            ((save-excursion (goto-char value) (sgml--tag-start))
             (prog-set-syntax value (1+ value) "|")
             (prog-set-syntax (1- (point)) (point) "|"))))))

(defun sgml--column (pos)
  "The column of POS."
  (save-excursion (goto-char pos) (current-column)))

(defun sgml--line-column (step attribute-step)
  "The column for the line whose text is at point, or nil to leave it.
Children are STEP deeper than their parent; attributes under a bare name, ATTRIBUTE-STEP."
  (let ((state (syntax-ppss))
        (tag (sgml--tag-start)))
    (cond ((nth 3 state) nil)
          ((nth 4 state) (cond ((looking-at-p "-->") (sgml--column (nth 8 state)))
                               ((or (eolp) (not sgml-xml-mode))
                                (+ (sgml--column (nth 8 state)) 5))))
          (tag (goto-char (1+ tag))
               (skip-chars-forward "^ \t\n")
               (skip-chars-forward " \t")
               (if (eolp) (+ (sgml--column tag) attribute-step) (current-column)))
          (t (let* ((stack (sgml-open-elements))
                    (type (and (looking-at sgml--tag-regexp) (sgml--tag-type)))
                    (name (and type (sgml--name))))
               (when type (setq stack (sgml--closed-by stack name type)))
               (cond ((not stack) (prog-first-column))
                     ((assoc "pre" stack) nil)
                     ((and (eq type 'close) (equal name (caar stack))) (sgml--column (cdar stack)))
                     ((member (caar stack) sgml--verbatim-tags) nil)
                     (t (+ (sgml--column (cdar stack)) step))))))))

(defun sgml-indent-by (step attribute-step)
  "Indent this line, with STEP and ATTRIBUTE-STEP as in `sgml--line-column'."
  (if-let* ((column (save-excursion (back-to-indentation)
                                    (sgml--line-column step attribute-step))))
      (prog-indent-to column)
    'noindent))

(defun sgml--cross-element (direction)
  "Move over the next element in DIRECTION, 1 or -1.  Return nil if its other tag is missing."
  (let ((depth 0) (name nil) (start (point)))
    (while (and (prog-search-code sgml--tag-regexp nil (< direction 0))
                (progn (unless name (setq name (sgml--name)))
                       (when (equal name (sgml--name))
                         (setq depth (+ depth (* direction (pcase (sgml--tag-type)
                                                             ('open 1) ('close -1) (_ 0))))))
                       (> depth 0))))
    (or (and name (<= depth 0)) (not (goto-char start)))))

(defun sgml-skip-tag-forward (arg)
  "Move past the end of the element that starts at or after point, ARG times.
Return nil if an end tag is missing."
  (interactive "^p")
  (goto-char (or (sgml--tag-start) (point)))
  (let ((found t))
    (dotimes (_ (abs arg) found)
      (setq found (sgml--cross-element (if (> arg 0) 1 -1))))))

(defun sgml-skip-tag-backward (arg)
  "Move to the start of the element that ends at or before point, ARG times.
Return nil if a start tag is missing."
  (interactive "^p")
  (when (sgml--tag-start) (search-forward ">" nil t))
  (sgml-skip-tag-forward (- arg)))

(defun sgml-close-tag ()
  "Insert the end tag of the element around point, or the end of the comment or tag it is in."
  (interactive "*")
  (cond ((nth 4 (syntax-ppss)) (insert " -->"))
        ((sgml--tag-start) (insert (if sgml-xml-mode " />" ">")))
        (t (let ((start (or (cdar (sgml-open-elements)) (error "Nothing to close"))))
             (insert "</" (save-excursion (goto-char (1+ start)) (looking-at sgml-name-re)
                                          (match-string-no-properties 0))
                     ">")
             (indent-according-to-mode)))))

(defun sgml-delete-tag (arg)
  "Delete the tag at or after point and its partner, keeping what is between them, ARG times."
  (interactive "*p")
  (dotimes (_ arg)
    (goto-char (or (sgml--tag-start) (point)))
    (unless (prog-search-code sgml--tag-regexp) (user-error "No tag here"))
    (let ((type (sgml--tag-type))
          (tags (list (cons (match-beginning 0) (match-end 0)))))
      (goto-char (if (eq type 'close) (cdar tags) (caar tags)))
      (when (and (not (eq type 'empty)) (sgml--cross-element (if (eq type 'close) -1 1)))
        (push (cons (match-beginning 0) (match-end 0)) tags))
      (pcase-dolist (`(,start . ,end) (nreverse (sort tags #'car-less-than-car)))
        (delete-region (goto-char start) end)
        (when (string-blank-p (buffer-substring (pos-bol) (pos-eol))) (delete-line))))))

(defun sgml--imenu-index ()
  "An index of the headings, and of the elements that have an id or a name."
  (imenu--generic-function
   '((nil "<h[1-6][^>]*>\\(?:<[^>]*>\\)*\\([^<\n]+\\)" 1)
     ("Identifiers" "<[^<>]*[ \t\n]\\(?:id\\|name\\)=[\"']\\([^\"'\n]+\\)" 1))))

(defvar sgml--syntax-table
  (prog-make-syntax-table '(("<" "(>") (">" ")<") ("\"'\\()[]{}" ".") ("-.:_" "_")))
  "The syntax of markup.  Quotes are ordinary, but for those of attributes.")

(defun sgml--setup (keywords)
  "Set up this buffer for markup, highlighted by the variable KEYWORDS."
  (prog-set-comments "<!-- " " -->" "<!--[ \t]*")
  (setq-local comment-end-skip "[ \t]*--[ \t\n]*>"
              syntax-propertize-function #'sgml--syntax-propertize
              indent-region-function #'prog-indent-region
              font-lock-defaults (list keywords nil t)
              paragraph-separate "[ \t]*\\(?:</?[[:alpha:]][^<>\n]*>[ \t]*\\)?$"
              paragraph-start "[ \t]*\\(?:$\\|</?[[:alpha:]]\\)"
              adaptive-fill-regexp "[ \t]*"
              imenu-create-index-function #'sgml--imenu-index))

(provide 'sgml-tags)
;;; sgml-tags.el ends here
