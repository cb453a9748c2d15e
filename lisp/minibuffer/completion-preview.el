;;; completion-preview.el --- Showing the likely completion as you type  -*- lexical-binding: t -*-

;;; Code:

(defgroup completion-preview nil "A preview of the completion at point." :group 'minibuffer)

(defcustom completion-preview-minimum-symbol-length 3
  "How long the text at point must be to get a preview, or nil for any length."
  :type '(choice natnum (const nil)))

(defcustom completion-preview-exact-match-only nil
  "Non-nil means show a preview only when there is a single completion."
  :type 'boolean)

(defcustom completion-preview-commands
  '(self-insert-command insert-char delete-backward-char backward-delete-char-untabify)
  "The commands after which a preview is shown."
  :type '(repeat function))

(defface completion-preview '((t :inherit shadow))
  "Face for the preview.")

(defvar-local completion-preview--overlay nil
  "The overlay that shows the preview.  Its `endings' are those of the completions.")

(defvar-keymap completion-preview-active-mode-map
  :doc "Keymap in force while a preview is shown."
  "TAB" #'completion-preview-insert
  "M-i" #'completion-at-point)

(define-minor-mode completion-preview-active-mode
  "The mode that is on while a preview is shown."
  :interactive nil
  (when (and completion-preview--overlay (not completion-preview-active-mode))
    (delete-overlay completion-preview--overlay)))

(defun completion-preview--show (endings)
  "Show the first of ENDINGS after point."
  (let ((overlay (with-memoization completion-preview--overlay (make-overlay (point) (point))))
        (text (propertize (car endings) 'face 'completion-preview)))
    (put-text-property 0 1 'cursor 1 text)
    (move-overlay overlay (point) (point))
    (overlay-put overlay 'after-string text)
    (overlay-put overlay 'endings endings)
    (completion-preview-active-mode)))

(defun completion-preview--endings ()
  "Return what each completion would add to the text before point, shortest first."
  (pcase (run-hook-with-args-until-success 'completion-at-point-functions)
    ((and `(,start ,end ,table . ,properties)
          (guard (and (= end (point))
                      (>= (- end start) (or completion-preview-minimum-symbol-length 0)))))
     (let* ((text (buffer-substring-no-properties start end))
            (predicate (plist-get properties :predicate))
            (typed (- (length text) (car (completion-boundaries text table predicate "")))))
       (sort (remove "" (mapcar (lambda (completion) (substring-no-properties completion typed))
                                (all-completions text table predicate)))
             :key (lambda (ending) (cons (length ending) ending)))))))

(defun completion-preview--update ()
  "Show or hide the preview, after a command."
  (unless (memq this-command
                '(completion-preview-next-candidate completion-preview-prev-candidate))
    (let ((endings (and (memq this-command completion-preview-commands)
                        (while-no-input (completion-preview--endings)))))
      (if (and (consp endings) (not (and completion-preview-exact-match-only (cdr endings))))
          (completion-preview--show endings)
        (completion-preview-active-mode -1)))))

(defun completion-preview--current ()
  "Return the endings on offer, the one shown first."
  (unless completion-preview-active-mode (user-error "No current completion preview"))
  (overlay-get completion-preview--overlay 'endings))

(defun completion-preview-insert ()
  "Accept the completion that is shown."
  (interactive)
  (insert-and-inherit (car (completion-preview--current)))
  (completion-preview-active-mode -1))

(defun completion-preview-next-candidate (n)
  "Show the Nth next completion."
  (interactive "p")
  (let* ((endings (completion-preview--current)) (shift (mod n (length endings))))
    (completion-preview--show (append (nthcdr shift endings) (take shift endings)))))

(defun completion-preview-prev-candidate (n)
  "Show the Nth previous completion."
  (interactive "p")
  (completion-preview-next-candidate (- n)))

;;;###autoload
(define-minor-mode completion-preview-mode
  "Show the likely completion after point as you type; TAB accepts it."
  :lighter " CP"
  (if completion-preview-mode
      (add-hook 'post-command-hook #'completion-preview--update nil t)
    (remove-hook 'post-command-hook #'completion-preview--update t)
    (completion-preview-active-mode -1)))

;;;###autoload
(define-globalized-minor-mode global-completion-preview-mode
  completion-preview-mode completion-preview-mode
  :predicate '((not special-mode minibuffer-mode) t))

(provide 'completion-preview)
;;; completion-preview.el ends here
