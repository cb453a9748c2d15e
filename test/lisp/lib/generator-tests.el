;;; generator-tests.el --- Generators  -*- lexical-binding: t -*-

(require 'ert)
(require 'generator)
(require 'cl-lib)

(defvar generator-tests--level 'outside)

(defun generator-tests--all (iterator)
  "Return the list of what ITERATOR yields."
  (cl-loop for value iter-by iterator collect value))

(ert-deftest generators-yield-from-loops-and-each-other ()
  (let* ((count (iter-lambda (n) (dotimes (i n) (iter-yield i))))
         (both (iter-make (iter-yield-from (funcall count 2)) (iter-yield 'end))))
    (should (equal (generator-tests--all both) '(0 1 end)))
    (should (= (length (generator-tests--all (funcall count 20000))) 20000))))

(ert-deftest generators-receive-values-and-return-one ()
  (let ((iterator (iter-make (+ (iter-yield 'first) (iter-yield 'second)))))
    (should (equal (list (iter-next iterator) (iter-next iterator 1)) '(first second)))
    (should (equal (condition-case end (iter-next iterator 2)
                     (iter-end-of-sequence (cdr end))) 3))))

(ert-deftest generators-keep-handlers-and-bindings-across-yields ()
  (let ((iterator (iter-make
                   (let ((generator-tests--level 'inside))
                     (iter-yield (catch 'out (iter-yield 1) (throw 'out generator-tests--level))))
                   (iter-yield (condition-case failure (progn (iter-yield 2) (/ 1 0))
                                 (error (car failure)))))))
    (should (equal (list (iter-next iterator) generator-tests--level) '(1 outside)))
    (should (equal (generator-tests--all iterator) '(inside 2 arith-error)))))

(ert-deftest generators-clean-up-once-however-they-end ()
  (dolist (finish (list #'iter-close #'generator-tests--all))
    (let* ((cleanups 0)
           (iterator (iter-make (unwind-protect (progn (iter-yield 1) (iter-yield 2))
                                  (cl-incf cleanups)))))
      (iter-next iterator)
      (should (= cleanups 0))
      (funcall finish iterator)
      (should (= cleanups 1)))))
