;;; json.el --- Reading and writing JSON, as variables direct  -*- lexical-binding: t -*-

;;; Commentary:

;; This is the older of two interfaces.  `json-parse-string' and `json-serialize' are built in and
;; faster; this one is more forgiving, can print prettily, and is steered by binding variables.

;;; Code:

(require 'json-reading)
(require 'json-encoding)

(defvar json-pretty-print-max-secs 2.0
  "How many seconds `json-pretty-print' may spend on keeping markers and point in place.")

(defun json--reformatted ()
  "Return the accessible text, with each JSON value in it encoded afresh."
  (goto-char (point-min))
  (let (parts)
    (while (let ((start (point)))
             (json-skip-whitespace)
             (push (buffer-substring start (point)) parts)
             (not (eobp)))
      (push (json-encode (json-read)) parts))
    (apply #'concat (nreverse parts))))

;;;###autoload
(defun json-pretty-print (begin end &optional minimize)
  "Indent the JSON from BEGIN to END.  With prefix argument MINIMIZE, remove its white space."
  (interactive "*r\nP")
  (let ((json-encoding-pretty-print (not minimize))
        ;; These let every value, {} and null included, be written back as it was.
        (json-object-type 'alist)
        (json-array-type 'vector)
        (json-key-type 'string)
        (json-null :json-null)
        (json-false :json-false))
    (replace-region-contents begin end #'json--reformatted json-pretty-print-max-secs)))

;;;###autoload
(defun json-pretty-print-buffer (&optional minimize)
  "Indent the JSON in the buffer.  With prefix argument MINIMIZE, remove its white space."
  (interactive "*P")
  (json-pretty-print (point-min) (point-max) minimize))

;;;###autoload
(defun json-pretty-print-ordered (begin end &optional minimize)
  "Like `json-pretty-print' with BEGIN, END and MINIMIZE, but also sort the keys of objects."
  (interactive "*r\nP")
  (let ((json-encoding-object-sort-predicate #'string<))
    (json-pretty-print begin end minimize)))

;;;###autoload
(defun json-pretty-print-buffer-ordered (&optional minimize)
  "Like `json-pretty-print-buffer' with MINIMIZE, but also sort the keys of objects."
  (interactive "*P")
  (json-pretty-print-ordered (point-min) (point-max) minimize))

(defun json-path-to-position (position &optional string)
  "Return where POSITION is in the JSON of the buffer, or of STRING, or nil if in no element.
The result is (:path KEYS :match-start START :match-end END) for the innermost element there."
  (let* (open
         (json-pre-element-read-function (lambda (key) (push (cons key (point)) open)))
         (json-post-element-read-function
          (lambda ()
            (when (< (cdar open) position (1+ (point)))
              (throw 'json--found (list :path (reverse (mapcar #'car open))
                                        :match-start (cdar open) :match-end (point))))
            (pop open))))
    (catch 'json--found
      (if string
          (json-read-from-string string)
        (save-excursion
          (goto-char (point-min))
          (json-read)))
      nil)))

(provide 'json)
;;; json.el ends here
