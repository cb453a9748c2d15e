;;; coding-choice.el --- Choosing the coding system of a file  -*- lexical-binding: t -*-

;;; Commentary:

;; `insert-file-contents' and `write-region' call this.  What it leaves open, they detect.

;;; Code:

(defcustom auto-coding-alist
  '(("\\.\\(?:zip\\|[jew]ar\\|xpi\\|rar\\|7z\\|tar\\|t[bg]z\\|odt\\|exe\\)\\'" . no-conversion)
    ("\\.\\(?:gz\\|Z\\|bz2?\\|xz\\|zst\\|gpg\\|jpe?g\\|png\\|gif\\|pdf\\)\\'" . no-conversion)
    ("/#[^/]+#\\'" . utf-8-emacs-unix))
  "Alist of (REGEXP . CODING) for file names, which overrides what the files themselves say."
  :type '(repeat (cons regexp symbol)) :group 'mule)

(defcustom auto-coding-regexp-alist
  '(("\\`\376\377" . utf-16be-with-signature)
    ("\\`\377\376" . utf-16le-with-signature)
    ("\\`\357\273\277" . utf-8-with-signature))
  "Alist of (REGEXP . CODING) for the first bytes of files, which overrides their coding: tags."
  :type '(repeat (cons regexp symbol)) :group 'mule)

(defcustom auto-coding-functions
  '(sgml-xml-auto-coding-function sgml-html-meta-auto-coding-function)
  "Functions that find a coding system in the bytes after point, given their number."
  :type '(repeat function) :group 'mule)

