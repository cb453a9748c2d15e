;;; cl-lib-tests.el --- Common Lisp extensions  -*- lexical-binding: t -*-

(require 'ert)
(require 'cl-lib)
(require 'eieio)

(ert-deftest cl-loop-clauses-combine ()
  (should (equal (cl-loop for x in '(3 1 2) for i from 1 when (cl-oddp x) collect (cons i x) and
                          sum x into total
                          finally return total)
                 4))
  (should (equal (cl-loop for i from 1 to 3 and before = 0 then i collect (list before i))
                 '((0 1) (1 2) (2 3))))
  (should (equal (cl-loop for x in '(a b) when (assq x '((b . 1))) collect it) '((b . 1))))
  (should (= (cl-loop for x in '(1 2) sum x and sum 10) 23))
  (let ((numbers (list 1 2)))
    (cl-loop for x in-ref numbers do (setf x (* x 2)))
    (should (equal numbers '(2 4)))))

(ert-deftest cl-lambda-lists-have-defaults-and-check-keywords ()
  (cl-flet ((take-apart ((a . b) &optional (c a c-given) &key ((:other d) b))
                        (list a b c c-given d)))
    (should (equal (take-apart '(1 . 2)) '(1 2 1 nil 2)))
    (should (equal (take-apart '(1 . 2) 3 :other 4) '(1 2 3 t 4)))
    (should-error (take-apart '(1 . 2) 3 :wrong 4))))

(cl-defstruct cl-tests--animal (legs 4) name)
(cl-defstruct (cl-tests--bird (:include cl-tests--animal (legs 2))) (song (list 'tweet)))

(ert-deftest cl-structures-inherit ()
  (let ((bird (make-cl-tests--bird :name "wren")))
    (should (equal (list (cl-tests--animal-p bird) (cl-tests--animal-legs bird)
                         (cl-tests--bird-song bird)) '(t 2 (tweet))))
    (should (equal (pcase bird ((cl-struct cl-tests--animal name) name)) "wren"))
    (should-error (cl-tests--bird-song (make-cl-tests--animal)) :type 'wrong-type-argument)))

(ert-deftest cl-methods-can-be-added-after-calls ()
  (cl-defgeneric cl-tests--describe (_thing) 'thing)
  (should (eq (cl-tests--describe '(point 1)) 'thing))
  (cl-defmethod cl-tests--describe ((_ (head point))) (list 'point (cl-call-next-method)))
  (cl-defmethod cl-tests--describe ((_ cl-tests--animal)) 'animal)
  (should (equal (mapcar #'cl-tests--describe (list '(point 1) (make-cl-tests--bird) 3))
                 '((point thing) animal thing))))

(ert-deftest cl-letf-restores-after-an-error ()
  (let ((cell (list 1)))
    (should-error (cl-letf (((car cell) 2) ((symbol-function 'cl-tests--none) #'car))
                    (error "Stop")))
    (should (equal (list cell (fboundp 'cl-tests--none)) '((1) nil)))))

(ert-deftest cl-tagbody-jumps ()
  (should (= (cl-prog ((n 0)) again (cl-incf n) (when (< n 3) (go again)) (cl-return n)) 3)))

(defclass cl-tests--account ()
  ((balance :initarg :balance :initform 0 :type number :accessor cl-tests--balance)))

(ert-deftest eieio-slots-are-places-and-are-checked ()
  (let* ((account (cl-tests--account :balance 5)) (copy (clone account :balance 1)))
    (cl-incf (cl-tests--balance account))
    (with-slots (balance) copy (setq balance (* balance 3)))
    (should (equal (list (oref account balance) (oref copy balance)) '(6 3)))
    (should-error (oset account balance "much") :type 'invalid-slot-type)))

(ert-deftest cl-loop-finally-takes-a-return-form ()
  (should (equal (cl-loop for x in '(1 2) sum x into total finally (return (list total))) '(3))))

(define-inline cl-lib-tests--lookup (key)
  (inline-letevals (key) (inline-quote (cdr (assq ,key '((a . 1)))))))

(ert-deftest define-inline-keeps-dotted-constants ()
  (should (eql (cl-lib-tests--lookup 'a) 1)))
