;;; file-exit.el --- Offering to save before buffers go away  -*- lexical-binding: t -*-

;;; Commentary:

;; `save-some-buffers', the questions of killing a buffer, and leaving the editor.

;;; Code:

(defvar-local buffer-offer-save nil
  "Non-nil means offer to save this buffer on exit though it visits no file.
`always' offers whenever `save-some-buffers' runs.")
(put 'buffer-offer-save 'permanent-local t)

(defvar-local buffer-save-without-query nil
  "Non-nil means that `save-some-buffers' saves this buffer without asking.")

(defcustom save-some-buffers-default-predicate nil
  "If non-nil, the function that stands in for a nil PRED of `save-some-buffers'."
  :type '(choice (const nil) (const save-some-buffers-root) function) :group 'auto-save)

(defvar save-some-buffers-functions nil
  "Functions that save things other than buffers for `save-some-buffers'.
Called with `query', each says whether it has anything to save.  Called with nil and the ARG of
that command, it saves, and returns non-nil if it did.")

(defvar save-some-buffers-action-alist
  `((?\C-r ,(lambda (buffer)
              (view-buffer buffer (lambda (_buffer) (exit-recursive-edit)))
              (recursive-edit)
              nil)
           "view this buffer")
    (?\C-f ,(lambda (buffer) (pop-to-buffer buffer) (signal 'quit nil))
           "view this buffer and quit")
    (?d ,(lambda (buffer)
           (if (buffer-file-name buffer)
               (diff-buffer-with-file buffer)
             (message "Not applicable: no file"))
           nil)
        "view changes in this buffer"))
  "The further answers of `save-some-buffers', as an ACTION-ALIST of `map-y-or-n-p'.")
(put 'save-some-buffers-action-alist 'risky-local-variable t)

(defcustom confirm-kill-emacs nil
  "If non-nil, a function such as `yes-or-no-p' that asks before the editor exits."
  :type '(choice (const nil) function) :group 'convenience)

(defcustom confirm-kill-processes t
  "Non-nil means that exiting asks first while processes are running."
  :type 'boolean :group 'convenience)

(defcustom kill-emacs-query-functions nil
  "Functions called before the editor exits; if one returns nil, it does not."
  :type 'hook :group 'convenience)

(declare-function project-root "project-roots" (project))

(defun save-some-buffers-root ()
  "A predicate for the buffers under the current project, or else under `default-directory'."
  (let* ((project (project-current))
         (root (if project (project-root project) default-directory)))
    (lambda () (file-in-directory-p default-directory root))))
(put 'save-some-buffers-root 'save-some-buffers-function t)

(defun files--buffers-needing-to-be-saved (pred)
  "The buffers that `save-some-buffers' would offer to save, given PRED."
  (mapcan (lambda (buffer)
            (with-current-buffer buffer
              (and (buffer-modified-p) (not (buffer-base-buffer))
                   (or buffer-file-name (eq buffer-offer-save 'always)
                       (and pred buffer-offer-save (> (buffer-size) 0)))
                   (or (not (functionp pred)) (funcall pred))
                   (list buffer))))
          (buffer-list)))

(defun file-exit--save-question (buffer)
  "The question to ask before saving BUFFER, or nil if it no longer needs saving."
  (cond ((not (and (buffer-live-p buffer) (buffer-modified-p buffer))) nil)
        ((buffer-file-name buffer) (format "Save file %s? " (buffer-file-name buffer)))
        (t (format "Save buffer %s? " (buffer-name buffer)))))

(defun save-some-buffers (&optional arg pred)
  "Offer to save each modified buffer that visits a file; with ARG, save them all unasked.
If PRED is t, also offer those with `buffer-offer-save'.  If it is a function, offer only the
buffers in which it returns non-nil."
  (interactive "P")
  (setq pred (or pred save-some-buffers-default-predicate))
  (when (and (symbolp pred) (get pred 'save-some-buffers-function))
    (setq pred (funcall pred)))
  (let ((save (lambda (buffer) (with-current-buffer buffer (save-buffer))))
        (buffers (files--buffers-needing-to-be-saved pred))
        to-ask saved-other)
    (dolist (buffer buffers)
      (if (or arg (buffer-local-value 'buffer-save-without-query buffer))
          (funcall save buffer)
        (push buffer to-ask)))
    (when to-ask
      (map-y-or-n-p #'file-exit--save-question save (nreverse to-ask)
                    '("buffer" "buffers" "save") save-some-buffers-action-alist))
    (dolist (function save-some-buffers-functions)
      (setq saved-other (or (funcall function nil arg) saved-other)))
    (or (and (or buffers saved-other) t)
        (and (called-interactively-p 'any) (not save-silently)
             (message "(No files need saving)")))))

(defun file-exit--confirm-processes ()
  "Whether it is all right to end the processes that are running."
  (or (not confirm-kill-processes)
      (not (memq t (mapcar (lambda (process)
                             (and (memq (process-status process) '(run stop open listen))
                                  (process-query-on-exit-flag process)
                                  t))
                           (process-list))))
      (save-window-excursion
        (list-processes t)
        (yes-or-no-p "Active processes exist; kill them and exit anyway? "))))

(defun save-buffers-kill-emacs (&optional arg restart)
  "Offer to save each buffer, then exit.
With ARG, the prefix argument, save them unasked.  With RESTART, start again afterwards."
  (interactive "P")
  (save-some-buffers arg t)
  (when (and (or (not (files--buffers-needing-to-be-saved (lambda () buffer-file-name)))
                 (yes-or-no-p "Modified buffers exist; exit anyway? "))
             (file-exit--confirm-processes)
             (run-hook-with-args-until-failure 'kill-emacs-query-functions)
             (or (not confirm-kill-emacs) (funcall confirm-kill-emacs "Really exit Emacs? ")))
    (kill-emacs nil restart)))

(defun save-buffers-kill-terminal (&optional arg)
  "Offer to save each buffer, then exit.  With ARG, the prefix argument, save them unasked."
  (interactive "P")
  (save-buffers-kill-emacs arg))

(defun restart-emacs ()
  "Offer to save each buffer, then start the editor again."
  (interactive)
  (save-buffers-kill-emacs nil t))

(defun kill-buffer-ask (buffer)
  "Kill BUFFER if the user agrees."
  (when (yes-or-no-p (format "Buffer %s %s.  Kill? " (buffer-name buffer)
                             (if (buffer-modified-p buffer) "HAS BEEN EDITED" "is unmodified")))
    (kill-buffer buffer)))

(defun kill-some-buffers (&optional list)
  "Offer to kill each buffer in LIST, by default all, apart from internal ones."
  (interactive)
  (dolist (buffer (or list (buffer-list)))
    (when (and (buffer-live-p buffer) (not (string-prefix-p " " (buffer-name buffer))))
      (kill-buffer-ask buffer))))

(defun kill-matching-buffers (regexp &optional internal-too no-ask)
  "Offer to kill each buffer whose name matches REGEXP; with NO-ASK, just kill it.
Names that start with a space count only with INTERNAL-TOO, the prefix argument."
  (interactive "sKill buffers matching this regular expression: \nP")
  (dolist (buffer (buffer-list))
    (let ((name (buffer-name buffer)))
      (when (and name (or internal-too (not (string-prefix-p " " name)))
                 (string-match-p regexp name))
        (funcall (if no-ask #'kill-buffer #'kill-buffer-ask) buffer)))))

(define-key ctl-x-map "s" #'save-some-buffers)
(define-key ctl-x-map "\C-c" #'save-buffers-kill-terminal)

(provide 'file-exit)
;;; file-exit.el ends here
