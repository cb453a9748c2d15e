;;; braces.el --- What the modes of brace languages share  -*- lexical-binding: t -*-

;;; Commentary:

;; `braces-setup' gives a mode indentation, motion by definitions, an index, and comments in
;; the two styles of C.

;;; Code:

(require 'braces-indent)

(defun braces-make-syntax-table (&rest entries)
  "A syntax table with the operators, strings and comments of C, and then ENTRIES.
ENTRIES are as in `prog-make-syntax-table'."
  (prog-make-syntax-table
   `(("+-=%<>&|" ".") ("_" "_") ("'" "\"") ("\\" "\\") ("/" ". 124b") ("*" ". 23") ("\n" "> b")
     ,@entries)))

;;;; Definitions

(defvar-local braces--definitions nil "The latest result of `braces-definitions', with its key.")

(defun braces--name-at (pos)
  "The name at POS, with the scopes that qualify it."
  (save-excursion
    (goto-char pos)
    (skip-chars-backward "~")
    (while (and (eq (char-before) ?:) (eq (char-before (1- (point))) ?:))
      (backward-char 2)
      (skip-syntax-backward "w_"))
    (buffer-substring-no-properties (point) (progn (goto-char pos) (skip-syntax-forward "w_")
                                                   (point)))))

(defun braces-definitions ()
  "The declarations that have a body, as a list of (START END KIND NAME), in order."
  (let ((key (list (buffer-chars-modified-tick) (point-min) (point-max)))
        (found nil))
    (unless (equal key (car braces--definitions))
      (braces-map-statements
       (lambda (frame end)
         (when (and (braces-declarative-p frame)
                    (or (braces-body frame)
                        (and (braces-assigns frame) (eq (braces-kind frame) 'top)
                             (braces-has 'objects))))
           (push (list (braces-start frame) end (or (braces-declares frame) (braces-body frame))
                       (and (braces-name frame) (braces--name-at (braces-name frame))))
                 found)
           (when (and (eq (braces-body frame) 'defun) (not (eq (braces-declares frame) 'new)))
             (setf (nth 2 (car found)) 'defun)))))
      (setq braces--definitions (cons key (sort found #'car-less-than-car))))
    (cdr braces--definitions)))

(defun braces--definition-start (definition)
  "The start of the line on which DEFINITION starts."
  (save-excursion (goto-char (car definition)) (pos-bol)))

(defun braces-beginning-of-defun (&optional count)
  "Move back to the start of a definition, COUNT times; forward if negative.
Return non-nil if there were that many."
  (interactive "^p")
  (setq count (or count 1))
  (let ((here (point)) (starts nil))
    (dolist (definition (braces-definitions))
      (let ((start (braces--definition-start definition)))
        (when (and (not (eq (nth 2 definition) 'namespace))
                   (if (< count 0) (> start here) (< start here))
                   (not (eq start (car starts))))
          (push start starts))))
    (let ((target (nth (1- (abs count)) (if (< count 0) (nreverse starts) starts))))
      (unless (zerop count)
        (goto-char (or target (if (< count 0) (point-max) (point-min)))))
      (and target t))))

(defun braces-end-of-defun ()
  "Move from the start of a definition to its end."
  (let ((definitions (braces-definitions)))
    (while (and definitions (or (< (caar definitions) (point))
                                (eq (nth 2 (car definitions)) 'namespace)))
      (pop definitions))
    (goto-char (if definitions (nth 1 (car definitions)) (point-max)))))

(defun braces-current-defun ()
  "The name of the inmost definition around point, or nil."
  (let ((name nil))
    (pcase-dolist (`(,start ,end ,_ ,this) (braces-definitions))
      (when (and this (<= start (point) end)) (setq name this)))
    name))

(defun braces-imenu-index ()
  "An index of the functions and classes of this buffer, for Imenu."
  (let ((index nil))
    (pcase-dolist (`(,start ,_ ,kind ,name) (braces-definitions))
      (when (and name (or (memq kind '(defun class)) (braces-has 'objects))
                 (not (eq kind 'block))
                 (not (equal name "function")))
        (push (cons name (copy-marker start)) index)))
    (nreverse index)))

;;;; Comments

(defun braces-syntactic-face (state)
  "The face for the string or comment of the parser STATE, where /** starts documentation."
  (cond ((nth 3 state) 'font-lock-string-face)
        ((save-excursion (goto-char (nth 8 state)) (looking-at-p "/\\*\\*[^*/]"))
         'font-lock-doc-face)
        (t 'font-lock-comment-face)))

(defun braces--block-comment-start ()
  "The start of the block comment that point is in or just before, or nil."
  (save-excursion
    (when (looking-at "[ \t]*/\\*") (goto-char (match-end 0)))
    (let ((start (prog-in-literal-p)))
      (and start (progn (goto-char start) (looking-at-p "/\\*")) start))))

(defun braces--comment-prefix (start)
  "What the further lines of the block comment at START begin with."
  (save-excursion
    (goto-char start)
    (let ((column (current-column))
          (one-line (save-excursion (search-forward "*/" (pos-eol) t))))
      (if (and (not one-line) (zerop (forward-line))
               (looking-at "\\([ \t]*\\(?:\\*+ \\)?\\)[^*\n]"))
          (match-string-no-properties 1)
        (concat (make-string column ?\s) (if (and one-line (braces-has 'typed)) "   " " * "))))))

(defun braces--fill-block-comment (start justify)
  "Fill the paragraph at point of the block comment at START, justifying if JUSTIFY."
  (let ((fill-prefix (braces--comment-prefix start))
        (end (save-excursion (goto-char start) (forward-comment 1) (point)))
        (blank "[ \t]*\\(?:/\\*+\\|\\*+/?\\)?[ \t]*$")
        (item "[ \t]*\\**[ \t]*\\(?:@[[:alpha:]]\\|- \\)"))
    (save-excursion
      (beginning-of-line)
      (when (looking-at-p blank) (forward-line))
      (while (and (> (point) start) (not (looking-at-p item))
                  (save-excursion (forward-line -1) (not (looking-at-p blank))))
        (forward-line -1))
      (let ((from (max (point) start)))
        (while (and (zerop (forward-line)) (< (point) end)
                    (not (looking-at-p blank)) (not (looking-at-p item))))
        (when (< from end)
          (let ((fill-nobreak-predicate
                 (cons (lambda () (looking-at-p "[ \t]*\\*/")) fill-nobreak-predicate)))
            (fill-region-as-paragraph from (min (point) end) justify)))))))

(defun braces-fill-paragraph (&optional justify)
  "Fill the paragraph of the comment at point, justifying if JUSTIFY.  Code is left alone."
  (interactive "*P")
  (if-let* ((start (braces--block-comment-start)))
      (braces--fill-block-comment start justify)
    (let ((comment-start "// ") (comment-end ""))
      (fill-comment-paragraph justify)))
  t)

(defun braces-break-comment-line (&optional soft)
  "Break the line at point, going on with the comment if in one.  SOFT makes a soft newline."
  (interactive)
  (let ((start (and (prog-in-literal-p) (braces--block-comment-start))))
    (if (not start)
        (let ((comment-start "// ") (comment-end "") (comment-multi-line nil))
          (comment-indent-new-line soft))
      (let ((prefix (braces--comment-prefix start)))
        (delete-horizontal-space)
        (insert "\n" prefix)))))

(defun braces-setup (features step-variable offset-function)
  "Set up this buffer for a brace language.
FEATURES, STEP-VARIABLE and OFFSET-FUNCTION are the values for `braces-features',
`braces-step-variable' and `braces-offset-function'."
  (setq braces-features features
        braces-step-variable step-variable
        braces-offset-function offset-function)
  (prog-set-comments "// " "" "\\(?://+\\|/\\*+\\)\\s *")
  (setq-local indent-line-function #'braces-indent-line
              indent-region-function #'prog-indent-region
              beginning-of-defun-function #'braces-beginning-of-defun
              end-of-defun-function #'braces-end-of-defun
              add-log-current-defun-function #'braces-current-defun
              imenu-create-index-function #'braces-imenu-index
              fill-paragraph-function #'braces-fill-paragraph
              comment-line-break-function #'braces-break-comment-line
              comment-multi-line t
              open-paren-in-column-0-is-defun-start nil))

(provide 'braces)
;;; braces.el ends here
