;;; mwheel.el --- Scrolling with the mouse wheel  -*- lexical-binding: t -*-

;;; Commentary:

;; The wheel scrolls the window under the mouse.  Its events are bound whatever their
;; modifiers, so `mouse-wheel-scroll-amount' takes effect as soon as it is set.

;;; Code:

(defcustom mouse-wheel-scroll-amount '(1 ((shift) . hscroll) ((meta) . nil))
  "How far one step of the wheel scrolls: (AMOUNT (MODIFIERS . AMOUNT)...).
AMOUNT is a number of lines, a fraction of the window's height, nil for nearly a
screenful, or `hscroll' to scroll sideways."
  :type 'sexp
  :group 'mouse)

(defcustom mouse-wheel-scroll-amount-horizontal 1
  "How many columns one step of the wheel scrolls sideways."
  :type 'natnum
  :group 'mouse)

(defcustom mouse-wheel-progressive-speed t
  "If non-nil, turning the wheel quickly scrolls further with each step."
  :type 'boolean
  :group 'mouse)

(defcustom mouse-wheel-follow-mouse t
  "If non-nil, the wheel scrolls the window under the mouse, not the selected one."
  :type 'boolean
  :group 'mouse)

(defcustom mouse-wheel-tilt-scroll nil
  "If non-nil, tilting the wheel scrolls sideways."
  :type 'boolean
  :group 'mouse)

(defcustom mouse-wheel-flip-direction nil
  "If non-nil, tilting the wheel scrolls the other way."
  :type 'boolean
  :group 'mouse)

(defvar mouse-wheel-down-event 'wheel-up "The event that scrolls the text down.")
(defvar mouse-wheel-up-event 'wheel-down "The event that scrolls the text up.")
(defvar mwheel-scroll-up-function #'scroll-up "Function that scrolls the text up.")
(defvar mwheel-scroll-down-function #'scroll-down "Function that scrolls the text down.")

(defun mwheel-event-window (event)
  "Return the window that the wheel EVENT should scroll."
  (let ((window (posn-window (event-start event))))
    (if (and mouse-wheel-follow-mouse (window-live-p window)) window (selected-window))))

(defun mwheel--amount (event)
  "Return the amount in `mouse-wheel-scroll-amount' for EVENT, in lines if a number."
  (let* ((modifiers (window--filter (lambda (each) (not (memq each '(click double triple))))
                                    (event-modifiers event)))
         (entry (assoc modifiers mouse-wheel-scroll-amount))
         (amount (if entry (cdr entry) (car mouse-wheel-scroll-amount))))
    (when (floatp amount)
      (setq amount (1+ (truncate (* amount (window-total-height))))))
    (if (and (numberp amount) mouse-wheel-progressive-speed)
        (* amount (event-click-count event))
      amount)))

(defun mwheel--scroll-lines (scroll amount limit)
  "Call SCROLL with AMOUNT; if that is too far, bring the position LIMIT into view."
  (condition-case nil
      (funcall scroll amount)
    ((beginning-of-buffer end-of-buffer)
     (if (pos-visible-in-window-p limit)
         (message (if (= limit (point-min)) "Beginning of buffer" "End of buffer"))
       (goto-char limit)))))

;;;###autoload
(defun mwheel-scroll (event &optional arg)
  "Scroll as the wheel EVENT asks.  See `mouse-wheel-scroll-amount'.
A numeric ARG becomes the step for scrolling sideways."
  (interactive "e\nP")
  (when (natnump arg)
    (setq mouse-wheel-scroll-amount-horizontal arg))
  (with-selected-window (mwheel-event-window event)
    (let ((amount (mwheel--amount event))
          (turn (event-basic-type event))
          (columns mouse-wheel-scroll-amount-horizontal))
      (cond ((memq turn '(wheel-left wheel-right))
             (when mouse-wheel-tilt-scroll
               (scroll-left (if (xor (eq turn 'wheel-left) mouse-wheel-flip-direction)
                                columns
                              (- columns)))))
            ((eq amount 'hscroll) (scroll-left (if (eq turn 'wheel-down) columns (- columns))))
            ((and amount (not (numberp amount))))
            ((eq turn 'wheel-down) (mwheel--scroll-lines mwheel-scroll-up-function amount
                                                         (point-max)))
            (t (mwheel--scroll-lines mwheel-scroll-down-function amount (point-min)))))))

(put 'mwheel-scroll 'scroll-command t)

;;;###autoload (defvar mouse-wheel-mode t)
;;;###autoload
(define-minor-mode mouse-wheel-mode
  "Scroll with the mouse wheel."
  :global t
  :init-value t
  :group 'mouse
  (mouse--bind-wheel (if mouse-wheel-mode #'mwheel-scroll #'ignore)))

(provide 'mwheel)
;;; mwheel.el ends here
