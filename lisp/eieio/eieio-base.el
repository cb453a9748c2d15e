;;; eieio-base.el --- Useful classes to inherit from  -*- lexical-binding: t -*-

;;; Code:

(require 'eieio)

(defclass eieio-instance-inheritor ()
  ((parent-instance :initarg :parent-instance))
  "An object whose unbound slots take the values of the object it was cloned from."
  :abstract t)

(cl-defmethod slot-unbound ((object eieio-instance-inheritor) _class slot-name _fn)
  (if (slot-boundp object 'parent-instance)
      (eieio-oref (oref object parent-instance) slot-name)
    (cl-call-next-method)))

(cl-defmethod clone ((obj eieio-instance-inheritor) &rest params)
  (let ((child (apply #'record (type-of obj) (make-list (1- (length obj)) eieio--unbound))))
    (oset child parent-instance obj)
    (shared-initialize child (if (stringp (car params)) (cdr params) params))
    child))

(defclass eieio-instance-tracker ()
  ((tracking-symbol :type symbol :allocation :class))
  "An object that is listed in the variable that its class's `tracking-symbol' names."
  :abstract t)

(cl-defmethod initialize-instance :after ((this eieio-instance-tracker) &rest _)
  (add-to-list (oref this tracking-symbol) this t #'eq))

(cl-defgeneric delete-instance (this)
  "Take THIS, an `eieio-instance-tracker', off its list."
  (cl-callf2 delq this (symbol-value (oref this tracking-symbol))))

(defun eieio-instance-tracker-find (key slot list-symbol)
  "Return the object listed in LIST-SYMBOL whose SLOT is KEY."
  (object-assoc key slot (symbol-value list-symbol)))

(defclass eieio-singleton ()
  ((singleton :allocation :class))
  "A class that has only one object."
  :abstract t)

(cl-defmethod make-instance ((class (subclass eieio-singleton)) &rest _)
  (with-memoization (get class 'eieio--singleton) (cl-call-next-method)))

(defclass eieio-named ()
  ((object-name :initarg :object-name :initform nil))
  "An object with a name."
  :abstract t)

(cl-defmethod eieio-object-name-string ((obj eieio-named))
  (or (oref obj object-name) (cl-call-next-method)))

(cl-defgeneric eieio-object-set-name-string (obj name)
  "Give OBJ, an `eieio-named', the NAME."
  (oset obj object-name name))

(defclass eieio-persistent ()
  ((file :initarg :file :type string)
   (extension :allocation :class :initform ".eieio")
   (file-header-line :allocation :class :initform ";; EIEIO PERSISTENT OBJECT"))
  "An object that can be saved in a file: those of its slots that have initargs are."
  :abstract t)

(defun eieio-persistent--encode (value)
  "Return VALUE with each object in it replaced by (:eieio CLASS INITARG VALUE...)."
  (cond ((eieio-object-p value)
         `(:eieio ,(type-of value)
                  ,@(cl-loop for (initarg . slot) in
                             (eieio--class-initarg-tuples (eieio--class-object value))
                             when (slot-boundp value slot)
                             append (list initarg
                                          (eieio-persistent--encode (eieio-oref value slot))))))
        ((proper-list-p value) (mapcar #'eieio-persistent--encode value))
        (t value)))

(defun eieio-persistent--decode (data)
  "Return the value that DATA, from `eieio-persistent--encode', stands for."
  (cond ((eq (car-safe data) :eieio)
         (apply #'make-instance (mapcar #'eieio-persistent--decode (cdr data))))
        ((proper-list-p data) (mapcar #'eieio-persistent--decode data))
        (t data)))

(cl-defgeneric eieio-persistent-save (this &optional file)
  "Save THIS, an `eieio-persistent', in FILE or else its own."
  (with-temp-file (or file (oref this file))
    (insert (oref this file-header-line) "\n")
    (prin1 (eieio-persistent--encode this) (current-buffer) t)))

(defun eieio-persistent-read (filename &optional class _allow-subclass)
  "Return the object saved in FILENAME, which must be of CLASS if that is given."
  (let ((object (eieio-persistent--decode (with-temp-buffer
                                            (insert-file-contents filename)
                                            (read (current-buffer))))))
    (unless (object-of-class-p object (or class 'eieio-persistent))
      (error "%s holds no object of the class %s" filename (or class 'eieio-persistent)))
    (oset object file filename)
    object))

(provide 'eieio-base)
;;; eieio-base.el ends here
