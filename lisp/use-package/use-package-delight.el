;;; use-package-delight.el --- The :delight keyword  -*- lexical-binding: t -*-

;;; Commentary:

;; It changes how a mode shows in the mode line, if the package delight is installed.

;;; Code:

(require 'use-package-core)

(defun use-package-normalize/:delight (name keyword args)
  "Return a (MODE LIGHTER FILE) for each mode in ARGS of KEYWORD, by default that of NAME."
  (let ((entry (lambda (mode &optional lighter file)
                 (list mode (if (eq (car-safe lighter) 'quote) (cadr lighter) lighter)
                       (or file name)))))
    (pcase args
      ((or 'nil `(,(or (pred stringp) `(quote ,_))))
       (list (funcall entry (use-package-as-mode name) (car args))))
      (`(,(pred symbolp) . ,_) (list (apply entry args)))
      (`((,(pred symbolp) . ,_) . ,_) (mapcar (lambda (spec) (apply entry spec)) args))
      (_ (use-package-error (format "%s cannot use %S" keyword args))))))

(defun use-package-handler/:delight (name _keyword lighters rest state)
  "Set LIGHTERS after the forms for REST and STATE of NAME."
  (append (use-package-process-keywords name rest state)
          `((when (fboundp 'delight) (delight ',lighters)))))

(provide 'use-package-delight)
;;; use-package-delight.el ends here
