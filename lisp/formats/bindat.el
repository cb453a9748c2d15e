;;; bindat.el --- Binary data described by types  -*- lexical-binding: t -*-

;;; Commentary:

;; A type is a pair of functions: one unpacks a value from `bindat-raw' at `bindat-idx', and one
;; packs a value there.  Measuring is packing with nowhere to write.  `bindat-type' builds types
;; from expressions; the older lists of field specifications are turned into types by
;; bindat-specs.el.

;;; Code:

(require 'bindat-types)
(require 'bindat-specs)

(defun bindat--as-type (spec)
  "Return the type for SPEC, which is one already or a list of field specifications."
  (if (listp spec) (bindat--spec-type spec) spec))

(defun bindat-unpack (spec raw &optional index)
  "Return the value that the unibyte string or vector RAW holds from INDEX on, by the type SPEC."
  (when (multibyte-string-p raw)
    (error "String is multibyte"))
  (let ((bindat-raw raw)
        (bindat-idx (or index 0)))
    (bindat--read (bindat--as-type spec))))

(defun bindat--pack-into (spec value raw index)
  "Pack VALUE by the type SPEC into RAW, if that is non-nil, at INDEX.  Return where it ends."
  (let ((bindat-raw raw)
        (bindat-idx index))
    (bindat--write (bindat--as-type spec) value)
    bindat-idx))

(defun bindat-length (spec value)
  "Return how many bytes VALUE takes when packed by the type SPEC."
  (bindat--pack-into spec value nil 0))

(defun bindat-pack (spec value &optional raw index)
  "Return VALUE packed by the type SPEC, as a unibyte string.
With RAW, a unibyte string or vector, instead store it there from INDEX on and return nil."
  (when (multibyte-string-p raw)
    (error "Pre-allocated string is multibyte"))
  (let ((bytes (or raw (make-string (bindat--pack-into spec value nil (or index 0)) 0))))
    (bindat--pack-into spec value bytes (or index 0))
    (and (not raw) bytes)))

(defun bindat-format-vector (vector format separator &optional length)
  "Return the elements of VECTOR, or the first LENGTH, each by FORMAT and with SEPARATOR between."
  (mapconcat (apply-partially #'format format)
             (take (or length (length vector)) (append vector nil))
             separator))

(defun bindat-vector-to-dec (vector &optional separator)
  "Return the bytes of VECTOR in decimal, with SEPARATOR, by default a dot, between them."
  (bindat-format-vector vector "%d" (or separator ".")))

(defun bindat-vector-to-hex (vector &optional separator)
  "Return the bytes of VECTOR in hexadecimal, with SEPARATOR, by default a colon, between them."
  (bindat-format-vector vector "%02x" (or separator ":")))

(defun bindat-ip-to-string (address)
  "Return the four bytes of the internet ADDRESS in dotted notation."
  (bindat-format-vector address "%d" "." 4))

;;;; Type expressions

(defmacro bindat-defmacro (name arguments &rest body)
  "Define NAME as a type expression that, given ARGUMENTS, stands for the one BODY returns."
  (declare (indent 2) (doc-string 3))
  `(eval-and-compile (put ',name 'bindat--expander (lambda ,arguments ,@body))))

(defun bindat--field-forms (field whole)
  "Return (LABEL TYPE-FORM VALUE-FORM) for FIELD of a struct that packs the variable WHOLE."
  (pcase-let* ((`(,label . ,type) field)
               (computed (memq :pack-val type)))
    (list label
          (bindat--type-form (append (butlast type (length computed)) (cddr computed)))
          (cond (computed (cadr computed))
                ((not (eq label '_)) `(alist-get ',label ,whole))))))

(defun bindat--struct-form (items)
  "Return a form for the struct type whose fields and keyword arguments are ITEMS."
  (let ((whole (make-symbol "struct")) fields result)
    (while items
      (pcase (pop items)
        (:pack-var (setq whole (pop items)))
        (:unpack-val (setq result (list (pop items))))
        (field (push field fields))))
    (let* ((forms (mapcar (lambda (field) (bindat--field-forms field whole)) (nreverse fields)))
           (labels (remq '_ (mapcar #'car forms))))
      `(bindat--make-type
        (lambda ()
          (let* ,(mapcar (pcase-lambda (`(,label ,type ,_)) `(,label (bindat--read ,type))) forms)
            ,(if result
                 (car result)
               `(list ,@(mapcar (lambda (label) `(cons ',label ,label)) labels)))))
        (lambda (,whole)
          (let* ,(mapcar (pcase-lambda (`(,label ,type ,value))
                           `(,label (bindat--write ,type ,value))) forms)
            nil))))))

(defun bindat--type-form (type)
  "Return a form that makes the type for the type expression TYPE."
  (pcase type
    (`(struct . ,items) (bindat--struct-form items))
    (`(,(or (pred consp) (pred keywordp)) . ,_) (bindat--struct-form type))
    (`(type ,form) form)
    (`(,(or 'u8 'byte)) '(bindat--unsigned 8 nil))
    (`(uint ,bits . ,little) `(bindat--unsigned ,bits ,(car little)))
    (`(uintr ,bits) `(bindat--unsigned ,bits t))
    (`(sint ,bits . ,little) `(bindat--signed ,bits ,(car little)))
    (`(str ,length) `(bindat--string ,length))
    (`(strz . ,length) `(bindat--terminated-string ,(car length)))
    (`(bits ,length) `(bindat--bits ,length))
    (`(fill ,length) `(bindat--fill ,length))
    (`(align ,length) `(bindat--align ,length))
    (`(unit ,value) `(bindat--make-type (lambda () ,value) #'ignore))
    (`(vec ,count . ,element) `(bindat--vector ,count ,(bindat--type-form (or element '(u8)))))
    (`(repeat ,count . ,element) `(bindat--list ,count ,(bindat--type-form element)))
    (`(,name . ,arguments)
     (bindat--type-form (apply (or (get name 'bindat--expander)
                                   (error "Unknown bindat type: %S" name))
                               arguments)))))

(defmacro bindat-type (&rest type)
  "Return the type that the expression TYPE describes, for `bindat-pack' and `bindat-unpack'.
TYPE is one of:

  u8, uint BITS [LE], sint BITS LE   an integer, little-endian if LE is non-nil
  str LENGTH, strz [LENGTH]          a string, which for strz ends at a null byte
  bits LENGTH                        a list of the bits that are set in LENGTH bytes
  vec COUNT [TYPE...]                a vector, by default of bytes
  repeat COUNT TYPE...               a list
  fill LENGTH, align LENGTH          bytes to skip
  unit VALUE                         no bytes, which unpack as VALUE
  type FORM                          the type that FORM gives
  [struct] (LABEL TYPE...)...        an alist

In a struct, each LABEL other than _ is a variable in the later fields.  A field may end in
:pack-val FORM, the value to pack.  Among the fields, :pack-var VARIABLE names the whole value
being packed, and :unpack-val FORM replaces the alist as the result."
  (bindat--type-form type))

(provide 'bindat)
;;; bindat.el ends here
