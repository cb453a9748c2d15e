;;; file-listing.el --- Listing files as ls does  -*- lexical-binding: t -*-

;;; Commentary:

;; `insert-directory' makes the listing itself, so that it needs no program and knows exactly where
;; each name is, whatever is in it: a name has the text property `dired-filename'.  It takes the
;; switches of ls that choose, order and show files, and passes over the others.

;;; Code:

;;;###autoload
(defvar insert-directory-program "ls" "The ls program, for packages that run it.")

(defcustom list-directory-brief-switches "-CF"
  "The switches of ls that `list-directory' uses."
  :type 'string :group 'files)

(defcustom list-directory-verbose-switches "-l"
  "The switches of ls that `list-directory' uses with a prefix argument."
  :type 'string :group 'files)

;;;###autoload
(defvar directory-listing-before-filename-regexp
  (concat "[0-9][0-9.,]*[BkKMGTPEZY]? +\\(?:[[:alpha:]]+\\.? +[0-9]+ +[0-9]+\\(?::[0-9]+\\)?"
          "\\|[0-9]\\{4\\}-[0-9-]+ [0-9:.]+\\) ")
  "A regexp for the size and date that come before the name in a long listing.")

(defconst file-listing--long-options
  '(("--all" . ?a) ("--almost-all" . ?A) ("--classify" . ?F) ("--directory" . ?d)
    ("--human-readable" . ?h) ("--ignore-backups" . ?B) ("--inode" . ?i) ("--no-group" . ?G)
    ("--numeric-uid-gid" . ?n) ("--recursive" . ?R) ("--reverse" . ?r) ("--sort=size" . ?S)
    ("--sort=time" . ?t) ("--sort=extension" . ?X) ("--sort=version" . ?v) ("--dereference" . ?L))
  "The letters that the long options of ls stand for.")

