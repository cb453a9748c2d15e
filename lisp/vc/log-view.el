;;; log-view.el --- The log of commits  -*- lexical-binding: t -*-

;;; Commentary:

;; Shows a log, with an entry or a line for each commit, and acts on the commit at point.

;;; Code:

(require 'vc)

(defface log-view-message '((t :weight bold)) "The face of the name of a commit." :group 'vc)

(defface log-view-commit-body '((t :inherit font-lock-comment-face))
  "The face of an entry that has been opened in a short log." :group 'vc)

(defvar log-view-message-re "^\\(?:commit \\|[|/\\ ]*\\*[|/\\ ]* \\)\\([0-9a-f]\\{7,\\}\\)"
  "A regexp for the first line of an entry.  Group 1 is the revision.")

(defvar log-view-font-lock-keywords
  `((,log-view-message-re 1 'log-view-message)
    ("^Author: +\\(.*\\)" 1 font-lock-constant-face)
    ("^Date: +\\(.*\\)" 1 font-lock-string-face)
    ("^[|/\\* ]+[0-9a-f]+\\( ([^)\n]*)\\)? \\(.*?\\) \\([0-9]+-[0-9]+-[0-9]+\\)"
     (1 font-lock-keyword-face nil t) (2 font-lock-constant-face) (3 font-lock-string-face)))
  "What to highlight in a log.")

(defvar-keymap log-view-mode-map
  :doc "The keymap of logs."
  "n" #'log-view-msg-next "p" #'log-view-msg-prev "TAB" #'log-view-msg-next
  "<backtab>" #'log-view-msg-prev "RET" #'log-view-toggle-entry-display
  "d" #'log-view-diff "=" #'log-view-diff "D" #'log-view-diff-changeset
  "f" #'log-view-find-revision "a" #'log-view-annotate-version)

;;;###autoload
(define-derived-mode log-view-mode special-mode "Log-View"
  "Major mode for a log of commits."
  (setq-local font-lock-defaults '(log-view-font-lock-keywords t)))

(define-derived-mode vc-git-log-view-mode log-view-mode "Git-Log-View"
  "Major mode for a log of Git's commits.")

(defun log-view-msg-next (&optional count)
  "Move to the next entry, or the COUNTth."
  (interactive "p")
  (diff--move log-view-message-re (or count 1) "log message"))

(defun log-view-msg-prev (&optional count)
  "Move to the previous entry, or the COUNTth."
  (interactive "p")
  (log-view-msg-next (- (or count 1))))

(defun log-view-current-entry (&optional pos)
  "Return (START REVISION) for the entry at POS, or point."
  (save-excursion
    (goto-char (or pos (point)))
    (end-of-line)
    (unless (re-search-backward log-view-message-re nil t) (user-error "No commit here"))
    (list (point) (match-string-no-properties 1))))

(defun log-view-current-tag (&optional pos)
  "Return the revision of the entry at POS, or point."
  (cadr (log-view-current-entry pos)))

(defun log-view-toggle-entry-display ()
  "In a short log, show or hide the whole of this entry."
  (interactive)
  (pcase-let ((`(,start ,revision) (log-view-current-entry))
              (inhibit-read-only t))
    (goto-char start)
    (unless (looking-at-p "commit ")
      (save-excursion
        (forward-line)
        (if (get-text-property (point) 'log-view-body)
            (delete-region (point) (next-single-property-change (point) 'log-view-body nil
                                                                (point-max)))
          (insert (propertize (replace-regexp-in-string
                               "^." "  \\&" (vc-call-backend (car (vc-deduce-fileset))
                                                             'expanded-log-entry revision))
                              'log-view-body t 'font-lock-face 'log-view-commit-body)))))))

(defun log-view--diff (fileset beg end)
  "Show the changes to FILESET by the commit at BEG, or since the one at END if that is another."
  (let ((new (log-view-current-tag beg)) (old (log-view-current-tag end)))
    (if (equal old new) (vc--diff-revision fileset new) (vc-diff-internal nil fileset old new))))

(defun log-view-diff (beg end)
  "Show what the commit at point did to the log's files, or those from BEG to END."
  (interactive (list (use-region-beginning) (use-region-end)))
  (log-view--diff (vc-deduce-fileset) beg end))

(defun log-view-diff-changeset (beg end)
  "Like `log-view-diff' on BEG and END, for every file."
  (interactive (list (use-region-beginning) (use-region-end)))
  (log-view--diff (vc--root-fileset) beg end))

(defun log-view--file ()
  "Return the one file that this log is about."
  (pcase (cadr (vc-deduce-fileset))
    (`(,(and file (pred (not file-directory-p)))) file)
    (_ (user-error "This log is not about a single file"))))

(defun log-view-find-revision (pos)
  "Show the file as of the commit at POS."
  (interactive "d")
  (switch-to-buffer (vc-find-revision (log-view--file) (log-view-current-tag pos))))

(defun log-view-annotate-version (pos)
  "Annotate the file as of the commit at POS."
  (interactive "d")
  (vc-annotate (log-view--file) (log-view-current-tag pos)))

(defun log-view--show (fileset short revision limit)
  "Show the log of FILESET from REVISION, up to LIMIT commits; a line for each if SHORT."
  (let ((limit (or limit (and (> vc-log-show-limit 0) vc-log-show-limit))))
    (pop-to-buffer (vc--fill "*vc-change-log*" fileset #'vc-git-log-view-mode
                             (lambda () (vc-call-backend (car fileset) 'print-log (cadr fileset)
                                                         t short revision limit))))
    (setq truncate-lines short)))

;;;###autoload
(defun vc-print-log (&optional working-revision limit)
  "Show the last LIMIT commits to this file, from WORKING-REVISION."
  (interactive (and current-prefix-arg (list (vc-read-revision "Log from revision: "))))
  (let ((fileset (vc-deduce-fileset)))
    (log-view--show fileset (file-directory-p (caadr fileset)) working-revision limit)))

;;;###autoload
(defun vc-print-root-log (&optional limit revision)
  "Show the last LIMIT commits to the whole tree, from REVISION."
  (interactive (list (and (numberp current-prefix-arg) current-prefix-arg)))
  (log-view--show (vc--root-fileset) t revision limit))

;;;###autoload
(defun vc-print-branch-log (branch)
  "Show the commits of BRANCH."
  (interactive (list (vc-read-revision "Branch to log: ")))
  (vc-print-root-log nil branch))

;;;###autoload
(defun vc-log-mergebase (_files rev1 rev2)
  "Show the commits that REV2 has gained since it parted from REV1."
  (interactive (vc--read-fork))
  (vc-print-root-log nil (concat (vc-call-backend (car (vc--root-fileset)) 'mergebase rev1 rev2)
                                 ".." (or rev2 "HEAD"))))

;;;###autoload
(defun vc-log-outgoing ()
  "Show the commits that upstream lacks."
  (interactive)
  (vc-print-root-log nil "@{upstream}..HEAD"))

;;;###autoload
(defun vc-log-incoming ()
  "Fetch from upstream, and show the commits that this branch lacks."
  (interactive)
  (vc-git-command nil 0 nil "fetch")
  (vc-print-root-log nil "HEAD..@{upstream}"))

;;;###autoload
(defun vc-region-history (from to)
  "Show the commits that changed the lines from FROM to TO."
  (interactive "r")
  (let ((fileset (vc-deduce-fileset))
        (first (line-number-at-pos from t))
        (last (line-number-at-pos (max from (1- to)) t)))
    (pop-to-buffer (vc--fill "*VC-history*" fileset #'diff-mode
                             (lambda () (vc-call-backend (car fileset) 'region-history
                                                         (caadr fileset) t first last))))))

(provide 'log-view)
;;; log-view.el ends here
