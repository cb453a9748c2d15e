;;; window.el --- Finding, measuring and selecting windows  -*- lexical-binding: t -*-

;;; Commentary:

;; Queries on the window tree, ways to visit its windows, and temporary selection.

;;; Code:

(defgroup windows nil
  "Windows, and how buffers are shown in them."
  :group 'environment)

(defvar ignore-window-parameters nil
  "If non-nil, window commands disregard the window parameters that would change them.")

(defconst window-safe-min-height 1 "The fewest rows that a window can work with.")
(defconst window-safe-min-width 2 "The fewest columns that a window can work with.")

;;;; Arguments

(defun window-normalize-buffer (buffer-or-name)
  "Return the live buffer that BUFFER-OR-NAME stands for; nil means the current one."
  (let ((buffer (if buffer-or-name (get-buffer buffer-or-name) (current-buffer))))
    (cond ((buffer-live-p buffer) buffer)
          (buffer (error "%s is not a live buffer" buffer))
          (t (error "No such buffer %s" buffer-or-name)))))

(defun window-normalize-frame (frame)
  "Return FRAME, which must be live; nil means the selected frame."
  (cond ((null frame) (selected-frame))
        ((frame-live-p frame) frame)
        (t (error "%s is not a live frame" frame))))

(defun window-normalize-window (window &optional live-only)
  "Return WINDOW, which must be valid, or live if LIVE-ONLY; nil means the selected one."
  (cond ((null window) (selected-window))
        ((if live-only (window-live-p window) (window-valid-p window)) window)
        (t (error "%s is not a %s window" window (if live-only "live" "valid")))))

;;;; Temporary selection

(defun window--selection (&optional window)
  "Return what `window--restore-selection' needs to undo selecting WINDOW.
If WINDOW is nil, allow for selecting any window."
  (cons (selected-window)
        (mapcar #'frame-selected-window (if window (list window) (frame-list)))))

(defun window--restore-selection (selection)
  "Select the windows in SELECTION, a value of `window--selection', that still live."
  (dolist (window (cdr selection))
    (when (window-live-p window)
      (set-frame-selected-window (window-frame window) window 'norecord)))
  (when (window-live-p (car selection))
    (select-window (car selection) 'norecord)))

(defmacro save-selected-window (&rest body)
  "Run BODY, then restore the current buffer and the selected window of each frame."
  (declare (indent 0) (debug t))
  (let ((selection (make-symbol "selection")))
    `(let ((,selection (window--selection)))
       (save-current-buffer
         (unwind-protect (progn ,@body)
           (window--restore-selection ,selection))))))

(defmacro with-selected-window (window &rest body)
  "Run BODY with WINDOW selected and its buffer current.
Neither counts as recently used afterwards."
  (declare (indent 1) (debug t))
  (let ((target (make-symbol "window"))
        (selection (make-symbol "selection")))
    `(let* ((,target ,window)
            (,selection (window--selection ,target)))
       (save-current-buffer
         (unwind-protect
             (progn (select-window ,target 'norecord) ,@body)
           (window--restore-selection ,selection))))))

(defmacro with-selected-frame (frame &rest body)
  "Run BODY with FRAME selected and the buffer of its selected window current."
  (declare (indent 1) (debug t))
  (let ((previous (make-symbol "previous")))
    `(let ((,previous (selected-frame)))
       (save-current-buffer
         (unwind-protect
             (progn (select-frame ,frame 'norecord) ,@body)
           (when (frame-live-p ,previous)
             (select-frame ,previous 'norecord)))))))

(defmacro save-window-excursion (&rest body)
  "Run BODY, then restore the selected frame's window configuration."
  (declare (indent 0) (debug t))
  (let ((configuration (make-symbol "configuration")))
    `(let ((,configuration (current-window-configuration)))
       (unwind-protect (progn ,@body)
         (set-window-configuration ,configuration)))))

(defmacro with-window-non-dedicated (window &rest body)
  "Run BODY while WINDOW is not dedicated; nil means the selected window."
  (declare (indent 1) (debug t))
  (let ((target (make-symbol "window"))
        (dedicated (make-symbol "dedicated")))
    `(let* ((,target (window-normalize-window ,window t))
            (,dedicated (window-dedicated-p ,target)))
       (set-window-dedicated-p ,target nil)
       (unwind-protect (progn ,@body)
         (when (window-live-p ,target)
           (set-window-dedicated-p ,target ,dedicated))))))

;;;; The tree

(defun window-right (window)
  "Return the sibling below or to the right of WINDOW, or nil."
  (and window (window-parent window) (window-next-sibling window)))

(defun window-left (window)
  "Return the sibling above or to the left of WINDOW, or nil."
  (and window (window-parent window) (window-prev-sibling window)))

(defun window-child (window)
  "Return the first child of WINDOW, or nil if it is live."
  (or (window-top-child window) (window-left-child window)))

(defun window--children (window)
  "Return the children of WINDOW in order."
  (let ((child (window-child window))
        (children nil))
    (while child
      (push child children)
      (setq child (window-next-sibling child)))
    (nreverse children)))

(defun window--subtree (window &optional any)
  "Return the live windows inside WINDOW in order; with ANY, the internal ones too."
  (nconc (and (or any (window-live-p window)) (list window))
         (mapcan (lambda (child) (window--subtree child any)) (window--children window))))

(defun window-child-count (window)
  "Return the number of children that WINDOW has."
  (length (window--children window)))

(defun window-last-child (window)
  "Return the last child of WINDOW, or nil if it is live."
  (car (last (window--children window))))

(defun window-combination-p (&optional window horizontal)
  "Return non-nil if WINDOW's children are stacked, or side by side if HORIZONTAL."
  (if horizontal (window-left-child window) (window-top-child window)))

(defun window-combined-p (&optional window horizontal)
  "Return non-nil if WINDOW has a sibling above or below it, or beside it if HORIZONTAL."
  (let ((parent (window-parent window)))
    (and parent (window-combination-p parent horizontal))))

(defun frame-root-window-p (window)
  "Return non-nil if WINDOW is the root of its frame's window tree."
  (eq window (frame-root-window window)))

(defun window--tree (window)
  "Return the part of `window-tree' that describes WINDOW."
  (if (window-live-p window)
      window
    `(,(and (window-top-child window) t) ,(window-edges window)
      ,@(mapcar #'window--tree (window--children window)))))

(defun window-tree (&optional frame)
  "Return (ROOT MINIBUFFER-WINDOW) for FRAME.
ROOT is a live window or (STACKED EDGES CHILD...), where each CHILD is like ROOT."
  (list (window--tree (frame-root-window frame)) (minibuffer-window frame)))

(defun window--side-only-p (window)
  "Return non-nil if WINDOW is a side window or holds nothing else."
  (not (memq nil (mapcar (lambda (leaf) (window-parameter leaf 'window-side))
                         (window--subtree window)))))

(defun window-main-window (&optional frame)
  "Return the window of FRAME that holds all but its side windows."
  (let ((window (frame-root-window frame))
        (inner nil))
    (while (and (window--find (lambda (leaf) (window-parameter leaf 'window-side))
                              (window--subtree window))
                (setq inner (window--filter (lambda (child) (not (window--side-only-p child)))
                                            (window--children window)))
                (null (cdr inner)))
      (setq window (car inner)))
    window))

(defun window-atom-root (&optional window)
  "Return the atomic window that WINDOW is part of, or nil."
  (let ((window (window-normalize-window window))
        (root nil))
    (while (and window (window-parameter window 'window-atom))
      (setq root window
            window (window-parent window)))
    root))

;;;; Sizes

(defalias 'window-height #'window-total-height)
(defalias 'window-width #'window-body-width)

(defun window-total-size (&optional window horizontal _round)
  "Return the total height of WINDOW, or its total width if HORIZONTAL."
  (if horizontal (window-total-width window) (window-total-height window)))

(defun window-size (&optional window horizontal _pixelwise _round)
  "Return the total height of WINDOW, or its total width if HORIZONTAL."
  (window-total-size window horizontal))

(defun window-body-size (&optional window horizontal _pixelwise)
  "Return the height of WINDOW's text area, or its width if HORIZONTAL."
  (if horizontal (window-body-width window) (window-body-height window)))

(defun window-body-edges (&optional window)
  "Return the edges of WINDOW's text area, in the form of `window-edges'."
  (window-edges window t))

(defun window-pixel-edges (&optional window)
  "Return the `window-edges' of WINDOW; on a terminal a pixel is a cell."
  (window-edges window))

(defun window-absolute-pixel-edges (&optional window)
  "Return the edges of WINDOW, counted from the corner of the screen."
  (window-edges window nil t))

(defun window-absolute-body-pixel-edges (&optional window)
  "Return the edges of WINDOW's text area, counted from the corner of the screen."
  (window-edges window t t))

(defalias 'window-inside-edges #'window-body-edges)
(defalias 'window-body-pixel-edges #'window-body-edges)
(defalias 'window-inside-pixel-edges #'window-body-edges)
(defalias 'window-inside-absolute-pixel-edges #'window-absolute-body-pixel-edges)

(defun window-absolute-pixel-position (&optional position window)
  "Return the screen cell (X . Y) at which WINDOW shows POSITION, or nil if it does not."
  (when-let* ((place (pos-visible-in-window-p (or position (window-point window)) window t))
              (edges (window-absolute-body-pixel-edges window)))
    (cons (+ (car edges) (car place))
          (+ (cadr (window-absolute-pixel-edges window)) (cadr place)))))

(defun window-full-height-p (&optional window)
  "Return non-nil if no window but the minibuffer's is above or below WINDOW."
  (if (window-minibuffer-p window)
      (frame-root-window-p (window-normalize-window window))
    (= (window-total-height window) (window-total-height (frame-root-window window)))))

(defun window-full-width-p (&optional window)
  "Return non-nil if no window is beside WINDOW."
  (>= (window-total-width window) (window-total-width (frame-root-window window))))

(defun window-at-side-p (&optional window side)
  "Return non-nil if WINDOW touches SIDE of its frame's root window.
SIDE is `left', `top', `right' or `bottom', the default."
  (let ((index (pcase side ('left 0) ('top 1) ('right 2) (_ 3))))
    (= (nth index (window-edges window)) (nth index (window-edges (frame-root-window window))))))

(defun window-at-side-list (&optional frame side)
  "Return the live windows of FRAME that touch SIDE, as in `window-at-side-p'."
  (window--filter (lambda (window) (window-at-side-p window side))
                  (window--subtree (frame-root-window frame))))

(defun window-font-width (&optional window _face)
  "Return the width of a character in WINDOW: one cell."
  (frame-char-width (window-frame window)))

(defun window-font-height (&optional window _face)
  "Return the height of a character in WINDOW: one cell."
  (frame-char-height (window-frame window)))

(defalias 'window-default-font-height #'window-font-height)
(defalias 'window-default-line-height #'window-font-height)

(defun window-max-chars-per-line (&optional window _face)
  "Return how many characters fit on a line of WINDOW without being continued."
  (with-selected-window (window-normalize-window window t)
    (- (window-body-width) 1
       (if (bound-and-true-p display-line-numbers) (line-number-display-width t) 0))))

(defun truncated-partial-width-window-p (&optional window)
  "Return non-nil if `truncate-partial-width-windows' truncates the lines of WINDOW."
  (unless (window-full-width-p window)
    (let ((limit (buffer-local-value 'truncate-partial-width-windows (window-buffer window))))
      (if (integerp limit) (< (window-total-width window) limit) limit))))

;;;; Visiting windows

(defun window--filter (predicate items)
  "Return those of ITEMS that satisfy PREDICATE."
  (mapcan (lambda (item) (and (funcall predicate item) (list item))) items))

(defun window--find (predicate items)
  "Return the first of ITEMS that satisfies PREDICATE."
  (while (and items (not (funcall predicate (car items))))
    (setq items (cdr items)))
  (car items))

(defun window--best (score windows)
  "Return the first of WINDOWS for which the function SCORE is highest."
  (let (best best-score)
    (dolist (window windows best)
      (let ((value (funcall score window)))
        (when (or (null best) (> value best-score))
          (setq best window best-score value))))))

(defun walk-windows (fun &optional minibuf all-frames)
  "Call FUN with each live window, starting from the selected one.
MINIBUF and ALL-FRAMES choose the windows, as in `next-window'."
  (save-selected-window
    (when (framep all-frames)
      (select-window (frame-first-window all-frames) 'norecord))
    (dolist (window (window-list-1 nil minibuf all-frames))
      (funcall fun window))))

(defun window--all (frame any minibuf)
  "Return the windows that `walk-window-tree' visits, given FRAME, ANY and MINIBUF."
  (let ((root (frame-root-window frame)))
    (nconc (window--subtree root any)
           (let ((mini (window-next-sibling root)))
             (and mini (or (eq minibuf t) (and (null minibuf) (minibuffer-window-active-p mini)))
                  (list mini))))))

(defun walk-window-tree (fun &optional frame any minibuf)
  "Call FUN with each live window of FRAME, from the top left.
With ANY, visit internal windows too.  MINIBUF is as in `next-window'."
  (mapc fun (window--all frame any minibuf))
  nil)

(defun walk-window-subtree (fun &optional window any)
  "Call FUN with each live window inside WINDOW; with ANY, with internal ones too."
  (mapc fun (window--subtree (window-normalize-window window) any))
  nil)

(defun window-with-parameter (parameter &optional value frame any minibuf)
  "Return the first window of FRAME whose PARAMETER is non-nil, and is VALUE if given.
ANY and MINIBUF are as in `walk-window-tree'."
  (window--find (lambda (window)
                  (let ((own (window-parameter window parameter)))
                    (and own (or (null value) (equal own value)))))
                (window--all frame any minibuf)))

(defun get-window-with-predicate (predicate &optional minibuf all-frames default)
  "Return the first window after the selected one that satisfies PREDICATE, or DEFAULT.
MINIBUF and ALL-FRAMES are as in `next-window'."
  (or (window--find predicate
                    (window-list-1 (next-window nil minibuf all-frames) minibuf all-frames))
      default))

(defalias 'some-window #'get-window-with-predicate)

(defun window--candidates (all-frames dedicated not-selected no-other)
  "Return the windows that `get-lru-window' chooses from.
ALL-FRAMES, DEDICATED, NOT-SELECTED and NO-OTHER are its arguments."
  (window--filter (lambda (window)
                    (not (or (and (not dedicated) (window-dedicated-p window))
                             (and not-selected (eq window (selected-window)))
                             (and no-other (window-parameter window 'no-other-window)))))
                  (window-list-1 nil 'nomini all-frames)))

(defun get-lru-window (&optional all-frames dedicated not-selected no-other)
  "Return the least recently used window, preferring unselected, full-width ones.
ALL-FRAMES is as in `next-window'.  Dedicated windows count only if DEDICATED.
NOT-SELECTED excludes the selected window, and NO-OTHER those with a
`no-other-window' parameter."
  (let ((windows (window--candidates all-frames dedicated not-selected no-other)))
    (window--best (lambda (window) (- (window-use-time window)))
                  (or (window--filter #'window-full-width-p (remq (selected-window) windows))
                      windows))))

(defun get-mru-window (&optional all-frames dedicated not-selected no-other)
  "Return the most recently used window.
ALL-FRAMES, DEDICATED, NOT-SELECTED and NO-OTHER are as in `get-lru-window'."
  (window--best #'window-use-time (window--candidates all-frames dedicated not-selected no-other)))

(defun get-largest-window (&optional all-frames dedicated not-selected no-other)
  "Return the window with the largest area.
ALL-FRAMES, DEDICATED, NOT-SELECTED and NO-OTHER are as in `get-lru-window'."
  (window--best (lambda (window) (* (window-total-height window) (window-total-width window)))
                (window--candidates all-frames dedicated not-selected no-other)))

(defun get-buffer-window-list (&optional buffer-or-name minibuf all-frames)
  "Return the windows that show BUFFER-OR-NAME, starting from the selected one.
MINIBUF and ALL-FRAMES are as in `next-window'."
  (let ((buffer (window-normalize-buffer buffer-or-name)))
    (window--filter (lambda (window) (eq (window-buffer window) buffer))
                    (window-list-1 nil minibuf all-frames))))

(defun minibuffer-window-active-p (window)
  "Return non-nil if WINDOW is the window of the minibuffer being read."
  (and window (eq window (active-minibuffer-window))))

(defun count-windows (&optional minibuf all-frames)
  "Return the number of live windows.  MINIBUF and ALL-FRAMES are as in `next-window'."
  (length (window-list-1 nil minibuf all-frames)))

(defun one-window-p (&optional nomini all-frames)
  "Return non-nil if the selected window is the only one.
With NOMINI, an active minibuffer window does not count.  ALL-FRAMES is as in
`next-window'."
  (null (cdr (window-list-1 nil (and nomini 'nomini) all-frames))))

(defun window-at-x-y (x y &optional frame no-other)
  "Return the live window at column X and row Y of FRAME, or nil.
With NO-OTHER, not one with a `no-other-window' parameter."
  (let ((window (window-at x y frame)))
    (and window (not (and no-other (window-parameter window 'no-other-window))) window)))

;;;; Selecting another window

(defun window--parameter-function (window parameter)
  "Return the function in WINDOW's PARAMETER that replaces a command, if one applies."
  (let ((value (and (not ignore-window-parameters) (window-parameter window parameter))))
    (and (not (eq value t)) (functionp value) value)))

(defun window-no-other-p (&optional window)
  "Return non-nil if `other-window' passes over WINDOW."
  (and (not ignore-window-parameters) (window-parameter window 'no-other-window)))

(defun other-window (count &optional all-frames interactive)
  "Select the window COUNT places on in cyclic order, or back if COUNT is negative.
Pass over windows with a `no-other-window' parameter.  ALL-FRAMES is as in
`next-window'.  If INTERACTIVE, say when there is no other window."
  (interactive "p\ni\np")
  (if-let* ((function (window--parameter-function nil 'other-window)))
      (funcall function count all-frames)
    (let* ((others (window--filter (lambda (window) (not (window-no-other-p window)))
                                   (remq (selected-window) (window-list-1 nil nil all-frames))))
           (cycle (cons (selected-window) others)))
      (when (and interactive (null others))
        (message "No other window to select"))
      (select-window (nth (mod count (length cycle)) cycle))
      nil)))

(defun other-window-backward (count &optional all-frames interactive)
  "Select the window COUNT places back in cyclic order.
ALL-FRAMES and INTERACTIVE are as in `other-window'."
  (interactive "p\ni\np")
  (other-window (- count) all-frames interactive))

(define-key ctl-x-map "o" #'other-window)

(defvar other-window-repeat-map
  (let ((map (make-sparse-keymap)))
    (define-key map "o" #'other-window)
    (define-key map "O" #'other-window-backward)
    map)
  "Keys that repeat `other-window' in `repeat-mode'.")

(put 'other-window 'repeat-map 'other-window-repeat-map)
(put 'other-window-backward 'repeat-map 'other-window-repeat-map)

(provide 'window)
;;; window.el ends here
