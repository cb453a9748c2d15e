;;; mailcap.el --- Media types and their viewers  -*- lexical-binding: t -*-

;;; Code:

(defvar mailcap-mime-extensions
  '((".txt" . "text/plain") (".html" . "text/html") (".htm" . "text/html") (".css" . "text/css")
    (".csv" . "text/csv") (".xml" . "application/xml") (".json" . "application/json")
    (".js" . "text/javascript") (".el" . "application/emacs-lisp") (".pdf" . "application/pdf")
    (".zip" . "application/zip") (".tar" . "application/x-tar") (".png" . "image/png")
    (".gif" . "image/gif") (".jpg" . "image/jpeg") (".jpeg" . "image/jpeg")
    (".svg" . "image/svg+xml") (".webp" . "image/webp") (".mp3" . "audio/mpeg")
    (".ogg" . "audio/ogg") (".mp4" . "video/mp4"))
  "Extensions, with their dots, and their media types.")

(defvar mailcap--types-parsed nil)

(defun mailcap--lines (files)
  "Return the lines of those FILES that exist, without comments."
  (mapcan (lambda (file)
            (and (file-readable-p file)
                 (with-temp-buffer
                   (insert-file-contents file)
                   (flush-lines "^#")
                   (split-string (string-replace "\\\n" "" (buffer-string)) "\n" t))))
          files))

(defun mailcap-parse-mimetypes (&optional path force)
  "Add the types in the files PATH, by default the usual ones; only once, unless FORCE."
  (when (or path force (not mailcap--types-parsed))
    (setq mailcap--types-parsed t)
    (dolist (line (mailcap--lines (or (ensure-list path) '("~/.mime.types" "/etc/mime.types"))))
      (pcase-let ((`(,type . ,extensions) (split-string line)))
        (dolist (extension extensions)
          (unless (assoc (concat "." extension) mailcap-mime-extensions)
            (push (cons (concat "." extension) type) mailcap-mime-extensions)))))))

(defun mailcap-extension-to-mime (extn)
  "Return the media type of files with the extension EXTN, or nil."
  (mailcap-parse-mimetypes)
  (and extn (cdr (assoc (concat "." (downcase (string-remove-prefix "." extn)))
                        mailcap-mime-extensions))))

(defun mailcap-file-name-to-mime-type (file-name)
  "Return the media type of the file FILE-NAME, or nil."
  (mailcap-extension-to-mime (file-name-extension file-name)))

(defun mailcap--viewers (type)
  "Return the commands that the mailcap files give for TYPE."
  (seq-keep (lambda (line)
              (pcase-let ((`(,pattern ,command) (split-string line ";" nil "[ \t]+")))
                (and (string-match-p (wildcard-to-regexp pattern) type) command)))
            (mailcap--lines '("~/.mailcap" "/etc/mailcap"))))

(defun mailcap-mime-info (string)
  "Return the command, with %s for the file, that shows the media type STRING."
  (car (mailcap--viewers string)))

(defun mailcap-file-default-commands (files)
  "Return the commands that can show FILES, if all are of one type."
  (pcase (seq-uniq (mapcar #'mailcap-file-name-to-mime-type files))
    (`(,(and (pred stringp) type))
     (seq-uniq (mapcar (lambda (command) (replace-regexp-in-string " +['\"]?%s['\"]?" "" command))
                       (mailcap--viewers type))))))

(provide 'mailcap)
;;; mailcap.el ends here
