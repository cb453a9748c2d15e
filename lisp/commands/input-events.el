;;; input-events.el --- Reading keys, and looking into events  -*- lexical-binding: t -*-

;;; Commentary:

;; Accessors for mouse events, reading one decoded key, and the events that a
;; terminal sends besides keys: pasted text and changes of focus.

;;; Code:

(setq help-event-list '(help f1 ??))

;;;; Mouse events

(defun mouse-event-p (object)
  "Return non-nil if OBJECT is a click, a drag or a movement of the mouse."
  (memq (event-basic-type object) '(mouse-1 mouse-2 mouse-3 mouse-movement)))

(defun mouse-movement-p (object)
  "Return non-nil if OBJECT is a `mouse-movement' event."
  (eq (car-safe object) 'mouse-movement))

(defun event--position-of-point ()
  "Return a mouse position for point in the selected window."
  (or (posn-at-point (window-point))
      (list (selected-window) (window-point) '(0 . 0) 0)))

(defun event-start (event)
  "Return the position at which the mouse EVENT began; for a key, that of point."
  (or (car-safe (cdr-safe event)) (event--position-of-point)))

(defun event-end (event)
  "Return the position at which the mouse EVENT ended; for a key, that of point."
  (if (and (consp event) (consp (nth 2 event)))
      (nth 2 event)
    (event-start event)))

(defun event-click-count (event)
  "Return how many clicks in a row EVENT stands for."
  (let ((count (and (consp event) (nth (if (consp (nth 2 event)) 3 2) event))))
    (if (integerp count) count 1)))

(defun event-line-count (event)
  "Return how many lines the wheel EVENT asks to scroll."
  (if (and (consp event) (integerp (nth 3 event))) (nth 3 event) 1))

(defmacro track-mouse (&rest body)
  "Run BODY with movements of the mouse reported as events."
  (declare (indent 0) (debug (def-body)))
  `(let ((track-mouse t)) ,@body))

;;;; Reading keys

(defvar read-key-delay 0.01
  "The seconds that `read-key' waits for the rest of an escape sequence.")

(defun read-key (&optional prompt disable-fallbacks)
  "Read one key, showing PROMPT, and return it as an event.
Unlike `read-event', this decodes function keys and applies the translation
keymaps.  Mouse presses are skipped, unless DISABLE-FALLBACKS."
  (let* ((overriding-terminal-local-map nil)
         (overriding-local-map (make-sparse-keymap))
         (echo-keystrokes 0)
         (global (current-global-map))
         ;; ESC may be a key of its own or the start of a function key: only time tells.
         (timer (run-with-idle-timer
                 read-key-delay t
                 (lambda ()
                   (let ((keys (this-command-keys-vector)))
                     (when (> (length keys) 0)
                       (throw 'read-key keys)))))))
    (when disable-fallbacks
      (define-key overriding-local-map [t] #'ignore)
      (define-key overriding-local-map "\e" (make-sparse-keymap)))
    (unwind-protect
        (progn
          (use-global-map (make-sparse-keymap))
          (let* ((keys (append (catch 'read-key (read-key-sequence-vector prompt nil t)) nil))
                 (key (if (and (symbolp (car keys)) (consp (cadr keys))) (cdr keys) keys)))
            (setq unread-command-events (append (cdr key) unread-command-events))
            (car key)))
      (cancel-timer timer)
      (use-global-map global))))

(defmacro while-no-input (&rest body)
  "Run BODY until input arrives.
Return t if it does, nil after a quit, and otherwise the value of BODY."
  (declare (indent 0) (debug t))
  `(input--run-until-input (lambda () ,@body)))

(defvar while-no-input-ignore-events '(file-notify focus-in focus-out help-echo)
  "The kinds of event that do not interrupt `while-no-input'.")

(defun input--run-until-input (function)
  "Call FUNCTION as `while-no-input' runs its body."
  (let ((tag (make-symbol "input")))
    (condition-case nil
        (let ((inhibit-quit nil))
          (catch tag
            (let* ((throw-on-input tag)
                   (value (or (input-pending-p) (funcall function))))
              ;; Input came while the function was putting off quits.
              (if (eq quit-flag tag)
                  (progn (setq quit-flag nil) t)
                value))))
      (quit (setq quit-flag t)
            (unless inhibit-quit
              (setq quit-flag nil)
              (signal 'quit nil))))))

(defun help-form-show ()
  "Display the value of `help-form', if it is a string."
  (let ((text (eval help-form t)))
    (when (stringp text)
      (with-output-to-temp-buffer " *Char Help*"
        (princ text)))))

(defun keyboard--show-help-form ()
  "Show `help-form' until the next event, which is read again unless it is a space."
  (save-window-excursion
    (help-form-show)
    (let* ((help-form nil)
           (event (read-event)))
      (unless (eq event ?\s)
        (push event unread-command-events)))))

(defvar menu-prompt-more-char ?\s
  "The character that shows more items of a keymap's menu in the echo area.")

(defun keyboard--menu-prompt-items (map)
  "Return a description of each labelled character of the keymap MAP."
  (let (items)
    (map-keymap
     (lambda (key item)
       (let ((label (if (eq (car-safe item) 'menu-item) (eval (cadr item) t) (car-safe item))))
         (when (and (characterp key) (stringp label) (> (length label) 0))
           (push (if (eq (downcase key) (downcase (aref label 0)))
                     label
                   (format "%s = %s" (single-key-description key) label))
                 items))))
     map)
    (nreverse items)))

(defun keyboard--menu-prompt-pages (map)
  "Return the lines that list the items of MAP, each short enough for the echo area."
  (let ((title (concat (keymap-prompt map) ": "))
        lines)
    (dolist (item (keyboard--menu-prompt-items map))
      (if (and lines (< (+ (length (car lines)) (length item)) (- (frame-width) 7)))
          (setcar lines (concat (car lines) ", " item))
        (push (concat title item) lines)))
    (if (cdr lines)
        (mapcar (lambda (line) (concat line ", ...")) (nreverse lines))
      lines)))

(defun keyboard--read-with-menu-prompt (map)
  "Read an event for the prefix keymap MAP, listing its items in the echo area."
  (let ((pages (keyboard--menu-prompt-pages map))
        (inhibit-quit t)
        event)
    (while (and (eq (setq event (read-event (car pages))) menu-prompt-more-char) (cdr pages))
      (setq pages (append (cdr pages) (list (car pages)))))
    event))

;;;; Typing modifiers that the terminal cannot send

(defun event-apply-modifier (event symbol _shift _prefix)
  "Return EVENT with the modifier named SYMBOL added."
  (let ((type (event-convert-list
               `(,symbol ,@(remq 'click (event-modifiers event)) ,(event-basic-type event)))))
    (if (consp event) (cons type (cdr event)) type)))

(defmacro input--define-modifier-keys (&rest keys-and-modifiers)
  "Make \\`C-x @' KEY add MODIFIER to the next event, for each of KEYS-AND-MODIFIERS."
  `(progn
     ,@(mapcan (lambda (entry)
                 (let ((name (intern (format "event-apply-%s-modifier" (cdr entry)))))
                   `((defun ,name (_prompt)
                       ,(format "Read an event, and return it in a vector with the %s modifier."
                                (cdr entry))
                       (vector (event-apply-modifier (read-event) ',(cdr entry) nil nil)))
                     (define-key function-key-map [?\C-x ?@ ,(car entry)] #',name))))
               keys-and-modifiers)))

(input--define-modifier-keys
 (?a . alt) (?c . control) (?h . hyper) (?m . meta) (?S . shift) (?s . super))

;;;; Paste and focus

(defcustom xterm-store-paste-on-kill-ring t
  "Non-nil if text pasted into the terminal also goes on the kill ring."
  :type 'boolean
  :group 'killing)

(defun xterm-paste (event)
  "Insert the text of the paste EVENT as it is, in one piece."
  (interactive "e")
  (let ((text (nth 1 event)))
    (if xterm-store-paste-on-kill-ring
        ;; Going through `yank' lets modes and advice treat it like any other.
        (let ((interprogram-paste-function (lambda () text)))
          (yank))
      (push-mark)
      (insert-for-yank text))))

(defvar after-focus-change-function #'ignore
  "The function called when the terminal gains or loses the focus.
Add to it with `add-function', and ask `frame-focus-state' which it was.")

(defvar focus-in-hook nil "Functions run when the terminal gains the focus.")
(defvar focus-out-hook nil "Functions run when the terminal loses the focus.")

(defun input--change-focus (state hook)
  "Record the focus STATE of the terminal, and run HOOK."
  (set-terminal-parameter nil 'tty-focus-state state)
  (run-hooks hook)
  (funcall after-focus-change-function))

(defun frame-focus-state (&optional frame)
  "Return t if FRAME has the focus, nil if not, or `unknown' if the terminal has not said."
  (and (eq (or frame (selected-frame)) (selected-frame))
       (pcase (terminal-parameter nil 'tty-focus-state)
         ('focused t)
         ('defocused nil)
         (_ 'unknown))))

(defun handle-focus-in (_event)
  "Note that the terminal has gained the focus."
  (interactive "e")
  (input--change-focus 'focused 'focus-in-hook))

(defun handle-focus-out (_event)
  "Note that the terminal has lost the focus."
  (interactive "e")
  (input--change-focus 'defocused 'focus-out-hook))

(define-key global-map [xterm-paste] #'xterm-paste)
(define-key special-event-map [focus-in] #'handle-focus-in)
(define-key special-event-map [focus-out] #'handle-focus-out)

(provide 'input-events)
;;; input-events.el ends here
