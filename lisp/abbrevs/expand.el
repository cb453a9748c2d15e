;;; expand.el --- Abbrevs with places to fill in  -*- lexical-binding: t -*-

;;; Commentary:

;; After such an abbrev expands, C-x a n and C-x a p go round its slots.

;;; Code:

(defvar expand-expand-hook nil "Hook run after an abbrev with slots expands.")
(defvar expand-jump-hook nil "Hook run after moving to a slot.")
(defvar-local expand-pos nil "A vector of markers at the slots of the last expansion.")
(defvar-local expand-index 0 "The index in `expand-pos' of the current slot.")

(defun expand--mark-slots (length offsets)
  "Note the slots of the LENGTH characters before point, and go to the first.
OFFSETS count from 1 at the start of that text."
  (let ((before (- (point) length 1)))
    (setq expand-pos (vconcat (mapcar (lambda (offset) (copy-marker (+ before offset))) offsets))
          expand-index 0))
  (unless (seq-empty-p expand-pos) (goto-char (aref expand-pos 0)))
  (run-hooks 'expand-expand-hook))

;;;###autoload
(defun expand-add-abbrevs (table abbrevs)
  "Define in TABLE each of ABBREVS, a list (ABBREV EXPANSION [SLOTS]).
EXPANSION is a string, or a function that inserts the text.  SLOTS is an offset into
the string, counted from 1, or a list of them."
  (pcase-dolist (`(,name ,expansion ,slots) abbrevs)
    (let ((hook (make-symbol "expand-abbrev-hook")))
      (fset hook (lambda ()
                   (if (stringp expansion)
                       (expand--mark-slots (length expansion) (ensure-list slots))
                     (funcall expansion))
                   t))
      (put hook 'no-self-insert t)
      (define-abbrev table name (if (stringp expansion) expansion "") hook :system 'force))))

(defun expand--jump (step)
  "Move STEP slots on in the last expansion, if it has any."
  (unless (seq-empty-p expand-pos)
    (setq expand-index (mod (+ expand-index step) (length expand-pos)))
    (goto-char (aref expand-pos expand-index))
    (run-hooks 'expand-jump-hook)))

;;;###autoload
(defun expand-jump-to-next-slot ()
  "Move to the next slot of the last expansion."
  (interactive)
  (expand--jump 1))

;;;###autoload
(defun expand-jump-to-previous-slot ()
  "Move to the previous slot of the last expansion."
  (interactive)
  (expand--jump -1))

;;;###autoload (define-key abbrev-map "n" 'expand-jump-to-next-slot)
;;;###autoload (define-key abbrev-map "p" 'expand-jump-to-previous-slot)

(provide 'expand)
;;; expand.el ends here
