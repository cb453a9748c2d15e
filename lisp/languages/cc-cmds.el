;;; cc-cmds.el --- Commands of the modes for C, C++ and Java  -*- lexical-binding: t -*-

;;; Code:

(require 'braces)
(require 'cc-align)
(require 'cc-engine)

;;;; Indentation

(defun c-show-syntactic-information (&optional _arg)
  "Show the syntactic symbols that decide the indentation of this line."
  (interactive "P")
  (message "Syntactic analysis: %S" (c-guess-basic-syntax)))

(defun c-indent-line (&optional _syntax _quiet _ignore-point-pos)
  "Indent this line in the buffer's style."
  (interactive)
  (if (not c-syntactic-indentation)
      (prog-indent-to (save-excursion (beginning-of-line) (skip-chars-backward " \t\n")
                                      (current-indentation)))
    (let* ((braces-frame nil)
           (c-syntactic-context (braces-context))
           (c-syntactic-element (car (last c-syntactic-context))))
      (prog-indent-to (max (braces-context-column c-syntactic-context)
                           (if (and (assq 'label c-syntactic-context)
                                    (equal c-indentation-style "gnu"))
                               c-label-minimum-indentation
                             0)))
      (run-hooks 'c-special-indent-hook))))

(defun c-indent-line-or-region (&optional arg region)
  "Indent the active region if REGION is non-nil, or else this line.
With a prefix ARG, shift the expression that starts on the line along with it."
  (interactive (list current-prefix-arg (use-region-p)))
  (cond (region (indent-region (region-beginning) (region-end)))
        ((and (not (eq c-tab-always-indent t)) (> (current-column) (current-indentation)))
         (insert-tab))
        (t (let ((tab-always-indent t)) (indent-for-tab-command arg)))))

(defun c-indent-exp (&optional _shutup-p)
  "Indent the lines of the next bracketed expression."
  (interactive "*P")
  (save-excursion
    (when (prog-search-code "\\s(" (pos-eol))
      (indent-region (point) (scan-lists (point) 1 1)))))

(defun c-indent-defun ()
  "Indent the definition around point."
  (interactive "*")
  (save-excursion
    (end-of-defun)
    (indent-region (save-excursion (beginning-of-defun) (point)) (point))))

(defun c-comment-indent ()
  "The column for the comment at point: close after a block's end or #endif, or else the usual."
  (if (save-excursion
        (beginning-of-line)
        (looking-at-p "[ \t]*\\(?:}[ \t]*\\(?:/[/*]\\|$\\)\\|#[ \t]*e\\(?:ndif\\|lse\\)\\)"))
      (save-excursion (skip-chars-backward " \t") (1+ (current-column)))
    (comment-indent-default)))

;;;; Motion

(defun c-beginning-of-defun (&optional arg)
  "Move back to the start of a definition, ARG times."
  (interactive "^p")
  (braces-beginning-of-defun arg))

(defun c-end-of-defun (&optional arg)
  "Move forward to the end of a definition, ARG times."
  (interactive "^p")
  (end-of-defun arg))

(defun c-mark-function ()
  "Put the region around the definition at point."
  (interactive)
  (mark-defun))

(defun c-display-defun-name (&optional arg)
  "Show the name of the definition around point.  With a prefix ARG, also copy it."
  (interactive "P")
  (let ((name (or (braces-current-defun) (user-error "Not in a definition"))))
    (when arg (kill-new name))
    (message "%s" name)))

(defun c--statement-step (backward)
  "Move to the next end of a statement, or to the previous start of one if BACKWARD."
  (cond ((prog-in-literal-p) (forward-sentence (if backward -1 1)))
        (backward
         (forward-comment (- (point)))
         (unless (bobp) (backward-char))
         (goto-char (if (prog-search-code "[;{}]" nil t) (match-end 0) (point-min)))
         (forward-comment (buffer-size)))
        ((not (prog-search-code "[;{}]")) (goto-char (point-max)))))

(defun c-end-of-statement (&optional count)
  "Move to the end of the statement, or of the sentence in a comment, COUNT times."
  (interactive "^p")
  (dotimes (_ (abs (or count 1))) (c--statement-step (< (or count 1) 0))))

(defun c-beginning-of-statement (&optional count)
  "Move to the start of the statement, or of the sentence in a comment, COUNT times."
  (interactive "^p")
  (c-end-of-statement (- (or count 1))))

(defun c--scan-conditionals (count depth)
  "Move across COUNT preprocessor conditionals, starting DEPTH deep in one."
  (let ((backward (< count 0)))
    (push-mark
     (prog1 (point)
       (goto-char
        (save-excursion
          (dotimes (_ (abs count))
            (let ((level depth))
              (while (progn
                       (unless (prog-search-code "^[ \t]*#[ \t]*\\(?:\\(if\\)\\|endif\\)"
                                                 nil backward)
                         (user-error "No %s preprocessor conditional"
                                     (cond ((> depth 0) "containing") (backward "previous")
                                           (t "following"))))
                       (> (setq level (+ level (if (eq (not (match-end 1)) backward) 1 -1))) 0)))))
          (pos-bol (if backward 1 2))))))))

(defun c-forward-conditional (count)
  "Move forward across COUNT preprocessor conditionals."
  (interactive "p")
  (c--scan-conditionals count 0))

(defun c-backward-conditional (count)
  "Move back across COUNT preprocessor conditionals."
  (interactive "p")
  (c--scan-conditionals (- count) 0))

(defun c-up-conditional (count)
  "Move back to the start of the preprocessor conditional around point, COUNT times."
  (interactive "p")
  (c--scan-conditionals (- count) 1))

;;;; Typing and deleting

(defalias 'c-fill-paragraph #'braces-fill-paragraph)
(defalias 'c-indent-new-comment-line #'braces-break-comment-line)

(defun c-context-line-break ()
  "Start a new line, going on with the comment if in one."
  (interactive "*")
  (if (nth 4 (syntax-ppss)) (braces-break-comment-line) (newline-and-indent)))

(defun c-backslash-region (from to delete-flag &optional _line-mode)
  "Continue the lines from FROM to TO with backslashes; with DELETE-FLAG, remove them."
  (interactive "*r\nP")
  (prog-backslash-region from to delete-flag c-backslash-column))

(defun c-hungry-delete-backwards ()
  "Delete all the white space before point, or else one character."
  (interactive "*")
  (delete-char (min -1 (save-excursion (skip-chars-backward " \t\n")))))

(defun c-hungry-delete-forward ()
  "Delete all the white space after point, or else one character."
  (interactive "*")
  (delete-char (max 1 (save-excursion (skip-chars-forward " \t\n")))))

(defun c-electric-backspace (arg)
  "Delete ARG characters backward; with none, as `c-hungry-delete-key' says."
  (interactive "*P")
  (if (and c-hungry-delete-key (not arg) (not (prog-in-literal-p)))
      (c-hungry-delete-backwards)
    (backward-delete-char-untabify (prefix-numeric-value arg))))

(defun c-electric-delete-forward (arg)
  "Delete ARG characters forward; with none, as `c-hungry-delete-key' says."
  (interactive "*P")
  (if (and c-hungry-delete-key (not arg) (not (prog-in-literal-p)))
      (c-hungry-delete-forward)
    (delete-char (prefix-numeric-value arg))))

(put 'c-electric-backspace 'delete-selection 'supersede)
(put 'c-electric-delete-forward 'delete-selection 'supersede)

(defun c--electric-char-p (char)
  "Non-nil if CHAR, just typed, should reindent its line."
  (and c-electric-flag
       (if (prog-in-literal-p)
           (and (memq char '(?* ?/)) (<= (- (current-column) (current-indentation)) 2))
         (memq char '(?{ ?} ?\( ?\) ?: ?\; ?, ?#)))))

(defun c--auto-newline ()
  "End the line after a brace or semicolon just typed, if `c-auto-newline' says so."
  (when (and c-auto-newline c-electric-flag (memq last-command-event '(?{ ?} ?\;)) (eolp)
             (not (prog-in-literal-p))
             (braces-code-p (car (braces-stack-at (point)))))
    (indent-according-to-mode)
    (insert "\n")
    (indent-according-to-mode)))

(defun c-update-modeline ()
  "Show after the mode's name the style of comments and which typing aids are on."
  (when (stringp mode-name)
    (let ((flags (concat (if (equal comment-end "") "/" "*") (and c-electric-flag "l")
                         (and c-electric-flag c-auto-newline "a") (and c-hungry-delete-key "h"))))
      (setq mode-name (concat (car (split-string mode-name "/")) "/" flags))))
  (force-mode-line-update))

(defun c--toggled (state arg)
  "What STATE becomes by ARG: on if positive, off if negative, and else the opposite."
  (if (memq arg '(nil 0)) (not state) (> (prefix-numeric-value arg) 0)))

(defun c-toggle-electric-state (&optional arg)
  "Toggle reindenting by punctuation; a positive ARG turns it on, a negative one off."
  (interactive "P")
  (setq c-electric-flag (c--toggled c-electric-flag arg))
  (c-update-modeline))

(defun c-toggle-auto-newline (&optional arg)
  "Toggle newlines after braces and semicolons; a positive ARG is on, a negative one off."
  (interactive "P")
  (setq c-auto-newline (c--toggled c-auto-newline arg))
  (c-update-modeline))

(defun c-toggle-hungry-state (&optional arg)
  "Toggle deleting all white space at once; a positive ARG is on, a negative one off."
  (interactive "P")
  (setq c-hungry-delete-key (c--toggled c-hungry-delete-key arg))
  (c-update-modeline))

(defun c-toggle-auto-hungry-state (&optional arg)
  "Call both `c-toggle-auto-newline' and `c-toggle-hungry-state' with ARG."
  (interactive "P")
  (c-toggle-auto-newline arg)
  (c-toggle-hungry-state arg))

(defun c-toggle-comment-style (&optional arg)
  "Toggle the kind of new comments; a positive ARG means blocks, a negative one lines."
  (interactive "P")
  (if (c--toggled (not (equal comment-end "")) arg)
      (setq-local comment-start "/* " comment-end " */")
    (setq-local comment-start "// " comment-end ""))
  (c-update-modeline))

(provide 'cc-cmds)
;;; cc-cmds.el ends here
