;;; timer-tests.el --- Tests of timers  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(ert-deftest timer-has-the-layout-that-packages-read ()
  (let ((timer (run-with-idle-timer 1.5 t #'ignore 1)))
    (cancel-timer timer)
    (should (equal timer [nil 0 1 500000 t ignore (1) idle 0 nil]))
    (setf (timer--args timer) '(2))
    (should (equal (aref timer 6) '(2)))))

(ert-deftest timer-repeats-until-it-cancels-itself ()
  (let ((count 0) timer)
    (setq timer (run-at-time 0 0.001 (lambda ()
                                       (when (= (setq count (1+ count)) 3)
                                         (cancel-timer timer)))))
    (while (memq timer timer-list)
      (sleep-for 0.005))
    (sleep-for 0.01)
    (should (= count 3))))

(ert-deftest timer-that-always-reschedules-does-not-hold-up-a-wait ()
  (let (timer)
    (letrec ((again (lambda () (setq timer (run-at-time 0 nil again)))))
      (funcall again))
    (sleep-for 0.01)
    (should (memq timer timer-list))
    (cancel-timer timer)))

(ert-deftest timer-makes-up-for-only-so-many-runs ()
  (let* ((count 0)
         (timer (run-at-time (time-subtract nil 100000) 100 (lambda () (setq count (1+ count))))))
    (while (time-less-p (timer--time timer) nil)
      (sleep-for 0.005))
    (cancel-timer timer)
    (should (<= timer-max-repeats count (+ timer-max-repeats 2)))))

(ert-deftest timer-times-of-day ()
  (dolist (case '(("11:30pm" 30 23) ("12:05am" 5 0) ("7:15" 15 7)))
    (let ((timer (run-at-time (car case) nil #'ignore)))
      (cancel-timer timer)
      (should (equal (seq-subseq (decode-time (timer--time timer)) 1 3) (cdr case))))))

(ert-deftest timer-limits-can-be-suspended ()
  (should (eq (with-timeout (0.02 'late)
                (let ((suspended (with-timeout-suspend)))
                  (sleep-for 0.05)
                  (with-timeout-unsuspend suspended)
                  'done))
              'done)))

;;; timer-tests.el ends here
