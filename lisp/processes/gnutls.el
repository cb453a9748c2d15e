;;; gnutls.el --- Encrypted connections  -*- lexical-binding: t -*-

;;; Commentary:

;; TLS under the names that packages know.  Node does the work, and always
;; checks the server's certificate against its own list of authorities; the
;; environment variable NODE_EXTRA_CA_CERTS adds to that list.

;;; Code:

;;;###autoload
(defun gnutls-available-p ()
  "Return a list of the capabilities of TLS, which is always there."
  (list 'gnutls3 'gnutls))

;;;###autoload
(defun open-gnutls-stream (name buffer host service &optional parameters)
  "Open a TLS connection called NAME to SERVICE on HOST, with output in BUFFER.
PARAMETERS is a plist for `open-network-stream', or t for :nowait."
  (apply #'open-network-stream name buffer host service :type 'tls
         (if (listp parameters) parameters '(:nowait t))))

;;;###autoload
(defun gnutls-negotiate (&rest spec)
  "Start TLS on the open connection that is the :process of SPEC, and return it.
The server's certificate must be for the :hostname of SPEC."
  (let ((process (plist-get spec :process)))
    (network--start-tls process (or (plist-get spec :hostname) (process-contact process :host)))))

;;;###autoload
(defconst libgnutls-version -1 "Always -1: TLS here does not come from the GnuTLS library.")

(defvar gnutls-algorithm-priority nil "GnuTLS's choice of algorithms, which has no effect here.")

(provide 'gnutls)
;;; gnutls.el ends here
