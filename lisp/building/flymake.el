;;; flymake.el --- Checking a buffer while it is edited  -*- lexical-binding: t -*-

;;; Commentary:

;; Calls the backends of a buffer when editing pauses, and shows what they report.

;;; Code:

(require 'flymake-diagnostics)

;;;###autoload
(defvar flymake-diagnostic-functions nil
  "The backends that check this buffer.
Each gets a function and some keyword arguments, and calls the function, now or
later, with a list of diagnostics or `:panic'.  The keyword `:region' (BEG . END)
may follow, to replace only the diagnostics there; or `:explanation' TEXT.")

(defcustom flymake-no-changes-timeout 0.5
  "How many idle seconds after a change start a check, or nil."
  :type '(choice (const nil) number) :group 'flymake)

(defcustom flymake-start-on-flymake-mode t
  "Non-nil checks a buffer when the mode is turned on." :type 'boolean :group 'flymake)

(defcustom flymake-start-on-save-buffer t
  "Non-nil checks a buffer when it is saved." :type 'boolean :group 'flymake)

(defcustom flymake-wrap-around t
  "Non-nil means that motion goes on from the other end." :type 'boolean :group 'flymake)

(defcustom flymake-mode-line-lighter "Flymake"
  "The mode's name in the mode line." :type 'string :group 'flymake)

(defcustom flymake-mode-line-format
  '(" " flymake-mode-line-title flymake-mode-line-exception flymake-mode-line-counters)
  "What the mode line shows." :type 'sexp :risky t :group 'flymake)

(defvar flymake-mode-line-title '(:eval flymake-mode-line-lighter) "The name, for the mode line.")
(defvar flymake-mode-line-exception '(:eval (flymake--exception)) "The state, for the mode line.")
(defvar flymake-mode-line-counters '(:eval (flymake--counters)) "The counts, for the mode line.")
(dolist (name '(flymake-mode-line-title flymake-mode-line-exception flymake-mode-line-counters))
  (put name 'risky-local-variable t))

(cl-defstruct (flymake--state (:constructor flymake--make-state))
  "What is known of a backend: the token of its latest run, and what it has said."
  running reported-p disabled diags)

(defvar-local flymake--state nil "An alist from each backend to its state.")
(defvar-local flymake-timer nil "The timer of the next check.")
(defvar-local flymake--recent-changes nil "The changes since the last check: (BEG END TEXT)s.")
(defvar-keymap flymake-mode-map :doc "The keymap of `flymake-mode'.")
(defvar flymake-mode)

;;;###autoload
(defun flymake-log (level msg &rest args)
  "Add MSG, formatted with ARGS, to the log at the warning level LEVEL."
  (with-current-buffer (get-buffer-create "*Flymake log*")
    (goto-char (point-max))
    (insert (format "%s: %s\n" level (apply #'format-message msg args)))))

(defun flymake--backends (predicate)
  "Return the backends whose states satisfy PREDICATE."
  (cl-loop for (backend . state) in flymake--state when (funcall predicate state) collect backend))

(defun flymake-running-backends ()
  "Return the backends that have been started."
  (flymake--backends #'flymake--state-running))

(defun flymake-reporting-backends ()
  "Return the backends that have answered their latest run."
  (flymake--backends #'flymake--state-reported-p))

(defun flymake-disabled-backends ()
  "Return the backends that have failed."
  (flymake--backends #'flymake--state-disabled))

(defun flymake--clear (state &optional region)
  "Drop the diagnostics of STATE, or those that touch REGION."
  (setf (flymake--state-diags state)
        (seq-remove (lambda (diag)
                      (when (or (not region) (and (<= (flymake-diagnostic-beg diag) (cdr region))
                                                  (>= (flymake-diagnostic-end diag) (car region))))
                        (delete-overlay (flymake--diag-overlay diag))
                        t))
                    (flymake--state-diags state))))

(cl-defun flymake--report (backend state token action &key explanation force region
                                   &allow-other-keys)
  "Take the answer ACTION of the run TOKEN of BACKEND, whose state is STATE.
An answer to an earlier run counts only with FORCE.  For EXPLANATION and REGION,
see `flymake-diagnostic-functions'."
  (when (and flymake-mode (or force (eq token (flymake--state-running state))))
    (when (or region (not (flymake--state-reported-p state))) (flymake--clear state region))
    (setf (flymake--state-reported-p state) t)
    (if (listp action)
        (dolist (diag action)
          (when (member (flymake--diag-locus diag) (list (current-buffer) buffer-file-name))
            (setf (flymake--diag-backend diag) backend)
            (flymake--highlight diag)
            (push diag (flymake--state-diags state))))
      (setf (flymake--state-disabled state) (or explanation t)
            (flymake--state-running state) nil)
      (flymake-log :warning "Disabling backend %s because %s" backend explanation))
    (flymake--refresh-lists)
    (force-mode-line-update)))

(defun flymake--run (backend force arguments)
  "Call BACKEND with ARGUMENTS, unless it has failed before and FORCE is nil."
  (let* ((state (with-memoization (alist-get backend flymake--state) (flymake--make-state)))
         (token (list 'run))
         (buffer (current-buffer))
         (report (lambda (&rest answer)
                   (when (buffer-live-p buffer)
                     (with-current-buffer buffer
                       (apply #'flymake--report backend state token answer))))))
    (when (or force (not (flymake--state-disabled state)))
      (setf (flymake--state-running state) token
            (flymake--state-reported-p state) nil
            (flymake--state-disabled state) nil)
      (condition-case-unless-debug failure
          (apply backend report arguments)
        (error (funcall report :panic :explanation (error-message-string failure)))))))

(defun flymake--schedule (seconds)
  "Check this buffer after SECONDS of idleness, in place of any check that is due."
  (when flymake-timer (cancel-timer flymake-timer))
  (let ((buffer (current-buffer)))
    (setq flymake-timer
          (and seconds (run-with-idle-timer
                        seconds nil (lambda ()
                                      (when (buffer-live-p buffer)
                                        (with-current-buffer buffer
                                          (when flymake-mode (flymake-start))))))))))

(defun flymake-start (&optional deferred force)
  "Check the buffer; if DEFERRED, when idle.  With FORCE, retry backends that have failed."
  (interactive (list nil current-prefix-arg))
  (flymake--schedule (and deferred 0))
  (unless deferred
    (let* ((changes flymake--recent-changes)
           (arguments (and changes (list :recent-changes changes
                                         :changes-start (apply #'min (mapcar #'car changes))
                                         :changes-end (apply #'max (mapcar #'cadr changes))))))
      (setq flymake--recent-changes nil)
      (run-hook-wrapped 'flymake-diagnostic-functions
                        (lambda (backend) (ignore (flymake--run backend force arguments)))))))

(defun flymake-after-change-function (start stop _length)
  "Note the change from START to STOP, and plan a check."
  (push (list start stop (buffer-substring-no-properties start stop)) flymake--recent-changes)
  (flymake--schedule flymake-no-changes-timeout))

(defun flymake-after-save-hook ()
  "Check the buffer that has been saved, if that is wanted."
  (when flymake-start-on-save-buffer (flymake-start t)))

(defun flymake-eldoc-function (report-doc &rest _)
  "Call REPORT-DOC with the texts of the diagnostics at point, if there are any."
  (when-let* ((diags (flymake-diagnostics (point))))
    (funcall report-doc (mapconcat #'flymake--diag-text diags "\n"))))

(defun flymake--exception ()
  "Return what the mode line says of backends that are missing, busy or broken."
  (cond ((not flymake--state) ":?")
        ((seq-difference (flymake-running-backends) (flymake-reporting-backends)) ":Wait")
        ((not (flymake-running-backends)) ":!")))

(defun flymake--counters ()
  "Return the counts of errors, warnings and any notes, for the mode line."
  (when (flymake-running-backends)
    (let ((severities (cl-loop for (_ . state) in flymake--state
                               append (mapcar (lambda (diag)
                                                (flymake--severity (flymake--diag-type diag)))
                                              (flymake--state-diags state)))))
      (format "[%s]" (mapconcat (lambda (type)
                                  (propertize (format "%d" (cl-count (flymake--severity type)
                                                                     severities))
                                              'face (flymake--lookup-type-property
                                                     type 'mode-line-face)))
                                `(:error :warning ,@(and (memq 1 severities) '(:note))) " ")))))

;;;###autoload
(define-minor-mode flymake-mode
  "Check the buffer as it is edited, by `flymake-diagnostic-functions', and mark its problems."
  :lighter flymake-mode-line-format :group 'flymake
  (pcase-dolist (`(,hook . ,function) '((after-change-functions . flymake-after-change-function)
                                        (after-save-hook . flymake-after-save-hook)
                                        (eldoc-documentation-functions . flymake-eldoc-function)))
    (if flymake-mode (add-hook hook function t t) (remove-hook hook function t)))
  (mapc #'flymake--clear (mapcar #'cdr flymake--state))
  (setq flymake--state nil)
  (flymake--schedule (and flymake-mode flymake-start-on-flymake-mode 0)))

(defun flymake-goto-next-error (&optional n filter interactive)
  "Move to the Nth next diagnostic, of one of the types FILTER if that is non-nil.
If INTERACTIVE, show its text.  With a prefix argument, pass over notes."
  (interactive (list 1 (and current-prefix-arg '(:error :warning)) t))
  (let* ((n (or n 1))
         (severities (mapcar #'flymake--severity filter))
         (diags (seq-filter (lambda (diag)
                              (or (not filter)
                                  (memq (flymake--severity (flymake--diag-type diag)) severities)))
                            (flymake-diagnostics (point-min) (point-max))))
         (ordered (if (< n 0) (reverse diags) diags))
         (ahead (seq-filter (lambda (diag) (> (* n (- (flymake-diagnostic-beg diag) (point))) 0))
                            ordered))
         (target (nth (1- (abs n)) (append ahead (and flymake-wrap-around ordered)))))
    (cond (target (goto-char (flymake-diagnostic-beg target))
                  (when interactive (message "%s" (flymake--diag-text target))))
          (interactive (user-error "No more Flymake diagnostics")))))

(defun flymake-goto-prev-error (&optional n filter interactive)
  "Move to the Nth previous diagnostic.
For FILTER and INTERACTIVE, see `flymake-goto-next-error'."
  (interactive (list 1 (and current-prefix-arg '(:error :warning)) t))
  (flymake-goto-next-error (- (or n 1)) filter interactive))

;;;###autoload
(defun elisp-flymake-syntax (report-fn &rest _)
  "Tell REPORT-FN of the first form of this buffer that cannot be read.  Nothing is evaluated."
  (save-excursion
    (without-restriction
      (goto-char (point-min))
      (let (start)
        (funcall report-fn
                 (condition-case failure
                     (while (progn (forward-comment (buffer-size)) (not (eobp)))
                       (setq start (point))
                       (read (current-buffer)))
                   (end-of-file (list (flymake-make-diagnostic (current-buffer) start (1+ start)
                                                               :error "This form is not closed")))
                   (error (list (flymake-make-diagnostic (current-buffer) (1- (point)) (point)
                                                         :error
                                                         (error-message-string failure))))))))))

(provide 'flymake)
;;; flymake.el ends here
