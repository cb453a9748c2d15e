;;; format.el --- Converting text from and to the formats of files  -*- lexical-binding: t -*-

;;; Commentary:

;; A format has a function, or a shell command, for each direction.  Converting is
;; done on request: visiting and saving leave the text as it is.

;;; Code:

;;;###autoload
(defvar format-alist nil
  "The formats, each (NAME DOC REGEXP FROM-FN TO-FN MODIFY MODE-FN PRESERVE).
REGEXP matches the start of encoded text.  FROM-FN gets its bounds, and TO-FN those and
the buffer; each converts in place and returns the new end.  MODE-FN turns on a mode.")

(define-obsolete-function-alias 'format-proper-list-p #'proper-list-p "27.1")

(defun format--entry (format)
  (or (assq format format-alist) (error "Unknown format %s" format)))

(defun format--run (method from to &rest arguments)
  "Convert from FROM to TO with METHOD, which also gets ARGUMENTS.  Return the new end."
  (cond ((not method) to)
        ((functionp method) (apply method from to arguments))
        (t (let ((output (let ((text (buffer-substring from to)))
                           (with-temp-buffer
                             (unless (eql 0 (call-shell-region text nil method nil t))
                               (error "Format conversion failed: %s" method))
                             (buffer-string)))))
             (delete-region from to)
             (goto-char from)
             (insert output)
             (point)))))

(defun format--detect ()
  "Return the format whose regexp matches at point, or nil."
  (car (seq-find (lambda (entry) (and (nth 2 entry) (looking-at-p (nth 2 entry)))) format-alist)))

;;;###autoload
(defun format-decode (format length &optional visit-flag)
  "Decode LENGTH characters at point from FORMAT, and return their new length.
FORMAT is a name, a list of them, or nil to go by the text.  VISIT-FLAG means that the
text is the buffer's file."
  (let ((start (point))
        (end (+ (point) length))
        (pending (ensure-list format))
        (used nil))
    (while-let ((name (if format (pop pending) (format--detect)))
                ((or format (not (memq name used)))))
      (pcase-let ((`(,_ ,_ ,_ ,decoder ,_ ,_ ,mode) (format--entry name)))
        (setq end (format--run decoder start end))
        (when (and visit-flag mode) (funcall mode 1))
        (push name used)
        (goto-char start)))
    (when visit-flag (setq-local buffer-file-format used))
    (- end start)))

;;;###autoload
(defun format-decode-region (from to &optional format)
  "Decode the text from FROM to TO from FORMAT, as in `format-decode'."
  (interactive "r")
  (save-excursion (goto-char from) (format-decode format (- to from))))

;;;###autoload
(defun format-encode-region (beg end &optional format)
  "Encode the text from BEG to END in FORMAT, a name or a list of them."
  (interactive "r")
  (save-excursion
    (dolist (name (ensure-list (or format buffer-file-format)))
      (setq end (format--run (nth 4 (format--entry name)) beg end (current-buffer))))))

;;;###autoload
(defun format-decode-buffer (&optional format)
  "Decode this buffer from FORMAT, as in `format-decode'."
  (interactive)
  (format-decode-region (point-min) (point-max) format))

;;;###autoload
(defun format-encode-buffer (&optional format)
  "Encode this buffer in FORMAT."
  (interactive)
  (format-encode-region (point-min) (point-max) format))

;;;###autoload
(defun format-replace-strings (alist &optional reverse beg end)
  "Replace each key of ALIST with its value between BEG and END, or if REVERSE the opposite."
  (save-excursion
    (with-restriction (or beg (point-min)) (or end (point-max))
      (pcase-dolist (`(,key . ,value) alist)
        (goto-char (point-min))
        (while (search-forward (if reverse value key) nil t)
          (replace-match (if reverse key value) t t))))))

(provide 'format)
;;; format.el ends here
