;;; rect-mark.el --- The region as a rectangle  -*- lexical-binding: t -*-

;;; Commentary:

;; Commands reach the region through `region-extract-function' and its kin, so
;; advising those makes all of them work on a rectangle.

;;; Code:

(require 'rect)

(defvar-keymap rectangle-mark-mode-map
  :doc "The keymap while the region is a rectangle."
  "C-o" #'open-rectangle
  "C-t" #'string-rectangle
  "<remap> <exchange-point-and-mark>" #'rectangle-exchange-point-and-mark
  "<remap> <forward-char>" #'rectangle-forward-char
  "<remap> <right-char>" #'rectangle-forward-char
  "<remap> <backward-char>" #'rectangle-backward-char
  "<remap> <left-char>" #'rectangle-backward-char
  "<remap> <next-line>" #'rectangle-next-line
  "<remap> <previous-line>" #'rectangle-previous-line)

(defun rectangle--end-mode ()
  "Make the region an ordinary one again."
  (rectangle-mark-mode -1))

;;;###autoload
(define-minor-mode rectangle-mark-mode
  "Treat the region as a rectangle, until the mark is deactivated."
  :lighter nil
  (setq rectangle--overhangs nil)
  (when rectangle-mark-mode
    (add-hook 'deactivate-mark-hook #'rectangle--end-mode nil t)
    (unless (region-active-p)
      (push-mark nil t)
      (activate-mark)
      (message "Mark set (rectangle mode)"))))

(defun rectangle--go-to-column (column)
  "Put the corner at point in COLUMN, even if this line is shorter."
  (let ((missing (- column (move-to-column column))))
    (setq rectangle--overhangs
          (list (cons (point) (max 0 missing))
                (cons (mark t) (rectangle--overhang (mark t)))))))

(defun rectangle-forward-char (&optional n)
  "Move the corner at point N columns to the right, past the end of the line if need be."
  (interactive "p")
  (dotimes (_ (abs (or n 1)))
    (let ((step (if (< (or n 1) 0) -1 1)))
      (cond ((or (> (rectangle--overhang (point)) 0) (and (eolp) (> step 0)))
             (rectangle--go-to-column (+ (rectangle--column (point)) step)))
            ((not (and (bolp) (< step 0))) (forward-char step))))))

(defun rectangle-backward-char (&optional n)
  "Move the corner at point N columns to the left."
  (interactive "p")
  (rectangle-forward-char (- (or n 1))))

(defalias 'rectangle-right-char #'rectangle-forward-char)
(defalias 'rectangle-left-char #'rectangle-backward-char)

(defun rectangle-next-line (&optional n)
  "Move the corner at point N lines down, in the same column."
  (interactive "p")
  (let ((column (rectangle--column (point))))
    (forward-line n)
    (rectangle--go-to-column column)))

(defun rectangle-previous-line (&optional n)
  "Move the corner at point N lines up, in the same column."
  (interactive "p")
  (rectangle-next-line (- (or n 1))))

(defun rectangle-exchange-point-and-mark (&optional arg)
  "Go to the opposite corner, and if repeated to the other two.
ARG is as for `exchange-point-and-mark'."
  (interactive "P")
  (if (and (eq this-command last-command) (< (point) (mark)))
      (let ((columns (rectangle--pos-cols (point) (mark))))
        (rectangle--go-to-column (cdr columns))
        (exchange-point-and-mark arg)
        (rectangle--go-to-column (car columns)))
    (exchange-point-and-mark arg)))

(defun rectangle--insert-for-yank (lines)
  "Insert the rectangle LINES so that `yank-pop' can remove it."
  (insert-rectangle lines)
  (setq yank-undo-function #'delete-rectangle))

(defun rectangle--extract-region (ordinary method)
  "Act on the region as METHOD says; call ORDINARY if it is no rectangle."
  (if (not rectangle-mark-mode)
      (funcall ordinary method)
    (let ((start (region-beginning))
          (end (region-end)))
      (if (eq method 'bounds)
          (extract-rectangle-bounds start end)
        (let ((lines (if method
                         (delete-extract-rectangle start end)
                       (extract-rectangle start end))))
          (when (eq last-command 'kill-region)
            (setq last-command 'kill-rectangle))
          (setq killed-rectangle lines)
          (propertize (mapconcat #'identity lines "\n")
                      'yank-handler (list #'rectangle--insert-for-yank lines t)))))))

(defun rectangle--insert-region (ordinary lines)
  "Insert LINES as a rectangle, or by calling ORDINARY if the region is none."
  (funcall (if rectangle-mark-mode #'insert-rectangle ordinary) lines))

(defun rectangle--highlight-line (left right window)
  "Return an overlay that highlights the columns from LEFT to RIGHT of this line in WINDOW."
  (let* ((bounds (rectangle--line-bounds left right))
         (overlay (make-overlay (car bounds) (cdr bounds)))
         (reached (current-column)))
    (overlay-put overlay 'window window)
    (overlay-put overlay 'face 'region)
    (when (< reached right)
      (let ((filler (concat (make-string (max 0 (- left reached)) ?\s)
                            (propertize (make-string (- right (max left reached)) ?\s) 'face
                                        'region))))
        (put-text-property 0 1 'cursor t filler)
        (overlay-put overlay 'after-string filler)))
    overlay))

(defun rectangle--highlight (ordinary start end window old)
  "Highlight the region from START to END in WINDOW in place of OLD, or have ORDINARY do it."
  (if (not rectangle-mark-mode)
      (funcall ordinary start end window old)
    (let ((state (list start end (buffer-chars-modified-tick) rectangle--overhangs
                       (current-buffer))))
      (if (and (eq (car-safe old) 'rectangle) (equal (nth 1 old) state))
          old
        (funcall redisplay-unhighlight-region-function old)
        `(rectangle ,state ,@(rectangle--collect #'rectangle--highlight-line start end window))))))

(defun rectangle--unhighlight (ordinary old)
  "Remove the highlighting OLD, or have ORDINARY do it."
  (if (eq (car-safe old) 'rectangle)
      (mapc #'delete-overlay (nthcdr 2 old))
    (funcall ordinary old)))

(add-function :around region-extract-function #'rectangle--extract-region)
(add-function :around region-insert-function #'rectangle--insert-region)
(add-function :around redisplay-highlight-region-function #'rectangle--highlight)
(add-function :around redisplay-unhighlight-region-function #'rectangle--unhighlight)

;;;###autoload (define-key ctl-x-map " " 'rectangle-mark-mode)

(provide 'rect-mark)
;;; rect-mark.el ends here
