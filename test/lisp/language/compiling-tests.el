;;; compiling-tests.el --- What compiled code must notice  -*- lexical-binding: t -*-

(require 'ert)

(defun compiling--warm (function &rest args)
  "Call FUNCTION with ARGS often enough for it to be compiled, and return its value."
  (dotimes (_ 500) (apply function args))
  (apply function args))

(ert-deftest a-later-defvar-makes-the-binding-dynamic ()
  (eval '(defun compiling--binds () (let ((compiling--late 1)) (boundp 'compiling--late))) t)
  (should-not (compiling--warm 'compiling--binds))
  (eval '(defvar compiling--late nil) t)
  (makunbound 'compiling--late)
  (should (compiling--binds)))

(ert-deftest a-later-defmacro-is-expanded ()
  (eval '(defun compiling--uses (flag) (if flag (compiling--macro a) 'plain)) t)
  (should (eq (compiling--warm 'compiling--uses nil) 'plain))
  (eval '(defmacro compiling--macro (name) `',name) t)
  (should (eq (compiling--warm 'compiling--uses t) 'a))
  (eval '(defmacro compiling--macro (_) 2) t)
  (should (eq (compiling--uses t) 2)))

(ert-deftest redefinition-is-seen-through-aliases ()
  (defalias 'compiling--target (lambda () 1))
  (defalias 'compiling--middle 'compiling--target)
  (defalias 'compiling--outer 'compiling--middle)
  (should (= (compiling--warm 'compiling--outer) 1))
  (defalias 'compiling--target (lambda () 2))
  (should (= (compiling--warm 'compiling--outer) 2))
  (defalias 'compiling--middle (lambda () 3))
  (should (= (compiling--outer) 3)))

(ert-deftest closures-are-equal-by-structure-however-they-were-made ()
  (let* ((make (lambda (n) (lambda () n)))
         (early (funcall make 1)))
    (should (equal (compiling--warm make 1) (funcall make 1)))
    (should-not (equal (funcall make 1) (funcall make 2)))
    (should (equal early (funcall make 1)))))

(ert-deftest handler-bind-runs-before-unwinding ()
  (defvar compiling--where)
  (let (seen)
    (condition-case nil
        (handler-bind ((arith-error (lambda (_) (push compiling--where seen)))
                       (error (lambda (failure) (push (car failure) seen))))
          (let ((compiling--where 'inside)) (/ 1 0)))
      (error (push 'caught seen)))
    (should (equal (nreverse seen) '(inside arith-error caught)))))

(ert-deftest named-let-loops-without-stack ()
  (should (= (named-let sum ((n 100000) (total 0)) (if (= n 0) total (sum (1- n) (+ total n)))) 5000050000)))
