;;; generics.el --- Generic functions  -*- lexical-binding: t -*-

(require 'cl-lib)

(cl-defstruct bench--shape (size 2))
(cl-defstruct (bench--square (:include bench--shape)))

(cl-defgeneric bench--weigh (thing))
(cl-defmethod bench--weigh ((thing integer)) thing)
(cl-defmethod bench--weigh ((thing string)) (length thing))
(cl-defmethod bench--weigh ((thing bench--shape)) (bench--shape-size thing))
(cl-defmethod bench--weigh ((_ bench--square)) (* 2 (cl-call-next-method)))

(defun bench-run ()
  (let ((things (list 1 "four" (make-bench--shape) (make-bench--square))) (total 0))
    (dotimes (_ 500000 total)
      (dolist (thing things) (setq total (+ total (bench--weigh thing)))))))
