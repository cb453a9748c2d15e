;;; package-archives.el --- What the archives offer  -*- lexical-binding: t -*-

;;; Commentary:

;; Each archive lists its packages in the file archive-contents, of which a copy is
;; kept under `package-user-dir'.  A copy is only replaced by a whole and valid one.

;;; Code:

(require 'package-activate)
(require 'package-signatures)

(declare-function url-signal-failure "url")

(defconst package-archive-version 1 "The version of the archive format that is understood.")

(defvar package-refresh-contents-hook nil
  "Functions that `package-refresh-contents' calls with its argument.")

(defvar package--post-download-archives-hook nil "Hook run once the archives' lists are fetched.")

(defvar package--downloads-in-progress nil "The archives whose lists are being fetched.")

;;;; Fetching

(defun package--local-bytes (file)
  "Return the contents of FILE as a unibyte string."
  (with-temp-buffer
    (set-buffer-multibyte nil)
    (insert-file-contents-literally file)
    (buffer-string)))

(defun package--write-bytes (bytes file)
  "Write the unibyte string BYTES to FILE, making its directory if need be."
  (let ((coding-system-for-write 'no-conversion)
        (file-name-handler-alist nil)
        (create-lockfiles nil))
    (make-directory (file-name-directory file) t)
    (write-region bytes nil file nil 'silent)))

(defun package--remote-p (location)
  "Return non-nil if LOCATION, that of an archive, is a URL."
  (string-match-p "\\`\\(?:https?\\|file\\):" location))

(defun package--address (archive file)
  "Return the URL or the full name of FILE in ARCHIVE, a name."
  (let ((location (or (cdr (assoc archive package-archives))
                      (error "The archive `%s' is not in `package-archives'" archive))))
    (unless (or (package--remote-p location) (file-name-absolute-p location))
      (error "Location %s is not a url nor an absolute file name" location))
    (concat (string-remove-suffix "/" location) "/" file)))

(defun package--fetch (address)
  "Return the bytes at ADDRESS, a URL or a file."
  (if (package--remote-p address)
      (with-temp-buffer
        (set-buffer-multibyte nil)
        (url-insert-file-contents address)
        (buffer-string))
    (package--local-bytes address)))

(defun package--fetch-ahead (addresses then)
  "Fetch the URLs ADDRESSES in the background, and call THEN with a function.
That function stands in for `package--fetch' on them, errors included."
  (let ((outcomes nil))
    (dolist (address addresses)
      (url-retrieve
       address
       (lambda (_status)
         (push (cons address (condition-case failure (url-response-body address) (error failure)))
               outcomes)
         (kill-buffer)
         (when (length= outcomes (length addresses))
           (funcall then (lambda (wanted)
                           (let ((outcome (cdr (assoc wanted outcomes))))
                             (if (stringp outcome) outcome
                               (signal (car outcome) (cdr outcome))))))))
       nil t))))

(defun package--fetch-verified (archive file &optional fetch)
  "Return (BYTES . SIGNERS) for FILE in ARCHIVE, with its signature checked as the options say.
FETCH replaces `package--fetch'."
  (let* ((fetch (or fetch #'package--fetch))
         (address (package--address archive file))
         (bytes (funcall fetch address)))
    (cons bytes
          (and (package--checks-archive-p archive)
               (package--verify file bytes (condition-case nil
                                               (funcall fetch (concat address ".sig"))
                                             (file-missing nil)))))))

;;;; The lists

(defun package-archive-priority (archive)
  "Return the priority of ARCHIVE, a name."
  (or (cdr (assoc archive package-archive-priorities)) 0))

(defun package-desc-priority (pkg-desc)
  "Return the priority of the archive of PKG-DESC."
  (package-archive-priority (package-desc-archive pkg-desc)))

(defun package-desc-priority-version (pkg-desc)
  "Return the version of PKG-DESC with its priority in front, by which offers are ranked."
  (cons (package-desc-priority pkg-desc) (package-desc-version pkg-desc)))

(defun package-archive-base (desc)
  "Return the location of the archive of DESC."
  (cdr (assoc (package-desc-archive desc) package-archives)))

(defun package--contents-file (archive)
  "Return the name of the copy of the list of ARCHIVE."
  (expand-file-name (format "archives/%s/archive-contents" archive) package-user-dir))

(defun package--parse-contents (contents archive)
  "Return the descriptions in CONTENTS, the list that ARCHIVE publishes."
  (unless (and (proper-list-p contents) (natnump (car contents)))
    (error "This is not a list of packages"))
  (when (> (car contents) package-archive-version)
    (error "Package archive version %d is higher than %d" (car contents) package-archive-version))
  (mapcan (lambda (entry)
            (pcase entry
              (`(,(and (pred symbolp) name) . ,(and (pred vectorp) fields))
               (list (package-desc-create :name name :archive archive :version (aref fields 0)
                                          :reqs (aref fields 1) :summary (aref fields 2)
                                          :kind (aref fields 3)
                                          :extras (and (length> fields 4) (aref fields 4)))))))
          (cdr contents)))

(defun package--offer (descs)
  "Add DESCS to `package-archive-contents', but for those pinned to other archives."
  (let ((entries (make-hash-table :test #'eq)))
    (dolist (entry package-archive-contents) (puthash (car entry) entry entries))
    (dolist (desc descs)
      (let* ((name (package-desc-name desc))
             (pin (alist-get name package-pinned-packages))
             (entry (gethash name entries)))
        (cond ((and pin (not (equal (format "%s" pin) (package-desc-archive desc)))))
              (entry (setcdr entry (sort (append (cdr entry) (list desc))
                                         :key #'package-desc-priority-version
                                         :lessp (lambda (a b) (version-list-< b a)))))
              (t (push (puthash name (list name desc) entries) package-archive-contents)))))))

(defun package-read-archive-contents (archive)
  "Add the saved list of ARCHIVE, a name, to `package-archive-contents'."
  (let ((file (package--contents-file archive)))
    (when (file-exists-p file)
      (condition-case-unless-debug failure
          (package--offer (package--parse-contents (package--read-form file) archive))
        (error (package--report "Cannot read %s: %s" file (error-message-string failure)))))))

(defun package-read-all-archive-contents ()
  "Set `package-archive-contents' from the saved lists of the archives."
  (setq package-archive-contents nil)
  (dolist (archive package-archives) (package-read-archive-contents (car archive))))

(defun package--save-contents (archive fetch)
  "Get the list of ARCHIVE with FETCH, as in `package--fetch-verified', and save it."
  (let* ((bytes (car (package--fetch-verified archive "archive-contents" fetch)))
         (file (package--contents-file archive))
         (draft (make-temp-name file)))
    (package--parse-contents (condition-case nil
                                 (read (decode-coding-string bytes 'utf-8))
                               (end-of-file (error "The list of packages is cut short")))
                             archive)
    (package--write-bytes bytes draft)
    (rename-file draft file t)))

(defun package--refresh-archive (archive async)
  "Replace the saved list of ARCHIVE, in the background if ASYNC and it is remote."
  (let* ((finish (lambda (function)
                   (condition-case-unless-debug failure
                       (funcall function)
                     (error (package--report "Failed to download `%s' archive: %s"
                                             archive (error-message-string failure))))
                   (unless (setq package--downloads-in-progress
                                 (remove archive package--downloads-in-progress))
                     (package-read-all-archive-contents)
                     (message "Package refresh done")
                     (run-hooks 'package--post-download-archives-hook))))
         (save (lambda (fetch)
                 (funcall finish (lambda () (package--save-contents archive fetch))))))
    (if (and async (package--remote-p (cdr (assoc archive package-archives))))
        (let ((address (package--address archive "archive-contents")))
          (condition-case failure
              (package--fetch-ahead `(,address ,@(and (package--checks-archive-p archive)
                                                      (list (concat address ".sig"))))
                                    save)
            (error (funcall finish (lambda () (signal (car failure) (cdr failure)))))))
      (funcall save nil))))

;;;###autoload (autoload 'package-refresh-contents "package" "Fetch the archives' lists." t)
(defun package-refresh-contents (&optional async)
  "Fetch the lists of the packages in `package-archives', in the background if ASYNC.
An archive that fails is reported, and keeps its old list."
  (interactive)
  (when async (require 'url))
  (setq package--downloads-in-progress (mapcar #'car package-archives))
  (dolist (archive package-archives) (package--refresh-archive (car archive) async))
  (run-hook-with-args 'package-refresh-contents-hook async))

;;;###autoload (autoload 'package-initialize "package" "Read and activate the packages." t)
(defun package-initialize (&optional no-activate)
  "Read what is installed and what the archives offer, and activate unless NO-ACTIVATE."
  (interactive)
  (setq package-alist nil package--initialized t)
  (package-load-all-descriptors)
  (package-read-all-archive-contents)
  (unless no-activate (package-activate-all)))

(defun package--ensure-initialized ()
  "Read what is installed and what the archives offer, unless that has been done."
  (unless package--initialized (package-initialize t)))

(provide 'package-archives)
;;; package-archives.el ends here
