;;; files-x.el --- Editing local variables  -*- lexical-binding: t -*-

;;; Commentary:

;; Commands that write a setting into the -*- line, the list at the end of a file, or the
;; directory's .dir-locals.el.  They change the text only: visit the file again to apply it.

;;; Code:

(require 'connection-locals)

(defun files-x--read-setting (verb &optional without-value)
  "Read a variable to VERB, and unless WITHOUT-VALUE, a value for it.  Return a list of them."
  (let ((variable (intern (completing-read (format "%s local variable: " verb) obarray
                                           (lambda (symbol)
                                             (or (boundp symbol)
                                                 (memq symbol '(mode eval coding))))))))
    (if without-value
        (list variable)
      (list variable
            (read-minibuffer (format "Add %s with value: " variable)
                             (and (boundp variable) (prin1-to-string (symbol-value variable))))))))

(defun files-x--changed (settings variable value is-deleted)
  "SETTINGS with VARIABLE set to VALUE, or without VARIABLE if IS-DELETED."
  (append (if (and (eq variable 'eval) (not is-deleted))
              settings
            (seq-remove (lambda (setting) (eq (car setting) variable)) settings))
          (and (not is-deleted) (list (cons variable value)))))

(defun files-x--text (setting)
  "SETTING as a file spells it."
  (let ((print-escape-newlines t) (print-length nil) (print-level nil))
    (format "%S: %S" (car setting) (cdr setting))))

(defun files-x--comment-marks ()
  "The (PREFIX . SUFFIX) that make a line of settings a comment in this buffer."
  (cons (pcase (string-trim (or (bound-and-true-p comment-start) ""))
          ("" "")
          (";" ";; ")
          (start (concat start " ")))
        (or (bound-and-true-p comment-end) "")))

(defun files-x--change-list (variable value is-deleted)
  "In the list at the end of this buffer, set VARIABLE to VALUE, or if IS-DELETED remove it."
  (let ((old (file-locals--at-end))
        (marks (files-x--comment-marks))
        (heading (concat "Local " "Variables:"))
        (case-fold-search t))
    (save-excursion
      (without-restriction
        (goto-char (point-max))
        (cond (old (search-backward heading)
                   (setq marks (cons (buffer-substring (pos-bol) (point))
                                     (buffer-substring (match-end 0) (pos-eol))))
                   (delete-region (pos-bol)
                                  (progn (re-search-forward
                                          (concat "^" (regexp-quote (car marks)) "[ \t]*End:"))
                                         (pos-bol 2))))
              ((not is-deleted) (insert (if (bolp) "\n" "\n\n"))))
        (let ((lines (mapcar #'files-x--text (files-x--changed old variable value is-deleted))))
          (dolist (line (and lines `(,heading ,@lines "End:")))
            (insert (car marks) line (cdr marks) "\n")))))))

(defun files-x--change-first-line (variable value is-deleted)
  "In this buffer's -*- line, set VARIABLE to VALUE, or if IS-DELETED remove it."
  (let ((text (mapconcat (lambda (setting) (concat (files-x--text setting) ";"))
                         (files-x--changed (file-locals--first-line) variable value is-deleted)
                         " "))
        (marks (files-x--comment-marks)))
    (save-excursion
      (without-restriction
        (let ((end (set-auto-mode-1)))
          (cond (end (delete-region (point) end)
                     (insert text))
                ((not is-deleted)
                 (goto-char (point-min))
                 (when (looking-at-p "#!\\|<\\?xml") (forward-line))
                 (insert (car marks) "-*- " text " -*-" (cdr marks) "\n"))))))))

;;;###autoload
(defun add-file-local-variable (variable value &optional _interactive)
  "Set VARIABLE to VALUE in the list of local variables at the end of this buffer."
  (interactive (files-x--read-setting "Add"))
  (files-x--change-list variable value nil))

;;;###autoload
(defun delete-file-local-variable (variable &optional _interactive)
  "Remove VARIABLE from the list of local variables at the end of this buffer."
  (interactive (files-x--read-setting "Delete" t))
  (files-x--change-list variable nil t))

;;;###autoload
(defun add-file-local-variable-prop-line (variable value &optional _interactive)
  "Set VARIABLE to VALUE in this buffer's -*- line."
  (interactive (files-x--read-setting "Add"))
  (files-x--change-first-line variable value nil))

;;;###autoload
(defun delete-file-local-variable-prop-line (variable &optional _interactive)
  "Remove VARIABLE from this buffer's -*- line."
  (interactive (files-x--read-setting "Delete" t))
  (files-x--change-first-line variable nil t))

(defun files-x--read-mode ()
  "Read the major mode that a directory's setting is for."
  (intern (completing-read (format-prompt "Mode, or nil for all" major-mode) obarray #'commandp
                           nil nil nil (symbol-name major-mode))))

(defun files-x--change-directory (mode variable value is-deleted)
  "Visit this directory's settings, and for MODE set VARIABLE to VALUE or if IS-DELETED remove it."
  (find-file (expand-file-name dir-locals-file
                               (locate-dominating-file default-directory dir-locals-file)))
  (goto-char (point-min))
  (while (looking-at-p ";\\|\n") (forward-line))
  (let* ((start (point))
         (class (and (not (eobp)) (read (current-buffer)))))
    (setf (alist-get mode class nil t #'equal)
          (files-x--changed (cdr (assoc mode class)) variable value is-deleted))
    (delete-region start (point))
    (insert "(" (mapconcat #'prin1-to-string class "\n ") (if (eobp) ")\n" ")"))))

;;;###autoload
(defun add-dir-local-variable (mode variable value)
  "Set VARIABLE to VALUE for MODE in this directory's .dir-locals.el."
  (interactive (cons (files-x--read-mode) (files-x--read-setting "Add")))
  (files-x--change-directory mode variable value nil))

;;;###autoload
(defun delete-dir-local-variable (mode variable)
  "Remove the setting of VARIABLE for MODE from this directory's .dir-locals.el."
  (interactive (cons (files-x--read-mode) (files-x--read-setting "Delete" t)))
  (files-x--change-directory mode variable nil t))

(provide 'files-x)
;;; files-x.el ends here
