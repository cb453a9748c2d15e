;;; epg.el --- Running GnuPG  -*- lexical-binding: t -*-

;;; Commentary:

;; A context holds the options of operations and the results of the last.  Each operation
;; runs gpg once and reads its status lines.  Passphrases are left to gpg's agent.

;;; Code:

(require 'cl-lib)
(require 'epg-config)

(define-error 'epg-error "GPG error")

(cl-defstruct (epg-context (:constructor epg--make-context))
  protocol armor textmode signers result error-output
  (program epg-gpg-program) (home-directory epg-gpg-home-directory)
  (pinentry-mode epg-pinentry-mode))

(cl-defstruct epg-signature status key-id validity fingerprint creation-time user-id)
(cl-defstruct epg-key owner-trust sub-key-list user-id-list)
(cl-defstruct epg-user-id validity string)
(cl-defstruct epg-import-status fingerprint reason new user-id signature sub-key secret)
(cl-defstruct epg-import-result considered imported unchanged imports)

(cl-defstruct epg-sub-key
  validity capability secret-p algorithm length id creation-time expiration-time fingerprint)

(defconst epg--validities
  '((?o . unknown) (?i . invalid) (?d . disabled) (?r . revoked) (?e . expired) (?- . none)
    (?q . undefined) (?n . never) (?m . marginal) (?f . full) (?u . ultimate)))

(defconst epg--capabilities '((?e . encrypt) (?s . sign) (?c . certify) (?a . authentication)))

(defconst epg--signature-statuses
  '(("GOODSIG" . good) ("BADSIG" . bad) ("EXPSIG" . expired) ("EXPKEYSIG" . expired-key)
    ("REVKEYSIG" . revoked-key) ("ERRSIG" . error)))

;;;###autoload
(defun epg-make-context (&optional protocol armor textmode &rest _algorithms)
  "Return a context for PROTOCOL, which must be `OpenPGP' or nil.
ARMOR means write ASCII, and TEXTMODE means that the data are text."
  (unless (memq protocol '(nil OpenPGP))
    (signal 'epg-error (list "Unsupported protocol" protocol)))
  (epg--make-context :protocol 'OpenPGP :armor armor :textmode textmode))

(defun epg-context-result-for (context name)
  "Return the result NAME, such as `verify' or `import', of the last operation of CONTEXT."
  (alist-get name (epg-context-result context)))

(defun epg-context-set-result-for (context name value)
  "Make VALUE the result NAME of CONTEXT."
  (setf (alist-get name (epg-context-result context)) value))

;;;; Running gpg

(defun epg--options (context)
  (append '("--no-tty" "--batch" "--yes" "--status-fd" "2")
          (and (epg-context-armor context) '("--armor"))
          (and (epg-context-textmode context) '("--textmode"))
          (when-let* ((home (epg-context-home-directory context)))
            (list "--homedir" (expand-file-name home)))
          (when-let* ((mode (epg-context-pinentry-mode context)))
            (list "--pinentry-mode" (symbol-name mode)))
          (mapcan (lambda (key) (list "--local-user" (epg--key-id key)))
                  (epg-context-signers context))))

(defun epg--key-id (key)
  (epg-sub-key-id (car (epg-key-sub-key-list key))))

(defun epg--note-status (context keyword fields)
  "Record in CONTEXT what the status line of KEYWORD and FIELDS says."
  (let ((signature (car (last (epg-context-result-for context 'verify))))
        (add (lambda (name item)
               (epg-context-set-result-for
                context name (append (epg-context-result-for context name) (list item))))))
    (pcase keyword
      ((app (lambda (word) (cdr (assoc word epg--signature-statuses)))
            (and (pred identity) status))
       (funcall add 'verify (make-epg-signature
                             :status status :key-id (car fields)
                             :user-id (and (not (eq status 'error))
                                           (string-join (cdr fields) " ")))))
      ("NO_PUBKEY" (when signature (setf (epg-signature-status signature) 'no-pubkey)))
      ("VALIDSIG" (setf (epg-signature-fingerprint signature) (car fields)
                        (epg-signature-creation-time signature) (string-to-number (nth 2 fields))))
      ((guard (and signature (string-prefix-p "TRUST_" keyword)))
       (setf (epg-signature-validity signature)
             (if (equal keyword "TRUST_FULLY") 'full (intern (downcase (substring keyword 6))))))
      ("IMPORT_OK"
       (let ((flag-p (lambda (bit) (/= 0 (logand bit (string-to-number (car fields)))))))
         (funcall add 'import-status
                  (make-epg-import-status :fingerprint (cadr fields) :new (funcall flag-p 1)
                                          :user-id (funcall flag-p 2) :signature (funcall flag-p 4)
                                          :sub-key (funcall flag-p 8)
                                          :secret (funcall flag-p 16)))))
      ("IMPORT_RES"
       (let ((counts (mapcar #'string-to-number fields)))
         (epg-context-set-result-for
          context 'import
          (make-epg-import-result :considered (nth 0 counts) :imported (nth 2 counts)
                                  :unchanged (nth 4 counts)
                                  :imports (epg-context-result-for context 'import-status))))))))

(defun epg--run (context input arguments &optional operation)
  "Run gpg for CONTEXT on the string INPUT with ARGUMENTS, and return its output as bytes.
If OPERATION is given, a failure is an error that names it."
  (let ((log (make-temp-file "epg"))
        (coding-system-for-read 'binary)
        (coding-system-for-write 'binary))
    (setf (epg-context-result context) nil)
    (unwind-protect
        (with-temp-buffer
          (set-buffer-multibyte nil)
          (let ((status (apply #'call-process-region (or input "") nil
                               (epg-context-program context)
                               nil (list t log) nil (append (epg--options context) arguments)))
                (remarks nil))
            (dolist (line (with-temp-buffer
                            (insert-file-contents log)
                            (split-string (decode-coding-string (buffer-string) 'utf-8) "\n" t)))
              (pcase (split-string line " ")
                (`("[GNUPG:]" ,keyword . ,fields) (epg--note-status context keyword fields))
                (_ (push line remarks))))
            (setf (epg-context-error-output context) (string-join (reverse remarks) "\n"))
            (when (and operation (not (eql status 0)))
              (signal 'epg-error (list (concat operation " failed") (car remarks))))
            (buffer-string)))
      (delete-file log))))

(defun epg--deliver (bytes file)
  "Return BYTES if FILE is nil, and otherwise write them there."
  (if (not file)
      bytes
    (let ((coding-system-for-write 'binary)) (write-region bytes nil file nil 'quiet))))

(defun epg--files (&rest files)
  (cons "--" (mapcar #'expand-file-name (delq nil files))))

;;;; Operations

(defun epg-decrypt-string (context cipher)
  "Return the bytes that the string CIPHER decrypts to, in CONTEXT."
  (epg--run context cipher '("--decrypt") "Decryption"))

(defun epg-decrypt-file (context cipher plain)
  "Decrypt the file CIPHER into the file PLAIN in CONTEXT.  If PLAIN is nil, return the bytes."
  (epg--deliver (epg--run context nil (cons "--decrypt" (epg--files cipher)) "Decryption") plain))

(defun epg--encrypt-options (recipients sign always-trust)
  `(,(if recipients "--encrypt" "--symmetric")
    ,@(and sign '("--sign")) ,@(and always-trust '("--always-trust"))
    ,@(mapcan (lambda (key) (list "--recipient" (epg--key-id key))) (ensure-list recipients))))

(defun epg-encrypt-string (context plain recipients &optional sign always-trust)
  "Return the bytes PLAIN encrypted in CONTEXT to the keys RECIPIENTS, or with a passphrase.
SIGN means sign them too.  ALWAYS-TRUST accepts keys that are not known to be valid."
  (epg--run context plain (epg--encrypt-options recipients sign always-trust) "Encrypt"))

(defun epg-encrypt-file (context plain recipients cipher &optional sign always-trust)
  "Encrypt the file PLAIN into the file CIPHER, or return the bytes if that is nil.
CONTEXT, RECIPIENTS, SIGN and ALWAYS-TRUST are as for `epg-encrypt-string'."
  (epg--deliver (epg--run context nil `("--output" "-"
                                        ,@(epg--encrypt-options recipients sign always-trust)
                                        ,@(epg--files plain))
                          "Encrypt")
                cipher))

(defun epg--sign-option (mode)
  (pcase mode ((or 'nil 'normal) "--sign") ((or 't 'detached) "--detach-sign") (_ "--clearsign")))

(defun epg-sign-string (context plain &optional mode)
  "Return PLAIN signed in CONTEXT.  MODE is `normal', `detached' or `clear'."
  (epg--run context plain (list (epg--sign-option mode)) "Sign"))

(defun epg-sign-file (context plain signature &optional mode)
  "Sign the file PLAIN into the file SIGNATURE.  CONTEXT and MODE are as for `epg-sign-string'."
  (epg--deliver (epg--run context nil
                          `("--output" "-" ,(epg--sign-option mode) ,@(epg--files plain))
                          "Sign")
                signature))

(defun epg-verify-file (context signature &optional signed-text plain)
  "Check the file SIGNATURE, detached from the file SIGNED-TEXT if that is given.
The signatures are the result `verify' of CONTEXT.  Enclosed text goes to the file PLAIN,
or is returned."
  (epg--deliver (epg--run context nil `("--output" "-" "--verify"
                                        ,@(epg--files signature signed-text)))
                plain))

(defun epg-verify-string (context signature &optional signed-text)
  "Like `epg-verify-file' in CONTEXT, for the strings SIGNATURE and SIGNED-TEXT."
  (if (not signed-text)
      (epg--run context signature '("--output" "-" "--verify"))
    (let ((file (make-temp-file "epg")))
      (unwind-protect
          (progn (epg--deliver signature file)
                 (epg--run context signed-text (list "--verify" "--" file "-")))
        (delete-file file)))))

(defun epg-import-keys-from-string (context keys)
  "Add the KEYS in a string to the keyring of CONTEXT; see its result `import'."
  (epg--run context keys '("--import") "Import keys")
  nil)

(defun epg-import-keys-from-file (context keys)
  "Add the keys in the file KEYS to the keyring of CONTEXT; see its result `import'."
  (epg--run context nil (cons "--import" (epg--files keys)) "Import keys")
  nil)

(defun epg-export-keys-to-string (context keys)
  "Return the public parts of KEYS, from the keyring of CONTEXT."
  (epg--run context nil (cons "--export" (mapcar #'epg--key-id keys)) "Export keys"))

;;;; Keys

(defun epg--validity (field)
  (alist-get (string-to-char field) epg--validities))

(defun epg--sub-key (fields)
  "Return the sub-key that the FIELDS of a line of gpg's listing describe."
  (let ((number (lambda (index) (and (not (equal (nth index fields) ""))
                                     (string-to-number (nth index fields))))))
    (make-epg-sub-key :validity (epg--validity (nth 1 fields)) :id (nth 4 fields)
                      :capability (seq-keep (lambda (char) (alist-get char epg--capabilities))
                                            (nth 11 fields))
                      :secret-p (and (member (car fields) '("sec" "ssb")) t)
                      :length (funcall number 2) :algorithm (funcall number 3)
                      :creation-time (funcall number 5) :expiration-time (funcall number 6))))

(defun epg-list-keys (context &optional name mode)
  "Return the keys of CONTEXT that match NAME, a string or list of them.
If MODE is t or `secret', list secret keys."
  (let ((listing (epg--run context nil
                           `("--with-colons" "--with-fingerprint" "--with-fingerprint"
                             ,(if (memq mode '(t secret)) "--list-secret-keys" "--list-keys")
                             "--" ,@(ensure-list name))))
        (keys nil))
    (dolist (line (split-string (decode-coding-string listing 'utf-8) "\n" t) (nreverse keys))
      (let ((fields (split-string line ":")))
        (when (member (car fields) '("pub" "sec"))
          (push (make-epg-key :owner-trust (epg--validity (nth 8 fields))) keys))
        (pcase (car fields)
          ((or "pub" "sec" "sub" "ssb")
           (cl-callf nconc (epg-key-sub-key-list (car keys)) (list (epg--sub-key fields))))
          ("fpr" (setf (epg-sub-key-fingerprint (car (last (epg-key-sub-key-list (car keys)))))
                       (nth 9 fields)))
          ("uid" (cl-callf nconc (epg-key-user-id-list (car keys))
                   (list (make-epg-user-id :validity (epg--validity (nth 1 fields))
                                           :string (string-replace "\\x3a" ":"
                                                                   (nth 9 fields)))))))))))

(defun epg-signature-to-string (signature)
  "Return a line that describes SIGNATURE."
  (concat (pcase (epg-signature-status signature)
            ('good "Good signature from ") ('bad "Bad signature from ")
            ('expired "Expired signature from ") ('expired-key "Signature made by expired key ")
            ('revoked-key "Signature made by revoked key ") ('no-pubkey "No public key for ")
            (_ "Unverifiable signature from "))
          (epg-signature-key-id signature)
          (when-let* ((user (epg-signature-user-id signature))) (concat " " user))
          (when-let* ((validity (epg-signature-validity signature)))
                     (format " (trust %s)" validity))))

(defun epg-verify-result-to-string (verify-result)
  "Return lines that describe the list of signatures VERIFY-RESULT."
  (mapconcat #'epg-signature-to-string verify-result "\n"))

(provide 'epg)
;;; epg.el ends here
