;;; bindat-specs.el --- Binary data described by lists of fields  -*- lexical-binding: t -*-

;;; Commentary:

;; The older notation of bindat.  A specification is a list of fields ([NAME] KIND ARGUMENT...),
;; and its values are alists, last field first.  A length is a number, (NAME) for the value of an
;; earlier field, or (eval FORM).  Forms see the variables `struct' and `last'.

;;; Code:

(require 'bindat-types)

(defun bindat-get-field (struct &rest path)
  "Return the part of the unpacked STRUCT that PATH, a list of names and indices, leads to."
  (dolist (step path struct)
    (setq struct (and struct (if (integerp step) (elt struct step) (alist-get step struct))))))

(defconst bindat--integer-kinds
  '((u8 8) (byte 8) (u16 16) (word 16) (short 16) (u24 24) (u32 32) (dword 32) (long 32) (u64 64)
    (u16r 16 t) (u24r 24 t) (u32r 32 t) (u64r 64 t))
  "Alist of (KIND BITS [LITTLE-ENDIAN]) for the kinds of field that are integers.")

(defun bindat--field-type (kind length element)
  "Return the type of a field of KIND and LENGTH.  ELEMENT describes those of a vector."
  (pcase kind
    ('str (bindat--string length))
    ('strz (bindat--terminated-string length))
    ('bits (bindat--bits length))
    ('ip (bindat--field-type 'vec 4 nil))
    ('fill (bindat--fill length))
    ('align (bindat--align length))
    ('vec
     (bindat--vector length
                     (bindat--field-type (or (car element) 'u8) (cadr element) (cddr element))))
    (_ (pcase (alist-get kind bindat--integer-kinds)
         (`(,bits . ,little) (bindat--unsigned bits (car little)))
         (_ (error "Unknown bindat field type: %S" kind))))))

(defun bindat--evaluate (part struct last)
  "Return the value of FORM if PART is (eval FORM), and otherwise PART.
FORM sees STRUCT, the fields so far, and LAST, the value of the latest."
  (if (eq (car-safe part) 'eval) (eval (cadr part) `((struct . ,struct) (last . ,last))) part))

(defun bindat--union-fields (tag cases struct)
  "Return the fields of the first of CASES that TAG selects in STRUCT."
  (cdr (assoc tag cases
              (lambda (label tag)
                (or (eq label t)
                    (if (consp label)
                        (eval label `((tag . ,tag) (struct . ,struct)))
                      (equal label tag)))))))

(defun bindat--resolve (field struct last)
  "Return (NAME . TYPE) for FIELD, which follows the value LAST in STRUCT."
  (pcase-let* ((named (not (memq (car field) '(eval fill align struct union))))
               (`(,name ,kind ,argument . ,rest) (if named field (cons nil field)))
               (evaluate (lambda (part) (bindat--evaluate part struct last)))
               (kind (funcall evaluate kind)))
    (unless (memq kind '(eval struct))
      (setq argument (if (and (consp argument) (not (eq (car argument) 'eval)))
                         (apply #'bindat-get-field struct argument)
                       (funcall evaluate argument))))
    (cons (funcall evaluate name)
          (pcase kind
            ('eval (let ((value (funcall evaluate (list 'eval argument))))
                     (bindat--make-type (lambda () (and name value)) #'ignore)))
            ('struct (bindat--spec-type (eval argument t)))
            ('repeat (bindat--list argument (bindat--spec-type rest)))
            ('union (bindat--spec-type (bindat--union-fields argument rest struct)))
            (_ (bindat--field-type kind argument rest))))))

(defun bindat--spec-type (spec)
  "Return the type for SPEC, a list of fields."
  (bindat--make-type
   (lambda ()
     (let (struct last)
       (dolist (field spec struct)
         (pcase-let ((`(,name . ,type) (bindat--resolve field struct last)))
           (setq last (bindat--read type)
                 struct (cond ((null last) struct)
                              (name (cons (cons name last) struct))
                              (t (append last struct))))))))
   (lambda (struct)
     (let (last)
       (dolist (field spec)
         (pcase-let ((`(,name . ,type) (bindat--resolve field struct last)))
           (setq last (bindat--write type (if name (alist-get name struct) struct)))))))))

(provide 'bindat-specs)
;;; bindat-specs.el ends here
