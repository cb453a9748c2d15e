;;; find-file.el --- Visiting the counterpart of a file  -*- lexical-binding: t -*-

;;; Commentary:

;; Goes between a source file and its header or test, or to the file that a line includes.

;;; Code:

(defgroup ff nil "Visiting the counterpart of a file." :group 'files)

(defcustom cc-other-file-alist
  '(("\\.c\\'" (".h")) ("\\.m\\'" (".h")) ("\\.h\\'" (".c" ".cc" ".cpp" ".cxx" ".C" ".m"))
    ("\\.cc\\'" (".hh" ".h")) ("\\.cpp\\'" (".hpp" ".hh" ".h")) ("\\.cxx\\'" (".hxx" ".hh" ".h"))
    ("\\.h\\(?:h\\|pp\\|xx\\)\\'" (".cpp" ".cc" ".cxx")))
  "The counterparts of C and C++ files; see `ff-other-file-alist'." :type 'sexp)

(defcustom cc-search-directories '("." "/usr/include" "/usr/local/include/*")
  "Where to look for the counterparts of C and C++ files." :type '(repeat directory))

(defcustom ff-other-file-alist 'cc-other-file-alist
  "A list of (REGEXP ENDINGS), or a variable that holds one.
Each of ENDINGS replaces what REGEXP matches in a file's name.  ENDINGS may
also be a function from that name to a list of others."
  :type 'sexp :local t)

(defcustom ff-search-directories 'cc-search-directories
  "The directories to look in, which may hold wildcards; or a variable that holds them."
  :type 'sexp :local t)

(defcustom ff-always-try-to-create t
  "Non-nil means to offer to make a counterpart that is missing." :type 'boolean :local t)

(defcustom ff-always-in-other-window nil "Non-nil uses another window." :type 'boolean :local t)
(defcustom ff-ignore-include nil "Non-nil treats #include like any line." :type 'boolean :local t)
(defcustom ff-pre-find-hook nil "Hook run before looking for a counterpart." :type 'hook)
(defcustom ff-post-load-hook nil "Hook run after visiting a counterpart." :type 'hook)
(defcustom ff-not-found-hook nil "Hook run when there is no counterpart." :type 'hook)

;;;###autoload
(defvar ff-special-constructs
  (list (cons "^#\\s *\\(?:include\\|import\\)\\s +[<\"]\\(.*\\)[>\"]"
              (lambda () (match-string 1))))
  "The lines that name a file, each (REGEXP . FUNCTION); FUNCTION returns the name.")

(defun ff--value (setting)
  "Return SETTING, or its value if it is a variable."
  (if (symbolp setting) (symbol-value setting) setting))

(defun ff--candidates ()
  "Return the names that the counterpart of this line or file may have."
  (let ((file (or buffer-file-name (user-error "Buffer is not visiting a file")))
        (case-fold-search nil))
    (or (and (not ff-ignore-include)
             (seq-some (pcase-lambda (`(,regexp . ,function))
                         (save-excursion
                           (forward-line 0)
                           (and (looking-at regexp) (ensure-list (funcall function)))))
                       ff-special-constructs))
        (seq-some (pcase-lambda (`(,regexp ,endings))
                    (when-let* ((start (string-match regexp file)))
                      (if (functionp endings)
                          (ensure-list (funcall endings file))
                        (mapcar (lambda (ending)
                                  (file-name-nondirectory (concat (substring file 0 start)
                                                                  ending)))
                                endings))))
                  (ff--value ff-other-file-alist)))))

(defun ff-other-file-name ()
  "Return the name of this file's counterpart, if that exists."
  (let ((directories (mapcan (lambda (name) (file-expand-wildcards (substitute-env-vars name) t))
                             (ff--value ff-search-directories))))
    (seq-some (lambda (name) (locate-file name (cons default-directory directories)))
              (ff--candidates))))

;;;###autoload
(defun ff-find-other-file (&optional in-other-window ignore-include _event)
  "Visit the counterpart of this file; IN-OTHER-WINDOW, in another window.
Unless IGNORE-INCLUDE, on a line that includes a file, visit that."
  (interactive "P")
  (run-hooks 'ff-pre-find-hook)
  (let ((file (let ((ff-ignore-include (or ignore-include ff-ignore-include)))
                (or (ff-other-file-name)
                    (when-let* ((ff-always-try-to-create) (name (car (ff--candidates))))
                      (expand-file-name
                       name (read-directory-name (format "Find or create %s in: " name))))))))
    (cond (file (if (or in-other-window ff-always-in-other-window)
                    (find-file-other-window file)
                  (find-file file))
                (run-hooks 'ff-post-load-hook))
          (t (run-hooks 'ff-not-found-hook)
             (message "No file found for %s" (buffer-name))))
    file))

;;;###autoload
(defalias 'ff-get-other-file #'ff-find-other-file)

;;;###autoload
(defalias 'ff-find-related-file #'ff-find-other-file)

(provide 'find-file)
;;; find-file.el ends here
