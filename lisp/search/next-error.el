;;; next-error.el --- Stepping through a list of places  -*- lexical-binding: t -*-

;;; Commentary:

;; A buffer that lists places, such as matches or compiler errors, takes part by setting
;; `next-error-function'.  These commands choose such a buffer and call that function.

;;; Code:

(defgroup next-error nil
  "Stepping through a list of places."
  :group 'matching)

;;;###autoload
(defcustom next-error-highlight 0.5
  "How long a place that has been visited is highlighted.
It is a number of seconds, t for until the next command, or nil for not at all."
  :type '(choice number boolean (const fringe-arrow))
  :group 'next-error)

(defcustom next-error-highlight-no-select 0.5
  "Like `next-error-highlight', for places that are shown without being selected."
  :type '(choice number boolean (const fringe-arrow)))

;;;###autoload
(defcustom next-error-recenter nil
  "If non-nil, the argument with which `recenter' is called at each place."
  :type '(choice (const nil) integer (const (4)))
  :group 'next-error)

;;;###autoload
(defcustom next-error-hook nil
  "Hook run after visiting a place."
  :type 'hook
  :group 'next-error)

(defcustom next-error-verbose t
  "Non-nil means to name the list at every visit, and not only when it changes."
  :type 'boolean)

(defcustom next-error-message-highlight nil
  "Non-nil means to highlight the current entry of the list; `keep' leaves earlier ones so."
  :type '(choice boolean (const keep)))

(defcustom next-error-find-buffer-function #'ignore
  "A function that may choose the list, given the arguments of `next-error-find-buffer'."
  :type 'function)

(defcustom next-error-found-function #'ignore
  "A function called with the list's buffer and the place's buffer after each visit."
  :type 'function)

;;;###autoload
(defface next-error '((t :inherit region))
  "The face of a place that has just been visited."
  :group 'next-error)

(defface next-error-message '((t :inherit highlight :extend t))
  "The face of the current entry in a list of places.")

;;;###autoload
(defvar next-error-last-buffer nil
  "The list of places that was most recently made or used.")

;;;###autoload
(defvar-local next-error-function nil
  "The function that visits a place listed in this buffer.
It gets how many entries to move, and whether to count from the start.")

;;;###autoload
(defvar-local next-error-move-function nil
  "If non-nil, a function of a line and column that finds a place in this buffer.")

;;;###autoload
(defvar-local next-error-buffer nil
  "The list from which a place in this buffer was last visited.")

(defvar-local next-error--entry-overlay nil
  "The overlay on the current entry of this list.")

(defvar next-error--place-overlay nil
  "The overlay on the place that has just been visited.")

;;;; Choosing the list

;;;###autoload
(defun next-error-buffer-p (buffer &optional avoid-current extra-test-inclusive
                                   extra-test-exclusive)
  "Return non-nil if BUFFER lists places.  With AVOID-CURRENT, the current one does not count.
The function EXTRA-TEST-INCLUSIVE can accept other buffers, and
EXTRA-TEST-EXCLUSIVE can reject lists; both are called in BUFFER."
  (and (buffer-live-p buffer)
       (not (and avoid-current (eq buffer (current-buffer))))
       (with-current-buffer buffer
         (if next-error-function
             (or (not extra-test-exclusive) (funcall extra-test-exclusive))
           (and extra-test-inclusive (funcall extra-test-inclusive))))))

(defun next-error-buffer-on-selected-frame (&optional _avoid-current inclusive exclusive)
  "Return the list that this frame shows, if it shows just one.
INCLUSIVE and EXCLUSIVE are the extra tests of `next-error-buffer-p'."
  (let ((lists (seq-filter (lambda (buffer) (next-error-buffer-p buffer t inclusive exclusive))
                           (delete-dups (mapcar #'window-buffer (window-list))))))
    (and (not (cdr lists)) (car lists))))

(defun next-error-buffer-unnavigated-current (&optional avoid-current inclusive exclusive)
  "Return this buffer if it is a list, and was not itself reached from another list.
AVOID-CURRENT, INCLUSIVE and EXCLUSIVE are as for `next-error-buffer-p'."
  (and (memq next-error-buffer (list nil (current-buffer)))
       (next-error-buffer-p (current-buffer) avoid-current inclusive exclusive)
       (current-buffer)))

;;;###autoload
(defun next-error-find-buffer (&optional avoid-current inclusive exclusive)
  "Return the list of places to use, preferring this buffer and then the latest.
AVOID-CURRENT, INCLUSIVE and EXCLUSIVE are as for `next-error-buffer-p'."
  (or (funcall next-error-find-buffer-function avoid-current inclusive exclusive)
      (next-error-buffer-unnavigated-current avoid-current inclusive exclusive)
      (seq-find (lambda (buffer) (next-error-buffer-p buffer avoid-current inclusive exclusive))
                (cons next-error-last-buffer (buffer-list)))
      (and (next-error-buffer-p (current-buffer) nil inclusive exclusive) (current-buffer))
      (error "No buffers contain error message locations")))

;;;###autoload
(defun next-error-select-buffer (buffer)
  "Make BUFFER the list that `next-error' goes through."
  (interactive (list (read-buffer "Select next-error buffer: " nil t
                                  (lambda (entry) (next-error-buffer-p (cdr entry))))))
  (setq next-error-last-buffer (get-buffer buffer)))

;;;; Visiting

(defun next-error--unhighlight ()
  "Remove the highlighting from the place that was visited."
  (remove-hook 'pre-command-hook #'next-error--unhighlight)
  (when next-error--place-overlay
    (delete-overlay next-error--place-overlay)))

;;;###autoload
(defun next-error-highlight-place (start end)
  "Highlight the text from START to END for as long as `next-error-highlight' says."
  (next-error--unhighlight)
  (when (or (numberp next-error-highlight) (eq next-error-highlight t))
    (let ((overlay (setq next-error--place-overlay (make-overlay start end))))
      (overlay-put overlay 'face 'next-error)
      (add-hook 'pre-command-hook #'next-error--unhighlight)
      (when (numberp next-error-highlight)
        (run-at-time next-error-highlight nil #'delete-overlay overlay)))))

(defun next-error-message-highlight (error-buffer)
  "Highlight the current entry of the list ERROR-BUFFER, if the option of this name says to."
  (when next-error-message-highlight
    (with-current-buffer error-buffer
      (when (and next-error--entry-overlay (not (eq next-error-message-highlight 'keep)))
        (delete-overlay next-error--entry-overlay))
      (setq next-error--entry-overlay (make-overlay (pos-bol) (pos-bol 2)))
      (overlay-put next-error--entry-overlay 'face 'next-error-message))))

;;;###autoload
(defun next-error-found (&optional from-buffer to-buffer)
  "Note that the list FROM-BUFFER has led to a place in TO-BUFFER, and run the hooks."
  (setq next-error-last-buffer (or from-buffer (current-buffer)))
  (dolist (buffer (list next-error-last-buffer (or to-buffer (current-buffer))))
    (with-current-buffer buffer
      (setq next-error-buffer next-error-last-buffer)))
  (when next-error-recenter
    (recenter next-error-recenter))
  (funcall next-error-found-function from-buffer to-buffer)
  (next-error-message-highlight next-error-last-buffer)
  (run-hooks 'next-error-hook))

;;;###autoload
(defun next-error (&optional arg reset)
  "Visit the next place in the current list of matches or errors, or the ARGth next.
With RESET, or a plain prefix argument, start again from the first."
  (interactive "P")
  (let ((list (next-error-find-buffer))
        (previous next-error-last-buffer)
        (count (if (consp arg) 1 (prefix-numeric-value arg))))
    (set-buffer list)
    (funcall next-error-function count (or reset (consp arg)))
    (next-error-found list (current-buffer))
    (when (or next-error-verbose (not (eq list previous)))
      (message "%s locus from %s"
               (cond (reset "First") ((= count 0) "Current") ((< count 0) "Previous") (t "Next"))
               list))))

;;;###autoload
(defun next-error-internal ()
  "Visit the place that this list has at point."
  (let ((list (current-buffer)))
    (funcall next-error-function 0 nil)
    (next-error-found list (current-buffer))))

;;;###autoload
(defun previous-error (&optional n)
  "Visit the previous place in the current list, or the Nth previous."
  (interactive "p")
  (next-error (- (or n 1))))

;;;###autoload
(defun first-error (&optional n)
  "Visit the first place in the current list, or the Nth."
  (interactive "p")
  (next-error n t))

;;;###autoload
(defun next-error-no-select (&optional n)
  "Show the Nth next place in another window, and stay in the list."
  (interactive "p")
  (save-selected-window
    (let ((next-error-highlight next-error-highlight-no-select)
          (display-buffer-overriding-action '(nil (inhibit-same-window . t))))
      (next-error n))))

;;;###autoload
(defun previous-error-no-select (&optional n)
  "Show the Nth previous place in another window, and stay in the list."
  (interactive "p")
  (next-error-no-select (- (or n 1))))

;;;###autoload
(defun recenter-current-error (&optional arg)
  "Recenter the window that shows the current place, as `recenter-top-bottom' does with ARG."
  (interactive "P")
  (save-selected-window
    (let ((display-buffer-overriding-action '(nil (inhibit-same-window . t))))
      (next-error 0)
      (recenter-top-bottom arg))))

(defvar-local next-error-follow-last-line nil
  "The line whose place `next-error-follow-minor-mode' last showed.")

(defun next-error-follow-mode-post-command-hook ()
  "Show the place that the line at point lists, if point has moved to another line."
  (unless (eql next-error-follow-last-line (line-number-at-pos))
    (setq next-error-follow-last-line (line-number-at-pos))
    (ignore-errors (next-error-no-select 0))))

;;;###autoload
(define-minor-mode next-error-follow-minor-mode
  "Show each place in another window as point moves over its entry in this list."
  :lighter " Fol"
  (if next-error-follow-minor-mode
      (add-hook 'post-command-hook #'next-error-follow-mode-post-command-hook nil t)
    (remove-hook 'post-command-hook #'next-error-follow-mode-post-command-hook t)))

;;;###autoload (define-key ctl-x-map "`" #'next-error)
;;;###autoload (define-key goto-map "n" #'next-error)
;;;###autoload (define-key goto-map "\en" #'next-error)
;;;###autoload (define-key goto-map "p" #'previous-error)
;;;###autoload (define-key goto-map "\ep" #'previous-error)

;;;###autoload (defalias 'next-match #'next-error)
;;;###autoload (defalias 'goto-next-locus #'next-error)

(defvar-keymap next-error-repeat-map
  :doc "Keys that repeat `next-error' and `previous-error' under `repeat-mode'."
  :repeat t
  "n" #'next-error
  "M-n" #'next-error
  "p" #'previous-error
  "M-p" #'previous-error)

(provide 'next-error)
;;; next-error.el ends here
