;;; outline-headings.el --- Finding and moving over headings  -*- lexical-binding: t -*-

;;; Commentary:

;; A heading is a line that `outline-regexp' matches or `outline-search-function' finds.
;; Every function that stops on one leaves the match data describing it, because that
;; is what the functions in `outline-level' read.

;;; Code:

;;;###autoload (defvar outline-regexp "[*\^L]+" "Regexp for the start of a heading line.")
;;;###autoload (put 'outline-regexp 'safe-local-variable #'stringp)
;;;###autoload (defvar outline-heading-end-regexp "\n" "Regexp for the end of a heading.")
;;;###autoload (put 'outline-heading-end-regexp 'safe-local-variable #'stringp)

;;;###autoload
(defvar outline-level #'outline-level
  "Function that returns the depth of the heading at point, which has just been matched.")

;;;###autoload
(defvar outline-search-function nil
  "If non-nil, the function that finds headings in place of `outline-regexp'.
It takes BOUND, MOVE, BACKWARD and LOOKING-AT, and behaves like a regexp search.")

(defvar-local outline-heading-alist nil
  "Pairs (TEXT . LEVEL) that give the depth of headings which start with TEXT.")

(defcustom outline-blank-line nil
  "Non-nil if the blank line before a heading stays visible."
  :type 'boolean
  :group 'outlines)

;;;###autoload
(defun outline-level ()
  "Return the depth of the heading just matched: by `outline-heading-alist', or its length."
  (or (cdr (assoc (match-string 0) outline-heading-alist)) (- (match-end 0) (match-beginning 0))))

(defun outline-invisible-p (&optional pos)
  "Return non-nil if the outline hides the character after POS, by default point."
  (eq (get-char-property (or pos (point)) 'invisible) 'outline))

(defun outline--search (backward &optional bound)
  "Move to the start of the next heading, or the previous if BACKWARD, and return t.
Without one before BOUND, move there and return nil."
  (when (if outline-search-function
            (funcall outline-search-function bound 'move backward)
          (re-search-forward (concat "^\\(?:" outline-regexp "\\)") bound 'move
                             (if backward -1 1)))
    (goto-char (match-beginning 0))
    t))

(defun outline-on-heading-p (&optional invisible-ok)
  "Return t if point is on a visible heading line, or a hidden one if INVISIBLE-OK."
  (save-excursion
    (forward-line 0)
    (and (or invisible-ok (not (outline-invisible-p)))
         (if outline-search-function
             (funcall outline-search-function nil nil nil t)
           (looking-at outline-regexp)))))

(defun outline-next-heading ()
  "Move to the next heading, visible or not, and return point; nil at the end."
  (interactive)
  (when (and (bolp) (not (eobp))) (forward-char))
  (and (outline--search nil) (point)))

(defun outline-previous-heading ()
  "Move to the previous heading, visible or not, and return point; nil at the start."
  (interactive)
  (and (outline--search t) (point)))

(defun outline--back-over-newlines ()
  "Move from the start of a heading to the end of the text before it."
  (when (and (bolp) (not (bobp)))
    (backward-char)
    (when (and outline-blank-line (bolp) (not (bobp))) (backward-char))))

(defun outline-next-preface ()
  "Move to just before the newline that precedes the next heading."
  (outline-next-heading)
  (outline--back-over-newlines))

(define-error 'outline-before-first-heading "Before first heading")

(defun outline-back-to-heading (&optional invisible-ok)
  "Move to the start of the visible heading that point is under; any if INVISIBLE-OK."
  (forward-line 0)
  (or (outline-on-heading-p invisible-ok)
      (goto-char (save-excursion
                   (while (progn (unless (outline-previous-heading)
                                   (signal 'outline-before-first-heading nil))
                                 (and (not invisible-ok) (outline-invisible-p))))
                   (point)))))

(defun outline--level ()
  "Return the depth of the heading on this line."
  (outline-on-heading-p t)
  (save-excursion (funcall outline-level)))

(defun outline-end-of-heading ()
  "Move to the end of the heading that point is on."
  (if (re-search-forward outline-heading-end-regexp nil 'move) (backward-char)))

(defun outline--leave-subtree ()
  "Move from a heading to the next that is not under it.  Return nil at the end instead."
  (let ((level (outline--level)) found)
    (while (and (setq found (outline-next-heading)) (> (outline--level) level)))
    found))

(defun outline-end-of-subtree ()
  "Move to the end of the text under the current heading and its subheadings."
  (outline-back-to-heading)
  (when (outline--leave-subtree) (outline--back-over-newlines)))

(defun outline-has-subheading-p ()
  "Return t if the current heading has a subheading."
  (save-excursion
    (outline-back-to-heading)
    (let ((level (outline--level)))
      (and (outline-next-heading) (> (outline--level) level)))))

(defun outline-map-region (fun beg end)
  "Call FUN at the start of each heading from BEG to END, with the match data set."
  (save-excursion
    (setq end (copy-marker end))
    (goto-char beg)
    (let ((found (outline--search nil end)))
      (while found
        (funcall fun)
        (setq found (and (outline-next-heading) (< (point) end)))))
    (set-marker end nil)))

(defun outline-next-visible-heading (arg)
  "Move to the ARGth next visible heading; backward if ARG is negative."
  (interactive "p")
  (goto-char (if (< arg 0) (pos-bol) (pos-eol)))
  (dotimes (_ (abs arg))
    (while (and (if (< arg 0) (outline-previous-heading) (outline-next-heading))
                (outline-invisible-p)))))

(defun outline-previous-visible-heading (arg)
  "Move to the ARGth previous visible heading; forward if ARG is negative."
  (interactive "p")
  (outline-next-visible-heading (- arg)))

(defun outline-up-heading (arg &optional invisible-ok)
  "Move up ARG levels of headings, counting hidden ones only if INVISIBLE-OK."
  (interactive "p")
  (when (and (eq this-command 'outline-up-heading) (not (eq last-command this-command)))
    (push-mark))
  (outline-back-to-heading invisible-ok)
  (when (<= (outline--level) 1) (error "Already at top level of the outline"))
  (dotimes (_ arg)
    (let ((level (outline--level)))
      (while (and (> level 1) (outline-previous-heading)
                  (or (>= (outline--level) level)
                      (and (not invisible-ok) (outline-invisible-p)))))))
  (outline-on-heading-p t))

(defun outline--sibling (direction)
  "Move to the nearest visible heading in DIRECTION that is not deeper than this one.
Return point if it is of the same level."
  (let ((level (outline--level)) found)
    (while (and (setq found (if (< direction 0) (outline-previous-heading) (outline-next-heading)))
                (or (outline-invisible-p) (> (outline--level) level))))
    (and found (= (outline--level) level) (point))))

(defun outline-get-next-sibling ()
  "Move to the next heading of this level and return point, or nil if there is none."
  (outline--sibling 1))

(defun outline-get-last-sibling ()
  "Move to the previous heading of this level and return point, or nil if there is none."
  (outline--sibling -1))

(defun outline-forward-same-level (arg)
  "Move to the ARGth next heading of this level under the same parent."
  (interactive "p")
  (outline-back-to-heading)
  (dotimes (_ (abs arg))
    (goto-char (or (save-excursion (outline--sibling arg))
                   (error "No %s same-level heading" (if (< arg 0) "previous" "following"))))))

(defun outline-backward-same-level (arg)
  "Move to the ARGth previous heading of this level under the same parent."
  (interactive "p")
  (outline-forward-same-level (- arg)))

(defun outline-mark-subtree ()
  "Put the region around the current heading and everything under it."
  (interactive)
  (outline-back-to-heading)
  (push-mark (save-excursion (outline-end-of-subtree) (point)) nil t))

(defun outline-search-text-property (property &optional value bound move backward looking-at)
  "Find a line that starts with a non-nil PROPERTY, or one that is VALUE if that is given.
BOUND, MOVE, BACKWARD and LOOKING-AT are as for `outline-search-function'."
  (let* ((origin (point))
         (limit (or bound (if backward (point-min) (point-max))))
         (heading-p (lambda ()
                      (let ((found (get-text-property (point) property)))
                        (and (bolp) (if value (equal found value) found) (looking-at ".*")))))
         (found (and (not backward) (funcall heading-p))))
    (unless looking-at
      (while (and (not found) (if backward (> (point) limit) (< (pos-eol) limit)))
        (forward-line (cond ((not backward) 1) ((bolp) -1) (t 0)))
        (setq found (funcall heading-p)))
      (goto-char (cond (found (if backward (point) (match-end 0))) (move limit) (t origin))))
    found))

(defun outline-search-level (&optional bound move backward looking-at)
  "Find a line with the `outline-level' text property.
BOUND, MOVE, BACKWARD and LOOKING-AT are as for `outline-search-function'."
  (outline-search-text-property 'outline-level nil bound move backward looking-at))

(provide 'outline-headings)
;;; outline-headings.el ends here
