;;; edits.el --- A million scattered small edits  -*- lexical-binding: t -*-

(require 'bench-text)

(defun bench-setup () (bench-fill 1))

(defun bench-run ()
  (let ((position 1))
    (dotimes (i 1000000 (buffer-size))
      ;; Mostly nearby, as editing is, with a far jump now and then.
      (setq position (1+ (% (+ position (if (= 0 (% i 100)) 400009 (% (* i 37) 2000))) (- (buffer-size) 10))))
      (goto-char position)
      (if (= 0 (% i 2)) (insert "ab") (delete-char 2)))))
