;;; auth-source.el --- Finding the user's credentials  -*- lexical-binding: t -*-

;;; Commentary:

;; A search goes through `auth-sources'.  Each source becomes a backend by way of
;; `auth-source-backend-parser-functions'; netrc and JSON files, plain or encrypted with
;; GnuPG, are built in.  A result is a plist whose :secret is a function.

;;; Code:

(require 'cl-lib)
(require 'eieio)
(require 'password-cache)

(declare-function epg-make-context "epg")
(declare-function epg-decrypt-file "epg")

(defgroup auth-source nil "Finding credentials." :group 'applications)

(defcustom auth-sources '("~/.authinfo" "~/.authinfo.gpg" "~/.netrc")
  "Where credentials are kept: file names, or plists with :source."
  :type '(repeat sexp))

(defcustom auth-source-do-cache t "Non-nil to remember what searches find." :type 'boolean)
(defcustom auth-source-debug nil "Non-nil to log searches, or a function to log with." :type 'sexp)

(defcustom auth-source-cache-expiry 7200
  "For how many seconds results are remembered, or nil for the whole session."
  :type '(choice integer (const nil)))

(defcustom auth-source-save-behavior 'ask
  "Whether new credentials are saved: t, nil or `ask'."
  :type '(choice boolean (const ask)))

(defvar auth-source-creation-prompts nil
  "An alist of prompts for the fields of new credentials, with %u, %h and %p.")

(defvar auth-source-creation-defaults nil
  "An alist of defaults for the fields of new credentials.")

(defvar auth-source-backend-parser-functions (list #'auth-source--file-backend)
  "Functions that return a backend for an element of `auth-sources', or nil.")

(defconst auth-source--control-keys '(:max :require :create :delete :type :backend)
  "The keys of a search that are not fields to match.")

(defclass auth-source-backend ()
  ((type :initarg :type :initform 'netrc)
   (source :initarg :source)
   (host :initarg :host :initform t)
   (user :initarg :user :initform t)
   (port :initarg :port :initform t)
   (data :initarg :data :initform nil)
   (create-function :initarg :create-function :initform #'ignore)
   (search-function :initarg :search-function :initform #'ignore))
  "A place that holds credentials, and the functions that search it and add to it.")

(defun auth-source-do-debug (&rest msg)
  "Log MSG, arguments for `message', if `auth-source-debug' says to."
  (when auth-source-debug
    (apply (if (functionp auth-source-debug) auth-source-debug #'message) msg)))

(defalias 'auth-source-do-trivia #'auth-source-do-debug)

(defun auth-source-backend-parse (entry)
  "Return the backend for ENTRY of `auth-sources', or nil."
  (when-let* ((backend (run-hook-with-args-until-success
                        'auth-source-backend-parser-functions entry)))
    (auth-source-backend-parse-parameters entry backend)))

(defun auth-source-backend-parse-parameters (entry backend)
  "Limit BACKEND to the :host, :user and :port that ENTRY gives, and return it."
  (pcase-dolist (`(,key . ,slot) '((:host . host) (:user . user) (:port . port)))
    (when-let* ((value (and (consp entry) (plist-get entry key))))
      (setf (slot-value backend slot) value)))
  backend)

(defun auth-source-search-collection (collection value)
  "Return non-nil if VALUE is COLLECTION or one of its members; t matches anything."
  (let ((text (lambda (item) (format "%s" item))))
    (or (eq collection t) (eq value t)
        (member (funcall text value) (mapcar text (ensure-list collection))))))

;;;; Files

(defun auth-source--file-backend (entry)
  (let ((file (if (consp entry) (plist-get entry :source) entry)))
    (and (stringp file)
         (not (string-match-p "\\`\\(secrets\\|macos-keychain[a-z-]*\\):" file))
         (auth-source-backend :source file
                              :type (if (string-match-p "\\.json\\(\\.gpg\\)?\\'" file) 'json
                                      'netrc)
                              :search-function #'auth-source-netrc-search
                              :create-function #'auth-source-netrc-create))))

(defun auth-source-netrc-parse-next-interesting ()
  "Move over white space and comments."
  (while (progn (skip-chars-forward " \t\r\n") (eq (char-after) ?#))
    (forward-line)))

(defun auth-source-netrc-parse-one ()
  "Return the word or quoted string at point and move over it, or return nil."
  (auth-source-netrc-parse-next-interesting)
  (when (looking-at "\"\\(\\(?:[^\"\\]\\|\\\\.\\)*\\)\"\\|'\\([^']*\\)'\\|[^ \t\r\n]+")
    (goto-char (match-end 0))
    (if (match-end 1)
        (replace-regexp-in-string "\\\\\\([\"\\]\\)" "\\1" (match-string-no-properties 1))
      (match-string-no-properties (if (match-end 2) 2 0)))))

(defun auth-source--netrc-entries ()
  "Return the entries in this buffer, each an alist of field names and values."
  (let ((entries nil))
    (while-let ((field (auth-source-netrc-parse-one)))
      (pcase field
        ("default" (push (list (cons "machine" t)) entries))
        ("macdef" (re-search-forward "\n[ \t]*\n" nil 'move))
        (_ (when (or (not entries) (member field '("machine" "host"))) (push nil entries))
           (push (cons field (auth-source-netrc-parse-one)) (car entries)))))
    (nreverse (mapcar #'nreverse entries))))

(defun auth-source--normalize (entry)
  "Return the alist ENTRY as a result, with the standard names for its fields."
  (mapcan (pcase-lambda (`(,field . ,value))
            (pcase (format "%s" field)
              ("machine" (list :host value))
              ((or "login" "account") (list :user value))
              ("protocol" (list :port value))
              ((or "password" "secret") (list :secret (lambda () value)))
              (name (list (intern (concat ":" name)) value))))
          entry))

(defun auth-source--file-entries (file type)
  "Return all the results in FILE, whose TYPE is `netrc' or `json'."
  (when (file-exists-p file)
    (with-temp-buffer
      (if (not (string-suffix-p ".gpg" file))
          (insert-file-contents file)
        (require 'epg)
        (insert (decode-coding-string (epg-decrypt-file (epg-make-context) file nil) 'utf-8)))
      (goto-char (point-min))
      (mapcar #'auth-source--normalize
              (if (eq type 'json)
                  (json-parse-buffer :object-type 'alist :array-type 'list)
                (auth-source--netrc-entries))))))

(cl-defun auth-source-netrc-search (&rest spec &key backend require create max
                                          &allow-other-keys)
  "Return up to MAX results of the file BACKEND that match SPEC and have the keys REQUIRE.
With CREATE, ask for a new one if there is none."
  (or (take (or max 1)
            (seq-filter
             (lambda (entry)
               (and (seq-every-p (lambda (key) (plist-get entry key)) require)
                    (seq-every-p (lambda (key)
                                   (auth-source-search-collection (or (plist-get spec key) t)
                                                                  (or (plist-get entry key) t)))
                                 '(:host :user :port))))
             (auth-source--file-entries (slot-value backend 'source) (slot-value backend 'type))))
      (and create (apply (slot-value backend 'create-function) spec))))

(defun auth-source--ask (field known)
  "Read the FIELD of new credentials, of which the plist KNOWN is known."
  (let ((prompt (format-spec (or (alist-get field auth-source-creation-prompts)
                                 (format "%s for %%u@%%h: "
                                         (if (eq field 'secret) 'password field)))
                             `((?u . ,(or (plist-get known :user) "[any user]"))
                               (?h . ,(or (plist-get known :host) "[any host]"))
                               (?p . ,(or (plist-get known :port) "[any port]")))))
        (default (alist-get field auth-source-creation-defaults)))
    (if (eq field 'secret) (read-passwd prompt nil default) (read-string prompt nil nil default))))

(defun auth-source--save (file fields)
  "Add the plist FIELDS to the netrc FILE, if `auth-source-save-behavior' allows."
  (when (string-match-p "\\.\\(gpg\\|json\\)\\'" file)
    (user-error "Only a plain netrc file can be added to; edit %s instead" file))
  (when (if (eq auth-source-save-behavior 'ask)
            (y-or-n-p (format "Save auth info to file %s? " file))
          auth-source-save-behavior)
    (let ((words (cl-loop for (key value) on fields by #'cddr
                          collect (pcase key (:host "machine") (:user "login") (:secret "password")
                                         (_ (substring (symbol-name key) 1)))
                          collect (prin1-to-string value
                                                   (not (string-match-p "[ \t\n\"'#]" value))))))
      (with-file-modes #o600
        (write-region (concat "\n" (string-join words " ") "\n") nil file t 'quiet))
      (auth-source-forget-all-cached))))

(cl-defun auth-source-netrc-create (&rest spec &key backend create &allow-other-keys)
  "Ask for the credentials that SPEC leaves open, and the further fields CREATE may list.
The one result has a :save-function that adds it to the file BACKEND."
  (let ((fields nil))
    (dolist (field (append '(host user port secret) (and (consp create) create)))
      (let* ((key (intern (format ":%s" field)))
             (given (car (ensure-list (plist-get spec key))))
             (value (cond ((not (memq given '(nil t))) (format "%s" given))
                          ((eq field 'port) "")
                          (t (auth-source--ask field fields)))))
        (unless (equal value "") (setq fields (append fields (list key value))))))
    (list (append (plist-put (copy-sequence fields) :secret (lambda () (plist-get fields :secret)))
                  (list :save-function
                        (lambda () (auth-source--save (slot-value backend 'source) fields)))))))

;;;; Searching

(defun auth-source--search-backends (backends spec max)
  "Return up to MAX results for SPEC from BACKENDS."
  (let ((found nil))
    (dolist (backend backends (take max found))
      (when (< (length found) max)
        (setq found (append found (apply (slot-value backend 'search-function)
                                         :backend backend :type (slot-value backend 'type)
                                         :max max spec)))))))

(defun auth-source--backends (spec)
  "Return the backends that may have something for SPEC."
  (seq-filter (lambda (backend)
                (seq-every-p (pcase-lambda (`(,key . ,slot))
                               (let ((offered (slot-value backend slot)))
                                 (auth-source-search-collection (or (plist-get spec key) t)
                                                                offered)))
                             '((:type . type) (:host . host) (:user . user) (:port . port))))
              (seq-keep #'auth-source-backend-parse auth-sources)))

;;;###autoload
(defun auth-source-search (&rest spec)
  "Return the credentials that match SPEC, a list of plists.
SPEC has fields such as :host, :user and :port, each a value, a list of them or t.
:max is how many to return, by default 1; with 0 the value is only t or nil.
:require lists keys that a result must have.  With :create, ask if none is found."
  (let* ((max (or (plist-get spec :max) 1))
         (backends (auth-source--backends spec))
         (found (or (and auth-source-do-cache (auth-source-recall spec))
                    (auth-source--search-backends
                     backends (plist-put (copy-sequence spec) :create nil) (max max 1))
                    (and (plist-get spec :create)
                         (auth-source--search-backends backends spec 1)))))
    (when (and found auth-source-do-cache) (auth-source-remember spec found))
    (if (zerop max) (and found t) found)))

(defun auth-info-password (auth-info)
  "Return the secret of the result AUTH-INFO, as a string."
  (let ((secret (plist-get auth-info :secret)))
    (while (functionp secret) (setq secret (funcall secret)))
    secret))

;;;###autoload
(defun auth-source-pick-first-password (&rest spec)
  "Return the secret of the first result for SPEC, as in `auth-source-search'."
  (auth-info-password (car (apply #'auth-source-search :max 1 spec))))

(defun auth-source-user-and-password (host &optional user)
  "Return a list of the user's name and password for HOST, and for USER if given."
  (let ((found (car (auth-source-search :host host :user (or user t) :require '(:user :secret)))))
    (list (plist-get found :user) (auth-info-password found))))

;;;; Remembered results

(defun auth-source-format-cache-entry (spec)
  "Return the key under which the results for SPEC are remembered."
  (cons 'auth-source spec))

(defun auth-source-remember (spec found)
  "Remember FOUND as the results for SPEC."
  (let ((password-cache-expiry auth-source-cache-expiry))
    (password-cache-add (auth-source-format-cache-entry spec) found)))

(defun auth-source-recall (spec)
  "Return the remembered results for SPEC."
  (password-read-from-cache (auth-source-format-cache-entry spec)))

(defun auth-source-remembered-p (spec)
  "Return non-nil if results for SPEC are remembered."
  (password-in-cache-p (auth-source-format-cache-entry spec)))

(defun auth-source-forget (spec)
  "Forget the results for exactly SPEC."
  (password-cache-remove (auth-source-format-cache-entry spec)))

(defun auth-source-specmatchp (spec stored)
  "Return non-nil if the search STORED has the fields that SPEC gives."
  (cl-loop for (key value) on spec by #'cddr
           always (or (memq key auth-source--control-keys)
                      (auth-source-search-collection value (plist-get stored key)))))

(defun auth-source-forget+ (&rest spec)
  "Forget the results of every search that matches SPEC, and return how many there were."
  (length (mapc #'password-cache-remove
                (seq-filter (lambda (key)
                              (and (eq (car-safe key) 'auth-source)
                                   (auth-source-specmatchp spec (cdr key))))
                            (hash-table-keys password-data)))))

(defun auth-source-forget-all-cached ()
  "Forget the results of all searches."
  (interactive)
  (auth-source-forget+)
  nil)

(provide 'auth-source)
;;; auth-source.el ends here
