;;; replace.el --- Commands that replace text  -*- lexical-binding: t -*-

;;; Commentary:

;; The work is done by `perform-replace', which loads when it is first needed.

;;; Code:

(require 'isearch)

(defcustom case-replace t
  "Non-nil means that a replacement follows the case of the text it replaces."
  :type 'boolean
  :group 'matching)

(defcustom replace-char-fold nil
  "Non-nil means that replacing a string also replaces variants of its characters."
  :type 'boolean
  :group 'matching)

(defcustom replace-lax-whitespace nil
  "Non-nil makes spaces in a string to replace match `search-whitespace-regexp'."
  :type 'boolean
  :group 'matching)

(defcustom replace-regexp-lax-whitespace nil
  "Non-nil makes spaces in a regexp to replace match `search-whitespace-regexp'."
  :type 'boolean
  :group 'matching)

(defcustom query-replace-skip-read-only nil
  "Non-nil means that replacing passes over read-only matches."
  :type 'boolean
  :group 'matching)

(defcustom query-replace-show-replacement t
  "Non-nil means that the question shows the replacement with its groups filled in."
  :type 'boolean
  :group 'matching)

(defcustom query-replace-highlight t
  "Non-nil means to highlight the match being asked about."
  :type 'boolean
  :group 'matching)

(defcustom query-replace-highlight-submatches t
  "Non-nil means to highlight the groups of the match being asked about."
  :type 'boolean
  :group 'matching)

(defcustom query-replace-lazy-highlight t
  "Non-nil means to highlight the other matches on the screen while replacing."
  :type 'boolean
  :group 'matching)

(defcustom query-replace-from-to-separator " → "
  "What stands between the two halves of an earlier replacement in the history, or nil."
  :type '(choice string (const nil))
  :group 'matching)

(defcustom query-replace-from-history-variable 'query-replace-history
  "The history of the text to replace."
  :type 'symbol
  :group 'matching)

(defcustom query-replace-to-history-variable 'query-replace-history
  "The history of the text to replace with."
  :type 'symbol
  :group 'matching)

(defcustom read-regexp-defaults-function nil
  "If non-nil, the function that gives `read-regexp' its default when the caller leaves that open."
  :type '(choice (const nil) function)
  :group 'matching)

(defface query-replace '((t :inherit isearch))
  "The face of the match being asked about."
  :group 'matching)

(defvar query-replace-history nil "The history of replacing commands.")
(defvar query-replace-defaults nil "Earlier replacements, latest first, as (FROM . TO).")
(defvar regexp-history nil "The history of `read-regexp'.")
(defvar replace-count 0 "How many replacements have been made so far, for use in computing one.")

(defvar replace-search-function nil
  "If non-nil, the function that finds strings to replace, like `search-forward'.")

(defvar replace-re-search-function nil
  "If non-nil, the function that finds regexps to replace, like `re-search-forward'.")

(defvar replace-update-post-hook nil
  "Hook run before each question about a match.")

(defvar query-replace-map
  (let ((map (make-sparse-keymap)))
    (pcase-dolist (`(,answer . ,keys)
                   '((act " " "y" "Y") (skip "\d" "n" "N" [delete] [backspace])
                     (act-and-show ",") (act-and-exit ".") (automatic "!")
                     (exit "q" "\r" [return]) (exit-prefix [escape]) (quit "\C-g" "\C-]")
                     (edit-replacement "e") (edit-replacement-exact-case "E")
                     (edit "\C-r") (delete-and-edit "\C-w") (recenter "\C-l")
                     (backup "^") (undo "u") (undo-all "U") (help "?" "\C-h" [f1] [help])
                     (scroll-up "\C-v" [next]) (scroll-down "\ev" [prior])
                     (scroll-other-window "\e\C-v" [M-next])
                     (scroll-other-window-down [?\e ?\C-\S-v] [M-prior])))
      (dolist (key keys)
        (define-key map key answer)))
    map)
  "The answers to questions like that of `query-replace'.  They are symbols, not commands.")

(defvar multi-query-replace-map
  `(keymap (?Y . automatic-all) (?N . exit-current) . ,query-replace-map)
  "Like `query-replace-map', with the answers for replacing in several buffers.")

;;;; Reading regexps

(defun find-tag-default-bounds ()
  "Return the bounds of the symbol at point, or nil."
  (bounds-of-thing-at-point 'symbol))

(defvar find-tag-default-function nil
  "A function that returns the name at point in place of `find-tag-default', or nil.")

(defun find-tag-default ()
  "Return the symbol at point as a string, or nil."
  (thing-at-point 'symbol t))

(defun find-tag-default-as-regexp ()
  "Return a regexp for the symbol at point, as the major mode finds it, or nil."
  (when-let* ((tag (funcall (or find-tag-default-function
                                (get major-mode 'find-tag-default-function)
                                #'find-tag-default))))
    (regexp-quote tag)))

(defun find-tag-default-as-symbol-regexp ()
  "Return a regexp for the symbol at point as a whole symbol, or nil."
  (when-let* ((regexp (find-tag-default-as-regexp)))
    (concat "\\_<" regexp "\\_>")))

(defun replace--active-region-text ()
  "Return the text of the region if it is active."
  (and (use-region-p) (buffer-substring-no-properties (region-beginning) (region-end))))

(defun read-regexp-suggestions ()
  "Return the regexps that M-n offers in `read-regexp'."
  (list (and (use-region-p) (regexp-quote (replace--active-region-text)))
        (find-tag-default-as-regexp)
        (find-tag-default-as-symbol-regexp)
        (car regexp-search-ring)
        (and search-ring (regexp-quote (car search-ring)))
        (car (symbol-value query-replace-from-history-variable))))

(defun read-regexp (prompt &optional defaults history)
  "Read a regexp with PROMPT, keeping HISTORY, by default `regexp-history'.
DEFAULTS is a string, a list whose first element is the default, or a function
that returns either; `regexp-history-last' stands for the latest in HISTORY."
  (setq history (or history 'regexp-history))
  (when (and defaults (symbolp defaults))
    (let ((source (or read-regexp-defaults-function defaults)))
      (setq defaults (cond ((eq source 'regexp-history-last) (car (symbol-value history)))
                           ((functionp source) (funcall source))))))
  (let* ((default (car (ensure-list defaults)))
         (history-add-new-input nil)
         (input (read-from-minibuffer
                 (if (string-match-p ":[ \t]*\\'" prompt)
                     prompt
                   (format-prompt prompt (and (> (length default) 0)
                                              (query-replace-descr default))))
                 nil nil nil history
                 (delete-dups (remove "" (delq nil (append (ensure-list defaults)
                                                           (read-regexp-suggestions)))))
                 t)))
    (if (equal input "")
        (or default input)
      (add-to-history history input)
      input)))

;;;; Reading what to replace

(defun query-replace-descr (string)
  "Return the way to show STRING in a prompt."
  (isearch--describe string))

(defun query-replace-read-from-suggestions ()
  "Return the strings that M-n offers as text to replace."
  (delq nil (list (replace--active-region-text) (find-tag-default) (car search-ring))))

(defun query-replace--pair-text (pair)
  "Return the earlier replacement PAIR as one string for the history."
  (concat (car pair)
          (propertize (or query-replace-from-to-separator " -> ") 'separator t 'rear-nonsticky t
                      'face 'minibuffer-prompt)
          (cdr pair)))

(defvar query-replace--pairs-and-history nil
  "The history while the text to replace is read.")

(defun query-replace--remember (from to regexp-flag)
  "Record that FROM is replaced by TO, and return TO compiled as REGEXP-FLAG says."
  (add-to-history query-replace-to-history-variable to nil t)
  (add-to-history 'query-replace-defaults (cons from to) nil t)
  (query-replace-compile-replacement to regexp-flag))

(defun query-replace-read-from (prompt regexp-flag)
  "Read the text to replace with PROMPT; a regexp if REGEXP-FLAG.
Return it, or (FROM . TO) if the user chose an earlier replacement."
  (let* ((pairs (mapcar #'query-replace--pair-text query-replace-defaults))
         (query-replace--pairs-and-history
          (append (and query-replace-from-to-separator pairs)
                  (symbol-value query-replace-from-history-variable)))
         (history-add-new-input nil)
         (minibuffer-allow-text-properties t)
         (input (save-excursion
                  (read-from-minibuffer
                   (format-prompt prompt (and pairs (query-replace-descr (car pairs))))
                   nil nil nil 'query-replace--pairs-and-history
                   (if regexp-flag
                       (delq nil (read-regexp-suggestions))
                     (query-replace-read-from-suggestions))
                   t)))
         (text (if (and pairs (equal input "")) (car pairs) input))
         (split (text-property-any 0 (length text) 'separator t text))
         (from (substring-no-properties text 0 split)))
    (add-to-history query-replace-from-history-variable from nil t)
    (if (not split)
        from
      (let ((rest (next-single-property-change split 'separator text (length text))))
        (cons from (query-replace--remember from (substring-no-properties text rest)
                                            regexp-flag))))))

(defun query-replace-read-to (from prompt regexp-flag)
  "Read the replacement for FROM with PROMPT, and return it compiled as REGEXP-FLAG says."
  (let ((history-add-new-input nil))
    (query-replace--remember
     from
     (save-excursion
       (read-from-minibuffer (format "%s %s with: " prompt (query-replace-descr from))
                             nil nil nil query-replace-to-history-variable from t))
     regexp-flag)))

(defun query-replace-read-args (prompt regexp-flag &optional noerror)
  "Read (FROM TO DELIMITED BACKWARD) with PROMPT; FROM is a regexp if REGEXP-FLAG.
Unless NOERROR, first check that the buffer can be changed."
  (unless noerror
    (barf-if-buffer-read-only))
  (save-mark-and-excursion
    (let* ((backward (eq current-prefix-arg '-))
           (delimited (and current-prefix-arg (not backward)))
           (from (query-replace-read-from prompt regexp-flag)))
      (if (consp from)
          (list (car from) (cdr from) delimited backward)
        (list from (query-replace-read-to from prompt regexp-flag) delimited backward)))))

(defun replace--interactive-arguments (verb noun regexp-flag)
  "Read the arguments of a replacing command, which VERB and NOUN name.  See REGEXP-FLAG."
  (pcase-let ((`(,from ,to ,delimited ,backward)
               (query-replace-read-args
                (concat verb
                        (cond ((eq current-prefix-arg '-) " backward")
                              (current-prefix-arg " word"))
                        noun (when (use-region-p) " in region"))
                regexp-flag)))
    (list from to delimited (use-region-beginning) (use-region-end) backward
          (and (use-region-p) (region-noncontiguous-p)))))

;;;; Commands

(defun toggle-case-fold-search ()
  "Toggle whether searches in this buffer ignore case."
  (interactive)
  (setq case-fold-search (not case-fold-search))
  (message "Case-Insensitive Search %s" (if case-fold-search "enabled" "disabled")))

(defun query-replace (from-string to-string &optional delimited start end backward
                                  region-noncontiguous-p)
  "Replace FROM-STRING by TO-STRING after point or in the region, asking about each.
Case is ignored unless FROM-STRING has a capital, and then the replacement
follows the case of each match.  DELIMITED, the prefix argument, means whole
words only; BACKWARD, a negative one, goes backward.  START and END bound the
work, and REGION-NONCONTIGUOUS-P says that only the region's parts count."
  (interactive (replace--interactive-arguments "Query replace" nil nil))
  (perform-replace from-string to-string t nil delimited nil nil start end backward
                   region-noncontiguous-p))

(defun query-replace-regexp (regexp to-string &optional delimited start end backward
                                    region-noncontiguous-p)
  "Replace matches for REGEXP by TO-STRING, asking about each.
In TO-STRING, \\& is the match, \\N its group N, and \\? a place to edit each time.
When it is typed, \\# is the count so far and \\,FORM the value of a Lisp form,
in which \\& and \\N are strings, and \\#& and \\#N numbers.
See `query-replace' for DELIMITED, START, END, BACKWARD and REGION-NONCONTIGUOUS-P."
  (interactive (replace--interactive-arguments "Query replace" " regexp" t))
  (perform-replace regexp to-string t t delimited nil nil start end backward
                   region-noncontiguous-p))

(defun replace-string (from-string to-string &optional delimited start end backward
                                   region-noncontiguous-p)
  "Replace every FROM-STRING by TO-STRING, after point or in the region.
See `query-replace' for DELIMITED, START, END, BACKWARD and REGION-NONCONTIGUOUS-P."
  (interactive (replace--interactive-arguments "Replace" " string" nil))
  (perform-replace from-string to-string nil nil delimited nil nil start end backward
                   region-noncontiguous-p))

(defun replace-regexp (regexp to-string &optional delimited start end backward
                              region-noncontiguous-p)
  "Replace every match for REGEXP by TO-STRING, which is as in `query-replace-regexp'.
See `query-replace' for DELIMITED, START, END, BACKWARD and REGION-NONCONTIGUOUS-P."
  (interactive (replace--interactive-arguments "Replace" " regexp" t))
  (perform-replace regexp to-string nil t delimited nil nil start end backward
                   region-noncontiguous-p))

(defun map-query-replace-regexp (regexp to-strings &optional n start end region-noncontiguous-p)
  "Replace matches for REGEXP by each of TO-STRINGS in turn, asking about each.
TO-STRINGS is a list, or a string of them with spaces between; each is used N times.
See `query-replace' for START, END and REGION-NONCONTIGUOUS-P."
  (interactive
   (let ((regexp (read-regexp "Map query replace (regexp): " nil
                              query-replace-from-history-variable)))
     (list regexp
           (read-string (format "Query replace %s with (space-separated strings): "
                                (query-replace-descr regexp))
                        nil query-replace-to-history-variable)
           (and current-prefix-arg (prefix-numeric-value current-prefix-arg))
           (use-region-beginning) (use-region-end)
           (and (use-region-p) (region-noncontiguous-p)))))
  (perform-replace regexp (if (listp to-strings) to-strings (split-string to-strings " "))
                   t t nil n nil start end nil region-noncontiguous-p))

(define-key esc-map "%" #'query-replace)
(define-key esc-map [?\C-%] #'query-replace-regexp)

(provide 'replace)
;;; replace.el ends here
