;;; markdown-mode.el --- Major mode for Markdown  -*- lexical-binding: t -*-

;;; Code:

(require 'prog-support)

(defgroup markdown nil "Editing Markdown." :group 'text)

(defface markdown-header-face '((t :inherit font-lock-function-name-face :weight bold))
  "The face of headings.")
(defface markdown-markup-face '((t :inherit shadow)) "The face of marks such as # and *.")
(defface markdown-bold-face '((t :inherit bold)) "The face of strong emphasis.")
(defface markdown-italic-face '((t :inherit italic)) "The face of emphasis.")
(defface markdown-code-face '((t :inherit font-lock-constant-face)) "The face of code.")
(defface markdown-link-face '((t :inherit link)) "The face of the text of links.")
(defface markdown-url-face '((t :inherit font-lock-string-face)) "The face of addresses.")
(defface markdown-blockquote-face '((t :inherit font-lock-doc-face)) "The face of quotations.")

(defvar markdown-mode-syntax-table (prog-make-syntax-table '(("\"" ".")) text-mode-syntax-table)
  "The syntax table of `markdown-mode'.")

(defvar-keymap markdown-mode-map
  :doc "The keys of `markdown-mode'."
  "C-c C-n" #'markdown-next-heading "C-c C-p" #'markdown-previous-heading
  "M-RET" #'markdown-insert-list-item "C-c C-s b" #'markdown-insert-bold
  "C-c C-s i" #'markdown-insert-italic "C-c C-s c" #'markdown-insert-code)

(defconst markdown--heading-regexp "^\\(#\\{1,6\\}\\)[ \t]+\\(.*?\\)[ \t#]*$"
  "A regexp for a heading, with its marks and its text.")

(defconst markdown--item-regexp "\\([ \t]*\\)\\([-+*]\\|\\([0-9]+\\)[.)]\\)[ \t]+"
  "A regexp for the start of a list item, with its indentation, its mark and its number.")

(defun markdown--syntax-propertize (start end)
  "Make a string of each fenced block, and mark the comments, from START to END."
  (goto-char start)
  (while (re-search-forward "^[ \t]*\\(```+\\|~~~+\\)\\([^`\n]*\\)$\\|<!--\\|-->" end t)
    (let* ((pos (or (match-beginning 1) (match-beginning 0)))
           (fence (match-string 1))
           (bare (and fence (string-blank-p (match-string 2))))
           (state (save-excursion (syntax-ppss pos))))
      (cond ((not (nth 8 state))
             (cond (fence (prog-set-syntax pos (1+ pos) "|"))
                   ((and (eq (char-after pos) ?<) (not (eq (char-before pos) ?`)))
                    (prog-set-syntax pos (1+ pos) "!"))))
            ((nth 4 state)
             (when (eq (char-after pos) ?-) (prog-set-syntax (1- (point)) (point) "!")))
            ((and bare (save-excursion (goto-char (nth 8 state))
                                       (looking-at "`+\\|~+")
                                       (string-prefix-p (match-string 0) fence)))
             (prog-set-syntax (1- (point)) (point) "|"))))))

(defun markdown--syntactic-face (state)
  "The face for the fenced block or comment of the parser STATE."
  (if (nth 3 state) 'markdown-code-face 'font-lock-comment-face))

(defun markdown--emphasis-face (face)
  "FACE, unless the match starts in code."
  (and (not (memq 'markdown-code-face (ensure-list (get-text-property (match-beginning 1) 'face))))
       face))

(defvar markdown-font-lock-keywords
  `((,markdown--heading-regexp (1 'markdown-markup-face) (2 'markdown-header-face))
    ("^\\([^ \t\n-].*\\)\n\\(=+\\|--+\\)$" (1 'markdown-header-face) (2 'markdown-markup-face))
    ("^ *\\(?:[-*_] *\\)\\{3,\\}$" (0 'markdown-markup-face))
    (,(concat "^" markdown--item-regexp) (2 'markdown-markup-face))
    ("``.+?``\\|`[^`\n]+`" (0 'markdown-code-face))
    ("!?\\[\\([^][\n]*\\)\\]\\(([^)\n]*)\\|\\[[^]\n]*\\]\\|: .*\\)"
     (1 'markdown-link-face) (2 'markdown-url-face))
    ("\\<https?://[^ \t\n<>)]+" (0 'markdown-url-face))
    ("\\(\\*\\*\\|__\\)\\([^ \n*_]\\(?:.*?[^ \n]\\)??\\)\\1"
     (2 (markdown--emphasis-face 'markdown-bold-face) append))
    ("\\(?:^\\|[^[:alnum:]*_\\]\\)\\([*_]\\)\\([^ \n*_]\\(?:[^\n*_]*[^ \n*_]\\)?\\)\\1"
     (2 (markdown--emphasis-face 'markdown-italic-face) append))
    ("^ *\\(>\\)\\(.*\\)" (1 'markdown-markup-face) (2 'markdown-blockquote-face keep)))
  "The highlighting of `markdown-mode'.")

(defun markdown-next-heading (&optional count)
  "Move to the next heading, COUNT times.  Return nil if there are too few."
  (interactive "^p")
  (let ((count (or count 1)) (found nil))
    (dotimes (_ (abs count) found)
      (setq found (save-excursion
                    (if (> count 0) (end-of-line) (unless (bolp) (end-of-line)))
                    (prog-search-code markdown--heading-regexp nil (< count 0))))
      (goto-char (cond (found (match-beginning 0)) ((> count 0) (point-max)) (t (point-min)))))))

(defun markdown-previous-heading (&optional count)
  "Move to the previous heading, COUNT times.  Return nil if there are too few."
  (interactive "^p")
  (markdown-next-heading (- (or count 1))))

(defun markdown--imenu-index ()
  "An index of the headings, for Imenu."
  (let ((index nil))
    (goto-char (point-min))
    (while (prog-search-code markdown--heading-regexp)
      (push (cons (match-string-no-properties 2) (copy-marker (pos-bol))) index))
    (nreverse index)))

(defun markdown--find-item ()
  "Match `markdown--item-regexp' at the list item around point.  Return nil outside one."
  (save-excursion
    (beginning-of-line)
    (while (and (not (looking-at markdown--item-regexp)) (looking-at-p "[ \t]+[^ \t\n]")
                (zerop (forward-line -1))))
    (looking-at markdown--item-regexp)))

(defun markdown-insert-list-item ()
  "Start a list item after this line, like the one at point."
  (interactive "*")
  (let ((start (cond ((not (markdown--find-item)) "- ")
                     ((match-end 3) (format "%s%d%c " (match-string 1)
                                            (1+ (string-to-number (match-string 3)))
                                            (char-after (match-end 3))))
                     (t (match-string-no-properties 0)))))
    (end-of-line)
    (insert (if (bolp) "" "\n") start)))

(defun markdown--wrap (mark)
  "Put MARK around the region, the word at point, or else point."
  (pcase-let ((`(,start . ,end) (cond ((use-region-p) (car (region-bounds)))
                                      ((bounds-of-thing-at-point 'word))
                                      (t (cons (point) (point))))))
    (save-excursion (goto-char end) (insert mark) (goto-char start) (insert mark))
    (when (= (point) start) (forward-char (length mark)))))

(defun markdown-insert-bold ()
  "Give the region or the word at point strong emphasis."
  (interactive "*")
  (markdown--wrap "**"))

(defun markdown-insert-italic ()
  "Give the region or the word at point emphasis."
  (interactive "*")
  (markdown--wrap "*"))

(defun markdown-insert-code ()
  "Mark the region or the word at point as code."
  (interactive "*")
  (markdown--wrap "`"))

(defun markdown-indent-line ()
  "Indent this line like the one before; when repeated, try the text of that item and the margin."
  (interactive "*")
  (let ((columns (save-excursion
                   (beginning-of-line)
                   (skip-chars-backward " \t\n")
                   (list (current-indentation) 0
                         (if (markdown--find-item) (length (match-string 0)) 0)))))
    (prog-indent-to (if (prog-repeated-tab-p) (prog-previous-level columns) (car columns)))))

(defun markdown--fill-prefix ()
  "The start of the further lines of the list item or quotation at point."
  (cond ((looking-at markdown--item-regexp) (make-string (length (match-string 0)) ?\s))
        ((looking-at "[ \t]*\\(?:> ?\\)+") (match-string-no-properties 0))))

(defun markdown--unfillable-p (&optional _justify)
  "Non-nil if point is in a fenced block, a table or a heading."
  (or (nth 3 (syntax-ppss))
      (save-excursion (beginning-of-line) (looking-at-p "[ \t]*\\(?:|\\|#+ \\|```\\)"))))

;;;###autoload
(define-derived-mode markdown-mode text-mode "Markdown"
  "Major mode for Markdown."
  (prog-set-comments "<!-- " " -->" "<!--[ \t]*")
  (setq-local indent-tabs-mode nil
              electric-indent-inhibit t
              indent-line-function #'markdown-indent-line
              indent-region-function #'ignore
              syntax-propertize-function #'markdown--syntax-propertize
              font-lock-defaults '(markdown-font-lock-keywords
                                   nil nil nil nil
                                   (font-lock-syntactic-face-function . markdown--syntactic-face))
              paragraph-separate "[ \t>]*$\\|#+ \\|[ \t]*\\(?:```\\|~~~\\||\\)\\|[-=]+$"
              paragraph-start (concat paragraph-separate "\\|" markdown--item-regexp)
              adaptive-fill-function #'markdown--fill-prefix
              adaptive-fill-first-line-regexp "\\`[ \t>]*\\'"
              fill-paragraph-function #'markdown--unfillable-p
              fill-paragraph-handle-comment nil
              beginning-of-defun-function #'markdown-previous-heading
              end-of-defun-function #'markdown-next-heading
              imenu-create-index-function #'markdown--imenu-index
              outline-regexp "#+ "
              outline-level (lambda () (- (match-end 0) (match-beginning 0) 1))))

;;;###autoload
(define-derived-mode gfm-mode markdown-mode "GFM"
  "Major mode for the Markdown of GitHub.")

;;;###autoload
(push '("\\.\\(?:md\\|markdown\\|mkd\\|mdx\\)\\'" . markdown-mode) auto-mode-alist)

(provide 'markdown-mode)
;;; markdown-mode.el ends here
