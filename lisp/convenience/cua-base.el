;;; cua-base.el --- Cut, copy, paste and undo on C-x, C-c, C-v and C-z  -*- lexical-binding: t -*-

;;; Commentary:

;; C-x and C-c cut and copy only while the region is active, and stay prefix keys if
;; another key follows at once.

;;; Code:

(defgroup cua nil "The editing keys of other programs." :group 'convenience)

(defcustom cua-enable-cua-keys t "Non-nil if C-x, C-c, C-v and C-z are changed." :type 'boolean)
(defcustom cua-delete-selection t "Non-nil if typing replaces the region." :type 'boolean)
(defcustom cua-keep-region-after-copy nil "Non-nil if copying keeps the region." :type 'boolean)

(defcustom cua-prefix-override-inhibit-delay 0.2
  "The seconds within which another key makes C-x or C-c a prefix; nil for never."
  :type '(choice number (const nil)))

(defvar cua--as-prefix nil "Non-nil while C-x or C-c is read again as a prefix key.")
(defvar cua--had-delete-selection nil "Whether `delete-selection-mode' was on before.")

(defun cua-cut-region (&optional _arg)
  "Cut the region."
  (interactive "P")
  (call-interactively #'kill-region))

(defun cua-copy-region (&optional _arg)
  "Copy the region."
  (interactive "P")
  (call-interactively #'copy-region-as-kill)
  (setq deactivate-mark (not cua-keep-region-after-copy)))

(defalias 'cua-paste #'yank)
(put 'cua-paste 'delete-selection 'yank)

(defun cua--read-normally ()
  "Let C-x and C-c act on the region again."
  (setq cua--as-prefix nil)
  (remove-hook 'pre-command-hook #'cua--read-normally))

(defun cua--cut-copy-or-prefix ()
  "Cut or copy the region, unless another key follows at once."
  (interactive)
  (let ((key last-command-event)
        (next (and cua-prefix-override-inhibit-delay
                   (read-event nil nil cua-prefix-override-inhibit-delay))))
    (if (not next)
        (if (eq key ?\C-x) (cua-cut-region) (cua-copy-region))
      (setq cua--as-prefix t
            prefix-arg current-prefix-arg
            unread-command-events (append (list key next) unread-command-events))
      (add-hook 'pre-command-hook #'cua--read-normally))))

(defun cua--binding (command &optional needs-region)
  "Return a binding of COMMAND that holds while the keys are enabled.
With NEEDS-REGION, the region must be active too."
  `(menu-item "" ,command
              :filter ,(lambda (binding)
                         (and cua-enable-cua-keys
                              (or (not needs-region) (and (region-active-p) (not cua--as-prefix)))
                              binding))))

(defvar-keymap cua-global-keymap
  :doc "The keymap of `cua-mode'."
  "C-x" (cua--binding #'cua--cut-copy-or-prefix t)
  "C-c" (cua--binding #'cua--cut-copy-or-prefix t)
  "C-v" (cua--binding #'yank)
  "C-z" (cua--binding #'undo)
  "C-<return>" #'rectangle-mark-mode)

;;;###autoload
(define-minor-mode cua-mode
  "Cut, copy, paste and undo with C-x, C-c, C-v and C-z, and let typing replace the region."
  :global t
  :keymap cua-global-keymap
  (cond ((not cua-mode) (unless cua--had-delete-selection (delete-selection-mode -1)))
        (cua-delete-selection
         (setq cua--had-delete-selection (bound-and-true-p delete-selection-mode))
         (delete-selection-mode 1))))

;;;###autoload
(defun cua-selection-mode (arg)
  "Do `cua-mode' with ARG, but leave C-x, C-c, C-v and C-z as they are."
  (interactive (list (or current-prefix-arg 'toggle)))
  (setq cua-enable-cua-keys nil)
  (cua-mode arg))

(provide 'cua-base)
;;; cua-base.el ends here
