;;; mouse-selection.el --- Selecting and yanking with the mouse  -*- lexical-binding: t -*-

;;; Commentary:

;; One click selects by characters, two by words and three by lines.  With Meta held, the
;; same gestures make the secondary selection, which leaves point and the mark alone.

;;; Code:

(require 'mouse-tracking)

(defcustom mouse-scroll-delay 0.25
  "Seconds between scrolling steps while a drag rests outside its window."
  :type 'number
  :group 'mouse)

(defcustom mouse-select-region-move-to-beginning nil
  "If non-nil, a double or triple click leaves point at the start of what it selects."
  :type 'boolean
  :group 'mouse)

(defvar mouse-selection-click-count 0
  "The unit of the last selection made with the mouse, as MODE in `mouse-start-end'.")

;;;; Units

(defun mouse--word-edge (position direction)
  "Return the edge in DIRECTION, 1 or -1, of the run of like characters at POSITION."
  (save-excursion
    (goto-char position)
    (let ((syntax (and (not (eobp)) (char-syntax (char-after)))))
      (cond ((memq syntax '(?w ?_ ?\s))
             (funcall (if (> direction 0) #'skip-syntax-forward #'skip-syntax-backward)
                      (if (eq syntax ?_) "w_" (string syntax))))
            ((and syntax (> direction 0)) (forward-char)))
      (point))))

(defun mouse--expression-at (position)
  "Return (START END) of the list or string that a delimiter at POSITION opens or closes."
  (ignore-error scan-error
    (pcase (and (< position (point-max)) (char-syntax (char-after position)))
      ((or ?\( (and ?\" (guard (not (nth 3 (save-excursion (syntax-ppss position)))))))
       (list position (scan-sexps position 1)))
      ((or ?\) ?\") (list (scan-sexps (1+ position) -1) (1+ position))))))

;;;###autoload
(defun mouse-start-end (start end mode)
  "Return (START END) in order, widened to characters, words or lines for MODE 0, 1 or 2."
  (let ((from (min start end))
        (to (max start end)))
    (pcase (mod mode 3)
      (0 (list from to))
      (1 (or (and (= from to) (mouse--expression-at from))
             (list (mouse--word-edge from -1) (mouse--word-edge to 1))))
      (_ (save-excursion
           (list (progn (goto-char from) (line-beginning-position))
                 (progn (goto-char to) (line-beginning-position 2))))))))

;;;; The region

(defun mouse--activate ()
  "Activate the mark, until the next command if Transient Mark mode is off."
  (unless (eq (car-safe transient-mark-mode) 'only)
    (setq-local transient-mark-mode (cons 'only transient-mark-mode)))
  (activate-mark))

(defun mouse--select (anchor end mode)
  "Make the region run from ANCHOR to END, in the unit MODE, with point at END's side."
  (let ((range (mouse-start-end anchor end mode)))
    (when (if (= anchor end) mouse-select-region-move-to-beginning (< end anchor))
      (setq range (reverse range)))
    (set-marker (mark-marker) (car range))
    (goto-char (cadr range))
    (mouse--activate)))

(defun mouse--position-near (position window)
  "Return the place in WINDOW's buffer for the mouse POSITION.
If that is above or below WINDOW's text, scroll one line that way."
  (if (and (eq (posn-window position) window) (posn-point position))
      (posn-point position)
    (let ((row (cddr (mouse-position)))
          (edges (window-body-edges window)))
      (save-excursion
        (cond ((< row (nth 1 edges))
               (ignore-error beginning-of-buffer (scroll-down 1))
               (move-to-window-line 0))
              ((>= row (nth 3 edges))
               (ignore-error end-of-buffer (scroll-up 1))
               (move-to-window-line -1))
              (t (move-to-window-line (- row (nth 1 edges)))))
        (point)))))

(defun mouse--copy-if-wanted ()
  "Copy the region to the kill ring if `mouse-drag-copy-region' says to."
  (when (and mouse-drag-copy-region
             (not (and (eq mouse-drag-copy-region 'non-empty) (= (point) (mark t)))))
    (let (this-command last-command deactivate-mark)
      (copy-region-as-kill (mark t) (point)))))

;;;###autoload
(defun mouse-set-region (click)
  "Select the text that the drag or multiple CLICK covers."
  (interactive "e")
  (mouse-minibuffer-check click)
  (let ((window (select-window (posn-window (event-start click))))
        (start (posn-point (event-start click)))
        (end (event-end click)))
    (when start
      (unless mark-active
        (push-mark start t))
      (setq mouse-selection-click-count (1- (event-click-count click)))
      (mouse--select start (or (and (eq (posn-window end) window) (posn-point end)) (point))
                     mouse-selection-click-count)
      (mouse--copy-if-wanted))))

;;;###autoload
(defun mouse-drag-track (start-event)
  "Highlight the text that the mouse drags over from START-EVENT, until it is released."
  (mouse-minibuffer-check start-event)
  (deactivate-mark)
  (posn-set-point (event-start start-event))
  (let* ((window (selected-window))
         (anchor (point))
         (mode (1- (event-click-count start-event)))
         (scroll-margin 0)
         (extend (lambda (end)
                   (unless mark-active
                     (push-mark anchor t))
                   (mouse--select anchor end mode))))
    (setq mouse-selection-click-count mode)
    (when (> mode 0)
      (funcall extend anchor))
    (let ((end (mouse--track (lambda (event)
                               (funcall extend (mouse--position-near (event-end event) window)))
                             mouse-scroll-delay)))
      (when (and (= mode 0) (not (memq 'drag (event-modifiers end))))
        (deactivate-mark))
      (mouse--put-back end))))

;;;###autoload
(defun mouse-drag-region (start-event)
  "Move point to START-EVENT, a press of a button, and select what the mouse drags over.
In the echo area, show the log of messages instead."
  (interactive "e")
  (let ((window (posn-window (event-start start-event))))
    (cond ((not (window-live-p window)) (mouse--track #'ignore))
          ((and (window-minibuffer-p window) (not (minibuffer-window-active-p window)))
           (mouse--track #'ignore)
           (view-echo-area-messages))
          (t (mouse-drag-track start-event)))))

;;;###autoload
(defun mouse-drag-region-rectangle (start-event)
  "Select the rectangle that the mouse drags over from START-EVENT."
  (interactive "e")
  (mouse-set-point start-event)
  (push-mark nil t t)
  (rectangle-mark-mode 1)
  (let* ((window (selected-window))
         (follow (lambda (event) (goto-char (mouse--position-near (event-end event) window))))
         (end (mouse--track follow mouse-scroll-delay)))
    (if (mouse-event-p end) (funcall follow end) (mouse--put-back end))))

;;;###autoload
(defun mark-thing-at-mouse (click thing)
  "Select the THING, as in `bounds-of-thing-at-point', that CLICK is on."
  (mouse-set-point click)
  (when-let* ((bounds (bounds-of-thing-at-point thing)))
    (push-mark (cdr bounds) t t)
    (goto-char (car bounds))))

;;;###autoload
(defun mouse-set-mark (click)
  "Set the mark at CLICK, and leave point where it is."
  (interactive "e")
  (mouse-select-window click)
  (push-mark (posn-point (event-start click)) t t))

;;;###autoload
(defun mouse-kill (click)
  "Kill the text between point and CLICK."
  (interactive "e")
  (mouse-select-window click)
  (kill-region (point) (posn-point (event-start click))))

;;;###autoload
(defun mouse-kill-ring-save (click)
  "Copy the text between point and CLICK to the kill ring."
  (interactive "e")
  (mouse-set-mark click)
  (kill-ring-save (point) (mark t)))

(defun mouse--moved-end (start end position mode)
  "Return (FIXED MOVED): START to END with its nearer end at POSITION, in the unit MODE."
  (let ((unit (mouse-start-end position position mode)))
    (if (< (abs (- position start)) (abs (- position end)))
        (list end (car unit))
      (list start (cadr unit)))))

(defun mouse--adjust-region (position)
  "Move point or the mark, whichever is nearer, to POSITION."
  (pcase-let ((`(,fixed ,moved) (mouse--moved-end (region-beginning) (region-end) position
                                                  mouse-selection-click-count)))
    (if (= fixed (mark)) (goto-char moved) (set-mark moved))
    (mouse--activate)))

(defvar mouse-save-then-kill-posn nil
  "The position of the last `mouse-save-then-kill', at which another click kills.")

;;;###autoload
(defun mouse-save-then-kill (click)
  "Select from point to CLICK, or move the region's nearer end there.
A second click at the same place kills the region."
  (interactive "e")
  (mouse-select-window click)
  (when-let* ((position (posn-point (event-start click))))
    (cond ((and (eq last-command 'mouse-save-then-kill) (eql position mouse-save-then-kill-posn))
           (if mouse-drag-copy-region (delete-region (mark t) (point))
             (kill-region (mark t) (point)))
           (setq position nil))
          (t (if (region-active-p)
                 (mouse--adjust-region position)
               (push-mark (point) t)
               (mouse--select (point) position 0))
             (mouse--copy-if-wanted)))
    (setq mouse-save-then-kill-posn position)))

;;;; Yanking

(defun mouse--prepare-to-yank (click)
  "Move point to CLICK, unless `mouse-yank-at-point' says not to."
  (run-hooks 'mouse-leave-buffer-hook)
  (deactivate-mark)
  (unless mouse-yank-at-point
    (mouse-set-point click)))

;;;###autoload
(defun mouse-yank-at-click (click arg)
  "Do `yank' with ARG at CLICK.  See `mouse-yank-at-point'."
  (interactive "e\nP")
  (mouse--prepare-to-yank click)
  (setq this-command 'yank)
  (yank arg))

;;;###autoload
(defun mouse-yank-primary (click)
  "Insert at CLICK the active region, or else the primary selection or the latest kill."
  (interactive "e")
  (let ((text (or (and (use-region-p) (filter-buffer-substring (region-beginning) (region-end)))
                  (gui-get-selection 'PRIMARY)
                  (current-kill 0))))
    (mouse--prepare-to-yank click)
    (push-mark)
    (insert-for-yank text)))

;;;; The secondary selection

(defvar mouse-secondary-overlay
  (let ((overlay (make-overlay 1 1)))
    (overlay-put overlay 'face 'secondary-selection)
    (delete-overlay overlay)
    overlay)
  "The overlay that marks the secondary selection.")

;;;###autoload
(defun secondary-selection-exist-p ()
  "Return non-nil if the secondary selection is in the current buffer."
  (eq (overlay-buffer mouse-secondary-overlay) (current-buffer)))

(defun mouse--secondary-bounds ()
  "Return (START END) of the secondary selection.  It is an error if there is none."
  (unless (overlay-buffer mouse-secondary-overlay)
    (error "No secondary selection"))
  (list (overlay-start mouse-secondary-overlay) (overlay-end mouse-secondary-overlay)))

(defun mouse--set-secondary (event end)
  "Make the secondary selection run from where EVENT starts to the mouse position END."
  (let ((start (event-start event)))
    (when (and (eq (posn-window start) (posn-window end)) (posn-point start) (posn-point end))
      (with-current-buffer (window-buffer (posn-window start))
        (let ((range (mouse-start-end (posn-point start) (posn-point end)
                                      (1- (event-click-count event)))))
          (move-overlay mouse-secondary-overlay (car range) (cadr range) (current-buffer)))))))

;;;###autoload
(defun mouse-set-secondary (click)
  "Make what the drag or CLICK covers the secondary selection."
  (interactive "e")
  (mouse-minibuffer-check click)
  (mouse--set-secondary click (event-end click)))

;;;###autoload
(defun mouse-start-secondary (click)
  "Start the secondary selection at CLICK; \\[mouse-secondary-save-then-kill] ends it."
  (interactive "e")
  (mouse-set-secondary click))

;;;###autoload
(defun mouse-drag-secondary (start-event)
  "Make what the mouse drags over from START-EVENT the secondary selection."
  (interactive "e")
  (mouse-set-secondary start-event)
  (mouse--put-back (mouse--track (lambda (event)
                                   (mouse--set-secondary start-event (event-end event))))))

;;;###autoload
(defun mouse-kill-secondary ()
  "Kill the text of the secondary selection."
  (interactive)
  (let ((bounds (mouse--secondary-bounds)))
    (with-current-buffer (overlay-buffer mouse-secondary-overlay)
      (apply #'kill-region bounds)))
  (delete-overlay mouse-secondary-overlay))

;;;###autoload
(defun mouse-secondary-save-then-kill (click)
  "Move the secondary selection's nearer end to CLICK, or kill it if an end is there."
  (interactive "e")
  (mouse-minibuffer-check click)
  (with-current-buffer (window-buffer (posn-window (event-start click)))
    (let ((position (posn-point (event-start click)))
          (bounds (if (secondary-selection-exist-p) (mouse--secondary-bounds)
                    (list (point) (point)))))
      (if (and (eq last-command this-command) (memq position bounds))
          (mouse-kill-secondary)
        (apply #'move-overlay mouse-secondary-overlay
               `(,@(mouse--moved-end (car bounds) (cadr bounds) position 0) ,(current-buffer)))))))

;;;###autoload
(defun mouse-yank-secondary (click)
  "Insert the text of the secondary selection at CLICK."
  (interactive "e")
  (let* ((bounds (mouse--secondary-bounds))
         (text (with-current-buffer (overlay-buffer mouse-secondary-overlay)
                 (apply #'buffer-substring bounds))))
    (mouse--prepare-to-yank click)
    (insert-for-yank text)))

;;;###autoload
(defun secondary-selection-from-region ()
  "Make the active region the secondary selection."
  (when (region-active-p)
    (move-overlay mouse-secondary-overlay (region-beginning) (region-end) (current-buffer))))

;;;###autoload
(defun secondary-selection-to-region ()
  "Make the secondary selection the region, if it is in the current buffer."
  (when (secondary-selection-exist-p)
    (push-mark (overlay-start mouse-secondary-overlay) t t)
    (goto-char (overlay-end mouse-secondary-overlay))))

;;;###autoload (define-key global-map [down-mouse-1] #'mouse-drag-region)
;;;###autoload (define-key global-map [drag-mouse-1] #'mouse-set-region)
;;;###autoload (define-key global-map [mouse-2] #'mouse-yank-primary)
;;;###autoload (define-key global-map [mouse-3] #'mouse-save-then-kill)
;;;###autoload (define-key global-map [C-M-down-mouse-1] #'mouse-drag-region-rectangle)
;;;###autoload (define-key global-map [M-down-mouse-1] #'mouse-drag-secondary)
;;;###autoload (define-key global-map [M-drag-mouse-1] #'mouse-set-secondary)
;;;###autoload (define-key global-map [M-mouse-1] #'mouse-start-secondary)
;;;###autoload (define-key global-map [M-mouse-2] #'mouse-yank-secondary)
;;;###autoload (define-key global-map [M-mouse-3] #'mouse-secondary-save-then-kill)

(provide 'mouse-selection)
;;; mouse-selection.el ends here
