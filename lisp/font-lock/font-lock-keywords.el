;;; font-lock-keywords.el --- Highlighting by searching for keywords  -*- lexical-binding: t -*-

;;; Commentary:

;; Compiling brings every keyword to the form (MATCHER HIGHLIGHT...).  A compiled list is
;; (t SOURCE-KEYWORDS COMPILED-KEYWORD...), a shape that packages rely on.

;;; Code:

(defvar font-lock-keywords nil
  "The list of things to highlight by searching.  An element is one of:

  MATCHER                    highlight all of it as a keyword
  (MATCHER . GROUP)          highlight that group as a keyword
  (MATCHER . FACE)           highlight all of it in FACE
  (MATCHER . HIGHLIGHT)
  (MATCHER HIGHLIGHT...)
  (eval . FORM)              FORM gives the element, when it is first needed

MATCHER is a regexp, or a function that searches up to the limit it is given
and sets the match data.  HIGHLIGHT is (GROUP FACE [OVERRIDE [LAXMATCH]]).
FACE is an expression that gives a face, or (face FACE PROPERTY VALUE...).
OVERRIDE is nil to highlight only if no part has a face, t to replace faces,
`keep' to fill the parts that have none, or `prepend' or `append' to merge.
With LAXMATCH, it is no error if GROUP did not match.

HIGHLIGHT can also be (MATCHER PRE-FORM POST-FORM HIGHLIGHT...), to search on
from the match: up to the position that PRE-FORM gives, or the end of the line.")

(defvar-local font-lock-keywords-case-fold-search nil
  "Non-nil means that the keywords match regardless of case.")

(defvar font-lock-multiline nil
  "Non-nil means that matches across lines are marked, so as to be fontified as a whole.")

(defvar font-lock-keywords-alist nil
  "Keywords to add in each mode, as elements (MODE (KEYWORDS . HOW)...).")

(defvar font-lock-removed-keywords-alist nil
  "Keywords to remove in each mode, as elements (MODE KEYWORD...).")

(defvar font-lock-set-defaults)

;;;; Compiling

(defun font-lock-compile-keyword (keyword)
  "Return KEYWORD in the form (MATCHER HIGHLIGHT...)."
  (if (or (atom keyword) (functionp keyword))
      (list keyword '(0 font-lock-keyword-face))
    (pcase-let ((`(,matcher . ,how) keyword))
      (cond ((eq matcher 'eval) (font-lock-compile-keyword (eval how t)))
            ((numberp how) `(,matcher (,how font-lock-keyword-face)))
            ((symbolp how) `(,matcher (0 ,how)))
            ((eq (car-safe how) 'quote)
             (if (symbolp (cadr how))
                 `(,matcher (0 ,how))
               (font-lock-compile-keyword (cons matcher (cadr how)))))
            ((atom (car how)) (list matcher how))
            (t keyword)))))

(defun font-lock--compiled-p (keywords)
  "Return non-nil if the list KEYWORDS has been compiled."
  (eq (car-safe keywords) t))

(defun font-lock-compile-keywords (keywords &optional _syntactic-keywords)
  "Return the compiled form of the list KEYWORDS."
  (if (font-lock--compiled-p keywords)
      keywords
    `(t ,keywords ,@(mapcar #'font-lock-compile-keyword keywords))))

(defun font-lock-eval-keywords (keywords)
  "Return the list that KEYWORDS is, or that it gives as a function or variable."
  (while (not (listp keywords))
    (setq keywords (if (fboundp keywords) (funcall keywords) (symbol-value keywords))))
  keywords)

;;;; Adding and removing

(defun font-lock--edit-keywords (edit)
  "Replace this buffer's keywords by what the function EDIT makes of their source form."
  (font-lock-set-defaults)
  (setq-local font-lock-keywords
              (if (font-lock--compiled-p font-lock-keywords)
                  (font-lock-compile-keywords (funcall edit (cadr font-lock-keywords)))
                (funcall edit font-lock-keywords))))

(defun font-lock--without (unwanted keywords)
  "Return a copy of KEYWORDS that lacks those in UNWANTED."
  (mapcan (lambda (keyword) (unless (member keyword unwanted) (list keyword))) keywords))

(defun font-lock-add-keywords (mode keywords &optional how)
  "Add KEYWORDS, as in `font-lock-keywords', to the major mode MODE.
If MODE is nil, add them to the current buffer.  They go in front if HOW is nil,
replace the others if it is `set', and otherwise go at the end."
  (cond (mode
         (setf (alist-get mode font-lock-keywords-alist)
               (append (unless (eq how 'set) (alist-get mode font-lock-keywords-alist))
                       (list (cons keywords how))))
         (setf (alist-get mode font-lock-removed-keywords-alist nil t)
               (unless (eq how 'set)
                 (font-lock--without keywords (alist-get mode font-lock-removed-keywords-alist)))))
        (t (font-lock--edit-keywords
            (lambda (old)
              (let ((others (unless (eq how 'set) (font-lock--without keywords old))))
                (if how (append others keywords) (append keywords others)))))
           (font-lock--start-if-needed))))

(defun font-lock-remove-keywords (mode keywords)
  "Remove KEYWORDS from the major mode MODE, or from the current buffer if that is nil."
  (if (not mode)
      (font-lock--edit-keywords (lambda (old) (font-lock--without keywords old)))
    (setf (alist-get mode font-lock-keywords-alist nil t)
          (mapcan (lambda (addition)
                    (let ((left (font-lock--without keywords (car addition))))
                      (and (or left (eq (cdr addition) 'set)) (list (cons left (cdr addition))))))
                  (alist-get mode font-lock-keywords-alist)))
    (setf (alist-get mode font-lock-removed-keywords-alist)
          (append (font-lock--without keywords (alist-get mode font-lock-removed-keywords-alist))
                  keywords))))

;;;; Merging properties

(defun font-lock--as-list (value property)
  "Return VALUE of PROPERTY as a list of values.  An anonymous face is a single value."
  (if (and (listp value)
           (not (and (memq property '(face font-lock-face))
                     (or (keywordp (car value))
                         (memq (car value) '(foreground-color background-color))))))
      value
    (list value)))

(defun font-lock--merge-property (start end property value object append)
  "Merge VALUE into PROPERTY from START to END of OBJECT, in front unless APPEND."
  (let ((new (font-lock--as-list value property)))
    (while (< start end)
      (let ((next (next-single-property-change start property object end))
            (old (font-lock--as-list (get-text-property start property object) property)))
        (put-text-property start next property (if append
                                                   (append old new)
                                                 (append new old)) object)
        (setq start next)))))

(defun font-lock-prepend-text-property (start end prop value &optional object)
  "Put VALUE in front of the list that PROP has from START to END of OBJECT."
  (font-lock--merge-property start end prop value object nil))

(defun font-lock-append-text-property (start end prop value &optional object)
  "Put VALUE at the end of the list that PROP has from START to END of OBJECT."
  (font-lock--merge-property start end prop value object t))

(defun font-lock-fillin-text-property (start end prop value &optional object)
  "Give PROP the VALUE wherever it has none from START to END of OBJECT."
  (while (setq start (text-property-any start end prop nil object))
    (let ((next (next-single-property-change start prop object end)))
      (put-text-property start next prop value object)
      (setq start next))))

(defun font-lock--remove-face-from-text-property (start end prop value &optional object)
  "Take the face VALUE out of PROP from START to END of OBJECT."
  (while (setq start (text-property-not-all start end prop nil object))
    (let* ((next (next-single-property-change start prop object end))
           (faces (font-lock--as-list (get-text-property start prop object) prop))
           (left (remove value faces)))
      (cond ((not left) (remove-list-of-text-properties start next (list prop) object))
            ((not (equal left faces))
             (put-text-property start next prop (if (cdr left) left (car left)) object)))
      (setq start next))))

;;;; Highlighting

(defvar font-lock--compiled-forms (make-hash-table :test #'eq :weakness 'key)
  "For each compound form met in a keyword, a function that evaluates it.")

(defun font-lock--evaluate (form)
  "Return the value of FORM, from a keyword.  Its macros are expanded only once."
  (cond ((symbolp form) (symbol-value form))
        ((atom form) form)
        ((eq (car form) 'quote) (cadr form))
        (t (funcall (or (gethash form font-lock--compiled-forms)
                        (puthash form (eval `(lambda () ,(copy-tree (macroexpand-all form))))
                                 font-lock--compiled-forms))))))

