;;; add-log.el --- ChangeLog files, and naming the current definition  -*- lexical-binding: t -*-

;;; Commentary:

;; A ChangeLog has a heading for each day and author, and under it an item for each
;; file that names the definitions which changed.

;;; Code:

(defgroup change-log nil "ChangeLog files." :group 'tools)

;;;###autoload
(defcustom add-log-current-defun-function nil
  "If non-nil, the function that returns the name of the definition at point."
  :type '(choice (const nil) function)
  :group 'change-log)

(defcustom add-log-current-defun-header-regexp
  "^\\([[:upper:]][[:upper:]_ ]*[[:upper:]_]\\|[-_[:alpha:]]+\\)[ \t]*[:=]"
  "Regexp whose first group names a definition, in modes with no other way to tell."
  :type 'regexp)

(defcustom add-log-full-name nil
  "The author's name for new entries, or nil for the function `user-full-name'."
  :type '(choice (const nil) string))

(defcustom add-log-mailing-address nil
  "The author's address for new entries, or nil for `user-mail-address'."
  :type '(choice (const nil) string))

(defcustom add-log-time-format #'add-log-iso8601-time-string
  "Function that returns today's date for a heading."
  :type 'function)

(defcustom add-log-always-start-new-record nil
  "Non-nil if every entry gets a heading of its own."
  :type 'boolean)

(defcustom add-log-file-name-function nil
  "If non-nil, the function that turns a file's name into its name in the log."
  :type '(choice (const nil) function))

(defcustom change-log-default-name nil
  "The name of log files, or nil for ChangeLog."
  :type '(choice (const nil) string)
  :safe #'string-or-null-p)

(defcustom change-log-directory-files '(".bzr" ".git" ".hg" ".svn")
  "Names that mark the top of a project, where the search for a log stops."
  :type '(repeat string))

(defvar add-log-time-zone-rule nil "The time zone of dates in the log; nil for the local one.")

(defface change-log-date '((t :inherit font-lock-string-face)) "The face of dates.")
(defface change-log-name '((t :inherit font-lock-constant-face)) "The face of authors.")
(defface change-log-email '((t :inherit font-lock-variable-name-face)) "The face of addresses.")
(defface change-log-file '((t :inherit font-lock-function-name-face)) "The face of file names.")
(defface change-log-list '((t :inherit font-lock-keyword-face)) "The face of definitions' names.")
(defface change-log-conditionals '((t :inherit font-lock-variable-name-face))
  "The face of bracketed conditions.")
(defface change-log-function '((t :inherit font-lock-variable-name-face))
  "The face of the part of a definition that changed.")
(defface change-log-acknowledgment '((t :inherit font-lock-comment-face)) "The face of thanks.")

;;;###autoload
(defun add-log-current-defun ()
  "Return the name of the definition that point is in, or nil."
  (ignore-errors
    (save-excursion
      (if add-log-current-defun-function
          (funcall add-log-current-defun-function)
        (let ((case-fold-search nil))
          (end-of-line)
          (when (re-search-backward add-log-current-defun-header-regexp (- (point) 10000) t)
            (string-trim (or (match-string-no-properties 1) (match-string-no-properties 0)))))))))

(defun add-log-iso8601-time-string (&optional time zone)
  "Return the date of TIME in ZONE as YYYY-MM-DD."
  (format-time-string "%F" time (or zone add-log-time-zone-rule)))

(defun change-log-name ()
  "Return the name that log files have."
  (or change-log-default-name "ChangeLog"))

;;;###autoload
(defun prompt-for-change-log-name ()
  "Read the name of a log file and return it in full."
  (let ((name (expand-file-name (read-file-name (format-prompt "Log file" (change-log-name))
                                                nil (change-log-name)))))
    (if (file-directory-p name) (expand-file-name (change-log-name) name) name)))

;;;###autoload
(defun find-change-log (&optional file-name buffer-file)
  "Return FILE-NAME, or else the name of the log nearest above BUFFER-FILE.
If there is none, it is at the top of the project, or else in the file's directory."
  (or file-name
      (let* ((file (or buffer-file buffer-file-name))
             (start (if file (file-name-directory (file-chase-links file)) default-directory))
             (marks (cons (change-log-name) change-log-directory-files))
             (marked-p (lambda (directory)
                         (seq-some (lambda (mark)
                                     (let ((name (expand-file-name mark directory)))
                                       (or (file-exists-p name) (get-file-buffer name))))
                                   marks))))
        (expand-file-name (change-log-name) (or (locate-dominating-file start marked-p) start)))))

(defun add-log--heading (ask)
  "Return the heading for an entry made now.  ASK non-nil means to ask who the author is."
  (let ((name (or add-log-full-name (user-full-name)))
        (address (or add-log-mailing-address (bound-and-true-p user-mail-address) "")))
    (when ask
      (setq name (read-string "Full name: " name)
            address (read-string "Mailing address: " address)))
    (format "%s  %s  <%s>" (funcall add-log-time-format) name address)))

(defun add-log--open-item (item fresh)
  "Move to where the next change to the file ITEM goes under the heading at point.
FRESH non-nil means to start a new item even if the file has one."
  (forward-line 2)
  (let ((end (save-excursion (if (re-search-forward "^[^ \t\n]" nil t) (pos-bol) (point-max)))))
    (if (and item (not fresh)
             (re-search-forward (concat "^\t\\* " (regexp-quote item) "[ :]") end t))
        (progn (re-search-forward "^[ \t]*$\\|^\t\\* " nil 'move)
               (beginning-of-line)
               (insert "\t\n")
               (backward-char))
      (insert "\t* " (or item ""))
      (save-excursion (insert (if (eobp) "\n" "\n\n"))))))

;;;###autoload
(defun add-change-log-entry (&optional whoami file-name other-window new-entry _put-on-new-line)
  "Start describing a change to the definition at point, in the log FILE-NAME.
With a prefix WHOAMI, ask for the author.  OTHER-WINDOW shows the log in another
window, and NEW-ENTRY starts a new item even if the file has one today."
  (interactive (list current-prefix-arg (prompt-for-change-log-name)))
  (let* ((definition (add-log-current-defun))
         (log (expand-file-name (find-change-log file-name)))
         (item (cond ((or (not buffer-file-name) (equal buffer-file-name log)) nil)
                     (add-log-file-name-function
                      (funcall add-log-file-name-function buffer-file-name))
                     (t (file-relative-name buffer-file-name (file-name-directory log)))))
         (heading (add-log--heading whoami)))
    (if other-window (find-file-other-window log) (find-file log))
    (unless (derived-mode-p 'change-log-mode) (change-log-mode))
    (undo-boundary)
    (goto-char (point-min))
    (when (or add-log-always-start-new-record (not (looking-at-p (regexp-quote heading))))
      (save-excursion (insert heading "\n\n")))
    (add-log--open-item item new-entry)
    (let ((continued (eq (char-before) ?\t)))
      (cond (definition (insert (if (or continued (not item)) "(" " (") definition "): "))
            ((and item (not continued)) (insert ": "))))))

;;;###autoload
(defun add-change-log-entry-other-window (&optional whoami file-name)
  "Do `add-change-log-entry' with WHOAMI and FILE-NAME in another window."
  (interactive (and current-prefix-arg (list current-prefix-arg (prompt-for-change-log-name))))
  (add-change-log-entry whoami file-name t))

;;;###autoload (define-key ctl-x-4-map "a" 'add-change-log-entry-other-window)

(defvar change-log-font-lock-keywords
  '(("^\\([0-9-]\\{10\\}\\) +\\([^<\n]*?\\) *\\(?:<\\([^>\n]*\\)>\\|$\\)"
     (1 'change-log-date) (2 'change-log-name) (3 'change-log-email nil t))
    ("^[ \t]+\\* \\([^:(\n]+?\\) ?[:(]" (1 'change-log-file))
    ("^[ \t]+\\(?:\\* [^:(\n]+\\)?(\\([^)\n]+\\))" (1 'change-log-list))
    ("\\[\\([^]\n]+\\)\\]:" (1 'change-log-conditionals)))
  "The highlighting of Change Log mode.")

(defun change-log-indent ()
  "Indent this line of a log: a heading not at all, and other text by one tab."
  (indent-line-to (if (save-excursion (back-to-indentation) (looking-at-p "[0-9-]\\{10\\} "))
                      0
                    left-margin)))

(defun change-log-find-file ()
  "Visit the file of the item that point is in."
  (interactive)
  (save-excursion
    (end-of-line)
    (unless (re-search-backward "^[ \t]+\\* \\([^ ,:(\n]+\\)" nil t)
      (user-error "No file is named here")))
  (find-file (match-string-no-properties 1)))

(defvar-keymap change-log-mode-map
  :doc "The keymap of `change-log-mode'."
  "C-c C-f" #'change-log-find-file)

;;;###autoload
(define-derived-mode change-log-mode text-mode "Change Log"
  "The major mode for ChangeLog files."
  (setq-local left-margin 8 fill-column 74 indent-tabs-mode t tab-width 8
              indent-line-function #'change-log-indent
              paragraph-start "[ \t]*$\\|\f\\|[^ \t]\\|[ \t]+[*(]"
              paragraph-separate "[ \t]*$\\|\f\\|[^ \t]"
              adaptive-fill-regexp "[ \t]*"
              page-delimiter "^[0-9]\\|^\f"
              font-lock-defaults '(change-log-font-lock-keywords t)))

(provide 'add-log)
;;; add-log.el ends here
