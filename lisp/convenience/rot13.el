;;; rot13.el --- Turn the alphabet half way round  -*- lexical-binding: t -*-

;;; Commentary:

;; Doing it twice gives the text back.

;;; Code:

(defun rot13--character (char)
  "Return the letter 13 places from CHAR, or CHAR if it is not an ASCII letter."
  (let ((first (cond ((<= ?a char ?z) ?a) ((<= ?A char ?Z) ?A))))
    (if first (+ first (mod (+ (- char first) 13) 26)) char)))

;;;###autoload
(defun rot13-string (string)
  "Return STRING with each letter moved 13 places."
  (concat (mapcar #'rot13--character string)))

;;;###autoload
(defun rot13-region (start end)
  "Move each letter from START to END 13 places."
  (interactive "*r")
  (translate-region start end (rot13-string (number-sequence 0 127))))

;;;###autoload
(defun rot13 (object &optional start end)
  "Return the string OBJECT with its letters moved, or do so from START to END of a buffer."
  (if (bufferp object)
      (with-current-buffer object (rot13-region start end))
    (rot13-string object)))

(provide 'rot13)
;;; rot13.el ends here
