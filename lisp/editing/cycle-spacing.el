;;; cycle-spacing.el --- Trying one spacing after another  -*- lexical-binding: t -*-

;;; Commentary:

;; Each repetition of `cycle-spacing' starts again from the original blank
;; space and applies the next of `cycle-spacing-actions'.

;;; Code:

(defcustom cycle-spacing-actions '(just-one-space delete-all-space restore)
  "What successive uses of `cycle-spacing' do.
An action is `just-one-space', `delete-space-after', `delete-space-before',
`delete-all-space', `restore' or a function of the prefix argument.
\(ACTION ARG) replaces that argument by ARG, or negates it for `inverted-arg'."
  :type '(repeat sexp)
  :group 'editing-basics)

(defvar cycle-spacing--state nil
  "The cycle in progress: (PENDING-ACTIONS ARG BLANKS-BEFORE BLANKS-AFTER).")

(defun cycle-spacing--edge (skip characters)
  "Return where SKIP, called on CHARACTERS, would stop."
  (save-excursion (funcall skip characters) (point)))

(defun cycle-spacing--perform (action arg)
  "Do ACTION of `cycle-spacing-actions' with the prefix argument ARG."
  (let* ((count (prefix-numeric-value arg))
         (characters (if (< count 0) " \t\n\r" " \t"))
         (start (cycle-spacing--edge #'skip-chars-backward characters))
         (end (cycle-spacing--edge #'skip-chars-forward characters)))
    (pcase action
      ('restore nil)
      ('just-one-space (just-one-space count))
      ('delete-space-after (delete-region (point) end))
      ('delete-space-before (delete-region start (point)))
      ('delete-all-space (delete-region start end))
      ((pred functionp) (funcall action arg))
      (`(,inner inverted-arg) (cycle-spacing--perform inner (- count)))
      (`(,inner ,fixed) (cycle-spacing--perform inner fixed))
      (_ (error "Unknown action in `cycle-spacing-actions': %S" action)))))

;;;###autoload
(defun cycle-spacing (&optional n)
  "Leave N spaces around point; if repeated, none; then as many as there were.
With a negative N, newlines count as space.  See `cycle-spacing-actions'."
  (interactive "*P")
  (let ((start (cycle-spacing--edge #'skip-chars-backward " \t\n\r"))
        (end (cycle-spacing--edge #'skip-chars-forward " \t\n\r")))
    (pcase cycle-spacing--state
      ((and `((,_ . ,_) ,_ ,before ,after) (guard (eq last-command this-command)))
       (delete-region start end)
       (insert before)
       (save-excursion (insert after)))
      (_ (setq cycle-spacing--state
               (list cycle-spacing-actions n
                     (buffer-substring start (point)) (buffer-substring (point) end))))))
  (cycle-spacing--perform (pop (car cycle-spacing--state)) (nth 1 cycle-spacing--state)))

;;;###autoload (define-key esc-map " " 'cycle-spacing)

(provide 'cycle-spacing)
;;; cycle-spacing.el ends here
