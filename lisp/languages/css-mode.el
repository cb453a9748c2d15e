;;; css-mode.el --- Major modes for style sheets  -*- lexical-binding: t -*-

;;; Code:

(require 'braces)

(defgroup css nil "Editing style sheets." :group 'languages)

(defcustom css-indent-offset 4
  "The width of one level of indentation."
  :type 'integer :safe #'integerp)

(defcustom css-fontify-colors t
  "Non-nil means that a hexadecimal color is shown on a background of that color."
  :type 'boolean :safe #'booleanp)

(defface css-selector '((t :inherit font-lock-function-name-face)) "The face of selectors.")
(defface css-property '((t :inherit font-lock-keyword-face)) "The face of property names.")
(defface css-proprietary-property '((t :inherit (css-property italic)))
  "The face of the names of a vendor's own properties.")

(defvar css-mode-syntax-table
  (prog-make-syntax-table '(("+=%<>&$" ".") ("_-.#@" "_") ("'" "\"") ("/" ". 14") ("*" ". 23b")))
  "The syntax table of `css-mode'.")

(defvar scss-mode-syntax-table
  (prog-make-syntax-table '(("/" ". 124") ("\n" ">") ("$%" "_")) css-mode-syntax-table)
  "The syntax table of `scss-mode'.")

(defun css--selector-p ()
  "Non-nil if the text at point leads to a block, and so is no declaration."
  (save-excursion
    (save-match-data
      (while (and (re-search-forward "#{[^}]*}\\|\\([;{}]\\)" (+ (point) 2000) t)
                  (not (match-end 1))))
      (eq (char-before) ?{))))

(defun css--match-selector (limit)
  "Find the next line or part of a line that is a selector, up to LIMIT."
  (let ((found nil))
    (while (and (not found)
                (re-search-forward "\\(?:^\\|[{};]\\)[ \t]*\\([^@/ \t\n{};][^{};\n/]*\\)" limit t))
      (setq found (css--selector-p)))
    (when found
      (set-match-data (list (match-beginning 1)
                            (save-excursion (skip-chars-backward " \t") (point))))
      t)))

(defun css--color-face ()
  "A face that shows the hexadecimal color just matched, if `css-fontify-colors' says so."
  (when-let* ((css-fontify-colors)
              (color (match-string-no-properties 0))
              (values (color-values-from-color-spec color)))
    (list :background color :foreground (if (< (apply #'+ values) 98304) "white" "black"))))

(defvar css-font-lock-keywords
  '(("![ \t]*\\(?:important\\|default\\|global\\|optional\\)" (0 'font-lock-builtin-face))
    ("@[[:alpha:]-]+" (0 'font-lock-builtin-face))
    ("\\(?:\\$\\|\\_<--\\)[[:alnum:]_-]+" (0 'font-lock-variable-name-face))
    (css--match-selector (0 'css-selector keep))
    ("#\\(?:[[:xdigit:]]\\{3\\}\\)\\{1,2\\}\\_>" (0 (css--color-face)))
    ("\\(?:^\\|[{;]\\)[ \t]*\\(\\(-[[:alpha:]]+-\\)?[[:alpha:]][[:alnum:]-]*\\)[ \t]*:"
     (1 (if (match-end 2) 'css-proprietary-property 'css-property))))
  "The highlighting of `css-mode'.")

(defun css--syntax-propertize (start end)
  "Make a string of each unquoted address from START to END, for the slashes in it."
  (goto-char start)
  (while (re-search-forward "\\_<url(\\([^\"'()\n]\\{2,\\}\\))" end t)
    (unless (prog-in-literal-p (match-beginning 0))
      (prog-set-syntax (match-beginning 1) (1+ (match-beginning 1)) "|")
      (prog-set-syntax (1- (match-end 1)) (match-end 1) "|"))))

(defun css--line-up-continuation (_element)
  "Line up a further selector with the first, and a further value with the first."
  (let ((colon (braces-colon braces-frame)))
    (cond ((eq (char-after (braces-start braces-frame)) ?@) '+)
          ((or (not colon) (css--selector-p)) 0)
          (t (goto-char (1+ colon))
             (skip-chars-forward " \t")
             (if (eolp) '+ (vector (current-column)))))))

(defun css--offset (symbol)
  "The offset of the syntactic SYMBOL in a style sheet."
  (pcase symbol
    ('statement-cont #'css--line-up-continuation)
    ('item-cont '(braces-line-up-arguments 0))
    (_ (braces-default-offset symbol))))

(defun css--selector-at (pos)
  "The selector of the rule that starts at POS, on one line."
  (save-excursion
    (goto-char pos)
    (skip-chars-forward "^{")
    (string-join (split-string (buffer-substring-no-properties pos (point))) " ")))

(defun css--imenu-index ()
  "An index of the outermost rules, for Imenu."
  (mapcar (lambda (rule) (cons (css--selector-at (car rule)) (copy-marker (car rule))))
          (braces-definitions)))

(defun css-current-defun-name ()
  "The selector of the rule around point, or nil."
  (when-let* ((frame (cadr (braces-stack-at (point))))
              (start (braces-start frame)))
    (css--selector-at start)))

;;;###autoload
(define-derived-mode css-mode prog-mode "CSS"
  "Major mode for Cascading Style Sheets."
  (braces-setup nil 'css-indent-offset #'css--offset)
  (prog-set-comments "/*" "*/" "/\\*+[ \t]*")
  (prog-add-electric-chars "{};")
  (setq-local comment-end-skip "[ \t]*\\*+/"
              syntax-propertize-function #'css--syntax-propertize
              imenu-create-index-function #'css--imenu-index
              add-log-current-defun-function #'css-current-defun-name
              font-lock-defaults '(css-font-lock-keywords nil t)))

;;;###autoload
(define-derived-mode scss-mode css-mode "SCSS"
  "Major mode for Sass in its SCSS syntax."
  (prog-set-comments "// " "" "/[*/]+[ \t]*")
  (setq-local comment-end-skip "[ \t]*\\(?:\n\\|\\*+/\\)"))

;;;###autoload
(setq auto-mode-alist (append '(("\\.css\\'" . css-mode) ("\\.\\(?:scss\\|less\\)\\'" . scss-mode))
                              auto-mode-alist))

(provide 'css-mode)
;;; css-mode.el ends here
