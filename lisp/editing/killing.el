;;; killing.el --- The kill ring, and commands that add to it  -*- lexical-binding: t -*-

;;; Commentary:

;; A command that kills sets `this-command' to `kill-region', so that the next
;; kill joins the same entry.

;;; Code:

(defvar kill-ring nil
  "The texts that have been killed or copied, newest first.")

(defvar kill-ring-yank-pointer nil
  "The tail of `kill-ring' whose first text was yanked last, or will be next.")

(defcustom kill-ring-max 120
  "How many texts the kill ring holds."
  :type 'natnum
  :group 'killing)

(defcustom save-interprogram-paste-before-kill nil
  "Non-nil if a kill first saves the system clipboard in the kill ring.
A number saves it only if it is shorter than that."
  :type '(choice boolean number)
  :group 'killing)

(defcustom kill-do-not-save-duplicates nil
  "Non-nil if a text that equals the newest kill is not added again."
  :type 'boolean
  :group 'killing)

(defcustom kill-transform-function nil
  "A function that rewrites each new kill, or returns nil to drop it."
  :type '(choice (const nil) function)
  :group 'killing)

(defcustom kill-append-merge-undo nil
  "Non-nil if kills that join in the kill ring are also undone together."
  :type 'boolean
  :group 'killing)

(defcustom yank-pop-change-selection nil
  "Non-nil if rotating the kill ring also sets the system clipboard."
  :type 'boolean
  :group 'killing)

(defcustom kill-read-only-ok nil
  "Non-nil if killing read-only text just copies it, without an error."
  :type 'boolean
  :group 'killing)

(defcustom kill-whole-line nil
  "Non-nil if `kill-line' at the start of a line also kills its newline."
  :type 'boolean
  :group 'killing)

(defcustom copy-region-blink-delay 1
  "How many seconds `kill-ring-save' shows the other end of an inactive region."
  :type 'number
  :group 'killing)

(defvar interprogram-cut-function nil
  "Function that gives each new kill to other programs, or nil.")

(defvar interprogram-paste-function nil
  "Function that returns new text from other programs, or nil if there is none.
It may return a list of strings, newest first.")

(defvar filter-buffer-substring-function #'buffer-substring--filter
  "Function that does the work of `filter-buffer-substring'.")

(defun filter-buffer-substring (beg end &optional delete)
  "Return the text from BEG to END in the form in which to keep it elsewhere.
With DELETE, also delete it.  See `filter-buffer-substring-function'."
  (funcall filter-buffer-substring-function beg end delete))

(defun buffer-substring--filter (beg end &optional delete)
  "Return the text from BEG to END as it is, deleting it if DELETE."
  (if (not delete)
      (buffer-substring beg end)
    ;; Undoing the deletion puts point where it is now.
    (save-excursion
      (goto-char beg)
      (delete-and-extract-region beg end))))

;;;; The ring

(defun killing--external-texts ()
  "Return the new texts that other programs offer, oldest first."
  (and interprogram-paste-function
       (reverse (ensure-list (funcall interprogram-paste-function)))))

(defun killing--add (text replace)
  "Put TEXT at the front of the kill ring, in place of the newest if REPLACE."
  (cond ((and kill-do-not-save-duplicates (equal-including-properties text (car kill-ring))))
        ((and replace kill-ring) (setcar kill-ring text))
        (t (setq kill-ring (ntake kill-ring-max (cons text kill-ring)))))
  (setq kill-ring-yank-pointer kill-ring))

(defun kill-new (string &optional replace)
  "Make STRING the newest kill; with REPLACE, in place of the one that was."
  (when (or (not kill-transform-function) (setq string (funcall kill-transform-function string)))
    (let ((limit save-interprogram-paste-before-kill))
      (dolist (text (and limit (killing--external-texts)))
        (unless (and (numberp limit) (>= (length text) limit))
          (killing--add text nil))))
    (killing--add string replace)
    (when interprogram-cut-function
      (funcall interprogram-cut-function string))))

(defun kill-append (string before-p)
  "Add STRING to the end of the newest kill, or to its start if BEFORE-P."
  (let ((newest (car kill-ring))
        (save-interprogram-paste-before-kill nil))
    (kill-new (if before-p (concat string newest) (concat newest string))
              (or (zerop (length newest)) (not (get-text-property 0 'yank-handler newest)))))
  (when (and kill-append-merge-undo (not buffer-read-only) (consp buffer-undo-list))
    (let ((tail buffer-undo-list))
      (while (nth 1 tail)
        (setq tail (cdr tail)))
      (setcdr tail (cdr (cdr tail))))))

(defun current-kill (n &optional do-not-move)
  "Rotate the yank pointer N kills back, and return the kill it then points at.
If N is 0, new text from other programs comes first.
With DO-NOT-MOVE, return that kill but leave the pointer."
  (let ((external (and (zerop n) (killing--external-texts))))
    (cond (external
           (let ((interprogram-cut-function nil)
                 (interprogram-paste-function nil))
             (mapc #'kill-new external))
           (car kill-ring))
          ((not kill-ring) (error "Kill ring is empty"))
          (t
           (let ((tail (nthcdr (mod (- n (length kill-ring-yank-pointer)) (length kill-ring))
                               kill-ring)))
             (unless do-not-move
               (setq kill-ring-yank-pointer tail)
               (when (and yank-pop-change-selection (> n 0) interprogram-cut-function)
                 (funcall interprogram-cut-function (car tail))))
             (car tail))))))

;;;; Commands

(defun killing--save (text backward)
  "Put TEXT in the kill ring.  Straight after a kill it joins that, in front if BACKWARD."
  (if (eq last-command 'kill-region) (kill-append text backward) (kill-new text)))

(defun kill-region (beg end &optional region)
  "Delete the text between BEG and END, and save it in the kill ring.
With REGION, use the region instead, whatever its shape.  Successive kills join
into one entry.  Read-only text is only copied."
  (interactive (list (mark) (point) 'region))
  (unless (and beg end)
    (user-error "The mark is not set now, so there is no region"))
  (condition-case failure
      (let ((text (if region
                      (funcall region-extract-function 'delete)
                    (filter-buffer-substring beg end 'delete))))
        (when text
          (killing--save text (< end beg))))
    (buffer-read-only
     (copy-region-as-kill beg end region)
     (setq this-command 'kill-region)
     (if kill-read-only-ok
         (message "Read only text copied to kill ring")
       (signal (car failure) (cdr failure)))))
  (setq this-command 'kill-region
        deactivate-mark t)
  nil)

(defun copy-region-as-kill (beg end &optional region)
  "Save the text between BEG and END in the kill ring, without deleting it.
With REGION, use the region instead, whatever its shape."
  (interactive (list (mark) (point) 'region))
  (killing--save (if region
                     (funcall region-extract-function nil)
                   (filter-buffer-substring beg end))
                 (< end beg))
  (setq deactivate-mark t)
  nil)

(defun kill-ring-save (beg end &optional region)
  "Like `copy-region-as-kill' on BEG, END and REGION, and show what was copied."
  (interactive (list (mark) (point) 'region))
  (copy-region-as-kill beg end region)
  (when (called-interactively-p 'interactive)
    (indicate-copied-region)))

(defun indicate-copied-region (&optional message-len)
  "Show where the other end of the region is, if no highlighting does.
If that is off the screen, quote MESSAGE-LEN characters from there."
  (let ((mark (mark t))
        (size (min (or message-len 40) (abs (- (point) (mark t))))))
    (cond ((not (pos-visible-in-window-p mark))
           (message (if (< (point) mark) "Copied text until \"%s\"" "Copied text from \"%s\"")
                    (string-replace "\n" "^J" (buffer-substring-no-properties
                                               mark
                                               (if (< (point) mark)
                                                   (- mark size)
                                                 (+ mark size))))))
          ((and (not (region-active-p)) (> (or copy-region-blink-delay 0) 0))
           (save-excursion
             (goto-char mark)
             (sit-for copy-region-blink-delay))))))

(defun append-next-kill (&optional interactive)
  "Make the next command, if it kills, add to the newest kill.
INTERACTIVE is non-nil when this is a command of its own."
  (interactive "p")
  (if (not interactive)
      (setq last-command 'kill-region)
    (setq this-command 'kill-region)
    (message "If the next command is a kill, it will append")))

(defun kill-forward-chars (arg)
  "Kill ARG characters after point.  ARG may be a raw prefix argument."
  (kill-region (point) (+ (point) (prefix-numeric-value arg))))

(defun kill-backward-chars (arg)
  "Kill ARG characters before point.  ARG may be a raw prefix argument."
  (kill-forward-chars (- (prefix-numeric-value arg))))

(defun killing--kill-over (motion &rest args)
  "Kill the text that calling MOTION on ARGS moves over."
  (kill-region (point) (progn (apply motion args) (point))))

(defun killing--rest-of-line ()
  "Move over what `kill-line' takes when it has no argument."
  (when (eobp)
    (signal 'end-of-buffer nil))
  (let ((end (save-excursion (end-of-visible-line) (point))))
    (if (or (and kill-whole-line (bolp))
            (save-excursion
              (unless show-trailing-whitespace
                (skip-chars-forward " \t" end))
              (= (point) end)))
        (forward-visible-line 1)
      (goto-char end))))

(defun kill-line (&optional arg)
  "Kill the rest of this line, or the newline if only blank space is left.
With ARG, kill to the start of the line ARG lines down; 0 is this one."
  (interactive "P")
  (if arg
      (killing--kill-over #'forward-visible-line (prefix-numeric-value arg))
    (killing--kill-over #'killing--rest-of-line)))

(defun kill-whole-line (&optional arg)
  "Kill this line and its newline, or ARG lines starting with it.
A negative ARG kills upward, with the newline before; 0 keeps the newline."
  (interactive "p")
  (setq arg (or arg 1))
  (cond ((and (> arg 0) (eobp) (bolp)) (signal 'end-of-buffer nil))
        ((and (< arg 0) (bobp) (eolp)) (signal 'beginning-of-buffer nil)))
  (let ((start (save-excursion
                 (forward-visible-line (min 0 (1+ arg)))
                 (if (< arg 0) (max (point-min) (1- (point))) (point))))
        (end (save-excursion
               (if (> arg 0) (forward-visible-line arg) (end-of-visible-line))
               (point))))
    (unless (eq last-command 'kill-region)
      (kill-new "")
      (setq last-command 'kill-region))
    ;; Kill outward from point, so that an earlier kill here stays in its place in the text.
    (dolist (edge (mapcar #'copy-marker (if (< arg 0) (list end start) (list start end))))
      (kill-region (point) (marker-position edge))
      (set-marker edge nil))))

(defun killing--zap (count char include)
  "Kill as far as the COUNTth CHAR, and that too if INCLUDE."
  (let ((case-fold-search (and case-fold-search (eq char (downcase char))))
        (step (cond (include 0) ((< count 0) -1) (t 1))))
    (kill-region (point) (save-excursion
                           (forward-char step)
                           (- (search-forward (string char) nil nil count) step)))))

(defun killing--read-zap (prompt)
  "Return the count and the character to zap to, reading that with PROMPT."
  (list (prefix-numeric-value current-prefix-arg)
        (read-char-from-minibuffer prompt nil 'read-char-history)))

(defun zap-to-char (arg char &optional _interactive)
  "Kill up to and including the ARGth CHAR after point, or before if ARG is negative."
  (interactive (killing--read-zap "Zap to char: "))
  (killing--zap arg char t))

(defun zap-up-to-char (arg char &optional _interactive)
  "Kill up to, but not including, the ARGth CHAR after point."
  (interactive (killing--read-zap "Zap up to char: "))
  (killing--zap arg char nil))

(define-key global-map "\C-w" 'kill-region)
(define-key global-map "\C-k" 'kill-line)
(define-key global-map [C-S-backspace] 'kill-whole-line)
(define-key global-map [S-delete] 'kill-region)
(define-key global-map [deleteline] 'kill-line)
(define-key global-map [C-insert] 'kill-ring-save)
(define-key global-map [C-insertchar] 'kill-ring-save)
(define-key esc-map "w" 'kill-ring-save)
(define-key esc-map "\C-w" 'append-next-kill)
(define-key esc-map "z" 'zap-to-char)

(provide 'killing)
;;; killing.el ends here
