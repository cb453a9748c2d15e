;;; diff.el --- Comparing files and buffers  -*- lexical-binding: t -*-

;;; Commentary:

;; Runs the diff program, and shows what it says.

;;; Code:

(defcustom diff-switches "-u"
  "The switches for the diff program: a string, or a list of them."
  :type '(choice string (repeat string)) :group 'files)

(defcustom diff-command "diff"
  "The diff program."
  :type 'string :group 'files)

(defun diff--with-file (source function)
  "Call FUNCTION with the name of a file that holds SOURCE, a file name or a buffer."
  (let ((copy (if (bufferp source) (make-temp-file "buffer-content-") (file-local-copy source))))
    (unwind-protect
        (progn (when (bufferp source)
                 (with-current-buffer source (write-region nil nil copy nil 'quietly)))
               (funcall function (or copy (expand-file-name source))))
      (when copy (delete-file copy)))))

(defun diff--run (old new switches)
  "Insert what the diff program, given SWITCHES, says of OLD and NEW.  Return its exit status."
  (let ((options (append (mapcan #'split-string-and-unquote (ensure-list switches))
                         (list "--label" (format "%s" old) "--label" (format "%s" new)))))
    (diff--with-file old (lambda (old-file)
                           (diff--with-file new (lambda (new-file)
                                                  (apply #'call-process diff-command nil t nil
                                                         `(,@options ,old-file ,new-file))))))))

;;;###autoload
(defun diff-no-select (old new &optional switches _no-async buf)
  "Compare OLD and NEW, files or buffers, with SWITCHES, and return BUF with the result in it."
  (let ((directory default-directory))
    (with-current-buffer (get-buffer-create (or buf "*Diff*"))
      (let ((inhibit-read-only t))
        (setq default-directory directory)
        (erase-buffer)
        (insert (pcase (diff--run old new (or switches diff-switches))
                  (0 "Diff finished (no differences).\n")
                  (1 "\nDiff finished.\n")
                  (_ "\nDiff finished (diff error).\n"))))
      (diff-mode)
      (setq-local revert-buffer-function
                  (lambda (&rest _) (diff-no-select old new switches nil (current-buffer))))
      (setq buffer-read-only t)
      (set-buffer-modified-p nil)
      (goto-char (point-min))
      (current-buffer))))

;;;###autoload
(defun diff (old new &optional switches no-async)
  "Show how the file NEW differs from the file OLD, by running diff with SWITCHES.
NO-ASYNC has no effect: the command always waits."
  (interactive (let ((new (read-file-name "Diff new file: " nil buffer-file-name t)))
                 (list (read-file-name "Diff original file: " (file-name-directory new)
                                       (file-newest-backup new) t)
                       new)))
  (display-buffer (diff-no-select old new switches no-async)))

;;;###autoload
(defun diff-backup (file &optional switches)
  "Show how FILE differs from its newest backup, by running diff with SWITCHES."
  (interactive "fDiff (file with backup): ")
  (diff (or (file-newest-backup file) (error "No backup found for %s" file)) file switches))

;;;###autoload
(defun diff-buffer-with-file (&optional buffer)
  "Show how BUFFER differs from its file."
  (interactive "bBuffer: ")
  (with-current-buffer (or buffer (current-buffer))
    (diff (or buffer-file-name (error "Buffer is not visiting a file")) (current-buffer))))

;;;###autoload
(defun diff-buffers (old new &optional switches no-async)
  "Show how the buffer NEW differs from the buffer OLD.  SWITCHES and NO-ASYNC are as in `diff'."
  (interactive "bDiff original buffer: \nbDiff new buffer: ")
  (diff (get-buffer old) (get-buffer new) switches no-async))

(provide 'diff)
;;; diff.el ends here
