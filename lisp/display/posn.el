;;; posn.el --- The parts of a position list  -*- lexical-binding: t -*-

;;; Commentary:

;; Mouse events and `posn-at-point' describe a place on the screen as the list
;; (WINDOW AREA-OR-POS (X . Y) TIME STRING POS (COLUMN . ROW) IMAGE (DX . DY) (WIDTH . HEIGHT)).

;;; Code:

(defun posnp (object)
  "Non-nil if OBJECT is a position list in a window."
  (and (windowp (car-safe object))
       (integerp (car-safe (car-safe (cdr-safe (cdr object)))))
       (integerp (car-safe (cdr (cddr object))))))

(defun posn-window (position)
  "The window of POSITION, or its frame if it is in no window."
  (car position))

(defun posn-area (position)
  "The symbol for the part of a window that POSITION is in, or nil for the text."
  (let ((area (cadr position)))
    (when (consp area)
      (setq area (car area)))
    (and (symbolp area) area)))

(defun posn-point (position)
  "The buffer position of POSITION, or nil if it has none."
  (or (nth 5 position)
      (let ((place (cadr position)))
        (if (consp place) (car place) (and (integerp place) place)))))

(defun posn-set-point (position)
  "Select the window of POSITION, and move point there."
  (let ((window (posn-window position)))
    (select-window (if (framep window) (frame-selected-window window) window))
    (when (integerp (posn-point position))
      (goto-char (posn-point position)))))

(defun posn-x-y (position)
  "The cell (X . Y) of POSITION, within its area."
  (nth 2 position))

(defun posn-col-row (position &optional _use-window)
  "The place (COLUMN . ROW) of POSITION, within its area."
  (let ((cell (posn-x-y position)))
    (cons (car cell) (cdr cell))))

(defun posn-actual-col-row (position)
  "The place (COLUMN . ROW) of the text nearest to POSITION, or nil."
  (nth 6 position))

(defun posn-timestamp (position)
  "The time of POSITION's event, in milliseconds."
  (nth 3 position))

(defun posn-string (position)
  "The pair (STRING . INDEX) if POSITION is on a string, or else nil."
  (let ((object (nth 4 position)))
    (and (consp object) object)))

(defun posn-image (position)
  "The image at POSITION, which on a terminal is nil."
  (nth 7 position))

(defun posn-object (position)
  "The image or string at POSITION, or nil."
  (or (posn-image position) (posn-string position)))

(defun posn-object-x-y (position)
  "The offset (DX . DY) of POSITION within the glyph there."
  (nth 8 position))

(defun posn-object-width-height (position)
  "The size (WIDTH . HEIGHT) of the glyph at POSITION."
  (nth 9 position))

(provide 'posn)
;;; posn.el ends here
