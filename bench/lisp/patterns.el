;;; patterns.el --- An interpreter written with pcase  -*- lexical-binding: t -*-

(defun bench--evaluate (form x)
  (pcase form
    ((pred integerp) form)
    ('x x)
    (`(add ,a ,b) (+ (bench--evaluate a x) (bench--evaluate b x)))
    (`(times ,a ,b) (* (bench--evaluate a x) (bench--evaluate b x)))
    (`(if (less ,a ,b) ,then ,else)
     (bench--evaluate (if (< (bench--evaluate a x) (bench--evaluate b x)) then else) x))))

(defun bench-run ()
  (let ((total 0))
    (dotimes (i 1500000 total)
      (setq total (+ total
                     (bench--evaluate '(if (less x 500)
                                           (add (times x x) 1)
                                         (times 3 (add x 2))) (% i 1000)))))))
