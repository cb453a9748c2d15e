;;; handlers.el --- catch, condition-case and unwind-protect  -*- lexical-binding: t -*-

(defun bench--first-above (limit list)
  (catch 'found (dolist (item list) (when (> item limit) (throw 'found item)))))

(defun bench-run ()
  (let ((total 0) (list (number-sequence 1 10)))
    (dotimes (i 4000000 total)
      (condition-case nil
          (unwind-protect (setq total (+ total (/ (bench--first-above (% i 9) list) (% i 1000))))
            (setq total (1+ total)))
        (arith-error (setq total (1- total)))))))
