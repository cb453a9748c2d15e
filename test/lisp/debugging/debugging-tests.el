;;; debugging-tests.el --- The debugger, tracing and profiling  -*- lexical-binding: t -*-

(require 'ert)
(require 'trace)
(require 'profiler)

(defun debugging--double (n) (* 2 n))

(defun debugging--spin ()
  (let ((end (+ (float-time) 0.2))) (while (< (float-time) end) (debugging--double 1))))

(ert-deftest the-debugger-sees-the-arguments-of-compiled-calls ()
  (dotimes (i 1000) (debugging--double i))
  (let* ((debug-on-error t)
         (debugger (lambda (&rest _) (throw 'seen (backtrace-frame 0 'debugging--double)))))
    (should (equal (catch 'seen
                     (condition-case-unless-debug nil (debugging--double 'x) (error nil)))
                   '(t debugging--double x)))))

(ert-deftest handled-and-ignored-errors-do-not-enter-the-debugger ()
  (let* ((entered nil) (debug-on-error t) (debugger (lambda (&rest _) (setq entered t))))
    (ignore-errors (error "Handled"))
    (condition-case-unless-debug nil (user-error "Ignored") (error nil))
    (should-not entered)))

(ert-deftest tracing-logs-calls-and-values ()
  (trace-function-background 'debugging--double)
  (debugging--double 4)
  (untrace-all)
  (should (string-suffix-p "1 -> (debugging--double 4)\n1 <- debugging--double: 8\n"
                           (with-current-buffer trace-buffer (buffer-string)))))

(ert-deftest the-profiler-names-the-busy-function ()
  (profiler-start 'cpu)
  (debugging--spin)
  (profiler-stop)
  (profiler-report)
  (should (string-search "debugging--spin" (buffer-string))))

(ert-deftest garbage-collect-counts-what-is-kept ()
  (let ((before (nth 2 (assq 'conses (garbage-collect)))))
    (put 'debugging--double 'ballast (make-list 50000 nil))
    (should (>= (nth 2 (assq 'conses (garbage-collect))) (+ before 49000)))))

(ert-deftest finalizers-run-once-their-object-is-unused ()
  (let* ((ran nil) (kept (make-finalizer (lambda () (push 'kept ran)))))
    (funcall (byte-compile (lambda () (make-finalizer (lambda () (push 'dropped ran))) nil)))
    (garbage-collect)
    (should (equal (list ran (type-of kept)) '((dropped) finalizer)))))
