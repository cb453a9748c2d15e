;;; replace-region.el --- Replacing part of a buffer with as few changes as possible  -*- lexical-binding: t -*-

;;; Commentary:

;; For formatters and the like, whose output is mostly their input.

;;; Code:

;;;###autoload
(defun replace-region-contents (beg end replace-fn &optional max-secs max-costs)
  "Make the text from BEG to END what REPLACE-FN returns, a string or a buffer.
REPLACE-FN is called with the buffer narrowed to that text.  Markers and properties stay on the text
that does not change; MAX-SECS and MAX-COSTS are as for `replace-buffer-contents'."
  (save-excursion
    (with-restriction beg end
      (goto-char (point-min))
      (let* ((target (current-buffer))
             (replacement (funcall replace-fn))
             (text (if (stringp replacement) replacement (with-current-buffer replacement (buffer-string)))))
        (with-temp-buffer
          (insert text)
          (let ((source (current-buffer)))
            (set-buffer target)
            (replace-buffer-contents source max-secs max-costs)))))))

(provide 'replace-region)
;;; replace-region.el ends here
