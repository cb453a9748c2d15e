;;; custom-save.el --- Writing settings to the custom file  -*- lexical-binding: t -*-

;;; Commentary:

;; Settings are the arguments of top-level calls of `custom-set-variables' and
;; `custom-set-faces'.  Saving touches only the arguments that have changed, so comments,
;; other code, and settings that this session never loaded all stay as they are.

;;; Code:

(defvar custom-save--erased nil
  "The settings to take out of the file, each (SETTER . SYMBOL).")

;;;###autoload
(defun custom-file (&optional no-error)
  "Return the name of the file for saved settings.
If there is none, because no init file was read, signal an error unless NO-ERROR."
  (cond ((or custom-file user-init-file)
         (file-chase-links (expand-file-name (or custom-file user-init-file))))
        ((not no-error)
         (user-error "No init file was read, so settings cannot be saved; set `custom-file'"))))

;;;; What to save

(defun custom-save--variable-entry (symbol form)
  "Return the argument of `custom-set-variables' for SYMBOL, if FORM is its saved setting."
  (when (equal (get symbol 'saved-value) (list form))
    (let ((now (not (custom-variable-p symbol)))
          (requests (get symbol 'custom-requests))
          (comment (get symbol 'saved-variable-comment)))
      (take (cond (comment 5) (requests 4) (now 3) (t 2))
            (list symbol form now requests comment)))))

(defun custom-save--face-entry (face spec)
  "Return the argument of `custom-set-faces' for FACE, if SPEC is its saved setting."
  (when (and spec (equal (get face 'saved-face) spec))
    `(,face ,spec
            ,@(and (get face 'saved-face-comment) (list nil (get face 'saved-face-comment))))))

(defun custom-save--entries (kind make-entry)
  "Return what MAKE-ENTRY makes of the user's settings of KIND, in order of name."
  (sort (seq-keep (pcase-lambda (`(,own-kind ,symbol ,_ ,value))
                    (and (eq own-kind kind) (funcall make-entry symbol value)))
                  (get 'user 'theme-settings))
        :key #'car))

(defun custom-save--text (entry)
  "Return the text of the quoted ENTRY, or signal an error if it would not read back."
  (let ((text (prin1-to-string `',entry nil '(t (escape-newlines . t) (quoted . t)))))
    (unless (ignore-errors (read text))
      (error "The value of `%s' cannot be written to a file" (car entry)))
    text))

;;;; The file

(defun custom-save--next-form ()
  "Move past the next expression and return (FORM START END); or nil if a list ends first."
  (forward-comment (buffer-size))
  (unless (memq (char-after) '(nil ?\)))
    (let ((start (point)))
      (list (read (current-buffer)) start (point)))))

(defun custom-save--calls (setter)
  "Return the places (FORM START END) of the top-level calls of SETTER in this buffer."
  (goto-char (point-min))
  (let (calls place)
    (condition-case nil
        (progn (while (setq place (custom-save--next-form))
                 (when (eq (car-safe (car place)) setter) (push place calls)))
               (unless (eobp) (signal 'end-of-file nil)))
      ((end-of-file invalid-read-syntax)
       (user-error "Settings were not saved, for %s has a syntax error near line %d"
                   buffer-file-name (line-number-at-pos))))
    (nreverse calls)))

(defun custom-save--arguments (call)
  "Return the places (ENTRY START END) of the quoted arguments of the CALL, a place."
  (goto-char (1+ (nth 1 call)))
  (let (arguments place)
    (while (setq place (custom-save--next-form))
      (pcase (car place)
        (`',(and entry (pred consp))
         (push (list entry (copy-marker (nth 1 place) t) (copy-marker (nth 2 place))) arguments))))
    (nreverse arguments)))

(defun custom-save--new-call (setter)
  "Add an empty call of SETTER, before any list of local variables; return where it closes."
  (goto-char (point-max))
  (when (let ((case-fold-search t))
          (re-search-backward "^;+ *Local Variables\\(?::\\)"
                              (max (point-min) (- (point) 3000)) t))
    (beginning-of-line))
  (unless (bolp) (insert "\n"))
  (insert (format "(%s\n ;; Customize keeps its settings here.\n )\n" setter))
  (- (point) 2))

(defun custom-save--update (setter entries)
  "Make the calls of SETTER in this buffer have ENTRIES among their arguments."
  (let* ((calls (custom-save--calls setter))
         (present (mapcan #'custom-save--arguments calls))
         (close (and calls (copy-marker (1- (nth 2 (car (last calls)))) t)))
         (missing (seq-remove (lambda (entry) (assq (car entry) (mapcar #'car present))) entries)))
    (pcase-dolist (`(,old ,start ,end) present)
      (let ((new (assq (car old) entries)))
        (goto-char start)
        (cond ((and new (not (equal (cadr new) (cadr old))))
               (insert (custom-save--text new))
               (delete-region (point) end))
              ((and (not new) (member (cons setter (car old)) custom-save--erased))
               (delete-region start end)
               (when (save-excursion (beginning-of-line) (looking-at-p "[ \t]*$"))
                 (delete-line))))))
    (when missing
      (goto-char (or close (custom-save--new-call setter)))
      (dolist (entry missing)
        (unless (looking-back "^ " (pos-bol)) (insert "\n "))
        (insert (custom-save--text entry))))))

(defun custom-save--update-buffer ()
  "Bring the settings in this buffer up to date: all of them, or on an error none."
  (save-excursion
    (without-restriction
      (with-syntax-table emacs-lisp-mode-syntax-table
        (atomic-change-group
          (when (= (buffer-size) 0) (insert ";;; -*- lexical-binding: t -*-\n"))
          (custom-save--update 'custom-set-variables
                               (custom-save--entries 'theme-value #'custom-save--variable-entry))
          (custom-save--update 'custom-set-faces
                               (custom-save--entries 'theme-face #'custom-save--face-entry)))))))

;;;###autoload
(defun custom-save-all ()
  "Write the saved settings of options and faces to `custom-file', or the init file."
  (let* ((file (custom-file))
         (visiting (find-buffer-visiting file))
         (buffer (progn (make-directory (file-name-directory file) t)
                        (let ((find-file-hook nil)
                              (enable-local-variables nil)
                              (delay-mode-hooks t))
                          (find-file-noselect file)))))
    (unwind-protect
        (with-current-buffer buffer
          (custom-save--update-buffer)
          (let ((file-precious-flag t) (before-save-hook nil) (require-final-newline nil))
            (when (buffer-modified-p) (save-buffer)))
          (setq custom-save--erased nil))
      (unless visiting
        (with-current-buffer buffer (set-buffer-modified-p nil))
        (kill-buffer buffer)))))

;;;; Marking what to save

(defun custom-save-mark-variable (variable form &optional comment)
  "Make FORM, with COMMENT, the setting of VARIABLE that will be saved."
  (custom-save--text (list variable form))
  (custom-push-theme 'theme-value variable 'user 'set form)
  (put variable 'saved-value (list form))
  (put variable 'customized-value nil)
  (when comment (put variable 'saved-variable-comment comment)))

(defun custom-save-mark-face (face spec)
  "Make SPEC the setting of FACE that will be saved."
  (custom-push-theme 'theme-face face 'user 'set spec)
  (put face 'saved-face spec)
  (put face 'customized-face nil))

(defun custom-save-erase (kind symbol)
  "Forget the user's setting of KIND, `theme-value' or `theme-face', for SYMBOL.
Take it out of the file if it was saved."
  (pcase-let* ((`(,setter ,saved ,set) (if (eq kind 'theme-face)
                                           '(custom-set-faces saved-face customized-face)
                                         '(custom-set-variables saved-value customized-value)))
               (was-saved (get symbol saved)))
    (custom-push-theme kind symbol 'user 'reset)
    (custom-push-theme kind symbol 'changed 'reset)
    (put symbol saved nil)
    (put symbol set nil)
    (when (and was-saved (custom-file t))
      (push (cons setter symbol) custom-save--erased)
      (custom-save-all))))

;;;###autoload
(defun customize-mark-to-save (symbol)
  "Note that the current value of the option SYMBOL is to be saved.  Return t if it is new."
  (let ((form (custom-quote (custom--value symbol))))
    (unless (equal (get symbol 'saved-value) (list form))
      (custom-save-mark-variable symbol form)
      t)))

;;;###autoload
(defun customize-save-variable (variable value &optional comment)
  "Set the option VARIABLE to VALUE, with COMMENT, now and for later sessions; return VALUE."
  (interactive (custom-prompt-variable "Set and save variable: " "Set and save value for %s as: "))
  (funcall (or (get variable 'custom-set) #'set-default) variable value)
  (custom-save-mark-variable variable (custom-quote value) comment)
  (if (custom-file t)
      (custom-save-all)
    (message "Setting `%s' for this session only, since no init file was read" variable))
  value)

;;;###autoload
(defun customize-push-and-save (list-var elts)
  "Add ELTS to the front of the list in the option LIST-VAR, and save that."
  (customize-save-variable list-var (seq-uniq (append elts (symbol-value list-var)))))

;;;###autoload
(defun customize-save-customized ()
  "Save all the options and faces that were set with Customize in this session."
  (interactive)
  (mapatoms (lambda (symbol)
              (when-let* ((setting (get symbol 'customized-value)))
                (custom-save-mark-variable symbol (car setting)))
              (when-let* ((spec (get symbol 'customized-face)))
                (custom-save-mark-face symbol spec))))
  (custom-save-all))

(provide 'custom-save)
;;; custom-save.el ends here
