;;; auth-source-pass.el --- Credentials from the `pass' password store  -*- lexical-binding: t -*-

;;; Commentary:

;; An entry is an encrypted file: the secret on its first line, then lines of "KEY: VALUE".

;;; Code:

(require 'auth-source)
(require 'epg)

(defcustom auth-source-pass-filename (or (getenv "PASSWORD_STORE_DIR") "~/.password-store")
  "The directory of the password store."
  :type 'directory :group 'auth-source)

(defcustom auth-source-pass-port-separator ":"
  "The text between the host and the port in an entry's name."
  :type 'string :group 'auth-source)

(defun auth-source-pass-entries ()
  "Return the names of all entries."
  (let ((store (expand-file-name auth-source-pass-filename)))
    (mapcar (lambda (file) (file-name-sans-extension (file-relative-name file store)))
            (directory-files-recursively store "\\.gpg\\'"))))

(defun auth-source-pass--read-entry (entry)
  "Return the decrypted text of ENTRY."
  (decode-coding-string
   (epg-decrypt-file (epg-make-context)
                     (expand-file-name (concat entry ".gpg") auth-source-pass-filename) nil)
   'utf-8))

(defun auth-source-pass-parse-entry (entry)
  "Return the fields of ENTRY as an alist that starts with `secret', or nil if unreadable."
  (when-let* ((text (ignore-errors (auth-source-pass--read-entry entry)))
              (lines (split-string text "\n")))
    (cons (cons 'secret (car lines))
          (seq-keep (lambda (line)
                      (when-let* ((colon (string-search ":" line)))
                        (cons (string-trim (substring line 0 colon))
                              (string-trim (substring line (1+ colon))))))
                    (cdr lines)))))

(defun auth-source-pass--field (key fields)
  (cdr (or (assoc key fields) (and (equal key "user") (assoc "username" fields)))))

;;;###autoload
(defun auth-source-pass-get (key entry)
  "Return the field KEY of ENTRY: a string, or the symbol `secret'."
  (auth-source-pass--field key (auth-source-pass-parse-entry entry)))

(defun auth-source-pass--names (host user port)
  "Return the names that an entry for HOST, USER and PORT may end in, the best first."
  (let ((labels (split-string (replace-regexp-in-string "\\`[a-z]+://" "" host) "\\."))
        (names nil))
    (while labels
      (let ((domain (string-join labels ".")))
        (dolist (place (append (and port (list (format "%s%s%s" domain
                                                       auth-source-pass-port-separator port)))
                               (list domain)))
          (when user (setq names `(,(concat place "/" user) ,(concat user "@" place) ,@names)))
          (push place names)))
      (setq labels (and (cddr labels) (cdr labels))))
    (nreverse names)))

(cl-defun auth-source-pass-search (&key host user port &allow-other-keys)
  "Return a list of the best result for HOST, USER and PORT, or nil."
  (let ((entries (auth-source-pass-entries))
        (user (and (stringp user) user))
        (port (and (not (eq port t)) (car (ensure-list port)))))
    (cl-loop for name in (seq-filter #'stringp (ensure-list host))
             for entry = (seq-some (lambda (ending)
                                     (seq-find (lambda (entry)
                                                 (string-suffix-p (concat "/" ending)
                                                                  (concat "/" entry)))
                                               entries))
                                   (auth-source-pass--names name user port))
             for fields = (and entry (auth-source-pass-parse-entry entry))
             when fields
             return (let ((secret (alist-get 'secret fields)))
                      (list (list :host name
                                  :port (or (auth-source-pass--field "port" fields) port)
                                  :user (or (auth-source-pass--field "user" fields) user)
                                  :secret (lambda () secret)))))))

(defun auth-source-pass-backend-parse (entry)
  "Return the store's backend if ENTRY of `auth-sources' is `password-store'."
  (and (eq entry 'password-store)
       (auth-source-backend :source "." :type 'password-store
                            :search-function #'auth-source-pass-search)))

(add-hook 'auth-source-backend-parser-functions #'auth-source-pass-backend-parse)

;;;###autoload
(defun auth-source-pass-enable ()
  "Make the password store the first of `auth-sources'."
  (add-to-list 'auth-sources 'password-store)
  (auth-source-forget-all-cached))

(provide 'auth-source-pass)
;;; auth-source-pass.el ends here
