;;; mark.el --- The mark, the region and the mark rings  -*- lexical-binding: t -*-

;;; Commentary:

;; The mark is the buffer's `mark-marker'; it is active while `mark-active' is.
;; `transient-mark-mode' may be turned on for one region only, by the buffer-local
;; values `lambda' (from a command) and (only . OLD) (from shift selection).

;;; Code:

(define-error 'mark-inactive "The mark is not active now")

(defvar activate-mark-hook nil
  "Hook run when the mark becomes active.")

(defvar deactivate-mark-hook nil
  "Hook run when the mark becomes inactive.")

(defcustom use-empty-active-region nil
  "Non-nil if commands act on an active region even when it is empty."
  :type 'boolean
  :group 'editing-basics)

(defcustom select-active-regions t
  "Non-nil if the active region becomes the primary selection, where there is one."
  :type '(choice (const t) (const only) (const nil))
  :group 'killing)

(defvar saved-region-selection nil
  "The text of the active region before the current command changed it, or nil.")

(defcustom shift-select-mode t
  "Non-nil if shifted motion keys select text.
Unshifted motion then ends the selection, unless the value is `permanent'."
  :type '(choice (const t) (const permanent) (const nil))
  :group 'editing-basics)

(defcustom mark-ring-max 16
  "How many earlier marks each buffer remembers."
  :type 'natnum
  :group 'editing-basics)

(defcustom global-mark-ring-max 16
  "How many marks `global-mark-ring' holds."
  :type 'natnum
  :group 'editing-basics)

(defcustom set-mark-command-repeat-pop nil
  "Non-nil if \\[set-mark-command] straight after a jump to a mark jumps again."
  :type 'boolean
  :group 'editing-basics)

(defcustom widen-automatically t
  "Non-nil if commands may widen the buffer to reach the place they jump to."
  :type 'boolean
  :group 'editing-basics)

(defvar-local mark-ring nil
  "The earlier marks of this buffer, newest first.")
(put 'mark-ring 'permanent-local t)

(defvar global-mark-ring nil
  "A mark from each recent stay in a buffer, newest first.")

(define-minor-mode transient-mark-mode
  "Highlight the region, and have commands act on it, while the mark is active.
Setting the mark activates it; changing the buffer or quitting deactivates it."
  :global t
  :variable (default-value 'transient-mark-mode))

(unless noninteractive
  (setq-default transient-mark-mode t))

(defun mark (&optional force)
  "Return the position of the mark, or nil if it has never been set.
If it is inactive and `mark-even-if-inactive' is nil, signal an error unless FORCE."
  (when (and transient-mark-mode (not (or force mark-active mark-even-if-inactive)))
    (signal 'mark-inactive nil))
  (marker-position (mark-marker)))

(defun set-mark (pos)
  "Put the mark at POS and activate it; if POS is nil, unset it.
The old mark is lost: commands should use `push-mark'."
  (if pos
      (progn (set-marker (mark-marker) pos)
             (activate-mark 'no-tmm))
    (deactivate-mark t)
    (setq mark-active nil)
    (set-marker (mark-marker) nil)))

(defun activate-mark (&optional no-tmm)
  "Activate the mark.
If Transient Mark mode is off, turn it on for this region unless NO-TMM."
  (when (and (mark t) (not (region-active-p)))
    (setq mark-active t)
    (unless (or no-tmm transient-mark-mode)
      (setq-local transient-mark-mode 'lambda))
    (run-hooks 'activate-mark-hook)))

(defun mark--restore-mode (value)
  "Give `transient-mark-mode' the VALUE it had before it was on temporarily."
  (if (eq value (default-value 'transient-mark-mode))
      (kill-local-variable 'transient-mark-mode)
    (setq transient-mark-mode value)))

(defun deactivate-mark (&optional force)
  "Deactivate the mark.  Outside Transient Mark mode, do so only if FORCE."
  (when (or force (region-active-p))
    (cond ((eq (car-safe transient-mark-mode) 'only)
           (mark--restore-mode (cdr transient-mark-mode)))
          ((eq transient-mark-mode 'lambda) (kill-local-variable 'transient-mark-mode)))
    (setq mark-active nil
          saved-region-selection nil)
    (run-hooks 'deactivate-mark-hook)))

(defun save-mark-and-excursion--save ()
  "Return the state of the mark, for `save-mark-and-excursion--restore'."
  (cons (and (mark t) (copy-marker (mark-marker))) mark-active))

(defun save-mark-and-excursion--restore (state)
  "Put back the mark as `save-mark-and-excursion--save' found it in STATE."
  (let ((moved (not (eq (mark t) (and (car state) (marker-position (car state))))))
        (was-active mark-active))
    (set-marker (mark-marker) (car state))
    (when (car state)
      (set-marker (car state) nil))
    (setq mark-active (cdr state))
    (cond (mark-active (when moved (run-hooks 'activate-mark-hook)))
          (was-active (run-hooks 'deactivate-mark-hook)))))

(defmacro save-mark-and-excursion (&rest body)
  "Like `save-excursion' around BODY, but restore the mark too."
  (declare (indent 0) (debug t))
  (let ((state (make-symbol "state")))
    `(let ((,state (save-mark-and-excursion--save)))
       (unwind-protect (save-excursion ,@body)
         (save-mark-and-excursion--restore ,state)))))

;;;; The region

(defun mark--accessible ()
  "Return the accessible position nearest to the mark, which must be set."
  (max (point-min)
       (min (point-max)
            (or (mark) (error "The mark is not set now, so there is no region")))))

(defun region-beginning ()
  "Return the position of point or the mark, whichever is first."
  (min (point) (mark--accessible)))

(defun region-end ()
  "Return the position of point or the mark, whichever is last."
  (max (point) (mark--accessible)))

(defun region-active-p ()
  "Return t if Transient Mark mode is on and the mark is active."
  (and transient-mark-mode mark-active (mark t) t))

(defun use-region-p ()
  "Return t if a command should act on the region: it is active and not empty."
  (and (region-active-p)
       (or use-empty-active-region (< (region-beginning) (region-end)))
       t))

(defun use-region-beginning ()
  "Return the start of the region if `use-region-p'."
  (and (use-region-p) (region-beginning)))

(defun use-region-end ()
  "Return the end of the region if `use-region-p'."
  (and (use-region-p) (region-end)))

(defun use-region-noncontiguous-p ()
  "Return non-nil if `use-region-p' and the region is in several pieces."
  (and (use-region-p) (region-noncontiguous-p)))

(defvar region-extract-function #'mark--extract-region
  "Function that gets at the text of the region, given a METHOD.
For nil it returns the text, for `bounds' a list of (START . END); for
`delete-only' it deletes the text, and for anything else deletes and returns it.")

(defun mark--extract-region (method)
  "Act on an ordinary region as METHOD says; see `region-extract-function'."
  (let ((start (region-beginning))
        (end (region-end)))
    (cond ((eq method 'bounds) (list (cons start end)))
          ((eq method 'delete-only) (delete-region start end))
          (t (filter-buffer-substring start end method)))))

(defvar region-insert-function #'mark--insert-pieces
  "Function that inserts a list of strings in the shape of the region.")

(defun mark--insert-pieces (pieces)
  "Insert the strings PIECES, one a line."
  (insert (mapconcat #'identity pieces "\n")))

(defun region-bounds ()
  "Return the pieces of the region, as a list of (START . END)."
  (funcall region-extract-function 'bounds))

(defun region-noncontiguous-p ()
  "Return non-nil if the region is in several pieces, as a rectangle is."
  (and (cdr (region-bounds)) t))

;;;; The rings

(defun mark--remember (ring limit)
  "Return RING with a copy of the mark at its front, and at most LIMIT long."
  (let ((longer (cons (copy-marker (mark-marker)) ring)))
    (dolist (dropped (nthcdr limit longer))
      (set-marker dropped nil))
    (ntake limit longer)))

(defun push-mark (&optional location nomsg activate)
  "Set the mark at LOCATION, or point, saving the old one in `mark-ring'.
Say so unless NOMSG.  In Transient Mark mode, activate it only if ACTIVATE."
  (when (mark t)
    (setq mark-ring (mark--remember mark-ring mark-ring-max)))
  (set-marker (mark-marker) (or location (point)))
  (unless (and global-mark-ring (eq (marker-buffer (car global-mark-ring)) (current-buffer)))
    (setq global-mark-ring (mark--remember global-mark-ring global-mark-ring-max)))
  (unless (or nomsg executing-kbd-macro (> (minibuffer-depth) 0))
    (message "Mark set"))
  (when (or activate (not transient-mark-mode))
    (set-mark (mark t)))
  nil)

(defun pop-mark ()
  "Make the newest element of `mark-ring' the mark; the old mark goes to the back."
  (when mark-ring
    (let ((newest (pop mark-ring))
          (old (mark t)))
      (set-marker (mark-marker) newest)
      (setq mark-ring (nconc mark-ring (list (set-marker newest old))))))
  (deactivate-mark))

;;;; Commands

(defun pop-to-mark-command ()
  "Jump to the mark, and take the previous one from the mark ring."
  (interactive)
  (unless (mark t)
    (user-error "No mark set in this buffer"))
  (when (= (point) (mark t))
    (message "Mark popped"))
  (goto-char (mark t))
  (pop-mark))

(defun push-mark-command (arg &optional nomsg)
  "Set the mark at point; if it is there already and ARG is nil, just activate it.
Say so unless NOMSG."
  (interactive "P")
  (if (or arg (not (eq (mark t) (point))))
      (push-mark nil nomsg t)
    (activate-mark 'no-tmm)
    (unless nomsg
      (message "Mark activated"))))

(defun set-mark-command (arg)
  "Set the mark at point, and activate it.
Typed twice, it sets the mark without leaving it active, or outside Transient
Mark mode activates it for once.  With a prefix ARG, jump to the mark, and to
earlier ones if repeated."
  (interactive "P")
  (cond ((eq transient-mark-mode 'lambda) (kill-local-variable 'transient-mark-mode))
        ((eq (car-safe transient-mark-mode) 'only) (deactivate-mark)))
  (let ((repeating (and set-mark-command-repeat-pop last-command)))
    (cond ((and (consp arg) (> (car arg) 4)) (push-mark-command nil))
          ((not (eq this-command 'set-mark-command))
           (if arg (pop-to-mark-command) (push-mark-command t)))
          ((and (not arg) (eq repeating 'pop-global-mark))
           (call-interactively (setq this-command 'pop-global-mark)))
          ((or arg (eq repeating 'pop-to-mark-command))
           (call-interactively (setq this-command 'pop-to-mark-command)))
          ((not (eq last-command 'set-mark-command)) (push-mark-command nil))
          ((region-active-p) (deactivate-mark) (message "Mark deactivated"))
          (t (activate-mark) (message "Mark activated")))))

(defun exchange-point-and-mark (&optional arg)
  "Put point where the mark is and the mark where point was, and activate it.
A prefix ARG leaves it inactive, or outside Transient Mark mode activates it."
  (interactive "P")
  (let ((target (or (mark t) (user-error "No mark set in this buffer")))
        (shifted (eq (car-safe transient-mark-mode) 'only)))
    (set-mark (point))
    (goto-char target)
    (cond (shifted nil)
          ((eq (not arg) (region-active-p)) (activate-mark))
          (t (deactivate-mark)))
    nil))

(defun pop-global-mark ()
  "Jump to the newest mark in `global-mark-ring', and move it to the back."
  (interactive)
  (while (and global-mark-ring (not (marker-buffer (car global-mark-ring))))
    (pop global-mark-ring))
  (let ((marker (or (pop global-mark-ring) (error "No global mark set"))))
    (setq global-mark-ring (nconc global-mark-ring (list marker)))
    (set-buffer (marker-buffer marker))
    (unless (<= (point-min) marker (point-max))
      (unless widen-automatically
        (error "Global mark position is outside accessible part of buffer %s" (buffer-name)))
      (widen))
    (goto-char marker)
    (switch-to-buffer (current-buffer))))

(defun mark-whole-buffer ()
  "Put point at the start of the accessible text, and the mark at its end."
  (declare (interactive-only t))
  (interactive)
  (push-mark)
  (push-mark (point-max) nil t)
  (goto-char (minibuffer-prompt-end)))

(defun handle-shift-selection ()
  "Start or end a selection, according to whether this command's key was shifted.
It runs before each command whose `interactive' string starts with ^."
  (let ((selecting (eq (car-safe transient-mark-mode) 'only)))
    (cond ((not (and shift-select-mode this-command-keys-shift-translated))
           (when selecting
             (mark--restore-mode (cdr transient-mark-mode))
             (deactivate-mark)))
          ((eq shift-select-mode 'permanent)
           (unless mark-active
             (push-mark nil nil t)))
          ((not (and selecting mark-active))
           (setq-local transient-mark-mode
                       (cons 'only
                             (and (not (eq transient-mark-mode 'lambda)) transient-mark-mode)))
           (push-mark nil nil t)))))

(define-key global-map "\C-@" 'set-mark-command)
(define-key global-map [?\C-\s] 'set-mark-command)
(define-key ctl-x-map "\C-x" 'exchange-point-and-mark)
(define-key ctl-x-map "\C-@" 'pop-global-mark)
(define-key ctl-x-map [?\C-\s] 'pop-global-mark)
(define-key ctl-x-map "h" 'mark-whole-buffer)
(define-key narrow-map "n" 'narrow-to-region)
(define-key narrow-map "w" 'widen)
(put 'narrow-to-region 'disabled t)
(put 'erase-buffer 'disabled t)

(defun mark-beginning-of-buffer ()
  "Set the mark at the start of the buffer."
  (interactive)
  (push-mark (point-min)))

(defun mark-end-of-buffer ()
  "Set the mark at the end of the buffer."
  (interactive)
  (push-mark (point-max)))

(provide 'mark)
;;; mark.el ends here
