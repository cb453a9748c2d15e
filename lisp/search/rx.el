;;; rx.el --- Regexps written as Lisp forms  -*- lexical-binding: t -*-

;;; Commentary:

;; Each form becomes a fragment (BINDING . PARTS).  PARTS are strings, and Lisp
;; expressions that give strings at run time.  BINDING says where the fragment can
;; stand without a group around it:
;;
;;   atom    anywhere, even before a postfix operator
;;   run     in a sequence
;;   first   at the start of a sequence, like ^
;;   last    at the end of a sequence, like $
;;   loose   only on its own, like a\|b

;;; Code:

(require 'rx-sets)

(defvar rx-constituents nil
  "An alist of extra `rx' forms.  Prefer `rx-define' and `rx-let'.
A definition is another symbol, a regexp, or (FUNCTION MIN-ARGS MAX-ARGS
PREDICATE), where FUNCTION gets the whole form and returns a regexp.")

(defvar rx--local-definitions nil
  "An alist of the definitions made by the enclosing `rx-let' or `rx-let-eval'.")

(defvar rx--greedy t
  "Whether the operators with names, such as `zero-or-more', match as much as they can.")

(defvar rx--allow-expressions nil
  "Whether `literal' and `regexp' may hold expressions to evaluate at run time.")

(defconst rx--fixed-fragments
  `(((atom ".") nonl not-newline any) ((atom "[^z-a]") anychar anything)
    ((run ,regexp-unmatchable) unmatchable)
    ((first "^") bol line-start) ((last "$") eol line-end)
    ((atom "\\`") bos string-start bot buffer-start) ((atom "\\'") eos string-end eot buffer-end)
    ((atom "\\=") point) ((atom "\\<") bow word-start) ((atom "\\>") eow word-end)
    ((atom "\\b") word-boundary) ((atom "\\B") not-word-boundary)
    ((atom "\\_<") symbol-start) ((atom "\\_>") symbol-end) ((atom "\\W") not-wordchar))
  "Fragments, each followed by the symbols that stand for it.")

(defconst rx--operator-names
  '((seq : and sequence) (or |) (any in char) (not-char) (not) (intersection)
    (zero-or-more 0+) (one-or-more 1+) (zero-or-one opt optional) (*) (+) (\? ?\s)
    (*?) (+?) (\?? ??) (=) (>=) (**) (repeat) (minimal-match) (maximal-match)
    (group submatch) (group-n submatch-n) (backref) (syntax) (not-syntax) (category)
    (literal) (regexp regex) (eval))
  "The name of each operator, followed by its other names.")

(defconst rx--syntax-codes
  '((whitespace . ?-) (punctuation . ?.) (word . ?w) (symbol . ?_) (open-parenthesis . ?\()
    (close-parenthesis . ?\)) (expression-prefix . ?\') (string-quote . ?\")
    (paired-delimiter . ?$) (escape . ?\\) (character-quote . ?/) (comment-start . ?<)
    (comment-end . ?>) (string-delimiter . ?|) (comment-delimiter . ?!)))

(defconst rx--categories
  '((space-for-indent . ?\s) (base . ?.) (consonant . ?0) (base-vowel . ?1)
    (upper-diacritical-mark . ?2) (lower-diacritical-mark . ?3) (tone-mark . ?4) (symbol . ?5)
    (digit . ?6) (vowel-modifying-diacritical-mark . ?7) (vowel-sign . ?8) (semivowel-lower . ?9)
    (not-at-end-of-line . ?<) (not-at-beginning-of-line . ?>) (alpha-numeric-two-byte . ?A)
    (chinese-two-byte . ?C) (greek-two-byte . ?G) (japanese-hiragana-two-byte . ?H)
    (indian-two-byte . ?I) (japanese-katakana-two-byte . ?K) (strong-left-to-right . ?L)
    (korean-hangul-two-byte . ?N) (strong-right-to-left . ?R) (cyrillic-two-byte . ?Y)
    (combining-diacritic . ?^) (ascii . ?a) (arabic . ?b) (chinese . ?c) (ethiopic . ?e)
    (greek . ?g) (korean . ?h) (indian . ?i) (japanese . ?j) (japanese-katakana . ?k) (latin . ?l)
    (lao . ?o) (tibetan . ?q) (japanese-roman . ?r) (thai . ?t) (vietnamese . ?v) (hebrew . ?w)
    (cyrillic . ?y) (can-break . ?|)))

