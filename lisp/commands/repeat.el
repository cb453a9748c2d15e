;;; repeat.el --- Repeating commands with one key  -*- lexical-binding: t -*-

;;; Commentary:

;; `repeat' runs the last command again.  In `repeat-mode', a command with a
;; `repeat-map' property is followed by that keymap for the next key.

;;; Code:

(defgroup repeat nil
  "Repeating commands."
  :group 'convenience)

(defcustom repeat-too-dangerous '(kill-this-buffer)
  "The commands that `repeat' refuses to run."
  :type '(repeat function))

(defcustom repeat-on-final-keystroke t
  "Non-nil if the last key of `repeat' repeats again; a list allows only those keys."
  :type '(choice boolean (repeat character)))

(defcustom repeat-exit-key nil
  "A key that only ends a repeating sequence of `repeat-mode', or nil."
  :type '(choice (const nil) key))

(defcustom repeat-exit-timeout nil
  "The idle seconds after which a repeating sequence ends, or nil.
A command's `repeat-exit-timeout' property overrides this."
  :type '(choice (const nil) number))

(defcustom repeat-keep-prefix nil
  "Non-nil if the commands of a repeating sequence all get the first one's argument."
  :type 'boolean)

(defcustom repeat-check-key t
  "Non-nil if a sequence starts only when the command's last key is in its keymap.
A command's `repeat-check-key' property, t or `no', overrides this."
  :type 'boolean)

(defcustom repeat-echo-function #'repeat-echo-message
  "The function that shows the keys of a repeating keymap, or is given nil at its end."
  :type 'function)

(defvar repeat--last-event nil "The event that ran the command which `repeat' repeats.")

(defun repeat--run (command)
  "Run COMMAND again, with the input that it had."
  (cond ((arrayp (indirect-function command)) (execute-kbd-macro command current-prefix-arg))
        ((eq command (caar command-history))
         (apply #'funcall-interactively command
                (mapcar (lambda (form) (eval form t)) (cdar command-history))))
        (t (let ((last-command-event (or repeat--last-event last-command-event)))
             (call-interactively command)))))

(defun repeat--event-before-this-command ()
  "Return the last event of the key that ran the latest repeatable command."
  (let ((keys (reverse (append (recent-keys t) nil))))
    (while (and keys (not (equal (car keys) (cons nil last-repeatable-command))))
      (pop keys))
    (cond ((and keys (not executing-kbd-macro)) (cadr keys))
          ((eq last-repeatable-command 'self-insert-command) (char-before)))))

;;;###autoload
(defun repeat (repeat-arg)
  "Run the last command again, with REPEAT-ARG or else its own prefix argument.
Typing the last key of this command once more repeats once more."
  (interactive "P")
  (let ((command last-repeatable-command)
        (key last-command-event))
    (cond ((memq command '(nil repeat)) (error "There is nothing to repeat"))
          ((memq command repeat-too-dangerous)
           (error "Command %S too dangerous to repeat automatically" command))
          ((memq command '(exit-minibuffer minibuffer-complete-and-exit self-insert-and-exit))
           (setq command (caar command-history))))
    (unless (eq this-original-command 'repeat--again)
      (setq repeat--last-event (repeat--event-before-this-command)))
    (setq this-command command
          real-this-command command
          current-prefix-arg (or repeat-arg last-prefix-arg))
    (unless executing-kbd-macro
      (message "Repeating command %S" command))
    (repeat--run command)
    (when (or (eq repeat-on-final-keystroke t) (memq key (append repeat-on-final-keystroke nil)))
      (set-transient-map `(keymap (,key . repeat--again))))))

(defun repeat--again ()
  "Repeat once more."
  (interactive)
  (repeat nil))

;;;###autoload (keymap-set ctl-x-map "z" #'repeat)

;;;; Repeat mode

;;;###autoload
(defvar repeat-map nil
  "A keymap that a command may set, for `repeat-mode' to use after it.")

(defvar repeat-in-progress nil "Non-nil during a repeating sequence.")
(defvar repeat--exit nil "The function that ends the current repeating keymap.")
(defvar repeat--shown nil "The reminder that `repeat-echo-message' last showed.")

(defun repeat--property (property)
  "Return PROPERTY of the command that has just run."
  (or (and (symbolp this-command) (get this-command property))
      (and (symbolp real-this-command) (get real-this-command property))))

(defun repeat--wanted-map ()
  "Return the keymap that should follow the command that has just run, or nil."
  (let* ((named (or repeat-map (repeat--property 'repeat-map)))
         (map (if (and (symbolp named) (boundp named)) (symbol-value named) named))
         (checks (pcase (repeat--property 'repeat-check-key)
                   ('nil repeat-check-key)
                   ('no nil)
                   (_ t))))
    (and (keymapp map)
         (zerop (minibuffer-depth))
         (or (not checks) repeat-map
             (lookup-key map (vector last-nonmenu-event))
             (lookup-key map (vector (event-basic-type last-nonmenu-event))))
         map)))

(defun repeat--exit-keys ()
  "Return `repeat-exit-key' as a key sequence, or nil."
  (if (key-valid-p repeat-exit-key) (key-parse repeat-exit-key) repeat-exit-key))

(defun repeat-post-hook ()
  "Start, continue or end a repeating sequence after a command."
  (let ((map (and (not prefix-arg) (repeat--wanted-map)))
        (timeout (or (repeat--property 'repeat-exit-timeout) repeat-exit-timeout)))
    (setq repeat-map nil)
    (cond (map
           (let ((active (make-composed-keymap (list (make-sparse-keymap) map))))
             (when repeat-exit-key
               (define-key active (repeat--exit-keys) #'ignore))
             (when repeat-keep-prefix
               (setq prefix-arg current-prefix-arg))
             (setq repeat-in-progress t
                   repeat--exit (set-transient-map active nil #'repeat--ended nil
                                                   (and (numberp timeout) timeout)))
             (funcall repeat-echo-function map)))
          (t (setq repeat-in-progress nil)))))

(defun repeat--ended ()
  "Take down the reminder of a repeating keymap."
  (setq repeat--exit nil)
  (funcall repeat-echo-function nil))

(defun repeat-exit ()
  "End the repeating sequence."
  (interactive)
  (setq repeat-in-progress nil)
  (when repeat--exit (funcall repeat--exit)))

(defun repeat-echo-message-string (keymap)
  "Return the reminder of the keys of KEYMAP."
  (let (keys)
    (map-keymap (lambda (key command)
                  (when command
                    (push (concat (propertize (single-key-description key) 'face 'help-key-binding)
                                  (and (symbolp command) (get command 'repeat-hint)
                                       (concat ":" (get command 'repeat-hint))))
                          keys)))
                keymap)
    (concat "Repeat with " (string-join keys ", ")
            (and repeat-exit-key
                 (concat ", or exit with " (key-description (repeat--exit-keys)))))))

(defun repeat-echo-message (keymap)
  "Show the keys of KEYMAP in the echo area, after any message; nil takes them away."
  (let ((message-log-max nil)
        (current (current-message)))
    (cond (keymap (let ((reminder (repeat-echo-message-string keymap)))
                    (setq repeat--shown (if current (format "%s [%s]" current reminder) reminder))
                    (message "%s" repeat--shown)))
          ((and current (equal current repeat--shown)) (message nil)))))

(defun repeat-echo-mode-line (keymap)
  "Show in the mode line whether there is a repeating KEYMAP."
  (let ((indicator '(:propertize "[Repeating...] " face mode-line-emphasis)))
    (setq mode-line-modes (if keymap (cons indicator (remove indicator mode-line-modes))
                            (remove indicator mode-line-modes)))
    (force-mode-line-update t)))

;;;###autoload
(define-minor-mode repeat-mode
  "Let commands that have a `repeat-map' be repeated by their last key alone."
  :global t
  (if repeat-mode
      (add-hook 'post-command-hook #'repeat-post-hook)
    (remove-hook 'post-command-hook #'repeat-post-hook)
    (repeat-exit)))

(defun describe-repeat-maps ()
  "Display the keymaps that `repeat-mode' uses."
  (interactive)
  (let (names)
    (mapatoms (lambda (symbol)
                (let ((name (get symbol 'repeat-map)))
                  (when (and name (symbolp name) (not (memq name names)))
                    (push name names)))))
    (with-output-to-temp-buffer "*Help*"
      (dolist (name (sort names #'string<))
        (princ (substitute-command-keys (format "`%s':\\{%s}" name name)))))))

(provide 'repeat)
;;; repeat.el ends here
