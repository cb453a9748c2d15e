;;; prefix-argument.el --- Prefix arguments and transient keymaps  -*- lexical-binding: t -*-

;;; Commentary:

;; A transient keymap takes precedence for the next key, or for as long as
;; its keys are used.  Prefix arguments are typed through one.

;;; Code:

;;;; Transient keymaps

(defvar set-transient-map-timeout nil
  "The seconds of idleness after which a transient keymap ends, or nil for never.")

(defvar set-transient-map-timer nil
  "The timer that will end the latest transient keymap.")

(defun transient-map--stack-p (map)
  "Return non-nil if MAP is a stack of keymaps made by `internal-push-keymap'."
  (eq (car-safe (cdr-safe map)) 'add-keymap-witness))

(defun internal-push-keymap (keymap symbol)
  "Put KEYMAP in front of whatever keymap the variable SYMBOL holds."
  (let ((map (symbol-value symbol)))
    (unless (transient-map--stack-p map)
      (setq map (set symbol `(keymap add-keymap-witness . ,map))))
    (unless (memq keymap map)
      (push keymap (cddr map)))))

(defun internal-pop-keymap (keymap symbol)
  "Undo `internal-push-keymap' of KEYMAP on SYMBOL."
  (let ((map (symbol-value symbol)))
    (when (transient-map--stack-p map)
      (setcdr (cdr map) (delq keymap (cddr map)))
      (when (or (null (cddr map)) (keymapp (cddr map)))
        (set symbol (cddr map))))))

(defun transient-map--used-p (map)
  "Return non-nil if the command about to run was found in MAP."
  (let ((binding (lookup-key map (this-command-keys-vector))))
    (and binding
         (eq this-command (or (and (symbolp binding) (command-remapping binding)) binding)))))

(defun transient-map--describe (map template)
  "Return TEMPLATE, or a standard text if it is t, with the keys of MAP for %k."
  (let (keys)
    (map-keymap (lambda (event binding)
                  (when binding
                    (push (propertize (single-key-description event) 'face 'help-key-binding)
                          keys)))
                map)
    (string-replace "%k" (mapconcat #'identity keys ", ")
                    (if (stringp template) template "Repeat with %k"))))

(defun set-transient-map (map &optional keep-pred on-exit message timeout)
  "Give MAP precedence over all other keymaps for the next key.
If KEEP-PRED is t, MAP stays for as long as its keys are used; if it is a
function, for as long as that returns non-nil before each command.
ON-EXIT is called when MAP ends.  MESSAGE, in which %k stands for the keys, is
shown meanwhile; t gives a standard one.  MAP also ends after TIMEOUT idle seconds.
Return a function that ends MAP."
  (let ((timeout (or timeout set-transient-map-timeout))
        (reminder (and message (transient-map--describe map message)))
        (check (make-symbol "clear-transient-map"))
        (active t)
        timer)
    (let ((exit (lambda ()
                  (when active
                    (setq active nil)
                    (internal-pop-keymap map 'overriding-terminal-local-map)
                    (remove-hook 'pre-command-hook check)
                    (when timer (cancel-timer timer))
                    (when reminder (message nil))
                    (when on-exit (funcall on-exit))))))
      (fset check
            (lambda ()
              (cond ((null keep-pred) (funcall exit))
                    ;; A newer transient keymap, such as a prefix argument's, is in charge.
                    ((and (memq map overriding-terminal-local-map)
                          (not (eq map (nth 2 overriding-terminal-local-map)))))
                    ((not (if (eq keep-pred t) (transient-map--used-p map) (funcall keep-pred)))
                     (funcall exit))
                    (reminder (message "%s" reminder)))))
      (add-hook 'pre-command-hook check)
      (internal-push-keymap map 'overriding-terminal-local-map)
      (when timeout
        (when set-transient-map-timer (cancel-timer set-transient-map-timer))
        (setq timer (run-with-idle-timer timeout nil exit)
              set-transient-map-timer timer))
      (when reminder (message "%s" reminder))
      exit)))

;;;; Prefix commands

(defvar prefix-command-echo-keystrokes-functions (list #'universal-argument--description)
  "Functions that describe pending prefix state for the echo area: a string, or nil.")

(defvar prefix-command-preserve-state-hook (list #'universal-argument--preserve)
  "Functions that hand prefix state on to the next command.")

(defun internal-echo-keystrokes-prefix ()
  "Return the pending prefix state in words, or nil if there is none."
  (let (words)
    (run-hook-wrapped 'prefix-command-echo-keystrokes-functions
                      (lambda (describe)
                        (let ((word (funcall describe)))
                          (when word (push word words))
                          nil)))
    (and words (mapconcat #'identity words " "))))

(defun prefix-command-update ()
  "Note that the prefix state has changed, so that it is shown afresh."
  (force-mode-line-update))

(defun prefix-command-preserve-state ()
  "Make this command transparent: the next one gets its prefix state and `last-command'."
  (run-hooks 'prefix-command-preserve-state-hook)
  (setq this-command last-command
        real-this-command real-last-command)
  (prefix-command-update))

;;;; The prefix argument

(defvar universal-argument-map
  (let ((map (make-sparse-keymap))
        (minus `(menu-item "" negative-argument
                           :filter ,(lambda (command) (and (not (integerp prefix-arg)) command)))))
    (define-key map "\C-u" #'universal-argument-more)
    (define-key map "-" minus)
    (define-key map [kp-subtract] minus)
    (dolist (key (append "0123456789" '(kp-0 kp-1 kp-2 kp-3 kp-4 kp-5 kp-6 kp-7 kp-8 kp-9)))
      (define-key map (vector key) #'digit-argument))
    map)
  "The keys that continue a prefix argument.")

(defun universal-argument--description ()
  "Return the pending prefix argument as the keys that type it, or nil."
  (cond ((null prefix-arg) nil)
        ((not (consp prefix-arg)) (format "C-u %s" prefix-arg))
        (t (let ((text "C-u")
                 (count (car prefix-arg)))
             (while (and (integerp count) (> count 4) (zerop (% count 4)))
               (setq text (concat text " C-u")
                     count (/ count 4)))
             (if (eql count 4) text (format "C-u %s" prefix-arg))))))

(defun universal-argument--preserve ()
  "Hand the prefix argument on to the next command."
  (setq prefix-arg current-prefix-arg))

(defun universal-argument--mode ()
  "Let the next key continue the prefix argument."
  (prefix-command-update)
  (set-transient-map universal-argument-map nil))

(defun universal-argument--continue (raw)
  "Make RAW the prefix argument so far."
  (prefix-command-preserve-state)
  (setq prefix-arg raw)
  (universal-argument--mode))

(defun universal-argument ()
  "Begin a prefix argument for the next command.
Digits and a minus sign after it give a number.  Alone it means 4,
and each repetition multiplies that by 4."
  (interactive)
  (universal-argument--continue (list 4)))

(defun universal-argument-more (arg)
  "Multiply the prefix argument ARG by 4, or end it if it has digits."
  (interactive "P")
  (cond ((consp arg) (universal-argument--continue (list (* 4 (car arg)))))
        ((eq arg '-) (universal-argument--continue (list -4)))
        (t (prefix-command-preserve-state)
           (setq prefix-arg arg))))

(defun negative-argument (arg)
  "Begin a negative prefix argument, or change the sign of ARG."
  (interactive "P")
  (universal-argument--continue (cond ((integerp arg) (- arg)) ((eq arg '-) nil) (t '-))))

(defun digit-argument (arg)
  "Add the digit just typed to the prefix argument ARG."
  (interactive "P")
  (let ((digit (- (if (integerp last-command-event)
                      (logand last-command-event #x7f)
                    (aref (substring (symbol-name last-command-event) -1) 0))
                  ?0)))
    (universal-argument--continue
     (cond ((eq arg '-) (if (zerop digit) '- (- digit)))
           ((not (integerp arg)) digit)
           ((< arg 0) (- (* 10 arg) digit))
           (t (+ (* 10 arg) digit))))))

(keymap-set global-map "C-u" #'universal-argument)
(dolist (char (append "-0123456789" nil))
  (let ((command (if (eq char ?-) #'negative-argument #'digit-argument))
        (control (event-convert-list (list 'control char))))
    (define-key esc-map (vector char) command)
    (define-key esc-map (vector control) command)
    (define-key global-map (vector control) command)))

(provide 'prefix-argument)
;;; prefix-argument.el ends here
