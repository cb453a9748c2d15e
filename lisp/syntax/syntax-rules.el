;;; syntax-rules.el --- Rules that apply syntax properties  -*- lexical-binding: t -*-

;;; Commentary:

;; All rules are searched for at once, as alternatives of one regexp, each in a group
;; of its own.  Before a rule's code runs, the match data is cut down to that group.

;;; Code:

(defun syntax-rules--renumber (regexp offset)
  "Return (SHIFTED . COUNT): REGEXP with OFFSET added to its groups, and how many it has."
  (let* ((count 0)
         (shift
          (lambda (token)
            (cond ((match-beginning 1)
                   (let ((group (string-to-number (match-string 1 token))))
                     (setq count (max count group))
                     (format "\\(?%d:" (+ group offset))))
                  ((match-beginning 2)
                   (let ((group (+ (string-to-number (match-string 2 token)) offset)))
                     (when (> group 9)
                       (error "Too many groups come before the back reference in %S" regexp))
                     (format "\\%d" group)))
                  ((equal token "\\(") (setq count (1+ count)) token)
                  (t token))))
         (shifted (replace-regexp-in-string
                   (concat "\\[\\^?]?\\(?:\\[:[a-z]+:]\\|[^]]\\)*]\\|"
                           "\\\\\\(?:(\\?\\([0-9]+\\):\\|(\\?:\\|\\([1-9]\\)\\|[sScC].\\|.\\)")
                   shift regexp t t)))
    (cons shifted count)))

(defun syntax-rules--highlight (highlight offset)
  "Return the code for HIGHLIGHT, whose group is OFFSET further on in the match data."
  (pcase-let* ((`(,number ,syntax) highlight)
               (group (+ number offset))
               (apply-constant
                (lambda (descriptor)
                  `(put-text-property (match-beginning ,group) (match-end ,group)
                                      'syntax-table ',(string-to-syntax descriptor)))))
    `(when (match-beginning ,group)
       ,@(pcase syntax
           ((pred stringp) (list (funcall apply-constant syntax)))
           (`(prog1 ,(and (pred stringp) descriptor) . ,forms)
            (cons (funcall apply-constant descriptor) forms))
           (_ (let ((from (make-symbol "from"))
                    (to (make-symbol "to"))
                    (value (make-symbol "value")))
                `((let* ((,from (match-beginning ,group))
                         (,to (match-end ,group))
                         (,value ,syntax))
                    (when ,value
                      (put-text-property ,from ,to 'syntax-table ,value))))))))))

(defun syntax-rules--clause (highlights group count)
  "Return the `cond' clause that applies HIGHLIGHTS for the rule in GROUP, which has COUNT groups."
  (let ((constant (not (memq nil (mapcar (lambda (highlight) (stringp (cadr highlight)))
                                         highlights)))))
    `((match-beginning ,group)
      ,@(unless constant `((syntax--focus-match ,group ,count)))
      ,@(mapcar (lambda (highlight) (syntax-rules--highlight highlight (if constant group 0)))
                highlights))))

(defun syntax-rules--flatten (rules)
  "Return RULES with each symbol replaced by the rules that are its value."
  (mapcan (lambda (rule)
            (if (symbolp rule) (syntax-rules--flatten (symbol-value rule)) (list rule)))
          rules))

;;;###autoload
(defmacro syntax-propertize-precompile-rules (&rest rules)
  "Return RULES as a value that `syntax-propertize-rules' can include by a variable's name."
  (declare (debug t))
  `',rules)

;;;###autoload
(defmacro syntax-propertize-rules (&rest rules)
  "Make a function for `syntax-propertize-function' that applies RULES.
A rule is (REGEXP HIGHLIGHT...), where REGEXP is evaluated at expansion time,
or a variable that holds rules.  Of the rules that match at one place, the
first applies.  A HIGHLIGHT is (GROUP SYNTAX).  SYNTAX is a descriptor string,
or an expression that gives a raw descriptor, or nil to apply none.
The expression can use the match data and the variables `start' and `end'."
  (declare (debug t))
  (let ((group 1)
        (regexps nil)
        (clauses nil))
    (dolist (rule (syntax-rules--flatten rules))
      (pcase-let ((`(,regexp . ,count) (syntax-rules--renumber (eval (car rule) t) group)))
        (push (format "\\(?%d:%s\\)" group regexp) regexps)
        (push (syntax-rules--clause (cdr rule) group count) clauses)
        (setq group (+ group count 1))))
    `(lambda (start end)
       (goto-char start)
       (while (and (< (point) end)
                   (re-search-forward ,(mapconcat #'identity (nreverse regexps) "\\|") end t))
         (cond ,@(nreverse clauses))))))

(defvar font-lock-syntactic-keywords)

;;;###autoload
(defun syntax-propertize-via-font-lock (keywords)
  "Return a `syntax-propertize-function' that applies KEYWORDS.
They have the form of `font-lock-syntactic-keywords'."
  (lambda (start end)
    (let ((font-lock-syntactic-keywords keywords))
      (font-lock-fontify-syntactic-keywords-region start end)
      (setq keywords font-lock-syntactic-keywords))))

(provide 'syntax-rules)
;;; syntax-rules.el ends here
