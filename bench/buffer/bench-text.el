;;; bench-text.el --- Sample text for the buffer benchmarks  -*- lexical-binding: t -*-

(defvar bench-variant)

(defun bench-fill (megabytes)
  "Make a new buffer current, with about MEGABYTES of Lisp-like text of `bench-variant'."
  (set-buffer (generate-new-buffer "text"))
  (buffer-disable-undo)
  (let* ((word (if (equal bench-variant "mixed") "Grüße-世界" "hello-world"))
         (block (mapconcat (lambda (n) (format "(call-%d \"%s\" (item %d)) ; note\n" n word (* n n)))
                           (number-sequence 1 1000) "")))
    (dotimes (_ (/ (* megabytes 1000000) (string-bytes block))) (insert block))))

(provide 'bench-text)
