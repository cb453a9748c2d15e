;;; cl-loop-for.el --- The for clauses of cl-loop  -*- lexical-binding: t -*-

;;; Commentary:

;; Clauses joined by `and' form a group, whose bindings, settings and steps are each
;; made in parallel.

;;; Code:

(defvar cl-loop--words)
(defvar cl-loop--bindings)
(defvar cl-loop--steps)
(defvar cl-loop--symbol-macros)

(defvar cl-loop-for--bindings nil "The bindings of this group, last first.")
(defvar cl-loop-for--tests nil "The forms that tell whether this group goes on, last first.")
(defvar cl-loop-for--settings nil "The (VARIABLE FORM) to set at the start of a turn, last first.")
(defvar cl-loop-for--parts nil "The (VARIABLE FORM) to set after those, from patterns.")
(defvar cl-loop-for--steps nil "The (VARIABLE FORM) to set at the end of a turn, last first.")

(defun cl-loop-for--variable (name form)
  "Return a new variable called NAME that starts as FORM."
  (caar (push (list (make-symbol name) form) cl-loop-for--bindings)))

(defun cl-loop-for--constant (name form)
  "Return a form for the value that FORM has before the loop; NAME is for its variable."
  (if (macroexp-const-p form) form (cl-loop-for--variable name form)))

(defun cl-loop-for--set (pattern form)
  "Give the variables of PATTERN the value of FORM at the start of each turn.
Return the variable that holds the whole value."
  (let ((whole (if (and pattern (symbolp pattern) (not (eq pattern '_)))
                   pattern
                 (make-symbol "whole"))))
    (push (list whole nil) cl-loop-for--bindings)
    (push (list whole form) cl-loop-for--settings)
    (when (consp pattern)
      (setq cl-loop-for--bindings (append (cl-loop--parts pattern nil) cl-loop-for--bindings)
            cl-loop-for--parts (append cl-loop-for--parts (cl-loop--parts pattern whole))))
    whole))

(defun cl-loop-for--element (pattern place by-reference)
  "Make PATTERN the element at PLACE; if BY-REFERENCE, make it stand for that place."
  (if by-reference
      (push (list pattern place) cl-loop--symbol-macros)
    (cl-loop-for--set pattern place)))

(defun cl-loop-for--count (variable)
  "Parse the bounds of a clause that counts in VARIABLE."
  (let* ((start-word (cl-loop--accept 'from 'upfrom 'downfrom))
         (start (if start-word (cl-loop--form) 0))
         (early-step (and (cl-loop--accept 'by) (cl-loop--form)))
         (end-word (cl-loop--accept 'to 'upto 'downto 'above 'below))
         (counter (caar (push (list (if (memq variable '(nil _))
                                        (make-symbol "count")
                                      variable) start)
                              cl-loop-for--bindings)))
         (end (and end-word (cl-loop-for--constant "end" (cl-loop--form))))
         (step (cl-loop-for--constant "step"
                                      (or early-step (if (cl-loop--accept 'by)
                                                         (cl-loop--form)
                                                       1))))
         (down (or (eq start-word 'downfrom) (memq end-word '(downto above)))))
    (when (and (numberp step) (<= step 0)) (error "Loop `by' value is not positive: %s" step))
    (when (and down (not start-word)) (error "Must specify `from' value for downward cl-loop"))
    (when end-word
      (push (list (if (memq end-word '(above below))
                      (if down '> '<)
                    (if down '>= '<=)) counter end)
            cl-loop-for--tests))
    (push `(,counter (,(if down '- '+) ,counter ,step)) cl-loop-for--steps)))

(defun cl-loop-for--tails (list &optional variable)
  "Return a variable, VARIABLE if given, that goes through the tails of the form LIST."
  (let ((tail (caar (push (list (or variable (make-symbol "tail")) list) cl-loop-for--bindings)))
        (by (if (cl-loop--accept 'by) (cl-loop--form) '#'cdr)))
    (push `(consp ,tail) cl-loop-for--tests)
    (push (list tail (if (and (memq (car-safe by) '(quote function)) (symbolp (cadr by)))
                         (list (cadr by) tail)
                       `(funcall ,(cl-loop-for--constant "by" by) ,tail)))
          cl-loop-for--steps)
    tail))

(defun cl-loop-for--index (variable)
  "Return VARIABLE, or a new one if it is nil, made to count the turns from 0."
  (let ((index (caar (push (list (or variable (make-symbol "index")) 0) cl-loop-for--bindings))))
    (push `(,index (1+ ,index)) cl-loop-for--steps)
    index))

(defun cl-loop-for--using (&rest words)
  "Parse an optional `using (WORD VARIABLE)', where WORD is one of WORDS; return VARIABLE."
  (when (cl-loop--accept 'using)
    (let ((spec (cl-loop--form)))
      (if (memq (car-safe spec) words) (cadr spec) (error "Bad `using' clause")))))

(defun cl-loop-for--source (&optional default)
  "Parse `of FORM' and return FORM; without it, return DEFAULT, a list of one form."
  (cond ((cl-loop--accept 'in 'of) (cl-loop--form))
        (default (car default))
        (t (error "Expected `of'"))))

(defun cl-loop-for--pairs (pattern pairs wants-key &rest other-words)
  "Make PATTERN each car (if WANTS-KEY) or cdr of the conses in the list form PAIRS.
`using' with one of OTHER-WORDS names the other half."
  (let ((tail (cl-loop-for--tails pairs))
        (other (apply #'cl-loop-for--using other-words)))
    (cl-loop-for--set pattern (list (if wants-key 'caar 'cdar) tail))
    (when other (cl-loop-for--set other (list (if wants-key 'cdar 'caar) tail)))))

(defun cl-loop-for--options (&rest words)
  "Parse any of WORDS, each followed by a form, and return them as a plist."
  (let (options word)
    (while (setq word (apply #'cl-loop--accept 'in 'of words))
      (setq options (plist-put options (if (eq word 'in) 'of word) (cl-loop--form))))
    options))

(defun cl-loop-for--elements (pattern)
  "Parse the rest of a clause that makes PATTERN the elements of a sequence."
  (let* ((by-reference (cl-loop--accept 'in-ref 'of-ref))
         (sequence (cl-loop-for--variable "sequence" (if by-reference
                                                         (cl-loop--form)
                                                       (cl-loop-for--source))))
         (index (cl-loop-for--index (cl-loop-for--using 'index))))
    (if by-reference
        (push `(< ,index (length ,sequence)) cl-loop-for--tests)
      (push `(if (listp ,sequence) ,sequence (< ,index (length ,sequence))) cl-loop-for--tests)
      (push `(,sequence (if (listp ,sequence) (cdr ,sequence) ,sequence)) cl-loop-for--steps))
    (cl-loop-for--element pattern
                          (if by-reference
                              `(elt ,sequence ,index)
                            `(if (listp ,sequence) (car ,sequence) (aref ,sequence ,index)))
                          by-reference)))

(defun cl-loop-for--being (pattern)
  "Parse the rest of a `being' clause for PATTERN."
  (cl-loop--accept 'the 'each)
  (let ((kind (intern (string-remove-suffix "s" (symbol-name (cl-loop--form)))))
        (each (lambda (list) (cl-loop-for--set pattern `(car ,(cl-loop-for--tails list))))))
    (pcase kind
      ('element (cl-loop-for--elements pattern))
      ((or 'hash-key 'hash-value)
       (cl-loop-for--pairs pattern `(cl--collect-pairs #'maphash ,(cl-loop-for--source))
                           (eq kind 'hash-key)
                           'hash-key 'hash-keys 'hash-value 'hash-values))
      ((or 'key-code 'key-binding 'key-seq)
       (cl-loop-for--pairs pattern
                           `(cl--collect-pairs ,(if (eq kind 'key-seq)
                                                    '#'cl--map-keymap-recursively
                                                  '#'map-keymap)
                                               ,(cl-loop-for--source))
                           (not (eq kind 'key-binding))
                           'key-code 'key-codes 'key-binding 'key-bindings 'key-seq 'key-seqs))
      ((or 'symbol 'present-symbol 'external-symbol)
       (funcall each
                `(mapcar #'car (cl--collect-pairs #'mapatoms ,(cl-loop-for--source '(obarray))))))
      ((or 'overlay 'extent)
       (let ((options (cl-loop-for--options 'from 'to)))
         (funcall each
                  `(cl--overlays ,(plist-get options 'of) ,(plist-get options 'from)
                                 ,(plist-get options 'to)))))
      ('interval
       (let ((options (cl-loop-for--options 'from 'to 'property)))
         (funcall each
                  `(cl--intervals ,@(mapcar (lambda (word) (plist-get options word))
                                            '(of property from to))))))
      ('buffer (funcall each '(buffer-list)))
      ((or 'frame 'screen) (funcall each '(frame-list)))
      ('window (funcall each `(window-list ,(cl-loop-for--source '(nil)))))
      (_ (error "Expected a `for' preposition, found %s" kind)))))

(defun cl-loop-for--assignment (pattern parallel)
  "Parse the rest of an `=' clause for PATTERN; PARALLEL is non-nil after an `and'."
  (let* ((first (cl-loop--form))
         (next (and (cl-loop--accept 'then) (list (cl-loop--form)))))
    (if (not (or parallel (eq (car cl-loop--words) 'and)))
        (cl-loop-for--set pattern (if next `(if ,(cl-loop--first-turn) ,first ,(car next)) first))
      ;; The next value must be computed before the others of the group move on.
      (let ((pending (cl-loop-for--variable "next" nil)))
        (cl-loop-for--set pattern `(if ,(cl-loop--first-turn) ,first ,pending))
        (push (list pending (if next (car next) first)) cl-loop-for--steps)))))

(defun cl-loop-for--clause (parallel)
  "Parse one `for' clause; PARALLEL is non-nil after an `and'."
  (let ((pattern (cl-loop--form)))
    (when (cl-loop--accept 'of-type) (cl-loop--form))
    (if (memq (car cl-loop--words) '(from upfrom downfrom to upto downto above below by))
        (cl-loop-for--count pattern)
      (pcase (cl-loop--form)
        ((and word (or 'in 'in-ref))
         (cl-loop-for--element pattern `(car ,(cl-loop-for--tails (cl-loop--form)))
                               (eq word 'in-ref)))
        ('on (if (and pattern (symbolp pattern))
                 (cl-loop-for--tails (cl-loop--form) pattern)
               (cl-loop-for--set pattern (cl-loop-for--tails (cl-loop--form)))))
        ((and word (or 'across 'across-ref))
         (let ((array (cl-loop-for--variable "array" (cl-loop--form)))
               (index (cl-loop-for--index nil)))
           (push `(< ,index (length ,array)) cl-loop-for--tests)
           (cl-loop-for--element pattern `(aref ,array ,index) (eq word 'across-ref))))
        ('= (cl-loop-for--assignment pattern parallel))
        ('being (cl-loop-for--being pattern))
        ('iter-by
         (let ((iterator (cl-loop-for--variable "iterator" (cl-loop--form)))
               (value (cl-loop-for--variable "value" nil)))
           (push `(condition-case nil (progn (setq ,value (iter-next ,iterator)) t)
                    (iter-end-of-sequence nil))
                 cl-loop-for--tests)
           (cl-loop-for--set pattern value)))
        (word (error "Expected a `for' preposition, found %s" word))))))

(defun cl-loop-for--in-parallel (settings)
  "Return a form that makes SETTINGS, a reversed list of (VARIABLE FORM), all at once."
  `(,(if (cdr settings) 'cl-psetq 'setq) ,@(apply #'append (reverse settings))))

(defun cl-loop--for ()
  "Parse a group of `for' clauses, and return its form for the loop's body."
  (let (cl-loop-for--bindings cl-loop-for--tests cl-loop-for--settings cl-loop-for--parts
                              cl-loop-for--steps)
    (cl-loop-for--clause nil)
    (while (cl-loop--accept 'and)
      (cl-loop--accept 'for 'as)
      (cl-loop-for--clause t))
    (push (nreverse cl-loop-for--bindings) cl-loop--bindings)
    (when cl-loop-for--steps (push (cl-loop-for--in-parallel cl-loop-for--steps) cl-loop--steps))
    `(and ,@(nreverse cl-loop-for--tests)
          (progn ,(cl-loop-for--in-parallel cl-loop-for--settings)
                 (setq ,@(apply #'append cl-loop-for--parts))
                 t))))

(provide 'cl-loop-for)
;;; cl-loop-for.el ends here
