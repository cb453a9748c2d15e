;;; window-side.el --- Side windows and atomic windows  -*- lexical-binding: t -*-

;;; Commentary:

;; Side windows line the edges of a frame, in slots, and stay put while the windows in the
;; middle come and go.  An atomic window is a group that splits and dies as one.

;;; Code:

;;;###autoload
(defcustom window-sides-vertical nil
  "If non-nil, left and right side windows have the frame's full height.
Otherwise top and bottom ones have its full width."
  :type 'boolean
  :group 'windows)

;;;###autoload
(defcustom window-sides-slots '(nil nil nil nil)
  "The most side windows on the left, top, right and bottom; nil for no limit."
  :type '(repeat (choice (const nil) natnum))
  :group 'windows)

(defun window--side-windows (side)
  "Return the selected frame's live windows on SIDE, in order."
  (window--filter (lambda (window) (eq (window-parameter window 'window-side) side))
                  (window--subtree (frame-root-window))))

(defun window--side-anchor (side)
  "Return the window to split for the first side window on SIDE."
  (let* ((horizontal (and (memq side '(left right)) t))
         (root (frame-root-window))
         (middle (window--filter (lambda (child) (not (window--side-only-p child)))
                                 (window--children root))))
    (cond ((not (eq horizontal (and window-sides-vertical t))) (window-main-window))
          ((and (window-combination-p root horizontal) (null (cdr middle))) (car middle))
          (t root))))

(defun window--split-for-side (window direction)
  "Split WINDOW in DIRECTION to make a side window.  Return nil if there is no room."
  (let ((window-combination-resize 'side)
        (window-combination-limit nil))
    (split-window-no-error window nil direction)))

(defun window--fill-side (buffer window type side slot alist)
  "Show BUFFER in WINDOW, as the side window in SLOT on SIDE.
TYPE and ALIST are for `window--display-buffer'."
  (dolist (parameter '(window-side window-slot))
    (unless (assq parameter window-persistent-parameters)
      (push (cons parameter 'writable) window-persistent-parameters)))
  (with-current-buffer buffer
    (setq window--sides-shown t))
  (set-window-parameter window 'window-side side)
  (set-window-parameter window 'window-slot slot)
  (window--display-buffer buffer window type (append alist '((dedicated . side)))))

(defun window--open-side (buffer side slot alist)
  "Show BUFFER in SLOT of SIDE, which has no window yet.  ALIST is the action alist."
  (when-let* ((window (window--split-for-side
                       (window--side-anchor side)
                       (pcase side ('top 'above) ('bottom 'below) (_ side)))))
    (let ((horizontal (memq side '(left right))))
      (window--fill-side
       buffer window 'window side slot
       (append alist `((,(if horizontal 'window-width 'window-height)
                        . ,(/ (window-total-size (frame-root-window) horizontal) 4))))))))

;;;###autoload
(defun display-buffer-in-side-window (buffer alist)
  "Show BUFFER in a side window of the selected frame.
ALIST's `side' is `left', `top', `right' or `bottom', the default.  Its `slot',
0 by default, orders the windows on one side; a window in that slot is reused."
  (let* ((side (or (cdr (assq 'side alist)) 'bottom))
         (slot (or (cdr (assq 'slot alist)) 0))
         (limit (nth (pcase side
                       ('left 0) ('top 1) ('right 2) ('bottom 3)
                       (_ (error "Invalid side %s specified" side)))
                     window-sides-slots))
         (windows (window--side-windows side))
         (slot-of (lambda (window) (or (window-parameter window 'window-slot) 0))))
    (unless (numberp slot)
      (error "Invalid slot %s specified" slot))
    (cond ((eql limit 0) nil)
          ((null windows) (window--open-side buffer side slot alist))
          (t (let* ((nearest (window--best (lambda (each)
                                             (- (abs (- (funcall slot-of each) slot))))
                                           windows))
                    (offset (- slot (funcall slot-of nearest)))
                    (new (and (/= offset 0)
                              (or (null limit) (< (length windows) limit))
                              (window--split-for-side nearest
                                                      (if (memq side '(left right))
                                                          (if (> offset 0) 'below 'above)
                                                        (if (> offset 0) 'right 'left))))))
               (window--fill-side buffer (or new nearest) (if new 'window 'reuse)
                                  side slot alist))))))

(defun window--describe-side (window)
  "Return (BUFFER START POINT ALIST), from which side window WINDOW can be made again."
  (list (window-buffer window) (window-start window) (window-point window)
        `((side . ,(window-parameter window 'window-side))
          (slot . ,(window-parameter window 'window-slot))
          (window-width . ,(window-total-width window))
          (window-height . ,(window-total-height window))
          (dedicated . ,(window-dedicated-p window))
          (window-parameters . ,(window-parameters window)))))

;;;###autoload
(defun window-toggle-side-windows (&optional frame)
  "Hide the side windows of FRAME, or bring back those that were hidden."
  (interactive)
  (with-selected-frame (window-normalize-frame frame)
    (let ((windows (mapcan #'window--side-windows '(left top right bottom)))
          (hidden (frame-parameter nil 'window-hidden-sides)))
      (unless (or windows hidden)
        (error "No side windows state found"))
      (set-frame-parameter nil 'window-hidden-sides (mapcar #'window--describe-side windows))
      (if windows
          (delete-other-windows-internal (window-main-window))
        (pcase-dolist (`(,buffer ,start ,point ,alist) hidden)
          (when-let* (((buffer-live-p buffer))
                      (window (display-buffer-in-side-window buffer alist)))
            (set-window-start window start 'noforce)
            (set-window-point window point))))))
  (set-buffer (window-buffer)))

;;;###autoload (define-key window-prefix-map "s" #'window-toggle-side-windows)

;;;###autoload
(defun window-make-atom (window)
  "Make the internal WINDOW atomic, and return it."
  (unless (window-child window)
    (error "Window %s is not an internal window" window))
  (unless (assq 'window-atom window-persistent-parameters)
    (push '(window-atom . writable) window-persistent-parameters))
  (dolist (part (window--subtree window t) window)
    (unless (window-parameter part 'window-atom)
      (set-window-parameter part 'window-atom t))))

;;;###autoload
(defun display-buffer-in-atom-window (buffer alist)
  "Show BUFFER in a new window that forms an atomic window with an existing one.
ALIST's `window' is that one, by default the selected, and its `side' is as in
`split-window'."
  (let* ((ignore-window-parameters t)
         (window-combination-limit t)
         (window (window-normalize-window (cdr (assq 'window alist)))))
    (when-let* ((new (split-window-no-error window nil (cdr (assq 'side alist)))))
      (unless (window-parameter window 'window-atom)
        (set-window-parameter window 'window-atom 'main))
      (window-make-atom (window-parent new))
      (window--display-buffer buffer new 'window alist))))

(provide 'window-side)
;;; window-side.el ends here
