;;; probe.el --- The half of the package survey that runs in an editor  -*- lexical-binding: t -*-

;;; Commentary:

;; GNU Emacs and tsemacs both run this file.  The request is a JSON file and the answer a file of
;; JSON records, one a line.  Nothing is required here, so that packages meet a bare editor.

;;; Code:

(setq gc-cons-threshold 200000000)

(defconst survey--request
  (with-temp-buffer
    (insert-file-contents (getenv "SURVEY_REQUEST"))
    (json-parse-buffer :object-type 'plist :array-type 'list :false-object nil)))

(defconst survey--answer-file (getenv "SURVEY_ANSWER"))

(defconst survey--sample "first (line \"of\" [some]) {\n  text = 12; # /* here */\n}\n"
  "The text of the buffers in which modes are turned on.")

(defun survey--record (&rest record)
  "Add the plist RECORD to the answer."
  (let ((coding-system-for-write 'utf-8)
        (file-name-handler-alist nil))
    (write-region (concat (json-serialize record) "\n") nil survey--answer-file t 'quiet)))

(defun survey--disable-network ()
  "Make the functions that reach other machines signal an error."
  ;; GNU would otherwise run its native compiler for every primitive that is advised.
  (set 'comp-enable-subr-trampolines nil)
  (set 'native-comp-deferred-compilation nil)
  (dolist (function '(make-network-process network-lookup-address-info open-network-stream))
    (advice-add function
                :override (lambda (&rest _) (error "The survey has disabled the network")))))

(defun survey--describe (failure)
  "A short text for the error FAILURE, the same for every package that it stops."
  (pcase failure
    (`(void-function ,name) (format "function %s" name))
    (`(void-variable ,name) (format "variable %s" name))
    (`(file-missing "Cannot open load file" ,_ ,name) (format "feature %s" name))
    (_ (let ((print-length 6) (print-level 3) (print-escape-newlines t) (print-escape-nonascii t))
         (truncate-string-to-width (format "error %S" failure) 200)))))

(defun survey--step (name action)
  "Call ACTION and record, under NAME, how it went.  Return non-nil if it went well."
  (let ((failure (condition-case failure (progn (funcall action) nil)
                   ((error quit) (survey--describe failure)))))
    (survey--record :kind "step" :name name :failure (or failure :null))
    (not failure)))

(defun survey--history (folders)
  "The entries of `load-history' for the files under FOLDERS."
  (let ((pattern (concat "\\`" (regexp-opt folders) "/")))
    (delq nil (mapcar (lambda (entry)
                        (and (stringp (car entry)) (string-match-p pattern (car entry)) entry))
                      load-history))))

(defun survey--items (history kind)
  "The names that the files of HISTORY list as KIND, which is `defun' or `require'."
  (delete-dups (mapcan (lambda (entry)
                         (mapcan (lambda (item) (and (eq (car-safe item) kind) (list (cdr item))))
                                 (cdr entry)))
                       history)))

(defun survey--names (symbols)
  "The names of SYMBOLS, as a JSON array."
  (vconcat (mapcar #'symbol-name symbols)))

;;;; Loading a package and turning on its modes

(defun survey--load ()
  "Activate the package and its dependencies as package.el would, and load its main library."
  (dolist (folder (plist-get survey--request :folders))
    (push folder load-path))
  (dolist (folder (reverse (plist-get survey--request :folders)))
    (dolist (file (directory-files folder t "-autoloads\\.el\\'"))
      (load file nil t)))
  (load (plist-get survey--request :library) nil t))

(defun survey--modes ()
  "The mode commands that the package has defined."
  (let ((history (survey--history (plist-get survey--request :own))))
    (sort (mapcan (lambda (name)
                    (and (string-match-p "-mode\\'" (symbol-name name))
                         (commandp name)
                         (not (autoloadp (symbol-function name)))
                         (list name)))
                  (survey--items history 'defun))
          #'string<)))

(defun survey--try-mode (mode)
  "Turn MODE on in a buffer of sample text and highlight that; turn a minor mode off again."
  (with-current-buffer (generate-new-buffer "sample")
    (insert survey--sample)
    (goto-char (point-min))
    (funcall mode)
    (font-lock-ensure)
    (when (and (boundp mode) (symbol-value mode))
      (funcall mode -1))))

(defun survey-package ()
  "Load the package of the request and turn on its modes."
  (survey--disable-network)
  (when (survey--step "load" #'survey--load)
    (when (plist-get survey--request :isReference)
      (survey--record-standard-names))
    (dolist (mode (if (plist-get survey--request :isReference)
                      (survey--modes)
                    (mapcar #'intern (plist-get survey--request :modes))))
      (survey--step (symbol-name mode) (lambda () (survey--try-mode mode)))))
  (let ((kill-emacs-hook nil))
    (kill-emacs 0)))

;;;; The standard names that a package's sources use

(defun survey--note-names (form uses)
  "Enter in the table USES each (KIND . SYMBOL) that FORM may mean."
  (cond ((symbolp form) (puthash (cons 'variable form) t uses))
        ((consp form)
         (pcase form
           (`(require ',feature . ,_) (puthash (cons 'feature feature) t uses))
           (`(function ,(and (pred symbolp) name)) (puthash (cons 'function name) t uses)))
         (when (symbolp (car form))
           (puthash (cons 'function (car form)) t uses))
         (while (consp form)
           (survey--note-names (pop form) uses)))))

(defun survey--uses (files)
  "A table of the names in FILES, as `survey--note-names' makes it."
  (let ((uses (make-hash-table :test #'equal))
        (read-circle nil))
    (dolist (file files uses)
      (with-temp-buffer
        (insert-file-contents file)
        (ignore-errors (while t (survey--note-names (read (current-buffer)) uses)))))))

(defun survey--homes ()
  "A table from each (KIND . SYMBOL) of `load-history' to the file that defined it."
  (let ((homes (make-hash-table :test #'equal)))
    (dolist (entry (reverse load-history) homes)
      (dolist (item (cdr entry))
        (cond ((symbolp item) (puthash (cons 'variable item) (car entry) homes))
              ((memq (car item) '(defun autoload))
               (puthash (cons 'function (cdr item)) (car entry) homes)))))))

(defun survey--standard-home (use homes)
  "The standard library that defines USE according to HOMES, or nil if there is none."
  (let* ((name (cdr use))
         (file (pcase (car use)
                 ('feature (and (symbolp name) (locate-library (symbol-name name))))
                 ('variable (and (boundp name) (not (keywordp name))
                                 (or (gethash use homes)
                                     (and (integerp (get name 'variable-documentation)) "C"))))
                 ((guard (autoloadp (symbol-function name)))
                  (locate-library (cadr (symbol-function name))))
                 ((guard (fboundp name))
                  (or (gethash use homes) (and (subrp (symbol-function name)) "C"))))))
    (and (stringp file)
         (not (string-prefix-p (plist-get survey--request :root) file))
         (file-name-base (file-name-sans-extension file)))))

(defun survey--record-standard-names ()
  "Record the features that the loaded packages required, and the standard names this one uses."
  (let ((homes (survey--homes))
        (history (survey--history (plist-get survey--request :folders)))
        (uses nil))
    (survey--record :kind "required"
                    :features (survey--names (mapcan (lambda (name)
                                                       (and (featurep name) (list name)))
                                                     (survey--items history 'require))))
    (maphash (lambda (use _)
               (let ((home (survey--standard-home use homes)))
                 (when home
                   (push (list :name (format "%s %s" (car use) (cdr use)) :home home) uses))))
             (survey--uses (mapcar #'car (survey--history (plist-get survey--request :own)))))
    (survey--record :kind "uses" :uses (vconcat uses))))

(defun survey-lacking ()
  "Load every library of the request, and record those of its names that are still undefined."
  (dolist (library (plist-get survey--request :libraries))
    (ignore-errors (require (intern library))))
  (dolist (use (plist-get survey--request :names))
    (pcase-let ((`(,kind ,name) (split-string use " ")))
      (unless (pcase kind
                ("function" (fboundp (intern name)))
                ("variable" (boundp (intern name)))
                ("feature" (or (featurep (intern name)) (locate-library name))))
        (survey--record :name use)))))

;;; probe.el ends here
