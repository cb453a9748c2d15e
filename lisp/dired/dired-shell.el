;;; dired-shell.el --- Running programs on files from Dired  -*- lexical-binding: t -*-

;;; Commentary:

;; Shell commands, compression, comparison and searching.  A file name always reaches a program as
;; one quoted word that cannot be taken for an option.

;;; Code:

(require 'dired-aux)

(defcustom dired-guess-shell-alist-user nil
  "A list of (REGEXP COMMAND...): the shell commands to offer for files whose names match."
  :type '(repeat (cons regexp (repeat sexp))) :group 'dired)

(defvar dired-shell-command-history nil "The history of shell commands run from Dired.")

(defconst dired-shell--unpackers
  '(("\\.\\(?:tar\\(?:\\.[gx]z\\|\\.bz2\\|\\.zst\\)?\\|tgz\\)\\'" "tar" "-xf")
    ("\\.zip\\'" "unzip" "-n") ("\\.gz\\'" "gzip" "-d") ("\\.bz2\\'" "bzip2" "-d")
    ("\\.xz\\'" "xz" "-d") ("\\.zst\\'" "zstd" "-d" "--rm"))
  "A list of (REGEXP PROGRAM ARGUMENT...) that unpacks the files whose names match.")

(defun dired-shell--operand (file)
  "FILE relative to this directory, in a form that no program takes for an option."
  (let ((name (file-relative-name (if (string-prefix-p "~" file) (concat "./" file) file))))
    (if (string-match-p "\\`[-+~]" name) (concat "./" name) name)))

(defun dired-shell--substitute (command placeholder words)
  "COMMAND with WORDS for each PLACEHOLDER, * or ?, that stands alone; nil if it has none."
  (let* ((is-found nil)
         (result (mapconcat (lambda (word)
                              (when (or (equal word placeholder)
                                        (and (equal placeholder "?") (string-search "`?`" word)))
                                (setq is-found t
                                      word (if (equal word placeholder)
                                               words
                                             (string-replace "`?`" words word))))
                              word)
                            (split-string command " ") " ")))
    (and is-found result)))

