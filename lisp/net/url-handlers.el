;;; url-handlers.el --- URLs read as files are  -*- lexical-binding: t -*-

;;; Commentary:

;; Copying and inserting what a URL points at.  A failure is a `file-error'.

;;; Code:

(require 'url)

(defun url-handlers--call-with-response (url function)
  "Fetch URL, and call FUNCTION with the buffer of the successful response."
  (let ((buffer (url-retrieve-synchronously url)))
    (unwind-protect
        (progn (url-signal-failure url (car (buffer-local-value 'url-callback-arguments buffer))
                                   buffer)
               (funcall function buffer))
      (kill-buffer buffer))))

;;;###autoload
(defun url-copy-file (url newname &optional ok-if-already-exists &rest _ignored)
  "Save what URL points at as the file NEWNAME.
If that exists, signal an error unless OK-IF-ALREADY-EXISTS; a number means ask."
  (when (and (file-exists-p newname)
             (or (not ok-if-already-exists)
                 (and (integerp ok-if-already-exists)
                      (not (yes-or-no-p
                            (format "File %s already exists; copy to it anyway? " newname))))))
    (signal 'file-already-exists (list "File already exists" newname)))
  (url-handlers--call-with-response
   url (lambda (buffer)
         (with-current-buffer buffer
           (let ((coding-system-for-write 'no-conversion)
                 (jka-compr-inhibit t))
             (write-region (1+ url-http-end-of-headers) (point-max) newname nil 'silent)))))
  t)

;;;###autoload
(defun url-file-local-copy (url &rest _ignored)
  "Save what URL points at in a temporary file, and return its name."
  (let ((file (make-temp-file "url")) (copied nil))
    (unwind-protect (and (setq copied (url-copy-file url file t)) file)
      (unless copied (delete-file file)))))

(defun url-handlers--charset (buffer)
  "Return the coding system that the response in BUFFER names, or nil."
  (let ((type (or (buffer-local-value 'url-http-content-type buffer) ""))
        (case-fold-search t))
    (when (string-match "charset=\"?\\([^\"; ]+\\)" type)
      (let ((coding (intern (downcase (match-string 1 type)))))
        (and (coding-system-p coding) coding)))))

;;;###autoload
(defun url-insert (buffer &optional beg end inhibit-decode)
  "Insert the body of the response in BUFFER, or its bytes from BEG to END.
Decode it if it names its character set, unless INHIBIT-DECODE.  Return (SIZE CHARSET)."
  (let ((bytes (with-current-buffer buffer
                 (substring (buffer-substring (1+ url-http-end-of-headers) (point-max)) beg end)))
        (charset (and (not inhibit-decode) (url-handlers--charset buffer))))
    (insert (if charset (decode-coding-string bytes charset) bytes))
    (list (length bytes) charset)))

;;;###autoload
(defun url-insert-buffer-contents (buffer url &optional visit beg end replace)
  "Insert after point the text of the response in BUFFER, which came from URL.
VISIT, BEG, END, REPLACE and the value are as for `insert-file-contents'."
  (let* ((bytes (with-current-buffer buffer (substring (url-response-body url) beg end)))
         (text (if enable-multibyte-characters
                   (decode-coding-string
                    bytes (or coding-system-for-read (url-handlers--charset buffer) 'undecided))
                 bytes)))
    (when replace (delete-region (point-min) (point-max)))
    (save-excursion (insert text))
    (when visit
      (setq buffer-file-name url)
      (set-buffer-modified-p nil))
    (list url (length text))))

;;;###autoload
(defun url-insert-file-contents (url &optional visit beg end replace)
  "Insert after point the text that URL points at.
VISIT, BEG, END, REPLACE and the value are as for `insert-file-contents'."
  (url-handlers--call-with-response
   url (lambda (buffer) (url-insert-buffer-contents buffer url visit beg end replace))))

;;;###autoload
(defun url-insert-file-contents-literally (url)
  "Insert after point the bytes that URL points at."
  (let ((coding-system-for-read 'no-conversion)) (url-insert-file-contents url)))

(provide 'url-handlers)
;;; url-handlers.el ends here
