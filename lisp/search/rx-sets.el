;;; rx-sets.el --- Sets of characters for rx  -*- lexical-binding: t -*-

;;; Commentary:

;; A set is (SPANS . CLASSES).  SPANS is a sorted list of inclusive ranges (FROM . TO)
;; that do not touch; CLASSES lists the names of character classes.

;;; Code:

(defconst rx--class-names
  '((alpha alphabetic letter) (alnum alphanumeric) (digit numeric num) (xdigit hex-digit hex)
    (cntrl control) (blank) (space whitespace white) (lower lower-case) (upper upper-case)
    (graph graphic) (print printing) (punct punctuation) (word wordchar) (ascii) (nonascii)
    (unibyte) (multibyte))
  "The name of each character class in regexps, followed by its other names.")

(defconst rx--first-raw-byte #x3fff80)

(defun rx--canonical-name (name table)
  "Return the first element of the list in TABLE that has NAME in it."
  (while (and table (not (memq name (car table))))
    (setq table (cdr table)))
  (caar table))

(defun rx--merge-spans (spans)
  "Return SPANS sorted, with those that touch or overlap joined."
  (let ((merged nil))
    (dolist (span (sort (copy-sequence spans) (lambda (a b) (< (car a) (car b)))))
      (if (and merged (<= (car span) (1+ (cdar merged))))
          (setcdr (car merged) (max (cdar merged) (cdr span)))
        (push (cons (car span) (cdr span)) merged)))
    (nreverse merged)))

(defun rx--invert-spans (spans)
  "Return the spans of all the characters that are not in SPANS."
  (let ((next 0)
        (gaps nil))
    (dolist (span (append spans (list (list (1+ (max-char))))))
      (when (< next (car span))
        (push (cons next (1- (car span))) gaps))
      (setq next (and (cdr span) (1+ (cdr span)))))
    (nreverse gaps)))

(defun rx--intersect-spans (span-lists)
  "Return the spans of the characters that are in each of SPAN-LISTS."
  (rx--invert-spans (rx--merge-spans (mapcan #'rx--invert-spans span-lists))))

(defun rx--spans-of-string (string)
  "Return the spans that STRING lists, as single characters and ranges like a-z."
  (let ((chars (append (string-to-multibyte string) nil))
        (spans nil))
    (while chars
      (let* ((from (pop chars))
             (to (if (and (eq (car chars) ?-) (cdr chars))
                     (progn (pop chars) (pop chars))
                   from)))
        (cond ((> from to) (error "Invalid rx `any' range: %c-%c" from to))
              ((and (< from 128) (>= to rx--first-raw-byte))
               (push (cons from 127) spans)
               (push (cons rx--first-raw-byte to) spans))
              (t (push (cons from to) spans)))))
    spans))

(defun rx--set-of-any (arguments)
  "Return the set that an `any' form with these ARGUMENTS stands for."
  (let ((spans nil)
        (classes nil))
    (dolist (argument arguments)
      (pcase argument
        ((pred stringp) (setq spans (append (rx--spans-of-string argument) spans)))
        ((pred characterp) (push (cons argument argument) spans))
        ((and `(,(pred characterp) . ,(pred characterp))
              (guard (<= (car argument) (cdr argument))))
         (push argument spans))
        (_ (push (or (rx--canonical-name argument rx--class-names)
                     (error "Invalid rx `any' argument: %s" argument))
                 classes))))
    (cons (rx--merge-spans spans) (delete-dups (nreverse classes)))))

(defun rx--detach-char (char spans)
  "Return (FOUND . REST), taking CHAR out of SPANS where it starts or ends a span."
  (let ((found nil))
    (let ((rest (mapcan (lambda (span)
                          (let ((from (if (eq (car span) char) (1+ char) (car span)))
                                (to (if (eq (cdr span) char) (1- char) (cdr span))))
                            (unless (equal span (cons from to))
                              (setq found t))
                            (and (<= from to) (list (cons from to)))))
                        spans)))
      (cons found rest))))

(defun rx--span-text (span)
  "Return the way to write SPAN inside brackets."
  (pcase-let ((`(,from . ,to) span))
    (cond ((= from to) (string from))
          ((= (1+ from) to) (string from to))
          ((and (< from rx--first-raw-byte) (>= to rx--first-raw-byte))
           (concat (rx--span-text (cons from (1- rx--first-raw-byte)))
                   (rx--span-text (cons rx--first-raw-byte to))))
          (t (string from ?- to)))))

(defun rx--bracket-items (set negated)
  "Return the strings that list SET inside brackets, in an order that reads as meant.
NEGATED says that a caret will come before them."
  (let* ((leading (assq ?\] (car set)))
         (closer (rx--detach-char ?\] (remq leading (car set))))
         (dash (if (assq ?- (cdr closer))
                   (rx--detach-char ?- (cdr closer))
                 (cons nil (cdr closer))))
         (items (append (cond (leading (list (rx--span-text leading)))
                              ((car closer) (list "]")))
                        (mapcar #'rx--span-text (cdr dash))
                        (mapcar (lambda (class) (format "[:%s:]" class)) (cdr set))
                        (and (car dash) (list "-")))))
    (cond ((or negated (/= (aref (car items) 0) ?^)) items)
          ((equal (car items) "^") `(,(cadr items) "^" ,@(cddr items)))
          (t `(,(rx--span-text (cons ?_ (cdadr dash))) "^" ,@(cdr items))))))

(defun rx--set-regexp (set negated)
  "Return a regexp for one character in SET, or with NEGATED for one outside it.
Return nil if there is no such character."
  (pcase set
    ('(nil) (and negated "[^z-a]"))
    ((and '(((?\n . ?\n))) (guard negated)) ".")
    ((and `(((,char . ,char))) (guard (not negated))) (regexp-quote (string char)))
    (_ (concat (if negated "[^" "[") (apply #'concat (rx--bracket-items set negated)) "]"))))

(provide 'rx-sets)
;;; rx-sets.el ends here
