;;; pixel-scroll.el --- Settings for smooth scrolling  -*- lexical-binding: t -*-

;;; Commentary:

;; They are accepted and remembered; a terminal scrolls by whole lines.

;;; Code:

;;;###autoload
(define-minor-mode pixel-scroll-precision-mode
  "Ask for scrolling by parts of a line, which a terminal cannot do."
  :global t :group 'windows)

;;;###autoload
(define-minor-mode pixel-scroll-mode
  "Ask for lines to glide as they scroll, which a terminal cannot do."
  :global t :group 'windows)

(provide 'pixel-scroll)
;;; pixel-scroll.el ends here
