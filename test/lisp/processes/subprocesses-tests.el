;;; subprocesses-tests.el --- Tests of subprocesses  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(defun subprocesses-tests--wait (condition)
  "Take process output until CONDITION returns non-nil."
  (with-timeout (20 (ert-fail "The condition never held"))
    (while (not (funcall condition))
      (accept-process-output nil 0.01))))

(defun subprocesses-tests--run (type script &optional action)
  "Run the shell SCRIPT over TYPE, call ACTION on it, and return (OUTPUT EVENT...)."
  (let* ((output "")
         (events nil)
         (process (make-process :name "test" :command (list "sh" "-c" script) :connection-type type
                                :filter (lambda (_ text) (setq output (concat output text)))
                                :sentinel (lambda (_ event) (push event events)))))
    (when action
      (funcall action process))
    (subprocesses-tests--wait (lambda () (and events (not (process-live-p process)))))
    (cons output (nreverse events))))

(ert-deftest subprocesses-can-open-their-streams-by-name ()
  (should (equal (shell-command-to-string "echo a >/dev/stdout; echo b >/dev/stderr") "a\nb\n")))

(ert-deftest subprocesses-get-any-bytes-as-arguments ()
  (dolist (argument '("it's" "\351 $HOME\n" "-n" "é\377'"))
    (with-temp-buffer
      (let ((coding-system-for-read 'utf-8-unix))
        (call-process "printf" nil t nil "%s" argument))
      (should (equal (encode-coding-string (buffer-string) 'utf-8-unix)
                     (encode-coding-string argument 'utf-8-unix))))))

(ert-deftest subprocesses-that-cannot-start-say-why ()
  (should-error (call-process "no-such-program-anywhere") :type 'file-missing)
  (should-error (start-process "x" nil "no-such-program-anywhere") :type 'file-missing)
  (should-not (get-process "x"))
  (should-error (call-process "cat" "/no/such/input") :type 'file-missing)
  (let ((default-directory "/no/such/directory/"))
    (should (equal (cadr (should-error (call-process "true"))) "Setting current directory"))))

(ert-deftest subprocesses-keep-a-region-that-they-could-not-filter ()
  (with-temp-buffer
    (insert "precious")
    (should-error (call-process-region 1 (point-max) "no-such-program-anywhere" t t))
    (should (equal (buffer-string) "precious"))))

(ert-deftest subprocesses-move-megabytes-both-ways ()
  (let ((text (apply #'concat (make-list 300000 "añb\n"))))
    (with-temp-buffer
      (call-process-region text nil "cat" nil t)
      (should (equal (buffer-string) text)))
    (should (equal (car (subprocesses-tests--run 'pipe "cat"
                                                 (lambda (process)
                                                   (process-send-string process text)
                                                   (process-send-eof process))))
                   text))))

(ert-deftest subprocesses-report-fatal-signals ()
  (should (equal (call-process "sh" nil nil nil "-c" "kill -TERM $$") "Terminated"))
  (dolist (type '(pipe pty))
    (should (equal (subprocesses-tests--run type "kill -TERM $$") '("" "terminated\n")))
    (should (equal (subprocesses-tests--run type "exit 129")
                   '("" "exited abnormally with code 129\n")))))

(ert-deftest subprocesses-deliver-all-output-before-the-sentinel ()
  (dolist (type '(pipe pty))
    (pcase-let ((`(,output ,event) (subprocesses-tests--run type "seq 20000; exit 4")))
      (should (string-suffix-p "\n19999\n20000\n" output))
      (should (equal event "exited abnormally with code 4\n")))))

(ert-deftest subprocesses-end-while-a-grandchild-keeps-the-pipe ()
  (let ((result (subprocesses-tests--run 'pipe "sleep 60 & echo $!")))
    (should (eq (signal-process (string-to-number (car result)) 'kill) 0))
    (should (equal (cdr result) '("finished\n")))))

(ert-deftest subprocesses-stop-and-continue ()
  (dolist (type '(pipe pty))
    (should (equal (subprocesses-tests--run
                    type "read line; echo $line"
                    (lambda (process)
                      (signal-process process 'SIGSTOP)
                      (subprocesses-tests--wait (lambda () (eq (process-status process) 'stop)))
                      (sleep-for 0.05)
                      (continue-process process)
                      (process-send-string process "on\n")))
                   '("on\n" "stopped (signal)\n" "run" "finished\n")))))

(ert-deftest subprocesses-see-their-window-size ()
  (should (equal (car (subprocesses-tests--run 'pty "read line; stty size"
                                               (lambda (process)
                                                 (set-process-window-size process 7 33)
                                                 (process-send-string process "\n"))))
                 "7 33\n")))

(ert-deftest subprocesses-with-a-filter-of-t-hold-their-output ()
  (with-temp-buffer
    (let ((process (make-process :name "held" :buffer (current-buffer) :command '("cat")
                                 :connection-type 'pipe :sentinel #'ignore :noquery t)))
      (set-process-filter process t)
      (process-send-string process "text")
      (sleep-for 0.1)
      (should (equal (buffer-string) ""))
      (set-process-filter process nil)
      (subprocesses-tests--wait (lambda () (equal (buffer-string) "text")))
      (delete-process process))))

(ert-deftest subprocesses-are-seen-to-end-without-waiting ()
  (let ((process (start-process "spin" nil "true")))
    (while (process-live-p process))
    (should (eq (process-status process) 'exit))))

(ert-deftest subprocesses-get-unique-names ()
  (let ((processes (list (start-process "twin" nil "cat") (start-process "twin" nil "cat"))))
    (should (equal (mapcar #'process-name processes) '("twin" "twin<1>")))
    (mapc #'delete-process processes)))

(ert-deftest subprocesses-shell-command-destinations ()
  (with-temp-buffer
    (insert "abc")
    (should (eq (shell-command-on-region 1 3 "tr a-z A-Z" nil t) 0))
    (should (equal (list (buffer-string) (point) (mark t)) '("ABc" 1 3)))
    (should (eq (shell-command "echo out; echo err >&2; exit 3" "test output" "test errors") 3))
    (should (equal (mapcar (lambda (name)
                             (with-current-buffer name (prog1 (buffer-string) (kill-buffer))))
                           '("test output" "test errors"))
                   '("out\n" "err\n")))))

(ert-deftest subprocesses-describe-the-editor-itself ()
  (skip-unless (eq system-type 'gnu/linux))
  (should (memq (emacs-pid) (list-system-processes)))
  (should (eq (alist-get 'euid (process-attributes (emacs-pid))) (user-uid))))

(ert-deftest subprocesses-commands-split-into-the-words-that-were-quoted ()
  (let ((words '("plain" "" "a b" "it's \"$x\" \\" "two\nlines")))
    (should (equal (split-string-shell-command (mapconcat #'shell-quote-argument words " "))
                   words)))
  (should (equal (split-string-shell-command "a\"b \\\"c\"'d e' f") '("ab \"cd e" "f"))))

(ert-deftest subprocesses-environment-references ()
  (with-environment-variables (("SET" "x") ("UNSET" nil))
    (should (equal (substitute-env-vars "$$ $SET ${SET}y $UNSET.") "$ x xy ."))
    (should (equal (substitute-env-vars "$UNSET" t) "$UNSET"))
    (should-error (setenv "A=B" "c"))))

;;; subprocesses-tests.el ends here
