;;; compile-parse.el --- Finding the messages in a compilation buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Output is parsed once, line by line and on demand.  Each message gets the text property
;; compilation-message, which holds its severity and the place it names.

;;; Code:

(require 'cl-lib)
(require 'compile-rules)

(defface compilation-error '((t :inherit error)) "The face of errors." :group 'compilation)
(defface compilation-warning '((t :inherit warning)) "The face of warnings." :group 'compilation)
(defface compilation-info '((t :inherit success)) "The face of information." :group 'compilation)

(defface compilation-line-number '((t :inherit font-lock-keyword-face))
  "The face of line numbers in messages." :group 'compilation)

(defface compilation-column-number '((t :inherit font-lock-doc-face))
  "The face of column numbers in messages." :group 'compilation)

(defvar compilation-error-face 'compilation-error "The face of the file name of an error.")
(defvar compilation-warning-face 'compilation-warning "The face of the file name of a warning.")
(defvar compilation-info-face 'compilation-info "The face of the file name of information.")
(defvar compilation-line-face 'compilation-line-number "The face of a line number.")
(defvar compilation-column-face 'compilation-column-number "The face of a column number.")
(defvar compilation-message-face 'underline "The face of the whole of a message's link.")
(defvar compilation-error-case-fold-search nil "Non-nil means that the rules ignore case.")

(defvar compilation-parse-errors-filename-function #'identity
  "A function that turns the file name of a message into the one to visit.")

(defvar-local compilation-num-errors-found 0 "How many errors the output holds.")
(defvar-local compilation-num-warnings-found 0 "How many warnings the output holds.")
(defvar-local compilation-num-infos-found 0 "How many other messages the output holds.")
(defvar-local compilation-locs nil "A table from each (FILE DIRECTORY) to its file structure.")
(defvar-local compilation--parsed nil "A marker at the end of the lines that have been parsed.")

(cl-defstruct (compilation--message (:constructor compilation--make-message
                                                  (loc type end-loc rule))
                                    (:conc-name compilation--message->) (:copier nil))
  "A message: where it points, its severity from 0 to 2, and the rule that found it."
  loc type end-loc rule)

(cl-defstruct (compilation--loc (:type list) (:conc-name compilation--loc->) (:copier nil)
                                (:constructor compilation--make-loc (col line file-struct)))
  "A place.  It has a marker once its file has been visited."
  col line file-struct marker)

(cl-defstruct (compilation--file-struct
               (:type list) (:conc-name compilation--file-struct->) (:copier nil)
               (:constructor compilation--make-file-struct (file-spec formats)))
  "A file, as (NAME DIRECTORY), with all the places in it that messages name."
  file-spec formats locs)

(defvar-keymap compilation-button-map
  :doc "The keymap on the text of a message."
  "RET" 'compile-goto-error "<mouse-2>" 'compile-goto-error "<follow-link>" 'mouse-face)
(fset 'compilation-button-map compilation-button-map)

(defun compilation--previous-value (position property)
  "Return the nearest non-nil value of PROPERTY before POSITION."
  (or (and (> position (point-min)) (get-text-property (1- position) property))
      (when-let* ((change (previous-single-property-change position property)))
        (get-text-property (1- change) property))))

(defun compilation--parse-directories (start end)
  "Record the stack of directories at each line from START to END that changes it."
  (goto-char start)
  (while (and compilation-directory-matcher
              (re-search-forward (car compilation-directory-matcher) end t))
    (let ((stack (car (compilation--previous-value (match-beginning 0) 'compilation-directory))))
      (pcase-dolist (`(,group . ,change) (cdr compilation-directory-matcher))
        (when (match-beginning group)
          (setq stack (if (> change 0)
                          (cons (match-string-no-properties group) stack)
                        (nthcdr (if (assq 1 (cdr compilation-directory-matcher)) 2 1) stack)))))
      (put-text-property (match-beginning 0) (match-end 0) 'compilation-directory (list stack)))))

(defun compilation--transform-file (name)
  "Return the file that a message means by NAME, or nil if it means none."
  (save-match-data
    (let ((name (funcall (or compilation-parse-errors-filename-function #'identity) name)))
      (pcase (and name (seq-find (lambda (entry) (string-match (car entry) name))
                                 compilation-transform-file-match-alist))
        (`(,_ ,replacement) (and replacement (replace-match replacement t nil name)))
        (_ name)))))

(defun compilation--matched-file (file)
  "Return the file structure for the FILE part of the rule that has just matched, or nil."
  (let* ((formats (and (not (functionp file)) (cdr-safe file)))
         (found (cond ((functionp file) (save-excursion (save-match-data (funcall file))))
                      ((stringp (car-safe file)) (car file))
                      (file (match-string-no-properties (or (car-safe file) file)))))
         (start (match-beginning 0)))
    (if (not found)
        (when-let* (((not (functionp file)))
                    (previous (compilation--previous-value start 'compilation-message)))
          (compilation--loc->file-struct (compilation--message->loc previous)))
      (when-let* ((name (compilation--transform-file (or (car-safe found) found))))
        (let ((spec (list name
                          (or (car (ensure-list (cdr-safe found)))
                              (caar (compilation--previous-value start 'compilation-directory))))))
          (with-memoization (gethash spec compilation-locs)
            (compilation--make-file-struct spec formats)))))))

(defun compilation--matched-number (part)
  "Return the number that PART, a group or a function, gives for the current match, or nil."
  (cond ((functionp part) (save-excursion (save-match-data (funcall part))))
        ((and part (match-beginning part)) (string-to-number (match-string part)))))

(defun compilation--range (part)
  "Return the line or column PART of a rule as (START . END)."
  (if (and (consp part) (not (functionp part))) part (list part)))

(defun compilation--add-loc (file line column)
  "Return a new place at LINE and COLUMN of the file structure FILE."
  (car (push (compilation--make-loc column line file) (compilation--file-struct->locs file))))

(defun compilation--add-face (group face)
  "Show GROUP of the current match, if it is a group that matched, in FACE."
  (when (and face (integerp group) (match-beginning group))
    (font-lock-append-text-property (match-beginning group) (match-end group)
                                    'font-lock-face face)))

(defun compilation--record (name rule)
  "Make a message of the text that RULE, called NAME, has just matched."
  (pcase-let* ((`(,_ ,file ,line ,column ,type ,link . ,highlights) rule)
               (link (if (and link (match-beginning link)) link 0))
               (`(,line . ,end-line) (compilation--range line))
               (`(,column . ,end-column) (compilation--range column)))
    (when-let* (((not (text-property-not-all (match-beginning link) (match-end link)
                                             'compilation-message nil)))
                (struct (compilation--matched-file file)))
      (let* ((severity (cond ((atom type) (or type 2))
                             ((and (car type) (match-beginning (car type))) 1)
                             ((and (cdr type) (match-beginning (cdr type))) 0)
                             (t 2)))
             (first (compilation--matched-number line))
             (last (compilation--matched-number end-line))
             (last-column (compilation--matched-number end-column)))
        (cl-incf (symbol-value (aref [ compilation-num-infos-found compilation-num-warnings-found
                                       compilation-num-errors-found]
                                     severity)))
        (compilation--add-face (if (functionp file) nil (or (car-safe file) file))
                               (nth severity (list compilation-info-face compilation-warning-face
                                                   compilation-error-face)))
        (dolist (group (list line end-line)) (compilation--add-face group compilation-line-face))
        (dolist (group (list column end-column))
          (compilation--add-face group compilation-column-face))
        (pcase-dolist (`(,group ,form) highlights)
          (let ((face (eval form t)))
            (compilation--add-face group (if (eq (car-safe face) 'face) (cadr face) face))))
        (compilation--add-face link compilation-message-face)
        (add-text-properties
         (match-beginning link) (match-end link)
         (list 'compilation-message
               (compilation--make-message
                (compilation--add-loc struct first (compilation--matched-number column)) severity
                (and (or last last-column)
                     (compilation--add-loc struct (or last first) last-column))
                name)
               'keymap 'compilation-button-map 'mouse-face 'highlight))))))

(defun compilation-parse-errors (start end &rest rules)
  "Find the messages from START to END by RULES, or else by `compilation-error-regexp-alist'."
  (unless compilation-locs (setq compilation-locs (make-hash-table :test #'equal)))
  (let ((case-fold-search compilation-error-case-fold-search)
        (inhibit-read-only t))
    (dolist (entry (or rules compilation-error-regexp-alist))
      (let ((rule (if (symbolp entry) (alist-get entry compilation-error-regexp-alist-alist)
                    entry)))
        (goto-char start)
        (while (and rule (< (point) end) (re-search-forward (car rule) end t))
          (compilation--record (and (symbolp entry) entry) rule)
          (when (= (match-beginning 0) (point)) (forward-line)))))))

(defun compilation--forget (start end)
  "Take the marks of parsing off the text from START to END."
  (while (setq start (text-property-not-all start end 'compilation-message nil))
    (remove-list-of-text-properties
     start (setq start (next-single-property-change start 'compilation-message nil end))
     '(compilation-message font-lock-face keymap mouse-face))))

(defun compilation--ensure-parse (limit)
  "Parse the output as far as the line at LIMIT.  Return nil, to serve as a font-lock matcher."
  (save-excursion
    (save-restriction
      (widen)
      (unless compilation--parsed (setq compilation--parsed (point-min-marker)))
      (goto-char limit)
      (unless (bolp) (forward-line))
      ;; The process may yet add to an unfinished line.
      (when (get-buffer-process (current-buffer)) (forward-line 0))
      (let ((start (marker-position compilation--parsed))
            (end (point)))
        (when (< start end)
          (set-marker compilation--parsed end)
          (with-silent-modifications
            (save-match-data
              (compilation--parse-directories start end)
              (compilation-parse-errors start end)))))))
  nil)

(defun compilation--flush-parse (start _end)
  "Have the text from the line at START parsed again, since it is about to change."
  (when (and compilation--parsed (< start compilation--parsed))
    (set-marker compilation--parsed (save-excursion (goto-char start) (pos-bol)))))

(defun compilation-forget-errors ()
  "Forget the messages found so far, and look only at output that is yet to come."
  (with-silent-modifications (compilation--forget (point-min) (point-max)))
  (setq compilation-locs nil
        compilation--parsed (save-excursion (goto-char (point-max)) (copy-marker (pos-bol)))
        compilation-num-errors-found 0
        compilation-num-warnings-found 0
        compilation-num-infos-found 0))

(provide 'compile-parse)
;;; compile-parse.el ends here
