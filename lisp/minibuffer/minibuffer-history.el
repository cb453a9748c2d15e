;;; minibuffer-history.el --- Earlier inputs and defaults  -*- lexical-binding: t -*-

;;; Commentary:

;; The minibuffer moves along one line of values.  Position 0 is what the user
;; was typing, positive positions are history, and negative ones are defaults.

;;; Code:

(defcustom history-length 100
  "The most elements kept in a history list, or t for no limit.
A `history-length' property on the list's variable overrides this."
  :type '(choice integer (const t))
  :group 'minibuffer)

(defcustom history-delete-duplicates nil
  "Non-nil if adding to a history list removes older copies of the element."
  :type 'boolean
  :group 'minibuffer)

(defcustom minibuffer-history-case-insensitive-variables nil
  "The history variables in which searches ignore case."
  :type '(repeat variable)
  :group 'minibuffer)

(defvar minibuffer-history nil "The history list used when no other is named.")

(defvar minibuffer-history-sexp-flag nil
  "The minibuffer depth at which history elements are Lisp objects, not strings.")

(defvar minibuffer-history-search-history nil
  "The regexps used to search minibuffer histories.")

(defvar minibuffer-default-add-function #'minibuffer-default-add-completions
  "If non-nil, a function that returns a longer list for `minibuffer-default'.
It is called once, when the user moves past the last default.")

(defvar-local minibuffer-default-add-done nil
  "Non-nil once `minibuffer-default-add-function' has been called in this minibuffer.")

(defvar-local minibuffer-text-before-history nil
  "What the user had typed before moving into the history.")

(defun add-to-history (history-var newelt &optional maxelt keep-all)
  "Put NEWELT at the front of the list in HISTORY-VAR, and return the list.
It is cut to MAXELT elements, by default `history-length'.  An empty string or
a repeat of the latest element is left out, unless KEEP-ALL."
  (let ((history (symbol-value history-var))
        (limit (or maxelt (get history-var 'history-length) history-length)))
    (when (and (listp history)
               (or keep-all (not (or (equal newelt "") (equal newelt (car history))))))
      (setq history (cons newelt (if history-delete-duplicates (delete newelt history) history)))
      (set history-var (if (integerp limit) (ntake limit history) history)))))

(defun minibuffer-history-value ()
  "Return the history list of the active minibuffer, as the buffer that asked sees it."
  (and (not (eq minibuffer-history-variable t))
       (buffer-local-value minibuffer-history-variable
                           (window-buffer (minibuffer-selected-window)))))

(defun minibuffer-default-add-completions ()
  "Return the minibuffer's defaults, followed by all its other completions."
  (let ((defaults (ensure-list minibuffer-default))
        (all (all-completions "" minibuffer-completion-table minibuffer-completion-predicate)))
    (dolist (default defaults)
      (setq all (remove default all)))
    (append defaults all)))

(defun minibuffer-history--print (object)
  "Return OBJECT printed in full."
  (let ((print-level nil) (print-length nil))
    (prin1-to-string object)))

(defun minibuffer-history--text (element)
  "Return the history ELEMENT as it is edited."
  (if (or (eql minibuffer-history-sexp-flag (minibuffer-depth)) (not (stringp element)))
      (minibuffer-history--print element)
    element))

(defun minibuffer-history--add-defaults ()
  "Extend `minibuffer-default' by `minibuffer-default-add-function', once."
  (when (and (functionp minibuffer-default-add-function) (not minibuffer-default-add-done))
    (setq minibuffer-default-add-done t
          minibuffer-default (funcall minibuffer-default-add-function))))

(defun minibuffer-history--default (count)
  "Return default number COUNT, from 1, fetching more defaults if need be."
  (when (> count (length (ensure-list minibuffer-default)))
    (minibuffer-history--add-defaults))
  (or (nth (1- count) (ensure-list minibuffer-default))
      (user-error (if minibuffer-default
                      "End of defaults; no next item"
                    "End of history; no default available"))))

(defvar-local minibuffer-history--landing nil
  "Where point was left by the last move through the history, and the column wanted.")

(defun goto-history-element (nabs)
  "Put history element NABS in the minibuffer.
The latest is 1.  0 is what was being typed, and below that come the defaults."
  (interactive "p")
  (let ((history (minibuffer-history-value))
        (wanted (cond ((eql (point) (car minibuffer-history--landing))
                       (cdr minibuffer-history--landing))
                      ((not (eobp)) (point)))))
    (when (eql minibuffer-history-position 0)
      (setq minibuffer-text-before-history (minibuffer-contents-no-properties)))
    (when (> nabs (length history))
      (user-error "Beginning of history; no preceding item"))
    (let ((text (cond ((> nabs 0) (minibuffer-history--text (nth (1- nabs) history)))
                      ((< nabs 0)
                       (minibuffer-history--text (minibuffer-history--default (- nabs))))
                      (t (or minibuffer-text-before-history "")))))
      (goto-char (point-max))
      (delete-minibuffer-contents)
      (insert text)
      (goto-char (or wanted (point-max)))
      (setq minibuffer-history-position nabs
            minibuffer-history--landing (cons (point) wanted)))))

(defun next-history-element (n)
  "Put in the minibuffer the history element N later, or a default."
  (interactive "p")
  (unless (zerop n)
    (goto-history-element (- minibuffer-history-position n))))

(defun previous-history-element (n)
  "Put in the minibuffer the history element N earlier."
  (interactive "p")
  (next-history-element (- n)))

(defun next-line-or-history-element (&optional arg)
  "Move down ARG lines of the input, or from its last line to a later history element."
  (interactive "^p")
  (let ((count (or arg 1))
        (start (point)))
    (condition-case nil
        (let ((next-line-add-newlines nil))
          (line-move count)
          (goto-char (max (point) (minibuffer-prompt-end))))
      ((beginning-of-buffer end-of-buffer)
       (goto-char start)
       (next-history-element count)))))

(defun previous-line-or-history-element (&optional arg)
  "Move up ARG lines of the input, or from its first line to an earlier history element."
  (interactive "^p")
  (next-line-or-history-element (- (or arg 1))))

(defun minibuffer-history--read-search (direction)
  "Read the arguments of a search through the history.  DIRECTION is for the prompt."
  (let* ((enable-recursive-minibuffers t)
         (last (car minibuffer-history-search-history))
         (regexp (read-string (format-prompt "%s element matching regexp" last direction)
                              nil 'minibuffer-history-search-history last)))
    (when (equal regexp "")
      (user-error "No history search regexp"))
    (list regexp (prefix-numeric-value current-prefix-arg))))

(defun previous-matching-history-element (regexp n)
  "Put in the minibuffer the Nth earlier history element that REGEXP matches."
  (interactive (minibuffer-history--read-search "Previous"))
  (let ((history (minibuffer-history-value))
        (case-fold-search
         (and (equal regexp (downcase regexp))
              (or case-fold-search
                  (memq minibuffer-history-variable
                        minibuffer-history-case-insensitive-variables))))
        (position (max minibuffer-history-position 0))
        offset)
    (dotimes (_ (abs n))
      (while (progn
               (setq position (+ position (if (< n 0) -1 1)))
               (unless (<= 1 position (length history))
                 (user-error "No %s matching history item" (if (< n 0) "later" "earlier")))
               (not (setq offset (string-match-p
                                  regexp
                                  (minibuffer-history--text (nth (1- position) history))))))))
    (when offset
      (goto-history-element position)
      (goto-char (+ (minibuffer-prompt-end) offset)))))

(defun next-matching-history-element (regexp n)
  "Put in the minibuffer the Nth later history element that REGEXP matches."
  (interactive (minibuffer-history--read-search "Next"))
  (previous-matching-history-element regexp (- n)))

(defun next-complete-history-element (n)
  "Put in the minibuffer the Nth later element that starts with the text before point."
  (interactive "p")
  (let ((start (point)))
    (next-matching-history-element
     (concat "\\`" (regexp-quote (buffer-substring (minibuffer-prompt-end) start))) n)
    (goto-char start)))

(defun previous-complete-history-element (n)
  "Put in the minibuffer the Nth earlier element that starts with the text before point."
  (interactive "p")
  (next-complete-history-element (- n)))

;;;; Incremental search

(declare-function isearch-search-fun-default "isearch")

(defun minibuffer-history-isearch-setup ()
  "Make incremental search in this minibuffer go on into its history."
  (setq-local isearch-search-fun-function #'minibuffer-history-isearch-search)
  (setq-local isearch-wrap-function #'minibuffer-history-isearch-wrap)
  (setq-local isearch-push-state-function #'minibuffer-history-isearch-push-state))

(defvar isearch-forward)

(defun minibuffer-history-isearch-search ()
  "Return a search function that tries the input, and then each history element in turn."
  (lambda (string bound noerror)
    (let* ((search (isearch-search-fun-default))
           (within (lambda ()
                     (goto-char (max (point) (minibuffer-prompt-end)))
                     (funcall search string (or bound (and (not isearch-forward)
                                                           (minibuffer-prompt-end)))
                              noerror)))
           (found (funcall within)))
      ;; A bounded search is only looking for things to highlight.
      (while (and (not found) (not bound)
                  (condition-case nil
                      (progn (next-history-element (if isearch-forward 1 -1)) t)
                    (user-error nil)))
        (goto-char (if isearch-forward (minibuffer-prompt-end) (point-max)))
        (setq found (funcall within)))
      found)))

(defun minibuffer-history-isearch-wrap ()
  "Restart an incremental search from the far end of the history."
  (goto-history-element (if isearch-forward (length (minibuffer-history-value)) 0))
  (goto-char (if isearch-forward (minibuffer-prompt-end) (point-max))))

(defun minibuffer-history-isearch-push-state ()
  "Return a function that brings back the current history element."
  (let ((position minibuffer-history-position))
    (lambda (_state) (goto-history-element position))))

(add-hook 'minibuffer-setup-hook #'minibuffer-history-isearch-setup)

(define-keymap :keymap minibuffer-local-map
  "M-n" #'next-history-element
  "M-p" #'previous-history-element
  "M-s" #'next-matching-history-element
  "M-r" #'previous-matching-history-element
  "C-x <up>" #'minibuffer-complete-history
  "C-x <down>" #'minibuffer-complete-defaults
  "<next>" #'next-history-element
  "<prior>" #'previous-history-element
  "<down>" #'next-line-or-history-element
  "<up>" #'previous-line-or-history-element)

(provide 'minibuffer-history)
;;; minibuffer-history.el ends here
