;;; python.el --- Major mode for Python  -*- lexical-binding: t -*-

;;; Code:

(require 'python-indent)

(defcustom python-forward-sexp-function #'python-nav-forward-sexp
  "How commands move over an expression: by statements and blocks, or if nil by brackets alone."
  :type '(choice (const python-nav-forward-sexp) (const nil)) :group 'python)

(defvar python-mode-syntax-table
  (prog-make-syntax-table '(("$%&*+-/<=>|" ".") ("#" "<") ("\n" ">") ("'" "\"") ("`" "$")))
  "The syntax table of `python-mode'.")

(defvar-keymap python-mode-map
  :doc "The keys of `python-mode'."
  "DEL" #'python-indent-dedent-line-backspace "<backtab>" #'python-indent-dedent-line
  "C-c <" #'python-indent-shift-left "C-c >" #'python-indent-shift-right "C-c C-j" #'imenu
  "C-c C-p" #'run-python "C-c C-z" #'python-shell-switch-to-shell
  "C-c C-c" #'python-shell-send-buffer "C-c C-r" #'python-shell-send-region
  "C-c C-e" #'python-shell-send-statement "C-c C-s" #'python-shell-send-string
  "C-c C-l" #'python-shell-send-file "C-M-x" #'python-shell-send-defun
  "<remap> <mark-defun>" #'python-mark-defun
  "<remap> <backward-up-list>" #'python-nav-backward-up-list
  "<remap> <forward-sentence>" #'python-nav-forward-block
  "<remap> <backward-sentence>" #'python-nav-backward-block)

;;;; Strings

(defun python-syntax-context (type &optional state)
  "The start of the `string', `comment' or `paren', as TYPE says, around point, or nil.
STATE is the parser's state at point, if known."
  (let ((state (or state (syntax-ppss))))
    (pcase-exhaustive type
      ('string (and (nth 3 state) (nth 8 state)))
      ('comment (and (nth 4 state) (nth 8 state)))
      ('paren (nth 1 state)))))

(defun python-syntax-comment-or-string-p (&optional state)
  "The start of the comment or string around point, or nil.  STATE is the parser's, if known."
  (nth 8 (or state (syntax-ppss))))

(defun python--syntax-propertize (start end)
  "Make one string of each text in triple quotes from START to END."
  (goto-char start)
  (while (and (< (point) end) (re-search-forward "\"\"\"\\|'''" end t))
    (prog-mark-triple-quote (match-beginning 0))))

(defun python--docstring-p (start)
  "Non-nil if the string at START documents a module, a definition or an assignment."
  (save-excursion
    (goto-char start)
    (skip-chars-backward "rRuU")
    (and (= (current-column) (current-indentation))
         (= (point) (python-nav-beginning-of-statement))
         (or (not (python--previous-statement))
             (looking-at-p "\\(?:async +\\)?def\\_>\\|class\\_>\\|[[:alnum:]_.]+ *=[^=]")))))

(defun python--syntactic-face (state)
  "The face for the string or comment of the parser STATE."
  (cond ((not (nth 3 state)) 'font-lock-comment-face)
        ((python--docstring-p (nth 8 state)) 'font-lock-doc-face)
        (t 'font-lock-string-face)))

(defun python--f-string-p (pos)
  "Non-nil if POS is in a formatted string."
  (let ((state (save-excursion (syntax-ppss pos))))
    (and (nth 3 state)
         (save-excursion (goto-char (nth 8 state))
                         (skip-syntax-backward "w")
                         (looking-at-p "\\(?:[fF][rR]?\\|[rR][fF]\\)['\"]")))))

(defun python--expose-substitutions (limit)
  "Take the string face off the expressions in formatted strings, up to LIMIT.  Return nil."
  (while (re-search-forward "{{\\|{\\(?:[^{}\n]\\|{[^{}\n]*}\\)*}" limit t)
    (let ((start (match-beginning 0)))
      (when (and (not (eq (char-after (1+ start)) ?{)) (python--f-string-p start))
        (remove-text-properties start (point) '(face nil))))))

;;;; Highlighting

(defun python--match-assignment (limit)
  "Find, up to LIMIT, the targets of the next assignment statement, as group 1."
  (let ((found nil))
    (while (and (not found)
                (re-search-forward "^[ \t]*\\([[:alpha:]_][][[:alnum:]_.,* ]*\\)\\(?::[^=\n]+\\)?\
\\(?:[-+*/%&|^@]\\|//\\|\\*\\*\\|<<\\|>>\\)?=[^=]" limit t))
      (setq found (save-excursion
                    (save-match-data
                      (goto-char (match-beginning 1))
                      (and (not (looking-at-p python--block-regexp))
                           (not (nth 1 (syntax-ppss))))))))
    found))

(defvar python-font-lock-keywords
  `((python--expose-substitutions)
    (,(prog-words-regexp "and as assert async await break class continue def del elif else except
finally for from global if import in is lambda nonlocal not or pass raise return self try while
with yield")
     (1 'font-lock-keyword-face))
    ("^[ \t]*\\(match\\|case\\) [^=\n].*:[ \t]*$" (1 'font-lock-keyword-face))
    ("\\_<def[ \t]+\\([[:alnum:]_]+\\)" (1 'font-lock-function-name-face))
    ("\\_<class[ \t]+\\([[:alnum:]_]+\\)" (1 'font-lock-type-face))
    ("^[ \t]*\\(@[[:alnum:]_.]+\\)" (1 'font-lock-type-face))
    (,(prog-words-regexp "True False None Ellipsis NotImplemented __debug__")
     (1 'font-lock-constant-face))
    (,(concat "\\_<\\(?:"
              (regexp-opt (split-string "Arithmetic Assertion Attribute BlockingIO BrokenPipe
Buffer Connection EOF FileExists FileNotFound Import Index IO Key Lookup Memory ModuleNotFound Name
NotImplemented OS Overflow Permission Recursion Runtime Syntax System Timeout Type Unicode
UnicodeDecode UnicodeEncode Value ZeroDivision"))
              "Error\\|\\(?:Base\\)?Exception\\|\\(?:Deprecation\\|Runtime\\|User\\)?Warning"
              "\\|KeyboardInterrupt\\|Stop\\(?:Async\\)?Iteration\\|SystemExit\\)\\_>")
     (0 'font-lock-type-face))
    (,(prog-words-regexp "bool bytearray bytes complex dict float frozenset int list memoryview"
                         "object range set slice str tuple type"
                         "abs divmod max min pow round sum ascii bin chr format hex oct ord repr"
                         "aiter anext all any enumerate filter iter len map next"
                         "reversed sorted zip"
                         "callable classmethod property staticmethod super isinstance issubclass"
                         "getattr setattr hasattr delattr dir vars globals locals hash id"
                         "open input print help breakpoint compile eval exec"
                         "__all__ __doc__ __import__ __name__ __package__")
     (1 'font-lock-builtin-face))
    (python--match-assignment
     ("\\([[:alnum:]_]+\\)\\(?:\\[[^]\n]*\\]\\)*\\(?:[ ,:=]\\|$\\|[-+*/%&|^@<>]\\)"
      (progn (goto-char (match-beginning 1)) (1+ (match-end 1))) nil
      (1 'font-lock-variable-name-face))))
  "The highlighting of `python-mode'.")

;;;; Filling

(defun python--fill-string (start justify)
  "Fill the paragraph at point of the string in triple quotes at START, justifying if JUSTIFY."
  (let* ((end (copy-marker (or (ignore-errors (scan-sexps start 1)) (point-max))))
         (fill-prefix (make-string (current-indentation) ?\s))
         (from (save-excursion (or (re-search-backward "\n[ \t]*\n" start t) (pos-bol))
                               (if (looking-at "\n[ \t]*\n") (match-end 0) start)))
         (to (save-excursion (or (re-search-forward "\n[ \t]*\\(?:\"\"\"\\|'''\\)?$" end t)
                                 (goto-char end))
                             (if (< (point) end) (pos-bol) (point)))))
    (save-excursion
      (fill-region-as-paragraph from to justify)
      ;; The closing quotes of a docstring of several lines stand alone.
      (goto-char end)
      (when (and (> (pos-bol) start) (python--docstring-p start) (not (eobp))
                 (> (- (current-column) 3) (current-indentation)))
        (backward-char 3)
        (delete-horizontal-space)
        (insert "\n" fill-prefix)))))

(defun python-fill-paragraph (&optional justify)
  "Fill the comment or long string at point, justifying if JUSTIFY.  Code is left alone."
  (interactive "*P")
  (let ((state (save-excursion
                 (when (looking-at "[ \t]*[rRuUfF]?\\(?:\"\"\"\\|'''\\).")
                   (goto-char (match-end 0)))
                 (syntax-ppss))))
    (if (eq (nth 3 state) t)
        (python--fill-string (nth 8 state) justify)
      (fill-comment-paragraph justify)))
  t)

(defun python--outline-level ()
  "The depth of the block that starts on this line, from 1."
  (1+ (/ (current-indentation) (max 1 python-indent-offset))))

(defvar hs-special-modes-alist)
(with-eval-after-load 'hideshow
  (add-to-list 'hs-special-modes-alist
               `(python-mode ,(concat "^[ \t]*" python--block-regexp) "" "#"
                             ,(lambda (_count) (python-nav-end-of-block)) nil)))

;;;###autoload
(define-derived-mode python-base-mode prog-mode "Python"
  "The parent of major modes for Python."
  :syntax-table python-mode-syntax-table
  (prog-set-comments "# " "" "#+\\s-*")
  (setq-local indent-tabs-mode nil
              tab-width 8
              electric-indent-inhibit t
              syntax-propertize-function #'python--syntax-propertize
              indent-line-function #'python-indent-line-function
              indent-region-function #'python-indent-region
              forward-sexp-function python-forward-sexp-function
              beginning-of-defun-function #'python-nav-beginning-of-defun
              end-of-defun-function #'python-nav-end-of-defun
              add-log-current-defun-function #'python-info-current-defun
              imenu-create-index-function #'python-imenu-create-index
              fill-paragraph-function #'python-fill-paragraph
              outline-regexp (concat "[ \t]*" python--block-regexp)
              outline-level #'python--outline-level)
  (add-hook 'post-self-insert-hook #'python-indent-post-self-insert-function t t))

;;;###autoload
(define-derived-mode python-mode python-base-mode "Python"
  "Major mode for Python.  Repeating TAB goes through the columns that a line could have."
  (setq font-lock-defaults '(python-font-lock-keywords
                             nil nil nil nil
                             (font-lock-syntactic-face-function . python--syntactic-face)))
  (when python-indent-guess-indent-offset (python-indent-guess-indent-offset)))

;;;###autoload
(setq auto-mode-alist (cons '("\\.py[iw]?\\'\\|/SCons\\(?:truct\\|cript\\)\\'" . python-mode)
                            auto-mode-alist)
      interpreter-mode-alist (cons '("python[0-9.]*" . python-mode) interpreter-mode-alist))

(provide 'python)
;;; python.el ends here
