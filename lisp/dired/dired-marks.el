;;; dired-marks.el --- Marking files in Dired  -*- lexical-binding: t -*-

;;; Commentary:

;; Commands act on the marked files, or on the file at point if none is marked.

;;; Code:

(require 'dired-listing)

(defcustom dired-garbage-files-regexp "\\.\\(?:aux\\|bak\\|dvi\\|log\\|orig\\|rej\\|toc\\)\\'"
  "A regexp for the files that `dired-flag-garbage-files' flags."
  :type 'regexp :group 'dired)

(defvar dired-regexp-history nil "The history of regexps read in Dired.")

(defun dired-marker-regexp ()
  "A regexp for the lines marked with `dired-marker-char'."
  (concat "^" (regexp-quote (string dired-marker-char))))

(defun dired-plural-s (count)
  "The ending of a noun for COUNT things."
  (if (eql count 1) "" "s"))

(defun dired-marks--dot-p ()
  "Whether this line is for . or .."
  (member (dired-lines--name) '("." "..")))

(defun dired-marks--map (function arg distinguish-one-marked)
  "The values of calling FUNCTION on the lines that `dired-map-over-marks' visits, given ARG.
DISTINGUISH-ONE-MARKED is as there."
  (let ((inhibit-read-only t) results)
    (cond ((integerp arg)
           (save-excursion
             (dired-repeat-over-lines arg (lambda () (push (funcall function) results))))
           (if (< arg 0) results (nreverse results)))
          ((and arg (not (eq arg 'marked))) (list (funcall function)))
          (t (dired-lines--each (point-min) (point-max)
               (when (eq (char-after) dired-marker-char)
                 (dired-move-to-filename)
                 (push (funcall function) results)))
             (cond ((and distinguish-one-marked (length= results 1)) (cons t results))
                   ((or results (eq arg 'marked)) (nreverse results))
                   (t (list (funcall function))))))))

(defmacro dired-map-over-marks (body arg &optional _show-progress distinguish-one-marked)
  "Evaluate BODY on each marked line, or on this line if none is, and return the values.
If ARG is an integer, use the next ARG files instead; if `marked', only marked ones; if any other
non-nil value, this one.  With DISTINGUISH-ONE-MARKED, a single marked file gives (t VALUE)."
  `(dired-marks--map (lambda () ,body) ,arg ,distinguish-one-marked))

(defun dired-get-marked-files (&optional localp arg filter distinguish-one-marked error)
  "The names of the marked files that FILTER accepts, or of the file on this line.
LOCALP is as in `dired-get-filename', and ARG and DISTINGUISH-ONE-MARKED as in
`dired-map-over-marks'.  With ERROR, a message or t, signal if there are none."
  (let ((files (seq-filter (lambda (file) (and file (or (eq file t) (not filter)
                                                        (funcall filter file))))
                           (dired-map-over-marks (dired-get-filename localp t)
                                                 arg nil distinguish-one-marked))))
    (when (and error (not files))
      (user-error "%s" (if (stringp error) error "No files specified")))
    files))

(defun dired-repeat-over-lines (arg function)
  "Call FUNCTION on each of the next ARG lines that have a file, and move past them."
  (forward-line 0)
  (let ((left (abs arg)))
    (while (and (> left 0) (if (< arg 0) (zerop (forward-line -1)) (not (eobp))))
      (let ((next (copy-marker (pos-bol 2) t)))
        (unless (dired-between-files)
          (setq left (1- left))
          (save-excursion (funcall function)))
        (when (> arg 0) (goto-char next))
        (set-marker next nil))))
  (dired-move-to-filename))

(defun dired-mark-files-in-region (start end)
  "Mark the files from START to END, apart from . and .."
  (dired-lines--each start end
    (unless (and (dired-marks--dot-p) (not (eq dired-marker-char ?\s)))
      (dired-listing--set-mark dired-marker-char))))

(defun dired-mark-subdir-files ()
  "Mark all the files of the directory that point is in."
  (interactive)
  (dired-mark-files-in-region (dired-subdir-min) (dired-subdir-max)))

(defun dired-mark (arg &optional interactive)
  "Mark the next ARG files, and move past them; on a heading, mark all the files under it.
If INTERACTIVE and the region is active, mark the files in that."
  (interactive (list current-prefix-arg t))
  (cond ((and interactive (use-region-p))
         (dired-mark-files-in-region (region-beginning) (region-end)))
        ((dired-get-subdir) (dired-mark-subdir-files))
        (t (dired-repeat-over-lines (prefix-numeric-value arg)
                                    (lambda () (dired-listing--set-mark dired-marker-char))))))

(defun dired-unmark (arg &optional interactive)
  "Unmark the files that `dired-mark' would mark, given ARG and INTERACTIVE."
  (interactive (list current-prefix-arg t))
  (let ((dired-marker-char ?\s)) (dired-mark arg interactive)))

(defun dired-flag-file-deletion (arg &optional interactive)
  "Flag for deletion the files that `dired-mark' would mark, given ARG and INTERACTIVE."
  (interactive (list current-prefix-arg t))
  (let ((dired-marker-char dired-del-marker)) (dired-mark arg interactive)))

(defun dired-unmark-backward (arg)
  "Move up ARG files, unmarking them."
  (interactive "p")
  (dired-unmark (- arg) t))

(defun dired-toggle-marks ()
  "Unmark the marked files, and mark those that have no mark of any kind."
  (interactive)
  (dired-lines--each (point-min) (point-max)
    (cond ((eq (char-after) dired-marker-char) (dired-listing--set-mark ?\s))
          ((and (eq (char-after) ?\s) (not (dired-marks--dot-p)))
           (dired-listing--set-mark dired-marker-char)))))

(defun dired-change-marks (old new)
  "Change each mark OLD to NEW.  Both are characters."
  (interactive "cChange (old mark): \ncChange to (new mark): ")
  (dired-lines--each (point-min) (point-max)
    (when (eq (char-after) old) (dired-listing--set-mark new))))

(defun dired-unmark-all-files (mark &optional arg)
  "Remove the character MARK from every file; RET means all marks.  With ARG, ask for each."
  (interactive "cRemove marks (RET means all): \nP")
  (let ((count 0))
    (dired-lines--each (point-min) (point-max)
      (when (and (if (eq mark ?\r) (not (eq (char-after) ?\s)) (eq (char-after) mark))
                 (or (not arg) (y-or-n-p (format "Unmark file %s? " (dired-lines--name)))))
        (dired-listing--set-mark ?\s)
        (setq count (1+ count))))
    (message "%d mark%s removed" count (dired-plural-s count))))

(defun dired-unmark-all-marks ()
  "Remove every mark and flag."
  (interactive)
  (dired-unmark-all-files ?\r))

(defun dired-marks--mark-if (predicate noun)
  "Mark each file on whose line PREDICATE is non-nil.  Report and return how many, if any.
NOUN says what they are."
  (let ((count 0))
    (dired-lines--each (point-min) (point-max)
      (when (and (not (eq (char-after) dired-marker-char)) (save-excursion (funcall predicate)))
        (dired-listing--set-mark dired-marker-char)
        (setq count (1+ count))))
    (when noun
      (message "%d %s%s %s" count noun (dired-plural-s count)
               (cond ((eq dired-marker-char ?\s) "unmarked")
                     ((eq dired-marker-char dired-del-marker) "flagged for deletion")
                     (t "marked"))))
    (and (> count 0) count)))

(defmacro dired-mark-if (predicate msg)
  "Mark each file on whose line the form PREDICATE is non-nil.  MSG is a noun for such a file."
  `(dired-marks--mark-if (lambda () ,predicate) ,msg))

(defun dired-marks--mark-names (test noun mark)
  "Give MARK to the files whose names pass TEST.  NOUN says what they are."
  (let ((dired-marker-char mark))
    (dired-mark-if (and (not (dired-marks--dot-p)) (funcall test (dired-lines--name))) noun)))

(defun dired-marks--read-regexp (verb what)
  "Read the arguments of a command that does VERB to the files WHAT a regexp."
  (list (read-regexp (format "%s files %s(regexp): " (if current-prefix-arg "Unmark" verb) what)
                     nil 'dired-regexp-history)
        (and current-prefix-arg ?\s)))

(defun dired-mark-files-regexp (regexp &optional marker-char)
  "Mark the files whose names match REGEXP, with MARKER-CHAR.  A prefix argument unmarks."
  (interactive (dired-marks--read-regexp "Mark" ""))
  (dired-marks--mark-names (lambda (name) (string-match-p regexp name))
                           "matching file" (or marker-char dired-marker-char)))

(defun dired-flag-files-regexp (regexp &optional marker-char)
  "Flag for deletion, or give MARKER-CHAR to, the files whose names match REGEXP."
  (interactive (dired-marks--read-regexp "Flag for deletion" ""))
  (dired-mark-files-regexp regexp (or marker-char dired-del-marker)))

(defun dired-mark-files-containing-regexp (regexp &optional marker-char)
  "Mark the files whose text matches REGEXP, with MARKER-CHAR.  A prefix argument unmarks."
  (interactive (dired-marks--read-regexp "Mark" "containing "))
  (dired-marks--mark-names (lambda (_name)
                             (let ((file (dired-get-filename)))
                               (and (file-regular-p file) (file-readable-p file)
                                    (with-temp-buffer
                                      (insert-file-contents file)
                                      (re-search-forward regexp nil t)))))
                           "matching file" (or marker-char dired-marker-char)))

(defun dired-marks--mark-kind (regexp noun unmark)
  "Mark, or UNMARK, the files whose lines start with REGEXP.  NOUN says what they are."
  (dired-marks--mark-names (lambda (_name) (looking-at-p regexp)) noun
                           (if unmark ?\s dired-marker-char)))

(defun dired-mark-directories (unflag-p)
  "Mark the directories, or with the prefix argument UNFLAG-P unmark them."
  (interactive "P")
  (dired-marks--mark-kind dired-re-dir "directory file" unflag-p))

(defun dired-mark-symlinks (unflag-p)
  "Mark the symbolic links, or with the prefix argument UNFLAG-P unmark them."
  (interactive "P")
  (dired-marks--mark-kind dired-re-sym "symbolic link" unflag-p))

(defun dired-mark-executables (unflag-p)
  "Mark the programs, or with the prefix argument UNFLAG-P unmark them."
  (interactive "P")
  (dired-marks--mark-kind dired-re-exe "executable file" unflag-p))

(defun dired-flag-auto-save-files (&optional unflag-p)
  "Flag the auto-save files for deletion, or with the prefix argument UNFLAG-P unflag them."
  (interactive "P")
  (dired-marks--mark-names #'auto-save-file-name-p "auto save file"
                           (if unflag-p ?\s dired-del-marker)))

(defun dired-flag-backup-files (&optional unflag-p)
  "Flag the backups for deletion, or with the prefix argument UNFLAG-P unflag them."
  (interactive "P")
  (dired-marks--mark-names #'backup-file-name-p "backup file" (if unflag-p ?\s dired-del-marker)))

(defun dired-flag-garbage-files ()
  "Flag for deletion the files that match `dired-garbage-files-regexp'."
  (interactive)
  (dired-flag-files-regexp dired-garbage-files-regexp))

(defun dired-next-marked-file (arg &optional wrap _opoint)
  "Move to the ARGth next marked file.  With WRAP, as interactively, go round the buffer's end."
  (interactive "p\np")
  (let ((found (save-excursion
                 (and (or (dired-lines--search dired-re-mark arg)
                          (and wrap (goto-char (if (> arg 0) (point-min) (point-max)))
                               (dired-lines--search dired-re-mark arg)))
                      (point)))))
    (goto-char (or found (error "No next marked file")))))

(defun dired-prev-marked-file (arg &optional wrap)
  "Move to the ARGth previous marked file.  WRAP is as in `dired-next-marked-file'."
  (interactive "p\np")
  (dired-next-marked-file (- arg) wrap))

(defun dired-number-of-marked-files ()
  "Say how many files are marked, and their size."
  (interactive)
  (let ((files (dired-get-marked-files nil 'marked)))
    (message "%d marked file%s (%s total size)" (length files) (dired-plural-s (length files))
             (funcall byte-count-to-string-function
                      (apply #'+ (mapcar (lambda (file)
                                           (or (file-attribute-size (file-attributes file)) 0))
                                         files))))))

(defun dired-do-kill-lines (&optional arg fmt _init-count)
  "Remove the lines of the marked files, or of the next ARG.  No file is deleted.
With ARG on a heading, remove that listing.  FMT is the message, or \"\" for none."
  (interactive "P")
  (if (and arg (dired-get-subdir))
      (dired-kill-subdir)
    (let ((count (length (dired-map-over-marks (dired-listing--delete-line)
                                               (if arg (prefix-numeric-value arg) 'marked)))))
      (unless (equal fmt "")
        (message (or fmt "Killed %d line%s.") count (dired-plural-s count)))
      count)))

(defun dired-copy-filename-as-kill (&optional arg)
  "Put the names of the marked files in the kill ring.
With the prefix argument ARG 0 they are absolute; with \\[universal-argument],
relative to the top."
  (interactive "P")
  (let ((text (or (dired-get-subdir)
                  (mapconcat #'identity
                             (dired-get-marked-files (cond ((eql arg 0) nil) ((consp arg) t)
                                                           (t 'no-dir))
                                                     (and (integerp arg) (/= arg 0) arg))
                             " "))))
    (if (eq last-command 'kill-region) (kill-append text nil) (kill-new text))
    (message "%s" text)))

(provide 'dired-marks)
;;; dired-marks.el ends here
