;;; smie-motion.el --- Moving over expressions by an operator grammar  -*- lexical-binding: t -*-

;;; Code:

(defvar smie-grammar nil "This buffer's list of (TOKEN LEFT-LEVEL RIGHT-LEVEL).")
(defvar smie-closer-alist nil "Alist from a token that opens a construct to a later one of it.")

(defvar smie-forward-token-function #'smie-default-forward-token
  "A function that moves over the next token and returns it.
It returns nil or an empty string before a bracket or string, which syntax tables handle.")

(defvar smie-backward-token-function #'smie-default-backward-token
  "Like `smie-forward-token-function', for the token before point.")

(defun smie--default-token (direction skip)
  "Move in DIRECTION, 1 or -1, over punctuation or else a symbol by SKIP, and return its text."
  (forward-comment (* direction (buffer-size)))
  (let ((start (point)))
    (when (zerop (funcall skip ".")) (funcall skip "w_'"))
    (buffer-substring-no-properties start (point))))

(defun smie-default-forward-token ()
  "Move over the next symbol or run of punctuation, and return it."
  (smie--default-token 1 #'skip-syntax-forward))

(defun smie-default-backward-token ()
  "Move over the previous symbol or run of punctuation, and return it."
  (smie--default-token -1 #'skip-syntax-backward))

(defun smie-op-left (levels)
  "The left one of a token's LEVELS."
  (car levels))

(defun smie-op-right (levels)
  "The right one of a token's LEVELS."
  (cadr levels))

(defun smie--associative-p (levels)
  "Non-nil if the token with LEVELS separates items of equal rank."
  (eq (car levels) (cadr levels)))

(defun smie--cross-brackets (next-sexp from)
  "Move by NEXT-SEXP over a bracketed expression or string.
If there is none, go back to FROM and return what `smie-next-sexp' should."
  (condition-case failure
      (progn (funcall next-sexp 1)
             (and (= (point) from) (list t from)))
    (scan-error
     (let ((edge (nth 3 failure)))
       (goto-char from)
       (list t edge (concat (delq nil (list (if (< from edge) (char-before edge)
                                              (char-after edge))))))))))

(defun smie-next-sexp (next-token next-sexp op-forw op-back halfsexp)
  "Move over an expression, as `smie-backward-sexp' describes with HALFSEXP, in either direction.
NEXT-TOKEN moves over a token, and NEXT-SEXP, given 1, over brackets.  From the levels of a
token, OP-BACK gives the side that is reached first and OP-FORW the other."
  ;; OPEN has the levels of the tokens whose operand on the far side is being crossed.
  (let ((open (and (stringp halfsexp)
                   (list (or (cdr (assoc halfsexp smie-grammar))
                             (error "Unknown token: %S" halfsexp)))))
        (eager (and halfsexp (not (stringp halfsexp))))
        (result 'searching))
    (while (eq result 'searching)
      (let* ((from (point))
             (token (funcall next-token))
             (levels (cdr (assoc token smie-grammar)))
             (near (funcall op-back levels))
             (far (funcall op-forw levels))
             (blocked nil))
        (cond ((not levels)
               (let ((stop (and (zerop (length token)) (smie--cross-brackets next-sexp from))))
                 (when (or stop (not open)) (setq result stop))))
              ((not (numberp near))
               (cond ((numberp far) (push levels open))
                     ((not open) (setq result nil))))
              (t (while (and open (< near (funcall op-forw (car open)))) (pop open))
                 (let ((partner (and open (= near (funcall op-forw (car open))) (pop open))))
                   (cond (open (when (numberp far) (push levels open)))
                         ((not partner)
                          (if (and eager (numberp far)) (push levels open) (setq blocked t)))
                         ((not (numberp far)) (setq result (list nil (point) token)))
                         ((not (smie--associative-p levels)) (push levels open))
                         ((smie--associative-p partner) (setq blocked t))
                         (t (push partner open))))))
        (when blocked
          (setq result (list (or far t) (point) token))
          (goto-char from))
        (setq eager nil)))
    result))

(defun smie--plain-sexp (count)
  "Move over COUNT expressions by the syntax table alone."
  (let ((forward-sexp-function nil)) (forward-sexp count)))

(defun smie-backward-sexp (&optional halfsexp)
  "Move back over one expression.
With HALFSEXP t, an operator just before point is crossed with its left operand.  If it is a
token, move over the left operand of that token, as if it came after point.
Return nil after a name or brackets, and (nil POS TOKEN) after a construct that TOKEN opens.
Return (LEVEL POS TOKEN) if TOKEN, at POS, is in the way: LEVEL is its left level, or t for
a bracket or the edge of the buffer."
  (smie-next-sexp smie-backward-token-function (lambda (count) (smie--plain-sexp (- count)))
                  #'smie-op-left #'smie-op-right halfsexp))

(defun smie-forward-sexp (&optional halfsexp)
  "Move forward over one expression.  HALFSEXP and the value mirror `smie-backward-sexp'."
  (smie-next-sexp smie-forward-token-function #'smie--plain-sexp
                  #'smie-op-right #'smie-op-left halfsexp))

(defun smie-forward-sexp-command (&optional n)
  "Move forward over N expressions of the grammar."
  (interactive "^p")
  (setq n (or n 1))
  (dotimes (_ (abs n))
    (let* ((start (point))
           (stop (if (> n 0) (smie-forward-sexp t) (smie-backward-sexp t))))
      (when (and (car stop) (= (point) start) (not (if (> n 0) (eobp) (bobp))))
        (signal 'scan-error
                (list "Containing expression ends prematurely" (cadr stop) (cadr stop)))))))

(defun smie-backward-sexp-command (&optional n)
  "Move back over N expressions of the grammar."
  (interactive "^p")
  (smie-forward-sexp-command (- (or n 1))))

(defun smie-down-list (&optional arg)
  "Move into a construct or bracket, ARG times; backward if negative."
  (interactive "p")
  (let* ((start (point))
         (forward (> (or arg 1) 0))
         (remaining (abs (or arg 1))))
    (while (> remaining 0)
      (let* ((token (funcall (if forward
                                 smie-forward-token-function
                               smie-backward-token-function)))
             (levels (cdr (assoc token smie-grammar))))
        (cond ((zerop (length token))
               (if (not (eq (syntax-class (syntax-after (if forward (point) (1- (point)))))
                            (if forward 4 5)))
                   (goto-char (or (scan-sexps (point) (if forward 1 -1))
                                  (signal 'scan-error (list "No list to enter" start (point)))))
                 (forward-char (if forward 1 -1))
                 (setq remaining (1- remaining))))
              ((not levels))
              ((not (numberp (nth (if forward 0 1) levels))) (setq remaining (1- remaining)))
              ((not (numberp (nth (if forward 1 0) levels)))
               (signal 'scan-error (list "Containing expression ends prematurely"
                                         (point) (goto-char start)))))))))

(defun smie--open-construct-closer ()
  "The text that closes the construct or bracket around point."
  (save-excursion
    (let ((closer nil))
      (while (not closer)
        (pcase (smie-backward-sexp t)
          (`(t ,pos . ,rest)
           (setq closer (if (and rest (eq (syntax-class (syntax-after pos)) 4))
                            (string (cdr (syntax-after pos)))
                          (or (cdr (assoc (car rest) smie-closer-alist))
                              (error "Not in a block")))))
          (`(,(pred identity) ,pos ,token)
           (goto-char pos)
           (setq closer (cdr (assoc token smie-closer-alist))))))
      closer)))

(defun smie-close-block ()
  "Insert what closes the construct around point."
  (interactive "*")
  (let ((closer (smie--open-construct-closer)))
    (when (> (current-column) (current-indentation)) (newline))
    (insert closer)
    (if (looking-at-p "[ \t]*$") (indent-according-to-mode) (reindent-then-newline-and-indent))))

(provide 'smie-motion)
;;; smie-motion.el ends here
