;;; timer.el --- Calling functions later  -*- lexical-binding: t -*-

;;; Commentary:

;; A timer is a vector of ten slots, which packages read and write directly.
;; Active ones are on `timer-list' or `timer-idle-list', soonest first.  When
;; the editor waits, it marks each due timer as triggered and gives it to
;; `timer-event-handler'.

;;; Code:

(defcustom timer-max-repeats 10
  "The most missed runs that a repeating timer makes up for after a delay."
  :type 'integer
  :group 'internal)

(defvar timer-event-last nil "The timer that ran most recently.")

;;;; The object

(defmacro timer--define-slots (&rest names)
  "Define a settable accessor `timer--NAME' for each of NAMES, in slot order."
  (let ((index -1))
    (macroexp-progn
     (mapcar (lambda (name)
               (setq index (1+ index))
               `(defun ,(intern (format "timer--%s" name)) (timer)
                  ,(format "Return the %s slot of TIMER." name)
                  (declare (gv-setter (lambda (value) (list 'aset timer ,index value))))
                  (aref timer ,index)))
             names))))

(timer--define-slots triggered high-seconds low-seconds usecs repeat-delay
                     function args idle-delay psecs integral-multiple)

(defun timer-create ()
  "Return a new timer, which is not active and has no time or function."
  (vector t nil nil nil nil nil nil nil nil nil))

(defun timerp (object)
  "Return t if OBJECT is a timer."
  (and (vectorp object) (= (length object) 10)))

(defun timer--check (timer)
  "Signal an error unless TIMER is a timer."
  (unless (timerp timer)
    (signal 'wrong-type-argument (list #'timerp timer))))

(defun timer--time-setter (timer time)
  "Make TIME the time at which TIMER is due."
  (timer--check timer)
  (pcase-let ((`(,high ,low ,micro ,pico) (time-convert time 'list)))
    (setf (timer--high-seconds timer) high
          (timer--low-seconds timer) low
          (timer--usecs timer) micro
          (timer--psecs timer) pico))
  time)

(defun timer--time (timer)
  "Return the time at which TIMER is due; for an idle timer, after how long."
  (declare (gv-setter timer--time-setter))
  (list (timer--high-seconds timer) (timer--low-seconds timer)
        (timer--usecs timer) (timer--psecs timer)))

(defun timer--time-less-p (a b)
  "Return t if the timer A is due before the timer B."
  (time-less-p (timer--time a) (timer--time b)))

(defun timer-set-time (timer time &optional delta)
  "Make TIMER due at TIME, and then every DELTA seconds if that is positive."
  (timer--time-setter timer time)
  (setf (timer--repeat-delay timer) (and (numberp delta) (> delta 0) delta))
  timer)

(defun timer-set-idle-time (timer secs &optional repeat)
  "Make TIMER due after SECS of idleness; with REPEAT, in every idle period."
  (timer--time-setter timer secs)
  (setf (timer--repeat-delay timer) repeat)
  timer)

(defun timer-set-function (timer function &optional args)
  "Make TIMER call FUNCTION with the list ARGS."
  (timer--check timer)
  (setf (timer--function timer) function
        (timer--args timer) args)
  timer)

(defun timer-relative-time (time secs &optional usecs psecs)
  "Return TIME plus SECS seconds, USECS microseconds and PSECS picoseconds."
  (let ((sum (time-add time secs)))
    (if (or usecs psecs)
        (time-add sum (list 0 0 (or usecs 0) (or psecs 0)))
      sum)))

(defun timer-inc-time (timer secs &optional usecs psecs)
  "Put TIMER off by SECS seconds, USECS microseconds and PSECS picoseconds."
  (timer--time-setter timer (timer-relative-time (timer--time timer) secs usecs psecs)))

(defun timer-next-integral-multiple-of-time (time secs)
  "Return the first time after TIME that is a whole number of SECS from the epoch."
  (let* ((hz 1000000000000)
         (step (round (* secs hz)))
         (ticks (car (time-convert time hz))))
    (time-convert (cons (* step (1+ (floor ticks step))) hz) 'list)))

(defun timer-until (timer time)
  "Return how many seconds TIME is later than TIMER's time."
  (float-time (time-subtract time (timer--time timer))))

;;;; Starting and stopping

(defun timer--insert (timer timers)
  "Return the sorted list TIMERS with TIMER in its place, after any that tie."
  (unless (and (timerp timer) (integerp (timer--low-seconds timer)) (timer--function timer))
    (error "Invalid or uninitialized timer"))
  (let* ((head (cons nil (delq timer timers)))
         (tail head))
    (while (and (cdr tail) (not (timer--time-less-p timer (cadr tail))))
      (setq tail (cdr tail)))
    (push timer (cdr tail))
    (cdr head)))

(defun timer-activate (timer &optional triggered-p _reuse-cell)
  "Put TIMER on `timer-list'.  With TRIGGERED-P, it does not run for now."
  (setq timer-list (timer--insert timer timer-list))
  (setf (timer--triggered timer) triggered-p
        (timer--idle-delay timer) nil))

(defun timer-activate-when-idle (timer &optional dont-wait _reuse-cell)
  "Put TIMER on `timer-idle-list'.
It waits for the next period of idleness, unless DONT-WAIT is non-nil."
  (setq timer-idle-list (timer--insert timer timer-idle-list))
  (setf (timer--triggered timer) (not dont-wait)
        (timer--idle-delay timer) 'idle)
  nil)

(defun cancel-timer (timer)
  "Stop TIMER from running again."
  (timer--check timer)
  (setq timer-list (delq timer timer-list)
        timer-idle-list (delq timer timer-idle-list))
  nil)

(defun cancel-function-timers (function)
  "Cancel every timer that would call FUNCTION."
  (interactive "aCancel timers of function: ")
  (dolist (timer (append timer-list timer-idle-list nil))
    (when (eq (timer--function timer) function)
      (cancel-timer timer))))

;;;; Running

(defun timer--advance (timer)
  "Move the repeating TIMER to its next time, and keep it from running meanwhile."
  (let ((period (timer--repeat-delay timer)))
    (if (timer--integral-multiple timer)
        (timer--time-setter timer (timer-next-integral-multiple-of-time nil period))
      (timer-inc-time timer period))
    (when (numberp timer-max-repeats)
      (let ((excess (- (timer-until timer nil) (* period timer-max-repeats))))
        (when (> excess 0)
          (timer-inc-time timer excess))))
    (timer-activate timer t)))

(defun timer-event-handler (timer)
  "Run TIMER, which is due, and cancel or reschedule it.
An error in its function only gives a message."
  (timer--check timer)
  (when (or (memq timer timer-list) (memq timer timer-idle-list))
    (let ((inhibit-quit t)
          (function (timer--function timer))
          (periodic (and (timer--repeat-delay timer) (not (timer--idle-delay timer)))))
      (setq timer-event-last timer)
      (cond (periodic (timer--advance timer))
            ((timer--repeat-delay timer) (setf (timer--triggered timer) t))
            (t (cancel-timer timer)))
      (unwind-protect
          (condition-case-unless-debug failure
              (save-current-buffer (apply function (timer--args timer)))
            (error (if (symbolp function)
                       (message "Error running timer `%s': %S" function failure)
                     (message "Error running timer: %S" failure))))
        (when (and periodic (memq timer timer-list))
          (setf (timer--triggered timer) nil))))))

;;;; Reading times

(defvar timer-duration-words
  '(("microsec" . 0.000001) ("microsecond" . 0.000001)
    ("millisec" . 0.001) ("millisecond" . 0.001)
    ("sec" . 1) ("second" . 1) ("min" . 60) ("minute" . 60) ("hour" . 3600)
    ("day" . 86400) ("week" . 604800) ("fortnight" . 1209600)
    ("month" . 2592000) ("year" . 31557600.0))
  "The units that `timer-duration' knows, each with its length in seconds.")

(defun timer-duration (string)
  "Return the seconds in STRING, such as \"1 hour 30 min\"; nil if it is no duration."
  (save-match-data
    (let ((case-fold-search t)
          (term "[ \t]*\\([0-9.]*\\)[ \t]*\\([a-z]*[a-rt-z]\\)s?[ \t]*")
          (total 0)
          (position 0))
      (while (and total (eq position (string-match term string position)))
        (let ((count (if (equal (match-string 1 string) "") "1" (match-string 1 string)))
              (unit (cdr (assoc (downcase (match-string 2 string)) timer-duration-words))))
          (setq total (and unit (+ total (* unit (string-to-number count))))
                position (match-end 0))))
      (cond ((and total (> position 0) (= position (length string))) total)
            ((string-match-p "\\`[0-9.]+\\'" string) (string-to-number string))))))

(defun timer--time-of-day (string)
  "Return today's time for STRING, such as \"23:30\" or \"11:30pm\"; nil if it is none."
  (save-match-data
    (let ((case-fold-search t))
      (when (string-match "\\` *\\([0-9][0-9]?\\)\\(?:[:.]\\([0-9][0-9]\\)\\)? *\\([ap]m\\)? *\\'"
                          string)
        (let ((hour (string-to-number (match-string 1 string)))
              (minute (string-to-number (or (match-string 2 string) "0")))
              (half (match-string 3 string)))
          (when half
            (setq hour (+ (% hour 12) (if (equal (downcase half) "pm") 12 0))))
          (encode-time `(0 ,minute ,hour ,@(take 3 (nthcdr 3 (decode-time))) nil -1 nil)))))))

(defun timer--absolute-time (time repeat)
  "Return the time value for TIME and REPEAT, as `run-at-time' takes them."
  (cond ((null time) (current-time))
        ((and (eq time t) repeat) (timer-next-integral-multiple-of-time nil repeat))
        ((numberp time) (time-add nil time))
        ((consp time) time)
        ((and (stringp time)
              (let ((seconds (timer-duration time)))
                (if seconds (time-add nil seconds) (timer--time-of-day time)))))
        (t (error "Invalid time specification"))))

;;;; The usual ways to make a timer

(defun run-at-time (time repeat function &rest args)
  "Call FUNCTION with ARGS at TIME, then every REPEAT seconds if that is non-nil.
TIME is seconds from now, a time value, a duration like \"2 min\", a time
of day like \"11:30pm\", nil for now, or t for the next multiple of REPEAT.
Return a timer, for `cancel-timer'."
  (interactive "sRun at time: \nNRepeat interval: \naFunction: ")
  (unless (or (null repeat) (and (numberp repeat) (>= repeat 0)))
    (error "Invalid repetition interval"))
  (let ((timer (timer-create)))
    (timer-set-time timer (timer--absolute-time time repeat) repeat)
    (timer-set-function timer function args)
    (setf (timer--integral-multiple timer) (eq time t))
    (timer-activate timer)
    timer))

(defun run-with-timer (secs repeat function &rest args)
  "Call FUNCTION with ARGS in SECS seconds, then every REPEAT if that is non-nil.
Return a timer, for `cancel-timer'."
  (interactive "sRun after delay (seconds): \nNRepeat interval: \naFunction: ")
  (apply #'run-at-time secs repeat function args))

(defun run-with-idle-timer (secs repeat function &rest args)
  "Call FUNCTION with ARGS once the editor has been idle for SECS seconds.
With REPEAT, do so in every period of idleness.  Return a timer."
  (interactive (list (read-number "Run after idle (seconds): ")
                     (y-or-n-p "Repeat each time Emacs is idle? ")
                     (read-command "Function: ")))
  (let ((timer (timer-create)))
    (timer-set-idle-time timer secs repeat)
    (timer-set-function timer function args)
    (timer-activate-when-idle timer t)
    timer))

(defun add-timeout (secs function object &optional repeat)
  "Call FUNCTION with OBJECT in SECS seconds, then every REPEAT.  Return a timer."
  (run-with-timer secs repeat function object))

(defalias 'disable-timeout #'cancel-timer)

;;;; Time limits

(defvar with-timeout-timers nil "The timers of the `with-timeout' forms in progress.")

(defun timer--call-with-limit (seconds body on-timeout)
  "Call BODY; if it is still waiting after SECONDS, abandon it and call ON-TIMEOUT."
  (let* ((tag (make-symbol "timeout"))
         (timer (run-with-timer seconds nil (lambda () (throw tag tag))))
         (result (catch tag
                   (unwind-protect
                       (let ((with-timeout-timers (cons timer with-timeout-timers)))
                         (funcall body))
                     (cancel-timer timer)))))
    (if (eq result tag) (funcall on-timeout) result)))

(defmacro with-timeout (list &rest body)
  "Run BODY, but give up after SECONDS and return the value of TIMEOUT-FORMS.
BODY can only be stopped while it waits, since timers run only then.

\(fn (SECONDS TIMEOUT-FORMS...) BODY...)"
  (declare (indent 1) (debug ((form body) body)))
  `(timer--call-with-limit ,(car list) (lambda () nil ,@body) (lambda () nil ,@(cdr list))))

(defun with-timeout-suspend ()
  "Stop the clocks of `with-timeout'.  Return a value for `with-timeout-unsuspend'."
  (mapcar (lambda (timer)
            (cancel-timer timer)
            (list timer (time-subtract (timer--time timer) nil)))
          with-timeout-timers))

(defun with-timeout-unsuspend (timer-spec-list)
  "Restart the clocks in TIMER-SPEC-LIST, which `with-timeout-suspend' returned."
  (pcase-dolist (`(,timer ,remaining) timer-spec-list)
    (timer-activate (timer-set-time timer (time-add nil remaining)))))

(defun y-or-n-p-with-timeout (prompt seconds default-value)
  "Ask PROMPT as `y-or-n-p' does, but return DEFAULT-VALUE after SECONDS."
  (with-timeout (seconds default-value)
    (y-or-n-p prompt)))

(provide 'timer)
;;; timer.el ends here
