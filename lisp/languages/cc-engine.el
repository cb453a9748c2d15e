;;; cc-engine.el --- Questions about the code at point in C  -*- lexical-binding: t -*-

;;; Commentary:

;; What line-up functions and other customizations ask of a buffer of C, C++ or Java.

;;; Code:

(require 'braces)

(defun c-guess-basic-syntax ()
  "The syntactic context of this line, as a list of (SYMBOL ANCHOR)."
  (let (braces-frame) (braces-context)))

(defun c-literal-limits (&optional _lim _near _not-in-delimiter)
  "The (START . END) of the string or comment around point, or nil."
  (when-let* ((start (prog-in-literal-p)))
    (save-excursion
      (parse-partial-sexp (point) (point-max) nil nil (syntax-ppss) 'syntax-table)
      (cons start (point)))))

(defun c-in-literal (&optional _lim _detect-cpp)
  "What point is in: `string', `c' for a block comment, `c++' for a line comment, or nil."
  (when-let* ((start (prog-in-literal-p)))
    (cond ((not (eq (char-after start) ?/)) 'string)
          ((eq (char-after (1+ start)) ?*) 'c)
          (t 'c++))))

(defun c-forward-syntactic-ws (&optional limit)
  "Move forward over white space and comments, but not past LIMIT."
  (forward-comment (buffer-size))
  (when (and limit (> (point) limit)) (goto-char limit)))

(defun c-backward-syntactic-ws (&optional limit)
  "Move back over white space and comments, but not past LIMIT."
  (forward-comment (- (buffer-size)))
  (when (and limit (< (point) limit)) (goto-char limit)))

(defun c-defun-name ()
  "The name of the definition around point, or nil."
  (braces-current-defun))

(provide 'cc-engine)
;;; cc-engine.el ends here
