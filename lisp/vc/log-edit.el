;;; log-edit.el --- Writing the message of a commit  -*- lexical-binding: t -*-

;;; Commentary:

;; The caller gives a function that is called, in this buffer, when the message is done.

;;; Code:

(require 'ring)

(defgroup log-edit nil "Writing the message of a commit." :group 'tools)

(defface log-edit-summary '((t :inherit font-lock-function-name-face))
  "The face of the first line.")
(defface log-edit-header '((t :inherit font-lock-keyword-face)) "The face of a header's name.")

(defcustom log-edit-hook nil "Hook run when a message is begun." :type 'hook)
(defcustom log-edit-done-hook nil "Hook run when a message is done." :type 'hook)

(defvar log-edit-comment-ring (make-ring 32) "The earlier messages.")
(defvar-local log-edit-comment-ring-index nil "The index of the earlier message being shown.")
(defvar-local log-edit-callback nil "The function to call when the message is done.")
(defvar-local log-edit-listfun nil "A function that returns the files that the message is about.")
(defvar-local log-edit-diff-function nil "A function that shows the changes to be committed.")

(defvar-keymap log-edit-mode-map
  :doc "The keymap for writing the message of a commit."
  "C-c C-c" #'log-edit-done "C-c C-k" #'log-edit-kill-buffer "C-c C-d" #'log-edit-show-diff
  "C-c C-f" #'log-edit-show-files "M-p" #'log-edit-previous-comment "M-n" #'log-edit-next-comment)

(define-derived-mode log-edit-mode text-mode "Log-Edit"
  "Major mode for the message of a commit.
\\{log-edit-mode-map}"
  (setq-local font-lock-defaults
              '((("\\`\\(Summary:\\)?\\(.*\\)" (1 'log-edit-header nil t) (2 'log-edit-summary)))
                t)))

;;;###autoload
(defun log-edit (callback &optional setup params buffer mode &rest _)
  "Edit a message in BUFFER, or this one, in MODE, and then call CALLBACK.
With SETUP, empty the buffer first.  PARAMS is an alist of local variables."
  (let ((directory default-directory))
    (when buffer (pop-to-buffer buffer))
    (setq default-directory directory))
  (when setup (erase-buffer) (insert "Summary: "))
  (funcall (or mode #'log-edit-mode))
  (setq log-edit-callback callback)
  (pcase-dolist (`(,variable . ,value) params) (set (make-local-variable variable) value))
  (run-hooks 'log-edit-hook)
  (message "%s" (substitute-command-keys "Press \\[log-edit-done] when you are done editing.")))

(defun log-edit-message ()
  "Return the message in this buffer, with a blank line after its summary."
  (pcase-let ((`(,summary .
                          ,body) (string-lines (string-remove-prefix "Summary:" (buffer-string)))))
    (substring-no-properties
     (string-trim (concat summary "\n\n" (string-trim-left (string-join body "\n") "\n+"))))))

(defun log-edit-remember-comment (&optional comment)
  "Add COMMENT, or this buffer's text, to the earlier messages."
  (ring-remove+insert+extend log-edit-comment-ring (or comment (buffer-string))))

(defun log-edit-done ()
  "Finish the message, and carry out what it is for."
  (interactive)
  (log-edit-remember-comment)
  (run-hooks 'log-edit-done-hook)
  (funcall (or log-edit-callback (user-error "Nothing is waiting for this message"))))

(defun log-edit-kill-buffer ()
  "Give up the message.  It is kept among the earlier ones."
  (interactive)
  (log-edit-remember-comment)
  (quit-windows-on (current-buffer) t))

(defun log-edit-files ()
  "Return the files that the message is about."
  (and log-edit-listfun (funcall log-edit-listfun)))

(defun log-edit-show-files ()
  "Show the files that the message is about."
  (interactive)
  (display-message-or-buffer (string-join (log-edit-files) "\n") "*log-edit-files*"))

(defun log-edit-show-diff ()
  "Show the changes that the message is about."
  (interactive)
  (save-selected-window
    (funcall (or log-edit-diff-function (user-error "There are no changes to show")))))

(defun log-edit-previous-comment (arg)
  "Replace the message by the ARGth earlier one."
  (interactive "*p")
  (unless (derived-mode-p 'log-edit-mode) (user-error "Not in the message of a commit"))
  (when (ring-empty-p log-edit-comment-ring) (user-error "Empty comment ring"))
  (setq log-edit-comment-ring-index
        (mod (+ (or log-edit-comment-ring-index (if (> arg 0) -1 0)) arg)
             (ring-length log-edit-comment-ring)))
  (erase-buffer)
  (insert (ring-ref log-edit-comment-ring log-edit-comment-ring-index)))

(defun log-edit-next-comment (arg)
  "Replace the message by the ARGth later one."
  (interactive "*p")
  (log-edit-previous-comment (- arg)))

(provide 'log-edit)
;;; log-edit.el ends here
