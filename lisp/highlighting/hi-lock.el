;;; hi-lock.el --- Highlight the text that matches a regexp  -*- lexical-binding: t -*-

;;; Commentary:

;; Each pattern is a Font Lock keyword, so it follows edits.  In a buffer that Font Lock
;; does not highlight, the matches get overlays instead.

;;; Code:

(defgroup hi-lock nil "Highlighting matches of regexps." :group 'font-lock)

(defcustom hi-lock-auto-select-face nil
  "Non-nil if the next unused face is taken without asking, unless there is a prefix."
  :type 'boolean)

(defcustom hi-lock-highlight-range 2000000
  "How much text around point gets overlays, where Font Lock is off."
  :type 'integer)

(defcustom hi-lock-file-patterns-range 10000
  "How far into a file its own patterns are looked for."
  :type 'integer)

(defcustom hi-lock-file-patterns-policy 'ask
  "Whether a file's own patterns are used: `ask', `never', or a predicate on them.
They can run code."
  :type '(choice (const ask) (const never) function)
  :risky t)

(defmacro hi-lock--define-marker (face colour)
  "Define FACE to look like a marker pen of COLOUR."
  `(defface ,face '((((background dark)) :background ,colour :foreground "black")
                    (t :background ,colour))
     ,(format "A %s face for highlighted matches." colour)))

(hi-lock--define-marker hi-yellow "yellow1")
(hi-lock--define-marker hi-pink "pink")
(hi-lock--define-marker hi-green "light green")
(hi-lock--define-marker hi-blue "light blue")
(hi-lock--define-marker hi-salmon "light salmon")
(hi-lock--define-marker hi-aquamarine "aquamarine")
(defface hi-black-b '((t :weight bold)) "A bold face for highlighted matches.")
(defface hi-blue-b '((t :weight bold :foreground "blue1")) "A bold blue face for matches.")
(defface hi-green-b '((t :weight bold :foreground "green3")) "A bold green face for matches.")
(defface hi-red-b '((t :weight bold :foreground "firebrick2")) "A bold red face for matches.")
(defface hi-black-hb '((t :weight bold :height 1.67)) "A heading face for highlighted matches.")

(defvar hi-lock-face-defaults
  (mapcar (lambda (name) (format "hi-%s" name))
          '(yellow pink green blue salmon aquamarine black-b blue-b red-b green-b black-hb))
  "The names of the faces that are offered, in order.")

(defvar hi-lock-file-patterns-prefix "Hi-lock" "The word that introduces a file's own patterns.")
(defvar-local hi-lock-file-patterns nil "The keywords that came from the file.")
(defvar-local hi-lock-interactive-patterns nil "The keywords that commands added, newest first.")
(defvar-local hi-lock-interactive-lighters nil "Pairs (NAME . KEYWORD) for those keywords.")
(defvar-local hi-lock--regexps nil "Pairs (KEYWORD . REGEXP) for those keywords.")

(defvar-keymap hi-lock-map
  :doc "The keymap of `hi-lock-mode'."
  "C-x w h" #'highlight-regexp "C-x w p" #'highlight-phrase
  "C-x w l" #'highlight-lines-matching-regexp "C-x w ." #'highlight-symbol-at-point
  "C-x w r" #'unhighlight-regexp
  "C-x w i" #'hi-lock-find-patterns "C-x w b" #'hi-lock-write-interactive-patterns)

;;;###autoload
(define-minor-mode hi-lock-mode
  "Keep matches of chosen regexps highlighted.  Turning it off removes them all."
  :lighter (:eval (and (or hi-lock-interactive-patterns hi-lock-file-patterns) " Hi"))
  :keymap hi-lock-map
  (if hi-lock-mode
      (hi-lock-find-patterns)
    (hi-lock-unface-buffer t)
    (hi-lock-set-file-patterns nil)))

;;;###autoload
(define-globalized-minor-mode global-hi-lock-mode hi-lock-mode hi-lock-mode)

(defun hi-lock-keyword->face (keyword)
  "Return the face that KEYWORD gives."
  (cadr (nth 1 (nth 1 keyword))))

;;;###autoload
(defun hi-lock-read-face-name ()
  "Return the face for a new pattern, offering first those that are not in use."
  (let* ((used (mapcar (lambda (keyword) (format "%s" (hi-lock-keyword->face keyword)))
                       hi-lock-interactive-patterns))
         (faces (append (seq-difference hi-lock-face-defaults used)
                        (seq-intersection hi-lock-face-defaults used))))
    (intern (if (and hi-lock-auto-select-face (not current-prefix-arg))
                (car faces)
              (completing-read (format-prompt "Highlight using face" (car faces))
                               obarray #'facep t nil 'face-name-history faces)))))

(defun hi-lock-regexp-okay (regexp)
  "Return REGEXP, unless it matches the empty string, which is an error."
  (when (or (not regexp) (string-match-p regexp "")) (error "Regexp cannot match an empty string"))
  regexp)

(defun hi-lock--add-overlays (keyword face subexp)
  "Put FACE on group SUBEXP of the matches of KEYWORD near point."
  (save-excursion
    (goto-char (max (point-min) (- (point) (/ hi-lock-highlight-range 2))))
    (let ((limit (min (point-max) (+ (point) hi-lock-highlight-range))))
      (while (and (< (point) limit) (funcall (car keyword) limit))
        (when (match-beginning subexp)
          (let ((overlay (make-overlay (match-beginning subexp) (match-end subexp))))
            (overlay-put overlay 'hi-lock-overlay t)
            (overlay-put overlay 'hi-lock-keyword keyword)
            (overlay-put overlay 'face face)))
        (when (= (match-beginning 0) (match-end 0)) (goto-char (1+ (point))))))))

(defun hi-lock-set-pattern (regexp face &optional subexp lighter case-fold spaces-regexp)
  "Highlight group SUBEXP of the matches of REGEXP in FACE, under the name LIGHTER.
CASE-FOLD and SPACES-REGEXP are `case-fold-search' and `search-spaces-regexp' for it."
  (unless hi-lock-mode (hi-lock-mode 1))
  (let ((keyword `(,(lambda (limit)
                      (let ((case-fold-search case-fold) (search-spaces-regexp spaces-regexp))
                        (re-search-forward regexp limit t)))
                   (,(or subexp 0) ',(or face 'hi-yellow) prepend t))))
    (unless (assoc (or lighter regexp) hi-lock-interactive-lighters)
      (push keyword hi-lock-interactive-patterns)
      (push (cons (or lighter regexp) keyword) hi-lock-interactive-lighters)
      (push (cons keyword regexp) hi-lock--regexps)
      (if (not (and font-lock-mode (font-lock-specified-p major-mode)))
          (hi-lock--add-overlays keyword (hi-lock-keyword->face keyword) (or subexp 0))
        (font-lock-add-keywords nil (list keyword) t)
        (font-lock-flush)))))

(defun hi-lock--fold-p (regexp)
  "Return non-nil if REGEXP should match in either case."
  (and case-fold-search (or (not search-upper-case) (isearch-no-upper-case-p regexp t))))

(defun hi-lock--read-pattern (prompt)
  "Read a regexp with PROMPT and a face, and return a list of them."
  (let ((default (if (use-region-p)
                     (prog1 (regexp-quote (buffer-substring (region-beginning) (region-end)))
                       (deactivate-mark))
                   'regexp-history-last)))
    (list (hi-lock-regexp-okay (read-regexp prompt default)) (hi-lock-read-face-name))))

;;;###autoload
(defun hi-lock-face-buffer (regexp &optional face subexp lighter)
  "Highlight the matches of REGEXP in FACE; with a prefix SUBEXP, only that group.
LIGHTER is the name by which `unhighlight-regexp' offers it."
  (interactive (append (hi-lock--read-pattern "Regexp to highlight")
                       (list (and current-prefix-arg (prefix-numeric-value current-prefix-arg)))))
  (hi-lock-set-pattern regexp face subexp lighter (hi-lock--fold-p regexp)))

;;;###autoload
(defun hi-lock-line-face-buffer (regexp &optional face)
  "Highlight the lines that match REGEXP in FACE."
  (interactive (hi-lock--read-pattern "Regexp to highlight line"))
  (hi-lock-set-pattern (concat "^.*\\(?:" regexp "\\).*\n?") face nil nil
                       (hi-lock--fold-p regexp)))

;;;###autoload
(defun hi-lock-face-phrase-buffer (regexp &optional face)
  "Highlight the matches of REGEXP in FACE, letting a space match any blank space."
  (interactive (hi-lock--read-pattern "Phrase to highlight"))
  (hi-lock-set-pattern regexp face nil nil (hi-lock--fold-p regexp) search-whitespace-regexp))

;;;###autoload
(defun hi-lock-face-symbol-at-point ()
  "Highlight each use of the symbol at point, in the next unused face."
  (interactive)
  (let ((symbol (or (thing-at-point 'symbol t) (user-error "No symbol at point")))
        (hi-lock-auto-select-face t))
    (hi-lock-face-buffer (format "\\_<%s\\_>" (regexp-quote symbol)) (hi-lock-read-face-name))))

(defun hi-lock--names-at-point ()
  "Return the names of the patterns, those whose face is at point first."
  (let ((faces (ensure-list (get-char-property (point) 'face))))
    (mapcar #'car (sort hi-lock-interactive-lighters
                        :key (lambda (entry)
                               (if (memq (hi-lock-keyword->face (cdr entry)) faces) 0 1))))))

;;;###autoload
(defun hi-lock-unface-buffer (regexp)
  "Stop highlighting REGEXP; with a prefix, or if it is t, everything."
  (interactive
   (let ((names (or (hi-lock--names-at-point) (user-error "No highlighting to remove"))))
     (list (or (and current-prefix-arg t)
               (completing-read (format-prompt "Regexp to unhighlight" (car names))
                                names nil t nil nil names)))))
  (pcase-dolist (`(,name . ,keyword) hi-lock-interactive-lighters)
    (when (member regexp (list t name (alist-get keyword hi-lock--regexps)))
      (font-lock-remove-keywords nil (list keyword))
      (without-restriction (remove-overlays nil nil 'hi-lock-keyword keyword))
      (setq hi-lock-interactive-patterns (remq keyword hi-lock-interactive-patterns)
            hi-lock-interactive-lighters (rassq-delete-all keyword hi-lock-interactive-lighters)
            hi-lock--regexps (assq-delete-all keyword hi-lock--regexps))
      (font-lock-flush))))

;;;; Patterns kept in the file

;;;###autoload
(defun hi-lock-write-interactive-patterns ()
  "Insert the current patterns as comments, which `hi-lock-find-patterns' reads."
  (interactive "*")
  (unless hi-lock--regexps (error "There are no interactive patterns"))
  (let ((start (point)))
    (pcase-dolist (`(,keyword . ,regexp) hi-lock--regexps)
      (insert (format "%s: (%S)\n" hi-lock-file-patterns-prefix (cons regexp (cdr keyword)))))
    (comment-region start (point))))

(defun hi-lock-set-file-patterns (patterns)
  "Make the keywords PATTERNS the ones that come from the file."
  (when (or patterns hi-lock-file-patterns)
    (font-lock-remove-keywords nil hi-lock-file-patterns)
    (font-lock-add-keywords nil (setq hi-lock-file-patterns patterns) t)
    (font-lock-flush)))

;;;###autoload
(defun hi-lock-find-patterns ()
  "Use the patterns written near the start of this buffer."
  (interactive)
  (let ((marker (concat "\\<" hi-lock-file-patterns-prefix ":[ \t]*"))
        patterns)
    (save-excursion
      (without-restriction
        (goto-char (point-min))
        (while (and (re-search-forward marker (+ (point) hi-lock-file-patterns-range) t)
                    (looking-at-p "("))
          (condition-case nil
              (setq patterns (append (read (current-buffer)) patterns))
            (error (message "Invalid pattern list expression at %d" (line-number-at-pos)))))))
    (when (and patterns
               (pcase hi-lock-file-patterns-policy
                 ('ask (y-or-n-p "Add patterns from this buffer to hi-lock? "))
                 ((and (pred functionp) test) (funcall test patterns))))
      (hi-lock-set-file-patterns patterns))))

;;;###autoload (defalias 'highlight-regexp #'hi-lock-face-buffer)
;;;###autoload (defalias 'highlight-lines-matching-regexp #'hi-lock-line-face-buffer)
;;;###autoload (defalias 'highlight-phrase #'hi-lock-face-phrase-buffer)
;;;###autoload (defalias 'highlight-symbol-at-point #'hi-lock-face-symbol-at-point)
;;;###autoload (defalias 'unhighlight-regexp #'hi-lock-unface-buffer)
;;;###autoload (define-key search-map "hr" 'highlight-regexp)
;;;###autoload (define-key search-map "hl" 'highlight-lines-matching-regexp)
;;;###autoload (define-key search-map "hp" 'highlight-phrase)
;;;###autoload (define-key search-map "h." 'highlight-symbol-at-point)
;;;###autoload (define-key search-map "hu" 'unhighlight-regexp)
;;;###autoload (define-key search-map "hf" 'hi-lock-find-patterns)
;;;###autoload (define-key search-map "hw" 'hi-lock-write-interactive-patterns)

(provide 'hi-lock)
;;; hi-lock.el ends here
