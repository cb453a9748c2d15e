;;; tab-stops.el --- Edit the tab stops on a ruler  -*- lexical-binding: t -*-

;;; Commentary:

;; The first line of the buffer has a colon at each column of `tab-stop-list'.

;;; Code:

(defvar-local edit-tab-stops-buffer nil "The buffer whose tab stops are being edited.")

(defvar-keymap edit-tab-stops-map
  :doc "The keymap of the buffer that `edit-tab-stops' shows."
  "C-c C-c" #'edit-tab-stops-note-changes
  "C-x C-s" #'edit-tab-stops-note-changes)

;;;###autoload
(defun edit-tab-stops ()
  "Edit the columns that `tab-to-tab-stop' goes to, as colons above a ruler."
  (interactive)
  (let ((origin (current-buffer))
        (stops tab-stop-list))
    (switch-to-buffer "*Tab Stops*")
    (use-local-map edit-tab-stops-map)
    (setq edit-tab-stops-buffer origin indent-tabs-mode nil truncate-lines t)
    (overwrite-mode 1)
    (erase-buffer)
    (save-excursion
      (dolist (stop stops) (indent-to stop) (insert ":"))
      (insert "\n" (mapconcat (lambda (tens) (format "%-10d" tens)) (number-sequence 0 7))
              "\n" (apply #'concat (make-list 8 "0123456789"))
              "\nTo install changes, type C-c C-c"))))

(defun edit-tab-stops-note-changes ()
  "Make the colons on the first line the tab stops."
  (interactive)
  (unless (buffer-live-p edit-tab-stops-buffer) (user-error "No tab stops are being edited"))
  (let (stops)
    (save-excursion
      (goto-char (point-min))
      (end-of-line)
      (while (search-backward ":" nil t) (push (current-column) stops)))
    (with-current-buffer edit-tab-stops-buffer (setq tab-stop-list stops)))
  (quit-window)
  (message "Tab stops installed"))

(provide 'tab-stops)
;;; tab-stops.el ends here
