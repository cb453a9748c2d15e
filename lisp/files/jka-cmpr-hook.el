;;; jka-cmpr-hook.el --- Recognising compressed files  -*- lexical-binding: t -*-

;;; Commentary:

;; `auto-compression-mode' sends files with these endings to jka-compr.el.

;;; Code:

(defcustom jka-compr-compression-info-list
  '(["\\.\\(?:g?z\\|tgz\\|svgz\\)\\'" "compressing" "gzip" ("-c" "-q")
     "uncompressing" "gzip" ("-c" "-q" "-d") t t "\037\213"]
    ["\\.\\(?:bz2\\|tbz2?\\)\\'" "bzip2ing" "bzip2" nil "bunzip2ing" "bzip2" ("-d") nil t "BZh"]
    ["\\.t?xz\\'" "XZ compressing" "xz" ("-c" "-q")
     "XZ uncompressing" "xz" ("-c" "-q" "-d") t t "\3757zXZ\0"]
    ["\\.t?zst\\'" "zstd compressing" "zstd" ("-c" "-q")
     "zstd uncompressing" "zstd" ("-c" "-q" "-d") t t "\050\265\057\375"])
  "The kinds of compressed file.  Each is a vector of: a regexp for the name; the message, program
and arguments for compressing; the same for uncompressing; whether a file can be appended to;
whether the ending is dropped to choose a major mode; and the bytes that such a file starts with."
  :type '(repeat sexp) :group 'files)

(defvar jka-compr-load-suffixes '(".gz") "The endings of compressed Lisp files.")

(defvar jka-compr-inhibit nil
  "Non-nil means that compressed files are read and written as they are.")

(put 'jka-compr-handler 'operations '(insert-file-contents write-region file-local-copy))

(defun jka-compr-installed-p ()
  "The element of `file-name-handler-alist' for compressed files, if it is there."
  (rassq 'jka-compr-handler file-name-handler-alist))

(defun jka-compr-update ()
  "Make the handling of compressed files follow `jka-compr-compression-info-list'."
  (let ((regexp (mapconcat (lambda (info) (substring (aref info 0) 0 -2))
                           jka-compr-compression-info-list "\\|")))
    (setq file-name-handler-alist (delq (jka-compr-installed-p) file-name-handler-alist))
    (dolist (info jka-compr-compression-info-list)
      (setq auto-mode-alist (delete (list (aref info 0) nil 'jka-compr) auto-mode-alist)))
    (when (bound-and-true-p auto-compression-mode)
      (push (cons (concat "\\(?:" regexp "\\)" file-name-version-regexp "?\\'") 'jka-compr-handler)
            file-name-handler-alist)
      (dolist (info jka-compr-compression-info-list)
        (when (aref info 8)
          (push (list (aref info 0) nil 'jka-compr) auto-mode-alist))))))

(define-minor-mode auto-compression-mode
  "Uncompress files as they are read, and compress them as they are written."
  :global t :init-value t :group 'files
  (jka-compr-update))

(defmacro with-auto-compression-mode (&rest body)
  "Run BODY with `auto-compression-mode' on."
  (declare (indent 0) (debug t))
  `(let ((auto-compression-mode t)
         (file-name-handler-alist (copy-sequence file-name-handler-alist))
         (auto-mode-alist (copy-sequence auto-mode-alist)))
     (jka-compr-update)
     ,@body))

(jka-compr-update)

(provide 'jka-cmpr-hook)
;;; jka-cmpr-hook.el ends here
