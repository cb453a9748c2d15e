;;; use-package-diminish.el --- The :diminish keyword  -*- lexical-binding: t -*-

;;; Commentary:

;; It hides or shortens a minor mode's lighter, if the package diminish is installed.

;;; Code:

(require 'use-package-core)

(defun use-package-normalize/:diminish (name keyword args)
  "Return a (MODE . LIGHTER) for each of ARGS of KEYWORD.  MODE is by default that of NAME."
  (mapcan (lambda (spec)
            (pcase spec
              ((or 'nil 't) (list (list (use-package-as-mode name))))
              ((pred symbolp) (list (list spec)))
              ((pred stringp) (list (cons (use-package-as-mode name) spec)))
              (`(,(pred symbolp) . ,(pred stringp)) (list spec))
              ((pred proper-list-p) (use-package-normalize/:diminish name keyword spec))
              (_ (use-package-error (format "%s cannot use %S" keyword spec)))))
          (or args '(t))))

(defun use-package-handler/:diminish (name _keyword lighters rest state)
  "Set LIGHTERS before the forms for REST and STATE of NAME."
  (append (mapcar (pcase-lambda (`(,mode . ,lighter))
                    `(when (fboundp 'diminish) (diminish ',mode ,lighter)))
                  lighters)
          (use-package-process-keywords name rest state)))

(provide 'use-package-diminish)
;;; use-package-diminish.el ends here
