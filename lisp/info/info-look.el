;;; info-look.el --- Looking a symbol up in the indexes of manuals  -*- lexical-binding: t -*-

;;; Code:

(require 'info)
(require 'thingatpt)

(defvar info-lookup-mode nil "The mode whose manuals to use, or nil for the major mode.")
(defvar info-lookup-history nil "The symbols that have been looked up.")
(defvar info-lookup-cache nil "An alist from (TOPIC . MODE) to the entries of its indexes.")

(defcustom info-lookup-other-window-flag t
  "Non-nil to show the manual in another window."
  :type 'boolean :group 'info)

(defvar info-lookup-alist nil
  "Elements (TOPIC . SPECS), each spec (MODE REGEXP IGNORE-CASE DOC-SPEC PARSE-RULE OTHER-MODES).")

(defun info-lookup->topic-value (topic)
  "Return the specs of all modes for TOPIC."
  (alist-get topic info-lookup-alist))

(defun info-lookup->mode-value (topic mode)
  "Return the spec of MODE for TOPIC."
  (assq mode (info-lookup->topic-value topic)))

(defun info-lookup-add-help (&rest arg)
  "Say where the :topic of a :mode is documented; ARG is a plist.
:regexp matches a name and :parse-rule finds the one at point.  :doc-spec lists
\(INDEX-NODE TRANSFORM), and :other-modes the modes whose manuals apply too."
  (let ((topic (or (plist-get arg :topic) 'symbol))
        (mode (or (plist-get arg :mode) major-mode)))
    (setf (alist-get mode (alist-get topic info-lookup-alist))
          (mapcar (lambda (key) (plist-get arg key))
                  '(:regexp :ignore-case :doc-spec :parse-rule :other-modes)))
    nil))

(defun info-lookup-maybe-add-help (&rest arg)
  "Like `info-lookup-add-help' with ARG, unless the mode has help for the topic already."
  (unless (info-lookup->mode-value (or (plist-get arg :topic) 'symbol)
                                   (or (plist-get arg :mode) major-mode))
    (apply #'info-lookup-add-help arg)))

;;;###autoload
(defun info-lookup-reset ()
  "Forget the indexes that have been read."
  (interactive)
  (setq info-lookup-cache nil))

(defun info-lookup--index (node transform)
  "Return the entries of the index NODE as (NAME NODE LINE), or nil if there is no such index.
TRANSFORM, if a function, makes a name of each label."
  (with-temp-buffer
    (Info-mode)
    (when (ignore-error user-error (Info-goto-node node) t)
      (seq-keep (pcase-lambda (`(,label ,target ,line))
                  (when-let* ((name (if (functionp transform) (funcall transform label)
                                      (car (split-string label)))))
                    (list name (format "(%s)%s" Info-current-file target) line)))
                (Info--links 'menu)))))

(defun info-lookup->completions (topic mode)
  "Return the entries of the indexes for TOPIC in MODE."
  (with-memoization (alist-get (cons topic mode) info-lookup-cache nil nil #'equal)
    (pcase-let ((`(,_ ,_ ,_ ,indexes ,_ ,others) (info-lookup->mode-value topic mode)))
      (append (mapcan (lambda (index) (info-lookup--index (car index) (cadr index)))
                      (if (functionp indexes) (funcall indexes) indexes))
              (seq-mapcat (lambda (other) (info-lookup->completions topic other)) others)))))

(defalias 'info-lookup-setup-mode #'info-lookup->completions)

(defun info-lookup-select-mode ()
  "Return the mode whose manuals apply to this buffer."
  (or info-lookup-mode
      (seq-find (lambda (mode) (info-lookup->mode-value 'symbol mode))
                (derived-mode-all-parents major-mode) major-mode)))

(defun info-lookup-guess-default (topic mode)
  "Return the name at point, as MODE defines names for TOPIC."
  (pcase-let ((`(,_ ,regexp ,_ ,_ ,rule) (info-lookup->mode-value topic mode)))
    (cond ((functionp rule) (funcall rule))
          ((and regexp (thing-at-point-looking-at regexp 200)) (match-string-no-properties 0))
          (t (thing-at-point 'symbol t)))))

(defun info-lookup-interactive-arguments (topic &optional _query)
  "Read a name for TOPIC, and return a list of it and the mode."
  (let* ((mode (info-lookup-select-mode))
         (default (info-lookup-guess-default topic mode)))
    (list (completing-read (format-prompt "Describe %s" default topic)
                           (info-lookup->completions topic mode) nil nil nil
                           'info-lookup-history default)
          mode)))

(defun info-lookup (topic item mode)
  "Show the documentation of ITEM, a name of TOPIC in MODE."
  (let* ((mode (or mode (info-lookup-select-mode)))
         (spec (or (info-lookup->mode-value topic mode)
                   (error "No %s help available for `%s'" topic mode)))
         (entry (or (assoc-string item (info-lookup->completions topic mode) (nth 2 spec))
                    (error "Not documented as a %s: %s" topic item))))
    (funcall (if info-lookup-other-window-flag #'info-other-window #'info) (nth 1 entry))
    (when (nth 2 entry) (forward-line (1- (nth 2 entry))))))

;;;###autoload
(defun info-lookup-symbol (symbol &optional mode)
  "Show what the manuals of MODE say about SYMBOL."
  (interactive (info-lookup-interactive-arguments 'symbol))
  (info-lookup 'symbol symbol mode))

(info-lookup-maybe-add-help :mode 'emacs-lisp-mode
                            :doc-spec '(("(elisp)Index") ("(cl)Function Index")))
(info-lookup-maybe-add-help :mode 'sh-mode
                            :doc-spec '(("(bash)Builtin Index") ("(coreutils)Concept index")))
(info-lookup-maybe-add-help :mode 'c-mode
                            :doc-spec '(("(libc)Function Index") ("(libc)Variable Index")))
(info-lookup-maybe-add-help :mode 'makefile-mode :doc-spec '(("(make)Name Index")))

(provide 'info-look)
;;; info-look.el ends here
