;;; lisp.el --- Moving over and editing balanced expressions  -*- lexical-binding: t -*-

;;; Commentary:

;; These commands work in any mode, by its syntax table.  Called from a key, they
;; turn a `scan-error' into a short message.

;;; Code:

(defvar forward-sexp-function nil
  "If non-nil, the function that `forward-sexp' calls, with a count, to do its work.")

(defcustom parens-require-spaces t
  "Non-nil makes `insert-pair' put spaces between the pair and adjacent words."
  :type 'boolean
  :group 'lisp)

(defcustom insert-pair-alist
  '((?\( ?\)) (?\[ ?\]) (?\{ ?\}) (?\< ?\>) (?\" ?\") (?\' ?\') (?\` ?\'))
  "The pairs that `insert-pair' knows, as (OPEN CLOSE) or (KEY OPEN CLOSE)."
  :type '(repeat (repeat sexp))
  :group 'lisp)

(defcustom delete-pair-blink-delay 1
  "How many seconds `delete-pair' shows the far delimiter for, or nil for none."
  :type '(choice number (const nil))
  :group 'lisp)

(defun buffer-end (arg)
  "Return the end of the accessible text if ARG is positive, and else its start."
  (if (> arg 0) (point-max) (point-min)))

(defmacro lisp--explaining-failure (interactive message &rest body)
  "Evaluate BODY.  If INTERACTIVE, turn a `scan-error' into the user error MESSAGE."
  (declare (indent 2))
  `(condition-case failure
       (progn ,@body)
     (scan-error (if ,interactive (user-error ,message) (signal (car failure) (cdr failure))))))

;;;; Motion

(defun forward-sexp-default-function (&optional arg)
  "Move over ARG expressions, as the syntax table alone defines them."
  (goto-char (or (scan-sexps (point) arg) (buffer-end arg)))
  (when (< arg 0)
    (backward-prefix-chars)))

(defun forward-sexp (&optional arg interactive)
  "Move forward over ARG balanced expressions, or backward if ARG is negative.
INTERACTIVE non-nil means to report failure as a user error."
  (interactive "^p\nd")
  (setq arg (or arg 1))
  (if interactive
      (lisp--explaining-failure t (if (> arg 0) "No next sexp" "No previous sexp")
        (forward-sexp arg))
    (funcall (or forward-sexp-function #'forward-sexp-default-function) arg)))

(defun backward-sexp (&optional arg interactive)
  "Move backward over ARG balanced expressions.  See `forward-sexp' for INTERACTIVE."
  (interactive "^p\nd")
  (forward-sexp (- (or arg 1)) interactive))

(defun forward-list (&optional arg interactive)
  "Move forward over ARG parenthesized groups.  See `forward-sexp' for INTERACTIVE."
  (interactive "^p\nd")
  (setq arg (or arg 1))
  (lisp--explaining-failure interactive (if (> arg 0) "No next group" "No previous group")
    (goto-char (or (scan-lists (point) arg 0) (buffer-end arg)))))

(defun backward-list (&optional arg interactive)
  "Move backward over ARG parenthesized groups.  See `forward-sexp' for INTERACTIVE."
  (interactive "^p\nd")
  (forward-list (- (or arg 1)) interactive))

(defun down-list (&optional arg interactive)
  "Move forward into ARG levels of parentheses, or backward if ARG is negative.
See `forward-sexp' for INTERACTIVE."
  (interactive "^p\nd")
  (setq arg (or arg 1))
  (lisp--explaining-failure interactive "At bottom level"
    (dotimes (_ (abs arg))
      (goto-char (or (scan-lists (point) (if (> arg 0) 1 -1) -1) (buffer-end arg))))))

(defun lisp--leave-list (direction)
  "Move out of one list in DIRECTION, which is 1 or -1."
  (if (not forward-sexp-function)
      (goto-char (or (scan-lists (point) direction 1) (buffer-end direction)))
    (let ((start (point))
          (previous nil))
      (condition-case failure
          (while (not (eq previous (point)))
            (setq previous (point))
            (forward-sexp direction))
        (scan-error (goto-char (nth (if (> direction 0) 3 2) failure))))
      (when (eq previous (point))
        (signal 'scan-error (list "Unbalanced parentheses" start (point)))))))

(defun lisp--literal-end (state)
  "Return where the string or comment ends that point, whose parser state is STATE, is in."
  (save-excursion
    (goto-char (nth 8 state))
    (if (nth 3 state)
        (condition-case nil (forward-sexp) (scan-error (goto-char (point-max))))
      (forward-comment 1))
    (point)))

(defun lisp--move-up (direction escape-strings no-syntax-crossing)
  "Move out of one level in DIRECTION.  See `up-list' for ESCAPE-STRINGS and NO-SYNTAX-CROSSING."
  (let* ((state (and (or escape-strings no-syntax-crossing) (syntax-ppss)))
         (literal-start (nth 8 state)))
    (condition-case failure
        (save-restriction
          (when (and no-syntax-crossing literal-start)
            (narrow-to-region literal-start (lisp--literal-end state)))
          (lisp--leave-list direction))
      (scan-error
       (cond ((and escape-strings (nth 3 state))
              (goto-char literal-start)
              (when (> direction 0)
                (forward-sexp)))
             ((and no-syntax-crossing (nth 4 state))
              (goto-char (if (> direction 0) (lisp--literal-end state) literal-start))
              (lisp--move-up direction escape-strings nil))
             (t (signal (car failure) (cdr failure))))))))

(defun up-list (&optional arg escape-strings no-syntax-crossing)
  "Move forward out of ARG levels of parentheses, or backward if ARG is negative.
With ESCAPE-STRINGS, a string counts as a level too.  With NO-SYNTAX-CROSSING,
a list inside a string or comment may not extend beyond it, and failure
is a user error."
  (interactive "^p\nd\nd")
  (setq arg (or arg 1))
  (lisp--explaining-failure no-syntax-crossing "At top level"
    (dotimes (_ (abs arg))
      (lisp--move-up (if (> arg 0) 1 -1) escape-strings no-syntax-crossing))))

(defun backward-up-list (&optional arg escape-strings no-syntax-crossing)
  "Move backward out of ARG levels of parentheses.
See `up-list' for ESCAPE-STRINGS and NO-SYNTAX-CROSSING."
  (interactive "^p\nd\nd")
  (up-list (- (or arg 1)) escape-strings no-syntax-crossing))

;;;; Marking and killing

(defun lisp--extending-region-p (allow-extend)
  "Return non-nil if a marking command should add to the region, given ALLOW-EXTEND."
  (and allow-extend
       (or (and (eq last-command this-command) (mark t))
           (and transient-mark-mode mark-active))))

(defun mark-sexp (&optional arg allow-extend)
  "Put the mark ARG expressions from point.
With ALLOW-EXTEND, as from a key, repeating this or having an active region
moves the mark on by that many instead."
  (interactive "P\np")
  (let* ((extending (lisp--extending-region-p allow-extend))
         (count (if (and extending (not arg) (< (mark) (point))) -1 (prefix-numeric-value arg)))
         (place (save-excursion
                  (when extending
                    (goto-char (mark)))
                  (condition-case failure
                      (forward-sexp count)
                    (scan-error (user-error (if (string-prefix-p "Containing" (cadr failure))
                                                "No more sexp to select"
                                              (cadr failure)))))
                  (point))))
    (if extending (set-mark place) (push-mark place nil t))))

(defun kill-sexp (&optional arg interactive)
  "Kill the ARG expressions after point.  See `forward-sexp' for INTERACTIVE."
  (interactive "p\nd")
  (let ((start (point)))
    (forward-sexp (or arg 1) interactive)
    (kill-region start (point))))

(defun backward-kill-sexp (&optional arg interactive)
  "Kill the ARG expressions before point.  See `forward-sexp' for INTERACTIVE."
  (interactive "p\nd")
  (kill-sexp (- (or arg 1)) interactive))

(defun kill-backward-up-list (&optional arg)
  "Kill the list ARG levels up, leaving the expression at point in its place."
  (interactive "*p")
  (let ((kept (or (thing-at-point 'sexp) (user-error "Not at a sexp"))))
    (save-excursion
      (backward-up-list arg)
      (kill-sexp)
      (insert kept))))

;;;; Pairs

(defun lisp--pair-for-key ()
  "Return (OPEN CLOSE) for the key that ran this command, or nil."
  (last (or (assq last-command-event insert-pair-alist)
            (assq (event-basic-type last-command-event) insert-pair-alist))
        2))

(defun lisp--separate-from (char delimiter)
  "Insert a space if CHAR, which is next to point, should not touch a new pair.
DELIMITER is the character of the pair's far end."
  (when (and parens-require-spaces char
             (memq (char-syntax char) (list ?w ?_ (char-syntax delimiter))))
    (insert " ")))

(defun insert-pair (&optional arg open close)
  "Enclose the active region, or the next ARG expressions, between OPEN and CLOSE.
Without ARG, insert an empty pair.  Leave point after OPEN.
The default pair is the entry in `insert-pair-alist' for the key typed."
  (interactive "P")
  (pcase-let ((`(,open ,close) (if (and open close) (list open close) (lisp--pair-for-key)))
              (count (if arg (prefix-numeric-value arg) 0)))
    (cond ((not open))
          ((and transient-mark-mode mark-active)
           (let ((start (region-beginning)))
             (save-excursion (goto-char (region-end)) (insert close))
             (goto-char start)
             (insert open)))
          (t (cond ((> count 0) (skip-chars-forward " \t"))
                   ((< count 0) (forward-sexp count)))
             (lisp--separate-from (char-before) close)
             (insert open)
             (save-excursion
               (unless (= count 0)
                 (forward-sexp (abs count)))
               (insert close)
               (lisp--separate-from (char-after) open))))))

(defun insert-parentheses (&optional arg)
  "Enclose the active region, or the next ARG expressions, in parentheses."
  (interactive "P")
  (insert-pair arg ?\( ?\)))

(defun delete-pair (&optional arg)
  "Delete the delimiters around the ARG expressions after point, or before it if negative."
  (interactive "P")
  (let* ((count (prefix-numeric-value arg))
         (backward (< count 0)))
    (save-excursion
      (if backward (skip-chars-backward " \t") (skip-chars-forward " \t"))
      (let* ((far (save-excursion (forward-sexp count) (point)))
             (start (min far (point)))
             (end (max far (point))))
        (unless (member (list (char-after start) (char-before end))
                        (mapcar (lambda (entry) (last entry 2)) insert-pair-alist))
          (error (if backward "Not after matching pair" "Not before matching pair")))
        (when (and (numberp delete-pair-blink-delay) (> delete-pair-blink-delay 0)
                   (not noninteractive))
          (goto-char far)
          (sit-for delete-pair-blink-delay))
        (delete-region (1- end) end)
        (delete-region start (1+ start))))))

(defun raise-sexp (&optional arg)
  "Replace the enclosing list by the active region, or by the next ARG expressions."
  (interactive "p")
  (let ((kept (if (and transient-mark-mode mark-active)
                  (buffer-substring (region-beginning) (region-end))
                (buffer-substring (point) (save-excursion (forward-sexp arg) (point))))))
    (backward-up-list 1)
    (delete-region (point) (save-excursion (forward-sexp 1) (point)))
    (save-excursion (insert kept))))

(defun move-past-close-and-reindent ()
  "Move past the next closing delimiter, pulling it up to the code, and start a new line."
  (interactive)
  (up-list 1)
  (backward-char 1)
  (while (and (save-excursion (skip-chars-backward " \t") (bolp))
              (not (nth 8 (save-excursion (syntax-ppss (pos-eol 0))))))
    (delete-indentation))
  (forward-char 1)
  (newline-and-indent))

(defun check-parens ()
  "Move to the first delimiter that is not balanced, and signal an error, if there is one."
  (interactive)
  (condition-case failure
      (ignore (scan-sexps (point-min) (point-max)))
    (scan-error (push-mark)
                (goto-char (nth 2 failure))
                (user-error "Unmatched bracket or quote"))))

(define-key esc-map "\C-f" #'forward-sexp)
(define-key esc-map "\C-b" #'backward-sexp)
(define-key esc-map "\C-n" #'forward-list)
(define-key esc-map "\C-p" #'backward-list)
(define-key esc-map "\C-d" #'down-list)
(define-key esc-map "\C-u" #'backward-up-list)
(define-key esc-map "\C-k" #'kill-sexp)
(define-key esc-map "\C-@" #'mark-sexp)
(define-key esc-map [?\C-\s] #'mark-sexp)
(define-key esc-map "(" #'insert-parentheses)
(define-key esc-map ")" #'move-past-close-and-reindent)
(define-key esc-map [C-delete] #'backward-kill-sexp)
(define-key esc-map [C-backspace] #'backward-kill-sexp)
(define-key esc-map [C-right] #'forward-sexp)
(define-key esc-map [C-left] #'backward-sexp)
(define-key esc-map [C-down] #'down-list)
(define-key esc-map [C-up] #'backward-up-list)
(define-key global-map [C-M-right] #'forward-sexp)
(define-key global-map [C-M-left] #'backward-sexp)
(define-key global-map [C-M-down] #'down-list)
(define-key global-map [C-M-up] #'backward-up-list)

(provide 'lisp)
;;; lisp.el ends here
