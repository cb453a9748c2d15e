;;; eieio-core.el --- Classes and their slots  -*- lexical-binding: t -*-

;;; Commentary:

;; An object is a record: its class's name, then a value for each instance slot.  A slot's
;; descriptor keeps `:initarg', `:documentation' and the like in its alist of properties;
;; a slot of the class as a whole keeps its value there too, so subclasses share it.

;;; Code:

(require 'cl-lib)
(require 'cl-classes)
(require 'cl-generic)

(define-error 'invalid-slot-name "Invalid slot name")
(define-error 'invalid-slot-type "Invalid slot type")
(define-error 'unbound-slot "Unbound slot")
(define-error 'inconsistent-class-hierarchy "Inconsistent class hierarchy")

(defconst eieio--unbound 'eieio--unbound "What a slot holds while it has no value.")
(defvaralias 'eieio-unbound 'eieio--unbound)

(defvar eieio--known-slot-names nil
  "Slot names that programs declare, to keep a compiler from warning about them.")

(defvar eieio-skip-typecheck nil
  "Non-nil means do not check the values of slots against their types.")

(cl-defstruct (eieio--class (:constructor eieio--class-make (name docstring parents options))
                            (:copier nil))
  name docstring parents slots (index-table (make-hash-table :test 'eq))
  options class-slots children initarg-tuples)

(defun eieio--class-object (class)
  "Return the description of CLASS, which is a name, an object or a description."
  (let ((found (cond ((eieio--class-p class) class)
                     ((symbolp class) (cl--find-class class))
                     ((recordp class) (cl--find-class (type-of class))))))
    (when (and (not found) (symbolp class) (autoloadp (symbol-function class)))
      (autoload-do-load (symbol-function class) class)
      (setq found (cl--find-class class)))
    (if (eieio--class-p found) found (signal 'wrong-type-argument (list 'class-p class)))))

(defun class-p (x)
  "Return t if X is a class or names one."
  (eieio--class-p (if (symbolp x) (cl--find-class x) x)))

(defun eieio-object-p (obj)
  "Return t if OBJ is an instance of a class."
  (and (recordp obj) (symbolp (type-of obj)) (class-p (type-of obj))))

(defun eieio--slot-property (slot property)
  "Return PROPERTY of the descriptor SLOT."
  (alist-get property (cl--slot-descriptor-props slot)))

(defun eieio--make-slot (spec inherited)
  "Return the descriptor for the slot SPEC, which refines INHERITED unless that is nil."
  (let ((options (cdr spec))
        (props (and inherited (copy-alist (cl--slot-descriptor-props inherited)))))
    (dolist (key '(:initarg :allocation :documentation :custom :label :group :printer :protection))
      (when (plist-member options key) (setf (alist-get key props) (plist-get options key))))
    (let ((slot (cl--make-slot-descriptor
                 (car spec)
                 (cl-getf options
                          :initform (if inherited
                                        (cl--slot-descriptor-initform inherited)
                                      `',eieio--unbound))
                 (cl-getf options :type (if inherited (cl--slot-descriptor-type inherited) t))
                 props)))
      (when (eq (alist-get :allocation props) :class)
        (push (cons :value (eieio--initial-value slot)) (cl--slot-descriptor-props slot)))
      slot)))

(defun eieio--initial-value (slot)
  "Evaluate the initform of SLOT.  As in older code, a list that is no call stands for itself."
  (let ((form (cl--slot-descriptor-initform slot)))
    (if (if (consp form)
            (and (symbolp (car form)) (fboundp (car form)))
          (and (symbolp form) (boundp form)))
        (eval form t)
      form)))

(defun eieio--all-slots (class)
  "Return the descriptors of the instance slots and the class slots of CLASS."
  (append (eieio--class-slots class) (eieio--class-class-slots class)))

(defun eieio-defclass-internal (cname superclasses slots options)
  "Define the class CNAME from the SUPERCLASSES, SLOTS and OPTIONS of `defclass'."
  (let* ((parents (mapcar #'eieio--class-object
                          (or superclasses
                              (and (class-p 'eieio-default-superclass)
                                   '(eieio-default-superclass)))))
         (class (eieio--class-make cname (plist-get options :documentation) parents options))
         (all (cl-remove-duplicates (mapcan #'eieio--all-slots parents)
                                    :key #'cl--slot-descriptor-name :from-end t)))
    (merge-ordered-lists (mapcar #'cl--class-allparents parents)
                         (lambda (remaining)
                           (signal 'inconsistent-class-hierarchy (list remaining))))
    (dolist (spec slots)
      (let ((tail (cl-member (car spec) all :key #'cl--slot-descriptor-name)))
        (if tail
            (setcar tail (eieio--make-slot spec (car tail)))
          (setq all (nconc all (list (eieio--make-slot spec nil)))))))
    (dolist (slot all)
      (when (eieio--slot-property slot :initarg)
        (push (cons (eieio--slot-property slot :initarg) (cl--slot-descriptor-name slot))
              (eieio--class-initarg-tuples class)))
      (if (assq :value (cl--slot-descriptor-props slot))
          (push slot (eieio--class-class-slots class))
        (cl-callf vconcat (eieio--class-slots class) (list slot))
        (puthash (cl--slot-descriptor-name slot) (length (eieio--class-slots class))
                 (eieio--class-index-table class))))
    (when (class-p cname)
      (setf (eieio--class-children class) (eieio--class-children (cl--find-class cname))))
    (dolist (parent parents) (cl-pushnew cname (eieio--class-children parent)))
    (put cname 'cl-deftype-satisfies (intern (format "%s--eieio-childp" cname)))
    (setf (cl--find-class cname) class)))

(defun eieio--initarg-to-attribute (class initarg)
  "Return the name of the slot of CLASS that INITARG initializes, or nil."
  (cdr (assq initarg (eieio--class-initarg-tuples class))))

(defun eieio--slot-index (class slot)
  "Return the index of the instance SLOT, a name or an initarg, in objects of CLASS."
  (let ((table (eieio--class-index-table class)))
    (or (gethash slot table) (gethash (eieio--initarg-to-attribute class slot) table))))

(defun eieio--class-slot (class slot)
  "Return the descriptor of SLOT if it belongs to CLASS as a whole."
  (cl-find slot (eieio--class-class-slots class) :key #'cl--slot-descriptor-name))

(defun eieio--check-type (class slot value)
  "Return VALUE, after checking that the descriptor SLOT of CLASS allows it."
  (let ((type (cl--slot-descriptor-type slot)))
    (if (or (eq type t) eieio-skip-typecheck (eq value eieio--unbound) (cl-typep value type))
        value
      (signal 'invalid-slot-type
              (list (eieio--class-name class) (cl--slot-descriptor-name slot) type value)))))

(defun eieio--raw-value (object slot)
  "Return what SLOT of OBJECT holds, though that may be `eieio--unbound'."
  (let* ((class (eieio--class-object object))
         (index (and (not (symbolp object)) (eieio--slot-index class slot)))
         (shared (and (not index) (eieio--class-slot class slot))))
    (cond (index (aref object index))
          (shared (eieio--slot-property shared :value))
          ((symbolp object) (eieio--raw-default class slot))
          (t (slot-missing object slot 'oref)))))

(defun eieio--raw-default (class slot)
  "Return the value that SLOT has in CLASS, or would have in a new object."
  (let ((index (eieio--slot-index class slot)) (shared (eieio--class-slot class slot)))
    (cond (index (eieio--initial-value (aref (eieio--class-slots class) (1- index))))
          (shared (eieio--slot-property shared :value))
          (t (slot-missing class slot 'oref-default)))))

;;;###autoload
(defun eieio-oref (obj slot)
  "Return the value of SLOT in OBJ, an object or a structure."
  (declare (gv-setter eieio-oset))
  (if (cl-struct-p obj)
      (cl-struct-slot-value (type-of obj) slot obj)
    (let ((value (eieio--raw-value obj slot)))
      (if (eq value eieio--unbound) (slot-unbound obj (type-of obj) slot 'oref) value))))

;;;###autoload
(defun eieio-oset (obj slot value)
  "Set SLOT in OBJ, an object or a structure, to VALUE."
  (if (cl-struct-p obj)
      (setf (cl-struct-slot-value (type-of obj) slot obj) value)
    (let* ((class (eieio--class-object obj)) (index (eieio--slot-index class slot)))
      (cond (index (aset obj index
                         (eieio--check-type class
                                            (aref (eieio--class-slots class) (1- index)) value)))
            ((eieio--class-slot class slot) (eieio-oset-default class slot value))
            (t (slot-missing obj slot 'oset value))))))

(defun eieio-oref-default (class slot)
  "Return the value that SLOT has in CLASS, or would have in a new object."
  (declare (gv-setter eieio-oset-default))
  (eieio--raw-default (eieio--class-object class) slot))

(defun eieio-oset-default (class slot value)
  "Make VALUE that of SLOT in CLASS, or in its new objects."
  (let* ((class (eieio--class-object class))
         (index (eieio--slot-index class slot))
         (shared (eieio--class-slot class slot)))
    (cond (index (let ((own (copy-sequence (aref (eieio--class-slots class) (1- index)))))
                   (setf (cl--slot-descriptor-initform own)
                         (macroexp-quote (eieio--check-type class own value)))
                   (aset (eieio--class-slots class) (1- index) own)))
          (shared (setcdr (assq :value (cl--slot-descriptor-props shared))
                          (eieio--check-type class shared value)))
          (t (slot-missing class slot 'oset-default value)))
    value))

(cl-generic-define-generalizer eieio--generic-subclass-generalizer
  60 (lambda (name &rest _) `(and (symbolp ,name) (cl--find-class ,name)))
  (lambda (class &rest _)
    (and class (mapcar (lambda (name) (list 'subclass name)) (cl--class-allparents class)))))

(cl-defmethod cl-generic-generalizers ((_specializer (head subclass)))
  (list eieio--generic-subclass-generalizer))

(cl-defgeneric slot-missing (object slot-name operation &optional _new-value)
  "Called when OPERATION finds no slot SLOT-NAME in OBJECT; its value is used instead."
  (ignore operation)
  (signal 'invalid-slot-name
          (list (format "#<%s>" (eieio--class-name (eieio--class-object object))) slot-name)))

(cl-defgeneric slot-unbound (object class slot-name fn)
  "Called when FN reads the unbound slot SLOT-NAME of OBJECT, of CLASS; its value is used instead."
  (signal 'unbound-slot (list class (format "#<%s>" (type-of object)) slot-name fn)))

(provide 'eieio-core)
;;; eieio-core.el ends here
