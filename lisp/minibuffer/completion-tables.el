;;; completion-tables.el --- Making and querying completion tables  -*- lexical-binding: t -*-

;;; Commentary:

;; A table that is a function gets a string, a predicate and an action: nil to
;; act as `try-completion', t as `all-completions', `lambda' as
;; `test-completion', `metadata', or (boundaries . SUFFIX).

;;; Code:

(defvar completion-extra-properties nil
  "A plist about the completion in progress.
`:exit-function' is called with the text and its status once it is complete.
Any metadata property, such as `:annotation-function', may be given as a keyword.")

(defvar completion-category-defaults
  '((buffer (styles basic substring))
    (unicode-name (styles basic substring))
    (project-file (styles substring))
    (xref-location (styles substring))
    (info-menu (styles basic substring))
    (symbol-help (styles basic substring)))
  "What libraries suggest for each category; see `completion-category-overrides'.")

(defcustom completion-category-overrides nil
  "An alist of (CATEGORY . SETTINGS) for particular kinds of completion.
SETTINGS is an alist with the keys `styles', `cycle' and any metadata property."
  :type '(alist :key-type symbol :value-type sexp)
  :group 'minibuffer)

(defun completion--category-override (category tag)
  "Return the (TAG . VALUE) setting for CATEGORY, or nil."
  (or (assq tag (cdr (assq category completion-category-overrides)))
      (assq tag (cdr (assq category completion-category-defaults)))))

(defun completion-boundaries (string collection pred suffix)
  "Return (START . END), the field being completed between STRING and SUFFIX.
START is an index in STRING and END one in SUFFIX.  PRED is COLLECTION's predicate."
  (let ((reply (and (functionp collection)
                    (funcall collection string pred (cons 'boundaries suffix)))))
    (unless (eq (car-safe reply) 'boundaries)
      (setq reply nil))
    (cons (or (cadr reply) 0) (or (cddr reply) (length suffix)))))

(defun completion-metadata (string table pred)
  "Return (metadata . ALIST), which describes TABLE with PRED at the end of STRING."
  (let ((reply (and (functionp table) (funcall table string pred 'metadata))))
    (cons 'metadata (and (eq (car-safe reply) 'metadata) (cdr reply)))))

(defun completion-metadata-get (metadata prop)
  "Return PROP of METADATA, heeding its category and `completion-extra-properties'."
  (let* ((own (lambda (name)
                (or (cdr (assq name metadata))
                    (and completion-extra-properties
                         (plist-get completion-extra-properties (intern (format ":%s" name)))))))
         (override (and (not (eq prop 'category))
                        (completion--category-override (funcall own 'category) prop))))
    (if override (cdr override) (funcall own prop))))

(defun completion--query-action-p (action)
  "Return non-nil if ACTION asks about a table, rather than for completions."
  (or (eq action 'metadata) (eq (car-safe action) 'boundaries)))

(defun complete-with-action (action collection string predicate)
  "Do the completion ACTION on COLLECTION, for STRING and PREDICATE."
  (cond ((functionp collection) (funcall collection string predicate action))
        ((completion--query-action-p action) nil)
        ((null action) (try-completion string collection predicate))
        ((eq action t) (all-completions string collection predicate))
        (t (test-completion string collection predicate))))

(defun completion-table-dynamic (fun &optional switch-buffer)
  "Return a table whose completions of a string are those in the table that FUN returns for it.
With SWITCH-BUFFER, FUN runs in the buffer from which the minibuffer was entered."
  (lambda (string pred action)
    (unless (completion--query-action-p action)
      (let ((window (and switch-buffer (minibuffer-selected-window))))
        (with-current-buffer (if (window-live-p window) (window-buffer window) (current-buffer))
          (complete-with-action action (funcall fun string) string pred))))))

(defun completion-table-with-cache (fun &optional ignore-case)
  "Like `completion-table-dynamic', but reuse FUN's answer while the string only grows.
IGNORE-CASE applies to that comparison."
  (let (asked answer)
    (completion-table-dynamic
     (lambda (string)
       (unless (and asked (string-prefix-p asked string ignore-case))
         (setq answer (funcall fun string)
               asked string))
       answer))))

(defmacro lazy-completion-table (var fun)
  "Return a table that on first use calls FUN for the real one, and stores that in VAR."
  (declare (debug (symbolp lambda-expr)))
  `(completion-table-dynamic
    (lambda (_string)
      (if (functionp ,var) (setq ,var (funcall #',fun)) ,var))
    t))

(defun completion-table-case-fold (table &optional dont-fold)
  "Return a table like TABLE that ignores case, or with DONT-FOLD that heeds it."
  (lambda (string pred action)
    (let ((completion-ignore-case (not dont-fold)))
      (complete-with-action action table string pred))))

(defun completion-table-with-metadata (table metadata)
  "Return a table like TABLE that has the alist METADATA."
  (lambda (string pred action)
    (if (eq action 'metadata)
        (cons 'metadata metadata)
      (complete-with-action action table string pred))))

(defun completion-table-in-turn (&rest tables)
  "Return a table that answers as the first of TABLES that has an answer."
  (lambda (string pred action)
    (let ((rest tables) answer)
      (while (and rest (not answer))
        (setq answer (complete-with-action action (pop rest) string pred)))
      answer)))

(defun completion-table-merge (&rest tables)
  "Return a table with the completions of all of TABLES."
  (lambda (string pred action)
    (if (not (memq action '(nil t)))
        (funcall (apply #'completion-table-in-turn tables) string pred action)
      (let ((answers (mapcar (lambda (table) (complete-with-action action table string pred))
                             tables)))
        (if action
            (apply #'append answers)
          (try-completion string (mapcar (lambda (answer) (if (eq answer t) string answer))
                                         (delq nil answers))))))))

(defun completion-table-with-predicate (table pred1 strict string pred2 action)
  "Do ACTION on TABLE for STRING, with the entries that satisfy PRED1 and PRED2.
Unless STRICT, PRED1 is dropped when nothing satisfies it."
  (let ((both (if (and pred1 pred2)
                  (lambda (&rest entry) (and (apply pred1 entry) (apply pred2 entry)))
                (or pred1 pred2))))
    (or (complete-with-action action table string both)
        (and pred1 (not strict) (complete-with-action action table string pred2)))))

(defun completion-table-with-context (prefix table string pred action)
  "Do ACTION on TABLE for STRING, as if the input were PREFIX followed by STRING.
PRED sees each completion with PREFIX before it."
  (let ((test (and pred
                   (lambda (entry &rest _)
                     (let ((name (or (car-safe entry) entry)))
                       (funcall pred (format "%s%s" prefix name)))))))
    (if (eq (car-safe action) 'boundaries)
        (let ((bounds (completion-boundaries string table test (cdr action))))
          `(boundaries ,(+ (length prefix) (car bounds)) . ,(cdr bounds)))
      (let ((answer (complete-with-action action table string test)))
        (if (and (null action) (stringp answer)) (concat prefix answer) answer)))))

(defun completion-table-with-terminator (terminator table string pred action)
  "Do ACTION on TABLE for STRING and PRED, adding TERMINATOR to a finished completion.
TERMINATOR is a string, or (STRING . REGEXP) where REGEXP finds the end of a field."
  (let ((ending (or (car-safe terminator) terminator)))
    (pcase action
      (`(boundaries . ,suffix)
       (let ((bounds (completion-boundaries string table pred suffix))
             (end (string-match-p (if (consp terminator) (cdr terminator) (regexp-quote ending))
                                  suffix)))
         `(boundaries ,(car bounds) . ,(if end (min end (cdr bounds)) (cdr bounds)))))
      ('nil
       (let* ((answer (try-completion string table pred))
              (text (if (eq answer t) string answer)))
         (if (and text (eq (try-completion text table pred) t))
             (concat text (if (functionp ending) (funcall ending text) ending))
           answer)))
      ;; Nothing is complete without its terminator, and with it the field is over.
      ('lambda nil)
      (_ (complete-with-action action table string pred)))))

(defun completion-table-subvert (table s1 s2)
  "Return a table like TABLE in which input that starts with S1 stands for S2."
  (lambda (string pred action)
    (when (string-prefix-p s1 string completion-ignore-case)
      (let* ((real (concat s2 (substring string (length s1))))
             (restore (lambda (text) (concat s1 (substring text (min (length s2) (length text))))))
             (answer (complete-with-action action table real pred)))
        (cond ((eq (car-safe action) 'boundaries)
               (let ((bounds (completion-boundaries real table pred (cdr action))))
                 `(boundaries ,(+ (length s1) (max 0 (- (car bounds) (length s2))))
                              . ,(cdr bounds))))
              ((stringp answer) (funcall restore answer))
              ((eq action t)
               (let ((hidden (- (length s2) (car (completion-boundaries real table pred "")))))
                 (if (<= hidden 0)
                     answer
                   (mapcar (lambda (match) (substring match hidden)) answer))))
              (t answer))))))

;;;; Quoted input

(defun completion--requote-text (quoted plain completion requote)
  "Return QUOTED, which means PLAIN, changed as little as it takes to mean COMPLETION.
REQUOTE is as for `completion-table-with-quoting'."
  (let* ((mismatch (compare-strings plain nil nil completion nil nil))
         (common (if (eq mismatch t) (length plain) (1- (abs mismatch))))
         (place (funcall requote common quoted)))
    (concat (substring quoted 0 (car place)) (funcall (cdr place) (substring completion common)))))

(defun completion--requote-all (quoted matches base requote)
  "Return MATCHES, which start at index BASE of what QUOTED means, quoted by REQUOTE.
The last cdr is the index in QUOTED where they start."
  (let ((place (funcall requote base quoted)))
    (and matches
         (nconc (mapcar (lambda (match)
                          (let ((text (funcall (cdr place) match)))
                            (if (equal text match) match text)))
                        matches)
                (car place)))))

(defun completion-table-with-quoting (table unquote requote)
  "Return a table like TABLE for input that is written with quoting.
UNQUOTE turns input into what it means.  REQUOTE gets an index in that and the input,
and returns (INDEX . QUOTE): the same place in the input, and a function that quotes
text to be put there."
  (lambda (string pred action)
    (let ((plain (funcall unquote string)))
      (pcase action
        ('metadata
         (append (completion-metadata plain table pred)
                 `((completion--quoting ,table ,unquote ,requote))))
        (`(boundaries . ,suffix)
         (let* ((whole (funcall unquote (concat string suffix)))
                (rest (if (string-prefix-p plain whole) (substring whole (length plain)) ""))
                (bounds (completion-boundaries plain table pred rest))
                (end (car (funcall requote (+ (length plain) (cdr bounds))
                                   (concat string suffix)))))
           `(boundaries ,(car (funcall requote (car bounds) string))
                        . ,(max 0 (- end (length string))))))
        ('nil
         (let ((answer (try-completion plain table pred)))
           (if (stringp answer) (completion--requote-text string plain answer requote) answer)))
        ('t
         (let ((all (completion--requote-all string (all-completions plain table pred)
                                             (car (completion-boundaries plain table pred ""))
                                             requote)))
           (when all (setcdr (last all) nil))
           all))
        ('completion--quoting (list table unquote requote))
        (_ (test-completion plain table pred))))))

(provide 'completion-tables)
;;; completion-tables.el ends here
