;;; cl-generic.el --- Generic functions  -*- lexical-binding: t -*-

;;; Commentary:

;; A generalizer maps an argument to a tag, and a tag to the specializers that it
;; satisfies.  On its first call a generic function makes a dispatcher, which computes
;; the tags that its methods care about and looks them up in a tree of alists.

;;; Code:

(require 'cl-classes)

(define-error 'cl-no-method "No method")
(dolist (kind '(applicable primary next))
  (define-error (intern (format "cl-no-%s-method" kind)) (format "No %s method" kind)
    'cl-no-method))

(cl-defstruct (cl--generic (:constructor cl--generic-make (name)) (:copier nil) (:predicate nil))
  name
  (precedence nil :documentation "The indices of the arguments that decide first.")
  method-table
  dispatcher)

(cl-defstruct (cl--generic-method
               (:constructor cl--generic-make-method (specializers qualifiers call-con function))
               (:copier nil) (:predicate nil))
  (specializers nil
                :documentation
                "One for each required argument, then ((&context . FORM) . SPECIALIZER)s.")
  qualifiers
  (call-con nil
            :documentation "Non-nil if `function' takes the next method, and returns the method.")
  function)

(cl-defstruct (cl--generic-generalizer
               (:constructor cl-generic-make-generalizer
                             (name priority tagcode-function specializers-function))
               (:copier nil))
  name priority tagcode-function specializers-function)

(defalias 'cl-method-qualifiers #'cl--generic-method-qualifiers)

;;;###autoload (autoload 'cl-generic-make-generalizer "cl-generic")

(defun cl--generic (name)
  "Return the description of the generic function NAME, or nil."
  (get name 'cl--generic))

(defun cl-generic-p (f)
  "Return non-nil if F names a generic function."
  (and (symbolp f) (cl--generic f)))

(defun cl-generic-ensure-function (name &optional _noerror)
  "Return the description of the generic function NAME, making it if need be."
  (while (and (not (cl--generic name)) (symbol-function name) (symbolp (symbol-function name)))
    (setq name (symbol-function name)))
  (or (cl--generic name) (put name 'cl--generic (cl--generic-make name))))

;;;; Dispatch

(defun cl-generic--specializer (method position)
  "Return METHOD's specializer at POSITION: an argument's index, or (&context . FORM)."
  (let ((specializers (cl--generic-method-specializers method)))
    (if (consp position)
        (let ((entry (assoc position specializers))) (if entry (cdr entry) t))
      (let ((specializer (nth position specializers)))
        (if (or (null specializer) (eq (car-safe (car-safe specializer)) '&context))
            t
          specializer)))))

(defun cl-generic--probes (generic)
  "Return (POSITION . GENERALIZER) for each tag that GENERIC needs, in order of weight."
  (let (probes)
    (dolist (method (cl--generic-method-table generic))
      (let ((index -1))
        (dolist (written (cl--generic-method-specializers method))
          (let ((position (if (eq (car-safe (car-safe written)) '&context)
                              (car written)
                            (cl-incf index))))
            (dolist (generalizer (cl-generic--generalizers-of (cl-generic--specializer method
                                                                                       position)))
              (unless (member (cons position generalizer) probes)
                (push (cons position generalizer) probes)))))))
    (sort probes
          :key (lambda (probe)
                 (list (cond ((consp (car probe)) most-positive-fixnum)
                             ((memq (car probe) (cl--generic-precedence generic))
                              (- (length (memq (car probe) (cl--generic-precedence generic)))))
                             (t (car probe)))
                       (prin1-to-string (car probe))
                       (- (cl--generic-generalizer-priority (cdr probe))))))))

(defun cl-generic--applicable (generic probes tags)
  "Return the methods of GENERIC that apply when PROBES give TAGS, most specific first."
  (let (satisfied ranked)
    (cl-mapc (lambda (probe tag)
               (cl-callf append (alist-get (car probe) satisfied nil nil #'equal)
                 (funcall (cl--generic-generalizer-specializers-function (cdr probe)) tag)))
             probes tags)
    (dolist (method (cl--generic-method-table generic))
      (let ((ranks (mapcar (lambda (entry)
                             (let ((specializer (cl-generic--specializer method (car entry))))
                               (if (eq specializer t)
                                   0
                                 (let ((tail (member specializer (cdr entry))))
                                   (and tail (- (length tail)))))))
                           (reverse satisfied))))
        (unless (memq nil ranks) (push (cons ranks method) ranked))))
    (mapcar #'cdr (sort (nreverse ranked) :key #'car))))

(defun cl-generic--bind (generic method next)
  "Return the function of METHOD, of GENERIC, whose next method is NEXT or nil."
  (if (not (cl--generic-method-call-con method))
      (cl--generic-method-function method)
    (funcall (cl--generic-method-function method)
             (or next (lambda (&rest args) (apply #'cl-no-next-method generic method args)))
             (and next t))))

(defun cl-generic--role (method)
  "Return the qualifier that gives METHOD its role, or nil for a primary method."
  (let ((qualifiers (cl--generic-method-qualifiers method)))
    (car (if (eq (car qualifiers) :extra) (cddr qualifiers) qualifiers))))

(defun cl-generic--combine (generic methods)
  "Return the function that runs METHODS of GENERIC, which are in order."
  (cl-flet ((having (role) (cl-remove role methods :key #'cl-generic--role :test-not #'eq))
            (chain (methods last)
              (dolist (method (reverse methods) last)
                (setq last (cl-generic--bind generic method last))))
            (separately (methods)
                        (mapcar (lambda (method) (cl-generic--bind generic method nil)) methods)))
    (let ((primary (chain (having nil) nil))
          (before (separately (having :before)))
          (after (separately (reverse (having :after)))))
      (cond
       ((null methods) (lambda (&rest args) (apply #'cl-no-applicable-method generic args)))
       ((null primary) (lambda (&rest args) (apply #'cl-no-primary-method generic args)))
       (t (chain (having :around)
                 (if (not (or before after))
                     primary
                   (lambda (&rest args)
                     (dolist (function before) (apply function args))
                     (prog1 (apply primary args)
                       (dolist (function after) (apply function args)))))))))))

(defun cl-generic--fixed-arity (generic)
  "Return the number of arguments that every method of GENERIC takes, if there is one."
  (let ((arities (delete-dups (mapcar (lambda (method)
                                        (func-arity (cl-generic--bind generic method nil)))
                                      (cl--generic-method-table generic)))))
    (and arities (null (cdr arities)) (eq (caar arities) (cdar arities)) (caar arities))))

(defun cl-generic--make-dispatcher (generic)
  "Return a function that calls the right methods of GENERIC."
  (let* ((probes (cl-generic--probes generic))
         (effective (lambda (&rest tags)
                      (cl-generic--combine generic (cl-generic--applicable generic probes tags))))
         (fixed (cl-generic--fixed-arity generic))
         (count (or fixed (1+ (apply #'max -1 (cl-remove-if #'consp (mapcar #'car probes))))))
         (args (mapcar (lambda (_) (make-symbol "arg")) (make-list count nil)))
         (tags (mapcar (lambda (probe)
                         (list (make-symbol "tag")
                               (macroexp-let2 symbolp subject
                                              (if (consp (car probe))
                                                  (cdar probe)
                                                (nth (car probe) args))
                                 (funcall (cl--generic-generalizer-tagcode-function (cdr probe))
                                          subject))))
                       probes))
         (cache (list nil))
         (miss (lambda (&rest tags)
                 (let ((node cache) (function (apply effective tags)))
                   (dolist (tag tags)
                     (setq node (or (assq tag (cdr node)) (car (push (list tag) (cdr node))))))
                   (setcdr node function)))))
    (if (null probes)
        (funcall effective)
      (eval `(lambda (,@args ,@(unless fixed '(&rest more)))
               (let ,tags
                 (,(if fixed 'funcall 'apply)
                  (or (cdr ,(cl-reduce (lambda (node tag) `(assq ,(car tag) (cdr ,node))) tags
                                       :initial-value `',cache))
                      (funcall ',miss ,@(mapcar #'car tags)))
                  ,@args ,@(unless fixed '(more)))))
            t))))

(defun cl-generic--reset (generic)
  "Make GENERIC work out its dispatch again at its next call."
  (setf (cl--generic-dispatcher generic) nil)
  (defalias (cl--generic-name generic)
    (lambda (&rest args)
      (unless (cl--generic-dispatcher generic)
        (setf (cl--generic-dispatcher generic) (cl-generic--make-dispatcher generic))
        (let ((current-load-list nil))
          (defalias (cl--generic-name generic) (cl--generic-dispatcher generic))))
      (apply (cl--generic-dispatcher generic) args))))

;;;; Defining

;;;###autoload
(defun cl-generic-define (name args options)
  "Make NAME a generic function of ARGS, with the alist OPTIONS of `cl-defgeneric'."
  (let ((generic (cl-generic-ensure-function name)))
    (setf (cl--generic-precedence generic)
          (mapcar (lambda (arg) (cl-position arg args))
                  (cdr (assq :argument-precedence-order options))))
    (put name 'function-documentation
         (format "%s\n\n%S" (or (cadr (assq :documentation options)) "A generic function.")
                 (cons 'fn args)))
    (cl-generic--reset generic)
    name))

;;;###autoload
(defun cl-generic-define-method (name qualifiers specializers call-con function)
  "Give the generic function NAME a method, replacing any like it.
QUALIFIERS, SPECIALIZERS, CALL-CON and FUNCTION are its parts."
  (let* ((generic (cl-generic-ensure-function name))
         (method (cl--generic-make-method specializers qualifiers call-con function))
         (same (memq (cl-find-method generic qualifiers specializers)
                     (cl--generic-method-table generic))))
    (unless (memq (cl-generic--role method) '(nil :before :after :around))
      (error "Unsupported qualifiers in function %S: %S" name qualifiers))
    (if same (setcar same method) (push method (cl--generic-method-table generic)))
    (let ((current-load-list (and (not (get name 'function-documentation)) current-load-list)))
      (cl-generic--reset generic))
    name))

(defun cl-find-method (generic qualifiers specializers)
  "Return the method of GENERIC that has QUALIFIERS and SPECIALIZERS, or nil."
  (let ((methods (cl--generic-method-table (if (symbolp generic) (cl--generic generic) generic))))
    (while (and methods (not (and (equal (cl--generic-method-qualifiers (car methods)) qualifiers)
                                  (equal (cl--generic-method-specializers (car methods))
                                         specializers))))
      (pop methods))
    (car methods)))

(defun cl-generic--name (name)
  "Return the symbol for NAME, which may be (setf NAME)."
  (if (eq (car-safe name) 'setf) (gv-setter (cadr name)) name))

(defun cl-generic--specializer-form (specializer)
  "Return a form for SPECIALIZER, in which the operand of `eql' is evaluated."
  (let ((operand (and (eq (car-safe specializer) 'eql) (cadr specializer))))
    (if (or (consp operand) (and operand (symbolp operand) (boundp operand)))
        `(list 'eql ,operand)
      `',specializer)))

(defun cl-generic--split-arglist (args)
  "Return (PLAIN . FORMS): ARGS without specializers, and forms for those."
  (let (plain forms contexts)
    (while (and args (not (memq (car args) '(&optional &rest &key &aux &context))))
      (let ((arg (ensure-list (pop args))))
        (push (car arg) plain)
        (push (cl-generic--specializer-form (if (cdr arg) (cadr arg) t)) forms)))
    (when (eq (car args) '&context)
      (while (consp (car (setq args (cdr args))))
        (let* ((rewriter (and (symbolp (caar args))
                              (get (caar args) 'cl-generic--context-rewriter)))
               (context (if rewriter (apply rewriter (cdar args)) (car args))))
          (push `(cons '(&context . ,(car context)) ,(cl-generic--specializer-form (cadr context)))
                contexts))))
    (cons (append (nreverse plain) args) (nreverse (append contexts forms)))))

(defun cl-generic--with-next (function)
  "Return a form for a function of the next method that returns the method FUNCTION."
  (let* ((parameters (nth 1 (nth 1 function)))
         (spreads (or (memq '&optional parameters) (memq '&rest parameters)))
         ;; The next method gets the original arguments, whatever the body does to its own.
         (args (mapcar (lambda (_) (make-symbol "arg")) (if spreads '(all) parameters)))
         (call (if spreads 'apply 'funcall)))
    (cl-with-gensyms (next has-next)
      `(lambda (,next ,has-next)
         (lambda (,@(and spreads '(&rest)) ,@args)
           (cl-flet ((cl-call-next-method (&rest new) (if new
                                                          (apply ,next new)
                                                        (,call ,next ,@args)))
                     (cl-next-method-p () ,has-next))
             (,call ,function ,@args)))))))

;;;###autoload
(defmacro cl-defmethod (name &rest definition)
  "Define a method of the generic function NAME, which may be (setf NAME).
DEFINITION is [:extra STRING] [:before|:after|:around] ARGS [DOCSTRING] BODY...

A required argument may be (VARIABLE SPECIALIZER): a type or class, (eql VALUE),
\(head VALUE) or (derived-mode MODE).  `&context' after those starts a list of
\(FORM SPECIALIZER).  BODY can use `cl-call-next-method' and `cl-next-method-p'."
  (declare (indent defun))
  (let (qualifiers)
    (while (not (listp (car definition))) (push (pop definition) qualifiers))
    (let* ((split (cl-generic--split-arglist (car definition)))
           (function (macroexpand-all
                      `#'(lambda ,@(cl--transform-lambda (cons (car split) (cdr definition))
                                                         (if (consp name) (cadr name) name)))
                      macroexpand-all-environment))
           (uses-next (and (macroexp--fgrep '((cl-call-next-method) (cl-next-method-p))
                                            function) t)))
      `(cl-generic-define-method
        ',(cl-generic--name name) ',(nreverse qualifiers) (list ,@(cdr split)) ,uses-next
        ,(if (not uses-next)
             function
           (cl-generic--with-next function))))))

;;;###autoload
(defmacro cl-defgeneric (name args &rest options-and-methods)
  "Define NAME as a generic function of ARGS, to which `cl-defmethod' adds methods.
OPTIONS-AND-METHODS are a docstring, `declare', (:documentation STRING),
\(:argument-precedence-order ARG...) and (:method ...) forms, then the body of a
method for any arguments, if there is to be one."
  (declare (doc-string 3) (indent 2))
  (let ((symbol (cl-generic--name name)) (body options-and-methods) options methods declarations)
    (when (stringp (car body)) (push (list :documentation (pop body)) options))
    (while (or (keywordp (car-safe (car body))) (eq (car-safe (car body)) 'declare))
      (pcase (pop body)
        (`(:method . ,definition) (push `(cl-defmethod ,name ,@definition) methods))
        (`(declare . ,clauses) (setq declarations (append declarations clauses)))
        (option (push option options))))
    `(progn
       (cl-generic-define ',symbol ',args ',options)
       ,@(mapcar (lambda (clause)
                   (when-let* ((handler (cadr (assq (car clause) defun-declarations-alist))))
                     (apply handler symbol args (cdr clause))))
                 declarations)
       ,@(nreverse methods)
       ,@(and body `((cl-defmethod ,name ,args ,@body)))
       ',symbol)))

;;;###autoload
(defmacro cl-generic-define-generalizer (name priority tagcode-function specializers-function)
  "Define the variable NAME as a generalizer; those of higher PRIORITY are more specific.
TAGCODE-FUNCTION makes a form for the tag of a variable, to be compared with `eq'.
SPECIALIZERS-FUNCTION returns the specializers that a tag satisfies, best first."
  (declare (indent 1))
  `(defconst ,name (cl-generic-make-generalizer ',name ,priority ,tagcode-function
                                                ,specializers-function)))

;;;###autoload
(defmacro cl-generic-define-context-rewriter (name args &rest body)
  "Make the `&context' entry (NAME . ARGS) stand for the (FORM SPECIALIZER) that BODY returns."
  (declare (indent 2))
  `(put ',name 'cl-generic--context-rewriter (lambda ,args ,@body)))

(defun cl-call-next-method (&rest _args)
  "Call the next method with ARGS, or else with the same arguments.  Only a method can."
  (error "cl-call-next-method only allowed inside primary and around methods"))

(defun cl-next-method-p ()
  "Return non-nil if there is a next method.  Only a method can ask."
  (error "cl-next-method-p only allowed inside primary and around methods"))

(provide 'cl-generic)
(require 'cl-specializers)
;;; cl-generic.el ends here
