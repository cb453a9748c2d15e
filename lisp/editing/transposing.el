;;; transposing.el --- Exchanging neighbouring pieces of text  -*- lexical-binding: t -*-

;;; Commentary:

;; `transpose-subr' does the work for any kind of thing that a function can move over.

;;; Code:

;;;###autoload
(defvar transpose-sexps-function #'transpose-sexps-default-function
  "Function that finds the next ARG expressions for `transpose-sexps'.
It returns a cons of their far and near ends.")

;;;###autoload
(defun transpose-subr-1 (pos1 pos2)
  "Exchange the texts of POS1 and POS2, each a cons of two positions."
  (pcase-let ((`((,start1 ,end1) (,start2 ,end2))
               (sort (mapcar (lambda (ends) (sort (list (car ends) (cdr ends)) #'<))
                             (list pos1 pos2))
                     #'car-less-than-car)))
    (when (> end1 start2)
      (error "Don't have two things to transpose"))
    (let ((first (buffer-substring start1 end1))
          (second (buffer-substring start2 end2)))
      (atomic-change-group
        ;; Each new text goes in on the inner side, which keeps outer markers outside.
        (goto-char start2)
        (insert first)
        (delete-region (point) (+ (point) (length second)))
        (save-excursion
          (goto-char end1)
          (insert-before-markers second)
          (delete-region start1 end1))))))

;;;###autoload
(defun transpose-subr (mover arg &optional special)
  "Drag the thing before point past ARG others; if ARG is 0, swap those at point and mark.
MOVER moves over as many things as its argument says.  If SPECIAL, it instead
returns the bounds of the last thing it would pass."
  (let ((bounds (if special
                    mover
                  (lambda (count)
                    (funcall mover count)
                    (cons (point) (progn (funcall mover (- count)) (point)))))))
    (cond ((zerop arg)
           (save-excursion
             (let ((here (funcall bounds 1)))
               (goto-char (or (mark) (error "No mark set in this buffer")))
               (transpose-subr-1 here (funcall bounds 1))))
           (exchange-point-and-mark))
          ((> arg 0)
           (let* ((dragged (funcall bounds -1))
                  (passed (funcall bounds arg)))
             (transpose-subr-1 dragged passed)
             (goto-char (car passed))))
          (t
           (let* ((dragged (funcall bounds -1))
                  (passed (progn (goto-char (car dragged)) (funcall bounds arg))))
             (transpose-subr-1 dragged passed)
             (goto-char (+ (car passed) (- (cdr dragged) (car dragged)))))))))

;;;###autoload
(defun transpose-chars (arg)
  "Exchange the characters around point, and move forward.
At the end of a line, exchange the last two.  With ARG, drag the character
before point past ARG others."
  (interactive "*P")
  (when (and (not arg) (eolp) (not (bobp)) (not (get-text-property (1- (point)) 'read-only)))
    (backward-char))
  (transpose-subr #'forward-char (prefix-numeric-value arg)))

;;;###autoload
(defun transpose-words (arg)
  "Drag the word before point past ARG others; if ARG is 0, swap it with that at the mark."
  (interactive "*p")
  (transpose-subr #'forward-word arg))

(defun transposing--forward-line (count)
  "Move COUNT lines down, adding newlines if the buffer is too short."
  (let ((missing (forward-line count)))
    (when (> count 0)
      (insert-char ?\n (if (bolp) missing (1+ missing))))))

;;;###autoload
(defun transpose-lines (arg)
  "Drag the previous line past ARG others; if ARG is 0, swap this with that at the mark."
  (interactive "*p")
  (transpose-subr #'transposing--forward-line arg))

;;;###autoload
(defun transpose-sexps-default-function (arg)
  "Move up to the next ARG expressions, and return their far and near ends."
  (let ((forward (> arg 0)))
    ;; Inside a symbol, it counts as being on the side that is not moved over.
    (when (and (not (bobp)) (not (eobp))
               (memq (char-syntax (char-before)) '(?w ?_))
               (memq (char-syntax (char-after)) '(?w ?_)))
      (if forward (skip-syntax-backward "w_") (skip-syntax-forward "w_")))
    (let ((far (save-excursion (forward-sexp arg) (point))))
      (while (or (forward-comment (if forward 1 -1))
                 (/= 0 (if forward (skip-syntax-forward ".") (skip-syntax-backward ".")))))
      (cons far (point)))))

;;;###autoload
(defun transpose-sexps (arg &optional interactive)
  "Drag the expression before point past ARG others.
If INTERACTIVE, report unbalanced text as a user error."
  (interactive "*p\nd")
  (condition-case failure
      (transpose-subr transpose-sexps-function arg 'special)
    (scan-error (if interactive
                    (user-error "Not between two complete sexps")
                  (signal (car failure) (cdr failure))))))

;;;###autoload (define-key global-map "\C-t" 'transpose-chars)
;;;###autoload (define-key esc-map "t" 'transpose-words)
;;;###autoload (define-key esc-map "\C-t" 'transpose-sexps)
;;;###autoload (define-key ctl-x-map "\C-t" 'transpose-lines)

(provide 'transposing)
;;; transposing.el ends here
