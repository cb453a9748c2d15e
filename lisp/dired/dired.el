;;; dired.el --- A directory as a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; The mode, its keys, and the commands that enter it and visit files from it.  The commands that
;; change files are in dired-aux.el and dired-shell.el, which load when they are first used.

;;; Code:

(require 'dired-marks)

(defcustom dired-auto-revert-buffer nil
  "Whether returning to a Dired buffer reads it again: t, or a function of its directory."
  :type '(choice boolean function) :group 'dired)

(defcustom dired-kill-when-opening-new-dired-buffer nil
  "Non-nil means that going to another directory kills the buffer of this one."
  :type 'boolean :group 'dired)

(defcustom dired-dwim-target nil
  "Non-nil means that files are copied or moved by default to the next window's Dired directory.
A function returns the list of directories to offer."
  :type '(choice boolean function) :group 'dired)

(defcustom dired-recursive-deletes 'top
  "Whether directories with files in them are deleted: `always', nil for never, or else ask."
  :type '(choice (const always) (const top) boolean) :group 'dired)

(defcustom dired-recursive-copies 'top
  "Whether directories are copied: `always', nil for never, or else ask."
  :type '(choice (const always) (const top) boolean) :group 'dired)

(defcustom dired-hide-details-hide-symlink-targets t
  "Non-nil means that `dired-hide-details-mode' hides where links lead."
  :type 'boolean :group 'dired)

(defvar dired-initial-position-hook nil "Hook run after point is put on the first file.")

(defface dired-header '((t :inherit font-lock-type-face)) "Headings." :group 'dired)
(defface dired-mark '((t :inherit font-lock-constant-face)) "Marks." :group 'dired)
(defface dired-marked '((t :inherit warning)) "Marked files." :group 'dired)
(defface dired-flagged '((t :inherit error)) "Files flagged for deletion." :group 'dired)
(defface dired-warning '((t :inherit font-lock-warning-face)) "Warnings." :group 'dired)
(defface dired-directory '((t :inherit font-lock-function-name-face)) "Directories." :group 'dired)
(defface dired-symlink '((t :inherit font-lock-keyword-face)) "Symbolic links." :group 'dired)
(defface dired-ignored '((t :inherit shadow)) "Files that completion ignores." :group 'dired)
(defface dired-broken-symlink '((t :foreground "yellow1" :background "red1" :weight bold))
  "Symbolic links that lead nowhere." :group 'dired)

(defun dired--match-name (limit)
  "Match the next file name before LIMIT, for Font Lock mode."
  (let ((start (text-property-not-all (point) limit 'dired-filename nil)))
    (when start
      (goto-char start)
      (set-match-data (list start (dired-move-to-end-of-filename)))
      t)))

(defun dired--name-face ()
  "The face for the file name on this line."
  (save-excursion
    (forward-line 0)
    (cond ((eq (char-after) dired-marker-char) 'dired-marked)
          ((eq (char-after) dired-del-marker) 'dired-flagged)
          ((looking-at-p dired-re-dir) 'dired-directory)
          ((looking-at-p dired-re-sym)
           (if (file-exists-p (dired-get-filename nil t)) 'dired-symlink 'dired-broken-symlink))
          ((let ((name (dired-lines--name)))
             (seq-some (lambda (ending) (string-suffix-p ending name))
                       completion-ignored-extensions))
           'dired-ignored))))

(defvar dired-font-lock-keywords
  `((,dired-re-mark (0 'dired-mark))
    ("^  \\(/.*\\):$" (1 'dired-header))
    (dired--match-name (0 (dired--name-face))))
  "What Font Lock mode highlights in Dired.")

(defvar-keymap dired-mode-map
  :doc "The keymap of Dired mode."
  :full t :parent special-mode-map
  "n" #'dired-next-line "SPC" #'dired-next-line "p" #'dired-previous-line
  "<remap> <next-line>" #'dired-next-line "<remap> <previous-line>" #'dired-previous-line
  ">" #'dired-next-dirline "<" #'dired-prev-dirline "^" #'dired-up-directory "j" #'dired-goto-file
  "C-M-n" #'dired-next-subdir "C-M-p" #'dired-prev-subdir "M-G" #'dired-goto-subdir
  "M-}" #'dired-next-marked-file "M-{" #'dired-prev-marked-file
  "RET" #'dired-find-file "f" #'dired-find-file "e" #'dired-find-file
  "a" #'dired-find-alternate-file "o" #'dired-find-file-other-window "C-o" #'dired-display-file
  "v" #'dired-view-file "<mouse-2>" #'dired-mouse-find-file-other-window "<follow-link>"
  'mouse-face
  "m" #'dired-mark "u" #'dired-unmark "U" #'dired-unmark-all-marks "t" #'dired-toggle-marks
  "DEL" #'dired-unmark-backward "M-DEL" #'dired-unmark-all-files "d" #'dired-flag-file-deletion
  "#" #'dired-flag-auto-save-files "~" #'dired-flag-backup-files
  "* m" #'dired-mark "* u" #'dired-unmark "* t" #'dired-toggle-marks "* c" #'dired-change-marks
  "* *" #'dired-mark-executables "* /" #'dired-mark-directories "* @" #'dired-mark-symlinks
  "* %" #'dired-mark-files-regexp "* s" #'dired-mark-subdir-files "* !" #'dired-unmark-all-marks
  "* ?" #'dired-unmark-all-files "* N" #'dired-number-of-marked-files
  "* DEL" #'dired-unmark-backward "* C-n" #'dired-next-marked-file "* C-p" #'dired-prev-marked-file
  "% m" #'dired-mark-files-regexp "% d" #'dired-flag-files-regexp
  "% g" #'dired-mark-files-containing-regexp "% &" #'dired-flag-garbage-files
  "% R" #'dired-do-rename-regexp "% r" #'dired-do-rename-regexp "% C" #'dired-do-copy-regexp
  "% H" #'dired-do-hardlink-regexp "% S" #'dired-do-symlink-regexp
  "% u" #'dired-upcase "% l" #'dired-downcase
  "x" #'dired-do-flagged-delete "D" #'dired-do-delete "C" #'dired-do-copy "R" #'dired-do-rename
  "H" #'dired-do-hardlink "S" #'dired-do-symlink "Y" #'dired-do-relsymlink
  "M" #'dired-do-chmod "O" #'dired-do-chown "G" #'dired-do-chgrp "T" #'dired-do-touch
  "Z" #'dired-do-compress "c" #'dired-do-compress-to "L" #'dired-do-load "B"
  #'dired-do-byte-compile
  "!" #'dired-do-shell-command "X" #'dired-do-shell-command "&" #'dired-do-async-shell-command
  "A" #'dired-do-find-regexp "Q" #'dired-do-find-regexp-and-replace
  "=" #'dired-diff "y" #'dired-show-file-type "+" #'dired-create-directory
  "i" #'dired-maybe-insert-subdir "$" #'dired-hide-subdir "M-$" #'dired-hide-all
  "k" #'dired-do-kill-lines "l" #'dired-do-redisplay "s" #'dired-sort-toggle-or-edit
  "w" #'dired-copy-filename-as-kill "(" #'dired-hide-details-mode "g" #'revert-buffer
  "<remap> <undo>" #'dired-undo "<remap> <read-only-mode>" #'dired-toggle-read-only)

(defun dired-mode (&optional dirname switches)
  "Major mode for the listing of DIRNAME with SWITCHES, from which you work on its files.
Mark files with \\<dired-mode-map>\\[dired-mark], then copy, rename or delete them.

\\{dired-mode-map}"
  (kill-all-local-variables)
  (use-local-map dired-mode-map)
  (setq major-mode 'dired-mode
        buffer-read-only t
        buffer-invisibility-spec (list t '(dired . t))
        dired-directory (or dirname default-directory)
        list-buffers-directory (if (consp dired-directory) (car dired-directory) dired-directory)
        buffer-auto-revert-by-notification t)
  (setq-local revert-buffer-function #'dired-revert
              buffer-stale-function #'dired-buffer-stale-p
              mode-line-buffer-identification (propertized-buffer-identification "%17b")
              font-lock-defaults '(dired-font-lock-keywords t))
  (dired-sort-other (or switches dired-listing-switches) t)
  (add-hook 'file-name-at-point-functions #'dired-file-name-at-point nil t)
  (push (cons (expand-file-name default-directory) (current-buffer)) dired-buffers)
  (hack-dir-local-variables-non-file-buffer)
  (run-mode-hooks 'dired-mode-hook))
(put 'dired-mode 'mode-class 'special)
(derived-mode-set-parent 'dired-mode 'special-mode)

(defvar dired-mode-hook nil "Hook run when a buffer enters Dired mode.")

(define-minor-mode dired-hide-details-mode
  "Show only the names of the files."
  :group 'dired
  (dolist (kind '(dired-hide-details-detail dired-hide-details-information
                                            dired-hide-details-link))
    (remove-from-invisibility-spec kind)
    (when (and dired-hide-details-mode
               (or dired-hide-details-hide-symlink-targets
                   (not (eq kind 'dired-hide-details-link))))
      (add-to-invisibility-spec kind))))

;;;; Entering Dired

(defun dired-find-buffer-nocreate (dirname &optional _mode)
  "The Dired buffer that lists DIRNAME, or nil."
  (seq-find (lambda (buffer)
              (let ((listed (buffer-local-value 'dired-directory buffer)))
                (equal (if (consp listed) (car listed) listed) dirname)))
            (dired-buffers-for-dir (file-name-directory dirname))))

(defun dired--new-buffer (listed name switches)
  "A new buffer with SWITCHES and the `dired-directory' LISTED, which starts with NAME."
  (let ((buffer (create-file-buffer name)) is-filled)
    (unwind-protect
        (with-current-buffer buffer
          (setq default-directory (file-name-directory name))
          (dired-mode listed switches)
          (dired-readin)
          (let ((inhibit-read-only t) (buffer-undo-list t))
            (run-hooks 'dired-after-readin-hook))
          (set-buffer-modified-p nil)
          (goto-char (point-min))
          (dired-goto-next-nontrivial-file)
          (run-hooks 'dired-initial-position-hook)
          (setq is-filled t))
      (unless is-filled (kill-buffer buffer)))
    buffer))

;;;###autoload
(defun dired-noselect (dir-or-list &optional switches)
  "Return a buffer that lists DIR-OR-LIST with SWITCHES, as `dired' would show it."
  (let* ((given (expand-file-name (or (if (consp dir-or-list) (car dir-or-list) dir-or-list) "")))
         (name (abbreviate-file-name (if (file-directory-p given)
                                         (file-name-as-directory given)
                                       given)))
         (listed (if (consp dir-or-list) (cons name (cdr dir-or-list)) name))
         (buffer (dired-find-buffer-nocreate name)))
    (if (not buffer)
        (dired--new-buffer listed name switches)
      (with-current-buffer buffer
        (cond ((or switches (not (equal listed dired-directory)))
               (setq dired-directory listed)
               (dired-sort-other (or switches dired-actual-switches)))
              ((if (functionp dired-auto-revert-buffer)
                   (funcall dired-auto-revert-buffer name)
                 dired-auto-revert-buffer)
               (revert-buffer))
              ((dired-directory-changed-p)
               (message "Directory has changed on disk; type g to update Dired"))))
      buffer)))

(defun dired-read-dir-and-switches (str)
  "Read the arguments of `dired', with STR in the prompt."
  (let ((switches (and current-prefix-arg
                       (read-string "Dired listing switches: " dired-listing-switches))))
    (list (read-file-name (format "Dired %s(directory): " str) nil default-directory) switches)))

;;;###autoload
(defun dired (dirname &optional switches)
  "Show the files of DIRNAME, to visit, copy, rename or delete them.
DIRNAME is a directory, a wildcard pattern, or a list (DIRECTORY FILE...).
SWITCHES, which a prefix argument asks for, replace `dired-listing-switches'."
  (interactive (dired-read-dir-and-switches ""))
  (pop-to-buffer-same-window (dired-noselect dirname switches)))

;;;###autoload
(defun dired-other-window (dirname &optional switches)
  "Like `dired' with DIRNAME and SWITCHES, in another window."
  (interactive (dired-read-dir-and-switches "in other window "))
  (switch-to-buffer-other-window (dired-noselect dirname switches)))

;;;###autoload
(defun dired-other-frame (dirname &optional switches)
  "Like `dired' with DIRNAME and SWITCHES, in another frame."
  (interactive (dired-read-dir-and-switches "in other frame "))
  (switch-to-buffer-other-frame (dired-noselect dirname switches)))

;;;###autoload
(defun dired-other-tab (dirname &optional switches)
  "Like `dired' with DIRNAME and SWITCHES, in another tab."
  (interactive (dired-read-dir-and-switches "in other tab "))
  (switch-to-buffer-other-tab (dired-noselect dirname switches)))

;;;###autoload (define-key tab-prefix-map "d" 'dired-other-tab)

(defun dired--go-to-directory (directory other-window)
  "Show DIRECTORY from this buffer, in the selected window unless OTHER-WINDOW."
  (let ((old (and dired-kill-when-opening-new-dired-buffer dired-directory (not other-window)
                  (current-buffer))))
    (funcall (if other-window #'dired-other-window #'dired) directory)
    (when (and old (not (get-buffer-window old t)))
      (kill-buffer old))))

;;;###autoload
(defun dired-jump (&optional other-window file-name)
  "Show the directory of this buffer's file, with point on that file; in Dired, go up.
With OTHER-WINDOW, use another window.  FILE-NAME, which a prefix argument asks for, is the file."
  (interactive (list nil (and current-prefix-arg (read-file-name "Jump to Dired file: "))))
  (let ((file (or (and file-name (expand-file-name file-name)) buffer-file-name)))
    (if (and (not file) (derived-mode-p 'dired-mode))
        (dired-up-directory other-window)
      (dired--go-to-directory (if file (file-name-directory file) default-directory) other-window)
      (when (and file (not (dired-goto-file file)))
        (revert-buffer)
        (dired-goto-file file)))))

;;;###autoload
(defun dired-jump-other-window (&optional file-name)
  "Like `dired-jump' with FILE-NAME, in another window."
  (interactive (list (and current-prefix-arg (read-file-name "Jump to Dired file: "))))
  (dired-jump t file-name))

;;;###autoload (define-key ctl-x-map "d" #'dired)
;;;###autoload (define-key ctl-x-map "\C-j" #'dired-jump)
;;;###autoload (define-key ctl-x-4-map "d" #'dired-other-window)
;;;###autoload (define-key ctl-x-4-map "\C-j" #'dired-jump-other-window)
;;;###autoload (define-key ctl-x-5-map "d" #'dired-other-frame)

;;;; Leaving it

(defun dired-up-directory (&optional other-window)
  "Show the parent of this directory, in another window with the prefix argument OTHER-WINDOW."
  (interactive "P")
  (let ((here (directory-file-name (dired-current-directory))))
    (unless (dired-goto-file here)
      (dired--go-to-directory (file-name-directory here) other-window)
      (dired-goto-file here))))

(defun dired-get-file-for-visit ()
  "The name of the file on this line, which must exist."
  (interactive)
  (let ((file (or (dired-get-filename nil t) (user-error "No file on this line"))))
    (cond ((file-exists-p file) (expand-file-name file))
          ((file-symlink-p file) (error "File is a symlink to a nonexistent target"))
          (t (error "File no longer exists; type g to update Dired buffer")))))

(defun dired-find-file ()
  "Visit the file or directory on this line."
  (interactive)
  (let ((file (dired-get-file-for-visit)))
    (if (file-directory-p file) (dired--go-to-directory file nil) (find-file file))))

(defun dired-find-alternate-file ()
  "Visit the file or directory on this line, and kill this buffer."
  (interactive)
  (find-alternate-file (dired-get-file-for-visit)))
(put 'dired-find-alternate-file 'disabled t)

(defun dired-find-file-other-window ()
  "Visit the file or directory on this line in another window."
  (interactive)
  (find-file-other-window (dired-get-file-for-visit)))

(defun dired-mouse-find-file-other-window (event)
  "Visit, in another window, the file that EVENT is a click on."
  (interactive "e")
  (posn-set-point (event-end event))
  (dired-find-file-other-window))

(defun dired-display-file ()
  "Show the file or directory on this line in another window, and stay here."
  (interactive)
  (display-buffer (find-file-noselect (dired-get-file-for-visit)) t))

(defun dired-view-file ()
  "Show the file on this line in View mode, or the directory in Dired."
  (interactive)
  (let ((file (dired-get-file-for-visit)))
    (if (file-directory-p file) (dired file) (view-file file))))

(defun dired-undo ()
  "Undo the last change to this buffer.  Files stay as they are."
  (interactive)
  (let ((inhibit-read-only t)) (undo))
  (message "Change in Dired buffer undone.  No file was changed back"))

(defun dired-toggle-read-only ()
  "Edit the file names in this buffer, to rename the files."
  (interactive)
  (wdired-change-to-wdired-mode))

(provide 'dired)
;;; dired.el ends here
