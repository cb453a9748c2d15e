;;; smie.el --- Indentation from an operator grammar and a few rules  -*- lexical-binding: t -*-

;;; Commentary:

;; A mode calls `smie-setup' with a grammar and a function of rules.  A line is then placed
;; relative to an earlier token, found by parsing backward.  The "virtual" indentation of a
;; token in the middle of a line is the column that it would have at the start of one.

;;; Code:

(require 'prog-support)
(require 'smie-grammar)
(require 'smie-motion)

(defgroup smie nil "Indentation by operator grammars." :group 'languages)

(defcustom smie-indent-basic 4
  "The width of one level of indentation, where a mode's rules give none."
  :type 'integer)

(defcustom smie-blink-matching-inners t
  "Non-nil means that a middle keyword such as `else' is shown with its opening one too."
  :type 'boolean)

(defvar smie-rules-function #'ignore
  "A function of a METHOD and an ARGUMENT that gives this buffer's rules of indentation.
:before TOKEN  how to indent TOKEN itself, from its parent
:after TOKEN   how to indent what follows TOKEN, from it
:elem `basic' or `args'  one level, or that of a function's arguments
:elem `empty-line-token'  the token to assume on an empty line
:list-intro TOKEN  whether a plain sequence follows TOKEN, rather than a call
:close-all TOKEN   whether a run of closing brackets is indented as its last
An indentation is nil for the default, an offset, or (column . COLUMN).")

(defvar smie-rule-separator-outdent 2 "How far a leading separator sticks out from its items.")

(defvar smie--token nil "The token that a rule is being asked about.")
(defvar smie--parent nil "What `smie-indent--parent' found for `smie--token', once asked.")
(defvar smie--after nil "The position after `smie--token', in an :after rule.")

(defvar smie--hanging-eolp-function
  (lambda () (skip-chars-forward " \t") (or (eolp) (and (forward-comment 1) (bolp))))
  "A function that says whether only comments are left on this line.")

;;;; Tokens

(defun smie--token-entry (token edge direction)
  "The entry for TOKEN, or else for the bracket or string at EDGE, crossed in DIRECTION."
  (if (> (length token) 0)
      (or (assoc token smie-grammar) (list token))
    (pcase (and (>= edge (point-min)) (< edge (point-max)) (syntax-class (syntax-after edge)))
      ('nil nil)
      ((and class (or 4 5))
       (forward-char direction)
       (cons (string (char-after edge)) (if (= class 4) '(nil 0) '(0 nil))))
      ((or 7 15) (smie--plain-sexp direction) nil)
      (_ (error "Bumped into unknown token")))))

(defun smie-indent-forward-token ()
  "Move over the next token or bracket, and return (TOKEN LEFT-LEVEL RIGHT-LEVEL)."
  (let ((token (funcall smie-forward-token-function)))
    (smie--token-entry token (point) 1)))

(defun smie-indent-backward-token ()
  "Move over the previous token or bracket, and return (TOKEN LEFT-LEVEL RIGHT-LEVEL)."
  (let ((token (funcall smie-backward-token-function)))
    (smie--token-entry token (1- (point)) -1)))

(defun smie-indent--bolp ()
  "Non-nil if only indentation is before point on its line."
  (save-excursion (skip-chars-backward " \t") (bolp)))

(defun smie--first-token-p ()
  "Non-nil if no token is before point on its line."
  (save-excursion
    (let ((start (pos-bol)))
      (forward-comment (- (point)))
      (<= (point) start))))

(defun smie-indent--hanging-p ()
  "Non-nil if the token at point ends its line without starting it."
  (and (not (smie-indent--bolp))
       (save-excursion
         (let ((end (pos-eol)))
           (when (and (zerop (length (funcall smie-forward-token-function))) (not (eobp)))
             (forward-char))
           (or (> (point) end) (funcall smie--hanging-eolp-function))))))

;;;; What rules can ask

(defalias 'smie-rule-hanging-p #'smie-indent--hanging-p)
(defalias 'smie-rule-bolp #'smie-indent--bolp)

(defun smie-indent--parent ()
  "What is in the way of moving back from the current token, as `smie-backward-sexp' says."
  (with-memoization smie--parent
    (save-excursion
      (let ((token (save-excursion (funcall smie-forward-token-function))))
        (or (smie-backward-sexp (if (numberp (cadr (assoc token smie-grammar))) token t))
            (let ((stop nil))
              (while (not (setq stop (smie-backward-sexp))))
              (list nil (point) (nth 2 stop))))))))

(defun smie-rule-parent-p (&rest parents)
  "Non-nil if the parent of the current token is one of PARENTS."
  (member (nth 2 (smie-indent--parent)) parents))

(defun smie-rule-sibling-p ()
  "Non-nil if the parent of the current token has the same rank as it."
  (eq (car (smie-indent--parent)) (cadr (assoc smie--token smie-grammar))))

(defun smie-rule-next-p (&rest tokens)
  "Non-nil if one of TOKENS follows the current token."
  (save-excursion
    (if smie--after (goto-char smie--after) (smie-indent-forward-token))
    (member (car (smie-indent-forward-token)) tokens)))

(defun smie-rule-prev-p (&rest tokens)
  "Non-nil if one of TOKENS comes before the current token."
  (save-excursion (member (car (smie-indent-backward-token)) tokens)))

(defun smie-rule-parent (&optional offset)
  "The indentation that is OFFSET, by default 0, from the parent of the current token."
  (save-excursion
    (goto-char (cadr (smie-indent--parent)))
    (cons 'column (+ (or offset 0) (smie-indent-virtual)))))

(defun smie-rule-separator (method)
  "The rule, for METHOD, of a token that separates items and may start their lines."
  (cond ((and (eq method :before) (smie-rule-bolp) (not (smie-rule-sibling-p)))
         (let ((parent (cdr (smie-rule-parent)))
               (width (save-excursion
                        (let ((start (point)))
                          (funcall smie-forward-token-function)
                          (skip-chars-forward " \t")
                          (if (eolp) smie-rule-separator-outdent (- (point) start)))))
               (item (save-excursion (smie-backward-sexp smie--token)
                                     (forward-comment (buffer-size))
                                     (current-column))))
           (cons 'column (max parent (- item width)))))
        ((and (eq method :after) (smie-rule-bolp)) smie-rule-separator-outdent)))

(defun smie-indent--rule-1 (method token &optional after parent)
  "What the rules say for METHOD and TOKEN, with AFTER and PARENT as far as they are known."
  (let ((smie--token token) (smie--after after) (smie--parent parent))
    (funcall smie-rules-function method token)))

(defun smie-indent--rule (method token &optional after parent base-pos)
  "The column that the rules give for METHOD and TOKEN, or nil.
AFTER and PARENT are as in `smie-indent--rule-1'.  An offset counts from BASE-POS, by default
from the token for :after and from its parent for :before."
  (let* ((smie--token token) (smie--after after) (smie--parent parent)
         (answer (save-excursion (funcall smie-rules-function method token))))
    (pcase answer
      ('nil nil)
      (`(column . ,column) column)
      ((pred integerp)
       (save-excursion
         (let ((hanging (and (not (numberp (cadr (assoc token smie-grammar))))
                             (smie-indent--hanging-p))))
           (goto-char (or base-pos (if (eq method :before) (cadr (smie-indent--parent)) (point))))
           (+ answer (if (or hanging (smie-indent--hanging-p))
                         (smie-indent-virtual)
                       (current-column))))))
      (_ (error "Unknown indentation offset %s" answer)))))

(defun smie-indent--offset (element)
  "The width that the rules give to ELEMENT, or else that of one level."
  (or (smie-indent--rule-1 :elem element) (smie-indent--rule-1 :elem 'basic) smie-indent-basic))

;;;; The kinds of line

(defun smie-indent-virtual ()
  "The column of the token at point if it starts its line, or else the one it would have then."
  (if (smie-indent--bolp) (current-column) (smie-indent-calculate)))

(defun smie-indent--current-column ()
  "The column of the token after point, or its virtual indentation if it ends its line."
  (save-excursion
    (forward-comment (buffer-size))
    (if (smie-indent--hanging-p) (smie-indent-virtual) (current-column))))

(defun smie-indent-fixindent ()
  "Keep the column of a line with a comment that says fixindent."
  (and comment-start-skip (smie-indent--bolp)
       (save-excursion (re-search-forward (concat "\\(?:" comment-start-skip "\\)fixindent")
                                          (pos-eol) t))
       (current-column)))

(defun smie-indent-bob ()
  "Put the first token of the buffer at the margin."
  (save-excursion (forward-comment (- (point))) (and (bobp) (prog-first-column))))

(defun smie-indent-close ()
  "Line up a closing bracket with its opening one."
  (when (looking-at-p "\\s)")
    (save-excursion
      (forward-char)
      (when (smie-indent--rule-1 :close-all (string (char-before))) (skip-syntax-forward ")"))
      (condition-case nil
          (progn (smie--plain-sexp -1) (smie-indent-virtual))
        (scan-error nil)))))

(defun smie-indent-comment ()
  "Indent a comment as the code after it, or after the code before it if a closer follows."
  (and comment-start-skip (smie-indent--bolp) (looking-at-p comment-start-skip)
       (not (prog-in-literal-p))
       (save-excursion
         (let ((start (point)))
           (forward-comment (buffer-size))
           (when (> (point) start)
             (let ((next (save-excursion (ignore-errors (smie-indent-forward-token)))))
               (unless (or (eobp) (and (cdr next) (not (numberp (nth 2 next)))))
                 (smie-indent-calculate))))))))

(defun smie--comment-column (offset)
  "The column OFFSET from the start of the comment around point, or nil outside comments."
  (let ((state (syntax-ppss)))
    (and (nth 4 state) (save-excursion (goto-char (nth 8 state)) (+ (current-column) offset)))))

(defun smie-indent-comment-continue ()
  "Line up the mark that starts a further line of a comment."
  (let ((mark (string-trim (or (bound-and-true-p comment-continue) ""))))
    (and (not (equal mark "")) (looking-at-p (regexp-quote mark)) (smie--comment-column 1))))

(defun smie-indent-comment-close ()
  "Line up the end of a comment with its start."
  (and (bound-and-true-p comment-end-skip) (not (eolp)) (looking-at-p comment-end-skip)
       (smie--comment-column (if (eq (char-after) ?*) 1 0))))

(defun smie-indent-comment-inside ()
  "Leave the inside of a comment alone."
  (and (nth 4 (syntax-ppss)) 'noindent))

(defun smie-indent-inside-string ()
  "Leave the inside of a string alone."
  (and (nth 3 (syntax-ppss)) 'noindent))

(defun smie--infix-column (token level)
  "The column for TOKEN, at point, which has an operand or opener before it and a left LEVEL."
  (let* ((start (point))
         (parent (smie-backward-sexp token)))
    (cond ((not (car parent)) (smie-indent-virtual))
          ((eq (car parent) level)
           (if (and (smie-indent--bolp) (< (point) start))
               (current-column)
             (goto-char (cadr parent))
             (if (smie--first-token-p) (current-column) (smie-indent-calculate))))
          ((= (point) start) nil)
          (t (let ((hanging (save-excursion (goto-char (cadr parent)) (smie-indent--hanging-p))))
               (if hanging (smie-indent-virtual) (current-column)))))))

(defun smie-indent-keyword (&optional token)
  "Indent the keyword or opening bracket at point; or TOKEN, as if it were there."
  (save-excursion
    (let* ((end (pos-eol))
           (entry (if token
                      (assoc token smie-grammar)
                    (save-excursion
                      (let ((entry (smie-indent-forward-token)))
                        ;; A token of a later line is not this line's, unless it is the line's end.
                        (and (or (<= (point) end) (smie-indent--bolp)) entry))))))
      (cond ((not (car entry)) nil)
            ((smie-indent--rule :before (car entry)))
            ((not (cdr entry)) nil)
            ((numberp (cadr entry)) (smie--infix-column (car entry) (cadr entry)))
            ((or (smie--first-token-p) (smie-indent--hanging-p)) nil)
            (t (current-column))))))

(defun smie-indent-after-keyword ()
  "Indent what follows a keyword or an opening bracket."
  (save-excursion
    (pcase-let* ((after (point))
                 (`(,token . ,levels) (smie-indent-backward-token)))
      (cond ((not token) nil)
            ((smie-indent--rule :after token after))
            ((not (numberp (cadr levels))) nil)
            (t (+ (smie-indent-virtual)
                  (if (or (not (numberp (car levels))) (rassoc token smie-closer-alist))
                      (smie-indent--offset 'basic)
                    0)))))))

(defun smie-indent-empty-line ()
  "Indent an empty line for the token that the rules expect on it."
  (when-let* (((eolp))
              (token (smie-indent--rule-1 :elem 'empty-line-token)))
    (smie-indent-keyword token)))

(defun smie-indent-exps ()
  "Indent one of several expressions in a row: a function and its arguments, or a sequence."
  (save-excursion
    (let ((starts nil) (done nil))
      (while (not done)
        (setq done (or (car (smie-backward-sexp))
                       (progn (push (point) starts) (smie-indent--bolp)))))
      (when starts
        (goto-char (car starts))
        (cond ((save-excursion
                 (or (not (car (smie-backward-sexp)))
                     (smie-indent--rule-1 :list-intro (funcall smie-backward-token-function))))
               (current-column))
              ((cdr starts) (goto-char (cadr starts)) (current-column))
              (t (+ (current-column) (smie-indent--offset 'args))))))))

(defvar smie-indent-functions
  '( smie-indent-fixindent smie-indent-bob smie-indent-close smie-indent-comment
     smie-indent-comment-continue smie-indent-comment-close smie-indent-comment-inside
     smie-indent-inside-string smie-indent-keyword smie-indent-after-keyword
     smie-indent-empty-line smie-indent-exps)
  "Functions tried in turn for the column of the text at point.  One may return `noindent'.")

(defun smie-indent-calculate ()
  "The column for the text at point, or `noindent' or nil."
  (run-hook-with-args-until-success 'smie-indent-functions))

(defun smie-indent-line ()
  "Indent this line by the buffer's grammar and rules."
  (interactive)
  (let ((column (save-excursion (back-to-indentation) (or (smie-indent-calculate) 0))))
    (if (numberp column) (prog-indent-to (max column 0)) 'noindent)))

;;;; Setting up

(defun smie--matching-keywords (fallback)
  "What Show Paren mode should show for a keyword that ends at point, or else FALLBACK's value."
  (or (save-excursion
        (ignore-errors
          (let* ((end (point))
                 (token (and (not (prog-in-literal-p)) (not (looking-at-p "\\sw"))
                             (not (memq (char-before) '(?\s ?\t ?\n)))
                             (funcall smie-backward-token-function)))
                 (start (point)))
            (when (and (rassoc token smie-closer-alist)
                       (or smie-blink-matching-inners
                           (not (numberp (nth 2 (assoc token smie-grammar))))))
              (pcase (smie-backward-sexp token)
                (`(nil ,pos ,opener) (list start end pos (+ pos (length opener)) nil)))))))
      (funcall fallback)))

(defvar show-paren-data-function)

(defun smie-setup (grammar rules-function &rest keywords)
  "Indent and move in this buffer by GRAMMAR and RULES-FUNCTION (see `smie-rules-function').
KEYWORDS may give the functions :forward-token and :backward-token."
  (setq-local smie-grammar grammar
              smie-rules-function rules-function
              smie-closer-alist (cdr (assq :smie-closer-alist grammar))
              indent-line-function #'smie-indent-line
              forward-sexp-function #'smie-forward-sexp-command)
  (when-let* ((forward (plist-get keywords :forward-token)))
    (setq-local smie-forward-token-function forward))
  (when-let* ((backward (plist-get keywords :backward-token)))
    (setq-local smie-backward-token-function backward))
  (when (and smie-closer-alist (boundp 'show-paren-data-function))
    (add-function :around (local 'show-paren-data-function) #'smie--matching-keywords)))

(provide 'smie)
;;; smie.el ends here
