;;; defuns.el --- Moving over top-level definitions  -*- lexical-binding: t -*-

;;; Commentary:

;; By default a definition starts with an opening delimiter at the left margin, and is
;; one balanced expression.  A mode can say otherwise through the variables here.

;;; Code:

(defcustom defun-prompt-regexp nil
  "If non-nil, a regexp for text that may stand before the delimiter that opens a definition."
  :type '(choice (const nil) regexp)
  :group 'lisp)
(make-variable-buffer-local 'defun-prompt-regexp)

(defcustom narrow-to-defun-include-comments nil
  "Non-nil makes `narrow-to-defun' keep the comments before the definition."
  :type 'boolean
  :group 'lisp)

(defvar beginning-of-defun-function nil
  "If non-nil, the function that finds the start of a definition.
It gets the argument of `beginning-of-defun', and returns non-nil on success.")

(defvar end-of-defun-function (lambda () (forward-sexp 1))
  "The function that moves from the start of a definition to its end.")

(defvar end-of-defun-moves-to-eol t
  "Non-nil makes `end-of-defun' go past the rest of the line before it looks.")

(defun defuns--leave-mark (command)
  "Push the mark if COMMAND is being run from a key, and not for the second time in a row."
  (when (and (eq this-command command)
             (not (eq last-command command))
             (not (and transient-mark-mode mark-active)))
    (push-mark)))

(defun defuns--call-finder (count)
  "Have `beginning-of-defun-function' move back over COUNT starts."
  (cond ((not (eql (cdr (func-arity beginning-of-defun-function)) 0))
         (funcall beginning-of-defun-function count))
        ((> count 0) (dotimes (_ count) (funcall beginning-of-defun-function)))
        (t (dotimes (_ (- count)) (funcall end-of-defun-function)))))

(defun defuns--search-opener (count)
  "Move back to the COUNTth opening delimiter that starts a definition by its place in the line."
  (let ((regexp (concat (when open-paren-in-column-0-is-defun-start "^\\s(")
                        (when (and open-paren-in-column-0-is-defun-start
                                   defun-prompt-regexp) "\\|")
                        (when defun-prompt-regexp (concat "\\(?:" defun-prompt-regexp "\\)\\s("))))
        (found nil))
    (when (and (< count 0) (not (eobp)))
      (forward-char 1))
    (while (and (setq found (re-search-backward regexp nil 'move count))
                (save-match-data (nth 8 (syntax-ppss)))))
    (when found
      (goto-char (1- (match-end 0)))
      t)))

(defun defuns--scan-opener (count)
  "Move back to the COUNTth opening delimiter that is outside every list."
  (let ((floor (point-min))
        (ceiling (point-max)))
    (save-restriction
      (widen)
      (when-let* ((outermost (syntax-ppss-toplevel-pos (syntax-ppss))))
        (goto-char outermost)
        (when (and (> count 0) (looking-at-p "\\s("))
          (setq count (1- count))))
      (when (and (< count 0) (looking-at-p "\\s("))
        (setq count (1- count)))
      (let ((place (ignore-error scan-error
                     (if (< count 0)
                         (when-let* ((end (scan-lists (point) (- count) 0)))
                           (scan-lists end -1 0))
                       (scan-lists (point) (- count) 0)))))
        (goto-char (max floor (min ceiling (or place (if (< count 0) ceiling floor)))))
        (eq (point) place)))))

(defun beginning-of-defun-raw (&optional arg)
  "Like `beginning-of-defun' with ARG, but stop at the opening delimiter itself."
  (interactive "^p")
  (setq arg (or arg 1))
  (cond (beginning-of-defun-function (defuns--call-finder arg))
        ((or defun-prompt-regexp open-paren-in-column-0-is-defun-start)
         (defuns--search-opener arg))
        ((= arg 0))
        (t (defuns--scan-opener arg))))

(defun beginning-of-defun (&optional arg)
  "Move back to the line that starts a definition, ARG times; forward if negative.
Return non-nil if there was one."
  (interactive "^p")
  (defuns--leave-mark 'beginning-of-defun)
  (when (beginning-of-defun-raw arg)
    (beginning-of-line)
    t))

(defun defuns--finish-line ()
  "Move to the next line if nothing but a comment is left of this one."
  (unless (bolp)
    (skip-chars-forward " \t")
    (when (looking-at-p "\\s<\\|\n")
      (forward-line 1))))

(defun defuns--end-from-start ()
  "Move from the start of a definition to the line after its end."
  (funcall end-of-defun-function)
  (defuns--finish-line))

(defun end-of-defun (&optional arg interactive)
  "Move forward past the end of a definition, ARG times; backward if negative.
INTERACTIVE non-nil means to report failure as a user error."
  (interactive "^p\nd")
  (defuns--leave-mark 'end-of-defun)
  (let* ((count (if (memq arg '(nil 0)) 1 arg))
         (origin (point))
         (start nil))
    (lisp--explaining-failure interactive (cadr failure)
      (when end-of-defun-moves-to-eol
        (end-of-line))
      (beginning-of-defun-raw 1)
      (setq start (point))
      (funcall end-of-defun-function)
      ;; The next line may start a definition, which a further search must not miss.
      (when (<= count 1)
        (defuns--finish-line))
      ;; That end counts if it lies in the direction of the motion.
      (cond ((and (> count 0) (> (point) origin)) (setq count (1- count)))
            ((and (< count 0) (< (point) origin)) (setq count (1+ count)))
            (t (goto-char (if (> count 0) origin start))))
      (cond ((> count 0)
             (when (beginning-of-defun-raw (- count))
               (defuns--end-from-start)))
            ((< count 0)
             (defuns--end-before origin (- count)))))))

(defun defuns--end-before (limit count)
  "Go back over COUNT starts of definitions, and on to the nearest end that is before LIMIT."
  (let ((start (point)))
    (when (and (beginning-of-defun-raw count) (< (point) start))
      (setq start (point))
      (defuns--end-from-start)
      (when (>= (point) limit)
        (goto-char start)
        (defuns--end-before limit 1)))))

(defun defuns--blank-line-p (&optional offset)
  "Return non-nil if the line OFFSET after this one is blank and in no comment."
  (save-excursion
    (and (= (forward-line (or offset 0)) 0)
         (looking-at-p "\\s-*$")
         (not (nth 4 (syntax-ppss))))))

(defun defuns--comment-start-above ()
  "Return the start of the line where a comment begins that fills the line above, or nil."
  (save-excursion
    (let ((here (point)))
      (when (and (not (bobp)) (not (defuns--blank-line-p -1)) (forward-comment -1))
        (skip-chars-backward " \t")
        (and (bolp) (< (point) here) (point))))))

(defun beginning-of-defun-comments (&optional arg)
  "Like `beginning-of-defun' with ARG, but go on to the start of the comments just above."
  (interactive "^p")
  (beginning-of-defun arg)
  (while-let ((above (defuns--comment-start-above)))
    (goto-char above)))

(defun defuns--bounds ()
  "Return (START . END) of the definition that point is in or before, with its comments."
  (save-excursion
    (let ((origin (point))
          (start nil))
      (ignore-errors (end-of-line) (beginning-of-defun-comments))
      (setq start (point))
      (end-of-defun)
      (when (<= (point) origin)
        (when (save-excursion (goto-char origin) (beginning-of-defun-raw -1))
          (goto-char origin)
          (end-of-defun)
          (setq start (save-excursion (beginning-of-defun-comments) (point)))))
      (cons start (point)))))

(defun defuns--mark-around (count)
  "Put point and the mark around COUNT definitions from this one on; backward if negative."
  (push-mark)
  (pcase-let ((origin (point))
              (`(,start . ,end) (condition-case failure (defuns--bounds)
                                  (error (beginning-of-defun-comments)
                                         (signal (car failure) (cdr failure))))))
    (goto-char (if (< count 0) start end))
    (cond ((> count 1) (end-of-defun (1- count)) (setq end (point)))
          ((< count 0)
           (when (and (<= origin start) (save-excursion (beginning-of-defun-raw)))
             (beginning-of-defun-comments)
             (setq end (cdr (defuns--bounds))))
           (when (< count -1)
             (beginning-of-defun-comments (- -1 count)))
           (setq start (point))))
    (push-mark end nil t)
    (goto-char start)))

(defun mark-defun (&optional arg interactive)
  "Put point before this definition and the mark after it, or after ARG of them.
With an active region, extend that by ARG definitions instead.  A negative ARG
goes backward, as do the repetitions that follow it.
INTERACTIVE non-nil means to report failure as a user error."
  (interactive "p\nd")
  (let ((count (* (or arg 1) (if (eq last-command 'mark-defun-back) -1 1))))
    (when (< count 0)
      (setq this-command 'mark-defun-back))
    (lisp--explaining-failure interactive (cadr failure)
      (cond ((not (use-region-p)) (defuns--mark-around count))
            ((< count 0) (beginning-of-defun-comments (- count)))
            (t (set-mark (save-excursion (goto-char (mark)) (end-of-defun count) (point))))))
    (skip-chars-backward " \t\n")
    (unless (bobp)
      (forward-line 1))))

(defun narrow-to-defun (&optional include-comments)
  "Narrow to the definition that point is in or before.
With INCLUDE-COMMENTS, keep the comments just above it too."
  (interactive (list narrow-to-defun-include-comments))
  (widen)
  (save-excursion
    (let ((end (cdr (defuns--bounds))))
      (goto-char end)
      (if include-comments (beginning-of-defun-comments) (beginning-of-defun))
      (narrow-to-region (point) end))))

(define-key esc-map "\C-a" #'beginning-of-defun)
(define-key esc-map "\C-e" #'end-of-defun)
(define-key esc-map "\C-h" #'mark-defun)
(define-key esc-map [C-home] #'beginning-of-defun)
(define-key esc-map [C-end] #'end-of-defun)
(define-key global-map [C-M-home] #'beginning-of-defun)
(define-key global-map [C-M-end] #'end-of-defun)
(define-key narrow-map "d" #'narrow-to-defun)

(provide 'defuns)
;;; defuns.el ends here
