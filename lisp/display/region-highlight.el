;;; region-highlight.el --- What happens just before redisplay  -*- lexical-binding: t -*-

;;; Commentary:

;; `pre-redisplay-functions' run for each window.  The standard one moves an overlay onto the
;; active region, in a way that packages can replace.

;;; Code:

(defcustom highlight-nonselected-windows nil
  "Non-nil to highlight the region in windows that are not selected too."
  :type 'boolean :group 'display)

(defvar redisplay-highlight-region-function #'redisplay--highlight-overlay-function
  "The function that highlights the region.
It gets the start, the end, the window, and what it returned for that window
the last time.")

(defvar redisplay-unhighlight-region-function #'redisplay--unhighlight-overlay-function
  "The function that undoes `redisplay-highlight-region-function', given its value.")

(defun redisplay--unhighlight-overlay-function (highlight)
  "Take away HIGHLIGHT, if it is an overlay."
  (when (overlayp highlight)
    (delete-overlay highlight)))

(defun redisplay--highlight-overlay-function (start end window highlight &optional face)
  "Highlight START to END in WINDOW with FACE, and return the overlay that does it.
HIGHLIGHT is what highlighted the region before."
  (cond ((not (overlayp highlight))
         (funcall redisplay-unhighlight-region-function highlight)
         (setq highlight (make-overlay start end))
         (overlay-put highlight 'window window)
         (overlay-put highlight 'face (or face 'region))
         ;; Overlays within the region show through it, and it wins over those around it.
         (overlay-put highlight 'priority '(nil . 100)))
        ((not (and (eq (overlay-buffer highlight) (current-buffer))
                   (= (overlay-start highlight) start)
                   (= (overlay-end highlight) end)))
         (move-overlay highlight start end (current-buffer))))
  highlight)

(defun redisplay--update-region-highlight (window)
  "Highlight the region in WINDOW, whose buffer is current, if it is active; else stop doing so."
  (let ((old (window-parameter window 'internal-region-overlay)))
    (cond ((and mark-active (region-active-p)
                (or highlight-nonselected-windows
                    (eq window (selected-window))
                    (and (window-minibuffer-p) (eq window (minibuffer-selected-window)))))
           (let ((point (window-point window))
                 (mark (mark t)))
             (set-window-parameter window 'internal-region-overlay
                                   (funcall redisplay-highlight-region-function
                                            (min point mark) (max point mark) window old))))
          (old
           (funcall redisplay-unhighlight-region-function old)
           (set-window-parameter window 'internal-region-overlay nil)))))

(defvar pre-redisplay-functions '(redisplay--update-region-highlight)
  "Functions called with each window, its buffer current, just before redisplay.")

(defun redisplay--pre-redisplay-functions (windows)
  "Run `pre-redisplay-functions' for WINDOWS: a list, nil for the selected one, or t for all."
  (dolist (window (cond ((eq windows t) (window-list-1 nil nil t))
                        (windows)
                        (t (list (selected-window)))))
    (with-current-buffer (window-buffer window)
      (run-hook-with-args 'pre-redisplay-functions window))))

(setq pre-redisplay-function #'redisplay--pre-redisplay-functions)

(provide 'region-highlight)
;;; region-highlight.el ends here
