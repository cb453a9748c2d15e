;;; hl-line.el --- Highlighting the current line  -*- lexical-binding: t -*-

;;; Commentary:

;; After each command an overlay is moved to point's line: one for each buffer in `hl-line-mode',
;; and one for the selected window in `global-hl-line-mode'.

;;; Code:

(defgroup hl-line nil "Highlighting the current line." :group 'display)

(defface hl-line '((t :inherit highlight :extend t))
  "The current line.")

(defcustom hl-line-face 'hl-line
  "The face of the current line."
  :type 'face)

(defcustom hl-line-sticky-flag t
  "Non-nil if `hl-line-mode' highlights in every window on the buffer, selected or not."
  :type 'boolean)

(defcustom global-hl-line-sticky-flag nil
  "Non-nil if `global-hl-line-mode' leaves the highlight in windows that are not selected."
  :type 'boolean)

(defcustom hl-line-overlay-priority -50
  "The priority of the highlight, which is low so that other overlays show through."
  :type 'integer)

(defvar hl-line-range-function nil
  "If non-nil, a function that returns the (START . END) to highlight, or nil for nothing.")

(defvar-local hl-line-overlay nil
  "The overlay of `hl-line-mode' in this buffer.")

(defvar-local global-hl-line-overlay nil
  "The overlay of `global-hl-line-mode' in this buffer.")

(defvar global-hl-line-overlays nil
  "The overlays of `global-hl-line-mode' that are in some buffer.")

(defun hl-line-make-overlay ()
  "A new overlay that looks like the current line."
  (let ((overlay (make-overlay (point) (point))))
    (overlay-put overlay 'priority hl-line-overlay-priority)
    (overlay-put overlay 'face hl-line-face)
    overlay))

(defun hl-line-move (overlay)
  "Move OVERLAY to the current line."
  (let ((range (if hl-line-range-function
                   (or (funcall hl-line-range-function) '(1 . 1))
                 (cons (line-beginning-position) (line-beginning-position 2)))))
    (unless (and (eql (overlay-start overlay) (car range)) (eql (overlay-end overlay) (cdr range)))
      (move-overlay overlay (car range) (cdr range) (current-buffer)))))

(defun hl-line--place (overlay sticky)
  "Put OVERLAY, or a new one, on the current line and return it.  STICKY is for all windows."
  (let ((overlay (or overlay (hl-line-make-overlay)))
        (window (and (not sticky) (selected-window))))
    (unless (eq (overlay-get overlay 'window) window)
      (overlay-put overlay 'window window))
    (hl-line-move overlay)
    overlay))

(defun hl-line-unhighlight ()
  "Take the highlight of `hl-line-mode' out of this buffer."
  (when hl-line-overlay
    (delete-overlay hl-line-overlay)))

(defun hl-line--leave (window)
  "Take the highlight away if it is not sticky and WINDOW is no longer selected."
  (unless (or hl-line-sticky-flag (eq (window-buffer window) (window-buffer)))
    (hl-line-unhighlight)))

;;;###autoload
(define-minor-mode hl-line-mode
  "Highlight the line that point is on in this buffer."
  :group 'hl-line
  (pcase-dolist (`(,hook . ,function) '((post-command-hook . hl-line-highlight)
                                        (change-major-mode-hook . hl-line-unhighlight)
                                        (pre-redisplay-functions . hl-line--leave)))
    (if hl-line-mode (add-hook hook function nil t) (remove-hook hook function t)))
  (hl-line-highlight))

(defun hl-line-highlight ()
  "Highlight the current line if `hl-line-mode' is on."
  (if hl-line-mode
      (setq hl-line-overlay (hl-line--place hl-line-overlay hl-line-sticky-flag))
    (hl-line-unhighlight)))

(defun global-hl-line-unhighlight ()
  "Take the highlight of `global-hl-line-mode' out of this buffer."
  (when global-hl-line-overlay
    (delete-overlay global-hl-line-overlay)))

(defun global-hl-line-unhighlight-all ()
  "Take the highlight of `global-hl-line-mode' out of every buffer."
  (mapc #'delete-overlay global-hl-line-overlays)
  (setq global-hl-line-overlays nil))

;;;###autoload
(define-minor-mode global-hl-line-mode
  "Highlight the line that point is on in every buffer."
  :global t :group 'hl-line
  (pcase-dolist (`(,hook . ,function) '((post-command-hook . global-hl-line-highlight)
                                        (change-major-mode-hook . global-hl-line-unhighlight)))
    (if global-hl-line-mode (add-hook hook function) (remove-hook hook function)))
  (if global-hl-line-mode (global-hl-line-highlight) (global-hl-line-unhighlight-all)))

(defun global-hl-line-highlight ()
  "Highlight the current line if `global-hl-line-mode' is on in this buffer."
  (when (and global-hl-line-mode (not (window-minibuffer-p)))
    (setq global-hl-line-overlay (hl-line--place global-hl-line-overlay
                                                 global-hl-line-sticky-flag))
    (let ((others (remq global-hl-line-overlay global-hl-line-overlays)))
      (unless global-hl-line-sticky-flag
        (mapc #'delete-overlay others))
      (setq global-hl-line-overlays
            (cons global-hl-line-overlay (seq-filter #'overlay-buffer others))))))

(provide 'hl-line)
;;; hl-line.el ends here
