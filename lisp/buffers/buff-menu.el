;;; buff-menu.el --- The list of buffers  -*- lexical-binding: t -*-

;;; Commentary:

;; A table with a row for each buffer.  Its first three columns hold both the buffer's
;; state and the user's marks, which `Buffer-menu-execute' carries out.

;;; Code:

(require 'tabulated-list)

(defgroup Buffer-menu nil "The list of buffers." :group 'convenience)

(defcustom Buffer-menu-use-header-line t
  "Non-nil if the column titles are in the header line."
  :type 'boolean)

(defcustom Buffer-menu-name-width #'Buffer-menu--dynamic-name-width
  "The width of the name column, or a function that returns it given the buffers."
  :type '(choice function integer))

(defcustom Buffer-menu-size-width 7 "The width of the size column." :type 'integer)
(defcustom Buffer-menu-mode-width 16 "The width of the mode column." :type 'integer)

(defcustom Buffer-menu-use-frame-buffer-list t
  "Non-nil if buffers are listed in the order that the selected frame last used them."
  :type 'boolean)

(defface buffer-menu-buffer '((t :weight bold)) "The face of names in the buffer list.")

(defvar Buffer-menu-marker-char ?> "The mark of a buffer to be shown.")
(defvar Buffer-menu-del-char ?D "The mark of a buffer to be killed.")
(defvar-local Buffer-menu-files-only nil "Non-nil if only buffers with files are listed.")
(defvar-local Buffer-menu-show-internal nil "Non-nil if internal buffers are listed too.")
(defvar-local Buffer-menu-filter-predicate nil "If non-nil, a test that listed buffers pass.")
(defvar-local Buffer-menu-buffer-list nil
  "The buffers to list, a function that returns them, or nil for all.")

(defvar-keymap Buffer-menu-mode-map
  :doc "The keymap of `Buffer-menu-mode'."
  :parent tabulated-list-mode-map
  "RET" #'Buffer-menu-this-window "f" #'Buffer-menu-this-window "e" #'Buffer-menu-this-window
  "o" #'Buffer-menu-other-window "C-o" #'Buffer-menu-switch-other-window
  "1" #'Buffer-menu-1-window "2" #'Buffer-menu-2-window
  "v" #'Buffer-menu-select "V" #'Buffer-menu-view "O" #'Buffer-menu-view-other-window
  "m" #'Buffer-menu-mark "s" #'Buffer-menu-save "x" #'Buffer-menu-execute
  "d" #'Buffer-menu-delete "k" #'Buffer-menu-delete "C-k" #'Buffer-menu-delete
  "C-d" #'Buffer-menu-delete-backwards
  "u" #'Buffer-menu-unmark "DEL" #'Buffer-menu-backup-unmark
  "U" #'Buffer-menu-unmark-all "M-DEL" #'Buffer-menu-unmark-all-buffers
  "~" #'Buffer-menu-not-modified "%" #'Buffer-menu-toggle-read-only "b" #'Buffer-menu-bury
  "T" #'Buffer-menu-toggle-files-only "I" #'Buffer-menu-toggle-internal
  "SPC" #'next-line "M-s a C-o" #'Buffer-menu-multi-occur
  "M-s a C-s" #'Buffer-menu-isearch-buffers "M-s a C-M-s" #'Buffer-menu-isearch-buffers-regexp
  "<mouse-2>" #'Buffer-menu-mouse-select "<follow-link>" 'mouse-face)

(define-derived-mode Buffer-menu-mode tabulated-list-mode "Buffer Menu"
  "The major mode of the buffer list.
Column C has . for the buffer you came from, R has % if the buffer is read-only,
and M has * if it is modified.

\\{Buffer-menu-mode-map}"
  :interactive nil
  (setq-local buffer-stale-function (lambda (&optional _noconfirm) 'fast))
  (add-hook 'tabulated-list-revert-hook #'list-buffers--refresh nil t))

;;;; Making the list

(defun Buffer-menu--dynamic-name-width (buffers)
  "Return a width that fits the names of BUFFERS, as far as the window allows."
  (max 19 (min (truncate (window-width) 4.2)
               (apply #'max 0 (mapcar (lambda (buffer) (length (buffer-name buffer))) buffers)))))

(defun tabulated-list-entry-size-> (entry1 entry2)
  "Return non-nil if the buffer of the row ENTRY1 is larger than that of ENTRY2."
  (> (string-to-number (aref (cadr entry1) 4)) (string-to-number (aref (cadr entry2) 4))))

(defun Buffer-menu--listed-p (buffer)
  "Return non-nil if BUFFER belongs in the current buffer's list."
  (and (not (eq buffer (current-buffer)))
       (or (buffer-file-name buffer)
           (and (not Buffer-menu-files-only)
                (or Buffer-menu-show-internal (not (string-prefix-p " " (buffer-name buffer))))))
       (or (not Buffer-menu-filter-predicate) (funcall Buffer-menu-filter-predicate buffer))))

(defun Buffer-menu--row (buffer current)
  "Return the row for BUFFER.  CURRENT is the buffer that the user came from."
  (with-current-buffer buffer
    (let ((file (or buffer-file-name (bound-and-true-p list-buffers-directory))))
      (list buffer
            (vector (if (eq buffer current) "." " ")
                    (if buffer-read-only "%" " ")
                    (if (buffer-modified-p) "*" " ")
                    (propertize (buffer-name)
                                'font-lock-face 'buffer-menu-buffer 'mouse-face 'highlight)
                    (number-to-string (buffer-size))
                    (concat (format-mode-line mode-name nil nil buffer)
                            (format-mode-line mode-line-process nil nil buffer))
                    (if file (abbreviate-file-name file) ""))))))

(defun list-buffers--refresh (&optional buffer-list old-buffer)
  "Compute the rows for BUFFER-LIST, by default all.  OLD-BUFFER is marked as current."
  (let* ((chosen (or buffer-list Buffer-menu-buffer-list))
         (buffers (cond ((functionp chosen) (funcall chosen))
                        (chosen (seq-filter #'buffer-live-p chosen))
                        (t (seq-filter #'Buffer-menu--listed-p
                                       (buffer-list (and Buffer-menu-use-frame-buffer-list
                                                         (selected-frame))))))))
    (setq tabulated-list-use-header-line Buffer-menu-use-header-line
          tabulated-list-entries (mapcar (lambda (buffer) (Buffer-menu--row buffer old-buffer))
                                         buffers)
          tabulated-list-format
          `[("C" 1 t :pad-right 0) ("R" 1 t :pad-right 0) ("M" 1 t)
            ("Buffer" ,(if (functionp Buffer-menu-name-width)
                           (funcall Buffer-menu-name-width buffers)
                         Buffer-menu-name-width)
             t)
            ("Size" ,Buffer-menu-size-width tabulated-list-entry-size-> :right-align t)
            ("Mode" ,Buffer-menu-mode-width t) ("File" 1 t)])
    (tabulated-list-init-header)))

;;;###autoload
(defun list-buffers-noselect (&optional files-only buffer-list filter-predicate)
  "Return a buffer that lists the buffers; only those with files if FILES-ONLY.
BUFFER-LIST gives the buffers to list, and FILTER-PREDICATE is a test they must pass."
  (let ((origin (current-buffer)))
    (with-current-buffer (get-buffer-create "*Buffer List*")
      (Buffer-menu-mode)
      (setq Buffer-menu-files-only (and files-only (>= (prefix-numeric-value files-only) 0))
            Buffer-menu-buffer-list buffer-list
            Buffer-menu-filter-predicate filter-predicate)
      (list-buffers--refresh nil origin)
      (tabulated-list-print)
      (current-buffer))))

;;;###autoload
(defun list-buffers (&optional arg)
  "Show the list of buffers in another window; with a prefix ARG, only those with files."
  (interactive "P")
  (display-buffer (list-buffers-noselect arg)))

;;;###autoload (define-key ctl-x-map "\C-b" 'list-buffers)

(defun Buffer-menu--show-keys ()
  "Name the main keys of the buffer list in the echo area."
  (message "Commands: d, s, x, u; f, o, 1, 2, m, v; ~, %%; q to quit; ? for help."))

;;;###autoload
(defun buffer-menu (&optional arg)
  "Switch to the list of buffers; with a prefix ARG, only those with files."
  (interactive "P")
  (switch-to-buffer (list-buffers-noselect arg))
  (Buffer-menu--show-keys))

;;;###autoload
(defun buffer-menu-other-window (&optional arg)
  "Select the list of buffers in another window.  ARG is as for `buffer-menu'."
  (interactive "P")
  (switch-to-buffer-other-window (list-buffers-noselect arg))
  (Buffer-menu--show-keys))

(defun Buffer-menu--toggled (value arg)
  "Return the opposite of VALUE, or if the prefix ARG is given, whether it is positive."
  (if arg (> (prefix-numeric-value arg) 0) (not value)))

(defun Buffer-menu-toggle-files-only (arg)
  "Toggle listing only the buffers with files.  A positive ARG turns it on."
  (interactive "P" Buffer-menu-mode)
  (setq Buffer-menu-files-only (Buffer-menu--toggled Buffer-menu-files-only arg))
  (revert-buffer))

(defun Buffer-menu-toggle-internal (arg)
  "Toggle listing the buffers whose names start with a space.  A positive ARG turns it on."
  (interactive "P" Buffer-menu-mode)
  (setq Buffer-menu-show-internal (Buffer-menu--toggled Buffer-menu-show-internal arg))
  (revert-buffer))

(defalias 'Buffer-menu-sort #'tabulated-list-sort)

;;;; Marks

(defun Buffer-menu-buffer (&optional error-if-non-existent-p)
  "Return the live buffer of this line.
Without one, return nil, or signal an error if ERROR-IF-NON-EXISTENT-P."
  (let ((buffer (tabulated-list-get-id)))
    (cond ((buffer-live-p buffer) buffer)
          (error-if-non-existent-p
           (error (if buffer "This buffer has been killed" "No buffer on this line"))))))

(defun Buffer-menu-beginning ()
  "Move to the first buffer's line."
  (goto-char (point-min))
  (while (not (or (tabulated-list-get-id) (eobp))) (forward-line)))

(defun Buffer-menu--each-row (function)
  "Call FUNCTION with the buffer and the cells of each row, with point on the row.
Rows for which it returns `delete' are removed."
  (save-excursion
    (Buffer-menu-beginning)
    (while-let ((cells (tabulated-list-get-entry)))
      (if (eq (funcall function (tabulated-list-get-id) cells) 'delete)
          (tabulated-list-delete-entry)
        (forward-line)))))

(defun Buffer-menu--set (column mark)
  "Put the character MARK in COLUMN of this line, if it is a buffer's."
  (when (tabulated-list-get-id) (tabulated-list-set-col column (string mark) t)))

(defun Buffer-menu--show-state (buffer)
  "Show on this line whether BUFFER is read-only and modified."
  (when (buffer-live-p buffer)
    (Buffer-menu--set 1 (if (buffer-local-value 'buffer-read-only buffer) ?% ?\s))
    (Buffer-menu--set 2 (if (buffer-modified-p buffer) ?* ?\s))))

(defun Buffer-menu-mark ()
  "Mark this line's buffer to be shown by \\<Buffer-menu-mode-map>\\[Buffer-menu-select]."
  (interactive nil Buffer-menu-mode)
  (Buffer-menu--set 0 Buffer-menu-marker-char)
  (forward-line))

(defun Buffer-menu-save ()
  "Mark this line's buffer to be saved by \\<Buffer-menu-mode-map>\\[Buffer-menu-execute]."
  (interactive nil Buffer-menu-mode)
  (Buffer-menu--set 2 ?S)
  (forward-line))

(defun Buffer-menu-delete (&optional arg)
  "Mark ARG buffers to be killed by \\<Buffer-menu-mode-map>\\[Buffer-menu-execute]."
  (interactive "p" Buffer-menu-mode)
  (dotimes (_ (max 1 (abs (or arg 1))))
    (Buffer-menu--set 0 Buffer-menu-del-char)
    (forward-line (if (and arg (< arg 0)) -1 1))))

(defun Buffer-menu-delete-backwards (&optional arg)
  "Mark ARG buffers to be killed, moving up."
  (interactive "p" Buffer-menu-mode)
  (Buffer-menu-delete (- (or arg 1))))

(defun Buffer-menu--unmark ()
  "Remove the marks of this line."
  (Buffer-menu--set 0 ?\s)
  (Buffer-menu--show-state (tabulated-list-get-id)))

(defun Buffer-menu-unmark (&optional backup)
  "Remove the marks of this line and move down, or up with a prefix BACKUP."
  (interactive "P" Buffer-menu-mode)
  (Buffer-menu--unmark)
  (forward-line (if backup -1 1)))

(defun Buffer-menu-backup-unmark ()
  "Move up and remove the marks of that line."
  (interactive nil Buffer-menu-mode)
  (forward-line -1)
  (Buffer-menu--unmark))

(defun Buffer-menu-unmark-all-buffers (mark)
  "Unmark every line that has the character MARK; RET stands for any."
  (interactive "cRemove marks (RET means all):" Buffer-menu-mode)
  (Buffer-menu--each-row
   (lambda (_buffer cells)
     (when (or (eq mark ?\r) (member (string mark) (list (aref cells 0) (aref cells 2))))
       (Buffer-menu--unmark)))))

(defun Buffer-menu-unmark-all ()
  "Remove all marks."
  (interactive nil Buffer-menu-mode)
  (Buffer-menu-unmark-all-buffers ?\r))

(defun Buffer-menu-marked-buffers (&optional unmark)
  "Return the buffers marked to be shown, and remove those marks if UNMARK."
  (let (marked)
    (Buffer-menu--each-row
     (lambda (buffer cells)
       (when (equal (aref cells 0) (string Buffer-menu-marker-char))
         (when unmark (Buffer-menu--set 0 ?\s))
         (when (buffer-live-p buffer) (push buffer marked)))))
    (nreverse marked)))

(defun Buffer-menu--save (buffer)
  "Save BUFFER, whose line point is on.  Return non-nil if that worked."
  (condition-case failure
      (progn (with-current-buffer buffer (save-buffer))
             (Buffer-menu--show-state buffer)
             t)
    (error (warn "Error saving %s: %s" buffer (error-message-string failure))
           nil)))

(defun Buffer-menu-execute ()
  "Save and kill the buffers that are marked for it.  One that fails to save is kept."
  (interactive nil Buffer-menu-mode)
  (Buffer-menu--each-row
   (lambda (buffer cells)
     (and (or (not (buffer-live-p buffer))
              (and (or (not (equal (aref cells 2) "S")) (Buffer-menu--save buffer))
                   (equal (aref cells 0) (string Buffer-menu-del-char))
                   (not (eq buffer (current-buffer)))
                   (kill-buffer buffer)))
          'delete))))

;;;; Acting on a line's buffer

(defun Buffer-menu-not-modified (&optional arg)
  "Mark this line's buffer as unmodified, or with a prefix ARG as modified."
  (interactive "P" Buffer-menu-mode)
  (with-current-buffer (Buffer-menu-buffer t) (set-buffer-modified-p arg))
  (Buffer-menu--show-state (Buffer-menu-buffer)))

(defun Buffer-menu-toggle-read-only ()
  "Toggle whether this line's buffer is read-only."
  (interactive nil Buffer-menu-mode)
  (with-current-buffer (Buffer-menu-buffer t) (read-only-mode 'toggle))
  (Buffer-menu--show-state (Buffer-menu-buffer)))

(defun Buffer-menu-bury ()
  "Move this line's buffer to the end of the list."
  (interactive nil Buffer-menu-mode)
  (bury-buffer-internal (Buffer-menu-buffer t))
  (let ((row (tabulated-list-delete-entry)))
    (save-excursion
      (goto-char (point-max))
      (let ((inhibit-read-only t)) (apply tabulated-list-printer row))))
  (message "Buffer buried."))

(defun Buffer-menu-this-window ()
  "Show this line's buffer in this window."
  (interactive nil Buffer-menu-mode)
  (switch-to-buffer (Buffer-menu-buffer t)))

(defun Buffer-menu-other-window ()
  "Select this line's buffer in another window."
  (interactive nil Buffer-menu-mode)
  (switch-to-buffer-other-window (Buffer-menu-buffer t)))

(defun Buffer-menu-switch-other-window ()
  "Show this line's buffer in another window, and stay in the list."
  (interactive nil Buffer-menu-mode)
  (display-buffer (Buffer-menu-buffer t) t))

(defun Buffer-menu--fill-frame (buffers)
  "Share the frame among BUFFERS, select the first, and bury the list."
  (bury-buffer (current-buffer))
  (switch-to-buffer (car buffers))
  (delete-other-windows)
  (let ((height (/ (window-total-height) (length buffers))))
    (save-selected-window
      (dolist (buffer (cdr buffers))
        (select-window (split-window nil height))
        (switch-to-buffer buffer)))))

(defun Buffer-menu-1-window ()
  "Show this line's buffer alone in the frame."
  (interactive nil Buffer-menu-mode)
  (Buffer-menu--fill-frame (list (Buffer-menu-buffer t))))

(defun Buffer-menu-2-window ()
  "Show this line's buffer in one window, and the previous buffer in another."
  (interactive nil Buffer-menu-mode)
  (let ((buffer (Buffer-menu-buffer t)))
    (Buffer-menu--fill-frame (list (other-buffer) buffer))
    (other-window 1)))

(defun Buffer-menu-select ()
  "Share the frame among this line's buffer and the marked ones."
  (interactive nil Buffer-menu-mode)
  (Buffer-menu--fill-frame
   (delete-dups (cons (Buffer-menu-buffer t) (Buffer-menu-marked-buffers t)))))

(defun Buffer-menu-view ()
  "Show this line's buffer in View mode."
  (interactive nil Buffer-menu-mode)
  (view-buffer (Buffer-menu-buffer t)))

(defun Buffer-menu-view-other-window ()
  "Show this line's buffer in View mode in another window."
  (interactive nil Buffer-menu-mode)
  (view-buffer-other-window (Buffer-menu-buffer t)))

(defun Buffer-menu-mouse-select (event)
  "Select the buffer whose line the mouse EVENT is on."
  (interactive "e" Buffer-menu-mode)
  (mouse-set-point event)
  (Buffer-menu-this-window))

(defun Buffer-menu-multi-occur (regexp &optional nlines)
  "List the lines of the marked buffers that match REGEXP, with NLINES of context."
  (interactive (occur-read-primary-args) Buffer-menu-mode)
  (multi-occur (Buffer-menu-marked-buffers) regexp nlines))

(defun Buffer-menu-isearch-buffers ()
  "Search the marked buffers as you type."
  (interactive nil Buffer-menu-mode)
  (multi-isearch-buffers (Buffer-menu-marked-buffers)))

(defun Buffer-menu-isearch-buffers-regexp ()
  "Search the marked buffers for a regexp as you type."
  (interactive nil Buffer-menu-mode)
  (multi-isearch-buffers-regexp (Buffer-menu-marked-buffers)))

(provide 'buff-menu)
;;; buff-menu.el ends here
