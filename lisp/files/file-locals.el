;;; file-locals.el --- Variables that a file sets for itself  -*- lexical-binding: t -*-

;;; Commentary:

;; Reading the -*- line and the list at the end of a file, and applying those settings that are
;; safe or that the user accepts.  Nothing in a file is evaluated without that.

;;; Code:

(defcustom enable-local-variables t
  "Which of a file's local variables are applied.
t applies the safe ones and asks if there are others; `:safe' applies only the safe ones; `:all'
applies all; nil applies none; anything else always asks."
  :type '(choice (const t) (const :safe) (const :all) (const nil) (other query))
  :risky t :group 'find-file)

(defcustom enable-local-eval 'maybe
  "Whether the `eval' forms of a file are run: t always, nil never, anything else if you agree."
  :type '(choice (const t) (const nil) (other maybe)) :risky t :group 'find-file)

(defcustom safe-local-variable-values nil
  "The (VARIABLE . VALUE) settings that files may make without asking."
  :type 'alist :risky t :group 'find-file)

(defcustom ignored-local-variable-values nil
  "The (VARIABLE . VALUE) settings of files that are passed over without asking."
  :type 'alist :risky t :group 'find-file)

(defcustom safe-local-variable-directories nil
  "Directories whose .dir-locals.el is applied in full without asking."
  :type '(repeat directory) :risky t :group 'find-file)

(defcustom safe-local-eval-forms
  '((add-hook 'write-file-hooks 'time-stamp)
    (add-hook 'write-file-functions 'time-stamp)
    (add-hook 'before-save-hook 'time-stamp nil t)
    (add-hook 'before-save-hook 'delete-trailing-whitespace nil t))
  "The `eval' forms that files may run without asking."
  :type '(repeat sexp) :risky t :group 'find-file)

(defvar ignored-local-variables
  '(ignored-local-variables safe-local-variable-values
                            file-local-variables-alist dir-local-variables-alist)
  "Variables that no file can set.")

(defvar permanently-enabled-local-variables '(lexical-binding)
  "Variables that a file can set even when local variables are turned off.")

(defvar-local untrusted-content nil "Non-nil if this buffer's text comes from a stranger.")
(put 'untrusted-content 'permanent-local t)

(defcustom trusted-content nil
  "The files and directories whose code may be run unasked, or `:all'."
  :type '(choice (repeat file) (const :all)) :risky t :group 'files)

(defvar local-enable-local-variables t "A major mode sets this to nil to ignore local variables.")

(defvar inhibit-local-variables-regexps
  '("\\.\\(?:tar\\|t[bg]z\\|zip\\|jar\\|7z\\|rar\\|diff\\|patch\\|tiff?\\|gif\\|png\\|jpe?g\\)\\'")
  "Regexps for files whose local variables belong to other files inside them.")

(defvar inhibit-local-variables-suffixes nil
  "Regexps for endings to drop before trying `inhibit-local-variables-regexps'.")

(defvar before-hack-local-variables-hook nil
  "Hook run before `file-local-variables-alist' is applied, if it is not empty.")
(defvar hack-local-variables-hook nil "Hook run after a buffer's local variables are applied.")

(defvar-local file-local-variables-alist nil
  "The (VARIABLE . VALUE) settings from this buffer's file and directory that were applied.")
(put 'file-local-variables-alist 'permanent-local t)

(defvar-local file-locals--applied nil "Non-nil once this major mode has had its local variables.")
(defvar file-locals--running-forms nil "The `eval' forms being run, which must not run again.")

