;;; cl-loop.el --- The Common Lisp loop macro  -*- lexical-binding: t -*-

;;; Commentary:

;; Each clause adds to the parts of one `while' loop.  The loop's body is a list of forms
;; that each return nil to end it.  The `for' clauses are in cl-loop-for.el.

;;; Code:

(defvar cl-loop--words nil "The clauses not parsed yet.")
(defvar cl-loop--name nil "The name of the loop's block.")
(defvar cl-loop--bindings nil "Lists of bindings, each made in parallel, innermost first.")
(defvar cl-loop--symbol-macros nil "The (VARIABLE PLACE) of the clauses that go by reference.")
(defvar cl-loop--steps nil "The forms that end each turn, last first.")
(defvar cl-loop--initially nil "The forms that come before the loop, last first.")
(defvar cl-loop--finally nil "The forms that come after the loop, last first.")
(defvar cl-loop--result nil "The form for the value, as the clauses imply it.")
(defvar cl-loop--explicit-result nil "A list of the form of `finally return', if there is one.")
(defvar cl-loop--accumulator nil "The variable for values that go `into' no other.")
(defvar cl-loop--first nil "The variable that is non-nil in the first turn, if one is needed.")

(defun cl-loop--form ()
  "Take the next item, which must be there."
  (if cl-loop--words (pop cl-loop--words) (error "Malformed `cl-loop' macro")))

(defun cl-loop--accept (&rest words)
  "Take and return the next item if it is one of WORDS."
  (and (memq (car cl-loop--words) words) (pop cl-loop--words)))

(defun cl-loop--compound-forms ()
  "Take all the next items that are lists."
  (let (forms)
    (while (consp (car cl-loop--words)) (push (pop cl-loop--words) forms))
    (nreverse forms)))

(defun cl-loop--first-turn ()
  "Return a variable that is non-nil only in the first turn."
  (or cl-loop--first (setq cl-loop--first (make-symbol "first"))))

(defun cl-loop--parts (pattern form)
  "Return a list of (VARIABLE FORM) for the variables of PATTERN, given the value FORM."
  (cond ((null pattern) nil)
        ((symbolp pattern) (list (list pattern form)))
        (t (append (cl-loop--parts (car pattern) (and form `(car ,form)))
                   (cl-loop--parts (cdr pattern) (and form `(cdr ,form)))))))

