;;; url-cookie.el --- HTTP cookies  -*- lexical-binding: t -*-

;;; Commentary:

;; Cookies last for the session, and are never written to a file.

;;; Code:

(eval-when-compile (require 'cl-lib))
(require 'url-parse)
(require 'url-vars)

(cl-defstruct (url-cookie (:constructor url-cookie-create) (:copier nil))
  "A cookie.  EXPIRES is a date as text, or nil.  A DOMAIN with a leading dot covers subdomains."
  name value expires localpart domain secure)

(defvar url-cookie-storage nil "Alist of (DOMAIN COOKIE...), the cookies for any connection.")
(defvar url-cookie-secure-storage nil "Like `url-cookie-storage', for encrypted connections only.")

(defun url-cookie-expired-p (cookie)
  "Return non-nil if the time of COOKIE is over."
  (when-let* ((text (url-cookie-expires cookie))
              (end (ignore-errors (date-to-time (string-replace "-" " " text)))))
    (time-less-p end nil)))

(defun url-cookie-store (name value &optional expires domain localpart secure)
  "Keep the cookie NAME with VALUE until EXPIRES, for the paths under LOCALPART on DOMAIN.
SECURE means for encrypted connections only."
  (let ((storage (if secure 'url-cookie-secure-storage 'url-cookie-storage)))
    (cl-callf (lambda (cookies)
                (cons (url-cookie-create :name name :value value :expires expires :domain domain
                                         :localpart localpart :secure secure)
                      (seq-remove (lambda (old)
                                    (and (equal (url-cookie-name old) name)
                                         (equal (url-cookie-localpart old) localpart)))
                                  cookies)))
        (alist-get domain (symbol-value storage) nil nil #'equal))))

(defun url-cookie--covers-p (domain host)
  "Return non-nil if a cookie for DOMAIN is for HOST."
  (if (string-prefix-p "." domain)
      (string-suffix-p domain (concat "." host) t)
    (string-equal-ignore-case domain host)))

(defun url-cookie-retrieve (host &optional localpart secure)
  "Return the cookies for the path LOCALPART on HOST, over an encrypted connection if SECURE."
  (cl-loop for (domain . cookies) in (append (and secure url-cookie-secure-storage)
                                             url-cookie-storage)
           when (and domain (url-cookie--covers-p domain host))
           append (seq-filter (lambda (cookie)
                                (and (string-prefix-p (or (url-cookie-localpart cookie) "")
                                                      (or localpart "/"))
                                     (not (url-cookie-expired-p cookie))))
                              cookies)))

(defun url-cookie-header-value (host localpart secure)
  "Return the Cookie header for HOST, LOCALPART and SECURE, as in `url-cookie-retrieve', or nil."
  (when-let* ((cookies (url-cookie-retrieve host localpart secure)))
    (mapconcat (lambda (cookie) (concat (url-cookie-name cookie) "=" (url-cookie-value cookie)))
               (reverse cookies) "; ")))

(defun url-cookie-handle-set-cookie (header)
  "Store the cookie of HEADER, a Set-Cookie value that came from `url-current-object'."
  (let* ((fields (mapcar (lambda (field)
                           (let ((split (string-search "=" field)))
                             (cons (substring field 0 split)
                                   (if split (substring field (1+ split)) ""))))
                         (split-string header ";" t "[ \t]+")))
         (attribute (lambda (name) (cdr (assoc-string name (cdr fields) t))))
         (host (url-host url-current-object))
         (named (string-remove-prefix "." (or (funcall attribute "domain") "")))
         (domain (if (string-search "." named) (concat "." named) host))
         (age (funcall attribute "max-age")))
    (when (and fields (url-cookie--covers-p domain host))
      (url-cookie-store (caar fields) (cdar fields)
                        (if age
                            (format-time-string "%d %b %Y %T GMT"
                                                (time-add nil (string-to-number age)) t)
                          (funcall attribute "expires"))
                        domain (or (funcall attribute "path") "/")
                        (and (funcall attribute "secure") t)))))

(provide 'url-cookie)
;;; url-cookie.el ends here
