;;; js-syntax.el --- The literals and keywords of JavaScript  -*- lexical-binding: t -*-

;;; Commentary:

;; What the modes for JavaScript and TypeScript share.  A template is one string, whatever is
;; nested in its substitutions.

;;; Code:

(require 'braces)

(defun js-syntax-make-table ()
  "A new syntax table for JavaScript."
  (braces-make-syntax-table '("$" "_") '("`" "\"")))

(defconst js-syntax--regexp-literal
  "/\\(?:[^/[\\\n]\\|\\\\.\\|\\[\\(?:[^]\\\n]\\|\\\\.\\)*\\]\\)+/"
  "A regexp for a regular expression literal, without its flags.")

(defun js-syntax--operand-expected-p (pos)
  "Non-nil if an operand, and not an operator, can start at POS."
  (save-excursion
    (goto-char pos)
    (skip-chars-backward " \t\n")
    (or (bobp)
        (memq (char-before) '(?= ?\( ?\[ ?{ ?, ?: ?\; ?| ?& ?? ?+ ?- ?* ?%))
        (and (eq (char-before) ?!) (= (point) pos))
        (and (eq (char-before) ?>) (eq (char-before (1- (point))) ?=))
        (member (buffer-substring-no-properties (point)
                                                (progn (skip-syntax-backward "w_") (point)))
                '("return" "typeof" "case" "yield" "await" "in" "of" "else" "throw" "from")))))

(defun js-syntax--skip-template ()
  "Move from inside a template to after its end.  Return nil if it has none."
  (let ((stack '(template)))
    (while (and stack (re-search-forward (if (eq (car stack) 'template)
                                             "\\\\[^z-a]\\|`\\|\\${"
                                           "[`{}/]\\|'\\(?:[^'\\\n]\\|\\\\.\\)*'\
\\|\"\\(?:[^\"\\\n]\\|\\\\.\\)*\"")
                                         nil t))
      (let ((start (match-beginning 0)))
        (pcase (char-after start)
          (?` (if (eq (car stack) 'template) (pop stack) (push 'template stack)))
          ((or ?$ ?{) (push 'code stack))
          (?} (pop stack))
          (?/ (when (and (js-syntax--operand-expected-p start)
                         (save-excursion (goto-char start) (looking-at js-syntax--regexp-literal)))
                (goto-char (match-end 0)))))))
    (not stack)))

(defun js-syntax--mark-template (start limit)
  "Make the backquotes nested in the template at START ordinary, from point to LIMIT."
  (let ((end (save-excursion (goto-char (1+ start)) (and (js-syntax--skip-template) (point)))))
    (when end
      (while (and (< (point) (min (1- end) limit)) (search-forward "`" (min (1- end) limit) t))
        (prog-set-syntax (1- (point)) (point) "."))
      (goto-char (min end limit)))))

(defun js-syntax-propertize (start end)
  "Mark the regular expressions, templates and JSX apostrophes from START to END."
  (goto-char start)
  (let ((state (syntax-ppss)))
    (when (eq (nth 3 state) ?`) (js-syntax--mark-template (nth 8 state) end)))
  (while (and (< (point) end) (re-search-forward "[`/]\\|\\w'\\|\\`#!" end t))
    (let ((pos (1- (point))))
      (pcase (char-after pos)
        (?! (prog-set-syntax (1- pos) pos "< b"))
        (?` (unless (prog-in-literal-p pos) (js-syntax--mark-template pos end)))
        (?' (unless (or (not (braces-has 'jsx)) (prog-in-literal-p pos)
                        (js-syntax--operand-expected-p pos))
              (prog-set-syntax pos (1+ pos) ".")))
        (_ (when (and (not (memq (char-after) '(?/ ?*)))
                      (js-syntax--operand-expected-p pos)
                      (not (prog-in-literal-p pos))
                      (save-excursion (goto-char pos) (looking-at js-syntax--regexp-literal)))
             (goto-char (match-end 0))
             (prog-set-syntax pos (1+ pos) "\"/")
             (prog-set-syntax (1- (point)) (point) "\"/")))))))

(defconst js-syntax-name "[[:alpha:]_$][[:alnum:]_$]*" "A regexp for an identifier.")

(defconst js-syntax-keywords
  "async await break case catch class const continue debugger default delete do else enum export
extends finally for function if implements import in instanceof interface let new of package
private protected public return static super switch throw try typeof var void while with yield"
  "The keywords of JavaScript.")

(defun js-syntax--match-binding (limit)
  "Find the next name that the list of declarations or parameters at point binds, up to LIMIT."
  (skip-chars-forward " \t\n,.{[" limit)
  (when (and (< (point) limit) (looking-at js-syntax-name))
    (save-match-data
      (while (and (< (point) limit) (not (looking-at-p "[,;]\\|\\s)")))
        (if (looking-at-p "\\s(\\|\\s\"")
            (goto-char (min limit (or (ignore-errors (scan-sexps (point) 1)) limit)))
          (forward-char))))
    t))

(defun js-syntax-font-lock-keywords (&rest keywords)
  "The highlighting rules of JavaScript, with KEYWORDS, strings of words, as further keywords."
  (let ((name js-syntax-name)
        (bindings '(js-syntax--match-binding (pos-eol) nil (0 'font-lock-variable-name-face))))
    `((,(apply #'prog-words-regexp js-syntax-keywords keywords)
       (1 (unless (eq (char-before (match-beginning 0)) ?.) 'font-lock-keyword-face)))
      (,(prog-words-regexp "true false null undefined Infinity NaN this arguments prototype")
       (1 'font-lock-constant-face))
      (,(concat "\\_<function\\_>[ \t*]*\\(" name "\\)") (1 'font-lock-function-name-face))
      (,(concat "\\(" name "\\)[ \t]*:[ \t]*function\\_>") (1 'font-lock-function-name-face))
      (,(concat "\\_<\\(?:class\\|extends\\|new\\|instanceof\\)[ \t]+\\(" name "\\(?:\\." name
                "\\)*\\)")
       (1 'font-lock-type-face))
      ("\\_<\\(?:var\\|let\\|const\\)\\_>" ,bindings)
      (,(concat "\\_<function\\_>[ \t*]*\\(?:" name "\\)?[ \t]*(") ,bindings)
      (,(concat "^[ \t]*\\(?:\\(?:async\\|static\\|[gs]et\\|public\\|private\\|protected\\)"
                " \\)*\\(" name "\\)[ \t]*([^()\n]*)[^=(){;\n]*{[ \t]*$")
       (1 'font-lock-function-name-face))
      (,(concat "\\(?:</\\|\\(?:^\\|[ (>]\\)<\\)\\(" name "\\)[ >/\n]")
       (1 (and (braces-has 'jsx) 'font-lock-function-name-face))))))

(defun js-syntax-setup (keywords step-variable offset-function)
  "Set up this buffer for JavaScript or a dialect, highlighted by the variable KEYWORDS.
STEP-VARIABLE and OFFSET-FUNCTION are as in `braces-setup'."
  (braces-setup '(statements line-ends objects annotations) step-variable offset-function)
  (prog-add-electric-chars "{}():;,")
  (setq-local braces-declarers '(("class" . class) ("interface" . class) ("enum" . list)
                                 ("namespace" . namespace) ("module" . namespace))
              syntax-propertize-function #'js-syntax-propertize
              electric-layout-rules '((?\; . after) (?\{ . after) (?\} . before))
              font-lock-defaults
              `(,keywords nil nil nil nil
                          (font-lock-syntactic-face-function . braces-syntactic-face))))

(provide 'js-syntax)
;;; js-syntax.el ends here
