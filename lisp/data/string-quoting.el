;;; string-quoting.el --- Lists of strings as one line of text  -*- lexical-binding: t -*-

;;; Commentary:

;; Words that hold the separator are written in double quotes, with Lisp's escapes.

;;; Code:

;;;###autoload
(defun combine-and-quote-strings (strings &optional separator)
  "Join STRINGS with SEPARATOR, by default a space, so that `split-string-and-unquote' undoes it."
  (setq separator (or separator " "))
  (string-join (mapcar (lambda (word)
                         (if (or (string-search separator word) (string-match-p "[\\\"]" word))
                             (prin1-to-string (substring-no-properties word) nil t)
                           word))
                       strings)
               separator))

;;;###autoload
(defun split-string-and-unquote (string &optional separator)
  "Split STRING at the regexp SEPARATOR, by default white space, keeping quoted parts whole."
  (let ((position 0) words)
    (while position
      (let ((opening (string-search "\"" string position)))
        (dolist (word (split-string (substring string position opening) (or separator "\\s-+") t))
          (push word words))
        (setq position (when opening
                         (let ((quoted (read-from-string string opening)))
                           (push (car quoted) words)
                           (cdr quoted))))))
    (nreverse words)))

(provide 'string-quoting)
;;; string-quoting.el ends here
