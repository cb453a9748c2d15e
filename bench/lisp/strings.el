;;; strings.el --- Building and taking apart strings  -*- lexical-binding: t -*-

(defun bench-run ()
  (let ((total 0))
    (dotimes (i 60000 total)
      (let* ((line (format "%s-%d %s" (substring "abcdefghij" (% i 5)) i (upcase "some words")))
             (joined (mapconcat #'identity (nreverse (split-string line "[- ]")) "/")))
        (dotimes (at (length joined)) (when (eq (aref joined at) ?/) (setq total (1+ total))))
        (when (string-prefix-p "WORDS" (concat joined "!"))
          (setq total (+ total (string-to-number (substring line -12)))))))))
