;;; paren.el --- Highlighting matching parentheses  -*- lexical-binding: t -*-

;;; Commentary:

;; When Emacs is idle with point beside a parenthesis, that and its partner are highlighted.

;;; Code:

(defgroup paren-showing nil "Highlighting matching parentheses." :group 'display)

(defcustom show-paren-style 'parenthesis
  "What to highlight: `parenthesis', the whole `expression', or `mixed'.
`mixed' highlights the expression only when the partner is out of view."
  :type '(choice (const parenthesis) (const expression) (const mixed)))

(defcustom show-paren-delay 0.125
  "Seconds of idleness before highlighting.  It is read when the mode is turned on."
  :type 'number)

(defcustom show-paren-priority 1000
  "The priority of the overlays that highlight."
  :type 'integer)

(defcustom show-paren-ring-bell-on-mismatch nil
  "Non-nil to ring the bell at a parenthesis with the wrong partner."
  :type 'boolean)

(defcustom show-paren-when-point-inside-paren nil
  "Non-nil to highlight also when point is just inside a parenthesis."
  :type 'boolean)

(defcustom show-paren-when-point-in-periphery nil
  "Non-nil to highlight the parenthesis at the near end of the code when point is outside it."
  :type 'boolean)

(defcustom show-paren-highlight-openparen t
  "Non-nil to highlight an opening parenthesis even when the cursor is on it."
  :type 'boolean)

(defcustom show-paren-context-when-offscreen nil
  "Non-nil to echo the line of an opening parenthesis that is out of view."
  :type 'boolean)

(defcustom show-paren-predicate '(not (derived-mode . special-mode))
  "The buffers in which `show-paren-mode' highlights, as a condition for `buffer-match-p'."
  :type 'sexp)

(defvar show-paren-data-function #'show-paren--default
  "The function that finds what to highlight.
It returns nil, or (HERE-START HERE-END THERE-START THERE-END MISMATCH).")

(defconst show-paren--reach 102400
  "How many characters away a partner is looked for.")

(defvar show-paren--idle-timer nil
  "The timer that runs `show-paren-function', or nil.")

(defvar show-paren--overlay
  (let ((overlay (make-overlay 1 1 nil t)))
    (delete-overlay overlay)
    overlay)
  "The overlay on the partner, or on the whole expression.")

(defvar show-paren--overlay-1 (copy-overlay show-paren--overlay)
  "The overlay on the parenthesis near point.")

(defun show-paren--paren-at (position class)
  "POSITION if the character there has the syntax CLASS and is not escaped; else nil."
  (and (>= position (point-min))
       (eq (syntax-class (syntax-after position)) class)
       (save-excursion (goto-char position) (zerop (% (skip-syntax-backward "/\\") 2)))
       position))

(defun show-paren--near-point ()
  "The position of the parenthesis that point is beside, or nil."
  (let ((open 4)
        (close 5))
    (or (show-paren--paren-at (1- (point)) close)
        (show-paren--paren-at (point) open)
        (and show-paren-when-point-inside-paren
             (or (show-paren--paren-at (1- (point)) open) (show-paren--paren-at (point) close)))
        (and show-paren-when-point-in-periphery
             (let ((first (save-excursion (back-to-indentation) (point)))
                   (last (save-excursion (end-of-line) (skip-chars-backward " \t") (1- (point)))))
               (cond ((<= (point) first)
                      (or (show-paren--paren-at first open) (show-paren--paren-at last close)))
                     ((> (point) last) (show-paren--paren-at last close))))))))

(defun show-paren--partner (here)
  "The position of the parenthesis that balances the one at HERE, or nil."
  (save-restriction
    (narrow-to-region (max (point-min) (- here show-paren--reach))
                      (min (point-max) (+ here show-paren--reach)))
    (ignore-errors
      (if (show-paren--paren-at here 4) (1- (scan-sexps here 1)) (scan-sexps (1+ here) -1)))))

(defun show-paren--default ()
  "Find the parenthesis beside point and its partner, for `show-paren-data-function'."
  (let ((here (show-paren--near-point)))
    (when here
      (let ((there (show-paren--partner here)))
        (list here (1+ here) there (and there (1+ there))
              (not (and there (or (eq (cdr (syntax-after here)) (char-after there))
                                  (eq (cdr (syntax-after there)) (char-after here))))))))))

(defun show-paren--highlight (overlay start end face)
  "Put OVERLAY on the text from START to END, in FACE."
  (move-overlay overlay start end (current-buffer))
  (overlay-put overlay 'priority show-paren-priority)
  (overlay-put overlay 'face face))

(defun show-paren--echo-context (position)
  "Show the line that holds POSITION in the echo area."
  (let ((message-log-max nil))
    (save-excursion
      (goto-char position)
      (message "Matches %s" (buffer-substring (line-beginning-position) (line-end-position))))))

(defun show-paren--delete-overlays ()
  "Take all highlighting of parentheses away."
  (delete-overlay show-paren--overlay)
  (delete-overlay show-paren--overlay-1))

(defun show-paren-function ()
  "Highlight the parenthesis beside point and its partner."
  (show-paren--delete-overlays)
  (pcase (and show-paren-mode
              (or (local-variable-p 'show-paren-mode)
                  (buffer-match-p show-paren-predicate (current-buffer)))
              (funcall show-paren-data-function))
    (`(,here ,here-end ,there ,there-end . ,rest)
     (let* ((mismatch (car rest))
            (hidden (and there (not (pos-visible-in-window-p there))))
            (whole (and there (or (eq show-paren-style 'expression)
                                  (and hidden (eq show-paren-style 'mixed)))))
            (face (cond (mismatch 'show-paren-mismatch)
                        (whole 'show-paren-match-expression)
                        (t 'show-paren-match))))
       (when (and mismatch show-paren-ring-bell-on-mismatch)
         (ding t))
       (cond (whole
              (show-paren--highlight show-paren--overlay (min here there) (max here-end there-end)
                                     face))
             (there (show-paren--highlight show-paren--overlay there there-end face)))
       (unless (or whole (and there (not show-paren-highlight-openparen) (= here (point))))
         (show-paren--highlight show-paren--overlay-1 here here-end face))
       (when (and hidden show-paren-context-when-offscreen (< there here))
         (show-paren--echo-context there))))))

(defun show-paren--set-timer (wanted)
  "Start the timer that highlights afresh if WANTED, and else stop it."
  (when show-paren--idle-timer
    (cancel-timer show-paren--idle-timer))
  (setq show-paren--idle-timer
        (and wanted (run-with-idle-timer show-paren-delay t #'show-paren-function)))
  (show-paren--delete-overlays))

(define-minor-mode show-paren-mode
  "Highlight the parenthesis beside point and its partner."
  :global t :init-value t :group 'paren-showing
  (show-paren--set-timer show-paren-mode))

(define-minor-mode show-paren-local-mode
  "Like `show-paren-mode', in this buffer only."
  :variable (show-paren-mode . (lambda (value) (setq-local show-paren-mode value)))
  (show-paren--set-timer (or show-paren-mode show-paren--idle-timer)))

(show-paren--set-timer (not noninteractive))

(provide 'paren)
;;; paren.el ends here
