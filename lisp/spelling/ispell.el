;;; ispell.el --- Correcting spelling  -*- lexical-binding: t -*-

;;; Commentary:

;; Goes over a word, a region or a buffer, and offers corrections for each unknown word.

;;; Code:

(require 'ispell-process)

(defcustom ispell-highlight-face 'isearch
  "The face of the word being asked about." :type 'face :group 'ispell)

(defvar ispell-skip-region-alist
  '(("\\(?:https?\\|ftp\\)://[^ \t\n]+") ("[-+.[:alnum:]]+@[-.[:alnum:]]+"))
  "The text not to check, each (REGEXP) or (START-REGEXP . END-REGEXP).")

(defvar ispell-update-post-hook nil "Hook run after each answer about a word.")
(defconst ispell--choice-keys "0123456789:;<=>@BCDE" "The keys that pick a suggestion.")

(defun ispell--word-bounds (&optional following)
  "Return (START . END) of the word at or before point, or after it if FOLLOWING; or nil."
  (save-excursion
    (unless (or following (looking-at-p "[[:alpha:]]")) (skip-chars-backward "^[:alpha:]"))
    (skip-chars-backward "[:alpha:]'")
    (and (re-search-forward ispell--word-regexp nil t) (cons (match-beginning 0) (point)))))

(defun ispell-get-word (following &optional _extra-otherchars)
  "Return (WORD START END) for the word at or before point, or after it if FOLLOWING."
  (pcase-let ((`(,start . ,end) (or (ispell--word-bounds following)
                                    (user-error "No word found to check!"))))
    (list (buffer-substring-no-properties start end) start end)))

(defun ispell--replace (start end text)
  "Replace the word from START to END by TEXT."
  (save-excursion
    (goto-char end)
    (insert-before-markers-and-inherit text)
    (delete-region start end)))

(defun ispell--ask (word suggestions)
  "Ask what to do about WORD, given SUGGESTIONS.  Return its replacement, `quit' or nil."
  (let* ((choices (seq-mapn #'cons ispell--choice-keys suggestions))
         (key (read-char-choice
               (format "%s\n%s: SPC skip, r replace, a accept, A here, i save, q quit "
                       (mapconcat (lambda (choice) (format "(%c) %s" (car choice) (cdr choice)))
                                  choices "  ")
                       word)
               (append " rRaAiuqxX" (mapcar #'car choices)))))
    (pcase key
      ((or ?r ?R) (read-string "Replacement for: " word))
      (?a (ignore (ispell--accept word nil)))
      (?A (ignore (push word ispell-buffer-session-localwords)))
      ((or ?i ?u) (ignore (ispell--accept (if (eq key ?u) (downcase word) word) t)))
      ((or ?q ?x ?X) 'quit)
      (_ (alist-get key choices)))))

(defun ispell--correct (start end)
  "Offer corrections for the word from START to END.  Return t if it is right, or the answer."
  (let* ((word (buffer-substring-no-properties start end))
         (verdict (ispell--misspelling word)))
    (or (not verdict)
        (let* ((overlay (make-overlay start end))
               (answer (unwind-protect (progn (overlay-put overlay 'face ispell-highlight-face)
                                              (ispell--ask word (nth 2 verdict)))
                         (delete-overlay overlay))))
          (when (stringp answer) (ispell--replace start end answer))
          (run-hooks 'ispell-update-post-hook)
          answer))))

;;;###autoload (define-key esc-map "$" #'ispell-word)

;;;###autoload
(defun ispell-word (&optional following quietly _continue region)
  "Check the word at or before point, or after it if FOLLOWING.
Unless QUIETLY, say so if it is right.  With REGION, check an active region instead."
  (interactive (list nil nil nil t))
  (if (and region (use-region-p))
      (ispell-region (region-beginning) (region-end))
    (pcase-let* ((`(,word ,start ,end) (ispell-get-word following))
                 (answer (ispell--correct start end)))
      (cond ((not (eq answer t)) answer)
            ((not quietly) (ignore (message "%s is correct" (upcase word))))))))

(defun ispell--next-word (limit)
  "Move past the next word to check before LIMIT, and return its start, or nil."
  (let (start)
    (while (and (not start) (progn (skip-chars-forward "^[:alpha:]" limit) (< (point) limit)))
      (pcase (seq-find (lambda (entry) (and (stringp (car entry)) (looking-at (car entry))))
                       ispell-skip-region-alist)
        ('nil (re-search-forward ispell--word-regexp) (setq start (match-beginning 0)))
        (`(,_ . ,end) (goto-char (max (1+ (point)) (match-end 0)))
         (when (stringp end) (re-search-forward end nil 'move)))))
    start))

(defun ispell--check (start end predicate)
  "Check the words from START to END at whose ends PREDICATE holds.  Return nil after a quit."
  (let ((end (copy-marker end)) quit)
    (save-excursion
      (goto-char start)
      (while (and (not quit) (setq start (ispell--next-word end)))
        (setq quit (and (funcall predicate) (eq (ispell--correct start (point)) 'quit)))))
    (unless quit (message "Spell-checking done") t)))

;;;###autoload
(defun ispell-region (reg-start reg-end &rest _)
  "Check the spelling from REG-START to REG-END."
  (interactive "r")
  (ispell--check reg-start reg-end #'always))

;;;###autoload
(defun ispell-buffer ()
  "Check the spelling of the buffer."
  (interactive)
  (ispell-region (point-min) (point-max)))

;;;###autoload
(defun ispell ()
  "Check the spelling of the active region, or else of the buffer."
  (interactive)
  (if (use-region-p) (ispell-region (region-beginning) (region-end)) (ispell-buffer)))

;;;###autoload
(defun ispell-comments-and-strings (&optional start end)
  "Check the spelling of the comments and strings from START to END, or in the buffer."
  (interactive (list (use-region-beginning) (use-region-end)))
  (ispell--check (or start (point-min)) (or end (point-max)) (lambda () (nth 8 (syntax-ppss)))))

;;;###autoload
(defun ispell-completion-at-point ()
  "Return the data for completing the word before point from the list of words."
  (when-let* (((or ispell-complete-word-dict ispell-alternate-dictionary))
              (bounds (bounds-of-thing-at-point 'word)))
    (list (car bounds) (cdr bounds) (completion-table-with-cache #'ispell-lookup-words)
          :exclusive 'no)))

;;;###autoload
(defun ispell-complete-word (&optional _interior-frag)
  "Complete the word before point from the list of words."
  (interactive)
  (let ((completion-at-point-functions '(ispell-completion-at-point))) (completion-at-point)))

(provide 'ispell)
;;; ispell.el ends here
