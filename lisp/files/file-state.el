;;; file-state.el --- Lisp data kept from one session to the next  -*- lexical-binding: t -*-

;;; Commentary:

;; Reading and writing the small files in which recentf.el and saveplace.el remember things.

;;; Code:

(defun file-state-read (file)
  "The forms in FILE, as data; none if it is missing.  Reading stops where it is damaged."
  (when (file-readable-p file)
    (with-temp-buffer
      (let ((coding-system-for-read 'utf-8-emacs-unix)) (insert-file-contents file))
      (let (forms)
        (ignore-errors (while t (push (read (current-buffer)) forms)))
        (nreverse forms)))))

(defun file-state-write (file form)
  "Replace FILE, safely, by one that holds FORM.  A new file is private."
  (with-temp-buffer
    (let ((print-length nil) (print-level nil) (create-lockfiles nil)
          (inhibit-message t) (message-log-max nil)
          (coding-system-for-write 'utf-8-emacs-unix))
      (insert ";;; -*- coding: utf-8-emacs; mode: lisp-data -*-\n" (prin1-to-string form) "\n")
      (with-file-modes #o700
        (make-directory (file-name-directory (expand-file-name file)) t)
        (write-region nil nil file nil t))
      (setq buffer-file-name nil))))

(provide 'file-state)
;;; file-state.el ends here
