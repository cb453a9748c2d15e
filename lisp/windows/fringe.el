;;; fringe.el --- Settings for fringes  -*- lexical-binding: t -*-

;;; Commentary:

;; They are accepted and remembered; a terminal has no fringes.

;;; Code:

;;;###autoload
(defvar fringe-mode nil
  "The fringe widths last asked for.  A terminal has no fringes.")

;;;###autoload
(defun set-fringe-mode (value)
  "Ask for fringes of the widths VALUE, which a terminal does not show."
  (setq fringe-mode value))

;;;###autoload
(defun fringe-mode (&optional mode)
  "Ask for fringes of the widths MODE, which a terminal does not show."
  (interactive)
  (set-fringe-mode mode))

;;;###autoload (autoload 'set-fringe-style "fringe")
(defalias 'set-fringe-style #'fringe-mode)

;;;###autoload
(defun fringe-columns (_side &optional _real)
  "Return 0, the columns that a fringe takes on a terminal."
  0)

;;;###autoload
(defun define-fringe-bitmap (bitmap bits &optional _height _width _align)
  "Record BITS as the fringe picture BITMAP, and return BITMAP."
  (put bitmap 'fringe bits)
  bitmap)

;;;###autoload
(defun destroy-fringe-bitmap (bitmap)
  "Forget the fringe picture BITMAP."
  (put bitmap 'fringe nil))

;;;###autoload
(defun fringe-bitmap-p (symbol)
  "Return non-nil if SYMBOL has been defined as a fringe picture."
  (get symbol 'fringe))

;;;###autoload
(defun set-fringe-bitmap-face (bitmap &optional face)
  "Record FACE as the face of the fringe picture BITMAP."
  (put bitmap 'fringe-face face)
  nil)

(provide 'fringe)
;;; fringe.el ends here
