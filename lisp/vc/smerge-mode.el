;;; smerge-mode.el --- Resolving the conflicts that a merge leaves  -*- lexical-binding: t -*-

;;; Commentary:

;; A conflict has an upper version, a lower one, and perhaps their common base between them.

;;; Code:

(require 'diff-refine)

(defgroup smerge nil "Resolving merge conflicts." :group 'tools)

(diff--define-face smerge-upper "The face of the upper version."
  "#ffdddd" "#553333" (:foreground "red") :extend t)
(diff--define-face smerge-lower "The face of the lower version."
  "#ddffdd" "#335533" (:foreground "green") :extend t)
(diff--define-face smerge-base "The face of the base version."
  "#ffffaa" "#888833" (:foreground "yellow") :extend t)
(diff--define-face smerge-markers "The face of the marker lines." "grey85" "grey30" () :extend t)
(defface smerge-refined-removed '((t :inherit diff-refine-removed)) "The face of upper words.")
(defface smerge-refined-added '((t :inherit diff-refine-added)) "The face of lower words.")

(defcustom smerge-auto-leave t
  "Non-nil means to leave the mode when the last conflict is resolved." :type 'boolean)

(defcustom smerge-command-prefix "\C-c^" "The prefix key of the mode's commands." :type 'sexp)

(defconst smerge-begin-re "^<<<<<<<\\(?: \\(.*\\)\\)?\n" "A regexp for a conflict's first line.")
(defconst smerge-base-re "^|||||||\\(?: \\(.*\\)\\)?\n" "A regexp for the line before the base.")
(defconst smerge-lower-re "^=======\n" "A regexp for the line before the lower version.")
(defconst smerge-end-re "^>>>>>>>\\(?: \\(.*\\)\\)?\\(?:\n\\|\\'\\)"
  "A regexp for a conflict's last line.")

(defvar-keymap smerge-basic-map
  :doc "The commands that follow `smerge-command-prefix'."
  "n" #'smerge-next "p" #'smerge-prev "r" #'smerge-resolve "a" #'smerge-keep-all
  "b" #'smerge-keep-base "u" #'smerge-keep-upper "m" #'smerge-keep-upper
  "l" #'smerge-keep-lower "o" #'smerge-keep-lower "RET" #'smerge-keep-current "R" #'smerge-refine
  "= <" #'smerge-diff-base-upper "= >" #'smerge-diff-base-lower "= =" #'smerge-diff-upper-lower)

(defvar smerge-mode-map (define-keymap (key-description smerge-command-prefix) smerge-basic-map)
  "The keymap of `smerge-mode'.")

(defconst smerge-font-lock-keywords
  '((smerge-find-conflict (0 'smerge-markers t) (1 'smerge-upper t) (2 'smerge-base t t)
                          (3 'smerge-lower t)))
  "What the mode highlights.")

(defun smerge--match ()
  "Match the conflict that point is in, and return non-nil; see `smerge-match-conflict'."
  (save-excursion
    (when-let* ((origin (point))
                (start (progn (forward-line) (re-search-backward smerge-begin-re nil t)))
                (upper (match-end 0))
                (end (re-search-forward smerge-end-re nil t))
                (lower-end (match-beginning 0))
                ((< origin end))
                (divider (re-search-backward smerge-lower-re start t))
                (lower (match-end 0))
                ((not (save-excursion (re-search-backward smerge-begin-re upper t)))))
      (let ((base (re-search-backward smerge-base-re start t)))
        (set-match-data (list start end upper (or base divider)
                              (and base (match-end 0)) (and base divider) lower lower-end))
        t))))

(defun smerge-match-conflict ()
  "Match the conflict at point: group 1 is the upper version, 2 the base and 3 the lower."
  (or (smerge--match) (user-error "Point not in conflict region")))

(defun smerge-find-conflict (&optional limit)
  "Match and move past the conflict at point, or the next before LIMIT.  Return nil if none."
  (let ((found (and (< (point) (or limit (point-max))) (smerge--match))))
    (while (and (not found) (< (point) (or limit (point-max)))
                (re-search-forward smerge-begin-re limit t))
      (setq found (smerge--match)))
    (and found (goto-char (match-end 0)))))

(defun smerge-refine (&optional _part)
  "Highlight the words in which the two versions of this conflict differ."
  (interactive)
  (smerge-match-conflict)
  (remove-overlays (match-beginning 0) (match-end 0) 'smerge 'refine)
  (smerge-refine-regions (match-beginning 1) (match-end 1) (match-beginning 3) (match-end 3) nil
                         nil
                         '((smerge . refine) (face . smerge-refined-removed))
                         '((smerge . refine) (face . smerge-refined-added))))

(defun smerge-next (&optional count)
  "Move to the next conflict, or the COUNTth."
  (interactive "p")
  (setq count (or count 1))
  (goto-char (save-excursion
               (when (> count 0) (end-of-line))
               (if (re-search-forward smerge-begin-re nil t count)
                   (match-beginning 0)
                 (user-error "No %s conflict" (if (> count 0) "next" "previous")))))
  (when (smerge--match) (smerge-refine)))

(defun smerge-prev (&optional count)
  "Move to the previous conflict, or the COUNTth."
  (interactive "p")
  (smerge-next (- (or count 1))))

(defun smerge--any-p ()
  "Return non-nil if the buffer has a conflict."
  (save-excursion (goto-char (point-min)) (smerge-find-conflict)))

(defun smerge--version (group)
  "Return the text of GROUP of the matched conflict, which must have it."
  (or (match-string-no-properties group) (user-error "No `base'")))

(defun smerge--keep (&rest groups)
  "Replace the conflict at point by its GROUPS."
  (smerge-match-conflict)
  (let ((start (match-beginning 0)))
    (replace-match (mapconcat #'smerge--version groups) t t)
    (goto-char start))
  (when (and smerge-auto-leave (not (smerge--any-p))) (smerge-mode -1)))

(defun smerge-keep-upper ()
  "Keep the upper version of this conflict."
  (interactive)
  (smerge--keep 1))

(defun smerge-keep-base ()
  "Keep the base version of this conflict."
  (interactive)
  (smerge--keep 2))

(defun smerge-keep-lower ()
  "Keep the lower version of this conflict."
  (interactive)
  (smerge--keep 3))

(defun smerge-keep-all ()
  "Keep every version of this conflict, one after another."
  (interactive)
  (smerge-match-conflict)
  (apply #'smerge--keep (seq-filter #'match-beginning '(1 2 3))))

(defun smerge-keep-current ()
  "Keep the version that point is in."
  (interactive)
  (smerge-match-conflict)
  (smerge--keep (or (seq-find (lambda (group) (and (match-beginning group)
                                                   (<= (match-beginning group) (point)
                                                       (match-end group))))
                              '(1 2 3))
                    (user-error "Not inside a version"))))

(defun smerge-resolve (&optional _safe)
  "Resolve this conflict, if the versions agree or only one differs from the base."
  (interactive)
  (smerge-match-conflict)
  (cond ((member (match-string 3) (list (match-string 1) (match-string 2))) (smerge--keep 1))
        ((equal (match-string 1) (match-string 2)) (smerge--keep 3))
        (t (user-error "Don't know how to resolve"))))

(defun smerge-resolve-all ()
  "Resolve every conflict that `smerge-resolve' can."
  (interactive)
  (save-excursion
    (goto-char (point-min))
    (while (re-search-forward smerge-begin-re nil t)
      (ignore-error user-error (smerge-resolve)))))

(defun smerge-diff (n1 n2)
  "Show how the group N2 of this conflict differs from the group N1."
  (smerge-match-conflict)
  (let ((old (smerge--version n1)) (new (smerge--version n2)))
    (with-temp-buffer
      (insert old)
      (let ((first (current-buffer)))
        (with-temp-buffer (insert new) (diff first (current-buffer) nil t))))))

(defun smerge-diff-base-upper ()
  "Show how the upper version differs from the base."
  (interactive)
  (smerge-diff 2 1))

(defun smerge-diff-base-lower ()
  "Show how the lower version differs from the base."
  (interactive)
  (smerge-diff 2 3))

(defun smerge-diff-upper-lower ()
  "Show how the lower version differs from the upper."
  (interactive)
  (smerge-diff 1 3))

;;;###autoload
(define-minor-mode smerge-mode
  "Highlight merge conflicts, and give keys to resolve them.
\\{smerge-mode-map}"
  :lighter " SMerge" :group 'smerge
  (if smerge-mode
      (font-lock-add-keywords nil smerge-font-lock-keywords 'append)
    (font-lock-remove-keywords nil smerge-font-lock-keywords)
    (remove-overlays nil nil 'smerge 'refine))
  (font-lock-flush))

;;;###autoload
(defun smerge-start-session (&optional _interactively)
  "Turn on `smerge-mode', and move to the first conflict."
  (interactive)
  (smerge-mode 1)
  (when (smerge--any-p) (goto-char (match-beginning 0))))

(provide 'smerge-mode)
;;; smerge-mode.el ends here
