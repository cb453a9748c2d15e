;;; ibuf-macs.el --- Macros that extend Ibuffer  -*- lexical-binding: t -*-

;;; Code:

(require 'cl-lib)

(defvar ibuffer-sorting-functions-alist nil "The orders, as (NAME DESCRIPTION PREDICATE).")
(defvar ibuffer-filtering-alist nil "The kinds of filter, as (NAME DESCRIPTION PREDICATE).")

(defmacro ibuffer-aif (test true-body &rest false-body)
  "Like `if' on TEST, TRUE-BODY and FALSE-BODY, with `it' bound to the value of TEST."
  (declare (indent 2))
  `(let ((it ,test)) (if it ,true-body ,@false-body)))

(defmacro ibuffer-awhen (test &rest body)
  "Like `when' on TEST and BODY, with `it' bound to the value of TEST."
  (declare (indent 1))
  `(ibuffer-aif ,test (progn ,@body)))

(defun ibuffer--name (prefix name)
  (intern (format "%s%s" prefix name)))

;;;###autoload
(cl-defmacro define-ibuffer-column (symbol (&key name props summarizer &allow-other-keys)
                                           &rest body)
  "Define the column SYMBOL for `ibuffer-formats', under the heading NAME.
BODY returns a cell; it runs in the line's buffer with `buffer' and `mark' bound.
PROPS are text properties for cells.  SUMMARIZER makes a total from all the cells."
  (declare (indent defun))
  (let ((function (ibuffer--name "ibuffer-make-column-" symbol)))
    `(progn (defun ,function (buffer mark)
              (ignore mark)
              (with-current-buffer buffer
                (apply #'propertize (or (progn ,@body) "") ,props)))
            (put ',function 'ibuffer-column-name ,(or name (capitalize (symbol-name symbol))))
            (put ',function 'ibuffer-column-summarizer ',summarizer))))

;;;###autoload
(cl-defmacro define-ibuffer-sorter (name documentation (&key description) &rest body)
  "Define the order NAME, and the command `ibuffer-do-sort-by-NAME' with DOCUMENTATION.
BODY says whether `a' comes before `b', each a cons of a buffer and its mark.
DESCRIPTION names the order in the mode line."
  (declare (indent 1) (doc-string 2))
  `(progn (defun ,(ibuffer--name "ibuffer-do-sort-by-" name) ()
            ,documentation
            (interactive)
            (ibuffer--sort-by ',name))
          (setf (alist-get ',name ibuffer-sorting-functions-alist)
                (list ,description (lambda (a b) ,@body)))))

;;;###autoload
(cl-defmacro define-ibuffer-filter (name documentation (&key reader description &allow-other-keys)
                                         &rest body)
  "Define the filter NAME, and the command `ibuffer-filter-by-NAME' with DOCUMENTATION.
BODY says whether the buffer `buf' passes given `qualifier', which the form READER
asks for.  DESCRIPTION names the filter to the user."
  (declare (indent 2) (doc-string 2))
  `(progn (defun ,(ibuffer--name "ibuffer-filter-by-" name) (qualifier)
            ,documentation
            (interactive (list ,reader))
            (ibuffer-push-filter (cons ',name qualifier))
            (ibuffer-update nil t))
          (setf (alist-get ',name ibuffer-filtering-alist)
                (list ,description (lambda (buf qualifier) (ignore qualifier) ,@body)))))

;;;###autoload
(cl-defmacro define-ibuffer-op (op args documentation
                                   (&key interactive mark dangerous (opstring "operated on")
                                         (active-opstring "Operate on") complex before after
                                         &allow-other-keys)
                                   &rest body)
  "Define the command `ibuffer-do-OP' with ARGS, DOCUMENTATION and the spec INTERACTIVE.
It runs BODY in each marked buffer, or each flagged one if MARK is :deletion, with `buf'
bound, between the forms BEFORE and AFTER.  With COMPLEX the buffer is not made current.
DANGEROUS means ask first, using ACTIVE-OPSTRING; OPSTRING tells what was done."
  (declare (indent 2) (doc-string 3))
  `(defun ,(if (string-prefix-p "ibuffer-do-" (symbol-name op))
               op
             (ibuffer--name "ibuffer-do-" op))
       ,args
     ,documentation
     (interactive ,interactive)
     ,before
     (ibuffer--operate (lambda (buf) ,@(if complex body `((with-current-buffer buf ,@body t))))
                       ,(eq mark :deletion) (and ,dangerous ,active-opstring) ,opstring)
     ,after))

(provide 'ibuf-macs)
;;; ibuf-macs.el ends here
