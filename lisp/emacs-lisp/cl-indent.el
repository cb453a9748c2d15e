;;; cl-indent.el --- Indenting Common Lisp  -*- lexical-binding: t -*-

;;; Commentary:

;; The name by which packages ask for `common-lisp-indent-function'.

;;; Code:

(require 'lisp-indent)

(provide 'cl-indent)
;;; cl-indent.el ends here
