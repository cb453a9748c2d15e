;;; basic-modes.el --- The major modes that all others derive from  -*- lexical-binding: t -*-

;;; Commentary:

;; Fundamental, Special, Text and Prog mode, and the minor modes that decide
;; whether a buffer's text can be changed and seen.

;;; Code:

(defun fundamental-mode ()
  "The major mode that is not specialized for anything."
  (interactive)
  (kill-all-local-variables)
  (run-mode-hooks))

(defvar special-mode-map
  (let ((map (make-sparse-keymap)))
    (suppress-keymap map)
    (define-key map "q" 'quit-window)
    (define-key map " " 'scroll-up-command)
    (define-key map [?\S-\s] 'scroll-down-command)
    (define-key map "\d" 'scroll-down-command)
    (define-key map "?" 'describe-mode)
    (define-key map "h" 'describe-mode)
    (define-key map "<" 'beginning-of-buffer)
    (define-key map ">" 'end-of-buffer)
    (define-key map "g" 'revert-buffer)
    map)
  "The keymap of `special-mode'.")

(put 'special-mode 'mode-class 'special)
(define-derived-mode special-mode nil "Special"
  "The parent of major modes whose text is generated, and not to be edited."
  (setq buffer-read-only t))

(defvar text-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?\" "." table)
    (modify-syntax-entry ?\\ "." table)
    (modify-syntax-entry ?' "w p" table)
    table)
  "The syntax table of `text-mode'.")

(defvar text-mode-variant nil
  "Non-nil in a buffer whose major mode is, or derives from, `text-mode'.")

(define-derived-mode text-mode nil "Text"
  "The major mode for prose, in which blank lines separate paragraphs."
  (setq-local text-mode-variant t)
  (setq-local require-final-newline (bound-and-true-p mode-require-final-newline)))

(defvar prog-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map "\M-\C-q" 'prog-indent-sexp)
    map)
  "The keymap of `prog-mode'.")

(defvar prog-indentation-context nil
  "While embedded code is indented, a list whose first element is its leftmost column.")

(defun prog-first-column ()
  "Return the column that top-level code is indented to."
  (or (car prog-indentation-context) 0))

(defun prog-indent-sexp (&optional defun)
  "Indent the expression after point, or with a prefix DEFUN the enclosing definition."
  (interactive "P")
  (save-excursion
    (when defun
      (end-of-line)
      (beginning-of-defun))
    (indent-region (point) (progn (forward-sexp) (point)))))

(define-derived-mode prog-mode fundamental-mode "Prog"
  "The parent of major modes for programming languages."
  (setq-local require-final-newline (bound-and-true-p mode-require-final-newline))
  (setq-local parse-sexp-ignore-comments t))

(define-minor-mode read-only-mode
  "Refuse changes to this buffer.
If `view-read-only' is non-nil, View mode goes on and off with it."
  :variable buffer-read-only
  (let ((viewing (bound-and-true-p view-mode)))
    (cond ((and viewing (not buffer-read-only))
           (view-mode -1)
           (setq buffer-read-only nil))
          ((and buffer-read-only (not viewing) (bound-and-true-p view-read-only)
                (not (eq (get major-mode 'mode-class) 'special)))
           (view-mode 1)))))

(defvar-local visible-mode--hidden nil
  "A list of the `buffer-invisibility-spec' that `visible-mode' has set aside.")

(define-minor-mode visible-mode
  "Show the invisible text of this buffer."
  :lighter " Vis"
  (when visible-mode--hidden
    (setq buffer-invisibility-spec (pop visible-mode--hidden)))
  (when visible-mode
    (setq visible-mode--hidden (list buffer-invisibility-spec)
          buffer-invisibility-spec nil)))

(define-key ctl-x-map "\C-q" 'read-only-mode)

(provide 'text-mode)
(provide 'prog-mode)
(provide 'simple)
(provide 'basic-modes)
;;; basic-modes.el ends here
