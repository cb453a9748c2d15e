;;; isearch.el --- Incremental search  -*- lexical-binding: t -*-

;;; Commentary:

;; The commands that start, repeat, change and leave a search, and their keys.

;;; Code:

(require 'isearch-editing)

(defcustom isearch-forward-thing-at-point '(region url symbol sexp)
  "The kinds of thing that the command `isearch-forward-thing-at-point' tries, in order."
  :type '(repeat symbol)
  :group 'isearch)

;;;; Starting

(defun isearch-forward (&optional regexp-p no-recursive-edit)
  "Search forward as you type; with a prefix argument REGEXP-P, for a regexp.
RET ends the search, and so does any key that has no meaning in it.
C-g takes back what was not found, or returns to the start.

\\{isearch-mode-map}
Called from Lisp, it returns when the search ends, unless NO-RECURSIVE-EDIT."
  (interactive "P\np")
  (isearch-mode t (and regexp-p t) nil (not no-recursive-edit)))

(defun isearch-backward (&optional regexp-p no-recursive-edit)
  "Search backward as you type.  See `isearch-forward' for REGEXP-P and NO-RECURSIVE-EDIT."
  (interactive "P\np")
  (isearch-mode nil (and regexp-p t) nil (not no-recursive-edit)))

(defun isearch-forward-regexp (&optional not-regexp no-recursive-edit)
  "Search forward for a regexp as you type; with NOT-REGEXP, for a string.
See `isearch-forward' for NO-RECURSIVE-EDIT."
  (interactive "P\np")
  (isearch-mode t (not not-regexp) nil (not no-recursive-edit)))

(defun isearch-backward-regexp (&optional not-regexp no-recursive-edit)
  "Search backward for a regexp as you type; with NOT-REGEXP, for a string.
See `isearch-forward' for NO-RECURSIVE-EDIT."
  (interactive "P\np")
  (isearch-mode nil (not not-regexp) nil (not no-recursive-edit)))

(defun isearch-forward-word (&optional not-word no-recursive-edit)
  "Search forward for words as you type; with NOT-WORD, for a string.
See `isearch-forward' for NO-RECURSIVE-EDIT."
  (interactive "P\np")
  (isearch-mode t nil nil (not no-recursive-edit) (unless not-word #'word-search-regexp)))

(defun isearch-forward-symbol (&optional not-symbol no-recursive-edit)
  "Search forward for a symbol as you type; with NOT-SYMBOL, for a string.
See `isearch-forward' for NO-RECURSIVE-EDIT."
  (interactive "P\np")
  (isearch-mode t nil nil (not no-recursive-edit) (unless not-symbol #'isearch-symbol-regexp)))

(defun isearch--start-with (bounds complaint)
  "Make the text within BOUNDS the search string, or show COMPLAINT if there are none."
  (if (not bounds)
      (progn (setq isearch-error complaint)
             (isearch-push-state)
             (isearch-update))
    (goto-char (car bounds))
    (isearch-yank-string (buffer-substring-no-properties (car bounds) (cdr bounds)))))

(defun isearch-forward-symbol-at-point (&optional arg)
  "Search for the symbol at or near point; with ARG, go to its ARGth next occurrence."
  (interactive "P")
  (isearch-forward-symbol nil t)
  (let ((bounds (find-tag-default-bounds)))
    (isearch--start-with bounds "No symbol at point")
    (when (and bounds arg)
      (isearch-repeat-forward arg))))

(defun isearch-forward-thing-at-point ()
  "Search for the active region, or the thing at point.
The option `isearch-forward-thing-at-point' says which things count."
  (interactive)
  (let ((bounds nil))
    (dolist (thing isearch-forward-thing-at-point)
      (setq bounds (cond (bounds)
                         ((not (eq thing 'region)) (bounds-of-thing-at-point thing))
                         ((use-region-p) (cons (region-beginning) (region-end))))))
    (deactivate-mark)
    (isearch-forward nil t)
    (isearch--start-with bounds "No thing at point")))

;;;; Repeating

(defun isearch--reuse-last-string ()
  "Make the latest string in the history the search string."
  (if-let* ((last (car (symbol-value (isearch--ring-variable isearch-regexp)))))
      (progn (isearch--set-string last)
             (set (isearch--ring-pointer-variable) 0)
             (setq isearch-case-fold-search isearch-last-case-fold-search))
    (setq isearch-error "No previous search string")))

(defun isearch--next-match ()
  "Search once more, taking care not to find the same empty match again."
  (if (and isearch-success (not isearch-just-started) (eql (point) isearch-other-end)
           (not (isearch--step)))
      (progn (setq isearch-success nil) (ding t))
    (isearch--search-or-wrap)))

(defun isearch-repeat (direction &optional count)
  "Go to the COUNTth next match in DIRECTION, which is `forward' or `backward'."
  (cond ((not (eq (not isearch-forward) (eq direction 'backward)))
         (when (and isearch-other-end isearch-repeat-on-direction-change)
           (goto-char isearch-other-end))
         (setq isearch-forward (not isearch-forward)
               isearch-success t))
        ((equal isearch-string "") (isearch--reuse-last-string))
        ((and (not isearch-success) isearch-wrap-pause) (isearch--wrap)))
  (setq isearch-barrier (point))
  (if (equal isearch-string "")
      (setq isearch-success t)
    (let ((left (or count 1)))
      (while (and (progn (isearch--next-match) isearch-success) (> (setq left (1- left)) 0))
        (isearch-push-state))))
  (isearch-push-state)
  (isearch-update))

(defun isearch--repeat-toward (forward arg)
  "Repeat the search, going FORWARD or not, as the prefix ARG says."
  (let* ((count (prefix-numeric-value arg))
         (forward (eq forward (>= count 0)))
         ;; Turning around finds the current match first, which a count should not include.
         (turning (and arg (not isearch-repeat-on-direction-change)
                       (not (eq forward (and isearch-forward t))))))
    (isearch-repeat (if forward 'forward 'backward) (+ (abs count) (if turning 1 0)))))

(defun isearch-repeat-forward (&optional arg)
  "Go to the next match, or the ARGth next."
  (interactive "P")
  (isearch--repeat-toward t arg))

(defun isearch-repeat-backward (&optional arg)
  "Go to the previous match, or the ARGth previous."
  (interactive "P")
  (isearch--repeat-toward nil arg))

(defun isearch--from-edge (forward count)
  "Go to the COUNTth match from the start of the buffer if FORWARD, and else from its end."
  (goto-char (if forward (point-min) (point-max)))
  (isearch--search-from-here (if forward 'forward 'backward) count))

(defun isearch-beginning-of-buffer (&optional arg)
  "Go to the first match in the buffer, or the ARGth."
  (interactive "p")
  (isearch--from-edge (>= (or arg 1) 0) (abs (or arg 1))))

(defun isearch-end-of-buffer (&optional arg)
  "Go to the last match in the buffer, or the ARGth from the end."
  (interactive "p")
  (isearch--from-edge (< (or arg 1) 0) (abs (or arg 1))))

;;;; Leaving

(defun isearch-exit ()
  "End the search at the current match.
With an empty search string, read one in the minibuffer and search for that."
  (interactive)
  (if (and search-nonincremental-instead (equal isearch-string ""))
      (let ((isearch-nonincremental t))
        (isearch-edit-string))
    (isearch--finish)))

(defun isearch-cancel ()
  "End the search, and go back to where it started."
  (interactive)
  (when (and isearch-push-state-function isearch-cmds)
    (isearch--set-state (car (last isearch-cmds))))
  (goto-char isearch-opoint)
  (isearch-clean-overlays)
  (isearch-done t)
  (signal 'quit nil))

(defun isearch-abort ()
  "Take back the part of the search that failed; if none has, cancel the search."
  (interactive)
  (discard-input)
  (if (and isearch-success (not isearch-error))
      (progn (setq isearch-success nil) (isearch-cancel))
    (while (and (cdr isearch-cmds) (or (not isearch-success) isearch-error))
      (isearch-pop-state))
    (isearch-update)))

(defun isearch--hand-over ()
  "End the search, for another command to go on with its string."
  (let ((isearch-recursive-edit nil))
    (isearch-done nil t)
    (isearch-clean-overlays)))

(defun isearch--as-regexp ()
  "Return a regexp for what the search matches."
  (let ((regexp (let ((isearch-nonincremental t)) (isearch--regexp-for isearch-string))))
    (if (and search-whitespace-regexp isearch-lax-whitespace (not isearch-regexp)
             (not isearch-regexp-function))
        (replace-regexp-in-string " +" (concat "\\(?:" search-whitespace-regexp "\\)") regexp t t)
      regexp)))

(defun isearch-query-replace (&optional arg regexp-flag)
  "Replace matches for the search string, asking about each.
A prefix ARG means whole words only, or backward if it is negative.
With REGEXP-FLAG, take the string as a regexp."
  (interactive (list current-prefix-arg))
  (barf-if-buffer-read-only)
  (let* ((regexp (or regexp-flag isearch-regexp))
         (backward (< (prefix-numeric-value arg) 0))
         (delimited (or isearch-regexp-function (and arg (not backward))))
         (case-fold-search isearch-case-fold-search)
         (search-upper-case nil)
         (search-invisible isearch-invisible)
         (replace-lax-whitespace isearch-lax-whitespace)
         (replace-regexp-lax-whitespace isearch-regexp-lax-whitespace)
         (from isearch-string))
    (isearch--hand-over)
    (when (and isearch-other-end (not (use-region-p)))
      (goto-char (funcall (if backward #'max #'min) (point) isearch-other-end)))
    (add-to-history query-replace-from-history-variable from)
    (perform-replace from
                     (query-replace-read-to
                      from (concat "Query replace" (isearch--describe-regexp-mode delimited t)
                                   (when backward " backward") (when (use-region-p) " in region"))
                      regexp)
                     t regexp delimited nil nil (use-region-beginning) (use-region-end) backward))
  (when isearch-recursive-edit
    (exit-recursive-edit)))

(defun isearch-query-replace-regexp (&optional arg)
  "Like `isearch-query-replace' with ARG, taking the search string as a regexp."
  (interactive (list current-prefix-arg))
  (isearch-query-replace arg t))

(defun isearch-occur (regexp &optional nlines)
  "List the lines that match REGEXP, by default the search, with NLINES of context."
  (interactive (list (isearch--as-regexp)
                     (and current-prefix-arg (prefix-numeric-value current-prefix-arg))))
  (let ((case-fold-search isearch-case-fold-search)
        (search-upper-case nil))
    (occur regexp nlines (and (use-region-p) (region-bounds)))))

(defun isearch--highlight-with (command)
  "End the search, and have the hi-lock COMMAND highlight what it matched."
  (let ((regexp (isearch--as-regexp))
        (case-fold-search isearch-case-fold-search)
        (search-upper-case nil))
    (isearch--hand-over)
    (require 'hi-lock)
    (funcall command regexp (hi-lock-read-face-name)))
  (when isearch-recursive-edit
    (exit-recursive-edit)))

(defun isearch-highlight-regexp ()
  "End the search, and keep its matches highlighted."
  (interactive)
  (isearch--highlight-with #'highlight-regexp))

(defun isearch-highlight-lines-matching-regexp ()
  "End the search, and keep the lines that it matches highlighted."
  (interactive)
  (isearch--highlight-with #'highlight-lines-matching-regexp))

;;;; Help

(defun isearch-describe-bindings ()
  "List the keys that have a meaning in a search."
  (interactive)
  (save-selected-window
    (with-help-window "*Help*"
      (princ (substitute-command-keys "Keys in incremental search:\n\\{isearch-mode-map}"))))
  (isearch-update))

(defun isearch-describe-key ()
  "Describe what a key does in a search."
  (interactive)
  (save-selected-window (call-interactively #'describe-key))
  (isearch-update))

(defun isearch-describe-mode ()
  "Describe incremental search."
  (interactive)
  (save-selected-window (describe-function 'isearch-forward))
  (isearch-update))

;;;; Keys

(defvar isearch-help-map
  (list 'keymap '(?b . isearch-describe-bindings) '(?k . isearch-describe-key)
        '(?m . isearch-describe-mode) '(?? . isearch-describe-mode)
        '(?\C-h . isearch-describe-mode) '(?q . ignore))
  "The keymap for help in a search.")

(defvar isearch-mode-map
  (let ((map (make-keymap)))
    (set-char-table-range (cadr map) '(?\s . ?~) #'isearch-printing-char)
    (set-char-table-range (cadr map) (cons #x80 (max-char)) #'isearch-printing-char)
    (pcase-dolist (`(,key . ,command)
                   '(("\t" . isearch-printing-char) ("\n" . isearch-printing-char)
                     ([?\S-\s] . isearch-printing-char) ("\C-q" . isearch-quote-char)
                     ("\r" . isearch-exit) ([return] . isearch-exit)
                     ("\C-g" . isearch-abort) ("\e\e\e" . isearch-cancel)
                     ("\d" . isearch-delete-char) ("\e\C-d" . isearch-del-char)
                     ("\C-s" . isearch-repeat-forward) ("\e\C-s" . isearch-repeat-forward)
                     ("\C-r" . isearch-repeat-backward) ("\e\C-r" . isearch-repeat-backward)
                     ("\es\e<" . isearch-beginning-of-buffer) ("\es\e>" . isearch-end-of-buffer)
                     ("\C-w" . isearch-yank-word-or-char) ("\e\C-w" . isearch-yank-symbol-or-char)
                     ("\e\C-y" . isearch-yank-char) ("\e\C-z" . isearch-yank-until-char)
                     ("\es\C-e" . isearch-yank-line) ([xterm-paste] . isearch-xterm-paste)
                     ("\C-y" . isearch-yank-kill) ("\ey" . isearch-yank-pop-only)
                     ("\en" . isearch-ring-advance) ("\ep" . isearch-ring-retreat)
                     ("\e\t" . isearch-complete) ("\C-x8\r" . isearch-char-by-name)
                     ("\ee" . isearch-edit-string) ("\ese" . isearch-edit-string)
                     ("\ec" . isearch-toggle-case-fold) ("\er" . isearch-toggle-regexp)
                     ("\e%" . isearch-query-replace) ([?\e ?\C-%] . isearch-query-replace-regexp)
                     ("\eso" . isearch-occur) ("\eshr" . isearch-highlight-regexp)
                     ("\eshl" . isearch-highlight-lines-matching-regexp)))
      (define-key map key command))
    (define-key map "\C-h" isearch-help-map)
    (define-key map [f1] isearch-help-map)
    map)
  "The keymap that is in force during an incremental search.")

(defvar minibuffer-local-isearch-map
  (let ((map (make-sparse-keymap)))
    (set-keymap-parent map minibuffer-local-map)
    (define-key map "\r" #'exit-minibuffer)
    (define-key map "\e\t" #'isearch-complete-edit)
    (define-key map "\C-s" #'isearch-forward-exit-minibuffer)
    (define-key map "\C-r" #'isearch-reverse-exit-minibuffer)
    (define-key map "\C-f" #'isearch-yank-char-in-minibuffer)
    (define-key map [right] #'isearch-yank-char-in-minibuffer)
    map)
  "The keymap for editing the search string in the minibuffer.")

(define-key global-map "\C-s" #'isearch-forward)
(define-key global-map "\C-r" #'isearch-backward)
(define-key esc-map "\C-s" #'isearch-forward-regexp)
(define-key esc-map "\C-r" #'isearch-backward-regexp)
(define-key search-map "w" #'isearch-forward-word)
(define-key search-map "_" #'isearch-forward-symbol)
(define-key search-map "." #'isearch-forward-symbol-at-point)
(define-key search-map "\e." #'isearch-forward-thing-at-point)

;;;; Kinds of search

(defun isearch--after-toggle (description)
  "Show DESCRIPTION, if non-nil, of a change in the kind of search, and let that take effect."
  (setq isearch-success t isearch-adjusted t)
  (when (stringp description)
    (isearch--momentary-message description))
  (isearch-update))

(defmacro isearch-define-mode-toggle (mode key function &optional docstring &rest body)
  "Define the command isearch-toggle-MODE, on M-s KEY in a search.
If FUNCTION is non-nil, the command turns it on or off as the regexp function.
Then BODY runs; a string that it returns is shown.  DOCSTRING adds to the help."
  (declare (indent defun))
  (let ((name (intern (format "isearch-toggle-%s" mode))))
    `(progn
       (defun ,name ()
         ,(format "Toggle %s searching.%s" mode (if docstring (concat "\n" docstring) ""))
         (interactive)
         (unless isearch-mode
           (isearch-mode t))
         ,@(when function
             `((setq isearch-regexp-function (unless (eq isearch-regexp-function #',function)
                                               #',function)
                     isearch-regexp nil)))
         (isearch--after-toggle (progn ,@body)))
       (define-key isearch-mode-map ,(concat "\es" key) #',name))))

(isearch-define-mode-toggle word "w" word-search-regexp)
(isearch-define-mode-toggle symbol "_" isearch-symbol-regexp)
(isearch-define-mode-toggle char-fold "'" char-fold-to-regexp)

(isearch-define-mode-toggle regexp "r" nil nil
  (setq isearch-regexp (not isearch-regexp)
        isearch-regexp-function nil))

(isearch-define-mode-toggle case-fold "c" nil nil
  (if (setq isearch-case-fold-search (unless isearch-case-fold-search 'yes))
      "case insensitive"
    "case sensitive"))

(isearch-define-mode-toggle lax-whitespace " " nil nil
  (let ((variable (if isearch-regexp 'isearch-regexp-lax-whitespace 'isearch-lax-whitespace)))
    (if (set variable (not (symbol-value variable))) "match spaces loosely"
      "match spaces literally")))

(isearch-define-mode-toggle invisible "i" nil nil
  (if (setq isearch-invisible (unless isearch-invisible (or search-invisible 'open)))
      "match invisible text"
    "match visible text"))

(provide 'isearch)
;;; isearch.el ends here
