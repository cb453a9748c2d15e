;;; ido.el --- Choosing buffers and files as you type  -*- lexical-binding: t -*-

;;; Commentary:

;; The lists of buffers and files, the commands that read from them, and the mode that puts
;; those commands on the usual keys.

;;; Code:

(require 'ido-reading)

(defcustom ido-ignore-buffers '("\\` ")
  "Regexps and predicates for the names of buffers not to offer."
  :type '(repeat (choice regexp function)) :group 'ido)

(defcustom ido-ignore-files '("\\`CVS/" "\\`#" "\\`.#" "\\`\\.\\./" "\\`\\./")
  "Regexps and predicates for the names of files not to offer."
  :type '(repeat (choice regexp function)) :group 'ido)

(defcustom ido-ignore-directories '("\\`CVS/" "\\`\\.\\./" "\\`\\./")
  "Regexps and predicates for the names of directories not to offer."
  :type '(repeat (choice regexp function)) :group 'ido)

(defcustom ido-ignore-extensions t
  "Non-nil to leave out files that end in one of `completion-ignored-extensions'."
  :type 'boolean :group 'ido)

(defcustom ido-create-new-buffer 'prompt
  "Whether a name that no buffer has makes one: `always', `prompt' or `never'."
  :type '(choice (const always) (const prompt) (const never)) :group 'ido)

(defcustom ido-use-virtual-buffers nil
  "Non-nil to offer the files of `recentf-list' after the buffers."
  :type 'boolean :group 'ido)

(defvar ido-make-buffer-list-hook nil "Hook that may change `ido-temp-list', the buffers.")
(defvar ido-make-file-list-hook nil "Hook that may change `ido-temp-list', the files.")
(defvar ido-make-dir-list-hook nil "Hook that may change `ido-temp-list', the directories.")
(defvar ido-temp-list nil "The list of items being made.")
(defvar ido-virtual-buffers nil "The names and files of the recent files on offer.")
(defvar ido-buffer-history nil "The buffers chosen with Ido.")
(defvar ido-file-history nil "The files chosen with Ido.")

(defvar-keymap ido-buffer-completion-map
  :doc "The keys for reading a buffer with Ido."
  :parent ido-common-completion-map
  "C-k" #'ido-kill-buffer-at-head "C-x C-b" #'ido-fallback-command)

(defvar-keymap ido-file-dir-completion-map
  :doc "The keys for reading a file or directory with Ido."
  :parent ido-common-completion-map
  "DEL" #'ido-delete-backward-updir "C-d" #'ido-magic-delete-char "C-l" #'ido-reread-directory
  "C-x C-d" #'ido-enter-dired "C-x C-f" #'ido-fallback-command
  "<remap> <backward-kill-word>" #'ido-delete-backward-word-updir)

(defvar-keymap ido-file-completion-map
  :doc "The keys for reading a file with Ido."
  :parent ido-file-dir-completion-map)

(add-to-list 'ido--kinds '(buffer ido-buffer-completion-map ido--buffers))
(add-to-list 'ido--kinds '(file ido-file-completion-map ido--files))
(add-to-list 'ido--kinds '(dir ido-file-dir-completion-map ido--files))

(defun ido-ignore-item-p (name re-list &optional ignore-ext)
  "Return non-nil if a regexp or predicate of RE-LIST accepts NAME.
With IGNORE-EXT, also if it has an ignored extension."
  (or (seq-some (lambda (test) (if (stringp test) (string-match-p test name) (funcall test name)))
                re-list)
      (and ignore-ext ido-ignore-extensions
           (seq-some (lambda (suffix) (string-suffix-p suffix name))
                     completion-ignored-extensions))))

(defun ido--offer (names ignored-p hook)
  "Return NAMES as HOOK leaves them, after setting aside those that satisfy IGNORED-P."
  (setq ido-ignored-list (and ido-process-ignore-lists (seq-filter ignored-p names)))
  (let ((ido-temp-list (if ido-ignored-list (seq-remove ignored-p names) names)))
    (run-hooks hook)
    ido-temp-list))

;;;; Buffers

(defun ido--buffers ()
  "Return the names of the buffers to offer, those on display last."
  (let ((buffers (buffer-list (selected-frame))))
    (setq ido-virtual-buffers
          (mapcan (lambda (file)
                    (let ((name (file-name-nondirectory (directory-file-name file))))
                      (and (not (get-buffer name))
                           (list (cons (propertize name 'face 'ido-virtual) file)))))
                  (and ido-use-virtual-buffers (bound-and-true-p recentf-list))))
    (ido--offer (append (mapcar #'buffer-name (seq-remove #'get-buffer-window buffers))
                        (mapcar #'buffer-name (seq-filter #'get-buffer-window buffers))
                        (mapcar #'car ido-virtual-buffers))
                (lambda (name) (ido-ignore-item-p name ido-ignore-buffers))
                'ido-make-buffer-list-hook)))

(defun ido-kill-buffer-at-head ()
  "Kill the rest of the input, or at its end the buffer that is the first match."
  (interactive)
  (cond ((not (eobp)) (delete-region (point) (point-max)))
        ((and ido-matches (get-buffer (car ido-matches)) (kill-buffer (car ido-matches)))
         (setq ido-cur-list (remove (car ido-matches) ido-cur-list)))))

(defun ido--read-buffer (prompt default require-match)
  (let ((ido--input-function #'ignore)
        (ido-directory-nonreadable nil))
    (ido-read-internal 'buffer prompt 'ido-buffer-history
                       (if (bufferp default) (buffer-name default) default) require-match)))

;;;###autoload
(defun ido-read-buffer (prompt &optional default require-match predicate)
  "Read a buffer's name with Ido.
PROMPT, DEFAULT, REQUIRE-MATCH and PREDICATE are as for `read-buffer'."
  (let* ((ido-context-switch-command 'ignore)
         (name (ido--read-buffer prompt default require-match)))
    (if (eq ido-exit 'fallback)
        (let ((read-buffer-function nil)) (read-buffer prompt default require-match predicate))
      name)))

(defun ido--fall-back (command)
  "Call COMMAND without Ido, or else the one that `ido-fallback-command' named."
  (let ((read-buffer-function nil)
        (read-file-name-function #'read-file-name-default))
    (call-interactively (or ido-fallback command))))

(defun ido--with-buffer (prompt command &optional default must-exist)
  "Read a buffer with PROMPT and DEFAULT, and call COMMAND on it.
Unless MUST-EXIST, the buffer may be new."
  (let ((name (ido--read-buffer prompt default must-exist)))
    (cond ((eq ido-exit 'fallback) (ido--fall-back command))
          ((get-buffer name) (funcall command name))
          ((assoc name ido-virtual-buffers)
           (funcall command (find-file-noselect (cdr (assoc name ido-virtual-buffers)))))
          ((if (eq ido-create-new-buffer 'prompt)
               (y-or-n-p (format-message "No buffer matching `%s', create one? " name))
             (eq ido-create-new-buffer 'always))
           (funcall command name))
          (t (message "No buffer matching `%s'" name)))))

;;;###autoload
(defun ido-switch-buffer ()
  "Switch to a buffer chosen with Ido."
  (interactive)
  (ido--with-buffer "Buffer: " #'switch-to-buffer))

;;;###autoload
(defun ido-switch-buffer-other-window ()
  "Switch, in another window, to a buffer chosen with Ido."
  (interactive)
  (ido--with-buffer "Buffer: " #'switch-to-buffer-other-window))

;;;###autoload
(defun ido-display-buffer ()
  "Show a buffer chosen with Ido, without selecting it."
  (interactive)
  (ido--with-buffer "Buffer: " #'display-buffer nil t))

;;;###autoload
(defun ido-kill-buffer ()
  "Kill a buffer chosen with Ido."
  (interactive)
  (ido--with-buffer "Kill buffer: " #'kill-buffer (current-buffer) t))

;;;###autoload
(defun ido-insert-buffer ()
  "Insert the text of a buffer chosen with Ido."
  (interactive)
  (ido--with-buffer "Insert buffer: " #'insert-buffer nil t))

;;;; Files

(defun ido--files ()
  "Return the names to offer in `ido-current-directory'."
  (setq ido-directory-nonreadable (not (file-accessible-directory-p ido-current-directory)))
  (let ((names (and (not ido-directory-nonreadable)
                    (sort (file-name-all-completions "" ido-current-directory)
                          (lambda (a b)
                            (string< (ido-no-final-slash a) (ido-no-final-slash b)))))))
    (if (eq ido-cur-item 'dir)
        (ido--offer (cons "." (seq-filter #'ido-final-slash names))
                    (lambda (name) (ido-ignore-item-p name ido-ignore-directories))
                    'ido-make-dir-list-hook)
      (ido--offer names (lambda (name) (ido-ignore-item-p name ido-ignore-files t))
                  'ido-make-file-list-hook))))

(defun ido--follow-directory-input (input)
  "If INPUT ends in a slash, go on reading in the directory that it means."
  (when (ido-final-slash input)
    (let ((expanded (substitute-in-file-name input)))
      (cond ((equal input "/") nil)
            ((file-directory-p (expand-file-name expanded ido-current-directory))
             (ido--enter-directory expanded))
            ((and ido-matches (not (cdr ido-matches)) (ido-final-slash (car ido-matches)))
             (ido--enter-directory (car ido-matches)))
            (t (ido--enter-directory expanded))))))

(defun ido-up-directory (&optional clear)
  "Go on reading in the parent directory, with the same input unless CLEAR."
  (interactive)
  (setq ido-current-directory (expand-file-name "../" ido-current-directory))
  (ido--leave 'refresh (and (not clear) ido-text)))

(defun ido-delete-backward-updir (count)
  "Delete COUNT characters back, or with no input before point go up a directory."
  (interactive "p")
  (if (= (point) (minibuffer-prompt-end)) (ido-up-directory t) (delete-char (- count))))

(defun ido-delete-backward-word-updir (count)
  "Kill COUNT words back, or with no input before point go up a directory."
  (interactive "p")
  (if (= (point) (minibuffer-prompt-end)) (ido-up-directory t) (backward-kill-word count)))

(defun ido-reread-directory ()
  "List the directory afresh."
  (interactive)
  (ido--leave 'refresh ido-text))

(defun ido-enter-dired ()
  "Choose the directory itself."
  (interactive)
  (delete-minibuffer-contents)
  (ido--leave 'dired))

(defun ido-magic-delete-char (arg)
  "Delete ARG characters, or at the end of the input choose the directory itself."
  (interactive "p")
  (if (eobp) (ido-enter-dired) (delete-char arg)))

(defun ido--read-path (kind prompt directory mustmatch initial)
  "Read a full name of KIND with PROMPT, starting in DIRECTORY with INITIAL.
MUSTMATCH is as for `read-file-name'.  On falling back, return the directory reached."
  (let* ((ido-current-directory
          (file-name-as-directory (expand-file-name (or directory default-directory))))
         (ido--input-function #'ido--follow-directory-input)
         (ido-directory-nonreadable nil)
         (name (ido-read-internal kind prompt 'ido-file-history nil mustmatch initial)))
    (if (or (eq ido-exit 'fallback) (member name '("" ".")))
        ido-current-directory
      (expand-file-name name ido-current-directory))))

;;;###autoload
(defun ido-read-file-name (prompt &optional dir default-filename mustmatch initial predicate)
  "Read a file's name with Ido.
PROMPT, DIR, DEFAULT-FILENAME, MUSTMATCH, INITIAL and PREDICATE are as for `read-file-name'."
  (let* ((ido-context-switch-command 'ignore)
         (name (ido--read-path (if (eq predicate 'file-directory-p) 'dir 'file)
                               prompt dir mustmatch initial)))
    (if (eq ido-exit 'fallback)
        (read-file-name-default prompt name default-filename mustmatch initial predicate)
      name)))

;;;###autoload
(defun ido-read-directory-name (prompt &optional dir default-dirname mustmatch initial)
  "Read a directory's name with Ido.
PROMPT, DIR, DEFAULT-DIRNAME, MUSTMATCH and INITIAL are as for `read-directory-name'."
  (ido-read-file-name prompt dir default-dirname mustmatch initial 'file-directory-p))

(defun ido--with-file (prompt command &optional kind)
  "Read a file, or something of KIND, with PROMPT and call COMMAND on it."
  (let ((name (ido--read-path (or kind 'file) prompt nil nil nil)))
    (pcase ido-exit
      ('fallback (let ((default-directory name)) (ido--fall-back command)))
      ('dired (dired name))
      (_ (add-to-history 'file-name-history (abbreviate-file-name name))
         (funcall command name)))))

;;;###autoload
(defun ido-find-file ()
  "Visit a file chosen with Ido."
  (interactive)
  (ido--with-file "Find file: " #'find-file))

;;;###autoload
(defun ido-find-file-in-dir (dir)
  "Visit a file chosen with Ido, starting in DIR."
  (interactive "DDirectory: ")
  (let ((default-directory (file-name-as-directory dir))) (ido-find-file)))

;;;###autoload
(defun ido-find-file-other-window ()
  "Visit, in another window, a file chosen with Ido."
  (interactive)
  (ido--with-file "Find file: " #'find-file-other-window))

;;;###autoload
(defun ido-find-file-read-only ()
  "Visit, without allowing changes, a file chosen with Ido."
  (interactive)
  (ido--with-file "Find file read-only: " #'find-file-read-only))

;;;###autoload
(defun ido-find-alternate-file ()
  "Visit a file chosen with Ido in place of this buffer's."
  (interactive)
  (ido--with-file "Find alternate file: " #'find-alternate-file))

;;;###autoload
(defun ido-insert-file ()
  "Insert the text of a file chosen with Ido."
  (interactive)
  (ido--with-file "Insert file: " #'insert-file))

;;;###autoload
(defun ido-dired ()
  "List a directory chosen with Ido."
  (interactive)
  (ido--with-file "Dired: " #'dired 'dir))

;;;; The mode

;;;###autoload
(defcustom ido-mode nil
  "What Ido reads for the usual commands: `buffer', `file', `both' or nil."
  :type '(choice (const nil) (const buffer) (const file) (const both)) :group 'ido
  :initialize #'custom-initialize-default :set (lambda (_ value) (ido-mode (or value 0))))

(defconst ido--remapped
  '((buffer switch-to-buffer switch-to-buffer-other-window display-buffer kill-buffer
            insert-buffer)
    (file find-file find-file-other-window find-file-read-only find-alternate-file insert-file
          dired))
  "The commands that the mode replaces, by what they read.")

;;;###autoload
(defun ido-mode (&optional arg)
  "Toggle using Ido for buffers and files, or turn it on if ARG is positive.
ARG may also be `buffers', `files' or `both'."
  (interactive "P")
  (setq ido-mode (pcase arg
                   ('nil (and (not ido-mode) 'both))
                   ((or 'buffer 'buffers) 'buffer)
                   ((or 'file 'files) 'file)
                   (_ (and (> (prefix-numeric-value arg) 0) 'both))))
  (let ((map (make-sparse-keymap)))
    (pcase-dolist (`(,kind . ,commands) ido--remapped)
      (dolist (command (and (memq ido-mode (list kind 'both)) commands))
        (define-key map (vector 'remap command)
                    (intern (string-replace "-to-" "-" (format "ido-%s" command))))))
    (setf (alist-get 'ido-mode minor-mode-map-alist) map))
  (when (called-interactively-p 'any)
    (message "Ido mode %s" (if ido-mode "enabled" "disabled"))))

;;;###autoload
(define-minor-mode ido-everywhere
  "Use Ido wherever a buffer or a file is read."
  :global t :group 'ido
  (remove-function read-file-name-function #'ido-read-file-name)
  (remove-function read-buffer-function #'ido-read-buffer)
  (when ido-everywhere
    (unless ido-mode (ido-mode 'both))
    (add-function :override read-file-name-function #'ido-read-file-name)
    (add-function :override read-buffer-function #'ido-read-buffer)))

(provide 'ido)
;;; ido.el ends here
