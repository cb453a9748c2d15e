;;; local-server.el --- An HTTP server for tests  -*- lexical-binding: t -*-

(defvar local-server-requests nil "The requests received, the latest first.")

(defun local-server-reply (body &rest headers)
  "Return a successful response with BODY and HEADERS."
  (concat "HTTP/1.1 200 OK\r\n" (mapconcat (lambda (header) (concat header "\r\n")) headers)
          (format "Content-Length: %d\r\n\r\n" (length body)) body))

(defun local-server--whole-p (request)
  (and (string-match "\r\n\r\n" request)
       (>= (- (length request) (match-end 0))
           (if (string-match "Content-Length: \\([0-9]+\\)" request)
               (string-to-number (match-string 1 request))
             0))))

(defun local-server-call (answer function)
  "Call FUNCTION with the URL of a server that sends what ANSWER gives for each path.
That is a string, a list of pieces to send apart, or nil for silence."
  (let* ((local-server-requests nil)
         (process-environment nil)
         (filter (lambda (client bytes)
                   (let ((request (concat (process-get client 'request) bytes)))
                     (process-put client 'request request)
                     (when (local-server--whole-p request)
                       (push request local-server-requests)
                       (when-let* ((reply (funcall answer (nth 1 (split-string request)))))
                         (dolist (piece (ensure-list reply))
                           (process-send-string client piece)
                           (when (consp reply) (sleep-for 0.002)))
                         (process-send-eof client))))))
         (server (make-network-process :name "server" :server t :host "127.0.0.1" :service t
                                       :coding 'binary :noquery t :filter filter)))
    (unwind-protect
        (funcall function (format "http://127.0.0.1:%d" (process-contact server :service)))
      (delete-process server))))

(defmacro with-local-server (answer &rest body)
  "Evaluate BODY with `base' the URL of a server that answers `path' with the form ANSWER."
  (declare (indent 1))
  `(local-server-call (lambda (path) (ignore path) ,answer) (lambda (base) ,@body)))

(provide 'local-server)
