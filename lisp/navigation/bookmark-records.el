;;; bookmark-records.el --- The list of bookmarks and its file  -*- lexical-binding: t -*-

;;; Commentary:

;; A bookmark is (NAME . PROPERTIES), the properties an alist.  The file has GNU Emacs's
;; format, so the two editors can share it.  Functions take a bookmark or its name.

;;; Code:

(defgroup bookmark nil "Named places that last between sessions." :group 'matching)

(defcustom bookmark-default-file (locate-user-emacs-file "bookmarks" ".emacs.bmk")
  "The file that bookmarks are kept in."
  :type 'file)

(defcustom bookmark-save-flag t
  "When to save bookmarks: t on exit, a number after that many changes too, nil never."
  :type '(choice boolean integer))

(defcustom bookmark-sort-flag t
  "How bookmarks are listed: t by name, `last-modified' by date, nil newest first."
  :type '(choice boolean (const last-modified)))

(defcustom bookmark-completion-ignore-case t
  "Non-nil if names of bookmarks are matched in either case."
  :type 'boolean)

(defcustom bookmark-watch-bookmark-file t
  "Non-nil to offer to reload the file when it changes; `silent' not to ask."
  :type '(choice boolean (const silent)))

(defvar bookmark-alist nil "The bookmarks, newest first.")
(defvar bookmark-alist-modification-count 0 "The number of changes since bookmarks were saved.")
(defvar bookmark-bookmarks-timestamp nil "(FILE . TIME) for the file that was loaded, or nil.")
(defvar bookmark-exit-hook nil "Hook run before bookmarks are saved on exit.")
(defvar bookmark--change-hook nil "Hook run after the list of bookmarks changes.")

;;;; Records

(defun bookmark-name-from-full-record (bookmark-record)
  "Return the name in BOOKMARK-RECORD."
  (car bookmark-record))

(defun bookmark-get-bookmark (bookmark &optional noerror)
  "Return the record of BOOKMARK.  An unknown name is an error unless NOERROR."
  (cond ((consp bookmark) bookmark)
        ((and (stringp bookmark)
              (assoc-string bookmark bookmark-alist bookmark-completion-ignore-case)))
        ((not noerror) (error "Invalid bookmark %s" bookmark))))

(defun bookmark-get-bookmark-record (bookmark)
  "Return the properties of BOOKMARK."
  (let ((properties (cdr (bookmark-get-bookmark bookmark))))
    ;; Old files wrap the alist in one more list.
    (if (and (not (cdr properties)) (consp (caar properties))) (car properties) properties)))

(defun bookmark-prop-get (bookmark prop)
  "Return the property PROP of BOOKMARK."
  (alist-get prop (bookmark-get-bookmark-record bookmark)))

(defun bookmark-prop-set (bookmark prop val)
  "Set the property PROP of BOOKMARK to VAL."
  (let ((properties (bookmark-get-bookmark-record bookmark)))
    (if-let* ((entry (assq prop properties)))
        (setcdr entry val)
      (setcdr (bookmark-get-bookmark bookmark) (append properties (list (cons prop val)))))))

(defun bookmark-set-name (bookmark newname)
  "Give BOOKMARK the name NEWNAME."
  (setcar (bookmark-get-bookmark bookmark) newname))

(defmacro bookmark--define-accessors (&rest properties)
  "Define bookmark-get-PROPERTY and bookmark-set-PROPERTY for each of PROPERTIES."
  (macroexp-progn
   (mapcan (lambda (property)
             (list `(defun ,(intern (format "bookmark-get-%s" property)) (bookmark)
                      ,(format "Return the `%s' property of BOOKMARK." property)
                      (bookmark-prop-get bookmark ',property))
                   `(defun ,(intern (format "bookmark-set-%s" property)) (bookmark value)
                      ,(format "Set the `%s' property of BOOKMARK to VALUE." property)
                      (bookmark-prop-set bookmark ',property value))))
           properties)))

(bookmark--define-accessors filename position annotation handler last-modified
                            front-context-string rear-context-string)

(defun bookmark-maybe-sort-alist ()
  "Return the bookmarks in the order that `bookmark-sort-flag' asks for."
  (pcase bookmark-sort-flag
    ('nil (copy-sequence bookmark-alist))
    ('last-modified
     (sort bookmark-alist
           :key (lambda (record) (- (float-time (or (bookmark-get-last-modified record) 0))))))
    (_ (sort bookmark-alist :key #'car))))

;;;###autoload
(defun bookmark-all-names ()
  "Return the names of all bookmarks."
  (bookmark-maybe-load-default-file)
  (mapcar #'car bookmark-alist))

(defun bookmark-time-to-save-p (&optional final-time)
  "Return non-nil if bookmarks should be saved now.  FINAL-TIME means on exit."
  (if final-time
      (and bookmark-save-flag (> bookmark-alist-modification-count 0))
    (and (numberp bookmark-save-flag) (>= bookmark-alist-modification-count bookmark-save-flag))))

(defun bookmark--changed ()
  "Count a change to the bookmarks, and save them if it is time."
  (setq bookmark-alist-modification-count (1+ bookmark-alist-modification-count))
  (when (bookmark-time-to-save-p) (bookmark-save))
  (run-hooks 'bookmark--change-hook))

;;;; The file

(defun bookmark--file-stamp (file)
  "Return (FILE . TIME), with the time at which FILE last changed."
  (cons file (file-attribute-modification-time (file-attributes file))))

(defun bookmark-alist-from-buffer ()
  "Return the bookmarks that the current buffer holds in the file's format."
  (save-excursion
    (goto-char (point-min))
    (let ((records (condition-case nil (read (current-buffer)) (error 'unreadable))))
      (unless (and (proper-list-p records)
                   (seq-every-p (lambda (record) (stringp (car-safe record))) records))
        (error "Not bookmark format"))
      records)))

(defun bookmark-import-new-list (new-list)
  "Add the bookmarks NEW-LIST, putting a number on each name that is taken."
  (dolist (record new-list)
    (let ((name (car record)) (number 1))
      (while (assoc (car record) bookmark-alist)
        (setcar record (format "%s<%d>" name (setq number (1+ number))))))
    (setq bookmark-alist (nconc bookmark-alist (list record)))))

;;;###autoload
(defun bookmark-load (file &optional overwrite no-msg default)
  "Add the bookmarks of FILE, or with OVERWRITE use only those.  NO-MSG says nothing.
With a prefix DEFAULT, they replace the others and FILE is where they are saved."
  (interactive (list (read-file-name (format-prompt "Load bookmarks from" bookmark-default-file)
                                     nil bookmark-default-file t)
                     current-prefix-arg nil current-prefix-arg))
  (setq file (expand-file-name file))
  (unless (file-readable-p file) (user-error "Cannot read bookmark file %s" file))
  (let ((records (with-temp-buffer (insert-file-contents file) (bookmark-alist-from-buffer))))
    (if overwrite
        (setq bookmark-alist records bookmark-alist-modification-count 0)
      (bookmark-import-new-list records)
      (setq bookmark-alist-modification-count (1+ bookmark-alist-modification-count))))
  (when (or default (equal file (or (car bookmark-bookmarks-timestamp)
                                    (expand-file-name bookmark-default-file))))
    (setq bookmark-bookmarks-timestamp (bookmark--file-stamp file)))
  (run-hooks 'bookmark--change-hook)
  (unless no-msg (message "Loading bookmarks from %s...done" file)))

;;;###autoload
(defun bookmark-maybe-load-default-file ()
  "Load the bookmarks from their file if that has not been done, or it has changed."
  (let ((file (car bookmark-bookmarks-timestamp)))
    (cond ((not file)
           (when (and (not bookmark-alist) (file-readable-p bookmark-default-file))
             (bookmark-load bookmark-default-file t t)))
          ((and bookmark-watch-bookmark-file (file-readable-p file)
                (not (equal bookmark-bookmarks-timestamp (bookmark--file-stamp file))))
           (setq bookmark-bookmarks-timestamp (bookmark--file-stamp file))
           (when (or (eq bookmark-watch-bookmark-file 'silent)
                     (yes-or-no-p (format "Bookmarks %s changed on disk.  Reload? " file)))
             (bookmark-load file t t))))))

(defun bookmark-write-file (file)
  "Write the bookmarks to FILE."
  (let ((records bookmark-alist)
        (print-length nil)
        (print-level nil)
        (coding-system-for-write 'utf-8-emacs))
    (make-directory (file-name-directory (expand-file-name file)) t)
    (with-temp-buffer
      (insert ";;;; Emacs Bookmark Format Version 1;;;; "
              "-*- coding: utf-8-emacs; mode: lisp-data -*-\n"
              ";;; -*- End Of Bookmark File Format Version Stamp -*-\n"
              "(" (mapconcat #'prin1-to-string records "\n ") ")\n")
      (write-region nil nil file nil 'silent))))

;;;###autoload
(defun bookmark-save (&optional parg file make-default)
  "Save the bookmarks in FILE, by default their own.  With a prefix PARG, ask which.
MAKE-DEFAULT, or two prefixes, makes that their file from now on."
  (interactive (list current-prefix-arg nil (equal current-prefix-arg '(16))))
  (bookmark-maybe-load-default-file)
  (let* ((own (expand-file-name (or (car bookmark-bookmarks-timestamp) bookmark-default-file)))
         (file (expand-file-name
                (or file (if parg (read-file-name "File to save bookmarks in: ") own)))))
    (bookmark-write-file file)
    (when (or make-default (equal file own))
      (setq bookmark-alist-modification-count 0
            bookmark-bookmarks-timestamp (bookmark--file-stamp file)))))

;;;###autoload
(defun bookmark-write ()
  "Save the bookmarks in a file that is asked for."
  (interactive)
  (bookmark-save t))

(defun bookmark-exit-hook-internal ()
  "Save the bookmarks if they have changed, as the editor exits."
  (run-hooks 'bookmark-exit-hook)
  (when (bookmark-time-to-save-p t) (bookmark-save)))

(unless noninteractive (add-hook 'kill-emacs-hook #'bookmark-exit-hook-internal))

(provide 'bookmark-records)
;;; bookmark-records.el ends here
