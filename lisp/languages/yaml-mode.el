;;; yaml-mode.el --- Major mode for YAML  -*- lexical-binding: t -*-

;;; Code:

(require 'prog-support)

(defgroup yaml nil "Editing YAML." :group 'languages)

(defcustom yaml-indent-offset 2
  "The width of one level of indentation."
  :type 'integer :safe #'natnump)

(defvar yaml-mode-syntax-table
  (prog-make-syntax-table '(("#" "<") ("\n" ">") ("'\"\\&*" ".") ("-_" "_")))
  "The syntax table of `yaml-mode', in which a quote is ordinary until it starts a scalar.")

(defvar-keymap yaml-mode-map
  :doc "The keys of `yaml-mode'."
  "DEL" #'yaml-electric-backspace)

(defconst yaml--key-regexp
  "\\(?:^ *\\(?:[-?] +\\)*\\|[{,] *\\)\\([^][ \t\n#{},-][^\n#{},]*?\\) *:\\(?: \\|$\\)"
  "A regexp for a key, as group 1, and its colon.")

(defconst yaml--block-regexp "\\(?:^\\|[-:] +\\)[|>][-+0-9]*[ \t]*\\(?:#.*\\)?$"
  "A regexp for the end of a line that starts a block scalar.")

(defun yaml--node-column ()
  "The column of this line's text after its dashes, or of the last dash if no key follows."
  (save-excursion
    (beginning-of-line)
    (skip-chars-forward " -")
    (max (current-indentation) (- (current-column) (if (looking-at-p "[|>]") 2 0)))))

(defun yaml--mark-block ()
  "Make a string of the block scalar that this line starts, and move past it."
  (let ((column (yaml--node-column)) (start (pos-eol)) (end nil))
    (while (and (zerop (forward-line)) (not (eobp))
                (or (looking-at-p " *$") (and (> (current-indentation) column)
                                              (setq end (pos-eol))))))
    (when end
      (prog-set-syntax (1+ start) (+ start 2) "|")
      (when (< end (point-max)) (prog-set-syntax end (1+ end) "|")))
    (put-text-property (1- start) (min (point-max) (1+ (point))) 'syntax-multiline t)))

(defun yaml--syntax-propertize (start end)
  "Mark from START to END the quoted and block scalars, and each # that starts no comment."
  (goto-char start)
  (while (and (< (point) end) (re-search-forward (concat yaml--block-regexp "\\|[#'\"]") end t))
    (let ((pos (match-beginning 0)))
      (pcase (char-after pos)
        (?# (if (memq (char-before pos) '(nil ?\s ?\t ?\n))
                (end-of-line)
              (prog-set-syntax pos (1+ pos) "_")))
        ((or ?' ?\")
         (when (save-excursion
                 (goto-char pos)
                 (skip-chars-backward " \t")
                 (and (memq (char-before) '(nil ?\n ?: ?- ?, ?\[ ?{ ??))
                      (goto-char pos)
                      (looking-at "'\\(?:[^']\\|''\\)*'\\|\"\\(?:[^\"\\]\\|\\\\[^z-a]\\)*\"")))
           (goto-char (match-end 0))
           (prog-set-syntax pos (1+ pos) "|")
           (prog-set-syntax (1- (point)) (point) "|")
           (put-text-property pos (point) 'syntax-multiline t)))
        (_ (yaml--mark-block))))))

(defvar yaml-font-lock-keywords
  `(("^\\(?:---\\|\\.\\.\\.\\)" (0 'font-lock-comment-face))
    ("^%\\w+" (0 'font-lock-builtin-face))
    (,yaml--key-regexp (1 'font-lock-variable-name-face))
    ("[-:,[] +\\([&*][[:alnum:]_-]+\\)" (1 'font-lock-function-name-face))
    ("[-:] +\\(![^ \n]*\\)" (1 'font-lock-type-face))
    (,(concat "[-:,[] *\\(~\\|" (regexp-opt '("true" "false" "null" "yes" "no" "on" "off"))
              "\\) *\\(?:$\\|[]#,}]\\)")
     (1 'font-lock-constant-face)))
  "The highlighting of `yaml-mode'.")

(defun yaml--deepest-column ()
  "The deepest column that this line could have."
  (save-excursion
    (back-to-indentation)
    (let ((open (nth 1 (syntax-ppss)))
          (closing (looking-at-p "[]}]"))
          (item (looking-at-p "-\\(?: \\|$\\)")))
      (beginning-of-line)
      (cond (open (goto-char open) (+ (current-indentation) (if closing 0 yaml-indent-offset)))
            ((not (re-search-backward "^ *[^ \n#]" nil t)) 0)
            ((prog-in-literal-p (pos-eol)) (current-indentation))
            ((looking-at-p (concat ".*\\(?:" yaml--block-regexp "\\|: *\\(?:&[^ \n]+\\)?$\\)"))
             (+ (yaml--node-column) yaml-indent-offset))
            (item (current-indentation))
            (t (yaml--node-column))))))

(defun yaml-indent-line ()
  "Indent this line as deep as it can go; when repeated, one level less each time."
  (interactive "*")
  (let ((deepest (yaml--deepest-column)))
    (prog-indent-to (if (prog-repeated-tab-p)
                        (prog-previous-level
                         (cons deepest (number-sequence 0 deepest (max 1 yaml-indent-offset))))
                      deepest))))

(defun yaml--indent-region (start end)
  "Indent the lines in brackets from START to END.  The depth of any other is its meaning."
  (save-excursion
    (setq end (copy-marker end))
    (goto-char start)
    (while (< (point) end)
      (when (nth 1 (syntax-ppss (pos-bol))) (prog-indent-to (yaml--deepest-column)))
      (forward-line))))

(defun yaml-electric-backspace (arg)
  "Take a level of indentation away if point is just after it; else delete ARG characters back."
  (interactive "*p")
  (if (and (not (bolp)) (= arg 1) (not (use-region-p)) (= (current-column) (current-indentation)))
      (indent-line-to (* yaml-indent-offset (/ (1- (current-column)) (max 1 yaml-indent-offset))))
    (backward-delete-char-untabify arg)))
(put 'yaml-electric-backspace 'delete-selection 'supersede)

(defun yaml--beginning-of-entry (&optional count)
  "Move back to the start of an outermost entry, COUNT times.  Return nil if there are too few."
  (when (< (or count 1) 0) (end-of-line))
  (and (re-search-backward "^[^ \t\n#]" nil 'move (or count 1)) (goto-char (match-beginning 0))))

(defun yaml--end-of-entry ()
  "Move from the start of an outermost entry to its end."
  (yaml--beginning-of-entry -1)
  (skip-chars-backward " \t\n"))

(defun yaml--fill-paragraph (&optional justify)
  "Fill the comment at point, justifying if JUSTIFY.  Data is left alone."
  (fill-comment-paragraph justify)
  t)

;;;###autoload
(define-derived-mode yaml-mode text-mode "YAML"
  "Major mode for YAML.  Repeating TAB goes through the columns that a line could have."
  (prog-set-comments "# ")
  (setq-local indent-tabs-mode nil
              electric-indent-inhibit t
              indent-line-function #'yaml-indent-line
              indent-region-function #'yaml--indent-region
              syntax-propertize-function #'yaml--syntax-propertize
              font-lock-defaults '(yaml-font-lock-keywords nil t)
              beginning-of-defun-function #'yaml--beginning-of-entry
              end-of-defun-function #'yaml--end-of-entry
              fill-paragraph-function #'yaml--fill-paragraph
              imenu-generic-expression '((nil "^\\([^ \t\n#-][^:\n]*\\):" 1)))
  (add-hook 'syntax-propertize-extend-region-functions #'syntax-propertize-multiline t t))

;;;###autoload
(push '("\\.ya?ml\\'" . yaml-mode) auto-mode-alist)

(provide 'yaml-mode)
;;; yaml-mode.el ends here
