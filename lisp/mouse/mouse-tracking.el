;;; mouse-tracking.el --- Following a drag, and moving borders with it  -*- lexical-binding: t -*-

;;; Commentary:

;; `mouse--track' is the loop behind every dragging command.

;;; Code:

(defun mouse--track (function &optional interval)
  "Call FUNCTION with each movement of the mouse, until another event comes.
Return that event.  If the mouse rests for INTERVAL seconds, repeat the last call."
  (let ((echo-keystrokes 0)
        event movement)
    (track-mouse
      (while (progn (setq event (read-event nil nil (and movement interval)))
                    (or (null event) (mouse-movement-p event)))
        (funcall function (setq movement (or event movement)))))
    event))

(defun mouse--put-back (event)
  "Have EVENT read again, so that its own binding runs."
  (push event unread-command-events))

(defun mouse-drag-line (start-event line)
  "Resize windows as the mouse drags the LINE that START-EVENT is on.
LINE is `mode', `header', `tab' or `vertical'."
  (run-hooks 'mouse-leave-buffer-hook)
  (let* ((window (posn-window (event-start start-event)))
         (horizontal (eq line 'vertical))
         (resized (if (memq line '(header tab))
                      (car (windows-sharing-edge window 'above))
                    window))
         (coordinate (lambda () (funcall (if horizontal #'cadr #'cddr) (mouse-position))))
         (edge (lambda () (nth (if horizontal 2 3) (window-edges resized))))
         (offset (pcase line
                   ((or 'mode 'vertical) 1)
                   ('tab 0)
                   (_ (- (window-tab-line-height window)))))
         (follow (lambda (_event)
                   (when (window-live-p resized)
                     (ignore-error user-error
                       (adjust-window-trailing-edge
                        resized (- (+ (funcall coordinate) offset) (funcall edge)) horizontal)))))
         (end (mouse--track follow)))
    (if (memq 'drag (event-modifiers end))
        (funcall follow end)
      (mouse--put-back end))))

;;;###autoload
(defun mouse-drag-mode-line (start-event)
  "Resize windows by dragging the mode line that START-EVENT is on."
  (interactive "e")
  (mouse-drag-line start-event 'mode))

;;;###autoload
(defun mouse-drag-header-line (start-event)
  "Resize windows by dragging the header line that START-EVENT is on."
  (interactive "e")
  (mouse-drag-line start-event 'header))

;;;###autoload
(defun mouse-drag-tab-line (start-event)
  "Resize windows by dragging the tab line that START-EVENT is on."
  (interactive "e")
  (mouse-drag-line start-event 'tab))

;;;###autoload
(defun mouse-drag-vertical-line (start-event)
  "Resize windows by dragging the border that START-EVENT is on."
  (interactive "e")
  (mouse-drag-line start-event 'vertical))

;;;###autoload (define-key global-map [mode-line down-mouse-1] #'mouse-drag-mode-line)
;;;###autoload (define-key global-map [header-line down-mouse-1] #'mouse-drag-header-line)
;;;###autoload (define-key global-map [tab-line down-mouse-1] #'mouse-drag-tab-line)
;;;###autoload (define-key global-map [vertical-line down-mouse-1] #'mouse-drag-vertical-line)

(provide 'mouse-tracking)
;;; mouse-tracking.el ends here
