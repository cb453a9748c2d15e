;;; icomplete.el --- Showing completions while typing  -*- lexical-binding: t -*-

;;; Commentary:

;; After each command the candidates are shown after the input, in a row or in
;; a column.  Fido mode adds flexible matching, and makes RET take the candidate.

;;; Code:

(require 'completion-commands)

(defgroup icomplete nil
  "Showing completions while typing."
  :group 'minibuffer)

(defcustom icomplete-separator " | "
  "The text between candidates shown in a row."
  :type 'string)

(defcustom icomplete-hide-common-prefix t
  "Non-nil to leave out of the row the start that all candidates share with the input."
  :type 'boolean)

(defcustom icomplete-show-matches-on-no-input nil
  "Non-nil to show candidates before anything has been typed."
  :type 'boolean)

(defcustom icomplete-prospects-height 2
  "The most lines that a row of candidates may fill."
  :type 'natnum)

(defcustom icomplete-matches-format "%s/%s "
  "The format of the chosen candidate's number and the total, before the prompt of a column."
  :type '(choice string (const nil)))

(defcustom icomplete-with-completion-tables t
  "The completion tables for which candidates are shown, or t for all."
  :type '(choice (const t) (repeat function)))

(defcustom icomplete-tidy-shadowed-file-names nil
  "Non-nil to delete the part of a typed file name that will be discarded."
  :type 'boolean)

(defcustom icomplete-minibuffer-setup-hook nil
  "Functions run when a minibuffer is set up to show candidates."
  :type 'hook)

(defface icomplete-first-match '((t :weight bold))
  "The face of the candidate that would be chosen, in a row.")

(defface icomplete-selected-match '((t :inherit highlight))
  "The face of the candidate that would be chosen, in a column.")

(defvar icomplete-vertical-mode)
(defvar fido-mode)

(defvar-local icomplete-overlay nil "The overlay that shows the candidates.")
(defvar-local icomplete--count-overlay nil "The overlay that shows how many there are.")
(defvar-local icomplete--initial-input nil "The input when the minibuffer was set up.")

(defvar-local icomplete--choice nil
  "The list of candidates last seen, and the index of the chosen one, as a cons.")

(defvar-keymap icomplete-minibuffer-map
  :doc "The keys that `icomplete-mode' adds to the minibuffer."
  "C-M-i" #'icomplete-force-complete
  "C-j" #'icomplete-force-complete-and-exit
  "C-." #'icomplete-forward-completions
  "C-," #'icomplete-backward-completions
  "<remap> <minibuffer-complete-and-exit>" #'icomplete-ret)

(defvar-keymap icomplete-vertical-mode-minibuffer-map
  :doc "The keys that `icomplete-vertical-mode' adds to the minibuffer."
  "C-n" #'icomplete-forward-completions "<down>" #'icomplete-forward-completions
  "C-p" #'icomplete-backward-completions "<up>" #'icomplete-backward-completions
  "M-<" #'icomplete-vertical-goto-first "M->" #'icomplete-vertical-goto-last)

(defvar-keymap icomplete-fido-mode-map
  :doc "The keys that `fido-mode' adds to the minibuffer."
  "RET" #'icomplete-fido-ret "M-j" #'icomplete-fido-exit
  "DEL" #'icomplete-fido-backward-updir "C-d" #'icomplete-fido-delete-char
  "C-k" #'icomplete-fido-kill
  "C-s" #'icomplete-forward-completions "<right>" #'icomplete-forward-completions
  "C-r" #'icomplete-backward-completions "<left>" #'icomplete-backward-completions)

;;;; Candidates

(defun icomplete--metadata (property)
  "Return PROPERTY of the metadata of the table being completed."
  (completion-metadata-get (completion--field-metadata (minibuffer-prompt-end)) property))

(defun icomplete--untouched-p ()
  "Return non-nil if the input is as it was at the start."
  (equal (minibuffer-contents-no-properties) icomplete--initial-input))

(defun icomplete--candidates ()
  "Return the candidates, likeliest first, with their base size as the last cdr."
  (unless (minibufferp) (user-error "Not in a minibuffer"))
  (let* ((completion-lazy-hilit t)
         (fresh (null completion-all-sorted-completions))
         (all (completion-all-sorted-completions)))
    (when fresh
      (let* ((base (completion--split-base all))
             (wanted (if (icomplete--untouched-p)
                         (minibuffer--first-default minibuffer-default)
                       (substring (minibuffer-contents-no-properties) base)))
             (exact (car (member wanted all))))
        (setq all (and all (nconc (if exact (cons exact (delq exact all)) all) base))
              completion-all-sorted-completions all)))
    (unless (eq all (car icomplete--choice))
      (setq icomplete--choice (cons all 0)))
    all))

(defun icomplete--chosen ()
  "Return the candidate that would be chosen, or nil."
  (and (icomplete--candidates) (nth (cdr icomplete--choice) (car icomplete--choice))))

(defun icomplete--move (step)
  "Choose the candidate STEP places on; a row wraps around, and a column stops."
  (let* ((count (safe-length (icomplete--candidates)))
         (index (+ (cdr icomplete--choice) step)))
    (when (> count 0)
      (setcdr icomplete--choice
              (if icomplete-vertical-mode (max 0 (min index (1- count))) (mod index count))))))

(defun icomplete-forward-completions ()
  "Choose the next candidate."
  (interactive)
  (icomplete--move 1))

(defun icomplete-backward-completions ()
  "Choose the previous candidate."
  (interactive)
  (icomplete--move -1))

(defun icomplete-vertical-goto-first ()
  "Choose the first candidate."
  (interactive)
  (icomplete--move (- (safe-length (icomplete--candidates)))))

(defun icomplete-vertical-goto-last ()
  "Choose the last candidate."
  (interactive)
  (icomplete--move (safe-length (icomplete--candidates))))

;;;; Taking a candidate

(defun icomplete-force-complete ()
  "Replace the input with the chosen candidate."
  (interactive)
  (if-let* ((chosen (icomplete--chosen)))
      (completion--replace (+ (minibuffer-prompt-end) (cdr (last (icomplete--candidates))))
                           (point-max) chosen)
    (completion--message "No completions")))

(defun icomplete-force-complete-and-exit ()
  "Accept the chosen candidate; if none is shown, accept the input."
  (interactive)
  (when (and (or icomplete-show-matches-on-no-input (not (icomplete--untouched-p))
                 completion-all-sorted-completions)
             (icomplete--chosen))
    (icomplete-force-complete))
  (if minibuffer--require-match (minibuffer-complete-and-exit) (exit-minibuffer)))

(defun icomplete-ret ()
  "Accept the input; before anything is typed, accept the candidate that is shown."
  (interactive)
  (if (and icomplete-show-matches-on-no-input (icomplete--untouched-p))
      (icomplete-force-complete-and-exit)
    (minibuffer-complete-and-exit)))

(defun icomplete-fido-ret ()
  "Accept the chosen candidate, or go into it if it is a directory."
  (interactive)
  (let ((chosen (icomplete--chosen)))
    (if (and chosen (eq (icomplete--metadata 'category) 'file)
             (directory-name-p chosen) (not (equal chosen "./")))
        (icomplete-force-complete)
      (icomplete-force-complete-and-exit))))

(defun icomplete-fido-exit (force)
  "Accept the input as it is typed.  With FORCE, even if a match is required."
  (interactive "P")
  (if (and minibuffer--require-match (not force))
      (minibuffer-complete-and-exit)
    (exit-minibuffer)))

(defun icomplete-fido-backward-updir ()
  "Delete the character before point, or the whole directory that it ends."
  (interactive)
  (if (not (and (eq (char-before) ?/) (eq (icomplete--metadata 'category) 'file)))
      (call-interactively #'delete-backward-char)
    (let* ((typed (buffer-substring-no-properties (minibuffer-prompt-end) (point)))
           (directory (if (equal typed "~/") (expand-file-name typed) typed)))
      (completion--replace (minibuffer-prompt-end) (point)
                           (or (file-name-directory (directory-file-name directory)) "")))))

(defun icomplete-fido-delete-char ()
  "Delete the character after point; at the end of a file name, accept its directory."
  (interactive)
  (if (not (and (eobp) (eq (icomplete--metadata 'category) 'file)))
      (call-interactively #'delete-char)
    (completion--replace (minibuffer-prompt-end) (point-max)
                         (or (file-name-directory (minibuffer-contents)) ""))
    (exit-minibuffer)))

(defun icomplete-fido-kill ()
  "Kill the rest of the line; at its end, offer to kill the chosen buffer or delete the file."
  (interactive)
  (let ((chosen (and (eobp) (icomplete--chosen)))
        (enable-recursive-minibuffers t))
    (pcase (and chosen (icomplete--metadata 'category))
      ('buffer (when (yes-or-no-p (format "Kill buffer %s? " chosen))
                 (kill-buffer chosen)))
      ('file (let* ((typed (substitute-in-file-name (minibuffer-contents)))
                    (file (expand-file-name chosen (file-name-directory typed))))
               (when (yes-or-no-p (format "Delete file %s? " file))
                 (delete-file file t))))
      (_ (call-interactively #'kill-line)))
    (completion--flush-all-sorted-completions)))

;;;; Display

(defun icomplete--styled (candidate face)
  "Return a highlighted copy of CANDIDATE, with FACE too if that is non-nil."
  (let ((text (copy-sequence (let ((completion-lazy-hilit t)) (completion-lazy-hilit candidate)))))
    (when face (add-face-text-property 0 (length text) face t text))
    text))

(defun icomplete--column (candidates index)
  "Return the lines for CANDIDATES, scrolled so that the one at INDEX shows."
  (let* ((limit (if (floatp max-mini-window-height)
                    (truncate (* max-mini-window-height (frame-height)))
                  (or max-mini-window-height 10)))
         (rows (max 1 (1- limit)))
         (first (max 0 (min (- index (/ rows 2)) (- (length candidates) rows))))
         (shown (take rows (nthcdr first candidates)))
         (affixate (icomplete--metadata 'affixation-function))
         (annotate (or (icomplete--metadata 'annotation-function) #'ignore)))
    (mapconcat (pcase-lambda (`(,candidate ,prefix ,suffix))
                 (truncate-string-to-width
                  (concat "\n" prefix
                          (icomplete--styled candidate
                                             (and (equal candidate (nth index candidates))
                                                  'icomplete-selected-match))
                          suffix)
                  (1- (window-width))))
               (if affixate
                   (funcall affixate shown)
                 (mapcar (lambda (candidate) (list candidate "" (funcall annotate candidate)))
                         shown))
               "")))

(defun icomplete--row (candidates index typed)
  "Return the row for CANDIDATES, starting from the one at INDEX.  TYPED is their input."
  (let* ((common (try-completion "" candidates))
         (extends (and (stringp common) (string-prefix-p typed common completion-ignore-case)))
         (addition (if extends (substring common (length typed)) ""))
         (hidden (if (and extends icomplete-hide-common-prefix) (length common) 0))
         (hint (cond ((and (equal addition "") (cdr candidates)) "")
                     ((not (or extends (cdr candidates))) (format "[%s]" (car candidates)))
                     ((equal addition "") "")
                     (t (format (if minibuffer--require-match "(%s)" "[%s]") addition))))
         (room (- (* icomplete-prospects-height (1- (window-width))) (point-max) (length hint) 8))
         (rest (append (nthcdr index candidates) (take index candidates)))
         shown)
    (if (null (cdr candidates))
        (concat hint " [Matched]")
      (while (and rest (>= (setq room (- room (- (string-width (car rest)) hidden)
                                         (length icomplete-separator)))
                           0))
        (push (substring (icomplete--styled (pop rest) (and (null shown) 'icomplete-first-match))
                         hidden)
              shown))
      (when rest (push "…" shown))
      (concat hint "{" (string-join (nreverse shown) icomplete-separator) "}"))))

(defun icomplete--text ()
  "Return the text to show after the input."
  (let* ((all (icomplete--candidates))
         (candidates (take (safe-length all) all))
         (index (cdr icomplete--choice)))
    (cond ((null all) (if minibuffer--require-match " (No matches)" " [No matches]"))
          (icomplete-vertical-mode (concat " " (icomplete--column candidates index)))
          (t (icomplete--row candidates index
                             (substring (minibuffer-contents-no-properties) (cdr (last all))))))))

(defun icomplete--count-text ()
  "Return the text to show before the prompt, or nil."
  (and icomplete-vertical-mode icomplete-matches-format (car icomplete--choice)
       (format icomplete-matches-format
               (1+ (cdr icomplete--choice)) (safe-length (car icomplete--choice)))))

(defun icomplete-exhibit ()
  "Show the candidates for the input, unless the user types on first."
  (when (and icomplete-overlay (minibufferp))
    (when (and icomplete-tidy-shadowed-file-names (eq this-command 'self-insert-command) (eobp)
               rfn-eshadow-overlay (overlay-buffer rfn-eshadow-overlay))
      (delete-region (overlay-start rfn-eshadow-overlay) (overlay-end rfn-eshadow-overlay)))
    (let ((text (and (or icomplete-show-matches-on-no-input (not (icomplete--untouched-p)))
                     (let ((non-essential t))
                       (while-no-input (icomplete--text))))))
      (move-overlay icomplete-overlay (point-max) (point-max))
      (when (stringp text)
        (put-text-property 0 1 'cursor t text))
      (overlay-put icomplete--count-overlay 'before-string (icomplete--count-text))
      (overlay-put icomplete-overlay 'after-string (and (stringp text) text)))))

(defun icomplete-minibuffer-setup ()
  "Start showing candidates, if this minibuffer has completion."
  (when (and minibuffer-completion-table
             (not executing-kbd-macro)
             (or (eq icomplete-with-completion-tables t)
                 (member minibuffer-completion-table icomplete-with-completion-tables)))
    (setq icomplete--initial-input (minibuffer-contents-no-properties)
          icomplete--count-overlay (make-overlay (point-min) (point-min))
          icomplete-overlay (make-overlay (point-max) (point-max) nil t t))
    (setq-local completion-show-inline-help nil)
    (when fido-mode
      (setq-local icomplete-show-matches-on-no-input t
                  icomplete-hide-common-prefix nil
                  icomplete-tidy-shadowed-file-names t
                  completion-styles '(flex)
                  completion-category-defaults nil
                  completion-ignore-case t))
    (use-local-map (make-composed-keymap
                    (delq nil (list (and icomplete-vertical-mode
                                         icomplete-vertical-mode-minibuffer-map)
                                    (and fido-mode icomplete-fido-mode-map)
                                    icomplete-minibuffer-map))
                    (current-local-map)))
    (add-hook 'post-command-hook #'icomplete-exhibit t t)
    (run-hooks 'icomplete-minibuffer-setup-hook)))

;;;; Modes

;;;###autoload
(define-minor-mode icomplete-mode
  "Show the completions of the minibuffer's input while it is typed."
  :global t
  (if icomplete-mode
      (add-hook 'minibuffer-setup-hook #'icomplete-minibuffer-setup)
    (remove-hook 'minibuffer-setup-hook #'icomplete-minibuffer-setup)))

;;;###autoload
(define-minor-mode icomplete-vertical-mode
  "Show the candidates of `icomplete-mode' in a column."
  :global t
  (when icomplete-vertical-mode (icomplete-mode 1)))

;;;###autoload
(define-minor-mode fido-mode
  "Like `icomplete-mode', with flexible matching, and with RET taking the chosen candidate."
  :global t
  (icomplete-mode (if fido-mode 1 -1)))

;;;###autoload
(define-minor-mode fido-vertical-mode
  "Like `fido-mode', with the candidates in a column."
  :global t
  (icomplete-vertical-mode (if fido-vertical-mode 1 -1))
  (when fido-vertical-mode (fido-mode 1)))

(provide 'icomplete)
;;; icomplete.el ends here
