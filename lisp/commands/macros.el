;;; macros.el --- Applying, pausing and saving keyboard macros  -*- lexical-binding: t -*-

;;; Code:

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
