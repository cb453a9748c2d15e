;;; ido-matching.el --- How Ido matches and shows items  -*- lexical-binding: t -*-

;;; Commentary:

;; An item is a string, or a list that starts with one.  Packages advise and replace
;; `ido-set-matches-1' and `ido-completions', so everything goes through those two.

;;; Code:

(require 'seq)

(defgroup ido nil "Choosing from a list that narrows as you type." :group 'convenience)

(defcustom ido-case-fold case-fold-search "Non-nil if matching ignores case." :type 'boolean)
(defcustom ido-enable-prefix nil "Non-nil if input must match an item's start." :type 'boolean)
(defcustom ido-enable-regexp nil "Non-nil if input is a regexp." :type 'boolean)

(defcustom ido-enable-dot-prefix nil
  "Non-nil if hidden files match only input that starts with a dot."
  :type 'boolean)

(defcustom ido-enable-flex-matching nil
  "Non-nil to accept the input's characters with gaps between, when nothing else matches."
  :type 'boolean)

(defcustom ido-max-prospects 12 "How many items to show, or 0 for all." :type 'integer)
(defcustom ido-use-faces t "Non-nil to highlight the items shown." :type 'boolean)
(defcustom ido-separator nil "Text between items, instead of the usual." :type 'sexp)

(defcustom ido-decorations
  '("{" "}" " | " " | ..." "[" "]" " [No match]" " [Matched]" " [Not readable]" " [Too big]"
    " [Confirm]")
  "The pieces of the list of items.
They are its two brackets, the separator, the sign of more items, the two brackets
of the common text, five notices, and optionally two brackets for an only match."
  :type '(repeat string))

(defface ido-first-match '((t :weight bold)) "The item that RET would choose.")
(defface ido-only-match '((((class color)) :foreground "ForestGreen") (t :slant italic))
  "The one item that matches.")
(defface ido-subdir '((((min-colors 88) (class color)) :foreground "red1")
                      (((class color)) :foreground "red") (t :underline t))
  "An item that is a directory.")
(defface ido-virtual '((t :inherit font-lock-builtin-face)) "A file that has no buffer now.")
(defface ido-indicator '((((class color)) :foreground "yellow" :background "red")
                         (t :inverse-video t))
  "A sign among the items.")
(defface ido-incomplete-regexp '((t :inherit font-lock-warning-face)) "A regexp's problem.")

(defvar ido-text nil "The input that `ido-matches' was computed for.")
(defvar ido-cur-item nil "What is being read: `buffer', `file', `dir' or `list'.")
(defvar ido-cur-list nil "The items on offer, in their present order.")
(defvar ido-ignored-list nil "The items that are offered only when no other matches.")
(defvar ido-matches nil "The items that match the input, the chosen one first.")
(defvar ido-common-match-string nil "The text that completion would extend the input to.")
(defvar ido-rescan nil "Non-nil if `ido-matches' must be computed again.")
(defvar ido-rotate nil "Non-nil if the user has moved through the items since typing.")
(defvar ido-incomplete-regexp nil "What is wrong with the input as a regexp, or nil.")
(defvar ido-report-no-match t "Non-nil to say so when nothing matches.")
(defvar ido-show-confirm-message nil "Non-nil while RET waits to be confirmed.")
(defvar ido-directory-nonreadable nil "Non-nil if the directory cannot be listed.")
(defvar ido-directory-too-big nil "Non-nil if the directory is too large to list.")
(defvar ido-merged-indicator "^" "The sign of an item that stands for several.")

(defun ido-name (item)
  "Return the name of ITEM."
  (if (consp item) (car item) item))

(defun ido-final-slash (dir &optional fix-it)
  "Return DIR if it ends in a slash.  Otherwise return nil, or with FIX-IT add one."
  (let ((name (ido-name dir)))
    (cond ((string-suffix-p "/" name) name)
          (fix-it (concat name "/")))))

(defun ido-no-final-slash (s)
  "Return S without the slash it may end in."
  (string-remove-suffix "/" s))

(defun ido-chop (items elem)
  "Return ITEMS rotated so that the one named ELEM is first."
  (let ((index (or (seq-position items elem
                                 (lambda (item name) (equal (ido-name item) (ido-name name))))
                   0)))
    (append (nthcdr index items) (take index items))))

(defun ido--rank (name regexp)
  "Return 0 if NAME is all a match of REGEXP, 1 if it starts with one, 2 if it has one."
  (when (string-match regexp name)
    (cond ((> (match-beginning 0) 0) (and (not ido-enable-prefix) 2))
          ((member (substring name (match-end 0)) '("" "/")) 0)
          (t 1))))

(defun ido--hidden-p (name)
  (and ido-enable-dot-prefix (memq ido-cur-item '(file dir))
       (not (eq (string-prefix-p "." name) (string-prefix-p "." ido-text)))))

(defun ido--filter (items regexp by-rank)
  "Return the ITEMS that REGEXP matches, last first.  BY-RANK puts closer matches first."
  (let ((ranks (vector nil nil nil)))
    (dolist (item items)
      (when-let* (((not (ido--hidden-p (ido-name item))))
                  (rank (ido--rank (ido-name item) regexp)))
        (push item (aref ranks (if by-rank rank 2)))))
    (apply #'nconc (append ranks nil))))

(defun ido-set-matches-1 (items &optional do-full)
  "Return those of ITEMS that match `ido-text', in reverse order.
With DO-FULL, whole and prefix matches come before the others."
  (let ((case-fold-search ido-case-fold))
    (setq ido-incomplete-regexp nil)
    (condition-case failure
        (or (ido--filter items (if ido-enable-regexp ido-text (regexp-quote ido-text))
                         (and do-full (not (equal ido-text ""))))
            (and ido-enable-flex-matching (not ido-enable-regexp) (> (length ido-text) 1)
                 (ido--filter items
                              (concat (regexp-quote (substring ido-text 0 1))
                                      (mapconcat (lambda (char)
                                                   (format "[^%c]*%s" char
                                                           (regexp-quote (string char))))
                                                 (substring ido-text 1)))
                              nil)))
      (invalid-regexp (setq ido-incomplete-regexp t) (cdr failure)))))

(defun ido-set-matches ()
  "Bring `ido-matches' up to date, if `ido-rescan' says that it is not."
  (when ido-rescan
    (setq ido-matches (or (ido-set-matches-1 (reverse ido-cur-list) (not ido-rotate))
                          (and (not (equal ido-text ""))
                               (ido-set-matches-1 (reverse ido-ignored-list) t)))
          ido-rotate nil)))

(defun ido-set-common-completion ()
  "Set `ido-common-match-string' to what all matches have where the input is."
  (let ((case-fold-search ido-case-fold)
        (completion-ignore-case ido-case-fold))
    (setq ido-common-match-string
          (and ido-matches (not ido-enable-regexp) (not (equal ido-text ""))
               (let ((tails (mapcar (lambda (item)
                                      (let ((name (ido-name item)))
                                        (and (string-match (regexp-quote ido-text) name)
                                             (substring name (match-beginning 0)))))
                                    ido-matches)))
                 (and (not (memq nil tails))
                      (let ((common (try-completion "" tails)))
                        (and (stringp common) common))))))))

(defun ido--decorate (item face)
  "Return the name of ITEM, in FACE and as a directory if it is one."
  (let ((name (copy-sequence (ido-name item))))
    (when ido-use-faces
      (when-let* ((face (if (and (not face) (ido-final-slash name)) 'ido-subdir face)))
        (put-text-property 0 (length name) 'face face name)))
    name))

(defun ido--prospects ()
  "Return the list of several matches, in its brackets."
  (let* ((shown (if (> ido-max-prospects 0) (take ido-max-prospects ido-matches) ido-matches))
         (names (cons (ido--decorate (car shown) 'ido-first-match)
                      (mapcar (lambda (item) (ido--decorate item nil)) (cdr shown)))))
    (concat (nth 0 ido-decorations)
            (string-join names (or ido-separator (nth 2 ido-decorations)))
            (and (nthcdr (length shown) ido-matches) (nth 3 ido-decorations))
            (nth 1 ido-decorations))))

(defun ido-completions (name)
  "Return the text to show after the input NAME."
  (cond ((not ido-matches)
         (or (nth (cond (ido-show-confirm-message 10) (ido-directory-nonreadable 8)
                        (ido-directory-too-big 9) (ido-report-no-match 6) (t 99))
                  ido-decorations)
             ""))
        (ido-incomplete-regexp
         (concat " " (ido--decorate (car ido-matches) 'ido-incomplete-regexp)))
        ((not (cdr ido-matches))
         (concat (or (nth 11 ido-decorations) (nth 4 ido-decorations))
                 (ido--decorate (car ido-matches) 'ido-only-match)
                 (or (nth 12 ido-decorations) (nth 5 ido-decorations))
                 (and (not ido-use-faces) (nth 7 ido-decorations))))
        (t (concat (and (> (length ido-common-match-string) (length name))
                        (concat (nth 4 ido-decorations)
                                (substring ido-common-match-string (length name))
                                (nth 5 ido-decorations)))
                   (ido--prospects)))))

(provide 'ido-matching)
;;; ido-matching.el ends here
