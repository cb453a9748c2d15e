;;; evaluating.el --- Evaluating the Lisp in a buffer  -*- lexical-binding: t -*-

;;; Code:

;;;###autoload
(defvar load-read-function #'read
  "The function by which `eval-buffer' and `eval-region' read a form from a buffer.")

;;;###autoload
(defvar eval-buffer-list nil
  "The buffers that `eval-buffer' or `eval-region' are reading, innermost first.")

;;;###autoload
(defun lisp-source-lexical-p ()
  "Return t if the first line of the current buffer turns `lexical-binding' on."
  (lisp-text-lexical-p (buffer-substring-no-properties (point-min)
                                                       (min (point-max) (+ (point-min) 2000)))))

(defun evaluating--next-form (position limit read-function)
  "Read the form after the marker POSITION and before LIMIT, and advance POSITION.
Return a list of the form, or nil if there is none.  READ-FUNCTION does the reading."
  (with-current-buffer (marker-buffer position)
    (save-excursion
      (save-restriction
        (narrow-to-region (point-min) limit)
        (goto-char position)
        (while (progn (skip-chars-forward " \t\n\r\f\u00a0") (eq (char-after) ?\;)) (forward-line))
        (unless (eobp)
          (prog1 (list (funcall read-function (current-buffer)))
            (set-marker position (point))))))))

(defun evaluating--forms (start end printflag read-function file whole)
  "Evaluate the forms from START to END, read by READ-FUNCTION, as part of FILE.
PRINTFLAG is a stream for the values.  WHOLE means that they are all of FILE."
  (let ((position (copy-marker start))
        (limit (copy-marker end t))
        (scope (list (and lexical-binding (cons t macroexp--dynvars))))
        (eval-buffer-list (cons (current-buffer) eval-buffer-list))
        (standard-output (or printflag standard-output)))
    (call-recording-definitions
     file
     (lambda ()
       (while-let (((marker-buffer position))
                   (found (evaluating--next-form position limit
                                                 (or read-function load-read-function))))
         (let ((value (eval-top-level (car found) scope)))
           (cond ((eq printflag t) (prin1 value)) (printflag (print value))))))
     whole)))

;;;###autoload
(defun eval-region (start end &optional printflag read-function)
  "Evaluate the Lisp forms between START and END, without moving point.
PRINTFLAG is a stream to print their values to.  READ-FUNCTION replaces `read'."
  (interactive "r")
  (evaluating--forms (min start end) (max start end) printflag read-function buffer-file-name nil))

;;;###autoload
(defun eval-buffer (&optional buffer printflag filename _unibyte _do-allow-print)
  "Evaluate the Lisp forms of BUFFER, by default the current one.
PRINTFLAG is a stream to print their values to.  The definitions count as
those of FILENAME, by default the buffer's file."
  (interactive)
  (with-current-buffer (or buffer (current-buffer))
    (save-excursion
      (let ((lexical-binding (lisp-source-lexical-p)))
        (evaluating--forms (point-min) (point-max) printflag nil
                           (or filename buffer-file-name) t)))))

(provide 'evaluating)
;;; evaluating.el ends here
