;;; follow.el --- Several windows as one tall one  -*- lexical-binding: t -*-

;;; Commentary:

;; The windows that show a buffer each start where the one before ends, and the one
;; that shows point is selected.

;;; Code:

(defun follow-all-followers (&optional win)
  "Return the windows that show the buffer of WIN, by default the selected one, in order."
  (seq-filter (lambda (window) (eq (window-buffer window) (window-buffer win)))
              (window-list (window-frame win) 'no-minibuffer (frame-first-window win))))

(defun follow--rows-from (position rows window)
  "Return the position that is ROWS screen lines from POSITION in WINDOW."
  (save-excursion (goto-char position) (vertical-motion rows window) (point)))

(defun follow--chain (windows start)
  "Make WINDOWS show consecutive text from START.  Return the one that has point, or nil."
  (let ((place (point)) holder)
    (dolist (window windows)
      (let ((end (follow--rows-from start (window-body-height window) window)))
        (unless (= start (window-start window)) (set-window-start window start))
        (if (and (not holder) (<= start place) (or (< place end) (= end (point-max))))
            (setq holder window)
          (unless (or (eq window (selected-window)) (<= start (window-point window) (1- end)))
            (set-window-point window start)))
        (setq start end)))
    holder))

(defun follow--group-start (windows start)
  "Return where the first of WINDOWS starts if the selected one starts at START."
  (dolist (window (cdr (memq (selected-window) (reverse windows))) start)
    (setq start (follow--rows-from start (- (window-body-height window)) window))))

(defun follow-redisplay ()
  "Line up the windows of this buffer, and select the one that shows point."
  (when-let* (((eq (current-buffer) (window-buffer)))
              (windows (follow-all-followers))
              ((cdr windows))
              (place (point))
              (holder (or (follow--chain windows (follow--group-start windows (window-start)))
                          (follow--chain windows
                                         (follow--group-start
                                          windows
                                          (follow--rows-from place (/ (window-body-height) -2)
                                                             nil))))))
    (unless (eq holder (selected-window))
      (goto-char (window-start))
      (select-window holder)
      (goto-char place))))

(defun follow--scroll (direction arg)
  "Scroll all the windows of this buffer in DIRECTION, by the prefix ARG or their height."
  (let* ((windows (follow-all-followers))
         (rows (* direction (if arg (prefix-numeric-value arg)
                              (- (apply #'+ (mapcar #'window-body-height windows))
                                 next-screen-context-lines))))
         (old (window-start (car windows)))
         (start (follow--rows-from old rows (car windows))))
    (cond ((and (< rows 0) (= start old)) (signal 'beginning-of-buffer nil))
          ((and (> rows 0) (= start (point-max))) (signal 'end-of-buffer nil)))
    (vertical-motion rows)
    (follow--chain windows start)))

(defun follow-scroll-up (&optional arg)
  "Scroll the windows of this buffer forward together, by ARG lines or all that they show."
  (interactive "P")
  (follow--scroll 1 arg))

(defun follow-scroll-down (&optional arg)
  "Scroll the windows of this buffer back together, by ARG lines or all that they show."
  (interactive "P")
  (follow--scroll -1 arg))

(defvar-keymap follow-mode-map
  :doc "The keymap of `follow-mode'."
  "C-c . C-v" #'follow-scroll-up
  "C-c . M-v" #'follow-scroll-down
  "C-c . 1" #'follow-delete-other-windows-and-split)

;;;###autoload
(define-minor-mode follow-mode
  "Make the windows that show this buffer act as one tall window."
  :lighter " Follow"
  (if follow-mode
      (add-hook 'post-command-hook #'follow-redisplay nil t)
    (remove-hook 'post-command-hook #'follow-redisplay t)))

;;;###autoload
(defun follow-delete-other-windows-and-split (&optional _arg)
  "Show this buffer in two windows side by side, in Follow mode."
  (interactive "P")
  (delete-other-windows)
  (split-window-right)
  (follow-mode 1))

(provide 'follow)
;;; follow.el ends here
