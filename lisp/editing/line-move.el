;;; line-move.el --- Moving up and down, by lines or screen rows  -*- lexical-binding: t -*-

;;; Commentary:

;; A run of `next-line' and `previous-line' aims at one column, which is kept
;; in `temporary-goal-column'.

;;; Code:

(defcustom next-line-add-newlines nil
  "Non-nil if `next-line' on the last line adds a new one."
  :type 'boolean
  :group 'editing-basics)

(defcustom track-eol nil
  "Non-nil if vertical motion from the end of a line keeps to ends of lines.
It has no effect on motion by screen rows; see `line-move-visual'."
  :type 'boolean
  :group 'editing-basics)

(defcustom goal-column nil
  "The column that vertical motion always aims at, or nil."
  :type '(choice (const nil) integer)
  :local t
  :group 'editing-basics)

(defcustom line-move-ignore-invisible t
  "Non-nil if vertical motion passes over invisible lines."
  :type 'boolean
  :group 'editing-basics)

(defcustom line-move-visual t
  "Non-nil if `next-line' and `previous-line' move by screen rows."
  :type 'boolean
  :group 'editing-basics)

(defvar temporary-goal-column 0
  "The column that the current run of vertical motion aims at.
After motion by screen rows it is (COLUMN . HSCROLL).")

(defun line-move--continuing-p ()
  "Return non-nil if this command continues a run of vertical motion."
  (memq last-command '(next-line previous-line next-logical-line previous-logical-line)))

(defun line-move--fail (count noerror)
  "Signal that moving COUNT lines hit the edge of the buffer, unless NOERROR."
  (unless noerror
    (signal (if (< count 0) 'beginning-of-buffer 'end-of-buffer) nil)))

(defun line-move--sideways-p ()
  "Return non-nil if the window is scrolled sideways, or was when this run of motion began."
  (or (> (window-hscroll) 0)
      (and (line-move--continuing-p)
           auto-hscroll-mode
           (numberp temporary-goal-column)
           (>= temporary-goal-column (- (window-width) hscroll-margin)))))

(defun line-move (arg &optional noerror _to-end _try-vscroll)
  "Move ARG lines down, or screen rows if `line-move-visual', keeping the column.
Return t; at the edge of the buffer signal an error, or with NOERROR return nil."
  (if (and line-move-visual (not goal-column) (not noninteractive) (not (line-move--sideways-p)))
      (line-move-visual arg noerror)
    (line-move-1 arg noerror)))

(defun line-move--screen-column ()
  "Return how far point is from the start of its screen row."
  (let ((posn (and (eq (current-buffer) (window-buffer)) (posn-at-point))))
    (if posn
        (- (car (posn-x-y posn)) (line-number-display-width t))
      (- (current-column) (save-excursion (vertical-motion 0) (current-column))))))

(defun line-move-visual (arg &optional noerror)
  "Move ARG screen rows down.  NOERROR is as for `line-move'."
  (unless (and (consp temporary-goal-column)
               (or (line-move--continuing-p) (and last-command (eq last-command this-command))))
    (setq temporary-goal-column (cons (float (line-move--screen-column)) (window-hscroll))))
  (let* ((origin (point))
         (moved (vertical-motion (cons (or goal-column (truncate (car temporary-goal-column)))
                                       arg))))
    (or (and (if (< arg 0) (<= moved arg) (>= moved arg))
             (or (zerop arg) (/= (point) origin)))
        (line-move--fail arg noerror))))

(defun line-move--logical-goal ()
  "Return the column that motion by whole lines should aim at."
  (cond ((not (line-move--continuing-p))
         (setq temporary-goal-column
               (if (and track-eol (eolp) (or (not (bolp)) (eq last-command 'move-end-of-line)))
                   most-positive-fixnum
                 (current-column))))
        ((consp temporary-goal-column)
         (setq temporary-goal-column
               (truncate (+ (car temporary-goal-column) (cdr temporary-goal-column))))))
  (or goal-column (truncate temporary-goal-column)))

(defun line-move--step (direction)
  "Move to the start of the next shown line in DIRECTION.  Return nil if there is none."
  (let (moved)
    (while (and (setq moved (if line-move-ignore-invisible
                                (motion--cross-visible-newlines direction)
                              (and (zerop (forward-line direction)) (bolp))))
                (integerp selective-display)
                (>= (current-indentation) selective-display 1)))
    moved))

(defun line-move-1 (arg &optional noerror _to-end)
  "Move ARG whole lines down.  NOERROR is as for `line-move'."
  (let ((column (line-move--logical-goal))
        (origin (point))
        (left (abs arg)))
    (while (and (> left 0) (line-move--step (if (< arg 0) -1 1)))
      (setq left (1- left)))
    (when (zerop left)
      (line-move-finish column origin (> arg 0)))
    (or (zerop left) (line-move--fail arg noerror))))

(defun line-move-finish (column opoint forward &optional _not-ipmh)
  "Move to COLUMN of this line, but not into another field than that of OPOINT.
FORWARD says that the motion from OPOINT was downward."
  (if line-move-ignore-invisible (motion--visible-line-start) (forward-line 0))
  (if (and line-move-visual (not truncate-lines) (not truncate-partial-width-windows))
      (vertical-motion (cons column 0))
    (line-move-to-column column))
  (let* ((target (point))
         (allowed (constrain-to-field target opoint nil t 'inhibit-line-move-field-capture)))
    (goto-char (if (and forward (< allowed opoint)) target allowed))))

(defun line-move-to-column (col)
  "Move to column COL of this line, and out of any invisible text there."
  (let ((start (point)))
    (unless (zerop col)
      (move-to-column col))
    (when (and line-move-ignore-invisible (not (bolp)) (invisible-p (1- (point))))
      (let ((column (current-column)))
        (while (and (not (eobp)) (invisible-p (point)))
          (goto-char (next-char-property-change (point))))
        (when (<= (current-column) column)
          (while (and (> (point) start) (invisible-p (1- (point))))
            (goto-char (previous-char-property-change (point) start))))))))

(defun next-line (&optional arg _try-vscroll)
  "Move ARG lines down, keeping to the same column as far as possible.
See `line-move-visual', `goal-column' and `next-line-add-newlines'."
  (declare (interactive-only forward-line))
  (interactive "^p\np")
  (if (and next-line-add-newlines (memq arg '(nil 1)) (= (pos-eol) (point-max)))
      (let ((abbrev-mode nil))
        (end-of-line)
        (insert (if use-hard-newlines hard-newline "\n")))
    (line-move (or arg 1)))
  nil)

(defun previous-line (&optional arg _try-vscroll)
  "Move ARG lines up, keeping to the same column as far as possible.
See `line-move-visual' and `goal-column'."
  (declare (interactive-only forward-line))
  (interactive "^p\np")
  (line-move (- (or arg 1)))
  nil)

(defun next-logical-line (&optional arg try-vscroll)
  "Like `next-line' with ARG and TRY-VSCROLL, but by whole lines."
  (interactive "^p\np")
  (let ((line-move-visual nil))
    (with-no-warnings (next-line arg try-vscroll))))

(defun previous-logical-line (&optional arg try-vscroll)
  "Like `previous-line' with ARG and TRY-VSCROLL, but by whole lines."
  (interactive "^p\np")
  (let ((line-move-visual nil))
    (with-no-warnings (previous-line arg try-vscroll))))

(defun set-goal-column (arg)
  "Make vertical motion always aim at the current column; with ARG, stop that."
  (interactive "P")
  (setq goal-column (unless arg (current-column)))
  (if arg
      (message "No goal column")
    (message "Goal column %d %s" goal-column
             (substitute-command-keys "(use \\[set-goal-column] with an arg to unset it)")))
  nil)
(put 'set-goal-column 'disabled t)

(defun beginning-of-visual-line (&optional n)
  "Move to the start of this screen row, or of the one N - 1 rows down."
  (interactive "^p")
  (let ((origin (point))
        (count (1- (or n 1))))
    (vertical-motion count)
    (constrain-to-field nil origin (/= count 0))))

(defun end-of-visual-line (&optional n)
  "Move to the end of this screen row, or of the one N - 1 rows down."
  (interactive "^p")
  (vertical-motion (cons (window-width) (1- (or n 1)))))

(define-key global-map "\C-n" 'next-line)
(define-key global-map "\C-p" 'previous-line)
(define-key global-map [down] 'next-line)
(define-key global-map [up] 'previous-line)
(define-key ctl-x-map "\C-n" 'set-goal-column)

(provide 'line-move)
;;; line-move.el ends here
