;;; bug-reference.el --- Making the numbers of bug reports clickable  -*- lexical-binding: t -*-

;;; Code:

(defgroup bug-reference nil "Clickable numbers of bug reports." :group 'tools)

(defface bug-reference '((t :inherit link)) "A reference to a bug report.")

(defcustom bug-reference-bug-regexp
  "\\(\\b\\(?:[Bb]ug\\|[Pp]atch\\|RFE\\|PR\\) ?#?\\([0-9]+\\(?:#[0-9]+\\)?\\)\\)"
  "A regexp for a reference.  Group 1 is the link and group 2 the number."
  :type 'regexp :safe #'stringp)

(defvar bug-reference-url-format nil
  "The URL of a report, with %s for its number, or a function that makes it from the match.")
;;;###autoload (put 'bug-reference-url-format 'safe-local-variable #'stringp)

(defvar-keymap bug-reference-map
  :doc "The keys on a reference."
  "<mouse-2>" #'bug-reference-push-button "C-c RET" #'bug-reference-push-button)

(defvar bug-reference-prog-mode)

(defun bug-reference-unfontify (start end)
  "Make the references between START and END plain again."
  (remove-overlays start end 'category 'bug-reference))

(defun bug-reference-fontify (start end)
  "Mark the references on the lines from START to END."
  (save-excursion
    (let ((end (progn (goto-char end) (pos-eol))))
      (goto-char start)
      (forward-line 0)
      (bug-reference-unfontify (point) end)
      (while (and bug-reference-url-format (re-search-forward bug-reference-bug-regexp end t))
        (when (or (not bug-reference-prog-mode) (save-match-data (nth 8 (syntax-ppss))))
          (let ((overlay (make-overlay (match-beginning 1) (match-end 1))))
            (overlay-put overlay 'category 'bug-reference)
            (overlay-put overlay 'face 'bug-reference)
            (overlay-put overlay 'keymap bug-reference-map)
            (overlay-put overlay 'bug-reference-url
                         (if (stringp bug-reference-url-format)
                             (format bug-reference-url-format (match-string-no-properties 2))
                           (funcall bug-reference-url-format)))))))))

(defun bug-reference-push-button (&optional pos _use-mouse-action)
  "Open the report referred to at POS, a position or a click, or at point."
  (interactive (list (and (mouse-event-p last-command-event) last-command-event)))
  (save-excursion
    (cond ((consp pos) (mouse-set-point pos)) (pos (goto-char pos)))
    (browse-url (or (get-char-property (point) 'bug-reference-url)
                    (user-error "No bug reference here")))))

(defun bug-reference--follow (on)
  (if on
      (jit-lock-register #'bug-reference-fontify)
    (jit-lock-unregister #'bug-reference-fontify)
    (without-restriction (bug-reference-unfontify (point-min) (point-max)))))

;;;###autoload
(define-minor-mode bug-reference-mode
  "Make references to bug reports clickable; see `bug-reference-url-format'."
  :lighter nil
  (bug-reference--follow bug-reference-mode))

;;;###autoload
(define-minor-mode bug-reference-prog-mode
  "Like `bug-reference-mode', in comments and strings only."
  :lighter nil
  (bug-reference--follow bug-reference-prog-mode))

(provide 'bug-reference)
;;; bug-reference.el ends here
