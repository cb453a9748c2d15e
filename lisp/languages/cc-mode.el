;;; cc-mode.el --- Major modes for C, C++ and Java  -*- lexical-binding: t -*-

;;; Code:

(require 'cc-cmds)
(require 'cc-fonts)
(require 'cc-styles)

(defvar-keymap c-mode-base-map
  :doc "The keys that the modes for C, C++ and Java share."
  :parent prog-mode-map
  "TAB" #'c-indent-line-or-region "DEL" #'c-electric-backspace "C-d" #'c-electric-delete-forward
  "M-a" #'c-beginning-of-statement "M-e" #'c-end-of-statement "M-q" #'c-fill-paragraph
  "C-M-a" #'c-beginning-of-defun "C-M-e" #'c-end-of-defun "C-M-h" #'c-mark-function
  "C-M-q" #'c-indent-exp "C-c C-q" #'c-indent-defun "C-c C-c" #'comment-region
  "C-c ." #'c-set-style "C-c C-o" #'c-set-offset "C-c C-s" #'c-show-syntactic-information
  "C-c C-a" #'c-toggle-auto-newline "C-c C-l" #'c-toggle-electric-state
  "C-c C-k" #'c-toggle-comment-style "C-c C-w" #'subword-mode "C-c C-z" #'c-display-defun-name
  "C-c C-d" #'c-hungry-delete-forward "C-c DEL" #'c-hungry-delete-backwards
  "C-c C-n" #'c-forward-conditional "C-c C-p" #'c-backward-conditional
  "C-c C-u" #'c-up-conditional "C-c C-\\" #'c-backslash-region)

(defvar-keymap c-mode-map :doc "The keys of `c-mode'." :parent c-mode-base-map)
(defvar-keymap c++-mode-map :doc "The keys of `c++-mode'." :parent c-mode-base-map)
(defvar-keymap java-mode-map :doc "The keys of `java-mode'." :parent c-mode-base-map)

(defun c-populate-syntax-table (table)
  "Give the syntax TABLE the operators, strings and comments of C."
  (map-char-table (lambda (chars syntax) (set-char-table-range table chars syntax))
                  (let ((own (braces-make-syntax-table)))
                    (set-char-table-parent own nil)
                    own)))

(defvar c-mode-syntax-table (braces-make-syntax-table) "The syntax table of `c-mode'.")
(defvar c++-mode-syntax-table (braces-make-syntax-table) "The syntax table of `c++-mode'.")
(defvar java-mode-syntax-table (braces-make-syntax-table '("@" "'"))
  "The syntax table of `java-mode'.")

(defun c--mark-long-string (start closer)
  "Make one string from the quote at START to the end of the next CLOSER."
  (prog-set-syntax start (1+ start) "|")
  (when (search-forward closer nil 'move)
    (prog-set-syntax (1- (point)) (point) "|")
    (put-text-property start (point) 'syntax-multiline t)))

(defun c--syntax-propertize (start end)
  "Mark from START to END raw strings, text blocks, and apostrophes that quote no character."
  (let ((state (syntax-ppss start)))
    (goto-char (if (eq (nth 3 state) t) (max (point-min) (1- (nth 8 state))) start)))
  (while (and (< (point) end)
              (re-search-forward "'\\(\\(?:[^'\\\n]\\|\\\\.[[:xdigit:]]*\\)'\\)?\
\\|R\"\\([^ ()\\\n\"]*\\)(\\|\"\"\"$" end t))
    (let ((pos (match-beginning 0)))
      (cond ((prog-in-literal-p pos) (goto-char (1+ pos)))
            ((match-end 1))
            ((match-end 2) (c--mark-long-string (1+ pos) (concat ")" (match-string 2) "\"")))
            ((eq (char-after pos) ?\") (c--mark-long-string pos "\"\"\""))
            (t (prog-set-syntax pos (1+ pos) "."))))))

(defun c--offset (symbol)
  "The offset of the syntactic SYMBOL in this buffer's style."
  (cdr (assq symbol c-offsets-alist)))

(defvar c--initialized nil "Non-nil once `c-initialization-hook' has run.")

(defun c--setup (mode features declarers keywords)
  "Set up this buffer for MODE, whose highlighting is in the variable KEYWORDS.
FEATURES are added to `braces-features', and DECLARERS is for `braces-declarers'."
  (unless c--initialized
    (setq c--initialized t)
    (run-hooks 'c-initialization-hook))
  (braces-setup `(statements typed ,@features) 'c-basic-offset #'c--offset)
  (setq-local c-buffer-is-cc-mode mode
              braces-declarers declarers
              indent-line-function #'c-indent-line
              comment-indent-function #'c-comment-indent
              syntax-propertize-function #'c--syntax-propertize
              font-lock-defaults
              `(,keywords nil nil nil nil
                          (font-lock-syntactic-face-function
                           . ,(if (eq mode 'java-mode)
                                  #'braces-syntactic-face
                                #'c--syntactic-face))))
  (c-set-style (c--default-style) t)
  (c-toggle-comment-style (if (eq mode 'c-mode) 1 -1))
  (add-hook 'syntax-propertize-extend-region-functions #'syntax-propertize-multiline t t)
  (add-hook 'electric-indent-functions #'c--electric-char-p nil t)
  (add-hook 'post-self-insert-hook #'c--auto-newline 70 t)
  (add-hook 'hack-local-variables-hook #'c--apply-file-style nil t)
  (run-mode-hooks 'c-mode-common-hook))

(defconst c--declarers
  '(("struct" . class) ("union" . class) ("enum" . list) ("extern" . namespace))
  "The keywords of C that say what a brace opens.")

;;;###autoload
(define-derived-mode c-mode prog-mode "C"
  "Major mode for C.  `c-default-style' and `c-basic-offset' say how it is indented."
  (c--setup 'c-mode '(preprocessor declarators) c--declarers 'c-font-lock-keywords))

;;;###autoload
(define-derived-mode c++-mode prog-mode "C++"
  "Major mode for C++.  `c-default-style' and `c-basic-offset' say how it is indented."
  (c--setup 'c++-mode '(preprocessor declarators)
            `(("class" . class) ("namespace" . namespace) ,@c--declarers)
            'c++-font-lock-keywords))

;;;###autoload
(define-derived-mode java-mode prog-mode "Java"
  "Major mode for Java.  `c-default-style' and `c-basic-offset' say how it is indented."
  (c--setup 'java-mode '(annotations)
            '(("class" . class) ("interface" . class) ("record" . class) ("enum" . list)
              ("new" . new) ("switch" . switch))
            'java-font-lock-keywords))

;;;###autoload
(defun c-or-c++-mode ()
  "Turn on `c++-mode' if this header looks like C++, and `c-mode' otherwise."
  (interactive)
  (funcall (major-mode-remap
            (if (save-excursion
                  (goto-char (point-min))
                  (re-search-forward "^[ \t]*\\(?:\\(?:class\\|namespace\\) +\\w+[ \n]*[:{;]\
\\|template *<\\|using namespace \\|#include <[a-z_]+>\\)" 50000 t))
                'c++-mode
              'c-mode))))

;;;###autoload
(setq auto-mode-alist
      (append '(("\\.\\(?:[ciy]\\|lex\\|xs\\)\\'" . c-mode) ("\\.h\\'" . c-or-c++-mode)
                ("\\.\\(?:[ch]\\(?:pp\\|xx\\|\\+\\+\\)\\|cc\\|hh\\|ii\\|CC?\\|HH?\\)\\'"
                 . c++-mode)
                ("\\.java\\'" . java-mode))
              auto-mode-alist))

(provide 'cc-mode)
;;; cc-mode.el ends here
