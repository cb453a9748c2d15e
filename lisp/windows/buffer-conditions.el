;;; buffer-conditions.el --- A notation for kinds of buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; The conditions that `display-buffer-alist' and other options use to pick out buffers.

;;; Code:

;;;###autoload
(defun buffer-match-p (condition buffer-or-name &rest args)
  "Return non-nil if BUFFER-OR-NAME meets CONDITION.
CONDITION is t or nil; a regexp for the name; a function, which gets
BUFFER-OR-NAME, and ARGS if it takes them; (derived-mode . MODE);
\(major-mode . MODE); (category . SYMBOL), for a `display-buffer' action in ARGS;
or (and CONDITION...), (or CONDITION...) or (not CONDITION)."
  (let ((buffer (get-buffer buffer-or-name))
        (meets (lambda (part) (apply #'buffer-match-p part buffer-or-name args))))
    (pcase condition
      ((or 't 'nil) condition)
      ((pred stringp) (and (string-match-p condition (buffer-name buffer)) t))
      (`(major-mode . ,mode) (eq (buffer-local-value 'major-mode buffer) mode))
      (`(derived-mode . ,mode)
       (provided-mode-derived-p (buffer-local-value 'major-mode buffer) mode))
      (`(category . ,category) (eq category (cdr (assq 'category (cdr-safe (car args))))))
      (`(not . ,parts) (not (funcall meets (cons 'or parts))))
      (`(or . ,parts) (and (window--find meets parts) t))
      (`(and . ,parts) (while (and parts (funcall meets (car parts)))
                         (pop parts))
                       (null parts))
      ((pred functionp)
       (apply condition buffer-or-name (and (not (eql (cdr (func-arity condition)) 1)) args))))))

;;;###autoload
(defun match-buffers (condition &optional buffers &rest args)
  "Return those of BUFFERS, by default all, that meet CONDITION.
CONDITION and ARGS are as in `buffer-match-p'."
  (window--filter (lambda (buffer) (apply #'buffer-match-p condition buffer args))
                  (or buffers (buffer-list))))

(provide 'buffer-conditions)
;;; buffer-conditions.el ends here
