;;; url-parse.el --- URLs taken apart and put together  -*- lexical-binding: t -*-

;;; Commentary:

;; The generic syntax of RFC 3986.  Nothing here decodes %-escapes: see url-util.el.

;;; Code:

(eval-when-compile (require 'cl-lib))

(cl-defstruct (url (:constructor nil)
                   (:copier nil)
                   (:constructor url-parse-make-urlobj
                                 (&optional type user password host portspec filename target
                                            attributes fullness)))
  "The parts of a URL.  FILENAME is its path and query, and FULLNESS says that it has a host part."
  type user password host portspec filename target attributes fullness
  silent (use-cookies t) (asynchronous t))

(defvar url-parse--default-ports
  '(("http" . 80)
    ("https" . 443) ("ftp" . 21) ("file" . 21) ("telnet" . 23) ("nntp" . 119) ("news" . 119)
    ("ldap" . 389) ("imap" . 143) ("irc" . 6667))
  "Alist of the port that each scheme uses unless a URL says otherwise.")

(defun url-parse--default-port (url)
  "Return the usual port for the scheme of URL, 0 if there is none, or nil if it has no scheme."
  (and (url-type url) (alist-get (url-type url) url-parse--default-ports 0 nil #'equal)))

(defun url-port (url)
  "Return the port of the parsed URL, or the usual one for its scheme.  This is a place."
  (declare (gv-setter (lambda (port) `(setf (url-portspec ,url) ,port))))
  (or (url-portspec url) (url-parse--default-port url)))

(defun url-port-if-non-default (url)
  "Return the port of the parsed URL, unless it has none or the usual one for its scheme."
  (unless (eql (url-portspec url) (url-parse--default-port url))
    (url-portspec url)))

(defun url-path-and-query (url)
  "Return (PATH . QUERY) for the parsed URL.  QUERY is nil if there is no question mark."
  (let* ((name (url-filename url))
         (mark (and name (string-search "?" name))))
    (cons (and name (substring name 0 mark)) (and mark (substring name (1+ mark))))))

(defconst url-parse--syntax
  (rx bos (? (group (any "a-zA-Z") (* (any "a-zA-Z0-9+.-"))) ":")
      (? "//"
         (? (group (* (not (any "/?#@:")))) (? ":" (group (* (not (any "/?#@"))))) "@")
         (group (* (not (any "/?#")))))
      (group (* (not "#")))
      (? "#" (group (* anychar))))
  "Matches any URL.  The groups are its scheme, user, password, host and port, path, and target.")

;;;###autoload
(defun url-generic-parse-url (url)
  "Return the parts of the string URL in a `url' structure."
  (if (null url)
      (url-parse-make-urlobj)
    (save-match-data
      (string-match url-parse--syntax url)
      (pcase-let* ((`(,scheme ,user ,password ,server ,path ,target)
                    (mapcar (lambda (group) (match-string group url)) (number-sequence 1 6)))
                   (colon (and server (string-match ":\\([0-9]+\\)?\\'" server)))
                   (port (and colon (match-end 1) (string-to-number (match-string 1 server)))))
        (url-parse-make-urlobj (and scheme (downcase scheme)) user password
                               (and server (downcase (substring server 0 colon))) port
                               path target nil (and server t))))))

;;;###autoload
(defun url-recreate-url (url)
  "Return the parsed URL as a string."
  (let ((part (lambda (before value after) (and value (format "%s%s%s" before value after))))
        (login (concat (url-user url) (and (url-password url) ":") (url-password url))))
    (concat (funcall part "" (url-type url) ":")
            (and (url-fullness url) "//")
            (and (or (url-user url) (url-password url)) (concat login "@"))
            (url-host url)
            (funcall part ":" (url-port-if-non-default url) "")
            (or (url-filename url) "/")
            (funcall part "#" (url-target url) ""))))

(provide 'url-parse)
;;; url-parse.el ends here
