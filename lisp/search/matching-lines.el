;;; matching-lines.el --- Counting matches and filtering lines  -*- lexical-binding: t -*-

;;; Commentary:

;; These commands work on the active region, or else from point to the end.
;; A capital letter in the regexp makes case matter, as it does in a search.

;;; Code:

(defun matching-lines--read-arguments (prompt)
  "Read the arguments of a command of this file, asking for its regexp with PROMPT."
  (list (read-regexp prompt 'regexp-history-last) nil nil t))

(defun matching-lines--call-in-range (regexp start end interactive function)
  "Call FUNCTION at the start of the text to work on, with a marker at its end.
That is from START to END, or the region if INTERACTIVE; point is left at its start.
REGEXP decides about case."
  (when (and (not start) interactive (use-region-p))
    (setq start (region-beginning) end (region-end)))
  (setq start (or start (point)) end (or end (point-max)))
  (let ((case-fold-search (and case-fold-search
                               (or (not search-upper-case) (isearch-no-upper-case-p regexp t))))
        (limit (copy-marker (max start end))))
    (goto-char (min start end))
    (save-excursion
      (prog1 (funcall function limit)
        (set-marker limit nil)))))

(defun matching-lines--next (regexp limit)
  "Move past the lines of the next match for REGEXP before LIMIT, and return their start."
  (when (and (< (point) limit) (re-search-forward regexp limit t))
    (let ((start (save-excursion (goto-char (match-beginning 0)) (pos-bol))))
      (unless (and (bolp) (> (point) (match-beginning 0)))
        (forward-line 1))
      start)))

(defun matching-lines--each (regexp start end interactive verb action)
  "Call ACTION with the bounds of each group of lines that REGEXP matches, and count them.
START, END and INTERACTIVE say where to look.  VERB is for the report."
  (let ((count 0))
    (matching-lines--call-in-range
     regexp start end interactive
     (lambda (limit)
       (while-let ((from (matching-lines--next regexp limit))
                   ((< from (point))))
         (funcall action from (point))
         (setq count (1+ count)))))
    (when interactive
      (message "%s %d matching line%s" verb count (if (= count 1) "" "s")))
    count))

;;;###autoload
(defun flush-lines (regexp &optional rstart rend interactive)
  "Delete the lines that have a match for REGEXP, and return how many there were.
Work from RSTART to REND; with INTERACTIVE, on the active region, and report."
  (interactive (progn (barf-if-buffer-read-only)
                      (matching-lines--read-arguments "Flush lines containing match for regexp")))
  (matching-lines--each regexp rstart rend interactive "Deleted" #'delete-region))

(defun matching-lines--to-kill-ring (regexp start end interactive verb take)
  "Make one kill of the lines that REGEXP matches, each got by calling TAKE on its bounds.
START, END, INTERACTIVE and VERB are as for `matching-lines--each'."
  (let ((lines nil))
    (prog1 (matching-lines--each regexp start end interactive verb
                                 (lambda (from to) (push (funcall take from to) lines)))
      (when lines
        (kill-new (mapconcat #'identity (nreverse lines) ""))))))

;;;###autoload
(defun kill-matching-lines (regexp &optional rstart rend interactive)
  "Kill the lines that have a match for REGEXP.
See `flush-lines' for RSTART, REND and INTERACTIVE."
  (interactive (progn (barf-if-buffer-read-only)
                      (matching-lines--read-arguments "Kill lines containing match for regexp")))
  (matching-lines--to-kill-ring regexp rstart rend interactive "Killed"
                                #'delete-and-extract-region))

;;;###autoload
(defun copy-matching-lines (regexp &optional rstart rend interactive)
  "Copy the lines that have a match for REGEXP.
See `flush-lines' for RSTART, REND and INTERACTIVE."
  (interactive (matching-lines--read-arguments "Copy lines containing match for regexp"))
  (matching-lines--to-kill-ring regexp rstart rend interactive "Copied" #'buffer-substring))

;;;###autoload
(defun keep-lines (regexp &optional rstart rend interactive)
  "Delete the lines that have no match for REGEXP.
Work on the whole lines from RSTART to REND; with INTERACTIVE, in the active region."
  (interactive (progn (barf-if-buffer-read-only)
                      (matching-lines--read-arguments "Keep lines containing match for regexp")))
  (matching-lines--call-in-range
   regexp rstart rend interactive
   (lambda (limit)
     (unless (= limit (point-max))
       (set-marker limit (save-excursion (goto-char limit) (pos-bol))))
     (unless (bolp)
       (forward-line 1))
     (while (< (point) limit)
       (let* ((unmatched (point))
              (matched (matching-lines--next regexp limit)))
         (delete-region unmatched (or matched limit))))))
  nil)

;;;###autoload
(defun how-many (regexp &optional rstart rend interactive)
  "Return the number of matches for REGEXP, which may not overlap.
Count from RSTART to REND; with INTERACTIVE, in the active region, and report."
  (interactive (matching-lines--read-arguments "How many matches for regexp"))
  (let ((count 0))
    (save-excursion
      (matching-lines--call-in-range
       regexp rstart rend interactive
       (lambda (marker)
         (let ((limit (marker-position marker)))
           (while (and (< (point) limit) (re-search-forward regexp limit t))
             (when (and (= (match-beginning 0) (match-end 0)) (not (eobp)))
               (forward-char 1))
             (setq count (1+ count)))))))
    (when interactive
      (message "%d occurrence%s" count (if (= count 1) "" "s")))
    count))

;;;###autoload (defalias 'delete-matching-lines #'flush-lines)
;;;###autoload (defalias 'delete-non-matching-lines #'keep-lines)
;;;###autoload (defalias 'count-matches #'how-many)

(provide 'matching-lines)
;;; matching-lines.el ends here
