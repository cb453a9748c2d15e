;;; ispell-process.el --- Asking a spelling checker  -*- lexical-binding: t -*-

;;; Commentary:

;; One process of aspell, hunspell or ispell answers for every buffer, in its pipe mode.

;;; Code:

(defgroup ispell nil "Checking spelling." :group 'applications)

(defcustom ispell-program-name
  (or (seq-find #'executable-find '("aspell" "hunspell" "ispell" "enchant-2")) "ispell")
  "The spelling checker." :type 'string)

(defcustom ispell-extra-args nil "More arguments for the checker." :type '(repeat string))

(defcustom ispell-dictionary nil
  "The dictionary to use, or nil for the checker's own choice." :type '(choice (const nil) string))

(defcustom ispell-local-dictionary nil
  "If non-nil, the dictionary of this buffer."
  :type '(choice (const nil) string) :local t :safe #'string-or-null-p)

;;;###autoload
(defcustom ispell-personal-dictionary nil
  "The file of your own words, or nil for the checker's own choice."
  :type '(choice (const nil) file) :group 'ispell)

(defcustom ispell-alternate-dictionary (seq-find #'file-readable-p '("/usr/share/dict/words"))
  "A file of words, one a line, for completion." :type '(choice (const nil) file))

(defcustom ispell-complete-word-dict nil
  "If non-nil, the file to use in place of `ispell-alternate-dictionary'."
  :type '(choice (const nil) file))

(defconst ispell--word-regexp "[[:alpha:]]+\\(?:'[[:alpha:]]+\\)*" "A regexp for a word.")
(defvar ispell-process nil "The checker's process, or nil.")
(defvar ispell--verdicts nil "A table of what the running checker has said of each word.")
(defvar-local ispell-buffer-session-localwords nil "The words accepted in this buffer alone.")

(defun ispell--command ()
  "Return the command that runs the checker for this buffer."
  (let ((dictionary (or ispell-local-dictionary ispell-dictionary)))
    `(,ispell-program-name
      "-a" ,@(pcase (file-name-nondirectory ispell-program-name)
               ((rx "aspell") '("--encoding=utf-8"))
               ((rx "hunspell") '("-i" "utf-8")))
      ,@(and dictionary (not (equal dictionary "default")) (list "-d" dictionary))
      ,@(and ispell-personal-dictionary (list "-p" (expand-file-name ispell-personal-dictionary)))
      ,@ispell-extra-args)))

(defun ispell--await (ending)
  "Wait for the checker's output to end in the regexp ENDING, and return and forget it."
  (with-current-buffer (process-buffer ispell-process)
    (let (answer)
      ;; After a quit, a late answer would be taken for that of the next word.
      (unwind-protect
          (progn (while (not (string-match-p ending (buffer-string)))
                   (unless (accept-process-output ispell-process 10 nil t)
                     (error "%s does not answer: %s" ispell-program-name (buffer-string))))
                 (setq answer (delete-and-extract-region (point-min) (point-max))))
        (unless answer (ispell-kill-ispell t))))))

;;;###autoload
(defun ispell-kill-ispell (&optional no-error _clear)
  "Stop the checker.  Unless NO-ERROR, it must be running."
  (interactive)
  (cond (ispell-process (delete-process ispell-process)
                        (kill-buffer (process-buffer ispell-process))
                        (setq ispell-process nil))
        ((not no-error) (error "There is no Ispell process running!"))))

(defun ispell-init-process ()
  "Start the checker that this buffer needs, unless it is running."
  (let ((command (ispell--command))
        (default-directory temporary-file-directory))
    (unless (and (process-live-p ispell-process) (equal (process-command ispell-process) command))
      (ispell-kill-ispell t)
      (unless (executable-find ispell-program-name)
        (user-error "No spelling checker `%s'; install aspell or hunspell" ispell-program-name))
      (setq ispell--verdicts (make-hash-table :test #'equal)
            ispell-process (make-process :name "ispell" :command command :coding 'utf-8 :noquery t
                                         :buffer (generate-new-buffer " *ispell*")
                                         :connection-type 'pipe :sentinel #'ignore))
      (ispell--await "^@(#).*\n"))))

(defun ispell-parse-output (output &rest _)
  "Return t if the checker's line OUTPUT accepts a word, else (WORD OFFSET SUGGESTIONS nil)."
  (if (string-match "^[&?#] \\([^ ]+\\) \\(?:[0-9]+ \\)?\\([0-9]+\\)\\(?:: \\(.*\\)\\)?" output)
      (list (match-string 1 output) (string-to-number (match-string 2 output))
            (split-string (or (match-string 3 output) "") ", " t) nil)
    t))

(defun ispell--misspelling (word)
  "Return nil if WORD is right, and otherwise what `ispell-parse-output' does."
  (ispell-init-process)
  (let ((verdict (with-memoization (gethash word ispell--verdicts)
                   (process-send-string ispell-process (concat "^" word "\n"))
                   (ispell-parse-output (ispell--await "^\n\\'")))))
    (and (consp verdict) (not (member word ispell-buffer-session-localwords)) verdict)))

(defun ispell--accept (word save)
  "Take WORD for right from now on.  With SAVE, add it to the personal dictionary."
  (ispell-init-process)
  (process-send-string ispell-process (format (if save "*%s\n#\n" "@%s\n") word))
  (clrhash ispell--verdicts))

(defun ispell-valid-dictionary-list ()
  "Return the names of the dictionaries that aspell has, and \"default\"."
  (cons "default" (and (string-search "aspell" ispell-program-name)
                       (process-lines-ignore-status ispell-program-name "dicts"))))

;;;###autoload
(defun ispell-change-dictionary (dict &optional arg)
  "Use the dictionary DICT in this buffer; with ARG, everywhere."
  (interactive (list (completing-read "Use new dictionary: " (ispell-valid-dictionary-list))
                     current-prefix-arg))
  (unless (equal dict "")
    (if arg (setq ispell-dictionary dict) (setq ispell-local-dictionary dict))
    (run-hooks 'ispell-change-dictionary-hook))
  (message "Using %s dictionary" (or ispell-local-dictionary ispell-dictionary "default")))

;;;###autoload
(defun ispell-lookup-words (word &optional lookup-dict)
  "Return the words of the file LOOKUP-DICT that start with WORD, or match it if it has a *."
  (with-temp-buffer
    (insert-file-contents (or lookup-dict ispell-complete-word-dict ispell-alternate-dictionary
                              (error "No list of words; set `ispell-alternate-dictionary'")))
    (let ((regexp (concat "^" (mapconcat #'regexp-quote (split-string word "\\*") ".*")
                          (if (string-search "*" word) "$" ".*")))
          words)
      (while (and (not (eobp)) (re-search-forward regexp nil t))
        (push (match-string 0) words)
        (forward-line))
      (nreverse words))))

(provide 'ispell-process)
;;; ispell-process.el ends here
