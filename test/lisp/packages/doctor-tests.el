;;; doctor-tests.el --- Tests of tsemacs-doctor  -*- lexical-binding: t -*-

(require 'ert)
(require 'test-archive)
(require 'tsemacs-doctor)

(defun doctor-tests-findings (root &rest lines)
  "Return the findings, with short file names, for an init file of LINES in ROOT."
  (let ((user-emacs-directory (file-name-as-directory root))
        (text-quoting-style 'straight)
        (init (concat root "/init.el")))
    (write-region (string-join lines "\n") nil init)
    (mapcar (lambda (finding) (cons (file-name-nondirectory (car finding)) (cdr finding)))
            (tsemacs-doctor-examine init))))

(ert-deftest doctor-names-file-and-line ()
  (with-archive
    (archive-add 'kit "1")
    (package-install 'kit)
    (write-region "(defun kit-go ()\n (when t\n (gone-function)))" nil
                  (concat package-user-dir "/kit-1/kit-more.el"))
    (package--write-bytes "(defun mine () gone-variable) (provide 'mine)" (concat root "/lisp/mine.el"))
    (should (equal (doctor-tests-findings
                    root "(add-to-list 'load-path (locate-user-emacs-file \"lisp\"))"
                    "(require 'mine) (mine) (kit-version)" "(use-package eglot :bind (\"a\" . eglot))"
                    "(setq gone-option 1 fill-column 2)" "(oops")
                   '(("init.el" 3
                      "library 'eglot': tsemacs lacks this library of GNU Emacs (install the package 'eglot')")
                     ("init.el" 4 "setting 'gone-option' has no effect")
                     ("init.el" 5 "cannot be read: End of file during parsing")
                     ("mine.el" 1 "variable 'gone-variable' is not defined")
                     ("kit-more.el" 3 "function 'gone-function' is not defined"))))))

(ert-deftest doctor-runs-nothing-and-sees-guards ()
  (with-archive
    (should-not (doctor-tests-findings
                 root "(eval-when-compile (provide 'doctor-ran))"
                 "(defmacro own (&rest _) (provide 'doctor-ran)) (own (not-code))"
                 "(when (fboundp 'perhaps) (perhaps)) (require 'optional nil t)"
                 "(cl-defstruct spot x) (spot-x (make-spot))"
                 "(cl-loop for (a . b) in nil collect (pcase a (`(,c) (list b c))))"))
    (should-not (featurep 'doctor-ran))))
