;;; password-cache.el --- Remembering passwords for a while  -*- lexical-binding: t -*-

;;; Commentary:

;; A password is kept under a key until its time is up, and is then overwritten.

;;; Code:

(defcustom password-cache t
  "Non-nil if passwords may be remembered."
  :type 'boolean :group 'applications)

(defcustom password-cache-expiry 16
  "For how many seconds a password is remembered, or nil for the whole session."
  :type '(choice integer (const nil)) :group 'applications)

(defvar password-data (make-hash-table :test #'equal) "The remembered passwords, by key.")

(defun password-in-cache-p (key)
  "Return non-nil if something is remembered under KEY."
  (and password-cache key (not (eq (gethash key password-data password-data) password-data))))

(defun password-read-from-cache (key)
  "Return the password remembered under KEY, or nil."
  (and password-cache key (gethash key password-data)))

(defun password-read (prompt &optional key)
  "Return the password remembered under KEY, or else read one with PROMPT."
  (or (password-read-from-cache key) (read-passwd prompt)))

(defun password-cache-remove (key)
  "Forget the password under KEY."
  (let ((password (gethash key password-data)))
    (when (stringp password) (clear-string password))
    (remhash key password-data)))

(defun password-cache-add (key password)
  "Remember PASSWORD under KEY for `password-cache-expiry'."
  (when (and password-cache-expiry (not (password-in-cache-p key)))
    (run-at-time password-cache-expiry nil #'password-cache-remove key))
  (puthash key password password-data)
  nil)

(defun password-reset ()
  "Forget all passwords."
  (interactive)
  (mapc #'password-cache-remove (hash-table-keys password-data)))

(provide 'password-cache)
;;; password-cache.el ends here
