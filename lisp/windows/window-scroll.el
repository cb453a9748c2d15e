;;; window-scroll.el --- Scrolling commands  -*- lexical-binding: t -*-

;;; Commentary:

;; Commands that scroll the selected window or another, on top of the primitives of redisplay.

;;; Code:

(defcustom scroll-error-top-bottom nil
  "If non-nil, scrolling commands move point to the end of the buffer before they complain."
  :type 'boolean
  :group 'windows)

(defun window--scroll-or-move (scroll direction arg)
  "Call SCROLL with ARG, or if it fails move point that way; DIRECTION is 1 or -1."
  (let* ((lines (and arg (not (eq arg '-)) (* direction (prefix-numeric-value arg))))
         (forward (if lines (> lines 0) (eq (eq arg '-) (< direction 0)))))
    (if (or (not scroll-error-top-bottom) (if forward (eobp) (bobp)))
        (funcall scroll arg)
      (condition-case nil
          (funcall scroll arg)
        ((beginning-of-buffer end-of-buffer)
         (if lines
             (forward-line lines)
           (goto-char (if forward (point-max) (point-min)))))))))

(defun scroll-up-command (&optional arg)
  "Show the next screenful, or scroll the text up by ARG lines.
See `next-screen-context-lines' and `scroll-error-top-bottom'."
  (interactive "^P")
  (window--scroll-or-move #'scroll-up 1 arg))

(defun scroll-down-command (&optional arg)
  "Show the previous screenful, or scroll the text down by ARG lines.
See `next-screen-context-lines' and `scroll-error-top-bottom'."
  (interactive "^P")
  (window--scroll-or-move #'scroll-down -1 arg))

(defun scroll-up-line (&optional arg)
  "Scroll the text up by ARG lines, one by default."
  (interactive "p")
  (scroll-up (or arg 1)))

(defun scroll-down-line (&optional arg)
  "Scroll the text down by ARG lines, one by default."
  (interactive "p")
  (scroll-down (or arg 1)))

(dolist (command '(scroll-up-command scroll-down-command scroll-up-line scroll-down-line))
  (put command 'scroll-command t))

;;;; Top, middle and bottom

(defcustom recenter-positions '(middle top bottom)
  "The places that repeating `recenter-top-bottom' goes through.
Each is `top', `middle', `bottom', a line number, or a fraction of the height."
  :type '(repeat (choice (const top) (const middle) (const bottom) number))
  :group 'windows)

(defvar recenter-last-op nil
  "The element of `recenter-positions' that was used last.")

(defun window--next-recenter-line ()
  "Step through `recenter-positions', and return the argument for `recenter'."
  (setq recenter-last-op
        (car (or (and (eq this-command last-command)
                      (cdr (member recenter-last-op recenter-positions)))
                 recenter-positions)))
  (let ((margin (min (max scroll-margin 0) (/ (window-body-height) 4))))
    (pcase recenter-last-op
      ('top margin)
      ('bottom (- -1 margin))
      ((pred floatp) (round (* recenter-last-op (window-total-height))))
      ((pred integerp) recenter-last-op))))

(defun recenter-top-bottom (&optional arg)
  "Scroll point's line to the middle; when repeated, to the top and the bottom.
See `recenter-positions'.  With ARG, do as `recenter' does."
  (interactive "P")
  (recenter (or arg (window--next-recenter-line)) t))

(defun move-to-window-line-top-bottom (&optional arg)
  "Move point to the middle line of the window; when repeated, to the top and the bottom.
See `recenter-positions'.  With ARG, do as `move-to-window-line' does."
  (interactive "P")
  (move-to-window-line (or arg (window--next-recenter-line))))

;;;; The other window

(defvar other-window-scroll-buffer nil
  "If a live buffer, the one that `scroll-other-window' scrolls.")

(defvar other-window-scroll-default nil
  "If non-nil, a function that returns the window for `scroll-other-window' to scroll.")

(defun other-window-for-scrolling ()
  "Return the window that `scroll-other-window' scrolls."
  (let ((window (cond ((and (window-minibuffer-p) (window-live-p minibuffer-scroll-window))
                       minibuffer-scroll-window)
                      ((buffer-live-p other-window-scroll-buffer)
                       (or (get-buffer-window other-window-scroll-buffer)
                           (display-buffer other-window-scroll-buffer t)))
                      (other-window-scroll-default (funcall other-window-scroll-default))
                      (t (next-window)))))
    (if (and (window-live-p window) (not (eq window (selected-window))))
        window
      (error "There is no other window"))))

(defun window--run-in-other (command arg)
  "Call COMMAND, or what it is remapped to there, with ARG in the window to scroll."
  (with-selected-window (other-window-for-scrolling)
    (funcall (or (command-remapping command) command) arg)))

(defun scroll-other-window (&optional lines)
  "Show the next screenful in the other window, or scroll it up by LINES.
See `other-window-for-scrolling'."
  (interactive "P")
  (window--run-in-other #'scroll-up-command lines))

(defun scroll-other-window-down (&optional lines)
  "Show the previous screenful in the other window, or scroll it down by LINES."
  (interactive "P")
  (window--run-in-other #'scroll-down-command lines))

(defun recenter-other-window (&optional arg)
  "Do `recenter-top-bottom' with ARG in the other window."
  (interactive "P")
  (window--run-in-other #'recenter-top-bottom arg))

(defun beginning-of-buffer-other-window (arg)
  "Do `beginning-of-buffer' with ARG in the other window."
  (interactive "P")
  (window--run-in-other #'beginning-of-buffer arg))

(defun end-of-buffer-other-window (arg)
  "Do `end-of-buffer' with ARG in the other window."
  (interactive "P")
  (window--run-in-other #'end-of-buffer arg))

(define-key global-map "\C-v" #'scroll-up-command)
(define-key global-map "\C-l" #'recenter-top-bottom)
(define-key global-map [next] #'scroll-up-command)
(define-key global-map [prior] #'scroll-down-command)
(define-key global-map [C-next] #'scroll-left)
(define-key global-map [C-prior] #'scroll-right)
(define-key global-map [M-next] #'scroll-other-window)
(define-key global-map [M-prior] #'scroll-other-window-down)
(define-key global-map [M-home] #'beginning-of-buffer-other-window)
(define-key global-map [M-end] #'end-of-buffer-other-window)
(define-key esc-map "v" #'scroll-down-command)
(define-key esc-map "r" #'move-to-window-line-top-bottom)
(define-key esc-map "\C-v" #'scroll-other-window)
(define-key esc-map [?\C-\S-v] #'scroll-other-window-down)
(define-key esc-map [?\C-\S-l] #'recenter-other-window)
(define-key esc-map [next] #'scroll-other-window)
(define-key esc-map [prior] #'scroll-other-window-down)
(define-key esc-map [home] #'beginning-of-buffer-other-window)
(define-key esc-map [end] #'end-of-buffer-other-window)
(define-key ctl-x-map "<" #'scroll-left)
(define-key ctl-x-map ">" #'scroll-right)
(put 'scroll-left 'disabled t)

(provide 'window-scroll)
;;; window-scroll.el ends here
