;;; cc-styles.el --- Named styles of indentation for C  -*- lexical-binding: t -*-

;;; Code:

(require 'cc-align)
(require 'cc-engine)

(defconst c--base-offsets
  `((string . c-lineup-dont-change) (c . c-lineup-C-comments) (comment-intro . c-lineup-comment)
    (cpp-macro . [0]) (access-label . -) (label . 2)
    (arglist-cont-nonempty . c-lineup-arglist) (stream-op . c-lineup-streamop)
    (inher-cont . c-lineup-multi-inher) (member-init-cont . c-lineup-multi-inher)
    (topmost-intro-cont . c-lineup-topmost-intro-cont)
    ,@(mapcar (lambda (symbol) (cons symbol '+))
              '( arglist-close arglist-intro brace-list-intro cpp-macro-cont defun-block-intro
                 inexpr-class inexpr-statement
                 func-decl-cont inclass inextern-lang inher-intro inline-open innamespace
                 member-init-intro statement-block-intro statement-case-intro statement-cont
                 substatement substatement-open)))
  "The offsets that every style starts from.  A symbol that is not here has the offset 0.")

(defvar c-style-alist
  (let ((flush '((substatement-open . 0) (label . 0)))
        (aligned '((arglist-intro . c-lineup-arglist-intro-after-paren)
                   (arglist-close . c-lineup-arglist)
                   (inline-open . 0) (statement-case-open . +))))
    `(("gnu" (c-basic-offset . 2) (c-offsets-alist (label . 0) (brace-list-open . +) ,@aligned))
      ("k&r" (c-basic-offset . 5) (c-offsets-alist ,@flush))
      ("stroustrup" (c-basic-offset . 4) (c-offsets-alist ,@flush))
      ("linux" (c-basic-offset . 8) (c-offsets-alist ,@flush))
      ("bsd" "linux" (c-offsets-alist (inline-open . 0) (inexpr-class . 0)))
      ("java" (c-basic-offset . 4)
       (c-offsets-alist (label . +) (access-label . 0) (topmost-intro-cont . +) ,@aligned))
      ("awk" (c-basic-offset . 4) (c-offsets-alist (substatement-open . 0)))
      ("python" "awk" (c-basic-offset . 8) (indent-tabs-mode . t) (fill-column . 78)
       (c-offsets-alist (inextern-lang . 0)))
      ("ellemtel" "awk" (c-basic-offset . 3) (c-offsets-alist (case-label . +) (inline-open . 0)))
      ("whitesmith" (c-basic-offset . 4)
       (c-offsets-alist
        (defun-open . +) (class-open . +) (namespace-open . +) (brace-list-open . +)
        (statement-case-open . +) (label . 0)
        ,@(mapcar (lambda (symbol) (cons symbol 'c-lineup-whitesmith-in-block))
                  '( defun-block-intro statement-block-intro brace-list-intro inclass innamespace
                     defun-close block-close brace-list-close class-close namespace-close))))
      ("user" (c-basic-offset . 4))))
  "Alist of (NAME [PARENT] (VARIABLE . VALUE)...): the styles that `c-set-style' knows.")

(defun c--style-settings (name &optional heirs)
  "The settings of the style NAME, after those it inherits.  HEIRS are the styles that led here."
  (let ((style (cdr (or (assoc (downcase name) c-style-alist)
                        (error "Undefined style: %s" name)))))
    (cond ((member name heirs) (error "Style loop detected: %s in %s" name heirs))
          ((stringp (car style))
           (append (c--style-settings (car style) (cons name heirs)) (cdr style)))
          (t style))))

(defun c--add-offsets (offsets)
  "Put OFFSETS, an alist, into this buffer's `c-offsets-alist'."
  (pcase-dolist (`(,symbol . ,offset) offsets)
    (setq c-offsets-alist
          (cons (cons symbol offset) (remq (assq symbol c-offsets-alist) c-offsets-alist)))))

;;;###autoload
(defun c-set-style (stylename &optional dont-override)
  "Indent this buffer in the style STYLENAME, from `c-style-alist'.
With DONT-OVERRIDE, the global values that the user gave to the style variables prevail."
  (interactive (list (let ((completion-ignore-case t))
                       (completing-read "Which style? " c-style-alist nil t))))
  (unless (stringp stylename) (error "Argument to c-set-style was not a string"))
  (let ((settings (c--style-settings stylename)))
    (setq c-indentation-style (downcase stylename)
          c-offsets-alist (copy-alist c--base-offsets)
          c-basic-offset 4)
    (pcase-dolist (`(,variable . ,value) settings)
      (if (eq variable 'c-offsets-alist)
          (c--add-offsets value)
        (set (make-local-variable variable) value))))
  (when (or dont-override (equal stylename "user"))
    (c--add-offsets (default-value 'c-offsets-alist))
    (when (integerp (default-value 'c-basic-offset))
      (setq c-basic-offset (default-value 'c-basic-offset)))))

;;;###autoload
(defun c-add-style (style description &optional set-p)
  "Define the style named STYLE by DESCRIPTION, as in `c-style-alist'.  With SET-P, use it."
  (setf (alist-get (downcase style) c-style-alist nil nil #'equal) description)
  (when set-p (c-set-style style)))

;;;###autoload
(defun c-set-offset (symbol offset &optional _ignored)
  "Indent lines of the syntactic SYMBOL by OFFSET, as `braces-evaluate-offset' takes it.
Outside a buffer of C, C++ or Java, this sets the default for all of them.
\\<c-mode-base-map>\\[c-show-syntactic-information] shows the symbols of a line."
  (interactive
   (let* ((guess (symbol-name (caar (last (c-guess-basic-syntax)))))
          (symbol (intern (completing-read (format-prompt "Syntactic symbol to change" guess)
                                           c-offsets-alist nil nil nil nil guess))))
     (list symbol (read-minibuffer (format "%s offset: " symbol)))))
  (when (stringp offset) (error "Invalid indentation setting for symbol %s: %S" symbol offset))
  (if (local-variable-p 'c-offsets-alist)
      (c--add-offsets (list (cons symbol offset)))
    (setf (alist-get symbol (default-value 'c-offsets-alist)) offset)))

(defun c--default-style ()
  "The name of the style that `c-default-style' gives to this buffer."
  (if (stringp c-default-style)
      c-default-style
    (or (cdr (or (assq c-buffer-is-cc-mode c-default-style) (assq 'other c-default-style)))
        "gnu")))

(defun c--apply-file-style ()
  "Obey `c-file-style' and `c-file-offsets', keeping the file's other local variables."
  (when c-file-style
    (c-set-style c-file-style)
    (dolist (variable '(c-basic-offset indent-tabs-mode fill-column))
      (when-let* ((setting (assq variable file-local-variables-alist)))
        (set variable (cdr setting)))))
  (c--add-offsets c-file-offsets))

(provide 'cc-styles)
;;; cc-styles.el ends here
