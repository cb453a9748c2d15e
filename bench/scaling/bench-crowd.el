;;; bench-crowd.el --- A buffer full of overlays, markers or property runs  -*- lexical-binding: t -*-

(defvar bench-variant)

(defconst bench-size 1000000
  "The number of characters in the buffer, however crowded it is.")

(defvar bench-kind nil
  "What the buffer is full of: `overlays', `markers' or `runs'.")

(defvar bench-items nil
  "A vector of the overlays or markers.")

(defun bench-setup ()
  "Make a buffer current that has what `bench-variant' says, such as \"1000 markers\"."
  (set-buffer (generate-new-buffer "crowd"))
  (buffer-disable-undo)
  (insert (make-string bench-size ?x))
  (pcase-let* ((`(,count ,kind) (read (format "(%s)" bench-variant)))
               (spacing (/ bench-size count)))
    (setq bench-kind kind bench-items (make-vector count nil))
    (dotimes (i count)
      (let ((start (1+ (* i spacing))))
        (aset bench-items i
              (pcase kind
                ('overlays (make-overlay start (+ start (/ spacing 2))))
                ('markers (copy-marker start))
                ('runs (put-text-property start (+ start spacing) 'number i))))))))

(provide 'bench-crowd)
