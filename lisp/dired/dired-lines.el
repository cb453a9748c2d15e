;;; dired-lines.el --- Finding files in a Dired buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; A Dired buffer has a heading for each directory that it lists, and under it a line for each file.
;; The first column holds the mark.  The name has the property `dired-filename', whose value is the
;; exact name, so no name is ever parsed out of the text.

;;; Code:

(defgroup dired nil "Editing directories." :group 'files)

(defvar-local dired-directory nil
  "What this buffer lists: a directory, a wildcard pattern, or a list (DIRECTORY FILE...).")

(defvar-local dired-subdir-alist nil
  "Alist of (DIRECTORY . MARKER) for the headings in this buffer, the last first.")

(defvar-local dired-actual-switches nil "The switches of ls that this buffer was listed with.")

(defvar dired-marker-char ?* "The character that marks files.")
(defvar dired-del-marker ?D "The character that flags files for deletion.")

(defvar dired-re-mark "^[^ \n]" "A regexp for any mark.")
(defvar dired-re-dir "^. [0-9 ]*d[^:]" "A regexp for the line of a directory.")
(defvar dired-re-sym "^. [0-9 ]*l[^:]" "A regexp for the line of a symbolic link.")
(defvar dired-re-exe "^. [0-9 ]*-\\(?:...\\)\\{0,2\\}..[xst]"
  "A regexp for the line of a program.")
(defvar dired-re-dot "^.* \\.\\.?/?$" "A regexp for the lines of . and ..")
(defvar dired-trivial-filenames "\\`\\.\\.?\\'\\|\\`\\.?#"
  "A regexp for the names that point skips when a directory is first shown.")

