;;; hippie-exp.el --- Expanding text in many ways, one after another  -*- lexical-binding: t -*-

;;; Commentary:

;; A try function gets nil the first time and t when it is asked for another
;; expansion.  It calls `he-init-string' to say what text it is expanding, and then
;; `he-substitute-string', or `he-reset-string' when it has no more.

;;; Code:

(require 'dabbrev)

;;;###autoload
(defcustom hippie-expand-try-functions-list
  '(try-complete-file-name-partially try-complete-file-name try-expand-all-abbrevs
                                     try-expand-list try-expand-line try-expand-dabbrev
                                     try-expand-dabbrev-all-buffers try-expand-dabbrev-from-kill
                                     try-complete-lisp-symbol-partially try-complete-lisp-symbol)
  "The functions that `hippie-expand' tries, in order."
  :type '(repeat function)
  :group 'convenience)

(defcustom hippie-expand-verbose t
  "Non-nil if `hippie-expand' says which function it used."
  :type 'boolean
  :group 'convenience)

(defvar he-num -1 "The index of the try function in use, or -1.")
(defvar he-string-beg (make-marker) "The start of the text being expanded.")
(defvar he-string-end (make-marker) "The end of the text being expanded.")
(defvar he-search-string nil "The text being expanded, as it was typed.")
(defvar he-expand-list nil "The expansions that the try function has yet to offer.")
(defvar he-tried-table nil "The expansions offered so far.")

(defun he-init-string (beg end)
  "Take the text from BEG to END as what is being expanded."
  (set-marker he-string-beg beg)
  (set-marker he-string-end end)
  (setq he-search-string (buffer-substring-no-properties beg end)))

(defun he-substitute-string (str &optional _trans-case)
  "Put STR in place of the text being expanded."
  (completion--replace (+ he-string-beg 0) (+ he-string-end 0) str)
  (set-marker he-string-end (point))
  (push str he-tried-table))

(defun he-reset-string ()
  "Put back the text that was being expanded."
  (he-substitute-string he-search-string))

(defun he-string-member (str lst &optional _trans-case)
  "Return the tail of LST that starts with STR, or nil."
  (member str lst))

;;;###autoload
(defun hippie-expand (arg)
  "Expand the text before point by `hippie-expand-try-functions-list'; repeat for others.
A positive ARG skips to that function; any other ARG undoes the expansion."
  (interactive "P")
  (let ((again (and (>= he-num 0) (eq last-command this-command))))
    (if (and arg (not (natnump arg)))
        (progn (when again (he-reset-string))
               (setq he-num -1))
      (when (and again arg) (he-reset-string))
      (setq he-num (+ (if again he-num 0) (if arg (- arg (if again 0 1)) 0))
            he-tried-table (and again he-tried-table))
      (let ((functions (nthcdr he-num hippie-expand-try-functions-list))
            (old (and again (not arg))))
        (while (and functions (not (funcall (car functions) old)))
          (setq functions (cdr functions) he-num (1+ he-num) old nil))
        (cond ((null functions)
               (setq he-num -1)
               (message (if again "No further expansions found" "No expansion found"))
               (ding))
              ((and hippie-expand-verbose (not (minibufferp)))
               (message "Using %s" (car functions))))))))

(defun make-hippie-expand-function (try-list &optional verbose)
  "Return a command like `hippie-expand' that uses TRY-LIST, and is VERBOSE or not."
  (lambda (arg)
    (interactive "P")
    (let ((hippie-expand-try-functions-list try-list)
          (hippie-expand-verbose verbose))
      (hippie-expand arg))))

(defun he--offer (old start find)
  "Act as a try function, given OLD, for the text from START to point.
FIND gets that text, and returns a list of its expansions."
  (unless old
    (he-init-string start (point))
    (setq he-expand-list (and (< start (point)) (funcall find he-search-string))))
  (while (and he-expand-list (member (car he-expand-list) (cons he-search-string he-tried-table)))
    (pop he-expand-list))
  (cond (he-expand-list (he-substitute-string (pop he-expand-list)) t)
        (old (he-reset-string) nil)))

(defmacro he--define-tries (&rest definitions)
  "Define try functions; each of DEFINITIONS is (NAME WHAT START EXPANSIONS).
The form EXPANSIONS sees the text from START to point as `text'."
  `(progn ,@(mapcar (pcase-lambda (`(,name ,what ,start ,expansions))
                      `(defun ,name (old)
                         ,(format "Expand to %s.\nOLD asks for another expansion." what)
                         (he--offer old ,start (lambda (text) ,expansions))))
                    definitions)))

(defun he-file-name-beg ()
  "Return the start of the file name before point."
  (save-excursion (skip-chars-backward "-[:alnum:]_./~^#$+=:") (point)))

(defun he-dabbrev-beg ()
  "Return the start of the word before point."
  (dabbrev--start))

(defun he--line-start ()
  "Return the start of this line's text, or point if that is earlier."
  (min (point) (save-excursion (back-to-indentation) (point))))

(defun he--list-start ()
  "Return the start of the list around point, or point."
  (or (ignore-error scan-error (scan-lists (point) -1 1)) (point)))

(defun he--occurrences (text extract &optional everywhere)
  "Return what EXTRACT gives at each occurrence of TEXT, nearest first.
With EVERYWHERE, look in the other buffers instead."
  (let (found)
    (dolist (buffer (if everywhere (dabbrev--other-buffers) (list (current-buffer))))
      (with-current-buffer buffer
        (dolist (search (if everywhere '(search-forward) '(search-backward search-forward)))
          (save-excursion
            (goto-char (cond (everywhere (point-min))
                             ((eq search 'search-backward) he-string-beg)
                             (t he-string-end)))
            (while (funcall search text nil t)
              (save-excursion
                (goto-char (match-beginning 0))
                (push (funcall extract) found)))))))
    (delq nil (nreverse found))))

(defun he--rest-of-line ()
  "Return the line from point, if only indentation comes before."
  (and (= (he--line-start) (point)) (buffer-substring-no-properties (point) (pos-eol))))

(defun he--list-at-point ()
  "Return the text of the list that starts at point, or nil."
  (ignore-error scan-error (buffer-substring-no-properties (point) (scan-sexps (point) 1))))

(defun he--words (text scope)
  "Return the words that start with TEXT, in SCOPE as for `dabbrev-generator'."
  (let ((next (dabbrev-generator text he-string-beg scope))
        words word)
    (while (setq word (funcall next))
      (push word words))
    (nreverse words)))

(defun he--symbol-p (symbol)
  "Return non-nil if SYMBOL means something."
  (or (boundp symbol) (fboundp symbol) (symbol-plist symbol)))

(defun he--common (text table &optional predicate)
  "Return a list of what TEXT completes to in TABLE with PREDICATE, if anything."
  (let ((common (try-completion text table predicate)))
    (and (stringp common) (list common))))

(he--define-tries
 (try-complete-file-name-partially
  "the common start of the file names that fit" (he-file-name-beg)
  (he--common text #'completion-file-name-table))
 (try-complete-file-name
  "a file name" (he-file-name-beg)
  (mapcar (lambda (name) (concat (file-name-directory text) name))
          (sort (all-completions text #'completion-file-name-table) #'string<)))
 (try-expand-all-abbrevs
  "an abbrev from any table" (he-dabbrev-beg)
  (seq-filter #'stringp
              (mapcar (lambda (name) (symbol-value (intern-soft text (symbol-value name))))
                      abbrev-table-name-list)))
 (try-expand-list
  "a list in this buffer" (he--list-start) (he--occurrences text #'he--list-at-point))
 (try-expand-list-all-buffers
  "a list in another buffer" (he--list-start) (he--occurrences text #'he--list-at-point t))
 (try-expand-line
  "a line of this buffer" (he--line-start) (he--occurrences text #'he--rest-of-line))
 (try-expand-line-all-buffers
  "a line of another buffer" (he--line-start) (he--occurrences text #'he--rest-of-line t))
 (try-expand-dabbrev "a word of this buffer" (he-dabbrev-beg) (he--words text 'here))
 (try-expand-dabbrev-all-buffers
  "a word of another buffer" (he-dabbrev-beg) (he--words text 'others))
 (try-expand-dabbrev-visible
  "a word that is on the screen" (he-dabbrev-beg)
  (all-completions text (mapcan (lambda (window)
                                  (with-current-buffer (window-buffer window)
                                    (split-string (buffer-substring-no-properties
                                                   (window-start window) (window-end window t))
                                                  "[^-_[:alnum:]]+")))
                                (window-list))))
 (try-expand-dabbrev-from-kill
  "a word in the kill ring" (he-dabbrev-beg)
  (all-completions text (mapcan (lambda (kill) (split-string kill "[^-_[:alnum:]]+")) kill-ring)))
 (try-expand-whole-kill
  "an entry of the kill ring" (he-dabbrev-beg) (all-completions text kill-ring))
 (try-complete-lisp-symbol-partially
  "the common start of the symbols that fit" (he-dabbrev-beg)
  (he--common text obarray #'he--symbol-p))
 (try-complete-lisp-symbol
  "a Lisp symbol" (he-dabbrev-beg) (sort (all-completions text obarray #'he--symbol-p) #'string<)))

(provide 'hippie-exp)
;;; hippie-exp.el ends here
