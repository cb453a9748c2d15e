;;; motion.el --- Moving to places in a line or a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Motion between lines is in line-move.el.

;;; Code:

(defun right-char (&optional n)
  "Move point N characters to the right."
  (interactive "^p")
  (forward-char n))

(defun left-char (&optional n)
  "Move point N characters to the left."
  (interactive "^p")
  (backward-char n))

(defun motion--jump-in-buffer (arg edge direction)
  "Move ARG tenths of the buffer in DIRECTION from EDGE, or else to EDGE.
Set the mark first, unless ARG is a plain prefix or the region is active."
  (unless (or (consp arg) (region-active-p))
    (push-mark))
  (if (or (null arg) (consp arg))
      (goto-char edge)
    (let ((distance (/ (* (- (point-max) (point-min)) (prefix-numeric-value arg)) 10)))
      (goto-char (if (> direction 0) (+ edge 1 distance) (- edge distance)))
      (forward-line 1))))

(defun beginning-of-buffer (&optional arg)
  "Move to the start of the buffer, leaving the mark where point was.
With a numeric ARG, move to the line ARG tenths of the way through."
  (declare (interactive-only "use `(goto-char (point-min))' instead."))
  (interactive "^P")
  (motion--jump-in-buffer arg (point-min) 1))

(defun end-of-buffer (&optional arg)
  "Move to the end of the buffer, leaving the mark where point was.
With a numeric ARG, move to the line ARG tenths of the way from the end."
  (declare (interactive-only "use `(goto-char (point-max))' instead."))
  (interactive "^P")
  (motion--jump-in-buffer arg (point-max) -1)
  ;; Show as much of the text as fits, rather than half a window of nothing.
  (when (and (eobp)
             (eq (current-buffer) (window-buffer))
             (> (point) (window-end nil t)))
    (recenter -3)))

(defun back-to-indentation ()
  "Move to the first character of this line that is not blank."
  (interactive "^")
  (beginning-of-line)
  (skip-syntax-forward " " (line-end-position))
  (backward-prefix-chars))

(defun forward-to-indentation (&optional arg)
  "Move ARG lines down, to the first character that is not blank."
  (interactive "^p")
  (forward-line (or arg 1))
  (skip-chars-forward " \t"))

(defun backward-to-indentation (&optional arg)
  "Move ARG lines up, to the first character that is not blank."
  (interactive "^p")
  (forward-to-indentation (- (or arg 1))))

;;;; Lines as they are seen: a hidden newline does not end one

