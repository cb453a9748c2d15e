;;; wdired.el --- Renaming files by editing their names  -*- lexical-binding: t -*-

;;; Commentary:

;; Everything in the Dired buffer but the names becomes read-only.  The character before each name
;; remembers the file, and finishing renames every file whose name has changed.

;;; Code:

(require 'dired-aux)

(defcustom wdired-create-parent-directories t
  "Non-nil means that a new name with slashes in it creates the directories that it needs."
  :type 'boolean :group 'dired)

(defcustom wdired-confirm-overwrite t
  "Non-nil means that a rename onto an existing file asks; nil means that it fails."
  :type 'boolean :group 'dired)

(defvar wdired-mode-hook nil "Hook run when the names in a Dired buffer become editable.")

(defvar-keymap wdired-mode-map
  :doc "The keymap for editing file names in Dired."
  "C-c C-c" #'wdired-finish-edit "C-x C-s" #'wdired-finish-edit "C-x C-q" #'wdired-exit
  "C-c C-k" #'wdired-abort-changes "C-c ESC" #'wdired-abort-changes
  "RET" #'undefined "C-j" #'undefined "C-o" #'undefined)

(defun wdired-mode ()
  "Major mode for editing the file names in a Dired buffer, which `dired-toggle-read-only' enters.

\\{wdired-mode-map}"
  (error "This mode can be enabled only by `wdired-change-to-wdired-mode'"))
(put 'wdired-mode 'mode-class 'special)

(defun wdired--protect ()
  "Make all but the file names read-only, and note which file each name belongs to."
  (add-text-properties (point-min) (point-max) '(read-only t wdired-fixed t))
  (dired-lines--each (point-min) (point-max)
    (unless (dired-marks--dot-p)
      (let* ((file (dired-get-filename))
             (start (dired-move-to-filename))
             (end (dired-move-to-end-of-filename)))
        (add-text-properties (1- start) start
                             `(rear-nonsticky t wdired-old
                                              (,file . ,(buffer-substring-no-properties
                                                         start end))))
        (remove-text-properties start end '(read-only nil wdired-fixed nil))))))

;;;###autoload
(defun wdired-change-to-wdired-mode ()
  "Make the file names in this Dired buffer editable, so as to rename the files."
  (interactive)
  (unless (derived-mode-p 'dired-mode)
    (error "Not a Dired buffer"))
  (with-silent-modifications (wdired--protect))
  (use-local-map wdired-mode-map)
  (setq major-mode 'wdired-mode
        mode-name "Editable Dired"
        buffer-read-only nil
        buffer-undo-list nil)
  (setq-local query-replace-skip-read-only t)
  (set-buffer-modified-p nil)
  (run-mode-hooks 'wdired-mode-hook)
  (message "Press C-c C-c when finished or C-c ESC to abort changes"))

(defun wdired--changes ()
  "The (FILE . NEW-NAME) of each edited name.  NEW-NAME is absolute, or nil if it was erased."
  (let ((position (point-min)) changes)
    (while (setq position (text-property-not-all position (point-max) 'wdired-old nil))
      (let* ((old (get-text-property position 'wdired-old))
             (start (setq position (1+ position)))
             (end (or (text-property-any start (point-max) 'wdired-fixed t) (point-max)))
             (text (buffer-substring-no-properties start end))
             (name (if (string-search "\n" (car old)) (string-replace "\\n" "\n" text) text)))
        (unless (equal text (cdr old))
          (push (cons (car old)
                      (and (not (equal name ""))
                           (expand-file-name (if (string-prefix-p "~" name)
                                                 (concat "./" name)
                                               name)
                                             (save-excursion (goto-char start)
                                                             (dired-current-directory)))))
                changes))))
    (nreverse changes)))

(defun wdired--rename (from to)
  "Rename the file FROM to TO, never overwriting a file unasked."
  (when wdired-create-parent-directories
    (make-directory (file-name-directory to) t))
  (dired-rename-file from to (and wdired-confirm-overwrite 1))
  t)

(defun wdired--rename-all (renames)
  "Carry out RENAMES, a list of (FROM . TO), in an order that lets names be swapped or passed on."
  (let ((pending (copy-alist renames)))
    (dired-aux--for-each
     "Rename" renames
     (lambda (_rename)
       (let ((next (or (seq-find (lambda (rename) (not (assoc (cdr rename) pending))) pending)
                       ;; Only cycles are left: one file steps aside to open one.
                       (let* ((blocked (car pending))
                              (blocker (assoc (cdr blocked) pending))
                              (aside (make-temp-name (concat (car blocker) "."))))
                         (dired-rename-file (car blocker) aside nil)
                         (setcar blocker aside)
                         blocked))))
         (setq pending (delq next pending))
         (wdired--rename (car next) (cdr next)))))))

(defun wdired--leave ()
  "Go back to Dired mode."
  (use-local-map dired-mode-map)
  (setq major-mode 'dired-mode buffer-read-only t)
  (dired-sort-other dired-actual-switches))

(defun wdired-finish-edit ()
  "Rename the files whose names you have edited, and flag those whose names you have erased."
  (interactive)
  (let* ((changes (wdired--changes))
         (renames (seq-filter #'cdr changes))
         (here (cdr (assoc (dired-get-filename nil t) renames))))
    (unwind-protect
        (if changes (wdired--rename-all renames) (message "(No changes to be performed)"))
      (wdired--leave))
    (dired-mark-remembered (mapcar (lambda (change) (cons (car change) dired-del-marker))
                                   (seq-remove #'cdr changes)))
    (when here (dired-goto-file here))))

(defun wdired-abort-changes ()
  "Drop the edits, and go back to Dired mode."
  (interactive)
  (wdired--leave)
  (message "Changes aborted"))

(defun wdired-exit ()
  "Go back to Dired mode, asking whether to carry out any edits."
  (interactive)
  (if (and (buffer-modified-p)
           (y-or-n-p (format "Buffer %s modified; save changes? " (buffer-name))))
      (wdired-finish-edit)
    (wdired--leave)))

(provide 'wdired)
;;; wdired.el ends here
