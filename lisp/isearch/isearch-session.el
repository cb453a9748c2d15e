;;; isearch-session.el --- Starting, stepping and ending a search  -*- lexical-binding: t -*-

;;; Commentary:

;; While a search is on, `isearch-mode-map' overrides all other keymaps.  A key that it
;; does not bind is found in the usual ones, and the pre-command hook ends the search.

;;; Code:

(require 'isearch-highlight)

(defvar isearch-mode-map)

(defvar isearch--saved-overriding-local-map nil
  "The overriding keymap of this search, as its start hook left it.")

(defvar isearch--current-buffer nil
  "The buffer that is being searched.")

(defvar isearch-pre-scroll-point nil
  "Where point was before a scrolling command, while that runs.")

(defvar isearch-pre-move-point nil
  "Where point was before a motion command that adds to the search string, while that runs.")

(defvar isearch-message-properties '(read-only t face minibuffer-prompt)
  "The text properties of the search prompt.")

(add-to-list 'minor-mode-alist '(isearch-mode isearch-mode))

;;;; The echo area

(defun isearch-text-char-description (char)
  "Return the way to show CHAR of the search string."
  (if (or (< char ?\s) (= char ?\d))
      (propertize (string ?^ (logxor char 64)) 'face 'escape-glyph)
    (string char)))

(defun isearch--describe (string)
  "Return the way to show the search STRING."
  (mapconcat #'isearch-text-char-description string ""))

(defun isearch--describe-regexp-mode (regexp-function &optional space-before)
  "Return the word for a search with REGEXP-FUNCTION, and a space after it or SPACE-BEFORE."
  (let ((word (cond (isearch-regexp "regexp ")
                    ((eq regexp-function search-default-mode) "")
                    ((not regexp-function) "literal ")
                    ((and (symbolp regexp-function) (get regexp-function 'isearch-message-prefix)))
                    (t "word "))))
    (if (and space-before (not (equal word ""))) (concat " " (string-trim-right word)) word)))

(defun isearch--filter-description ()
  "Return what the advice on `isearch-filter-predicate' wants in the prompt."
  (let ((words nil))
    (unless (symbolp isearch-filter-predicate)
      (advice-function-mapc (lambda (_ properties)
                              (push (alist-get 'isearch-message-prefix properties) words))
                            isearch-filter-predicate))
    (apply #'concat words)))

(defun isearch-message-prefix (&optional _ellipsis nonincremental)
  "Return the search prompt.  NONINCREMENTAL non-nil leaves out that it is incremental."
  (let ((prompt (concat (unless isearch-success "failing ")
                        (when isearch-adjusted "pending ")
                        (when (and isearch-wrapped (not isearch-wrap-function)
                                   (funcall (if isearch-forward #'> #'<) (point) isearch-opoint))
                          "over")
                        (when isearch-wrapped "wrapped ")
                        (unless (or isearch-success isearch-case-fold-search) "case-sensitive ")
                        (isearch--filter-description)
                        (isearch--describe-regexp-mode isearch-regexp-function)
                        isearch-message-prefix-add
                        (if nonincremental "search" "I-search")
                        (unless isearch-forward " backward")
                        ": ")))
    (apply #'propertize
           (concat (isearch-lazy-count-format) (upcase (substring prompt 0 1))
                   (substring prompt 1))
           isearch-message-properties)))

(defun isearch-message-suffix (&optional c-q-hack)
  "Return what follows the search string.  C-Q-HACK non-nil shows that a quote is pending."
  (apply #'propertize
         (concat (when c-q-hack "^Q")
                 (isearch-lazy-count-format t)
                 (when isearch-error (format " [%s]" isearch-error))
                 isearch-message-suffix-add)
         isearch-message-properties))

(defun isearch-fail-pos (&optional msg)
  "Return the index at which the search string stopped matching, or nil if it has not.
With MSG, the index is into the string as it is shown."
  (when (or (not isearch-success) isearch-error)
    (let ((states isearch-cmds))
      (while (and states (or (not (isearch--state-success (car states)))
                             (isearch--state-error (car states))))
        (pop states))
      (let ((good (and states (if msg
                                  (isearch--state-message (car states))
                                (isearch--state-string (car states))))))
        (if (and good (string-prefix-p good (if msg isearch-message isearch-string)))
            (length good)
          0)))))

(defun isearch-message (&optional c-q-hack ellipsis)
  "Show the state of the search in the echo area.
With C-Q-HACK, return the text instead.  ELLIPSIS is for `isearch-message-prefix'."
  (let ((shown (copy-sequence isearch-message))
        (failure (isearch-fail-pos t))
        (message-log-max nil))
    (when failure
      (add-face-text-property failure (length shown) 'isearch-fail nil shown)
      (when-let* ((blanks (string-match-p " +\\'" shown)))
        (put-text-property blanks (length shown) 'face 'trailing-whitespace shown)))
    (let ((text (concat (isearch-message-prefix ellipsis isearch-nonincremental)
                        shown (isearch-message-suffix c-q-hack))))
      (if c-q-hack text (message "%s" text)))))

(defun isearch--momentary-message (text &optional seconds)
  "Show TEXT after the search string for SECONDS, by default one."
  (let ((message-log-max nil))
    (message "%s%s%s" (isearch-message-prefix nil isearch-nonincremental) isearch-message
             (apply #'propertize (format " [%s]" text) isearch-message-properties)))
  (sit-for (or seconds 1)))

;;;; Starting and ending

(defun isearch--listen (change)
  "Call CHANGE, `add-hook' or `remove-hook', on each hook through which a search ends."
  (funcall change 'pre-command-hook #'isearch-pre-command-hook)
  (funcall change 'post-command-hook #'isearch-post-command-hook)
  (funcall change 'kbd-macro-termination-hook #'isearch-done))

(defun isearch-mode (forward &optional regexp op-fun recursive-edit regexp-function)
  "Start an incremental search, going FORWARD or not, for a REGEXP or not.
OP-FUN is called after each character is added.  With RECURSIVE-EDIT, return
only when the search ends, with its success.  REGEXP-FUNCTION sets
`isearch-regexp-function'."
  (setq isearch-forward forward
        isearch-regexp (or regexp (and (not regexp-function) (eq search-default-mode t)))
        isearch-regexp-function (or regexp-function
                                    (and (not regexp) (functionp search-default-mode)
                                         search-default-mode))
        isearch-op-fun op-fun
        isearch-last-case-fold-search isearch-case-fold-search
        isearch-case-fold-search case-fold-search
        isearch-invisible search-invisible
        isearch-string ""
        isearch-message ""
        isearch-success t
        isearch-just-started t
        isearch-opoint (point)
        isearch-barrier (point)
        isearch--current-buffer (current-buffer)
        overriding-terminal-local-map isearch-mode-map)
  (dolist (variable '(isearch-cmds isearch-error isearch-wrapped isearch-adjusted isearch-other-end
                      isearch-yank-flag isearch-match-data isearch-opened-overlays isearch-hidden
                      isearch-lazy-count-current isearch-lazy-count-total
                      search-ring-yank-pointer regexp-search-ring-yank-pointer))
    (set variable nil))
  (setq-local isearch-mode " Isearch")
  (force-mode-line-update)
  (run-hooks 'isearch-mode-hook)
  (setq isearch--saved-overriding-local-map overriding-terminal-local-map)
  (isearch-push-state)
  (isearch-update)
  (isearch--listen #'add-hook)
  (when recursive-edit
    (let ((isearch-recursive-edit t))
      (recursive-edit)))
  isearch-success)

(defun isearch-done (&optional nopush edit)
  "End the search.  Unless NOPUSH, remember its string.
EDIT non-nil means that it is only being set aside."
  (when isearch-resume-in-command-history
    (add-to-history 'command-history
                    `(isearch-resume ,isearch-string ,isearch-regexp ',isearch-regexp-function
                                     ,isearch-forward ,isearch-message
                                     ',isearch-case-fold-search)))
  (isearch--listen #'remove-hook)
  (setq overriding-terminal-local-map nil
        isearch-mode nil
        disable-point-adjustment t)
  (when (buffer-live-p isearch--current-buffer)
    (with-current-buffer isearch--current-buffer
      (setq isearch-mode nil)))
  (isearch-dehighlight)
  (lazy-highlight-cleanup)
  (force-mode-line-update)
  (unless (or nopush (equal isearch-string ""))
    (isearch-update-ring isearch-string isearch-regexp))
  (let ((isearch-mode-end-hook-quit (and nopush (not edit))))
    (run-hooks 'isearch-mode-end-hook))
  (unless (or edit (= (point) isearch-opoint) (and transient-mark-mode mark-active))
    (push-mark isearch-opoint t)
    (unless (or executing-kbd-macro (> (minibuffer-depth) 0))
      (message "Mark saved where search started")))
  (when (and isearch-recursive-edit (not edit))
    (exit-recursive-edit)))

(defun isearch--finish ()
  "End the search where it is, leaving the text at point open."
  (isearch-clean-overlays)
  (isearch-done))

(defun isearch-resume (string regexp word forward message case-fold)
  "Start a search for STRING, shown as MESSAGE, as it was recorded in `command-history'.
REGEXP, WORD, FORWARD and CASE-FOLD say what kind of search it is."
  (isearch-mode forward regexp nil nil word)
  (setq isearch-string string
        isearch-message message
        isearch-case-fold-search case-fold)
  (isearch-search-and-update))

;;;; Steps

(defun isearch-update ()
  "Show the search as it now stands."
  (unless (eq (current-buffer) isearch--current-buffer)
    (when (buffer-live-p isearch--current-buffer)
      (with-current-buffer isearch--current-buffer (setq isearch-mode nil)))
    (setq isearch--current-buffer (current-buffer))
    (setq-local isearch-mode " Isearch"))
  (when (or isearch-lazy-highlight isearch-lazy-count)
    (isearch-lazy-highlight-new-loop)
    (isearch--number-current-match))
  (unless executing-kbd-macro
    (funcall (or isearch-message-function #'isearch-message))
    (if isearch-other-end
        (isearch-highlight (min (point) isearch-other-end) (max (point) isearch-other-end)
                           isearch-match-data)
      (isearch-dehighlight)))
  (setq isearch-adjusted nil
        isearch-yank-flag nil
        disable-point-adjustment t)
  (run-hooks 'isearch-update-post-hook))

(defun isearch--settle-case ()
  "Stop ignoring case if the search string now has a capital letter."
  (when (and (eq isearch-case-fold-search t) search-upper-case)
    (setq isearch-case-fold-search (isearch-no-upper-case-p isearch-string isearch-regexp))))

(defun isearch-search ()
  "Search from point for `isearch-string', and record the outcome."
  (isearch--settle-case)
  (setq isearch-error nil)
  (condition-case failure
      (let ((case-fold-search isearch-case-fold-search)
            (search-invisible isearch-invisible)
            (inhibit-quit nil))
        (setq isearch-success (isearch--find isearch-string nil)
              isearch-just-started nil)
        (when isearch-success
          (setq isearch-other-end (if isearch-forward (match-beginning 0) (match-end 0))
                isearch-match-data (match-data t))))
    (quit (isearch-unread ?\C-g)
          (setq isearch-success nil))
    (invalid-regexp
     (setq isearch-error (if (string-match-p "\\`\\(?:Premature\\|Unmatched\\) " (cadr failure))
                             "incomplete input"
                           (cadr failure))))
    (search-failed (setq isearch-success nil isearch-error (nth 2 failure)))
    (error (setq isearch-error (error-message-string failure))))
  (when-let* (((not isearch-success))
              (previous (car isearch-cmds)))
    (when (and (isearch--state-success previous) (not isearch-error)
               (not (eq isearch-wrap-pause 'no-ding)))
      (ding))
    (when (isearch--state-pop-fun previous)
      (funcall (isearch--state-pop-fun previous) previous))
    (goto-char (isearch--state-point previous))))

(defun isearch--extend-backward-match ()
  "Return non-nil if the longer search string still matches at point, going backward."
  (let ((start (point))
        (limit (if isearch-yank-flag (point-max) (min isearch-opoint isearch-barrier))))
    (isearch--settle-case)
    (when (and (<= start limit)
               (save-excursion
                 (let ((case-fold-search isearch-case-fold-search)
                       (isearch-forward t))
                   (ignore-errors (isearch-search-string isearch-string limit t))))
               (= (match-beginning 0) start))
      (setq isearch-success t
            isearch-error nil
            isearch-match-data (match-data t)
            isearch-other-end (match-end 0)))))

(defun isearch--wrap ()
  "Move to the far end of the text, to search on from there."
  (setq isearch-wrapped t)
  (if isearch-wrap-function
      (funcall isearch-wrap-function)
    (goto-char (if isearch-forward (point-min) (point-max)))))

(defun isearch--search-or-wrap ()
  "Search, and if that fails and `isearch-wrap-pause' allows it, wrap around at once."
  (isearch-search)
  (when (and (not isearch-success) (memq isearch-wrap-pause '(no no-ding)))
    (isearch--wrap)
    (isearch-search)))

(defun isearch-search-and-update ()
  "Search for the changed search string from the start of the current match, and show that."
  (when (and (or isearch-success isearch-regexp isearch-hidden)
             (or isearch-forward isearch-adjusted (not (isearch--extend-backward-match))))
    (when (and isearch-other-end (not isearch-adjusted))
      (goto-char (if isearch-forward
                     isearch-other-end
                   (min isearch-opoint isearch-barrier (1+ isearch-other-end)))))
    (isearch--search-or-wrap))
  (isearch-push-state)
  (when isearch-op-fun
    (funcall isearch-op-fun))
  (isearch-update))

(defun isearch-process-search-string (string message)
  "Add STRING, which is shown as MESSAGE, to the search string, and search."
  (setq isearch-string (concat isearch-string string)
        isearch-message (concat isearch-message message))
  (isearch-search-and-update))

(defun isearch-unread (&rest char-or-events)
  "Have CHAR-OR-EVENTS read again as input."
  (setq unread-command-events (append char-or-events unread-command-events)))

;;;; Keys that are not the search's own

(defun isearch--command-property (property)
  "Return PROPERTY of the command about to run."
  (and (symbolp this-command) (get this-command property)))

(defun isearch--search-from-here (direction &optional count)
  "Go to the COUNTth match in DIRECTION from point, and then face the same way as before."
  (let ((was-forward (and isearch-forward t))
        (isearch-repeat-on-direction-change nil))
    (setq isearch-just-started t
          isearch-success t
          isearch-forward (eq direction 'forward))
    (isearch-repeat direction count)
    (unless (or isearch-motion-changes-direction (eq was-forward isearch-forward))
      (isearch-repeat (if was-forward 'forward 'backward)))))

(defun isearch--move-between-matches (motion)
  "Search again after MOTION, which is (FUNCTION . DIRECTION), instead of the coming command."
  (ignore-errors (funcall (car motion)))
  (setq this-command #'ignore)
  (isearch--search-from-here (or (cdr motion) (if isearch-forward 'forward 'backward))))

(defun isearch-pre-command-hook ()
  "End the search if the coming command has no part in it."
  (let ((keys (this-single-command-keys)))
    (cond ((not (eq overriding-terminal-local-map isearch--saved-overriding-local-map)))
          ((or (commandp (lookup-key overriding-terminal-local-map keys nil))
               (and (symbolp this-command) (string-prefix-p "isearch-" (symbol-name this-command))
                    (not (string-match-p "-\\(?:for\\|back\\)ward" (symbol-name this-command))))))
          ((and isearch-allow-prefix
                (memq this-command '(universal-argument universal-argument-more digit-argument
                                     negative-argument))))
          ((and isearch-allow-motion (isearch--command-property 'isearch-motion))
           (isearch--move-between-matches (isearch--command-property 'isearch-motion)))
          ((and isearch-allow-scroll (or (eq (isearch--command-property 'isearch-scroll) t)
                                         (eq (isearch--command-property 'scroll-command) t)))
           (setq isearch-pre-scroll-point (point)))
          ((or (and (eq isearch-yank-on-move t)
                    (eq (isearch--command-property 'isearch-move) 'enabled))
               (and (eq isearch-yank-on-move 'shift) this-command-keys-shift-translated))
           (setq this-command-keys-shift-translated nil
                 isearch-pre-move-point (point)))
          ((eq search-exit-option 'edit)
           (apply #'isearch-unread (listify-key-sequence keys))
           (setq this-command #'isearch-edit-string))
          ((and (eq search-exit-option 'append) (= (length keys) 1) (characterp (aref keys 0)))
           (setq this-command #'isearch-printing-char))
          (search-exit-option
           (when isearch-recursive-edit
             (apply #'isearch-unread (listify-key-sequence keys)))
           (isearch--finish)))))

(defun isearch-post-command-hook ()
  "Bring the search up to date after a scrolling or motion command."
  (cond (isearch-pre-scroll-point
         (unless (eq isearch-allow-scroll 'unlimited)
           (unless (pos-visible-in-window-p isearch-pre-scroll-point)
             (let ((above (< isearch-pre-scroll-point (window-start))))
               (goto-char isearch-pre-scroll-point)
               (recenter (if above 0 -1))))
           (goto-char isearch-pre-scroll-point))
         (setq isearch-pre-scroll-point nil)
         (isearch-update))
        (isearch-pre-move-point
         (let* ((anchor (or isearch-other-end isearch-opoint))
                (text (buffer-substring-no-properties anchor (point))))
           (setq isearch-string (if isearch-regexp (regexp-quote text) text)
                 isearch-message (isearch--describe isearch-string)
                 isearch-forward (<= anchor (point))
                 isearch-other-end anchor
                 isearch-success t
                 isearch-pre-move-point nil))
         (isearch-push-state)
         (isearch-update))))

(dolist (command '(recenter recenter-top-bottom reposition-window scroll-other-window
                   scroll-other-window-down split-window-below split-window-right
                   delete-other-windows balance-windows enlarge-window))
  (put command 'isearch-scroll t))

(put 'beginning-of-buffer 'isearch-motion (cons (lambda () (goto-char (point-min))) 'forward))
(put 'end-of-buffer 'isearch-motion (cons (lambda () (goto-char (point-max))) 'backward))
(put 'scroll-up-command 'isearch-motion (cons (lambda () (goto-char (window-end))) 'forward))
(put 'scroll-down-command 'isearch-motion (cons (lambda () (goto-char (window-start))) 'backward))

(provide 'isearch-session)
;;; isearch-session.el ends here
