;;; dired-listing.el --- Filling and updating a Dired buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Reading directories into the buffer, reading them again, and changing single lines as files come
;; and go.

;;; Code:

(require 'dired-lines)
(require 'file-listing)

;;;###autoload
(defcustom dired-listing-switches "-al"
  "The switches of ls that Dired lists directories with.  They must include -l."
  :type 'string :group 'dired)

(defcustom dired-free-space 'first
  "Where the free disk space is shown: `first' in the heading, `separate' under it, nil nowhere."
  :type '(choice (const first) (const separate) (const nil)) :group 'dired)

(defvar dired-before-readin-hook nil "Hook run before a Dired buffer is filled.")
(defvar dired-after-readin-hook nil
  "Hook run after lines are added to a Dired buffer, with the buffer narrowed to a new directory.")

;;;###autoload
(defvar dired-buffers nil "Alist of (DIRECTORY . BUFFER) for the Dired buffers.")

(defvar-local dired-listing--time nil "When the top directory had last changed as it was read.")

(defun dired-listing--decorate (start end)
  "Make the output of `insert-directory' from START to END into lines of this buffer."
  (save-excursion
    (goto-char start)
    (let ((limit (copy-marker end t)))
      (while (< (point) limit)
        (insert "  ")
        ;; A file name handler's listing does not say where its names are.
        (when (and (not (dired-lines--name-start))
                   (re-search-forward directory-listing-before-filename-regexp (pos-eol) t)
                   (looking-at "\\(.*?\\)\\(?: -> .*\\)?$"))
          (put-text-property (point) (match-end 1) 'dired-filename (match-string-no-properties 1)))
        (when (dired-move-to-filename)
          (put-text-property (+ (pos-bol) 2) (point) 'invisible 'dired-hide-details-detail)
          (put-text-property (point) (dired-move-to-end-of-filename) 'mouse-face 'highlight)
          (when (looking-at-p " -> ")
            (put-text-property (point) (pos-eol) 'invisible 'dired-hide-details-link)))
        (forward-line))
      (set-marker limit nil))))

(defun dired-listing--show-free-space (directory)
  "Put the free space of DIRECTORY where it belongs.  Point is just after its heading."
  (let ((space (and dired-free-space (get-free-disk-space directory))))
    (when (looking-at "  total \\(.*\\)\n")
      (replace-match (if (and space (eq dired-free-space 'separate))
                         (propertize (format "  total used in directory %s available %s\n"
                                             (match-string 1) space)
                                     'invisible 'dired-hide-details-information)
                       "")
                     t t))
    (when (and space (eq dired-free-space 'first))
      (put-text-property (- (point) 2) (1- (point)) 'display (format ": (%s available)" space)))))

(defun dired-insert-directory (dir switches &optional file-list wildcard hdr)
  "Insert the lines for the files in DIR, listed with SWITCHES.
If FILE-LIST is non-nil, list just those.  With WILDCARD, DIR is a pattern.  HDR adds a heading."
  (let ((directory (file-name-directory dir)))
    (when hdr
      (insert "  " (string-replace "\n" "\\n" (directory-file-name directory)) ":\n"))
    (when wildcard
      (insert "  wildcard " (file-name-nondirectory dir) "\n"))
    (let ((start (point)) (default-directory directory))
      (cond ((not file-list) (insert-directory dir switches wildcard (not wildcard)))
            ((find-file-name-handler directory 'insert-directory)
             (dolist (file file-list) (insert-directory file (concat switches " -d"))))
            (t (file-listing--insert file-list directory (file-listing--options switches))))
      (dired-listing--decorate start (point))
      (when (and hdr (not wildcard))
        (save-excursion
          (goto-char start)
          (dired-listing--show-free-space directory))))))

(defun dired-listing--add-heading (directory position)
  "Record that the heading of DIRECTORY is at POSITION."
  (setq dired-subdir-alist (sort (cons (cons directory (copy-marker position)) dired-subdir-alist)
                                 (lambda (a b) (> (cdr a) (cdr b))))))

(defun dired-listing--insert-subdir (directory)
  "Add a listing of DIRECTORY, in its place in the order of the tree."
  (let* ((parts (split-string directory "/"))
         (next (seq-find (lambda (entry) (value< parts (split-string (car entry) "/")))
                         (cdr (reverse dired-subdir-alist)))))
    (goto-char (if next (1- (cdr next)) (point-max)))
    (insert "\n")
    (let ((start (point)))
      (dired-insert-directory directory dired-actual-switches nil nil t)
      (dired-listing--add-heading directory start))))

(defun dired-listing--directory-time ()
  "When the top directory last changed."
  (file-attribute-modification-time (file-attributes (file-truename default-directory))))

(defun dired-readin (&optional subdirectories)
  "Fill this buffer from `dired-directory', and list SUBDIRECTORIES in it too."
  (let ((inhibit-read-only t)
        (buffer-undo-list t)
        (top (expand-file-name (if (consp dired-directory)
                                   (car dired-directory)
                                 dired-directory))))
    (run-hooks 'dired-before-readin-hook)
    (widen)
    (erase-buffer)
    (setq dired-subdir-alist nil
          dired-listing--time (dired-listing--directory-time))
    (dired-insert-directory top dired-actual-switches (cdr-safe dired-directory)
                            (not (directory-name-p top)) t)
    (dired-listing--add-heading (file-name-directory top) (point-min))
    (when (memq ?R (file-listing--options dired-actual-switches))
      (setq subdirectories (mapcar #'file-name-as-directory
                                   (seq-filter (lambda (file) (eq (car (file-attributes file)) t))
                                               (directory-files-recursively
                                                (file-name-directory top) "" t t)))))
    (dolist (directory subdirectories)
      (when (file-accessible-directory-p directory)
        (dired-listing--insert-subdir directory)))
    (set-buffer-modified-p nil)))

(defun dired-remember-marks (beg end)
  "An alist of (FILE . MARK) for the marked files between BEG and END."
  (let (marks)
    (dired-lines--each beg end
      (unless (eq (char-after) ?\s)
        (push (cons (dired-get-filename nil t) (char-after)) marks)))
    marks))

(defun dired-listing--set-mark (char)
  "Put CHAR in the first column of this line."
  (let ((inhibit-read-only t) (start (pos-bol)))
    (subst-char-in-region start (1+ start) (char-after start) char)))

(defun dired-mark-remembered (alist)
  "Put back the marks in ALIST, from `dired-remember-marks'."
  (when alist
    (dired-lines--each (point-min) (point-max)
      (let ((mark (assoc (dired-get-filename nil t) alist)))
        (when mark (dired-listing--set-mark (cdr mark)))))))

(defun dired-listing--place (position)
  "A description of POSITION that survives reading the directory again."
  (save-excursion
    (goto-char position)
    (cons (dired-get-filename nil t) (line-number-at-pos))))

(defun dired-listing--go-to-place (place)
  "Move to PLACE, from `dired-listing--place', and return point."
  (unless (and (car place) (dired-goto-file (car place)))
    (goto-char (point-min))
    (forward-line (1- (cdr place)))
    (dired-move-to-filename))
  (point))

(defun dired-revert (&optional _arg _noconfirm)
  "Read this buffer's directories again, keeping marks and point."
  (widen)
  (let ((here (dired-listing--place (point)))
        (windows (mapcar (lambda (window)
                           (cons window (dired-listing--place (window-point window))))
                         (get-buffer-window-list nil nil t)))
        (marks (dired-remember-marks (point-min) (point-max)))
        (inhibit-read-only t))
    (dired-readin (mapcar #'car (cdr (reverse dired-subdir-alist))))
    (dired-mark-remembered marks)
    (run-hooks 'dired-after-readin-hook)
    (setq buffer-undo-list nil)
    (set-buffer-modified-p nil)
    (dolist (entry windows)
      (set-window-point (car entry) (dired-listing--go-to-place (cdr entry))))
    (dired-listing--go-to-place here)))

(defun dired-directory-changed-p (&optional _dirname)
  "Whether the top directory has changed since this buffer read it."
  (not (equal dired-listing--time (dired-listing--directory-time))))

(defun dired-buffer-stale-p (&optional noconfirm)
  "Whether this buffer should be read again.  With NOCONFIRM, not while names are being edited."
  (and (or buffer-read-only (not noconfirm))
       (file-readable-p default-directory)
       (dired-directory-changed-p)))

(defun dired-buffers-for-dir (dir &optional _file)
  "The Dired buffers that list DIR."
  (let ((directory (file-name-as-directory (expand-file-name dir))))
    (setq dired-buffers (seq-filter (lambda (entry) (buffer-live-p (cdr entry))) dired-buffers))
    (seq-filter (lambda (buffer) (assoc directory (buffer-local-value 'dired-subdir-alist buffer)))
                (mapcar #'cdr dired-buffers))))

;;;; Single lines

(defun dired-listing--delete-line ()
  "Delete this line."
  (let ((inhibit-read-only t))
    (delete-region (pos-bol) (pos-bol 2))))

(defun dired-listing--name-column ()
  "The column of the file name on this line, hidden details included, or nil."
  (let ((start (dired-lines--name-start)))
    (and start (- start (pos-bol)))))

(defun dired-listing--insert-line (name mark)
  "Insert before this line, and lined up with its neighbour, one for the file NAME with MARK."
  (let ((column (or (dired-listing--name-column)
                    (save-excursion (forward-line -1) (dired-listing--name-column))))
        (inhibit-read-only t)
        (start (goto-char (pos-bol))))
    (dired-insert-directory (dired-current-directory) dired-actual-switches (list name))
    (when (> (point) start)
      (goto-char start)
      (let ((lacking (- (or column 0) (dired-listing--name-column))))
        (when (and (> lacking 0)
                   (re-search-forward directory-listing-before-filename-regexp nil t))
          (goto-char (match-beginning 0))
          (insert-and-inherit (make-string lacking ?\s))))
      (dired-listing--set-mark mark)
      (dired-move-to-filename))))

(defun dired-update-file-line (_file)
  "List the file on this line again."
  (let ((name (dired-lines--name)) (mark (char-after (pos-bol))))
    (dired-listing--delete-line)
    (dired-listing--insert-line name mark)))

(defun dired-add-entry (filename &optional marker-char _relative)
  "Give FILENAME an up-to-date line in this buffer, with MARKER-CHAR if that is non-nil."
  (save-excursion
    (let ((file (directory-file-name filename)))
      (cond ((dired-goto-file file)
             (when marker-char (dired-listing--set-mark marker-char))
             (dired-update-file-line file))
            ((let ((directory (file-name-directory file)))
               (or (and (equal directory (dired-current-directory)) (not (dired-between-files)))
                   (and (dired-goto-subdir directory) (goto-char (dired-subdir-max)))))
             (dired-listing--insert-line (file-name-nondirectory file) (or marker-char ?\s)))))))

(defun dired-listing--in-buffers-of (file function)
  "Call FUNCTION in each Dired buffer that lists the directory of FILE, and in this one."
  (dolist (buffer (delete-dups (nconc (and dired-subdir-alist (list (current-buffer)))
                                      (dired-buffers-for-dir
                                       (file-name-directory (directory-file-name file))))))
    (with-current-buffer buffer
      (when buffer-read-only (funcall function)))))

(defun dired-add-file (filename &optional marker-char)
  "Give FILENAME a line, with MARKER-CHAR, in every buffer that lists its directory."
  (dired-listing--in-buffers-of filename (lambda () (dired-add-entry filename marker-char))))

(defalias 'dired-relist-file #'dired-add-file)

(defun dired-listing--delete-subdir (directory)
  "Remove the listing of DIRECTORY, if this buffer has one under the top."
  (save-excursion
    (when (and (dired-goto-subdir directory) (not (bobp)))
      (let ((inhibit-read-only t))
        (delete-region (1- (point)) (dired-subdir-max)))
      (setq dired-subdir-alist (assoc-delete-all directory dired-subdir-alist)))))

(defun dired-remove-file (file)
  "Remove the line of FILE, and any listings under it, from every Dired buffer."
  (dired-listing--in-buffers-of
   file (lambda ()
          (dolist (directory (mapcar #'car dired-subdir-alist))
            (when (string-prefix-p (file-name-as-directory file) directory)
              (dired-listing--delete-subdir directory)))
          (save-excursion
            (when (dired-goto-file file) (dired-listing--delete-line))))))

;;;; Subdirectories and sorting

(defun dired-insert-subdir (dirname &optional _switches _no-error-if-not-dir-p)
  "List DIRNAME in this buffer too, or list it again, and move there."
  (interactive (list (dired-get-filename)))
  (let ((directory (file-name-as-directory (expand-file-name dirname)))
        (marks (dired-remember-marks (point-min) (point-max)))
        (inhibit-read-only t))
    (unless (file-directory-p directory)
      (error "Attempt to insert a non-directory: %s" dirname))
    (access-file directory "Reading directory")
    (dired-listing--delete-subdir directory)
    (unless (assoc directory dired-subdir-alist)
      (dired-listing--insert-subdir directory))
    (dired-mark-remembered marks)
    (dired-goto-subdir directory)
    (save-restriction
      (narrow-to-region (point) (dired-subdir-max))
      (save-excursion (run-hooks 'dired-after-readin-hook)))
    (dired-goto-next-nontrivial-file)))

(defun dired-maybe-insert-subdir (dirname &optional _switches _no-error-if-not-dir-p)
  "Move to the listing of DIRNAME in this buffer, adding one if there is none."
  (interactive (list (dired-get-filename)))
  (push-mark)
  (or (dired-goto-subdir (expand-file-name dirname)) (dired-insert-subdir dirname)))

(defun dired-kill-subdir (&optional _remember-marks)
  "Remove the listing that point is in.  No file is deleted."
  (interactive)
  (when (= (dired-subdir-min) (point-min))
    (error "Attempt to kill top level directory"))
  (dired-listing--delete-subdir (dired-current-directory)))

(defun dired-hide-subdir (arg)
  "Hide or show the files of this directory and the next ARG - 1, and move past them."
  (interactive "p")
  (dotimes (_ arg)
    (goto-char (dired-subdir-min))
    (let ((start (pos-eol)) (end (1- (dired-subdir-max))))
      (if (eq (get-char-property start 'invisible) 'dired)
          (remove-overlays start end 'invisible 'dired)
        (let ((overlay (make-overlay start end)))
          (overlay-put overlay 'invisible 'dired)
          (overlay-put overlay 'evaporate t))))
    (dired-next-subdir 1 t)))

(defun dired-hide-all (&optional _ignored)
  "Hide the files of every directory, or if any are hidden, show them all."
  (interactive)
  (if (seq-some (lambda (overlay) (eq (overlay-get overlay 'invisible) 'dired))
                (overlays-in (point-min) (point-max)))
      (remove-overlays nil nil 'invisible 'dired)
    (goto-char (point-min))
    (save-excursion (dired-hide-subdir (length dired-subdir-alist)))))

(defun dired-sort-other (switches &optional no-revert)
  "List this buffer with SWITCHES from now on, and at once unless NO-REVERT."
  (let ((options (file-listing--options switches)))
    (setq dired-actual-switches switches
          mode-name (cond ((memq ?t options) "Dired by date")
                          ((seq-intersection options '(?S ?X ?U)) (concat "Dired " switches))
                          (t "Dired by name"))))
  (unless no-revert (revert-buffer)))

(defun dired-sort-toggle-or-edit (&optional arg)
  "Switch between sorting by name and by date.  With the prefix argument ARG, edit the switches."
  (interactive "P")
  (dired-sort-other
   (cond (arg (read-string "ls switches (must contain -l): " dired-actual-switches))
         ((memq ?t (file-listing--options dired-actual-switches))
          (replace-regexp-in-string " -t\\b\\| --sort=time\\|\\(\\(?:\\`\\| \\)-[[:alpha:]]*\\)t"
                                    "\\1"
                                    dired-actual-switches t))
         (t (concat dired-actual-switches " -t")))))

(provide 'dired-listing)
;;; dired-listing.el ends here
