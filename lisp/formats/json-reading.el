;;; json-reading.el --- The reader of the json library  -*- lexical-binding: t -*-

;;; Commentary:

;; A recursive-descent reader that works at point.

;;; Code:

(defvar json-object-type 'alist
  "What JSON objects are read as: `alist', `plist' or `hash-table'.")

(defvar json-array-type 'vector
  "What JSON arrays are read as: `vector' or `list'.")

(defvar json-key-type nil
  "What the keys of objects are read as: `string', `symbol' or `keyword'.
nil means strings in hash tables, symbols in alists and keywords in plists.")

(defvar json-false :json-false
  "The Lisp value that stands for false.")

(defvar json-null nil
  "The Lisp value that stands for null.")

(defvar json-pre-element-read-function nil
  "If non-nil, a function called with the key or index of each element, before it is read.")

(defvar json-post-element-read-function nil
  "If non-nil, a function called with no arguments after each element is read.")

(defconst json-keywords '("true" "false" "null")
  "The words that JSON has.")

(defvar json-special-chars
  '((?n . ?\n) (?t . ?\t) (?r . ?\r) (?f . ?\f) (?b . ?\b) (?\\ . ?\\) (?\" . ?\"))
  "Alist of (LETTER . CHAR): the escapes of JSON strings.")

(pcase-dolist (`(,name . ,message)
               '((json-readtable-error . "JSON readtable error")
                 (json-unknown-keyword . "Unrecognized keyword")
                 (json-number-format . "Invalid number format")
                 (json-string-escape . "Bad Unicode escape")
                 (json-string-format . "Bad string format")
                 (json-key-format . "Bad JSON object key")
                 (json-object-format . "Bad JSON object")
                 (json-array-format . "Bad JSON array")))
  (define-error name message 'json-error))

(defsubst json-peek ()
  "Return the character at point, or 0 at the end."
  (following-char))

(defsubst json-advance (&optional n)
  "Move past N characters, by default one."
  (forward-char n))

(defsubst json-pop ()
  "Move past the character at point, and return it."
  (let ((char (or (char-after) (signal 'json-end-of-file nil))))
    (forward-char)
    char))

(defsubst json-skip-whitespace ()
  "Move past any white space."
  (skip-chars-forward " \n\t\r"))

(defun json--accept (char)
  "Skip white space, and then move past CHAR and return t if it is there."
  (json-skip-whitespace)
  (when (eq (char-after) char)
    (forward-char)
    t))

(defun json-read-keyword (keyword)
  "Move past KEYWORD, which is one of `json-keywords', and return its value."
  (let ((start (point)))
    (skip-chars-forward "[:alnum:]")
    (let ((word (buffer-substring-no-properties start (point))))
      (json-skip-whitespace)
      (or (and (equal word keyword)
               (member word json-keywords) (memq (char-after) '(nil ?, ?\] ?})))
          (signal 'json-unknown-keyword (list word)))))
  (pcase keyword ("true" t) ("false" json-false) (_ json-null)))

(defun json-read-number (&optional _sign)
  "Read the number at point."
  (unless (looking-at "-?\\(?:0\\|[1-9][0-9]*\\)\\(?:\\.[0-9]+\\)?\\(?:[eE][-+]?[0-9]+\\)?")
    (signal 'json-number-format (list (point))))
  (goto-char (match-end 0))
  (string-to-number (match-string-no-properties 0)))

(defun json--read-code-unit ()
  "Read the four hexadecimal digits at point."
  (unless (looking-at-p "[[:xdigit:]]\\{4\\}")
    (signal 'json-string-escape (list (point))))
  (forward-char 4)
  (string-to-number (buffer-substring-no-properties (- (point) 4) (point)) 16))

(defun json-read-escaped-char ()
  "Read the escape at point, which starts with a backslash, and return its character."
  (forward-char)
  (let ((letter (json-pop)))
    (if (/= letter ?u)
        (alist-get letter json-special-chars letter)
      (let ((unit (json--read-code-unit)))
        (if (not (and (<= #xd800 unit #xdbff) (looking-at-p "\\\\u[dD][c-fC-F]")))
            unit
          (forward-char 2)
          (+ #x10000 (* (- unit #xd800) #x400) (- (json--read-code-unit) #xdc00)))))))

(defun json-read-string ()
  "Read the string at point."
  (unless (json--accept ?\")
    (signal 'json-string-format (list "doesn't start with `\"'!")))
  (let (parts)
    (while (let ((start (point)))
             (skip-chars-forward "^\"\\\\\0-\37")
             (push (buffer-substring-no-properties start (point)) parts)
             (eq (char-after) ?\\))
      (push (string (json-read-escaped-char)) parts))
    (let ((closer (json-pop)))
      (unless (eq closer ?\")
        (signal 'json-string-format (list closer))))
    (if (cdr parts) (apply #'concat (nreverse parts)) (car parts))))

(defun json--read-element (key)
  "Read the value for KEY in an object or array, with the hooks that go around that."
  (when json-pre-element-read-function
    (json-skip-whitespace)
    (funcall json-pre-element-read-function key))
  (prog1 (json-read)
    (when json-post-element-read-function
      (funcall json-post-element-read-function))))

(defun json--more-p (closer error expected)
  "Move past the comma after an element and return t, or past CLOSER and return nil.
Otherwise signal ERROR, saying that EXPECTED was."
  (cond ((json--accept ?,))
        ((json--accept closer) nil)
        (t (signal error (list expected (json-peek))))))

(defun json-new-object ()
  "Return an empty object of `json-object-type'."
  (and (eq json-object-type 'hash-table) (make-hash-table :test #'equal)))

(defun json-add-to-object (object key value)
  "Give the string KEY the value VALUE in OBJECT, and return OBJECT, or a list that extends it."
  (let ((key (pcase (or json-key-type json-object-type)
               ((or 'symbol 'alist) (intern key))
               ((or 'keyword 'plist) (intern (concat ":" key)))
               (_ key))))
    (pcase json-object-type
      ('alist `((,key . ,value) . ,object))
      ('plist `(,key ,value . ,object))
      (_ (puthash key value object) object))))

(defun json-read-object ()
  "Read the object at point."
  (forward-char)
  (let ((object (json-new-object))
        (more (not (json--accept ?}))))
    (while more
      (let ((key (json-read-string)))
        (unless (json--accept ?:)
          (signal 'json-object-format (list ":" (json-peek))))
        (setq object (json-add-to-object object key (json--read-element key))
              more (and (json--more-p ?} 'json-object-format ",") (not (json--accept ?}))))))
    (pcase json-object-type
      ('alist (nreverse object))
      ('plist (let (in-order)
                (while object
                  (setq in-order `(,(pop object) ,(pop object) . ,in-order)))
                in-order))
      (_ object))))

(defun json-read-array ()
  "Read the array at point."
  (forward-char)
  (let ((more (not (json--accept ?\])))
        (index 0)
        elements)
    (while more
      (push (json--read-element index) elements)
      (setq index (1+ index)
            more (and (json--more-p ?\] 'json-array-format ",") (not (json--accept ?\])))))
    (if (eq json-array-type 'list) (nreverse elements) (vconcat (nreverse elements)))))

;;;###autoload
(defun json-read ()
  "Read the JSON value after point, move past it, and return it.
`json-object-type', `json-array-type', `json-key-type', `json-false' and `json-null' say as what."
  (json-skip-whitespace)
  (pcase (char-after)
    (?\" (json-read-string))
    (?{ (json-read-object))
    (?\[ (json-read-array))
    (?t (json-read-keyword "true"))
    (?f (json-read-keyword "false"))
    (?n (json-read-keyword "null"))
    ('nil (signal 'json-end-of-file nil))
    (char (if (or (eq char ?-) (<= ?0 char ?9))
              (json-read-number)
            (signal 'json-readtable-error (list char))))))

;;;###autoload
(defun json-read-from-string (string)
  "Return the JSON value at the start of STRING, as `json-read' would."
  (with-temp-buffer
    (save-excursion (insert string))
    (json-read)))

;;;###autoload
(defun json-read-file (file)
  "Return the JSON value at the start of FILE, as `json-read' would."
  (with-temp-buffer
    (insert-file-contents file)
    (json-read)))

(provide 'json-reading)
;;; json-reading.el ends here
