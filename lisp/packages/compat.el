;;; compat.el --- For packages that also run on older editors  -*- lexical-binding: t -*-

;;; Commentary:

;; The package of this name adds newer functions to older editors.  Here they are
;; built in, so its two macros use the plain definitions.

;;; Code:

(defmacro compat-function (fun)
  "Return the function called FUN."
  `#',fun)

(defmacro compat-call (fun &rest args)
  "Call the function called FUN with ARGS."
  (cons fun args))

(provide 'compat)
;;; compat.el ends here
