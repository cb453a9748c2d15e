;;; message-log.el --- The *Messages* buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; The mode of the buffer in which `message' logs, which exists from the start.

;;; Code:

(defvar messages-buffer-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map "g" nil)
    map)
  "Keymap of the *Messages* buffer.")

(define-derived-mode messages-buffer-mode special-mode "Messages"
  "Major mode of the buffer in which messages are logged."
  (buffer-disable-undo))

(defun view-echo-area-messages ()
  "Show the log of recent messages."
  (interactive)
  (with-current-buffer (messages-buffer)
    (goto-char (point-max))
    (let ((window (display-buffer (current-buffer))))
      (set-window-point window (point))
      window)))

(messages-buffer)

(provide 'message-log)
;;; message-log.el ends here
