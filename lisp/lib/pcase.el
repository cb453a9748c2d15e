;;; pcase.el --- Pattern matching  -*- lexical-binding: t -*-

;;; Commentary:

;; A pattern becomes a flat list of tests, which put what they find in temporary
;; variables.  The clauses are then those of one `cond', so no body is repeated.

;;; Code:

(defvar pcase--temporaries nil
  "The temporary variables of the match being compiled.")

(defvar pcase--bindings nil
  "The pattern variables seen so far, as `let' bindings to their temporaries.")

(defvar pcase--assume-match nil
  "Non-nil while compiling a pattern that only destructures, and tests nothing.")

(defun pcase--temporary ()
  "Return a new temporary variable."
  (car (push (make-symbol "x") pcase--temporaries)))

(defun pcase--assign (variable form)
  "Return a test that sets VARIABLE to the value of FORM, and succeeds."
  `(progn (setq ,variable ,form) t))

(defun pcase--check (form)
  "Return the list of tests that require FORM to be non-nil."
  (unless pcase--assume-match (list form)))

(defun pcase--in-scope (form)
  "Return FORM with the pattern variables seen so far bound around it."
  (if pcase--bindings `(let ,pcase--bindings ,form) form))

(defun pcase--call (function subject)
  "Return a form that applies FUNCTION, as `pred' and `app' take it, to SUBJECT."
  (cond ((symbolp function) (list function subject))
        ((eq (car-safe function) 'not) `(not ,(pcase--call (nth 1 function) subject)))
        ((or (atom function) (memq (car function) '(lambda closure)))
         (pcase--in-scope `(funcall #',function ,subject)))
        ((memq '_ function)
         (pcase--in-scope (mapcar (lambda (arg) (if (eq arg '_) subject arg)) function)))
        (t (pcase--in-scope `(,@function ,subject)))))

(defun pcase--get-macroexpander (name)
  "Return the function that expands the pattern NAME, or nil."
  (or (get name 'pcase-macroexpander)
      (let ((function (intern-soft (format "%s--pcase-macroexpander" name))))
        (and function (fboundp function) function))))

(defun pcase--tests (pattern subject)
  "Return the tests by which the variable SUBJECT matches PATTERN."
  (cond
   ((memq pattern '(_ t pcase--dontcare)) nil)
   ((or (keywordp pattern) (integerp pattern) (stringp pattern)) (pcase--tests `',pattern subject))
   ((and pattern (symbolp pattern))
    (let ((earlier (assq pattern pcase--bindings)))
      (if earlier
          (pcase--check `(eq ,subject ,(nth 1 earlier)))
        (push (list pattern subject) pcase--bindings)
        nil)))
   ((and (consp pattern) (symbolp (car pattern))) (pcase--compound-tests pattern subject))
   (t (error "Unknown pattern `%S'" pattern))))

(defun pcase--compound-tests (pattern subject)
  "Return the tests by which SUBJECT matches PATTERN, which is a list."
  (let ((head (car pattern)) (first (nth 1 pattern)))
    (cond
     ((eq head 'quote)
      (pcase--check `(,(if (or (symbolp first) (fixnump first)) 'eq 'equal) ,subject ',first)))
     ((eq head 'pred) (pcase--check (pcase--call first subject)))
     ((eq head 'guard) (pcase--check (pcase--in-scope first)))
     ((eq head 'app) (pcase--derived-tests (pcase--call first subject) (nth 2 pattern)))
     ((eq head 'let) (pcase--derived-tests (pcase--in-scope (nth 2 pattern)) first))
     ((eq head 'and) (mapcan (lambda (part) (pcase--tests part subject)) (cdr pattern)))
     ((eq head 'or) (list (pcase--alternatives (cdr pattern) subject)))
     (t (pcase--tests (apply (or (pcase--get-macroexpander head)
                                 (error "Unknown %s pattern: %S" head pattern))
                             (cdr pattern))
                      subject)))))

(defun pcase--derived-tests (form pattern)
  "Return the tests by which the value of FORM matches PATTERN."
  (let ((variable (pcase--temporary)))
    (cons (pcase--assign variable form) (pcase--tests pattern variable))))

(defun pcase--alternatives (patterns subject)
  "Return one test by which SUBJECT matches any of PATTERNS.
A variable that the matching one lacks is nil."
  (let* ((before pcase--bindings)
         (shared nil)
         (branches
          (mapcar (lambda (pattern)
                    (let* ((pcase--bindings before)
                           (pcase--assume-match (and pcase--assume-match
                                                     (eq pattern (car (last patterns)))))
                           (tests (pcase--tests pattern subject)))
                      (dolist (binding pcase--bindings)
                        (unless (or (memq binding before) (assq (car binding) shared))
                          (push (list (car binding) (pcase--temporary)) shared)))
                      (cons tests pcase--bindings)))
                  patterns)))
    (setq pcase--bindings (append shared before))
    `(or ,@(mapcar (lambda (branch)
                     `(and ,@(car branch)
                           ,@(mapcar (lambda (binding)
                                       (pcase--assign (nth 1 binding)
                                                      (nth 1 (assq (car binding) (cdr branch)))))
                                     shared)))
                   branches))))

(defun pcase--match (exp clauses assume-match)
  "Return a form that matches the value of EXP against CLAUSES.
Each is (PATTERN . MAKE-BODY), where MAKE-BODY makes a form from the bindings.
If ASSUME-MATCH is non-nil, the patterns test nothing."
  (let* ((pcase--temporaries nil)
         (pcase--assume-match assume-match)
         (subject (make-symbol "val"))
         (branches (mapcar (lambda (clause)
                             (let* ((pcase--bindings nil)
                                    (tests (pcase--tests (car clause) subject)))
                               (list `(and ,@tests)
                                     (funcall (cdr clause) (reverse pcase--bindings)))))
                           clauses)))
    `(let ((,subject ,exp) ,@pcase--temporaries) (cond ,@branches))))

(defun pcase--clause (clause)
  "Return CLAUSE, which is (PATTERN BODY...), as `pcase--match' takes it."
  (cons (car clause) (lambda (bindings) `(let ,bindings ,@(cdr clause)))))

;;;###autoload
(defmacro pcase (exp &rest cases)
  "Evaluate the body of the first of CASES, each (PATTERN BODY...), that EXP matches.

  _               matches anything
  SYMBOL          matches anything, and binds SYMBOL to it
  \\='VALUE          matches what is `equal' to VALUE; so do bare keywords,
                  integers and strings
  \\=`TEMPLATE       matches that shape, with patterns after its commas
  (pred FUN)      matches if FUN, or (not FUN), accepts the value
  (app FUN PAT)   matches if the result of FUN matches PAT
  (guard FORM)    matches if FORM is non-nil
  (let PAT FORM)  matches if the value of FORM matches PAT
  (and PAT...)    matches if all do; (or PAT...) if any does

FUN is a function's name, a lambda form, or a call that gets the value as its
last argument or in place of `_'.  `pcase-defmacro' defines other patterns."
  (declare (indent 1))
  (pcase--match exp (mapcar #'pcase--clause cases) nil))

;;;###autoload
(defmacro pcase-exhaustive (exp &rest cases)
  "Like `pcase', but signal an error if EXP matches none of CASES."
  (declare (indent 1))
  (let ((value (make-symbol "value")))
    `(pcase ,exp ,@cases (,value (error "No clause matching `%S'" ,value)))))

(defun pcase--trivial-upat-p (pattern)
  "Return non-nil if PATTERN is just a variable."
  (and (symbolp pattern) (not (memq pattern '(_ t pcase--dontcare))) (not (keywordp pattern))))

;;;###autoload
(defmacro pcase-let* (bindings &rest body)
  "Like `let*', but each of BINDINGS is (PATTERN FORM).  Evaluate BODY.
The value is taken apart as if it matched; see `pcase'."
  (declare (indent 1))
  (let ((form (macroexp-progn body)))
    (dolist (binding (reverse bindings) form)
      (setq form (if (or (atom binding) (pcase--trivial-upat-p (car binding)))
                     (macroexp-let* (list binding) form)
                   (pcase--match (nth 1 binding)
                                 (list (pcase--clause (list (car binding) form))) t))))))

;;;###autoload
(defmacro pcase-let (bindings &rest body)
  "Like `pcase-let*' with BODY, but evaluate all the forms of BINDINGS first."
  (declare (indent 1))
  (let ((values (mapcar (lambda (binding) (list (make-symbol "value") (car (cdr-safe binding))))
                        bindings))
        (patterns (mapcar (lambda (binding) (if (consp binding) (car binding) binding)) bindings)))
    `(let ,values
       (pcase-let* ,(mapcar (lambda (value) (list (pop patterns) (car value))) values) ,@body))))

;;;###autoload
(defmacro pcase-dolist (spec &rest body)
  "Evaluate BODY for each element of LIST, taken apart by PATTERN.

\(fn (PATTERN LIST) BODY...)"
  (declare (indent 1))
  (let ((element (make-symbol "element")))
    `(dolist (,element ,@(cdr spec)) (pcase-let* ((,(car spec) ,element)) ,@body))))

;;;###autoload
(defmacro pcase-lambda (lambda-list &rest body)
  "Like `lambda' with BODY, but the parameters in LAMBDA-LIST may be patterns."
  (declare (doc-string 2) (indent defun))
  (let* ((parsed (macroexp-parse-body body))
         (bindings nil)
         (parameters (mapcar (lambda (pattern)
                               (if (symbolp pattern)
                                   pattern
                                 (nth 1 (car (push (list pattern (make-symbol "arg")) bindings)))))
                             lambda-list)))
    `(lambda ,parameters ,@(car parsed) (pcase-let* ,(nreverse bindings) ,@(cdr parsed)))))

;;;###autoload
(defmacro pcase-setq (pat val &rest args)
  "Set the variables of PAT to the matching parts of VAL; then likewise for ARGS."
  (when (= (% (length args) 2) 1)
    (signal 'wrong-number-of-arguments (list 'pcase-setq (+ 2 (length args)))))
  (let ((first (pcase--match val
                             (list (cons pat
                                         (lambda (bindings) `(setq ,@(apply #'append bindings)))))
                             t)))
    (if args `(progn ,first (pcase-setq ,@args)) first)))

;;;###autoload
(defun pcase-compile-patterns (exp cases)
  "Return a form that matches EXP against CASES, a list of (PATTERN . MAKE-BODY).
MAKE-BODY gets a list of (VARIABLE VALUE-FORM) and a count, and returns a form."
  (pcase--match exp
                (mapcar (lambda (case)
                          (cons (car case) (lambda (bindings) (funcall (cdr case) bindings 1))))
                        cases)
                nil))

;;;###autoload
(defmacro pcase-defmacro (name args &rest body)
  "Define the pattern (NAME . ARGS), which stands for the pattern that BODY returns."
  (declare (indent 2) (doc-string 3))
  (let ((function (intern (format "%s--pcase-macroexpander" name))))
    `(progn (defun ,function ,args ,@body)
            (define-symbol-prop ',name 'pcase-macroexpander #',function)
            ',name)))

;;;###autoload
(defmacro pcase--flip (fun arg1 arg2)
  "Call FUN with ARG2 and ARG1, in that order."
  `(,fun ,arg2 ,arg1))

(pcase-defmacro \` (template)
  "Match the shape of TEMPLATE, in which a comma marks a pattern."
  (cond
   ((eq (car-safe template) '\,) (nth 1 template))
   ((eq (car-safe template) '\,@) (error "Unsupported QPAT: %S" template))
   ((consp template)
    `(and (pred consp)
          (app car-safe ,(list '\` (car template)))
          (app cdr-safe ,(list '\` (cdr template)))))
   ((vectorp template)
    (let ((index -1))
      `(and (pred vectorp)
            (app length ,(length template))
            ,@(mapcar (lambda (item) `(app (aref _ ,(setq index (1+ index))) ,(list '\` item)))
                      template))))
   (t `',template)))

(provide 'pcase)
;;; pcase.el ends here
