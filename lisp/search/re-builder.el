;;; re-builder.el --- Writing a regexp while seeing what it matches  -*- lexical-binding: t -*-

;;; Code:

(defgroup re-builder nil "Writing a regexp while seeing its matches." :group 'matching)

(defcustom reb-re-syntax 'read
  "How the regexp is written: `read' as a Lisp string, `string' as typed, or `rx'."
  :type '(choice (const read) (const string) (const rx)))

(defcustom reb-auto-match-limit 200 "The most matches to highlight." :type 'integer)

(defface reb-match-0 '((t :inherit lazy-highlight)) "A whole match.")
(defface reb-match-1 '((t :inherit match)) "A group of a match.")

(defvar reb-buffer "*RE-Builder*" "The name of the buffer in which the regexp is written.")
(defvar reb-target-buffer nil "The buffer whose matches are shown.")
(defvar reb-target-window nil "The window of `reb-target-buffer'.")
(defvar reb-window-config nil "The windows as they were before `re-builder'.")
(defvar reb-mode-string "" "What the mode line says about the regexp.")
(defvar-local reb-regexp nil "The regexp last built for this buffer.")
(defvar-local reb-regexp-src nil "That regexp as it was written.")

(defvar-keymap reb-mode-map
  :doc "The keys for building a regexp."
  "C-c C-q" #'reb-quit "C-c C-w" #'reb-copy "C-c C-s" #'reb-next-match "C-c C-r" #'reb-prev-match
  "C-c C-c" #'reb-toggle-case "C-c TAB" #'reb-change-syntax)

(define-derived-mode reb-mode nil "RE Builder"
  "The mode for writing a regexp while seeing its matches."
  (setq mode-line-process 'reb-mode-string)
  (add-hook 'after-change-functions #'reb-auto-update nil t)
  (add-hook 'kill-buffer-hook #'reb-delete-overlays nil t))

(defmacro reb-target-binding (symbol)
  "Return the value of the variable SYMBOL in `reb-target-buffer'."
  `(buffer-local-value ',symbol reb-target-buffer))

(defun reb-lisp-syntax-p ()
  "Return non-nil if the regexp is written as a Lisp form."
  (eq reb-re-syntax 'rx))

(defun reb-read-regexp ()
  "Return the regexp as it is written in this buffer."
  (let ((text (buffer-substring-no-properties (point-min) (point-max))))
    (pcase reb-re-syntax
      ('read (read text))
      ('rx text)
      (_ (string-trim text "[^\"]*\"" "\"[^\"]*")))))

(defun reb-cook-regexp (re)
  "Return the regexp that RE, from `reb-read-regexp', means."
  (if (reb-lisp-syntax-p) (rx-to-string (eval (read re) t) t) re))

(defun reb-delete-overlays ()
  "Stop showing matches."
  (when (buffer-live-p reb-target-buffer)
    (with-current-buffer reb-target-buffer (remove-overlays nil nil 'reb t))))

(defun reb-do-update (&optional _subexp)
  "Show the matches of the regexp in this buffer."
  (let* ((source (reb-read-regexp))
         (regexp (reb-cook-regexp source))
         (count 0))
    (reb-delete-overlays)
    (with-current-buffer reb-target-buffer
      (setq reb-regexp regexp
            reb-regexp-src source)
      (save-excursion
        (goto-char (point-min))
        (while (and (< count reb-auto-match-limit) (not (eobp)) (re-search-forward regexp nil t))
          (if (= (match-beginning 0) (point))
              (goto-char (1+ (point)))
            (setq count (1+ count))
            (dotimes (group (/ (length (match-data)) 2))
              (when (match-beginning group)
                (let ((overlay (make-overlay (match-beginning group) (match-end group))))
                  (overlay-put overlay 'reb t)
                  (overlay-put overlay 'priority group)
                  (overlay-put overlay 'face (if (zerop group) 'reb-match-0 'reb-match-1)))))))))
    (message "%s match%s" (if (zerop count) "No" count) (if (= count 1) "" "es"))))

(defun reb-auto-update (&rest _)
  "Show the matches, or say in the mode line that the regexp is unfinished."
  (setq reb-mode-string
        (condition-case nil (save-match-data (reb-do-update) "") (error " *invalid*"))))

(defun reb-initialize-buffer ()
  "Start writing the regexp of the target buffer in this one."
  (let ((regexp (or (reb-target-binding reb-regexp) "")))
    (with-silent-modifications
      (erase-buffer)
      (insert (pcase reb-re-syntax
                ('read (prin1-to-string regexp))
                ('rx (if (equal regexp "") "'(seq)" (format "'(regexp %S)" regexp)))
                (_ (concat "\"" regexp "\""))))))
  (backward-char)
  (reb-mode)
  (reb-auto-update))

;;;###autoload
(defun re-builder ()
  "Write a regexp in a small window, seeing its matches in this buffer."
  (interactive)
  (unless (equal (buffer-name) reb-buffer)
    (reb-delete-overlays)
    (setq reb-target-buffer (current-buffer)
          reb-target-window (selected-window)
          reb-window-config (current-window-configuration))
    (pop-to-buffer reb-buffer '(display-buffer-below-selected (window-height . 4)))
    (reb-initialize-buffer)))

(defun reb-change-syntax (&optional syntax)
  "Write the regexp in SYNTAX from now on; see `reb-re-syntax'."
  (interactive (list (intern (completing-read "Select syntax: " '(read string rx) nil t))))
  (setq reb-re-syntax syntax)
  (reb-initialize-buffer))

(defun reb-toggle-case ()
  "Switch between ignoring case in the target buffer and minding it."
  (interactive)
  (with-current-buffer reb-target-buffer (setq case-fold-search (not case-fold-search)))
  (reb-auto-update))

(defun reb-next-match (&optional count)
  "Move to the next match in the target buffer, or COUNT matches on."
  (interactive)
  (unless (window-live-p reb-target-window) (user-error "No regexp is being built"))
  (with-selected-window reb-target-window
    (unless (re-search-forward (or reb-regexp (user-error "There is no regexp yet")) nil t count)
      (message "No more matches"))))

(defun reb-prev-match ()
  "Move to the previous match in the target buffer."
  (interactive)
  (reb-next-match -1))

(defun reb-copy ()
  "Put the regexp in the kill ring, as a Lisp string."
  (interactive)
  (kill-new (prin1-to-string (reb-target-binding reb-regexp)))
  (message "Regexp copied to kill-ring"))

(defun reb-quit ()
  "Stop building the regexp."
  (interactive)
  (reb-delete-overlays)
  (set-window-configuration reb-window-config))

(provide 're-builder)
;;; re-builder.el ends here
