;;; ffap.el --- Visiting the file named at point  -*- lexical-binding: t -*-

;;; Commentary:

;; Guesses a file or URL from the text at point, and offers it as the default.

;;; Code:

(require 'thingatpt)

(defgroup ffap nil "Visiting the file named at point." :group 'matching)

(defcustom ffap-url-regexp "\\(?:mailto:\\|file:\\|\\(?:ftp\\|https?\\)://\\)"
  "A regexp for the start of a URL, or nil to ignore URLs." :type '(choice (const nil) regexp))

(defcustom ffap-url-fetcher 'browse-url "The function that opens a URL." :type 'function)
(defcustom ffap-file-finder #'find-file "The command that visits a file." :type 'function)

(defcustom ffap-require-prefix nil
  "Non-nil means to guess only with a prefix argument, rather than only without." :type 'boolean)

(defvar ffap-c-path '("/usr/include" "/usr/local/include") "Where to look for C headers.")

(defvar ffap-alist
  '((emacs-lisp-mode . ffap-el-mode) ("\\.el\\'" . ffap-el-mode) ("\\.h\\'" . ffap-c-mode)
    (c++-mode . ffap-c-mode) ("\\`\\.\\.?/" . ffap--module))
  "More ways to find a file, each (KEY . FUNCTION).
KEY is a major mode, or a regexp for the name.  FUNCTION gets the name, and may return a file.")

(defvar ffap-string-at-point-mode-alist
  '((file "--:\\\\${}+<>@-Z_[:alpha:]~*?" "{<@" "@>;.,!:}")
    (url "--:=&?$+@-Z_[:alpha:]~#,%;*()!'" "^[0-9a-zA-Z]" ":;.,!?")
    (nocolon "--9$+<>@-Z_[:alpha:]~" "<@" "@>;.,!?")
    (machine "-[:alnum:]." "" "."))
  "What a name is made of, each (MODE CHARACTERS LEADING TRAILING).
These are sets as for `skip-chars-forward'; the last two are trimmed off.")

(defvar ffap-string-at-point nil "The latest result of the function of this name.")
(defvar ffap-string-at-point-region (list 1 1) "The start and end of `ffap-string-at-point'.")

(defun ffap-el-mode (name)
  "Return the Lisp library NAME, or nil."
  (locate-file name load-path '(".el" "")))

(defun ffap-c-mode (name)
  "Return the C header NAME, or nil."
  (locate-file name ffap-c-path))

(defun ffap--module (name)
  "Return the file that NAME stands for in a JavaScript import, or nil."
  (locate-file name (list default-directory) '(".ts" ".tsx" ".js" "/index.ts" "/index.js")))

;;;###autoload
(defun ffap-string-at-point (&optional mode)
  "Return the active region, or the name at point as MODE, by default the major mode, sees it."
  (pcase-let* ((`(,characters ,leading ,trailing)
                (cdr (or (assq (or mode major-mode) ffap-string-at-point-mode-alist)
                         (assq 'file ffap-string-at-point-mode-alist))))
               (origin (point)))
    (setq ffap-string-at-point-region
          (if (use-region-p)
              (list (region-beginning) (region-end))
            (save-excursion
              (list (progn (skip-chars-backward characters) (skip-chars-forward leading origin)
                           (point))
                    (progn (goto-char origin) (skip-chars-forward characters)
                           (skip-chars-backward trailing origin)
                           (point))))))
    (setq ffap-string-at-point
          (apply #'buffer-substring-no-properties ffap-string-at-point-region))))

;;;###autoload
(defun ffap-url-p (string)
  "Return STRING if it is a URL."
  (and ffap-url-regexp (stringp string) (eql 0 (string-match-p ffap-url-regexp string)) string))

;;;###autoload
(defun ffap-url-at-point ()
  "Return the URL at point, or nil."
  (ffap-url-p (thing-at-point 'url t)))

(defun ffap-file-exists-string (file &optional _nomodify)
  "Return FILE if it names a local file that exists."
  (and file (not (equal file "")) (not (file-remote-p file)) (file-exists-p file) file))

;;;###autoload
(defun ffap-file-at-point ()
  "Return the existing file that the text at point names, or its nearest directory, or nil."
  (let* ((text (substitute-in-file-name (ffap-string-at-point)))
         (name (replace-regexp-in-string ":[0-9].*\\'" "" text)))
    (unless (or (equal name "") (string-match-p "\\`//+" name) (ffap-url-p name))
      (or (ffap-file-exists-string text)
          (ffap-file-exists-string name)
          (seq-some (pcase-lambda (`(,key . ,function))
                      (and (if (stringp key) (string-match-p key name) (derived-mode-p key))
                           (ffap-file-exists-string (funcall function name))))
                    ffap-alist)
          (let ((directory (file-name-directory name)))
            (and (not (equal directory "/")) (ffap-file-exists-string directory)))))))

;;;###autoload
(defun ffap-guesser ()
  "Return the URL or file at point, or nil."
  (or (ffap-url-at-point) (ffap-file-at-point)))

;;;###autoload
(defun ffap-guess-file-name-at-point ()
  "Return the absolute name of the file at point, or nil."
  (when-let* ((file (ffap-file-at-point)))
    (abbreviate-file-name (expand-file-name file))))

(defun ffap-prompter (&optional guess suffix)
  "Read a file name or URL, starting from GUESS or the one at point.  SUFFIX ends the prompt."
  (let ((guess (or guess (ffap-url-at-point) (ffap-guess-file-name-at-point)))
        (prompt (format "Find file or URL%s: " (or suffix ""))))
    (if (ffap-url-p guess)
        (read-string prompt guess)
      (read-file-name prompt (and guess (file-name-directory guess)) nil nil
                      (and guess (file-name-nondirectory guess))))))

;;;###autoload
(defun find-file-at-point (&optional filename)
  "Visit FILENAME, a file or URL, offering the one at point.  A prefix argument makes no guess."
  (interactive)
  (if (and (not filename) (xor current-prefix-arg ffap-require-prefix))
      (let (current-prefix-arg) (call-interactively ffap-file-finder))
    (let ((name (or filename (ffap-prompter))))
      (if (ffap-url-p name)
          (funcall ffap-url-fetcher name)
        (funcall ffap-file-finder (expand-file-name name))))))

;;;###autoload
(defalias 'ffap #'find-file-at-point)

(defun ffap--with (finder filename)
  "Run `find-file-at-point' on FILENAME, with the command FINDER to visit it."
  (let ((ffap-file-finder finder)) (find-file-at-point filename)))

;;;###autoload
(defun ffap-other-window (&optional filename)
  "Like `find-file-at-point' on FILENAME, in another window."
  (interactive)
  (ffap--with #'find-file-other-window filename))

;;;###autoload
(defun ffap-other-frame (&optional filename)
  "Like `find-file-at-point' on FILENAME, in another frame."
  (interactive)
  (ffap--with #'find-file-other-frame filename))

;;;###autoload
(defun ffap-read-only (&optional filename)
  "Like `find-file-at-point' on FILENAME, but read-only."
  (interactive)
  (ffap--with #'find-file-read-only filename))

;;;###autoload
(defun dired-at-point (&optional filename)
  "Like `find-file-at-point' on FILENAME, but list it."
  (interactive)
  (ffap--with #'dired filename))

;;;###autoload
(defun ffap-bindings ()
  "Make the keys that visit files offer the one at point."
  (interactive)
  (define-keymap :keymap global-map
    "<remap> <find-file>" #'find-file-at-point "<remap> <dired>" #'dired-at-point
    "<remap> <find-file-other-window>" #'ffap-other-window
    "<remap> <find-file-other-frame>" #'ffap-other-frame
    "<remap> <find-file-read-only>" #'ffap-read-only))

(provide 'ffap)
;;; ffap.el ends here
