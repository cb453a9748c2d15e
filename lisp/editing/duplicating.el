;;; duplicating.el --- Copy nearby text without the kill ring  -*- lexical-binding: t -*-

;;; Commentary:

;; Repeating a line, a region or a rectangle, and copying from the line above.

;;; Code:

(defcustom duplicate-line-final-position 0
  "Which copy of a line point ends on: 0 the original, 1 the first, -1 the last."
  :type 'integer
  :group 'editing)

(defcustom duplicate-region-final-position 0
  "Which copy of a region ends up selected: 0 the original, 1 the first, -1 the last."
  :type 'integer
  :group 'editing)

(defun duplicate--insert (text count position final)
  "Insert COUNT copies of TEXT at POSITION.  Return the distance to the copy FINAL picks."
  (save-excursion
    (goto-char position)
    (dotimes (_ count) (insert text)))
  (* (length text) (if (< final 0) (+ count 1 final) (min final count))))

;;;###autoload
(defun duplicate-line (&optional n)
  "Put N copies of this line after it."
  (interactive "*p")
  (when (= (pos-eol) (point-max))
    (save-excursion (end-of-line) (insert "\n")))
  (forward-char (duplicate--insert (buffer-substring (pos-bol) (pos-bol 2)) (or n 1) (pos-bol 2)
                                   duplicate-line-final-position)))

(defun duplicate--rectangle (count)
  "Put COUNT copies of the marked rectangle on its right."
  (let ((lines (extract-rectangle (region-beginning) (region-end)))
        (column (max (current-column) (save-excursion (goto-char (mark)) (current-column)))))
    (save-excursion
      (goto-char (region-beginning))
      (dolist (line lines)
        (move-to-column column t)
        (dotimes (_ count) (insert line))
        (forward-line)))))

;;;###autoload
(defun duplicate-dwim (&optional n)
  "Put N copies of the active region or rectangle, or else of this line, after it."
  (interactive "*p")
  (cond ((bound-and-true-p rectangle-mark-mode) (duplicate--rectangle (or n 1)))
        ((use-region-p)
         (let ((shift (duplicate--insert (buffer-substring (point) (mark)) (or n 1) (region-end)
                                         duplicate-region-final-position)))
           (set-mark (+ (mark) shift))
           (forward-char shift)))
        (t (duplicate-line n)))
  (setq deactivate-mark nil))

;;;###autoload
(defun copy-from-above-command (&optional arg)
  "Copy the rest of the nonblank line above, from this column; with a prefix, ARG characters."
  (interactive "*P")
  (let ((column (current-column)))
    (insert
     (save-excursion
       (beginning-of-line)
       (skip-chars-backward " \t\n")
       (let* ((padding (make-string (max 0 (- (move-to-column column) column)) ?\s))
              (text (concat padding (buffer-substring (point) (pos-eol)))))
         (if arg (seq-take text (prefix-numeric-value arg)) text))))))

;;;###autoload (provide 'misc)
(provide 'duplicating)
;;; duplicating.el ends here
