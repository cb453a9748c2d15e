;;; cl-lib.el --- Common Lisp extensions  -*- lexical-binding: t -*-

;;; Commentary:

;; The library is split by subject among the files of this folder, and each part loads
;; when it is first used.  This one has the small functions on lists and symbols.

;;; Code:

;; GNU Emacs has these as parts of the library, and some programs require them.
;;;###autoload (mapc #'provide '(cl-macs cl-extra cl-preloaded cl-loaddefs))

(defvar cl-custom-print-functions nil
  "Functions that Common Lisp printers may try on an object before the usual way.")

;;;###autoload (defalias 'cl-first #'car)
;;;###autoload (defalias 'cl-second #'cadr)
;;;###autoload (defalias 'cl-third #'caddr)
;;;###autoload (defalias 'cl-fourth #'cadddr)
;;;###autoload (defalias 'cl-rest #'cdr)
(defalias 'cl-copy-seq #'copy-sequence)
(defalias 'cl-svref #'aref)
(defalias 'cl-copy-tree #'copy-tree)
(defalias 'cl-values #'list)
(defalias 'cl-multiple-value-apply #'apply)
(defalias 'cl-multiple-value-call #'apply)
(defalias 'cl-multiple-value-list #'identity)
(defalias 'cl-nth-value #'nth)

