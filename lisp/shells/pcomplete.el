;;; pcomplete.el --- Completing the arguments of commands  -*- lexical-binding: t -*-

;;; Commentary:

;; A function pcomplete/COMMAND, or pcomplete/MODE/COMMAND, walks over the arguments with
;; pcomplete-here, and so says what may come at each.

;;; Code:

(defvar pcomplete-parse-arguments-function #'pcomplete-parse-buffer-arguments
  "The function that returns the words before point and their starts, as (WORDS . STARTS).")

(defvar pcomplete-command-name-function #'pcomplete-command-name
  "The function that returns the name of the command being completed.")

(defvar pcomplete-args nil "The words of the command being completed.")
(defvar pcomplete-index nil "The index of the word that the walk has reached.")
(defvar pcomplete-last nil "The index of the word being completed.")
(defvar pcomplete-stub nil "The part of the last word that is being completed.")

(defun pcomplete--words (start)
  "Return (WORDS . STARTS) for the text from START to point.  The last word may be empty."
  (let ((end (point)) words starts)
    (save-excursion
      (goto-char start)
      (while (progn (skip-chars-forward " \t" end)
                    (push (point) starts)
                    (re-search-forward "\\(?:\\\\.\\|[^ \t]\\)*" end)
                    (push (match-string-no-properties 0) words)
                    (< (point) end))))
    (cons (nreverse words) (nreverse starts))))

(defun pcomplete-parse-buffer-arguments ()
  "Return (WORDS . STARTS) for this line, or the input on it, up to point."
  (pcomplete--words (line-beginning-position)))

(defun pcomplete-arg (&optional index offset)
  "Return the word INDEX places before the current one, or the `first' or `last', plus OFFSET."
  (let ((place (+ (pcase index ('first 0) ('last pcomplete-last)
                         (_ (- pcomplete-index (or index 0))))
                  (or offset 0))))
    (and (>= place 0) (nth place pcomplete-args))))

(defun pcomplete-match (regexp &optional index offset start)
  "Match REGEXP, from START, against the word at INDEX, by default 1, and OFFSET."
  (string-match regexp (or (pcomplete-arg (or index 1) offset) (throw 'pcompleted nil)) start))

(defun pcomplete-match-string (which &optional index offset)
  "Return the group WHICH of what `pcomplete-match' found in the word at INDEX and OFFSET."
  (match-string which (pcomplete-arg (or index 1) offset)))

(defun pcomplete-test (predicate &optional index offset)
  "Call PREDICATE on the word at INDEX, by default 1, and OFFSET."
  (funcall predicate (or (pcomplete-arg (or index 1) offset) (throw 'pcompleted nil))))

(defun pcomplete-next-arg ()
  "Go on to the next word."
  (when (> (setq pcomplete-index (1+ pcomplete-index)) pcomplete-last) (throw 'pcompleted nil)))

(defun pcomplete-command-name ()
  "Return the name of the command being completed."
  (file-name-nondirectory (pcomplete-arg 'first)))

(defun pcomplete--here (function stub)
  "Pass over a word; or at the last, complete it, or STUB, from the table that FUNCTION returns."
  (if (< pcomplete-index pcomplete-last)
      (progn (pcomplete-next-arg) t)
    (when stub (setq pcomplete-stub stub))
    (throw 'pcomplete-completions (funcall function))))

(defmacro pcomplete-here (&optional form stub _paring _form-only)
  "Say that the next word, or the STUB at its end, is completed from the table FORM."
  `(pcomplete--here (lambda () ,form) ,stub))

(defmacro pcomplete-here* (&optional form stub _form-only)
  "The same as `pcomplete-here' on FORM and STUB."
  `(pcomplete-here ,form ,stub))

(defun pcomplete-opt (options &rest _)
  "Pass over the words that start with a minus, completing them from the letters of OPTIONS."
  (while (string-prefix-p "-" (pcomplete-arg))
    (pcomplete-here (mapcar (lambda (letter) (format "-%c" letter))
                            (replace-regexp-in-string "(.*?)\\|[.?]" "" options)))))

(defun pcomplete-entries (&optional regexp predicate)
  "Return a table of the files that match REGEXP and satisfy PREDICATE, and of directories."
  (lambda (string _predicate action)
    (completion-file-name-table string
                                (lambda (name)
                                  (or (file-directory-p name)
                                      (and (string-match-p (or regexp "") name)
                                           (funcall (or predicate #'always) name))))
                                action)))

(defalias 'pcomplete-all-entries #'pcomplete-entries)

(defun pcomplete-dirs (&optional regexp)
  "Return a table of directories, which may match REGEXP."
  (pcomplete-entries regexp #'file-directory-p))

(defun pcomplete-executables (&optional regexp)
  "Return a table of the executable files that match REGEXP."
  (pcomplete-entries regexp #'file-executable-p))

(defun pcomplete-uniquify-list (sequence)
  "Return the strings of SEQUENCE sorted, without repeats."
  (sort (seq-uniq sequence)))

(defvar pcomplete-command-completion-function (lambda () (pcomplete-here (pcomplete-executables)))
  "The function that completes the name of a command.")

(defvar pcomplete-default-completion-function
  (lambda () (while (pcomplete-here (pcomplete-entries))))
  "The function that completes the arguments of a command that has none of its own.")

(defun pcomplete-find-completion-function (command)
  "Return the function that completes the arguments of COMMAND, or nil."
  (seq-find #'functionp (list (intern-soft (format "pcomplete/%s/%s" major-mode command))
                              (intern-soft (format "pcomplete/%s" command)))))

;;;###autoload
(defun pcomplete-completions-at-point ()
  "Return the data for completing the word of a command before point."
  (when-let* ((parsed (save-excursion (funcall pcomplete-parse-arguments-function))))
    (let* ((pcomplete-args (car parsed))
           (pcomplete-last (1- (length pcomplete-args)))
           (pcomplete-index (min 1 pcomplete-last))
           (pcomplete-stub (pcomplete-arg 'last))
           (table (catch 'pcomplete-completions
                    (catch 'pcompleted
                      (funcall (if (= pcomplete-last 0)
                                   pcomplete-command-completion-function
                                 (or (pcomplete-find-completion-function
                                      (funcall pcomplete-command-name-function))
                                     pcomplete-default-completion-function))))
                    nil)))
      (and table (list (- (point) (length pcomplete-stub)) (point) table :exclusive 'no)))))

;;;###autoload
(defun pcomplete-comint-setup (completef-sym)
  "Put this library first among the completion functions in the variable COMPLETEF-SYM."
  (add-to-list (make-local-variable completef-sym) #'pcomplete-completions-at-point))

(provide 'pcomplete)
;;; pcomplete.el ends here
