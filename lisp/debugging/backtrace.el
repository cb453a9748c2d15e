;;; backtrace.el --- The calls in progress, as text  -*- lexical-binding: t -*-

;;; Code:

(defcustom backtrace-line-length 5000
  "The length to which a line of a backtrace is cut, or nil for no limit."
  :type '(choice natnum (const nil)) :group 'lisp)

;;;###autoload
(defun backtrace-frames (&optional base)
  "Return a list (t FUNCTION ARGS FLAGS) for each call, from that of BASE outwards."
  (let (frames)
    (mapbacktrace (lambda (&rest frame) (push frame frames)) (or base #'backtrace-frames))
    (nreverse frames)))

;;;###autoload
(defun backtrace-format-frame (frame)
  "Return the line of a backtrace for FRAME, from `backtrace-frames'."
  (pcase-let* ((`(,_ ,function ,args ,flags) frame)
               (print-escape-newlines t) (print-escape-control-characters t)
               (print-level (or print-level 8)) (print-length (or print-length 50))
               (line (format "  %S(%s)" function
                             (if (plist-get flags :unrecorded)
                                 "..."
                               (mapconcat #'prin1-to-string args " ")))))
    (if (and backtrace-line-length (length> line backtrace-line-length))
        (concat (substring line 0 backtrace-line-length) "...")
      line)))

;;;###autoload
(defun backtrace-to-string (&optional frames)
  "Return FRAMES, by default those of the caller, as lines of text."
  (mapconcat (lambda (frame) (concat (backtrace-format-frame frame) "\n"))
             (or frames (cdr (backtrace-frames #'backtrace-to-string)))))

;;;###autoload
(defun backtrace ()
  "Print the calls in progress to `standard-output'."
  (princ (backtrace-to-string (backtrace-frames #'backtrace)))
  nil)

(provide 'backtrace)
;;; backtrace.el ends here
