;;; pp.el --- Printing Lisp over several indented lines  -*- lexical-binding: t -*-

;;; Commentary:

;; An object is printed as usual, and its text is then laid out: a list that fits on the rest of its
;; line stays there, and one that does not is broken between its elements.  The layout reads the
;; text rather than the object, so it works on anything that the printer writes.

;;; Code:

(defgroup pp nil
  "The pretty-printer for Lisp."
  :group 'lisp)

(defcustom pp-escape-newlines t
  "Non-nil means to pretty-print newlines in strings as \\n."
  :type 'boolean)

(defcustom pp-max-width t
  "How wide `pp-emacs-lisp-code' may make lines: a number, t for the window, or nil for no limit."
  :type '(choice (const t) (const nil) natnum))

(defcustom pp-default-function #'pp-fill
  "The function that lays out pretty-printed text.
It is called with the bounds of the text, or with one object to insert."
  :type 'function)

;;;; Reading printed text

(defconst pp--token
  (rx (group (* (or "'" "`" ",@" "," "#'" (seq "#" (+ digit) "="))))
      (or (group (? "#" (or "s" (* "^"))) (any "(["))
          (group (any ")]"))
          (seq (? "#&" (+ digit)) "\"" (* (or (not (any "\"\\")) (seq "\\" anychar))) "\"")
          (seq "#<" (* (not (any ">"))) ">")
          (seq ";" (* nonl))
          (seq "?" (not (any "\\")))
          (+ (or (not (any "()[]\";\\ \t\n")) (seq "\\" anychar)))))
  "Matches any quoting prefix (group 1), then an opener (2), a closer (3), an atom or a comment.")

(defun pp--read-nodes (end)
  "Read the text from point up to a closer or END, and return (CLOSER . NODES).
A node is the string of an atom, or (WIDTH OPENER CLOSER . NODES) for a list
that wide on one line."
  (let (nodes closer)
    (while (and (not closer) (progn (skip-chars-forward " \t\n" end) (< (point) end)))
      (unless (looking-at pp--token)
        (error "Cannot pretty-print unbalanced text at %d" (point)))
      (goto-char (match-end 0))
      (let ((token (match-string-no-properties 0)))
        (cond ((match-end 3) (setq closer token))
              ((not (match-end 2)) (push token nodes))
              (t (let* ((inner (pp--read-nodes end))
                        (width (+ (string-width token) (max 1 (length (cdr inner))))))
                   (dolist (node (cdr inner))
                     (setq width (+ width (pp--width node))))
                   (push `(,width ,token . ,inner) nodes))))))
    (cons closer (nreverse nodes))))

(defun pp--comment-p (node)
  "Return t if NODE is a comment."
  (and (stringp node) (string-prefix-p ";" node)))

(defun pp--width (node)
  "Return the columns that NODE needs on one line.  A comment fits on none."
  (cond ((consp node) (car node))
        ((pp--comment-p node) 1.0e+INF)
        (t (string-width node))))

;;;; Laying it out

(defun pp--header-length (head)
  "Return how many arguments of the operator with the text HEAD come before its body, or nil."
  (when-let* (((stringp head))
              (operator (intern-soft head)))
    (pcase (function-get operator 'lisp-indent-function)
      ('defun (if (eq operator 'lambda) 1 2))
      ((and (pred integerp) count) count)
      (_ (and (memq operator '(let let* if while catch prog1 unwind-protect)) 1)))))

(defun pp--break (column)
  "Start a new line at COLUMN."
  (insert ?\n (make-string column ?\s)))

(defun pp--insert (node limit)
  "Insert NODE, in lines that end before column LIMIT where they can."
  (if (stringp node)
      (insert node)
    (pcase-let* ((`(,width ,opener ,closer . ,nodes) node)
                 (fits (<= (+ (current-column) width) limit)))
      (insert opener)
      (if fits
          (let ((separator ""))
            (dolist (node nodes)
              (insert separator)
              (pp--insert node most-positive-fixnum)
              (setq separator " ")))
        (pp--insert-broken nodes (string-suffix-p "(" opener) limit))
      (insert (or closer "")))))

(defun pp--insert-broken (nodes is-list limit)
  "Insert NODES, which are too wide for LIMIT, after the opener of a vector or,
if IS-LIST, a list."
  (let* ((inside (current-column))
         (header (and is-list (pp--header-length (car nodes))))
         (indent (if header (1+ inside) inside))
         (index 0)
         previous)
    (dolist (node nodes)
      (let ((fits (< (+ (current-column) (pp--width node)) limit)))
        (cond ((null previous))
              ((pp--comment-p previous) (pp--break indent))
              ((if header
                   (<= index header)
                 ;; Atoms fill the line, but a list after a list, or a new keyword, starts another.
                 (and fits
                      (stringp previous)
                      (not (and (> index 1) (stringp node) (string-prefix-p ":" node)))))
               (insert " ")
               (when (and is-list
                          (= index 1) (not header) (string-match-p "\\`[[:alpha:]]" previous))
                 (setq indent (current-column))))
              (t (pp--break indent))))
      (pp--insert node limit)
      (setq previous node
            index (1+ index)))
    (when (pp--comment-p previous)
      (pp--break indent))))

(defun pp--lay-out (start end limit)
  "Lay out the Lisp text from START to END in lines of at most LIMIT columns."
  (goto-char start)
  (pcase-let ((`(,stray . ,nodes) (save-match-data (pp--read-nodes end))))
    (when stray
      (error "Cannot pretty-print unbalanced text at %d" (1- (point))))
    (delete-region start end)
    (let ((column (current-column)))
      (while nodes
        (pp--insert (pop nodes) limit)
        (pp--break (if nodes column 0))))))

(defun pp--insert-printed (object)
  "Insert the printed form of OBJECT, and return where it starts."
  (let ((start (point))
        (print-escape-newlines pp-escape-newlines)
        (print-quoted t))
    (prin1 object (current-buffer))
    start))

;;;###autoload
(defun pp-fill (start &optional end)
  "Lay out the Lisp text from START to END to fit `fill-column'.
With one argument, START is instead an object to insert, laid out in that way."
  (interactive "*r")
  (if end
      (pp--lay-out start end fill-column)
    (pp--lay-out (pp--insert-printed start) (point) fill-column)))

;;;###autoload
(defun pp-emacs-lisp-code (form &optional end)
  "Insert FORM laid out as code, at most `pp-max-width' wide.
With END, instead lay out the text from position FORM to END."
  (let ((fill-column (pcase pp-max-width
                       ('t (window-width))
                       ('nil most-positive-fixnum)
                       (width width))))
    (pp-fill form end)))

;;;; Printing

;;;###autoload
(defun pp-to-string (object &optional pp-function)
  "Return OBJECT printed on indented lines, by PP-FUNCTION or else `pp-default-function'."
  (let ((width fill-column))
    (with-temp-buffer
      (setq fill-column width)
      (funcall (or pp-function pp-default-function) (pp--insert-printed object) (point))
      (buffer-string))))

;;;###autoload
(defun pp (object &optional stream)
  "Print OBJECT on indented lines to STREAM, by default `standard-output'."
  (princ (pp-to-string object) stream))

;;;###autoload
(defun pp-buffer ()
  "Lay out the Lisp text in the buffer afresh."
  (interactive "*")
  (save-excursion (funcall pp-default-function (point-min) (point-max))))

;;;; Commands

;;;###autoload
(defun pp-display-expression (expression buffer-name &optional is-code)
  "Show EXPRESSION pretty-printed: in the echo area if that takes one line, else in BUFFER-NAME.
IS-CODE means to lay it out with `pp-emacs-lisp-code'."
  (let ((text (pp-to-string expression (and is-code #'pp-emacs-lisp-code))))
    (if (length= (string-lines text) 1)
        (message "%s" (string-chop-newline text))
      (with-current-buffer (get-buffer-create buffer-name)
        (setq buffer-read-only nil)
        (erase-buffer)
        (save-excursion (insert text))
        (emacs-lisp-mode)
        (set-buffer-modified-p nil)
        (display-buffer (current-buffer))))))

;;;###autoload
(defun pp-eval-expression (expression)
  "Evaluate EXPRESSION, and show its value pretty-printed."
  (interactive (list (read--expression "Eval: ")))
  (let ((value (eval expression lexical-binding)))
    (push value values)
    (pp-display-expression value "*Pp Eval Output*")))

;;;###autoload
(defun pp-macroexpand-expression (expression)
  "Expand the macro call EXPRESSION by one step, and show the result pretty-printed."
  (interactive (list (read--expression "Macroexpand: ")))
  (pp-display-expression (macroexpand-1 expression) "*Pp Macroexpand Output*" t))

(defun pp-last-sexp ()
  "Return the Lisp form that ends before point."
  (save-excursion
    (with-syntax-table emacs-lisp-mode-syntax-table
      (backward-sexp))
    (read (current-buffer))))

;;;###autoload
(defun pp-eval-last-sexp (insert)
  "Show the value of the form before point pretty-printed, or with prefix argument INSERT it."
  (interactive "P")
  (if insert
      (pp (eval (pp-last-sexp) lexical-binding) (current-buffer))
    (pp-eval-expression (pp-last-sexp))))

;;;###autoload
(defun pp-macroexpand-last-sexp (insert)
  "Show the expansion of the macro call before point, or with prefix argument INSERT it."
  (interactive "P")
  (if insert
      (pp (macroexpand-1 (pp-last-sexp)) (current-buffer))
    (pp-macroexpand-expression (pp-last-sexp))))

(provide 'pp)
;;; pp.el ends here
