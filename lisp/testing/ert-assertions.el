;;; ert-assertions.el --- The should macros  -*- lexical-binding: t -*-

;;; Commentary:

;; An assertion on a function call records the values of its arguments, so that a failure
;; can show them and explain how they differ.

;;; Code:

(define-error 'ert-test-failed "Test failed")
(define-error 'ert-test-skipped "Test skipped")

(defvar ert--infos nil
  "The (PREFIX . MESSAGE) of each `ert-info' in force, innermost first.")

(defvar ert--should-forms nil
  "In a test, a cons whose cdr lists the assertions made so far, latest first.")

(defun ert-pass ()
  "End the current test as passed."
  (throw 'ert--pass nil))

;;;###autoload
(defun ert-fail (data)
  "End the current test as failed, because of DATA."
  (signal 'ert-test-failed (list data)))

;;;###autoload
(defun ert-skip (data)
  "End the current test as skipped, because of DATA."
  (signal 'ert-test-skipped (list data)))

(cl-defmacro ert-info ((message-form &key (prefix "Info: ")) &rest body)
  "Evaluate BODY; if it fails, report MESSAGE-FORM, a string or a function, after PREFIX."
  (declare (indent 1))
  `(let ((ert--infos (cons (cons ,prefix ,message-form) ert--infos))) ,@body))

(defun ert--evaluation (form)
  "Return a form whose value is (SHOWN . VALUE) for FORM.
SHOWN is FORM, with the values of its arguments if it is a function call."
  (let ((expanded (macroexpand form macroexpand-all-environment)))
    (if (or (atom expanded) (special-form-p (car expanded)))
        `(cons ',expanded ,expanded)
      (let ((args (make-symbol "args")))
        `(let ((,args (list ,@(cdr expanded))))
           (cons (cons ',(car expanded) ,args) (apply #',(car expanded) ,args)))))))

;;;###autoload
(defun ert--judge (assertion outcome wanted failure)
  "Return the value in OUTCOME if it is non-nil exactly when WANTED is.
Otherwise call FAILURE with a description of ASSERTION."
  (let ((description (list assertion :form (car outcome) :value (cdr outcome))))
    (when ert--should-forms (push description (cdr ert--should-forms)))
    (if (xor (cdr outcome) wanted)
        (let* ((head (car-safe (car outcome)))
               (explainer (and (symbolp head) (function-get head 'ert-explainer))))
          (funcall failure
                   (append description
                           (and explainer (list :explanation (apply explainer (cdar outcome)))))))
      (cdr outcome))))

;;;###autoload
(defmacro should (form)
  "Return the value of FORM, and fail the current test if that is nil."
  `(ert--judge '(should ,form) ,(ert--evaluation form) t #'ert-fail))

;;;###autoload
(defmacro should-not (form)
  "Fail the current test unless the value of FORM is nil."
  `(ert--judge '(should-not ,form) ,(ert--evaluation form) nil #'ert-fail))

(defmacro ert--skip-unless (form)
  "Skip the current test if FORM is nil or signals an error."
  `(ert--judge '(skip-unless ,form) (cons ',form (ignore-errors ,form)) t #'ert-skip))

(defmacro ert--skip-when (form)
  "Skip the current test if FORM is non-nil or signals an error."
  `(ert--judge '(skip-when ,form) (cons ',form (condition-case nil ,form (error t))) nil
               #'ert-skip))

;;;###autoload
(defun ert--expect-error (assertion function type exclude-subtypes)
  "Return the error that FUNCTION signals, and fail ASSERTION unless it is of TYPE.
With EXCLUDE-SUBTYPES it must be of exactly that type."
  (let ((fail (lambda (&rest details) (ert-fail `(,assertion :form ,(cadr assertion) ,@details))))
        (types (ensure-list type)))
    (condition-case condition
        (funcall function)
      (:success (funcall fail :value condition :fail-reason "did not signal an error"))
      (error (cond ((not (cl-intersection types (get (car condition) 'error-conditions)))
                    (funcall fail :condition condition
                             :fail-reason "the error signaled did not have the expected type"))
                   ((and exclude-subtypes (not (memq (car condition) types)))
                    (funcall fail :condition condition
                             :fail-reason "the error signaled was a subtype of the expected type"))
                   (t condition))))))

;;;###autoload
(cl-defmacro should-error (form &rest keys &key (type ''error) exclude-subtypes)
  "Return the error that FORM signals, and fail the current test if there is none.
It must be of TYPE, a condition or a list; with EXCLUDE-SUBTYPES, of exactly that.
KEYS are those keywords."
  (let ((expanded (condition-case failure
                      (macroexpand-all form macroexpand-all-environment)
                    (error `(signal ',(car failure) ',(cdr failure))))))
    `(ert--expect-error '(should-error ,form ,@keys) (lambda () ,expanded) ,type
                        ,exclude-subtypes)))

;;;; Explaining differences

(defun ert--explain-elements (label a b)
  "Explain the first elements of the sequences A and B that differ, under LABEL."
  (let ((index (cl-mismatch a b :test #'equal)))
    (list label index (ert--explain-equal (elt a index) (elt b index)))))

(defun ert--explain-atom (atom)
  "Return ATOM, with its other spellings if it could be a character."
  (if (characterp atom) (list atom (format "#x%x" atom) (format "?%c" atom)) atom))

(defun ert--explain-equal (a b)
  "Return a list that says how A and B differ, or nil if they are `equal'."
  (cond
   ((equal a b) nil)
   ((not (eq (type-of a) (type-of b))) (list 'different-types a b))
   ((and (consp a) (proper-list-p a) (proper-list-p b))
    (if (= (length a) (length b))
        (ert--explain-elements 'list-elt a b)
      (list 'proper-lists-of-different-length (length a) (length b) a b
            'first-mismatch-at (cl-mismatch a b :test #'equal))))
   ((consp a)
    (if (equal (car a) (car b))
        (list 'cdr (ert--explain-equal (cdr a) (cdr b)))
      (list 'car (ert--explain-equal (car a) (car b)))))
   ((not (or (stringp a) (vectorp a)))
    (list 'different-atoms (ert--explain-atom a) (ert--explain-atom b)))
   ((= (length a) (length b)) (ert--explain-elements 'array-elt a b))
   (t (list 'arrays-of-different-length (length a) (length b) a b 'first-mismatch-at
            (cl-mismatch a b :test #'equal)))))

(put 'equal 'ert-explainer #'ert--explain-equal)

(defalias 'ert-equal-including-properties #'equal-including-properties)

(provide 'ert-assertions)
;;; ert-assertions.el ends here
