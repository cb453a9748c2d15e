;;; outline-folding.el --- Hiding and showing parts of an outline  -*- lexical-binding: t -*-

;;; Commentary:

;; Hidden text is under overlays whose `invisible' property is `outline'.  Each runs
;; from the end of a visible line to the end of the last hidden one.

;;; Code:

(require 'outline-headings)

(defvar outline-view-change-hook nil "Hook run after outline text is hidden or shown.")

(defvar outline-isearch-open-invisible-function #'outline-isearch-open-invisible
  "Function that shows the hidden text in which a search ends, given its overlay.")

(defun outline-flag-region (from to flag)
  "Hide the text from FROM to TO if FLAG is non-nil, and show it otherwise."
  (remove-overlays from to 'invisible 'outline)
  (when (and flag (< from to))
    (let ((overlay (make-overlay from to nil t)))
      (overlay-put overlay 'evaporate t)
      (overlay-put overlay 'invisible 'outline)
      (overlay-put overlay 'isearch-open-invisible
                   (or outline-isearch-open-invisible-function #'outline-isearch-open-invisible))))
  (run-hooks 'outline-view-change-hook))

(defmacro outline--as-one-change (&rest body)
  "Run BODY without moving point, and run `outline-view-change-hook' only after it."
  (declare (indent 0) (debug t))
  `(progn (let ((outline-view-change-hook nil)) (save-excursion ,@body))
          (run-hooks 'outline-view-change-hook)))

(defun outline--subtree-end ()
  "Return the end of the text under the current heading."
  (save-excursion (outline-end-of-subtree) (point)))

(defun outline-isearch-open-invisible (_overlay)
  "Show the entry that point is in."
  (outline-show-entry))

(defun outline-show-heading ()
  "Show the heading that point is at the start of, and move to its end."
  (outline-flag-region (save-excursion (outline--back-over-newlines) (point))
                       (progn (outline-end-of-heading) (point))
                       nil))

(defun outline--hide-text ()
  "Hide the text between the heading at point and the next heading."
  (outline-end-of-heading)
  (outline-flag-region (point) (max (point) (save-excursion (outline-next-preface) (point))) t))

(defun outline-hide-entry ()
  "Hide the text directly under the current heading."
  (interactive)
  (save-excursion (outline-back-to-heading) (outline--hide-text)))

(defun outline-show-entry ()
  "Show the current heading and the text directly under it."
  (interactive)
  (save-excursion
    (outline-back-to-heading t)
    (outline-flag-region (max (point-min) (1- (point)))
                         (progn (outline-next-preface)
                                (if (= (1+ (point)) (point-max)) (point-max) (point)))
                         nil)))

(defun outline-hide-region-body (start end)
  "Hide all text but the headings from START to END."
  (outline--as-one-change
    (with-restriction start end
      (outline-map-region #'outline--hide-text (point-min) (point-max)))))

(defun outline-hide-body ()
  "Hide all text but the headings, and what is before the first."
  (interactive)
  (outline-hide-region-body (point-min) (point-max)))

(defun outline-show-all ()
  "Show all of the buffer."
  (interactive)
  (outline-flag-region (point-min) (point-max) nil))

(defun outline-flag-subtree (flag)
  "Hide everything under the current heading if FLAG is non-nil, and show it otherwise."
  (save-excursion
    (outline-back-to-heading)
    (let ((end (outline--subtree-end)))
      (outline-end-of-heading)
      (outline-flag-region (point) (max end (point)) flag))))

(defun outline-hide-subtree (&optional event)
  "Hide everything under the current heading, or the one that the mouse EVENT is on."
  (interactive (list last-nonmenu-event))
  (when (mouse-event-p event) (mouse-set-point event))
  (outline-flag-subtree t))

(defun outline-show-subtree (&optional event)
  "Show everything under the current heading, or the one that the mouse EVENT is on."
  (interactive (list last-nonmenu-event))
  (when (mouse-event-p event) (mouse-set-point event))
  (outline-flag-subtree nil))

(defun outline-hide-leaves ()
  "Hide the text under the current heading and its subheadings, but not those."
  (interactive)
  (save-excursion
    (outline-back-to-heading)
    (outline-hide-region-body (point) (outline--subtree-end))))

(defun outline--show-headings (levels start end)
  "Show the headings from START to END that are at most LEVELS deep."
  (outline-map-region (lambda () (when (<= (outline--level) levels) (outline-show-heading)))
                      start end))

(defun outline-show-children (&optional level)
  "Show the direct subheadings of the current heading, or those LEVEL levels down."
  (interactive "P")
  (outline--as-one-change
    (outline-back-to-heading)
    (outline--show-headings
     (if level
         (+ (outline--level) (prefix-numeric-value level))
       (max (outline--level) (save-excursion (if (outline-next-heading) (outline--level) 0))))
     (point) (outline--subtree-end))))

(defun outline-show-branches ()
  "Show all the subheadings of the current heading, but not their text."
  (interactive)
  (outline-show-children 1000))

(defun outline-hide-sublevels (levels)
  "Hide everything but the headings of the top LEVELS levels.
The default is the level of the heading at point, or 1."
  (interactive (list (cond (current-prefix-arg (prefix-numeric-value current-prefix-arg))
                           ((outline-on-heading-p) (outline--level))
                           (t 1))))
  (when (< levels 1) (error "Must keep at least one level of headers"))
  (outline--as-one-change
    (goto-char (point-min))
    (when (outline--search nil)
      (outline-flag-region (point) (- (point-max) (if (eq (char-before (point-max)) ?\n) 1 0)) t)
      (outline--show-headings levels (point) (point-max)))))

(defun outline-hide-other ()
  "Hide everything but the current entry, its parents and the top-level headings."
  (interactive)
  (outline--as-one-change
    (outline-back-to-heading t)
    (outline-hide-sublevels 1)
    (outline-show-entry)
    (let ((level (outline--level)))
      (while (outline-previous-heading)
        (when (< (outline--level) level)
          (setq level (outline--level))
          (save-excursion (outline-show-heading)))))))

(defun outline-toggle-children ()
  "Hide everything under the current heading, or show its text and subheadings."
  (interactive)
  (save-excursion
    (outline-back-to-heading)
    (if (not (outline-invisible-p (pos-eol)))
        (outline-hide-subtree)
      (outline-show-children)
      (outline-show-entry))))

(defun outline--map-matching-headings (regexp function)
  "Call FUNCTION on each visible heading whose line matches REGEXP."
  (outline--as-one-change
    (outline-map-region (lambda ()
                          (when (and (not (outline-invisible-p))
                                     (string-match-p regexp (buffer-substring (point) (pos-eol))))
                            (funcall function)))
                        (point-min) (point-max))))

(defun outline-hide-by-heading-regexp (regexp)
  "Hide everything under the headings that match REGEXP."
  (interactive (list (read-regexp "Regexp to hide outlines")))
  (outline--map-matching-headings regexp #'outline-hide-subtree))

(defun outline-show-by-heading-regexp (regexp)
  "Show everything under the headings that match REGEXP."
  (interactive (list (read-regexp "Regexp to show outlines")))
  (outline--map-matching-headings regexp #'outline-show-subtree))

;;;; Cycling

(defun outline--cycle-state ()
  "Return how much shows under the current heading: `hide-all', `headings-only' or `show-all'."
  (save-excursion
    (outline-back-to-heading)
    (let* ((end (outline--subtree-end))
           (start (progn (outline-end-of-heading) (point)))
           (hidden (seq-filter (lambda (overlay) (eq (overlay-get overlay 'invisible) 'outline))
                               (overlays-in start end))))
      (cond ((not hidden) 'show-all)
            ((and (<= (overlay-start (car hidden)) start) (>= (overlay-end (car hidden)) end))
             'hide-all)
            (t 'headings-only)))))

(defun outline-cycle (&optional event)
  "Show nothing, then the subheadings, then everything under the current heading.
EVENT, if it is of the mouse, says which heading."
  (interactive (list last-nonmenu-event))
  (when (mouse-event-p event) (mouse-set-point event))
  (ignore-error outline-before-first-heading
    (pcase (outline--cycle-state)
      ('show-all (outline-hide-subtree) (message "Hide all"))
      ((and 'hide-all (guard (outline-has-subheading-p)))
       (outline-show-children)
       (message "Only headings"))
      (_ (outline-show-subtree) (message "Show all")))))

(defvar-local outline--cycle-buffer-state 'show-all "What `outline-cycle-buffer' showed last.")

(defun outline-cycle-buffer (&optional level)
  "Show the top-level headings, then all headings, then everything.
With a prefix LEVEL, show the headings down to that level."
  (interactive (list (and current-prefix-arg (prefix-numeric-value current-prefix-arg))))
  (let (top)
    (outline-map-region (lambda () (setq top (min (outline--level) (or top most-positive-fixnum))))
                        (point-min) (point-max))
    (setq outline--cycle-buffer-state
          (cond (level (outline-hide-sublevels level) 'all-heading)
                ((and top (eq outline--cycle-buffer-state 'show-all))
                 (outline-hide-sublevels (max top 1))
                 (message "Top level headings")
                 'top-level)
                ((eq outline--cycle-buffer-state 'top-level)
                 (outline-show-all)
                 (outline-hide-body)
                 (message "All headings")
                 'all-heading)
                (t (outline-show-all) (message "Show all") 'show-all)))))

(dolist (name '(hide-entry show-entry hide-body hide-region-body show-all hide-subtree hide-leaves
                           show-subtree hide-sublevels hide-other show-branches show-children))
  (let ((current (intern (format "outline-%s" name))))
    (defalias name current)
    (make-obsolete name current "25.1")))

(provide 'outline-folding)
;;; outline-folding.el ends here
