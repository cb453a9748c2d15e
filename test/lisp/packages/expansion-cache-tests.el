;;; expansion-cache-tests.el --- Tests of loading a package a second time  -*- lexical-binding: t -*-

(require 'ert)

(defvar cached-expansions 0)

(defconst cached-source ";; -*- lexical-binding: t -*-
(defmacro cached-counted (form) (setq cached-expansions (1+ cached-expansions)) form)
(defmacro cached-define (name)
  (let ((hidden (make-symbol \"hidden\"))) `(defun ,name (,hidden) (list ,hidden \"é\"))))
(cached-define cached-hygienic)
(defvar cached-special)
(defun cached-command (&optional n) \"Doc.\" (interactive \"p\")
  (let ((cached-special n)) (cached-counted (symbol-value 'cached-special))))
(defun cached-empty ())
(defun cached-only-string () \"Value\")")

(ert-deftest cached-package-behaves-as-its-source ()
  (let* ((folder (make-temp-file "cached" t))
         (file (concat folder "/cached.el"))
         (entry (format "~/.cache/tsemacs/expanded/%s/cached.el.json" (file-name-nondirectory folder)))
         (load-and-check
          (lambda (expansions)
            (load file nil t)
            (should (equal (list cached-expansions (cached-hygienic 1) (cached-command 2) (cached-empty)
                                 (cached-only-string) (documentation 'cached-command)
                                 (interactive-form 'cached-command))
                           (list expansions '(1 "é") 2 nil "Value" "Doc." '(interactive "p")))))))
    (write-region "" nil (concat folder "/cached-pkg.el"))
    (write-region cached-source nil file)
    (funcall load-and-check 1)
    (funcall load-and-check 1)
    (with-temp-file entry (insert-file-contents entry) (delete-region (- (point-max) 3) (point-max)))
    (funcall load-and-check 2)
    (write-region "\n" nil file t)
    (funcall load-and-check 3)
    (delete-directory folder t)))
