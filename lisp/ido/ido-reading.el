;;; ido-reading.el --- Ido's minibuffer and the commands in it  -*- lexical-binding: t -*-

;;; Commentary:

;; A command that changes what is on offer sets `ido-exit' and leaves the minibuffer;
;; `ido-read-internal' then makes the list anew and enters again.

;;; Code:

(require 'ido-matching)

(defcustom ido-confirm-unique-completion nil
  "Non-nil if TAB on an only match waits for RET."
  :type 'boolean :group 'ido)

(defcustom ido-max-window-height nil
  "What `max-mini-window-height' is while Ido reads, or nil for the usual."
  :type 'sexp :group 'ido)

(defvar ido-setup-hook nil "Hook run before reading, when `ido-completion-map' is ready.")
(defvar ido-minibuffer-setup-hook nil "Hook run on entering Ido's minibuffer.")
(defvar ido-completion-map nil "The keymap of the present reading.")
(defvar ido-exit nil "Why the minibuffer was left, if not to choose the first match.")
(defvar ido-text-init nil "The input to start with on entering the minibuffer.")
(defvar ido-eoinput 1 "The end of the input in the minibuffer.")
(defvar ido-choice-list nil "The choices given to `ido-completing-read'.")
(defvar ido-default-item nil "The item that is offered first.")
(defvar ido-require-match nil "As the REQUIRE-MATCH of `completing-read', for this reading.")
(defvar ido-current-directory nil "The directory whose files are on offer.")
(defvar ido-process-ignore-lists t "Non-nil while ignored items are left out.")
(defvar ido-context-switch-command nil "The command for C-f at the end or C-b at the start.")
(defvar ido-fallback nil "The command that `ido-fallback-command' was told to use.")
(defvar ido-final-text nil "The input with which the minibuffer was left.")
(defvar ido-use-mycompletion-depth 0 "The depth of Ido's minibuffer.")

(defvar ido--kinds `((list ido-common-completion-map ,(lambda () ido-choice-list)))
  "For each `ido-cur-item', its keymap variable and the function that lists its items.")

(defvar ido--input-function #'ignore
  "A function that may act on the input, such as a directory's name, after each command.")

(defvar-local ido--overlay nil "The overlay that shows the matches.")

(defvar-keymap ido-common-completion-map
  :doc "The keys of every Ido reading."
  :parent minibuffer-local-map
  "C-a" #'ido-toggle-ignore "C-c" #'ido-toggle-case "C-p" #'ido-toggle-prefix
  "C-t" #'ido-toggle-regexp "TAB" #'ido-complete "SPC" #'ido-complete-space
  "C-j" #'ido-select-text "RET" #'ido-exit-minibuffer "?" #'ido-completion-help
  "C-s" #'ido-next-match "C-." #'ido-next-match "<right>" #'ido-next-match
  "C-r" #'ido-prev-match "C-," #'ido-prev-match "<left>" #'ido-prev-match
  "C-SPC" #'ido-restrict-to-matches "C-@" #'ido-restrict-to-matches
  "C-f" #'ido-magic-forward-char "C-b" #'ido-magic-backward-char)

(defun ido-active (&optional _merge)
  "Return non-nil if the innermost minibuffer is Ido's."
  (and ido-cur-item (= ido-use-mycompletion-depth (minibuffer-depth))))

(defun ido--leave (reason &optional input)
  "Leave the minibuffer for REASON, to come back with INPUT."
  (setq ido-exit reason
        ido-text-init input)
  (exit-minibuffer))

(defun ido-tidy ()
  "Take the matches off the display."
  (when ido--overlay (overlay-put ido--overlay 'after-string nil)))

(defun ido-exhibit ()
  "Match the input, and show the matches after it."
  (when (and (ido-active) (minibufferp))
    (let ((input (minibuffer-contents-no-properties)))
      (funcall ido--input-function input)
      (setq ido-eoinput (point-max)
            ido-text input)
      (ido-set-matches)
      (setq ido-rescan t)
      (ido-set-common-completion)
      (let ((text (copy-sequence (ido-completions input))))
        (put-text-property 0 (min 1 (length text)) 'cursor t text)
        (move-overlay ido--overlay (point-max) (point-max))
        (overlay-put ido--overlay 'after-string text))
      (setq ido-show-confirm-message nil))))

(defun ido-minibuffer-setup ()
  "Prepare the minibuffer to show Ido's matches."
  (setq ido--overlay (make-overlay (point-max) (point-max) nil t t))
  (setq-local icomplete-mode nil)
  (add-hook 'pre-command-hook #'ido-tidy nil t)
  (add-hook 'post-command-hook #'ido-exhibit nil t)
  (run-hooks 'ido-minibuffer-setup-hook))

(defun ido--read-once (prompt history)
  "List the items and read with PROMPT and HISTORY, until a command leaves the minibuffer."
  (pcase-let ((`(,_ ,map ,lister) (assq ido-cur-item ido--kinds))
              (max-mini-window-height (or ido-max-window-height max-mini-window-height))
              (history-add-new-input nil))
    (setq ido-ignored-list nil
          ido-cur-list (funcall lister)
          ido-completion-map (make-composed-keymap nil (symbol-value map))
          ido-text (or ido-text-init "")
          ido-rescan t
          ido-exit nil)
    (when-let* ((default (and (or (eq ido-cur-item 'list) (member ido-default-item ido-cur-list))
                              ido-default-item)))
      (setq ido-cur-list (cons default (remove default ido-cur-list))))
    (run-hooks 'ido-setup-hook)
    (ido-set-matches)
    (setq ido-final-text
          (minibuffer-with-setup-hook #'ido-minibuffer-setup
            (read-from-minibuffer
             (concat prompt (and (memq ido-cur-item '(file dir))
                                 (abbreviate-file-name ido-current-directory)))
             (prog1 ido-text-init (setq ido-text-init nil)) ido-completion-map nil history)))))

(defun ido-read-internal (item prompt hist &optional default require-match initial)
  "Read an ITEM, as in `ido-cur-item', with PROMPT, and return its name.
HIST, DEFAULT, REQUIRE-MATCH and INITIAL are as for `completing-read'."
  (let ((ido-cur-item item)
        (ido-default-item (ido-name default))
        (ido-require-match require-match)
        (ido-use-mycompletion-depth (1+ (minibuffer-depth)))
        (ido-case-fold ido-case-fold)
        (ido-enable-prefix ido-enable-prefix)
        (ido-enable-regexp ido-enable-regexp)
        (ido-process-ignore-lists t)
        (ido-cur-list nil))
    (setq ido-text-init (ido-name initial))
    (while (progn (ido--read-once prompt hist) (eq ido-exit 'refresh)))
    (let ((choice (if (and ido-matches (memq ido-exit '(nil done)))
                      (substring-no-properties (ido-name (car ido-matches)))
                    ido-final-text)))
      (when (and (memq ido-exit '(nil done takeprompt)) (not (eq hist t)))
        (add-to-history (or (ido-name hist) 'minibuffer-history) choice))
      choice)))

;;;; Commands

(defun ido--may-take-text-p ()
  "Return non-nil if input that matches nothing is acceptable, asking first if need be."
  (cond ((not (memq ido-require-match '(confirm confirm-after-completion)))
         (not ido-require-match))
        ((if (eq ido-require-match 'confirm)
             (eq last-command this-command)
           (not (eq last-command 'ido-complete))))
        (t (setq ido-show-confirm-message t) nil)))

(defun ido--enter-directory (name)
  "If NAME is a directory on offer, go on reading inside it."
  (when (and (memq ido-cur-item '(file dir)) (ido-final-slash name))
    (setq ido-current-directory (expand-file-name name ido-current-directory))
    (ido--leave 'refresh)))

(defun ido-exit-minibuffer ()
  "Choose the first match, or the input if nothing matches."
  (interactive)
  (when (and (not ido-incomplete-regexp) (or ido-matches (ido--may-take-text-p)))
    (when ido-matches (ido--enter-directory (ido-name (car ido-matches))))
    (exit-minibuffer)))

(defun ido-select-text ()
  "Choose the input as it is, whatever matches it."
  (interactive)
  (when (or (member ido-text ido-cur-list) (ido--may-take-text-p))
    (ido--leave 'takeprompt)))

(defun ido-completion-help ()
  "List the matches in a window."
  (interactive)
  (with-output-to-temp-buffer "*Ido Completions*"
    (display-completion-list (sort (mapcar #'ido-name ido-matches) #'string<))))

(defun ido--replace-input (text)
  (delete-minibuffer-contents)
  (insert text))

(defun ido-complete ()
  "Extend the input as far as the matches agree, and choose an only match."
  (interactive)
  (cond ((or (not ido-matches) ido-incomplete-regexp))
        ((not (cdr ido-matches))
         (ido--enter-directory (ido-name (car ido-matches)))
         (if ido-confirm-unique-completion
             (ido--replace-input (ido-name (car ido-matches)))
           (ido--leave 'done)))
        ((> (length ido-common-match-string) (length ido-text))
         (ido--replace-input ido-common-match-string))
        (t (ido-completion-help))))

(defun ido-complete-space ()
  "Insert a space if some item would still match, and otherwise complete."
  (interactive)
  (if (let ((ido-text (concat ido-text " "))) (ido-set-matches-1 ido-cur-list))
      (insert " ")
    (ido-complete)))

(defun ido--rotate-to (item)
  (when item
    (setq ido-cur-list (ido-chop ido-cur-list item)
          ido-matches (ido-chop ido-matches item)
          ido-rescan nil)))

(defun ido-next-match ()
  "Make the second match the first."
  (interactive)
  (ido--rotate-to (cadr ido-matches)))

(defun ido-prev-match ()
  "Make the last match the first."
  (interactive)
  (ido--rotate-to (car (last ido-matches))))

(defun ido-restrict-to-matches (&optional removep)
  "Offer only the present matches, or with REMOVEP only the others, and empty the input."
  (interactive "P")
  (when ido-matches
    (setq ido-cur-list (if removep (seq-difference ido-cur-list ido-matches) ido-matches)
          ido-ignored-list nil)
    (delete-minibuffer-contents)))

(defun ido-toggle-case ()
  "Switch between ignoring case and minding it."
  (interactive)
  (setq ido-case-fold (not ido-case-fold)))

(defun ido-toggle-prefix ()
  "Switch between matching at the start of items and anywhere."
  (interactive)
  (setq ido-enable-prefix (not ido-enable-prefix)))

(defun ido-toggle-regexp ()
  "Switch between taking the input as a regexp and as text."
  (interactive)
  (setq ido-enable-regexp (not ido-enable-regexp)))

(defun ido-toggle-ignore ()
  "Go to the start of the input, or from there show or hide the ignored items."
  (interactive)
  (if (> (point) (minibuffer-prompt-end))
      (goto-char (minibuffer-prompt-end))
    (setq ido-process-ignore-lists (not ido-process-ignore-lists))
    (ido--leave 'refresh ido-text)))

(defun ido-fallback-command (&optional fallback-command)
  "Read in the ordinary way instead, or call FALLBACK-COMMAND."
  (interactive)
  (setq ido-fallback fallback-command)
  (ido--leave 'fallback ido-text))

(defun ido--switch-context (own-kinds other)
  "Fall back if one of OWN-KINDS is being read, and otherwise go on with the command OTHER."
  (cond ((memq ido-cur-item own-kinds) (ido-fallback-command))
        ((eq ido-context-switch-command 'ignore))
        (ido-context-switch-command (call-interactively ido-context-switch-command))
        ((not (eq ido-cur-item 'list)) (ido-fallback-command other))))

(defun ido-magic-forward-char (arg)
  "Move forward ARG characters.  At the end, read a file instead, or read it without Ido."
  (interactive "P")
  (if (eobp)
      (ido--switch-context '(file dir) 'ido-find-file)
    (forward-char (min (prefix-numeric-value arg) (- (point-max) (point))))))

(defun ido-magic-backward-char (arg)
  "Move back ARG characters.  At the start, read a buffer instead, or read it without Ido."
  (interactive "P")
  (if (= (point) (minibuffer-prompt-end))
      (ido--switch-context '(buffer) 'ido-switch-buffer)
    (backward-char (min (prefix-numeric-value arg) (- (point) (minibuffer-prompt-end))))))

;;;###autoload
(defun ido-completing-read (prompt choices &optional _predicate require-match initial-input hist
                                   def _inherit-input-method)
  "Read one of the list of strings CHOICES with Ido.
PROMPT, REQUIRE-MATCH, INITIAL-INPUT, HIST and DEF are as for `completing-read'."
  (let ((ido-choice-list choices)
        (ido--input-function #'ignore)
        (ido-directory-nonreadable nil)
        (ido-context-switch-command (or ido-context-switch-command 'ignore)))
    (ido-read-internal 'list prompt hist def require-match initial-input)))

(provide 'ido-reading)
;;; ido-reading.el ends here
