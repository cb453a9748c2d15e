;;; make-mode.el --- Major modes for makefiles  -*- lexical-binding: t -*-

;;; Code:

(require 'prog-support)

(defgroup makefile nil "Editing makefiles." :group 'tools)

(defcustom makefile-backslash-column 48
  "The column at which `makefile-backslash-region' puts backslashes."
  :type 'integer)

(defface makefile-targets '((t :inherit font-lock-function-name-face)) "The face of targets.")
(defface makefile-shell '((t)) "The face of the commands of a rule.")
(defface makefile-space '((((class color)) :background "hotpink") (t :inverse-video t))
  "The face of white space that Make is likely to misread.")

(defvar makefile-mode-syntax-table
  (prog-make-syntax-table '(("'`" "\"") ("#" "<") ("\n" ">") ("=$" ".")))
  "The syntax table of `makefile-mode'.")

(defvar-keymap makefile-mode-map
  :doc "The keys of `makefile-mode'."
  "M-n" #'makefile-next-dependency "M-p" #'makefile-previous-dependency
  "C-c C-c" #'comment-region "C-c C-\\" #'makefile-backslash-region
  "C-c :" #'makefile-insert-target-ref "C-c RET RET" #'makefile-mode
  "C-c RET C-g" #'makefile-gmake-mode "C-c RET C-b" #'makefile-bsdmake-mode
  "C-c RET C-a" #'makefile-automake-mode)

(defconst makefile-dependency-regex
  "^ *\\(\\(?:\\$[({][^)}\n]*[)}]\\|[^ \t\n#:=]\\)\
\\(?:\\$[({][^)}\n]*[)}]\\|[^\n#:=$]\\|\\$[^({]\\)*?\\)[ \t]*::?\\(?:[^=:]\\|\\'\\)"
  "A regexp for the start of a rule, whose targets are group 1.")

(defconst makefile-macroassign-regex
  "^ *\\(?:\\(?:export\\|override\\) +\\)?\\([^ \t\n#:=]+?\\)[ \t]*\\(?:[+?!]\\|:*\\)="
  "A regexp for the start of an assignment, whose variable is group 1.")

(defun makefile--syntax-propertize (start end)
  "Make ordinary, from START to END, each # of a word and each quote unmatched on its line."
  (goto-char start)
  (while (and (< (point) end)
              (re-search-forward "\\(\"\\(?:[^\"\\\n]\\|\\\\.\\)*\"\\|'[^'\n]*'\\|`[^`\n]*`\\)\
\\|\\\\.\\|\\(\\$#\\|[\"'`]\\)\\|#.*" end t))
    (when (match-end 2) (prog-set-syntax (1- (point)) (point) "."))))

(defun makefile--match-dependency (limit)
  "Find the start of the next rule, up to LIMIT."
  (let ((found nil))
    (while (and (not found) (re-search-forward makefile-dependency-regex limit t))
      (goto-char (match-end 1))
      (setq found (not (eq (char-before (1- (match-beginning 0))) ?\\))))
    found))

(defvar makefile-font-lock-keywords
  `((,makefile-macroassign-regex (1 'font-lock-variable-name-face))
    ("^ *\\(-?s?include\\)\\_>" (1 'font-lock-keyword-face))
    (makefile--match-dependency (1 'makefile-targets keep))
    ("\\(?:^\\|[^$]\\)\\$[({]\\([-[:alnum:]_.]+\\|[@%<?^+*][FD]?\\)[:)}]"
     (1 'font-lock-variable-name-face prepend))
    ("[^$]\\$\\([@%<?^+*]\\)" (1 'font-lock-constant-face prepend))
    ("^\t[ \t]*\\([-@+]+\\)" (1 'font-lock-type-face))
    ("^\\( +\\)\t\\|\\\\\\(?1:[ \t]+\\)$\\|^\\(?1:\t+\\)$" (1 'makefile-space t)))
  "The highlighting of `makefile-mode'.")

(defvar makefile-gmake-font-lock-keywords
  `(("^ *\\(\\(?:else +\\)?ifn?\\(?:def\\|eq\\)\\|else\\|endif\\|define\\|endef\\|undefine\\|vpath\
\\|\\(?:un\\)?export\\|override\\)\\_>[ \t]*\\([[:alnum:]_]+\\)?"
     (1 'font-lock-keyword-face) (2 'font-lock-variable-name-face nil t))
    ("\\$[({]\\([[:lower:]-]+\\)[ \t]" (1 'font-lock-function-name-face prepend))
    ,@makefile-font-lock-keywords)
  "The highlighting of `makefile-gmake-mode'.")

(defvar makefile-bsdmake-font-lock-keywords
  `(("^\\.[ \t]*\\(?:\\(?:el\\)?if\\w*\\|else\\|end\\(?:if\\|for\\)\\|for\\|include\\|undef\\)\\_>"
     (0 'font-lock-keyword-face))
    ,@makefile-font-lock-keywords)
  "The highlighting of `makefile-bsdmake-mode'.")

(defun makefile-next-dependency ()
  "Move to the start of the next rule.  Return nil if there is none."
  (interactive)
  (when (save-excursion (end-of-line) (makefile--match-dependency nil))
    (goto-char (match-beginning 0))))

(defun makefile-previous-dependency ()
  "Move to the start of the previous rule.  Return nil if there is none."
  (interactive)
  (when-let* ((start (save-excursion (beginning-of-line)
                                     (re-search-backward makefile-dependency-regex nil t))))
    (goto-char start)))

(defun makefile--beginning-of-rule (&optional count)
  "Move back to the start of a rule, COUNT times.  Return nil if there are too few."
  (let ((count (or count 1)) (found nil))
    (when (and (> count 0) (not (bolp))) (forward-line))
    (dotimes (_ (abs count) found)
      (setq found (if (> count 0) (makefile-previous-dependency) (makefile-next-dependency))))))

(defun makefile--end-of-rule ()
  "Move from the start of a rule to after its last command."
  (while (and (zerop (forward-line)) (not (eobp))
              (or (eq (char-after) ?\t) (eq (char-before (1- (point))) ?\\)))))

(defun makefile-add-log-defun ()
  "The targets of the rule, or the variable of the assignment, at point."
  (save-excursion
    (beginning-of-line)
    (and (or (looking-at makefile-macroassign-regex) (looking-at makefile-dependency-regex)
             (makefile-previous-dependency))
         (match-string-no-properties 1))))

(defun makefile--names (regexp)
  "The words of group 1 in all matches of REGEXP."
  (save-excursion
    (goto-char (point-min))
    (let ((names nil))
      (while (re-search-forward regexp nil t)
        (setq names (nconc (split-string (match-string-no-properties 1)) names)))
      (delete-dups names))))

(defun makefile-completions-at-point ()
  "Complete the name of a variable after $( and of a target elsewhere."
  (let ((start (save-excursion (skip-chars-backward "^ \t\n$({:=#") (point))))
    (list start (point)
          (makefile--names (if (memq (char-before start) '(?\( ?{))
                               makefile-macroassign-regex
                             makefile-dependency-regex)))))

(defun makefile-insert-target-ref (target-name)
  "Insert TARGET-NAME, one of the targets of this makefile."
  (interactive (list (completing-read "Refer to target: "
                                      (makefile--names makefile-dependency-regex))))
  (insert target-name " "))

(defun makefile-backslash-region (from to delete-flag)
  "Continue the lines from FROM to TO with backslashes; with DELETE-FLAG, remove them."
  (interactive "*r\nP")
  (prog-backslash-region from to delete-flag makefile-backslash-column))

(defun makefile-fill-paragraph (&optional justify)
  "Fill the comment at point, justifying if JUSTIFY.  Rules are left alone."
  (fill-comment-paragraph justify)
  t)

;;;###autoload
(define-derived-mode makefile-mode prog-mode "Makefile"
  "Major mode for makefiles.  TAB inserts a tab, which starts each command of a rule."
  (prog-set-comments "#")
  (setq-local indent-tabs-mode t
              indent-line-function #'indent-to-left-margin
              syntax-propertize-function #'makefile--syntax-propertize
              font-lock-defaults '(makefile-font-lock-keywords)
              beginning-of-defun-function #'makefile--beginning-of-rule
              end-of-defun-function #'makefile--end-of-rule
              add-log-current-defun-function #'makefile-add-log-defun
              fill-paragraph-function #'makefile-fill-paragraph
              imenu-generic-expression `(("Dependencies" ,makefile-dependency-regex 1)
                                         ("Macro Assignment" ,makefile-macroassign-regex 1)))
  (add-hook 'completion-at-point-functions #'makefile-completions-at-point nil t))

;;;###autoload
(define-derived-mode makefile-gmake-mode makefile-mode "GNUmakefile"
  "Major mode for the makefiles of GNU Make."
  (setq font-lock-defaults '(makefile-gmake-font-lock-keywords)))

;;;###autoload
(define-derived-mode makefile-bsdmake-mode makefile-mode "BSDmakefile"
  "Major mode for the makefiles of BSD Make."
  (setq font-lock-defaults '(makefile-bsdmake-font-lock-keywords)))

;;;###autoload
(define-derived-mode makefile-automake-mode makefile-mode "Makefile.am"
  "Major mode for the input of Automake."
  (setq font-lock-defaults '((("^\\(?:if\\|else\\|endif\\)\\_>" . 'font-lock-keyword-face))))
  (font-lock-add-keywords nil makefile-font-lock-keywords t))

;;;###autoload
(setq auto-mode-alist (append '(("\\.ma?ke?\\'\\|[Mm]akefile\\'" . makefile-gmake-mode)
                                ("\\.am\\'" . makefile-automake-mode))
                              auto-mode-alist)
      interpreter-mode-alist (cons '("g?make" . makefile-gmake-mode) interpreter-mode-alist))

(provide 'make-mode)
;;; make-mode.el ends here
