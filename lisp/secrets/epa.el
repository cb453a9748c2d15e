;;; epa.el --- GnuPG commands for regions and files  -*- lexical-binding: t -*-

;;; Commentary:

;; Commands on top of `epg'.  Text is changed only after gpg has succeeded.

;;; Code:

(require 'epg)

(defvar epa-protocol 'OpenPGP "The protocol that the commands use.")
(defvar epa-armor nil "Non-nil if files are written in ASCII.")

(defun epa-select-keys (context prompt &optional names secret)
  "Ask with PROMPT for some of the keys of CONTEXT that match NAMES, and return them.
SECRET means offer secret keys."
  (let ((choices (mapcar (lambda (key)
                           (cons (format "%s %s" (epg--key-id key)
                                         (epg-user-id-string (car (epg-key-user-id-list key))))
                                 key))
                         (epg-list-keys context names secret))))
    (mapcar (lambda (choice) (cdr (assoc choice choices)))
            (completing-read-multiple (concat (string-trim-right prompt "[ .:\n]+") ": ")
                                      choices nil t))))

(defun epa--recipients ()
  (epa-select-keys (epg-make-context epa-protocol) "Encrypt to (none for a passphrase)"))

(defun epa--transform (start end operation)
  "Replace the text from START to END with what OPERATION makes of a context and its bytes."
  (let ((bytes (funcall operation (epg-make-context epa-protocol t t)
                        (encode-coding-string (buffer-substring start end) 'utf-8))))
    (save-excursion
      (goto-char start)
      (delete-region start end)
      (insert (decode-coding-string bytes 'utf-8)))))

;;;###autoload
(defun epa-encrypt-region (start end recipients sign signers)
  "Encrypt the text from START to END to RECIPIENTS; if SIGN, sign it as SIGNERS."
  (interactive (list (region-beginning) (region-end) (epa--recipients) current-prefix-arg nil))
  (epa--transform start end (lambda (context bytes)
                              (setf (epg-context-signers context) signers)
                              (epg-encrypt-string context bytes recipients sign))))

;;;###autoload
(defun epa-decrypt-region (start end)
  "Decrypt the text from START to END."
  (interactive "r")
  (epa--transform start end #'epg-decrypt-string))

;;;###autoload
(defun epa-sign-region (start end signers mode)
  "Sign the text from START to END as SIGNERS, in MODE as for `epg-sign-string'."
  (interactive (list (region-beginning) (region-end) nil 'clear))
  (epa--transform start end (lambda (context bytes)
                              (setf (epg-context-signers context) signers)
                              (epg-sign-string context bytes mode))))

;;;###autoload
(defun epa-verify-region (start end)
  "Say who signed the text from START to END."
  (interactive "r")
  (let ((context (epg-make-context epa-protocol)))
    (epg-verify-string context (encode-coding-string (buffer-substring start end) 'utf-8))
    (message "%s" (epg-verify-result-to-string (or (epg-context-result-for context 'verify)
                                                   (user-error "No signature found"))))))

;;;###autoload
(defun epa-encrypt-file (file recipients)
  "Encrypt FILE to RECIPIENTS, into a file beside it."
  (interactive (list (read-file-name "File: " nil nil t) (epa--recipients)))
  (epa--into (concat file (if epa-armor ".asc" ".gpg"))
             (lambda (target)
               (epg-encrypt-file (epg-make-context epa-protocol epa-armor) file recipients
                                 target))))

;;;###autoload
(defun epa-decrypt-file (decrypt-file &optional plain-file)
  "Decrypt DECRYPT-FILE into PLAIN-FILE, by default its name without the extension."
  (interactive "fFile to decrypt: ")
  (epa--into (or plain-file (file-name-sans-extension decrypt-file))
             (lambda (target) (epg-decrypt-file (epg-make-context) decrypt-file target))))

(defun epa--into (file writer)
  "Call WRITER on FILE, unless that exists and the user wants to keep it."
  (when (or (not (file-exists-p file)) (y-or-n-p (format "File %s exists; overwrite? " file)))
    (funcall writer file)
    (message "Wrote %s" file)))

(provide 'epa)
;;; epa.el ends here