(let ((paths '("aa" "ad" "da" "dd")))
  (dotimes (_ 2)
    (setq paths (mapcan (lambda (path) (list (concat "a" path) (concat "d" path))) paths))
    (dolist (path paths)
      (defalias (intern (concat "cl-c" path "r")) (intern (concat "c" path "r"))))))

(defmacro cl-lib--define-ordinals (index &rest names)
  "Define NAMES as the accessors of the elements of a list from INDEX on."
  `(progn ,@(mapcar (lambda (name)
                      (setq index (1+ index))
                      `(defun ,name (list)
                         ,(format "Return element number %d of LIST, counting from 1." index)
                         (declare (gv-setter (lambda (value)
                                               `(setcar (nthcdr ,,(1- index) ,list) ,value))))
                         (nth ,(1- index) list)))
                    names)))

(cl-lib--define-ordinals 4 cl-fifth cl-sixth cl-seventh cl-eighth cl-ninth cl-tenth)

(defun cl-values-list (list)
  "Return the elements of LIST as multiple values, which are a list here."
  (if (listp list) list (signal 'wrong-type-argument (list 'listp list))))

;;;###autoload
(defun cl-endp (x)
  "Return t if the list X is empty; signal an error if it is no list."
  (if (listp x) (null x) (signal 'wrong-type-argument (list 'list x 'x))))

;;;###autoload
(defun cl-list* (arg &rest rest)
  "Return ARG and the elements of REST consed onto the last of them."
  (if rest (cons arg (nconc (butlast rest) (car (last rest)))) arg))

;;;###autoload
(defun cl-copy-list (list)
  "Return a copy of LIST, which may be dotted."
  (cl-ldiff list (list nil) t))

;;;###autoload
(defun cl-ldiff (list sublist &optional keep-end)
  "Return a copy of the part of LIST before its tail SUBLIST.
KEEP-END non-nil keeps the last cdr of a dotted LIST."
  (let (items)
    (while (and (consp list) (not (eq list sublist))) (push (pop list) items))
    (nconc (nreverse items) (and keep-end (atom list) list))))

;;;###autoload
(defun cl-tailp (sublist list)
  "Return SUBLIST if it is a tail of LIST."
  (while (and (consp list) (not (eq list sublist))) (pop list))
  (if (numberp sublist) (equal sublist list) (eq sublist list)))

;;;###autoload
(defun cl-list-length (x)
  "Return the length of the list X, or nil if it is circular."
  (unless (listp x) (signal 'wrong-type-argument (list 'list x 'x)))
  (condition-case nil (length x) (circular-list nil)))

;;;###autoload
(defun cl-revappend (x y)
  "Return the elements of X in reverse, followed by the list Y."
  (nconc (reverse x) y))

;;;###autoload
(defun cl-nreconc (x y)
  "Like `cl-revappend' for X and Y, but reuse the conses of X."
  (nconc (nreverse x) y))

;;;###autoload
(defun cl-acons (key value alist)
  "Return ALIST with (KEY . VALUE) in front."
  (cons (cons key value) alist))

;;;###autoload
(defun cl-pairlis (keys values &optional alist)
  "Return an alist of KEYS and VALUES, followed by ALIST."
  (nconc (cl-mapcar #'cons keys values) alist))

;;;; Property lists and symbols

;;;###autoload
(defun cl-getf (plist tag &optional def)
  "Return the property TAG of PLIST, or DEF if it has none."
  (declare (gv-expander
            (lambda (do)
              (gv-letplace (getter setter) plist
                (macroexp-let2* nil (tag def)
                  (funcall do `(cl-getf ,getter ,tag ,def)
                           (lambda (value)
                             (macroexp-let2 nil value value
                               `(progn ,(funcall setter `(cl--set-getf ,getter ,tag ,value))
                                       ,value)))))))))
  (let ((tail (plist-member plist tag)))
    (if tail (cadr tail) def)))

;;;###autoload
(defun cl--set-getf (plist tag value)
  "Return PLIST with its property TAG set to VALUE; a new one goes first."
  (if (plist-member plist tag) (plist-put plist tag value) `(,tag ,value ,@plist)))

;;;###autoload
(defun cl--without-property (plist tag)
  "Return PLIST without its first property TAG, modifying it."
  (if (eq (car plist) tag)
      (cddr plist)
    (let ((before (cdr plist)))
      (while (and (cdr before) (not (eq (cadr before) tag))) (setq before (cddr before)))
      (when (cdr before) (setcdr before (nthcdr 3 before)))
      plist)))

;;;###autoload
(defun cl-get (sym tag &optional def)
  "Return the property TAG of the symbol SYM, or DEF if it has none."
  (declare (gv-setter (lambda (value) (ignore def) `(put ,sym ,tag ,value))))
  (cl-getf (symbol-plist sym) tag def))

;;;###autoload
(defun cl-remprop (symbol propname)
  "Remove the property PROPNAME of SYMBOL.  Return t if it had one."
  (when (plist-member (symbol-plist symbol) propname)
    (setplist symbol (cl--without-property (symbol-plist symbol) propname))
    t))

;;;###autoload
(defun cl-gensym (&optional prefix)
  "Return a new uninterned symbol, named PREFIX (by default \"G\") and a number.
An integer PREFIX is the number."
  (if (integerp prefix)
      (make-symbol (format "G%d" prefix))
    (gensym (if (stringp prefix) prefix "G"))))

;;;###autoload
(defun cl-gentemp (&optional prefix)
  "Intern and return a new symbol, named PREFIX (by default \"T\") and a number."
  (let (name)
    (while (intern-soft (setq name (symbol-name (gensym (if (stringp prefix) prefix "T"))))))
    (intern name)))

;;;###autoload
(defun cl-equalp (x y)
  "Like `equal' for X and Y, but ignore the case of strings and the types of numbers."
  (while (and (consp x) (consp y) (cl-equalp (car x) (car y)))
    (setq x (cdr x) y (cdr y)))
  (cond ((consp x) nil)
        ((stringp x) (and (stringp y) (string-equal-ignore-case x y)))
        ((numberp x) (and (numberp y) (= x y)))
        ((vectorp x) (and (vectorp y) (cl-equalp (append x nil) (append y nil))))
        (t (equal x y))))

;;;###autoload
(defun cl-constantly (value)
  "Return a function that ignores its arguments and returns VALUE."
  (lambda (&rest _) value))

(defun cl-fresh-line (&optional stream)
  "Print a newline to STREAM unless it is at the start of a line."
  (terpri stream t))

(defun cl-prettyexpand (form &optional _full)
  "Insert FORM, with its macros expanded, as indented code."
  (cl-prettyprint (macroexpand-all form)))

(defun cl-prettyprint (form)
  "Insert FORM as indented code, on a new line."
  (insert "\n" (pp-to-string form)))

(defun cl-proclaim (spec)
  "Make the declaration SPEC global.  Only (special VARIABLE...) has an effect."
  (when (eq (car-safe spec) 'special)
    (mapc #'internal--define-uninitialized-variable (cdr spec)))
  nil)

(provide 'cl-lib)
;;; cl-lib.el ends here
