;;; window-layout.el --- Splitting, deleting and resizing windows  -*- lexical-binding: t -*-

;;; Commentary:

;; The primitives do the arithmetic.  This adds what window parameters, side windows and
;; atomic windows ask for, and the commands.

;;; Code:

;;;; Splitting

(defcustom split-window-keep-point t
  "If non-nil, `split-window-below' gives both windows the same start and point.
If nil, the lower window goes on where the upper one ends, so the text stays put."
  :type 'boolean
  :group 'windows)

(defun window--beside-side-window-p (window)
  "Return non-nil if a sibling of WINDOW is made of side windows."
  (and (window-parent window)
       (window--find #'window--side-only-p
                     (remq window (window--children (window-parent window))))))

(defun window--split-plainly (window size side)
  "Split WINDOW as `split-window' does with SIZE and SIDE, without asking anyone else."
  (let ((for-sides (eq window-combination-resize 'side))
        (is-side (window--side-only-p window)))
    (when (and is-side (not for-sides))
      (error "Cannot split side window or parent of side window"))
    (window--split window size side
                   (or (eq window-combination-limit t)
                       (and (not for-sides) (window--beside-side-window-p window)))
                   (if for-sides is-side window-combination-resize))))

(defun split-window (&optional window size side _pixelwise)
  "Make a new window beside WINDOW, showing the same buffer, and return it.
SIDE is where it goes: `below' (or nil), `above', `left', or `right' (or t).
WINDOW keeps SIZE rows or columns; if SIZE is negative the new window gets
-SIZE; if it is nil they get half each.

A function in WINDOW's `split-window' parameter is called instead, with WINDOW,
SIZE and SIDE.  Part of an atomic window splits the whole of it."
  (let* ((window (window-normalize-window window))
         (side (cond ((null side) 'below)
                     ((memq side '(below above left right)) side)
                     ((eq side 'up) 'above)
                     ((eq side 'down) 'below)
                     (t 'right)))
         (function (window--parameter-function window 'split-window)))
    (cond (function (funcall function window size side))
          ((or ignore-window-parameters (eq (window-parameter window 'split-window) t))
           (window--split window size side (eq window-combination-limit t)
                          window-combination-resize))
          ((and (frame-root-window-p window) (not (eq window-combination-resize 'side)))
           (window--split-plainly (window-main-window (window-frame window)) size side))
          (t (window--split-plainly (or (window-atom-root window) window) size side)))))

(defun split-window-no-error (&optional window size side pixelwise)
  "Like `split-window' with WINDOW, SIZE, SIDE and PIXELWISE, but return nil on failure."
  (ignore-errors (split-window window size side pixelwise)))

(defun window--split-command (window size side)
  "Split WINDOW to SIDE for a command with the raw prefix argument SIZE."
  (let ((size (and size (prefix-numeric-value size)))
        (window (window-normalize-window window)))
    (when (and size (< size 0)
               (< (- size) (if (eq side 'right) window-min-width window-min-height)))
      (error "Size of new window too small"))
    (let ((new (split-window window size side)))
      (when-let* ((quit-restore (window-parameter window 'quit-restore)))
        (set-window-parameter new 'quit-restore quit-restore))
      new)))

(defun window--continue-in (new old)
  "Start NEW where OLD ends, and select whichever of them then shows point."
  (let ((point (window-point old))
        (row-start (lambda (row)
                     (with-current-buffer (window-buffer old)
                       (save-excursion
                         (goto-char (window-start old))
                         (vertical-motion row old)
                         (point))))))
    (set-window-start new (funcall row-start (window-total-height old)))
    (set-window-point new (max point (window-start new)))
    (when (> point (window-start new))
      (set-window-point old (funcall row-start (1- (window-body-height old))))
      (select-window new))))

(defun split-window-below (&optional size window-to-split)
  "Split WINDOW-TO-SPLIT, by default the selected window, into two stacked windows.
The upper one keeps SIZE rows; if SIZE is negative the lower one gets -SIZE.
Return the lower one, which is new."
  (interactive "P")
  (let* ((old (window-normalize-window window-to-split))
         (new (window--split-command old size 'below)))
    (when (and (not split-window-keep-point) (window-live-p old))
      (window--continue-in new old))
    new))

(defun split-window-right (&optional size window-to-split)
  "Split WINDOW-TO-SPLIT, by default the selected window, into two side by side.
The left one keeps SIZE columns; if SIZE is negative the right one gets -SIZE.
Return the right one, which is new."
  (interactive "P")
  (window--split-command window-to-split size 'right))

(defalias 'split-window-vertically #'split-window-below)
(defalias 'split-window-horizontally #'split-window-right)

(defun split-root-window-below (&optional size)
  "Make a new window below all the others.  SIZE is as in `split-window-below'."
  (interactive "P")
  (split-window-below size (frame-root-window)))

(defun split-root-window-right (&optional size)
  "Make a new window to the right of all the others.  SIZE is as in `split-window-right'."
  (interactive "P")
  (split-window-right size (frame-root-window)))

;;;; Deleting

(defcustom delete-window-choose-selected 'mru
  "Which window gets selected when the selected one is deleted.
`mru' is the most recently used, `pos' the one that takes its place on the
screen, and nil the first of the frame."
  :type '(choice (const mru) (const pos) (const nil))
  :group 'windows)

(defun window-deletable-p (&optional window)
  "Return t if WINDOW can be deleted, `frame' if only its whole frame can, and else nil."
  (let* ((window (window-normalize-window window))
         (window (or (and (not ignore-window-parameters) (window-atom-root window)) window))
         (frame (window-frame window)))
    (cond ((frame-root-window-p window)
           (and (not (and (active-minibuffer-window)
                          (eq (window-frame (active-minibuffer-window)) frame)))
                (or (frame-parent frame)
                    (window--find (lambda (other) (not (frame-parent other)))
                                  (remq frame (frame-list))))
                'frame))
          ((window-minibuffer-p window) nil)
          (t (or ignore-window-parameters (not (eq window (window-main-window frame))))))))

(defun window--delete-and-reselect (window)
  "Delete WINDOW, and if it held its frame's selected window, choose another."
  (let* ((frame (window-frame window))
         (selected (frame-selected-window frame))
         (edges (window-edges selected)))
    (delete-window-internal window)
    (unless (window-live-p selected)
      (set-frame-selected-window
       frame
       (or (pcase delete-window-choose-selected
             ('mru (get-mru-window frame nil nil t))
             ('pos (window-at-x-y (car edges) (cadr edges) frame t)))
           (window--find (lambda (other) (not (window-no-other-p other)))
                         (window--subtree (frame-root-window frame)))
           (frame-first-window frame))))))

(defun delete-window (&optional window)
  "Delete WINDOW, by default the selected one, and give its room to its neighbours.
A function in WINDOW's `delete-window' parameter is called instead, with WINDOW.
Part of an atomic window takes the whole of it along."
  (interactive)
  (let* ((window (window-normalize-window window))
         (function (window--parameter-function window 'delete-window))
         (plain (or ignore-window-parameters (eq (window-parameter window 'delete-window) t)))
         (atom (and (not plain) (window-atom-root window))))
    (cond (function (funcall function window))
          ((and atom (not (eq atom window)))
           (if (frame-root-window-p atom)
               (error "Root of atomic window is root window of its frame")
             (delete-window atom)))
          ((and (not plain) (window-parent window)
                (eq window (window-main-window (window-frame window))))
           (error "Attempt to delete main window of frame %s" (window-frame window)))
          (t (window--delete-and-reselect window) nil))))

(defun window--fill (window root)
  "Make WINDOW fill its ancestor ROOT, keeping its text where it is on the screen."
  (let ((rise (- (window-top-line window) (window-top-line root))))
    (delete-other-windows-internal window root)
    (when (and (> rise 0) (window-live-p window) (not noninteractive))
      (with-current-buffer (window-buffer window)
        (save-excursion
          (goto-char (window-start window))
          (vertical-motion (- rise) window)
          (set-window-start window (point) 'noforce))))))

(defun window--delete-all-but (window)
  "Delete the windows besides WINDOW that have no `no-delete-other-windows' parameter."
  (let* ((frame (window-frame window))
         (others (window--filter (lambda (other) (not (memq other (window--subtree window))))
                                 (window--subtree (frame-root-window frame))))
         (kept (window--filter (lambda (other) (window-parameter other 'no-delete-other-windows))
                               others))
         (main (window-main-window frame)))
    (if (null kept)
        (window--fill window (frame-root-window frame))
      (unless (window--find (lambda (other) (memq other kept)) (window--subtree main))
        (window--fill window main))
      (dolist (other others)
        (when (and (window-live-p other) (not (memq other kept)))
          (ignore-errors (delete-window other)))))))

(defun delete-other-windows (&optional window interactive)
  "Make WINDOW, by default the selected one, fill its frame.
Windows with a `no-delete-other-windows' parameter stay.  A function in WINDOW's
`delete-other-windows' parameter is called instead, with WINDOW.  If
INTERACTIVE, say when there is nothing to delete."
  (interactive "i\np")
  (let* ((window (window-normalize-window window))
         (function (window--parameter-function window 'delete-other-windows)))
    (cond (function (funcall function window))
          ((frame-root-window-p window)
           (when interactive (message "No other windows to delete")))
          ((or ignore-window-parameters (eq (window-parameter window 'delete-other-windows) t))
           (window--fill window (frame-root-window window)))
          ((window--side-only-p window) (error "Cannot make side window the only window"))
          (t (window--delete-all-but (or (window-atom-root window) window))))
    nil))

(defun delete-other-windows-vertically (&optional window)
  "Delete the windows above and below WINDOW that span the same columns."
  (interactive)
  (let ((window (window-normalize-window window)))
    (dolist (other (remq window (window-list (window-frame window) 'nomini)))
      (when (and (= (window-left-column other) (window-left-column window))
                 (= (window-total-width other) (window-total-width window)))
        (delete-window other)))))

;;;; Resizing

(defun window-sizable-p (window delta &optional horizontal ignore _pixelwise)
  "Return non-nil if `window-sizable' allows all of DELTA for WINDOW, HORIZONTAL and IGNORE."
  (= (window-sizable window delta horizontal ignore) delta))

(defun window-resizable-p (window delta &optional horizontal ignore _pixelwise)
  "Return non-nil if `window-resize' can do DELTA for WINDOW, HORIZONTAL and IGNORE."
  (= (window-resizable window delta horizontal ignore) delta))

(defun window-resize-no-error (window delta &optional horizontal ignore _pixelwise)
  "Call `window-resize' with WINDOW, DELTA, HORIZONTAL and IGNORE, if that can succeed."
  (and (window-resizable-p window delta horizontal ignore)
       (not (frame-root-window-p (window-normalize-window window)))
       (window-resize window delta horizontal ignore)))

(defun window-safe-min-size (&optional _window horizontal _pixelwise)
  "Return the fewest rows that a window can work with, or columns if HORIZONTAL."
  (if horizontal window-safe-min-width window-safe-min-height))

(defun window-min-pixel-size (&optional window horizontal)
  "Return `window-min-height', or `window-min-width' if HORIZONTAL, but a size safe for WINDOW."
  (max (if horizontal window-min-width window-min-height)
       (window-safe-min-size window horizontal)))

(defalias 'window-safe-min-pixel-size #'window-safe-min-size)

(defun frame-windows-min-size (&optional frame horizontal ignore _pixelwise)
  "Return the least height that FRAME's windows need, or width if HORIZONTAL.
IGNORE is as in `window-min-size'."
  (let ((root (frame-root-window frame)))
    (+ (window-min-size root horizontal ignore)
       (if (and (not horizontal) (window-next-sibling root)) 1 0))))

(defun window-preserve-size (&optional window horizontal preserve)
  "If PRESERVE, have resizing avoid changing WINDOW's height, or its width if HORIZONTAL.
That lasts while it shows the same buffer and is not resized anyway.  If
PRESERVE is nil, stop."
  (let ((size (and preserve (window-body-size window horizontal))))
    (set-window-parameter window 'window-preserved-size
                          (list (window-buffer window)
                                (if horizontal size (window-preserved-size window t))
                                (if horizontal (window-preserved-size window) size)))))

(defun window-preserved-size (&optional window horizontal)
  "Return the body height that WINDOW preserves, or the width if HORIZONTAL, or nil."
  (let ((record (window-parameter window 'window-preserved-size)))
    (and (eq (car record) (window-buffer window))
         (nth (if horizontal 1 2) record))))

(defun enlarge-window (delta &optional horizontal)
  "Make the selected window DELTA rows taller, or columns wider if HORIZONTAL.
If there is not that much room, take what there is."
  (interactive "p")
  (when (window-preserved-size nil horizontal)
    (window-preserve-size nil horizontal))
  (cond ((zerop delta))
        ((window-size-fixed-p nil horizontal) (user-error "Selected window has fixed size"))
        ((and (window-minibuffer-p) horizontal)
         (user-error "Cannot resize minibuffer window horizontally"))
        ((window-minibuffer-p) (window-resize nil delta))
        ((and (not horizontal) (not resize-mini-windows) (window-full-height-p))
         (window-resize (minibuffer-window) (- delta)))
        ((and (zerop (window-resizable nil delta horizontal))
              (memq this-command '(enlarge-window enlarge-window-horizontally
                                                  shrink-window shrink-window-horizontally)))
         (user-error "Cannot %s selected window" (if (> delta 0) "enlarge" "shrink")))
        (t (window-resize nil (window-resizable nil delta horizontal) horizontal))))

(defun shrink-window (delta &optional horizontal)
  "Make the selected window DELTA rows shorter, or columns narrower if HORIZONTAL."
  (interactive "p")
  (enlarge-window (- delta) horizontal))

(defun enlarge-window-horizontally (delta)
  "Make the selected window DELTA columns wider."
  (interactive "p")
  (enlarge-window delta t))

(defun shrink-window-horizontally (delta)
  "Make the selected window DELTA columns narrower."
  (interactive "p")
  (shrink-window delta t))

(defun maximize-window (&optional window)
  "Make WINDOW as large as it can be without deleting another."
  (interactive)
  (dolist (horizontal '(nil t))
    (window-resize window (window-max-delta window horizontal) horizontal)))

(defun minimize-window (&optional window)
  "Make WINDOW as small as it can be."
  (interactive)
  (dolist (horizontal '(nil t))
    (window-resize window (- (window-min-delta window horizontal)) horizontal)))

(defun set-window-text-height (window height)
  "Give WINDOW room for HEIGHT lines of text, if the other windows allow."
  (let ((window-min-height (min window-min-height 2)))
    (window-resize-no-error window (- height (window-body-height window)))))

(defun balance-windows (&optional window-or-frame)
  "Even out the sizes of the windows in WINDOW-OR-FRAME, by default the selected frame."
  (interactive)
  (window--balance window-or-frame))

(define-key ctl-x-map "0" #'delete-window)
(define-key ctl-x-map "1" #'delete-other-windows)
(define-key ctl-x-map "2" #'split-window-below)
(define-key ctl-x-map "3" #'split-window-right)
(define-key ctl-x-map "+" #'balance-windows)
(define-key ctl-x-map "^" #'enlarge-window)
(define-key ctl-x-map "}" #'enlarge-window-horizontally)
(define-key ctl-x-map "{" #'shrink-window-horizontally)
(define-key window-prefix-map "2" #'split-root-window-below)
(define-key window-prefix-map "3" #'split-root-window-right)

(defvar resize-window-repeat-map
  '(keymap (?^ . enlarge-window) (?v . shrink-window)
           (?} . enlarge-window-horizontally) (?{ . shrink-window-horizontally))
  "Keys that go on resizing the window in `repeat-mode'.")

(dolist (binding (cdr resize-window-repeat-map))
  (put (cdr binding) 'repeat-map 'resize-window-repeat-map))

(provide 'window-layout)
;;; window-layout.el ends here
