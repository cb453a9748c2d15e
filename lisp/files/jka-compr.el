;;; jka-compr.el --- Reading and writing compressed files  -*- lexical-binding: t -*-

;;; Commentary:

;; The file name handler behind `auto-compression-mode'.  The editor does gzip itself, and runs a
;; program for the other formats.  A file that is named as compressed but is not stays as it is.

;;; Code:

(defvar-local jka-compr-really-do-compress t
  "nil if the visited file turned out not to be compressed, and so is saved uncompressed.")
(put 'jka-compr-really-do-compress 'permanent-local t)

(defun jka-compr-get-compression-info (filename)
  "The element of `jka-compr-compression-info-list' for FILENAME, or nil."
  (let ((name (file-name-sans-versions filename)) (case-fold-search nil))
    (seq-find (lambda (info) (string-match-p (aref info 0) name))
              jka-compr-compression-info-list)))

(defun jka-compr--plainly (operation &rest arguments)
  "Call OPERATION with ARGUMENTS, without compression."
  (let ((inhibit-file-name-handlers
         (cons 'jka-compr-handler (and (eq inhibit-file-name-operation operation)
                                       inhibit-file-name-handlers)))
        (inhibit-file-name-operation operation))
    (apply operation arguments)))

(defun jka-compr--convert (info from to compress)
  "Write the file FROM to the file TO, compressed as INFO says if COMPRESS, else uncompressed."
  (let ((program (aref info (if compress 2 5)))
        (arguments (aref info (if compress 3 6))))
    (cond ((equal program "gzip") (file--gzip from to compress))
          ((not (and program (executable-find program)))
           (signal 'file-error (list "Compression program not found" (or program "none") from)))
          ((not (eql 0 (apply #'call-process program from `((:file ,to) nil) nil arguments)))
           (signal 'file-error
                   (list (aref info (if compress 1 4)) (concat program " failed") from))))))

(defun jka-compr--compressed-p (file info)
  "Whether FILE starts as the files that INFO describes do."
  (let ((magic (or (and (> (length info) 9) (aref info 9)) "")))
    (with-temp-buffer
      (set-buffer-multibyte nil)
      (insert-file-contents-literally file nil 0 (length magic))
      (equal (buffer-string) magic))))

(defmacro jka-compr--with-scratch (spec &rest body)
  "Run BODY with a private file.  SPEC is (VARIABLE FILE): it is named like FILE uncompressed."
  (declare (indent 1))
  `(let* ((scratch-directory (make-temp-file "tsemacs-compr" t))
          (,(car spec) (expand-file-name (file-name-base (file-name-sans-versions ,(cadr spec)))
                                         scratch-directory)))
     (unwind-protect (progn ,@body)
       (delete-directory scratch-directory t))))

(defun jka-compr--visit (file)
  "Make this buffer an unmodified visitor of FILE."
  (setq buffer-file-name file)
  (set-visited-file-modtime)
  (set-buffer-modified-p nil))

(defun jka-compr-insert-file-contents (file &optional visit beg end replace)
  "Insert FILE uncompressed.  VISIT, BEG, END and REPLACE are as in `insert-file-contents'."
  (let* ((info (jka-compr-get-compression-info file))
         (size (and (file-regular-p file) (file-attribute-size (file-attributes file))))
         (is-compressed (and size (jka-compr--compressed-p file info))))
    (when visit
      (setq jka-compr-really-do-compress (or is-compressed (memq size '(nil 0)))))
    (if (not is-compressed)
        (let ((auto-coding-alist nil))
          (jka-compr--plainly #'insert-file-contents file visit beg end replace))
      (jka-compr--with-scratch (plain file)
        (jka-compr--convert info (file-name-unquote file) plain nil)
        (prog1 (cons file (cdr (jka-compr--plainly #'insert-file-contents
                                                   plain visit beg end replace)))
          (when visit (jka-compr--visit file)))))))

(defun jka-compr-write-region (start end file &optional append visit lockname mustbenew)
  "Write the text from START to END to FILE, compressed.
APPEND, VISIT, LOCKNAME and MUSTBENEW are as in `write-region'."
  (let ((info (jka-compr-get-compression-info file))
        (is-save (or (eq visit t) (stringp visit))))
    (cond
     ((and (not jka-compr-really-do-compress) (equal file buffer-file-name))
      (jka-compr--plainly #'write-region start end file append visit lockname mustbenew))
     ((and append (or (numberp append) (not (aref info 7))))
      (signal 'file-error (list "Cannot add to this kind of compressed file" file)))
     (t
      (jka-compr--with-scratch (plain file)
        (let ((packed (concat plain ".packed"))
              (coding-system-require-warning (or is-save coding-system-require-warning))
              coding)
          (jka-compr--plainly #'write-region start end plain nil 'quietly)
          (setq coding last-coding-system-used)
          (jka-compr--convert info plain packed t)
          (with-temp-buffer
            (set-buffer-multibyte nil)
            (insert-file-contents-literally packed)
            (let ((coding-system-for-write 'no-conversion))
              (jka-compr--plainly #'write-region nil nil file append visit lockname mustbenew))
            (setq buffer-file-name nil))
          (when is-save (jka-compr--visit (if (stringp visit) visit file)))
          (setq last-coding-system-used coding)
          nil))))))

(defun jka-compr-file-local-copy (file)
  "Make a temporary file that holds FILE uncompressed, and return its name."
  (let ((copy (make-temp-file "tsemacs-compr")))
    (jka-compr--convert (jka-compr-get-compression-info file) file copy nil)
    copy))

;;;###autoload
(defun jka-compr-handler (operation &rest arguments)
  "Perform OPERATION with ARGUMENTS on a compressed file."
  (let ((file (nth (if (eq operation 'write-region) 2 0) arguments)))
    (save-match-data
      (apply (pcase (and (not jka-compr-inhibit) (jka-compr-get-compression-info file) operation)
               ('insert-file-contents #'jka-compr-insert-file-contents)
               ('write-region #'jka-compr-write-region)
               ('file-local-copy #'jka-compr-file-local-copy)
               (_ (apply-partially #'jka-compr--plainly operation)))
             arguments))))

(provide 'jka-compr)
;;; jka-compr.el ends here
