;;; xdg.el --- The directories and files of freedesktop.org  -*- lexical-binding: t -*-

;;; Code:

(defun xdg--directory (variable default)
  "Return the value of the environment VARIABLE if it is absolute, and else DEFAULT expanded."
  (let ((value (getenv variable)))
    (if (and value (file-name-absolute-p value)) value (expand-file-name default))))

(defun xdg--directories (variable default)
  (or (split-string (or (getenv variable) "") ":" t) default))

(defun xdg-config-home ()
  "Return the directory for the user's settings."
  (xdg--directory "XDG_CONFIG_HOME" "~/.config"))

(defun xdg-cache-home ()
  "Return the directory for the user's caches."
  (xdg--directory "XDG_CACHE_HOME" "~/.cache"))

(defun xdg-data-home ()
  "Return the directory for the user's data."
  (xdg--directory "XDG_DATA_HOME" "~/.local/share"))

(defun xdg-state-home ()
  "Return the directory for what programs remember for the user."
  (xdg--directory "XDG_STATE_HOME" "~/.local/state"))

(defun xdg-runtime-dir ()
  "Return the directory for the user's sockets and the like, or nil."
  (getenv "XDG_RUNTIME_DIR"))

(defun xdg-config-dirs ()
  "Return the system's directories of settings."
  (xdg--directories "XDG_CONFIG_DIRS" '("/etc/xdg")))

(defun xdg-data-dirs ()
  "Return the system's directories of data."
  (xdg--directories "XDG_DATA_DIRS" '("/usr/local/share/" "/usr/share/")))

(defun xdg-current-desktop ()
  "Return the names of the desktop environment."
  (xdg--directories "XDG_CURRENT_DESKTOP" nil))

(defun xdg-session-type ()
  "Return the kind of login session, such as \"tty\", or nil."
  (getenv "XDG_SESSION_TYPE"))

(defun xdg-user-dir (name)
  "Return the user's directory for NAME, such as \"DOWNLOAD\", or nil."
  (let ((file (expand-file-name "user-dirs.dirs" (xdg-config-home))))
    (when (file-readable-p file)
      (with-temp-buffer
        (insert-file-contents file)
        (when (re-search-forward (format "^XDG_%s_DIR=\"\\(.*\\)\"" (regexp-quote name)) nil t)
          (expand-file-name (string-replace "$HOME" "~" (match-string 1))))))))

(defun xdg-desktop-read-file (filename &optional group)
  "Return a hash table of the keys in GROUP of the desktop file FILENAME."
  (let ((table (make-hash-table :test #'equal)))
    (with-temp-buffer
      (insert-file-contents filename)
      (when (re-search-forward (format "^\\[%s]" (regexp-quote (or group "Desktop Entry"))) nil t)
        (while (and (zerop (forward-line)) (not (looking-at-p "\\[\\|\\'")))
          (when (looking-at "\\([-[:alnum:]]+\\)[ \t]*=[ \t]*\\(.*\\)")
            (puthash (match-string 1) (match-string 2) table)))))
    table))

(defun xdg-desktop-strings (value)
  "Return the strings that semicolons separate in VALUE."
  (mapcar (lambda (part) (string-replace "\0" ";" part))
          (split-string (string-replace "\\;" "\0" value) ";" t)))

(provide 'xdg)
;;; xdg.el ends here
