;;; whitespace.el --- Show blank space, and clean it up  -*- lexical-binding: t -*-

;;; Commentary:

;; `whitespace-style' lists kinds of blank space.  The mode shows them, by faces and by
;; a display table; the cleanup commands repair those that are faults.

;;; Code:

(defgroup whitespace nil "Showing and cleaning up blank space." :group 'convenience)

;;;###autoload (put 'whitespace-line-column 'safe-local-variable #'natnump)

(defcustom whitespace-style
  '(face tabs spaces trailing lines space-before-tab newline indentation empty space-after-tab
         space-mark tab-mark newline-mark missing-newline-at-eof)
  "The kinds of blank space to show and to clean up.
With `face' in the list, these get faces: `tabs', `spaces', `newline', `trailing',
`empty' (lines at either end of the buffer), `lines', `lines-tail' or `lines-char'
\(long lines), `big-indent', `missing-newline-at-eof', `indentation',
`space-before-tab' and `space-after-tab'.  The last three follow `indent-tabs-mode',
unless ::tab or ::space is added to say which is wanted.
`space-mark', `tab-mark' and `newline-mark' use `whitespace-display-mappings'."
  :type '(repeat symbol))

(defcustom whitespace-line-column 80
  "The width beyond which a line is long; nil means `fill-column'."
  :type '(choice integer (const nil)))

(defcustom whitespace-display-mappings
  '((space-mark ?\s [?·] [?.]) (space-mark ?\xA0 [?¤] [?_])
    (newline-mark ?\n [?$ ?\n]) (tab-mark ?\t [?» ?\t] [?\\ ?\t]))
  "Entries (KIND CHAR VECTOR...): CHAR shows as the first VECTOR that can be displayed."
  :type '(repeat sexp))

(defcustom whitespace-global-modes t
  "The major modes for `global-whitespace-mode': t, a list, or (not MODES...)."
  :type '(choice boolean (repeat symbol)))

(defcustom whitespace-action nil
  "What the mode does by itself, as a list.
`cleanup' and `report-on-bogus' act when it is turned on; `auto-cleanup' and
`abort-on-bogus' when the buffer is saved; `warn-if-read-only' explains doing nothing."
  :type '(repeat symbol))

(defcustom whitespace-space-regexp "\\( +\\)" "Regexp whose group is spaces." :type 'regexp)
(defcustom whitespace-hspace-regexp "\\(\u00A0+\\)" "Regexp for no-break spaces." :type 'regexp)
(defcustom whitespace-tab-regexp "\\(\t+\\)" "Regexp whose group is tabs." :type 'regexp)

(defcustom whitespace-trailing-regexp "\\([\t \u00A0]+\\)$"
  "Regexp whose group is blank space at the end of a line."
  :type 'regexp)

(defcustom whitespace-big-indent-regexp "^\\(\\(?:\t\\{4,\\}\\| \\{32,\\}\\)[\t ]*\\)"
  "Regexp whose group is indentation that is too deep."
  :type 'regexp)

(defmacro whitespace--define-face (name what &rest specs)
  "Define the face NAME, for WHAT, with SPECS, and a variable NAME that holds it."
  (declare (indent 2))
  `(progn (defface ,name ',specs ,(format "The face of %s." what))
          (defvar ,name ',name ,(format "The name of the face of %s." what))))

(whitespace--define-face whitespace-space "spaces"
  (((background dark)) :background "grey20" :foreground "darkgray")
  (t :background "LightYellow" :foreground "lightgray"))
(whitespace--define-face whitespace-hspace "no-break spaces"
  (((background dark)) :background "grey24" :foreground "darkgray")
  (t :background "LemonChiffon3" :foreground "lightgray"))
(whitespace--define-face whitespace-tab "tabs"
  (((background dark)) :background "grey22" :foreground "darkgray")
  (t :background "beige" :foreground "lightgray"))
(whitespace--define-face whitespace-newline "the marks for newlines"
  (((background dark)) :weight normal :foreground "darkgray")
  (t :weight normal :foreground "lightgray"))
(whitespace--define-face whitespace-trailing "blank space at the end of a line"
  (t :weight bold :background "red1" :foreground "yellow"))
(whitespace--define-face whitespace-line "long lines"
  (t :background "gray20" :foreground "violet"))
(whitespace--define-face whitespace-space-before-tab "spaces before a tab"
  (t :background "DarkOrange" :foreground "firebrick"))
(whitespace--define-face whitespace-space-after-tab "spaces after a tab"
  (t :background "yellow" :foreground "firebrick"))
(whitespace--define-face whitespace-indentation "indentation by the wrong character"
  (t :background "yellow" :foreground "firebrick"))
(whitespace--define-face whitespace-big-indent "deep indentation"
  (t :background "red" :foreground "firebrick"))
(whitespace--define-face whitespace-empty "blank lines at either end of the buffer"
  (t :background "yellow" :foreground "firebrick" :extend t))
(whitespace--define-face whitespace-missing-newline-at-eof "a last line with no newline"
  (t :background "#d0d040" :foreground "black"))

(defvar-local whitespace-active-style nil "The style that the mode is showing in this buffer.")
(defvar-local whitespace-font-lock-keywords nil "The highlighting that the mode added.")
(defvar-local whitespace--saved-table nil "A list of the display table that the mode replaced.")
(defvar-local whitespace--spared nil "A marker where blanks were left unmarked for typing.")

;;;; Faults

(defun whitespace--preference (kind style)
  "Return `tab' or `space', whichever STYLE wants for KIND, or nil if it ignores KIND."
  (cond ((memq kind style) (if indent-tabs-mode 'tab 'space))
        ((memq (intern (format "%s::tab" kind)) style) 'tab)
        ((memq (intern (format "%s::space" kind)) style) 'space)))

(defun whitespace--mixtures (style)
  "Return (KIND WANTED REGEXP) for each wrong mix of tabs and spaces that STYLE names.
The first group of REGEXP is the wrong characters, and WANTED is `tab' or `space'."
  (let ((wide (format " \\{%d,\\}" tab-width)))
    (seq-keep (pcase-lambda (`(,kind ,spaces ,tabs))
                (when-let* ((wanted (whitespace--preference kind style)))
                  (list kind wanted (if (eq wanted 'tab) spaces tabs))))
              `((indentation ,(format "^\t*\\(\\(?: \\{%d\\}\\)+\\)[^\n\t]" tab-width)
                             "^ *\\(\t+\\)[^\n]")
                (space-after-tab ,(format "\t+\\(%s\\)" wide) ,(concat "\\(\t+\\)" wide))
                (space-before-tab "\\( +\\)\t+" " +\\(\t+\\)")))))

(defun whitespace--empty-ends ()
  "Return (TOP . BOTTOM): where the first blank lines end and the last ones start."
  (save-excursion
    (cons (progn (goto-char (point-min)) (skip-chars-forward " \t\n") (pos-bol))
          (progn (goto-char (point-max))
                 (skip-chars-backward " \t\n")
                 (if (bobp) (point) (pos-bol 2))))))

(defun whitespace--read-only-p (action)
  "Return non-nil if the buffer is read-only, and warn that ACTION is not done if asked."
  (when (and buffer-read-only (memq 'warn-if-read-only whitespace-action))
    (message "Can't %s: %s is read-only" action (buffer-name)))
  buffer-read-only)

(defun whitespace--respace (position wanted)
  "Redo the blank space around POSITION with tabs if WANTED is `tab', else with spaces."
  (goto-char position)
  (skip-chars-forward " \t")
  (let ((column (current-column))
        (indent-tabs-mode (eq wanted 'tab)))
    (delete-horizontal-space)
    (indent-to column)))

;;;###autoload
(defun whitespace-cleanup-region (start end)
  "Repair the faults of blank space from START to END that `whitespace-style' names."
  (interactive "@r")
  (unless (whitespace--read-only-p "cleanup region")
    (save-excursion
      (let ((from (min start end))
            (to (copy-marker (max start end))))
        (pcase-dolist (`(,_ ,wanted ,regexp) (whitespace--mixtures whitespace-style))
          (goto-char from)
          (while (and (< (point) to) (re-search-forward regexp to t))
            (whitespace--respace (match-beginning 1) wanted)))
        (when (memq 'trailing whitespace-style)
          (goto-char from)
          (while (re-search-forward whitespace-trailing-regexp to t)
            (delete-region (match-beginning 1) (match-end 1))))
        (when (and (memq 'missing-newline-at-eof whitespace-style)
                   (> to (buffer-size)) (not (memq (char-before to) '(nil ?\n))))
          (goto-char to)
          (insert "\n"))
        (set-marker to nil)))))

;;;###autoload
(defun whitespace-cleanup ()
  "Repair the faults that `whitespace-style' names, in the active region or the buffer."
  (interactive "@")
  (cond ((whitespace--read-only-p "cleanup"))
        ((or (use-region-p) (and current-prefix-arg (mark t)))
         (whitespace-cleanup-region (region-beginning) (region-end)))
        (t (when (memq 'empty whitespace-style)
             (delete-region (cdr (whitespace--empty-ends)) (point-max))
             (delete-region (point-min) (car (whitespace--empty-ends))))
           (whitespace-cleanup-region (point-min) (point-max)))))

(defun whitespace--faults (style start end)
  "Return (KIND . LINE) for the first fault of each kind in STYLE from START to END."
  (seq-keep (pcase-lambda (`(,kind ,_ ,regexp))
              (save-excursion
                (goto-char start)
                (and (re-search-forward regexp end t)
                     (cons kind (line-number-at-pos (match-beginning 0))))))
            `(,@(and (memq 'empty style) '((empty nil "\\`[ \t]*\n\\|^[ \t\n]+\\'")))
              ,@(and (memq 'trailing style) `((trailing nil ,whitespace-trailing-regexp)))
              ,@(whitespace--mixtures style))))

;;;###autoload
(defun whitespace-report-region (start end &optional force report-if-bogus)
  "List the faults of blank space from START to END, and return t if there are any.
FORCE looks for all kinds, not only those of `whitespace-style'.  REPORT-IF-BOGUS
shows the list only if it is not empty, or not at all if it is `never'."
  (interactive "r")
  (let ((faults (whitespace--faults
                 (if force '(empty trailing indentation space-before-tab space-after-tab)
                   whitespace-style)
                 (min start end) (max start end))))
    (when (if report-if-bogus (and faults (not (eq report-if-bogus 'never))) t)
      (with-output-to-temp-buffer "*Whitespace Report*"
        (princ (if faults "Faults of blank space:\n\n" "No faults of blank space.\n"))
        (pcase-dolist (`(,kind . ,line) faults)
          (princ (format "  %-18s first on line %d\n" kind line)))))
    (and faults t)))

;;;###autoload
(defun whitespace-report (&optional force report-if-bogus)
  "Do `whitespace-report-region' with FORCE and REPORT-IF-BOGUS on the whole buffer."
  (interactive "P")
  (whitespace-report-region (point-min) (point-max) force report-if-bogus))

;;;; Showing

(defun whitespace--match-trailing (limit)
  "Match trailing blank space before LIMIT, except where the user is typing."
  (let (found)
    (while (and (setq found (re-search-forward whitespace-trailing-regexp limit t))
                (eql (point) (marker-position whitespace--spared))))
    found))

(defun whitespace--match-empty (limit)
  "Match the blank lines at either end of the buffer that lie before LIMIT."
  (pcase-let* ((`(,top . ,bottom) (without-restriction (whitespace--empty-ends)))
               (start (if (< (point) top) (point) (max (point) bottom)))
               (end (if (< (point) top) (min top limit) limit)))
    (when (< start end)
      (set-match-data (list start end))
      (goto-char end))))

(defun whitespace--match-long-line (limit)
  "Match a long line before LIMIT.  Group 1 is its excess, and 2 the first character of that."
  (let ((column (or whitespace-line-column fill-column)) found)
    (while (and (not found) (< (point) limit))
      (move-to-column column)
      (when (setq found (not (eolp)))
        (set-match-data (list (pos-bol) (pos-eol) (point) (pos-eol) (point) (1+ (point)))))
      (forward-line))
    found))

(defun whitespace--keywords (style)
  "Return the Font Lock keywords that show STYLE."
  (let ((rules `((spaces ,whitespace-space-regexp 1 whitespace-space t)
                 (spaces ,whitespace-hspace-regexp 1 whitespace-hspace t)
                 (tabs ,whitespace-tab-regexp 1 whitespace-tab t)
                 (trailing whitespace--match-trailing 1 whitespace-trailing t)
                 (lines whitespace--match-long-line 0 whitespace-line prepend)
                 (lines-tail whitespace--match-long-line 1 whitespace-line prepend)
                 (lines-char whitespace--match-long-line 2 whitespace-line prepend)
                 ,@(mapcar (pcase-lambda (`(,kind ,_ ,regexp))
                             (list 'face regexp 1 (intern (format "whitespace-%s" kind)) t))
                           (whitespace--mixtures style))
                 (big-indent ,whitespace-big-indent-regexp 1 whitespace-big-indent t)
                 (empty whitespace--match-empty 0 whitespace-empty t)
                 (missing-newline-at-eof ".\\'" 0 whitespace-missing-newline-at-eof prepend))))
    (seq-keep (lambda (rule) (and (memq (car rule) style) (cdr rule))) rules)))

(defun whitespace--follow-point ()
  "Leave the blank space before point unmarked, and mark that which point has left."
  (let ((old (marker-position whitespace--spared))
        (new (and (eolp) (memq (char-before) '(?\s ?\t)) (point))))
    (unless (eql old new)
      (set-marker whitespace--spared new)
      (dolist (position (list old new))
        (when (and position (< (point-min) position (1+ (point-max))))
          (font-lock-flush (1- position) position))))))

(defun whitespace--glyphs (entry style)
  "Return the glyphs for the mapping ENTRY under STYLE, or nil if none can be shown."
  (when-let* ((glyphs (seq-find (lambda (vector) (seq-every-p #'char-displayable-p vector))
                                (cddr entry))))
    (if (and (eq (cadr entry) ?\n) (memq 'face style) (memq 'newline style))
        (vconcat (mapcar (lambda (char)
                           (if (eq char ?\n) char (make-glyph-code char whitespace-newline)))
                         glyphs))
      glyphs)))

(defun whitespace--show (style)
  "Show the blank space of this buffer as STYLE says, in place of any earlier style."
  (setq whitespace-active-style style)
  (when whitespace--saved-table (setq buffer-display-table (pop whitespace--saved-table)))
  (when-let* ((marks (seq-filter (lambda (entry) (memq (car entry) style))
                                 whitespace-display-mappings)))
    (setq whitespace--saved-table (list buffer-display-table)
          buffer-display-table (or (copy-sequence (or buffer-display-table standard-display-table))
                                   (make-display-table)))
    (dolist (entry marks)
      (aset buffer-display-table (cadr entry) (whitespace--glyphs entry style))))
  (font-lock-remove-keywords nil whitespace-font-lock-keywords)
  (remove-hook 'post-command-hook #'whitespace--follow-point t)
  (setq whitespace-font-lock-keywords (and (memq 'face style) (whitespace--keywords style)))
  (when whitespace-font-lock-keywords
    (setq whitespace--spared (make-marker))
    (add-hook 'post-command-hook #'whitespace--follow-point nil t)
    (font-lock-add-keywords nil whitespace-font-lock-keywords t))
  (font-lock-flush))

(defun whitespace--before-save ()
  "Do what `whitespace-action' asks for when the buffer is saved.  Return nil."
  (cond ((memq 'auto-cleanup whitespace-action) (whitespace-cleanup))
        ((and (memq 'abort-on-bogus whitespace-action) (whitespace-report nil t))
         (error "Abort write due to whitespace problems in %s" (buffer-name))))
  nil)

;;;###autoload
(define-minor-mode whitespace-mode
  "Show the kinds of blank space that `whitespace-style' lists."
  :lighter " ws"
  (whitespace--show (and whitespace-mode (ensure-list whitespace-style)))
  (if (not whitespace-mode)
      (remove-hook 'write-file-functions #'whitespace--before-save t)
    (add-hook 'write-file-functions #'whitespace--before-save nil t)
    (cond ((memq 'cleanup whitespace-action) (whitespace-cleanup))
          ((memq 'report-on-bogus whitespace-action) (whitespace-report nil t)))))

(defvar whitespace-enable-predicate
  (lambda ()
    (and (pcase whitespace-global-modes
           (`(not . ,modes) (not (derived-mode-p modes)))
           ((pred consp) (derived-mode-p whitespace-global-modes))
           (all all))
         (not (string-prefix-p " " (buffer-name)))
         (or (not (string-prefix-p "*" (buffer-name))) (equal (buffer-name) "*scratch*"))))
  "Function that says whether `global-whitespace-mode' applies to the current buffer.")

(defun whitespace-turn-on-if-enabled ()
  "Turn Whitespace mode on if `whitespace-enable-predicate' allows."
  (when (funcall whitespace-enable-predicate) (whitespace-mode 1)))

;;;###autoload
(define-globalized-minor-mode global-whitespace-mode whitespace-mode whitespace-turn-on-if-enabled)

;;;###autoload
(define-minor-mode whitespace-newline-mode
  "Show a mark at the end of each line."
  :lighter " nl"
  (let ((whitespace-style '(face newline newline-mark)))
    (whitespace-mode (if whitespace-newline-mode 1 -1))))

(defconst whitespace-toggle-option-alist
  '((?f . face) (?t . tabs) (?s . spaces) (?r . trailing) (?l . lines) (?L . lines-tail)
    (?n . newline) (?e . empty) (?i . indentation) (?b . space-before-tab) (?a . space-after-tab)
    (?T . tab-mark) (?S . space-mark) (?N . newline-mark) (?x . whitespace-style))
  "The keys of `whitespace-toggle-options', and the kinds that they stand for.")

;;;###autoload
(defun whitespace-toggle-options (arg)
  "Toggle showing the kind or list of kinds ARG here; `whitespace-style' restores them all."
  (interactive
   (list (alist-get (car (read-multiple-choice
                          "Whitespace Toggle"
                          (mapcar (lambda (entry) (list (car entry) (symbol-name (cdr entry))))
                                  whitespace-toggle-option-alist)))
                    whitespace-toggle-option-alist)))
  (let ((style (if whitespace-mode whitespace-active-style whitespace-style)))
    (dolist (kind (ensure-list arg))
      (setq style (cond ((eq kind 'whitespace-style) whitespace-style)
                        ((memq kind style) (remq kind style))
                        (t (cons kind style)))))
    (let ((whitespace-style style)) (whitespace-mode 1))))

(provide 'whitespace)
;;; whitespace.el ends here
