;;; buffers.el --- Working in other buffers and parts of buffers  -*- lexical-binding: t -*-

;;; Commentary:

;; The macros that choose a buffer or a restriction for a while, and the small
;; functions on buffer text that programs use everywhere.

;;; Code:

(defalias 'move-marker #'set-marker)
(defalias 'point-at-bol #'line-beginning-position)
(defalias 'point-at-eol #'line-end-position)

(defmacro with-current-buffer (buffer-or-name &rest body)
  "Run BODY with BUFFER-OR-NAME current, and return its last value."
  (declare (indent 1) (debug t))
  `(save-current-buffer (set-buffer ,buffer-or-name) ,@body))

(defun generate-new-buffer (name &optional inhibit-buffer-hooks)
  "Return a new buffer with a unique name based on NAME.
With INHIBIT-BUFFER-HOOKS, it runs no hooks when it is made or killed."
  (get-buffer-create (generate-new-buffer-name name) inhibit-buffer-hooks))

(defmacro with-temp-buffer (&rest body)
  "Run BODY in a new empty buffer, which is killed afterwards."
  (declare (indent 0) (debug t))
  (let ((buffer (make-symbol "buffer")))
    `(let ((,buffer (generate-new-buffer " *temp*" t)))
       (save-current-buffer
         (set-buffer ,buffer)
         (unwind-protect (progn ,@body)
           (kill-buffer ,buffer))))))

(defmacro with-output-to-string (&rest body)
  "Run BODY, and return what it printed to `standard-output'."
  (declare (indent 0) (debug t))
  `(buffers--collect-output (lambda () ,@body)))

(defun buffers--collect-output (function)
  "Call FUNCTION, and return what it printed to `standard-output'."
  (let ((output (generate-new-buffer " *string-output*" t)))
    (unwind-protect
        (let ((standard-output output))
          (funcall function)
          (with-current-buffer output (buffer-string)))
      (kill-buffer output))))

