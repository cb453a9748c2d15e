;;; tabify.el --- Converting between tabs and spaces  -*- lexical-binding: t -*-

;;; Commentary:

;; Both conversions leave all other text in its column.

;;; Code:

(defvar tabify-regexp " [ \t]+"
  "The blank space that `tabify' converts.  \"^\\t* [ \\t]+\" limits it to indentation.")

(defun tabify--read-range ()
  "Return the region, or with a prefix argument the whole buffer, as arguments."
  (if current-prefix-arg
      (list (point-min) (point-max) current-prefix-arg)
    (list (region-beginning) (region-end) nil)))

(defun tabify--convert (start end regexp use-tabs)
  "Respell each match of REGEXP from START to END, with tabs if USE-TABS."
  (let ((column (current-column))
        (limit (copy-marker (max start end)))
        (indent-tabs-mode use-tabs))
    (save-excursion
      (goto-char (min start end))
      (while (and (< (point) limit) (re-search-forward regexp limit t))
        (let* ((goal (current-column))
               (from (save-excursion (goto-char (match-beginning 0)) (current-column))))
          (unless (and use-tabs (= (/ from tab-width) (/ goal tab-width)))
            (delete-region (match-beginning 0) (point))
            (indent-to goal)))))
    (set-marker limit nil)
    (move-to-column column)))

;;;###autoload
(defun untabify (start end &optional _arg)
  "Turn the tabs from START to END into spaces; with a prefix argument, all tabs."
  (interactive (tabify--read-range))
  (tabify--convert start end "\t+" nil))

;;;###autoload
(defun tabify (start end &optional _arg)
  "Turn runs of spaces from START to END into tabs; with a prefix argument, all."
  (interactive (tabify--read-range))
  (tabify--convert start end tabify-regexp t))

(provide 'tabify)
;;; tabify.el ends here
