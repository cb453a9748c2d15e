;;; cl-structs.el --- Defining structures  -*- lexical-binding: t -*-

;;; Commentary:

;; `cl-defstruct'.  Accessors, predicates and keyword constructors have compiler
;; macros, so that their calls become plain operations on the record.

;;; Code:

(require 'cl-classes)

(defun cl-structs--option (options name default)
  "Return the value of the option NAME among OPTIONS, or DEFAULT if it has none."
  (let ((option (assq name options)))
    (if (cdr option) (cadr option) default)))

(defun cl-structs--slots (options specs type named)
  "Return all the elements of a structure with OPTIONS and the slots SPECS.
TYPE and NAMED are its resolved options."
  (let* ((include (cdr (assq :include options)))
         (inherited (and include (copy-sequence (cl-struct-slot-info (car include))))))
    (dolist (override (mapcar #'ensure-list (cdr include)))
      (setcar (or (memq (assq (car override) inherited) inherited)
                  (error "No slot %s in included struct %s" (car override) (car include)))
              override))
    (let ((slots (append inherited
                         (make-list (cl-structs--option options :initial-offset 0) '(cl-skip-slot))
                         (and (or named (not type)) (not (assq 'cl-tag-slot inherited))
                              '((cl-tag-slot)))
                         (mapcar (lambda (spec) (if (consp spec) spec (list spec nil))) specs))))
      (dolist (slot slots slots)
        (unless (or (eq (car slot) 'cl-skip-slot) (eq slot (assq (car slot) slots)))
          (error "Duplicate slots named %s" (car slot)))))))

(defun cl-structs--real-slot-p (slot)
  "Return t if SLOT holds data."
  (not (memq (car slot) '(cl-tag-slot cl-skip-slot))))

(defun cl-structs--tags-variable (name)
  "Return the variable that lists the tags of the structure NAME and its descendants."
  (intern (format "cl-struct-%s-tags" name)))

(defun cl-structs--test (name object)
  "Return a form that tells whether the variable OBJECT is a structure NAME."
  (let ((index (gethash 'cl-tag-slot (cl--class-index-table (cl--find-class name))))
        (tags (cl-structs--tags-variable name)))
    (pcase (and index (or (cl-struct-sequence-type name) 'record))
      ('record
       `(and (recordp ,object) (or (eq (aref ,object 0) ',name) (memq (aref ,object 0) ,tags)) t))
      ('vector
       `(and (vectorp ,object) (> (length ,object) ,index) (memq (aref ,object ,index) ,tags) t))
      ('list `(and (consp ,object) (memq (car-safe (nthcdr ,index ,object)) ,tags) t))
      (_ t))))

