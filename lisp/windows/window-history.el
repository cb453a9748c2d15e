;;; window-history.el --- The buffers that a window has shown  -*- lexical-binding: t -*-

;;; Commentary:

;; Each window remembers its earlier buffers.  That decides what it shows when its buffer
;; is buried, killed or quit, and lets the user step back and forth.

;;; Code:

(defcustom switch-to-prev-buffer-skip nil
  "Which buffers `previous-buffer' and `next-buffer' pass over if they can.
`this' means those shown on the same frame; `visible', 0 or t those shown on
any.  A function gets the window, the buffer and BURY-OR-KILL, and returns
non-nil to pass over the buffer."
  :type '(choice (const nil) (const this) (const visible) (const 0) (const t) function)
  :group 'windows)

(defcustom switch-to-prev-buffer-skip-regexp nil
  "A regexp, or a list of them, for buffer names that `previous-buffer' passes over."
  :type '(choice regexp (repeat regexp))
  :group 'windows)

(defcustom switch-to-visible-buffer t
  "If nil, act as if `switch-to-prev-buffer-skip' were `this'."
  :type 'boolean
  :group 'windows)

(defcustom frame-auto-hide-function #'iconify-frame
  "Function called with a frame whose only window is quit without killing its buffer."
  :type 'function
  :group 'windows)

(defcustom quit-window-hook nil
  "Hook that `quit-window' runs first, in the buffer of the window."
  :type 'hook
  :group 'windows)

;;;; Recording

(defun window--hidden-buffer-p (buffer)
  "Return non-nil if BUFFER's name marks it as not for users to see."
  (eq (aref (buffer-name buffer) 0) ?\s))

(defun push-window-buffer-onto-prev (&optional window)
  "Put WINDOW's buffer, start and point at the front of its previous buffers."
  (let* ((buffer (window-buffer window))
         (entries (window-prev-buffers window))
         (mark (lambda (position advances)
                 (set-marker (copy-marker nil advances) position buffer))))
    (set-window-prev-buffers
     window
     (cons (list buffer
                 (funcall mark (window-start window) nil)
                 (funcall mark (window-point window)
                          (buffer-local-value 'window-point-insertion-type buffer)))
           (remq (assq buffer entries) entries)))))

(defun record-window-buffer (&optional window)
  "Remember that WINDOW has shown its buffer, which is about to be replaced."
  (set-window-next-buffers window nil)
  (unless (or (window-minibuffer-p window) (window--hidden-buffer-p (window-buffer window)))
    (push-window-buffer-onto-prev window)
    (run-hooks 'buffer-list-update-hook)))

(defun unrecord-window-buffer (&optional window buffer)
  "Make WINDOW forget that it has shown BUFFER, by default its present one."
  (let ((buffer (or buffer (window-buffer window)))
        (entries (window-prev-buffers window)))
    (set-window-prev-buffers window (remq (assq buffer entries) entries))
    (set-window-next-buffers window (remq buffer (window-next-buffers window)))))

(defun window--demote-buffer (window buffer bury-or-kill)
  "Drop BUFFER from WINDOW's history, or move it to the end if BURY-OR-KILL is `append'."
  (let ((entry (assq buffer (window-prev-buffers window))))
    (unrecord-window-buffer window buffer)
    (when (and entry (eq bury-or-kill 'append))
      (set-window-prev-buffers window (append (window-prev-buffers window) (list entry))))))

(defun set-window-buffer-start-and-point (window buffer &optional start point)
  "Make WINDOW show BUFFER, from START and with point at POINT if they are given."
  (let ((selected (eq (window-normalize-window window t) (selected-window))))
    (set-window-buffer window buffer)
    (when selected (set-buffer buffer))
    (when start (set-window-start window start 'noforce))
    (when point (set-window-point window point))))

;;;; Stepping

(defun switch-to-prev-buffer-skip-p (skip window buffer &optional bury-or-kill)
  "Return non-nil if WINDOW should pass over BUFFER.
SKIP is a value of `switch-to-prev-buffer-skip', which may get BURY-OR-KILL."
  (or (cond ((functionp skip) (funcall skip window buffer bury-or-kill))
            ((eq skip 'this) (get-buffer-window buffer (window-frame window)))
            (skip (get-buffer-window buffer skip)))
      (window--find (lambda (regexp) (string-match-p regexp (buffer-name buffer)))
                    (ensure-list switch-to-prev-buffer-skip-regexp))))

(defvar-local window--sides-shown nil
  "Non-nil if this buffer has been in a side window, and so is not for other windows.")

(defun window--frame-buffers (window)
  "Return the buffers that WINDOW may show without having shown them before."
  (unless (window-parameter window 'window-side)
    (window--filter (lambda (buffer)
                      (not (or (window--hidden-buffer-p buffer)
                               (buffer-local-value 'window--sides-shown buffer))))
                    (buffer-list (window-frame window)))))

(defun window--switch-among (window candidates bury-or-kill)
  "Show the first suitable one of CANDIDATES in WINDOW, and return it.
BURY-OR-KILL is as in `switch-to-prev-buffer'."
  (when (eq (window-dedicated-p window) t)
    (error "Window %s is dedicated to buffer %s" window (window-buffer window)))
  (let* ((predicate (frame-parameter (window-frame window) 'buffer-predicate))
         (skip (or switch-to-prev-buffer-skip (and (not switch-to-visible-buffer) 'this)))
         (usable (window--filter (lambda (buffer)
                                   (and (buffer-live-p buffer)
                                        (or (null predicate) (funcall predicate buffer))))
                                 (remq (window-buffer window) candidates)))
         (buffer (or (window--find
                      (lambda (buffer)
                        (not (switch-to-prev-buffer-skip-p skip window buffer bury-or-kill)))
                      usable)
                     (and (or bury-or-kill (not (functionp skip))) (car usable)))))
    (when buffer
      (let ((entry (assq buffer (window-prev-buffers window))))
        (set-window-buffer-start-and-point window buffer (nth 1 entry) (nth 2 entry)))
      buffer)))

(defun switch-to-prev-buffer (&optional window bury-or-kill)
  "Make WINDOW show the buffer that it showed before, and return that, or nil if none.
Non-nil BURY-OR-KILL says that the present buffer is going away, so that WINDOW
should forget it; `append' means it should only be remembered last."
  (interactive)
  (let* ((window (window-normalize-window window t))
         (old (window-buffer window))
         (ahead (window-next-buffers window))
         (earlier (mapcar #'car (window-prev-buffers window)))
         (others (window--frame-buffers window))
         (new (window--switch-among
               window
               (if bury-or-kill
                   (append earlier others)
                 (append (window--filter (lambda (buffer) (not (memq buffer ahead)))
                                         (append earlier (reverse others)))
                         (reverse ahead)))
               bury-or-kill)))
    (cond (bury-or-kill (window--demote-buffer window old bury-or-kill))
          (new (set-window-next-buffers window (cons old (remq old ahead)))))
    new))

(defun switch-to-next-buffer (&optional window)
  "Undo `switch-to-prev-buffer' in WINDOW.  Return the new buffer, or nil if none."
  (interactive)
  (let* ((window (window-normalize-window window t))
         (ahead (window-next-buffers window))
         (earlier (mapcar #'car (window-prev-buffers window)))
         (new (window--switch-among
               window
               (append ahead
                       (window--filter (lambda (buffer) (not (memq buffer earlier)))
                                       (window--frame-buffers window))
                       (reverse earlier))
               nil)))
    (set-window-next-buffers window (remq new ahead))
    new))

(defun window--step-buffers (count step interactive)
  "Call STEP COUNT times in the selected window; if INTERACTIVE, insist that it succeeds."
  (cond ((window-minibuffer-p) (user-error "Cannot switch buffers in minibuffer window"))
        ((eq (window-dedicated-p) t) (user-error "Window is strongly dedicated to its buffer")))
  (dotimes (_ (or count 1))
    (when (and (not (funcall step)) interactive (not executing-kbd-macro) (not noninteractive))
      (user-error "No %s buffer" (if (eq step #'switch-to-next-buffer) "next" "previous")))))

(defun next-buffer (&optional arg interactive)
  "Go ARG buffers forward in the selected window's history.
If INTERACTIVE, it is an error when there is no other buffer."
  (interactive "p\np")
  (window--step-buffers arg #'switch-to-next-buffer interactive))

(defun previous-buffer (&optional arg interactive)
  "Go ARG buffers back in the selected window's history.
If INTERACTIVE, it is an error when there is no other buffer."
  (interactive "p\np")
  (window--step-buffers arg #'switch-to-prev-buffer interactive))

;;;; Taking buffers off the screen

(defun window--delete (&optional window dedicated-only kill)
  "Delete WINDOW, or get rid of its frame, if possible.  Return non-nil if that was done.
With DEDICATED-ONLY, leave it unless it is dedicated.  KILL says that its buffer
is being killed, so that a frame is deleted and not just hidden."
  (let* ((window (window-normalize-window window t))
         (frame (window-frame window)))
    (pcase (and (or (not dedicated-only) (window-dedicated-p window)) (window-deletable-p window))
      ('nil nil)
      ('frame
       (if kill (delete-frame frame) (funcall frame-auto-hide-function frame))
       (when (eq frame (selected-frame)) (other-frame 1))
       'frame)
      (_ (delete-window window) t))))

(defun window--show-other-buffer (window bury-or-kill)
  "Make WINDOW show an earlier buffer, or delete it if there is none.
BURY-OR-KILL is as in `switch-to-prev-buffer'.  A side window stays dedicated."
  (let ((side (eq (window-dedicated-p window) 'side)))
    (set-window-dedicated-p window nil)
    (if (switch-to-prev-buffer window bury-or-kill)
        (when side (set-window-dedicated-p window 'side))
      (window--delete window nil (eq bury-or-kill 'kill)))))

(defun window--bury (buffer)
  "Move BUFFER to the end of the buffer list, and of the selected frame's."
  (modify-frame-parameters
   nil `((buffer-list . ,(remq buffer (frame-parameter nil 'buffer-list)))
         (buried-buffer-list ,buffer . ,(remq buffer (frame-parameter nil 'buried-buffer-list)))))
  (bury-buffer-internal buffer))

(defun bury-buffer (&optional buffer-or-name)
  "Make BUFFER-OR-NAME the last choice among the buffers.
By default, bury the current buffer and take it out of the selected window."
  (interactive)
  (let ((buffer (window-normalize-buffer buffer-or-name)))
    (window--bury buffer)
    (when (and (null buffer-or-name) (eq buffer (window-buffer)) (not (window--delete nil t)))
      (set-window-dedicated-p nil nil)
      (switch-to-prev-buffer nil 'bury))
    nil))

(defun get-next-valid-buffer (list &optional buffer visible-ok frame)
  "Return the first buffer in LIST, other than BUFFER, that FRAME might show.
Unless VISIBLE-OK, it must not be in a window already."
  (let ((predicate (frame-parameter frame 'buffer-predicate)))
    (window--find (lambda (other)
                    (and (buffer-live-p other)
                         (not (window--hidden-buffer-p other))
                         (or (null predicate) (funcall predicate other))
                         (or visible-ok (not (get-buffer-window other 'visible)))))
                  (remq buffer list))))

(defun last-buffer (&optional buffer visible-ok frame)
  "Return the last buffer in FRAME's list, other than BUFFER.
Unless VISIBLE-OK, prefer one that is not in a window."
  (or (get-next-valid-buffer (reverse (buffer-list (or frame (selected-frame))))
                             buffer visible-ok frame)
      (get-buffer-create "*scratch*")))

(defun unbury-buffer ()
  "Switch to the last buffer in the buffer list."
  (interactive)
  (switch-to-buffer (last-buffer)))

(defun window--clear-buffer (buffer-or-name all-frames function)
  "Call FUNCTION with each window on ALL-FRAMES that shows BUFFER-OR-NAME.
The other windows forget that buffer."
  (let ((buffer (window-normalize-buffer buffer-or-name)))
    (dolist (window (window-list-1 nil nil all-frames))
      (cond ((eq (window-buffer window) buffer) (funcall function window))
            ((window-live-p window) (unrecord-window-buffer window buffer))))))

(defun window--frames-argument (frame)
  "Translate FRAME, as `delete-windows-on' takes it, into ALL-FRAMES for `next-window'."
  (pcase frame ('nil t) ('t (selected-frame)) (_ frame)))

(defun delete-windows-on (&optional buffer-or-name frame)
  "Delete the windows that show BUFFER-OR-NAME, or else make them show another buffer.
FRAME nil means on all frames, t on the selected one, `visible' or 0 on the
visible ones, and a frame on that frame."
  (interactive "bDelete windows on (buffer): \nP")
  (window--clear-buffer
   buffer-or-name (window--frames-argument (if (consp frame) t frame))
   (lambda (window)
     (pcase (window-deletable-p window)
       ((and 'frame (guard (window-dedicated-p window))) (delete-frame (window-frame window)))
       ('t (delete-window window))
       (_ (set-window-dedicated-p window nil)
          (switch-to-prev-buffer window 'bury))))))

(defun replace-buffer-in-windows (&optional buffer-or-name)
  "Make the windows that show BUFFER-OR-NAME show others; delete the dedicated ones."
  (interactive "bBuffer to replace: ")
  (window--clear-buffer
   buffer-or-name t
   (lambda (window)
     (unless (or (window-minibuffer-p window)
                 (and (not (eq (window-dedicated-p window) 'side)) (window--delete window t t)))
       (window--show-other-buffer window 'kill)))))

;;;; Quitting

(defun window--restore-displaced (window displaced bury-or-kill)
  "Make WINDOW show DISPLACED again, which is (BUFFER START POINT SIZE).
BURY-OR-KILL is as in `switch-to-prev-buffer'."
  (pcase-let* ((`(,buffer ,start ,point ,size) displaced)
               (old (window-buffer window))
               (side (eq (window-dedicated-p window) 'side))
               (horizontal (not (window-combined-p window))))
    (when (and (integerp size) (/= size (window-total-size window horizontal)))
      (window-resize-no-error window (- size (window-total-size window horizontal)) horizontal))
    (set-window-dedicated-p window nil)
    (set-window-buffer-start-and-point window buffer start point)
    (when side (set-window-dedicated-p window 'side))
    (when bury-or-kill (window--demote-buffer window old bury-or-kill))))

(defun quit-restore-window (&optional window bury-or-kill)
  "Undo what `display-buffer' did to show the buffer of WINDOW.
A window or frame made for it is deleted; a borrowed one gets its buffer back.
BURY-OR-KILL says what becomes of the buffer: `append' puts it last in WINDOW's
history, `bury' removes it from there and buries it, `kill' kills it, and nil
leaves it."
  (pcase-let* ((window (window-normalize-window window t))
               (buffer (window-buffer window))
               (`(,_ ,origin ,selected ,shown) (window-parameter window 'quit-restore))
               (kill (memq bury-or-kill '(kill killing)))
               (unused (and (eq shown buffer)
                            (null (remq buffer (mapcar #'car (window-prev-buffers window)))))))
    (cond ((and (not (eq (window-dedicated-p window) 'side)) (window--delete window t kill)))
          ((and unused (eq origin 'tab)) (tab-bar-close-tab))
          ((and unused
                (or (eq origin 'frame) (and (eq origin 'window) (window-parent window)))
                (window--delete window nil kill)))
          ((and (eq shown buffer) (buffer-live-p (car-safe origin)))
           (set-window-parameter window 'quit-restore nil)
           (window--restore-displaced window origin bury-or-kill))
          (t (setq selected nil)
             (set-window-parameter window 'quit-restore nil)
             (window--show-other-buffer window bury-or-kill)))
    (when (window-live-p selected)
      (select-window selected))
    (when (buffer-live-p buffer)
      (pcase bury-or-kill
        ('kill (kill-buffer buffer))
        ((or 'bury 'append) (window--bury buffer))))))

(defun quit-window (&optional kill window)
  "Quit WINDOW, by default the selected one, and bury its buffer, or KILL it.
See `quit-restore-window'."
  (interactive "P")
  (with-current-buffer (window-buffer window)
    (run-hooks 'quit-window-hook))
  (quit-restore-window window (if kill 'kill 'bury)))

(defun quit-windows-on (&optional buffer-or-name kill frame)
  "Quit the windows that show BUFFER-OR-NAME, and bury it, or KILL it.
FRAME is as in `delete-windows-on'."
  (interactive "bQuit windows on (buffer): \nP")
  (let ((buffer (window-normalize-buffer buffer-or-name)))
    (window--clear-buffer buffer (window--frames-argument frame)
                          (lambda (window) (quit-window nil window)))
    (when kill (kill-buffer buffer))))

(defun kill-buffer-and-window ()
  "Kill the current buffer and delete the selected window."
  (interactive)
  (let ((window (selected-window)))
    (when (and (kill-buffer) (window-live-p window) (eq (window-deletable-p window) t))
      (delete-window window))))

(defun toggle-window-dedicated (&optional window flag interactive)
  "Dedicate WINDOW to its buffer, or stop that if it is dedicated.
A prefix argument, or FLAG t, makes the dedication strong.  If INTERACTIVE, say
what was done."
  (interactive "i\nP\np")
  (let ((new (and (not (window-dedicated-p window)) (if (consp flag) t (or flag 'weakly)))))
    (set-window-dedicated-p window new)
    (when interactive
      (message "Window is %s dedicated to buffer %s"
               (pcase new ('nil "no longer") ('t "now strongly") (_ "now"))
               (window-buffer window)))
    (force-mode-line-update)))

(define-key ctl-x-map [C-left] #'previous-buffer)
(define-key ctl-x-map [C-right] #'next-buffer)
(define-key ctl-x-map [left] #'previous-buffer)
(define-key ctl-x-map [right] #'next-buffer)
(define-key ctl-x-4-map "0" #'kill-buffer-and-window)
(define-key window-prefix-map "0" #'delete-windows-on)
(define-key window-prefix-map "d" #'toggle-window-dedicated)
(define-key window-prefix-map "q" #'quit-window)

(provide 'window-history)
;;; window-history.el ends here
