;;; look-up.el --- Look-ups at scattered places of a crowded buffer  -*- lexical-binding: t -*-

(require 'bench-crowd)

(defun bench-run ()
  (dotimes (i 1000000)
    (let ((place (% (* i 7919) bench-size)))
      (pcase bench-kind
        ('overlays (overlays-at (1+ place)))
        ('markers (marker-position (aref bench-items (% place (length bench-items)))))
        ('runs (get-text-property (1+ place) 'number))))))
