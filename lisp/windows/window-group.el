;;; window-group.el --- Several windows that act as one  -*- lexical-binding: t -*-

;;; Commentary:

;; A mode that runs a buffer through several windows sets the variables here.  Without
;; one, each function does what its plain counterpart does for a single window.

;;; Code:

(defmacro window--define-group-function (name arguments fallback)
  "Define NAME with ARGUMENTS to call the value of NAME-function, or else FALLBACK."
  (let ((variable (intern (format "%s-function" name))))
    `(progn
       (defvar-local ,variable nil ,(format "If non-nil, what `%s' calls." name))
       (put ',variable 'permanent-local t)
       (defun ,name ,arguments
         ,(format "Like `%s', for a group of windows." fallback)
         (funcall (or ,variable #',fallback) ,@(remq '&optional arguments))))))

(defun window--selected-alone ()
  "Return a list of just the selected window."
  (list (selected-window)))

(window--define-group-function window-group-start (&optional window) window-start)
(window--define-group-function window-group-end (&optional window update) window-end)
(window--define-group-function set-window-group-start (window pos &optional noforce)
                               set-window-start)
(window--define-group-function recenter-window-group (&optional arg) recenter)
(window--define-group-function pos-visible-in-window-group-p (&optional pos window partially)
                               pos-visible-in-window-p)
(window--define-group-function move-to-window-group-line (arg) move-to-window-line)
(window--define-group-function selected-window-group () window--selected-alone)

(provide 'window-group)
;;; window-group.el ends here
