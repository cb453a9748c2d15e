;;; driver.el --- Runs one benchmark program in either editor  -*- lexical-binding: t -*-

;;; Commentary:

;; A program defines `bench-run', whose value must be the same in both editors, and may
;; define `bench-setup', which is not timed.

(defvar bench-variant nil
  "Which kind of input the program should make.")

(defun bench-main (file variant)
  "Load FILE, and print the seconds that it runs for on VARIANT, then its value."
  (setq gc-cons-threshold (* 64 1024 1024) bench-variant variant)
  (load file nil t t)
  (when (fboundp 'bench-setup) (funcall 'bench-setup))
  (let* ((start (float-time))
         (value (funcall 'bench-run)))
    (princ (format "%f %S" (- (float-time) start) value))))
