;;; syntax.el --- The parser state at any position  -*- lexical-binding: t -*-

;;; Commentary:

;; `syntax-ppss' keeps the parser state at evenly spaced checkpoints, and at the
;; place last asked about, so no call parses more than one interval.
;; `syntax-propertize' applies `syntax-table' properties just ahead of whoever scans.

;;; Code:

(eval-and-compile
  (defun syntax--with-table (getter setter table body)
    "Return code that runs BODY with TABLE installed by SETTER in place of what GETTER gives."
    (let ((buffer (make-symbol "buffer"))
          (previous (make-symbol "previous")))
      `(let ((,buffer (current-buffer))
             (,previous (,getter)))
         (unwind-protect
             (progn (,setter ,table) ,@body)
           (when (buffer-live-p ,buffer)
             (with-current-buffer ,buffer (,setter ,previous))))))))

(defmacro with-syntax-table (table &rest body)
  "Evaluate BODY with TABLE as the current buffer's syntax table."
  (declare (indent 1) (debug t))
  (syntax--with-table 'syntax-table 'set-syntax-table table body))

(defmacro with-category-table (table &rest body)
  "Evaluate BODY with TABLE as the current buffer's category table."
  (declare (indent 1) (debug t))
  (syntax--with-table 'category-table 'set-category-table table body))

(defun syntax-after (pos)
  "Return the raw syntax descriptor of the character after POS, or nil if there is none."
  (when-let* ((char (char-after pos)))
    (let ((property (and parse-sexp-lookup-properties (get-char-property pos 'syntax-table))))
      (if (consp property) property (aref (or property (syntax-table)) char)))))

(defun syntax-class (syntax)
  "Return the class number of the raw descriptor SYNTAX, or nil if that is nil."
  (and syntax (logand (car syntax) #xffff)))

;;;; Parser states

(defmacro syntax--define-accessors (&rest fields)
  "Define an accessor for each element of a parser state.
FIELDS are (NAME DOC), in the order of the elements."
  (let ((index -1))
    `(progn ,@(mapcar (lambda (field)
                        `(defsubst ,(car field) (state) ,(cadr field)
                           (nth ,(setq index (1+ index)) state)))
                      fields))))

(syntax--define-accessors
 (ppss-depth "Return how many lists are open in STATE.")
 (ppss-innermost-start "Return where the innermost open list of STATE starts.")
 (ppss-last-complete-sexp-start "Return where the last complete expression of STATE starts.")
 (ppss-string-terminator "Return what ends the string that STATE is in, or nil.")
 (ppss-comment-depth "Return t or a depth if STATE is in a comment.")
 (ppss-quoted-p "Return non-nil if STATE is just after an escape character.")
 (ppss-min-depth "Return the least depth met on the way to STATE.")
 (ppss-comment-style "Return the style of the comment that STATE is in.")
 (ppss-comment-or-string-start "Return where the comment or string of STATE starts.")
 (ppss-open-parens "Return the starts of the open lists of STATE, outermost first.")
 (ppss-two-character-syntax "Return the syntax of a possibly half-read delimiter in STATE."))

(defalias 'syntax-ppss-depth #'ppss-depth)

(defun syntax-ppss-toplevel-pos (ppss)
  "Return the start of the outermost list, comment or string that the state PPSS is in."
  (or (car (ppss-open-parens ppss)) (ppss-comment-or-string-start ppss)))

(defun syntax-ppss-context (ppss)
  "Return `string' or `comment' if the state PPSS is inside one, and else nil."
  (cond ((ppss-string-terminator ppss) 'string)
        ((ppss-comment-depth ppss) 'comment)))

;;;; The cache

(defvar-local syntax-ppss-table nil
  "If non-nil, the syntax table that `syntax-ppss' uses instead of the buffer's.")

(defvar syntax-begin-function nil
  "A function that moves back to a place outside all lists, comments and strings.
Nothing calls it: `syntax-ppss' has no need of such a guess.")

(defconst syntax--checkpoint-interval 512
  "The number of characters between the parser states that are kept.")

;; A cache is a vector [START COUNT STATES LAST-POSITION LAST-STATE].  Element N of STATES,
;; for N up to COUNT, is the state N intervals after START.
(defvar-local syntax--wide-cache nil
  "The parser states for when the accessible text starts where the buffer does.")

(defvar-local syntax--narrow-cache nil
  "The parser states for the latest narrowing that starts further on.")

(defvar syntax-propertize--inhibit-flush nil
  "Non-nil makes `syntax-ppss-flush-cache' leave `syntax-propertize--done' alone.")

(defun syntax--truncate-cache (cache position)
  "Make CACHE forget the states that the text from POSITION on has a part in."
  (when cache
    (aset cache 1 (max 0 (min (aref cache 1)
                              (/ (- position (aref cache 0)) syntax--checkpoint-interval))))
    (when (> (aref cache 3) position)
      (aset cache 3 0))))

(defun syntax-ppss-flush-cache (beg &rest _ignored)
  "Forget what is known about the syntax of the text from BEG on."
  (unless syntax-propertize--inhibit-flush
    (setq syntax-propertize--done (min beg syntax-propertize--done)))
  (syntax--truncate-cache syntax--wide-cache beg)
  (syntax--truncate-cache syntax--narrow-cache beg))

(defalias 'syntax-ppss-after-change-function #'syntax-ppss-flush-cache)

(defun syntax--watch-changes ()
  "See to it that each change to this buffer flushes the cache, after other hooks have run."
  (unless (memq #'syntax-ppss-flush-cache before-change-functions)
    (add-hook 'before-change-functions #'syntax-ppss-flush-cache 99 t)))

(defun syntax--cache ()
  "Return the cache for the accessible text, making it if need be."
  (let ((cache (if (= (point-min) 1) syntax--wide-cache syntax--narrow-cache)))
    (unless (and cache (= (aref cache 0) (point-min)))
      (syntax--watch-changes)
      (setq cache (vector (point-min) 0 (make-vector 8 nil) 0 nil))
      (if (= (point-min) 1) (setq syntax--wide-cache cache) (setq syntax--narrow-cache cache)))
    cache))

(defun syntax--checkpoint (cache index)
  "Return the state at checkpoint INDEX of CACHE, parsing up to it if it is not known."
  (while (< (aref cache 1) index)
    (let* ((known (aref cache 1))
           (from (+ (aref cache 0) (* known syntax--checkpoint-interval)))
           (state (parse-partial-sexp from (+ from syntax--checkpoint-interval)
                                      nil nil (aref (aref cache 2) known))))
      (when (= (1+ known) (length (aref cache 2)))
        (aset cache 2 (vconcat (aref cache 2) (make-vector known nil))))
      (aset (aref cache 2) (1+ known) state)
      (aset cache 1 (1+ known))))
  (aref (aref cache 2) index))

(defun syntax--state-at (position)
  "Return the parser state at POSITION, and move there."
  (let* ((cache (syntax--cache))
         (index (/ (- position (point-min)) syntax--checkpoint-interval))
         (checkpoint (+ (point-min) (* index syntax--checkpoint-interval)))
         (state (if (<= checkpoint (aref cache 3) position)
                    (parse-partial-sexp (aref cache 3) position nil nil (aref cache 4))
                  (parse-partial-sexp checkpoint position nil nil
                                      (syntax--checkpoint cache index)))))
    (aset cache 3 (point))
    (aset cache 4 state)))

(defun syntax-ppss (&optional pos)
  "Return the parser state at POS, by default point, and move there.
It is what `parse-partial-sexp' gives from the start of the accessible text,
except that elements 2 and 6 are not to be relied on.  Code that changes the
text without running hooks must call `syntax-ppss-flush-cache'."
  (let ((position (if pos (+ pos 0) (point))))
    (unless (<= (point-min) position (point-max))
      (signal 'args-out-of-range (list (point-min) position)))
    (syntax-propertize position)
    (if syntax-ppss-table
        (with-syntax-table syntax-ppss-table (syntax--state-at position))
      (syntax--state-at position))))

;;;; Applying properties

(defvar syntax-propertize-function nil
  "The mode's function that applies `syntax-table' properties between START and END.
It may call `syntax-ppss' for positions before END.  See `syntax-propertize-rules'.")

(defvar syntax-propertize-chunk-size 2000
  "The least number of characters that `syntax-propertize' handles at a time.")

(defvar syntax-wholeline-max 10000
  "Lines longer than this are treated as several by syntax and font-lock code.")

(defvar-local syntax-propertize-extend-region-functions '(syntax-propertize-wholelines)
  "Functions that may widen the region that is about to be propertized.
Each gets START and END, and returns (NEW-START . NEW-END) or nil.
They are run until none of them changes anything.")

(defun syntax--line-start (position)
  "Return the start of the line at POSITION, or of its part if the line is very long."
  (let ((part-start (max (point-min) (- position (% position syntax-wholeline-max))))
        (start (save-excursion (goto-char position) (pos-bol))))
    (if (> (- part-start start) syntax-wholeline-max) part-start start)))

(defun syntax--next-line-start (position)
  "Return POSITION if a line or part of one starts there, and else the start of the next."
  (if (= position (syntax--line-start position))
      position
    (let* ((start (save-excursion (goto-char position) (pos-bol 2)))
           (next-part (* syntax-wholeline-max (1+ (/ position syntax-wholeline-max)))))
      (while (and (< next-part start) (/= next-part (syntax--line-start next-part)))
        (setq next-part (+ next-part syntax-wholeline-max)))
      (min start next-part))))

(defun syntax-propertize-wholelines (beg end)
  "Return the region from BEG to END, widened to whole lines; nil if it is already."
  (let ((region (cons (syntax--line-start beg) (syntax--next-line-start end))))
    (unless (equal region (cons beg end))
      region)))

(defun syntax--widen-over (property start end)
  "Return the region from START to END, widened over text whose PROPERTY is non-nil."
  (cons (if (and (> start (point-min)) (get-text-property (1- start) property))
            (previous-single-property-change start property nil (point-min))
          start)
        (if (get-text-property end property)
            (or (text-property-any end (point-max) property nil) (point-max))
          end)))

(defun syntax-propertize-multiline (beg end)
  "Return the region from BEG to END, widened over text marked `syntax-multiline'."
  (syntax--widen-over 'syntax-multiline beg end))

(defun syntax--extend-region (start end)
  "Return (START . END) as widened by `syntax-propertize-extend-region-functions'."
  (let ((region nil))
    (while (not (equal region (cons start end)))
      (setq region (cons start end))
      (run-hook-wrapped 'syntax-propertize-extend-region-functions
                        (lambda (function)
                          (when-let* ((wider (funcall function start end)))
                            (setq start (min start (car wider))
                                  end (max end (cdr wider))))
                          nil)))
    region))

(defun syntax--propertize-region (pos)
  "Call `syntax-propertize-function' for the text that is not done, at least up to POS."
  (let* ((from (max (point-min) (min syntax-propertize--done (point-max))))
         (to (min (point-max) (max pos (+ from syntax-propertize-chunk-size))))
         ;; Scanning by the functions called here must not bring us back.
         (region (let ((syntax-propertize--done most-positive-fixnum))
                   (syntax--extend-region from to))))
    (syntax-ppss-flush-cache (car region))
    (setq syntax-propertize--done (cdr region))
    (remove-text-properties (car region) (cdr region) '(syntax-table nil syntax-multiline nil))
    (let ((syntax-propertize--done most-positive-fixnum)
          (syntax-propertize--inhibit-flush t))
      (funcall syntax-propertize-function (car region) (cdr region)))))

(defun syntax-propertize (pos)
  "See to it that the text up to POS has its `syntax-table' properties."
  (when (and syntax-propertize-function (< syntax-propertize--done pos))
    (setq-local parse-sexp-lookup-properties t)
    (make-local-variable 'syntax-propertize--done)
    (syntax--watch-changes)
    (save-excursion
      (save-match-data
        (with-silent-modifications
          (with-syntax-table (or syntax-ppss-table (syntax-table))
            (syntax--propertize-region pos)))))))

(defun internal--syntax-propertize (charpos)
  "Propertize past CHARPOS on behalf of a scan."
  (syntax-propertize (min (+ charpos syntax-propertize-chunk-size) (point-max))))

(defun syntax--focus-match (group count)
  "Make GROUP of the last match the whole match, and the COUNT after it its groups."
  (let ((bounds nil))
    (dotimes (offset (1+ count))
      (let ((number (- (+ group count) offset)))
        (setq bounds `(,(match-beginning number) ,(match-end number) ,@bounds))))
    (set-match-data (nconc bounds (list (current-buffer))))))

(provide 'syntax)
;;; syntax.el ends here
