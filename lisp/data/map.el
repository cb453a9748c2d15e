;;; map.el --- One set of functions for alists, plists, hash tables and arrays  -*- lexical-binding: t -*-

;;; Commentary:

;; A list is a plist if its first element is an atom, and otherwise an alist.  Keys of alists are
;; compared with `equal', and those of plists with `eq'.  The keys of an array are its indices.
;;
;; The functions are generic.  A new type of map needs a method for `map-do' or `map-apply', and to
;; be changed or made, for `map-put!', `map-delete', `map-copy' and `map-into'.

;;; Code:

(require 'seq)
(eval-when-compile (require 'cl-lib))

(define-error 'map-not-inplace "Cannot modify map in-place")

(defun map--kind (map)
  "Return `plist', `alist', `hash-table' or `array' for MAP, or nil for any other type."
  (cond ((listp map) (if (and map (atom (car map))) 'plist 'alist))
        ((hash-table-p map) 'hash-table)
        ((arrayp map) 'array)))

(defun map--unsupported (function &rest arguments)
  "Signal that the generic FUNCTION has no method for ARGUMENTS."
  (signal 'cl-no-applicable-method (cons function arguments)))

(defun map--index-p (array key)
  "Return t if KEY is an index of ARRAY."
  (and (natnump key) (< key (length array))))

(cl-defgeneric mapp (map)
  "Return t if MAP is a map of any type."
  (and (map--kind map) t))

;;;; Walking

(defvar map--deriving nil
  "The map for which `map-apply' is being made out of `map-do', which must not ask back.")

(cl-defgeneric map-do (function map)
  "Call FUNCTION with each key of MAP and its value.  Return nil."
  (pcase (map--kind map)
    ('alist (dolist (entry map) (funcall function (car entry) (cdr entry))))
    ('plist (while map (funcall function (pop map) (pop map))))
    ('hash-table (maphash function map))
    ('array (dotimes (index (length map)) (funcall function index (aref map index))))
    ((guard (eq map map--deriving)) (map--unsupported 'map-do function map))
    (_ (ignore (map-apply function map)))))

(cl-defgeneric map-apply (function map)
  "Return a list of the results of FUNCTION for each key of MAP and its value."
  (let ((map--deriving map) results)
    (map-do (lambda (key value) (push (funcall function key value) results)) map)
    (nreverse results)))

(cl-defgeneric map-keys-apply (function map)
  "Return a list of the results of FUNCTION for each key of MAP."
  (mapcar function (map-keys map)))

(cl-defgeneric map-values-apply (function map)
  "Return a list of the results of FUNCTION for each value in MAP."
  (mapcar function (map-values map)))

(cl-defgeneric map-pairs (map)
  "Return a new alist of the keys and values of MAP."
  (map-apply #'cons map))

(cl-defgeneric map-keys (map)
  "Return a list of the keys of MAP."
  (mapcar #'car (map-pairs map)))

(cl-defgeneric map-values (map)
  "Return a list of the values in MAP."
  (mapcar #'cdr (map-pairs map)))

(cl-defgeneric map-length (map)
  "Return the number of entries of MAP."
  (pcase (map--kind map)
    ('hash-table (hash-table-count map))
    ('plist (/ (length map) 2))
    ('nil (length (map-pairs map)))
    (_ (length map))))

(cl-defgeneric map-empty-p (map)
  "Return t if MAP has no entries."
  (and (not (consp map)) (zerop (map-length map))))

(cl-defgeneric map-filter (pred map)
  "Return an alist of the entries of MAP whose key and value satisfy PRED."
  (seq-filter (lambda (entry) (funcall pred (car entry) (cdr entry))) (map-pairs map)))

(cl-defgeneric map-remove (pred map)
  "Return an alist of the entries of MAP whose key and value do not satisfy PRED."
  (seq-remove (lambda (entry) (funcall pred (car entry) (cdr entry))) (map-pairs map)))

(cl-defgeneric map-some (pred map)
  "Return the first non-nil result of PRED for a key of MAP and its value, or nil."
  (cl-loop for (key . value) in (map-pairs map) thereis (funcall pred key value)))

(cl-defgeneric map-every-p (pred map)
  "Return t if every key of MAP and its value satisfy PRED."
  (cl-loop for (key . value) in (map-pairs map) always (funcall pred key value)))

;;;; Looking up

(cl-defgeneric map-elt (map key &optional default testfn)
  "Return the value of KEY in MAP, or DEFAULT if it has none.  This is a place.
For a list, TESTFN replaces the usual way of comparing keys."
  (pcase (map--kind map)
    ('hash-table (gethash key map default))
    ('array (if (map--index-p map key) (aref map key) default))
    ('plist (if-let* ((tail (plist-member map key testfn))) (cadr tail) default))
    (kind (if-let* ((entry (assoc key (if kind map (map-pairs map)) testfn)))
              (cdr entry)
            default))))

(cl-defgeneric map-contains-key (map key &optional testfn)
  "Return non-nil if MAP has an entry for KEY.  TESTFN is as for `map-elt'."
  (pcase (map--kind map)
    ('hash-table (hash-table-contains-p key map))
    ('array (map--index-p map key))
    ('plist (plist-member map key testfn))
    (kind (and (assoc key (if kind map (map-pairs map)) testfn) t))))

(defun map-nested-elt (map keys &optional default)
  "Return the value that the sequence KEYS leads to through MAP and the maps in it, or DEFAULT."
  (seq-doseq (key keys)
    (setq map (and (mapp map) (map-elt map key))))
  (or map default))

;;;; Changing

(cl-defgeneric map-put! (map key value &optional testfn)
  "Give KEY the value VALUE in MAP itself, and return VALUE.  TESTFN is as for `map-elt'.
Signal `map-not-inplace' if that cannot be done, as with a new key for an alist."
  (pcase (map--kind map)
    ('hash-table (puthash key value map))
    ('array (aset map key value))
    ('plist (plist-put map key value testfn))
    ('alist (setcdr (or (assoc key map testfn) (signal 'map-not-inplace (list map))) value))
    (_ (map--unsupported 'map-put! map key value)))
  value)

(defun map--stored (map key value testfn)
  "Return MAP, or else a new map, with VALUE for KEY as compared by TESTFN."
  (if (and (eq (map--kind map) 'alist) (not (assoc key map testfn)))
      (map-insert map key value)
    (condition-case nil
        (progn (apply #'map-put! map key value (and testfn (list testfn)))
               map)
      (map-not-inplace (map-insert map key value)))))

(gv-define-expander map-elt
  (lambda (do map key &optional default testfn)
    (gv-letplace (getter setter) map
      (macroexp-let2* nil ((key key) (default default) (testfn testfn))
        (funcall do `(map-elt ,getter ,key ,default ,@(and testfn (list testfn)))
                 (lambda (value)
                   (macroexp-let2 nil value value
                     (let ((changed (make-symbol "changed")))
                       `(let ((,changed (map--stored ,getter ,key ,value ,testfn)))
                          (unless (eq ,changed ,getter) ,(funcall setter changed))
                          ,value)))))))))

(defmacro map-put (map key value &optional testfn)
  "Give KEY the value VALUE in the place MAP, comparing keys with TESTFN."
  (declare (obsolete "use `map-put!' or `setf' of `map-elt'." "27.1"))
  (list 'setf (list 'map-elt map key nil testfn) value))

(cl-defgeneric map-copy (map)
  "Return a copy of MAP that can be changed without changing MAP."
  (pcase (map--kind map)
    ('hash-table (copy-hash-table map))
    ('alist (copy-alist map))
    ('nil (map--unsupported 'map-copy map))
    (_ (copy-sequence map))))

(cl-defgeneric map-insert (map key value)
  "Return a map like MAP in which KEY has VALUE, leaving MAP unchanged."
  (pcase (map--kind map)
    ('alist `((,key . ,value) ,@map))
    ('plist `(,key ,value ,@map))
    (_ (let ((copy (map-copy map)))
         (map-put! copy key value)
         copy))))

(defun map--plist-without (plist key)
  "Splice every entry for KEY out of PLIST, and return what is left."
  (let* ((head (cons nil plist))
         (previous head))
    (while (cdr previous)
      (if (eq (cadr previous) key)
          (setcdr previous (cdddr previous))
        (setq previous (cddr previous))))
    (cdr head)))

(cl-defgeneric map-delete (map key)
  "Remove the entry for KEY from MAP, and return the result.  In an array, the value becomes nil."
  (pcase (map--kind map)
    ('alist (delq (assoc key map) map))
    ('plist (map--plist-without map key))
    ('hash-table (remhash key map) map)
    ('array (when (map--index-p map key) (aset map key nil)) map)
    (_ (map--unsupported 'map-delete map key))))

;;;; Converting and merging

(cl-defgeneric map-into (map type)
  "Return the entries of MAP in a new map of TYPE.
TYPE is `alist' or `list', `plist', `hash-table', or (hash-table . ARGUMENTS) with those of
`make-hash-table'."
  (pcase (if (eq type 'hash-table) '(hash-table :test equal) type)
    ((or 'list 'alist) (map-pairs map))
    ('plist (apply #'nconc (map-apply #'list map)))
    (`(hash-table . ,arguments)
     (let ((table (apply #'make-hash-table arguments)))
       (map-do (lambda (key value) (puthash key value table)) map)
       table))
    (_ (map--unsupported 'map-into map type))))

(defun map-merge-with (type function &rest maps)
  "Return a map of TYPE, as for `map-into', with the entries of all MAPS.
When a key comes again, its value is what FUNCTION gives for the earlier value and the later."
  (let ((merged (map-into (car maps) (pcase type
                                       ('plist '(hash-table :test eq))
                                       ((or 'list 'alist) 'hash-table)
                                       (_ type)))))
    (dolist (map (cdr maps))
      (map-do (lambda (key value)
                (setf (map-elt merged key) (if (map-contains-key merged key)
                                               (funcall function (map-elt merged key) value)
                                             value)))
              map))
    (if (memq type '(plist list alist)) (map-into merged type) merged)))

(defun map-merge (type &rest maps)
  "Return a map of TYPE, as for `map-into', with the entries of all MAPS.  Later ones win."
  (apply #'map-merge-with type (lambda (_earlier later) later) maps))

;;;; Destructuring

(defun map--key-pattern (spec)
  "Return the `pcase' pattern for SPEC, an element of the pattern `map'."
  (pcase-let ((`(,key ,pattern ,default)
               (cond ((consp spec) spec)
                     ((keywordp spec) (list spec (intern (substring (symbol-name spec) 1))))
                     (t (list `',spec spec))))
              (whole (make-symbol "map")))
    `(app (lambda (,whole) (map-elt ,whole ,key ,default)) ,pattern)))

;;;###autoload
(pcase-defmacro map (&rest specs)
  "Match a map whose values match SPECS.
Each is (KEY PATTERN [DEFAULT]), where KEY and DEFAULT are evaluated; or a SYMBOL, short for
\(\\='SYMBOL SYMBOL); or a :KEYWORD, short for (:KEYWORD KEYWORD)."
  `(and (pred mapp) ,@(mapcar #'map--key-pattern specs)))

(defmacro map-let (keys map &rest body)
  "Run BODY with variables bound to values in MAP.  KEYS are as in the `pcase' pattern `map'."
  (declare (indent 2) (debug (sexp form body)))
  `(pcase-let* (((map ,@(append keys nil)) ,map)) ,@body))

(provide 'map)
;;; map.el ends here
