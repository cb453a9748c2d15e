;;; coding-positions.el --- Buffer positions and file offsets  -*- lexical-binding: t -*-

;;; Commentary:

;; Converting between a position in a buffer and the offset of the same place in its file.

;;; Code:

;;;###autoload
(defun bufferpos-to-filepos (position &optional _quality coding-system)
  "The byte offset of POSITION in a file of this text in CODING-SYSTEM, by default the buffer's."
  (without-restriction
    (length (encode-coding-region 1 position (or coding-system buffer-file-coding-system) t))))

;;;###autoload
(defun filepos-to-bufferpos (byte &optional quality coding-system)
  "The position of the character at offset BYTE of this buffer's file, or nil if that is too far.
QUALITY and CODING-SYSTEM are as in `bufferpos-to-filepos'."
  (let ((offset (lambda (position) (bufferpos-to-filepos position quality coding-system)))
        (low 1)
        (high (1+ (buffer-size))))
    (when (<= 0 byte (funcall offset high))
      (while (< low high)
        (let ((middle (/ (+ low high 1) 2)))
          (if (<= (funcall offset middle) byte) (setq low middle) (setq high (1- middle)))))
      low)))

(provide 'coding-positions)
;;; coding-positions.el ends here
