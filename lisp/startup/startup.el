;;; startup.el --- The start-up sequence  -*- lexical-binding: t -*-

;;; Code:

(defun normal-top-level ()
  "Start the editor."
  (setq command-line-args-left (cdr command-line-args))
  (command-line-take-settings)
  (command-line-1 command-line-args-left))

(provide 'startup)
;;; startup.el ends here
