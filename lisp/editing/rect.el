;;; rect.el --- Editing rectangles of text  -*- lexical-binding: t -*-

;;; Commentary:

;; A rectangle is given by two positions at opposite corners.  Outside a buffer
;; it is a list of strings, one for each line.

;;; Code:

;;;###autoload
(defvar killed-rectangle nil
  "The rectangle that `yank-rectangle' inserts.")

(defvar string-rectangle-history nil
  "The strings that have been put in rectangles.")

;;;###autoload
(defvar-local rectangle-mark-mode nil
  "Non-nil while the region is a rectangle.")

(defvar-local rectangle--overhangs nil
  "Elements (POSITION . COLUMNS) for corners that lie past the ends of their lines.")

(defun rectangle--overhang (pos)
  "Return how many columns past the end of its line the corner at POS is."
  (or (and rectangle-mark-mode (cdr (assq (+ pos 0) rectangle--overhangs))) 0))

(defun rectangle--column (pos)
  "Return the column of POS, counting any that it is meant to be past the end of its line."
  (save-excursion
    (goto-char pos)
    (+ (current-column) (rectangle--overhang pos))))

(defun rectangle--pos-cols (start end &optional _window)
  "Return a cons of the columns of the corners START and END."
  (cons (rectangle--column start) (rectangle--column end)))

;;;###autoload
(defun apply-on-rectangle (function start end &rest args)
  "Call FUNCTION at the start of each line of the rectangle from START to END.
It gets the left and right columns, and ARGS.  Return where the last call left point."
  (let* ((columns (rectangle--pos-cols start end))
         (left (min (car columns) (cdr columns)))
         (right (max (car columns) (cdr columns)))
         last)
    (save-excursion
      (goto-char (min start end))
      (dotimes (_ (1+ (- (line-number-at-pos (max start end)) (line-number-at-pos))))
        (forward-line 0)
        (apply function left right args)
        (setq last (point))
        (forward-line)))
    last))

(defun rectangle--collect (function start end &rest args)
  "Return the values of FUNCTION on each line from START to END, as it gets ARGS."
  (let (values)
    (apply-on-rectangle (lambda (left right) (push (apply function left right args) values))
                        start end)
    (nreverse values)))

(defun rectangle--line-bounds (left right)
  "Return the bounds of the columns from LEFT to RIGHT on this line."
  (cons (progn (move-to-column left) (point)) (progn (move-to-column right) (point))))

