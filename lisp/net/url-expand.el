;;; url-expand.el --- Resolving relative URLs  -*- lexical-binding: t -*-

;;; Commentary:

;; Section 5.2 of RFC 3986.

;;; Code:

(require 'url-parse)
(require 'url-vars)

(defun url-expander-remove-relative-links (path)
  "Return PATH without its \".\" and \"..\" segments."
  (let ((segments (split-string path "/")) kept)
    (while segments
      (let ((segment (pop segments)))
        (when (and (equal segment "..") (not (equal kept '("")))) (pop kept))
        (cond ((not (member segment '("." ".."))) (push segment kept))
              ((null segments) (push "" kept)))))
    (string-join (nreverse kept) "/")))

(defun url-expand--filename (reference base)
  "Return the path and query that the parsed REFERENCE has when it is found at BASE."
  (pcase-let ((`(,path . ,query) (url-path-and-query reference))
              (`(,base-path . ,base-query) (url-path-and-query base)))
    (when (member path '(nil "")) (setq query (or query base-query)))
    (concat (cond ((member path '(nil "")) base-path)
                  ((string-prefix-p "/" path) (url-expander-remove-relative-links path))
                  (t (url-expander-remove-relative-links
                      (concat (if (string-match "\\`.*/" (or base-path ""))
                                  (match-string 0 base-path)
                                "/")
                              path))))
            (and query "?") query)))

;;;###autoload
(defun url-expand-file-name (url &optional default)
  "Return URL made absolute against DEFAULT, which is by default `url-current-object'."
  (let* ((url (string-trim (or url "")))
         (base (or default url-current-object))
         (base (if (stringp base) (url-generic-parse-url base) base)))
    (save-match-data
      (cond ((or (null base) (string-match-p url-nonrelative-link url)) url)
            ((string-prefix-p "//" url) (concat (url-type base) ":" url))
            (t (let ((reference (url-generic-parse-url url))
                     (result (copy-sequence base)))
                 (setf (url-filename result) (url-expand--filename reference base)
                       (url-target result) (url-target reference))
                 (url-recreate-url result)))))))

(provide 'url-expand)
;;; url-expand.el ends here
