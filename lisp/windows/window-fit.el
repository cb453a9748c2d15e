;;; window-fit.el --- Sizing windows by their contents  -*- lexical-binding: t -*-

;;; Commentary:

;; Fitting windows and child frames to their text, and evening out windows by area.

;;; Code:

;;;###autoload
(defcustom fit-window-to-buffer-horizontally nil
  "If non-nil, `fit-window-to-buffer' may change widths; `only' means never heights."
  :type '(choice boolean (const only))
  :group 'windows)

;;;###autoload
(defcustom fit-frame-to-buffer nil
  "If non-nil, `fit-window-to-buffer' resizes a child frame that has just one window."
  :type '(choice boolean (const horizontally) (const vertically))
  :group 'windows)

(defun window--fit (window wanted least most horizontal preserve)
  "Bring WINDOW's height, or width if HORIZONTAL, near WANTED but from LEAST to MOST.
Either limit may be nil.  If PRESERVE, keep the size afterwards."
  (let* ((size (window-total-size window horizontal))
         (least (max (or least (if horizontal window-min-width window-min-height))
                     (window-min-size window horizontal window)))
         (delta (- (max least (min wanted (or most wanted))) size)))
    (window-resize-no-error window (window-resizable window delta horizontal window)
                            horizontal window)
    (when preserve
      (window-preserve-size window horizontal t))))

;;;###autoload
(defun fit-window-to-buffer (&optional window max-height min-height max-width min-width
                                       preserve-size)
  "Make WINDOW just tall enough for its buffer, from MIN-HEIGHT to MAX-HEIGHT in all.
If it has windows beside it, fit its width instead, from MIN-WIDTH to MAX-WIDTH,
where `fit-window-to-buffer-horizontally' allows.  PRESERVE-SIZE keeps the size."
  (interactive)
  (let* ((window (window-normalize-window window t))
         (frame (window-frame window)))
    (cond ((frame-root-window-p window)
           (when fit-frame-to-buffer
             (fit-frame-to-buffer frame max-height min-height max-width min-width
                                  (car (memq fit-frame-to-buffer '(vertically horizontally))))))
          ((window-combined-p window)
           (unless (or (eq fit-window-to-buffer-horizontally 'only)
                       (window-size-fixed-p window nil 'preserved))
             (window--fit window
                          (cdr (window-text-pixel-size window nil t nil (frame-height frame) t))
                          min-height max-height nil preserve-size)))
          ((and fit-window-to-buffer-horizontally (not (window-size-fixed-p window t 'preserved)))
           (window--fit window
                        (+ (car (window-text-pixel-size window (window-start window) nil
                                                        (frame-width frame)
                                                        (window-body-height window)))
                           1 (- (window-total-width window) (window-body-width window)))
                        min-width max-width t preserve-size)))))

;;;###autoload
(defun fit-frame-to-buffer (&optional frame max-height min-height max-width min-width only)
  "Make the child frame FRAME just large enough for the buffer of its one window.
MAX-HEIGHT, MIN-HEIGHT, MAX-WIDTH and MIN-WIDTH limit the size.  ONLY may be
`vertically' or `horizontally'."
  (interactive)
  (let* ((frame (window-normalize-frame frame))
         (window (frame-root-window frame)))
    (when-let* (((window-live-p window))
                (parent (frame-parent frame))
                (widest (or max-width (frame-width parent)))
                (tallest (or max-height (frame-height parent))))
      (unless (eq only 'vertically)
        (let ((text (car (window-text-pixel-size window t t widest tallest)))
              (trim (- (frame-width frame) (window-body-width window))))
          (set-frame-width frame (max (or min-width 1) (min widest (+ text trim 1))))))
      (unless (eq only 'horizontally)
        (let ((text (cdr (window-text-pixel-size window t t nil tallest)))
              (trim (- (frame-height frame) (window-body-height window))))
          (set-frame-height frame (max (or min-height 1) (min tallest (+ text trim)))))))))

;;;###autoload (autoload 'fit-frame-to-buffer-1 "window-fit")
(defalias 'fit-frame-to-buffer-1 #'fit-frame-to-buffer)

;;;###autoload
(defun window-buffer-height (window)
  "Return the number of screen lines that the buffer of WINDOW takes there."
  (with-current-buffer (window-buffer window)
    (max 1 (count-screen-lines (point-min) (point-max) nil window))))

;;;###autoload
(defun shrink-window-if-larger-than-buffer (&optional window)
  "Shrink WINDOW to the height of its buffer, if all of that is in view."
  (interactive)
  (let ((window (window-normalize-window window t)))
    (when (and (window-combined-p window)
               (pos-visible-in-window-p (with-current-buffer (window-buffer window) (point-min))
                                        window))
      (fit-window-to-buffer window (window-total-height window)))))

;;;###autoload (define-key ctl-x-map "-" #'shrink-window-if-larger-than-buffer)
;;;###autoload (define-key window-prefix-map "-" #'fit-window-to-buffer)

(defun window--share-by-count (window)
  "Size the children of WINDOW by how many live windows each holds, and so on inside."
  (let ((horizontal (window-left-child window))
        (weight (lambda (part) (length (window--subtree part))))
        (passed 0))
    (dolist (child (butlast (window--children window)))
      (setq passed (+ passed (funcall weight child)))
      (let ((edge (+ (nth (if horizontal 0 1) (window-edges window))
                     (round (* passed (window-total-size window horizontal))
                            (funcall weight window)))))
        (ignore-error user-error
          (adjust-window-trailing-edge child
                                       (- edge (nth (if horizontal 2 3) (window-edges child)))
                                       horizontal))))
    (mapc #'window--share-by-count (window--children window))))

;;;###autoload
(defun balance-windows-area ()
  "Give the windows of the selected frame about the same area each."
  (interactive)
  (window--share-by-count (frame-root-window))
  nil)

;;;; Temporary buffers

(defcustom temp-buffer-max-height (lambda (_buffer) (/ (- (frame-height) 2) 2))
  "The greatest height for `temp-buffer-resize-mode', or a function of the buffer for it."
  :type '(choice integer function)
  :group 'windows)

(defcustom temp-buffer-max-width (lambda (_buffer) (/ (- (frame-width) 2) 2))
  "The greatest width for `temp-buffer-resize-mode', or a function of the buffer for it."
  :type '(choice integer function)
  :group 'windows)

;;;###autoload
(define-minor-mode temp-buffer-resize-mode
  "Fit the windows made for help and other temporary buffers to their text."
  :global t
  :group 'windows)

;;;###autoload
(defun resize-temp-buffer-window (&optional window)
  "Fit WINDOW to its buffer, if it was made for that buffer.
See `temp-buffer-max-height' and `temp-buffer-max-width'."
  (with-selected-window (window-normalize-window window t)
    (let ((limit (lambda (option)
                   (if (functionp option) (funcall option (current-buffer)) option))))
      (when (memq (nth 1 (window-parameter nil 'quit-restore)) '(window frame))
        (fit-window-to-buffer nil (funcall limit temp-buffer-max-height) nil
                              (funcall limit temp-buffer-max-width) nil t)))))

;;;###autoload
(defun window-screen-lines ()
  "Return the number of lines of text in the selected window, as a float."
  (float (window-body-height)))

;;;###autoload
(defun max-mini-window-lines (&optional frame)
  "Return how many lines the echo area of FRAME may grow to."
  (cond ((floatp max-mini-window-height) (* (frame-height frame) max-mini-window-height))
        ((integerp max-mini-window-height) max-mini-window-height)
        (t 1)))

(provide 'window-fit)
;;; window-fit.el ends here
