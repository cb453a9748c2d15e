;;; url.el --- Fetching what a URL points at  -*- lexical-binding: t -*-

;;; Commentary:

;; The schemes are http, https, file and data.  Whichever it is, the result is a
;; unibyte buffer of headers, an empty line, and the body.

;;; Code:

(require 'url-expand)
(require 'url-http)
(require 'url-parse)
(require 'url-util)
(require 'url-vars)

(defvar url-scheme-loaders
  '(("http" . url-http) ("https" . url-https) ("file" . url-file) ("data" . url-data))
  "Alist of the function that fetches each scheme; it is called as `url-http' is.")

(defun url--answer-at-once (url type body callback cbargs)
  "Make the buffer for URL, whose BODY has the media TYPE, and apply CALLBACK to CBARGS there."
  (with-current-buffer (generate-new-buffer (format " *url-%s*" (url-type url)))
    (set-buffer-multibyte nil)
    (insert (format "Content-type: %s\nContent-length: %d\n" type (length body)))
    (setq url-current-object url
          url-http-content-type type
          url-http-end-of-headers (point-marker))
    (insert "\n" body)
    (goto-char (point-min))
    (prog1 (current-buffer) (apply callback cbargs))))

(defun url-file (url callback cbargs)
  "Read the local file of the parsed URL.  CALLBACK and CBARGS are as for `url-http'."
  (unless (member (url-host url) '(nil "" "localhost"))
    (error "Not a local file: %s" (url-recreate-url url)))
  (url--answer-at-once url "application/octet-stream"
                       (with-temp-buffer
                         (set-buffer-multibyte nil)
                         (insert-file-contents-literally
                          (decode-coding-string (url-unhex-string (url-filename url)) 'utf-8))
                         (buffer-string))
                       callback cbargs))

(defun url-data (url callback cbargs)
  "Decode the contents of the parsed data: URL.  CALLBACK and CBARGS are as for `url-http'."
  (let ((text (url-filename url)))
    (unless (string-match "\\`\\([^,]+?\\)??\\(;base64\\)?," text)
      (error "Malformed data URL: %s" text))
    (let ((type (or (match-string 1 text) "text/plain"))
          (encoded (match-beginning 2))
          (body (url-unhex-string (substring text (match-end 0)) t)))
      (url--answer-at-once url type (if encoded (base64-decode-string body) body) callback
                           cbargs))))

;;;###autoload
(defun url-retrieve (url callback &optional cbargs silent inhibit-cookies)
  "Start to fetch URL, and return the buffer that will have the response.
When it is done, call CALLBACK there with a status plist and the elements of CBARGS.
The plist has :redirect and the new URL for each redirection, the latest first, and
:error with (error KIND DETAIL...) if the request failed.  SILENT suppresses
messages, and INHIBIT-COOKIES cookies.  See also `url-request-method' and its kin."
  (let* ((parsed (if (stringp url) (url-generic-parse-url (url-encode-url url)) url))
         (loader (cdr (assoc (url-type parsed) url-scheme-loaders))))
    (unless (url-type parsed) (error "Bad url: %s" (url-recreate-url parsed)))
    (unless loader (error "Unknown URL scheme: %s" (url-type parsed)))
    (setf (url-silent parsed) silent
          (url-use-cookies parsed) (not inhibit-cookies))
    (funcall loader parsed callback (cons nil cbargs))))

;;;###autoload
(defun url-retrieve-synchronously (url &optional silent inhibit-cookies timeout)
  "Fetch URL, and return the buffer with the response, whatever its status code.
Signal a `file-error' if no whole response comes; return nil after TIMEOUT seconds.
SILENT and INHIBIT-COOKIES are as for `url-retrieve'."
  (let* ((deadline (and timeout (+ (float-time) timeout)))
         (outcome nil)
         (result nil)
         (buffer (url-retrieve url (lambda (status) (setq outcome (list status)))
                               nil silent inhibit-cookies)))
    (unwind-protect
        (progn
          (while (and (not outcome)
                      (buffer-live-p buffer)
                      (or (not deadline) (< (float-time) deadline)))
            (accept-process-output (get-buffer-process buffer) 0.05))
          (pcase (plist-get (car outcome) :error)
            (`(error connection-failed . ,_) (url-signal-failure url (car outcome) buffer)))
          (setq result (and outcome buffer)))
      (unless result (kill-buffer buffer)))))

(defun url-signal-failure (url status buffer)
  "Signal a `file-error' if STATUS says that fetching URL into BUFFER failed.
The error is `file-missing' if the server does not have it."
  (when-let* ((failure (plist-get status :error)))
    (signal (if (member failure '((error http 404) (error http 410))) 'file-missing 'file-error)
            (list (if (stringp url) url (url-recreate-url url))
                  (pcase failure
                    (`(error http . ,_)
                     (with-current-buffer buffer
                       (goto-char (point-min))
                       (buffer-substring (progn (skip-chars-forward "^ ") (1+ (point)))
                                         (pos-eol))))
                    (`(error http-redirect-limit . ,_) "Too many redirections")
                    (_ (string-trim (nth 2 failure))))))))

(defun url-response-body (url)
  "Return the bytes of the body in this buffer, or signal why fetching URL failed."
  (url-signal-failure url (car url-callback-arguments) (current-buffer))
  (buffer-substring (1+ url-http-end-of-headers) (point-max)))

(defun url-mark-buffer-as-dead (buffer)
  "Kill BUFFER, which had a response, once the current command is over."
  (run-at-time 0 nil (lambda () (when (buffer-live-p (get-buffer buffer)) (kill-buffer buffer)))))

(provide 'url)
;;; url.el ends here