;;;###autoload
(defun cl--struct-inline-predicate (call object)
  "Return the test that CALL, of a structure's predicate on OBJECT, stands for."
  (macroexp-let2 macroexp-copyable-p object object
    (cl-structs--test (function-get (car call) 'cl-struct-name) object)))

(defun cl-structs--place (name index object)
  "Return the place of element INDEX of OBJECT, which is checked to be a structure NAME."
  (let ((checked (macroexp-let2 macroexp-copyable-p object object
                   `(if ,(cl-structs--test name object)
                        ,object
                      (signal 'wrong-type-argument (list ',name ,object))))))
    (if (eq (cl-struct-sequence-type name) 'list) `(nth ,index ,checked) `(aref ,checked ,index))))

;;;###autoload
(defun cl--struct-inline-accessor (call object)
  "Return the place that CALL, of a structure's accessor on OBJECT, stands for."
  (cl-structs--place (function-get (car call) 'cl-struct-name)
                     (function-get (car call) 'cl-struct-index) object))

(defun cl-structs--construction (name slots value-of)
  "Return a form that makes a structure NAME of SLOTS; VALUE-OF gives the form for each."
  `(,(or (cl-struct-sequence-type name) 'record)
    ,@(mapcar (lambda (slot)
                (pcase (car slot)
                  ('cl-tag-slot `',name) ('cl-skip-slot nil) (_ (funcall value-of slot))))
              slots)))

;;;###autoload
(defun cl--struct-inline-constructor (call &rest args)
  "Return CALL, of a keyword constructor with ARGS, with the keywords resolved if possible."
  (let* ((name (function-get (car call) 'cl-struct-name))
         (slots (cl-struct-slot-info name))
         (given nil))
    (catch 'general
      (while args
        (let ((slot (and (keywordp (car args)) (cdr args)
                         (assq (intern (substring (symbol-name (pop args)) 1)) slots))))
          (when (or (not slot) (assq slot given)) (throw 'general call))
          (push (list slot (make-symbol "value") (pop args)) given)))
      `(let ,(mapcar #'cdr (reverse given))
         ,(cl-structs--construction
           name slots
           (lambda (slot)
             (cond ((cadr (assq slot given)))
                   ((macroexp-const-p (cadr slot)) (cadr slot))
                   (t (throw 'general call)))))))))

;;;###autoload
(defun cl--struct-mark-function (function name inliner &optional index)
  "Note that FUNCTION works on the structure NAME, at INDEX, and is inlined by INLINER."
  (function-put function 'cl-struct-name name)
  (function-put function 'cl-struct-index index)
  (function-put function 'compiler-macro inliner))

(defun cl-structs--accessors (name slots prefix)
  "Return the definitions of the accessors of the SLOTS of NAME, named with PREFIX."
  (cl-loop
   for slot in slots for index from 0
   for accessor = (intern (format "%s%s" (or prefix "") (car slot)))
   when (cl-structs--real-slot-p slot)
   collect `(defun ,accessor (object)
              ,(concat (format "Return the slot `%s' of OBJECT, a `%s'." (car slot) name)
                       (let ((doc (plist-get (cddr slot) :documentation)))
                         (and doc (concat "\n" doc))))
              ,(cl-structs--place name index 'object))
   and collect `(cl--struct-mark-function ',accessor ',name #'cl--struct-inline-accessor ,index)
   and when (plist-get (cddr slot) :read-only)
   collect
   `(gv-define-expander ,accessor
      (lambda (_do _object) (error "%s is a read-only slot" ',accessor)))))

(defun cl-structs--constructors (name slots options)
  "Return the definitions of the constructors of NAME, which has SLOTS and OPTIONS."
  (let* ((real (cl-remove-if-not #'cl-structs--real-slot-p slots))
         (all (cl-remove :constructor options :key #'car :test-not #'eq))
         (renaming (cl-find 2 all :key #'length :from-end t))
         (default (if renaming (cadr renaming) (intern (format "make-%s" name))))
         (define (lambda (function arglist &optional doc)
                   (let ((bound (cl--arglist-args arglist)))
                     `(cl-defun ,function (&cl-defs (nil ,@real) ,@arglist)
                        ,(format "%s\n\n%S" (or doc (format "Return a new `%s'." name))
                                 (cons 'fn arglist))
                        ,(cl-structs--construction
                          name slots
                          (lambda (slot) (if (memq (car slot) bound) (car slot) (cadr slot)))))))))
    (append (and default
                 `(,(funcall define default (cons '&key (mapcar #'car real)))
                   (cl--struct-mark-function ',default ',name #'cl--struct-inline-constructor)))
            (mapcan (lambda (option)
                      (and (cddr option)
                           `(,(if (cl-every (lambda (item) (assq item real)) (nth 2 option))
                                  ;; Only required arguments, which need no taking apart.
                                  `(defun ,(nth 1 option) ,(nth 2 option)
                                     ,@(nthcdr 3 (apply define (cdr option))))
                                (apply define (cdr option)))
                             (function-put ',(nth 1 option) 'compiler-macro nil))))
                    all))))

;;;###autoload
(defmacro cl-defstruct (struct &rest descs)
  "Define a structure type, with a constructor, a copier, a predicate and accessors.
STRUCT is its NAME, or (NAME OPTION...) with these options:

  (:constructor NAME [ARGLIST])  (:copier NAME)  (:predicate NAME)  (:conc-name PREFIX)
  (:include PARENT SLOT...)      (:type list|vector)  :named  (:initial-offset N)

DESCS are an optional docstring and the slots, each a name or (NAME DEFAULT
KEYWORD VALUE...), with the keywords `:read-only', `:type' and `:documentation'."
  (declare (doc-string 2) (indent 1))
  (let* ((name (car (ensure-list struct)))
         (options (mapcar #'ensure-list (cdr-safe struct)))
         (doc (and (stringp (car descs)) (pop descs)))
         (parent (cl-structs--option options :include nil))
         (type (if parent (cl-struct-sequence-type parent) (cl-structs--option options :type nil)))
         (slots (cl-structs--slots options descs type (assq :named options)))
         (named (and (assq 'cl-tag-slot slots) t))
         (copier (cl-structs--option options :copier (intern (format "copy-%s" name))))
         (predicate (and named
                         (or (cl-structs--option options :predicate (intern (format "%s-p" name)))
                             (intern (format "cl--struct-%s-p" name)))))
         (definition (list name doc parent type named slots
                           (cl-structs--tags-variable name) name t)))
    (dolist (option options)
      (unless (memq (car option) '(:constructor :copier :predicate :conc-name :include :type :named
                                   :initial-offset :print-function :noinline))
        (error "Structure option %s unrecognized" (car option))))
    (unless (memq type '(nil list vector)) (error "Invalid :type specifier: %s" type))
    ;; The forms below are made from the description, so it is needed already.
    (apply #'cl-struct-define definition)
    `(progn
       (defvar ,(cl-structs--tags-variable name) nil
         ,(format "The tags of `%s' and its descendants." name))
       (apply #'cl-struct-define ',definition)
       ,@(and predicate
              `((defun ,predicate (object)
                  ,(format "Return t if OBJECT is a `%s'." name)
                  ,(cl-structs--test name 'object))
                (cl--struct-mark-function ',predicate ',name #'cl--struct-inline-predicate)
                (put ',name 'cl-deftype-satisfies ',predicate)))
       ,@(cl-structs--accessors name slots
                                (cl-structs--option options :conc-name (format "%s-" name)))
       ,@(and copier `((defalias ',copier #'copy-sequence)))
       ,@(cl-structs--constructors name slots options)
       ',name)))

;;;###autoload
(pcase-defmacro cl-struct (type &rest fields)
  "Match a structure of TYPE.  Each of FIELDS is a slot to bind, or (SLOT PATTERN)."
  `(and ,@(and (get type 'cl-deftype-satisfies) `((cl-type ,type)))
        ,@(mapcar (lambda (field)
                    (let ((index (cl-struct-slot-offset type (car (ensure-list field)))))
                      `(app ,(if (eq (cl-struct-sequence-type type) 'list)
                                 `(nth ,index)
                               `(aref _ ,index))
                            ,(if (consp field) (cadr field) field))))
                  fields)))

(provide 'cl-structs)
;;; cl-structs.el ends here
