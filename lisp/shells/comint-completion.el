;;; comint-completion.el --- Completing the input of an interpreter  -*- lexical-binding: t -*-

;;; Commentary:

;; Completion tries comint-dynamic-complete-functions in turn; file names come last.

;;; Code:

(require 'comint-output)

(defcustom comint-completion-addsuffix t
  "Non-nil means to add a space after a completed file name." :type 'boolean)

(defcustom comint-completion-fignore nil
  "The endings of file names that completion passes over." :type '(repeat string))

(defvar comint-dynamic-complete-functions '(comint-filename-completion)
  "The functions that complete input, each like those of `completion-at-point-functions'.")

(defvar comint-file-name-chars "[]~/[:alnum:]+@:_.$#%,={}-"
  "The characters that a file name may hold unquoted, as for a set in a regexp.")

(defvar comint-file-name-quote-list nil "The characters to put a backslash before in file names.")
(defvar comint-file-name-prefix "" "Text to put before the absolute file names of the process.")

(defun comint-directory (directory)
  "Return the name by which the editor knows the process's DIRECTORY."
  (expand-file-name (if (file-name-absolute-p directory)
                        (concat comint-file-name-prefix directory)
                      directory)))

(defun comint-quote-filename (filename)
  "Return FILENAME with a backslash before each of `comint-file-name-quote-list'."
  (mapconcat (lambda (char)
               (cond ((eq char ?\n) "'\n'")
                     ((memq char comint-file-name-quote-list) (string ?\\ char))
                     (t (string char))))
             filename))

(defun comint-unquote-filename (filename)
  "Return FILENAME without the quoting that a shell would take off."
  (if comint-file-name-quote-list
      (replace-regexp-in-string "\\\\\\(.\\)\\|\\\\\\'" "\\1" filename t)
    filename))

(defun comint-word (word-chars)
  "Return the word of WORD-CHARS and quoted characters at point, or nil.  Set the match data."
  (save-excursion
    (let ((limit (comint-line-beginning-position))
          (end (point))
          (set (if (string-prefix-p "[]" word-chars) (concat "][" (substring word-chars 2))
                 word-chars)))
      (goto-char (min limit end))
      (and (re-search-forward (format "\\(?:\\\\.\\|[%s]\\)+" set) end t)
           (progn (while (and (< (point) end)
                              (re-search-forward (format "\\(?:\\\\.\\|[%s]\\)+" set) end t)))
                  (= (point) end))
           (match-string-no-properties 0)))))

(defun comint-match-partial-filename ()
  "Return the file name that ends at point, or nil.  Set the match data."
  (comint-word comint-file-name-chars))

(defun comint--file-name-table (string predicate action)
  "Complete STRING, a quoted file name.  PREDICATE and ACTION are as for any table."
  (let ((name (substitute-env-vars (comint-unquote-filename string) t))
        (directory (or (file-name-directory string) ""))
        (completion-ignored-extensions comint-completion-fignore))
    (pcase action
      ('metadata '(metadata (category . file)))
      (`(boundaries . ,suffix) `(boundaries ,(length directory) . ,(string-search "/" suffix)))
      (_ (let ((result (completion-file-name-table name predicate action)))
           (cond ((stringp result)
                  (concat directory (comint-quote-filename
                                     (substring result (length (file-name-directory name))))))
                 ((eq action t) (mapcar #'comint-quote-filename result))
                 (t result)))))))

(defun comint--finish-word (word status)
  "Add a space after the completed WORD, if STATUS says it is whole and it is no directory."
  (when (and comint-completion-addsuffix (eq status 'finished) (not (directory-name-p word)))
    (if (eq (char-after) ?\s) (forward-char) (insert " "))))

(defun comint-filename-completion ()
  "Return the data for completing the file name before point."
  (list (if (comint-match-partial-filename) (match-beginning 0) (point)) (point)
        #'comint--file-name-table :exit-function #'comint--finish-word))

(defun comint-completion-at-point ()
  "Return what the first of `comint-dynamic-complete-functions' to apply returns."
  (run-hook-with-args-until-success 'comint-dynamic-complete-functions))

(defun comint-dynamic-complete-filename ()
  "Complete the file name before point."
  (interactive)
  (let ((completion-at-point-functions '(comint-filename-completion)))
    (completion-at-point)))

(defun comint-dynamic-list-filename-completions ()
  "List the completions of the file name before point."
  (interactive)
  (let ((completion-at-point-functions '(comint-filename-completion)))
    (completion-help-at-point)))

(defun comint-replace-by-expanded-filename ()
  "Make the file name before point absolute, and complete it."
  (interactive)
  (when-let* ((name (comint-match-partial-filename)))
    (replace-match (save-match-data
                     (comint-quote-filename (expand-file-name (comint-unquote-filename name))))
                   t t)
    (comint-dynamic-complete-filename)))

(provide 'comint-completion)
;;; comint-completion.el ends here
