;;; coding-commands.el --- Choosing coding systems by hand  -*- lexical-binding: t -*-

;;; Commentary:

;; The commands on C-x RET, the defaults that an init file sets, and the question that is asked
;; when text cannot be saved in its buffer's coding system.

;;; Code:

;;;###autoload
(defvar mule-keymap (make-sparse-keymap) "The keymap for commands about coding systems.")

;;;###autoload (define-key ctl-x-map "\r" mule-keymap)
;;;###autoload (define-key mule-keymap "c" #'universal-coding-system-argument)
;;;###autoload (define-key mule-keymap "f" #'set-buffer-file-coding-system)
;;;###autoload (define-key mule-keymap "F" #'set-file-name-coding-system)
;;;###autoload (define-key mule-keymap "k" #'set-keyboard-coding-system)
;;;###autoload (define-key mule-keymap "l" #'set-language-environment)
;;;###autoload (define-key mule-keymap "p" #'set-buffer-process-coding-system)
;;;###autoload (define-key mule-keymap "r" #'revert-buffer-with-coding-system)
;;;###autoload (define-key mule-keymap "t" #'set-terminal-coding-system)
;;;###autoload (define-key mule-keymap "x" #'set-selection-coding-system)
;;;###autoload (define-key mule-keymap "X" #'set-next-selection-coding-system)

(defun coding-commands--names ()
  "Every name of a coding system, as a string."
  (nconc (list "unix" "dos" "mac")
         (mapcan (lambda (coding)
                   (let ((variants (coding-system-eol-type coding)))
                     (mapcar #'symbol-name
                             (cons coding (and (vectorp variants) (append variants nil))))))
                 (coding-system-list))))

;;;###autoload
(defun read-coding-system (prompt &optional default-coding-system)
  "Read the name of a coding system with PROMPT.  An empty answer is DEFAULT-CODING-SYSTEM."
  (let* ((completion-ignore-case t)
         (name (completing-read prompt (coding-commands--names) nil t nil 'coding-system-history
                                (and default-coding-system (format "%s" default-coding-system)))))
    (and (not (equal name "")) (intern name))))

;;;###autoload
(defun read-non-nil-coding-system (prompt)
  "Read the name of a coding system with PROMPT, until one is given."
  (or (read-coding-system prompt) (read-non-nil-coding-system prompt)))

(defun coding-commands--failure-line (from to coding)
  "A line with the first characters from FROM to TO, or in the string FROM, that CODING lacks."
  (let ((string (and (stringp from) from)))
    (format "  %s cannot encode: %s\n" coding
            (mapconcat (lambda (at)
                         (format "%c (at %d)" (if string (aref string at) (char-after at)) at))
                       (unencodable-char-position (if string 0 from) (if string (length string) to)
                                                  coding 10 string)
                       ", "))))

