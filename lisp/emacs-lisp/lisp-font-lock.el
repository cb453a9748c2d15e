;;; lisp-font-lock.el --- Highlighting Lisp code  -*- lexical-binding: t -*-

;;; Commentary:

;; In Emacs Lisp a keyword is whatever is now a special form or a macro, so new macros
;; light up once they are defined.

;;; Code:

(defvar lisp-doc-string-elt-property 'doc-string-elt
  "The symbol property that says which element of a form is its docstring.")

(dolist (group '((2 lambda define-minor-mode define-globalized-minor-mode deftheme cl-defstruct
                    define-skeleton)
                 (3 defun defvar defconst defalias defvaralias autoload defparameter defconstant
                    cl-defun cl-defmacro cl-defsubst cl-defgeneric define-advice ert-deftest
                    easy-menu-define)
                 (4 define-derived-mode)))
  (dolist (name (cdr group)) (put name 'doc-string-elt (car group))))

(defconst lisp-font-lock--variable-definers
  '(defvar defconst defcustom defvaralias defvar-local defvar-keymap defface defparameter
     defconstant define-symbol-macro)
  "The forms whose names are highlighted as variables.")

(defconst lisp-font-lock--type-definers
  '(defgroup deftheme define-widget deftype defstruct cl-defstruct cl-deftype defclass
     defpackage define-condition)
  "The forms whose names are highlighted as types.")

;;;; Where a list stands

(defun lisp-font-lock--operator (open)
  "Return the interned symbol that starts the list at OPEN, or nil."
  (save-excursion
    (goto-char (1+ open))
    (intern-soft (buffer-substring-no-properties
                  (point) (progn (skip-syntax-forward "w_") (point))))))

(defun lisp-element-index (open position limit)
  "Return how many elements of the list at OPEN end by POSITION, counting up to LIMIT."
  (let ((index 0)
        (end (1+ open)))
    (while (and (< index limit)
                (setq end (ignore-error scan-error (scan-sexps end 1)))
                (<= end position))
      (setq index (1+ index)))
    index))

