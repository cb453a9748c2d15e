;;; window-prefix.el --- Say where the next command shows its buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Prefix commands that override `display-buffer' for the one command that follows.

;;; Code:

;;;###autoload
(defun display-buffer-override-next-command (pre-function &optional post-function echo)
  "Let PRE-FUNCTION choose the window for the next buffer that the next command shows.
It gets the buffer and the action alist, and returns (WINDOW . TYPE), where TYPE
is as in `display-buffer-record-window'.  After that command, POST-FUNCTION gets
the window selected now and the one chosen.  ECHO is shown meanwhile.  Return a
function that cancels all this."
  (let ((old-window (or (minibuffer-selected-window) (selected-window)))
        (old-action display-buffer-overriding-action)
        (old-obey switch-to-buffer-obey-display-actions)
        (depth (minibuffer-depth))
        (prefix this-command)
        (chosen nil))
    (letrec ((action (lambda (buffer alist)
                       (unless (or chosen (> (minibuffer-depth) depth))
                         (pcase-let ((`(,window . ,type) (funcall pre-function buffer alist)))
                           (setq chosen (window--display-buffer buffer window (or type 'reuse)
                                                                alist))))))
             (describe (lambda () echo))
             (finish (lambda ()
                       (setq display-buffer-overriding-action old-action
                             switch-to-buffer-obey-display-actions old-obey)
                       (remove-hook 'post-command-hook watch)
                       (remove-hook 'prefix-command-echo-keystrokes-functions describe)
                       (when post-function
                         (funcall post-function old-window chosen))))
             (watch (lambda ()
                      (unless (or (> (minibuffer-depth) depth) (eq this-command prefix) prefix-arg)
                        (funcall finish)))))
      (setq display-buffer-overriding-action (list action)
            switch-to-buffer-obey-display-actions t)
      (add-hook 'post-command-hook watch)
      (add-hook 'prefix-command-echo-keystrokes-functions describe)
      finish)))

;;;###autoload
(defun other-window-prefix ()
  "Show the buffer of the next command in another window."
  (interactive)
  (display-buffer-override-next-command
   (lambda (buffer alist)
     (let ((alist (cons '(inhibit-same-window . t) alist)))
       (if-let* ((new (display-buffer-pop-up-window buffer alist)))
           (cons new 'window)
         (cons (display-buffer-use-some-window buffer alist) 'reuse))))
   nil "[other-window]")
  (message "Display next command buffer in a new window..."))

;;;###autoload
(defun same-window-prefix ()
  "Show the buffer of the next command in the selected window."
  (interactive)
  (display-buffer-override-next-command (lambda (_buffer _alist) (cons (selected-window) 'reuse))
                                        nil "[same-window]")
  (message "Display next command buffer in the same window..."))

;;;###autoload
(defun other-frame-prefix ()
  "Show the buffer of the next command on a new frame."
  (interactive)
  (display-buffer-override-next-command
   (lambda (buffer alist) (cons (display-buffer-pop-up-frame buffer alist) 'frame))
   nil "[other-frame]")
  (message "Display next command buffer in a new frame..."))

;;;###autoload (define-key ctl-x-4-map "4" #'other-window-prefix)
;;;###autoload (define-key ctl-x-4-map "1" #'same-window-prefix)
;;;###autoload (define-key ctl-x-5-map "5" #'other-frame-prefix)

(provide 'window-prefix)
;;; window-prefix.el ends here
