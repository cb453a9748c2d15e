;;; tls.el --- The old way to open an encrypted connection  -*- lexical-binding: t -*-

;;; Commentary:

;; `open-tls-stream' uses the built-in TLS.  The options describe gnutls-cli to the
;; packages that run that program themselves.

;;; Code:

(defcustom tls-end-of-info
  "^\\(?:- Simple Client Mode:\n\\(?:\n\\|\\*\\*\\* Starting TLS .*\n\\)*\\|---\n\\'\\)"
  "A regexp for the end of what a TLS program prints before the server's data."
  :type 'regexp :group 'comm)

(defcustom tls-success "- Handshake was completed\\|SSL handshake has read "
  "A regexp for a TLS program's report of success."
  :type 'regexp :group 'comm)

(defcustom tls-process-connection-type nil
  "The `process-connection-type' for a TLS program."
  :type 'boolean :group 'comm)

(defun open-tls-stream (name buffer host port)
  "Return a process called NAME, with BUFFER, connected by TLS to PORT of HOST."
  (open-network-stream name buffer host port :type 'tls))

(provide 'tls)
;;; tls.el ends here