(defun motion--visible-line-end ()
  "Move to the next newline that is not invisible, or to the end of the buffer."
  (goto-char (pos-eol))
  (while (and (not (eobp)) (invisible-p (point)))
    (goto-char (next-single-char-property-change (point) 'invisible))
    (goto-char (pos-eol))))

(defun motion--visible-line-start ()
  "Move to just after the previous visible newline, or to the start of the buffer."
  (goto-char (pos-bol))
  (while (and (not (bobp)) (invisible-p (1- (point))))
    (goto-char (previous-single-char-property-change (point) 'invisible))
    (goto-char (pos-bol))))

(defun end-of-visible-line ()
  "Move to the end of this line, passing over invisible newlines."
  (let ((origin (point)))
    (motion--visible-line-end)
    (constrain-to-field nil origin nil t)))

(defun motion--cross-visible-newlines (count)
  "Move to the start of the visible line COUNT lines down.
Return nil if the edge of the buffer comes first."
  (while (and (> count 0) (progn (motion--visible-line-end) (not (eobp))))
    (forward-char)
    (setq count (1- count)))
  (when (<= count 0)
    (while (progn (motion--visible-line-start) (and (< count 0) (not (bobp))))
      (backward-char)
      (setq count (1+ count))))
  (zerop count))

(defun forward-visible-line (arg)
  "Move to the start of the line ARG lines down, counting only visible newlines.
Stop at the edge of the buffer."
  (let ((origin (point)))
    (motion--cross-visible-newlines arg)
    (when (zerop arg)
      (constrain-to-field nil origin nil t))
    nil))

(defun move-beginning-of-line (arg)
  "Move to the visible start of this line, or of the one ARG - 1 lines down.
Point stays in its field, so it stops after a prompt."
  (interactive "^p")
  (let ((origin (point))
        (count (1- (or arg 1))))
    (unless (motion--cross-visible-newlines count)
      (motion--visible-line-start))
    (let ((limit (if (zerop count) origin (pos-eol))))
      (while (and (< (point) limit) (invisible-p (point)))
        (goto-char (next-char-property-change (point) limit))))
    (constrain-to-field nil origin (/= count 0) t)))

(defun move-end-of-line (arg)
  "Move to the visible end of this line, or of the one ARG - 1 lines down."
  (interactive "^p")
  (when (or (memq arg '(nil 1)) (motion--cross-visible-newlines (1- arg)))
    (motion--visible-line-end)))

;;;; Going to a line by number

(defvar goto-line-history nil
  "The line numbers that `goto-line' has read.")

(defun goto-line-read-args (&optional relative)
  "Return the line number and buffer that `goto-line' should go to.
RELATIVE means that lines count from the start of the accessible text."
  (if (and current-prefix-arg (atom current-prefix-arg))
      (list (prefix-numeric-value current-prefix-arg))
    (let ((buffer (and current-prefix-arg (other-buffer (current-buffer) t)))
          (number-here (save-excursion
                         (skip-chars-backward "0-9")
                         (and (looking-at "[0-9]+") (string-to-number (match-string 0))))))
      (list (read-number (format "Goto%s line%s: "
                                 (cond ((not (buffer-narrowed-p)) "")
                                       (relative " relative")
                                       (t " absolute"))
                                 (if buffer (concat " in " (buffer-name buffer)) ""))
                         (list number-here (line-number-at-pos nil (not relative)))
                         'goto-line-history)
            buffer))))

(defun goto-line (line &optional buffer relative)
  "Go to line number LINE, counting from 1, and leave the mark where point was.
With BUFFER, or a plain prefix argument, go there in the other buffer.
If RELATIVE, count from the start of the accessible text."
  (declare (interactive-only forward-line))
  (interactive (goto-line-read-args))
  (when buffer
    (if (get-buffer-window buffer)
        (select-window (get-buffer-window buffer))
      (switch-to-buffer-other-window buffer)))
  (unless (region-active-p)
    (push-mark))
  (let ((target (save-restriction
                  (unless relative
                    (widen))
                  (goto-char (point-min))
                  (if (eq selective-display t)
                      (re-search-forward "[\n\r]" nil 'end (1- line))
                    (forward-line (1- line)))
                  (point))))
    (when (and widen-automatically (not (<= (point-min) target (point-max))))
      (widen))
    (goto-char target)))

(defun goto-line-relative (line &optional buffer)
  "Like `goto-line' on LINE and BUFFER, counting within the accessible text."
  (declare (interactive-only forward-line))
  (interactive (goto-line-read-args t))
  (with-no-warnings (goto-line line buffer t)))

(define-key global-map "\C-f" 'forward-char)
(define-key global-map "\C-b" 'backward-char)
(define-key global-map [right] 'right-char)
(define-key global-map [left] 'left-char)
(define-key global-map "\C-a" 'move-beginning-of-line)
(define-key global-map "\C-e" 'move-end-of-line)
(define-key global-map [home] 'move-beginning-of-line)
(define-key global-map [end] 'move-end-of-line)
(define-key global-map [begin] 'beginning-of-buffer)
(define-key global-map [C-home] 'beginning-of-buffer)
(define-key global-map [C-end] 'end-of-buffer)
(define-key esc-map "<" 'beginning-of-buffer)
(define-key esc-map ">" 'end-of-buffer)
(define-key esc-map "m" 'back-to-indentation)
(define-key goto-map "g" 'goto-line)
(define-key goto-map "\M-g" 'goto-line)
(define-key goto-map "c" 'goto-char)
(define-key goto-map "\t" 'move-to-column)
(define-key narrow-map "g" 'goto-line-relative)

(provide 'motion)
;;; motion.el ends here
