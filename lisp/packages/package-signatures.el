;;; package-signatures.el --- Checking what archives have signed  -*- lexical-binding: t -*-

;;; Commentary:

;; An archive may have a detached signature FILE.sig beside each FILE.  The program
;; gpg checks it against the keys in `package-gnupghome-dir'.

;;; Code:

(defcustom package-check-signature 'allow-unsigned
  "How the signatures of packages and archives are checked.
t demands one good signature, and `all' that all of them are good.  `allow-unsigned'
accepts a file with no signature that can be checked, for want of gpg or of the key.
nil checks nothing."
  :type '(choice (const nil) (const allow-unsigned) (const t) (const all)) :risky t
  :group 'package)

(defcustom package-unsigned-archives nil
  "The names of the archives whose signatures are not checked."
  :type '(repeat string) :risky t :group 'package)

(defcustom package-gnupghome-dir (expand-file-name "gnupg" package-user-dir)
  "The directory of the keys for checking packages, or nil for gpg's usual one."
  :type '(choice directory (const nil)) :risky t :group 'package)

(defvar epg-gpg-program "gpg" "The name of the program gpg.")

(define-error 'bad-signature "Failed to verify signature")

(defun package-check-signature ()
  "Return the option `package-check-signature', or nil if that is lenient and gpg is missing."
  (and (or (not (eq package-check-signature 'allow-unsigned)) (executable-find epg-gpg-program))
       package-check-signature))

(defun package--gpg (&rest args)
  "Run gpg with ARGS, inserting its output at point, and return its exit status."
  (unless (executable-find epg-gpg-program)
    (error "Checking signatures needs the program `%s'" epg-gpg-program))
  (let ((home (and package-gnupghome-dir (expand-file-name package-gnupghome-dir)))
        (default-directory temporary-file-directory))
    (when home (with-file-modes #o700 (make-directory home t)))
    (apply #'call-process epg-gpg-program nil t nil
           `(,@(and home (list "--homedir" home)) "--batch" "--no-tty" "--no-autostart" ,@args))))

;;;###autoload (autoload 'package-import-keyring "package" "Trust the keys in a file." t)
(defun package-import-keyring (file)
  "Trust the keys in FILE to sign packages."
  (interactive "fImport keys from file: ")
  (with-temp-buffer
    (package--gpg "--status-fd" "1" "--import" "--" (expand-file-name file))
    (unless (search-backward "[GNUPG:] IMPORT_OK" nil t)
      (error "Cannot import keys from %s: %s" file (string-trim (buffer-string)))))
  (message "Importing %s...done" (file-name-nondirectory file)))

(defconst package--verdicts
  '(("GOODSIG" . "Good signature from") ("BADSIG" . "Bad signature from")
    ("EXPSIG" . "Expired signature from") ("EXPKEYSIG" . "Signature made by expired key")
    ("REVKEYSIG" . "Signature made by revoked key") ("NO_PUBKEY" . "No public key for"))
  "Alist of what each status that gpg gives a signature means.")

(defun package--signature-verdicts (content signature)
  "Return a (STATUS . TEXT) for each part of SIGNATURE, checked against CONTENT.
Both are unibyte strings.  STATUS is a key of `package--verdicts'."
  (let* ((folder (make-temp-file "package-signature" t))
         (files (list (concat folder "/signature") (concat folder "/content")))
         (coding-system-for-write 'no-conversion)
         (regexp (concat "^\\[GNUPG:] " (regexp-opt (mapcar #'car package--verdicts) t) " .*")))
    (unwind-protect
        (with-temp-buffer
          (write-region signature nil (car files) nil 'silent)
          (write-region content nil (cadr files) nil 'silent)
          (apply #'package--gpg "--status-fd" "1" "--verify" files)
          (let (verdicts)
            (while (re-search-backward regexp nil t)
              (push (cons (match-string 1)
                          (concat (cdr (assoc (match-string 1) package--verdicts))
                                  (buffer-substring (match-end 1) (match-end 0))))
                    verdicts))
            verdicts))
      (delete-directory folder t))))

(defun package--checks-archive-p (archive)
  "Return non-nil if the signatures of ARCHIVE, a name, are to be checked."
  (and (package-check-signature) (not (member archive package-unsigned-archives))))

(defun package--verify (file content signature)
  "Check CONTENT, the bytes of FILE, against SIGNATURE, which is nil if there is none.
Return a description of the good signatures, or nil if it is accepted without any."
  (let* ((lenient (eq package-check-signature 'allow-unsigned))
         (verdicts (and signature (package--signature-verdicts content signature)))
         (good (seq-filter (lambda (verdict) (equal (car verdict) "GOODSIG")) verdicts))
         (bad (seq-remove (lambda (verdict)
                            (or (memq verdict good)
                                (and lenient (equal (car verdict) "NO_PUBKEY"))))
                          verdicts)))
    (cond ((not signature) (unless lenient (error "Unsigned file `%s'" file)))
          ((not verdicts) (signal 'bad-signature (list file "The signature cannot be read")))
          ((and bad (or (not good) (eq package-check-signature 'all)))
           (signal 'bad-signature (cons file (mapcar #'cdr bad))))
          (good (mapconcat #'cdr good "\n")))))

(provide 'package-signatures)
;;; package-signatures.el ends here
