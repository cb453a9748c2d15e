;;; file-visit.el --- Reading a file into a buffer of its own  -*- lexical-binding: t -*-

;;; Commentary:

;; `find-file-noselect' and what it does to a new buffer.  The commands are in file-find.el.

;;; Code:

(defcustom find-file-hook nil
  "Hook run in a buffer once it has been set up to visit a file."
  :type 'hook :group 'find-file)

(defvar find-file-not-found-functions nil
  "Functions called when a visited file does not exist, until one returns non-nil.")

(defcustom find-file-run-dired t
  "Non-nil means that visiting a directory calls `find-directory-functions'."
  :type 'boolean :group 'find-file)

(defcustom find-directory-functions '(dired-noselect)
  "Functions called with a directory to visit, until one returns a buffer."
  :type 'hook :group 'find-file)

(defcustom find-file-wildcards t
  "Non-nil means that commands which visit files expand wildcards."
  :type 'boolean :group 'find-file)

(defcustom find-file-existing-other-name t
  "Non-nil means that a file visited under another name gets no second buffer."
  :type 'boolean :group 'find-file)

(defcustom find-file-visit-truename nil
  "Non-nil means that a buffer visits its file under the name with links resolved."
  :type 'boolean :safe #'booleanp :group 'find-file)

(defcustom find-file-suppress-same-file-warnings nil
  "Non-nil means no message when a file is already visited under another name."
  :type 'boolean :group 'find-file)

(defcustom revert-without-query nil
  "Regexps for files that are read again without a question while their buffer is unmodified."
  :type '(repeat regexp) :group 'find-file)

(defcustom query-about-changed-file t
  "Non-nil means that visiting a file again offers to reread it if it has changed."
  :type 'boolean :group 'find-file)

(defcustom large-file-warning-threshold 10000000
  "Visiting a file of more than this many bytes asks first; nil means never ask."
  :type '(choice integer (const nil)) :group 'find-file)

(defcustom view-read-only nil
  "Non-nil means that read-only files are shown in View mode."
  :type 'boolean :group 'files)

(defconst file-visit--size-limit #x7fff0000 "The most bytes that a buffer can hold.")

(defvar-local buffer-file-number nil "The (INODE DEVICE) of the visited file, or nil.")
(defvar-local buffer-file-read-only nil "Non-nil if the visited file could not be written.")
(defvar-local find-file-literally nil "Non-nil if the visited file was read as plain bytes.")
(defvar-local list-buffers-directory nil
  "What the buffer list shows as the file of a buffer that visits none.")
(dolist (variable '(buffer-file-number buffer-file-read-only find-file-literally))
  (put variable 'permanent-local t))

(defun file-visit--number (file)
  "The value for `buffer-file-number' of FILE."
  (file-attribute-file-identifier (file-attributes (file-truename file))))

(defun file-visit--matches-any-p (regexps name)
  "Whether one of REGEXPS matches NAME."
  (while (and regexps (not (string-match-p (car regexps) name)))
    (pop regexps))
  (and regexps t))

(defun find-buffer-visiting (filename &optional predicate)
  "A buffer that visits FILENAME under any name and that PREDICATE accepts, or nil."
  (let ((named (get-file-buffer filename)))
    (if (and named (or (not predicate) (funcall predicate named)))
        named
      (let ((truename (abbreviate-file-name (file-truename filename)))
            (number (file-visit--number filename)))
        (catch 'found
          (dolist (buffer (buffer-list))
            (when (and (or (equal (buffer-local-value 'buffer-file-truename buffer) truename)
                           (and number
                                (equal (buffer-local-value 'buffer-file-number buffer) number)))
                       (buffer-file-name buffer)
                       ;; The number may since have gone to another file.
                       (equal (file-visit--number (buffer-file-name buffer)) number)
                       (or (not predicate) (funcall predicate buffer)))
              (throw 'found buffer))))))))

(defun create-file-buffer (filename)
  "A new buffer with a name that suits FILENAME."
  (let* ((last (file-name-nondirectory (directory-file-name filename)))
         (name (cond ((equal last "") filename)
                     ((string-prefix-p " " last) (concat "|" last))
                     (t last)))
         (buffer (generate-new-buffer name)))
    (uniquify--adopt buffer name filename)
    buffer))

(defun abort-if-file-too-large (size op-type filename &optional offer-raw)
  "Ask whether to do OP-TYPE, a verb, to FILENAME if its SIZE is large; signal if not.
With OFFER-RAW, the user may choose to read it literally, and the value is then `raw'."
  (when size
    (let ((name (file-name-nondirectory filename))
          (size-in-words (funcall byte-count-to-string-function size)))
      (cond
       ((> size file-visit--size-limit)
        (user-error "File %s is too large (%s): a buffer holds up to 2 GiB" name size-in-words))
       ((and large-file-warning-threshold (> size large-file-warning-threshold))
        (let* ((question (format "File %s is large (%s), really %s?" name size-in-words op-type))
               (answer (cond (offer-raw
                              (car (read-multiple-choice
                                    question '((?y "yes") (?n "no") (?l "literally")))))
                             ((y-or-n-p (concat question " ")) ?y))))
          (cond ((eq answer ?l) 'raw)
                ((not (eq answer ?y)) (user-error "Aborted")))))))))

(defun insert-file-contents-literally (filename &optional visit beg end replace)
  "Insert the bytes of FILENAME, with no decoding, uncompressing or other conversion.
VISIT, BEG, END and REPLACE are as in `insert-file-contents'."
  (let ((coding-system-for-read 'no-conversion)
        (after-insert-file-functions nil)
        (inhibit-file-name-operation 'insert-file-contents)
        (inhibit-file-name-handlers
         (cons 'jka-compr-handler (and (eq inhibit-file-name-operation 'insert-file-contents)
                                       inhibit-file-name-handlers))))
    (insert-file-contents filename visit beg end replace)))

(defun file-visit--read (filename rawfile)
  "Read FILENAME into this empty buffer, as bytes if RAWFILE.  Return non-nil if it is missing."
  (let ((inhibit-read-only t))
    (set-buffer-multibyte (not rawfile))
    (condition-case nil
        (ignore (funcall (if rawfile #'insert-file-contents-literally #'insert-file-contents)
                         filename t))
      (file-missing (or rawfile
                        (not
                         (run-hook-with-args-until-success 'find-file-not-found-functions)))))))

(defun find-file-noselect-1 (buf filename nowarn rawfile truename number)
  "Make BUF visit FILENAME, whose `buffer-file-truename' and number are TRUENAME and NUMBER.
NOWARN and RAWFILE are as in `find-file-noselect'.  If the file cannot be read, BUF is killed."
  (with-current-buffer buf
    (let ((inhibit-read-only t) (buffer-file-name nil))
      (erase-buffer))
    (mapc #'kill-local-variable '(buffer-file-coding-system buffer-file-coding-system-explicit))
    (setq default-directory (file-name-directory (expand-file-name filename)))
    (let (is-read is-missing)
      (unwind-protect
          (setq is-missing (file-visit--read (expand-file-name filename) rawfile)
                is-read t)
        (unless is-read
          (set-buffer-modified-p nil)
          (kill-buffer buf)))
      (setq buffer-file-truename truename
            buffer-file-number number)
      (when find-file-visit-truename
        (setq buffer-file-name (expand-file-name truename)))
      (setq default-directory (file-name-directory (abbreviate-file-name buffer-file-name)))
      (unless (funcall backup-enable-predicate buffer-file-name)
        (setq-local backup-inhibited t))
      (if rawfile
          (setq find-file-literally t
                buffer-file-coding-system 'no-conversion
                buffer-read-only (not (file-writable-p buffer-file-name)))
        (kill-local-variable 'find-file-literally)
        (after-find-file is-missing (not nowarn))))
    (current-buffer)))

(defun file-visit--offer-reread (filename)
  "Deal with this buffer's file FILENAME having changed on disk."
  (let ((name (file-name-nondirectory filename)))
    (cond ((not (file-exists-p filename)) (message "File %s no longer exists!" filename))
          ((and (not (buffer-modified-p))
                (file-visit--matches-any-p revert-without-query filename))
           (message "Reverting file %s..." filename)
           (revert-buffer t t)
           (message "Reverting file %s...done" filename))
          ((not query-about-changed-file)
           (message "File %s changed on disk.  M-x revert-buffer reads it again" name))
          ((yes-or-no-p (format "File %s changed on disk.  %s%s? " name
                                (if (buffer-modified-p) "Discard your edits" "Reread from disk")
                                (cond ((equal name (buffer-name)) "")
                                      ((buffer-modified-p) (concat " in " (buffer-name)))
                                      (t (concat " into " (buffer-name))))))
           (revert-buffer t t)))))

(defun file-visit--again (filename nowarn rawfile)
  "Bring this buffer, which visits FILENAME, up to date for a visit with NOWARN and RAWFILE."
  (unless nowarn
    (unless (verify-visited-file-modtime)
      (file-visit--offer-reread filename))
    (when (and (not (eq (not rawfile) (not find-file-literally)))
               (y-or-n-p (format "File %s is visited %s; %svisit it %s? "
                                 (file-name-nondirectory filename)
                                 (if rawfile "normally" "literally")
                                 (if (buffer-modified-p) "save it and " "")
                                 (if rawfile "literally" "normally"))))
      (when (buffer-modified-p) (save-buffer))
      (find-file-noselect-1 (current-buffer) filename nowarn rawfile
                            buffer-file-truename buffer-file-number)))
  (current-buffer))

(defun file-visit--existing-buffer (filename nowarn)
  "The buffer that a visit to FILENAME should use, or nil.  NOWARN suppresses a message."
  (or (get-file-buffer filename)
      (let ((other (find-buffer-visiting filename)))
        (when (and other (not nowarn) (not find-file-suppress-same-file-warnings))
          (message "%s and %s are the same file" filename (buffer-file-name other)))
        (and (or find-file-existing-other-name find-file-visit-truename) other))))

(defun file-visit--new-buffer (filename nowarn rawfile)
  "Visit FILENAME in a new buffer, with NOWARN and RAWFILE as in `find-file-noselect'."
  (let* ((truename (abbreviate-file-name (file-truename filename)))
         (attributes (file-attributes truename))
         (size (file-attribute-size attributes)))
    (when (and attributes (memq (aref (file-attribute-modes attributes) 0) '(?b ?c ?p ?s)))
      (user-error "%s is a device, pipe or socket, not a regular file" filename))
    (let* ((large-file-warning-threshold (and (not nowarn) large-file-warning-threshold))
           (is-raw (or (eq (abort-if-file-too-large size "open" filename t) 'raw) rawfile)))
      (find-file-noselect-1 (create-file-buffer filename) filename nowarn is-raw
                            truename (file-attribute-file-identifier attributes)))))

(defun find-file-noselect (filename &optional nowarn rawfile wildcards)
  "Return a buffer that visits FILENAME, reading the file if none does yet.
NOWARN suppresses warnings and questions.  RAWFILE reads plain bytes and sets no mode.
With WILDCARDS, FILENAME may be a pattern, and the value is then a list of buffers."
  (let* ((name (abbreviate-file-name (expand-file-name filename)))
         (matches (and wildcards find-file-wildcards (file-search--wildcard-p name)
                       (not (file-exists-p name))
                       (ignore-error invalid-regexp (file-expand-wildcards name t)))))
    (cond
     (matches (mapcar (lambda (file) (find-file-noselect file nowarn rawfile)) matches))
     ((file-directory-p name)
      (or (and find-file-run-dired
               (run-hook-with-args-until-success
                'find-directory-functions
                (if find-file-visit-truename (abbreviate-file-name (file-truename name)) name)))
          (error "%s is a directory" name)))
     (t (let ((buffer (file-visit--existing-buffer name nowarn)))
          (if buffer
              (with-current-buffer buffer (file-visit--again name nowarn rawfile))
            (file-visit--new-buffer name nowarn rawfile)))))))

(defun file-visit--warning (is-missing noauto)
  "What to tell the user of the file just visited, or nil.
IS-MISSING says that it could not be read; NOAUTO, that auto-save files are of no interest."
  (cond ((and is-missing (file-symlink-p buffer-file-name))
         "Symbolic link that points to nonexistent file")
        ((and (not noauto)
              (file-newer-than-file-p (or buffer-auto-save-file-name (make-auto-save-file-name))
                                      buffer-file-name))
         (format "%s has auto save data; consider M-x recover-this-file"
                 (file-name-nondirectory buffer-file-name)))
        ((not is-missing) (and buffer-read-only "Note: file is write protected"))
        ((not buffer-read-only) "(New file)")
        ((file-directory-p default-directory) "File not found and directory write-protected")
        (t "Use M-x make-directory RET RET to create the directory and its parents")))

(defun after-find-file (&optional error warn noauto _from-revert nomodes)
  "Set up this buffer for the file that it has just read, and run `find-file-hook'.
ERROR says that the file could not be read.  WARN allows messages about the file.
NOAUTO leaves auto-saving alone, and NOMODES the major mode."
  (setq buffer-read-only (not (file-writable-p buffer-file-name)))
  (let ((warning (and warn (not noninteractive) (file-visit--warning error noauto))))
    (when warning (message "%s" warning)))
  (when (and error (not (file-exists-p default-directory)))
    (setq buffer-read-only nil))
  (when (eql 0 (logand (or (file-modes buffer-file-name) #o200) #o222))
    (setq buffer-read-only t))
  (setq buffer-file-read-only buffer-read-only)
  (when (and auto-save-default (not noauto) (not noninteractive))
    (auto-save-mode 1))
  (when (and (not noauto) (file-recovery-copy buffer-file-name))
    (file-recover--offer-copy warn))
  (unless nomodes
    (normal-mode t)
    (when (and (memq require-final-newline '(visit visit-save)) (not buffer-read-only))
      (file-save--add-final-newline))
    (when (and buffer-read-only view-read-only (not (eq (get major-mode 'mode-class) 'special)))
      (view-mode-enter))
    (run-hooks 'find-file-hook)))

(defun find-buffer (variable value)
  "Return the first buffer in which VARIABLE is `equal' to VALUE, or nil."
  (let ((buffers (buffer-list)))
    (while (and buffers (not (equal (buffer-local-value variable (car buffers)) value)))
      (pop buffers))
    (car buffers)))

(defun get-truename-buffer (filename)
  "Return the buffer whose `buffer-file-truename' is FILENAME, or nil."
  (find-buffer 'buffer-file-truename filename))

(define-obsolete-variable-alias 'find-file-hooks 'find-file-hook "22.1")

(provide 'file-visit)
;;; file-visit.el ends here
