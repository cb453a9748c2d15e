;;; read-file-name.el --- Reading file names  -*- lexical-binding: t -*-

;;; Commentary:

;; Input goes through `substitute-in-file-name': $VAR is expanded, and // or
;; /~ starts the name afresh.  What that discards is marked.

;;; Code:

(defcustom insert-default-directory t
  "Non-nil if the input for a file name starts as the default directory."
  :type 'boolean
  :group 'minibuffer)

(defcustom read-file-name-completion-ignore-case nil
  "Non-nil if completion of file names ignores case."
  :type 'boolean
  :group 'minibuffer)

(defvar read-file-name-function #'read-file-name-default
  "The function that does the work of `read-file-name', with the same arguments.")

(defvar file-name-history nil "The file names read in the minibuffer.")

;;;; Tables

(defun completion--file-names (name directory pred)
  "Return the names in DIRECTORY that start with NAME and satisfy PRED."
  (let ((all (file-name-all-completions name directory)))
    (if (memq pred '(nil file-exists-p))
        all
      (let ((default-directory (expand-file-name directory)))
        (delq nil (mapcar (lambda (file)
                            (and (if (eq pred 'file-directory-p)
                                     (directory-name-p file)
                                   (funcall pred file))
                                 file))
                          all))))))

(defun completion-file-name-table (string pred action)
  "The completion table of file names, for STRING, PRED and ACTION."
  (let* ((directory (file-name-directory string))
         (name (file-name-nondirectory string))
         (place (or directory default-directory)))
    (condition-case nil
        (pcase action
          ('metadata '(metadata (category . file)))
          (`(boundaries . ,suffix)
           `(boundaries ,(length directory) . ,(string-search "/" suffix)))
          ('lambda (and (not (equal string "")) (funcall (or pred #'file-exists-p) string)))
          ((and (or 'nil 't) (guard (string-match-p "\\`~[^/]*\\'" string)))
           (complete-with-action action
                                 (mapcar (lambda (user) (concat "~" user "/")) (system-users))
                                 string nil))
          ('nil (let ((answer (file-name-completion name place pred)))
                  (if (stringp answer) (concat directory answer) answer)))
          ('t (completion--file-names name place pred)))
      (file-error nil))))

(defun minibuffer-maybe-quote-filename (filename)
  "Return FILENAME protected from `substitute-in-file-name'."
  (if (string-search "$" filename) (string-replace "$" "$$" filename) filename))

(defun completion--sifn-requote (index input)
  "Find INDEX of the substituted file name in INPUT, for `completion-table-with-quoting'."
  (let* ((wanted (let ((name (substitute-in-file-name input)))
                   (substring name 0 (min index (length name)))))
         (end (length input))
         reached)
    (while (not (string-prefix-p (setq reached (substitute-in-file-name (substring input 0 end)))
                                 wanted))
      (setq end (1- end)))
    ;; INDEX may be inside the value of a variable, which then has to be spelled out.
    (cons end (lambda (text)
                (minibuffer-maybe-quote-filename
                 (if (equal reached wanted)
                     text
                   (concat (substring wanted (length reached)) text)))))))

