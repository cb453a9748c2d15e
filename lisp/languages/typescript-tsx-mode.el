;;; typescript-tsx-mode.el --- Major mode for TypeScript with JSX  -*- lexical-binding: t -*-

;;; Commentary:

;; A library of its own, so that it still loads when a package replaces `typescript-mode'.

;;; Code:

(require 'braces-parse)
(require 'typescript-mode)

;;;###autoload
(define-derived-mode typescript-tsx-mode typescript-mode "TSX"
  "Major mode for TypeScript with JSX."
  (push 'jsx braces-features))

;;;###autoload
(push '("\\.tsx\\'" . typescript-tsx-mode) auto-mode-alist)

(provide 'typescript-tsx-mode)
;;; typescript-tsx-mode.el ends here
