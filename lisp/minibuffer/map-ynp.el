;;; map-ynp.el --- Asking a question about each of many things  -*- lexical-binding: t -*-

;;; Commentary:

;; `map-y-or-n-p' takes a key for each object; `read-answer' takes one of
;; several words, or their keys.

;;; Code:

(defun map-ynp--show-help (words actions)
  "Explain the keys of `map-y-or-n-p', given its WORDS and its extra ACTIONS."
  (pcase-let ((`(,object ,objects ,verb) (or words '("object" "objects" "act on"))))
    (with-output-to-temp-buffer "*Help*"
      (dolist (line `(("y, SPC" . ,(format "%s this %s" verb object))
                      ("n, DEL" . ,(format "skip this %s" object))
                      ("!" . ,(format "%s all the remaining %s" verb objects))
                      ("." . ,(format "%s this %s, and stop" verb object))
                      ("q, RET" . ,(format "stop, skipping the remaining %s" objects))
                      ("C-g" . "quit")
                      ,@(mapcar (lambda (action)
                                  (cons (single-key-description (car action)) (nth 2 action)))
                                actions)))
        (princ (format "%-8s %s\n" (car line) (cdr line)))))))

(defun map-ynp--ask (question object words actions)
  "Ask QUESTION about OBJECT until there is a decision, and return it.
That is an answer of `query-replace-map', or `done' if one of ACTIONS dealt with it.
WORDS are for the help."
  (let ((prompt (format "%s(y, n, !, ., q, %sor %s) " question
                        (mapconcat (lambda (action)
                                     (concat (single-key-description (car action)) ", "))
                                   actions "")
                        (single-key-description help-char)))
        decision)
    (while (not decision)
      (let* ((key (read-key (propertize prompt 'face 'minibuffer-prompt)))
             (action (assq key actions))
             (answer (if (eq key ?\e) 'exit (lookup-key query-replace-map (vector key) t))))
        (unless (or noninteractive (null key))
          (message "%s%s" prompt (single-key-description key)))
        (cond (action (setq decision (and (funcall (nth 1 action) object) 'done)))
              ((memq answer '(act skip automatic act-and-exit exit)) (setq decision answer))
              ((or (null key) (memq answer '(quit exit-prefix))) (signal 'quit nil))
              ((eq answer 'help) (map-ynp--show-help words actions))
              ((memq answer '(recenter scroll-up scroll-down scroll-other-window
                                       scroll-other-window-down))
               (ignore-errors (funcall answer)))
              (t (message "Type %s for help." (single-key-description help-char))
                 (ding)
                 (sit-for 1)))))
    decision))

;;;###autoload
(defun map-y-or-n-p (prompter actor list &optional help action-alist no-cursor-in-echo-area)
  "Ask about each object of LIST, call ACTOR on those approved, and return their number.
LIST may be a function that returns the next object, or nil at the end.
PROMPTER is a format for the object, or a function of it that returns the question,
nil to skip it, or anything else to act without asking.
HELP is (OBJECT OBJECTS ACTION), three phrases for the help text.
ACTION-ALIST adds answers (KEY FUNCTION DESCRIPTION); FUNCTION gets the object and
returns non-nil if it has dealt with it.
NO-CURSOR-IN-ECHO-AREA leaves the cursor in the selected window."
  (let ((source (functionp list))
        (cursor-in-echo-area (not no-cursor-in-echo-area))
        (count 0)
        asked standing object)
    (while (and (not (eq standing 'exit))
                (if source
                    (setq object (funcall list))
                  (prog1 list (setq object (pop list)))))
      (let* ((question (if (stringp prompter) (format prompter object) (funcall prompter object)))
             (decision (cond ((null question) 'skip)
                             ((or standing (not (stringp question))) 'act)
                             (t (setq asked t)
                                (map-ynp--ask question object help action-alist)))))
        (when (memq decision '(act automatic act-and-exit))
          (funcall actor object))
        (unless (memq decision '(skip exit))
          (setq count (1+ count)))
        (cond ((eq decision 'automatic) (setq standing 'act))
              ((memq decision '(exit act-and-exit)) (setq standing 'exit)))))
    (when (and asked (not noninteractive))
      (message nil))
    count))

;;;###autoload
(defcustom read-answer-short 'auto
  "Non-nil if `read-answer' takes a single key; `auto' to do as `yes-or-no-p' does."
  :type '(choice boolean (const auto))
  :group 'minibuffer)

(defun read-answer--keymap (answers)
  "Return a minibuffer keymap in which the key of each of ANSWERS enters its word."
  (let ((map (make-composed-keymap nil minibuffer-local-map)))
    (define-key map [remap self-insert-command] #'read-char-from-minibuffer-insert-other)
    (pcase-dolist (`(,word ,key) answers)
      (define-key map (if (arrayp key) key (vector key))
                  (lambda () (interactive) (questions--accept word))))
    map))

;;;###autoload
(defun read-answer (question answers)
  "Ask QUESTION until one of ANSWERS is given, and return its word.
Each is (WORD KEY DESCRIPTION).  See `read-answer-short'."
  (let* ((short (if (eq read-answer-short 'auto)
                    (or use-short-answers (eq (symbol-function 'yes-or-no-p) 'y-or-n-p))
                  read-answer-short))
         (all (if (assoc "help" answers) answers (append answers '(("help" ?? "show this help")))))
         (label (lambda (answer)
                  (cond ((not short) (car answer))
                        ((arrayp (nth 1 answer)) (key-description (nth 1 answer)))
                        (t (single-key-description (nth 1 answer))))))
         (prompt (format "%s(%s) " question (mapconcat label all ", ")))
         (enable-recursive-minibuffers t)
         word)
    (while (not (assoc (setq word (downcase (read-from-minibuffer
                                             prompt nil (and short (read-answer--keymap all)) nil
                                             'yes-or-no-p-history)))
                       answers))
      (if (equal word "help")
          (with-output-to-temp-buffer "*Help*"
            (dolist (answer all)
              (princ (format "%-10s %s\n" (funcall label answer) (nth 2 answer)))))
        (ding)
        (message "Please answer %s." (mapconcat label all ", "))
        (sit-for 2)))
    word))

(provide 'map-ynp)
;;; map-ynp.el ends here
