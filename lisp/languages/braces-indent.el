;;; braces-indent.el --- Indentation of brace languages  -*- lexical-binding: t -*-

;;; Commentary:

;; A line is first described by its context: a list of (SYMBOL ANCHOR), with the syntactic
;; symbols that users know from `c-offsets-alist'.  Its column is that of the first anchor
;; plus the offset that the language gives to each symbol.

;;; Code:

(require 'braces-parse)
(require 'prog-support)

(defvar-local braces-step-variable 'standard-indent
  "The variable that holds the width of one level of indentation.")

(defvar-local braces-offset-function #'braces-default-offset
  "A function from a syntactic symbol to its offset, as `braces-evaluate-offset' takes it.")

(defvar braces-frame nil "The frame of the line being indented, for line-up functions.")

(defun braces-step ()
  "The width of one level of indentation."
  (symbol-value braces-step-variable))

(defun braces-column (pos)
  "The column of the token at POS, or of a comment that it directly follows."
  (save-excursion
    (goto-char pos)
    (skip-chars-backward " \t")
    (let ((line (pos-bol)))
      (unless (and (eq (char-before) ?/) (forward-comment -1) (>= (point) line))
        (goto-char pos)))
    (current-column)))

(defun braces-indentation (pos)
  "The indentation of the line of POS."
  (save-excursion (goto-char pos) (current-indentation)))

(defun braces-hanging-p (frame)
  "Non-nil if nothing of FRAME is on the line of its opening bracket."
  (or (not (braces-first frame))
      (save-excursion (goto-char (braces-open frame)) (> (braces-first frame) (pos-eol)))))

;;;; Contexts

