;;; kmacro.el --- Keyboard macros, with a counter and a ring  -*- lexical-binding: t -*-

;;; Commentary:

;; The current macro is `last-kbd-macro', with `kmacro-counter' and its format.
;; Earlier ones wait in `kmacro-ring', as the commands that `kmacro' makes.

;;; Code:

(defgroup kmacro nil
  "Keyboard macros."
  :group 'keyboard)

(defcustom kmacro-ring-max 8
  "The most macros kept in `kmacro-ring'."
  :type 'natnum)

(defcustom kmacro-execute-before-append t
  "Non-nil if a macro is run before more is recorded onto its end."
  :type 'boolean)

(defcustom kmacro-call-repeat-key t
  "The key that runs a macro again after `kmacro-call-macro'; t for the last one typed."
  :type '(choice boolean character))

(defcustom kmacro-call-repeat-with-arg nil
  "Non-nil if running a macro again by its repeat key reuses the prefix argument."
  :type 'boolean)

(defvar kmacro-ring nil "The macros before the current one, latest first.")
(defvar kmacro-counter 0 "The counter of the current macro.")
(defvar kmacro-counter-format "%d" "How `kmacro-insert-counter' writes the counter.")
(defvar kmacro-default-counter-format "%d" "The counter format that new macros start with.")
(defvar kmacro-initial-counter-value nil "The counter that the next macro starts with; nil for 0.")
(defvar kmacro-last-counter 0 "The counter before it last changed.")
(defvar kmacro-counter-value-start 0 "The counter when this run of the macro began.")
(defvar kmacro-counter-format-start "%d" "The counter format when each run of the macro begins.")

;;;; Macros as commands

(defvar kmacro--parts (make-hash-table :test #'eq :weakness 'key)
  "For each command made by `kmacro', a list of its keys, its counter and its format.")

;;;###autoload
(defun kmacro (keys &optional counter format)
  "Return a command that runs the macro KEYS, with its own COUNTER and counter FORMAT.
KEYS is a vector, or a string in the notation of `kbd'."
  (let* ((parts (list (if (stringp keys) (key-parse keys) keys) (or counter 0) (or format "%d")))
         (command (lambda (&optional arg)
                    "Run a keyboard macro, ARG times."
                    (interactive "p")
                    (let ((kmacro-counter (nth 1 parts))
                          (kmacro-counter-format-start (nth 2 parts)))
                      (execute-kbd-macro (car parts) arg #'kmacro-loop-setup-function)
                      (setf (nth 1 parts) kmacro-counter)))))
    (puthash command parts kmacro--parts)
    command))

;;;###autoload
(defun kmacro-p (object)
  "Return t if OBJECT was made by `kmacro'."
  (and (gethash object kmacro--parts) t))

(defun kmacro-extract-lambda (macro)
  "Return the keys, the counter and the format of MACRO, if `kmacro' made it."
  (gethash macro kmacro--parts))

(defun kmacro--keys (macro) "Return the keys of MACRO." (nth 0 (kmacro-extract-lambda macro)))
(defun kmacro--counter (macro) "Return MACRO's counter." (nth 1 (kmacro-extract-lambda macro)))
(defun kmacro--format (macro) "Return MACRO's format." (nth 2 (kmacro-extract-lambda macro)))

;;;###autoload
(defun kmacro-lambda-form (macro &optional counter format)
  "Return a command for MACRO, which is one already, a list of parts, or a key sequence.
COUNTER and FORMAT go with a key sequence."
  (cond ((kmacro-p macro) macro)
        ((consp macro) (apply #'kmacro-lambda-form macro))
        (t (kmacro (vconcat (listify-key-sequence macro)) counter format))))

;;;###autoload
(defun kmacro-exec-ring-item (item arg)
  "Run the macro ITEM, as `kmacro-lambda-form' takes it, ARG times."
  (funcall (kmacro-lambda-form item) arg))

;;;; The counter

(defun kmacro-loop-setup-function ()
  "Get the counter ready for a run of the macro, and return t."
  (undo-boundary)
  (setq kmacro-counter-value-start kmacro-counter
        kmacro-counter-format kmacro-counter-format-start)
  t)

(defun kmacro--running-p ()
  "Return non-nil while a macro is being recorded or run."
  (or defining-kbd-macro executing-kbd-macro))

(defun kmacro-display-counter (&optional value)
  "Show VALUE, or else the macro counter."
  (interactive)
  (let ((value (or value kmacro-counter)))
    (message "New macro counter value: %s (%d)" (format kmacro-counter-format value) value)))

(defun kmacro--take-initial-counter ()
  "Make the counter that was set for the next macro the current one."
  (when kmacro-initial-counter-value
    (setq kmacro-counter kmacro-initial-counter-value
          kmacro-initial-counter-value nil)))

(defun kmacro-insert-counter (arg)
  "Insert the macro counter, and add ARG to it.
With a plain \\[universal-argument], insert its previous value and leave it alone."
  (interactive "P")
  (kmacro--take-initial-counter)
  (if (consp arg)
      (insert (format kmacro-counter-format kmacro-last-counter))
    (insert (format kmacro-counter-format kmacro-counter))
    (setq kmacro-last-counter kmacro-counter
          kmacro-counter (+ kmacro-counter (prefix-numeric-value arg)))))

(defun kmacro-set-counter (arg)
  "Set the macro counter to ARG; outside a macro, that of the next one.
With a plain \\[universal-argument], put it back to what it was when this run began."
  (interactive "NMacro counter value: ")
  (if (not (kmacro--running-p))
      (kmacro-display-counter (setq kmacro-initial-counter-value arg))
    (setq kmacro-last-counter kmacro-counter
          kmacro-counter (if (consp current-prefix-arg) kmacro-counter-value-start arg))
    (unless executing-kbd-macro (kmacro-display-counter))))

(defun kmacro-add-counter (arg)
  "Add ARG to the macro counter; with a plain \\[universal-argument], undo its last change."
  (interactive "NAdd to macro counter: ")
  (kmacro--take-initial-counter)
  (setq kmacro-counter
        (prog1 (if (consp current-prefix-arg) kmacro-last-counter (+ kmacro-counter arg))
          (setq kmacro-last-counter kmacro-counter)))
  (unless executing-kbd-macro (kmacro-display-counter)))

(defun kmacro-set-format (format)
  "Have the macro counter written with FORMAT; outside a macro, that of new macros."
  (interactive "sMacro Counter Format: ")
  (setq kmacro-counter-format (if (equal format "") "%d" format))
  (unless (kmacro--running-p)
    (setq kmacro-default-counter-format kmacro-counter-format)))

;;;; The ring

(defun kmacro-ring-head ()
  "Return the current macro as a command, or nil if there is none."
  (and last-kbd-macro
       (kmacro-lambda-form last-kbd-macro kmacro-counter kmacro-counter-format-start)))

(defun kmacro-push-ring (&optional element)
  "Put ELEMENT, or else the current macro, at the front of `kmacro-ring'."
  (when-let* ((macro (if element (kmacro-lambda-form element) (kmacro-ring-head))))
    (setq kmacro-ring (take (max 1 (1- kmacro-ring-max)) (cons macro kmacro-ring)))))

(defun kmacro-split-ring-element (element)
  "Make ELEMENT of the ring the current macro."
  (setq last-kbd-macro (kmacro--keys element)
        kmacro-counter (kmacro--counter element)
        kmacro-counter-format-start (kmacro--format element)))

(defun kmacro-ring-empty-p (&optional none)
  "Return t, and say why, if there is no macro or, unless NONE, only one."
  (cond ((null last-kbd-macro) (message "No keyboard macro defined") t)
        ((and (not none) (null kmacro-ring)) (message "Only one keyboard macro defined") t)))

(defun kmacro-view-macro (&optional _arg)
  "Show the current macro."
  (interactive)
  (unless (kmacro-ring-empty-p t)
    (message "Macro%s: %s"
             (if (zerop kmacro-counter)
                 ""
               (format " [%s]" (format kmacro-counter-format-start kmacro-counter)))
             (truncate-string-to-width (format-kbd-macro last-kbd-macro) 60 nil nil "..."))))

(defun kmacro--reorder (function)
  "Reorder the macros by FUNCTION, which gets and returns them all, the current one first."
  (unless (kmacro-ring-empty-p)
    (let ((macros (funcall function (cons (kmacro-ring-head) kmacro-ring))))
      (kmacro-split-ring-element (car macros))
      (setq kmacro-ring (cdr macros))
      (kmacro-view-macro))))

(defun kmacro--offer-ring-keys ()
  "Let the keys of the ring commands be typed without their prefix."
  (set-transient-map
   (define-keymap
     "C-k" #'kmacro-end-or-call-macro-repeat "C-l" #'kmacro-call-ring-2nd-repeat
     "C-n" #'kmacro-cycle-ring-next "C-p" #'kmacro-cycle-ring-previous
     "C-d" #'kmacro-delete-ring-head "C-v" #'kmacro-view-macro-repeat
     "C-e" #'kmacro-edit-macro-repeat)))

(defun kmacro-cycle-ring-next (&optional _arg)
  "Make the oldest macro of the ring current."
  (interactive)
  (kmacro--reorder (lambda (macros) (append (last macros) (butlast macros))))
  (kmacro--offer-ring-keys))

(defun kmacro-cycle-ring-previous (&optional _arg)
  "Make the macro before the current one current."
  (interactive)
  (kmacro--reorder (lambda (macros) (append (cdr macros) (list (car macros)))))
  (kmacro--offer-ring-keys))

(defun kmacro-swap-ring ()
  "Exchange the current macro with the one before it."
  (interactive)
  (kmacro--reorder (lambda (macros) `(,(cadr macros) ,(car macros) ,@(cddr macros)))))

(defun kmacro-delete-ring-head (&optional _arg)
  "Forget the current macro, and make the one before it current."
  (interactive)
  (if kmacro-ring (kmacro--reorder #'cdr) (setq last-kbd-macro nil))
  (kmacro--offer-ring-keys))

(defun kmacro-call-ring-2nd (arg)
  "Run the macro before the current one, ARG times."
  (interactive "P")
  (unless (kmacro-ring-empty-p)
    (funcall (car kmacro-ring) arg)))

(defun kmacro-call-ring-2nd-repeat (arg)
  "Like `kmacro-call-ring-2nd' with ARG, and then take ring keys without their prefix."
  (interactive "P")
  (kmacro-call-ring-2nd arg)
  (kmacro--offer-ring-keys))

(defun kmacro-view-macro-repeat (&optional _arg)
  "Show the current macro, and then take ring keys without their prefix."
  (interactive)
  (kmacro-view-macro)
  (kmacro--offer-ring-keys))

;;;; Recording and running

;;;###autoload
(defun kmacro-start-macro (arg)
  "Start recording a keyboard macro.
With a plain \\[universal-argument], add to the last macro; twice, without running it first.
A numeric ARG is the first value of the counter."
  (interactive "P")
  (cond ((kmacro--running-p) (message "Already defining keyboard macro."))
        ((consp arg)
         (start-kbd-macro t (eq (> (car arg) 4) (and kmacro-execute-before-append t))))
        (t (kmacro-push-ring)
           (setq kmacro-counter (if arg
                                    (prefix-numeric-value arg)
                                  (or kmacro-initial-counter-value 0))
                 kmacro-initial-counter-value nil
                 kmacro-counter-value-start kmacro-counter
                 kmacro-last-counter kmacro-counter
                 kmacro-counter-format kmacro-default-counter-format
                 kmacro-counter-format-start kmacro-default-counter-format)
           (start-kbd-macro nil))))

;;;###autoload
(defun kmacro-end-macro (arg)
  "Stop recording a keyboard macro, and run it until it has been done ARG times."
  (interactive "P")
  (end-kbd-macro arg #'kmacro-loop-setup-function)
  (when (zerop (length last-kbd-macro))
    (setq last-kbd-macro nil)
    (message "Ignore empty macro")
    (when kmacro-ring
      (kmacro-split-ring-element (pop kmacro-ring)))))

;;;###autoload
(defun kmacro-call-macro (arg &optional no-repeat end-macro macro)
  "Run the current macro, or MACRO, ARG times; 0 means until an error.
Unless NO-REPEAT, the last key typed runs it again.  END-MACRO ends recording instead."
  (interactive "p")
  (let ((key (cond ((not (eq kmacro-call-repeat-key t)) kmacro-call-repeat-key)
                   ((or (eq no-repeat 'repeating) (length> (this-single-command-keys) 1))
                    last-input-event))))
    (cond (end-macro (kmacro-end-macro arg))
          (t (let ((last-kbd-macro (or macro last-kbd-macro)))
               (call-last-kbd-macro arg #'kmacro-loop-setup-function))))
    (when (and key (memq no-repeat '(nil repeating)) (not (eql arg 0)))
      (let ((map (make-sparse-keymap))
            (count (and kmacro-call-repeat-with-arg arg)))
        (define-key map (vector key)
                    (lambda () (interactive) (kmacro-call-macro count 'repeating nil macro)))
        (unless executing-kbd-macro
          (message "(Type %s to repeat macro)" (single-key-description key)))
        (set-transient-map map)))))

;;;###autoload
(defun kmacro-start-macro-or-insert-counter (arg)
  "Start recording a macro, or while recording insert its counter.
ARG is as for `kmacro-start-macro' or `kmacro-insert-counter'."
  (interactive "P")
  (if (kmacro--running-p) (kmacro-insert-counter arg) (kmacro-start-macro arg)))

;;;###autoload
(defun kmacro-end-or-call-macro (arg &optional no-repeat)
  "Stop recording a macro, or else run the current one ARG times.
With a plain \\[universal-argument], run the one before.  NO-REPEAT offers no repeat key."
  (interactive "P")
  (cond (defining-kbd-macro (kmacro-call-macro arg no-repeat t))
        ((consp arg) (kmacro-call-ring-2nd nil))
        (t (kmacro-call-macro arg no-repeat))))

(defun kmacro-end-or-call-macro-repeat (arg)
  "Like `kmacro-end-or-call-macro' with ARG, and then take ring keys without their prefix."
  (interactive "P")
  (kmacro-end-or-call-macro arg t)
  (kmacro--offer-ring-keys))

;;;###autoload
(defun kmacro-end-and-call-macro (arg &optional no-repeat)
  "Run the current macro ARG times, after ending it if it is being recorded.
Unless NO-REPEAT, the last key typed runs it again."
  (interactive "p")
  (when defining-kbd-macro (kmacro-end-macro nil))
  (kmacro-call-macro arg no-repeat))

(defun kmacro-redisplay ()
  "Update the screen, at this place in a running macro."
  (interactive)
  (let ((executing-kbd-macro nil))
    (redisplay)))

;;;; Keeping a macro

(defun kmacro--current-or-error ()
  "Return the current macro as a command; signal if there is none."
  (or (kmacro-ring-head) (error "No keyboard macro defined")))

(defun kmacro-bind-to-key (_arg)
  "Bind the current macro to a key.  A digit or a capital goes after \\`C-x C-k'."
  (interactive "p")
  (let* ((macro (kmacro--current-or-error))
         (typed (read-key-sequence-vector "Bind last macro to key: " nil t))
         (first (aref typed 0))
         (reserved (and (integerp first) (or (<= ?0 first ?9) (<= ?A first ?Z))))
         (key (if reserved (vconcat "\C-x\C-k" typed) typed))
         (existing (key-binding key)))
    (when (and (not (equal typed [?\C-g]))
               (or reserved (null existing) (kmacro-p existing) (arrayp existing)
                   (yes-or-no-p (format "%s runs command %S.  Bind anyway? "
                                        (key-description key) existing))))
      (global-set-key key macro)
      (message "Keyboard macro bound to %s" (key-description key)))))

;;;###autoload
(defun kmacro-name-last-macro (symbol)
  "Make SYMBOL a command that runs the current macro."
  (interactive "SName for last kbd macro: ")
  (let ((macro (kmacro--current-or-error))
        (existing (symbol-function symbol)))
    (when (equal (symbol-name symbol) "")
      (error "No command name given"))
    (when (and existing (not (arrayp existing)) (not (kmacro-p existing)))
      (error "Function %s is already defined and not a keyboard macro" symbol))
    (put symbol 'kmacro t)
    (fset symbol macro)))

;;;###autoload (defalias 'name-last-kbd-macro #'kmacro-name-last-macro)

(defalias 'kmacro-edit-macro #'edit-last-kbd-macro)
(defalias 'kmacro-edit-macro-repeat #'edit-last-kbd-macro)

(defun kmacro-to-register (register)
  "Store the current macro in REGISTER, so that jumping to that runs it."
  (interactive (list (register-read-with-preview "Save to register: ")))
  (require 'register)
  (set-register register (registerv-make (kmacro--current-or-error) :jump-func #'funcall)))

;;;###autoload (autoload 'kmacro-keymap "kmacro" "The keys for keyboard macros." t 'keymap)
(defvar-keymap kmacro-keymap
  :doc "The keys for keyboard macros."
  "s" #'kmacro-start-macro "C-s" #'kmacro-start-macro
  "C-k" #'kmacro-end-or-call-macro-repeat
  "r" #'apply-macro-to-region-lines "q" #'kbd-macro-query "d" #'kmacro-redisplay
  "C-n" #'kmacro-cycle-ring-next "C-p" #'kmacro-cycle-ring-previous
  "C-v" #'kmacro-view-macro-repeat "C-d" #'kmacro-delete-ring-head
  "C-t" #'kmacro-swap-ring "C-l" #'kmacro-call-ring-2nd-repeat
  "C-f" #'kmacro-set-format "C-c" #'kmacro-set-counter
  "TAB" #'kmacro-insert-counter "C-a" #'kmacro-add-counter
  "C-e" #'kmacro-edit-macro-repeat "RET" #'kmacro-edit-macro
  "SPC" #'kmacro-step-edit-macro
  "e" #'edit-kbd-macro "l" #'kmacro-edit-lossage
  "b" #'kmacro-bind-to-key "n" #'kmacro-name-last-macro "x" #'kmacro-to-register)
(defalias 'kmacro-keymap kmacro-keymap)

;;;###autoload (keymap-set ctl-x-map "(" #'kmacro-start-macro)
;;;###autoload (keymap-set ctl-x-map ")" #'kmacro-end-macro)
;;;###autoload (keymap-set ctl-x-map "e" #'kmacro-end-and-call-macro)
;;;###autoload (keymap-set ctl-x-map "C-k" 'kmacro-keymap)
;;;###autoload (keymap-set global-map "<f3>" #'kmacro-start-macro-or-insert-counter)
;;;###autoload (keymap-set global-map "<f4>" #'kmacro-end-or-call-macro)

(provide 'kmacro)
;;; kmacro.el ends here
