;;; cl-classes.el --- Descriptions of structures and classes  -*- lexical-binding: t -*-

;;; Commentary:

;; What `cl-defstruct' needs at run time.  A type's description is the `cl--class'
;; property of its name: a record whose first slots are the same for EIEIO's classes.

;;; Code:

(defmacro cl-classes--define-accessors (prefix first &rest slots)
  "Define PREFIX-SLOT for each of SLOTS, the elements of a record from index FIRST on."
  `(progn ,@(mapcar (lambda (slot)
                      (setq first (1+ first))
                      `(defun ,(intern (format "%s-%s" prefix slot)) (object)
                         ,(format "Return the `%s' of OBJECT." slot)
                         (declare (gv-setter (lambda (value)
                                               (list 'aset object ,(1- first) value))))
                         (aref object ,(1- first))))
                    slots)))

(cl-classes--define-accessors cl--class 1 name docstring parents slots index-table)
(cl-classes--define-accessors cl--struct-class 1
                              name docstring parents slots index-table tag type named print
                              children-sym)
(cl-classes--define-accessors cl--slot-descriptor 1 name initform type props)

;;;###autoload
(defun cl--make-slot-descriptor (name &optional initform type props)
  "Return the description of a slot NAME with INITFORM, TYPE and the alist PROPS."
  (record 'cl-slot-descriptor name initform type props))

;;;###autoload
(defun cl--find-class (type)
  "Return the description of the structure or class named TYPE, or nil."
  (declare (gv-setter (lambda (class) `(put ,type 'cl--class ,class))))
  (get type 'cl--class))

;;;###autoload (defalias 'cl-find-class #'cl--find-class)

(defun cl--struct-class-p (object)
  "Return t if OBJECT describes a structure."
  (eq (type-of object) 'cl-structure-class))

(defun cl--struct-get-class (name)
  "Return the description of the structure NAME, which must be one."
  (let ((class (if (symbolp name) (cl--find-class name) name)))
    (if (cl--struct-class-p class) class (error "%S is not a struct name" name))))

;;;###autoload
(defun cl--class-allparents (class)
  "Return the names of CLASS and of all it inherits from, most specific first."
  (cons (cl--class-name class)
        (merge-ordered-lists (mapcar #'cl--class-allparents (cl--class-parents class)))))

;;;###autoload
(defun cl-struct-define (name docstring parent type named slots children-sym tag print)
  "Record the structure NAME, with DOCSTRING, which includes PARENT.
TYPE, NAMED and PRINT are its options, and SLOTS is as `cl-struct-slot-info' gives
it.  The variable CHILDREN-SYM lists the TAG of it and of each descendant."
  (let* ((base (or parent
                   (and (not type) (cl--find-class 'cl-structure-object) 'cl-structure-object)))
         (descriptors (mapcar (lambda (slot)
                                (cl--make-slot-descriptor (car slot) (cadr slot)
                                                          (or (plist-get (cddr slot) :type) t)))
                              (if type slots (cdr slots))))
         (class (record 'cl-structure-class name docstring
                        (and base (list (cl--struct-get-class base)))
                        (vconcat descriptors) (make-hash-table :test 'eq) tag type named print
                        children-sym)))
    (dotimes (index (length slots))
      (puthash (car (nth index slots)) index (cl--class-index-table class)))
    (put name 'cl--class class)
    (put name 'cl-struct-slots slots)
    (unless (boundp children-sym) (set children-sym nil))
    (dolist (ancestor (cl--class-allparents class))
      (add-to-list (cl--struct-class-children-sym (cl--find-class ancestor)) tag))
    name))

(defvar cl-struct-cl-structure-object-tags nil
  "The tags of all structures that are records.")

(cl-struct-define 'cl-structure-object "The parent of all structures that are records." nil nil t
                  '((cl-tag-slot)) 'cl-struct-cl-structure-object-tags 'cl-structure-object nil)

;;;###autoload
(defun cl-struct-p (object)
  "Return t if OBJECT is a structure that is a record."
  (and (recordp object) (memq (aref object 0) cl-struct-cl-structure-object-tags) t))

(put 'cl-structure-object 'cl-deftype-satisfies #'cl-struct-p)

;;;###autoload
(defun cl-struct-sequence-type (struct-type)
  "Return `list' or `vector' if the structure STRUCT-TYPE is one, or nil for a record."
  (cl--struct-class-type (cl--struct-get-class struct-type)))

;;;###autoload
(defun cl-struct-slot-info (struct-type)
  "Return (NAME DEFAULT OPTIONS...) for each element of the structure STRUCT-TYPE.
Those that hold its tag or nothing are called `cl-tag-slot' and `cl-skip-slot'."
  (get (cl--class-name (cl--struct-get-class struct-type)) 'cl-struct-slots))

(define-error 'cl-struct-unknown-slot "struct has no slot")

;;;###autoload
(defun cl-struct-slot-offset (struct-type slot-name)
  "Return the index of the slot SLOT-NAME in the structure STRUCT-TYPE."
  (or (gethash slot-name (cl--class-index-table (cl--struct-get-class struct-type)))
      (signal 'cl-struct-unknown-slot (list struct-type slot-name))))

(defun cl-classes--checked-offset (struct-type slot-name instance)
  "Return the index of SLOT-NAME in INSTANCE, which must be a STRUCT-TYPE."
  (unless (or (not (get struct-type 'cl-deftype-satisfies)) (cl-typep instance struct-type))
    (signal 'wrong-type-argument (list struct-type instance)))
  (cl-struct-slot-offset struct-type slot-name))

;;;###autoload
(defun cl-struct-slot-value (struct-type slot-name inst)
  "Return the slot SLOT-NAME of INST, a structure of STRUCT-TYPE."
  (declare (gv-setter cl--set-struct-slot-value))
  (let ((index (cl-classes--checked-offset struct-type slot-name inst)))
    (if (listp inst) (nth index inst) (aref inst index))))

;;;###autoload
(defun cl--set-struct-slot-value (struct-type slot-name instance value)
  "Set the slot SLOT-NAME of INSTANCE, a structure of STRUCT-TYPE, to VALUE."
  (let ((index (cl-classes--checked-offset struct-type slot-name instance)))
    (if (listp instance) (setcar (nthcdr index instance) value) (aset instance index value))))

(provide 'cl-classes)
;;; cl-classes.el ends here
