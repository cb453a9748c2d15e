;;; url-http-response.el --- Reading an HTTP response  -*- lexical-binding: t -*-

;;; Commentary:

;; The bytes of a response are appended to a unibyte buffer as they arrive, and put
;; in order there: the head loses its carriage returns, and the body its chunk sizes
;; and compression.  A fault is a `url-http-malformed' error.

;;; Code:

(require 'url-vars)

(define-error 'url-http-malformed "Bad HTTP response")

(defvar-local url-http-method nil "The method of the request that this buffer answers.")
(defvar-local url-http-response-version nil "The HTTP version of the response, a string.")
(defvar-local url-http-response-status nil "The status code of the response, a number.")
(defvar-local url-http-end-of-headers nil "A marker on the empty line before the body, or nil.")
(defvar-local url-http-content-type nil "The Content-Type of the response, or nil.")
(defvar-local url-http-content-length nil "The Content-Length of the response, or nil.")
(defvar-local url-http-transfer-encoding nil "The Transfer-Encoding of the response, or nil.")

(defvar-local url-http--next-chunk nil "Where the size of the next chunk is expected.")

(defun url-http-response-headers (name)
  "Return the values of the headers called NAME in this buffer's response."
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search t)
          (regexp (concat "^" (regexp-quote name) ":\\(.*\\(?:\n[ \t].*\\)*\\)"))
          values)
      (while (re-search-forward regexp url-http-end-of-headers t)
        (push (string-trim (string-replace "\n" "" (match-string 1))) values))
      (nreverse values))))

(defun url-http-response-header (name)
  "Return the value of the first header called NAME in this buffer's response, or nil."
  (car (url-http-response-headers name)))

(defun url-http-parse-response ()
  "Read the status line of this buffer's response, and return its code."
  (goto-char (point-min))
  (unless (looking-at "[ \t\r\n]*HTTP/\\([0-9.]+\\) +\\([0-9]\\{3\\}\\)")
    (signal 'url-http-malformed '("The server does not speak HTTP")))
  (setq url-http-response-version (match-string 1)
        url-http-response-status (string-to-number (match-string 2))))

(defun url-http--read-head ()
  "Take in the head of the response if all of it is here, and return non-nil if so."
  (goto-char (point-min))
  (when (re-search-forward "\n\r?\n" nil t)
    (let ((head (string-replace "\r" "" (delete-and-extract-region (point-min) (point)))))
      (insert head)
      (if (< (url-http-parse-response) 200)
          (progn (delete-region (point-min) (1+ (length head)))
                 (url-http--read-head))
        (setq url-http-end-of-headers (copy-marker (length head))
              url-http--next-chunk (1+ (length head))
              url-http-content-type (url-http-response-header "Content-Type")
              url-http-transfer-encoding (url-http-response-header "Transfer-Encoding")
              url-http-content-length
              (when-let* ((text (url-http-response-header "Content-Length")))
                (string-to-number text)))
        t))))

(defun url-http--read-chunks ()
  "Strip the framing of the chunks that have arrived whole.  Return non-nil after the last."
  (catch 'done
    (while t
      (goto-char url-http--next-chunk)
      (unless (looking-at "\\(?:\r?\n\\)?\\([[:xdigit:]]+\\)[^\n]*\n")
        (when (looking-at "\\(?:\r?\n\\)?[^\r\n].*\n")
          (signal 'url-http-malformed '("A chunk has no size")))
        (throw 'done nil))
      (let ((size (string-to-number (match-string 1) 16)))
        (when (> (+ (match-end 0) size) (point-max)) (throw 'done nil))
        (delete-region (point) (if (zerop size) (point-max) (match-end 0)))
        (when (zerop size) (throw 'done t))
        (setq url-http--next-chunk (+ (point) size))))))

(defun url-http--read-body (closed)
  "Return non-nil if the body is complete.  CLOSED says that no more will come."
  (cond ((or (equal url-http-method "HEAD") (memq url-http-response-status '(204 304))))
        ((string-suffix-p "chunked" (or url-http-transfer-encoding "") t) (url-http--read-chunks))
        (url-http-content-length
         (let ((end (+ url-http-end-of-headers 1 (max 0 url-http-content-length))))
           (when (<= end (point-max))
             (delete-region end (point-max))
             t)))
        (t closed)))

(defun url-http--uncompress ()
  "Uncompress the body, if the server compressed it for the journey."
  (let ((start (1+ url-http-end-of-headers))
        (encoding (downcase (or (url-http-response-header "Content-Encoding") ""))))
    (when (and (member encoding '("gzip" "x-gzip" "deflate"))
               (< start (point-max))
               (not (zlib-decompress-region start (point-max))))
      (signal 'url-http-malformed '("The compressed body is damaged")))))

(defun url-http-read-response (closed)
  "Work on what has arrived of this buffer's response, and return non-nil if that is all of it.
CLOSED says that the connection has ended."
  (cond ((and (or url-http-end-of-headers (url-http--read-head)) (url-http--read-body closed))
         (url-http--uncompress)
         t)
        (closed (signal 'url-http-malformed
                        '("The connection closed before the response ended")))))

(provide 'url-http-response)
;;; url-http-response.el ends here