;;;; Definitions

(defun rx--operator (form)
  "Return the canonical name of the built-in operator of FORM, or nil."
  (and (consp form) (rx--canonical-name (car form) rx--operator-names)))

(defun rx--built-in-p (name)
  "Return non-nil if NAME has a meaning of its own in `rx'."
  (or (rx--canonical-name name rx--operator-names)
      (rx--canonical-name name rx--fixed-fragments)
      (rx--canonical-name name rx--class-names)))

(defun rx--substitute (template bindings)
  "Return TEMPLATE with each name in BINDINGS replaced by its list of forms."
  (if (not (consp template))
      (if-let* ((binding (assq template bindings)))
          (if (= (length binding) 2) (cadr binding) (cons 'seq (cdr binding)))
        template)
    (let ((forms nil))
      (while (consp template)
        (let* ((element (pop template))
               (binding (and (symbolp element) (assq element bindings))))
          (setq forms (append (if binding
                                  (reverse (cdr binding))
                                (list (rx--substitute element bindings)))
                              forms))))
      (nconc (nreverse forms) (and template (rx--substitute template bindings))))))

(defun rx--apply-definition (name parameters template arguments)
  "Return TEMPLATE, the definition of NAME, with ARGUMENTS for its PARAMETERS."
  (let* ((rest (memq '&rest parameters))
         (required (butlast parameters (length rest))))
    (unless (funcall (if rest #'>= #'=) (length arguments) (length required))
      (error "Expanding rx def `%s': too %s arguments (got %d, need %d)"
             name (if (< (length arguments) (length required)) "few" "many")
             (length arguments) (length required)))
    (let ((bindings (mapcar (lambda (parameter) (list parameter (pop arguments))) required)))
      (rx--substitute template (if rest (cons (cons (cadr rest) arguments) bindings) bindings)))))

(defun rx--expand-constituent (form name)
  "Return what FORM means by the entry for NAME in `rx-constituents'."
  (pcase (alist-get name rx-constituents)
    ('nil form)
    ((and (pred symbolp) alias) (rx--expand (if (consp form) (cons alias (cdr form)) alias)))
    ((and (pred stringp) regexp (guard (symbolp form))) `(regexp ,regexp))
    ((and `(,function ,least ,most . ,more) (guard (consp form)))
     (unless (<= least (length (cdr form)) (or most most-positive-fixnum))
       (error "The `%s' form has the wrong number of arguments" name))
     (when (and (car more) (memq nil (mapcar (car more) (cdr form))))
       (error "The `%s' rx form requires arguments satisfying `%s'" name (car more)))
     `(regexp ,(funcall function form)))
    (_ (error "Wrong use of the rx constituent `%s'" name))))

(defun rx--expand (form)
  "Return FORM with definitions and `eval' at its top level worked out."
  (let ((name (if (consp form) (car form) form)))
    (cond ((eq (car-safe form) 'eval) (rx--expand (eval (rx--sole-argument form) lexical-binding)))
          ((or (not (symbolp name)) (rx--built-in-p name)) form)
          (t (pcase (or (alist-get name rx--local-definitions) (get name 'rx-definition))
               ('nil (rx--expand-constituent form name))
               ((and `(,definition) (guard (symbolp form))) (rx--expand definition))
               ((and `(,parameters ,template) (guard (consp form)))
                (rx--expand (rx--apply-definition name parameters template (cdr form))))
               (_ (error "Not an `rx' %s definition: %s" (if (consp form) "form" "symbol")
                         name)))))))

(defun rx--sole-argument (form)
  "Return the argument of FORM, which must have just one."
  (unless (= (length form) 2)
    (error "rx `%s' form takes exactly one argument" (car form)))
  (cadr form))

;;;; Fragments

(defun rx--shy (fragment)
  "Return the parts of FRAGMENT inside a shy group."
  (append '("\\(?:") (cdr fragment) (list "\\)")))

(defun rx--atomic (fragment)
  "Return parts for FRAGMENT to which a postfix operator can apply."
  (if (eq (car fragment) 'atom) (cdr fragment) (rx--shy fragment)))

(defun rx--sequence (forms)
  "Return the fragment that matches FORMS one after another."
  (let ((fragments (delete '(run) (mapcar #'rx--fragment forms))))
    (if (null (cdr fragments))
        (or (car fragments) (list 'run))
      (let* ((opening (car fragments))
             (closing (car (last fragments)))
             (starts (eq (car opening) 'first))
             (ends (eq (car closing) 'last)))
        (cons (cond ((and starts ends) 'loose) (starts 'first) (ends 'last) (t 'run))
              (mapcan (lambda (fragment)
                        (if (or (memq (car fragment) '(atom run))
                                (and starts (eq fragment opening))
                                (and ends (eq fragment closing)))
                            (copy-sequence (cdr fragment))
                          (rx--shy fragment)))
                      fragments))))))

(defun rx--strings (form)
  "Return the strings that FORM offers as choices, or throw to `rx--other'."
  (setq form (rx--expand form))
  (cond ((stringp form) (list form))
        ((characterp form) (list (string form)))
        ((eq (rx--operator form) 'or) (mapcan #'rx--strings (cdr form)))
        (t (throw 'rx--other nil))))

(defun rx--spans (form)
  "Return the spans of the set of characters that FORM is, or throw to `rx--other'."
  (setq form (rx--expand form))
  (pcase (rx--operator form)
    ('any (let ((set (rx--set-of-any (cdr form))))
            (if (cdr set) (throw 'rx--other nil) (car set))))
    ('not (rx--invert-spans (rx--spans (rx--sole-argument form))))
    ('or (rx--merge-spans (mapcan #'rx--spans (cdr form))))
    ('intersection (rx--intersect-spans (mapcar #'rx--spans (cdr form))))
    (_ (if (or (characterp form) (and (stringp form) (= (length form) 1)))
           (car (rx--set-of-any (list form)))
         (throw 'rx--other nil)))))

(defun rx--set (set negated)
  "Return the fragment for a character in SET, or with NEGATED outside it."
  (if-let* ((regexp (rx--set-regexp set negated)))
      (list 'atom regexp)
    (rx--fragment 'unmatchable)))

(defun rx--computed-set (form negated)
  "Return the fragment for the set operation FORM, or nil if FORM is no set.
With NEGATED, it matches the other characters."
  (catch 'rx--other
    (let ((spans (rx--spans form)))
      (if (and spans (eq (cdar (last spans)) (max-char)))
          (rx--set (list (rx--invert-spans spans)) (not negated))
        (rx--set (list spans) negated)))))

(defun rx--choice (form)
  "Return the fragment for the `or' FORM."
  (cond ((null (cdr form)) (rx--fragment 'unmatchable))
        ((null (cddr form)) (rx--fragment (cadr form)))
        ((catch 'rx--other (list 'atom (regexp-opt (rx--strings form)))))
        ((rx--computed-set form nil))
        (t (cons 'loose (cdr (mapcan (lambda (option)
                                       (append '("\\|") (cdr (rx--fragment option)) nil))
                                     (cdr form)))))))

(defun rx--coded (form prefix codes)
  "Return the fragment for FORM: PREFIX and the character that CODES has for its argument."
  (let* ((name (rx--sole-argument form))
         (char (if (and (symbolp name) (= (length (symbol-name name)) 1))
                   (aref (symbol-name name) 0)
                 name))
         (code (cond ((alist-get name codes))
                     ((and (characterp name) (eq codes rx--categories)) name)
                     ((cdr (rassq char codes)))
                     (t (error "Unknown rx %s name `%s'" (car form) name)))))
    (list 'atom (concat prefix (string code)))))

(defun rx--negation (form)
  "Return the fragment for what FORM does not match."
  (setq form (rx--expand form))
  (pcase (rx--operator form)
    ('not (rx--fragment (rx--sole-argument form)))
    ('any (rx--set (rx--set-of-any (cdr form)) t))
    ('syntax (rx--coded form "\\S" rx--syntax-codes))
    ('category (rx--coded form "\\C" rx--categories))
    (_ (cond ((eq form 'word-boundary) (rx--fragment 'not-word-boundary))
             ((rx--canonical-name form rx--class-names) (rx--negation `(any ,form)))
             ((rx--computed-set form t))
             (t (error "Illegal argument to rx `not': %S" form))))))

(defun rx--repetition (operator forms)
  "Return the fragment for FORMS followed by the postfix OPERATOR.
Another operator can follow a count, but would merge with * + or ?."
  (let ((body (rx--sequence forms)))
    (if (cdr body)
        `(,(if (string-prefix-p "\\" operator) 'atom 'run) ,@(rx--atomic body) ,operator)
      body)))

(defun rx--counted (form least most forms)
  "Return the fragment of FORM, which repeats FORMS from LEAST to MOST times.
MOST is `many' for no limit."
  (unless (and (natnump least) (or (eq most 'many) (and (natnump most) (<= least most))))
    (error "rx `%s' range error" (car form)))
  (rx--repetition (cond ((eq most 'many) (format "\\{%d,\\}" least))
                        ((= least most) (format "\\{%d\\}" least))
                        (t (format "\\{%d,%d\\}" least most)))
                  forms))

(defun rx--run-time-fragment (form binding expression)
  "Return a fragment of this BINDING for FORM, whose text EXPRESSION gives."
  (unless rx--allow-expressions
    (error "rx `%s' form with non-string argument" (car form)))
  (list binding expression))

(defun rx--verbatim (regexp)
  "Return the fragment for the string REGEXP."
  (list (if (string-match-p (concat "\\`\\(?:[^\\\\]\\|\\\\[^sScC]\\|\\\\[sScC].\\|"
                                    "\\[\\^?]?\\(?:\\[:[a-z]+:]\\|[^]]\\)*]\\)\\'")
                            regexp)
            'atom
          'loose)
        regexp))

(defun rx--compound (operator form)
  "Return the fragment for FORM, whose OPERATOR is built in."
  (let ((arguments (cdr form))
        (lazy (if rx--greedy "" "?")))
    (pcase-exhaustive operator
      ('seq (rx--sequence arguments))
      ('or (rx--choice form))
      ('any (rx--set (rx--set-of-any arguments) nil))
      ('not-char (rx--negation (cons 'any arguments)))
      ('not (rx--negation (rx--sole-argument form)))
      ('intersection (or (rx--computed-set form nil) (error "Bad character set in %S" form)))
      ((or '* '+ '\? '*? '+? '\??) (rx--repetition (symbol-name operator) arguments))
      ('zero-or-more (rx--repetition (concat "*" lazy) arguments))
      ('one-or-more (rx--repetition (concat "+" lazy) arguments))
      ('zero-or-one (rx--repetition (concat "?" lazy) arguments))
      ((or '= (and 'repeat (guard (= (length arguments) 2))))
       (rx--counted form (car arguments) (car arguments) (cdr arguments)))
      ('>= (rx--counted form (car arguments) 'many (cdr arguments)))
      ((or '** 'repeat) (rx--counted form (car arguments) (cadr arguments) (cddr arguments)))
      ((or 'minimal-match 'maximal-match)
       (let ((rx--greedy (eq operator 'maximal-match)))
         (rx--sequence arguments)))
      ('group `(atom "\\(" ,@(cdr (rx--sequence arguments)) "\\)"))
      ('group-n
       (unless (and (integerp (car arguments)) (> (car arguments) 0))
         (error "rx `group-n' requires a positive number as first argument"))
       `(atom ,(format "\\(?%d:" (car arguments)) ,@(cdr (rx--sequence (cdr arguments))) "\\)"))
      ('backref
       (unless (memq (rx--sole-argument form) '(1 2 3 4 5 6 7 8 9))
         (error "rx `backref' requires an argument in the range 1..9"))
       (list 'atom (format "\\%d" (car arguments))))
      ('syntax (rx--coded form "\\s" rx--syntax-codes))
      ('not-syntax (rx--coded form "\\S" rx--syntax-codes))
      ('category (rx--coded form "\\c" rx--categories))
      ('literal (if (stringp (rx--sole-argument form))
                    (rx--fragment (car arguments))
                  (rx--run-time-fragment form 'run `(regexp-quote ,(car arguments)))))
      ('regexp (if (stringp (rx--sole-argument form))
                   (rx--verbatim (car arguments))
                 (rx--run-time-fragment form 'loose (car arguments)))))))

(defun rx--fragment (form)
  "Return a new fragment for FORM."
  (setq form (rx--expand form))
  (cond ((equal form "") (list 'run))
        ((stringp form) (list (if (= (length form) 1) 'atom 'run) (regexp-quote form)))
        ((characterp form) (rx--fragment (string form)))
        ((consp form)
         (rx--compound (or (rx--operator form) (error "Unknown rx form `%s'" (car form))) form))
        ((not (symbolp form)) (error "Bad rx expression: %S" form))
        ((copy-sequence (rx--canonical-name form rx--fixed-fragments)))
        ((rx--canonical-name form rx--class-names) (rx--fragment `(any ,form)))
        (t (error "Unknown rx symbol `%s'" form))))

;;;; Entry points

;;;###autoload
(defun rx-to-string (form &optional no-group)
  "Return the regexp for FORM, which is as in `rx' but holds no run-time expressions.
Unless NO-GROUP, bracket it if a postfix operator would need that."
  (let ((fragment (rx--fragment form)))
    (apply #'concat (if no-group (cdr fragment) (rx--atomic fragment)))))

(defun rx--expression (forms)
  "Return a string, or an expression giving one, that is the regexp for FORMS."
  (let ((rx--allow-expressions t)
        (rx--local-definitions (alist-get :rx-locals macroexpand-all-environment))
        (pieces nil))
    (dolist (part (cdr (rx--sequence forms)))
      (if (and (stringp part) (stringp (car pieces)))
          (setcar pieces (concat (car pieces) part))
        (push part pieces)))
    (cond ((cdr pieces) `(concat ,@(nreverse pieces)))
          (pieces (car pieces))
          (t ""))))

;;;###autoload
(defmacro rx (&rest regexps)
  "Translate the sequence REGEXPS into a regexp string.
A string or character matches itself.  The other forms are:

  (seq RX...) (or RX...)          sequence and choice
  (* RX...) (+ RX...) (? RX...)   greedy repetition; *? +? ?? are lazy
  (= N RX...) (>= N RX...) (** N M RX...)   counted repetition
  (zero-or-more RX...) (one-or-more RX...) (opt RX...)
                                  greedy, except within (minimal-match RX)
  (any SET...)                    characters, ranges like \"a-z\", classes
  (not SET) (intersection SET...) operations on sets
  (syntax NAME) (category NAME)   one character of that kind
  nonl anychar alpha digit space word ...   one character
  bol eol bos eos point bow eow word-boundary symbol-start symbol-end
  (group RX...) (group-n N RX...) (backref N)
  (literal EXPR) (regexp EXPR)    a string or regexp computed at run time
  (eval EXPR)                     a form computed at expansion time

`rx-define' and `rx-let' add more."
  (rx--expression regexps))

(defun rx--checked-definition (name definition)
  "Return (NAME . DEFINITION), where DEFINITION must be (RX) or (PARAMETERS RX)."
  (cond ((not (symbolp name)) (error "Bad `rx' definition name: %S" name))
        ((rx--built-in-p name) (error "Cannot redefine built-in rx name `%s'" name))
        ((pcase definition
           (`(,_) t)
           (`(,(and (pred proper-list-p) parameters) ,_)
            (not (memq nil (mapcar #'symbolp parameters)))))
         (cons name definition))
        (t (error "Bad `rx' definition of %s: %S" name definition))))

(defun rx--add-definitions (bindings definitions)
  "Return DEFINITIONS with the `rx-let' BINDINGS in front."
  (append (mapcar (lambda (binding) (rx--checked-definition (car-safe binding) (cdr-safe binding)))
                  bindings)
          definitions))

;;;###autoload
(defmacro rx-let-eval (bindings &rest body)
  "Evaluate BODY with extra definitions for `rx-to-string'.
BINDINGS is evaluated, and gives a list like that of `rx-let'."
  (declare (indent 1) (debug (form body)))
  `(progn
     (require 'rx)
     (defvar rx--local-definitions)
     (let ((rx--local-definitions (rx--add-definitions ,bindings rx--local-definitions)))
       ,@body)))

;;;###autoload
(defmacro rx-let (bindings &rest body)
  "Evaluate BODY with extra definitions for the `rx' forms in it.
Each of BINDINGS is (NAME RX) or (NAME (PARAMETERS...) RX), as in `rx-define'."
  (declare (indent 1) (debug (sexp body)))
  (let ((outer (alist-get :rx-locals macroexpand-all-environment)))
    (macroexpand-all (cons 'progn body)
                     (cons (cons :rx-locals (rx--add-definitions bindings outer))
                           macroexpand-all-environment))))

;;;###autoload
(defmacro rx-define (name &rest definition)
  "Define NAME for use in `rx' and `rx-to-string' everywhere.
DEFINITION is a form RX, for which NAME then stands; or (PARAMETERS...) RX,
which makes (NAME ARGUMENTS...) stand for RX with the arguments filled in.
PARAMETERS may end in `&rest' and a name."
  (declare (indent defun))
  `(eval-and-compile
     (put ',name 'rx-definition ',(cdr (rx--checked-definition name definition)))
     ',name))

;;;; The `pcase' pattern

(defun rx--number-groups (form names)
  "Return FORM with each `let' and named `backref' given a group number.
NAMES is a list with a dummy first element, to which the names are added."
  (pcase form
    (`(let ,name . ,body)
     (unless (memq name (cdr names))
       (nconc names (list name)))
     `(group-n ,(- (length names) (length (memq name (cdr names))))
               ,@(mapcar (lambda (item) (rx--number-groups item names)) body)))
    (`(backref ,(and (pred symbolp) name))
     (unless (memq name (cdr names))
       (error "rx `backref' variable must be one of: %s" (cdr names)))
     `(backref ,(- (length names) (length (memq name (cdr names))))))
    (`(,(or 'literal 'regexp 'regex 'eval) . ,_) form)
    ((and `(,operator . ,arguments) (guard (proper-list-p arguments)))
     (cons operator (mapcar (lambda (item) (rx--number-groups item names)) arguments)))
    (_ form)))

;;;###autoload
(defun rx--pcase-macroexpander (&rest regexps)
  "Return the pattern that (rx REGEXPS...) stands for in `pcase'.
It matches a string that REGEXPS match.  Among them, (let NAME RX...) binds
NAME to the text that RX matched, and (backref NAME) matches that again."
  (let* ((names (list nil))
         (regexp (rx--expression (cdr (rx--number-groups (cons 'seq regexps) names))))
         (groups (number-sequence 1 (length (cdr names))))
         (string (make-symbol "string")))
    `(and (pred stringp)
          (app (lambda (,string)
                 (and (string-match ,regexp ,string)
                      (list t ,@(mapcar (lambda (group) `(match-string ,group ,string)) groups))))
               (,'\` (t ,@(mapcar (lambda (name) (list '\, name)) (cdr names))))))))

;;;###autoload (put 'rx 'pcase-macroexpander #'rx--pcase-macroexpander)
(put 'rx 'pcase-macroexpander #'rx--pcase-macroexpander)

(provide 'rx)
;;; rx.el ends here
