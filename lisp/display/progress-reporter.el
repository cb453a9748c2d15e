;;; progress-reporter.el --- Reporting how far a long job has got  -*- lexical-binding: t -*-

;;; Commentary:

;; A reporter is a cons.  Its car is the value below which an update has nothing to say, so that
;; most updates cost one comparison.  Its cdr is a vector of the fields named below.

;;; Code:

(eval-and-compile
  (defconst progress-reporter--fields '(next-time min max text min-change min-time suffix)
    "The fields of a reporter's vector, in order."))

(defmacro progress-reporter--get (reporter field)
  "The place of FIELD in REPORTER."
  `(aref (cdr ,reporter) ,(- (length progress-reporter--fields)
                             (length (memq field progress-reporter--fields)))))

(defconst progress-reporter--pulse-characters ["-" "\\" "|" "/"]
  "What a reporter with no range shows in turn.")

;;;###autoload
(defun make-progress-reporter (message &optional min-value max-value current-value
                                       min-change min-time)
  "Show MESSAGE, and return a reporter for `progress-reporter-update'.
With MIN-VALUE and MAX-VALUE it shows a percentage, starting from CURRENT-VALUE;
without, a spinner.  It keeps quiet until the percentage has grown by MIN-CHANGE
\(default 1) and MIN-TIME seconds (default 0.2) have passed."
  (let* ((min-time (or min-time 0.2))
         (text (if (string-match-p "[[:alnum:]]\\'" message) (concat message "...") message))
         (reporter (cons (or min-value 0)
                         (vector (and (>= min-time 0.02) 0) min-value max-value text
                                 (max 1 (min 50 (or min-change 1))) min-time nil))))
    (progress-reporter-update reporter (or current-value min-value))
    reporter))

;;;###autoload
(defalias 'progress-reporter-make #'make-progress-reporter)

;;;###autoload
(defun progress-reporter-update (reporter &optional value suffix)
  "Tell REPORTER that the job has reached VALUE.  SUFFIX is text to show after the progress."
  (when (or (not (numberp value)) (>= value (car reporter)))
    (progress-reporter-do-update reporter value suffix)))

;;;###autoload
(defun progress-reporter-force-update (reporter &optional value new-message suffix)
  "Like `progress-reporter-update' of REPORTER, VALUE and SUFFIX, but without waiting.
NEW-MESSAGE, if non-nil, replaces the reporter's message."
  (when new-message
    (setf (progress-reporter--get reporter text) new-message))
  (when (progress-reporter--get reporter next-time)
    (setf (progress-reporter--get reporter next-time) 0))
  (progress-reporter-do-update reporter value suffix))

(defun progress-reporter--due-p (reporter)
  "Non-nil if enough time has passed for REPORTER to speak.  If so, start its wait again."
  (let ((next (progress-reporter--get reporter next-time)))
    (or (not next)
        (and (>= (float-time) next)
             (setf (progress-reporter--get reporter next-time)
                   (+ (float-time) (progress-reporter--get reporter min-time)))))))

;;;###autoload
(defun progress-reporter-do-update (reporter value &optional suffix)
  "Have REPORTER show VALUE and SUFFIX if it is time to."
  (when suffix
    (setf (progress-reporter--get reporter suffix) suffix))
  (let ((low (progress-reporter--get reporter min))
        (high (progress-reporter--get reporter max))
        (text (progress-reporter--get reporter text))
        (suffix (or (progress-reporter--get reporter suffix) ""))
        (due (progress-reporter--due-p reporter)))
    (cond ((and low high)
           (let* ((step (/ (- high low) 100.0))
                  (percent (if (zerop step) 0 (truncate (* 100.0 (- value low)) (- high low))))
                  (wait (if due (progress-reporter--get reporter min-change) 1))
                  (next (min high (+ low (* step (+ percent wait))))))
             (setcar reporter (if (integerp value) (ceiling next) next))
             (when due
               (message "%s%s %s" text (if (> percent 0) (format "%d%%" percent) "") suffix))))
          (due
           (setcar reporter (mod (1+ (car reporter)) (length progress-reporter--pulse-characters)))
           (let ((message-log-max nil))
             (message "%s %s %s" text (aref progress-reporter--pulse-characters (car reporter))
                      (if (stringp value) value suffix)))))))

;;;###autoload
(defun progress-reporter-done (reporter)
  "Have REPORTER say that the job is finished."
  (message "%sdone" (progress-reporter--get reporter text)))

;;;###autoload
(defun progress-reporter-ensure (reporter-or-message count)
  "REPORTER-OR-MESSAGE if it is a reporter, or else a new one with it for COUNT steps."
  (if (stringp reporter-or-message)
      (make-progress-reporter reporter-or-message 0 count)
    reporter-or-message))

;;;###autoload
(defmacro dotimes-with-progress-reporter (spec reporter-or-message &rest body)
  "Like `dotimes' with SPEC and BODY, reporting through REPORTER-OR-MESSAGE."
  (declare (indent 2) (debug ((symbolp form &optional form) form body)))
  (let ((reporter (make-symbol "reporter"))
        (count (make-symbol "count")))
    `(let* ((,count ,(cadr spec))
            (,reporter (progress-reporter-ensure ,reporter-or-message ,count)))
       (dotimes (,(car spec) ,count)
         ,@body
         (progress-reporter-update ,reporter (1+ ,(car spec))))
       (progress-reporter-done ,reporter)
       (let ((,(car spec) ,count))
         (ignore ,(car spec))
         nil ,@(cddr spec)))))

;;;###autoload
(defmacro dolist-with-progress-reporter (spec reporter-or-message &rest body)
  "Like `dolist' with SPEC and BODY, reporting through REPORTER-OR-MESSAGE."
  (declare (indent 2) (debug ((symbolp form &optional form) form body)))
  (let ((reporter (make-symbol "reporter"))
        (items (make-symbol "items"))
        (done (make-symbol "done")))
    `(let* ((,items ,(cadr spec))
            (,done 0)
            (,reporter (progress-reporter-ensure ,reporter-or-message (length ,items))))
       (dolist (,(car spec) ,items)
         ,@body
         (progress-reporter-update ,reporter (setq ,done (1+ ,done))))
       (progress-reporter-done ,reporter)
       nil ,@(cddr spec))))

(provide 'progress-reporter)
;;; progress-reporter.el ends here
