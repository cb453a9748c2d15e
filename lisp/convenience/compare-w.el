;;; compare-w.el --- Step through the differences of two windows  -*- lexical-binding: t -*-

;;; Commentary:

;; Point moves in both windows to where their text stops being the same.

;;; Code:

(defgroup compare-windows nil "Comparing the text of two windows." :group 'tools)

(defcustom compare-ignore-case nil "Non-nil if case is no difference." :type 'boolean)

(defcustom compare-ignore-whitespace nil
  "Non-nil if blank space is no difference."
  :type 'boolean)

(defcustom compare-windows-sync-string-size 32
  "How many equal characters show that the texts agree again."
  :type 'natnum)

(defun compare-windows--advance (here there)
  "Move the markers HERE and THERE over the text that is the same after both."
  (let* ((case-fold-search compare-ignore-case)
         (rest (lambda (marker) (with-current-buffer (marker-buffer marker) (point-max))))
         (order (compare-buffer-substrings (marker-buffer here) here (funcall rest here)
                                           (marker-buffer there) there (funcall rest there)))
         (same (if (zerop order) (- (funcall rest here) here) (1- (abs order)))))
    (dolist (marker (list here there))
      (set-marker marker (+ marker same) (marker-buffer marker)))))

(defun compare-windows--skip-blanks (marker)
  "Move MARKER over blank space, and return how far."
  (with-current-buffer (marker-buffer marker)
    (save-excursion
      (goto-char marker)
      (prog1 (skip-chars-forward " \t\n") (set-marker marker (point))))))

(defun compare-windows--resync (here there)
  "Move the markers HERE and THERE to the next place where their texts agree."
  (let ((start here) found)
    (while (and (not found) (< start (point-max)))
      (let ((text (buffer-substring-no-properties
                   start (min (point-max) (+ start compare-windows-sync-string-size)))))
        (setq found (with-current-buffer (marker-buffer there)
                      (save-excursion
                        (goto-char there)
                        (and (search-forward text nil t) (match-beginning 0))))))
      (unless found (setq start (1+ start))))
    (if (not found)
        (message "No more matches with %s" (marker-buffer there))
      (set-marker here start)
      (set-marker there found (marker-buffer there)))))

;;;###autoload
(defun compare-windows (ignore-whitespace)
  "Move to the next difference between this window and the next, from their points.
At a difference, move to where they agree again.  A prefix IGNORE-WHITESPACE
reverses `compare-ignore-whitespace'."
  (interactive "P")
  (let* ((other (next-window nil 'no-minibuffer))
         (here (point-marker))
         (there (set-marker (make-marker) (window-point other) (window-buffer other))))
    (when (eq other (selected-window)) (user-error "No other window"))
    (while (progn (compare-windows--advance here there)
                  (and (xor ignore-whitespace compare-ignore-whitespace)
                       (> (+ (compare-windows--skip-blanks here)
                             (compare-windows--skip-blanks there))
                          0))))
    (when (= here (point)) (compare-windows--resync here there))
    (goto-char here)
    (set-window-point other there)))

(provide 'compare-w)
;;; compare-w.el ends here
