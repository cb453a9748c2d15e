;;; url-http.el --- HTTP and HTTPS requests  -*- lexical-binding: t -*-

;;; Commentary:

;; Each request has a connection of its own.  Its state is local to the buffer that
;; receives the response, and that buffer is used again for each redirection.

;;; Code:

(require 'url-cookie)
(require 'url-expand)
(require 'url-http-response)
(require 'url-proxy)
(require 'url-util)

(defvar url-http-version "1.1" "The version of HTTP that requests use.")

(defvar-local url-http-process nil "The connection on which this buffer's response comes.")
(defvar-local url-http-target-url nil "The parsed URL of the request.")
(defvar-local url-http-proxy nil "The parsed URL of the proxy for the request, or nil.")
(defvar-local url-http-data nil "The body of the request, or nil.")
(defvar-local url-http-extra-headers nil "Alist of the headers that any redirection repeats.")
(defvar-local url-http--redirections-left nil "How many more redirections may be followed.")
(defvar-local url-http--tunnelling nil "Non-nil while a proxy's answer to CONNECT is awaited.")

;;;; The request

(defun url-http--user-agent ()
  "Return the User-Agent header that the options ask for, or nil."
  (cond ((url-withholds-p 'agent) nil)
        ((eq url-user-agent 'default)
         (concat (and url-package-name (format "%s/%s " url-package-name url-package-version))
                 "URL/Emacs Emacs/" emacs-version " (tsemacs)"))
        ((functionp url-user-agent) (funcall url-user-agent))
        (t url-user-agent)))

(defun url-http--chosen-headers ()
  "Return the alist of the headers that the request variables and options ask for."
  (append (seq-remove (lambda (header) (assoc-string (car header) url-request-extra-headers t))
                      `(("Accept-Encoding" . ,url-mime-encoding-string)
                        ("Accept-Charset" . ,url-mime-charset-string)
                        ("Accept-Language" . ,url-mime-language-string)
                        ("Accept" . ,(or url-mime-accept-string "*/*"))
                        ("User-Agent" . ,(url-http--user-agent))))
          url-request-extra-headers))

(defun url-http--credentials (url)
  "Return the Authorization header for the user and password in the parsed URL, or nil."
  (when (url-user url)
    (let ((pair (concat (url-user url) ":" (url-password url))))
      (concat "Basic " (base64-encode-string (url-unhex-string (encode-coding-string pair 'utf-8))
                                             t)))))

(defun url-http--secure-p (url)
  "Return non-nil if the parsed URL is reached through TLS."
  (equal (url-type url) "https"))

(defun url-http--host (url)
  "Return the host of the parsed URL, without the brackets of an IPv6 address."
  (string-trim (url-host url) "\\[" "\\]"))

(defun url-http--uses-cookies-p ()
  "Return non-nil if the request sends and accepts cookies."
  (and (url-use-cookies url-http-target-url) (not (url-withholds-p 'cookies))))

(defun url-http--head (method target headers)
  "Return the head of a request with METHOD for TARGET.  Of HEADERS, those with a value count."
  (mapconcat (lambda (line)
               (when (string-match-p "[\r\n\0]" line)
                 (error "Line break in HTTP request: %S" line))
               (concat (encode-coding-string line 'utf-8) "\r\n"))
             `(,(format "%s %s HTTP/%s" method target url-http-version)
               ,@(seq-keep (lambda (header)
                             (and (cdr header) (format "%s: %s" (car header) (cdr header))))
                           headers)
               "")))

(defun url-http-create-request ()
  "Return the bytes of this buffer's request."
  (let* ((url url-http-target-url)
         (port (url-port-if-non-default url))
         (host (concat (url-host url) (and port (format ":%d" port))))
         (path (url-hexify-string (concat "/" (string-remove-prefix "/" (url-filename url)))
                                  url-query-allowed-chars))
         (relay (and (not (url-http--secure-p url)) url-http-proxy))
         (own `(("Host" . ,host)
                ("Connection" . "close")
                ("Authorization" . ,(url-http--credentials url))
                ("Proxy-Authorization" . ,(and relay (url-http--credentials relay)))
                ("Cookie" . ,(and (url-http--uses-cookies-p)
                                  (url-cookie-header-value (url-host url) path
                                                           (url-http--secure-p url))))
                ("Content-Length" .
                 ,(and (or url-http-data (member url-http-method '("POST" "PUT")))
                       (length url-http-data))))))
    (when (and url-http-data (/= (length url-http-data) (string-bytes url-http-data)))
      (error "Multibyte text in HTTP request: %s" url-http-data))
    (concat (url-http--head
             url-http-method (if relay (concat "http://" host path) path)
             (append (seq-remove (lambda (header)
                                   (assoc-string (car header) url-http-extra-headers t))
                                 own)
                     url-http-extra-headers))
            url-http-data)))

(defun url-http--tunnel-request ()
  "Return the request that asks the proxy for a connection to this buffer's host."
  (let ((target (format "%s:%d" (url-host url-http-target-url) (url-port url-http-target-url))))
    (url-http--head "CONNECT" target
                    `(("Host" . ,target)
                      ("Proxy-Authorization" . ,(url-http--credentials url-http-proxy))))))

;;;; The connection

(defun url-http--clear ()
  "Make this buffer ready for a response."
  (erase-buffer)
  (setq url-http-end-of-headers nil url-http-response-status nil))

(defun url-http--connect (url)
  "Start this buffer's request for the parsed URL."
  (when (member (url-host url) '(nil "")) (error "No host in URL: %s" (url-recreate-url url)))
  (url-http--clear)
  (setq url-http-target-url url
        url-current-object url
        url-http-proxy (when-let* ((proxy (url-find-proxy-for-url url (url-host url))))
                         (url-generic-parse-url proxy))
        url-http--tunnelling (and url-http-proxy (url-http--secure-p url)))
  (let ((peer (or url-http-proxy url))
        (request (url-http-create-request)))
    (when (and url-show-status (not (url-silent url)))
      (message "Contacting host: %s:%d" (url-host peer) (url-port peer)))
    (setq url-http-process
          (make-network-process
           :name (url-host peer) :buffer (current-buffer) :coding 'binary :noquery t :nowait t
           :host (url-http--host peer) :service (url-port peer)
           :tls-parameters (and (url-http--secure-p peer)
                                (list 'gnutls-x509pki :hostname (url-http--host peer)))
           :filter #'url-http--filter :sentinel #'url-http--sentinel))
    (process-put url-http-process 'url-http-request
                 (if url-http--tunnelling (url-http--tunnel-request) request))))

(defun url-http--disconnect ()
  "Close this buffer's connection, if it has one."
  (when-let* ((process url-http-process))
    (setq url-http-process nil)
    (delete-process process)))

(defun url-http--note (property value)
  "Put PROPERTY with VALUE at the front of the status that the callback gets."
  (setq url-callback-arguments
        (cons `(,property ,value ,@(car url-callback-arguments)) (cdr url-callback-arguments))))

(defun url-http--fail (reason)
  "Note that the request failed for REASON, a string, and return t."
  (url-http--note :error (list 'error 'connection-failed reason
                               :host (url-host url-http-target-url)
                               :service (url-port url-http-target-url)))
  t)

(defun url-http--advance (process step)
  "Call STEP in the buffer of PROCESS.  If it fails or returns non-nil, the request is over."
  (when (buffer-live-p (process-buffer process))
    (with-current-buffer (process-buffer process)
      (when (and (eq process url-http-process)
                 (condition-case failure
                     (funcall step)
                   (url-http-malformed (url-http--fail (cadr failure)))
                   (error (url-http--fail (error-message-string failure)))))
        (url-http--disconnect)
        (goto-char (point-min))
        (apply url-callback-function url-callback-arguments)))))

(defun url-http--filter (process bytes)
  "Take BYTES, which came on the connection PROCESS."
  (url-http--advance process
                     (lambda ()
                       (goto-char (point-max))
                       (insert bytes)
                       (if url-http--tunnelling
                           (url-http--enter-tunnel)
                         (and (url-http-read-response nil) (url-http--conclude))))))

(defun url-http--sentinel (process event)
  "Act on EVENT, a change in the state of the connection PROCESS."
  (url-http--advance process
                     (lambda ()
                       (cond ((string-prefix-p "open" event)
                              (process-send-string process (process-get process 'url-http-request))
                              nil)
                             ((zerop (buffer-size)) (url-http--fail event))
                             (t (and (url-http-read-response t) (url-http--conclude)))))))

(defun url-http--enter-tunnel ()
  "Once the proxy has agreed to CONNECT, start TLS and send the real request.  Return nil."
  (when (url-http--read-head)
    (unless (<= 200 url-http-response-status 299)
      (error "The proxy refused the connection with status %d" url-http-response-status))
    (url-http--clear)
    (setq url-http--tunnelling nil)
    (gnutls-negotiate :process url-http-process :hostname (url-http--host url-http-target-url))
    (process-send-string url-http-process (url-http-create-request))
    nil))

;;;; The outcome

(defun url-http--drop-headers (&rest names)
  "Leave the headers called NAMES out of further requests."
  (setq url-http-extra-headers
        (seq-remove (lambda (header) (assoc-string (car header) names t)) url-http-extra-headers)))

(defun url-http--redirect (location)
  "Repeat the request at LOCATION, an absolute URL."
  (let ((old url-http-target-url)
        (new (url-generic-parse-url location))
        (origin (lambda (url) (list (url-type url) (url-host url) (url-port url)))))
    (when (or (not (member (url-type new) '("http" "https")))
              (member (format "%s" (url-port new)) url-bad-port-list))
      (error "Refusing the redirection to %s" location))
    (unless (equal (funcall origin old) (funcall origin new))
      (url-http--drop-headers "Authorization" "Cookie" "Host"))
    (when (and (memq url-http-response-status '(301 302 303))
               (not (member url-http-method '("GET" "HEAD"))))
      (setq url-http-method "GET" url-http-data nil)
      (url-http--drop-headers "Content-Type" "Content-Length"))
    (setf (url-silent new) (url-silent old)
          (url-use-cookies new) (url-use-cookies old))
    (setq url-http--redirections-left (1- url-http--redirections-left))
    (url-http--note :redirect location)
    (url-http--disconnect)
    (url-http--connect new)))

(defun url-http--conclude ()
  "Act on the complete response.  Return non-nil unless it leads to another request."
  (when (url-http--uses-cookies-p)
    (mapc #'url-cookie-handle-set-cookie (url-http-response-headers "Set-Cookie")))
  (let ((location (when-let* (((memq url-http-response-status '(301 302 303 307 308)))
                              (header (url-http-response-header "Location")))
                    (url-expand-file-name header url-http-target-url))))
    (cond ((and location (/= url-http--redirections-left 0)) (url-http--redirect location) nil)
          (location (url-http--note :error `(error http-redirect-limit ,location)))
          ((>= url-http-response-status 400)
           (url-http--note :error `(error http ,url-http-response-status)))
          (t))))

;;;###autoload
(defun url-http (url callback cbargs &optional _retry-buffer _gateway-method)
  "Request the parsed URL, and return the buffer that receives the response.
Then apply CALLBACK to CBARGS there; the first of them is the status plist."
  (let ((buffer (generate-new-buffer (format " *http %s:%d*" (url-host url) (url-port url))))
        (headers (url-http--chosen-headers))
        (started nil))
    (unwind-protect
        (with-current-buffer buffer
          (set-buffer-multibyte nil)
          (setq url-callback-function callback
                url-callback-arguments cbargs
                url-http-method (or url-request-method "GET")
                url-http-data url-request-data
                url-http-extra-headers headers
                url-http--redirections-left url-max-redirections)
          (url-http--connect url)
          (setq started buffer))
      (unless started (kill-buffer buffer)))))

;;;###autoload
(defalias 'url-https #'url-http)

(defun url-http-symbol-value-in-buffer (symbol buffer &optional unbound-value)
  "Return the value of SYMBOL in BUFFER, or UNBOUND-VALUE if it has none."
  (with-current-buffer buffer (if (boundp symbol) (symbol-value symbol) unbound-value)))

(defun url-http-head (url)
  "Return a buffer with the response to a HEAD request for URL."
  (let ((url-request-method "HEAD") (url-request-data nil))
    (url-retrieve-synchronously url)))

;;;###autoload
(defun url-http-file-exists-p (url)
  "Return non-nil if the server of URL says that it has something there."
  (with-current-buffer (url-http-head url)
    (prog1 (<= 200 url-http-response-status 399) (kill-buffer))))

(provide 'url-http)
;;; url-http.el ends here
