;;; url-proxy.el --- Choosing the proxy for a URL  -*- lexical-binding: t -*-

;;; Commentary:

;; `url-proxy-services' comes first, and then the usual environment variables.

;;; Code:

(require 'url-parse)
(require 'url-vars)

(defun url-proxy--from-environment (name)
  "Return the environment variable NAME, in lower or upper case, unless it is empty."
  (car (remove "" (remq nil (list (getenv name) (getenv (upcase name)))))))

(defun url-proxy--direct-p (host)
  "Return non-nil if HOST is to be reached without a proxy."
  (if-let* ((regexp (cdr (assoc "no_proxy" url-proxy-services))))
      (string-match-p regexp host)
    (seq-some (lambda (domain)
                (or (equal domain "*")
                    (string-suffix-p (concat "." (string-trim-left domain "[*.]+"))
                                     (concat "." host) t)))
              (split-string (or (url-proxy--from-environment "no_proxy") "") "[, ]+" t))))

(defun url-find-proxy-for-url (url host)
  "Return the URL of the proxy for the parsed URL, which is on HOST, or nil."
  (when-let* ((proxy (or (cdr (assoc (url-type url) url-proxy-services))
                         (url-proxy--from-environment (concat (url-type url) "_proxy"))))
              ((not (url-proxy--direct-p host))))
    (if (string-search "://" proxy) proxy (concat "http://" proxy "/"))))

(provide 'url-proxy)
;;; url-proxy.el ends here