(defun font-lock-apply-highlight (highlight)
  "Apply HIGHLIGHT, which is (GROUP FACE OVERRIDE LAXMATCH), to the last match."
  (let ((start (match-beginning (car highlight)))
        (end (match-end (car highlight)))
        (override (nth 2 highlight)))
    (if (not start)
        (unless (nth 3 highlight)
          (error "No match %d in highlight %S" (car highlight) highlight))
      (let ((face (font-lock--evaluate (nth 1 highlight))))
        (when (eq (car-safe face) 'face)
          (add-text-properties start end (cddr face))
          (setq face (cadr face)))
        (cond ((eq override t) (put-text-property start end 'face face))
              ((not face))
              ((not override)
               (unless (text-property-not-all start end 'face nil)
                 (put-text-property start end 'face face)))
              ((eq override 'prepend) (font-lock-prepend-text-property start end 'face face))
              ((eq override 'append) (font-lock-append-text-property start end 'face face))
              ((eq override 'keep) (font-lock-fillin-text-property start end 'face face)))))))

(defsubst font-lock--search (matcher limit)
  "Find the next match for MATCHER, a regexp or function, before LIMIT."
  (if (stringp matcher) (re-search-forward matcher limit t) (funcall matcher limit)))

(defun font-lock--mark-multiline (start end)
  "Mark the text from START to END as one construct, if it spans lines."
  (let ((next-line (save-excursion (goto-char start) (pos-bol 2))))
    (when (and (>= end next-line) (eq (char-before next-line) ?\n))
      ;; When only the final newline is involved, the line before it need not be.
      (put-text-property (if (= end next-line) (1- end) start) end 'font-lock-multiline t))))

(defun font-lock--apply-anchored (anchored apply)
  "Search on from the last match as ANCHORED says, and give each highlight to APPLY."
  (pcase-let* ((`(,matcher ,before ,after . ,highlights) anchored)
               (anchor (match-beginning 0))
               (wanted (font-lock--evaluate before))
               (explicit (and (number-or-marker-p wanted) (> wanted (point))))
               (limit (if explicit wanted (min (pos-eol) (+ (point) syntax-wholeline-max))))
               (previous nil))
    (when (and explicit font-lock-multiline)
      (font-lock--mark-multiline (min anchor (point)) limit))
    (save-match-data
      (while (and (< (point) limit) (font-lock--search matcher limit))
        (mapc apply highlights)
        (when (and (eq previous (point)) (stringp matcher))
          (forward-char 1))
        (setq previous (point))))
    (font-lock--evaluate after)))

(defun font-lock-fontify-anchored-keywords (keywords _limit)
  "Apply KEYWORDS, which is (MATCHER PRE-FORM POST-FORM HIGHLIGHT...), after the last match."
  (font-lock--apply-anchored keywords #'font-lock-apply-highlight))

(defun font-lock--apply-keyword (keyword start end apply)
  "Find each match for the compiled KEYWORD from START to END, giving its highlights to APPLY."
  (goto-char start)
  (while (and (< (point) end) (font-lock--search (car keyword) end))
    (when (and (match-beginning 0) (<= (point) (match-beginning 0)) (not (eobp)))
      (forward-char 1))
    (when (and font-lock-multiline (match-beginning 0))
      (font-lock--mark-multiline (match-beginning 0) (point)))
    (dolist (highlight (cdr keyword))
      (if (numberp (car highlight))
          (funcall apply highlight)
        (let ((reached (point)))
          (font-lock--apply-anchored highlight apply)
          (goto-char (max reached (point))))))))

(defun font-lock-fontify-keywords-region (start end &optional _loudly)
  "Highlight the matches for `font-lock-keywords' between START and END."
  (unless (font-lock--compiled-p font-lock-keywords)
    (setq font-lock-keywords (font-lock-compile-keywords font-lock-keywords)))
  (let ((case-fold-search font-lock-keywords-case-fold-search))
    (dolist (keyword (cddr font-lock-keywords))
      (font-lock--apply-keyword keyword start end #'font-lock-apply-highlight))))

(defun font-lock-match-c-style-declaration-item-and-skip-to-next (limit)
  "Match one declarator before LIMIT, and move past the comma after it.
Group 1 is its name, and group 2 matches if it declares a function."
  (when (looking-at "[ \n\t*]*\\(\\(?:\\sw\\|\\s_\\)+\\)[ \t\n]*\\((\\)?")
    (save-match-data
      (save-restriction
        (narrow-to-region (point-min) limit)
        (goto-char (match-end 1))
        (ignore-error scan-error
          (while (not (looking-at "[ \t\n]*\\(?:\\(,\\)\\|;\\|\\'\\)"))
            (goto-char (or (scan-sexps (point) 1) limit)))
          (when (match-end 1)
            (goto-char (match-end 1))))))
    t))

(provide 'font-lock-keywords)
;;; font-lock-keywords.el ends here
