;;; blink-paren.el --- Pointing out the opener of a typed closer  -*- lexical-binding: t -*-

;;; Commentary:

;; An opener on the screen is shown for a moment; one off it is quoted in the
;; echo area.

;;; Code:

(defcustom blink-matching-paren t
  "Non-nil to point out the opener when a closing bracket is typed.
`jump' moves the cursor there briefly, and `jump-offscreen' even if that scrolls."
  :type '(choice (const nil) (const t) (const jump) (const jump-offscreen))
  :group 'paren-blinking)

(defcustom blink-matching-paren-on-screen t
  "Non-nil to point out the opener even when it is on the screen."
  :type 'boolean
  :group 'paren-blinking)

(defcustom blink-matching-paren-distance 102400
  "How many characters back to look for the opener, or nil for no limit."
  :type '(choice (const nil) natnum)
  :group 'paren-blinking)

(defcustom blink-matching-delay 1
  "How many seconds the opener is shown for."
  :type 'number
  :group 'paren-blinking)

(defcustom blink-matching-paren-dont-ignore-comments nil
  "Non-nil if brackets in comments count when looking for the opener."
  :type 'boolean
  :group 'paren-blinking)

(defvar blink-paren-function #'blink-matching-open
  "Function called after a closing bracket is typed, or nil.")

(defvar blink-matching-check-function #'blink-matching-check-mismatch
  "Function that gets the bounds of a bracketed text, and says if its ends mismatch.")

(defun blink-matching-check-mismatch (start end)
  "Return non-nil if the brackets at START and before END are no pair.
START is nil if no opener was found."
  (let ((closer (syntax-after (1- end))))
    (and (eq (syntax-class closer) 5)
         (cdr closer)
         (not (and start (or (eq (char-after start) (cdr closer))
                             (eq (char-before end) (cdr (syntax-after start)))))))))

(defun blink-paren--opener ()
  "Return the position of the opener of the bracket before point, or nil."
  (save-excursion
    (with-restriction
        (max (minibuffer-prompt-end) (- (point) (or blink-matching-paren-distance (point))))
        (point)
      (let ((parse-sexp-ignore-comments (and parse-sexp-ignore-comments
                                             (not blink-matching-paren-dont-ignore-comments))))
        (ignore-errors
          (forward-sexp -1)
          (skip-syntax-forward "'")
          (point))))))

(defun blink-paren-open-paren-line-string (pos)
  "Return the text that identifies the opener at POS."
  (save-excursion
    (goto-char pos)
    (let ((opener (buffer-substring pos (1+ pos))))
      (cond ((not (indent--in-indentation-p)) (buffer-substring (pos-bol) (1+ pos)))
            ((not (looking-at-p ".[ \t]*$")) (buffer-substring pos (pos-eol)))
            ((progn (skip-chars-backward " \t\n") (bobp)) opener)
            (t (concat (buffer-substring (pos-bol) (point)) "..." opener))))))

(defun blink-paren--show (pos)
  "Draw attention to the opener at POS for a moment."
  (if (memq blink-matching-paren '(jump jump-offscreen))
      (save-excursion
        (goto-char pos)
        (sit-for blink-matching-delay))
    (let ((overlay (make-overlay pos (1+ pos))))
      (overlay-put overlay 'face 'show-paren-match)
      (unwind-protect (sit-for blink-matching-delay)
        (delete-overlay overlay)))))

(defun blink-matching-open ()
  "Point out the opener of the closing bracket before point, or say that it has none."
  (interactive)
  (when (and blink-matching-paren (not (bobp)))
    (let ((opener (blink-paren--opener))
          (message-log-max nil))
      (cond ((funcall blink-matching-check-function opener (point))
             (funcall (if (minibufferp) #'minibuffer-message #'message)
                      (if opener "Mismatched parentheses" "No matching parenthesis found")))
            ((not opener))
            ((not (or (eq blink-matching-paren 'jump-offscreen) (pos-visible-in-window-p opener)))
             (message "Matches %s" (blink-paren-open-paren-line-string opener)))
            ((and blink-matching-paren-on-screen (not (bound-and-true-p show-paren-mode)))
             (blink-paren--show opener))))))

(defun blink-paren-post-self-insert-function ()
  "Call `blink-paren-function' if the user has just typed an unescaped closing bracket."
  (when (and blink-paren-function
             (eq (char-before) last-command-event)
             (memq (char-syntax last-command-event) '(?\) ?$))
             (not (or executing-kbd-macro noninteractive))
             (save-excursion
               (backward-char)
               (zerop (% (skip-syntax-backward "/\\") 2))))
    (funcall blink-paren-function)))

(add-hook 'post-self-insert-hook #'blink-paren-post-self-insert-function 100)

(provide 'blink-paren)
;;; blink-paren.el ends here
