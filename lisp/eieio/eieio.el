;;; eieio.el --- An object system like Common Lisp's  -*- lexical-binding: t -*-

;;; Commentary:

;; `defclass', making objects, and questions about them.  Methods are those of cl-generic.

;;; Code:

(require 'eieio-core)

(defun eieio--slot-methods (class spec)
  "Return the definitions of the accessor, reader and writer of the slot SPEC of CLASS."
  (cl-destructuring-bind (name &key accessor reader writer &allow-other-keys) spec
    `(,@(and accessor
             `((cl-defmethod ,accessor ((this ,class))
                 (and (slot-boundp this ',name) (eieio-oref this ',name)))
               (cl-defmethod (setf ,accessor) (value (this ,class))
                 (eieio-oset this ',name value))))
      ,@(and reader `((cl-defmethod ,reader ((this ,class)) (eieio-oref this ',name))))
      ,@(and writer
             `((cl-defmethod ,writer ((this ,class) value) (eieio-oset this ',name value)))))))

;;;###autoload
(defmacro defclass (name superclasses slots &rest options-and-doc)
  "Define NAME as a class that inherits from SUPERCLASSES, and as its constructor.
Each of SLOTS is a name, or (NAME KEYWORD VALUE...) with `:initarg', `:initform',
`:type', `:accessor', `:reader', `:writer', `:allocation' and `:documentation'.
OPTIONS-AND-DOC are a docstring and keywords such as `:abstract'."
  (declare (doc-string 4) (indent defun))
  (let ((options (if (stringp (car options-and-doc))
                     (cons :documentation options-and-doc)
                   options-and-doc))
        (specs (mapcar #'ensure-list slots))
        (named (lambda (suffix) (intern (format "%s%s" name suffix)))))
    ;; Options may come in lists of their own, as in Common Lisp, before any that do not.
    (let ((grouped nil))
      (while (consp (car options)) (setq grouped (append grouped (pop options))))
      (setq options (append grouped options)))
    `(progn
       (require 'eieio)
       (defun ,(funcall named "-p") (object)
         ,(format "Return t if the class of OBJECT is exactly `%s'." name)
         (and (recordp object) (eq (type-of object) ',name)))
       (defun ,(funcall named "--eieio-childp") (object)
         ,(format "Return t if OBJECT is a `%s'." name)
         (object-of-class-p object ',name))
       (defalias ',(funcall named "-child-p") #',(funcall named "--eieio-childp"))
       (eieio-defclass-internal ',name ',superclasses ',specs ',options)
       ,@(mapcan (lambda (spec) (eieio--slot-methods name spec)) specs)
       (defun ,name (&rest slots)
         ,(format "Return a new `%s', initialized from the plist SLOTS." name)
         (apply #'make-instance ',name slots)))))

;;;; Slots

(defalias 'slot-value #'eieio-oref)
(defalias 'set-slot-value #'eieio-oset)

(defmacro oref (obj slot)
  "Return the value of SLOT, which is not evaluated, in OBJ."
  `(eieio-oref ,obj ',slot))

(defmacro oset (obj slot value)
  "Set SLOT, which is not evaluated, in OBJ to VALUE."
  `(eieio-oset ,obj ',slot ,value))

(defmacro oref-default (class slot)
  "Return the value that SLOT, which is not evaluated, has in CLASS or its new objects."
  `(eieio-oref-default ,class ',slot))

(defmacro oset-default (class slot value)
  "Make VALUE that of SLOT, which is not evaluated, in CLASS or its new objects."
  `(eieio-oset-default ,class ',slot ,value))

(defmacro with-slots (spec-list object &rest body)
  "Evaluate BODY with each SLOT or (VARIABLE SLOT) of SPEC-LIST standing for that of OBJECT."
  (declare (indent 2))
  (macroexp-let2 nil object object
    `(cl-symbol-macrolet ,(mapcar (lambda (spec)
                                    `(,(car spec) (eieio-oref ,object ',(car (last spec)))))
                                  (mapcar #'ensure-list spec-list))
       ,@body)))

(pcase-defmacro eieio (&rest fields)
  "Match an object.  Each of FIELDS is a slot to bind, or (SLOT PATTERN)."
  `(and (pred eieio-object-p)
        ,@(mapcar (lambda (field) `(app (eieio-oref _ ',(car field)) ,(car (last field))))
                  (mapcar #'ensure-list fields))))

(defun slot-boundp (object slot)
  "Return t if SLOT of OBJECT, which may be a class, has a value."
  (not (eq (eieio--raw-value object slot) eieio--unbound)))

(defun slot-makeunbound (object slot)
  "Take the value out of SLOT of OBJECT."
  (eieio-oset object slot eieio--unbound))

(defun slot-exists-p (object-or-class slot)
  "Return non-nil if OBJECT-OR-CLASS has SLOT."
  (let ((class (eieio--class-object object-or-class)))
    (or (gethash slot (eieio--class-index-table class)) (eieio--class-slot class slot))))

(defun object-add-to-list (object slot item &optional append)
  "Add ITEM to the list in SLOT of OBJECT unless it is there; at the end if APPEND."
  (let ((items (and (slot-boundp object slot) (eieio-oref object slot))))
    (unless (member item items)
      (eieio-oset object slot (if append (append items (list item)) (cons item items))))))

(defun object-remove-from-list (object slot item)
  "Remove ITEM from the list in SLOT of OBJECT."
  (when (slot-boundp object slot) (eieio-oset object slot (remove item (eieio-oref object slot)))))

(defun object-assoc (key slot list)
  "Return the first object of LIST whose SLOT is `equal' to KEY."
  (cl-find-if (lambda (object) (ignore-errors (equal key (eieio-oref object slot)))) list))

(defun object-assoc-list (slot list)
  "Return an alist from the SLOT of each object of LIST to that object, last first."
  (nreverse (mapcar (lambda (object) (cons (eieio-oref object slot) object)) list)))

;;;; Questions about classes

(defun find-class (symbol &optional errorp)
  "Return the class named SYMBOL.  If there is none return nil, or signal if ERRORP."
  (and (or errorp (class-p symbol)) (eieio--class-object symbol)))

(defun eieio-class-name (class)
  "Return the name of CLASS."
  (eieio--class-name (eieio--class-object class)))

(defalias 'eieio-object-class #'eieio-class-name)
(defalias 'eieio-object-class-name #'eieio-class-name)
(defalias 'eieio--object-class #'eieio--class-object)
(defalias 'eieio-slot-descriptor-name #'cl--slot-descriptor-name)

(defun eieio-class-parents (class)
  "Return the classes that CLASS directly inherits from."
  (eieio--class-parents (eieio--class-object class)))

(defun eieio-class-parent (class)
  "Return the first class that CLASS inherits from."
  (car (eieio-class-parents class)))

(defun eieio-class-children (class)
  "Return the names of the classes that directly inherit from CLASS."
  (eieio--class-children (eieio--class-object class)))

(defun eieio-class-slots (class)
  "Return the descriptors of the instance slots of CLASS."
  (append (eieio--class-slots (eieio--class-object class)) nil))

(defun class-abstract-p (class)
  "Return non-nil if CLASS cannot have objects of its own."
  (plist-get (eieio--class-options (eieio--class-object class)) :abstract))

(defun child-of-class-p (child class)
  "Return t if CHILD is CLASS or inherits from it."
  (and (memq (eieio-class-name class) (cl--class-allparents (eieio--class-object child))) t))

(defun object-of-class-p (obj class)
  "Return t if OBJ is an object of CLASS or of a class that inherits from it."
  (and (eieio-object-p obj) (child-of-class-p obj class)))

(defun same-class-p (obj class)
  "Return t if the class of OBJ is exactly CLASS."
  (eq (eieio-class-name obj) (eieio-class-name class)))

(cl-deftype eieio-object () '(satisfies eieio-object-p))

;;;; Making objects

;; `defclass' requires this library, and is used below.
(provide 'eieio)

(defclass eieio-default-superclass () () "The class that all others inherit from." :abstract t)

(cl-defgeneric make-instance (class &rest initargs)
  "Return a new object of CLASS, initialized from the plist INITARGS."
  (let ((description (eieio--class-object class)))
    (when (class-abstract-p description)
      (error "Class %s is abstract" (eieio--class-name description)))
    (let ((object (apply #'record (eieio--class-name description)
                         (make-list (length (eieio--class-slots description)) eieio--unbound))))
      ;; Older code gives a name first.
      (initialize-instance object
                           (if (and (cl-oddp (length initargs)) (not (keywordp (car initargs))))
                               (cdr initargs)
                             initargs))
      object)))

(cl-defgeneric initialize-instance (this &optional args)
  "Give the slots of the new object THIS their initforms, or their values in the plist ARGS."
  (cl-loop for slot in (eieio-class-slots this) for index from 1
           when (and (eq (aref this index) eieio--unbound)
                     (not (plist-member args (eieio--slot-property slot :initarg))))
           do (aset this index (eieio--initial-value slot)))
  (shared-initialize this args))

(cl-defgeneric shared-initialize (obj args)
  "Set the slots of OBJ from ARGS, a plist of initargs."
  (cl-loop for (initarg value) on args by #'cddr
           for slot = (eieio--initarg-to-attribute (eieio--class-object obj) initarg)
           do (if slot (eieio-oset obj slot value) (slot-missing obj initarg 'oset value))))

(cl-defgeneric clone (obj &rest params)
  "Return a shallow copy of OBJ, changed by PARAMS, a plist of initargs."
  (let ((copy (copy-sequence obj)))
    (shared-initialize copy (if (stringp (car params)) (cdr params) params))
    copy))

(cl-defgeneric eieio-object-name-string (obj)
  "Return a string that names OBJ."
  (format "%s-%x" (type-of obj) (sxhash-eq obj)))

(defun eieio-object-name (obj &optional extra)
  "Return a short printed form of OBJ, with the text EXTRA in it."
  (format "#<%s %s%s>" (type-of obj) (eieio-object-name-string obj)
          (mapconcat #'identity (ensure-list extra))))

(cl-defmethod cl-print-object ((object eieio-default-superclass) stream)
  (princ (eieio-object-name object) stream))

;;; eieio.el ends here
