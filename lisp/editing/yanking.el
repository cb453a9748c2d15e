;;; yanking.el --- Inserting text from the kill ring  -*- lexical-binding: t -*-

;;; Commentary:

;; Killed text may carry a `yank-handler' property, (FUNCTION PARAM NOEXCLUDE
;; UNDO): FUNCTION inserts PARAM, or else the text; NOEXCLUDE keeps all text
;; properties; and UNDO removes the text again for `yank-pop'.

;;; Code:

(defcustom yank-handled-properties
  '((font-lock-face . yank-handle-font-lock-face-property)
    (category . yank-handle-category-property))
  "Elements (PROPERTY . FUNCTION) for text properties that yanking converts.
FUNCTION gets the value, start and end of each stretch of the yanked text."
  :type '(alist :key-type symbol :value-type function)
  :group 'killing)

(defcustom yank-excluded-properties
  '(category field follow-link fontified font-lock-face help-echo intangible invisible
             keymap local-map mouse-face read-only yank-handler)
  "The text properties that yanking removes, or t for all."
  :type '(choice (const t) (repeat symbol))
  :group 'killing)

(defcustom yank-from-kill-ring-rotate t
  "Non-nil if `yank-from-kill-ring' moves the yank pointer to the chosen text."
  :type 'boolean
  :group 'killing)

(defvar yank-transform-functions nil
  "Functions that each get the text about to be yanked, and return what to yank.")

(defvar yank-window-start nil
  "The start of the window at the last `yank'.")

(defvar yank-undo-function nil
  "Function that removes the last yanked text, given its bounds; nil deletes it.")

(defun yank-handle-font-lock-face-property (face start end)
  "Give the text from START to END the FACE, unless Font Lock will highlight it."
  (when (and face (not (bound-and-true-p font-lock-defaults)))
    (put-text-property start end 'face face)))

(defun yank-handle-category-property (category start end)
  "Give the text from START to END the properties it has through CATEGORY."
  (when category
    (while (< start end)
      (let ((own (text-properties-at start))
            (next (next-property-change start nil end)))
        (set-text-properties start next (symbol-plist category))
        (add-text-properties start next own)
        (setq start next)))))

(defun remove-yank-excluded-properties (start end)
  "Apply `yank-handled-properties' and `yank-excluded-properties' from START to END."
  (let ((inhibit-read-only t))
    (dolist (handler yank-handled-properties)
      (let ((from start))
        (while (< from end)
          (let ((to (next-single-property-change from (car handler) nil end)))
            (funcall (cdr handler) (get-text-property from (car handler)) from to)
            (setq from to)))))
    (if (eq yank-excluded-properties t)
        (set-text-properties start end nil)
      (remove-list-of-text-properties start end yank-excluded-properties))))

(defun insert-for-yank (string)
  "Insert STRING as `yank' does, each part by its own `yank-handler'."
  (run-hook-wrapped 'yank-transform-functions
                    (lambda (transform) (setq string (funcall transform string)) nil))
  (let (boundary)
    (while (setq boundary (next-single-property-change 0 'yank-handler string))
      (insert-for-yank-1 (substring string 0 boundary))
      (setq string (substring string boundary))))
  (insert-for-yank-1 string))

(defun insert-for-yank-1 (string)
  "Insert STRING by the `yank-handler' of its first character."
  (let ((handler (and (stringp string) (get-text-property 0 'yank-handler string)))
        (start (point)))
    (setq yank-undo-function t)
    (funcall (or (car handler) #'insert) (or (nth 1 handler) string))
    (when (< start (point))
      (unless (nth 2 handler)
        (remove-yank-excluded-properties start (point)))
      ;; What is typed next should not look like the yanked text.
      (when (text-properties-at (1- (point)))
        (let ((inhibit-read-only t))
          (put-text-property (1- (point)) (point) 'rear-nonsticky t))))
    (when (eq yank-undo-function t)
      (setq yank-undo-function (nth 3 handler)))
    (when (nth 4 handler)
      (setq this-command (nth 4 handler)))))

(defun insert-buffer-substring-as-yank (buffer &optional start end)
  "Insert the text of BUFFER from START to END, without the properties yanking drops."
  (let ((from (point)))
    (insert-buffer-substring buffer start end)
    (remove-yank-excluded-properties from (point))))

(defun yanking--swap-ends ()
  "Exchange point and the mark without activating it."
  (let ((other (mark t)))
    (set-marker (mark-marker) (point))
    (goto-char other)))

(defun yank (&optional arg)
  "Insert the newest kill, leaving the mark at its start and point at its end.
A plain prefix ARG leaves them the other way round; a number yanks the ARGth newest."
  (interactive "*P")
  (setq yank-window-start (window-start)
        this-command t)
  (push-mark)
  (insert-for-yank (current-kill (cond ((listp arg) 0) ((eq arg '-) -2) (t (1- arg)))))
  (when (consp arg)
    (yanking--swap-ends))
  (when (eq this-command t)
    (setq this-command 'yank))
  nil)

(defun yank-pop (&optional arg)
  "Replace the text just yanked by the kill ARG older.
If the last command was no yank, choose a kill in the minibuffer."
  (interactive "p")
  (if (not (eq last-command 'yank))
      (yank-from-kill-ring (read-from-kill-ring "Yank from kill-ring: ") current-prefix-arg)
    (setq this-command 'yank)
    (let ((inhibit-read-only t)
          (at-start (< (point) (mark t))))
      (funcall (or yank-undo-function #'delete-region) (min (point) (mark t))
               (max (point) (mark t)))
      (setq yank-undo-function nil)
      (set-marker (mark-marker) (point))
      (insert-for-yank (current-kill (or arg 1)))
      (when yank-window-start
        (set-window-start nil yank-window-start t))
      (when at-start
        (yanking--swap-ends))))
  nil)

(defun rotate-yank-pointer (arg)
  "Move the yank pointer ARG kills back."
  (interactive "p")
  (current-kill arg))

(defvar read-from-kill-ring-history nil
  "The kills, while `read-from-kill-ring' reads one.")

(defun read-from-kill-ring (prompt)
  "Read one of the kills in the minibuffer, showing PROMPT."
  (current-kill 0)
  (let* ((kills (delete-dups (mapcar #'substring-no-properties kill-ring)))
         (read-from-kill-ring-history (copy-sequence kills))
         (choice (minibuffer-with-setup-hook
                     (lambda ()
                       (use-local-map (define-keymap :parent (current-local-map)
                                        "SPC" #'self-insert-command
                                        "?" #'self-insert-command)))
                   (completing-read prompt
                                    (lambda (string predicate action)
                                      (if (eq action 'metadata)
                                          '(metadata (category . kill-ring)
                                                     (display-sort-function . identity))
                                        (complete-with-action action kills string predicate)))
                                    nil nil nil 'read-from-kill-ring-history))))
    (or (car (member choice kill-ring)) choice)))

(defun yank-from-kill-ring (string &optional arg)
  "Insert STRING, a kill chosen in the minibuffer.  ARG is as for `yank'."
  (interactive (list (read-from-kill-ring "Yank from kill-ring: ") current-prefix-arg))
  (setq yank-window-start (window-start))
  (push-mark)
  (insert-for-yank string)
  (when yank-from-kill-ring-rotate
    (if (member string kill-ring)
        (setq kill-ring-yank-pointer (member string kill-ring))
      (kill-new string)))
  (when (consp arg)
    (yanking--swap-ends)))

(define-key global-map "\C-y" 'yank)
(define-key global-map [S-insert] 'yank)
(define-key global-map [S-insertchar] 'yank)
(define-key esc-map "y" 'yank-pop)

(provide 'yanking)
;;; yanking.el ends here
