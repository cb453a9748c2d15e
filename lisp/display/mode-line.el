;;; mode-line.el --- The standard mode line  -*- lexical-binding: t -*-

;;; Commentary:

;; `mode-line-format' is made of parts, each a variable that modes and users may change.

;;; Code:

(defgroup mode-line nil "The line at the bottom of each window." :group 'emacs)

(defun mode-line--button (help &rest bindings)
  "Text properties that make part of a mode line a button described by HELP.
BINDINGS are mouse events and their commands, in turn."
  (let (events)
    (while bindings
      (push (cons (pop bindings) (pop bindings)) events))
    (list 'help-echo help 'mouse-face 'mode-line-highlight
          'local-map `(keymap (mode-line keymap ,@events)))))

(defun make-mode-line-mouse-map (mouse function)
  "A keymap in which the event MOUSE on a mode line runs FUNCTION."
  (list 'keymap (list 'mode-line 'keymap (cons mouse function))))

;;;; Mouse commands

(defun mode-line--run-in-window (event command)
  "Call COMMAND in the window whose mode line had the mouse EVENT."
  (with-selected-window (posn-window (event-start event))
    (funcall command)
    (force-mode-line-update)))

(defun mode-line-toggle-read-only (event)
  "Toggle whether the buffer whose mode line had EVENT is read-only."
  (interactive "e")
  (mode-line--run-in-window event (lambda () (read-only-mode 'toggle))))

(defun mode-line-toggle-modified (event)
  "Toggle whether the buffer whose mode line had EVENT counts as modified."
  (interactive "e")
  (mode-line--run-in-window event (lambda () (set-buffer-modified-p (not (buffer-modified-p))))))

(defun mode-line-widen (event)
  "Widen the buffer whose mode line had EVENT."
  (interactive "e")
  (mode-line--run-in-window event #'widen))

(defun mode-line-previous-buffer (event)
  "Show the previous buffer in the window whose mode line had EVENT."
  (interactive "e")
  (mode-line--run-in-window event #'previous-buffer))

(defun mode-line-next-buffer (event)
  "Show the next buffer in the window whose mode line had EVENT."
  (interactive "e")
  (mode-line--run-in-window event #'next-buffer))

(defun mode-line-bury-buffer (event)
  "Bury the buffer whose mode line had EVENT."
  (interactive "e")
  (mode-line--run-in-window event #'bury-buffer))

(defun mode-line-unbury-buffer (event)
  "Bring the last buried buffer back in the window whose mode line had EVENT."
  (interactive "e")
  (mode-line--run-in-window event #'unbury-buffer))

(defun mode-line-other-buffer ()
  "Switch to the buffer that was selected last."
  (interactive)
  (switch-to-buffer (other-buffer) nil t))

;;;; The parts

(defvar mode-line-front-space "-"
  "What the mode line starts with.")

(defvar-local mode-line-mule-info
    '("" (current-input-method current-input-method-title) "%z" (:eval (mode-line-eol-desc)))
  "The part of the mode line for the input method and coding systems.")

(defun mode-line-eol-desc ()
  "The mark in the mode line for the way that lines end in the visited file."
  (pcase (and buffer-file-coding-system (coding-system-eol-type buffer-file-coding-system))
    (1 (or (bound-and-true-p eol-mnemonic-dos) "(DOS)"))
    (2 (or (bound-and-true-p eol-mnemonic-mac) "(Mac)"))
    (_ (or (bound-and-true-p eol-mnemonic-unix) ":"))))

(defvar mode-line-client '("" (:eval (and (frame-parameter nil 'client) "@")))
  "The part of the mode line that marks a frame made for a client.")

(defvar-local mode-line-modified
    (list (apply #'propertize "%1*" (mode-line--button "mouse-1: Toggle read-only"
                                                       'mouse-1 #'mode-line-toggle-read-only))
          (apply #'propertize "%1+" (mode-line--button "mouse-1: Toggle modified"
                                                       'mouse-1 #'mode-line-toggle-modified)))
  "The part of the mode line that says whether the buffer is modified or read-only.")

(defvar-local mode-line-remote '("%1@")
  "The part of the mode line that marks a remote directory.")

(defvar mode-line-frame-identification '("-%F  ")
  "The part of the mode line that names the frame.")

(defvar mode-line-buffer-identification-keymap
  '(keymap (mode-line keymap (mouse-1 . mode-line-previous-buffer)
                      (mouse-3 . mode-line-next-buffer)))
  "Keymap for the buffer's name in the mode line.")

(defun propertized-buffer-identification (fmt)
  "A value for `mode-line-buffer-identification' that shows FMT as the buffer's name."
  (list (propertize fmt 'face 'mode-line-buffer-id 'mouse-face 'mode-line-highlight
                    'help-echo "mouse-1: Previous buffer, mouse-3: Next buffer"
                    'local-map mode-line-buffer-identification-keymap)))

(defvar-local mode-line-buffer-identification (propertized-buffer-identification "%12b")
  "The part of the mode line that names the buffer.")

(defcustom mode-line-percent-position '(-3 "%p")
  "How the mode line shows which part of the buffer is in view, or nil."
  :type 'sexp)

(defcustom mode-line-position-line-format '(" L%l")
  "How the mode line shows the line number alone."
  :type '(list string))

(defcustom mode-line-position-column-format '(" C%c")
  "How the mode line shows the column number alone."
  :type '(list string))

(defcustom mode-line-position-column-line-format '(" (%l,%c)")
  "How the mode line shows the line and column numbers together."
  :type '(list string))

(defcustom column-number-indicator-zero-based t
  "Non-nil if the mode line counts columns from 0 rather than 1."
  :type 'boolean)

(defun mode-line--counting-columns (construct)
  "CONSTRUCT, a list of strings, changed to count columns as the user prefers."
  (if column-number-indicator-zero-based
      construct
    (mapcar (lambda (part) (string-replace "%c" "%C" part)) construct)))

(defvar mode-line-position
  '(("" mode-line-percent-position)
    (size-indication-mode (8 " of %I"))
    (line-number-mode
     (column-number-mode
      (10 (:eval (mode-line--counting-columns mode-line-position-column-line-format)))
      (6 "" mode-line-position-line-format))
     (column-number-mode
      (6 (:eval (mode-line--counting-columns mode-line-position-column-format))))))
  "The part of the mode line that says where point is.")

(defvar-local mode-line-process nil
  "What the mode line shows after the major mode's name, such as a process's status.")

(defvar mode-line-major-mode-keymap
  '(keymap (mode-line keymap (mouse-2 . describe-mode)
                      (down-mouse-1 menu-item "Major mode" ignore
                                    :filter (lambda (_) (mouse-menu-major-mode-map)))))
  "Keymap for the major mode's name in the mode line.")

(defvar mode-line-minor-mode-keymap (make-mode-line-mouse-map 'mouse-2 'describe-mode)
  "Keymap for the minor modes in the mode line.")

(defvar mode-line-mode-menu (make-sparse-keymap "Minor Modes")
  "A menu of minor modes, to which packages add.")

(defvar mode-line-modes
  `("%[" "("
    (:propertize ("" mode-name) mouse-face mode-line-highlight
                 help-echo "mouse-1: Major mode menu, mouse-2: Describe the mode"
                 local-map ,mode-line-major-mode-keymap)
    ("" mode-line-process)
    (:propertize ("" minor-mode-alist) mouse-face mode-line-highlight
                 help-echo "mouse-2: Describe the modes" local-map ,mode-line-minor-mode-keymap)
    ,(apply #'propertize "%n" (mode-line--button "mouse-2: Widen" 'mouse-2 #'mode-line-widen))
    ")" "%]" " ")
  "The part of the mode line for the major and minor modes.")

(defvar global-mode-string nil
  "A construct that every mode line shows, for things such as the time.")

(defvar mode-line-misc-info '((global-mode-string ("" global-mode-string)))
  "The part of the mode line for whatever else there is to say.")

(defvar mode-line-end-spaces '("-%-")
  "What fills the rest of the mode line.")

(defvar mode-line-defining-kbd-macro (propertize " Def" 'face 'font-lock-warning-face)
  "What the mode line shows while a keyboard macro is being defined.")

(defvar frame-title-format '("%b - tsemacs")
  "A mode line construct for the title of a frame on a graphic display.")

(defvar icon-title-format frame-title-format
  "Like `frame-title-format', for an iconified frame.")

(dolist (entry '((abbrev-mode " Abbrev") (overwrite-mode overwrite-mode)
                 (auto-fill-function " Fill") (defining-kbd-macro mode-line-defining-kbd-macro)))
  (unless (assq (car entry) minor-mode-alist)
    (setq minor-mode-alist (append minor-mode-alist (list entry)))))

;;;; Right alignment

(defcustom mode-line-right-align-edge 'window
  "The edge that `mode-line-format-right-align' aligns to."
  :type '(choice (const window) (const right-fringe) (const right-margin)))

(defvar mode-line-format-right-align '(:eval (mode--line-format-right-align))
  "Put this symbol in `mode-line-format' to push what follows it to the right.")

(defun mode--line-format-right-align ()
  "A space as wide as it takes to align the rest of `mode-line-format' to the right."
  (let* ((rest (cdr (memq 'mode-line-format-right-align mode-line-format)))
         (edge (if (eq mode-line-right-align-edge 'right-margin) 'right-margin 'right-fringe))
         (width (string-pixel-width (format-mode-line (cons "" rest)))))
    (propertize " " 'display `(space :align-to (- ,edge ,width)))))

;;;; The whole

(setq-default mode-line-format
              '("%e" mode-line-front-space mode-line-mule-info mode-line-client mode-line-modified
                mode-line-remote mode-line-frame-identification mode-line-buffer-identification
                "   " mode-line-position (vc-mode vc-mode) "  " mode-line-modes
                mode-line-misc-info mode-line-end-spaces))
(put 'mode-line-format 'standard-value (list (list 'quote (default-value 'mode-line-format))))

;; A variable's :eval and :propertize forms count only if no file can set it unasked.
(dolist (variable '(mode-line-format
                    header-line-format tab-line-format mode-line-front-space mode-line-mule-info
                    mode-line-client mode-line-modified mode-line-remote
                    mode-line-frame-identification mode-line-buffer-identification
                    mode-line-percent-position mode-line-position mode-line-process
                    mode-line-modes mode-line-misc-info mode-line-end-spaces
                    mode-line-defining-kbd-macro mode-line-format-right-align mode-name
                    minor-mode-alist global-mode-string vc-mode frame-title-format))
  (put variable 'risky-local-variable t))

(define-minor-mode line-number-mode
  "Show the number of point's line in the mode line."
  :global t :init-value t)

(define-minor-mode column-number-mode
  "Show the number of point's column in the mode line."
  :global t)

(define-minor-mode size-indication-mode
  "Show the size of the buffer in the mode line."
  :global t)

(provide 'mode-line)
;;; mode-line.el ends here
