;;; winner.el --- Undo for window layouts  -*- lexical-binding: t -*-

;;; Commentary:

;; `winner-mode' notes each frame's layout after every command that changes it.

;;; Code:

(defgroup winner nil
  "Undo for window layouts."
  :group 'windows)

(defcustom winner-ring-size 200
  "The most layouts to remember for one frame."
  :type 'natnum)

(defcustom winner-boring-buffers '("*Completions*")
  "Names of buffers whose windows are not brought back."
  :type '(repeat string))

(defcustom winner-boring-buffers-regexp nil
  "If non-nil, a regexp for more names like `winner-boring-buffers'."
  :type '(choice (const nil) regexp))

(defcustom winner-dont-bind-my-keys nil
  "If non-nil when this library loads, `winner-mode' binds no keys."
  :type 'boolean)

(defvar winner-mode-map
  (let ((map (make-sparse-keymap)))
    (unless winner-dont-bind-my-keys
      (define-key map [?\C-c left] #'winner-undo)
      (define-key map [?\C-c right] #'winner-redo))
    map)
  "Keymap of `winner-mode'.")

(defvar-keymap winner-repeat-map
  :doc "Keys that go on undoing and redoing layouts in `repeat-mode'."
  :repeat t
  "<left>" #'winner-undo
  "<right>" #'winner-redo)

(defvar winner--histories (make-hash-table :test #'eq :weakness 'key)
  "For each frame, its layouts as (SUMMARY . CONFIGURATION), the present one first.")

(defvar winner--pending nil
  "During a run of undos, the layouts not yet passed.")

(defvar winner--undone nil
  "During a run of undos, the layouts passed, the latest first.")

(defun winner--boring-p (window)
  "Return non-nil if WINDOW shows a buffer that is not worth bringing back."
  (let ((name (buffer-name (window-buffer window))))
    (or (member name winner-boring-buffers)
        (and winner-boring-buffers-regexp (string-match-p winner-boring-buffers-regexp name)))))

(defun winner--layout ()
  "Return the selected frame's layout as (SUMMARY . CONFIGURATION).
Layouts with `equal' summaries count as the same."
  (cons (mapcar (lambda (window) (cons (window-buffer window) (window-edges window)))
                (window--subtree (frame-root-window)))
        (current-window-configuration)))

(defun winner--settled-p ()
  "Return non-nil unless the minibuffer or the echo area is upsetting the layout."
  (and (zerop (minibuffer-depth)) (= (window-total-height (minibuffer-window)) 1)))

(defun winner--record ()
  "Note the selected frame's layout.  Repeats of one command count as one change."
  (when (winner--settled-p)
    (let ((history (gethash (selected-frame) winner--histories))
          (layout (winner--layout)))
      (when (or (equal (car layout) (caar history))
                (and (cdr history) (eq this-command last-command)))
        (pop history))
      (puthash (selected-frame) (ntake winner-ring-size (cons layout history))
               winner--histories))))

(defun winner--restore (layout)
  "Go back to LAYOUT, leaving point where it is in the windows that keep their buffers."
  (let ((points (mapcar (lambda (window)
                          (list window (window-buffer window) (window-point window)))
                        (window-list))))
    (set-window-configuration (cdr layout))
    (pcase-dolist (`(,window ,buffer ,point) points)
      (when (eq (window-buffer window) buffer)
        (set-window-point window point)))
    (dolist (window (window--filter #'winner--boring-p (window-list)))
      (when (eq (window-deletable-p window) t)
        (delete-window window)))))

;;;###autoload
(define-minor-mode winner-mode
  "Remember window layouts, so that \\[winner-undo] can go back to earlier ones."
  :global t
  (if (not winner-mode)
      (remove-hook 'post-command-hook #'winner--record)
    (add-hook 'post-command-hook #'winner--record)
    (winner--record)))

(defun winner-undo ()
  "Go back to the previous window layout.  Repeat to go further back."
  (interactive)
  (unless winner-mode
    (error "Winner mode is turned off"))
  (unless (eq last-command 'winner-undo)
    (let ((last-command (not this-command)))
      (winner--record))
    (setq winner--pending (gethash (selected-frame) winner--histories)
          winner--undone nil))
  (let ((seen (lambda () (assoc (caar winner--pending) winner--undone))))
    (unless winner--undone
      (push (pop winner--pending) winner--undone))
    (while (and winner--pending (funcall seen))
      (pop winner--pending)))
  (if (null winner--pending)
      (message "No further window configuration undo information")
    (push (pop winner--pending) winner--undone)
    (winner--restore (car winner--undone))
    (message "Winner undo (%d / %d)" (1- (length winner--undone))
             (+ (1- (length winner--undone)) (length winner--pending)))))

(defun winner-redo ()
  "Return to the layout from before the run of `winner-undo' just made."
  (interactive)
  (unless (eq last-command 'winner-undo)
    (user-error "Previous command was not a `winner-undo'"))
  (winner--restore (car (last winner--undone)))
  (message "Winner undid undo"))

(provide 'winner)
;;; winner.el ends here
