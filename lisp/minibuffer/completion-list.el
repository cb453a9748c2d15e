;;; completion-list.el --- The *Completions* buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Lays candidates out in columns, and lets the user move among them and pick one.
;; Each candidate's text has its full value in the property `completion--string'.

;;; Code:

(require 'completion-commands)

;;;###autoload
(defcustom completions-format 'horizontal
  "How completions are laid out: along rows, down columns, or one to a line."
  :type '(choice (const horizontal) (const vertical) (const one-column))
  :group 'minibuffer)

;;;###autoload
(defcustom completions-sort 'alphabetical
  "The order of listed completions: `alphabetical', `historical', nil, or a function."
  :type '(choice (const alphabetical) (const historical) (const nil) function)
  :group 'minibuffer)

;;;###autoload
(defcustom completions-group nil
  "Non-nil to list completions under the titles of their groups."
  :type 'boolean
  :group 'minibuffer)

(defcustom completions-group-sort nil
  "The order of groups of completions: `alphabetical', nil, or a function."
  :type '(choice (const alphabetical) (const nil) function)
  :group 'minibuffer)

(defcustom completions-group-format (propertize "-- %s --" 'face 'completions-group-title)
  "The format of the title of a group of completions."
  :type 'string
  :group 'minibuffer)

(defcustom completions-header-format (propertize "%s possible completions:\n" 'face 'shadow)
  "The format of the line above the completions, given their number; nil for none."
  :type '(choice string (const nil))
  :group 'minibuffer)

(defcustom completions-max-height nil
  "The most lines that the window of completions may have, or nil."
  :type '(choice natnum (const nil))
  :group 'minibuffer)

(defcustom completions-highlight-face 'completions-highlight
  "The face of the completion at point in the list, or nil."
  :type '(choice face (const nil))
  :group 'minibuffer)

;;;###autoload
(defcustom completion-show-help t
  "Non-nil to say, above the completions, how to pick one."
  :type 'boolean
  :group 'minibuffer)

(defcustom completion-auto-wrap t
  "Non-nil if moving past the last completion goes to the first."
  :type 'boolean
  :group 'minibuffer)

(defcustom minibuffer-completion-auto-choose t
  "Non-nil if moving among completions from the minibuffer also inserts them."
  :type 'boolean
  :group 'minibuffer)

(defface completions-highlight '((t :inherit highlight))
  "The face of the completion at point in the list."
  :group 'minibuffer)

;;;###autoload
(defface completions-group-title '((t :inherit shadow :slant italic))
  "The face of the title of a group of completions."
  :group 'minibuffer)

;;;###autoload
(defface completions-group-separator '((t :inherit shadow :strike-through t))
  "The face of the rule beside the title of a group of completions."
  :group 'minibuffer)

;;;###autoload
(defvar completion-setup-hook (list #'completion-setup-function)
  "Functions run when a list of completions has been written to `standard-output'.")

;;;###autoload
(defvar choose-completion-string-functions nil
  "Functions that may insert a chosen completion themselves, and then return non-nil.
They get the choice, the buffer, the base position and nil.")

;;;###autoload
(defvar completion-no-auto-exit nil
  "Non-nil if choosing a completion never leaves the minibuffer.")

;;;###autoload
(defvar-local completion-reference-buffer nil "The buffer that these completions are for.")

;;;###autoload
(defvar-local completion-base-position nil
  "The text that a chosen completion replaces, as (START END).")

(defvar-local completion-list-insert-choice-function #'completion--replace
  "The function that puts a chosen completion in place, given START, END and the text.")

(defvar-local completion-list--highlight nil "The overlay on the completion at point.")

;;;###autoload
(defvar completion-list-mode-map
  (define-keymap
    "RET" #'choose-completion
    "<mouse-2>" #'choose-completion
    "<down-mouse-2>" nil
    "<follow-link>" 'mouse-face
    "TAB" #'next-completion "<right>" #'next-completion "n" #'next-completion
    "<backtab>" #'previous-completion "<left>" #'previous-completion "p" #'previous-completion
    "<down>" #'next-line-completion
    "<up>" #'previous-line-completion
    "g" nil
    "z" #'kill-current-buffer
    "ESC ESC ESC" #'delete-completion-window
    "<remap> <keyboard-quit>" #'delete-completion-window
    "M-g M-c" #'switch-to-minibuffer)
  "The keys of `completion-list-mode'.")

;;;###autoload
(define-derived-mode completion-list-mode special-mode "Completion List"
  "The major mode of a list of completions to choose from.

\\{completion-list-mode-map}"
  (add-hook 'post-command-hook #'completion-list--highlight nil t))

;;;###autoload
(defun completion-setup-function ()
  "Make `standard-output' a list of completions for the current buffer."
  (let ((reference (current-buffer))
        (directory default-directory))
    (with-current-buffer standard-output
      (completion-list-mode)
      (setq completion-reference-buffer reference
            default-directory directory)
      (when completion-show-help
        (let ((inhibit-read-only t))
          (goto-char (point-min))
          (insert "Type M-RET on a completion to select it.\n"
                  "Type M-<down> or M-<up> to move point between completions.\n\n"))))))

;;;; Layout

(defun completion-list--cell (entry group-function)
  "Return the text that shows ENTRY, as transformed by GROUP-FUNCTION.
ENTRY is a string, (STRING SUFFIX) or (STRING PREFIX SUFFIX)."
  (let* ((value (or (car-safe entry) entry))
         (suffix (and (consp entry) (car (last entry)))))
    (concat (and (consp entry) (cddr entry) (cadr entry))
            (propertize (if group-function (funcall group-function value t) value)
                        'mouse-face 'highlight
                        'completion--string value)
            (if (and suffix (null (cddr entry))
                     (not (text-property-not-all 0 (length suffix) 'face nil suffix)))
                (propertize suffix 'face 'completions-annotations)
              suffix))))

(defun completion-list--insert-grid (cells width)
  "Insert the strings CELLS in as many columns as fit in WIDTH."
  (let* ((widest (+ 2 (seq-reduce #'max (mapcar #'string-width cells) 0)))
         (cells (vconcat cells))
         (count (length cells))
         (columns (if (eq completions-format 'one-column)
                      1
                    (max 1 (min (/ width widest) (/ count 2)))))
         (rows (ceiling count columns)))
    (dotimes (row rows)
      (dotimes (column columns)
        (let ((index (if (eq completions-format 'vertical)
                         (+ row (* column rows))
                       (+ column (* row columns)))))
          (when (< index count)
            (unless (zerop column)
              (let ((indent-tabs-mode nil))
                (indent-to (* column (/ width columns)) 1)))
            (insert (aref cells index)))))
      (insert "\n"))))

(defun completion-list--group (entries group-function)
  "Return ENTRIES as an alist by the titles that GROUP-FUNCTION gives them."
  (let ((groups (seq-group-by (lambda (entry)
                                (funcall group-function (or (car-safe entry) entry) nil))
                              entries)))
    (pcase completions-group-sort
      ('nil groups)
      ('alphabetical (sort groups :key (lambda (group) (or (car group) ""))))
      (sorter (funcall sorter groups)))))

(defun completion--insert-strings (entries &optional group-function)
  "Insert the completions ENTRIES, under the titles that GROUP-FUNCTION gives them."
  (let ((width (1- (window-width (or (get-buffer-window (current-buffer) 0)
                                     (minibuffer-window))))))
    (dolist (group (if group-function
                       (completion-list--group entries group-function)
                     (list (cons nil entries))))
      (when (car group)
        (insert (format completions-group-format (car group)) "\n"))
      (completion-list--insert-grid
       (mapcar (lambda (entry) (completion-list--cell entry group-function)) (cdr group))
       width))
    (delete-char -1)))

;;;###autoload
(defun display-completion-list (completions &optional _common-substring group-fun)
  "Write the list COMPLETIONS to the buffer `standard-output', grouped by GROUP-FUN.
Each is a string, (STRING SUFFIX) or (STRING PREFIX SUFFIX)."
  (with-current-buffer standard-output
    (let ((inhibit-read-only t))
      (goto-char (point-max))
      (if (null completions)
          (insert "There are no possible completions of what you have typed.")
        (when completions-header-format
          (insert (format completions-header-format (length completions))))
        (completion--insert-strings completions group-fun))))
  (run-hooks 'completion-setup-hook)
  nil)

(defun completion-list--sort (candidates metadata base)
  "Return CANDIDATES in the order for METADATA.  BASE is the input before them."
  (let ((sorter (or (completion-metadata-get metadata 'display-sort-function) completions-sort)))
    (pcase sorter
      ('nil candidates)
      ('alphabetical (sort candidates #'string<))
      ('historical (minibuffer--sort-by-history (sort candidates #'string<) base))
      (_ (funcall sorter candidates)))))

(defun completion-list--annotate (candidates metadata)
  "Return CANDIDATES with the notes that METADATA has for them."
  (let ((affixate (completion-metadata-get metadata 'affixation-function))
        (annotate (completion-metadata-get metadata 'annotation-function)))
    (cond (affixate (funcall affixate candidates))
          (annotate (mapcar (lambda (candidate)
                              (let ((note (funcall annotate candidate)))
                                (if note (list candidate note) candidate)))
                            candidates))
          (t candidates))))

(defun completion-list--inserter (start)
  "Return a function that inserts a choice into the field that begins at START."
  (let ((table minibuffer-completion-table)
        (predicate minibuffer-completion-predicate)
        (properties completion-extra-properties))
    (lambda (from to choice)
      (completion--replace from to choice)
      (let ((minibuffer-completion-table table)
            (minibuffer-completion-predicate predicate)
            (completion-extra-properties properties)
            (text (buffer-substring-no-properties start (point))))
        ;; A choice that opens a new field, as a directory does, is not the end.
        (completion--done text (if (= (car (completion-boundaries text table predicate ""))
                                      (length text))
                                   'exact
                                 'finished))))))

(defun completion-list--show (entries group-function base-position inserter)
  "Display ENTRIES, grouped by GROUP-FUNCTION, to replace BASE-POSITION through INSERTER."
  (let* ((buffer (get-buffer-create "*Completions*"))
         (standard-output buffer)
         (window (display-buffer
                  buffer `((display-buffer-reuse-window
                            ,(if (window-minibuffer-p)
                                 'display-buffer-at-bottom
                               'display-buffer-below-selected))
                           (dedicated . soft)))))
    (with-current-buffer buffer
      (let ((inhibit-read-only t))
        (erase-buffer)))
    (display-completion-list entries nil group-function)
    (with-current-buffer buffer
      (setq completion-base-position base-position
            completion-list-insert-choice-function inserter)
      (set-buffer-modified-p nil)
      (goto-char (point-min)))
    (when window
      (set-window-point window 1)
      (fit-window-to-buffer window completions-max-height))
    (setq minibuffer-scroll-window window)))

;;;###autoload
(defun minibuffer-completion-help (&optional start end)
  "List the completions of the input, or of the text from START to END."
  (interactive)
  (let* ((start (+ (or start (minibuffer-prompt-end)) 0))
         (end (+ (or end (point-max)) 0))
         (text (buffer-substring start end))
         (offset (max 0 (- (point) start)))
         (metadata (completion--field-metadata start))
         (completion-lazy-hilit nil)
         (all (completion-all-completions text minibuffer-completion-table
                                          minibuffer-completion-predicate offset metadata))
         (base (completion--split-base all))
         (rest (cdr (completion-boundaries (substring text 0 offset) minibuffer-completion-table
                                           minibuffer-completion-predicate
                                           (substring text offset)))))
    (if (or (null all) (equal all (list text)))
        (progn (minibuffer-hide-completions)
               (ding)
               (completion--message (if all "Sole completion" "No completions")))
      (completion-list--show
       (completion-list--annotate
        (completion-list--sort (delete-dups all) metadata (substring text 0 base)) metadata)
       (and completions-group (completion-metadata-get metadata 'group-function))
       (list (+ start base) (copy-marker (+ start offset rest) t))
       (completion-list--inserter start)))
    nil))

;;;; Moving

(defun completion-list--start-at (position)
  "Return the start of the completion at or just before POSITION, or nil."
  (let ((inside (cond ((get-text-property position 'completion--string) position)
                      ((and (> position (point-min))
                            (get-text-property (1- position) 'completion--string))
                       (1- position)))))
    (and inside
         (previous-single-property-change (1+ inside) 'completion--string nil (point-min)))))

(defun completion-list--starts ()
  "Return a vector of where each completion starts."
  (let ((position (point-min))
        starts)
    (while position
      (when (get-text-property position 'completion--string)
        (push position starts))
      (setq position (next-single-property-change position 'completion--string)))
    (vconcat (nreverse starts))))

(defun completion-list--highlight ()
  "Highlight the completion at point."
  (let ((start (or (and completions-highlight-face (completion-list--start-at (point))) 1)))
    (unless completion-list--highlight
      (setq completion-list--highlight (make-overlay 1 1))
      (overlay-put completion-list--highlight 'face completions-highlight-face))
    (move-overlay completion-list--highlight start
                  (if (get-text-property start 'completion--string)
                      (next-single-property-change start 'completion--string nil (point-max))
                    start))))

(defun next-completion (n)
  "Move to the Nth next completion."
  (interactive "p")
  (let* ((starts (completion-list--starts))
         (count (length starts))
         (here (completion-list--start-at (point)))
         (before (seq-count (lambda (start) (< start (or here (point)))) starts))
         (index (+ before (if (and (not here) (> n 0)) (1- n) n))))
    (unless (or (zerop count) (zerop n))
      (goto-char (aref starts (if completion-auto-wrap
                                  (mod index count)
                                (max 0 (min index (1- count))))))
      (completion-list--highlight))))

(defun previous-completion (n)
  "Move to the Nth previous completion."
  (interactive "p")
  (next-completion (- n)))

(defun first-completion ()
  "Move to the first completion."
  (interactive)
  (goto-char (point-min))
  (unless (completion-list--start-at (point))
    (next-completion 1)))

(defun last-completion ()
  "Move to the last completion."
  (interactive)
  (first-completion)
  (let ((completion-auto-wrap t))
    (next-completion -1)))

(defun next-line-completion (&optional n)
  "Move to the completion N lines below, in the same column."
  (interactive "p")
  (if-let* ((here (completion-list--start-at (point))))
      (let* ((column-at (lambda (position) (save-excursion (goto-char position) (current-column))))
             (column (funcall column-at here))
             (stack (seq-filter (lambda (start) (= (funcall column-at start) column))
                                (completion-list--starts)))
             (index (+ (seq-position stack here) (or n 1))))
        (goto-char (nth (if completion-auto-wrap
                            (mod index (length stack))
                          (max 0 (min index (1- (length stack)))))
                        stack)))
    (next-completion (or n 1))))

(defun previous-line-completion (&optional n)
  "Move to the completion N lines above, in the same column."
  (interactive "p")
  (next-line-completion (- (or n 1))))

(defun completion-list--window ()
  "Return the window that lists the completions, making the list if need be."
  (or (get-buffer-window "*Completions*" 0)
      (progn (minibuffer-completion-help)
             (get-buffer-window "*Completions*" 0))))

;;;###autoload
(defun switch-to-completions ()
  "Select the list of completions."
  (interactive)
  (when-let* ((window (completion-list--window)))
    (select-window window)
    (when (bobp) (first-completion))))

(defun delete-completion-window ()
  "Put the list of completions away, and go back to the text being completed."
  (interactive)
  (let ((window (get-buffer-window completion-reference-buffer 0)))
    (quit-window)
    (when (window-live-p window)
      (select-window window))))

;;;; Choosing

;;;###autoload
(defun choose-completion-string (choice &optional buffer base-position insert-function)
  "Put CHOICE in BUFFER over the text at BASE-POSITION, by INSERT-FUNCTION.
Leave the minibuffer if that completes its input."
  (let ((buffer (or buffer completion-reference-buffer))
        (insert (or insert-function completion-list-insert-choice-function)))
    (when (and (minibufferp buffer) (not (innermost-minibuffer-p buffer)))
      (error "Minibuffer is not active for completion"))
    (set-buffer buffer)
    (unless (run-hook-with-args-until-success 'choose-completion-string-functions
                                              choice buffer base-position nil)
      (funcall insert (or (car base-position) (if (minibufferp) (minibuffer-prompt-end) (point)))
               (+ (or (cadr base-position) (point)) 0) choice)
      (when-let* ((window (get-buffer-window buffer t)))
        (set-window-point window (point)))
      (when (and (minibufferp) minibuffer-completion-table (not completion-no-auto-exit))
        (let ((input (minibuffer-contents-no-properties)))
          (if (= (length input) (car (completion-boundaries input minibuffer-completion-table
                                                            minibuffer-completion-predicate "")))
              (select-window (active-minibuffer-window))
            (exit-minibuffer)))))))

;;;###autoload
(defun choose-completion (&optional event no-exit no-quit)
  "Choose the completion at point, or the one that the mouse EVENT is on.
With NO-EXIT, stay in the minibuffer.  With NO-QUIT, keep the list on the screen."
  (interactive (list last-nonmenu-event current-prefix-arg))
  (let* ((click (and (consp event) (event-start event)))
         (window (if click (posn-window click) (selected-window))))
    (with-current-buffer (window-buffer window)
      (let* ((start (or (completion-list--start-at (if click (posn-point click) (point)))
                        (user-error "No completion here")))
             (choice (substring-no-properties (get-text-property start 'completion--string)))
             (target completion-reference-buffer)
             (base completion-base-position)
             (insert completion-list-insert-choice-function)
             (completion-no-auto-exit (or no-exit completion-no-auto-exit)))
        (unless (buffer-live-p target)
          (error "Destination buffer is dead"))
        (unless no-quit
          (quit-window nil window)
          (when (get-buffer-window target 0)
            (select-window (get-buffer-window target 0))))
        (choose-completion-string choice target base insert)))))

;;;###autoload
(defun minibuffer-next-completion (&optional n)
  "Move to the Nth next completion in the list, without selecting its window."
  (interactive "p")
  (when-let* ((window (completion-list--window)))
    (with-selected-window window
      (next-completion (or n 1))
      (when minibuffer-completion-auto-choose
        (let ((completion-list-insert-choice-function #'completion--replace))
          (choose-completion nil t t))))))

;;;###autoload
(defun minibuffer-previous-completion (&optional n)
  "Move to the Nth previous completion in the list, without selecting its window."
  (interactive "p")
  (minibuffer-next-completion (- (or n 1))))

;;;###autoload
(defun minibuffer-choose-completion (&optional no-exit no-quit)
  "Choose the current completion of the list; see `choose-completion' for NO-EXIT and NO-QUIT."
  (interactive "P")
  (when-let* ((window (completion-list--window)))
    (with-selected-window window
      (choose-completion nil no-exit no-quit))))

(provide 'completion-list)
;;; completion-list.el ends here
