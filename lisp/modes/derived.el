;;; derived.el --- Defining major modes  -*- lexical-binding: t -*-

;;; Commentary:

;; The macro expands into little more than calls of the functions in major-modes.el.

;;; Code:

(defun derived-mode-hook-name (mode)
  "Return the name of the hook of MODE."
  (intern (format "%s-hook" mode)))

(defun derived-mode-map-name (mode)
  "Return the name of the keymap of MODE."
  (intern (format "%s-map" mode)))

(defun derived-mode-syntax-table-name (mode)
  "Return the name of the syntax table of MODE."
  (intern (format "%s-syntax-table" mode)))

(defun derived-mode-abbrev-table-name (mode)
  "Return the name of the abbrev table of MODE."
  (intern (format "%s-abbrev-table" mode)))

(defun derived-mode-make-docstring (parent child &optional docstring _syntax _abbrev)
  "Return DOCSTRING, completed for the mode CHILD that derives from PARENT."
  (concat (or docstring (if parent
                            (format "Major mode derived from `%s'." parent)
                          "A major mode."))
          (format "\n\nIt ends by running `%s'%s." (derived-mode-hook-name child)
                  (if parent (format ", after the hooks of `%s'" parent) ""))
          (unless (and docstring (string-search "\\{" docstring))
            (format "\n\n\\{%s}" (derived-mode-map-name child)))))

(defun derived-mode--variable (name initial kind mode)
  "Return a form that defines NAME as INITIAL, the KIND of MODE, keeping any docstring."
  `(if (get ',name 'variable-documentation)
       (defvar ,name ,initial)
     (defvar ,name ,initial ,(format "The %s of `%s'." kind mode))))

;;;###autoload
(defmacro define-derived-mode (child parent name &rest body)
  "Define CHILD as a major mode that builds on PARENT, which may be nil.
NAME is what the mode line shows.  The mode gets CHILD-map, CHILD-syntax-table and
CHILD-abbrev-table, which inherit from the parent's, and CHILD-hook, which runs
after BODY.  BODY may start with a docstring and these keywords:

  :syntax-table TABLE  use TABLE instead; nil keeps the parent's
  :abbrev-table TABLE  likewise
  :after-hook FORM     evaluated after the hooks
  :interactive nil     define no command
  :group GROUP         the mode's customization group"
  (declare (doc-string 4) (indent defun))
  (when (eq parent 'fundamental-mode) (setq parent nil))
  (let ((doc (and (or (stringp (car body)) (and body (null (car body)))) (pop body)))
        (map (derived-mode-map-name child))
        (hook (derived-mode-hook-name child))
        (keywords nil))
    (while (keywordp (car body)) (setq keywords `(,(pop body) ,(pop body) ,@keywords)))
    (let* ((own-syntax (not (plist-member keywords :syntax-table)))
           (own-abbrevs (not (plist-member keywords :abbrev-table)))
           (syntax (if own-syntax
                       (derived-mode-syntax-table-name child)
                     (plist-get keywords :syntax-table)))
           (abbrevs (if own-abbrevs
                        (derived-mode-abbrev-table-name child)
                      (plist-get keywords :abbrev-table))))
      `(progn
         ,(derived-mode--variable hook nil "hook" child)
         ,(derived-mode--variable map '(make-sparse-keymap) "keymap" child)
         ,(and own-syntax
               (derived-mode--variable syntax '(make-syntax-table) "syntax table" child))
         ,@(and own-abbrevs
                `(,(derived-mode--variable abbrevs nil "abbrev table" child)
                  (define-abbrev-table ',abbrevs nil)))
         (derived-mode-set-parent ',child ',parent)
         ,(and (plist-get keywords :group)
               `(put ',child 'custom-mode-group ,(plist-get keywords :group)))
         (defun ,child ()
           ,(derived-mode-make-docstring parent child doc)
           ,@(when (or (not (plist-member keywords :interactive))
                       (plist-get keywords :interactive))
               '((interactive)))
           (delay-mode-hooks
             (,(or parent 'kill-all-local-variables))
             (setq major-mode ',child mode-name ,name)
             ,(and parent `(when (get ',parent 'mode-class)
                             (put ',child 'mode-class (get ',parent 'mode-class))))
             (derived-mode--adopt-keymap ,map)
             ,(and syntax `(derived-mode--adopt-syntax-table ,syntax ,(and parent own-syntax)))
             ,(and abbrevs `(derived-mode--adopt-abbrev-table ,abbrevs ,(and parent own-abbrevs)))
             ,@body)
           (run-mode-hooks ',hook)
           ,@(when (plist-get keywords :after-hook)
               `((derived-mode--after-hooks (lambda () ,(plist-get keywords :after-hook))))))))))

(provide 'derived)
;;; derived.el ends here
