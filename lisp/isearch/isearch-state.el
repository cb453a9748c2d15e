;;; isearch-state.el --- Options, faces and state of incremental search  -*- lexical-binding: t -*-

;;; Commentary:

;; A search in progress is described by global variables, which other packages read and
;; bind.  Each step pushes a copy of them on `isearch-cmds', so that DEL can go back.

;;; Code:

(defgroup matching nil
  "Searching and replacing."
  :group 'editing)

(defgroup isearch nil
  "Incremental search."
  :group 'matching)

(defcustom search-upper-case 'not-yanks
  "Non-nil means that a capital letter in the search string makes case matter.
`not-yanks' also turns yanked text to lower case while case is being ignored."
  :type '(choice boolean (const not-yanks)))

(defcustom search-exit-option t
  "What a key with no meaning in a search does.
t ends the search and runs the key, `edit' edits the search string with it,
`append' adds it to the string, and nil runs it while the search goes on."
  :type '(choice boolean (const edit) (const append)))

(defcustom search-nonincremental-instead t
  "Non-nil makes RET with an empty search string read one in the minibuffer."
  :type 'boolean)

(defcustom search-default-mode nil
  "The kind of search to start with: nil for literal, t for regexp.
It can also be a function that turns a string into a regexp, like `char-fold-to-regexp'."
  :type '(choice boolean function))

(defcustom search-whitespace-regexp "[ \t]+"
  "What a run of spaces in the search string matches when whitespace is lax."
  :type '(choice regexp (const nil)))

(defcustom search-invisible 'open
  "Whether hidden text can match: t for always, nil for never.
`open' means only if the overlay that hides it can be opened, which is then done."
  :type '(choice boolean (const open)))

(defcustom isearch-hide-immediately t
  "Non-nil means that opened text is hidden again as soon as the search leaves it."
  :type 'boolean)

(defcustom isearch-wrap-pause t
  "What happens when there are no more matches.
t fails once before wrapping around, `no' wraps at once, `no-ding' does
that silently, and nil never wraps."
  :type '(choice boolean (const no) (const no-ding)))

(defcustom isearch-repeat-on-direction-change nil
  "Non-nil means that turning around also moves to another match."
  :type 'boolean)

(defcustom isearch-allow-scroll nil
  "Non-nil lets scrolling commands run during a search.
Unless it is `unlimited', they cannot take the match off the screen."
  :type '(choice boolean (const unlimited)))

(defcustom isearch-allow-motion nil
  "Non-nil makes commands with an `isearch-motion' property move between matches."
  :type 'boolean)

(defcustom isearch-motion-changes-direction nil
  "Non-nil lets motion between matches turn the search around."
  :type 'boolean)

(defcustom isearch-allow-prefix t
  "Non-nil lets a prefix argument be typed without ending the search."
  :type 'boolean)

(defcustom isearch-yank-on-move nil
  "Non-nil makes motion commands add the text that they pass to the search string.
With `shift', only shifted ones do; with t, those with an `isearch-move' property."
  :type '(choice boolean (const shift)))

(defcustom isearch-resume-in-command-history nil
  "Non-nil means that each search is recorded in `command-history'."
  :type 'boolean)

(defcustom search-ring-max 16
  "How many search strings are remembered."
  :type 'natnum)

(defcustom regexp-search-ring-max 16
  "How many search regexps are remembered."
  :type 'natnum)

(defcustom search-ring-update nil
  "Non-nil means that choosing an earlier search string searches for it at once."
  :type 'boolean)

(defface isearch-fail
  '((((class color) (min-colors 88) (background light)) :background "RosyBrown1")
    (((class color) (min-colors 88) (background dark)) :background "red4")
    (((class color) (min-colors 8)) :background "red")
    (t :inverse-video t))
  "The face of the part of the search string that was not found.")

;;;; Hooks

(defvar isearch-mode-hook nil
  "Hook run when a search has been set up.")

(defvar isearch-update-post-hook nil
  "Hook run after each step of a search.")

(defvar isearch-mode-end-hook nil
  "Hook run when a search ends.  See `isearch-mode-end-hook-quit'.")

(defvar isearch-mode-end-hook-quit nil
  "Non-nil while `isearch-mode-end-hook' runs for a search that was abandoned.")

(defvar isearch-search-fun-function #'isearch-search-fun-default
  "A function that returns the function to search with, which is like `search-forward'.")

(defvar isearch-filter-predicate #'isearch-filter-visible
  "A function of the start and end of a match, which returns nil to have it passed over.")

(defvar isearch-wrap-function nil
  "If non-nil, the function that moves to where a search that wraps around goes on.")

(defvar isearch-push-state-function nil
  "If non-nil, a function called at each step.
It returns another, which is called with the state when the search goes back to it.")

(defvar isearch-message-function nil
  "If non-nil, the function to call instead of `isearch-message'.")

(defvar isearch-message-prefix-add nil
  "Text to add to the start of the search prompt.")

(defvar isearch-message-suffix-add nil
  "Text to add after the search string in the echo area.")

;;;; The search in progress

(defvar isearch-mode nil
  "Non-nil during an incremental search; the text for the mode line.")

(defvar isearch-string "" "The text being searched for.")
(defvar isearch-message "" "The search string as the echo area shows it.")
(defvar isearch-forward nil "Non-nil if the search goes forward.")
(defvar isearch-regexp nil "Non-nil if the search string is a regexp.")
(defvar isearch-regexp-function nil
  "If non-nil, a function of the search string and LAX that gives the regexp to find.")
(defvar isearch-case-fold-search nil
  "Non-nil if the search ignores case; `yes' if it does so even with capital letters.")
(defvar isearch-last-case-fold-search nil "How the previous search treated case.")
(defvar isearch-lax-whitespace t
  "Non-nil makes spaces in a literal search match `search-whitespace-regexp'.")
(defvar isearch-regexp-lax-whitespace nil
  "Non-nil makes spaces in a regexp search match `search-whitespace-regexp'.")
(defvar isearch-invisible 'open "The value of `search-invisible' for this search.")
(defvar isearch-success t "Non-nil if the search string has been found.")
(defvar isearch-error nil "What is wrong with the search string, or nil.")
(defvar isearch-other-end nil "The end of the match that point is not at.")
(defvar isearch-match-data nil "The match data of the current match.")
(defvar isearch-wrapped nil "Non-nil once the search has wrapped around.")
(defvar isearch-opoint 0 "Where the search started.")
(defvar isearch-barrier 0 "Where the search was last repeated from.")
(defvar isearch-just-started nil "Non-nil until the first search has been made.")
(defvar isearch-adjusted nil "Non-nil if point has already been put where the next search starts.")
(defvar isearch-yank-flag nil "Non-nil while text from the buffer is added to the search string.")
(defvar isearch-hidden nil "Non-nil if a match was passed over because it is hidden.")
(defvar isearch-nonincremental nil "Non-nil if the search ends as soon as its string is read.")
(defvar isearch-suspended nil "Non-nil while a search is set aside to read something.")
(defvar isearch-recursive-edit nil "Non-nil if the search runs in a recursive edit.")
(defvar isearch-op-fun nil "If non-nil, a function to call after each character is added.")
(defvar isearch-cmds nil "The states of this search, latest first.")

(defvar search-ring nil "Earlier search strings, latest first.")
(defvar regexp-search-ring nil "Earlier search regexps, latest first.")
(defvar search-ring-yank-pointer nil "The index in `search-ring' of the string last chosen.")
(defvar regexp-search-ring-yank-pointer nil
  "The index in `regexp-search-ring' of the regexp last chosen.")

(defmacro isearch--define-state (&rest names)
  "Define a state as a vector of point, a pop function, and the variables isearch-NAME.
NAMES lists them.  Each element gets an accessor isearch--state-NAME."
  (let* ((index -1)
         (accessor (lambda (name) (intern (format "isearch--state-%s" name))))
         (variable (lambda (name) (intern (format "isearch-%s" name)))))
    `(progn
       ,@(mapcar (lambda (name)
                   `(defsubst ,(funcall accessor name) (state)
                      (aref state ,(setq index (1+ index)))))
                 `(point pop-fun ,@names))
       (defun isearch--get-state ()
         "Return the state of the search as it is now."
         (vector (point) (and isearch-push-state-function (funcall isearch-push-state-function))
                 ,@(mapcar variable names)))
       (defun isearch--set-state (state)
         "Put the search back in STATE."
         (setq ,@(mapcan (lambda (name)
                           `(,(funcall variable name) (,(funcall accessor name) state)))
                         names))
         (when (isearch--state-pop-fun state)
           (funcall (isearch--state-pop-fun state) state))
         (goto-char (isearch--state-point state))))))

(isearch--define-state string message success forward other-end regexp-function error wrapped
                       barrier case-fold-search match-data)

(defun isearch-push-state ()
  "Record the state of the search as a step to which it can go back."
  (push (isearch--get-state) isearch-cmds))

(defun isearch-pop-state ()
  "Go back to the previous step of the search."
  (pop isearch-cmds)
  (isearch--set-state (car isearch-cmds)))

;;;; History

(defun isearch--ring-variable (&optional regexp)
  "Return the variable that holds earlier search strings, or with REGEXP, regexps."
  (if regexp 'regexp-search-ring 'search-ring))

(defun isearch-string-propertize (string &optional properties)
  "Return STRING with PROPERTIES, by default those that record the kind of this search."
  (apply #'propertize string
         (or properties `(isearch-case-fold-search ,isearch-case-fold-search
                          ,@(unless isearch-regexp
                              `(isearch-regexp-function ,isearch-regexp-function))))))

(defun isearch-update-from-string-properties (string)
  "Make this search of the kind that the properties of STRING record."
  (dolist (variable '(isearch-case-fold-search isearch-regexp-function))
    (when-let* ((entry (plist-member (text-properties-at 0 string) variable)))
      (set variable (cadr entry)))))

(defun isearch-update-ring (string &optional regexp)
  "Remember STRING as the latest search string, or with REGEXP as the latest regexp."
  (let ((ring (isearch--ring-variable regexp))
        (history-delete-duplicates t))
    (add-to-history ring (isearch-string-propertize string)
                    (if regexp regexp-search-ring-max search-ring-max) t)))

(define-obsolete-variable-alias 'isearch-word 'isearch-regexp-function "25.1")

(provide 'isearch-state)
;;; isearch-state.el ends here
