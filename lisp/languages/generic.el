;;; generic.el --- Major modes made from a few lists  -*- lexical-binding: t -*-

;;; Code:

(defvar generic-mode-list nil "The names of the modes that `define-generic-mode' has made.")

(defvar-local generic-font-lock-keywords nil "The highlighting of this buffer's generic mode.")

;;;###autoload
(defmacro define-generic-mode (mode comment-list keyword-list font-lock-list auto-mode-list
                                    function-list &optional docstring)
  "Define the major mode MODE, documented by DOCSTRING.  The other arguments are evaluated.
COMMENT-LIST has characters or strings that start a comment, or pairs (START . END).
KEYWORD-LIST has words to highlight, and FONT-LOCK-LIST further `font-lock-keywords'.
AUTO-MODE-LIST has regexps for the mode's file names.  FUNCTION-LIST is called to set it up."
  (declare (indent 1) (doc-string 7) (debug (sexp def-form def-form def-form form def-form
                                                  &optional stringp)))
  (let* ((mode (if (eq (car-safe mode) 'quote) (cadr mode) mode))
         (name (symbol-name mode)))
    `(progn
       (add-to-list 'generic-mode-list ,name)
       (dolist (regexp ,auto-mode-list) (add-to-list 'auto-mode-alist (cons regexp ',mode)))
       (defun ,mode ()
         ,(or docstring (format "A generic major mode.  It runs `%s-hook'." name))
         (interactive)
         (generic-mode-internal ',mode ,comment-list ,keyword-list ,font-lock-list
                                ,function-list)))))

(defun generic--comment-delimiters (comment)
  "The strings (START . END) for COMMENT, an element of a generic mode's list of comments."
  (let ((start (if (consp comment) (car comment) comment))
        (end (or (cdr-safe comment) "")))
    (cons (if (characterp start) (string start) start)
          (cond ((characterp end) (string end)) ((equal end "") "\n") (t end)))))

(defun generic--comment-syntax-table (comments)
  "A syntax table for COMMENTS, a list of (START . END) of one or two characters each."
  (let ((table (make-syntax-table))
        (entries nil))
    (pcase-dolist (`(,start . ,end) comments)
      (let ((style (if (equal end (cdar comments)) "" "b")))
        (pcase-dolist (`(,text ,class ,first ,second)
                       `((,start "<" "1" ,(concat "2" style)) (,end ">" ,(concat "3" style) "4")))
          (dotimes (index (min 2 (length text)))
            (let ((entry (or (assq (aref text index) entries)
                             (car (push (list (aref text index) nil "") entries)))))
              (when (length= text 1) (setf (nth 1 entry) class))
              (setf (nth 2 entry)
                    (concat (nth 2 entry)
                            (cond ((length= text 1) style) ((= index 0) first) (t second)))))))))
    (pcase-dolist (`(,char ,class ,flags) entries)
      (modify-syntax-entry char (concat (or class (string (char-syntax char))) " " flags) table))
    table))

(defun generic-mode-set-comments (comment-list)
  "Give this buffer the comments of COMMENT-LIST, which is as in `define-generic-mode'."
  (let ((comments (mapcar #'generic--comment-delimiters comment-list)))
    (set-syntax-table (generic--comment-syntax-table comments))
    (when comments
      (setq-local comment-start (caar comments)
                  comment-end (if (equal (cdar comments) "\n") "" (cdar comments))
                  comment-start-skip (concat (regexp-opt (mapcar #'car comments) t) "+[ \t]*")))))

;;;###autoload
(defun generic-mode-internal (mode comment-list keyword-list font-lock-list function-list)
  "Enter the generic MODE.
COMMENT-LIST, KEYWORD-LIST, FONT-LOCK-LIST and FUNCTION-LIST are as in `define-generic-mode'."
  (kill-all-local-variables)
  (setq major-mode mode
        mode-name (capitalize (string-remove-suffix "-mode" (symbol-name mode))))
  (generic-mode-set-comments comment-list)
  (setq generic-font-lock-keywords
        (append (and keyword-list
                     `((,(regexp-opt keyword-list 'symbols) . font-lock-keyword-face)))
                font-lock-list))
  (setq font-lock-defaults '(generic-font-lock-keywords))
  (mapc #'funcall function-list)
  (run-mode-hooks (intern (format "%s-hook" mode))))

;;;###autoload
(defun generic-mode (mode)
  "Enter the generic mode whose name is MODE."
  (interactive (list (completing-read "Generic mode: " generic-mode-list nil t)))
  (unless (member mode generic-mode-list) (user-error "No generic mode is called `%s'" mode))
  (funcall (intern mode)))

(provide 'generic)
;;; generic.el ends here
