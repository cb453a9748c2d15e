;;; counting.el --- Reporting where point is and how much text there is  -*- lexical-binding: t -*-

;;; Commentary:

;; These commands change nothing; they answer in the echo area.

;;; Code:

(defcustom what-cursor-show-names nil
  "Non-nil if `what-cursor-position' gives the character's name."
  :type 'boolean
  :group 'editing-basics)

(defun counting--words (start end)
  "Return the number of words from START to END."
  (save-excursion
    (with-restriction start end
      (goto-char (point-min))
      (let ((count 0)
            (inhibit-field-text-motion t))
        (while (forward-word-strictly)
          (setq count (1+ count)))
        count))))

(defun counting--quantity (count noun)
  "Return COUNT followed by NOUN, which is made plural as needed."
  (format "%d %s%s" count noun (if (= count 1) "" "s")))

(defun counting--summary (subject start end)
  "Return a sentence about SUBJECT, the text from START to END."
  (format "%s has %s, %s, and %s" subject
          (counting--quantity (count-lines start end) "line")
          (counting--quantity (counting--words start end) "word")
          (counting--quantity (abs (- end start)) "character")))

(defun counting--report-buffer ()
  "Say how much accessible text there is."
  (message "%s." (counting--summary (if (buffer-narrowed-p) "Narrowed part of buffer" "Buffer")
                                    (point-min) (point-max))))

;;;###autoload
(defun count-words-region (start end &optional arg)
  "Say how many lines, words and characters are from START to END.
With a prefix ARG, count the whole buffer.  From Lisp, return the number of words."
  (interactive (if current-prefix-arg
                   (list nil nil current-prefix-arg)
                 (list (region-beginning) (region-end) nil)))
  (cond ((not (called-interactively-p 'any)) (counting--words start end))
        (arg (counting--report-buffer))
        (t (message "%s." (counting--summary "Region" start end)))))

;;;###autoload
(defun count-words (start end &optional _totals)
  "Return the number of words from START to END.
As a command, report on the active region or else the buffer."
  (interactive (list nil nil))
  (cond ((and start end) (counting--words start end))
        ((use-region-p)
         (message "%s." (counting--summary "Region" (region-beginning) (region-end))))
        (t (counting--report-buffer))))

;;;###autoload
(defun what-line ()
  "Say which line point is on."
  (interactive)
  (if (= (point-min) 1)
      (message "Line %d" (line-number-at-pos))
    (message "line %d (narrowed line %d)" (line-number-at-pos nil t) (line-number-at-pos))))

(defun counting--encoding (char)
  "Return a note on how CHAR is shown or saved, or an empty string."
  (let ((coding (or buffer-file-coding-system (default-value 'buffer-file-coding-system)))
        (display (get-char-property (point) 'display)))
    (cond ((or (not enable-multibyte-characters) (and (< char 128) (not (stringp display)))) "")
          ((stringp display) (format ", part of display \"%s\"" display))
          ((>= char #x3fff80) ", raw-byte")
          (t (format ", file %s"
                     (mapconcat (lambda (byte) (format "#x%02X" byte))
                                (encode-coding-string (string char) (or coding 'utf-8) t) " "))))))

(defun counting--describe (char)
  "Return the description of CHAR that `what-cursor-position' starts with."
  (let ((name (and what-cursor-show-names (get-char-code-property char 'name))))
    (format "Char: %s (%d, #o%o, #x%x%s%s) "
            (if (< char 256) (single-key-description char) (string char))
            char char char
            (if name (concat ", " name) "")
            (counting--encoding char))))

;;;###autoload
(defun what-cursor-position (&optional detail)
  "Say which character is after point, and where in the buffer point is.
With DETAIL, a prefix argument, also describe the character at length."
  (interactive "P")
  (when (and detail (not (eobp)))
    (describe-char (point)))
  (let ((size (buffer-size)))
    (message "%spoint=%d of %d (%s)%s column=%d%s"
             (if (eobp) "" (counting--describe (char-after)))
             (point) size
             (if (eobp) "EOB" (format "%d%%" (round (* 100.0 (1- (point))) size)))
             (if (buffer-narrowed-p) (format " <%d-%d>" (point-min) (point-max)) "")
             (current-column)
             (if (zerop (window-hscroll)) "" (format " Hscroll=%d" (window-hscroll))))))

;;;###autoload (define-key esc-map "=" 'count-words-region)
;;;###autoload (define-key ctl-x-map "=" 'what-cursor-position)

(provide 'counting)
;;; counting.el ends here
