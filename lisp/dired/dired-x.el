;;; dired-x.el --- Leaving dull files out of Dired  -*- lexical-binding: t -*-

;;; Commentary:

;; `dired-omit-mode', and a few more ways to mark and visit files.

;;; Code:

(require 'dired)

(defcustom dired-omit-files "\\`[.]?#\\|\\`[.][.]?\\'"
  "A regexp for the names that `dired-omit-mode' leaves out, or nil."
  :type '(choice regexp (const nil)) :group 'dired)

(defcustom dired-omit-extensions completion-ignored-extensions
  "The endings of the names that `dired-omit-mode' leaves out."
  :type '(repeat string) :group 'dired)

(defcustom dired-omit-verbose t
  "Non-nil means that `dired-omit-mode' says how many files it left out."
  :type 'boolean :group 'dired)

(defun dired-omit-regexp ()
  "A regexp for all the names that `dired-omit-mode' leaves out."
  (concat (or dired-omit-files regexp-unmatchable) "\\|."
          (regexp-opt dired-omit-extensions) "\\'"))

(defun dired-omit-expunge (&optional regexp)
  "Remove the lines of the unmarked files that match REGEXP, by default `dired-omit-regexp'."
  (interactive "sOmit files (regexp): ")
  (let ((dull (or regexp (dired-omit-regexp))) (case-fold-search nil) (count 0))
    (with-silent-modifications
      (dired-lines--each (point-min) (point-max)
        (when (and (eq (char-after) ?\s) (string-match-p dull (dired-lines--name)))
          (dired-listing--delete-line)
          (setq count (1+ count)))))
    (when (and dired-omit-verbose (> count 0))
      (message "Omitted %d line%s" count (dired-plural-s count)))
    count))

;;;###autoload
(define-minor-mode dired-omit-mode
  "Leave out the files that match `dired-omit-files' or `dired-omit-extensions'."
  :lighter " Omit" :group 'dired
  (cond (dired-omit-mode
         (add-hook 'dired-after-readin-hook #'dired-omit-expunge nil t)
         (dired-omit-expunge))
        (t (remove-hook 'dired-after-readin-hook #'dired-omit-expunge t)
           (when dired-subdir-alist (revert-buffer)))))

(defun dired-mark-omitted ()
  "Show and mark the files that `dired-omit-mode' leaves out."
  (interactive)
  (dired-omit-mode -1)
  (dired-mark-files-regexp (dired-omit-regexp)))

(defun dired-mark-extension (extension &optional marker-char)
  "Mark with MARKER-CHAR the files that have EXTENSION, or one of a list of them."
  (interactive (list (read-string "Mark extension: ") (and current-prefix-arg ?\s)))
  (dired-mark-files-regexp
   (concat ".\\." (regexp-opt (mapcar (lambda (one) (string-remove-prefix "." one))
                                      (ensure-list extension)))
           "\\'")
   marker-char))

(defun dired-flag-extension (extension)
  "Flag for deletion the files that have EXTENSION."
  (interactive "sFlag extension: ")
  (dired-mark-extension extension dired-del-marker))

(defun dired-do-find-marked-files (&optional noselect)
  "Visit the marked files, each in a window unless NOSELECT, the prefix argument."
  (interactive "P")
  (let ((buffers (mapcar #'find-file-noselect (dired-get-marked-files nil nil nil nil t))))
    (unless noselect
      (switch-to-buffer (pop buffers))
      (save-selected-window
        (dolist (buffer buffers)
          (select-window (split-window))
          (switch-to-buffer buffer)
          (balance-windows))))))

(define-keymap :keymap dired-mode-map
  "C-x M-o" #'dired-omit-mode "* O" #'dired-mark-omitted "* ." #'dired-mark-extension
  "F" #'dired-do-find-marked-files)

(provide 'dired-x)
;;; dired-x.el ends here
