;;; limits-tests.el --- Large and runaway programs  -*- lexical-binding: t -*-

(require 'ert)

(ert-deftest runaway-recursion-is-an-error-at-any-limit ()
  (defun limits--dive (n) (1+ (limits--dive n)))
  (dolist (limit '(200 1600 100000 100000000))
    (let ((max-lisp-eval-depth limit))
      (should-error (limits--dive 0) :type 'recursion-error))))

(ert-deftest a-macro-that-expands-into-itself-is-an-error ()
  (defmacro limits--again () (list 'limits--again))
  (should-error (eval '(limits--again) t) :type 'recursion-error)
  (should-error (macroexpand-all '(limits--again)) :type 'recursion-error))

(ert-deftest deep-nesting-is-refused-by-the-reader ()
  (should-error (read (make-string 1000000 ?\()) :type 'invalid-read-syntax)
  (should-error (read (make-string 1000000 ?')) :type 'invalid-read-syntax))

(ert-deftest deep-forms-compile-or-signal ()
  (let ((form 0))
    (dotimes (_ 1000) (setq form `(1+ ,form)))
    (should (= (funcall (byte-compile `(lambda () ,form))) 1000))
    (dotimes (_ 20000) (setq form `(1+ ,form)))
    (should-error (macroexpand-all form) :type 'recursion-error)))

(ert-deftest long-flat-forms-work ()
  (let* ((numbers (number-sequence 1 5000))
         (chooser (byte-compile `(lambda (x)
                                   (cond ,@(mapcar (lambda (n) `((= x ,n) ,(* n n))) numbers))))))
    (should (= (funcall chooser 4999) (* 4999 4999)))
    (should (= (funcall (byte-compile `(lambda (x) (or ,@(make-list 5000 'x) 7))) nil) 7)))
  (should (= (length (funcall (byte-compile `(lambda () (list ,@(number-sequence 1 100000))))))
             100000))
  (should (= (length (read (prin1-to-string (make-list 1000000 'a)))) 1000000)))

(ert-deftest circular-code-is-an-error ()
  (let ((form (list 'list 1)))
    (setcdr (cdr form) (cdr form))
    (should-error (eval form t) :type 'circular-list)
    (should-error (macroexpand-all form) :type 'circular-list)))

(ert-deftest truncated-source-names-the-file-and-line ()
  (dolist (case '(("(setq a 1)\n\n(list 1\n 2" . "line 3") ("(setq a 1)\n)" . " 2, ")))
    (let* ((file (make-temp-file "source" nil ".el" (car case)))
           (text (error-message-string (should-error (load file nil t)))))
      (should (string-search file text))
      (should (string-search (cdr case) text)))))
