;;; autoinsert.el --- Start new files from a template  -*- lexical-binding: t -*-

;;; Commentary:

;; `auto-insert-alist' says which template goes with which kind of file.

;;; Code:

(defgroup auto-insert nil "Templates for new files." :group 'files)

(defcustom auto-insert 'not-modified
  "Non-nil if new files get their template; only t leaves the buffer modified."
  :type '(choice boolean (const not-modified)))

(defcustom auto-insert-query 'function
  "Whether to ask first: t, nil, or `function' unless the user gave the command."
  :type '(choice boolean (const function)))

(defcustom auto-insert-prompt "Perform %s auto-insertion? "
  "The question that is asked, with %s for the kind of file."
  :type 'string)

(defcustom auto-insert-directory "~/insert/" "The directory of template files." :type 'directory)

(defcustom auto-insert-alist
  '((("\\.\\(?:[Hh]\\|hh\\|hpp\\|hxx\\)\\'" . "C / C++ header")
     (upcase (replace-regexp-in-string "[^[:alnum:]]" "_"
                                       (file-name-nondirectory buffer-file-name)))
     "#ifndef " str "\n#define " str "\n\n" _ "\n\n#endif\n")
    (("\\.el\\'" . "Emacs Lisp header")
     "Short description: "
     '(setq v1 (file-name-base buffer-file-name))
     ";;; " v1 ".el --- " str "  -*- lexical-binding: t -*-\n\n;;; Commentary:\n\n;; " _
     "\n\n;;; Code:\n\n(provide '" v1 ")\n;;; " v1 ".el ends here\n"))
  "Pairs (CONDITION . ACTION), of which the first that fits is used.
CONDITION is a major mode or a regexp for the file's name, or that and a description
in a pair.  ACTION is a file to insert, a skeleton, a function, or a vector of those."
  :type '(repeat sexp)
  :risky t)

(defun auto-insert--fits-p (entry)
  "Return non-nil if ENTRY of `auto-insert-alist' is for this buffer."
  (let ((condition (or (car-safe (car entry)) (car entry))))
    (if (symbolp condition)
        (derived-mode-p condition)
      (and buffer-file-name (string-match-p condition buffer-file-name)))))

(defun auto-insert--perform (action)
  "Carry out ACTION, as in `auto-insert-alist'."
  (cond ((stringp action) (insert-file-contents (expand-file-name action auto-insert-directory)))
        ((functionp action) (funcall action))
        ((vectorp action) (mapc #'auto-insert--perform action))
        (t (skeleton-insert action))))

;;;###autoload
(defun auto-insert ()
  "Insert the template for this kind of file; unless called as a command, only if it is empty."
  (interactive)
  (let ((asked (eq this-command 'auto-insert)))
    (when-let* (((not buffer-read-only))
                ((or asked (and auto-insert (zerop (buffer-size)))))
                (entry (seq-find #'auto-insert--fits-p auto-insert-alist))
                ((or (not auto-insert-query)
                     (and asked (eq auto-insert-query 'function))
                     (y-or-n-p (format auto-insert-prompt
                                       (or (cdr-safe (car entry)) (car entry)))))))
      (auto-insert--perform (cdr entry))
      (unless (or asked (eq auto-insert t)) (set-buffer-modified-p nil)))))

;;;###autoload
(defun define-auto-insert (condition action &optional after)
  "Add ACTION to those for CONDITION in `auto-insert-alist': first, or last if AFTER."
  (declare (indent defun))
  (let ((entry (assoc condition auto-insert-alist))
        (actions (lambda (value) (if (vectorp value) value (vector value)))))
    (cond ((not entry) (add-to-list 'auto-insert-alist (cons condition action) after))
          (after (setcdr entry (vconcat (funcall actions (cdr entry)) (funcall actions action))))
          (t (setcdr entry (vconcat (funcall actions action) (funcall actions (cdr entry))))))))

;;;###autoload
(define-minor-mode auto-insert-mode
  "Offer a template for each new file."
  :global t
  (if auto-insert-mode
      (add-hook 'find-file-hook #'auto-insert)
    (remove-hook 'find-file-hook #'auto-insert)))

(provide 'autoinsert)
;;; autoinsert.el ends here
