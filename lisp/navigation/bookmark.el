;;; bookmark.el --- Named places that last between sessions  -*- lexical-binding: t -*-

;;; Commentary:

;; A bookmark remembers a file, a position and the text around it, so the place is found
;; again after edits.  A mode whose buffers are not files sets
;; `bookmark-make-record-function' and gives its records a `handler'.

;;; Code:

(require 'bookmark-records)

(defcustom bookmark-use-annotations nil
  "Non-nil if setting a bookmark asks for a note about it."
  :type 'boolean
  :group 'bookmark)

(defcustom bookmark-automatically-show-annotations t
  "Non-nil if jumping to a bookmark shows its note."
  :type 'boolean
  :group 'bookmark)

(defcustom bookmark-search-size 16
  "How many characters on each side of a bookmark are remembered."
  :type 'natnum
  :group 'bookmark)

;;;###autoload
(defvar bookmark-make-record-function #'bookmark-make-record-default
  "Function that returns the properties for a bookmark at point, perhaps after a name.")

(defvar bookmark-after-jump-hook nil "Hook run after jumping to a bookmark.")
(defvar bookmark-history nil "The names of bookmarks that were read.")
(defvar-local bookmark-current-bookmark nil "The name of the bookmark used last in this buffer.")
(defvar bookmark--yank-from nil "A marker at the text that `bookmark-yank-word' takes next.")

(define-error 'bookmark-errors "Bookmark error")
(define-error 'bookmark-error-no-filename "Bookmark has no associated file (or directory)"
              'bookmark-errors)

;;;; Setting

(defun bookmark-buffer-file-name ()
  "Return the name of the file or directory that this buffer shows."
  (abbreviate-file-name
   (or buffer-file-name
       (car (ensure-list (bound-and-true-p dired-directory)))
       (error "Buffer not visiting a file or directory"))))

(defun bookmark-buffer-name ()
  "Return a name for a bookmark in this buffer."
  (if buffer-file-name (file-name-nondirectory buffer-file-name) (buffer-name)))

;;;###autoload
(defun bookmark-make-record-default (&optional no-file no-context posn)
  "Return the properties for a bookmark at POSN, by default point.
NO-FILE leaves out the file's name, and NO-CONTEXT the text around point."
  (let ((context (lambda (other)
                   (and (<= (point-min) other (point-max))
                        (buffer-substring-no-properties (point) other)))))
    `(,@(unless no-file `((filename . ,(bookmark-buffer-file-name))))
      ,@(unless no-context
          `((front-context-string . ,(funcall context (+ (point) bookmark-search-size)))
            (rear-context-string . ,(funcall context (- (point) bookmark-search-size)))))
      (position . ,(or posn (point)))
      (last-modified . ,(current-time)))))

;;;###autoload
(defun bookmark-make-record ()
  "Return a bookmark for point, with a name to suggest."
  (let ((record (funcall bookmark-make-record-function)))
    (cond ((stringp (car record)) record)
          (t (cons (or bookmark-current-bookmark (bookmark-buffer-name))
                   (if (car record) record (cdr record)))))))

(defun bookmark-store (name alist no-overwrite)
  "Make a bookmark NAME with the properties ALIST.
One of that name is replaced, or if NO-OVERWRITE, hidden until this one is deleted."
  (bookmark-maybe-load-default-file)
  (setq name (substring-no-properties name))
  (if-let* ((old (and (not no-overwrite) (bookmark-get-bookmark name t))))
      (setcdr old alist)
    (push (cons name alist) bookmark-alist))
  (setq bookmark-current-bookmark name)
  (bookmark--changed))

(defun bookmark-yank-word ()
  "Add the next word of the buffer to the name being typed."
  (interactive)
  (unless bookmark--yank-from (user-error "No bookmark is being named"))
  (insert (with-current-buffer (marker-buffer bookmark--yank-from)
            (save-excursion
              (goto-char bookmark--yank-from)
              (buffer-substring-no-properties
               (point) (progn (forward-word) (set-marker bookmark--yank-from (point))))))))

(defvar-keymap bookmark-minibuffer-read-name-map
  :doc "The keymap for typing a bookmark's name."
  :parent minibuffer-local-map
  "C-w" #'bookmark-yank-word)

(defun bookmark--read-new-name (prompt defaults)
  "Read a name for a bookmark with PROMPT.  An empty one means the first of DEFAULTS."
  (let* ((bookmark--yank-from (point-marker))
         (name (read-from-minibuffer (format-prompt prompt (car defaults)) nil
                                     bookmark-minibuffer-read-name-map nil 'bookmark-history
                                     defaults)))
    (if (string-empty-p name) (car defaults) name)))

(defun bookmark-set-internal (prompt name overwrite-or-push)
  "Set the bookmark NAME at point, reading it with PROMPT if it is nil.
If it exists, OVERWRITE-OR-PUSH is `overwrite', `push' to hide it, or nil to refuse."
  (bookmark-maybe-load-default-file)
  (let* ((record (bookmark-make-record))
         (name (or name (bookmark--read-new-name
                         prompt (delete-dups (append (bookmark-prop-get record 'defaults)
                                                     (list (car record))))))))
    (when (and (not overwrite-or-push) (bookmark-get-bookmark name t))
      (error "A bookmark named \"%s\" already exists" name))
    (bookmark-store name (assq-delete-all 'defaults (cdr record)) (eq overwrite-or-push 'push))
    (when bookmark-use-annotations (bookmark-edit-annotation name))))

;;;###autoload
(defun bookmark-set (&optional name no-overwrite)
  "Set the bookmark NAME at point.  With a prefix NO-OVERWRITE, keep an older one under it."
  (interactive (list nil current-prefix-arg))
  (bookmark-set-internal (if no-overwrite "Set bookmark" "Set bookmark unconditionally")
                         name (if no-overwrite 'push 'overwrite)))

;;;###autoload
(defun bookmark-set-no-overwrite (&optional name push-bookmark)
  "Set the new bookmark NAME at point.  With a prefix PUSH-BOOKMARK, it may hide another."
  (interactive (list nil current-prefix-arg))
  (bookmark-set-internal "Set bookmark" name (and push-bookmark 'push)))

;;;; Jumping

(defun bookmark-completing-read (prompt &optional default)
  "Read the name of a bookmark with PROMPT and DEFAULT."
  (bookmark-maybe-load-default-file)
  (let ((completion-ignore-case bookmark-completion-ignore-case)
        (records (bookmark-maybe-sort-alist)))
    (completing-read (format-prompt prompt default)
                     (lambda (string predicate action)
                       (if (eq action 'metadata)
                           '(metadata (category . bookmark))
                         (complete-with-action action records string predicate)))
                     nil 0 nil 'bookmark-history default)))

(defun bookmark--read (prompt)
  "Return a list of the name of a bookmark, read with PROMPT."
  (list (bookmark-completing-read prompt bookmark-current-bookmark)))

(defun bookmark-default-handler (bmk-record)
  "Make the buffer of the bookmark BMK-RECORD current, and move to its place."
  (let ((file (bookmark-get-filename bmk-record))
        (buffer (bookmark-prop-get bmk-record 'buffer))
        (after (bookmark-get-front-context-string bmk-record))
        (before (bookmark-get-rear-context-string bmk-record)))
    (set-buffer (cond ((and buffer (buffer-live-p (get-buffer buffer))) buffer)
                      ((and file (or (file-readable-p file) (get-file-buffer file)))
                       (find-file-noselect file))
                      (t (signal 'bookmark-error-no-filename (list 'stringp file)))))
    (goto-char (or (bookmark-get-position bmk-record) (point)))
    (when (and after (search-forward after nil t)) (goto-char (match-beginning 0)))
    (when (and before (search-backward before nil t)) (goto-char (match-end 0)))
    nil))

(defun bookmark-handle-bookmark (bookmark)
  "Make the buffer of BOOKMARK current and move to its place, by its own handler.
If its file is gone, offer to say where it is now."
  (let* ((record (bookmark-get-bookmark bookmark))
         (handler (or (bookmark-get-handler record) #'bookmark-default-handler)))
    (condition-case failure
        (funcall handler record)
      (bookmark-error-no-filename
       (unless (and (stringp bookmark) (bookmark-get-filename record)
                    (y-or-n-p (format "%s nonexistent.  Relocate \"%s\"? "
                                      (bookmark-get-filename record) bookmark)))
         (signal (car failure) (cdr failure)))
       (bookmark-relocate bookmark)
       (funcall handler record)))
    (when (stringp bookmark) (setq bookmark-current-bookmark bookmark))
    nil))

(defun bookmark--jump-via (bookmark display-function)
  "Go to BOOKMARK, and show its buffer by calling DISPLAY-FUNCTION."
  (bookmark-handle-bookmark bookmark)
  (let ((place (point)))
    (save-current-buffer (funcall display-function (current-buffer)))
    (when-let* ((window (get-buffer-window nil 0))) (set-window-point window place)))
  (run-hooks 'bookmark-after-jump-hook)
  (when bookmark-automatically-show-annotations (bookmark-show-annotation bookmark)))

;;;###autoload
(defun bookmark-jump (bookmark &optional display-func)
  "Go to BOOKMARK.  DISPLAY-FUNC shows its buffer, by default in this window."
  (interactive (bookmark--read "Jump to bookmark"))
  (when (member bookmark '(nil "")) (user-error "No bookmark specified"))
  (bookmark-maybe-load-default-file)
  (bookmark--jump-via bookmark (or display-func #'pop-to-buffer-same-window)))

;;;###autoload
(defun bookmark-jump-other-window (bookmark)
  "Go to BOOKMARK in another window."
  (interactive (bookmark--read "Jump to bookmark (in another window)"))
  (bookmark-jump bookmark #'switch-to-buffer-other-window))

;;;###autoload
(defun bookmark-jump-other-frame (bookmark)
  "Go to BOOKMARK in another frame."
  (interactive (bookmark--read "Jump to bookmark (in another frame)"))
  (bookmark-jump bookmark #'switch-to-buffer-other-frame))

;;;; Other commands

(defun bookmark-location (bookmark)
  "Return a description of where BOOKMARK is."
  (bookmark-maybe-load-default-file)
  (or (bookmark-prop-get bookmark 'location) (bookmark-get-filename bookmark)
      "-- Unknown location --"))

;;;###autoload
(defun bookmark-insert-location (bookmark-name &optional _no-history)
  "Insert the name of the file of the bookmark BOOKMARK-NAME."
  (interactive (bookmark--read "Insert bookmark location"))
  (insert (bookmark-location bookmark-name)))

;;;###autoload (defalias 'bookmark-locate #'bookmark-insert-location)

;;;###autoload
(defun bookmark-insert (bookmark-name)
  "Insert the text of the file of the bookmark BOOKMARK-NAME."
  (interactive (bookmark--read "Insert bookmark contents"))
  (bookmark-maybe-load-default-file)
  (insert-buffer (save-current-buffer (bookmark-handle-bookmark bookmark-name) (current-buffer))))

;;;###autoload
(defun bookmark-relocate (bookmark-name)
  "Ask where the file of the bookmark BOOKMARK-NAME is now."
  (interactive (bookmark--read "Bookmark to relocate"))
  (bookmark-maybe-load-default-file)
  (let ((old (bookmark-get-filename bookmark-name)))
    (bookmark-set-filename
     bookmark-name
     (abbreviate-file-name
      (expand-file-name (read-file-name (format "Relocate %s to: " bookmark-name)
                                        (and old (file-name-directory old)))))))
  (bookmark--changed))

;;;###autoload
(defun bookmark-rename (old-name &optional new-name)
  "Give the bookmark OLD-NAME the name NEW-NAME, asking for it if it is nil."
  (interactive (bookmark--read "Old bookmark name"))
  (bookmark-maybe-load-default-file)
  (let ((record (bookmark-get-bookmark old-name)))
    (bookmark-set-name record (or new-name (bookmark--read-new-name "New name" (list old-name))))
    (setq bookmark-current-bookmark (car record)))
  (bookmark--changed))

;;;###autoload
(defun bookmark-delete (bookmark-name &optional _batch)
  "Delete the bookmark BOOKMARK-NAME."
  (interactive (bookmark--read "Delete bookmark"))
  (bookmark-maybe-load-default-file)
  (setq bookmark-alist (delq (bookmark-get-bookmark bookmark-name t) bookmark-alist))
  (unless (bookmark-get-bookmark bookmark-current-bookmark t) (setq bookmark-current-bookmark nil))
  (bookmark--changed))

;;;###autoload
(defun bookmark-delete-all (&optional no-confirm)
  "Delete every bookmark, asking first unless there is a prefix NO-CONFIRM."
  (interactive "P")
  (when (or no-confirm (yes-or-no-p "Permanently delete all bookmarks? "))
    (bookmark-maybe-load-default-file)
    (setq bookmark-alist nil)
    (bookmark--changed)))

;;;; Notes

(defun bookmark--show-text (text)
  "Show TEXT in the buffer for notes, without selecting it."
  (with-current-buffer (get-buffer-create "*Bookmark Annotation*")
    (special-mode)
    (let ((inhibit-read-only t))
      (erase-buffer)
      (save-excursion (insert text)))
    (display-buffer (current-buffer))))

(defun bookmark-show-annotation (bookmark)
  "Show the note of BOOKMARK, if it has one."
  (let ((note (bookmark-get-annotation bookmark)))
    (unless (member note '(nil "")) (bookmark--show-text note))))

(defun bookmark-show-all-annotations ()
  "Show the notes of all bookmarks."
  (bookmark--show-text
   (mapconcat (lambda (record)
                (format "%s:\n%s" (car record)
                        (replace-regexp-in-string "^.+\n?" "    \\&"
                                                  (or (bookmark-get-annotation record) ""))))
              (bookmark-maybe-sort-alist) "\n")))

(defvar-local bookmark-annotation-name nil "The bookmark whose note this buffer edits.")

(defvar-keymap bookmark-edit-annotation-mode-map
  :doc "The keymap of `bookmark-edit-annotation-mode'."
  "C-c C-c" #'bookmark-send-edited-annotation
  "C-c C-k" #'quit-window)

(define-derived-mode bookmark-edit-annotation-mode text-mode "Edit Bookmark Annotation"
  "The major mode for writing the note of a bookmark."
  :interactive nil)

(defun bookmark-edit-annotation (bookmark &optional _from-bookmark-list)
  "Edit the note of BOOKMARK in a buffer of its own."
  (let ((record (bookmark-get-bookmark bookmark)))
    (pop-to-buffer (generate-new-buffer "*Bookmark Annotation Compose*"))
    (bookmark-edit-annotation-mode)
    (setq bookmark-annotation-name record
          header-line-format (substitute-command-keys
                              "Type \\[bookmark-send-edited-annotation] to keep this note"))
    (insert (or (bookmark-get-annotation record) ""))))

(defun bookmark-send-edited-annotation ()
  "Make this buffer's text the note of the bookmark."
  (interactive nil bookmark-edit-annotation-mode)
  (unless bookmark-annotation-name (user-error "Not in bookmark-edit-annotation-mode"))
  (bookmark-set-annotation bookmark-annotation-name (substring-no-properties (buffer-string)))
  (bookmark--changed)
  (quit-window t))

(defvar-keymap bookmark-map
  :doc "All the bookmark commands, for a prefix key of the user's choice."
  "m" #'bookmark-set "x" #'bookmark-set "M" #'bookmark-set-no-overwrite
  "j" #'bookmark-jump "g" #'bookmark-jump "o" #'bookmark-jump-other-window
  "5" #'bookmark-jump-other-frame "i" #'bookmark-insert "f" #'bookmark-insert-location
  "r" #'bookmark-rename "d" #'bookmark-delete "D" #'bookmark-delete-all
  "e" #'edit-bookmarks "l" #'bookmark-load "s" #'bookmark-save "w" #'bookmark-write)
(defalias 'bookmark-map bookmark-map)

;;;###autoload (autoload 'bookmark-map "bookmark" nil nil 'keymap)
;;;###autoload (define-key ctl-x-r-map "m" 'bookmark-set)
;;;###autoload (define-key ctl-x-r-map "M" 'bookmark-set-no-overwrite)
;;;###autoload (define-key ctl-x-r-map "b" 'bookmark-jump)

(provide 'bookmark)
;;; bookmark.el ends here