(require 'cl-loop-for)

(defun cl-loop--with ()
  "Parse a `with' clause."
  (let (bindings parts)
    (while (let ((pattern (cl-loop--form))
                 (value (progn (when (cl-loop--accept 'of-type) (cl-loop--form))
                               (and (cl-loop--accept '=) (cl-loop--form)))))
             (if (symbolp pattern)
                 (push (list (or pattern '_) value) bindings)
               (push (list (make-symbol "whole") value) bindings)
               (setq parts (append parts (cl-loop--parts pattern (caar bindings)))))
             (cl-loop--accept 'and)))
    (push (nreverse bindings) cl-loop--bindings)
    (push parts cl-loop--bindings)))

(defun cl-loop--accumulation-variable (initial finish)
  "Return the variable to accumulate into, which starts as INITIAL.
FINISH, if non-nil, is the function that makes the loop's value of the default one."
  (let* ((named (and (cl-loop--accept 'into) (cl-loop--form)))
         (variable (or named cl-loop--accumulator
                       (setq cl-loop--accumulator (make-symbol "result")))))
    (unless (assq variable (apply #'append cl-loop--bindings))
      (push `((,variable ,initial)) cl-loop--bindings)
      (unless named (setq cl-loop--result (if finish (list finish variable) variable))))
    variable))

(defun cl-loop--accumulate (word)
  "Parse the accumulation clause WORD, and return its form."
  (let* ((value (cl-loop--form))
         (variable (pcase word
                     ((or 'collect 'append 'nconc) (cl-loop--accumulation-variable nil 'nreverse))
                     ((or 'sum 'count) (cl-loop--accumulation-variable 0 nil))
                     ('concat (cl-loop--accumulation-variable "" nil))
                     ('vconcat (cl-loop--accumulation-variable [] nil))
                     (_ (cl-loop--accumulation-variable nil nil))))
         ;; The default list is built backwards, since no other clause can see it.
         (backwards (eq variable cl-loop--accumulator)))
    `(setq ,variable
           ,(pcase word
              ('collect (if backwards `(cons ,value ,variable) `(nconc ,variable (list ,value))))
              ('append
               (if backwards `(nconc (reverse ,value) ,variable) `(append ,variable ,value)))
              ('nconc
               (if backwards `(nconc (nreverse ,value) ,variable) `(nconc ,variable ,value)))
              ('sum `(+ ,variable ,value))
              ('count `(if ,value (1+ ,variable) ,variable))
              ((or 'concat 'vconcat) `(,word ,variable ,value))
              (_ (macroexp-let2 nil value value
                   `(if ,variable
                        (,(if (eq word 'maximize) 'max 'min) ,variable ,value)
                      ,value)))))))

(defun cl-loop--conjunction ()
  "Parse clauses joined by `and', and return one form for them."
  (let ((forms (list (cl-loop--clause))))
    (while (cl-loop--accept 'and) (push (cl-loop--clause) forms))
    `(and ,@(nreverse forms))))

(defun cl-loop--conditional (word)
  "Parse the conditional clause WORD, and return its form."
  (let* ((test (cl-loop--form))
         (then (cl-loop--conjunction))
         (else (if (cl-loop--accept 'else) (cl-loop--conjunction) t))
         (branches (if (eq word 'unless) (list else then) (list then else))))
    (cl-loop--accept 'end)
    (if (macroexp--fgrep '((it)) branches)
        `(let ((it ,test)) (if it ,@branches))
      `(if ,test ,@branches))))

(defun cl-loop--leave (form)
  "Return a form that leaves the loop with the value of FORM."
  `(cl-return-from ,cl-loop--name ,form))

(defconst cl-loop--synonyms
  '((as . for) (doing . do) (collecting . collect) (appending . append) (nconcing . nconc)
    (concating . concat) (vconcating . vconcat) (summing . sum) (counting . count)
    (maximizing . maximize) (minimizing . minimize) (when . if))
  "Alist from the other names of clauses to the main ones.")

(defun cl-loop--clause ()
  "Parse one clause, and return a form for the body that is nil if the loop must end."
  (let* ((written (cl-loop--form))
         (word (alist-get written cl-loop--synonyms written)))
    (pcase word
      ('for (cl-loop--for))
      ('repeat (let ((left (make-symbol "left")))
                 (push `((,left ,(cl-loop--form))) cl-loop--bindings)
                 `(>= (setq ,left (1- ,left)) 0)))
      ('while (cl-loop--form))
      ('until `(not ,(cl-loop--form)))
      ((or 'always 'never)
       (setq cl-loop--result t)
       `(or ,(if (eq word 'always) (cl-loop--form) `(not ,(cl-loop--form))) ,(cl-loop--leave nil)))
      ('thereis (macroexp-let2 nil found (cl-loop--form) `(if ,found ,(cl-loop--leave found) t)))
      ('return (cl-loop--leave (cl-loop--form)))
      ((or 'if 'unless) (cl-loop--conditional word))
      ('do `(progn ,@(or (cl-loop--compound-forms) (error "Syntax error on `do' clause")) t))
      ((or 'collect 'append 'nconc 'concat 'vconcat 'sum 'count 'maximize 'minimize)
       `(progn ,(cl-loop--accumulate word) t))
      (_ (cl-loop--outer-clause word) t))))

(defun cl-loop--outer-clause (word)
  "Parse the clause WORD, which adds nothing to the body."
  (pcase word
    ('named (setq cl-loop--name (cl-loop--form)))
    ('with (cl-loop--with))
    ('initially
     (cl-loop--accept 'do 'doing)
     (setq cl-loop--initially (cl-revappend (cl-loop--compound-forms) cl-loop--initially)))
    ('finally
     (if (cl-loop--accept 'return)
         (setq cl-loop--explicit-result (list (cl-loop--form)))
       (cl-loop--accept 'do 'doing)
       (setq cl-loop--finally (cl-revappend (cl-loop--compound-forms) cl-loop--finally))
       ;; This works as in Common Lisp even without the library that defines `return'.
       (when (and (eq (caar cl-loop--finally) 'return) (not cl-loop--name))
         (setq cl-loop--explicit-result (list (cadr (pop cl-loop--finally)))))))
    (_ (error "Expected a cl-loop keyword, found %s" word))))

;;;###autoload
(defmacro cl-loop (&rest loop-args)
  "Run the loop that LOOP-ARGS describe, in a block named nil.
If they are all lists, repeat them for ever.  Otherwise they are clauses:

  for VAR from A to|below|downto|above B by STEP
  for VAR in|on|in-ref LIST by FUNCTION      for VAR across|across-ref ARRAY
  for VAR = FIRST then NEXT                  for VAR iter-by GENERATOR
  for VAR being the elements|hash-keys|hash-values|symbols|overlays|intervals|
      key-codes|key-seqs|key-bindings|buffers|windows|frames of OBJECT
  with VAR = VALUE       repeat COUNT        while|until TEST
  always|never|thereis TEST                  do FORM...       return FORM
  collect|append|nconc|concat|vconcat|count|sum|maximize|minimize FORM into VAR
  if|when|unless TEST CLAUSE and CLAUSE... else CLAUSE... end
  initially FORM...      finally FORM...     finally return FORM     named NAME

VAR may be a tree of variables.  `and' joins `for' or `with' clauses in parallel."
  (if (not (memq t (mapcar #'symbolp (remq t (remq nil loop-args)))))
      `(cl-block nil (while t ,@loop-args))
    (let ((cl-loop--words loop-args)
          cl-loop--name cl-loop--bindings cl-loop--steps cl-loop--initially cl-loop--finally
          cl-loop--result cl-loop--explicit-result cl-loop--accumulator cl-loop--first
          cl-loop--symbol-macros body)
      (while cl-loop--words (push (cl-loop--conjunction) body))
      (let ((form `(let ,(and cl-loop--first `((,cl-loop--first t)))
                     ,@(nreverse cl-loop--initially)
                     (while (and ,@(nreverse body))
                       ,@(nreverse cl-loop--steps)
                       ,@(and cl-loop--first `((setq ,cl-loop--first nil))))
                     ,@(nreverse cl-loop--finally)
                     ,(if cl-loop--explicit-result
                          (car cl-loop--explicit-result)
                        cl-loop--result))))
        (when cl-loop--symbol-macros
          (setq form `(cl-symbol-macrolet ,cl-loop--symbol-macros ,form)))
        (dolist (bindings (delq nil cl-loop--bindings))
          (setq form `(let ,bindings ,form)))
        `(cl-block ,cl-loop--name ,form)))))

(provide 'cl-loop)
;;; cl-loop.el ends here
