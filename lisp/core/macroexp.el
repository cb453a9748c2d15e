;;; macroexp.el --- Helpers for writing macros  -*- lexical-binding: t -*-

;;; Commentary:

;; Building forms and taking them apart.  Expansion itself is built in.

;;; Code:

(defun macroexp-progn (exps)
  "Return one form that evaluates the forms EXPS in order."
  (if (cdr exps) `(progn ,@exps) (car exps)))

(defun macroexp-unprogn (exp)
  "Return a non-empty list of forms that together do what EXP does."
  (if (eq (car-safe exp) 'progn) (or (cdr exp) '(nil)) (list exp)))

(defun macroexp-let* (bindings exp)
  "Return a form that evaluates EXP inside the `let*' BINDINGS."
  (cond ((null bindings) exp)
        ((eq (car-safe exp) 'let*) `(let* ,(append bindings (nth 1 exp)) ,@(nthcdr 2 exp)))
        (t `(let* ,bindings ,exp))))

(defun macroexp-if (test then else)
  "Return a form that evaluates THEN if TEST is non-nil, and otherwise ELSE."
  (if (eq (car-safe else) 'cond)
      `(cond (,test ,@(macroexp-unprogn then)) ,@(cdr else))
    `(if ,test ,then ,@(and else (macroexp-unprogn else)))))

(defun macroexp--const-symbol-p (symbol &optional _any-value)
  "Return non-nil if SYMBOL evaluates to itself."
  (or (memq symbol '(nil t)) (keywordp symbol)))

(defun macroexp-const-p (exp)
  "Return non-nil if the form EXP always has the same value."
  (cond ((symbolp exp) (macroexp--const-symbol-p exp))
        ((atom exp))
        ((eq (car exp) 'function) (symbolp (nth 1 exp)))
        (t (eq (car exp) 'quote))))

(defun macroexp-copyable-p (exp)
  "Return non-nil if the form EXP is as cheap to repeat as to remember."
  (or (symbolp exp) (macroexp-const-p exp)))

(defun macroexp-small-p (exp)
  "Return non-nil if the form EXP is small enough to repeat."
  (< (length (flatten-tree exp)) 10))

(defun macroexp-quote (v)
  "Return a form whose value is V."
  (if (or (consp v) (and (symbolp v) (not (macroexp--const-symbol-p v)))) (list 'quote v) v))

(defun macroexp--with-one-evaluation (test name exp make-body)
  "Return the form that MAKE-BODY makes of a stand-in for EXP.
That is EXP itself if TEST accepts it, and else a variable called NAME."
  (if (funcall test exp)
      (funcall make-body exp)
    (let ((variable (make-symbol name)))
      (macroexp-let* `((,variable ,exp)) (funcall make-body variable)))))

(defmacro macroexp-let2 (test sym exp &rest body)
  "Return the form that BODY makes, with SYM standing for the value of the form EXP.
EXP is evaluated once, unless the function TEST (by default `macroexp-const-p')
says that it may be repeated."
  (declare (indent 3))
  `(macroexp--with-one-evaluation #',(or test 'macroexp-const-p) ,(symbol-name sym) ,exp
                                  (lambda (,sym) ,@body)))

(defmacro macroexp-let2* (test bindings &rest body)
  "Apply `macroexp-let2' with TEST to each (SYM EXP) or SYM of BINDINGS, around BODY."
  (declare (indent 2))
  (if (null bindings)
      (macroexp-progn body)
    (let ((binding (if (consp (car bindings)) (car bindings) (list (car bindings)))))
      `(macroexp-let2 ,test ,(car binding) ,(car (last binding))
         (macroexp-let2* ,test ,(cdr bindings) ,@body)))))

(defun macroexp-parse-body (body)
  "Split the function BODY into (DECLARATIONS . FORMS).
DECLARATIONS are its docstring and its `declare' and `interactive' forms."
  (let (header)
    (while (if (stringp (car body))
               (cdr body)
             (memq (car-safe (car body)) '(:documentation declare interactive cl-declare)))
      (push (pop body) header))
    (cons (nreverse header) body)))

(defun macroexp--dynamic-variable-p (var)
  "Return non-nil if `let' binds VAR dynamically in the code being expanded."
  (or (not lexical-binding) (special-variable-p var) (memq var macroexp--dynvars)))

(defun macroexp--fgrep (bindings sexp)
  "Return the elements of the alist BINDINGS whose keys occur anywhere in SEXP."
  (let ((pending (list sexp)) (seen (make-hash-table :test 'eq)) found)
    (while pending
      (let ((item (pop pending)))
        (cond ((or (consp item) (vectorp item))
               (unless (gethash item seen)
                 (puthash item t seen)
                 (setq pending (if (consp item)
                                   (cons (car item) (cons (cdr item) pending))
                                 (append item pending)))))
              ((let ((binding (assq item bindings)))
                 (and binding (not (memq binding found)) (push binding found)))))))
    found))

(defun macroexp--expand-all (form)
  "Expand all the macros of FORM, in the environment of the expansion under way."
  (macroexpand-all form macroexpand-all-environment))

(defun macroexp-warn-and-return (msg form &optional _category compile-only _arg)
  "Return FORM, showing the warning MSG unless it is COMPILE-ONLY."
  (when (and msg (not compile-only))
    (message "%sWarning: %s" (if load-file-name (concat load-file-name ": ") "") msg))
  form)

(defun macroexp-file-name ()
  "Return the name of the file whose code is being expanded, or nil."
  (let ((file (car (last current-load-list))))
    (if (stringp file) file load-file-name)))

(defun macroexp-compiling-p ()
  "Return non-nil if the code being expanded is for `byte-compile-file'."
  (and (boundp 'byte-compile-current-file) (symbol-value 'byte-compile-current-file) t))

(provide 'macroexp)
;;; macroexp.el ends here
