;;; benchmark.el --- Timing Lisp code  -*- lexical-binding: t -*-

;;; Commentary:

;; The figures for garbage collection count only calls of `garbage-collect': the
;; JavaScript engine's own collections are part of the elapsed time.

;;; Code:

;;;###autoload
(defmacro benchmark-elapse (&rest forms)
  "Return the seconds that evaluating FORMS takes."
  (declare (indent 0) (debug t))
  (let ((start (make-symbol "start")))
    `(let ((,start (current-time))) ,@forms (float-time (time-since ,start)))))

;;;###autoload
(defun benchmark-call (func &optional repetitions)
  "Call FUNC REPETITIONS times, and return (SECONDS COLLECTIONS COLLECTION-SECONDS).
A float REPETITIONS is the least time to run for; the count then leads the list."
  (let* ((collections gcs-done) (collecting gc-elapsed) (count 0) (start (float-time)))
    (while (if (floatp repetitions)
               (< (- (float-time) start) repetitions)
             (< count (or repetitions 1)))
      (funcall func)
      (setq count (1+ count)))
    `(,@(and (floatp repetitions) (list count))
      ,(- (float-time) start) ,(- gcs-done collections) ,(- gc-elapsed collecting))))

;;;###autoload
(defmacro benchmark-run (&optional repetitions &rest forms)
  "Evaluate FORMS REPETITIONS times, which may be left out; see `benchmark-call'."
  (declare (indent 1) (debug t))
  (if (or (numberp repetitions) (and repetitions (symbolp repetitions)))
      `(benchmark-call (lambda () ,@forms) ,repetitions)
    `(benchmark-call (lambda () ,repetitions ,@forms))))

;;;###autoload (defalias 'benchmark-run-compiled 'benchmark-run)

(defun benchmark--report (figures)
  "Show FIGURES, from `benchmark-call'."
  (message "Elapsed time: %fs" (car figures)))

;;;###autoload
(defun benchmark (repetitions form)
  "Evaluate FORM REPETITIONS times, and show how long that took."
  (interactive "p\nxForm: ")
  (benchmark--report (benchmark-call (eval `(lambda () ,form) t) repetitions)))

;;;###autoload
(defun benchmark--timed (function)
  "Return the value of FUNCTION, and show how long it took."
  (let (value)
    (benchmark--report (benchmark-call (lambda () (setq value (funcall function)))))
    value))

;;;###autoload
(defmacro benchmark-progn (&rest body)
  "Evaluate BODY like `progn', and show how long that took."
  (declare (indent 0) (debug t))
  `(benchmark--timed (lambda () ,@body)))

(provide 'benchmark)
;;; benchmark.el ends here
