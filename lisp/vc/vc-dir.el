;;; vc-dir.el --- The version control state of a tree  -*- lexical-binding: t -*-

;;; Commentary:

;; Lists the files that are not up to date.  The version control commands act on those that
;; are marked, or else on the one at point.

;;; Code:

(require 'vc)

(defvar-local vc-dir--marked nil "The files that are marked.")

(defvar-keymap vc-dir-mode-map
  :doc "The keymap of the state of a tree."
  "v" #'vc-next-action "=" #'vc-diff "D" #'vc-root-diff "i" #'vc-register "+" #'vc-update
  "P" #'vc-push "l" #'vc-print-log "L" #'vc-print-root-log "I" #'vc-log-incoming
  "O" #'vc-log-outgoing "G" #'vc-dir-ignore "m" #'vc-dir-mark "M" #'vc-dir-mark-all-files
  "u" #'vc-dir-unmark "U" #'vc-dir-unmark-all-files "n" #'next-line "SPC" #'next-line
  "p" #'previous-line "RET" #'vc-dir-find-file "f" #'vc-dir-find-file "e" #'vc-dir-find-file
  "o" #'vc-dir-find-file-other-window)

(define-derived-mode vc-dir-mode special-mode "VC dir"
  "Major mode for the version control state of a tree.
\\{vc-dir-mode-map}"
  (setq-local revert-buffer-function (lambda (&rest _) (vc-dir-refresh))
              vc-buffer-overriding-fileset #'vc-dir-deduce-fileset))

(defun vc-dir-refresh ()
  "List the state of the tree again."
  (interactive)
  (unless (derived-mode-p 'vc-dir-mode) (user-error "Not in the listing of a tree"))
  (let* ((backend (vc-responsible-backend default-directory))
         (states (vc-call-backend backend 'dir-states default-directory))
         (line (line-number-at-pos))
         (inhibit-read-only t))
    (setq vc-dir--marked (seq-filter (lambda (file) (assoc file states)) vc-dir--marked))
    (erase-buffer)
    (pcase-dolist (`(,name ,value) `(("VC backend" ,backend) ("Working dir" ,default-directory)
                                     ("Branch" ,(car (vc-call-backend backend 'branches)))))
      (insert (propertize (format "%-11s: " name) 'face 'font-lock-type-face)
              (format "%s\n" value)))
    (insert "\n")
    (pcase-dolist (`(,file . ,state) states)
      (insert (propertize (concat "     " (propertize (format "%-20s" state)
                                                      'face 'font-lock-variable-name-face)
                                  (file-relative-name file) "\n")
                          'vc-dir-file file))
      (save-excursion (forward-line -1) (vc-dir--show-mark (member file vc-dir--marked))))
    (goto-char (point-min))
    (forward-line (max 4 (1- line)))
    (set-buffer-modified-p nil)))

(defun vc-dir-current-file ()
  "Return the file on this line."
  (or (get-text-property (pos-bol) 'vc-dir-file) (user-error "No file available")))

(defun vc-dir-marked-files ()
  "Return the files that are marked."
  (reverse vc-dir--marked))

(defun vc-dir-deduce-fileset ()
  "Return the fileset of the marked files, or of the one on this line, or of the whole directory."
  (list (vc-responsible-backend default-directory)
        (or (vc-dir-marked-files)
            (list (or (get-text-property (pos-bol) 'vc-dir-file) default-directory)))))

(defun vc-dir--show-mark (marked)
  "Show whether the file on this line is MARKED."
  (with-silent-modifications
    (let ((position (+ (pos-bol) 2)))
      (subst-char-in-region position (1+ position) (char-after position) (if marked ?* ?\s)))))

(defun vc-dir--set-mark (marked)
  "Make the file on this line MARKED or not, and move to the next."
  (let ((file (vc-dir-current-file)))
    (setq vc-dir--marked (append (and marked (list file)) (remove file vc-dir--marked))))
  (vc-dir--show-mark marked)
  (forward-line))

(defun vc-dir-mark ()
  "Mark the file on this line."
  (interactive)
  (vc-dir--set-mark t))

(defun vc-dir-unmark ()
  "Unmark the file on this line."
  (interactive)
  (vc-dir--set-mark nil))

(defun vc-dir-mark-all-files (&optional all)
  "Mark the files with the same state as this one; or with ALL, every file."
  (interactive "P")
  (let ((states (vc-call-backend (vc-deduce-backend) 'dir-states default-directory)))
    (dolist (entry states)
      (when (or all (eq (cdr entry) (cdr (assoc (vc-dir-current-file) states))))
        (setq vc-dir--marked (cons (car entry) (remove (car entry) vc-dir--marked))))))
  (vc-dir-refresh))

(defun vc-dir-unmark-all-files ()
  "Unmark every file."
  (interactive)
  (setq vc-dir--marked nil)
  (vc-dir-refresh))

(defun vc-dir-ignore ()
  "Have version control ignore the file on this line."
  (interactive)
  (vc-ignore (vc-dir-current-file))
  (vc-dir-refresh))

(defun vc-dir-find-file ()
  "Visit the file on this line."
  (interactive)
  (find-file (vc-dir-current-file)))

(defun vc-dir-find-file-other-window ()
  "Visit the file on this line in another window."
  (interactive)
  (find-file-other-window (vc-dir-current-file)))

;;;###autoload
(defun vc-dir (dir &optional _backend)
  "List the files under DIR that are not up to date."
  (interactive (list (read-directory-name "VC status for directory: " (vc-root-dir) nil t)))
  (vc-responsible-backend dir)
  (pop-to-buffer "*vc-dir*")
  (setq default-directory (file-name-as-directory (expand-file-name dir)))
  (vc-dir-mode)
  (vc-dir-refresh))

(provide 'vc-dir)
;;; vc-dir.el ends here
