;;; mouse.el --- Clicks, links and the mouse's bindings  -*- lexical-binding: t -*-

;;; Commentary:

;; The simplest mouse commands.  Dragging, the wheel and the menus load on first use.

;;; Code:

(defgroup mouse nil
  "Using the mouse."
  :group 'environment)

(defcustom mouse-yank-at-point nil
  "If non-nil, yanking with the mouse inserts at point, not at the click."
  :type 'boolean)

(defcustom mouse-drag-copy-region nil
  "If non-nil, selecting text with the mouse copies it to the kill ring."
  :type '(choice boolean (const non-empty)))

(defcustom mouse-1-click-follows-link 450
  "Whether `mouse-1' on a link acts as `mouse-2', which follows it.
A number is the longest press, in milliseconds, that does so; if negative, the
shortest.  `double' asks for a double click."
  :type '(choice boolean (const double) integer))

(defcustom mouse-1-click-in-non-selected-windows t
  "If nil, `mouse-1' follows links only in the selected window."
  :type 'boolean)

(defcustom mouse-autoselect-window nil
  "If non-nil, moving the mouse into a window selects it."
  :type '(choice boolean number))

;;;; Links

(defun mouse-posn-property (pos property)
  "Return the value of PROPERTY at POS, a buffer position or that of a mouse event."
  (if (atom pos)
      (get-char-property pos property)
    (let ((string (posn-string pos)))
      (or (and string (get-text-property (cdr string) property (car string)))
          (and (windowp (posn-window pos)) (not (posn-area pos)) (posn-point pos)
               (get-char-property (posn-point pos) property (posn-window pos)))))))

(defun mouse-on-link-p (pos)
  "Return non-nil if POS, a buffer position or that of a mouse event, is on a link.
The `follow-link' property there decides, or else the binding of the event
`follow-link': `mouse-face' means wherever that property is, and a function gets
the position.  A value that is a string or vector is the key to act as."
  (let* ((window (if (consp pos) (posn-window pos) (selected-window)))
         (action (and (windowp window)
                      (or mouse-1-click-in-non-selected-windows (eq window (selected-window)))
                      (or (mouse-posn-property pos 'follow-link)
                          (key-binding [follow-link] nil t pos)))))
    (cond ((eq action 'mouse-face) (and (mouse-posn-property pos 'mouse-face) t))
          ((not (functionp action)) action)
          ((atom pos) (funcall action pos))
          (t (with-current-buffer (window-buffer window)
               (funcall action (posn-point pos)))))))

(defvar mouse--press-time 0
  "The timestamp of the latest press of the first button.")

(defun mouse--note-press (&optional _prompt)
  "Remember when the press just read was made, and leave it untranslated."
  (setq mouse--press-time (posn-timestamp (event-start last-input-event)))
  nil)

(defun mouse--follow-link (&optional _prompt)
  "Return the key that the click just read should act as, if it follows a link."
  (let* ((click last-input-event)
         (limit mouse-1-click-follows-link)
         (held (- (posn-timestamp (event-start click)) mouse--press-time))
         (action (and limit
                      (eq (eq limit 'double) (eq (car click) 'double-mouse-1))
                      (or (not (numberp limit)) (if (< limit 0) (> held (- limit)) (< held limit)))
                      (mouse-on-link-p (event-start click)))))
    (cond ((arrayp action) (vector (aref action 0)))
          (action (vector (list 'mouse-2 (event-start click)))))))

(define-key key-translation-map [down-mouse-1] #'mouse--note-press)
(define-key key-translation-map [mouse-1] #'mouse--follow-link)
(define-key key-translation-map [double-mouse-1] #'mouse--follow-link)
(put 'mouse-2 'event-kind 'mouse-click)

;;;; Clicks

(defun mouse-minibuffer-check (event)
  "Refuse EVENT if it is in an idle minibuffer window; else run `mouse-leave-buffer-hook'."
  (let ((window (posn-window (event-start event))))
    (when (and (window-live-p window) (window-minibuffer-p window)
               (not (minibuffer-window-active-p window)))
      (user-error "Minibuffer window is not active")))
  (run-hooks 'mouse-leave-buffer-hook))

(defun mouse-set-point (event &optional promote-to-region)
  "Move point to where the mouse EVENT ends, selecting that window.
With PROMOTE-TO-REGION, a double or triple click selects a word or a line."
  (interactive "e\np")
  (mouse-minibuffer-check event)
  (if (and promote-to-region (> (event-click-count event) 1))
      (mouse-set-region event)
    (posn-set-point (event-end event))))

(defun mouse-select-window (click)
  "Select the window that CLICK is in, without moving point."
  (interactive "e")
  (mouse-minibuffer-check click)
  (select-window (posn-window (event-start click))))

(defun handle-select-window (event)
  "Select the window that the mouse has entered, as the `select-window' EVENT says."
  (interactive "^e")
  (let ((window (posn-window (event-start event))))
    (setq this-command last-command
          prefix-arg current-prefix-arg)
    (when (and (window-live-p window) (not (window-minibuffer-p window))
               (not (window-minibuffer-p))
               (not (frame-parameter (window-frame window) 'no-accept-focus)))
      (mouse-select-window event))))

(defun mouse-absolute-pixel-position ()
  "Return the screen cell (X . Y) where the mouse was last seen."
  (pcase-let ((`(,frame ,x . ,y) (mouse-position)))
    (cons (+ (or x 0) (car (frame-edges frame))) (+ (or y 0) (cadr (frame-edges frame))))))

(defun mouse-delete-window (click)
  "Delete the window that CLICK is in, unless it is the only one."
  (interactive "e")
  (unless (one-window-p t)
    (mouse-minibuffer-check click)
    (delete-window (posn-window (event-start click)))))

(defun mouse-delete-other-windows ()
  "Make the window clicked on the only one."
  (interactive "@")
  (delete-other-windows))

(defun mouse--split-at (click horizontal)
  "Split the window that CLICK is in at its row, or at its column if HORIZONTAL."
  (mouse-minibuffer-check click)
  (let* ((position (event-start click))
         (least (if horizontal window-min-width window-min-height))
         (most (- (window-total-size (posn-window position) horizontal) least)))
    (when (< most least)
      (user-error "Window too small to split"))
    (split-window (posn-window position)
                  (max least (min most (1+ (funcall (if horizontal #'car #'cdr)
                                                    (posn-x-y position)))))
                  horizontal)))

(defun mouse-split-window-vertically (click)
  "Split the window that CLICK is in at its row."
  (interactive "@e")
  (mouse--split-at click nil))

(defun mouse-split-window-horizontally (click)
  "Split the window that CLICK is in at its column."
  (interactive "@e")
  (mouse--split-at click t))

(define-key global-map [mouse-1] #'mouse-set-point)
(define-key global-map [select-window] #'handle-select-window)
(define-key global-map [mouse-movement] #'ignore)
(define-key global-map [mode-line mouse-2] #'mouse-delete-other-windows)
(define-key global-map [mode-line mouse-3] #'mouse-delete-window)
(define-key global-map [mode-line C-mouse-2] #'mouse-split-window-horizontally)
(define-key global-map [vertical-line C-mouse-2] #'mouse-split-window-vertically)
(dolist (area '(mode-line header-line tab-line vertical-line))
  (define-key global-map (vector area 'mouse-1) #'mouse-select-window))
(dolist (area '(left-margin right-margin))
  (define-key global-map (vector area 'mouse-1) #'mouse-set-point))

(defun mouse--bind-wheel (command)
  "Bind the turns of the wheel to COMMAND, over text and over a window's edges."
  (dolist (event '(wheel-up wheel-down S-wheel-up S-wheel-down M-wheel-up M-wheel-down
                            C-wheel-up C-wheel-down wheel-left wheel-right))
    (define-key global-map (vector event) command))
  (dolist (area '(mode-line header-line vertical-line left-margin right-margin))
    (define-key global-map (vector area 'wheel-up) command)
    (define-key global-map (vector area 'wheel-down) command)))

(mouse--bind-wheel 'mwheel-scroll)

(provide 'mouse)
;;; mouse.el ends here