(defun lisp--el-funcall-position-p (open)
  "Return non-nil if the list at OPEN is a call, not quoted data, bindings or a handler."
  (save-excursion
    (save-match-data
      (let* ((opens (reverse (nth 9 (syntax-ppss open))))
             (parent (car opens)))
        (not (or (and (eq (char-before open) ?') (not (eq (char-before (1- open)) ?#)))
                 (pcase (and parent (lisp-font-lock--operator parent))
                   ('declare t)
                   ((or 'let 'let* 'lambda) (= (lisp-element-index parent open 2) 1))
                   ((or 'defun 'defmacro) (= (lisp-element-index parent open 3) 2))
                   ('condition-case (= (lisp-element-index parent open 3) 3)))
                 (and (cdr opens)
                      (memq (lisp-font-lock--operator (cadr opens)) '(let let*))
                      (= (lisp-element-index (cadr opens) parent 2) 1))))))))

;;;; Matchers

(defun lisp--el-match-keyword (limit)
  "Search up to LIMIT for a call of a special form or macro, and put its name in group 1."
  (let (found)
    (while (and (not found) (re-search-forward "(\\(\\(?:\\w\\|\\s_\\|\\\\.\\)+\\)\\_>" limit t))
      (let ((symbol (intern-soft (match-string-no-properties 1))))
        (setq found (and (or (special-form-p symbol) (macrop symbol))
                         (not (get symbol 'no-font-lock-keyword))
                         (lisp--el-funcall-position-p (match-beginning 0))))))
    found))

(defun lisp-font-lock--name-face ()
  "Return the face for the name in the definition just matched, or nil."
  (let ((definer (intern-soft (downcase (match-string-no-properties 1)))))
    (cond ((memq definer lisp-font-lock--variable-definers) 'font-lock-variable-name-face)
          ((memq definer lisp-font-lock--type-definers) 'font-lock-type-face)
          ((or (not (match-end 2)) (equal (match-string 2) "(setf "))
           'font-lock-function-name-face))))

(defun lisp-font-lock--match-regexp-group (limit)
  "Search up to LIMIT for a grouping construct of a regexp in a string."
  (let (found)
    (while (and (not found)
                (re-search-forward
                 "\\(\\\\\\\\\\)\\(?:\\\\\\\\\\|\\((\\(?:\\?[0-9]*:\\)?\\|[|)]\\)\\)"
                 limit t))
      (setq found (and (match-end 2)
                       (memq 'font-lock-string-face
                             (ensure-list (get-text-property (1- (point)) 'face))))))
    found))

(defun lisp-font-lock--match-idle-backslash (limit)
  "Search up to LIMIT for a backslash in a string that changes nothing, as group 1."
  (let (found)
    (while (and (not found) (re-search-forward "\\(\\\\\\)\\(?:.\\|\n\\)" limit t))
      (setq found (and (not (string-search (string (char-before))
                                           "\"\\\n abdefnrstuvx01234567ACHMNSU^"))
                       (not (and (eq (char-before) ?\() (= (match-beginning 0) (pos-bol))))
                       (nth 3 (save-excursion
                                (save-match-data (syntax-ppss (match-beginning 0))))))))
    found))

(defun lisp--match-hidden-arg (limit)
  "Search up to LIMIT for code after the end of a list that began on an earlier line."
  (let (found)
    (while (and (not found) (re-search-forward "\\s)[ \t]*\\([^][ \t\n);]\\)" limit t))
      (let* ((start (match-beginning 1))
             (state (save-excursion (syntax-ppss (match-beginning 0)))))
        (when (and (nth 1 state) (not (nth 8 state)) (not (nth 5 state))
                   (< (nth 1 state) (pos-bol)))
          (end-of-line)
          (set-match-data (list start (point)))
          (setq found t))))
    found))

(defun lisp-string-in-doc-position-p (listbeg startpos)
  "Return non-nil if the string at STARTPOS is the docstring of the form at LISTBEG."
  (let* ((operator (and listbeg (lisp-font-lock--operator listbeg)))
         (index (and operator (function-get operator lisp-doc-string-elt-property))))
    (when (functionp index)
      (setq index (save-excursion (goto-char (1+ listbeg)) (forward-sexp) (funcall index))))
    (and (integerp index) (= (lisp-element-index listbeg startpos (1+ index)) index))))

(defun lisp-string-after-doc-keyword-p (listbeg startpos)
  "Return non-nil if the string at STARTPOS, in the list at LISTBEG, follows `:doc'.
The keyword `:documentation' counts too."
  (and listbeg
       (save-excursion
         (goto-char startpos)
         (skip-chars-backward " \t\n")
         (skip-syntax-backward "w_")
         (looking-at-p ":doc\\(?:umentation\\)?\\_>"))))

(defun lisp-font-lock-syntactic-face-function (state)
  "Return the face for the string or comment that the parser STATE is in."
  (cond ((not (nth 3 state)) 'font-lock-comment-face)
        ((eq (nth 3 state) ?|) nil)
        ((or (lisp-string-in-doc-position-p (nth 1 state) (nth 8 state))
             (lisp-string-after-doc-keyword-p (nth 1 state) (nth 8 state)))
         'font-lock-doc-face)
        (t 'font-lock-string-face)))

;;;; Keywords

(defmacro lisp-font-lock--calls (&rest names)
  "Expand to a regexp for an open parenthesis and, as group 1, one of NAMES."
  (concat "(" (regexp-opt (mapcar #'symbol-name names) t) "\\_>"))

(defmacro lisp-font-lock--definitions (&rest definers)
  "Expand to the rule that highlights the DEFINERS and the names that they define."
  `'(,(concat (macroexpand `(lisp-font-lock--calls ,@definers))
              "[ \t']*\\((\\(?:setf \\)?\\)?\\(\\(?:\\w\\|\\s_\\|\\\\.\\)+\\)?")
     (1 'font-lock-keyword-face)
     (3 (lisp-font-lock--name-face) nil t)))

(defconst lisp-font-lock--shared-keywords
  '(("[`‘']\\(\\(?:\\w\\|\\s_\\|\\\\.\\)+\\)['’]" (1 'font-lock-constant-face prepend))
    ("\\_<:\\(?:\\w\\|\\s_\\|\\\\.\\)+\\_>" (0 'font-lock-builtin-face))
    ("\\_<&\\(?:\\w\\|\\s_\\|\\\\.\\)+\\_>" (0 'font-lock-type-face))
    (lisp--match-hidden-arg
     (0 '(face font-lock-warning-face help-echo "Easy to misread; consider a new line here")
        prepend)))
  "The rules that are the same for every dialect.")

(defconst lisp-el-font-lock-keywords-1
  (list (lisp-font-lock--definitions
         defun defmacro defsubst defalias defadvice defvar defconst defcustom defface defgroup
         deftheme defvaralias defvar-local defvar-keymap define-advice define-inline
         define-derived-mode define-minor-mode define-generic-mode define-global-minor-mode
         define-globalized-minor-mode define-skeleton define-widget ert-deftest cl-defun
         cl-defmacro cl-defsubst cl-defgeneric cl-defmethod cl-defstruct cl-deftype defclass
         defgeneric defmethod defstruct deftype defsetf)
        '("^;;;###\\([-a-z]*autoload\\)" 1 'font-lock-warning-face prepend))
  "The least highlighting of Emacs Lisp: definitions.")

(defconst lisp-el-font-lock-keywords-2
  `(,@lisp-el-font-lock-keywords-1
    ("\\[\\(\\^\\)" 1 'font-lock-negation-char-face prepend)
    (,(lisp-font-lock--calls error user-error warn signal cl-assert cl-check-type)
     (1 'font-lock-warning-face))
    (lisp--el-match-keyword (1 'font-lock-keyword-face))
    (,(concat (lisp-font-lock--calls catch throw featurep provide require)
              "[ \t']*\\(\\(?:\\w\\|\\s_\\|\\\\.\\)+\\)?")
     (1 'font-lock-keyword-face) (2 'font-lock-constant-face nil t))
    ("\\\\\\\\\\[\\(\\(?:\\w\\|\\s_\\)+\\)\\]" (1 'font-lock-constant-face prepend))
    ("\\\\\\\\[<{]\\(\\(?:\\w\\|\\s_\\)+-map\\)[>}]" (1 'font-lock-variable-name-face prepend))
    ,@lisp-font-lock--shared-keywords
    (lisp-font-lock--match-idle-backslash (1 'font-lock-warning-face prepend))
    (lisp-font-lock--match-regexp-group (1 'font-lock-regexp-grouping-backslash prepend)
                                        (2 'font-lock-regexp-grouping-construct prepend)))
  "The full highlighting of Emacs Lisp.")

(defconst lisp-cl-font-lock-keywords-1
  (list (lisp-font-lock--definitions
         defun defmacro defgeneric defmethod defsetf defvar defparameter defconstant defstruct
         deftype defclass defpackage define-condition define-compiler-macro define-modify-macro
         define-symbol-macro define-setf-expander define-method-combination))
  "The least highlighting of Common Lisp: definitions.")

(defconst lisp-cl-font-lock-keywords-2
  `(,@lisp-cl-font-lock-keywords-1
    (,(lisp-font-lock--calls
       block break case ccase compiler-let cond ctypecase declaim declare destructuring-bind do
       do* dolist dotimes ecase etypecase eval-when flet flet* go handler-bind handler-case if
       ignore-errors in-package labels lambda let let* locally loop macrolet multiple-value-bind
       multiple-value-prog1 proclaim prog prog* prog1 prog2 progn progv restart-bind restart-case
       return return-from symbol-macrolet tagbody the typecase unless unwind-protect when while
       with-accessors with-compilation-unit with-condition-restarts with-hash-table-iterator
       with-input-from-string with-open-file with-open-stream with-output-to-string
       with-package-iterator with-simple-restart with-slots with-standard-io-syntax)
     (1 'font-lock-keyword-face))
    (,(lisp-font-lock--calls abort assert cerror check-type error signal warn)
     (1 'font-lock-warning-face))
    (,(concat (lisp-font-lock--calls catch throw provide require)
              "[ \t']*\\(\\(?:\\w\\|\\s_\\)+\\)?")
     (1 'font-lock-keyword-face) (2 'font-lock-constant-face nil t))
    ("#:\\(?:\\w\\|\\s_\\)+" (0 'font-lock-builtin-face))
    ,@lisp-font-lock--shared-keywords)
  "The full highlighting of Common Lisp.")

(defvar lisp-el-font-lock-keywords lisp-el-font-lock-keywords-1
  "The default highlighting of Emacs Lisp.")

(defvar lisp-cl-font-lock-keywords lisp-cl-font-lock-keywords-1
  "The default highlighting of Common Lisp.")

(provide 'lisp-font-lock)
;;; lisp-font-lock.el ends here
