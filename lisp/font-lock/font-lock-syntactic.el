;;; font-lock-syntactic.el --- Highlighting strings and comments  -*- lexical-binding: t -*-

;;; Commentary:

;; The parser says where strings and comments are.  Older modes first adjust the syntax
;; through `font-lock-syntactic-keywords'; newer ones use `syntax-propertize-function'.

;;; Code:

(require 'font-lock-faces)
(require 'font-lock-keywords)

(defvar font-lock-syntactic-face-function #'font-lock--string-or-comment-face
  "The function that gives the face of a string or comment, from the parser state inside it.")

(defvar font-lock-comment-start-skip nil
  "If non-nil, what highlighting uses instead of `comment-start-skip'.")

(defvar font-lock-comment-end-skip nil
  "If non-nil, what highlighting uses instead of `comment-end-skip'.")

(defvar font-lock-syntactic-keywords nil
  "Like `font-lock-keywords', but with syntax descriptors in place of faces.
New code should set `syntax-propertize-function' instead.")

(defvar-local font-lock-syntactically-fontified 0
  "The position up to which `font-lock-syntactic-keywords' have been applied.")

(defun font-lock--string-or-comment-face (state)
  "Return the usual face of the string or comment that the parser STATE is in."
  (if (nth 3 state) font-lock-string-face font-lock-comment-face))

(defun font-lock--comment-end-regexp ()
  "Return the regexp for the delimiter that ends a comment, or nil if it is just a newline."
  (or font-lock-comment-end-skip
      (bound-and-true-p comment-end-skip)
      (let ((delimiter (string-trim (or (bound-and-true-p comment-end) ""))))
        (and (not (equal delimiter "")) (regexp-quote delimiter)))))

(defun font-lock--comment-start-regexp ()
  "Return a regexp for the delimiter that starts a comment, or nil if none is known."
  (or font-lock-comment-start-skip
      comment-start-skip
      (and comment-start
           (concat "\\(?:\\s<+\\|" (regexp-quote (string-trim comment-start)) "+\\)[ \t]*"))))

(defun font-lock--highlight-comment-delimiters (start end)
  "Highlight the delimiters of the comment from START to END."
  (save-excursion
    (goto-char start)
    (when-let* ((opener (font-lock--comment-start-regexp))
                ((looking-at opener)))
      (put-text-property start (min end (match-end 0)) 'face font-lock-comment-delimiter-face))
    (goto-char end)
    (when-let* ((closer (font-lock--comment-end-regexp))
                ((looking-back closer (max start (- end 80) (pos-bol)) t)))
      (put-text-property (max start (match-beginning 0)) end
                         'face font-lock-comment-delimiter-face))))

(defun font-lock-fontify-syntactically-region (start end &optional _loudly)
  "Highlight the strings and comments between START and END."
  (syntax-propertize end)
  (with-syntax-table (or syntax-ppss-table (syntax-table))
    (let ((state (syntax-ppss start)))
      (while (or (< (point) end) (and (nth 8 state) (>= (nth 8 state) start)))
        (let* ((opening (nth 8 state))
               (face (and opening (save-excursion (funcall font-lock-syntactic-face-function
                                                           state))))
               (next (parse-partial-sexp (point) end nil nil state 'syntax-table)))
          (when face
            (put-text-property (max opening start) (point) 'face face)
            (when (eq face font-lock-comment-face)
              (font-lock--highlight-comment-delimiters (max opening start) (point))))
          (setq state (unless (and opening (= (point) end)) next)))))))

(defun font-lock-apply-syntactic-highlight (highlight)
  "Apply HIGHLIGHT, which is (GROUP SYNTAX OVERRIDE LAXMATCH), to the last match."
  (pcase-let* ((`(,group ,form ,override ,laxmatch) highlight)
               (start (match-beginning group))
               (end (match-end group)))
    (if (not start)
        (unless laxmatch
          (error "No match %d in highlight %S" group highlight))
      (let* ((value (if (numberp (car-safe form)) form (font-lock--evaluate form)))
             (syntax (if (stringp value) (string-to-syntax value) value)))
        (syntax-ppss-flush-cache start)
        (cond ((eq override 'keep) (font-lock-fillin-text-property start end 'syntax-table syntax))
              ((or (eq override t) (not (text-property-not-all start end 'syntax-table nil)))
               (put-text-property start end 'syntax-table syntax)))))))

(defun font-lock-fontify-syntactic-keywords-region (start end)
  "Apply `font-lock-syntactic-keywords' between START and END."
  (setq-local parse-sexp-lookup-properties t)
  (setq font-lock-syntactic-keywords
        (font-lock-compile-keywords (font-lock-eval-keywords font-lock-syntactic-keywords) t))
  (let ((case-fold-search font-lock-keywords-case-fold-search)
        (font-lock-multiline nil))
    (dolist (keyword (cddr font-lock-syntactic-keywords))
      (font-lock--apply-keyword keyword start end #'font-lock-apply-syntactic-highlight))))

(defun font-lock--catch-up-syntactic-keywords (start end)
  "Apply the syntactic keywords from START, or from where they stopped before it, to END."
  (font-lock-fontify-syntactic-keywords-region
   (max (point-min) (min start font-lock-syntactically-fontified)) end)
  (setq font-lock-syntactically-fontified (max end font-lock-syntactically-fontified)))

(provide 'font-lock-syntactic)
;;; font-lock-syntactic.el ends here
