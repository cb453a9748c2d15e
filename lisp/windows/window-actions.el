;;; window-actions.el --- The usual ways to display a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Each takes a buffer and an action alist, and returns the window it used, or nil to
;; let the next one try.

;;; Code:

(defcustom pop-up-windows t
  "If non-nil, `display-buffer' may split a window."
  :type 'boolean
  :group 'windows)

(defcustom pop-up-frames nil
  "If t, `display-buffer' makes a new frame in preference to a new window."
  :type '(choice boolean (const graphic-only))
  :group 'windows)

(defcustom pop-up-frame-alist nil
  "Parameters for the frames that `display-buffer' makes."
  :type '(alist :key-type symbol :value-type sexp)
  :group 'windows)

(defcustom pop-up-frame-function (lambda () (make-frame pop-up-frame-alist))
  "Function of no arguments that makes a frame for `display-buffer'."
  :type 'function
  :group 'windows)

(defvar display-buffer-reuse-frames nil
  "If non-nil, `display-buffer' is content with a window on another frame.")

(defcustom same-window-buffer-names nil
  "Names of buffers that `display-buffer' shows in the selected window."
  :type '(repeat string)
  :group 'windows)

(defcustom same-window-regexps nil
  "Regexps for the names of buffers that `display-buffer' shows in the selected window."
  :type '(repeat regexp)
  :group 'windows)

(defcustom split-height-threshold 80
  "The least height at which `split-window-sensibly' stacks windows; nil for never."
  :type '(choice (const nil) integer)
  :group 'windows)

(defcustom split-width-threshold 160
  "The least width at which `split-window-sensibly' puts windows side by side, or nil."
  :type '(choice (const nil) integer)
  :group 'windows)

(defcustom split-window-preferred-function #'split-window-sensibly
  "Function that `display-buffer' calls to split a window.
It gets the window, and returns the new one or nil."
  :type 'function
  :group 'windows)

(defvaralias 'even-window-heights 'even-window-sizes)

(defcustom even-window-sizes t
  "If non-nil, `display-buffer' evens out the selected window and a sibling it borrows.
`height-only' and `width-only' limit that to one direction."
  :type '(choice boolean (const height-only) (const width-only))
  :group 'windows)

;;;; Using a window that is there

(defun display-buffer-same-window (buffer alist)
  "Show BUFFER in the selected window, unless that is dedicated or ALIST forbids it."
  (unless (or (cdr (assq 'inhibit-same-window alist)) (window-minibuffer-p) (window-dedicated-p))
    (window--display-buffer buffer (selected-window) 'reuse alist)))

(defun same-window-p (buffer-name)
  "Return non-nil if `same-window-buffer-names' or `same-window-regexps' has BUFFER-NAME."
  (and (stringp buffer-name)
       (or (member buffer-name same-window-buffer-names)
           (window--find (lambda (regexp) (string-match-p regexp buffer-name))
                         same-window-regexps))
       t))

(defun display-buffer--maybe-same-window (buffer alist)
  "Call `display-buffer-same-window' with BUFFER and ALIST if `same-window-p' says to."
  (and (same-window-p (buffer-name buffer)) (display-buffer-same-window buffer alist)))

(defun window--pop-up-frames-p (alist)
  "Return non-nil if ALIST or `pop-up-frames' asks for new frames."
  (not (memq (alist-get 'pop-up-frames alist pop-up-frames) '(nil graphic-only))))

(defun window--reusable (alist)
  "Return the windows that ALIST lets an action reuse, the selected frame's first."
  (let* ((frames (alist-get 'reusable-frames alist
                            (and (or (window--pop-up-frames-p alist) display-buffer-reuse-frames)
                                 0)))
         (windows (window-list-1 nil 'nomini frames)))
    (if (cdr (assq 'inhibit-same-window alist)) (remq (selected-window) windows) windows)))

(defun window--maybe-raise-frame (frame)
  "Make FRAME visible, without selecting it."
  (make-frame-visible frame))

(defun window--reuse (buffer window alist)
  "Show BUFFER in the existing WINDOW as ALIST asks.  Return WINDOW, which may be nil."
  (when window
    (unless (cdr (assq 'inhibit-switch-frame alist))
      (window--maybe-raise-frame (window-frame window)))
    (window--display-buffer buffer window 'reuse alist)))

(defun display-buffer-reuse-window (buffer alist)
  "Use a window that shows BUFFER already.
ALIST's `reusable-frames' says where to look, as ALL-FRAMES does in `next-window'."
  (window--reuse buffer
                 (window--find (lambda (window) (eq (window-buffer window) buffer))
                               (window--reusable alist))
                 alist))

(defun display-buffer-reuse-mode-window (buffer alist)
  "Show BUFFER in a window whose buffer has the same major mode, or one derived from it.
ALIST's `mode' gives another mode, or a list of them, to look for."
  (let* ((modes (ensure-list (alist-get 'mode alist (buffer-local-value 'major-mode buffer))))
         (mode-of (lambda (window) (buffer-local-value 'major-mode (window-buffer window))))
         (windows (window--filter (lambda (window)
                                    (apply #'provided-mode-derived-p (funcall mode-of window)
                                           modes))
                                  (window--reusable alist))))
    (window--reuse buffer
                   (or (window--find (lambda (window) (memq (funcall mode-of window) modes))
                                     windows)
                       (car windows))
                   alist)))

(defun display-buffer-in-previous-window (buffer alist)
  "Show BUFFER in a window that has shown it before, or in ALIST's `previous-window'."
  (let* ((named (cdr (assq 'previous-window alist)))
         (named (if (and (symbolp named) (boundp named)) (symbol-value named) named))
         (free (window--filter (lambda (window) (not (window-dedicated-p window)))
                               (window--reusable alist)))
         (former (window--filter (lambda (window) (assq buffer (window-prev-buffers window)))
                                 free)))
    (window--reuse buffer
                   (or (car (memq named free))
                       (car (last (remq (selected-window) former)))
                       (car former))
                   alist)))

(defun window--even-window-sizes (window)
  "Even out WINDOW and the selected window, if they are an only pair and WINDOW is smaller."
  (let ((parent (window-parent window))
        (horizontal (window-combined-p window t)))
    (when (and even-window-sizes parent (eq parent (window-parent))
               (= (window-child-count parent) 2)
               (not (eq even-window-sizes (if horizontal 'height-only 'width-only))))
      (let ((excess (- (window-total-size nil horizontal) (window-total-size window horizontal))))
        (when (> excess 0)
          (window-resize-no-error nil (- (/ excess 2)) horizontal))))))

(defun display-buffer-use-some-window (buffer alist)
  "Show BUFFER in an existing window that is not dedicated, the least recently used first.
ALIST's `some-window' may be `mru' for the most recently used, or a function of
BUFFER and ALIST that chooses."
  (let* ((avoid (cdr (assq 'inhibit-same-window alist)))
         (choice (cdr (assq 'some-window alist)))
         (frame (last-nonminibuffer-frame))
         (window (or (cond ((eq choice 'mru) (get-mru-window frame nil t))
                           ((functionp choice) (funcall choice buffer alist))
                           (t (get-lru-window frame nil avoid)))
                     (get-largest-window frame nil avoid))))
    (when window
      (pcase (window-parameter window 'quit-restore)
        ((and `(,_ (,(pred (eq buffer)) ,_ ,_ ,height) . ,_) (guard (window-combined-p window)))
         (window-resize-no-error window (- height (window-total-height window)))))
      (prog1 (window--reuse buffer window alist)
        (window--even-window-sizes window)))))

(defun display-buffer-use-least-recent-window (buffer alist)
  "Show BUFFER in the least recently used window, which then counts as used.
Split the selected window if it is the only one.  ALIST is the action alist."
  (let ((alist `((inhibit-same-window . t) (bump-use-time . t) ,@alist)))
    (or (display-buffer-reuse-window buffer alist)
        (display-buffer-use-some-window buffer alist)
        (display-buffer-pop-up-window buffer alist))))

(defun display-buffer-use-some-frame (buffer alist)
  "Show BUFFER on another existing frame, or one that ALIST's `frame-predicate' accepts."
  (let* ((avoid (cdr (assq 'inhibit-same-window alist)))
         (predicate (or (cdr (assq 'frame-predicate alist))
                        (lambda (frame)
                          (and (not (eq frame (selected-frame))) (get-lru-window frame)))))
         (frame (window--find predicate (frame-list))))
    (window--reuse buffer (and frame (get-lru-window frame nil avoid)) alist)))

(defun display-buffer-no-window (_buffer alist)
  "Show the buffer nowhere, if ALIST's `allow-no-window' says that the caller can cope."
  (and (cdr (assq 'allow-no-window alist)) 'fail))

(defun display-buffer-full-frame (buffer alist)
  "Show BUFFER in a window that fills the selected frame.  ALIST is the action alist."
  (when-let* ((window (or (display-buffer-reuse-window buffer alist)
                          (display-buffer-same-window buffer alist)
                          (display-buffer-use-some-window buffer alist))))
    (delete-other-windows window)
    window))

;;;; Making a window

(defun window-splittable-p (window &optional horizontal)
  "Return non-nil if `split-window-sensibly' may split WINDOW, sideways if HORIZONTAL."
  (when (and (window-live-p window) (not (window-parameter window 'window-side)))
    (with-current-buffer (window-buffer window)
      (let ((threshold (if horizontal split-width-threshold split-height-threshold))
            (least (if horizontal
                       (max window-min-width 2)
                     (max window-min-height (if mode-line-format 2 1)))))
        (and (numberp threshold)
             (not (memq window-size-fixed (list t (if horizontal 'width 'height))))
             (>= (window-total-size window horizontal) (max threshold (* 2 least))))))))

(defun split-window-sensibly (&optional window)
  "Split WINDOW if it is large enough, and return the new window or nil.
Try below, then to the right; see `split-height-threshold' and
`split-width-threshold'.  The only usable window of a frame is split below
whatever the threshold."
  (let* ((window (or window (selected-window)))
         (others (remq window (window--candidates (window-frame window) nil nil nil))))
    (with-selected-window window
      (cond ((window-splittable-p window) (split-window-below))
            ((window-splittable-p window t) (split-window-right))
            ((and (null others) (not (window-minibuffer-p window))
                  (let ((split-height-threshold 0)) (window-splittable-p window)))
             (split-window-below))))))

(defun window--combination-limit-for (alist)
  "Return the `window-combination-limit' to split with, for the action ALIST."
  (or (eq window-combination-limit 'display-buffer)
      (and (eq window-combination-limit 'window-size)
           (or (cdr (assq 'window-height alist)) (cdr (assq 'window-width alist)))
           t)
      window-combination-limit))

(defun window--try-to-split-window (window &optional alist)
  "Split WINDOW with `split-window-preferred-function', for the action ALIST.
Return the new window, or nil."
  (when (and (window-live-p window) (not (frame-parameter (window-frame window) 'unsplittable)))
    (let ((window-combination-limit (window--combination-limit-for alist)))
      (ignore-errors (funcall split-window-preferred-function window)))))

(defun display-buffer-pop-up-window (buffer alist)
  "Show BUFFER in a window split off the largest or the least recently used one.
ALIST is the action alist."
  (let ((frame (last-nonminibuffer-frame)))
    (window--display-buffer buffer
                            (or (window--try-to-split-window (get-largest-window frame t) alist)
                                (window--try-to-split-window (get-lru-window frame t) alist))
                            'window alist)))

(defun display-buffer-pop-up-frame (buffer alist)
  "Show BUFFER on a new frame, with the `pop-up-frame-parameters' of ALIST."
  (when-let* ((frame (let ((pop-up-frame-alist (append (cdr (assq 'pop-up-frame-parameters alist))
                                                       pop-up-frame-alist)))
                       (with-current-buffer buffer (funcall pop-up-frame-function)))))
    (window--display-buffer buffer (frame-selected-window frame) 'frame alist)))

(defun display-buffer--maybe-pop-up-frame (buffer alist)
  "Call `display-buffer-pop-up-frame' with BUFFER and ALIST if `pop-up-frames' says to."
  (and (window--pop-up-frames-p alist) (display-buffer-pop-up-frame buffer alist)))

(defun display-buffer--maybe-pop-up-window (buffer alist)
  "Call `display-buffer-pop-up-window' with BUFFER and ALIST if `pop-up-windows' allows."
  (and pop-up-windows (display-buffer-pop-up-window buffer alist)))

(defun display-buffer--maybe-pop-up-frame-or-window (buffer alist)
  "Show BUFFER on a new frame or in a new window, if the options allow.
ALIST is the action alist."
  (or (display-buffer--maybe-pop-up-frame buffer alist)
      (display-buffer--maybe-pop-up-window buffer alist)))

(defun display-buffer-below-selected (buffer alist)
  "Show BUFFER just below the selected window, splitting that if need be.
ALIST's `window-min-height' is the least height that will do."
  (let* ((least (cdr (assq 'window-min-height alist)))
         (least (if (numberp least) least 0))
         (below (window-in-direction 'below))
         (below (and below (>= (window-total-height below) least) below)))
    (cond ((and below (eq (window-buffer below) buffer))
           (window--display-buffer buffer below 'reuse alist))
          ((when-let* (((>= (- (window-total-height) window-min-height) least))
                       (new (let ((split-height-threshold 0)
                                  (split-width-threshold nil))
                              (window--try-to-split-window (selected-window) alist))))
             (when (< (window-total-height new) least)
               (window-resize-no-error new (- least (window-total-height new))))
             (window--display-buffer buffer new 'window alist)))
          ((and below (not (window-dedicated-p below)))
           (window--display-buffer buffer below 'reuse alist)))))

(defun display-buffer-at-bottom (buffer alist)
  "Show BUFFER in a window at the bottom of the selected frame.
ALIST is the action alist."
  (let* ((bottom (window-at-side-list nil 'bottom))
         (showing (window--find (lambda (window) (eq (window-buffer window) buffer)) bottom)))
    (or (window--display-buffer buffer showing 'reuse alist)
        (and (not (frame-parameter nil 'unsplittable))
             (window--display-buffer buffer (split-window-no-error (window-main-window))
                                     'window alist))
        (and (not (window-dedicated-p (car bottom)))
             (window--display-buffer buffer (car bottom) 'reuse alist)))))

(defun display-buffer-in-child-frame (buffer alist)
  "Show BUFFER in a child frame of the selected frame, made if there is none.
ALIST's `child-frame-parameters' are for a new frame."
  (let* ((parameters (append (cdr (assq 'child-frame-parameters alist))
                             `((parent-frame . ,(selected-frame)))))
         (parent (cdr (assq 'parent-frame parameters)))
         (child (window--find (lambda (frame) (eq (frame-parent frame) parent)) (frame-list))))
    (if child
        (window--reuse buffer (frame-selected-window child) alist)
      (window--display-buffer buffer (frame-selected-window (make-frame parameters))
                              'frame alist))))

(provide 'window-actions)
;;; window-actions.el ends here
