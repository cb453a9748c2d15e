;;; isearch-editing.el --- Changing the string of an incremental search  -*- lexical-binding: t -*-

;;; Commentary:

;; Typing, deleting, yanking, the history, and editing the string in the minibuffer.

;;; Code:

(require 'isearch-session)

(defvar isearch-new-string nil "The search string with which a suspended search goes on.")
(defvar isearch-new-message nil "How `isearch-new-string' is shown.")
(defvar isearch-new-forward nil "The direction in which a suspended search goes on.")
(defvar isearch-new-regexp-function nil
  "The regexp function with which a suspended search goes on.")
(defvar isearch-new-nonincremental nil "Non-nil if a suspended search should end once it goes on.")

(defvar minibuffer-local-isearch-map)

(defun isearch--set-string (string)
  "Make STRING the search string."
  (setq isearch-string string
        isearch-message (isearch--describe string)))

;;;; Typing and deleting

(defun isearch--restart-if-widened (char)
  "Go back to where the search was last repeated if CHAR lets the regexp match sooner."
  (when (and isearch-regexp (memq char '(?* ?? ?| ?})) isearch-other-end)
    (goto-char isearch-barrier)
    (setq isearch-adjusted t)))

(defun isearch-process-search-char (char &optional count)
  "Add CHAR to the search string, COUNT times, and search."
  (let ((text (make-string (max 1 (or count 1)) char)))
    (isearch--restart-if-widened char)
    (isearch-process-search-string text (isearch--describe text))))

(defun isearch-printing-char (&optional char count)
  "Add CHAR, by default the character typed, to the search string COUNT times."
  (interactive (list last-command-event (prefix-numeric-value current-prefix-arg)))
  (let ((char (or char last-command-event)))
    (isearch-process-search-char (if (eq char ?\S-\s) ?\s char) count)))

(defun isearch-quote-char (&optional count)
  "Read a character as `quoted-insert' does, and add it to the search string COUNT times."
  (interactive "p")
  (let ((char (read-quoted-char (isearch-message t))))
    (if (and isearch-regexp isearch-regexp-lax-whitespace (eq char ?\s)
             (subregexp-context-p isearch-string (length isearch-string)))
        (isearch-process-search-string "[ ]" " ")
      (isearch-process-search-char char count))))

(defun isearch-delete-char ()
  "Take back the last step of the search."
  (interactive)
  (if (cdr isearch-cmds) (isearch-pop-state) (ding))
  (when isearch-other-end
    (let ((search-invisible isearch-invisible))
      (isearch-range-invisible (min (point) isearch-other-end) (max (point) isearch-other-end))))
  (isearch-update))

(defun isearch--search-again ()
  "Search for the changed search string from the start of the current match."
  (when isearch-other-end
    (goto-char (if isearch-forward isearch-other-end (max (point) isearch-other-end))))
  (isearch-search)
  (isearch-push-state)
  (isearch-update))

(defun isearch-del-char (&optional arg)
  "Remove the last ARG characters from the search string."
  (interactive "p")
  (if (equal isearch-string "")
      (ding)
    (isearch--set-string (substring isearch-string 0
                                    (max 0 (- (length isearch-string) (or arg 1))))))
  (isearch--search-again))

;;;; Yanking

(defun isearch-yank-string (string)
  "Add STRING to the search string, to be matched literally."
  (when (and isearch-case-fold-search (eq search-upper-case 'not-yanks))
    (setq string (downcase string)))
  (when isearch-regexp
    (setq string (regexp-quote string)))
  (setq isearch-yank-flag t)
  (isearch-process-search-string (substring-no-properties string) (isearch--describe string)))

(defun isearch-yank-internal (jumpform)
  "Add the text from the end of the match to the position that the function JUMPFORM returns."
  (isearch-yank-string
   (save-excursion
     (when (and isearch-other-end (not isearch-forward))
       (goto-char isearch-other-end))
     (buffer-substring-no-properties (point) (funcall jumpform)))))

(defun isearch-yank-char (&optional arg)
  "Add the next ARG characters of the buffer to the search string."
  (interactive "p")
  (isearch-yank-internal (lambda () (forward-char arg) (point))))

(defun isearch--yank-unit-or-char (classes mover count)
  "Yank COUNT times: by calling MOVER if one of the syntax CLASSES comes next, else a character."
  (isearch-yank-internal
   (lambda ()
     (dotimes (_ (or count 1) (point))
       (if (or (memq (char-syntax (or (char-after) 0)) classes)
               (memq (char-syntax (or (char-after (1+ (point))) 0)) classes))
           (funcall mover 1)
         (forward-char 1))))))

(defun isearch-yank-word-or-char (&optional arg)
  "Add the next word or other character of the buffer to the search string, ARG times."
  (interactive "p")
  (isearch--yank-unit-or-char '(?w) #'forward-word arg))

(defun isearch-yank-symbol-or-char (&optional arg)
  "Add the next symbol or other character of the buffer to the search string, ARG times."
  (interactive "p")
  (isearch--yank-unit-or-char '(?w ?_) #'forward-symbol arg))

(defun isearch-yank-word (&optional arg)
  "Add the next ARG words of the buffer to the search string."
  (interactive "p")
  (isearch-yank-internal (lambda () (forward-word arg) (point))))

(defun isearch-yank-line (&optional arg)
  "Add the rest of the line to the search string; with ARG, that many lines."
  (interactive "p")
  (isearch-yank-internal (lambda () (pos-eol (+ (or arg 1) (if (eolp) 1 0))))))

(defun isearch-yank-until-char (char &optional arg)
  "Add the text before the ARGth next CHAR to the search string."
  (interactive "cYank until character: \np")
  (isearch-yank-internal
   (lambda ()
     (if (search-forward (string char) nil t arg)
         (1- (point))
       (isearch--momentary-message (format "`%c' not found" char))
       (point)))))

(defun isearch-yank-kill ()
  "Add the latest kill to the search string."
  (interactive)
  (unless isearch-mode
    (isearch-mode t))
  (isearch-yank-string (current-kill 0)))

(defun isearch--yank-older-kill (count)
  "Replace the kill just added to the search string by the one COUNT before it."
  (isearch-pop-state)
  (isearch-yank-string (current-kill count)))

(defun isearch--after-yank-p ()
  "Return non-nil if the last command added a kill to the search string."
  (memq last-command '(isearch-yank-kill isearch-yank-pop isearch-yank-pop-only)))

(defun isearch-yank-pop ()
  "Replace the kill just added by an older one, or choose a kill to add."
  (interactive)
  (if (isearch--after-yank-p) (isearch--yank-older-kill 1) (isearch-yank-from-kill-ring)))

(defun isearch-yank-pop-only (&optional arg)
  "Replace the kill just added by an older one, or add the latest.
With a plain prefix ARG, choose a kill to add."
  (interactive "P")
  (cond ((consp arg) (isearch-yank-from-kill-ring))
        ((isearch--after-yank-p) (isearch--yank-older-kill (prefix-numeric-value arg)))
        (t (isearch-yank-kill))))

(defun isearch-yank-x-selection ()
  "Add the primary selection to the search string."
  (interactive)
  (isearch-yank-string (or (gui-get-selection) "")))

(defun isearch-xterm-paste (event)
  "Add the text that EVENT pastes to the search string."
  (interactive "e")
  (isearch-yank-string (nth 1 event)))

;;;; Setting the search aside

(defun isearch--call-suspended (function)
  "Set the search aside, call FUNCTION, and go on as the isearch-new- variables then say."
  (let* ((kept '(isearch-string isearch-message isearch-forward isearch-regexp isearch-cmds
                 isearch-regexp-function isearch-case-fold-search isearch-invisible isearch-success
                 isearch-error isearch-other-end isearch-wrapped isearch-opoint isearch-barrier
                 isearch-op-fun isearch-match-data))
         (values (mapcar #'symbol-value kept))
         (isearch-new-string isearch-string)
         (isearch-new-message isearch-message)
         (isearch-new-forward isearch-forward)
         (isearch-new-regexp-function isearch-regexp-function)
         (isearch-new-nonincremental isearch-nonincremental)
         (completed nil))
    (let ((isearch-suspended t))
      (isearch-done t t)
      (condition-case nil
          (progn (funcall function) (setq completed t))
        (quit nil)))
    (isearch-mode isearch-forward isearch-regexp isearch-op-fun nil isearch-regexp-function)
    (dolist (variable kept)
      (set variable (pop values)))
    (if completed (isearch--go-on-with-new-string) (isearch-cancel))))

(defun isearch--go-on-with-new-string ()
  "Search as the isearch-new- variables say."
  (let ((same-way (eq isearch-forward isearch-new-forward)))
    (setq isearch-string isearch-new-string
          isearch-message isearch-new-message
          isearch-forward isearch-new-forward
          isearch-regexp-function isearch-new-regexp-function)
    (when (equal isearch-string "")
      (isearch--set-string (or (car (symbol-value (isearch--ring-variable isearch-regexp))) "")))
    (when (and isearch-other-end same-way)
      (goto-char isearch-other-end))
    (isearch-push-state)
    (isearch-search)
    (setcar isearch-cmds (isearch--get-state))
    (isearch-update)
    (when isearch-new-nonincremental
      (isearch--finish)
      (unless isearch-success
        (signal 'search-failed (list isearch-string))))))

(defmacro with-isearch-suspended (&rest body)
  "Set the search aside while BODY runs, and then search again.
BODY may set `isearch-new-string', `isearch-new-message' and `isearch-new-forward'."
  (declare (indent 0) (debug t))
  `(isearch--call-suspended (lambda () ,@body)))

(defun isearch--append-new (text)
  "Add TEXT to the string with which a suspended search goes on."
  (setq isearch-new-string (concat isearch-new-string text)
        isearch-new-message (concat isearch-new-message (isearch--describe text))))

(defun isearch-yank-from-kill-ring ()
  "Choose a kill, and add it to the search string."
  (interactive)
  (with-isearch-suspended
    (let ((text (read-from-kill-ring "Yank from kill-ring: ")))
      (isearch--append-new (if isearch-regexp (regexp-quote text) text)))))

(defun isearch-char-by-name (&optional count)
  "Read a character by its name, and add it to the search string COUNT times."
  (interactive "p")
  (with-isearch-suspended
    (let ((char (read-char-by-name "Add character to search (Unicode name or hex): ")))
      (isearch--append-new (make-string (or count 1) char)))))

(defun isearch--ring-pointer-variable ()
  "Return the variable that says which earlier search string was last chosen."
  (if isearch-regexp 'regexp-search-ring-yank-pointer 'search-ring-yank-pointer))

(defun isearch-edit-string ()
  "Edit the search string in the minibuffer."
  (interactive)
  (let ((history (cons (isearch--ring-variable isearch-regexp)
                       (1+ (or (symbol-value (isearch--ring-pointer-variable)) -1))))
        (initial (cons isearch-string (1+ (or (isearch-fail-pos) (length isearch-string))))))
    (with-isearch-suspended
      (let ((history-add-new-input nil)
            (minibuffer-allow-text-properties t))
        (setq isearch-new-string (read-from-minibuffer
                                  (isearch-message-prefix nil isearch-nonincremental)
                                  initial minibuffer-local-isearch-map nil history nil t)
              isearch-new-message (isearch--describe isearch-new-string))))))

(defun isearch-forward-exit-minibuffer ()
  "Finish editing the search string, and search forward."
  (interactive)
  (setq isearch-new-forward t isearch-new-nonincremental nil)
  (exit-minibuffer))

(defun isearch-reverse-exit-minibuffer ()
  "Finish editing the search string, and search backward."
  (interactive)
  (setq isearch-new-forward nil isearch-new-nonincremental nil)
  (exit-minibuffer))

(defun isearch-yank-char-in-minibuffer (&optional arg)
  "Move forward ARG characters; at the end, take them from the buffer being searched."
  (interactive "p")
  (if (eobp)
      (insert (with-current-buffer isearch--current-buffer
                (buffer-substring-no-properties (point) (progn (forward-char arg) (point)))))
    (forward-char arg)))

;;;; History

(defun isearch-ring-adjust (advance)
  "Take the previous search string from the history, or with ADVANCE the next."
  (when-let* ((ring (symbol-value (isearch--ring-variable isearch-regexp)))
              (pointer (isearch--ring-pointer-variable))
              (index (mod (if advance (1- (or (symbol-value pointer) 0))
                            (1+ (or (symbol-value pointer) -1)))
                          (length ring))))
    (set pointer index)
    (isearch--set-string (nth index ring))
    (isearch-update-from-string-properties isearch-string))
  (if search-ring-update (isearch--search-again) (isearch-edit-string)))

(defun isearch-ring-advance ()
  "Take the next search string from the history."
  (interactive)
  (isearch-ring-adjust t))

(defun isearch-ring-retreat ()
  "Take the previous search string from the history."
  (interactive)
  (isearch-ring-adjust nil))

(defun isearch--completion (string)
  "Return STRING completed from the history, or nil if nothing there starts with it."
  (let* ((completion-ignore-case case-fold-search)
         (completion (try-completion string
                                     (symbol-value (isearch--ring-variable isearch-regexp)))))
    (if (eq completion t) string completion)))

(defun isearch-complete ()
  "Complete the search string from the history, and edit it."
  (interactive)
  (if-let* ((completion (isearch--completion isearch-string)))
      (progn (isearch--set-string completion) (isearch-edit-string))
    (isearch--momentary-message "No completion")
    (isearch-update)))

(defun isearch-complete-edit ()
  "Complete the search string in the minibuffer from the history."
  (interactive)
  (if-let* ((completion (isearch--completion (minibuffer-contents))))
      (progn (delete-minibuffer-contents) (insert completion))
    (minibuffer-message "No completion")))

(provide 'isearch-editing)
;;; isearch-editing.el ends here
