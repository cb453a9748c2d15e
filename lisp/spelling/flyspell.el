;;; flyspell.el --- Marking misspelt words while typing  -*- lexical-binding: t -*-

;;; Commentary:

;; A word is checked when point leaves it.  An overlay marks it until it is edited.

;;; Code:

(require 'ispell)

(defgroup flyspell nil "Marking misspelt words while typing." :group 'ispell)

(defface flyspell-incorrect '((t :underline t :inherit error)) "The face of a misspelt word.")
(defface flyspell-duplicate '((t :underline t :inherit warning)) "The face of a doubled word.")

(defcustom flyspell-mode-line-string " Fly" "What the mode line shows." :type 'string)
(defcustom flyspell-mark-duplications-flag t "Non-nil marks doubled words." :type 'boolean)
(defcustom flyspell-prog-mode-hook nil "Hook run by `flyspell-prog-mode'." :type 'hook)

(defcustom flyspell-prog-text-faces
  '(font-lock-string-face font-lock-comment-face font-lock-doc-face)
  "The faces of the text that `flyspell-prog-mode' checks." :type '(repeat face))

(defvar-local flyspell-generic-check-word-predicate nil
  "If non-nil, a function that says whether to check the word before point.")

(defvar flyspell-incorrect-hook nil
  "Functions called with a misspelling's start, end and details; non-nil accepts the word.")

(defvar-local flyspell--previous-point nil "Where point was before the command.")
(defvar flyspell--cycle nil "The state of cycling through corrections: (START END . WORDS).")

(defvar-keymap flyspell-mode-map
  :doc "The keymap of `flyspell-mode'."
  "C-M-i" #'flyspell-auto-correct-word "C-." #'flyspell-auto-correct-word
  "C-;" #'flyspell-auto-correct-previous-word "C-," #'flyspell-goto-next-error
  "C-c $" #'flyspell-correct-word-before-point)

(defun flyspell-overlay-p (o)
  "Return non-nil if O is an overlay that marks a misspelling."
  (and (overlayp o) (overlay-get o 'flyspell-overlay)))

(defun flyspell-delete-region-overlays (beg end)
  "Unmark the words from BEG to END."
  (mapc #'delete-overlay (seq-filter #'flyspell-overlay-p (overlays-in beg end))))

(defun flyspell-delete-all-overlays ()
  "Unmark all words."
  (flyspell-delete-region-overlays (point-min) (point-max)))

(defun flyspell--doubled-p (word start)
  "Return non-nil if WORD, which is at START, repeats the word before it."
  (save-excursion
    (goto-char start)
    (and flyspell-mark-duplications-flag (< (skip-chars-backward " \t\n") 0)
         (string-equal-ignore-case
          word (buffer-substring (point) (progn (skip-chars-backward "[:alpha:]'") (point)))))))

(defun flyspell--check (start end)
  "Mark the word from START to END if it is wrong, and otherwise return t."
  (flyspell-delete-region-overlays start end)
  (let* ((word (buffer-substring-no-properties start end))
         (predicate (or flyspell-generic-check-word-predicate
                        (get major-mode 'flyspell-mode-predicate) #'always))
         (verdict (and (save-excursion (goto-char end) (funcall predicate))
                       (or (ispell--misspelling word)
                           (and (flyspell--doubled-p word start) 'doublon)))))
    (or (not verdict)
        (run-hook-with-args-until-success 'flyspell-incorrect-hook start end verdict)
        (let ((overlay (make-overlay start end nil t)))
          (overlay-put overlay 'face (if (consp verdict) 'flyspell-incorrect 'flyspell-duplicate))
          (overlay-put overlay 'flyspell-overlay t)
          (overlay-put overlay 'evaporate t)
          nil))))

(defun flyspell-word (&optional following _known-misspelling)
  "Check the word at or before point, or after it if FOLLOWING.  Return t if it is right."
  (interactive)
  (let ((bounds (ispell--word-bounds following)))
    (or (not bounds) (flyspell--check (car bounds) (cdr bounds)))))

;;;###autoload
(defun flyspell-region (beg end)
  "Mark the misspelt words from BEG to END."
  (interactive "r")
  (save-excursion
    (when flyspell-generic-check-word-predicate (font-lock-ensure beg end))
    (goto-char beg)
    (while (setq beg (ispell--next-word end))
      (flyspell--check beg (point)))))

;;;###autoload
(defun flyspell-buffer ()
  "Mark the misspelt words of the buffer."
  (interactive)
  (flyspell-region (point-min) (point-max)))

(defun flyspell--marks (start end)
  "Return the marks from START to END, in order."
  (sort (seq-filter #'flyspell-overlay-p (overlays-in start end)) :key #'overlay-start))

(defun flyspell--recheck-marked ()
  "Check again the words that are marked, since the dictionary may have grown."
  (dolist (overlay (flyspell--marks (point-min) (point-max)))
    (when (overlay-buffer overlay)
      (flyspell--check (overlay-start overlay) (overlay-end overlay)))))

(defun flyspell-post-command-hook ()
  "Check the word that point has just left."
  (let ((previous (marker-position flyspell--previous-point)))
    (set-marker flyspell--previous-point (point))
    (when-let* ((previous)
                (bounds (save-excursion (goto-char previous) (ispell--word-bounds)))
                ((<= (car bounds) previous (cdr bounds)))
                ((not (<= (car bounds) (point) (cdr bounds)))))
      (save-match-data (flyspell--check (car bounds) (cdr bounds))))))

(defun flyspell--after-change (start end _length)
  "Unmark the words that the change from START to END touches."
  (flyspell-delete-region-overlays (max (point-min) (1- start)) (min (point-max) (1+ end))))

(defun flyspell-goto-next-error (&optional previous)
  "Move to the next marked word, or with PREVIOUS, to the one before."
  (interactive "P")
  (let* ((starts (mapcar #'overlay-start (flyspell--marks (point-min) (point-max))))
         (ordered (if previous (reverse starts) starts)))
    (goto-char (or (seq-find (apply-partially (if previous #'> #'<) (point)) ordered)
                   (car ordered)
                   (user-error "No more miss-spelled words")))))

(defun flyspell--cycle (position)
  "Replace the word at POSITION by its first correction; when repeated, by the next."
  (unless (and flyspell--cycle (eq last-command this-command))
    (pcase-let ((`(,word ,start ,end) (save-excursion (goto-char position) (ispell-get-word nil))))
      (setq flyspell--cycle `(,start ,end ,@(nth 2 (ispell--misspelling word)) ,word))))
  (pcase-let ((`(,start ,end ,word . ,rest) flyspell--cycle))
    (ispell--replace start end word)
    (setq flyspell--cycle `(,start ,(+ start (length word)) ,@rest ,word))
    (flyspell--check start (+ start (length word)))
    (message "Corrections: %s" (string-join (take 8 (cons word rest)) " "))))

(defun flyspell-auto-correct-word ()
  "Correct the word at point; when repeated, try the next correction."
  (interactive "*")
  (flyspell--cycle (point)))

(defun flyspell-auto-correct-previous-word (position)
  "Correct the last marked word before POSITION; when repeated, try the next correction."
  (interactive "*d")
  (let ((mark (car (last (flyspell--marks (point-min) position)))))
    (when (or mark (eq last-command this-command))
      (flyspell--cycle (if mark (overlay-start mark) position)))))

(defun flyspell-correct-word-before-point (&rest _)
  "Offer corrections for the word at or before point."
  (interactive "*")
  (ispell-word))

;;;###autoload
(define-minor-mode flyspell-mode
  "Mark misspelt words as they are typed."
  :lighter flyspell-mode-line-string
  (when flyspell-mode
    (condition-case failure
        (ispell-init-process)
      (error (setq flyspell-mode nil)
             (message "Error enabling Flyspell mode: %s" (error-message-string failure)))))
  (setq flyspell--previous-point (point-marker))
  (pcase-dolist (`(,hook . ,function) '((post-command-hook . flyspell-post-command-hook)
                                        (after-change-functions . flyspell--after-change)
                                        (ispell-update-post-hook . flyspell--recheck-marked)))
    (if flyspell-mode (add-hook hook function t t) (remove-hook hook function t)))
  (unless flyspell-mode (flyspell-delete-all-overlays)))

;;;###autoload
(defun turn-on-flyspell ()
  "Turn on `flyspell-mode'."
  (flyspell-mode 1))

(defun flyspell-generic-progmode-verify ()
  "Return non-nil if the word before point is in a comment or a string."
  (and (not (bobp))
       (seq-intersection (ensure-list (get-text-property (1- (point)) 'face))
                         flyspell-prog-text-faces)))

;;;###autoload
(defun flyspell-prog-mode ()
  "Turn on `flyspell-mode' for comments and strings alone."
  (interactive)
  (setq flyspell-generic-check-word-predicate #'flyspell-generic-progmode-verify)
  (flyspell-mode 1)
  (run-hooks 'flyspell-prog-mode-hook))

(provide 'flyspell)
;;; flyspell.el ends here
