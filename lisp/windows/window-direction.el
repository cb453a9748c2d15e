;;; window-direction.el --- Windows by where they lie  -*- lexical-binding: t -*-

;;; Commentary:

;; Finding the window in some direction from another, and showing a buffer there.

;;; Code:

(defun window--direction (direction)
  "Return `left', `above', `right' or `below' for DIRECTION, which may be a synonym."
  (pcase direction
    ((or 'above 'up 'top) 'above)
    ((or 'below 'down 'bottom) 'below)
    ((or 'left 'leftmost) 'left)
    ((or 'right 'rightmost) 'right)
    (_ (error "Wrong direction %s" direction))))

(defun window--reference-line (window sideways sign)
  "Return the frame row, or column unless SIDEWAYS, to look along from WINDOW.
SIGN is as in `window-in-direction'."
  (let* ((edges (window-edges window))
         (near (nth (if sideways 1 0) edges)))
    (cond ((and (numberp sign) (< sign 0)) (1- (nth (if sideways 3 2) edges)))
          ((or (numberp sign) noninteractive) near)
          (t (+ near (or (nth (if sideways 1 0)
                              (pos-visible-in-window-p (window-point window) window t))
                         0))))))

;;;###autoload
(defun window-in-direction (direction &optional window ignore sign wrap minibuf)
  "Return the nearest window in DIRECTION from WINDOW's point, or nil.
DIRECTION is `above', `below', `left' or `right'.  Windows with a
`no-other-window' parameter count only if IGNORE.  A positive SIGN looks from
WINDOW's top or left edge instead, and a negative one from the other.  WRAP goes
on from the far side of the frame.  MINIBUF is as in `next-window'."
  (let* ((window (window-normalize-window window t))
         (direction (window--direction direction))
         (sideways (memq direction '(left right)))
         (line (window--reference-line window sideways sign))
         (span (+ (frame-width (window-frame window)) (frame-total-lines (window-frame window))))
         (edge (lambda (each index)
                 (nth (if sideways index (logxor index 1)) (window-edges each))))
         (gap (lambda (other)
                (if (memq direction '(right below))
                    (- (funcall edge other 0) (funcall edge window 2))
                  (- (funcall edge window 0) (funcall edge other 2)))))
         (miss (lambda (other)
                 (max 0 (- (funcall edge other 1) line) (- line (1- (funcall edge other 3)))))))
    (window--best
     (lambda (other) (- (+ (mod (funcall gap other) span) (* span (funcall miss other)))))
     (window--filter (lambda (other)
                       (and (or ignore (not (window-parameter other 'no-other-window)))
                            (or (>= (funcall gap other) 0)
                                (and wrap (zerop (funcall miss other))))))
                     (remq window (window--all (window-frame window) nil minibuf))))))

;;;###autoload
(defun windows-sharing-edge (&optional window edge within)
  "Return the live windows across WINDOW's EDGE: `left', `above', `right' or `below'.
If WITHIN, only those that do not reach beyond the ends of that edge."
  (let* ((own (window-edges window))
         (index (pcase (window--direction (or edge 'left)) ('left 0) ('above 1) ('right 2) (_ 3)))
         (from (logxor (% index 2) 1))
         (to (+ from 2)))
    (window--filter (lambda (other)
                      (let ((edges (window-edges other)))
                        (and (= (nth (% (+ index 2) 4) edges) (nth index own))
                             (if within
                                 (<= (nth from own) (nth from edges) (nth to edges) (nth to own))
                               (< (max (nth from own) (nth from edges))
                                  (min (nth to own) (nth to edges)))))))
                    (window--subtree (frame-root-window window)))))

;;;###autoload
(defun display-buffer-in-direction (buffer alist)
  "Show BUFFER in ALIST's `direction' from its `window', by default the selected one.
That may be `main' or `root' too.  The directions `leftmost', `top', `rightmost'
and `bottom' count from the main window."
  (when-let* ((asked (cdr (assq 'direction alist))))
    (let* ((direction (window--direction asked))
           (alist (append alist
                          `((,(if (memq direction '(left right)) 'window-width 'window-height)
                             . fit-window-to-buffer))))
           (origin (pcase (cdr (assq 'window alist))
                     ((guard (memq asked '(leftmost top rightmost bottom))) (window-main-window))
                     ('main (window-main-window))
                     ('root (frame-root-window))
                     ((and (pred window-valid-p) window) window)
                     (_ (selected-window))))
           (there (if (window-live-p origin)
                      (windows-sharing-edge origin direction)
                    (window-at-side-list nil (pcase direction
                                               ('above 'top) ('below 'bottom) (_ direction))))))
      (or (window--reuse buffer
                         (window--find (lambda (window) (eq (window-buffer window) buffer)) there)
                         alist)
          (window--display-buffer
           buffer
           (let ((window-combination-limit (window--combination-limit-for alist)))
             (and (not (frame-parameter nil 'unsplittable))
                  (split-window-no-error origin nil direction)))
           'window alist)
          (window--reuse buffer
                         (window--find (lambda (window) (not (window-dedicated-p window))) there)
                         alist)))))

(provide 'window-direction)
;;; window-direction.el ends here
