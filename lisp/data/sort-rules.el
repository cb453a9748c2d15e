;;; sort-rules.el --- Sorting predicates made of several rules  -*- lexical-binding: t -*-

;;; Commentary:

;; Each rule becomes a function that says `before', `after' or nil, and the first to say either
;; wins.

;;; Code:

(defun sort-rules--by-predicate (key-function predicate)
  "Return a rule that compares what KEY-FUNCTION gives with PREDICATE."
  (lambda (a b)
    (let ((a (funcall key-function a))
          (b (funcall key-function b)))
      (cond ((funcall predicate a b) 'before)
            ((funcall predicate b a) 'after)))))

(defun sort-rules--rank (key keys test)
  "Return the place of KEY among KEYS by TEST, or their number if it is not there."
  (- (length keys) (length (member* key keys :test test))))

(defun sort-rules--key-source (keys)
  "Return a function that gives the list that KEYS, the end of a rule, stands for."
  (let ((source (and (null (cdr keys)) (car keys))))
    (lambda ()
      (cond ((and source (symbolp source) (boundp source) (listp (symbol-value source)))
             (symbol-value source))
            ((and (functionp source) (eql (car (func-arity source)) 0)) (funcall source))
            (t keys)))))

(defun sort-rules--by-list (key-function test keys)
  "Return a rule that ranks what KEY-FUNCTION gives by its place in KEYS, found with TEST."
  (let ((source (sort-rules--key-source keys)))
    (lambda (a b)
      (let* ((order (funcall source))
             (a (sort-rules--rank (funcall key-function a) order test))
             (b (sort-rules--rank (funcall key-function b) order test)))
        (cond ((< a b) 'before)
              ((> a b) 'after))))))

(defun sort-rules--compile (rule)
  "Return the function for RULE, one of those given to `make-sort-pred'."
  (pcase rule
    (`(,key-function ,predicate) (sort-rules--by-predicate key-function predicate))
    (`(,key-function ,test . ,(and (pred consp) keys))
     (sort-rules--by-list key-function test keys))
    (_ (error "Invalid sorting rule: %S" rule))))

;;;###autoload
(defun make-sort-pred (rules)
  "Return a predicate for `sort' that tries each of RULES until one tells two elements apart.
A rule compares the keys that its KEYFUN gives for them.  It is one of:

  (KEYFUN PRED)               keys are ordered by PRED
  (KEYFUN TEST KEY1 KEY2...)  keys come in this order, matched by TEST, and others last
  (KEYFUN TEST GET-KEYLIST)   the same, with the list read at each comparison from a
                              variable or a function of no arguments"
  (let ((deciders (mapcar #'sort-rules--compile rules)))
    (lambda (a b)
      (let ((left deciders) verdict)
        (while (and left (not verdict))
          (setq verdict (funcall (pop left) a b)))
        (eq verdict 'before)))))

(provide 'sort-rules)
;;; sort-rules.el ends here
