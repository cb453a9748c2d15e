;;; case-table.el --- Changing which characters are each other's cases  -*- lexical-binding: t -*-

;;; Commentary:

;; These edit a case table and the standard syntax table together.  The derived parts of the case
;; table are dropped, and made again when it is next given to `set-case-table'.

;;; Code:

;;;###autoload
(defun case-table-get-table (case-table part)
  "Return the PART of CASE-TABLE: `down', `up', `canon' or `eqv'."
  (let ((slot (seq-position '(up canon eqv) part)))
    (when (and slot (not (char-table-extra-slot case-table slot)))
      (with-temp-buffer (set-case-table case-table)))
    (if slot (char-table-extra-slot case-table slot) case-table)))

;;;###autoload
(defun get-upcase-table (case-table)
  "Return the part of CASE-TABLE that gives upper case."
  (case-table-get-table case-table 'up))

(defun case-table--forget-derived (table)
  "Drop the canonical and equivalence parts of the case table TABLE."
  (dolist (slot '(1 2))
    (set-char-table-extra-slot table slot nil)))

;;;###autoload
(defun copy-case-table (case-table)
  "Return a copy of CASE-TABLE that can be changed without changing it."
  (let ((copy (copy-sequence case-table)))
    (set-char-table-extra-slot copy 0 (copy-sequence (char-table-extra-slot copy 0)))
    (case-table--forget-derived copy)
    copy))

(defun case-table--store (table lower-pairs upper-pairs syntax)
  "Store the alists LOWER-PAIRS and UPPER-PAIRS in TABLE, and give their characters SYNTAX."
  (pcase-dolist (`(,part . ,pairs) `((,(get-upcase-table table) . ,upper-pairs)
                                     (,table . ,lower-pairs)))
    (pcase-dolist (`(,char . ,counterpart) pairs)
      (aset part char counterpart)
      (modify-syntax-entry char syntax (standard-syntax-table))))
  (case-table--forget-derived table))

;;;###autoload
(defun set-upcase-syntax (upper lower table)
  "Make UPPER the upper case of LOWER in the case table TABLE, but not the reverse."
  (case-table--store table `((,lower . ,lower)) `((,lower . ,upper) (,upper . ,upper)) "w"))

;;;###autoload
(defun set-downcase-syntax (upper lower table)
  "Make LOWER the lower case of UPPER in the case table TABLE, but not the reverse."
  (case-table--store table `((,upper . ,lower) (,lower . ,lower)) `((,upper . ,upper)) "w"))

;;;###autoload
(defun set-case-syntax-pair (upper lower table)
  "Make UPPER and LOWER the two cases of one letter in the case table TABLE."
  (set-upcase-syntax upper lower table)
  (set-downcase-syntax upper lower table))

;;;###autoload
(defun set-case-syntax (char syntax table)
  "Make CHAR caseless in the case table TABLE, and give it SYNTAX in the standard syntax table."
  (case-table--store table `((,char . ,char)) `((,char . ,char)) syntax))

;;;###autoload
(defun set-case-syntax-delims (left right table)
  "Make LEFT and RIGHT caseless in the case table TABLE, and a pair of brackets."
  (set-case-syntax left (string ?\( right) table)
  (set-case-syntax right (string ?\) left) table))

;;;###autoload
(defmacro with-case-table (table &rest body)
  "Run BODY with TABLE as the case table of the current buffer."
  (declare (indent 1) (debug t))
  `(case-table--call-with ,table (lambda () ,@body)))

;;;###autoload
(defun case-table--call-with (table function)
  "Call FUNCTION with TABLE as the case table of the current buffer."
  (let ((buffer (current-buffer))
        (saved (current-case-table)))
    (set-case-table table)
    (unwind-protect (funcall function)
      (when (buffer-live-p buffer)
        (with-current-buffer buffer (set-case-table saved))))))

;;;###autoload
(defun describe-buffer-case-table ()
  "Show the letters that have an upper and a lower case in the current buffer."
  (interactive)
  (let (lines)
    (map-char-table (lambda (range lower)
                      (dolist (char (if (consp range)
                                        (number-sequence (car range) (cdr range))
                                      (list range)))
                        (unless (eq char lower)
                          (push (format "%c\tuppercase, matches %c\n" char lower) lines))))
                    (current-case-table))
    (with-help-window (help-buffer)
      (mapc #'princ (nreverse lines)))))

(provide 'case-table)
;;; case-table.el ends here
