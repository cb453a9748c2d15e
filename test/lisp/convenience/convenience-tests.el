;;; convenience-tests.el --- Tests of Hexl, CUA keys and searching several buffers  -*- lexical-binding: t -*-

(require 'ert)

(defun convenience-tests--bytes (file)
  (with-temp-buffer
    (set-buffer-multibyte nil)
    (insert-file-contents-literally file)
    (buffer-string)))

(ert-deftest hexl-saves-bytes-and-not-the-dump ()
  (dolist (bytes (list (apply #'unibyte-string (number-sequence 0 255)) "a\303\251\r\nb\r\n"))
    (let ((file (make-temp-file "hexl"))
          (inhibit-message t)
          (make-backup-files nil))
      (let ((coding-system-for-write 'no-conversion)) (write-region bytes nil file))
      (with-current-buffer (find-file-noselect file)
        (hexl-mode)
        (dotimes (address (length bytes))
          (hexl-goto-address address)
          (should (= (hexl-current-address) address)))
        (hexl-goto-address 0)
        (hexl-insert-char ?Z 1)
        (save-buffer)
        (should (equal (convenience-tests--bytes file) (concat "Z" (substring bytes 1))))
        (hexl-mode-exit)
        (set-buffer-modified-p t)
        (let ((require-final-newline nil)) (save-buffer))
        (should (equal (convenience-tests--bytes file) (concat "Z" (substring bytes 1))))
        (kill-buffer))
      (delete-file file))))

(ert-deftest misearch-goes-on-in-the-next-buffer ()
  (let ((buffers (mapcar #'generate-new-buffer '("first" "second")))
        (inhibit-message t))
    (with-current-buffer (cadr buffers) (insert "a needle"))
    (save-window-excursion
      (multi-isearch-buffers buffers)
      (execute-kbd-macro "needle\r")
      (should (eq (window-buffer) (cadr buffers)))
      (should (= (window-point) 9)))
    (should (eq isearch-search-fun-function #'isearch-search-fun-default))
    (mapc #'kill-buffer buffers)))

(ert-deftest rot13-undoes-itself ()
  (with-temp-buffer
    (insert "Why é?")
    (rot13-region 1 (point-max))
    (should (equal (buffer-string) "Jul é?"))
    (should (equal (rot13 (buffer-string)) "Why é?"))))

;;; convenience-tests.el ends here
