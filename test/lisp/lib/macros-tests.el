;;; macros-tests.el --- Places, patterns and advice  -*- lexical-binding: t -*-

(require 'ert)
(require 'cl-lib)

(ert-deftest places-evaluate-their-arguments-once-in-order ()
  (let ((log nil) (table (vector (list 1 2))))
    (cl-incf (nth (progn (push 'index log) 1) (aref (progn (push 'table log) table) 0))
             (progn (push 'by log) 5))
    (should (equal (list table (nreverse log)) '([(1 7)] (index table by))))))

(ert-deftest alist-places-add-change-and-remove ()
  (let (alist)
    (push 1 (alist-get "k" alist nil nil #'equal))
    (push 2 (alist-get "k" alist nil nil #'equal))
    (should (equal alist '(("k" 2 1))))
    (setf (alist-get "k" alist nil t #'equal) nil)
    (should-not alist)))

(ert-deftest pcase-alternatives-bind-what-matched ()
  (should (equal (mapcar (lambda (x) (pcase x ((or `(,a) `(,b ,a)) (list a b)) (`[,c ,c] c)))
                         '((1) (1 2) [3 3] [3 4]))
                 '((1 nil) (2 1) 3 nil))))

(ert-deftest nested-backquotes-keep-inner-commas ()
  (let ((name 'car) (items '(1 2)))
    (should (equal (eval `(let ((x '(5))) `(,(,name x) ,@',items . ,x)) t) '(5 1 2 5)))
    (should (equal `[0 ,@items ,name] [0 1 2 car]))))

(ert-deftest advice-survives-redefinition-and-leaves-no-trace ()
  (defalias 'macros--subject (lambda (x) x))
  (advice-add 'macros--subject :filter-return #'1+)
  (advice-add 'macros--subject
              :filter-args (lambda (args) (list (* 2 (car args)))) '((name . double)))
  (let ((plain (lambda (x) (* x 10))))
    (defalias 'macros--subject plain)
    (should (= (macros--subject 1) 21))
    (advice-remove 'macros--subject #'1+)
    (advice-remove 'macros--subject 'double)
    (should (eq (symbol-function 'macros--subject) plain))))

(ert-deftest inline-functions-are-functions-and-places ()
  (define-inline macros--second (list) (inline-letevals (list) (inline-quote (car (cdr ,list)))))
  (should (equal (eval '(let ((list (list 1 2)))
                          (setf (macros--second list) 3) (list (macros--second list) list)) t)
                 '(3 (1 3)))))

(ert-deftest eval-buffer-follows-the-cookie-and-records-definitions ()
  (with-temp-buffer
    (insert ";; -*- lexical-binding: t -*-\n(defvar macros--local)\n"
            "(defun macros--probe () (let ((macros--local 1) (other 2))"
            " (list (boundp 'macros--local) (boundp 'other))))")
    (eval-buffer nil nil "probe.el")
    (should (equal (list (macros--probe) (symbol-file 'macros--probe)) '((t nil) "probe.el")))))
