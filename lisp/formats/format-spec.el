;;; format-spec.el --- Templates with one-letter fields  -*- lexical-binding: t -*-

;;; Commentary:

;; For options such as "%u@%h", where the program says what each letter stands for.

;;; Code:

(defconst format-spec--field
  "%\\(?:%\\|\\([-0 <>^_]*\\)\\([0-9]+\\)?\\(?:\\.\\([0-9]+\\)\\)?\\([[:alpha:]]\\)\\)?"
  "Matches a percent sign and any field it starts: flags, width, precision and letter.")

(defun format-spec--shorten (text width from-left)
  "Return TEXT cut to WIDTH columns, at its end or FROM-LEFT."
  (let ((excess (- (string-width text) width)))
    (cond ((<= excess 0) text)
          (from-left (truncate-string-to-width text (+ width excess) excess))
          (t (truncate-string-to-width text width)))))

(defun format-spec--shape (text flags width precision)
  "Return TEXT as the list of characters FLAGS and the numbers WIDTH and PRECISION ask."
  (dolist (limit (list precision (and (or (memq ?< flags) (memq ?> flags)) width)))
    (when limit
      (setq text (format-spec--shorten text limit (memq ?< flags)))))
  (let* ((padding (make-string (max 0 (- (or width 0) (string-width text)))
                               (if (memq ?0 flags) ?0 ?\s)))
         (padded (if (memq ?- flags) (concat text padding) (concat padding text))))
    (cond ((memq ?^ flags) (upcase padded))
          ((memq ?_ flags) (downcase padded))
          (t padded))))

(defun format-spec--fill (format value)
  "Return VALUE as the field just matched in FORMAT wants it, with that field's properties."
  (let* ((number (lambda (group)
                   (and (match-end group) (string-to-number (match-string group format)))))
         (flags (string-to-list (match-string 1 format)))
         (width (funcall number 2))
         (precision (funcall number 3))
         (directive (apply #'propertize "%s" (text-properties-at (match-beginning 0) format))))
    (format directive
            (format-spec--shape (format "%s" (if (functionp value) (funcall value) value))
                                flags width precision))))

;;;###autoload
(defun format-spec (format specification &optional ignore-missing split)
  "Return FORMAT with each %LETTER replaced by its value in the alist SPECIFICATION.
A value that is a function is called, only if it is needed.

A field is %[FLAGS][WIDTH][.PRECISION]LETTER.  Flag 0 pads with zeros, and - on the right; < and >
cut what is wider than WIDTH on that side; ^ and _ change to upper and lower case.

A letter with no value is an error, unless IGNORE-MISSING: `delete' drops the field, `ignore' keeps
it, and anything else keeps it and also leaves %% doubled.  With SPLIT, return a list of the
fields and the text between them."
  (let ((position 0) (literal "") parts)
    (save-match-data
      (while (string-match format-spec--field format position)
        (let* ((whole (match-string 0 format))
               (letter (and (match-end 4) (aref format (match-beginning 4))))
               (value (alist-get letter specification)))
          (setq literal (concat literal (substring format position (match-beginning 0)))
                position (match-end 0))
          (cond ((and letter value)
                 (setq parts
                       `(,(format-spec--fill format value) ,@(remove "" (list literal)) ,@parts)
                       literal ""))
                ((equal whole "%%")
                 (let ((single (memq ignore-missing '(nil ignore delete))))
                   (setq literal (concat literal (substring whole (if single 1 0))))))
                ((not ignore-missing)
                 (if letter
                     (error "Invalid format character: `%%%c'" letter)
                   (error "Invalid format string")))
                ((not (and letter (eq ignore-missing 'delete)))
                 (setq literal (concat literal whole)))))))
    (setq parts
          (nconc (nreverse parts) (remove "" (list (concat literal (substring format position))))))
    (if split parts (apply #'concat parts))))

(defun format-spec-make (&rest pairs)
  "Return an alist for `format-spec' from PAIRS, which are letters and values in turn."
  (unless (plistp pairs)
    (error "Invalid list of pairs"))
  (let (specification)
    (while pairs
      (push (cons (pop pairs) (pop pairs)) specification))
    (nreverse specification)))

(provide 'format-spec)
;;; format-spec.el ends here
