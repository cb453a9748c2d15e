;;; diff-mode.el --- Reading and applying patches  -*- lexical-binding: t -*-

;;; Commentary:

;; The major mode, its keys and its highlighting.

;;; Code:

(require 'diff-hunks)

(defcustom diff-refine 'font-lock
  "Non-nil means to highlight the changed words of the hunks that are shown."
  :type 'symbol :group 'diff-mode)

(defcustom diff-update-on-the-fly t
  "Non-nil means to correct the header of a hunk that is edited." :type 'boolean :group 'diff-mode)

(defvar-local diff--edited nil "Non-nil if the command has changed the patch by typing.")

(defvar-keymap diff-mode-shared-map
  :doc "The keys of a patch that is read-only.  They work with Meta in any."
  "n" #'diff-hunk-next "p" #'diff-hunk-prev "TAB" #'diff-hunk-next "<backtab>" #'diff-hunk-prev
  "N" #'diff-file-next "P" #'diff-file-prev "}" #'diff-file-next "{" #'diff-file-prev
  "k" #'diff-hunk-kill "K" #'diff-file-kill "RET" #'diff-goto-source "o" #'diff-goto-source
  "<mouse-2>" #'diff-goto-source "W" #'widen "R" #'diff-reverse-direction
  "r" #'diff-restrict-view "<remap> <undo>" #'diff-undo)

(defvar-keymap diff-mode-map
  :doc "The keymap of patches."
  "M-n" #'diff-hunk-next "M-p" #'diff-hunk-prev "M-N" #'diff-file-next "M-P" #'diff-file-prev
  "M-}" #'diff-file-next "M-{" #'diff-file-prev "M-k" #'diff-hunk-kill "M-K" #'diff-file-kill
  "M-o" #'diff-goto-source "M-RET" #'diff-goto-source "C-c C-c" #'diff-goto-source
  "C-c C-a" #'diff-apply-hunk "C-c C-t" #'diff-test-hunk "C-c C-b" #'diff-refine-hunk
  "C-c C-n" #'diff-restrict-view "C-c C-r" #'diff-reverse-direction "C-c C-s" #'diff-split-hunk
  "C-c C-f" #'next-error-follow-minor-mode)

(defvar diff-font-lock-keywords
  `((,(concat "\\(" diff-hunk-header-re-unified "\\)\\(.*\n?\\)")
     (1 'diff-hunk-header) (6 'diff-function))
    ("^\\(?:\\*\\{15\\}.*\\|[0-9,]+[acd][0-9,]+\\|---\\|[-*]\\{3\\} [0-9,]+ [-*]+\\)\n"
     . 'diff-hunk-header)
    ("^\\(?:---\\|\\+\\+\\+\\|\\*\\*\\*\\) \\([^\t\n]+\\).*\n"
     (0 'diff-header) (1 'diff-file-header prepend))
    ("^\\([-<]\\)\\(.*\n?\\)" (1 'diff-indicator-removed) (2 'diff-removed))
    ("^\\([+>]\\)\\(.*\n?\\)" (1 'diff-indicator-added) (2 'diff-added))
    ("^\\(!\\)\\(.*\n?\\)" (1 'diff-indicator-changed) (2 'diff-changed))
    ("^\\(?:diff\\|[iI]ndex:?\\|\\(?:new\\|deleted\\) file\\) .*\n" . 'diff-header)
    ("^Only in .*\n" . 'diff-nonexistent)
    ("^ .*\n" . 'diff-context)
    (diff--font-lock-refined))
  "What to highlight in a patch.")

(defun diff--refine (start end)
  "Highlight the changed words of the lines from START to END, and of the change at either end."
  (save-excursion
    (goto-char start)
    (while (and (looking-at-p "[-+\\]") (= (forward-line -1) 0)))
    (while (and (< (point) end) (re-search-forward diff--change-regexp nil t))
      (when (and (match-beginning 1) (match-beginning 2)
                 (save-excursion (goto-char (match-beginning 0))
                                 (not (looking-at-p diff-file-header-re))))
        (remove-overlays (match-beginning 0) (point) 'diff-mode 'fine)
        (smerge-refine-regions (match-beginning 1) (match-end 1) (match-beginning 2) (match-end 2)
                               nil t '((diff-mode . fine) (face . diff-refine-removed))
                               '((diff-mode . fine) (face . diff-refine-added)))))))

(defun diff--font-lock-refined (limit)
  "Highlight the changed words from point to LIMIT if `diff-refine' says to.  Return nil."
  (when diff-refine (diff--refine (point) limit))
  nil)

(defun diff-refine-hunk ()
  "Highlight the changed words of this hunk."
  (interactive)
  (apply #'diff--refine (diff-bounds-of-hunk)))

(defun diff-undo (&optional arg)
  "Undo ARG changes, although the buffer is read-only."
  (interactive "P")
  (let ((inhibit-read-only t)) (undo arg)))

(defun diff-next-error (arg reset)
  "Go to the source of the ARGth next hunk; with RESET, counting from the start."
  (when reset (goto-char (point-min)))
  (unless (= arg 0) (diff-hunk-next arg))
  (dolist (window (get-buffer-window-list)) (set-window-point window (point)))
  (diff-goto-source))

(defun diff--note-change (&rest _)
  "Note that the patch has been edited, unless by undo or by one of this mode's commands."
  (unless (or undo-in-progress inhibit-read-only) (setq diff--edited t)))

(defun diff--update-header ()
  "Correct the header of the hunk that the command has edited."
  (when (and diff--edited diff-update-on-the-fly)
    (when-let* ((start (save-excursion (re-search-backward diff-hunk-header-re-unified nil t))))
      (diff-fixup-modifs start (point))))
  (setq diff--edited nil))

(defun diff--read-only-keys ()
  "Give the patch keys of single letters if it is read-only."
  (setq minor-mode-overriding-map-alist
        `((buffer-read-only . ,(make-composed-keymap diff-mode-shared-map special-mode-map))
          ,@(assq-delete-all 'buffer-read-only minor-mode-overriding-map-alist))))

;;;###autoload
(define-derived-mode diff-mode fundamental-mode "Diff"
  "Major mode for patches.
\\<diff-mode-map>\\[diff-goto-source] goes to the source, and \\[diff-apply-hunk] applies a hunk.

\\{diff-mode-map}"
  (setq-local font-lock-defaults '(diff-font-lock-keywords t)
              next-error-function #'diff-next-error
              outline-regexp "diff \\|@@ "
              imenu-generic-expression '((nil "^\\+\\+\\+ \\(?:b/\\)?\\([^\t\n]+\\)" 1)))
  (diff--read-only-keys)
  (add-hook 'after-change-functions #'diff--note-change nil t)
  (add-hook 'post-command-hook #'diff--update-header nil t))

;;;###autoload (add-to-list 'auto-mode-alist '("\\.\\(?:diffs?\\|patch\\|rej\\)\\'" . diff-mode))

(provide 'diff-mode)
;;; diff-mode.el ends here
