;;; bookmark-list.el --- The list of bookmarks, as a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; A table with a row for each bookmark.  Marks are tags in the table's padding.

;;; Code:

(require 'bookmark)
(require 'tabulated-list)

(defcustom bookmark-bmenu-file-column 30
  "The width of the names in the bookmark list."
  :type 'natnum
  :group 'bookmark)

(defcustom bookmark-bmenu-toggle-filenames t
  "Non-nil if the bookmark list shows files."
  :type 'boolean
  :group 'bookmark)

(defcustom bookmark-menu-confirm-deletion nil
  "Non-nil if the bookmark list asks before it deletes."
  :type 'boolean
  :group 'bookmark)

(defface bookmark-menu-bookmark '((t :weight bold))
  "The face of names in the bookmark list."
  :group 'bookmark)

(defconst bookmark-bmenu-buffer "*Bookmark List*" "The name of the buffer that lists bookmarks.")
(defvar-local bookmark-bmenu--filter "" "Regexp for the names that are listed.")

(defvar-keymap bookmark-bmenu-mode-map
  :doc "The keymap of `bookmark-bmenu-mode'."
  :parent tabulated-list-mode-map
  "RET" #'bookmark-bmenu-this-window "f" #'bookmark-bmenu-this-window
  "j" #'bookmark-bmenu-this-window "C-c C-c" #'bookmark-bmenu-this-window
  "o" #'bookmark-bmenu-other-window "C-o" #'bookmark-bmenu-switch-other-window
  "1" #'bookmark-bmenu-1-window "2" #'bookmark-bmenu-2-window "5" #'bookmark-bmenu-other-frame
  "m" #'bookmark-bmenu-mark "M" #'bookmark-bmenu-mark-all "v" #'bookmark-bmenu-select
  "u" #'bookmark-bmenu-unmark "U" #'tabulated-list-clear-all-tags
  "DEL" #'bookmark-bmenu-backup-unmark "SPC" #'next-line
  "d" #'bookmark-bmenu-delete "k" #'bookmark-bmenu-delete "C-d" #'bookmark-bmenu-delete-backwards
  "D" #'bookmark-bmenu-delete-all "x" #'bookmark-bmenu-execute-deletions
  "r" #'bookmark-bmenu-rename "R" #'bookmark-bmenu-relocate "w" #'bookmark-bmenu-locate
  "a" #'bookmark-bmenu-show-annotation "A" #'bookmark-bmenu-show-all-annotations
  "e" #'bookmark-bmenu-edit-annotation "t" #'bookmark-bmenu-toggle-filenames
  "/" #'bookmark-bmenu-search "s" #'bookmark-save "C-x C-s" #'bookmark-save "l" #'bookmark-load)

(defun bookmark-bmenu--rows ()
  "Return the rows of the bookmark list."
  (seq-keep (lambda (record)
              (and (string-match-p bookmark-bmenu--filter (car record))
                   (list record
                         (vector (if (member (bookmark-get-annotation record) '(nil "")) "" "*")
                                 (propertize (car record) 'font-lock-face 'bookmark-menu-bookmark)
                                 (if bookmark-bmenu-toggle-filenames (bookmark-location record)
                                   "")))))
            (bookmark-maybe-sort-alist)))

(define-derived-mode bookmark-bmenu-mode tabulated-list-mode "Bookmark Menu"
  "The major mode of the bookmark list.  A * marks a bookmark that has a note.

\\{bookmark-bmenu-mode-map}"
  :interactive nil
  (setq tabulated-list-format `[("" 1) ("Bookmark" ,bookmark-bmenu-file-column t) ("File" 15 t)]
        tabulated-list-padding 2
        tabulated-list-entries #'bookmark-bmenu--rows)
  (tabulated-list-init-header))

(defun bookmark-bmenu-surreptitiously-rebuild-list ()
  "Bring the bookmark list up to date, if it exists."
  (when-let* ((buffer (get-buffer bookmark-bmenu-buffer)))
    (with-current-buffer buffer (tabulated-list-print t))))

(add-hook 'bookmark--change-hook #'bookmark-bmenu-surreptitiously-rebuild-list)

;;;###autoload
(defun bookmark-bmenu-get-buffer ()
  "Return the buffer that lists the bookmarks, up to date."
  (bookmark-maybe-load-default-file)
  (with-current-buffer (get-buffer-create bookmark-bmenu-buffer)
    (bookmark-bmenu-mode)
    (tabulated-list-print)
    (current-buffer)))

;;;###autoload
(defun bookmark-bmenu-list ()
  "Show the list of bookmarks."
  (interactive)
  (funcall (if (called-interactively-p 'any) #'switch-to-buffer #'set-buffer)
           (bookmark-bmenu-get-buffer)))

;;;###autoload (defalias 'list-bookmarks #'bookmark-bmenu-list)
;;;###autoload (defalias 'edit-bookmarks #'bookmark-bmenu-list)
;;;###autoload (define-key ctl-x-r-map "l" 'bookmark-bmenu-list)

(defun bookmark-bmenu-bookmark ()
  "Return the name of this line's bookmark."
  (car (or (tabulated-list-get-id) (user-error "No bookmark on this line"))))

(defun bookmark-bmenu--tagged (tag)
  "Return the names of the bookmarks whose lines start with the character TAG."
  (save-excursion
    (goto-char (point-min))
    (let (names)
      (while (not (eobp))
        (when (eq (char-after) tag) (push (bookmark-bmenu-bookmark) names))
        (forward-line))
      (nreverse names))))

(defun bookmark-bmenu--tag-all (tag)
  "Put the string TAG on every line."
  (save-excursion
    (goto-char (point-min))
    (while (not (eobp)) (tabulated-list-put-tag tag t))))

(defmacro bookmark-bmenu--define (name doc &rest body)
  "Define bookmark-bmenu-NAME, with DOC, as a command of the bookmark list that runs BODY."
  (declare (indent 1) (doc-string 2))
  `(defun ,(intern (format "bookmark-bmenu-%s" name)) ()
     ,doc
     (interactive nil bookmark-bmenu-mode)
     ,@body))

(bookmark-bmenu--define this-window "Go to this line's bookmark."
  (bookmark-jump (bookmark-bmenu-bookmark)))

(bookmark-bmenu--define other-window "Go to this line's bookmark in another window."
  (bookmark-jump-other-window (bookmark-bmenu-bookmark)))

(bookmark-bmenu--define other-frame "Go to this line's bookmark in another frame."
  (bookmark-jump-other-frame (bookmark-bmenu-bookmark)))

(bookmark-bmenu--define switch-other-window "Show this line's bookmark in another window."
  (save-selected-window (bookmark-bmenu-other-window)))

(bookmark-bmenu--define 1-window "Go to this line's bookmark, alone in the frame."
  (bookmark-bmenu-this-window)
  (delete-other-windows))

(bookmark-bmenu--define 2-window "Show this line's bookmark beside the previous buffer."
  (let ((name (bookmark-bmenu-bookmark)))
    (switch-to-buffer (other-buffer))
    (delete-other-windows)
    (bookmark-jump-other-window name)))

(bookmark-bmenu--define select "Share the frame among this line's bookmark and the marked ones."
  (let ((names (delete-dups (cons (bookmark-bmenu-bookmark) (bookmark-bmenu--tagged ?>)))))
    (delete-other-windows)
    (bookmark-jump (car names))
    (save-selected-window
      (dolist (name (cdr names))
        (select-window (split-window))
        (bookmark-jump name)
        (balance-windows)))))

(bookmark-bmenu--define mark "Mark this line's bookmark to be shown."
  (tabulated-list-put-tag ">" t))

(bookmark-bmenu--define mark-all "Mark every bookmark to be shown."
  (bookmark-bmenu--tag-all ">"))

(bookmark-bmenu--define unmark "Remove this line's mark and move down."
  (tabulated-list-put-tag " " t))

(bookmark-bmenu--define backup-unmark "Move up and remove that line's mark."
  (forward-line -1)
  (tabulated-list-put-tag " "))

(bookmark-bmenu--define delete "Mark this line's bookmark to be deleted, and move down."
  (tabulated-list-put-tag "D" t))

(bookmark-bmenu--define delete-backwards "Mark this line's bookmark to be deleted, and move up."
  (tabulated-list-put-tag "D")
  (forward-line -1))

(bookmark-bmenu--define delete-all "Mark every bookmark to be deleted."
  (bookmark-bmenu--tag-all "D"))

(bookmark-bmenu--define execute-deletions "Delete the bookmarks that are marked for it."
  (when (or (not bookmark-menu-confirm-deletion) (yes-or-no-p "Delete selected bookmarks? "))
    (mapc #'bookmark-delete (bookmark-bmenu--tagged ?D))))

(bookmark-bmenu--define rename "Rename this line's bookmark."
  (bookmark-rename (bookmark-bmenu-bookmark)))

(bookmark-bmenu--define relocate "Say where the file of this line's bookmark is now."
  (bookmark-relocate (bookmark-bmenu-bookmark)))

(bookmark-bmenu--define locate "Say where this line's bookmark is."
  (message "%s" (bookmark-location (bookmark-bmenu-bookmark))))

(bookmark-bmenu--define show-annotation "Show the note of this line's bookmark."
  (bookmark-show-annotation (bookmark-bmenu-bookmark)))

(bookmark-bmenu--define show-all-annotations "Show the notes of all bookmarks."
  (bookmark-show-all-annotations))

(bookmark-bmenu--define edit-annotation "Edit the note of this line's bookmark."
  (bookmark-edit-annotation (bookmark-bmenu-bookmark) t))

(bookmark-bmenu--define toggle-filenames "Show or hide the files of the bookmarks."
  (setq bookmark-bmenu-toggle-filenames (not bookmark-bmenu-toggle-filenames))
  (bookmark-bmenu-surreptitiously-rebuild-list))

(bookmark-bmenu--define search "List only the bookmarks whose names match a regexp."
  (setq bookmark-bmenu--filter (read-string "Pattern: "))
  (bookmark-bmenu-surreptitiously-rebuild-list))

(provide 'bookmark-list)
;;; bookmark-list.el ends here
