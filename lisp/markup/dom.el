;;; dom.el --- Searching and changing parsed documents  -*- lexical-binding: t -*-

;;; Commentary:

;; A node is (TAG ATTRIBUTES . CHILDREN), as the XML and HTML parsers make it.  Where a node
;; is wanted, a list of nodes stands for its first.

;;; Code:

(require 'seq)
(require 'xml)

(defconst dom--void-tags
  '(area base br col embed hr img input link meta param source track wbr)
  "The HTML elements that have no content and no end tag.")

(defconst dom--boolean-attributes
  '( async autofocus autoplay checked controls default defer disabled hidden loop multiple muted
     novalidate open readonly required reversed selected)
  "The HTML attributes whose presence is all that counts.")

(defun dom--first (node)
  (if (consp (car node)) (car node) node))

(defun dom-tag (node)
  "Return the tag of NODE."
  (car (dom--first node)))

(defun dom-attributes (node)
  "Return the alist of attributes of NODE."
  (cadr (dom--first node)))

(defun dom-children (node)
  "Return the nodes and strings inside NODE."
  (cddr (dom--first node)))

(defun dom-non-text-children (node)
  "Return the children of NODE that are not strings."
  (seq-remove #'stringp (dom-children node)))

(defun dom-attr (node attr)
  "Return the value of the attribute ATTR of NODE."
  (declare (gv-setter (lambda (value) `(dom-set-attribute ,node ,attr ,value))))
  (cdr (assq attr (dom-attributes node))))

(defun dom-node (tag &optional attributes &rest children)
  "Return a node with TAG, ATTRIBUTES and CHILDREN."
  `(,tag ,attributes ,@children))

(defun dom-ensure-node (node)
  "Return NODE, first giving it a place for attributes if it is only (TAG)."
  (let ((node (dom--first node)))
    (unless (cdr node) (setcdr node (list nil)))
    node))

(defun dom-set-attributes (node attributes)
  "Make ATTRIBUTES all the attributes of NODE."
  (setcar (cdr (dom-ensure-node node)) attributes))

(defun dom-set-attribute (node attribute value)
  "Give ATTRIBUTE of NODE the value VALUE."
  (if-let* ((pair (assoc attribute (dom-attributes node))))
      (setcdr pair value)
    (dom-set-attributes node (cons (cons attribute value) (dom-attributes node)))))

(defun dom-remove-attribute (node attribute)
  "Take ATTRIBUTE away from NODE."
  (dom-set-attributes node (assoc-delete-all attribute (dom-attributes node))))

(defun dom-text (node)
  "Return the strings directly inside NODE, joined by spaces."
  (mapconcat #'identity (seq-filter #'stringp (dom-children node)) " "))

(defun dom-texts (node &optional separator)
  "Return all the text in NODE but scripts, joined by SEPARATOR or spaces."
  (if (eq (dom-tag node) 'script)
      ""
    (mapconcat (lambda (child) (if (stringp child) child (dom-texts child separator)))
               (dom-children node) (or separator " "))))

(defun dom-strings (dom)
  "Return all the strings in DOM, in order."
  (mapcan (lambda (child) (if (stringp child) (list child) (dom-strings child)))
          (dom-children dom)))

(defun dom-search (dom predicate)
  "Return the nodes of DOM, itself included, that satisfy PREDICATE."
  (nconc (and (funcall predicate dom) (list dom))
         (mapcan (lambda (child) (dom-search child predicate)) (dom-non-text-children dom))))

(defun dom-child-by-tag (dom tag)
  "Return the first child of DOM that has TAG."
  (assoc tag (dom-children dom)))

(defun dom-by-tag (dom tag)
  "Return the nodes of DOM that have TAG."
  (dom-search dom (lambda (node) (equal (dom-tag node) tag))))

(defun dom-elements (dom attribute match)
  "Return the nodes of DOM whose ATTRIBUTE matches the regexp MATCH."
  (dom-search dom (lambda (node)
                    (when-let* ((value (dom-attr node attribute)))
                      (string-match-p match value)))))

(defun dom-by-class (dom match)
  "Return the nodes of DOM whose class matches the regexp MATCH."
  (dom-elements dom 'class match))

(defun dom-by-style (dom match)
  "Return the nodes of DOM whose style matches the regexp MATCH."
  (dom-elements dom 'style match))

(defun dom-by-id (dom match)
  "Return the nodes of DOM whose id matches the regexp MATCH."
  (dom-elements dom 'id match))

(defun dom-parent (dom node)
  "Return the node of DOM that NODE is a child of."
  (if (memq node (dom-children dom))
      dom
    (seq-some (lambda (child) (dom-parent child node)) (dom-non-text-children dom))))

(defun dom-previous-sibling (dom node)
  "Return what comes just before NODE in its parent within DOM."
  (when-let* ((parent (dom-parent dom node)))
    (cadr (memq node (reverse (dom-children parent))))))

(defun dom-remove-node (dom node)
  "Take NODE out of DOM."
  (when-let* ((parent (dom-parent dom node)))
    (setcdr (cdr (dom--first parent)) (delq node (dom-children parent)))
    parent))

(defun dom-append-child (node child)
  "Make CHILD the last child of NODE, and return NODE."
  (nconc (dom-ensure-node node) (list child)))

(defun dom-add-child-before (node child &optional before)
  "Put CHILD into NODE before its child BEFORE, or first.  Return NODE."
  (let* ((node (dom-ensure-node node))
         (index (if before (seq-position (cddr node) before #'eq) 0)))
    (unless index (error "%s does not exist as a child" before))
    (push child (cdr (nthcdr (1+ index) node)))
    node))

(defun dom-pp (dom &optional remove-empty)
  "Insert DOM as indented Lisp.  With REMOVE-EMPTY, leave out strings of white space."
  (let ((margin (concat "\n" (make-string (1+ (current-column)) ?\s))))
    (insert (format "(%S " (dom-tag dom)))
    (if-let* ((attributes (dom-attributes dom)))
        (insert "(" (mapconcat #'prin1-to-string attributes
                               (concat "\n" (make-string (1+ (current-column)) ?\s)))
                ")")
      (insert "nil"))
    (dolist (child (dom-children dom))
      (cond ((consp child) (insert margin) (dom-pp child remove-empty))
            ((not (and remove-empty (string-match-p "\\`[\n\r\t \u00a0]*\\'" child)))
             (insert margin (prin1-to-string child)))))
    (insert ")")))

(defun dom-print (dom &optional pretty xml)
  "Insert DOM as HTML, or as XML if XML is non-nil.  PRETTY means indent it."
  (let ((column (current-column))
        (children (dom-children dom)))
    (insert (format "<%s" (dom-tag dom)))
    (pcase-dolist (`(,name . ,value) (dom-attributes dom))
      (insert (if (and (not xml) (memq name dom--boolean-attributes))
                  (format " %s" name)
                (format " %s=\"%s\"" name (xml-escape-string (format "%s" value) t)))))
    (if (and (not children) (or xml (memq (dom-tag dom) dom--void-tags)))
        (insert " />")
      (insert ">")
      (dolist (child children)
        (if (stringp child)
            (insert (xml-escape-string child t))
          (when pretty (insert "\n" (make-string (+ column 2) ?\s)))
          (dom-print child pretty xml)))
      (when (and pretty (dom-non-text-children dom))
        (insert "\n" (make-string column ?\s)))
      (insert (format "</%s>" (dom-tag dom))))))

(provide 'dom)
;;; dom.el ends here
