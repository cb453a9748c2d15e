;;; edmacro.el --- Keyboard macros as text  -*- lexical-binding: t -*-

;;; Commentary:

;; Writes a macro in the notation of `kbd', and lets the user edit it that way.

;;; Code:

(require 'kmacro)

(defconst edmacro--shortest-run 4
  "How many times a printing character must repeat to be written as COUNT*KEY.")

(defun edmacro-parse-keys (string &optional need-vector)
  "Return the key sequence written in STRING; with NEED-VECTOR, always as a vector."
  (if need-vector (key-parse string) (kbd string)))

;;;###autoload
(defun read-kbd-macro (start &optional end)
  "Make the keys written from START to END the current macro.
If START is a string, return its keys instead; as a vector if END is non-nil."
  (interactive "r")
  (if (stringp start)
      (edmacro-parse-keys start end)
    (setq last-kbd-macro (edmacro-parse-keys (buffer-substring start end)))))

(defun edmacro--next-key (events)
  "Return the complete key that the list EVENTS starts with, as a vector."
  (let ((length 1))
    (while (and (nthcdr length events) (keymapp (key-binding (vconcat (take length events)))))
      (setq length (1+ length)))
    (vconcat (take length events))))

(defun edmacro--plain-p (key)
  "Return non-nil if KEY is one character that can be written as part of a word."
  (let ((event (aref key 0)))
    (and (length= key 1) (characterp event) (> event ?\s) (/= event 127))))

(defun edmacro--safe-word (text)
  "Return TEXT, split up if as one word it would be read as something else."
  (if (equal (ignore-errors (key-parse text)) (vconcat text))
      text
    (mapconcat #'string text " ")))

(defun edmacro--runs (events)
  "Return the list EVENTS as a list of (KEY . COUNT), one for each run of a key."
  (let (runs)
    (while events
      (let ((key (edmacro--next-key events)))
        (setq events (nthcdr (length key) events))
        (if (and (equal key (caar runs)) (length= key 1))
            (setcdr (car runs) (1+ (cdar runs)))
          (push (cons key 1) runs))))
    (nreverse runs)))

(defun edmacro--items (events)
  "Return (TEXT . BINDING) for each word, key or run of one key in the list EVENTS."
  (let ((runs (edmacro--runs events))
        (in-word (lambda (run)
                   (and run (edmacro--plain-p (car run)) (< (cdr run) edmacro--shortest-run))))
        items)
    (while runs
      (pcase-let ((`(,key . ,count) (car runs))
                  (word ""))
        (while (funcall in-word (car runs))
          (setq word (concat word (make-string (cdar runs) (aref (car (pop runs)) 0)))))
        (push (cons (cond ((not (equal word "")) (edmacro--safe-word word))
                          ((> (cdr (pop runs)) 1) (format "%d*%s" count (key-description key)))
                          (t (key-description key)))
                    (key-binding key))
              items)))
    (nreverse items)))