(defun coding-commands--describe-failures (from to codings safe)
  "Print which characters from FROM to TO each of CODINGS lacks, and that those in SAFE have all."
  (let ((lines (mapcar (lambda (coding) (coding-commands--failure-line from to coding)) codings)))
    (princ (format "The text of %s cannot be written as it is.\n\n%s\n" (buffer-name)
                   (apply #'concat lines)))
    (princ
     "Choose a coding system that holds all of it, or quit with C-g and change the text:\n\n")
    (princ (format "  %s\n" (mapconcat #'symbol-name (take 12 safe) " ")))))

;;;###autoload
(defun select-safe-coding-system-interactively (from to codings)
  "Ask for a coding system for the text from FROM to TO, or the string FROM, which CODINGS fail."
  (when noninteractive
    (error "The coding system %s cannot encode this text" (car codings)))
  (let ((safe (remq 'undecided (find-coding-systems-region from to)))
        (source (current-buffer))
        choice)
    (save-window-excursion
      (with-output-to-temp-buffer "*Warning*"
        (with-current-buffer source
          (coding-commands--describe-failures from to codings safe)))
      (while (not (and (setq choice (read-coding-system
                                     (format-prompt "Select coding system" (or (car safe) 'utf-8))
                                     (or (car safe) 'utf-8)))
                       (with-current-buffer source (coding-choice--holds-p choice from to))))
        (message "%s cannot encode this text either" choice)
        (sit-for 1)))
    (kill-buffer "*Warning*")
    choice))

;;;###autoload
(defun set-buffer-file-coding-system (coding-system &optional force nomodify)
  "Save this buffer in CODING-SYSTEM from now on, and mark it modified unless NOMODIFY.
What CODING-SYSTEM leaves open stays as it was, unless FORCE, the prefix argument."
  (interactive (list (read-coding-system "Coding system for saving file (default nil): ")
                     current-prefix-arg))
  (check-coding-system coding-system)
  (setq buffer-file-coding-system
        (if (and coding-system buffer-file-coding-system (not force))
            (merge-coding-systems coding-system buffer-file-coding-system)
          coding-system))
  (setq buffer-file-coding-system-explicit
        (cons (car buffer-file-coding-system-explicit) buffer-file-coding-system))
  (unless nomodify (set-buffer-modified-p t))
  (force-mode-line-update))

;;;###autoload
(defun revert-buffer-with-coding-system (coding-system &optional force)
  "Read the visited file again, decoding it with CODING-SYSTEM.
What CODING-SYSTEM leaves open stays as it was, unless FORCE, the prefix argument."
  (interactive (list (read-coding-system "Coding system for visited file (default nil): ")
                     current-prefix-arg))
  (check-coding-system coding-system)
  (let ((coding-system-for-read
         (if (and coding-system (mule--undecided-p coding-system) (not force))
             (merge-coding-systems coding-system buffer-file-coding-system)
           coding-system)))
    (unless coding-system (setq buffer-file-coding-system-explicit nil))
    (revert-buffer)))

;;;###autoload
(defun universal-coding-system-argument (coding-system)
  "Run the next command, reading and writing in CODING-SYSTEM."
  (interactive (list (read-coding-system
                      (format-prompt "Coding system for following command"
                                     buffer-file-coding-system)
                      buffer-file-coding-system)))
  (let* ((keys (read-key-sequence (format "Command to execute with %s:" coding-system)))
         (coding-system-for-read coding-system)
         (coding-system-for-write coding-system)
         (coding-system-require-warning t))
    (setq this-command (or (key-binding keys t) #'undefined))
    (call-interactively this-command)))

;;;###autoload
(defun recode-region (start end new-coding coding)
  "Decode with NEW-CODING the text from START to END, which was wrongly decoded with CODING."
  (interactive (list (region-beginning) (region-end)
                     (read-coding-system "Text was really in: ")
                     (read-coding-system "But was interpreted as: " buffer-file-coding-system)))
  (when (unencodable-char-position start end coding)
    (user-error "This text cannot have come from %s" coding))
  (decode-coding-region start (+ start (encode-coding-region start end coding)) new-coding))

;;;###autoload
(defun set-file-name-coding-system (coding-system)
  "Encode and decode file names with CODING-SYSTEM."
  (interactive (list (read-coding-system "Coding system for file names (default nil): ")))
  (setq file-name-coding-system (check-coding-system coding-system)))

;;;###autoload
(defun set-buffer-process-coding-system (decoding encoding)
  "Decode what this buffer's process writes with DECODING, and encode what it reads with ENCODING."
  (interactive (list (read-coding-system "Coding-system for output from the process: ")
                     (read-coding-system "Coding-system for input to the process: ")))
  (set-process-coding-system (or (get-buffer-process (current-buffer)) (error "No process"))
                             (check-coding-system decoding) (check-coding-system encoding)))

;;;###autoload
(defun set-selection-coding-system (coding-system)
  "Set `selection-coding-system' to CODING-SYSTEM."
  (interactive (list (read-coding-system "Coding system for X selection: ")))
  (setq selection-coding-system (check-coding-system coding-system)))

;;;###autoload
(defalias 'set-clipboard-coding-system #'set-selection-coding-system)

;;;###autoload
(defun set-next-selection-coding-system (coding-system)
  "Set `next-selection-coding-system' to CODING-SYSTEM."
  (interactive (list (read-coding-system "Coding system for the next selection: ")))
  (setq next-selection-coding-system (check-coding-system coding-system)))

;;;###autoload
(defun set-terminal-coding-system (coding-system &optional _terminal _inhibit-refresh)
  "Ask for CODING-SYSTEM on the terminal.  Only UTF-8 is supported: any other gets a message."
  (interactive (list (read-coding-system "Coding system for the terminal: ")))
  (when (and (check-coding-system coding-system)
             (not (memq (coding-system-type coding-system) '(utf-8 undecided))))
    (message "The terminal stays in UTF-8: %s is not supported there" coding-system)))

;;;###autoload
(defalias 'set-keyboard-coding-system #'set-terminal-coding-system)

;;;###autoload
(defun recode-file-name (file coding new-coding &optional ok-if-already-exists)
  "Rename FILE, whose name is in CODING, to the same name in NEW-CODING.
OK-IF-ALREADY-EXISTS is as in `rename-file'."
  (interactive (list (read-file-name "Recode filename: " nil nil t)
                     (read-coding-system "Recode filename from: ")
                     (read-coding-system "Recode filename to: ")))
  (let ((name (decode-coding-string (encode-coding-string (file-name-nondirectory file) 'utf-8)
                                    coding)))
    (rename-file file (concat (file-name-directory file) (encode-coding-string name new-coding))
                 ok-if-already-exists)))

;;;###autoload
(defun toggle-enable-multibyte-characters (&optional arg)
  "Switch this buffer between characters and their bytes; with ARG, to characters if positive."
  (interactive "P")
  (set-buffer-multibyte (if arg (> (prefix-numeric-value arg) 0)
                          (not enable-multibyte-characters))))

;;;###autoload
(defun coding-system-from-name (name)
  "The coding system that NAME, a string or symbol, spells in any case and punctuation; or nil."
  (let ((bare (lambda (spelling) (replace-regexp-in-string "[-_ ]" "" (downcase spelling)))))
    (intern-soft (or (seq-find (lambda (known) (equal (funcall bare known)
                                                      (funcall bare (format "%s" name))))
                               (coding-commands--names))
                     "nil"))))

(defun coding-commands--summary (coding)
  "A line with the mode line letter and the names of CODING."
  (format "%c -- %s\n" (coding-system-mnemonic coding)
          (mapconcat #'symbol-name (coding-system-aliases coding) ", ")))

;;;###autoload
(defun list-coding-systems (&optional _arg)
  "Show the names of all the coding systems."
  (interactive "P")
  (with-output-to-temp-buffer "*Help*"
    (princ (mapconcat #'coding-commands--summary (coding-system-list t)))))

;;;###autoload
(defun describe-coding-system (coding-system)
  "Describe CODING-SYSTEM, or if that is nil, the coding systems now in use."
  (interactive (list (read-coding-system "Describe coding system (default current choices): ")))
  (let ((sections (if coding-system
                      `((,(coding-system-doc-string coding-system) ,coding-system))
                    `(("For saving this buffer:" ,buffer-file-coding-system)
                      ("For new files:" ,(default-value 'buffer-file-coding-system))
                      ("For reading from and writing to processes:"
                       ,(car default-process-coding-system) ,(cdr default-process-coding-system))
                      ("For detection, in order:" ,@(coding-system-priority-list))))))
    (with-output-to-temp-buffer "*Help*"
      (dolist (section sections)
        (princ (format "%s\n%s\n" (car section)
                       (mapconcat #'coding-commands--summary (cdr section))))))))

;;;###autoload (define-key help-map "C" #'describe-coding-system)

;;;; Defaults

;;;###autoload
(defun set-default-coding-systems (coding-system)
  "Use CODING-SYSTEM for new files and for processes."
  (setq-default buffer-file-coding-system (check-coding-system coding-system))
  (setq default-process-coding-system
        (cons coding-system (merge-coding-systems coding-system 'undecided-unix))))

;;;###autoload
(defun prefer-coding-system (coding-system)
  "Try CODING-SYSTEM first when detecting, and use it for new files and for processes."
  (interactive (list (read-non-nil-coding-system "Prefer coding system: ")))
  (unless (and coding-system (coding-system-p coding-system))
    (error "Invalid coding system `%s'" coding-system))
  (set-coding-system-priority coding-system)
  (set-default-coding-systems coding-system))

(defconst coding-commands--languages
  '(("English" utf-8) ("ASCII" utf-8) ("UTF-8" utf-8)
    ("Latin-1" iso-latin-1) ("Latin-2" iso-latin-2) ("Latin-5" iso-latin-5) ("Latin-9" iso-latin-9)
    ("German" iso-latin-1 iso-latin-9) ("French" iso-latin-1 iso-latin-9)
    ("Spanish" iso-latin-1 iso-latin-9) ("Italian" iso-latin-1 iso-latin-9)
    ("Dutch" iso-latin-1 iso-latin-9) ("Polish" iso-latin-2) ("Czech" iso-latin-2)
    ("Turkish" iso-latin-5) ("Greek" greek-iso-8bit) ("Hebrew" hebrew-iso-8bit)
    ("Russian" cyrillic-koi8) ("Ukrainian" koi8-u) ("Cyrillic-KOI8" cyrillic-koi8)
    ("Cyrillic-ISO" cyrillic-iso-8bit) ("Bulgarian" windows-1251) ("Thai" thai-tis620)
    ("Japanese" japanese-iso-8bit japanese-shift-jis iso-2022-jp) ("Korean" korean-iso-8bit)
    ("Chinese-GB" chinese-iso-8bit) ("Chinese-GBK" chinese-gbk)
    ("Chinese-GB18030" chinese-gb18030) ("Chinese-BIG5" chinese-big5))
  "The language environments, each with the coding systems that it prefers.")

;;;###autoload
(defvar set-language-environment-hook nil "Hook run after `set-language-environment'.")

;;;###autoload
(defun set-language-environment (language-name)
  "Prefer the coding systems of LANGUAGE-NAME, a string or symbol; nil means English."
  (interactive (list (let ((completion-ignore-case t))
                       (completing-read (format-prompt "Set language environment" "English")
                                        coding-commands--languages nil t nil nil "English"))))
  (let ((language (or (assoc-string (or language-name "English") coding-commands--languages t)
                      (error "Language environment not defined: %S" language-name))))
    (setq current-language-environment (car language))
    ;; Text that is valid UTF-8 is hardly ever anything else.
    (apply #'set-coding-system-priority 'utf-8 (cdr language))
    (set-default-coding-systems (cadr language))
    (run-hooks 'set-language-environment-hook)))

;;;###autoload
(defun set-locale-environment (&optional locale-name _frame)
  "Prefer the coding system that LOCALE-NAME, by default the environment's, has after its dot."
  (interactive "sSet environment for locale: ")
  (let* ((locale (or locale-name (getenv "LC_ALL") (getenv "LC_CTYPE") (getenv "LANG") ""))
         (name (downcase (or (cadr (split-string locale "[.@]")) "")))
         (coding (intern (if (equal name "utf8") "utf-8" name))))
    (when (and (not (equal name "")) (coding-system-p coding))
      (prefer-coding-system coding)
      (setq locale-coding-system coding))))

(provide 'coding-commands)
;;; coding-commands.el ends here
