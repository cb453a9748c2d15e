;;; hex-util.el --- Bytes as hexadecimal digits  -*- lexical-binding: t -*-

;;; Commentary:

;; Two digits for each byte, as digests are usually written.

;;; Code:

(defun encode-hex-string (string)
  "Return the bytes of STRING as pairs of lower-case hexadecimal digits."
  (mapconcat (lambda (byte) (format "%02x" byte)) (string-to-unibyte string)))

(defun decode-hex-string (string)
  "Return a unibyte string of the bytes that STRING spells in hexadecimal."
  (when-let* ((index (string-match-p "[^[:xdigit:]]" string)))
    (error "Invalid hexadecimal digit `%c'" (aref string index)))
  (let ((bytes (make-string (ceiling (length string) 2) 0)))
    (dotimes (index (length bytes) bytes)
      (aset bytes index (string-to-number (substring string (* 2 index) (* 2 (1+ index))) 16)))))

(provide 'hex-util)
;;; hex-util.el ends here
