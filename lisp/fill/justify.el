;;; justify.el --- Centering lines and aligning them with the margins  -*- lexical-binding: t -*-

;;; Commentary:

;; The `justification' text property overrides `default-justification'.

;;; Code:

(require 'fill-lines)

(defun justify--text-start ()
  "Move past the margin and the fill prefix of this line."
  (beginning-of-line)
  (skip-chars-forward " \t")
  (let ((prefix (string-trim-left (or fill-prefix ""))))
    (cond ((and (not (equal prefix "")) (looking-at (regexp-quote prefix)))
           (goto-char (match-end 0)))
          ((and adaptive-fill-mode (not fill-prefix) (looking-at adaptive-fill-regexp))
           (goto-char (match-end 0))))))

(defun justify--spread (start extra)
  "Share EXTRA spaces among the gaps between the words from START to the end of the line."
  (goto-char start)
  (let (gaps)
    (while (re-search-forward " +" (pos-eol) t)
      (push (point) gaps))
    (let* ((count (length gaps))
           (owed (/ (1- count) 2)))
      (dolist (gap gaps)
        (goto-char gap)
        (setq owed (+ owed extra))
        (insert-char ?\s (/ owed count) t)
        (setq owed (% owed count))))))

(defun justify--shift (start extra center)
  "Move the text at START right by EXTRA columns; or if CENTER, to the middle of the line."
  (goto-char start)
  (let* ((column (current-column))
         (goal (if center (/ (+ (current-left-margin) column extra) 2) (+ column extra))))
    (when (or (> goal column) (indent--in-indentation-p))
      (delete-horizontal-space t)
      (indent-to (max goal (current-left-margin))))))

;;;###autoload
(defun justify-current-line (&optional how eop nosqueeze)
  "Justify this line in the style HOW: `full' by default, or t for the line's own.
EOP says that it ends a paragraph, and so is not stretched.  Unless NOSQUEEZE,
extra spaces between its words are removed first."
  (interactive "*")
  (let ((style (cond ((eq how t) (current-justification)) (how) (t 'full))))
    (when (memq style '(full right center))
      (save-excursion
        (end-of-line)
        (delete-horizontal-space t)
        (justify--text-start)
        (let ((start (point)))
          (unless nosqueeze
            (canonically-space-region start (pos-eol)))
          (end-of-line)
          (let ((extra (- (current-fill-column) (current-column))))
            (cond ((= (point) start))
                  ((not (eq style 'full)) (justify--shift start extra (eq style 'center)))
                  ((and (not eop) (> extra 0)) (justify--spread start extra))))))))
  nil)

;;;###autoload
(defun unjustify-current-line ()
  "Remove the blank space that justification added to this line."
  (save-excursion
    (pcase (current-justification)
      ('full (justify--text-start) (canonically-space-region (point) (pos-eol)))
      ((or 'center 'right) (indent-line-to (current-left-margin))))))

;;;###autoload
(defun unjustify-region (&optional begin end)
  "Remove the blank space that justification added from BEGIN to END."
  (indent--each-line (or begin (point-min)) (or end (point-max)) #'unjustify-current-line))

(defun justify--read-range ()
  "Return the bounds of the active region, or else point twice."
  (if (use-region-p) (list (region-beginning) (region-end)) (list (point) (point))))

;;;###autoload
(defun set-justification (begin end style &optional whole-par)
  "Give the text from BEGIN to END the justification STYLE, and refill it.
With WHOLE-PAR, extend that to whole paragraphs."
  (interactive (append (justify--read-range)
                       (list (intern (completing-read "Set justification to: "
                                                      '("left" "right" "full" "center" "none")
                                                      nil t))
                             t)))
  (save-excursion
    (when whole-par
      (setq begin (progn (goto-char begin) (end-of-line) (backward-paragraph) (point))
            end (progn (goto-char end) (skip-chars-backward " \t\n" begin) (forward-paragraph)
                       (point))))
    (with-restriction (point-min) end
      (unjustify-region begin (point-max))
      (put-text-property begin (point-max) 'justification style)
      (fill-region begin (point-max) nil t))))

;;;###autoload
(defun set-justification-none (b e)
  "Keep the paragraphs from B to E from being filled."
  (interactive (justify--read-range))
  (set-justification b e 'none t))

;;;###autoload
(defun set-justification-left (b e)
  "Align the paragraphs from B to E with the left margin."
  (interactive (justify--read-range))
  (set-justification b e 'left t))

;;;###autoload
(defun set-justification-right (b e)
  "Align the paragraphs from B to E with the right margin."
  (interactive (justify--read-range))
  (set-justification b e 'right t))

;;;###autoload
(defun set-justification-full (b e)
  "Align the paragraphs from B to E with both margins."
  (interactive (justify--read-range))
  (set-justification b e 'full t))

;;;###autoload
(defun set-justification-center (b e)
  "Center the paragraphs from B to E."
  (interactive (justify--read-range))
  (set-justification b e 'center t))

(defun justify--center ()
  "Center this line between the left margin and `fill-column'."
  (save-excursion
    (beginning-of-line)
    (delete-horizontal-space)
    (end-of-line)
    (delete-horizontal-space)
    (let ((margin (current-left-margin)))
      (when (and (not (bolp)) (> (- fill-column margin) (current-column)))
        (indent-line-to (+ margin (/ (- fill-column margin (current-column)) 2)))))))

;;;###autoload
(defun center-line (&optional nlines)
  "Center this line; or center NLINES lines and move past them."
  (interactive "P")
  (if (not nlines)
      (justify--center)
    (let ((count (prefix-numeric-value nlines)))
      (dotimes (_ (abs count))
        (when (< count 0)
          (forward-line -1))
        (justify--center)
        (when (> count 0)
          (forward-line))))))

;;;###autoload
(defun center-region (from to)
  "Center each line from FROM to TO."
  (interactive "r")
  (indent--each-line (min from to) (max from to) #'justify--center))

;;;###autoload
(defun center-paragraph ()
  "Center each line of the paragraph at or after point."
  (interactive)
  (save-excursion
    (let ((end (progn (forward-paragraph) (point))))
      (backward-paragraph)
      (center-region (point) end))))

(provide 'justify)
;;; justify.el ends here
