;;; ert-batch.el --- Running tests in batch  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(defvar ert-quiet nil
  "Non-nil means report only unexpected results and the totals in batch.")

(defvar ert-batch-backtrace-right-margin 100
  "The width to which the lines of a failed test's backtrace are cut, or nil.")

(defun ert-batch--backtrace (result)
  "Return the frames of RESULT that are inside its test, as text."
  (let ((frames (ert-test-result-with-condition-backtrace result)))
    (mapconcat (lambda (frame)
                 (let ((line (backtrace-format-frame frame)))
                   (substring line 0
                              (min (length line)
                                   (or ert-batch-backtrace-right-margin (length line))))))
               (cl-ldiff frames (cl-member 'ert--run-body frames :key #'cadr))
               "\n")))

(defun ert-batch--test-ended (stats test result)
  "Report RESULT of TEST, one of STATS."
  (let ((expected (ert-test-result-expected-p test result))
        (name (ert-test-name test)))
    (cond (expected)
          ((ert-test-result-with-condition-p result)
           (message "Test %S backtrace:\n%s" name (ert-batch--backtrace result))
           (message "Test %S condition:\n%s" name (ert--describe-condition result)))
          (t (message "Test %S %s unexpectedly" name (ert-string-for-test-result result t))))
    (unless (and ert-quiet expected)
      (message (format "%%9s  %%%dd/%%d  %%S (%%f sec)"
                       (length (number-to-string (ert-stats-total stats))))
               (ert-string-for-test-result result expected) (ert-stats-completed stats)
               (ert-stats-total stats)
               name (ert-test-result-duration result)))))

(defun ert-batch--list (kind entries)
  "List the (TEST . RESULT) of ENTRIES, which are results of KIND."
  (when entries
    (message "%d %s results:" (length entries) kind)
    (pcase-dolist (`(,test . ,result) entries)
      (message "%9s  %S" (ert-string-for-test-result result nil) (ert-test-name test)))
    (message "%s" "")))

(defun ert-batch--time (time)
  "Return TIME as text."
  (format-time-string "%Y-%m-%d %T%z" time))

(defun ert-batch--run-ended (stats aborted)
  "Report the totals of STATS, a run that may have been ABORTED."
  (let ((skipped (ert-stats-skipped stats)))
    (message "\n%sRan %d tests, %d results as expected, %d unexpected%s (%s, %f sec)\n"
             (if aborted
                 "Aborted: "
               "") (ert-stats-total stats) (ert-stats-completed-expected stats)
             (ert-stats-completed-unexpected stats) (if (> skipped 0)
                                                        (format ", %d skipped" skipped)
                                                      "")
             (ert-batch--time (ert--stats-end-time stats))
             (float-time (time-subtract (ert--stats-end-time stats)
                                        (ert--stats-start-time stats))))
    (ert-batch--list "unexpected" (ert--stats-unexpected stats))
    (ert-batch--list "skipped" (ert--stats-skips stats))))

;;;###autoload
(defun ert-run-tests-batch (&optional selector)
  "Run the tests that SELECTOR picks, by default all, and report with `message'.
Return the statistics."
  (ert-run-tests (or selector t)
                 (lambda (event stats &rest args)
                   (pcase event
                     ('run-started
                      (unless ert-quiet
                        (message "Running %d tests (%s, selector `%S')" (ert-stats-total stats)
                                 (ert-batch--time (ert--stats-start-time stats))
                                 (ert--stats-selector stats))))
                     ('test-ended (apply #'ert-batch--test-ended stats args))
                     ('run-ended (apply #'ert-batch--run-ended stats args))))))

;;;###autoload
(defun ert-run-tests-batch-and-exit (&optional selector)
  "Like `ert-run-tests-batch' with SELECTOR, then exit.
The status is 0 if all was as expected, 1 if not, and 2 if the run itself failed."
  (unless noninteractive (user-error "This function is only for use in batch mode"))
  (kill-emacs (condition-case failure
                  (if (ert--stats-unexpected (ert-run-tests-batch selector)) 1 0)
                (error (message "Error running tests: %s" (error-message-string failure)) 2))))

(provide 'ert-batch)
;;; ert-batch.el ends here