(dolist (group '((booleanp buffer-read-only indent-tabs-mode truncate-lines word-wrap abbrev-mode
                           lexical-binding no-byte-compile no-update-autoloads no-native-compile
                           show-trailing-whitespace create-lockfiles byte-compile-dynamic)
                 (integerp fill-column left-margin tab-width c-basic-offset)
                 (stringp default-directory generated-autoload-file)
                 (string-or-null-p fill-prefix)
                 (null auto-fill-function)))
  (dolist (variable (cdr group))
    (put variable 'safe-local-variable (car group))))

(dolist (variable '(ignored-local-variables load-path exec-path process-environment
                                            buffer-file-name buffer-file-truename
                                            buffer-auto-save-file-name file-name-handler-alist
                                            mode-line-format header-line-format mode-name
                                            minor-mode-alist global-mode-string eval))
  (put variable 'risky-local-variable t))

;;;; Reading the settings

(defun inhibit-local-variables-p ()
  "Whether the name of this buffer's file says that its local variables are not its own."
  (let ((name (file-name-sans-versions (or buffer-file-name (buffer-name))))
        (case-fold-search t))
    (dolist (suffix inhibit-local-variables-suffixes)
      (setq name (substring name 0 (string-match-p suffix name))))
    (file-visit--matches-any-p inhibit-local-variables-regexps name)))

(defun file-locals--parse (text separator)
  "The (VARIABLE . VALUE) settings in TEXT, or `malformed'.
SEPARATOR is a regexp for what may follow each value."
  (let ((at 0) (read-circle nil) settings)
    (while (and (listp settings) (string-match-p "[^ \t\n]" text at))
      (if (not (eql at (string-match "[ \t\n]*\\([^][;\"'?()\\ \t\n]+?\\)[ \t]*:" text at)))
          (setq settings 'malformed)
        (let* ((name (match-string 1 text))
               (value (read-from-string text (match-end 0))))
          (push (cons (intern (if (member (downcase name) '("mode" "coding"))
                                  (downcase name)
                                name))
                      (car value))
                settings)
          (string-match separator text (cdr value))
          (setq at (match-end 0)))))
    (if (listp settings) (nreverse settings) settings)))

(defun set-auto-mode-1 ()
  "Move to the start of the text between the -*- marks at the top, and return its end, or nil."
  (goto-char (point-min))
  (skip-chars-forward " \t\n" (+ (point) 4000))
  (let ((limit (min (pos-eol (if (looking-at-p "#!\\|'\\\\\"") 2 1)) (+ (point) 4000))))
    (when (re-search-forward "-\\*-[ \t]*\\(.*?\\)[ \t]*-\\*-" limit t)
      (goto-char (match-beginning 1))
      (match-end 1))))

(defun file-locals--first-line ()
  "The settings in this buffer's -*- line."
  (save-excursion
    (without-restriction
      (let* ((end (set-auto-mode-1))
             (text (and end (buffer-substring-no-properties (point) end))))
        (cond ((member text '(nil "")) nil)
              ((string-match-p "\\`[^ \t:;]+\\'" text) (list (cons 'mode (intern text))))
              (t (let ((settings (condition-case nil
                                     (file-locals--parse text "[ \t;]*")
                                   (error 'malformed))))
                   (if (listp settings)
                       settings
                     (ignore (message "Malformed mode-line: %S" text))))))))))

(defun file-locals--list-lines (padded-prefix suffix)
  "The lines from point up to End:, without PADDED-PREFIX and SUFFIX; nil if there is no end."
  (let* ((prefix (string-trim-right padded-prefix))
         (padding (substring padded-prefix (length prefix)))
         lines)
    (catch 'end
      (while (and (zerop (forward-line)) (not (eobp)))
        (push (string-trim-right (buffer-substring-no-properties (point) (pos-eol))) lines)
        (when (string-match-p (concat "\\`" (regexp-quote prefix) "[ \t]*End:[ \t]*"
                                      (regexp-quote suffix) "\\'")
                              (car lines))
          (throw 'end
                 (mapcar (lambda (line)
                           (unless (string-prefix-p prefix line t)
                             (error "Local variables entry is missing the prefix"))
                           (unless (string-suffix-p suffix line t)
                             (error "Local variables entry is missing the suffix"))
                           (string-remove-prefix
                            padding
                            (substring line (length prefix) (- (length line) (length suffix)))))
                         (nreverse (cdr lines))))))
      (ignore (message "Local variables list is not properly terminated")))))

(defun file-locals--at-end ()
  "The settings in the list of local variables on the last page of this buffer."
  (save-excursion
    (without-restriction
      (let ((case-fold-search t))
        (goto-char (point-max))
        (search-backward "\n\f" (max (- (point-max) 3000) (point-min)) 'move)
        (when (re-search-forward "Local \\(Variables\\):[ \t]*\\(.*\\)" nil t)
          (let* ((suffix (match-string-no-properties 2))
                 (prefix (buffer-substring-no-properties (pos-bol) (match-beginning 0)))
                 (lines (file-locals--list-lines prefix (string-trim-right suffix)))
                 (settings (file-locals--parse (mapconcat #'identity lines "\n") ".*")))
            (if (listp settings) settings (error "Malformed local variable line"))))))))

(defun file-locals--mode-function (name)
  "The function that the setting mode: NAME stands for."
  (intern (concat (downcase (format "%s" name)) "-mode")))

(defun file-locals--modes (settings)
  "The mode functions that SETTINGS name."
  (mapcan (lambda (setting)
            (and (eq (car setting) 'mode) (list (file-locals--mode-function (cdr setting)))))
          settings))

(defun hack-local-variables-prop-line (&optional handle-mode)
  "The settings in the -*- line; if HANDLE-MODE is t, only the mode that it names."
  (let ((settings (file-locals--first-line)))
    (if (eq handle-mode t)
        (car (file-locals--modes settings))
      (assq-delete-all 'coding (if handle-mode (assq-delete-all 'mode settings) settings)))))

;;;; Judging them

(defun trusted-content-p ()
  "Whether `trusted-content' covers this buffer."
  (and (not untrusted-content)
       (or (eq trusted-content :all)
           (and buffer-file-truename
                (seq-some (lambda (name)
                            (funcall (if (directory-name-p name) #'string-prefix-p #'equal)
                                     name buffer-file-truename))
                          trusted-content)))))

(defun safe-local-variable-p (sym val)
  "Whether a file may give the variable SYM the value VAL without asking."
  (or (and (member (cons sym val) safe-local-variable-values) t)
      (let ((test (get sym 'safe-local-variable)))
        (and (functionp test) (ignore-errors (funcall test val))))))

(defun risky-local-variable-p (sym &optional _ignored)
  "Whether the variable SYM is marked as, or named like, one whose value can run code."
  (let ((variable (indirect-variable sym)))
    (or (get variable 'risky-local-variable)
        (string-match-p
         (concat "-\\(?:hooks?\\|functions?\\|forms?\\|program\\|commands?\\|predicates?"
                 "\\|frame-alist\\|mode-alist\\|map\\|map-alist\\|bindat-spec\\)\\'"
                 "\\|font-lock-\\(?:syntactic-\\)?keywords\\(?:-?[0-9]+\\)?\\'")
         (symbol-name variable)))))

(defun file-locals--constant-p (form)
  "Whether evaluating FORM can only give FORM itself or what it quotes."
  (if (consp form)
      (and (eq (car form) 'quote) (length= form 2))
    (or (not (symbolp form)) (booleanp form) (keywordp form))))

(defun hack-one-local-variable-eval-safep (exp)
  "Whether a file may evaluate EXP without asking."
  (let* ((head (car-safe exp))
         (test (and (symbolp head) (get head 'safe-local-eval-function))))
    (cond ((member exp safe-local-eval-forms) t)
          ((not (and head (symbolp head) (proper-list-p exp))) nil)
          ((eq head 'put)
           (pcase exp
             (`(put (quote ,(pred symbolp)) 'lisp-indent-function
                    ,(or (pred integerp) ''defun))
              t)))
          ((eq test t) (not (memq nil (mapcar #'file-locals--constant-p (cdr exp)))))
          ((functionp test) (funcall test exp))
          (test (seq-some (lambda (one-test) (funcall one-test exp)) test))
          (t (and (string-suffix-p "-mode" (symbol-name head))
                  (commandp head)
                  (member (cdr exp) '(nil (1) (0) (-1)))
                  t)))))

(defun file-locals--verdict (setting)
  "What to do with SETTING: `ignore' it, or treat it as `safe', `unsafe' or `risky'."
  (let ((variable (car setting)) (value (cdr setting)))
    (cond ((or (memq variable ignored-local-variables)
               (member setting ignored-local-variable-values))
           'ignore)
          ((eq variable 'mode) 'safe)
          ((eq variable 'eval)
           (cond ((not enable-local-eval) 'ignore)
                 ((or (eq enable-local-eval t)
                      (hack-one-local-variable-eval-safep value)
                      (safe-local-variable-p variable value))
                  'safe)
                 (t 'unsafe)))
          ((safe-local-variable-p variable value) 'safe)
          ((risky-local-variable-p variable) 'risky)
          (t 'unsafe))))

(defun hack-local-variables-filter (variables dir-name)
  "Add those of the settings VARIABLES that may be applied to `file-local-variables-alist'.
This may ask the user.  DIR-NAME is the directory that they are from, or nil for the file."
  (let (all safe unsafe risky)
    (dolist (setting variables)
      (let ((verdict (file-locals--verdict setting)))
        (unless (eq verdict 'ignore) (push setting all))
        (pcase verdict
          ('safe (push setting safe))
          ('unsafe (push setting unsafe))
          ('risky (push setting risky)))))
    (setq all (nreverse all))
    (dolist (setting
             (cond ((or (null all) (eq enable-local-variables :all)) all)
                   ((eq enable-local-variables :safe) (nreverse safe))
                   ((and (eq enable-local-variables t) (not unsafe) (not risky)) all)
                   ((and dir-name (member (expand-file-name dir-name)
                                          (mapcar (lambda (dir) (expand-file-name "./" dir))
                                                  safe-local-variable-directories)))
                    all)
                   ((hack-local-variables-confirm all unsafe risky dir-name) all)))
      (unless (memq (car setting) '(eval mode))
        (setq file-local-variables-alist
              (assq-delete-all (car setting) file-local-variables-alist)))
      (push setting file-local-variables-alist))))

;;;; Applying them

(defun hack-one-local-variable (var val)
  "Give VAR the local value VAL.  The names `mode' and `eval' turn on a mode and run a form."
  (pcase var
    ('mode (let ((mode (file-locals--mode-function val)))
             (unless (eq (indirect-function mode) (indirect-function major-mode))
               (funcall mode))))
    ('eval (unless (member val file-locals--running-forms)
             (let ((file-locals--running-forms (cons val file-locals--running-forms)))
               (save-excursion (eval val t)))))
    ;; Text properties can hold code.
    (_ (set (make-local-variable var) (if (stringp val) (substring-no-properties val) val)))))

(defun hack-local-variables-apply ()
  "Apply `file-local-variables-alist', which is newest first, and run the hooks around that."
  (when (setq file-local-variables-alist (nreverse file-local-variables-alist))
    (run-hooks 'before-hack-local-variables-hook)
    (dolist (setting file-local-variables-alist)
      (hack-one-local-variable (car setting) (cdr setting))))
  (run-hooks 'hack-local-variables-hook))

(defun hack-local-variables (&optional handle-mode inhibit-locals)
  "Apply the local variables of this buffer's directory and text.
If HANDLE-MODE is t, only return the major mode that the text names.  If it is any other non-nil
value, leave out the settings of the mode.  INHIBIT-LOCALS leaves out all of the text's."
  (let ((is-enabled (and enable-local-variables local-enable-local-variables))
        (may-read (not (or inhibit-locals (inhibit-local-variables-p)))))
    (if (eq handle-mode t)
        (and is-enabled may-read
             (car (or (file-locals--modes (file-locals--first-line))
                      (file-locals--modes (file-locals--at-end)))))
      (setq file-local-variables-alist nil
            file-locals--applied t)
      (with-demoted-errors "Directory-local variables error: %s"
        (hack-dir-local-variables))
      (let ((settings (and may-read (append (file-locals--first-line)
                                            (and is-enabled (file-locals--at-end)))))
            wanted)
        (dolist (setting settings)
          (cond ((memq (car setting) permanently-enabled-local-variables)
                 (when (safe-local-variable-p (car setting) (cdr setting))
                   (push setting file-local-variables-alist)))
                ((memq (car setting) (if handle-mode '(coding mode) '(coding))))
                (is-enabled (push setting wanted))))
        (hack-local-variables-filter (nreverse wanted) nil))
      (hack-local-variables-apply))))

(provide 'file-locals)
;;; file-locals.el ends here
