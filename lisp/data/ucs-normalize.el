;;; ucs-normalize.el --- Unicode normalization  -*- lexical-binding: t -*-

;;; Commentary:

;; The four standard forms, and the two that macOS file systems use, which leave a few blocks alone.

;;; Code:

(defun ucs-normalize--hfs (string form)
  "Return STRING in the normalization FORM, but for the blocks that HFS+ never decomposes."
  (replace-regexp-in-string "[^\u2000-\u2fff\uf900-\ufaff\U0002f800-\U0002faff]+"
                            (lambda (part) (unicode--normalize part form))
                            string t t))

(defun ucs-normalize--region (from to normalize)
  "Replace the text from FROM to TO by what the function NORMALIZE makes of it."
  (let* ((old (buffer-substring-no-properties from to))
         (new (funcall normalize old)))
    (unless (equal old new)
      (replace-region-contents from to (lambda () new)))))

;;;###autoload
(defun ucs-normalize-NFC-string (string)
  "Return STRING in the normalization form NFC."
  (unicode--normalize string 'NFC))

;;;###autoload
(defun ucs-normalize-NFC-region (from to)
  "Put the text from FROM to TO in the normalization form NFC."
  (interactive "*r")
  (ucs-normalize--region from to #'ucs-normalize-NFC-string))

;;;###autoload
(defun ucs-normalize-NFD-string (string)
  "Return STRING in the normalization form NFD."
  (unicode--normalize string 'NFD))

;;;###autoload
(defun ucs-normalize-NFD-region (from to)
  "Put the text from FROM to TO in the normalization form NFD."
  (interactive "*r")
  (ucs-normalize--region from to #'ucs-normalize-NFD-string))

;;;###autoload
(defun ucs-normalize-NFKC-string (string)
  "Return STRING in the normalization form NFKC."
  (unicode--normalize string 'NFKC))

;;;###autoload
(defun ucs-normalize-NFKC-region (from to)
  "Put the text from FROM to TO in the normalization form NFKC."
  (interactive "*r")
  (ucs-normalize--region from to #'ucs-normalize-NFKC-string))

;;;###autoload
(defun ucs-normalize-NFKD-string (string)
  "Return STRING in the normalization form NFKD."
  (unicode--normalize string 'NFKD))

;;;###autoload
(defun ucs-normalize-NFKD-region (from to)
  "Put the text from FROM to TO in the normalization form NFKD."
  (interactive "*r")
  (ucs-normalize--region from to #'ucs-normalize-NFKD-string))

;;;###autoload
(defun ucs-normalize-HFS-NFC-string (string)
  "Return STRING in the normalization form HFS-NFC."
  (ucs-normalize--hfs string 'NFC))

;;;###autoload
(defun ucs-normalize-HFS-NFC-region (from to)
  "Put the text from FROM to TO in the normalization form HFS-NFC."
  (interactive "*r")
  (ucs-normalize--region from to #'ucs-normalize-HFS-NFC-string))

;;;###autoload
(defun ucs-normalize-HFS-NFD-string (string)
  "Return STRING in the normalization form HFS-NFD."
  (ucs-normalize--hfs string 'NFD))

;;;###autoload
(defun ucs-normalize-HFS-NFD-region (from to)
  "Put the text from FROM to TO in the normalization form HFS-NFD."
  (interactive "*r")
  (ucs-normalize--region from to #'ucs-normalize-HFS-NFD-string))

;;;###autoload
(defun string-glyph-compose (string)
  "Return STRING with letters and their accents as single characters where Unicode has them."
  (ucs-normalize-NFC-string string))

;;;###autoload
(defun string-glyph-decompose (string)
  "Return STRING with accented letters as a letter and its combining accents."
  (ucs-normalize-NFD-string string))

(defconst ucs-normalize-combining-chars
  (let ((found nil))
    (pcase-dolist (`(,from . ,to) '((#x300 . #x20ff) (#x2cef . #x309a) (#xa66f . #xabed)
                                    (#xfb1e . #xfe2f) (#x101fd . #x11fff) (#x16af0 . #x16ff1)
                                    (#x1d165 . #x1d244) (#x1e000 . #x1e94a)))
      (dolist (char (number-sequence from to))
        (when (and (zerop (char-width char))
                   (> (get-char-code-property char 'canonical-combining-class) 0))
          (push char found))))
    (nreverse found))
  "The characters that combine with the one before them.")

(provide 'ucs-normalize)
;;; ucs-normalize.el ends here