(defun edmacro-format-keys (macro &optional verbose)
  "Return MACRO in the notation of `kbd'; if VERBOSE, a key to a line with its command."
  (let ((items (edmacro--items (mapcar (lambda (event) (or (car-safe event) event))
                                       (listify-key-sequence macro)))))
    (if (not verbose)
        (mapconcat #'car items " ")
      (mapconcat (pcase-lambda (`(,text . ,binding))
                   (if (and binding (symbolp binding))
                       (format "%-23s ;; %s\n" text binding)
                     (concat text "\n")))
                 items ""))))

(defun edmacro--keys-of (macro)
  "Return the keys of MACRO: a key sequence, a command from `kmacro', or a name for one."
  (let ((definition (indirect-function macro)))
    (cond ((arrayp definition) definition)
          ((kmacro--keys definition))
          (t (error "Not a keyboard macro: %s" macro)))))

;;;###autoload
(defun format-kbd-macro (&optional macro verbose)
  "Return MACRO, or the current one, in the notation of `kbd'.
If VERBOSE is t, put each key on a line with its command."
  (edmacro-format-keys (edmacro--keys-of (or macro last-kbd-macro "")) (eq verbose t)))

;;;; Editing

(defvar-local edmacro--store nil "The function that gets the edited keys.")
(defvar-local edmacro--origin nil "The buffer in which editing was asked for.")

(defvar-keymap edmacro-mode-map
  :doc "The keys of `edmacro-mode'."
  "C-c C-c" #'edmacro-finish-edit
  "C-c C-q" #'edmacro-insert-key)

(define-derived-mode edmacro-mode nil "Edit Macro"
  "The major mode for editing a keyboard macro as text.

\\{edmacro-mode-map}"
  :interactive nil)

(defun edmacro-insert-key (key)
  "Insert the name of KEY."
  (interactive "kKey to insert: ")
  (insert (edmacro-format-keys key t)))

(defun edmacro-finish-edit ()
  "Store the macro as it is now written, and go back."
  (interactive)
  (unless edmacro--store
    (error "This command is valid only in buffers created by `edit-kbd-macro'"))
  (let ((origin edmacro--origin))
    (funcall edmacro--store (key-parse (buffer-string)))
    (kill-buffer)
    (when (buffer-live-p origin)
      (switch-to-buffer origin))))

(defun edmacro--edit (keys store)
  "Let the user edit the macro KEYS, and then give the result to STORE."
  (let ((text (edmacro-format-keys keys t))
        (origin (current-buffer)))
    (switch-to-buffer "*Edit Macro*")
    (erase-buffer)
    (edmacro-mode)
    (setq edmacro--store store
          edmacro--origin origin)
    (insert ";; Edit the keys below.  C-c C-c stores them, and C-x k RET gives up.\n\n")
    (save-excursion (insert text))
    (set-buffer-modified-p nil)))

(defun edmacro--store-current (keys)
  "Make KEYS the current macro."
  (setq last-kbd-macro keys))

;;;###autoload
(defun edit-last-kbd-macro (&optional _prefix)
  "Edit the current keyboard macro as text."
  (interactive "P")
  (edmacro--edit (or last-kbd-macro "") #'edmacro--store-current))

;;;###autoload
(defun kmacro-edit-lossage ()
  "Edit the latest keystrokes, to make a keyboard macro of them."
  (interactive)
  (kmacro-push-ring)
  (edmacro--edit (recent-keys) #'edmacro--store-current))

;;;###autoload
(defun edit-named-kbd-macro (&optional _prefix)
  "Edit a keyboard macro that has a name."
  (interactive "P")
  (let ((name (read-command "Name of keyboard macro to edit: ")))
    (edmacro--edit (edmacro--keys-of name) (lambda (keys) (fset name (kmacro keys))))))

;;;###autoload
(defun edit-kbd-macro (keys &optional _prefix)
  "Edit the keyboard macro that KEYS run.
The keys of \\[kmacro-end-and-call-macro] mean the current macro, and \\`M-x' asks for a name."
  (interactive "kKeyboard macro to edit (C-x e, M-x, C-h l, or keys): \nP")
  (pcase (key-binding keys)
    ((or 'call-last-kbd-macro 'kmacro-call-macro 'kmacro-end-and-call-macro
         'kmacro-end-or-call-macro 'newline)
     (edit-last-kbd-macro))
    ('execute-extended-command (edit-named-kbd-macro))
    ('view-lossage (kmacro-edit-lossage))
    ('nil (error "Key sequence %s is not defined" (key-description keys)))
    (macro (edmacro--edit (edmacro--keys-of macro)
                          (lambda (edited)
                            (if (symbolp macro)
                                (fset macro (kmacro edited))
                              (global-set-key keys (kmacro edited))))))))

(provide 'edmacro)
;;; edmacro.el ends here
