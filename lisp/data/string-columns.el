;;; string-columns.el --- Cutting strings by display width  -*- lexical-binding: t -*-

;;; Commentary:

;; `truncate-string-to-width', which mode lines, tables and completion lists use to fit text.

;;; Code:

(defvar truncate-string-ellipsis nil
  "The string that marks where `truncate-string-to-width' has cut, or nil for an ellipsis.")

(defun truncate-string-ellipsis ()
  "Return the string that marks where text has been cut."
  (or truncate-string-ellipsis "…"))

(defun truncate-string--column (string index)
  "Return the width of the first INDEX characters of STRING."
  (string-width string 0 index))

(defun truncate-string--index (string column)
  "Return the length of the shortest start of STRING that is COLUMN wide, or of all of it."
  (let ((index 0) (width 0))
    (while (and (< width column) (< index (length string)))
      (setq width (+ width (char-width (aref string index)))
            index (1+ index)))
    index))

(defun truncate-string--between (string start-column end-column padding)
  "Return (TEXT . REST): what STRING shows between two columns, and the index of what follows.
START-COLUMN, END-COLUMN and PADDING are as for `truncate-string-to-width'."
  (let* ((start (truncate-string--index string start-column))
         (end (truncate-string--index string end-column))
         (pad (lambda (columns) (and padding (make-string (max columns 0) padding)))))
    (when (> (truncate-string--column string end) end-column)
      (setq end (max 0 (1- end))))
    (let ((left (truncate-string--column string start)))
      (cons (if (< left start-column)
                (concat (funcall pad end-column))
              (concat (funcall pad (- left start-column))
                      (substring string start (max start end))
                      (funcall pad
                               (- end-column (truncate-string--column string (max start end))))))
            end))))

(defun truncate-string-to-width (string end-column &optional start-column padding ellipsis
                                        ellipsis-text-property)
  "Return the part of STRING that shows from START-COLUMN, by default 0, up to END-COLUMN.
PADDING is a character to fill columns that get no whole character of STRING.
ELLIPSIS is a string to end with if any of STRING is cut off, or t for the usual one.
With ELLIPSIS-TEXT-PROPERTY, the rest of STRING is kept, and displayed as the ellipsis."
  (let* ((start-column (or start-column 0))
         (mark (if (stringp ellipsis) ellipsis (and ellipsis (truncate-string-ellipsis))))
         (width (string-width string))
         (marked (and mark (> width (max end-column (string-width mark)))))
         (part (truncate-string--between
                string start-column (- end-column (if marked (string-width mark) 0)) padding)))
    (cond ((not marked) (car part))
          (ellipsis-text-property
           (concat (car part) (propertize (substring string (cdr part)) 'display mark)))
          (t (concat (car part) mark)))))

(defun string-fill (string width)
  "Return STRING with its lines broken and joined to be at most WIDTH columns wide."
  (with-temp-buffer
    (setq-local fill-column width
                adaptive-fill-mode nil)
    (insert string)
    (fill-region (point-min) (point-max))
    (buffer-string)))

(defun store-substring (string index part)
  "Overwrite STRING from INDEX on with PART, a character or a string, and return STRING."
  (dolist (char (if (stringp part) (string-to-list part) (list part)) string)
    (aset string index char)
    (setq index (1+ index))))

(provide 'string-columns)
;;; string-columns.el ends here
