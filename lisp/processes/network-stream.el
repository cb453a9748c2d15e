;;; network-stream.el --- Opening network connections  -*- lexical-binding: t -*-

;;; Commentary:

;; `open-network-stream' opens a connection that is plain, encrypted from the
;; start, or encrypted once the server has agreed to STARTTLS.

;;; Code:

(require 'gnutls)

(defvar network-stream-timeout 30 "The seconds to wait for a server to answer a command.")

(defun network-stream--exchange (process command end-regexp)
  "Send COMMAND, unless it is nil, on PROCESS, and return its answer up to END-REGEXP."
  (with-current-buffer (process-buffer process)
    (let ((start (if command (point-max) (point-min)))
          (deadline (+ (float-time) network-stream-timeout)))
      (when command
        (process-send-string process command))
      (while (and (process-live-p process)
                  (< (float-time) deadline)
                  (not (save-excursion (goto-char start) (re-search-forward end-regexp nil t))))
        (accept-process-output process 0.1))
      (and (< start (point-max)) (buffer-substring start (point-max))))))

(defun network-stream--greet (process host encrypted parameters)
  "Read the greeting and capabilities of PROCESS, and start TLS with HOST if it offers that.
ENCRYPTED says whether it speaks TLS already.  Return the plist that
`open-network-stream' describes for :return-list; PARAMETERS are its keywords."
  (let* ((end (plist-get parameters :end-of-command))
         (ask-capabilities
          (lambda (greeting)
            (when-let* ((command (plist-get parameters :capability-command)))
              (network-stream--exchange process
                                        (if (functionp command) (funcall command greeting) command)
                                        (or (plist-get parameters :end-of-capability) end)))))
         (greeting (and (not (plist-get parameters :nogreeting))
                        (network-stream--exchange process nil end)))
         (capabilities (funcall ask-capabilities greeting))
         (starttls (and (not encrypted)
                        (not (eq (plist-get parameters :type) 'plain))
                        (plist-get parameters :starttls-function)
                        (funcall (plist-get parameters :starttls-function)
                                 (or capabilities greeting)))))
    (when (and starttls
               (string-match-p (or (plist-get parameters :success) "")
                               (or (network-stream--exchange process starttls end) "")))
      (gnutls-negotiate :process process :hostname host)
      (setq encrypted t
            capabilities (funcall ask-capabilities greeting)))
    (list :greeting greeting :capabilities capabilities :type (if encrypted 'tls 'plain))))

(defun network-stream--connect (name buffer host service parameters)
  "Return a new connection, given the NAME, BUFFER, HOST, SERVICE and PARAMETERS of a stream."
  (let ((type (plist-get parameters :type)))
    (if (eq type 'shell)
        (let ((process-connection-type nil))
          (start-process-shell-command
           name buffer
           (format-spec (plist-get parameters :shell-command)
                        `((?s . ,(shell-quote-argument host))
                          (?p . ,(shell-quote-argument (format "%s" service)))))))
      (make-network-process :name name :buffer buffer :host host :service service
                            :nowait (plist-get parameters :nowait)
                            :noquery (plist-get parameters :noquery)
                            :coding (plist-get parameters :coding)
                            :tls-parameters (or (plist-get parameters :tls-parameters)
                                                (and (memq type '(tls ssl))
                                                     (list 'gnutls-x509pki :hostname host)))))))

;;;###autoload
(defun open-network-stream (name buffer host service &rest parameters)
  "Connect to SERVICE, a port or its name, on HOST, and return a process called NAME.
Its output goes to BUFFER.  PARAMETERS are keywords and values:
:type                `network' (TLS if it is offered), `plain', `tls',
                     `starttls' (an error if it is not offered), or `shell'
:shell-command       for `shell', the command, with %s for HOST and %p for SERVICE
:end-of-command      a regexp that ends the server's answers
:capability-command  what to send to learn what the server can do
:starttls-function   gets that answer; returns the command that starts TLS, or nil
:success             a regexp for the server's consent to that command
:return-list         return (PROCESS :greeting G :capabilities C :type T)
:nogreeting, and :nowait, :noquery and :coding as for `make-network-process'"
  (let* ((type (plist-get parameters :type))
         (encrypted (memq type '(tls ssl)))
         (converses (and (plist-get parameters :end-of-command)
                         (or (plist-get parameters :return-list)
                             (plist-get parameters :starttls-function))))
         (scratch (and converses (not buffer) (generate-new-buffer " *stream*")))
         (process (network-stream--connect name (or buffer scratch) host service parameters))
         (outcome (if converses
                      (network-stream--greet process host encrypted parameters)
                    (list :type (if encrypted 'tls 'plain)))))
    (when scratch
      (set-process-buffer process nil)
      (kill-buffer scratch))
    (when (and (eq type 'starttls) (eq (plist-get outcome :type) 'plain))
      (delete-process process)
      (error "The server %s does not support STARTTLS" host))
    (if (plist-get parameters :return-list) (cons process outcome) process)))

(provide 'network-stream)
;;; network-stream.el ends here