(defun dired-lines--name-start ()
  "Where the file name on this line starts, or nil."
  (text-property-not-all (pos-bol) (pos-eol) 'dired-filename nil))

(defun dired-lines--name ()
  "The name on this line, as it was listed, or nil."
  (let ((start (dired-lines--name-start)))
    (and start (get-text-property start 'dired-filename))))

(defun dired-move-to-filename (&optional raise-error _eol)
  "Move to the file name on this line, and return point.
If there is none, return nil, or with RAISE-ERROR signal."
  (let ((start (dired-lines--name-start)))
    (goto-char (or start (pos-bol)))
    (or start (and raise-error (error "No file on this line")))))

(defun dired-move-to-end-of-filename (&optional no-error)
  "Move from the start of a file name to its end, and return point.
If there is none, signal, or with NO-ERROR return nil."
  (cond ((get-text-property (point) 'dired-filename)
         (goto-char (next-single-property-change (point) 'dired-filename nil (pos-eol))))
        ((not no-error) (error "No file on this line"))))

(defun dired-current-directory (&optional localp)
  "The directory whose listing point is in; with LOCALP, relative to the top one."
  (let ((directory (or (car (seq-find (lambda (entry) (<= (cdr entry) (point)))
                                      dired-subdir-alist))
                       (expand-file-name default-directory))))
    (if localp (string-remove-prefix (expand-file-name default-directory) directory) directory)))

(defun dired-get-filename (&optional localp no-error-if-not-filep)
  "The absolute name of the file on this line.
LOCALP t makes it relative to `default-directory'; `no-dir' or `verbatim' gives it as listed.
Unless NO-ERROR-IF-NOT-FILEP, it is an error if the line has no file, or has . or .."
  (let ((name (dired-lines--name)))
    (cond ((not name) (unless no-error-if-not-filep (error "No file on this line")))
          ((memq localp '(no-dir verbatim)) name)
          ((and (member name '("." "..")) (not no-error-if-not-filep))
           (error "Cannot operate on `.' or `..'"))
          ((string-prefix-p "/" name) name)
          (t (let ((file (concat (dired-current-directory localp) name)))
               (if (string-prefix-p "~" file) (concat "./" file) file))))))

(defun dired-file-name-at-point ()
  "The abbreviated name of the file on this line, or nil."
  (let ((file (dired-get-filename nil t)))
    (and file (abbreviate-file-name (if (file-directory-p file)
                                        (file-name-as-directory file)
                                      file)))))

(defun dired-get-subdir ()
  "The directory whose heading is on this line, or nil."
  (car (seq-find (lambda (entry) (= (cdr entry) (pos-bol))) dired-subdir-alist)))

(defun dired-between-files ()
  "Whether this line has no file."
  (not (dired-lines--name-start)))

(defun dired-subdir-min ()
  "Where the listing that point is in starts."
  (marker-position (or (cdr (assoc (dired-current-directory) dired-subdir-alist))
                       (user-error "No directory is listed here"))))

(defun dired-subdir-max ()
  "Where the listing that point is in ends."
  (let ((end (point-max)))
    (dolist (entry dired-subdir-alist end)
      (when (> (cdr entry) (point))
        (setq end (min end (1- (cdr entry))))))))

(defmacro dired-lines--each (start end &rest body)
  "Run BODY at the start of each line from START to END that has a file.  BODY may delete it."
  (declare (indent 2) (debug t))
  `(dired-lines--map ,start ,end (lambda () ,@body)))

(defun dired-lines--map (start end function)
  "Call FUNCTION at the start of each line from START to END that has a file."
  (save-excursion
    (goto-char start)
    (let ((next (copy-marker (pos-bol) t)) (limit (copy-marker end)))
      (while (< (goto-char next) limit)
        (set-marker next (pos-bol 2))
        (when (dired-lines--name-start) (funcall function)))
      (set-marker next nil)
      (set-marker limit nil))))

(defun dired-goto-subdir (dir)
  "Move to the heading of DIR and return point, or return nil if DIR is not listed."
  (interactive (list (completing-read "Goto inserted directory: " dired-subdir-alist nil t)))
  (let ((entry (assoc (file-name-as-directory dir) dired-subdir-alist)))
    (and entry (goto-char (cdr entry)))))

(defun dired-lines--find (name start end)
  "Where the file listed as NAME is between START and END, or nil."
  (while (and start (not (equal (get-text-property start 'dired-filename) name)))
    (setq start (next-single-property-change start 'dired-filename))
    (when (and start (>= start end)) (setq start nil)))
  start)

(defun dired-goto-file (file)
  "Move to the line of FILE, an absolute name, and return point; or return nil if it has none."
  (interactive (list (expand-file-name (read-file-name "Goto file: " (dired-current-directory)))))
  (let* ((name (directory-file-name file))
         (position (or (save-excursion
                         (and (dired-goto-subdir (file-name-directory name))
                              (dired-lines--find (file-name-nondirectory name)
                                                 (point) (dired-subdir-max))))
                       (and (consp dired-directory)
                            (or (dired-lines--find name (point-min) (point-max))
                                (dired-lines--find (file-relative-name name)
                                                   (point-min) (point-max)))))))
    (and position (goto-char position))))

(defun dired-goto-next-nontrivial-file ()
  "Move to the next file that does not match `dired-trivial-filenames', or else the last file."
  (let ((last (point)))
    (while (and (not (eobp))
                (let ((name (dired-lines--name)))
                  (when name (setq last (point)))
                  (or (not name) (string-match-p dired-trivial-filenames name))))
      (forward-line))
    (when (eobp) (goto-char last))
    (dired-move-to-filename)))

(defun dired-next-line (arg)
  "Move down ARG lines, to the file name."
  (interactive "^p")
  (dotimes (_ (abs arg))
    (while (and (zerop (forward-line (if (< arg 0) -1 1)))
                (not (eobp)) (invisible-p (pos-eol)))))
  (dired-move-to-filename))

(defun dired-previous-line (arg)
  "Move up ARG lines, to the file name."
  (interactive "^p")
  (dired-next-line (- (or arg 1))))

(defun dired-lines--search (regexp count)
  "Move to the COUNTth following line that starts with REGEXP, or return nil and stay."
  (let ((found (save-excursion
                 (goto-char (if (> count 0) (pos-eol) (pos-bol)))
                 (re-search-forward regexp nil t count))))
    (and found (goto-char found) (or (dired-move-to-filename) t))))

(defun dired-next-dirline (arg &optional _opoint)
  "Move down to the ARGth line that lists a directory."
  (interactive "p")
  (or (dired-lines--search dired-re-dir arg) (error "No more subdirectories")))

(defun dired-prev-dirline (arg)
  "Move up to the ARGth line that lists a directory."
  (interactive "p")
  (dired-next-dirline (- arg)))

(defun dired-next-subdir (arg &optional no-error-if-not-found _no-skip)
  "Move to the ARGth next heading.  If there is none, signal unless NO-ERROR-IF-NOT-FOUND."
  (interactive "p")
  (let* ((index (- (length (member (assoc (dired-current-directory) dired-subdir-alist)
                                   dired-subdir-alist))
                   (- 1 arg)))
         (entry (and (>= index 0) (nth index (reverse dired-subdir-alist)))))
    (cond (entry (goto-char (cdr entry)))
          ((not no-error-if-not-found) (error "%s directory" (if (> arg 0) "Last" "First"))))))

(defun dired-prev-subdir (arg &optional no-error-if-not-found _no-skip)
  "Move to the ARGth previous heading.  NO-ERROR-IF-NOT-FOUND is as in `dired-next-subdir'."
  (interactive "p")
  (dired-next-subdir (- arg) no-error-if-not-found))

(provide 'dired-lines)
;;; dired-lines.el ends here
