;;; questions.el --- Yes-or-no and one-character questions  -*- lexical-binding: t -*-

;;; Commentary:

;; Short questions are asked in the minibuffer, so that the user can look
;; around before answering.

;;; Code:

(defcustom use-short-answers nil
  "Non-nil if `yes-or-no-p' takes a single key, as `y-or-n-p' does."
  :type 'boolean
  :group 'minibuffer)

(defcustom yes-or-no-prompt "(yes or no) "
  "The text that `yes-or-no-p' adds to its question."
  :type 'string
  :group 'minibuffer)

(defcustom use-dialog-box t
  "Non-nil to ask questions in dialog boxes, on displays that have them."
  :type 'boolean
  :group 'minibuffer)

(defvar y-or-n-p-use-read-key nil
  "Non-nil if `y-or-n-p' reads a key in the echo area, not in the minibuffer.")

(defvar read-char-choice-use-read-key nil
  "Non-nil if `read-char-choice' reads a key in the echo area, not in the minibuffer.")

(defvar y-or-n-p-history-variable nil "The history variable of `y-or-n-p', or nil.")
(defvar yes-or-no-p-history nil "The answers given to `yes-or-no-p'.")
(defvar read-char-history nil "A history list for `read-char-from-minibuffer'.")

(defvar query-replace-map)

(defun questions--join (prompt choices)
  "Return PROMPT followed by CHOICES, with a space between them."
  (concat prompt (and (not (equal prompt "")) (not (string-suffix-p " " prompt)) " ") choices))

(defun questions--accept (answer)
  "Leave the minibuffer with the string ANSWER."
  (when (minibufferp)
    (delete-minibuffer-contents)
    (insert answer)
    (exit-minibuffer)))

(defun questions--refuse (complaint)
  "Reject the key just typed in the minibuffer, saying COMPLAINT."
  (when (minibufferp)
    (delete-minibuffer-contents)
    (ding)
    (discard-input)
    (minibuffer-message complaint)))

(defun questions--with-help (map)
  "Return MAP, extended so that the help keys show `help-form' if there is one."
  (if (not help-form)
      map
    (let* ((form help-form)
           (show (lambda () (interactive) (let ((help-form form)) (help-form-show)))))
      (make-composed-keymap `(keymap (,help-char . ,show) (remap keymap (help . ,show))) map))))

;;;; y or n

(defvar y-or-n-p-map
  (let ((map (make-sparse-keymap)))
    (set-keymap-parent map minibuffer-local-map)
    (dolist (entry '((y-or-n-p-insert-y act act-and-show act-and-exit automatic)
                     (y-or-n-p-insert-n skip)
                     (y-or-n-p-insert-other
                      self-insert-command backup undo undo-all edit edit-replacement
                      edit-replacement-exact-case delete-and-edit ignore exit help)
                     (abort-recursive-edit exit-prefix quit)
                     (minibuffer-recenter-top-bottom recenter)
                     (minibuffer-scroll-up-command scroll-up)
                     (minibuffer-scroll-down-command scroll-down)
                     (minibuffer-scroll-other-window scroll-other-window)
                     (minibuffer-scroll-other-window-down scroll-other-window-down)))
      (dolist (answer (cdr entry))
        (define-key map (vector 'remap answer) (car entry))))
    (define-key map [escape] #'abort-recursive-edit)
    map)
  "The commands that `y-or-n-p' runs for the answers of `query-replace-map'.")

(defun y-or-n-p-insert-y ()
  "Answer the question with yes."
  (interactive)
  (questions--accept "y"))

(defun y-or-n-p-insert-n ()
  "Answer the question with no."
  (interactive)
  (questions--accept "n"))

(defun y-or-n-p-insert-other ()
  "Say that the key just typed is not an answer."
  (interactive)
  (questions--refuse "Please answer y or n"))

(defun y-or-n-p--from-line (question)
  "Read lines of input, asking QUESTION, until one is y or n, and return it."
  (let ((answer (downcase (read-string question))))
    (while (not (member answer '("y" "n")))
      (setq answer (downcase (read-string (concat "Please answer y or n.  " question)))))
    answer))

(defun y-or-n-p--from-key (question)
  "Read keys, asking QUESTION, until one is an answer, and return \"y\" or \"n\"."
  (let ((cursor-in-echo-area t)
        (prompt question)
        answer)
    (while (not answer)
      (let ((key (read-key (propertize prompt 'face 'minibuffer-prompt))))
        (pcase (lookup-key query-replace-map (vector key) t)
          ('act (setq answer "y"))
          ('skip (setq answer "n"))
          ((or 'quit 'exit-prefix (guard (eq key ?\e))) (signal 'quit nil))
          ((and (or 'recenter 'scroll-up 'scroll-down 'scroll-other-window
                    'scroll-other-window-down)
                command)
           (ignore-errors (funcall command)))
          (_ (setq prompt (concat "Please answer y or n.  " question))))))
    answer))

(defun y-or-n-p--from-minibuffer (question)
  "Ask QUESTION in the minibuffer, and return the answer."
  (let ((enable-recursive-minibuffers t)
        (this-command this-command)
        (real-this-command real-this-command)
        (map (questions--with-help (make-composed-keymap y-or-n-p-map query-replace-map))))
    (read-from-minibuffer question nil map nil (or y-or-n-p-history-variable t))))

(defun y-or-n-p (prompt)
  "Ask the question PROMPT, and return t for the key y or SPC, nil for n or DEL."
  (let* ((question (questions--join
                    prompt (if help-form
                               (format "(y, n or %s) " (single-key-description help-char))
                             "(y or n) ")))
         (answer (cond (noninteractive (y-or-n-p--from-line question))
                       (y-or-n-p-use-read-key (y-or-n-p--from-key question))
                       (t (y-or-n-p--from-minibuffer question)))))
    (unless noninteractive
      (message "%s%s" question answer))
    (and (member answer '("y" "Y")) t)))

(defun yes-or-no-p (prompt)
  "Ask the question PROMPT, and return t for the word yes, nil for no."
  (if use-short-answers
      (y-or-n-p prompt)
    (let ((question (questions--join prompt yes-or-no-prompt))
          (real-this-command real-this-command)
          (enable-recursive-minibuffers t)
          answer)
      (while (not (member (setq answer (downcase (read-from-minibuffer question nil nil nil
                                                                       'yes-or-no-p-history)))
                          '("yes" "no")))
        (ding)
        (discard-input)
        (message "Please answer yes or no.")
        (unless noninteractive (sit-for 2)))
      (equal answer "yes"))))

;;;; One of several characters

(defvar-keymap read-char-from-minibuffer-map
  :doc "The keys of `read-char-from-minibuffer'."
  :parent minibuffer-local-map
  "<remap> <self-insert-command>" #'read-char-from-minibuffer-insert-char
  "<remap> <exit-minibuffer>" #'read-char-from-minibuffer-insert-other
  "<remap> <recenter-top-bottom>" #'minibuffer-recenter-top-bottom
  "<remap> <scroll-up-command>" #'minibuffer-scroll-up-command
  "<remap> <scroll-down-command>" #'minibuffer-scroll-down-command
  "<remap> <scroll-other-window>" #'minibuffer-scroll-other-window
  "<remap> <scroll-other-window-down>" #'minibuffer-scroll-other-window-down)

(defun read-char-from-minibuffer-insert-char ()
  "Answer the question with the character just typed."
  (interactive)
  (questions--accept (string last-command-event)))

(defun read-char-from-minibuffer-insert-other ()
  "Say that the key just typed is not an answer."
  (interactive)
  (questions--refuse "Wrong answer"))

(defun read-char-from-minibuffer (prompt &optional chars history)
  "Read one character in the minibuffer, after PROMPT.
If CHARS is a list, accept only those.  HISTORY is a history variable."
  (let ((map (make-composed-keymap nil read-char-from-minibuffer-map))
        (enable-recursive-minibuffers t)
        (this-command this-command))
    (when chars
      (define-key map [remap self-insert-command] #'read-char-from-minibuffer-insert-other)
      (dolist (char chars)
        (define-key map (vector char) #'read-char-from-minibuffer-insert-char)))
    (let* ((input (read-from-minibuffer prompt nil (questions--with-help map) nil (or history t)))
           (char (if (equal input "") ?\r (aref input 0))))
      (message "%s%c" prompt char)
      char)))

(defun read-char-choice-with-read-key (prompt chars &optional inhibit-keyboard-quit)
  "Read keys in the echo area, after PROMPT, until one is in CHARS, and return it.
With INHIBIT-KEYBOARD-QUIT, the user cannot quit."
  (let ((cursor-in-echo-area t)
        (question (propertize prompt 'face 'minibuffer-prompt))
        key)
    (while (not (memq (setq key (read-key question)) chars))
      (cond ((null key) (error "Keyboard macro ended in the middle of a question"))
            ((and (memq key '(?\C-g ?\e)) (not inhibit-keyboard-quit)) (keyboard-quit))))
    (message "%s%s" prompt (single-key-description key))
    key))

(defun read-char-choice (prompt chars &optional inhibit-keyboard-quit)
  "Ask PROMPT until the user types one of CHARS, and return it.
INHIBIT-KEYBOARD-QUIT is as for `read-char-choice-with-read-key'."
  (if read-char-choice-use-read-key
      (read-char-choice-with-read-key prompt chars inhibit-keyboard-quit)
    (read-char-from-minibuffer prompt chars)))

(provide 'questions)
;;; questions.el ends here
