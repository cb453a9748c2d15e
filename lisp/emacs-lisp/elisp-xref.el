;;; elisp-xref.el --- Cross-references in Emacs Lisp  -*- lexical-binding: t -*-

;;; Commentary:

;; The xref backend `elisp'.  Definitions are those that the running editor knows, or
;; else one in the current buffer that has not been evaluated yet.

;;; Code:

(require 'xref)
(require 'find-func)
(eval-when-compile (require 'cl-lib))

(cl-defstruct (xref-elisp-location (:constructor xref-make-elisp-location (symbol type file)))
  "The place where FILE defines SYMBOL as TYPE, which is sought only when it is visited."
  symbol type file)

(cl-defmethod xref-location-marker ((location xref-elisp-location))
  (pcase-let ((`(,buffer . ,position)
               (let ((type (xref-elisp-location-type location))
                     (file (xref-elisp-location-file location)))
                 (if (eq type 'feature)
                     (list (find-file-noselect file))
                   (find-function-search-for-symbol (xref-elisp-location-symbol location)
                                                    type file)))))
    (set-marker (make-marker) (or position 1) buffer)))

(cl-defmethod xref-location-group ((location xref-elisp-location))
  (let ((file (xref-elisp-location-file location)))
    (if (stringp file) file "TypeScript source code")))

(defun elisp-xref--loaded-definitions (symbol)
  "Return an xref for each meaning that SYMBOL has been given."
  (mapcan (pcase-lambda (`(,type . ,file))
            (and file (list (xref-make (format "(%s %s)" (or type 'defun) symbol)
                                       (xref-make-elisp-location symbol type file)))))
          (list (cons nil (and (fboundp symbol) (find-lisp-object-file-name symbol nil)))
                ;; The variable of a minor mode has no definition of its own.
                (cons 'defvar (and (boundp symbol) (not (memq symbol minor-mode-list))
                                   (find-lisp-object-file-name symbol 'defvar)))
                (cons 'defface (and (facep symbol) (find-lisp-object-file-name symbol 'defface)))
                (cons 'feature (and (featurep symbol) (not (fboundp symbol))
                                    (locate-library (symbol-name symbol)))))))

(defun elisp-xref--buffer-definitions (name)
  "Return a list of an xref for the current buffer's definition of NAME, if it has one."
  (save-excursion
    (goto-char (point-min))
    (when (re-search-forward (format "^([^ \n]*def[^ \n]* +['(]?%s\\_>" (regexp-quote name)) nil t)
      (list (xref-make (concat (match-string-no-properties 0) ")")
                       (xref-make-buffer-location (current-buffer) (match-beginning 0)))))))

(cl-defmethod xref-backend-definitions ((_backend (eql 'elisp)) identifier)
  (let ((symbol (intern-soft identifier)))
    (or (and symbol (elisp-xref--loaded-definitions symbol))
        (elisp-xref--buffer-definitions identifier))))

(cl-defmethod xref-backend-apropos ((_backend (eql 'elisp)) pattern)
  (mapcan #'elisp-xref--loaded-definitions
          (apropos-internal (string-join (split-string pattern) ".*"))))

(cl-defmethod xref-backend-identifier-completion-table ((_backend (eql 'elisp)))
  (apply-partially #'completion-table-with-predicate obarray
                   (lambda (symbol) (or (boundp symbol) (fboundp symbol) (facep symbol))) t))

(provide 'elisp-xref)
;;; elisp-xref.el ends here