(defun braces--scope-symbol (frame part)
  "The syntactic symbol for PART, which is `close' or `in', of the namespace FRAME."
  (let ((extern (save-excursion (goto-char (braces-open frame))
                                (skip-chars-backward " \t\n")
                                (eq (char-before) ?\"))))
    (if (eq part 'in)
        (if extern 'inextern-lang 'innamespace)
      (if extern 'extern-lang-close 'namespace-close))))

(defun braces--scope (frame)
  "The context that every declaration of FRAME starts with."
  (pcase (braces-kind frame)
    ('class `((inclass ,(braces-anchor frame))))
    ('namespace `((,(braces--scope-symbol frame 'in) ,(braces-anchor frame))))))

(defun braces--closing-context (frame)
  "The context of a line that starts by closing FRAME."
  `((,(pcase (braces-kind frame)
        ((or 'call 'group 'angle) 'arglist-close)
        ('list 'brace-list-close)
        ('class 'class-close)
        ('defun 'defun-close)
        ('namespace (braces--scope-symbol frame 'close))
        (_ 'block-close))
     ,(braces-anchor frame))))

(defun braces--item-context (frame)
  "The context of a line in FRAME, which holds a list of items."
  (let ((list (eq (braces-kind frame) 'list))
        (anchor (braces-anchor frame)))
    (cond ((not (braces-first frame)) `((,(if list 'brace-list-intro 'arglist-intro) ,anchor)))
          ((and (braces-start frame) (not (braces-has 'typed)))
           `((item-cont ,(braces-start-line frame))))
          ((not (braces-hanging-p frame))
           (if list
               `((brace-list-entry ,(braces-first frame)))
             `((arglist-cont-nonempty ,anchor ,(braces-open frame)))))
          ((braces-has 'typed)
           `((,(if list 'brace-list-entry 'arglist-cont) ,(braces-previous frame))))
          (t `((,(if list 'brace-list-intro 'arglist-intro) ,anchor))))))

(defun braces--opening-context (frame)
  "The context of a line that starts with a brace in the middle of a statement of FRAME."
  (let ((anchor (braces-start-line frame)))
    `((,(pcase (braces-brace-kind frame)
          ('list (if (braces-declarative-p frame) 'brace-list-open 'statement-cont))
          ('class 'class-open)
          ('namespace 'namespace-open)
          ('defun (if (eq (braces-kind frame) 'class) 'inline-open 'defun-open))
          (_ 'substatement-open))
       ,anchor))))

(defun braces--continued-context (frame token)
  "The context of a line that goes on with the statement of FRAME, starting with TOKEN."
  (let ((anchor (braces-start-line frame))
        (params (braces-params frame)))
    (cond ((equal token "{") (braces--opening-context frame))
          ((not (braces-has 'typed)) `((statement-cont ,anchor)))
          ((or (braces-assigns frame) (not (braces-declarative-p frame)))
           `((,(if (and (equal token "<<") (save-excursion (search-backward "<<" anchor t 2)))
                   'stream-op
                 'statement-cont)
              ,(braces-start frame))))
          ((or (member token '(":" "extends" "implements")) (equal (braces-last frame) ":"))
           `((,(if params 'member-init-intro 'inher-intro) ,anchor)))
          ((braces-colon frame) `((,(if params 'member-init-cont 'inher-cont) ,anchor)))
          ((and params (member token '("throws" "const" "noexcept" "->")))
           `((func-decl-cont ,anchor)))
          (t `((topmost-intro-cont ,anchor))))))

(defun braces--statement-context (frame token)
  "The context of a line that starts a statement of FRAME with TOKEN, which point is after."
  (let ((anchor (braces-anchor frame))
        (kind (braces-kind frame))
        (control (cdar (braces-controls frame)))
        (resumed (braces-resumed-controls frame token)))
    (cond (control `((,(if (equal token "{") 'substatement-open 'substatement) ,control)))
          (resumed `((,(pcase token ("else" 'else-clause) ("while" 'do-while-closure)
                              (_ 'catch-clause))
                      ,(cdar resumed))))
          ((braces-declarative-p frame)
           (append (braces--scope frame)
                   (if (and (braces-access-word-p token) (looking-at-p "[ \t[:alpha:]]*:"))
                       '((access-label nil))
                     '((topmost-intro nil)))))
          ((and (eq kind 'switch) (member token '("case" "default"))) `((case-label ,anchor)))
          ((and (braces-has 'typed) (braces-word-p token)
                (looking-at-p "[ \t]*:\\(?:[^:]\\|\\'\\)"))
           `((label ,anchor)))
          ((and (braces-previous frame)
                (or (braces-has 'typed) (not (braces-hanging-p frame))))
           `((statement ,(braces-previous frame))))
          ((braces-label frame)
           `((,(if (equal token "{") 'statement-case-open 'statement-case-intro)
              ,(braces-label frame))))
          (t `((,(if (eq kind 'defun) 'defun-block-intro 'statement-block-intro) ,anchor))))))

(defun braces--markup-context (frame token)
  "The context of a line that starts with TOKEN in the JSX FRAME."
  `((,(if (and (equal token ">") (eq (braces-kind frame) 'tag))
          'block-close
        'statement-block-intro)
     ,(braces-anchor frame))))

(defun braces--expression-context (frame outer)
  "What is added to a context for FRAME being a class or function inside an expression of OUTER."
  (when (and outer (braces-has 'typed) (not (eq (braces-anchor frame) (braces-open frame))))
    (pcase (braces-kind frame)
      ('class (and (eq (braces-declares outer) 'new) '((inexpr-class nil))))
      ('defun (and (not (braces-has 'declarators))
                   (eq (braces-kind outer) 'call)
                   (eq (braces-anchor frame) (braces-anchor outer))
                   '((inexpr-statement nil)))))))

(defun braces--code-context (stack)
  "The context of the line whose code starts at point, inside the frames STACK.
Set `braces-frame'."
  (save-excursion
    (let* ((comment (looking-at-p "/[/*]"))
           (token (progn
                    ;; A comment is placed as the code after it would be, short of a closer.
                    (when (and comment (not (braces-has 'typed))) (forward-comment (buffer-size)))
                    (if (eolp) "" (braces-read-token))))
           (token (if (and comment (not (member token '("." "?." "case" "default")))) "" token))
           (closed (braces-closed-stack stack token))
           (frame (setq braces-frame (braces-copy-frame (car (or closed stack))))))
      (unless closed (braces-break-line frame token))
      (let ((context (cond (closed (braces--closing-context frame))
                           ((memq (braces-kind frame) '(tag element))
                            (braces--markup-context frame token))
                           ((not (braces-code-p frame)) (braces--item-context frame))
                           ((braces-start frame) (braces--continued-context frame token))
                           (t (braces--statement-context frame token)))))
        (append (and comment '((comment-intro nil)))
                (and (eq (cadar context) (braces-anchor frame))
                     (braces--expression-context frame (cadr (or closed stack))))
                context)))))

(defun braces--directive-start ()
  "The start of the preprocessor directive that this line continues, or nil."
  (save-excursion
    (let ((line (pos-bol)))
      (goto-char line)
      (while (eq (char-before (1- (point))) ?\\) (forward-line -1))
      (and (< (point) line) (looking-at-p "[ \t]*#") (point)))))

(defun braces--macro-context (start)
  "The context of the line at point, which continues the preprocessor directive at START."
  (if-let* ((body (save-excursion
                    (goto-char start)
                    (and (looking-at "[ \t]*#[ \t]*define[ \t]+[[:alnum:]_]+\\(?:([^)]*)\\)?")
                         (match-end 0)))))
      (braces--code-context (braces-stack-of-block start body (pos-bol)))
    `((cpp-macro-cont ,start))))

(defun braces-context ()
  "The context of this line: a list of (SYMBOL ANCHOR).  Set `braces-frame'."
  (save-excursion
    (back-to-indentation)
    (let ((state (syntax-ppss))
          (case-fold-search nil)
          (preprocessor (braces-has 'preprocessor)))
      (syntax-propertize (pos-eol))
      (cond ((nth 3 state) `((string ,(nth 8 state))))
            ((nth 4 state) `((c ,(nth 8 state))))
            ((when-let* ((start (and preprocessor (braces--directive-start))))
               (braces--macro-context start)))
            ((and preprocessor (eq (char-after) ?#)) '((cpp-macro nil)))
            (t (braces--code-context (braces-stack-at (pos-bol))))))))

;;;; Offsets

(defun braces-line-up-unchanged (_element)
  "Leave the line where it is."
  (vector (current-indentation)))

(defun braces-line-up-comment (element)
  "Line up inside the block comment that starts at the anchor of ELEMENT."
  (let ((starred (looking-at-p "\\*"))
        (closing (looking-at-p "\\*/")))
    (save-excursion
      (forward-line -1)
      (while (and (> (point) (cdr element)) (looking-at-p "[ \t]*$")) (forward-line -1))
      (cond ((and closing (> (point) (cdr element)) (not (looking-at-p "[ \t]*\\*")))
             (vector (braces-column (cdr element))))
            (starred (vector (1+ (braces-column (cdr element)))))
            ((> (point) (cdr element)) (vector (current-indentation)))
            (t (goto-char (cdr element))
               (skip-chars-forward "/*")
               (skip-chars-forward " \t")
               (vector (if (eolp) (+ 2 (braces-column (cdr element))) (current-column))))))))

(defun braces-line-up-arguments (_element)
  "Line up with the first item, if that is on the line of the opening bracket."
  (unless (braces-hanging-p braces-frame)
    (vector (braces-column (braces-first braces-frame)))))

(defun braces-line-up-closer (_element)
  "Line up a closing bracket with its opening one, if that has an item after it."
  (unless (braces-hanging-p braces-frame)
    (vector (braces-column (braces-open braces-frame)))))

(defun braces-default-offset (symbol)
  "The offset for the syntactic SYMBOL in a language that has no rule of its own for it."
  (pcase symbol
    ('string #'braces-line-up-unchanged)
    ('c #'braces-line-up-comment)
    ('arglist-cont-nonempty #'braces-line-up-arguments)
    ('item-cont '(braces-line-up-arguments +))
    ((or 'defun-block-intro 'statement-block-intro 'statement-case-intro 'substatement
         'statement-cont 'brace-list-intro 'arglist-intro 'inclass 'innamespace 'inextern-lang)
     '+)
    (_ 0)))

(defun braces--combine-offsets (method offsets element)
  "Combine by METHOD, which is `add', `min' or `max', the OFFSETS for ELEMENT."
  (let* ((values (delq nil (mapcar (lambda (offset) (braces-evaluate-offset offset element))
                                   offsets)))
         (total (and values
                     (apply (if (eq method 'add) #'+ method)
                            (mapcar (lambda (value) (if (vectorp value) (aref value 0) value))
                                    values)))))
    (if (memq t (mapcar #'vectorp values)) (vector total) total)))

(defun braces-evaluate-offset (offset element)
  "The value of OFFSET for ELEMENT, a (SYMBOL . ANCHOR): a number, a [COLUMN] or nil.
OFFSET is one of those; + - ++ -- * or / for 1, -1, 2, -2, 1/2 or -1/2 levels; a function of
ELEMENT or a variable that gives an offset; or a list of offsets, of which the first that is
not nil counts, unless the list starts with `add', `min' or `max'."
  (cond ((or (null offset) (numberp offset) (vectorp offset)) offset)
        ((when-let* ((halves (assq offset '((+ . 2) (- . -2) (++ . 4) (-- . -4)
                                            (* . 1) (/ . -1)))))
           (/ (* (cdr halves) (braces-step)) 2)))
        ((functionp offset)
         (braces-evaluate-offset (save-excursion (funcall offset element)) element))
        ((symbolp offset) (braces-evaluate-offset (symbol-value offset) element))
        ((memq (car offset) '(add min max))
         (braces--combine-offsets (car offset) (cdr offset) element))
        (t (let ((value nil))
             (dolist (choice (if (eq (car offset) 'first) (cdr offset) offset) value)
               (unless value (setq value (braces-evaluate-offset choice element))))))))

(defun braces-context-column (context)
  "The column for this line, given its CONTEXT."
  (save-excursion
    (back-to-indentation)
    (let ((base nil) (offset 0) (absolute nil))
      (pcase-dolist (`(,symbol ,anchor) context)
        (let ((value (and (not absolute)
                          (braces-evaluate-offset (funcall braces-offset-function symbol)
                                                  (cons symbol anchor)))))
          (cond ((vectorp value) (setq absolute (aref value 0)))
                (value (setq offset (+ offset value))))
          (when (and anchor (not base)) (setq base (braces-column anchor)))))
      (max 0 (or absolute (+ (or base (prog-first-column)) offset))))))

(defun braces-indent-line ()
  "Indent this line by the brackets and statements before it."
  (interactive)
  (let* ((braces-frame nil)
         (context (braces-context)))
    (if (eq (caar context) 'string)
        'noindent
      (prog-indent-to (braces-context-column context)))))

(provide 'braces-indent)
;;; braces-indent.el ends here
