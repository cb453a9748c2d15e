;;; braces-parse.el --- The statement structure of brace languages  -*- lexical-binding: t -*-

;;; Commentary:

;; A forgiving forward parser for C, Java, JavaScript, CSS and their kin.  Its state is a stack
;; of frames, one for each open bracket, that say how far the statement in each has come.  A
;; state refers only to earlier text, so parsing goes on from the last line that was asked
;; about, or from a checkpoint, and indenting a whole buffer reads it once.

;;; Code:

(eval-when-compile (require 'cl-lib))

(defvar-local braces-features nil
  "What this buffer's language has, as a list of these symbols:
`statements'    if, else, loops, switch and labels
`preprocessor'  lines that start with #
`typed'         declarations as in C: a type and then a name
`declarators'   a class body may be followed by names, and needs a semicolon
`annotations'   @Name before a declaration
`line-ends'     the end of a line can end a statement
`objects'       a brace where an operand belongs opens an object
`jsx'           a < where an operand belongs opens an element")

(defvar-local braces-declarers nil
  "Alist of (KEYWORD . KIND): the kind of frame that a brace opens after KEYWORD.")

(defsubst braces-has (feature)
  "Non-nil if FEATURE is in `braces-features'."
  (memq feature braces-features))

(cl-defstruct (braces-frame (:constructor braces--frame (kind open anchor &aux (line anchor)))
                            (:copier braces-copy-frame) (:conc-name braces-))
  "The inside of a bracket.
KIND is top, namespace, class, defun, block, switch, list, call, group, angle, tag or element."
  kind
  open                                  ; Where the bracket is.
  anchor                                ; The token that the contents are indented from.
  line                                  ; The latest token that began a line at this depth.
  final                                 ; Whether closing it ends the statement around it.
  first                                 ; The first token inside.
  last last-pos                         ; The latest token, and where it is.
  previous                              ; The latest statement that others can line up with.
  label                                 ; The latest case label.
  controls                              ; (KEYWORD . ANCHOR) for each `if' and so on, inmost first.
  closed                                ; The controls of the statement just ended, for `else'.
  header                                ; Whether the inmost control still lacks its condition.
  ;; The statement or item under way:
  start start-line head                 ; Its first token: where, on which line, and its text.
  name declares params assigns colon    ; What it has shown of being a declaration.
  body                                  ; The kind of the first braces in it.
  operand term                          ; The start of the expression, and of its latest term.
  questions)                            ; Each ? that still lacks its colon.

(defvar braces-statement-function nil
  "If non-nil, called with a frame and a position when a statement of the frame ends there.")

;;;; Tokens

(defconst braces--operator-regexp
  "\\.\\.\\.\\|::\\|->\\|=>\\|\\?[.:]\\|\\?\\?=?\\|[=!]==?\\|\\+\\+\\|--\\|&&=?\\|||=?\\|<<=?\
\\|[-+*/%&|^<>]=\\|</\\|/>"
  "A regexp for the operators of more than one character.")

(defun braces-read-token ()
  "Move over the token at point and return its text.  Any string gives a double quote."
  (let ((start (point))
        (class (syntax-class (syntax-after (point)))))
    (cond ((memq class '(7 15))
           (goto-char (or (ignore-errors (scan-sexps start 1)) (point-max)))
           "\"")
          (t (cond ((memq class '(2 3)) (skip-syntax-forward "w_"))
                   ((and (eq class 1) (looking-at braces--operator-regexp))
                    (goto-char (match-end 0)))
                   ((not (eobp)) (forward-char)))
             (buffer-substring-no-properties start (point))))))

(defun braces-word-p (token)
  "Non-nil if TOKEN is a name, a keyword or a number."
  (and token (> (length token) 0) (memq (char-syntax (aref token 0)) '(?w ?_))))

(defun braces-after-operand-p (frame)
  "Non-nil if the latest token of FRAME can be the end of an expression."
  (let ((last (braces-last frame)))
    (cond ((braces-word-p last)
           (not (member last '("return" "in" "of" "instanceof" "typeof" "new" "extends" "yield"
                               "implements" "await" "throw" "case" "as" "satisfies" "default"
                               "const" "let" "var" "import" "export"))))
          ((equal last ">") (not (eq (char-before (braces-last-pos frame)) ?\s)))
          (t (member last '(")" "]" "}" "\"" "++" "--" "/>"))))))

(defun braces-infix-p (token)
  "Non-nil if TOKEN, which point is after, joins what follows it to what came before."
  (cond ((braces-word-p token)
         (and (member token '("in" "instanceof" "extends" "implements" "as" "satisfies"))
              (eq (char-after) ?\s)))
        ((member token '("*" "<")) (eq (char-after) ?\s))
        (t (not (member token '("" "\"" "(" "[" "{" "}" "++" "--" "!" "~" "@" "#" "..."))))))

;;;; Statements

(defsubst braces-code-p (frame)
  "Non-nil if FRAME holds statements or declarations, not a list of items."
  (memq (braces-kind frame) '(top namespace class defun block switch)))

(defsubst braces-declarative-p (frame)
  "Non-nil if FRAME is outside any function."
  (memq (braces-kind frame) '(top namespace class)))

(defun braces--forget-statement (frame)
  "Make FRAME ready for a new statement or item."
  (setf (braces-start frame) nil (braces-head frame) nil (braces-name frame) nil
        (braces-declares frame) nil (braces-params frame) nil (braces-assigns frame) nil
        (braces-colon frame) nil (braces-body frame) nil (braces-operand frame) nil
        (braces-term frame) nil (braces-questions frame) nil (braces-header frame) nil))

(defun braces-end-statement (frame end)
  "End the statement of FRAME at END, with the controls that it was the body of."
  (when (and braces-statement-function (braces-start frame))
    (funcall braces-statement-function frame end))
  (setf (braces-closed frame) (braces-controls frame) (braces-controls frame) nil)
  (braces--forget-statement frame))

(defun braces--annotation-only-p (frame)
  "Non-nil if the statement of FRAME has nothing yet but annotations."
  (and (equal (braces-head frame) "@")
       (not (braces-declares frame))
       (save-excursion
         (goto-char (braces-start frame))
         (while (and (<= (point) (braces-last-pos frame)) (looking-at "@[[:alnum:]_.$]+"))
           (goto-char (match-end 0))
           (when (eq (char-after) ?\()
             (goto-char (or (ignore-errors (scan-sexps (point) 1)) (point-max))))
           (skip-chars-forward " \t\n"))
         (> (point) (braces-last-pos frame)))))

(defun braces-break-line (frame token)
  "End the statement of FRAME if a new line that starts with TOKEN does so.  Point is after it."
  (when (and (braces-start frame)
             (or (and (braces-has 'annotations) (braces--annotation-only-p frame))
                 (and (braces-has 'line-ends)
                      (or (braces-code-p frame) (eq (braces-kind frame) 'list))
                      (or (braces-after-operand-p frame) (equal (braces-last frame) "return"))
                      (not (braces-infix-p token))
                      (not (and (equal token "{")
                                (or (braces-params frame) (braces-declares frame)))))))
    (braces-end-statement frame (save-excursion (goto-char (braces-last-pos frame)) (pos-eol)))))

(defun braces-resumed-controls (frame token)
  "The controls of FRAME from the one that TOKEN, such as `else', is a further clause of."
  (let ((wanted (pcase token
                  ("else" '("if"))
                  ("while" '("do"))
                  ((or "catch" "finally") '("try" "catch"))))
        (controls (braces-closed frame)))
    (when wanted
      (while (and controls (not (member (caar controls) wanted)))
        (pop controls))
      controls)))

(defun braces--begin-statement (frame token pos)
  "Start a statement or item of FRAME with TOKEN, at POS."
  (let* ((code (and (braces-has 'statements) (braces-code-p frame)
                    (not (eq (braces-kind frame) 'class))))
         (resumed (and code (braces-resumed-controls frame token))))
    (cond (resumed (setf (braces-controls frame) (cdr resumed)))
          ((braces-controls frame))
          ((or (eq pos (braces-line frame)) (not (braces-previous frame)))
           (unless (and code (looking-at-p "[ \t]*:[^:]") (braces-word-p token))
             (setf (braces-previous frame) pos))))
    (setf (braces-closed frame) nil)
    (if (and code
             (member token '("if" "else" "for" "while" "do" "switch" "try" "catch" "finally"
                             "synchronized"))
             (not (and resumed (equal token "while"))))
        (setf (braces-controls frame)
              (cons (cons token (if (and resumed (not (eq pos (braces-line frame))))
                                    (cdar resumed)
                                  (braces-line frame)))
                    (braces-controls frame))
              (braces-header frame) (not (member token '("else" "do" "finally"))))
      (setf (braces-start frame) pos
            (braces-start-line frame) (braces-line frame)
            (braces-head frame) token))))

(defun braces-access-word-p (token)
  "Non-nil if TOKEN can start an access label of a class."
  (and (braces-has 'declarators)
       (member token '("public" "protected" "private" "signals"))))

(defun braces--take-colon (frame token pos)
  "Note in FRAME a colon, or the arrow of a case, which is TOKEN at POS."
  (let ((head (braces-head frame)))
    (cond ((and (braces-questions frame) (equal token ":"))
           (pop (braces-questions frame))
           (setf (braces-operand frame) nil))
          ((and (eq (braces-kind frame) 'switch) (member head '("case" "default")))
           (setf (braces-label frame) (braces-start-line frame) (braces-previous frame) nil)
           (braces--forget-statement frame))
          ((equal token "->"))
          ((if (eq (braces-kind frame) 'class)
               (braces-access-word-p head)
             (and (braces-has 'statements) (memq (braces-kind frame) '(defun block switch))
                  (eq (braces-start frame) (braces-last-pos frame))))
           (braces--forget-statement frame))
          (t (braces--take-name frame)
             (setf (braces-operand frame) nil)
             (unless (braces-colon frame) (setf (braces-colon frame) pos))))))

(defun braces--take-name (frame)
  "Take the latest token of FRAME as the name that its statement defines, if it has none."
  (when (and (not (braces-name frame)) (braces-word-p (braces-last frame)))
    (setf (braces-name frame) (braces-last-pos frame))))

(defun braces--take-word (frame token pos)
  "Note in FRAME the word TOKEN, at POS."
  (let ((declares (cdr (assoc token braces-declarers))))
    (cond ((and declares (not (braces-params frame)) (looking-at-p "[ \t\n]*[[:alpha:]_${\"]")
                (not (equal (braces-last frame) ".")))
           (unless (eq (braces-declares frame) 'list)
             (setf (braces-declares frame) declares (braces-name frame) nil)))
          ((assoc (braces-last frame) braces-declarers)
           (when (and (braces-declares frame) (not (braces-name frame)))
             (setf (braces-name frame) pos))))))

(defun braces--take-plain (frame token pos)
  "Note in FRAME the TOKEN at POS, which is no bracket."
  (cond ((braces-word-p token) (braces--take-word frame token pos))
        ((member token '("\"" "." "?." "::" "!")))
        ((equal token ";")
         (when (and (eq (braces-kind frame) 'list) (braces-has 'typed) (braces-has 'annotations))
           (setf (braces-kind frame) 'class)) ; The members of an enum follow its constants.
         (braces-end-statement frame (point)))
        ((and (equal token ",") (not (braces-code-p frame))) (braces--forget-statement frame))
        (t (setf (braces-term frame) nil)
           (pcase token
             ((or ":" "->") (braces--take-colon frame token pos))
             ("?" (push (braces-line frame) (braces-questions frame))
              (setf (braces-operand frame) nil))
             ("<" (unless (braces-has 'typed) (braces--take-name frame)))
             ("=>" (setf (braces-operand frame) nil))
             ((or "=" "+=" "-=" "||=" "??=")
              (unless (equal (braces-last frame) "operator")
                (braces--take-name frame)
                (setf (braces-assigns frame) pos (braces-operand frame) nil)))))))

;;;; Brackets

(defun braces-brace-kind (frame)
  "The kind of frame that a brace opens as the next token of FRAME."
  (let ((last (braces-last frame))
        (declares (braces-declares frame))
        (valued (or (braces-assigns frame) (equal (braces-head frame) "return")
                    (not (braces-code-p frame)))))
    (cond ((not (braces-has 'statements))
           (if (or (equal last "#") (braces-has 'objects)) 'list 'block))
          ((and (braces-code-p frame) (not (braces-start frame)))
           (if (equal (caar (braces-controls frame)) "switch") 'switch 'block))
          ((member last '("=>" "->")) 'defun)
          ((and (not (braces-after-operand-p frame))
                (not (and (braces-params frame) (member last '("const" "&" "*"))
                          (braces-has 'typed))))
           'list)
          ((braces-has 'objects)
           (cond (declares) ((equal last "type") 'list) (t 'defun)))
          ((and (eq declares 'new) (equal last ")")) 'class)
          ((eq declares 'switch) 'switch)
          ((and (memq declares '(class namespace list))
                (not (and (braces-params frame) (braces-has 'declarators))))
           declares)
          ((not (braces-params frame))
           (if (or valued (braces-has 'declarators)) 'list 'defun))
          (valued (if (eq (braces-params frame) 'lambda) 'defun 'list))
          ((and (braces-colon frame) (braces-word-p last)) 'list)
          ((braces-declarative-p frame) 'defun)
          (t 'block))))

(defun braces--open-brace (frame kind pos)
  "The frame of KIND for the brace at POS in FRAME."
  (let* ((bare (memq kind '(block switch)))
         (own (and (braces-code-p frame) (not (braces-assigns frame))
                   (not (member (braces-head frame) '("return" "new")))
                   (not (member (braces-last frame) '("=>" "->")))))
         (inner (braces--frame
                 kind pos
                 (cond ((eq pos (braces-line frame)) pos)
                       ((and bare (not (braces-start frame)) (braces-controls frame))
                        (cdar (braces-controls frame)))
                       ((and own (braces-start frame) (not (eq kind 'list)))
                        (braces-start-line frame))
                       (t (braces-line frame))))))
    (setf (braces-final inner)
          (and own (pcase kind
                     ('class (not (braces-has 'declarators)))
                     ('list (and (eq (braces-declares frame) 'list)
                                 (not (braces-has 'declarators))))
                     (_ t))))
    (unless (braces-body frame) (setf (braces-body frame) kind))
    inner))

(defun braces--open-paren (frame token pos)
  "The frame for the parenthesis or square bracket TOKEN, at POS in FRAME."
  (let ((call (or (equal token "[")
                  (and (not (braces-header frame)) (braces-after-operand-p frame)))))
    (when (and (equal token "(") (braces-start frame)
               (not (and (braces-has 'annotations) (braces--annotation-only-p frame))))
      (unless (braces-params frame)
        (when (and (braces-has 'declarators) (not (braces-assigns frame)))
          (setf (braces-name frame) nil))
        (braces--take-name frame))
      (unless (braces-params frame) (setf (braces-params frame) t)))
    (when (and (equal token "[") (braces-has 'declarators) (not (braces-after-operand-p frame))
               (not (and (braces-code-p frame) (eq (braces-start frame) pos))))
      (setf (braces-params frame) 'lambda))
    (braces--frame (if call 'call 'group) pos (braces-line frame))))

(defun braces-closed-stack (stack token)
  "The tail of STACK from the frame that TOKEN closes, or nil if it closes none."
  (let ((kind (braces-kind (car stack))))
    (pcase token
      ("}" (while (and (cdr stack) (not (eq (char-after (braces-open (car stack))) ?{)))
             (pop stack))
       (and (cdr stack) stack))
      ((or ")" "]") (and (memq kind '(call group)) stack))
      (">" (and (eq kind 'angle) stack))
      ("/>" (and (eq kind 'tag) stack))
      ("</" (and (eq kind 'element) stack)))))

(defun braces--close (stack token pos)
  "Close the first frame of STACK with TOKEN, at POS, and return the rest."
  (let ((inner (car stack))
        (frame (cadr stack)))
    (braces-end-statement inner pos)
    (when (equal token "</")
      (skip-chars-forward "^>\n")
      (skip-chars-forward ">"))
    (setf (braces-last frame) (if (equal token "</") "/>" token) (braces-last-pos frame) pos)
    (when (and (braces-body inner) (not (braces-body frame)))
      (setf (braces-body frame) 'block))
    (cond ((braces-final inner) (braces-end-statement frame (point)))
          ((equal token ")") (setf (braces-header frame) nil)))
    (cdr stack)))

(defun braces--take-markup (frame token pos)
  "Note TOKEN, at POS in the JSX FRAME.  Return the frame that it opens, if any."
  (pcase token
    ("{" (braces--frame 'group pos (braces-line frame)))
    ("<" (braces--frame 'tag pos (braces-line frame)))
    (">" (setf (braces-kind frame) 'element) nil)))

(defun braces--take-code (frame token pos)
  "Note TOKEN, at POS in FRAME.  Return the frame that it opens, if any."
  (let ((brace (and (equal token "{") (braces-brace-kind frame))))
    (cond ((braces-start frame))
          ((and (braces-header frame) (member token '("(" "await" "constexpr"))))
          (t (setf (braces-header frame) nil)
             (unless (and (memq brace '(block switch)) (braces-controls frame))
               (braces--begin-statement frame token pos))))
    (when (braces-start frame)
      (unless (braces-operand frame) (setf (braces-operand frame) pos))
      (unless (braces-term frame) (setf (braces-term frame) pos)))
    (cond (brace (braces--open-brace frame brace pos))
          ((member token '("(" "[")) (braces--open-paren frame token pos))
          ((and (equal token "<")
                (cond ((and (eolp) (memq (char-syntax (or (char-before pos) ?\s)) '(?w ?_)))
                       (braces--frame 'angle pos (braces-line frame)))
                      ((and (braces-has 'jsx) (not (braces-after-operand-p frame))
                            (looking-at-p ">\\|[[:alpha:]][[:alnum:].:-]*[ \t\n/>]"))
                       (braces--frame 'tag pos (braces-line frame))))))
          (t (braces--take-plain frame token pos)
             nil))))

(defun braces--take (stack token pos leading)
  "The stack that STACK becomes with TOKEN, at POS.  LEADING is non-nil if it begins its line."
  (if-let* ((closed (braces-closed-stack stack token)))
      (braces--close closed token pos)
    (let ((frame (car stack)))
      (when leading
        (braces-break-line frame token)
        (setf (braces-line frame) pos))
      (unless (braces-first frame) (setf (braces-first frame) pos))
      (let ((inner (if (memq (braces-kind frame) '(tag element))
                       (braces--take-markup frame token pos)
                     (braces--take-code frame token pos))))
        (setf (braces-last frame) token (braces-last-pos frame) pos)
        (if inner (cons inner stack) stack)))))

;;;; Parsing a buffer

(cl-defstruct (braces--state (:constructor braces--state (pos stack branches)) (:copier nil))
  "The STACK at POS.  BRANCHES has the stack at each open #if, for its #else to start from."
  pos stack branches)

(defun braces--copy-stack (stack)
  "A copy of STACK that parsing can change freely."
  (mapcar #'braces-copy-frame stack))

(defun braces--copy-state (state)
  "A copy of STATE that parsing can change freely."
  (braces--state (braces--state-pos state) (braces--copy-stack (braces--state-stack state))
                 (braces--state-branches state)))

(defun braces--take-directive (state)
  "Move over the preprocessor directive at point, noting conditionals in STATE."
  (cond ((looking-at-p "#[ \t]*if")
         (push (braces--copy-stack (braces--state-stack state)) (braces--state-branches state)))
        ((not (braces--state-branches state)))
        ((looking-at-p "#[ \t]*el")
         (setf (braces--state-stack state)
               (braces--copy-stack (car (braces--state-branches state)))))
        ((looking-at-p "#[ \t]*endif") (pop (braces--state-branches state))))
  (while (progn (skip-chars-forward "^\n/\"")
                (and (not (eobp)) (or (not (eolp)) (eq (char-before) ?\\))))
    (cond ((looking-at "\"\\(?:[^\"\\\n]\\|\\\\.\\)*\"\\|//.*") (goto-char (match-end 0)))
          ((looking-at-p "/\\*") (forward-comment 1))
          (t (forward-char)))))

(defun braces--advance (state limit)
  "Take into STATE each token that starts before LIMIT."
  (goto-char (braces--state-pos state))
  (let ((parse-sexp-lookup-properties t)
        (case-fold-search nil)
        (line-end (if (bobp) 0 (pos-eol))))
    (while (progn (forward-comment (buffer-size)) (< (point) limit))
      (let* ((pos (point))
             (leading (> pos line-end)))
        (cond ((eq (char-after) ?\\) (forward-char))
              ((and leading (eq (char-after) ?#) (braces-has 'preprocessor))
               (braces--take-directive state))
              (t (setf (braces--state-stack state)
                       (braces--take (braces--state-stack state) (braces-read-token)
                                     pos leading))))
        (when (> (point) line-end) (setq line-end (pos-eol)))
        (setf (braces--state-pos state) (point)))))
  state)

(defun braces--initial-state ()
  "The state at the start of the accessible text."
  (braces--state (point-min) (list (braces--frame 'top nil nil)) nil))

(defconst braces--checkpoint-interval 4000
  "How many characters lie between the states that are kept.")

(defvar-local braces--states nil "The latest state and then the checkpoints, last first.")
(defvar-local braces--origin nil "What `braces--states' was made for: (START . FEATURES).")

(defun braces--flush (start &rest _)
  "Drop the states that a change at START makes wrong."
  (when (and braces--states (>= (braces--state-pos (car braces--states)) start))
    (while (and braces--states (>= (braces--state-pos (car braces--states)) start))
      (pop braces--states))
    (when braces--states
      (push (braces--copy-state (car braces--states)) braces--states))))

(defun braces-stack-at (pos)
  "The frames that are open at POS, inmost first.  They must not be changed."
  (syntax-propertize pos)
  (let ((origin (cons (point-min) braces-features)))
    (unless (equal origin braces--origin)
      (add-hook 'before-change-functions #'braces--flush nil t)
      (setq braces--origin origin braces--states nil)))
  (braces--flush (1+ pos))
  (unless braces--states (setq braces--states (list (braces--initial-state))))
  (save-excursion
    ;; The state is off the list while it changes, so that a quit leaves nothing half done.
    (let* ((state (pop braces--states))
           (next (if braces--states (braces--state-pos (car braces--states)) (point-min))))
      (while (< (setq next (+ next braces--checkpoint-interval)) pos)
        (push (braces--copy-state (braces--advance state next)) braces--states))
      (push (braces--advance state pos) braces--states)
      (braces--state-stack state))))

(defun braces-stack-of-block (anchor start pos)
  "The frames that are open at POS if a block, indented from ANCHOR, begins at START."
  (save-excursion
    (braces--state-stack
     (braces--advance (braces--state start (list (braces--frame 'block anchor anchor)) nil) pos))))

(defun braces-map-statements (function)
  "Call FUNCTION with the frame and the end of each statement of the accessible text."
  (syntax-propertize (point-max))
  (save-excursion
    (let ((braces-statement-function function))
      (dolist (frame (braces--state-stack (braces--advance (braces--initial-state) (point-max))))
        (braces-end-statement frame (point-max))))))

(provide 'braces-parse)
;;; braces-parse.el ends here
