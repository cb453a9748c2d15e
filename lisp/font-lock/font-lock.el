;;; font-lock.el --- Highlighting text by its syntax  -*- lexical-binding: t -*-

;;; Commentary:

;; This file turns a major mode's `font-lock-defaults' into settings, works out which
;; text has to be fontified together, and runs the two passes over it: strings and
;; comments first, then keywords.

;;; Code:

(require 'jit-lock)
(require 'font-lock-keywords)
(require 'font-lock-syntactic)

(defcustom font-lock-maximum-decoration t
  "Which of a mode's levels of highlighting to use.
It is t for the highest, nil for the mode's default, a number, or an alist
from major modes (and t for the rest) to one of those."
  :type '(choice boolean integer (alist :key-type symbol))
  :group 'font-lock)

(defcustom font-lock-ignore nil
  "Rules that leave keywords out, each (MODE CONDITION...).
A rule applies in modes derived from MODE, or if that minor mode is on.
A CONDITION is a face, perhaps with * as a wildcard, a matcher function, a
string that the keyword's regexp matches, (pred FUNCTION), (not CONDITION),
(and CONDITION...), (or CONDITION...), or (except CONDITION) to undo earlier ones."
  :type '(alist :key-type symbol :value-type sexp)
  :group 'font-lock)

(defcustom font-lock-verbose nil
  "Non-nil makes `font-lock-fontify-buffer' say what it is doing."
  :type 'boolean
  :group 'font-lock)

(defcustom font-lock-support-mode 'jit-lock-mode
  "`jit-lock-mode' to fontify text as it is shown, or nil to do it all at once.
It can also be an alist from major modes (and t for the rest) to one of those."
  :type 'sexp
  :group 'font-lock)

(defvar-local font-lock-defaults nil
  "How the major mode is highlighted, as a list of these, all but the first optional:
KEYWORDS, a list, a variable or function that gives one, or a list of those
for increasing levels; KEYWORDS-ONLY, non-nil to leave strings and comments
alone; CASE-FOLD; SYNTAX-ALIST, with elements (CHARS . DESCRIPTOR) that are in
force while highlighting; and then pairs (VARIABLE . VALUE) to set locally.")
(put 'font-lock-defaults 'risky-local-variable t)

(defvar font-lock-keywords-only nil
  "Non-nil means that strings and comments are not highlighted as such.")

(defvar font-lock-syntax-table nil
  "The syntax table in force while highlighting, or nil for the buffer's own.")

(defvar font-lock-extra-managed-props nil
  "Text properties besides `face' that keywords add, and that unfontifying removes.")

(defvar-local font-lock-dont-widen nil
  "Non-nil means that highlighting sees only the accessible text.")

(defvar font-lock-mark-block-function nil
  "If non-nil, the function that marks the text for `font-lock-fontify-block'.")

(defvar font-lock-fontify-region-function #'font-lock-default-fontify-region
  "The function that does the work of `font-lock-fontify-region'.")

(defvar font-lock-unfontify-region-function #'font-lock-default-unfontify-region
  "The function that does the work of `font-lock-unfontify-region'.")

(defvar font-lock-fontify-buffer-function #'font-lock-default-fontify-buffer
  "The function that does the work of `font-lock-fontify-buffer'.")

(defvar font-lock-unfontify-buffer-function #'font-lock-default-unfontify-buffer
  "The function that does the work of `font-lock-unfontify-buffer'.")

(defvar font-lock-fontify-syntactically-function #'font-lock-fontify-syntactically-region
  "The function that highlights strings and comments.")

(defvar font-lock-flush-function #'font-lock-after-change-function
  "The function that does the work of `font-lock-flush'.")

(defvar font-lock-ensure-function #'font-lock--fontify-unless-done
  "The function that does the work of `font-lock-ensure'.")

(defvar-local font-lock-extend-after-change-region-function nil
  "If non-nil, a function that says what to fontify again after a change.
It gets the arguments of `after-change-functions', and returns (START . END) or nil.")

(defvar-local font-lock-extend-region-functions
    '(font-lock-extend-region-wholelines font-lock-extend-region-multiline)
  "Functions that may widen the region from `font-lock-beg' to `font-lock-end'.
Each returns non-nil if it did, and they are run until none does.")

(defvar font-lock-beg nil
  "The start of the region about to be fontified.")

(defvar font-lock-end nil
  "The end of the region about to be fontified.")

(defvar-local font-lock-fontified nil
  "Non-nil if the whole buffer is fontified, or will be as it is shown.")

(defvar-local font-lock-set-defaults nil
  "Non-nil once `font-lock-defaults' has been put into effect.")

(defvar-local font-lock-major-mode nil
  "The major mode for which `font-lock-defaults' was put into effect.")

(defvar font-lock-mode)

;;;; Settings

(defun font-lock-value-in-major-mode (values)
  "Return VALUES, or if it is an alist, its entry for this major mode or for t."
  (if (consp values) (cdr (or (assq major-mode values) (assq t values))) values))

(defun font-lock-choose-keywords (keywords level)
  "Return the keywords for LEVEL, if KEYWORDS is a list of levels, and else KEYWORDS."
  (cond ((not (and (consp keywords) (symbolp (car keywords)))) keywords)
        ((not level) (car keywords))
        ((and (numberp level) (nth level keywords)))
        (t (car (last keywords)))))

(defun font-lock--set-or-kill (variable value)
  "Give VARIABLE the local VALUE, or no local value if VALUE is nil."
  (if value (set (make-local-variable variable) value) (kill-local-variable variable)))

(defun font-lock--syntax-table (alist)
  "Return a copy of the buffer's syntax table with the changes in ALIST."
  (let ((table (copy-syntax-table (syntax-table))))
    (pcase-dolist (`(,chars . ,descriptor) alist)
      (mapc (lambda (char) (modify-syntax-entry char descriptor table))
            (if (numberp chars) (list chars) chars)))
    table))

(defun font-lock-set-defaults ()
  "Put `font-lock-defaults' into effect, unless that has been done for this major mode."
  (unless (and font-lock-set-defaults (eq font-lock-major-mode major-mode))
    (setq font-lock-set-defaults t
          font-lock-major-mode major-mode)
    (make-local-variable 'font-lock-multiline)
    (pcase-let ((`(,keywords ,keywords-only ,case-fold ,syntax . ,settings) font-lock-defaults)
                (level (font-lock-value-in-major-mode font-lock-maximum-decoration)))
      (setq-local font-lock-keywords-only keywords-only)
      (font-lock--set-or-kill 'font-lock-keywords-case-fold-search (and case-fold t))
      (font-lock--set-or-kill 'font-lock-syntax-table
                              (and syntax (font-lock--syntax-table syntax)))
      (dolist (setting settings)
        (when (and (consp setting) (not (functionp setting)))
          (set (make-local-variable (car setting)) (cdr setting))))
      (setq-local font-lock-keywords
                  (font-lock-eval-keywords (font-lock-choose-keywords keywords level))))
    (pcase-dolist (`(,keywords . ,how) (alist-get major-mode font-lock-keywords-alist))
      (font-lock-add-keywords nil keywords how))
    (when-let* ((removed (alist-get major-mode font-lock-removed-keywords-alist)))
      (font-lock-remove-keywords nil removed))
    (setq font-lock-keywords (font-lock-compile-keywords font-lock-keywords))
    (when font-lock-ignore
      (font-lock--drop-ignored))
    (font-lock-flush)))

(defun font-lock--meets-p (keyword condition)
  "Return non-nil if the compiled KEYWORD meets CONDITION of `font-lock-ignore'."
  (let ((each (lambda (conditions)
                (mapcar (lambda (part) (font-lock--meets-p keyword part)) conditions))))
    (pcase condition
      ((pred stringp) (and (stringp (car keyword))
                           (string-match-p (concat "\\`\\(?:" (car keyword) "\\)") condition)))
      ((pred symbolp)
       (let ((regexp (wildcard-to-regexp (symbol-name condition))))
         (remq nil
               (mapcar (lambda (leaf) (and (symbolp leaf)
                                           (string-match-p regexp (symbol-name leaf))))
                       (flatten-tree keyword)))))
      (`(pred ,function) (funcall function keyword))
      (`(not ,part) (not (font-lock--meets-p keyword part)))
      (`(and . ,parts) (not (memq nil (funcall each parts))))
      (`(or . ,parts) (remq nil (funcall each parts))))))

(defun font-lock--drop-ignored ()
  "Take the keywords that `font-lock-ignore' names out of the compiled ones."
  (let ((conditions (mapcan (lambda (rule)
                              (and (or (derived-mode-p (car rule))
                                       (and (boundp (car rule)) (symbol-value (car rule))))
                                   (copy-sequence (cdr rule))))
                            font-lock-ignore)))
    (dolist (keyword (cddr font-lock-keywords))
      (let ((ignored nil))
        (dolist (condition conditions)
          (let ((exception (eq (car-safe condition) 'except)))
            (when (font-lock--meets-p keyword (if exception (cons 'or (cdr condition)) condition))
              (setq ignored (not exception)))))
        (when ignored
          (setq font-lock-keywords (remq keyword font-lock-keywords)))))))

(defun font-lock-refresh-defaults ()
  "Put a changed `font-lock-defaults' into effect, and fontify afresh."
  (font-lock-mode -1)
  (setq font-lock-set-defaults nil)
  (font-lock-mode 1))

(defun font-lock-specified-p (mode)
  "Return non-nil if this buffer has something to highlight.
With MODE, also if its settings were made for another major mode."
  (or font-lock-defaults font-lock-keywords
      (and mode font-lock-set-defaults (not (eq font-lock-major-mode major-mode)))))

;;;; Starting and stopping

(defun font-lock-mode-internal (arg)
  "Start highlighting this buffer if ARG is non-nil, and else stop."
  (cond ((not arg)
         (remove-hook 'after-change-functions #'font-lock-after-change-function t)
         (jit-lock-unregister #'font-lock-fontify-region)
         (mapc #'kill-local-variable
               '(font-lock-fontify-buffer-function font-lock-flush-function
                                                   font-lock-ensure-function))
         (font-lock-unfontify-buffer))
        ((progn (font-lock-set-defaults) (font-lock-value-in-major-mode font-lock-support-mode))
         (setq-local font-lock-fontify-buffer-function #'jit-lock-refontify
                     font-lock-flush-function #'jit-lock-refontify
                     font-lock-ensure-function #'jit-lock-fontify-now
                     font-lock-fontified t)
         (add-hook 'jit-lock-after-change-extend-region-functions
                   #'font-lock-extend-jit-lock-region-after-change nil t)
         (jit-lock-register #'font-lock-fontify-region (not font-lock-keywords-only)))
        (t (add-hook 'after-change-functions #'font-lock-after-change-function t t)
           (font-lock-fontify-buffer))))

(defun font-lock--start-if-needed ()
  "Start highlighting a buffer that had nothing to highlight when the mode came on."
  (when (and font-lock-mode (not font-lock-fontified) (not font-lock-defaults))
    (setq-local font-lock-keywords-only t)
    (font-lock-mode-internal t)))

;;;; Regions

(defun font-lock--widen-to (region)
  "Widen the region to fontify so that it covers REGION.  Return non-nil if it grew."
  (when (and region (or (< (car region) font-lock-beg) (> (cdr region) font-lock-end)))
    (setq font-lock-beg (min font-lock-beg (car region))
          font-lock-end (max font-lock-end (cdr region)))))

(defun font-lock-extend-region-wholelines ()
  "Widen the region to fontify to whole lines, or to parts of very long ones."
  (font-lock--widen-to (syntax-propertize-wholelines font-lock-beg font-lock-end)))

(defun font-lock-extend-region-multiline ()
  "Widen the region to fontify over text that is marked `font-lock-multiline'."
  (font-lock--widen-to (syntax--widen-over 'font-lock-multiline font-lock-beg font-lock-end)))

(defun font-lock--extended-region (beg end)
  "Return (BEG . END) as widened by `font-lock-extend-region-functions'."
  (let ((font-lock-beg (+ beg 0))
        (font-lock-end (+ end 0))
        (region nil))
    (while (not (equal region (cons font-lock-beg font-lock-end)))
      (setq region (cons font-lock-beg font-lock-end))
      (run-hooks 'font-lock-extend-region-functions))
    region))

(defun font-lock-default-fontify-region (beg end loudly)
  "Fontify from BEG to END, or more, and return (jit-lock-bounds START . END) for it.
LOUDLY is passed on to the two passes."
  (with-silent-modifications
    (with-syntax-table (or font-lock-syntax-table (syntax-table))
      (pcase-setq `(,beg . ,end) (font-lock--extended-region beg end))
      (font-lock-unfontify-region beg end)
      (when (and font-lock-syntactic-keywords (not syntax-propertize-function))
        (font-lock--catch-up-syntactic-keywords beg end))
      (unless font-lock-keywords-only
        (funcall font-lock-fontify-syntactically-function beg end loudly))
      (font-lock-fontify-keywords-region beg end loudly)
      `(jit-lock-bounds ,beg . ,end))))

(defun font-lock-fontify-region (beg end &optional loudly)
  "Fontify the text from BEG to END now.  LOUDLY allows messages about progress."
  (font-lock-set-defaults)
  (save-excursion
    (save-restriction
      (unless font-lock-dont-widen
        (widen))
      (funcall font-lock-fontify-region-function beg end loudly))))

(defun font-lock-default-unfontify-region (beg end)
  "Remove the properties that highlighting manages from the text between BEG and END."
  (remove-list-of-text-properties
   beg end `(face font-lock-multiline ,@(and font-lock-syntactic-keywords '(syntax-table))
                  ,@font-lock-extra-managed-props)))

(defun font-lock-unfontify-region (beg end)
  "Remove the highlighting from the text between BEG and END."
  (with-silent-modifications
    (funcall font-lock-unfontify-region-function beg end)))

(defun font-lock-flush (&optional beg end)
  "Declare the highlighting from BEG to END, by default all accessible, out of date."
  (when (and font-lock-mode font-lock-fontified)
    (funcall font-lock-flush-function (or beg (point-min)) (or end (point-max)))))

(defun font-lock--fontify-unless-done (beg end)
  "Fontify from BEG to END, unless the whole buffer is kept fontified."
  (unless font-lock-fontified
    (font-lock-fontify-region beg end)))

(defun font-lock-ensure (&optional beg end)
  "See to it that the text from BEG to END, by default all accessible, is fontified."
  (font-lock-set-defaults)
  (funcall font-lock-ensure-function (or beg (point-min)) (or end (point-max))))

;;;; Whole buffers

(defun font-lock-default-fontify-buffer ()
  "Fontify all of the buffer now."
  (with-temp-message (and font-lock-verbose (format "Fontifying %s..." (buffer-name)))
    (save-match-data
      (font-lock-fontify-region (point-min) (point-max) font-lock-verbose))
    (setq font-lock-fontified t)))

(defun font-lock-fontify-buffer (&optional _interactively)
  "Fontify this buffer afresh.  Programs should call `font-lock-ensure' or `font-lock-flush'."
  (interactive "p")
  (font-lock-set-defaults)
  (funcall font-lock-fontify-buffer-function))

(defun font-lock-default-unfontify-buffer ()
  "Remove the highlighting from all of the buffer."
  (save-restriction
    (widen)
    (font-lock-unfontify-region (point-min) (point-max))
    (setq font-lock-fontified nil)))

(defun font-lock-unfontify-buffer ()
  "Remove the highlighting from this buffer."
  (funcall font-lock-unfontify-buffer-function))

(defun font-lock-update (&optional arg)
  "Fontify the accessible text afresh.  With ARG, toggle `font-lock-mode' instead."
  (interactive "P")
  (if (and font-lock-mode (not arg))
      (save-excursion
        (syntax-ppss-flush-cache (point-min))
        (font-lock-fontify-region (point-min) (point-max)))
    (font-lock-unfontify-region (point-min) (point-max))
    (font-lock-mode 'toggle)))

(defun font-lock-debug-fontify ()
  "Fontify the buffer afresh and at once, so that an error in doing so can be debugged."
  (interactive)
  (setq font-lock-set-defaults nil)
  (syntax-ppss-flush-cache (point-min))
  (font-lock-fontify-region (point-min) (point-max)))

(defun font-lock-fontify-block (&optional arg)
  "Fontify the text around point: ARG lines on either side, or the mode's idea of a block."
  (interactive "P")
  (save-mark-and-excursion
    (if (and font-lock-mark-block-function (not arg))
        (progn (funcall font-lock-mark-block-function)
               (font-lock-fontify-region (region-beginning) (region-end)))
      (let ((lines (if arg (prefix-numeric-value arg) 16)))
        (font-lock-fontify-region (pos-bol (- 1 lines)) (pos-bol (1+ lines)))))))

;;;; Changes

(defun font-lock--changed-region (beg end old-len)
  "Return the region to fontify after BEG to END has replaced OLD-LEN characters."
  (or (and font-lock-extend-after-change-region-function
           (save-excursion
             (save-match-data (funcall font-lock-extend-after-change-region-function beg end
                                       old-len))))
      (let* ((region (syntax--widen-over 'font-lock-multiline beg end))
             (stop (min (point-max) (if (= (cdr region) end) (1+ end) (cdr region)))))
        ;; Redisplay must meet the mark before it draws the start of the line.
        (cons (syntax--line-start (car region)) stop))))

(defun font-lock-after-change-function (beg end &optional old-len)
  "Fontify the text from BEG to END at once.  It has replaced OLD-LEN characters."
  (save-match-data
    (let ((region (font-lock--changed-region beg end (or old-len 0))))
      (font-lock-fontify-region (car region) (cdr region)))))

(defun font-lock-extend-jit-lock-region-after-change (beg end old-len)
  "Widen what is fontified again after BEG to END has replaced OLD-LEN characters."
  (let ((region (font-lock--changed-region beg end old-len)))
    (setq jit-lock-start (min jit-lock-start (car region))
          jit-lock-end (max jit-lock-end (cdr region)))))

(define-key ctl-x-x-map "f" #'font-lock-update)

(provide 'font-lock)
;;; font-lock.el ends here
