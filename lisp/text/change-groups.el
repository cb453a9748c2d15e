;;; change-groups.el --- Treating several changes as one  -*- lexical-binding: t -*-

;;; Commentary:

;; A change group can be cancelled, or undone in one step.  Its handle is a list
;; of (BUFFER . UNDO-LIST), each buffer's undo list as it was at the start.

;;; Code:

(defun prepare-change-group (&optional buffer)
  "Return a handle for a group of changes to BUFFER, by default the current one.
Start the group with `activate-change-group', and always finish it with
`accept-change-group' or `cancel-change-group'.  Join handles with `nconc'."
  (with-current-buffer (or buffer (current-buffer))
    (list (cons (current-buffer) buffer-undo-list))))

(defun change-groups--each (handle function)
  "In each live buffer of HANDLE, call FUNCTION on its undo list of the start."
  (dolist (entry handle)
    (when (buffer-live-p (car entry))
      (with-current-buffer (car entry)
        (funcall function (cdr entry))))))

(defun activate-change-group (handle)
  "Start the change group HANDLE."
  (change-groups--each
   handle
   (lambda (_)
     (cond ((eq buffer-undo-list t) (setq buffer-undo-list nil))
           ;; Keep the group's first insertion from extending this record.
           ((integerp (car-safe (car buffer-undo-list)))
            (push '(apply cdr nil) buffer-undo-list))))))

(defun accept-change-group (handle)
  "Finish the change group HANDLE, keeping its changes."
  (change-groups--each handle (lambda (start)
                                (when (eq start t)
                                  (setq buffer-undo-list t)))))

(defun change-groups--records-since (start)
  "Return a copy of the undo records that are newer than the undo list START."
  (let ((tail buffer-undo-list)
        (records nil))
    (while (and (consp tail) (not (eq tail start)))
      (push (pop tail) records))
    (nreverse records)))

(defun change-groups--undo-all (records)
  "Undo all of RECORDS."
  (let ((undo-in-progress t))
    (while records
      (setq records (primitive-undo 1 records)))))

(defun cancel-change-group (handle)
  "Finish the change group HANDLE, undoing all its changes."
  (change-groups--each
   handle
   (lambda (start)
     ;; Amalgamation may have removed the boundary that START begins with.
     (let ((oldest (if (and (consp start) (null (car start))) (cdr start) start)))
       (when (and (consp oldest) (not (change-groups--reaches-p oldest)))
         (error "Undoing to some unrelated state"))
       (save-excursion
         (without-restriction
           (change-groups--undo-all (change-groups--records-since oldest)))))
     (setq buffer-undo-list start))))

(defun change-groups--reaches-p (records)
  "Return non-nil if RECORDS are a tail of the undo list."
  (let ((tail buffer-undo-list))
    (while (and (consp tail) (not (eq tail records)))
      (setq tail (cdr tail)))
    (eq tail records)))

(defun undo-amalgamate-change-group (handle)
  "Remove the boundaries within the change group HANDLE, so that it is undone at once."
  (change-groups--each
   handle
   (lambda (start)
     (when (consp buffer-undo-list)
       (setq buffer-undo-list
             (nconc (delq nil (change-groups--records-since start))
                    (and (consp start) (change-groups--reaches-p start) start)))))))

(defun change-groups--call (function finish)
  "Call FUNCTION in a change group, and then FINISH on its handle and success."
  (let ((handle (prepare-change-group))
        (undo-limit most-positive-fixnum)
        (undo-strong-limit most-positive-fixnum)
        (undo-outer-limit nil)
        (succeeded nil))
    (activate-change-group handle)
    (unwind-protect
        (prog1 (funcall function)
          (setq succeeded t))
      (funcall finish handle succeeded))))

(defun change-groups--keep-if (handle succeeded)
  "Accept the change group HANDLE if it SUCCEEDED, and else cancel it."
  (if succeeded (accept-change-group handle) (cancel-change-group handle)))

(defun change-groups--amalgamate (handle _succeeded)
  "Accept the change group HANDLE as one unit of undo."
  (accept-change-group handle)
  (undo-amalgamate-change-group handle))

(defmacro atomic-change-group (&rest body)
  "Run BODY, and undo its changes to the current buffer if it exits abnormally."
  (declare (indent 0) (debug t))
  `(change-groups--call (lambda () ,@body) #'change-groups--keep-if))

(defmacro with-undo-amalgamate (&rest body)
  "Run BODY so that one undo command reverses all its changes to the current buffer."
  (declare (indent 0) (debug t))
  `(change-groups--call (lambda () ,@body) #'change-groups--amalgamate))

;;;; Combining the calls of change hooks

(defmacro combine-after-change-calls (&rest body)
  "Run BODY, calling `after-change-functions' once at the end if that is safe."
  (declare (indent 0) (debug t))
  `(unwind-protect
       (let ((combine-after-change-calls t))
         ,@body)
     (combine-after-change-execute)))

(defvar undo--combining-change-calls nil
  "Non-nil inside `combine-change-calls'.")

(defmacro combine-change-calls (beg end &rest body)
  "Run BODY, which changes only the text from BEG to END, as a single change.
The change hooks run once for all of it, and also once when it is undone."
  (declare (indent 2) (debug t))
  `(combine-change-calls-1 ,beg ,end (lambda () ,@body)))

(defun change-groups--run-change-hook (hook &rest args)
  "Run the change HOOK on ARGS, as a change would."
  (unless inhibit-modification-hooks
    (let ((inhibit-modification-hooks t))
      (apply #'run-hook-with-args hook args))))

(defun change-groups--call-unobserved (function)
  "Call FUNCTION with no change hook but the one that keeps `syntax-ppss' right."
  (let ((undo--combining-change-calls t)
        (before-change-functions (and (memq 'syntax-ppss-flush-cache before-change-functions)
                                      '(syntax-ppss-flush-cache)))
        (after-change-functions nil))
    (funcall function)))

(defun combine-change-calls-1 (beg end body)
  "Call BODY as `combine-change-calls' does for the text from BEG to END."
  (if undo--combining-change-calls
      (funcall body)
    (setq beg (+ beg 0) end (+ end 0))
    (change-groups--run-change-hook 'before-change-functions beg end)
    (let ((size (buffer-size))
          (older buffer-undo-list))
      (unwind-protect (change-groups--call-unobserved body)
        (let ((new-end (+ end (- (buffer-size) size)))
              (records (delq nil (change-groups--records-since older))))
          (when (and records (change-groups--reaches-p older))
            (setq buffer-undo-list
                  (cons (list 'apply (- end new-end) beg new-end
                              #'undo--wrap-and-run-primitive-undo beg new-end records)
                        older)))
          (change-groups--run-change-hook 'after-change-functions beg new-end (- end beg)))))))

(defun undo--wrap-and-run-primitive-undo (beg end records)
  "Undo RECORDS, which concern the text from BEG to END, as a single change."
  (combine-change-calls beg end
    (change-groups--undo-all records)))

(provide 'change-groups)
;;; change-groups.el ends here
