;;; comint-history.el --- The input history of a command interpreter  -*- lexical-binding: t -*-

;;; Commentary:

;; Inputs are kept in a ring, newest first, which can be read from and written to a file.

;;; Code:

(require 'ring)
(require 'comint-output)

(defcustom comint-input-ring-size 500 "How many inputs are remembered." :type 'natnum)

(defcustom comint-input-ring-file-name nil
  "The file that keeps the inputs between sessions, or nil." :type '(choice (const nil) file))

(defcustom comint-input-ignoredups nil
  "Non-nil means not to remember an input that repeats the one before." :type 'boolean)

(defcustom comint-move-point-for-matching-input 'after-input
  "Where completing from the history leaves point: `after-input' or `end-of-line'."
  :type '(choice (const after-input) (const end-of-line)))

(defvar comint-input-ring-separator "\n" "The text between inputs in the history file.")
(defvar comint-input-history-ignore "^#" "A regexp for entries of the history file to skip.")

(defvar comint-input-filter (lambda (input) (not (string-blank-p input)))
  "The function that says whether an input is worth remembering.")

(defvar-local comint-input-ring nil "The ring of earlier inputs.")
(defvar-local comint-input-ring-index nil "The index of the input being shown, or nil.")
(defvar-local comint-save-input-ring-index nil "The index that the latest input was taken from.")
(defvar-local comint-stored-incomplete-input nil "What was typed before browsing the history.")
(defvar-local comint-accum-marker nil "A marker at the start of the current line of a long input.")
(defvar-local comint-matching-input-from-input-string "" "The prefix being looked for.")
(defvar-local comint--argument nil "The state (START . COUNT) of inserting earlier arguments.")
(put 'comint-input-ring 'permanent-local t)

(defun comint-add-to-input-history (cmd)
  "Remember the input CMD, unless the options say that it is not worth it."
  (when (and (ring-p comint-input-ring) (funcall comint-input-filter cmd)
             (not (and comint-input-ignoredups (not (ring-empty-p comint-input-ring))
                       (equal cmd (ring-ref comint-input-ring 0)))))
    (ring-insert comint-input-ring (substring-no-properties cmd))))

(defun comint-read-input-ring (&optional silent)
  "Fill the history from `comint-input-ring-file-name'.  Unless SILENT, say if it is missing."
  (let ((file comint-input-ring-file-name))
    (cond ((member file '(nil "")))
          ((file-readable-p file)
           (setq comint-input-ring (make-ring comint-input-ring-size)
                 comint-input-ring-index nil)
           (dolist (input (split-string (with-temp-buffer (insert-file-contents file)
                                                          (buffer-string))
                                        comint-input-ring-separator t))
             (unless (string-match-p comint-input-history-ignore input)
               (comint-add-to-input-history input))))
          ((not silent) (message "Cannot read history file %s" file)))))

(defun comint-write-input-ring ()
  "Write the history to `comint-input-ring-file-name'."
  (let ((file comint-input-ring-file-name))
    (cond ((or (member file '(nil "")) (not comint-input-ring) (ring-empty-p comint-input-ring)))
          ((file-writable-p file)
           (write-region (mapconcat (lambda (input) (concat input comint-input-ring-separator))
                                    (reverse (ring-elements comint-input-ring)))
                         nil file nil 'quietly))
          (t (message "Cannot write history file %s" file)))))

(defun comint--input-start ()
  "Return the start of the input being edited."
  (let ((mark (comint--mark)))
    (or (marker-position comint-accum-marker) (marker-position mark))))

(defun comint-delete-input ()
  "Delete the input being edited."
  (delete-region (comint--input-start) (point-max)))

(defun comint--history-length ()
  "Return the number of inputs, having checked that one can be recalled here."
  (unless (comint-after-pmark-p) (user-error "Not at command line"))
  (when (ring-empty-p comint-input-ring) (user-error "Empty input ring"))
  (ring-length comint-input-ring))

(defun comint-goto-input (pos)
  "Replace the input by entry POS of the history, or by what was typed if POS is nil."
  (unless comint-input-ring-index
    (setq comint-stored-incomplete-input
          (buffer-substring-no-properties (comint--input-start) (point-max))))
  (setq comint-input-ring-index pos)
  (comint-delete-input)
  (goto-char (point-max))
  (insert (if pos (ring-ref comint-input-ring pos) comint-stored-incomplete-input)))

(defun comint-restore-input ()
  "Bring back what was typed before browsing the history."
  (interactive)
  (when comint-input-ring-index
    (comint-goto-input nil)
    (message "Input restored")))

(defun comint-previous-matching-input-string-position (regexp arg &optional start)
  "Return the index of the ARGth earlier input that matches REGEXP, from index START, or nil."
  (let* ((length (ring-length comint-input-ring))
         (index (or start comint-input-ring-index (if (> arg 0) -1 length)))
         (left (abs arg))
         (tries (* left length)))
    (while (and (> left 0) (>= (setq tries (1- tries)) 0))
      (setq index (mod (+ index (if (> arg 0) 1 -1)) length))
      (when (string-match-p regexp (ring-ref comint-input-ring index))
        (setq left (1- left))))
    (and (= left 0) (< -1 index length) index)))

(defun comint-previous-matching-input-string (regexp arg)
  "Return the ARGth earlier input that matches REGEXP, or nil."
  (when-let* ((index (comint-previous-matching-input-string-position regexp arg)))
    (ring-ref comint-input-ring index)))

(defun comint-previous-input-string (arg)
  "Return the input ARG places back from the one being shown."
  (ring-ref comint-input-ring (+ (or comint-input-ring-index 0) arg)))

(defun comint-regexp-arg (prompt)
  "Read with PROMPT the arguments of a search through the history."
  (list (read-regexp prompt (car minibuffer-history-search-history)
                     'minibuffer-history-search-history)
        (prefix-numeric-value current-prefix-arg)))

(defun comint-previous-matching-input (regexp n)
  "Recall the Nth earlier input that matches REGEXP."
  (interactive (comint-regexp-arg "Previous input matching (regexp)"))
  (comint--history-length)
  (comint-goto-input (or (comint-previous-matching-input-string-position regexp n)
                         (user-error "Not found")))
  (let (message-log-max)
    (message "History item: %d" (1+ comint-input-ring-index))))

(defun comint-next-matching-input (regexp n)
  "Recall the Nth later input that matches REGEXP."
  (interactive (comint-regexp-arg "Next input matching (regexp)"))
  (comint-previous-matching-input regexp (- n)))

(defun comint-previous-input (arg)
  "Recall the ARGth earlier input.  Going past either end brings back what was typed."
  (interactive "*p")
  (if (eql comint-input-ring-index (if (< arg 0) 0 (1- (comint--history-length))))
      (comint-restore-input)
    (comint-previous-matching-input "." arg)))

(defun comint-next-input (arg)
  "Recall the ARGth later input."
  (interactive "*p")
  (comint-previous-input (- arg)))

(defun comint-previous-matching-input-from-input (n)
  "Recall the Nth earlier input that starts with the text before point."
  (interactive "p")
  (let ((position (point)))
    (unless (memq last-command '(comint-previous-matching-input-from-input
                                 comint-next-matching-input-from-input))
      (setq comint-matching-input-from-input-string
            (buffer-substring (comint--input-start) (point))
            comint-input-ring-index nil))
    (comint-previous-matching-input
     (concat "^" (regexp-quote comint-matching-input-from-input-string)) n)
    (when (eq comint-move-point-for-matching-input 'after-input)
      (goto-char position))))

(defun comint-next-matching-input-from-input (n)
  "Recall the Nth later input that starts with the text before point."
  (interactive "p")
  (comint-previous-matching-input-from-input (- n)))

(defun comint-get-next-from-history ()
  "Recall the input that followed the one that was just recalled and sent."
  (interactive)
  (if comint-save-input-ring-index
      (comint-goto-input comint-save-input-ring-index)
    (message "No previous history command")))

(defun comint-dynamic-list-input-ring ()
  "Choose an earlier input, with completion, and insert it."
  (interactive)
  (comint--history-length)
  (let* ((inputs (ring-elements comint-input-ring))
         (input (minibuffer-with-setup-hook #'minibuffer-completion-help
                  (completing-read "Earlier input: " inputs nil t))))
    (comint-goto-input (seq-position inputs input))))

;;;; Arguments

(defun comint-arguments (string nth mth)
  "Return the words NTH to MTH of the command STRING, from 0.  nil stands for the last."
  (let* ((word (concat "\\(?:\"\\(?:[^\"\\]\\|\\\\.\\)*\"\\|'[^']*'\\|\\\\.\\|[^ \t\n;&|<>]\\)+"
                       "\\|[;&|<>]+"))
         (start 0)
         words)
    (while (string-match word string start)
      (push (match-string 0 string) words)
      (setq start (match-end 0)))
    (let ((final (1- (length words))))
      (string-join (drop (or nth final) (take (1+ (or mth final)) (nreverse words))) " "))))

(defun comint-insert-previous-argument (index)
  "Insert the last word of the previous input, or word INDEX; when repeated, go further back."
  (interactive "P")
  (comint--history-length)
  (if (and comint--argument (eq last-command 'comint-insert-previous-argument))
      (delete-region (car comint--argument) (point))
    (setq comint--argument (cons (point-marker) 0)))
  (let ((n (and index (prefix-numeric-value index))))
    (insert (comint-arguments (ring-ref comint-input-ring (cdr comint--argument)) n n)))
  (setcdr comint--argument (1+ (cdr comint--argument))))

;;;; Incremental search

(defun comint--isearch-function ()
  "Return a search function for isearch that goes on into other entries of the history."
  (let ((search (isearch-search-fun-default)))
    (lambda (string bound noerror)
      (let ((within (lambda ()
                      (goto-char (max (point) (comint--input-start)))
                      (funcall search string
                               (or bound (and (not isearch-forward) (comint--input-start)))
                               noerror)))
            (origin comint-input-ring-index)
            (index (or comint-input-ring-index -1))
            found)
        (setq found (funcall within))
        (while (and (not found) (not bound)
                    (< -1 (setq index (+ index (if isearch-forward -1 1)))
                       (ring-length comint-input-ring)))
          (comint-goto-input index)
          (when isearch-forward (goto-char (comint--input-start)))
          (setq isearch-barrier (point)
                isearch-opoint (point)
                found (funcall within)))
        (unless (or found (eql origin comint-input-ring-index)) (comint-goto-input origin))
        found))))

(defun comint--isearch-end ()
  "Make isearch search the buffer again."
  (mapc #'kill-local-variable '(isearch-search-fun-function isearch-push-state-function))
  (remove-hook 'isearch-mode-end-hook #'comint--isearch-end t))

(defun comint--isearch (regexp)
  "Start searching the history incrementally, for a regexp if REGEXP."
  (goto-char (point-max))
  (comint--history-length)
  (setq-local isearch-search-fun-function #'comint--isearch-function
              isearch-push-state-function
              (lambda ()
                (let ((index comint-input-ring-index))
                  (lambda (_state)
                    (unless (eql index comint-input-ring-index) (comint-goto-input index))))))
  (add-hook 'isearch-mode-end-hook #'comint--isearch-end nil t)
  (isearch-mode nil regexp))

(defun comint-history-isearch-backward ()
  "Search the earlier inputs incrementally."
  (interactive)
  (comint--isearch nil))

(defun comint-history-isearch-backward-regexp ()
  "Search the earlier inputs incrementally for a regexp."
  (interactive)
  (comint--isearch t))

(provide 'comint-history)
;;; comint-history.el ends here
