;;; filenotify.el --- Being told when files change  -*- lexical-binding: t -*-

;;; Commentary:

;; Callbacks run when the editor waits, as process filters do.  A rename is
;; reported as a deletion and a creation.

;;; Code:

(defconst file-notify--library 'chokidar "The library that watches files.")

(defvar file-notify-descriptors (make-hash-table :test #'equal)
  "Maps the descriptor of each watch to (FILE FLAGS CALLBACK HANDLER).
HANDLER is the file name handler that does the watching, if any does.")

;;;###autoload
(defun file-notify-add-watch (file flags callback)
  "Call CALLBACK when FILE changes, or if it is a directory, a file in it.
FLAGS is a list of `change' and `attribute-change'.  CALLBACK gets
\(DESCRIPTOR ACTION FILE), where ACTION is `created', `changed', `deleted',
`attribute-changed', or `stopped' when the watch ends.
Return a descriptor for `file-notify-rm-watch'."
  (unless (stringp file)
    (signal 'wrong-type-argument (list #'stringp file)))
  (unless (and (consp flags) (null (remq 'change (remq 'attribute-change flags))))
    (signal 'wrong-type-argument (list flags)))
  (unless (functionp callback)
    (signal 'wrong-type-argument (list #'functionp callback)))
  (let* ((file (directory-file-name (expand-file-name file)))
         (directory (directory-file-name (file-name-directory file)))
         (handler (find-file-name-handler file 'file-notify-add-watch)))
    (unless (file-directory-p directory)
      (signal 'file-notify-error (list "Directory does not exist" directory)))
    (let ((descriptor (if handler
                          (funcall handler 'file-notify-add-watch file flags callback)
                        (file-notify--start file))))
      (puthash descriptor (list file flags callback handler) file-notify-descriptors)
      descriptor)))

;;;###autoload
(defun file-notify-rm-watch (descriptor)
  "End the watch DESCRIPTOR, and tell its callback that it has stopped."
  (pcase (gethash descriptor file-notify-descriptors)
    (`(,file ,_ ,callback ,handler)
     (remhash descriptor file-notify-descriptors)
     (if handler
         (funcall handler 'file-notify-rm-watch descriptor)
       (file-notify--stop descriptor))
     (funcall callback (list descriptor 'stopped file))
     nil)))

(defun file-notify-rm-all-watches ()
  "End every watch."
  (interactive)
  (maphash (lambda (descriptor _) (file-notify-rm-watch descriptor)) file-notify-descriptors))

;;;###autoload
(defun file-notify-valid-p (descriptor)
  "Return t if the watch DESCRIPTOR still reports changes."
  (pcase (gethash descriptor file-notify-descriptors)
    (`(,_ ,_ ,_ ,handler) (or (not handler) (funcall handler 'file-notify-valid-p descriptor)))))

(defun file-notify--dispatch (descriptor action file)
  "Tell the callback of the watch DESCRIPTOR that ACTION has happened to FILE."
  (pcase (gethash descriptor file-notify-descriptors)
    (`(,watched ,flags ,callback ,_)
     (when (memq (if (eq action 'attribute-changed) 'attribute-change 'change) flags)
       (funcall callback (list descriptor action file)))
     (when (and (eq action 'deleted) (equal file watched))
       (file-notify-rm-watch descriptor)))))

(provide 'filenotify)
;;; filenotify.el ends here
