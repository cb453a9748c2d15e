;;; epg-config.el --- Which GnuPG to run, and how  -*- lexical-binding: t -*-

;;; Code:

(defgroup epg nil "Running GnuPG." :group 'external)

(defcustom epg-gpg-program "gpg" "The GnuPG program." :type 'string)
(defcustom epg-gpg-home-directory nil "GnuPG's directory, or nil for its own choice." :type 'sexp)
(defcustom epg-pinentry-mode nil "GnuPG's pinentry mode, as a symbol, or nil." :type 'symbol)

(defun epg-find-configuration (protocol &optional _no-cache _program-alist)
  "Return an alist with the `program' and `version' for PROTOCOL, or nil if there is none."
  (when-let* ((program (and (eq protocol 'OpenPGP) (executable-find epg-gpg-program))))
    `((program . ,program)
      (version . ,(car (last (split-string (car (process-lines program "--version")))))))))

(provide 'epg-config)
;;; epg-config.el ends here
