;;; file-search.el --- Looking for files  -*- lexical-binding: t -*-

;;; Commentary:

;; Along a path, up through the parent directories, down a tree, and by wildcards.

;;; Code:

(defvar locate-dominating-stop-dir-regexp "\\`/\\(?:net\\|afs\\|\\.\\.\\.\\)/\\'"
  "A regexp for directories at which `locate-dominating-file' gives up.")

(defun parse-colon-path (search-path)
  "The directories in the colon-separated SEARCH-PATH, with nil for an empty one."
  (and (stringp search-path)
       (mapcar (lambda (part) (and (not (equal part "")) (file-name-as-directory part)))
               (split-string (substitute-env-vars search-path) ":"))))

(defun file-search--accepts-p (predicate file)
  "Whether FILE meets PREDICATE, which is as in `locate-file'."
  (if (functionp predicate)
      (let ((verdict (funcall predicate file)))
        (and verdict (or (eq verdict 'dir-ok) (not (file-directory-p file)))))
    (let ((needs (cond ((null predicate) '(readable))
                       ((integerp predicate)
                        (list (and (/= 0 (logand predicate 1)) 'executable)
                              (and (/= 0 (logand predicate 2)) 'writable)
                              (and (/= 0 (logand predicate 4)) 'readable)))
                       (t (ensure-list predicate)))))
      (and (file-exists-p file)
           (not (file-directory-p file))
           (or (not (memq 'readable needs)) (file-readable-p file))
           (or (not (memq 'writable needs)) (file-writable-p file))
           (or (not (memq 'executable needs)) (file-executable-p file))))))

(defun locate-file (filename path &optional suffixes predicate)
  "The absolute name of the first readable FILENAME in the directories PATH, or nil.
Each of SUFFIXES is tried after it.  PREDICATE replaces the test for being readable: it is a
function, which returns `dir-ok' to accept a directory, or one or a list of `executable',
`readable', `writable' and `exists', or the mode bits of the system call `access'."
  (catch 'found
    (dolist (directory (if (file-name-absolute-p filename) '(nil) path))
      (dolist (suffix (or suffixes '("")))
        (let ((file (expand-file-name (concat filename suffix) directory)))
          (when (file-search--accepts-p predicate file)
            (throw 'found file)))))))

(defun locate-file-completion-table (dirs suffixes string pred action)
  "Complete STRING, for PRED and ACTION, among the files in DIRS that end in one of SUFFIXES."
  (cond
   ((file-name-absolute-p string) (completion-file-name-table string pred action))
   ((eq (car-safe action) 'boundaries)
    `(boundaries ,(length (file-name-directory string)) . ,(string-search "/" (cdr action))))
   (t
    (let ((subdirectory (or (file-name-directory string) ""))
          (start (file-name-nondirectory string))
          names)
      (dolist (dir dirs)
        (let ((place (expand-file-name subdirectory dir)))
          (dolist (name (and (file-directory-p place) (file-name-all-completions start place)))
            (if (directory-name-p name)
                (push name names)
              (dolist (suffix suffixes)
                (when (string-suffix-p suffix name)
                  (push (substring name 0 (- (length name) (length suffix))) names)))))))
      (completion-table-with-context subdirectory (delete-dups names) start pred action)))))

(defun locate-dominating-file (file name)
  "The nearest directory at or above FILE that holds a file called NAME, or nil.
NAME may instead be a function, which is called with each directory."
  (let ((place (abbreviate-file-name (expand-file-name file)))
        found)
    (while (and place (not found) (not (string-match-p locate-dominating-stop-dir-regexp place)))
      (if (if (stringp name) (file-exists-p (expand-file-name name place)) (funcall name place))
          (setq found (file-name-as-directory place))
        (let ((parent (file-name-parent-directory place)))
          (setq place (and parent (abbreviate-file-name parent))))))
    found))

(defun directory-empty-p (dir)
  "Whether DIR is a directory with no files in it."
  (and (file-directory-p dir)
       (not (directory-files dir nil directory-files-no-dot-files-regexp t 1))))

(defun directory-files-recursively
    (dir regexp &optional include-directories predicate follow-symlinks)
  "The files under DIR whose own names match REGEXP, those in subdirectories first.
With INCLUDE-DIRECTORIES, directories count too.  PREDICATE is a function that says whether to
enter a subdirectory, or t to pass over those that cannot be read.  Links to directories are
entered only with FOLLOW-SYMLINKS."
  (let (deeper here)
    (dolist (entry (sort (file-name-all-completions "" dir) #'string<))
      (let* ((name (directory-file-name entry))
             (file (concat (file-name-as-directory dir) name)))
        (cond
         ((member name '("." "..")))
         ((not (directory-name-p entry))
          (when (string-match-p regexp name) (push file here)))
         (t
          (when (and (or follow-symlinks (not (file-symlink-p file)))
                     (cond ((eq predicate t) (file-readable-p file))
                           (predicate (funcall predicate file))
                           (t t)))
            (push (directory-files-recursively file regexp include-directories
                                               predicate follow-symlinks)
                  deeper))
          (when (and include-directories (string-match-p regexp name))
            (push (list file) deeper))))))
    (apply #'nconc (nreverse (cons (nreverse here) deeper)))))

(defun prune-directory-list (dirs &optional keep reject)
  "Those of DIRS that are in KEEP, or are accessible and not in REJECT."
  (mapcan (lambda (dir)
            (and (not (member dir reject))
                 (or (member dir keep) (file-accessible-directory-p dir))
                 (list dir)))
          dirs))

;;;; Wildcards

(defun wildcard-to-regexp (wildcard)
  "A regexp for the whole names that the shell pattern WILDCARD matches."
  (concat "\\`"
          (replace-regexp-in-string
           "\\[[!^]?]?[^]]*]\\|[[*?.+^$\\]"
           (lambda (token)
             (cond ((equal token "*") "[^\0]*")
                   ((equal token "?") "[^\0]")
                   ((length= token 1) (concat "\\" token))
                   ((string-prefix-p "[!" token) (concat "[^" (substring token 2)))
                   (t token)))
           wildcard t t)
          "\\'"))

(defun shell-quote-wildcard-pattern (pattern)
  "PATTERN as one word of a shell command, in which only its wildcards are special."
  (replace-regexp-in-string "[^][*?!^]+" #'shell-quote-argument pattern t t))

(defun file-search--wildcard-p (name)
  "Whether NAME has wildcards in it."
  (and (not (file-name-quoted-p name)) (string-match-p "[[*?]" (file-local-name name))))

(defun file-expand-wildcards (pattern &optional full regexp)
  "The files that match the shell PATTERN, which may have wildcards in its directories too.
The names are absolute if PATTERN is or with FULL.  With REGEXP, each part is a regexp instead."
  (let* ((directory (file-name-directory pattern))
         (last (file-name-nondirectory pattern))
         (matcher (if regexp (concat "\\`" last "\\'") (wildcard-to-regexp last))))
    (mapcan
     (lambda (parent)
       (let ((place (expand-file-name (or parent ""))))
         (cond ((not (file-accessible-directory-p place)) nil)
               ((equal last "") (list (if full place parent)))
               (t (mapcar (lambda (name)
                            (if full (expand-file-name name place) (concat parent name)))
                          (delete "." (delete ".." (directory-files place nil matcher))))))))
     (if (and directory (file-search--wildcard-p directory))
         (mapcar #'file-name-as-directory
                 (file-expand-wildcards (directory-file-name directory) nil regexp))
       (list directory)))))

(defalias 'locate-file-internal #'locate-file)

(provide 'file-search)
;;; file-search.el ends here
