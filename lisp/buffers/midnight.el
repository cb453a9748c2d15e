;;; midnight.el --- Kill long-forgotten buffers  -*- lexical-binding: t -*-

;;; Commentary:

;; A buffer that has unsaved changes, a process or a window is always kept.

;;; Code:

(defgroup midnight nil "Tidying up once a day." :group 'convenience)

(defcustom clean-buffer-list-delay-general 3
  "The days after which a buffer that has not been shown is killed."
  :type 'number)

(defcustom clean-buffer-list-delay-special 3600
  "The seconds after which a buffer that is listed as short-lived is killed."
  :type 'number)

(defcustom clean-buffer-list-kill-buffer-names
  '("*Help*" "*Apropos*" "*Buffer List*" "*Compile-Log*" "*info*" "*vc*" "*vc-diff*" "*diff*")
  "The names of short-lived buffers, or pairs (NAME . SECONDS)."
  :type '(repeat sexp))

(defcustom clean-buffer-list-kill-regexps '("\\`\\*Man ")
  "Regexps or predicates for the names of short-lived buffers, or pairs with seconds."
  :type '(repeat sexp))

(defcustom clean-buffer-list-kill-never-buffer-names '("*scratch*" "*Messages*")
  "The names of buffers that are always kept."
  :type '(repeat string))

(defcustom clean-buffer-list-kill-never-regexps '("\\` \\*Minibuf-.*\\*\\'")
  "Regexps or predicates for the names of buffers that are always kept."
  :type '(repeat sexp))

(defcustom midnight-hook '(clean-buffer-list) "Hook run once a day." :type 'hook)

(defvar midnight-period (* 24 60 60) "The seconds between runs of `midnight-hook'.")
(defvar midnight-timer nil "The timer that runs `midnight-hook'.")

(defun midnight--matches-p (test name)
  "Return non-nil if NAME passes TEST, a regexp or a predicate."
  (if (functionp test) (funcall test name) (string-match-p test name)))

(defun clean-buffer-list-delay (name)
  "Return the seconds for which a buffer called NAME is kept."
  (or (assoc-default name clean-buffer-list-kill-buffer-names nil clean-buffer-list-delay-special)
      (assoc-default name clean-buffer-list-kill-regexps #'midnight--matches-p
                     clean-buffer-list-delay-special)
      (* clean-buffer-list-delay-general 24 60 60)))

(defun midnight--stale-p (buffer)
  "Return non-nil if BUFFER may be killed, and has not been shown for long enough."
  (let ((name (buffer-name buffer))
        (shown (buffer-local-value 'buffer-display-time buffer)))
    (and shown
         (> (float-time (time-since shown)) (clean-buffer-list-delay name))
         (not (or (and (buffer-file-name buffer) (buffer-modified-p buffer))
                  (get-buffer-process buffer)
                  (get-buffer-window buffer t)
                  (member name clean-buffer-list-kill-never-buffer-names)
                  (seq-some (lambda (test) (midnight--matches-p test name))
                            clean-buffer-list-kill-never-regexps))))))

;;;###autoload
(defun clean-buffer-list ()
  "Kill the buffers that have not been shown for a long time."
  (interactive)
  (mapc #'kill-buffer (seq-filter #'midnight--stale-p (buffer-list))))

(defvar midnight-mode)
(defvar midnight-delay 3600 "When `midnight-hook' runs: seconds after midnight, or a time of day.")

;;;###autoload
(defun midnight-delay-set (symbol time)
  "Set SYMBOL, which is `midnight-delay', to TIME, and run `midnight-hook' daily from then."
  (set symbol time)
  (when midnight-timer (cancel-timer midnight-timer))
  (pcase-let ((`(,seconds ,minutes ,hours) (decode-time)))
    (setq midnight-timer
          (and midnight-mode
               (run-at-time (if (stringp time) time
                              (mod (- time seconds (* 60 minutes) (* 3600 hours)) (* 24 3600)))
                            midnight-period #'run-hooks 'midnight-hook)))))

;;;###autoload
(define-minor-mode midnight-mode
  "Run `midnight-hook' once a day."
  :global t
  (midnight-delay-set 'midnight-delay midnight-delay))

(provide 'midnight)
;;; midnight.el ends here
