;;; url-util.el --- Escapes, queries and file names in URLs  -*- lexical-binding: t -*-

;;; Commentary:

;; Sets of characters that need no %-escape are vectors of 256 flags, indexed by byte.

;;; Code:

(require 'url-parse)

;;;; Escapes

(defconst url-unreserved-chars
  (append (number-sequence ?a ?z) (number-sequence ?A ?Z) (number-sequence ?0 ?9) "-_.~" nil)
  "The characters that may appear as themselves anywhere in a URL.")

(defun url--allowed-chars (chars)
  "Return a vector of 256 flags that is t for the bytes in the list CHARS."
  (vconcat (mapcar (lambda (byte) (and (memq byte chars) t)) (number-sequence 0 255))))

(defun url-util--allowing (punctuation)
  "Return a vector that allows the unreserved characters, sub-delimiters and PUNCTUATION."
  (url--allowed-chars (append "!$&'()*+,;=" punctuation url-unreserved-chars)))

(defconst url-host-allowed-chars (url-util--allowing "%")
  "The bytes that need no escape in the host of a URL.")

(defconst url-path-allowed-chars (url-util--allowing "%/:@")
  "The bytes that need no escape in the path of a URL.")

(defconst url-query-allowed-chars (url-util--allowing "%/:@?")
  "The bytes that need no escape in the query of a URL.")

(defconst url-query-key-value-allowed-chars
  (url--allowed-chars (append "!$'()*,/:@?" url-unreserved-chars))
  "The bytes that need no escape in one key or value of a query.")

;;;###autoload
(defun url-hexify-string (string &optional allowed-chars)
  "Return STRING, in UTF-8, with a %-escape for each byte that is not in ALLOWED-CHARS.
That is a list of characters or a vector of flags, and by default `url-unreserved-chars'."
  (let ((allowed (or allowed-chars url-unreserved-chars)))
    (mapconcat (lambda (byte)
                 (if (if (listp allowed) (memq byte allowed) (aref allowed byte))
                     (string byte)
                   (format "%%%02X" byte)))
               (if (multibyte-string-p string) (encode-coding-string string 'utf-8) string))))

;;;###autoload
(defun url-unhex-string (string &optional allow-newlines)
  "Return STRING with its %-escapes replaced by the bytes that they stand for.
Escaped line ends become spaces, unless ALLOW-NEWLINES."
  (replace-regexp-in-string
   "%[[:xdigit:]][[:xdigit:]]"
   (lambda (escape)
     (let ((byte (string-to-number (substring escape 1) 16)))
       (if (and (memq byte '(?\r ?\n)) (not allow-newlines)) " " (unibyte-string byte))))
   (or string "") t t))

;;;###autoload
(defun url-encode-url (url)
  "Return the string URL with %-escapes wherever its syntax needs them."
  (pcase-let* ((parts (url-generic-parse-url url))
               (`(,path . ,query) (url-path-and-query parts))
               (escape (lambda (part allowed) (and part (url-hexify-string part allowed)))))
    (setf (url-user parts) (funcall escape (url-user parts) nil)
          (url-password parts) (funcall escape (url-password parts) nil)
          (url-target parts) (funcall escape (url-target parts) url-query-allowed-chars)
          (url-filename parts) (concat (funcall escape path url-path-allowed-chars)
                                       (and query "?")
                                       (funcall escape query url-query-allowed-chars)))
    (url-recreate-url parts)))

;;;###autoload
(defun url-insert-entities-in-string (string)
  "Return STRING with HTML entities in place of ampersands, angle brackets and double quotes."
  (mapconcat (lambda (char)
               (pcase char (?& "&amp;") (?< "&lt;") (?> "&gt;") (?\" "&quot;") (_ (string char))))
             string))

;;;; Queries

;;;###autoload
(defun url-parse-query-string (query &optional downcase allow-newlines)
  "Return the QUERY of a URL as an alist of (KEY VALUE...), last first.
DOWNCASE applies to keys, and ALLOW-NEWLINES is as for `url-unhex-string'."
  (let (entries)
    (dolist (pair (split-string query "[&;]") entries)
      (let* ((equals (string-search "=" pair))
             (written (url-unhex-string (substring pair 0 equals) allow-newlines))
             (key (if downcase (downcase written) written)))
        (push (url-unhex-string (and equals (substring pair (1+ equals))) allow-newlines)
              (alist-get key entries nil nil #'equal))))))

;;;###autoload
(defun url-build-query-string (query &optional semicolons keep-empty)
  "Return the query of a URL for QUERY, an alist of (KEY VALUE...).
Pairs are joined with ampersands, or SEMICOLONS.  An empty value has no = unless KEEP-EMPTY."
  (let ((escape (lambda (part)
                  (url-hexify-string (format "%s" (or part ""))
                                     url-query-key-value-allowed-chars)))
        pairs)
    (dolist (entry query)
      (dolist (value (mapcar escape (or (cdr entry) '(nil))))
        (push (concat (funcall escape (car entry))
                      (and (or keep-empty (length> value 0)) "=") value) pairs)))
    (string-join (nreverse pairs) (if semicolons ";" "&"))))

;;;; Whole URLs

;;;###autoload
(defun url-normalize-url (url)
  "Return the string URL without its target, and without a port that is the usual one."
  (let ((parts (url-generic-parse-url url)))
    (setf (url-target parts) nil)
    (url-recreate-url parts)))

(defun url-util--path (file)
  "Return FILE, the end of a URL, without its query."
  (substring (or file "") 0 (and file (string-search "?" file))))

;;;###autoload
(defun url-file-directory (file)
  "Return the directory part of FILE, the path and query of a URL."
  (if file (file-name-directory (url-util--path file)) ""))

;;;###autoload
(defun url-file-nondirectory (file)
  "Return the last name in FILE, the path and query of a URL."
  (file-name-nondirectory (url-util--path file)))

;;;###autoload
(defun url-file-extension (file &optional remove)
  "Return the extension of FILE with its dot, or \"\".  With REMOVE, return the name without it."
  (let* ((name (url-file-nondirectory file))
         (dot (or (string-match-p "\\.[^./]+\\'" name) (length name))))
    (if remove (substring name 0 dot) (substring name dot))))

;;;###autoload
(defun url-eat-trailing-space (string)
  "Return STRING without the white space at its end."
  (string-trim-right string))

;;;###autoload
(defun url-strip-leading-spaces (string)
  "Return STRING without the white space at its start."
  (string-trim-left string))

;;;###autoload
(defun url-get-normalized-date (&optional time)
  "Return TIME, by default now, as HTTP writes dates."
  (format-time-string "%a, %d %b %Y %T GMT" time t))

;;;###autoload
(defun url-get-url-at-point (&optional position)
  "Return the URL at POSITION, by default point, or nil."
  (save-excursion
    (goto-char (or position (point)))
    (thing-at-point 'url t)))

(provide 'url-util)
;;; url-util.el ends here
