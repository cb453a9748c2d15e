;;; markup-trees.el --- Documents as trees, in the manner of libxml  -*- lexical-binding: t -*-

;;; Commentary:

;; GNU Emacs gets these two parsers from a C library.  The one for HTML accepts anything:
;; it supplies the end tags and the html, head and body elements that were left out.

;;; Code:

(require 'dom)

(defconst markup--latin-1-entities
  "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn
sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute
Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde
Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave
aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth
ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml"
  "The names of the characters from 160 on.")

(defconst markup--entities
  (append '(("lt" . ?<) ("gt" . ?>) ("amp" . ?&) ("quot" . ?\") ("apos" . ?') ("ndash" . ?–)
            ("mdash" . ?—) ("lsquo" . ?‘) ("rsquo" . ?’) ("ldquo" . ?“) ("rdquo" . ?”)
            ("bull" . ?•) ("hellip" . ?…) ("trade" . ?™) ("euro" . ?€) ("larr" . ?←) ("uarr" . ?↑)
            ("rarr" . ?→) ("darr" . ?↓) ("minus" . ?−) ("le" . ?≤) ("ge" . ?≥) ("ne" . ?≠))
          (seq-map-indexed (lambda (name index) (cons name (+ 160 index)))
                           (split-string markup--latin-1-entities))))

(defconst markup--closers
  '(((p) address article aside blockquote div dl fieldset footer form h1 h2 h3 h4 h5 h6 header hr
     li main nav ol p pre section table ul dd dt td th tr)
    ((li) li) ((dd dt) dd dt) ((option) option optgroup) ((td th) td th tr tbody tfoot)
    ((tr) tr tbody tfoot) ((thead tbody) tbody tfoot))
  "Lists of elements, each followed by the start tags that end them.")

(defconst markup--attribute-regexp
  (concat "[ \t\r\n/]*\\([^ \t\r\n/>=]+\\)\\(?:[ \t\r\n]*=[ \t\r\n]*"
          "\\(?:\"\\(?2:[^\"]*\\)\"\\|'\\(?2:[^']*\\)'\\|\\(?2:[^ \t\r\n>]*\\)\\)\\)?"))

(defun markup--decode (text)
  "Return TEXT with the references that HTML knows replaced."
  (replace-regexp-in-string
   xml-entity-or-char-ref-re
   (lambda (reference)
     (let ((char (if (match-end 3)
                     (cdr (assoc (match-string 3 reference) markup--entities))
                   (string-to-number (match-string 2 reference) (if (match-end 1) 16 10)))))
       (if (characterp char) (string char) reference)))
   text t t))

