;;; url-vars.el --- Options and state of URL retrieval  -*- lexical-binding: t -*-

;;; Commentary:

;; The `url-request-' variables are bound around `url-retrieve' to shape one request.

;;; Code:

(defgroup url nil "Fetching what URLs point at." :group 'comm)

(defvar url-request-method nil "The HTTP method of the next request; nil means \"GET\".")
(defvar url-request-data nil "The body of the next request, a unibyte string, or nil.")
(defvar url-request-extra-headers nil
  "Alist of (NAME . VALUE), more headers for the next request.")
(defvar url-request-noninteractive nil "Non-nil means the next request must ask the user nothing.")
(defvar url-mime-accept-string nil "The Accept header of requests; nil means any type.")
(defvar url-mime-charset-string nil "The Accept-Charset header of requests, or nil for none.")
(defvar url-mime-encoding-string "gzip" "The Accept-Encoding header of requests, or nil for none.")
(defvar url-package-name nil "The name of the package that makes requests, for User-Agent.")
(defvar url-package-version nil "The version of `url-package-name'.")

(defvar-local url-current-object nil "The parsed URL whose contents this buffer has.")
(defvar-local url-callback-function nil "The function to call once this buffer is complete.")
(defvar-local url-callback-arguments nil
  "The arguments for `url-callback-function', of which the first is the status plist.")

(defconst url-nonrelative-link "\\`\\([a-zA-Z][-a-zA-Z0-9+.]*:\\)"
  "A regexp for the start of an absolute URL.")

(defcustom url-mime-language-string nil
  "The Accept-Language header of requests, or nil for none."
  :type '(choice (const nil) string))

(defcustom url-user-agent 'default
  "The User-Agent header: a string, a function that returns one, `default', or nil for none."
  :type '(choice (const default) (const nil) string function))

(defcustom url-privacy-level '(email)
  "What requests keep back: a list that may have `agent' and `cookies', or a level.
The level `paranoid' stands for both, and `high' for `cookies'."
  :type '(choice symbol (repeat symbol)))

(defcustom url-proxy-services nil
  "Alist of (SCHEME . \"HOST:PORT\"), the proxies to use.
The SCHEME \"no_proxy\" has a regexp for the hosts to reach directly.  What is not
set here comes from the environment variables http_proxy, https_proxy and no_proxy."
  :type '(alist :key-type string :value-type string))

(defcustom url-max-redirections 30
  "How many redirections a request follows; a negative number means any."
  :type 'integer)

(defcustom url-show-status t
  "Non-nil means say in the echo area which host is being contacted."
  :type 'boolean)

(defcustom url-bad-port-list '("25" "119" "19")
  "The ports, as strings, that no redirection may lead to."
  :type '(repeat string))

(defcustom url-configuration-directory (expand-file-name "url/" user-emacs-directory)
  "The directory in which libraries that fetch URLs keep their files."
  :type 'directory)

(defun url-withholds-p (item)
  "Return non-nil if `url-privacy-level' keeps back ITEM, which is `agent' or `cookies'."
  (memq item (pcase url-privacy-level
               ('paranoid '(agent cookies))
               ('high '(cookies))
               ((and (pred listp) items) items))))

(provide 'url-vars)
;;; url-vars.el ends here
