;;; ert-results.el --- Running tests in the editor  -*- lexical-binding: t -*-

;;; Commentary:

;; The *ert* buffer: totals, a progress line, and the details of unexpected results.

;;; Code:

(require 'ert)
(require 'text-property-search)

(defface ert-test-result-expected '((t :inherit success))
  "Face for the results that were expected."
  :group 'ert)

(defface ert-test-result-unexpected '((t :inherit error))
  "Face for the results that were not expected."
  :group 'ert)

(defvar ert--selector-history nil
  "The selectors given to `ert' before.")

(defvar-local ert--results-stats nil
  "The statistics that this buffer shows.")

(defvar-keymap ert-results-mode-map
  :doc "Keymap for `ert-results-mode'."
  "n" #'ert-results-next-test
  "p" #'ert-results-previous-test
  "r" #'ert-results-rerun-test-at-point
  "d" #'ert-results-rerun-test-at-point-debugging-errors
  "R" #'ert-results-rerun-all-tests
  "b" #'ert-results-pop-to-backtrace-for-test-at-point
  "m" #'ert-results-pop-to-messages-for-test-at-point
  "l" #'ert-results-pop-to-should-forms-for-test-at-point
  "." #'ert-results-find-test-at-point-other-window)

(define-derived-mode ert-results-mode special-mode "ERT-Results"
  "Major mode for the results of tests."
  (setq-local revert-buffer-function (lambda (&rest _) (ert-results-rerun-all-tests))))

(defun ert-results--mark (test result)
  "Return the character that stands for RESULT of TEST, as a string with a face."
  (let ((expected (or (not result) (ert-test-result-expected-p test result))))
    (propertize (string (ert-char-for-test-result result expected))
                'face (if expected 'ert-test-result-expected 'ert-test-result-unexpected))))

(defun ert-results--draw (stats)
  "Make the current buffer show STATS."
  (let ((inhibit-read-only t) (position (point)))
    (erase-buffer)
    (setq ert--results-stats stats)
    (insert (format "Selector: %S\nPassed:  %d\nFailed:  %d\nSkipped: %d\nTotal:   %d/%d\n\n%s\n\n"
                    (ert--stats-selector stats) (ert-stats-completed-expected stats)
                    (ert-stats-completed-unexpected stats) (ert-stats-skipped stats)
                    (ert-stats-completed stats) (ert-stats-total stats)
                    (cond ((not (ert--stats-end-time stats)) "Running...")
                          ((ert--stats-aborted-p stats) "Aborted.")
                          (t "Finished."))))
    (cl-loop for test across (ert--stats-tests stats)
             for result across (ert--stats-test-results stats)
             do (insert (propertize (ert-results--mark test result) 'ert-test test)))
    (insert "\n")
    (pcase-dolist (`(,test . ,result) (ert--stats-unexpected stats))
      (insert "\n"
              (propertize (concat (ert-results--mark test result)
                                  (format " %S\n" (ert-test-name test))
                                  (and (ert-test-result-with-condition-p result)
                                       (concat (ert--describe-condition result) "\n")))
                          'ert-test test 'ert-entry t)))
    (goto-char position)))

(defun ert-results--listener (buffer)
  "Return a listener for `ert-run-tests' that keeps BUFFER up to date."
  (lambda (event stats &rest _)
    (when (and (buffer-live-p buffer) (not (eq event 'test-started)))
      (with-current-buffer buffer (ert-results--draw stats))
      (redisplay))
    (when (eq event 'run-ended)
      (message "Ran %d tests, %d results were as expected, %d unexpected" (ert-stats-total stats)
               (ert-stats-completed-expected stats) (ert-stats-completed-unexpected stats)))))

;;;###autoload
(defun ert-run-tests-interactively (selector)
  "Run the tests that SELECTOR picks, and show the results; see `ert-select-tests'."
  (interactive (let ((default (or (car ert--selector-history) "t")))
                 (list (read (completing-read (format-prompt "Run tests" default) obarray
                                              #'ert-test-boundp
                                              nil nil 'ert--selector-history default)))))
  (pop-to-buffer "*ert*")
  (ert-results-mode)
  (ert-run-tests selector (ert-results--listener (current-buffer))))

;;;###autoload (defalias 'ert #'ert-run-tests-interactively)

(defun ert-results--test-at-point ()
  "Return the test at point."
  (or (get-text-property (point) 'ert-test) (user-error "No test at point")))

(defun ert-results-next-test (&optional backwards)
  "Go to the next unexpected result, or the previous one if BACKWARDS."
  (interactive nil ert-results-mode)
  (goto-char (prop-match-beginning
              (or (save-excursion
                    (funcall (if backwards
                                 #'text-property-search-backward
                               #'text-property-search-forward)
                             'ert-entry t t t))
                  (user-error "No more tests")))))

(defun ert-results-previous-test ()
  "Go to the previous unexpected result."
  (interactive nil ert-results-mode)
  (ert-results-next-test t))

(defun ert-results-rerun-test-at-point ()
  "Run the test at point again, as it is now defined."
  (interactive nil ert-results-mode)
  (let* ((old (ert-results--test-at-point))
         (test (if (ert-test-boundp (ert-test-name old)) (ert-get-test (ert-test-name old)) old)))
    (cl-nsubstitute test old (ert--stats-tests ert--results-stats))
    (ert-run-or-rerun-test ert--results-stats test (ert-results--listener (current-buffer)))))

(defun ert-results-rerun-test-at-point-debugging-errors ()
  "Run the test at point again, entering the debugger if it fails."
  (interactive nil ert-results-mode)
  (let ((ert-debug-on-error t)) (ert-results-rerun-test-at-point)))

(defun ert-results-rerun-all-tests ()
  "Run the tests of this buffer's selector again."
  (interactive nil ert-results-mode)
  (unless ert--results-stats (user-error "This buffer has no test results"))
  (ert-run-tests-interactively (ert--stats-selector ert--results-stats)))

(defun ert-results--show (title describe)
  "Show, in a buffer named for TITLE, what DESCRIBE makes of the result at point."
  (let ((result (or (ert-test-most-recent-result (ert-results--test-at-point))
                    (user-error "The test has not run"))))
    (with-help-window (format "*ERT %s*" title) (princ (funcall describe result)))))

(defun ert-results-pop-to-backtrace-for-test-at-point ()
  "Show where the test at point failed."
  (interactive nil ert-results-mode)
  (ert-results--show "Backtrace"
                     (lambda (result)
                       (unless (ert-test-result-with-condition-p result)
                         (user-error "The test passed"))
                       (mapconcat #'backtrace-format-frame
                                  (ert-test-result-with-condition-backtrace result) "\n"))))

(defun ert-results-pop-to-messages-for-test-at-point ()
  "Show the messages of the test at point."
  (interactive nil ert-results-mode)
  (ert-results--show "Messages" #'ert-test-result-messages))

(defun ert-results-pop-to-should-forms-for-test-at-point ()
  "Show the assertions that the test at point made."
  (interactive nil ert-results-mode)
  (ert-results--show "list of should forms"
                     (lambda (result)
                       (mapconcat #'pp-to-string (ert-test-result-should-forms result)))))

(defun ert-results-find-test-at-point-other-window ()
  "Show the definition of the test at point in another window."
  (interactive nil ert-results-mode)
  (let ((test (ert-results--test-at-point)))
    (find-file-other-window (or (ert-test-file-name test)
                                (user-error "The test was not loaded from a file")))
    (goto-char (point-min))
    (re-search-forward (format "(ert-deftest\\s-+%s\\_>"
                               (regexp-quote (symbol-name (ert-test-name test)))))
    (beginning-of-line)))

(provide 'ert-results)
;;; ert-results.el ends here