(defun markup--html-attributes ()
  "Read the attributes at point and the end of their tag."
  (let ((attributes nil))
    (while (looking-at markup--attribute-regexp)
      (goto-char (match-end 0))
      (let ((name (downcase (match-string 1))))
        (push (cons (intern name) (if (match-end 2) (markup--decode (match-string 2)) name))
              attributes)))
    (search-forward ">" nil 'move)
    (nreverse attributes)))

(defun markup--html-nodes ()
  "Return the nodes from point on, and the attributes of html and body, in a cons."
  ;; Each open element is (TAG ATTRIBUTES . CHILDREN), with the children last first.
  (let* ((open (list (list nil nil)))
         (frame nil)
         (add (lambda (child) (push child (cddr (car open)))))
         (close (lambda () (pcase-let ((`(,tag ,attributes . ,children) (pop open)))
                             (funcall add `(,tag ,attributes ,@(nreverse children)))))))
    (while (not (eobp))
      (cond ((looking-at "<!--")
             (forward-char 4)
             (funcall add `(comment nil ,(buffer-substring
                                          (point) (if (search-forward "-->" nil 'move)
                                                      (match-beginning 0) (point))))))
            ((looking-at "<[!?][^>]*>?") (goto-char (match-end 0)))
            ((looking-at "<\\(/\\)?\\([a-z][^ \t\r\n/>]*\\)")
             (goto-char (match-end 0))
             (let ((is-end (match-end 1))
                   (tag (intern (downcase (match-string 2))))
                   (attributes (markup--html-attributes)))
               (cond ((memq tag '(html head body)) (unless is-end
                                                     (push (cons tag attributes) frame)))
                     (is-end (when-let* ((element (assq tag open)))
                               (while (memq element open) (funcall close))))
                     (t (while (seq-some (lambda (rule) (and (memq (caar open) (car rule))
                                                             (memq tag (cdr rule))))
                                         markup--closers)
                          (funcall close))
                        (push (list tag attributes) open)
                        (cond ((or (memq tag dom--void-tags) (looking-back "/>" (- (point) 2)))
                               (funcall close))
                              ((memq tag '(script style))
                               (let ((start (point)))
                                 (when (search-forward (format "</%s" tag) nil 'move)
                                   (goto-char (match-beginning 0)))
                                 (when (> (point) start)
                                   (funcall add (buffer-substring start (point)))))))))))
            (t (let ((start (point)))
                 (forward-char)
                 (when (re-search-forward "<[!?/a-z]" nil 'move) (backward-char 2))
                 (funcall add (markup--decode (buffer-substring start (point))))))))
    (while (cdr open) (funcall close))
    (cons (nreverse (cddr (car open))) frame)))

(defun markup--blank-p (node)
  (and (stringp node) (string-blank-p node)))

(defun markup--with-text (start end function)
  "Call FUNCTION at the start of a buffer with the text from START to END."
  (let ((text (buffer-substring-no-properties (or start (point-min)) (or end (point-max)))))
    (with-temp-buffer
      (insert (if (multibyte-string-p text) text (decode-coding-string text 'utf-8)))
      (goto-char (point-min))
      (funcall function))))

;;;###autoload
(defun libxml-parse-html-region (&optional start end _base-url _discard-comments)
  "Return the HTML from START to END as a tree, whose root is the element `html'."
  (pcase-let* ((case-fold-search t)
               (`(,nodes . ,frame) (markup--with-text start end #'markup--html-nodes))
               (leading (seq-take-while (lambda (node)
                                          (or (markup--blank-p node)
                                              (memq (car-safe node)
                                                    '(title meta link base style script comment))))
                                        nodes))
               (head (seq-remove #'markup--blank-p leading))
               (body (nthcdr (length leading) nodes)))
    (when (and (stringp (car body)) (not (assq 'body frame)))
      (push (list 'p nil (pop body)) body))
    (and (or nodes frame)
         `(html ,(alist-get 'html frame)
                ,@(and (or head (assq 'head frame)) `((head nil ,@head)))
                ,@(and (or body (assq 'body frame)) `((body ,(alist-get 'body frame) ,@body)))))))

(defun markup--localize (node)
  "Return the XML NODE without namespaces, or the white space between its elements."
  (if (stringp node)
      node
    (let ((local (lambda (name) (intern (car (last (split-string (symbol-name name) ":"))))))
          (children (dom-children node)))
      `(,(funcall local (dom-tag node))
        ,(seq-keep (lambda (pair) (and (not (string-prefix-p "xmlns" (symbol-name (car pair))))
                                       (cons (funcall local (car pair)) (cdr pair))))
                   (dom-attributes node))
        ,@(mapcar #'markup--localize
                  (if (and (cdr children)
                           (seq-every-p (lambda (child) (or (consp child) (markup--blank-p child)))
                                        children))
                      (dom-non-text-children node)
                    children))))))

;;;###autoload
(defun libxml-parse-xml-region (&optional start end _base-url _discard-comments)
  "Return the XML from START to END as a tree, or nil if it is not well formed."
  (pcase (markup--with-text start end (lambda () (ignore-errors (xml-parse-region))))
    (`(,root) (markup--localize root))))

;;;###autoload
(defun libxml-available-p ()
  "Return t: `libxml-parse-html-region' and `libxml-parse-xml-region' work."
  t)

(provide 'markup-trees)
;;; markup-trees.el ends here
