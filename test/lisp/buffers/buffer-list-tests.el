;;; buffer-list-tests.el --- Tests of the buffer list  -*- lexical-binding: t -*-

(require 'ert)

(ert-deftest buffer-list-kills-only-what-is-marked ()
  (let* ((buffers (mapcar #'generate-new-buffer '("one" "two" "three")))
         (list (list-buffers-noselect nil buffers)))
    (with-current-buffer list
      (Buffer-menu-delete 2)
      (Buffer-menu-backup-unmark)
      (Buffer-menu-mark)
      (Buffer-menu-execute)
      (should (equal (mapcar #'buffer-live-p buffers) '(nil t t)))
      (should (equal (Buffer-menu-marked-buffers) (list (cadr buffers)))))
    (mapc #'kill-buffer (cons list buffers))))

(ert-deftest so-long-measures-lines-exactly ()
  (require 'so-long)
  (pcase-dolist (`(,length . ,long) '((10000 . nil) (10001 . t)))
    (with-temp-buffer
      (insert "short\n" (make-string length ?x) "\nshort\n")
      (should (eq (and (so-long-detected-long-line-p) t) long)))))

;;; buffer-list-tests.el ends here