(defun rectangle--line-text (left right)
  "Return the columns from LEFT to RIGHT of this line, with tabs made spaces."
  (let* ((column (move-to-column left))
         (pieces (list (make-string (max 0 (- column left)) ?\s))))
    (setq column (max column left))
    (while (and (< column right) (not (eolp)))
      (forward-char)
      (let ((next (current-column)))
        (push (if (eq (char-before) ?\t)
                  (make-string (- next column) ?\s)
                (filter-buffer-substring (1- (point)) (point)))
              pieces)
        (setq column next)))
    (apply #'concat (nreverse (cons (make-string (max 0 (- right column)) ?\s) pieces)))))

(defun delete-rectangle-line (startcol endcol fill)
  "Delete the columns from STARTCOL to ENDCOL of this line; extend a short one if FILL."
  (when (>= (move-to-column startcol (if fill t 'coerce)) startcol)
    (delete-region (point) (progn (move-to-column endcol 'coerce) (point)))))

(defun rectangle--take-line (left right fill)
  "Delete the columns from LEFT to RIGHT of this line and return them.  FILL extends it."
  (if (< (move-to-column left (if fill t 'coerce)) left)
      (make-string (- right left) ?\s)
    (filter-buffer-substring (point) (progn (move-to-column right t) (point)) t)))

;;;###autoload
(defun extract-rectangle (start end)
  "Return the lines of the rectangle from START to END."
  (rectangle--collect #'rectangle--line-text start end))

;;;###autoload
(defun extract-rectangle-bounds (start end)
  "Return the bounds (FROM . TO) of each line of the rectangle from START to END."
  (rectangle--collect #'rectangle--line-bounds start end))

;;;###autoload
(defun delete-extract-rectangle (start end &optional fill)
  "Delete the rectangle from START to END and return it.  FILL extends short lines."
  (rectangle--collect #'rectangle--take-line start end fill))

(defun rectangle-dimensions (start end)
  "Return a cons of the width and height of the rectangle from START to END."
  (cons (abs (- (rectangle--column end) (rectangle--column start)))
        (1+ (abs (- (line-number-at-pos end) (line-number-at-pos start))))))

(defun rectangle-position-as-coordinates (position)
  "Return a cons of the column and line of POSITION."
  (cons (rectangle--column position) (line-number-at-pos position)))

(defun rectangle-intersect-p (pos1 size1 pos2 size2)
  "Return non-nil if the rectangles at POS1 and POS2, of SIZE1 and SIZE2, overlap."
  (let ((overlap (lambda (axis)
                   (and (< (funcall axis pos1) (+ (funcall axis pos2) (funcall axis size2)))
                        (< (funcall axis pos2) (+ (funcall axis pos1) (funcall axis size1)))))))
    (and (funcall overlap #'car) (funcall overlap #'cdr))))

;;;; Commands

;;;###autoload
(defun delete-rectangle (start end &optional fill)
  "Delete the rectangle from START to END.  With FILL, extend lines that end before it."
  (interactive "*r\nP")
  (apply-on-rectangle #'delete-rectangle-line start end fill))

;;;###autoload
(defun copy-rectangle-as-kill (start end)
  "Save the rectangle from START to END for `yank-rectangle'."
  (interactive "r")
  (setq killed-rectangle (extract-rectangle start end)
        deactivate-mark t)
  nil)

;;;###autoload
(defun kill-rectangle (start end &optional fill)
  "Delete the rectangle from START to END, saving it for `yank-rectangle'.
With FILL, extend lines that end before it."
  (interactive "r\nP")
  (setq killed-rectangle (extract-rectangle start end))
  (condition-case failure
      (delete-rectangle start end fill)
    (buffer-read-only (if kill-read-only-ok
                          (message "Read only text copied to `killed-rectangle'")
                        (signal (car failure) (cdr failure))))))

;;;###autoload
(defun insert-rectangle (rectangle)
  "Insert RECTANGLE with its upper left corner at point, where the mark is left."
  (let ((column (current-column)))
    (push-mark)
    (while rectangle
      (insert-for-yank (pop rectangle))
      (when rectangle
        (forward-line)
        (unless (bolp)
          (insert ?\n))
        (move-to-column column t)))))

;;;###autoload
(defun yank-rectangle ()
  "Insert the last killed rectangle with its upper left corner at point."
  (interactive "*")
  (insert-rectangle killed-rectangle))

;;;###autoload
(defun open-rectangle (start end &optional fill)
  "Shift the text of the rectangle from START to END to the right of it.
With FILL, also extend lines that have no text to shift."
  (interactive "*r\nP")
  (apply-on-rectangle (lambda (left right)
                        (when (and (= (move-to-column left (if fill t 'coerce)) left)
                                   (or fill (not (eolp))))
                          (indent-to right)))
                      start end)
  (goto-char start))

;;;###autoload
(defun clear-rectangle (start end &optional fill)
  "Blank out the rectangle from START to END.  With FILL, extend short lines too."
  (interactive "*r\nP")
  (apply-on-rectangle (lambda (left right)
                        (let ((reached (move-to-column right (if fill t 'coerce))))
                          (delete-rectangle-line left right fill)
                          (when (or fill (not (eolp)))
                            (indent-to reached))))
                      start end))

;;;###autoload
(defun delete-whitespace-rectangle (start end &optional fill)
  "Delete the blank space that starts at the left edge of the rectangle from START to END.
With FILL, extend lines that end before it."
  (interactive "*r\nP")
  (apply-on-rectangle (lambda (left _right)
                        (when (= (move-to-column left (if fill t 'coerce)) left)
                          (delete-region (point)
                                         (progn (skip-syntax-forward " " (pos-eol)) (point)))))
                      start end))

;;;###autoload
(defalias 'close-rectangle #'delete-whitespace-rectangle)

(defun string-rectangle-line (startcol endcol string delete)
  "Insert STRING at STARTCOL of this line; if DELETE, in place of the text up to ENDCOL."
  (move-to-column startcol t)
  (when delete
    (delete-rectangle-line startcol endcol nil))
  (insert string))

(defun rectangle--read-string (prompt)
  "Return the region and a string read with PROMPT."
  (barf-if-buffer-read-only)
  (let ((default (car string-rectangle-history)))
    (list (region-beginning) (region-end)
          (read-string (format-prompt prompt (or default "")) nil 'string-rectangle-history
                       default))))

;;;###autoload
(defun string-rectangle (start end string)
  "Replace each line of the rectangle from START to END by STRING."
  (interactive (rectangle--read-string "String rectangle"))
  (goto-char (apply-on-rectangle #'string-rectangle-line start end string t)))

;;;###autoload
(defalias 'replace-rectangle #'string-rectangle)

;;;###autoload
(defun string-insert-rectangle (start end string)
  "Insert STRING before each line of the rectangle from START to END."
  (interactive (rectangle--read-string "String insert rectangle"))
  (apply-on-rectangle #'string-rectangle-line start end string nil))

(defun rectangle--number-format (start end first)
  "Return a format wide enough to number the lines from START to END from FIRST."
  (format "%%%dd " (length (number-to-string (+ first (count-lines start end))))))

;;;###autoload
(defun rectangle-number-lines (start end start-at &optional format)
  "Number the lines of the rectangle from START to END, from START-AT, in FORMAT.
With a prefix argument, ask for START-AT and FORMAT."
  (interactive
   (let* ((start (region-beginning))
          (end (region-end))
          (first (if current-prefix-arg (read-number "Number to count from: " 1) 1)))
     (list start end first
           (and current-prefix-arg
                (read-string "Format string: " (rectangle--number-format start end first))))))
  (let ((template (or format (rectangle--number-format start end start-at)))
        (number (1- start-at)))
    (apply-on-rectangle (lambda (left right)
                          (string-rectangle-line left right
                                                 (format template (setq number (1+ number))) nil))
                        start end)))

;;;###autoload (define-key ctl-x-r-map "c" 'clear-rectangle)
;;;###autoload (define-key ctl-x-r-map "d" 'delete-rectangle)
;;;###autoload (define-key ctl-x-r-map "k" 'kill-rectangle)
;;;###autoload (define-key ctl-x-r-map "y" 'yank-rectangle)
;;;###autoload (define-key ctl-x-r-map "o" 'open-rectangle)
;;;###autoload (define-key ctl-x-r-map "t" 'string-rectangle)
;;;###autoload (define-key ctl-x-r-map "N" 'rectangle-number-lines)
;;;###autoload (define-key ctl-x-r-map "\M-w" 'copy-rectangle-as-kill)

(defun extract-rectangle-line (startcol endcol lines)
  "Put this line's text from STARTCOL to ENDCOL after the first element of LINES."
  (push (rectangle--line-text startcol endcol) (cdr lines)))

(provide 'rect)
;;; rect.el ends here
