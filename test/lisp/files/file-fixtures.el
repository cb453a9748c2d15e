;;; file-fixtures.el --- Scratch directories for tests of files  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(defmacro file-fixtures-with-directory (&rest body)
  "Run BODY in an empty directory; then remove that, and the buffers that BODY made."
  (declare (indent 0))
  `(let ((directory (file-name-as-directory (file-truename (make-temp-file "tsemacs-test" t))))
         (buffers (buffer-list))
         (inhibit-message t))
     (unwind-protect
         (with-temp-buffer
           (setq default-directory directory)
           ,@body)
       (dolist (buffer (buffer-list))
         (unless (memq buffer buffers)
           (with-current-buffer buffer (set-buffer-modified-p nil))
           (kill-buffer buffer)))
       (delete-directory directory t))))

(defun file-fixtures-write (file bytes)
  "Make FILE, and its directories, with BYTES in it."
  (make-directory (file-name-directory (expand-file-name file)) t)
  (let ((coding-system-for-write 'binary) (jka-compr-inhibit t))
    (write-region bytes nil (expand-file-name file) nil 'quietly)))

(defun file-fixtures-read (file)
  "The bytes of FILE."
  (with-temp-buffer
    (set-buffer-multibyte nil)
    (insert-file-contents-literally file)
    (buffer-string)))

(defconst file-fixtures-awkward-names
  (list "two words" "it's \"quoted\"" "line\nbreak" "-rf" "$(touch planted);x" "a -> b" "[x]*"
        (decode-coding-string "bad\377byte" 'utf-8))
  "File names that break careless programs.")

(provide 'file-fixtures)
;;; file-fixtures.el ends here