(defun dired-shell-stuff-it (command file-list on-each &optional _raw-arg)
  "A shell command that runs COMMAND on FILE-LIST: once for each file if ON-EACH, else once."
  (let* ((is-background (string-match-p "&[ \t]*\\'" command))
         (bare (string-trim-right command "[ \t;&]+"))
         (words (mapcar (lambda (file) (shell-quote-argument (dired-shell--operand file)))
                        file-list))
         (stuff (lambda (text)
                  (or (dired-shell--substitute bare (if on-each "?" "*") text)
                      (concat bare " " text)))))
    (concat (if on-each
                (mapconcat stuff words (if is-background " & " "; "))
              (funcall stuff (mapconcat #'identity words " ")))
            (and is-background (if (and on-each (cdr words)) " & wait &" " &")))))

(defun dired-shell--read-arguments (symbol)
  "Read the arguments of a command that runs a shell command, with SYMBOL in the prompt."
  (let* ((files (dired-get-marked-files t current-prefix-arg nil nil t))
         (guesses (mapcar (lambda (form) (eval form `((file . ,(car files)))))
                          (cdr (assoc (car files) dired-guess-shell-alist-user
                                      #'string-match-p)))))
    (list (dired-mark-pop-up nil 'shell files #'read-shell-command
                             (format-prompt "%s on %s" guesses
                                            symbol (dired-mark-prompt current-prefix-arg files))
                             nil 'dired-shell-command-history guesses)
          current-prefix-arg files)))

;;;###autoload
(defun dired-do-shell-command (command &optional arg file-list)
  "Run the shell COMMAND on FILE-LIST, by default the marked files or the next ARG.
A * alone in COMMAND stands for all the files.  Otherwise it runs for each file,
whose name replaces a ? alone or goes at the end."
  (interactive (dired-shell--read-arguments "!"))
  (shell-command (dired-shell-stuff-it command
                                       (or file-list (dired-get-marked-files t arg nil nil t))
                                       (not (dired-shell--substitute command "*" "")))))

;;;###autoload
(defun dired-do-async-shell-command (command &optional arg file-list)
  "Like `dired-do-shell-command' with COMMAND, ARG and FILE-LIST, in the background."
  (interactive (dired-shell--read-arguments "&"))
  (dired-do-shell-command (concat (string-trim-right command "[ \t&]+") " &") arg file-list))

;;;###autoload
(defun dired-compress-file (file)
  "Unpack FILE if it is compressed or an archive; else compress it, a directory as a .tar.gz."
  (let* ((default-directory (file-name-directory file))
         (name (dired-shell--operand file))
         (unpacker (cdr (assoc file dired-shell--unpackers #'string-match-p))))
    (cond ((file-directory-p file)
           (when (file-exists-p (concat file ".tar.gz"))
             (error "%s.tar.gz already exists" file))
           (dired-aux--run "tar" "-czf" (concat file ".tar.gz") name))
          (unpacker (apply #'dired-aux--run (append unpacker (list file))))
          (t (dired-aux--run "gzip" name)))
    t))

;;;###autoload
(defun dired-do-compress (&optional arg)
  "Compress or unpack the marked files, or the next ARG."
  (interactive "P")
  (let ((files (dired-aux--files arg)))
    (when (dired-mark-pop-up nil 'compress files #'y-or-n-p
                             (format "Compress or uncompress %s? " (dired-mark-prompt arg files)))
      (dired-aux--for-each "Compress or uncompress" files #'dired-compress-file)
      (revert-buffer))))

;;;###autoload
(defun dired-do-compress-to ()
  "Put the marked files in an archive, whose kind goes by the name that you give it."
  (interactive)
  (let ((names (mapcar #'dired-shell--operand (dired-aux--files nil)))
        (archive (expand-file-name (read-file-name "Compress to: "))))
    (file-save--confirm-overwrite archive)
    (apply #'dired-aux--run
           (append (if (string-suffix-p ".zip" archive) '("zip" "-r") '("tar" "-caf"))
                   (cons archive names)))
    (dired-add-file archive)))

;;;###autoload
(defun dired-diff (file &optional switches)
  "Compare FILE with the file on this line, by running diff with SWITCHES."
  (interactive (let ((here (dired-get-filename)))
                 (list (read-file-name (format "Diff %s with: " (file-name-nondirectory here))
                                       (dired-dwim-target-directory)
                                       (file-newest-backup here) t))))
  (diff (expand-file-name file) (dired-get-filename) switches))

;;;###autoload
(defun dired-show-file-type (file &optional deref-symlinks)
  "Say what the program file makes of FILE; with DEREF-SYMLINKS, of what it leads to."
  (interactive (list (dired-get-filename t) current-prefix-arg))
  (message "%s" (car (process-lines "file" (if deref-symlinks "-L" "-h") "--" file))))

(defun dired-shell--matching-files (regexp)
  "The files at or under the marked ones whose text matches REGEXP."
  (seq-filter (lambda (file)
                (and (file-regular-p file) (file-readable-p file)
                     (with-temp-buffer
                       (insert-file-contents file)
                       (re-search-forward regexp nil t))))
              (mapcan (lambda (file)
                        (if (file-directory-p file)
                            (directory-files-recursively
                             file "" nil (lambda (dir) (not (string-suffix-p "/.git" dir))))
                          (list file)))
                      (dired-aux--files nil))))

;;;###autoload
(defun dired-do-find-regexp (regexp)
  "List the lines that match REGEXP in the marked files and directories."
  (interactive (list (read-regexp "Search marked files (regexp): ")))
  (multi-occur (mapcar #'find-file-noselect (or (dired-shell--matching-files regexp)
                                                (user-error "No matches for: %s" regexp)))
               regexp))

;;;###autoload
(defun dired-do-find-regexp-and-replace (from to)
  "Offer to replace each match of the regexp FROM by TO in the marked files and directories."
  (interactive (take 2 (query-replace-read-args "Query replace regexp in marked files" t t)))
  (catch 'stopped
    (dolist (file (or (dired-shell--matching-files from) (user-error "No matches for: %s" from)))
      (find-file file)
      (goto-char (point-min))
      (unless (perform-replace from to t t nil)
        (throw 'stopped nil)))))

(provide 'dired-shell)
;;; dired-shell.el ends here
