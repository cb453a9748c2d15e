;;; text-mode-variants.el --- Other ways of editing prose  -*- lexical-binding: t -*-

;;; Commentary:

;; Text in which indentation starts a paragraph, and curved quotes as you type.

;;; Code:

;;;###autoload
(defalias 'indented-text-mode #'text-mode)

(defvar-local paragraph-indent--saved-state nil
  "The variables that `paragraph-indent-minor-mode' has changed, as they were before.")

;;;###autoload
(define-minor-mode paragraph-indent-minor-mode
  "Take an indented line to start a paragraph."
  :lighter nil
  (buffer-local-restore-state paragraph-indent--saved-state)
  (setq paragraph-indent--saved-state
        (and paragraph-indent-minor-mode
             (buffer-local-set-state paragraph-start (concat "[ \t\n\f]\\|" paragraph-start)
                                     indent-line-function #'indent-to-left-margin))))

;;;###autoload
(define-derived-mode paragraph-indent-text-mode text-mode "Parindent"
  "Like `text-mode', but an indented line starts a paragraph."
  (paragraph-indent-minor-mode 1))

;;;###autoload
(defun toggle-text-mode-auto-fill ()
  "Turn Auto Fill mode on or off in all Text mode buffers, present and future."
  (interactive)
  (let ((on (not (memq #'turn-on-auto-fill text-mode-hook))))
    (funcall (if on #'add-hook #'remove-hook) 'text-mode-hook #'turn-on-auto-fill)
    (dolist (buffer (buffer-list))
      (with-current-buffer buffer
        (when (derived-mode-p 'text-mode)
          (auto-fill-mode (if on 1 -1)))))
    (message "Auto Fill %s in Text modes" (if on "enabled" "disabled"))))

;;;; Curved quotes

(defcustom electric-quote-chars '(?‘ ?’ ?“ ?”)
  "The opening and closing single quotes, then the double ones."
  :type '(list character character character character)
  :group 'electricity)

(defcustom electric-quote-comment t
  "Non-nil if `electric-quote-mode' acts in comments."
  :type 'boolean
  :group 'electricity)

(defcustom electric-quote-string nil
  "Non-nil if `electric-quote-mode' acts in strings."
  :type 'boolean
  :group 'electricity)

(defcustom electric-quote-paragraph t
  "Non-nil if `electric-quote-mode' acts in the paragraphs of text modes."
  :type 'boolean
  :group 'electricity)

(defcustom electric-quote-context-sensitive nil
  "Non-nil if an apostrophe at the start of a word becomes an opening quote."
  :type 'boolean
  :group 'electricity)

(defcustom electric-quote-replace-double nil
  "Non-nil if a typed double quote is curved too."
  :type 'boolean
  :group 'electricity)

(defvar electric-quote-inhibit-functions nil
  "Functions that return non-nil if the quote just typed should stay straight.")

(defvar electric-quote-mode)

(defun electric-quote--in-prose-p ()
  "Return non-nil if quotes at point should be curved."
  (and (not (run-hook-with-args-until-success 'electric-quote-inhibit-functions))
       (if (derived-mode-p 'text-mode)
           electric-quote-paragraph
         (let ((state (save-excursion (syntax-ppss (1- (point))))))
           (if (nth 3 state) electric-quote-string (and (nth 4 state) electric-quote-comment))))))

(defun electric-quote-post-self-insert-function ()
  "Curve the quote just typed; two single ones make a double."
  (let ((typed last-command-event))
    (when (and electric-quote-mode
               (eq typed (char-before))
               (or (memq typed '(?` ?')) (and (eq typed ?\") electric-quote-replace-double))
               (electric-quote--in-prose-p))
      (let* ((previous (char-before (1- (point))))
             (at-word-start (or (not previous)
                                (memq (char-syntax previous) '(?\s ?\( ?>))
                                (memq previous (list (nth 0 electric-quote-chars)
                                                     (nth 2 electric-quote-chars)))))
             (side (if (or (eq typed ?`)
                           (and at-word-start
                                (or (eq typed ?\") electric-quote-context-sensitive)))
                       0
                     1))
             (doubled (and (not (eq typed ?\")) (eq previous (nth side electric-quote-chars)))))
        (delete-char (if doubled -2 -1))
        (setq last-command-event
              (nth (if (or doubled (eq typed ?\")) (+ side 2) side) electric-quote-chars))
        (insert-and-inherit last-command-event)))))

;;;###autoload
(define-minor-mode electric-quote-mode
  "Turn typed grave accents and apostrophes into curved quotes, in prose and comments."
  :global t
  :group 'electricity
  (add-hook 'post-self-insert-hook #'electric-quote-post-self-insert-function 10))

;;;###autoload
(define-minor-mode electric-quote-local-mode
  "Like `electric-quote-mode', for this buffer only."
  :variable (electric-quote-mode
             . (lambda (on) (electric--toggle-locally 'electric-quote-mode on)))
  (add-hook 'post-self-insert-hook #'electric-quote-post-self-insert-function 10))

(provide 'text-mode-variants)
;;; text-mode-variants.el ends here
