;;; electric.el --- Indenting and breaking lines as you type  -*- lexical-binding: t -*-

;;; Commentary:

;; The electric modes act from `post-self-insert-hook'.  Their depths there put
;; layout first, then pairing, then indentation, which so sees the final text.

;;; Code:

(defvar electric-indent-chars '(?\n)
  "The characters that make the line reindent when they are typed.")

(defvar electric-indent-functions nil
  "Functions that get the character just typed, and say whether to reindent.
The first non-nil answer decides; `no-indent' means no.")

(defvar-local electric-indent-inhibit nil
  "Non-nil if only new lines are indented, because reindenting is unreliable here.")

(defvar electric-indent-functions-without-reindent
  '( indent-relative indent-to-left-margin indent-relative-maybe indent-relative-first-indent-point
     yaml-indent-line)
  "Values of `indent-line-function' that must not be used to reindent a line.")

(defvar electric-indent-mode)
(defvar electric-layout-mode)

(defun electric--after-char-pos ()
  "Return the position after the character just typed, or nil if it is not near point."
  (save-excursion
    (when (or (eq (char-before) last-command-event)
              (progn (skip-chars-backward " \t") (eq (char-before) last-command-event))
              (progn (skip-chars-backward " \t\n") (eq (char-before) last-command-event)))
      (point))))

(defun electric-indent--wanted-p (pos)
  "Return non-nil if the character typed before POS calls for indentation."
  (save-excursion
    (goto-char pos)
    (let ((answer (run-hook-with-args-until-success 'electric-indent-functions
                                                    last-command-event)))
      (if answer
          (not (eq answer 'no-indent))
        (and (memq last-command-event electric-indent-chars)
             (or (eq last-command-event ?\n) (not (nth 8 (syntax-ppss)))))))))

(defun electric-indent--quietly ()
  "Indent this line.  Half-written code that the mode cannot indent is no error."
  (condition-case-unless-debug nil
      (indent-according-to-mode)
    (error nil)))

(defun electric-indent-post-self-insert-function ()
  "Indent the lines that the character just typed affects."
  (let ((pos (and electric-indent-mode
                  (or electric-indent-functions (memq last-command-event electric-indent-chars))
                  (electric--after-char-pos))))
    (when (and pos (electric-indent--wanted-p pos))
      (let ((new-line (<= pos (pos-bol))))
        (when new-line
          (save-excursion
            (goto-char (1- pos))
            (unless (or electric-indent-inhibit
                        (memq indent-line-function electric-indent-functions-without-reindent))
              (electric-indent--quietly)
              (end-of-line))
            (when (eolp)
              (delete-horizontal-space t))))
        (when (or new-line (not electric-indent-inhibit))
          (electric-indent--quietly))))))

(defun electric-indent-just-newline (arg)
  "Insert ARG newlines without indenting."
  (interactive "*P")
  (let ((electric-indent-mode nil))
    (newline arg t)))

(defun electric-newline-and-maybe-indent ()
  "Insert a newline, and indent it if and only if \\[newline] does not."
  (interactive "*")
  (if electric-indent-mode
      (electric-indent-just-newline nil)
    (newline-and-indent)))

(define-minor-mode electric-indent-mode
  "Reindent when a newline or one of `electric-indent-chars' is typed."
  :global t
  :init-value t
  :initialize #'custom-initialize-default
  :group 'electricity)

(defun electric--toggle-locally (mode on)
  "Give the global MODE the value ON in this buffer only."
  (if (eq (not on) (not (default-value mode)))
      (kill-local-variable mode)
    (set (make-local-variable mode) on)))

(define-minor-mode electric-indent-local-mode
  "Like `electric-indent-mode', for this buffer only."
  :variable (electric-indent-mode
             . (lambda (on) (electric--toggle-locally 'electric-indent-mode on))))

(add-hook 'post-self-insert-hook #'electric-indent-post-self-insert-function 60)

(define-key global-map "\C-j" 'electric-newline-and-maybe-indent)

;;;; Layout

(defvar electric-layout-rules nil
  "Where typing a character also inserts newlines.
An element is (CHAR . WHERE), or a function of the character that returns WHERE.
WHERE is `before', `after', `around', `after-stay', a list of those, or a function
that returns one.")

(defun electric-layout--places (char)
  "Return the list of places where `electric-layout-rules' want newlines around CHAR."
  (let ((rules electric-layout-rules)
        where)
    (while (and rules (not where))
      (let ((rule (pop rules)))
        (setq where (if (functionp rule)
                        (funcall rule char)
                      (and (eq (car rule) char) (cdr rule))))))
    (ensure-list (if (and (functionp where) (not (memq where '(before after around))))
                     (funcall where)
                   where))))

(defun electric-layout-post-self-insert-function ()
  "Insert the newlines that `electric-layout-rules' want around the character just typed."
  (let ((pos (and electric-layout-mode (electric--after-char-pos))))
    (when (and pos (not (nth 8 (save-excursion (syntax-ppss pos)))))
      (let ((typed (copy-marker (1- pos) t))
            (places (save-excursion (goto-char pos) (electric-layout--places last-command-event))))
        (let ((electric-layout-mode nil))
          (dolist (place places)
            (when (memq place '(before around))
              (save-excursion
                (goto-char typed)
                (unless (indent--in-indentation-p)
                  (newline 1 t))))
            (cond ((memq place '(after around)) (newline 1 t))
                  ((eq place 'after-stay) (save-excursion (newline 1 t))))))
        (set-marker typed nil)))))

(define-minor-mode electric-layout-mode
  "Insert newlines around typed characters, as `electric-layout-rules' say."
  :global t
  :group 'electricity
  (add-hook 'post-self-insert-hook #'electric-layout-post-self-insert-function 40))

(define-minor-mode electric-layout-local-mode
  "Like `electric-layout-mode', for this buffer only."
  :variable (electric-layout-mode
             . (lambda (on) (electric--toggle-locally 'electric-layout-mode on)))
  (add-hook 'post-self-insert-hook #'electric-layout-post-self-insert-function 40))

(provide 'electric)
;;; electric.el ends here
