;;; tar-reader.el --- Reading and unpacking tar archives  -*- lexical-binding: t -*-

;;; Commentary:

;; The ustar format, with the long names of GNU tar and of pax.  An archive is read
;; and checked whole before any of it is written.

;;; Code:

(eval-when-compile (require 'cl-lib))

(cl-defstruct (tar-entry (:constructor tar-entry--make) (:copier nil))
  "A member of an archive.  PATH is the list of the parts of its name.
TYPE is `file', `directory' or `link'.  DATA is a file's bytes, or the path that a link leads to."
  path type mode data)

(defconst tar-reader--block 512 "The size of a header, and the unit of the data after it.")

(defun tar-reader--text (bytes start size)
  "Return the text in the field of SIZE at START in BYTES."
  (let ((field (substring bytes start (+ start size))))
    (decode-coding-string (substring field 0 (string-search "\0" field)) 'utf-8)))

(defun tar-reader--number (header start size)
  "Return the octal number in the field of SIZE at START in HEADER."
  (string-to-number (tar-reader--text header start size) 8))

(defun tar-reader--header-p (header)
  "Return non-nil if HEADER, a block, has the right checksum."
  (= (tar-reader--number header 148 8)
     (apply #'+ (* 8 ?\s) (append (substring header 0 148) (substring header 156) nil))))

(defun tar-reader-archive-p (bytes)
  "Return non-nil if the unibyte string BYTES starts as a tar archive does."
  (and (>= (length bytes) tar-reader--block)
       (tar-reader--header-p (substring bytes 0 tar-reader--block))))

(defun tar-reader--pax-fields (data)
  "Return the alist of (KEY . VALUE) in DATA, an extended header."
  (mapcan (lambda (record)
            (and (string-match "\\`[0-9]+ \\([^=]+\\)=" record)
                 (list (cons (match-string 1 record) (substring record (match-end 0))))))
          (split-string (decode-coding-string data 'utf-8) "\n")))

(defun tar-reader--resolve (name base entry-name)
  "Return the path that NAME leads to from the path BASE.
If that is outside the archive, signal an error about ENTRY-NAME."
  (let ((path (reverse base))
        (refuse (lambda () (error "The tar entry `%s' points outside its folder" entry-name))))
    (when (string-prefix-p "/" name) (funcall refuse))
    (dolist (part (split-string name "/" t) (nreverse path))
      (cond ((equal part "."))
            ((not (equal part "..")) (push part path))
            (path (pop path))
            (t (funcall refuse))))))

(defun tar-reader--entry (header data fields)
  "Return the entry for HEADER and DATA.  FIELDS, from extended headers, override HEADER."
  (let* ((prefix (if (equal (substring header 257 263) "ustar\0")
                     (tar-reader--text header 345 155) ""))
         (name (or (cdr (assoc "path" fields))
                   (concat prefix (and (length> prefix 0) "/") (tar-reader--text header 0 100))))
         (target (or (cdr (assoc "linkpath" fields)) (tar-reader--text header 157 100)))
         (path (tar-reader--resolve name nil name))
         (make (lambda (type data)
                 (tar-entry--make :path path :type type :data data
                                  :mode (tar-reader--number header 100 8)))))
    (pcase (aref header 156)
      ((or ?0 ?7 0) (funcall make (if (string-suffix-p "/" name) 'directory 'file) data))
      (?5 (funcall make 'directory nil))
      (?1 (funcall make 'link (tar-reader--resolve target nil name)))
      (?2 (funcall make 'link (tar-reader--resolve target (butlast path) name)))
      (_ (error "The tar entry `%s' is not a file, a directory or a link" name)))))

(defun tar-reader-entries (bytes)
  "Return the entries of the archive in the unibyte string BYTES.
Signal an error if it is damaged or incomplete, or if an entry leads out of it."
  (let* ((position 0)
         (take (lambda (size)
                 (unless (<= 0 size (- (length bytes) position))
                   (error "The tar archive is cut short"))
                 (prog1 (substring bytes position (+ position size))
                   (cl-incf position (* tar-reader--block (ceiling size tar-reader--block))))))
         header fields entries)
    (while (string-match-p "[^\0]" (setq header (funcall take tar-reader--block)))
      (unless (tar-reader--header-p header) (error "The tar archive is damaged"))
      (let ((data (funcall take (tar-reader--number header 124 12))))
        (pcase (aref header 156)
          (?g nil)
          (?x (setq fields (append (tar-reader--pax-fields data) fields)))
          (?L (push (cons "path" (tar-reader--text data 0 (length data))) fields))
          (?K (push (cons "linkpath" (tar-reader--text data 0 (length data))) fields))
          (_ (push (tar-reader--entry header data fields) entries)
             (setq fields nil)))))
    (nreverse entries)))

(defun tar-reader-subtree (entries folder)
  "Return ENTRIES as seen from FOLDER, the name of a top directory that must hold them all."
  (mapcan (lambda (entry)
            (let ((path (tar-entry-path entry))
                  (link (eq (tar-entry-type entry) 'link)))
              (unless (or (null path)
                          (and (equal (car path) folder)
                               (or (not link) (equal (car (tar-entry-data entry)) folder))))
                (error "The tar entry `%s' points outside its folder %s"
                       (string-join path "/") folder))
              (and (cdr path)
                   (list (tar-entry--make
                          :path (cdr path) :type (tar-entry-type entry)
                          :mode (tar-entry-mode entry)
                          :data (if link (cdr (tar-entry-data entry)) (tar-entry-data entry)))))))
          entries))

(defun tar-reader-extract (entries directory)
  "Write ENTRIES into DIRECTORY, which should be empty."
  (let ((file-name-handler-alist nil)
        (coding-system-for-write 'no-conversion)
        (create-lockfiles nil)
        (file-of (lambda (path) (string-join (cons directory path) "/"))))
    ;; Every directory is made before any link, so that nothing is written through a link.
    (dolist (entry entries)
      (let ((file (funcall file-of (tar-entry-path entry))))
        (make-directory (if (eq (tar-entry-type entry) 'directory) file (file-name-directory file))
                        t)
        (when (eq (tar-entry-type entry) 'file)
          (write-region (tar-entry-data entry) nil file nil 'silent)
          (unless (zerop (logand (tar-entry-mode entry) #o100))
            (set-file-modes file (default-file-modes))))))
    (dolist (entry entries)
      (when (eq (tar-entry-type entry) 'link)
        (let ((climb (make-list (1- (length (tar-entry-path entry))) "..")))
          (make-symbolic-link (string-join `("." ,@climb ,@(tar-entry-data entry)) "/")
                              (funcall file-of (tar-entry-path entry))))))))

(provide 'tar-reader)
;;; tar-reader.el ends here
