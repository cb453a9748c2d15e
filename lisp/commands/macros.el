;;; macros.el --- Applying, pausing and saving keyboard macros  -*- lexical-binding: t -*-

;;; Code:

(require 'edmacro)
(require 'kmacro)

;;;###autoload
(defun apply-macro-to-region-lines (top bottom &optional macro)
  "Run MACRO, or the current one, at the start of each line that starts from TOP to BOTTOM."
  (interactive "r")
  (let ((macro (or macro last-kbd-macro (user-error "No keyboard macro has been defined")))
        (end (copy-marker bottom))
        (next (make-marker)))
    (save-excursion
      (goto-char top)
      (unless (bolp) (forward-line 1))
      (while (< (point) end)
        (set-marker next (pos-bol 2))
        (save-excursion
          (let ((mark-active nil))
            (execute-kbd-macro macro)))
        (goto-char next)))
    (set-marker end nil)
    (set-marker next nil)))

;;;###autoload
(defun kbd-macro-query (flag)
  "At this place in a macro, ask whether to go on each time it runs.
With the prefix argument FLAG, enter a recursive edit instead, now and each time."
  (interactive "P")
  (unless (or executing-kbd-macro defining-kbd-macro)
    (user-error "Not defining or executing kbd macro"))
  (let ((asking (and executing-kbd-macro (not flag)))
        (edit (lambda ()
                (let ((executing-kbd-macro nil) (defining-kbd-macro nil))
                  (recursive-edit)))))
    (when flag (funcall edit))
    (while asking
      (pcase (let ((executing-kbd-macro nil) (defining-kbd-macro nil))
               (lookup-key query-replace-map
                           (vector (read-key "Proceed with macro? (y, n, RET, C-l, C-r) "))))
        ('act (setq asking nil))
        ('skip (setq asking nil executing-kbd-macro ""))
        ('exit (setq asking nil executing-kbd-macro t))
        ('recenter (recenter nil t))
        ('edit (funcall edit))
        ('quit (signal 'quit nil))
        (_ (message "y goes on, n skips the rest of this run, RET stops, C-r edits first")
           (let ((executing-kbd-macro nil)) (sit-for 3)))))))

;;;###autoload (keymap-set ctl-x-map "q" #'kbd-macro-query)

(defun macros--ask-step (key)
  "Ask what to do with KEY, the next of a macro, and return the character for that."
  (let ((prompt (format "Next: %s (%s).  SPC runs, d drops, i inserts, r replaces, !, q: "
                        (key-description key) (key-binding key))))
    (read-char-choice-with-read-key prompt '(?\s ?y ?d ?n ?i ?r ?! ?q))))

;;;###autoload
(defun kmacro-step-edit-macro ()
  "Go through the current macro a key at a time, running and changing it.
SPC runs the key, d drops it, i runs a new key first, and r runs one instead.
! runs the rest, and q keeps the rest without running it.
A key that reads from the minibuffer takes its input from the keys after it."
  (interactive)
  (let ((rest (listify-key-sequence (or last-kbd-macro (user-error "No keyboard macro defined"))))
        (kept []))
    (while rest
      (let* ((key (edmacro--next-key rest))
             (answer (macros--ask-step key)))
        (when (memq answer '(?d ?n ?r))
          (setq rest (nthcdr (length key) rest)))
        (when (memq answer '(?i ?r))
          (setq rest (append (read-key-sequence-vector "Key to run: ") rest)))
        (let ((count (pcase answer
                       ((or ?d ?n) 0)
                       (?q (length rest))
                       (?! (execute-kbd-macro (vconcat rest)) (length rest))
                       (_ (macros--run-one-command (vconcat rest))))))
          (setq kept (vconcat kept (take count rest))
                rest (nthcdr count rest)))))
    (unless (equal kept (vconcat (listify-key-sequence last-kbd-macro)))
      (kmacro-push-ring)
      (setq last-kbd-macro kept))))

(defun macros--run-one-command (keys)
  "Run the first command of the macro KEYS, and return how many events it took."
  (let* ((depth (recursion-depth))
         (used (length keys))
         (stop (lambda ()
                 (when (and (eq executing-kbd-macro keys) (> executing-kbd-macro-index 0)
                            (= (recursion-depth) depth) (not prefix-arg))
                   (setq used executing-kbd-macro-index
                         executing-kbd-macro t)))))
    (add-hook 'post-command-hook stop 100)
    (unwind-protect (execute-kbd-macro keys)
      (remove-hook 'post-command-hook stop))
    used))

;;;###autoload
(defun insert-kbd-macro (macroname &optional keys)
  "Insert Lisp that defines the macro MACRONAME, or the current one for an empty name.
With KEYS, also insert its global key bindings."
  (interactive (list (intern (completing-read "Insert kbd macro (name): " obarray
                                              (lambda (symbol)
                                                (let ((definition (symbol-function symbol)))
                                                  (or (arrayp definition) (kmacro-p definition))))
                                              t))
                     current-prefix-arg))
  (let* ((named (not (equal (symbol-name macroname) "")))
         (macro (kmacro-lambda-form (or (if named (symbol-function macroname) last-kbd-macro)
                                        (user-error "No such keyboard macro"))))
         (text (format-kbd-macro (kmacro--keys macro))))
    (insert (cond ((not named) (format "(setq last-kbd-macro\n   (kbd %S))\n" text))
                  ((and (eql (kmacro--counter macro) 0) (equal (kmacro--format macro) "%d"))
                   (format "(defalias '%S\n   (kmacro %S))\n" macroname text))
                  (t (format "(defalias '%S\n   (kmacro %S %S %S))\n" macroname text
                             (kmacro--counter macro) (kmacro--format macro)))))
    (dolist (key (and named keys (where-is-internal macroname (list (current-global-map)))))
      (insert (format "(keymap-global-set %S #'%S)\n" (key-description key) macroname)))))

(provide 'macros)
;;; macros.el ends here