(defvar set-auto-coding-function #'set-auto-coding
  "A function that finds the coding system of a file, given its name and the size of a sample.
It is called with point before the sample.")

(defvar file-coding-system-alist
  '(("\\.el\\'" . prefer-utf-8) ("\\.utf\\(-8\\)?\\'" . utf-8) ("" undecided))
  "Alist of (REGEXP . CODING) for the names of files that do not say what they are in.
CODING is a coding system, a pair (DECODING . ENCODING), or a function that returns either when
called with the arguments of `find-operation-coding-system'.")

(defvar process-coding-system-alist nil "Like `file-coding-system-alist', for programs.")
(defvar network-coding-system-alist nil "Like `file-coding-system-alist', for ports and services.")

(defvar select-safe-coding-system-function #'select-safe-coding-system
  "The function that makes sure that text can be encoded before it is written, or nil.")

(defvar coding-system-require-warning nil
  "Non-nil means that even `coding-system-for-write' is checked before it is used.")

(defun find-operation-coding-system (operation &rest arguments)
  "The (DECODING . ENCODING) that the alists give for calling OPERATION with ARGUMENTS, or nil."
  (pcase-let* ((`(,index . ,alist)
                (pcase operation
                  ('insert-file-contents (cons 0 file-coding-system-alist))
                  ('write-region (cons 2 file-coding-system-alist))
                  ('call-process (cons 0 process-coding-system-alist))
                  ((or 'call-process-region 'start-process) (cons 2 process-coding-system-alist))
                  ('open-network-stream (cons 3 network-coding-system-alist))
                  (_ (error "Invalid first argument"))))
               (argument (nth index arguments))
               (target (if (consp argument) (car argument) argument))
               (rule (cdr (assoc target alist
                                 (lambda (key target)
                                   (if (and (stringp key) (stringp target))
                                       (let ((case-fold-search nil)) (string-match-p key target))
                                     (eql key target))))))
               (coding (if (or (consp rule) (coding-system-p rule))
                           rule
                         (funcall rule (cons operation arguments)))))
    (if (listp coding) coding (cons coding coding))))

(defun modify-coding-system-alist (target-type regexp coding-system)
  "Use CODING-SYSTEM for whatever matches REGEXP.  TARGET-TYPE is `file', `process' or `network'."
  (let ((variable (pcase target-type
                    ('file 'file-coding-system-alist)
                    ('process 'process-coding-system-alist)
                    ('network 'network-coding-system-alist)
                    (_ (error "Invalid target type: %s" target-type))))
        (coding (if (or (consp coding-system) (functionp coding-system))
                    coding-system
                  (cons (check-coding-system coding-system) coding-system))))
    (setf (alist-get regexp (symbol-value variable) nil nil #'equal) coding)))

;;;; Reading

(defun auto-coding-alist-lookup (filename)
  "The coding system that `auto-coding-alist' gives for FILENAME, or nil."
  (let ((case-fold-search nil))
    (cdr (assoc filename auto-coding-alist #'string-match-p))))

(defun auto-coding-regexp-alist-lookup (from to)
  "The coding system that `auto-coding-regexp-alist' gives for the bytes from FROM to TO, or nil."
  (let ((case-fold-search nil))
    (cdr (assoc (buffer-substring-no-properties from to) auto-coding-regexp-alist
                #'string-match-p))))

(defun coding-choice--declared (regexp size)
  "The coding system named by the first group of REGEXP within SIZE bytes of point, or nil."
  (let* ((case-fold-search t)
         (name (and (re-search-forward regexp (min (+ (point) size) (point-max)) t)
                    (intern (downcase (match-string 1))))))
    ;; Text that could be searched as ASCII is not UTF-16, whatever it says.
    (and name (coding-system-p name) (not (eq (coding-system-type name) 'utf-16)) name)))

(defun sgml-xml-auto-coding-function (size)
  "The coding system in the XML declaration that starts the SIZE bytes after point, or nil."
  (and (looking-at-p "[ \t\r\n]*<\\?xml")
       (coding-choice--declared "\\=[^>]*encoding=[\"']\\([^\"']+\\)" size)))

(defun sgml-html-meta-auto-coding-function (size)
  "The coding system in a <meta> tag of the HTML in the SIZE bytes after point, or nil."
  (and (let ((case-fold-search t)) (looking-at-p "[ \t\r\n]*<\\(?:!doctype html\\|html\\)"))
       (coding-choice--declared "<meta[^>]*charset=[\"']?\\([-_[:alnum:]]+\\)" size)))

(defun coding-choice--by-name-or-tag (filename sample)
  "Like `find-auto-coding' for FILENAME and the string SAMPLE, but calling no functions."
  (let ((case-fold-search nil) coding)
    (cond ((setq coding (auto-coding-alist-lookup filename)) (cons coding 'auto-coding-alist))
          ((setq coding (cdr (assoc sample auto-coding-regexp-alist #'string-match-p)))
           (cons coding 'auto-coding-regexp-alist))
          ((setq coding (coding--cookie sample)) (cons coding :coding)))))

(defun coding-choice--sample (from to)
  "As much of the start and end of the text from FROM to TO as can name its coding system."
  (if (<= (- to from) 4096)
      (buffer-substring-no-properties from to)
    (concat (buffer-substring-no-properties from (+ from 1024))
            (buffer-substring-no-properties (- to 3072) to))))

(defun find-auto-coding (filename size)
  "The (CODING . SOURCE) that FILENAME, or its SIZE bytes after point, ask for; or nil.
SOURCE is `:coding' for a tag in the text, or else the variable that decided."
  (or (coding-choice--by-name-or-tag
       filename (coding-choice--sample (point) (min (+ (point) size) (point-max))))
      (let ((coding (run-hook-wrapped 'auto-coding-functions
                                      (lambda (function)
                                        (save-excursion
                                          (ignore-errors (funcall function size)))))))
        (and coding (cons coding 'auto-coding-functions)))))

(defun set-auto-coding (filename size)
  "The coding system that `find-auto-coding' gives for FILENAME and SIZE, if there is such a one."
  (let ((coding (car (find-auto-coding filename size))))
    (and (coding-system-p coding) coding)))

(defun coding-choice--needs-buffer-p (sample)
  "Whether a function that reads SAMPLE from a buffer might have something to say of it."
  (or (not (eq set-auto-coding-function #'set-auto-coding))
      (not (equal auto-coding-functions
                  '(sgml-xml-auto-coding-function sgml-html-meta-auto-coding-function)))
      (string-match-p "\\`[ \t\r\n]*<" sample)))

(defun coding--choose-for-reading (sample file &rest arguments)
  "The coding system to read FILE in, whose first and last bytes are SAMPLE; or nil to detect it.
ARGUMENTS are the others of `insert-file-contents'."
  (or (cond ((not set-auto-coding-function) nil)
            ((coding-choice--needs-buffer-p sample)
             (with-temp-buffer
               (set-buffer-multibyte nil)
               (save-excursion (insert sample))
               (save-match-data (funcall set-auto-coding-function file (length sample)))))
            (t (let ((coding (car (coding-choice--by-name-or-tag file sample))))
                 (and (coding-system-p coding) coding))))
      (car (apply #'find-operation-coding-system 'insert-file-contents file arguments))))

(defun find-new-buffer-file-coding-system (coding)
  "What `buffer-file-coding-system' should become after reading text in CODING, or nil to keep it."
  (let ((own (and (local-variable-p 'buffer-file-coding-system) buffer-file-coding-system)))
    (cond ((memq coding '(nil undecided)) nil)
          (own (merge-coding-systems own coding))
          ((mule--eol coding) (coding-system-change-text-conversion coding
                                                                    (coding-system-base coding)))
          (t (merge-coding-systems coding (coding-system-change-text-conversion
                                           buffer-file-coding-system nil))))))

(defun after-insert-file-set-coding (inserted &optional visit)
  "Note the coding system of the file just read, and return INSERTED, its length.
If VISIT, it replaces the one that this buffer had."
  (when visit
    (kill-local-variable 'buffer-file-coding-system)
    (when (and coding-system-for-read (not (eq coding-system-for-read 'utf-8-emacs-unix)))
      (setq buffer-file-coding-system-explicit (list coding-system-for-read))))
  (let ((coding (find-new-buffer-file-coding-system last-coding-system-used)))
    (when coding (setq buffer-file-coding-system coding)))
  inserted)

(defun decode-coding-inserted-region (from to filename &optional visit beg end replace)
  "Decode the bytes from FROM to TO as if they had been read from FILENAME.
VISIT, BEG, END and REPLACE are the arguments that `insert-file-contents' would have had."
  (let ((sample (encode-coding-string (buffer-substring-no-properties from to) 'binary)))
    (decode-coding-region
     from to (or coding-system-for-read
                 (coding--choose-for-reading sample filename visit beg end replace)
                 'undecided))))

;;;; Writing

(defun coding-choice--default-for-writing (start end file append)
  "The coding system for writing the text from START to END to FILE, if it can hold that text.
APPEND is as in `write-region'."
  (let ((own (and (local-variable-p 'buffer-file-coding-system) buffer-file-coding-system)))
    (or own
        (cdr (find-operation-coding-system 'write-region start end file append))
        buffer-file-coding-system
        'undecided)))

(defun coding--choose-for-writing (start end file append is-save)
  "The coding system in which `write-region' writes the text from START to END to FILE.
APPEND is its argument.  If IS-SAVE, no character may be lost, whoever chose the coding system."
  (save-match-data
    (let* ((wanted (or coding-system-for-write
                       (coding-choice--default-for-writing start end file append)))
           (coding
            (cond ((not (if (stringp start) t enable-multibyte-characters))
                   (or coding-system-for-write
                       (if (eq (coding-system-type wanted) 'raw-text)
                           wanted
                         (coding-system-change-text-conversion wanted 'raw-text))))
                  ((or (not select-safe-coding-system-function)
                       (and coding-system-for-write (not is-save)
                            (not coding-system-require-warning)))
                   wanted)
                  (t (save-restriction
                       (widen)
                       (funcall select-safe-coding-system-function
                                (or start (point-min)) (if start end (point-max))
                                (if coding-system-for-write (list t wanted) wanted)
                                nil (and (not append) file)))))))
      (if (mule--eol coding) coding (coding-system-change-eol-conversion coding 'unix)))))

(defun coding-choice--holds-p (coding from to)
  "Whether CODING can encode the text from FROM to TO, or the string FROM."
  (not (if (stringp from)
           (unencodable-char-position 0 (length from) coding nil from)
         (unencodable-char-position from to coding))))

(defun coding-choice--tagged (from to file)
  "The coding system that the text from FROM to TO names for itself as FILE, or nil."
  (let* ((found (and file (not (stringp from))
                     (save-excursion
                       (goto-char from)
                       (let ((auto-coding-alist nil) (auto-coding-regexp-alist nil))
                         (find-auto-coding file (- to from))))))
         (coding (car found)))
    (and coding (coding-system-p coding) coding)))

(defun select-safe-coding-system (from to &optional default-coding-system accept-default-p file)
  "A coding system that can encode the text from FROM to TO, or the string FROM.
DEFAULT-CODING-SYSTEM, which may be a list, is tried first, and then unless that list starts with
t, `buffer-file-coding-system'.  If they fail, or ACCEPT-DEFAULT-P rejects the choice, ask.
If the text is to be FILE, a coding: tag in it comes first, since that is how it will be read."
  (let* ((given (ensure-list default-coding-system))
         (is-forced (eq (car given) t))
         (defaults (or (if is-forced (cdr given) given)
                       (list (or buffer-file-coding-system 'undecided))))
         (first (car defaults))
         (tagged (and (not is-forced) (not buffer-file-coding-system-explicit)
                      (not (coding-system-get first :bom))
                      (not (eq (coding-system-type first) 'raw-text))
                      (coding-choice--tagged from to file)))
         (candidates
          (cond ((and tagged (not (coding-system-get tagged :bom)))
                 (list (coding-system-change-text-conversion first tagged)))
                ((eq (coding-system-type first) 'undecided)
                 (list (if (coding-choice--holds-p 'us-ascii from to)
                           first
                         (coding-system-change-text-conversion
                          first (if (mule--undecided-p first)
                                    (coding-system-priority-list t)
                                  'utf-8)))
                       (coding-system-change-text-conversion first 'utf-8)))
                (t defaults))))
    (or (catch 'safe
          (dolist (coding candidates)
            (when (and (coding-choice--holds-p coding from to)
                       (or (not accept-default-p) (funcall accept-default-p coding)))
              (throw 'safe coding))))
        (merge-coding-systems (select-safe-coding-system-interactively from to
                                                                       candidates) first))))

(provide 'coding-choice)
;;; coding-choice.el ends here
