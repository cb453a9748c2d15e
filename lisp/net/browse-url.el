;;; browse-url.el --- Handing a URL to a browser  -*- lexical-binding: t -*-

;;; Commentary:

;; The URL is always one argument of a program, never part of a shell command.

;;; Code:

(require 'thingatpt)

(defgroup browse-url nil "Handing a URL to a browser." :group 'external)

;;;###autoload
(defcustom browse-url-browser-function 'browse-url-default-browser
  "The function that `browse-url' calls with a URL."
  :type 'function :group 'browse-url)

(defcustom browse-url-secondary-browser-function 'browse-url-default-browser
  "The function that commands call with a URL when given a prefix argument."
  :type 'function)

(defcustom browse-url-handlers nil
  "Regexps or predicates for URLs, with the functions that open those."
  :type '(alist :key-type (choice regexp function) :value-type function))

(defcustom browse-url-new-window-flag nil "Non-nil to ask for a new window." :type 'boolean)
(defcustom browse-url-generic-program nil "The program of `browse-url-generic'." :type 'sexp)
(defcustom browse-url-generic-args nil "That program's first arguments." :type '(repeat string))
(defcustom browse-url-firefox-program "firefox" "The program that is Firefox." :type 'string)
(defcustom browse-url-chromium-program "chromium" "The program that is Chromium." :type 'string)
(defcustom browse-url-chrome-program "google-chrome" "The program that is Chrome." :type 'string)

(defvar browse-url-button-regexp
  "\\b\\(?:\\(?:https?\\|ftp\\|file\\)://\\|mailto:\\|www\\.\\)[^][ \t\n<>\"'()]*[[:alnum:]/=#_-]"
  "A regexp for URLs in running text.")

(defun browse-url-url-encode-chars (text chars)
  "Return TEXT with what the regexp CHARS matches percent-encoded."
  (replace-regexp-in-string
   chars (lambda (match) (mapconcat (lambda (byte) (format "%%%02X" byte))
                                    (encode-coding-string match 'utf-8)))
   text t t))

(defun browse-url-encode-url (url)
  "Return URL with the characters that confuse browsers percent-encoded."
  (browse-url-url-encode-chars url "[\"()$ ]"))

(defun browse-url-file-url (file)
  "Return the URL of FILE."
  (concat "file://" (browse-url-url-encode-chars (expand-file-name file) "[^-/_.~a-zA-Z0-9]")))

(defun browse-url-url-at-point ()
  "Return the URL at point, taking a bare name there for a host."
  (or (thing-at-point 'url t)
      (when-let* ((name (thing-at-point 'filename t))) (concat "http://" name))))

(defun browse-url-interactive-arg (prompt)
  "Read a URL with PROMPT.  Return a list of it and whether to use a new window."
  (list (read-string prompt (if (use-region-p)
                                (buffer-substring-no-properties (region-beginning) (region-end))
                              (browse-url-url-at-point)))
        (xor browse-url-new-window-flag current-prefix-arg)))

(defun browse-url--start (program url &rest arguments)
  "Start PROGRAM with ARGUMENTS and URL, and do not wait for it."
  (when (string-prefix-p "-" url) (user-error "Not a URL: %s" url))
  (apply #'call-process program nil 0 nil (append arguments (list url))))

;;;###autoload
(defun browse-url-default-browser (url &rest _args)
  "Open URL with the program in $BROWSER, or else the system's opener."
  (browse-url--start (or (seq-find #'executable-find
                                   `(,@(split-string (or (getenv "BROWSER") "") ":" t)
                                     ,(if (eq system-type 'darwin) "open" "xdg-open")
                                     ,browse-url-firefox-program ,browse-url-chromium-program))
                         (error "No usable browser found"))
                     url))

;;;###autoload
(defun browse-url-xdg-open (url &optional _new-window)
  "Open URL with xdg-open."
  (interactive (browse-url-interactive-arg "URL: "))
  (browse-url--start "xdg-open" url))

;;;###autoload
(defun browse-url-firefox (url &optional new-window)
  "Open URL in Firefox, in a NEW-WINDOW if that is non-nil."
  (interactive (browse-url-interactive-arg "URL: "))
  (apply #'browse-url--start browse-url-firefox-program url (and new-window '("-new-window"))))

;;;###autoload
(defun browse-url-chromium (url &optional _new-window)
  "Open URL in Chromium."
  (interactive (browse-url-interactive-arg "URL: "))
  (browse-url--start browse-url-chromium-program url))

;;;###autoload
(defun browse-url-chrome (url &optional _new-window)
  "Open URL in Chrome."
  (interactive (browse-url-interactive-arg "URL: "))
  (browse-url--start browse-url-chrome-program url))

;;;###autoload
(defun browse-url-generic (url &optional _new-window)
  "Open URL with `browse-url-generic-program'."
  (interactive (browse-url-interactive-arg "URL: "))
  (apply #'browse-url--start
         (or browse-url-generic-program
             (error "No browser defined (`browse-url-generic-program')"))
         url browse-url-generic-args))

(defun browse-url-select-handler (url &optional _kind)
  "Return the function that `browse-url-handlers' has for URL, or nil."
  (assoc-default url (append browse-url-handlers
                             (and (not (functionp browse-url-browser-function))
                                  browse-url-browser-function))
                 (lambda (test url)
                   (if (stringp test) (string-match-p test url) (funcall test url)))))

;;;###autoload
(defun browse-url (url &rest args)
  "Open URL in a browser, whose function also gets ARGS."
  (interactive (browse-url-interactive-arg "URL: "))
  (apply (or (browse-url-select-handler url) browse-url-browser-function)
         url (or args (list browse-url-new-window-flag))))

;;;###autoload
(defun browse-url-at-point (&optional arg)
  "Open the URL at point.  ARG reverses `browse-url-new-window-flag'."
  (interactive "P")
  (browse-url (or (browse-url-url-at-point) (error "No URL found"))
              (xor arg browse-url-new-window-flag)))

;;;###autoload
(defun browse-url-at-mouse (event)
  "Open the URL at the click EVENT."
  (interactive "e")
  (save-excursion (mouse-set-point event) (browse-url-at-point)))

;;;###autoload
(defun browse-url-of-file (&optional file)
  "Open FILE, by default this buffer's, in a browser."
  (interactive)
  (browse-url (browse-url-file-url
               (or file buffer-file-name (user-error "Current buffer has no file")))))

;;;###autoload
(defun browse-url-of-region (min max)
  "Open the text from MIN to MAX in a browser, by way of a temporary file."
  (interactive "r")
  (browse-url-of-file (make-temp-file "burl" nil ".html" (buffer-substring min max))))

;;;###autoload
(defun browse-url-of-buffer (&optional buffer)
  "Open the text of BUFFER in a browser."
  (interactive)
  (with-current-buffer (or buffer (current-buffer))
    (browse-url-of-region (point-min) (point-max))))

(provide 'browse-url)
;;; browse-url.el ends here