(defalias 'completion--file-name-table
  (completion-table-with-quoting #'completion-file-name-table #'substitute-in-file-name
                                 #'completion--sifn-requote)
  "The completion table of file names as they are typed.")

(defun completion--embedded-envvar-table (string _pred action)
  "The completion table, for ACTION, of an environment variable at the end of STRING."
  (when (string-match "\\(?:\\`\\|[^$]\\)\\(?:\\$\\$\\)*\\$\\({?\\)\\([[:alnum:]_]*\\)\\'" string)
    (let* ((start (match-beginning 2))
           (closer (if (equal (match-string 1 string) "") "" "}"))
           (names (mapcar (lambda (entry)
                            (concat (substring entry 0 (string-search "=" entry)) closer))
                          process-environment))
           (name (substring string start)))
      (when (try-completion name names)
        (pcase action
          ('metadata '(metadata (category . environment-variable)))
          (`(boundaries . ,suffix) `(boundaries ,start . ,(string-match-p "[^[:alnum:]_]" suffix)))
          ((or 'nil 't)
           (completion-table-with-context (substring string 0 start) names name nil action)))))))

(defun read-file-name-internal (string pred action)
  "The completion table of `read-file-name', for STRING, PRED and ACTION."
  (or (completion--embedded-envvar-table string pred action)
      (completion--file-name-table string pred action)))

;;;; Reading

(defun read-file-name (prompt &optional dir default-filename mustmatch initial predicate)
  "Read a file name after PROMPT, completing in DIR or else `default-directory'.
The result is not expanded.  If the input is left as it was, return DEFAULT-FILENAME,
which defaults to INITIAL in DIR, or else to the visited file.  INITIAL is text to
start with.  MUSTMATCH is as REQUIRE-MATCH for `completing-read'.  Only names that
satisfy PREDICATE are offered."
  (funcall (or read-file-name-function #'read-file-name-default)
           prompt dir default-filename mustmatch initial predicate))

(defun read-file-name--defaults (&optional _dir _initial)
  "Return the minibuffer's defaults, and after them the file name at point."
  (let ((at-point (with-current-buffer (window-buffer (minibuffer-selected-window))
                    (and (boundp 'file-name-at-point-functions)
                         (run-hook-with-args-until-success 'file-name-at-point-functions)))))
    (delete-dups (append (ensure-list minibuffer-default)
                         (and at-point (list (abbreviate-file-name at-point)))))))

(defun read-file-name-default (prompt &optional dir default-filename mustmatch initial predicate)
  "Read a file name in the standard way.
See `read-file-name' for PROMPT, DIR, DEFAULT-FILENAME, MUSTMATCH, INITIAL and PREDICATE."
  (let* ((given (or dir default-directory "~/"))
         (dir (abbreviate-file-name
               (if (file-name-absolute-p given) given (expand-file-name given))))
         (defaults (mapcar #'abbreviate-file-name
                           (ensure-list (cond (default-filename)
                                              ((null initial) buffer-file-name)
                                              ((equal initial "") dir)
                                              (t (expand-file-name initial dir))))))
         (shown-dir (if insert-default-directory (minibuffer-maybe-quote-filename dir) ""))
         (start (concat shown-dir (and initial (minibuffer-maybe-quote-filename initial))))
         (records history-add-new-input)
         (input
          (let ((completion-ignore-case read-file-name-completion-ignore-case)
                (minibuffer-completing-file-name t)
                (history-add-new-input nil))
            (minibuffer-with-setup-hook
                (lambda ()
                  (setq default-directory (file-name-as-directory (expand-file-name dir)))
                  (setq-local minibuffer-default-add-function #'read-file-name--defaults)
                  (setq history-add-new-input records))
              (let ((file-name-history file-name-history))
                (completing-read prompt #'read-file-name-internal (or predicate #'file-exists-p)
                                 mustmatch (if initial (cons start (length shown-dir)) start)
                                 'file-name-history (if (cdr defaults)
                                                        defaults
                                                      (car defaults)))))))
         ;; Getting the very default back means that the input was empty.
         (typed (cond ((null input) (error "No file name specified"))
                      ((eq input (car defaults)) "")
                      (t input)))
         (name (if (and defaults (equal typed start))
                   (car defaults)
                 (substitute-in-file-name typed))))
    (when records
      (add-to-history 'file-name-history (minibuffer-maybe-quote-filename name)))
    name))

(defun read-directory-name (prompt &optional dir default-dirname mustmatch initial predicate)
  "Like `read-file-name', but for a directory; the default is DEFAULT-DIRNAME or DIR.
PROMPT, MUSTMATCH, INITIAL and PREDICATE are as for that function."
  (let ((dir (or dir default-directory)))
    (read-file-name prompt dir (or default-dirname (if initial (expand-file-name initial dir) dir))
                    mustmatch initial
                    (if predicate
                        (lambda (name) (and (file-directory-p name) (funcall predicate name)))
                      #'file-directory-p))))

;;;; Marking what is discarded

(defface file-name-shadow '((t :inherit shadow))
  "The face of the part of a typed file name that will be discarded."
  :group 'minibuffer)

(defcustom file-name-shadow-properties '(face file-name-shadow field shadow)
  "The overlay properties of the part of a typed file name that will be discarded."
  :type 'plist
  :group 'minibuffer)

(defcustom file-name-shadow-tty-properties '(before-string "{" after-string "} " field shadow)
  "Like `file-name-shadow-properties', for a text terminal."
  :type 'plist
  :group 'minibuffer)

(defvar-local rfn-eshadow-overlay nil "The overlay on the discarded part of a file name.")

(defun rfn-eshadow-setup-minibuffer ()
  "Start marking discarded text, if this minibuffer is reading a file name."
  (when minibuffer-completing-file-name
    (let ((properties (if (display-graphic-p)
                          file-name-shadow-properties
                        file-name-shadow-tty-properties)))
      (setq rfn-eshadow-overlay (make-overlay (minibuffer-prompt-end) (minibuffer-prompt-end)))
      (while properties
        (overlay-put rfn-eshadow-overlay (pop properties) (pop properties)))
      (overlay-put rfn-eshadow-overlay 'evaporate t)
      (add-hook 'post-command-hook #'rfn-eshadow-update-overlay nil t))))

(defun rfn-eshadow-update-overlay ()
  "Put the overlay on the start of the input that makes no difference to the file name."
  (let* ((input (minibuffer-contents-no-properties))
         (meaning (substitute-in-file-name input))
         (start (minibuffer-prompt-end))
         (discarded 0)
         (from 0))
    (while (setq from (string-match-p "/[/~$]" input from))
      (setq from (1+ from))
      (when (equal (substitute-in-file-name (substring input from)) meaning)
        (setq discarded from)))
    (move-overlay rfn-eshadow-overlay start (+ start discarded) (current-buffer))))

(define-minor-mode file-name-shadow-mode
  "Mark the part of a typed file name that will be discarded."
  :global t
  :init-value t
  :group 'minibuffer
  (if file-name-shadow-mode
      (add-hook 'minibuffer-setup-hook #'rfn-eshadow-setup-minibuffer)
    (remove-hook 'minibuffer-setup-hook #'rfn-eshadow-setup-minibuffer)))

(add-hook 'minibuffer-setup-hook #'rfn-eshadow-setup-minibuffer)

(provide 'rfn-eshadow)
(provide 'read-file-name)
;;; read-file-name.el ends here
