;;; process-menu.el --- The list of processes  -*- lexical-binding: t -*-

;;; Commentary:

;; `list-processes' shows the subprocesses and connections in a table.

;;; Code:

(require 'tabulated-list)

(defvar-local process-menu-query-only nil
  "Non-nil means to list only the processes that are asked about at exit.")

(defvar-keymap process-menu-mode-map
  :doc "The keymap of the list of processes."
  "d" #'process-menu-delete-process)

(define-derived-mode process-menu-mode tabulated-list-mode "Process Menu"
  "Major mode for the list of processes."
  (setq tabulated-list-format [("Process" 15 t) ("PID" 7 t) ("Status" 7 t) ("Buffer" 25 t)
                               ("TTY" 12 t) ("Command" 0 t)]
        tabulated-list-sort-key '("Process")
        tabulated-list-entries #'process-menu--entries)
  (tabulated-list-init-header))

(defun process-menu--describe (process)
  "Return what PROCESS runs, or what it is connected to."
  (pcase (process-type process)
    ('real (mapconcat #'identity (process-command process) " "))
    ('pipe "(pipe)")
    (_ (let ((host (process-contact process :host)))
         (format "(%s %s %s%s)"
                 (if (process-contact process :type) "datagram" "network")
                 (if (process-contact process :server) "server on" "connection to")
                 (if (memq host '(nil t)) "" (format "%s:" host))
                 (process-contact process :service))))))

(defun process-menu--entry (process)
  "Return the row of the table for PROCESS."
  (let ((buffer (process-buffer process)))
    (list process
          (vector (process-name process)
                  (format "%s" (or (process-id process) "--"))
                  (symbol-name (process-status process))
                  (if (buffer-live-p buffer)
                      (list (buffer-name buffer) 'face 'link 'follow-link t
                            'process-buffer buffer 'action #'process-menu-visit-buffer)
                    "--")
                  (or (process-tty-name process) "--")
                  (process-menu--describe process)))))

(defun process-menu--entries ()
  "Return the rows of the table, and forget the processes that have ended."
  (mapcan (lambda (process)
            (cond ((not (process-live-p process)) (ignore (delete-process process)))
                  ((or (not process-menu-query-only) (process-query-on-exit-flag process))
                   (list (process-menu--entry process)))))
          (process-list)))

(defun process-menu-visit-buffer (button)
  "Show the buffer that BUTTON names."
  (display-buffer (button-get button 'process-buffer)))

(defun process-menu-delete-process ()
  "Kill the process on this line."
  (interactive nil process-menu-mode)
  (delete-process (or (tabulated-list-get-id) (user-error "No process on this line")))
  (let ((position (point)))
    (tabulated-list-print)
    (goto-char position)))

;;;###autoload
(defun list-processes (&optional query-only buffer)
  "Show the processes in BUFFER, by default \"*Process List*\".
With QUERY-ONLY, list only those that are asked about at exit."
  (interactive)
  (with-current-buffer (if (bufferp buffer) buffer (get-buffer-create "*Process List*"))
    (process-menu-mode)
    (setq process-menu-query-only query-only)
    (tabulated-list-print)
    (display-buffer (current-buffer)))
  nil)

(provide 'process-menu)
;;; process-menu.el ends here
