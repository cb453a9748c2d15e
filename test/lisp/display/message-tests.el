;;; message-tests.el --- Tests of messages, progress and warnings  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'warnings)

(defun message-tests--log (function)
  "What calling FUNCTION adds to the message log."
  (let ((inhibit-message t)
        (message-log-max t))
    (message "message-tests: %s" (gensym))
    (with-current-buffer (messages-buffer)
      (let ((start (point-max)))
        (funcall function)
        (buffer-substring-no-properties start (point-max))))))

(ert-deftest message-tests-coalescing ()
  (pcase-dolist (`(,messages ,log) '((("a" "a" "b" "a") "a [2 times]\nb\na\n")
                                     (("Go? ..." "Go? ...yes") "Go? ...yes\n")
                                     (("x...1" "y...2") "x...1\ny...2\n")
                                     (("ab" "a") "ab\na\n")
                                     (("" "a") "a\n")))
    (should (equal (message-tests--log (lambda () (mapc #'message messages))) log))))

(ert-deftest message-tests-logging-can-be-turned-off ()
  (should (equal (message-tests--log (lambda () (let (message-log-max) (message "quiet")))) "")))

(ert-deftest message-tests-progress-percentage ()
  (should (equal (message-tests--log
                  (lambda ()
                    (let ((reporter (make-progress-reporter "Working" 10 30 nil 1 0)))
                      (progress-reporter-update reporter 15 "now"))))
                 "Working...25% now\n")))

(ert-deftest message-tests-suppressed-warnings ()
  (with-temp-buffer
    (let ((warning-suppress-log-types '((quiet) (loud detail)))
          (inhibit-message t))
      (dolist (type '(quiet (quiet detail) (loud detail more) loud (loud other)))
        (display-warning type "x" :error (buffer-name))))
    (should (equal (buffer-substring-no-properties 1 (point-max))
                   "Error (loud): x\nError (loud): x\n"))))

;;; message-tests.el ends here
