;;; ert.el --- Defining and running tests  -*- lexical-binding: t -*-

;;; Commentary:

;; Tests, their results, selectors and the run loop.  The assertions are in
;; ert-assertions.el, and the two ways of reporting in ert-batch.el and ert-results.el.

;;; Code:

(require 'cl-lib)
(require 'ert-assertions)

(defgroup ert nil "Regression tests for Lisp." :group 'lisp)

(cl-defstruct ert-test
  name documentation body most-recent-result (expected-result-type :passed) tags file-name)

(cl-defstruct ert-test-result messages should-forms (duration 0))
(cl-defstruct (ert-test-passed (:include ert-test-result)))
(cl-defstruct (ert-test-result-with-condition (:include ert-test-result))
  condition backtrace infos)
(cl-defstruct (ert-test-quit (:include ert-test-result-with-condition)))
(cl-defstruct (ert-test-failed (:include ert-test-result-with-condition)))
(cl-defstruct (ert-test-skipped (:include ert-test-result-with-condition)))
(cl-defstruct (ert-test-aborted-with-non-local-exit (:include ert-test-result)))

;;;; Defining tests

(defun ert-test-boundp (symbol)
  "Return t if SYMBOL names a test."
  (and (get symbol 'ert--test) t))

(defun ert-get-test (symbol)
  "Return the test named SYMBOL, which must exist."
  (or (get symbol 'ert--test) (error "No test named `%S'" symbol)))

(defun ert-set-test (symbol definition)
  "Make DEFINITION the test named SYMBOL."
  (unless symbol (error "Attempt to define a test named nil"))
  (define-symbol-prop symbol 'ert--test definition))

(defun ert-make-test-unbound (symbol)
  "Make SYMBOL name no test, and return it."
  (cl-remprop symbol 'ert--test)
  symbol)

(defun ert-read-test-name (prompt)
  "Read the name of a test, with PROMPT."
  (intern (completing-read (concat prompt ": ") obarray #'ert-test-boundp t)))

(defun ert-delete-test (test-name)
  "Forget the test TEST-NAME."
  (interactive (list (ert-read-test-name "Delete test")))
  (ert-make-test-unbound test-name))

(defun ert-delete-all-tests ()
  "Forget every test."
  (interactive)
  (dolist (test (ert-select-tests t t)) (ert-delete-test (ert-test-name test))))

;;;###autoload
(defmacro ert-deftest (name _arglist &rest body)
  "Define NAME as a test that evaluates BODY, and passes if that signals no error.
BODY may start with a docstring, `:expected-result TYPE' (see
`ert-test-result-type-p') and `:tags LIST'.  It can use `should', `should-not',
`should-error', `skip-when' and `skip-unless'."
  (declare (doc-string 3) (indent 2))
  (let ((doc (and (stringp (car body)) (pop body))) options)
    (while (keywordp (car body))
      (push (pcase (pop body)
              (:expected-result (list :expected-result-type (pop body)))
              (:tags (list :tags (pop body)))
              (keyword (error "Unknown keyword in a test: %S" keyword)))
            options))
    `(progn (require 'ert)
            (ert-set-test ',name
                          (make-ert-test :name ',name :documentation ,doc
                                         :file-name ,(macroexp-file-name)
                                         ,@(apply #'append options)
                                         :body
                                         (cl-macrolet ((skip-when (form) `(ert--skip-when ,form))
                                                       (skip-unless (form)
                                                                    `(ert--skip-unless ,form)))
                                           (lambda () ,@body nil))))
            ',name)))

;;;; Running one test

(defvar ert-debug-on-error nil
  "Non-nil means that an error in a test enters the debugger.")

(defvar ert--running-tests nil
  "The tests being run, innermost first.")

(defun ert-running-test ()
  "Return the outermost test being run, or nil."
  (car (last ert--running-tests)))

(defun ert--result-for (condition)
  "Return the result of a test that is signalling CONDITION now."
  (funcall (pcase (car condition)
             ('quit #'make-ert-test-quit) ('ert-test-skipped #'make-ert-test-skipped)
             (_ #'make-ert-test-failed))
           :condition condition :infos ert--infos
           :backtrace (cdr (backtrace-frames 'ert--result-for))))

(defun ert--run-body (test)
  "Run the body of TEST, and return its result."
  (catch 'ert--finished
    (catch 'ert--pass
      (with-temp-buffer
        (save-window-excursion
          (let ((lexical-binding t) (ert--infos nil))
            (handler-bind (((error quit)
                            (lambda (condition)
                              (when (and ert-debug-on-error
                                         (not (eq (car condition) 'ert-test-skipped)))
                                (funcall debugger 'error condition))
                              (throw 'ert--finished (ert--result-for condition)))))
              (funcall (ert-test-body test)))))))
    (make-ert-test-passed)))

(defun ert-run-test (ert-test)
  "Run ERT-TEST, and return its result, which it also remembers."
  (let* ((log-start (with-current-buffer (messages-buffer) (point-max-marker)))
         (started (float-time))
         (ert--running-tests (cons ert-test ert--running-tests))
         (ert--should-forms (list nil))
         (result (make-ert-test-aborted-with-non-local-exit)))
    (unwind-protect
        (setq result (let ((message-log-max t)) (ert--run-body ert-test)))
      (setf (ert-test-result-duration result) (- (float-time) started)
            (ert-test-result-should-forms result) (reverse (cdr ert--should-forms))
            (ert-test-result-messages result) (with-current-buffer (messages-buffer)
                                                (buffer-substring (or (marker-position log-start)
                                                                      1) (point-max)))
            (ert-test-most-recent-result ert-test) result)
      (set-marker log-start nil))))

;;;; Selecting

(defun ert-test-result-type-p (result result-type)
  "Return non-nil if RESULT is of RESULT-TYPE.
That is t, nil, `:passed', `:failed', `:skipped', (satisfies PREDICATE), or `and',
`or' or `not' of types."
  (let ((matches-p (apply-partially #'ert-test-result-type-p result)))
    (pcase-exhaustive result-type
      ((or 't 'nil) result-type)
      (:passed (ert-test-passed-p result))
      (:failed (ert-test-failed-p result))
      (:skipped (ert-test-skipped-p result))
      (`(and . ,types) (cl-every matches-p types))
      (`(or . ,types) (cl-some matches-p types))
      (`(not ,type) (not (funcall matches-p type)))
      (`(satisfies ,predicate) (funcall predicate result)))))

(defun ert-test-result-expected-p (test result)
  "Return non-nil if RESULT is what TEST expects, or a skip."
  (or (ert-test-skipped-p result)
      (ert-test-result-type-p result (ert-test-expected-result-type test))))

(defun ert--all-tests ()
  "Return every named test, in order of name."
  (let (names)
    (mapatoms (lambda (symbol) (when (ert-test-boundp symbol) (push symbol names))))
    (mapcar #'ert-get-test (sort names))))

(defun ert-select-tests (selector universe)
  "Return the tests that SELECTOR picks from the list UNIVERSE, or from all if that is t.
SELECTOR is t, nil, a regexp, a test or its name, `:new', `:passed', `:failed',
`:expected', `:unexpected', (member NAME...), (eql NAME), (tag TAG),
\(satisfies PREDICATE), or `and', `or' or `not' of selectors."
  (cl-flet ((having (predicate)
                    (cl-remove-if-not predicate (if (eq universe t) (ert--all-tests) universe))))
    (pcase-exhaustive selector
      ('nil nil)
      ('t (having #'always))
      (:new (having (lambda (test) (not (ert-test-most-recent-result test)))))
      ((or :passed :failed)
       (having (lambda (test)
                 (ert-test-result-type-p (ert-test-most-recent-result test) selector))))
      (:expected (having (lambda (test)
                           (ert-test-result-expected-p test (ert-test-most-recent-result test)))))
      (:unexpected (ert-select-tests '(not :expected) universe))
      ((pred stringp)
       (having (lambda (test) (string-match-p selector (symbol-name (ert-test-name test))))))
      ((pred ert-test-p) (list selector))
      ((pred symbolp) (list (ert-get-test selector)))
      (`(,(or 'member 'eql) . ,names)
       (mapcan (lambda (name) (ert-select-tests name universe)) names))
      (`(tag ,tag) (having (lambda (test) (member tag (ert-test-tags test)))))
      (`(satisfies ,predicate) (having predicate))
      (`(not ,other)
       (let ((excluded (ert-select-tests other universe)))
         (having (lambda (test) (not (memq test excluded))))))
      (`(and . ,others)
       (cl-reduce (lambda (tests other) (ert-select-tests other tests)) others
                  :initial-value (having #'always)))
      (`(or . ,others)
       (delete-dups (mapcan (lambda (other) (copy-sequence (ert-select-tests other universe)))
                            others))))))

;;;; Running many

(cl-defstruct (ert--stats (:constructor ert--make-stats
                                        (selector tests &aux
                                                  (test-results (make-vector (length tests)
                                                                             nil)))))
  selector tests test-results start-time end-time aborted-p current-test)

(defun ert--stats-select (stats predicate)
  "Return (TEST . RESULT) for each test of STATS that has run and that PREDICATE accepts."
  (cl-loop for test across (ert--stats-tests stats)
           for result across (ert--stats-test-results stats)
           when (and result (funcall predicate test result)) collect (cons test result)))

(defun ert--stats-unexpected (stats)
  "Return (TEST . RESULT) for each unexpected result in STATS."
  (ert--stats-select stats (lambda (test result) (not (ert-test-result-expected-p test result)))))

(defun ert--stats-skips (stats)
  "Return (TEST . RESULT) for each skipped test in STATS."
  (ert--stats-select stats (lambda (_test result) (ert-test-skipped-p result))))

(defun ert-stats-total (stats)
  "Return the number of tests in STATS."
  (length (ert--stats-tests stats)))

(defun ert-stats-completed (stats)
  "Return the number of tests in STATS that have run."
  (cl-count-if #'identity (ert--stats-test-results stats)))

(defun ert-stats-skipped (stats)
  "Return the number of tests in STATS that were skipped."
  (length (ert--stats-skips stats)))

(defun ert-stats-completed-unexpected (stats)
  "Return the number of unexpected results in STATS."
  (length (ert--stats-unexpected stats)))

(defun ert-stats-completed-expected (stats)
  "Return the number of expected results in STATS, without the skips."
  (- (ert-stats-completed stats) (ert-stats-completed-unexpected stats) (ert-stats-skipped stats)))

(defun ert-run-or-rerun-test (stats test listener)
  "Run TEST, which is one of STATS, and tell LISTENER."
  (setf (ert--stats-current-test stats) test)
  (funcall listener 'test-started stats test)
  (unwind-protect (ert-run-test test)
    (aset (ert--stats-test-results stats) (cl-position test (ert--stats-tests stats))
          (ert-test-most-recent-result test))
    (setf (ert--stats-current-test stats) nil)
    (funcall listener 'test-ended stats test (ert-test-most-recent-result test))))

(defun ert-run-tests (selector listener &optional _interactively)
  "Run the tests that SELECTOR picks, and return the statistics.
LISTENER is called with `run-started', `test-started', `test-ended' or `run-ended',
then the statistics, and then the test and its result if there are any."
  (let ((stats (ert--make-stats selector (vconcat (ert-select-tests selector t)))))
    (setf (ert--stats-start-time stats) (current-time) (ert--stats-aborted-p stats) t)
    (funcall listener 'run-started stats)
    (unwind-protect
        (progn
          (mapc (lambda (test) (ert-run-or-rerun-test stats test listener))
                (ert--stats-tests stats))
          (setf (ert--stats-aborted-p stats) nil))
      (setf (ert--stats-end-time stats) (current-time))
      (funcall listener 'run-ended stats (ert--stats-aborted-p stats)))
    stats))

(defun ert-string-for-test-result (result expectedp)
  "Return a word for RESULT, in capitals unless EXPECTEDP."
  (funcall (if expectedp #'identity #'upcase)
           (cl-etypecase result
             (ert-test-passed "passed") (ert-test-failed "failed") (ert-test-skipped "skipped")
             (ert-test-quit "quit") (ert-test-aborted-with-non-local-exit "aborted")
             (null "unknown"))))

(defun ert-char-for-test-result (result expectedp)
  "Return a character for RESULT, in capitals unless EXPECTEDP."
  (cond ((null result) ?-)
        ((and expectedp (ert-test-passed-p result)) ?.)
        (t (aref (ert-string-for-test-result result expectedp) 0))))

(defun ert--describe-condition (result)
  "Return the notes and the condition of RESULT as indented text."
  (let ((print-escape-newlines t) (print-level 8) (print-length 20) (print-circle t))
    (concat (mapconcat (lambda (info)
                         (format "    %s%s\n" (car info) (if (functionp (cdr info))
                                                             (funcall (cdr info))
                                                           (cdr info))))
                       (reverse (ert-test-result-with-condition-infos result)))
            (format "    %S" (ert-test-result-with-condition-condition result)))))

(provide 'ert)
;;; ert.el ends here
