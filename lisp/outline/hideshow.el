;;; hideshow.el --- Fold blocks of code and comments  -*- lexical-binding: t -*-

;;; Commentary:

;; A folded block is under an overlay whose `hs' property is `code' or `comment'.  It
;; runs from the end of the block's first line to its closing bracket.

;;; Code:

(defgroup hideshow nil "Folding blocks of code." :group 'languages)

(defcustom hs-hide-comments-when-hiding-all t
  "Non-nil if `hs-hide-all' folds comments too."
  :type 'boolean)

(defcustom hs-isearch-open 'code
  "The folds that searches look into: `code', `comment', t for both, or nil."
  :type '(choice (const code) (const comment) boolean))

(defcustom hs-allow-nesting nil
  "Non-nil if inner folds stay when the block around them is shown."
  :type 'boolean)

(defcustom hs-set-up-overlay #'ignore "Function called with each new fold." :type 'function)

;;;###autoload
(defvar hs-special-modes-alist
  (mapcar (lambda (mode) (list mode "{" "}" "/[*/]" nil)) '(c-mode c++-mode java-mode js-mode))
  "Entries (MODE START END COMMENT-START FORWARD ADJUST FIND-BEGINNING FIND-NEXT AT-START).
They give the variables that describe a block; nil takes the default, brackets.
START may be (REGEXP GROUP), when the bracket is only that group of the match.")

(defvar hs-minor-mode)
(defvar hs-hide-hook nil "Hook run after a block is folded.")
(defvar hs-show-hook nil "Hook run after a block is shown.")
(defvar hs-hide-all-non-comment-function nil "If non-nil, what `hs-hide-all' calls at a block.")
(defvar-local hs-block-start-regexp nil "Regexp for the start of a block.")
(defvar-local hs-block-start-mdata-select nil "The group of that regexp to move forward from.")
(defvar-local hs-block-end-regexp nil "Regexp for the end of a block.")
(defvar-local hs-c-start-regexp nil "Regexp for the start of a comment.")
(defvar-local hs-forward-sexp-func #'forward-sexp "Function that moves over a block, given 1.")
(defvar-local hs-adjust-block-beginning nil "Function from a block's start to its header's end.")
(defvar-local hs-find-block-beginning-func #'hs-find-block-beginning
  "Function that moves to the start of the block around point.")
(defvar-local hs-find-next-block-func #'hs-find-next-block
  "Function that searches for a block, given a regexp, a limit and whether comments count.")
(defvar-local hs-looking-at-block-start-p-func #'hs-looking-at-block-start-p
  "Function that says whether a block starts at point.")

(defun hs-grok-mode-type ()
  "Set the variables that describe a block, for this major mode."
  (unless comment-start
    (setq hs-minor-mode nil)
    (error "%s Mode doesn't support Hideshow Minor Mode" (format-mode-line mode-name)))
  (pcase-let ((`(,start ,end ,comment ,forward ,adjust ,beginning ,next ,at-start)
               (seq-some (lambda (mode) (alist-get mode hs-special-modes-alist))
                         (derived-mode-all-parents major-mode))))
    (setq hs-block-start-regexp (or (car-safe start) start "\\s(")
          hs-block-start-mdata-select (if (consp start) (cadr start) 0)
          hs-block-end-regexp (or end "\\s)")
          hs-c-start-regexp (or comment (regexp-quote (string-trim comment-start)))
          hs-forward-sexp-func (or forward #'forward-sexp)
          hs-adjust-block-beginning (or adjust #'identity)
          hs-find-block-beginning-func (or beginning #'hs-find-block-beginning)
          hs-find-next-block-func (or next #'hs-find-next-block)
          hs-looking-at-block-start-p-func (or at-start #'hs-looking-at-block-start-p))))

;;;; Folds

(defun hs--folds (from to)
  "Return the folds that touch the text from FROM to TO."
  (seq-filter (lambda (overlay) (overlay-get overlay 'hs)) (overlays-in from to)))

(defun hs-overlay-at (position)
  "Return the fold that hides POSITION, or nil."
  (car (hs--folds position (1+ position))))

(defun hs-discard-overlays (from to)
  "Remove the folds between FROM and TO."
  (mapc #'delete-overlay (hs--folds (min from to) (max from to))))

(defun hs-make-overlay (b e kind &optional b-offset e-offset)
  "Fold the text from B to E, which is of KIND `code' or `comment', and return the fold.
B-OFFSET and E-OFFSET lead from its ends to those of the block."
  (let ((fold (make-overlay b e)))
    (overlay-put fold 'invisible 'hs)
    (overlay-put fold 'hs kind)
    (overlay-put fold 'hs-b-offset (or b-offset 0))
    (overlay-put fold 'hs-e-offset (or e-offset 0))
    (when (memq hs-isearch-open (list t kind))
      (overlay-put fold 'isearch-open-invisible #'delete-overlay))
    (when hs-set-up-overlay (funcall hs-set-up-overlay fold))
    fold))

;;;; Finding blocks

(defun hs--in-code-p (position)
  "Return non-nil if POSITION is in neither a string nor a comment."
  (not (save-excursion (save-match-data (nth 8 (syntax-ppss position))))))

(defun hs-looking-at-block-start-p ()
  "Return non-nil if a block starts at point."
  (and (looking-at hs-block-start-regexp) (hs--in-code-p (point))))

(defun hs--block-end ()
  "Return the end of the block whose start was just matched, or nil if it has none."
  (save-excursion
    (save-match-data
      (goto-char (match-beginning hs-block-start-mdata-select))
      (ignore-error scan-error (funcall hs-forward-sexp-func 1) (point)))))

(defun hs-find-block-beginning ()
  "Move to the start of the block at or around point and return it, or return nil."
  (let* ((origin (point))
         (found (funcall hs-looking-at-block-start-p-func)))
    (while (and (not found) (re-search-backward hs-block-start-regexp nil t))
      (setq found (and (hs--in-code-p (point)) (< origin (or (hs--block-end) 0)))))
    (if found (point) (goto-char origin) nil)))

(defun hs-find-next-block (regexp maxp _comments)
  "Move past the next match of REGEXP before MAXP that is in code."
  (let (found)
    (while (and (setq found (re-search-forward regexp maxp t))
                (not (hs--in-code-p (match-beginning 0)))))
    found))

(defun hs-inside-comment-p ()
  "If point is in comments that start their line, return the list (START END) of them."
  (save-excursion
    (goto-char (or (and (nth 4 (syntax-ppss)) (nth 8 (syntax-ppss)))
                   (progn (skip-chars-forward " \t") (point))))
    (when (and (looking-at-p hs-c-start-regexp) (<= (current-column) (current-indentation)))
      (forward-comment (- (buffer-size)))
      (skip-chars-forward " \t\n\f")
      (list (point) (progn (forward-comment (buffer-size))
                           (skip-chars-backward " \t\n\f")
                           (point))))))

(defun hs-hide-comment-region (beg end &optional repos-end)
  "Fold the comments from BEG to END, and move to BEG, or to END if REPOS-END."
  (let ((start (progn (goto-char beg) (pos-eol))))
    (when (< start end)
      (hs-discard-overlays start end)
      (hs-make-overlay start end 'comment (- beg start))))
  (goto-char (if repos-end end beg)))

(defun hs-hide-block-at-point (&optional end comment-reg)
  "Fold the block that starts at point, or the comments COMMENT-REG; move past it if END."
  (cond (comment-reg (hs-hide-comment-region (car comment-reg) (cadr comment-reg) end))
        ((funcall hs-looking-at-block-start-p-func)
         (let* ((opened (match-end 0))
                (after (or (hs--block-end) opened))
                (from (progn (goto-char (or (funcall hs-adjust-block-beginning opened) opened))
                             (pos-eol)))
                (to (progn (goto-char after)
                           (if (looking-back hs-block-end-regexp (pos-bol)) (match-beginning 0)
                             after))))
           (when (< from to)
             (if hs-allow-nesting (mapc #'delete-overlay (ensure-list (hs-overlay-at from)))
               (hs-discard-overlays from to))
             (hs-make-overlay from to 'code (- opened from)))
           (goto-char (if end after (min from opened)))))))

(defun hs-hide-level-recursive (arg minp maxp)
  "Fold the blocks that are ARG levels down in the text from MINP to MAXP."
  (goto-char minp)
  (while (and (< (point) maxp) (funcall hs-find-next-block-func hs-block-start-regexp maxp nil))
    (let ((start (match-beginning 0))
          (inside (match-end 0))
          (end (or (hs--block-end) (match-end 0))))
      (if (> arg 1)
          (hs-hide-level-recursive (1- arg) inside (1- end))
        (goto-char start)
        (funcall (or hs-hide-all-non-comment-function #'hs-hide-block-at-point)))
      (goto-char (max end inside)))))

(defun hs--fold-here ()
  "Return the fold that starts or ends on this line, or nil."
  (or (hs-overlay-at (pos-eol)) (hs-overlay-at (point))
      (car (hs--folds (max (point-min) (1- (pos-bol))) (point)))))

(defun hs-already-hidden-p ()
  "Return non-nil if point is on a folded block."
  (and (hs--fold-here) t))

;;;; Commands

(defmacro hs-life-goes-on (&rest body)
  "Run BODY if Hideshow is on."
  (declare (indent 0) (debug t))
  `(when hs-minor-mode (let ((case-fold-search t)) ,@body)))

(defvar-keymap hs-minor-mode-map
  :doc "The keymap of `hs-minor-mode'."
  "C-c @ C-h" #'hs-hide-block "C-c @ C-d" #'hs-hide-block "C-c @ C-s" #'hs-show-block
  "C-c @ C-M-h" #'hs-hide-all "C-c @ C-t" #'hs-hide-all
  "C-c @ C-M-s" #'hs-show-all "C-c @ C-a" #'hs-show-all "C-c @ C-l" #'hs-hide-level
  "C-c @ C-c" #'hs-toggle-hiding "C-c @ C-e" #'hs-toggle-hiding "S-<mouse-2>" #'hs-toggle-hiding)

;;;###autoload
(define-minor-mode hs-minor-mode
  "Fold and unfold blocks of code and comments.

\\{hs-minor-mode-map}"
  :lighter " hs"
  (remove-from-invisibility-spec '(hs . t))
  (if (not hs-minor-mode)
      (without-restriction (hs-discard-overlays (point-min) (point-max)))
    (hs-grok-mode-type)
    (add-hook 'change-major-mode-hook #'turn-off-hideshow nil t)
    (setq-local line-move-ignore-invisible t)
    (add-to-invisibility-spec '(hs . t))))

;;;###autoload
(defun turn-off-hideshow ()
  "Turn Hideshow off."
  (hs-minor-mode -1))

(defun hs--hide-top-comments ()
  "Fold the comments that are not in a folded block."
  (goto-char (point-min))
  (while (hs-find-next-block hs-c-start-regexp nil t)
    (when-let* (((not (hs-overlay-at (match-beginning 0))))
                (comments (save-excursion (goto-char (match-beginning 0)) (hs-inside-comment-p))))
      (goto-char (max (point) (hs-hide-comment-region (car comments) (cadr comments) t))))))

(defun hs-hide-all ()
  "Fold every top-level block."
  (interactive)
  (hs-life-goes-on
    (save-excursion
      (unless hs-allow-nesting (hs-discard-overlays (point-min) (point-max)))
      (hs-hide-level-recursive 1 (point-min) (point-max))
      (when hs-hide-comments-when-hiding-all (hs--hide-top-comments)))
    (when-let* ((fold (hs-overlay-at (point)))) (goto-char (overlay-start fold)))
    (beginning-of-line)
    (run-hooks 'hs-hide-hook)))

(defun hs-show-all ()
  "Show every block."
  (interactive)
  (hs-life-goes-on
    (hs-discard-overlays (point-min) (point-max))
    (run-hooks 'hs-show-hook)))

(defun hs-hide-block (&optional end)
  "Fold the block or comment at point; with a prefix END, move past it."
  (interactive "P")
  (hs-life-goes-on
    (let ((comments (hs-inside-comment-p)))
      (when (or comments (funcall hs-find-block-beginning-func))
        (hs-hide-block-at-point end comments)
        (run-hooks 'hs-hide-hook)))))

(defun hs-show-block (&optional end)
  "Show the folded block at point; with a prefix END, move to its end."
  (interactive "P")
  (hs-life-goes-on
    (when-let* ((fold (hs--fold-here)))
      (cond (end (goto-char (overlay-end fold)))
            ((eq (overlay-get fold 'hs) 'code)
             (goto-char (+ (overlay-start fold) (overlay-get fold 'hs-b-offset)))))
      (delete-overlay fold))
    (run-hooks 'hs-show-hook)))

(defun hs-hide-level (arg)
  "Fold the blocks that are ARG levels inside the one around point."
  (interactive "p")
  (hs-life-goes-on
    (save-excursion
      (let* ((inside (and (funcall hs-find-block-beginning-func)
                          (funcall hs-looking-at-block-start-p-func)))
             (start (if inside (match-end 0) (point-min)))
             (end (if inside (1- (or (hs--block-end) (point-max))) (point-max))))
        (unless hs-allow-nesting (hs-discard-overlays start end))
        (hs-hide-level-recursive arg start end)))
    (run-hooks 'hs-hide-hook)))

(defun hs-toggle-hiding (&optional e)
  "Fold or show the block at point, or where the mouse event E is."
  (interactive (list last-nonmenu-event))
  (when (mouse-event-p e) (mouse-set-point e))
  (if (hs-already-hidden-p) (hs-show-block) (hs-hide-block)))

(defun hs-hide-initial-comment-block ()
  "Fold the comments at the start of the buffer."
  (interactive)
  (hs-life-goes-on
    (save-excursion
      (goto-char (point-min))
      (skip-chars-forward " \t\n\f")
      (when-let* ((comments (hs-inside-comment-p))) (apply #'hs-hide-comment-region comments)))))

(provide 'hideshow)
;;; hideshow.el ends here