(defmacro with-silent-modifications (&rest body)
  "Run BODY, which changes only text properties, without it counting as a change.
It may touch read-only text, and leaves no trace in the modified flag, the undo
list or the change hooks."
  (declare (indent 0) (debug t))
  (let ((state (make-symbol "state")))
    `(let ((,state (buffer-modified-p))
           (inhibit-modification-hooks t)
           (inhibit-read-only t)
           (buffer-undo-list t))
       (unwind-protect (progn ,@body)
         (unless (eq ,state t)
           (restore-buffer-modified-p ,state))))))

(defmacro with-buffer-unmodified-if-unchanged (&rest body)
  "Run BODY; if it leaves an unmodified buffer's text as it was, keep it unmodified."
  (declare (indent 0) (debug t))
  `(buffers--keep-unmodified (lambda () ,@body)))

(defun buffers--keep-unmodified (function)
  "Call FUNCTION for `with-buffer-unmodified-if-unchanged'."
  (let* ((buffer (current-buffer))
         (hash (unless (buffer-modified-p) (buffer-hash)))
         (result (funcall function)))
    (when (and hash (buffer-live-p buffer) (equal hash (buffer-hash buffer)))
      (with-current-buffer buffer
        (restore-buffer-modified-p nil)))
    result))

;;;; Narrowing

(defun buffer-narrowed-p ()
  "Return t if part of the current buffer is inaccessible."
  (< (- (point-max) (point-min)) (buffer-size)))

(defmacro with-restriction (start end &rest body)
  "Run BODY with the buffer narrowed to the text from START to END.
If BODY starts with `:label LABEL', only `without-restriction' with the
same LABEL can get outside that text."
  (declare (indent 2) (debug t))
  `(save-restriction
     ,@(if (eq (car body) :label)
           `((internal--labeled-narrow-to-region ,start ,end ,(car (cdr body))) ,@(cdr (cdr body)))
         `((narrow-to-region ,start ,end) ,@body))))

(defmacro without-restriction (&rest body)
  "Run BODY with the buffer widened.
If BODY starts with `:label LABEL', the restriction with that LABEL is lifted."
  (declare (indent 0) (debug t))
  `(save-restriction
     ,@(if (eq (car body) :label)
           `((internal--labeled-widen ,(car (cdr body))) ,@(cdr (cdr body)))
         `((widen) ,@body))))

;;;; Local variables

(defun buffer-local-boundp (symbol buffer)
  "Return non-nil if SYMBOL has a value in BUFFER, its own or the default."
  (with-current-buffer buffer (boundp symbol)))

(defmacro buffer-local-set-state (&rest pairs)
  "Like `setq-local' on PAIRS, but return what `buffer-local-restore-state' needs to undo it."
  (declare (debug setq))
  (let ((variables nil)
        (tail pairs))
    (while tail
      (setq variables (cons (car tail) variables)
            tail (cdr (cdr tail))))
    `(prog1 (mapcar #'buffers--variable-state ',(nreverse variables))
       (setq-local ,@pairs))))

(defun buffers--variable-state (variable)
  "Return a list of VARIABLE, whether it has a local value, and its value."
  (list variable
        (and (local-variable-p variable) (boundp variable))
        (and (boundp variable) (symbol-value variable))))

(defun buffer-local-restore-state (states)
  "Put back the local variables in STATES, which `buffer-local-set-state' returned."
  (dolist (state states)
    (if (nth 1 state)
        (set (make-local-variable (car state)) (nth 2 state))
      (kill-local-variable (car state)))))

;;;; Text

(defun insert-buffer-substring-no-properties (buffer &optional start end)
  "Insert the text of BUFFER from START to END, without its properties."
  (insert (with-current-buffer buffer
            (buffer-substring-no-properties (or start (point-min)) (or end (point-max))))))

(defun insert-into-buffer (buffer &optional start end)
  "Insert the current buffer's text from START to END at point in BUFFER."
  (let ((source (current-buffer)))
    (with-current-buffer buffer
      (insert-buffer-substring source start end))))

(defun replace-region-contents (beg end replace-fn &optional max-secs max-costs)
  "Replace the text from BEG to END by what REPLACE-FN returns, changing little.
It is called with the buffer narrowed to that text, and returns a string or a
buffer.  MAX-SECS and MAX-COSTS are as for `replace-buffer-contents'."
  (save-excursion
    (save-restriction
      (narrow-to-region beg end)
      (goto-char (point-min))
      (let ((target (current-buffer))
            (replacement (funcall replace-fn)))
        (with-temp-buffer
          (if (bufferp replacement) (insert-buffer-substring replacement) (insert replacement))
          (let ((source (current-buffer)))
            (with-current-buffer target
              (replace-buffer-contents source max-secs max-costs))))))))

(defun ensure-empty-lines (&optional lines)
  "Start a line if need be, and have exactly LINES empty lines before it, by default one."
  (interactive "p")
  (unless (bolp) (insert "\n"))
  (let* ((newlines (- (save-excursion (skip-chars-backward "\n"))))
         (surplus (- newlines (if (= newlines (- (point) (point-min))) 0 1) (or lines 1))))
    (if (> surplus 0) (delete-char (- surplus)) (insert-char ?\n (- surplus)))))

(defun delete-line ()
  "Delete the line that point is on, with its newline."
  (delete-region (pos-bol) (pos-bol 2)))

(defun field-at-pos (pos)
  "Return the `field' property of the field that POS belongs to."
  (let ((field (get-char-property (field-beginning pos) 'field)))
    (if (eq field 'boundary)
        (get-char-property (1- (field-end pos)) 'field)
      field)))

(defun count-lines (start end &optional ignore-invisible-lines)
  "Return the number of lines between START and END; a partial last line counts.
With IGNORE-INVISIBLE-LINES, lines whose newline is invisible do not count."
  (save-excursion
    (save-restriction
      (narrow-to-region start end)
      (goto-char (point-min))
      (let ((lines (- (buffer-size) (forward-line (buffer-size)))))
        (cond (ignore-invisible-lines
               (goto-char (point-min))
               (while (progn (goto-char (pos-eol)) (not (eobp)))
                 (when (invisible-p (point))
                   (setq lines (1- lines)))
                 (forward-char)))
              ((eq selective-display t)
               (goto-char (point-min))
               (while (progn (skip-chars-forward "^\r") (not (eobp)))
                 (forward-char)
                 (unless (eobp)
                   (setq lines (1+ lines))))))
        lines))))

;;;; Overlays and invisibility

(defun copy-overlay (overlay)
  "Return a new overlay with the place and properties of OVERLAY."
  (let* ((buffer (overlay-buffer overlay))
         (copy (make-overlay (or (overlay-start overlay) 1) (or (overlay-end overlay) 1) buffer))
         (properties (overlay-properties overlay)))
    (unless buffer
      (delete-overlay copy))
    (while properties
      (overlay-put copy (car properties) (nth 1 properties))
      (setq properties (nthcdr 2 properties)))
    copy))

(defun remove-overlays (&optional beg end name val)
  "Clear the text from BEG to END of overlays whose property NAME is `eq' to VAL.
An overlay that reaches outside is shortened or split.  By default, delete
every overlay in the accessible text."
  (let* ((one (or beg (point-min)))
         (other (or end (point-max)))
         (from (min one other))
         (to (max one other)))
    (dolist (overlay (overlays-in from to))
      (when (eq (overlay-get overlay name) val)
        (let ((start (overlay-start overlay))
              (stop (overlay-end overlay)))
          (when (and (< start from) (> stop to))
            (move-overlay (copy-overlay overlay) start from))
          (cond ((> stop to) (move-overlay overlay to stop))
                ((< start from) (move-overlay overlay start from))
                (t (delete-overlay overlay))))))))

(defun buffers--invisibility-list ()
  "Return `buffer-invisibility-spec' as a list."
  (if (listp buffer-invisibility-spec) buffer-invisibility-spec (list t)))

(defun add-to-invisibility-spec (element)
  "Add ELEMENT to `buffer-invisibility-spec'."
  (setq buffer-invisibility-spec (cons element (buffers--invisibility-list))))

(defun remove-from-invisibility-spec (element)
  "Remove ELEMENT from `buffer-invisibility-spec'."
  (setq buffer-invisibility-spec (delete element (buffers--invisibility-list))))

(defun kill-this-buffer ()
  "Kill the current buffer, or leave the minibuffer if that is current."
  (interactive)
  (if (minibufferp) (abort-recursive-edit) (kill-buffer (current-buffer))))

(provide 'buffers)
;;; buffers.el ends here
