;;; json-encoding.el --- The writer of the json library  -*- lexical-binding: t -*-

;;; Commentary:

;; Each function returns the JSON text for one kind of Lisp value.

;;; Code:

(require 'json-reading)

(defvar json-encoding-separator ","
  "What is written between the elements of an array or object.")

(defvar json-encoding-pretty-print nil
  "Non-nil means to put each element on a line of its own, indented.")

(defvar json-encoding-default-indentation "  "
  "What each level of nesting is indented by when printing prettily.")

(defvar json-encoding-lisp-style-closings nil
  "Non-nil means that a closing bracket follows the last element on its line.")

(defvar json-encoding-object-sort-predicate nil
  "If non-nil, a predicate by which the keys of objects are sorted.")

(defvar json--line-start "\n"
  "A newline and the indentation of the value being encoded.")

(define-obsolete-function-alias 'json-join #'string-join "28.1")

(defun json-alist-p (list)
  "Return t if LIST is an alist whose keys are all atoms."
  (and (proper-list-p list)
       (not (member* nil list :if-not (lambda (entry) (and (consp entry) (atom (car entry))))))))

(defun json-plist-p (list)
  "Return t if LIST is a plist whose keys are all keywords."
  (and (plistp list)
       (progn (while (keywordp (car list))
                (setq list (cddr list)))
              (null list))))

(defun json-encode-keyword (keyword)
  "Return the word that JSON has for KEYWORD, or nil if it is not t, `json-false' or `json-null'."
  (alist-get keyword `((t . "true") (,json-false . "false") (,json-null . "null"))))

(defun json--escape (text)
  "Return the escape for the one character in TEXT."
  (let ((char (string-to-char text)))
    (if-let* ((letter (car (rassq char json-special-chars))))
        (string ?\\ letter)
      (format "\\u%04x" char))))

(defun json-encode-string (string)
  "Return STRING in double quotes, with JSON's escapes."
  (let ((plain (substring-no-properties string))
        (special "[\"\\\0-\37]"))
    (concat "\""
            (if (string-match-p special plain)
                (replace-regexp-in-string special #'json--escape plain t t)
              plain)
            "\"")))

(defun json--encode-symbol (symbol)
  "Return the name of SYMBOL as a JSON string, without the colon of a keyword."
  (json-encode-string (substring (symbol-name symbol) (if (keywordp symbol) 1 0))))

(defun json-encode-key (key)
  "Return KEY, a string or a symbol, as the key of a JSON object."
  (cond ((stringp key) (json-encode-string key))
        ((symbolp key) (json--encode-symbol key))
        (t (signal 'json-key-format (list key)))))

(defun json--enclose (opener encode elements closer)
  "Return what ENCODE gives for each of ELEMENTS, separated and between OPENER and CLOSER."
  (if (or (not json-encoding-pretty-print) (length= elements 0))
      (concat opener (mapconcat encode elements json-encoding-separator) closer)
    (concat opener
            (let ((json--line-start (concat json--line-start json-encoding-default-indentation)))
              (concat json--line-start
                      (mapconcat encode
                                 elements (concat json-encoding-separator json--line-start))))
            (unless json-encoding-lisp-style-closings json--line-start)
            closer)))

(defun json-encode-array (array)
  "Return the elements of the sequence ARRAY as a JSON array."
  (json--enclose "[" #'json-encode array "]"))

(defun json-encode-alist (alist)
  "Return ALIST as a JSON object."
  (json--enclose "{"
                 (lambda (entry)
                   (concat (json-encode-key (car entry))
                           (if json-encoding-pretty-print ": " ":")
                           (json-encode (cdr entry))))
                 (if json-encoding-object-sort-predicate
                     (sort alist :key #'car :lessp json-encoding-object-sort-predicate)
                   alist)
                 "}"))

(defun json-encode-plist (plist)
  "Return PLIST as a JSON object."
  (let (entries)
    (while plist
      (push (cons (pop plist) (pop plist)) entries))
    (json-encode-alist (nreverse entries))))

(defun json-encode-hash-table (table)
  "Return the hash table TABLE as a JSON object."
  (json-encode-alist (mapcar (lambda (key) (cons key (gethash key table)))
                             (hash-table-keys table))))

(defun json-encode-list (list)
  "Return LIST as a JSON object if it looks like an alist or plist, and otherwise as an array."
  (funcall (cond ((json-alist-p list) #'json-encode-alist)
                 ((json-plist-p list) #'json-encode-plist)
                 (t #'json-encode-array))
           list))

(define-obsolete-function-alias 'json-encode-number #'json-encode "28.1")

;;;###autoload
(defun json-encode (object)
  "Return OBJECT as JSON text.  The variables named json-encoding-... say how it is laid out."
  (pcase object
    ((pred stringp) (json-encode-string object))
    ((app json-encode-keyword (and (pred stringp) word)) word)
    ((pred numberp) (number-to-string object))
    ((pred listp) (json-encode-list object))
    ((pred symbolp) (json--encode-symbol object))
    ((pred arrayp) (json-encode-array object))
    ((pred hash-table-p) (json-encode-hash-table object))
    (_ (signal 'json-error (list object)))))

(provide 'json-encoding)
;;; json-encoding.el ends here