(defun file-listing--options (switches)
  "SWITCHES, a string or a list of them, as a list of letters and of long options that have none."
  (mapcan (lambda (word)
            (if (string-prefix-p "--" word)
                (list (or (cdr (assoc word file-listing--long-options)) word))
              (cdr (append word nil))))
          (split-string (mapconcat #'identity (ensure-list switches) " "))))

;; An entry is (NAME ABSOLUTE-NAME . ATTRIBUTES).

(defun file-listing--entry (name directory options)
  "The entry for the file NAME in DIRECTORY under OPTIONS, or nil if it is gone."
  (let* ((file (if (string-prefix-p "/" name) name (concat directory name)))
         (attributes (file-attributes (if (memq ?L options) (file-truename file) file)
                                      (if (memq ?n options) 'integer 'string))))
    (and attributes `(,name ,file ,@attributes))))

(defun file-listing--shown-p (name options)
  "Whether a listing of a directory under OPTIONS has the file NAME."
  (and (cond ((memq ?A options) (not (member name '("." ".."))))
             ((memq ?a options))
             (t (not (string-prefix-p "." name))))
       (not (and (memq ?B options) (string-suffix-p "~" name)))))

(defun file-listing--time (entry options)
  "The time of ENTRY that OPTIONS ask for."
  (nth (cond ((memq ?c options) 6) ((memq ?u options) 4) (t 5)) (cddr entry)))

(defun file-listing--sort (entries options)
  "ENTRIES, which are in the order of their names, in the order that OPTIONS ask for."
  (let* ((order (car (last (seq-filter (lambda (option) (memq option '(?t ?S ?X ?v))) options))))
         (sorted (pcase order
                   (?t (sort entries :key (lambda (entry) (file-listing--time entry options))
                             :lessp (lambda (a b) (time-less-p b a))))
                   (?S (sort entries :key (lambda (entry) (- (file-attribute-size (cddr entry))))))
                   (?X (sort entries :key (lambda (entry) (file-name-extension (car entry) t))))
                   (?v (sort entries :key #'car :lessp #'string-version-lessp))
                   (_ entries))))
    (when (memq ?r options) (setq sorted (nreverse sorted)))
    (if (member "--group-directories-first" options)
        (sort sorted :key (lambda (entry) (if (file-directory-p (cadr entry)) 0 1)))
      sorted)))

(defun file-listing--size (bytes options)
  "BYTES as a listing under OPTIONS shows it."
  (if (memq ?h options) (upcase (file-size-human-readable bytes)) (number-to-string bytes)))

(defun file-listing--date (time options)
  "TIME as a listing under OPTIONS shows it."
  (format-time-string (cond ((member "--time-style=long-iso" options) "%F %R")
                            ((< -60 (- (float-time) (float-time time)) (* 182 24 3600)) "%b %e %R")
                            (t "%b %e  %Y"))
                      time))

(defun file-listing--columns (entry options)
  "The columns before the name of ENTRY under OPTIONS, each (TEXT . FLUSH-RIGHT)."
  (let ((attributes (cddr entry)))
    (delq nil (list (and (memq ?i options)
                         (cons (format "%d" (file-attribute-inode-number attributes)) t))
                    (list (file-attribute-modes attributes))
                    (cons (format "%d" (file-attribute-link-number attributes)) t)
                    (and (not (memq ?g options))
                         (list (format "%s" (file-attribute-user-id attributes))))
                    (and (not (memq ?o options)) (not (memq ?G options))
                         (list (format "%s" (file-attribute-group-id attributes))))
                    (cons (file-listing--size (file-attribute-size attributes) options) t)
                    (list (file-listing--date (file-listing--time entry options) options))))))

(defun file-listing--name (entry options is-long)
  "The name of ENTRY with what follows it under OPTIONS.  IS-LONG shows where a link leads."
  (let ((type (file-attribute-type (cddr entry))))
    (concat (propertize (string-replace "\n" "\\n" (car entry)) 'dired-filename (car entry))
            (cond ((and is-long (stringp type)) (concat " -> " (string-replace "\n" "\\n" type)))
                  ((and (eq type t) (or (memq ?F options) (memq ?p options))) "/")
                  ((not (memq ?F options)) nil)
                  (type "@")
                  ((file-executable-p (cadr entry)) "*")))))

(defun file-listing--insert-long (entries options)
  "Insert a line of details for each of ENTRIES under OPTIONS."
  (let* ((rows (mapcar (lambda (entry) (file-listing--columns entry options)) entries))
         (widths (make-vector (length (car rows)) 0)))
    (dolist (row rows)
      (dotimes (index (length widths))
        (aset widths index (max (aref widths index) (length (car (pop row)))))))
    ;; Every row has the same columns, and so the same format.
    (let ((template (mapconcat #'identity
                               (seq-map-indexed (lambda (column index)
                                                  (format (if (cdr column) "%%%ds " "%%-%ds ")
                                                          (aref widths index)))
                                                (car rows)))))
      (dolist (entry entries)
        (insert (apply #'format template (mapcar #'car (pop rows)))
                (file-listing--name entry options t) "\n")))))

(defun file-listing--insert-brief (entries options)
  "Insert the names of ENTRIES under OPTIONS, in columns if those ask for that."
  (let* ((names (vconcat (mapcar (lambda (entry) (file-listing--name entry options nil)) entries)))
         (width (+ 2 (seq-reduce #'max (mapcar #'string-width names) 0)))
         (height (ceiling (length names) (if (memq ?C options) (max 1 (/ 80 width)) 1))))
    (dotimes (row height)
      (dolist (index (number-sequence row (1- (length names)) height))
        (insert (make-string (- (* width (/ index height)) (current-column)) ?\s)
                (aref names index)))
      (insert "\n"))))

(defun file-listing--insert (names directory options &optional with-total)
  "Insert the files NAMES of DIRECTORY as OPTIONS ask; WITH-TOTAL, after their size in all."
  (let ((entries (file-listing--sort
                  (delq nil (mapcar (lambda (name) (file-listing--entry name directory options))
                                    names))
                  options)))
    (if (not (seq-intersection options '(?l ?g ?o ?n)))
        (file-listing--insert-brief entries options)
      (when with-total
        (let ((kilobytes (apply #'+ (mapcar (lambda (entry)
                                              (* 4 (ceiling (file-attribute-size (cddr entry))
                                                            4096)))
                                            entries))))
          (insert "total " (file-listing--size (* kilobytes (if (memq ?h options) 1024 1)) options)
                  "\n")))
      (file-listing--insert-long entries options))))

;;;###autoload
(defun insert-directory (file switches &optional wildcard full-directory-p)
  "Insert a listing of FILE, as ls would with SWITCHES, a string or a list of them.
With WILDCARD, FILE is a pattern.  With FULL-DIRECTORY-P, list the files in the directory FILE."
  (let ((handler (find-file-name-handler (expand-file-name file) 'insert-directory))
        (options (file-listing--options switches)))
    (cond
     (handler (funcall handler 'insert-directory file switches wildcard full-directory-p))
     (wildcard
      (let ((default-directory (expand-file-name (or (file-name-directory file) ""))))
        (file-listing--insert (or (file-expand-wildcards (file-name-nondirectory file))
                                  (signal 'file-missing
                                          (list "Reading directory"
                                                "No such file or directory" file)))
                              default-directory options)))
     ((or full-directory-p (and (file-directory-p file) (not (memq ?d options))))
      (file-listing--insert (seq-filter (lambda (name) (file-listing--shown-p name options))
                                        (directory-files file))
                            (file-name-as-directory (expand-file-name file)) options t))
     (t (unless (file-symlink-p file) (access-file file "Reading directory"))
        (file-listing--insert (list (if (file-name-absolute-p file) (expand-file-name file) file))
                              (expand-file-name "./") options)))))

;;;###autoload
(defun get-free-disk-space (dir)
  "The space that is free for you on the file system of DIR, as a string; or nil."
  (let ((available (nth 2 (file-system-info dir))))
    (and available (funcall byte-count-to-string-function available))))

;;;###autoload
(defun list-directory (dirname &optional verbose)
  "Show the files in or matching DIRNAME; with VERBOSE, the prefix argument, in detail."
  (interactive (list (read-file-name (if current-prefix-arg
                                         "List directory (verbose): "
                                       "List directory (brief): ")
                                     nil default-directory)
                     current-prefix-arg))
  (let* ((name (expand-file-name (or dirname default-directory)))
         (is-directory (file-directory-p name)))
    (with-output-to-temp-buffer "*Directory*"
      (with-current-buffer standard-output
        (setq default-directory
              (if is-directory (file-name-as-directory name) (file-name-directory name)))
        (insert "Directory " name "\n")
        (insert-directory name
                          (if verbose
                              list-directory-verbose-switches
                            list-directory-brief-switches)
                          (not is-directory) is-directory)))))

;;;###autoload (define-key ctl-x-map "\C-d" #'list-directory)

(provide 'file-listing)
;;; file-listing.el ends here
