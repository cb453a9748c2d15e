;;; js.el --- Major modes for JavaScript and JSON  -*- lexical-binding: t -*-

;;; Code:

(require 'js-syntax)

(defgroup js nil "Editing JavaScript." :group 'languages)

(defcustom js-indent-level 4
  "The width of one level of indentation."
  :type 'integer :safe #'integerp)

(defcustom js-expr-indent-offset 0
  "Further indentation for a line that continues an expression."
  :type 'integer :safe #'integerp)

(defcustom js-switch-indent-offset 0
  "How far the labels of a switch are indented from it."
  :type 'integer :safe #'integerp)

(defcustom js-paren-indent-offset 0
  "Further indentation inside parentheses."
  :type 'integer :safe #'integerp)

(defcustom js-square-indent-offset 0
  "Further indentation inside square brackets."
  :type 'integer :safe #'integerp)

(defcustom js-curly-indent-offset 0
  "Further indentation inside braces."
  :type 'integer :safe #'integerp)

(defcustom js-indent-align-list-continuation t
  "Non-nil means that items line up with one that follows their opening bracket."
  :type 'boolean :safe #'booleanp)

(defcustom js-chain-indent nil
  "Non-nil means that a line that starts with a dot lines up with a dot of the line above."
  :type 'boolean :safe #'booleanp)

(defvar js-mode-syntax-table (js-syntax-make-table) "The syntax table of `js-mode'.")
(defvar js--font-lock-keywords (js-syntax-font-lock-keywords) "The highlighting of `js-mode'.")

(defun js--line-up-inside (_element)
  "Indent by one level, and what the options add for this kind of bracket."
  (+ js-indent-level (pcase (char-after (braces-open braces-frame))
                       (?\( js-paren-indent-offset)
                       (?\[ js-square-indent-offset)
                       (_ js-curly-indent-offset))))

(defun js--line-up-item (element)
  "Line up an item with the first, as the options allow.  ELEMENT is its context."
  (if js-indent-align-list-continuation
      (braces-line-up-arguments element)
    (vector (+ (braces-column (braces-anchor braces-frame)) js-indent-level))))

(defun js--line-up-continuation (element)
  "Indent a line that continues the statement or item at the anchor of ELEMENT."
  (cond ((and js-chain-indent (eq (char-after) ?.)
              (progn (forward-line -1) (search-forward "." (pos-eol) t)))
         (vector (1- (current-column))))
        ((and (eq (char-after) ?,) (eq (car element) 'statement-cont)) 0)
        ((and (member (braces-head braces-frame) '("var" "let" "const"))
              (equal (braces-last braces-frame) ","))
         (1+ (length (braces-head braces-frame))))
        ((and (eq (car element) 'item-cont) (not (braces-hanging-p braces-frame)))
         (if (equal (braces-last braces-frame) "=>") js-indent-level (js--line-up-item element)))
        (t (+ js-indent-level js-expr-indent-offset))))

(defun js--offset (symbol)
  "The offset of the syntactic SYMBOL in JavaScript."
  (pcase symbol
    ('case-label js-switch-indent-offset)
    ((or 'statement-cont 'item-cont) #'js--line-up-continuation)
    ((or 'arglist-cont-nonempty 'brace-list-entry) #'js--line-up-item)
    ((or 'arglist-close 'brace-list-close)
     (and js-indent-align-list-continuation #'braces-line-up-closer))
    ((or 'arglist-intro 'brace-list-intro 'defun-block-intro 'statement-block-intro 'inclass)
     #'js--line-up-inside)
    (_ (braces-default-offset symbol))))

(defun js-indent-line ()
  "Indent this line as JavaScript."
  (interactive)
  (braces-indent-line))

;;;###autoload
(define-derived-mode js-mode prog-mode "JavaScript"
  "Major mode for JavaScript, with or without JSX."
  (js-syntax-setup 'js--font-lock-keywords 'js-indent-level #'js--offset)
  (push 'jsx braces-features)
  (setq-local indent-line-function #'js-indent-line))

;;;###autoload
(defalias 'javascript-mode #'js-mode)

;;;###autoload
(define-derived-mode js-jsx-mode js-mode "JavaScript[JSX]"
  "Major mode for JavaScript with JSX.")

(defun js--json-imenu-index ()
  "An index of the keys of the outermost object, for Imenu."
  (let ((index nil))
    (goto-char (point-min))
    (while (re-search-forward "\"\\(\\(?:[^\"\\\n]\\|\\\\.\\)*\\)\"\\([ \t]*:\\)?" nil t)
      (let ((entry (and (match-end 2) (cons (match-string-no-properties 1) (match-beginning 0)))))
        (when (and entry (= (car (syntax-ppss)) 1)) (push entry index))))
    (nreverse index)))

;;;###autoload
(define-derived-mode js-json-mode prog-mode "JSON"
  "Major mode for JSON."
  :syntax-table js-mode-syntax-table
  (braces-setup '(objects) 'js-indent-level #'js--offset)
  (mapc #'kill-local-variable '(beginning-of-defun-function end-of-defun-function))
  (prog-add-electric-chars "{}[]:,")
  (setq-local imenu-create-index-function #'js--json-imenu-index
              font-lock-defaults
              '((("\\_<\\(?:true\\|false\\|null\\)\\_>" . 'font-lock-constant-face)))))

;;;###autoload
(setq auto-mode-alist (append '(("\\.\\(?:[cm]?js\\|jsm\\)\\'" . js-mode)
                                ("\\.jsx\\'" . js-jsx-mode)
                                ("\\.\\(?:json[cl]?\\|har\\|webmanifest\\)\\'" . js-json-mode))
                              auto-mode-alist)
      interpreter-mode-alist (cons '("node\\(?:js\\)?\\|gjs\\|rhino" . js-mode)
                                   interpreter-mode-alist))

(provide 'js)
;;; js.el ends here
