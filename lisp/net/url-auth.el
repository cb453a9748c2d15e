;;; url-auth.el --- Credentials for HTTP requests  -*- lexical-binding: t -*-

;;; Code:

(require 'url-parse)
(require 'auth-source)

(defvar url-http-real-basic-auth-storage nil
  "An alist from \"HOST:PORT\" to an alist from realms and paths to encoded credentials.")

(defvar url-basic-auth-storage 'url-http-real-basic-auth-storage
  "The variable in which `url-basic-auth' keeps credentials.")

(defvar url-registered-auth-schemes '(("basic" url-basic-auth . 4))
  "The ways to authenticate, each (NAME FUNCTION . STRENGTH).")

(defun url-auth--credentials (url prompt)
  "Return \"USER:PASSWORD\" for the parsed URL, asking only if PROMPT; or nil."
  (let* ((found (car (auth-source-search :host (url-host url)
                                         :port (list (url-type url) (url-port url))
                                         :user (or (url-user url) t))))
         (user (or (url-user url) (plist-get found :user)
                   (and prompt (read-string (format "Username [for %s]: " (url-host url))))))
         (password (or (url-password url) (auth-info-password found)
                       (and prompt (read-passwd "Password: ")))))
    (and user password (concat user ":" password))))

(defun url-basic-auth (url &optional prompt overwrite realm _args)
  "Return the Authorization header's value for URL in REALM, or nil.
PROMPT means ask if the credentials are unknown, and OVERWRITE forget the known ones."
  (let* ((url (if (stringp url) (url-generic-parse-url url) url))
         (server (format "%s:%s" (url-host url) (url-port url)))
         (known (cdr (assoc server (symbol-value url-basic-auth-storage))))
         (scope (or realm (file-name-directory (url-filename url)) "/"))
         (encoded (or (and (not overwrite) (assoc-default scope known #'string-prefix-p))
                      (when-let* ((plain (url-auth--credentials url prompt)))
                        (base64-encode-string (encode-coding-string plain 'utf-8) t)))))
    (when encoded
      (setf (alist-get scope known nil nil #'equal) encoded
            (alist-get server (symbol-value url-basic-auth-storage) nil nil #'equal) known)
      (concat "Basic " encoded))))

(defun url-register-auth-scheme (type &optional function rating)
  "Make FUNCTION, which is like `url-basic-auth', the scheme TYPE of strength RATING."
  (let ((name (downcase (format "%s" type))))
    (setf (alist-get name url-registered-auth-schemes nil nil #'equal)
          (cons (or function (intern (format "url-%s-auth" name))) (or rating 2)))))

(defun url-get-authentication (url realm type prompt &optional args)
  "Return the Authorization header's value for URL in REALM by the scheme TYPE, or nil.
TYPE may be `any'.  PROMPT and ARGS go to the scheme's function."
  (seq-some (pcase-lambda (`(,name ,function . ,_))
              (and (or (eq type 'any) (equal name (downcase (format "%s" type))))
                   (funcall function url prompt nil realm args)))
            (sort url-registered-auth-schemes :key #'cddr :reverse t)))

(provide 'url-auth)
;;; url-auth.el ends here
